//! Tables in workbooks and CSV files, read in stages. Each stage has a file or a folder of its name, and uses only
//! those before it.

mod find;

mod profile;

mod mapping;

mod propose;

mod overrule;

mod settle;

mod nodes;

mod build;

mod preview;

mod thousands;

pub(super) use profile::Meaning;

use super::cells::Sheet;
use super::label::folded;
use super::options::{ReadOptions, RoleOverride};
use super::progress::{Progress, Stage};
use super::reading::{Halt, Log};
use crate::model::Parts;

/// Builds an instance from the sheets' tables or, given a whole network, adds to it what they hold. Each guess on the
/// way goes into the log, and so does the mapping as it stands at the end.
pub(super) fn read(
    whole: Option<Parts>,
    sheets: &[Sheet],
    place: &str,
    options: &ReadOptions,
    progress: &Progress,
    log: &mut Log,
) -> Result<Parts, Halt> {
    let overrides = open_overrides(options, log)?;
    progress.begin(Stage::Finding);
    let tables = find::find_tables(sheets, &overrides, log)?;
    let profiles = profile::profile_columns(&tables);
    let mut mapping = propose::propose_mapping(&tables, &profiles, &overrides);
    let mut ids = Vec::new();
    let build = || {
        overrule::overrule(&mut mapping, &overrides, place)?;
        settle::settle_mapping(&mut mapping, whole.is_some(), place, options, log)?;
        build::check_tables(&mapping, place)?;
        progress.begin(Stage::Matching);
        let conditions = nodes::conditions(&mapping, place, options)?;
        let nodes = nodes::match_nodes(&mapping, &conditions, whole.as_ref(), place, options, log)?;
        ids.clone_from(&nodes.ids);
        progress.begin(Stage::Building);
        build::build_instance(&mapping, &nodes, whole, place, options, log)
    };
    let parts = build();
    log.tables.extend(preview::previews(&tables, &profiles, &mapping, &ids));
    parts
}

/// Those that are not about the pieces of a whole network.
fn open_overrides<'a>(options: &'a ReadOptions, log: &Log) -> Result<Vec<RoleOverride<'a>>, Halt> {
    let is_met = |given: &RoleOverride| log.tables.iter().any(|piece| folded(&piece.name) == folded(given.name));
    Ok(options.overrides()?.into_iter().filter(|given| !is_met(given)).collect())
}
