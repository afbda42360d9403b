//! The list of the studies that this browser keeps.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::Experiment;
use super::store::Listed;
use crate::text::{count, counted, quoted};
use crate::web::page::browser;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, case, hint};

impl Experiment {
    fn entry(self, listed: Listed) -> AnyView {
        let runner = self.runner;
        let title = listed.heading.title.clone();
        let when = listed.heading.started.map(|started| format!(" · {}", browser::moment(started))).unwrap_or_default();
        let listed = StoredValue::new(listed);
        let is_shown = move || runner.id.read().as_ref() == Some(&listed.read_value().id);
        let progress = move || {
            let finished = if is_shown() { runner.finished.get() } else { listed.read_value().finished };
            match listed.read_value().heading.runs {
                0 => "Imported runs".into(),
                runs if finished >= runs => counted(runs, "run"),
                runs => format!("{} of {}", count(finished), counted(runs, "run")),
            }
        };
        let open = move |_| {
            if untrack(is_shown) {
                if let Some(plan) = runner.plan.get_untracked() {
                    self.fill_in(&plan);
                }
            } else {
                runner.open(listed.get_value(), move |plan| self.fill_in(plan));
            }
        };
        let delete = move |_| {
            let Listed { id, heading, .. } = listed.get_value();
            let question = format!("Delete the study {} and its results from this browser?", quoted(&heading.title));
            shell().confirm(question, "Delete", move || spawn_local(runner.delete(id.clone())));
        };
        let deletion = format!("Delete {title}");
        view! {
            <li>
                <button aria-pressed=move || is_shown().to_string() on:click=open>
                    {title}
                    <small>{progress}{when}</small>
                </button>
                <button class="remove" aria-label=deletion title="Delete" on:click=delete>
                    "×"
                </button>
            </li>
        }
        .into_any()
    }

    pub(super) fn list(self) -> AnyView {
        let entries = move |list: Vec<Listed>| {
            if list.is_empty() {
                return hint("Every study that you run is saved in this browser, and listed here.");
            }
            let entries = all(list.into_iter().map(|listed| self.entry(listed)));
            view! {
                <ul class="studies" aria-label="Your studies">
                    {entries}
                </ul>
            }
            .into_any()
        };
        case(move || self.runner.list.get(), entries)
    }
}
