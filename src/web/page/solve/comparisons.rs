//! The tables that set the result against other networks: the pinned one, direct shipping and the runners-up.

use leptos::prelude::*;

use super::sensitivity::Answer;
use super::{Solve, View};
use crate::model::{Objective, greatest};
use crate::state::solve::pinned::{Pinned, Search, change, change_in_words};
use crate::text::{counted, short_amount};
use crate::web::page::browser::focus;
use crate::web::page::widgets::controls::{all, group, hint, link_button, live};
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::words::term;

/// A title of up to so many letters fits beside its figures.
const SHORT_TITLE: usize = 15;

/// A table of the column, under a heading for each of its columns.
fn list(label: &'static str, headings: Vec<AnyView>, rows: AnyView) -> AnyView {
    let heading = |(place, words): (usize, AnyView)| {
        view! {
            <th scope="col" class=(place == 0).then_some("text strong")>
                {words}
            </th>
        }
    };
    view! {
        <table aria-label=label>
            <thead>
                <tr>{headings.into_iter().enumerate().map(heading).collect_view()}</tr>
            </thead>
            <tbody>{rows}</tbody>
        </table>
    }
    .into_any()
}

fn row(name: AnyView, figures: Vec<String>) -> AnyView {
    view! {
        <tr>
            <th scope="row" class="text">
                {name}
            </th>
            {figures.into_iter().map(|figure| view! { <td>{figure}</td> }).collect_view()}
        </tr>
    }
    .into_any()
}

/// The same for a name that needs the whole width.
fn row_below_name(name: AnyView, figures: Vec<String>) -> AnyView {
    view! {
        <tr class="above">
            <th scope="rowgroup" class="text" colspan="3">
                {name}
            </th>
        </tr>
        <tr>
            <td></td>
            {figures.into_iter().map(|figure| view! { <td>{figure}</td> }).collect_view()}
        </tr>
    }
    .into_any()
}

impl Solve {
    /// By how much the network on the screen differs from another. One that no search has found is not compared.
    fn difference(self, value: f64, other: f64) -> String {
        if self.search() == Search::NotStarted { "–".into() } else { change(value, other) }
    }

    /// The same as a sentence, since a sign alone does not say which of the two is the greater.
    fn difference_in_words(self, other: Option<f64>) -> Option<String> {
        let other = other.filter(|_| self.search() != Search::NotStarted)?;
        change_in_words(self.objective(), self.shown.value.get()?, other)
    }

    fn compared_with(self, label: &'static str, rows: AnyView) -> AnyView {
        let figure = move || match self.objective() {
            Objective::Cost => "Cost",
            Objective::LongestTrip => "Longest trip",
        };
        list(label, vec!["Compared with".into_any(), figure.into_any(), "Difference".into_any()], rows)
    }

    fn pinned_row(self) -> Option<AnyView> {
        let (value, other) = (self.shown.value.get()?, self.pin.shown.value_by(self.objective())?);
        let problem = self.pin.problem.get()?;
        let network = self.pin.shown.network.get()?;
        let fault = if problem.instance().is_feasible(&network) { "" } else { ", overloaded" };
        let title = self.pin.title()? + fault;
        let unpin = move || {
            self.pin.replace(None, "Today's network is no longer pinned.".into());
            focus::hand_to(".run");
        };
        let is_long = title.chars().count() > SHORT_TITLE;
        let name = vec![link_button(title, move || self.show(View::Compare)), Icon::Close.button("Unpin", unpin)];
        let name = group("pinned", name);
        let figures = vec![short_amount(other), self.difference(value, other)];
        Some(if is_long { row_below_name(name, figures) } else { row(name, figures) })
    }

    pub(super) fn against_pinned(self) -> AnyView {
        live(move || {
            let table = self.pinned_row().map(|row| self.compared_with("Compared with the pinned network", row));
            let words = self.difference_in_words(self.pin.shown.value_by(self.objective()));
            all(table.into_iter().chain(words.as_deref().map(hint)))
        })
    }

    pub(super) fn pin_result(self) {
        let Some((choice, network)) = self.subject.choice.get_untracked().zip(self.shown.network.get_untracked())
        else {
            return;
        };
        let result = Pinned::Result(choice.into(), network);
        self.pin.replace(Some(result), "This result is now pinned in place of today's network.".into());
    }

    /// Whoever sets a rule wants to know what it costs, so the result without it is kept for comparison.
    pub(super) fn pin_before_first_rule(self) {
        let is_unruled = |answer: &Answer| answer.problem.rules().is_empty();
        let has_result = self.sensitivity.answer.read_untracked().as_ref().is_some_and(is_unruled);
        let shows_result = self.sensitivity.looked_at.get_untracked().is_none();
        if has_result && shows_result && self.pin.pinned.read_untracked().is_none() {
            self.pin_result();
        }
    }

    pub(super) fn against_direct(self) -> AnyView {
        let direct = Memo::new(move |_| {
            let problem = self.subject.problem.get()?;
            let instance = problem.with_detours();
            let (cost, links) = instance.direct_cost();
            let longest = || instance.factors().direct() * greatest(instance.distance().values());
            Some((
                match self.objective() {
                    Objective::Cost => cost,
                    Objective::LongestTrip => longest(),
                },
                links,
            ))
        });
        let rows = live(move || {
            let Some((value, (other, links))) = self.shown.value.get().zip(direct.get()) else { return ().into_any() };
            let name = all([term("Direct shipping"), format!(" on {}", counted(links, "link")).into_any()]);
            row(name, vec![short_amount(other), self.difference(value, other)])
        });
        let words = live(move || {
            let words = self.difference_in_words(direct.get().map(|(value, _)| value));
            let caution = "The model does not charge for opening a link, which favours direct shipping.";
            all(words.map(|words| hint(&format!("{words} {caution}"))))
        });
        all([self.compared_with("Compared with direct shipping", rows), words])
    }

    pub(super) fn runners_up(self) -> AnyView {
        let sensitivity = self.sensitivity;
        live(move || {
            let Some(answer) = sensitivity.answer.get() else { return ().into_any() };
            let best = self.current().and_then(|run| Some(run.best.as_ref()?.value)).unwrap_or_default();
            let found = sensitivity.runners_up.get();
            let entry = |(place, other): (usize, &crate::model::Solution)| {
                let is_looked_at = move || sensitivity.looked_at.get() == Some(place);
                let name = view! {
                    <button
                        class="link"
                        aria-pressed=move || is_looked_at().to_string()
                        on:click=move |_| {
                            sensitivity.looked_at.set((!is_looked_at()).then_some(place))
                        }
                    >
                        {answer.problem.instance().describe_change(&answer.network, &other.network)}
                    </button>
                };
                row(name.into_any(), vec![change(other.value, best)])
            };
            let (state, rows) = match &found {
                None if sensitivity.retry.has_failed() => ("failed", Vec::new()),
                None => ("searching…", Vec::new()),
                Some(found) if found.solutions.is_empty() => ("none", Vec::new()),
                Some(found) => (
                    if found.proven { "proven" } else { "best found" },
                    found.solutions.iter().enumerate().map(entry).collect(),
                ),
            };
            let title = found.as_ref().map_or("Runners-up", |found| found.title(best));
            let note = found.as_ref().and_then(|found| found.note_on_better(best));
            let table = list(title, vec![term(title), state.into_any()], all(rows));
            all(std::iter::once(table).chain(note.as_deref().map(hint)))
        })
    }
}
