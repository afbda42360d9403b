//! Double cluster exchange crossover (the thesis's section 3.3.3).

use super::{Operator, cluster_exchange};

pub(super) const OPERATOR: Operator = Operator {
    title: "Double cluster exchange",
    abbreviation: "DCEC",
    summary: "The parents exchange two whole clusters, and any node left without a hub joins the nearest one.",
    cross: |children, random| {
        let chosen = children.each_ref().map(|parent| random.sample(parent.hubs(), 2));
        cluster_exchange::exchange(children, &chosen);
    },
};
