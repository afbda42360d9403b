use std::collections::BTreeSet;

use super::*;
use crate::model::Network;
use crate::model::fixtures::close;
use crate::run::{Method, NEVER, Run, Snapshot};

fn homework(query: &str) -> Result<Homework> {
    Homework::take_from(&mut Address::parse(&format!("#/homework?{query}"))?)
}

fn own_problem(homework: &Homework, name: &str) -> Problem {
    let set = Problem::new(crate::named(&homework.wish.name).unwrap(), homework.wish.terms.clone()).unwrap();
    Student::new(name).unwrap().problem(homework, &set).unwrap()
}

fn finished(problem: &Problem, settings: &Settings) -> Snapshot {
    let mut run = Run::new(problem, settings).unwrap();
    run.finish(NEVER, |_| {}).unwrap();
    run.snapshot()
}

fn proof(problem: &Problem) -> Snapshot {
    finished(problem, &Settings { method: Method::Exact, ..Settings::default() })
}

fn recomputed(hand_in: &HandIn) -> f64 {
    let problem = own_problem(&hand_in.homework, hand_in.student.name());
    match (&hand_in.answer, hand_in.homework.exercise) {
        (Answer::Design(network), _) => problem.instance().plain_cost(network),
        (Answer::Settings(settings), Exercise::Tune { budget }) => {
            let runs = runs_within(budget, settings).unwrap();
            runs.iter().map(|run| finished(&problem, run).best.unwrap().cost).sum::<f64>() / runs.len() as f64
        }
        _ => unreachable!(),
    }
}

fn paper(file: &str, text: &str) -> Paper {
    let hand_in = HandIn::read(text.as_bytes());
    let mark = hand_in.as_ref().ok().map(|hand_in| {
        let problem = own_problem(&hand_in.homework, hand_in.student.name());
        Mark::new(&problem, &hand_in.answer, recomputed(hand_in), &proof(&problem))
    });
    Paper { file: file.into(), hand_in, mark }
}

const DESIGN: &str = include_str!("../../../tests/fixtures/design-v1.homework.json");
const TUNE: &str = include_str!("../../../tests/fixtures/tune-v1.homework.json");

#[test]
fn the_files_of_version_1_open_whole_and_their_results_repeat() {
    let hand_ins = [DESIGN, TUNE].map(|text| HandIn::read(text.as_bytes()).unwrap());
    let results = hand_ins.each_ref().map(|hand_in| [recomputed(hand_in), hand_in.result]);
    assert!(results.iter().all(|&[now, stated]| close(now, stated)), "{results:?}");
    assert_eq!(hand_ins.map(|hand_in| hand_in.write()), [DESIGN, TUNE]);
}

#[test]
fn a_link_that_is_cut_anywhere_is_refused() {
    let query = "form=1&task=tune&budget=5000&title=Week+3&instance=us12&transfer=0.5&code=104711";
    assert_eq!(homework(query).unwrap().address().link(), format!("#/homework?{query}"));
    assert!((0..query.len()).all(|end| homework(&query[..end]).is_err()));
    assert!(homework(&query.replace("form=1", "form=2")).unwrap_err().to_string().contains("newer"));
}

#[test]
fn students_have_optima_of_their_own_however_they_spell_their_names() {
    let set = homework("form=1&task=design&instance=cab25-a0.4-f100&code=100001").unwrap();
    let optimum = |number: usize| proof(&own_problem(&set, &number.to_string())).best.unwrap().network.hubs();
    assert!((0..20).map(optimum).collect::<BTreeSet<_>>().len() >= 12);
    assert_eq!(own_problem(&set, " Élève  7").instance(), own_problem(&set, "e\u{301}le\u{300}ve 7").instance());
    assert_ne!(own_problem(&set, "7").instance(), own_problem(&Homework { code: 2, ..set }, "7").instance());
}

#[test]
fn with_capacities_every_student_has_the_same_loads() {
    let set = homework("form=1&task=design&instance=us12&code=100001").unwrap();
    let base = crate::named("us12").unwrap();
    let own = own_problem(&set, "7");
    assert!(base.outflow().iter().zip(own.instance().outflow()).all(|(&before, &now)| close(before, now)));
    assert_ne!(base.flow(), own.instance().flow());
}

#[test]
fn a_tuning_keeps_within_its_budget_and_cannot_bring_a_network_along() {
    let with = |population| runs_within(1000, &Settings { population, ..Settings::classic() });
    assert_eq!([300, 1000].map(|population| with(population).unwrap()[0].generations), [Some(2), Some(0)]);
    assert!(with(1001).is_err());
    let start = Some(Network::built(vec![0; 3]));
    assert!(
        runs_within(1000, &Settings { start, ..Settings::classic() })
            .unwrap_err()
            .to_string()
            .starts_with("start is not")
    );
}

#[test]
fn bad_files_are_named_with_their_cause_and_the_rest_are_marked() {
    let honest = HandIn::read(DESIGN.as_bytes()).unwrap();
    let other = |name: &str| HandIn { student: Student::new(name).unwrap(), ..honest.clone() };
    let overloaded = HandIn { answer: Answer::Design(Network::built(vec![0; 12])), ..other("2") };
    let papers = [
        paper("foreign.json", TUNE),
        paper("honest.json", DESIGN),
        paper("copied.json", &other("=1+1").write()),
        paper("overloaded.json", &overloaded.write()),
        paper("cut.json", &DESIGN[..100]),
        paper("essay.pdf", "%PDF-1.7"),
        paper("later.json", &DESIGN.replace("\"version\": 1", "\"version\": 2")),
    ];
    let homeworks = homeworks_among(&papers);
    assert_eq!(homeworks[0], (honest.homework.clone(), 3));
    let csv = table(&papers, Some(&honest.homework), |_| true).csv();
    let line = |file: &str| csv.lines().find(|line| line.contains(file)).unwrap();
    let expected = [
        ("foreign.json", "another homework"),
        ("copied.json", "The file claims"),
        ("overloaded.json", "overloads a hub"),
        ("cut.json", "at line 5"),
        ("essay.pdf", "not a homework file"),
        ("later.json", "newer Hublab"),
    ];
    for (file, words) in expected {
        assert!(line(file).contains(words), "{}", line(file));
    }
    assert!(line("honest.json").ends_with(",,honest.json") && !line("copied.json").starts_with('='));
    let gap = |place: usize| papers[place].mark.clone().unwrap().unwrap().gap();
    assert!(gap(1).is_some_and(|gap| gap >= 0.0) && gap(3).is_none());
}
