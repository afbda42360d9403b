//! The Trade-offs view: several strategies on one instance, advancing together in a worker each.

mod frame;
mod panels;
mod results;
mod side;

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::site;
use super::client::{Client, unexpected};
use super::export::Export;
use super::parts::controls::layout;
use super::parts::network::NetworkView;
use super::parts::obstacle::Obstacle;
use super::player::{Player, SLICE, Show, Slice, Speed, Turn};
use super::problem::Subject;
use super::shell::{Shared, effect};
use crate::error::Result;
use crate::model::{Needs, Problem};
use crate::pareto::{Objectives, Point, Reference, TradeOffs};
use crate::plot::View;
use crate::report::front as report;
use crate::run::{Front, History, Settings, Stop, Strategy};
use crate::state::{Address, Tab};
use crate::web::protocol::{Request, Response, Task};
use frame::{Frame, Mark};

/// How many moments of a run the timeline keeps.
const MOMENTS: usize = 120;
/// The exact front is tried for this many seconds, up to this many nodes.
const EXACT: (f64, usize) = (20.0, 50);

type Answer = std::pin::Pin<Box<dyn Future<Output = Result<Response>>>>;

#[derive(Clone, Copy)]
pub(super) struct TradeOffsView {
    pub subject: Subject,
    obstacle: Obstacle,
    pub player: Player,
    settings: RwSignal<Settings>,
    strategies: RwSignal<Vec<Strategy>>,
    starts: StoredValue<bool>,
    clients: [Client; Strategy::ALL.len()],
    /// One frame for each strategy, at each moment.
    timeline: RwSignal<History<Shared<Vec<Frame>>>>,
    /// The generation that is looked back at.
    scrubbed: RwSignal<Option<usize>>,
    frames: Memo<Shared<Vec<Frame>>>,
    baseline: RwSignal<Option<Point>>,
    exact: RwSignal<Option<Vec<Objectives>>>,
    reference: Memo<Option<Reference>>,
    /// The strategy whose front the table lists; `None` for all fronts merged.
    focus: RwSignal<Option<Strategy>>,
    listed: Memo<Vec<(Strategy, Shared<Mark>)>>,
    picked: RwSignal<Option<Shared<Mark>>>,
    pinned: RwSignal<Option<Shared<Mark>>>,
    /// The row of the table that is pointed at.
    lit: RwSignal<Option<usize>>,
    shown: NetworkView,
    zoom: RwSignal<View>,
    overlaid: RwSignal<usize>,
    tab: RwSignal<usize>,
    shows_population: RwSignal<bool>,
    shows_reference: RwSignal<bool>,
}

impl TradeOffsView {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::TradeOffs, if site::has_ap_files() { "ap20LL" } else { "postal20-s2" });
        let strategies = RwSignal::new(Strategy::ALL[..3].to_vec());
        let needs =
            move || Needs { free_hubs: strategies.read().iter().any(|strategy| strategy.is_classic()), speeds: true };
        let obstacle = Obstacle::new(subject, Signal::derive(needs));
        let (timeline, scrubbed) =
            (RwSignal::new(History::<Shared<Vec<Frame>>>::new(MOMENTS)), RwSignal::new(None::<usize>));
        let (exact, focus, picked) =
            (RwSignal::new(None::<Vec<Objectives>>), RwSignal::new(None), RwSignal::new(None::<Shared<Mark>>));
        let at = move |generation: Option<usize>| {
            let timeline = timeline.read();
            let moment =
                timeline.entries().iter().rfind(|moment| generation.is_none_or(|generation| moment.0 <= generation));
            moment.map_or_else(|| Shared::new(Vec::new()), |moment| moment.1.clone())
        };
        let frames = Memo::new(move |_| at(scrubbed.get()));
        let listed = Memo::new(move |_| {
            frame::merged(frames.read().iter().filter(|frame| focus.get().is_none_or(|focus| focus == frame.strategy)))
        });
        let view = Self {
            subject,
            obstacle,
            player: Player::new(Signal::derive(move || obstacle.stands())),
            settings: RwSignal::new(Settings::classic()),
            strategies,
            starts: StoredValue::new(false),
            clients: Strategy::ALL.map(|_| Client::solver()),
            timeline,
            scrubbed,
            frames,
            baseline: RwSignal::new(None),
            exact,
            reference: Memo::new(move |_| {
                Reference::new(exact.get().unwrap_or_else(|| at(None).iter().flat_map(Frame::objectives).collect()))
            }),
            focus,
            listed,
            picked,
            pinned: RwSignal::new(None),
            lit: RwSignal::new(None),
            shown: NetworkView::new(subject.instance, move || {
                Some(picked.get().or_else(|| Some(listed.read().first()?.1.clone()))?.point.network.clone())
            }),
            zoom: RwSignal::new(View::default()),
            overlaid: RwSignal::new(0),
            tab: RwSignal::new(0),
            shows_population: RwSignal::new(true),
            shows_reference: RwSignal::new(true),
        };
        view.player.drives(move |turn| view.advance(turn));
        view.follow_changes();
        view
    }

    fn follow_changes(self) {
        effect(move || {
            self.subject.problem.get()?;
            self.settings.track();
            self.strategies.track();
            self.timeline.set(History::new(MOMENTS));
            self.picked.set(None);
            self.pinned.set(None);
            self.clients.iter().for_each(|client| client.hurry());
            // A run that a link asked for waits until nothing stands in its way.
            let is_ready = !self.obstacle.stands();
            let was_asked = is_ready && self.subject.is_shown() && std::mem::take(&mut *self.starts.write_value());
            self.player.reset(was_asked || is_ready && self.player.is_waiting());
            Some(())
        });
        let client = Client::solver();
        effect(move || {
            let problem = self.subject.problem.get()?;
            self.baseline.set(None);
            self.exact.set(None);
            self.zoom.set(View::default());
            client.stop();
            if problem.obstacle(Strategy::Exact.needs()).is_none() {
                spawn_local(self.find_yardsticks(client, problem));
            }
            Some(())
        });
    }

    /// The best network within capacity and, on a small instance, the exact front.
    async fn find_yardsticks(self, client: Client, problem: Problem) {
        let is_current = || self.subject.problem.read_untracked().as_ref() == Some(&problem);
        if is_current()
            && let Ok(Response::Baseline(baseline)) = client.work(&problem, Task::Baseline).await
            && is_current()
        {
            self.baseline.set(baseline);
        }
        let settings = Settings { strategy: Strategy::Exact, time_limit: Some(EXACT.0), ..Settings::default() };
        if is_current()
            && problem.instance().size() <= EXACT.1
            && let Ok(Response::Front(front)) = client.work(&problem, Task::SolveFront(settings)).await
            && is_current()
        {
            self.exact.set((front.progress.stop == Some(Stop::Proven)).then_some(front.front));
        }
    }

    fn advance(self, turn: Turn) -> Option<Slice> {
        let problem = self.subject.problem.get().filter(|_| !self.obstacle.stands())?;
        let instance = problem.instance().clone();
        let (before, earlier) = self
            .timeline
            .read()
            .entries()
            .last()
            .cloned()
            .filter(|_| turn != Turn::Start)
            .unwrap_or((0, Shared::new(Vec::new())));
        let generations = match turn {
            Turn::Start => 0,
            Turn::Generations(generations) => generations,
            Turn::Full => (200 / instance.size()).clamp(1, 8),
        };
        let ask = |strategy: Strategy| -> Answer {
            let client = self.clients[strategy as usize];
            match (turn, strategy) {
                (Turn::Start, _) => {
                    Box::pin(client.work(&problem, Task::StartFront(Settings { strategy, ..self.settings.get() })))
                }
                (_, Strategy::Exact) => {
                    Box::pin(client.ask(&Request::Advance { generations: usize::MAX, seconds: SLICE }))
                }
                (_, Strategy::Memetic) => Box::pin(client.ask(&Request::Advance { generations, seconds: SLICE })),
                _ => Box::pin(client.ask(&Request::Advance { generations, seconds: f64::MAX })),
            }
        };
        let answers: Vec<(Strategy, Answer)> =
            self.strategies.get().into_iter().map(|strategy| (strategy, ask(strategy))).collect();
        Some(Box::pin(async move {
            let mut frames = Vec::new();
            for (place, (strategy, answer)) in answers.into_iter().enumerate() {
                let Response::Front(snapshot) = answer.await? else { return Err(unexpected()) };
                frames.push(Frame::new(&instance, strategy, snapshot, earlier.get(place)));
            }
            Ok(Box::new(move || {
                if turn == Turn::Start {
                    self.timeline.set(History::new(MOMENTS));
                    self.scrubbed.set(None);
                    self.picked.set(None);
                    self.pinned.set(None);
                    self.focus.set(None);
                }
                let ended = frames.iter().all(|frame| frame.progress.stop.is_some());
                let generation = (before + generations)
                    .min(frames.iter().map(|frame| frame.progress.generation).max().unwrap_or(0).max(before + 1));
                self.timeline.write().push(generation, Shared::new(frames));
                (generation, ended)
            }) as Show)
        }))
    }

    pub fn address(self) -> Address {
        let names: Vec<&str> = self.strategies.read().iter().map(|strategy| strategy.name()).collect();
        let address = self.subject.address().with_settings(&self.settings.read());
        address.with("strategy", names.join(",")).with("seed", self.settings.read().seed).with_if(
            self.overlaid.get() == 1,
            "overlaid",
            true,
        )
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let wish = self.subject.wish_in(&mut address)?;
        let (run, overlaid) = (address.take("run"), address.take_switch("overlaid").unwrap_or(false));
        let mut strategies = Vec::new();
        for name in address
            .take("strategy")
            .or(address.take("strategies"))
            .unwrap_or("pareto,sum-of-ranks,weighted-sum".into())
            .split(',')
        {
            let mut settings = Settings::classic();
            settings.set("strategy", name)?;
            strategies.push(settings.strategy);
        }
        let settings = address.into_settings(Settings::classic())?;
        self.subject.open(wish, move || {
            self.settings.set(settings);
            self.strategies.set(Strategy::ALL.into_iter().filter(|strategy| strategies.contains(strategy)).collect());
            self.overlaid.set(overlaid.into());
            self.starts.set_value(run.is_some());
            run.inspect(|speed| self.player.speed.set(Speed::named(speed)));
        });
        Ok(())
    }

    fn points(self) -> Vec<Point> {
        self.listed.read().iter().map(|(_, mark)| mark.point.clone()).collect()
    }

    pub fn exports(self) -> Vec<Export> {
        let csv = move || {
            let (instance, points) = (self.subject.instance.get()?, self.points());
            let mut table =
                report::full_table(&points, &TradeOffs::new(&instance, &points, self.baseline.read().as_ref()));
            table.columns.push(("strategy", "Found by"));
            table
                .rows
                .iter_mut()
                .zip(self.listed.get())
                .for_each(|(row, (strategy, _))| row.push(crate::report::Value::text(strategy.name())));
            Some(table.csv())
        };
        let json = move || {
            let frames = self.frames.get();
            let frame = frames.iter().find(|frame| self.focus.get().is_none_or(|focus| focus == frame.strategy))?;
            let (progress, best) = (frame.progress, frame.best.clone().filter(|_| self.focus.get().is_some()));
            let front = Front {
                points: self.points(),
                best,
                proven: progress.stop == Some(Stop::Proven),
                seed: self.settings.read().seed,
                generations: progress.generation,
                seconds: progress.seconds,
            };
            Some(format!("{:#}\n", report::json(&self.subject.problem.get()?, &front, self.baseline.read().as_ref())))
        };
        let mut exports =
            vec![Export::text("Table as CSV", "front.csv", csv), Export::text("Table as JSON", "front.json", json)];
        exports.extend(Export::pictures("Fronts", move || Some(self.chart(None))));
        exports.extend(Export::pictures("Network", move || self.map()));
        exports.extend(Export::pictures("Hypervolume", move || self.hypervolume_chart()));
        exports
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        layout("trade-offs", self.side(open_files), vec![self.top(), self.panels(), self.network(), self.results()])
    }
}
