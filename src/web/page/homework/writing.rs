//! A student writes a script, tries it on their own instance, and hands it in.

use leptos::prelude::*;

use crate::error::{Error, Result};
use crate::model::Problem;
use crate::script::examples::Example;
use crate::script::{Function, Script};
use crate::state::homework::SEEDS;
use crate::state::homework::versions::{Version, Versions};
use crate::state::homework::writing::{self, KINDS};
use crate::state::{Address, ProblemRequest, Tab};
use crate::text::{amount, sentence};
use crate::web::page::jobs::{Client, JobSlot};
use crate::web::page::scripts::scripts;
use crate::web::page::shell::shell;
use crate::web::page::widgets::code::with_code;
use crate::web::page::widgets::controls::alert;
use crate::web::page::widgets::controls::link_button;
use crate::web::page::widgets::controls::{all, group, live, text};
use crate::web::page::widgets::sentence::{self, phrase, words};
use crate::web::page::workshop::{Bench, approved};
use crate::web::protocol::solver::Solve;

#[derive(Clone, Copy)]
pub(super) struct Writing {
    problem: Memo<Option<Problem>>,
    pub bench: Bench,
    pub versions: RwSignal<Versions>,
    /// The version whose runs were the last to end, where they failed.
    failure: RwSignal<Option<(Script, Error)>>,
    finished_runs: RwSignal<u64>,
    running: JobSlot,
    client: Client,
}

/// One run of a script, on the terms of its homework.
pub(super) async fn result_of_run(
    client: Client,
    problem: &Problem,
    script: &Script,
    (kind, budget): (Option<Function>, usize),
    seed: u64,
) -> Result<f64> {
    writing::result_of(script, &client.run(problem, Solve(writing::run_of(script, kind, budget, seed)?)).await?)
}

fn in_words(error: &Error) -> String {
    if let Error::Script(fault) = error { fault.without_name() } else { sentence(error) }
}

fn first_example(kind: Function) -> Option<Script> {
    Example::like(kind).next().map(approved)
}

impl Writing {
    /// `problem` is `None` unless the homework is one of writing.
    pub fn new(problem: Memo<Option<Problem>>) -> Self {
        let bench = Bench::new();
        bench.follow(Memo::new(move |_| problem.get().filter(|_| shell().shows(Tab::Homework))));
        let (versions, failure, finished_runs) = (RwSignal::default(), RwSignal::new(None), RwSignal::new(0));
        Self { problem, bench, versions, failure, finished_runs, running: JobSlot::new(), client: Client::new() }
    }

    /// Lets go of the results, which belong to one student and one homework.
    pub fn leave(self) {
        self.running.cancel();
        self.versions.set(Versions::default());
        self.failure.set(None);
    }

    /// Goes on with the script of this name, or else begins with an example.
    pub fn start(self, name: &str, kind: Option<Function>, versions: Versions) {
        self.leave();
        self.versions.set(versions);
        let kind = kind.unwrap_or(KINDS[0]);
        let kept = untrack(|| scripts().named(name)).map(|kept| kept.script);
        self.bench.kind.set(kind);
        if let Some(script) = kept.or_else(|| first_example(kind)) {
            self.bench.open(Script::new(name, script.text()), true);
        }
    }

    /// Puts another text in the editor, and keeps a copy of the student's own among their scripts.
    pub fn replace(self, new: &Script, what: &str) {
        let old = self.bench.script.get_untracked();
        let take = move |script: &Script| {
            self.bench.is_trusted.set(scripts().is_trusted(script));
            self.bench.change(script.text());
        };
        let was_trusted = self.bench.is_trusted.get_untracked();
        take(new);
        if Example::behind(&old).is_none() && old.text() != new.text() {
            let scripts = scripts();
            let twin = scripts.kept.read_untracked().iter().find(|kept| kept.script.text() == old.text()).cloned();
            let copy = twin.map_or_else(|| scripts.with_free_title(&old, "Earlier answer"), |twin| twin.script);
            let text = format!("{what} has replaced your script. The Workshop has a copy, called “{}”.", copy.title());
            scripts.keep(copy, was_trusted);
            shell().offer(text, "Undo", move || {
                if self.bench.script.read_untracked().name() == old.name() {
                    self.bench.is_trusted.set(was_trusted);
                    self.bench.change(old.text());
                }
            });
        }
    }

    /// The mean result of the present text, where that has been run.
    pub fn result(self) -> Option<Result<f64>> {
        let script = self.bench.script.read();
        match &*self.failure.read() {
            Some((failed, error)) if *failed == *script => Some(Err(error.clone())),
            _ => self.versions.read().mean_of(script.text()).map(Ok),
        }
    }

    fn run(self, terms: (Option<Function>, usize)) -> Option<()> {
        self.bench.trust();
        let (problem, script) = (self.problem.get_untracked()?, self.bench.script.get_untracked());
        self.running.start(async move {
            let mean = async {
                let mut sum = 0.0;
                for seed in 1..=SEEDS {
                    self.finished_runs.set(seed - 1);
                    sum += result_of_run(self.client, &problem, &script, terms, seed).await?;
                }
                Ok(sum / SEEDS as f64)
            };
            let mean: Result<f64> = mean.await;
            if let Ok(mean) = mean {
                self.versions.write().add(Version { text: script.text().into(), mean, is_trusted: true });
            }
            self.failure.set(mean.err().map(|error| (script, error)));
        });
        Some(())
    }

    pub fn run_button(self, terms: (Option<Function>, usize)) -> AnyView {
        let toggle =
            move |_| if untrack(|| self.running.is_busy()) { self.running.cancel() } else { _ = self.run(terms) };
        let label = move || if self.running.is_busy() { "Stop".into() } else { format!("Run it with {SEEDS} seeds") };
        view! {
            <button class="primary" on:click=toggle>
                {label}
            </button>
        }
        .into_any()
    }

    pub fn sentence(self, kind: Option<Function>) -> AnyView {
        let start_on = Callback::new(move |script: Script| self.replace(&script, "The example"));
        let kind = match kind {
            Some(kind) => words(kind.noun()),
            None => self.bench.kind_phrase(
                &KINDS,
                Callback::new(move |kind| first_example(kind).into_iter().for_each(|script| start_on.run(script))),
            ),
        };
        let title = text(move || {
            Example::behind(&self.bench.script.read()).map_or("your own code", |example| example.title).into()
        });
        let examples = move |close: Callback<()>| {
            self.bench.example_options(Callback::new(move |script| {
                start_on.run(script);
                close.run(());
            }))
        };
        sentence::sentence(vec![words("Write a "), kind, words(" starting from "), phrase("Example", title, examples)])
    }

    pub fn stage(self) -> AnyView {
        group("bench", vec![self.bench.editor(), self.bench.picture()])
    }

    fn best_other_version(self) -> AnyView {
        let best = Memo::new(move |_| self.versions.read().best_besides(self.bench.script.read().text()).cloned());
        live(move || {
            let Some(Version { text, mean, is_trusted }) = best.get() else { return ().into_any() };
            let go_back = move || {
                let script = Script::new("version", &text);
                if is_trusted {
                    scripts().approve(script.clone());
                }
                self.replace(&script, "The other version");
            };
            view! {
                <p class="muted">
                    {format!("The best of your other versions had {}. ", amount(mean))}
                    {link_button("Go back to it", go_back)}
                </p>
            }
            .into_any()
        })
    }

    /// `set` is the problem of the whole class, on whose variations the scripts are marked.
    pub fn summary(self, set: Signal<Option<ProblemRequest>>) -> AnyView {
        let objective =
            move || self.problem.read().as_ref().map(|problem| problem.model().objective).unwrap_or_default();
        let figure = Memo::new(move |_| match self.result() {
            _ if self.running.is_busy() => format!("Run {} of {SEEDS}", self.finished_runs.get() + 1),
            Some(Ok(mean)) => amount(mean),
            Some(Err(_)) => "No result".into(),
            None => "Not run yet".into(),
        });
        let fault = live(move || {
            all(self.result().and_then(Result::err).map(|error| alert("error", with_code(&in_words(&error)))))
        });
        let in_workshop = move || {
            let address = Address::of(Tab::Workshop).with("on-this-problem", true);
            Some(set.get()?.written_into(address).with_scripts([&*self.bench.script.read()]).link())
        };
        view! {
            <div class="headline">
                <h2>
                    {move || {
                        format!("Mean {} on your instance", objective().title().to_lowercase())
                    }}
                </h2>
                <p class="cost" style=move || format!("--length:{}", figure.read().len())>
                    {figure}
                </p>
            </div>
            {fault}
            {self.best_other_version()}
            <p class="muted">
                <a href=in_workshop>"Compare it in the Workshop"</a>
                ", which uses the class's instance instead of yours."
            </p>
        }
        .into_any()
    }
}
