//! A plan's timeline: a row for each hub, with a bar over the periods in which it is open.

use super::pen::Type;
use super::{Drawn, HubColours, Ink, NetworkMap, Pen, Picture};
use crate::model::{Horizon, Instance, Network};
use crate::order::put_first;
use crate::text::counted;

/// The heights of the heading and of a row, in heights of text. Rows shrink where there are many.
const HEADING: f64 = 2.2;
const ROW: f64 = 2.1;
const LEAST_ROW: f64 = 1.15;

#[derive(Debug, Clone, PartialEq)]
struct Row {
    hub: usize,
    name: String,
    /// Today, and then in each period.
    is_open: Vec<bool>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Timeline {
    /// Each period's title, and its shorter name.
    periods: Vec<[String; 2]>,
    /// In the order in which the hubs open.
    rows: Vec<Row>,
    pub has_today: bool,
    pub colours: HubColours,
    /// The period that the map shows.
    marked: Option<usize>,
}

impl Timeline {
    /// `networks` has one for each period.
    pub fn new(instance: &Instance, horizon: &Horizon, networks: &[Network]) -> Self {
        let sets: Vec<Vec<usize>> =
            [horizon.open_today.clone()].into_iter().chain(networks.iter().map(Network::hubs)).collect();
        let mut hubs: Vec<usize> = Vec::new();
        for &hub in sets.iter().flatten() {
            if !hubs.contains(&hub) {
                hubs.push(hub);
            }
        }
        let row = |&hub: &usize| Row {
            hub,
            name: crate::text::capitalised(&instance.describe(hub)),
            is_open: sets.iter().map(|set| set.contains(&hub)).collect(),
        };
        Self {
            periods: horizon.periods.iter().map(|period| [period.title(), period.name.clone()]).collect(),
            rows: hubs.iter().map(row).collect(),
            has_today: !horizon.open_today.is_empty(),
            colours: HubColours::in_order(instance.size(), &hubs),
            marked: None,
        }
    }

    pub fn marking(self, period: usize) -> Self {
        Self { marked: Some(period), ..self }
    }

    /// The height that it would like, in heights of text.
    pub fn height(&self) -> f64 {
        HEADING + ROW * self.rows.len() as f64 + 0.4
    }

    /// Where not all fit, the hubs that open or close come first, and the last line counts the rest.
    fn rows_within(&self, most: usize) -> Vec<&Row> {
        let mut rows: Vec<&Row> = self.rows.iter().collect();
        if rows.len() > most {
            put_first(&mut rows, |row| row.is_open[usize::from(!self.has_today)..].contains(&false));
            rows.truncate(most.max(1) - 1);
        }
        rows
    }

    /// `edge` gives the left edge of a column, where 0 is today's.
    fn draw_heading(&self, pen: &mut Pen, edge: impl Fn(usize) -> f64) {
        let (em, width) = (pen.em(), edge(2) - edge(1));
        let widest =
            |form: usize| self.periods.iter().map(|names| pen.width_of(&names[form])).fold(0.0, f64::max) + 0.6 * em;
        let form = usize::from(widest(0) > width);
        let spacing = (widest(form) / width).ceil().max(1.0) as usize;
        if self.has_today {
            pen.text(&pen.one_line("Today", width), [edge(0) + width / 2.0, HEADING * em / 2.0], Type::CENTRE);
        }
        let anchor = self.marked.unwrap_or(0);
        for (period, names) in
            self.periods.iter().enumerate().filter(|(period, _)| period.abs_diff(anchor) % spacing == 0)
        {
            let is_marked = self.marked == Some(period);
            let style = Type { ink: if is_marked { Ink::Accent } else { Ink::Muted }, bold: is_marked, ..Type::CENTRE };
            let name = pen.one_line(&names[form], width * spacing as f64);
            let middle = (edge(period + 1) + width / 2.0).min(pen.look.size[0] - pen.width_of(&name) / 2.0);
            pen.text(&name, [middle, HEADING * em / 2.0], style);
        }
    }

    fn draw_bars(&self, pen: &mut Pen, row: &Row, [middle, half]: [f64; 2], edge: impl Fn(usize) -> f64) {
        let (em, first) = (pen.em(), usize::from(!self.has_today));
        let columns: Vec<usize> = (first..row.is_open.len()).collect();
        let stretches = columns.chunk_by(|&a, &b| row.is_open[a] == row.is_open[b]);
        for stretch in stretches {
            let [left, right] = [edge(stretch[0]), edge(stretch[0] + stretch.len())];
            if row.is_open[stretch[0]] {
                pen.rectangle([left + 1.0, middle - half], [right - 1.0, middle + half], self.colours.of(row.hub), 1.0);
            } else {
                pen.line(&[[left, middle], [right, middle]], Ink::Grid, 1.0, 1.0);
            }
            // The words stand beside a bar, where any colour leaves them readable.
            let has_room_for = |word: &str| !row.is_open[stretch[0]] && pen.width_of(word) + em < right - left;
            let (has_closed, will_open) = (stretch[0] > first, stretch[0] + stretch.len() < row.is_open.len());
            if has_room_for(if has_closed && will_open { "closes opens" } else { "closes" }) {
                let words = [
                    (has_closed, "closes", left + 0.4 * em, Type::LEFT),
                    (will_open, "opens", right - 0.4 * em, Type::RIGHT),
                ];
                for (_, word, x, style) in words.into_iter().filter(|word| word.0) {
                    pen.text(word, [x, middle], Type { ink: Ink::Text, ..style });
                }
            }
        }
    }
}

impl Picture for Timeline {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let (em, [width, height]) = (pen.em(), pen.look.size);
        let room = height - (HEADING + 0.4) * em;
        let rows = self.rows_within((room / (LEAST_ROW * em)) as usize);
        let hidden = self.rows.len() - rows.len();
        let step = (room / (rows.len() + usize::from(hidden > 0)).max(1) as f64).min(ROW * em);
        // The page lays a slider over the columns, so style/periods.css has the same formula.
        let left = (0.14 * width).max(110.0).min(0.25 * width);
        let names = left - 0.9 * em;
        let column = (width - left) / (self.periods.len() + usize::from(self.has_today)) as f64;
        let edge = |place: usize| left + column * (place as f64 - f64::from(!self.has_today));
        if let Some(period) = self.marked.filter(|_| self.periods.len() > 1) {
            pen.rectangle([edge(period + 1), 0.0], [edge(period + 2), height], Ink::Accent, 0.12);
        }
        self.draw_heading(pen, edge);
        let middle = |place: usize| HEADING * em + (place as f64 + 0.5) * step;
        for (place, row) in rows.iter().enumerate() {
            pen.text(
                &pen.one_line(&row.name, names),
                [left - 0.7 * em, middle(place)],
                Type { ink: Ink::Text, ..Type::RIGHT },
            );
            self.draw_bars(pen, row, [middle(place), 0.34 * step], edge);
        }
        if hidden > 0 {
            pen.text(&format!("and {}", counted(hidden, "other hub")), [left, middle(rows.len())], Type::LEFT);
        }
        Drawn::default()
    }
}

/// The map of one period above the timeline, for a file or a slide.
pub(crate) struct MapWithTimeline(pub NetworkMap, pub Timeline);

impl Picture for MapWithTimeline {
    fn draw(&self, pen: &mut Pen) -> Drawn {
        let Self(map, timeline) = self;
        let [width, height] = pen.look.size;
        let below = (timeline.height() * pen.em()).min(0.4 * height);
        pen.within([0.0, 0.0], [width, height - below], |pen| drop(map.draw(pen)));
        pen.within([0.0, height - below], [width, below], |pen| drop(timeline.draw(pen)));
        Drawn::default()
    }

    fn key(&self) -> Vec<super::Entry> {
        self.0.key()
    }
}
