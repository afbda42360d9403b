//! Dots that travel over a map. The browser moves them along their paths, so that the map need not be drawn again.

use leptos::prelude::*;

use crate::plot::Xy;
use crate::plot::passengers::COUNT;

/// In pixels per second.
const SPEED: f64 = 70.0;
/// A very short trip takes this many seconds, so that it does not flicker.
const LEAST_SECONDS: f64 = 2.0;

/// `head_start` is the share of its trip that the dot has behind it when it appears.
fn style(stops: &[Xy], head_start: f64) -> Option<String> {
    let length: f64 = stops.windows(2).map(|leg| libm::hypot(leg[1][0] - leg[0][0], leg[1][1] - leg[0][1])).sum();
    let corners: Vec<String> = stops.iter().map(|[x, y]| format!("{x:.1} {y:.1}")).collect();
    let seconds = (length / SPEED).max(LEAST_SECONDS);
    let (path, delay) = (corners.join("L"), -head_start * seconds);
    (length > 1.0)
        .then(|| format!("offset-path:path('M{path}');animation:travel {seconds:.1}s {delay:.1}s linear infinite"))
}

/// `paths` has the stops of each passenger, in pixels.
pub fn passengers(paths: Memo<Vec<Vec<Xy>>>) -> AnyView {
    let dot = |place: usize| {
        // Any step that shares no factor with the count spreads the dots along their trips.
        let head_start = (place * 7 % COUNT) as f64 / COUNT as f64;
        let style = move || paths.read().get(place).and_then(|stops| style(stops, head_start));
        view! { <i style=style></i> }
    };
    view! {
        <div class="passengers" aria-hidden="true" hidden=move || paths.read().is_empty()>
            {(0..COUNT).map(dot).collect_view()}
        </div>
    }
    .into_any()
}
