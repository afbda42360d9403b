//! A few stacked bars on one scale, each with its name and its total.

use leptos::prelude::*;

use super::controls::{all, live};
use crate::plot::Ink;

pub struct Bar {
    pub name: String,
    /// Each part's colour, its length as a share of the scale, and its words.
    pub parts: Vec<(Ink, f64, String)>,
    pub total: String,
}

pub fn bars(bars: impl Fn() -> Vec<Bar> + Send + Sync + 'static) -> AnyView {
    let part = |(ink, share, words): (Ink, f64, String)| {
        view! {
            <i style=format!("--ink:{};width:{:.2}%", ink.css(), 100.0 * share) title=words.clone()>
                <span>{words.clone()}</span>
            </i>
        }
    };
    let row = move |Bar { name, parts, total }| {
        view! {
            <span>{name}</span>
            <span class="stacked">{parts.into_iter().map(part).collect_view()}</span>
            <b>{total}</b>
        }
        .into_any()
    };
    view! { <div class="bars">{live(move || all(bars().into_iter().map(row)))}</div> }.into_any()
}
