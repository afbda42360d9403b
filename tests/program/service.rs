//! Cost against service: the two objectives, the limit on spokes, and the fronts of a study.

use std::fs;

use serde_json::Value;

use crate::{command, data, json, message, table};

const CAB: &str = "cab10-a0.4-f100";

fn points(front: &Value) -> Vec<[f64; 2]> {
    let point = |point: &Value| ["cost", "second"].map(|key| point[key].as_f64().unwrap());
    front["points"].as_array().unwrap().iter().map(point).collect()
}

fn enumerated(instance: &str, against: &str) -> Vec<[f64; 2]> {
    let rows = table("tests/reference/service-fronts.csv");
    let rows = rows.iter().filter(|row| row[0] == instance && row[1] == against);
    rows.map(|row| [2, 3].map(|column| row[column].parse().unwrap())).collect()
}

fn assert_is_enumerated(instance: &str, against: &str, flags: &str) {
    let expected = enumerated(instance, against);
    let found = points(&json(&format!("front {instance} --against {against} {flags}")));
    assert_eq!(found.len(), expected.len(), "{instance} {flags}: {found:?}");
    for (found, expected) in found.iter().zip(&expected) {
        assert!((0..2).all(|axis| (found[axis] - expected[axis]).abs() < 1e-3), "{found:?} for {expected:?}");
    }
}

fn printed(words: &str) -> String {
    String::from_utf8_lossy(&command(words).assert().success().get_output().stdout).into()
}

#[test]
fn the_fronts_of_cab_are_the_enumerated_ones() {
    for instance in [CAB, "cab10-a0.8-f200"] {
        assert_is_enumerated(instance, "longest-spoke", "--strategy exact");
        assert_is_enumerated(instance, "longest-spoke", "--strategy memetic");
    }
}

#[test]
fn against_the_longest_trip_a_ga_finds_most_enumerated_points_and_none_beyond_them() {
    let expected = enumerated(CAB, "longest-trip");
    let found = points(&json(&format!(
        "front {CAB} --against longest-trip --strategy nsga2 --crossover mcec --mutation-rate 1"
    )));
    let has_as_good = |front: &[[f64; 2]], point: &[f64; 2]| {
        front.iter().any(|own| (0..2).all(|axis| own[axis] < point[axis] + 1e-3))
    };
    assert!(found.iter().all(|point| has_as_good(&expected, point)), "{found:?}");
    assert!(2 * expected.iter().filter(|point| has_as_good(&found, point)).count() > expected.len(), "{found:?}");
}

#[test]
fn capacities_stay_limits_against_the_longest_spoke() {
    let Some(_) = data("HUBLAB_AP_DIR") else { return };
    assert_is_enumerated("ap10LT", "longest-spoke", "--strategy exact");
}

#[test]
fn a_point_has_time_only_where_that_is_meant() {
    let of_time = &json("front postal8-s1 --generations 2")["points"][0];
    assert!(of_time["time"].is_f64() && of_time["time"] == of_time["second"]);
    let of_spoke = &json(&format!("front {CAB} --against longest-spoke"))["points"][0];
    assert!(of_spoke["time"].is_null() && of_spoke["longest_spoke"] == of_spoke["second"]);
}

#[test]
fn a_limit_on_spokes_gives_the_point_of_the_front_and_says_what_it_costs() {
    let words = format!("solve {CAB} --max-spoke 500 --method exact");
    let solved = json(&words);
    let figures =
        ["cost", "longest_spoke", "value_without_max_spoke"].map(|key| format!("{:.2}", solved[key].as_f64().unwrap()));
    assert_eq!(figures, ["943.97", "429.11", "867.91"]);
    assert!(printed(&words).contains("costs 76.06 (8.76%) more than the best network found without the limit"));
    let star = format!("evaluate {CAB} --allocation 4_4_4_4_4_4_4_4_4_4 --max-spoke 900");
    assert_eq!(json(&star)["feasible"], false);
    assert!(printed(&star).contains("serves Houston from Chicago"));
}

#[test]
fn what_has_no_meaning_or_no_network_is_refused_with_its_reason() {
    for (words, status, reason) in [
        ("solve CAB --max-spoke 500 --multiple", 2, "needs single allocation"),
        ("evaluate CAB --max-spoke 500 --multiple --open 1", 2, "needs single allocation"),
        ("solve CAB --max-spoke -1", 2, "a number from 0 up"),
        ("solve CAB --against longest-spoke", 2, "hublab front"),
        ("landscape CAB --max-spoke 500", 2, "Leave out --max-spoke"),
        ("front CAB", 2, "--against longest-spoke"),
        ("front CAB --against cost", 2, "time, longest-spoke or longest-trip"),
        ("front CAB --against longest-trip --strategy exact", 2, "--strategy nsga2"),
        ("front CAB --against longest-spoke --strategy weighted-sum --as-published", 2, "processing time"),
        ("solve CAB --max-spoke 500 --forbid-hubs Denver", 1, "Denver cannot be a hub"),
        ("solve CAB --max-spoke 500 --hubs 2 --method classic", 1, "Denver"),
        ("front CAB --against longest-spoke --max-spoke 500 --hubs 2", 1, "Denver"),
    ] {
        let told = message(&words.replace("CAB", CAB), status);
        assert!(told.contains(reason), "{words}: {told}");
    }
    assert!(
        message(&format!("front {CAB} --against longest-trip --generations 1"), 0).contains("NSGA-II runs instead")
    );
}

#[test]
fn a_study_exports_every_front_and_an_import_of_them_gives_the_same_indicators() {
    let root = tempfile::tempdir().unwrap();
    let [own, imported, other] = ["own", "imported", "other"].map(|name| root.path().join(name).display().to_string());
    let study = format!(
        "study --instances {CAB},us10 --variants spea2,moead,sms-emoa --runs 2 --population 12 --generations 2"
    );
    assert!(printed(&format!("{study} --against longest-spoke --out {own}")).contains("(1.1, 1.1)"));
    let header = |file: &str| fs::read_to_string(format!("{own}/{file}")).unwrap().lines().next().unwrap().to_owned();
    assert!(header("runs.csv").ends_with("points,hypervolume,evaluations,igd_plus,epsilon"));
    assert!(header("fronts.csv").starts_with("instance,variant,seed,allocation,cost,second"));
    let runs = table(&format!("{own}/runs.csv"));
    let points: usize = runs.iter().map(|run| run[8].parse::<usize>().unwrap()).sum();
    assert_eq!((runs.len(), table(&format!("{own}/fronts.csv")).len()), (12, points));

    let told = message(&format!("study --import {own}/fronts.csv --out {imported}"), 0);
    assert!(!told.contains("Hublab computes"), "{told}");
    let indicators = |runs: Vec<Vec<String>>| Vec::from_iter(runs.iter().map(|run| [&run[..4], &run[8..]].concat()));
    assert_eq!(indicators(table(&format!("{imported}/runs.csv"))), indicators(runs));
    assert_eq!(table(&format!("{imported}/fronts.csv")), table(&format!("{own}/fronts.csv")));
    let mismatch = format!("{study} --against longest-trip --import {own}/fronts.csv --out {other}");
    assert!(message(&mismatch, 2).contains("against the longest spoke, but this study has"));
}

#[test]
fn a_stored_study_keeps_its_second_objective_and_the_networks_of_its_fronts() {
    let root = tempfile::tempdir().unwrap();
    let out = root.path().display();
    message(&format!("study --merge tests/fixtures/study-v1-fronts --out {out}"), 0);
    let rows = table(&format!("{out}/fronts.csv"));
    let rows: Vec<_> = rows.iter().filter(|row| row[0] != "instance").collect();
    assert!(["spea2", "outside"].iter().all(|variant| rows.iter().filter(|row| row[1] == *variant).count() > 1));
    for row in rows {
        let priced = json(&format!("evaluate {} --allocation {}", row[0], row[3].replace(' ', ",")));
        for (key, column) in [("cost", 4), ("longest_spoke", 5)] {
            assert!((priced[key].as_f64().unwrap() - row[column].parse::<f64>().unwrap()).abs() < 1e-6, "{row:?}");
        }
    }
}
