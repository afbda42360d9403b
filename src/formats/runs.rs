//! Runs that another program has made, as a CSV file with one row for each network.

use std::collections::HashMap;

use super::cells::{Cell, Sheet, delimited, encoding, marks};
use super::saved_csv::unguarded;
use super::{Log, Progress, SourceFile};
use crate::error::{Error, Result};
use crate::model::Criterion;
use crate::text::listed;

const REQUIRED: [&str; 4] = ["instance", "variant", "seed", "allocation"];
const OPTIONAL: [&str; 3] = ["cost", "evaluations", "seconds"];
/// A column with one of these names says that the rows of a run are its front.
const SECOND_OBJECTIVE: [&str; 2] = ["second", "time"];

pub(crate) struct RunsFile {
    pub name: String,
    pub has_second_objective: bool,
    /// Which one that is, where the column `against` says so.
    pub against: Option<Criterion>,
    /// Each instance as the file names it, with its runs. All are in the order in which they first occur.
    pub instances: Vec<(String, Vec<OutsideRun>)>,
}

pub(crate) struct OutsideRun {
    pub algorithm: String,
    pub seed: u64,
    pub rows: Vec<Row>,
}

pub(crate) struct Row {
    /// As a spreadsheet counts it.
    pub number: usize,
    /// It can be checked only against its instance. It is empty where the run found no network.
    pub allocation: String,
    pub claim: Option<Claim>,
    pub second_claim: Option<Claim>,
    pub evaluations: Option<usize>,
    pub seconds: Option<f64>,
}

/// The value of an objective as the other program gives it.
#[derive(Clone, Copy)]
pub(crate) struct Claim {
    pub value: f64,
    /// Half a unit of its last digit.
    pub rounding: f64,
}

/// Whether a file that starts with this text is meant as one of runs. It may still lack a column.
pub(crate) fn starts(text: &str) -> bool {
    let header = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with("sep=")).unwrap_or_default();
    let header = header.to_lowercase();
    let has = |name: &str| header.split(|c: char| !c.is_alphanumeric()).any(|word| word == name);
    REQUIRED.into_iter().filter(|name| has(name)).count() >= 3
}

pub(crate) fn read(file: &SourceFile) -> Result<RunsFile> {
    let progress = Progress::default();
    let mut log = Log::default();
    let text = encoding::decode(file, &[file], None, &mut log)?;
    if text.trim().is_empty() {
        return Err(Error::file(
            &file.name,
            format!("the file is empty. It needs the columns {}", listed(REQUIRED, "and")),
        ));
    }
    let mut sheets = [delimited::sheet(&file.name, text, &progress, &mut log)?];
    marks::settle(&mut sheets, None, &mut log).map_err(|_| {
        Error::file(&file.name, "its decimal mark is unclear. Write all numbers with a point, as in 1187.52")
    })?;
    runs_in(&sheets[0])
}

fn runs_in(sheet: &Sheet) -> Result<RunsFile> {
    let column =
        |name: &str| sheet.filled(0).find(|cell| cell.text().eq_ignore_ascii_case(name)).map(|cell| cell.column);
    let required = REQUIRED.map(|name| column(name).or_else(|| column("algorithm").filter(|_| name == "variant")));
    let [Some(instance), Some(algorithm), Some(seed), Some(allocation)] = required else {
        let missing = REQUIRED.into_iter().zip(required).filter(|(_, column)| column.is_none()).map(|(name, _)| name);
        let cause =
            format!("there is no column {}. Runs need the columns {}", listed(missing, "or"), listed(REQUIRED, "and"));
        return Err(sheet.error_in_row(0, cause));
    };
    if sheet.height() == 1 {
        return Err(sheet.error("the file has a header, but no runs"));
    }
    let [cost, evaluations, seconds] = OPTIONAL.map(column);
    let (second, against_column) = (column("second"), column("against"));
    let mut against = None;
    let width = sheet.length(0);
    let mut instances: Vec<(String, Vec<OutsideRun>)> = Vec::new();
    let mut instance_places: HashMap<String, usize> = HashMap::new();
    let mut run_places: HashMap<(usize, String, u64), usize> = HashMap::new();
    for (row, number) in sheet.row_numbers().enumerate().skip(1) {
        let cells: Vec<Cell> = sheet.filled(row).collect();
        if cells.last().is_some_and(|cell| cell.column >= width) {
            let cause = "this row has more fields than the header. Separate an allocation's numbers with spaces, or \
                 put it in quotes";
            return Err(sheet.error_in_row(row, cause));
        }
        let filled = |column: Option<usize>| cells.iter().find(|cell| Some(cell.column) == column);
        let text = |column: usize, expected: &str| match filled(Some(column)) {
            Some(cell) => Ok(unguarded(cell.text()).to_owned()),
            None => Err(sheet.cell(row, column).unexpected(expected)),
        };
        let name = text(instance, "the name of an instance")?;
        let algorithm = text(algorithm, "the name of an algorithm")?;
        let seed = seed_in(&sheet.cell(row, seed))?;
        let place = *instance_places.entry(name.clone()).or_insert_with(|| {
            instances.push((name, Vec::new()));
            instances.len() - 1
        });
        let (_, runs) = &mut instances[place];
        let run = *run_places.entry((place, algorithm.clone(), seed)).or_insert_with(|| {
            runs.push(OutsideRun { algorithm, seed, rows: Vec::new() });
            runs.len() - 1
        });
        let count = |cell: &Cell| cell.whole().ok_or_else(|| cell.unexpected("a whole number of evaluations"));
        if let Some(cell) = filled(against_column) {
            let named = Criterion::SECONDS.into_iter().find(|second| second.name().eq_ignore_ascii_case(cell.text()));
            let named = named.ok_or_else(|| cell.unexpected(&listed(Criterion::SECONDS.map(Criterion::name), "or")))?;
            if *against.get_or_insert(named) != named {
                return Err(cell.unexpected("the same second objective as in the rows above"));
            }
        }
        let allocation = filled(Some(allocation)).map(|cell| cell.text().to_owned());
        runs[run].rows.push(Row {
            number,
            // A run without a network may give its cost as inf or nan.
            claim: filled(cost).filter(|_| allocation.is_some()).map(claim_in).transpose()?,
            // Hublab computes it anyway, so what is no number is passed over.
            second_claim: filled(second).and_then(|cell| claim_in(cell).ok()),
            allocation: allocation.unwrap_or_default(),
            evaluations: filled(evaluations).map(count).transpose()?,
            seconds: filled(seconds).map(|cell| cell.amount("a time in seconds")).transpose()?,
        });
    }
    let has_second_objective = against.is_some() || SECOND_OBJECTIVE.into_iter().any(|name| column(name).is_some());
    Ok(RunsFile { name: sheet.file.clone(), has_second_objective, against, instances })
}

fn seed_in(cell: &Cell) -> Result<u64> {
    let seed = cell.text().parse().ok().or(cell.whole().map(|seed| seed as u64));
    seed.ok_or_else(|| cell.unexpected("a seed (a whole number that is 0 or more)"))
}

fn claim_in(cell: &Cell) -> Result<Claim> {
    let value = cell.amount("a cost")?;
    let decimals = value.to_string().split_once('.').map_or(0, |(_, fraction)| fraction.len());
    Ok(Claim { value, rounding: 0.5 * libm::exp10(-(decimals as f64)) })
}
