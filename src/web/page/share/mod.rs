//! The Share dialog: a link to what is on the screen, the code that embeds it, and the downloads.

mod downloads;

use leptos::prelude::*;

use super::app::App;
use super::browser::site;
use super::jobs::spawn_scoped;
use super::library::library;
use super::shell::shell;
use super::widgets::controls::{all, live, paragraph};
use super::widgets::controls::{button, group, hint};
use super::widgets::copy_box::{copy_box, link_box};
use super::widgets::dialog::{dialog, section};
use super::workspace::workspace;
use crate::error::{Error, Result};
use crate::state::Choice;
use crate::state::sharing::{description, embed_code, length_warning};
use crate::state::{Address, Tab};
use crate::text::sentence;
use crate::web::protocol::codec::Form;
use downloads::downloads;

fn link(address: &Address, remark: AnyView) -> AnyView {
    let advice = if site::public_page().is_none() {
        " To open it, paste it anywhere on the page in any copy of Hublab."
    } else {
        ""
    };
    let text = format!("{}{advice}", description(address));
    section(
        "Send a link",
        vec![paragraph("muted", text.into()), link_box("Link", site::link_to(address).into()), remark],
    )
}

fn embedding(address: &Address) -> Option<AnyView> {
    let code = embed_code(&site::public_page()?, address)?;
    let text = match address.tab {
        Tab::Homework => "Students can then do the homework inside your course page.",
        _ => "It shows only the picture and its main controls.",
    };
    let text = format!("Paste this HTML code into a course page or a slide. {text}");
    Some(section("Embed it", vec![paragraph("muted", text.into()), copy_box("Code to embed", "code", code.into())]))
}

impl App {
    /// The address of what is on the screen. The user's own instance goes into it, since no other browser has that.
    pub async fn portable_address(self) -> Result<Address> {
        let tab = shell().tab.get_untracked();
        let (mut address, choice) = untrack(|| {
            let address = self.address(tab).with_if(tab == Tab::Solve && self.solve.has_quick_answer(), "run", "max");
            (address, self.subject(tab).and_then(|subject| subject.choice.get()))
        });
        let Some(own) = choice.filter(|choice| choice.handle().is_some()) else { return Ok(address) };
        let Some(data) = library().codec.write(own.problem.base(), Form::Link).await? else {
            return Err(Error::invalid(
                "this instance is too large for a link. Send the project file instead, which holds the data and \
                 the whole problem",
            ));
        };
        address.take("instance");
        Ok(address.with("data", data))
    }

    async fn address_to_share(self) -> Result<Address> {
        let tab = shell().tab.get_untracked();
        if tab == Tab::Data && untrack(|| self.data.is_previewing()) {
            return Err(Error::invalid(
                "these files are only a preview so far. Use them first, and then you can share them",
            ));
        }
        match untrack(|| self.homework.link_for_students()).filter(|_| tab == Tab::Homework) {
            Some(for_students) => Ok(for_students),
            None => self.portable_address().await,
        }
    }

    /// The problem on the screen, where there is one.
    fn choice_to_share(self) -> Option<Choice> {
        let tab = shell().tab.get();
        self.subject(tab).filter(|_| tab != Tab::Data || !self.data.is_previewing())?.choice.get()
    }

    fn project_button(self) -> AnyView {
        let save = move |choice: Choice| {
            let save = move || match shell().tab.get_untracked() {
                Tab::Solve => self.solve.save_project(),
                _ => workspace().save_project(&choice, None),
            };
            group("row", vec![button("Download the project file", save)])
        };
        all(self.choice_to_share().map(save))
    }

    fn project_beside_link(self, address: &Address) -> AnyView {
        let Some(choice) = self.choice_to_share() else { return ().into_any() };
        let remark = if !workspace().scenarios_on(choice.problem.base()).is_empty() {
            "A link leaves the scenarios out. The project file holds them too."
        } else if choice.handle().is_some() && length_warning(&site::link_to(address)).is_some() {
            "Or send the project file, which holds the data and the whole problem."
        } else {
            return ().into_any();
        };
        all([hint(remark), self.project_button()])
    }

    fn links(self) -> AnyView {
        let address = RwSignal::new(None);
        spawn_scoped(async move { address.set(Some(self.address_to_share().await)) });
        live(move || match address.get() {
            Some(Ok(address)) => all([link(&address, self.project_beside_link(&address)), all(embedding(&address))]),
            Some(Err(error)) => {
                section("Send a link", vec![paragraph("warning", sentence(&error).into()), self.project_button()])
            }
            None => section("Send a link", vec![paragraph("muted", "Making the link…".into())]),
        })
    }

    pub fn share_dialog(self, is_open: RwSignal<bool>) -> AnyView {
        dialog("share", "Share".to_owned().into(), is_open, move || all([self.links(), downloads(self, is_open)]))
    }
}
