//! `hublab study --import`: reads a file of runs, finds its instances, and prices its networks.

use std::path::Path;
use std::sync::Arc;

use super::files::io_error;
use super::{messages, source};
use crate::catalog::Named;
use crate::error::{Error, Result};
use crate::formats::{SourceFile, check_bytes, json, runs};
use crate::model::{Instance, Problem};
use crate::study::Plan;
use crate::study::import::{Import, Importer, Priced};
use crate::text::quoted;

/// One of a plan's instances, or one of the catalogue, without the plan's changes.
pub(super) fn instance_in(plan: &Plan, name: &str) -> Result<Arc<Instance>> {
    Ok(Arc::new(match plan.files.get(name) {
        Some(text) => json::read_own(name, text)?,
        None => source::named(&Named::parse(name)?)?.instance,
    }))
}

/// `enter` reads an instance's file into the plan, and gives its name there.
pub(super) fn read(path: &Path, plan: &mut Plan, enter: &dyn Fn(&str, &mut Plan) -> Result<String>) -> Result<Import> {
    let name = path.display().to_string();
    check_bytes(&name, path.metadata().map_err(|error| io_error(path, &error))?.len())?;
    let file = runs::read(&SourceFile::new(&name, std::fs::read(path).map_err(|error| io_error(path, &error))?))?;
    plan.take_criterion_of(&name, file.against)?;
    let mut importer = Importer::new(plan, &name, file.has_second_objective);
    for (word, runs) in &file.instances {
        let in_row = |error: Error| {
            Error::file(format!("{name}, row {}", runs[0].rows[0].number), messages::with_remedy(&error))
        };
        let instance = match plan.instance_called(word).or_else(|| own_instance_named(plan, word)) {
            Some(known) => known,
            None => enter(&file_of_instance(word, path).map_err(in_row)?, plan)?,
        };
        let problem = Problem::specified(instance_in(plan, &instance).map_err(in_row)?, plan.specification.clone())?;
        source::refuse_ignored_capacities(&problem).and_then(|()| importer.check(&problem)).map_err(in_row)?;
        let priced = Priced::new(&name, runs, &problem, importer.has_two_objectives())?;
        let proven =
            importer.proof(&problem).and_then(|settings| problem.solve(&settings).ok()).filter(|solved| solved.proven);
        importer.add(&instance, &problem, priced, proven.map(|solved| solved.value));
    }
    importer.finish()
}

/// Another program may call an instance by the name inside its file.
fn own_instance_named(plan: &Plan, word: &str) -> Option<String> {
    plan.files.keys().find(|name| instance_in(plan, name).is_ok_and(|instance| instance.name() == word)).cloned()
}

/// The file of that name, or that with `.json` added, here or beside the file of runs.
fn file_of_instance(word: &str, runs: &Path) -> Result<String> {
    let folders = [Path::new(""), runs.parent().unwrap_or(Path::new(""))];
    let mut paths = folders.into_iter().flat_map(|folder| [folder.join(word), folder.join(format!("{word}.json"))]);
    paths.find(|path| path.is_file()).map(|path| path.display().to_string()).ok_or_else(|| {
        Error::invalid(format!(
            "there is no instance {}. Use a name from `hublab list`, or give the instance's file with --instances",
            quoted(word)
        ))
    })
}
