//! Studies: repeatable, resumable, and divisible into shards.

use std::fs;

use crate::{command, cost, message, table};

const STUDY: &str =
    "study --instances us10,cab10-a0.4-f100 --variants bcrc,resc:population=20,memetic --runs 3 --generations 5";

fn results(folder: &str) -> Vec<Vec<String>> {
    table(&format!("{folder}/runs.csv")).into_iter().map(|row| row[..4].to_vec()).collect()
}

#[test]
fn cores_and_shards_change_nothing_and_a_seed_repeats_its_run() {
    let root = tempfile::tempdir().unwrap();
    let [whole, first, second, merged] =
        ["whole", "first", "second", "merged"].map(|name| root.path().join(name).display().to_string());
    message(&format!("{STUDY} --threads 1 --out {whole}"), 0);
    message(&format!("{STUDY} --shard 1/2 --out {first}"), 0);
    message(&format!("{STUDY} --shard 2/2 --out {second}"), 0);
    message(&format!("study --merge {first} {second} --out {merged}"), 0);
    assert_eq!((results(&whole).len(), results(&first).len()), (18, 9));
    assert_eq!(results(&whole), results(&merged));
    assert_eq!(results(&whole)[4][..3], ["us10", "resc:population=20", "2"]);
    assert_eq!(
        results(&whole)[4][3],
        cost("solve us10 --crossover resc --population 20 --generations 5 --seed 2").to_string()
    );
    assert!(message(&format!("{STUDY} --seed 9 --out {whole}"), 2).contains("a different study"));
}

#[test]
fn a_stored_study_that_was_cut_off_goes_on_and_repeats_no_run() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().display().to_string();
    let journal = fs::read_to_string("tests/fixtures/study-v1/journal/1-of-1.jsonl").unwrap();
    fs::create_dir(format!("{folder}/journal")).unwrap();
    fs::copy("tests/fixtures/study-v1/plan.json", format!("{folder}/plan.json")).unwrap();
    fs::write(format!("{folder}/journal/1-of-1.jsonl"), &journal[..journal.len() - 20]).unwrap();
    assert!(message(&format!("study --out {folder}"), 0).contains("3 runs are finished already, and 1 is left"));
    let rows = table(&format!("{folder}/runs.csv"));
    assert_eq!(rows.iter().filter(|row| journal.contains(&format!("\"seconds\":{}", row[4]))).count(), 3);
    assert!(rows.len() == 4 && rows.iter().all(|row| journal.contains(&format!("\"cost\":{}", row[3]))));
}

#[test]
fn a_file_of_the_users_is_never_taken_for_a_result() {
    for name in ["runs.csv", "summary.csv", "summary.tex", "report.html"] {
        let folder = tempfile::tempdir().unwrap();
        let own = folder.path().join(name);
        fs::write(&own, "mine").unwrap();
        message(&format!("{STUDY} --out {}", folder.path().display()), 2);
        assert_eq!(fs::read_to_string(&own).unwrap(), "mine", "{name}");
    }
}

#[test]
fn an_algorithm_that_often_finds_no_network_is_not_called_the_better() {
    let folder = tempfile::tempdir().unwrap();
    // Within one generation, the tight capacities defeat some seeds of the memetic GA.
    let study = "study --instances postal30-s1-t100 --variants memetic:generations=1,bcrc:generations=20 --runs 12";
    let output = command(study).arg("--out").arg(folder.path()).assert().success().get_output().stdout.clone();
    let rows = table(&folder.path().join("runs.csv").display().to_string());
    let failures = rows.iter().filter(|row| row[1].starts_with("memetic") && row[3].is_empty()).count();
    let words = String::from_utf8_lossy(&output);
    assert!(words.contains(&format!("memetic:generations=1 found no network in {failures} of 12 runs")), "{words}");
    assert!(!words.contains("memetic:generations=1 did better"), "{words}");
}

#[test]
fn a_result_that_cannot_be_written_is_noticed_before_any_run() {
    let root = tempfile::tempdir().unwrap();
    let folder = root.path().display().to_string();
    message(&format!("{STUDY} --shard 1/2 --out {folder}"), 0);
    let report = root.path().join("report.html");
    fs::write(&report, "handed in").unwrap();
    let mut permissions = fs::metadata(&report).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&report, permissions).unwrap();

    assert!(message(&format!("{STUDY} --shard 2/2 --out {folder}"), 2).contains("report.html"));
    assert_eq!(fs::read_to_string(&report).unwrap(), "handed in");
    assert!(!root.path().join("journal/2-of-2.jsonl").exists());
    let names = fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().file_name());
    assert_eq!(names.filter(|name| name.to_string_lossy().ends_with(".part")).count(), 0);
}

#[test]
fn a_study_reports_only_the_settings_that_it_ran_and_notes_the_others() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    let words = "study --instances us10 --variants bcrc,mcec --strategy nsga2 --population 20 --generations 2 --runs 1";
    assert!(message(&format!("{words} --out {out}"), 0).contains("No algorithm uses the setting “strategy nsga2”"));
    let report = std::fs::read_to_string(folder.path().join("report.html")).unwrap();
    assert!(report.contains("population 20") && !report.contains("nsga2"));
}

#[test]
fn flags_override_a_plan_even_with_their_default_values() {
    let folder = tempfile::tempdir().unwrap();
    let [center, median] = ["center", "median"].map(|name| folder.path().join(name).display().to_string());
    let problem = "cab10-a0.4-f0 --hubs 2";
    let study = format!("study --instances {problem} --variants exact --runs 1");
    message(&format!("{study} --objective longest-trip --multiple --out {center}"), 0);
    message(&format!("study --plan {center}/plan.json --objective cost --multiple=false --out {median}"), 0);
    let found: f64 = table(&format!("{median}/runs.csv"))[0][3].parse().unwrap();
    assert!((found - crate::cost(&format!("solve {problem}"))).abs() < 0.01);
    // The folder's own study goes on, as it did when the flag had no effect.
    assert!(message(&format!("study --objective cost --out {center}"), 0).contains("--objective cost is ignored"));
}

#[test]
fn a_starting_network_that_is_left_out_gets_a_note() {
    let start = "--start 1_1_1_1_1_1_1_1_1_1";
    for method in ["classic --generations 1", "memetic", "exact"] {
        let note = message(&format!("solve cab10-a0.4-f0 --hubs 2 --method {method} {start}"), 0);
        assert!(note.contains("has 1 hub, but the problem asks for exactly 2, so it is ignored"), "{note}");
    }
    assert!(message(&format!("solve us10 {start}"), 0).contains("overloads a hub, so it is ignored"));
    assert_eq!(message(&format!("solve cab10-a0.4-f0 --hubs 1 {start}"), 0), "");
    let folder = tempfile::tempdir().unwrap();
    let study = format!("study --instances cab10-a0.4-f0 --variants memetic:hubs=1,memetic:hubs=2 --runs 1 {start}");
    let notes = message(&format!("{study} --out {}", folder.path().display()), 0);
    assert_eq!(notes.matches("so it is ignored").count(), 1);
}
