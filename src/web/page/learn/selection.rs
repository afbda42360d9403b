//! Lesson 5: a small population that collapses or keeps exploring.

use std::time::Duration;

use leptos::prelude::*;

use crate::ga::fitness::CostAlone;
use crate::ga::{Ga, Rules};
use crate::model::{Instance, Network};
use crate::plot::{Axis, Chart, Dot, Ink, Layer, Shape, convergence};
use crate::run::{Sample, Settings};
use crate::state::Scale;
use crate::text::amount;
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{all, button, card, group, paragraph, text};
use crate::web::page::parts::settings::Form;
use crate::web::page::problem::example;
use crate::web::page::shell::{effect, shell};

const POPULATION: usize = 30;
const GENERATIONS: usize = 60;

#[derive(PartialEq)]
struct Generation {
    sample: Sample,
    /// The fittest first.
    networks: Vec<Network>,
    distinct: usize,
}

/// A run this small takes a few milliseconds, so it needs no worker.
fn run(instance: &Instance, settings: &Settings) -> Option<Vec<Generation>> {
    let mut ga = Ga::new(
        Rules::new(&settings.problem(instance), true, false),
        settings.parameters(),
        None,
        Box::new(CostAlone),
        settings.seed,
    )
    .ok()?;
    let generation = |_| {
        let members = ga.population().members();
        let networks: Vec<Network> = members.iter().map(|member| member.network.clone()).collect();
        let distinct = (0..networks.len()).filter(|&place| !networks[..place].contains(&networks[place])).count();
        let sample =
            Sample { best: members[0].objectives.cost, mean: Some(ga.population().mean_cost()), lower_bound: None };
        ga.next_generation();
        Generation { sample, networks, distinct }
    };
    Some((0..=GENERATIONS).map(generation).collect())
}

fn rows(generation: &Generation) -> Chart {
    let size = generation.networks[0].allocation().len();
    let mut chart = Chart::new(
        Axis::over("Gene, coloured by its hub", [1.0, size as f64]).whole(),
        Axis::over("Network, the fittest lowest", [1.0, POPULATION as f64]).whole(),
    );
    let genes =
        generation.networks.iter().enumerate().flat_map(|(row, network)| {
            network.allocation().iter().enumerate().map(move |(node, &hub)| (row, node, hub))
        });
    let dot = |(row, node, hub): (usize, usize, usize)| Dot {
        shape: if node == hub { Shape::Square } else { Shape::Circle },
        ..Dot::new([node as f64 + 1.0, row as f64 + 1.0], Ink::Cluster(hub), 4.5)
    };
    chart.layers.push(Layer::Dots(genes.map(dot).collect()));
    chart
}

pub(super) fn view() -> AnyView {
    let (problem, shown) = (example("cab25-a0.4-f100"), RwSignal::new(0));
    let settings = RwSignal::new(Settings { population: POPULATION, elitism: 0.03, ..Settings::classic() });
    let run = Memo::new(move |_| {
        problem.get().and_then(|problem| run(problem.instance(), &settings.read())).unwrap_or_default()
    });
    let replay = move || shown.set(if shell().reduced_motion.get_untracked() { GENERATIONS } else { 0 });
    effect(move || (run.track(), replay()));
    let ticker = set_interval_with_handle(
        move || shown.maybe_update(|shown| *shown < GENERATIONS && (*shown += 1, true).1),
        Duration::from_millis(110),
    )
    .ok();
    on_cleanup(move || ticker.into_iter().for_each(|ticker| ticker.clear()));
    let costs = move || {
        let history: Vec<(usize, Sample)> =
            run.read().iter().map(|generation| generation.sample).enumerate().take(shown.get() + 1).collect();
        Some(Chart {
            x: Axis::counting("Generation", GENERATIONS),
            ..convergence::chart(&history, GENERATIONS, None, Default::default())
        })
    };
    let state = text(move || {
        let words = |now: &Generation| {
            format!(
                "Generation {}: {} of the {POPULATION} networks differ, and the best costs {}.",
                shown.get(),
                now.distinct,
                amount(now.sample.best)
            )
        };
        run.read().get(shown.get()).map(words).unwrap_or_default()
    });
    let title =
        |what: &'static str| text(move || format!("{what}: seed {}, generation {}", settings.read().seed, shown.get()));
    let form = Form::of(settings);
    all([
        card(
            "map",
            "The population",
            Vec::new(),
            vec![
                Plot::new("Each network as a row of genes", move || run.read().get(shown.get()).map(rows))
                    .exhibited("Population", title("The population"))
                    .view(),
                paragraph("", state),
            ],
        ),
        card(
            "aside",
            "Selection",
            Vec::new(),
            vec![
                form.slider("tournament", "Tournament size", Scale::new(1.0, 15.0, 1.0)),
                form.slider("elitism", "Elitism", Scale::SHARE),
                form.slider("mutation-rate", "Mutation rate", Scale::SHARE),
                group("row", vec![button("Replay", replay), button("New seed", move || settings.write().seed += 1)]),
                Plot::new("Best and mean cost by generation", costs)
                    .exhibited("Convergence", title("Best and mean cost"))
                    .view(),
            ],
        ),
    ])
}
