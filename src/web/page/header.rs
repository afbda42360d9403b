//! The bar at the top: the views, presenting, sharing and export; and the messages below it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::app::App;
use super::browser::{self, site};
use super::export::Export;
use super::parts::controls::{all, button, live, primary, when};
use super::shell::{Notice, effect, shell};
use crate::state::Tab;

/// Fetched and then saved, since a plain download would pass the service worker by and fail offline.
async fn save_single_file() {
    match site::blob(site::SINGLE_FILE).await {
        Some(file) => browser::download_blob(site::SINGLE_FILE, &file),
        None => shell().warn("The file could not be fetched. Check the connection, and try again."),
    }
}

impl App {
    fn export_menu(self) -> AnyView {
        let open = RwSignal::new(false);
        let item = move |export: Export| {
            button(&export.label, move || {
                export.save.run(());
                open.set(false);
            })
        };
        let items = live(move || all(if open.get() { self.exports() } else { Vec::new() }.into_iter().map(item)));
        let save_page = move |event: web_sys::MouseEvent| {
            event.prevent_default();
            spawn_local(save_single_file());
            open.set(false);
        };
        let close_on_escape = move |event: web_sys::KeyboardEvent| {
            if event.key() == "Escape" {
                open.set(false);
            }
        };
        effect(move || {
            shell().tab.track();
            open.set(false);
        });
        let offers_page = site::offers_single_file();
        view! {
            <div
                class="menu"
                hidden=move || shell().tab.get() == Tab::Learn && !offers_page
                on:keydown=close_on_escape
            >
                <button
                    aria-expanded=move || open.get().to_string()
                    on:click=move |_| open.set(!open.get())
                >
                    "Export"
                    <span aria-hidden="true">" ▾"</span>
                </button>
                <div
                    class="veil"
                    hidden=move || !open.get()
                    on:click=move |_| open.set(false)
                ></div>
                <div class="items" hidden=move || !open.get()>
                    {items}
                    <a href=site::SINGLE_FILE download hidden=!offers_page on:click=save_page>
                        "Hublab as one file"
                        <small>"To mail or hand out; it needs no server"</small>
                    </a>
                </div>
            </div>
        }
        .into_any()
    }

    /// A link for a new tab to open. A plain click only changes the view, so it cannot undo a change just made.
    fn tab(self, tab: Tab) -> AnyView {
        let show = move |event: web_sys::MouseEvent| {
            if browser::is_plain_click(&event) {
                event.prevent_default();
                shell().show(tab);
            }
        };
        view! {
            <a
                href=move || self.address(tab).link()
                aria-current=move || (shell().tab.get() == tab).then_some("page")
                on:click=show
            >
                {tab.title()}
            </a>
        }
        .into_any()
    }

    pub fn header(self) -> AnyView {
        let presenting = shell().presenting;
        let share = move || {
            spawn_local(async move {
                shell().report(self.share().await);
            });
        };
        view! {
            <header class="masthead">
                <h1>"Hublab"</h1>
                <nav aria-label="Views">{Tab::ALL.map(|tab| self.tab(tab))}</nav>
                <div class="actions">
                    <span class="keys muted" hidden=move || !presenting.get()>
                        "Space runs, S steps, R resets"
                    </span>
                    <button
                        class="present"
                        title="Large type and thick lines (P)"
                        aria-pressed=move || presenting.get().to_string()
                        on:click=move |_| presenting.set(!presenting.get())
                    >
                        "Present"
                    </button>
                    {button("Share", share)}
                    {self.export_menu()}
                </div>
                {when(|| !shell().keeps.get() && !shell().presenting.get(), keeps_nothing)}
                {live(|| all(shell().notice.get().map(notice)))}
            </header>
        }
        .into_any()
    }
}

fn keeps_nothing() -> AnyView {
    view! {
        <p class="warning fleeting" role="status">
            "This browser's storage is blocked, so Hublab keeps nothing once the tab is closed or reloaded. \
             Everything else works: save what you need under Export."
        </p>
    }
    .into_any()
}

fn notice(Notice { text, is_error, link, offer }: Notice) -> AnyView {
    let select = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    let link = link.map(|link| view! { <input type="text" readonly aria-label="Link" value=link on:focus=select /> });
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
            {button("Close", || shell().notice.set(None))}
        </div>
    }
    .into_any()
}
