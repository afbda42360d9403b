//! Tables in workbooks and CSV files: find them, tell their shapes and roles, match their nodes, build the instance.

mod assemble;
mod blocks;
mod choose;
mod gravity;
mod item;
mod nodes;
mod pairs;
mod roles;
mod shapes;
mod square;

pub(crate) use gravity::gravity_flows;
pub(crate) use roles::Role;

use super::sheet::Sheet;
use super::{Halt, Log, ReadOptions};
use crate::model::Parts;

pub(crate) const NO_FACTORS: &str =
    "The files do not give every cost factor (collection, transfer, distribution); one that is not given is 1.";

/// Builds an instance from the sheets' tables or, given a whole network, adds to it what they hold.
pub(super) fn read(
    whole: Option<Parts>,
    sheets: &[&Sheet],
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Parts, Halt> {
    let given = options.roles()?;
    let mut items = Vec::new();
    for sheet in sheets {
        for block in blocks::find(sheet)? {
            items.extend(shapes::items(block, &given, log));
        }
    }
    item::name_uniquely(&mut items);
    let chosen = choose::choose(&mut items, whole.is_some(), place, options, log);
    log.tables = items.iter().map(item::Item::found).collect();
    chosen?;
    assemble::assemble(whole, &items, place, options, log)
}

/// Whether a name or a title speaks of one value for each node.
pub(super) fn names_a_list(text: &str) -> bool {
    roles::of_title(text).is_some_and(|role| !role.is_matrix())
}

pub(super) fn names_a_matrix(text: &str) -> bool {
    roles::of_title(text).is_some_and(Role::is_matrix)
}
