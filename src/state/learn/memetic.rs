//! A small population before and after local search. Each path has one network, and then each cheaper one on its way.

use std::sync::Arc;

use super::generation::{SIZE, ga_after, networks_of};
use crate::model::{Instance, Network, Problem, Solution, clearly_less};
use crate::plot::gallery::{Card, Gallery};
use crate::plot::{Axis, Chart, Dot, HeredityMap, Ink, Layer, Origin};
use crate::text::{counted, grouped};

/// The random networks that the lesson on one generation starts from.
pub(crate) fn population(problem: &Problem, seed: u64) -> Vec<Network> {
    ga_after(problem, seed, 0).map(|ga| networks_of(&ga)).unwrap_or_default()
}

pub(crate) fn most_moves(paths: &[Vec<Solution>]) -> usize {
    paths.iter().map(|path| path.len() - 1).max().unwrap_or(0)
}

/// A search that has ended stays where it is.
fn after(path: &[Solution], moves: usize) -> &Solution {
    &path[moves.min(path.len() - 1)]
}

/// `optimum` is the least cost of all, where that is known.
pub(crate) fn gallery(
    instance: &Arc<Instance>,
    paths: &[Vec<Solution>],
    moves: usize,
    optimum: Option<f64>,
) -> Gallery {
    let card = |place: usize, solution: &Solution, origin| {
        let picture = HeredityMap::plain(instance, &solution.network, origin);
        Card::new(format!("Network {}", place + 1), picture, solution.value)
    };
    let improved = |(place, path): (usize, &Vec<Solution>)| {
        let now = after(path, moves);
        let role = if is_optimal(now, optimum) { ("Optimum", Ink::Good) } else { ("Stuck", Ink::Muted) };
        let has_ended = moves > 0 && moves + 1 >= path.len();
        Card { role: has_ended.then_some(role), ..card(place, now, Some(Origin::A)) }
    };
    let heading = match moves {
        0 => "The same networks, ready for local search".into(),
        _ if moves == most_moves(paths) => "After local search".into(),
        _ => format!("After {} of local search", counted(moves, "step")),
    };
    let before = paths.iter().enumerate().map(|(place, path)| card(place, &path[0], None)).collect();
    let populations =
        [("Before local search".into(), before), (heading, paths.iter().enumerate().map(improved).collect())];
    Gallery { places: SIZE, populations }
}

fn is_optimal(solution: &Solution, optimum: Option<f64>) -> bool {
    // Best known costs are rounded to two decimals.
    optimum.is_some_and(|optimum| !clearly_less(optimum + 0.005, solution.value))
}

pub(crate) fn sentence(paths: &[Vec<Solution>], moves: usize, optimum: Option<f64>) -> String {
    let mean =
        |moves: usize| grouped(paths.iter().map(|path| after(path, moves).value).sum::<f64>() / paths.len() as f64, 0);
    if moves == 0 {
        return format!("These {} random networks have a mean cost of {} miles per passenger.", paths.len(), mean(0));
    }
    let fall = format!("The mean cost has fallen from {} to {}.", mean(0), mean(moves));
    let searching = paths.iter().filter(|path| moves + 1 < path.len()).count();
    if searching > 0 {
        return format!("{fall} Local search can still improve {searching} of the {} networks.", paths.len());
    }
    let ends: Vec<&Solution> = paths.iter().map(|path| after(path, moves)).collect();
    let optimal = ends.iter().filter(|end| is_optimal(end, optimum)).count();
    if optimal == ends.len() {
        return format!("{fall} All {optimal} searches have ended in the optimum.");
    }
    let distinct = (0..ends.len()).filter(|&one| ends[..one].iter().all(|other| other.network != ends[one].network));
    let optima = counted(distinct.count(), "different network");
    format!("{fall} The {} searches have ended in {optima}, and {optimal} of them reached the optimum.", ends.len())
}

/// A line for each network, as far as it has come.
pub(crate) fn chart(paths: &[Vec<Solution>], moves: usize) -> Chart {
    let costs = paths.iter().flatten().map(|point| point.value);
    let mut chart = Chart::new(Axis::counting("Step", most_moves(paths).max(1)), Axis::over("Cost", costs));
    for path in paths {
        let points: Vec<[f64; 2]> =
            path.iter().take(moves + 1).enumerate().map(|(step, point)| [step as f64, point.value]).collect();
        let end = points.last().map(|&end| Dot::new(end, Origin::A.ink(), 3.0));
        chart.layers.extend([Layer::line(points, Origin::A.ink(), 1.3), Layer::Dots(end.into_iter().collect())]);
    }
    chart
}
