//! A network as a chromosome.

use std::sync::Arc;

use leptos::prelude::*;

use super::controls::{all, hint, live};
use crate::plot::Design;
use crate::web::page::shell::effect;

const MOST_GENES: usize = 200;
/// How many genes join the page in one frame. All at once would hold it up.
const GENES_A_FRAME: usize = 25;

/// One box for each gene, with its node's number above its hub's.
pub fn genes(design: Signal<Arc<Design>>, lit: RwSignal<Option<usize>>) -> AnyView {
    let size = Memo::new(move |_| design.read().genes.len());
    let gene = move |node: usize| {
        let state = Memo::new(move |_| design.with(|design| (design.hub_of(node), design.colours.of(node))));
        view! {
            <li
                class:hub=move || state.get().0 == Some(node)
                class:lit=move || lit.get() == Some(node)
                style=move || format!("--ink:{}", state.get().1.css())
                data-node=node + 1
                on:pointerenter=move |_| lit.set(Some(node))
                on:pointerleave=move |_| lit.set(None)
            >
                {move || state.get().0.map_or("?".into(), |hub| (hub + 1).to_string())}
            </li>
        }
    };
    let built = RwSignal::new(GENES_A_FRAME);
    effect(move || {
        let so_far = built.get();
        let wanted = size.get().min(MOST_GENES);
        if so_far < wanted {
            request_animation_frame(move || _ = built.try_set(so_far + GENES_A_FRAME));
        } else if so_far >= wanted.max(1) + GENES_A_FRAME {
            built.set(wanted.max(1).next_multiple_of(GENES_A_FRAME));
        }
    });
    let batch = move |first: usize| {
        let end = Memo::new(move |_| size.get().min(built.get()).clamp(first, first + GENES_A_FRAME));
        live(move || all((first..end.get()).map(|node| gene(node).into_any())))
    };
    view! {
        <ol class="genes" aria-label="Each node's hub">
            {all((0..MOST_GENES).step_by(GENES_A_FRAME).map(batch))}
        </ol>
        {move || {
            (size.get() > MOST_GENES)
                .then(|| hint(
                    &format!(
                        "The first {MOST_GENES} genes are shown. You can download all of them under Share.",
                    ),
                ))
        }}
    }
    .into_any()
}
