//! Drops the names of functions from optimised WebAssembly, but keeps the section that wasm-bindgen reads. It also limits
//! the memory of the worker that runs scripts.

fn main() {
    let is = |variable: &str, value: &str| std::env::var(variable).is_ok_and(|own| own == value);
    if is("CARGO_CFG_TARGET_ARCH", "wasm32") && is("PROFILE", "release") {
        println!("cargo::rustc-link-arg-bins=--strip-all");
        println!("cargo::rustc-link-arg-bins=--keep-section=target_features");
    }
    // A script that asks for gigabytes at once then ends its worker, and does not exhaust the device.
    if is("CARGO_CFG_TARGET_ARCH", "wasm32") {
        println!("cargo::rustc-link-arg-bin=interpreter=--max-memory={}", 3_u64 << 29);
    }
    println!("cargo::rerun-if-changed=build.rs");
}
