//! Workbooks, stored forms, and the sample files.

use crate::{cost, data, json, message};

#[test]
fn workbooks_and_stored_instances_give_the_cost_worked_out_by_hand() {
    // Nîmes sends 16 and receives 50.5 over 9 km; 1,539 go between the hubs, over 5 km at half price.
    for file in ["depots.xlsx", "depots.xls", "depots.ods", "instance-v1.json", "instance-v1.csv"] {
        assert_eq!(
            cost(&format!("evaluate tests/fixtures/{file} --allocation 1_2_2")),
            66.5 * 9.0 + 1539.0 * 2.5 + 220.0,
            "{file}"
        );
        assert_eq!(json(&format!("evaluate tests/fixtures/{file} --allocation 3_3_3"))["feasible"], false, "{file}");
    }
}

#[test]
fn the_samples_read_as_their_owners_meant() {
    let Some(folder) = data("HUBLAB_SAMPLES_DIR") else { return };
    let folder = folder.display();
    let cases = [
        ("cab-rows.txt --transfer 0.4 --fixed-cost 100", 1187.52),
        ("cab-pairs.txt --transfer 0.4 --fixed-cost 100", 1187.52),
        ("phub1.txt --pick ap25TT", 348_369.15),
        ("phub1.txt --pick ap10L", 224_250.05),
        ("class-workbook.xlsx", 5_559_689.40),
    ];
    for (words, expected) in cases {
        assert!((cost(&format!("solve {folder}/{words}")) - expected).abs() < 0.02, "{words}");
    }
    assert!(message(&format!("solve {folder}/phub1.txt"), 2).contains("--pick \"ap50TT\""));
    assert!(message(&format!("solve {folder}/10L"), 0).contains("--distance-scale 1"));
    assert!((cost(&format!("solve {folder}/10L --distance-scale 1")) / 1000.0 - 224_250.05).abs() < 0.02);
    assert!(message(&format!("solve {folder}/edge-lists"), 2).contains("--fixed-cost"));
    assert_eq!(cost(&format!("evaluate {folder}/edge-lists --allocation {}", ["1"; 50].join("_"))), 2_721_612_022.0);
}
