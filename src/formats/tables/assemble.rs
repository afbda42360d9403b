//! Builds the instance from one item for each role.

use super::item::{Data, Item, Line};
use super::nodes::Nodes;
use super::{NO_FACTORS, Role, gravity_flows};
use crate::error::{Error, Result};
use crate::formats::saved_csv::unguarded;
use crate::formats::{Answer, Halt, Log, ReadOptions, json, stem};
use crate::model::{Geometry, Matrix, Parts, Positions, Startup};

struct Chosen<'a> {
    items: &'a [Item<'a>],
    nodes: Nodes,
}

fn find<'a>(items: &'a [Item<'a>], role: Role) -> Option<&'a Item<'a>> {
    items.iter().find(|item| item.role == Some(role))
}

pub(super) fn assemble<'a>(
    whole: Option<Parts>,
    items: &'a [Item<'a>],
    place: &str,
    options: &ReadOptions,
    log: &mut Log,
) -> Result<Parts, Halt> {
    if let Some(version) = single(items, Role::Version)?.filter(|&version| version > json::VERSION.into()) {
        return Err(json::too_new(place, version, json::VERSION).into());
    }
    for item in items.iter().filter(|item| item.role != Some(Role::Ignore)) {
        if let Data::Broken(error) = &item.data {
            return Err(error.clone().into());
        }
    }
    let nodes = match &whole {
        Some(parts) => Nodes::unlabelled(parts.flow.size(), parts.node_names.clone(), place.into())?,
        None => settle_nodes(items, place, log)?,
    };
    let chosen = Chosen { items, nodes };
    if let Some(count) = single(items, Role::NodeCount)?.filter(|&count| count != chosen.nodes.size as f64) {
        let place = find(items, Role::NodeCount).map_or(place.into(), |item| item.sheet.place());
        return Err(Error::file(
            place,
            format!("this says that there are {count} nodes, but the tables have {}", chosen.nodes.size),
        )
        .into());
    }
    let (flow, distance) = (chosen.matrix(Role::Flows, log)?, chosen.matrix(Role::Distances, log)?);
    let positions = chosen.positions(distance.is_some() || whole.is_some(), log)?;
    let mut parts = match whole {
        Some(parts) => Parts {
            flow: flow.unwrap_or(parts.flow),
            distance: distance.unwrap_or(parts.distance),
            positions: positions.or(parts.positions),
            ..parts
        },
        None => chosen.network(flow, distance, positions, place, options, log)?,
    };
    let factors = &mut parts.factors;
    for (role, factor) in [
        (Role::Collection, &mut factors.collection),
        (Role::Transfer, &mut factors.transfer),
        (Role::Distribution, &mut factors.distribution),
    ] {
        *factor = single(items, role)?.unwrap_or(*factor);
    }
    parts.fixed_cost = chosen.list(Role::HubCosts, "a hub cost")?.or(parts.fixed_cost);
    parts.capacity = chosen.list(Role::Capacities, "a capacity")?.or(parts.capacity);
    let listed = chosen.list(Role::StartupTimes, "a start-up time")?.map(Startup::Listed);
    parts.startup = listed.or(single(items, Role::StartupFactor)?.map(Startup::Factor)).unwrap_or(parts.startup);
    Ok(parts)
}

fn values<'a>(items: &'a [Item<'a>], role: Role) -> Option<(&'a Line<'a>, &'a [Line<'a>])> {
    if let Data::List(values, labels) = &find(items, role)?.data { Some((values, labels)) } else { None }
}

fn single<'a>(items: &'a [Item<'a>], role: Role) -> Result<Option<f64>> {
    values(items, role).map(|(line, _)| line.sheet.amount(line.cells[0], &format!("the {}", role.title()))).transpose()
}

/// The nodes come from the table that says most about them.
fn settle_nodes<'a>(items: &'a [Item<'a>], place: &str, log: &mut Log) -> Result<Nodes, Halt> {
    let labels = |role: Role| match &find(items, role)?.data {
        Data::Square(square) => {
            Some(if square.row_labels.is_empty() { square.column_labels.clone() } else { square.row_labels.clone() })
        }
        Data::List(names, labels) if role == Role::Names => Some([std::slice::from_ref(names), labels].concat()),
        Data::List(_, labels) => Some(labels.clone()),
        _ => None,
    };
    let has_positions = |role: Role| {
        find(items, role).zip(find(items, Role::Names)).is_some_and(|(a, b)| std::ptr::eq(a.sheet, b.sheet))
    };
    let full_table = has_positions(Role::X)
        || has_positions(Role::Latitude)
        || values(items, Role::Names).is_some_and(|(_, labels)| labels.len() != 1);
    let order = [
        Role::Names,
        Role::X,
        Role::Latitude,
        Role::Flows,
        Role::Distances,
        Role::Names,
        Role::HubCosts,
        Role::Capacities,
    ];
    let labelled: Vec<(Role, Vec<Line>)> = order[usize::from(!full_table)..]
        .iter()
        .filter_map(|&role| Some((role, labels(role).filter(|lines| !lines.is_empty())?)))
        .collect();
    let named = labelled.iter().find(|(role, lines)| *role == Role::Names || lines.iter().any(Line::is_text));
    let bare =
        [Role::Distances, Role::Flows].into_iter().filter_map(|role| find(items, role)).filter_map(|item| match &item
            .data
        {
            Data::Square(square) if square.row_labels.is_empty() && square.column_labels.is_empty() => {
                Some((item, square))
            }
            _ => None,
        });
    let bare: Vec<_> = bare.collect();
    if let Some((role, lines)) = named.or(labelled.first()) {
        if let Some((item, _)) = bare.first().filter(|_| named.is_some()) {
            log.note(format!(
                "“{}” has no labels, so its nodes were taken in the order of {}.",
                item.name,
                lines[0].sheet.place()
            ));
        }
        return Ok(Nodes::labelled(lines, *role == Role::Names)?);
    }
    if let Some((item, square)) = bare.first() {
        let lacks_diagonal = item.role == Some(Role::Distances) && square.may_lack_diagonal();
        return Ok(Nodes::unlabelled(square.size() + usize::from(lacks_diagonal), None, item.sheet.place())?);
    }
    let pairs = [Role::Distances, Role::Flows]
        .into_iter()
        .find_map(|role| if let Data::Pairs(pairs) = &find(items, role)?.data { Some(pairs.labels()) } else { None });
    match (values(items, Role::X).or(values(items, Role::Latitude)), pairs) {
        (Some((line, _)), _) => Ok(Nodes::unlabelled(line.cells.len(), None, line.sheet.place())?),
        (None, Some(labels)) => Ok(Nodes::labelled(&[labels], false)?),
        (None, None) => Err(Halt::Incomplete(Error::file(
            place,
            "found no network here; expected flows, and distances or positions, as a matrix or a list under a header",
        ))),
    }
}

impl Chosen<'_> {
    fn matrix(&self, role: Role, log: &mut Log) -> Result<Option<Matrix>> {
        match find(self.items, role).map(|item| &item.data) {
            Some(Data::Square(square)) => square.read(role, &self.nodes, log).map(Some),
            Some(Data::Pairs(pairs)) => pairs.read(role, &self.nodes, log).map(Some),
            _ => Ok(None),
        }
    }

    /// A value for each node. One value alone serves for all.
    fn list(&self, role: Role, what: &str) -> Result<Option<Vec<f64>>> {
        let Some((line, labels)) = values(self.items, role) else { return Ok(None) };
        let is_coordinate = matches!(role, Role::X | Role::Y | Role::Latitude | Role::Longitude);
        let read = |at| if is_coordinate { line.sheet.coordinate(at) } else { line.sheet.amount(at, what) };
        if line.cells.len() == 1 && labels.is_empty() && !is_coordinate {
            return Ok(Some(vec![read(line.cells[0])?; self.nodes.size]));
        }
        let mut list = vec![0.0; self.nodes.size];
        for (node, &at) in self.nodes.order(labels, line.cells.len(), line.sheet)?.into_iter().zip(&line.cells) {
            list[node] = read(at)?;
        }
        Ok(Some(list))
    }

    fn positions(&self, has_distances: bool, log: &mut Log) -> Result<Option<Positions>> {
        for (geometry, roles) in
            [(Geometry::Geographic, [Role::Longitude, Role::Latitude]), (Geometry::Planar, [Role::X, Role::Y])]
        {
            let (Some(x), Some(y)) = (self.list(roles[0], "")?, self.list(roles[1], "")?) else { continue };
            let positions = Positions { geometry, points: x.into_iter().zip(y).map(<[f64; 2]>::from).collect() };
            let Some((line, _)) = values(self.items, roles[1]).filter(|_| geometry == Geometry::Geographic) else {
                return Ok(Some(positions));
            };
            // Nothing lies within a degree of (0, 0) but sea.
            let at_sea = positions.points.iter().flatten().all(|value| value.abs() <= 1.0)
                && find(self.items, Role::Version).is_none();
            if has_distances && (at_sea || positions.check().is_err()) {
                log.note(format!(
                    "{}: the latitudes and longitudes are not degrees, so they only place the nodes in the picture.",
                    line.sheet.place()
                ));
                return Ok(Some(Positions::planar(positions.points)));
            }
            for (role, limit) in roles.into_iter().zip([360.0, 90.0]) {
                let cells = values(self.items, role)
                    .into_iter()
                    .flat_map(|(line, _)| line.cells.iter().map(|&at| (line.sheet, at)));
                if let Some((sheet, at)) =
                    cells.into_iter().find(|(sheet, at)| sheet.number(*at).is_some_and(|value| value.abs() > limit))
                {
                    return Err(sheet.unexpected(at, &format!("a {} in degrees, within ±{limit}", role.title())));
                }
            }
            return Ok(Some(positions));
        }
        Ok(None)
    }

    fn network(
        &self,
        flow: Option<Matrix>,
        distance: Option<Matrix>,
        positions: Option<Positions>,
        place: &str,
        options: &ReadOptions,
        log: &mut Log,
    ) -> Result<Parts, Halt> {
        let distance = match (distance, &positions) {
            (Some(distance), _) => distance,
            (None, Some(positions)) => {
                let kind = if positions.geometry == Geometry::Geographic {
                    "great-circle distances in kilometres"
                } else {
                    "straight lines"
                };
                log.note(format!("Distances follow from the positions, as {kind}."));
                positions.distances(options.distance_scale.unwrap_or(1.0))
            }
            (None, None) => {
                let expected = "a table of distances, or of nodes with x and y or latitude and longitude";
                return Err(Halt::Incomplete(Error::file(place, format!("found no distances; expected {expected}"))));
            }
        };
        let title =
            values(self.items, Role::Title).map(|(line, _)| unguarded(&line.sheet.text(line.cells[0])).to_owned());
        let picked = find(self.items, Role::Flows)
            .filter(|_| !log.networks.is_empty())
            .map(|item| format!("{} ({})", stem(place), item.name));
        let mut name = title.or(picked).unwrap_or_else(|| stem(place).into());
        let flow = match flow {
            Some(flow) => flow,
            None if options.gravity => {
                log.note("The flows are made up, by a gravity model: they grow with the sizes of two places and fall with their distance.");
                name += " (gravity-model flows)";
                gravity_flows(&distance, self.list(Role::Weights, "a size")?.as_deref())
            }
            None => {
                return Err(Halt::ask(
                    place,
                    "There are places here, but no flows between them. Add a table of flows, or have some made up.",
                    [Answer::Gravity],
                ));
            }
        };
        if [Role::Collection, Role::Transfer, Role::Distribution].iter().any(|&role| find(self.items, role).is_none()) {
            log.note(NO_FACTORS);
        }
        Ok(Parts { positions, node_names: self.nodes.names.clone(), ..Parts::new(name, flow, distance) })
    }
}
