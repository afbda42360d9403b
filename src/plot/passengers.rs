//! The few trips that stand for all flow on a map.

use crate::model::Instance;

pub(crate) const COUNT: usize = 24;
/// Its multiples, without their whole part, spread evenly between 0 and 1.
const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

/// The place at which the running total of the weights passes this share of their sum.
fn place_at(weights: &[f64], share: f64) -> Option<usize> {
    let mut left = share * weights.iter().sum::<f64>();
    weights.iter().position(|&weight| {
        left -= weight;
        left < 0.0
    })
}

/// The origin and the destination of each passenger. A pair gets passengers in proportion to its flow.
pub(crate) fn sample(instance: &Instance) -> Vec<[usize; 2]> {
    let passenger = |number: usize| {
        let from = place_at(instance.outflow(), (number as f64 + 0.5) / COUNT as f64)?;
        let to = place_at(&instance.flow()[from], (number as f64 * GOLDEN_RATIO).fract())?;
        Some([from, to])
    };
    (0..COUNT).filter_map(passenger).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn passengers_travel_only_where_there_is_flow_and_start_in_proportion_to_it() {
        for name in ["cab25-a0.4-f100", "us50", "postal10-s1"] {
            let instance = crate::named(name).unwrap();
            let trips = sample(&instance);
            assert_eq!(trips.len(), COUNT);
            assert!(trips.iter().all(|&[from, to]| instance.flow()[from][to] > 0.0));
            for (node, sent) in instance.outflow().iter().enumerate() {
                let starts = trips.iter().filter(|trip| trip[0] == node).count() as f64;
                assert!((starts - COUNT as f64 * sent / instance.total_flow()).abs() < 1.0, "{name}, node {node}");
            }
        }
    }
}
