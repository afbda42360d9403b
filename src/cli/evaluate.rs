//! `hublab evaluate`.

use std::path::PathBuf;

use clap::Args;

use super::files::check_outputs;
use super::outputs::{Outputs, Remarks};
use super::plan;
use super::project::{Project, network_in};
use super::source::{Source, refuse_ignored_capacities};
use super::{flags, output};
use crate::catalog::best_known;
use crate::error::{Error, Result};

use crate::model::{Allocation, Instance, Network, Obstacle};
use crate::report::network::Report;
use crate::report::plan::PlanReport;

#[derive(Args)]
pub(super) struct Evaluate {
    /// Each node's hub, as numbers ("3 4 3 4 7 4 7 7 7 7"), ids (id:D101), or names separated by commas
    #[arg(long, value_name = "HUBS")]
    allocation: Option<String>,
    /// The open hubs, for use with --multiple: as numbers ("3 7"), ids, or names separated by commas
    #[arg(long, value_name = "HUBS", conflicts_with = "allocation")]
    open: Option<String>,
    /// Read the network from a file: a table of nodes and their hubs, or a list of hubs
    #[arg(long, value_name = "FILE", conflicts_with_all = ["allocation", "open"])]
    network: Option<PathBuf>,
    /// The column of the --network file that holds each node's hub, by its header, number or letter
    #[arg(long, value_name = "COLUMN", requires = "network", conflicts_with_all = ["allocation", "open"])]
    served_by: Option<String>,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    source: Source,
}

fn open_hubs(instance: &Instance, list: &str) -> Result<Vec<usize>> {
    let hubs = instance.nodes_listed(list).map_err(|(_, cause)| Error::invalid(format!("in --open, {cause}")))?;
    if let Some(note) = instance.note_on_numbers("--open", list, &hubs) {
        output::tell(&format!("note: {note}"));
    }
    if let Some(place) = (0..hubs.len()).find(|&place| hubs[..place].contains(&hubs[place])) {
        return Err(Error::invalid(format!("--open lists {} twice", instance.describe(hubs[place]))));
    }
    if hubs.is_empty() { Err(Error::invalid("--open is empty; expected at least one hub")) } else { Ok(hubs) }
}

impl Evaluate {
    /// The one that a flag gives, or else that of the project's scenario, or else today's.
    fn network(&self, Project { problem, setup, network }: &Project) -> Result<Network> {
        if let Some(path) = &self.network {
            check_outputs(&self.outputs.files(), std::slice::from_ref(path))?;
            return network_in(path, problem, setup, self.served_by.as_deref());
        }
        if self.allocation.is_none() && self.open.is_none() {
            match (network, &setup.today, self.source.scenario()) {
                (Some(network), ..) => return Ok(network.clone()),
                (None, _, Some(name)) => {
                    return Err(Error::invalid(format!(
                        "the scenario {} has no network yet. Use `hublab solve` to find one",
                        crate::text::quoted(name)
                    )));
                }
                (None, Some(today), None) => {
                    output::tell("note: No network is given, so this is today's.");
                    return Ok(today.clone());
                }
                (None, None, None) if problem.model().allocation.assigns_spokes() => {
                    return Err(Error::invalid(
                        "there is no network to evaluate. Give one with --allocation or --network",
                    ));
                }
                (None, None, None) => {}
            }
        }
        let instance = problem.instance();
        match (problem.model().allocation, &self.allocation, &self.open) {
            (Allocation::Single, Some(list), _) => {
                flags::plan("--allocation", list, problem, |list| flags::allocation("--allocation", list, instance))
            }
            (Allocation::Multiple, _, Some(open)) => {
                flags::plan("--open", open, problem, |open| Ok(instance.network_around(&open_hubs(instance, open)?)))
            }
            (Allocation::Single, ..) => Err(Error::invalid(
                "--open needs --multiple. For single allocation, give each node's hub with --allocation",
            )),
            (Allocation::Multiple, ..) => {
                Err(Error::invalid("with --multiple a node can use several hubs, so give the open hubs with --open"))
            }
        }
    }

    pub fn run(&self) -> Result<()> {
        let project = self.source.load(&self.outputs.files())?;
        let problem = project.problem.clone();
        refuse_ignored_capacities(&problem)?;
        if let Err(obstacle @ (Obstacle::MaxSpoke(_) | Obstacle::Periods(_) | Obstacle::FaultyPeriods(_))) =
            problem.check()
        {
            return Err(obstacle.into());
        }
        self.outputs.check(&problem)?;
        let instance = problem.instance();
        let network = self.network(&project)?;
        if instance.parts().fixed_cost.is_none() {
            output::tell(
                "note: The instance gives no hub cost, so hubs count as free. You can set a cost with --fixed-cost.",
            );
        }
        if plan::is_wanted(&problem) {
            let plan = problem.throughout(&network);
            let report = PlanReport::new(&problem, &plan)?;
            let verdicts = report.breach().map(|breach| format!("Not feasible: it {breach}")).into_iter().collect();
            let remarks =
                Remarks { verdicts, source: "Given by the user".into(), setup: project.setup, ..Remarks::default() };
            return self.outputs.give_plan(&report, &[None, None], &report.json(&[None, None]), &remarks);
        }
        let verdict = match problem.breach(&network) {
            None => best_known(&problem).map(|known| known.verdict(problem.evaluate(&network).value)),
            Some(breach) => Some(format!("Not feasible: it {}", breach.in_words(instance))),
        };
        let remarks = Remarks {
            verdicts: verdict.into_iter().collect(),
            source: "Given by the user".into(),
            setup: project.setup,
            ..Remarks::default()
        };
        let report = Report::new(&problem, &network);
        self.outputs.give(&report, &report.json(), &remarks)
    }
}
