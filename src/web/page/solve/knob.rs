//! The four things that can be dragged or swept.

use crate::model::{Changes, Instance};
use crate::text::percent;
use crate::web::page::parts::controls::Scale;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Knob {
    Transfer,
    HubCost,
    Capacity,
    Hubs,
}

/// The cost of a hub, where all cost the same.
fn uniform_cost(instance: &Instance) -> Option<f64> {
    instance
        .parts()
        .fixed_cost
        .as_ref()
        .filter(|costs| costs.iter().all(|&cost| cost == costs[0] && cost > 0.0))
        .map(|costs| costs[0])
}

impl Knob {
    pub const ALL: [Self; 4] = [Self::Transfer, Self::HubCost, Self::Capacity, Self::Hubs];

    pub fn applies_to(self, base: &Instance) -> bool {
        match self {
            Self::HubCost => base.parts().fixed_cost.is_some(),
            Self::Capacity => base.capacities().is_some(),
            Self::Transfer | Self::Hubs => true,
        }
    }

    pub fn label(self, base: &Instance) -> &'static str {
        match self {
            Self::Transfer => "Hub-to-hub factor α",
            Self::HubCost if uniform_cost(base).is_some() => "Cost of a hub",
            Self::HubCost => "Scale of hub costs",
            Self::Capacity => "Scale of capacities",
            Self::Hubs => "Number of hubs",
        }
    }

    pub fn scale(self, base: &Instance) -> Scale {
        let share = |least: f64, most: f64| Scale { shown: |share| percent(share, 0), ..Scale::new(least, most, 0.05) };
        match (self, uniform_cost(base)) {
            (Self::Transfer, _) => Scale::new(0.0, base.factors().transfer.max(1.0), 0.05),
            (Self::HubCost, Some(cost)) => {
                let step = libm::exp10(libm::log10(cost).floor() - 1.0);
                Scale::new(0.0, (3.0 * cost / step).ceil() * step, step)
            }
            (Self::HubCost, None) => share(0.0, 3.0),
            (Self::Capacity, _) => share(0.5, 3.0),
            (Self::Hubs, _) => Scale {
                shown: |hubs| if hubs == 0.0 { "any".into() } else { hubs.to_string() },
                ..Scale::new(0.0, base.size().min(20) as f64, 1.0)
            },
        }
    }

    pub fn value(self, base: &Instance, changes: &Changes, hubs: Option<usize>) -> f64 {
        match (self, uniform_cost(base)) {
            (Self::Transfer, _) => changes.transfer.unwrap_or(base.factors().transfer),
            (Self::HubCost, Some(cost)) => changes.fixed_cost.unwrap_or(cost),
            (Self::HubCost, None) => changes.fixed_cost_scale.unwrap_or(1.0),
            (Self::Capacity, _) => changes.capacity_scale.unwrap_or(1.0),
            (Self::Hubs, _) => hubs.unwrap_or(0) as f64,
        }
    }

    /// The instance's own value is no change.
    pub fn set(self, base: &Instance, value: f64, changes: &mut Changes, hubs: &mut Option<usize>) {
        let change = Some(value).filter(|&value| value != self.value(base, &Changes::default(), None));
        match (self, uniform_cost(base)) {
            (Self::Transfer, _) => changes.transfer = change,
            (Self::HubCost, Some(_)) => changes.fixed_cost = change,
            (Self::HubCost, None) => changes.fixed_cost_scale = change,
            (Self::Capacity, _) => changes.capacity_scale = change,
            (Self::Hubs, _) => *hubs = change.map(|hubs| hubs as usize),
        }
    }
}
