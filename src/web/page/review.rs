//! The dialog that shows scripts from a link or a file, before any of them runs.

use leptos::prelude::*;

use super::scripts::{Review, Scripts};

use crate::state::{Address, Tab};
use crate::web::page::shell::effect;
use crate::web::page::widgets::code::listing;
use crate::web::page::widgets::controls::{all, button, group, live, paragraph, primary, subheading};
use crate::web::page::widgets::dialog::dialog;

impl Scripts {
    fn review_contents(self) -> AnyView {
        let Some(Review { scripts, then }) = self.review.get() else { return ().into_any() };
        let shown =
            all(scripts.iter().map(|script| all([subheading(script.name().to_owned()), listing(script, None)])));
        let in_workshop = Address::of(Tab::Workshop).with_scripts(&scripts).link();
        let label = if scripts.len() == 1 { "Run this script" } else { "Run these scripts" };
        let agree = move || {
            scripts.iter().for_each(|script| self.approve(script.clone()));
            self.review.set(None);
            then();
        };
        let buttons = vec![
            primary(label, agree),
            button("Open in the Workshop", move || _ = window().location().set_hash(&in_workshop)),
            button("Cancel", move || self.review.set(None)),
        ];
        let words = "This code is not among your own scripts, so it runs only if you say so. A script can reach nothing but \
                     the problem: no files, no network and nothing that this browser stores.";
        all([paragraph("", words.into()), shown, group("row review-buttons", buttons)])
    }

    pub fn review_dialog(self) -> AnyView {
        let is_open = RwSignal::new(false);
        effect(move || is_open.set(self.is_reviewing()));
        effect(move || (!is_open.get()).then(|| self.review.maybe_update(|review| review.take().is_some())));
        dialog("review", "Read the script before it runs".into(), is_open, move || live(move || self.review_contents()))
    }
}
