//! What a user can say about files that do not speak for themselves.

use serde::{Deserialize, Serialize};

use super::{Answer, Role};
use crate::error::{Error, Result};
use crate::model::MAX_VALUE;
use crate::text::{listed, quoted};

/// How to read files where they leave it open. The default says nothing.
///
/// A table is named by its file, its sheet, its title or its column's header.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::Args), command(next_help_heading = "Reading files", about = None, long_about = None))]
#[non_exhaustive]
pub struct ReadOptions {
    /// Which network to take, where the files hold several
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NETWORK"))]
    pub pick: Option<String>,
    /// The file, sheet or column that holds the flows
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub flows: Option<String>,
    /// The one that holds the distances
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub distances: Option<String>,
    /// The one that holds the hub costs
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub hub_costs: Option<String>,
    /// The one that holds the capacities
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub capacities: Option<String>,
    /// Any other role, as in `east=x` or `notes=ignore`; may be repeated
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE=ROLE"))]
    pub role: Vec<String>,
    /// Multiply distances that follow from positions by this (0.001 for AP files, else 1)
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "FACTOR"))]
    pub distance_scale: Option<f64>,
    /// The decimal mark, `point` or `comma`, where a number such as 1.234 could be read both ways
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "MARK"))]
    pub decimal: Option<String>,
    /// The code page of text that is not Unicode, as in `windows-1250`
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// Make up flows by a gravity model, where the files have none
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub gravity: bool,
}

impl ReadOptions {
    pub(super) fn check(&self) -> Result<()> {
        if let Some(scale) = self.distance_scale.filter(|scale| !(*scale > 0.0 && *scale <= MAX_VALUE)) {
            return Err(Error::invalid(format!("distance-scale is {scale}; expected a finite number above 0")));
        }
        if let Some(mark) = self.decimal.as_deref().filter(|mark| !matches!(*mark, "point" | "comma")) {
            return Err(Error::invalid(format!("decimal is {}; expected point or comma", quoted(mark))));
        }
        self.roles().map(drop)
    }

    /// Each table that was given a role. Later ones overrule earlier ones.
    pub(super) fn roles(&self) -> Result<Vec<(&str, Role)>> {
        let named = [
            (&self.flows, Role::Flows),
            (&self.distances, Role::Distances),
            (&self.hub_costs, Role::HubCosts),
            (&self.capacities, Role::Capacities),
        ];
        let named = named.into_iter().filter_map(|(table, role)| Some(Ok((table.as_deref()?, role))));
        let others = self.role.iter().map(|text| {
            let pair = text.rsplit_once('=').and_then(|(table, role)| Some((table, Role::named(role)?)));
            pair.ok_or_else(|| {
                let roles = listed(Role::ALL.iter().map(|role| role.name()), "or");
                Error::invalid(format!("role is {}; expected TABLE=ROLE, where ROLE is {roles}", quoted(text)))
            })
        });
        named.chain(others).collect()
    }

    pub(crate) fn take(&mut self, answer: &Answer) {
        match answer.clone() {
            Answer::Pick(network) => self.pick = Some(network),
            Answer::Role(table, role) => self.role.push(format!("{table}={}", role.name())),
            Answer::DistanceScale(scale) => self.distance_scale = Some(scale),
            Answer::Decimal(mark) => self.decimal = Some(mark),
            Answer::Gravity => self.gravity = true,
        }
    }
}
