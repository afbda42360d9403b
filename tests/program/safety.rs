//! Nothing is lost: not an input, not a file's privacy, and not a result to Ctrl-C or a closed pipe.

use std::fs;
use std::process::Command;

use crate::{command, message, table};

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }
}

fn process(words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hublab"));
    command.args(words.split(' '));
    command
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let folder = Folder::new();
    let [mine, book, alias, out] = ["mine.csv", "book.xlsx", "alias.csv", "out"].map(|name| folder.path(name));
    message(&format!("convert us10 --out {mine}"), 0);
    fs::copy("tests/fixtures/depots.xlsx", &book).unwrap();
    fs::hard_link(&mine, &alias).unwrap();
    let before = [&mine, &book].map(|path| fs::read(path).unwrap());
    for words in [
        format!("solve {mine} --csv {mine}"),
        format!("solve {mine} --svg {}", folder.path("./mine.csv")),
        format!("front {mine} --csv {alias}"),
        format!("evaluate {mine} --allocation 1_1_1_1_1_1_1_1_1_1 --csv {mine}"),
        format!("convert {book} --out {book}"),
    ] {
        assert!(message(&words, 2).contains("would replace it"), "{words}");
    }
    assert_eq!([&mine, &book].map(|path| fs::read(path).unwrap()), before);
    assert!(message(&format!("solve us10 --csv {out} --svg {out}"), 2).contains("both --csv and --svg"));
}

#[test]
fn a_file_in_a_folder_that_is_read_is_an_input_too() {
    let folder = Folder::new();
    message(&format!("convert us10 --out {}", folder.path("mine.csv")), 0);
    assert!(message(&format!("solve {} --csv {}", folder.path(""), folder.path("mine.csv")), 2).contains("mine.csv"));
}

/// These searches would never end.
#[test]
fn outputs_are_checked_before_the_search_and_a_read_only_file_stays() {
    let folder = Folder::new();
    let kept = folder.path("kept.csv");
    fs::write(&kept, "old").unwrap();
    let mut permissions = fs::metadata(&kept).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&kept, permissions).unwrap();
    for (path, cause) in [
        (folder.path("no/a.csv"), "its folder does not exist"),
        (folder.path(""), "this is a folder"),
        (folder.path("new/"), "this is a folder"),
        (kept.clone(), "this file is read-only"),
    ] {
        for words in ["solve us25 --time-limit 1e9 --csv", "front us25 --time-limit 1e9 --svg", "convert us25 --out"] {
            assert!(message(&format!("{words} {path}"), 2).contains(&format!("{path}: {cause}")), "{words} {path}");
        }
    }
    assert_eq!(fs::read_to_string(&kept).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_under_one_file_does_not_cost_the_others() {
    let folder = Folder::new();
    let words = format!("solve cab25-a0.4-f100 --csv /dev/full --svg {}", folder.path("a.svg"));
    assert!(String::from_utf8_lossy(&command(&words).assert().code(2).get_output().stdout).contains("1,187.52"));
    assert!(fs::exists(folder.path("a.svg")).unwrap());
}

#[test]
fn files_are_written_though_nobody_reads_either_stream() {
    let folder = Folder::new();
    for (words, file) in [
        ("solve tests/fixtures/depots.xlsx --hubs 1 --uncapacitated --method exact --population 9 --csv", "a.csv"),
        ("convert tests/fixtures/depots.xlsx --out", "a.json"),
        ("study --instances us10 --variants memetic --runs 1 --out", "study"),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut process = process(&format!("{words} {}", folder.path(file)));
        let status = process.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert!(status.success() && fs::exists(folder.path(file)).unwrap(), "{words}: {status}");
    }
}

#[test]
fn a_study_passes_over_a_subfolder_and_takes_no_more_threads_than_cores() {
    let folder = Folder::new();
    let study = format!("study --instances us10 --variants memetic --runs 2 --out {}", folder.path("study"));
    message(&format!("{study} --shard 1/2"), 0);
    fs::create_dir(folder.path("study/journal/.ipynb_checkpoints")).unwrap();
    assert!(message(&format!("{study} --threads 100000"), 0).contains("--threads is 100000, but"));
    assert_eq!(table(&folder.path("study/runs.csv")).len(), 2);
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::new();
    let path = folder.path("private.csv");
    for mode in [0o600, 0o664] {
        fs::write(&path, "old").unwrap();
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        message(&format!("solve us10 --csv {path}"), 0);
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, mode);
        assert!(fs::read_to_string(&path).unwrap().starts_with("node,hub"));
    }
}

/// Presses Ctrl-C as soon as the program listens for it, which Linux tells, unless the program has ended by then.
#[cfg(target_os = "linux")]
fn press_ctrl_c(child: &mut std::process::Child) {
    const SIGINT_BIT: u64 = 2;
    let id = child.id().to_string();
    let listens = || {
        let status = fs::read_to_string(format!("/proc/{id}/status")).unwrap();
        let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() & SIGINT_BIT != 0
    };
    while !listens() {
        if child.try_wait().unwrap().is_some() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    assert!(Command::new("sh").args(["-c", "kill -INT $0", &id]).status().unwrap().success());
}

#[cfg(target_os = "linux")]
fn interrupted(words: &str) -> Vec<u8> {
    use std::process::Stdio;
    let mut child = process(words).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    press_ctrl_c(&mut child);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130), "{words}");
    output.stdout
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_gives_the_best_so_far_with_its_files() {
    let folder = Folder::new();
    let csv = folder.path("a.csv");
    let json = |words: &str| -> serde_json::Value {
        serde_json::from_slice(&interrupted(&format!("{words} --json --csv {csv}"))).unwrap()
    };
    for search in ["classic --generations 99999999", "memetic --time-limit 9999", "exact --hubs 20 --transfer 2"] {
        let result = json(&format!("solve us200 --method {search}"));
        assert_eq!((&result["stopped_by"], &result["feasible"]), (&"interrupted".into(), &true.into()));
        assert_eq!(result["proven"], false);
        assert_eq!(table(&csv)[199][1], result["allocation"][199].to_string());
    }
    let front = json("front us25 --strategy pareto --generations 99999999");
    assert_eq!(front["points"].as_array().unwrap().len(), table(&csv).len());
}

/// Drawing the whole population would take minutes.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_the_first_population() {
    for words in ["solve postal500-s1 --method classic", "front postal500-s1 --strategy pareto --time-limit 1e9"] {
        let output = interrupted(&format!("{words} --population 100000 --json"));
        let result: serde_json::Value = serde_json::from_slice(&output).unwrap();
        assert!(result["cost"].is_number() || result["points"][0]["cost"].is_number(), "{words}");
        assert!(result["generations"].is_null() || result["generations"] == 0, "{words}");
    }
}

/// `convert` begins to listen when it begins to write, so Ctrl-C comes while it writes or just after.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_leaves_no_half_file() {
    let folder = Folder::new();
    let mut child = process(&format!("convert postal1000-s1 --out {}", folder.path("a.json"))).spawn().unwrap();
    press_ctrl_c(&mut child);
    child.wait().unwrap();
    let names: Vec<_> = fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().file_name()).collect();
    assert!(names.iter().all(|name| name == "a.json"), "{names:?}");
}

/// A workbook with half a million lanes takes many seconds.
#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_skips_a_slow_file_and_keeps_the_result() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;
    let folder = Folder::new();
    let [csv, xlsx] = ["a.csv", "a.xlsx"].map(|name| folder.path(name));
    let words = format!("solve postal1500-s1 --hubs 700 --time-limit 0 --json --csv {csv} --xlsx {xlsx}");
    let mut child = process(&words).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut notes = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(notes.any(|note| note.contains("a.xlsx, which takes a while")));
    press_ctrl_c(&mut child);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(notes.any(|note| note.ends_with("a.xlsx was not written.")));
    assert!(serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["cost"].is_number());
    assert_eq!((table(&csv).len(), fs::read_dir(folder.path("")).unwrap().count()), (1500, 1));
}

/// The first network of this search takes far longer than the limit.
#[test]
fn a_search_without_a_network_at_its_time_limit_gives_a_greedy_one_and_says_so() {
    let output = command("solve postal1500-s1 --hubs 700 --time-limit 0 --json").assert().success();
    assert!(String::from_utf8_lossy(&output.get_output().stderr).contains("simple greedy rule"));
    let result: serde_json::Value = serde_json::from_slice(&output.get_output().stdout).unwrap();
    assert_eq!((&result["stopped_by"], &result["feasible"]), (&"time-limit".into(), &true.into()));
    assert_eq!(result["hubs"].as_array().unwrap().len(), 700);
}

#[test]
fn savings_and_runners_up_share_the_time_limit() {
    let words = "solve postal300-s1 --hubs 100 --savings --alternatives 3 --time-limit 0 --json";
    assert!(message(words, 0).contains("of the 100 hubs. A longer --time-limit"));
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_keeps_no_half_run_in_a_study() {
    let folder = Folder::new();
    interrupted(&format!("study --instances us50 --variants bcrc --generations 99999999 --out {}", folder.path("")));
    assert!(table(&folder.path("runs.csv")).is_empty() && fs::exists(folder.path("report.html")).unwrap());
}
