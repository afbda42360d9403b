//! Puts a view that has no sentences yet into the frame.

use leptos::prelude::*;

use super::controls::{all, paragraph, soon, text};
use super::frame::{Frame, Parts};
use crate::web::page::problem::Subject;

#[derive(Clone, Copy)]
pub struct Fold(Subject, Frame);

impl Fold {
    pub fn new(subject: Subject) -> Self {
        Self(subject, Frame::new())
    }

    pub fn frame(
        self,
        class: &'static str,
        controls: AnyView,
        side: impl Fn() -> Vec<AnyView> + Send + Sync + 'static,
        stage: impl Fn() -> Vec<AnyView> + Send + Sync + 'static,
    ) -> AnyView {
        let sentences = paragraph("sentence", text(move || self.0.description()));
        let (stage, details) = (soon(move || all(stage())), self.1.section("All settings", move || all(side())));
        self.1.view(class, Parts { sentences, stage, controls, summary: ().into_any(), details })
    }
}
