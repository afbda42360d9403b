//! The problem that a command is about, with today's network and any scenarios beside it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::source::read_one;
use super::{interrupt, output};
use crate::error::{Error, Result};
use crate::formats::allocation::{self, Outcome as Read};
use crate::formats::project::Setup;
use crate::model::{Instance, Network, Problem, Specification};
use crate::run::Settings;
use crate::run::scenarios::{self, Outcome, Scenario, TODAY};
use crate::text::{listed, quoted};

pub(super) struct Project {
    pub problem: Problem,
    /// As the files have it, before `--scenario` and the other flags.
    pub setup: Setup,
    /// That of the scenario that was picked, where it has one.
    pub network: Option<Network>,
}

impl Project {
    /// `flagged` makes the flags' changes to a specification.
    pub fn posed(
        instance: Instance,
        setup: Setup,
        scenario: Option<&str>,
        flagged: impl Fn(Specification) -> Result<Specification>,
    ) -> Result<Self> {
        let base = Arc::new(instance);
        let (spec, network) = match scenario {
            None => (setup.specification.clone(), None),
            Some(name) => picked(&base, &setup, name)?,
        };
        let problem = Problem::specified(base, flagged(spec)?)?;
        Ok(Self { problem, setup, network }.with_todays_hubs())
    }

    /// A plan starts from today's hubs, unless it names others. A project's own plan has said all that it means to.
    fn with_todays_hubs(mut self) -> Self {
        let mut without_periods = self.setup.specification.clone();
        without_periods.drop_periods();
        let is_open = self.problem.specification().open_today.is_empty() && without_periods == self.setup.specification;
        if let Some(today) = self.setup.today.as_ref().filter(|_| is_open && self.problem.has_periods()) {
            self.problem = self.problem.open_today_at(today.hubs());
        }
        self
    }

    /// The search that the project was saved with.
    pub fn settings(&self) -> Result<Settings> {
        scenarios::restored_search(&self.setup.search)
    }

    /// Solves the scenarios that have no network yet, and adds the usual checks of this network if they are wanted.
    pub fn solve_scenarios(
        &mut self,
        network: &Network,
        adds_checks: bool,
        seconds: Option<f64>,
    ) -> Result<Vec<Scenario>> {
        let base = self.problem.base();
        let mut all = scenarios::restored(&self.setup.scenarios, base)?;
        if adds_checks {
            scenarios::replace_checks(&mut all, &self.problem, network);
        } else if !scenarios::are_checks_current(&all, &self.problem, network) {
            all.retain(|scenario| !scenario.is_check());
        }
        let is_over = crate::interrupt::after(seconds, &interrupt::has_come);
        for scenario in
            all.iter_mut().filter(|scenario| scenario.outcome == Outcome::Pending).take_while(|_| !is_over())
        {
            scenario.outcome = scenarios::solve(&scenario.problem, Some(network), &is_over);
        }
        self.setup.scenarios = all.iter().map(|scenario| scenario.saved_with(base)).collect();
        Ok(all)
    }
}

/// The specification and the network of a scenario, or of today's network.
pub(super) fn picked(base: &Arc<Instance>, setup: &Setup, name: &str) -> Result<(Specification, Option<Network>)> {
    let is_meant = |own: &str| own.to_lowercase() == name.trim().to_lowercase();
    if let Some(scenario) = setup.scenarios.iter().find(|scenario| is_meant(&scenario.name)) {
        return Ok((scenario.specification.clone(), scenario.network.clone()));
    }
    if let Some(today) = setup.today.as_ref().filter(|_| is_meant(TODAY) || is_meant("today's network")) {
        let problem =
            Problem::specified(base.clone(), setup.specification.clone())?.of_today().with_hubs(&today.hubs());
        return Ok((problem.specification().clone(), Some(today.clone())));
    }
    let names = setup.today.iter().map(|_| TODAY).chain(setup.scenarios.iter().map(|scenario| scenario.name.as_str()));
    Err(Error::invalid(match listed(names.map(quoted), "or") {
        names if names.is_empty() => format!(
            "there is no scenario {}, because the input has no scenarios. A project file (.hublab) holds them",
            quoted(name)
        ),
        names => format!("there is no scenario {}; expected {names}", quoted(name)),
    }))
}

/// Reads a table of nodes and their hubs.
pub(super) fn network_in(path: &Path, problem: &Problem, setup: &Setup, served_by: Option<&str>) -> Result<Network> {
    let reading = allocation::read(&read_one(path, &mut 0)?, problem, served_by, &setup.spellings())?;
    let flags: Vec<String> = reading.columns.iter().map(|column| format!("--served-by {column:?}")).collect();
    match reading.outcome {
        Read::Read { network, account } => {
            let offer = flags.first().map(|flag| format!(" To read it another way, add {flag}."));
            output::tell(&format!("note: {account}{}", offer.unwrap_or_default()));
            Ok(network)
        }
        Read::Ask(question) => Err(Error::invalid(format!("{question} Add one of:\n  {}", flags.join("\n  ")))),
    }
}

#[derive(Args)]
pub(super) struct Today {
    /// Today's network, to compare with: a table of nodes and their hubs, or a list of hubs
    #[arg(long, value_name = "FILE")]
    today: Option<PathBuf>,
    /// The column of the --today file that holds each node's hub, by its header, number or letter
    #[arg(long, value_name = "COLUMN", requires = "today")]
    served_by: Option<String>,
}

impl Today {
    pub fn is_given(&self) -> bool {
        self.today.is_some()
    }

    /// Fails where one of the outputs would replace the file.
    pub fn add_to(&self, mut project: Project, outputs: &[(&str, Option<&PathBuf>)]) -> Result<Project> {
        let Some(path) = &self.today else { return Ok(project) };
        super::files::check_outputs(outputs, std::slice::from_ref(path))?;
        project.setup.today =
            Some(network_in(path, &project.problem.of_today(), &project.setup, self.served_by.as_deref())?);
        Ok(project.with_todays_hubs())
    }
}
