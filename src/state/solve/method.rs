//! Which method Solve uses. The user or a link chooses it. Until one does, only asking for a plan changes it.

use crate::error::Result;
use crate::run::{Method, Setting, Settings};
use crate::state::Address;

/// About two seeds in three take the first screen's run to the optimum. This is the lowest of those.
const FIRST_SEED: u64 = 2;

/// The value of `live` that keeps the classic GA. With any other, released links have always run the memetic GA.
const LIVE_CLASSIC: &str = "classic";

/// Those of the first screen.
pub(crate) fn first_settings() -> Settings {
    Settings { seed: FIRST_SEED, ..Settings::classic() }
}

/// The settings that solve a problem which Data hands over. `None` where the user has yet to choose any, so that the
/// classic GA is only the first screen's example. A start and a target belong to the earlier problem.
pub(crate) fn chosen_settings(present: &Settings, has_picked_method: bool) -> Option<Settings> {
    let is_chosen = has_picked_method || *present != first_settings();
    is_chosen.then(|| Settings { start: None, target: None, ..present.clone() })
}

/// The value of `live` in a link, for a search that follows the sliders.
pub(crate) fn live_in_link(method: Method) -> &'static str {
    if method == Method::Classic { LIVE_CLASSIC } else { "true" }
}

/// The search that a link asks for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct LinkedSearch {
    pub settings: Settings,
    pub is_live: bool,
    /// Whether `live` has put the memetic GA in place of the classic one, which the user must be told.
    pub replaces_classic: bool,
}

impl LinkedSearch {
    /// Reads all that is left of the address. As on the command line, the method is the memetic GA unless the link
    /// names another, or has a setting of the classic one.
    pub fn of(mut address: Address) -> Result<Self> {
        let keeps_classic = address.clone().take("live").as_deref() == Some(LIVE_CLASSIC);
        let is_live = address.take_switch("live").unwrap_or(false);
        let is_given = |setting: &Setting| setting.chooses_classic() && address.has(&setting.key());
        let method = if keeps_classic || Setting::ALL.iter().any(is_given) { Method::Classic } else { Method::Memetic };
        let mut settings = address.into_settings(Settings { method, ..Settings::classic() })?;
        let replaces_classic =
            is_live && !keeps_classic && settings.method == Method::Classic && settings.script.is_none();
        if replaces_classic {
            settings.method = Method::Memetic;
        }
        Ok(Self { settings, is_live, replaces_classic })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Network;

    fn linked(query: &str) -> (Method, bool, bool) {
        let search = LinkedSearch::of(Address::parse(&format!("#/solve?{query}")).unwrap()).unwrap();
        (search.settings.method, search.is_live, search.replaces_classic)
    }

    #[test]
    fn released_links_keep_their_method_and_a_replacement_is_reported() {
        assert_eq!(linked("seed=3"), (Method::Memetic, false, false));
        assert_eq!(linked("crossover=mcec&live=no"), (Method::Classic, false, false));
        assert_eq!(linked("live"), (Method::Memetic, true, false));
        assert_eq!(linked("method=classic&live=true"), (Method::Memetic, true, true));
    }

    #[test]
    fn every_method_that_follows_the_sliders_comes_back_from_its_link() {
        for (name, method) in [("classic", Method::Classic), ("memetic", Method::Memetic), ("exact", Method::Exact)] {
            assert_eq!(linked(&format!("method={name}&live={}", live_in_link(method))), (method, true, false));
        }
    }

    #[test]
    fn a_new_problem_is_solved_with_whatever_the_user_has_chosen() {
        assert_eq!(chosen_settings(&first_settings(), false), None);
        assert_eq!(chosen_settings(&first_settings(), true), Some(first_settings()));
        let tuned = Settings { population: 50, ..first_settings() };
        let present = Settings { start: Some(Network::built(vec![0])), target: Some(9.0), ..tuned.clone() };
        assert_eq!(chosen_settings(&present, false), Some(tuned));
    }
}
