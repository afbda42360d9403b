//! The lesson on periods, in which the learner says when each of a few cities opens its hub.

use crate::model::{Allocation, Network, Problem};

pub(crate) const SHIFTING: &str = "shift25";
/// Atlanta, Chicago, Dallas, Denver, Los Angeles, Miami and Philadelphia.
pub(crate) const SITES: [usize; 7] = [0, 3, 6, 7, 11, 13, 17];

/// For each site, the period in which its hub opens, if it does. It then stays open.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Schedule([Option<usize>; SITES.len()]);

/// With multiple allocation, a plan is no more than its hubs, so the learner has nothing else to decide.
pub(crate) fn problem(cities: Problem) -> Problem {
    let others = (0..cities.instance().size()).filter(|node| !SITES.contains(node));
    cities.allocation(Allocation::Multiple).opening_cost(60.0).closing_cost(30.0).discount(0.05).forbid(others)
}

impl Schedule {
    /// Chicago alone.
    pub const FIRST: Self = Self([None, Some(0), None, None, None, None, None]);

    pub fn is_open(self, site: usize, period: usize) -> bool {
        self.0[site].is_some_and(|opening| opening <= period)
    }

    pub fn opens(self, site: usize, period: usize) -> bool {
        self.0[site] == Some(period)
    }

    /// Opens the site in this period, or never where that was its period. `None` where the first period would have no hub.
    pub fn toggled(mut self, site: usize, period: usize) -> Option<Self> {
        self.0[site] = (!self.opens(site, period)).then_some(period);
        self.0.contains(&Some(0)).then_some(self)
    }

    pub fn plan(self, problem: &Problem) -> Network {
        let network = |period: usize| {
            let hubs: Vec<usize> =
                (0..SITES.len()).filter(|&site| self.is_open(site, period)).map(|site| SITES[site]).collect();
            problem.instance().network_around(&hubs)
        };
        Network::of_periods(&(0..problem.period_count()).map(network).collect::<Vec<_>>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Method, NEVER, Settings, SimpleRule};

    #[test]
    fn the_best_plan_can_be_scheduled_and_is_as_the_text_says() {
        let problem = problem(Problem::new(crate::named(SHIFTING).unwrap()));
        let best = problem.solve(&Settings { method: Method::Exact, ..Settings::default() }).unwrap();
        let networks = problem.networks_of(&best.network);
        let schedule = Schedule(SITES.map(|site| networks.iter().position(|network| network.is_hub(site))));
        assert!(best.proven && schedule.plan(&problem) == best.network, "{schedule:?}");
        assert!(schedule.0.iter().flatten().any(|&period| period > 0));
        for rule in SimpleRule::ALL {
            assert!(rule.plan(problem.horizon().unwrap(), true, NEVER).unwrap().solution.value > 1.001 * best.value);
        }
        assert_eq!(Schedule::FIRST.toggled(1, 0), None);
    }
}
