//! `hublab convert`.

use std::path::PathBuf;

use clap::Args;

use super::source::{Source, refuse_ignored_capacities};
use super::{files, output};
use crate::error::{Error, Result};
use crate::formats::{json, saved_csv};
use crate::milp::{self, Format};
use crate::model::Problem;
use crate::text::counted;

#[derive(Args)]
pub(super) struct Convert {
    /// The file to write: .lp or .mps saves the model, .csv saves the instance as CSV, and any other name saves JSON
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    source: Source,
}

/// The file's text, and what it holds.
fn model_file(problem: &Problem, format: Format) -> Result<(String, String)> {
    refuse_ignored_capacities(problem)?;
    let (text, size) = milp::write(problem, format)?;
    Ok((text, format!("{}, with {size}", problem.title().to_lowercase())))
}

fn instance_file(problem: &Problem, is_csv: bool) -> Result<(String, String)> {
    let mut given = problem.specification().spelled().into_iter();
    if let Some(flag) = given.find(|(field, _)| !field.is_change).map(|(field, _)| field.key) {
        return Err(Error::invalid(format!(
            "--{flag} is not part of an instance, so it cannot be saved in this file. It applies only to a model, whose \
             file name ends in .lp or .mps"
        )));
    }
    let instance = problem.instance();
    Ok((if is_csv { saved_csv::write(instance) } else { json::write(instance) }, counted(instance.size(), "node")))
}

impl Convert {
    pub fn run(&self) -> Result<()> {
        let problem = self.source.load(&[("--out", Some(&self.out))])?;
        let ending = self.out.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let (text, contents) = match ending.as_str() {
            "lp" => model_file(&problem, Format::Lp)?,
            "mps" => model_file(&problem, Format::Mps)?,
            _ => instance_file(&problem, ending == "csv")?,
        };
        files::save(&self.out, text)?;
        output::tell(&format!("Wrote {}: {contents}.", self.out.display()));
        Ok(())
    }
}
