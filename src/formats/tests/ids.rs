//! The user's ids, which stay with the instance.

use super::*;

fn ids(places: &str, labels: [&str; 3], options: &ReadOptions) -> Option<String> {
    let [a, b, c] = labels;
    let list = format!("from,to,tons\n{a},{b},1\n{b},{c},20\n{c},{b},30\n");
    let matrix = format!(",{a},{b},{c}\n{a},0,1,0\n{b},0,0,20\n{c},0,30,0\n");
    let [of_list, of_matrix] = [list, matrix].map(|flows| {
        let instance = with(&[("flows.csv", &flows), ("places.csv", places)], options).unwrap();
        instance.parts().node_ids.as_ref().map(|ids| ids.join(" "))
    });
    assert_eq!(of_list, of_matrix, "{places}");
    of_list
}

#[test]
fn the_ids_are_the_column_that_the_flows_use_or_that_is_called_so() {
    let names = ["Mill", "Quay", "Farm"];
    let cases = [
        ("Warehouse,City,x,y\n3,Mill,0,0\n1,Quay,3,4\n2,Farm,0,9", ["3", "1", "2"], Some("3 1 2")),
        ("Warehouse,City,x,y\n3,Mill,0,0\n1,Quay,3,4\n2,Farm,0,9", names, Some("3 1 2")),
        ("No,Code,Name,x,y\n1,D7,Mill,0,0\n2,D3,Quay,3,4\n3,D5,Farm,0,9", names, Some("D7 D3 D5")),
        ("id,name,zip,x,y\n007,Mill,4011,0,0\n012,Quay,4022,3,4\n3,Farm,4033,0,9", ["7", "12", "3"], Some("007 012 3")),
        ("id,name,x,y\n1,Mill,0,0\n2,Quay,3,4\n3,Farm,0,9", ["1", "2", "3"], Some("1 2 3")),
        ("code,x,y\nLDS,0,0\nYRK,3,4\nHUL,0,9", ["LDS", "YRK", "HUL"], Some("LDS YRK HUL")),
        ("name,staff,zip,x,y\nMill,3,4011,0,0\nQuay,1,4022,3,4\nFarm,2,4033,0,9", names, None),
    ];
    for (places, labels, expected) in cases {
        assert_eq!(ids(places, labels, &ReadOptions::default()).as_deref(), expected, "{places}");
    }
}

#[test]
fn the_busiest_places_keep_their_ids() {
    let places = "id,name,x,y\n1,Mill,0,0\n2,Quay,3,4\n3,Farm,0,9";
    let busiest = answering(&[Answer::Busiest(2)]);
    assert_eq!(ids(places, ["1", "2", "3"], &busiest).as_deref(), Some("2 3"));
    let stored = include_str!("../../../tests/fixtures/instance-v1-ids.json");
    assert_eq!(with(&[("depots.json", stored)], &busiest).unwrap().parts().node_ids.as_ref().unwrap(), &["3", "D7"]);
}

#[test]
fn stored_ids_open_and_positions_do_not_become_ids() {
    let ids = |name: &str| {
        let text = std::fs::read_to_string(format!("tests/fixtures/{name}")).unwrap();
        of(&[(name, &text)]).unwrap().parts().node_ids.as_ref().map(|ids| ids.join(" "))
    };
    assert_eq!(["instance-v1-ids.json", "instance-v1-ids.csv"].map(ids), [(); 2].map(|()| Some("3 D7 1".into())));
    assert_eq!(["instance-v1.json", "instance-v1.csv"].map(ids), [None, None]);
}

#[test]
fn ids_in_json_may_be_numbers_must_differ_and_serve_other_tables() {
    let file = |ids: &str| {
        format!(
            r#"{{"format": "hublab-instance", "version": 1, "ids": {ids}, "flow": [[0, 1], [2, 0]], "x": [0, 3], "y": [0, 4]}}"#
        )
    };
    let instance = of(&[("a.json", &file("[2, 1]")), ("costs.csv", "id,hub cost\n1,70\n2,90\n")]).unwrap();
    assert_eq!((instance.id(0), instance.fixed_cost(0)), (Some("2"), 90.0));
    let refusal = |ids: &str| of(&[("a.json", &file(ids))]).unwrap_err().to_string();
    assert_eq!(refusal("[7, \"7\"]"), "a.json: the id of node 2 is “7”, but every node needs an id of its own");
    assert!(refusal("[7]").contains("one id for each of the 2 nodes"));
}
