//! The operators, step by step: all crossovers on the same parents, the mutations and the repair.

use leptos::prelude::*;

use super::figure::{Context, Figure, pane};
use crate::plot::{Ink, Origin, Picture, Sign};
use crate::state::learn::CITIES;
use crate::state::learn::operators::{self, Moment, Operator, Tile};
use crate::text::grouped;
use crate::web::page::problem::{example, instance_of};
use crate::web::page::shell::{Shared, effect};
use crate::web::page::widgets::bars::{Bar, bars};
use crate::web::page::widgets::board;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, button, case, group, live, primary, select, text, when};
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::stepper::Stepper;

/// Time enough to read a step's sentence.
const SECONDS_A_STEP: f64 = 3.2;

#[derive(Clone, Copy)]
struct Family {
    moment: Memo<Option<Shared<Moment>>>,
    lit: RwSignal<Option<usize>>,
    /// Whether the child is shown as a result, and not as one step in its making.
    is_overview: Signal<bool>,
}

impl Family {
    /// The parents come first, and then the children.
    fn tile(self, place: usize) -> Option<Tile> {
        let moment = self.moment.get()?;
        moment.parents.iter().chain(&moment.children).nth(place).cloned()
    }

    fn pane(self, class: &'static str, place: usize) -> AnyView {
        let title = text(move || self.tile(place).map(|tile| tile.title).unwrap_or_default());
        let picture = move || {
            let mut picture = self.tile(place)?.picture;
            picture.map.lit = self.lit.get();
            if self.is_overview.get() {
                picture.map.marked.clear();
            }
            Some(picture)
        };
        let plot = Plot::new("Map of the network", picture).lighting(self.lit).exhibited(title, title);
        let cost = move || Some(format!("Cost {}", grouped(self.tile(place)?.cost?, 0)));
        pane(class, title, vec![board::figure(move || cost().unwrap_or_default())], vec![plot.view()])
    }

    fn panes(self) -> AnyView {
        let counts = move || self.moment.get().map(|now| [now.parents.len(), now.children.len()]);
        let parents = move || group("parents", vec![self.pane("parent", 0), self.pane("parent", 1)]);
        case(counts, move |counts| match counts {
            None => ().into_any(),
            Some([1, _]) => {
                group("family", vec![group("parents", vec![self.pane("parent", 0)]), self.pane("child", 1)])
            }
            Some([_, 1]) => group("family", vec![parents(), self.pane("child", 2)]),
            Some([_, children]) => {
                let siblings = (2..2 + children).map(|place| self.pane("sibling", place)).collect();
                group("family", vec![parents(), group("siblings", siblings)])
            }
        })
    }

    fn gene(self, tile: &Tile, node: usize) -> AnyView {
        let hub = tile.genes()[node];
        let origin = tile.picture.origins[node];
        let instance = &tile.picture.map.instance;
        let meaning = match hub {
            Some(hub) if hub == node => format!("{} is a hub", instance.describe(node)),
            Some(hub) => format!("{} is served by {}", instance.describe(node), instance.describe(hub)),
            None => format!("{} has no hub yet", instance.describe(node)),
        };
        view! {
            <td
                class:hub=hub == Some(node)
                class:lit=move || self.lit.get() == Some(node)
                style=format!("--ink:{}", origin.map_or(Ink::Paper, |origin| origin.ink()).css())
                title=meaning
                on:pointerenter=move |_| self.lit.set(Some(node))
                on:pointerleave=move |_| self.lit.set(None)
            >
                {hub.map_or("?".into(), |hub| (hub + 1).to_string())}
            </td>
        }
        .into_any()
    }

    /// The chromosomes one above the other, so that a child's gene can be found in its parents.
    fn chromosomes(self) -> AnyView {
        let row = move |tile: &Tile| {
            view! {
                <tr data-name=tile.title.clone()>
                    <th scope="row">{tile.title.clone()}</th>
                    {all((0..tile.genes().len()).map(|node| self.gene(tile, node)))}
                </tr>
            }
            .into_any()
        };
        let rows = live(move || {
            self.moment.get().map_or(().into_any(), |now| all(now.parents.iter().chain(&now.children).map(row)))
        });
        let size = Memo::new(move |_| self.tile(0).map_or(0, |tile| tile.genes().len()));
        let numbers = move || (1..=size.get()).map(|city| view! { <th scope="col">{city}</th> }).collect_view();
        view! {
            <div
                class="chromosomes"
                data-scrolls
                tabindex="0"
                role="group"
                aria-label="Chromosomes"
            >
                <table>
                    <thead>
                        <tr data-name="City">
                            <th scope="row">"City"</th>
                            {numbers}
                        </tr>
                    </thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        }
        .into_any()
    }

    fn child(self) -> Option<Tile> {
        self.moment.get()?.children.first().cloned()
    }

    /// What the spoke that is being placed would cost at each hub.
    fn costs(self) -> Vec<Bar> {
        let Some(Tile { picture, .. }) = self.child() else { return Vec::new() };
        let costs = || picture.costs.iter().map(|own| own.1);
        let (least, most) = (costs().fold(f64::INFINITY, f64::min), costs().fold(0.0, f64::max));
        let bar = |&(hub, cost): &(usize, f64)| {
            let ink = if cost == least { Ink::Good } else { Ink::Faint };
            Bar {
                name: picture.map.instance.label(hub),
                parts: vec![(ink, cost / most, String::new())],
                total: grouped(cost, 0),
            }
        };
        picture.costs.iter().map(bar).collect()
    }
}

pub(super) fn figure(context: Context) -> Figure {
    let operator = context.learn.operator;
    context.on_step(move |step| {
        if operator.get().step() != step {
            operator.set(Operator::of_step(step));
        }
    });
    let instance = instance_of(example(CITIES).into());
    let seed = RwSignal::new(1);
    let shown = Memo::new(move |_| operator.get());
    let moments = Memo::new(move |_| {
        let moments = instance.get().map(|instance| operators::moments(&instance.0, shown.get(), seed.get()));
        moments.into_iter().flatten().map(Shared::new).collect::<Vec<_>>()
    });
    let stepper = Stepper::new(Signal::derive(move || moments.read().len().saturating_sub(1)), SECONDS_A_STEP);
    // The first step of the lesson shows a finished child, and the others how it is made.
    let is_introduction = Memo::new(move |_| !context.has_reached(1));
    effect(move || {
        let last = moments.read().len();
        stepper.go_to(if is_introduction.get() { last } else { 0 });
    });
    let moment = Memo::new(move |_| moments.read().get(stepper.step.get()).cloned());
    let is_overview = Signal::derive(move || is_introduction.get() && stepper.is_at_end());
    let family = Family { moment, lit: RwSignal::new(None), is_overview };

    let choose = move |name: String| {
        if let Ok(chosen) = super::operator_named(&name) {
            operator.set(chosen);
            context.learn.step.set(chosen.step());
        }
    };
    let options: Vec<(String, String)> = Operator::all().into_iter().map(|own| (own.name(), own.label())).collect();
    let picker = select("Operator", options.into(), text(move || operator.get().name()), choose);
    let costs = when(
        move || !family.costs().is_empty(),
        move || pane("costs", "Miles per passenger at each hub", Vec::new(), vec![bars(move || family.costs())]),
    );
    let sentence = move || match is_overview.get() {
        true => Some("This child has clusters from both parents. A star marks a gene that neither parent has.".into()),
        false => Some(moment.get()?.sentence.clone()),
    };
    let meanings = key(move || {
        let has_halo = family.tile(1).is_some_and(|tile| !tile.picture.haloed.is_empty());
        let halo = has_halo.then(|| Sign::Bubble(Origin::B.ink()).means("Chosen from parent B"));
        halo.into_iter().chain(family.child().into_iter().flat_map(|child| child.picture.key())).collect()
    });
    let other_parents = move || *seed.write() += 1;
    let action = move |has_steps: bool| match has_steps {
        true => stepper.controls("Step"),
        false => group("row", vec![primary("Try other parents", other_parents)]),
    };
    let has_steps = move || operator.get() != Operator::Children;
    Figure {
        action: case(has_steps, action),
        commentary: text(move || sentence().unwrap_or_default()),
        pictures: vec![family.panes(), group("legend-line", vec![meanings]), family.chromosomes()],
        controls: vec![picker, when(has_steps, move || button("Try other parents", other_parents)), costs],
    }
}
