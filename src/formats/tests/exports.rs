//! Made-up exports, with all sorts of headers and columns, against the flows and distances that they were made from.

use proptest::prelude::*;

use super::*;

const ENDS: [[&str; 2]; 10] = [
    ["origin", "dest"],
    ["o", "d"],
    ["A", "B"],
    ["zone_i", "zone_j"],
    ["Von", "Nach"],
    ["site1", "site2"],
    ["PULocationID", "DOLocationID"],
    ["Start Station", "End Station"],
    ["kalkış", "varış"],
    ["plant", "customer"],
];
const QUANTITIES: [&str; 7] = ["count", "tons", "Passengers", "weight_kg", "S000", "Menge", "total"];
const IDS: [&str; 6] = ["TAZ", "id", "LocationID", "Bezirk", "ref", "station_id"];
const TOWNS: [&str; 9] =
    ["Ashwick", "Long Beach", "Cap Rock", "East End", "Dunmere", "Port Hope", "Alpha", "Toome", "Flowery"];

/// A shipment: its two ends and its quantity.
type Row = ([usize; 2], usize);
/// A header, and a cell for each row.
type Column = (String, Vec<String>);

struct Export {
    ids: Vec<usize>,
    positions: Positions,
    rows: Vec<Row>,
}

fn text(columns: &[Column], delimiter: &str) -> String {
    let line = |cells: Vec<&str>| cells.join(delimiter) + "\n";
    let rows = (0..columns[0].1.len()).map(|row| line(columns.iter().map(|column| column.1[row].as_str()).collect()));
    line(columns.iter().map(|column| column.0.as_str()).collect()) + &rows.collect::<String>()
}

impl Export {
    fn new(random: &mut Random, has_quantities: bool) -> Self {
        let size = random.between(5, TOWNS.len());
        let first = random.pick(&[0, 1, 101]);
        let span = size * random.pick(&[1, 40]);
        let ids = random.sample(&(first..first + span).collect::<Vec<_>>(), size);
        let points = (0..size)
            .map(|_| [(1000.0 * random.unit()).round() / 100.0, 45.0 + (1000.0 * random.unit()).round() / 100.0]);
        let positions = Positions::geographic(points.collect());
        let most_repeats = if has_quantities { random.pick(&[1, 3]) } else { 3 };
        let mut rows = Vec::new();
        for pair in (0..size * size).map(|pair| [pair / size, pair % size]).filter(|[from, to]| from != to) {
            for _ in 0..random.between(1, most_repeats) {
                rows.push((pair, if has_quantities { random.between(1, 600) } else { 1 }));
            }
        }
        let rows = if random.chance(0.5) { random.sample(&rows, rows.len()) } else { rows };
        Self { ids, positions, rows }
    }

    fn column(&self, header: &str, mut cell: impl FnMut(usize, Row) -> String) -> Column {
        (header.into(), self.rows.iter().enumerate().map(|(number, &row)| cell(number, row)).collect())
    }

    /// A column that is neither an end, nor a flow, nor a distance.
    fn bystander(&self, random: &mut Random, has_quantities: bool) -> Column {
        match random.below(6) {
            0 => self.column(random.pick(&["year", "yil", "vuosi"]), |_, _| "2031".into()),
            1 => self.column("Month", |_, _| random.between(1, 12).to_string()),
            2 => self.column(random.pick(&["order_no", "shipment_id"]), |number, _| (50_000 + 3 * number).to_string()),
            3 => self.column("rekord", |number, _| (number + 1).to_string()),
            4 if has_quantities => self.column("freight_cost", |_, ([from, to], flow)| {
                format!("{:.2}", flow as f64 * self.positions.distance(from, to))
            }),
            _ => self.column("date", |_, _| format!("2031-03-{:02}", random.between(1, 28))),
        }
    }

    fn files(&self, random: &mut Random, has_quantities: bool) -> Vec<(&'static str, String)> {
        let has_ids = random.chance(0.6);
        let has_places = random.chance(0.6);
        let has_names = !has_ids || random.chance(0.4);
        let mut columns = Vec::new();
        for (side, end) in random.pick(&ENDS).into_iter().enumerate() {
            let suffix = |kind: &str| if has_ids && has_names { format!("{end}_{kind}") } else { end.into() };
            columns
                .extend(has_ids.then(|| self.column(&suffix("id"), |_, (ends, _)| self.ids[ends[side]].to_string())));
            columns.extend(has_names.then(|| self.column(&suffix("name"), |_, (ends, _)| TOWNS[ends[side]].into())));
            for (axis, name) in ["lon", "lat"].into_iter().enumerate().filter(|_| !has_places) {
                columns.push(self.column(&format!("{end} {name}"), |_, (ends, _)| {
                    self.positions.points[ends[side]][axis].to_string()
                }));
            }
        }
        columns.extend(has_quantities.then(|| self.column(random.pick(&QUANTITIES), |_, (_, flow)| flow.to_string())));
        for _ in 0..random.below(3) {
            let place = random.pick(&[0, columns.len()]);
            columns.insert(place, self.bystander(random, has_quantities));
        }
        let mut files = vec![(random.pick(&["flows.csv", "export.csv"]), text(&columns, random.pick(&[",", "\t"])))];
        let order = random.sample(&(0..self.ids.len()).collect::<Vec<_>>(), self.ids.len());
        let of_places = |header: &str, cell: &dyn Fn(usize) -> String| {
            (header.to_owned(), order.iter().map(|&place| cell(place)).collect())
        };
        let places = [
            of_places(random.pick(&IDS), &|place| self.ids[place].to_string()),
            of_places("name", &|place| TOWNS[place].into()),
            of_places("lon", &|place| self.positions.points[place][0].to_string()),
            of_places("lat", &|place| self.positions.points[place][1].to_string()),
        ];
        files.extend(has_places.then(|| ("zones.csv", text(&places, ","))));
        files
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_flow_lands_between_the_places_that_it_was_sent_between(seed: u64, has_quantities: bool) {
        let mut random = Random::new(seed);
        let export = Export::new(&mut random, has_quantities);
        let files = export.files(&mut random, has_quantities);
        let instance = of(&files.iter().map(|(name, text)| (*name, text.as_str())).collect::<Vec<_>>());
        prop_assert!(instance.is_ok(), "{:?}\n{:.400}", instance, files[0].1);
        let instance = instance.unwrap();
        let points = &instance.parts().positions.as_ref().unwrap().points;
        let node = |place: usize| points.iter().position(|point| *point == export.positions.points[place]).unwrap();
        let mut expected = vec![0.0; export.ids.len().pow(2)];
        for &([from, to], flow) in &export.rows {
            expected[node(from) * export.ids.len() + node(to)] += flow as f64;
            prop_assert!((instance.distance()[node(from)][node(to)] - export.positions.distance(from, to)).abs() < 1e-9);
        }
        prop_assert_eq!(instance.flow().values(), expected, "{:.400}", files[0].1);
    }
}
