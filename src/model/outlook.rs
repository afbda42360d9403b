//! What an instance says about time: the flows of its later periods, growth rates, and the costs of changing hubs.

use serde::{Deserialize, Serialize};

use super::{Matrix, Parts};
use crate::error::{Error, Result};
use crate::text::{count, quoted};

/// The most periods, which is five years of months.
pub(crate) const MAX_PERIODS: usize = 60;
/// The most flows in all periods together: T·n². A proof takes about 100 bytes for each.
pub(crate) const MAX_FLOWS: usize = 10_000_000;
/// Demand may at most grow by this share in one period. A larger rate is nearly always a percentage.
const MAX_GROWTH: f64 = 1.0;

/// The default says nothing about time.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Outlook {
    /// One for each period, or none where the instance has no periods.
    pub names: Vec<String>,
    /// Those of the second period on. The first has the instance's own.
    pub later_flows: Vec<Matrix>,
    pub opening_cost: Option<Vec<f64>>,
    pub closing_cost: Option<Vec<f64>>,
    /// Each node's growth rate.
    pub growth: Option<Vec<f64>>,
}

/// Fails where there cannot be so many periods of so many nodes.
pub(crate) fn check_period_count(periods: usize, nodes: usize) -> Result<()> {
    let most = MAX_PERIODS.min(MAX_FLOWS / (nodes * nodes).max(1));
    if (1..=most).contains(&periods) {
        return Ok(());
    }
    let reason = match most {
        MAX_PERIODS => String::new(),
        _ => format!(", because all periods of {} nodes may have {} flows together", count(nodes), count(MAX_FLOWS)),
    };
    Err(Error::invalid(format!("there are {} periods, but a plan can have 1 to {most}{reason}", count(periods))))
}

/// `what` names the rate, as in "growth".
pub(super) fn check_growth(what: &str, rate: f64) -> Result<()> {
    if (-1.0..=MAX_GROWTH).contains(&rate) {
        return Ok(());
    }
    Err(Error::invalid(format!("{what} is {rate}; expected a share from -1 to {MAX_GROWTH}, such as 0.15 for 15%")))
}

/// The name of the period after a year, a quarter such as `2031-Q4`, or a month such as `2031-12`.
fn name_after(name: &str) -> Option<String> {
    let (year, part) = name.split_at_checked(4)?;
    let year: u32 = year.parse().ok()?;
    if part.is_empty() {
        return Some((year + 1).to_string());
    }
    if let Some(quarter) = part.strip_prefix("-Q") {
        let quarter: u32 = quarter.parse().ok().filter(|quarter| (1..=4).contains(quarter))?;
        return Some(format!("{}-Q{}", year + quarter / 4, quarter % 4 + 1));
    }
    let month: u32 = part.strip_prefix('-')?.parse().ok().filter(|month| (1..=12).contains(month))?;
    Some(format!("{}-{:02}", year + month / 12, month % 12 + 1))
}

impl Outlook {
    /// How many periods have flows of their own.
    pub fn period_count(&self) -> usize {
        1 + self.later_flows.len()
    }

    /// The names of so many periods. Further ones continue the calendar, or else go by their number.
    pub fn names_of(&self, periods: usize) -> Vec<String> {
        let mut names: Vec<String> = self.names.iter().take(periods).cloned().collect();
        while names.len() < periods {
            names.push(names.last().and_then(|last| name_after(last)).unwrap_or_else(|| (names.len() + 1).to_string()));
        }
        names
    }

    /// Those of its lists by node that it has.
    pub fn lists(&mut self) -> impl Iterator<Item = &mut Vec<f64>> {
        [&mut self.opening_cost, &mut self.closing_cost, &mut self.growth].into_iter().flatten()
    }

    pub(super) fn check(&self, size: usize) -> Result<()> {
        check_period_count(self.period_count(), size)?;
        if self.names.len() != self.period_count() && !(self.names.is_empty() && self.later_flows.is_empty()) {
            return Err(Error::invalid("every period needs a name"));
        }
        let is_unfit =
            |&place: &usize| self.names[place].trim().is_empty() || self.names[..place].contains(&self.names[place]);
        if let Some(place) = (0..self.names.len()).find(is_unfit) {
            let (number, name) = (place + 1, quoted(&self.names[place]));
            return Err(Error::invalid(format!(
                "the name of period {number} is {name}, but each needs a name of its own"
            )));
        }
        if let Some(place) = self.later_flows.iter().position(|flow| flow.size() != size) {
            let (name, found) = (quoted(&self.names[place + 1]), self.later_flows[place].size());
            return Err(Error::invalid(format!("the period {name} has {found} nodes, but the first has {size}")));
        }
        let mut rates = self.growth.iter().flatten().zip(1..);
        rates.try_for_each(|(&rate, node): (&f64, usize)| check_growth(&format!("the growth of node {node}"), rate))
    }
}

impl Parts {
    /// The flows of each period.
    pub fn flows(&self) -> impl Iterator<Item = &Matrix> {
        std::iter::once(&self.flow).chain(&self.outlook.later_flows)
    }

    /// Makes the same change to the flows of each period.
    pub fn change_flows(&mut self, change: impl Fn(&Matrix) -> Matrix) {
        for flow in std::iter::once(&mut self.flow).chain(&mut self.outlook.later_flows) {
            *flow = change(flow);
        }
    }

    /// The same with these periods in place of its flows. There must be one at least.
    pub fn with_periods(mut self, periods: Vec<(String, Matrix)>) -> Self {
        (self.outlook.names, self.outlook.later_flows) = periods.into_iter().unzip();
        self.flow = self.outlook.later_flows.remove(0);
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn further_periods_continue_the_calendar() {
        let three_from = |name: &str| Outlook { names: vec![name.into()], ..Outlook::default() }.names_of(3).join(" ");
        assert_eq!(three_from("2031"), "2031 2032 2033");
        assert_eq!(three_from("2031-Q3"), "2031-Q3 2031-Q4 2032-Q1");
        assert_eq!(three_from("2031-11"), "2031-11 2031-12 2032-01");
        assert_eq!(three_from("Frühjahr"), "Frühjahr 2 3");
        assert_eq!(Outlook::default().names_of(2), ["1", "2"]);
    }

    #[test]
    fn the_limit_on_periods_falls_with_the_nodes() {
        assert!(check_period_count(60, 400).is_ok() && check_period_count(61, 4).is_err());
        assert!(check_period_count(10, 1000).is_ok() && check_period_count(1, 3000).is_ok());
        assert!(check_period_count(11, 1000).unwrap_err().to_string().contains("1 to 10, because"));
    }
}
