//! Turns the interpreter's errors into sentences for a beginner. One that is not known here keeps its own words.

use starlark::ErrorKind;

use super::{builtins, python};
use crate::error::Error;
use crate::script::tokens::{Kind, tokens};
use crate::script::{Function, Script, limits};
use crate::text::{count, shortened};

/// An error may quote a value of any size.
const LONGEST_MESSAGE: usize = 400;

const SOURCES_OF_NONE: &str = " A network's `.cost` is `None` until it is priced, so use `cost(a.genes)`. `p` is `None` where \
                               the number of hubs is free, and so is the result of a function without `return`.";

fn line_of(error: &starlark::Error) -> Option<usize> {
    error.span().map(|span| span.resolve_span().begin.line + 1)
}

fn own_words(error: &starlark::Error) -> String {
    let words = shortened(&error.without_diagnostic().to_string(), LONGEST_MESSAGE);
    words.replace(char::is_control, " ")
}

/// What a message has between backticks.
fn quotations(message: &str) -> Vec<&str> {
    message.split('`').skip(1).step_by(2).collect()
}

fn as_sentence(words: &str) -> String {
    crate::text::capitalised(words.trim_end_matches('.')) + if words.ends_with('?') { "" } else { "." }
}

pub(super) fn syntax_error(script: &Script, error: &starlark::Error) -> Error {
    let (text, words) = (script.text(), own_words(error));
    let line = line_of(error).map(|line| line.min(text.lines().count()));
    let advice = line.and_then(|line| python::advice_on_line(text, line));
    // The parser notices a missing bracket only where the next statement begins.
    let unclosed = python::unclosed_bracket(text).filter(|bracket| Some(bracket.line) <= line);
    let message = match (advice, unclosed) {
        _ if words.contains("tabs are not allowed") => {
            let line =
                tokens(text).find(|token| token.kind == Kind::Space && token.text.contains('\t')).map(|tab| tab.line);
            return script.fault(line, "Indent with spaces, and not with tabs.");
        }
        _ if words.contains("incorrect indentation") => {
            // This error begins at the end of the line before.
            let line = error.span().map(|span| span.resolve_span().end.line + 1);
            let message = "This line is not indented like any line above it. The lines of one block must start in \
                           the same column.";
            return script.fault(line, message);
        }
        _ if words.contains("unfinished string") => "This text has no closing quotation mark.".into(),
        (_, Some(bracket)) if advice.is_none() || Some(bracket.line) < line => {
            return script
                .fault(Some(bracket.line), format!("The bracket `{}` on this line is never closed.", bracket.text));
        }
        (Some(advice), _) => advice.into(),

        _ if words.contains("unexpected new indentation block") => {
            "This line is indented further than the one above it, although that one does not end with a colon.".into()
        }
        _ if words.contains("expected new indentation block") => {
            "A line that ends with a colon must be followed by an indented line.".into()
        }
        _ => as_sentence(&words.replace("Parse error: ", "This line cannot be read: ")),
    };
    script.fault(line, message)
}

/// A kind of value, as a beginner knows it.
fn kind_in_words(kind: &str) -> String {
    match kind {
        "struct" => "a network".into(),
        "NoneType" => "`None`".into(),
        "int" => "a whole number".into(),
        "float" => "a decimal number".into(),
        "string" => "a text".into(),
        "bool" => "a truth value".into(),
        other => format!("a {other}"),
    }
}

fn unsupported(operation: &str, kinds: &[&str]) -> String {
    if kinds == ["struct"] && operation.starts_with('.') && operation.ends_with('=') {
        return "You cannot assign to a network's fields. Return the new list of genes instead.".into();
    }
    let values = crate::text::listed(kinds.iter().map(|kind| kind_in_words(kind)), "and");
    let what = match operation {
        "[]" | "[]=" => format!("Square brackets cannot be used with {values}."),
        "(iter)" => format!("A loop cannot go through {values}."),
        "call()" => format!("Only a function can be called, and this is {values}."),
        "compare" => format!("There is no way to compare {values}."),
        operation => format!("`{operation}` cannot be used with {values}."),
    };
    let advice = match operation {
        _ if kinds.contains(&"struct") => " Use its `.genes` or its `.hubs`, which are lists.",
        _ if kinds.contains(&"NoneType") => SOURCES_OF_NONE,
        "^" => " For a power, write `pow(x, 2)`.",
        "+" if kinds.contains(&"string") => " Write `str(x)` to make a text of it.",
        "(iter)" if kinds == ["int"] => " Write `range(n)` to count up to a number.",
        "[]" | "[]=" if kinds == ["function"] => " Call it with round brackets, as in `distance(i, j)`.",
        _ => "",
    };
    what + advice
}

fn is_built_in(name: &str) -> bool {
    builtins::globals().names().any(|own| own.as_str() == name)
}

fn out_of_memory(function: Option<Function>) -> String {
    let advice = match function {
        Some(Function::Search) => {
            "A search keeps every list that it makes until it ends, so change lists in place or allow fewer \
             evaluations."
        }
        _ => "Look for a list that grows without end.",
    };
    format!("The script needs more than its {} MB of memory. {advice}", count(limits::MEGABYTES))
}

/// `function` is `None` at the script's top level.
pub(super) fn runtime_error(script: &Script, function: Option<Function>, error: &starlark::Error) -> Error {
    let words = own_words(error);
    let says = |start: &str| words.starts_with(start);
    let line = line_of(error);
    let message = match (&quotations(&words)[..], function) {
        _ if matches!(error.kind(), ErrorKind::Fail(_)) => as_sentence(&words.replacen("fail:", "The script called `fail`:", 1)),
        (_, Some(function)) if line.is_none() && matches!(error.kind(), ErrorKind::Function(_)) => {
            format!("This function has the wrong parameters. Begin it with `def {}:`, or give it another name if it is \
                 a helper of your own.", function.signature())
        }
        (&[name, ref similar @ ..], _) if says("Variable") => match (python::advice_on_name(name), similar) {
            (Some(advice), _) => advice.into(),
            (None, [similar]) => format!("There is no variable or function called `{name}`. Did you mean `{similar}`?"),
            (None, _) => format!("There is no variable or function called `{name}`."),
        },
        (&[name], _) if says("Local variable") && is_built_in(name) => {
            format!("This function has a variable called `{name}`, which hides Hublab's own `{name}`. Give it \
                 another name.")
        }
        (&[name, wanted, found], _) if says("Type of parameter") && found.starts_with("NoneType") => {
            format!("The parameter `{name}` needs a value of the type `{wanted}`, but it was given \
                 `None`.{SOURCES_OF_NONE}")
        }
        (&[name], _) if says("Local variable") => format!("`{name}` is used before it has been given a value."),
        (&[kind, attribute, ..], _) if says("Object of type") => python::advice_on_attribute(kind, attribute)
            .map_or_else(|| as_sentence(&format!("{} has no `.{attribute}`", kind_in_words(kind))), String::from),
        (&[operation, ref kinds @ ..], _) if says("Operation") => unsupported(operation, kinds),
        (&[index], _) if says("Index") => {
            format!("The list has no item at index {index}. Its indices run from 0 to its length minus 1.")
        }
        (&[key], _) if says("Key") => format!("The dictionary has no key `{key}`."),
        (&["list"], _) if words.ends_with("is not hashable") => {
            "A list cannot be in a set, or be a dictionary's key. Write `tuple(items)` instead.".into()
        }
        _ if says("Immutable") => {
            "This value cannot be changed, because it is a tuple or was made outside any function, as `nodes` is. Make a \
             copy with `list(…)`, and change that."
                .into()
        }
        _ if words.contains("mutates an iterable") => {
            "A list cannot be changed while a loop goes through it. Loop over a copy, as in `for x in \
             list(items):`.".into()
        }
        _ if words.contains("`int`") && words.contains("`float") => {
            "A whole number is needed here, but this is a decimal number. `/` and `pow` always give one, so use `//` \
             or `int(x)`.".into()
        }
        _ if words.contains("by zero") => "This line divides by zero.".into(),
        _ if matches!(error.kind(), ErrorKind::StackOverflow(_)) => {
            format!("Calls are nested more than {} deep. Does a function call itself without end?", limits::CALL_DEPTH)
        }
        _ if words.to_lowercase().contains("heap") && words.contains("limit") => out_of_memory(function),
        _ => as_sentence(&words),
    };
    script.fault(line.or_else(|| function?.line_in(script.text())), message)
}

pub(super) fn too_many_steps(script: &Script, function: Option<Function>, error: &starlark::Error) -> Error {
    let until = if function == Some(Function::Search) { "calling `cost`" } else { "finishing" };
    let message = format!(
        "The script took {} steps without {until}. Look for a loop that is far too long.",
        count(limits::STEPS)
    );
    script.fault(line_of(error).or_else(|| function?.line_in(script.text())), message)
}

/// The line to blame for what a function has returned: that of its `return` where it has only one, and else its first.
pub(super) fn line_of_result(script: &Script, function: Function) -> Option<usize> {
    let first = function.line_in(script.text())?;
    let later =
        tokens(script.text()).filter(|token| token.line > first && !matches!(token.kind, Kind::Space | Kind::Comment));
    let returns: Vec<usize> = later
        .take_while(|token| !token.starts_line)
        .filter(|token| token.text == "return")
        .map(|token| token.line)
        .collect();
    Some(if let [only] = returns[..] { only } else { first })
}
