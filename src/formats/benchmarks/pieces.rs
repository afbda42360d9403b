//! The parts of a file of bare numbers. Each has its role by its place, unless the user gives it another.

use super::cab;
use crate::formats::cells::Sheet;
use crate::formats::file::stem;
use crate::formats::label::folded;
use crate::formats::likeness::Likeness;
use crate::formats::options::RoleOverride;
use crate::formats::preview::{Basis, Choice, FIRST_COLUMNS_OF_MATRIX, FIRST_ROWS, Preview, PreviewColumn};
use crate::formats::reading::{Answer, Halt, Log};
use crate::formats::role::Role;
use crate::model::{Matrix, Parts};
use crate::text::{count, counted};

pub(super) struct List {
    /// Where it stands, as in "list after the matrices".
    pub name: &'static str,
    pub role: Role,
    pub values: Vec<f64>,
}

pub(super) struct Pieces {
    /// In the order of the file, which is usually the flows and then the distances.
    pub matrices: [(&'static str, Matrix); 2],
    pub lists: Vec<List>,
}

impl Pieces {
    pub fn into_parts(self, sheet: &Sheet, overrides: &[RoleOverride], log: &mut Log) -> Result<Parts, Halt> {
        let full_name = |name: &str| format!("{}: {name}", sheet.home());
        let [(first_name, first), (second_name, second)] = self.matrices;
        let names = [first_name, second_name].map(full_name);
        let given_swap = given_swap(&names, overrides);
        let is_given = given_swap.is_some();
        let is_swapped = given_swap == Some(true);
        let first_likeness = Likeness::of(&first);
        let second_likeness = Likeness::of(&second);
        let is_doubtful = !is_given && first_likeness >= Likeness::Likely && first_likeness > second_likeness;
        let roles = if is_swapped { [Role::Distances, Role::Flows] } else { [Role::Flows, Role::Distances] };
        for ((name, matrix), role) in names.iter().zip([&first, &second]).zip(roles) {
            let choice = Choice {
                name: name.clone(),
                role: (!is_doubtful).then_some(role),
                basis: if is_given { Basis::Given } else { Basis::Guessed },
                roles: vec![Role::Flows, Role::Distances],
            };
            log.tables.push(preview_of_matrix(matrix, choice));
        }
        if is_doubtful {
            let text = format!(
                "The flows usually come first, but here the {first_name} looks more like distances than the \
                 {second_name} does."
            );
            let answers = [Role::Distances, Role::Flows].map(|role| Answer::Role(names[0].clone(), role));
            return Err(Halt::ask(&sheet.place(), text, answers));
        }
        if !is_given && first_likeness == second_likeness {
            let text =
                format!("{}: the {first_name} was read as the flows, because they usually come first.", sheet.place());
            log.offer(text, Answer::Role(names[0].clone(), Role::Distances));
        }
        let [flow, distance] = if is_swapped { [second, first] } else { [first, second] };
        let mut parts = Parts::new(stem(&sheet.file), flow, distance);
        add_lists(self.lists, sheet, overrides, &mut parts, log);
        Ok(cab::recognise(parts, log))
    }
}

/// Whether the user's last word on the two matrices puts the distances first. `None` where there is no such word.
fn given_swap(names: &[String; 2], overrides: &[RoleOverride]) -> Option<bool> {
    for given in overrides.iter().rev().filter(|given| given.role.is_matrix()) {
        if folded(given.name) == folded(&names[0]) {
            return Some(given.role == Role::Distances);
        }
        if folded(given.name) == folded(&names[1]) {
            return Some(given.role == Role::Flows);
        }
    }
    None
}

fn add_lists(lists: Vec<List>, sheet: &Sheet, overrides: &[RoleOverride], parts: &mut Parts, log: &mut Log) {
    const ROLES: [Role; 3] = [Role::HubCosts, Role::Capacities, Role::Ignore];
    let mut choices: Vec<Choice> = lists
        .iter()
        .map(|list| Choice {
            name: format!("{}: {}", sheet.home(), list.name),
            role: Some(list.role),
            basis: Basis::Guessed,
            roles: ROLES.to_vec(),
        })
        .collect();
    for given in overrides.iter().filter(|given| ROLES.contains(&given.role)) {
        let Some(meant) = choices.iter().position(|choice| folded(&choice.name) == folded(given.name)) else {
            continue;
        };
        // Where the other list has that role, the two change places.
        let former = choices[meant].role;
        if let Some(other) =
            choices.iter_mut().find(|choice| choice.role == Some(given.role) && given.role != Role::Ignore)
        {
            other.role = former;
        }
        choices[meant].role = Some(given.role);
        choices[meant].basis = Basis::Given;
    }
    for (list, choice) in lists.into_iter().zip(choices) {
        let role = choice.role.unwrap_or(Role::Ignore);
        if choice.basis == Basis::Guessed && role != Role::Ignore {
            let other = if role == Role::HubCosts { Role::Capacities } else { Role::HubCosts };
            let text = format!("{}: the {} was read as the {}.", sheet.place(), list.name, role.title());
            log.offer(text, Answer::Role(choice.name.clone(), other));
        }
        let column = PreviewColumn { first_cells: first_cells(list.values.iter()), ..PreviewColumn::default() };
        let shape = counted(list.values.len(), "value");
        log.tables.push(Preview { name: choice.name.clone(), shape, choice: Some(choice), columns: vec![column] });
        match role {
            Role::HubCosts => parts.fixed_cost = Some(list.values),
            Role::Capacities => parts.capacity = Some(list.values),
            _ => {}
        }
    }
}

fn first_cells<'a>(values: impl Iterator<Item = &'a f64>) -> Vec<String> {
    values.take(FIRST_ROWS).map(f64::to_string).collect()
}

fn preview_of_matrix(matrix: &Matrix, choice: Choice) -> Preview {
    let column = |column: usize| PreviewColumn {
        first_cells: first_cells(matrix.rows().map(|row| &row[column])),
        ..PreviewColumn::default()
    };
    Preview {
        name: choice.name.clone(),
        shape: format!("{0} × {0} matrix", count(matrix.size())),
        choice: Some(choice),
        columns: (0..matrix.size().min(FIRST_COLUMNS_OF_MATRIX)).map(column).collect(),
    }
}
