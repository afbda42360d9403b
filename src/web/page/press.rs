//! Keeps the page still while a control is pressed.
//!
//! A browser makes a click only of a press and a release on the same element. So the click is lost if the page moves
//! or replaces that element in between, as it would when the press takes the focus from a field that was typed in, or
//! when a run's next result arrives.

use std::cell::Cell;
use std::time::Duration;

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, MouseEvent};

use super::pacing::{self, Pace};
use super::widgets::canvas::{REST, is_finger};

/// What acts on a click. A slider or a picture acts while it is pressed, and needs the page to follow it.
const CLICKABLE: &str = "button:enabled, a, summary, .check, .file, .pickable tr";
const STARTS_AND_STOPS: &str = "button.run, button.play";
/// The page goes on after this long, in case it never hears of the release.
const LONGEST_PRESS: Duration = Duration::from_secs(3);

thread_local! {
    static TIMER: Cell<Option<TimeoutHandle>> = const { Cell::new(None) };
}

fn is_on(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

fn release() {
    if pacing::pace() == Pace::Held {
        pacing::go_at(Pace::InTurns);
    }
}

fn release_after(time: Duration) {
    if let Some(earlier) = TIMER.replace(set_timeout_with_handle(release, time).ok()) {
        earlier.clear();
    }
}

fn hold(event: &Event, longest: Duration) {
    if event.unchecked_ref::<MouseEvent>().button() == 0 && is_on(event, CLICKABLE) {
        pacing::go_at(Pace::Held);
        release_after(longest);
    }
}

/// The browser has chosen the click's target by now, and the click comes next.
fn lift() {
    if pacing::pace() != Pace::Held {
        return;
    }
    if pacing::is_behind_user() {
        // The earlier action takes effect first. Otherwise a new seed would reset the run that this click starts.
        pacing::go_at(Pace::AllAtOnce);
    } else {
        release_after(Duration::ZERO);
    }
}

/// The handler hears of the event before any element does.
fn listen(name: &str, handler: fn(Event)) {
    let handler = Closure::<dyn Fn(Event)>::new(handler).into_js_value();
    let _ = window().add_event_listener_with_callback_and_bool(name, handler.unchecked_ref(), true);
}

pub(super) fn guard_clicks() {
    // A tap brings the mouse's events only once the finger is lifted.
    listen("pointerdown", |event| {
        if is_finger(event.unchecked_ref()) {
            hold(&event, REST);
        }
    });
    listen("mousedown", |event| hold(&event, LONGEST_PRESS));
    listen("mouseup", |_| lift());
    listen("pointercancel", |_| release());
    for action in ["change", "click", "keydown"] {
        listen(action, |_| pacing::note_action());
    }
    // A button that starts something then offers to stop it, which the second half of a double click would do.
    listen("click", |event| {
        if event.unchecked_ref::<MouseEvent>().detail() > 1 && is_on(&event, STARTS_AND_STOPS) {
            event.stop_propagation();
            release();
        }
    });
    // A button's tasks start within its click, since some browsers allow copying only then.
    window_event_listener(leptos::ev::click, |event| {
        if is_on(&event, "button") {
            release();
        }
    });
}
