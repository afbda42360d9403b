//! One network under its problem's model, as tables and as JSON.

use serde_json::json;

use super::network_json::NetworkJson;
use super::{Table, Value};
use crate::model::{Cluster, Instance, Lane, Network, Objective, Problem, Solution, Spoke, Traffic, clearly_less};
use crate::run::Solved;
use crate::text::difference;

pub(crate) struct Report<'a> {
    pub problem: &'a Problem,
    pub instance: &'a Instance,
    pub network: &'a Network,
    pub traffic: Traffic,
    /// Whether exports have columns for the user's ids. They come after all others.
    pub has_ids: bool,
}

impl<'a> Report<'a> {
    pub fn new(problem: &'a Problem, network: &'a Network) -> Self {
        Self::with_traffic(problem, network, problem.traffic(network))
    }

    pub fn with_traffic(problem: &'a Problem, network: &'a Network, traffic: Traffic) -> Self {
        let instance = problem.instance();
        Self { problem, instance, network, traffic, has_ids: instance.has_distinct_ids() }
    }

    /// Whether a node may use several hubs.
    pub fn is_multiple(&self) -> bool {
        !self.problem.model().allocation.assigns_spokes()
    }

    pub fn clusters(&self) -> Vec<Cluster> {
        self.traffic.clusters(self.instance, self.network)
    }

    /// Each hub that the node uses, with its share of the node's flow.
    pub fn hubs_of(&self, node: usize) -> Vec<(usize, f64)> {
        let shares = if self.is_multiple() { self.traffic.shares(node) } else { Vec::new() };
        if shares.is_empty() { vec![(self.network.hub_of(node), 1.0)] } else { shares }
    }

    pub(super) fn money(&self, value: f64) -> Value {
        Value::measure(value, &self.instance.units().currency)
    }

    pub(super) fn quantity(&self, value: f64) -> Value {
        Value::measure(value, &self.instance.units().flow)
    }

    pub(super) fn length(&self, value: f64) -> Value {
        Value::measure(value, &self.instance.units().distance)
    }

    /// Under multiple allocation, to the hub that the node uses most.
    pub fn distance_to_hub(&self, node: usize) -> f64 {
        self.instance.spoke_length(node, self.traffic.main_hub(self.network, node))
    }

    pub(super) fn name(&self, node: usize) -> Value {
        Value::text(self.instance.label(node))
    }

    /// The user's id for the node, unless all ids only repeat the positions.
    pub fn id(&self, node: usize) -> Option<&str> {
        self.instance.id(node).filter(|_| self.has_ids)
    }

    pub(super) fn id_value(&self, node: usize) -> Value {
        Value::maybe(self.id(node), Value::text)
    }

    /// One row for each node; under multiple allocation, one for each hub that it uses.
    pub fn nodes(&self) -> Table {
        let mut columns =
            vec![("node", "Node"), ("hub", "Hub"), ("name", "Name"), ("hub_name", "Hub's name"), ("outflow", "Sends")];
        columns.extend(self.is_multiple().then_some(("share_percent", "Share of the node's flow")));
        columns.extend([("id", "Id"), ("hub_id", "Hub's id")].into_iter().filter(|_| self.has_ids));
        columns.push(("distance", "Distance to the hub"));
        let units = self.instance.units();
        let units = [("flow_unit", &units.flow), ("distance_unit", &units.distance)]
            .into_iter()
            .filter(|(_, unit)| !unit.is_empty());
        columns.extend(units.clone().map(|(key, _)| (key, "Unit")));
        let row = |node: usize, (hub, share): (usize, f64)| {
            let mut row = vec![Value::Count(node + 1), Value::Count(hub + 1), self.name(node), self.name(hub)];
            row.push(self.quantity(self.instance.outflow()[node]));
            row.extend(self.is_multiple().then_some(Value::Percent(share)));
            row.extend([node, hub].into_iter().filter(|_| self.has_ids).map(|node| self.id_value(node)));
            row.push(self.length(self.instance.spoke_length(node, hub)));
            row.extend(units.clone().map(|(_, unit)| Value::text(unit)));
            row
        };
        let rows =
            (0..self.instance.size()).flat_map(|node| self.hubs_of(node).into_iter().map(move |hub| row(node, hub)));
        Table::new(&columns, rows)
    }

    /// One row for each hub. `savings` is empty, or has one for each.
    pub fn hubs(&self, savings: &[Option<f64>]) -> Table {
        let rows = self.clusters().into_iter().enumerate().map(|(slot, cluster)| {
            let capacity = Some(cluster.capacity).filter(|capacity| capacity.is_finite());
            vec![
                Value::Count(cluster.hub + 1),
                Value::maybe(self.instance.parts().node_names.as_ref(), |names| Value::text(&names[cluster.hub])),
                Value::Count(cluster.nodes),
                self.quantity(cluster.load),
                Value::maybe(capacity, |capacity| self.quantity(capacity)),
                Value::maybe(capacity.filter(|&capacity| capacity > 0.0), |capacity| {
                    Value::Percent(cluster.load / capacity)
                }),
                Value::maybe(savings.get(slot).copied().flatten(), |saving| {
                    Value::measure(saving, &self.problem.unit())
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
            ("used", "Capacity used"),
            ("saving", "Saving"),
            ("state", ""),
        ];
        Table::new(&columns, rows).trimmed()
    }

    pub(super) fn busiest_lanes(&self) -> Vec<Lane> {
        let mut lanes = self.traffic.lanes.clone();
        crate::order::sort_by_number(&mut lanes, |lane| -lane.flow);
        lanes
    }

    /// One row for each lane, the busiest first.
    pub fn lanes(&self) -> Table {
        let rows = self.busiest_lanes().into_iter().map(|lane| {
            let distance = self.instance.distance()[lane.from][lane.to];
            vec![
                self.name(lane.from),
                self.name(lane.to),
                self.quantity(lane.flow),
                Value::Percent(lane.flow / self.instance.total_flow()),
                self.length(distance),
                self.money(lane.flow * self.instance.factors().transfer * distance),
            ]
        });
        let ends = [("from", "From"), ("to", "To")];
        let figures =
            [("flow", "Flow"), ("share_percent", "Share of all flow"), ("distance", "Distance"), ("cost", "Cost")];
        Table::new(&[&ends[..], &figures].concat(), rows)
    }

    /// `Seattle → Denver → Miami`.
    pub fn longest_in_words(&self) -> String {
        self.instance.describe_trip(self.traffic.longest)
    }

    /// `None` where every node is a hub, or a node may use several.
    pub fn longest_spoke(&self) -> Option<Spoke> {
        self.instance.longest_spoke(self.network).filter(|_| !self.is_multiple())
    }

    pub fn json(&self) -> NetworkJson<'_> {
        let Traffic { cost, longest, lanes, .. } = &self.traffic;
        let mut json = json!({
            "format": "hublab-network",
            "version": 1,
            "instance": self.instance.name(),
            "terms": self.problem.specification(),
            "cost": cost.total(),
            "feasible": self.problem.is_feasible(self.network),
            "hubs": hub_numbers(self.network),
            "allocation": Some(self.network).filter(|_| !self.is_multiple()),
            "parts": cost,
            "loads": self.clusters().iter().map(|cluster| cluster.load).collect::<Vec<_>>(),
            "longest_trip": longest.length,
            "longest_trip_stops": longest.stops.map(|node| node + 1),
            "direct_cost": self.instance.direct().0,
            (NetworkJson::LANES): null,
            "longest_spoke": (!self.is_multiple()).then(|| self.instance.length_of_longest_spoke(self.network)),
        });
        if self.has_ids {
            json["ids"] = (0..self.instance.size()).map(|node| self.id(node)).collect();
            json["hub_ids"] = self.network.hubs().into_iter().map(|hub| self.id(hub)).collect();
        }
        json["distances_to_hub"] = (0..self.instance.size()).map(|node| self.distance_to_hub(node)).collect();
        add_units(&mut json, self.instance);
        NetworkJson { fields: json, lanes }
    }

    pub fn solved_json(&self, solved: &Solved) -> NetworkJson<'_> {
        let mut json = self.json();
        add_search(&mut json.fields, solved);
        json
    }
}

/// Adds the instance's units to any JSON about it, as far as it has them.
pub(super) fn add_units(json: &mut serde_json::Value, instance: &Instance) {
    for (key, unit) in instance.units().keyed().into_iter().filter(|(_, unit)| !unit.is_empty()) {
        json[key.replace('-', "_")] = unit.into();
    }
}

/// Adds the figures of the search to a network's or a plan's JSON.
pub(super) fn add_search(json: &mut serde_json::Value, solved: &Solved) {
    json["seed"] = solved.seed.into();
    json["generations"] = solved.generations.into();
    json["proven"] = solved.proven.into();
    json["lower_bound"] = solved.lower_bound.into();
    json["seconds"] = solved.seconds.into();
}

/// What the problem's limit on spokes costs: a network of this value against the best that was found without the limit.
pub(crate) fn cost_of_max_spoke(problem: &Problem, value: f64, without: &Solution) -> String {
    let instance = problem.instance();
    if !clearly_less(without.value, value) {
        return "The limit on spokes costs nothing: no better network was found without it.".into();
    }
    let share =
        if without.value > 0.0 { format!(" ({})", difference(value / without.value - 1.0)) } else { String::new() };
    let more = problem.in_unit(value - without.value);
    let worse = match problem.model().objective {
        Objective::Cost => format!("The result costs {more}{share} more than"),
        Objective::LongestTrip => format!("The result's longest trip is {more}{share} longer than that of"),
    };
    let spoke = problem
        .networks_of(&without.network)
        .iter()
        .find_map(|network| problem.rules().reach.broken_by(instance, network));
    let reason = spoke.map_or(", although that keeps to the limit too".into(), |spoke| {
        format!(
            ", in which {} is {} from its hub",
            instance.describe(spoke.node),
            instance.units().length(spoke.length)
        )
    });
    format!("{worse} the best network found without the limit on spokes{reason}.")
}

pub(crate) fn hub_numbers(network: &Network) -> Vec<usize> {
    network.hubs().into_iter().map(|hub| hub + 1).collect()
}
