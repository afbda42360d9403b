//! The page.

fn main() {
    #[cfg(target_arch = "wasm32")]
    hublab::web::page::mount();
}
