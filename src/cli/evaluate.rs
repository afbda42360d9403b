//! `hublab evaluate`.

use std::num::NonZeroUsize;

use clap::Args;

use super::output;
use super::outputs::{Outputs, Remarks};
use super::source::{Source, refuse_ignored_capacities};
use crate::catalog::best_known;
use crate::error::{Error, Result};
use crate::model::{Instance, Network, Problem};
use crate::report::network::Report;

#[derive(Args)]
pub(super) struct Evaluate {
    /// Each node's hub, numbered from 1, as in "3 4 3 4 7 4 7 7 7 7"
    #[arg(long, value_name = "HUBS", required_unless_present_any = ["open", "multiple"])]
    allocation: Option<String>,
    /// With --multiple: the open hubs, by number as in "3 7", or by name between commas
    #[arg(long, value_name = "HUBS", conflicts_with = "allocation")]
    open: Option<String>,
    /// Judge it as an answer to the problem with exactly this many hubs
    #[arg(long, value_name = "P")]
    hubs: Option<NonZeroUsize>,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    source: Source,
}

/// Digits are numbers here, as they are in an allocation.
fn open_hubs(instance: &Instance, text: &str) -> Result<Vec<usize>> {
    let numbers: Vec<&str> =
        text.split(|c: char| c.is_whitespace() || ",;[]".contains(c)).filter(|word| !word.is_empty()).collect();
    let words: Vec<String> = if numbers.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit())) {
        numbers.iter().map(|number| format!("#{number}")).collect()
    } else {
        text.split(',').map(String::from).collect()
    };
    let hubs = words.iter().map(|word| instance.node_called(word)).collect::<Result<Vec<usize>, String>>();
    let hubs = hubs.map_err(|cause| Error::invalid(format!("in --open, {}", cause.replace("“#", "“"))))?;
    if let Some(place) = (0..hubs.len()).find(|&place| hubs[..place].contains(&hubs[place])) {
        return Err(Error::invalid(format!("--open lists {} twice", instance.describe(hubs[place]))));
    }
    if hubs.is_empty() { Err(Error::invalid("--open is empty; expected one hub at least")) } else { Ok(hubs) }
}

impl Evaluate {
    fn network(&self, problem: &Problem) -> Result<Network> {
        let instance = problem.instance();
        match (problem.model().multiple, &self.allocation, &self.open) {
            (false, Some(allocation), _) => Network::parse(allocation, Some(instance.size())),
            (true, _, Some(open)) => Ok(instance.network_around(&open_hubs(instance, open)?)),
            (false, ..) => Err(Error::invalid("--open needs --multiple; for one hub each, give --allocation")),
            (true, ..) => {
                Err(Error::invalid("with --multiple a node has no one hub, so give the open hubs with --open"))
            }
        }
    }

    pub fn run(&self) -> Result<()> {
        let problem = self.source.load(self.hubs.map(usize::from), &self.outputs.files())?;
        refuse_ignored_capacities(&problem)?;
        self.outputs.check(&problem)?;
        let instance = problem.instance();
        let network = self.network(&problem)?;
        if instance.parts().fixed_cost.is_none() {
            output::tell("note: The instance gives no hub cost, so hubs count as free; --fixed-cost gives one.");
        }
        let verdict = match problem.breach(&network) {
            None => best_known(&problem).map(|known| known.verdict(problem.value(&network))),
            Some(breach) => Some(format!("Not feasible: it {}", breach.in_words(instance))),
        };
        let remarks = Remarks { verdicts: verdict.into_iter().collect(), source: "Given".into(), ..Remarks::default() };
        let report = Report::new(&problem, &network);
        self.outputs.give(&report, &report.json(), &remarks)
    }
}
