//! The Solve view's pictures and figures.

use std::sync::Arc;

use leptos::prelude::*;

use super::{Lower, Solve};
use crate::model::Network;
use crate::plot::{Chart, NetworkMap, Part, Picture, convergence};
use crate::run::Method;
use crate::state::{Verdict, story};
use crate::web::page::export::exhibit;
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{all, button, button_if, card, choices, group, hint, live, switch, text, when};
use crate::web::page::parts::icon::key;
use crate::web::page::parts::network::NetworkView;
use crate::web::page::parts::words::{caption, explained, term};
use crate::web::page::player::Phase;
use crate::web::page::shell::shell;

impl Solve {
    fn method(self) -> Method {
        self.settings.read().method
    }

    fn verdict(self) -> Option<Verdict> {
        Verdict::of_run(self.known.read().as_ref(), &*self.current()?)
    }

    /// The best network of a search that the user has run.
    fn found(self) -> Option<Network> {
        self.shown.network.get().filter(|_| self.player.phase.get() != Phase::Idle)
    }

    /// `more` goes below the hubs.
    fn figures(self, shown: NetworkView, verdict: AnyView, more: AnyView) -> AnyView {
        let total = Memo::new(move |_| shown.total());
        let body = view! {
            <div class="scroll" tabindex="0" role="region" aria-label="The network in figures">
                <p
                    class="cost"
                    data-testid="cost"
                    style=move || format!("--length:{}", total.read().len())
                >
                    {total}
                </p>
                <p class="hint">{move || self.subject.cost_unit()}</p>
                {verdict}
                <div class="stack extra">{shown.cost_parts()} {shown.hubs()} {more}</div>
            </div>
        };
        card("figures", "Total cost", Vec::new(), vec![body.into_any()])
    }

    /// Only the classic GA works on genes.
    fn chromosome(self) -> AnyView {
        when(
            move || self.method() == Method::Classic && self.shown.network.read().is_some(),
            move || {
                view! {
                    <h2>"Its " {term("chromosome")}</h2>
                    {self.shown.chromosome()}
                    {hint(
                        "Each node's number, and below it that of its hub. Point at one to find it on the map.",
                    )}
                }
                .into_any()
            },
        )
    }

    fn map(self) -> Option<NetworkMap> {
        let shows_crowd = self.method() == Method::Classic && self.shows_crowd.get();
        let crowd = self.current().filter(|_| shows_crowd).and_then(|run| run.crowd.clone());
        Some(NetworkMap { crowd: crowd.map(Arc::new), ..self.shown.map()? })
    }

    fn story(self) -> String {
        let Some(run) = self.current() else { return String::new() };
        let story = story::of_search(self.method(), &run);
        match self.player.phase.get() {
            Phase::Idle if self.method() == Method::Classic => format!("{story} Run breeds better ones from them."),
            Phase::Idle => "Press Run to search.".into(),
            Phase::Finished => format!("Finished. {story}"),
            _ => story,
        }
    }

    /// The cost with its unit, for a slide.
    fn cost_in_words(self, shown: NetworkView) -> String {
        format!("Cost {} {}.", shown.total(), self.subject.cost_unit())
    }

    fn result(self) -> AnyView {
        let design = move || {
            self.player.pause();
            self.designer.first.set(untrack(|| self.found()));
            self.designing.set(true);
        };
        let is_loaded = move || self.subject.problem.read().is_some() && !shell().in_hand.is_loading.get();
        let title = text(move || {
            let title = match (self.player.phase.get(), self.method()) {
                _ if shell().in_hand.is_loading.get() => "Loading…",
                _ if self.shown.network.read().is_none() => "The nodes, before any search",
                (Phase::Idle, Method::Classic) => "Best of the first, random networks",
                (Phase::Idle, _) => "A first network that fits, before any search",
                (Phase::Finished, _) => "Best network",
                _ => "Best network so far",
            };
            title.into()
        });
        exhibit("Map", move || {
            let verdict = self.verdict().map(|verdict| format!(" {}.", verdict.words)).unwrap_or_default();
            let words = format!("{}{verdict} {}", self.cost_in_words(self.shown), self.story());
            Some((title.get(), vec![Part::new("", words, self.map()?)]))
        });
        let is_tracing = Memo::new(move |_| !self.shown.ends.read().is_empty());
        let words = move || if is_tracing.get() { self.shown.route_in_words() } else { self.story() };
        let below = view! {
            {key(move || self.map().map(|map| map.key()).unwrap_or_default())}
            <p class="caption">
                {caption(words)}
                <span
                    class="hint extra"
                    hidden=move || is_tracing.get() || self.shown.network.read().is_none()
                >
                    " Pick two nodes to follow a flow."
                </span>
            </p>
        };
        let tools = vec![
            when(move || self.method() == Method::Classic, move || switch("Whole population", "", self.shows_crowd)),
            button_if("Design it yourself", is_loaded, design),
        ];
        let verdict = live(move || {
            all(self.verdict().map(|Verdict { words, is_good }| {
                view! {
                    <p class="badge" class:good=is_good data-testid="verdict">
                        {explained(&words)}
                    </p>
                }
                .into_any()
            }))
        });
        let map = card(
            "map",
            title,
            vec![group("tools extra", tools)],
            vec![self.shown.plot(move || self.map()).view(), below.into_any()],
        );
        all([map, self.figures(self.shown, verdict, self.chromosome())])
    }

    fn design(self) -> AnyView {
        let start = move || {
            self.settings.write().start = self.designer.own.get_untracked();
            self.player.play(self.player.speed.get_untracked());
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
        let shown = self.designer.shown;
        exhibit("Map", move || {
            Some(("A network made by hand".into(), vec![Part::new("", self.cost_in_words(shown), shown.map()?)]))
        });
        let help = hint("Click a node to open or close a hub. Drag a spoke onto another cluster.");
        all([
            card(
                "map",
                "Your design",
                tools,
                vec![self.designer.plot().view(), group("row", vec![help, self.designer.form()])],
            ),
            self.figures(shown, self.designer.comparison(), ().into_any()),
        ])
    }

    fn convergence(self) -> Option<Chart> {
        let snapshot = self.snapshot.get();
        let history = snapshot.as_ref().map_or(&[][..], |snapshot| &snapshot.history);
        Some(convergence::chart(history, self.player.end() as usize, self.known.read().as_ref()))
    }

    pub(super) fn stage(self) -> Vec<AnyView> {
        let is_sweep = Memo::new(move |_| self.lower.get() == Lower::Sweep);
        let charts = [(Lower::Convergence, "Convergence"), (Lower::Sweep, "Sweep")];
        let tools =
            vec![when(move || is_sweep.get(), move || self.sweep.tools()), choices("Chart", &charts, self.lower)];
        let title = text(move || {
            if is_sweep.get() { "The best network, as one thing changes" } else { "Cost, as the search goes on" }.into()
        });
        let chart = live(move || match is_sweep.get() {
            true => untrack(|| self.sweep.view()),
            false => untrack(|| {
                Plot::new("Best and mean cost by generation", move || self.convergence())
                    .exhibited("Convergence", title)
                    .view()
            }),
        });
        let designing = Memo::new(move |_| self.designing.get());
        let pictures = vec![
            live(move || if designing.get() { untrack(|| self.design()) } else { untrack(|| self.result()) }),
            card("chart", title, vec![group("tools extra", tools)], vec![chart]),
        ];
        vec![
            self.intro.view(),
            self.obstacle.view("Use the memetic GA", Callback::new(move |()| self.leave_classic())),
            self.player.failure(),
            group("solution", pictures),
        ]
    }
}
