//! People mark two places that no road joins with a huge distance, such as 99999 or 1e20.
//!
//! A network is always priced with the distances as they are given. Recognising such marks only lets the solvers work
//! with numbers of ordinary size, and lets a result say that it relies on one.

use std::sync::OnceLock;

use super::{Instance, Matrix, Parts, Traffic, shorten};
use crate::order::sort_by_number;
use crate::text::{count, counted, trimmed};

/// A mark is at least so many times the longest road: where it is a number like 999 or 1000, where it is any one
/// number, and where the marks differ.
const GAP_BELOW_ROUND_MARK: f64 = 3.0;
const GAP_BELOW_ONE_MARK: f64 = 100.0;
const GAP_BELOW_ANY_MARKS: f64 = 1e6;
/// No smaller number is taken for a mark, or for a round one.
const LEAST_MARK: f64 = 99.0;
const LEAST_ROUND_MARK: f64 = 999.0;
/// The detours try so many stopovers divided by the pairs of nodes, which is all of them up to about 600 nodes.
const STOPOVERS_TIMES_PAIRS: usize = 200_000_000;
/// The local search sees a mark as little more than so many times the longest road. That is enough to avoid it, and
/// leaves its running sums some ten correct digits.
const PENALTY: f64 = 1e4;

#[derive(Debug)]
pub(crate) struct MissingRoads {
    instance: Instance,
    /// Every longer distance marks a missing road.
    longest_road: f64,
    with_detours: OnceLock<Instance>,
    with_penalties: OnceLock<Instance>,
}

impl MissingRoads {
    /// Looks for the lowest gap among the distances below which the roads still join most of the nodes.
    pub fn find(instance: &Instance) -> Option<Self> {
        let distance = instance.distance();
        let ranges = ranges_by_power_of_two(distance);
        let mut gaps = ranges.windows(2).map(|pair| (pair[0].greatest, pair[1]));
        let (longest_road, _) =
            gaps.find(|&(below, above)| above.holds_marks(below) && joins_most_nodes(distance, below))?;
        let [with_detours, with_penalties] = Default::default();
        Some(Self { instance: instance.clone(), longest_road, with_detours, with_penalties })
    }

    pub fn is_missing(&self, from: usize, to: usize) -> bool {
        self.instance.distance()[from][to] > self.longest_road
    }

    /// The instance with a detour over other nodes in place of each missing road. No distance is longer than before,
    /// so a lower bound for this instance holds for the given one.
    pub fn with_detours(&self) -> &Instance {
        self.with_detours.get_or_init(|| {
            let detours = self.shortest_paths();
            let longest = detours.iter().flatten().copied().filter(|length| length.is_finite()).fold(0.0, f64::max);
            // Where flow must cross to an island, the marks are a real part of the cost. Otherwise any length will do.
            let flows = self.instance.flow().values();
            let has_to_cross =
                detours.iter().flatten().zip(flows).any(|(length, &flow)| length.is_infinite() && flow > 0.0);
            let penalties = self.with_penalties().distance();
            self.with_marks_replaced(|from, to| match detours[from][to] {
                f64::INFINITY if has_to_cross => penalties[from][to],
                length => length.min(longest),
            })
        })
    }

    /// The instance with its marks shrunk, but kept in their order.
    pub fn with_penalties(&self) -> &Instance {
        let penalty = PENALTY * self.longest_road;
        let shrunk = |mark: f64| penalty * (1.0 + libm::log(mark / penalty).max(0.0));
        self.with_penalties
            .get_or_init(|| self.with_marks_replaced(|from, to| shrunk(self.instance.distance()[from][to])))
    }

    /// No distance grows.
    fn with_marks_replaced(&self, replacement: impl Fn(usize, usize) -> f64) -> Instance {
        let given = self.instance.distance();
        let distance = Matrix::from_fn(given.size(), |from, to| match self.is_missing(from, to) {
            true => replacement(from, to).min(given[from][to]),
            false => given[from][to],
        });
        Parts { distance, ..self.instance.parts().clone() }.unchecked()
    }

    /// The Floyd–Warshall algorithm over the roads. A length is infinite where it finds no path.
    fn shortest_paths(&self) -> Vec<Vec<f64>> {
        let size = self.instance.size();
        let road = |&length: &f64| if length > self.longest_road { f64::INFINITY } else { length };
        let mut lengths: Vec<Vec<f64>> =
            self.instance.distance().rows().map(|row| row.iter().map(road).collect()).collect();
        for stopover in (0..size).step_by(size.div_ceil(STOPOVERS_TIMES_PAIRS / (size * size))) {
            let onward = lengths[stopover].clone();
            for row in &mut lengths {
                let way_there = row[stopover];
                shorten(row, way_there, 1.0, &onward);
            }
        }
        lengths
    }

    /// Says how many distances were taken for marks.
    pub fn note(&self) -> String {
        let marks = self.instance.distance().values().iter().filter(|&&length| length > self.longest_road);
        let least = in_words(marks.clone().copied().fold(f64::INFINITY, f64::min));
        let distances = counted(marks.count(), "distance");
        format!("Hublab treats {distances} of {least} or more as missing roads, and avoids those links where it can.")
    }

    /// The missing roads that carry flow and, where the longest trip is the objective, those on that trip.
    fn used_by(&self, traffic: &Traffic) -> Vec<[usize; 2]> {
        let mut links: Vec<[usize; 2]> = traffic.lanes.iter().map(|lane| [lane.from, lane.to]).collect();
        for (node, uses) in traffic.uses.iter().enumerate() {
            for used in uses {
                links.extend((used.sent > 0.0).then_some([node, used.hub]));
                links.extend((used.received > 0.0).then_some([used.hub, node]));
            }
        }
        if let Some(trip) = traffic.critical_trip() {
            links.extend(trip.stops.array_windows::<2>());
        }
        links.retain(|&[from, to]| self.is_missing(from, to));
        // A road is listed once, though it may be used in both directions.
        let road = |&[from, to]: &[usize; 2]| from.min(to) * self.instance.size() + from.max(to);
        sort_by_number(&mut links, |link| road(link) as f64);
        links.dedup_by_key(|link| road(link));
        links
    }

    /// Says that a network relies on missing roads, if it does. `network` names it, as in "This network".
    pub fn warning(&self, network: &str, traffic: &Traffic) -> Option<String> {
        let links = self.used_by(traffic);
        let &[from, to] = links.first()?;
        let others = match links.len() - 1 {
            0 => String::new(),
            1 => " It uses one more such link.".into(),
            more => format!(" It uses {} more such links.", count(more)),
        };
        let mark = in_words(self.instance.distance()[from][to]);
        let [from, to] = [from, to].map(|node| self.instance.describe(node));
        Some(format!(
            "{network} uses the link from {from} to {to}, whose distance of {mark} seems to mean that there is no \
             road.{others} The results include the full length of such links."
        ))
    }
}

fn in_words(mark: f64) -> String {
    if mark < 1e12 { trimmed(mark) } else { format!("{mark:e}") }
}

impl Parts {
    /// The same with detours for any missing roads, to judge scales or to draw a map by.
    pub fn with_detours(&self) -> Self {
        let roads = self.clone().check().ok().and_then(|instance| MissingRoads::find(&instance));
        roads.as_ref().map_or(self, |roads| roads.with_detours().parts()).clone()
    }
}

#[derive(Clone, Copy)]
struct Range {
    least: f64,
    greatest: f64,
}

impl Range {
    /// Whether these distances look like marks, where the next shorter one has this length.
    fn holds_marks(self, below: f64) -> bool {
        let gap = self.least / below;
        let power_of_ten = libm::exp10(libm::log10(self.least).round());
        let least_gap = if self.least >= LEAST_ROUND_MARK && (power_of_ten - self.least).abs() <= 1.0 {
            GAP_BELOW_ROUND_MARK
        } else if self.least == self.greatest {
            GAP_BELOW_ONE_MARK
        } else {
            GAP_BELOW_ANY_MARKS
        };
        self.least >= LEAST_MARK && gap >= least_gap
    }
}

/// The positive distances, grouped by their binary exponent, in rising order. That finds every gap without sorting.
fn ranges_by_power_of_two(distance: &Matrix) -> Vec<Range> {
    let mut ranges = vec![Range { least: f64::INFINITY, greatest: 0.0 }; f64::MAX_EXP as usize * 2];
    for &length in distance.values().iter().filter(|&&length| length > 0.0) {
        let range = &mut ranges[(length.to_bits() >> (f64::MANTISSA_DIGITS - 1)) as usize];
        *range = Range { least: range.least.min(length), greatest: range.greatest.max(length) };
    }
    ranges.retain(|range| range.greatest > 0.0);
    ranges
}

/// Whether more than half of the nodes can reach each other over links of at most this length, taken either way.
fn joins_most_nodes(distance: &Matrix, longest: f64) -> bool {
    let mut unreached: Vec<usize> = (0..distance.size()).collect();
    while let Some(start) = unreached.pop() {
        let mut component = vec![start];
        let mut next = 0;
        while let Some(&node) = component.get(next) {
            let is_joined = |&mut other: &mut usize| distance[node][other].min(distance[other][node]) <= longest;
            component.extend(unreached.extract_if(.., is_joined));
            next += 1;
        }
        // Two nodes that lie close together say nothing about what an ordinary distance is.
        if component.len() > (distance.size() / 2).max(2) {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Network;

    /// Places on a line, with one distance replaced in both directions.
    fn on_a_line(places: &[f64], pair: [usize; 2], length: f64) -> Instance {
        let distance = Matrix::from_fn(places.len(), |from, to| match pair == [from, to] || pair == [to, from] {
            true => length,
            false => (places[from] - places[to]).abs(),
        });
        Parts::new("line", Matrix::from_fn(places.len(), |_, _| 1.0), distance).check().unwrap()
    }

    const PLACES: [f64; 5] = [0.0, 30.0, 70.0, 150.0, 300.0];

    #[test]
    fn marks_are_told_from_long_and_short_distances() {
        let is_mark = |length: f64| MissingRoads::find(&on_a_line(&PLACES, [0, 2], length)).is_some();
        assert!([999.0, 1000.0, 99999.0, 65535.0, 1e20, 1e60].into_iter().all(is_mark));
        assert!(![0.0, 1e-9, 70.0, 2345.0].into_iter().any(is_mark));
        let two_towns = [0.0, 1.0, 2.0, 3.0, 5001.0, 5002.0];
        assert!(MissingRoads::find(&on_a_line(&two_towns, [0, 1], 1.0)).is_none());
        for name in ["cab25-a0.4-f100", "us276", "postal300-s1", "postal5-s1"] {
            assert!(MissingRoads::find(&crate::named(name).unwrap()).is_none(), "{name}");
        }
    }

    #[test]
    fn a_detour_is_the_shortest_path_and_a_penalty_keeps_the_order() {
        let replaced = |mark: f64| {
            let roads = MissingRoads::find(&on_a_line(&PLACES, [0, 2], mark)).unwrap();
            assert_eq!(roads.with_detours(), &on_a_line(&PLACES, [0, 2], 70.0));
            roads.with_penalties().distance()[0][2]
        };
        assert_eq!(replaced(99999.0), 99999.0);
        assert!(99999.0 < replaced(1e10) && replaced(1e10) < replaced(1e20) && replaced(1e60) < 1e9);
    }

    #[test]
    fn a_missing_road_does_not_distort_the_map_or_the_scale_of_the_hub_costs() {
        let priced = |length: f64| {
            let parts = on_a_line(&PLACES, [0, 2], length).parts().clone();
            Parts { fixed_cost: Some(vec![0.001; 5]), ..parts }.check().unwrap()
        };
        let [whole, marked] = [70.0, 1e20].map(|length| priced(length).drawable());
        assert_eq!(marked.parts().positions, whole.parts().positions);
        assert!(whole.parts().mismatch().is_some() && marked.parts().mismatch() == whole.parts().mismatch());
    }

    #[test]
    fn only_a_network_that_uses_a_missing_road_is_warned_of_it() {
        let instance = on_a_line(&PLACES, [0, 2], 99999.0);
        let roads = MissingRoads::find(&instance).unwrap();
        let warning = |hubs: [usize; 5], multiple: bool| {
            let allocation = if multiple { crate::Allocation::Multiple } else { crate::Allocation::Single };
            let model = crate::model::Model { allocation, ..Default::default() };
            roads.warning("It", &Traffic::of(&instance, &Network::built(hubs.to_vec()), model))
        };
        assert!(roads.note().contains("2 distances of 99,999 or more"));
        assert_eq!(warning([1; 5], false), None);
        for uses_it in [[2; 5], [0, 0, 2, 2, 2]] {
            assert!(warning(uses_it, false).unwrap().contains("from node 1 to node 3, whose distance of 99,999 seems"));
        }
        // With any hub to choose from, the flows go round by the second node.
        assert!(warning([0, 1, 2, 2, 2], false).is_some() && warning([0, 1, 2, 2, 2], true).is_none());
    }
}
