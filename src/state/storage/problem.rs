//! The problem that the browser stores with each of the user's instances, so that picking it poses that problem again.

use std::sync::Arc;

use crate::model::{Instance, Problem, Renumbering, Specification, has_same_nodes};
use crate::text::{counted, quoted};

/// A stored form, of the browser's storage version 5. It lies apart from the instance's numbers and has no revision,
/// so a slider writes little, and the latest change in any tab wins.
///
/// The default is not stored. Every instance of an earlier version therefore has it.
pub(crate) type StoredProblem = crate::formats::project::Setup;

impl StoredProblem {
    /// `None` where the text is damaged.
    pub fn read(text: &str) -> Option<Self> {
        serde_json::from_str(text).ok()
    }

    /// `None` for the default.
    pub fn write(&self) -> Option<String> {
        serde_json::to_string(self).ok().filter(|_| *self != Self::default())
    }

    /// What can be posed on the instance, and a message about the rest. A number of hubs or a rule that does not fit
    /// stays, because the views explain those and offer remedies.
    pub fn fitted_to(mut self, base: &Arc<Instance>) -> (Self, Option<String>) {
        let name = quoted(base.name());
        let mut sentences = Vec::new();
        if let Err(error) = Problem::specified(base.clone(), self.specification.clone()) {
            self.specification.changes = Default::default();
            sentences.push(format!("The changes stored with {name} were not applied, because {error}."));
        }
        if let Some(today) = self.today.take_if(|today| today.allocation().len() != base.size()) {
            let (stored, present) = (counted(today.allocation().len(), "node"), base.size());
            sentences
                .push(format!("Today's network was not loaded, because it has {stored} and {name} has {present}."));
        }
        (self, (!sentences.is_empty()).then(|| sentences.join(" ")))
    }

    /// This problem with the other's rules, network of today and scenarios. It is for a tab that has missed an edit, and
    /// whose own may therefore name the wrong nodes.
    pub fn with_nodes_of(self, other: &Self) -> Self {
        Self { specification: self.specification.with_hub_rules_of(&other.specification), ..other.clone() }
    }

    /// The specification of a tab's problem after another tab has edited the instance, and has stored this with it.
    pub fn after_edit(&self, present: &Problem, edited: &Instance) -> Specification {
        let specification = present.specification().clone();
        if has_same_nodes(present.base(), edited) {
            Renumbering::None.specification(&specification, present.base(), edited)
        } else {
            specification.with_hub_rules_of(&self.specification)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stored(text: &str) -> StoredProblem {
        StoredProblem::read(text).unwrap()
    }

    fn cab5() -> Arc<Instance> {
        Arc::new(crate::named("cab5-a0.4-f100").unwrap())
    }

    #[test]
    fn version_5_opens_whole_and_the_default_is_not_stored() {
        let storage: serde_json::Value =
            serde_json::from_str(include_str!("../../../tests/fixtures/storage-v5.json")).unwrap();
        let text = storage["shelves"]["problems"].as_object().unwrap().values().next().unwrap().as_str().unwrap();
        let problem = stored(text);
        assert_eq!((problem.specification.hubs, problem.today.as_ref().unwrap().hubs()), (Some(2), vec![0]));
        assert_eq!(problem.write().unwrap(), text);
        assert_eq!(StoredProblem::default().write(), None);
        assert_eq!(StoredProblem::read(&text[1..]), None);
    }

    #[test]
    fn version_5_opens_with_its_scenarios_and_its_record_of_reading() {
        let problem = stored(include_str!("../../../tests/fixtures/stored-problem-v5-scenarios.json"));
        let scenario = &problem.scenarios[0];
        assert_eq!((scenario.name.as_str(), scenario.network.as_ref().unwrap().hubs()), ("Duo", vec![7, 12]));
        assert!(problem.reading.as_ref().unwrap().options.locate);
        assert_eq!(stored(&problem.write().unwrap()), problem);
    }

    #[test]
    fn only_what_cannot_be_posed_is_left_out_and_it_is_named() {
        let fitting = stored(r#"{"specification":{"hubs":9,"forbid-hubs":["Leeds"]},"today":[1,1,1,1,1]}"#);
        assert_eq!(fitting.clone().fitted_to(&cab5()), (fitting, None));
        let (fitted, message) =
            stored(r#"{"specification":{"flow-scale":-1,"hubs":2},"today":[1,1]}"#).fitted_to(&cab5());
        assert_eq!(fitted, stored(r#"{"specification":{"hubs":2}}"#));
        let message = message.unwrap();
        assert!(message.contains("flow-scale is -1") && message.contains("it has 2 nodes"), "{message}");
    }

    #[test]
    fn a_tab_keeps_its_problem_through_the_edits_of_another_and_its_rules_name_the_same_nodes() {
        let own = stored(r##"{"specification":{"hubs":2,"require-hubs":["Boston"],"forbid-hubs":["#5"]}}"##);
        let present = Problem::specified(cab5(), own.specification).unwrap();
        let by_other = stored(r##"{"specification":{"hubs":3,"require-hubs":["Boston"],"forbid-hubs":["#4"]}}"##);
        let hubs_and_rules = |edited: Instance| {
            let spec = by_other.after_edit(&present, &edited);
            let problem = Problem::specified(edited, spec).unwrap();
            (problem.hub_count(), problem.rules().required.clone(), problem.rules().forbidden.clone())
        };
        let renamed = cab5().with_node_renamed(2, "Salem").unwrap().check().unwrap();
        assert_eq!(hubs_and_rules(renamed), (Some(2), vec![2], vec![4]));
        assert_eq!(hubs_and_rules(cab5().without_node(0).check().unwrap()), (Some(2), vec![1], vec![3]));
    }
}
