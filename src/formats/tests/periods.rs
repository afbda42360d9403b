//! Periods from dates, from a column or a matrix for each year, and in Hublab's own files.

use super::*;
use crate::model::Outlook;

const PLACES: (&str, &str) = ("places.csv", "name,x,y\nA,0,0\nB,3,4\n");

fn by(unit: &str) -> [Answer; 1] {
    [Answer::PeriodBy(unit.into())]
}

/// Each period's name, with its flows from A to B and back.
fn periods(instance: &Instance) -> String {
    let parts = instance.parts();
    let each = parts
        .outlook
        .names
        .iter()
        .zip(parts.flows())
        .map(|(name, flow)| format!("{name}:{}/{}", flow[0][1], flow[1][0]));
    Vec::from_iter(each).join(" ")
}

fn list(dates: &str) -> String {
    let rows =
        dates.split('|').zip(0..).map(|(date, row)| format!("{date},{},{}\n", ["A,B", "B,A"][row % 2], 1 << row));
    format!("shipped,from,to,tons\n{}", String::from_iter(rows))
}

#[test]
fn dates_make_the_same_periods_however_they_are_written() {
    for dates in [
        "2030-02-03|2030-11-25|2031-01-04|2031-02-01",
        "2030-02-03 08:10|2030-11-25T09:00:00|2031-01-04 23:59|2031-02-01 00:00",
        "3.2.2030|25.11.2030|4.1.2031|1.2.2031",
        "03/02/30|25/11/30|04/01/31|01/02/31",
        "2/3/2030|11/25/2030|1/4/2031|2/1/2031",
        "20300203|20301125|20310104|20310201",
        "2030-02|2030-11|2031-01|2031-02",
    ] {
        let read = |unit| periods(&noted(&[("export.csv", &list(dates)), PLACES], &by(unit)).0);
        assert_eq!(read("year"), "2030:1/2 2031:4/8", "{dates}");
        assert_eq!(read("quarter"), "2030-Q1:1/0 2030-Q2:0/0 2030-Q3:0/0 2030-Q4:0/2 2031-Q1:4/8", "{dates}");
        assert!(read("month").ends_with("2030-12:0/0 2031-01:4/0 2031-02:0/8"), "{dates}");
    }
    let apart = "year,month,from,to,tons\n2030,Dec,A,B,1\n2031,Jan,A,B,2\n2031,Jan,B,A,4\n";
    assert_eq!(periods(&noted(&[("export.csv", apart), PLACES], &by("month")).0), "2030-12:1/0 2031-01:2/4");
}

#[test]
fn several_years_get_a_note_or_a_question_and_one_year_gets_neither() {
    let years = list("2029-03-01|2030-03-02|2031-03-03");
    let (added, notes) = noted(&[("export.csv", &years), PLACES], &[]);
    assert!(added.flow().values() == [0.0, 5.0, 2.0, 0.0] && notes.contains("2029-03-01 to 2031-03-03"), "{notes}");
    let on_the_page = |text: &str, answers: &[Answer]| {
        let options = ReadOptions { prefers_to_ask: true, ..answering(answers) };
        read(
            &[SourceFile::new("export.csv", text), SourceFile::new(PLACES.0, PLACES.1)],
            &options,
            &Progress::default(),
        )
        .outcome
    };
    let Err(Halt::Ask(question)) = on_the_page(&years, &[]) else { panic!("no question") };
    let totals = question.answers.iter().map(|answer| {
        let instance = on_the_page(&years, std::slice::from_ref(answer)).ok().unwrap().0;
        (instance.parts().outlook.period_count(), instance.total_flow())
    });
    assert_eq!(Vec::from_iter(totals), [(3, 1.0), (1, 4.0), (1, 2.0), (1, 1.0), (1, 7.0)]);
    assert!(on_the_page(&list("2030-07-01|2030-12-02|2031-06-30"), &[]).is_ok());
    assert!(on_the_page("from,to,tons,birth year\nA,B,1,1960\nA,B,2,1990\nB,A,3,1975\n", &[]).is_ok());
}

#[test]
fn an_incomplete_first_or_last_period_is_flagged() {
    let notes = |months: std::ops::Range<usize>| {
        let dates = months
            .flat_map(|month| [3, 14, 27].map(|day| format!("{}-{}-{day},A,B,1\n", 2030 + month / 12, month % 12 + 1)));
        noted(&[("export.csv", &format!("date,from,to,tons\n{}", String::from_iter(dates))), PLACES], &by("year")).1
    };
    assert!(!notes(0..36).contains("incomplete"));
    assert!(notes(6..36).contains("first period, 2030, looks incomplete") && !notes(6..36).contains("last period"));
    assert!(notes(0..27).contains("last period, 2032, looks incomplete") && notes(0..27).contains("76% of it"));
}

#[test]
fn a_column_or_a_matrix_for_each_year_makes_a_period() {
    for text in [
        "from,to,2031,2030\nA,B,3,1\nB,A,,2\n",
        "from,to,tons 2030,rank 2030,tons 2031,rank 2031\nA,B,1,9,3,9\nB,A,2,9,0,9\n",
        "from,to,flow_2030,flow_2031\nA,B,1,3\nB,A,2,0\n",
        "Flows 2030\n,A,B\nA,0,1\nB,2,0\n\nFlows 2031\n,B,A\nB,0,0\nA,3,0\n",
    ] {
        let files = [("export.csv", text), PLACES];
        assert!(asked(&files).contains(&by("year")[0]), "{text}");
        assert_eq!(periods(&noted(&files, &by("year")).0), "2030:1/2 2031:3/0", "{text}");
    }
}

#[test]
fn what_cannot_make_periods_is_refused_with_its_cause() {
    let cases = [
        ("from,to,tons\nA,B,1\n".into(), "year", "found nothing to make periods from"),
        ("year,from,to,tons\n2030,A,B,1\n2031,A,B,1\n".into(), "month", "does not say in which month"),
        (list("2030-01-01|2030-02-02|soon"), "year", "row 4, column 1: found “soon”, but expected a date"),
        (list("2020-01-02|2030-01-02"), "month", "121 periods, but a plan can have 1 to 60"),
        (list("2030-01-01"), "week", "must be year, quarter, month or none"),
    ];
    for (text, unit, cause) in cases {
        let error = with(&[("export.csv", &text), PLACES], &answering(&by(unit))).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_table_of_places_gives_costs_of_change_and_growth() {
    let outlook = |columns: &str, first: &str, second: &str| {
        let places = format!("name,x,y,{columns}\nA,0,0,{first}\nB,3,4,{second}\n");
        let instance = noted(&[("flows.csv", "from,to,flow\nA,B,1\n"), ("places.csv", &places)], &[]).0;
        let Outlook { opening_cost, closing_cost, growth, .. } = instance.parts().outlook.clone();
        [instance.parts().fixed_cost.clone(), opening_cost, closing_cost, growth].map(Option::unwrap_or_default)
    };
    let all = [vec![1.0, 5.0], vec![2.0, 6.0], vec![3.0, 7.0], vec![0.1, -0.05]];
    assert_eq!(outlook("fixed_cost,opening_cost,closing_cost,growth", "1,2,3,0.1", "5,6,7,-0.05"), all);
    assert_eq!(outlook("Hub cost,Opening cost,Closing cost,Growth %", "1,2,3,10", "5,6,7,-5"), all);
    assert_eq!(outlook("growth %", "0.25", "-0.125")[3], [0.0025, -0.00125]);
    assert_eq!(outlook("growth", "10%", "")[3], [0.1, 0.0]);
    // As in the releases, which had no other use for these two.
    assert_eq!(outlook("opening cost,growth", "1,40", "5,12"), [vec![1.0, 5.0], vec![], vec![], vec![]]);
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn an_instance_with_periods_is_saved_whole(seed: u64, size in 1..6usize, count in 0..4usize) {
        let random = &mut Random::new(seed);
        let mut parts = random_instance(size, random).parts().clone();
        if count > 0 {
            let names = ["2031", "1", "=costs, 2030"].map(String::from);
            let period = |name| (name, random_instance(size, random).flow().clone());
            parts = parts.with_periods(Vec::from_iter(names.into_iter().take(count).map(period)));
        }
        let mut list = || random.chance(0.5).then(|| Vec::from_iter((0..size).map(|_| random.unit())));
        (parts.outlook.opening_cost, parts.outlook.closing_cost, parts.outlook.growth) = (list(), list(), list());
        let instance = parts.check().unwrap();
        for (name, text) in [("a.json", json::write(&instance)), ("a.csv", saved_csv::write(&instance))] {
            let read = of(&[(name, &text)]).unwrap();
            prop_assert_eq!(read.parts(), instance.parts(), "{}", text);
        }
    }
}
