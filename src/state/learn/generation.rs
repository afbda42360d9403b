//! One generation of the classic GA with eight networks, event by event. The events are those that the GA records.

use std::sync::Arc;

use super::operators::genes_of;
use crate::ga::{Crossover, Event, Ga, Mutation};
use crate::interrupt::NEVER;
use crate::model::{Instance, Network, Problem};
use crate::plot::gallery::{Card, Gallery};
use crate::plot::{HeredityMap, Ink, Origin};
use crate::run::Settings;
use crate::text::{grouped, listed};

pub(crate) const SIZE: usize = 8;
const ELITE: usize = 2;

/// Mutation is more frequent than usual, so that most generations show one.
pub(super) fn settings(seed: u64) -> Settings {
    let elitism = ELITE as f64 / SIZE as f64;
    Settings { population: SIZE, elitism, crossover: Crossover::Mcec, mutation_rate: 0.5, seed, ..Settings::classic() }
}

/// The GA after so many generations.
pub(super) fn ga_after(problem: &Problem, seed: u64, generations: usize) -> Option<Ga> {
    let mut ga = Ga::new(problem, settings(seed).parameters(), seed, NEVER).ok()?;
    for _ in 0..generations {
        ga.next_generation(NEVER).ok()?;
    }
    Some(ga)
}

pub(super) fn networks_of(ga: &Ga) -> Vec<Network> {
    ga.population().members().iter().map(|member| member.network.clone()).collect()
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Population,
    Elitism,
    Selection,
    Crossover,
    Mutation,
    Replacement,
}

impl Stage {
    /// In the order of the lesson's steps.
    pub const ALL: [Self; 6] =
        [Self::Population, Self::Elitism, Self::Selection, Self::Crossover, Self::Mutation, Self::Replacement];

    pub fn title(self) -> &'static str {
        match self {
            Self::Population => "Population",
            Self::Elitism => "Elitism",
            Self::Selection => "Selection",
            Self::Crossover => "Crossover",
            Self::Mutation => "Mutation",
            Self::Replacement => "Replacement",
        }
    }
}

pub(crate) struct Moment {
    pub stage: Stage,
    pub sentence: String,
    pub gallery: Gallery,
}

/// Turns the events into moments.
struct Narrator {
    instance: Arc<Instance>,
    generation: usize,
    population: Vec<Network>,
    /// The cards of the population, and of the next generation so far.
    cards: [Vec<Card>; 2],
    moments: Vec<Moment>,
}

const PARENTS: [(&str, Origin); 2] = [("Parent A", Origin::A), ("Parent B", Origin::B)];

impl Narrator {
    fn cost(&self, network: &Network) -> f64 {
        self.instance.cost(network).total()
    }

    fn cards_of(&self, networks: &[Network]) -> Vec<Card> {
        let card = |(place, network): (usize, &Network)| {
            let picture = HeredityMap::plain(&self.instance, network, None);
            Card::new(format!("Network {}", place + 1), picture, self.cost(network))
        };
        networks.iter().enumerate().map(card).collect()
    }

    /// `change` adds what this moment alone shows.
    fn tell(&mut self, stage: Stage, sentence: String, change: impl FnOnce(&mut [Vec<Card>; 2])) {
        let mut cards = self.cards.clone();
        change(&mut cards);
        let [now, next] = cards;
        let populations = [
            (format!("Generation {}, cheapest first", self.generation), now),
            (format!("Generation {}", self.generation + 1), next),
        ];
        self.moments.push(Moment { stage, sentence, gallery: Gallery { places: SIZE, populations } });
    }

    fn opening(&mut self) {
        let [least, most] = [0, SIZE - 1].map(|place| grouped(self.cards[0][place].cost, 0));
        let kind = if self.generation == 0 { "random networks" } else { "networks" };
        let sentence = format!("These {SIZE} {kind} cost from {least} to {most} miles per passenger.");
        self.tell(Stage::Population, sentence, |_| {});
        self.cards[1] = self.cards[0][..ELITE].to_vec();
        let sentence = format!("The {ELITE} cheapest networks are copied unchanged into the next generation.");
        self.tell(Stage::Elitism, sentence, |cards| {
            for card in cards.iter_mut().flat_map(|cards| &mut cards[..ELITE]) {
                card.role = Some(("Elite", Ink::Good));
            }
        });
    }

    /// The winner is the last of the `parents`.
    fn tournament(&mut self, entrants: &[usize], parents: &[usize]) {
        let winner = parents[parents.len() - 1];
        let is_tied =
            entrants.iter().any(|&other| other != winner && self.population[other] == self.population[winner]);
        let sentence = format!(
            "The tournament draws networks {} at random. Network {} {}, so it becomes parent {}.",
            listed(entrants.iter().map(|place| place + 1), "and"),
            winner + 1,
            if is_tied { "is the first drawn of the cheapest" } else { "is the cheapest of them" },
            if parents.len() == 1 { "A" } else { "B" }
        );
        self.tell(Stage::Selection, sentence, |[now, _]| {
            entrants.iter().for_each(|&place| now[place].role = Some(("Drawn", Ink::Muted)));
            mark_parents(now, parents);
        });
    }

    /// `crossed` is `None` where the children are copies. Gives the children.
    fn crossover(&mut self, parents: &[usize], crossed: Option<[Network; 2]>) -> [Network; 2] {
        let networks = [0, 1].map(|side| self.population[parents[side]].clone());
        let children = crossed.clone().unwrap_or_else(|| networks.clone());
        let first = self.cards[1].len();
        for child in &children {
            let picture = HeredityMap::child(&self.instance, genes_of(child), &networks);
            let name = format!("Child {}", self.cards[1].len() + 1 - ELITE);
            let card = Card::new(name, picture, self.cost(child));
            self.cards[1].push(card);
        }
        let [one, other] = children.each_ref().map(|child| grouped(self.cost(child), 0));
        let sentence = match crossed {
            None => {
                "By chance there is no crossover this time, so the two children are copies of their parents.".into()
            }
            Some(_) if parents[0] == parents[1] => {
                format!(
                    "One network has won both tournaments, so it is crossed with itself. Its children cost {one} \
                     and {other}."
                )
            }
            Some(_) => {
                format!("Crossover mixes the clusters of the two parents. Their children cost {one} and {other}.")
            }
        };
        self.tell(Stage::Crossover, sentence, |[now, next]| {
            mark_parents(now, parents);
            next[first..]
                .iter_mut()
                .for_each(|card| card.role = Some(("Crossed", Ink::Text)).filter(|_| crossed.is_some()));
        });
        children
    }

    /// Tells of the latest two children. Each comes with its mutation, and with its network before and after that.
    fn mutations(&mut self, parents: &[usize], children: &[(Option<Mutation>, Network, Network)]) {
        let first = self.cards[1].len() - children.len();
        let networks = [0, 1].map(|side| self.population[parents[side]].clone());
        let mut sentences = Vec::new();
        let mut mutated = Vec::new();
        for ((mutation, before, after), place) in children.iter().zip(first..) {
            let name = self.cards[1][place].name.clone();
            let Some(mutation) = mutation else {
                sentences.push(format!("{name} is not mutated."));
                continue;
            };
            let change = match mutation {
                _ if before == after => "the mutation finds nothing to change".into(),
                Mutation::Shift => format!("one spoke moves to another hub{}", self.change_in_cost(before, after)),
                Mutation::Swap => format!("two spokes swap their hubs{}", self.change_in_cost(before, after)),
                Mutation::ReplaceHub => format!("a spoke replaces its hub{}", self.change_in_cost(before, after)),
            };
            sentences.push(format!("In {}, {change}.", name.to_lowercase()));
            let picture = HeredityMap::child(&self.instance, genes_of(after), &networks);
            self.cards[1][place] = Card::new(name, picture, self.cost(after));
            mutated.push((place, before.differences(after)));
        }
        self.tell(Stage::Mutation, sentences.join(" "), |[now, next]| {
            mark_parents(now, parents);
            for (place, changed) in mutated {
                next[place].role = Some(("Mutated", Origin::Neither.ink()));
                next[place].picture.haloed = changed;
            }
        });
    }

    fn change_in_cost(&self, before: &Network, after: &Network) -> String {
        match self.cost(after).round() - self.cost(before).round() {
            0.0 => ", which hardly changes its cost".into(),
            change if change < 0.0 => format!(", which saves {}", grouped(-change, 0)),
            change => format!(", which adds {} to its cost", grouped(change, 0)),
        }
    }

    fn follow(&mut self, events: Vec<Event>) {
        let mut events = events.into_iter().peekable();
        while events.peek().is_some() {
            let mut parents = Vec::new();
            while let Some(Event::Tournament { entrants, winner }) =
                events.next_if(|event| matches!(event, Event::Tournament { .. }))
            {
                parents.push(winner);
                self.tournament(&entrants, &parents);
            }
            let crossed = match events.next_if(|event| matches!(event, Event::Crossover(_))) {
                Some(Event::Crossover(children)) => Some(children),
                _ => None,
            };
            let mut children = Vec::new();
            for before in self.crossover(&parents, crossed) {
                let mutation = match events.next_if(|event| matches!(event, Event::Mutation(_))) {
                    Some(Event::Mutation(mutation)) => Some(mutation),
                    _ => None,
                };
                if let Some(Event::Birth(after)) = events.next() {
                    children.push((mutation, before, after));
                }
            }
            self.mutations(&parents, &children);
        }
    }

    fn replacement(&mut self, next: &[Network]) {
        let sentence = "The new generation is complete, and the old one is thrown away.".into();
        self.tell(Stage::Replacement, sentence, |[now, _]| now.iter_mut().for_each(|card| card.is_faded = true));
        let next = self.cards_of(next);
        let change = |figure: fn(&[Card]) -> f64| match [&self.cards[0], &next].map(|cards| figure(cards).round()) {
            [before, after] if before == after => format!("has stayed at {}", grouped(after, 0)),
            [before, after] => {
                let verb = if after < before { "fallen" } else { "risen" };
                format!("has {verb} from {} to {}", grouped(before, 0), grouped(after, 0))
            }
        };
        let sentence = format!(
            "The new networks take its place. The lowest cost {}, and the mean cost {}.",
            change(|cards| cards[0].cost),
            change(|cards| cards.iter().map(|card| card.cost).sum::<f64>() / cards.len() as f64)
        );
        self.generation += 1;
        self.cards = [next, Vec::new()];
        self.tell(Stage::Replacement, sentence, |_| {});
    }
}

fn mark_parents(cards: &mut [Card], parents: &[usize]) {
    for (&place, (role, origin)) in parents.iter().zip(PARENTS) {
        let (role, origin) = if parents == [place; 2] { ("A and B", Origin::Both) } else { (role, origin) };
        cards[place].role = Some((role, origin.ink()));
        cards[place].picture.origins.fill(Some(origin));
    }
}

/// How the generation after this one comes about.
pub(crate) fn moments(problem: &Problem, seed: u64, generation: usize) -> Vec<Moment> {
    let Some(mut ga) = ga_after(problem, seed, generation) else { return Vec::new() };
    let instance = problem.instance().clone();
    let population = networks_of(&ga);
    let mut narrator = Narrator { instance, generation, population, cards: Default::default(), moments: Vec::new() };
    narrator.cards[0] = narrator.cards_of(&narrator.population);
    narrator.opening();
    narrator.follow(ga.watched_generation());
    narrator.replacement(&networks_of(&ga));
    narrator.moments
}

/// The first moment that shows a stage. Crossover and mutation are left to chance, so it looks for one that happens.
pub(crate) fn first_of(moments: &[Moment], stage: Stage) -> usize {
    let shows_it = |moment: &Moment| {
        let is_about_children = matches!(stage, Stage::Crossover | Stage::Mutation);
        moment.stage == stage
            && (!is_about_children || moment.gallery.populations[1].1.iter().any(|card| card.role.is_some()))
    };
    moments.iter().position(shows_it).or_else(|| moments.iter().position(|moment| moment.stage == stage)).unwrap_or(0)
}
