//! The list from which a study's instances are picked.

use leptos::prelude::*;

use super::Experiment;
use super::draft::{List, split};
use crate::catalog::menu::families;
use crate::state::OWN;
use crate::web::page::library::library;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button_if, field, group, live, soon, text};

/// An instance's name in a plan, and its words in the list.
type Item = (String, String);

impl Experiment {
    fn family(self, title: String, items: Vec<Item>) -> AnyView {
        let names = StoredValue::new(items.iter().map(|(name, _)| name.clone()).collect::<Vec<_>>());
        let total = items.len();
        let picked = Memo::new(move |_| {
            self.draft.read().instances.iter().filter(|name| names.read_value().contains(name)).count()
        });
        let set = move |wanted: bool| {
            shell().report(self.edit(|plan| {
                plan.instances.retain(|name| !names.read_value().contains(name));
                plan.instances.extend(names.get_value().into_iter().filter(|_| wanted));
            }));
        };
        // They are built while the family is still closed, so that nothing moves after it has opened.
        let ticks = move || {
            let buttons = vec![
                button_if("Select all", move || picked.get() < total, move || set(true)),
                button_if("Select none", move || picked.get() > 0, move || set(false)),
            ];
            let ticks = items.iter().map(|(name, label)| self.tick(label, name.clone(), List::Instances));
            all([group("row", buttons), all(ticks)])
        };
        view! {
            <details>
                <summary>
                    {title}
                    <b>
                        {move || (picked.get() > 0).then(|| format!("{} of {total}", picked.get()))}
                    </b>
                </summary>
                {soon(ticks)}
            </details>
        }
        .into_any()
    }

    pub(super) fn instances(self) -> AnyView {
        let own = live(move || {
            let names = library().own.names();
            all(names
                .into_iter()
                .map(|name| self.tick(&format!("Your data: {name}"), format!("{OWN}{name}"), List::Instances)))
        });
        let catalogue = families().into_iter().map(|(title, family)| {
            self.family(title, family.iter().map(|named| (named.to_string(), named.in_family())).collect())
        });
        let has_any = move || !self.draft.read().instances.is_empty();
        let clear = button_if("Clear the selection", has_any, move || {
            _ = shell().report(self.edit(|plan| plan.instances.clear()))
        });
        let typed = field(
            "Instances by name",
            "Separate the names with commas, as in cab18-a0.5-f120, us30.",
            text(move || self.draft.read().instances.join(", ")),
            move |typed| self.edit(|plan| plan.instances = split(&typed)),
        );
        all([own, group("families", catalogue.collect()), clear, group("wide", vec![typed])])
    }
}
