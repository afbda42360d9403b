//! Marks a class's scripts. All of them run on the same unseen instances with the same unseen seeds.

use leptos::prelude::*;

use super::marking::exact_search;
use super::problem_of;
use super::writing::result_of_run;
use crate::error::Result;
use crate::model::none_found;
use crate::random::fresh_seed;
use crate::run::Stop;
use crate::script::{Function, Script};
use crate::state::homework::writing::{MARKING_RUNS, marking_problem};
use crate::state::homework::{Homework, Mark, Paper, SEEDS};
use crate::web::page::jobs::Client;
use crate::web::protocol::solver::Solve;

/// What a homework's scripts are measured against.
#[derive(Clone)]
struct Yardstick {
    homework: Homework,
    first_seed: u64,
    mean_optimum: f64,
    is_proven: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Ranking {
    yardsticks: StoredValue<Vec<Yardstick>>,
    /// The keys of the papers whose scripts the lecturer has let run.
    pub approved: RwSignal<Vec<String>>,
}

impl Ranking {
    pub fn new() -> Self {
        Self { yardsticks: StoredValue::default(), approved: RwSignal::default() }
    }

    /// Whether a paper has a script that may not run yet.
    pub fn holds_back(self, paper: &Paper) -> bool {
        paper.script().is_some() && !self.approved.read().contains(&paper.key)
    }

    /// `first_seed` is that of the homework's earlier marks, so that a late file is measured like the others.
    async fn yardstick(self, client: Client, homework: &Homework, first_seed: Option<u64>) -> Result<Yardstick> {
        let is_it =
            |known: &&Yardstick| known.homework == *homework && first_seed.is_none_or(|seed| seed == known.first_seed);
        if let Some(known) = self.yardsticks.read_value().iter().find(is_it) {
            return Ok(known.clone());
        }
        let first_seed = first_seed.unwrap_or_else(|| SEEDS + fresh_seed());
        let mut yardstick = Yardstick { homework: homework.clone(), first_seed, mean_optimum: 0.0, is_proven: true };
        let set = problem_of(homework).await?;
        for seed in first_seed..first_seed + MARKING_RUNS {
            let search = client.run(&marking_problem(homework, &set, seed)?, Solve(exact_search())).await?;
            yardstick.mean_optimum += search.best.ok_or_else(none_found)?.value / MARKING_RUNS as f64;
            yardstick.is_proven &= search.progress.stop == Some(Stop::Proven);
        }
        self.yardsticks.write_value().push(yardstick.clone());
        Ok(yardstick)
    }

    pub async fn mark(
        self,
        client: Client,
        homework: &Homework,
        script: &Script,
        terms: (Option<Function>, usize),
        first_seed: Option<u64>,
    ) -> Result<Mark> {
        let Yardstick { first_seed, mean_optimum, is_proven, .. } =
            self.yardstick(client, homework, first_seed).await?;
        let set = problem_of(homework).await?;
        let mut mean = 0.0;
        for seed in first_seed..first_seed + MARKING_RUNS {
            mean += result_of_run(client, &marking_problem(homework, &set, seed)?, script, terms, seed).await?
                / MARKING_RUNS as f64;
        }
        Ok(Mark::of_script(mean, mean_optimum, is_proven, first_seed))
    }
}
