//! The web worker that runs only the classic GA, so that a visitor's first run fetches little.

fn main() {
    #[cfg(target_arch = "wasm32")]
    hublab::web::worker::serve_classic();
}
