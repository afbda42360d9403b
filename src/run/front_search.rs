//! What a run with two objectives asks of its strategy.

use super::{IsInterrupted, Settings, Strategy};
use crate::error::Result;
use crate::exact::{ExactFront, ExactSpokeFront};
use crate::ga::fitness::{Fitness, Moead, Nsga2, ParetoRanking, SmsEmoa, Spea2, SumOfRanks, WeightedSum};
use crate::ga::{Ga, Variation};
use crate::memetic::front::MemeticFront;
use crate::memetic::spoke_front::MemeticSpokeFront;
use crate::model::{Measure, Problem};
use crate::pareto::Archive;

pub(super) enum Search {
    /// The archive takes no part in selection.
    Classic(Box<Ga>, Archive),
    MemeticByTime(Box<MemeticFront>),
    MemeticBySpoke(Box<MemeticSpokeFront>),
    ExactByTime(Box<ExactFront>),
    ExactBySpoke(Box<ExactSpokeFront>),
}

pub(super) fn fitness(settings: &Settings) -> Box<dyn Fitness> {
    match settings.strategy {
        Strategy::SumOfRanks => Box::new(SumOfRanks { normalised: !settings.raw_ranks }),
        Strategy::WeightedSum if settings.as_published => Box::new(WeightedSum::as_published()),
        Strategy::WeightedSum => Box::new(WeightedSum::scaled(settings.weight)),
        Strategy::Nsga2 => Box::new(Nsga2),
        Strategy::Spea2 => Box::new(Spea2),
        Strategy::Moead => Box::<Moead>::default(),
        Strategy::SmsEmoa => Box::<SmsEmoa>::default(),
        // A script's own function takes the place of these scores.
        Strategy::Pareto | Strategy::Script | Strategy::Memetic | Strategy::Exact => Box::new(ParetoRanking),
    }
}

impl Search {
    /// The strategy must [support](Strategy::supports) the problem.
    pub fn new(
        problem: &Problem,
        settings: &Settings,
        second: &Measure,
        is_interrupted: IsInterrupted,
    ) -> Result<Self> {
        let Settings { seed, strategy, .. } = *settings;
        if strategy.is_classic() {
            let user = settings.user_operators(problem, strategy.into())?;
            let variation = Variation { front: Some((second.clone(), fitness(settings))), user };
            let ga = Ga::with(problem, settings.parameters_for(strategy.into()), variation, seed, is_interrupted)?;
            return Ok(Self::Classic(Box::new(ga), Archive::default()));
        }
        let is_exact = strategy == Strategy::Exact;
        Ok(match second {
            Measure::Time(timing) => {
                let mut memetic = MemeticFront::new(problem, timing.clone(), seed);
                memetic.start_from_a_cover(is_interrupted)?;
                match is_exact {
                    true => Self::ExactByTime(ExactFront::new(problem, timing.clone(), memetic).into()),
                    false => Self::MemeticByTime(memetic.into()),
                }
            }
            Measure::LongestSpoke(_) if is_exact => Self::ExactBySpoke(ExactSpokeFront::new(problem, seed).into()),
            Measure::LongestSpoke(_) => Self::MemeticBySpoke(MemeticSpokeFront::new(problem, seed).into()),
            Measure::Cost(_) | Measure::LongestTrip(_) => unreachable!("the strategy has refused this objective"),
        })
    }

    /// One generation, or one step of the exact method. Says whether it counts, since the classic GA drops a generation
    /// that is interrupted.
    pub fn step(&mut self, is_interrupted: IsInterrupted) -> Result<bool> {
        match self {
            Self::Classic(ga, _) => return ga.next_generation(is_interrupted),
            Self::MemeticByTime(memetic) => memetic.next_generation(is_interrupted),
            Self::MemeticBySpoke(memetic) => memetic.next_generation(is_interrupted)?,
            Self::ExactByTime(exact) => exact.step(is_interrupted),
            Self::ExactBySpoke(exact) => exact.step(is_interrupted)?,
        }
        Ok(true)
    }

    pub fn archive(&self) -> &Archive {
        match self {
            Self::Classic(_, archive) => archive,
            Self::MemeticByTime(memetic) => memetic.archive(),
            Self::MemeticBySpoke(memetic) => memetic.archive(),
            Self::ExactByTime(exact) => exact.archive(),
            Self::ExactBySpoke(exact) => exact.archive(),
        }
    }

    /// How many generations without a new point mean that it has stalled, where it stops by itself.
    pub fn stall_limit(&self) -> Option<usize> {
        match self {
            Self::MemeticByTime(_) => Some(MemeticFront::STALL_LIMIT),
            Self::MemeticBySpoke(memetic) => Some(memetic.stall_limit()),
            Self::Classic(..) | Self::ExactByTime(_) | Self::ExactBySpoke(_) => None,
        }
    }

    pub fn is_proven(&self) -> bool {
        match self {
            Self::ExactByTime(exact) => exact.is_proven(),
            Self::ExactBySpoke(exact) => exact.is_proven(),
            Self::Classic(..) | Self::MemeticByTime(_) | Self::MemeticBySpoke(_) => false,
        }
    }
}
