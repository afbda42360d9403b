//! The forms in which researchers publish whole networks.

pub(crate) mod ap;
pub(super) mod ap_collection;
pub(crate) mod cab;
pub(super) mod hlp;
mod pieces;
mod plain;
mod rows;
pub(super) mod tntp;
mod values;

pub(super) use values::note_hubs;

use super::cells::Sheet;
use super::options::ReadOptions;
use super::reading::{Halt, Log};
use super::role::{FACTORS, Role};
use crate::model::Parts;
use crate::text::{listed, trimmed};
use plain::{Plain, Singles};

/// `None` where the sheet is not a whole network in one of these forms.
pub(super) fn read(sheet: &Sheet, options: &ReadOptions, log: &mut Log) -> Result<Option<Parts>, Halt> {
    if let Some(parts) = hlp::read(sheet)? {
        log.missing_factors.extend(FACTORS);
        return Ok(Some(cab::recognise(parts, log)));
    }
    if let Some(pieces) = rows::read(sheet)? {
        log.missing_factors.extend(FACTORS);
        return pieces.into_parts(sheet, &options.overrides()?, log).map(Some);
    }
    if let Some(parts) = ap::read(sheet, options, log)? {
        return Ok(Some(parts));
    }
    let Some(Plain { pieces, singles: Singles { factors, hubs } }) = plain::read(sheet)? else { return Ok(None) };
    let mut parts = pieces.into_parts(sheet, &options.overrides()?, log)?;
    for &(role, value) in &factors {
        match role {
            Role::Collection => parts.factors.collection = value,
            Role::Transfer => parts.factors.transfer = value,
            _ => parts.factors.distribution = value,
        }
    }
    if !factors.is_empty() {
        let taken = factors.iter().map(|(role, value)| format!("{} as the {}", trimmed(*value), role.title()));
        log.note(format!(
            "{}: judging by their position in the file, Hublab used {}.",
            sheet.place(),
            listed(taken, "and")
        ));
    }
    log.missing_factors.extend(FACTORS.into_iter().filter(|role| factors.iter().all(|(given, _)| given != role)));
    if let Some(hubs) = hubs {
        note_hubs(sheet, hubs, log);
    }
    Ok(Some(parts))
}
