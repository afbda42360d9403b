//! `hublab landscape`.

use serde_json::Value;

use crate::{command, cost, json, message};

fn numbers(list: &Value) -> String {
    list.as_array().unwrap().iter().map(Value::to_string).collect::<Vec<_>>().join(",")
}

#[test]
fn optima_come_cheapest_first_with_basins_that_add_up_and_costs_that_evaluate_confirms() {
    for moves in ["mutations", "hubs"] {
        let words = format!("landscape cab10-a0.4-f100 --moves {moves} --seed 3");
        let found = json(&words);
        let optima = found["local_optima"].as_array().unwrap();
        let each = |field: &str| optima.iter().map(|optimum| optimum[field].as_f64().unwrap()).collect::<Vec<_>>();
        assert!((each("basin").iter().sum::<f64>() - 1.0).abs() < 1e-9 && each("cost").is_sorted());
        // The published optimum.
        assert!((each("cost")[0] - 867.91).abs() < 0.01);
        let worst = optima.last().unwrap();
        let priced = cost(&format!("evaluate cab10-a0.4-f100 --allocation {}", numbers(&worst["allocation"])));
        assert_eq!(Some(priced), worst["cost"].as_f64());
        assert_eq!(found["starts"], if moves == "hubs" { 1023 } else { 300 });
        assert_eq!(found, json(&words));
    }
}

#[test]
fn it_keeps_the_rules_and_its_runs_are_those_of_solve() {
    let found = json("landscape us12 --forbid-hubs 1 --require-hubs 2 --runs 1 --crossover mcec --seed 5");
    for optimum in found["local_optima"].as_array().unwrap() {
        assert_eq!(optimum["hubs"][0], 2);
    }
    let solved = json("solve us12 --forbid-hubs 1 --require-hubs 2 --crossover mcec --seed 5");
    assert_eq!(found["runs"][0]["allocation"], solved["allocation"]);
}

#[test]
fn with_a_fixed_number_of_hubs_every_point_has_that_many() {
    let optimum = cost("solve cab10-a0.4-f100 --hubs 4 --method exact");
    // There are 210 ways to choose 4 of 10 nodes.
    for (moves, starts, walks) in [("mutations", 300, 3), ("hubs", 210, 1)] {
        let found = json(&format!("landscape cab10-a0.4-f100 --hubs 4 --moves {moves} --runs 1"));
        let [optima, runs] = ["local_optima", "runs"].map(|field| found[field].as_array().unwrap());
        assert!(optima.iter().chain(runs).all(|point| point["hubs"].as_array().unwrap().len() == 4), "{moves}");
        assert!((optima[0]["cost"].as_f64().unwrap() - optimum).abs() < 1e-6, "{moves}");
        assert_eq!((&found["starts"], found["walks"].as_array().unwrap().len()), (&starts.into(), walks));
    }
}

#[test]
fn it_draws_its_three_pictures_and_refuses_other_models() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("landscape.svg");
    command("landscape cab8-a0.4-f100 --svg").arg(&path).assert().success();
    let picture = std::fs::read_to_string(path).unwrap();
    assert!(
        ["Number of hubs", "Nodes allocated differently", "Replace hub"].iter().all(|words| picture.contains(words))
    );
    assert!(message("landscape cab8-a0.4-f100 --multiple", 2).contains("a landscape needs single allocation"));
    assert!(message("landscape us10 --capacity-scale 0.01", 1).contains("none can be a hub"));
}
