//! Whether the hub costs are on the scale of the cost of carrying the flow. Files often give them in other units.

use std::fmt;

use super::{Parts, add_scaled, dot};
use crate::text::amount;

/// α in the Australia Post benchmark, and the usual choice where nothing better is known.
pub(crate) const USUAL_TRANSFER: f64 = 0.75;
/// Among fewer nodes, one hub, or all of them, may well be the sensible answer.
const FEWEST_NODES_JUDGED: usize = 8;
/// Where all hubs together cost less than this share of what they save, most nodes become hubs.
const NEGLIGIBLE: f64 = 0.1;
/// Where any hub costs this many times what all could save, the costs are hardly meant as they stand.
const PROHIBITIVE: f64 = 3.0;
/// At any number of nodes, hubs are too cheap where all together cost less than this share of what they save.
const VANISHING: f64 = 1e-3;
/// At any number of nodes, hubs are too expensive where any costs this many times all transport through one hub.
const DWARFING: f64 = 10.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Mismatch {
    TooExpensive { cheapest: f64, saving: f64 },
    TooCheap { all: f64, saving: f64 },
}

impl Parts {
    /// About what it costs to carry all flow through the best single hub.
    fn transport_through_one_hub(&self) -> f64 {
        let mut weights: Vec<f64> =
            self.flow.rows().map(|row| self.factors.collection * row.iter().sum::<f64>()).collect();
        self.flow.rows().for_each(|row| add_scaled(&mut weights, self.factors.distribution, row));
        self.distance.rows().map(|row| dot(row, &weights)).fold(f64::INFINITY, f64::min)
    }

    fn cheapest_hub(&self) -> Option<f64> {
        self.fixed_cost.iter().flatten().copied().reduce(f64::min)
    }

    pub fn hub_costs_dwarf_transport(&self) -> bool {
        let Some(cheapest) = self.cheapest_hub() else { return false };
        let transport = self.transport_through_one_hub();
        transport >= f64::MIN_POSITIVE && transport < cheapest / DWARFING
    }

    /// `None` where the hub costs look fitting, or there are none.
    pub fn mismatch(&self) -> Option<Mismatch> {
        let cheapest = self.cheapest_hub()?;
        let all: f64 = self.fixed_cost.iter().flatten().sum();
        let with_detours = self.with_detours();
        let through_one = with_detours.transport_through_one_hub();
        let saving = through_one - self.factors.transfer * dot(self.flow.values(), with_detours.distance.values());
        let is_judged = self.flow.size() >= FEWEST_NODES_JUDGED;
        let is_too_expensive = (is_judged && cheapest > PROHIBITIVE * saving) || cheapest > DWARFING * through_one;
        let is_too_cheap = (is_judged && all < NEGLIGIBLE * saving) || all < VANISHING * saving;
        if all == 0.0 || saving <= 0.0 {
            None
        } else if is_too_expensive {
            Some(Mismatch::TooExpensive { cheapest, saving })
        } else if is_too_cheap {
            Some(Mismatch::TooCheap { all, saving })
        } else {
            None
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let (costs, saving) = match *self {
            Self::TooExpensive { cheapest, saving } => (format!("the cheapest hub costs {}", amount(cheapest)), saving),
            Self::TooCheap { all, saving } => (format!("all hubs together cost {}", amount(all)), saving),
        };
        write!(
            formatter,
            "The scales look mismatched: {costs}, while opening a hub at every node would save {} in transport, \
             compared with a single hub.",
            amount(saving)
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Changes;

    #[test]
    fn benchmarks_fit_and_costs_in_other_units_give_one_hub_or_nearly_all() {
        for name in ["cab25-a0.2-f100", "cab25-a1.0-f250", "us25", "postal20-s1"] {
            let instance = crate::named(name).unwrap();
            assert_eq!(instance.parts().mismatch(), None, "{name}");
            let scaled = |scale: f64| {
                let changes = Changes {
                    fixed_cost_scale: Some(scale),
                    uncapacitated: true,
                    transfer: Some(0.75),
                    ..Changes::default()
                };
                let scaled = instance.changed(&changes).unwrap();
                (
                    scaled.parts().mismatch(),
                    crate::solve(&scaled, &crate::Settings::default()).unwrap().network.hubs().len(),
                )
            };
            assert!(matches!(scaled(1e3), (Some(Mismatch::TooExpensive { .. }), 1)), "{name}");
            assert!(matches!(scaled(1e-3), (Some(Mismatch::TooCheap { .. }), 18..)), "{name}");
        }
    }
}
