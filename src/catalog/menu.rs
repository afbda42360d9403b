//! The instances that a list offers, family by family.

use super::{AP_SIZES, CAB_SIZES, Named, Postal, cab_benchmarks};

pub(crate) const US_SIZES: [usize; 8] = [10, 15, 20, 25, 50, 100, 200, super::US_AIRPORTS];
pub(crate) const POSTAL_SIZES: [usize; 11] = [10, 15, 20, 25, 50, 100, 200, 300, 500, 1000, 2000];

/// Each family's title, with its instances.
pub(crate) fn families() -> Vec<(String, Vec<Named>)> {
    let cab = CAB_SIZES.map(|cities| (format!("CAB, {cities} cities"), cab_benchmarks(cities)));
    let ap = |kinds: &[&str]| {
        AP_SIZES.iter().flat_map(|&size| kinds.iter().map(move |&kind| Named::Ap { size, kind: kind.into() })).collect()
    };
    let others = [
        ("AP, no capacities", ap(&["L", "T"])),
        ("AP, with capacities", ap(&["LL", "LT", "TL", "TT"])),
        ("US flights 2008", US_SIZES.map(|size| Named::Us { size }).into()),
        ("Constructed, over periods", vec![Named::Shift]),
        ("Generated", POSTAL_SIZES.map(|size| Named::Postal(Postal::new(size, 1))).into()),
    ];
    cab.into_iter().chain(others.map(|(title, own)| (title.into(), own))).collect()
}

impl Named {
    /// What sets it apart within its family.
    pub fn in_family(&self) -> String {
        match self {
            Self::Cab { transfer, fixed_cost, .. } => format!("α {transfer:?}, hub cost {fixed_cost}"),
            _ => self.title().split_once(", ").map(|(_, rest)| rest.into()).unwrap_or_default(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_entry_has_a_name_that_is_read_back_and_a_label_of_its_own() {
        for (title, own) in families() {
            assert!(own.len() >= 8 || own == [Named::Shift], "{title}");
            for (place, named) in own.iter().enumerate() {
                assert_eq!(Named::parse(&named.to_string()).as_ref().ok(), Some(named));
                assert!(own[..place].iter().all(|other| other.in_family() != named.in_family()), "{named}");
            }
        }
    }
}
