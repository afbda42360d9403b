//! The bar at the top: the views, presenting, sharing and export; and the message below it.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::address::Tab;
use super::app::App;
use super::browser;
use super::library::{self, OWN};
use super::parts::controls::{all, button, live};
use super::shell::{Notice, effect, shell};
use crate::web::protocol::Form;

impl App {
    /// The user's own instance goes into the link, since no other browser has it.
    async fn share(self) -> Option<()> {
        let mut address = untrack(|| self.address(shell().tab.get()));
        if let Some(problem) =
            untrack(|| self.problem()).filter(|problem| problem.name.read_untracked().starts_with(OWN))
        {
            let Some(data) = shell().report(library::write(&problem.base.get_untracked()?.0, Form::Link).await)? else {
                shell().warn("This instance is too large for a link. Send the file instead: save it in the Data view, under Export.");
                return None;
            };
            address.take("instance");
            address = address.with("data", data);
        }
        let page = window().location().href().ok()?;
        let link = format!("{}{}", page.split('#').next()?, address.link());
        let text = if browser::copy(&link).await {
            "Link copied. It repeats what you see."
        } else {
            "Copy this link. It repeats what you see."
        };
        shell().notice.set(Some(Notice { text: text.into(), is_error: false, link: Some(link) }));
        Some(())
    }

    fn export_menu(self) -> AnyView {
        let open = RwSignal::new(false);
        let items = live(move || {
            let item = |export: super::export::Export| {
                button(&export.label, move || {
                    export.save.run(());
                    open.set(false);
                })
            };
            all(if open.get() { self.exports() } else { Vec::new() }.into_iter().map(item))
        });
        effect(move || (shell().tab.track(), open.set(false)));
        view! {
            <div class="menu" hidden=move || shell().tab.get() == Tab::Learn on:keydown=move |event| if event.key() == "Escape" { open.set(false) }>
                <button aria-expanded=move || open.get().to_string() on:click=move |_| open.set(!open.get())>"Export"<span aria-hidden="true">" ▾"</span></button>
                <div class="veil" hidden=move || !open.get() on:click=move |_| open.set(false)></div>
                <div class="items" hidden=move || !open.get()>{items}</div>
            </div>
        }
        .into_any()
    }

    pub fn header(self) -> AnyView {
        let tab = |tab: Tab| view! { <a href=move || self.address(tab).link() aria-current=move || (shell().tab.get() == tab).then_some("page")>{tab.title()}</a> };
        let presenting = shell().presenting;
        view! {
            <header class="masthead">
                <h1>"Hublab"</h1>
                <nav aria-label="Views">{Tab::ALL.map(tab)}</nav>
                <div class="actions">
                    <span class="keys muted" hidden=move || !presenting.get()>"Space runs, S steps, R resets"</span>
                    <button class="present" title="Large type and thick lines (P)" aria-pressed=move || presenting.get().to_string() on:click=move |_| presenting.set(!presenting.get())>"Present"</button>
                    {button("Share", move || spawn_local(async move { self.share().await.unwrap_or(()) }))}
                    {self.export_menu()}
                </div>
                {live(|| all(shell().notice.get().map(notice)))}
            </header>
        }
        .into_any()
    }
}

fn notice(Notice { text, is_error, link }: Notice) -> AnyView {
    let select = |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    let link = link.map(|link| view! { <input type="text" readonly aria-label="Link" value=link on:focus=select /> });
    view! { <div class="notice" class:error=is_error role=if is_error { "alert" } else { "status" }><p>{text}</p>{link}{button("Close", || shell().notice.set(None))}</div> }.into_any()
}
