//! A student, and the instance that their name gives them. Any change here is a new form of homework.

use sha2::{Digest, Sha256};

use super::Homework;
use crate::error::{Error, Result};
use crate::model::{Changes, Instance, Matrix, MissingRoads, Objective, Parts, Problem, Specification};
use crate::order::sort_by_number;
use crate::random::Random;
use crate::unicode::{Form, normalised};

const MOST_LETTERS: usize = 80;
/// Each node's pull on flow lies this far around 1, and so does the factor on its cost as a hub.
const PULL: f64 = 0.8;
const HUB_COST: f64 = 0.3;
/// The longest local road, as a share of the median distance.
const LOCAL_ROAD: f64 = 0.3;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Student(String);

impl Student {
    pub fn new(name: &str) -> Result<Self> {
        let name = name.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
        let name = name.collect::<Vec<_>>().join(" ");
        match name.chars().count() {
            1..=MOST_LETTERS => Ok(Self(name)),
            _ => Err(Error::invalid(format!("enter a name or a student number of 1 to {MOST_LETTERS} characters"))),
        }
    }

    pub fn name(&self) -> &str {
        &self.0
    }

    /// The name without its letter case, and with one spelling for each accent.
    pub fn identity(&self) -> String {
        normalised(&self.0.to_lowercase(), Form::Nfc)
    }

    /// The homework's problem, with the student's own flows and hub costs. The longest trip depends on neither, so
    /// with that objective the distances are the student's own too.
    pub fn problem(&self, homework: &Homework, set: &Problem) -> Result<Problem> {
        let digest = Sha256::digest(format!("{} {}", homework.code, self.identity()));
        // The first eight bytes, read as one number with the highest first.
        let seed = digest.iter().take(8).fold(0, |seed, &byte| seed << 8 | u64::from(byte));
        let spec = Specification { changes: Changes::default(), ..set.specification().clone() };
        let mut random = Random::new(seed);
        let mut parts = varied(set.instance(), &mut random);
        match spec.objective {
            Objective::Cost => {}
            Objective::LongestTrip => parts.distance = with_local_roads(set.instance(), &mut random),
        }
        Problem::specified(parts.check()?, spec)
    }
}

/// With capacities, each node sends as much as before, so the same networks keep within them. Without, all nodes do
/// together.
fn varied(instance: &Instance, random: &mut Random) -> Parts {
    let size = instance.size();
    let flow = instance.flow();
    let mut around_one =
        |reach: f64| (0..size).map(|_| 1.0 + reach * (2.0 * random.unit() - 1.0)).collect::<Vec<f64>>();
    let pulls = around_one(PULL);
    let prices = around_one(HUB_COST);
    let pulled = Matrix::from_fn(size, |from, to| flow[from][to] * pulls[from] * pulls[to]);
    let sent: Vec<f64> = pulled.rows().map(|row| row.iter().sum()).collect();
    let ratio = |before: f64, now: f64| if now > 0.0 { before / now } else { 1.0 };
    let overall = ratio(instance.total_flow(), sent.iter().sum());
    let scale = |from: usize| match instance.capacities() {
        Some(_) => ratio(instance.outflow()[from], sent[from]),
        None => overall,
    };
    let flow = Matrix::from_fn(size, |from, to| pulled[from][to] * scale(from));
    let parts = instance.parts().clone();
    let fixed_cost =
        parts.fixed_cost.as_ref().map(|costs| costs.iter().zip(prices).map(|(cost, by)| cost * by).collect());
    Parts { name: "homework".into(), flow, fixed_cost, ..parts }
}

/// Each node gets a local road of random length, which is added to every distance from it and to it. That keeps
/// symmetry and the triangle inequality where the instance has them. A missing road stays as it is marked.
fn with_local_roads(instance: &Instance, random: &mut Random) -> Matrix {
    let (size, distance) = (instance.size(), instance.distance());
    let missing = MissingRoads::find(instance);
    let is_road =
        |from: usize, to: usize| from != to && missing.as_ref().is_none_or(|roads| !roads.is_missing(from, to));
    let pairs = (0..size).flat_map(|from| (0..size).map(move |to| (from, to)));
    let mut lengths: Vec<f64> =
        pairs.filter(|&(from, to)| is_road(from, to)).map(|(from, to)| distance[from][to]).collect();
    sort_by_number(&mut lengths, |&length| length);
    let median = lengths.get(lengths.len() / 2).copied().unwrap_or(0.0);
    let local: Vec<f64> = (0..size).map(|_| LOCAL_ROAD * median * random.unit()).collect();
    Matrix::from_fn(size, |from, to| distance[from][to] + if is_road(from, to) { local[from] + local[to] } else { 0.0 })
}
