//! Researchers' files: bare numbers in their layouts, `.hlp` and TNTP.

use super::*;

const F: &str = "0 5 7 9\n3 0 1 4\n8 2 0 6\n1 1 9 0\n";
const D: &str = "0 10 20 30\n10 0 15 25\n20 15 0 12\n30 25 12 0\n";
pub(super) const TRIPS: &str =
    "<NUMBER OF ZONES> 3\n<END OF METADATA>\n\nOrigin 1\n 2 : 5.0; 3 : 1;\n\nOrigin 2\n 1 : 7;\n";

fn has_both_matrices(instance: &Instance) -> bool {
    instance.flow()[1][..] == [3.0, 0.0, 1.0, 4.0] && instance.distance()[1][..] == [10.0, 0.0, 15.0, 25.0]
}

#[test]
fn layouts_are_told_apart_by_count_and_content() {
    let costs = Some(vec![100.0, 200.0, 300.0, 400.0]);
    let capacities = Some(vec![50.0, 60.0, 70.0, 80.0]);
    let cases = [
        (format!("4\n{F}{D}"), 1.0, &None, &None),
        (format!("{F}{D}"), 1.0, &None, &None),
        (format!("4\nFlows\n{F}Distances\n{D}"), 1.0, &None, &None),
        (format!("4\n{}\n{}\n", F.replace('\n', " "), D.replace('\n', " ")), 1.0, &None, &None),
        (format!("4 2 0.6\n{F}{D}"), 0.6, &None, &None),
        (format!("4\n{F}{D}3\n0.75\n2\n"), 0.75, &None, &None),
        (format!("4\n100 200 300 400\n{F}{D}"), 1.0, &costs, &None),
        (format!("4\n{F}{D}50 60 70 80\n"), 1.0, &None, &capacities),
        (format!("4\n0.5\n100\n200\n300\n400\n{F}{D}50\n60\n70\n80\n"), 0.5, &costs, &capacities),
        (format!("4\n{F}{D}100 200 300 400\n50 60 70 80\n"), 1.0, &costs, &capacities),
        (format!("4\nALL\n{D}{F}"), 1.0, &None, &None),
    ];
    for (text, transfer, costs, capacities) in cases {
        let (instance, notes) = noted(&[("net.txt", &text)], &[]);
        let parts = instance.parts();
        assert!(has_both_matrices(&instance), "{text}");
        assert_eq!(
            (parts.factors.transfer, &parts.fixed_cost, &parts.capacity),
            (transfer, costs, capacities),
            "{text}"
        );
        assert_eq!(
            [notes.contains("the hub costs"), notes.contains("the capacities")],
            [costs.is_some(), capacities.is_some()],
            "{text}"
        );
    }
    assert!(
        of(&[("net.txt", &format!("4\n{F}{D}100 200\n"))])
            .unwrap_err()
            .to_string()
            .contains("2 values besides the two matrices")
    );
}

#[test]
fn a_list_can_be_given_the_other_role() {
    let files = [("net.txt", &*format!("4\n{F}{D}50 60 70 80\n"))];
    let offer = reading(&files, &[]).log.notes.remove(0).offer.unwrap();
    let instance = noted(&files, &[offer]).0;
    assert_eq!((instance.fixed_cost(1), instance.capacities()), (60.0, None));
}

#[test]
fn distances_that_come_first_are_asked_about_and_never_swapped_unasked() {
    let values = || D.split_whitespace().zip(F.split_whitespace());
    let rows: String =
        values().enumerate().map(|(pair, (d, f))| format!("{} {} {d} {f}\n", pair / 4 + 1, pair % 4 + 1)).collect();
    for text in [format!("4\n{D}{F}"), format!("{D}{F}"), format!("4\n9 9 9 9\n{D}{F}"), rows] {
        let files = [("net.txt", text.as_str())];
        let answers = asked(&files);
        assert!(has_both_matrices(&noted(&files, &answers[..1]).0), "{text}");
        assert_eq!(noted(&files, &answers[1..]).0.flow()[0][1], 10.0, "{text}");
    }
}

#[test]
fn hlp_takes_its_factors_from_its_settings_and_refuses_what_it_cannot_model() {
    let instance = of(&[("a.hlp", &format!("4\nALL\n{D}{F}")), ("p.hlps", "2\n3\n0.75\n2\n")]).unwrap();
    assert_eq!(instance.factors(), crate::model::Factors::POSTAL);
    assert!(has_both_matrices(&of(&[("a.hlp", &format!("4\n4\n{}{D}{F}", "0 1 2 3\n".repeat(5)))]).unwrap()));
    let some_hubs = format!("4\n2\n0 2\n0\n0 2\n2\n0 2\n{D}{F}");
    assert!(
        of(&[("a.hlp", &some_hubs)]).unwrap_err().to_string().contains("row 3: this row allows only 2 of the 4 nodes")
    );
}

#[test]
fn tntp_links_give_shortest_paths_that_pass_through_no_zone() {
    let both_ways = |(from, to, length): (u8, u8, u8)| {
        format!("\t{from}\t{to}\t900\t{length}\t1\t;\n{to} {from} 900 {length} 1;\n")
    };
    let links = [(1, 2, 1), (2, 3, 1), (1, 4, 4), (4, 3, 6), (4, 5, 1), (5, 3, 2)].map(both_ways).concat();
    let net = format!(
        "<NUMBER OF ZONES> 3\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 12\n<END OF METADATA>\n~ from to\n{links}"
    );
    let nodes = "node\tX\tY\t;\n1\t0\t0\t;\n2\t3\t4\t;\n3\t6\t8\t;\n4\t2\t2\t;\n5\t9\t9\t;\n";
    let files = [
        ("a_trips.tntp", TRIPS),
        ("a_node.tntp", nodes),
        ("a_net.tntp", &net),
        ("a_flow.tntp", "From To Volume\n1 2 9\n"),
    ];
    let instance = of(&files).unwrap();
    assert_eq!((&instance.flow()[0][..], &instance.distance()[0][..]), (&[0.0, 5.0, 1.0][..], &[0.0, 1.0, 7.0][..]));
    assert_eq!(instance.parts().positions.as_ref().unwrap().points[2], [6.0, 8.0]);
    assert_eq!(of(&files[..2]).unwrap().distance()[0][2], 10.0);
    let refusal = of(&[("a_trips.tntp", &TRIPS.replace("7", "many"))]).unwrap_err().to_string();
    assert!(refusal.contains("a_trips.tntp, row 8: found “many”"), "{refusal}");
}

#[test]
fn a_symmetric_matrix_is_not_taken_for_zone_numbers_around_a_zero() {
    let on_a_line = "0,1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n";
    assert_eq!(of(&[("flows.csv", &F.replace(' ', ",")), ("distances.csv", on_a_line)]).unwrap().size(), 4);
    let zones = ("zones.csv", "id,x,y\n3,0,0\n1,3,4\n2,30,40\n");
    assert_eq!(of(&[("flows.csv", on_a_line), zones]).unwrap().size(), 3);
}

#[test]
fn a_doubtful_number_raises_its_question_in_any_row() {
    for rows in ["A;B;12,5;10.5\nB;C;1,250;20.5", "B;C;1,250;20.5\nA;B;12,5;10.5"] {
        let answers = asked(&[("list.csv", &format!("from;to;flow;km\n{rows}\nC;A;3,75;25.5\n"))]);
        assert!(answers.contains(&Answer::Decimal("comma".into())));
    }
}

#[test]
fn whole_flows_divide_their_bills() {
    let list = "from,to,flow,bill\nA,B,500,5000\nB,C,1.500,15000\nC,A,200,2000\n";
    let (instance, _) = noted(&[("list.csv", list)], &[Answer::WholeFlows, Answer::Role("bill".into(), Role::Bills)]);
    assert_eq!((instance.flow()[1][2], instance.distance()[1][2]), (1500.0, 10.0));
}
