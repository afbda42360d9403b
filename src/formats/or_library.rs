//! OR-Library's `phub1.txt`: prose, then files between rows of stars. Its smaller networks are built from the largest.

use super::sheet::Sheet;
use super::{Answer, Halt, Log, ReadOptions, ap, delimited, numbers};
use crate::error::{Error, Result};
use crate::model::{Matrix, Parts, Positions, Startup};

const NODES: &str = "APdata200";
const ROWS: usize = 5;

pub(super) fn is_download(text: &str) -> bool {
    text.contains("*****")
        && text.lines().any(|line| heading(line).is_some_and(|name| name.eq_ignore_ascii_case(NODES)))
}

fn heading(line: &str) -> Option<&str> {
    line.trim().strip_prefix("FILE ").map(str::trim)
}

/// One of the files within. Its rows keep their numbers in the whole.
fn section(file: &str, text: &str, name: &str) -> Result<Sheet> {
    let is_stars = |line: &str| line.trim_start().starts_with("*****");
    let Some(start) = text.lines().position(|line| heading(line).is_some_and(|found| found.eq_ignore_ascii_case(name)))
    else {
        return Err(Error::file(file, format!("there is no section FILE {name}, so the download may be cut off")));
    };
    let is_rule = |line: &&str| is_stars(line) || line.trim().is_empty();
    let first = start + 1 + text.lines().skip(start + 1).take_while(is_rule).count();
    let body: Vec<&str> = text.lines().skip(first).take_while(|line| !is_stars(line)).collect();
    let mut sheet = [delimited::sheet(file, &("\n".repeat(first) + &body.join("\n")))?];
    // A section whose mark stays open keeps the point, which the published file has.
    let _ = numbers::settle_marks(&mut sheet, None, &mut Log::default());
    let [sheet] = sheet;
    Ok(sheet)
}

pub(super) fn read(file: &str, text: &str, options: &ReadOptions, log: &mut Log) -> Result<Parts, Halt> {
    let sections: Vec<&str> = text.lines().filter_map(heading).collect();
    let mut networks: Vec<(usize, &str, Option<&str>)> = Vec::new();
    for (costs, size) in sections.iter().filter_map(|name| name.strip_prefix("Fcost")?.split_once('.')) {
        let capacities =
            sections.iter().filter_map(|name| name.strip_prefix("Cap")?.strip_suffix(size)?.strip_suffix('.'));
        let size = size.parse().ok().filter(|size: &usize| size.is_multiple_of(ROWS) && *size > 0);
        networks.extend(capacities.map(Some).chain([None]).filter_map(|capacities| Some((size?, costs, capacities))));
    }
    networks.sort_unstable_by_key(|&(size, costs, capacities)| (size, capacities.is_some(), costs, capacities));
    log.networks = networks
        .iter()
        .map(|(size, costs, capacities)| format!("ap{size}{costs}{}", capacities.unwrap_or("")))
        .collect();
    if networks.is_empty() {
        return Err(Error::file(
            file,
            "there is no section of hub costs, such as FILE FcostL.10, so the download may be cut off",
        )
        .into());
    }
    let picked =
        options.pick.as_ref().and_then(|pick| log.networks.iter().position(|name| name.eq_ignore_ascii_case(pick)));
    let Some(picked) = picked else {
        return Err(Halt::ask(
            file,
            "This file holds several networks.",
            log.networks.iter().cloned().map(Answer::Pick),
        ));
    };
    let (size, costs, capacities) = networks[picked];
    let list = |name: String, what: &str| {
        let sheet = section(file, text, &name)?;
        let values = (0..sheet.height())
            .flat_map(|row| sheet.filled(row))
            .map(|at| sheet.amount(at, what))
            .collect::<Result<Vec<_>>>()?;
        let wrong = || {
            sheet
                .error_in_row(sheet.height() - 1, format!("{name} ends after {} values; expected {size}", values.len()))
        };
        if values.len() == size { Ok(values) } else { Err(wrong()) }
    };
    let all =
        ap::read(&section(file, text, NODES)?, options, &mut Log::default())?.filter(|all| all.flow.size() >= size);
    let all = all
        .ok_or_else(|| Error::file(file, format!("FILE {NODES} does not hold the nodes and flows of an AP network")))?;
    let name = log.networks[picked].clone();
    Ok(Parts {
        fixed_cost: Some(list(format!("Fcost{costs}.{size}"), "a hub cost")?),
        capacity: capacities.map(|kind| list(format!("Cap{kind}.{size}"), "a capacity")).transpose()?,
        startup: Startup::of_benchmark(&name),
        name,
        ..merged(&all, size, options.distance_scale.unwrap_or(ap::DISTANCE_SCALE))
    })
}

/// Cuts the nodes into five rows by y, and each row into boxes by x. A box becomes one node, at its centre of flow.
fn merged(all: &Parts, size: usize, scale: f64) -> Parts {
    let points = all.positions.as_ref().map_or(&[][..], |positions| &positions.points);
    let by = |first: usize| {
        move |&a: &usize, &b: &usize| {
            points[a][first].total_cmp(&points[b][first]).then(points[a][1 - first].total_cmp(&points[b][1 - first]))
        }
    };
    let mut nodes: Vec<usize> = (0..points.len()).collect();
    nodes.sort_by(by(1));
    let mut boxes: Vec<Vec<usize>> = Vec::new();
    for mut row in cut(&nodes, ROWS) {
        row.sort_by(by(0));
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
        [rounded(mean(0)), rounded(mean(1))]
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
