//! `hublab solve`.

use clap::Args;
use serde_json::{Value as Json, json};

use super::flags::Flags;
use super::interrupt;
use super::output::{self, RunBar};
use super::outputs::{Outputs, Remarks};
use super::source::{Source, refuse_ignored_capacities};
use crate::catalog::best_known;
use crate::error::Result;
use crate::model::{Network, Problem};
use crate::report::network::{Report, hub_numbers};
use crate::report::{Table, Value};
use crate::run::{Alternatives, Effort, Method, Run, Settings, Solved, alternatives, saving};
use crate::text::{amount, bound_and_gap, counted, duration};

#[derive(Args)]
pub(super) struct Solve {
    #[command(flatten)]
    outputs: Outputs,
    /// List the next best K sets of hubs too; the exact method proves them
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u16).range(..=1000))]
    alternatives: Option<u16>,
    /// Work out how much worse the network would be without each hub
    #[arg(long)]
    savings: bool,
    #[command(flatten)]
    flags: Flags<true, false>,
    #[command(flatten)]
    source: Source,
}

fn verdicts(problem: &Problem, solved: &Solved) -> Vec<String> {
    let value = problem.value(&solved.network);
    let proof = solved.lower_bound.map(|bound| match solved.proven {
        true => "Proven optimal".into(),
        false => bound_and_gap(value, bound),
    });
    best_known(problem).map(|known| known.verdict(value)).into_iter().chain(proof).collect()
}

/// How the search went, in a sentence.
fn account(settings: &Settings, run: &Run, solved: &Solved) -> String {
    let (method, unit) = match settings.method {
        Method::Classic => (format!("Classic GA with {}", settings.crossover.abbreviation()), "generation"),
        Method::Memetic => ("Memetic GA".into(), "generation"),
        Method::Exact => ("Branch and bound".into(), "step"),
    };
    let steps = counted(solved.generations, unit);
    let seconds = duration(solved.seconds);
    format!(
        "{method}, seed {}: {steps} in {seconds}; {}.",
        solved.seed,
        run.progress().stop.map_or("", |stop| stop.reason())
    )
}

/// What each hub saves, as far as that is worked out before Ctrl-C.
fn savings(report: &Report) -> Vec<Option<f64>> {
    let mut savings = Vec::new();
    for &hub in &report.traffic.hubs {
        let saved = saving(report.problem, report.network, hub, &interrupt::has_come);
        // One that was cut short would be wrong.
        if interrupt::has_come() {
            break;
        }
        savings.push(saved);
    }
    savings
}

fn runner_up_json(problem: &Problem, network: &Network) -> Json {
    let traffic = problem.traffic(network);
    json!({
        "hubs": hub_numbers(network),
        "cost": traffic.cost.total(),
        "longest_trip": traffic.longest.length,
        "allocation": if problem.model().multiple { None } else { Some(network) },
    })
}

fn runners_up_in_words(problem: &Problem, best: &Network, found: &Alternatives) -> String {
    let value = problem.value(best);
    let rows = found.solutions.iter().map(|other| {
        let change = Some(other.cost / value - 1.0).filter(|change| change.is_finite());
        let words = problem.instance().describe_change(best, &other.network);
        vec![Value::Amount(other.cost), Value::maybe(change, Value::Change), Value::Text(words)]
    });
    let columns = [("", problem.model().objective.title()), ("", "Change"), ("", "Hubs")];
    match (found.solutions.is_empty(), found.proven) {
        (true, true) => "\nThere is no other set of hubs.\n\n".into(),
        (true, false) => "\nNo other set of hubs was found.\n\n".into(),
        (false, proven) => {
            format!(
                "\nRunners-up, {}:\n{}\n",
                if proven { "proven" } else { "not proven" },
                Table::new(&columns, rows).plain()
            )
        }
    }
}

impl Solve {
    pub fn run(&self) -> Result<()> {
        let settings = self.flags.settings()?;
        let problem = self.source.load(settings.hubs, &self.outputs.files())?;
        settings.check_for(&problem, settings.method.needs())?;
        refuse_ignored_capacities(&problem)?;
        self.outputs.check(&problem)?;
        interrupt::listen();
        let mut run = Run::new(&problem, &settings)?;
        let mut bar = RunBar::new();
        let solved = run.finish(&interrupt::has_come, |run| {
            bar.show(run.progress(), || run.best().map_or("no network yet".into(), |best| amount(best.cost)))
        })?;
        drop(bar);

        let report = Report::new(&problem, &solved.network);
        let mut json = report.solved_json(&solved);
        json["method"] = json!(settings.method);
        json["stopped_by"] = json!(run.progress().stop);
        let account = account(&settings, &run, &solved);
        let mut remarks =
            Remarks { verdicts: verdicts(&problem, &solved), source: account.clone(), ..Remarks::default() };
        if self.savings {
            remarks.savings = savings(&report);
            let hubs = report.traffic.hubs.iter().zip(&remarks.savings);
            json["savings"] = hubs.map(|(hub, saving)| json!({ "hub": hub + 1, "saving": saving })).collect();
            if remarks.savings.contains(&None) {
                output::tell("note: A hub has no saving where the others cannot carry the flow.");
            }
        }
        if let Some(wanted) = self.alternatives {
            let effort = Effort { wanted: wanted.into(), to_proof: solved.proven, time_limit: settings.time_limit };
            let found = alternatives(&problem, &solved.network, effort, &interrupt::has_come)?;
            json["alternatives"] =
                found.solutions.iter().map(|other| runner_up_json(&problem, &other.network)).collect();
            json["alternatives_proven"] = found.proven.into();
            if wanted > 0 {
                remarks.ending += &runners_up_in_words(&problem, &solved.network, &found);
            }
        }
        remarks.ending += &account;
        self.outputs.give(&report, &json, &remarks)
    }
}
