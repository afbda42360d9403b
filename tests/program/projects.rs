//! Projects, their scenarios, units and the brief.

use super::*;

const PROJECT: &str = "tests/fixtures/project-v1.hublab";

/// The scenarios of a result, by their names.
fn scenario<'a>(result: &'a Value, name: &str) -> &'a Value {
    result["scenarios"].as_array().unwrap().iter().find(|scenario| scenario["name"] == name).unwrap()
}

#[test]
fn a_project_of_version_1_opens_whole_and_is_written_again_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("copy.hublab");
    command(&format!("convert {PROJECT} --out {}", copy.display())).assert().success();
    assert_eq!(std::fs::read_to_string(copy).unwrap(), std::fs::read_to_string(PROJECT).unwrap());
    let result = json(&format!("solve {PROJECT} --method exact"));
    assert_eq!((&result["terms"]["currency"], &result["terms"]["forbid-hubs"][0]), (&"€".into(), &"Lisbon".into()));
    let picked = json(&format!("solve {PROJECT} --scenario Duo --method exact"));
    assert_eq!(
        (&picked["cost"], &picked["hubs"]),
        (&scenario(&result, "Duo")["cost"], &scenario(&result, "Duo")["hubs"])
    );
    assert_eq!(scenario(&result, "Today")["cost"], cost(&format!("evaluate {PROJECT} --scenario today")));
    assert!(message(&format!("solve {PROJECT} --scenario Trio"), 2).contains("expected “Today” or “Duo”"));
}

#[test]
fn every_command_reads_a_project_with_its_rules() {
    let least = cost(&format!("solve {PROJECT} --method exact"));
    assert_eq!(json(&format!("front {PROJECT} --against longest-spoke --strategy exact"))["points"][0]["cost"], least);
    command(&format!("landscape {PROJECT}")).assert().success();
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    command(&format!("study --instances {PROJECT} --variants exact --runs 1 --out {out}")).assert().success();
    assert!(table(&format!("{out}/runs.csv"))[0].iter().any(|cell| cell.parse() == Ok(least)));
}

#[test]
fn each_check_costs_what_its_own_flags_give() {
    let solve = |flags: &str| json(&format!("solve cab10-a0.4-f100 --method exact {flags}"));
    let result = solve("--checks");
    let is_close = |name: &str, other: Value| {
        (scenario(&result, name)["cost"].as_f64().unwrap() / other["cost"].as_f64().unwrap() - 1.0).abs() < 1e-12
    };
    assert!(is_close("Hub-to-hub rate 20% up", solve("--transfer 0.48")));
    assert!(is_close("Collection rate 20% down", solve("--collection 0.8")));
    assert!(is_close("Hub costs 20% down", solve("--fixed-cost 80")));
    assert!(is_close("Demand 20% up", solve("--flow-scale 1.2")));
    let hubs: Vec<String> = result["hubs"].as_array().unwrap().iter().map(Value::to_string).collect();
    let shutdowns = result["scenarios"].as_array().unwrap().iter().filter(|own| own["purpose"] == "shutdown");
    assert_eq!(shutdowns.clone().count(), hubs.len());
    for shutdown in shutdowns {
        let open: Vec<String> = shutdown["hubs"].as_array().unwrap().iter().map(Value::to_string).collect();
        assert!(open.len() == hubs.len() - 1 && open.iter().all(|hub| hubs.contains(hub)));
        let rerouted = solve(&format!("--require-hubs {} --hubs {}", open.join(","), open.len()));
        assert!(is_close(shutdown["name"].as_str().unwrap(), rerouted));
    }
}

#[test]
fn only_the_allowed_sites_become_hubs() {
    let forbidden = cost("solve cab5-a0.4-f100 --method exact --forbid-hubs 1,4,5");
    assert_eq!(cost("solve cab5-a0.4-f100 --method exact --allow-hubs Baltimore,Boston"), forbidden);
    assert!(forbidden > cost("solve cab5-a0.4-f100 --method exact"));
}

#[test]
fn the_brief_and_the_workbook_have_the_saving_and_the_scenarios_and_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    let project = std::fs::read_to_string(PROJECT).unwrap().replace("Toledo", "<b>Toledo").replace("Duo", "<i>Duo");
    std::fs::write(format!("{out}/own.hublab"), project).unwrap();
    let result =
        json(&format!("solve {out}/own.hublab --method exact --checks --brief {out}/b.html --xlsx {out}/b.xlsx"));
    let saving = scenario(&result, "Today")["difference"].as_f64().unwrap();
    let brief = std::fs::read_to_string(format!("{out}/b.html")).unwrap();
    assert!(brief.replace(',', "").contains(&format!("The result saves €{saving:.2}")), "{brief}");
    assert!(brief.contains("<svg") && brief.contains("No hub is allowed at Lisbon") && brief.contains("€ per t-km"));
    assert!(brief.contains("&lt;i&gt;Duo") && !brief.contains("<b>Toledo") && !brief.contains("<i>Duo"));
    let mut workbook: calamine::Xlsx<_> = calamine::open_workbook(format!("{out}/b.xlsx")).unwrap();
    let sheet = calamine::Reader::worksheet_range(&mut workbook, "Scenarios").unwrap();
    let names: Vec<String> = sheet.rows().map(|row| row[0].to_string()).collect();
    assert!(result["scenarios"].as_array().unwrap().iter().all(|own| names.iter().any(|name| own["name"] == **name)));
}

#[test]
fn a_damaged_project_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("own.hublab");
    for (old, new, cause) in [
        ("\"version\": 1", "\"version\": 9", "version"),
        ("\"today\": [1,", "\"today\": [1,1,", "the network of today has"),
        ("\"hubs\":2", "\"hubs\":\"two\"", "line 7"),
    ] {
        std::fs::write(&path, std::fs::read_to_string(PROJECT).unwrap().replacen(old, new, 1)).unwrap();
        let told = message(&format!("solve {}", path.display()), 2);
        assert!(told.contains("own.hublab") && told.contains(cause), "{told}");
    }
}

#[test]
fn flags_change_a_projects_search_unless_they_choose_another_method() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("searched.hublab");
    let search = r#""search": {"method": "classic", "generations": "7", "seed": "5"}, "specification""#;
    std::fs::write(&path, std::fs::read_to_string(PROJECT).unwrap().replacen("\"specification\"", search, 1)).unwrap();
    let search = |flags: &str| {
        let result = json(&format!("solve {} {flags}", path.display()));
        format!("{} {} {}", result["method"], result["seed"], result["generations"] == 7)
    };
    assert_eq!(search("--time-limit 60"), "\"classic\" 5 true");
    assert_eq!(search("--seed 9 --population 20"), "\"classic\" 9 true");
    assert_eq!(search("--method exact"), "\"exact\" 1 false");
}

#[test]
fn a_study_of_a_project_shows_its_currency() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    command(&format!("study --instances {PROJECT} --variants exact --runs 1 --out {out}")).assert().success();
    for file in ["runs.csv", "summary.csv"] {
        assert_eq!(table(&format!("{out}/{file}"))[0].last().unwrap(), "€", "{file}");
    }
    assert!(std::fs::read_to_string(format!("{out}/report.html")).unwrap().contains(">€"));
}

#[test]
fn a_brief_says_which_dates_the_flows_cover() {
    let folder = tempfile::tempdir().unwrap();
    let [list, brief] = ["list.csv", "brief.html"].map(|name| folder.path().join(name));
    std::fs::write(
        &list,
        "date,from,to,tonnes\n2031-03-04,Bonn,Kiel,5\n2031-01-09,Kiel,Ulm,7\n2031-02-17,Ulm,Bonn,2\n",
    )
    .unwrap();
    command(&format!("solve {} --locate --hubs 1 --brief {}", list.display(), brief.display())).assert().success();
    let brief = std::fs::read_to_string(brief).unwrap();
    assert!(brief.contains("The flows are dated 2031-01-09 to 2031-03-04."), "{brief}");
}

#[test]
fn a_stored_project_keeps_its_dates_and_the_spellings_that_were_merged() {
    let folder = tempfile::tempdir().unwrap();
    let [today, brief] = ["today.csv", "brief.html"].map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&today, "place,hub\nMunich,Munich\nHamburg,Munich\nBerlin,Munich\nCologne,Munich\n").unwrap();
    let result = json(&format!("solve tests/fixtures/project-v1-dates.hublab --today {today} --brief {brief}"));
    assert_eq!(
        scenario(&result, "Today")["cost"],
        cost("evaluate tests/fixtures/project-v1-dates.hublab --allocation 1,1,1,1")
    );
    assert!(std::fs::read_to_string(brief).unwrap().contains("The flows are dated 2031-01-05 to 2031-06-28."));
}

#[test]
fn a_stored_study_keeps_its_units() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().display();
    message(&format!("study --merge tests/fixtures/study-v1-units --out {out}"), 0);
    assert_eq!(table(&format!("{out}/runs.csv"))[0].last().unwrap(), "€");
    let report = std::fs::read_to_string(format!("{out}/report.html")).unwrap();
    assert!(report.contains("€701.69") && report.contains("costs in €"));
}
