//! Variables and rows, with names that can be read.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::Problem;
use crate::text::count;
use crate::unicode::{Form, normalised};

/// A node's name is cut to this, so that a name with four of them stays within every solver's limit.
const LONGEST_TAG: usize = 14;
/// The instance's name is cut to this in the title.
const LONGEST_NAME: usize = 80;

/// A kind of variable or row, and the nodes that it is about.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Name {
    pub kind: &'static str,
    nodes: [u16; 4],
    length: u8,
    /// Counted from 1; 0 without periods.
    period: u8,
}

impl Name {
    fn new(kind: &'static str, about: &[usize], period: u8) -> Self {
        let nodes = std::array::from_fn(|place| about.get(place).map_or(0, |&node| node as u16));
        Self { kind, nodes, length: about.len() as u8, period }
    }
}

/// Every variable is 0 at least.
pub(crate) struct Variable {
    pub name: Name,
    pub cost: f64,
    pub is_binary: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sense {
    AtMost,
    Equal,
    AtLeast,
}

/// A factor and a variable's place.
pub(super) type Term = (f64, usize);

pub(crate) struct Row {
    pub name: Name,
    pub(super) terms: Vec<Term>,
    pub(super) sense: Sense,
    pub(super) value: f64,
}

pub(crate) struct Program {
    /// One line of plain ASCII.
    pub(super) title: String,
    tags: Vec<String>,
    pub variables: Vec<Variable>,
    pub rows: Vec<Row>,
    /// The period that new variables and rows belong to, and its discount factor.
    period: u8,
    weight: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Size {
    pub binary: usize,
    pub continuous: usize,
    pub constraints: usize,
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [binary, continuous, constraints] = [self.binary, self.continuous, self.constraints].map(count);
        write!(formatter, "{binary} binary and {continuous} continuous variables, and {constraints} constraints")
    }
}

/// Its letters and digits, without accents.
fn tag(text: &str) -> String {
    normalised(text, Form::Nfd).chars().filter(char::is_ascii_alphanumeric).take(LONGEST_TAG).collect()
}

impl Program {
    pub(super) fn new(problem: &Problem) -> Self {
        let instance = problem.instance();
        let mut tags: Vec<String> = (0..instance.size()).map(|node| tag(&instance.label(node))).collect();
        let different: BTreeSet<String> =
            tags.iter().map(|tag| tag.to_lowercase()).filter(|tag| !tag.is_empty()).collect();
        if different.len() < tags.len() {
            tags = tags.iter().zip(1..).map(|(tag, number)| format!("{number}.{tag}")).collect();
        }
        let name: String = normalised(instance.name(), Form::Nfd)
            .chars()
            .filter(|c| c.is_ascii_alphanumeric() || " .-".contains(*c))
            .take(LONGEST_NAME)
            .collect();
        Self {
            title: format!("{} on {name}", problem.title()),
            tags,
            variables: Vec::new(),
            rows: Vec::new(),
            period: 0,
            weight: 1.0,
        }
    }

    /// What is added from now on belongs to the next period, and its costs count with this weight.
    pub(super) fn begin_period(&mut self, weight: f64) {
        self.period += 1;
        self.weight = weight;
    }

    pub(super) fn binary(&mut self, kind: &'static str, about: &[usize], cost: f64) -> usize {
        self.variables.push(Variable {
            name: Name::new(kind, about, self.period),
            cost: self.weight * cost,
            is_binary: true,
        });
        self.variables.len() - 1
    }

    pub(super) fn continuous(&mut self, kind: &'static str, about: &[usize], cost: f64) -> usize {
        self.variables.push(Variable {
            name: Name::new(kind, about, self.period),
            cost: self.weight * cost,
            is_binary: false,
        });
        self.variables.len() - 1
    }

    /// No variable may come twice.
    pub(super) fn row(&mut self, kind: &'static str, about: &[usize], mut terms: Vec<Term>, sense: Sense, value: f64) {
        let first = terms[0];
        terms.retain(|&(factor, _)| factor != 0.0);
        // A file cannot have a row without any term.
        if terms.is_empty() {
            terms.push(first);
        }
        self.rows.push(Row { name: Name::new(kind, about, self.period), terms, sense, value });
    }

    /// `goes_Detroit_Chicago`, or in the third period `goes_Detroit_Chicago_t3`.
    pub(super) fn spelled(&self, name: Name) -> String {
        let tags = name.nodes[..name.length.into()].iter().map(|&node| self.tags[usize::from(node)].as_str());
        let period = (name.period > 0).then(|| format!("t{}", name.period));
        std::iter::once(name.kind).chain(tags).chain(period.as_deref()).collect::<Vec<_>>().join("_")
    }

    pub fn size(&self) -> Size {
        let binary = self.variables.iter().filter(|variable| variable.is_binary).count();
        Size { binary, continuous: self.variables.len() - binary, constraints: self.rows.len() }
    }
}
