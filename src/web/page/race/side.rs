//! The Race view's panel: the result, the diversity of the populations, and the sections.

use leptos::prelude::*;

use super::{Race, STUDY_SEEDS};
use crate::plot::{Ink, convergence, race as charts};
use crate::run::Method;
use crate::state::race;
use crate::study::Algorithm;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, button, case, field, group, hint, link, live, paragraph, text, when};
use crate::web::page::widgets::formulation::formulation;
use crate::web::page::widgets::panel::chart_card;
use crate::web::page::widgets::question::{Asking, note_on_capacities};
use crate::web::page::widgets::settings::Form;
use crate::web::page::widgets::terms;
use crate::web::page::widgets::words::{caption, explained, term};

impl Race {
    fn conditions(self) -> AnyView {
        let words = Memo::new(move |_| race::conditions(&self.entrants.read(), self.clock()));
        view! { <p class="muted">{live(move || explained(&words.read()))}</p> }.into_any()
    }

    fn ending(self, result: Memo<Option<String>>) -> AnyView {
        view! {
            <p class="outcome" role="status" data-testid="result">
                {caption(move || result.get().unwrap_or_default())}
            </p>
            {paragraph(
                "muted extra",
                "One run can be lucky, so compare them on more seeds.".into(),
            )}
            {button(&format!("Compare on {STUDY_SEEDS} seeds"), move || self.study().unwrap_or(()))}
        }
        .into_any()
    }

    pub(super) fn summary(self) -> AnyView {
        let result = Memo::new(move |_| self.result());
        let words = move |has_ended: bool| if has_ended { self.ending(result) } else { self.conditions() };
        let has_annealing = move || self.has_method(|method| method == Method::Annealing);
        all([
            group("headline", vec![case(move || result.read().is_some(), words), note_on_capacities(self.subject)]),
            group("stack extra", vec![self.budget().warning()]),
            when(has_annealing, move || self.temperature()),
            when(move || self.has_populations(), move || self.diversity()),
        ])
    }

    fn diversity(self) -> AnyView {
        let plot = Plot::new("The number of different sets of hubs in each population", move || {
            Some(charts::diversity(self.axis(), &self.courses()))
        })
        .exhibited("Diversity", "Diversity: the number of different sets of hubs in each population");
        chart_card("small-chart", term("Diversity"), "different sets of hubs".into_any(), plot.view())
    }

    fn temperature(self) -> AnyView {
        let plot = Plot::new("The temperature of each run of annealing", move || {
            let lines = self.courses().into_iter().map(|course| (course.temperature, Ink::Series(course.series)));
            Some(convergence::temperatures(self.axis(), lines.collect()))
        })
        .exhibited("Temperature", "The temperature of annealing");
        chart_card("small-chart temperature", term("Temperature"), "of simulated annealing".into_any(), plot.view())
    }

    fn settings(self) -> AnyView {
        let shared = Memo::new(move |_| self.plan.read().settings.clone());
        let form = Form::new(shared.into(), move |settings| self.plan.write().settings = settings);
        let spell = move |typed: String| {
            let mut plan = self.plan.get_untracked();
            plan.change_fairly(|plan| plan.algorithms = typed.split(',').map(Algorithm::tidied).collect());
            race::check(&plan)?;
            self.plan.set(plan);
            Ok(())
        };
        let spelled = text(move || self.plan.read().algorithms.join(", "));
        let example = "For example: bcrc, mcec:population=50, memetic:hubs=3";
        all([
            hint("These apply to every algorithm. To change only one, open its name in the sentence."),
            form.seed(),
            form.field("generations", "Generation limit"),
            form.field("evaluations", "Evaluation limit"),
            form.field("time-limit", "Time limit"),
            group("wide", vec![field("Algorithms as text", example, spelled, spell)]),
        ])
    }

    pub(super) fn sections(self) -> AnyView {
        // A plan has no landscape, and Solve has its formulation.
        let of_a_network = move || {
            let landscape = vec![
                "Why do searches get stuck? ".into_any(),
                link("Explore this problem's local optima", "#/landscape"),
            ];
            all([formulation(self.subject), view! { <p class="intro">{landscape}</p> }.into_any()])
        };
        all([
            self.frame.section("What if…", move || terms::what_if(self.subject, Asking::default())),
            self.frame.section("All settings", move || self.settings()),
            when(move || self.subject.planning().is_none(), of_a_network),
        ])
    }
}
