//! A settled family's cheapest set of hubs, where opening each one adds its gain to the cost.
//!
//! A hub is known here by its row: its place in the list of the family's possible hubs.

use super::family::Family;
use crate::exact::sets::Status;

#[derive(Clone, Default)]
pub(super) struct Choice {
    /// The best of each region, then the open hubs, then the optional ones with the best first.
    pub rows: Vec<usize>,
    /// Where the optional ones start.
    optional: usize,
}

impl Choice {
    pub fn new(family: &Family, hubs: &[usize], gains: &[f64]) -> Self {
        let mut rows = vec![usize::MAX; family.regions];
        for (row, &hub) in hubs.iter().enumerate() {
            match family.region(hub) {
                Some(region) if rows[region] == usize::MAX || gains[row] < gains[rows[region]] => rows[region] = row,
                None if family.status[hub] == Status::Open => rows.push(row),
                _ => {}
            }
        }
        let mut choice = Self { optional: rows.len(), rows };
        if choice.optional < family.most {
            choice.add_optional(family, hubs, gains);
        }
        choice
    }

    /// Adds the hubs that pay, as far as there is room, and others as far as they are needed.
    fn add_optional(&mut self, family: &Family, hubs: &[usize], gains: &[f64]) {
        let Self { rows, optional } = self;
        let mut gain_to_beat = if rows.len() < family.fewest { f64::INFINITY } else { 0.0 };
        for (row, (&hub, &gain)) in hubs.iter().zip(gains).enumerate() {
            let leads_its_region = || family.region(hub).is_some_and(|region| rows[region] == row);
            if gain >= gain_to_beat || family.status[hub] == Status::Open || leads_its_region() {
                continue;
            }
            let place = *optional + rows[*optional..].partition_point(|&other| gains[other] <= gain);
            rows.insert(place, row);
            let worst = |rows: &[usize]| gains[rows[rows.len() - 1]];
            if rows.len() > family.most || rows.len() > family.fewest && worst(rows) >= 0.0 {
                rows.pop();
            }
            if rows.len() == family.most {
                gain_to_beat = worst(rows);
            } else if rows.len() >= family.fewest {
                gain_to_beat = worst(rows).max(0.0);
            }
        }
    }

    /// For each row, the least that the sum of gains rises where the choice about that hub is reversed.
    pub fn rises(&self, family: &Family, hubs: &[usize], gains: &[f64]) -> Vec<f64> {
        let mut is_chosen = vec![false; hubs.len()];
        self.rows.iter().for_each(|&row| is_chosen[row] = true);
        // What making room for one more hub gives back, and what filling a gap costs.
        let mut refund = self.rows[self.optional..].last().map_or(f64::NEG_INFINITY, |&row| gains[row]);
        if self.rows.len() < family.most {
            refund = refund.max(0.0);
        }
        let mut filler = if self.rows.len() > family.fewest { 0.0 } else { f64::INFINITY };
        // For each region: the gain of its second best hub, and whether it has two chosen ones.
        let mut seconds = vec![f64::INFINITY; family.regions];
        let mut has_two = vec![false; family.regions];
        for (row, &hub) in hubs.iter().enumerate() {
            if !is_chosen[row] {
                filler = filler.min(gains[row]);
            }
            if let Some(region) = family.region(hub).filter(|&region| self.rows[region] != row) {
                seconds[region] = seconds[region].min(gains[row]);
                has_two[region] |= is_chosen[row];
            }
        }
        let rise = |(row, &hub): (usize, &usize)| match (is_chosen[row], family.region(hub)) {
            (false, None) => gains[row] - refund,
            (false, Some(region)) => gains[row] - refund.max(gains[self.rows[region]]),
            (true, _) if family.status[hub] == Status::Open => f64::INFINITY,
            (true, Some(region)) if !has_two[region] => seconds[region] - gains[row],
            (true, _) => filler - gains[row],
        };
        hubs.iter().enumerate().map(rise).collect()
    }
}
