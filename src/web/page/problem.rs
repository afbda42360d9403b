//! Each view's hold on the page's one problem.
//!
//! Until the user has chosen or changed a problem, each view shows an example that suits it. An example is kept apart
//! from the choice, so one that arrives late replaces nothing.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::library::library;
use super::shell::{Shared, effect, shell};
use super::workspace::load;
use super::workspace::workspace;
use crate::error::Result;
use crate::model::{Criterion, Instance, Model, Network, Problem, Specification, Units, amount_in};
use crate::state::{Address, Choice, LinkedProblem, Planning, ProblemRequest, Tab};

/// What a view works on.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    tab: Tab,
    example_name: &'static str,
    example: RwSignal<Option<Choice>>,
    /// These stand still while the view is hidden, so that it starts no work for changes that nobody sees in it.
    pub choice: Memo<Option<Choice>>,
    pub problem: Memo<Option<Problem>>,
    pub model: Memo<Model>,
    /// With the changes made.
    pub instance: Memo<Option<Shared<Instance>>>,
    /// Before the changes.
    pub base: Memo<Option<Shared<Instance>>>,
}

pub(super) fn instance_of(problem: Signal<Option<Problem>>) -> Memo<Option<Shared<Instance>>> {
    Memo::new(move |_| Some(Shared(problem.read().as_ref()?.instance().clone())))
}

pub(super) fn model_of(problem: Signal<Option<Problem>>) -> Memo<Model> {
    Memo::new(move |_| problem.read().as_ref().map(Problem::model).unwrap_or_default())
}

impl Subject {
    pub fn new(tab: Tab, example_name: &'static str) -> Self {
        let workspace = workspace();
        let example = RwSignal::new(None);
        let choice = Memo::new(move |before: Option<&Option<Choice>>| {
            if shell().tab.get() == tab { workspace.chosen.get().or_else(|| example.get()) } else { before?.clone() }
        });
        let problem = Memo::new(move |_| Some(choice.get()?.problem));
        let base = Memo::new(move |_| Some(Shared(problem.read().as_ref()?.base().clone())));
        let needs_example =
            Memo::new(move |_| shell().tab.get() == tab && choice.read().is_none() && !workspace.is_loading.get());
        effect(move || {
            if needs_example.get() {
                spawn_local(async move {
                    if let Some(loaded) = shell().report(load(example_name, Option::unwrap_or_default).await) {
                        example.write().get_or_insert(loaded);
                    }
                });
            }
        });
        // Data shows the capacities whatever the model, since they are the instance's.
        let instance = match tab {
            Tab::Data => Memo::new(move |_| Some(Shared(problem.read().as_ref()?.changed().clone()))),
            _ => instance_of(problem.into()),
        };
        let model = model_of(problem.into());
        Self { tab, example_name, example, choice, problem, model, instance, base }
    }

    /// For a view of fronts, whose problem has a second objective that suits its instance.
    pub fn for_a_front(self) -> Self {
        Self { problem: Memo::new(move |_| Some(self.problem.get()?.with_suitable_criterion())), ..self }
    }

    /// The objective that the problem's front sets against cost.
    pub fn second_criterion(self) -> Criterion {
        self.problem.read().as_ref().map_or(Criterion::Time, Problem::second_criterion)
    }

    /// What the view shows, or would show now.
    fn latest(self) -> Option<Choice> {
        workspace().chosen.get().or_else(|| self.example.get())
    }

    pub fn specification(self) -> Specification {
        self.problem.read().as_ref().map(|problem| problem.specification().clone()).unwrap_or_default()
    }

    /// What kind of plan the problem asks for, if any.
    pub fn planning(self) -> Option<Planning> {
        Planning::of(self.problem.read().as_ref()?)
    }

    pub fn description(self) -> String {
        self.choice.read().as_ref().map(Choice::description).unwrap_or_default()
    }

    pub fn objective_unit(self) -> String {
        self.choice.read().as_ref().map(Choice::objective_unit).unwrap_or_default()
    }

    pub fn units(self) -> Units {
        self.instance.get().map(|instance| instance.units().clone()).unwrap_or_default()
    }

    /// The unit of the objective; empty where the user has given none.
    pub fn unit(self) -> String {
        self.problem.read().as_ref().map(Problem::unit).unwrap_or_default()
    }

    /// A value of the objective, with that unit.
    pub fn in_unit(self, value: f64) -> String {
        amount_in(value, &self.unit())
    }

    pub fn size(self) -> usize {
        self.base.read().as_ref().map_or(0, |base| base.size())
    }

    /// Changes the terms, for every view.
    pub fn change(self, change: impl FnOnce(&mut Specification)) {
        let Some(choice) = untrack(|| self.latest()) else { return };
        let mut spec = choice.problem.specification().clone();
        change(&mut spec);
        if let Some(changed) = shell().report(choice.with_specification(spec)) {
            // A link that was shared is one to the problem as it was.
            shell().notice.maybe_update(|notice| notice.take_if(|notice| notice.link.is_some()).is_some());
            workspace().has_failed.set(false);
            workspace().chosen.set(Some(changed));
            workspace().remember();
        }
    }

    /// Takes another instance, for every view. One of the user's own comes with its stored problem. For any other,
    /// `carry` says what goes with it of the present specification.
    pub fn pick(self, name: String, carry: impl FnOnce(&Specification) -> Specification + 'static) {
        let carried = move || untrack(|| self.latest()).map(|choice| carry(choice.problem.specification()));
        workspace().load(name, |stored| stored.or_else(carried).unwrap_or_default(), || {});
    }

    /// What a link asks of the problem, if anything.
    pub fn request_in(self, address: &mut Address) -> Result<LinkedProblem> {
        let present = untrack(|| self.latest()).map_or_else(|| self.example_name.into(), |choice| choice.name());
        LinkedProblem::take_from(address, &present)
    }

    /// Calls `then` once the requested problem has been chosen. A link's other settings should not wait for that, or
    /// they would undo what the user does in the meantime.
    pub fn open(self, LinkedProblem { request, today, means_stored }: LinkedProblem, then: impl FnOnce() + 'static) {
        let workspace = workspace();
        let chosen = workspace.chosen.get_untracked().map(|choice| choice.request().spelled());
        let then = move || {
            if let Some(today) = today {
                self.pin_linked(today);
            }
            then();
        };
        match request.filter(|request| means_stored || Some(request.spelled()) != chosen) {
            Some(ProblemRequest { name, .. }) if means_stored => workspace.load(name, Option::unwrap_or_default, then),
            Some(ProblemRequest { name, spec }) => workspace.load(name, |_| spec, then),
            None => {
                workspace.cancel_loading();
                then();
            }
        }
    }

    fn pin_linked(self, today: Network) {
        let Some(choice) = untrack(|| self.latest()) else { return };
        let base = Shared(choice.problem.base().clone());
        if let Err(error) = base.evaluate(&today) {
            return shell().warn(format!("This link's network of today does not fit its instance: {error}."));
        }
        let workspace = workspace();
        if untrack(|| workspace.stored_today()).is_some_and(|stored| stored != today) {
            workspace.offer_stored_problem(&choice);
        }
        workspace.today.set(Some((base, today)));
    }

    fn today(self) -> Option<Network> {
        workspace().today_on(self.latest()?.problem.base())
    }

    /// Whether the problem is not the one that is stored with its instance, as after a link.
    fn differs_from_stored(self) -> bool {
        self.latest().is_some_and(|choice| {
            let stored = choice.handle().and_then(|handle| library().own.problem(handle));
            stored.is_some_and(|stored| stored.specification != *choice.problem.specification())
        })
    }

    /// The view's address, as far as the problem goes. Every view carries today's network, so that a reload keeps it.
    pub fn address(self) -> Address {
        let request = self.latest().map_or_else(|| ProblemRequest::plain(self.example_name), |choice| choice.request());
        let address = request.written_into(Address::of(self.tab)).with_some("today", self.today());
        // The other views add a seed or a code, which has the same effect.
        if self.tab == Tab::Data && self.differs_from_stored() { LinkedProblem::spelled_out(address) } else { address }
    }
}

/// A problem of a lesson's own, which the lesson's words are about.
pub(super) fn example(name: &'static str) -> RwSignal<Option<Problem>> {
    let problem = RwSignal::new(None);
    spawn_local(async move {
        if let Some(loaded) = shell().report(load(name, Option::unwrap_or_default).await) {
            problem.try_set(Some(loaded.problem));
        }
    });
    problem
}
