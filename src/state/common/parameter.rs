//! The things that can be dragged or swept.

use super::Scale;
use super::scale::tidy;
use crate::model::{Aspect, Instance, Model, Specification};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Parameter {
    Transfer,
    HubCost,
    Capacity,
    Hubs,
    Demand,
}

/// A longer slider would be hard to set exactly. More hubs can be typed.
const MOST_HUBS_DRAGGED: usize = 50;

/// The cost of a hub, where all cost the same and are not free.
fn uniform_cost(instance: &Instance) -> Option<f64> {
    let costs = instance.parts().fixed_cost.as_ref()?;
    let first = *costs.first()?;
    (first > 0.0 && costs.iter().all(|&cost| cost == first)).then_some(first)
}

/// The greatest power of ten that is not above a value.
fn magnitude(value: f64) -> f64 {
    libm::exp10(libm::log10(value).floor())
}

/// From 0 to 1, unless the factors are rates in the user's own units, such as 0.0009 for each kg and km.
fn transfer_scale(instance: &Instance) -> Scale {
    let factors = instance.factors();
    let largest = factors.transfer.max(factors.collection).max(factors.distribution);
    if factors.transfer > 1.0 {
        Scale::new(0.0, factors.transfer, tidy(magnitude(factors.transfer) / 20.0))
    } else if largest > 0.0 && largest < 0.1 {
        Scale::new(0.0, tidy(10.0 * magnitude(largest)), tidy(magnitude(largest) / 2.0))
    } else {
        Scale::new(0.0, 1.0, 0.05)
    }
}

impl Parameter {
    pub const ALL: [Self; 5] = [Self::Transfer, Self::HubCost, Self::Capacity, Self::Hubs, Self::Demand];

    /// Whether it can move the answer.
    pub fn applies_to(self, base: &Instance, model: Model) -> bool {
        let has_capacities = base.capacities().is_some() && model.allocation.has_capacities();
        match self {
            Self::HubCost => base.parts().fixed_cost.is_some() && model.objective.counts_costs(),
            Self::Capacity => has_capacities,
            Self::Demand => has_capacities || model.objective.counts_costs(),
            Self::Transfer | Self::Hubs => true,
        }
    }

    pub fn label(self, base: &Instance) -> &'static str {
        match self {
            Self::Transfer => "Hub-to-hub factor α",
            Self::HubCost if uniform_cost(base).is_some() => "Cost of a hub",
            Self::HubCost => "Hub costs",
            Self::Capacity => "Hub capacities",
            Self::Hubs => "Number of hubs",
            Self::Demand => "Demand",
        }
    }

    pub fn help(self) -> &'static str {
        match self {
            Self::Transfer => "Distances between hubs are multiplied by α. Below 1, it is a discount.",
            Self::HubCost | Self::Hubs | Self::Capacity | Self::Demand => "",
        }
    }

    /// For a small chart, whose axis has its title on the line of its ticks.
    pub fn short_label(self, base: &Instance) -> &'static str {
        match self {
            Self::Transfer => "α",
            Self::HubCost if uniform_cost(base).is_some() => "Hub cost",
            Self::HubCost | Self::Capacity => "Factor",
            Self::Hubs => "Hubs",
            Self::Demand => "Demand",
        }
    }

    pub fn scale(self, base: &Instance) -> Scale {
        let own = (self != Self::Hubs).then(|| self.value(base, &Specification::default()));
        let scale = match (self, uniform_cost(base)) {
            (Self::Transfer, _) => transfer_scale(base),
            (Self::HubCost, Some(cost)) => {
                // One in the cost's second digit: 10 for a cost of 250.
                let step = tidy(magnitude(cost) / 10.0);
                Scale::new(0.0, (3.0 * cost / step).ceil() * step, step)
            }
            (Self::HubCost, None) => Scale::of_shares(0.0, 3.0, 0.05),
            (Self::Capacity, _) => Scale::of_shares(0.5, 3.0, 0.05),
            (Self::Hubs, _) => Scale::whole(1, base.size().clamp(2, MOST_HUBS_DRAGGED), 1),
            (Self::Demand, _) => Scale::of_shares(0.1, 3.0, 0.05),
        };
        let scale = Scale { own, ..scale };
        match self {
            Self::Hubs => Scale { limits: [1.0, base.size() as f64], ..scale },
            Self::Transfer | Self::HubCost => scale.open_from(0.0),
            Self::Capacity | Self::Demand => scale.open_from(0.01),
        }
    }

    pub fn value(self, base: &Instance, spec: &Specification) -> f64 {
        let changes = &spec.changes;
        let hub_scale = changes.fixed_cost_scale.unwrap_or(1.0);
        match (self, uniform_cost(base)) {
            (Self::Transfer, _) => changes.transfer.unwrap_or(base.factors().transfer),
            (Self::HubCost, _) if changes.make_hubs_free() => 0.0,
            (Self::HubCost, Some(cost)) => changes.fixed_cost.unwrap_or(cost) * hub_scale,
            (Self::HubCost, None) => hub_scale,
            (Self::Capacity, _) => changes.capacity_scale.unwrap_or(1.0),
            (Self::Hubs, _) => spec.hubs.unwrap_or(0) as f64,
            (Self::Demand, _) => changes.flow_scale.unwrap_or(1.0),
        }
    }

    /// The instance's own value is no change.
    pub fn set(self, base: &Instance, value: f64, spec: &mut Specification) {
        let own_value = self.value(base, &Specification::default());
        let change = if value == own_value { None } else { Some(value) };
        let changes = &mut spec.changes;
        match (self, uniform_cost(base)) {
            (Self::Transfer, _) => changes.transfer = change,
            (Self::HubCost, Some(_)) => {
                changes.undo(Aspect::HubCosts);
                changes.fixed_cost = change;
            }
            (Self::HubCost, None) => {
                // No scale would move a cost of 0.
                if changes.fixed_cost == Some(0.0) {
                    changes.fixed_cost = None;
                }
                changes.fixed_cost_scale = change;
            }
            (Self::Capacity, _) => changes.capacity_scale = change,
            (Self::Hubs, _) => spec.hubs = change.map(|hubs| hubs as usize),
            (Self::Demand, _) => changes.flow_scale = change,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Changes, Problem};

    #[test]
    fn a_step_and_back_returns_to_the_instances_own_value() {
        for (transfer, rate, next) in [(0.00035, 0.0009, 0.0004), (0.00035, 1.0, 0.05), (0.63, 1.0, 0.65)] {
            let (transfer, rate) = (Some(transfer), Some(rate));
            let changes = Changes {
                transfer,
                collection: rate,
                distribution: rate,
                fixed_cost: Some(137.5),
                ..Changes::default()
            };
            let problem = Problem::specified(
                crate::named("us10").unwrap(),
                Specification { changes, ..Specification::default() },
            )
            .unwrap();
            let base = problem.instance();
            for (parameter, next) in [(Parameter::Transfer, next), (Parameter::HubCost, 140.0)] {
                let stops = parameter.scale(base).stops(None);
                let mut spec = Specification::default();
                let place = stops.place_of(parameter.value(base, &spec));
                parameter.set(base, stops.value_at(place + 1), &mut spec);
                assert_eq!(parameter.value(base, &spec), next);
                parameter.set(base, stops.value_at(place), &mut spec);
                assert_eq!(spec.changes, Changes::default());
            }
        }
    }

    #[test]
    fn the_hub_cost_shows_free_hubs_and_can_be_dragged_away_from_them() {
        for (name, dragged) in [("cab10-a0.4-f100", 150.0), ("postal10-s1", 1.5)] {
            let base = crate::named(name).unwrap();
            let mut spec = Specification {
                changes: Changes { fixed_cost: Some(0.0), ..Changes::default() },
                ..Specification::default()
            };
            assert_eq!(Parameter::HubCost.value(&base, &spec), 0.0);
            Parameter::HubCost.set(&base, dragged, &mut spec);
            assert_eq!(Parameter::HubCost.value(&base, &spec), dragged);
            assert_eq!(
                Problem::specified(base.clone(), spec).unwrap().instance().fixed_cost(3),
                1.5 * base.fixed_cost(3)
            );
        }
    }
}
