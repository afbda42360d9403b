//! The pinned network, and the ways to pin today's.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::model::{Network, Problem};
use crate::state::pinned::{Pinned, has_same_nodes};
use crate::text::{counted, sentence};
use crate::web::page::parts::controls::{all, button, group, hint, live, paragraph};
use crate::web::page::parts::dialog::dialog;
use crate::web::page::parts::network::NetworkView;
use crate::web::page::problem::Subject;
use crate::web::page::shell::{Shared, shell};
use crate::web::page::{browser, errands};
use crate::web::protocol::{Errand, OpenFile, Response};

#[derive(Clone, Copy)]
pub(super) struct Pin {
    subject: Subject,
    /// With the instance that it was pinned on. It is kept while one with other nodes is in view.
    kept: RwSignal<Option<(Shared<crate::Instance>, Pinned)>>,
    pub pinned: Memo<Option<Pinned>>,
    pub problem: Memo<Option<Problem>>,
    pub shown: NetworkView,
    /// Whether the ways to give today's network are open.
    pub is_asking: RwSignal<bool>,
}

impl Pin {
    pub fn new(subject: Subject) -> Self {
        let kept = RwSignal::new(None::<(Shared<crate::Instance>, Pinned)>);
        let pinned = Memo::new(move |_| {
            let ((base, pinned), present) = (kept.get()?, subject.base.get()?);
            has_same_nodes(&base, &present).then_some(pinned)
        });
        let problem = Memo::new(move |_| pinned.read().as_ref()?.problem(subject.problem.read().as_ref()?));
        let shown = NetworkView::under(problem.into(), move || Some(pinned.read().as_ref()?.network().clone()));
        Self { subject, kept, pinned, problem, shown, is_asking: RwSignal::new(false) }
    }

    pub fn set(self, pinned: Option<Pinned>) {
        self.kept.set(self.subject.base.get_untracked().zip(pinned));
    }

    pub fn today(self) -> Option<Network> {
        if let Pinned::Today(network) = self.pinned.get()? { Some(network) } else { None }
    }

    pub fn title(self) -> Option<String> {
        Some(self.pinned.read().as_ref()?.title(self.subject.problem.read().as_ref()?))
    }

    pub fn hubs(self) -> Vec<usize> {
        self.pinned.read().as_ref().map(|pinned| pinned.network().hubs()).unwrap_or_default()
    }

    fn read(self, table: OpenFile, fault: RwSignal<Option<String>>) {
        let Some(problem) = self.subject.problem.get_untracked() else { return };
        let answer = errands::ask(&problem, Errand::ReadNetwork(table));
        spawn_local(async move {
            match answer.await {
                Ok(Response::Network(network)) if self.subject.problem.get_untracked().as_ref() == Some(&problem) => {
                    let hubs = network.hubs();
                    let names = problem.instance().describe_all(&hubs);
                    shell()
                        .mention(format!("Today's network is pinned, with {}: {names}.", counted(hubs.len(), "hub")));
                    self.set(Some(Pinned::Today(network)));
                    self.is_asking.set(false);
                }
                other => _ = fault.try_set(other.err().map(|error| sentence(&error))),
            }
        });
    }

    fn ways_to_give_today(self, draw: Callback<()>) -> AnyView {
        let fault = RwSignal::new(None);
        let cells = RwSignal::new(String::new());
        let chosen = move |event| {
            let input: web_sys::HtmlInputElement = event_target(&event);
            if let Some(file) = input.files().and_then(|files| files.get(0)) {
                self.read(OpenFile { name: file.name(), blob: file.into() }, fault);
            }
            input.set_value("");
        };
        let read_cells = move || {
            if let Some(blob) = browser::blob_of(&[&cells.get_untracked()]) {
                self.read(OpenFile { name: "The pasted cells".into(), blob }, fault);
            }
        };
        let by_hand = move || {
            self.is_asking.set(false);
            draw.run(());
        };
        let example = self.subject.base.get().map(|base| {
            let first = base.label(0);
            let second = base.label(1.min(base.size() - 1));
            format!("Or paste its cells here, as in\n{first}, {first}\n{second}, {first}")
        });
        let file = view! {
            <label class="file">
                <input type="file" on:change=chosen />
                "Open a table…"
            </label>
        };
        let area = view! {
            <textarea
                rows="5"
                aria-label="Nodes and their hubs"
                placeholder=example
                on:input=move |event| cells.set(event_target_value(&event))
            ></textarea>
        };
        let error = move || {
            all(fault.get().map(|fault| {
                view! {
                    <p class="error" role="alert">
                        {fault}
                    </p>
                }
                .into_any()
            }))
        };
        group(
            "stack",
            vec![
                paragraph("", "Pin the network that you have, and every result is set against it.".to_owned().into()),
                group("row", vec![button("Draw it on the map", by_hand), file.into_any()]),
                hint(
                    "A table is a CSV file or a workbook, with a row for each node: its name, and the name of its hub.",
                ),
                area.into_any(),
                group("row", vec![button("Read these cells", read_cells)]),
                live(error),
            ],
        )
    }

    /// `draw` opens the map for drawing.
    pub fn dialog(self, draw: Callback<()>) -> AnyView {
        dialog("today", "Today's network".to_owned().into(), self.is_asking, move || self.ways_to_give_today(draw))
    }
}
