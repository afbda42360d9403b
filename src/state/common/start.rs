//! A network that a search is to start from. It stays in the settings while the problem changes, so it may not fit.

use crate::model::{Breach, Problem};
use crate::run::Settings;
use crate::text::{count, counted};

/// The settings for a run on this problem: without a start that it would refuse or ignore.
pub(crate) fn usable(settings: &Settings, problem: &Problem) -> Settings {
    Settings {
        start: settings
            .start
            .as_ref()
            .map(|start| problem.throughout(start))
            .filter(|start| problem.suits_start(start)),
        ..settings.clone()
    }
}

/// Says why that run leaves the start out, where it does.
pub(crate) fn note(settings: &Settings, problem: &Problem) -> Option<String> {
    let start = &problem.throughout(settings.start.as_ref()?);
    let instance = problem.instance();
    let nodes = start.allocation().len();
    let fault = if !problem.has_nodes_of(start) && problem.period_count() > 1 && nodes.is_multiple_of(instance.size()) {
        "is a plan for another number of periods".into()
    } else if !problem.has_nodes_of(start) {
        format!("has {}, and this instance has {}", counted(nodes, "node"), count(instance.size()))
    } else if let Some(breach @ Breach::Rule(..)) = problem.breach(start) {
        breach.in_words(instance)
    } else {
        return settings.note_on_start(problem);
    };
    Some(format!("The starting network {fault}, so it is ignored."))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Network;
    use crate::run::Run;

    #[test]
    fn a_start_that_is_left_out_is_mentioned_and_stops_no_run() {
        let roomy = Problem::new(crate::named("cab10-a0.4-f100").unwrap());
        let settings = Settings { start: Some(Network::built(vec![0; 10])), ..Settings::default() };
        assert_eq!((note(&settings, &roomy), usable(&settings, &roomy)), (None, settings.clone()));
        for (problem, reason) in [
            (Problem::new(crate::named("cab5-a0.4-f100").unwrap()), "has 10 nodes, and this instance has 5"),
            (roomy.clone().hubs(3), "has 1 hub, but the problem asks for exactly 3"),
            (roomy.forbid([0]), "has a hub at Atlanta, which is forbidden"),
            (Problem::new(crate::named("us10").unwrap()), "overloads a hub"),
        ] {
            assert_eq!(note(&settings, &problem).unwrap(), format!("The starting network {reason}, so it is ignored."));
            assert!(Run::new(&problem, &usable(&settings, &problem)).is_ok());
        }
    }
}
