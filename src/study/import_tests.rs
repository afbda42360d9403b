//! Imported runs, from their file to the study's conclusion.

use super::import::{Import, Importer, Priced};
use super::*;
use crate::error::Result;
use crate::formats::{SourceFile, runs};
use crate::model::Problem;
use crate::plot::study::{Kind, charts};
use crate::run::NEVER;

/// Its optimum is published, and a star around node 4 costs more.
const TEN: &str = "cab10-a0.4-f100";
const STAR: &str = "4 4 4 4 4 4 4 4 4 4";

fn optimum() -> crate::Solved {
    let settings = crate::Settings { method: crate::Method::Exact, ..crate::Settings::default() };
    crate::solve(&crate::named(TEN).unwrap(), &settings).unwrap()
}

fn import(plan: &Plan, text: &str) -> Result<Import> {
    let file = runs::read(&SourceFile::new("runs.csv", text))?;
    let mut importer = Importer::new(plan, &file.name, file.has_second_objective);
    for (word, runs) in &file.instances {
        let name = plan.instance_called(word).unwrap();
        let problem = Problem::specified(crate::named(&name)?, plan.specification.clone())?;
        let priced = Priced::new(&file.name, runs, &problem, importer.has_two_objectives())?;
        let proven = importer.proof(&problem).map(|settings| problem.solve(&settings).unwrap().value);
        importer.add(&name, &problem, priced, proven);
    }
    importer.finish()
}

fn with_import(mut plan: Plan, text: &str) -> Plan {
    plan.add_import(import(&plan, text).unwrap());
    plan.take_instances_of_imports();
    plan
}

#[test]
fn networks_are_priced_anew_and_several_rows_are_a_runs_improvements() {
    let best = optimum();
    let text = format!(
        "Instance;Variant;Seed;Allocation;Cost;Evaluations;Seconds\n\
         CAB10-a0.4-f100;mine;7;{};{};90;0,5\n\
         CAB10-a0.4-f100;mine;7;{STAR};1,5;10;0,1\n\
         CAB10-a0.4-f100;mine;3;[{}];2,5;;\n",
        best.network,
        format!("{:.2}", best.value).replace('.', ","),
        STAR.replace(' ', ", ")
    );
    let plan = with_import(Plan::default(), &text);
    let star = crate::named(TEN).unwrap().plain_cost(&crate::Network::built(vec![3; 10]));
    let note = format!(
        "runs.csv, row 3: the file gives a cost of 1.50, but Hublab computes {}. The figures also differ in 1 other row. \
         Hublab uses its own figures.",
        crate::text::amount(star)
    );
    assert_eq!(plan.notes_on_imports(), [note]);
    let results = Results::new(&Plan::read("plan.json", &plan.write()).unwrap(), &[]);
    let [third, seventh] = &results.records[..] else { panic!() };
    assert_eq!((third.imported_seed, third.is_hit(), third.time()), (Some(3), false, None));
    assert!(seventh.is_hit() && seventh.evaluations == Some(90) && seventh.found_after == 0.5);
    assert!((seventh.cost_at(Work::Evaluations, 89.0).unwrap() - star).abs() < 1e-6);
}

#[test]
fn a_network_that_breaks_a_rule_is_a_failed_run_and_the_optimum_is_proven_where_none_is_published() {
    let mut plan = Plan::default();
    plan.specification.hubs = Some(2);
    let text =
        format!("instance,variant,seed,allocation\n{TEN},a,1,{STAR}\n{TEN},a,2,\n{TEN},a,3,1 4 4 4 4 4 4 4 4 4\n");
    let plan = with_import(plan, &text);
    assert!(
        plan.notes_on_imports()[0]
            .starts_with("runs.csv, row 2: the network has 1 hub, but the problem asks for exactly 2.")
    );
    let results = Results::new(&plan, &[]);
    let cell = &results.summary().cells[0];
    let problem = Problem::new(crate::named(TEN).unwrap()).hubs(2);
    let enumerated =
        crate::model::fixtures::every_set(&problem).into_iter().map(|(_, value)| value).fold(f64::MAX, f64::min);
    assert_eq!((cell.runs.len(), cell.failures.len()), (1, 2));
    assert!((cell.best_known().unwrap() - enumerated).abs() < 1e-6 && cell.runs[0].gap > 0.0);
}

#[test]
fn a_bad_row_is_named_with_its_cause() {
    for (row, words) in [
        ("a,1,4 4 4", "runs.csv, row 4: the allocation has 3 entries"),
        ("a,1,3 3 3 3 3 3 3 3 3 0", "runs.csv, row 4: entry 10 of the allocation is 0"),
        (
            "a,1,2 4 4 4 4 4 4 4 4 4",
            "runs.csv, row 4: the allocation sends node 1 to node 2, but that node is not a hub",
        ),
        ("a,x,4", "runs.csv, row 4, column 3: found “x”, but expected a seed"),
        (",1,4", "runs.csv, row 4, column 2: found nothing, but expected the name of an algorithm"),
        ("a,1,4,4,4", "runs.csv, row 4: this row has more fields than the header"),
    ] {
        let text = format!("instance,variant,seed,allocation\n{TEN},a,0,{STAR}\n\n{TEN},{row}\n");
        let error = import(&Plan::default(), &text).unwrap_err().to_string();
        assert!(error.starts_with(words), "{error}");
    }
    let error = import(&Plan::default(), "instance,variant,seed,cost\nus10,a,1,5\n").unwrap_err().to_string();
    assert!(error.starts_with("runs.csv, row 1: there is no column allocation"), "{error}");
    assert!(runs::starts("instance,variant,seed,cost\n") && !runs::starts("name,x,y,seed\n"));
}

#[test]
fn imported_runs_join_the_studys_own_in_every_plot_and_test() {
    let rows: String = (0..12).map(|seed| format!("{TEN},bcrc,{seed},{STAR},500,0.25\n")).collect();
    let mut own = Plan { algorithms: vec!["bcrc".into(), "tabu".into()], ..Plan::default() };
    own.settings.evaluations = Some(1000);
    let plan = with_import(own, &format!("instance,variant,seed,allocation,evaluations,seconds\n{rows}"));
    let problem = Problem::new(crate::named(TEN).unwrap());
    let records: Vec<Record> =
        (0..plan.len()).map(|job| plan.job(job).unwrap().run(&problem, NEVER).unwrap()).collect();
    let results = Results::new(&plan, &records);
    let summary = results.summary().in_plain_words();
    assert_eq!(summary.names, ["BCRC", "Tabu search", "bcrc (imported)"]);
    assert_eq!(summary.seeds(), "Seeds 1 to 10, and 12 imported runs");
    let comparison = Comparison::new(&summary);
    assert!(comparison.beats(0, 2) && comparison.conclusion.ends_with("only the 30 of 32 that can be paired."));
    assert!(Kind::all_of(&summary).contains(&Kind::Ranks));
    for (title, chart) in charts(&summary) {
        assert!(
            crate::plot::svg(&chart, crate::plot::Look::paper(900.0, 500.0)).contains("bcrc (imported)"),
            "{title}"
        );
    }

    let mut changed = plan.clone();
    assert!(plan.notes_on_imports().is_empty());
    changed.settings.evaluations = Some(400);
    assert!(changed.notes_on_imports()[0].ends_with("made up to 500 evaluations, but the others may make only 400."));
    changed.specification.hubs = Some(3);
    assert!(changed.notes_on_imports()[0].contains("priced for a different problem"));
    assert_eq!(Results::new(&changed, &[]).plan.algorithms.len(), 2);
}

#[test]
fn with_a_second_objective_the_rows_of_a_run_are_its_front() {
    let problem = Problem::new(crate::named("postal10-s1").unwrap());
    let front = problem.front(&crate::Settings::default()).unwrap().points;
    let rows: String =
        front.iter().rev().map(|point| format!("postal10-s1,mine,1,{},{}\n", point.network, point.time)).collect();
    let plan = with_import(Plan::default(), &format!("instance,variant,seed,allocation,second\n{rows}{rows}"));
    let results = Results::new(&plan, &[]);
    assert!(results.summary().two_objectives && plan.notes_on_imports().is_empty());
    assert_eq!(results.records[0].front, front.iter().map(|point| (point.cost, point.time)).collect::<Vec<_>>());
}
