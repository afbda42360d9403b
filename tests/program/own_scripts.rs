//! Users' own scripts on the command line.

use tempfile::TempDir;

use super::{command, json, message, table};

const CAB: &str = "cab15-a0.4-f100";

fn example(name: &str) -> String {
    format!("www/scripts/{name}.star")
}

/// A script in a folder of its own, and its path.
fn written(text: &str) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Mine.star");
    std::fs::write(&path, text).unwrap();
    (folder, path.display().to_string())
}

#[test]
fn a_script_chooses_its_method_and_repeats_the_librarys_run() {
    for (name, method) in [("shared-hubs", "classic"), ("simulated-annealing", "script")] {
        let file = example(name);
        let solved = json(&format!("solve {CAB} --script {file} --evaluations 900 --seed 4"));
        assert_eq!((&solved["method"], &solved["script"]), (&method.into(), &file.as_str().into()));
        let mut settings =
            hublab::Settings::classic().with_script(hublab::Script::new(name, &std::fs::read_to_string(file).unwrap()));
        (settings.evaluations, settings.seed) = (Some(900), 4);
        let expected = hublab::solve(&hublab::named(CAB).unwrap(), &settings).unwrap();
        assert_eq!(solved["cost"].as_f64(), Some(expected.value));
    }
}

#[test]
fn a_scripted_strategy_gives_the_front_of_its_built_in_twin() {
    let points =
        |flags: &str| json(&format!("front postal12-s1 --generations 5 --population 30 {flags}"))["points"].clone();
    assert_eq!(points(&format!("--script {}", example("pareto-ranking"))), points("--strategy pareto"));
}

#[test]
fn a_script_that_would_never_be_called_is_refused() {
    let [score, search, crossover] = ["chebyshev", "hill-climbing", "mcec"].map(example);
    assert!(message(&format!("solve {CAB} --script {score}"), 2).contains("is for two objectives"));
    assert!(message(&format!("front postal12-s1 --script {search}"), 2).contains("is for one objective"));
    assert!(message(&format!("solve {CAB} --script {crossover} --method tabu"), 2).contains("never call it"));
    assert!(message(&format!("solve {CAB} --script missing.star"), 2).contains("missing.star"));
}

#[test]
fn output_goes_to_standard_error_and_no_result_replaces_the_script() {
    let (_folder, file) = written("def search():\n    print('hello', p)\n    cost(random_network())");
    assert_eq!(json(&format!("solve {CAB} --script {file}"))["stopped_by"], "script-ended");
    assert_eq!(message(&format!("solve {CAB} --hubs 2 --script {file}"), 0), "hello 2\n");
    assert!(message(&format!("solve {CAB} --script {file} --svg {file}"), 2).contains("would replace it"));
}

#[test]
fn whatever_a_script_does_the_command_exits_with_2_and_names_it() {
    let deep_list = "x = []\n    for i in range(3000000): x = [x]\n    return str(x)";
    for (body, cause) in [
        ("while True: pass", "line 2: Starlark has no `while`"),
        ("return [0] * 2000000000", "memory"),
        (&format!("return {}1", "-".repeat(19_000)), ""),
        (deep_list, ""),
        // Counting to this takes no steps, so only the clock can end it.
        ("return [max(range(2000000000)) for _ in range(900)]", "10 seconds"),
    ] {
        let (_folder, file) = written(&format!("def mutate(a):\n    {body}\n"));
        let said = message(&format!("solve {CAB} --script {file}"), 2);
        assert!(said.contains(&format!("error: {file}")) && said.contains(cause), "{said}");
    }
}

#[test]
fn a_study_keeps_the_text_that_it_ran() {
    let (folder, file) = written(&std::fs::read_to_string(example("shared-hubs")).unwrap());
    let out = folder.path().join("out").display().to_string();
    let study =
        format!("study --instances {CAB} --variants {file}:population=50,mcec --runs 2 --evaluations 600 --out {out}");
    command(&format!("{study} --shard 1/2")).assert().success();
    std::fs::write(&file, "def crossover(a, b):\n    return a").unwrap();
    assert!(message(&study, 2).contains("a different study"));
    std::fs::remove_file(&file).unwrap();
    command(&format!("study --out {out}")).assert().success();
    let rows = table(&format!("{out}/runs.csv"));
    assert_eq!(rows.iter().filter(|row| row[1] == format!("{file}:population=50")).count(), 2);
}

#[test]
fn a_stored_plan_with_a_script_runs() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    command(&format!("study --plan tests/fixtures/study-v1-scripts.json --out {out}")).assert().success();
    assert_eq!(table(&format!("{out}/runs.csv")).len(), 4);
}
