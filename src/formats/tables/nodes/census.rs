//! The places that a list of pairs names, and what its rows say about each.

use std::collections::HashMap;

use super::filter::nothing_left;
use super::rows::{Row, Rows};
use crate::formats::cells::position::Order;
use crate::formats::cells::{Cell, Line};
use crate::formats::label::{is_missing, is_total};
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::END_POSITIONS;
use crate::formats::role::{END_NAMES, Role};
use crate::formats::tables::mapping::Mapping;
use crate::formats::tables::profile::Meaning;
use crate::formats::words;
use crate::model::Geometry;
use crate::text::{count, counted, listed, percent};

/// Up to this share of the rows may lack an end without a question.
const FEW: f64 = 0.25;
/// So may this many rows of a list of any length.
const HANDFUL: usize = 5;
/// Of a place whose position differs from row to row, so many positions are kept.
const MOST_SPOTS: usize = 16;

/// A position as it is written, and the number of rows that have it.
pub(crate) struct WrittenPosition<'a> {
    written: [Cell<'a>; 2],
    /// One for each axis, even where both were written in one.
    pub cells: [Cell<'a>; 2],
    pub rows: usize,
}

/// One label, as it is written.
pub(crate) struct Seen<'a> {
    pub label: Cell<'a>,
    /// The end and the row at which it first stands, where origins come before all destinations.
    first: Option<(usize, usize)>,
    /// All that it sends and receives. It is added up only where the busiest places are wanted.
    pub volume: f64,
    pub name: Option<Cell<'a>>,
    pub spots: Vec<WrittenPosition<'a>>,
    /// Where places are to be looked up: what its first row has about its town, and about its state or country.
    pub towns: Vec<String>,
    pub regions: Vec<String>,
}

/// What a label stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Seen(usize),
    Missing,
    /// A total, or the header once more.
    NoPair,
}

pub(crate) struct Census<'m, 'a> {
    pub rows: Rows<'m, 'a>,
    /// Origins in the order of their rows, and then those that are only destinations.
    pub seen: Vec<Seen<'a>>,
    /// Of the positions in its rows.
    pub geometry: Option<Geometry>,
    ends: HashMap<String, End>,
}

/// The columns that speak of each end, and of the flow.
struct Columns {
    names: Option<[usize; 2]>,
    /// For each end, its x or longitude and its y or latitude.
    positions: Option<[[usize; 2]; 2]>,
    /// For each end, the order of its two numbers where they share a cell.
    orders: [Option<Order>; 2],
    towns: [Vec<usize>; 2],
    regions: [Vec<usize>; 2],
    flows: Vec<usize>,
}

/// The rows that were left out.
#[derive(Default)]
struct Gaps<'a> {
    chosen: usize,
    without_end: usize,
    first_without_end: Option<Cell<'a>>,
    /// Those that lack only the end by which a list would be grouped.
    without_group: usize,
    of_totals: usize,
}

impl<'m, 'a> Census<'m, 'a> {
    /// `is_place` says whether another table knows a label, which then is one even if it looks like a gap or a total.
    pub fn take(
        rows: Rows<'m, 'a>,
        mapping: &Mapping<'a>,
        is_place: &dyn Fn(&Cell) -> bool,
        options: &ReadOptions,
        log: &mut Log,
    ) -> Result<Self, Halt> {
        let (columns, geometry) = Columns::of(&rows, mapping, options);
        let end_columns = rows.ends.map(|end| &rows.list.profile.columns[end.label]);
        // NA is Namibia among other codes of two letters.
        let has_country_codes = end_columns.iter().all(|column| column.examples.iter().all(|code| code.len() == 2));
        let meet = |cell: &Cell<'a>, seen: &mut Vec<Seen<'a>>| {
            let text = cell.text();
            let is_header = end_columns.iter().any(|column| column.has_header && column.header == text);
            if cell.is_formula() {
                Err(cell.unexpected("a place"))
            } else if is_missing(text) && !is_place(cell) && !(text == "NA" && has_country_codes) {
                Ok(End::Missing)
            } else if (is_header || is_total(text) || text.ends_with(" Total")) && !is_place(cell) {
                Ok(End::NoPair)
            } else {
                seen.push(Seen {
                    label: cell.clone(),
                    first: None,
                    volume: 0.0,
                    name: None,
                    spots: Vec::new(),
                    towns: Vec::new(),
                    regions: Vec::new(),
                });
                Ok(End::Seen(seen.len() - 1))
            }
        };
        let mut seen = Vec::new();
        let mut ends: HashMap<String, End> = HashMap::new();
        let mut gaps = Gaps::default();
        rows.each(&columns.all(), |row| {
            if !row.is_chosen {
                return Ok(());
            }
            let mut both = [End::Missing; 2];
            for (end, cell) in both.iter_mut().zip(&row.ends) {
                *end = match ends.get(cell.text()) {
                    Some(&known) => known,
                    None => *ends.entry(cell.text().into()).or_insert(meet(cell, &mut seen)?),
                };
            }
            gaps.count(both, row, rows.grouped_side());
            if let [End::Seen(from), End::Seen(to)] = both {
                seen[from].add(0, row, &rows, &columns);
                seen[to].add(1, row, &rows, &columns);
            }
            Ok(())
        })?;
        let mut census = Self { rows, seen, geometry, ends };
        census.put_in_order();
        census.report(&gaps, options, log)?;
        Ok(census)
    }

    /// Also drops the labels that stand only in rows that were left out.
    fn put_in_order(&mut self) {
        self.seen.retain(|seen| seen.first.is_some());
        self.seen.sort_by_key(|seen| seen.first);
        self.ends =
            self.seen.iter().enumerate().map(|(place, seen)| (seen.label.text().into(), End::Seen(place))).collect();
    }

    fn report(&self, gaps: &Gaps, options: &ReadOptions, log: &mut Log) -> Result<(), Halt> {
        let sheet = self.rows.list.table.sheet();
        let conditions: Vec<_> = self.rows.conditions.iter().map(|(_, condition)| *condition).collect();
        if !conditions.is_empty() {
            if gaps.chosen == 0 {
                return Err(nothing_left(&conditions).into());
            }
            let wanted = listed(conditions.iter().map(|condition| condition.in_words()), "and");
            log.note(format!(
                "{}: {wanted} in {} of {}, and only those rows are used.",
                sheet.place(),
                count(gaps.chosen),
                counted(self.rows.len(), "row")
            ));
        }
        conditions.iter().filter_map(|condition| condition.note_on_dates()).for_each(|note| log.note(note));
        if gaps.of_totals > 0 {
            log.note(format!(
                "{}: Hublab left out {} with totals or headers.",
                sheet.place(),
                counted(gaps.of_totals, "row")
            ));
        }
        let Some((sheet, first)) = gaps.first_without_end.as_ref().map(|cell| (cell.sheet, cell.row)) else {
            return Ok(());
        };
        let share = gaps.without_end as f64 / gaps.chosen as f64;
        let side = self.rows.grouped_side();
        let groups = self.seen.iter().filter(|seen| seen.first.is_some_and(|(own, _)| own <= side)).count();
        let is_grouped = gaps.without_group > 1 && gaps.chosen - gaps.without_end - gaps.of_totals <= groups;
        let rows = format!("{} ({})", counted(gaps.without_end, "row"), percent(share, 1));
        if !options.skip_unplaced && (is_grouped || share > FEW && gaps.without_end > HANDFUL) {
            let fill_down = (!options.fill_down && gaps.without_group > 0).then_some(Answer::FillDown);
            let text = format!("The origin or the destination is missing in {rows}, starting with this one.");
            return Err(Halt::ask(
                &sheet.place_of_row(first),
                text,
                fill_down.into_iter().chain([Answer::SkipUnplaced]),
            ));
        }
        log.note(format!(
            "{}: Hublab left out {rows} without an origin or a destination, starting at row {}.",
            sheet.place(),
            sheet.row_number(first)
        ));
        Ok(())
    }

    pub fn labels(&self) -> Line<'a> {
        self.seen.iter().map(|seen| seen.label.clone()).collect()
    }

    pub fn headers(&self) -> [&str; 2] {
        self.rows.ends.map(|end| self.rows.list.profile.columns[end.label].header.as_str())
    }

    /// The places among the seen labels of a row's two ends. `None` where it is no row of two places.
    pub fn ends_of(&self, row: &Row) -> Option<[usize; 2]> {
        match row.ends.each_ref().map(|cell| self.ends.get(cell.text())) {
            [Some(&End::Seen(from)), Some(&End::Seen(to))] => Some([from, to]),
            _ => None,
        }
    }
}

impl Columns {
    fn of<'a>(rows: &Rows<'_, 'a>, mapping: &Mapping<'a>, options: &ReadOptions) -> (Self, Option<Geometry>) {
        let both =
            |roles: [Role; 2]| Some([mapping.column_of(rows.list, roles[0])?, mapping.column_of(rows.list, roles[1])?]);
        let position = |geometry: Geometry, x: Role, y: Role| {
            let (x, y) = (both(x.at_ends()?)?, both(y.at_ends()?)?);
            Some(([[x[0], y[0]], [x[1], y[1]]], geometry))
        };
        let on_globe = position(Geometry::Geographic, Role::Longitude, Role::Latitude);
        let on_plane = position(Geometry::Planar, Role::X, Role::Y);
        let all = &rows.list.profile.columns;
        let in_one_cell = both(END_POSITIONS).filter(|_| on_globe.is_none() && on_plane.is_none());
        let order = |column: usize| {
            if let Meaning::Position(order) = all[column].meaning { order } else { Order::LatitudeFirst }
        };
        let orders = [0, 1].map(|side| in_one_cell.map(|columns| order(columns[side])));
        let in_one_cell = in_one_cell.map(|columns| (columns.map(|column| [column; 2]), Geometry::Geographic));
        let (positions, geometry) = on_globe.or(on_plane).or(in_one_cell).unzip();
        let about = |is_meant: fn(&str) -> bool| {
            [0, 1].map(|side| {
                // A column such as `country` speaks of both ends.
                let speaks_of_it = |&column: &usize| {
                    is_meant(&all[column].header)
                        && all[column].side.is_none_or(|own| own == side)
                        && rows.ends.iter().all(|end| end.label != column)
                };
                (0..all.len()).filter(|_| options.looks_up_places()).filter(speaks_of_it).collect::<Vec<_>>()
            })
        };
        let mut towns = about(words::is_town_or_airport);
        towns.iter_mut().for_each(|columns| columns.retain(|&column| all[column].side.is_some()));
        let flows = if options.busiest.is_some() { rows.flows.clone() } else { Vec::new() };
        (
            Self {
                names: both(END_NAMES),
                positions,
                orders,
                towns,
                regions: about(words::is_country_or_state),
                flows,
            },
            geometry,
        )
    }

    fn all(&self) -> Vec<usize> {
        let positions = self.positions.into_iter().flatten().flatten();
        let others = self.towns.iter().chain(&self.regions).flatten().chain(&self.flows).copied();
        self.names.into_iter().flatten().chain(positions).chain(others).collect()
    }
}

impl<'a> Gaps<'a> {
    fn count(&mut self, ends: [End; 2], row: &Row<'_, 'a>, grouped_side: usize) {
        self.chosen += 1;
        if ends.contains(&End::NoPair) {
            self.of_totals += 1;
        } else if ends.contains(&End::Missing) {
            self.without_end += 1;
            self.first_without_end.get_or_insert_with(|| row.ends[1 - grouped_side].clone());
            self.without_group +=
                usize::from(row.ends[grouped_side].is_empty() && ends[1 - grouped_side] != End::Missing);
        }
    }
}

impl<'a> Seen<'a> {
    fn add(&mut self, side: usize, row: &Row<'_, 'a>, rows: &Rows, columns: &Columns) {
        if self.first.is_none() {
            let texts = |columns: &[usize]| columns.iter().map(|&column| row.cell(column).text().into()).collect();
            (self.towns, self.regions) = (texts(&columns.towns[side]), texts(&columns.regions[side]));
        }
        let here = (side, row.number);
        self.first = Some(self.first.map_or(here, |first| first.min(here)));
        let flows = columns.flows.iter().map(|&column| rows.amount(row, column));
        self.volume += flows.reduce(|sum, flow| sum + flow).unwrap_or(1.0);
        if self.name.is_none() {
            self.name =
                columns.names.map(|names| row.cell(names[side])).filter(|name| !is_missing(name.text())).cloned();
        }
        let Some([x, y]) = columns.positions.map(|positions| positions[side].map(|column| row.cell(column))) else {
            return;
        };
        if let Some(spot) =
            self.spots.iter_mut().find(|spot| spot.written[0].text() == x.text() && spot.written[1].text() == y.text())
        {
            spot.rows += 1;
        } else if self.spots.len() < MOST_SPOTS {
            let written = [x.clone(), y.clone()];
            let cells = columns.orders[side].map_or(written.clone(), |order| x.parted(order));
            self.spots.push(WrittenPosition { written, cells, rows: 1 });
        }
    }
}
