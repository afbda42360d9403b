//! One network.

use serde_json::{Value as Json, json};

use super::{Table, Value};
use crate::model::{Changes, Instance, Network, Problem};
use crate::run::Solved;

/// One row for each node.
pub(crate) fn nodes(instance: &Instance, network: &Network) -> Table {
    let row = |node: usize| {
        let hub = network.hub_of(node);
        let names = [node, hub].map(|node| Value::text(instance.label(node)));
        [Value::Count(node + 1), Value::Count(hub + 1)]
            .into_iter()
            .chain(names)
            .chain([Value::Amount(instance.outflow()[node])])
            .collect()
    };
    Table::new(
        &[("node", "Node"), ("hub", "Hub"), ("name", "Name"), ("hub_name", "Hub's name"), ("outflow", "Sends")],
        (0..instance.size()).map(row),
    )
}

/// One row for each hub.
#[cfg(not(target_arch = "wasm32"))]
pub(crate) fn hubs(instance: &Instance, network: &Network) -> Table {
    let rows = instance.clusters(network).into_iter().map(|cluster| {
        let capacity = Some(cluster.capacity).filter(|capacity| capacity.is_finite());
        vec![
            Value::Count(cluster.hub + 1),
            Value::maybe(instance.parts().node_names.as_ref(), |names| Value::text(&names[cluster.hub])),
            Value::Count(cluster.nodes),
            Value::Amount(cluster.load),
            Value::maybe(capacity, Value::Amount),
            Value::maybe(capacity.filter(|&capacity| capacity > 0.0), |capacity| {
                Value::Percent(cluster.load / capacity)
            }),
            Value::maybe(cluster.overload(), |_| Value::text("overloaded")),
        ]
    });
    let columns = [
        ("hub", "Hub"),
        ("name", "Name"),
        ("nodes", "Nodes"),
        ("load", "Load"),
        ("capacity", "Capacity"),
        ("used", "Used"),
        ("state", ""),
    ];
    Table::new(&columns, rows).trimmed()
}

pub(super) fn hub_numbers(network: &Network) -> Vec<usize> {
    network.hubs().into_iter().map(|hub| hub + 1).collect()
}

/// What the problem says besides its instance, under the names of the flags that would pose it again.
pub(super) fn terms_json(problem: &Problem) -> Json {
    let unchanged = json!(Changes::default());
    let mut terms = json!(problem.terms().changes);
    terms["hubs"] = json!(problem.hubs());
    if let Some(fields) = terms.as_object_mut() {
        fields.retain(|key, value| *value != unchanged[key]);
    }
    terms
}

pub(crate) fn json(problem: &Problem, network: &Network) -> Json {
    let instance = problem.instance();
    let cost = instance.cost(network);
    json!({
        "format": "hublab-network",
        "version": 1,
        "instance": instance.name(),
        "terms": terms_json(problem),
        "cost": cost.total(),
        "feasible": problem.allows(network),
        "hubs": hub_numbers(network),
        "allocation": network,
        "parts": cost,
        "loads": instance.clusters(network).iter().map(|cluster| cluster.load).collect::<Vec<_>>(),
    })
}

pub(crate) fn solved_json(problem: &Problem, solved: &Solved) -> Json {
    let mut json = json(problem, &solved.network);
    json["seed"] = solved.seed.into();
    json["generations"] = solved.generations.into();
    json["proven"] = solved.proven.into();
    json["lower_bound"] = solved.lower_bound.into();
    json["seconds"] = solved.seconds.into();
    json
}
