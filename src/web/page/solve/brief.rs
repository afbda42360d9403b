//! The brief, in a dialog from which it is printed or saved.

use leptos::html::Iframe;
use leptos::prelude::*;

use super::Solve;
use crate::plot::timeline::MapWithTimeline;
use crate::plot::{self, Look, NetworkMap};
use crate::report::brief::{MAP_SIZE, PLAN_SIZE};
use crate::state::Phase;
use crate::web::page::download;
use crate::web::page::export::nothing_yet;
use crate::web::page::jobs::JobSlot;
use crate::web::page::jobs::workers;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button, case, group, hint, paragraph, primary};
use crate::web::page::widgets::dialog::dialog;
use crate::web::protocol::reader::Export;

#[derive(Clone, Copy)]
pub(super) struct Brief {
    is_open: RwSignal<bool>,
    /// The whole file; `None` while it is being written.
    html: RwSignal<Option<String>>,
    writing: JobSlot,
}

impl Brief {
    pub fn new() -> Self {
        Self { is_open: RwSignal::new(false), html: RwSignal::new(None), writing: JobSlot::new() }
    }

    fn contents(html: String) -> AnyView {
        let frame = NodeRef::<Iframe>::new();
        let print =
            move || _ = frame.get_untracked().and_then(|frame| frame.content_window()).map(|window| window.print());
        let file = html.clone();
        let tools = vec![
            primary("Print", print),
            button("Download", move || download::text("brief.html", &file)),
            hint("For a PDF file, choose “Save as PDF” as the printer."),
        ];
        // The sandbox allows printing, and no scripts.
        let page = view! {
            <iframe
                title="The brief"
                sandbox="allow-same-origin allow-modals"
                srcdoc=html
                node_ref=frame
            ></iframe>
        };
        all([group("row", tools), page.into_any()])
    }

    pub fn dialog(self) -> AnyView {
        let waiting = || paragraph("muted", "Writing the brief…".into());
        let contents = move || case(move || self.html.get(), move |html| html.map_or_else(waiting, Self::contents));
        dialog("brief", "Brief".to_owned().into(), self.is_open, contents)
    }
}

impl Solve {
    /// The map without anything that the user has pointed at.
    fn map_for_brief(self) -> Option<String> {
        let map = NetworkMap { lit: None, route: Vec::new(), ..self.shown.map()? };
        let look = |[width, height]: [f64; 2]| Look::paper(width, height);
        Some(match self.shown.timeline.get() {
            Some(timeline) => {
                plot::svg(&MapWithTimeline(map, timeline.marking(self.period.place.get())), look(PLAN_SIZE))
            }
            None => plot::svg(&map, look(MAP_SIZE)),
        })
    }

    /// A brief recommends the result of a search that has ended.
    pub(super) fn show_brief(self) {
        self.sensitivity.looked_at.set(None);
        self.plans.looked_at.set(None);
        let parts = || {
            let network = self.shown.plan.get().filter(|_| self.player.phase.get() == Phase::Finished)?;
            let extras = self.extras(&network);
            Some((self.subject.problem.get()?, Export::Brief(network, self.plans.all(), extras, self.map_for_brief()?)))
        };
        let Some((problem, export)) = untrack(parts) else { return nothing_yet() };
        let brief = self.brief;
        brief.html.set(None);
        brief.is_open.set(true);
        brief.writing.start(async move {
            match shell().report(workers().reader.run(&problem, export).await) {
                Some(bytes) => brief.html.set(Some(String::from_utf8_lossy(&bytes).into())),
                None => brief.is_open.set(false),
            }
        });
    }
}
