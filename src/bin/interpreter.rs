//! The web worker that solves, with the interpreter of users' scripts. It is loaded when a script first runs.

fn main() {
    hublab::web::worker::serve_solver();
}
