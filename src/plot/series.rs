//! Which colour and shape each algorithm has. One keeps its own in every view, whichever others are shown.

use super::colours::SERIES_COUNT;
use crate::ga::Crossover;
use crate::run::{Method, SearchKind, Settings};
use crate::study::Plan;

/// Series from here on belong to no algorithm.
const FIRST_SPARE: usize = 11;
/// The first script of a plan has this one, and the others have the other spare ones.
pub(super) const SCRIPT_SERIES: usize = 14;

impl Settings {
    /// That of its script, of its method or, for the classic GA, of its crossover.
    pub(crate) fn series(&self) -> usize {
        match (self.method, self.crossover) {
            _ if self.script.is_some() => SCRIPT_SERIES,
            (Method::Script, _) => SCRIPT_SERIES,
            (Method::Classic, Crossover::Bcrc) => 0,
            (Method::Classic, Crossover::Dcec) => 1,
            (Method::Classic, Crossover::Resc) => 2,
            (Method::Classic, Crossover::Mcec) => 3,
            (Method::Memetic, _) => 4,
            (Method::Exact, _) => 5,
            (Method::Annealing, _) => 6,
            (Method::Tabu, _) => 7,
            (Method::Descent, _) => 8,
            (Method::Random, _) => 9,
            (Method::Classic, Crossover::Uniform) => 10,
        }
    }
}

/// Gives each its wish, unless an earlier one has that. The others get the series that are left, the spare ones first.
fn distinct(wishes: &[Option<usize>]) -> Vec<usize> {
    let unwished = (FIRST_SPARE..SERIES_COUNT).chain(0..FIRST_SPARE).filter(|&series| !wishes.contains(&Some(series)));
    let mut left = unwished.chain(SERIES_COUNT..);
    let granted = |place: usize| wishes[place].filter(|&wish| !wishes[..place].contains(&Some(wish)));
    (0..wishes.len()).map(|place| granted(place).or_else(|| left.next()).unwrap_or_default()).collect()
}

impl Plan {
    /// One for each of these spellings, and then for each imported algorithm.
    fn series_of(&self, spellings: &[String]) -> Vec<usize> {
        let wish = |spelling: &String| {
            let algorithm = self.algorithm(spelling).ok()?;
            Some(match algorithm.search_kind() {
                SearchKind::Single(_) => algorithm.settings.series(),
                SearchKind::Front(strategy) => strategy.series(),
            })
        };
        let mut wishes: Vec<Option<usize>> = spellings.iter().map(wish).collect();
        wishes.resize(spellings.len() + self.algorithms.len() - self.own().algorithms.len(), None);
        distinct(&wishes)
    }

    /// One for each listed algorithm, and then for each imported one.
    pub(crate) fn listed_series(&self) -> Vec<usize> {
        self.series_of(&self.listed())
    }

    /// One for each algorithm. Where a setting of several is varied, all the values of one share its series.
    pub(crate) fn series(&self) -> Vec<usize> {
        let listed = self.listed().len();
        if listed == 1 {
            return self.series_of(&self.own().algorithms);
        }
        let copies = |place: usize| if place < listed { self.combinations() } else { 1 };
        self.listed_series().into_iter().enumerate().flat_map(|(place, series)| vec![series; copies(place)]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::Strategy;
    use crate::study::Varied;

    fn plan(algorithms: &str) -> Plan {
        Plan { algorithms: algorithms.split(',').map(String::from).collect(), ..Plan::default() }
    }

    #[test]
    fn an_algorithm_keeps_its_series_in_any_company_and_no_two_share_one() {
        assert_eq!(plan("mcec,tabu,bcrc").series(), [3, 7, 0]);
        assert_eq!(plan("bcrc,bcrc:population=9,mcec").series(), [0, FIRST_SPARE, 3]);
        assert_eq!(plan("nsga2,pareto").series(), [Strategy::Nsga2.series(), Strategy::Pareto.series()]);
        let mut many = distinct(&[Some(3); 30]);
        many.sort_unstable();
        assert!(many.into_iter().eq(0..30));
        let mut varied = plan("mcec,bcrc");
        varied.set_vary(vec![Varied::new("elitism", "0,0.1")]);
        assert_eq!(varied.series(), [3, 3, 0, 0]);
    }
}
