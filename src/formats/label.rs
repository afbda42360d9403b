//! Labels of places, and what does not tell two of them apart.

use std::ops::RangeInclusive;

use crate::unicode::{Form, normalised};

/// The whole numbers that may be years, and so labels rather than amounts.
pub(super) const YEARS: RangeInclusive<u64> = 1900..=2100;
/// Two labels are spelt alike where this share of their letters agrees. One slip in a code of three letters is too much.
pub(super) const LEAST_LIKENESS: f64 = 0.7;
/// A longer label is not compared with others, since the work grows with both lengths.
pub(super) const LONGEST_SLIP: usize = 100;

/// A text without its letter case, its repeated spaces, and the way that its accents and wide letters are stored.
pub(super) fn folded(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_graphic()) {
        return text.to_ascii_lowercase();
    }
    let composed = normalised(text, Form::Nfkc);
    let spaced = composed.split_whitespace().collect::<Vec<_>>().join(" ");
    spaced.to_lowercase().replace('ı', "i").replace('\u{307}', "").replace('ß', "ss")
}

/// What two labels of one place have in common. A spreadsheet takes the leading zeros off an id, so those go too, and
/// so does a closing full stop.
pub(super) fn key(label: &str) -> String {
    let is_number = !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit());
    match label.trim_start_matches('0') {
        "" if is_number => "0".into(),
        digits if is_number => digits.into(),
        _ => folded(label.strip_suffix('.').filter(|rest| !rest.is_empty()).unwrap_or(label)),
    }
}

/// Whether this is how programs write that there is no value. Letter case matters: NAN is an airport.
pub(super) fn is_missing(text: &str) -> bool {
    const SIGNS: &[&str] = &["", "-", "–", "—", "?", "..", "\\N", "(blank)", "<NA>", "#N/A"];
    const WORDS: &[&str] = &["NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None"];
    SIGNS.contains(&text) || WORDS.contains(&text)
}

/// Whether this is how a spreadsheet shows a formula that failed, in any language: `#N/A`, `#WERT!`, `#¡DIV/0!`,
/// `#Н/Д`, or LibreOffice's `Err:502`.
pub(super) fn is_error(text: &str) -> bool {
    const UNMARKED: &[&str] = &["NV", "YOK", "HIÁNYZIK", "NENÍ_K_DISPOZICI", "NEDOSTUPNÝ", "GETTING_DATA"];
    let is_called_so = |name: &str| {
        let is_marked = name.ends_with(['!', '?', '؟']) || name.contains('/') || UNMARKED.contains(&name);
        is_marked && name.contains(char::is_alphabetic) && !name.contains(char::is_lowercase)
    };
    let is_numbered = |(word, number): (&str, &str)| {
        matches!(word.trim(), "Err" | "Error" | "Errore" | "Erro" | "Fehler" | "Fout")
            && matches!(number.trim().parse(), Ok(500..600))
    };
    text.strip_prefix('#').is_some_and(is_called_so) || text.split_once(':').is_some_and(is_numbered)
}

/// Whether this heads a row or a column of sums.
pub(super) fn is_total(text: &str) -> bool {
    const ENGLISH: &[&str] = &["total", "totals", "sum", "grand total", "subtotal", "row total", "column total"];
    const OTHERS: &[&str] =
        &["summe", "gesamt", "gesamtergebnis", "total general", "total général", "totale", "toplam"];
    let word = folded(text.trim_end_matches(':'));
    // pandas calls its sums "All", while ALL is an airport.
    text == "All" || ENGLISH.contains(&word.as_str()) || OTHERS.contains(&word.as_str())
}

/// Whether a cell says yes or no, in a few languages. An empty one says no.
pub(super) fn yes_or_no(text: &str) -> Option<bool> {
    const YES: &str = "yes y true 1 1.0 x ✓ ✔ ja j wahr oui vrai sí si sì sim verdadero evet tak";
    const NO: &str = "no n false 0 0.0 - nein falsch non faux não nao nee nej falso hayir nie";
    let word = folded(text);
    let is_among = |words: &str| words.split(' ').any(|own| own == word);
    if is_among(YES) { Some(true) } else { (word.is_empty() || is_among(NO)).then_some(false) }
}
