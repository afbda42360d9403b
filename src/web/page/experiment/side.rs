//! The Experiment view's panel: the Run button, the conclusion, and the sections.

use leptos::prelude::*;

use super::Experiment;
use crate::report::study as report;
use crate::run::{FrontRun, Run};
use crate::state::Phase;
use crate::state::experiment::first_seed;
use crate::study::{Comparison, Plan, Preset, Summary};
use crate::text::{counted, duration};
use crate::web::page::shell::shell;
use crate::web::page::widgets::board::remark;
use crate::web::page::widgets::controls::{
    all, case, checkbox, group, heading, hint, labelled, live, paragraph, runs_finished, select, text, when,
};
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::settings::Form;
use crate::web::page::widgets::words::explained;

impl Experiment {
    pub(super) fn controls(self) -> AnyView {
        let runner = self.runner;
        let is_current = Memo::new(move |_| self.is_current());
        let label = move || match runner.phase.get() {
            Phase::Running => (Icon::Pause, "Stop"),
            Phase::Paused | Phase::Failed if is_current.get() => (Icon::Play, "Resume"),
            Phase::Finished if is_current.get() => (Icon::Again, "Run again"),
            _ => (Icon::Play, "Run the study"),
        };
        let press =
            move |_| if runner.phase.get_untracked() == Phase::Running { runner.stop() } else { self.run(true) };
        let total = move || runner.plan.get().map_or_else(|| self.draft.read().len(), |plan| plan.len());
        view! {
            <button
                class="primary run"
                data-testid="run"
                data-state=move || runner.phase.get().name()
                on:click=press
                disabled=move || runner.is_elsewhere.get() && is_current.get()
            >
                {move || label().0.view()}
                {move || label().1}
            </button>
            <div class="timeline">
                {runs_finished(runner.finished.into(), Signal::derive(total))}
            </div>
        }
        .into_any()
    }

    fn status(self) -> AnyView {
        let runner = self.runner;
        let is_current = Memo::new(move |_| self.is_current());
        let status = move || match (runner.phase.get(), runner.seconds_left()) {
            (Phase::Running, Some(left)) => {
                format!("About {} left, using {}.", duration(left.ceil()), counted(runner.pool.workers(), "worker"))
            }
            (Phase::Running, None) => "Starting the runs…".into(),
            _ if runner.is_elsewhere.get() && is_current.get() => {
                "Another tab is running this study. Its results appear here too.".into()
            }
            _ => String::new(),
        };
        let earlier =
            "You have changed the study, so these results belong to an earlier one. They stay under Your studies.";
        all([
            paragraph("muted status", text(status)),
            when(move || runner.finished.get() > 0 && !is_current.get(), move || paragraph("warning", earlier.into())),
        ])
    }

    fn instance_filter(self) -> AnyView {
        let names = Memo::new(move |_| self.runner.plan.get().map(|plan| plan.instances.clone()).unwrap_or_default());
        let options = Signal::derive(move || {
            let each = names.get().into_iter().enumerate().map(|(place, name)| (place.to_string(), name));
            std::iter::once((String::new(), "All instances".into())).chain(each).collect()
        });
        let chosen = text(move || self.instance.get().map(|place| place.to_string()).unwrap_or_default());
        let label = "Show results for";
        let filter = move || {
            let select = select(label, options, chosen, move |place| self.instance.set(place.parse().ok()));
            group("filter", vec![labelled(label, select)])
        };
        when(move || names.read().len() > 1, filter)
    }

    fn conclusion(self) -> AnyView {
        let conclude = |summary: &Summary, _: &[_]| (Comparison::new(summary).conclusion, report::standings(summary));
        let concluded = Memo::new(move |_| self.with_shown(conclude).unwrap_or_default());
        let is_finished = move || self.runner.phase.get() == Phase::Finished;
        let has_copies = move || self.runner.plan.get().is_some_and(|plan| !plan.files.is_empty());
        let copies = "A study keeps a copy of your own instances, so later edits do not affect it.";
        view! {
            <div class="headline">
                <h2>
                    {move || {
                        if is_finished() { "Conclusion" } else { "So far (this may still change)" }
                    }}
                </h2>
                <p class="outcome" data-testid="conclusion">
                    {live(move || explained(&concluded.read().0))}
                </p>
                {remark(move || concluded.read().1.clone())}
                {when(has_copies, || hint(copies))}
            </div>
            {self.instance_filter()}
        }
        .into_any()
    }

    fn opening(self) -> AnyView {
        let outline = text(move || first_seed::outline(&self.draft.read()));
        group("headline", vec![heading("Which algorithm is really better?"), paragraph("", outline)])
    }

    pub(super) fn summary(self) -> AnyView {
        let headline = move |has_results: bool| if has_results { self.conclusion() } else { self.opening() };
        let ignored = live(move || all(self.draft.read().notes_on_ignored_settings().iter().map(|note| hint(note))));
        all([
            self.status(),
            case(move || self.has_results(), headline),
            group("stack remarks", vec![ignored, self.stored_problems()]),
        ])
    }

    fn presets(self) -> AnyView {
        let presets = Preset::ALL.iter().map(|preset| (preset.name.to_owned(), preset.title.to_owned()));
        let options: Vec<_> = presets.chain([(String::new(), "Your own study".into())]).collect();
        let chosen = text(move || self.address().take("preset").unwrap_or_default());
        let take = move |name: String| {
            let own = || Plan { algorithms: self.draft.get_untracked().algorithms, ..Plan::default() };
            self.fill_in(&Preset::named(&name).map_or_else(own, |preset| (preset.plan)()));
        };
        let note = live(move || hint(Preset::named(&chosen.get()).map_or("", |preset| preset.note())));
        let label = "Start from a preset";
        group("presets", vec![labelled(label, select(label, options.into(), chosen, take)), note])
    }

    fn settings(self) -> AnyView {
        let shared = Memo::new(move |_| self.draft.read().settings.clone());
        let form = Form::new(shared.into(), move |settings| {
            shell().report(self.edit(|plan| plan.settings = settings));
        })
        .under(Signal::derive(move || self.draft.read().specification.clone()));
        let operators = move |has_two_objectives: bool| {
            form.operators(if has_two_objectives { FrontRun::GENERATIONS } else { Run::GENERATIONS })
        };
        all([
            hint("These apply to every algorithm, unless it has a setting of its own."),
            checkbox(
                "Stop a run when it reaches a proven optimum",
                "This saves time, and does not change any result.",
                Signal::derive(move || self.draft.read().stop_at_optimum),
                move |on| self.edit(|plan| plan.stop_at_optimum = on).unwrap_or(()),
            ),
            form.field("seed", "First seed"),
            case(move || self.draft.read().has_two_objectives(), operators),
            form.mutations_and_selection(),
        ])
    }

    pub(super) fn sections(self) -> AnyView {
        all([
            self.presets(),
            self.frame.section("Your studies", move || self.list()),
            self.frame.section("All settings", move || self.settings()),
        ])
    }
}
