//! An instance as one CSV file of titled tables, which the reader of tables gives back unchanged.

use super::json::{FORMAT, version_for};
use crate::model::{Geometry, Instance};

/// A small instance to fill in.
pub(crate) const TEMPLATE: &str = include_str!("../../www/data/template.csv");

/// The header of the user's ids. The column `id` has the positions, by which the matrices go.
pub(super) const ID_HEADER: &str = "user id";

/// With periods, the title of each matrix of flows goes on with its period's name.
pub(super) const FLOWS_OF_A_PERIOD: &str = "Flows in period ";

const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

/// A user's text as a field that no spreadsheet runs as a formula: an apostrophe goes first.
pub(crate) fn guarded(text: &str) -> String {
    let dangerous = text.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS);
    if dangerous { format!("'{text}") } else { text.into() }
}

/// Undoes [`guarded`].
pub(super) fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'')
        .filter(|rest| rest.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS))
        .unwrap_or(text)
}

/// One line of CSV, with its end.
pub(crate) fn line<T: AsRef<[u8]>>(fields: impl IntoIterator<Item = T>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    let bytes = writer.write_record(fields).ok().and_then(|()| writer.into_inner().ok());
    String::from_utf8(bytes.unwrap_or_default()).unwrap_or_default()
}

pub(crate) fn write(instance: &Instance) -> String {
    let (parts, size) = (instance.parts(), instance.size());
    // The byte-order mark tells Excel that the names are UTF-8.
    let mut text = format!("\u{feff}{FORMAT},{}\n", version_for(parts)) + &line(["name", &guarded(&parts.name)]);
    let factors = [
        ("collection", parts.factors.collection),
        ("transfer", parts.factors.transfer),
        ("distribution", parts.factors.distribution),
    ];
    for (key, value) in factors.into_iter().chain(parts.startup.factor().map(|factor| ("start-up factor", factor))) {
        text += &format!("{key},{value}\n");
    }
    for (key, unit) in parts.units.keyed().into_iter().filter(|(_, unit)| !unit.is_empty()) {
        text += &line([key, &guarded(unit)]);
    }
    let numbers = || (1..=size).map(|node| node.to_string());
    let spelled = |values: &[f64]| values.iter().map(f64::to_string).collect::<Vec<_>>();
    let mut columns: Vec<(&str, Vec<String>)> = vec![("id", numbers().collect())];
    columns.extend(parts.node_names.as_ref().map(|names| ("name", names.iter().map(|name| guarded(name)).collect())));
    if let Some(positions) = parts.positions.as_ref().filter(|positions| positions.geometry != Geometry::Estimated) {
        let headers = if positions.geometry == Geometry::Planar { ["x", "y"] } else { ["longitude", "latitude"] };
        columns.extend(
            [0, 1].map(|axis| (headers[axis], positions.points.iter().map(|point| point[axis].to_string()).collect())),
        );
    }
    let lists = [
        ("hub cost", parts.fixed_cost.as_deref()),
        ("capacity", parts.capacity.as_deref()),
        ("start-up time", parts.startup.listed()),
    ];
    columns.extend(lists.into_iter().filter_map(|(header, values)| Some((header, spelled(values?)))));
    columns.extend(parts.node_ids.as_ref().map(|ids| (ID_HEADER, ids.iter().map(|id| guarded(id)).collect())));
    let outlook = &parts.outlook;
    let lists =
        [("opening cost", &outlook.opening_cost), ("closing cost", &outlook.closing_cost), ("growth", &outlook.growth)];
    columns.extend(lists.into_iter().filter_map(|(header, values)| Some((header, spelled(values.as_ref()?)))));
    if columns.len() > 1 {
        text += &format!("\nNodes\n{}", line(columns.iter().map(|column| column.0)));
        text.extend((0..size).map(|node| line(columns.iter().map(|column| &column.1[node]))));
    }
    let titles = outlook.names.iter().map(|name| format!("{FLOWS_OF_A_PERIOD}{name}")).chain(["Flows".into()]);
    for (title, matrix) in titles.zip(parts.flows()).chain([("Distances".into(), &parts.distance)]) {
        text += &format!("\n{},{}", line([title]), line(numbers()));
        text.extend(matrix.rows().zip(1..).map(|(row, node)| format!("{node},{}\n", spelled(row).join(","))));
    }
    text
}
