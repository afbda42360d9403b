//! Lists of shipments and trips, pivot tables, and how their places are matched.

use super::*;
use crate::formats::preview::Basis;

/// On a line, so that a distance is a difference of x.
const PLACES: (&str, &str) = ("places.csv", "name,x,y\nA,0,0\nB,10,0\nC,30,0\nD,70,0\n");
pub(super) const ORDERS: &str = "order,year,mode,from,to,tons,cost\n\
    101,2030,rail,A,B,5,50\n102,2031,road,A,B,2,20\n103,2031,rail,B,A,8,80\n104,2031,air,B,C,30,600\n\
    105,2030,road,C,B,3,60\n106,2031,road,A,C,2,60\n107,2031,rail,C,A,4,120\n";

/// Each flow that is not 0, as in `AB7`.
fn flows(instance: &Instance) -> String {
    let pairs = (0..instance.size()).flat_map(|from| (0..instance.size()).map(move |to| (from, to)));
    let flows = pairs.filter(|&(from, to)| instance.flow()[from][to] > 0.0);
    flows
        .map(|(from, to)| format!("{}{}{}", instance.label(from), instance.label(to), instance.flow()[from][to]))
        .collect::<Vec<_>>()
        .join(" ")
}

fn beside_places(text: &str, answers: &[Answer]) -> (String, String) {
    let (instance, notes) = noted(&[("export.csv", text), PLACES], answers);
    (flows(&instance), notes)
}

fn role(name: &str, role: Role) -> Answer {
    Answer::Role(name.into(), role)
}

#[test]
fn each_guess_that_changes_the_answer_is_said() {
    let cases = [
        (ORDERS, "AB7 AC2 BA8 BC30 CA4 CB3", "7 rows became 6 pairs"),
        (ORDERS, "AB7 AC2 BA8 BC30 CA4 CB3", "“cost” grows with the flow"),
        ("A,B\nA,C\nB,A\nA,B\n", "AB2 AC1 BA1", "each row counts as a flow of 1"),
        ("von;nach;Monat\nA;B;1\nA;B;2\nC;D;2\n", "AB2 CD1", "“Monat” does not look like a quantity"),
        ("werk,kunde,yük\nA,C,1\nA,D,2\nB,C,9\n", "AC1 AD2 BC9", "going from “werk” to “kunde”"),
        ("werk,kunde,yük\nA,C,1\nA,D,2\nB,C,9\n", "AC1 AD2 BC9", "“export.csv: yük” was used for them"),
        ("o,d,n\nA,B,1\nA,,2\nNA,C,3\nB,A,4\nC,D,5\n", "AB1 BA4 CD5", "left out 2 rows (40.0%) without"),
        ("o,d,n\nA,B,1\nA,Total,1\no,d,n\nA,B,3\n", "AB4", "left out 2 rows with totals or headers"),
        ("o,d,n\nA,B,1\n# B,A,5\nB,C,2\n", "AB1 BC2", "row 3: lines that start with # are comments"),
        ("o,d,n\nA,B,1\n\nB,A,\n\nB,C,2\n", "AB1 BC2", "1 empty cell among the flows"),
        ("o,d,n\n1,2,5\n2,4,6\n", "AB5 BD6", "read as positions in that list, counted from 1"),
        ("o,d,kind,n\nA,B,cars,1\nA,B,Total,1\n", "AB2", "the flows are counted twice"),
        ("| from | to | tons |\n|---|---|--:|\n| A | B | 5 |\n", "AB5", "kept 2 places without any flow"),
        (
            "Sum,Labels,,,\nRows,B,C,D,Grand Total\nA,1,2,,3\nB,,5,6,11\nGrand Total,1,7,6,14\n",
            "AB1 AC2 BC5 BD6",
            "sends nothing",
        ),
        ("plant,C,D\nA,1,2\nB,3,4\n", "AC1 AD2 BC3 BD4", "such as “A”, receives nothing"),
    ];
    for (text, expected, note) in cases {
        let (flows, notes) = beside_places(text, &[]);
        assert!(flows == expected && notes.contains(note), "{text}\n{flows}\n{notes}");
    }
}

#[test]
fn where_two_readings_are_likely_each_answer_gives_its_own() {
    let cases: [(&str, &[&str]); 4] = [
        ("o,d,2030,2031\nA,B,1,2\nB,C,3,\n", &["AB1 BC3", "AB2", "AB1 BC1", "AB1 BC3"]),
        ("o,d,pallets,kg\nA,B,1,20\nA,B,2,50\n", &["AB3", "AB70", "AB2"]),
        ("Origin,Dest,tons\nA,B,1\n,C,2\nA Total,,3\nB,A,4\n,D,5\n", &["AB1 AC2 BA4 BD5", "AB1 BA4"]),
        ("o,d,tons\nA,B,5\nB,Q,30\n", &["AB5"]),
    ];
    for (text, expected) in cases {
        let answers = asked(&[("export.csv", text), PLACES]);
        assert_eq!(
            answers.into_iter().map(|answer| beside_places(text, &[answer]).0).collect::<Vec<_>>(),
            expected,
            "{text}"
        );
    }
}

#[test]
fn the_user_chooses_columns_rows_and_places() {
    let only = |column: &str, value: &str| Answer::Where(column.into(), value.into());
    let flows_with = |answers: &[Answer]| beside_places(ORDERS, answers).0;
    assert_eq!(flows_with(&[Answer::CountRows("rows".into())]), "AB2 AC1 BA1 BC1 CA1 CB1");
    assert_eq!(flows_with(&[role("to", Role::Origin), only("mode", "AIR")]), "CB30");
    assert_eq!(flows_with(&[only("mode", "rail"), only("mode", "air"), only("year", "2031")]), "BA8 BC30 CA4");
    assert_eq!(flows_with(&[only("name", "A"), only("name", "C")]), "AC2 CA4");
    let (flows, notes) = beside_places(ORDERS, &[Answer::Busiest(2)]);
    assert!(
        flows == "BC30 CB3" && notes.contains("2 busiest of 4 places were kept, which leaves out 38.9%"),
        "{notes}"
    );
    assert_eq!(beside_places("o,d,rows,tons\nA,B,5,1\n", &[Answer::CountRows("rows".into())]).0, "AB5");
    let refusal =
        |answer: Answer| reading(&[("orders.csv", ORDERS), PLACES], &[answer]).instance().unwrap_err().to_string();
    assert!(
        refusal(only("year", "1999"))
            .contains("no row in which “year” is “1999”. That column has values such as “2031”")
    );
    assert!(refusal(only("yr", "2031")).contains("no column “yr”"));
    assert!(refusal(role("start", Role::Origin)).contains("no table or column called “start”"));
}

#[test]
fn each_entry_of_the_mapping_knows_its_basis() {
    let log = reading(&[("export.csv", "uit,naar,tons,km\nA,B,1,5\nB,A,2,5\n")], &[role("km", Role::Distances)]).log;
    let entries: Vec<_> = log.tables[0]
        .columns
        .iter()
        .flat_map(|column| &column.choice)
        .map(|choice| (choice.role.unwrap(), choice.basis))
        .collect();
    let expected = [
        (Role::Origin, Basis::Guessed),
        (Role::Destination, Basis::Guessed),
        (Role::Flows, Basis::Named),
        (Role::Distances, Basis::Given),
    ];
    assert_eq!(entries[..4], expected);
    assert_eq!(log.tables[0].columns[2].first_cells, ["1", "2"]);
}

#[test]
fn a_bill_is_no_distance_until_it_is_divided_by_its_flow() {
    assert_eq!(noted(&[("orders.csv", ORDERS), PLACES], &[]).0.distance()[0][..], [0.0, 10.0, 30.0, 70.0]);
    let answers = asked(&[("orders.csv", ORDERS)]);
    assert_eq!(noted(&[("orders.csv", ORDERS)], &answers[..1]).0.distance()[1][..], [10.0, 0.0, 20.0]);
    // The same both ways, whatever the flow, it is the price of one unit.
    let rates = "o,d,tons,cost\nA,B,1,7\nB,A,9,7\nA,C,2,8\nC,A,7,8\nB,C,5,4\nC,B,6,4\n";
    assert_eq!(noted(&[("orders.csv", rates), PLACES], &[Answer::Busiest(3)]).0.distance()[0][..], [0.0, 7.0, 8.0]);
}

#[test]
fn missing_distances_follow_the_positions_at_the_scale_of_the_given_ones() {
    let list = [("export.csv", "o,d,tons,miles\nA,B,5,15\nB,C,1,30\nC,D,2,90\n"), PLACES];
    let matrix = [("flows.csv", "o,d,n\nA,B,1\n"), ("distances.csv", ",A,B,C\nA,0,15,\nB,15,0,30\nC,,30,0\n"), PLACES];
    for files in [&list[..], &matrix] {
        let (instance, notes) = noted(files, &[]);
        assert!(
            instance.distance()[0][..] == [0.0, 15.0, 45.0, 105.0] && notes.contains("multiplied by 1.50"),
            "{notes}"
        );
    }
    let (instance, notes) = noted(&list[..1], &[]);
    assert!(instance.distance()[0][3] == 135.0 && notes.contains("shortest path"), "{notes}");
    let apart = of(&[("export.csv", "o,d,tons,miles\nA,B,5,15\nB,A,1,15\nC,D,2,90\n")]).unwrap_err().to_string();
    assert!(apart.contains("“A” and “C”"), "{apart}");
}

#[test]
fn ids_match_by_value_and_names_may_repeat() {
    let list = ("export.csv", "o,d,tons\n1,2,5\n2,3,7\n");
    let matrix = ("flows.csv", ",1,2,3\n1,0,5,0\n2,0,0,7\n3,0,0,0\n");
    for places in
        ["Bezirk,name,x,y\n3,Q,9,0\n1,P,0,0\n2,P,4,0\n", "FID,name,TAZ,x,y\n1,Q,003,9,0\n2,P,001,0,0\n3,P,002,4,0\n"]
    {
        for flows in [list, matrix] {
            let instance = of(&[flows, ("zones.csv", places)]).unwrap();
            assert_eq!(instance.flow().values(), [0.0, 0.0, 0.0, 0.0, 0.0, 5.0, 7.0, 0.0, 0.0], "{places}");
            assert!(instance.label(1).starts_with("P (") && instance.label(1) != instance.label(2));
        }
    }
    assert_eq!(
        asked(&[list, ("zones.csv", "id,x,y\n11,0,0\n12,1,1\n13,5,5\n")]),
        [role("zones.csv: id", Role::Ignore)]
    );
    assert_eq!(asked(&[list, ("zones.csv", "id,zone,x,y\n1,3,0,0\n2,1,1,1\n3,2,5,5\n")]).len(), 2);
}

#[test]
fn namesakes_are_told_apart_by_their_regions_or_else_refused() {
    let places = ("places.csv", "city,state,x,y\nPort,OR,0,0\nPort,ME,40,0\nSalem,OR,3,0\n");
    let instance = of(&[
        ("export.csv", "from_city,from_state,to_city,to_state,tons\nPort,OR,Salem,OR,1\nPort,ME,Salem,OR,2\n"),
        places,
    ])
    .unwrap();
    assert_eq!(flows(&instance), "Port, ORSalem1 Port, MESalem2");
    let refusal = of(&[("export.csv", "from,to,tons\nPort,Salem,1\n"), places]).unwrap_err().to_string();
    assert!(refusal.contains("row 3, column 1: found “Port” a second time"), "{refusal}");
    let in_rows = "from,from_x,from_y,to,to_x,to_y\nPort,0,0,Salem,3,0\nPort,40,0,Salem,3,0\n";
    assert!(of(&[("export.csv", in_rows)]).unwrap_err().to_string().contains("give them different ids"));
}

#[test]
fn too_many_places_lead_to_the_offer_to_keep_the_busiest() {
    let rows: String = (1..=3100).map(|place| format!("P{place},{place},0,Hub,0,0,{place}\n")).collect();
    let text = format!("from,from_x,from_y,to,to_x,to_y,tons\n{rows}");
    let answers = asked(&[("export.csv", &text)]);
    let instance = noted(&[("export.csv", &text)], &answers[..1]).0;
    assert_eq!((instance.size(), instance.total_flow()), (100, (3002..=3100).sum::<usize>() as f64));
}

#[test]
fn x_and_y_become_degrees_on_request() {
    let files = [("export.csv", "o,d,n\nA,B,1\n"), ("places.csv", "name,x,y\nA,100.5,0\nB,100.5,45\n")];
    let offer = reading(&files, &[])
        .log
        .notes
        .into_iter()
        .find(|note| note.text.contains("degrees"))
        .and_then(|note| note.offer);
    assert_eq!(noted(&files, &[]).0.distance()[0][1], 45.0);
    assert_eq!(noted(&files, &[offer.unwrap()]).0.distance()[0][1].round(), 5004.0);
}

#[test]
fn an_answer_can_be_taken_back() {
    let [kept, other] = [Answer::Where("mode".into(), "a=b".into()), Answer::Busiest(5)];
    let mut options = answering(&[role("to", Role::Origin), kept.clone(), other.clone()]);
    options.take_back(&other);
    assert_eq!(options, answering(&[role("to", Role::Origin), kept]));
}

#[test]
fn years_and_order_numbers_say_nothing_of_how_the_flows_are_written() {
    let list = "order,from,to,kg\n700001,A,B,\"1,566\"\n700002,B,C,471\n700003,C,A,\"2,010\"\n";
    let pivot = "Year,2031\n\nFlows\nRow Labels,A,B,C\nA,,\"1,566\",\nB,,,471\nC,\"2,010\",,\n";
    for text in [list, pivot] {
        assert_eq!(beside_places(text, &[]).0, "AB1566 BC471 CA2010");
    }
    let german = "Auftrag;von;nach;kg\n700001;A;B;1.566\n700002;B;C;471\n700003;C;A;2.010\n";
    assert!(asked(&[("export.csv", german), PLACES]).contains(&Answer::Decimal("comma".into())));
}

#[test]
fn a_table_of_places_is_known_by_the_ends_of_the_list_whatever_its_headers() {
    let list = ("export.csv", "from,to,tons\nLON,PAR,5\nPAR,BER,7\nBER,LON,2\n");
    let rows = "PAR,Paris,1999,4,3\nLON,London,2001,0,0\nBER,Berlin,2012,12,0\nROM,Rome,2003,9,9\n";
    let (instance, notes) = noted(&[list, ("b.csv", &format!("Ref,Ort,Opened,GPS N,GPS E\n{rows}"))], &[]);
    assert_eq!((instance.size(), instance.distance()[0][1], instance.flow()[1][0]), (4, 5.0, 5.0));
    assert!(notes.contains("“GPS E” and “GPS N”"), "{notes}");
    let roles = [Answer::Role("east".into(), Role::X), Answer::Role("up".into(), Role::Y)];
    let (instance, _) = noted(&[list, ("b.csv", &format!("Ref,Ort,Opened,up,east\n{rows}"))], &roles);
    assert_eq!(instance.distance()[1][2], 12.0);
}

#[test]
fn rows_are_chosen_by_the_year_or_the_month_of_a_date() {
    let list = "sent,from,to,tons\n2030-03-05,A,B,5\n2031-03-09,B,C,7\n2031-11-02,C,A,2\n09/03/2031,A,C,1\n";
    let within = |period: &str| beside_places(list, &[Answer::Where("sent".into(), period.into())]).0;
    assert_eq!([within("2031"), within("2031-03"), within("2031-04..2031-12")], ["AC1 BC7 CA2", "AC1 BC7", "CA2"]);
}

#[test]
fn a_place_far_from_all_others_is_warned_of() {
    let warned = |x: u32| {
        let places: String = (1..9).map(|place| format!("P{place},{place},0\n")).collect();
        let places = format!("name,x,y\n{places}Far,{x},0\n");
        let instance = of(&[("flows.csv", "from,to,tons\nP1,Far,5\nP2,P1,3\n"), ("places.csv", &places)]).unwrap();
        warnings(&instance).concat().contains("Far is farther")
    };
    assert_eq!([warned(15), warned(16)], [false, true]);
}

#[test]
fn returns_are_left_out_only_on_request_and_every_slip_of_the_pen_is_named() {
    let fault = |text: &str| of(&[("export.csv", text), PLACES]).unwrap_err().to_string();
    let returns = "from,to,pallets\nA,B,5\nB,C,-4\nA,B,-1\nC,A,2\n";
    assert!(["row 3, column 3", "in 2 rows", "--skip-negative"].iter().all(|words| fault(returns).contains(words)));
    let (flows, notes) = beside_places(returns, &[Answer::SkipNegative]);
    assert!(flows == "AB5 CA2" && notes.contains("left out 2 rows with a negative flow"), "{flows} {notes}");
    let slips = fault("from,to,pallets\nA,B,5\nB,Cc,4\nC,Dd,1\nC,D,2\n");
    assert!(slips.contains("“Cc”") && slips.contains("“Dd”"), "{slips}");
}

#[test]
fn a_row_without_a_number_after_an_empty_line_does_not_end_its_list() {
    let list = |row: &str| {
        format!("date;from;to;tons;note\n2031-03-01;A;B;5;\n2031-03-01;B;C;7;\n\n{row}\n2031-03-02;C;A;4;\n")
    };
    for row in ["2031-03-02;D;A;n/a;lost", "2031-03-02;D;A;;lost", "2031-03-02;A;C;-;lost"] {
        assert_eq!(beside_places(&list(row), &[]).0, "AB5 BC7 CA4", "{row}");
    }
    let fault = of(&[("export.csv", &list("2031-03-02;A;C;soon;lost")), PLACES]).unwrap_err().to_string();
    assert!(fault.contains("row 5, column 4"), "{fault}");
}

#[test]
fn a_misspelt_place_can_be_read_as_the_one_that_is_meant() {
    let places = ("places.csv", "name,x,y\nMünchen,0,0\nMünster,10,0\nLyon,30,0\n");
    let files = [("export.csv", "from,to,tons\nMünchen,Lyon,5\nMunchen,Lyon,2\nLyon,Münster,3\n"), places];
    let correction = Answer::SamePlace("Munchen".into(), "München".into());
    assert_eq!(asked(&files), [correction.clone(), Answer::SkipUnplaced]);
    assert_eq!(flows(&noted(&files, &[correction]).0), "MünchenLyon7 LyonMünster3");
    let far_off = [("export.csv", "from,to,tons\nMünchen,Lyon,5\nOslo,Lyon,2\nLyon,Münster,3\n"), places];
    assert_eq!(asked(&far_off), [Answer::SkipUnplaced]);
}

#[test]
fn a_header_in_unknown_words_still_starts_a_table_below_a_list() {
    let text = "order,from,to,tons\n101,A,B,5\n102,B,C,7\n103,C,A,4\n\nHely,Kelet,Észak\nA,0,0\nB,10,0\nC,30,0\n";
    assert_eq!(reading(&[("both.csv", text)], &[]).log.tables.len(), 2);
}
