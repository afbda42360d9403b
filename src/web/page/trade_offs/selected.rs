//! The selected network: its map, its time hub by hub, and the ways to walk along the front.

use leptos::prelude::*;

use super::TradeOffsView;
use super::frame::{self, Mark};
use crate::error::Error;
use crate::model::{Timing, clearly_less};
use crate::pareto::Point;
use crate::plot::{Ink, NetworkMap, Part, Shape, Sign};
use crate::run::Strategy;
use crate::text::{amount, counted, hours, percent, sentence, shortened, signed_percent, trimmed};
use crate::web::page::export::exhibit;
use crate::web::page::shell::{Shared, effect};
use crate::web::page::widgets::controls::{all, button, button_if, guarded, live, typed_amount};
use crate::web::page::widgets::icon::Icon;
use crate::web::page::widgets::key::sign;
use crate::web::page::widgets::words::{caption, explained};

/// Beyond this many hubs, a row has no room for words.
const WORDY_HUBS: usize = 3;
const MOST_HUBS: usize = 40;

/// The selected network's figures, and what they are compared with.
#[derive(Clone, Default, PartialEq)]
struct Summary {
    figures: String,
    ending: &'static str,
    /// Whether the charts' star stands for the ending on the screen.
    ends_in_star: bool,
}

fn changes(point: &Point, against: &Point) -> String {
    let change = |new: f64, old: f64| signed_percent((new - old) / old.max(f64::MIN_POSITIVE));
    format!("cost {}, time {}", change(point.cost, against.cost), change(point.time, against.time))
}

impl TradeOffsView {
    pub(super) fn row_of(self, mark: &Mark) -> Option<usize> {
        self.listed.read().iter().position(|other| other.point.objectives() == mark.point.objectives())
    }

    /// The strategy along whose front Cheaper and Faster go; `None` for all fronts merged.
    fn walked_front(self) -> Option<Strategy> {
        self.picked_on.get().or(self.focus.get())
    }

    /// The next point of the front that is cheaper, for a step below 0, or else faster. The selected one may have
    /// left the front since.
    fn neighbour(self, step: isize) -> Option<Shared<Mark>> {
        let now = self.selected.get()?;
        let mut front = frame::merged(&self.frames.read(), self.walked_front()).into_iter();
        match step < 0 {
            true => front.rfind(|mark| clearly_less(mark.point.cost, now.point.cost)),
            false => front.find(|mark| clearly_less(mark.point.time, now.point.time)),
        }
    }

    pub(super) fn pick(self, row: usize) {
        self.picked_on.set(self.focus.get_untracked());
        self.picked.set(self.listed.read_untracked().get(row).cloned());
    }

    pub fn walk(self, step: isize) {
        if let Some(mark) = untrack(|| self.neighbour(step)) {
            self.picked_on.set(untrack(|| self.walked_front()));
            self.picked.set(Some(mark));
        }
    }

    /// Picks the cheapest point that takes so much less time than the cheapest network within capacity.
    fn find_faster(self, typed: &str) -> crate::Result<()> {
        let wanted = typed_amount(typed.trim().trim_end_matches('%'))?;
        let baseline = self.references.baseline.get_untracked();
        let baseline =
            baseline.ok_or_else(|| Error::invalid("no network within capacity is known to measure against"))?;
        let listed = self.listed.get_untracked();
        let limit = baseline.time * (1.0 - wanted / 100.0);
        let Some(row) = listed.iter().position(|mark| !clearly_less(limit, mark.point.time)) else {
            let gain = listed.last().map_or(0.0, |mark| 1.0 - mark.point.time / baseline.time).max(0.0);
            let (wanted, gain) = (trimmed(wanted), percent(gain, 1));
            return Err(Error::invalid(format!(
                "nothing on this front is {wanted}% faster than the cheapest within capacity; the most is {gain}"
            )));
        };
        self.pick(row);
        Ok(())
    }

    fn differences(self) -> Option<Vec<usize>> {
        let pinned = self.pinned.get()?;
        let network = self.shown.network.get()?;
        (pinned.point.network.allocation().len() == network.allocation().len())
            .then(|| pinned.point.network.differences(&network))
    }

    fn map(self) -> Option<NetworkMap> {
        Some(NetworkMap { marked: self.differences().unwrap_or_default(), labels_all: false, ..self.shown.map()? })
    }

    fn summary(self) -> Option<Summary> {
        let selected = self.selected.get()?;
        let point = &selected.point;
        let overload = if selected.overloads { ", overloaded" } else { "" };
        let figures = format!("{} and {}{overload}", amount(point.cost), hours(point.time));
        Some(match (self.pinned.get().zip(self.differences()), self.references.baseline.get()) {
            (Some((_, moved)), _) if moved.is_empty() => {
                Summary { figures: figures + ".", ending: "Now pick another point to compare.", ends_in_star: false }
            }
            (Some((pinned, moved)), _) => {
                let moved = counted(moved.len(), "node");
                let figures = format!("{figures}: {}; {moved} with another hub", changes(point, &pinned.point));
                Summary { figures, ..Summary::default() }
            }
            (None, Some(baseline)) => {
                let figures = format!("{figures}: {} against", changes(point, &baseline));
                Summary { figures, ending: "the cheapest within capacity", ends_in_star: true }
            }
            (None, None) => Summary { figures, ..Summary::default() },
        })
    }

    fn times(self) -> Option<AnyView> {
        let instance = self.shown.instance.get()?;
        let network = self.shown.network.get()?;
        let times = Timing::new(&instance).ok()?.by_hub(&instance, &network);
        let longest = times.iter().map(|(_, [sorting, startup])| sorting + startup).fold(f64::MIN_POSITIVE, f64::max);
        let is_wordy = times.len() <= WORDY_HUBS;
        let clusters = instance.clusters(&network);
        let row = |(&(hub, [sorting, startup]), cluster): (&(usize, [f64; 2]), &crate::model::Cluster)| {
            let name = if instance.parts().node_names.is_some() {
                shortened(&instance.label(hub), 14)
            } else {
                format!("Hub {}", hub + 1)
            };
            let width = |seconds: f64| format!("{}%", 100.0 * seconds / longest);
            let overload = if cluster.overload().is_some() { ", overloaded" } else { "" };
            let words = format!("{} sorting + {} start-up{overload}", hours(sorting), hours(startup));
            view! {
                <li
                    title=words
                    class:over=cluster.overload().is_some()
                    on:pointerenter=move |_| self.shown.lit.set(Some(hub))
                    on:pointerleave=move |_| self.shown.lit.set(None)
                >
                    <span>
                        {name}
                        {cluster.overload().map(|_| sign(Sign::Solid(Shape::Cross, Ink::Muted)))}
                    </span>
                    <span
                        class="time"
                        aria-hidden="true"
                        style:color=self.shown.colour_of(hub).css()
                    >
                        <i style:width=width(sorting)></i>
                        <i style:width=width(startup)></i>
                    </span>
                    <span class="hint">
                        {hours(sorting)}<span class="word">" sorting"</span>" + "{hours(startup)}
                        <span class="word">" start-up"{overload}</span>
                    </span>
                </li>
            }
        };
        let rows = times.iter().zip(&clusters).take(MOST_HUBS).map(row).collect_view();
        Some(
            view! {
                <ul
                    class="hub-times"
                    class:wordy=is_wordy
                    tabindex="0"
                    aria-label="Each hub's time of sorting and of starting up"
                >
                    {rows}
                </ul>
            }
            .into_any(),
        )
    }

    fn ways_along(self, refusal: RwSignal<Option<String>>) -> AnyView {
        let wanted = RwSignal::new("5".to_owned());
        let find = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            refusal.set(self.find_faster(&wanted.get_untracked()).err().map(|error| sentence(&error)));
        };
        let step = move |step: isize, label: AnyView| {
            guarded("", label, move || self.neighbour(step).is_some(), move || self.walk(step))
        };
        let compare = live(move || match self.pinned.read().is_some() {
            true => button("Stop comparing", move || self.pinned.set(None)),
            false => button_if(
                "Compare",
                move || self.selected.read().is_some(),
                move || self.pinned.set(self.selected.get_untracked()),
            ),
        });
        view! {
            <div class="tools">
                {step(-1, all([Icon::Left.view(), "Cheaper".into_any()]))}
                {step(1, all(["Faster".into_any(), Icon::Right.view()]))}
                <form class="ask" on:submit=find>
                    <button title="Of the networks found, against the cheapest within capacity">
                        "Cheapest that is"
                    </button>
                    <input
                        type="text"
                        inputmode="decimal"
                        aria-label="Percent faster"
                        bind:value=wanted
                    />
                    "% faster"
                </form> {compare}
                <button
                    aria-pressed=move || self.shows_table.get().to_string()
                    on:click=move |_| self.shows_table.update(|shows| *shows = !*shows)
                >
                    "Table"
                </button>
            </div>
        }
        .into_any()
    }

    pub(super) fn selected_network(self) -> AnyView {
        let summary = Memo::new(move |_| self.summary().unwrap_or_default());
        exhibit("Network", move || {
            let Summary { figures, ending, .. } = summary.get();
            let map = NetworkMap { labels_all: true, ..self.map()? };
            Some(("A network of the front".into(), vec![Part::new("", format!("{figures} {ending}"), map)]))
        });
        let refusal = RwSignal::new(None);
        effect(move || {
            self.selected.track();
            refusal.set(None);
        });
        let label = move || match self.walked_front() {
            Some(strategy) => format!("From {}: ", strategy.title()),
            None => "Selected: ".into(),
        };
        let star = Memo::new(move |_| summary.read().ends_in_star);
        view! {
            <section class="card selected" aria-label="Selected network">
                {self.shown.plot(move || self.map()).without_zoom().view()}
                <div class="details">
                    <p data-testid="point">
                        <b>{label}</b>
                        {caption(move || summary.get().figures)}
                        " "
                        {live(move || all(
                            star.get().then(|| sign(Sign::Solid(Shape::Star, Ink::Text))),
                        ))}
                        <span class:unseen=star>{move || summary.get().ending}</span>
                    </p>
                    <p class="hint" hidden=move || refusal.read().is_some()>
                        {explained(
                            "Processing time is the hours that hubs work: a large hub sorts faster, and each takes time to start.",
                        )}
                    </p>
                    {move || {
                        refusal
                            .get()
                            .map(|refusal| {
                                view! {
                                    <p class="fault" role="alert">
                                        {refusal}
                                    </p>
                                }
                            })
                    }}
                    {self.shown.warning_of_missing_roads(|| "This network".into())}
                    {move || self.times()}
                    {self.ways_along(refusal)}
                </div>
            </section>
        }
        .into_any()
    }
}
