//! Explores a landscape one move at a time, so that it can be watched and stopped.

use super::descent::space;
use super::hubs::HubSpace;
use super::space::Space;
use super::tuning::{self, hub_sets, kicks, starts, walks};
use super::walk::Walker;
use super::{Edge, Landscape, Move, Moves, Optimum, supports};
use crate::error::Result;
use crate::ga::{Rules, random_network};
use crate::model::{Network, Problem, Solution, clearly_less};
use crate::random::Random;
use crate::run::{IsInterrupted, Run, Settings};

/// About the share of the time that the descents take, and that they and the kicks take.
const PROGRESS_AFTER_DESCENTS: f64 = 0.6;
const PROGRESS_AFTER_KICKS: f64 = 0.8;

/// Where a descent began.
enum Origin {
    Start(Solution),
    /// At a kick of the optimum in this place.
    Kick(usize),
}

enum Job {
    Descent(Origin, Solution),
    Walk(Walker),
}

pub(crate) struct Survey {
    problem: Problem,
    space: Box<dyn Space>,
    kinds: &'static [Move],
    random: Random,
    /// The starts that are still to come. The next is last.
    waiting: Vec<Network>,
    job: Option<Job>,
    found: Landscape,
}

impl Survey {
    /// Fails where the classic GA could not take the problem, or no network within capacity is found.
    pub fn new(problem: &Problem, moves: Moves, seed: u64, is_interrupted: IsInterrupted) -> Result<Self> {
        let stall = Some(tuning::best::STALL_LIMIT);
        let settings =
            Settings { seed, stall, generations: Some(tuning::best::MAX_GENERATIONS), ..Settings::default() };
        supports(problem)?;
        settings.check_for(problem, crate::run::Method::Classic)?;
        let best = Run::new(problem, &settings)?.finish(is_interrupted, |_| {})?.network;
        let mut random = Random::new(seed);
        let is_exhaustive = moves == Moves::Hubs && problem.instance().size() <= hub_sets::MAX_EXACT_NODES;
        let (mut space, mut waiting): (Box<dyn Space>, Vec<Network>) = if is_exhaustive {
            let mut space = HubSpace::new(problem);
            let all = space.all().into_iter().map(|point| point.network).collect();
            (Box::new(space), all)
        } else {
            (space(problem, moves), draw_starts(problem, &mut random))
        };
        // Where capacities are so tight that no draw fits, the best network is the one start.
        if waiting.is_empty() {
            waiting.push(best.clone());
        }
        let best = space.point(&best);
        let found = Landscape {
            moves,
            hub_count: problem.hub_count(),
            seed,
            best,
            is_exhaustive,
            starts: Vec::new(),
            optima: Vec::new(),
            edges: Vec::new(),
            walks: Vec::new(),
            progress: 0.0,
        };
        Ok(Self { problem: problem.clone(), space, kinds: moves.each(problem), random, waiting, job: None, found })
    }

    pub fn landscape(&self) -> &Landscape {
        &self.found
    }

    pub fn is_finished(&self) -> bool {
        self.found.is_finished()
    }

    /// One move of a descent or of a walk.
    pub fn step(&mut self) {
        self.job = match self.job.take() {
            None => self.next_job(),
            Some(Job::Descent(origin, point)) => match self.space.step_down(&point) {
                Some(next) => Some(Job::Descent(origin, next)),
                None => {
                    self.arrive(origin, point);
                    None
                }
            },
            Some(Job::Walk(mut walker)) => {
                let walk = walker.step(self.space.as_mut(), &mut self.random);
                // Short of a whole walk, since the survey counts as finished at a progress of 1.
                self.set_walked(0.99 * walker.progress());
                match walk {
                    None => Some(Job::Walk(walker)),
                    Some(walk) => {
                        self.found.walks.push(walk);
                        None
                    }
                }
            }
        };
    }

    fn set_walked(&mut self, share_of_this_walk: f64) {
        let walked = (self.found.walks.len() as f64 + share_of_this_walk) / self.kinds.len() as f64;
        self.found.progress = 1.0 - (1.0 - PROGRESS_AFTER_KICKS) * (1.0 - walked);
    }

    /// First all descents, then all kicks, then the walks.
    fn next_job(&mut self) -> Option<Job> {
        if let Some(start) = self.waiting.pop() {
            let descended = self.found.starts.len();
            self.found.progress =
                PROGRESS_AFTER_DESCENTS * descended as f64 / (descended + 1 + self.waiting.len()) as f64;
            let point = self.space.point(&start);
            return Some(Job::Descent(Origin::Start(point.clone()), point));
        }
        let optima = &self.found.optima;
        let share = kicks::PER_START * self.found.starts.len() / optima.len();
        let wanted = share.clamp(kicks::MIN_PER_OPTIMUM, kicks::MAX_PER_OPTIMUM);
        if let Some(place) = optima.iter().position(|optimum| optimum.kicks < wanted) {
            self.found.progress = PROGRESS_AFTER_DESCENTS
                + (PROGRESS_AFTER_KICKS - PROGRESS_AFTER_DESCENTS) * place as f64 / optima.len() as f64;
            return Some(Job::Descent(Origin::Kick(place), self.kick(place)));
        }
        self.set_walked(0.0);
        let &kind = self.kinds.get(self.found.walks.len())?;
        let length = match self.found.moves {
            Moves::Mutations => walks::MAX_STEPS,
            Moves::Hubs => (walks::HUB_STEPS_TIMES_NODES / self.problem.instance().size())
                .clamp(walks::MIN_STEPS, walks::MAX_STEPS),
        };
        Some(Job::Walk(Walker::new(kind, self.found.best.clone(), length)))
    }

    /// A few random moves away from an optimum, as far as it has any.
    fn kick(&mut self, place: usize) -> Solution {
        self.found.optima[place].kicks += 1;
        let mut point = self.found.optima[place].point.clone();
        for _ in 0..kicks::MOVES {
            point = self.space.neighbour(&point, self.kinds, &mut self.random).unwrap_or(point);
        }
        self.space.point(&point.network)
    }

    /// A kick may end in an optimum that no start has reached. That one is not listed, and gets no edge.
    fn arrive(&mut self, origin: Origin, end: Solution) {
        let found = &mut self.found;
        if clearly_less(end.value, found.best.value) {
            found.best = end.clone();
        }
        let is_the_same = |optimum: &Optimum| match found.moves {
            Moves::Mutations => optimum.point.network == end.network,
            Moves::Hubs => optimum.point.network.hubs() == end.network.hubs(),
        };
        match (origin, found.optima.iter().position(is_the_same)) {
            (Origin::Start(start), Some(place)) => {
                found.optima[place].starts.push(found.starts.len());
                found.starts.push(start);
            }
            (Origin::Start(start), None) => {
                let place = found.optima.partition_point(|optimum| optimum.point.value <= end.value);
                found.optima.insert(place, Optimum { point: end, starts: vec![found.starts.len()], kicks: 0 });
                found.starts.push(start);
            }
            (Origin::Kick(from), Some(to)) => {
                match found.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
                    Some(edge) => edge.kicks += 1,
                    None => found.edges.push(Edge { from, to, kicks: 1 }),
                }
            }
            (Origin::Kick(_), None) => {}
        }
    }
}

/// As the classic GA draws its first population, so both choices of moves have the same starts.
fn draw_starts(problem: &Problem, random: &mut Random) -> Vec<Network> {
    let wanted = (starts::COUNT_TIMES_NODES / problem.instance().size()).clamp(starts::MIN_COUNT, starts::MAX_COUNT);
    let rules = Rules::new(problem, true, false);
    (0..starts::DRAWS_EACH * wanted).filter_map(|_| random_network(&rules, random)).take(wanted).collect()
}
