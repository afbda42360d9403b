//! The files that the Solve view can save.

use leptos::prelude::*;

use super::Solve;
use crate::milp::Format;
use crate::model::{Network, Problem};
use crate::report::geojson;
use crate::report::network::Report;
use crate::report::workbook::{ComparedNetwork, Extras};
use crate::web::page::export::{Export, nothing_yet};
use crate::web::page::jobs::exports::{save, save_model};
use crate::web::page::workspace::workspace;
use crate::web::protocol::reader::Export as File;

impl Solve {
    /// The network on the screen, with the problem that it is priced on there.
    fn on_screen(self) -> Option<(Problem, Network)> {
        let shown = if self.is_designing() { self.designer.shown } else { self.shown };
        let problem = if self.is_designing() { self.designer.problem.get() } else { self.subject.problem.get() };
        problem.zip(shown.network.get())
    }

    fn json(self) -> Option<String> {
        let (problem, network) = self.on_screen()?;
        let seed = self.settings.read().seed;
        let solved = self.current().and_then(|snapshot| snapshot.solved(&problem, seed));
        let report = Report::new(&problem, &network);
        let json = solved
            .filter(|solved| solved.network == network)
            .map_or_else(|| report.json(), |solved| report.solved_json(&solved));
        Some(json.indented() + "\n")
    }

    fn verdict_as_clause(self) -> String {
        self.verdict().map(|verdict| format!("; {}", verdict.words)).unwrap_or_default()
    }

    /// Where the result comes from, for a workbook.
    pub(super) fn search_and_verdict(self) -> String {
        format!("{}, seed {}{}", self.method().title(), self.settings.read().seed, self.verdict_as_clause())
    }

    /// What a file says of a network that a search has found, besides its figures.
    pub(super) fn extras(self, network: &Network) -> Extras {
        let setup = self.subject.choice.get().map(|choice| workspace().setup(&choice)).unwrap_or_default();
        Extras { source: self.search_and_verdict(), proven: self.is_proven(network), setup, ..Extras::default() }
    }

    pub fn save_project(self) {
        if let Some(choice) = self.subject.choice.get_untracked() {
            workspace().save_project(&choice, Some(&self.settings.get_untracked()));
        }
    }

    fn workbook(self, network: Network) -> File {
        let savings = self.sensitivity.shown_savings().filter(|_| !self.is_designing()).unwrap_or_default();
        let source = match self.sensitivity.looked_at.get() {
            _ if self.is_designing() => "Made by hand".into(),
            Some(place) => format!("Alternative set of hubs {}{}", place + 1, self.verdict_as_clause()),
            None => self.search_and_verdict(),
        };
        let has_result = self.is_designing() || self.found().is_some();
        let pinned = self.pin.shown.value_by(self.objective()).filter(|_| has_result);
        let against =
            self.pin.title().zip(pinned).map(|(title, value)| ComparedNetwork { title, hubs: self.pin.hubs(), value });
        let extras = Extras { savings, source, against, ..self.extras(&network) };
        File::Workbook(network, extras)
    }

    pub fn exports(self) -> Vec<Export> {
        let by_worker = move |label: &str, file: &'static str, contents: fn(Self, Network) -> File| {
            Export::new(label, move || match untrack(|| self.on_screen()) {
                Some((problem, network)) => save(problem, untrack(|| contents(self, network)), file.into()),
                None => nothing_yet(),
            })
        };
        let model = move |label: &str, format: Format| {
            Export::new(label, move || {
                if let Some(problem) = self.subject.problem.get_untracked() {
                    save_model(problem, format);
                }
            })
        };
        let models = [model("Model as LP", Format::Lp), model("Model as MPS", Format::Mps)];
        let whole = [
            Export::new("Project", move || self.save_project()),
            Export::new("Brief to print", move || self.show_brief()),
        ];
        if self.has_plan() {
            return whole.into_iter().chain(self.plan_exports()).chain(models).collect();
        }
        let csv = move || self.on_screen().map(|(problem, network)| Report::new(&problem, &network).nodes().csv());
        let has_degrees = self.subject.base.get().is_some_and(|base| geojson::degrees(&base).is_ok());
        let mut exports = vec![
            by_worker("Network as workbook", "network.xlsx", Self::workbook),
            Export::text("Network as CSV", "network.csv", csv),
            Export::text("Network as JSON", "network.json", move || self.json()),
        ];
        exports.extend(
            has_degrees
                .then(|| by_worker("Network as GeoJSON", "network.geojson", |_, network| File::GeoJson(network))),
        );
        whole.into_iter().chain(exports).chain(models).collect()
    }
}
