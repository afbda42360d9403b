//! The workspace's scenarios, and the project file that holds them with all the rest.

use std::sync::Arc;

use leptos::prelude::*;

use super::jobs::exports::save;
use super::library::library;
use super::shell::shell;
use super::workspace::Workspace;
use crate::formats::project::{ENDING, SavedScenario, Setup};
use crate::model::{Instance, has_same_nodes};
use crate::run::Settings;
use crate::run::scenarios::{Scenario, saved_search};
use crate::state::Choice;
use crate::web::protocol::reader::Export;

impl Workspace {
    pub fn scenarios_on(self, base: &Instance) -> Vec<Scenario> {
        let all = self.scenarios.get();
        if all.first().is_some_and(|first| has_same_nodes(first.problem.base(), base)) { all } else { Vec::new() }
    }

    pub fn saved_scenarios(self, base: &Instance) -> Vec<SavedScenario> {
        self.scenarios_on(base).iter().map(|scenario| scenario.saved_with(base)).collect()
    }

    /// One that cannot be posed is left out, and the user is told.
    pub fn restore_scenarios(self, saved: &[SavedScenario], base: &Arc<Instance>) {
        self.scenarios.set(saved.iter().filter_map(|saved| shell().report(Scenario::restored(saved, base))).collect());
    }

    /// Puts these in place of the present ones, and stores them.
    pub fn set_scenarios(self, scenarios: Vec<Scenario>) {
        self.scenarios.set(scenarios);
        self.remember_scenarios();
    }

    /// Stores them with the chosen instance, where that is one of the user's own. Its stored problem stays as it is,
    /// because the one on the screen may be a link's.
    pub fn remember_scenarios(self) {
        untrack(|| {
            let (choice, own) = (self.chosen.get()?, library().own);
            let (handle, scenarios) = (choice.handle()?, self.saved_scenarios(choice.problem.base()));
            own.keep_problem(handle, Setup { scenarios, ..own.problem(handle)? });
            Some(())
        });
    }

    /// All that a project holds besides its instance and its search.
    pub fn setup(self, choice: &Choice) -> Setup {
        let stored = choice.handle().and_then(|handle| library().own.problem(handle));
        Setup {
            specification: choice.problem.specification().clone(),
            today: self.today_on(choice.problem.base()),
            scenarios: self.saved_scenarios(choice.problem.base()),
            reading: stored.and_then(|stored| stored.reading),
            ..Setup::default()
        }
    }

    pub fn save_project(self, choice: &Choice, search: Option<&Settings>) {
        let setup = Setup { search: search.map(saved_search).unwrap_or_default(), ..untrack(|| self.setup(choice)) };
        let name = format!("{}.{ENDING}", choice.problem.base().name());
        save(choice.problem.clone(), Export::Project(setup), name);
    }
}
