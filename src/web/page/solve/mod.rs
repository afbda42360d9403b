//! The Solve view: one objective, one run.

mod knob;
mod side;
mod stage;
mod sweep;

use leptos::prelude::*;

use super::address::{Address, Tab};
use super::client::{Client, unexpected};
use super::export::Export;
use super::parts::designer::Designer;
use super::parts::network::NetworkView;
use super::player::{Player, SLICE, Show, Slice, Speed, Turn};
use super::problem::Problem;
use super::shell::{Shared, effect};
use crate::catalog::{BestKnown, best_known};
use crate::error::Result;
use crate::model::Changes;
use crate::plot::{Chart, convergence};
use crate::report::network as report;
use crate::run::{Method, Scope, Setting, Settings, Snapshot, keys};
use crate::web::protocol::{Request, Response, Task};

/// About two seeds in three take the first screen's run to the optimum. This is the lowest of those.
const FIRST_SEED: u64 = 2;

#[derive(Clone, Copy)]
pub(super) struct Solve {
    pub problem: Problem,
    pub player: Player,
    settings: RwSignal<Settings>,
    /// Solve again at each change.
    live: RwSignal<bool>,
    /// Whether the next reset starts the run, as a link asked.
    starts: StoredValue<bool>,
    client: Client,
    snapshot: RwSignal<Option<Shared<Snapshot>>>,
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
        let (problem, settings, snapshot) = (
            Problem::new("cab25-a0.4-f100"),
            RwSignal::new(Settings { seed: FIRST_SEED, ..Settings::classic() }),
            RwSignal::new(None::<Shared<Snapshot>>),
        );
        let hubs = Memo::new(move |_| settings.read().hubs);
        let solve = Self {
            problem,
            player: Player::new(),
            settings,
            live: RwSignal::new(false),
            starts: StoredValue::new(false),
            client: Client::solver(),
            snapshot,
            shown: NetworkView::new(problem.instance, move || Some(snapshot.get()?.best.as_ref()?.network.clone())),
            known: Memo::new(move |_| best_known(&*problem.instance.get()?, hubs.get())),
            designing: RwSignal::new(false),
            designer: Designer::new(problem.instance),
            sweep: sweep::Sweep::new(problem, hubs),
            chart: RwSignal::new(0),
        };
        solve.player.drives(move |turn| solve.advance(turn));
        effect(move || {
            let size = problem.instance.get()?.size();
            if settings.read().start.as_ref().is_some_and(|start| start.allocation().len() != size) {
                settings.write().start = None;
            }
            if !solve.live.get() {
                snapshot.set(None);
            }
            solve.client.hurry();
            // A run that a link asked for waits until hubs have a cost.
            let is_ready = !untrack(|| solve.lacks_hub_cost());
            let starts = is_ready && std::mem::take(&mut *solve.starts.write_value());
            solve.player.reset(starts || is_ready && (solve.player.is_waiting() || solve.live.get_untracked()));
            Some(())
        });
        solve
    }

    fn lacks_hub_cost(self) -> bool {
        self.settings.read().hubs.is_none()
            && self.problem.instance.read().as_ref().is_some_and(|instance| instance.parts().fixed_cost.is_none())
    }

    fn advance(self, turn: Turn) -> Option<Slice> {
        let base = self.problem.base.get().filter(|_| !self.lacks_hub_cost())?;
        let answer: std::pin::Pin<Box<dyn Future<Output = Result<Response>>>> = match turn {
            Turn::Start => {
                Box::pin(self.client.work(&base.0, &self.problem.changes.read(), Task::Start(self.settings.get())))
            }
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
        let address = self.problem.written_into(Address::of(Tab::Solve), &settings);
        address.with("method", keys::get(&*settings, "method").unwrap_or_default()).with("seed", settings.seed).with_if(
            self.live.get(),
            "live",
            true,
        )
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let name = Problem::name_in(&mut address).unwrap_or_else(|| self.problem.name.get_untracked());
        let (run, live) = (address.take("run"), address.take_switch("live").unwrap_or(false));
        // As on the command line, the method is the memetic GA unless a setting belongs to the classic one.
        let is_given =
            |setting: &Setting| setting.scope == Scope::Classic && address.clone().take(&setting.key()).is_some();
        let method = if Setting::ALL.iter().any(is_given) { Method::Classic } else { Method::Memetic };
        let usual = Settings { method, ..Settings::classic() };
        let (changes, settings) = address.into_settings(Changes::default(), usual)?;
        self.problem.choose_then(name, changes, move || {
            self.settings.set(settings);
            self.designing.set(false);
            self.set_live(live);
            self.starts.set_value(run.is_some());
            run.inspect(|speed| self.player.speed.set(Speed::named(speed)));
        });
        Ok(())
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
            let (instance, network) = network()?;
            let solved = self
                .snapshot
                .get()
                .and_then(|snapshot| snapshot.solved(&instance, self.settings.read().seed))
                .filter(|solved| solved.network == network);
            Some(format!(
                "{:#}\n",
                solved.map_or_else(
                    || report::json(&instance, &network),
                    |solved| report::solved_json(&instance, &solved)
                )
            ))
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
        self.problem.ensure_loaded();
        super::parts::controls::layout("solve", self.side(open_files), self.stage())
    }
}
