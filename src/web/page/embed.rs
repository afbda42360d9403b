//! The way from an `iframe` to a full tab.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::app::App;
use super::browser::{self, sandbox, site};
use super::shell::{Notice, shell};
use super::widgets::controls::when;

/// Opens a link in a new tab. Where pop-ups are blocked, it shows the link to copy.
pub(super) fn open_or_show(link: String) {
    if !sandbox::open_tab(&link) {
        show_to_copy("A new tab cannot be opened from here. Copy this link, and open it in a new tab.", link);
    }
}

fn show_to_copy(text: &str, link: String) {
    shell().notice.set(Some(Notice { link: Some(link), ..Notice::plain(text) }));
}

/// A link that opens in a new tab, and that also works where pop-ups are blocked.
pub(super) fn new_tab_link(label: &'static str, link: Signal<String>) -> AnyView {
    let open = move |event: web_sys::MouseEvent| {
        if sandbox::is_sandboxed() {
            event.prevent_default();
            open_or_show(event_target::<web_sys::HtmlAnchorElement>(&event).href());
        }
    };
    view! {
        <a href=link target="_blank" on:click=open>
            {label}
        </a>
    }
    .into_any()
}

impl App {
    /// Takes what is on the screen, with a student's answer, out of the frame or the sandbox.
    pub fn open_in_full_tab(self) {
        spawn_local(async move {
            let Some(address) = shell().report(self.portable_address().await) else { return };
            let link = site::this_page() + &address.link();
            if !sandbox::is_in_frame() && sandbox::is_sandboxed() {
                // Any tab that this one opened would have the same limits.
                show_to_copy(
                    "This tab has the limits of the page that opened it. Copy this link into a new tab.",
                    link,
                );
            } else {
                open_or_show(link);
            }
        });
    }

    /// It takes the place of the header while the page is embedded.
    pub fn embed_footer(self) -> AnyView {
        let open = move |event: web_sys::MouseEvent| {
            if browser::is_plain_click(&event) {
                event.prevent_default();
                self.open_in_full_tab();
            }
        };
        let footer = move || {
            view! {
                <footer class="embed-footer">
                    <a
                        href=move || self.address(shell().tab.get()).link()
                        target="_blank"
                        on:click=open
                    >
                        "Open in Hublab"
                    </a>
                </footer>
            }
            .into_any()
        };
        when(|| shell().embedded.get(), footer)
    }
}
