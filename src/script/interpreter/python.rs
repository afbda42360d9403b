//! Python that Starlark lacks, with what to write instead. These are looked for only once a script has failed.

use crate::error::Result;
use crate::script::tokens::{Kind, Token, tokens};
use crate::script::{Script, limits};

const NO_IMPORT: &str = "Starlark has no `import`. Functions such as `random`, `choice`, `sqrt` and `exp` are there \
                         already, so delete this line.";
const NO_EXCEPTIONS: &str = "Starlark has no exceptions. Check with `if` beforehand, or stop with `fail(\"why\")`.";

/// The advice for a word or a symbol that is always a mistake.
fn for_token(token: &Token) -> Option<&'static str> {
    Some(match token.text {
        "while" => {
            "Starlark has no `while`. Write `for step in range(1000):` instead, and leave the loop with `break`."
        }
        "import" | "from" | "load" => NO_IMPORT,
        "class" => {
            "Starlark has no classes. Keep the values in a dictionary, such as `{\"genes\": genes, \"cost\": 0}`."
        }
        "**" => "Starlark has no `**`. Write `pow(x, 2)` or `x * x` instead.",
        "is" => "Starlark has no `is`. Write `x == None` or `x != None` instead.",
        "try" | "except" | "finally" | "raise" => NO_EXCEPTIONS,
        "assert" => "Starlark has no `assert`. Write `if not condition: fail(\"why\")` instead.",
        "del" => "Starlark has no `del`. Write `items.pop(index)` or `items.remove(value)` instead.",
        "global" | "nonlocal" => {
            "A function cannot assign to a variable outside itself. Return the new value, or keep it in a list or a \
             dictionary that you pass to the function."
        }
        "yield" => "Starlark has no `yield`. Collect the values in a list, and return that.",
        "with" => "Starlark has no `with`, and a script cannot open files.",
        ":=" => "Starlark has no `:=`. Assign the value on a line of its own.",
        "&&" | "||" | "!" => "Write `and`, `or` and `not` as words.",
        "++" => "There is no `++`. Write `x += 1` instead.",
        "“" | "”" | "‘" | "’" => "This line has curly quotation marks. Use straight ones: \" or '.",
        "\u{a0}" => {
            "This line has a non-breaking space, as text from a web page or a PDF often does. Use ordinary spaces."
        }
        _ => return None,
    })
}

/// What lies directly within a pair of brackets, or outside all of them.
#[derive(Default)]
struct Level<'a> {
    bracket: &'a str,
    has_contents: bool,
    has_colon: bool,
    has_equals_sign: bool,
    comparisons: usize,
}

fn is_formatting_f_string(word: &Token) -> bool {
    let has_format = |after_brace: &str| after_brace.split('}').next().is_some_and(|field| field.contains(':'));
    word.kind == Kind::String && word.text.starts_with('f') && word.text.split('{').skip(1).any(has_format)
}

/// The advice for a mistake in how the tokens of a line go together.
fn for_arrangement(words: &[Token]) -> Option<&'static str> {
    let mut levels = vec![Level::default()];
    for word in words {
        let level = levels.last_mut()?;
        let is_empty = !std::mem::replace(&mut level.has_contents, true);
        match word.text {
            "(" | "[" | "{" => levels.push(Level { bracket: word.text, ..Level::default() }),
            "}" | "for" if level.bracket == "{" && !level.has_colon && !is_empty => {
                return Some("Starlark writes a set as `set([1, 2])`. Braces make only dictionaries.");
            }
            ")" | "]" | "}" if !level.bracket.is_empty() => _ = levels.pop(),
            "for" if level.bracket == "(" => {
                return Some(
                    "Starlark has no generators. Put square brackets around it, as in `sum([x for x in items])`.",
                );
            }
            "<" | ">" | "<=" | ">=" | "==" | "!=" if level.comparisons > 0 => {
                return Some("Comparisons cannot be chained. Write `a < b and b < c` instead.");
            }
            "<" | ">" | "<=" | ">=" | "==" | "!=" => level.comparisons += 1,
            "=" => level.has_equals_sign = true,
            ":" => (level.has_colon, level.comparisons) = (true, 0),
            "and" | "or" | "if" | "else" | "for" | "," => level.comparisons = 0,
            _ => {}
        }
    }
    let texts: Vec<&str> = words.iter().map(|word| word.text).collect();
    let is_closed = levels.len() == 1;
    match texts[..] {
        ["else", "if", ..] => Some("Write `elif` instead of `else if`."),
        ["print", next, ..] if next != "(" => Some("`print` needs brackets, as in `print(x)`."),
        ["def" | "if" | "elif" | "else" | "for", ..] if is_closed && !levels[0].has_colon => {
            Some("This line needs a colon at its end.")
        }
        ["else", ":"] => Some("An `else` must start in the same column as its `if`. Press Backspace to move it out."),
        ["if" | "elif", ..] if levels[0].has_equals_sign => {
            Some("To compare two values, write `==`. A single `=` assigns.")
        }
        _ if words.iter().any(is_formatting_f_string) => {
            Some("An f-string cannot format a number. Write `{round(x, 2)}` instead of `{x:.2f}`.")
        }
        _ => None,
    }
}

fn words(text: &str) -> impl Iterator<Item = Token<'_>> {
    tokens(text).filter(|token| !matches!(token.kind, Kind::Space | Kind::Comment))
}

/// The statement that a line belongs to, as far as that line. It begins earlier where a bracket is still open.
fn statement_to(text: &str, line: usize) -> Vec<Token<'_>> {
    let mut statement: Vec<Token> = Vec::new();
    let mut depth: usize = 0;
    for word in words(text).take_while(|word| word.line <= line) {
        if depth == 0 && statement.last().is_some_and(|last| last.line < word.line) {
            statement.clear();
        }
        match word.text {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
        statement.push(word);
    }
    if statement.last().is_some_and(|last| last.line == line) { statement } else { Vec::new() }
}

/// What to write instead of a line that could not be parsed.
pub(super) fn advice_on_line(text: &str, line: usize) -> Option<&'static str> {
    let words = statement_to(text, line);
    words.iter().find_map(for_token).or_else(|| for_arrangement(&words))
}

/// The first bracket that is never closed, or is closed by one of another kind.
pub(super) fn unclosed_bracket(text: &str) -> Option<Token<'_>> {
    let mut open: Vec<Token> = Vec::new();
    for word in words(text) {
        match (open.last().map(|last| last.text), word.text) {
            (_, "(" | "[" | "{") => open.push(word),
            (Some("("), ")") | (Some("["), "]") | (Some("{"), "}") => _ = open.pop(),
            (_, ")" | "]" | "}") => return open.pop(),
            _ => {}
        }
    }
    open.first().copied()
}

/// What to write instead of a name of Python's.
pub(super) fn advice_on_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "math" => "There is no `math`. Write `sqrt(x)`, `exp(x)`, `log(x)` or `pow(x, y)` by itself.",
        "np" | "numpy" => "There is no NumPy here. Use lists, with `min`, `max`, `sum` and `sorted`.",
        "inf" => "Write `float(\"inf\")` for infinity.",
        "true" | "false" | "none" | "null" => "Write `True`, `False` and `None` with a capital letter.",
        "shuffle" => "Write `items = shuffled(items)`, which makes a new list.",
        "uniform" => "Write `a + (b - a) * random()` for a random number between a and b.",
        "randrange" => "Write `randint(0, n - 1)`, which includes both ends.",
        "floor" | "ceil" => "Write `int(x)` to drop the fraction, or `a // b` to divide and round down.",
        "copy" | "deepcopy" => "Write `list(items)` to copy a list.",
        "isinstance" => "Write `type(x) == \"list\"` to check a type.",
        "n" => "There is no variable called `n`. The number of nodes is `len(nodes)`.",
        "__name__" => "A script needs no main block, because Hublab calls its functions. Delete this part.",
        "open" | "input" | "exec" | "eval" | "time" => "A script has no files, no keyboard and no clock.",
        _ => return None,
    })
}

/// What to write instead of a method that a value of this type lacks.
pub(super) fn advice_on_attribute(kind: &str, attribute: &str) -> Option<&'static str> {
    Some(match (kind, attribute) {
        ("list", "sort") => "A list has no `sort`. Write `items = sorted(items)`, which takes `key` and `reverse` too.",
        ("list", "reverse") => "A list has no `reverse`. Write `items = reversed(items)`.",
        ("list" | "dict" | "set", "copy") => "Write `list(items)`, `dict(items)` or `set(items)` to make a copy.",
        ("list", "count") => "A list has no `count`. Write `len([x for x in items if x == value])`.",
        ("list", "genes" | "hubs" | "cost") => "This is a list, not a network. `network(genes)` makes a network of it.",
        ("function", _) => {
            "Functions are called by their own names, such as `choice(items)` and not `random.choice(items)`."
        }
        ("struct", _) => "A network has only `.genes`, `.hubs` and `.cost`.",
        _ => return None,
    })
}

/// Fails before the parser would overflow its stack.
pub(super) fn check_nesting(script: &Script) -> Result<()> {
    let mut depth: usize = 0;
    for word in words(script.text()) {
        match word.text {
            "(" | "[" | "{" if depth == limits::NESTING => {
                return Err(script.fault(Some(word.line), format!("Brackets can be nested at most {depth} deep.")));
            }
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}
