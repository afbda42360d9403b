//! What `solve` works out after its search: the cost of a limit on spokes, the hubs' savings and the runners-up. They
//! share its time limit.

use std::sync::Arc;
use std::time::Instant;

use clap::Args;
use serde_json::{Value as Json, json};

use super::outputs::Remarks;
use super::watchdog::Watchdog;
use super::{interrupt, output};
use crate::error::Result;
use crate::model::{Network, Problem, Solution};
use crate::report::decision::difference_between;
use crate::report::network::{Report, cost_of_max_spoke, hub_numbers};
use crate::report::{Table, Value};
use crate::run::{Alternatives, Effort, Run, Settings, Solved, alternatives, saving, search_without_max_spoke};
use crate::text::{count, counted};

/// The share of a time limit that the search gets, where anything is to follow it.
const SEARCH_SHARE: f64 = 0.8;
/// What follows may end so many seconds after the limit, which is plenty for a small instance.
const OVERTIME: f64 = 0.4;
/// The seconds that the search for runners-up has to evaluate and hand in what it has found.
const GRACE: f64 = 0.25;

#[derive(Args)]
pub(super) struct WhatIf {
    /// Also list the K next best sets of hubs; the exact method proves that they are the next best
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(..=1000))]
    alternatives: Option<u16>,
    /// Compute each hub's saving: how much worse the network would be without that hub
    #[arg(long)]
    savings: bool,
    /// Solve again with each rate, the hub costs and the demand 20% up and down, and with each hub shut in turn
    #[arg(long)]
    pub checks: bool,
}

impl WhatIf {
    fn wants_runners_up(&self) -> bool {
        self.alternatives.is_some_and(|wanted| wanted > 0)
    }

    pub fn refuse_for_a_plan(&self) -> Result<()> {
        let flag = match (self.savings, self.alternatives) {
            (true, _) => "--savings",
            (false, Some(_)) => "--alternatives",
            (false, None) if self.checks => "--checks",
            (false, None) => return Ok(()),
        };
        Err(crate::Error::invalid(format!(
            "{flag} is about the hubs of one network, so it does not go with a plan over periods"
        )))
    }

    /// The part of the command's time limit that is the search's.
    pub fn limit_of_search(&self, problem: &Problem, time_limit: Option<f64>) -> Option<f64> {
        let is_followed = self.checks || self.savings || self.wants_runners_up() || problem.rules().reach.is_limited();
        let share = if is_followed { SEARCH_SHARE } else { 1.0 };
        time_limit.map(|limit| share * limit)
    }

    /// Adds the answers to the JSON and to the remarks, as far as they can be had in the seconds that are left.
    pub fn answer(
        &self,
        report: &Report,
        solved: &Solved,
        seconds_left: Option<f64>,
        json: &mut Json,
        remarks: &mut Remarks,
    ) -> Result<()> {
        let mut seconds = seconds_left.map(|left| left + OVERTIME);
        let started = Instant::now();
        if report.problem.rules().reach.is_limited() {
            let share = if self.savings || self.wants_runners_up() { 0.5 } else { 1.0 };
            let without = without_max_spoke(report, seconds.map(|seconds| share * seconds));
            json["value_without_max_spoke"] = without.as_ref().map(|without| without.value).into();
            if let Some(without) = without {
                remarks.ending += &format!("\n{}\n\n", cost_of_max_spoke(report.problem, solved.value, &without));
            }
            seconds = seconds.map(|seconds| seconds - started.elapsed().as_secs_f64());
        }
        let started = Instant::now();
        if self.savings {
            let share = if self.wants_runners_up() { 0.5 } else { 1.0 };
            remarks.savings = savings(report, seconds.map(|seconds| share * seconds));
            let hubs = report.traffic.hubs.iter().zip(&remarks.savings);
            json["savings"] = hubs.map(|(hub, saving)| json!({ "hub": hub + 1, "saving": saving })).collect();
        }
        if let Some(wanted) = self.alternatives {
            let problem = report.problem;
            let time_limit = seconds.map(|seconds| seconds - started.elapsed().as_secs_f64());
            let effort = Effort { wanted: wanted.into(), to_proof: solved.proven, time_limit };
            let (found, figures) = runners_up(report, effort)?;
            let listed = found.solutions.iter().zip(figures);
            json["alternatives"] =
                listed.map(|(other, figures)| runner_up_json(problem, &other.network, figures)).collect();
            json["alternatives_proven"] = found.proven.into();
            if wanted > 0 {
                remarks.ending += &runners_up_in_words(problem, solved, &found);
            }
            if let Some(note) = found.note_on_better(solved.value) {
                output::tell(&format!("note: {note}"));
            }
        }
        Ok(())
    }
}

/// The best network that a short search finds without the limit on spokes, unless the time is up before it has begun.
fn without_max_spoke(report: &Report, seconds: Option<f64>) -> Option<Solution> {
    let (problem, settings) = search_without_max_spoke(report.problem, report.network)?;
    if interrupt::has_come() || seconds.is_some_and(|seconds| seconds <= 0.0) {
        return None;
    }
    let work = move |_: &dyn Fn(())| {
        let mut run = Run::start(&problem, &Settings { time_limit: seconds, ..settings }, &interrupt::has_come).ok()?;
        let Solved { network, value, .. } = run.finish(&interrupt::has_come, |_| {}).ok()?;
        Some(Solution { network, value })
    };
    Watchdog { seconds, grace: GRACE }.run(work, |_, is_overdue| is_overdue.then_some(None))
}

/// What each hub saves, as far as that is worked out before the time is up or Ctrl-C comes.
fn savings(report: &Report, seconds: Option<f64>) -> Vec<Option<f64>> {
    let hubs = &report.traffic.hubs;
    let (problem, network) = (report.problem.clone(), report.network.clone());
    let work = move |report: &dyn Fn(Vec<Option<f64>>)| {
        let is_over = crate::interrupt::after(seconds, &interrupt::has_come);
        let mut savings = Vec::new();
        for hub in network.hubs().into_iter().take_while(|_| !is_over()) {
            let saved = saving(&problem, &network, hub, &is_over);
            // One that was cut short would be wrong.
            if !is_over() {
                savings.push(saved);
                report(savings.clone());
            }
        }
        savings
    };
    let make_do = |so_far: Option<_>, is_overdue: bool| is_overdue.then(|| so_far.unwrap_or_default());
    let savings = Watchdog { seconds, grace: 0.0 }.run(work, make_do);
    if savings.contains(&None) {
        output::tell("note: No saving is shown for a hub if the other hubs cannot serve every node without it.");
    }
    if savings.len() < hubs.len() {
        let remedy = if interrupt::has_come() { "" } else { " A longer --time-limit, or no limit, gives the others." };
        let (done, all) = (count(savings.len()), counted(hubs.len(), "hub"));
        output::tell(&format!("note: There was only time to compute the savings of {done} of the {all}.{remedy}"));
    }
    savings
}

/// What the JSON says of a runner-up, and takes a pass over all flows to find out.
#[derive(Clone, Copy)]
struct Figures {
    cost: f64,
    longest_trip: f64,
}

/// As many runners-up as there is time to find and to evaluate.
fn runners_up(report: &Report, effort: Effort) -> Result<(Alternatives, Vec<Figures>)> {
    let (problem, network) = (report.problem.clone(), report.network.clone());
    let work = move |report: &dyn Fn((Arc<Alternatives>, Vec<Figures>))| -> Result<_> {
        let found = Arc::new(alternatives(&problem, &network, effort, &interrupt::has_come)?);
        let mut figures = Vec::new();
        for other in &found.solutions {
            let traffic = problem.traffic(&other.network);
            figures.push(Figures { cost: traffic.cost.total(), longest_trip: traffic.longest.length });
            report((found.clone(), figures.clone()));
        }
        Ok((found, figures))
    };
    let watchdog = Watchdog { seconds: effort.time_limit, grace: GRACE };
    let (found, figures) =
        watchdog.run(work, |so_far, is_overdue| is_overdue.then(|| Ok(so_far.unwrap_or_default())))?;
    let mut found = Arc::unwrap_or_clone(found);
    found.proven &= figures.len() == found.solutions.len();
    found.solutions.truncate(figures.len());
    Ok((found, figures))
}

fn runner_up_json(problem: &Problem, network: &Network, figures: Figures) -> Json {
    json!({
        "hubs": hub_numbers(network),
        "cost": figures.cost,
        "longest_trip": figures.longest_trip,
        "allocation": problem.model().allocation.assigns_spokes().then_some(network),
    })
}

fn runners_up_in_words(problem: &Problem, solved: &Solved, found: &Alternatives) -> String {
    let value = solved.value;
    let rows = found.solutions.iter().map(|other| {
        let change = Some(other.value / value - 1.0).filter(|change| change.is_finite());
        let words = problem.instance().describe_change(&solved.network, &other.network);
        vec![
            Value::measure(other.value, &problem.unit()),
            Value::Difference(difference_between(other.value, value), problem.unit()),
            Value::maybe(change, Value::Change),
            Value::Text(words),
        ]
    });
    let columns =
        [("", problem.model().objective.title()), ("", "Difference"), ("", "In per cent"), ("", "Change of hubs")];
    match (found.solutions.is_empty(), found.proven) {
        (true, true) => "\nThere is no other set of hubs.\n\n".into(),
        (true, false) => "\nNo other set of hubs was found.\n\n".into(),
        (false, proven) => {
            let proof = if proven { "proven" } else { "not proven (better ones may exist)" };
            format!("\n{}, {proof}:\n{}\n", found.title(value), Table::new(&columns, rows).plain())
        }
    }
}
