//! Choosing an instance.

use leptos::prelude::*;

use super::controls::{all, button, case, field, hint, labelled, live, segments, select, slider, text};
use crate::catalog::menu::{POSTAL_SIZES, US_SIZES};
use crate::catalog::{AP_SIZES, CAB_SIZES, Named, Postal};
use crate::model::{Aspect, Specification};
use crate::state::{OWN, Scale, Source};
use crate::text::{count, quoted, shortened};
use crate::web::page::library::library;
use crate::web::page::problem::Subject;
use crate::web::page::workspace::workspace;

#[derive(Clone, Copy, PartialEq)]
enum Family {
    Cab,
    Ap,
    Us,
    Postal,
    Shift,
}

impl Family {
    const ALL: [Self; 5] = [Self::Cab, Self::Ap, Self::Us, Self::Postal, Self::Shift];

    fn of(named: &Named) -> Self {
        match named {
            Named::Cab { .. } => Self::Cab,
            Named::Ap { .. } => Self::Ap,
            Named::Us { .. } => Self::Us,
            Named::Postal(_) => Self::Postal,
            Named::Shift => Self::Shift,
        }
    }

    /// The instance that picking it opens.
    fn example(self) -> &'static str {
        match self {
            Self::Cab => "cab25-a0.4-f100",
            Self::Ap => "ap25TT",
            Self::Us => "us50",
            Self::Postal => "postal50-s1",
            Self::Shift => "shift25",
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Cab => "US air traffic 1970 (CAB)",
            Self::Ap => "Australia Post (AP)",
            Self::Us => "US flights 2008",
            Self::Postal => "Generated postal network",
            Self::Shift => "Shifting demand over 8 periods (constructed)",
        }
    }

    fn description(self) -> &'static str {
        match self {
            Self::Cab => "The classic benchmark: airline passengers between 25 US cities.",
            Self::Ap => "The classic benchmark with capacities: mail between postal districts.",
            Self::Shift => super::periods::CONSTRUCTED,
            Self::Us => "Domestic flights between the busiest US airports.",
            Self::Postal => "Random districts and mail, in any size that you like.",
        }
    }

    /// The controls that choose among its instances.
    fn controls(self, subject: Subject) -> AnyView {
        match self {
            Self::Cab => cab(subject),
            Self::Ap => ap(subject),
            Self::Us => us(subject),
            Self::Postal => postal(subject),
            Self::Shift => ().into_any(),
        }
    }
}

fn name_of(subject: Subject) -> Option<Named> {
    if let Source::Catalogue(named) = subject.choice.get()?.source { Some(named) } else { None }
}

pub fn picker(subject: Subject) -> AnyView {
    let chosen = text(move || {
        // A choice that failed must be put back.
        workspace().has_failed.track();
        match name_of(subject) {
            Some(named) => Family::of(&named).example().into(),
            None => subject.choice.get().map(|choice| choice.name()).unwrap_or_default(),
        }
    });
    let options = Memo::new(move |_| {
        let own = library().own.names().into_iter();
        let own = own.map(|name| (format!("{OWN}{name}"), format!("Your data: {}", shortened(&name, 40))));
        let mut options: Vec<(String, String)> =
            Family::ALL.into_iter().map(|family| (family.example().into(), family.title().into())).chain(own).collect();
        let other = subject.base.get().filter(|_| options.iter().all(|option| option.0 != chosen.get()));
        options.extend(other.map(|base| (chosen.get(), shortened(base.name(), 40))));
        options
    });
    let family = move || name_of(subject).as_ref().map(Family::of);
    let details = case(family, move |family| {
        all(family.map(|family| all([hint(family.description()), family.controls(subject)])))
    });
    all([
        select("Instance", options.into(), chosen, move |name| {
            let is_shifting = name == Family::Shift.example();
            subject.pick(
                name,
                move |spec| if is_shifting { spec.for_the_shifting_example() } else { spec.for_another_family() },
            )
        }),
        details,
    ])
}

/// Another of the same family, on the same terms. Rules for hubs go along only where nodes have names, and so stay the same.
fn choose(subject: Subject, named: &Named) {
    let has_names = matches!(named, Named::Cab { .. } | Named::Us { .. });
    subject.pick(named.to_string(), move |spec| {
        if has_names {
            spec.clone()
        } else {
            Specification { max_spoke: spec.max_spoke, open_today: Vec::new(), ..spec.without_rules() }
        }
    });
}

/// The same, where the choice is about one aspect, which no change may then override.
fn choose_for(aspect: Aspect, subject: Subject, named: &Named) {
    subject.pick(named.to_string(), move |spec| {
        let mut spec = spec.clone();
        spec.changes.undo(aspect);
        spec
    });
}

fn sizes(
    subject: Subject,
    usual: &'static [usize],
    named: impl Fn(usize) -> Option<Named> + Send + Sync + 'static,
) -> AnyView {
    let options = Signal::derive(move || {
        let mut sizes = [usual, &[subject.size().max(1)]].concat();
        sizes.sort_unstable();
        sizes.dedup();
        sizes.into_iter().map(|size| (size.to_string(), format!("{} nodes", count(size)))).collect()
    });
    select("Size", options, text(move || subject.size().to_string()), move |size| {
        if let Some(named) = size.parse().ok().and_then(&named) {
            choose(subject, &named);
        }
    })
}

fn cab(subject: Subject) -> AnyView {
    let resize = move |place: usize| {
        if let Some(Named::Cab { transfer, fixed_cost, .. }) = name_of(subject) {
            choose(subject, &Named::Cab { size: CAB_SIZES[place], transfer, fixed_cost });
        }
    };
    let names = CAB_SIZES.map(|size| format!("{size} cities"));
    segments("Size", &names, Signal::derive(move || CAB_SIZES.iter().position(|&size| size == subject.size())), resize)
}

fn ap(subject: Subject) -> AnyView {
    let kind = move || if let Some(Named::Ap { kind, .. }) = name_of(subject) { kind } else { "TT".into() };
    // A kind is a letter for the hub costs, and perhaps one for the capacities.
    let letter = move |place: usize| kind().chars().nth(place).filter(|letter| "LT".contains(*letter));
    let cost_letter = Signal::derive(move || letter(0));
    let capacity_letter = Signal::derive(move || letter(1));
    let named = |size: usize, costs: Option<char>, capacities: Option<char>| Named::Ap {
        size,
        kind: costs.into_iter().chain(capacities).collect(),
    };
    // A click on the chosen letter counts too, since it takes back the user's changes to those values.
    const LETTERS: [Option<char>; 3] = [Some('L'), Some('T'), None];
    let place_of = |letter: Signal<_>| Signal::derive(move || LETTERS.iter().position(|&own| own == letter.get()));
    let costs = segments("Hub costs", &["Low (L)", "High (T)"], place_of(cost_letter), move |place| {
        choose_for(Aspect::HubCosts, subject, &named(subject.size(), LETTERS[place], capacity_letter.get()))
    });
    let capacities =
        segments("Capacities", &["Loose (L)", "Tight (T)", "None"], place_of(capacity_letter), move |place| {
            choose_for(Aspect::Capacities, subject, &named(subject.size(), cost_letter.get(), LETTERS[place]))
        });
    let second = move || checkbox_for_second(subject, kind());
    all([
        sizes(subject, &AP_SIZES, move |size| Some(named(size, cost_letter.get(), capacity_letter.get()))),
        labelled("Hub costs", costs),
        labelled("Capacities", capacities),
        live(second),
    ])
}

/// Two networks go by the name 200LL in the literature.
fn checkbox_for_second(subject: Subject, kind: String) -> AnyView {
    if subject.size() != 200 || !kind.starts_with("LL") {
        return ().into_any();
    }
    let switch =
        move |second: bool| choose(subject, &Named::Ap { size: 200, kind: if second { "LL-b" } else { "LL" }.into() });
    super::controls::checkbox(
        "Use the second 200LL",
        "Contreras et al. published a different instance under the same name.",
        (kind == "LL-b").into(),
        switch,
    )
}

fn us(subject: Subject) -> AnyView {
    sizes(subject, &US_SIZES, |size| Some(Named::Us { size }))
}

fn postal(subject: Subject) -> AnyView {
    let current = move || if let Some(Named::Postal(postal)) = name_of(subject) { postal } else { Postal::new(50, 1) };
    let change = move |postal: Postal| choose(subject, &Named::Postal(postal));
    let scale = Scale::whole(0, 100, 5);
    let reseed = move |seed: String| {
        let seed = seed
            .trim()
            .parse()
            .map_err(|_| crate::Error::invalid(format!("found {}; expected a whole number", quoted(&seed))))?;
        change(Postal { seed, ..current() });
        Ok(())
    };
    all([
        sizes(subject, &POSTAL_SIZES, move |size| Some(Named::Postal(Postal { size, ..current() }))),
        slider(
            "Clustering",
            "The higher it is, the more the districts gather in towns.",
            scale,
            Signal::derive(move || current().clustering.into()),
            move |value| change(Postal { clustering: value as u8, ..current() }),
        ),
        slider(
            "Tightness of capacities",
            "",
            scale,
            Signal::derive(move || current().tightness.into()),
            move |value| change(Postal { tightness: value as u8, ..current() }),
        ),
        field(
            "Layout number",
            "Each number generates a different instance.",
            text(move || current().seed.to_string()),
            reseed,
        ),
    ])
}

/// The browser's dialog for files. They go to the Data view, which shows what it makes of them.
#[derive(Clone, Copy)]
pub struct FileChooser {
    input: NodeRef<leptos::html::Input>,
    open: Callback<web_sys::FileList>,
}

impl FileChooser {
    pub fn new(open: Callback<web_sys::FileList>) -> Self {
        Self { input: NodeRef::new(), open }
    }

    /// The unseen part. It must stay in the page while the dialog is open, even where the button does not.
    pub fn view(self) -> AnyView {
        let chosen = move |event| hand_over(&event, self.open);
        view! { <input type="file" multiple hidden node_ref=self.input on:change=chosen /> }.into_any()
    }

    pub fn choose(self) {
        if let Some(input) = self.input.get_untracked() {
            input.click();
        }
    }

    pub fn button(self) -> AnyView {
        all([button(OPEN_FILES, move || self.choose()), hint(ABOUT_FILES)])
    }
}

const OPEN_FILES: &str = "Open your own files…";
const ABOUT_FILES: &str = "You can also drop files anywhere on the page. They never leave your browser.";

fn hand_over(event: &web_sys::Event, open: Callback<web_sys::FileList>) {
    let input: web_sys::HtmlInputElement = event_target(event);
    if let Some(files) = input.files() {
        open.run(files);
    }
    input.set_value("");
}

/// The same as one control, for a place where it stays.
pub fn file_button(label: &'static str, open: Callback<web_sys::FileList>) -> AnyView {
    view! {
        <label class="file">
            <input type="file" multiple on:change=move |event| hand_over(&event, open) />
            {label}
        </label>
    }
    .into_any()
}
