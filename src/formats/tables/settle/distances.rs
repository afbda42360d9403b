//! Decides which numbers are distances. A bill is none, and nor is the duration of each trip in a log.

use super::flows::{is_open, is_quantity, looks_like_distances};
use crate::formats::preview::Basis;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::formats::tables::mapping::{Entry, List, Mapping};
use crate::formats::tables::profile::Kind;
use crate::formats::tables::profile::{Column, Meaning};
use crate::formats::words::{says, words};
use crate::model::least_by;
use crate::text::quoted;

/// Fewer comparisons than this could agree by chance.
const ENOUGH_COMPARISONS: usize = 3;
/// The share of comparisons that must agree.
const MOSTLY: f64 = 0.8;
/// The correlation of logarithms from which a cost grows with the flow. A distance has about none, or falls.
const STRONG_CORRELATION: f64 = 0.5;
/// With fewer rows, any two columns may correlate that well.
const ENOUGH_ROWS: usize = 6;

/// Whether a column grows with the flow. Rows between the same two places show it best, as their distance is the same.
fn grows_with(list: &List, costs: &Column, flows: &Column) -> bool {
    let cost_and_flow = |row: usize| costs.numbers[row].zip(flows.numbers[row]);
    let mut comparisons = 0;
    let mut agreeing = 0;
    for [a, b] in list.rows_to_compare() {
        let (Some((cost_a, flow_a)), Some((cost_b, flow_b))) = (cost_and_flow(a), cost_and_flow(b)) else { continue };
        if flow_a != flow_b {
            comparisons += 1;
            agreeing += usize::from((cost_a - cost_b) * (flow_a - flow_b) > 0.0);
        }
    }
    let rows = (0..list.pairs.len()).filter_map(cost_and_flow).filter(|&(cost, flow)| cost > 0.0 && flow > 0.0);
    let logarithms: Vec<[f64; 2]> = rows.map(|(cost, flow)| [cost, flow].map(libm::log)).collect();
    let correlates = logarithms.len() >= ENOUGH_ROWS && correlation(&logarithms) >= STRONG_CORRELATION;
    if comparisons < ENOUGH_COMPARISONS {
        return correlates;
    }
    // Asymmetric distances agree with the flow half of the time, so a few comparisons need the correlation too.
    let is_telling = comparisons > 2 * ENOUGH_COMPARISONS || correlates || logarithms.len() < ENOUGH_ROWS;
    let mostly_agree = agreeing as f64 >= MOSTLY * comparisons as f64;
    let over_half_agree = 2 * agreeing > comparisons;
    mostly_agree && is_telling || over_half_agree && correlates
}

fn correlation(points: &[[f64; 2]]) -> f64 {
    let means = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64);
    let product =
        |a: usize, b: usize| points.iter().map(|point| (point[a] - means[a]) * (point[b] - means[b])).sum::<f64>();
    product(0, 1) / (product(0, 0) * product(1, 1)).sqrt()
}

/// Whether rows between the same two places mostly have the same value in the column. `None` where none can be compared.
fn is_fixed_by_places(entry: &Entry) -> Option<bool> {
    let column = entry.column()?;
    let compared = entry.list()?.rows_to_compare();
    let same = compared.iter().filter(|&&[a, b]| column.keys[a] == column.keys[b]).count();
    (!compared.is_empty()).then_some(same as f64 >= MOSTLY * compared.len() as f64 && column.tally.len() > 1)
}

fn is_bill(mapping: &Mapping, entry: &Entry) -> bool {
    let flows = mapping.find(Role::Flows).filter(|flows| flows.table.is(entry.table)).and_then(Entry::column);
    match (entry.list(), entry.column(), flows) {
        (Some(list), Some(costs), Some(flows)) => grows_with(list, costs, flows),
        _ => false,
    }
}

/// Whether one column divided by another is about the same in rows between the same two places, though it is not so by
/// itself. If so, gives the mean share by which those quotients differ.
fn misfit_as_multiple(list: &List, totals: &Column, counts: &Column) -> Option<f64> {
    /// Diversions make the mean distance of a route's flights vary by about this share.
    const SLACK: f64 = 0.03;
    let misfit = |a: f64, b: f64| (a - b).abs() / a.max(b);
    let figures =
        |row: usize| totals.numbers[row].zip(counts.numbers[row]).filter(|&(total, count)| total > 0.0 && count > 0.0);
    let compared = list.rows_to_compare().into_iter().filter_map(|[a, b]| figures(a).zip(figures(b)));
    let misfits: Vec<f64> =
        compared.filter(|(a, b)| misfit(a.1, b.1) > SLACK).map(|(a, b)| misfit(a.0 / a.1, b.0 / b.1)).collect();
    let close = misfits.iter().filter(|&&misfit| misfit <= SLACK).count();
    (misfits.len() >= ENOUGH_COMPARISONS && close as f64 >= MOSTLY * misfits.len() as f64)
        .then(|| misfits.iter().sum::<f64>() / misfits.len() as f64)
}

/// Statistics of flights give the kilometres of all a route's departures together, or of all its passengers.
pub(super) fn divide_totals(mapping: &mut Mapping, log: &mut Log) -> Result<(), Halt> {
    const SUMMED: &str = "flown voada* volad* geflogen* parcourus driven gefahren* sum summe";
    const DEPARTURES: &str = "departures flights trips runs decolage* despegue* vuelos voos vols flüge starts fahrten";
    if mapping.has(Role::Departures) {
        return Ok(());
    }
    for index in mapping.such_that(|entry| entry.is(Role::Distances) && entry.basis != Basis::Given) {
        let entry = &mapping.entries[index];
        let (Some(list), Some(totals)) =
            (entry.list(), entry.column().filter(|column| column.meaning == Meaning::Distance))
        else {
            continue;
        };
        let may_count = |other: &Entry| {
            other.table.is(entry.table)
                && other
                    .column()
                    .is_some_and(|column| column.kind == Kind::WholeNumbers && !std::ptr::eq(column, totals))
                && !other.role.is_some_and(Role::is_of_an_end)
        };
        let counts = mapping.such_that(may_count);
        // Passengers go nearly with departures, so the closest fit decides.
        let misfit = |&other: &usize| {
            let counts = mapping.entries[other].column().filter(|counts| counts.meaning != Meaning::Distance)?;
            Some((other, misfit_as_multiple(list, totals, counts)?))
        };
        let (place, header) = (entry.sheet().place(), quoted(&entry.header));
        let as_they_are = Answer::Role(entry.name.clone(), Role::Distances);
        if let Some((divisor, _)) = least_by(counts.iter().filter_map(misfit), |(_, misfit)| misfit) {
            let name = quoted(&mapping.entries[divisor].header);
            log.offer(
                format!(
                    "{place}: {header} is a total over {name}, so it was divided by that to give the length of \
                 each route."
                ),
                as_they_are,
            );
            match mapping.entries[divisor].is(Role::Flows) {
                true => mapping.entries[index].set(Role::Bills, Basis::Guessed),
                false => mapping.entries[divisor].set(Role::Departures, Basis::Guessed),
            }
            return Ok(());
        }
        let departures =
            counts.iter().map(|&other| &mapping.entries[other]).find(|other| says(&words(&other.header), DEPARTURES));
        let may_be_total = says(&words(&entry.header), SUMMED) && is_fixed_by_places(entry) != Some(true);
        if let Some(departures) = departures.filter(|_| may_be_total) {
            let text = format!("Is {header} the length of each route, or a total over {}?", quoted(&departures.header));
            let divided = match departures.is(Role::Flows) {
                true => Answer::Role(entry.name.clone(), Role::Bills),
                false => Answer::Role(departures.name.clone(), Role::Departures),
            };
            return Err(Halt::ask(&place, text, [divided, as_they_are]));
        }
    }
    Ok(())
}

/// Takes the role from columns that are called costs, times or distances, but are no measure of the way.
pub(super) fn doubt(mapping: &mut Mapping, log: &mut Log) -> Result<(), Halt> {
    for index in mapping.such_that(|entry| entry.is(Role::Distances) && entry.basis != Basis::Given) {
        let entry = &mapping.entries[index];
        let (Some(list), Some(column)) = (entry.list(), entry.column()) else { continue };
        let has_others = mapping.has_positions() || mapping.such_that(|other| other.is(Role::Distances)).len() > 1;
        let place = entry.sheet().place();
        let header = quoted(&entry.header);
        let as_distances = Answer::Role(entry.name.clone(), Role::Distances);
        // A column that is called a distance is doubted only where it also says that it is a sum.
        let is_plain_distance = column.meaning == Meaning::Distance && !entry.header.to_lowercase().contains("tot");
        if is_plain_distance || mapping.column_of(list, Role::Departures).is_some() {
            continue;
        }
        if is_bill(mapping, entry) {
            let text = format!("{header} grows with the flow, so it looks like a total cost rather than a distance.");
            let as_bills = Answer::Role(entry.name.clone(), Role::Bills);
            if !has_others {
                return Err(Halt::ask(
                    &place,
                    format!("{text} There are no other distances."),
                    [as_bills, as_distances],
                ));
            }
            log.offer(format!("{place}: {text} It is not used."), as_bills);
            mapping.ignore([index]);
        } else if has_others && list.has_repeats() && column.meaning != Meaning::Distance {
            log.offer(
                format!(
                    "{place}: {header} seems to describe single rows rather than pairs of places, so it was not \
                     used as the distances."
                ),
                as_distances,
            );
            mapping.ignore([index]);
        }
    }
    Ok(())
}

/// Gives the role to a matrix or a column that nothing names, where it is missing.
pub(super) fn guess(mapping: &mut Mapping, place: &str, log: &mut Log) -> Result<(), Halt> {
    let Some(flows) = mapping.find(Role::Flows).filter(|_| mapping.distances().is_none()) else { return Ok(()) };
    let has_positions = mapping.has_positions();
    let may_be_distances = |entry: &Entry| match (entry.list(), entry.column()) {
        (Some(list), Some(column)) if entry.table.is(flows.table) => {
            let needs_proof = has_positions || column.meaning != Meaning::Unknown;
            let is_doubtful = list.varies_within_pairs(column)
                || column.tally.len() == 1
                || column.looks_like_months()
                || is_bill(mapping, entry);
            if needs_proof { is_fixed_by_places(entry) == Some(true) && !is_doubtful } else { !is_doubtful }
        }
        // A small table of tariffs may happen to be square.
        _ => !has_positions || entry.size().zip(flows.list()).is_none_or(|(size, list)| size >= list.places()),
    };
    // One year's column is no distance beside another's flows.
    let is_like_the_flows = |entry: &Entry| is_quantity(entry) && is_quantity(flows);
    let open = mapping.such_that(|entry| is_open(entry) && may_be_distances(entry) && !is_like_the_flows(entry));
    let entries = &mapping.entries;
    match open[..] {
        [] => Ok(()),
        [only] if !has_positions || looks_like_distances(&entries[only]) => {
            let text = format!(
                "No table or column is labelled as the distances, so “{}” was used for them.",
                entries[only].name
            );
            log.offer(text, Answer::Role(entries[only].name.clone(), Role::Ignore));
            mapping.entries[only].set(Role::Distances, Basis::Guessed);
            Ok(())
        }
        _ => {
            let answer = |index: usize, role: Role| Answer::Role(entries[index].name.clone(), role);
            let answers = open
                .iter()
                .map(|&index| answer(index, Role::Distances))
                .chain(has_positions.then(|| answer(open[0], Role::Ignore)));
            Err(Halt::ask(place, "Which table or column holds the distances? The files do not say.", answers))
        }
    }
}

/// Says so where costs or times stand in for the distances that the positions would give.
pub(super) fn note_stand_in(mapping: &Mapping, log: &mut Log) {
    let is_stand_in = |entry: &&Entry| {
        entry.basis != Basis::Given
            && entry.column().is_some_and(|column| matches!(column.meaning, Meaning::Cost | Meaning::Duration))
    };
    if let Some(entry) = mapping.find(Role::Distances).filter(is_stand_in) {
        let text = format!(
            "“{}” was read as the cost of carrying one unit of flow, and is used as the distances.",
            entry.name
        );
        log.offer(text, mapping.has_positions().then(|| Answer::Role(entry.name.clone(), Role::Ignore)));
    }
}
