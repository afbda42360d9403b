//! Makes a link to what is on the screen, and says truly what it holds.

use leptos::prelude::*;

use super::app::App;
use super::browser::{self, site};
use super::shell::{Notice, shell};
use crate::error::{Error, Result};
use crate::state::homework::Homework;
use crate::state::{Address, Choice, OWN, Tab};
use crate::web::protocol::Form;

/// The user's own instance goes into the link, since no other browser has it.
async fn with_own_instance(mut address: Address, choice: Option<Choice>) -> Result<Address> {
    let Some(choice) = choice.filter(|choice| choice.handle().is_some()) else { return Ok(address) };
    let Some(data) = shell().library.scribe.write(choice.problem.base(), Form::Link).await? else {
        return Err(Error::invalid(
            "this instance is too large for a link. Send the file instead: save it in the Data view, under Export",
        ));
    };
    address.take("instance");
    Ok(address.with("data", data))
}

fn contents(address: &Address) -> &'static str {
    let has_own_instances = address.clone().take("instances").is_some_and(|names| names.contains(OWN));
    match address.tab {
        Tab::Solve if address.has("design") => "It opens this problem with your design.",
        Tab::Solve if address.has("run") => "It solves this problem with these settings and this seed.",
        Tab::Solve | Tab::Race | Tab::TradeOffs | Tab::Landscape => {
            "It opens this problem with these settings and this seed, ready to run."
        }
        Tab::Experiment if has_own_instances => {
            "It opens this study's form, but lacks your own instances: for those, send the plan from Export."
        }
        Tab::Experiment => "It opens this study, ready to run.",
        Tab::Learn if address.has("design") => "It opens this lesson with your design.",
        Tab::Learn => "It opens this lesson.",
        Tab::Homework if Homework::is_in(address) => "It opens this homework for a student, without anyone's work.",
        Tab::Homework => "It opens this view, without any files.",
        Tab::Data => "It opens this problem in the editor.",
    }
}

impl App {
    pub async fn share(self) -> Result<()> {
        let tab = shell().tab.get_untracked();
        if tab == Tab::Data && untrack(|| self.data.is_previewing()) {
            return Err(Error::invalid("these files are only being previewed. Use them first, and then share"));
        }
        let choice = untrack(|| self.subject(tab)).and_then(|subject| subject.choice.get_untracked());
        let solves = tab == Tab::Solve && untrack(|| self.solve.has_quick_answer());
        let address = match untrack(|| self.homework.link_for_students()).filter(|_| tab == Tab::Homework) {
            Some(for_students) => for_students,
            None => with_own_instance(untrack(|| self.address(tab)).with_if(solves, "run", "max"), choice).await?,
        };
        let caution = if address.has("data") { " Your data is in the link itself." } else { "" };
        let advice =
            if site::is_single_file() { " Whoever has Hublab open can paste it anywhere on the page." } else { "" };
        let link = site::link_to(&address);
        let opening = if browser::copy(&link).await { "Link copied." } else { "Copy this link." };
        let text = format!("{opening} {}{caution}{advice}", contents(&address));
        shell().notice.set(Some(Notice { link: Some(link), ..Notice::plain(text) }));
        Ok(())
    }
}
