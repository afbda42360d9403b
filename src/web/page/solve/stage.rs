//! The Solve view's pictures and figures.

use leptos::prelude::*;

use super::Solve;
use crate::model::Network;
use crate::run::Method;
use crate::state::Verdict;
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{
    all, button, button_if, card, group, heading, hint, live, paragraph, tabs, text, when,
};
use crate::web::page::parts::network::NetworkView;
use crate::web::page::player::Phase;
use crate::web::page::shell::shell;

impl Solve {
    fn verdict(self) -> Option<Verdict> {
        let (problem, snapshot) = self.current()?;
        Verdict::of_run(&problem, &snapshot)
    }

    /// The best network of a search that the user has run.
    fn found(self) -> Option<Network> {
        self.shown.network.get().filter(|_| self.player.phase.get() != Phase::Idle)
    }

    fn figures(self, shown: NetworkView, verdict: AnyView) -> AnyView {
        card(
            "figures",
            "Total cost",
            Vec::new(),
            vec![
                view! {
                    <div class="scroll" tabindex="0" role="region" aria-label="The network in figures">
                        <p class="cost" data-testid="cost">{move || shown.total()}</p>
                        {verdict}{shown.cost_parts()}{shown.hubs()}{heading("Chromosome")}{shown.chromosome()}
                        {hint("One gene a node: the hub that it is sent to. Point at a gene to find it on the map.")}
                    </div>
                }
                .into_any(),
            ],
        )
    }

    fn result(self) -> AnyView {
        let design = move || {
            if self.player.phase.get_untracked() == Phase::Running {
                self.player.toggle();
            }
            self.designer.first.set(untrack(|| self.found()));
            self.designing.set(true);
        };
        let is_loaded = move || self.subject.problem.read().is_some() && !shell().in_hand.is_loading.get();
        let title = text(move || {
            match (shell().in_hand.is_loading.get(), self.player.phase.get(), self.settings.read().method) {
                (true, ..) => "Loading…".into(),
                (_, Phase::Idle, Method::Classic) => "Best of the first, random networks".into(),
                (_, Phase::Idle, _) => "The nodes, before any search".into(),
                _ => "Best network".into(),
            }
        });
        let map = vec![
            self.shown.plot(move || self.shown.map()).view(),
            paragraph("hint", text(move || self.shown.route_in_words())),
        ];
        let verdict = live(move || {
            all(self.verdict().map(|Verdict { words, is_good: good }| {
                view! {
                    <p class="badge" class:good=good data-testid="verdict">
                        {good.then_some("✓ ")}
                        {words}
                    </p>
                }
                .into_any()
            }))
        });
        all([
            card("map", title, vec![button_if("Design it yourself", is_loaded, design)], map),
            self.figures(self.shown, verdict),
        ])
    }

    fn design(self) -> AnyView {
        let start = move || {
            self.starts.set_value(true);
            self.settings.write().start = self.designer.own.get_untracked();
            self.designing.set(false);
        };
        let can_start = move || {
            let (problem, design) = (self.subject.problem.get(), self.designer.own.get());
            !self.obstacle.stands() && problem.zip(design).is_some_and(|(problem, design)| problem.suits_start(&design))
        };
        let start_over = move || {
            self.designer.first.set(untrack(|| self.found()));
            self.designer.made.set(None);
        };
        let tools = vec![
            button_if("Start the search from this", can_start, start),
            button_if("Discard my changes", move || self.designer.made.read().is_some(), start_over),
            button("Back", move || self.designing.set(false)),
        ];
        let help = hint("Click a node to open or close a hub. Drag a spoke onto another cluster.");
        all([
            card(
                "map",
                "Your design",
                tools,
                vec![self.designer.plot(), group("row", vec![help, self.designer.form()])],
            ),
            self.figures(self.designer.shown, self.designer.comparison()),
        ])
    }

    pub(super) fn stage(self) -> Vec<AnyView> {
        let progress = Signal::derive(move || self.snapshot.get().map(|snapshot| snapshot.progress));
        let unit =
            Signal::derive(move || if self.settings.read().method == Method::Exact { "Step" } else { "Generation" });
        let is_sweep = move || self.chart.get() == 1;
        let tools =
            vec![when(is_sweep, move || self.sweep.tools()), tabs("Chart", &["Convergence", "Sweep"], self.chart)];
        let chart = live(move || {
            if is_sweep() {
                untrack(|| self.sweep.view())
            } else {
                Plot::new("Best and mean cost by generation", move || self.convergence()).view()
            }
        });
        vec![
            group(
                "top",
                vec![
                    self.player.bar(progress, unit),
                    self.obstacle.view(Callback::new(move |()| self.leave_classic())),
                ],
            ),
            live(move || if self.designing.get() { untrack(|| self.design()) } else { untrack(|| self.result()) }),
            card("chart", text(move || if is_sweep() { "Sweep" } else { "Convergence" }.into()), tools, vec![chart]),
        ]
    }
}
