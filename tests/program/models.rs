//! Multiple allocation, the longest trip, rules for hubs, and what a planner asks of a result.

use calamine::{Data, Reader};
use serde_json::{Value, json as value};

use crate::{command, cost, json, message, table};

const CAB: &str = "cab25-a0.4-f100";

fn rounded(value: &Value) -> String {
    format!("{:.2}", value.as_f64().unwrap())
}

#[test]
fn rules_savings_and_runners_up_on_cab() {
    let flags = "--require-hubs denver --forbid-hubs 1 --method exact --savings --alternatives 2";
    let result = json(&format!("solve {CAB} {flags}"));
    assert_eq!((rounded(&result["cost"]), &result["hubs"]), ("1256.71".into(), &value!([4, 8, 12, 17, 24])));
    assert_eq!(result["terms"], value!({ "require-hubs": ["denver"], "forbid-hubs": ["1"] }));
    let savings = result["savings"].as_array().unwrap();
    assert_eq!([0, 1].map(|place| rounded(&savings[place]["saving"])), ["144.01", "-62.22"]);
    assert_eq!(result["alternatives"][0]["hubs"], value!([4, 8, 12, 14, 17]));
    assert_eq!((result["alternatives"].as_array().unwrap().len(), &result["alternatives_proven"]), (2, &value!(true)));
    assert_eq!((rounded(&result["direct_cost"]), result["lanes"].as_array().unwrap().len()), ("923.30".into(), 20));
}

#[test]
fn every_method_and_every_front_obeys_the_rules() {
    let obeys = |hubs: &Value| [2, 3].map(|node| hubs.as_array().unwrap().contains(&node.into())) == [true, false];
    let rules = "us10 --require-hubs 2 --forbid-hubs 3 --generations 30";
    for method in ["classic", "memetic", "exact"] {
        assert!(obeys(&json(&format!("solve {rules} --method {method}"))["hubs"]), "{method}");
    }
    for strategy in ["pareto", "nsga2", "memetic", "exact"] {
        let front = json(&format!("front {rules} --strategy {strategy}"));
        assert!(front["points"].as_array().unwrap().iter().all(|point| obeys(&point["hubs"])), "{strategy}");
    }
}

#[test]
fn the_classic_ga_reaches_the_proven_optimum_of_every_model_with_every_crossover() {
    let models = [
        ("--hubs 3", "cost"),
        ("--multiple", "cost"),
        ("--multiple --hubs 3", "cost"),
        ("--objective longest-trip --hubs 3", "longest_trip"),
        ("--objective longest-trip --hubs 3 --multiple", "longest_trip"),
    ];
    for (model, field) in models {
        let problem = format!("solve cab8-a0.4-f100 {model}");
        let optimum = rounded(&json(&format!("{problem} --method exact"))[field]);
        for crossover in ["bcrc", "resc", "dcec", "mcec"] {
            let found = json(&format!("{problem} --crossover {crossover} --generations 30"));
            assert_eq!(rounded(&found[field]), optimum, "{model} with {crossover}");
        }
    }
}

#[test]
fn every_strategy_keeps_the_number_of_hubs() {
    for strategy in ["pareto", "sum-of-ranks", "weighted-sum", "nsga2"] {
        let front = json(&format!("front us12 --hubs 4 --strategy {strategy} --generations 10"));
        let counts: Vec<usize> =
            front["points"].as_array().unwrap().iter().map(|point| point["hubs"].as_array().unwrap().len()).collect();
        assert!(counts.len() > 1 && counts.iter().all(|&count| count == 4), "{strategy}: {counts:?}");
    }
}

/// Released figures. The runs are too short to converge, so any change to an operator or a random draw shows.
#[test]
fn a_seed_repeats_its_released_run_on_the_model_of_the_thesis() {
    let budget = "--population 20 --generations 15 --seed 7";
    let runs = [
        ("postal30-s1 --crossover bcrc", "287395.41"),
        ("postal30-s1 --crossover resc --uncapacitated", "217659.33"),
        ("postal30-s1-t80 --crossover dcec --keep-lone-hubs", "310209.95"),
        ("us25 --crossover mcec --require-hubs 2 --forbid-hubs 1,3", "2349515.73"),
    ];
    for (words, released) in runs {
        assert_eq!(rounded(&json(&format!("solve {words} {budget}"))["cost"]), released, "{words}");
    }
    let sums_of_costs = [
        ("pareto", "32963096.82"),
        ("sum-of-ranks", "17367496.33"),
        ("weighted-sum", "20933419.81"),
        ("nsga2", "36283455.73"),
    ];
    for (strategy, released) in sums_of_costs {
        let front = json(&format!("front us25 --strategy {strategy} {budget}"));
        let sum: f64 = front["points"].as_array().unwrap().iter().map(|point| point["cost"].as_f64().unwrap()).sum();
        assert_eq!(rounded(&sum.into()), released, "{strategy}");
    }
}

#[test]
fn multiple_allocation_has_hubs_and_no_allocation() {
    let solved = json("solve cab25-a0.4-f0 --multiple --hubs 3");
    assert!(solved["allocation"].is_null() && solved["cost"].as_f64().unwrap() < 901.0);
    let open: Vec<String> = solved["hubs"].as_array().unwrap().iter().map(Value::to_string).collect();
    assert_eq!(json(&format!("evaluate cab25-a0.4-f0 --multiple --open {}", open.join("_")))["cost"], solved["cost"]);
    assert_eq!(
        cost("evaluate cab25-a0.4-f0 --multiple --open Chicago,Denver"),
        cost("evaluate cab25-a0.4-f0 --multiple --open 4_8")
    );
}

#[test]
fn the_target_and_the_bound_speak_of_the_longest_trip() {
    let proven = json(&format!("solve {CAB} --objective longest-trip --hubs 4 --method exact"));
    assert_eq!([rounded(&proven["longest_trip"]), rounded(&proven["lower_bound"])], ["1884.84"; 2]);
    assert_eq!(json(&format!("solve {CAB} --objective longest-trip --hubs 4 --target 1885"))["stopped_by"], "target");
}

#[test]
fn demand_scales_transport_and_loads() {
    let [usual, doubled] = ["1", "2"]
        .map(|scale| json(&format!("evaluate us10 --allocation {} --flow-scale {scale}", ["1"; 10].join("_"))));
    for pointer in ["/parts/collection", "/loads/0", "/direct_cost"] {
        assert_eq!(
            2.0 * usual.pointer(pointer).unwrap().as_f64().unwrap(),
            doubled.pointer(pointer).unwrap().as_f64().unwrap()
        );
    }
    assert_eq!(usual["parts"]["hubs"], doubled["parts"]["hubs"]);
}

#[test]
fn what_has_no_meaning_or_cannot_be_met_is_said() {
    let cases = [
        ("front us10 --multiple", 2, "a Pareto front needs single allocation"),
        ("front us10 --objective longest-trip --hubs 2", 2, "the longest trip can only be the second"),
        ("solve cab10-a1-f9 --objective longest-trip", 2, "--hubs"),
        ("solve us10 --multiple", 2, "--uncapacitated"),
        ("solve cab10-a1-f9 --require-hubs Paris", 2, "among the required hubs, there is no node “Paris”"),
        ("solve cab10-a1-f9 --require-hubs 4 --forbid-hubs Chicago", 2, "Chicago is both required and forbidden"),
        ("solve cab10-a1-f9 --require-hubs 1,3 --hubs 1", 2, "2 are required: Atlanta and Boston"),
        ("solve us10 --require-hubs 9,10 --hubs 2 --capacity-scale 0.9", 1, "required: the nodes send"),
        ("solve cab5-a1-f9 --start 1_1_1_1_1 --forbid-hubs 1", 2, "has a hub at Atlanta, which is forbidden"),
        ("solve postal9-s1 --geojson map.json", 2, "latitudes and longitudes"),
        ("evaluate cab5-a1-f9 --open 1_2", 2, "--open needs --multiple"),
        ("evaluate cab5-a1-f9 --multiple --open 1_6", 2, "no node “6”"),
        ("convert cab5-a1-f9 --multiple --out cab.json", 2, "--multiple is not part of an instance"),
        ("convert postal300-s1 --out large.lp", 2, "27,090,000 variables"),
    ];
    for (words, status, expected) in cases {
        let said = message(words, status);
        assert!(said.contains(expected), "{words}: {said}");
    }
}

#[test]
fn the_workbook_and_the_map_keep_names_as_text_and_add_up() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("places.csv", "name,lat,lon\n=1+1,50,8\n007,48,11\n\"<b>\"\"x\",52,13\nIdle,60,30\n"),
        ("flows.csv", "from,to,tons\n=1+1,007,5\n007,\"<b>\"\"x\",7\n\"<b>\"\"x\",=1+1,2\n"),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let words = "solve flows.csv places.csv --hubs 2 --objective longest-trip --savings --xlsx a.xlsx --geojson a.geojson --json";
    let done = command(words).current_dir(&folder).assert().success();
    assert!(
        String::from_utf8_lossy(&done.get_output().stderr)
            .contains("The longest trip starts or ends at Idle, although that node has no flow")
    );
    let result: Value = serde_json::from_slice(&done.get_output().stdout).unwrap();

    let mut book = calamine::open_workbook_auto(folder.path().join("a.xlsx")).unwrap();
    assert_eq!(book.sheet_names(), ["Assumptions", "Hubs", "Nodes", "Lanes"]);
    let nodes = book.worksheet_range("Nodes").unwrap();
    let names: Vec<&Data> = nodes.rows().skip(1).map(|row| &row[1]).collect();
    assert_eq!(names, ["=1+1", "007", "<b>\"x", "Idle"].map(|name| Data::String(name.into())).each_ref());
    let total: f64 = nodes.rows().filter_map(|row| calamine::DataType::get_float(&row[row.len() - 2])).sum();
    assert!((total - result["cost"].as_f64().unwrap()).abs() < 1e-6);

    let map: Value = serde_json::from_slice(&std::fs::read(folder.path().join("a.geojson")).unwrap()).unwrap();
    assert_eq!(map["features"][2]["properties"]["name"], "<b>\"x");
    assert_eq!(map["features"][2]["geometry"]["coordinates"], value!([13.0, 52.0]));
}

#[test]
fn a_study_carries_its_question() {
    let folder = tempfile::tempdir().unwrap();
    let words = "study --instances cab20-a0.4-f0 --variants memetic,exact --runs 2 --hubs 3 --multiple --out .";
    command(words).current_dir(&folder).assert().success();
    // Given alone, the folder holds the same study.
    command("study --out .").current_dir(&folder).assert().success();
    let runs = table(folder.path().join("runs.csv").to_str().unwrap());
    let optimum = cost("solve cab20-a0.4-f0 --multiple --hubs 3 --method exact");
    assert_eq!(runs.len(), 4);
    for run in runs {
        assert!(
            [&run[3], &run[7]].iter().all(|figure| (figure.parse::<f64>().unwrap() - optimum).abs() < 0.02),
            "{run:?}"
        );
    }
}

#[test]
fn missing_roads_are_avoided_with_a_proof_and_a_network_that_uses_one_says_so() {
    for (case, optimum) in [("1e20", 3591.5), ("99999", 98_049.0), ("memetic", 223_012.0)] {
        let file = format!("tests/fixtures/cases/no-road-{case}/net.json");
        // Steps, unlike seconds, are the same on every machine.
        let proof = json(&format!("solve {file} --method exact --generations 300"));
        assert_eq!((proof["cost"].as_f64(), &proof["proven"]), (Some(optimum), &value!(true)), "{case}");
        for seed in 1..=10 {
            assert_eq!(cost(&format!("solve {file} --seed {seed}")), optimum, "{case}, seed {seed}");
        }
        assert!(!message(&format!("solve {file}"), 0).contains("no road"), "{case}");
    }
    let file = "tests/fixtures/cases/no-road-1e20/net.json";
    let told = message(&format!("evaluate {file} --allocation 1_1_1_1_1"), 0);
    assert!(
        told.contains("from node 3 to node 1, whose distance of 1e20 seems to mean that there is no road"),
        "{told}"
    );
    assert!(message(&format!("front {file} --give-capacities"), 0).contains("no road"));
}
