//! The bar at the top, with the views, Present, Share and Help; and the messages that lie over the page.

use leptos::prelude::*;

use super::app::App;
use super::browser::{self, focus};
use super::help::help_dialog;
use super::scripts::scripts;
use super::shell::{Notice, effect, shell};
use super::widgets::controls::{all, button, live, primary, when};
use super::widgets::copy_box::link_box;
use super::widgets::icon::Icon;
use super::workspace::workspace;
use crate::state::Tab;

/// A button that opens a dialog. A phone has room only for its icon.
fn opener(label: &'static str, icon: Icon, is_open: RwSignal<bool>) -> AnyView {
    view! {
        <button aria-haspopup="dialog" aria-label=label on:click=move |_| is_open.set(true)>
            {icon.view()}
            <span>{label}</span>
        </button>
    }
    .into_any()
}

impl App {
    /// A link for a new tab to open. A plain click only changes the view, so it cannot undo a change just made.
    fn tab(self, tab: Tab) -> AnyView {
        let show = move |event: web_sys::MouseEvent| {
            if browser::is_plain_click(&event) {
                event.prevent_default();
                workspace().show_in(tab);
            }
        };
        view! {
            <a
                href=move || self.address(tab).link()
                aria-current=move || (shell().tab.get().in_bar() == tab).then_some("page")
                on:click=show
            >
                {tab.title()}
            </a>
        }
        .into_any()
    }

    pub fn header(self) -> AnyView {
        let presenting = shell().presenting;
        let toggle_present = move |_| {
            presenting.set(!presenting.get());
            // A frame hides the header while presenting.
            if presenting.get() {
                focus::hand_to(".frame .bar button");
            }
        };
        let (is_sharing, is_helping) = (RwSignal::new(false), RwSignal::new(false));
        effect(move || {
            shell().tab.track();
            is_sharing.set(false);
            is_helping.set(false);
        });
        view! {
            <header class="masthead" hidden=shell().embedded>
                <button class="skip" on:click=|_| focus_main_picture()>
                    "Skip to the picture"
                </button>
                <h1>"Hublab"</h1>
                <nav aria-label="Views">
                    {Tab::in_the_bar().map(|tab| self.tab(tab)).collect_view()}
                </nav>
                <div class="actions">
                    <button
                        class="present"
                        title="Use large text and thick lines, for a projector (P)"
                        aria-pressed=move || presenting.get().to_string()
                        on:click=toggle_present
                    >
                        "Present"
                    </button>
                    {opener("Share", Icon::Share, is_sharing)}
                    {opener("Help", Icon::Help, is_helping)}
                </div>
                {when(|| !shell().keeps.get() && !shell().presenting.get(), keeps_nothing)}
            </header>
            {self.share_dialog(is_sharing)}
            {help_dialog(is_helping)}
            {scripts().review_dialog()}
            {live(move || all(shell().notice.get().map(|shown| notice(self, shown))))}
            {super::widgets::words::meaning()}
        }
        .into_any()
    }
}

fn keeps_nothing() -> AnyView {
    view! {
        <p class="warning fleeting" role="status">
            "This browser's storage is blocked, so Hublab keeps nothing after you close or reload this tab. \
             Everything else works, and you can download your results under Share."
        </p>
    }
    .into_any()
}

fn notice(app: App, Notice { text, is_error, link, offer, offers_tab }: Notice) -> AnyView {
    let link = link.map(|link| link_box("Link", link.into()));
    let offer = offer.map(|offer| {
        primary(offer.label, move || {
            shell().notice.set(None);
            (offer.take)();
        })
    });
    view! {
        <div class="notice" class:error=is_error role=if is_error { "alert" } else { "status" }>
            <p>{text}</p>
            {link}
            {offer}
            {offers_tab.then(|| primary("Open in a new tab", move || app.open_in_full_tab()))}
            {button("Close", || shell().notice.set(None))}
        </div>
    }
    .into_any()
}

/// Spares the keyboard its way through every control and term before the first picture.
fn focus_main_picture() {
    if !focus::move_to("main > :not([hidden]) canvas") {
        focus::move_to("main > :not([hidden]) :is(button, a, input, select)");
    }
}
