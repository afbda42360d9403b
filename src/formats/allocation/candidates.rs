//! The ways to read a table, each with how likely it is to be the one that its author meant.

use std::cmp::Reverse;

use super::headers::{self, Header};
use super::network::{self, Built, Pair};
use super::table::{Column, Entry, Table};
use crate::error::Result;
use crate::formats::cells::Cell;
use crate::formats::label::yes_or_no;
use crate::model::{Network, Problem};

/// The least likely comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// The column holds nodes, but few of its rows fit a network.
    Doubtful,
    /// It fits, but holds backup or planned hubs, or numbers that may stand for anything.
    Unsure,
    /// It says which nodes are hubs, but not which nodes each serves.
    List,
    /// It fits, and no header tells for it or against it.
    Unnamed,
    /// Its header says that it holds the hubs, but its values do not fit.
    Faulty,
    Named,
}

#[derive(Clone)]
pub(super) struct Candidate {
    /// That of its column of hubs.
    pub name: String,
    pub fit: Fit,
    pub is_hidden: bool,
    /// Whether its numbers may form a network by chance.
    pub needs_confirming: bool,
    pub network: Result<Network>,
    pub account: String,
}

impl Candidate {
    /// `taken` says which columns were read.
    fn new(table: &Table, hubs: &Column, fit: Fit, taken: &str, built: Built) -> Self {
        let notes = built.as_ref().map_or("", |(_, notes)| notes);
        Self {
            name: hubs.name.clone(),
            fit,
            is_hidden: table.sheet.is_hidden,
            needs_confirming: false,
            account: format!("{}: {taken}.{notes}", table.sheet.place()),
            network: built.map(|(network, _)| network),
        }
    }

    pub fn of_pair(pair: &Pair, problem: &Problem) -> Self {
        let Pair { table, nodes, hubs } = *pair;
        let built = pair.network(problem);
        let fits = built.is_ok() && problem.model().allocation.assigns_spokes() || pair.is_plausible(problem);
        let is_bare_pair = table.columns.len() == 2
            && (nodes.is_numeric && nodes.header == Header::Unknown || hubs.heading.is_empty());
        let fit = match hubs.header {
            Header::Hub | Header::Facility if fits => Fit::Named,
            Header::Hub => Fit::Faulty,
            _ if !fits => Fit::Doubtful,
            Header::OtherHub => Fit::Unsure,
            _ if hubs.is_numeric && !is_bare_pair => Fit::Unsure,
            _ => Fit::Unnamed,
        };
        let taken = format!("the nodes were read from {}, and their hubs from {}", nodes.in_words(), hubs.in_words());
        let needs_confirming = fit <= Fit::Unsure && hubs.header != Header::OtherHub;
        Self { needs_confirming, ..Self::new(table, hubs, fit, &taken, built) }
    }
}

/// A table may label its rows in its own way, as under `No, Site, Hub no`, and name the hubs by those labels. That
/// counts for more than the nodes' positions, but for less than their ids unless the header says so.
fn of_columns(pair: &Pair, problem: &Problem) -> Candidate {
    let Pair { table, nodes, hubs } = *pair;
    let direct = Candidate::of_pair(pair, problem);
    if hubs.header != Header::Hub {
        return direct;
    }
    let is_settled = direct.network.is_ok() && !hubs.has_positions;
    let through = |keys: &Column| {
        let mut own = Candidate::of_pair(&Pair { table, nodes, hubs: &hubs.through(keys, nodes)? }, problem);
        own.account += &format!(" The hubs were looked up in {}.", keys.in_words());
        (own.network.is_ok() && own.network != direct.network).then_some(own)
    };
    let may_be_keys = |keys: &&Column| {
        let is_label = keys.header == Header::Place || keys.counts_rows() || keys.place == table.columns[0].place;
        let is_meant = headers::refers_to(&hubs.heading, &keys.heading) || is_label && !is_settled;
        is_meant && keys.header != Header::Measure && keys.place != hubs.place && keys.place != nodes.place
    };
    table.columns.iter().filter(may_be_keys).find_map(through).unwrap_or_else(|| direct.clone())
}

/// The column that says which node a row is about. It has nearly as many different nodes as any other.
fn column_of_nodes<'t, 'a>(table: &'t Table<'a>, except: Option<&Column>) -> Option<&'t Column<'a>> {
    let is_free = |column: &&Column| except.is_none_or(|taken| taken.place != column.place) && marks(column).is_none();
    let free = || table.columns.iter().filter(|column| column.holds_nodes()).filter(is_free);
    // PlacePositions may repeat where each has several hubs.
    let has_sites = free().any(|column| column.header == Header::Place);
    let columns = || free().filter(|column| !has_sites || column.header != Header::Hub);
    let most = columns().map(Column::distinct_values).max()?;
    let merit = |column: &&Column| {
        let is_of_hubs = matches!(column.header, Header::Hub | Header::OtherHub);
        let is_of_places = matches!(column.header, Header::Place | Header::Facility);
        let signs = (!is_of_hubs, !column.is_numeric, !column.has_repeats(), is_of_places, !column.counts_rows());
        (signs, column.header == Header::Place, column.distinct_values(), Reverse(column.place))
    };
    let best = columns().filter(|column| 4 * column.distinct_values() >= 3 * most).max_by_key(merit)?;
    // Ids make up for names that are spelt in another way here.
    let knows_more = |other: &&Column| other.unknown() < best.unknown() && other.repeats(best) && !other.counts_rows();
    Some(columns().filter(|other| other.known > best.known).find(knows_more).unwrap_or(best))
}

/// Which rows are hubs, where the column says so by yes and no, or by the word `hub`.
fn marks(column: &Column) -> Option<Vec<bool>> {
    let names_no_node = column.nodes().next().is_none();
    if names_no_node && column.entries.contains(&Entry::Itself) {
        return Some(column.entries.iter().map(|entry| *entry == Entry::Itself).collect());
    }
    let cells = column.cells.iter().zip(&column.entries);
    let answer = |(cell, entry): (&Cell, &Entry)| {
        if *entry == Entry::Blank { Some(false) } else { yes_or_no(cell.text()) }
    };
    let marks: Vec<bool> = cells.map(answer).collect::<Option<_>>()?;
    // Ones alone may as well be the number of the only hub.
    let is_clear = names_no_node || column.unknown() > 0 || headers::asks(&column.heading);
    (is_clear && marks.contains(&true) && headers::mentions_hubs(&column.heading)).then_some(marks)
}

fn of_marks(table: &Table, nodes: &Column, column: &Column, problem: &Problem) -> Option<Candidate> {
    let marks = marks(column)?;
    nodes.entries.iter().zip(&marks).find(|&(entry, &is_hub)| is_hub && *entry != Entry::Blank)?;
    let taken =
        format!("the nodes were read from {}, and {} says which of them are hubs", nodes.in_words(), column.in_words());
    let fit = if column.header == Header::OtherHub { Fit::Unsure } else { Fit::List };
    Some(Candidate::new(table, column, fit, &taken, network::around_hubs(nodes, |row| marks[row], problem)))
}

/// The column by itself: as the hubs or, where it repeats them and has an entry for each node, as each node's hub.
fn of_list(table: &Table, hubs: &Column, problem: &Problem) -> Option<Candidate> {
    let (size, length) = (problem.instance().size(), hubs.nodes().count() + hubs.unknown());
    let is_alone = table.columns.len() == 1;
    let source = if is_alone && hubs.heading.is_empty() { "the text".into() } else { hubs.in_words() };
    if hubs.has_repeats() && is_alone && length == size {
        let taken = format!("{source} was read as the hub of each node, in the order of the nodes");
        return Some(Candidate::new(table, hubs, Fit::List, &taken, network::in_order(table, hubs, problem)));
    }
    let is_called_so = matches!(hubs.header, Header::Hub | Header::OtherHub)
        || headers::mentions_hubs(&table.title)
        || headers::mentions_hubs(table.sheet.home());
    let has_only_labels = table.columns.iter().all(|other| other.repeats(hubs) && other.holds_nodes());
    let has_unread_hubs = table.columns.iter().any(|other| other.header == Header::Hub && !other.repeats(hubs));
    // A list of all nodes is a table of places.
    let is_short = length < size || is_alone && hubs.header == Header::Hub;
    let is_list = (is_called_so || has_only_labels) && is_short && !has_unread_hubs && !hubs.has_repeats();
    let taken = format!("{source} was read as a list of hubs");
    let fit = if hubs.header == Header::OtherHub { Fit::Unsure } else { Fit::List };
    is_list.then(|| Candidate::new(table, hubs, fit, &taken, network::around_hubs(hubs, |_| true, problem)))
}

/// A few hubs with figures beside them, as under `No, Hub, Docks`. Those figures are no nodes.
fn hubs_among_figures<'t, 'a>(table: &'t Table<'a>, problem: &Problem) -> Option<&'t Column<'a>> {
    let hubs = table.columns.iter().find(|column| column.header == Header::Hub && column.holds_nodes())?;
    let is_figure = |other: &Column| other.is_numeric && !other.header.is_of_nodes();
    let has_no_spokes =
        table.columns.iter().all(|other| other.repeats(hubs) || is_figure(other) || !other.holds_nodes());
    (has_no_spokes && !hubs.has_repeats() && 2 * hubs.cells.len() < problem.instance().size()).then_some(hubs)
}

pub(super) fn of(table: &Table, problem: &Problem) -> Vec<Candidate> {
    if let Some(list) = hubs_among_figures(table, problem).and_then(|hubs| of_list(table, hubs, problem)) {
        return vec![list];
    }
    let Some(nodes) = column_of_nodes(table, None) else { return Vec::new() };
    let of_column = |hubs: &Column| {
        if marks(hubs).is_some() {
            return of_marks(table, nodes, hubs, problem);
        }
        let is_called_so = hubs.header == Header::Hub && hubs.entries.iter().any(|entry| *entry != Entry::Blank);
        let may_hold_hubs = match hubs.repeats(nodes) {
            true => is_called_so && nodes.header != Header::Hub,
            false => is_called_so || hubs.holds_nodes() && !hubs.counts_rows() && nodes.header != Header::Hub,
        };
        may_hold_hubs.then(|| of_columns(&Pair { table, nodes, hubs }, problem))
    };
    let mut all: Vec<Candidate> =
        table.columns.iter().filter(|column| column.place != nodes.place).filter_map(of_column).collect();
    if all.iter().all(|candidate| candidate.fit == Fit::Doubtful) {
        all.extend(of_list(table, nodes, problem));
    }
    all
}

/// The reading with the hubs in a column of the user's choice.
pub(super) fn with_hubs_in(table: &Table, hubs: &Column, problem: &Problem) -> Option<Candidate> {
    let nodes = column_of_nodes(table, Some(hubs))?;
    Some(of_columns(&Pair { table, nodes, hubs }, problem))
}
