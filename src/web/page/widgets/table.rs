//! A table that shows a page of rows at a time, so that a long one stays quick.

use leptos::prelude::*;

use super::controls::{all, button_if, group, paragraph, text, when};
use crate::report::{Table, Value};
use crate::text::count;
use crate::web::page::shell::effect;

pub const PAGE: usize = 40;

/// Rows that can be picked, by a click or by the arrow keys.
#[derive(Clone, Copy)]
pub struct Picking {
    pub picked: Signal<Option<usize>>,
    pub pick: Callback<usize>,
    /// The row that is pointed at, here or elsewhere.
    pub lit: RwSignal<Option<usize>>,
}

/// Buttons that turn the pages of `total` things, `size` at a time. `first` is the first thing in view.
pub fn pager(noun: &'static str, first: RwSignal<usize>, size: usize, total: Signal<usize>) -> AnyView {
    let place = text(move || {
        format!(
            "{noun} {} to {} of {}",
            count(first.get() + 1),
            count((first.get() + size).min(total.get())),
            count(total.get())
        )
    });
    effect(move || {
        if first.get() >= total.get().max(1) {
            first.set(0);
        }
    });
    when(
        move || total.get() > size,
        move || {
            let back = button_if(
                "Previous",
                move || first.get() > 0,
                move || first.update(|first| *first = first.saturating_sub(size)),
            );
            let on = button_if(
                "Next",
                move || first.get() + size < total.get(),
                move || first.update(|first| *first += size),
            );
            group("row pager", vec![back, on, paragraph("muted", place)])
        },
    )
}

pub fn table(label: &'static str, table: Memo<Table>, picking: Option<Picking>) -> AnyView {
    let first = RwSignal::new(0);
    let holder = NodeRef::<leptos::html::Div>::new();
    let picked = Memo::new(move |_| picking?.picked.get());
    effect(move || {
        let row = picked.get()?;
        if first.get_untracked() != row / PAGE * PAGE {
            first.set(row / PAGE * PAGE);
        }
        request_animation_frame(move || {
            if let Some(holder) = holder.try_get_untracked().flatten() {
                reveal(&holder);
            }
        });
        Some(())
    });
    // Each row follows the table by itself, so that a changed table is redrawn in small steps, and only where it differs.
    let row = move |place: usize| {
        let index = move || first.get() + place;
        let values = Memo::new(move |_| table.read().rows.get(index()).cloned());
        let cell = |value: &Value| view! { <td class:text=matches!(value, Value::Text(_))>{value.shown()}</td> };
        let light = move |row: Option<usize>| {
            if let Some(picking) = picking {
                picking.lit.set(row);
            }
        };
        when(
            move || values.read().is_some(),
            move || {
                view! {
                    <tr
                        class:picked=move || picked.get() == Some(index())
                        class:lit=move || {
                            picking.is_some_and(|picking| picking.lit.get() == Some(index()))
                        }
                        on:click=move |_| {
                            if let Some(picking) = picking {
                                picking.pick.run(index());
                            }
                        }
                        on:pointerenter=move |_| light(Some(index()))
                        on:pointerleave=move |_| light(None)
                    >
                        {move || values.read().iter().flatten().map(cell).collect_view()}
                    </tr>
                }
                .into_any()
            },
        )
    };
    let rows = all((0..PAGE).map(row));
    let headings = move || {
        let table = table.read();
        table
            .columns
            .iter()
            .enumerate()
            .map(|(column, (_, heading))| {
                view! {
                    <th scope="col" class:text=table.is_text(column)>
                        {*heading}
                    </th>
                }
            })
            .collect_view()
    };
    let walk = move |event: web_sys::KeyboardEvent| {
        let (Some(picking), Some(step)) = (picking, arrow_step(&event)) else { return };
        let Some(last) = table.read_untracked().rows.len().checked_sub(1) else { return };
        event.prevent_default();
        picking.pick.run(picked.get_untracked().map_or(0, |row| row.saturating_add_signed(step).min(last)));
    };
    view! {
        <div
            class="scroll"
            data-scrolls
            node_ref=holder
            tabindex="0"
            role="region"
            aria-label=label
            on:keydown=walk
        >
            <table class:pickable=picking.is_some()>
                <thead>
                    <tr>{headings}</tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
        {pager("Rows", first, PAGE, Signal::derive(move || table.read().rows.len()))}
    }
    .into_any()
}

/// How far along a list an arrow key goes.
pub fn arrow_step(event: &web_sys::KeyboardEvent) -> Option<isize> {
    match event.key().as_str() {
        "ArrowUp" | "ArrowLeft" => Some(-1),
        "ArrowDown" | "ArrowRight" => Some(1),
        _ => None,
    }
}

/// Scrolls the table, and not the page, to its picked row.
fn reveal(holder: &web_sys::Element) -> Option<()> {
    let row = holder.query_selector(".picked").ok()??.get_bounding_client_rect();
    let frame = holder.get_bounding_client_rect();
    // The headings stick to the top, and cover a little more than one row.
    let above = row.top() - frame.top() - 1.2 * row.height();
    let below = row.bottom() - frame.bottom();
    holder.scroll_by_with_x_and_y(0.0, above.min(0.0) + below.max(0.0));
    Some(())
}
