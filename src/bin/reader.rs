//! The web worker that reads the user's files. It is loaded when first needed.

fn main() {
    hublab::web::worker::serve_reader();
}
