//! Homework in which students write a script: what they may hand in, and the runs that judge it.

use super::{CODES, Homework, Student};
use crate::error::Result;
use crate::model::{Problem, none_found};
use crate::run::{Settings, Snapshot, Stop};
use crate::script::{Function, Script};
use crate::state::workshop::settings_for_short_runs;
use crate::text::{duration, listed};

/// What a homework can ask for. A fitness strategy needs two objectives, and a homework has one.
pub(crate) const KINDS: [Function; 4] = [Function::Crossover, Function::Mutate, Function::Select, Function::Search];
/// Marking makes so many runs of each script, each with another seed and on another variation of the instance.
pub(crate) const MARKING_RUNS: u64 = 20;
/// One slow script must not hold up the marking. On 25 nodes, a crossover takes about a hundredth of this.
const SECONDS_PER_EVALUATION: f64 = 0.004;

const ANSWER_TITLE: &str = "Homework ";

/// `a crossover`, where the homework asks for one kind.
pub(crate) fn in_words(kind: Option<Function>) -> String {
    kind.map_or("an operator or a search".into(), |kind| format!("a {}", kind.noun()))
}

/// One run of a script. Fails where it defines anything that the homework does not ask for.
pub(crate) fn run_of(script: &Script, kind: Option<Function>, budget: usize, seed: u64) -> Result<Settings> {
    script.check()?;
    let is_allowed = |function: &&Function| kind.map_or(KINDS.contains(function), |kind| kind == **function);
    let others =
        listed(script.functions().iter().filter(|own| !is_allowed(own)).map(|own| format!("`{}`", own.name())), "and");
    if !others.is_empty() {
        return Err(script
            .fault(None, format!("The homework asks only for {}, but the script defines {others}.", in_words(kind))));
    }
    let time_limit = Some(SECONDS_PER_EVALUATION * budget as f64);
    Ok(Settings { seed, time_limit, ..settings_for_short_runs(budget).with_script(script.clone()) })
}

/// The result of such a run. One that ran out of time has none, since that would depend on the computer.
pub(crate) fn result_of(script: &Script, run: &Snapshot) -> Result<f64> {
    if run.progress.stop == Some(Stop::TimeLimit) {
        let limit = duration(run.progress.time_limit.unwrap_or(0.0));
        return Err(script.fault(None, format!("One run may take at most {limit}, and this script needs longer.")));
    }
    run.best.as_ref().map(|best| best.value).ok_or_else(none_found)
}

/// What every script is marked on with this seed. Nobody has seen it, so an answer that was learnt by heart is no use.
pub(crate) fn marking_problem(homework: &Homework, set: &Problem, seed: u64) -> Result<Problem> {
    Student::new(&format!("marking {seed}"))?.problem(homework, set)
}

/// The name under which the browser keeps a student's script among their others.
pub(crate) fn script_name(homework: &Homework, student: &Student) -> String {
    let title = format!("{ANSWER_TITLE}{} {}", homework.code, student.identity());
    Script::new("", "").titled(&title, |_| false).name().into()
}

/// Whether a script has such a name, by which its homework finds it.
pub(crate) fn is_an_answer(script: &Script) -> bool {
    let code = script.title().strip_prefix(ANSWER_TITLE).and_then(|rest| rest.split_once(' ')?.0.parse().ok());
    code.is_some_and(|code| CODES.contains(&code))
}

#[cfg(all(test, feature = "scripts"))]
mod tests {
    use super::super::{Answer, Exercise, HandIn, Mark, Paper, table};
    use super::*;
    use crate::run::Progress;
    use crate::script::examples::Example;

    fn hand_in() -> HandIn {
        HandIn::read(include_bytes!("../../../tests/fixtures/write-v1.homework.json")).unwrap()
    }

    #[test]
    fn a_stored_hand_in_opens_whole_and_is_written_back() {
        let hand_in = hand_in();
        assert_eq!(hand_in.homework.exercise, Exercise::Write { kind: Some(Function::Crossover), budget: 1000 });
        assert!(matches!(&hand_in.answer, Answer::Script(script) if script.functions() == [Function::Crossover]));
        assert!(is_an_answer(&Script::new(&script_name(&hand_in.homework, &hand_in.student), "")));
        assert!(!is_an_answer(&Script::new("Homework 2 again", "")));
        assert_eq!(HandIn::read(hand_in.write().as_bytes()), Ok(hand_in));
    }

    #[test]
    fn a_script_may_define_only_what_is_asked_for_and_must_end_in_time() {
        let [crossover, search, score] =
            ["mcec", "hill-climbing", "chebyshev"].map(|name| Example::named(name).unwrap().script());
        let is_taken = |script, kind| run_of(script, kind, 1000, 1).is_ok();
        assert!(
            is_taken(&crossover, Some(Function::Crossover)) && is_taken(&crossover, None) && is_taken(&search, None)
        );
        assert!(!is_taken(&search, Some(Function::Crossover)) && !is_taken(&score, None));
        let late = Snapshot {
            progress: Progress { stop: Some(Stop::TimeLimit), ..Progress::default() },
            ..Snapshot::default()
        };
        assert!(result_of(&search, &late).unwrap_err().to_string().contains("needs longer"));
    }

    #[test]
    fn the_class_is_ranked_with_shared_places_and_a_faulty_script_comes_last() {
        let files = ["A", "B", "C", "D"]
            .map(|name| (name.into(), Ok(HandIn { student: Student::new(name).unwrap(), ..hand_in() })));
        let mut papers = Paper::all_of(files.into(), 0.0, None);
        let fault = Script::new("a", "").fault(Some(2), "It fails.");
        let marks = [Err(fault), Ok(12.0), Ok(11.0), Ok(11.0)];
        for (paper, mark) in papers.iter_mut().zip(marks) {
            paper.mark = Some(mark.map(|result| Mark::of_script(result, 10.0, true, 77)));
            assert_eq!(Paper::read(&paper.key, &paper.write()).as_ref(), Some(&*paper));
        }
        let csv = table(&papers, Some(&hand_in().homework), |_| true).csv();
        let places: Vec<String> = csv.lines().skip(1).map(|line| line.split(',').take(2).collect()).collect();
        assert_eq!(places, ["1C", "1D", "3B", "A"]);
    }
}
