//! The web worker that solves, and reads plain text.

fn main() {
    #[cfg(target_arch = "wasm32")]
    hublab::web::worker::serve_light();
}
