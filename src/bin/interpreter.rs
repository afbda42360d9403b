//! The web worker that solves, with the interpreter of users' scripts. It is loaded when a script first runs.

fn main() {
    #[cfg(target_arch = "wasm32")]
    hublab::web::worker::serve_solver();
}
