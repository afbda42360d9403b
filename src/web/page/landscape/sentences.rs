//! What the Landscape view is, the way back from it, and the sentences that state its survey.

use leptos::prelude::*;

use super::LandscapeView;
use crate::landscape::Moves;
use crate::web::page::widgets::controls::{all, link, text};
use crate::web::page::widgets::problem_sentence::ProblemSentence;
use crate::web::page::widgets::sentence::{option, options, phrase, sentence, words};

fn in_words(moves: Moves) -> &'static str {
    match moves {
        Moves::Mutations => "the classic GA's mutations",
        Moves::Hubs => "the memetic GA's hub moves",
    }
}

fn description(moves: Moves) -> &'static str {
    match moves {
        Moves::Mutations => "Shift a spoke, swap two spokes or replace a hub. These moves keep the number of hubs.",
        Moves::Hubs => "Open, close or exchange a hub, and then allocate the spokes again.",
    }
}

/// This view has no tab, so it names itself.
fn trail() -> AnyView {
    view! {
        <div class="trail">
            <h2>"Fitness landscape"</h2>
            <nav aria-label="Related pages">
                {link("Back to Solve", "#/solve")} {link("Back to Race", "#/race")}
                {link("Lesson on local optima", "#/learn?lesson=stuck")}
            </nav>
        </div>
    }
    .into_any()
}

impl LandscapeView {
    fn moves(self) -> AnyView {
        let chosen = self.surveyor.moves;
        let contents = move |close: Callback<()>| {
            let each = |moves: Moves| {
                let choose = move || {
                    chosen.set(moves);
                    close.run(());
                };
                option(moves.title(), description(moves), move || chosen.get() == moves, choose)
            };
            options("Moves", Moves::ALL.map(each))
        };
        phrase("Moves", text(move || in_words(chosen.get()).into()), contents)
    }

    pub(super) fn sentences(self, open_files: Callback<web_sys::FileList>) -> AnyView {
        all([
            trail(),
            ProblemSentence::new(self.subject, open_files).with_opening(words("Find the local optima for ")),
            sentence(vec![words("Improve many starting networks with "), self.moves()]),
        ])
    }
}
