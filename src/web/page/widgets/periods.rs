//! The sentence that says how a problem goes on over time, and its controls.

use leptos::prelude::*;

use super::controls::{all, button, case, field, group, hint, link_button, live, text, when};
use super::question::{Asking, nodes_field};
use super::sentence::{option, phrase, sentence, words};
use super::slider::slider;
use crate::catalog::Named;
use crate::state::{Choice, Planning, Source, TimeParameter};
use crate::text::counted;
use crate::web::page::problem::Subject;
use crate::web::page::workspace::workspace;

pub const CONSTRUCTED: &str = "This example is constructed, and is no history and no forecast. Each pair's share of the \
                               flow moves from that of 1970 to that of 2008, while all demand grows by 15% in each period.";

/// The hubs of today's network, where the user has entered one.
fn entered_hubs(subject: Subject) -> Option<Vec<String>> {
    let base = subject.base.get()?;
    Some(workspace().today_on(&base)?.hubs().into_iter().map(|hub| base.word_for(hub)).collect())
}

/// One of the objective's choices. `chosen` is called after it.
pub fn planning_option(subject: Subject, asking: Asking, planning: Planning, chosen: Callback<()>) -> AnyView {
    let choose = move || {
        let today = untrack(|| entered_hubs(subject));
        asking.planned.run(());
        asking.change(subject, |spec, problem| {
            planning.pose(spec, problem.base());
            if spec.open_today.is_empty() {
                spec.open_today = today.unwrap_or_default();
            }
        });
        chosen.run(());
    };
    option(planning.title(), planning.description(), move || subject.planning() == Some(planning), choose)
}

fn parameter(subject: Subject, asking: Asking, parameter: TimeParameter, help: &'static str) -> AnyView {
    live(move || {
        let Some(base) = subject.base.get() else { return ().into_any() };
        let (shown, changed, listed) = (base.clone(), base.clone(), base.clone());
        let value = Signal::derive(move || parameter.value(&shown, &subject.specification()));
        let set = move |value| {
            subject.change(|spec| parameter.set(&changed, value, spec));
            asking.moved.run(());
        };
        let list = move |overrules: Option<bool>| match overrules {
            None => ().into_any(),
            Some(false) => hint("Each node has its own value, and this is their mean. Move it to give all the same."),
            Some(true) => link_button("Use each node's own value again", move || {
                asking.change(subject, |spec, _| parameter.restore_list(spec))
            }),
        };
        untrack(|| {
            all([
                slider(parameter.label(), help, parameter.scale(&base), value, set),
                case(move || parameter.overrules_list(&listed, &subject.specification()), list),
            ])
        })
    })
}

fn periods(subject: Subject, asking: Asking) -> AnyView {
    let discount = "A cost counts this much less for each period that it lies ahead.";
    all([
        parameter(
            subject,
            asking,
            TimeParameter::Periods,
            "A hub's usual cost is paid in each period in which it is open.",
        ),
        when(
            move || subject.planning() == Some(Planning::OverPeriods),
            move || parameter(subject, asking, TimeParameter::Discount, discount),
        ),
    ])
}

fn demand(subject: Subject, asking: Asking) -> AnyView {
    let own_periods = Memo::new(move |_| subject.base.get().map_or(1, |base| base.parts().outlook.period_count()));
    let grows =
        move || subject.problem.read().as_ref().is_some_and(|problem| problem.period_count() > own_periods.get());
    let source = move || match own_periods.get() {
        _ if subject.choice.read().as_ref().is_some_and(|own| own.source == Source::Catalogue(Named::Shift)) => {
            hint(CONSTRUCTED)
        }
        1 => hint(
            "For a rate at each place, add a column “growth” to your table of places. Dates in a list of \
             shipments can make periods too.",
        ),
        own => hint(&format!(
            "The instance has the flows of {}. Any further period grows from the last.",
            counted(own, "period")
        )),
    };
    all([when(grows, move || parameter(subject, asking, TimeParameter::Growth, "")), live(source)])
}

fn today(subject: Subject, asking: Asking) -> AnyView {
    let set = move |nodes: Vec<String>| asking.change(subject, |spec, _| spec.open_today = nodes);
    let offer = move |hubs: Option<Vec<String>>| {
        all(hubs.map(|hubs| button("Take the hubs of today's network", move || set(hubs.clone()))))
    };
    let help = "Type names, ids or numbers, separated by commas. In Solve you can also click a node on the map.";
    group(
        "wide stack",
        vec![
            nodes_field(
                subject,
                "Hubs that are open today",
                help,
                |spec| &spec.open_today,
                move |base, nodes| set(nodes.into_iter().map(|node| base.word_for(node)).collect()),
            ),
            case(move || entered_hubs(subject).filter(|hubs| *hubs != subject.specification().open_today), offer),
        ],
    )
}

fn costs(subject: Subject, asking: Asking) -> AnyView {
    all([
        parameter(subject, asking, TimeParameter::OpeningCost, ""),
        parameter(subject, asking, TimeParameter::ClosingCost, "Both are paid once, on top of the hub's usual cost."),
    ])
}

/// It is there while the problem is a plan.
pub fn periods_sentence(subject: Subject, asking: Asking) -> AnyView {
    let said =
        move |words: fn(&Choice) -> String| text(move || subject.choice.read().as_ref().map(words).unwrap_or_default());
    let is_over_periods = move || subject.planning() == Some(Planning::OverPeriods);
    // Over several periods, today's hubs share the first phrase, which leaves room for the demand.
    let span = said(|choice| match Planning::of(&choice.problem) {
        Some(Planning::OverPeriods) => format!("{} from {}", choice.periods_phrase(), choice.today_phrase()),
        _ => choice.periods_phrase(),
    });
    let of_span = move |_| all([periods(subject, asking), when(is_over_periods, move || today(subject, asking))]);
    let middle = move |is_over_periods: bool| match is_over_periods {
        true => {
            all([words(" as demand "), phrase("Demand", said(Choice::demand_phrase), move |_| demand(subject, asking))])
        }
        false => {
            all([words(" from "), phrase("Today's hubs", said(Choice::today_phrase), move |_| today(subject, asking))])
        }
    };
    let whole = move || {
        sentence(vec![
            words("Plan "),
            phrase("Periods", span, of_span),
            case(is_over_periods, middle),
            words(" and pay "),
            phrase("Opening and closing", said(Choice::costs_of_change_phrase), move |_| costs(subject, asking)),
        ])
    };
    when(move || subject.planning().is_some(), whole)
}

/// The same terms as plain fields, for a study. `set` takes a key and its text.
pub fn period_fields(
    get: Callback<&'static str, String>,
    set: Callback<(&'static str, String), crate::Result<()>>,
) -> Vec<AnyView> {
    let fields = [
        ("periods", TimeParameter::Periods, ""),
        ("growth", TimeParameter::Growth, "A share such as 0.15, or 15%."),
        ("discount", TimeParameter::Discount, ""),
        ("opening-cost", TimeParameter::OpeningCost, ""),
        ("closing-cost", TimeParameter::ClosingCost, "Leave all of these empty to search for one network."),
    ];
    let each = |(key, parameter, help): (&'static str, TimeParameter, &str)| {
        field(parameter.label(), help, text(move || get.run(key)), move |typed| set.run((key, typed)))
    };
    fields.map(each).into()
}
