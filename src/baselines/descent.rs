//! Descent with restarts: it takes the first move that improves its network, and starts afresh where none does.

use super::{Baseline, State, Walk};
use crate::ga::MoveKind;
use crate::ga::plans::TimedMove;
use crate::interrupt::IsInterrupted;

/// The moves are tried in stages, and in random order within each. Hub moves change the most, and swaps are by far the
/// most numerous.
const STAGES: [&[MoveKind]; 3] =
    [&[MoveKind::ReplaceHub, MoveKind::Open, MoveKind::Close], &[MoveKind::Shift], &[MoveKind::Swap]];

#[derive(Default)]
pub(crate) struct Descent {
    /// The moves of the present stage that have not been tried on the current network.
    untried: Vec<TimedMove>,
    /// How many stages have been begun on the current network.
    stages_begun: usize,
    restarts: usize,
}

impl Descent {
    /// `None` at a local optimum.
    fn next_move(&mut self, walk: &mut Walk) -> Option<TimedMove> {
        while self.untried.is_empty() {
            self.untried = STAGES.get(self.stages_begun)?.iter().flat_map(|&kind| walk.all_moves(kind)).collect();
            self.stages_begun += 1;
        }
        Some(self.untried.swap_remove(walk.random.below(self.untried.len())))
    }
}

impl Baseline for Descent {
    fn iterate(&mut self, walk: &mut Walk, _: IsInterrupted) {
        let next = match self.next_move(walk) {
            Some(step) => Some(walk.neighbour(step)).filter(|neighbour| neighbour.is_better_than(walk.current())),
            None => {
                self.restarts += 1;
                Some(walk.random_network())
            }
        };
        if let Some(next) = next {
            walk.move_to(next);
            self.untried.clear();
            self.stages_begun = 0;
        }
    }

    fn state(&self) -> State {
        State::Descent { restarts: self.restarts }
    }
}
