//! Compares the script with the built-in algorithms of its kind, on all cores.

use leptos::prelude::*;

use super::Workshop;
use crate::plot::study::strips;
use crate::report::indicators;
use crate::script::Script;
use crate::state::Phase;
use crate::state::workshop::{Against, Scope};
use crate::study::{Plan, Summary};
use crate::text::sentence;
use crate::web::page::batch::Batch;
use crate::web::page::browser::{self};
use crate::web::page::experiment;
use crate::web::page::shell::Shared;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::code::with_code;
use crate::web::page::widgets::controls::{all, choices, group, hint, live, paragraph, runs_finished, text, when};
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::run_button::run_button;

const TESTS: &str = "The verdict is that of Wilcoxon's test, with Holm's correction.";

#[derive(Clone, Copy)]
pub(super) struct Comparing {
    pub scope: RwSignal<Scope>,
    /// The plan that has been started, with the kind of function that it compares.
    started: RwSignal<Option<Shared<(Against, Plan)>>>,
    batch: Batch,
    error: RwSignal<String>,
}

impl Comparing {
    pub fn new() -> Self {
        Self {
            scope: RwSignal::new(Scope::Benchmarks),
            started: RwSignal::new(None),
            batch: Batch::new(),
            error: RwSignal::default(),
        }
    }

    /// A comparison says nothing about another script.
    pub fn forget(self) {
        self.batch.reset(Phase::Idle, Vec::new());
        self.started.set(None);
        self.error.set(String::new());
    }

    fn with_summary<T>(self, read: impl FnOnce(&Summary) -> T) -> Option<T> {
        let started = self.started.get()?;
        Some(read(&Summary::new(&started.0.1, &self.batch.records.read()).in_plain_words()))
    }
}

impl Workshop {
    fn plan(self) -> Option<(Against, Plan)> {
        let against = Against(self.bench.function.get());
        let mut problem = self.subject().choice.get()?.request();
        problem.spec.against = self.subject().specification().against.filter(|_| self.has_two_objectives());
        Some((against, against.plan(&self.bench.script.get(), self.comparing.scope.get(), &problem)))
    }

    /// The comparison on the screen, or else the one that Compare would run.
    fn shown_plan(self) -> Option<(Against, Plan)> {
        self.comparing.started.get().map(|started| (*started).clone()).or_else(|| self.plan())
    }

    pub(super) fn shows_hypervolume(self) -> bool {
        self.comparing.started.get().is_some_and(|started| started.0.0.has_two_objectives())
    }

    /// A comparison that was stopped can go on, as long as it is still the one that Compare would run.
    fn can_resume(self) -> bool {
        self.comparing.batch.phase.get() == Phase::Paused && !self.has_changed()
    }

    pub(super) fn compare(self) -> Option<()> {
        let comparing = self.comparing;
        self.bench.trust();
        let started = Shared::new(untrack(|| self.plan())?);
        let on_one_problem = comparing.scope.get_untracked() == Scope::OneProblem;
        let first = self.subject().base.get_untracked().filter(|_| on_one_problem).map(|base| base.0);
        if !untrack(|| self.can_resume()) {
            comparing.forget();
        }
        comparing.started.set(Some(started.clone()));
        let (_, plan) = &*started;
        let tell = move |error| comparing.error.set(sentence(&error));
        match plan.check() {
            Ok(()) => comparing.batch.start(plan.clone(), first, tell),
            Err(error) => {
                tell(error);
                comparing.batch.end(Phase::Failed);
            }
        }
        browser::bring_first_into_sight(".contest");
        Some(())
    }

    pub(super) fn compare_button(self) -> AnyView {
        let phase = self.comparing.batch.phase;
        let is_running = move || phase.get() == Phase::Running;
        let toggle =
            move |()| if untrack(is_running) { self.comparing.batch.end(Phase::Paused) } else { _ = self.compare() };
        let label = move || match phase.get() {
            Phase::Running => (Icon::Pause, "Pause".into()),
            _ if self.can_resume() => (Icon::Play, "Resume".into()),
            _ => (Icon::Play, "Compare".into()),
        };
        run_button(phase.into(), Signal::derive(label), false.into(), Callback::new(toggle))
    }

    fn headline(self) -> String {
        match self.comparing.batch.phase.get() {
            Phase::Idle => format!("Is it better than the built-in {}?", plural(self.bench.function.get().noun())),
            Phase::Running => "Comparing…".into(),
            Phase::Paused => "The comparison is unfinished, so it has no verdict".into(),
            Phase::Failed => "The comparison could not be finished".into(),
            Phase::Finished => self.comparing.with_summary(Against::verdict).unwrap_or_default(),
        }
    }

    fn has_changed(self) -> bool {
        let texts = |(Against(function), plan): (Against, Plan)| {
            (function, plan.scripts.first().map(Script::text).map(String::from), plan.instances, plan.specification)
        };
        self.comparing.batch.phase.get() != Phase::Idle && self.shown_plan().map(texts) != self.plan().map(texts)
    }

    pub(super) fn comparison(self) -> AnyView {
        let comparing = self.comparing;
        let is = move |phase: Phase| move || comparing.batch.phase.get() == phase;
        let chart = move || {
            let (_, plan) = self.shown_plan()?;
            Some(strips(&Summary::new(&plan, &comparing.batch.records.read()).in_plain_words()))
        };
        let headline = text(move || self.headline());
        let plot =
            move || Plot::new("The result of each run, by algorithm", chart).exhibited("Comparison", headline).view();
        let method = move || {
            let method = self.shown_plan().map(|(against, plan)| against.method(&plan)).unwrap_or_default();
            match comparing.batch.phase.get() {
                Phase::Idle => format!("Press Compare to find out. {method}"),
                Phase::Finished => format!("{method} Each dot is a run. {TESTS}"),
                _ => method,
            }
        };
        let progress = move || {
            let total = Signal::derive(move || comparing.started.get().map_or(0, |started| started.0.1.len()));
            group("timeline", vec![runs_finished(comparing.batch.finished.into(), total)])
        };
        let in_experiment = move || {
            let plan =
                comparing.started.get().filter(|started| !started.0.1.instances[0].starts_with(crate::state::PACKED));
            let link = plan.map(|started| experiment::address_of(&started.0.1).with("run", "max").link());
            all(link.map(|link| view! { <a href=link>"Open in Experiment"</a> }.into_any()))
        };
        let scopes = [(Scope::Benchmarks, "On benchmarks"), (Scope::OneProblem, "On this problem")];
        let changed = "The script, the problem or the choice below has changed since this comparison began.";
        view! {
            <section class="contest" class:idle=is(Phase::Idle)>
                <header>
                    <h2 role="status" data-testid="verdict">
                        {headline}
                    </h2>
                    {when(move || is(Phase::Running)() || is(Phase::Paused)(), progress)}
                </header>
                {paragraph("muted", text(method))}
                {when(
                    is(Phase::Failed),
                    move || live(move || {
                        view! { <p class="error">{with_code(&comparing.error.read())}</p> }
                            .into_any()
                    }),
                )}
                {when(move || self.has_changed(), move || paragraph("warning", changed.into()))}
                {when(move || !is(Phase::Idle)(), plot)}
                {when(
                    move || self.shows_hypervolume(),
                    || hint(&indicators::scaling(indicators::MERGED)),
                )}
                <footer>
                    {choices("Where to compare", &scopes, comparing.scope)}
                    {when(is(Phase::Finished), in_experiment)}
                </footer>
            </section>
        }
        .into_any()
    }
}

fn plural(noun: &str) -> String {
    match noun {
        "search" => "searches".into(),
        "fitness strategy" => "fitness strategies".into(),
        noun => format!("{noun}s"),
    }
}
