//! One strategy at one moment. Frames share the networks that stay on the front.

use std::sync::Arc;

use crate::error::Result;
use crate::ga::fitness::Band;
use crate::model::Problem;
use crate::model::clearly_less;
use crate::order::sort_by_number;
use crate::pareto::{Objectives, Point};
use crate::run::{Diversity, FrontSnapshot, Member, Progress, Strategy};
use crate::state::player::{self, Lane, Slice};
use crate::state::trade_offs::axes::Extent;
use crate::state::trade_offs::collapse::Collapse;
use crate::web::page::jobs::Client;
use crate::web::page::player::WorkerFrame;
use crate::web::page::shell::Shared;
use crate::web::protocol::solver::{AdvanceFront, StartFront};

pub struct Mark {
    pub point: Point,
    pub overloads: bool,
}

impl Mark {
    pub fn new(problem: &Problem, point: Point) -> Shared<Self> {
        Shared::new(Self { overloads: !problem.instance().is_feasible(&point.network), point })
    }
}

pub struct Frame {
    pub strategy: Strategy,
    pub progress: Progress,
    /// By rising cost.
    pub front: Vec<Shared<Mark>>,
    pub population: Vec<Member>,
    pub diversity: Diversity,
    pub field: Arc<[Band]>,
    pub best: Option<Point>,
    pub extent: Option<Extent>,
    pub collapse: Option<Collapse>,
}

impl WorkerFrame for Frame {
    type Report = FrontSnapshot;

    fn start(client: Client, lane: &Lane) -> impl Future<Output = Result<FrontSnapshot>> {
        client.run(&lane.problem, StartFront(lane.settings.clone()))
    }

    fn advance(client: Client, slice: Slice) -> impl Future<Output = Result<FrontSnapshot>> {
        client.ask(AdvanceFront(slice))
    }

    fn new(snapshot: FrontSnapshot, Lane { problem, settings, .. }: &Lane, before: Option<&Self>) -> Self {
        let extent = Extent::of(&snapshot.population);
        let collapse = Collapse::of(&snapshot, settings);
        let FrontSnapshot { progress, front, new_points, population, diversity, field, best } = snapshot;
        let mut new = new_points.into_iter().peekable();
        let kept = before.map_or(&[][..], |before| &before.front);
        let mark = |at: Objectives| match new.next_if(|point| point.objectives() == at) {
            Some(point) => Some(Mark::new(problem, point)),
            None => kept.get(kept.partition_point(|mark| mark.point.cost < at.cost)).cloned(),
        };
        let front = front.into_iter().filter_map(mark).collect();
        Self {
            strategy: settings.strategy,
            progress,
            front,
            population,
            diversity,
            field: field.into(),
            best,
            extent,
            collapse,
        }
    }
}

impl player::Frame for Frame {
    fn progress(&self) -> &Progress {
        &self.progress
    }
}

impl Frame {
    pub fn objectives(&self) -> Vec<Objectives> {
        self.front.iter().map(|mark| mark.point.objectives()).collect()
    }

    /// Whether this very point is on its front. A better one does not count.
    pub fn has(&self, point: &Point) -> bool {
        // The front is in order of rising cost.
        let first = self.front.partition_point(|mark| clearly_less(mark.point.cost, point.cost));
        let as_costly = self.front[first..].iter().take_while(|mark| !clearly_less(point.cost, mark.point.cost));
        as_costly.map(|mark| mark.point.objectives()).any(|own| own.coincides_with(point.objectives()))
    }
}

/// The non-dominated points of all frames, or of `only` one strategy's, by rising cost.
pub fn merged(frames: &[Shared<Frame>], only: Option<Strategy>) -> Vec<Shared<Mark>> {
    let frames = frames.iter().filter(|frame| only.is_none_or(|only| only == frame.strategy));
    let mut all: Vec<Shared<Mark>> = frames.flat_map(|frame| frame.front.iter().cloned()).collect();
    sort_by_number(&mut all, |mark| mark.point.second());
    sort_by_number(&mut all, |mark| mark.point.cost);
    all.dedup_by(|later, kept| kept.point.objectives().weakly_dominates(later.point.objectives()));
    all
}
