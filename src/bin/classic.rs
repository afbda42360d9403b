//! The web worker that runs only the classic GA, so that a visitor's first run fetches little.

fn main() {
    hublab::web::worker::serve_classic();
}
