//! The Data view's settings. They are those of the instance on the screen: the chosen one, or one that is previewed.

use leptos::prelude::*;

use super::Data;
use crate::error::Result;
use crate::formats::saved_csv::TEMPLATE;
use crate::model::{Aspect, Factors, Instance, Matrix, Parts, Positions, Specification};
use crate::state::Choice;
use crate::text::quoted;
use crate::web::page::browser;
use crate::web::page::shell::{Shared, shell};
use crate::web::page::widgets::controls::{
    all, button, button_if, case, checkbox, field, group, heading, hint, text, typed_amount, when,
};
use crate::web::page::widgets::picker::{file_input, picker};
use crate::web::page::widgets::terms::chips;

/// One node, since an instance cannot have none.
fn blank() -> Result<Instance> {
    let zero = Matrix::new(1, vec![0.0]);
    let parts = Parts {
        factors: Factors { transfer: 0.6, ..Factors::ONES },
        fixed_cost: Some(vec![2000.0]),
        positions: Some(Positions::planar(vec![[50.0, 50.0]])),
        ..Parts::new("My network", zero.clone(), zero)
    };
    parts.check()
}

#[derive(Clone, Copy)]
struct Factor {
    label: &'static str,
    help: &'static str,
    /// Its name among the changes to an instance.
    key: &'static str,
    aspect: Aspect,
    number: fn(&mut Factors) -> &mut f64,
}

const FACTORS: [Factor; 3] = [
    Factor {
        label: "Collection χ",
        help: "From a node to its hub.",
        key: "collection",
        aspect: Aspect::Collection,
        number: |factors| &mut factors.collection,
    },
    Factor {
        label: "Transfer α",
        help: "From hub to hub.",
        key: "transfer",
        aspect: Aspect::Transfer,
        number: |factors| &mut factors.transfer,
    },
    Factor {
        label: "Distribution δ",
        help: "From a hub to a node.",
        key: "distribution",
        aspect: Aspect::Distribution,
        number: |factors| &mut factors.distribution,
    },
];

impl Factor {
    fn field(
        self,
        instance: Memo<Option<Shared<Instance>>>,
        set: impl Fn(f64) -> Result<()> + Send + Sync + 'static,
    ) -> AnyView {
        let value = move || Some((self.number)(&mut instance.get()?.factors()).to_string());
        field(self.label, self.help, text(move || value().unwrap_or_default()), move |typed| set(typed_amount(&typed)?))
    }
}

fn name_field(
    instance: Memo<Option<Shared<Instance>>>,
    help: &str,
    rename: impl Fn(&str) -> Result<()> + Send + Sync + 'static,
) -> AnyView {
    let name = text(move || instance.get().map(|instance| instance.name().into()).unwrap_or_default());
    group("wide", vec![field("Name", help, name, move |typed| rename(typed.trim()))])
}

impl Data {
    fn bring_your_own(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let pasted = move |event| {
            let area: web_sys::HtmlTextAreaElement = event_target(&event);
            let cells = area.value();
            if cells.trim().contains('\n') {
                area.set_value("");
                self.import.reader.paste(&cells);
            }
        };
        let reader = self.import.reader;
        let start_from_nothing = move || {
            if let Some(blank) = shell().report(blank()) {
                self.adopt(&blank, Specification::default());
            }
        };
        all([
            heading("Bring your own"),
            file_input(open_files),
            when(move || reader.can_reopen(), move || button("Back to your last files", move || reader.reopen())),
            view! {
                <textarea
                    rows="2"
                    aria-label="Paste cells from a spreadsheet"
                    placeholder="Or paste cells from a spreadsheet, or a link, here"
                    on:input=pasted
                ></textarea>
            }
            .into_any(),
            group(
                "row",
                vec![
                    button("Get a template", || browser::download("template.csv", TEMPLATE)),
                    button("Start from nothing", start_from_nothing),
                ],
            ),
        ])
    }

    fn of_preview(self) -> AnyView {
        let import = self.import;
        let factor = move |factor: Factor| {
            factor.field(import.instance, move |value| {
                import.set_factor(factor.key, value);
                Ok(())
            })
        };
        let fields = move || {
            let name = name_field(import.instance, "It will be kept in this browser under it.", move |name| {
                import.rename(name);
                Ok(())
            });
            all([heading("The instance in these files"), name, all(FACTORS.map(factor))])
        };
        all([
            import.settings(),
            when(move || import.instance.read().is_some(), fields),
            hint("Your present problem stays as it is until you use the files."),
        ])
    }

    fn delete(self) {
        let Some(choice) = self.subject.choice.get_untracked() else { return };
        let question = format!("Delete {} from this browser?", quoted(choice.problem.base().name()));
        let Some(handle) = choice.handle() else { return };
        shell().confirm(question, "Delete", move || {
            shell().workspace.forget();
            shell().library.own.delete(handle);
        });
    }

    fn of_instance(self) -> AnyView {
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
        let rename = move |name: &str| edits.edit(None, |instance| Ok(instance.renamed(name).parts().clone()));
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
        let is_own = move || subject.choice.read().as_ref().and_then(Choice::handle).is_some();
        all([
            heading("Or edit, or generate"),
            picker(subject),
            chips(subject),
            heading("This instance"),
            name_field(subject.base, "Edits are kept in this browser under it.", rename),
            all(FACTORS.map(factor)),
            checkbox("Hubs have capacities", "", has_capacities, limit),
            group(
                "row",
                vec![
                    button("Gravity-model flows", move || edits.make_up_flows()),
                    button_if("Delete", is_own, move || self.delete()),
                ],
            ),
        ])
    }

    pub(super) fn side(self, open_files: Callback<web_sys::FileList>, is_previewing: Memo<bool>) -> Vec<AnyView> {
        let rest = move |is_previewing: bool| if is_previewing { self.of_preview() } else { self.of_instance() };
        vec![self.bring_your_own(open_files), case(move || is_previewing.get(), rest)]
    }
}
