//! A file or pasted text as sheets. Text that was typed may be split by arrows, colons or spaces.

use std::borrow::Cow;

use super::directory::Directory;
use super::headers::mentions_hubs;
use crate::error::{Error, Result};
use crate::formats::cells::{Sheet, delimited, encoding};
use crate::formats::file::SourceFile;
use crate::formats::progress::Progress;
use crate::formats::reading::Log;
use crate::formats::{ignored_files, workbook};

/// How a text is split is judged by its first so many lines.
const LINES_TO_GUESS_FROM: usize = 200;

pub(super) fn sheets<'a>(
    file: &'a SourceFile,
    directory: &Directory,
    progress: &'a Progress,
) -> Result<Vec<Sheet<'a>>> {
    if workbook::is_workbook(file) {
        return workbook::sheets(file, &mut (file.bytes.len() as u64), &mut workbook::Room::default(), progress);
    }
    ignored_files::check_bytes(file)?;
    let mut log = Log::default();
    let text = encoding::decode(file, &[file], None, &mut log)?;
    let lines: Vec<&str> =
        text.lines().map(str::trim).filter(|line| !line.is_empty()).take(LINES_TO_GUESS_FROM).collect();
    if lines.is_empty() {
        let cause = "this is empty. It should list the nodes with their hubs, or just the hubs";
        return Err(Error::file(&file.name, cause));
    }
    let is_usual = |test: &dyn Fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() >= lines.len();
    // A name may hold spaces or a comma, so a list with one node on each line is not split.
    if is_usual(&|line| directory.find(line).is_some()) {
        return Ok(vec![delimited::lines(&file.name, text, progress, &mut log)?]);
    }
    let text = match is_usual(&|line| with_tabs(line, directory).is_some()) {
        true => Cow::Owned(text.lines().map(|line| with_tabs(line, directory).unwrap_or(line.into()) + "\n").collect()),
        false => text,
    };
    Ok(vec![delimited::sheet(&file.name, text, progress, &mut log)?])
}

/// A line such as `Mill -> Quay`, `Hubs: Mill, Quay` or `Mill Quay`, with tabs between its fields.
fn with_tabs(line: &str, directory: &Directory) -> Option<String> {
    let is_node = |label: &str| directory.find(label.trim()).is_some();
    let is_start = |start: &str| is_node(start) || mentions_hubs(start) && !start.contains([',', ';', '\t']);
    let mut halves = ["->", "→", ": "].into_iter().filter_map(|sign| line.split_once(sign));
    if let Some((start, rest)) = halves.find(|(start, _)| is_start(start)) {
        return Some(format!("{start}\t{rest}"));
    }
    let words: Vec<&str> = line.split_whitespace().collect();
    let are_names =
        words.iter().all(|word| is_node(word) && !word.contains([',', ';']) && word.parse::<f64>().is_err());
    (words.len() > 1 && are_names && !line.contains('\t')).then(|| words.join("\t"))
}
