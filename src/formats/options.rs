//! What a user can say about files that do not speak for themselves.

use serde::{Deserialize, Serialize};

use super::dates::Unit;
use super::reading::Answer;
use super::role::Role;
use crate::error::{Error, Result};
use crate::model::{MAX_NODES, MAX_VALUE};
use crate::text::{count, listed, quoted};

/// How to read files where they leave it open. The default says nothing.
///
/// A table is named by its file, its sheet, its title or its column's header.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[cfg_attr(
    not(target_arch = "wasm32"),
    derive(clap::Args),
    command(next_help_heading = "Reading files", about = None, long_about = None)
)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Which network to use, if the files hold several
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NETWORK"))]
    pub pick: Option<String>,
    /// Add up several lists or matrices of flows, such as one for each month
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, conflicts_with = "pick"))]
    pub add_up: bool,
    /// In a list of pairs, the column that holds the origins
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "COLUMN"))]
    pub origin: Option<String>,
    /// In a list of pairs, the column that holds the destinations
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "COLUMN"))]
    pub destination: Option<String>,
    /// The file, sheet or column that holds the flows; `rows` counts each row of a list as a flow of 1
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub flows: Option<String>,
    /// The file, sheet or column that holds the distances
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub distances: Option<String>,
    /// The file, sheet or column that holds the hub costs
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub hub_costs: Option<String>,
    /// The file, sheet or column that holds the capacities
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE"))]
    pub capacities: Option<String>,
    /// Give a table or column any other role, as in `east=x` or `notes=ignore`; may be repeated
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "TABLE=ROLE"))]
    pub role: Vec<String>,
    /// Use only the rows with this value; if repeated for one column, a row may have any of the values
    #[cfg_attr(not(target_arch = "wasm32"), arg(long = "where", value_name = "COLUMN=VALUE"))]
    pub filters: Vec<String>,
    /// In a list, treat two labels as the same place, as in `Munchen=München`; may be repeated
    #[cfg_attr(not(target_arch = "wasm32"), arg(long = "same-place", value_name = "LABEL=LABEL"))]
    pub same_places: Vec<String>,
    /// Keep only the N places with the most flow
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "N"))]
    pub busiest: Option<usize>,
    /// Leave out every row whose origin or destination is empty, unknown or has no position
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub skip_unplaced: bool,
    /// Leave out the rows of a list whose flow is negative, such as returns
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub skip_negative: bool,
    /// Fill an empty origin or destination from the row above, as in a grouped list
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub fill_down: bool,
    /// The flows are whole numbers, so a point in one separates the thousands: 1.605 is 1605, and 1.86 is 1860
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub whole_flows: bool,
    /// The distances are links of a network: use the shortest path over them, and the shorter of two for one pair
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub shortest_paths: bool,
    /// Look up the places that have no position in the built-in gazetteer of cities, airports, states and countries
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub locate: bool,
    /// Say where a place lies, as in `Mill=51.5,-0.12` or `Valencia=Valencia, Spain`; may be repeated
    #[cfg_attr(not(target_arch = "wasm32"), arg(long = "position", value_name = "PLACE=WHERE"))]
    pub positions: Vec<String>,
    /// Read x and y as longitude and latitude
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub degrees: bool,
    /// Multiply distances calculated from positions by this factor (0.001 for AP files, otherwise 1)
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "FACTOR"))]
    pub distance_scale: Option<f64>,
    /// The decimal mark, `point` or `comma`, for when a number such as 1.234 could be read both ways
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "MARK"))]
    pub decimal: Option<String>,
    /// The code page of text that is not Unicode, as in `windows-1250`
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "NAME"))]
    pub encoding: Option<String>,
    /// Estimate flows with a gravity model, if the files have none
    #[cfg_attr(not(target_arch = "wasm32"), arg(long))]
    pub gravity: bool,
    /// Make a period of each year, quarter or month in a list's dates, or of a column for each year; `none` adds them up
    #[cfg_attr(not(target_arch = "wasm32"), arg(long, value_name = "UNIT"))]
    pub period_by: Option<String>,
    /// Whether a doubt that has a likely answer is a question, as on the page, or only gets a note.
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    #[serde(skip)]
    pub(crate) prefers_to_ask: bool,
    /// The roles whose values the caller is going to replace, so that they are not worth a question.
    #[cfg_attr(not(target_arch = "wasm32"), arg(skip))]
    #[serde(skip)]
    pub(crate) replaced: Vec<Role>,
}

/// As the unit of periods, this says that all dates are to be added up.
pub(super) const ADD_UP: &str = "none";

/// A role that the user gave to a table or a column.
#[derive(Debug, Clone, Copy)]
pub(super) struct RoleOverride<'a> {
    pub name: &'a str,
    pub role: Role,
}

impl ReadOptions {
    pub(crate) fn check(&self) -> Result<()> {
        if let Some(scale) = self.distance_scale.filter(|scale| !(*scale > 0.0 && *scale <= MAX_VALUE)) {
            return Err(Error::invalid(format!("distance-scale is {scale}, but it must be a finite number above 0")));
        }
        if let Some(mark) = self.decimal.as_deref().filter(|mark| !matches!(*mark, "point" | "comma")) {
            return Err(Error::invalid(format!("decimal is {}, but it must be point or comma", quoted(mark))));
        }
        if let Some(unit) = self.period_by.as_deref().filter(|&unit| unit != ADD_UP && self.period_unit().is_none()) {
            return Err(Error::invalid(format!(
                "period-by is {}, but it must be year, quarter, month or none",
                quoted(unit)
            )));
        }
        if let Some(busiest) = self.busiest.filter(|busiest| !(1..=MAX_NODES).contains(busiest)) {
            return Err(Error::invalid(format!(
                "busiest is {busiest}, but it must be between 1 and {}",
                count(MAX_NODES)
            )));
        }
        if let Some(filter) = self.filters.iter().find(|filter| !filter.contains('=')) {
            return Err(Error::invalid(format!("where is {}, but it must have the form COLUMN=VALUE", quoted(filter))));
        }
        if let Some(pair) = self.same_places.iter().find(|pair| !pair.contains('=')) {
            return Err(Error::invalid(format!(
                "same-place is {}, but it must have the form LABEL=LABEL",
                quoted(pair)
            )));
        }
        if let Some(text) =
            self.positions.iter().find(|text| text.rsplit_once('=').is_none_or(|(_, at)| at.trim().is_empty()))
        {
            return Err(Error::invalid(format!("position is {}, but it must have the form PLACE=WHERE", quoted(text))));
        }
        self.overrides().map(drop)
    }

    pub(super) fn period_unit(&self) -> Option<Unit> {
        Unit::named(self.period_by.as_deref()?)
    }

    /// Each label as it is written, with the one that it stands for.
    pub(super) fn spellings(&self) -> Vec<(String, String)> {
        let pairs = self.same_places.iter().filter_map(|pair| pair.split_once('='));
        pairs.map(|(written, meant)| (written.trim().into(), meant.trim().into())).collect()
    }

    /// Each place that the user has placed, with where they say that it lies.
    pub(super) fn placings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.positions.iter().filter_map(|text| text.rsplit_once('=')).map(|(place, at)| (place.trim(), at.trim()))
    }

    /// Whether the gazetteer is needed.
    pub(crate) fn looks_up_places(&self) -> bool {
        self.locate || self.placings().any(|(_, at)| super::cells::position::in_placing(at).is_none())
    }

    /// Later ones overrule earlier ones.
    pub(super) fn overrides(&self) -> Result<Vec<RoleOverride<'_>>> {
        let flagged = [
            (&self.origin, Role::Origin),
            (&self.destination, Role::Destination),
            (&self.flows, Role::Flows),
            (&self.distances, Role::Distances),
            (&self.hub_costs, Role::HubCosts),
            (&self.capacities, Role::Capacities),
        ];
        let flagged =
            flagged.into_iter().filter_map(|(name, role)| Some(Ok(RoleOverride { name: name.as_deref()?, role })));
        let others = self.role.iter().map(|text| {
            let given =
                text.rsplit_once('=').and_then(|(name, role)| Some(RoleOverride { name, role: Role::named(role)? }));
            given.ok_or_else(|| {
                let roles = listed(Role::ALL.iter().map(|role| role.name()), "or");
                Error::invalid(format!(
                    "role is {}, but it must have the form TABLE=ROLE, where ROLE is {roles}",
                    quoted(text)
                ))
            })
        });
        flagged.chain(others).collect()
    }

    /// The first flag that is given and has a meaning only for a list of pairs.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn flag_for_lists(&self) -> Option<&'static str> {
        let flags = [
            ("--origin", self.origin.is_some()),
            ("--destination", self.destination.is_some()),
            ("--where", !self.filters.is_empty()),
            ("--period-by", self.period_by.is_some()),
            ("--same-place", !self.same_places.is_empty()),
            ("--add-up", self.add_up),
            ("--shortest-paths", self.shortest_paths),
        ];
        flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }

    /// The answers that it holds, apart from the roles and the pick.
    pub(crate) fn answers(&self) -> Vec<Answer> {
        let filters = self.filters.iter().filter_map(|filter| filter.split_once('='));
        let others = [
            self.busiest.map(Answer::Busiest),
            self.skip_unplaced.then_some(Answer::SkipUnplaced),
            self.skip_negative.then_some(Answer::SkipNegative),
            self.fill_down.then_some(Answer::FillDown),
            self.add_up.then_some(Answer::AddUp),
            self.whole_flows.then_some(Answer::WholeFlows),
            self.shortest_paths.then_some(Answer::ShortestPaths),
            self.locate.then_some(Answer::Locate),
            self.degrees.then_some(Answer::Degrees),
            self.distance_scale.map(Answer::DistanceScale),
            self.decimal.clone().map(Answer::Decimal),
            self.encoding.clone().map(Answer::Encoding),
            self.gravity.then_some(Answer::Gravity),
            self.period_by.clone().map(Answer::PeriodBy),
        ];
        filters
            .map(|(column, value)| Answer::Where(column.into(), value.into()))
            .chain(self.spellings().into_iter().map(|(written, meant)| Answer::SamePlace(written, meant)))
            .chain(self.placings().map(|(place, at)| Answer::Position(place.into(), at.into())))
            .chain(others.into_iter().flatten())
            .collect()
    }

    /// Takes back one of [`Self::answers`].
    pub(crate) fn take_back(&mut self, answer: &Answer) {
        let mut rest = Self {
            pick: self.pick.take(),
            origin: self.origin.take(),
            destination: self.destination.take(),
            flows: self.flows.take(),
            distances: self.distances.take(),
            hub_costs: self.hub_costs.take(),
            capacities: self.capacities.take(),
            role: std::mem::take(&mut self.role),
            ..Self::default()
        };
        self.answers().iter().filter(|other| *other != answer).for_each(|other| rest.take(other));
        *self = rest;
    }

    pub(crate) fn take(&mut self, answer: &Answer) {
        match answer.clone() {
            Answer::Pick(network) => (self.pick, self.add_up) = (Some(network), false),
            Answer::AddUp => (self.pick, self.add_up) = (None, true),
            Answer::WholeFlows => self.whole_flows = true,
            Answer::ShortestPaths => self.shortest_paths = true,
            Answer::Locate => self.locate = true,
            Answer::Position(place, at) => {
                self.positions.retain(|text| text.rsplit_once('=').is_none_or(|(own, _)| own != place));
                self.positions.push(format!("{place}={}", at.replace('=', " ")));
            }
            Answer::Role(name, role) => self.role.push(format!("{name}={}", role.name())),
            Answer::CountRows(name) => self.role.push(format!("{name}={}", Role::Flows.name())),
            Answer::Where(column, value) => self.filters.push(format!("{column}={value}")),
            Answer::SamePlace(written, meant) => self.same_places.push(format!("{written}={meant}")),
            Answer::Busiest(places) => self.busiest = Some(places),
            Answer::SkipUnplaced => self.skip_unplaced = true,
            Answer::SkipNegative => self.skip_negative = true,
            Answer::FillDown => self.fill_down = true,
            Answer::Degrees => self.degrees = true,
            Answer::DistanceScale(scale) => self.distance_scale = Some(scale),
            Answer::Decimal(mark) => self.decimal = Some(mark),
            Answer::Encoding(name) => self.encoding = Some(name),
            Answer::Gravity => self.gravity = true,
            Answer::PeriodBy(unit) => self.period_by = Some(unit),
        }
    }
}
