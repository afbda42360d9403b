//! Choosing an instance.

use leptos::prelude::*;

use super::controls::{Scale, all, field, hint, labelled, live, segments, select, slider, text};
use crate::catalog::{AP_SIZES, CAB_SIZES, Named, Postal};
use crate::model::Changes;
use crate::run::keys;
use crate::text::{count, quoted, shortened};
use crate::web::page::library::OWN;
use crate::web::page::problem::Problem;
use crate::web::page::shell::shell;

const FAMILIES: [(&str, &str); 4] = [
    ("cab25-a0.4-f100", "US air traffic 1970 (CAB)"),
    ("ap25TT", "Australia Post (AP)"),
    ("us50", "US flights 2008"),
    ("postal50-s1", "Generated postal network"),
];

fn family(named: &Named) -> usize {
    match named {
        Named::Cab { .. } => 0,
        Named::Ap { .. } => 1,
        Named::Us { .. } => 2,
        Named::Postal(_) => 3,
    }
}

pub fn picker(problem: Problem) -> AnyView {
    let chosen =
        text(move || problem.named().map_or_else(|| problem.name.get(), |named| FAMILIES[family(&named)].0.into()));
    let options = Signal::derive(move || {
        let own = shell()
            .library
            .names()
            .into_iter()
            .map(|name| (format!("{OWN}{name}"), format!("Yours: {}", shortened(&name, 40))));
        let mut options: Vec<(String, String)> =
            FAMILIES.into_iter().map(|(name, title)| (name.into(), title.into())).chain(own).collect();
        let other = problem.base.get().filter(|_| options.iter().all(|option| option.0 != chosen.get()));
        options.extend(other.map(|base| (chosen.get(), shortened(base.name(), 40))));
        options
    });
    let kind = Memo::new(move |_| problem.named().as_ref().map(family));
    let details =
        live(move || kind.get().map_or_else(|| ().into_any(), |kind| untrack(|| [cab, ap, us, postal][kind](problem))));
    all([select("Instance", options, chosen, move |name| problem.choose(name, Changes::default())), details])
}

fn choose(problem: Problem, named: &Named) {
    problem.choose(
        named.to_string(),
        Changes { give_capacities: problem.changes.read_untracked().give_capacities, ..Changes::default() },
    );
}

fn sizes(
    problem: Problem,
    usual: &'static [usize],
    named: impl Fn(usize) -> Option<Named> + Send + Sync + 'static,
) -> AnyView {
    let options = Signal::derive(move || {
        let mut sizes = [usual, &[problem.size().max(1)]].concat();
        sizes.sort_unstable();
        sizes.dedup();
        sizes.into_iter().map(|size| (size.to_string(), format!("{} nodes", count(size)))).collect()
    });
    select("Size", options, text(move || problem.size().to_string()), move |size| {
        size.parse().ok().and_then(&named).into_iter().for_each(|named| choose(problem, &named))
    })
}

fn cab(problem: Problem) -> AnyView {
    let resize = move |place: usize| {
        if let Some(Named::Cab { transfer, fixed_cost, .. }) = problem.named() {
            choose(problem, &Named::Cab { size: CAB_SIZES[place], transfer, fixed_cost });
        }
    };
    segments(
        "Cities",
        &CAB_SIZES,
        Signal::derive(move || CAB_SIZES.iter().position(|&size| size == problem.size())),
        resize,
    )
}

fn ap(problem: Problem) -> AnyView {
    let kind = move || if let Some(Named::Ap { kind, .. }) = problem.named() { kind } else { "TT".into() };
    let letter = move |place: usize| kind().chars().nth(place).and_then(|letter| "LT".find(letter)).unwrap_or(2);
    let named = move |size: usize, letters: [usize; 2]| Named::Ap {
        size,
        kind: letters.map(|letter| ["L", "T", ""][letter]).concat(),
    };
    let costs = segments("Hub costs", &["Loose", "Tight"], Signal::derive(move || Some(letter(0))), move |own| {
        choose(problem, &named(problem.size(), [own, letter(1)]))
    });
    let capacities =
        segments("Capacities", &["Loose", "Tight", "None"], Signal::derive(move || Some(letter(1))), move |own| {
            choose(problem, &named(problem.size(), [letter(0), own]))
        });
    let second = move || checkbox_for_second(problem, kind());
    all([
        sizes(problem, &AP_SIZES, move |size| Some(named(size, [letter(0), letter(1)]))),
        labelled("Hub costs", costs),
        labelled("Capacities", capacities),
        live(second),
    ])
}

/// Two networks go by the name 200LL in the literature.
fn checkbox_for_second(problem: Problem, kind: String) -> AnyView {
    if problem.size() != 200 || !kind.starts_with("LL") {
        return ().into_any();
    }
    let switch =
        move |second: bool| choose(problem, &Named::Ap { size: 200, kind: if second { "LL-b" } else { "LL" }.into() });
    super::controls::checkbox(
        "The other 200LL",
        "Contreras et al.'s network of the same name.",
        (kind == "LL-b").into(),
        switch,
    )
}

fn us(problem: Problem) -> AnyView {
    sizes(problem, &[10, 15, 20, 25, 50, 100, 200, 276], |size| Some(Named::Us { size }))
}

fn postal(problem: Problem) -> AnyView {
    let current = move || if let Some(Named::Postal(postal)) = problem.named() { postal } else { Postal::new(50, 1) };
    let change = move |postal: Postal| choose(problem, &Named::Postal(postal));
    let scale = Scale::new(0.0, 100.0, 5.0);
    let reseed = move |seed: String| {
        let seed = seed
            .trim()
            .parse()
            .map_err(|_| crate::Error::invalid(format!("found {}; expected a whole number", quoted(&seed))))?;
        change(Postal { seed, ..current() });
        Ok(())
    };
    all([
        sizes(problem, &[10, 15, 20, 25, 50, 100, 200, 300, 500, 1000, 2000], move |size| {
            Some(Named::Postal(Postal { size, ..current() }))
        }),
        slider("Clustering", "", scale, Signal::derive(move || current().clustering.into()), move |value| {
            change(Postal { clustering: value as u8, ..current() })
        }),
        slider("Tightness", "", scale, Signal::derive(move || current().tightness.into()), move |value| {
            change(Postal { tightness: value as u8, ..current() })
        }),
        field("Layout", "Another number gives another network.", text(move || current().seed.to_string()), reseed),
    ])
}

/// A field for one of the changes to the instance. Left empty, the instance's own value holds.
pub fn change_field(changes: RwSignal<Changes>, key: &'static str, label: &'static str, help: &str) -> AnyView {
    field(label, help, text(move || keys::get(&*changes.read(), key).unwrap_or_default()), move |typed| {
        let value = if typed.trim().is_empty() {
            String::new()
        } else {
            super::controls::typed_amount(&typed)?.min(1e60).to_string()
        };
        keys::set(&mut *changes.write(), key, &value);
        Ok(())
    })
}

/// Files go to the Data view, which shows what it makes of them.
pub fn file_input(open: Callback<web_sys::FileList>) -> AnyView {
    let chosen = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        input.files().into_iter().for_each(|files| open.run(files));
        input.set_value("");
    };
    all([
        view! { <label class="file"><input type="file" multiple on:change=chosen />"Open your own files…"</label> }
            .into_any(),
        hint("Or drop them anywhere. They stay in this browser."),
    ])
}
