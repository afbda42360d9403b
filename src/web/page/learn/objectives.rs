//! Lesson 6: dominance and the three fitness strategies, on a few points and on a real front.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::ga::fitness::{Fitness, ParetoRanking, SumOfRanks, WeightedSum};
use crate::model::least_by;
use crate::pareto::{Objectives, supported};
use crate::plot::front::{axes, xy};
use crate::plot::{Axis, Chart, Dot, Ink, Label, Layer, Shape, Sign};
use crate::report::{Table, Value};
use crate::run::{Settings, Strategy};
use crate::state::Scale;
use crate::text::listed;
use crate::web::page::parts::canvas::{Gesture, Plot};
use crate::web::page::parts::controls::{card, group, hint, paragraph, slider, text};
use crate::web::page::parts::table::table;
use crate::web::page::problem::example;
use crate::web::page::shell::{effect, shell};
use crate::web::protocol::{Response, Task};

const NAMES: [&str; 6] = ["A", "B", "C", "D", "E", "F"];

fn handful(points: &[Objectives], lit: Option<usize>) -> Chart {
    let mut chart = Chart::new(Axis::counting("Cost", 100), Axis::counting("Time", 100));
    let layers = ParetoRanking.score(points);
    for (place, point) in
        points.iter().enumerate().filter(|&(place, _)| lit.map_or(layers[place] == 1.0, |lit| lit == place))
    {
        chart.layers.push(Layer::area(
            vec![xy(*point), [100.0, point.time], [100.0, 100.0], [point.cost, 100.0]],
            if lit == Some(place) { Ink::Accent } else { Ink::Faint },
        ));
    }
    chart.layers.push(Layer::Dots(
        points
            .iter()
            .enumerate()
            .map(|(place, point)| Dot {
                spot: Some(place),
                hollow: layers[place] > 1.0,
                ..Dot::new(xy(*point), Ink::Accent, 7.0)
            })
            .collect(),
    ));
    let label = |(point, name): (&Objectives, &str)| Label { reach: 7.0, ..Label::new(xy(*point), name, Ink::Text) };
    chart.labels.extend(points.iter().zip(NAMES).map(label));
    chart
}

fn scores(points: &[Objectives], weight: f64) -> Table {
    let (layers, ranks, sums) = (
        ParetoRanking.score(points),
        SumOfRanks { normalised: false }.score(points),
        WeightedSum::scaled(weight).score(points),
    );
    let row = |place: usize| {
        let above: Vec<&str> = (0..points.len())
            .filter(|&other| points[other].dominates(points[place]))
            .map(|other| NAMES[other])
            .collect();
        let above = if above.is_empty() { "none".into() } else { listed(above, "and") };
        vec![
            Value::text(NAMES[place]),
            Value::Text(above),
            Value::Fixed(layers[place], 0),
            Value::Fixed(ranks[place], 0),
            Value::Fixed(sums[place], 2),
        ]
    };
    Table::new(
        &[("", "Point"), ("", "Dominated by"), ("", "Layer"), ("", "Ranks"), ("", "Weighted")],
        (0..points.len()).map(row),
    )
}

fn real(front: &[Objectives], weight: f64) -> Option<Chart> {
    let (mut chart, reached, mut sum) = (axes(front), supported(front), WeightedSum::scaled(weight));
    let scores = sum.score(front);
    let best = front[least_by(0..front.len(), |place| scores[place])?];
    chart.add_equal_fitness(sum.weights()?, best);
    let dot = |at, hollow| Dot { hollow, ..Dot::new(at, Strategy::WeightedSum.ink(), 4.0) };
    chart.layers.extend([
        Layer::Dots(front.iter().zip(reached).map(|(point, reached)| dot(xy(*point), !reached)).collect()),
        Layer::Ring(xy(best), Ink::Text),
    ]);
    let ink = Strategy::WeightedSum.ink();
    chart.legend = vec![
        Sign::Solid(Shape::Circle, ink).means("Best for some weight"),
        Sign::Hollow(Shape::Circle, ink).means("Best for no weight"),
    ];
    Some(chart)
}

pub(super) fn view() -> AnyView {
    let points = RwSignal::new(
        [(15.0, 80.0), (35.0, 45.0), (60.0, 40.0), (80.0, 15.0), (50.0, 70.0), (85.0, 55.0)]
            .map(|(cost, time)| Objectives { cost, time }),
    );
    let (weight, lit, front, problem) =
        (RwSignal::new(0.5), RwSignal::new(None), RwSignal::new(Vec::new()), example("postal15-s1"));
    effect(move || {
        let answer = shell()
            .helper
            .work(&problem.get()?, Task::SolveFront(Settings { strategy: Strategy::Exact, ..Settings::default() }));
        spawn_local(async move {
            if let Some(Response::Front(found)) = shell().report(answer.await) {
                front.try_set(found.front);
            }
        });
        Some(())
    });
    let react = move |gesture| match gesture {
        Gesture::Hover(point) => lit.set(point),
        Gesture::Drag(point, at) | Gesture::Drop(point, at, _) => {
            let [cost, time] = at.map(|value| value.round().clamp(1.0, 99.0));
            points.write()[point] = Objectives { cost, time };
        }
        Gesture::Click(..) => {}
    };
    let plot = Plot::new("Six points to drag, with Shift and the arrows too", move || {
        Some(handful(&*points.read(), lit.get()))
    })
    .on(react)
    .tip(|_| String::new())
    .draggable(true.into());
    let unreached = text(move || {
        format!(
            "{} of these {} points lie in dents of the front, where the line never touches.",
            supported(&front.read()).iter().filter(|reached| !**reached).count(),
            front.read().len()
        )
    });
    group(
        "quarters",
        vec![
            card(
                "tile",
                "Drag the points",
                Vec::new(),
                vec![
                    plot.exhibited("Points", "What each point dominates").view(),
                    hint("A point dominates all in the shade above and to the right of it."),
                ],
            ),
            card(
                "tile",
                "Their scores, where less is fitter",
                Vec::new(),
                vec![table("Scores", Memo::new(move |_| scores(&*points.read(), weight.get())), None)],
            ),
            card(
                "tile",
                "A real front",
                Vec::new(),
                vec![
                    Plot::new("The exact front of a network of 15 nodes", move || real(&front.read(), weight.get()))
                        .exhibited("Front", "The exact front of postal15-s1, and a weighted sum")
                        .view(),
                ],
            ),
            card(
                "tile",
                "The weight",
                Vec::new(),
                vec![
                    slider(
                        "Weight on time",
                        "It turns the dashed line of equal fitness.",
                        Scale::SHARE,
                        weight.into(),
                        move |value| weight.set(value),
                    ),
                    paragraph("", unreached),
                ],
            ),
        ],
    )
}
