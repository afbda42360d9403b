//! What Solve shows of a plan over periods: what planning ahead saves, each period's costs, and the plan's files.

use leptos::prelude::*;

use super::Solve;
use super::sensitivity::{Answer, CALM};
use crate::model::Network;
use crate::report::plan::{PlanReport, SimplePlans, excess};
use crate::run::{SimplePlan, SimpleRule};
use crate::state::Tab;
use crate::text::signed_percent;
use crate::web::page::browser::sleep;
use crate::web::page::export::{Export, nothing_yet};
use crate::web::page::jobs::exports::save;
use crate::web::page::jobs::{Client, Retry, spawn_scoped};
use crate::web::page::shell::effect;
use crate::web::page::widgets::controls::{all, group, hint, live, subheading, text, when};
use crate::web::page::widgets::failure::failure;
use crate::web::page::widgets::table::table;
use crate::web::protocol::reader::Export as File;
use crate::web::protocol::solver::PlanSimply;

/// The most seconds for each simple plan.
const TIME_LIMIT: f64 = 20.0;

/// The two simple plans. A worker of its own finds them after the search.
#[derive(Clone, Copy)]
pub(super) struct Plans {
    /// In the order of [`SimpleRule::ALL`], as far as they have come.
    found: RwSignal<Vec<Option<SimplePlan>>>,
    /// The place of the one that is looked at.
    pub looked_at: RwSignal<Option<usize>>,
    answer: Memo<Option<Answer>>,
    retry: Retry,
}

impl Plans {
    pub fn new(answer: Memo<Option<Answer>>) -> Self {
        let answer = Memo::new(move |_| answer.get().filter(|answer| answer.problem.period_count() > 1));
        let plans = Self { found: RwSignal::default(), looked_at: RwSignal::default(), answer, retry: Retry::new() };
        let client = Client::new();
        effect(move || {
            let answer = answer.get();
            plans.found.set(Vec::new());
            plans.looked_at.set(None);
            plans.retry.clear();
            let Answer { problem, proven, .. } = answer?;
            spawn_scoped(async move {
                sleep(CALM).await;
                for rule in SimpleRule::ALL {
                    let search = || client.run(&problem, PlanSimply { rule, to_proof: proven, time_limit: TIME_LIMIT });
                    let plan = plans.retry.until_done_in(Tab::Solve, search).await;
                    plans.found.write().push(plan);
                }
            });
            Some(())
        });
        plans
    }

    pub fn all(self) -> SimplePlans {
        [0, 1].map(|place| self.found.read().get(place).cloned().flatten())
    }

    /// The simple plan that is looked at.
    pub fn other(self) -> Option<Network> {
        Some(self.found.read().get(self.looked_at.get()?)?.as_ref()?.solution.network.clone())
    }

    pub fn title_of_other(self) -> Option<&'static str> {
        Some(SimpleRule::ALL[self.looked_at.get()?].title())
    }
}

impl Solve {
    pub(super) fn has_plan(self) -> bool {
        self.subject.problem.read().as_ref().is_some_and(|problem| problem.horizon().is_some())
    }

    fn with_report<T>(self, read: impl FnOnce(&PlanReport) -> T) -> Option<T> {
        let (problem, plan) = self.subject.problem.get().zip(self.shown.plan.get())?;
        PlanReport::new(&problem, &plan).ok().map(|report| read(&report))
    }

    /// What happens in the period on the map.
    pub(super) fn period_in_words(self) -> Option<String> {
        let changes =
            self.has_plan().then(|| self.with_report(|report| report.changes_in(self.period.place.get())))??;
        let cost = self.subject.in_unit(self.shown.cost.get()?.total());
        Some(match self.period.has_several() {
            true => format!("{}: {changes} Its hubs and transport cost {cost}.", self.period.title()),
            false => format!("{changes} Without opening and closing, the network costs {cost}."),
        })
    }

    fn simple_plan(self, place: usize, rule: SimpleRule) -> AnyView {
        let plans = self.plans;
        let figures = move || {
            let total = self.current().and_then(|run| Some(run.best.as_ref()?.value)).unwrap_or_default();
            match plans.found.read().get(place) {
                None if plans.retry.has_failed() => ["failed".into(), String::new()],
                None => ["…".into(), String::new()],
                Some(None) => ["none found".into(), String::new()],
                Some(Some(plan)) => {
                    let about = if plan.proven { "" } else { "at most " };
                    let difference = excess(plan, total)
                        .map(|share| if share == 0.0 { "the same".into() } else { signed_percent(share) });
                    [difference.unwrap_or_default(), format!("{about}{}", self.subject.in_unit(plan.solution.value))]
                }
            }
        };
        let is_looked_at = move || plans.looked_at.get() == Some(place);
        let meaning = match rule {
            SimpleRule::SameHubs => "Show the best plan whose hubs never change",
            SimpleRule::OneAtATime => "Show the plan in which each period ignores the later ones",
        };
        view! {
            <li>
                <button
                    class="link"
                    title=meaning
                    aria-pressed=move || is_looked_at().to_string()
                    disabled=move || plans.all()[place].is_none()
                    on:click=move |_| plans.looked_at.set((!is_looked_at()).then_some(place))
                >
                    {rule.title()}
                </button>
                <b>{move || figures()[0].clone()}</b>
                <span class="muted">"Its total"</span>
                <span class="muted">{move || figures()[1].clone()}</span>
            </li>
        }
        .into_any()
    }

    pub(super) fn simple_plans(self) -> AnyView {
        let is_beaten = move || {
            let total = self.current().and_then(|run| Some(run.best.as_ref()?.value));
            let excesses = self.plans.all().into_iter().flatten().filter_map(|plan| excess(&plan, total?));
            excesses.into_iter().any(|excess| excess < 0.0)
        };
        let list = move || {
            let rows = SimpleRule::ALL.into_iter().enumerate().map(|(place, rule)| self.simple_plan(place, rule));
            view! {
                <section class="simple-plans" data-testid="simple-plans">
                    {subheading("Compared with simpler plans")}
                    <ul>{all(rows)}</ul>
                    {when(
                        is_beaten,
                        || hint(
                            "A simple plan is cheaper, so this search has missed the best plan.",
                        ),
                    )}
                    {failure("The simpler plans could not be worked out.", self.plans.retry)}
                </section>
            }
            .into_any()
        };
        when(move || self.plans.answer.read().is_some(), list)
    }

    pub(super) fn costs_by_period(self) -> AnyView {
        let of = move |keys: &'static [&'static str]| {
            Memo::new(move |_| {
                self.with_report(|report| report.periods().with_only(keys).trimmed()).unwrap_or_default()
            })
        };
        let changes = move || {
            let cost = self.with_report(|report| report.cost())?;
            let (opening, closing) = (self.subject.in_unit(cost.opening), self.subject.in_unit(cost.closing));
            Some(hint(&format!(
                "The last column includes opening and closing. Over the whole plan, those add {opening} and \
                 {closing} to the total."
            )))
        };
        let tables = move || {
            all([
                group(
                    "listing",
                    vec![table("Costs by period", of(&["period", "hub_count", "cost", "discounted"]), None)],
                ),
                live(move || all(changes())),
                group("listing", vec![table("Changes by period", of(&["period", "opened", "closed"]), None)]),
                subheading(text(move || format!("{} on its own", self.period.title()))),
                self.shown.hubs(),
                self.shown.cost_parts(),
            ])
        };
        let has_none = move || self.shown.plan.read().is_none();
        all([
            when(move || !has_none(), tables),
            when(has_none, move || self.invitation_to_run("There is no plan yet.")),
        ])
    }

    fn plan_json(self) -> Option<String> {
        let (problem, seed) = (self.subject.problem.get()?, self.settings.read().seed);
        let solved = self.current().and_then(|snapshot| snapshot.solved(&problem, seed));
        let json = self.with_report(|report| match solved.filter(|solved| solved.network == *report.plan) {
            Some(solved) => report.solved_json(&self.plans.all(), &solved),
            None => report.json(&self.plans.all()),
        })?;
        Some(format!("{json:#}\n"))
    }

    pub(super) fn plan_exports(self) -> Vec<Export> {
        let workbook = move || {
            let source = self.plans.title_of_other().map_or_else(|| self.search_and_verdict(), String::from);
            let file = File::PlanWorkbook(self.shown.plan.get()?, self.plans.all(), source);
            save(self.subject.problem.get()?, file, "plan.xlsx".into());
            Some(())
        };
        vec![
            Export::new("Plan as workbook", move || untrack(workbook).unwrap_or_else(nothing_yet)),
            Export::text("Plan as CSV", "plan.csv", move || {
                self.with_report(|report| report.stacked(|period| period.nodes()).csv())
            }),
            Export::text("Plan as JSON", "plan.json", move || self.plan_json()),
        ]
    }
}
