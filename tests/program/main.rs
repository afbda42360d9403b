//! The command line, as a script sees it.

mod commands;
mod comparing;
mod files;
mod landscapes;
mod library;
mod literature;
mod models;
mod own_scripts;
mod periods;
mod projects;
mod safety;
mod samples;
mod scripts;
mod service;
mod studies;

use std::io::Write;
use std::path::PathBuf;

use serde_json::Value;

fn command(words: &str) -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_hublab"));
    // An underscore stands for a space within an allocation.
    command.args(
        words
            .split(' ')
            .map(|word| if word.starts_with(char::is_numeric) { word.replace('_', " ") } else { word.into() }),
    );
    command
}

fn json(words: &str) -> Value {
    serde_json::from_slice(&command(words).arg("--json").assert().success().get_output().stdout).unwrap()
}

fn cost(words: &str) -> f64 {
    json(words)["cost"].as_f64().unwrap()
}

/// What a command that must end with the given status says on standard error.
fn message(words: &str, status: i32) -> String {
    String::from_utf8_lossy(&command(words).assert().code(status).get_output().stderr).into()
}

fn table(path: &str) -> Vec<Vec<String>> {
    std::fs::read_to_string(path)
        .unwrap()
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(String::from).collect())
        .collect()
}

/// The folder that a variable names. Without it the test skips, visibly, unless `HUBLAB_REQUIRE_DATA` is set.
fn data(variable: &str) -> Option<PathBuf> {
    let folder = std::env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_dir());
    if folder.is_none() {
        assert!(std::env::var_os("HUBLAB_REQUIRE_DATA").is_none(), "{variable} does not name a folder");
        let line = format!("skipped without {variable}: {:?}\n", std::thread::current().name());
        std::io::stderr().write_all(line.as_bytes()).unwrap();
    }
    folder
}
