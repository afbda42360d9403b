//! CPLEX's LP format, which Gurobi and HiGHS read too.

use std::fmt::Write;

use super::program::{Program, Sense, Term};

/// A line is broken once it is this long. CPLEX reads no more than 560 characters.
const LINE: usize = 100;

fn write_terms(text: &mut String, program: &Program, terms: impl IntoIterator<Item = Term>) {
    let mut line_start = text.len();
    for (factor, variable) in terms {
        if text.len() - line_start > LINE {
            text.push_str("\n  ");
            line_start = text.len();
        }
        let sign = if factor < 0.0 { '-' } else { '+' };
        let size = if factor.abs() == 1.0 { String::new() } else { format!("{:?} ", factor.abs()) };
        let _ = write!(text, " {sign} {size}{}", program.spelled(program.variables[variable].name));
    }
}

pub(super) fn write(program: &Program) -> String {
    let mut text = format!("\\ {}\n\\ {}\nMinimize\n objective:", program.title, program.size());
    let costs = program.variables.iter().map(|variable| variable.cost).zip(0..);
    // An objective needs a term, even where nothing costs anything.
    write_terms(&mut text, program, costs.filter(|&(cost, variable)| cost != 0.0 || variable == 0));
    text.push_str("\nSubject To\n");
    for row in &program.rows {
        let _ = write!(text, " {}:", program.spelled(row.name));
        write_terms(&mut text, program, row.terms.iter().copied());
        let sense = match row.sense {
            Sense::AtMost => "<=",
            Sense::Equal => "=",
            Sense::AtLeast => ">=",
        };
        // Adding 0 turns −0 into 0.
        let _ = writeln!(text, " {sense} {:?}", row.value + 0.0);
    }
    text.push_str("Binaries\n");
    for variable in program.variables.iter().filter(|variable| variable.is_binary) {
        let _ = writeln!(text, " {}", program.spelled(variable.name));
    }
    text + "End\n"
}
