//! The page.

fn main() {
    hublab::web::page::mount();
}
