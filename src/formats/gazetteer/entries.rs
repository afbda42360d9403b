//! The gazetteer's file, which `scripts/make-gazetteer.py` writes. It is deflated text with one entry on each line.

use std::collections::HashMap;

use super::Match;
use super::spelling::key;
use crate::error::{Error, Result};

/// Its name among the page's files.
pub(crate) const FILE: &str = "gazetteer.deflate";

/// The page fetches the file when it is first needed, and hands it to its worker.
static PROVIDED: std::sync::OnceLock<Vec<u8>> = std::sync::OnceLock::new();

pub(crate) fn provide(bytes: Vec<u8>) {
    PROVIDED.get_or_init(|| bytes);
}

/// A native program has the file built in.
fn packed() -> Option<&'static [u8]> {
    match cfg!(target_arch = "wasm32") {
        true => PROVIDED.get().map(Vec::as_slice),
        false => Some(include_bytes!("../../../www/data/gazetteer.deflate")),
    }
}

pub(super) fn unpacked() -> Result<String> {
    let bytes = packed().and_then(|bytes| miniz_oxide::inflate::decompress_to_vec(bytes).ok());
    let text = bytes.and_then(|bytes| String::from_utf8(bytes).ok());
    text.ok_or_else(|| Error::invalid("the gazetteer could not be loaded. Check your connection, and try again"))
}

/// Where a word names several kinds and nothing else decides, an earlier kind is meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    City,
    Airport,
    Country,
    State,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry<'t> {
    pub kind: Kind,
    pub name: &'t str,
    pub country: &'t str,
    /// The code of its state within that country.
    pub state: &'t str,
    pub position: [f64; 2],
    /// For an airport, those of its town.
    pub people: f64,
    codes: &'t str,
    other_names: &'t str,
}

impl<'t> Entry<'t> {
    fn parse(line: &'t str) -> Option<Self> {
        let mut fields = line.split('\t');
        let kind = match fields.next()? {
            "T" => Kind::City,
            "A" => Kind::Airport,
            "C" => Kind::Country,
            _ => Kind::State,
        };
        let [country, state, name, latitude, longitude, thousands, codes, other_names] =
            [(); 8].map(|()| fields.next().unwrap_or_default());
        let position = [longitude.parse().ok()?, latitude.parse().ok()?];
        Some(Self {
            kind,
            name,
            country,
            state,
            position,
            people: 1000.0 * thousands.parse::<f64>().ok()?.max(1.0),
            codes,
            other_names,
        })
    }

    pub fn codes(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        self.codes.split('|').filter(|code| !code.is_empty())
    }

    pub fn other_names(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        self.other_names.split('|').filter(|name| !name.is_empty())
    }
}

pub(super) struct Gazetteer<'t> {
    pub entries: Vec<Entry<'t>>,
    /// The name of each country and state, by their codes. A country's state is empty.
    titles: HashMap<(&'t str, &'t str), &'t str>,
    /// The countries and states that each key stands for.
    regions: HashMap<String, Vec<(&'t str, &'t str)>>,
}

impl<'t> Gazetteer<'t> {
    pub fn new(text: &'t str) -> Self {
        let entries: Vec<Entry> = text.lines().filter_map(Entry::parse).collect();
        let (mut titles, mut regions) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
        for entry in entries.iter().filter(|entry| matches!(entry.kind, Kind::Country | Kind::State)) {
            titles.insert((entry.country, entry.state), entry.name);
            for name in entry.codes().chain(entry.other_names()).chain([entry.name]) {
                regions.entry(key(name)).or_default().push((entry.country, entry.state));
            }
        }
        Self { entries, titles, regions }
    }

    /// Whether an entry lies in a region; `None` where no country or state goes by that word.
    pub fn lies_in(&self, entry: &Entry, region: &str) -> Option<bool> {
        let contains =
            |&(country, state): &(&str, &str)| country == entry.country && (state.is_empty() || state == entry.state);
        Some(self.regions.get(&key(region))?.iter().any(contains))
    }

    pub fn described(&self, entry: &Entry) -> Match {
        let name = match (entry.kind, entry.codes().next()) {
            (Kind::Airport, Some(code)) => format!("{} ({code})", entry.name),
            _ => entry.name.into(),
        };
        let state = self
            .titles
            .get(&(entry.country, entry.state))
            .filter(|&&state| entry.kind == Kind::City && !entry.state.is_empty() && state != entry.name);
        let country = self.titles.get(&(entry.country, "")).filter(|_| entry.kind != Kind::Country);
        let title = state.into_iter().chain(country).fold(name, |title, region| format!("{title}, {region}"));
        Match { title, position: entry.position }
    }
}
