//! Keeps only the places with most flow.

use super::reading::Log;
use crate::model::{Matrix, Parts, Positions, Startup};
use crate::text::{count, percent};

/// The places of the largest so many volumes, in their own order. Of two equal ones, the earlier wins.
pub(super) fn largest(volumes: &[f64], most: usize) -> Vec<usize> {
    let mut places: Vec<usize> = (0..volumes.len()).collect();
    places.sort_by(|&a, &b| volumes[b].total_cmp(&volumes[a]));
    places.truncate(most);
    places.sort_unstable();
    places
}

pub(super) fn share(part: f64, whole: f64) -> String {
    percent(if whole > 0.0 { part / whole } else { 0.0 }, 1)
}

pub(super) fn note(kept: usize, places: usize, share_left_out: &str, log: &mut Log) {
    log.note(format!(
        "Only the {} busiest of {} places were kept, which leaves out {share_left_out} of the flow.",
        count(kept),
        count(places)
    ));
}

/// The network between its busiest nodes, by all that they send and receive.
pub(crate) fn keep(parts: Parts, most: usize, log: &mut Log) -> Parts {
    let size = parts.flow.size();
    // Parts that do not fit together are left to the check that follows.
    if size <= most || parts.clone().check().is_err() {
        return parts;
    }
    let volume = |node: usize| {
        parts.flows().flat_map(|flow| (0..size).map(move |other| flow[node][other] + flow[other][node])).sum()
    };
    let kept = largest(&(0..size).map(volume).collect::<Vec<f64>>(), most);
    let among_kept = |matrix: &Matrix| Matrix::from_fn(most, |from, to| matrix[kept[from]][kept[to]]);
    let of_kept = |values: &[f64]| kept.iter().map(|&node| values[node]).collect::<Vec<_>>();
    let ids = parts.node_ids.as_ref();
    let name_of = |&node: &usize| {
        let label = parts.node_names.as_ref().or(ids).map(|labels| labels[node].clone());
        label.filter(|label| !label.is_empty()).unwrap_or_else(|| (node + 1).to_string())
    };
    let flow = among_kept(&parts.flow);
    let [before, after] = [&parts.flow, &flow].map(|flow| flow.values().iter().sum::<f64>());
    note(most, size, &share(before - after, before), log);
    for marks in [&mut log.possible_hubs, &mut log.todays_hubs].into_iter().flatten() {
        *marks = kept.iter().map(|&node| marks[node]).collect();
    }
    let mut outlook = parts.outlook.clone();
    outlook.later_flows.iter_mut().for_each(|flow| *flow = among_kept(flow));
    outlook.lists().for_each(|list| *list = of_kept(list));
    Parts {
        name: format!("{} ({most} busiest)", parts.name),
        flow,
        distance: among_kept(&parts.distance),
        factors: parts.factors,
        units: parts.units.clone(),
        outlook,
        fixed_cost: parts.fixed_cost.as_deref().map(of_kept),
        capacity: parts.capacity.as_deref().map(of_kept),
        startup: parts.startup.listed().map_or(parts.startup.clone(), |times| Startup::Listed(of_kept(times))),
        node_names: Some(kept.iter().map(name_of).collect()),
        node_ids: ids.map(|ids| kept.iter().map(|&node| ids[node].clone()).collect()),
        positions: parts.positions.as_ref().map(|all| Positions {
            geometry: all.geometry,
            points: kept.iter().map(|&node| all.points[node]).collect(),
        }),
    }
}
