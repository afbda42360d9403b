//! The Solve view's pictures and figures.

use leptos::prelude::*;

use super::Solve;
use crate::run::{Method, Stop};
use crate::text::{amount, percent};
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{
    all, button, card, field, group, heading, hint, live, paragraph, primary, tabs, text, typed_amount, when,
};
use crate::web::page::parts::network::NetworkView;
use crate::web::page::parts::picker::change_field;
use crate::web::page::player::Phase;

impl Solve {
    /// How the cost compares with what is known, and whether that is good news.
    fn verdict(self) -> Option<(String, bool)> {
        let (snapshot, cost) = (self.snapshot.get()?, self.shown.cost.get()?.total());
        match (self.known.get(), snapshot.lower_bound()) {
            _ if snapshot.progress.stop == Some(Stop::Proven) => Some(("Proven optimal".into(), true)),
            (_, Some(bound)) => Some((
                format!("Lower bound {}, gap {}", amount(bound), percent((cost - bound) / cost.max(1e-300), 2)),
                false,
            )),
            (known, None) => known.map(|known| (known.verdict(cost), known.is_reached_by(cost))),
        }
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
            self.shown
                .network
                .get_untracked()
                .filter(|_| self.player.phase.get_untracked() != Phase::Idle)
                .inspect(|best| self.designer.own.set(Some(best.clone())));
            self.designing.set(true);
        };
        let title =
            text(move || match (self.problem.loading.get(), self.player.phase.get(), self.settings.read().method) {
                (true, ..) => "Loading…".into(),
                (_, Phase::Idle, Method::Classic) => "Best of the first, random networks".into(),
                (_, Phase::Idle, _) => "The nodes, before any search".into(),
                _ => "Best network".into(),
            });
        let map = vec![
            self.shown.plot(move || self.shown.map()).view(),
            paragraph("hint", text(move || self.shown.route_in_words())),
        ];
        let verdict = live(move || {
            all(self.verdict().map(|(words, good)| {
                view! { <p class="badge" class:good=good data-testid="verdict">{good.then_some("✓ ")}{words}</p> }
                    .into_any()
            }))
        });
        all([card("map", title, vec![button("Design it yourself", design)], map), self.figures(self.shown, verdict)])
    }

    fn design(self) -> AnyView {
        let start = move || {
            self.starts.set_value(true);
            self.settings.write().start = self.designer.own.get_untracked();
            self.designing.set(false);
        };
        let tools =
            vec![primary("Start the search from this", start), button("Back", move || self.designing.set(false))];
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

    fn ask_for_hub_cost(self) -> AnyView {
        let set_hubs = move |typed: String| {
            self.settings.write().hubs = Some((typed_amount(&typed)? as usize).max(1));
            self.leave_classic();
            Ok(())
        };
        let fields = vec![
            change_field(self.problem.changes, "fixed-cost", "Cost of a hub", ""),
            field("Or a number of hubs", "", String::new().into(), set_hubs),
        ];
        card("ask", "This instance does not say what a hub costs", Vec::new(), vec![group("row", fields)])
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
                    when(move || self.lacks_hub_cost(), move || self.ask_for_hub_cost()),
                ],
            ),
            live(move || if self.designing.get() { untrack(|| self.design()) } else { untrack(|| self.result()) }),
            card("chart", text(move || if is_sweep() { "Sweep" } else { "Convergence" }.into()), tools, vec![chart]),
        ]
    }
}
