//! The result beside today's network, the pinned scenarios and the usual checks, in one table.

use leptos::prelude::*;

use super::pin::Pin;
use super::sensitivity::{Answer, CALM};
use super::{Solve, View};
use crate::report::decision::{Decision, Line};
use crate::run::scenarios::{self, Outcome, RESULT, TODAY};
use crate::state::player::Speed;
use crate::state::{Phase, Tab};
use crate::text::{counted, quoted};
use crate::web::page::browser::{focus, sleep};
use crate::web::page::jobs::{Client, Retry, spawn_scoped};
use crate::web::page::shell::{effect, shell};
use crate::web::page::widgets::controls::{
    all, button, button_if, case, group, guarded, hint, input, live, paragraph, text, when,
};
use crate::web::page::widgets::failure::failure;
use crate::web::page::workspace::workspace;
use crate::web::protocol::solver::SolveScenario;

const ON_CHECKS: &str = "The usual checks solve the problem again with each rate, the hub costs and the demand 20% higher \
    and lower. They also shut each hub in turn, and reroute its flow.";

/// A worker of its own solves each scenario that has no network yet.
#[derive(Clone, Copy)]
pub(super) struct Scenarios {
    retry: Retry,
}

impl Scenarios {
    pub fn new(pin: Pin, answer: Memo<Option<Answer>>) -> Self {
        let (retry, client) = (Retry::new(), Client::new());
        let next = Memo::new(move |_| {
            Some(pin.scenarios.read().iter().find(|scenario| scenario.outcome == Outcome::Pending)?.problem.clone())
        });
        let is_idle = Memo::new(move |_| next.read().is_none());
        effect(move || {
            retry.clear();
            if is_idle.get() {
                return client.release();
            }
            spawn_scoped(async move {
                sleep(CALM).await;
                while let Some(problem) = next.get_untracked() {
                    let start = answer.get_untracked().map(|answer| answer.network);
                    let outcome =
                        retry.until_done_in(Tab::Solve, || client.run(&problem, SolveScenario(start.clone()))).await;
                    let mut all = pin.scenarios.get_untracked();
                    if let Some(own) =
                        all.iter_mut().find(|own| own.outcome == Outcome::Pending && own.problem == problem)
                    {
                        own.outcome = outcome;
                        workspace().set_scenarios(all);
                    }
                }
            });
        });
        Self { retry }
    }
}

fn cell(class: &'static str, contents: AnyView) -> AnyView {
    view! { <td class=class>{contents}</td> }.into_any()
}

/// A small button whose full name says which row it belongs to.
fn action(label: &'static str, name: &str, action: impl Fn() + Send + Sync + 'static) -> AnyView {
    view! {
        <button class="link" aria-label=format!("{label}: {name}") on:click=move |_| action()>
            {label}
        </button>
    }
    .into_any()
}

impl Solve {
    /// The table needs a result, so a search that has not ended is run to its end.
    pub(super) fn show_scenarios(self) {
        if self.player.phase.get_untracked() != Phase::Finished {
            self.player.play(Speed::Max);
        }
        self.show(View::Scenarios);
    }

    fn add_checks(self) {
        if let Some(Answer { problem, network, .. }) = self.sensitivity.answer.get_untracked() {
            self.pin.change_scenarios(|all| scenarios::replace_checks(all, &problem, &network));
        }
    }

    /// Makes a scenario's problem the present one, and keeps a way back.
    fn use_scenario(self, name: &str) {
        let Some(scenario) = self.pin.scenarios.get_untracked().into_iter().find(|own| own.name == name) else {
            return;
        };
        let pose = move |spec| {
            self.subject.change(|present| *present = spec);
            self.player.play(Speed::Max);
        };
        let before = untrack(|| self.subject.specification());
        pose(scenario.problem.specification().clone());
        let text = format!("The problem is now that of {}.", quoted(name));
        shell().offer(text, "Undo", move || pose(before.clone()));
    }

    fn actions(self, line: &Line) -> AnyView {
        let name = StoredValue::new(line.name.clone());
        let compare = move || {
            self.pin.wanted.set(name.get_value());
            self.show(View::Compare);
        };
        let remove = move || {
            focus::hand_to(".scenarios .row button");
            self.pin.remove(&name.get_value());
        };
        let is_result = line.name == RESULT;
        let actions = [
            (line.is_solved && !is_result).then(|| action("Compare", &line.name, compare)),
            (!is_result && line.name != TODAY && !line.is_check)
                .then(|| action("Use", &line.name, move || self.use_scenario(&name.get_value()))),
            (!is_result && !line.is_check).then(|| action("Remove", &line.name, remove)),
        ];
        all(actions.into_iter().flatten())
    }

    /// Each cell follows its line by itself, so that a box keeps the focus while results come in.
    fn scenario_row(self, line: Memo<Line>) -> AnyView {
        let name = text(move || line.read().name.clone());
        let rename = move |typed: String| {
            let (old, mut all) = (name.get_untracked(), self.pin.scenarios.get_untracked());
            let new = scenarios::rename(&mut all, &old, &typed)?;
            workspace().set_scenarios(all);
            if self.pin.wanted.get_untracked() == old {
                self.pin.wanted.set(new);
            }
            Ok(())
        };
        let has_box = move || !line.read().is_check && ![RESULT, TODAY].contains(&name.read().as_str());
        let title = case(
            has_box,
            move |has_box| if has_box { input("Scenario's name", name, rename) } else { paragraph("", name) },
        );
        let figure = move |place: usize| cell("", live(move || line.read().figures[place].clone().into_any()));
        let cells = vec![
            cell("text", paragraph("", text(move || line.read().hubs.clone()))),
            all([0, 1, 2, 3].map(figure)),
            cell(
                "row-actions",
                case(move || Line { figures: Default::default(), ..line.get() }, move |line| self.actions(&line)),
            ),
        ];
        view! {
            <tr class:is-check=move || line.read().is_check>
                <th scope="row" class="text">
                    {title}
                    {paragraph("muted", text(move || line.read().details.clone()))}
                </th>
                {cells}
            </tr>
        }
        .into_any()
    }

    fn scenario_table(self, lines: Memo<Vec<Line>>) -> AnyView {
        let row = move |place: usize| {
            self.scenario_row(Memo::new(move |_| lines.read().get(place).cloned().unwrap_or_default()))
        };
        let rows = case(move || lines.read().len(), move |count| all((0..count).map(row)));
        let headings = live(move || {
            let headings =
                ["Scenario", "Hubs", self.objective().title(), "Difference", "% of the result", "Longest spoke"];
            let heading = |(place, words): (usize, &'static str)| {
                view! {
                    <th scope="col" class:text=place < 2>
                        {words}
                    </th>
                }
                .into_any()
            };
            all(headings.into_iter().enumerate().map(heading))
        });
        view! {
            <div class="scroll" data-scrolls tabindex="0" role="region" aria-label="All scenarios">
                <table aria-label="Scenarios">
                    <thead>
                        <tr>{headings} <td></td></tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        }
        .into_any()
    }

    fn findings(self, decision: &Decision) -> AnyView {
        let pending = decision.rows.iter().filter(|row| row.scenario.outcome == Outcome::Pending).count();
        let checks = match decision.checks_in_words().join(" ") {
            _ if pending > 0 => paragraph("muted", format!("Solving {}…", counted(pending, "more scenario")).into()),
            _ if decision.has_outdated_checks => {
                hint("The checks were made for another problem or result. Add them again for this one.")
            }
            words if words.is_empty() => hint(ON_CHECKS),
            words => paragraph("", words.into()),
        };
        let saving = match decision.saving_in_words() {
            Some(words) => paragraph("verdict", words.into()),
            None => hint("Enter today's network to see what the result saves."),
        };
        all([saving, checks])
    }

    pub(super) fn scenarios_view(self) -> AnyView {
        // While a slider is dragged, the last table stays until there is a new result.
        let decision = Memo::new(move |before: Option<&Option<Decision>>| {
            let Some(Answer { problem, network, .. }) = self.sensitivity.answer.get() else {
                return before?.clone().filter(|_| self.player.phase.get() == Phase::Running);
            };
            let (today, proven) = (self.pin.today.get(), self.is_proven(&network));
            Some(Decision::new(&problem, &network, proven, today.as_ref(), &self.pin.scenarios.read()))
        });
        let lines = Memo::new(move |_| decision.read().as_ref().map(Decision::lines).unwrap_or_default());
        let has_checks = move || lines.read().iter().any(|line| line.is_check);
        let has_result = move || self.sensitivity.answer.read().is_some();
        let checks = text(move || if has_checks() { "Remove the checks" } else { "Add the usual checks" }.into());
        let toggle_checks = move || match untrack(has_checks) {
            true => self.pin.change_scenarios(|all| all.retain(|scenario| !scenario.is_check())),
            false => self.add_checks(),
        };
        let is_complete = move || has_result() && lines.read().iter().all(|line| !line.is_pending);
        let tools = vec![
            button_if("Pin as a scenario", has_result, move || self.pin_result()),
            guarded("", live(move || checks.get().into_any()), has_result, toggle_checks),
            when(
                move || self.pin.today.read().is_none(),
                move || button("Add today's network…", move || self.today.is_open.set(true)),
            ),
            button_if("Make a brief", is_complete, move || self.show_brief()),
            button("Save the project", move || self.save_project()),
        ];
        let findings = live(move || match decision.get() {
            Some(decision) => self.findings(&decision),
            None if self.player.phase.get() == Phase::Running => hint("The table appears when the search has ended."),
            None => self.invitation_to_run("There is no result to compare with yet."),
        });
        let table = move || {
            all([
                self.scenario_table(lines),
                hint(
                    "Each difference is from the result. For another scenario, change the problem and pin its result.",
                ),
            ])
        };
        group(
            "scenarios",
            vec![
                group("row", tools),
                view! { <div class="findings" role="status">{findings}</div> }.into_any(),
                failure("A scenario could not be solved.", self.scenarios.retry),
                when(move || !lines.read().is_empty(), table),
            ],
        )
    }
}
