//! The present model as a mixed-integer linear program, each line with a plain sentence.

use leptos::prelude::*;

use super::controls::{all, button_if, group, live, paragraph, text};
use super::dialog::dialog;
use super::frame::section_button;
use crate::error::Error;
use crate::milp::notation::{Piece, Symbol, pieces};
use crate::milp::{Format, Line, Statement};
use crate::model::Problem;
use crate::state::explain;
use crate::text::sentence;
use crate::web::page::jobs::exports::{model_size, save_model};
use crate::web::page::problem::Subject;

fn symbol(symbol: Symbol) -> AnyView {
    match symbol {
        Symbol::Letter(letter) => view! { <mi>{letter}</mi> }.into_any(),
        Symbol::Number(digits) => view! { <mn>{digits}</mn> }.into_any(),
        Symbol::Sign(sign) => view! { <mo stretchy="false">{sign}</mo> }.into_any(),
    }
}

fn piece(Piece { symbol: base, below }: Piece) -> AnyView {
    if below.is_empty() {
        return symbol(base);
    }
    view! { <msub>{symbol(base)} <mrow>{all(below.into_iter().map(symbol))}</mrow></msub> }.into_any()
}

/// MathML does not break lines, so each sum of a long formula is set apart.
fn math(formula: &str) -> AnyView {
    let parts = formula.split(" + ∑").enumerate();
    all(parts.map(|(place, part)| {
        let part = if place == 0 { part.into() } else { format!("+ ∑{part}") };
        view! { <math>{all(pieces(&part).into_iter().map(piece))}</math> }.into_any()
    }))
}

fn section(title: &'static str, lines: Vec<Line>) -> AnyView {
    let row = |line: Line| {
        view! {
            <li>
                <span class="formula">
                    {math(line.formula)}
                    {(!line.range.is_empty())
                        .then(|| view! { <span class="range">{math(line.range)}</span> })}
                </span>
                <span>{line.words} " " <code>{line.name}</code></span>
            </li>
        }
    };
    view! {
        <h3>{title}</h3>
        <ul>{lines.into_iter().map(row).collect_view()}</ul>
    }
    .into_any()
}

/// Why the model is not written.
fn refusal(problem: &Problem, error: &Error) -> String {
    let Error::Unsupported(obstacle) = error else { return sentence(error) };
    let explained = explain(problem, obstacle.clone());
    format!("{}. {}", explained.title, explained.reason)
}

fn contents(subject: Subject) -> AnyView {
    let size = model_size(subject.problem);
    let can_save = move || matches!(*size.read(), Some(Ok(_)));
    let save = move |format| {
        if let Some(problem) = subject.problem.get_untracked() {
            save_model(problem, format);
        }
    };
    let size_in_words = text(move || match (&*size.read(), subject.problem.get()) {
        (Some(Ok(size)), _) => format!("For this instance, the model has {size}."),
        (Some(Err(error)), Some(problem)) => refusal(&problem, error),
        _ => "Counting the variables…".into(),
    });
    let statement = live(move || {
        let Some(Statement { data, variables, objective, constraints }) =
            subject.problem.read().as_ref().map(Statement::of)
        else {
            return ().into_any();
        };
        all([
            section("Decision variables", variables),
            section("Minimise", vec![objective]),
            section("Subject to", constraints),
            section("Data", data),
        ])
    });
    all([
        paragraph(
            "",
            "This is the problem as a mixed-integer linear program (MILP). You can save it for a solver such as \
             Gurobi, CPLEX or HiGHS; the saved files use the names shown in grey."
                .to_owned()
                .into(),
        ),
        group(
            "row",
            vec![
                paragraph("verdict", size_in_words),
                button_if("Save as LP", can_save, move || save(Format::Lp)),
                button_if("Save as MPS", can_save, move || save(Format::Mps)),
            ],
        ),
        statement,
    ])
}

/// A heading that opens the formulation, under the model's name in the literature.
pub fn formulation(subject: Subject) -> AnyView {
    let is_open = RwSignal::new(false);
    let title = Memo::new(move |_| subject.problem.read().as_ref().map(Problem::title).unwrap_or_default());
    all([
        section_button("The formulation", move || is_open.set(true)),
        dialog("formulation", title.into(), is_open, move || contents(subject)),
    ])
}
