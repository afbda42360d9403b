//! A network as a workbook: assumptions, hubs, nodes and lanes. Names are stored as text, so none becomes a formula.

use rust_xlsxwriter::{Format, Workbook, Worksheet, XlsxError};
use serde::{Deserialize, Serialize};

use super::decision::Decision;
use super::network::Report;
use super::{Table, Value};
use crate::error::{Error, Result};
use crate::formats::project::Setup;
use crate::model::leads_its_amount;
use crate::model::{Instance, Objective, Problem};
use crate::text::{percent, shortened};

/// A cell holds no more than 32,767 characters.
const LONGEST_TEXT: usize = 32_000;

/// What a workbook says besides the network's own figures.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub(crate) struct Extras {
    /// Empty, or one for each hub.
    pub savings: Vec<Option<f64>>,
    /// Where the network comes from.
    pub source: String,
    pub against: Option<ComparedNetwork>,
    /// Whether the network is proven to be the best.
    pub proven: bool,
    /// Today's network, the scenarios, and how the data were read.
    pub setup: Setup,
}

/// A network that the workbook's own is set against.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct ComparedNetwork {
    pub title: String,
    pub hubs: Vec<usize>,
    /// Its cost, or its longest trip.
    pub value: f64,
}

pub(crate) fn write(report: &Report, extras: &Extras) -> Result<Vec<u8>> {
    let mut sheets = vec![
        ("Assumptions", assumptions(report, extras)),
        ("Hubs", hubs(report, &extras.savings)),
        ("Nodes", nodes(report)),
        ("Lanes", lanes(report)),
    ];
    let decision = Decision::restored(report.problem, report.network, extras.proven, &extras.setup)?;
    if decision.rows.len() > 1 {
        sheets.extend([
            ("Scenarios", decision.table()),
            ("Hubs by scenario", decision.stacked(|own| hubs(own, &[]))),
            ("Nodes by scenario", decision.stacked(nodes)),
        ]);
    }
    of_sheets(&sheets)
}

pub(super) fn of_sheets(sheets: &[(&str, Table)]) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    let filled = sheets.iter().try_for_each(|(name, table)| fill(workbook.add_worksheet().set_name(*name)?, table));
    let bytes = filled.and_then(|()| workbook.save_to_buffer());
    bytes.map_err(|error| Error::invalid(format!("the workbook could not be made: {error}")))
}

/// A number format that shows the unit, and leaves the cell a number. A quotation mark would end the unit's text.
fn format_with(value: f64, unit: &str) -> String {
    let digits = if value != 0.0 && value.abs() < 0.1 { "0.00000" } else { "#,##0.00" };
    match unit.replace('"', "″") {
        unit if unit.is_empty() => digits.into(),
        unit if leads_its_amount(&unit) => format!("\"{unit}\"{digits}"),
        unit => format!("{digits}\" {unit}\""),
    }
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let bold = Format::new().set_bold();
    let [amount, small, share] = ["#,##0.00", "0.00000", "0.0%"].map(|digits| Format::new().set_num_format(digits));
    for (column, (_, heading)) in (0..).zip(&table.columns) {
        sheet.write_string_with_format(0, column, *heading, &bold)?;
    }
    for (row, values) in (1..).zip(&table.rows) {
        for (column, value) in (0..).zip(values) {
            match *value {
                Value::None => continue,
                Value::Text(ref text) => {
                    sheet.write_string(row, column, text.chars().take(LONGEST_TEXT).collect::<String>())
                }
                Value::Count(count) => sheet.write_number(row, column, count as f64),
                Value::Percent(value) | Value::Change(value) => {
                    sheet.write_number_with_format(row, column, value, &share)
                }
                Value::Measure(value, ref unit) | Value::Difference(value, ref unit) => sheet.write_number_with_format(
                    row,
                    column,
                    value,
                    &Format::new().set_num_format(format_with(value, unit)),
                ),
                Value::Amount(value) | Value::Fixed(value, _) | Value::Seconds(value) => {
                    let is_small = value != 0.0 && value.abs() < 0.1;
                    sheet.write_number_with_format(row, column, value, if is_small { &small } else { &amount })
                }
            }?;
        }
    }
    for (column, (_, heading)) in table.columns.iter().enumerate() {
        let widest = table.rows.iter().map(|row| row[column].shown().chars().count()).fold(heading.len(), usize::max);
        sheet.set_column_width(column as u16, widest.min(70) as f64 + 2.0)?;
    }
    sheet.set_freeze_panes(1, 0).map(drop)
}

/// A row of the assumptions.
pub(super) type Item = (&'static str, Value);

pub(super) fn listing(items: Vec<Item>) -> Table {
    Table::new(
        &[("what", "Item"), ("value", "Value")],
        items.into_iter().map(|(what, value)| vec![Value::text(what), value]),
    )
}

pub(super) fn names(instance: &Instance, nodes: &[usize]) -> Value {
    match nodes {
        [] => Value::text("none"),
        _ => Value::text(nodes.iter().map(|&node| instance.label(node)).collect::<Vec<_>>().join("; ")),
    }
}

/// What the problem asks.
pub(super) fn terms(problem: &Problem) -> Vec<Item> {
    let instance = problem.instance();
    let factors = instance.factors();
    let changes = &problem.specification().changes;
    let capacities = match instance.capacities() {
        Some(_) => "applied",
        None if problem.base().capacities().is_some() => "ignored",
        None => "none",
    };
    let scale = |scale: Option<f64>| Value::Percent(scale.unwrap_or(1.0));
    let (units, are_some_allowed) = (instance.units(), !problem.specification().allow_hubs.is_empty());
    let rate = |factor: f64| Value::measure(factor, &units.of_rates());
    let mut items = vec![
        ("Model", Value::text(problem.title())),
        ("Objective", Value::text(problem.model().objective.title())),
        ("Nodes", Value::Count(instance.size())),
        ("Total flow", Value::measure(instance.total_flow(), &units.flow)),
        ("Demand, as a share of the instance's flows", scale(changes.flow_scale)),
        ("Collection factor χ", rate(factors.collection)),
        ("Transfer factor α", rate(factors.transfer)),
        ("Distribution factor δ", rate(factors.distribution)),
        ("Number of hubs", problem.hub_count().map_or(Value::text("chosen by the search"), Value::Count)),
        (
            "Cost of every hub",
            changes.fixed_cost.map_or(Value::text("as in the instance"), |cost| Value::measure(cost, &units.currency)),
        ),
        ("Scale of hub costs", scale(changes.fixed_cost_scale)),
        ("Capacities", Value::text(capacities)),
        ("Scale of capacities", scale(changes.capacity_scale)),
        ("Required hubs", names(instance, &problem.rules().required)),
    ];
    let possible: Vec<usize> = (0..instance.size()).filter(|&node| !problem.rules().forbids(node)).collect();
    items.push(match are_some_allowed {
        true => ("Possible hubs", names(instance, &possible)),
        false => ("Forbidden hubs", names(instance, &problem.rules().forbidden)),
    });
    items
}

/// How the data were read, where that is known.
pub(super) fn provenance(setup: &Setup) -> Vec<Item> {
    let Some(reading) = &setup.reading else { return Vec::new() };
    let notes = reading.notes.iter().map(|note| ("Note on reading", Value::text(note)));
    [("Files", Value::text(reading.files.join("; ")))].into_iter().chain(notes).collect()
}

fn assumptions(report: &Report, extras: &Extras) -> Table {
    let problem = report.problem;
    let instance = report.instance;
    let cost = report.traffic.cost;
    let factors = instance.factors();
    let names = |nodes: &[usize]| names(instance, nodes);
    let (direct, links) = problem.with_detours().direct_cost();
    let mut rows = vec![
        ("Instance", Value::text(instance.name())),
        ("Hubs at", names(&report.traffic.hubs)),
        ("Total cost", report.money(cost.total())),
    ];
    rows.extend(terms(problem));
    rows.extend([("Source of the network", Value::text(&extras.source))]);
    let breach = problem.breach(report.network).map(|breach| format!("The network {}", breach.in_words(instance)));
    rows.extend(breach.map(|breach| ("Not feasible", Value::text(breach))));
    rows.extend([
        ("Cost of collection", report.money(cost.collection)),
        ("Cost of transfer", report.money(cost.transfer)),
        ("Cost of distribution", report.money(cost.distribution)),
        ("Cost of the hubs", report.money(cost.hubs)),
    ]);
    rows.extend([
        ("Longest trip", Value::measure(report.traffic.longest.length, &instance.units().of_trips())),
        ("Stops of the longest trip", Value::text(report.longest_in_words())),
        ("Cost of shipping direct", report.money(direct)),
        ("Links for shipping direct", Value::Count(links)),
        ("Factor for shipping direct, the mean of χ and δ", Value::Amount(factors.direct())),
    ]);
    rows.extend(problem.rules().reach.0.map(|limit| ("Limit on the length of a spoke", report.length(limit))));
    if let Some(spoke) = report.longest_spoke() {
        let ends = Value::text(instance.describe_spoke(spoke));
        rows.extend([("Longest spoke", report.length(spoke.length)), ("Ends of the longest spoke", ends)]);
    }
    rows.extend(problem.warning_of_missing_roads(&report.traffic).map(|warning| ("Warning", Value::Text(warning))));
    if let Some(ComparedNetwork { title, hubs, value: other }) = &extras.against {
        let change = Some(problem.evaluate(report.network).value / other - 1.0).filter(|change| change.is_finite());
        let figure = match problem.model().objective {
            Objective::Cost => "Cost of that network",
            Objective::LongestTrip => "Longest trip of that network",
        };
        rows.extend([
            ("Compared with", Value::text(title)),
            ("Hubs of that network", names(hubs)),
            (figure, Value::measure(*other, &problem.unit())),
            ("Difference, as a share of that network's value", Value::maybe(change, Value::Change)),
            ("Difference", Value::Difference(problem.evaluate(report.network).value - other, problem.unit())),
        ]);
    }
    rows.extend(provenance(&extras.setup));
    listing(rows)
}

pub(super) fn hubs(report: &Report, savings: &[Option<f64>]) -> Table {
    let mut table = report.hubs(savings);
    table.columns.push(("cost", "Cost of the hub"));
    for (row, &hub) in table.rows.iter_mut().zip(&report.traffic.hubs) {
        row.push(report.money(report.instance.fixed_cost(hub)));
    }
    with_ids(report, table, ("id", "Id"), report.traffic.hubs.iter().copied())
}

pub(super) fn lanes(report: &Report) -> Table {
    let lanes = report.busiest_lanes();
    let table = with_ids(report, report.lanes(), ("from_id", "From id"), lanes.iter().map(|lane| lane.from));
    with_ids(report, table, ("to_id", "To id"), lanes.iter().map(|lane| lane.to))
}

/// Adds a last column with the user's id of one node for each row, where there are such ids.
fn with_ids(
    report: &Report,
    mut table: Table,
    column: (&'static str, &'static str),
    nodes: impl Iterator<Item = usize>,
) -> Table {
    if report.has_ids {
        table.columns.push(column);
        table.rows.iter_mut().zip(nodes).for_each(|(row, node)| row.push(report.id_value(node)));
    }
    table
}

/// A node's costs are those of all that it sends, so that they add up to the network's. The headings are part of the
/// format: `formats/allocation/exports.rs` recognises the sheet by them.
pub(super) fn nodes(report: &Report) -> Table {
    let instance = report.instance;
    let row = |node: usize| {
        let hubs = report.hubs_of(node);
        let cost = report.traffic.node_costs[node];
        let share =
            |&(hub, share): &(usize, f64)| format!("{} {}", shortened(&instance.label(hub), 60), percent(share, 1));
        let all_hubs = report.is_multiple().then(|| hubs.iter().map(share).collect::<Vec<_>>().join("; "));
        let flows = [instance.outflow()[node], instance.inflow()[node]].map(|flow| report.quantity(flow));
        let costs = [cost.collection, cost.transfer, cost.distribution, cost.total()].map(|cost| report.money(cost));
        let names =
            [Value::Count(node + 1), report.name(node), report.name(hubs[0].0), Value::maybe(all_hubs, Value::Text)];
        names.into_iter().chain(flows).chain(costs).collect()
    };
    let columns = [
        ("node", "Node"),
        ("name", "Name"),
        ("hub", if report.is_multiple() { "Main hub" } else { "Hub" }),
        ("hubs", "All its hubs"),
        ("outflow", "Sends"),
        ("inflow", "Receives"),
        ("collection", "Collection"),
        ("transfer", "Transfer"),
        ("distribution", "Distribution"),
        ("cost", "Total cost of the flow sent"),
    ];
    let all = || 0..instance.size();
    let table = with_ids(report, Table::new(&columns, all().map(row)).trimmed(), ("id", "Id"), all());
    let mut table = with_ids(report, table, ("hub_id", "Hub's id"), all().map(|node| report.hubs_of(node)[0].0));
    table.columns.push(("distance", "Distance to the hub"));
    table.rows.iter_mut().zip(all()).for_each(|(row, node)| row.push(report.length(report.distance_to_hub(node))));
    table
}
