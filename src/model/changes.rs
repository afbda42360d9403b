//! Making the changes that a specification asks of an instance, and taking them back.

use super::{Changes, Instance, MAX_VALUE, Startup};
use crate::error::{Error, Result};

/// A part of an instance, which some changes bear on and the others leave alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aspect {
    Collection,
    Transfer,
    Distribution,
    HubCosts,
    Flows,
    Capacities,
    Startup,
    Units,
}

impl Aspect {
    pub const ALL: [Self; 8] = [
        Self::Collection,
        Self::Transfer,
        Self::Distribution,
        Self::HubCosts,
        Self::Capacities,
        Self::Flows,
        Self::Startup,
        Self::Units,
    ];
}

impl Changes {
    /// Takes over what `other` says of one aspect.
    pub(crate) fn copy(&mut self, aspect: Aspect, other: &Self) {
        match aspect {
            Aspect::Collection => self.collection = other.collection,
            Aspect::Transfer => self.transfer = other.transfer,
            Aspect::Distribution => self.distribution = other.distribution,
            Aspect::HubCosts => {
                self.fixed_cost = other.fixed_cost;
                self.fixed_cost_scale = other.fixed_cost_scale;
            }
            Aspect::Flows => self.flow_scale = other.flow_scale,
            Aspect::Capacities => {
                self.uncapacitated = other.uncapacitated;
                self.give_capacities = other.give_capacities;
                self.capacity_scale = other.capacity_scale;
            }
            Aspect::Startup => self.startup = other.startup,
            Aspect::Units => {
                self.currency.clone_from(&other.currency);
                self.flow_unit.clone_from(&other.flow_unit);
                self.distance_unit.clone_from(&other.distance_unit);
            }
        }
    }

    /// Gives one aspect back to the instance.
    pub(crate) fn undo(&mut self, aspect: Aspect) {
        self.copy(aspect, &Self::default());
    }

    /// Whether these changes take every hub's cost away.
    pub(crate) fn make_hubs_free(&self) -> bool {
        self.fixed_cost == Some(0.0) || self.fixed_cost_scale == Some(0.0)
    }

    /// Makes hubs free, but keeps the cost or the scale that the user gave them: the other of the two becomes 0.
    pub(crate) fn set_hub_costs_aside(&mut self) {
        match self.fixed_cost {
            _ if self.make_hubs_free() => {}
            Some(cost) => {
                self.fixed_cost = Some((cost * self.fixed_cost_scale.unwrap_or(1.0)).min(MAX_VALUE));
                self.fixed_cost_scale = Some(0.0);
            }
            None => self.fixed_cost = Some(0.0),
        }
    }

    /// Gives free hubs the cost that they had before.
    pub(crate) fn restore_hub_costs(&mut self) {
        self.fixed_cost.take_if(|cost| *cost == 0.0);
        self.fixed_cost_scale.take_if(|scale| *scale == 0.0);
    }
}

fn scale_all(values: &mut Option<Vec<f64>>, scale: Option<f64>) {
    if let (Some(values), Some(scale)) = (values, scale) {
        for value in values {
            *value *= scale;
        }
    }
}

impl Instance {
    /// A copy of the instance with the changes made.
    ///
    /// # Errors
    /// Where a new value is negative or not finite.
    pub fn changed(&self, changes: &Changes) -> Result<Self> {
        let scales = [
            ("fixed-cost", changes.fixed_cost),
            ("fixed-cost-scale", changes.fixed_cost_scale),
            ("capacity-scale", changes.capacity_scale),
            ("flow-scale", changes.flow_scale),
        ];
        for (name, value) in scales {
            if let Some(value) = value.filter(|value| !(0.0..=MAX_VALUE).contains(value)) {
                return Err(Error::invalid(format!("{name} is {value:?}; expected a finite number from 0 up")));
            }
        }
        let mut parts = self.parts().clone();
        let factors = &mut parts.factors;
        factors.collection = changes.collection.unwrap_or(factors.collection);
        factors.transfer = changes.transfer.unwrap_or(factors.transfer);
        factors.distribution = changes.distribution.unwrap_or(factors.distribution);
        parts.fixed_cost = changes.fixed_cost.map(|cost| vec![cost; self.size()]).or(parts.fixed_cost);
        parts.startup = changes.startup.map_or(parts.startup, Startup::Factor);
        let units = &mut parts.units;
        units.currency = changes.currency.as_ref().unwrap_or(&units.currency).clone();
        units.flow = changes.flow_unit.as_ref().unwrap_or(&units.flow).clone();
        units.distance = changes.distance_unit.as_ref().unwrap_or(&units.distance).clone();
        if let Some(scale) = changes.flow_scale {
            parts.change_flows(|flow| flow.scaled(scale));
        }
        // These follow from the flows as they were, or more demand would bring its own capacity.
        if changes.give_capacities {
            parts.capacity = Some(self.simple_capacities());
        }
        if changes.uncapacitated {
            parts.capacity = None;
        }
        scale_all(&mut parts.fixed_cost, changes.fixed_cost_scale);
        scale_all(&mut parts.capacity, changes.capacity_scale);
        parts.check()
    }

    /// Busier nodes get more, and no hub can serve everyone unless it sends a quarter of all flow itself.
    pub(crate) fn simple_capacities(&self) -> Vec<f64> {
        let base = if self.total_flow() > 0.0 { self.total_flow() / 5.0 } else { 1.0 };
        self.outflow().iter().map(|flow| base + 3.0 * flow).collect()
    }
}
