//! The ways in which people write the name of a place.

use crate::unicode::{Form, normalised};

/// Words that say what stands at a place, and not where that is.
const GENERIC: &str = "airport airfield international intl regional municipal flughafen aeroport aeropuerto aeroporto depot \
    dc hub warehouse terminal plant factory store branch station port lager werk filiale entrepot almacen centre center";

/// Lower-case words without accents.
fn plain_words(name: &str) -> Vec<String> {
    let mut plain = String::with_capacity(name.len());
    let decomposed =
        if name.is_ascii() { name.to_ascii_lowercase() } else { normalised(name, Form::Nfd).to_lowercase() };
    for letter in decomposed.chars() {
        match letter {
            '\u{300}'..='\u{36f}' => {}
            'ß' => plain += "ss",
            'æ' => plain += "ae",
            'œ' => plain += "oe",
            'þ' => plain += "th",
            'ø' => plain.push('o'),
            'ł' => plain.push('l'),
            'đ' | 'ð' => plain.push('d'),
            'ı' => plain.push('i'),
            _ => plain.push(letter),
        }
    }
    let short = |word| match word {
        "saint" | "sankt" | "sainte" | "ste" => "st",
        "fort" => "ft",
        "mount" => "mt",
        other => other,
    };
    plain.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(|word| short(word).into()).collect()
}

/// What all spellings of a name share that differ in case, accents, spaces and punctuation.
pub(super) fn key(name: &str) -> String {
    plain_words(name).concat()
}

fn is_generic(word: &str) -> bool {
    GENERIC.split(' ').any(|own| own == word) || word.bytes().all(|byte| byte.is_ascii_digit())
}

/// The same without words such as `airport`, and without postcodes.
pub(super) fn bare_key(name: &str) -> String {
    plain_words(name).into_iter().filter(|word| !is_generic(word)).collect()
}

/// One way to read a label.
#[derive(Debug, Clone)]
pub(super) struct Wording {
    pub key: String,
    /// Whether it is written in capitals, as codes are.
    pub is_in_capitals: bool,
    /// What the label says about the state or the country.
    pub regions: Vec<String>,
    /// Whether it is only the first words of the label, and the rest may belong to the name.
    pub is_partial: bool,
}

/// The likeliest comes first: `Valencia (ES)` whole, and then Valencia in the region ES.
pub(super) fn wordings(label: &str) -> Vec<Wording> {
    /// The name of a region has at most so many words.
    const MOST_WORDS: usize = 3;
    let parts: Vec<&str> = label
        .split([',', '(', ')', '/', ';'])
        .flat_map(|part| part.split(" - "))
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect();
    let mut wordings = Vec::new();
    let mut add = |name: &str, regions: &[&str], is_partial: bool| {
        let umlauts_as_vowels = key(name).replace("ae", "a").replace("oe", "o").replace("ue", "u");
        for key in [key(name), bare_key(name), umlauts_as_vowels].into_iter().filter(|key| !key.is_empty()) {
            let regions = regions.iter().map(|&region| region.into()).collect();
            wordings.push(Wording { key, is_in_capitals: !name.contains(char::is_lowercase), regions, is_partial });
        }
    };
    add(label, &[], false);
    // An address starts with a street, so the town may be any part but the last.
    for first in 0..parts.len().saturating_sub(1) {
        add(parts[first], &parts[first + 1..], false);
    }
    let words: Vec<&str> = parts.first().into_iter().flat_map(|part| part.split([' ', '-', '_'])).collect();
    for kept in (words.len().saturating_sub(MOST_WORDS).max(1)..words.len()).rev() {
        add(&words[..kept].join(" "), &[&[words[kept..].join(" ").as_str()], &parts[1..]].concat(), true);
    }
    if let [_, .., last] = parts[..]
        && last.len() > MOST_WORDS
    {
        add(last, &[], true);
    }
    wordings
}
