//! The fifth stage: leaves one entry in each role. What names and the user left open is guessed and said, or, where two
//! readings are both likely, asked.

mod adding;
mod directions;
mod distances;
mod flows;
mod networks;
mod periods;
mod side_tables;

pub(super) use periods::period_name;

use std::cmp::Reverse;

use super::mapping::{Data, Entry, List, Mapping, name_of_column};
use super::profile::{Kind, Meaning};
use crate::formats::options::ReadOptions;
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::{ENDS, Role};
use crate::formats::words::{self, DistanceKind};
use crate::text::{counted, listed, quoted};

pub(super) fn settle_mapping(
    mapping: &mut Mapping,
    has_network: bool,
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(), Halt> {
    if !has_network {
        side_tables::leave_out(mapping, log);
    }
    periods::take_costs_of_change(mapping, log);
    if !has_network {
        periods::take(mapping, options, log);
        flows::take_named_tables(mapping);
        if options.add_up {
            adding::add_up(mapping, log);
        }
        directions::take(mapping, log);
        networks::pick(mapping, place, options, log)?;
        flows::guess(mapping, place, options, log)?;
        adding::check(mapping, options)?;
        flows::note_other_candidates(mapping, log);
        distances::divide_totals(mapping, log)?;
        distances::doubt(mapping, log)?;
        distances::guess(mapping, place, log)?;
    }
    for &role in Role::ALL.iter().filter(|role| {
        !matches!(role, Role::Ignore | Role::Ids | Role::LaterFlows | Role::AddedFlows) && !role.is_of_an_end()
    }) {
        let candidates = mapping.such_that(|entry| entry.is(role));
        if options.replaced.contains(&role) && candidates.len() > 1 {
            mapping.ignore(candidates);
        }
        keep_one(mapping, role, place, log)?;
    }
    distances::note_stand_in(mapping, log);
    for index in mapping.such_that(|entry| entry.role.is_none()) {
        leave_out(mapping, index, log)?;
    }
    for list in [mapping.find(Role::Flows), mapping.distances()].into_iter().flatten().filter_map(Entry::list) {
        check_ends(mapping, list, log)?;
    }
    note_guessed_positions(mapping, log);
    note_hidden_sheets(mapping, log);
    Ok(())
}

/// What decides between entries in one role. The fields are compared in their order, so the weightiest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    is_given: bool,
    is_visible: bool,
    as_distances: Option<Reverse<DistanceKind>>,
    as_names: Option<MeritOfNames>,
}

/// Several tables may list the names. The one with the most labels serves best, and else the first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct MeritOfNames {
    is_broken: bool,
    columns_of_labels: usize,
    comes_first: Reverse<usize>,
}

fn merit(mapping: &Mapping, index: usize) -> Merit {
    let entry = &mapping.entries[index];
    let kind = || match entry.column() {
        Some(column) if column.is_named => words::distance_kind(&column.header),
        _ => words::distance_kind(&format!("{} {}", entry.name, entry.table.title)),
    };
    let labels = mapping.in_table(entry.table).filter(|other| other.role.is_some_and(Role::is_label));
    Merit {
        is_given: entry.basis == Basis::Given,
        is_visible: !entry.sheet().is_hidden,
        as_distances: entry.is(Role::Distances).then(|| Reverse(kind())),
        as_names: entry.is(Role::Names).then(|| MeritOfNames {
            is_broken: matches!(entry.data, Data::Broken(_)),
            columns_of_labels: labels.count(),
            comes_first: Reverse(index),
        }),
    }
}

fn keep_one(mapping: &mut Mapping, role: Role, place: &str, log: &mut Log) -> Result<(), Halt> {
    let candidates = mapping.such_that(|entry| entry.is(role));
    let entries = &mapping.entries;
    let best_merit = candidates.iter().map(|&index| merit(mapping, index)).max();
    let best: Vec<usize> =
        candidates.iter().copied().filter(|&index| Some(merit(mapping, index)) == best_merit).collect();
    if best.len() > 1 && !matches!(role, Role::NodeCount | Role::Version | Role::Title | Role::Weights) {
        let answers = best.iter().map(|&index| Answer::Role(entries[index].name.clone(), role));
        return Err(Halt::ask(
            place,
            format!("Several tables or columns could hold the {}. Which one should be used?", role.title()),
            answers,
        ));
    }
    for index in candidates.into_iter().filter(|index| best.first() != Some(index)) {
        if role == Role::Distances {
            let [used, unused] = [best[0], index].map(|index| mapping.entries[index].name.clone());
            log.offer(format!("“{used}” gives the distances, so “{unused}” is not used."), Answer::Role(unused, role));
        }
        mapping.entries[index].set(if role == Role::Names { Role::Ids } else { Role::Ignore }, Basis::Guessed);
    }
    Ok(())
}

/// An entry that nothing names. A file that was given on purpose is never passed over.
fn leave_out(mapping: &mut Mapping, index: usize, log: &mut Log) -> Result<(), Halt> {
    let entry = &mapping.entries[index];
    let is_value =
        |other: &&Entry| std::ptr::eq(other.sheet(), entry.sheet()) && !other.role.is_some_and(Role::is_label);
    let is_whole_file = entry.sheet().name.is_none() && mapping.entries.iter().filter(is_value).count() == 1;
    let size = mapping.entries.iter().filter(|other| other.role.is_some_and(Role::is_matrix)).find_map(Entry::size);
    let open: Vec<Role> = [Role::HubCosts, Role::Capacities].into_iter().filter(|&role| !mapping.has(role)).collect();
    match &entry.data {
        Data::Broken(error) if is_whole_file || !mapping.has(Role::Flows) && entry.sheet().name.is_some() => {
            return Err(error.clone().into());
        }
        Data::Values(line) if !open.is_empty() && (is_whole_file || size == Some(line.len())) => {
            let answers = open.into_iter().chain([Role::Ignore]).map(|role| Answer::Role(entry.name.clone(), role));
            let text = "Are these numbers hub costs or capacities? The files do not say.";
            return Err(Halt::ask(&entry.sheet().place(), text, answers));
        }
        // A list may have dozens of columns, and the preview shows which are used.
        Data::Column(list, _) if mapping.in_table(list.table).any(|other| other.role.is_some_and(Role::is_matrix)) => {}
        Data::Values(line) if line.len() == 1 => {
            log.note(format!(
                "{}: Hublab cannot tell what {} means, so it is not used.",
                line[0].place(),
                quoted(line[0].text())
            ));
        }
        Data::Column(list, _) => log.note(format!(
            "Hublab cannot tell what “{}” holds, so it is not used. Its table has {}.",
            entry.name,
            counted(list.table.block.height() - list.profile.first_row(), "row")
        )),
        _ => log.note(format!("Hublab cannot tell what “{}” holds, so it is not used.", entry.name)),
    }
    mapping.ignore([index]);
    Ok(())
}

/// Asks for an end that is missing, and says which were taken where the headers did not settle it.
fn check_ends<'a>(mapping: &Mapping<'a>, list: &List<'a>, log: &mut Log) -> Result<(), Halt> {
    let place = list.table.sheet().place();
    let columns = &list.profile.columns;
    let ends = ENDS.map(|end| mapping.in_table(list.table).find(|entry| entry.is(end)));
    let has_positions = [Role::OriginLatitude, Role::OriginX, Role::OriginPosition]
        .into_iter()
        .any(|role| mapping.column_of(list, role).is_some());
    let [origin, destination] = match ends {
        [Some(origin), Some(destination)] => [origin, destination],
        [None, None] if has_positions => {
            log.note(format!(
                "{place}: the origins and destinations have no names, so each distinct position became a place."
            ));
            return Ok(());
        }
        _ => {
            let missing = if ends[0].is_none() { Role::Origin } else { Role::Destination };
            let able = columns.iter().filter(|column| matches!(column.kind, Kind::Words | Kind::WholeNumbers));
            let answers = able.map(|column| Answer::Role(name_of_column(list.table, &column.header), missing));
            return Err(Halt::ask(
                &place,
                format!("Which column holds the {}? The headers do not say.", missing.title()),
                answers,
            ));
        }
    };
    let is_other_origin = |entry: &&Entry| {
        let may_be_end = |meaning| matches!(meaning, Meaning::Unknown | Meaning::Identifier);
        entry.is(Role::Ignore)
            && entry.column().is_some_and(|column| column.side == Some(0) && may_be_end(column.meaning))
    };
    let others =
        listed(mapping.in_table(list.table).filter(is_other_origin).take(4).map(|entry| quoted(&entry.header)), "or");
    let taken = format!(
        "{place}: each row was read as going from {} to {}",
        quoted(&origin.header),
        quoted(&destination.header)
    );
    if origin.basis == Basis::Guessed || destination.basis == Basis::Guessed {
        let text = format!("{taken}, judging by the values and the order of the columns.");
        log.offer(text, Answer::Role(destination.name.clone(), Role::Origin));
    } else if !others.is_empty() && origin.basis != Basis::Given {
        log.note(format!("{taken}, because these columns identify the places better than {others}."));
    }
    Ok(())
}

fn note_guessed_positions(mapping: &Mapping, log: &mut Log) {
    if let Some((x, y)) = mapping.find(Role::X).filter(|x| x.basis == Basis::Guessed).zip(mapping.find(Role::Y)) {
        let columns = if x.header == "x" {
            "The two columns of numbers".into()
        } else {
            format!("“{}” and “{}”", x.header, y.header)
        };
        log.note(format!("{columns} in “{}” were read as the x and y coordinates.", x.table.name));
    }
}

fn note_hidden_sheets(mapping: &Mapping, log: &mut Log) {
    for sheet in mapping.entries.iter().map(Entry::sheet).filter(|sheet| sheet.is_hidden) {
        let gives_values = |entry: &&Entry| {
            std::ptr::eq(entry.sheet(), sheet)
                && !entry.role.is_some_and(|role| matches!(role, Role::Ignore | Role::Ids) || role.is_of_an_end())
        };
        let used: Vec<&Entry> = mapping.entries.iter().filter(gives_values).collect();
        match used.first() {
            None => log.note(format!("{} is hidden, so it is not used.", sheet.place())),
            Some(first) => {
                let roles = listed(used.iter().filter_map(|entry| entry.role.map(Role::title)), "and");
                let text = format!("{} is hidden, but it was used for the {roles}.", sheet.place());
                log.offer(text, Answer::Role(first.table.name.clone(), Role::Ignore));
            }
        }
    }
}
