//! Text whose fields are split by commas, semicolons, tabs, bars or spaces.

use std::borrow::Cow;

use super::fields::{Fields, Split, content, first_line, is_blank};
use super::numbers::{Mark, parse};
use super::sheet::{Rows, Sheet};
use crate::error::{Error, Result};
use crate::formats::file::stem;
use crate::formats::progress::Progress;
use crate::formats::reading::Log;
use crate::formats::words::names_a_list;
use crate::model::{MAX_NODES, check_size};
use crate::text::counted;

/// A quoted field of more lines than this has lost its closing quote, and swallowed the rows after it.
const MOST_LINES_IN_A_ROW: usize = 100;
const LINES_TO_GUESS_FROM: usize = 60;
/// Progress is told once in so many rows.
const ROWS_IN_A_STEP: usize = 4096;

pub(crate) fn sheet<'a>(file: &str, text: Cow<'a, str>, progress: &'a Progress, log: &mut Log) -> Result<Sheet<'a>> {
    let declared = text.strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let declared = declared.filter(|byte| byte.is_ascii() && !matches!(byte, b'\n' | b'\r' | b'"'));
    let delimiter = declared.or_else(|| guess_delimiter(file, &text));
    refuse_too_many_nodes(file, &text, delimiter)?;
    let split = delimiter.map_or(Split::Spaces, Split::At);
    let start = if declared.is_some() { first_line(&text).len() } else { 0 };
    let rows = find_rows(file, &text, start, split, progress, log)?;
    if rows.len() == 0 {
        return Err(Error::file(file, "the file is empty. It should hold a table of flows, distances or nodes"));
    }
    Ok(Sheet::new(file, text, split, rows, progress))
}

/// A sheet with one cell for each line of the text.
pub(crate) fn lines<'a>(file: &str, text: Cow<'a, str>, progress: &'a Progress, log: &mut Log) -> Result<Sheet<'a>> {
    let rows = find_rows(file, &text, 0, Split::Nowhere, progress, log)?;
    Ok(Sheet::new(file, text, Split::Nowhere, rows, progress))
}

fn find_rows(
    file: &str,
    text: &str,
    mut start: usize,
    split: Split,
    progress: &Progress,
    log: &mut Log,
) -> Result<Rows> {
    let place = |at: usize| format!("{file}, row {}", 1 + text[..at].matches('\n').count());
    let mut rows = Rows::default();
    let mut is_after_gap = false;
    let mut rows_in_comments = Vec::new();
    while start < text.len() {
        let rest = &text[start..];
        let line = first_line(rest);
        let mut length = line.len() + 1;
        if is_comment(line) {
            is_after_gap = true;
            let looks_like_a_row = rows.len() > 0 && Fields::new(line, split).skip(1).any(is_number);
            if looks_like_a_row && split != Split::Spaces {
                rows_in_comments.push(start);
            }
        } else if !is_rule(line) {
            if matches!(split, Split::At(_)) && line.contains('"') {
                let cause =
                    "a quotation mark opens in this row and is never closed. Add a second one at the end of the field";
                length = length_of_quoted_row(rest, split).ok_or_else(|| Error::file(place(start), cause))?;
            }
            if Fields::new(rest, split).all(|field| content(field, split).is_empty()) {
                is_after_gap = true;
            } else {
                if split == Split::Spaces && is_title(rest) {
                    rows.titles.push(rows.len());
                }
                rows.push(start, std::mem::take(&mut is_after_gap));
            }
        }
        if rows.len().is_multiple_of(ROWS_IN_A_STEP) {
            progress.reach(start, text.len());
        }
        start += length;
    }
    if let Some(&first) = rows_in_comments.first() {
        let lines = counted(rows_in_comments.len(), "line");
        log.note(format!(
            "{}: lines that start with # are comments, so Hublab left out {lines} with numbers.",
            place(first)
        ));
    }
    Ok(rows)
}

/// With its line feed. `None` where a quote is not closed.
fn length_of_quoted_row(text: &str, split: Split) -> Option<usize> {
    let mut fields = Fields::new(text, split);
    fields.by_ref().for_each(drop);
    let length = text.len() - fields.rest().len();
    let lines = memchr::memchr_iter(b'\n', &text.as_bytes()[..length]).count();
    (!fields.is_unclosed && lines <= MOST_LINES_IN_A_ROW).then_some(length)
}

/// A remark, or the fence around a table that was copied from Markdown.
fn is_comment(line: &str) -> bool {
    line.starts_with("# ") && !line.starts_with("# of") || line.starts_with("```") || line.starts_with("~~~")
}

/// The line under the header of a Markdown table.
fn is_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"|-: \r".contains(&byte)) && line.contains('|') && line.contains("--")
}

/// Whether the text starts with the title of a list, such as `Fixed costs`, and not with a row of labels.
fn is_title(text: &str) -> bool {
    let line = first_line(text);
    let length = words(line).take(4).count();
    length < 4
        && !words(line).any(is_number)
        && !line.contains("  ")
        && names_a_list(line)
        && text.lines().skip(1).take(2).all(|next| words(next).count() != length)
}

/// Runs of characters between spaces, or between quotes. A space that does not break stays within its number.
fn words(line: &str) -> Fields<'_> {
    Fields::new(line, Split::Spaces)
}

fn is_number(word: &str) -> bool {
    parse(word, Mark::Point).is_some()
}

/// `None` stands for spaces.
fn guess_delimiter(file: &str, text: &str) -> Option<u8> {
    let lines: Vec<&str> = text
        .lines()
        .filter(|line| !line.chars().all(is_blank) && !is_comment(line))
        .take(LINES_TO_GUESS_FROM)
        .collect();
    let is_list =
        names_a_list(stem(file)) || lines.first().is_some_and(|line| !has_unquoted(line, ',') && names_a_list(line));
    let most = |test: fn(&str) -> bool| 2 * lines.iter().filter(|line| test(line)).count() > lines.len();

    let has_inner_tabs = || lines.iter().any(|line| line.trim_end().contains('\t'));
    if is_common('\t', &lines) && has_inner_tabs() {
        // Where spaces split numbers too, the tabs only line them up.
        let holds_several_numbers = |field: &str| is_spaced_numbers(field) && !is_number(field.trim());
        let is_padding = lines.iter().any(|line| line.split('\t').any(holds_several_numbers));
        return if is_padding { None } else { Some(b'\t') };
    }
    let only_closes_rows = most(|line| is_spaced_numbers(line) && !is_number(line.trim().trim_end_matches(';')));
    if is_common(';', &lines) && !only_closes_rows {
        return Some(b';');
    }
    if is_common('|', &lines) {
        return Some(b'|');
    }
    // One number on each line of a list, with a decimal comma or a space between its thousands.
    if is_list && lines.len() > 1 && most(|line| is_number(line.trim())) && !is_numbered(&lines) {
        return Some(b';');
    }
    let comma_in_numbers = most(|line| is_spaced_numbers(line) && !line.contains(", "));
    if is_common(',', &lines) && !comma_in_numbers {
        return Some(b',');
    }
    let only_names = !lines.iter().any(|line| words(line).any(is_number));
    only_names.then_some(b',')
}

/// Whether at least a third of the lines of data have the delimiter.
fn is_common(delimiter: char, lines: &[&str]) -> bool {
    // A log of trips between named places has digits in its title at most.
    let below_title = if lines.len() > 5 { &lines[3..] } else { lines };
    let is_all_words = !below_title.iter().any(|line| has_digits(line));
    let data = || lines.iter().filter(|line| has_digits(line) || is_all_words);
    let with_it = data().filter(|line| has_unquoted(line, delimiter)).count();
    with_it > 0 && 3 * with_it >= data().count()
}

fn has_unquoted(line: &str, delimiter: char) -> bool {
    let mut outside_quotes = line.split('"').step_by(2);
    outside_quotes.any(|part| part.contains(delimiter))
}

fn has_digits(line: &str) -> bool {
    line.contains(|c: char| c.is_ascii_digit())
}

/// Whether it is two or more numbers with spaces between them.
fn is_spaced_numbers(text: &str) -> bool {
    words(text).count() > 1 && words(text).all(is_number)
}

/// Whether the lines are `1,…`, `2,…` and so on, or stand under a header of two fields.
fn is_numbered(lines: &[&str]) -> bool {
    let number_of_line = |(first, rest): (&str, &str)| {
        // As in `1,05`.
        let has_decimal_comma = rest.starts_with('0') && rest != "0";
        if has_decimal_comma { None } else { first.trim().parse().ok() }
    };
    let numbers: Vec<Option<usize>> =
        lines.iter().filter_map(|line| line.split_once(',')).map(number_of_line).collect();
    let count_from = |base: usize| numbers.iter().zip(base..).all(|(number, expected)| *number == Some(expected));
    let is_header = |line: &&str| line.split(',').count() == 2 && !line.contains(", ") && !has_digits(line);
    lines.iter().take(3).any(is_header) || numbers.len() > 1 && (count_from(0) || count_from(1))
}

/// Looks at the first lines alone, so that a file far past the limit is refused before it is taken apart.
fn refuse_too_many_nodes(file: &str, text: &str, delimiter: Option<u8>) -> Result<()> {
    /// A matrix may have so many columns of labels.
    const LABELS: usize = 2;
    let split = |c: char| delimiter.map_or(c.is_ascii_whitespace(), |delimiter| c == char::from(delimiter));
    let lines = || text.lines().map(|line| line.split(split).filter(|field| !field.trim().is_empty()));
    let widths: Vec<usize> = lines().map(Iterator::count).filter(|&width| width > 0).take(4).collect();
    let declared = lines().flatten().next().and_then(|first| first.trim().parse::<usize>().ok());
    let size = match widths[..] {
        // The number of nodes on a line of its own, and then rows of one width.
        [1, second, third, ..] if second > 1 && third == second => declared,
        // A matrix that is too wide, and as long as that.
        [_, _, _, width] if width > MAX_NODES + LABELS && text.lines().count() + LABELS >= width => Some(width),
        _ => None,
    };
    match size {
        Some(size) if size > MAX_NODES => check_size(size).map_err(|error| error.in_file(file)),
        _ => Ok(()),
    }
}
