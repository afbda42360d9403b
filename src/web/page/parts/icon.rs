//! Small signs for buttons and keys. They are drawn, since the typeface has no such characters.

use leptos::prelude::*;

use crate::plot::{Entry, Ink, Shape, Sign};

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Again,
    Start,
    Menu,
    Close,
    Plus,
    Minus,
    Whole,
    Left,
    Right,
    Down,
    Sliders,
}

impl Icon {
    /// Strokes in a square of 16.
    fn path(self) -> &'static str {
        match self {
            Self::Play => "M4.5 3.5v9l8-4.5z",
            Self::Pause => "M4.5 3v10M5.5 3v10M10.5 3v10M11.5 3v10",
            Self::Again => "M13 9a5 5 0 1 1-1.5-4.5M12.5 1.5v3.5h-3.5",
            Self::Start => "M3.5 3v10M12.5 3v10l-6.5-5z",
            Self::Menu => "M2.5 4h11M2.5 8h11M2.5 12h11",
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::Plus => "M3.5 8h9M8 3.5v9",
            Self::Minus => "M3.5 8h9",
            Self::Whole => "M3 6v-3h3M10 3h3v3M13 10v3h-3M6 13h-3v-3",
            Self::Left => "M13 8h-10M7 4l-4 4l4 4",
            Self::Right => "M3 8h10M9 4l4 4l-4 4",
            Self::Down => "M4.5 6.5l3.5 3.5l3.5-3.5",
            Self::Sliders => "M2 5h12M2 11h12M6 3v4M10 9v4",
        }
    }

    pub fn view(self) -> AnyView {
        view! {
            <svg
                class="icon"
                class:filled=matches!(self, Self::Play | Self::Start)
                viewBox="0 0 16 16"
                aria-hidden="true"
            >
                <path d=self.path()></path>
            </svg>
        }
        .into_any()
    }

    /// A button that shows nothing else.
    pub fn button(self, label: impl Into<Signal<String>>, action: impl Fn() + Send + Sync + 'static) -> AnyView {
        let label = label.into();
        view! {
            <button class="icon-only" aria-label=label title=label on:click=move |_| action()>
                {self.view()}
            </button>
        }
        .into_any()
    }
}

fn outline(shape: Shape, radius: f64) -> String {
    if shape == Shape::Circle {
        return format!("M{} 8a{radius} {radius} 0 1 1 0-.01z", 8.0 + radius);
    }
    let corners: Vec<String> =
        shape.outline().iter().map(|[x, y]| format!("{:.1} {:.1}", 8.0 + radius * x, 8.0 + radius * y)).collect();
    format!("M{}z", corners.join("L"))
}

/// The same mark as on a canvas.
pub fn sign(sign: Sign) -> AnyView {
    let line = || "M0 8h16".to_owned();
    let (class, ink, path): (&str, Ink, String) = match sign {
        Sign::Solid(shape, ink) => ("solid", ink, outline(shape, 4.6)),
        Sign::Hollow(shape, ink) => ("hollow", ink, outline(shape, 3.6)),
        Sign::Bubble(ink) => ("shade", ink, outline(Shape::Circle, 7.0)),
        Sign::Patch(ink) => ("shade", ink, "M0 2h16v12h-16z".into()),
        Sign::Line(ink) => ("line", ink, line()),
        Sign::Hairline(ink) => ("hairline", ink, line()),
        Sign::Dashes(ink) => ("dashes", ink, line()),
    };
    view! {
        <svg
            class=format!("sign {class}")
            viewBox="0 0 16 16"
            aria-hidden="true"
            style:color=ink.css()
        >
            <path d=path></path>
        </svg>
    }
    .into_any()
}

/// What the marks of a picture mean.
pub fn key(entries: impl Fn() -> Vec<Entry> + Send + Sync + 'static) -> AnyView {
    let entries = Memo::new(move |_| entries());
    let entry =
        |entry: Entry| view! { <li>{sign(entry.sign)}<span>{super::words::explained(&entry.meaning)}</span></li> };
    view! {
        <ul class="key" aria-label="Key">
            {move || entries.get().into_iter().map(entry).collect_view()}
        </ul>
    }
    .into_any()
}
