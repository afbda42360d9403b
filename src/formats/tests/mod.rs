//! The readers, on files as people save them, on bad input, and on damaged files.

mod choices;
mod exports;
mod ids;
mod kinds;
mod lists;
mod numbers;
mod periods;
mod places;
mod workbooks;

use proptest::prelude::*;

use super::reading::Answer;
use super::*;
use crate::error::Result;
use crate::model::fixtures::{random_instance, seeded};
use crate::model::{Parts, Positions, Startup};
use crate::random::Random;

const FLOWS: &str = ",Århus,Köln,Nîmes\nÅrhus,0,1500,20\nKöln,7,0,30.5\nNîmes,12,4,0\n";
const NODES: &str = "name,x,y,hub cost,capacity\nÅrhus,0,0,100,2000\nKöln,3,4,120,900\nNîmes,0,12,90,50\n";
const AP: &str = "3\n0 0\n3000 4000\n0 12000\n0 1500 20\n7 0 30.5\n12 4 0\n2\n3\n0.75\n2\n";
const FLOW: [f64; 9] = [0.0, 1500.0, 20.0, 7.0, 0.0, 30.5, 12.0, 4.0, 0.0];

fn with(files: &[(&str, &str)], options: &ReadOptions) -> Result<Instance> {
    read(
        &files.iter().map(|(name, text)| SourceFile::new(*name, *text)).collect::<Vec<_>>(),
        options,
        &Progress::default(),
    )
    .instance_or_ask("Add one of", Answer::flag)
}

fn of(files: &[(&str, &str)]) -> Result<Instance> {
    with(files, &ReadOptions::default())
}

/// Options as the page would hold them after these answers.
fn answering(answers: &[Answer]) -> ReadOptions {
    let mut options = ReadOptions::default();
    answers.iter().for_each(|answer| options.take(answer));
    options
}

fn reading(files: &[(&str, &str)], answers: &[Answer]) -> Reading {
    let files: Vec<SourceFile> = files.iter().map(|(name, text)| SourceFile::new(*name, *text)).collect();
    read(&files, &answering(answers), &Progress::default())
}

/// The instance, and all the notes on it.
fn noted(files: &[(&str, &str)], answers: &[Answer]) -> (Instance, String) {
    let reading = reading(files, answers);
    let notes: Vec<String> = reading.log.notes.iter().map(|note| note.text.clone()).collect();
    (reading.instance().unwrap(), notes.join("\n"))
}

/// The answers to the question that the files must raise.
fn asked(files: &[(&str, &str)]) -> Vec<Answer> {
    match reading(files, &[]).outcome {
        Err(Halt::Ask(question)) => question.answers,
        other => panic!("expected a question, and got {:?}", other.map(|sent| sent.0)),
    }
}

#[test]
fn a_table_of_nodes_gives_every_column() {
    let instance = of(&[("nodes.csv", NODES), ("flows.csv", FLOWS)]).unwrap();
    assert_eq!(instance.flow().values(), FLOW);
    assert_eq!((instance.distance()[0][1], instance.distance()[2][0], instance.label(1)), (5.0, 12.0, "Köln".into()));
    assert_eq!(instance.parts().fixed_cost, Some(vec![100.0, 120.0, 90.0]));
    assert_eq!(instance.capacities(), Some(&[2000.0, 900.0, 50.0][..]));
    assert_eq!(of(&[("t.csv", saved_csv::TEMPLATE)]).unwrap().capacity(4), 240.0);
}

#[test]
fn names_that_look_like_values_survive_a_csv_file() {
    let plain = of(&[("nodes.csv", NODES), ("flows.csv", &FLOWS.replace("30.5", "1.125"))]).unwrap();
    for names in [["1,500", "2,5", "x"], ["3", "1", "2"], ["yes", "no", "x"], ["51.5, 2.3", "48.1, 3.5", "50.2, 4.4"]] {
        let instance =
            Parts { node_names: Some(names.map(String::from).into()), ..plain.parts().clone() }.check().unwrap();
        assert_eq!(of(&[("a.csv", &saved_csv::write(&instance))]), Ok(instance));
    }
}

#[test]
fn flows_read_the_same_however_they_are_saved() {
    let utf16: Vec<u8> =
        [0xfeff].into_iter().chain(FLOWS.replace(',', "\t").encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let texts = [
        format!("\u{feff}{}", FLOWS.replace('\n', "\r\n")),
        FLOWS.replace('\n', "\r"),
        FLOWS.replace('\n', "\n\n"),
        FLOWS.to_uppercase().replace(',', " , "),
        FLOWS.replace(',', ";").replace('.', ",").replace("1500", "1.500"),
        FLOWS.replace("1500", "\"1,500\""),
        FLOWS.replace('ö', "o\u{308}"),
        format!("Tonnes a week,,,\n,,,\n{FLOWS}Total,19,1504,50.5\n"),
        ",Nîmes,Köln,Århus\nKöln,30.5,0,7\nNîmes,0,4,12\nÅrhus,20,1500,0\n".into(),
        "Århus,Köln,Nîmes,\n0,1500,20,Århus\n7,0,30.5,Köln\n12,4,0,Nîmes\n".into(),
        "0 1500 20\n7 0 30.5\n12 4 0\n".into(),
        ",0,1,2\n0,0,1500,20\n1,7,0,30.5\n2,12,4,0\n".into(),
        "to,from,tonnes\nKöln,Århus,1500\nNîmes,Århus,20\nÅrhus,Köln,7\nNîmes,Köln,30.5\nÅrhus,Nîmes,12\nKöln,Nîmes,4\n".into(),
        "1,2,1500\n1,3,20\n2,1,7\n2,3,30.5\n3,1,12\n3,2,4\n".into(),
    ];
    for bytes in
        texts.map(String::into_bytes).into_iter().chain([utf16, encoding_rs::WINDOWS_1252.encode(FLOWS).0.into()])
    {
        let shown = String::from_utf8_lossy(&bytes).into_owned();
        let instance = crate::read(
            &[SourceFile::new("flows.csv", bytes), SourceFile::new("nodes.csv", NODES)],
            &ReadOptions::default(),
        );
        assert_eq!(instance.map(|instance| instance.flow().values().to_vec()), Ok(FLOW.to_vec()), "{shown}");
    }
}

#[test]
fn one_triangle_of_distances_holds_both_ways() {
    for text in [
        "0,5,12\n,0,9\n,,0\n",
        "0\n5,0\n12,9,0\n",
        "5\n12,9\n",
        "0 5 12\n0 9\n0\n",
        "0,5,12\n0,0,9\n0,0,0\n",
        "i,j,km\n1,2,5\n3,1,12\n2,3,9\n",
    ] {
        let distance =
            of(&[("flows.csv", FLOWS), ("distances.csv", text)]).map(|instance| instance.distance().values().to_vec());
        assert_eq!(distance, Ok(vec![0.0, 5.0, 12.0, 5.0, 0.0, 9.0, 12.0, 9.0, 0.0]), "{text}");
    }
}

#[test]
fn lists_go_by_their_names_and_otherwise_by_the_user() {
    let instance = of(&[("CapT.3", "2000\n900\n50\n"), ("3.3", AP), ("FcostL.3", "100 120 90\n")]).unwrap();
    assert_eq!((instance.fixed_cost(1), instance.capacity(1), instance.distance()[0][1]), (120.0, 900.0, 5.0));
    let files = [("3.3", AP), ("numbers", "1\n2\n3\n")];
    assert!(of(&files).unwrap_err().to_string().contains("--capacities \"numbers\""));
    assert_eq!(
        with(&files, &ReadOptions { hub_costs: Some("numbers".into()), ..Default::default() }).unwrap().fixed_cost(2),
        3.0
    );
}

#[test]
fn what_is_open_is_asked() {
    let two = [
        ("north flows.csv", FLOWS),
        ("south flows.csv", "0,1\n2,0\n"),
        ("north distances.csv", "5\n12,9\n"),
        ("south distances.csv", "0,4\n4,0\n"),
    ];
    assert!(of(&two).unwrap_err().to_string().contains("--pick \"south flows.csv\""));
    assert_eq!(
        with(&two, &ReadOptions { pick: Some("south".into()), ..Default::default() }).unwrap().distance()[0][1],
        4.0
    );
    assert!(
        of(&[("flows.csv", "0;1.500\n7;0\n"), ("distances.csv", "0;4\n4;0\n")])
            .unwrap_err()
            .to_string()
            .contains("--decimal comma")
    );
    assert!(of(&[("nodes.csv", NODES)]).unwrap_err().to_string().contains("--gravity"));
    assert!(
        with(&[("nodes.csv", NODES)], &ReadOptions { gravity: true, ..Default::default() })
            .unwrap()
            .name()
            .contains("gravity")
    );
}

#[test]
fn an_error_names_the_place_and_the_cause() {
    let cases = [
        (String::new(), "flows.csv: the file is empty"),
        (FLOWS.replace("30.5", "lots"), "flows.csv, row 3, column 4: found “lots”, but expected a flow"),
        (FLOWS.replace("30.5", "NaN"), "row 3, column 4: found “NaN”"),
        (FLOWS.replace("30.5", "-3"), "row 3, column 4: found “-3”"),
        (FLOWS.replace(",30.5", ""), "row 3, column 4: found nothing"),
        (FLOWS.replace("\nKöln", "\nBonn"), "row 3, column 1: found “Bonn”, but expected one of the 3 nodes"),
        (FLOWS.replace("\nKöln", "\nÅrhus"), "row 3, column 1: found “Århus” a second time"),
        ("0,1,2\n3,0,4,5\n6,7,0\n".into(), "row 2: found 4 values, but expected 3"),
        ("0,1\n2,0\n".into(), "found 2 nodes, but expected 3"),
        (AP[..32].into(), "row 5: the file ends where a flow should follow"),
        ("3001\n0 0\n1 1\n".into(), "1 to 3,000 nodes"),
        ("{\"format\": \"hublab-instance\", \"version\": 3}".into(), "from a newer Hublab"),
        ("{\"format\": \"hublab-instance\",\n\"vers".into(), "line 2, column 5: the file ends here"),
        ("PK\x03\x04 and no more".into(), "damaged"),
        (
            "from,to,flow\nÅrhus,Köln,1\n\"Köln,Århus,2\nKöln,Nîmes,3\n".into(),
            "row 3: a quotation mark opens in this row",
        ),
        ("from,to,flow\nÅrhus,Köln,1\nKöln,Århus,2,5\n".into(), "row 3: found 4 values, but expected 3"),
        (
            "from,to,weight\nÅrhus,Köln,1 kg\nKöln,Århus,2 kg\n".into(),
            "row 2, column 3: found “1 kg”, but expected a flow",
        ),
        (
            "from,to,tons\nÅrhus,Köln,#N/A\nKöln,Århus,#N/A\n".into(),
            "row 2, column 3: found “#N/A”, but expected a flow",
        ),
        ("from,to,S000\nÅrhus,Köln,#NV\nKöln,Århus,#NV\nKöln,Nîmes,3\nNîmes,Köln,4\n".into(), "found “#NV”"),
        (format!("{FLOWS}\nalpha,#DIV/0!\n"), "row 6, column 2: found “#DIV/0!”, but expected the transfer factor"),
        ("version https://git-lfs.github.com/spec/v1\n".into(), "Git LFS pointer"),
    ];
    for (text, expected) in cases {
        let error = of(&[("flows.csv", &text), ("nodes.csv", NODES)]).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn a_stored_link_opens_and_a_damaged_one_says_so() {
    let text = include_str!("../../../tests/fixtures/link-v1.txt").trim();
    assert_eq!(link::unpack(text).unwrap().flow().values(), FLOW);
    assert!(link::unpack(&text[..text.len() - 4]).unwrap_err().to_string().contains("damaged"));
}

fn adorned(seed: u64, size: usize) -> Instance {
    let mut random = Random::new(seed);
    let parts = random_instance(size, &mut random).parts().clone();
    let names = random
        .sample(&["<b>x</b>", "=1+1", "'=1", "Total", "a,\"b\"", "007", "1.234", "alpha", "Köln; Bonn", "-5"], size);
    let points = (0..size).map(|_| [random.unit() - 0.5, random.unit()]).collect();
    let positions = [None, Some(Positions::planar as fn(_) -> _), Some(Positions::geographic)][random.below(3)]
        .map(|kind| kind(points));
    let startup = if random.chance(0.5) { Startup::Listed(vec![2.5; size]) } else { Startup::Factor(1.3) };
    let node_names = random.chance(0.7).then(|| names.iter().map(|name| name.to_string()).collect());
    let numbers: Vec<String> = (1..=size).map(|number| number.to_string()).collect();
    let codes = ["D101", "007", "7", "-3", "", "Total", "1.234", "a,b", "0", "x y"].map(String::from);
    let ids = if random.chance(0.5) { &numbers[..] } else { &codes };
    let ids: Vec<String> = random.sample(&ids.iter().collect::<Vec<_>>(), size).into_iter().cloned().collect();
    let node_ids = (random.chance(0.6) && ids != [""]).then_some(ids);
    Parts { name: "=my, network".into(), node_names, node_ids, positions, startup, ..parts }.check().unwrap()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn writing_and_reading_changes_nothing(seed: u64, size in 1..9usize) {
        let instance = adorned(seed, size);
        for (name, text) in [("a.json", json::write(&instance)), ("a.csv", saved_csv::write(&instance))] {
            prop_assert_eq!(of(&[(name, &text)]), Ok(instance.clone()), "{}", text);
        }
        prop_assert_eq!(link::unpack(&link::pack(&instance).unwrap()), Ok(instance));
    }

    #[test]
    fn a_damaged_file_gives_an_instance_or_an_error_that_says_something(seed: u64) {
        let mut random = Random::new(seed);
        let instance = adorned(seed, 3);
        let pairs = "2\n0 0\n5 3\n5 3\n0 0\n";
        let rows = "1 1 0 0\n1 2 5 3\n2 1 5 3\n2 2 0 0\n";
        let as_json = json::write(&instance);
        let as_csv = saved_csv::write(&instance);
        let texts = [FLOWS, NODES, AP, pairs, rows, lists::ORDERS, numbers::TRIPS, &as_json, &as_csv];
        for mut bytes in texts.map(|text| text.as_bytes().to_vec()) {
            for _ in 0..random.between(1, 6) {
                let start = random.below(bytes.len());
                let end = (start + random.pick(&[0, 1, 1, 5, 40])).min(bytes.len());
                bytes.splice(start..end, random.pick(&["", ",", "\n", "\n\n", " ", "\"", "-", "9", "x", "\t", ";"]).bytes());
            }
            let files = [SourceFile::new("flows.csv", bytes), SourceFile::new("nodes.csv", NODES)];
            let result = crate::read(&files[..random.between(1, 2)], &ReadOptions { gravity: true, ..Default::default() });
            prop_assert!(result.map_or_else(|error| error.to_string().contains(".csv"), |instance| instance.total_flow().is_finite()));
        }
    }
}
