//! The memetic GA for cost and the longest spoke, by the ε-constraint method (Haimes, Lasdon and Wismer, 1971).
//!
//! Each generation looks for the cheapest network under one limit on spokes, and the next limit lies just under that
//! network's longest spoke. A sweep ends where no network is left, and the next one starts from the top again.

use super::Memetic;
use super::tuning::spoke_front as tuning;
use crate::error::Result;
use crate::interrupt::IsInterrupted;
use crate::model::{Network, Problem, Reach};
use crate::pareto::{Archive, Point};
use crate::random::Random;

pub(crate) struct MemeticSpokeFront {
    problem: Problem,
    archive: Archive,
    /// The limit of the next generation.
    reach: Reach,
    /// How many sweeps have ended.
    sweeps: usize,
    random: Random,
}

impl MemeticSpokeFront {
    pub fn new(problem: &Problem, seed: u64) -> Self {
        let (archive, random) = (Archive::default(), Random::new(seed));
        Self { problem: problem.clone(), archive, reach: problem.rules().reach, sweeps: 0, random }
    }

    pub fn archive(&self) -> &Archive {
        &self.archive
    }

    pub fn sweeps(&self) -> usize {
        self.sweeps
    }

    /// How many generations without a new point mean that the search has stalled. A sweep has one for each point.
    pub fn stall_limit(&self) -> usize {
        tuning::BASE_STALL_LIMIT + tuning::IDLE_SWEEPS * self.archive.points().len()
    }

    /// Adds the network to the front, where it keeps the rules and nothing there is as good.
    pub fn offer(&mut self, network: &Network) {
        let instance = self.problem.instance();
        if self.problem.is_feasible(network) {
            self.archive.insert(Point::new(instance, instance.length_of_longest_spoke(network), network.clone()));
        }
    }

    /// The place on the front of the cheapest point within reach. It is the front's length where there is none.
    fn place_of(&self, reach: Reach) -> usize {
        let instance = self.problem.instance();
        self.archive.points().partition_point(|point| reach.broken_by(instance, &point.network).is_some())
    }

    /// A memetic GA under this limit, which has searched from the two points of the front on either side of it. Fails
    /// where there is provably no network.
    pub fn search_within(&mut self, reach: Reach, is_interrupted: IsInterrupted) -> Result<Memetic> {
        let place = self.place_of(reach);
        let points = self.archive.points();
        let start = points.get(place).map(|point| &point.network);
        let seed = self.random.below(u32::MAX as usize) as u64;
        let mut memetic = Memetic::new(&self.problem.clone().within(reach), start, seed, is_interrupted)?;
        if let Some(cheaper) = points[..place].last() {
            memetic.improve_hubs_of(&cheaper.network, &|_| is_interrupted());
        }
        Ok(memetic)
    }

    /// Fails where the problem itself provably has no network.
    pub fn next_generation(&mut self, is_interrupted: IsInterrupted) -> Result<()> {
        match self.search_within(self.reach, is_interrupted) {
            Ok(mut memetic) => {
                for _ in 0..tuning::GENERATIONS_PER_LIMIT {
                    if memetic.best().is_none() || !is_interrupted() {
                        memetic.next_generation(&|_| is_interrupted());
                    }
                }
                let best = memetic.best().map(|best| &best.network);
                best.into_iter().chain(memetic.networks()).for_each(|network| self.offer(network));
            }
            Err(error) if self.archive.points().is_empty() => return Err(error),
            Err(_) => {}
        }
        self.move_on();
        Ok(())
    }

    /// The first sweeps take long steps, so that a short run has points all along the front.
    fn move_on(&mut self) {
        let step = tuning::FIRST_STEPS.get(self.sweeps).copied().unwrap_or(1.0);
        let found = self.archive.points().get(self.place_of(self.reach));
        self.reach = found.and_then(|point| Reach::just_under(step * point.second())).unwrap_or_else(|| {
            self.sweeps += 1;
            self.problem.rules().reach
        });
    }
}
