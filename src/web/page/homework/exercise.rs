//! The student's page: their own instance, with no best network in sight, and the file to hand in.

use leptos::prelude::*;

use super::working::Working;
use crate::model::Objective;
use crate::state::homework::{Answer, Exercise, HandIn, Student, what_varies};
use crate::text::{amount, listed, sentence};
use crate::web::page::browser;
use crate::web::page::browser::focus;
use crate::web::page::shell::shell;
use crate::web::page::widgets::board::{board, column};
use crate::web::page::widgets::controls::{all, card, case, group, heading, hint, live, paragraph, text, when};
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
            Exercise::Tune { .. } => self.tuning.best().map(|(settings, mean)| (Answer::Settings(settings), mean)),
        }
    }

    fn breach(self) -> Option<String> {
        let (problem, (Answer::Design(network), _)) = (self.problem.get()?, self.answer()?) else { return None };
        Some(format!(
            "Your design {}, so it does not count yet.",
            problem.breach(&network)?.in_words(problem.instance())
        ))
    }

    fn hand_in(self) -> Option<()> {
        let (answer, result) = self.answer()?;
        let hand_in = HandIn { homework: self.homework.get()?, student: self.student.get()?, answer, result };
        browser::download(&hand_in.file_name(), &hand_in.write());
        let caution = self.breach().map(|breach| format!(" {breach}")).unwrap_or_default();
        shell().tell_saved(format!(
            "Your file was saved, with a result of {}. Hublab does not send it, so please hand it in yourself.{caution}",
            amount(result)
        ));
        Some(())
    }

    fn name_form(self) -> AnyView {
        let typed = RwSignal::new(String::new());
        let fault = RwSignal::new(String::new());
        let help = format!(
            "It gives you {} of your own, and finds your earlier work in this browser. Use the one that your lecturer \
             knows you by.",
            what_varies(self.objective())
        );
        // A sandbox may forbid submitting a form. Enter in the field still clicks its button.
        let start = move |event: web_sys::MouseEvent| {
            event.prevent_default();
            match Student::new(&typed.get()) {
                Ok(student) => {
                    self.begin(student, None);
                    focus::hand_to(".exercise article");
                }
                Err(error) => fault.set(sentence(&error)),
            }
        };
        view! {
            <form class="stack">
                <label class="control">
                    <b>"Your name or number"</b>
                    <input
                        type="text"
                        autocomplete="off"
                        on:input=move |event| typed.set(event_target_value(&event))
                    />
                </label>
                <p class="fault" role="alert">
                    {fault}
                </p>
                {hint(&help)}
                <button class="primary" on:click=start>
                    "Start"
                </button>
            </form>
        }
        .into_any()
    }

    fn handing_in(self, student: &Student) -> AnyView {
        let result = text(move || match self.answer() {
            Some((Answer::Design(_), value)) => match self.objective() {
                Objective::Cost => format!("Your design costs {}.", amount(value)),
                Objective::LongestTrip => format!("The longest trip in your design is {}.", amount(value)),
            },
            Some((Answer::Settings(_), mean)) => {
                format!("Your best try, which is handed in, has a mean of {}.", amount(mean))
            }
            None => "Your best try is the one that is handed in.".into(),
        });
        let change_name = move |_| {
            self.leave();
            focus::hand_to(".exercise form input");
        };
        view! {
            <p>
                "This is the instance of " <b>{student.name().to_owned()}</b> ". "
                <button class="link" on:click=change_name>
                    "Change the name"
                </button>
            </p>
            {paragraph("verdict", result)}
            <button
                class="primary"
                disabled=move || self.answer().is_none()
                on:click=move |_| _ = self.hand_in()
            >
                "Save the file to hand in"
            </button>
            {hint(
                "The optimum stays hidden. This browser keeps your work, though Safari deletes it after a week away. \
                 Drop your saved file on this page to get it back.",
            )}
        }
        .into_any()
    }

    fn design(self) -> AnyView {
        let designer = self.designer;
        let assigns_spokes =
            move || self.problem.get().is_some_and(|problem| problem.model().allocation.assigns_spokes());
        let tools =
            vec![when(assigns_spokes, move || designer.form()), designer.undo_button(), designer.start_again_button()];
        let breach = live(move || all(self.breach().map(|breach| paragraph("warning", breach.into()))));
        let map = card(
            "tile",
            "Your design",
            tools,
            vec![designer.plot().exhibited("Map", "A network made by hand").view(), breach],
        );
        let hubs = group("stack wider hub-list", vec![designer.shown.hubs()]);
        // Beside the longest trip, the parts of the cost would be taken for its legs.
        let cost_parts =
            when(move || self.objective().counts_costs(), move || column(vec![designer.shown.cost_parts()]));
        board("whole", vec![map], vec![designer.total(), cost_parts, hubs])
    }

    /// The homework's nodes, until the student has an instance of their own.
    fn preview(self) -> AnyView {
        let shown = NetworkView::under(Signal::derive(move || self.set.get()?.ok()), || None);
        let map = card("tile", "The nodes", Vec::new(), vec![shown.plot(move || shown.map()).view()]);
        group("live", vec![group("pictures whole", vec![map])])
    }

    /// What the problem asks besides the default.
    fn rules(self) -> Option<String> {
        let problem = self.set.get()?.ok()?;
        let mut rules = problem.specification().requirements_in_words();
        rules.extend(problem.instance().capacities().map(|_| "no hub over its capacity".into()));
        (!rules.is_empty()).then(|| format!("The problem asks for {}.", listed(rules, "and")))
    }

    /// `to_lecturer` leads to setting and marking.
    pub fn view(self, to_lecturer: Callback<()>) -> AnyView {
        let words = live(move || {
            let Some(homework) = self.homework.get() else { return ().into_any() };
            let fault = self.set.get().and_then(Result::err).map(|error| paragraph("error", sentence(&error).into()));
            let sentences = [
                Some(homework.brief()),
                (homework.exercise == Exercise::Design).then(|| shell().instruction(&homework.design_help())),
                self.rules(),
            ]
            .into_iter()
            .flatten();
            let sentences = sentences.map(|words| view! { <p>{explained(&words)}</p> }.into_any());
            all(std::iter::once(heading(&homework.heading())).chain(sentences).chain(fault))
        });
        let exercise =
            Memo::new(move |_| self.problem.read().as_ref().and(self.homework.get()).map(|homework| homework.exercise));
        let work = move |exercise: Option<Exercise>| match exercise {
            None => self.preview(),
            Some(Exercise::Design) => self.design(),
            Some(Exercise::Tune { budget }) => self.tuning.view(budget),
        };
        let work = case(move || exercise.get(), work);
        let tries = when(move || matches!(exercise.get(), Some(Exercise::Tune { .. })), move || self.tuning.list());
        let asking = live(move || if self.student.read().is_none() { self.name_form() } else { ().into_any() });
        let handing_in = live(move || all(self.student.get().map(|student| self.handing_in(&student))));
        view! {
            <div class="lessons exercise">
                <article class="prose" tabindex="0">
                    {words}
                    {asking}
                </article>
                {work}
                <div class="prose after">
                    {handing_in} {tries}
                    <p class="hint">
                        "For lecturers: "
                        <button class="link" on:click=move |_| to_lecturer.run(())>
                            "Set or mark homework"
                        </button>
                    </p>
                </div>
            </div>
        }
        .into_any()
    }
}
