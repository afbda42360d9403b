//! Users' sample files, which lie outside the repository.

use std::process::Command;

use super::*;

#[test]
fn the_samples_read_as_their_owners_meant() {
    let Some(folder) = data("HUBLAB_SAMPLES_DIR") else { return };
    let folder = folder.display();
    let cases = [
        ("cab-rows.txt --transfer 0.4 --fixed-cost 100", 1187.52),
        ("cab-pairs.txt --transfer 0.4 --fixed-cost 100", 1187.52),
        ("phub1.txt --pick ap25TT", 348_369.15),
        ("phub1.txt --pick ap10L", 224_250.05),
        ("APdata.zip --pick ap25TT", 348_369.15),
        ("APdata.zip --pick ap200TT", 290_582.04),
        ("CABdata.zip --pick okelly.txt --transfer 0.4 --fixed-cost 100", 1187.52),
        ("CABdata.zip --pick CAB25.txt --transfer 0.4 --fixed-cost 100", 1187.52),
        ("CABdata.zip --pick 25.3.4 --fixed-cost 100", 1187.52),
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

#[test]
fn the_authors_download_serves_as_the_folder_of_ap_files() {
    let Some(folder) = data("HUBLAB_SAMPLES_DIR") else { return };
    for path in [folder.join("APdata.zip"), folder] {
        let solved = command("solve ap20LT").env("HUBLAB_AP_DIR", &path).assert().success();
        assert!(String::from_utf8_lossy(&solved.get_output().stdout).contains("253,517.40"));
        let fetched = tempfile::tempdir().unwrap();
        assert!(
            Command::new("scripts/fetch-ap")
                .arg(fetched.path())
                .env("HUBLAB_AP_DIR", &path)
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(std::fs::read_dir(fetched.path()).unwrap().count(), 35);
    }
}
