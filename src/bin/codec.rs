//! The web worker that builds named instances, and turns instances into texts and back. CAB needs none of that.

fn main() {
    hublab::web::worker::serve_codec();
}
