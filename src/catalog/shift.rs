//! A constructed example over periods, in which the pattern of demand shifts. It is no history and no forecast: each
//! pair's share of the flow moves in equal steps from CAB's of 1970 to that among the flights of 2008.

use super::{US_AIRPORTS, cab_parts, us};
use crate::error::Result;
use crate::formats::cab;
use crate::model::{Matrix, Parts, Positions, least_by};

const PERIODS: usize = 8;
/// All demand grows by this share in each period.
const GROWTH: f64 = 0.15;
/// An airport counts for the nearest of the cities, if that is no more kilometres away than this.
const CATCHMENT: f64 = 60.0;

/// Each pair of cities' share of the flights between their airports.
fn shares_of_2008(cities: &Parts) -> Result<Matrix> {
    let airports = us::airports(US_AIRPORTS)?;
    let size = cities.flow.size();
    let points = [cities, &airports].into_iter().flat_map(|parts| &parts.positions).flat_map(|own| own.points.clone());
    let places = Positions::geographic(points.collect());
    let city_of = |airport: usize| {
        let distance = |city: usize| places.distance(city, size + airport);
        least_by(0..size, distance).filter(|&city| distance(city) <= CATCHMENT)
    };
    let served: Vec<(usize, usize)> =
        (0..US_AIRPORTS).filter_map(|airport| Some((airport, city_of(airport)?))).collect();
    let mut flights = vec![0.0; size * size];
    for &(from, origin) in &served {
        for &(to, destination) in served.iter().filter(|&&(_, destination)| destination != origin) {
            flights[origin * size + destination] += airports.flow[from][to];
        }
    }
    let total: f64 = flights.iter().sum();
    Ok(Matrix::new(size, flights).scaled(1.0 / total))
}

pub(super) fn cities() -> Result<Parts> {
    let parts = cab_parts(cab::CITIES, 0.4, 200.0);
    let late = shares_of_2008(&parts)?;
    let mut volume = 1.0;
    let mut periods = Vec::new();
    for period in 0..PERIODS {
        let share = period as f64 / (PERIODS - 1) as f64;
        let blend = |from: usize, to: usize| volume * ((1.0 - share) * parts.flow[from][to] + share * late[from][to]);
        periods.push(((period + 1).to_string(), Matrix::from_fn(cab::CITIES, blend)));
        volume *= 1.0 + GROWTH;
    }
    Ok(parts.with_periods(periods))
}
