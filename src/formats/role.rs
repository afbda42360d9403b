//! What a table, or one column of it, can be for.

use serde::{Deserialize, Serialize};

macro_rules! roles {
    ($($variant:ident $name:literal $title:literal,)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) enum Role { $($variant,)* }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its spelling in flags.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Self::$variant => $title,)* }
            }
        }
    };
}

roles! {
    Origin "origin" "origin",
    Destination "destination" "destination",
    Flows "flows" "flows",
    LaterFlows "later-flows" "flows of a later period",
    ReturnFlows "return-flows" "flows in the other direction",
    AddedFlows "added-flows" "flows to add",
    Dates "dates" "dates",
    Distances "distances" "distances",
    Bills "bills" "cost of the row's flow",
    Departures "departures" "departures to divide the distance by",
    OriginName "origin-name" "origin's name",
    DestinationName "destination-name" "destination's name",
    OriginRegion "origin-region" "origin's region",
    DestinationRegion "destination-region" "destination's region",
    OriginLatitude "origin-latitude" "origin's latitude",
    OriginLongitude "origin-longitude" "origin's longitude",
    DestinationLatitude "destination-latitude" "destination's latitude",
    DestinationLongitude "destination-longitude" "destination's longitude",
    OriginX "origin-x" "origin's x",
    OriginY "origin-y" "origin's y",
    DestinationX "destination-x" "destination's x",
    DestinationY "destination-y" "destination's y",
    OriginPosition "origin-position" "origin's latitude and longitude",
    DestinationPosition "destination-position" "destination's latitude and longitude",
    HubCosts "hub-costs" "hub costs",
    Capacities "capacities" "capacities",
    PossibleHubs "possible-hubs" "possible hubs",
    TodaysHubs "todays-hubs" "hubs today",
    OpeningCosts "opening-costs" "opening costs",
    ClosingCosts "closing-costs" "closing costs",
    Growth "growth" "growth rates",
    StartupTimes "startup-times" "start-up times",
    Names "names" "names",
    Ids "ids" "ids",
    X "x" "x",
    Y "y" "y",
    Latitude "latitude" "latitude",
    Longitude "longitude" "longitude",
    Weights "weights" "sizes for the gravity model",
    Collection "collection" "collection factor χ",
    Transfer "transfer" "transfer factor α",
    Distribution "distribution" "distribution factor δ",
    StartupFactor "startup-factor" "start-up factor",
    NodeCount "node-count" "number of nodes",
    Title "title" "the instance's name",
    Currency "currency" "currency",
    FlowUnit "flow-unit" "unit of flow",
    DistanceUnit "distance-unit" "unit of distance",
    Version "version" "format version",
    Ignore "ignore" "not used",
}

pub(super) const FACTORS: [Role; 3] = [Role::Collection, Role::Transfer, Role::Distribution];

/// In the order of `Units::keyed`.
pub(super) const UNITS: [Role; 3] = [Role::Currency, Role::FlowUnit, Role::DistanceUnit];

/// The roles that make a table one of places.
pub(super) const OF_PLACES: [Role; 8] =
    [Role::Names, Role::Ids, Role::Latitude, Role::Longitude, Role::X, Role::Y, Role::HubCosts, Role::Capacities];

/// Each role that a list of pairs has twice: for the origin, and for the destination.
pub(super) const ENDS: [Role; 2] = [Role::Origin, Role::Destination];
pub(super) const END_NAMES: [Role; 2] = [Role::OriginName, Role::DestinationName];
pub(super) const END_REGIONS: [Role; 2] = [Role::OriginRegion, Role::DestinationRegion];
pub(super) const END_POSITIONS: [Role; 2] = [Role::OriginPosition, Role::DestinationPosition];

/// Each coordinate of a table of places, with the two roles that it has in a list of pairs.
pub(super) const END_COORDINATES: [(Role, [Role; 2]); 4] = [
    (Role::Longitude, [Role::OriginLongitude, Role::DestinationLongitude]),
    (Role::Latitude, [Role::OriginLatitude, Role::DestinationLatitude]),
    (Role::X, [Role::OriginX, Role::DestinationX]),
    (Role::Y, [Role::OriginY, Role::DestinationY]),
];

impl Role {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|role| role.name().eq_ignore_ascii_case(name.trim()))
    }

    /// One value for each pair of nodes.
    pub(super) fn is_matrix(self) -> bool {
        matches!(self, Self::Flows | Self::Distances)
    }

    /// One value for the whole instance.
    pub(super) fn is_single(self) -> bool {
        use Role::*;
        matches!(self, Collection | Transfer | Distribution | StartupFactor | NodeCount | Title | Version)
            || UNITS.contains(&self)
    }

    /// Whether it is for a column of yes and no.
    pub(super) fn is_mark(self) -> bool {
        matches!(self, Self::PossibleHubs | Self::TodaysHubs)
    }

    /// Whether only Hublab's own CSV file has it.
    pub(super) fn is_for_saved_files(self) -> bool {
        matches!(self, Self::Title | Self::Version) || UNITS.contains(&self)
    }

    pub(super) fn is_label(self) -> bool {
        matches!(self, Self::Names | Self::Ids)
    }

    pub(super) fn is_coordinate(self) -> bool {
        END_COORDINATES.iter().any(|(own, _)| *own == self)
    }

    /// Whether it is for amounts or coordinates, and not for labels.
    pub fn is_a_number(self) -> bool {
        !self.is_label()
            && !self.is_mark()
            && !matches!(self, Self::Ignore | Self::Dates)
            && ![ENDS, END_NAMES, END_REGIONS].as_flattened().contains(&self)
    }

    /// Whether it speaks of one end of a row. Every list of pairs may have a column in such a role.
    pub(super) fn is_of_an_end(self) -> bool {
        [ENDS, END_NAMES, END_REGIONS, END_POSITIONS].as_flattened().contains(&self)
            || END_COORDINATES.iter().any(|(_, roles)| roles.contains(&self))
    }

    /// The roles that a coordinate has in a list of pairs.
    pub(super) fn at_ends(self) -> Option<[Self; 2]> {
        END_COORDINATES.iter().find(|(own, _)| *own == self).map(|(_, roles)| *roles)
    }
}
