//! What a command gives where its search is stopped before it has found a network.

use std::thread::{self, JoinHandle};
use std::time::Instant;

use super::output;
use super::search::Outcome;
use crate::model::{Allocation, none_found};
use crate::run::{Progress, greedy_network};
use crate::{Error, Network, Problem, Result, Solved};

/// The greedy network is prepared once a search has gone so many seconds without a network of its own.
const DELAY: f64 = 0.1;
/// The seconds that an overdue command still waits for a network.
const PATIENCE: f64 = 0.45;

/// A greedy network, which is evaluated on a thread of its own while the search goes on.
pub(super) struct Fallback {
    problem: Problem,
    seed: u64,
    started: Instant,
    overdue_since: Option<Instant>,
    state: State,
}

enum State {
    NotStarted,
    Working(JoinHandle<Option<Outcome>>),
    /// The greedy rule found no network within capacity.
    Failed,
}

impl Fallback {
    pub fn new(problem: &Problem, seed: u64) -> Self {
        Self { problem: problem.clone(), seed, started: Instant::now(), overdue_since: None, state: State::NotStarted }
    }

    /// Call it for as long as the search has no network. `None` means that the command should go on waiting.
    pub fn poll(&mut self, is_overdue: bool) -> Option<Result<Outcome>> {
        if matches!(self.state, State::NotStarted) && self.started.elapsed().as_secs_f64() >= DELAY {
            let (problem, seed) = (self.problem.clone(), self.seed);
            self.state = State::Working(thread::spawn(move || greedy_result(&problem, seed)));
        }
        if !is_overdue {
            return None;
        }
        if let Some(result) = self.take_result() {
            warn();
            return Some(Ok(result));
        }
        let has_waited = self.overdue_since.get_or_insert_with(Instant::now).elapsed().as_secs_f64() >= PATIENCE;
        self.reason_to_give_up().filter(|_| has_waited).map(Err)
    }

    fn take_result(&mut self) -> Option<Outcome> {
        match std::mem::replace(&mut self.state, State::Failed) {
            State::Working(thread) if thread.is_finished() => thread.join().ok().flatten(),
            other => {
                self.state = other;
                None
            }
        }
    }

    fn reason_to_give_up(&self) -> Option<Error> {
        match (&self.state, self.problem.model().allocation) {
            (State::Failed, _) => Some(none_found()),
            // One pass over the flows takes no longer than reading them did.
            (State::NotStarted | State::Working(_), Allocation::Single) => None,
            (State::NotStarted | State::Working(_), Allocation::Multiple) => Some(Error::Infeasible(
                "the search was stopped before it had evaluated its first network. Under multiple allocation, routing \
                 the flows through so many hubs takes longer than that. Allow more time, or ask for fewer hubs"
                    .into(),
            )),
        }
    }
}

fn greedy_result(problem: &Problem, seed: u64) -> Option<Outcome> {
    let network = greedy_network(problem, true)?;
    let traffic = (!problem.has_periods()).then(|| problem.traffic(&network));
    let evaluation = match &traffic {
        Some(traffic) => problem.model().evaluate_with(problem.instance(), &network, || traffic),
        None => problem.evaluate(&network),
    };
    Some((Solved::new(evaluation, network, &Progress::default(), None, seed), traffic.map(std::sync::Arc::new)))
}

/// On a front, capacities are speeds, so a network that overloads its hubs will do where no other is at hand.
pub(super) fn for_a_front(problem: &Problem) -> Option<Network> {
    let overloaded = || greedy_network(problem, problem.second_criterion().keeps_capacities());
    let network = greedy_network(problem, true).or_else(overloaded)?;
    warn();
    Some(network)
}

fn warn() {
    output::tell(
        "warning: The search was stopped before it had found a network. This one comes from a simple greedy rule, and may \
         be far from the best.",
    );
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;
    use crate::Instance;

    fn answer_when_overdue(fallback: &mut Fallback) -> Result<Outcome> {
        loop {
            match fallback.poll(true) {
                Some(answer) => return answer,
                None => thread::sleep(Duration::from_millis(10)),
            }
        }
    }

    fn cab() -> Instance {
        crate::named("cab10-a0.4-f100").unwrap()
    }

    #[test]
    fn it_gives_the_greedy_network_only_once_the_search_is_overdue() {
        let problem = Problem::new(cab()).hubs(3);
        let mut fallback = Fallback::new(&problem, 7);
        assert!(fallback.poll(false).is_none());
        let (solved, traffic) = answer_when_overdue(&mut fallback).unwrap();
        assert_eq!((traffic.unwrap().hubs.len(), solved.seed), (3, 7));
        assert_eq!(solved.value, problem.evaluate(&solved.network).value);
    }

    #[test]
    fn it_gives_up_on_routing_that_does_not_end() {
        let problem = Problem::new(cab()).hubs(3).allocation(Allocation::Multiple);
        let stuck = thread::spawn(|| {
            loop {
                thread::park();
            }
        });
        let mut fallback = Fallback { state: State::Working(stuck), ..Fallback::new(&problem, 1) };
        assert!(answer_when_overdue(&mut fallback).unwrap_err().to_string().contains("Allow more time"));
    }

    #[test]
    fn where_no_network_fits_it_gives_up_but_a_front_gets_an_overloaded_one() {
        let capacity = Some(vec![0.3 * cab().total_flow(); 10]);
        let tight = crate::model::Parts { capacity, ..cab().parts().clone() }.check().unwrap();
        let problem = Problem::new(tight).hubs(3);
        assert_eq!(answer_when_overdue(&mut Fallback::new(&problem, 1)).unwrap_err(), none_found());
        assert_eq!(for_a_front(&problem).unwrap().hubs().len(), 3);
    }
}
