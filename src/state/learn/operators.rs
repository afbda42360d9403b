//! The operators, step by step. The steps are those that the operators record themselves.

use std::sync::Arc;

use crate::ga::{Crossover, Draft, Mutation, Rules, random_network};
use crate::model::{Instance, Network, Parts, Problem};
use crate::plot::{HeredityMap, Origin};
use crate::random::Random;
use crate::text::{counted, percent};

/// So many parents are tried for a clear example, and so many children of one pair by each crossover.
const DRAWS: usize = 2000;
const CHILDREN_TRIED: usize = 40;
/// A parent has so many hubs, each with at least so many nodes.
const HUBS: usize = 4;
const SMALLEST_CLUSTER: usize = 3;
/// In a clear example, any two of the networks differ in at least so many genes.
pub(super) const FEWEST_DIFFERENCES: usize = 4;
/// And the children of DCEC and MCEC have at least so many genes of each parent.
const FEWEST_INHERITED: usize = 7;
/// The share of all passengers that a hub may collect, in the example of the repair.
const CAPACITY: f64 = 0.35;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Crossover(Crossover),
    /// The children of all crossovers, side by side.
    Children,
    Mutation(Mutation),
    Repair,
}

impl Operator {
    /// What each step of the lesson shows, until the learner picks another operator.
    const BY_STEP: [Self; 9] = [
        Self::Crossover(Crossover::Dcec),
        Self::Crossover(Crossover::Dcec),
        Self::Crossover(Crossover::Mcec),
        Self::Crossover(Crossover::Bcrc),
        Self::Crossover(Crossover::Resc),
        Self::Children,
        Self::Mutation(Mutation::Shift),
        Self::Repair,
        Self::Children,
    ];

    pub fn all() -> Vec<Self> {
        let crossovers = Crossover::ALL.iter().copied().map(Self::Crossover).chain([Self::Children]);
        crossovers.chain(Mutation::ALL.map(Self::Mutation)).chain([Self::Repair]).collect()
    }

    pub fn of_step(step: usize) -> Self {
        Self::BY_STEP.get(step).copied().unwrap_or(Self::Children)
    }

    /// The step that explains it. The first is about crossovers in general, and so serves any without a step.
    pub fn step(self) -> usize {
        let wanted = if let Self::Mutation(_) = self { Self::Mutation(Mutation::Shift) } else { self };
        (1..Self::BY_STEP.len()).find(|&step| Self::BY_STEP[step] == wanted).unwrap_or(0)
    }

    pub fn title(self) -> String {
        match self {
            Self::Crossover(crossover) => return crossover.abbreviation(),
            Self::Children => "All children",
            Self::Mutation(Mutation::Shift) => "Shift",
            Self::Mutation(Mutation::Swap) => "Swap",
            Self::Mutation(Mutation::ReplaceHub) => "Replace hub",
            Self::Repair => "Repair",
        }
        .into()
    }

    /// In the list of operators.
    pub fn label(self) -> String {
        match self {
            Self::Crossover(_) => format!("{} crossover", self.title()),
            Self::Children => "All crossovers".into(),
            Self::Mutation(_) => format!("{} mutation", self.title()),
            Self::Repair => self.title(),
        }
    }

    /// Its spelling in links.
    pub fn name(self) -> String {
        self.title().to_lowercase().replace(' ', "-")
    }
}

/// A network, whole or half built, as one map shows it.
#[derive(Clone)]
pub(crate) struct Tile {
    pub title: String,
    pub picture: HeredityMap,
    /// `None` while some node has no hub.
    pub cost: Option<f64>,
}

impl Tile {
    pub fn genes(&self) -> &[Option<usize>] {
        &self.picture.map.design.genes
    }
}

#[derive(Clone)]
pub(crate) struct Moment {
    pub sentence: String,
    pub parents: Vec<Tile>,
    /// One, or one for each crossover.
    pub children: Vec<Tile>,
}

/// One parent or two, and the tiles of them and their children.
struct Family {
    instance: Arc<Instance>,
    parents: Vec<Network>,
}

impl Family {
    /// `donors` are the hubs whose clusters the second parent gives.
    fn parent_tiles(&self, donors: &[usize]) -> Vec<Tile> {
        let titles = if self.parents.len() == 1 { ["Before", ""] } else { ["Parent A", "Parent B"] };
        let tile = |((parent, title), origin): ((&Network, &str), Origin)| {
            let is_given = |node: &usize| origin == Origin::B && donors.contains(&parent.hub_of(*node));
            let haloed = (0..self.instance.size()).filter(is_given).collect();
            let picture = HeredityMap { haloed, ..HeredityMap::plain(&self.instance, parent, Some(origin)) };
            Tile { title: title.into(), picture, cost: Some(self.instance.cost(parent).total()) }
        };
        self.parents.iter().zip(titles).zip([Origin::A, Origin::B]).map(tile).collect()
    }

    fn child_tile(&self, title: &str, genes: Vec<Option<usize>>) -> Tile {
        let allocation: Option<Vec<usize>> = genes.iter().copied().collect();
        let whole = allocation.and_then(|allocation| Network::new(allocation).ok());
        Tile {
            title: title.into(),
            picture: HeredityMap::child(&self.instance, genes, &self.parents),
            cost: whole.map(|network| self.instance.cost(&network).total()),
        }
    }

    /// The first moment has the child as a copy of the first parent.
    fn moments(&self, title: &str, opening: String, child: &Draft) -> Vec<Moment> {
        let mut before = genes_of(&self.parents[0]);
        let copy = self.child_tile(title, before.clone());
        let mut moments = vec![Moment { sentence: opening, parents: self.parent_tiles(&[]), children: vec![copy] }];
        let parents = self.parent_tiles(child.donors());
        for step in child.steps() {
            let mut tile = self.child_tile(title, step.genes.clone());
            tile.picture.map.marked = (0..before.len()).filter(|&node| step.genes[node] != before[node]).collect();
            tile.picture.costs.clone_from(&step.costs);
            moments.push(Moment { sentence: step.sentence.clone(), parents: parents.clone(), children: vec![tile] });
            before.clone_from(&step.genes);
        }
        moments
    }
}

pub(super) fn genes_of(network: &Network) -> Vec<Option<usize>> {
    network.allocation().iter().copied().map(Some).collect()
}

/// Random networks with clusters that are all large enough to be seen.
struct Parents(Rules);

impl Parents {
    fn new(instance: &Instance) -> Self {
        Self(Rules::new(&Problem::of(instance.clone(), Some(HUBS)), false, false))
    }

    fn draw(&self, random: &mut Random) -> Option<Network> {
        let is_even = |parent: &Network| {
            let size = |hub: usize| parent.allocation().iter().filter(|&&gene| gene == hub).count();
            parent.hubs().into_iter().all(|hub| size(hub) >= SMALLEST_CLUSTER)
        };
        (0..DRAWS).filter_map(|_| random_network(&self.0, random)).find(is_even)
    }
}

fn first_child<'a>(mut drafts: [Draft<'a>; 2], crossover: Crossover, random: &mut Random) -> Draft<'a> {
    crossover.cross(&mut drafts, random);
    let [first, _] = drafts;
    first
}

/// Whether a child shows what sets its crossover apart. Its cost has no part in that.
fn is_clear(crossover: Crossover, child: &Network, parents: &[Network; 2], siblings: &[Network]) -> bool {
    let hubs_from_second = child.hubs().into_iter().filter(|&hub| parents[1].is_hub(hub)).count();
    let inherited = |parent: &Network| child.allocation().len() - child.differences(parent).len();
    let is_mixed = parents.iter().all(|parent| inherited(parent) >= FEWEST_INHERITED);
    let is_typical = match crossover {
        Crossover::Dcec => hubs_from_second == 2 && is_mixed,
        Crossover::Mcec => hubs_from_second == 3 && is_mixed,
        Crossover::Bcrc => hubs_from_second == 1,
        // A new crossover joins the lesson without a condition of its own.
        _ => true,
    };
    is_typical && parents.iter().chain(siblings).all(|other| child.differences(other).len() >= FEWEST_DIFFERENCES)
}

/// A clear child by each crossover, with its steps; `None` where these parents give none.
fn clear_children<'a>(rules: &'a Rules, parents: &[Network; 2], random: &mut Random) -> Option<Vec<Draft<'a>>> {
    let copies = || parents.each_ref().map(|parent| Draft::of(rules, parent));
    let mut siblings = Vec::new();
    // The state of the random numbers before each clear child, from which it is made again to record its steps.
    let mut states = Vec::new();
    for &crossover in Crossover::ALL {
        let (state, child) = (0..CHILDREN_TRIED).find_map(|_| {
            let state = random.clone();
            let child = first_child(copies(), crossover, random).finish()?;
            is_clear(crossover, &child, parents, &siblings).then_some((state, child))
        })?;
        siblings.push(child);
        states.push((crossover, state));
    }
    let recorded = |(crossover, mut state)| first_child(copies().map(Draft::recorded), crossover, &mut state);
    Some(states.into_iter().map(recorded).collect())
}

/// Two parents that share no hub, and their children.
fn clear_example(rules: &Rules, seed: u64) -> Option<([Network; 2], Vec<Draft<'_>>)> {
    let source = Parents::new(&rules.instance);
    let mut random = Random::new(seed);
    (0..DRAWS).find_map(|_| {
        let parents = [source.draw(&mut random)?, source.draw(&mut random)?];
        if parents[0].hubs().into_iter().any(|hub| parents[1].is_hub(hub)) {
            return None;
        }
        let children = clear_children(rules, &parents, &mut random)?;
        Some((parents, children))
    })
}

/// One crossover step by step, or else the children of all.
fn crossing(instance: &Arc<Instance>, shown: Option<Crossover>, seed: u64) -> Option<Vec<Moment>> {
    let rules = Rules::new(&Problem::of(instance.clone(), None), false, false);
    let (parents, children) = clear_example(&rules, seed)?;
    let mut children = Crossover::ALL.iter().zip(&children);
    let family = Family { instance: instance.clone(), parents: parents.to_vec() };
    if let Some(shown) = shown {
        let (_, child) = children.find(|(own, _)| **own == shown)?;
        let name = shown.abbreviation();
        let opening = format!("{} crossover ({name}). The child starts as a copy of parent A.", shown.title());
        return Some(family.moments(&format!("Child by {name}"), opening, child));
    }
    let last = |(crossover, child): (&Crossover, &Draft)| {
        Some(family.child_tile(&crossover.abbreviation(), child.steps().last()?.genes.clone()))
    };
    let children: Vec<Tile> = children.filter_map(last).collect();
    let parents = family.parent_tiles(&[]);
    let cheapest = parents.iter().filter_map(|parent| parent.cost).fold(f64::INFINITY, f64::min);
    let gains = match children.iter().filter(|child| child.cost.is_some_and(|cost| cost < cheapest)).count() {
        0 => "none costs".into(),
        1 => "1 costs".into(),
        several => format!("{several} cost"),
    };
    let sentence = format!(
        "Each of the {} has made one child from the same parents. Of these, {gains} less than both parents.",
        counted(children.len(), "crossover")
    );
    Some(vec![Moment { sentence, parents, children }])
}

fn mutating(instance: &Arc<Instance>, mutation: Mutation, seed: u64) -> Option<Vec<Moment>> {
    let rules = Rules::new(&Problem::of(instance.clone(), None), false, false);
    let mut random = Random::new(seed);
    let parent = Parents::new(instance).draw(&mut random)?;
    let mut child = Draft::of(&rules, &parent).recorded();
    mutation.mutate(&mut child, &mut random);
    let opening = match mutation {
        Mutation::Shift => "The shift mutation moves one spoke of a child to another hub.",
        Mutation::Swap => "The swap mutation makes two spokes of a child exchange their hubs.",
        Mutation::ReplaceHub => "The replace-hub mutation makes one spoke of a child the hub of its cluster.",
    };
    Some(Family { instance: instance.clone(), parents: vec![parent] }.moments("After", opening.into(), &child))
}

fn repairing(instance: &Instance, seed: u64) -> Option<Vec<Moment>> {
    let capacity = CAPACITY * instance.total_flow();
    let limited = Parts { capacity: Some(vec![capacity; instance.size()]), ..instance.parts().clone() }.check().ok()?;
    let rules = Rules::new(&Problem::of(limited.clone(), None), true, false);
    let mut random = Random::new(seed);
    let source = Parents::new(instance);
    let parent = (0..DRAWS).filter_map(|_| source.draw(&mut random)).find(|parent| !limited.is_feasible(parent))?;
    let full = limited.clusters(&parent).into_iter().find(|cluster| cluster.overload().is_some())?;
    let opening = format!(
        "The hub {} collects {} of all passengers, but its capacity is {}. This child must be repaired.",
        instance.describe(full.hub),
        percent(full.load / instance.total_flow(), 1),
        percent(CAPACITY, 0)
    );
    let mut child = Draft::of(&rules, &parent).recorded();
    child.repair(&mut random);
    Some(Family { instance: limited.into(), parents: vec![parent] }.moments("After", opening, &child))
}

pub(crate) fn moments(instance: &Arc<Instance>, operator: Operator, seed: u64) -> Vec<Moment> {
    match operator {
        Operator::Crossover(crossover) => crossing(instance, Some(crossover), seed),
        Operator::Children => crossing(instance, None, seed),
        Operator::Mutation(mutation) => mutating(instance, mutation, seed),
        Operator::Repair => repairing(instance, seed),
    }
    .unwrap_or_default()
}
