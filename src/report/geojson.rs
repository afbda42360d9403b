//! A network as GeoJSON (RFC 7946): a point for each node, and a line for each spoke and each lane.

use serde_json::{Value as Json, json};

use super::network::Report;
use crate::error::{Error, Result};
use crate::model::{Geometry, Instance};

/// Each node's longitude, from −180 to 180, and its latitude. Fails where the positions are not degrees.
pub(crate) fn degrees(instance: &Instance) -> Result<Vec<[f64; 2]>> {
    let positions = instance.parts().positions.as_ref().filter(|positions| positions.geometry == Geometry::Geographic);
    let positions = positions
        .ok_or_else(|| Error::invalid("GeoJSON needs latitudes and longitudes, but this instance has none"))?;
    let wrapped = |east: f64| if east.abs() > 180.0 { east - 360.0 * east.signum() } else { east };
    Ok(positions.points.iter().map(|&[east, north]| [wrapped(east), north]).collect())
}

/// A line that crosses the date line is cut in two there.
fn line(from: [f64; 2], to: [f64; 2]) -> Json {
    let span = (to[0] - from[0]).abs();
    if span <= 180.0 || span == 360.0 {
        return json!({ "type": "LineString", "coordinates": [from, to] });
    }
    let edge = 180.0 * from[0].signum();
    let north = from[1] + (to[1] - from[1]) * (edge - from[0]).abs() / (360.0 - span);
    json!({ "type": "MultiLineString", "coordinates": [[from, [edge, north]], [[-edge, north], to]] })
}

pub(crate) fn write(report: &Report) -> Result<String> {
    let instance = report.instance;
    let points = degrees(report.instance)?;
    let feature =
        |geometry: Json, properties: Json| json!({ "type": "Feature", "geometry": geometry, "properties": properties });
    let with_ids = |mut properties: Json, nodes: [(&str, usize); 2]| {
        for (key, node) in nodes.into_iter().filter(|_| report.has_ids) {
            properties[key] = report.id(node).into();
        }
        properties
    };
    let mut features = Vec::new();
    for (node, point) in points.iter().enumerate() {
        let hub = report.hubs_of(node)[0].0;
        let properties = json!({
            "kind": if report.network.is_hub(node) { "hub" } else { "node" },
            "node": node + 1,
            "name": instance.label(node),
            "hub": instance.label(hub),
            "sends": instance.outflow()[node],
            "receives": instance.inflow()[node],
            "cost": report.traffic.node_costs[node].total(),
            "distance_to_hub": report.distance_to_hub(node),
        });
        features.push(feature(
            json!({ "type": "Point", "coordinates": point }),
            with_ids(properties, [("id", node), ("hub_id", hub)]),
        ));
    }
    let link = |kind: &str, from: usize, to: usize, flow: f64| {
        let properties = json!({
            "kind": kind,
            "from": instance.label(from),
            "to": instance.label(to),
            "flow": flow,
            "distance": instance.distance()[from][to],
        });
        feature(line(points[from], points[to]), with_ids(properties, [("from_id", from), ("to_id", to)]))
    };
    for node in 0..instance.size() {
        let flow = instance.outflow()[node] + instance.inflow()[node];
        let others = report.hubs_of(node).into_iter().filter(|&(hub, _)| hub != node);
        features.extend(others.map(|(hub, share)| link("spoke", node, hub, share * flow)));
    }
    features.extend(report.traffic.lanes.iter().map(|lane| link("lane", lane.from, lane.to, lane.flow)));
    let mut collection = json!({ "type": "FeatureCollection", "name": instance.name(), "features": features });
    super::network::add_units(&mut collection, instance);
    Ok(format!("{collection}\n"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn points_and_lines_have_the_users_ids() {
        let node_ids = Some(["D7", "D3", ""].map(String::from).to_vec());
        let parts = crate::model::Parts { node_ids, ..crate::named("us3").unwrap().parts().clone() };
        let problem = crate::model::Problem::of(parts.check().unwrap(), None);
        let text = write(&Report::new(&problem, &crate::Network::built(vec![1; 3]))).unwrap();
        let features = &serde_json::from_str::<Json>(&text).unwrap()["features"];
        let ids = [(0, "id"), (0, "hub_id"), (2, "id"), (3, "from_id"), (3, "to_id")];
        let ids = ids.map(|(feature, key)| features[feature]["properties"][key].clone());
        assert_eq!(json!(ids), json!(["D7", "D3", null, "D7", "D3"]));
    }

    #[test]
    fn a_line_over_the_date_line_is_cut_there() {
        let cut = json!([[[170.0, 0.0], [180.0, 10.0]], [[-180.0, 10.0], [-160.0, 30.0]]]);
        assert_eq!(line([170.0, 0.0], [-160.0, 30.0])["coordinates"], cut);
        assert_eq!(line([-80.0, 0.0], [20.0, 5.0])["type"], "LineString");
    }
}
