//! The Help dialog: how to use Hublab, the glossary, and where Hublab and its data come from.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::browser::{persistence, site};
use super::widgets::controls::{all, case, choices, live, paragraph};
use super::widgets::dialog::{dialog, section};
use crate::state::GLOSSARY;

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Guide,
    Glossary,
    About,
}

const VIEWS: [(&str, &str); 8] = [
    ("Learn", "A short course on hub location and genetic algorithms, and homework for a class."),
    ("Solve", "Choose a problem and an algorithm, and watch it search for the best network."),
    ("Race", "Run several algorithms side by side on the same problem."),
    ("Trade-offs", "Set cost against service or processing time, and explore the Pareto front."),
    ("Workshop", "Write your own operator or search, and find out whether it is better."),
    ("Landscape", "See the local optima of a problem. Solve and Race link to it."),
    ("Experiment", "Compare algorithms over many runs, with statistical tests."),
    ("Data", "Open your own CSV or Excel files, or edit an instance."),
];

const KEYS: [(&str, &str); 5] = [
    ("Space", "Start or pause the run."),
    ("S and R", "Take one step, or reset the run."),
    ("P", "Turn Present on or off."),
    ("Arrow keys", "Move between the points of a picture. Enter selects one."),
    ("+, − and 0", "Zoom in, zoom out, or show the whole picture."),
];

const DATA: [(&str, &str); 5] = [
    (
        "US air traffic 1970 (CAB)",
        "Passengers between 25 cities, recorded by the Civil Aeronautics Board and introduced by O'Kelly (1987).",
    ),
    (
        "Australia Post (AP)",
        "Mail between postal districts, published by Ernst and Krishnamoorthy in OR-Library. The instances with 125 \
         to 175 nodes and the second version of 200LL come from Contreras and others.",
    ),
    (
        "US flights 2008",
        "The flights come from the Bureau of Transportation Statistics, and the positions of the airports from \
         the FAA.",
    ),
    (
        "Best known costs",
        "These come from OR-Library, Asobiela's thesis, Stanimirović (2008), and the tables of Zetina, Contreras and \
         Jayaswal.",
    ),
    (
        "Maps, places and typeface",
        "The outlines come from the US Census Bureau and Natural Earth, and the places that are looked up by name from \
         GeoNames (CC BY 4.0) and airportsdata. The typeface is Inter, under the SIL Open Font License.",
    ),
];

fn entries(entries: impl Iterator<Item = (&'static str, &'static str)>) -> AnyView {
    view! {
        <dl>
            {entries
                .map(|(title, text)| {
                    view! {
                        <dt>{title}</dt>
                        <dd>{text}</dd>
                    }
                })
                .collect_view()}
        </dl>
    }
    .into_any()
}

fn words(text: &str) -> AnyView {
    paragraph("", text.to_owned().into())
}

/// How far the user can rely on the browser's storage.
fn storage() -> AnyView {
    let is_persistent = RwSignal::new(false);
    spawn_local(async move { _ = is_persistent.try_set(persistence::is_granted().await) });
    let risks = live(move || {
        let promise = match is_persistent.get() {
            true => "The browser has agreed to keep them even when it is short of space.",
            false => "The browser may delete them when it is short of space.",
        };
        let by_path = if site::is_single_file() { " Firefox loses them if you move or rename this file." } else { "" };
        words(&format!(
            "Your instances, studies, homework and marks are stored only in this browser. {promise} They are lost \
             when you clear the browser's data or close a private window, and Safari deletes them after seven days \
             without a visit.{by_path}"
        ))
    });
    let advice = "To be safe, choose “Back up your work” under Share. To restore your work, here or in another browser, \
                  drop that file on the page. Each instance is stored with its problem: the model, the number of hubs, \
                  your changes, your rules and today's network.";
    section("Where your work is stored", vec![risks, words(advice)])
}

fn guide() -> AnyView {
    let introduction = "Hublab solves hub location problems, and shows how genetic algorithms search for a solution. \
                        Everything runs in your browser, and your data never leaves it.";
    all([
        words(introduction),
        section("The views", vec![entries(VIEWS.into_iter())]),
        section("Keyboard shortcuts", vec![entries(KEYS.into_iter())]),
        storage(),
        paragraph("muted", format!("This is Hublab, {}.", site::version()).into()),
    ])
}

fn glossary() -> AnyView {
    let wanted = RwSignal::new(String::new());
    let found = live(move || {
        let wanted = wanted.read().trim().to_lowercase();
        let all = GLOSSARY.iter().map(|definition| (definition.title, definition.meaning));
        let mut found =
            all.filter(|(title, meaning)| format!("{title} {meaning}").to_lowercase().contains(&wanted)).peekable();
        if found.peek().is_some() { entries(found) } else { words("No entry contains these words.") }
    });
    view! {
        <input
            type="text"
            aria-label="Search the glossary"
            placeholder="Search the glossary"
            bind:value=wanted
        />
        {found}
    }
    .into_any()
}

fn about() -> AnyView {
    let thesis = view! {
        <p>
            "The classic genetic algorithm, its crossovers and three of the fitness strategies follow S. Y. Asobiela, "
            <cite>
                "Multi-Objective Genetic Algorithms for the Single Allocation Hub Location Problem"
            </cite> ", MSc thesis, Brock University, 2013."
        </p>
    };
    // As CITATION.cff has it.
    let citation = format!(
        "The Hublab developers. Hublab: solving and learning hub location problems, {}, 2027. Computer software.",
        site::version()
    );
    let citing = "If you use the algorithms of the thesis, please cite it too. Give the random seed of any run that you \
                  show, so that others can repeat it. Hublab's code is under the MIT licence.";
    all([
        section("The algorithms", vec![thesis.into_any()]),
        section("How to cite Hublab", vec![view! { <blockquote>{citation}</blockquote> }.into_any(), words(citing)]),
        section("The data", vec![entries(DATA.into_iter())]),
    ])
}

pub(super) fn help_dialog(is_open: RwSignal<bool>) -> AnyView {
    let topic = RwSignal::new(Topic::Guide);
    let topics = [(Topic::Guide, "Using Hublab"), (Topic::Glossary, "Glossary"), (Topic::About, "About")];
    let view_of = |topic| match topic {
        Topic::Guide => guide(),
        Topic::Glossary => glossary(),
        Topic::About => about(),
    };
    let contents = move || all([choices("Topic", &topics, topic), case(move || topic.get(), view_of)]);
    dialog("help", "Help".to_owned().into(), is_open, contents)
}
