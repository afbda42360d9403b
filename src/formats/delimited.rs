//! Text whose fields are split by commas, semicolons, tabs, bars or spaces.

use super::numbers::{Mark, parse};
use super::sheet::{Sheet, is_blank};
use super::tables::names_a_list;
use crate::error::{Error, Result};
use crate::model::{MAX_NODES, check_size};

/// The text without a byte-order mark, and with one kind of line end.
pub(super) fn tidy(mut text: String) -> String {
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    if text.contains('\r') { text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

pub(super) fn sheet(file: &str, text: &str) -> Result<Sheet> {
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next()).filter(u8::is_ascii);
    let delimiter = declared.or_else(|| guess_delimiter(file, text));
    refuse_too_many_nodes(file, text, delimiter)?;
    let mut sheet = Sheet::new(file, None, delimiter);
    match delimiter {
        Some(delimiter) => split_at(delimiter, text, declared.is_some(), &mut sheet)?,
        None => split_at_spaces(text, &mut sheet)?,
    }
    if sheet.height() == 0 {
        return Err(Error::file(file, "the file is empty; expected a table of flows, distances or nodes"));
    }
    Ok(sheet)
}

fn is_comment(line: &str) -> bool {
    line.starts_with("# ") && !line.starts_with("# of")
}

fn split_at(delimiter: u8, text: &str, skip_first: bool, sheet: &mut Sheet) -> Result<()> {
    let mut reader =
        csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut record, mut line, mut start, mut gap) = (csv::StringRecord::new(), 1, 0, false);
    while reader.read_record(&mut record).map_err(|error| sheet.error(error.to_string()))? {
        let raw = &text.as_bytes()[start..reader.position().byte() as usize];
        let blank_lines = raw.iter().take_while(|&&byte| byte == b'\n').count() as u32;
        gap |= blank_lines > 0;
        if skip_first && start == 0 || record.iter().all(|field| field.chars().all(is_blank)) || is_comment(&record[0])
        {
            gap = true;
        } else {
            sheet.start_row(line + blank_lines, std::mem::take(&mut gap));
            for (column, field) in record.iter().enumerate() {
                // A space before an opening quote makes it part of the field.
                let padded = field.strip_prefix(' ').and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
                sheet.put_text(column, padded.unwrap_or(field))?;
            }
        }
        line += raw.iter().filter(|&&byte| byte == b'\n').count() as u32;
        start += raw.len();
    }
    Ok(())
}

fn split_at_spaces(text: &str, sheet: &mut Sheet) -> Result<()> {
    let mut gap = false;
    for (line, number) in text.lines().zip(1..) {
        if line.chars().all(is_blank) || is_comment(line) {
            gap = true;
            continue;
        }
        sheet.start_row(number, std::mem::take(&mut gap));
        // A line without a number in it is a title or a header. It is split only where it is a row of labels.
        let is_title =
            !words(line).any(is_number) && names_a_list(line) && words(line).count() < 4 && !line.contains("  ");
        if is_title && text.lines().skip(number as usize).take(2).all(|next| words(next).count() != words(line).count())
        {
            sheet.put_text(0, line.trim_matches('"'))?;
            continue;
        }
        for (column, word) in words(line).enumerate() {
            sheet.put_text(column, word)?;
        }
    }
    Ok(())
}

/// Runs of characters between spaces, or between quotes. A space that does not break stays within its number.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split('"').enumerate().flat_map(|(index, part)| {
        part.split(move |c: char| index % 2 == 0 && c.is_ascii_whitespace()).filter(|word| !word.chars().all(is_blank))
    })
}

fn is_number(word: &str) -> bool {
    parse(word, Mark::Point).is_some()
}

/// `None` stands for spaces.
fn guess_delimiter(file: &str, text: &str) -> Option<u8> {
    let lines: Vec<&str> =
        text.lines().filter(|line| !line.chars().all(is_blank) && !is_comment(line)).take(60).collect();
    let has =
        |line: &str, delimiter: char| line.split('"').step_by(2).any(|part| part.trim_matches(' ').contains(delimiter));
    let is_common = |delimiter: char| {
        let data = || lines.iter().filter(|line| line.contains(|c: char| c.is_ascii_digit()));
        let with = data().filter(|line| has(line, delimiter)).count();
        with > 0 && 3 * with >= data().count()
    };
    let spaced = |line: &&str| words(line).count() > 1 && words(line).all(is_number);
    let most = |test: &dyn Fn(&&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() > lines.len();
    let is_list =
        names_a_list(super::stem(file)) || lines.first().is_some_and(|line| !has(line, ',') && names_a_list(line));
    if is_common('\t') {
        let padded = |line: &&str| line.split('\t').any(|field| spaced(&field) && !is_number(field.trim()));
        let trailing = |line: &&str| !line.trim_end().contains('\t');
        if !lines.iter().all(trailing) {
            return (!lines.iter().any(padded)).then_some(b'\t');
        }
    }
    if let Some(delimiter) = [';', '|'].into_iter().find(|&delimiter| is_common(delimiter)) {
        return Some(delimiter as u8);
    }
    // One number on each line of a list, with a decimal comma or a space between its thousands.
    if is_list && lines.len() > 1 && most(&|line| is_number(line.trim())) && !is_numbered(&lines) {
        return Some(b';');
    }
    let comma_in_numbers = most(&|line| spaced(line) && !line.contains(", "));
    if is_common(',') && !comma_in_numbers {
        return Some(b',');
    }
    let only_names = !lines.iter().any(|line| words(line).any(is_number));
    only_names.then_some(b',')
}

/// Whether the lines are `1,…`, `2,…` and so on, or stand under a header of two fields.
fn is_numbered(lines: &[&str]) -> bool {
    let pairs = lines.iter().filter_map(|line| line.split_once(','));
    let firsts: Vec<Option<usize>> = pairs
        .map(|(first, rest)| first.trim().parse().ok().filter(|_| rest == "0" || !rest.starts_with('0')))
        .collect();
    let under_header = lines.iter().take(3).any(|line| {
        line.split(',').count() == 2 && !line.contains(", ") && !line.contains(|c: char| c.is_ascii_digit())
    });
    under_header
        || (0..2)
            .any(|base| firsts.len() > 1 && firsts.iter().zip(base..).all(|(first, expected)| *first == Some(expected)))
}

/// Looks at the first lines alone, so that a file far past the limit is refused before it is taken apart.
fn refuse_too_many_nodes(file: &str, text: &str, delimiter: Option<u8>) -> Result<()> {
    let split = |c: char| delimiter.map_or(c.is_ascii_whitespace(), |delimiter| c == char::from(delimiter));
    let lines = || text.lines().map(|line| line.split(split).filter(|field| !field.trim().is_empty()));
    let widths: Vec<usize> = lines().map(Iterator::count).filter(|&width| width > 0).take(4).collect();
    let declared = lines().flatten().next().and_then(|first| first.trim().parse::<usize>().ok());
    let size = match widths[..] {
        [1, second, third, ..] if second > 1 && third == second => declared,
        [.., width] if width > MAX_NODES + 2 && widths.len() > 3 && text.lines().count() + 2 >= width => Some(width),
        _ => None,
    };
    size.filter(|&size| size > MAX_NODES).map_or(Ok(()), |size| check_size(size).map_err(|error| error.in_file(file)))
}
