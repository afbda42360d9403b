//! The Australia Post form: n; n lines of x y; the flows; a hub count; χ, α and δ; perhaps hub costs and capacities.

use super::cab;
use super::values::{Values, first_numeric_row, note_hubs};
use crate::error::{Error, Result};
use crate::formats::cells::Sheet;
use crate::formats::file::{SourceFile, stem};
use crate::formats::options::ReadOptions;
use crate::formats::reading::{Answer, Log};
use crate::formats::role::FACTORS;
use crate::model::{Factors, MAX_NODES, Matrix, Parts, Positions, check_size};
use crate::text::count;

/// The literature divides AP distances by 1000.
pub(super) const DISTANCE_SCALE: f64 = 0.001;

/// Where its authors publish the benchmark, with up to 200 nodes.
const DOWNLOAD: &str = "https://github.com/andreas-ernst/Mathprog-ORlib/raw/master/data/APdata.zip";

/// One of the published files.
pub(super) struct Source {
    pub name: &'static str,
    pub sha256: &'static str,
    pub address: &'static str,
}

impl Source {
    pub fn named(name: &str) -> Option<Self> {
        include_str!("../../../www/data/ap-sources.tsv").lines().find_map(|line| {
            match line.split('\t').collect::<Vec<_>>()[..] {
                [own, sha256, address] if own == name => Some(Self { name: own, sha256, address }),
                _ => None,
            }
        })
    }
}

/// Whether the file of this name is in the authors' download. The others are from Contreras et al.
pub(crate) fn is_in_download(name: &str) -> bool {
    !name.ends_with(".txt")
}

/// Where to get one of the published files, or a zip file with it.
pub(crate) fn address_of(name: &str) -> &'static str {
    Source::named(name).filter(|_| !is_in_download(name)).map_or(DOWNLOAD, |source| source.address)
}

/// The published files, whose checksums are known, in the order of nodes, hub costs and capacities. They need none
/// of the care that [`read`] takes, and so none of its code in the page's first load.
pub(crate) fn published(files: &[SourceFile]) -> Result<Parts> {
    let damaged = || {
        Error::file(
            files.first().map_or("AP", |file| &file.name),
            "this file, or one that belongs with it, differs from the published AP data",
        )
    };
    let text: Vec<_> = files.iter().map(|file| String::from_utf8_lossy(&file.bytes)).collect();
    let values: Option<Vec<f64>> =
        text.iter().flat_map(|text| text.split_whitespace()).map(|word| word.parse().ok()).collect();
    let values = values.ok_or_else(damaged)?;
    let size = values.first().map_or(1, |&size| size as usize).clamp(1, MAX_NODES);
    let (network, tail) = values.split_at_checked(1 + 2 * size + size * size).ok_or_else(damaged)?;
    let &[_, collection, transfer, distribution, ref lists @ ..] = tail else { return Err(damaged()) };
    let positions = Positions::planar(network[1..=2 * size].as_chunks().0.to_vec());
    let mut lists = lists.chunks(size).map(<[f64]>::to_vec);
    let parts =
        Parts::new("ap", Matrix::new(size, network[1 + 2 * size..].to_vec()), positions.distances(DISTANCE_SCALE));
    Ok(Parts {
        factors: Factors { collection, transfer, distribution },
        fixed_cost: lists.next(),
        capacity: lists.next(),
        positions: Some(positions),
        ..parts
    })
}

/// `None` where the sheet is not in this form.
pub(super) fn read(sheet: &Sheet, options: &ReadOptions, log: &mut Log) -> Result<Option<Parts>> {
    let Some(top) = first_numeric_row(sheet) else { return Ok(None) };
    let Some(size) = sheet.lone_count(top) else { return Ok(None) };
    let rows_of_points = (top + 1..sheet.height()).take(size);
    let pairs = rows_of_points.clone().filter(|&row| sheet.filled(row).count() == 2).count();
    let are_mostly_pairs = 2 * pairs > rows_of_points.len();
    if sheet.height() < top + 3 || !are_mostly_pairs {
        return Ok(None);
    }
    check_size(size).map_err(|error| error.in_file(&sheet.file))?;
    let mut values = Values::after(sheet, top);
    let points = (0..size).map(|_| values.point()).collect::<Result<Vec<_>>>()?;
    let flow = values.matrix(size, "a flow")?;
    let positions = Positions::planar(points);
    let is_cab = cab::has_these_flows(&flow);
    let scale = options.distance_scale.unwrap_or(if is_cab { 1.0 } else { DISTANCE_SCALE });
    let mut parts = Parts::new(stem(&sheet.file), flow, positions.distances(scale));
    parts.positions = Some(positions);
    read_tail(sheet, &mut values, &mut parts, log)?;
    if is_cab {
        log.note("These are CAB's flows, so they were scaled to sum to 1, and the distances were not divided by 1000.");
        let Parts { flow, node_names, .. } = cab::cities(size);
        return Ok(Some(Parts { flow, node_names, ..parts }));
    }
    if options.distance_scale.is_none() && parts.hub_costs_dwarf_transport() {
        let text = "The distances were divided by 1000, as is usual for AP files, but these hub costs seem to be meant for \
             the original distances.";
        log.offer(text, Answer::DistanceScale(1.0));
    }
    Ok(Some(parts))
}

fn read_tail(sheet: &Sheet, values: &mut Values, parts: &mut Parts, log: &mut Log) -> Result<()> {
    /// A hub count and the three factors.
    const SINGLES: usize = 4;
    let size = parts.flow.size();
    let left = values.left();
    if left <= 1 {
        log.missing_factors.extend(FACTORS);
        return Ok(());
    }
    if ![SINGLES, SINGLES + size, SINGLES + 2 * size].contains(&left) {
        return Err(values.error_at_end(&format!(
            "found {} values after the flows, but expected the number of hubs and three cost factors, which may be \
             followed by {size} hub costs and {size} capacities",
            count(left)
        )));
    }
    note_hubs(sheet, values.amount("a number of hubs")? as usize, log);
    let mut factor = || values.amount("a cost factor");
    parts.factors = Factors { collection: factor()?, transfer: factor()?, distribution: factor()? };
    let mut list = |what: &str| (0..size).map(|_| values.amount(what)).collect::<Result<Vec<_>>>();
    parts.fixed_cost = (left > SINGLES).then(|| list("a hub cost")).transpose()?;
    parts.capacity = (left > SINGLES + size).then(|| list("a capacity")).transpose()?;
    Ok(())
}
