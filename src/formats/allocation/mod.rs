//! Today's network, from a table of nodes and their hubs or from a list of hubs.
//!
//! Each sheet becomes a [`table`], whose cells the [`directory`] turns into nodes. Every way to read a table is one of
//! its [`candidates`]. They are ranked by their [`headers`] and by the kind of their values, and not by whether they
//! make a valid [`network`]: otherwise one slip in the right column would hand the choice to a wrong one.

mod candidates;
mod directory;
mod exports;
mod headers;
mod network;
mod table;
#[cfg(test)]
mod tests;
mod text;

use serde::{Deserialize, Serialize};

use super::file::SourceFile;
use super::label::folded;
use super::progress::Progress;
use crate::error::{Error, Result};
use crate::model::{Network, Problem};
use crate::text::{count, listed, quoted, sentence};
use candidates::{Candidate, Fit};
use directory::Directory;
use table::{MOST_ROWS, Table};

/// A question or a message names no more columns than this.
const MOST_NAMED: usize = 12;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reading {
    pub outcome: Outcome,
    /// The columns of hubs that answer the question, or that would have given another network.
    pub columns: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) enum Outcome {
    /// The account says which columns were taken, and what was assumed.
    Read {
        network: Network,
        account: String,
    },
    Ask(String),
}

/// `served_by` is the user's choice of the column of hubs. Under multiple allocation, a node may have several hubs.
/// `spellings` are the labels that were merged when the instance was read, each with the one that was kept.
pub(crate) fn read(
    file: &SourceFile,
    problem: &Problem,
    served_by: Option<&str>,
    spellings: &[(String, String)],
) -> Result<Reading> {
    let progress = Progress::default();
    let directory = Directory::for_users(problem.instance()).with_spellings(spellings);
    let sheets = text::sheets(file, &directory, &progress)?;
    let tables: Vec<Table> = sheets.iter().filter_map(|sheet| Table::of(sheet, &directory, sheets.len() > 1)).collect();
    let mut all: Vec<Candidate> = tables.iter().flat_map(|table| exports::candidates(table, problem)).collect();
    if all.is_empty() {
        all = tables.iter().flat_map(|table| candidates::of(table, problem)).collect();
    }
    let chosen = served_by.map(|name| called(name, &all, &tables, problem).map_err(|error| error.in_file(&file.name)));
    let chosen = chosen.transpose()?;
    let Some(best) = best(chosen.as_ref().unwrap_or(&all)) else {
        let cause = match sheets.iter().all(|sheet| sheet.height() > MOST_ROWS) {
            true => format!(
                "the table has more than {} rows, but it should have one row for each node, with its hub",
                count(MOST_ROWS)
            ),
            false => format!(
                "Hublab found neither a column of nodes beside a column of their hubs, nor a list of hubs. Each \
                 cell should hold {}",
                directory.expected
            ),
        };
        return Err(Error::file(&file.name, cause));
    };
    decide(&file.name, &best, &all, chosen.is_some())
}

/// The readings that have their hubs in the column that the user names.
fn called(name: &str, all: &[Candidate], tables: &[Table], problem: &Problem) -> Result<Vec<Candidate>> {
    let mut found: Vec<Candidate> = all.iter().filter(|own| folded(&own.name) == folded(name)).cloned().collect();
    if found.is_empty() {
        found.extend(tables.iter().filter_map(|table| {
            let column = table.column_called(name)?;
            let known = all.iter().find(|own| own.name == column.name).cloned();
            known.or_else(|| candidates::with_hubs_in(table, column, problem))
        }));
    }
    if found.is_empty() && !tables.is_empty() {
        let names = tables.iter().flat_map(|table| &table.columns).take(MOST_NAMED).map(|column| quoted(&column.name));
        return Err(Error::invalid(format!(
            "there is no column {} beside a column of nodes. The columns are {}",
            quoted(name),
            listed(names, "and")
        )));
    }
    Ok(found)
}

/// The likeliest candidates, of which no two have the same result. `None` where there are none.
fn best(candidates: &[Candidate]) -> Option<Vec<&Candidate>> {
    let rank = |candidate: &Candidate| (candidate.fit > Fit::Doubtful, !candidate.is_hidden, candidate.fit);
    let highest = candidates.iter().map(rank).max()?;
    Some(distinct(candidates.iter().filter(|candidate| rank(candidate) == highest)))
}

fn distinct<'c>(candidates: impl Iterator<Item = &'c Candidate>) -> Vec<&'c Candidate> {
    let mut kept: Vec<&Candidate> = Vec::new();
    for candidate in candidates {
        if kept.len() < MOST_NAMED
            && !kept.iter().any(|other| other.network.as_ref().ok() == candidate.network.as_ref().ok())
        {
            kept.push(candidate);
        }
    }
    kept
}

fn decide(file: &str, best: &[&Candidate], all: &[Candidate], is_chosen: bool) -> Result<Reading> {
    let names = |candidates: &[&Candidate]| candidates.iter().map(|own| own.name.clone()).collect::<Vec<String>>();
    let in_words = |candidates: &[&Candidate]| listed(candidates.iter().map(|own| quoted(&own.name)), "and");
    let ask =
        |text: String, answers: &[&Candidate]| Ok(Reading { outcome: Outcome::Ask(text), columns: names(answers) });
    let &[taken] = best else {
        let text = format!(
            "{file}: {} could each hold the hubs, and they differ. Which one describes today's network?",
            in_words(best)
        );
        return ask(text, best);
    };
    let is_other =
        |other: &&Candidate| other.network.is_ok() && other.network != taken.network && !other.needs_confirming;
    let others = distinct(all.iter().filter(is_other));
    match &taken.network {
        Err(error) if others.is_empty() || is_chosen => Err(error.clone()),
        Err(error) => ask(format!("{} The hubs could be read from another column instead.", sentence(error)), &others),
        Ok(_) if taken.needs_confirming && !is_chosen => {
            let name = quoted(&taken.name);
            ask(
                format!("{file}: no column header mentions hubs. Do the numbers in {name} give the hub of each node?"),
                best,
            )
        }
        Ok(network) => {
            let mut account = taken.account.clone();
            if !others.is_empty() && !is_chosen {
                account += &format!(" The hubs could also be read from {}.", in_words(&others));
            }
            Ok(Reading { outcome: Outcome::Read { network: network.clone(), account }, columns: names(&others) })
        }
    }
}
