//! The map on which the user draws a network.

use leptos::prelude::*;

use super::{Solve, View};
use crate::plot::Part;
use crate::web::page::browser::focus;
use crate::web::page::export::exhibit;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::{all, button, button_if, card, case, group, hint, primary};

impl Solve {
    pub(super) fn is_designing(self) -> bool {
        self.view.get() == View::Design
    }

    /// `is_today` says that the design is to be pinned as today's network.
    pub(super) fn start_designing(self, is_today: bool) {
        self.player.pause();
        self.designer.first.set(untrack(|| self.found()));
        if let Some(today) = self.pin.today.get_untracked().filter(|_| is_today) {
            self.designer.made.set(Some(today));
        }
        self.draws_today.set(is_today);
        self.show(View::Design);
        focus::hand_to(".design canvas");
    }

    pub(super) fn design_title(self) -> Signal<String> {
        if self.draws_today.get_untracked() { "Today's network".into() } else { self.designer.title() }
    }

    fn design_tools(self, is_today: bool) -> Vec<AnyView> {
        let start = move || {
            self.settings.write().start = self.designer.own.get_untracked();
            self.player.play(self.player.speed.get_untracked());
            self.back_to_map();
        };
        let can_start = move || {
            let problem = self.subject.problem.get();
            let design = self.designer.own.get();
            !self.obstacle.stands() && problem.zip(design).is_some_and(|(problem, design)| problem.suits_start(&design))
        };
        let start_over = move || {
            self.designer.first.set(untrack(|| self.found()));
            self.designer.replace(None);
        };
        let pin = move || {
            self.pin
                .set_today(self.designer.own.get_untracked(), "Your drawing is now pinned as today's network.".into());
            self.back_to_map();
        };
        vec![
            if is_today {
                primary("Pin as today's network", pin)
            } else {
                button_if("Start the search from this", can_start, start)
            },
            button_if("Discard my changes", move || self.designer.made.read().is_some(), start_over),
            button("Back to the map", move || self.back_to_map()),
        ]
    }

    pub(super) fn design(self, is_today: bool) -> AnyView {
        let shown = self.designer.shown;
        exhibit("Map", move || {
            Some(("A network made by hand".into(), vec![Part::new("", self.value_in_words(shown), shown.map()?)]))
        });
        let help = move |has_spokes: bool| {
            let opening = "Click a node to open or close a hub there.";
            match has_spokes {
                true => all([
                    hint(&shell().instruction(&format!("{opening} Drag a spoke onto the hub that should serve it."))),
                    self.designer.form(),
                ]),
                false => hint(&shell().instruction(&format!("{opening} Each flow takes its best route by itself."))),
            }
        };
        let help = case(move || is_today || self.subject.model.get().allocation.assigns_spokes(), help);
        let body = vec![self.designer.plot().view(), group("row", vec![help, self.designer.undo_button()])];
        card("map design", self.design_title(), self.design_tools(is_today), body)
    }
}
