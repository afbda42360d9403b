//! All of AP at once: the authors' `APdata.zip`, or OR-Library's `phub1.txt`, which has the files between rows of stars.

use std::borrow::Cow;

use sha2::{Digest, Sha256};

use super::ap::{self, Source};
use crate::error::{Error, Result};
use crate::formats::cells::{Sheet, delimited, marks};
use crate::formats::file::{SourceFile, base_name};
use crate::formats::options::ReadOptions;
use crate::formats::progress::Progress;
use crate::formats::reading::{Answer, Halt, Log};
use crate::model::{Matrix, Parts, Positions, Startup};

/// The largest network, from which any other can be built.
const ALL_NODES: &str = "APdata200";
/// A smaller network is built from so many rows of boxes, so its size is a multiple of this.
const ROWS: usize = 5;
/// The download has about thirty.
const MOST_SECTIONS: usize = 200;

/// One file of the collection.
struct Member<'a> {
    /// As it is published, such as `FcostL.10`.
    name: &'a str,
    /// The file that messages name.
    file: &'a str,
    text: Cow<'a, str>,
}

pub(crate) struct Collection<'a> {
    place: &'a str,
    members: Vec<Member<'a>>,
}

/// What a network is made of, as in `ap25LT`: its size, its kind of hub costs, and perhaps of capacities.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Network<'a> {
    size: usize,
    capacities_given: bool,
    costs: &'a str,
    capacities: &'a str,
}

/// Those of the files that are published ones, each under its published name.
pub(crate) fn published_among(files: &[&SourceFile]) -> Vec<SourceFile> {
    let published = |file: &&SourceFile| {
        let source = Source::named(base_name(&file.name))?;
        let sha256: String = Sha256::digest(&file.bytes).iter().map(|byte| format!("{byte:02x}")).collect();
        (sha256 == source.sha256).then(|| SourceFile::new(source.name, file.bytes.clone()))
    };
    files.iter().filter_map(published).collect()
}

fn heading(line: &str) -> Option<&str> {
    line.trim().strip_prefix("FILE ").map(str::trim)
}

impl<'a> Collection<'a> {
    /// `None` where the text is not OR-Library's download. Rows keep their numbers in the whole.
    pub fn in_text(file: &'a str, text: &'a str) -> Option<Self> {
        let is_all_nodes = |name: &str| name.eq_ignore_ascii_case(ALL_NODES);
        if !text.contains("*****") || !text.lines().filter_map(heading).any(is_all_nodes) {
            return None;
        }
        let lines: Vec<&str> = text.lines().collect();
        let is_stars = |line: &str| line.trim_start().starts_with("*****");
        let member = |(start, line): (usize, &&'a str)| {
            let name = heading(line)?;
            let skipped = lines[start + 1..].iter().take_while(|line| is_stars(line) || line.trim().is_empty()).count();
            let first = start + 1 + skipped;
            let length = lines[first..].iter().take_while(|line| !is_stars(line) && heading(line).is_none()).count();
            let text = "\n".repeat(first) + &lines[first..first + length].join("\n");
            Some(Member { name, file, text: text.into() })
        };
        Some(Self { place: file, members: lines.iter().enumerate().filter_map(member).take(MOST_SECTIONS).collect() })
    }

    /// `None` unless the files hold networks of several sizes, under their published names.
    pub fn in_files(place: &'a str, files: &[&'a SourceFile]) -> Option<Self> {
        let has_costs = files.iter().any(|file| base_name(&file.name).starts_with("Fcost"));
        let member = |file: &&'a SourceFile| Member {
            name: base_name(&file.name),
            file: &file.name,
            text: String::from_utf8_lossy(&file.bytes),
        };
        let collection = has_costs.then(|| Self { place, members: files.iter().map(member).collect() })?;
        let networks = collection.networks();
        (networks.first()?.size != networks.last()?.size).then_some(collection)
    }

    fn member(&self, name: &str) -> Option<&Member<'a>> {
        self.members.iter().find(|member| member.name.eq_ignore_ascii_case(name))
    }

    fn networks(&self) -> Vec<Network<'a>> {
        let kinds = |list: &'static str| {
            self.members.iter().filter_map(move |member| {
                let (kind, size) = member.name.strip_prefix(list)?.split_once('.')?;
                Some((kind, size.parse::<usize>().ok()?)).filter(|_| !kind.is_empty())
            })
        };
        let has_nodes = |size: usize| {
            self.member(&format!("{size}.3")).is_some() || self.member(ALL_NODES).is_some() && size.is_multiple_of(ROWS)
        };
        let mut networks = Vec::new();
        for (costs, size) in kinds("Fcost").filter(|&(_, size)| size > 0 && has_nodes(size)) {
            let capacities = kinds("Cap").filter(|&(_, own)| own == size).map(|(kind, _)| kind);
            networks.extend(capacities.chain([""]).map(|capacities| Network {
                size,
                capacities_given: !capacities.is_empty(),
                costs,
                capacities,
            }));
        }
        networks.sort_unstable();
        networks
    }

    fn sheet<'s>(&'s self, name: &str, progress: &'s Progress) -> Result<Sheet<'s>> {
        let missing = || {
            Error::file(self.place, format!("{name} is missing from this collection, so the download may be cut off"))
        };
        let member = self.member(name).ok_or_else(missing)?;
        let mut sheet = [delimited::sheet(member.file, Cow::Borrowed(&member.text), progress, &mut Log::default())?];
        // A file whose mark stays open keeps the point, which the published one has.
        let _ = marks::settle(&mut sheet, None, &mut Log::default());
        let [sheet] = sheet;
        Ok(sheet)
    }

    fn list(&self, name: &str, size: usize, what: &str) -> Result<Vec<f64>> {
        let progress = Progress::default();
        let sheet = self.sheet(name, &progress)?;
        let cells = (0..sheet.height()).flat_map(|row| sheet.filled(row));
        let values = cells.map(|cell| cell.amount(what)).collect::<Result<Vec<_>>>()?;
        if values.len() != size {
            return Err(sheet.error_in_row(
                sheet.height() - 1,
                format!("{name} ends after {} values, but it should have {size}", values.len()),
            ));
        }
        Ok(values)
    }

    /// From the file of that size where there is one, and else built from the largest.
    fn nodes(&self, size: usize, options: &ReadOptions) -> Result<Parts> {
        let own = format!("{size}.3");
        let name = if self.member(&own).is_some() { &own } else { ALL_NODES };
        let parts = ap::read(&self.sheet(name, &Progress::default())?, options, &mut Log::default())?;
        match parts {
            Some(parts) if name == own => Ok(parts),
            Some(all) if all.flow.size() >= size => {
                Ok(merged(&all, size, options.distance_scale.unwrap_or(ap::DISTANCE_SCALE)))
            }
            _ => Err(Error::file(self.place, format!("{name} does not hold the nodes and flows of an AP network"))),
        }
    }

    pub fn read(&self, options: &ReadOptions, log: &mut Log) -> Result<Parts, Halt> {
        let networks = self.networks();
        if networks.is_empty() {
            let cause = "this collection has no file of hub costs, such as FcostL.10, so the download may be cut off";
            return Err(Error::file(self.place, cause).into());
        }
        log.networks = networks
            .iter()
            .map(|network| format!("ap{}{}{}", network.size, network.costs, network.capacities))
            .collect();
        let is_picked = |name: &String| options.pick.as_ref().is_some_and(|pick| name.eq_ignore_ascii_case(pick));
        let Some(picked) = log.networks.iter().position(is_picked) else {
            return Err(Halt::ask(
                self.place,
                "This collection holds several networks. Which one do you want?",
                log.networks.iter().cloned().map(Answer::Pick),
            ));
        };
        let Network { size, capacities_given, costs, capacities } = networks[picked];
        let name = log.networks[picked].clone();
        Ok(Parts {
            fixed_cost: Some(self.list(&format!("Fcost{costs}.{size}"), size, "a hub cost")?),
            capacity: capacities_given
                .then(|| self.list(&format!("Cap{capacities}.{size}"), size, "a capacity"))
                .transpose()?,
            startup: Startup::of_benchmark(&name),
            name,
            ..self.nodes(size, options)?
        })
    }
}

/// Cuts the nodes into five rows by y, and each row into boxes by x. A box becomes one node, at its centre of flow.
fn merged(all: &Parts, size: usize, scale: f64) -> Parts {
    const X: usize = 0;
    const Y: usize = 1;
    let points = all.positions.as_ref().map_or(&[][..], |positions| &positions.points);
    // By one axis, and where that ties, by the other.
    let along = |axis: usize| {
        move |&a: &usize, &b: &usize| {
            points[a][axis].total_cmp(&points[b][axis]).then(points[a][1 - axis].total_cmp(&points[b][1 - axis]))
        }
    };
    let mut nodes: Vec<usize> = (0..points.len()).collect();
    nodes.sort_by(along(Y));
    let mut boxes: Vec<Vec<usize>> = Vec::new();
    for mut row in cut(&nodes, ROWS) {
        row.sort_by(along(X));
        boxes.extend(cut(&row, size / ROWS));
    }
    let rounded = |value: f64| (value * 1e6).round() / 1e6;
    let between = |from: &[usize], to: &[usize]| -> f64 {
        from.iter().flat_map(|&a| to.iter().map(move |&b| all.flow[a][b])).sum()
    };
    let centre = |members: &Vec<usize>| {
        let weights: Vec<f64> =
            members.iter().map(|&node| between(&[node], &nodes) + between(&nodes, &[node])).collect();
        let mean = |axis: usize| {
            members.iter().zip(&weights).map(|(&node, weight)| weight * points[node][axis]).sum::<f64>()
                / weights.iter().sum::<f64>()
        };
        [rounded(mean(X)), rounded(mean(Y))]
    };
    let positions = Positions::planar(boxes.iter().map(centre).collect());
    let flow = Matrix::from_fn(size, |from, to| rounded(between(&boxes[from], &boxes[to])));
    Parts { flow, distance: positions.distances(scale), positions: Some(positions), ..all.clone() }
}

/// Into `parts` runs, of which the first take one more where it does not divide.
fn cut(nodes: &[usize], parts: usize) -> Vec<Vec<usize>> {
    let start = |part: usize| part * (nodes.len() / parts) + part.min(nodes.len() % parts);
    (0..parts).map(|part| nodes[start(part)..start(part + 1)].to_vec()).collect()
}
