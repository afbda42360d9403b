//! The positions of the nodes, on a plane or on the globe.

use crate::error::Result;
use crate::formats::cells::Cell;
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Log};
use crate::formats::role::Role;
use crate::formats::tables::mapping::Mapping;
use crate::formats::tables::nodes::Nodes;
use crate::model::{Geometry, Positions};
use crate::text::{counted, quoted, trimmed};

const LIMITS: [(Role, f64); 2] = [(Role::Longitude, 360.0), (Role::Latitude, 90.0)];

/// `has_distances` says that the positions are not needed for those. `None` where some node has no position.
pub(super) fn read(
    mapping: &Mapping,
    nodes: &Nodes,
    has_distances: bool,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Option<Positions>> {
    let Some(sites) = &nodes.sites else { return Ok(None) };
    if let Some(node) = (0..nodes.size()).find(|&node| !sites.has(nodes.kept[node])) {
        log.note(format!("{}: {} has no position, so the positions are not used.", sites.source, nodes.describe(node)));
        return Ok(None);
    }
    let mut cells: Vec<Option<[&Cell; 2]>> =
        nodes.kept.iter().map(|&place| Some(sites.cells[place].as_ref()?.each_ref())).collect();
    let mut points = nodes.kept.iter().map(|&place| sites.position(place)).collect::<Result<Vec<_>>>()?;
    if let Some(cell) = cells.iter().flatten().flatten().find(|cell| cell.text().starts_with('(')) {
        log.note(format!(
            "{}: {} was read as {}, as in accounting.",
            cell.place(),
            quoted(cell.text()),
            trimmed(cell.coordinate()?)
        ));
    }
    let is_within =
        |points: &[[f64; 2]], axis: usize, limit: f64| points.iter().all(|point| point[axis].abs() <= limit);
    if sites.geometry == Geometry::Planar {
        // Only a longitude goes beyond 90.
        let is_swapped = !is_within(&points, 1, 90.0) && is_within(&points, 0, 90.0);
        if !options.degrees {
            if !has_distances && look_like_degrees(&points) {
                let text = format!(
                    "{}: x and y were read as coordinates on a plane, but they could be longitude and latitude in \
                     degrees.",
                    sites.source
                );
                log.offer(text, Answer::Degrees);
            }
            return Ok(Some(Positions::planar(points)));
        }
        if is_swapped {
            log.note(format!(
                "{}: y goes beyond 90 degrees, so y was read as the longitude and x as the latitude.",
                sites.source
            ));
            points.iter_mut().for_each(|point| point.reverse());
            cells.iter_mut().flatten().for_each(|cells| cells.reverse());
        }
    }
    let positions = Positions::geographic(points);
    // Nothing lies within a degree of (0, 0) but sea.
    let is_at_sea = (0..2).all(|axis| is_within(&positions.points, axis, 1.0)) && !mapping.has(Role::Version);
    if has_distances && (is_at_sea || positions.check().is_err()) {
        log.note(format!(
            "{}: the latitudes and longitudes are not in degrees, so they are used only to draw the map.",
            sites.source
        ));
        return Ok(Some(Positions::planar(positions.points)));
    }
    for (axis, (role, limit)) in LIMITS.into_iter().enumerate() {
        let beyond = positions.points.iter().position(|point| point[axis].abs() > limit);
        if let Some(cells) = beyond.and_then(|node| cells[node]) {
            return Err(cells[axis].unexpected(&format!("a {} between −{limit} and {limit} degrees", role.title())));
        }
    }
    let at_zero: Vec<usize> = (0..nodes.size()).filter(|&node| sites.is_at_zero(nodes.kept[node])).collect();
    if let Some(&first) = at_zero.first().filter(|_| !mapping.has(Role::Version)) {
        let others = if at_zero.len() > 1 {
            format!(" This affects {} in all.", counted(at_zero.len(), "place"))
        } else {
            String::new()
        };
        let text = format!(
            "{}: {} lies at 0, 0, in the open sea, which usually means that its position is missing.{others}",
            sites.source,
            nodes.describe(first)
        );
        log.offer(text, if nodes.places.has_names() { Answer::Locate } else { Answer::SkipUnplaced });
    }
    Ok(Some(positions))
}

/// Whether they have decimals and fit on the globe, and do not start near 0 on both axes, as made-up points do.
fn look_like_degrees(points: &[[f64; 2]]) -> bool {
    let range = |axis: usize| {
        let values = || points.iter().map(move |point| point[axis]);
        [values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max)]
    };
    let ranges = [range(0), range(1)];
    let [reach_x, reach_y] = ranges.map(|[least, greatest]| least.abs().max(greatest.abs()));
    // Either axis may be the latitude.
    let fit_on_globe = reach_x.max(reach_y) <= 180.0 && reach_x.min(reach_y) <= 90.0;
    let leave_unit_square = reach_x.max(reach_y) > 1.0;
    let have_decimals = points.iter().flatten().any(|value| value.fract() != 0.0);
    let starts_near_zero = |[least, greatest]: [f64; 2]| (0.0..=0.25 * greatest).contains(&least);
    fit_on_globe && leave_unit_square && have_decimals && !ranges.into_iter().all(starts_near_zero)
}
