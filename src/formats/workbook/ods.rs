//! OpenDocument spreadsheets, read as a stream of XML. calamine has them only as dense ranges, for which one far cell
//! in a file of a kilobyte takes gigabytes.

use std::collections::HashSet;
use std::io::{BufRead, BufReader, Read};

use quick_xml::events::{BytesStart, Event};

use super::filler::{Filler, Room, Value};
use crate::error::Result;
use crate::formats::archive::{Archive, damaged, locked};
use crate::formats::cells::Sheet;
use crate::formats::file::SourceFile;
use crate::formats::label::is_error;
use crate::formats::progress::Progress;

/// One tag may stand for any number of spaces, and a label needs few.
const MOST_SPACES: u64 = 20;

struct Document<'f, R> {
    file: &'f SourceFile,
    xml: quick_xml::Reader<R>,
    /// Its length in bytes.
    size: u64,
}

/// Cells side by side that hold the same.
struct Run {
    first_column: u64,
    length: u64,
    spelled: String,
}

pub(super) fn read<'a>(
    file: &SourceFile,
    archive: &mut Archive,
    room: &mut Room,
    progress: &'a Progress,
) -> Result<Vec<Sheet<'a>>> {
    let mut manifest = String::new();
    let has_manifest =
        archive.by_name("META-INF/manifest.xml").is_ok_and(|mut part| part.read_to_string(&mut manifest).is_ok());
    if has_manifest && manifest.contains(":encryption-data") {
        return Err(locked(file));
    }
    let content = archive.by_name("content.xml").map_err(|error| damaged(file, error))?;
    let size = content.size();
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    Document { file, xml, size }.sheets(room, progress)
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let value = tag.try_get_attribute(name).ok()??.value;
    Some(quick_xml::escape::unescape(&value).ok()?.into_owned())
}

fn repeats(tag: &BytesStart, name: &str) -> u64 {
    attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1)
}

/// A duration such as `PT01H30M00S`.
fn seconds(duration: &str) -> Option<f64> {
    let (days, time) = duration.strip_prefix('P')?.split_once('T')?;
    let mut total = if days.is_empty() { 0.0 } else { 86_400.0 * days.strip_suffix('D')?.parse::<f64>().ok()? };
    let mut rest = time;
    for (unit, length) in [('H', 3600.0), ('M', 60.0), ('S', 1.0)] {
        if let Some((amount, after)) = rest.split_once(unit) {
            total += length * amount.parse::<f64>().ok()?;
            rest = after;
        }
    }
    Some(total)
}

/// A cell's value, from its tag and from the text that it shows.
fn spelled(tag: &BytesStart, shown: &str) -> String {
    let stored = |name: &str| attribute(tag, name).filter(|value| !value.is_empty());
    let number = stored("office:value").and_then(|value| value.parse().ok());
    let is_marked_as_error =
        ["calcext:value-type", "office:value-type"].iter().any(|name| stored(name).is_some_and(|kind| kind == "error"));
    // Excel stores 0 for a formula that failed, and has the error only as the cell's text.
    let shows_a_word = shown.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if (is_error(shown) || shows_a_word) && number.is_none_or(|number| number == 0.0) {
        Value::Text(shown).spelled()
    } else if is_marked_as_error {
        Value::Text(if shown.is_empty() { "#ERROR!" } else { shown }).spelled()
    } else if let Some(number) = number {
        Value::Number(number).spelled()
    } else if let Some(seconds) = stored("office:time-value").and_then(|value| seconds(&value)) {
        Value::Seconds(seconds).spelled()
    } else if let Some(text) = stored("office:string-value").or_else(|| stored("office:date-value")) {
        Value::Text(&text).spelled()
    } else if shown.is_empty()
        && stored("table:formula").is_some()
        && stored("office:value-type").is_none_or(|kind| kind != "string")
    {
        Value::Formula.spelled()
    } else {
        Value::Text(shown).spelled()
    }
}

impl<R: BufRead> Document<'_, R> {
    fn next<'b>(&mut self, buffer: &'b mut Vec<u8>) -> Result<Event<'b>> {
        buffer.clear();
        self.xml.read_event_into(buffer).map_err(|error| damaged(self.file, error))
    }

    /// The next event within the element of this name; `None` at its end.
    fn next_within<'b>(&mut self, name: &str, buffer: &'b mut Vec<u8>) -> Result<Option<Event<'b>>> {
        match self.next(buffer)? {
            Event::End(tag) if tag.name().as_ref() == name => Ok(None),
            Event::Eof => Err(damaged(self.file, format!("it ends in the middle of {name}"))),
            event => Ok(Some(event)),
        }
    }

    fn sheets<'a>(&mut self, room: &mut Room, progress: &'a Progress) -> Result<Vec<Sheet<'a>>> {
        let mut buffer = Vec::new();
        let mut sheets = Vec::new();
        let mut style = String::new();
        let mut hidden_styles = HashSet::new();
        loop {
            let tag = match self.next(&mut buffer)? {
                Event::Start(tag) => tag,
                Event::Eof => return Ok(sheets),
                _ => continue,
            };
            match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name").unwrap_or_default(),
                "style:table-properties" if attribute(&tag, "table:display").is_some_and(|shown| shown == "false") => {
                    hidden_styles.insert(style.clone());
                }
                "table:table" => {
                    let is_hidden = attribute(&tag, "table:style-name").is_some_and(|own| hidden_styles.contains(&own));
                    let mut filler =
                        Filler::new(&self.file.name, &attribute(&tag, "table:name").unwrap_or_default(), room);
                    self.fill(&mut filler, progress)?;
                    sheets.extend(filler.finish(is_hidden, progress));
                }
                _ => {}
            }
        }
    }

    fn fill(&mut self, filler: &mut Filler, progress: &Progress) -> Result<()> {
        let mut buffer = Vec::new();
        let mut top = 0u64;
        while let Some(event) = self.next_within("table:table", &mut buffer)? {
            let Event::Start(tag) = event else { continue };
            if tag.name().as_ref() != "table:table-row" {
                continue;
            }
            let height = repeats(&tag, "table:number-rows-repeated");
            let runs = self.row()?;
            let bottom = top.saturating_add(height);
            if let Some(last) = runs.last() {
                let width = last.first_column.saturating_add(last.length);
                let bytes = runs
                    .iter()
                    .map(|run| run.length.saturating_mul(run.spelled.len() as u64))
                    .fold(0, u64::saturating_add);
                filler.check_room(height.saturating_mul(width), height.saturating_mul(bytes))?;
                for row in top..bottom {
                    for run in &runs {
                        (run.first_column..run.first_column + run.length)
                            .try_for_each(|column| filler.put(row, column, &run.spelled))?;
                    }
                }
            }
            top = bottom;
            progress.reach(self.xml.buffer_position() as usize, self.size as usize);
        }
        Ok(())
    }

    /// The cells of a row that hold anything.
    fn row(&mut self) -> Result<Vec<Run>> {
        let mut buffer = Vec::new();
        let mut runs = Vec::new();
        let mut first_column = 0u64;
        while let Some(event) = self.next_within("table:table-row", &mut buffer)? {
            let Event::Start(tag) = event else { continue };
            let length = repeats(&tag, "table:number-columns-repeated");
            let spelled = spelled(&tag, &self.text_within(tag.name().as_ref())?);
            if !spelled.is_empty() && length > 0 {
                runs.push(Run { first_column, length, spelled });
            }
            first_column = first_column.saturating_add(length);
        }
        Ok(runs)
    }

    /// The text that a cell shows, without the comments and drawings that are pinned to it.
    fn text_within(&mut self, name: &str) -> Result<String> {
        let mut buffer = Vec::new();
        let mut text = String::new();
        while let Some(event) = self.next_within(name, &mut buffer)? {
            match event {
                Event::Text(part) => text += &part.xml10_content(),
                Event::GeneralRef(entity) => {
                    text += &quick_xml::escape::unescape(&format!("&{};", &*entity))
                        .map_err(|error| damaged(self.file, error))?;
                }
                Event::Start(tag) => match tag.name().as_ref() {
                    "text:p" | "text:line-break" if !text.is_empty() => text.push('\n'),
                    "text:s" | "text:tab" => text += &" ".repeat(repeats(&tag, "text:c").min(MOST_SPACES) as usize),
                    other if other.starts_with("text:") => {}
                    _ => {
                        self.xml
                            .read_to_end_into(tag.name(), &mut Vec::new())
                            .map_err(|error| damaged(self.file, error))?;
                    }
                },
                _ => {}
            }
        }
        Ok(text.trim().into())
    }
}
