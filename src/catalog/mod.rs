//! Instances by name, and what the literature knows about them.

mod best_known;
pub(crate) mod menu;
mod postal;
mod shift;
mod us;

use std::fmt;

#[cfg(not(target_arch = "wasm32"))]
pub(crate) use best_known::benchmarks;
#[cfg(test)]
pub(crate) use best_known::published_problems;
pub(crate) use best_known::{BestKnown, best_known, cab_benchmarks, fingerprint, thesis_mean};
pub(crate) use postal::Postal;

use crate::error::{Error, Result};
use crate::formats::{SourceFile, ap, cab};
use crate::model::{Factors, Instance, MAX_NODES, Parts, Startup};
use crate::text::{count, listed, quoted};

/// What the name of a user's own instance starts with, on the page.
pub(crate) const OWN: &str = "my:";

pub(crate) const AP_SIZES: [usize; 10] = [10, 20, 25, 40, 50, 100, 125, 150, 175, 200];
pub(crate) const CAB_SIZES: [usize; 4] = [10, 15, 20, 25];
pub(crate) const US_AIRPORTS: usize = 276;

/// An instance's name, taken apart.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Named {
    /// `kind` is L or T for the hub costs, then perhaps L or T for the capacities; or `LL-b`.
    Ap {
        size: usize,
        kind: String,
    },
    Cab {
        size: usize,
        transfer: f64,
        fixed_cost: f64,
    },
    Us {
        size: usize,
    },
    Postal(Postal),
    /// The constructed example over periods.
    Shift,
}

impl Named {
    /// Takes a name in any letter case.
    pub fn parse(name: &str) -> Result<Self> {
        let lower = name.trim().to_lowercase();
        let (family, rest) = lower.split_at(lower.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(lower.len()));
        let (size, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let size = size.parse().unwrap_or(0);
        let (named, expected) = match family {
            "ap" => (
                Self::parse_ap(size, rest),
                format!("a name such as ap50T or ap25LT, with {} nodes", listed(AP_SIZES, "or")),
            ),
            "cab" => (
                Self::parse_cab(size, rest),
                "a name such as cab25-a0.4-f100, with 2 to 25 cities, α and the cost of a hub".into(),
            ),
            "us" => {
                let known = rest.is_empty() && (2..=US_AIRPORTS).contains(&size);
                (known.then_some(Self::Us { size }), format!("a name such as us50, with 2 to {US_AIRPORTS} airports"))
            }
            "shift" => ((size == cab::CITIES && rest.is_empty()).then_some(Self::Shift), "shift25".into()),
            "postal" => {
                let postal = Postal::parse(size, rest).filter(|_| (1..=MAX_NODES).contains(&size));
                (postal.map(Self::Postal), "a name such as postal300-s1, with 1 to 3,000 nodes and a seed".into())
            }
            _ => (None, "a name such as cab25-a0.4-f100, ap25TT, us50 or postal300-s1".into()),
        };
        named.ok_or_else(|| Error::invalid(format!("there is no instance {}; expected {expected}", quoted(name))))
    }

    /// Takes what follows the size, in lower case.
    fn parse_ap(size: usize, rest: &str) -> Option<Self> {
        let kind = match rest {
            "l" | "t" | "ll" | "lt" | "tl" | "tt" => rest.to_ascii_uppercase(),
            "ll-b" if size == 200 => "LL-b".into(),
            _ => return None,
        };
        AP_SIZES.contains(&size).then_some(Self::Ap { size, kind })
    }

    /// Takes what follows the size: `-a<α>-f<hub cost>`.
    fn parse_cab(size: usize, rest: &str) -> Option<Self> {
        if !(2..=cab::CITIES).contains(&size) {
            return None;
        }
        let number = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite() && value.is_sign_positive());
        let (transfer, fixed_cost) = rest.strip_prefix("-a")?.split_once("-f")?;
        Some(Self::Cab { size, transfer: number(transfer)?, fixed_cost: number(fixed_cost)? })
    }

    /// In plain words.
    pub fn title(&self) -> String {
        let size = count(self.size());
        match self {
            Self::Ap { kind, .. } => {
                let mut letters = kind.chars();
                let costs = if letters.next() == Some('T') { "expensive" } else { "cheap" };
                let capacities = match letters.next() {
                    Some('T') => ", tight capacities",
                    Some(_) => ", loose capacities",
                    None => "",
                };
                format!("Australia Post, {size} nodes, {costs} hubs{capacities}")
            }
            Self::Cab { .. } => format!("US air traffic 1970, {size} cities"),
            Self::Us { .. } => format!("US flights 2008, {size} airports"),
            Self::Shift => format!("Constructed example, {size} US cities whose demand shifts over time"),
            Self::Postal(_) => format!("Generated postal network, {size} nodes"),
        }
    }

    /// The number of nodes.
    pub fn size(&self) -> usize {
        match self {
            Self::Ap { size, .. } | Self::Cab { size, .. } | Self::Us { size } => *size,
            Self::Postal(postal) => postal.size,
            Self::Shift => cab::CITIES,
        }
    }

    /// The AP files that it is read from. Other instances need none.
    pub fn files(&self) -> Vec<String> {
        let Self::Ap { size, kind } = self else { return Vec::new() };
        match size {
            200 if kind == "LL-b" => vec!["200ll.txt".into()],
            // Without capacities, the literature takes the hub costs of the files with tight ones.
            125..=175 => vec![format!("{size}{:t<2}.txt", kind.to_lowercase())],
            _ => {
                let lists =
                    ["Fcost", "Cap"].into_iter().zip(kind.chars()).map(|(list, kind)| format!("{list}{kind}.{size}"));
                std::iter::once(format!("{size}.3")).chain(lists).collect()
            }
        }
    }

    /// Takes the contents of [`Self::files`].
    pub fn build(&self, files: &[SourceFile]) -> Result<Instance> {
        let name = self.to_string();
        let parts = match self {
            Self::Ap { kind, .. } => {
                let parts = ap::published(files)?;
                Parts {
                    capacity: parts.capacity.filter(|_| kind.len() > 1),
                    startup: Startup::of_benchmark(&name),
                    ..parts
                }
            }
            &Self::Cab { size, transfer, fixed_cost } => cab_parts(size, transfer, fixed_cost),
            Self::Us { size } => us::airports(*size)?,
            Self::Postal(postal) => postal.generate(),
            Self::Shift => shift::cities()?,
        };
        Parts { name, ..parts }.check()
    }

    /// The same for CAB alone, which is so small that the page builds it without a worker.
    #[cfg(feature = "page")]
    pub fn build_if_cab(&self) -> Option<Result<Instance>> {
        let &Self::Cab { size, transfer, fixed_cost } = self else { return None };
        Some(Parts { name: self.to_string(), ..cab_parts(size, transfer, fixed_cost) }.check())
    }
}

fn cab_parts(size: usize, transfer: f64, fixed_cost: f64) -> Parts {
    Parts {
        factors: Factors { transfer, ..Factors::ONES },
        fixed_cost: Some(vec![fixed_cost; size]),
        ..cab::cities(size)
    }
}

impl fmt::Display for Named {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Ap { size, kind } => write!(formatter, "ap{size}{kind}"),
            Self::Cab { size, transfer, fixed_cost } => write!(formatter, "cab{size}-a{transfer:?}-f{fixed_cost}"),
            Self::Us { size } => write!(formatter, "us{size}"),
            Self::Postal(postal) => postal.fmt(formatter),
            Self::Shift => write!(formatter, "shift{}", cab::CITIES),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_read_in_any_case_and_written_in_one() {
        for name in [
            "ap50T",
            "ap25LT",
            "ap200LL-b",
            "cab25-a1.0-f100",
            "cab7-a0.35-f12.5",
            "us50",
            "postal300-s1",
            "postal9-s2-c10-t90",
        ] {
            assert_eq!(Named::parse(&name.to_uppercase()).unwrap().to_string(), name);
        }
        for name in [
            "",
            "ap30L",
            "ap25",
            "ap25LL-b",
            "cab26-a1-f1",
            "cab25-a-1-f1",
            "cab25-anan-f1",
            "us1",
            "postal3001-s1",
            "postal9-s1-t101",
            "é",
        ] {
            assert!(Named::parse(name).is_err(), "{name}");
        }
    }

    #[test]
    fn every_shipped_airport_has_flights_and_can_be_a_hub() {
        let instance = Named::Us { size: US_AIRPORTS }.build(&[]).unwrap();
        assert!(
            (0..US_AIRPORTS)
                .all(|node| instance.can_be_hub(node) && instance.outflow()[node] + instance.inflow()[node] > 0.0)
        );
        assert_eq!((instance.label(0), instance.distance()[0][1].round()), ("Atlanta ATL".into(), 607.0));
        assert_eq!((instance.flow()[0][1], (1000.0 * instance.total_flow()).round()), (7.677, 6_762_136.0));
    }
}
