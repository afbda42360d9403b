//! How two children come about: selection, crossover and mutation, by the built-in operators or by the user's.

use super::{Draft, Event, Ga, Halt, Individual, LoneHubs, Mutation, Resources, UserOperators, plans};
use crate::interrupt::IsInterrupted;
use crate::model::Network;

impl Ga {
    /// Selects two parents and adds their two children to `offspring`, or only the first where one is `wanted`.
    pub(super) fn breed(
        &mut self,
        wanted: usize,
        offspring: &mut Vec<Individual>,
        is_interrupted: IsInterrupted,
    ) -> Result<(), Halt> {
        if is_interrupted() {
            return Err(Halt::Interrupted);
        }
        let parents = [self.select(is_interrupted)?, self.select(is_interrupted)?];
        let children = self.recombine(parents, is_interrupted)?;
        for (child, parent) in children.into_iter().zip(parents).take(wanted) {
            let child = self.mutate(child, is_interrupted)?;
            if self.evaluations >= self.parameters.budget {
                return Err(Halt::BudgetSpent);
            }
            if let Some(events) = &mut self.events {
                events.push(Event::Birth(child.clone()));
            }
            self.evaluations += 1;
            let parent = (!self.parameters.prices_in_full).then(|| &self.population.members()[parent]);
            offspring.push(self.evaluator.evaluate(child, parent));
        }
        Ok(())
    }

    /// Calls one of the user's operators. `None` where the user has none, or not that one.
    fn ask_user<T>(
        &mut self,
        is_interrupted: IsInterrupted,
        call: impl FnOnce(&dyn UserOperators, &[Individual], Resources) -> Option<Result<T, Halt>>,
    ) -> Option<Result<T, Halt>> {
        let resources = Resources {
            random: &mut self.random,
            evaluations: &mut self.evaluations,
            // The last evaluation is kept for the child that is being made.
            budget: self.parameters.budget - 1,
            is_interrupted,
        };
        call(self.user.as_deref()?, self.population.members(), resources)
    }

    pub(super) fn fill_mating_pool(&mut self, parents: usize) {
        let selection = self.parameters.selection;
        if let Some(wheel) = self.population.wheel(selection, self.has_two_objectives) {
            let pointers = selection.pointers(parents, &mut self.random);
            self.mating_pool = pointers.into_iter().map(|pointer| wheel.member_at(pointer)).collect();
        }
    }

    fn select(&mut self, is_interrupted: IsInterrupted) -> Result<usize, Halt> {
        if let Some(parent) = self.ask_user(is_interrupted, |user, members, resources| user.select(members, resources))
        {
            return parent;
        }
        if let Some(parent) = self.mating_pool.pop() {
            return Ok(parent);
        }
        let size = self.parameters.tournament;
        let Some(events) = &mut self.events else { return Ok(self.population.tournament(size, &mut self.random)) };
        let entrants: Vec<usize> = self.population.entrants(size, &mut self.random).collect();
        let winner = self.population.fittest_of(entrants.iter().copied());
        events.push(Event::Tournament { entrants, winner });
        Ok(winner)
    }

    /// A child that cannot be repaired is replaced by its parent.
    fn recombine(&mut self, parents: [usize; 2], is_interrupted: IsInterrupted) -> Result<[Network; 2], Halt> {
        let copy = |ga: &Self, side: usize| ga.population.members()[parents[side]].network.clone();
        if !self.random.chance(self.parameters.crossover_rate) {
            return Ok([copy(self, 0), copy(self, 1)]);
        }
        let [first, second] = self.cross(parents, is_interrupted)?;
        let children = [first.unwrap_or_else(|| copy(self, 0)), second.unwrap_or_else(|| copy(self, 1))];
        if let Some(events) = &mut self.events {
            events.push(Event::Crossover(children.clone()));
        }
        Ok(children)
    }

    /// The two children, where they can be repaired.
    fn cross(&mut self, [a, b]: [usize; 2], is_interrupted: IsInterrupted) -> Result<[Option<Network>; 2], Halt> {
        let mut by_user = |a: usize, b: usize| {
            self.ask_user(is_interrupted, |user, members, resources| {
                user.crossover(&members[a], &members[b], resources)
            })
            .transpose()
        };
        if let Some((first, second)) = by_user(a, b)?.zip(by_user(b, a)?) {
            return Ok([first, second].map(|child| self.rules.repaired(&child, LoneHubs::AsUsual, &mut self.random)));
        }
        if !self.rules.periods.is_empty() {
            let parents = [a, b].map(|parent| &self.population.members()[parent].network);
            return Ok(plans::cross(&self.rules, self.parameters.crossover, parents, &mut self.random).map(Some));
        }
        let mut drafts = [a, b].map(|parent| Draft::of(&self.rules, &self.population.members()[parent].network));
        self.parameters.crossover.cross(&mut drafts, &mut self.random);
        Ok(drafts.map(Draft::finish))
    }

    /// A mutation that cannot be repaired is undone.
    fn mutate(&mut self, child: Network, is_interrupted: IsInterrupted) -> Result<Network, Halt> {
        if !self.random.chance(self.parameters.mutation_rate) {
            return Ok(child);
        }
        if let Some(mutant) = self.ask_user(is_interrupted, |user, _, resources| user.mutate(&child, resources)) {
            return Ok(self.rules.repaired(&mutant?, LoneHubs::Stay, &mut self.random).unwrap_or(child));
        }
        let mutation = Mutation::draw(&self.rules, &self.parameters.mutation_weights, &mut self.random);
        if let Some(events) = &mut self.events {
            events.push(Event::Mutation(mutation));
        }
        if !self.rules.periods.is_empty() {
            return Ok(plans::mutate(&self.rules, mutation, &child, &mut self.random).unwrap_or(child));
        }
        let mut draft = Draft::of(&self.rules, &child);
        mutation.mutate(&mut draft, &mut self.random);
        Ok(draft.finish().unwrap_or(child))
    }
}
