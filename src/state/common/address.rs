//! The address: a view and its settings under the command line's names, as in `#/solve?instance=ap25TT&seed=7`.

use super::OWN;
use super::punctuation::{is_punctuation, without_closing_bracket};
use crate::error::{Error, Result};
use crate::model::{Field, Network, Specification};
use crate::run::{Setting, Settings, keys};
use crate::text::{listed, quoted};

/// A link without `v` is of version 1.
const VERSION: &str = "1";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tab {
    Solve,
    Race,
    TradeOffs,
    Workshop,
    Landscape,
    Experiment,
    Learn,
    Homework,
    Data,
}

impl Tab {
    const ALL: [Self; 9] = [
        Self::Solve,
        Self::Race,
        Self::TradeOffs,
        Self::Workshop,
        Self::Landscape,
        Self::Experiment,
        Self::Learn,
        Self::Homework,
        Self::Data,
    ];

    /// The views that the bar at the top has.
    pub fn in_the_bar() -> impl Iterator<Item = Self> {
        [Self::Learn, Self::Solve, Self::Race, Self::TradeOffs, Self::Workshop, Self::Experiment, Self::Data]
            .into_iter()
    }

    /// Homework is reached from Learn, and counts as a part of it.
    pub fn in_bar(self) -> Self {
        if self == Self::Homework { Self::Learn } else { self }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Solve => "solve",
            Self::Race => "race",
            Self::TradeOffs => "trade-offs",
            Self::Workshop => "workshop",
            Self::Landscape => "landscape",
            Self::Experiment => "experiment",
            Self::Homework => "homework",
            Self::Learn => "learn",
            Self::Data => "data",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Solve => "Solve",
            Self::Race => "Race",
            Self::TradeOffs => "Trade-offs",
            Self::Workshop => "Workshop",
            Self::Landscape => "Landscape",
            Self::Experiment => "Experiment",
            Self::Homework => "Homework",
            Self::Learn => "Learn",
            Self::Data => "Data",
        }
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tab| tab.name() == name.trim_end_matches('/'))
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Address {
    pub tab: Tab,
    pairs: Vec<(String, String)>,
}

/// A switch may stand alone, or be given in any of these ways.
fn as_switch(value: &str) -> &str {
    match value {
        "" | "1" | "yes" | "on" => "true",
        "0" | "no" | "off" => "false",
        other => other,
    }
}

/// Whether a value ends in the user's own words, such as a name, whose punctuation belongs to it.
fn ends_in_free_text(key: &str, value: &str) -> bool {
    match key {
        "title" | "student" => true,
        "variants" => value.rsplit([',', ':']).next().is_some_and(|part| part.starts_with("name=")),
        // A script that is written out may end in a bracket.
        "script" => value.contains("def ") && value.contains("):"),
        "instance" | "instances" => value.contains(OWN),
        "require-hubs" | "forbid-hubs" => {
            let last_node = value.trim_end_matches(is_punctuation).rsplit(',').next().unwrap_or_default();
            last_node.strip_prefix('#').is_none_or(|position| position.parse::<usize>().is_err())
        }
        _ => false,
    }
}

/// Reads a query, without any punctuation that a sentence has left at its end.
fn pairs_of(query: &str) -> Vec<(String, String)> {
    let mut pairs: Vec<(String, String)> = form_urlencoded::parse(query.as_bytes()).into_owned().collect();
    if let Some((key, value)) = pairs.last_mut().filter(|(key, value)| !ends_in_free_text(key, value)) {
        let end = if value.is_empty() { key } else { value };
        end.truncate(end.trim_end_matches(is_punctuation).len());
    }
    pairs.pop_if(|(key, _)| key.is_empty());
    pairs
}

/// The view's name in an address, without any punctuation after it. A browser may have escaped that.
fn view_name(text: &str) -> String {
    // As one value, since a `=` or a `&` in the text must not cut it short.
    let query = format!("view={}", text.replace('&', "%26"));
    pairs_of(&query).pop().map(|(_, name)| name).unwrap_or_default()
}

impl Address {
    pub fn of(tab: Tab) -> Self {
        Self { tab, pairs: Vec::new() }
    }

    pub fn parse(hash: &str) -> Result<Self> {
        let hash = hash.trim_start_matches(['#', '/']);
        let (name, query) = hash.split_once('?').unwrap_or((hash, ""));
        let name = &view_name(name);
        let Some(tab) = (if name.is_empty() { Some(Tab::Solve) } else { Tab::named(name) }) else {
            let expected = listed(Tab::ALL.map(Tab::name), "or");
            return Err(Error::invalid(format!("there is no view {}; expected {expected}", quoted(name))));
        };
        let mut address = Self { tab, pairs: pairs_of(query) };
        match address.take("v") {
            Some(version) if version != VERSION => {
                Err(Error::invalid(format!("it was made by a newer Hublab, and has version {}", quoted(&version))))
            }
            _ => Ok(address),
        }
    }

    /// The link, from its `#` on, if the pasted text is one: a whole address, or its part after `#`. A mail program
    /// may have broken it into lines, and it may be in brackets or quotation marks.
    pub fn pasted(text: &str) -> Option<String> {
        let joined: String = text.trim().lines().map(str::trim).collect();
        // Punctuation may stand apart from the link, as in French.
        let joined = match joined.rsplit_once(char::is_whitespace) {
            Some((rest, marks)) if marks.chars().all(is_punctuation) => rest,
            _ => &joined,
        };
        // A link may come at the end of a few words, or after its label in Markdown.
        let address = match joined.rsplit_once(char::is_whitespace) {
            Some((_, last_word)) if last_word.contains("#/") => last_word,
            _ => joined,
        };
        let address = address.split_once("](").map_or(address, |(_, target)| target).trim_start_matches(is_punctuation);
        let address = without_closing_bracket(&joined[..joined.len() - address.len()], address);
        let (page, link) = address.split_once('#').unwrap_or(("", address));
        let view = link.strip_prefix('/')?.split('?').next()?;
        let is_a_page =
            page.is_empty() || ["http://", "https://", "file://"].iter().any(|start| page.starts_with(start));
        (is_a_page && Tab::named(&view_name(view)).is_some()).then(|| format!("#{link}"))
    }

    pub fn with(mut self, key: &str, value: impl ToString) -> Self {
        self.take(key);
        self.pairs.push((key.into(), value.to_string()));
        self
    }

    /// Adds the key once for each value.
    pub fn with_all(mut self, key: &str, values: impl IntoIterator<Item = String>) -> Self {
        self.pairs.extend(values.into_iter().map(|value| (key.into(), value)));
        self
    }

    pub fn with_if(self, wanted: bool, key: &str, value: impl ToString) -> Self {
        if wanted { self.with(key, value) } else { self }
    }

    pub fn with_some(self, key: &str, value: Option<impl ToString>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    fn with_each(self, pairs: Vec<(String, String)>) -> Self {
        pairs.into_iter().fold(self, |address, (key, value)| address.with(&key, value))
    }

    pub fn with_specification(self, spec: &Specification) -> Self {
        spec.spelled().into_iter().fold(self, |address, (field, text)| address.with(field.key, text))
    }

    /// Adds what differs from the thesis's settings.
    pub fn with_settings(self, settings: &Settings) -> Self {
        let plain = Settings { script: None, ..settings.clone() };
        self.with_each(keys::changed(&plain, &Settings::classic())).with_scripts(&settings.script)
    }

    pub fn has(&self, key: &str) -> bool {
        self.pairs.iter().any(|pair| pair.0 == key)
    }

    pub fn is_bare(&self) -> bool {
        self.pairs.is_empty()
    }

    /// Removes the key, and gives its value: the last, where it is there more than once.
    pub fn take(&mut self, key: &str) -> Option<String> {
        self.take_all(key).pop()
    }

    pub fn take_all(&mut self, key: &str) -> Vec<String> {
        self.pairs.extract_if(.., |pair| pair.0 == key).map(|pair| pair.1).collect()
    }

    /// A key that is there without a value is on.
    pub fn take_switch(&mut self, key: &str) -> Option<bool> {
        self.take(key).map(|value| as_switch(&value) != "false")
    }

    /// A network made by hand.
    pub fn take_network(&mut self, key: &str) -> Result<Option<Network>> {
        let design = self.take(key).map(|text| Network::parse(&text, None)).transpose();
        design.map_err(|error| Error::invalid(format!("its {key} is damaged: {error}")))
    }

    /// Reads the problem's specification, on top of the one given.
    pub fn take_specification(&mut self, mut spec: Specification) -> Result<Specification> {
        for field in Field::ALL {
            if let Some(text) = self.take(field.key) {
                spec.set(field.key, if field.is_switch() { as_switch(&text) } else { &text })?;
            }
        }
        Ok(spec)
    }

    /// Reads all that is left as settings, on top of those given. The number of hubs is never one of them, since a run
    /// would then solve another problem than the one that the page shows or marks.
    pub fn into_settings(mut self, mut settings: Settings) -> Result<Settings> {
        if let Some((key, _)) = self.pairs.iter().find(|(key, _)| Field::named(key).is_some()) {
            return Err(Error::invalid(format!("{key} belongs to a problem, and not to the settings of a run")));
        }
        if let Some(script) = self.take_scripts()?.pop() {
            settings = settings.with_script(script);
        }
        for (key, value) in self.pairs {
            let is_switch = Setting::named(&key).is_some_and(|setting| setting.value.is_empty());
            settings.set(&key, if is_switch { as_switch(&value) } else { &value })?;
        }
        settings.check()?;
        Ok(settings)
    }

    pub fn link(&self) -> String {
        let query = form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.pairs).finish();
        // Commas and colons need no escape, and are easier to read without.
        let query = query.replace("%2C", ",").replace("%3A", ":");
        let view = self.tab.name();
        if query.is_empty() { format!("#/{view}") } else { format!("#/{view}?{query}") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_number_of_hubs_belongs_to_the_problem_and_not_to_the_settings() {
        let mut address = Address::parse("#/solve?hubs=3&seed=7&uncapacitated&fixed-cost=0&keep-lone-hubs=1").unwrap();
        let spec = address.take_specification(Specification::default()).unwrap();
        let settings = address.into_settings(Settings::classic()).unwrap();
        assert_eq!((spec.hubs, settings.hubs), (Some(3), None));
        assert!(Address::parse("#/solve?hubs=3").unwrap().into_settings(Settings::classic()).is_err());
        assert_eq!(
            Address::of(Tab::Solve).with_specification(&spec).with_settings(&settings).link(),
            "#/solve?fixed-cost=0&uncapacitated=true&hubs=3&seed=7&keep-lone-hubs=true"
        );
    }

    #[test]
    fn every_switch_understands_yes_and_no() {
        for (word, is_on) in [("1", true), ("yes", true), ("on", true), ("0", false), ("no", false), ("off", false)] {
            let mut address = Address::parse(&format!("#/solve?multiple={word}&uncapacitated={word}")).unwrap();
            let spec = address.take_specification(Specification::default()).unwrap();
            assert_eq!((spec.get("multiple") == "true", spec.changes.uncapacitated), (is_on, is_on), "{word}");
        }
    }

    #[test]
    fn a_bad_value_is_named() {
        let fault = |query: &str| {
            Address::parse(&format!("#/solve?{query}"))
                .unwrap()
                .take_specification(Specification::default())
                .unwrap_err()
        };
        assert_eq!(fault("hubs=0").to_string(), "hubs is “0”; expected a whole number from 1 up");
        assert_eq!(fault("transfer=-1").to_string(), "transfer is “-1”; expected a number from 0 up");
        let design = Address::parse("#/solve?design=2+3+3").unwrap().take_network("design");
        assert!(design.unwrap_err().to_string().contains("not a hub"));
    }

    #[test]
    fn punctuation_around_a_link_is_ignored() {
        let opened = |hash: &str| Address::parse(hash).unwrap().link();
        for link in ["#/race", "#/solve?seed=2", "#/learn?lesson=why-hubs", "#/data?forbid-hubs=%232,%234"] {
            for end in [".", ").", ",", "%22", "%3E", "%E2%80%9D!", "]?"] {
                assert_eq!(opened(&format!("{link}{end}")), link, "{end}");
            }
            for text in ["LINK.", "(LINK).", "<LINK>", "“LINK”,", "Try it (see LINK)!", "[a b](LINK)", "« LINK »"]
            {
                for page in ["", "https://example.org/(a)/"] {
                    let text = text.replace("LINK", &format!("{page}{link}"));
                    assert_eq!(opened(&Address::pasted(&text).unwrap()), link, "{text}");
                }
            }
        }
        assert_eq!(Address::parse("#/homework?mark).").unwrap().take_switch("mark"), Some(true));
    }

    #[test]
    fn punctuation_at_the_end_of_a_name_stays() {
        for (key, name) in
            [("student", "Ada L."), ("title", "Why (not)?"), ("instance", "my:A Ltd."), ("require-hubs", "#2,D.C.")]
        {
            let address = Address::of(Tab::Solve).with(key, name);
            for text in [address.link(), format!("({}).", address.link())] {
                assert_eq!(Address::parse(&Address::pasted(&text).unwrap()).unwrap(), address, "{text}");
            }
        }
    }

    #[test]
    fn a_pasted_link_is_told_from_pasted_cells() {
        let link = Some("#/solve?instance=us50&seed=2".to_owned());
        for text in [
            " #/solve?instance=us50&seed=2\n",
            "/solve?instance=us50&seed=2",
            "Here is mine: #/solve?instance=us50&seed=2",
            "https://example.org/hublab/#/solve?instance=us50&seed=2",
            "file:///home/hublab.html#/solve?instance=\r\nus50&seed=2",
        ] {
            assert_eq!(Address::pasted(text), link, "{text}");
        }
        for text in ["data", "#/nowhere", "#\ta\tb\n1\t0\t2", "from,to\na,#/solve", ""] {
            assert_eq!(Address::pasted(text), None, "{text}");
        }
    }
}
