//! Lesson 4: each operator, step by step. The steps are those that the operators record themselves.

use std::sync::Arc;

use leptos::prelude::*;

use crate::ga::{Crossover, Draft, Mutation, Rules, random_network};
use crate::model::{Instance, Network};
use crate::plot::{Design, HubColours, NetworkMap};
use crate::random::Random;
use crate::web::page::parts::canvas::{Gesture, Plot};
use crate::web::page::parts::controls::{all, button, button_if, card, group, live, paragraph, segments, text};
use crate::web::page::parts::genes::genes;
use crate::web::page::problem::{example, instance_of};
use crate::web::page::shell::effect;

/// The crossovers, the mutations and the repair.
pub(super) fn names() -> Vec<&'static str> {
    Crossover::ALL.iter().map(|crossover| crossover.name()).chain(["shift", "swap", "replace-hub", "repair"]).collect()
}

/// The children after one step.
#[derive(Clone, PartialEq)]
struct Moment {
    sentence: String,
    children: Vec<Arc<Design>>,
}

/// The first moment has the children as copies of their parents.
fn moments(instance: &Instance, operator: usize, seed: u64) -> Vec<Moment> {
    let (crossover, mutation) = (
        Crossover::ALL.get(operator),
        operator.checked_sub(Crossover::ALL.len()).and_then(|place| Mutation::ALL.get(place)),
    );
    let is_repair = crossover.is_none() && mutation.is_none();
    let mut random = Random::new(seed);
    let [free, limited] =
        [false, true].map(|limited| Rules::new(&crate::model::Problem::of(instance.clone(), None), limited, false));
    // Three or four clusters show most. The repair needs a parent with something to mend.
    let suits =
        |parent: &Network| (3..=4).contains(&parent.hubs().len()) && !(is_repair && instance.is_feasible(parent));
    let parents: Vec<Network> = (0..2000)
        .filter_map(|_| random_network(&free, &mut random))
        .filter(suits)
        .take(1 + usize::from(crossover.is_some()))
        .collect();
    let mut drafts: Vec<Draft> =
        parents.iter().map(|parent| Draft::of(if is_repair { &limited } else { &free }, parent).recorded()).collect();
    match (crossover.zip(drafts.as_mut_slice().first_chunk_mut()), mutation) {
        (Some((crossover, pair)), _) => crossover.cross(pair, &mut random),
        (_, Some(mutation)) => drafts.iter_mut().for_each(|draft| mutation.mutate(draft, &mut random)),
        _ => drafts.iter_mut().for_each(|draft| draft.repair(&mut random)),
    }
    let sentence = match crossover {
        Some(crossover) => {
            format!("{}: {} Each child starts as a copy of its parent.", crossover.title(), crossover.summary())
        }
        None if is_repair => "This child has a hub with more flow than its capacity allows.".into(),
        None => "A mutation makes one small random change to a child.".into(),
    };
    let mut children: Vec<Arc<Design>> =
        parents.iter().map(|parent| Design::of(instance, parent, &HubColours::default()).into()).collect();
    let mut moments = vec![Moment { sentence, children: children.clone() }];
    for (place, step) in
        drafts.iter().enumerate().flat_map(|(place, draft)| draft.steps().iter().map(move |step| (place, step)))
    {
        children[place] = Design::new(instance, step.genes.clone(), &children[place].colours).into();
        let sentence =
            if crossover.is_some() { format!("Child {}. {}", place + 1, step.sentence) } else { step.sentence.clone() };
        moments.push(Moment { sentence, children: children.clone() });
    }
    moments
}

pub(super) fn view(operator: RwSignal<usize>) -> AnyView {
    let (instance, seed, step, lit) =
        (instance_of(example("us12").into()), RwSignal::new(1), RwSignal::new(0usize), RwSignal::new(None));
    let moments = Memo::new(move |_| {
        instance.get().map(|instance| moments(&instance, operator.get(), seed.get())).unwrap_or_default()
    });
    effect(move || (moments.track(), step.set(0)));
    let at = move |step: usize, place: usize| {
        moments.read().get(step).and_then(|moment| moment.children.get(place).cloned()).unwrap_or_default()
    };
    let tile = move |title: String, place: usize, is_child: bool| {
        let design = Signal::derive(move || at(if is_child { step.get() } else { 0 }, place));
        let changed = Signal::derive(move || {
            let (now, before) = (design.get(), at(if is_child { step.get().saturating_sub(1) } else { 0 }, place));
            (0..now.genes.len()).filter(|&node| now.hub_of(node) != before.hub_of(node)).collect::<Vec<usize>>()
        });
        let map = move || {
            Some(NetworkMap {
                numbered: true,
                lit: lit.get(),
                marked: changed.get(),
                ..NetworkMap::new(instance.get()?.0, design.get())
            })
        };
        let plot = Plot::new("Map of the genes below", map).on(move |gesture| {
            if let Gesture::Hover(node) = gesture {
                lit.set(node)
            }
        });
        let slide_title = text({
            let title = title.clone();
            move || {
                format!(
                    "{title}, {}, example {}, step {}",
                    names()[operator.get()].to_ascii_uppercase(),
                    seed.get(),
                    step.get()
                )
            }
        });
        let plot = plot.exhibited(title.clone(), slide_title);
        card("tile", title, Vec::new(), vec![plot.view(), genes(design, changed, lit)])
    };
    let pairs = Memo::new(move |_| moments.read().first().map_or(0, |moment| moment.children.len()));
    let tiles = live(move || match pairs.get() {
        2 => untrack(|| {
            all([false, true].into_iter().flat_map(|is_child| {
                [0, 1].map(|place| {
                    tile(format!("{} {}", if is_child { "Child" } else { "Parent" }, place + 1), place, is_child)
                })
            }))
        }),
        _ => untrack(|| all([tile("Before".into(), 0, false), tile("After".into(), 0, true)])),
    });
    let titles: Vec<String> = Crossover::ALL
        .iter()
        .map(|crossover| crossover.name().to_ascii_uppercase())
        .chain(["Shift", "Swap", "Replace hub", "Repair"].map(String::from))
        .collect();
    let controls = group(
        "row",
        vec![
            segments("Operator", &titles, Signal::derive(move || Some(operator.get())), move |place| {
                operator.set(place)
            }),
            button_if("Back", move || step.get() > 0, move || *step.write() -= 1),
            button_if("Forward", move || step.get() + 1 < moments.read().len(), move || *step.write() += 1),
            button("New parents", move || *seed.write() += 1),
            paragraph(
                "muted",
                text(move || format!("Step {} of {}", step.get(), moments.read().len().saturating_sub(1))),
            ),
        ],
    );
    let sentence = view! {
        <p class="verdict step" role="status">
            {move || moments.read().get(step.get()).map(|moment| moment.sentence.clone())}
        </p>
    }
    .into_any();
    group("column", vec![group("card", vec![controls, sentence]), group("quarters", vec![tiles])])
}
