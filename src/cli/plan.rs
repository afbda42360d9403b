//! What `solve` and `evaluate` print and write about a plan over periods.

use serde_json::Value as Json;

use super::outputs::{Outputs, Remarks, map};
use super::watchdog::{GRACE, Watchdog};
use super::{interrupt, output};
use crate::error::Result;
use crate::model::{Horizon, Problem, clearly_less};
use crate::plot::timeline::{MapWithTimeline, Timeline};
use crate::plot::{self, Design, Look};
use crate::report::brief;
use crate::report::plan::{PlanReport, SimplePlans, total_in_words};
use crate::report::{geojson, plan_workbook};
use crate::run::{SimpleRule, Solved};
use crate::text::{counted, shortened};

/// The share of a time limit that the search for the best plan gets. The simple plans have the rest.
pub(super) const SEARCH_SHARE: f64 = 0.7;
/// They may end so many seconds after the limit, which is plenty for a small instance.
const OVERTIME: f64 = 0.3;

/// Whether a command's answer is a plan. It also is where a flag asks for one period, or for opening at no cost.
pub(super) fn is_wanted(problem: &Problem) -> bool {
    let spec = problem.specification();
    let has_flags = spec.periods.is_some() || spec.opening_cost.is_some() || spec.closing_cost.is_some();
    problem.has_periods() || has_flags && spec.objective.counts_costs()
}

/// As many of the simple plans as can be found in so many seconds.
pub(super) fn simple_plans(horizon: &Horizon, to_proof: bool, seconds: Option<f64>) -> SimplePlans {
    let seconds = seconds.map(|seconds| seconds.max(0.0) + OVERTIME);
    let horizon = horizon.clone();
    let work = move |report: &dyn Fn(SimplePlans)| {
        let is_over = crate::interrupt::after(seconds, &interrupt::has_come);
        let is_half_over = crate::interrupt::after(seconds.map(|seconds| seconds / 2.0), &interrupt::has_come);
        let same_hubs = SimpleRule::SameHubs.plan(&horizon, to_proof, &is_half_over);
        report([same_hubs.clone(), None]);
        [same_hubs, SimpleRule::OneAtATime.plan(&horizon, to_proof, &is_over)]
    };
    Watchdog { seconds, grace: GRACE }.run(work, |so_far, is_overdue| is_overdue.then(|| so_far.unwrap_or_default()))
}

/// A simple plan is a plan too, so a search that is only asked for an answer takes it where it is better.
pub(super) fn take_better(solved: &mut Solved, problem: &Problem, simple: &SimplePlans) {
    for plan in simple.iter().flatten() {
        if clearly_less(plan.solution.value, solved.value) {
            solved.network = plan.solution.network.clone();
            solved.cost = problem.evaluate(&solved.network).cost;
            solved.value = solved.cost.total();
            solved.lower_bound = solved.lower_bound.map(|bound| bound.min(solved.value));
        }
    }
}

fn summary(report: &PlanReport, simple: &SimplePlans, remarks: &Remarks) -> String {
    let (instance, cost) = (report.problem.instance(), report.cost());
    let total = instance.units().money(cost.total());
    let parts = cost.named_parts().into_iter().chain([("Opening", cost.opening), ("Closing", cost.closing)]);
    let parts: String = parts
        .map(|(name, part)| format!("  {name:<13}{:>1$}\n", instance.units().money(part), total.chars().count()))
        .collect();
    let verdicts: String = remarks.verdicts.iter().map(|verdict| format!("   {verdict}")).collect();
    let has_comparison = report.horizon.len() > 1 && simple.iter().any(Option::is_some);
    let comparison = if has_comparison { report.comparison(simple).plain() + "\n" } else { String::new() };
    let columns = ["period", "hub_count", "opened", "closed", "cost", "opening_cost", "closing_cost", "discounted"];
    format!(
        "{}: {}, {}\n\nTotal          {total}{verdicts}\n{parts}{}.\n\n{}\n{comparison}{}",
        shortened(instance.name(), 80),
        counted(instance.size(), "node"),
        counted(report.horizon.len(), "period"),
        total_in_words(report.problem),
        report.periods().with_only(&columns).trimmed().plain(),
        remarks.ending
    )
}

impl Outputs {
    pub fn give_plan(&self, report: &PlanReport, simple: &SimplePlans, json: &Json, remarks: &Remarks) -> Result<()> {
        for (place, period) in report.horizon.periods.iter().enumerate() {
            if period.problem.missing_roads().is_some()
                && let Some(warning) = period.problem.warning_of_missing_roads(&report.period(place).traffic)
            {
                output::tell(&format!("warning: {}: {warning}", period.title()));
            }
        }
        let picture = |[width, height]: [f64; 2]| {
            let first = report.period(0);
            let timeline = Timeline::new(first.instance, report.horizon, &report.networks);
            let design = Design::under(first.instance, first.network, &first.traffic, &timeline.colours);
            plot::svg(&MapWithTimeline(map(report.problem, design), timeline.marking(0)), Look::paper(width, height))
        };
        let [csv, svg, xlsx, geojson, html] = self.files().map(|(_, path)| path);
        if geojson.is_some() && report.horizon.len() > 1 {
            output::tell("note: The GeoJSON file has the network of the first period.");
        }
        output::give(
            &if self.json { json.to_string() } else { summary(report, simple, remarks) },
            &[
                (csv, &|| Ok(report.stacked(|period| period.nodes()).csv().into())),
                (svg, &|| Ok(picture([960.0, 780.0]).into())),
                (html, &|| Ok(brief::of_plan(report, simple, &remarks.extras(), &picture(brief::PLAN_SIZE)).into())),
                (xlsx, &|| plan_workbook::write(report, simple, &remarks.source)),
                (geojson, &|| geojson::write(&report.period(0)).map(Vec::from)),
            ],
        )
    }
}
