//! Small signs for buttons. They are drawn, since the typeface has no such characters.

use leptos::prelude::*;

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Again,
    Start,
    Share,
    Help,
    Menu,
    Close,
    Plus,
    Minus,
    Whole,
    Left,
    Right,
    Down,
}

impl Icon {
    /// Strokes in a square of 16.
    fn path(self) -> &'static str {
        match self {
            Self::Play => "M4.5 3.5v9l8-4.5z",
            Self::Pause => "M4.5 3v10M5.5 3v10M10.5 3v10M11.5 3v10",
            Self::Again => "M13 9a5 5 0 1 1-1.5-4.5M12.5 1.5v3.5h-3.5",
            Self::Start => "M3.5 3v10M12.5 3v10l-6.5-5z",
            Self::Share => "M8 10v-8M5 5l3-3l3 3M3 8.5v5h10v-5",
            Self::Help => "M5.2 5.5a2.8 2.8 0 1 1 4.3 2.4c-1 .6-1.5 1.1-1.5 2.3M8 13.2v.1",
            Self::Menu => "M2.5 4h11M2.5 8h11M2.5 12h11",
            Self::Close => "M4 4l8 8M12 4l-8 8",
            Self::Plus => "M3.5 8h9M8 3.5v9",
            Self::Minus => "M3.5 8h9",
            Self::Whole => "M3 6v-3h3M10 3h3v3M13 10v3h-3M6 13h-3v-3",
            Self::Left => "M13 8h-10M7 4l-4 4l4 4",
            Self::Right => "M3 8h10M9 4l4 4l-4 4",
            Self::Down => "M4.5 6.5l3.5 3.5l3.5-3.5",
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
