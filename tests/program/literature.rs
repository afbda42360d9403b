//! Against published costs, networks and fronts. Every budget is in generations.

use serde_json::Value;

use crate::{cost, data, json, table};

fn points(front: &Value, keys: [&str; 2]) -> Vec<[f64; 2]> {
    front["points"].as_array().unwrap().iter().map(|point| keys.map(|key| point[key].as_f64().unwrap())).collect()
}

#[test]
fn the_published_networks_cost_what_is_published() {
    let Some(_) = data("HUBLAB_AP_DIR") else { return };
    for row in table("tests/reference/ap-allocations.csv") {
        let free = if row[1].is_empty() { "" } else { " --fixed-cost 0" };
        let result = json(&format!("evaluate {} --allocation {}{free}", row[0], row[3].replace(' ', "_")));
        assert!(
            (result["cost"].as_f64().unwrap() - row[2].parse::<f64>().unwrap()).abs() < 0.02
                && result["feasible"] == true,
            "{row:?}"
        );
    }
}

fn reach_the_optima(is_chosen: impl Fn(&str) -> bool, flags: &str) {
    let rows: Vec<_> = table("www/data/best-known.csv").into_iter().filter(|row| is_chosen(&row[0])).collect();
    assert!(!rows.is_empty(), "no best known cost was chosen for {flags}");
    for row in rows {
        let hubs = if row[1].is_empty() { String::new() } else { format!(" --hubs {} --fixed-cost 0", row[1]) };
        let allocation = if row[6] == "multiple" { " --multiple" } else { "" };
        let (objective, field, precision) = match row[7].as_str() {
            "cost" => ("", "cost", 0.02),
            _ => (" --objective longest-trip --collection 1 --distribution 1", "longest_trip", 0.0001),
        };
        let known: f64 = row[2].parse().unwrap();
        let words = format!("solve {}{hubs}{allocation}{objective} {flags}", row[0]);
        let found = json(&words.replace("TARGET", &(known + precision).to_string()))[field].as_f64().unwrap();
        assert!((found - known).abs() < precision, "{found} for {row:?}");
    }
}

#[test]
fn large_instances_are_solved_alike_from_any_seed() {
    // `--method exact` proves this cost.
    assert!((cost("solve postal210-s2 --uncapacitated --generations 30") - 219_978.96).abs() < 0.01);
    let costs = [1, 2, 3].map(|seed| cost(&format!("solve postal300-s32-t70 --generations 100 --seed {seed}")));
    assert!(costs.iter().all(|cost| (cost / costs[0] - 1.0).abs() < 1e-4), "{costs:?}");
}

#[test]
fn cab_is_solved_and_proven() {
    reach_the_optima(|name| name.starts_with("cab"), "--target TARGET");
    reach_the_optima(|name| name.starts_with("cab") && name.ends_with("f150"), "--method exact");
    reach_the_optima(|name| name == "cab25-a0.4-f100", "--method classic --seed 2 --target TARGET");
}

#[test]
fn ap_is_solved_and_proven() {
    let Some(_) = data("HUBLAB_AP_DIR") else { return };
    reach_the_optima(|name| name.starts_with("ap"), "--target TARGET --generations 100");
    reach_the_optima(|name| name.starts_with("ap25") || name == "ap50TT", "--method exact");
    reach_the_optima(|name| name == "ap25TT", "--crossover mcec --target TARGET");
}

#[test]
fn the_exact_fronts_are_found_and_no_strategy_beats_them() {
    let Some(_) = data("HUBLAB_AP_DIR") else { return };
    let (rows, costa) = (table("tests/reference/exact-fronts.csv"), table("tests/reference/costa-points.csv"));
    let fronts: Vec<_> = rows.chunk_by(|a, b| a[0] == b[0]).collect();
    let groups = ["II", "I", "II", "II", "II", "I", "II", "III"];
    assert_eq!(fronts.len(), groups.len());
    let mut points_of_costa = 0;
    for (rows, group) in fronts.into_iter().zip(groups) {
        let name = &rows[0][0];
        let expected: Vec<[f64; 2]> =
            rows.iter().map(|row| [2, 3].map(|column| row[column].parse().unwrap())).collect();
        let front = json(&format!("front {name} --strategy exact"));
        let found = points(&front, ["cost", "time"]);
        assert!(
            front["proven"] == true && front["trade_offs"]["group"] == group && found.len() == expected.len(),
            "{name}"
        );
        assert!(found.iter().flatten().zip(expected.iter().flatten()).all(|(a, b)| (a - b).abs() < 0.01), "{name}");
        let changes = points(&front, ["cost_change_percent", "time_change_percent"]);
        for row in costa.iter().filter(|row| row[0] == *name && row[3] != "unexplained") {
            points_of_costa += 1;
            let quoted: [f64; 2] = [1, 2].map(|column| row[column].parse().unwrap());
            assert!(
                changes.iter().any(|change| (0..2).all(|axis| (change[axis] - quoted[axis]).abs() < 0.0151)),
                "{row:?}"
            );
        }
        for strategy in [
            "pareto",
            "sum-of-ranks",
            "sum-of-ranks --raw-ranks",
            "weighted-sum",
            "weighted-sum --as-published",
            "nsga2",
            "memetic",
        ] {
            let found =
                points(&json(&format!("front {name} --generations 15 --strategy {strategy}")), ["cost", "time"]);
            assert!(!found.is_empty(), "{strategy} on {name}");
            for [cost, time] in found {
                assert!(
                    expected.iter().any(|exact| exact[0] <= cost + 0.01 && exact[1] <= time + 0.01),
                    "{strategy} on {name}"
                );
            }
        }
    }
    assert!(points_of_costa > 0);
}
