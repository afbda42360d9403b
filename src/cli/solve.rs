//! `hublab solve` and `hublab evaluate`.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;

use super::flags::Flags;
use super::interrupt;
use super::output::{self, RunBar};
use super::source::Source;
use crate::catalog::best_known;
use crate::error::Result;
use crate::model::{Breach, Instance, Network, Problem};
use crate::plot::{self, Design, HubColours, Look, NetworkMap};
use crate::report::network as report;
use crate::run::{Method, Run};
use crate::text::{amount, counted, duration, percent, shortened};

#[derive(Args)]
struct Outputs {
    /// Print one JSON value instead of the summary
    #[arg(long)]
    json: bool,
    /// Draw the network into this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write each node's hub into this file
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

impl Outputs {
    fn files(&self) -> [(&str, Option<&PathBuf>); 2] {
        [("--csv", self.csv.as_ref()), ("--svg", self.svg.as_ref())]
    }

    fn give(&self, problem: &Problem, network: &Network, json: &serde_json::Value, summary: &str) -> Result<()> {
        let instance: &Instance = problem.instance();
        let table = || report::nodes(instance, network).csv();
        let picture = || {
            let design = Arc::new(Design::of(instance, network, &HubColours::default()));
            plot::svg(&NetworkMap::new(Arc::new(instance.clone().drawable()), design), Look::paper(960.0, 620.0))
        };
        let text = if self.json { json.to_string() } else { summary.into() };
        output::give(&text, &[(self.csv.as_ref(), &table), (self.svg.as_ref(), &picture)])
    }
}

fn summary(instance: &Instance, network: &Network, verdicts: &[String]) -> String {
    let cost = instance.cost(network);
    let total = amount(cost.total());
    let parts: String =
        cost.named_parts().map(|(name, part)| format!("  {name:<13}{:>1$}\n", amount(part), total.len())).concat();
    format!(
        "{}: {}, {}\n\nCost           {}\n{parts}\n{}\nAllocation: {network}\n",
        shortened(instance.name(), 80),
        counted(instance.size(), "node"),
        counted(network.hubs().len(), "hub"),
        [std::slice::from_ref(&total), verdicts].concat().join("   "),
        report::hubs(instance, network).plain(),
    )
}

#[derive(Args)]
pub(super) struct Solve {
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    flags: Flags<true, false>,
    #[command(flatten)]
    source: Source,
}

impl Solve {
    pub fn run(&self) -> Result<()> {
        let settings = self.flags.settings()?;
        let problem = self.source.load(settings.hubs, &self.outputs.files())?;
        interrupt::listen();
        let mut run = Run::new(&problem, &settings)?;
        let mut bar = RunBar::new();
        let solved = run.finish(&interrupt::has_come, |run| {
            bar.show(run.progress(), || run.best().map_or("no network yet".into(), |best| amount(best.cost)))
        })?;
        drop(bar);
        let cost = solved.cost.total();
        let mut verdicts: Vec<String> = best_known(&problem).map(|known| known.verdict(cost)).into_iter().collect();
        verdicts.extend(solved.lower_bound.map(|bound| match solved.proven {
            true => "Proven optimal".into(),
            false => format!(
                "Lower bound {}, gap {}",
                amount(bound),
                percent((cost - bound) / cost.max(f64::MIN_POSITIVE), 2)
            ),
        }));
        let (method, unit) = match settings.method {
            Method::Classic => (format!("Classic GA with {}", settings.crossover.name().to_uppercase()), "generation"),
            Method::Memetic => ("Memetic GA".into(), "generation"),
            Method::Exact => ("Branch and bound".into(), "step"),
        };
        let (stop, steps) = (run.progress().stop, counted(solved.generations, unit));
        let ending = format!(
            "{method}, seed {}: {steps} in {}; {}.",
            solved.seed,
            duration(solved.seconds),
            stop.map_or("", |stop| stop.reason())
        );
        let mut json = report::solved_json(&problem, &solved);
        json["method"] = serde_json::json!(settings.method);
        json["stopped_by"] = serde_json::json!(stop);
        let summary = summary(problem.instance(), &solved.network, &verdicts) + &ending;
        self.outputs.give(&problem, &solved.network, &json, &summary)
    }
}

#[derive(Args)]
pub(super) struct Evaluate {
    /// Each node's hub, numbered from 1, as in "3 4 3 4 7 4 7 7 7 7"
    #[arg(long, value_name = "HUBS")]
    allocation: String,
    /// Judge it as an answer to the problem with exactly this many hubs
    #[arg(long, value_name = "P")]
    hubs: Option<NonZeroUsize>,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    source: Source,
}

impl Evaluate {
    pub fn run(&self) -> Result<()> {
        let problem = self.source.load(self.hubs.map(usize::from), &self.outputs.files())?;
        let instance = problem.instance();
        let network = Network::parse(&self.allocation, Some(instance.size()))?;
        if instance.parts().fixed_cost.is_none() {
            output::tell("note: The instance gives no hub cost, so hubs count as free; --fixed-cost gives one.");
        }
        let verdict = match problem.breach(&network) {
            None => best_known(&problem).map(|known| known.verdict(instance.cost(&network).total())),
            Some(Breach::Overload) => Some("Not feasible: a hub is overloaded".into()),
            Some(Breach::HubCount { wanted, .. }) => {
                Some(format!("Not feasible: the problem asks for {}", counted(wanted, "hub")))
            }
        };
        let summary = summary(instance, &network, verdict.as_slice());
        self.outputs.give(&problem, &network, &report::json(&problem, &network), &summary)
    }
}
