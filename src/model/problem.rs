//! What a search solves: an instance, and the specification of what is asked of it.

use std::sync::{Arc, OnceLock};

use super::{
    Allocation, Aspect, Changes, Criterion, Evaluation, Horizon, HubRules, Instance, MissingRoads, Model, Network,
    Objective, Reach, Solution, Specification, Traffic, clearly_less, rule_out,
};
use crate::error::Result;

/// An instance with a [`Specification`]: the model, the number of hubs, the rules, and changes to the instance.
///
/// Solvers, verdicts, exports and links all take this one value, so no two of them can mean different things. Clones
/// share their numbers. Whether it makes sense is checked when a run starts, or by [`Method::supports`].
///
/// [`Method::supports`]: crate::Method::supports
#[derive(Debug, Clone)]
pub struct Problem {
    base: Arc<Instance>,
    spec: Specification,
    changed: Arc<Instance>,
    instance: Arc<Instance>,
    rules: HubRules,
    /// Looked for when they are first needed.
    missing_roads: Arc<OnceLock<Option<MissingRoads>>>,
    /// Made when it is first needed. An edit of the specification starts it afresh.
    pub(super) horizon: Arc<OnceLock<Result<Horizon>>>,
    /// By node, what a network pays for having no hub there. Only a period with [hub prices](super::hub_prices) has any.
    absence_costs: Vec<f64>,
}

impl Problem {
    /// The thesis's problem: single allocation at the least cost, with as many hubs as pay their way.
    pub fn new(instance: impl Into<Arc<Instance>>) -> Self {
        let base = instance.into();
        Self::assembled(base.clone(), base, Specification::default())
    }

    /// Any problem, from its whole specification.
    ///
    /// # Errors
    /// Where a change to the instance is negative or not finite.
    pub fn specified(instance: impl Into<Arc<Instance>>, spec: Specification) -> Result<Self> {
        let base = instance.into();
        let is_unchanged = spec.changes == Changes::default();
        let changed = if is_unchanged { base.clone() } else { Arc::new(base.changed(&spec.changes)?) };
        Ok(Self::assembled(base, changed, spec))
    }

    fn assembled(base: Arc<Instance>, changed: Arc<Instance>, spec: Specification) -> Self {
        let drops_capacities = changed.capacities().is_some() && !spec.allocation.has_capacities();
        let instance = if drops_capacities { Arc::new(changed.without_capacities()) } else { changed.clone() };
        let rules = HubRules::of(&spec, &base);
        Self {
            base,
            spec,
            changed,
            instance,
            rules,
            missing_roads: Arc::default(),
            horizon: Arc::default(),
            absence_costs: Vec::new(),
        }
    }

    /// `edit` must leave the changes to the instance alone.
    pub(super) fn edited(mut self, edit: impl FnOnce(&mut Specification)) -> Self {
        edit(&mut self.spec);
        Self::assembled(self.base, self.changed, self.spec)
    }

    /// Asks for exactly this many hubs. Their costs still count, where the instance has any.
    #[must_use]
    pub fn hubs(mut self, count: usize) -> Self {
        self.spec.hubs = Some(count);
        self.horizon = Arc::default();
        self
    }

    /// Chooses single or multiple allocation. Multiple allocation ignores the instance's capacities.
    #[must_use]
    pub fn allocation(self, allocation: Allocation) -> Self {
        self.edited(|spec| spec.allocation = allocation)
    }

    /// Chooses what to minimise.
    #[must_use]
    pub fn objective(self, objective: Objective) -> Self {
        self.edited(|spec| spec.objective = objective)
    }

    /// Adds nodes that must be hubs, numbered from 0.
    #[must_use]
    pub fn require(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        self.edited(|spec| spec.require_hubs.extend(by_position(nodes)))
    }

    /// Adds nodes that must not be hubs, numbered from 0.
    #[must_use]
    pub fn forbid(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        self.edited(|spec| spec.forbid_hubs.extend(by_position(nodes)))
    }

    /// Adds to the only nodes that may be hubs, numbered from 0. While there are none, every node may be one.
    #[must_use]
    pub fn allow(self, nodes: impl IntoIterator<Item = usize>) -> Self {
        self.edited(|spec| spec.allow_hubs.extend(by_position(nodes)))
    }

    /// Keeps every node within this distance of its hub, in both directions. It needs single allocation.
    #[must_use]
    pub fn max_spoke(self, distance: f64) -> Self {
        self.within(Reach(Some(distance)))
    }

    /// Chooses what its front sets against cost.
    #[must_use]
    pub fn against(mut self, second: Criterion) -> Self {
        self.spec.against = Some(second);
        self
    }

    /// The same problem with another limit on its spokes, or with none.
    pub(crate) fn within(mut self, reach: Reach) -> Self {
        self.spec.max_spoke = reach.0;
        self.rules.reach = reach;
        self.horizon = Arc::default();
        self
    }

    /// The instance as it is, with a free or a fixed number of hubs.
    pub(crate) fn of(instance: impl Into<Arc<Instance>>, hubs: Option<usize>) -> Self {
        Self::new(instance).edited(|spec| spec.hubs = hubs)
    }

    /// The same model and rules on the numbers of one period.
    pub(super) fn for_one_period(&self, instance: Instance) -> Self {
        let mut spec = Specification { changes: Changes::default(), ..self.spec.clone() };
        spec.drop_periods();
        let instance = Arc::new(instance);
        Self::assembled(instance.clone(), instance, spec)
    }

    pub(super) fn with_absence_costs(self, absence_costs: Vec<f64>) -> Self {
        Self { absence_costs, ..self }
    }

    pub(crate) fn absence_cost(&self, node: usize) -> f64 {
        self.absence_costs.get(node).copied().unwrap_or(0.0)
    }

    /// What a network pays for the nodes that are not hubs.
    pub(crate) fn absence_costs(&self, is_hub: impl Fn(usize) -> bool) -> f64 {
        self.absence_costs.iter().enumerate().fold(0.0, |sum, (node, cost)| if is_hub(node) { sum } else { sum + cost })
    }

    /// The instance before the changes.
    pub(crate) fn base(&self) -> &Arc<Instance> {
        &self.base
    }

    /// All that it says besides its instance.
    pub fn specification(&self) -> &Specification {
        &self.spec
    }

    /// The instance with the changes made.
    pub(crate) fn changed(&self) -> &Arc<Instance> {
        &self.changed
    }

    /// The instance that networks are evaluated on: with the changes made, and without capacities where the model has
    /// none.
    pub fn instance(&self) -> &Arc<Instance> {
        &self.instance
    }

    pub(crate) fn missing_roads(&self) -> Option<&MissingRoads> {
        self.missing_roads.get_or_init(|| MissingRoads::find(&self.instance)).as_ref()
    }

    /// The instance with [detours](MissingRoads::with_detours) for any missing roads.
    pub(crate) fn with_detours(&self) -> &Instance {
        self.missing_roads().map_or(&self.instance, MissingRoads::with_detours)
    }

    /// The instance with [penalties](MissingRoads::with_penalties) for any missing roads.
    pub(crate) fn with_penalties(&self) -> &Instance {
        self.missing_roads().map_or(&self.instance, MissingRoads::with_penalties)
    }

    /// Whether the network would cost less with detours, because it uses missing roads.
    pub(crate) fn pays_for_missing_roads(&self, network: &Network) -> bool {
        self.missing_roads().is_some()
            && clearly_less(self.with_detours().cost(network).total(), self.instance.cost(network).total())
    }

    /// Says that the network with this traffic relies on missing roads, if it does.
    pub(crate) fn warning_of_missing_roads(&self, traffic: &Traffic) -> Option<String> {
        self.missing_roads()?.warning("This network", traffic)
    }

    /// The number of hubs, where that is fixed.
    pub fn hub_count(&self) -> Option<usize> {
        self.spec.hubs
    }

    pub(crate) fn model(&self) -> Model {
        self.spec.model()
    }

    pub(crate) fn rules(&self) -> &HubRules {
        &self.rules
    }

    /// Whether there are capacities, which multiple allocation has set aside.
    pub(crate) fn ignores_capacities(&self) -> bool {
        !self.spec.allocation.has_capacities() && self.changed.capacities().is_some()
    }

    /// Its name in the literature, such as `Multiple allocation p-hub median`.
    pub fn title(&self) -> String {
        let are_hubs_free = (0..self.instance.size()).all(|node| self.instance.fixed_cost(node) == 0.0);
        let kind = match (self.spec.objective, self.hub_count()) {
            (Objective::LongestTrip, _) => "p-hub center",
            (Objective::Cost, Some(_)) if are_hubs_free => "p-hub median",
            (Objective::Cost, Some(_)) => "p-hub median with hub costs",
            (Objective::Cost, None) => "hub location",
        };
        let allocation = match (self.spec.allocation, self.instance.capacities()) {
            (Allocation::Multiple, _) => "Multiple",
            (Allocation::Single, Some(_)) => "Capacitated single",
            (Allocation::Single, None) => "Single",
        };
        match self.period_count() {
            1 => format!("{allocation} allocation {kind}"),
            periods => format!("{allocation} allocation {kind} over {periods} periods"),
        }
    }

    /// A number of hubs to start from: the fewest from three up that the rules and the capacities leave possible.
    /// Where there is no such number, the nearest below.
    pub(crate) fn usual_hub_count(&self) -> usize {
        let fewest = self.rules.required.len().max(1);
        let most = (self.instance.size() - self.rules.forbidden.len()).max(1);
        let preferred = fewest.max(3).min(most);
        let upwards = preferred..=most;
        let downwards = (fewest..preferred).rev();
        let is_possible = |&hubs: &usize| rule_out(&self.instance, Some(hubs), &self.rules).is_ok();
        upwards.chain(downwards).find(is_possible).unwrap_or(preferred)
    }

    /// The problem of allocating the nodes to exactly these hubs.
    pub(crate) fn with_hubs(&self, hubs: &[usize]) -> Self {
        let require_hubs = by_position(hubs.iter().copied()).collect();
        let spec = Specification { hubs: Some(hubs.len()), require_hubs, ..self.spec.without_rules() };
        Self { rules: HubRules::of(&spec, &self.base), spec, ..self.clone() }.within(self.rules.reach)
    }

    /// The problem that today's network is priced on. That network has one hub for each node, and owes nothing to the
    /// rules or to a number of hubs.
    pub(crate) fn of_today(&self) -> Self {
        self.clone().edited(|spec| {
            *spec =
                Specification { changes: spec.changes.clone(), objective: spec.objective, ..Specification::default() }
        })
    }

    pub(crate) fn traffic(&self, network: &Network) -> Traffic {
        Traffic::of(&self.instance, network, self.model())
    }

    /// The network's objective and its cost, whether or not it [is feasible](Self::is_feasible). With periods it
    /// takes a [plan](Self::plan_of), and gives the discounted total.
    ///
    /// # Panics
    /// Where the network has another number of nodes than the instance.
    pub fn evaluate(&self, network: &Network) -> Evaluation {
        assert!(self.has_nodes_of(network), "a network has one hub for each node, in each period");
        if let Some(horizon) = self.horizon() {
            let cost = horizon.cost(network);
            return Evaluation { value: cost.total(), cost };
        }
        let own = self.model().evaluate(&self.instance, network);
        Evaluation { value: own.value + self.absence_costs(|node| network.is_hub(node)), ..own }
    }

    /// The nodes at which two networks differ: in their hub or, under multiple allocation, in being one.
    pub(crate) fn differences(&self, first: &Network, second: &Network) -> Vec<usize> {
        let mut nodes = first.differences(second);
        nodes.retain(|&node| self.spec.allocation.assigns_spokes() || first.is_hub(node) != second.is_hub(node));
        nodes
    }

    pub(crate) fn solution(&self, network: Network) -> Solution {
        Solution { value: self.evaluate(&network).value, network }
    }

    /// The same problem, whose changed instance goes by another name.
    pub(crate) fn called(self, name: &str) -> Self {
        if self.instance.name() == name {
            return self;
        }
        Self { changed: Arc::new(self.changed.renamed(name)), instance: Arc::new(self.instance.renamed(name)), ..self }
    }

    /// The same problem, with the changes to one aspect made part of its base, where they can be edited.
    pub(crate) fn settled(&self, aspect: Aspect) -> Result<Self> {
        let mut settled = Changes::default();
        let mut spec = self.spec.clone();
        // Given capacities follow from the base's flows, and must not move with them.
        let is_tied = aspect == Aspect::Flows && spec.changes.flow_scale.is_some() && spec.changes.give_capacities;
        let aspects: &[Aspect] = if is_tied { &[aspect, Aspect::Capacities] } else { &[aspect] };
        for &aspect in aspects {
            settled.copy(aspect, &self.spec.changes);
            spec.changes.undo(aspect);
        }
        if settled == Changes::default() {
            return Ok(self.clone());
        }
        Self::specified(self.base.changed(&settled)?, spec)
    }
}

/// The nodes as a rule names them, whatever names and ids the instance has.
pub(super) fn by_position(nodes: impl IntoIterator<Item = usize>) -> impl Iterator<Item = String> {
    nodes.into_iter().map(|node| format!("#{}", node.saturating_add(1)))
}

/// Two problems are the same where they have the same specification and share their base. Its numbers are not compared.
impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.base, &other.base) && self.spec == other.spec
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{random_instance, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn settling_an_aspect_changes_no_number_and_leaves_the_other_changes(seed: u64) {
            let mut random = Random::new(seed);
            let base = random_instance(5, &mut random);
            let mut number = || random.chance(0.6).then(|| random.unit());
            let changes = Changes {
                collection: number(),
                transfer: number(),
                distribution: number(),
                fixed_cost: number(),
                fixed_cost_scale: number(),
                flow_scale: number(),
                capacity_scale: number(),
                startup: number(),
                uncapacitated: number().is_none(),
                give_capacities: number().is_some(),
                currency: number().map(|_| "€".into()),
                ..Changes::default()
            };
            let two_hubs = Specification { hubs: Some(2), ..Specification::default() };
            let changed = Specification { changes: changes.clone(), ..two_hubs.clone() };
            let mut problem = Problem::specified(base, changed).unwrap();
            let before = problem.instance().clone();
            prop_assert_eq!(problem.settled(Aspect::HubCosts).unwrap().specification().changes.transfer, changes.transfer);
            for aspect in Aspect::ALL {
                problem = problem.settled(aspect).unwrap();
                prop_assert_eq!(problem.instance(), &before);
            }
            prop_assert_eq!(problem.specification(), &two_hubs);
        }
    }
}
