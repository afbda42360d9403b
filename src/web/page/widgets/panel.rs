//! Runs side by side, each in a panel with its name, one figure, its picture and a sentence on what it is doing.

use leptos::prelude::*;

use super::key::sign;
use super::words::caption;
use crate::plot::Sign;

pub struct Panel {
    /// Its colour and its shape.
    pub series: Option<usize>,
    pub name: AnyView,
    pub figure: AnyView,
    pub picture: AnyView,
    pub caption: Signal<String>,
}

impl Panel {
    fn view(self) -> AnyView {
        view! {
            <section class="card panel">
                <header>
                    <h2>{self.series.map(|series| sign(Sign::of_series(series)))} {self.name}</h2>
                    <div class="figure">{self.figure}</div>
                </header>
                {self.picture}
                <p class="caption">{caption(move || self.caption.get())}</p>
            </section>
        }
        .into_any()
    }
}

/// The style sheet sets them in rows by their number.
pub fn panels(panels: Vec<Panel>) -> AnyView {
    let count = panels.len();
    view! {
        <div class="panels" data-count=count>
            {panels.into_iter().map(Panel::view).collect_view()}
        </div>
    }
    .into_any()
}

/// A small card for one chart, with a note beside its title.
pub fn chart_card(class: &'static str, title: AnyView, note: AnyView, chart: AnyView) -> AnyView {
    view! {
        <section class=format!("card strip {class}")>
            <header>
                <h2>{title}</h2>
                <span class="hint">{note}</span>
            </header>
            {chart}
        </section>
    }
    .into_any()
}
