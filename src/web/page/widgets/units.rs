//! Fields for the currency and the units, which label every figure and convert nothing.

use leptos::prelude::*;

use super::controls::{all, field, hint, live, text};
use crate::error::Result;
use crate::model::{Instance, Units};
use crate::web::page::problem::Subject;
use crate::web::page::shell::Shared;

/// In the order of [`Units::keyed`].
const FIELDS: [(&str, &str); 3] = [
    ("Currency", "Such as € or CHF."),
    ("Unit of flow", "Such as t or parcels."),
    ("Unit of distance", "Such as km or miles."),
];

/// `set` takes a unit's key and its text.
pub fn unit_fields(
    instance: Memo<Option<Shared<Instance>>>,
    set: impl Fn(&'static str, &str) -> Result<()> + Copy + Send + Sync + 'static,
) -> AnyView {
    let units = move || instance.get().map(|instance| instance.units().clone()).unwrap_or_default();
    let each = |(place, (label, help)): (usize, (&'static str, &str))| {
        let key = Units::default().keyed()[place].0;
        field(label, help, text(move || units().keyed()[place].1.into()), move |typed| set(key, &typed))
    };
    let rates = live(move || match units().of_rates() {
        rate if rate.is_empty() => hint("Units are only labels. With a currency, the three factors become rates."),
        rate => hint(&format!("Units are only labels. The three factors are now rates, in {rate}.")),
    });
    all(FIELDS.into_iter().enumerate().map(each).chain([rates]))
}

/// The same for the page's problem.
pub fn units_of(subject: Subject) -> AnyView {
    unit_fields(subject.instance, move |key, typed| {
        let Some(problem) = subject.problem.get_untracked() else { return Ok(()) };
        let mut spec = problem.specification().clone();
        spec.set(key, typed)?;
        problem.base().changed(&spec.changes)?;
        subject.change(|present| *present = spec);
        Ok(())
    })
}
