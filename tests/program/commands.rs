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

const DEPOTS: &str =
    "tests/fixtures/cases/today-by-ids/flows.csv tests/fixtures/cases/today-by-ids/places.csv --fixed-cost 500";

#[test]
fn every_flag_that_names_nodes_takes_ids_and_says_where_a_number_could_be_one() {
    // Ashwick, Brendle, Corvale, Dunmere and Elstow have the ids 1, 4, 5, 2 and 3.
    let hubs = |words: &str| json(&format!("{words} {DEPOTS}"))["hubs"].to_string();
    assert_eq!(hubs("solve --hubs 2 --require-hubs id:4,id:3"), "[2,5]");
    assert_eq!(hubs("solve --forbid-hubs id:1,id:2,id:3,id:4"), "[3]");
    assert_eq!(hubs("evaluate --multiple --open id:2,id:5"), "[3,4]");
    assert_eq!(hubs("evaluate --allocation id:1,id:5,id:5,id:1,Corvale"), "[1,3]");
    let start = "solve --method classic --generations 0 --population 2 --fixed-cost-scale 0 --start";
    assert_eq!(hubs(&format!("{start} id:1,id:4,id:5,id:2,id:3")), "[1,2,3,4,5]");
    let numbers = ["solve --require-hubs 4", "solve --start 4,4,4,4,4", "evaluate --allocation 4,4,4,4,4"];
    for words in numbers.into_iter().chain(["evaluate --multiple --open 4"]) {
        let told = message(&format!("{words} {DEPOTS}"), 0);
        assert!(
            told.contains(
                "4 is read as a node number, so it means Dunmere. For Brendle, which has that id, write id:4."
            ),
            "{told}"
        );
    }
    assert!(message(&format!("solve --require-hubs id:9 {DEPOTS}"), 2).contains("no node has the id “9”"));
}

#[test]
fn todays_network_is_read_with_a_note_or_a_question_and_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let [today, export] = ["today.csv", "export.csv"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(
        &today,
        "Site,Summer,Winter\nBrendle,Corvale,Ashwick\nDunmere,Ashwick,Corvale\nElstow,Corvale,Corvale\n",
    )
    .unwrap();
    let evaluate = format!("evaluate {DEPOTS} --network {today}");
    assert!(message(&evaluate, 2).ends_with("Add one of:\n  --served-by \"Summer\"\n  --served-by \"Winter\"\n"));
    let told = message(&format!("{evaluate} --served-by summer --csv {export}"), 0);
    assert!(told.contains("the nodes were read from “Site”, and their hubs from “Summer”"));
    let written = std::fs::read_to_string(&export).unwrap();
    assert!(written.starts_with(
        "node,hub,name,hub_name,outflow,id,hub_id,distance\n1,1,Ashwick,Ashwick,55,1,1,0\n2,3,Brendle,Corvale,103,4,5,"
    ));
    let read_back = json(&format!("evaluate {DEPOTS} --network {export}"));
    assert_eq!(
        [&read_back["allocation"], &read_back["hub_ids"]].map(ToString::to_string),
        ["[1,3,3,1,3]", "[\"1\",\"5\"]"]
    );
    assert!(message(&format!("{evaluate} --served-by summer --csv {today}"), 2).contains("would replace it"));
}

#[test]
fn direct_shipping_is_priced_at_the_users_rates_except_in_json() {
    let folder = tempfile::tempdir().unwrap();
    let book = folder.path().join("network.xlsx");
    // Flows times distances make 1,507 · 5 + 32 · 12 + 34.5 · 9 = 8,229.5, and the mean of χ and δ is 0.002.
    let words = "evaluate tests/fixtures/instance-v1.json --allocation 1_2_2 --collection 0.001 --distribution 0.003";
    assert_eq!(json(words)["direct_cost"], 8229.5);
    let summary = command(words).arg("--xlsx").arg(&book).assert().success();
    assert!(String::from_utf8_lossy(&summary.get_output().stdout).contains("cost 16.46 and need 3 links"));
    let mut book: calamine::Xlsx<_> = calamine::open_workbook(book).unwrap();
    let assumptions = calamine::Reader::worksheet_range(&mut book, "Assumptions").unwrap();
    let direct = assumptions.rows().find(|row| row[0] == "Cost of shipping direct").unwrap();
    assert!((direct[1].to_string().parse::<f64>().unwrap() - 16.459).abs() < 1e-9);
}

#[test]
fn the_version_is_that_of_the_citation_and_names_the_commit() {
    let printed = String::from_utf8(command("--version").assert().success().get_output().stdout.clone()).unwrap();
    let citation = std::fs::read_to_string("CITATION.cff").unwrap();
    let version = citation.lines().find_map(|line| line.strip_prefix("version: ")).unwrap();
    assert!(printed.starts_with(&format!("hublab {version}")), "{printed}");
    assert_eq!(printed.contains(" (commit "), std::path::Path::new(".git").exists(), "{printed}");
}
