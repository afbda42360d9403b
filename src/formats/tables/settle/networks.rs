//! Each table of flows is a network. The other tables go with the one that they are named like, or lie nearest to.

use crate::formats::file::stem;
use crate::formats::label::folded;
use crate::formats::options::ReadOptions;
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::tables::mapping::{Entry, Mapping};
use crate::formats::words;

/// The words by which an entry's names may tie it to one network.
fn network_words(entry: &Entry) -> Vec<String> {
    let home = entry.sheet().name.as_deref().unwrap_or(stem(&entry.sheet().file));
    [home, &entry.table.title].into_iter().flat_map(words::network_words).collect()
}

/// That of its table, unless the table has several columns of flows.
fn network_name(mapping: &Mapping, flows: &Entry) -> String {
    let in_table = mapping.entries.iter().filter(|entry| entry.table.is(flows.table) && entry.is(Role::Flows));
    if in_table.count() > 1 { flows.name.clone() } else { flows.table.name.clone() }
}

/// How well an entry goes with a network. The fields are compared in their order, so the weightiest comes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Closeness {
    fits_in_size: bool,
    is_in_table: bool,
    is_in_sheet: bool,
    is_in_file: bool,
    shared_words: usize,
}

impl Closeness {
    fn of(entry: &Entry, own_words: &[String], flows: &Entry) -> Self {
        // A triangle may lack its diagonal, and one value may serve all nodes.
        let fits = |(size, own): (usize, usize)| own == size || own == 1 || own + 1 == size;
        Self {
            fits_in_size: flows.size().zip(entry.size()).is_none_or(fits),
            is_in_table: flows.table.is(entry.table),
            is_in_sheet: std::ptr::eq(flows.sheet(), entry.sheet()),
            is_in_file: flows.sheet().file == entry.sheet().file,
            shared_words: network_words(flows).iter().filter(|word| own_words.contains(word)).count(),
        }
    }
}

pub(super) fn pick(mapping: &mut Mapping, place: &str, options: &ReadOptions, log: &mut Log) -> Result<(), Halt> {
    let flows = mapping.such_that(|entry| entry.is(Role::Flows));
    let entries = &mapping.entries;
    // Where the user named the flows, the other networks are known by the names of their tables.
    let is_other_network = |entry: &Entry| {
        !entry.table.is(entries[flows[0]].table) && entry.table.hint == Some(Role::Flows) && entry.allows(Role::Flows)
    };
    let candidates = match flows[..] {
        [only] if entries[only].basis == Basis::Given => [flows.clone(), mapping.such_that(is_other_network)].concat(),
        _ => flows.clone(),
    };
    if candidates.len() < 2 {
        return Ok(());
    }
    let picked = if let [only] = flows[..] { only } else { picked(mapping, &flows, place, options, log)? };
    let goes_with_picked = |entry: &Entry| {
        let own_words = network_words(entry);
        let closeness_to = |&network: &usize| Closeness::of(entry, &own_words, &entries[network]);
        entry.basis == Basis::Given && !entry.is(Role::Flows)
            || candidates.iter().map(closeness_to).max() == Some(closeness_to(&picked))
    };
    let is_left_out =
        |index: &usize| *index != picked && (candidates.contains(index) || !goes_with_picked(&entries[*index]));
    mapping.ignore((0..entries.len()).filter(is_left_out).collect::<Vec<_>>());
    Ok(())
}

fn picked(
    mapping: &Mapping,
    flows: &[usize],
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<usize, Halt> {
    let entries = &mapping.entries;
    let the_one = |test: &dyn Fn(&Entry) -> bool| {
        let passing: Vec<usize> = flows.iter().copied().filter(|&index| test(&entries[index])).collect();
        if let [only] = passing[..] { Some(only) } else { None }
    };
    let picked = match options.pick.as_deref() {
        Some(pick) => {
            let has_its_words =
                |entry: &Entry| words::words(pick).iter().all(|word| network_words(entry).contains(word));
            the_one(&|entry| folded(&network_name(mapping, entry)) == folded(pick)).or_else(|| {
                the_one(&|entry| entry.is_called(pick) || entry.table.is_called(pick) || has_its_words(entry))
            })
        }
        None => the_one(&|entry| !entry.sheet().is_hidden),
    };
    let are_columns_of_one_list = flows.iter().all(|&index| entries[index].table.is(entries[flows[0]].table));
    if picked.is_none() && are_columns_of_one_list {
        let answers = flows.iter().map(|&index| Answer::Role(entries[index].name.clone(), Role::Flows));
        let answers = answers.chain(super::periods::offer(mapping));
        return Err(Halt::ask(
            &entries[flows[0]].sheet().place(),
            "Several columns could hold the flows. Which one should be used?",
            answers,
        ));
    }
    log.networks = flows.iter().map(|&index| network_name(mapping, &entries[index])).collect();
    let answers = log
        .networks
        .iter()
        .cloned()
        .map(Answer::Pick)
        .chain(super::adding::offer(mapping))
        .chain(super::periods::offer(mapping));
    picked.ok_or_else(|| {
        Halt::ask(place, "These files hold several networks, each with its own flows. Which one do you want?", answers)
    })
}
