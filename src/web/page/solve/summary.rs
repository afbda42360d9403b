//! The figures that are always in sight: the objective, how good it is, and the course of the search.

use leptos::prelude::*;

use super::{Solve, View};
use crate::model::Objective;
use crate::plot::{Chart, Ink, Part, convergence};
use crate::report::plan::total_in_words;
use crate::run::Method;
use crate::state::{Clock, Phase};
use crate::web::page::export::exhibit;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, case, group, hint, live, paragraph, text, when};
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::panel::chart_card;
use crate::web::page::widgets::question::note_on_capacities;
use crate::web::page::widgets::words::term;
use crate::web::page::workspace::workspace;

impl Solve {
    /// Which network is on the screen.
    pub(super) fn title(self) -> String {
        if let Some((answer, other)) = self.sensitivity.answer.get().zip(self.sensitivity.other()) {
            return format!("Alternative: {}", answer.problem.instance().describe_change(&answer.network, &other));
        }
        if let Some(title) = self.plans.title_of_other() {
            return title.into();
        }
        let title = match (self.player.phase.get(), self.method()) {
            _ if workspace().is_loading.get() => "Loading…",
            _ if self.shown.network.read().is_none() => "No network yet",
            (Phase::Idle, Method::Classic) => "Best of the random starting networks",
            (Phase::Idle, _) => "Starting network, before any search",
            (Phase::Finished, _) if self.subject.problem.read().as_ref().is_some_and(|own| !own.rules().is_empty()) => {
                "Best network found under your rules"
            }
            (Phase::Finished, _) => "Best network found",
            _ => "Best network so far",
        };
        if self.has_plan() { title.replace("network", "plan") } else { title.into() }
    }

    /// Says what is missing, and what finds it unless an obstacle keeps the search from running.
    pub(super) fn invitation_to_run(self, missing: &'static str) -> AnyView {
        case(
            move || self.player.is_blocked.get(),
            move |is_blocked| {
                if is_blocked { hint(missing) } else { hint(&format!("{missing} Press Run to find one.")) }
            },
        )
    }

    fn clock(self) -> Clock {
        Clock::of(std::slice::from_ref(&self.settings.read()))
    }

    fn ink(self) -> Ink {
        Ink::Series(self.settings.read().series())
    }

    fn convergence(self) -> Chart {
        let snapshot = self.snapshot.get();
        let history = snapshot.as_ref().map_or(&[][..], |snapshot| &snapshot.history);
        let axis = (self.clock().warp(), self.player.end() as usize);
        let mut chart = convergence::chart(history, axis, self.known.read().as_ref(), self.objective(), self.ink());
        // An empty history does not tell what its steps are.
        chart.x.title = self.clock().title().into();
        chart.y.add_unit(&self.subject.unit());
        chart
    }

    fn temperature(self) -> AnyView {
        let chart = move || {
            let line =
                convergence::line_of(&self.snapshot.get()?.history, self.clock().warp(), |sample| sample.temperature);
            Some(convergence::temperatures(self.convergence().x, vec![(line, self.ink())]))
        };
        let plot = Plot::new("The temperature during the search", chart)
            .exhibited("Temperature", "The temperature of annealing");
        chart_card("small-chart temperature", term("Temperature"), ().into_any(), plot.view())
    }

    pub(super) fn convergence_title(self) -> Signal<String> {
        text(move || format!("{} during the search", self.objective().title()))
    }

    /// The small one stands under the objective's figure, and so needs no title on that axis.
    pub(super) fn convergence_plot(self, is_small: bool) -> Plot {
        Plot::new("Convergence chart: the best and the mean value in each generation", move || {
            let mut chart = self.convergence();
            if is_small {
                chart.y.title.clear();
            }
            Some(chart)
        })
    }

    /// Says where a place without flow decides the longest trip, and where the network or the pinned one uses a
    /// missing road.
    fn warnings(self, shown: NetworkView) -> AnyView {
        let idle = Memo::new(move |_| {
            let instance = shown.instance.get().filter(|_| !self.objective().counts_costs())?;
            shown.traffic.get()?.idle_end(&instance).map(|node| instance.describe(node))
        });
        let words = |name: String| {
            paragraph("warning", format!("{name} decides the longest trip, although it has no flow.").into())
        };
        let pinned = move || if self.pin.is_today() { "Today's network" } else { "The pinned network" }.into();
        all([
            live(move || all(idle.get().map(words))),
            shown.warning_of_missing_roads(|| "This network".into()),
            self.pin.shown.warning_of_missing_roads(pinned),
            note_on_capacities(self.subject),
        ])
    }

    /// What follows the objective's figure, which has any currency already.
    pub(super) fn unit_in_words(self) -> String {
        let has_currency = self.objective().counts_costs() && !self.subject.unit().is_empty();
        if has_currency { "in total".into() } else { self.subject.objective_unit() }
    }

    fn headline(self, title: Signal<String>, shown: NetworkView, verdict: AnyView) -> AnyView {
        let total = Memo::new(move |_| shown.total());
        let unit = move || {
            let has_hub_costs = shown.cost.get().is_some_and(|cost| cost.hubs > 0.0);
            match (self.objective(), self.unit_in_words()) {
                (_, _) if let Some(problem) = self.subject.problem.get().filter(|_| self.has_plan()) => {
                    total_in_words(&problem)
                }
                (Objective::Cost, unit) if has_hub_costs => format!("{unit}, hub costs included"),
                (Objective::Cost, unit) => unit,
                (Objective::LongestTrip, unit) => format!("longest trip: {unit}"),
            }
        };
        view! {
            <div class="headline">
                <h2>{title}</h2>
                <p
                    class="cost"
                    data-testid="cost"
                    style=move || format!("--length:{}", total.read().chars().count())
                >
                    {total}
                </p>
                <p class="muted unit">{unit}</p>
                {verdict}
                {self.warnings(shown)}
            </div>
        }
        .into_any()
    }

    fn summary_of_design(self) -> AnyView {
        let is_today = self.draws_today.get();
        let comparison = if is_today { ().into_any() } else { self.designer.comparison() };
        self.headline(self.design_title(), self.designer.shown, comparison)
    }

    fn summary_of_search(self) -> AnyView {
        let shows_result = move || !self.shows_another();
        let chart = move || group("small-chart", vec![self.convergence_plot(true).view()]);
        exhibit("Convergence", move || {
            Some((self.convergence_title().get(), vec![Part::new("", "", self.convergence())]))
        });
        all([
            self.headline(
                text(move || self.title()),
                self.shown,
                all([
                    self.verdict_view(),
                    when(shows_result, move || self.cost_of_max_spoke.view()),
                    self.against_pinned(),
                ]),
            ),
            self.simple_plans(),
            when(move || self.view.get() != View::Convergence && (self.is_watched() || !self.has_plan()), chart),
            when(move || self.method() == Method::Annealing, move || self.temperature()),
        ])
    }

    pub(super) fn summary(self) -> AnyView {
        case(
            move || self.is_designing().then(|| self.draws_today.get()),
            move |design| if design.is_some() { self.summary_of_design() } else { self.summary_of_search() },
        )
    }
}
