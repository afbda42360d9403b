//! The web worker that also reads workbooks and legacy encodings. It is loaded when first needed.

fn main() {
    #[cfg(target_arch = "wasm32")]
    hublab::web::worker::serve_with_readers();
}
