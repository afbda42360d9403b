//! The student's page: their own instance, with no best network in sight, and the file to hand in.

use leptos::prelude::*;
use leptos::task::spawn_local;

use super::tuning::Tuning;
use super::{notebook, problem_of};
use crate::error::Result;
use crate::model::{Network, Problem};
use crate::run::Settings;
use crate::state::homework::{Answer, Exercise, HandIn, Homework, Student};
use crate::state::{Address, Tab};
use crate::text::{amount, counted, listed, sentence};
use crate::web::page::browser;
use crate::web::page::browser::focus;
use crate::web::page::parts::board::{board, column};
use crate::web::page::parts::controls::{all, card, case, group, heading, hint, live, paragraph, text, when};
use crate::web::page::parts::designer::Designer;
use crate::web::page::parts::network::NetworkView;
use crate::web::page::parts::words::explained;
use crate::web::page::shell::{effect, shell};

#[derive(Clone, Copy)]
pub(super) struct Working {
    pub homework: RwSignal<Option<Homework>>,
    /// The homework's problem, once it has loaded or failed to.
    set: RwSignal<Option<Result<Problem>>>,
    student: RwSignal<Option<Student>>,
    problem: Memo<Option<Problem>>,
    made: RwSignal<Option<Network>>,
    designer: Designer,
    tuning: Tuning,
}

/// What a link holds of a student's work.
#[derive(Clone, PartialEq)]
struct Work {
    design: Option<Network>,
    settings: Settings,
}

impl Work {
    fn none() -> Self {
        Self { design: None, settings: Settings::classic() }
    }

    /// From an address whose homework and student are taken out.
    fn of(mut address: Address) -> Result<Self> {
        Ok(Self { design: address.take_network("design")?, settings: address.into_settings(Settings::classic())? })
    }

    fn kept_for(homework: &Homework, student: &Student) -> Option<Self> {
        let mut address = notebook::find(homework, student)?;
        Homework::take_from(&mut address).ok()?;
        address.take("student");
        Self::of(address).ok().filter(|work| *work != Self::none())
    }
}

impl Working {
    pub fn new() -> Self {
        let homework = RwSignal::new(None::<Homework>);
        let set = RwSignal::new(None::<Result<Problem>>);
        let student = RwSignal::new(None::<Student>);
        let problem = Memo::new(move |_| student.get()?.problem(&homework.get()?, &set.get()?.ok()?).ok());
        effect(move || {
            let wanted = homework.get()?;
            spawn_local(async move {
                let loaded = problem_of(&wanted).await;
                if homework.get_untracked() == Some(wanted) {
                    set.set(Some(loaded));
                }
            });
            Some(())
        });
        let made = RwSignal::new(None);
        let budget = Memo::new(move |_| match homework.get()?.exercise {
            Exercise::Tune { budget } => Some(budget),
            Exercise::Design => None,
        });
        let working = Self {
            homework,
            set,
            student,
            problem,
            made,
            designer: Designer::new(problem.into(), made),
            tuning: Tuning::new(problem, budget),
        };
        effect(move || {
            let has_work = made.read().is_some() || working.tuning.best().is_some();
            let student = student.get().filter(|_| has_work)?;
            notebook::keep(&homework.get()?, &student, &working.address());
            Some(())
        });
        working
    }

    /// It holds the student's work too, so that a reload or a bookmark loses nothing.
    pub fn address(self) -> Address {
        let Some(homework) = self.homework.get() else { return Address::of(Tab::Homework) };
        let address =
            homework.address().with_some("student", self.student.get().map(|student| student.name().to_owned()));
        match homework.exercise {
            Exercise::Design => address.with_some("design", self.made.get()),
            Exercise::Tune { .. } => address.with_settings(&self.tuning.kept()),
        }
    }

    pub fn open(self, mut address: Address) -> Result<()> {
        let homework = Homework::take_from(&mut address)?;
        let student = address.take("student").map(|name| Student::new(&name)).transpose()?;
        let linked = Work::of(address)?;
        let is_new = self.homework.read_untracked().as_ref() != Some(&homework);
        if is_new {
            self.set.set(None);
            self.homework.set(Some(homework));
        }
        // The class's link, opened again, finds the work as it was.
        match student {
            Some(student) => self.begin(student, linked),
            None if is_new => {
                self.student.set(None);
                self.take_up(linked);
            }
            None => {}
        }
        Ok(())
    }

    fn take_up(self, work: Work) {
        self.made.set(work.design);
        self.tuning.settings.set(work.settings);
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
        shell().tell(format!(
            "Saved, with a result of {}. Nothing was sent: give the file to your lecturer.{caution}",
            amount(result)
        ));
        Some(())
    }

    /// Goes on with the work in the link, or else with what this browser has kept of this student's.
    fn begin(self, student: Student, linked: Work) {
        let kept = self.homework.get_untracked().and_then(|homework| Work::kept_for(&homework, &student));
        self.student.set(Some(student));
        match kept {
            Some(kept) if linked == Work::none() => {
                self.take_up(kept);
                shell().mention("Your earlier work is back.".into());
            }
            Some(kept) if kept != linked => {
                self.take_up(linked);
                let text = "This link holds other work than this browser has kept, and replaces it.";
                shell().offer(text.into(), "Go back to the kept work", move || {
                    self.take_up(kept.clone());
                    self.tuning.run();
                });
            }
            _ => self.take_up(linked),
        }
    }

    /// The work stays with the name that it was done under.
    fn change_name(self) {
        self.student.set(None);
        self.take_up(Work::none());
        focus::hand_to(".exercise form input");
    }

    fn name_form(self) -> AnyView {
        let typed = RwSignal::new(String::new());
        let fault = RwSignal::new(String::new());
        let start = move |event: web_sys::SubmitEvent| {
            event.prevent_default();
            match Student::new(&typed.get()) {
                Ok(student) => {
                    self.begin(student, Work::none());
                    focus::hand_to(".exercise article");
                }
                Err(error) => fault.set(sentence(&error)),
            }
        };
        view! {
            <form class="stack" on:submit=start>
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
                {hint(
                    "It gives you flows and hub costs of your own, and finds your earlier work in this browser. \
                    Use the one that your lecturer knows you by.",
                )}
                <button class="primary">"Start"</button>
            </form>
        }
        .into_any()
    }

    fn handing_in(self, student: &Student) -> AnyView {
        let result = text(move || match self.answer() {
            Some((Answer::Design(_), cost)) => format!("Your design costs {}.", amount(cost)),
            Some((Answer::Settings(_), mean)) => {
                format!("Your best try, which is handed in, has a mean of {}.", amount(mean))
            }
            None => "Your best try is the one that is handed in.".into(),
        });
        view! {
            <p>
                "This is the instance of " <b>{student.name().to_owned()}</b> ". "
                <button class="link" on:click=move |_| self.change_name()>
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
                "The optimum stays hidden. This browser keeps what you would hand in, and so does a bookmark.",
            )}
        }
        .into_any()
    }

    fn design(self) -> AnyView {
        let designer = self.designer;
        let tools = vec![designer.form(), designer.undo_button(), designer.start_again_button()];
        let breach = live(move || all(self.breach().map(|breach| paragraph("warning", breach.into()))));
        let map = card(
            "tile",
            "Your design",
            tools,
            vec![designer.plot().exhibited("Map", "A network made by hand").view(), breach],
        );
        let hubs = group("stack wider hub-list", vec![designer.shown.hubs(None.into())]);
        board("whole", vec![map], vec![designer.total(), column(vec![designer.shown.cost_parts()]), hubs])
    }

    /// The homework's nodes, until the student has an instance of their own.
    fn preview(self) -> AnyView {
        let shown = NetworkView::under(Signal::derive(move || self.set.get()?.ok()), || None);
        let map = card("tile", "The nodes", Vec::new(), vec![shown.plot(move || shown.map()).view()]);
        group("live", vec![group("pictures whole", vec![map])])
    }

    /// What the problem asks besides the least cost.
    fn rules(self) -> Option<String> {
        let problem = self.set.get()?.ok()?;
        let mut rules = problem.terms().question.in_words();
        rules.extend(problem.hubs().map(|hubs| format!("exactly {}", counted(hubs, "hub"))));
        rules.extend(problem.instance().capacities().map(|_| "no hub over its capacity".into()));
        (!rules.is_empty()).then(|| format!("The problem asks for {}.", listed(rules, "and")))
    }

    pub fn view(self) -> AnyView {
        let words = live(move || {
            let Some(homework) = self.homework.get() else { return ().into_any() };
            let fault = self.set.get().and_then(Result::err).map(|error| paragraph("error", sentence(&error).into()));
            let sentences = [Some(shell().instruction(&homework.brief())), self.rules()].into_iter().flatten();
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
                <div class="prose after">{handing_in} {tries}</div>
            </div>
        }
        .into_any()
    }
}
