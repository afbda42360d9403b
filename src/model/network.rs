//! Which hub serves each node.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::{Instance, clearly_less, places_where};
use crate::error::{Error, Result};

/// A hub for every node, where each hub is its own. It is also the GA's chromosome: one gene a node.
///
/// As text and in JSON it is the list of each node's hub, numbered from 1: `3 4 3 4 7 4 7 7 7 7`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Vec<u32>", into = "Vec<u32>")]
pub struct Network {
    hub_of: Vec<usize>,
}

impl Network {
    /// Takes each node's hub, numbered from 0.
    ///
    /// # Errors
    /// Where a node is sent to one that does not exist or is not a hub.
    pub fn new(hub_of: Vec<usize>) -> Result<Self> {
        let size = hub_of.len();
        if size == 0 {
            return Err(Error::invalid("the allocation is empty; expected one hub for each node"));
        }
        for (node, &hub) in hub_of.iter().enumerate() {
            let fault = match hub_of.get(hub) {
                Some(&next) if next == hub => continue,
                Some(&next) => {
                    format!("that node is not a hub: it is itself allocated to node {}", next.saturating_add(1))
                }
                None => format!("there are only {size} nodes"),
            };
            let (node, hub) = (node + 1, hub.saturating_add(1));
            return Err(Error::invalid(format!("the allocation sends node {node} to node {hub}, but {fault}")));
        }
        Ok(Self { hub_of })
    }

    /// For solvers, whose own rules keep a network whole.
    ///
    /// # Panics
    /// Where they did not.
    pub(crate) fn built(hub_of: Vec<usize>) -> Self {
        assert!(hub_of.iter().all(|&hub| hub_of[hub] == hub), "a solver built a malformed network");
        Self { hub_of }
    }

    /// Reads a list of hubs, numbered from 1. `size` is the number of nodes, where that is known.
    pub(crate) fn parse(text: &str, size: Option<usize>) -> Result<Self> {
        let words = text.split(|c: char| c.is_whitespace() || ",;[]".contains(c)).filter(|word| !word.is_empty());
        let numbers = words.enumerate().map(|(node, word)| {
            word.parse().map_err(|_| {
                let (node, found) = (node + 1, crate::text::quoted(word));
                Error::invalid(format!("entry {node} of the allocation is {found}; expected a node's number"))
            })
        });
        let numbers = numbers.collect::<Result<Vec<u32>>>()?;
        if let Some(size) = size {
            check_length(numbers.len(), size)?;
        }
        numbers.try_into()
    }

    /// Each node's hub, numbered from 0.
    pub fn allocation(&self) -> &[usize] {
        &self.hub_of
    }

    /// The hubs in rising order, numbered from 0.
    pub fn hubs(&self) -> Vec<usize> {
        places_where(self.hub_of.iter().enumerate().map(|(node, &hub)| node == hub))
    }

    /// A plan as one network, in which each period has its own copy of the nodes. All must have the same nodes.
    pub(crate) fn of_periods(networks: &[Self]) -> Self {
        let mut hub_of = Vec::new();
        for network in networks {
            let offset = hub_of.len();
            hub_of.extend(network.hub_of.iter().map(|hub| hub + offset));
        }
        Self { hub_of }
    }

    /// Whether it is a plan with so many periods of so many nodes.
    pub(crate) fn is_plan_of(&self, periods: usize, size: usize) -> bool {
        self.hub_of.len() == periods * size
            && self.hub_of.iter().enumerate().all(|(node, hub)| node / size == hub / size)
    }

    /// A plan's network in one period, where each has `size` nodes.
    pub(crate) fn period(&self, period: usize, size: usize) -> Self {
        Self { hub_of: self.hub_of[period * size..][..size].iter().map(|hub| hub - period * size).collect() }
    }

    /// The same for each period.
    pub(crate) fn periods(&self, size: usize) -> Vec<Self> {
        (0..self.hub_of.len() / size).map(|period| self.period(period, size)).collect()
    }

    pub(crate) fn hub_of(&self, node: usize) -> usize {
        self.hub_of[node]
    }

    pub(crate) fn is_hub(&self, node: usize) -> bool {
        self.hub_of[node] == node
    }

    /// The nodes that the two networks send to different hubs.
    pub(crate) fn differences(&self, other: &Self) -> Vec<usize> {
        places_where(self.hub_of.iter().zip(&other.hub_of).map(|(own, other)| own != other))
    }
}

pub(super) fn check_length(length: usize, size: usize) -> Result<()> {
    if length == size {
        return Ok(());
    }
    Err(Error::invalid(format!("the allocation has {length} entries; expected one for each of the {size} nodes")))
}

impl TryFrom<Vec<u32>> for Network {
    type Error = Error;

    /// Takes each node's hub, numbered from 1.
    fn try_from(numbers: Vec<u32>) -> Result<Self> {
        if let Some(node) = numbers.iter().position(|&number| number == 0) {
            return Err(Error::invalid(format!(
                "entry {} of the allocation is 0; nodes are numbered from 1",
                node + 1
            )));
        }
        Self::new(numbers.into_iter().map(|number| number as usize - 1).collect())
    }
}

impl From<Network> for Vec<u32> {
    /// Gives each node's hub, numbered from 1.
    fn from(network: Network) -> Self {
        network.hub_of.into_iter().map(|hub| hub as u32 + 1).collect()
    }
}

impl fmt::Display for Network {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.hub_of.iter().map(|hub| (hub + 1).to_string()).collect::<Vec<_>>().join(" "))
    }
}

/// A hub with all that it serves, itself included.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Cluster {
    pub hub: usize,
    pub nodes: usize,
    pub load: f64,
    /// Infinite where the instance has no capacities.
    pub capacity: f64,
}

impl Cluster {
    /// `(load − Γ)/Γ`, where the load is over the capacity Γ.
    pub fn overload(&self) -> Option<f64> {
        clearly_less(self.capacity, self.load).then(|| (self.load - self.capacity) / self.capacity)
    }
}

impl Instance {
    pub(crate) fn clusters(&self, network: &Network) -> Vec<Cluster> {
        let empty = |hub| Cluster { hub, nodes: 0, load: 0.0, capacity: self.capacity(hub) };
        let mut clusters: Vec<Cluster> = (0..self.size()).map(empty).collect();
        for (&hub, flow) in network.hub_of.iter().zip(self.outflow()) {
            clusters[hub].nodes += 1;
            clusters[hub].load += flow;
        }
        clusters.retain(|cluster| cluster.nodes > 0);
        clusters
    }

    /// Whether the network has this instance's nodes and keeps every hub within its capacity.
    pub fn is_feasible(&self, network: &Network) -> bool {
        network.hub_of.len() == self.size() && self.clusters(network).iter().all(|cluster| cluster.overload().is_none())
    }
}
