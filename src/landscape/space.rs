//! Points with their neighbours, and steepest descent among them.

use super::hubs::HubSpace;
use super::mutations::MutationSpace;
use super::{Move, Moves};
use crate::model::{Network, Problem, Solution};
use crate::random::Random;

/// A random move that fails this often in a row counts as impossible.
const DRAWS: usize = 200;

/// All its points keep the capacities and the rules for hubs.
pub(super) trait Space {
    /// The point that such a network stands for.
    fn point(&mut self, network: &Network) -> Solution;

    /// The cheapest neighbour, where that is cheaper than the point.
    fn step_down(&mut self, point: &Solution) -> Option<Solution>;

    /// Makes a move at random, so that every neighbour by it is as likely. `None` where the draw is no point.
    fn draw(&mut self, point: &Solution, kind: Move, random: &mut Random) -> Option<Solution>;

    /// Draws until a neighbour comes, by one of these moves.
    fn neighbour(&mut self, point: &Solution, kinds: &[Move], random: &mut Random) -> Option<Solution> {
        (0..DRAWS).find_map(|_| self.draw(point, random.pick(kinds), random))
    }
}

pub(super) fn space(problem: &Problem, moves: Moves) -> Box<dyn Space> {
    match moves {
        Moves::Mutations => Box::new(MutationSpace::new(problem)),
        Moves::Hubs => Box::new(HubSpace::new(problem)),
    }
}

/// Steepest descent from a network that the problem allows: the network itself, and then each cheaper one on the way.
pub(crate) fn path_down(problem: &Problem, moves: Moves, network: &Network) -> Vec<Solution> {
    let mut space = space(problem, moves);
    let first = space.point(network);
    let own = (first.network != *network).then(|| problem.solution(network.clone()));
    own.into_iter().chain(std::iter::successors(Some(first), |point| space.step_down(point))).collect()
}
