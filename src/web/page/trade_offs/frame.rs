//! One strategy at one moment. Frames share the networks that stay on the front.

use crate::ga::fitness::Weights;
use crate::model::Instance;
use crate::order::sort_by_number;
use crate::pareto::{Objectives, Point};
use crate::run::{FrontSnapshot, Member, Progress, Strategy};
use crate::web::page::shell::Shared;

pub(super) struct Mark {
    pub point: Point,
    pub overloads: bool,
}

pub(super) struct Frame {
    pub strategy: Strategy,
    pub progress: Progress,
    /// By rising cost.
    pub front: Vec<Shared<Mark>>,
    pub population: Vec<Member>,
    pub weights: Option<Weights>,
    pub best: Option<Point>,
}

impl Frame {
    pub fn new(instance: &Instance, strategy: Strategy, snapshot: FrontSnapshot, earlier: Option<&Self>) -> Self {
        let FrontSnapshot { progress, front, new_points, population, weights, best } = snapshot;
        let mut new = new_points.into_iter().peekable();
        let kept = earlier.map_or(&[][..], |earlier| &earlier.front);
        let mark = |at: Objectives| match new.next_if(|point| point.objectives() == at) {
            Some(point) => Some(Shared::new(Mark { overloads: !instance.is_feasible(&point.network), point })),
            None => kept.get(kept.partition_point(|mark| mark.point.cost < at.cost)).cloned(),
        };
        Self { strategy, progress, front: front.into_iter().filter_map(mark).collect(), population, weights, best }
    }

    pub fn objectives(&self) -> Vec<Objectives> {
        self.front.iter().map(|mark| mark.point.objectives()).collect()
    }
}

/// The non-dominated points of some frames, by rising cost, each with the first strategy that has it.
pub(super) fn merged<'a>(frames: impl Iterator<Item = &'a Frame>) -> Vec<(Strategy, Shared<Mark>)> {
    let mut all: Vec<(Strategy, Shared<Mark>)> =
        frames.flat_map(|frame| frame.front.iter().map(|mark| (frame.strategy, mark.clone()))).collect();
    sort_by_number(&mut all, |(_, mark)| mark.point.cost);
    all.dedup_by(|later, kept| kept.1.point.objectives().covers(later.1.point.objectives()));
    all
}
