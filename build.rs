//! Tells the command line its commit, and gives the WebAssembly programs their flags for the linker.

use std::path::Path;
use std::process::Command;

fn is(variable: &str, value: &str) -> bool {
    std::env::var(variable).is_ok_and(|own| own == value)
}

/// `None` outside a checkout, or without Git.
fn git(arguments: &[&str]) -> Option<String> {
    let output = Command::new("git").args(arguments).output().ok()?;
    (Path::new(".git").exists() && output.status.success())
        .then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

/// The page learns its commit from scripts/finish-site instead, so that a commit does not compile it again.
fn name_the_commit() {
    let commit = git(&["rev-parse", "--short", "HEAD"]).map(|commit| format!(" (commit {commit})"));
    println!("cargo::rustc-env=HUBLAB_VERSION={}{}", env!("CARGO_PKG_VERSION"), commit.unwrap_or_default());
    // Git's log of HEAD grows with every commit and checkout.
    if let Some(log) = git(&["rev-parse", "--git-path", "logs/HEAD"]).filter(|log| Path::new(log).exists()) {
        println!("cargo::rerun-if-changed={log}");
    }
}

fn link_for_the_web() {
    // The names of functions go, but the section that wasm-bindgen reads stays.
    if is("PROFILE", "release") {
        println!("cargo::rustc-link-arg-bins=--strip-all");
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }
    // A script that asks for gigabytes at once then ends its worker, and does not exhaust the device.
    println!("cargo::rustc-link-arg-bin=interpreter=--max-memory={}", 3_u64 << 29);
}

fn main() {
    if is("CARGO_CFG_TARGET_ARCH", "wasm32") {
        link_for_the_web()
    } else {
        name_the_commit()
    }
    println!("cargo::rerun-if-changed=build.rs");
}
