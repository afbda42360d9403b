//! The front as the table of Asobiela's thesis, and each strategy's scores.

use leptos::prelude::*;

use super::TradeOffsView;
use crate::pareto::{Point, TradeOff, TradeOffs};
use crate::report::{Table, Value, front as report, indicators};
use crate::run::{Front, Stop, Strategy};
use crate::state::Phase;
use crate::state::trade_offs::figures;
use crate::web::page::browser::focus;
use crate::web::page::widgets::controls::{all, button, card, case, choices, hint, live, select, text};
use crate::web::page::widgets::table::{PAGE, Picking, table};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sheet {
    Networks,
    Scores,
}

impl TradeOffsView {
    fn points(self) -> Vec<Point> {
        self.listed.read().iter().map(|mark| mark.point.clone()).collect()
    }

    /// Every strategy whose front has the point.
    fn finders(self, point: &Point) -> Vec<Strategy> {
        let finders: Vec<Strategy> =
            self.frames.read().iter().filter(|frame| frame.has(point)).map(|frame| frame.strategy).collect();
        // Only the reference lists a point that no run has.
        if finders.is_empty() { vec![Strategy::Exact] } else { finders }
    }

    pub(super) fn csv(self) -> Option<String> {
        let instance = self.subject.instance.get()?;
        let points = self.points();
        let mut table = report::full_table(
            &points,
            &TradeOffs::new(&instance, self.second.get(), &points, self.references.baseline.read().as_ref()),
        );
        table.columns.push(("strategy", "Found by"));
        for (row, point) in table.rows.iter_mut().zip(&points) {
            let finders: Vec<&str> = self.finders(point).into_iter().map(Strategy::name).collect();
            row.push(Value::text(finders.join(" ")));
        }
        Some(table.csv())
    }

    pub(super) fn json(self) -> Option<String> {
        let frames = self.frames.get();
        let frame = frames.iter().find(|frame| self.focus.get().is_none_or(|focus| focus == frame.strategy));
        let progress =
            frame.map(|frame| frame.progress).or_else(|| self.focus.get().and(self.references.exact_progress.get()))?;
        let front = Front {
            points: self.points(),
            best: frame.and_then(|frame| frame.best.clone()).filter(|_| self.focus.get().is_some()),
            proven: progress.stop == Some(Stop::Proven),
            seed: self.settings.read().seed,
            generations: progress.generation,
            evaluations: progress.evaluations_made(),
            seconds: progress.seconds,
        };
        Some(format!(
            "{:#}\n",
            report::json(&self.subject.problem.get()?, &front, self.references.baseline.read().as_ref())
        ))
    }

    fn networks(self) -> AnyView {
        let is_running = Memo::new(move |_| self.player.phase.get() == Phase::Running);
        let rows = Memo::new(move |_| {
            let Some(instance) = self.subject.instance.get() else { return Table::default() };
            let baseline = self.references.baseline.read();
            let row = |point: &Point| {
                let finders: Vec<&str> = self.finders(point).into_iter().map(Strategy::title).collect();
                let mut row =
                    figures::row(self.second.get(), point, &TradeOff::new(&instance, point, baseline.as_ref()));
                let is_by_all = finders.len() > 2 && finders.len() == self.frames.read().len();
                row.push(Value::text(if is_by_all { "All".into() } else { finders.join(", ") }));
                row
            };
            // While the run goes on, only the first page is worth working out.
            let most = if is_running.get() { PAGE } else { usize::MAX };
            let columns = [&figures::columns(self.second.get())[..], &[("strategy", "Found by")]].concat();
            let table = Table::new(&columns, self.listed.read().iter().take(most).map(|mark| row(&mark.point)));
            self.subject.problem.read().iter().fold(table, crate::report::front::with_units)
        });
        let picked = Signal::derive(move || self.row_of(&*self.selected.get()?));
        let picking = Picking { picked, pick: Callback::new(move |row| self.pick(row)), lit: self.lit };
        let summary = live(move || {
            let baseline = self.references.baseline.get().filter(|_| self.player.phase.get() == Phase::Finished);
            let told = self.subject.instance.get().zip(baseline).map(|(instance, baseline)| {
                TradeOffs::new(&instance, self.second.get(), &self.points(), Some(&baseline)).summary()
            });
            let baseline = match self.second.get().keeps_capacities() {
                true => "The baseline is the cheapest network.",
                false => {
                    "The baseline is the cheapest network within capacity, as in Asobiela's thesis. An \
                     overload is a share of the hub's capacity."
                }
            };
            hint(&format!("Each change is a share of the baseline's value. {baseline} {}", told.unwrap_or_default()))
        });
        all([table("Trade-offs", rows, Some(picking)), summary])
    }

    fn scores(self) -> AnyView {
        let rows = Memo::new(move |_| {
            let frames = self.frames.get();
            let reference = self.reference.read();
            let rows = frames.iter().filter_map(|frame| {
                let reference = reference.as_ref()?;
                let score = reference.score(&frame.objectives());
                let row = [
                    Value::text(frame.strategy.title()),
                    Value::Count(frame.front.len()),
                    Value::Fixed(score.hypervolume, 4),
                    Value::Percent(score.share),
                    Value::text(format!("{} of {}", score.found, reference.points().len())),
                ];
                Some([&row[..], &indicators::distances(Some(score).filter(|_| !frame.front.is_empty()))].concat())
            });
            let headings = ["Strategy", "Points", "Hypervolume", "Share of the reference front's", "Its points found"];
            Table::new(&[&headings.map(|heading| ("", heading))[..], &indicators::DISTANCES].concat(), rows)
        });
        let note = live(move || hint(&indicators::explanation(self.references.reference_name())));
        all([table("Scores", rows, None), note])
    }

    pub(super) fn table(self) -> AnyView {
        let options = Signal::derive(move || {
            let mut strategies = self.strategies.get();
            if self.references.exact.read().is_some() && !strategies.contains(&Strategy::Exact) {
                strategies.push(Strategy::Exact);
            }
            let each = strategies.into_iter().map(|strategy| (strategy.name().to_owned(), strategy.title().to_owned()));
            std::iter::once((String::new(), "All fronts merged".into())).chain(each).collect()
        });
        let chosen = text(move || self.focus.get().map_or("", Strategy::name).into());
        let front = select("Front to list", options, chosen, move |name| {
            self.picked_on.set(None);
            self.chosen_front.set(Strategy::ALL.into_iter().find(|strategy| strategy.name() == name));
        });
        let sheet = RwSignal::new(Sheet::Networks);
        let body = move |sheet: Sheet| match sheet {
            Sheet::Networks => self.networks(),
            Sheet::Scores => self.scores(),
        };
        let body = case(move || sheet.get(), body);
        let tools = vec![
            front,
            choices("Table", &[(Sheet::Networks, "Networks"), (Sheet::Scores, "Scores")], sheet),
            button("Back to the charts", move || {
                self.shows_table.set(false);
                focus::hand_to(".fronts canvas");
            }),
        ];
        card("results", "Table of the front", tools, vec![body])
    }
}
