//! The crossovers. A new one is a file with an `OPERATOR`, and a line in each of the two lists below.

mod bcrc;
mod cluster_exchange;
mod dcec;
mod mcec;
mod resc;
mod uniform;

use serde::{Deserialize, Serialize};

use super::Draft;
use crate::random::Random;

struct Operator {
    /// Its name in plain words.
    title: &'static str,
    abbreviation: &'static str,
    /// One sentence on what it does.
    summary: &'static str,
    /// Turns copies of two parents into their children. Every node must end with a hub; the repair does the rest.
    cross: fn(&mut [Draft; 2], &mut Random),
}

macro_rules! crossovers {
    ($($variant:ident => $module:ident,)*) => {
        /// How two parents make two children.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "lowercase")]
        #[non_exhaustive]
        pub enum Crossover {
            $(#[doc = concat!("`", stringify!($module), "`; see docs/method.md.")] $variant,)*
        }

        impl Crossover {
            pub(crate) const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its spelling in flags and links.
            pub(crate) fn name(self) -> &'static str {
                match self { $(Self::$variant => stringify!($module),)* }
            }

            fn operator(self) -> Operator {
                match self { $(Self::$variant => $module::OPERATOR,)* }
            }
        }
    };
}

crossovers! {
    Bcrc => bcrc,
    Resc => resc,
    Dcec => dcec,
    Mcec => mcec,
    Uniform => uniform,
}

impl Crossover {
    pub(crate) fn title(self) -> &'static str {
        self.operator().title
    }

    pub(crate) fn abbreviation(self) -> String {
        self.operator().abbreviation.into()
    }

    pub(crate) fn summary(self) -> &'static str {
        self.operator().summary
    }

    /// Turns copies of two parents into their children, and repairs them.
    pub(crate) fn cross(self, children: &mut [Draft; 2], random: &mut Random) {
        (self.operator().cross)(children, random);
        for child in children {
            child.repair(random);
        }
    }
}
