//! The folded sections of the Trade-offs view.

use leptos::prelude::*;

use super::{Layout, Mode, TradeOffsView};
use crate::model::Criterion;
use crate::plot::front::has_far_points;
use crate::plot::{Ink, Part, Shape, Sign};
use crate::run::FrontRun;
use crate::web::page::export::exhibit;
use crate::web::page::widgets::canvas::Plot;
use crate::web::page::widgets::controls::{all, choices, group, hint, live, switch, when};
use crate::web::page::widgets::frame::{section_button, show_stage};
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::question::Asking;
use crate::web::page::widgets::terms::{change_field, what_if};

impl TradeOffsView {
    fn hypervolume(self) -> AnyView {
        let meaning = live(move || {
            hint(&format!("A front's hypervolume is the area that it dominates. {}", self.references.scale_in_words()))
        });
        let plot = Plot::new("Each strategy's hypervolume over the run", move || self.hypervolume_chart())
            .with_placeholder("Waiting for the first fronts…");
        all([
            meaning,
            group("small-chart", vec![plot.view()]),
            switch("Shade this area in the charts", "", self.shows_area),
        ])
    }

    /// It is there only where the exact or the merged front has such points.
    fn far_points_switch(self) -> AnyView {
        let has_some = move || {
            self.reference.read().as_ref().is_some_and(|reference| {
                has_far_points(self.second.get(), reference.points(), self.references.baseline_at())
            })
        };
        let help = "A few networks on the front are so slow that they would flatten the rest of the chart.";
        when(has_some, move || switch("Show the slowest networks too", help, self.shows_far_points))
    }

    fn chart_options(self) -> AnyView {
        let layouts = [(Layout::SideBySide, "Side by side"), (Layout::Overlaid, "Overlaid")];
        let marks = move || {
            let mut marks = self.key(self.layout.get());
            marks.push(Sign::Hollow(Shape::Circle, Ink::Accent).means("Selected network"));
            marks
        };
        all([
            choices("Layout", &layouts, self.layout),
            switch("Let the axes follow the population", "", self.follows_population),
            self.far_points_switch(),
            key(marks),
        ])
    }

    fn sections_of_one_run(self) -> AnyView {
        exhibit("Hypervolume", move || {
            let title = format!("Hypervolume, with that of {} as 100%", self.references.reference_name());
            Some((title, vec![Part::new("", "", self.hypervolume_chart()?)]))
        });
        let show_table = move || {
            self.shows_table.set(true);
            show_stage();
        };
        all([
            self.frame.section("More about this network", move || self.network_details()),
            section_button("Table of the front", show_table),
            self.frame.section("Hypervolume over time", move || self.hypervolume()),
            self.frame.section("Chart options and key", move || self.chart_options()),
        ])
    }

    fn settings(self) -> AnyView {
        let form = self.form();
        all([
            form.seed(),
            form.size_of_run(FrontRun::GENERATIONS),
            form.selection(),
            form.field("evaluations", "Evaluation limit"),
            form.field("time-limit", "Time limit"),
        ])
    }

    pub(super) fn sections(self) -> AnyView {
        let startup = "A hub takes c·√capacity seconds to start up. Leave this empty to use the instance's own value.";
        let changes = move || {
            all([
                what_if(self.subject, Asking::default()),
                when(
                    move || self.second.get() == Criterion::Time,
                    move || change_field(self.subject, Asking::default(), "startup", "Start-up factor c", startup),
                ),
            ])
        };
        let own = move |mode: Mode| match mode {
            Mode::OneRun => self.sections_of_one_run(),
            Mode::ManyRuns => group("far-points", vec![self.far_points_switch()]),
        };
        all([
            self.by_mode(own),
            self.frame.section("What if…", changes),
            self.frame.section("All settings", move || self.settings()),
        ])
    }
}
