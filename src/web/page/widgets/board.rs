//! The words that go with a picture.

use leptos::prelude::*;

use super::words::caption;

/// A sentence under a picture, with its figures in bold.
pub fn remark(words: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    view! { <p class="caption">{caption(words)}</p> }.into_any()
}

/// The sentence that says what has just happened.
pub fn commentary(words: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    view! {
        <p class="commentary" role="status">
            {caption(words)}
        </p>
    }
    .into_any()
}

/// A figure beside a picture's title.
pub fn figure(words: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    view! { <b class="figure">{move || words()}</b> }.into_any()
}
