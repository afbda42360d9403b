//! One script in the editor. It is kept as it is typed, and tried at each change.

use leptos::prelude::*;

use crate::model::Problem;
use crate::run::trial::{Depth, Example, Trial};
use crate::script::{Fault, Function, Script, examples, limits};
use crate::state::workshop::{reference, words};
use crate::text::count;
use crate::web::page::browser::{focus, sleep};
use crate::web::page::jobs::{Client, Retry, spawn_scoped};
use crate::web::page::scripts::scripts;
use crate::web::page::shell::{Shared, effect};
use crate::web::page::widgets::code::{editor, with_code};
use crate::web::page::widgets::controls::{all, group, hint, link_button, live, paragraph, primary};
use crate::web::page::widgets::dialog::{dialog, section};
use crate::web::page::widgets::failure::failure;
use crate::web::protocol::solver::TryScript;

/// Each part of a trial first waits so many seconds for the next key.
const PAUSES: [(Depth, f64); 2] = [(Depth::Picture, 0.03), (Depth::Check, 0.15)];

/// An example with the problem and the function that it is of.
pub(super) struct Picture {
    pub problem: Problem,
    pub function: Function,
    pub example: Example,
    pub fault: Option<Fault>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Status {
    Trying,
    /// With the number of examples.
    Valid(usize),
    Faulty(Fault),
}

#[derive(Clone, Copy)]
pub struct Bench {
    pub script: RwSignal<Script>,
    /// The kind that the user has chosen to write.
    pub kind: RwSignal<Function>,
    /// The one that is tried: of that kind if the script has one, and else the first that it has.
    pub function: Memo<Function>,
    /// Whether it may run. One from a link or a file may not, until the user says so.
    pub is_trusted: RwSignal<bool>,
    /// Whether its changes are kept under its present name. An example gets a name of its own at the first change.
    pub is_own: RwSignal<bool>,
    pub(super) seed: RwSignal<u64>,
    pub(super) status: RwSignal<Status>,
    /// The latest that could be drawn, and whether it is of the present text.
    pub(super) picture: RwSignal<Option<Shared<Picture>>>,
    pub(super) is_outdated: RwSignal<bool>,
    pub(super) output: RwSignal<String>,
    retry: Retry,
}

impl Bench {
    pub fn new() -> Self {
        let script = RwSignal::new(examples::EXAMPLES[0].script());
        let kind = RwSignal::new(Function::Crossover);
        let function = Memo::new(move |_| {
            let (script, kind) = (script.read(), kind.get());
            script.function_like(kind).or(script.functions().first().copied()).unwrap_or(kind)
        });
        let bench = Self {
            script,
            kind,
            function,
            is_trusted: RwSignal::new(true),
            is_own: RwSignal::new(false),
            seed: RwSignal::new(1),
            status: RwSignal::new(Status::Trying),
            picture: RwSignal::new(None),
            is_outdated: RwSignal::new(false),
            output: RwSignal::default(),
            retry: Retry::new(),
        };
        // Another tab or another view may have changed it.
        effect(move || {
            let kept = scripts().named(script.read_untracked().name()).filter(|_| bench.is_own.get_untracked())?;
            (kept.script != script.get_untracked()).then(|| bench.open(kept.script, true))
        });
        bench
    }

    /// Tries the script at each change, while there is a problem.
    pub fn follow(self, problem: Memo<Option<Problem>>) {
        let client = Client::new();
        effect(move || {
            self.retry.clear();
            let problem = problem.get().filter(|_| self.is_trusted.get())?;
            let task = TryScript {
                script: self.script.get(),
                function: self.function.get(),
                seed: self.seed.get(),
                depth: Depth::Picture,
            };
            spawn_scoped(async move {
                self.status.set(Status::Trying);
                for (depth, pause) in PAUSES {
                    sleep(pause).await;
                    let trial =
                        self.retry.until_done(|| tried(client, &problem, TryScript { depth, ..task.clone() })).await;
                    if !self.take(trial, &problem, task.function, depth) {
                        break;
                    }
                }
            });
            Some(())
        });
    }

    /// Says whether the script has passed.
    fn take(
        self,
        Trial { example, passed, output, fault }: Trial,
        problem: &Problem,
        function: Function,
        depth: Depth,
    ) -> bool {
        if depth == Depth::Picture || fault.is_some() {
            self.output.set(output);
            // A half-typed line would otherwise make the picture flicker.
            let is_alike = |shown: &Shared<Picture>| {
                shown.problem == *problem && shown.function == function && shown.fault.is_none()
            };
            let has_nothing_to_show =
                fault.as_ref().is_some_and(|fault| fault.genes.is_none() && depth == Depth::Picture);
            let keeps_the_last = (has_nothing_to_show || example.is_none())
                && self.picture.read_untracked().as_ref().is_some_and(is_alike);
            self.is_outdated.set(keeps_the_last && depth == Depth::Picture);
            if !keeps_the_last {
                let picture = |example| {
                    Shared::new(Picture { problem: problem.clone(), function, example, fault: fault.clone() })
                };
                self.picture.set(example.map(picture));
            }
        }
        let has_passed = fault.is_none();
        match fault {
            Some(fault) => self.status.set(Status::Faulty(fault)),
            None if depth == Depth::Check => self.status.set(Status::Valid(passed)),
            None => {}
        }
        has_passed
    }

    pub fn open(self, script: Script, is_own: bool) {
        let is_trusted = scripts().is_trusted(&script);
        if !is_trusted || script.name() != self.script.read_untracked().name() {
            self.picture.set(None);
            self.output.set(String::new());
        }
        self.status.set(Status::Trying);
        self.is_trusted.set(is_trusted);
        self.is_own.set(is_own);
        self.script.set(script);
    }

    /// Keeps a new text. An example is never changed: its copy becomes one of the user's own.
    pub fn change(self, text: &str) {
        let (old, scripts) = (self.script.get_untracked(), scripts());
        let mut new = Script::new(old.name(), text);
        if !self.is_own.get_untracked() {
            let own_title = format!("My {}", self.function.get_untracked().noun());
            new = scripts.with_free_title(&new, if untrack(|| self.is_example()) { &own_title } else { old.title() });
        }
        self.is_own.set(true);
        self.script.set(new.clone());
        scripts.keep(new.clone(), self.is_trusted.get_untracked());
        if self.is_trusted.get_untracked() {
            scripts.note_change(old, new);
        }
    }

    /// Whoever presses a button that runs the script has seen it, and asks for that.
    pub fn trust(self) {
        if !self.is_trusted.get_untracked() {
            self.change(self.script.get_untracked().text());
            self.is_trusted.set(true);
            scripts().keep(self.script.get_untracked(), true);
        }
        scripts().approve(self.script.get_untracked());
    }

    /// Whether it is one of the page's examples, as it came.
    pub fn is_example(self) -> bool {
        let script = self.script.read();
        !self.is_own.get()
            && examples::Example::behind(&script).is_some_and(|example| example.script() == *script)
            && self.is_trusted.get()
    }

    pub fn fault(self) -> Option<Fault> {
        if let Status::Faulty(fault) = self.status.get() { Some(fault) } else { None }
    }

    fn status(self) -> AnyView {
        if !self.is_trusted.get() {
            let run = move || {
                self.trust();
                focus::hand_to(".editor textarea");
            };
            let words = "This script came from a link or a file, and has not run yet. Read it first.";
            return group("unread", vec![paragraph("", words.into()), primary("Run this script", run)]);
        }
        match self.status.get() {
            Status::Trying => view! { <span class="badge">"Trying it…"</span> }.into_any(),
            Status::Valid(passed) => {
                view! { <span class="badge good">{words::validity(self.function.get(), passed)}</span> }.into_any()
            }
            Status::Faulty(Fault { line, message, .. }) => {
                let line = line.map(|line| format!("Line {line}: "));
                view! {
                    <p class="mistake">
                        <b>{line}</b>
                        {with_code(&message)}
                    </p>
                }
                .into_any()
            }
        }
    }

    /// The text box, with what the trial has found below it.
    pub fn editor(self) -> AnyView {
        let shows_reference = RwSignal::new(false);
        let marked = Memo::new(move |_| self.fault()?.line);
        view! {
            <div class="editor">
                {editor(
                    self.script.into(),
                    marked.into(),
                    Callback::new(move |text: String| self.change(&text)),
                )} <footer>
                    <div id="script-status" role="status">
                        {live(move || self.status())}
                    </div>
                    {link_button("What can I call?", move || shows_reference.set(true))}
                    {failure("The script could not be tried.", self.retry)}
                </footer>
            </div>
            {dialog("reference", "What a script can use".into(), shows_reference, reference)}
        }
        .into_any()
    }
}

/// An example that the user has picked may run at once.
pub fn approved(example: &examples::Example) -> Script {
    scripts().approve(example.script());
    example.script()
}

/// A script that had to be ended from outside has a fault like any other.
async fn tried(client: Client, problem: &Problem, task: TryScript) -> crate::Result<Trial> {
    match client.run(problem, task).await {
        Err(crate::Error::Script(fault)) => Ok(Trial { fault: Some(*fault), ..Trial::default() }),
        outcome => outcome,
    }
}

fn reference() -> AnyView {
    let entry = |(names, meaning): (&'static str, &'static str)| {
        view! {
            <dt>
                <code>{names}</code>
            </dt>
            <dd>{with_code(meaning)}</dd>
        }
        .into_any()
    };
    let sections = reference::sections().into_iter().map(|(heading, entries)| {
        section(heading, vec![view! { <dl>{all(entries.into_iter().map(entry))}</dl> }.into_any()])
    });
    let keys = "Tab indents a line where a block allows it, and otherwise leaves the editor. Ctrl+] and Ctrl+[ always \
                move the selected lines, and Ctrl+Z undoes.";
    let limits = format!(
        "A script can have {} characters, and a run can print {}. One call may take {} steps, {} seconds and {} MB. In a \
         search, the steps and the seconds count from its last evaluation.",
        count(limits::CHARACTERS),
        count(limits::PRINTED_CHARACTERS),
        count(limits::STEPS),
        limits::SECONDS,
        limits::MEGABYTES,
    );
    all([
        paragraph("", "Scripts are written in Starlark, a small dialect of Python.".into()),
        hint(keys),
        all(sections),
        section("Limits", vec![paragraph("", limits.into())]),
    ])
}
