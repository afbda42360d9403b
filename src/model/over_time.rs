//! Posing a problem over periods, and taking its plans apart.

use super::problem::by_position;
use super::{Horizon, Network, Objective, Obstacle, Problem};
use crate::error::{Error, Result};

impl Problem {
    /// Plans the hubs over this many periods. Those that the instance has no flows for grow from its last.
    #[must_use]
    pub fn periods(self, count: usize) -> Self {
        self.edited(|spec| spec.periods = Some(count))
    }

    /// Lets demand grow by this share in each period, such as 0.15.
    #[must_use]
    pub fn growth(self, rate: f64) -> Self {
        self.edited(|spec| spec.growth = Some(rate))
    }

    /// Sets what it costs once to open a hub at any node.
    #[must_use]
    pub fn opening_cost(self, cost: f64) -> Self {
        self.edited(|spec| spec.opening_cost = Some(cost))
    }

    /// Sets what it costs once to close a hub at any node.
    #[must_use]
    pub fn closing_cost(self, cost: f64) -> Self {
        self.edited(|spec| spec.closing_cost = Some(cost))
    }

    /// Sets the discount rate for each period, such as 0.05.
    #[must_use]
    pub fn discount(self, rate: f64) -> Self {
        self.edited(|spec| spec.discount = Some(rate))
    }

    /// Adds hubs that are open before the first period, numbered from 0.
    #[must_use]
    pub fn open_today_at(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        self.edited(|spec| spec.open_today.extend(by_position(nodes)))
    }

    /// The number of periods, which is 1 for an ordinary problem.
    pub fn period_count(&self) -> usize {
        self.specification().periods.unwrap_or(self.instance().parts().outlook.period_count())
    }

    /// A plan with one network for each period, as [`Self::evaluate`] takes it and as a run gives it.
    ///
    /// # Errors
    /// Unless there is one network for each period, and each has the instance's nodes.
    pub fn plan_of(&self, networks: &[Network]) -> Result<Network> {
        if networks.len() != self.period_count() {
            let (found, periods) = (networks.len(), self.period_count());
            return Err(Error::invalid(format!(
                "the plan has {found} networks; expected one for each of {periods} periods"
            )));
        }
        let size = self.instance().size();
        networks.iter().try_for_each(|network| super::network::check_length(network.allocation().len(), size))?;
        Ok(Network::of_periods(networks))
    }

    /// A plan's network in each period.
    ///
    /// # Panics
    /// Where it is no plan for this problem.
    pub fn networks_of(&self, plan: &Network) -> Vec<Network> {
        assert!(self.has_nodes_of(plan), "a plan has one hub for each node, in each period");
        plan.periods(self.instance().size())
    }

    /// Whether the network has the instance's nodes, once for each period.
    pub(crate) fn has_nodes_of(&self, network: &Network) -> bool {
        match self.period_count() {
            1 => network.allocation().len() == self.instance().size(),
            periods => network.is_plan_of(periods, self.instance().size()),
        }
    }

    /// The plan that keeps one network in all periods. A plan stays as it is.
    pub(crate) fn throughout(&self, network: &Network) -> Network {
        let is_one_period = network.allocation().len() == self.instance().size();
        let periods = if is_one_period { self.period_count().min(super::MAX_PERIODS) } else { 1 };
        Network::of_periods(&vec![network.clone(); periods])
    }

    /// Whether opening or closing a hub costs anything.
    pub(crate) fn has_costs_of_change(&self) -> bool {
        let (spec, outlook) = (self.specification(), &self.instance().parts().outlook);
        let costs = [(spec.opening_cost, &outlook.opening_cost), (spec.closing_cost, &outlook.closing_cost)];
        costs.into_iter().any(|(everywhere, listed)| match everywhere {
            Some(cost) => cost != 0.0,
            None => listed.iter().flatten().any(|&cost| cost != 0.0),
        })
    }

    /// Whether its answer is a plan. That may have just one period, which follows today's hubs.
    pub(crate) fn has_periods(&self) -> bool {
        self.period_count() != 1 || self.has_costs_of_change() || !self.specification().open_today.is_empty()
    }

    /// The hubs that are open today, in rising order.
    pub(crate) fn open_today(&self) -> Result<Vec<usize>> {
        let words = self.specification().open_today.iter().filter(|word| !word.trim().is_empty());
        let nodes: Result<Vec<usize>, String> = words.map(|word| self.base().node_called(word)).collect();
        let mut nodes = nodes.map_err(|cause| Error::invalid(format!("among today's hubs, {cause}")))?;
        nodes.sort_unstable();
        nodes.dedup();
        Ok(nodes)
    }

    /// Its periods. An ordinary problem has one.
    pub(crate) fn checked_horizon(&self) -> Result<&Horizon, Obstacle> {
        let horizon = self.horizon.get_or_init(|| Horizon::of(self));
        horizon.as_ref().map_err(|error| Obstacle::FaultyPeriods(error.to_string()))
    }

    /// The same where it [has periods](Self::has_periods), and they make sense.
    pub(crate) fn horizon(&self) -> Option<&Horizon> {
        self.has_periods().then(|| self.checked_horizon().ok())?
    }

    /// Fails where what it says about time makes no sense.
    pub(super) fn check_periods(&self) -> Result<(), Obstacle> {
        let spec = self.specification();
        if self.has_periods() || spec.growth.is_some() || spec.discount.is_some() {
            self.checked_horizon()?;
        }
        match spec.objective {
            Objective::Cost => Ok(()),
            Objective::LongestTrip => self.refuse_periods("the longest trip", "it does not depend on flows or costs"),
        }
    }

    /// For what has no meaning over time: `what` cannot have periods, because `reason`.
    pub(crate) fn refuse_periods(&self, what: &str, reason: &str) -> Result<(), Obstacle> {
        let feature = match self.period_count() {
            _ if !self.has_periods() => return Ok(()),
            1 => "today's hubs or the costs of opening and closing",
            _ => "periods",
        };
        Err(Obstacle::Periods(format!("{what} cannot take {feature}, because {reason}")))
    }
}
