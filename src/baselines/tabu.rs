//! Tabu search (Glover, 1989): it always takes the best of some random moves, even uphill. So that it cannot slide
//! straight back, a node may not return to a hub that it has just left.

use std::collections::VecDeque;

use super::{Baseline, State, Walk};
use crate::ga::Individual;
use crate::interrupt::IsInterrupted;
use crate::model::{Network, clearly_less};

/// A node and its hub. A hub is its own.
type Assignment = (usize, usize);

pub(crate) struct Tabu {
    /// For how many iterations an assignment stays tabu.
    tenure: usize,
    /// How many moves each iteration evaluates.
    neighbours: usize,
    /// What each of the latest iterations has given up, the oldest first.
    tabu_list: VecDeque<Vec<Assignment>>,
    uphill_moves: usize,
    aspirations: usize,
}

/// What a move must not undo. Where the hubs change, that is a hub's closing or opening, and not where each spoke goes.
fn given_up(before: &Network, after: &Network) -> Vec<Assignment> {
    let mut nodes = before.differences(after);
    let changes_role = |&node: &usize| before.is_hub(node) != after.is_hub(node);
    if nodes.iter().any(changes_role) {
        nodes.retain(changes_role);
    }
    nodes.into_iter().map(|node| (node, before.hub_of(node))).collect()
}

impl Tabu {
    pub fn new(tenure: usize, neighbours: usize) -> Self {
        Self { tenure, neighbours, tabu_list: VecDeque::new(), uphill_moves: 0, aspirations: 0 }
    }

    fn is_tabu(&self, current: &Network, neighbour: &Network) -> bool {
        let returns = |&(node, hub): &Assignment| neighbour.hub_of(node) == hub && current.hub_of(node) != hub;
        self.tabu_list.iter().flatten().any(returns)
    }

    /// The best admissible one of a sample of neighbours. By the aspiration criterion, a tabu move is admissible where
    /// it leads to a new best network.
    fn best_neighbour(&self, walk: &mut Walk, is_interrupted: IsInterrupted) -> Option<Individual> {
        let mut chosen: Option<Individual> = None;
        for _ in 0..self.neighbours.min(walk.evaluations_left()) {
            let neighbour = walk.random_neighbour();
            let current = &walk.current().network;
            if chosen.as_ref().is_none_or(|chosen| neighbour.is_better_than(chosen))
                && neighbour.network != *current
                && (!self.is_tabu(current, &neighbour.network) || neighbour.is_better_than(walk.best()))
            {
                chosen = Some(neighbour);
            }
            if is_interrupted() {
                break;
            }
        }
        chosen
    }
}

impl Baseline for Tabu {
    fn iterate(&mut self, walk: &mut Walk, is_interrupted: IsInterrupted) {
        let mut newly_tabu = Vec::new();
        if let Some(next) = self.best_neighbour(walk, is_interrupted) {
            let current = walk.current();
            self.uphill_moves += usize::from(clearly_less(current.value, next.value));
            self.aspirations += usize::from(self.is_tabu(&current.network, &next.network));
            newly_tabu = given_up(&current.network, &next.network);
            walk.move_to(next);
        }
        self.tabu_list.push_back(newly_tabu);
        if self.tabu_list.len() > self.tenure {
            self.tabu_list.pop_front();
        }
    }

    fn state(&self) -> State {
        let mut tabu_nodes = Vec::new();
        for &(node, _) in self.tabu_list.iter().flatten() {
            if !tabu_nodes.contains(&node) {
                tabu_nodes.push(node);
            }
        }
        State::Tabu { tabu_nodes, uphill_moves: self.uphill_moves, aspirations: self.aspirations }
    }
}
