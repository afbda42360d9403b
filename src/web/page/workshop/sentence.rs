//! The sentence that says what is being written, for which problem, and from which example.

use leptos::prelude::*;

use super::Workshop;
use super::bench::{Bench, approved};
use crate::script::examples::Example;
use crate::script::{Function, Script};
use crate::state::homework::writing::is_an_answer;
use crate::state::workshop::{KINDS, KeptScript, words::purpose};
use crate::text::{capitalised, listed, quoted, shortened};
use crate::web::page::scripts::scripts;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button, case, field, group, hint, live, subheading, text, when};
use crate::web::page::widgets::picker::FileChooser;
use crate::web::page::widgets::problem_sentence::ProblemSentence;
use crate::web::page::widgets::question::second_objective_phrase;
use crate::web::page::widgets::sentence::{option, options, phrase, sentence, words};
use crate::web::page::widgets::terms::other_terms;

impl Bench {
    /// `choose` is called for a kind that the script does not define.
    pub fn kind_phrase(self, kinds: &'static [Function], choose: Callback<Function>) -> AnyView {
        let contents = move |close: Callback<()>| {
            let each = |&kind: &Function| {
                let pick = move || {
                    self.kind.set(kind);
                    if self.script.get_untracked().function_like(kind).is_none() {
                        choose.run(kind);
                    }
                    close.run(());
                };
                option(
                    &capitalised(kind.noun()),
                    purpose(kind),
                    move || self.function.get().noun() == kind.noun(),
                    pick,
                )
            };
            options("What to write", kinds.iter().map(each))
        };
        phrase("What to write", text(move || self.function.get().noun().into()), contents)
    }

    /// The examples of the kind that is being written.
    pub fn example_options(self, choose: Callback<Script>) -> AnyView {
        let each = |example: &'static Example| {
            let is_shown = move || Example::behind(&self.script.read()).is_some_and(|shown| shown.name == example.name);
            option(example.title, example.summary, is_shown, move || choose.run(approved(example)))
        };
        options("Examples", Example::like(self.function.get_untracked()).map(each))
    }
}

impl Workshop {
    /// Whoever turns from their homework to another script should know that they will not hand that one in.
    fn turn_away(self, show_another: impl FnOnce()) {
        let old = self.bench.script.get_untracked();
        show_another();
        if is_an_answer(&old) && !is_an_answer(&self.bench.script.read_untracked()) {
            let text = "This is another script, so changes to it are not part of your homework.";
            shell().offer(text.into(), "Back to my answer", move || {
                self.show(untrack(|| scripts().named(old.name())).map_or(old.clone(), |kept| kept.script));
            });
        }
    }

    fn rename(self, title: &str) {
        let (old, scripts) = (self.bench.script.get_untracked(), scripts());
        if title.trim().is_empty() || title.trim() == old.title() {
            return;
        }
        let new = scripts.with_free_title(&old, title);
        self.bench.script.set(new.clone());
        scripts.keep(new.clone(), self.bench.is_trusted.get_untracked());
        scripts.delete(&old);
        scripts.note_change(old, new);
    }

    fn delete(self) {
        let (script, is_trusted) = (self.bench.script.get_untracked(), self.bench.is_trusted.get_untracked());
        scripts().delete(&script);
        self.start_on(self.bench.function.get_untracked());
        shell().offer(format!("The script {} was deleted.", quoted(script.title())), "Undo", move || {
            let script = scripts().with_free_title(&script, script.title());
            scripts().keep(script.clone(), is_trusted);
            self.show(script);
        });
    }

    fn own_scripts(self, choose: Callback<Script>) -> AnyView {
        let each = move |kept: KeptScript| {
            let parts = listed(kept.script.functions().iter().map(|function| function.noun()), "and");
            let about =
                if parts.is_empty() { "It defines no function yet.".into() } else { format!("Your own {parts}.") };
            let (script, title) = (kept.script.clone(), kept.script.title().to_owned());
            option(&title, &about, move || *self.bench.script.read() == kept.script, move || choose.run(script.clone()))
        };
        live(move || {
            let kept = scripts().kept.get();
            all((!kept.is_empty())
                .then(|| all([subheading("Your scripts"), options("Your scripts", kept.into_iter().map(each))])))
        })
    }

    fn script_phrase(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let title = text(move || self.bench.script.read().title().into());
        let files = FileChooser::new(open_files);
        let contents = move |close: Callback<()>| {
            let choose = Callback::new(move |script| {
                self.turn_away(|| self.show(script));
                close.run(());
            });
            let rename = move |typed: String| {
                self.rename(&typed);
                Ok(())
            };
            let delete = move || {
                self.delete();
                close.run(());
            };
            all([
                when(
                    move || self.bench.is_own.get(),
                    move || match is_an_answer(&self.bench.script.read()) {
                        true => hint("This script is your answer to a homework, which finds it by this name."),
                        false => group("wide", vec![field("Name", "", title, rename)]),
                    },
                ),
                self.own_scripts(choose),
                subheading("Examples"),
                self.bench.example_options(choose),
                group(
                    "row",
                    vec![
                        button("Open a file…", move || files.choose()),
                        when(move || self.bench.is_own.get(), move || button("Delete this script", delete)),
                    ],
                ),
            ])
        };
        all([phrase("Script", text(move || shortened(&title.read(), 32)), contents), files.view()])
    }

    pub(super) fn sentence(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let is_example = move || self.bench.is_example();
        let problem = move || ProblemSentence::new(self.subject(), open_files);
        let instance_and_hubs = move |_| {
            let problem = problem();
            let is_counted =
                move || problem.subject.problem.read().as_ref().is_some_and(|own| own.hub_count().is_some());
            all([problem.instance(), when(is_counted, move || all([words(" with "), problem.hubs()]))])
        };
        let terms = move |_| {
            let problem = problem();
            other_terms(problem.subject, problem.asking, false)
        };
        let has_two_objectives = move || self.has_two_objectives();
        sentence(vec![
            words("Write a "),
            self.bench.kind_phrase(&KINDS, Callback::new(move |kind| self.turn_away(|| self.start_on(kind)))),
            words(" for "),
            when(has_two_objectives, move || {
                all([words("cost and "), second_objective_phrase(self.subjects[1]), words(" on ")])
            }),
            case(has_two_objectives, instance_and_hubs),
            case(is_example, |is_example| words(if is_example { " starting from " } else { " in the script " })),
            self.script_phrase(open_files),
            case(has_two_objectives, terms),
        ])
    }
}
