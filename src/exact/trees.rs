//! Which tree proves which model.

use super::center::CenterTree;
use super::median::MedianTree;
use super::multiple::MultipleTree;
use super::proof::Proof;
use crate::model::Problem;

pub(super) fn proof_for(problem: &Problem) -> Box<dyn Proof> {
    match problem.model() {
        model if model.is_center() => Box::new(CenterTree::new(problem)),
        model if model.multiple => Box::new(MultipleTree::new(problem)),
        _ => Box::new(MedianTree::new(problem)),
    }
}
