//! A problem in which each hub has a price on top of its cost. That is how the search for a plan puts one period to
//! the solvers: the price stands for what a hub there means to the periods before and after.
//!
//! A price can be negative, as for a hub that would cost much to close. Such a hub costs nothing, and a network
//! *without* it pays the rest. That adds the same to every network, and keeps all costs from 0 up.

use super::{Network, Problem};

impl Problem {
    /// No network is of interest that costs `slack` more than the known one. So a node whose price alone exceeds that
    /// becomes required or forbidden, which keeps huge numbers out of the bounds. An infinite price always does.
    pub(crate) fn with_hub_prices(&self, prices: &[f64], known: Option<&Network>, slack: f64) -> Self {
        let instance = self.instance();
        let mut costs: Vec<f64> =
            prices.iter().enumerate().map(|(node, price)| instance.fixed_cost(node) + price).collect();
        let value_of = |network: &Network| {
            let cost = self.evaluate(network).cost;
            let paid = costs.iter().enumerate().map(|(node, &cost)| if network.is_hub(node) { cost } else { -cost });
            cost.collection + cost.transfer + cost.distribution + paid.map(|paid| paid.max(0.0)).sum::<f64>()
        };
        let ceiling = known.map_or(f64::MAX, |known| (2.0 * (value_of(known) + slack)).min(f64::MAX));
        let required: Vec<usize> = (0..costs.len()).filter(|&node| costs[node] < -ceiling).collect();
        let forbidden: Vec<usize> = (0..costs.len()).filter(|&node| costs[node] > ceiling).collect();
        required.iter().chain(&forbidden).for_each(|&node| costs[node] = 0.0);
        let at_least_zero = |sign: f64| -> Vec<f64> { costs.iter().map(|cost| (sign * cost).max(0.0)).collect() };
        let priced = self.for_one_period(instance.with_other_hub_costs(at_least_zero(1.0)));
        priced.require(required).forbid(forbidden).with_absence_costs(at_least_zero(-1.0))
    }

    /// The nearest problem in which only hubs cost anything, as the memetic GA needs it. With a fixed number of hubs,
    /// the two have the same optimum.
    pub(crate) fn without_absence_costs(&self) -> Self {
        let instance = self.instance();
        let nodes = 0..instance.size();
        let lift =
            self.hub_count().map_or(0.0, |_| nodes.clone().map(|node| self.absence_cost(node)).fold(0.0, f64::max));
        let costs = nodes.map(|node| (instance.fixed_cost(node) - self.absence_cost(node) + lift).max(0.0));
        self.for_one_period(instance.with_other_hub_costs(costs.collect()))
    }
}
