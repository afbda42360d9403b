//! The web worker that solves.

fn main() {
    hublab::web::worker::serve_solver();
}
