//! The values of a specification as text, for flags, links and forms.

use super::specification::{IsMultiple, Rate};
use super::{Criterion, Objective};
use crate::text::listed;

pub(super) trait Spelled: Sized {
    fn spell(&self) -> String;

    /// An empty text gives the default. An error says what was expected.
    fn parse(text: &str) -> Result<Self, String>;
}

/// `None` for an empty text.
fn number<T: std::str::FromStr>(text: &str, is_valid: fn(&T) -> bool, expected: &str) -> Result<Option<T>, String> {
    if text.is_empty() {
        return Ok(None);
    }
    text.parse().ok().filter(is_valid).map(Some).ok_or_else(|| expected.into())
}

impl Spelled for Option<f64> {
    fn spell(&self) -> String {
        self.map(|amount| amount.to_string()).unwrap_or_default()
    }

    fn parse(text: &str) -> Result<Self, String> {
        number(text, |amount| (0.0..=f64::MAX).contains(amount), "a number from 0 up")
    }
}

impl Spelled for Option<usize> {
    fn spell(&self) -> String {
        self.map(|count| count.to_string()).unwrap_or_default()
    }

    fn parse(text: &str) -> Result<Self, String> {
        number(text, |&count| count > 0, "a whole number from 1 up")
    }
}

impl Spelled for Option<String> {
    fn spell(&self) -> String {
        self.clone().unwrap_or_default()
    }

    fn parse(text: &str) -> Result<Self, String> {
        Ok((!text.is_empty()).then(|| text.into()))
    }
}

impl Spelled for bool {
    fn spell(&self) -> String {
        self.to_string()
    }

    fn parse(text: &str) -> Result<Self, String> {
        match text.to_lowercase().as_str() {
            "true" => Ok(true),
            "false" | "" => Ok(false),
            _ => Err("true or false".into()),
        }
    }
}

impl Spelled for IsMultiple {
    fn spell(&self) -> String {
        self.0.spell()
    }

    fn parse(text: &str) -> Result<Self, String> {
        bool::parse(text).map(Self)
    }
}

impl Spelled for Rate {
    fn spell(&self) -> String {
        self.0.spell()
    }

    fn parse(text: &str) -> Result<Self, String> {
        let (digits, whole) = text.strip_suffix('%').map_or((text, 1.0), |digits| (digits.trim_end(), 100.0));
        let rate = number(digits, |rate: &f64| rate.is_finite(), "a share, such as 0.05 for 5%")?;
        Ok(Self(rate.map(|rate| rate / whole)))
    }
}

impl Spelled for Objective {
    fn spell(&self) -> String {
        self.key().into()
    }

    fn parse(text: &str) -> Result<Self, String> {
        if text.is_empty() {
            return Ok(Self::default());
        }
        let named = Self::ALL.into_iter().find(|objective| objective.key().eq_ignore_ascii_case(text));
        named.ok_or_else(|| listed(Self::ALL.map(Self::key), "or"))
    }
}

impl Spelled for Option<Criterion> {
    fn spell(&self) -> String {
        self.map_or("", Criterion::name).into()
    }

    fn parse(text: &str) -> Result<Self, String> {
        if text.is_empty() {
            return Ok(None);
        }
        let named = Criterion::SECONDS.into_iter().find(|second| second.name().eq_ignore_ascii_case(text));
        named.map(Some).ok_or_else(|| listed(Criterion::SECONDS.map(Criterion::name), "or"))
    }
}

/// A list of nodes, between commas.
impl Spelled for Vec<String> {
    fn spell(&self) -> String {
        self.join(",")
    }

    fn parse(text: &str) -> Result<Self, String> {
        Ok(text.split(',').map(str::trim).filter(|node| !node.is_empty()).map(String::from).collect())
    }
}
