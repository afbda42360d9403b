//! Flights in 2008 between the busiest airports of the contiguous United States.

use crate::error::Result;
use crate::formats::cab::{figure, places, records};
use crate::model::{Factors, Matrix, Parts};

const MILES_PER_KM: f64 = 0.621_371;
/// A hub costs as much as flying all flow this many miles.
const HUB_MILES: f64 = 50.0;

/// Flows are thousands of flights, and distances great-circle miles. Capacities follow the simple rule.
pub(super) fn airports(size: usize) -> Result<Parts> {
    let (names, positions) = places(include_str!("../../www/data/us-airports.csv"), size);
    let mut flow = vec![0.0; size * size];
    for (row, cells) in flow.chunks_mut(size).zip(records(include_str!("../../www/data/us-flights.csv"))) {
        for (flights, cell) in row.iter_mut().zip(cells).filter(|(_, cell)| !cell.is_empty()) {
            *flights = figure(cell) / 1000.0;
        }
    }
    let bare = Parts::new("us", Matrix::new(size, flow), positions.distances(MILES_PER_KM)).check()?;
    Ok(Parts {
        factors: Factors { transfer: 0.6, ..Factors::ONES },
        fixed_cost: Some(vec![(HUB_MILES * bare.total_flow()).round(); size]),
        capacity: Some(bare.simple_capacities()),
        node_names: Some(names),
        positions: Some(positions),
        ..bare.parts().clone()
    })
}
