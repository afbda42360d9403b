//! The Trade-offs view's settings, and the bar that runs it.

use leptos::prelude::*;

use super::TradeOffsView;
use crate::run::{Progress, Strategy};
use crate::state::Scale;
use crate::text::count;
use crate::web::page::parts::controls::{all, checkbox, folded, group, heading, switch, tabs, text, when};
use crate::web::page::parts::picker::{file_input, picker};
use crate::web::page::parts::settings::Form;
use crate::web::page::parts::terms::{self, change_field};

pub(super) const HABITS: [&str; 6] = [
    "Fitness is a network's layer, so it spreads along the front.",
    "Adds the two ranks, so it gathers in the middle.",
    "One score for both, so it heads for one point.",
    "Layers, and within a layer the less crowded.",
    "A genetic algorithm with local search.",
    "Branch and bound: the whole front, proven.",
];

impl TradeOffsView {
    fn strategy(self, strategy: Strategy) -> AnyView {
        let (form, is_on) = (Form(self.settings), Signal::derive(move || self.strategies.read().contains(&strategy)));
        let toggle = move |on: bool| {
            let chosen: Vec<Strategy> = Strategy::ALL
                .into_iter()
                .filter(|&other| if other == strategy { on } else { self.strategies.read_untracked().contains(&other) })
                .collect();
            // The last one stays.
            if chosen.is_empty() { self.strategies.notify() } else { self.strategies.set(chosen) }
        };
        let own = when(
            move || is_on.get(),
            move || match strategy {
                Strategy::SumOfRanks => group("inset", vec![form.switch("raw-ranks", "Raw ranks")]),
                Strategy::WeightedSum => group(
                    "inset",
                    vec![
                        form.slider("weight", "Weight on time", Scale::SHARE),
                        form.switch("as-published", "As published"),
                    ],
                ),
                _ => ().into_any(),
            },
        );
        all([checkbox(strategy.title(), "", is_on, toggle), own])
    }

    pub(super) fn side(self, open_files: Callback<web_sys::FileList>) -> Vec<AnyView> {
        let form = Form(self.settings);
        let startup = change_field(
            self.subject,
            "startup",
            "Start-up factor c",
            "A hub takes c·√capacity seconds to start; empty for the instance's own.",
        );
        vec![
            heading("Problem"),
            picker(self.subject),
            folded("Prices", vec![terms::prices(self.subject), startup]),
            terms::more(self.subject, || {}),
            terms::chips(self.subject),
            heading("Fitness strategies"),
            all(Strategy::ALL.map(|strategy| self.strategy(strategy))),
            heading("Show"),
            tabs("Layout", &["Side by side", "Overlaid"], self.overlaid),
            switch("Reference front", "", self.shows_reference),
            switch("Population, shaded by fitness", "", self.shows_population),
            folded(
                "GA settings",
                vec![form.operators(200), form.mutations_and_selection(), form.field("time-limit", "Time limit")],
            ),
            form.seed(),
            file_input(open_files),
        ]
    }

    fn timeline_slider(self) -> AnyView {
        let last = Memo::new(move |_| self.timeline.read().entries().last().map_or(0, |moment| moment.0));
        let now = move || self.scrubbed.get().unwrap_or(last.get());
        let shown = text(move || {
            count(self.timeline.read().entries().iter().rfind(|moment| moment.0 <= now()).map_or(0, |moment| moment.0))
        });
        let scrub = move |event| {
            self.scrubbed
                .set(event_target_value(&event).parse().ok().filter(|&generation| generation < last.get_untracked()))
        };
        view! {
            <div class="timeline">
                <span class="muted" aria-hidden="true">
                    "Look back"
                </span>
                <input
                    type="range"
                    aria-label="Look back to generation"
                    min="0"
                    prop:max=last
                    prop:value=now
                    on:input=scrub
                />
                <b>{shown}</b>
                <span class="muted legend">
                    {move || {
                        format!(
                            "○ overloads a hub · ★ best within capacity · grey steps: {}",
                            self.reference_name(),
                        )
                    }}
                </span>
            </div>
        }
        .into_any()
    }

    pub(super) fn top(self) -> AnyView {
        let progress = Signal::derive(move || -> Option<Progress> {
            let frames = self.timeline.read().entries().last()?.1.clone();
            frames.iter().find(|frame| frame.progress.stop.is_none()).or(frames.first()).map(|frame| frame.progress)
        });
        let other_search = Callback::new(move |()| self.strategies.set(vec![Strategy::Memetic, Strategy::Exact]));
        group(
            "top",
            vec![
                self.player.bar(progress, "Generation".into()),
                self.obstacle.view(other_search),
                self.timeline_slider(),
            ],
        )
    }
}
