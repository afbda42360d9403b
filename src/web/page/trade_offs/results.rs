//! The picked network, the table of trade-offs, and the scores.

use leptos::prelude::*;

use super::TradeOffsView;
use crate::pareto::{TradeOff, TradeOffs};
use crate::plot::{Axis, Chart, Dot, Ink, Layer, NetworkMap, Xy};
use crate::report::{Table, Value, front as report};
use crate::run::Strategy;
use crate::text::{amount, counted, signed_percent};
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{all, button, button_if, card, group, live, paragraph, select, tabs, text};
use crate::web::page::parts::table::{Picking, table};
use crate::web::page::player::Phase;

impl TradeOffsView {
    fn differences(self) -> Option<Vec<usize>> {
        let (pinned, network) = (self.pinned.get()?, self.shown.network.get()?);
        (pinned.point.network.allocation().len() == network.allocation().len())
            .then(|| pinned.point.network.differences(&network))
    }

    pub(super) fn map(self) -> Option<NetworkMap> {
        Some(NetworkMap { marked: self.differences().unwrap_or_default(), ..self.shown.map()? })
    }

    pub(super) fn network(self) -> AnyView {
        let caption = text(move || match (self.picked.get(), self.pinned.get(), self.differences()) {
            (Some(picked), Some(pinned), Some(moved)) if !moved.is_empty() => {
                let change = |new: f64, old: f64| signed_percent((new - old) / old.max(1e-300));
                let (cost, time) =
                    (change(picked.point.cost, pinned.point.cost), change(picked.point.time, pinned.point.time));
                format!(
                    "Against the held point: cost {cost}, time {time}. Ringed: {} with another hub.",
                    counted(moved.len(), "node")
                )
            }
            (_, Some(_), _) => "Now pick another point to compare.".into(),
            (Some(picked), ..) => format!(
                "Cost {}, time {} s. Arrow keys walk along the front.",
                amount(picked.point.cost),
                amount(picked.point.time)
            ),
            _ => "The cheapest so far. Click a point or a row to see another.".into(),
        });
        let compare = live(move || match self.pinned.get() {
            Some(_) => button("Stop comparing", move || self.pinned.set(None)),
            None => button_if(
                "Compare",
                move || self.picked.read().is_some(),
                move || self.pinned.set(self.picked.get_untracked()),
            ),
        });
        let loads = view! {
            <div class="scroll" tabindex="0" role="region" aria-label="Hub loads">
                {self.shown.hubs()}
            </div>
        }
        .into_any();
        let caption = view! {
            <p class="hint" data-testid="point">
                {caption}
            </p>
        }
        .into_any();
        card(
            "selected",
            "Selected network",
            vec![compare],
            vec![group("split", vec![self.shown.plot(move || self.map()).view(), loads]), caption],
        )
    }

    fn options(self) -> AnyView {
        // While the run goes on, only the first page is worth working out.
        let most = Memo::new(move |_| if self.player.phase.get() == Phase::Running { 40 } else { usize::MAX });
        let rows = Memo::new(move |_| {
            let (Some(instance), baseline) = (self.subject.instance.get(), self.baseline.read()) else {
                return Table::default();
            };
            let row = |(strategy, mark): &(Strategy, super::Shared<super::Mark>)| {
                let fits = mark.point.network.allocation().len() == instance.size();
                fits.then(|| {
                    [
                        report::row(&mark.point, &TradeOff::new(&instance, &mark.point, baseline.as_ref())),
                        vec![Value::text(strategy.title())],
                    ]
                    .concat()
                })
            };
            Table::new(
                &[&report::COLUMNS[..], &[("strategy", "Found by")]].concat(),
                self.listed.read().iter().take(most.get()).filter_map(row),
            )
        });
        let pick = Callback::new(move |row: usize| {
            self.picked.set(self.listed.read_untracked().get(row).map(|(_, mark)| mark.clone()))
        });
        let picking =
            Picking { picked: Signal::derive(move || self.row_of(&*self.picked.get()?)), pick, lit: self.lit };
        let summary = text(move || match (self.subject.instance.get(), self.baseline.get()) {
            (Some(instance), Some(baseline))
                if most.get() > 40 && baseline.network.allocation().len() == instance.size() =>
            {
                TradeOffs::new(&instance, &self.points(), Some(&baseline)).summary()
            }
            _ => "Changes are against the best network that keeps within capacity.".into(),
        });
        all([table("Trade-offs", rows, Some(picking)), paragraph("hint", summary)])
    }

    fn scoreboard(self) -> AnyView {
        let rows = Memo::new(move |_| {
            let (frames, reference) = (self.frames.get(), self.reference.read());
            let rows = frames.iter().zip(reference.iter().cycle()).map(|(frame, reference)| {
                let score = reference.score(&frame.objectives());
                let found = Value::Percent(score.found as f64 / reference.points().len() as f64);
                vec![
                    Value::text(frame.strategy.title()),
                    Value::Count(frame.front.len()),
                    Value::Fixed(score.hypervolume, 4),
                    Value::Percent(score.share),
                    found,
                ]
            });
            Table::new(
                &[
                    ("", "Strategy"),
                    ("", "Points"),
                    ("", "Hypervolume"),
                    ("", "Of the reference's"),
                    ("", "Reference points found"),
                ],
                rows,
            )
        });
        let note = text(move || {
            format!(
                "The reference is {}. Hypervolume is the area that a front dominates; more is better.",
                self.reference_name()
            )
        });
        all([table("Scoreboard", rows, None), paragraph("hint", note)])
    }

    pub(super) fn hypervolume_chart(self) -> Option<Chart> {
        let (reference, timeline) = (self.reference.get()?, self.timeline.read());
        let (last, frames) = timeline.entries().last()?;
        let line = |place: usize| -> Vec<Xy> {
            timeline
                .entries()
                .iter()
                .filter_map(|(generation, frames)| {
                    Some([*generation as f64, reference.hypervolume(&frames.get(place)?.objectives())])
                })
                .collect()
        };
        let (lines, whole): (Vec<Vec<Xy>>, f64) =
            ((0..frames.len()).map(line).collect(), reference.hypervolume(reference.points()));
        let mut chart = Chart::new(
            Axis::counting("Generation", *last),
            Axis::over("Hypervolume", lines.iter().flatten().map(|point| point[1]).chain([whole])),
        );
        for (frame, line) in frames.iter().zip(lines) {
            let series = frame.strategy as usize;
            chart.legend.push((Dot::of_series([0.0; 2], series, 4.0), frame.strategy.title().into()));
            chart.layers.extend([
                Layer::Dots(line.iter().rev().step_by(20).map(|&at| Dot::of_series(at, series, 3.5)).collect()),
                Layer::line(line, Ink::Series(series), 2.0),
            ]);
        }
        chart.add_named(
            self.reference_name(),
            Ink::Faint,
            Layer::Dashes([0.0, whole], [*last as f64, whole], Ink::Faint),
        );
        Some(chart)
    }

    pub(super) fn results(self) -> AnyView {
        let options = Signal::derive(move || {
            let each = self
                .strategies
                .get()
                .into_iter()
                .map(|strategy| (strategy.name().to_owned(), strategy.title().to_owned()));
            std::iter::once((String::new(), "All fronts merged".into())).chain(each).collect()
        });
        let chosen = text(move || self.focus.get().map_or("", Strategy::name).into());
        let focus = select("Front to list", options, chosen, move |name| {
            self.focus.set(Strategy::ALL.into_iter().find(|strategy| strategy.name() == name))
        });
        let body = live(move || match self.tab.get() {
            0 => untrack(|| self.options()),
            1 => untrack(|| self.scoreboard()),
            _ => Plot::new("Hypervolume by generation", move || self.hypervolume_chart()).view(),
        });
        card(
            "results",
            "Options",
            vec![focus, tabs("Results", &["Table", "Scores", "Hypervolume"], self.tab)],
            vec![body],
        )
    }
}
