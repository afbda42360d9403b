//! The free MPS format, whose names may be long.

use std::fmt::Write;

use super::program::{Program, Sense};

pub(super) fn write(program: &Program) -> String {
    let names: Vec<String> = program.rows.iter().map(|row| program.spelled(row.name)).collect();
    let mut text = format!("* {}\n* {}\nNAME hublab\nROWS\n N objective\n", program.title, program.size());
    let mut columns: Vec<Vec<(usize, f64)>> = vec![Vec::new(); program.variables.len()];
    for (place, row) in program.rows.iter().enumerate() {
        let sense = match row.sense {
            Sense::AtMost => 'L',
            Sense::Equal => 'E',
            Sense::AtLeast => 'G',
        };
        let _ = writeln!(text, " {sense} {}", names[place]);
        for &(factor, variable) in &row.terms {
            columns[variable].push((place, factor));
        }
    }
    text.push_str("COLUMNS\n");
    for is_binary in [true, false] {
        text.push_str(if is_binary { " MARKER 'MARKER' 'INTORG'\n" } else { " MARKER 'MARKER' 'INTEND'\n" });
        for (variable, column) in program.variables.iter().zip(&columns).filter(|(own, _)| own.is_binary == is_binary) {
            let name = program.spelled(variable.name);
            if variable.cost != 0.0 || column.is_empty() {
                let _ = writeln!(text, " {name} objective {:?}", variable.cost);
            }
            for &(row, factor) in column {
                let _ = writeln!(text, " {name} {} {factor:?}", names[row]);
            }
        }
    }
    text.push_str("RHS\n");
    for (row, name) in program.rows.iter().zip(&names).filter(|(row, _)| row.value != 0.0) {
        let _ = writeln!(text, " RHS {name} {:?}", row.value);
    }
    text.push_str("BOUNDS\n");
    for variable in program.variables.iter().filter(|variable| variable.is_binary) {
        let _ = writeln!(text, " BV BOUND {}", program.spelled(variable.name));
    }
    text + "ENDATA\n"
}
