//! What a run with one objective asks of its method.

use super::{Current, Evaluations, Progress, Sample, Stop};
use crate::baselines::{Baseline, Walk};
use crate::error::Result;
use crate::exact::{Exact, ExactPlan};
use crate::ga::Ga;
use crate::memetic::{Interrupt, Memetic, Planner};
use crate::model::{Network, Solution};

pub(super) trait Search {
    /// One generation, one iteration of a baseline, or one step of the exact method. Says whether it counts, since the
    /// classic GA drops a generation that is interrupted.
    fn step(&mut self, progress: &Progress, interrupt: Interrupt) -> Result<bool>;

    /// The best network, with its objective.
    fn leader(&self) -> Option<(&Network, f64)>;

    /// Where many networks share the least longest trip, moves on to a cheap one of them, and returns that.
    fn polish(&mut self, _: Interrupt) -> Option<&Solution> {
        None
    }

    fn networks(&self) -> Vec<&Network> {
        Vec::new()
    }

    /// Its own figures for the history. The run adds the best value and the evaluations.
    fn sample(&self) -> Sample;

    fn evaluations(&self) -> Option<Evaluations> {
        None
    }

    fn current(&self) -> Option<Current> {
        None
    }

    fn candidates(&self) -> Vec<usize> {
        Vec::new()
    }

    /// Why it has ended by itself, if it has.
    fn stop(&self) -> Option<Stop> {
        None
    }

    /// The steps and the seconds so far, of a search that works ahead of its run and so keeps its own count.
    fn own_clock(&self) -> Option<(usize, f64)> {
        None
    }
}

impl Search for Ga {
    fn step(&mut self, _: &Progress, interrupt: Interrupt) -> Result<bool> {
        self.next_generation(&|| interrupt(f64::INFINITY))
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        self.population().members().first().map(|member| (&member.network, member.value))
    }

    fn networks(&self) -> Vec<&Network> {
        self.population().members().iter().map(|member| &member.network).collect()
    }

    fn sample(&self) -> Sample {
        Sample { mean: Some(self.population().mean_value()), ..Sample::default() }
    }

    fn evaluations(&self) -> Option<Evaluations> {
        Some(Evaluations { made: self.evaluations(), next_step: self.evaluations_of_next_generation() })
    }
}

impl Search for (Walk, Box<dyn Baseline>) {
    fn step(&mut self, progress: &Progress, interrupt: Interrupt) -> Result<bool> {
        let (walk, baseline) = self;
        walk.time_used = progress.time_limit.map_or(0.0, |limit| progress.seconds / limit);
        baseline.iterate(walk, &|| interrupt(f64::INFINITY));
        Ok(true)
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        let (walk, _) = self;
        Some((&walk.best().network, walk.best().value))
    }

    fn sample(&self) -> Sample {
        let (walk, baseline) = self;
        Sample { current: Some(walk.current().value), temperature: baseline.temperature(), ..Sample::default() }
    }

    fn evaluations(&self) -> Option<Evaluations> {
        let (walk, _) = self;
        Some(Evaluations { made: walk.evaluations(), next_step: 1 })
    }

    fn current(&self) -> Option<Current> {
        let (walk, baseline) = self;
        let solution = Solution { network: walk.current().network.clone(), value: walk.current().value };
        Some(Current { solution, state: baseline.state() })
    }
}

// Here and for `Exact`, a method that seems to call itself calls the solver's own of that name, which Rust prefers.
impl Search for Memetic {
    fn step(&mut self, _: &Progress, interrupt: Interrupt) -> Result<bool> {
        self.next_generation(interrupt);
        Ok(true)
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        self.best().map(|best| (&best.network, best.value))
    }

    fn polish(&mut self, interrupt: Interrupt) -> Option<&Solution> {
        self.polish(interrupt);
        self.best()
    }

    fn networks(&self) -> Vec<&Network> {
        self.networks().collect()
    }

    fn sample(&self) -> Sample {
        Sample { mean: self.mean_value(), ..Sample::default() }
    }
}

impl Search for Exact {
    fn step(&mut self, _: &Progress, interrupt: Interrupt) -> Result<bool> {
        self.step(interrupt).map(|()| true)
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        self.best().map(|best| (&best.network, best.value))
    }

    fn polish(&mut self, interrupt: Interrupt) -> Option<&Solution> {
        self.polish(interrupt);
        self.best()
    }

    fn sample(&self) -> Sample {
        Sample { lower_bound: Some(self.lower_bound()), ..Sample::default() }
    }

    fn candidates(&self) -> Vec<usize> {
        self.candidates()
    }

    fn stop(&self) -> Option<Stop> {
        self.is_proven().then_some(Stop::Proven)
    }
}

impl Search for Planner {
    fn step(&mut self, _: &Progress, interrupt: Interrupt) -> Result<bool> {
        self.next_generation(interrupt);
        Ok(true)
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        self.best().map(|best| (&best.network, best.value))
    }

    fn sample(&self) -> Sample {
        Sample::default()
    }
}

impl Search for ExactPlan {
    fn step(&mut self, _: &Progress, interrupt: Interrupt) -> Result<bool> {
        self.step(interrupt).map(|()| true)
    }

    fn leader(&self) -> Option<(&Network, f64)> {
        self.best().map(|best| (&best.network, best.value))
    }

    fn sample(&self) -> Sample {
        Sample { lower_bound: Some(self.lower_bound()), ..Sample::default() }
    }

    fn stop(&self) -> Option<Stop> {
        self.is_proven().then_some(Stop::Proven)
    }
}
