//! The Solve view: one objective, one run.

mod brief;
mod check;
mod comparisons;
mod design;
mod exports;
mod intro;
mod map;
mod max_spoke;
mod pin;
mod plan;
mod scenarios;
mod sections;
mod sensitivity;
mod sentences;
mod stage;
mod summary;
mod sweep;
mod today;
mod verdict;

use leptos::prelude::*;

use super::browser::focus;
use super::player::Player;
use super::problem::Subject;
use super::shell::{Shared, shell};
use super::widgets::controls::soon;
use super::widgets::designer::Designer;
use super::widgets::frame::{Frame, Parts, show_stage};
use super::widgets::network::NetworkView;
use super::widgets::obstacle::Obstacle;
use super::widgets::question::Asking;
use super::widgets::settings::Form;
use super::widgets::timeline::PeriodChoice;
use crate::catalog::{BestKnown, best_known};
use crate::error::Result;
use crate::model::{Network, Objective};
use crate::run::{Method, SearchKind, Settings, Snapshot, Stop, keys};
use crate::script::Script;
use crate::state::player::{Lane, Programme, Stepping};
use crate::state::solve::method::{self, LinkedSearch};
use crate::state::solve::pinned::Search;
use crate::state::{Address, Clock, Phase, Speed, Tab, start};
use crate::web::page::workspace::workspace;
use check::Check;
use pin::Pin;
use sensitivity::{Answer, Sensitivity};

/// What the first screen shows.
pub(super) const EXAMPLE: &str = "cab25-a0.4-f100";

/// The main picture.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Network,
    Lanes,
    Nodes,
    Scenarios,
    Compare,
    Convergence,
    Sweep,
    Design,
}

#[derive(Clone, Copy)]
pub(super) struct Solve {
    pub subject: Subject,
    pub player: Player<Snapshot>,
    obstacle: Obstacle,
    frame: Frame,
    shows_intro: RwSignal<bool>,
    settings: RwSignal<Settings>,
    has_picked_method: StoredValue<bool>,
    /// The run on the screen. While a slider is dragged, the last network stays until there is a new one.
    snapshot: Memo<Option<Shared<Snapshot>>>,
    shown: NetworkView,
    period: PeriodChoice,
    plans: plan::Plans,
    shows_population: RwSignal<bool>,
    shows_current: RwSignal<bool>,
    shows_passengers: RwSignal<bool>,
    known: Memo<Option<BestKnown>>,
    /// Whether the design is to be pinned as today's network.
    draws_today: RwSignal<bool>,
    designer: Designer,
    sensitivity: Sensitivity,
    check: Check,
    cost_of_max_spoke: max_spoke::CostOfMaxSpoke,
    pin: Pin,
    scenarios: scenarios::Scenarios,
    brief: brief::Brief,
    today: today::Today,
    view: RwSignal<View>,
    sweep: sweep::Sweep,
}

fn programme(subject: Subject, settings: Settings) -> Option<Programme> {
    let problem = subject.problem.get()?;
    let settings = start::usable(&settings, &problem);
    let run = std::slice::from_ref(&settings);
    Some(Programme {
        problem: problem.clone(),
        clock: Clock::of(run),
        limit: Clock::of(run).limit(run),
        is_brisk: settings.method == Method::Memetic,
        runs: vec![Lane { problem, settings, stepping: Stepping::Leads }],
        may_skip: true,
    })
}

impl Solve {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::Solve, EXAMPLE);
        let settings = RwSignal::new(method::first_settings());
        let obstacle = Obstacle::new(subject, move |problem| settings.read().method.supports(problem));
        let is_blocked = Signal::derive(move || obstacle.stands());
        let programme = Memo::new(move |_| programme(subject, settings.get()).filter(|_| !is_blocked.get()));
        let player = Player::<Snapshot>::new(Tab::Solve, programme, is_blocked);
        let snapshot = Memo::new(move |before: Option<&Option<Shared<Snapshot>>>| {
            let now = player.shown.get().and_then(|moment| moment.frames.first().cloned());
            let is_bridging = player.is_live.get() && !is_blocked.get() && player.error.read().is_none();
            if is_bridging && now.as_ref().is_none_or(|now| now.best.is_none()) { before?.clone() } else { now }
        });
        let answer = Memo::new(move |_| {
            let moment = player.shown.get().filter(|_| player.phase.get() == Phase::Finished)?;
            let run = moment.frames.first()?;
            let problem = subject.problem.get().filter(|problem| *problem == moment.problem)?;
            Some(Answer {
                problem,
                network: run.best.as_ref()?.network.clone(),
                is_exact: run.lower_bound().is_some(),
                proven: run.progress.stop == Some(Stop::Proven),
            })
        });
        let sensitivity = Sensitivity::new(answer);
        let best = move || Some(snapshot.get()?.best.as_ref()?.network.clone());
        let draws_today = RwSignal::new(false);
        let designed_for = Memo::new(move |_| {
            let problem = subject.problem.get().filter(|problem| !problem.has_periods())?;
            Some(if draws_today.get() { problem.of_today() } else { problem })
        });
        let pin = Pin::new(subject);
        let (period, plans) = (PeriodChoice::new(subject.problem.into()), plan::Plans::new(answer));
        let on_screen = move || sensitivity.other().or_else(|| plans.other()).or_else(best);
        Self {
            subject,
            player,
            obstacle,
            frame: Frame::new(),
            shows_intro: RwSignal::new(intro::is_wanted()),
            settings,
            has_picked_method: StoredValue::new(false),
            snapshot,
            shown: NetworkView::in_period(subject.problem.into(), period.place.into(), on_screen),
            period,
            plans,
            shows_population: RwSignal::new(false),
            shows_current: RwSignal::new(true),
            shows_passengers: RwSignal::new(!shell().reduced_motion.get_untracked()),
            known: Memo::new(move |_| best_known(subject.problem.read().as_ref()?)),
            draws_today,
            designer: Designer::new(designed_for.into(), RwSignal::new(None)),
            sensitivity,
            check: Check::new(answer),
            cost_of_max_spoke: max_spoke::CostOfMaxSpoke::new(answer),
            pin,
            scenarios: scenarios::Scenarios::new(pin, answer),
            brief: brief::Brief::new(),
            today: today::Today::new(subject, pin),
            view: RwSignal::new(View::Network),
            sweep: sweep::Sweep::new(subject),
        }
    }

    /// The run on the screen, where it is of the present problem.
    fn current(self) -> Option<Shared<Snapshot>> {
        let moment =
            self.player.shown.get().filter(|moment| self.subject.problem.read().as_ref() == Some(&moment.problem))?;
        moment.frames.first().cloned()
    }

    fn method(self) -> Method {
        self.settings.read().method
    }

    /// The classic GA and the baselines are there to be watched, and the other methods to give an answer.
    fn is_watched(self) -> bool {
        SearchKind::from(self.method()).counts_evaluations()
    }

    fn objective(self) -> Objective {
        self.subject.model.get().objective
    }

    fn form(self) -> Form {
        Form::of(self.settings).on(self.subject.problem.into())
    }

    /// Changes the main picture.
    fn show(self, view: View) {
        self.view.set(view);
        show_stage();
    }

    fn back_to_map(self) {
        self.show(View::Network);
        focus::hand_to(".map.found canvas");
    }

    /// Whether a runner-up or a simple plan is on the screen in place of the result.
    fn shows_another(self) -> bool {
        self.sensitivity.looked_at.get().is_some() || self.plans.looked_at.get().is_some()
    }

    /// The network on the screen, where it comes from a search that the user has run.
    fn found(self) -> Option<Network> {
        self.shown.network.get().filter(|_| self.player.phase.get() != Phase::Idle)
    }

    fn search(self) -> Search {
        match self.player.phase.get() {
            Phase::Idle => Search::NotStarted,
            Phase::Finished => Search::Finished,
            Phase::Running | Phase::Paused | Phase::Failed => Search::Unfinished,
        }
    }

    /// A new question is answered at once, unless the algorithm has yet to be watched.
    fn asking(self) -> Asking {
        let answer_again = move |()| {
            if !untrack(|| self.is_watched()) || self.player.phase.get_untracked() == Phase::Finished {
                self.player.play(Speed::Max);
            }
        };
        let hubs_shown = Signal::derive(move || {
            let answer = self.sensitivity.answer.get()?;
            Some(answer.problem.networks_of(&answer.network).last()?.hubs().len())
        });
        // Whoever asks for a plan wants an answer, and the classic GA is slow to give one.
        let answer_soon = move |()| {
            if !self.has_picked_method.get_value() && untrack(|| self.method()) == Method::Classic {
                self.settings.write().method = Method::Memetic;
                shell().mention(
                    "The algorithm is now the memetic GA, since the classic GA is slow to find a plan.".into(),
                );
            }
        };
        Asking {
            hubs_shown,
            changed: Callback::new(answer_again),
            moved: Callback::new(move |()| self.follow_slider()),
            planned: Callback::new(answer_soon),
        }
    }

    /// Once a quick method has been run, a slider is answered at once. Beside a pinned network it always is, since the
    /// comparison needs a result.
    fn follow_slider(self) {
        let has_run = matches!(self.player.phase.get_untracked(), Phase::Running | Phase::Finished);
        if has_run && !untrack(|| self.is_watched()) || self.pin.pinned.read_untracked().is_some() {
            self.player.play(Speed::Max);
        }
    }

    /// Whether a link should solve at once.
    pub fn has_quick_answer(self) -> bool {
        self.sensitivity.answer.read().is_some() && !self.is_watched() && !self.is_designing()
    }

    fn set_live(self, live: bool) {
        if live {
            self.player.speed.set(Speed::Max);
        }
        self.player.is_live.set(live);
    }

    fn pick_method(self, method: Method) {
        self.has_picked_method.set_value(true);
        self.settings
            .update(|settings| *settings = Settings { method, ..settings.clone() }.without_idle_script(method));
    }

    pub fn replace_script(self, old: &Script, new: &Script) {
        self.settings.get_untracked().with_script_replaced(old, new).into_iter().for_each(|new| self.settings.set(new));
    }

    fn offer_classic(self, text: &str) {
        shell().offer(text.into(), "Use the classic GA", move || self.pick_method(Method::Classic));
    }

    /// Says why the search does not start from the network that it was given.
    fn note_on_start(self) -> Option<String> {
        start::note(&self.settings.read(), self.subject.problem.read().as_ref()?)
    }

    pub fn address(self) -> Address {
        let settings = self.settings.read();
        let design = self.designer.own.get().filter(|_| self.is_designing() && !self.draws_today.get());
        self.subject
            .address()
            .with_settings(&settings)
            .with("method", keys::get(&*settings, "method").unwrap_or_default())
            .with("seed", settings.seed)
            .with_if(self.player.is_live.get(), "live", method::live_in_link(settings.method))
            .with_some("design", design)
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let request = self.subject.request_in(&mut address)?;
        let speed = address.take("run").map(|name| Speed::named(&name));
        let design = address.take_network("design")?;
        let LinkedSearch { settings, is_live, replaces_classic } = LinkedSearch::of(address)?;
        self.take(settings);
        self.player.is_live.set(false);
        self.subject.open(request, move || {
            if let Some(speed) = speed {
                self.player.play(speed);
            }
            if is_live {
                self.set_live(true);
            }
            if replaces_classic {
                self.offer_classic(
                    "This link solves the problem again whenever you drag a slider. It uses the memetic GA, which is quick \
                     enough for that.",
                );
            }
            if let Some(design) = design.filter(|design| self.fits(design)) {
                self.designer.made.set(Some(design));
                self.draws_today.set(false);
                self.view.set(View::Design);
            }
        });
        Ok(())
    }

    fn take(self, settings: Settings) {
        self.settings.set(settings);
        if self.view.get_untracked() == View::Design {
            self.view.set(View::Network);
        }
        self.player.rewind();
    }

    /// Whether a link's design is one of its instance. Where it is not, the user is told.
    fn fits(self, network: &Network) -> bool {
        let misfit = self.subject.instance.get_untracked().and_then(|instance| instance.evaluate(network).err());
        if let Some(error) = &misfit {
            shell().warn(format!("This link's design does not fit its instance: {error}."));
        }
        misfit.is_none()
    }

    /// Comes into view, and solves the chosen problem at once. A project brings its own search.
    pub fn show_answer(self, search: Option<Settings>) {
        workspace().show_in(Tab::Solve);
        let chosen = search
            .or_else(|| method::chosen_settings(&self.settings.get_untracked(), self.has_picked_method.get_value()));
        if chosen.is_none() {
            shell().mention("You have not chosen an algorithm yet, so Hublab uses the memetic GA.".into());
        }
        self.take(chosen.unwrap_or(Settings { method: Method::Memetic, ..Settings::classic() }));
        self.player.play(Speed::Max);
    }

    pub fn context(self) -> String {
        let problem = self.subject.description();
        let settings = self.settings.read();
        if self.is_designing() {
            return problem;
        }
        self.player.context(&format!("{problem} · {}", settings.search_in_words()), settings.seed)
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let parts = Parts {
            sentences: soon(move || self.sentences(open_files)),
            stage: soon(move || self.stage()),
            controls: self.player.controls(),
            summary: soon(move || self.summary()),
            details: soon(move || self.sections()),
        };
        self.frame.view("solve", parts)
    }
}
