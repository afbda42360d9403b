//! The Solve view: one objective, one run.

mod side;
mod stage;
mod sweep;

use leptos::prelude::*;

use super::client::{Client, unexpected};
use super::export::Export;
use super::parts::designer::Designer;
use super::parts::network::NetworkView;
use super::parts::obstacle::Obstacle;
use super::player::{Player, SLICE, Show, Slice, Speed, Turn};
use super::problem::Subject;
use super::shell::{Shared, effect, shell};
use crate::catalog::{BestKnown, best_known};
use crate::error::Result;
use crate::model::{Network, Problem};
use crate::plot::{Chart, convergence};
use crate::report::network as report;
use crate::run::{Method, Scope, Setting, Settings, Snapshot, keys};
use crate::state::{Address, Tab};
use crate::web::protocol::{Request, Response, Task};

/// What the first screen shows.
pub(super) const EXAMPLE: &str = "cab25-a0.4-f100";

/// About two seeds in three take the first screen's run to the optimum. This is the lowest of those.
const FIRST_SEED: u64 = 2;

#[derive(Clone, Copy)]
pub(super) struct Solve {
    pub subject: Subject,
    obstacle: Obstacle,
    pub player: Player,
    settings: RwSignal<Settings>,
    /// Solve again at each change.
    live: RwSignal<bool>,
    /// Whether the next reset starts the run, as a link asked.
    starts: StoredValue<bool>,
    client: Client,
    snapshot: RwSignal<Option<Shared<Snapshot>>>,
    /// The problem that the snapshot is of. While a slider is dragged, it lags behind the present one.
    solved: RwSignal<Option<Problem>>,
    shown: NetworkView,
    known: Memo<Option<BestKnown>>,
    designing: RwSignal<bool>,
    designer: Designer,
    sweep: sweep::Sweep,
    /// 0 for the convergence chart, 1 for the sweep.
    chart: RwSignal<usize>,
}

impl Solve {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::Solve, EXAMPLE);
        let settings = RwSignal::new(Settings { seed: FIRST_SEED, ..Settings::classic() });
        let snapshot = RwSignal::new(None::<Shared<Snapshot>>);
        let obstacle = Obstacle::new(subject, Signal::derive(move || settings.read().method.needs()));
        let solve = Self {
            subject,
            obstacle,
            player: Player::new(Signal::derive(move || obstacle.stands())),
            settings,
            live: RwSignal::new(false),
            starts: StoredValue::new(false),
            client: Client::solver(),
            snapshot,
            solved: RwSignal::new(None),
            shown: NetworkView::new(subject.instance, move || Some(snapshot.get()?.best.as_ref()?.network.clone())),
            known: Memo::new(move |_| best_known(subject.problem.read().as_ref()?)),
            designing: RwSignal::new(false),
            designer: Designer::new(subject.problem.into(), RwSignal::new(None)),
            sweep: sweep::Sweep::new(subject),
            chart: RwSignal::new(0),
        };
        solve.player.drives(move |turn| solve.advance(turn));
        effect(move || solve.start_afresh());
        solve
    }

    /// Follows every change of the problem or the settings.
    fn start_afresh(self) -> Option<()> {
        let problem = self.subject.problem.get()?;
        let start = self.settings.read().start.clone();
        if start.is_some_and(|start| !problem.suits_start(&start)) {
            self.settings.write().start = None;
        }
        let is_ready = !self.obstacle.stands();
        let is_live = self.live.get();
        if !(is_live && is_ready) {
            self.snapshot.set(None);
        }
        self.client.hurry();
        // A run that a link asked for waits until nothing stands in its way.
        let was_asked = is_ready && self.subject.is_shown() && std::mem::take(&mut *self.starts.write_value());
        self.player.reset(was_asked || is_ready && (is_live || self.player.is_waiting()));
        Some(())
    }

    /// The snapshot, where it is of the present problem.
    fn current(self) -> Option<(Problem, Shared<Snapshot>)> {
        self.subject
            .problem
            .get()
            .filter(|problem| self.solved.read().as_ref() == Some(problem))
            .zip(self.snapshot.get())
    }

    fn advance(self, turn: Turn) -> Option<Slice> {
        let problem = self.subject.problem.get().filter(|_| !self.obstacle.stands())?;
        let answer: std::pin::Pin<Box<dyn Future<Output = Result<Response>>>> = match turn {
            Turn::Start => Box::pin(self.client.work(&problem, Task::Start(self.settings.get()))),
            Turn::Generations(generations) => {
                Box::pin(self.client.ask(&Request::Advance { generations, seconds: SLICE }))
            }
            Turn::Full => Box::pin(self.client.ask(&Request::Advance { generations: usize::MAX, seconds: SLICE })),
        };
        Some(Box::pin(async move {
            let Response::Snapshot(snapshot) = answer.await? else { return Err(unexpected()) };
            Ok(Box::new(move || {
                let progress = snapshot.progress;
                // While a slider is dragged, the last network stays until there is a new one.
                if snapshot.best.is_some() || !self.live.get() {
                    self.snapshot.set(Some(Shared::new(snapshot)));
                    self.solved.set(Some(problem));
                }
                (progress.generation, progress.stop.is_some())
            }) as Show)
        }))
    }

    fn set_live(self, live: bool) {
        if live {
            self.player.speed.set(Speed::Max);
            self.leave_classic();
        }
        self.live.set(live);
    }

    fn leave_classic(self) {
        if self.settings.read_untracked().method == Method::Classic {
            self.settings.write().method = Method::Memetic;
        }
    }

    pub fn address(self) -> Address {
        let settings = self.settings.read();
        let design = self.designer.own.get().filter(|_| self.designing.get());
        self.subject
            .address()
            .with_settings(&settings)
            .with("method", keys::get(&*settings, "method").unwrap_or_default())
            .with("seed", settings.seed)
            .with_if(self.live.get(), "live", true)
            .with_some("design", design)
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let wish = self.subject.wish_in(&mut address)?;
        let speed = address.take("run").map(|name| Speed::named(&name));
        let live = address.take_switch("live").unwrap_or(false);
        let design = address.take_design()?;
        // As on the command line, the method is the memetic GA unless a setting belongs to the classic one.
        let is_given = |setting: &Setting| setting.scope == Scope::Classic && address.has(&setting.key());
        let method = if Setting::ALL.iter().any(is_given) { Method::Classic } else { Method::Memetic };
        let settings = address.into_settings(Settings { method, ..Settings::classic() })?;
        self.subject.open(wish, move || {
            self.take(settings, speed);
            self.set_live(live);
            if let Some(design) = design {
                self.show_design(design);
            }
        });
        Ok(())
    }

    /// With a speed, the run starts at once.
    fn take(self, settings: Settings, speed: Option<Speed>) {
        self.settings.set(settings);
        self.designing.set(false);
        self.starts.set_value(speed.is_some());
        if let Some(speed) = speed {
            self.player.speed.set(speed);
        }
    }

    fn show_design(self, design: Network) {
        let misfit = self.subject.instance.get_untracked().and_then(|instance| instance.evaluate(&design).err());
        if let Some(error) = misfit {
            return shell().warn(format!("This link's design does not fit its instance: {error}."));
        }
        self.designer.made.set(Some(design));
        self.designing.set(true);
    }

    /// Comes into view, and solves the problem in hand by the quickest way.
    pub fn show_answer(self) {
        shell().show(Tab::Solve);
        self.take(Settings { method: Method::Memetic, ..Settings::classic() }, Some(Speed::Max));
    }

    fn convergence(self) -> Option<Chart> {
        Some(convergence::chart(
            self.snapshot.get().as_ref().map_or(&[], |snapshot| &snapshot.history),
            self.known.read().as_ref(),
        ))
    }

    pub fn exports(self) -> Vec<Export> {
        let shown = if self.designing.get() { self.designer.shown } else { self.shown };
        let network = move || shown.instance.get().zip(shown.network.get());
        let json = move || {
            let (problem, network) = (self.subject.problem.get()?, shown.network.get()?);
            let seed = self.settings.read().seed;
            let solved = self.current().and_then(|(_, snapshot)| snapshot.solved(problem.instance(), seed));
            let json = match solved.filter(|solved| solved.network == network) {
                Some(solved) => report::solved_json(&problem, &solved),
                None => report::json(&problem, &network),
            };
            Some(format!("{json:#}\n"))
        };
        let mut exports = vec![
            Export::text("Network as CSV", "network.csv", move || {
                network().map(|(instance, network)| report::nodes(&instance, &network).csv())
            }),
            Export::text("Network as JSON", "network.json", json),
        ];
        exports.extend(Export::pictures("Map", move || shown.map()));
        exports.extend(if self.chart.get() == 0 {
            Export::pictures("Convergence", move || self.convergence())
        } else {
            Export::pictures("Sweep", move || self.sweep.chart(false))
        });
        exports
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        super::parts::controls::layout("solve", self.side(open_files), self.stage())
    }
}
