//! Keeps a student's work in the browser, so that the class's link and their name lead back to it.

use crate::state::Address;
use crate::state::homework::{Homework, Student};
use crate::web::page::browser::local;

/// A stored form. The value is the link that holds the work.
fn key(homework: &Homework, student: &Student) -> String {
    format!("hublab-homework-1 {} {}", homework.address().link(), student.identity())
}

/// Where storage is blocked, the address still holds the work.
pub(super) fn keep(homework: &Homework, student: &Student, work: &Address) {
    local::set(&key(homework, student), &work.link());
}

pub(super) fn find(homework: &Homework, student: &Student) -> Option<Address> {
    let link = local::get(&key(homework, student))?;
    Address::parse(&link).ok()
}
