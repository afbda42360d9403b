//! The best cost and its number of hubs, across the range of one knob.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::model::Problem;
use crate::plot::{Axis, Chart, Dot, Ink, Layer, Part, Sign};
use crate::state::Knob;
use crate::text::{amount, counted, trimmed};
use crate::web::page::client::Client;
use crate::web::page::export::exhibit_apart;
use crate::web::page::parts::canvas::Plot;
use crate::web::page::parts::controls::{all, button, group, live, paragraph, select, text};
use crate::web::page::parts::designer::{best_of, quick_search};
use crate::web::page::problem::Subject;
use crate::web::page::shell::effect;

/// A knob's value, and the cost and the number of hubs there; `None` where no network fits.
type Sample = (f64, Option<(f64, usize)>);

#[derive(Clone, Copy)]
pub(super) struct Sweep {
    subject: Subject,
    knob: RwSignal<Knob>,
    samples: RwSignal<Vec<Sample>>,
    /// The number of the sweep that is going on.
    running: RwSignal<Option<u64>>,
    client: Client,
}

impl Sweep {
    pub fn new(subject: Subject) -> Self {
        Self {
            subject,
            knob: RwSignal::new(Knob::Transfer),
            samples: RwSignal::new(Vec::new()),
            running: RwSignal::new(None),
            client: Client::solver(),
        }
    }

    fn stop(self) {
        if self.running.write().take().is_some() {
            self.client.stop();
        }
    }

    fn start(self) {
        self.stop();
        self.samples.set(Vec::new());
        let (Some(base), knob, own) = (self.subject.base.get(), self.knob.get(), Some(crate::random::fresh_seed()))
        else {
            return;
        };
        let scale = knob.scale(&base);
        let mut terms = self.subject.terms();
        self.running.set(own);
        spawn_local(async move {
            let steps = ((scale.most - scale.least) / scale.step).round() as usize;
            for step in (usize::from(knob == Knob::Hubs)..=steps).step_by(steps.div_ceil(20).max(1)) {
                let value = scale.least + step as f64 * scale.step;
                knob.set(&base, value, &mut terms);
                let best = match Problem::new(base.0.clone(), terms.clone()) {
                    Ok(problem) => best_of(self.client, &problem).await.ok().and_then(|snapshot| snapshot.best),
                    Err(_) => None,
                };
                if self.running.get_untracked() != own {
                    return;
                }
                self.samples.write().push((value, best.map(|best| (best.cost, best.network.hubs().len()))));
            }
            self.running.set(None);
        });
    }

    fn chart(self, of_hubs: bool) -> Option<Chart> {
        let (base, knob, samples) = (self.subject.base.get()?, self.knob.get(), self.samples.read());
        let height = |(cost, hubs): (f64, usize)| if of_hubs { hubs as f64 } else { cost };
        let dot = |(spot, &(value, best)): (usize, &Sample)| {
            Some(Dot { spot: Some(spot), ..Dot::new([value, height(best?)], Ink::Accent, 3.0) })
        };
        let dots: Vec<Dot> = samples.iter().enumerate().filter_map(dot).collect();
        let (scale, heights) = (knob.scale(&base), dots.iter().map(|dot| dot.at[1]));
        let x = Axis::over(knob.label(&base), [scale.least, scale.most]);
        let mut chart = Chart::new(
            if knob == Knob::Hubs { x.whole() } else { x },
            if of_hubs { Axis::over("Hubs", heights).whole() } else { Axis::over("Best cost", heights) },
        );
        let now = knob.value(&base, &self.subject.terms());
        let marker = Layer::Dashes(chart.y.range.map(|end| [now, end]).to_vec(), Ink::Faint);
        chart.key = vec![
            Sign::Line(Ink::Accent).means("The best network found"),
            Sign::Dashes(Ink::Faint).means("The present value"),
        ];
        chart.layers =
            vec![marker, Layer::line(dots.iter().map(|dot| dot.at).collect(), Ink::Accent, 2.0), Layer::Dots(dots)];
        Some(chart)
    }

    pub fn tools(self) -> AnyView {
        let options = Signal::derive(move || {
            let Some(base) = self.subject.base.get() else { return Vec::new() };
            Knob::ALL
                .into_iter()
                .filter(|knob| knob.applies_to(&base))
                .map(|knob| ((knob as usize).to_string(), knob.label(&base).into()))
                .collect()
        });
        let choose = move |place: String| self.knob.set(Knob::ALL[place.parse().unwrap_or(0)]);
        let stop = live(move || all(self.running.get().map(|_| button("Stop", move || self.stop()))));
        all([stop, select("What to sweep", options, text(move || (self.knob.get() as usize).to_string()), choose)])
    }

    /// Sweeps while it is in view, and again when anything but the swept knob changes.
    pub fn view(self) -> AnyView {
        let others = Memo::new(move |_| {
            let (base, knob, mut terms) = (self.subject.base.get()?, self.knob.get(), self.subject.terms());
            knob.set(&base, -1.0, &mut terms);
            Some((base, knob, terms))
        });
        effect(move || {
            others.get().map(|(base, knob, ..)| {
                if knob.applies_to(&base) { untrack(|| self.start()) } else { self.knob.set(Knob::Transfer) }
            })
        });
        let context = text(move || {
            let settings = quick_search(self.subject.size());
            format!("{} · {}, seed {}", self.subject.description(), settings.method.title(), settings.seed)
        });
        exhibit_apart("Sweep", Some(context), move || {
            let title = format!("{}, and the best network", self.knob.get().label(&*self.subject.base.get()?));
            let cost = Part::new(format!("Its cost, in {}", self.subject.cost_unit()), "", self.chart(false)?);
            Some((title, vec![cost, Part::new("Its number of hubs", "", self.chart(true)?)]))
        });
        let words = move |&(value, best): &Sample| {
            format!(
                "At {}: {}",
                trimmed(value),
                best.map_or("no network".into(), |(cost, hubs)| format!("{}, {}", amount(cost), counted(hubs, "hub")))
            )
        };
        let plot = |label, of_hubs| {
            Plot::new(label, move || self.chart(of_hubs))
                .on(|_| {})
                .tip(move |spot| self.samples.read().get(spot).map(words).unwrap_or_default())
                .view()
        };
        let listing =
            paragraph("unseen", text(move || self.samples.read().iter().map(words).collect::<Vec<_>>().join(". ")));
        group(
            "pair",
            vec![plot("Best cost across the sweep", false), plot("Number of hubs across the sweep", true), listing],
        )
    }
}
