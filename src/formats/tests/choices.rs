//! Answers and filters that choose among rows, places and tables.

use super::*;

const PLACES: (&str, &str) = ("nodes.csv", "name,x,y\nA,0,0\nB,30,0\nC,0,40\n");
const BY_YEAR: &str = "from,to,flow 2030,flow 2031\nA,B,10,10\nB,C,1,1\nC,A,1,900\n";

fn by_year() -> Answer {
    Answer::PeriodBy("year".into())
}

fn filtered(filter: &str, add_up: bool) -> ReadOptions {
    ReadOptions { filters: vec![filter.into()], add_up, ..ReadOptions::default() }
}

#[test]
fn the_busiest_places_are_those_of_the_flows_as_they_are_built() {
    let list = ("flows_jan.csv", "from,to,flow\nA,B,50\nB,C,6\nC,A,7\n");
    let matrix = ("flows_feb.csv", ",A,B,C\nA,0,1,900\nB,1,0,1\nC,900,1,0\n");
    let cases = [
        (vec![("flows.csv", BY_YEAR)], by_year()),
        (vec![list, matrix], Answer::AddUp),
        (vec![("flows.csv", "from,to,flow\nA,C,100\nB,C,6\nB,A,7\nA,C,-100\nC,A,-100\n")], Answer::SkipNegative),
        (vec![("flows.csv", "from,to,flow\nA,B,500\nB,C,100\nC,A,2.500\n")], Answer::WholeFlows),
    ];
    for (files, answer) in cases {
        let (instance, _) = noted(&[&files[..], &[PLACES]].concat(), &[answer, Answer::Busiest(2)]);
        assert_eq!([0, 1].map(|node| instance.label(node)), ["A", "C"], "{files:?}");
    }
}

#[test]
fn flows_that_belong_to_no_period_are_named() {
    let files = [("north.csv", BY_YEAR), ("south.csv", BY_YEAR), PLACES];
    let (one, notes) = noted(&files, &[by_year()]);
    assert!(notes.contains("do not use the flows in") && notes.contains("south"), "{notes}");
    let (both, notes) = noted(&files, &[by_year(), Answer::AddUp]);
    assert!(!notes.contains("do not use"), "{notes}");
    assert_eq!((one.flow()[0][1], both.flow()[0][1]), (10.0, 20.0));
}

#[test]
fn a_list_without_the_filtered_column_is_not_added_up() {
    let files = [
        ("a.csv", "from,to,flow,mode\nA,B,5,road\nB,C,6,rail\n"),
        ("b.csv", "from,to,flow,type\nA,B,50,road\nB,C,7,rail\n"),
        PLACES,
    ];
    let error = with(&files, &filtered("mode=road", true)).unwrap_err().to_string();
    assert!(error.contains("b.csv") && error.contains("no column “mode”"), "{error}");
}

#[test]
fn a_filter_reads_dates_as_periods_do() {
    for (dates, filter) in [
        (["01/01/2031", "02/01/2031", "03/01/2031"], "shipped=2031-02"),
        (["3 Apr 2030", "4 May 2031", "4 May 2032"], "shipped=2031"),
    ] {
        let [first, second, third] = dates;
        let list = format!("shipped,from,to,flow\n{first},A,B,1\n{second},B,C,2\n{third},C,A,4\n");
        assert_eq!(with(&[("flows.csv", &list), PLACES], &filtered(filter, false)).unwrap().total_flow(), 2.0);
    }
}

#[test]
fn positions_beside_a_whole_instance_say_what_they_change() {
    let saved = json::write(&of(&[("flows.csv", FLOWS), ("nodes.csv", NODES)]).unwrap());
    let moved = ("nodes.csv", "name,x,y\nÅrhus,0,0\nKöln,30,40\nNîmes,0,120\n");
    let (instance, notes) = noted(&[("a.json", &saved), moved], &[]);
    assert!(instance.distance()[0][1] == 5.0 && notes.contains("change only the map"), "{notes}");
}
