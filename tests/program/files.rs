//! Workbooks, stored forms, and the sample files.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use crate::{command, cost, json, message};

#[test]
fn workbooks_and_stored_instances_give_the_cost_worked_out_by_hand() {
    // Nîmes sends 16 and receives 50.5 over 9 km; 1,539 go between the hubs, over 5 km at half price.
    for file in ["depots.xlsx", "depots.xls", "depots.ods", "instance-v1.json", "instance-v1.csv"] {
        assert_eq!(
            cost(&format!("evaluate tests/fixtures/{file} --allocation 1_2_2")),
            66.5 * 9.0 + 1539.0 * 2.5 + 220.0,
            "{file}"
        );
        assert_eq!(json(&format!("evaluate tests/fixtures/{file} --allocation 3_3_3"))["feasible"], false, "{file}");
    }
}

/// What is wrong with the outcome of one folder of `tests/fixtures/cases`, if anything.
fn fault_in_case(folder: &Path) -> Option<String> {
    let case: Value = serde_json::from_slice(&std::fs::read(folder.join("case.json")).unwrap()).unwrap();
    let texts = |key: &str| case[key].as_array().into_iter().flatten().map(|text| text.as_str().unwrap());
    let output = Command::new(env!("CARGO_BIN_EXE_hublab")).current_dir(folder).args(texts("args")).output().unwrap();
    let told = String::from_utf8_lossy(&output.stderr).to_lowercase();
    let says = |key: &str| texts(key).all(|word| told.contains(&word.to_lowercase()));
    let holds = match serde_json::from_slice::<Value>(&output.stdout) {
        Ok(result) => {
            let is_right = |expected: f64| (result["cost"].as_f64().unwrap() / expected - 1.0).abs() < 1e-5;
            says("note_says") && case["cost"].as_f64().map_or(case["note_says"].is_array(), is_right)
        }
        Err(_) => output.status.code() == Some(2) && case["refusal_says"].is_array() && says("refusal_says"),
    };
    (!holds).then(|| format!("{}: {told}", folder.display()))
}

#[test]
fn each_kind_of_untidy_file_gives_its_cost_or_is_refused_with_its_cause() {
    let folders: Vec<PathBuf> =
        std::fs::read_dir("tests/fixtures/cases").unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(folders.len() >= 65);
    assert_eq!(folders.iter().filter_map(|folder| fault_in_case(folder)).collect::<Vec<_>>(), Vec::<String>::new());
}

#[test]
fn a_folder_is_read_without_the_lock_that_excel_leaves_in_it() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy("tests/fixtures/depots.xlsx", folder.path().join("depots.xlsx")).unwrap();
    std::fs::write(folder.path().join("~$depots.xlsx"), [7, 0, 0, 1]).unwrap();
    let price = |path: &str| cost(&format!("evaluate {path} --allocation 1_2_2"));
    assert_eq!(price(folder.path().to_str().unwrap()), price("tests/fixtures/depots.xlsx"));
}

#[test]
fn flags_for_lists_have_no_meaning_for_a_named_instance_but_the_busiest_can_be_kept() {
    assert!(message("solve us10 --where year=2008", 2).contains("--where applies only to a file with a list of"));
    assert!(message("solve us10 --busiest 0", 2).contains("must be between 1 and 3,000"));
    assert!(message("solve us10 --busiest 4", 0).contains("Only the 4 busiest of 10"));
    assert_eq!(json("solve us10 --busiest 4")["allocation"].as_array().unwrap().len(), 4);
}

#[test]
fn a_missing_ap_file_comes_with_its_address() {
    let folder = tempfile::tempdir().unwrap();
    for (name, address) in [("ap20LT", "/data/APdata.zip"), ("ap125LT", "/Data/125lt.txt")] {
        let refusal = command(&format!("solve {name}")).env("HUBLAB_AP_DIR", folder.path()).assert().code(2);
        let told = String::from_utf8_lossy(&refusal.get_output().stderr);
        assert!(told.contains(address) && !told.contains("scripts/"), "{told}");
    }
}
