//! Buttons, sliders and fields. Each takes a signal to show and a function to call.

use leptos::prelude::*;

pub use super::live::{all, case, live, soon, when};
pub use super::slider::{checked_slider, slider};
pub use super::text_box::{field, input};
use super::words::explained;
pub(crate) use crate::state::typed_amount;
use crate::text::count;

pub fn text(text: impl Fn() -> String + Send + Sync + 'static) -> Signal<String> {
    Signal::derive(text)
}

pub fn group(class: &'static str, views: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{views}</div> }.into_any()
}

pub fn paragraph(class: &'static str, text: Signal<String>) -> AnyView {
    view! { <p class=class>{text}</p> }.into_any()
}

/// A paragraph that a screen reader reads out as soon as it appears or changes.
pub fn alert(class: &'static str, contents: impl IntoAny) -> AnyView {
    let contents = contents.into_any();
    view! {
        <p class=class role="alert">
            {contents}
        </p>
    }
    .into_any()
}

pub fn hint(text: &str) -> AnyView {
    view! { <p class="hint">{explained(text)}</p> }.into_any()
}

pub fn heading(text: &str) -> AnyView {
    view! { <h2>{text.to_owned()}</h2> }.into_any()
}

pub fn subheading(text: impl Into<Signal<String>>) -> AnyView {
    let text = text.into();
    view! { <h3>{text}</h3> }.into_any()
}

/// A box with a heading, and perhaps tools beside that.
pub fn card(class: &'static str, title: impl Into<Signal<String>>, tools: Vec<AnyView>, body: Vec<AnyView>) -> AnyView {
    let title = title.into();
    view! {
        <section class=format!("card {class}")>
            <header>
                <h2>{title}</h2>
                <div class="tools">{tools}</div>
            </header>
            {body}
        </section>
    }
    .into_any()
}

/// How many of some runs have finished, in figures and as a bar.
pub fn runs_finished(finished: Signal<usize>, total: Signal<usize>) -> AnyView {
    view! {
        <span class="count">
            "Runs "
            <b data-testid="runs">
                {move || format!("{} / {}", count(finished.get()), count(total.get()))}
            </b>
        </span>
        <progress
            aria-label="Progress"
            value=move || finished.get() as f64 / total.get().max(1) as f64
        ></progress>
    }
    .into_any()
}

pub fn folded(summary: &'static str, body: Vec<AnyView>) -> AnyView {
    view! {
        <details>
            <summary>{summary}</summary>
            {body}
        </details>
    }
    .into_any()
}

pub fn button(label: &str, action: impl Fn() + Send + Sync + 'static) -> AnyView {
    view! { <button on:click=move |_| action()>{label.to_owned()}</button> }.into_any()
}

/// A button that reads as a link. Its label may follow a signal.
pub fn link_button(label: impl Into<Signal<String>>, action: impl Fn() + Send + Sync + 'static) -> AnyView {
    let label = label.into();
    view! {
        <button class="link" on:click=move |_| action()>
            {label}
        </button>
    }
    .into_any()
}

pub fn link(label: &'static str, address: &'static str) -> AnyView {
    view! { <a href=address>{label}</a> }.into_any()
}

pub fn primary(label: &str, action: impl Fn() + Send + Sync + 'static) -> AnyView {
    view! {
        <button class="primary" on:click=move |_| action()>
            {label.to_owned()}
        </button>
    }
    .into_any()
}

/// While it is not enabled, Tab passes it by. It is not `disabled`, since that would take the keyboard's focus from it.
pub fn button_if(
    label: &str,
    enabled: impl Fn() -> bool + Send + Sync + 'static,
    action: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    guarded("", label.to_owned().into_any(), enabled, action)
}

/// The same with a class, and with any contents.
pub fn guarded(
    class: &'static str,
    contents: AnyView,
    enabled: impl Fn() -> bool + Send + Sync + 'static,
    action: impl Fn() + Send + Sync + 'static,
) -> AnyView {
    let is_enabled = Signal::derive(enabled);
    let press = move |_| {
        if is_enabled.get_untracked() {
            action();
        }
    };
    view! {
        <button
            class=class
            aria-disabled=move || (!is_enabled.get()).then_some("true")
            tabindex=move || (!is_enabled.get()).then_some("-1")
            on:click=press
        >
            {contents}
        </button>
    }
    .into_any()
}

/// An item of a list of chips: some words, with a button that takes them away.
pub fn chip(words: String, action: &'static str, remove: impl Fn() + Send + Sync + 'static) -> AnyView {
    view! {
        <li>
            {words.clone()}
            <button title=action aria-description=words.clone() on:click=move |_| remove()>
                <span aria-hidden="true">"×"</span>
                <span class="unseen">{action}</span>
            </button>
        </li>
    }
    .into_any()
}

/// A row of choices, of which one is pressed.
pub fn segments<T: ToString>(
    label: &'static str,
    names: &[T],
    chosen: Signal<Option<usize>>,
    choose: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    let choose = Callback::new(choose);
    let segment = |(place, name): (usize, &T)| {
        view! {
            <button
                aria-pressed=move || (chosen.get() == Some(place)).to_string()
                on:click=move |_| choose.run(place)
            >
                {name.to_string()}
            </button>
        }
    };
    view! {
        <div class="segments" role="group" aria-label=label>
            {names.iter().enumerate().map(segment).collect_view()}
        </div>
    }
    .into_any()
}

/// Segments that each stand for one value of a signal.
pub fn choices<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: &[(T, &str)],
    chosen: RwSignal<T>,
) -> AnyView {
    choices_of(label, options, chosen.into(), move |value| chosen.set(value))
}

/// The same for a value that is read and changed in ways of its own. A click on the chosen segment does nothing.
pub fn choices_of<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    options: &[(T, &str)],
    chosen: Signal<T>,
    choose: impl Fn(T) + Send + Sync + 'static,
) -> AnyView {
    let (values, names): (Vec<T>, Vec<&str>) = options.iter().copied().unzip();
    let values = StoredValue::new(values);
    let place = Signal::derive(move || values.read_value().iter().position(|&value| value == chosen.get()));
    segments(label, &names, place, move |clicked| {
        if place.get_untracked() != Some(clicked) {
            choose(values.read_value()[clicked]);
        }
    })
}

pub fn labelled(label: &'static str, control: AnyView) -> AnyView {
    view! {
        <div class="control">
            <span>
                <span>{explained(label)}</span>
            </span>
            {control}
        </div>
    }
    .into_any()
}

/// `options` gives each value with its text.
pub fn select(
    label: &str,
    options: Signal<Vec<(String, String)>>,
    chosen: Signal<String>,
    choose: impl Fn(String) + Send + Sync + 'static,
) -> AnyView {
    let option = move |(value, text): (String, String)| {
        let own = value.clone();
        view! {
            <option value=value prop:selected=move || chosen.get() == own>
                {text}
            </option>
        }
    };
    view! {
        <select
            aria-label=label.to_owned()
            on:change=move |event| choose(event_target_value(&event))
        >
            {move || options.get().into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}

pub fn checkbox(label: &str, help: &str, checked: Signal<bool>, set: impl Fn(bool) + Send + Sync + 'static) -> AnyView {
    view! {
        <div class="control">
            <label class="check">
                <input
                    type="checkbox"
                    prop:checked=checked
                    on:change=move |event| set(event_target_checked(&event))
                />
                {label.to_owned()}
            </label>
            {(!help.is_empty()).then(|| hint(help))}
        </div>
    }
    .into_any()
}

pub fn switch(label: &str, help: &str, on: RwSignal<bool>) -> AnyView {
    checkbox(label, help, on.into(), move |checked| on.set(checked))
}

pub fn swatch(ink: crate::plot::Ink, glyph: &'static str) -> AnyView {
    view! {
        <span class="swatch" aria-hidden="true" style:color=ink.css()>
            {glyph}
        </span>
    }
    .into_any()
}
