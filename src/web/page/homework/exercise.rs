//! The student's page: their own instance, with no best network in sight, and the file to hand in.

use leptos::prelude::*;

use super::working::Working;
use crate::model::Objective;
use crate::state::homework::{Answer, Exercise, HandIn, Student, what_varies};
use crate::text::{amount, listed, sentence};
use crate::web::page::browser::focus;
use crate::web::page::download;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::alert;
use crate::web::page::widgets::controls::{
    all, case, group, guarded, heading, link_button, live, paragraph, text, when,
};
use crate::web::page::widgets::frame::{Frame, Parts};
use crate::web::page::widgets::network::NetworkView;
use crate::web::page::widgets::words::explained;

impl Working {
    fn objective(self) -> Objective {
        self.homework.read().as_ref().map(|homework| homework.request.spec.objective).unwrap_or_default()
    }

    /// The answer as it stands, and its result.
    fn answer(self) -> Option<(Answer, f64)> {
        match self.homework.get()?.exercise {
            Exercise::Design => Some((Answer::Design(self.designer.own.get()?), self.designer.shown.value.get()?)),
            Exercise::Tune { .. } => {
                self.tuning.best().map(|(settings, mean)| (Answer::Settings(settings.into()), mean))
            }
            Exercise::Write { .. } => {
                let mean = self.writing.result().and_then(Result::ok).unwrap_or(0.0);
                Some((Answer::Script(self.writing.bench.script.get()), mean))
            }
        }
    }

    fn breach(self) -> Option<String> {
        if let (Answer::Script(_), _) = self.answer()? {
            let is_faulty = self.writing.bench.fault().is_some() || matches!(self.writing.result(), Some(Err(_)));
            return is_faulty.then(|| "Your script has a mistake, so it would get no mark.".into());
        }
        let (problem, (Answer::Design(network), _)) = (self.problem.get()?, self.answer()?) else { return None };
        Some(format!(
            "Your design {}, so it is not a valid answer yet.",
            problem.breach(&network)?.in_words(problem.instance())
        ))
    }

    fn hand_in(self) -> Option<()> {
        let (answer, result) = self.answer()?;
        let hand_in = HandIn { homework: self.homework.get()?, student: self.student.get()?, answer, result };
        download::text(&hand_in.file_name(), &hand_in.write());
        if let Some(breach) = self.breach() {
            shell().warn_saved(format!("{breach} Your file was saved, but please mend this before you hand it in."));
            return Some(());
        }
        let result = match hand_in.answer {
            _ if result <= 0.0 => String::new(),
            Answer::Script(_) => format!(", with a mean of {} on your own instance", amount(result)),
            _ => format!(", with a result of {}", amount(result)),
        };
        shell().tell_saved(format!(
            "Your file was saved{result}. Hublab does not send it, so please hand it in yourself."
        ));
        Some(())
    }

    fn name_form(self) -> AnyView {
        let typed = RwSignal::new(String::new());
        let fault = RwSignal::new(String::new());
        // A sandbox may forbid submitting a form. Enter in the field still clicks its button.
        let start = move |event: web_sys::MouseEvent| {
            event.prevent_default();
            match Student::new(&typed.get()) {
                Ok(student) => {
                    self.begin(student, None);
                    focus::hand_to(".exercise .brief");
                }
                Err(error) => fault.set(sentence(&error)),
            }
        };
        view! {
            <form>
                <label class="control">
                    <b>"Your name or number"</b>
                    <input
                        type="text"
                        autocomplete="off"
                        on:input=move |event| typed.set(event_target_value(&event))
                    />
                </label>
                <button class="primary" on:click=start>
                    "Start"
                </button>
                {alert("fault", fault)}
            </form>
        }
        .into_any()
    }

    fn about_the_name(self) -> AnyView {
        let help = move || {
            format!(
                "Use the name or student number that your lecturer knows. It gives you your own {}, and it brings back \
                 any work that you did earlier in this browser.",
                what_varies(self.objective())
            )
        };
        paragraph("", text(help))
    }

    fn whose(self, student: &Student) -> AnyView {
        let change_name = move || {
            self.leave();
            focus::hand_to(".exercise form input");
        };
        view! {
            <p>
                "You are working as " <b>{student.name().to_owned()}</b> ". "
                {link_button("Change the name", change_name)}
            </p>
        }
        .into_any()
    }

    fn save_button(self, class: &'static str) -> AnyView {
        guarded(
            class,
            "Save the file to hand in".into_any(),
            move || self.answer().is_some(),
            move || _ = self.hand_in(),
        )
    }

    fn design_stage(self) -> AnyView {
        let designer = self.designer;
        let help =
            text(move || self.homework.get().map(|set| shell().instruction(&set.design_help())).unwrap_or_default());
        all([
            group("fills", vec![designer.plot().exhibited("Map", "A network designed by hand").view()]),
            live(move || all(self.breach().map(|breach| paragraph("warning", breach.into())))),
            paragraph("muted", help),
        ])
    }

    fn design_sections(self, frame: Frame) -> AnyView {
        let designer = self.designer;
        let assigns_spokes =
            move || self.problem.get().is_some_and(|problem| problem.model().allocation.assigns_spokes());
        all([
            // Beside the longest trip, the parts of the cost would be taken for its legs.
            when(
                move || self.objective().counts_costs(),
                move || frame.section("Cost breakdown", move || designer.shown.cost_parts()),
            ),
            when(assigns_spokes, move || frame.section("Move a spoke without dragging", move || designer.form())),
        ])
    }

    fn tuning_summary(self) -> AnyView {
        let best = text(move || match self.tuning.best() {
            Some((_, mean)) => format!("The file will contain your best try, which has a mean of {}.", amount(mean)),
            None => "The file will contain your best try.".into(),
        });
        all([self.tuning.headline(), self.tuning.list(), paragraph("", best), self.save_button("")])
    }

    /// The homework's nodes, until the student has an instance of their own.
    fn preview(self) -> AnyView {
        let shown = NetworkView::under(Signal::derive(move || self.set.get()?.ok()), || None);
        let map =
            move || group("fills", vec![shown.plot(move || shown.map()).with_placeholder("Loading the map…").view()]);
        when(move || !matches!(*self.set.read(), Some(Err(_))), map)
    }

    /// What the problem asks besides the default.
    fn rules(self) -> Option<String> {
        let problem = self.set.get()?.ok()?;
        let rules = problem.specification().requirements_in_words();
        let required = (!rules.is_empty()).then(|| format!(" The problem requires {}.", listed(rules, "and")));
        let capacities = problem.instance().capacities().map_or("", |_| " No hub may exceed its capacity.");
        Some(required.unwrap_or_default() + capacities)
    }

    fn brief(self) -> AnyView {
        let words = live(move || {
            let Some(homework) = self.homework.get() else { return ().into_any() };
            let task = homework.brief() + &self.rules().unwrap_or_default();
            let fault = self.set.get().and_then(Result::err).map(|error| paragraph("error", sentence(&error).into()));
            all([heading(&homework.heading()), view! { <p>{explained(&task)}</p> }.into_any(), all(fault)])
        });
        view! {
            <article class="brief" tabindex="-1">
                {words}
            </article>
        }
        .into_any()
    }

    /// `to_lecturer` leads to setting and marking.
    pub fn parts(self, frame: Frame, to_lecturer: Callback<()>) -> Parts {
        // `None` until the student has an instance.
        let exercise =
            Memo::new(move |_| self.problem.read().as_ref().and(self.homework.get()).map(|homework| homework.exercise));
        let settings = move |exercise| match exercise {
            Some(Exercise::Tune { budget }) => self.tuning.sentence(budget),
            Some(Exercise::Write { kind, .. }) => self.writing.sentence(kind),
            Some(Exercise::Design) | None => ().into_any(),
        };
        let stage = move |exercise| match exercise {
            None => self.preview(),
            Some(Exercise::Design) => self.design_stage(),
            Some(Exercise::Tune { budget }) => self.tuning.stage(budget),
            Some(Exercise::Write { .. }) => self.writing.stage(),
        };
        let controls = move |exercise| match exercise {
            None => when(move || self.student.read().is_none(), move || self.name_form()),
            Some(Exercise::Design) => all([
                self.save_button("primary"),
                group("row", vec![self.designer.undo_button(), self.designer.start_again_button()]),
            ]),
            Some(Exercise::Tune { .. }) => self.tuning.run_button(),
            Some(Exercise::Write { kind, budget }) => self.writing.run_button((kind, budget)),
        };
        let summary = move |exercise| match exercise {
            None => self.about_the_name(),
            Some(Exercise::Design) => all([group("headline", vec![self.designer.total()]), self.designer.shown.hubs()]),
            Some(Exercise::Tune { .. }) => self.tuning_summary(),
            Some(Exercise::Write { .. }) => {
                let set = Signal::derive(move || Some(self.homework.get()?.request));
                all([self.writing.summary(set), self.save_button("")])
            }
        };
        let notes = view! {
            <div class="intro stack">
                {live(move || all(self.student.get().map(|student| self.whose(&student))))}
                <p>
                    "This browser stores your work, but some browsers delete it after a week without a visit. To \
                     continue from a saved file, drop it on this page."
                </p>
                <p>
                    "For lecturers: "
                    {link_button("Set or mark homework", move || to_lecturer.run(()))}
                </p>
            </div>
        };
        let sections = when(move || exercise.get() == Some(Exercise::Design), move || self.design_sections(frame));
        Parts {
            sentences: all([self.brief(), case(move || exercise.get(), settings)]),
            stage: case(move || exercise.get(), stage),
            controls: case(move || exercise.get(), controls),
            summary: case(move || exercise.get(), summary),
            details: all([sections, notes.into_any()]),
        }
    }
}
