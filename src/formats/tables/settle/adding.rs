//! Adds up several tables of flows, such as one for each month.

use std::rc::Rc;

use crate::error::Result;
use crate::formats::label::folded;
use crate::formats::options::ReadOptions;
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Log};
use crate::formats::role::{ENDS, Role};
use crate::formats::tables::mapping::{AddedList, Data, Entry, List, Mapping};
use crate::formats::tables::profile::Meaning;
use crate::text::{counted, quoted};

/// The lists that hold flows: those that say so, and those with the same columns as the first.
fn lists_of_flows<'a>(mapping: &Mapping<'a>) -> Vec<Rc<List<'a>>> {
    let lists = mapping.entries.iter().filter(|entry| {
        matches!(entry.data, Data::RowCount(_)) && (entry.basis != Basis::Given || entry.is(Role::Flows))
    });
    let has_flows = |list: &List<'a>| mapping.in_table(list.table).any(|entry| entry.is(Role::Flows));
    let lists: Vec<&Rc<List>> = lists
        .filter_map(Entry::list)
        .filter(|list| has_flows(list) || list.table.hint != Some(Role::Distances))
        .collect();
    let Some(first) =
        lists.iter().find(|list| has_flows(list)).or(lists.iter().find(|list| list.has_repeats())).or(lists.first())
    else {
        return Vec::new();
    };
    let headers = |list: &List| {
        let mut headers: Vec<String> = list.profile.columns.iter().map(|column| folded(&column.header)).collect();
        headers.sort_unstable();
        headers
    };
    let has_quantity = |list: &List| list.profile.columns.iter().any(|column| column.meaning == Meaning::Quantity);
    let is_alike = |list: &List<'a>| {
        has_flows(list) || headers(list) == headers(first) || has_quantity(list) && has_quantity(first)
    };
    let others = lists.iter().filter(|list| !Rc::ptr_eq(list, first) && is_alike(list));
    [first].into_iter().chain(others).map(|&list| list.clone()).collect()
}

/// The answer that adds them up, where there are several tables of one kind.
pub(super) fn offer(mapping: &Mapping) -> Option<Answer> {
    let matrices = mapping.such_that(|entry| entry.is(Role::Flows) && entry.grid().is_some());
    (lists_of_flows(mapping).len() > 1 || matrices.len() > 1).then_some(Answer::AddUp)
}

/// The column of another list that stands for one of the first list's: by its header, or else by its role or its meaning.
fn counterpart<'a>(mapping: &Mapping<'a>, own: &Entry<'a>, other: &List<'a>) -> Option<usize> {
    let own_column = own.column()?;
    let columns = &other.profile.columns;
    let by_header = columns.iter().position(|column| folded(&column.header) == folded(&own.header));
    let by_role = || mapping.column_of(other, own.role.filter(|&role| role != Role::Ignore)?);
    let by_meaning = || {
        let is_amount = |meaning| matches!(meaning, Meaning::Flow | Meaning::Quantity);
        let is_alike = |&place: &usize| {
            columns[place].meaning == own_column.meaning && own_column.meaning == Meaning::Calendar
                || is_amount(columns[place].meaning) && is_amount(own_column.meaning)
        };
        if let [only] = (0..columns.len()).filter(is_alike).collect::<Vec<_>>()[..] { Some(only) } else { None }
    };
    by_header.or_else(by_role).or_else(by_meaning)
}

pub(super) fn add_up(mapping: &mut Mapping, log: &mut Log) {
    let lists = lists_of_flows(mapping);
    if let [first, others @ ..] = &lists[..] {
        for list in others {
            let own = mapping.in_table(first.table).filter(|entry| entry.column().is_some());
            let columns = own.map(|entry| counterpart(mapping, entry, list)).collect();
            mapping.added.push(AddedList { list: list.clone(), to: first.table, columns });
            for index in mapping.such_that(|entry| entry.table.is(list.table)) {
                mapping.entries[index].set(Role::Ignore, Basis::Given);
            }
        }
    }
    // A matrix can be added to a list, but not the other way round.
    let mut flows = mapping.such_that(|entry| entry.is(Role::Flows));
    flows.sort_by_key(|&index| mapping.entries[index].list().is_none());
    let matrices: Vec<usize> =
        flows.into_iter().skip(1).filter(|&index| mapping.entries[index].grid().is_some()).collect();
    matrices.iter().for_each(|&index| mapping.entries[index].set(Role::AddedFlows, Basis::Given));
    log.note(match mapping.added.len() + matrices.len() {
        0 => "There is only one table of flows, so there was nothing to add up.".into(),
        added => format!("The flows of {} were added up.", counted(added + 1, "table")),
    });
}

/// Fails where a list that is added lacks a column that decides the flows.
pub(super) fn check(mapping: &Mapping, options: &ReadOptions) -> Result<()> {
    let is_filtered = |entry: &Entry| {
        options
            .filters
            .iter()
            .any(|filter| filter.match_indices('=').any(|(at, _)| entry.is_called(filter[..at].trim())))
    };
    for added in &mapping.added {
        let is_needed = |entry: &&Entry| {
            entry.role.is_some_and(|role| ENDS.contains(&role) || matches!(role, Role::Flows | Role::ReturnFlows))
                || is_filtered(entry)
        };
        let is_missing =
            |entry: &&Entry| matches!(entry.data, Data::Column(_, column) if added.columns[column].is_none());
        if let Some(entry) = mapping.in_table(added.to).filter(is_needed).find(is_missing) {
            let cause = format!(
                "this list has no column {}, so it cannot be added to {}",
                quoted(&entry.header),
                added.to.name
            );
            return Err(added.list.table.sheet().error(cause));
        }
    }
    Ok(())
}
