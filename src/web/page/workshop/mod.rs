//! The Workshop view: write a script, see what it does, and compare it with the built-in algorithms.

mod bench;
mod comparing;
mod picture;
mod sentence;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::{self, files};
use super::export::Export;
use super::jobs::until;
use super::problem::Subject;
use super::scripts::download;
use super::shell::shell;
use super::widgets::controls::{button, case, group, paragraph, text, when};
use super::widgets::obstacle::Obstacle;
use super::{solve, trade_offs};
use crate::error::{Error, Result};
use crate::report::indicators;
use crate::run::{Method, Settings, Strategy};
use crate::script::examples::Example;
use crate::script::{Function, Script, limits};
use crate::state::workshop::{Against, KINDS, Scope, kind_in_link, kind_named};
use crate::state::{Address, Tab};
use crate::text::{counted, listed, quoted};
use crate::web::page::scripts::scripts;
use crate::web::page::workspace::workspace;
pub(super) use bench::{Bench, approved};
use comparing::Comparing;

#[derive(Clone, Copy)]
pub(super) struct Workshop {
    /// For one objective, and for two. They have different examples until the user has chosen a problem.
    subjects: [Subject; 2],
    obstacles: [Obstacle; 2],
    bench: Bench,
    comparing: Comparing,
}

impl Workshop {
    pub fn new() -> Self {
        let subjects = [
            Subject::new(Tab::Workshop, solve::EXAMPLE),
            Subject::new(Tab::Workshop, trade_offs::example()).for_a_front(),
        ];
        let obstacles = [
            Obstacle::new(subjects[0], |problem| Method::Script.supports(problem)),
            Obstacle::new(subjects[1], |problem| Strategy::Script.supports(problem)),
        ];
        let workshop = Self { subjects, obstacles, bench: Bench::new(), comparing: Comparing::new() };
        if let Some(latest) = scripts().kept.read_untracked().first() {
            workshop.show(latest.script.clone());
        }
        workshop.bench.follow(Memo::new(move |_| {
            workshop.subject().problem.get().filter(|_| shell().shows(Tab::Workshop) && !workshop.obstacle().stands())
        }));
        workshop
    }

    fn has_two_objectives(self) -> bool {
        Against(self.bench.function.get()).has_two_objectives()
    }

    pub fn subject(self) -> Subject {
        self.subjects[usize::from(self.has_two_objectives())]
    }

    fn obstacle(self) -> Obstacle {
        self.obstacles[usize::from(self.has_two_objectives())]
    }

    fn show(self, script: Script) {
        if script != self.bench.script.get_untracked() {
            self.comparing.forget();
        }
        let is_own = untrack(|| scripts().named(script.name())).is_some_and(|kept| kept.script == script);
        self.bench.open(script, is_own);
    }

    /// Shows the user's latest script of this kind, or else the first example.
    fn start_on(self, kind: Function) {
        let own = untrack(|| scripts().trusted()).into_iter().find(|script| script.function_like(kind).is_some());
        self.bench.kind.set(kind);
        if let Some(script) = own.or_else(|| Example::like(kind).next().map(approved)) {
            self.show(script);
        }
    }

    pub fn address(self) -> Address {
        let script = self.bench.script.get();
        let address = self.subject().address().with("write", kind_in_link(self.bench.function.get()));
        let address = address.with_if(self.comparing.scope.get() == Scope::OneProblem, "on-this-problem", true);
        match Example::behind(&script).filter(|_| self.bench.is_example()) {
            Some(example) => address.with("example", example.name),
            None => address.with_scripts([&script]),
        }
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let unknown = |key: &str, name: &str, names: Vec<String>| {
            Error::invalid(format!("{key} is {}; expected {}", quoted(name), listed(names, "or")))
        };
        let kind =
            |name: String| kind_named(&name).ok_or_else(|| unknown("write", &name, KINDS.map(kind_in_link).into()));
        let kind = address.take("write").map(kind).transpose()?;
        let example = |name: String| {
            let names = || crate::script::examples::EXAMPLES.iter().map(|example| example.name.into()).collect();
            Example::named(&name).map(approved).ok_or_else(|| unknown("example", &name, names()))
        };
        let example = address.take("example").map(example).transpose()?;
        let scripts = address.take_scripts()?;
        let is_to_run = address.take("run").is_some();
        if let Some(is_on) = address.take_switch("on-this-problem") {
            self.comparing.scope.set(if is_on { Scope::OneProblem } else { Scope::Benchmarks });
        }
        match (&scripts[..], example, kind) {
            ([script], ..) => self.show(script.clone()),
            ([_, ..], ..) => self.take_in(scripts),
            (_, Some(example), _) => self.show(example),
            (_, _, Some(kind)) => self.start_on(kind),
            _ => {}
        }
        kind.inspect(|&kind| self.bench.kind.set(kind));
        let subject = untrack(|| self.subject());
        let request = subject.request_in(&mut address)?;
        subject.open(request, move || {
            if is_to_run && self.bench.is_trusted.get_untracked() {
                spawn_local(async move {
                    until(move || subject.choice.read().is_some()).await;
                    self.compare();
                });
            }
        });
        Ok(())
    }

    /// Keeps scripts from elsewhere without running them, and shows the last. None replaces one of the user's own.
    fn take_in(self, arrivals: Vec<Script>) {
        let scripts = scripts();
        for arrival in arrivals {
            let twin = scripts.kept.read_untracked().iter().find(|kept| kept.script.text() == arrival.text()).cloned();
            let script = twin.map(|kept| kept.script).unwrap_or_else(|| {
                let script = scripts.with_free_title(&arrival, arrival.title());
                scripts.keep(script.clone(), scripts.is_trusted(&script));
                script
            });
            self.show(script);
        }
    }

    pub fn takes(list: &web_sys::FileList) -> bool {
        files::each(list).all(|file| Script::is_name(&file.name()))
    }

    pub async fn open_files(self, list: &web_sys::FileList) {
        let (mut scripts, mut faults) = (Vec::new(), Vec::new());
        for file in files::each(list) {
            let start = file.slice_with_f64_and_f64(0.0, limits::BYTES_READ as f64).ok();
            let bytes = match &start {
                Some(start) => browser::bytes_of(start).await,
                None => None,
            };
            let bytes = bytes.ok_or_else(|| Error::file(file.name(), "it could not be read"));
            match bytes.and_then(|bytes| Script::from_file(&file.name(), &bytes)) {
                Ok(script) => scripts.push(script),
                Err(error) => faults.push(crate::text::sentence(&error)),
            }
        }
        let added = scripts.len();
        if added > 0 {
            workspace().show_in(Tab::Workshop);
            self.take_in(scripts);
        }
        if !faults.is_empty() {
            shell().warn(faults.join(" "));
        } else if added > 1 {
            shell().tell(format!(
                "{} are now among your own. Click the script's name to see the others.",
                counted(added, "script")
            ));
        }
    }

    pub fn context(self) -> String {
        let scaling = if self.shows_hypervolume() { indicators::SCALING_ON_A_SLIDE } else { "" };
        format!("{} · {}{scaling}", self.subject().description(), self.bench.script.read().name())
    }

    pub fn exports(self) -> Vec<Export> {
        vec![Export::new("Script", move || download(&self.bench.script.get_untracked()))]
    }

    /// Opens the script in Race against a built-in algorithm, or in Trade-offs beside the thesis's strategies.
    fn race(self) {
        self.bench.trust();
        let (script, against) = (self.bench.script.get_untracked(), Against(self.bench.function.get_untracked()));
        let request = self.subject().choice.get_untracked().map(|choice| choice.request());
        let address = if against.has_two_objectives() {
            let settings = Settings { script: Some(script), ..Settings::classic() };
            Address::of(Tab::TradeOffs).with_settings(&settings).with("strategy", "pareto,nsga2,script")
        } else {
            let plan = against.race(&script);
            Address::of(Tab::Race)
                .with("variants", plan.algorithms.join(","))
                .with_settings(&plan.settings)
                .with_scripts([&script])
        };
        // Without a choice of the user's, the other view has the same example, and naming it would make it the choice.
        let request = request.filter(|_| workspace().chosen.read_untracked().is_some());
        let address = request.iter().fold(address, |address, request| request.written_into(address));
        let _ = window().location().set_hash(&address.with("run", "slow").link());
    }

    fn buttons(self, link_back: fn(&Script) -> Option<String>) -> AnyView {
        let saved = text(move || match (self.bench.is_own.get(), scripts().is_stored.get()) {
            (false, _) => String::new(),
            (true, true) => "Saved in this browser".into(),
            (true, false) => "Not saved".into(),
        });
        group(
            "row buttons",
            vec![
                self.compare_button(),
                button("Watch it race", move || untrack(|| self.race())),
                button("Download", move || download(&self.bench.script.get_untracked())),
                case(
                    move || link_back(&self.bench.script.read()),
                    move |link| match link {
                        Some(link) => view! { <a href=link>"Back to the homework"</a> }.into_any(),
                        None => paragraph("muted", saved),
                    },
                ),
            ],
        )
    }

    /// `link_back` gives the link to the homework that a script answers.
    pub fn view(self, open_files: Callback<web_sys::FileList>, link_back: fn(&Script) -> Option<String>) -> AnyView {
        view! {
            <div class="workshop">
                <div class="sentences" data-testid="problem">
                    {self.sentence(open_files)}
                </div>
                <div class="writing">{self.bench.editor()} {self.buttons(link_back)}</div>
                <div class="beside">
                    {case(move || self.has_two_objectives(), move |_| self.obstacle().view())}
                    {when(move || !self.obstacle().stands(), move || self.bench.picture())}
                    {self.comparison()}
                </div>
            </div>
        }
        .into_any()
    }
}
