//! The settings for which files, rows and places count.

use leptos::prelude::*;

use super::Import;
use super::reader::Reader;
use crate::error::Error;
use crate::formats::{Answer, PreviewColumn, ReadOptions, Role};
use crate::model::MAX_NODES;
use crate::text::{count, quoted, shortened};
use crate::web::page::widgets::controls::{all, button, chip, field, hint, input, labelled, live, select, text, when};
use crate::web::page::widgets::sentence::phrase;

/// A column with more values than this has its value typed, and not picked from a list.
const MOST_VALUES_LISTED: usize = 60;

fn files(reader: Reader) -> AnyView {
    let file = move |name: String| chip(shortened(&name, 30), "Remove this file", move || reader.remove(&name));
    view! {
        <ul class="chips" aria-label="Open files">
            {move || reader.names().into_iter().map(file).collect_view()}
        </ul>
    }
    .into_any()
}

/// The columns that rows can be chosen by: those of the tables in use whose values come more than once.
fn columns(reader: Reader) -> Vec<PreviewColumn> {
    let role = |column: &PreviewColumn| column.choice.as_ref().and_then(|choice| choice.role);
    let log = reader.log.read();
    let in_use =
        log.tables.iter().filter(|table| table.columns.iter().any(|column| role(column) != Some(Role::Ignore)));
    let is_a_measure = |column: &PreviewColumn| role(column).is_some_and(|role| role.is_a_number());
    let mut columns: Vec<PreviewColumn> = Vec::new();
    for column in
        in_use.flat_map(|table| &table.columns).filter(|column| !column.common.is_empty() && !is_a_measure(column))
    {
        if columns.iter().all(|other| other.header != column.header) {
            columns.push(column.clone());
        }
    }
    columns
}

fn filter(reader: Reader, columns: Memo<Vec<PreviewColumn>>) -> AnyView {
    let header = RwSignal::new(String::new());
    let options = Signal::derive(move || {
        let headers = columns.get().into_iter().map(|column| (column.header.clone(), shortened(&column.header, 30)));
        [(String::new(), "Choose a column…".into())].into_iter().chain(headers).collect()
    });
    let keep = move |value: String| {
        if !value.trim().is_empty() {
            reader.answer(&Answer::Where(header.get_untracked(), value));
            header.set(String::new());
        }
    };
    let value = live(move || {
        let Some(mut column) = columns.get().into_iter().find(|column| column.header == header.get()) else {
            return ().into_any();
        };
        if column.common.len() > MOST_VALUES_LISTED {
            let typed = input("Value", String::new().into(), move |value| {
                keep(value);
                Ok(())
            });
            return all([typed, hint("Type a value. For a column of dates, you can type just the year.")]);
        }
        column.common.sort_by_key(|value| (value.parse::<i64>().ok(), value.clone()));
        let values = column.common.into_iter().map(|value| (value.clone(), format!("is {}", shortened(&value, 30))));
        let options: Vec<(String, String)> =
            [(String::new(), "Choose its value…".into())].into_iter().chain(values).collect();
        select("Value", options.into(), String::new().into(), keep)
    });
    labelled(
        "Use only rows where",
        all([select("Use only rows where", options, header.into(), move |chosen| header.set(chosen)), value]),
    )
}

fn busiest(reader: Reader) -> AnyView {
    let value = text(move || reader.options.read().busiest.map(|places| places.to_string()).unwrap_or_default());
    field(
        "Keep only the busiest places",
        "Type how many places to keep, or leave this empty to keep them all.",
        value,
        move |typed| {
            let number = typed.trim().replace(',', "").parse().ok().filter(|places| (1..=MAX_NODES).contains(places));
            if number.is_none() && !typed.trim().is_empty() {
                return Err(Error::invalid(format!(
                    "{} is not a number of places between 1 and {}",
                    quoted(&typed),
                    count(MAX_NODES)
                )));
            }
            reader.change(|options| options.busiest = number);
            Ok(())
        },
    )
}

/// Each answer that the user has given, with a button that takes it back.
fn answers(reader: Reader) -> AnyView {
    // The list of places shows where the user has put them.
    let is_a_chip = |answer: &Answer| !matches!(answer, Answer::Position(..));
    let answers = Memo::new(move |_| reader.options.read().answers().into_iter().filter(is_a_chip).collect::<Vec<_>>());
    let answer = move |answer: Answer| {
        chip(answer.label(), "Undo this choice", move || reader.change(|options| options.take_back(&answer)))
    };
    view! {
        <ul class="chips" aria-label="Your choices" hidden=move || answers.read().is_empty()>
            {move || answers.get().into_iter().map(answer).collect_view()}
        </ul>
    }
    .into_any()
}

/// Which rows and places are in use, as a phrase.
fn in_words(options: &ReadOptions) -> String {
    let rows = if options.filters.is_empty() { "all rows" } else { "some rows" };
    let places = options.busiest.map_or("all places".into(), |places| format!("the {} busiest places", count(places)));
    format!("{rows} and {places}")
}

impl Import {
    pub fn files(self) -> AnyView {
        files(self.reader)
    }

    pub fn answers(self) -> AnyView {
        answers(self.reader)
    }

    pub fn rows_phrase(self) -> AnyView {
        let reader = self.reader;
        let forget =
            move || button("Undo all my choices", move || reader.change(|options| *options = ReadOptions::default()));
        let contents = move |_| {
            let columns = Memo::new(move |_| columns(reader));
            all([
                when(move || !columns.read().is_empty(), move || filter(reader, columns)),
                busiest(reader),
                when(move || *reader.options.read() != ReadOptions::default(), forget),
            ])
        };
        phrase("Rows and places", text(move || in_words(&reader.options.read())), contents)
    }
}
