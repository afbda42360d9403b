//! The whole question that a search answers: an instance, and the terms on which it is solved.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Aspect, Changes, Instance, Network};
use crate::error::Result;

/// All of a problem but its instance. The default takes the instance as it is.
///
/// A further choice of model, or a further rule for networks, is a field here and a case of [`Breach`].
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Terms {
    pub changes: Changes,
    /// Exactly this many hubs; `None` for as many as pay their way.
    pub hubs: Option<usize>,
}

/// What solvers, verdicts, exports and links take, so that no two of them can mean different things.
/// Clones share their numbers.
#[derive(Debug, Clone)]
pub(crate) struct Problem {
    base: Arc<Instance>,
    terms: Terms,
    instance: Arc<Instance>,
}

/// A rule of the problem that a network breaks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Breach {
    HubCount { open: usize, wanted: usize },
    Overload,
}

impl Problem {
    /// Fails where a change is negative or not finite.
    pub fn new(base: impl Into<Arc<Instance>>, terms: Terms) -> Result<Self> {
        let base = base.into();
        let is_unchanged = terms.changes == Changes::default();
        let instance = if is_unchanged { base.clone() } else { Arc::new(base.changed(&terms.changes)?) };
        Ok(Self { base, terms, instance })
    }

    /// The instance as it is, with a free or a fixed number of hubs.
    pub fn of(base: impl Into<Arc<Instance>>, hubs: Option<usize>) -> Self {
        let base = base.into();
        Self { instance: base.clone(), base, terms: Terms { hubs, ..Terms::default() } }
    }

    /// The instance before the changes.
    pub fn base(&self) -> &Arc<Instance> {
        &self.base
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The instance with the changes made, which is the one that networks are priced on.
    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub fn hubs(&self) -> Option<usize> {
        self.terms.hubs
    }

    /// The same problem, whose changed instance goes by another name.
    pub fn called(self, name: &str) -> Self {
        if self.instance.name() == name {
            return self;
        }
        Self { instance: Arc::new(self.instance.renamed(name)), ..self }
    }

    /// Why the network is no answer to this problem, if it is none.
    pub fn breach(&self, network: &Network) -> Option<Breach> {
        let open = network.hubs().len();
        match self.terms.hubs {
            Some(wanted) if wanted != open => Some(Breach::HubCount { open, wanted }),
            _ if !self.instance.is_feasible(network) => Some(Breach::Overload),
            _ => None,
        }
    }

    pub fn allows(&self, network: &Network) -> bool {
        self.breach(network).is_none()
    }

    /// Whether a search can start from the network. It may overload a hub, which a search mends.
    pub fn suits_start(&self, network: &Network) -> bool {
        network.allocation().len() == self.instance.size()
            && !matches!(self.breach(network), Some(Breach::HubCount { .. }))
    }

    /// The same problem, with the changes to one aspect made part of its base, where they can be edited.
    pub fn settled(&self, aspect: Aspect) -> Result<Self> {
        let mut settled = Changes::default();
        settled.copy(aspect, &self.terms.changes);
        if settled == Changes::default() {
            return Ok(self.clone());
        }
        let mut terms = self.terms.clone();
        terms.changes.undo(aspect);
        Self::new(self.base.changed(&settled)?, terms)
    }
}

/// Two problems are the same where they have the same terms and share their base. Its numbers are not compared.
impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.base, &other.base) && self.terms == other.terms
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{random_instance, seeded};
    use crate::random::Random;

    #[test]
    fn a_network_must_have_the_number_of_hubs_and_keep_within_capacity() {
        let instance = Arc::new(crate::named("us10").unwrap());
        let star = Network::built(vec![0; 10]);
        let all_hubs = Network::built((0..10).collect());
        assert_eq!(Problem::of(instance.clone(), None).breach(&star), Some(Breach::Overload));
        assert_eq!(Problem::of(instance.clone(), None).breach(&all_hubs), None);
        assert_eq!(Problem::of(instance, Some(3)).breach(&all_hubs), Some(Breach::HubCount { open: 10, wanted: 3 }));
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn settling_an_aspect_changes_no_number_and_leaves_the_other_changes(seed: u64) {
            let mut random = Random::new(seed);
            let base = random_instance(5, &mut random);
            let mut number = || random.chance(0.6).then(|| random.unit());
            let changes = Changes {
                collection: number(),
                transfer: number(),
                distribution: number(),
                fixed_cost: number(),
                fixed_cost_scale: number(),
                capacity_scale: number(),
                startup: number(),
                uncapacitated: number().is_none(),
                give_capacities: number().is_some(),
            };
            let mut problem = Problem::new(base, Terms { changes: changes.clone(), hubs: Some(2) }).unwrap();
            let before = problem.instance().clone();
            prop_assert_eq!(problem.settled(Aspect::HubCosts).unwrap().terms().changes.transfer, changes.transfer);
            for aspect in Aspect::ALL {
                problem = problem.settled(aspect).unwrap();
                prop_assert_eq!(problem.instance(), &before);
            }
            prop_assert_eq!(problem.terms(), &Terms { changes: Changes::default(), hubs: Some(2) });
        }
    }
}
