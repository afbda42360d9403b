//! Flags, exit statuses and outputs.

use crate::{command, cost, json, message};

#[test]
fn a_seed_repeats_its_run_and_plain_pricing_changes_nothing() {
    for crossover in ["bcrc", "resc", "dcec", "mcec"] {
        let run = |more: &str| {
            json(&format!("solve postal30-s1 --crossover {crossover} --population 40 --generations 30 --seed {more}"))["allocation"].clone()
        };
        assert_eq!(run("7"), run("7 --plain-pricing"));
        assert_ne!(run("7"), run("8"));
    }
}

#[test]
fn each_rule_stops_a_run() {
    let cases = [
        ("--generations 3", "generations"),
        ("--stall 2", "stall"),
        ("--target 1500", "target"),
        ("--time-limit 0", "time-limit"),
    ];
    for (flags, reason) in cases {
        assert_eq!(json(&format!("solve cab25-a0.4-f100 --method classic {flags}"))["stopped_by"], reason);
    }
}

#[test]
fn an_exact_search_that_is_cut_off_is_not_proven_and_bounds_the_optimum() {
    let result = json("solve cab25-a1.0-f100 --method exact --generations 6");
    assert_eq!(result["proven"], false);
    assert!((1.0..1556.63).contains(&result["lower_bound"].as_f64().unwrap()));
}

#[test]
fn statuses_tell_bad_input_from_no_network() {
    assert!(message("solve us10 --capacity-scale 0.01", 1).contains("none can be a hub"));
    assert!(message("solve cab99", 2).contains("2 to 25 cities"));
    assert!(message("solve us10 --transfer -1", 2).contains("transfer"));
    assert!(message("solve us10 --crossover pmx", 2).contains("bcrc, resc"));
    assert!(message("solve missing.csv", 2).contains("missing.csv: there is no such file"));
    assert!(message("evaluate us3 --allocation 2_3_3", 2).contains("not a hub"));
    assert!(message("front cab10-a0.4-f100", 2).contains("--give-capacities"));
    assert_eq!(json("evaluate us10 --allocation 1_1_1_1_1_1_1_1_1_1")["feasible"], false);
}

#[test]
fn a_converted_instance_solves_alike_and_its_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    command(&format!("convert us15 --out {}", path("a.json"))).assert().success();
    let text = std::fs::read_to_string(path("a.json")).unwrap();
    std::fs::write(path("a.json"), text.replace("Atlanta ATL", "<b>x</b>").replace("Denver DEN", "=1+1")).unwrap();
    assert_eq!(
        cost(&format!("solve {} --svg {} --csv {}", path("a.json"), path("a.svg"), path("a.csv"))),
        cost("solve us15")
    );
    assert!(std::fs::read_to_string(path("a.svg")).unwrap().contains("&lt;b&gt;x"));
    assert!(std::fs::read_to_string(path("a.csv")).unwrap().contains(",'=1+1,"));
}

#[test]
fn a_result_names_its_terms_and_is_judged_by_them() {
    let solved = json("solve cab10-a0.4-f100 --hubs 2 --fixed-cost 0");
    assert_eq!(solved["terms"], serde_json::json!({"fixed-cost": 0.0, "hubs": 2}));
    assert_eq!(json("front us10")["terms"], serde_json::json!({}));
    let is_feasible =
        |hubs: &str| json(&format!("evaluate cab3-a1-f1 --allocation 1_1_3 --hubs {hubs}"))["feasible"].clone();
    assert_eq!([is_feasible("2"), is_feasible("1")], [true, false]);
}

#[test]
fn the_librarys_settings_still_fix_the_number_of_hubs() {
    let instance = hublab::named("us10").unwrap();
    let mut settings = hublab::Settings::default();
    settings.hubs = Some(7);
    assert_eq!(hublab::solve(&instance, &settings).unwrap().network.hubs().len(), 7);
    assert!(hublab::front(&instance, &settings).unwrap().points.iter().all(|point| point.network.hubs().len() == 7));
}
