//! Whether a network keeps the rules of a problem.

use super::{Instance, Network, Problem, Reach, Rule, Spoke};
use crate::text::{counted, trimmed};

/// A rule of the problem that a network breaks.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Breach {
    HubCount { open: usize, wanted: usize },
    Rule(usize, Rule),
    LongSpoke(Spoke, Reach),
    Overload,
}

impl Breach {
    /// Goes on from "the network".
    pub fn in_words(self, instance: &Instance) -> String {
        match self {
            Self::HubCount { open, wanted } => {
                format!("has {}, but the problem asks for exactly {wanted}", counted(open, "hub"))
            }
            Self::Rule(node, Rule::Required) => format!("has no hub at {}, which is required", instance.describe(node)),
            Self::Rule(node, Rule::Forbidden) => {
                format!("has a hub at {}, which is forbidden", instance.describe(node))
            }
            Self::LongSpoke(Spoke { node, hub, length }, reach) => {
                let [node, hub] = [node, hub].map(|node| instance.describe(node));
                format!(
                    "serves {node} from {hub}, which is {} away, but the limit is {}",
                    trimmed(length),
                    reach.in_words()
                )
            }
            Self::Overload => "overloads a hub".into(),
        }
    }
}

impl Problem {
    /// Why the network is no answer to this problem, if it is none. For a plan, it is the first breach in any period.
    pub(crate) fn breach(&self, network: &Network) -> Option<Breach> {
        if let Some(horizon) = self.horizon() {
            let mut periods = horizon.periods.iter().zip(self.networks_of(network));
            return periods.find_map(|(period, network)| period.problem.breach(&network));
        }
        let open = network.hubs().len();
        if let Some(wanted) = self.hub_count()
            && wanted != open
        {
            return Some(Breach::HubCount { open, wanted });
        }
        if let Some((node, rule)) = self.rules().broken_by(network) {
            return Some(Breach::Rule(node, rule));
        }
        if let Some(spoke) = self.rules().reach.broken_by(self.instance(), network) {
            return Some(Breach::LongSpoke(spoke, self.rules().reach));
        }
        if self.instance().is_feasible(network) { None } else { Some(Breach::Overload) }
    }

    /// Whether the network has this instance's nodes and the right number of hubs, keeps the rules, and overloads no
    /// hub.
    pub fn is_feasible(&self, network: &Network) -> bool {
        self.has_nodes_of(network) && self.breach(network).is_none()
    }

    /// Whether a search can start from the network. It may overload a hub or have too long a spoke, which a search mends.
    pub(crate) fn suits_start(&self, network: &Network) -> bool {
        self.has_nodes_of(network)
            && matches!(self.breach(network), None | Some(Breach::Overload | Breach::LongSpoke(..)))
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;

    #[test]
    fn a_network_must_have_the_number_of_hubs_and_keep_within_capacity() {
        let instance = Arc::new(crate::named("us10").unwrap());
        let star = Network::built(vec![0; 10]);
        let all_hubs = Network::built((0..10).collect());
        assert_eq!(Problem::of(instance.clone(), None).breach(&star), Some(Breach::Overload));
        assert_eq!(Problem::of(instance.clone(), None).breach(&all_hubs), None);
        assert_eq!(Problem::of(instance, Some(3)).breach(&all_hubs), Some(Breach::HubCount { open: 10, wanted: 3 }));
    }
}
