//! A script with highlighting and line numbers: to read, or to edit in a text box that lies over it.

use std::ops::Range;
use std::sync::LazyLock;

use leptos::html::Textarea;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::HtmlTextAreaElement;

use super::controls::{all, live};
use crate::script::Script;
use crate::script::tokens::{Kind, Token, tokens};
use crate::state::workshop::editing::{self, Edit};
use crate::state::workshop::reference;
use crate::web::page::shell::effect;

/// A longer text is shown without colours, which would take too long to redraw at each key.
const MOST_HIGHLIGHTED: usize = 2 * crate::script::limits::CHARACTERS;

#[wasm_bindgen]
extern "C" {
    /// It is the only way to change a text box that its own undo knows of.
    #[wasm_bindgen(js_namespace = document, js_name = execCommand)]
    fn exec_command(command: &str, shows_ui: bool, text: &str) -> bool;
}

fn class_of(token: &Token) -> Option<&'static str> {
    static BUILT_IN: LazyLock<Vec<&str>> = LazyLock::new(reference::built_in_names);
    match token.kind {
        Kind::Comment => Some("comment"),
        Kind::String => Some("string"),
        Kind::Number => Some("number"),
        Kind::Keyword => Some("keyword"),
        Kind::Name if BUILT_IN.contains(&token.text) => Some("built-in"),
        Kind::Name | Kind::Space | Kind::Symbol => None,
    }
}

/// An element for each line. `marked` counts from 1.
fn lines(text: &str, marked: Option<usize>) -> AnyView {
    let mut lines: Vec<Vec<(Option<&'static str>, String)>> = vec![Vec::new()];
    for token in tokens(text) {
        let class = class_of(&token).filter(|_| text.len() <= MOST_HIGHLIGHTED);
        for (place, piece) in token.text.split('\n').enumerate() {
            if place > 0 {
                lines.push(Vec::new());
            }
            let Some(line) = lines.last_mut() else { continue };
            match line.last_mut() {
                Some((before, text)) if *before == class => text.push_str(piece),
                _ => line.push((class, piece.into())),
            }
        }
    }
    all(lines.into_iter().zip(1..).map(|(pieces, number)| {
        let pieces = all(pieces.into_iter().map(|(class, text)| view! { <span class=class>{text}</span> }.into_any()));
        view! { <div class=if marked == Some(number) { "line marked" } else { "line" }>{pieces}</div> }.into_any()
    }))
}

pub fn listing(script: &Script, marked: Option<usize>) -> AnyView {
    view! {
        <div class="code listed" tabindex="0" role="region" aria-label=script.name().to_owned()>
            <div class="lines">{lines(script.text().trim_end(), marked)}</div>
        </div>
    }
    .into_any()
}

/// A sentence in which code stands between backticks.
pub fn with_code(sentence: &str) -> AnyView {
    let piece = |(place, text): (usize, &str)| match place % 2 {
        0 => text.to_owned().into_any(),
        _ => view! { <code>{text.to_owned()}</code> }.into_any(),
    };
    all(sentence.split('`').enumerate().map(piece))
}

/// Makes an edit where there is one, in place of what the event would do.
fn apply(event: &web_sys::Event, edit: impl FnOnce(&str, Range<usize>) -> Option<Edit>) -> Option<()> {
    let area: HtmlTextAreaElement = event_target(event);
    let mut text = area.value();
    let [start, end] = [area.selection_start(), area.selection_end()].map(|place| place.ok().flatten().unwrap_or(0));
    let edit = edit(&text, editing::from_utf16(&text, start)..editing::from_utf16(&text, end))?;
    event.prevent_default();
    let select = |text: &str, part: &Range<usize>| {
        area.set_selection_range(editing::to_utf16(text, part.start), editing::to_utf16(text, part.end))
    };
    select(&text, &edit.replaced).ok()?;
    exec_command(if edit.text.is_empty() { "delete" } else { "insertText" }, false, &edit.text);
    text.replace_range(edit.replaced, &edit.text);
    select(&text, &edit.selection).ok()
}

/// `typed` is given the whole text at each change. `marked` is the line of a mistake.
pub fn editor(script: Signal<Script>, marked: Signal<Option<usize>>, typed: Callback<String>) -> AnyView {
    let element = NodeRef::<Textarea>::new();
    effect(move || {
        let (script, area) = (script.get(), element.get()?);
        (area.value() != script.text()).then(|| {
            area.set_value(script.text());
            area.closest(".code").ok().flatten().inspect(|code| code.set_scroll_top(0));
        })
    });
    // Whoever only passes through with Tab must not change the script.
    let is_editing = StoredValue::new(false);
    let keyed = move |event: web_sys::KeyboardEvent| {
        let key = event.key();
        let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key();
        let edit = match key.as_str() {
            _ if event.is_composing() => return,
            "Escape" => return is_editing.set_value(false),
            "Shift" => return,
            "Tab" if !is_editing.get_value() || is_command => return,
            "Tab" if event.shift_key() => editing::shift_tab,
            "Tab" => editing::tab,
            "]" if is_command => editing::indent,
            "[" if is_command => editing::outdent,
            ":" if !is_command => editing::colon,
            "Enter" if !is_command => editing::new_line,
            "Backspace" if !is_command => editing::backspace,
            _ => |_: &str, _| None,
        };
        is_editing.set_value(true);
        apply(&event, edit);
    };
    let pasted = move |event: web_sys::ClipboardEvent| {
        let clipboard = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        apply(&event, |_, selection| editing::pasted(&clipboard, selection));
    };
    view! {
        <div class="code">
            <div class="layers">
                <div class="lines" aria-hidden="true">
                    {live(move || lines(script.read().text(), marked.get()))}
                </div>
                <textarea
                    data-testid="script"
                    aria-label="Script"
                    aria-describedby="script-status"
                    spellcheck="false"
                    autocapitalize="off"
                    autocomplete="off"
                    node_ref=element
                    on:input=move |event| typed.run(event_target_value(&event))
                    on:keydown=keyed
                    on:paste=pasted
                    on:pointerdown=move |_| is_editing.set_value(true)
                    on:blur=move |_| _ = is_editing.try_set_value(false)
                ></textarea>
            </div>
        </div>
    }
    .into_any()
}
