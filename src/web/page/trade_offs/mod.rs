//! The Trade-offs view: several fitness strategies on one problem, in one run of each or in many.

mod charts;
mod frame;
mod kept_runs;
mod many;
mod many_stage;
mod panels;
mod references;
mod sections;
mod selected;
mod sentences;
mod table;

use leptos::prelude::*;

use super::browser::{media, site};
use super::export::Export;
use super::player::Player;
use super::problem::Subject;
use super::shell::{Shared, effect, shell};
use super::widgets;
use super::widgets::controls::{all, case, soon};
use super::widgets::failure::failure;
use super::widgets::frame::Parts;
use super::widgets::network::NetworkView;
use super::widgets::obstacle::Obstacle;
use crate::error::{Error, Result};
use crate::model::Criterion;
use crate::pareto::Reference;
use crate::plot::View;
use crate::plot::front::near_axes;
use crate::report::{self, indicators};
use crate::run::{Settings, Strategy};
use crate::script::Script;
use crate::state::player::{Command, Lane, Programme, Stepping};
use crate::state::trade_offs::{able_strategies, settings_against};
use crate::state::{Address, Clock, Speed, Tab};
use crate::text::quoted;
use frame::{Frame, Mark};
use many::Many;
use many_stage::Stage;
use references::References;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    OneRun,
    ManyRuns,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    SideBySide,
    Overlaid,
}

#[derive(Clone, Copy)]
pub(super) struct TradeOffsView {
    pub subject: Subject,
    /// The objective that is set against cost.
    second: Memo<Criterion>,
    player: Player<Frame>,
    obstacle: Obstacle,
    frame: widgets::frame::Frame,
    settings: RwSignal<Settings>,
    ticked: RwSignal<Vec<Strategy>>,
    /// Those of them that can take the second objective.
    strategies: Memo<Vec<Strategy>>,
    mode: RwSignal<Mode>,
    many: Many,
    references: References,
    /// The frames on the screen, one for each strategy.
    frames: Memo<Vec<Shared<Frame>>>,
    /// Whether the run on the screen is one of the many, and so is measured as they are.
    is_one_of_many: Memo<bool>,
    /// The exact front, or else the fronts of the many runs merged, or else the latest fronts merged.
    reference: Memo<Option<Reference>>,
    /// The strategy that is chosen above the table; `None` for all fronts merged.
    chosen_front: RwSignal<Option<Strategy>>,
    /// That choice while the table shows it, and else `None`.
    focus: Memo<Option<Strategy>>,
    /// The points that are listed, exported and searched.
    listed: Memo<Vec<Shared<Mark>>>,
    picked: RwSignal<Option<Shared<Mark>>>,
    /// The strategy on whose front the point was picked. The steps along a front keep to that one.
    picked_on: RwSignal<Option<Strategy>>,
    /// The picked point, or else the cheapest in sight.
    selected: Memo<Option<Shared<Mark>>>,
    /// A point that the selected one is compared with.
    pinned: RwSignal<Option<Shared<Mark>>>,
    /// The row of the table that is pointed at.
    lit: RwSignal<Option<usize>>,
    shown: NetworkView,
    zoom: RwSignal<View>,
    layout: RwSignal<Layout>,
    shows_table: RwSignal<bool>,
    /// Whether a panel shades the area that its front dominates, in place of its field.
    shows_area: RwSignal<bool>,
    shows_far_points: RwSignal<bool>,
    follows_population: RwSignal<bool>,
    is_narrow: Signal<bool>,
}

/// What is shown until the user chooses a problem.
pub(super) fn example() -> &'static str {
    if site::has_ap_file("20.3") { "ap20LL" } else { "postal20-s2" }
}

fn programme(subject: Subject, settings: &Settings, strategies: &[Strategy]) -> Option<Programme> {
    let problem = subject.problem.get()?;
    let settings = &settings_against(settings, problem.second_criterion());
    let is_exact_alone = strategies == [Strategy::Exact];
    let run = |&strategy: &Strategy| {
        let stepping = match strategy {
            Strategy::Exact if !is_exact_alone => Stepping::Independent,
            Strategy::Memetic => Stepping::Follows,
            _ => Stepping::Leads,
        };
        let mut settings = Settings { strategy, ..settings.clone() }.without_idle_script(strategy);
        // A step of the exact search is no generation, and a limit on those would cut its proof short.
        if strategy == Strategy::Exact {
            (settings.generations, settings.stall) = (None, None);
        }
        Lane { problem: problem.clone(), settings, stepping }
    };
    let runs: Vec<Lane> = strategies.iter().map(run).collect();
    let has_classic = strategies.iter().any(|strategy| strategy.is_classic());
    let limit = runs.iter().filter_map(|run| run.settings.generation_limit(run.settings.strategy.into())).max();
    Some(Programme {
        runs,
        problem,
        clock: if is_exact_alone { Clock::Steps } else { Clock::Generations },
        limit: limit.map(|limit| limit as f64),
        may_skip: false,
        is_brisk: !has_classic,
    })
}

impl TradeOffsView {
    pub fn new() -> Self {
        let subject = Subject::new(Tab::TradeOffs, example()).for_a_front();
        let second = Memo::new(move |_| subject.second_criterion());
        let settings = RwSignal::new(Settings::classic());
        let ticked = RwSignal::new(vec![Strategy::Pareto, Strategy::SumOfRanks, Strategy::WeightedSum]);
        let strategies = Memo::new(move |_| able_strategies(&ticked.read(), second.get()));
        let obstacle = Obstacle::new(subject, move |problem| {
            strategies.read().iter().try_for_each(|strategy| strategy.supports(problem))
        });
        let is_blocked = Signal::derive(move || obstacle.stands());
        let programme =
            Memo::new(move |_| programme(subject, &settings.read(), &strategies.read()).filter(|_| !is_blocked.get()));
        let player = Player::<Frame>::new(Tab::TradeOffs, programme, is_blocked);
        let references = References::new(subject);
        let frames = Memo::new(move |_| {
            let moment = player.shown.get().filter(|moment| subject.problem.read().as_ref() == Some(&moment.problem));
            moment.map(|moment| moment.frames.clone()).unwrap_or_default()
        });
        let many = Many::new(programme, is_blocked, references);
        let is_one_of_many = Memo::new(move |_| many.has_seed(settings.read().seed));
        let reference = Memo::new(move |_| {
            let of_many = || is_one_of_many.get().then(|| many.merged.get()).flatten();
            let merged = || Reference::new(player.latest()?.frames.iter().flat_map(|frame| frame.objectives()));
            references.exact.get().or_else(of_many).or_else(merged)
        });
        let shows_table = RwSignal::new(false);
        let chosen_front = RwSignal::new(None);
        let focus = Memo::new(move |_| chosen_front.get().filter(|_| shows_table.get()));
        let listed = Memo::new(move |_| references.front_of(&frames.read(), focus.get()));
        let picked = RwSignal::new(None::<Shared<Mark>>);
        let selected = Memo::new(move |_| {
            let listed = listed.read();
            let top = near_axes(second.get(), reference.read().as_ref()?.points(), references.baseline_at()).y.range[1];
            let in_sight = listed.iter().find(|mark| mark.point.second() <= top).or(listed.last());
            picked.get().or_else(|| in_sight.cloned())
        });
        let view = Self {
            subject,
            second,
            player,
            obstacle,
            frame: widgets::frame::Frame::new(),
            settings,
            ticked,
            strategies,
            mode: RwSignal::new(Mode::OneRun),
            many,
            references,
            frames,
            is_one_of_many,
            reference,
            chosen_front,
            focus,
            listed,
            picked,
            picked_on: RwSignal::new(None),
            selected,
            pinned: RwSignal::new(None),
            lit: RwSignal::new(None),
            shown: NetworkView::new(subject.instance, move || Some(selected.get()?.point.network.clone())),
            zoom: RwSignal::new(View::default()),
            layout: RwSignal::new(Layout::SideBySide),
            shows_table,
            shows_area: RwSignal::new(false),
            shows_far_points: RwSignal::new(false),
            follows_population: RwSignal::new(true),
            is_narrow: media("(max-width: 1000px)").into(),
        };
        effect(move || {
            programme.track();
            view.chosen_front.set(None);
        });
        effect(move || {
            player.restarts.track();
            view.clear_selection();
        });
        effect(move || {
            subject.problem.track();
            view.zoom.set(View::default());
        });
        view
    }

    pub fn obey(self, command: Command) {
        match (self.mode.get_untracked(), command) {
            (Mode::OneRun, _) => self.player.obey(command),
            (Mode::ManyRuns, Command::Toggle) => self.many.toggle(),
            (Mode::ManyRuns, Command::Step | Command::Reset) => {}
        }
    }

    /// Whether the panels lie below each other, in a window that has no room for names beside a chart.
    fn is_stacked(self) -> bool {
        self.is_narrow.get() && !shell().embedded.get()
    }

    fn seed(self) -> u64 {
        if self.mode.get() == Mode::ManyRuns { self.many.first_seed.get() } else { self.settings.read().seed }
    }

    pub fn address(self) -> Address {
        let names: Vec<&str> = self.strategies.read().iter().map(|strategy| strategy.name()).collect();
        self.subject
            .address()
            .with_settings(&self.settings.read())
            .with("strategy", names.join(","))
            .with("seed", self.seed())
            .with_if(self.layout.get() == Layout::Overlaid, "overlaid", true)
            .with_if(self.mode.get() == Mode::ManyRuns, "runs", self.many.seeds.get())
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let request = self.subject.request_in(&mut address)?;
        let speed = address.take("run").map(|name| Speed::named(&name));
        let is_overlaid = address.take_switch("overlaid").unwrap_or(false);
        let seeds = |text: String| {
            let seeds = text.parse().ok().filter(|seeds| (1..=many::MOST_SEEDS).contains(seeds));
            seeds.ok_or_else(|| {
                Error::invalid(format!(
                    "runs is {}; expected a whole number from 1 to {}",
                    quoted(&text),
                    many::MOST_SEEDS
                ))
            })
        };
        let seeds = address.take("runs").map(seeds).transpose()?;
        let names = address.take("strategy").or(address.take("strategies"));
        let settings = address.into_settings(Settings::classic())?;
        let own = if settings.strategy == Strategy::Script { ",script" } else { "" };
        let names = names.unwrap_or(format!("pareto,sum-of-ranks,weighted-sum{own}"));
        let mut strategies = Vec::new();
        for name in names.split(',') {
            let mut settings = Settings::classic();
            settings.set("strategy", name)?;
            strategies.push(settings.strategy);
        }
        if strategies.contains(&Strategy::Script) {
            settings.check_script(Strategy::Script.into())?;
        }
        let settings = Settings { strategy: Strategy::Pareto, ..settings };
        self.many.rewind(settings.seed, seeds.unwrap_or(many::BATCH));
        self.player.rewind();
        self.settings.set(settings);
        self.ticked.set(Strategy::ALL.into_iter().filter(|strategy| strategies.contains(strategy)).collect());
        self.layout.set(if is_overlaid { Layout::Overlaid } else { Layout::SideBySide });
        self.mode.set(if seeds.is_some() { Mode::ManyRuns } else { Mode::OneRun });
        self.shows_table.set(false);
        self.subject.open(request, move || match (speed, seeds) {
            (Some(speed), None) => self.player.play(speed),
            (Some(_), Some(_)) => self.many.play(),
            (None, _) => {}
        });
        Ok(())
    }

    /// The script's strategy joins the others when the script comes, and leaves when it goes.
    fn take_settings(self, settings: Settings) {
        let has_strategy = settings.script.as_ref().is_some_and(Script::has_strategy);
        if !has_strategy || settings.strategy == Strategy::Script {
            if !has_strategy && self.strategies.get_untracked() == [Strategy::Script] {
                self.include(Strategy::Pareto, true);
            }
            self.include(Strategy::Script, has_strategy);
        }
        self.settings.set(Settings { strategy: Strategy::Pareto, ..settings });
    }

    pub fn replace_script(self, old: &Script, new: &Script) {
        self.settings
            .get_untracked()
            .with_script_replaced(old, new)
            .into_iter()
            .for_each(|new| self.take_settings(new));
    }

    pub fn context(self) -> String {
        let problem = self.subject.description();
        let runs = match self.mode.get() {
            Mode::OneRun => self.player.context(&problem, self.seed()),
            Mode::ManyRuns => format!("{problem} · {}", self.many.seeds_in_words().to_lowercase()),
        };
        runs + indicators::SCALING_ON_A_SLIDE
    }

    pub fn exports(self) -> Vec<Export> {
        match self.mode.get() {
            Mode::OneRun => vec![
                Export::text("Table as CSV", "front.csv", move || self.csv()),
                Export::text("Table as JSON", "front.json", move || self.json()),
            ],
            Mode::ManyRuns => vec![
                Export::text("Runs as CSV", "runs.csv", move || self.many.csv(report::study::all_runs)),
                Export::text("Fronts as CSV", "fronts.csv", move || self.many.csv(indicators::fronts)),
            ],
        }
    }

    /// Back and Forward move between one run and many as they do between views, and undo nothing.
    pub fn return_to(self, address: &Address) {
        self.mode.set(if address.has("runs") { Mode::ManyRuns } else { Mode::OneRun });
    }

    /// A part of the view that is there only while the strategies can take the problem.
    fn by_mode(self, part: impl Fn(Mode) -> AnyView + Send + Sync + 'static) -> AnyView {
        case(move || (!self.obstacle.stands()).then(|| self.mode.get()), move |mode| all(mode.map(&part)))
    }

    fn one_run(self) -> AnyView {
        let picture = move |shows_table: bool| if shows_table { self.table() } else { self.panels() };
        all([self.player.failure(), case(move || self.shows_table.get(), picture)])
    }

    pub fn view(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        let many = Stage::new(self);
        let controls = move |mode: Mode| match mode {
            Mode::OneRun => self.player.controls(),
            Mode::ManyRuns => self.many.controls(),
        };
        let picture = move |mode: Mode| match mode {
            Mode::OneRun => self.one_run(),
            Mode::ManyRuns => many.fronts(),
        };
        let summary = move |mode: Mode| match mode {
            Mode::OneRun => self.selected_network(),
            Mode::ManyRuns => many.summary(),
        };
        let unmeasured = "The exact front and the cheapest network within capacity could not be computed.";
        let stage =
            move || all([self.obstacle.view(), failure(unmeasured, self.references.retry), self.by_mode(picture)]);
        let parts = Parts {
            sentences: soon(move || self.sentences(open_files)),
            stage: soon(stage),
            controls: case(move || self.mode.get(), controls),
            summary: soon(move || self.by_mode(summary)),
            details: soon(move || self.sections()),
        };
        self.frame.view("trade-offs", parts)
    }
}
