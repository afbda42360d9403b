//! The Solve view: one objective, one run.

mod intro;
mod side;
mod stage;
mod sweep;

use leptos::prelude::*;

use super::export::Export;
use super::parts::designer::Designer;
use super::parts::frame::Fold;
use super::parts::network::NetworkView;
use super::parts::obstacle::Obstacle;
use super::player::{Gait, Player, Programme};
use super::problem::Subject;
use super::shell::{Shared, effect, shell};
use crate::catalog::{BestKnown, best_known};
use crate::error::Result;
use crate::model::Network;
use crate::report::network as report;
use crate::run::{Method, Run, Scope, Setting, Settings, Snapshot, keys};
use crate::state::{Address, Clock, Speed, Tab};

/// What the first screen shows.
pub(super) const EXAMPLE: &str = "cab25-a0.4-f100";

/// About two seeds in three take the first screen's run to the optimum. This is the lowest of those.
const FIRST_SEED: u64 = 2;

/// The chart below the map.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lower {
    Convergence,
    Sweep,
}

#[derive(Clone, Copy)]
pub(super) struct Solve {
    pub subject: Subject,
    pub player: Player<Snapshot>,
    obstacle: Obstacle,
    fold: Fold,
    intro: intro::Intro,
    settings: RwSignal<Settings>,
    /// The run on the screen. While a slider is dragged, the last network stays until there is a new one.
    snapshot: Memo<Option<Shared<Snapshot>>>,
    shown: NetworkView,
    shows_crowd: RwSignal<bool>,
    known: Memo<Option<BestKnown>>,
    designing: RwSignal<bool>,
    designer: Designer,
    sweep: sweep::Sweep,
    lower: RwSignal<Lower>,
}

fn programme(subject: Subject, mut settings: Settings) -> Option<Programme> {
    let problem = subject.problem.get()?;
    settings.start.take_if(|start| !problem.suits_start(start));
    let is_classic = settings.method == Method::Classic;
    Some(Programme {
        problem,
        clock: Clock::of(&[settings.method]),
        limit: settings.generations.or(is_classic.then_some(Run::GENERATIONS)).map(|limit| limit as f64),
        runs: vec![(settings, Gait::Leads)],
        may_skip: true,
        is_brisk: !is_classic,
    })
}

impl Solve {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::Solve, EXAMPLE);
        let settings = RwSignal::new(Settings { seed: FIRST_SEED, ..Settings::classic() });
        let obstacle = Obstacle::new(subject, Signal::derive(move || settings.read().method.needs()));
        let is_blocked = Signal::derive(move || obstacle.stands());
        let programme = Memo::new(move |_| programme(subject, settings.get()).filter(|_| !is_blocked.get()));
        let player = Player::<Snapshot>::new(Tab::Solve, programme, is_blocked);
        let snapshot = Memo::new(move |before: Option<&Option<Shared<Snapshot>>>| {
            let now = player.shown.get().and_then(|moment| moment.frames.first().cloned());
            let is_bridging = player.is_live.get() && !is_blocked.get() && player.error.read().is_none();
            if is_bridging && now.as_ref().is_none_or(|now| now.best.is_none()) { before?.clone() } else { now }
        });
        effect(move || {
            let problem = subject.problem.get()?;
            settings.maybe_update(|settings| settings.start.take_if(|start| !problem.suits_start(start)).is_some());
            Some(())
        });
        Self {
            subject,
            player,
            obstacle,
            fold: Fold::new(subject),
            intro: intro::Intro::new(),
            settings,
            snapshot,
            shown: NetworkView::new(subject.instance, move || Some(snapshot.get()?.best.as_ref()?.network.clone())),
            shows_crowd: RwSignal::new(true),
            known: Memo::new(move |_| best_known(subject.problem.read().as_ref()?)),
            designing: RwSignal::new(false),
            designer: Designer::new(subject.problem.into(), RwSignal::new(None)),
            sweep: sweep::Sweep::new(subject),
            lower: RwSignal::new(Lower::Convergence),
        }
    }

    /// The run on the screen, where it is of the present problem.
    fn current(self) -> Option<Shared<Snapshot>> {
        let moment =
            self.player.shown.get().filter(|moment| self.subject.problem.read().as_ref() == Some(&moment.problem))?;
        moment.frames.first().cloned()
    }

    fn set_live(self, live: bool) {
        if live {
            self.player.speed.set(Speed::Max);
            self.leave_classic();
        }
        self.player.is_live.set(live);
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
            .with_if(self.player.is_live.get(), "live", true)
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
        self.take(settings);
        self.player.is_live.set(false);
        self.subject.open(wish, move || {
            if let Some(speed) = speed {
                self.player.play(speed);
            }
            if live {
                self.set_live(true);
            }
            if let Some(design) = design {
                self.show_design(design);
            }
        });
        Ok(())
    }

    fn take(self, settings: Settings) {
        self.settings.set(settings);
        self.designing.set(false);
        self.player.rewind();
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
        self.take(Settings { method: Method::Memetic, ..Settings::classic() });
        self.player.play(Speed::Max);
    }

    pub fn context(self) -> String {
        let (problem, settings) = (self.subject.description(), self.settings.read());
        let search = match settings.method {
            _ if self.designing.get() => return problem,
            Method::Classic => format!("Classic GA with {}", settings.crossover.abbreviation()),
            method => method.title().into(),
        };
        self.player.context(&format!("{problem} · {search}"), settings.seed)
    }

    pub fn exports(self) -> Vec<Export> {
        let shown = if self.designing.get() { self.designer.shown } else { self.shown };
        let network = move || shown.instance.get().zip(shown.network.get());
        let json = move || {
            let (problem, network) = (self.subject.problem.get()?, shown.network.get()?);
            let seed = self.settings.read().seed;
            let solved = self.current().and_then(|snapshot| snapshot.solved(problem.instance(), seed));
            let json = match solved.filter(|solved| solved.network == network) {
                Some(solved) => report::solved_json(&problem, &solved),
                None => report::json(&problem, &network),
            };
            Some(format!("{json:#}\n"))
        };
        vec![
            Export::text("Network as CSV", "network.csv", move || {
                network().map(|(instance, network)| report::nodes(&instance, &network).csv())
            }),
            Export::text("Network as JSON", "network.json", json),
        ]
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        self.fold.frame("solve docked", self.player.controls(), move || self.side(open_files), move || self.stage())
    }
}
