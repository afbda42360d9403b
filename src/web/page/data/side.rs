//! The Data view's panel. It describes the instance on the screen: the chosen one, or one that is previewed.

use leptos::prelude::*;

use super::Data;
use super::editor::Pane;
use super::facts::{outline, warning_list};
use crate::error::Result;
use crate::model::{Aspect, Instance, Parts};
use crate::state::Choice;
use crate::text::quoted;
use crate::web::page::library::library;
use crate::web::page::shell::{Shared, shell};
use crate::web::page::widgets::controls::{
    all, button, case, checkbox, field, folded, group, hint, live, paragraph, text, when,
};
use crate::web::page::widgets::factors::{FACTORS, Factor};
use crate::web::page::widgets::picker::FileChooser;
use crate::web::page::widgets::units::{unit_fields, units_of};
use crate::web::page::workspace::workspace;

const INTRO: &str = "Hublab reads CSV files, Excel workbooks and the usual benchmark formats. Drop your files anywhere \
                     on this page. They never leave your browser.";

fn name_field(
    instance: Memo<Option<Shared<Instance>>>,
    rename: impl Fn(&str) -> Result<()> + Send + Sync + 'static,
) -> AnyView {
    let name = text(move || instance.get().map(|instance| instance.name().into()).unwrap_or_default());
    group("name", vec![field("Name", "", name, move |typed| rename(typed.trim()))])
}

impl Data {
    pub(super) fn preview_sections(self) -> AnyView {
        let import = self.import;
        let factor = move |factor: Factor| {
            factor.field(import.instance, move |value| {
                import.set_factor(factor.key, value);
                Ok(())
            })
        };
        let fields = move || {
            let name = name_field(import.instance, move |name| {
                import.rename(name);
                Ok(())
            });
            all([
                name,
                unit_fields(import.instance, move |key, typed| import.set_unit(key, typed)),
                all(FACTORS.map(factor)),
            ])
        };
        all([
            when(
                move || import.instance.read().is_some(),
                move || self.frame.section("Name, units and cost factors", fields),
            ),
            paragraph("intro", "Your current problem does not change until you choose to use these files.".into()),
        ])
    }

    fn delete(self) {
        let Some(choice) = self.subject.choice.get_untracked() else { return };
        let question = format!("Delete {} from this browser?", quoted(choice.problem.base().name()));
        let Some(handle) = choice.handle() else { return };
        shell().confirm(question, "Delete", move || {
            workspace().forget();
            library().own.delete(handle);
        });
    }

    fn costs_and_capacities(self) -> AnyView {
        let (subject, edits) = (self.subject, self.edits);
        let factor = move |factor: Factor| {
            factor.field(subject.instance, move |value| {
                edits.edit(Some(factor.aspect), |instance| {
                    let mut parts = instance.parts().clone();
                    *(factor.number)(&mut parts.factors) = value;
                    Ok(parts)
                })
            })
        };
        let has_capacities =
            Signal::derive(move || subject.instance.get().is_some_and(|instance| instance.capacities().is_some()));
        let limit = move |on: bool| {
            let has_its_own = subject.base.get_untracked().is_some_and(|base| base.capacities().is_some());
            // The instance's own capacities are only set aside, so that they can come back.
            if has_its_own || !on {
                subject.change(|spec| {
                    spec.changes.undo(Aspect::Capacities);
                    spec.changes.uncapacitated = has_its_own && !on;
                });
            } else {
                edits.change(Some(Aspect::Capacities), |instance| Parts {
                    capacity: Some(instance.simple_capacities()),
                    ..instance.parts().clone()
                });
            }
        };
        all([
            all(FACTORS.map(factor)),
            checkbox("Hubs have capacities", "", has_capacities, limit),
            folded("Money and units", vec![units_of(subject)]),
        ])
    }

    fn gravity_model(self) -> AnyView {
        all([
            hint(
                "A gravity model estimates flows from the distances: nodes that lie close together exchange more. The \
                 new flows go into a copy of this instance.",
            ),
            button("Use gravity-model flows", move || self.edits.make_up_flows()),
        ])
    }

    pub(super) fn controls(self, files: FileChooser) -> AnyView {
        view! {
            <button class="primary run" on:click=move |_| self.solve.run(None)>
                "Solve this instance"
            </button>
            <button class="extra" on:click=move |_| files.choose()>
                "Open files…"
            </button>
        }
        .into_any()
    }

    pub(super) fn summary(self) -> AnyView {
        let (subject, edits) = (self.subject, self.edits);
        let facts = live(move || {
            let Some(instance) = subject.instance.get() else { return paragraph("muted", "Loading…".into()) };
            let mismatch =
                instance.parts().mismatch().map(|mismatch| paragraph("warning", mismatch.to_string().into()));
            all([paragraph("", outline(&instance).into()), warning_list(&instance), all(mismatch)])
        });
        let rename = move |name: &str| edits.edit(None, |instance| Ok(instance.renamed(name).parts().clone()));
        let is_own = move || subject.choice.read().as_ref().and_then(Choice::handle).is_some();
        let storage = move |is_own: bool| match is_own {
            true => group(
                "foot",
                vec![hint("Your edits are saved in this browser."), button("Delete", move || self.delete())],
            ),
            false => hint("Your first edit makes a copy, which is saved in this browser."),
        };
        let on_map = move || self.node.get().filter(|_| self.tab.get() == Pane::Map);
        all([
            case(on_map, move |node| all(node.map(|node| self.node_fields(node)))),
            group("stack facts", vec![facts]),
            group("stack extra", vec![name_field(subject.base, rename), case(is_own, storage)]),
        ])
    }

    pub(super) fn sections(self) -> AnyView {
        all([
            self.frame.section("Cost factors and capacities", move || self.costs_and_capacities()),
            self.frame.section("Estimate the flows", move || self.gravity_model()),
            paragraph("intro", INTRO.into()),
        ])
    }
}
