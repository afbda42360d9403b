//! A network that exists already, from a table with a column of nodes and one of their hubs.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashMap};

use super::cells::{Cell, Sheet, delimited, encoding};
use super::file::SourceFile;
use super::label::key;
use super::progress::Progress;
use super::reading::Log;
use super::{strangers, workbook};
use crate::error::{Error, Result};
use crate::model::{Instance, Network};
use crate::text::{count, quoted};

/// No more columns than these are looked at, and no more rows than these beyond one for each node.
const MOST_COLUMNS: usize = 40;
const SPARE_ROWS: usize = 100;

/// A way to tell the nodes: by their names, or by their numbers.
struct Nodes {
    by_key: HashMap<String, usize>,
    expected: String,
}

impl Nodes {
    /// Names come first.
    fn ways(instance: &Instance) -> Vec<Self> {
        let numbers = Self {
            by_key: (0..instance.size()).map(|node| ((node + 1).to_string(), node)).collect(),
            expected: format!("a node's number, from 1 to {}", count(instance.size())),
        };
        let names = instance.parts().node_names.as_ref().map(|names| Self {
            by_key: names.iter().zip(0..).map(|(name, node)| (key(name), node)).collect(),
            expected: format!("the name of a node, such as {}", quoted(&names[0])),
        });
        names.into_iter().chain([numbers]).collect()
    }

    fn find(&self, cell: &Cell) -> Option<usize> {
        self.by_key.get(&key(&cell.label())).copied()
    }
}

/// Two columns of a sheet that may hold the nodes and their hubs.
struct Columns<'a> {
    sheet: &'a Sheet<'a>,
    nodes: &'a Nodes,
    of_nodes: usize,
    of_hubs: usize,
    /// How many different nodes they give a hub, and how many different hubs those are.
    served: usize,
    hubs: usize,
}

fn candidates<'a>(sheet: &'a Sheet<'a>, nodes: &'a Nodes) -> Vec<Columns<'a>> {
    let rows = 0..sheet.height().min(nodes.by_key.len() + SPARE_ROWS);
    let found =
        |column: usize| (column, rows.clone().map(|row| nodes.find(&sheet.cell(row, column))).collect::<Vec<_>>());
    let columns: Vec<_> = sheet.used_columns().into_iter().take(MOST_COLUMNS).map(found).collect();
    let mut pairs = Vec::new();
    for (of_nodes, first) in &columns {
        for (of_hubs, second) in columns.iter().filter(|(other, _)| other != of_nodes) {
            let both = first.iter().zip(second).filter_map(|(node, hub)| node.zip(*hub));
            let (served, hubs): (BTreeSet<usize>, BTreeSet<usize>) = both.unzip();
            pairs.push(Columns {
                sheet,
                nodes,
                of_nodes: *of_nodes,
                of_hubs: *of_hubs,
                served: served.len(),
                hubs: hubs.len(),
            });
        }
    }
    pairs
}

impl Columns<'_> {
    /// Each node's hub, where a row gives one. Rows above the first that has both are titles and headers.
    fn listed(&self, instance: &Instance) -> Result<Vec<Option<usize>>> {
        let cells = |row: usize| [self.of_nodes, self.of_hubs].map(|column| self.sheet.cell(row, column));
        let rows = (0..self.sheet.height()).map(cells);
        let rows = rows.skip_while(|cells| cells.iter().any(|cell| self.nodes.find(cell).is_none()));
        let mut hub_of = vec![None; instance.size()];
        for [node_cell, hub_cell] in rows.filter(|[_, hub]| !hub.is_empty()) {
            let find = |cell: &Cell| self.nodes.find(cell).ok_or_else(|| cell.unexpected(&self.nodes.expected));
            let (node, hub) = (find(&node_cell)?, find(&hub_cell)?);
            if let Some(other) = hub_of[node].replace(hub).filter(|&other| other != hub) {
                let expected =
                    format!("one hub for {}, which has {} above", instance.describe(node), instance.describe(other));
                return Err(hub_cell.unexpected(&expected));
            }
        }
        Ok(hub_of)
    }

    /// A hub need not list itself, and a node without flow goes to the nearest.
    fn network(&self, instance: &Instance) -> Result<Network> {
        let mut hub_of = self.listed(instance)?;
        let hubs: Vec<usize> = hub_of.iter().flatten().copied().collect::<BTreeSet<_>>().into_iter().collect();
        for &hub in &hubs {
            if let Some(other) = hub_of[hub].replace(hub).filter(|&other| other != hub) {
                let [hub, other] = [hub, other].map(|node| instance.describe(node));
                return Err(self.sheet.error(format!("{hub} is the hub of other nodes, but goes to {other} itself")));
            }
        }
        let missing: Vec<usize> =
            (0..hub_of.len()).filter(|&node| hub_of[node].is_none() && !instance.is_idle(node)).collect();
        if !missing.is_empty() {
            return Err(self.sheet.error(format!("no row gives a hub for {}", instance.describe_all(&missing))));
        }
        let nearest = instance.network_around(&hubs);
        Network::new(hub_of.iter().zip(nearest.allocation()).map(|(hub, &nearest)| hub.unwrap_or(nearest)).collect())
    }
}

/// The two columns are those that give most nodes a hub, whatever their headers.
pub(crate) fn read(file: &SourceFile, instance: &Instance) -> Result<Network> {
    let progress = Progress::default();
    let mut log = Log::default();
    let sheets = if workbook::is_workbook(file) {
        workbook::sheets(file, &mut (file.bytes.len() as u64), &mut workbook::Room::default(), &progress)?
    } else {
        strangers::check_bytes(file)?;
        vec![delimited::sheet(&file.name, encoding::decode(file, &[file], None, &mut log)?, &progress, &mut log)?]
    };
    let ways = Nodes::ways(instance);
    let pairs = ways.iter().flat_map(|nodes| sheets.iter().flat_map(move |sheet| candidates(sheet, nodes)));
    // Two columns that both list every node are a name and a copy of it.
    let is_copy = |pair: &Columns| pair.hubs >= pair.served;
    let likeliest = pairs.filter(|pair| pair.served > 0).min_by_key(|pair| (is_copy(pair), Reverse(pair.served)));
    let cause = || format!("no two columns hold nodes and their hubs; expected in each {}", ways[0].expected);
    likeliest.ok_or_else(|| Error::file(&file.name, cause()))?.network(instance)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Problem;
    use crate::report::network::Report;

    fn of(text: &str) -> Result<String> {
        read(&SourceFile::new("today.csv", text), &crate::named("cab5-a1-f1")?).map(|network| network.to_string())
    }

    #[test]
    fn the_columns_are_found_by_their_values() {
        let by_name = "Our depots\n\nServed by;Staff;Site\nchicago;3;Atlanta\nBoston;2;Baltimore\nChicago;1;Cincinnati\n;4;Boston\n";
        assert_eq!(of(by_name).unwrap(), "4 3 3 4 4");
        assert_eq!(of("1,4\n2,3\n3,3\n4,4\n5,4\n").unwrap(), "4 3 3 4 4");
    }

    #[test]
    fn what_was_exported_reads_back() {
        let problem = Problem::of(crate::named("cab5-a1-f1").unwrap(), None);
        let network = Network::built(vec![3, 2, 2, 3, 3]);
        let report = Report::new(&problem, &network);
        assert_eq!(of(&report.nodes().csv()).unwrap(), network.to_string());
        let book = SourceFile::new("today.xlsx", crate::report::workbook::write(&report, &Default::default()).unwrap());
        assert_eq!(read(&book, problem.instance()).unwrap(), network);
    }

    #[test]
    fn a_fault_is_named_with_its_place() {
        let start = "site,hub\nAtlanta,Chicago\nBaltimore,Chicago\nBoston,Chicago\n";
        let fault = |rest: &str| of(&format!("{start}{rest}")).unwrap_err().to_string();
        assert!(
            fault("Cincinati,Chicago\n")
                .starts_with("today.csv, row 5, column 1: found “Cincinati”; expected the name")
        );
        assert_eq!(fault(""), "today.csv: no row gives a hub for Cincinnati");
        assert!(fault("Cincinnati,Boston\n").ends_with("Boston is the hub of other nodes, but goes to Chicago itself"));
        assert!(fault("Boston,Boston\n").ends_with("expected one hub for Boston, which has Chicago above"));
        assert!(of("a,b\nc,d\n").unwrap_err().to_string().contains("no two columns"));
    }
}
