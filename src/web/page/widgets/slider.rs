//! A number that can be dragged or typed.

use leptos::prelude::*;

use super::controls::{case, hint, input, text};
use super::words::explained;
use crate::error::Result;
use crate::state::{Scale, Stops};

pub fn slider(
    label: &'static str,
    help: &str,
    scale: Scale,
    value: Signal<f64>,
    set: impl Fn(f64) + Send + Sync + 'static,
) -> AnyView {
    checked_slider(label, help, scale, value, move |value| {
        set(value);
        Ok(())
    })
}

/// The same where a typed number may be refused for a reason that the scale does not know.
pub fn checked_slider(
    label: &'static str,
    help: &str,
    scale: Scale,
    value: Signal<f64>,
    set: impl Fn(f64) -> Result<()> + Send + Sync + 'static,
) -> AnyView {
    slider_of(label, help, scale, value, Callback::new(set))
}

fn slider_of(
    label: &'static str,
    help: &str,
    scale: Scale,
    value: Signal<f64>,
    set: Callback<f64, Result<()>>,
) -> AnyView {
    let shown = text(move || scale.shown(value.get()));
    // A value that came from elsewhere, and is none of the slider's own, stays within its reach.
    let stops = Memo::new(move |before: Option<&Stops>| {
        let value = value.get();
        before.filter(|stops| stops.has(value)).cloned().unwrap_or_else(|| scale.stops(Some(value)))
    });
    // The browser's slider moves in whole steps, and each of those stands for one stop.
    let range = move |stops: Stops| {
        let most = scale.after(stops.last_place());
        let stops = StoredValue::new(stops);
        let moved = move |event| {
            if let Ok(position) = event_target_value(&event).parse::<f64>() {
                let place = ((position - scale.least) / scale.step).round() as usize;
                let value = stops.read_value().value_at(place);
                let _ = set.run(value);
            }
        };
        view! {
            <input
                type="range"
                aria-label=label
                aria-valuetext=shown
                min=scale.least
                max=most
                step=scale.step
                prop:value=move || scale.after(stops.read_value().place_of(value.get()))
                on:input=moved
            />
        }
        .into_any()
    };
    view! {
        <div class="control field slider">
            <span>
                <span>{explained(label)}</span>
            </span>
            {input(
                &format!("{label}, as a number"),
                shown,
                move |typed| set.run(scale.read(&typed)?),
            )}
            {case(move || stops.get(), range)}
            {(!help.is_empty()).then(|| hint(help))}
        </div>
    }
    .into_any()
}
