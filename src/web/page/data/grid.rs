//! The instance's numbers as tables of boxes, a window at a time.

use leptos::prelude::*;

use super::Data;
use crate::error::Result;
use crate::model::{Aspect, Instance, Parts};
use crate::state::data::pasting::{is_block, pasted};
use crate::text::counted;
use crate::text::shortened;
use crate::web::page::shell::effect;
use crate::web::page::shell::shell;
use crate::web::page::widgets::controls::hint;
use crate::web::page::widgets::controls::{all, field, group, heading, input, live, text, typed_amount};
use crate::web::page::widgets::table::pager;
use wasm_bindgen::JsCast;

const ROWS: usize = 25;
const COLUMNS: usize = 10;

/// Which numbers are shown.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Numbers {
    Nodes,
    Flows,
    Distances,
}

#[derive(Clone, Copy)]
enum Column {
    Name,
    HubCost,
    Capacity,
    Flow(usize),
    Distance(usize),
}

/// Short enough for its box. The instance keeps every digit until the box is changed.
fn spelled(value: f64) -> String {
    let digits = if value < 1.0 { format!("{value:.3e}") } else { format!("{value:.5e}") };
    let rounded: f64 = if value < 1e5 { digits.parse().unwrap_or(value) } else { value.round() };
    rounded.to_string()
}

impl Column {
    fn aspect(self) -> Option<Aspect> {
        match self {
            Self::HubCost => Some(Aspect::HubCosts),
            Self::Capacity => Some(Aspect::Capacities),
            Self::Flow(_) => Some(Aspect::Flows),
            Self::Name | Self::Distance(_) => None,
        }
    }

    fn heading(self, instance: &Instance) -> String {
        match self {
            Self::Name => "Name".into(),
            Self::HubCost => "Hub cost".into(),
            Self::Capacity => "Capacity".into(),
            Self::Flow(to) | Self::Distance(to) => {
                format!("To {}", shortened(&instance.label(to.min(instance.size() - 1)), 12))
            }
        }
    }

    fn value(self, instance: &Instance, node: usize) -> Option<String> {
        let parts = instance.parts();
        if node >= instance.size() {
            return None;
        }
        Some(spelled(*match self {
            Self::Name => return Some(instance.label(node)),
            Self::HubCost => &parts.fixed_cost.as_ref()?[node],
            Self::Capacity => &parts.capacity.as_ref()?[node],
            Self::Flow(to) => parts.flow[node].get(to)?,
            Self::Distance(to) => parts.distance[node].get(to)?,
        }))
    }

    /// The first value of an empty column goes to every node.
    fn set(self, instance: &Instance, node: usize, typed: &str) -> Result<Parts> {
        let mut parts = instance.parts().clone();
        let value = typed_amount(typed);
        let fill = |list: &mut Option<Vec<f64>>| {
            value.clone().map(|value| list.get_or_insert_with(|| vec![value; instance.size()])[node] = value)
        };
        match self {
            Self::Name => return instance.with_node_renamed(node, typed),
            Self::HubCost => fill(&mut parts.fixed_cost)?,
            Self::Capacity => fill(&mut parts.capacity)?,
            Self::Flow(to) => parts.flow = parts.flow.with(node, to, value?),
            Self::Distance(to) => parts.distance = parts.distance.with(node, to, value?),
        }
        Ok(parts)
    }
}

impl Data {
    /// One node's row of the table, as a form beside the map.
    pub(super) fn node_fields(self, node: usize) -> AnyView {
        let instance = self.subject.instance;
        let each = |(label, column): (&'static str, Column)| {
            let value =
                text(move || instance.get().and_then(|instance| column.value(&instance, node)).unwrap_or_default());
            field(label, "", value, move |typed| {
                self.edits.edit(column.aspect(), |instance| column.set(instance, node, &typed))
            })
        };
        let fields = [("Node name", Column::Name), ("Hub cost", Column::HubCost), ("Capacity", Column::Capacity)];
        group("stack selection", vec![heading(&format!("Node {}", node + 1)), all(fields.map(each))])
    }

    /// Several cells of a spreadsheet fill the matrix from this box on. A single one is left to the box.
    fn paste_block(self, event: &web_sys::ClipboardEvent, column: Column, from: usize) {
        let text =
            event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).filter(|text| is_block(text));
        let (Some(text), Column::Flow(to) | Column::Distance(to)) = (text, column) else { return };
        event.prevent_default();
        event.stop_propagation();
        let mut cells = 0;
        let outcome = self.edits.edit(column.aspect(), |instance| {
            let mut parts = instance.parts().clone();
            let matrix = if matches!(column, Column::Flow(_)) { &mut parts.flow } else { &mut parts.distance };
            (*matrix, cells) = pasted(instance, matrix, [from, to], &text)?;
            Ok(parts)
        });
        if shell().report(outcome).is_some() {
            shell().mention(format!("The pasted block filled {}.", counted(cells, "cell")));
        }
    }

    fn row(self, node: usize, columns: &[Column]) -> AnyView {
        let instance = self.subject.instance;
        let cell = |&column: &Column| {
            let label = instance
                .get_untracked()
                .map(|instance| format!("{}, node {}", column.heading(&instance), node + 1))
                .unwrap_or_default();
            let value =
                text(move || instance.get().and_then(|instance| column.value(&instance, node)).unwrap_or_default());
            view! {
                <td on:paste=move |event| {
                    self.paste_block(event.unchecked_ref(), column, node)
                }>
                    {input(
                        &label,
                        value,
                        move |typed| {
                            self.edits
                                .edit(
                                    column.aspect(),
                                    |instance| column.set(instance, node, &typed),
                                )
                        },
                    )}
                </td>
            }
        };
        let is_matrix = !matches!(columns.first(), Some(Column::Name));
        let name = move || {
            let instance = instance.get().filter(|instance| node < instance.size())?;
            Some(match instance.id(node).filter(|_| instance.has_distinct_ids()) {
                _ if is_matrix => format!("From {}", shortened(&instance.label(node), 14)),
                Some(id) => format!("{} (id {})", node + 1, shortened(id, 14)),
                None => (node + 1).to_string(),
            })
        };
        view! {
            <tr
                class:picked=move || self.node.get() == Some(node)
                on:focusin=move |_| self.node.set(Some(node))
            >
                <th scope="row" class="text">
                    {name}
                </th>
                {columns.iter().map(cell).collect_view()}
            </tr>
        }
        .into_any()
    }

    pub(super) fn grid(self, numbers: Numbers) -> AnyView {
        let top = RwSignal::new(0);
        let left = RwSignal::new(0);
        let size = Memo::new(move |_| self.subject.size());
        effect(move || {
            let Some(node) = self.node.get() else { return };
            let first_of_its_page = node / ROWS * ROWS;
            if first_of_its_page != top.get_untracked() {
                top.set(first_of_its_page);
            }
        });
        let table = live(move || {
            let rows = top.get()..size.get().min(top.get() + ROWS);
            let others = left.get()..size.get().min(left.get() + COLUMNS);
            let columns: Vec<Column> = match numbers {
                Numbers::Nodes => vec![Column::Name, Column::HubCost, Column::Capacity],
                Numbers::Flows => others.map(Column::Flow).collect(),
                Numbers::Distances => others.map(Column::Distance).collect(),
            };
            let heading = |&column: &Column| {
                view! {
                    <th scope="col">
                        {move || {
                            self.subject.instance.get().map(|instance| column.heading(&instance))
                        }}
                    </th>
                }
            };
            let headings = columns.iter().map(heading).collect_view();
            let body = untrack(|| all(rows.map(|node| self.row(node, &columns))));
            view! {
                <table class="grid">
                    <thead>
                        <tr>
                            <th scope="col" class="text">
                                "Node"
                            </th>
                            {headings}
                        </tr>
                    </thead>
                    <tbody>{body}</tbody>
                </table>
            }
            .into_any()
        });
        let on_pasting =
            (numbers != Numbers::Nodes).then(|| hint("You can paste a block of spreadsheet cells into any box."));
        let across = pager(
            "Columns",
            left,
            COLUMNS,
            Signal::derive(move || if numbers == Numbers::Nodes { 0 } else { size.get() }),
        );
        all([
            view! {
                <div class="scroll" data-scrolls>
                    {table}
                </div>
            }
            .into_any(),
            group("row", vec![pager("Rows", top, ROWS, size.into()), across, all(on_pasting)]),
        ])
    }
}
