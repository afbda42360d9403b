//! The exact front of cost and the longest spoke, by the ε-constraint method (Haimes, Lasdon and Wismer, 1971).
//!
//! It proves the least cost again and again, each time with a limit just under the last network's longest spoke. Where
//! two networks cost the same, the later one has the shorter spoke, and replaces the earlier one on the front.

use super::Exact;
use super::tuning::heuristic;
use crate::error::Result;
use crate::interrupt::IsInterrupted;
use crate::memetic::spoke_front::MemeticSpokeFront;
use crate::model::{Problem, Reach};
use crate::pareto::Archive;

pub(crate) struct ExactSpokeFront {
    problem: Problem,
    /// It holds the front. Its first sweep gives a run that is cut short points all along it.
    memetic: MemeticSpokeFront,
    /// The limit that is being proven; `None` once the front is complete.
    reach: Option<Reach>,
    proof: Option<Exact>,
}

impl ExactSpokeFront {
    pub fn new(problem: &Problem, seed: u64) -> Self {
        let memetic = MemeticSpokeFront::new(problem, seed);
        Self { problem: problem.clone(), memetic, reach: Some(problem.rules().reach), proof: None }
    }

    pub fn archive(&self) -> &Archive {
        self.memetic.archive()
    }

    pub fn is_proven(&self) -> bool {
        self.reach.is_none()
    }

    /// Fails where the problem itself has no network.
    pub fn step(&mut self, is_interrupted: IsInterrupted) -> Result<()> {
        if self.memetic.sweeps() == 0 {
            return self.memetic.next_generation(is_interrupted);
        }
        let Some(reach) = self.reach else { return Ok(()) };
        match self.prove(reach, is_interrupted) {
            Err(error) if self.archive().points().is_empty() => return Err(error),
            Err(_) => self.reach = None,
            Ok(()) => {}
        }
        Ok(())
    }

    /// One step of the proof under this limit. Fails where there is no network under it.
    fn prove(&mut self, reach: Reach, is_interrupted: IsInterrupted) -> Result<()> {
        let mut proof = match self.proof.take() {
            Some(proof) => proof,
            None => {
                let memetic = self.memetic.search_within(reach, is_interrupted)?;
                Exact::after(memetic, &self.problem.clone().within(reach), heuristic::SPOKE_FRONT_PAUSE)
            }
        };
        proof.step(&|_| is_interrupted())?;
        if let Some(best) = proof.best() {
            self.memetic.offer(&best.network);
            if proof.is_proven() {
                self.reach = Reach::just_under(self.problem.instance().length_of_longest_spoke(&best.network));
                return Ok(());
            }
        }
        self.proof = Some(proof);
        Ok(())
    }
}
