//! The part of the form that varies one or two settings.

use leptos::prelude::*;

use super::Experiment;
use crate::error::Result;
use crate::state::experiment::variables;
use crate::study::{MOST_VARIED, Varied};
use crate::text::capitalised;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, case, input, select, text, when};

impl Experiment {
    /// `None` stops varying the setting at this place.
    fn vary(self, place: usize, varied: Option<Varied>) -> Result<()> {
        let mut vary = self.draft.read_untracked().vary.clone();
        vary.splice(place.min(vary.len())..(place + 1).min(vary.len()), varied);
        self.edit(|plan| plan.change_fairly(|plan| plan.set_vary(vary)))
    }

    fn varied(self, place: usize) -> AnyView {
        let (label, values, nothing) = match place {
            0 => ("Setting to vary", "Values to try", "None"),
            _ => ("Second setting to vary", "Values of the second setting", "Add a second, for a heat map…"),
        };
        let varied = Memo::new(move |_| self.draft.read().vary.get(place).cloned());
        let offered = Memo::new(move |_| variables::on_offer(&self.draft.read(), place));
        let options = Memo::new(move |_| {
            let nothing = if varied.read().is_some() { "None" } else { nothing };
            let each = offered.get().into_iter().map(|own| (own.key.clone(), capitalised(&own.title())));
            std::iter::once((String::new(), nothing.into())).chain(each).collect()
        });
        let key = text(move || varied.get().map(|varied| varied.key).unwrap_or_default());
        let choose = move |key: String| {
            shell().report(self.vary(place, offered.get_untracked().into_iter().find(|own| own.key == key)));
        };
        let typed = move || {
            let listed = text(move || varied.get().map(|varied| varied.values.join(", ")).unwrap_or_default());
            input(values, listed, move |typed| self.vary(place, Some(Varied::new(&key.get_untracked(), &typed))))
        };
        all([select(label, options.into(), key, choose), when(move || varied.read().is_some(), typed)])
    }

    pub(super) fn vary_form(self) -> AnyView {
        let rows = move || (self.draft.read().vary.len() + 1).min(MOST_VARIED);
        let form = move || {
            view! {
                <section class="study-form">
                    <h2>"Vary a setting"</h2>
                    {self.varied(0)}
                    {case(rows, move |rows| all((1..rows).map(|place| self.varied(place))))}
                </section>
            }
            .into_any()
        };
        when(move || !self.draft.read().algorithms.is_empty(), form)
    }
}
