//! Plans over periods.

use serde_json::json;

use crate::{command, cost, json, message, table};

const PLAN: &str = "cab10-a0.4-f250 --periods 8 --growth 0.25 --opening-cost 100 --closing-cost 50 --discount 0.05";

#[test]
fn a_stored_instance_with_periods_gives_the_total_worked_out_by_hand() {
    for file in ["instance-v2.json", "instance-v2.csv"] {
        let words = format!("evaluate tests/fixtures/{file} --periods 3 --discount 1 --allocation 1_1|2_2|1_2");
        let plan = json(&words);
        // Every flow travels 5. The third year's flows are the second's times √1.21.
        let periods = [15.0 + 10.0 + 100.0, 50.0 + 20.0 + 200.0 + 1000.0, 55.0 + 30.0 + 100.0];
        assert!((cost(&words) - (periods[0] + periods[1] / 2.0 + periods[2] / 4.0)).abs() < 1e-9, "{file}");
        let second =
            json!({"name": "2031", "hubs": [2], "allocation": [2, 2], "cost": 70.0, "opened": [2], "closed": [1]});
        assert_eq!((&plan["periods"][1], &plan["periods"][2]["name"]), (&second, &json!("2032")), "{file}");
    }
}

#[test]
fn solve_gives_the_three_totals_and_evaluate_agrees() {
    let plan = json(&format!("solve {PLAN} --method exact"));
    for (key, total) in [
        ("cost", 14067.7562),
        ("lower_bound", 14067.7562),
        ("same_hubs_cost", 14334.8802),
        ("one_at_a_time_cost", 14384.4006),
    ] {
        assert!((plan[key].as_f64().unwrap() - total).abs() < 1e-3, "{key}");
    }
    assert_eq!((&plan["proven"], &plan["periods"][4]["opened"]), (&json!(true), &json!([4])));
    let networks = plan["periods"].as_array().unwrap().iter().map(|period| period["allocation"].to_string());
    let networks = Vec::from_iter(networks).join("|");
    assert_eq!(json(&format!("evaluate {PLAN} --allocation {networks}"))["cost"], plan["cost"]);
    assert_eq!(json(&format!("solve {PLAN} --method tabu --evaluations 1 --start {networks}"))["cost"], plan["cost"]);
}

#[test]
fn an_opening_cost_keeps_more_of_todays_hubs() {
    let opened = |cost: u32| {
        json(&format!("solve cab25-a0.4-f100 --open-today Chicago,Denver --opening-cost {cost}"))["periods"][0]["opened"].clone()
    };
    assert!(opened(0).as_array().unwrap().len() > opened(100).as_array().unwrap().len());
    assert_eq!(opened(10_000), json!([]));
}

#[test]
fn a_plan_is_written_as_files_and_compared_in_a_study() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    command(&format!("solve shift25 --opening-cost 60 --csv {out}/a.csv --xlsx {out}/a.xlsx --svg {out}/a.svg"))
        .assert()
        .success();
    let rows = table(&format!("{out}/a.csv"));
    assert_eq!((rows.len(), rows[199].last().unwrap().as_str()), (200, "8"));
    assert!(std::fs::read_to_string(format!("{out}/a.svg")).unwrap().contains("Period 8"));
    let workbook: calamine::Xlsx<_> = calamine::open_workbook(format!("{out}/a.xlsx")).unwrap();
    assert_eq!(calamine::Reader::sheet_names(&workbook), ["Assumptions", "Plan", "Hubs", "Nodes", "Lanes"]);

    let algorithms = "--variants mcec:population=20,annealing,memetic --evaluations 500 --runs 2";
    command(&format!("study --instances {PLAN} {algorithms} --out {out}/study")).assert().success();
    let totals =
        Vec::from_iter(table(&format!("{out}/study/runs.csv")).iter().map(|row| row[3].parse::<f64>().unwrap()));
    assert!(totals.len() == 6 && totals.iter().all(|total| (14067.75..20_000.0).contains(total)), "{totals:?}");
}

#[test]
fn what_has_no_meaning_is_refused_with_a_reason() {
    let cases = [
        ("solve shift25 --hubs 3 --objective longest-trip", "the longest trip cannot take periods"),
        ("front shift25 --against longest-spoke", "a Pareto front cannot take periods"),
        ("landscape cab10-a0.4-f100 --opening-cost 5", "a landscape cannot take today's hubs"),
        ("solve shift25 --script www/scripts/swap.star", "a script cannot take periods"),
        ("solve shift25 --savings", "--savings is about the hubs of one network"),
        ("solve cab10-a0.4-f100 --growth 0.1", "needs a number of periods. Set it with --periods"),
        ("solve cab10-a0.4-f100 --periods 3 --growth 15", "such as 0.15 for 15%"),
        ("solve cab10-a0.4-f100 --periods 3 --discount 5", "such as 0.05 for 5%"),
        ("solve cab10-a0.4-f100 --periods 99999999999", "a plan can have 1 to 60"),
        ("solve postal500-s1 --periods 41", "a plan can have 1 to 40, because"),
        ("solve cab10-a0.4-f100 --open-today Paris", "among today's hubs"),
        ("evaluate shift25 --multiple --open 1|2", "expected one for each of 8 periods"),
    ];
    for (words, reason) in cases {
        let told = message(words, 2);
        assert!(told.contains(reason), "{words}: {told}");
    }
    let told = message("solve postal10-s1 --periods 12 --growth 1", 1);
    assert!(told.contains("in period "), "{told}");
}
