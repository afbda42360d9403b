//! Published costs, to show beside a result. No solver sees them.

use super::Named;
use crate::formats::cab::{figure, records};
use crate::model::{Allocation, Instance, Model, Objective, Problem};

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct BestKnown {
    pub instance: String,
    /// The number of hubs, where that is fixed.
    pub hubs: Option<usize>,
    pub model: Model,
    /// Of the objective.
    pub value: f64,
    pub proven: bool,
    pub source: String,
    fingerprint: f64,
}

impl BestKnown {
    /// How far a published cost may be from the true one.
    pub const PRECISION: f64 = 0.02;
    /// The same for a longest trip.
    const PRECISION_OF_TRIPS: f64 = 0.0001;

    pub fn precision(&self) -> f64 {
        match self.model.objective {
            Objective::Cost => Self::PRECISION,
            Objective::LongestTrip => Self::PRECISION_OF_TRIPS,
        }
    }

    pub fn is_reached_by(&self, value: f64) -> bool {
        value <= self.value + self.precision()
    }

    pub fn title(&self) -> &'static str {
        match (self.proven, self.model.objective) {
            (true, _) => "proven optimum",
            (false, Objective::LongestTrip) => "best known length",
            (false, Objective::Cost) => "best known cost",
        }
    }

    /// How a value compares, in words.
    pub fn verdict(&self, value: f64) -> String {
        match value - self.value {
            gap if gap.abs() <= self.precision() => format!("Equals the {}", self.title()),
            gap => {
                let share = gap.abs() / self.value;
                let side = if gap > 0.0 { "above" } else { "below" };
                format!("{} {side} the {}", crate::text::difference(share), self.title())
            }
        }
    }
}

fn table() -> impl Iterator<Item = BestKnown> {
    records(include_str!("../../www/data/best-known.csv")).map(|row| {
        let [instance, hubs, value, proven, source, fingerprint, allocation, objective] =
            std::array::from_fn(|column| row[column]);
        BestKnown {
            instance: instance.into(),
            hubs: hubs.parse().ok(),
            model: Model {
                allocation: if allocation == "multiple" { Allocation::Multiple } else { Allocation::Single },
                objective: Objective::ALL.into_iter().find(|own| own.key() == objective).unwrap_or_default(),
            },
            value: figure(value),
            proven: proven == "true",
            source: source.into(),
            fingerprint: figure(fingerprint),
        }
    })
}

/// The 61 AP and 80 CAB instances.
pub(crate) fn benchmarks() -> impl Iterator<Item = BestKnown> {
    table().filter(|known| known.hubs.is_none())
}

/// The 20 CAB benchmarks with this many cities.
pub(crate) fn cab_benchmarks(cities: usize) -> Vec<Named> {
    let published = benchmarks().filter_map(|known| Named::parse(&known.instance).ok());
    published.filter(|named| matches!(named, Named::Cab { size, .. } if *size == cities)).collect()
}

/// Goes by the instance's numbers and not by its name, so that an edited benchmark has none and one from a file has.
pub(crate) fn best_known(problem: &Problem) -> Option<BestKnown> {
    if !problem.rules().is_empty() || problem.has_periods() {
        return None;
    }
    let is_alike = |known: &BestKnown| known.hubs == problem.hub_count() && known.model == problem.model();
    let own = fingerprint(problem.instance(), problem.model());
    table().find(|known| is_alike(known) && (known.fingerprint - own).abs() < 1e-9)
}

/// A number that moves with every value that the objective depends on. Unlike a hash, it hardly moves with rounding.
pub(crate) fn fingerprint(instance: &Instance, model: Model) -> f64 {
    let parts = instance.parts();
    let factors = instance.factors();
    let counts_costs = model.objective.counts_costs();
    let lists: [&[f64]; 5] = [
        if counts_costs { parts.flow.values() } else { &[] },
        parts.distance.values(),
        &[factors.collection, factors.transfer, factors.distribution],
        parts.fixed_cost.as_deref().filter(|_| counts_costs).unwrap_or_default(),
        parts.capacity.as_deref().unwrap_or_default(),
    ];
    // Each place has a scrambled weight from 1 to about 2, so that the order of the values counts too.
    let weight = |index: u32| 1.0 + f64::from(index.wrapping_mul(index).wrapping_mul(0x9e37_79b9)) / 4e9;
    let mixed = |values: &[f64]| libm::log1p(values.iter().zip(1..).map(|(value, index)| value * weight(index)).sum());
    lists.into_iter().zip(1..).map(|(values, index)| weight(index) * mixed(values)).sum()
}

/// The thesis's mean cost over 50 runs with one crossover, from its appendix A.
pub(crate) fn thesis_mean(instance: &str, crossover: &str) -> Option<f64> {
    const MEANS: &str = include_str!("../../www/data/thesis-means.csv");
    let column = MEANS.lines().next()?.split(',').position(|name| name == crossover)?;
    records(MEANS).find(|row| row[0] == instance)?.get(column)?.parse().ok()
}

/// Each published value with its problem. Those on AP are left out where its files are missing.
#[cfg(test)]
pub(crate) fn published_problems() -> impl Iterator<Item = (BestKnown, Problem)> {
    use crate::model::{Changes, Specification};
    let folder = crate::model::fixtures::data_folder("HUBLAB_AP_DIR");
    let has_ap = folder.is_some();
    table().filter(move |known| has_ap || known.instance.starts_with("cab")).map(move |known| {
        let named = Named::parse(&known.instance).unwrap();
        let read =
            |name: String| crate::SourceFile::new(&name, std::fs::read(folder.as_ref().unwrap().join(&name)).unwrap());
        let instance = named.build(&named.files().into_iter().map(read).collect::<Vec<_>>()).unwrap();
        // The literature has the center problem without AP's factors for collection and distribution.
        let one = (known.model.objective == Objective::LongestTrip).then_some(1.0);
        let changes =
            Changes { fixed_cost: known.hubs.map(|_| 0.0), collection: one, distribution: one, ..Changes::default() };
        let problem =
            Problem::specified(instance, Specification { changes, hubs: known.hubs, ..Specification::default() })
                .unwrap();
        let problem = problem.allocation(known.model.allocation).objective(known.model.objective);
        (known, problem)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Matrix, Parts};

    #[test]
    fn each_row_belongs_to_its_own_instance() {
        for (known, problem) in published_problems() {
            let own = fingerprint(problem.instance(), known.model);
            assert_eq!(best_known(&problem).as_ref(), Some(&known), "fingerprint {own:.11}");
        }
        assert_eq!(benchmarks().count(), 141);
    }

    #[test]
    fn an_edited_benchmark_has_no_optimum() {
        let instance = crate::named("cab25-a0.4-f100").unwrap();
        let flow =
            Matrix::from_fn(25, |from, to| instance.flow()[from][to] + if (from, to) == (3, 9) { 1e-7 } else { 0.0 });
        assert_eq!(best_known(&Problem::of(Parts { flow, ..instance.parts().clone() }.check().unwrap(), None)), None);
        assert_eq!(best_known(&Problem::of(instance, Some(3))), None);
    }
}
