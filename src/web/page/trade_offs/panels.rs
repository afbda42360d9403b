//! The fronts, side by side on shared axes or overlaid.

use leptos::prelude::*;

use super::TradeOffsView;
use super::frame::Mark;
use super::side::HABITS;
use crate::pareto::{Objectives, Point};
use crate::plot::front::{axes, xy};
use crate::plot::{Chart, Ink, Layer};
use crate::run::Strategy;
use crate::text::{amount, counted};
use crate::web::page::parts::canvas::{Gesture, Plot};
use crate::web::page::parts::controls::{card, group, hint, live, paragraph, swatch, text};
use crate::web::page::parts::table::arrow_step;
use crate::web::page::shell::Shared;

/// A spot is the frame's place times this, plus the point's place in its front.
const SPOTS: usize = 1 << 20;
/// The marks of `Shape::of_series`, as text.
pub(super) const GLYPHS: [&str; 6] = ["●", "◆", "▲", "■", "▼", "●"];

impl TradeOffsView {
    pub(super) fn reference_name(self) -> &'static str {
        if self.exact.read().is_some() { "the exact front" } else { "all fronts merged" }
    }

    /// One strategy, or all of them.
    pub(super) fn chart(self, only: Option<Strategy>) -> Chart {
        let (frames, reference, baseline) =
            (self.frames.get(), self.reference.read(), self.baseline.read().as_ref().map(Point::objectives));
        let reference = reference.as_ref().map_or(&[][..], |reference| reference.points());
        let all: Vec<Objectives> = frames
            .iter()
            .flat_map(|frame| frame.objectives())
            .chain(reference.iter().copied())
            .chain(baseline)
            .collect();
        let mut chart = axes(&all);
        // The populations lie above and to the right.
        for range in [&mut chart.x.range, &mut chart.y.range] {
            range[1] += 0.15 * (range[1] - range[0]);
        }
        let shown = || frames.iter().enumerate().filter(|(_, frame)| only.is_none_or(|only| only == frame.strategy));
        for (_, frame) in shown().filter(|_| self.shows_population.get()) {
            chart.add_population(frame.strategy, &frame.population);
            frame
                .weights
                .zip(frame.best.as_ref())
                .inspect(|(weights, best)| chart.add_equal_fitness(*weights, best.objectives()));
        }
        if self.shows_reference.get() {
            chart.add_reference(reference);
        }
        for (place, frame) in shown() {
            chart.add_front(
                frame.strategy,
                frame.front.iter().map(|mark| (mark.point.objectives(), mark.overloads)),
                place * SPOTS,
            );
            chart.layers.extend(frame.best.as_ref().map(|best| Layer::Label(xy(best.objectives()), "best".into())));
        }
        baseline.inspect(|&baseline| chart.add_baseline(baseline));
        let lit = self.lit.get().and_then(|row| Some(self.listed.read().get(row)?.1.clone()));
        let rings = [(lit, Ink::Faint), (self.pinned.get(), Ink::Accent), (self.picked.get(), Ink::Text)];
        chart
            .layers
            .extend(rings.into_iter().filter_map(|(mark, ink)| Some(Layer::Ring(xy(mark?.point.objectives()), ink))));
        if only.is_none() {
            chart.add_front_legend(&self.strategies.read(), Some(self.reference_name()));
        }
        chart
    }

    fn mark_at(self, spot: usize) -> Option<(Strategy, Shared<Mark>)> {
        let frames = self.frames.get_untracked();
        frames.get(spot / SPOTS).and_then(|frame| Some((frame.strategy, frame.front.get(spot % SPOTS)?.clone())))
    }

    pub(super) fn row_of(self, mark: &Mark) -> Option<usize> {
        self.listed.read().iter().position(|(_, other)| other.point.objectives() == mark.point.objectives())
    }

    fn plot(self, only: Option<Strategy>) -> AnyView {
        let react = move |gesture| match gesture {
            Gesture::Hover(spot) => self.lit.set(spot.and_then(|spot| self.row_of(&self.mark_at(spot)?.1))),
            Gesture::Click(Some(spot), _) => {
                if let Some((strategy, mark)) = self.mark_at(spot) {
                    self.focus.set(Some(strategy));
                    self.picked.set(Some(mark));
                }
            }
            _ => {}
        };
        let words = |(strategy, mark): (Strategy, Shared<Mark>)| {
            let (hubs, overload) =
                (counted(mark.point.network.hubs().len(), "hub"), if mark.overloads { ", overloaded" } else { "" });
            format!(
                "Cost {}\nTime {} s\n{hubs}{overload}\n{}",
                amount(mark.point.cost),
                amount(mark.point.time),
                strategy.title()
            )
        };
        let plot = Plot::new("Front and population, by cost and time", move || Some(self.chart(only)));
        plot.zoomable(self.zoom).on(react).tip(move |spot| self.mark_at(spot).map(words).unwrap_or_default()).view()
    }

    fn panel(self, strategy: Strategy) -> AnyView {
        let score = text(move || {
            let (frames, reference) = (self.frames.get(), self.reference.read());
            let scored = frames.iter().find(|frame| frame.strategy == strategy).zip(reference.as_ref());
            let kind = if self.exact.read().is_some() { "exact" } else { "merged" };
            scored
                .map(|(frame, reference)| {
                    format!(
                        "{} of {} {kind} points",
                        reference.score(&frame.objectives()).found,
                        reference.points().len()
                    )
                })
                .unwrap_or_default()
        });
        let tools = vec![paragraph("muted", score), swatch(Ink::Series(strategy as usize), GLYPHS[strategy as usize])];
        card("panel", strategy.title(), tools, vec![hint(HABITS[strategy as usize]), self.plot(Some(strategy))])
    }

    /// An arrow key goes to the next point of the front, once one is picked.
    fn walk(self, event: &web_sys::KeyboardEvent) {
        let step = arrow_step(event).filter(|_| !event.shift_key());
        if let Some((step, row)) = step.zip(self.picked.get().and_then(|mark| self.row_of(&mark))) {
            event.stop_propagation();
            event.prevent_default();
            self.listed
                .get()
                .get(row.saturating_add_signed(step))
                .inspect(|(_, mark)| self.picked.set(Some(mark.clone())));
        }
    }

    pub(super) fn panels(self) -> AnyView {
        let panels = live(move || {
            let (overlaid, strategies) = (self.overlaid.get() == 1, self.strategies.get());
            untrack(|| {
                group(
                    "panels",
                    if overlaid {
                        vec![card("panel", "All strategies", Vec::new(), vec![self.plot(None)])]
                    } else {
                        strategies.into_iter().map(|strategy| self.panel(strategy)).collect()
                    },
                )
            })
        });
        view! {
            <div class="fronts" on:keydown:capture=move |event| self.walk(&event)>
                {panels}
            </div>
        }
        .into_any()
    }
}
