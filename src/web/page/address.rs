//! The address: a view and its settings under the command line's names, as in `#/solve?instance=ap25TT&seed=7`.

use crate::error::{Error, Result};
use crate::model::Changes;
use crate::run::{Setting, Settings, keys};
use crate::text::quoted;

/// A link without `v` is of version 1.
const VERSION: &str = "1";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tab {
    Solve,
    TradeOffs,
    Experiment,
    Learn,
    Data,
}

impl Tab {
    pub const ALL: [Self; 5] = [Self::Solve, Self::TradeOffs, Self::Experiment, Self::Learn, Self::Data];

    fn name(self) -> &'static str {
        ["solve", "trade-offs", "experiment", "learn", "data"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Solve", "Trade-offs", "Experiment", "Learn", "Data"][self as usize]
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Address {
    pub tab: Tab,
    pairs: Vec<(String, String)>,
}

impl Address {
    pub fn of(tab: Tab) -> Self {
        Self { tab, pairs: Vec::new() }
    }

    pub fn parse(hash: &str) -> Result<Self> {
        let hash = hash.trim_start_matches(['#', '/']);
        let (name, query) = hash.split_once('?').unwrap_or((hash, ""));
        let tab = Tab::ALL.into_iter().find(|tab| name.is_empty() || tab.name() == name.trim_end_matches('/'));
        let tab = tab.ok_or_else(|| {
            Error::invalid(format!(
                "there is no view {}; expected solve, trade-offs, experiment, learn or data",
                quoted(name)
            ))
        })?;
        let mut address = Self { tab, pairs: form_urlencoded::parse(query.as_bytes()).into_owned().collect() };
        match address.take("v") {
            Some(version) if version != VERSION => {
                Err(Error::invalid(format!("it is of version {}, from a newer Hublab", quoted(&version))))
            }
            _ => Ok(address),
        }
    }

    pub fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.take(key);
        self.pairs.push((key.into(), value.to_string()));
        self
    }

    pub fn with_if(self, wanted: bool, key: &str, value: impl ToString) -> Self {
        if wanted { self.with(key, value) } else { self }
    }

    /// Adds what differs from the thesis's settings and from the unchanged instance.
    pub fn with_all(self, changes: &Changes, settings: &Settings) -> Self {
        let pairs = keys::changed(changes, &Changes::default())
            .into_iter()
            .chain(keys::changed(settings, &Settings::classic()));
        pairs.fold(self, |address, (key, value)| address.with(&key, value))
    }

    pub fn take(&mut self, key: &str) -> Option<String> {
        self.pairs.extract_if(.., |pair| pair.0 == key).last().map(|pair| pair.1)
    }

    /// A key that is there without a value is on.
    pub fn take_switch(&mut self, key: &str) -> Option<bool> {
        self.take(key).map(|value| !matches!(value.as_str(), "false" | "0"))
    }

    pub fn is_bare(&self) -> bool {
        self.pairs.is_empty()
    }

    /// Reads all that is left as changes and settings, on top of those given.
    pub fn into_settings(self, mut changes: Changes, mut settings: Settings) -> Result<(Changes, Settings)> {
        for (key, value) in self.pairs {
            let is_switch = Setting::named(&key).map_or_else(
                || keys::get(&Changes::default(), &key).as_deref() == Some("false"),
                |setting| setting.value.is_empty(),
            );
            let value = match value.as_str() {
                "" | "1" if is_switch => "true",
                "0" if is_switch => "false",
                other => other,
            };
            if keys::get(&changes, &key).is_none() {
                settings.set(&key, value)?;
            } else if !keys::set(&mut changes, &key, value) || value.starts_with('-') {
                return Err(Error::invalid(format!(
                    "{key} is {}; expected {}",
                    quoted(value),
                    if is_switch { "true or false" } else { "a number from 0 up" }
                )));
            }
        }
        settings.check().map(|()| (changes, settings))
    }

    pub fn link(&self) -> String {
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.pairs).finish();
        format!(
            "#/{}{}{}",
            self.tab.name(),
            if query.is_empty() { "" } else { "?" },
            query.replace("%2C", ",").replace("%3A", ":")
        )
    }
}
