//! Leaves one item in each role: by the user's word, by names, by shape, or by asking.

use std::cmp::Reverse;

use super::item::{Data, Item, folded};
use super::{Role, roles};
use crate::error::Error;
use crate::formats::{Answer, Halt, Log, ReadOptions};
use crate::text::{listed, quoted};

pub(super) fn choose(
    items: &mut [Item],
    has_network: bool,
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<(), Halt> {
    for (name, role) in options.roles()? {
        give(items, name, role, place)?;
    }
    if !has_network {
        pick_network(items, place, options, log)?;
        guess_matrices(items, place, log)?;
    }
    for &role in Role::ALL.iter().filter(|&&role| role != Role::Ignore) {
        keep_one(items, role, place, log)?;
    }
    for index in having(items, None) {
        settle_unknown(items, index, log)?;
    }
    Ok(())
}

fn having(items: &[Item], role: Option<Role>) -> Vec<usize> {
    (0..items.len()).filter(|&index| items[index].role == role).collect()
}

fn has(items: &[Item], role: Role) -> bool {
    items.iter().any(|item| item.role == Some(role))
}

fn give(items: &mut [Item], name: &str, role: Role, place: &str) -> Result<(), Error> {
    let mut meant: Vec<usize> =
        (0..items.len()).filter(|&index| items[index].answers_to(name) && items[index].allows(role)).collect();
    // Of a file with several columns, the one that is meant is the one so named, or already in that role, or in none.
    let tests: [&dyn Fn(&Item) -> bool; 3] =
        [&|item| folded(&item.name) == folded(name), &|item| item.role == Some(role), &|item| {
            item.role != Some(Role::Names)
        }];
    for test in &tests[..if role == Role::Ignore { 1 } else { 3 }] {
        if meant.iter().any(|&index| test(&items[index])) {
            meant.retain(|&index| test(&items[index]));
        }
    }
    if meant.is_empty() {
        let names = items.iter().filter(|item| item.allows(role)).take(30).map(|item| format!("“{}”", item.name));
        let candidates = Some(listed(names, "and")).filter(|names| !names.is_empty()).unwrap_or("none".into());
        return Err(Error::file(
            place,
            format!("no table called {} can hold {}; those that can are {candidates}", quoted(name), role.title()),
        ));
    }
    for item in items.iter_mut().filter(|item| item.role == Some(role) && role != Role::Ignore) {
        item.role = Some(Role::Ignore);
    }
    for index in meant {
        (items[index].role, items[index].given) = (Some(role), true);
    }
    Ok(())
}

/// The words by which an item's names may tie it to one network.
fn network_words(item: &Item) -> Vec<String> {
    let home = item.sheet.name.as_deref().unwrap_or(crate::formats::stem(&item.sheet.file));
    [home, &item.title].into_iter().flat_map(roles::network_words).collect()
}

/// Each table of flows is a network. The other tables go with the one that they are named like, or lie nearest to.
fn pick_network(items: &mut [Item], place: &str, options: &ReadOptions, log: &mut Log) -> Result<(), Halt> {
    let flows = having(items, Some(Role::Flows));
    let mut all = flows.clone();
    if flows.len() > 1 {
        log.networks = flows.iter().map(|&index| items[index].name.clone()).collect();
    } else if let [only] = flows[..]
        && items[only].given
    {
        all.extend(
            (0..items.len()).filter(|&index| index != only && roles::of_title(&items[index].name) == Some(Role::Flows)),
        );
    }
    if all.len() < 2 {
        return Ok(());
    }
    let named = |test: &dyn Fn(&Item, &str) -> bool| {
        let matching: Vec<usize> = flows
            .iter()
            .copied()
            .filter(|&index| options.pick.as_ref().is_none_or(|pick| test(&items[index], pick)))
            .collect();
        (matching.len() == 1).then(|| matching[0])
    };
    let by_words = |item: &Item, pick: &str| roles::words(pick).iter().all(|word| network_words(item).contains(word));
    let Some(picked) = named(&|item, pick| folded(&item.name) == folded(pick))
        .or_else(|| named(&|item, pick| item.answers_to(pick) || by_words(item, pick)))
    else {
        return Err(Halt::ask(
            place,
            "There are several networks here, each with its own flows.",
            log.networks.iter().cloned().map(Answer::Pick),
        ));
    };
    let belongs = |index: usize| {
        let (item, words) = (&items[index], network_words(&items[index]));
        let closeness = |&network: &usize| {
            let (flows, same_sheet) = (&items[network], std::ptr::eq(items[network].sheet, item.sheet));
            let fits = flows.size().zip(item.size()).is_none_or(|(a, b)| a == b || b == 1 || a == b + 1);
            let shared = network_words(flows).iter().filter(|word| words.contains(word)).count();
            (fits, same_sheet, flows.sheet.file == item.sheet.file, shared)
        };
        item.given && item.role != Some(Role::Flows)
            || !all.contains(&index) && all.iter().map(closeness).max() == Some(closeness(&picked))
    };
    for index in (0..items.len()).filter(|&index| index != picked && !belongs(index)).collect::<Vec<_>>() {
        items[index].role = Some(Role::Ignore);
    }
    Ok(())
}

/// Gives matrices without a telling name the roles that are left.
fn guess_matrices(items: &mut [Item], place: &str, log: &mut Log) -> Result<(), Halt> {
    let unknown: Vec<usize> = having(items, None)
        .into_iter()
        .filter(|&index| matches!(items[index].data, Data::Square(_) | Data::Pairs(_)))
        .collect();
    let like_distances =
        |index: usize| matches!(&items[index].data, Data::Square(square) if square.looks_like_distances());
    let has_positions = has(items, Role::X) || has(items, Role::Latitude);
    let guesses = match (has(items, Role::Flows), has(items, Role::Distances), &unknown[..]) {
        (true, true, _) | (_, _, []) => return Ok(()),
        (true, false, &[only]) if !has_positions || like_distances(only) => vec![(only, Role::Distances)],
        (false, true, &[only]) => vec![(only, Role::Flows)],
        (false, false, &[only]) if has_positions && !like_distances(only) => vec![(only, Role::Flows)],
        (false, false, &[a, b]) if like_distances(a) != like_distances(b) => {
            if like_distances(a) {
                vec![(a, Role::Distances), (b, Role::Flows)]
            } else {
                vec![(a, Role::Flows), (b, Role::Distances)]
            }
        }
        (has_flows, ..) => {
            let role = if has_flows { Role::Distances } else { Role::Flows };
            let mut answers: Vec<Answer> =
                unknown.iter().map(|&index| Answer::Role(items[index].name.clone(), role)).collect();
            if let [only] = unknown[..] {
                answers.push(Answer::Role(
                    items[only].name.clone(),
                    if has_flows { Role::Ignore } else { Role::Distances },
                ));
            }
            return Err(Halt::ask(place, format!("Nothing says which table holds the {}.", role.title()), answers));
        }
    };
    for (index, role) in guesses {
        log.note(format!("Nothing names “{}”; by its shape it was taken for the {}.", items[index].name, role.title()));
        items[index].role = Some(role);
    }
    Ok(())
}

fn keep_one(items: &mut [Item], role: Role, place: &str, log: &mut Log) -> Result<(), Halt> {
    let rivals = having(items, Some(role));
    let merit = |&index: &usize| {
        let item = &items[index];
        let rank = if role == Role::Distances {
            roles::rank_as_distances(&format!("{} {} {}", item.name, item.title, item.header))
        } else {
            0
        };
        // Several tables may list the names. The one with the most labels serves best, and else the first.
        let labels = if let (Role::Names, Data::List(_, labels)) = (role, &item.data) {
            Some((labels.len(), Reverse(index)))
        } else {
            None
        };
        (item.given, role == Role::Names && matches!(item.data, Data::Broken(_)), Reverse(rank), labels)
    };
    let best: Vec<usize> =
        rivals.iter().copied().filter(|index| Some(merit(index)) == rivals.iter().map(merit).max()).collect();
    if best.len() > 1 && !matches!(role, Role::NodeCount | Role::Version | Role::Title | Role::Weights) {
        let answers = best.iter().map(|&index| Answer::Role(items[index].name.clone(), role));
        return Err(Halt::ask(place, format!("Several tables could hold the {}.", role.title()), answers));
    }
    for index in rivals.into_iter().filter(|index| best.first() != Some(index)) {
        if role == Role::Distances {
            log.note(format!("“{}” gives the distances, so “{}” is not used.", items[best[0]].name, items[index].name));
        }
        items[index].role = Some(Role::Ignore);
    }
    Ok(())
}

/// An item that nothing names. A file that was given on purpose is never passed over.
fn settle_unknown(items: &mut [Item], index: usize, log: &mut Log) -> Result<(), Halt> {
    let item = &items[index];
    let stands_alone =
        item.sheet.name.is_none() && items.iter().filter(|other| std::ptr::eq(other.sheet, item.sheet)).count() == 1;
    let size = items.iter().filter(|other| other.role.is_some_and(Role::is_matrix)).find_map(Item::size);
    let open: Vec<Role> = [Role::HubCosts, Role::Capacities].into_iter().filter(|&role| !has(items, role)).collect();
    match &item.data {
        Data::Broken(error) if stands_alone || !has(items, Role::Flows) && item.sheet.name.is_some() => {
            return Err(error.clone().into());
        }
        Data::List(values, _) if !open.is_empty() && (stands_alone || size == Some(values.cells.len())) => {
            let answers = open.into_iter().chain([Role::Ignore]).map(|role| Answer::Role(item.name.clone(), role));
            return Err(Halt::ask(
                &item.sheet.place(),
                "These numbers could be hub costs or capacities, and no name says which.",
                answers,
            ));
        }
        _ => log.note(format!("Nothing says what “{}” holds, so it is not used.", item.name)),
    }
    items[index].role = Some(Role::Ignore);
    Ok(())
}
