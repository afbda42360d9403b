//! Multi-cluster exchange crossover (the thesis's section 3.3.4).

use super::{Operator, cluster_exchange};

pub(super) const OPERATOR: Operator = Operator {
    title: "Multi-cluster exchange",
    abbreviation: "MCEC",
    summary: "The parents exchange a random number of clusters, and any node left without a hub joins the nearest one.",
    cross: |children, random| {
        let chosen = children.each_ref().map(|parent| {
            let count = random.between(1, (parent.hubs().len() - 1).max(1));
            random.sample(parent.hubs(), count)
        });
        cluster_exchange::exchange(children, &chosen);
    },
};
