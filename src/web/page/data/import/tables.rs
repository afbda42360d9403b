//! The first rows of each table, under the roles of its columns, which can be changed.

use leptos::prelude::*;

use super::reader::Reader;
use crate::formats::{Answer, Basis, Choice, Preview, PreviewColumn, Role};
use crate::order::put_first;
use crate::web::page::widgets::controls::{all, card, live, select, text, when};

const MOST_COLUMNS_IN_VIEW: usize = 6;

/// A table's or a column's role, as it now stands.
type Present = Memo<Option<Choice>>;

/// A table without its roles. The page keeps a table while this stays the same, so that a list keeps the focus.
fn without_roles(preview: &Preview) -> Preview {
    let mut bare = preview.clone();
    for choice in bare.columns.iter_mut().map(|column| &mut column.choice).chain([&mut bare.choice]).flatten() {
        *choice = Choice { name: choice.name.clone(), role: None, basis: Basis::Guessed, roles: Vec::new() };
    }
    bare
}

/// The present state of the entry of this name.
fn choice_called(reader: Reader, name: String) -> Present {
    Memo::new(move |_| {
        let log = reader.log.read();
        let all = log
            .tables
            .iter()
            .flat_map(|table| table.columns.iter().map(|column| &column.choice).chain([&table.choice]));
        all.flatten().find(|choice| choice.name == name).cloned()
    })
}

fn is_unused(choice: Present) -> bool {
    choice.read().as_ref().is_some_and(|choice| choice.role == Some(Role::Ignore))
}

/// A list of roles, and where the present one comes from.
fn role_picker(reader: Reader, name: &str, choice: Present) -> AnyView {
    let options = Memo::new(move |_| {
        let Some(choice) = choice.get() else { return Vec::new() };
        let open = choice.role.is_none().then(|| (String::new(), "choose…".to_owned()));
        open.into_iter().chain(choice.roles.iter().map(|role| (role.name().into(), role.title().into()))).collect()
    });
    let chosen = text(move || choice.get().and_then(|choice| choice.role).map_or("", Role::name).into());
    let own_name = name.to_owned();
    let choose = move |role: String| {
        if let Some(role) = Role::named(&role) {
            reader.answer(&Answer::Role(own_name.clone(), role));
        }
    };
    // That a column is passed over is hardly news, so only a role that is used says where it comes from.
    let basis = move || {
        choice.get().filter(|choice| choice.role.is_some_and(|role| role != Role::Ignore)).map(|choice| choice.basis)
    };
    view! {
        <span
            class="role"
            class:unused=move || is_unused(choice)
            class:guessed=move || basis() == Some(Basis::Guessed)
        >
            {select(&format!("Role of {name}"), options.into(), chosen, choose)}
            <small>{move || basis().map(Basis::title)}</small>
        </span>
    }
    .into_any()
}

/// In a wide table, the columns that are used come first, so that they are seen at once.
fn with_used_first(reader: Reader, mut preview: Preview) -> Preview {
    if preview.columns.len() > MOST_COLUMNS_IN_VIEW {
        let is_passed_over = |choice: &Choice| is_unused(choice_called(reader, choice.name.clone()));
        put_first(&mut preview.columns, |column| !column.choice.as_ref().is_some_and(is_passed_over));
    }
    preview
}

/// Some columns of a table, each with the choice that says whether it is used. `role` stands above them.
fn excerpt(columns: &[(&PreviewColumn, Option<Present>)], role: Option<AnyView>, has_headers: bool) -> AnyView {
    let unused = |choice: Option<Present>| move || choice.is_some_and(is_unused);
    let header = |&(column, choice): &(&PreviewColumn, Option<Present>)| match column.header.clone() {
        header if header.is_empty() => view! { <td></td> }.into_any(),
        header => view! {
            <th scope="col" class:unused=unused(choice)>
                {header}
            </th>
        }
        .into_any(),
    };
    let row = |row: usize| {
        let cells = columns.iter().map(|&(column, choice)| {
            view! { <td class:unused=unused(choice)>{column.first_cells.get(row).cloned()}</td> }
        });
        view! { <tr>{cells.collect_view()}</tr> }
    };
    let rows = columns.iter().map(|(column, _)| column.first_cells.len()).max().unwrap_or(0);
    let role = role.map(|role| {
        view! {
            <tr class="roles">
                <td>{role}</td>
            </tr>
        }
    });
    let headers = has_headers.then(|| view! { <tr>{all(columns.iter().map(header))}</tr> });
    view! {
        <table>
            <thead>{role} {headers}</thead>
            <tbody>{(0..rows).map(row).collect_view()}</tbody>
        </table>
    }
    .into_any()
}

fn table(reader: Reader, preview: Preview) -> AnyView {
    let picker = |choice: &Option<Choice>| {
        let name = &choice.as_ref()?.name;
        let present = choice_called(reader, name.clone());
        Some((role_picker(reader, name, present), present))
    };
    let (of_whole, whole) = picker(&preview.choice).unzip();
    let has_roles = preview.columns.iter().any(|column| column.choice.is_some());
    let has_headers = preview.columns.iter().any(|column| !column.header.is_empty());
    let apart = |column: &PreviewColumn| {
        let (role, choice) = picker(&column.choice).unzip();
        excerpt(&[(column, choice.or(whole))], Some(all(role)), has_headers)
    };
    // Columns with roles go on in a further line, so that none is out of sight. A matrix scrolls.
    let body = if has_roles {
        all(preview.columns.iter().map(apart))
    } else {
        excerpt(&preview.columns.iter().map(|column| (column, whole)).collect::<Vec<_>>(), None, has_headers)
    };
    view! {
        <div class="excerpt">
            <div class="row">
                <h3>{preview.name.clone()}</h3>
                <span class="count">{preview.shape.clone()}</span>
                {of_whole}
            </div>
            <div
                class="across"
                tabindex="0"
                role="group"
                aria-label=format!("First rows of {}", preview.name)
            >
                {body}
            </div>
        </div>
    }
    .into_any()
}

pub(super) fn view(reader: Reader) -> AnyView {
    let bare = Memo::new(move |_| reader.log.read().tables.iter().map(without_roles).collect::<Vec<_>>());
    let tables = move || {
        live(move || {
            all(bare.get().into_iter().map(|preview| untrack(|| table(reader, with_used_first(reader, preview)))))
        })
    };
    when(
        move || !bare.read().is_empty(),
        move || card("excerpts", "What each column holds", Vec::new(), vec![tables()]),
    )
}
