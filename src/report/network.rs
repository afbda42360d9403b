//! One network.

use serde_json::{Value as Json, json};

use super::{Table, Value};
use crate::model::{Instance, Network};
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

pub(crate) fn json(instance: &Instance, network: &Network) -> Json {
    let cost = instance.cost(network);
    json!({
        "format": "hublab-network",
        "version": 1,
        "instance": instance.name(),
        "cost": cost.total(),
        "feasible": instance.is_feasible(network),
        "hubs": hub_numbers(network),
        "allocation": network,
        "parts": cost,
        "loads": instance.clusters(network).iter().map(|cluster| cluster.load).collect::<Vec<_>>(),
    })
}

pub(crate) fn solved_json(instance: &Instance, solved: &Solved) -> Json {
    let mut json = json(instance, &solved.network);
    json["seed"] = solved.seed.into();
    json["generations"] = solved.generations.into();
    json["proven"] = solved.proven.into();
    json["lower_bound"] = solved.lower_bound.into();
    json["seconds"] = solved.seconds.into();
    json
}
