//! Random search: it draws one network after another, and learns nothing from any of them.

use super::{Baseline, State, Walk};
use crate::interrupt::IsInterrupted;

pub(crate) struct RandomSearch;

impl Baseline for RandomSearch {
    fn iterate(&mut self, walk: &mut Walk, _: IsInterrupted) {
        let network = walk.random_network();
        walk.move_to(network);
    }

    fn state(&self) -> State {
        State::Random
    }
}
