//! The three choices that make a model, the second objective of a front, and the user's rules.

use leptos::prelude::*;

use super::controls::{case, choices_of, field, group, hint, text, typed_amount, when};
use super::periods::planning_option;
use super::sentence::{option, options, phrase};
use crate::error::Error;
use crate::model::Instance;
use crate::model::{Allocation, Criterion, MAX_VALUE, Objective, Problem, Rule, Specification};
use crate::state::{Planning, Remedy};
use crate::text::ungrouped;
use crate::web::page::problem::Subject;
use crate::web::page::shell::{Shared, shell};

pub const ALLOCATIONS: [(Allocation, &str); 2] =
    [(Allocation::Single, Allocation::Single.label()), (Allocation::Multiple, Allocation::Multiple.label())];

/// What a view knows of, and does about, a change of the question.
#[derive(Clone, Copy)]
pub struct Asking {
    /// How many hubs the network on the screen has.
    pub hubs_shown: Signal<Option<usize>>,
    pub changed: Callback<()>,
    /// Called whenever a number of the problem has been dragged or typed.
    pub moved: Callback<()>,
    /// Called as the user asks for a plan over time, before the problem changes.
    pub planned: Callback<()>,
}

impl Default for Asking {
    fn default() -> Self {
        let nothing = Callback::new(|()| {});
        Self { hubs_shown: None.into(), changed: nothing, moved: nothing, planned: nothing }
    }
}

impl Asking {
    pub fn change(self, subject: Subject, change: impl FnOnce(&mut Specification, &Problem)) {
        let Some(before) = subject.problem.get_untracked() else { return };
        subject.change(|spec| change(spec, &before));
        if untrack(|| subject.specification()) != *before.specification() {
            self.changed.run(());
        }
    }

    fn count_hubs(self, spec: &mut Specification, problem: &Problem) {
        if spec.hubs.is_none() {
            spec.count_hubs(
                self.hubs_shown.get_untracked().unwrap_or_else(|| problem.usual_hub_count()),
                problem.base(),
            );
        }
    }
}

/// The longest trip needs a number of hubs, so it goes with that.
fn price_hubs(spec: &mut Specification) {
    spec.price_hubs();
    if !spec.objective.counts_costs() {
        let objective = spec.objective.title().to_lowercase();
        shell().mention(format!(
            "Minimising the {objective} needs a fixed number of hubs, so the objective is now the total cost."
        ));
        spec.objective = Objective::Cost;
    }
}

/// Whether hubs have a price or a number.
pub fn hub_count(subject: Subject, asking: Asking) -> AnyView {
    // The number of hubs that was last given up for a price, with its instance.
    let set_aside = StoredValue::new(None);
    let chosen = Signal::derive(move || subject.specification().hubs.is_some());
    let choose = move |is_counted: bool| {
        asking.change(subject, |spec, problem| {
            let base = Shared(problem.base().clone());
            if !is_counted {
                set_aside.set_value(spec.hubs.map(|hubs| (base, hubs)));
                return price_hubs(spec);
            }
            match set_aside.write_value().take().filter(|(own, _)| *own == base && spec.hubs.is_none()) {
                Some((_, hubs)) => spec.count_hubs(hubs, &base),
                None => asking.count_hubs(spec, problem),
            }
        });
    };
    choices_of("How many hubs", &[(false, "Let the cost decide"), (true, "Choose the number")], chosen, choose)
}

fn set_objective(subject: Subject, asking: Asking, objective: Objective) {
    asking.change(subject, |spec, problem| {
        if Planning::of(problem).is_some() {
            Remedy::without_periods(problem).apply(spec);
        }
        spec.objective = objective;
        if !objective.counts_costs() {
            asking.count_hubs(spec, problem);
        }
    });
}

/// `chosen` is called after a choice.
pub fn objectives(subject: Subject, asking: Asking, chosen: Callback<()>) -> AnyView {
    let each = |objective: Objective| {
        let description = match objective {
            Objective::Cost => "Minimise the cost of all transport, plus the cost of the hubs.",
            Objective::LongestTrip => {
                "Make the longest trip as short as possible, with a fixed number of hubs. Each leg is weighted \
                 by its factor."
            }
        };
        option(
            objective.label(),
            description,
            move || subject.model.get().objective == objective && subject.planning().is_none(),
            move || {
                set_objective(subject, asking, objective);
                chosen.run(());
            },
        )
    };
    let plans =
        [Planning::FromToday, Planning::OverPeriods].map(|planning| planning_option(subject, asking, planning, chosen));
    options("Objective", Objective::ALL.map(each).into_iter().chain(plans))
}

/// `chosen` is called after a choice.
pub fn allocations(subject: Subject, asking: Asking, chosen: Callback<()>) -> AnyView {
    let each = |(allocation, title): (Allocation, &str)| {
        let description = match allocation {
            Allocation::Single => "Each node sends and receives everything through one hub.",
            Allocation::Multiple => "Each flow takes its own best route through the hubs. Capacities are ignored.",
        };
        option(
            title,
            description,
            move || subject.model.get().allocation == allocation,
            move || {
                asking.change(subject, |spec, _| spec.allocation = allocation);
                chosen.run(());
            },
        )
    };
    options("Allocation", ALLOCATIONS.map(each))
}

/// The objectives that can be set against cost.
pub fn second_objectives(chosen: Signal<Criterion>, choose: Callback<Criterion>) -> AnyView {
    let each = |second: Criterion| {
        let description = match second {
            Criterion::Cost => "",
            Criterion::Time => "The total time that the hubs work. It needs capacities, which set their speeds.",
            Criterion::LongestSpoke => "The greatest real distance between a node and its hub.",
            Criterion::LongestTrip => "The longest way between two nodes, with each leg weighted by its factor.",
        };
        option(second.axis_title(), description, move || chosen.get() == second, move || choose.run(second))
    };
    options("Second objective", Criterion::SECONDS.map(each))
}

/// "the longest spoke", in a sentence about a front.
pub fn second_objective_phrase(subject: Subject) -> AnyView {
    let contents = move |close: Callback<()>| {
        let choose = move |second: Criterion| {
            // Where time is the default it stays so, and then an instance without capacities still opens at once.
            let has_capacities =
                subject.problem.get_untracked().is_some_and(|own| own.changed().capacities().is_some());
            subject.change(|spec| spec.against = Some(second).filter(|_| second != Criterion::Time || !has_capacities));
            close.run(());
        };
        second_objectives(Signal::derive(move || subject.second_criterion()), Callback::new(choose))
    };
    phrase("Second objective", text(move || subject.second_criterion().noun().into()), contents)
}

/// The limit on the distance from a node to its hub.
fn max_spoke_field(subject: Subject, asking: Asking) -> AnyView {
    let set = move |typed: String| {
        let limit = if typed.trim().is_empty() { None } else { Some(typed_amount(&ungrouped(&typed))?.min(MAX_VALUE)) };
        asking.change(subject, |spec, _| spec.max_spoke = limit);
        Ok(())
    };
    case(
        move || subject.units().distance,
        move |unit| {
            let unit = if unit.is_empty() { "the unit of the data" } else { &unit };
            let help = format!("This is a real distance in {unit}, without any factor. Leave it empty for no limit.");
            field(
                "Keep every node this close to its hub",
                &help,
                text(move || subject.specification().get("max-spoke")),
                set,
            )
        },
    )
}

pub fn note_on_capacities(subject: Subject) -> AnyView {
    when(
        move || subject.problem.read().as_ref().is_some_and(Problem::ignores_capacities),
        || hint("Multiple allocation ignores this instance's capacities."),
    )
}

/// A list of nodes as text. `set` is given the nodes that were typed.
pub fn nodes_field(
    subject: Subject,
    label: &'static str,
    help: &str,
    list: fn(&Specification) -> &Vec<String>,
    set: impl Fn(&Instance, Vec<usize>) + Send + Sync + 'static,
) -> AnyView {
    // A link counts nodes by position, while a number that is typed here is an id first.
    let words = text(move || {
        let Some(base) = subject.base.get() else { return String::new() };
        let as_typed = |word: &String| base.node_called(word).map_or_else(|_| word.clone(), |node| base.word_for(node));
        list(&subject.specification()).iter().map(as_typed).collect::<Vec<_>>().join(", ")
    });
    field(label, help, words, move |typed| {
        let Some(base) = subject.base.get_untracked() else { return Ok(()) };
        let nodes = typed.split(',').filter(|word| !word.trim().is_empty()).map(|word| base.node_typed(word));
        set(&base, nodes.collect::<Result<Vec<usize>, String>>().map_err(Error::invalid)?);
        Ok(())
    })
}

/// The rules as text, for nodes that are hard to find on a map.
pub fn rule_fields(subject: Subject, asking: Asking) -> AnyView {
    let rule_field = move |label, help, rule: Rule, list: fn(&Specification) -> &Vec<String>| {
        nodes_field(subject, label, help, list, move |base, nodes| {
            asking.change(subject, |spec, _| {
                match rule {
                    Rule::Required => spec.require_hubs.clear(),
                    Rule::Forbidden => spec.forbid_hubs.clear(),
                }
                nodes.into_iter().for_each(|node| spec.set_rule(base, node, Some(rule)));
            })
        })
    };
    group(
        "wide stack",
        vec![
            when(move || subject.model.get().allocation.assigns_spokes(), move || max_spoke_field(subject, asking)),
            rule_field("Require a hub at", "", Rule::Required, |spec| &spec.require_hubs),
            rule_field("Forbid a hub at", "", Rule::Forbidden, |spec| &spec.forbid_hubs),
            nodes_field(
                subject,
                "Allow hubs only at",
                "Type names, ids or numbers, separated by commas.",
                |spec| &spec.allow_hubs,
                move |base, nodes| {
                    asking.change(subject, |spec, _| {
                        spec.allow_hubs = nodes.into_iter().map(|node| base.word_for(node)).collect()
                    })
                },
            ),
        ],
    )
}
