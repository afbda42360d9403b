//! A problem as a mixed-integer linear program: stated for people, and written out for other solvers.
//!
//! None of the formulations assumes the triangle inequality, so the optimum is the objective itself on any instance.

mod formulations;
mod lp;
mod mps;
pub(crate) mod notation;
mod program;
mod statement;

pub(crate) use program::Size;
pub(crate) use statement::{Line, Statement};

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::model::Problem;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Format {
    Lp,
    Mps,
}

/// Fails where [`Problem::check`] does, or where the model is too large to be of use.
pub(crate) fn write(problem: &Problem, format: Format) -> Result<(String, Size)> {
    let program = formulations::build(problem)?;
    let text = match format {
        Format::Lp => lp::write(&program),
        Format::Mps => mps::write(&program),
    };
    Ok((text, program.size()))
}

/// Fails as [`write`] does.
pub(crate) fn size(problem: &Problem) -> Result<Size> {
    formulations::build(problem).map(|program| program.size())
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::*;
    use crate::model::fixtures::{random_problem, seeded};
    use crate::random::Random;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_statement_has_a_line_for_each_kind_of_row_and_variable(seed: u64) {
            let problem = random_problem(5, &mut Random::new(seed));
            let Ok(program) = formulations::build(&problem) else { return Ok(()) };
            let statement = Statement::of(&problem);
            let names = |lines: &[Line]| lines.iter().map(|line| line.name).collect::<BTreeSet<_>>();
            prop_assert_eq!(names(&statement.constraints), program.rows.iter().map(|row| row.name.kind).collect());
            let variables: BTreeSet<_> = program.variables.iter().map(|variable| variable.name.kind).collect();
            prop_assert_eq!(names(&statement.variables), variables);
            prop_assert!(program.variables.len() as f64 <= formulations::most_variables(&problem));
        }
    }

    #[test]
    fn a_model_too_large_is_refused_with_its_size() {
        let problem = Problem::of(crate::named("postal200-s1").unwrap(), None);
        assert!(size(&problem).unwrap_err().to_string().contains("8,040,000 variables"));
    }
}
