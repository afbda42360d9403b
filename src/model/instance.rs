//! The numbers of one instance, checked once so that nothing else has to.

use serde::{Deserialize, Serialize};

use super::Units;
use super::{Geometry, MAX_VALUE, Matrix, Outlook, Positions, Startup, add_scaled, fits};
use crate::error::{Error, Result};
use crate::text::{count, quoted, shortened};

/// The most nodes that an instance may have.
pub(crate) const MAX_NODES: usize = 3000;

/// The cost of moving one unit of flow over one unit of distance, on each leg of its route.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Factors {
    /// χ, from the origin to its hub.
    pub collection: f64,
    /// α, from hub to hub.
    pub transfer: f64,
    /// δ, from a hub to the destination.
    pub distribution: f64,
}

impl Factors {
    pub const ONES: Self = Self { collection: 1.0, transfer: 1.0, distribution: 1.0 };
    /// Those of the Australia Post benchmark.
    pub const POSTAL: Self = Self { collection: 3.0, transfer: 0.75, distribution: 2.0 };

    /// The factor for shipping straight from one node to another. Such a link gets no discount, so it costs what the
    /// links between a node and its hub do: the mean of χ and δ.
    pub fn direct(self) -> f64 {
        self.collection.midpoint(self.distribution)
    }
}

/// An instance before it is checked.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Parts {
    pub name: String,
    /// With periods, those of the first.
    pub flow: Matrix,
    pub distance: Matrix,
    pub factors: Factors,
    pub fixed_cost: Option<Vec<f64>>,
    pub capacity: Option<Vec<f64>>,
    pub startup: Startup,
    pub node_names: Option<Vec<String>>,
    /// What the user's files call each node besides its name. A node that has no id has an empty one.
    pub node_ids: Option<Vec<String>>,
    pub positions: Option<Positions>,
    pub outlook: Outlook,
    pub units: Units,
}

impl Parts {
    /// Flows and distances alone, with every factor 1.
    pub fn new(name: impl Into<String>, flow: Matrix, distance: Matrix) -> Self {
        Self {
            name: name.into(),
            flow,
            distance,
            factors: Factors::ONES,
            fixed_cost: None,
            capacity: None,
            startup: Startup::default(),
            node_names: None,
            node_ids: None,
            positions: None,
            outlook: Outlook::default(),
            units: Units::default(),
        }
    }

    /// Fails where sizes disagree or a number is negative or not finite.
    pub fn check(self) -> Result<Instance> {
        let size = self.flow.size();
        check_size(size)?;
        self.check_lengths()?;
        self.outlook.check(size)?;
        self.units.check()?;
        self.check_values()?;
        Ok(self.unchecked())
    }

    /// For parts that a solver has derived from checked ones.
    pub(super) fn unchecked(self) -> Instance {
        let size = self.flow.size();
        let outflow = self.flow.rows().map(|row| row.iter().sum()).collect();
        let mut inflow = vec![0.0; size];
        self.flow.rows().for_each(|row| add_scaled(&mut inflow, 1.0, row));
        Instance { parts: self, outflow, inflow }
    }

    fn node_values(&self) -> [(&'static str, Option<&[f64]>); 5] {
        [
            ("hub cost", self.fixed_cost.as_deref()),
            ("capacity", self.capacity.as_deref()),
            ("start-up time", self.startup.listed()),
            ("opening cost", self.outlook.opening_cost.as_deref()),
            ("closing cost", self.outlook.closing_cost.as_deref()),
        ]
    }

    fn check_lengths(&self) -> Result<()> {
        let size = self.flow.size();
        let lists = self.node_values().map(|(what, values)| (what, values.map(<[f64]>::len)));
        let others = [
            ("row of distances", Some(self.distance.size())),
            ("growth rate", self.outlook.growth.as_ref().map(Vec::len)),
            ("name", self.node_names.as_ref().map(Vec::len)),
            ("id", self.node_ids.as_ref().map(Vec::len)),
            ("position", self.positions.as_ref().map(|positions| positions.points.len())),
        ];
        for (what, length) in lists.into_iter().chain(others) {
            if let Some(length) = length.filter(|&length| length != size) {
                return Err(Error::invalid(format!(
                    "expected one {what} for each of the {size} nodes, found {length}"
                )));
            }
        }
        Ok(())
    }

    fn check_values(&self) -> Result<()> {
        let size = self.flow.size();
        for (what, matrix) in [("flow", &self.flow), ("distance", &self.distance)] {
            check_amounts(matrix.values(), |at| {
                format!("{what} from node {} to node {}", at / size + 1, at % size + 1)
            })?;
        }
        for (name, flow) in self.outlook.names.iter().skip(1).zip(&self.outlook.later_flows) {
            check_amounts(flow.values(), |at| {
                format!("flow from node {} to node {} in the period {}", at / size + 1, at % size + 1, quoted(name))
            })?;
        }
        for (what, values) in self.node_values() {
            check_amounts(values.unwrap_or_default(), |node| format!("{what} of node {}", node + 1))?;
        }
        let Factors { collection, transfer, distribution } = self.factors;
        let names = ["collection", "transfer", "distribution", "start-up"];
        let factors = [collection, transfer, distribution, self.startup.factor().unwrap_or(0.0)];
        check_amounts(&factors, |at| format!("{} factor", names[at]))?;
        self.positions.as_ref().map_or(Ok(()), Positions::check)
    }
}

/// Fails where an instance cannot have this many nodes.
pub(crate) fn check_size(size: usize) -> Result<()> {
    if (1..=MAX_NODES).contains(&size) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "an instance must have 1 to {} nodes, but this one has {}",
        count(MAX_NODES),
        count(size)
    )))
}

fn check_amounts(values: &[f64], describe: impl Fn(usize) -> String) -> Result<()> {
    let Some(at) = values.iter().position(|value| !(0.0..=MAX_VALUE).contains(value)) else { return Ok(()) };
    let (what, found) = (describe(at), values[at]);
    Err(Error::invalid(if found > MAX_VALUE && found.is_finite() {
        format!("the {what} is {found:e}; the largest number allowed is {MAX_VALUE:e}")
    } else {
        format!("the {what} is {}; expected a finite number from 0 up", quoted(&found.to_string()))
    }))
}

/// The data of a hub location problem: the flows and distances between nodes, and what hubs cost and can hold.
///
/// Nodes are numbered from 0 in this library, and from 1 in files, on the command line and on the page.
#[derive(Debug, Clone, PartialEq)]
pub struct Instance {
    parts: Parts,
    outflow: Vec<f64>,
    inflow: Vec<f64>,
}

impl Instance {
    /// The instance's name, such as `ap25TT`.
    pub fn name(&self) -> &str {
        &self.parts.name
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        self.outflow.len()
    }

    pub(crate) fn parts(&self) -> &Parts {
        &self.parts
    }

    pub(crate) fn renamed(&self, name: &str) -> Self {
        let mut copy = self.clone();
        copy.parts.name = name.into();
        copy
    }

    pub(crate) fn without_capacities(&self) -> Self {
        let mut copy = self.clone();
        copy.parts.capacity = None;
        copy
    }

    pub(super) fn with_other_hub_costs(&self, costs: Vec<f64>) -> Self {
        let mut copy = self.clone();
        copy.parts.fixed_cost = Some(costs);
        copy
    }

    pub(crate) fn flow(&self) -> &Matrix {
        &self.parts.flow
    }

    pub(crate) fn distance(&self) -> &Matrix {
        &self.parts.distance
    }

    pub(crate) fn units(&self) -> &Units {
        &self.parts.units
    }

    pub(crate) fn factors(&self) -> Factors {
        self.parts.factors
    }

    /// All that each node sends, which is what it adds to its hub's load.
    pub(crate) fn outflow(&self) -> &[f64] {
        &self.outflow
    }

    pub(crate) fn inflow(&self) -> &[f64] {
        &self.inflow
    }

    pub(crate) fn total_flow(&self) -> f64 {
        self.outflow.iter().sum()
    }

    pub(crate) fn fixed_cost(&self, hub: usize) -> f64 {
        self.parts.fixed_cost.as_ref().map_or(0.0, |costs| costs[hub])
    }

    /// Each node's capacity as a hub, where the instance has those.
    pub fn capacities(&self) -> Option<&[f64]> {
        self.parts.capacity.as_deref()
    }

    /// Infinite where the instance has no capacities.
    pub(crate) fn capacity(&self, hub: usize) -> f64 {
        self.capacities().map_or(f64::INFINITY, |capacities| capacities[hub])
    }

    /// A hub serves itself, so its own flow must fit.
    pub(crate) fn can_be_hub(&self, node: usize) -> bool {
        fits(self.outflow[node], self.capacity(node))
    }

    /// The node's name, or its number from 1 where it has none.
    ///
    /// # Panics
    /// Where the nodes have names, and there is no such node.
    pub fn label(&self, node: usize) -> String {
        self.parts.node_names.as_ref().map_or_else(|| (node + 1).to_string(), |names| names[node].clone())
    }

    /// `Chicago`, `node 4` or `node 4 (id 3)`, for a sentence.
    pub(crate) fn describe(&self, node: usize) -> String {
        match (&self.parts.node_names, self.distinct_id(node)) {
            (Some(names), _) => shortened(&names[node], 40),
            (None, Some(id)) => format!("node {} (id {})", node + 1, shortened(id, 40)),
            (None, None) => format!("node {}", node + 1),
        }
    }

    /// What shipping every flow straight to its destination would cost at the instance's own rates, and how many pairs
    /// of nodes that would link.
    pub(crate) fn direct_cost(&self) -> (f64, usize) {
        let (flow_times_distance, links) = self.direct();
        (self.factors().direct() * flow_times_distance, links)
    }

    /// The instance with positions to draw it by, estimated from its distances where it has none.
    pub(crate) fn drawable(mut self) -> Self {
        if self.parts.positions.is_none() {
            let points = super::layout::scale(&self.parts.with_detours().distance);
            self.parts.positions = Some(Positions { geometry: Geometry::Estimated, points });
        }
        self
    }
}

/// An instance in a message to or from a worker. Files have their own, versioned form in `formats`.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "Parts", into = "Parts")]
pub(crate) struct Sent(pub Instance);

impl TryFrom<Parts> for Sent {
    type Error = Error;

    fn try_from(parts: Parts) -> Result<Self> {
        parts.check().map(Self)
    }
}

impl From<Sent> for Parts {
    fn from(sent: Sent) -> Self {
        sent.0.parts
    }
}
