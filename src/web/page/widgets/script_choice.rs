//! The user's scripts among the choices of an algorithm.

use leptos::prelude::*;

use super::controls::{all, button, group, live, text, when};
use super::sentence::{option, options, phrase};
use super::settings::Form;
use crate::run::{Method, Settings, Strategy};
use crate::script::examples::EXAMPLES;
use crate::script::{Function, Script};
use crate::state::{Address, Tab};
use crate::text::{listed, shortened};
use crate::web::page::scripts::scripts;

/// Whether a run with one objective can use it.
pub fn has_one_objective(script: &Script) -> bool {
    script.defines(Function::Search) || has_operator(script)
}

pub fn has_operator(script: &Script) -> bool {
    !Settings::classic().with_script(script.clone()).functions_used(Method::Classic.into()).is_empty()
}

/// The user's scripts that suit a place, and the one that is there now.
pub fn offered(present: Option<Script>, suits: fn(&Script) -> bool) -> Vec<Script> {
    let mut scripts = scripts().trusted();
    if let Some(present) = present.filter(|present| !scripts.contains(present)) {
        scripts.insert(0, present);
    }
    scripts.retain(suits);
    scripts
}

fn link_to_workshop(script: Option<&Script>) -> AnyView {
    let label = if script.is_some() { "Edit the script in the Workshop" } else { "Write your own in the Workshop" };
    view! { <a href=Address::of(Tab::Workshop).with_scripts(script).link()>{label}</a> }.into_any()
}

/// An option for each script, and the way to the Workshop.
pub fn script_options(
    present: Signal<Option<Script>>,
    suits: fn(&Script) -> bool,
    choose: Callback<Script>,
) -> AnyView {
    live(move || {
        let each = |script: Script| {
            let parts = listed(script.functions().iter().map(|function| function.noun()), "and");
            let (own, title) = (script.clone(), script.title().to_owned());
            let is_chosen = move || present.read().as_ref() == Some(&own);
            option(&title, &format!("Your own {parts}."), is_chosen, move || choose.run(script.clone()))
        };
        let scripts = offered(present.get(), suits);
        let listed = (!scripts.is_empty()).then(|| options("Your scripts", scripts.into_iter().map(each)));
        all([all(listed), link_to_workshop(present.get().filter(suits).as_ref())])
    })
}

impl Form {
    fn script(self) -> Signal<Option<Script>> {
        Memo::new(move |_| self.settings.read().script.clone()).into()
    }

    pub fn script_options(self, suits: fn(&Script) -> bool, chosen: Callback<()>) -> AnyView {
        let choose = move |script: Script| {
            self.change(|settings| *settings = settings.clone().with_script(script));
            chosen.run(());
        };
        script_options(self.script(), suits, Callback::new(choose))
    }

    /// An option for the crossover that the Workshop opens with.
    pub(super) fn example_crossover(self, chosen: Callback<()>) -> AnyView {
        let example = &EXAMPLES[0];
        let choose = move || {
            scripts().approve(example.script());
            self.change(|settings| *settings = settings.clone().with_script(example.script()));
            chosen.run(());
        };
        option(&format!("{}, from the Workshop", example.title), example.summary, || false, choose)
    }

    /// `your crossover “Shared hubs”`, in a sentence about the classic GA.
    pub(super) fn script_phrase(self) -> AnyView {
        let words = text(move || {
            let settings = self.settings.read();
            let title = settings.script.as_ref().map_or("", Script::title);
            format!("your {} “{}”", settings.scripted_parts(Method::Classic.into()), shortened(title, 28))
        });
        let contents = move |close: Callback<()>| {
            let drop_script = move || {
                self.change(|settings| {
                    *settings = Settings {
                        script: None,
                        method: Method::Classic,
                        strategy: Strategy::Pareto,
                        ..settings.clone()
                    }
                })
            };
            all([
                self.script_options(has_operator, close),
                when(move || self.has_own(Function::Crossover), move || self.crossover_rate()),
                group("row", vec![button("Use the built-in operators", drop_script)]),
            ])
        };
        phrase("Script", words, contents)
    }
}
