//! The keys of a code file and their values, with their places.

use std::ops::Range;

use gf::internal::{modulus_letter, quote};
use gf::{ParseError, U256};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::text::Text;
use crate::{Error, Result};

/// The version of the format that is written, and the highest that is read.
pub(super) const FORMAT: u64 = 1;

/// The deepest nesting that the toml crate reads.
const MAX_NESTING: usize = 80;

const KEYS: [&str; 16] = [
    "format",
    "family",
    "field",
    "modulus",
    "twist",
    "subfield",
    "dimension",
    "moduli",
    "auxiliary",
    "points",
    "classes",
    "multipliers",
    "length",
    "first_root",
    "root",
    "systematic",
];

#[derive(Clone, Debug)]
pub(super) struct Value {
    pub(super) span: Range<usize>,
    pub(super) kind: Kind,
}

#[derive(Clone, Debug)]
pub(super) enum Kind {
    String(String),
    /// An unquoted integer, with its sign and its prefix.
    Integer(String),
    Boolean(bool),
    List(Vec<Value>),
    Other,
}

impl Value {
    fn new(value: Spanned<DeValue<'_>>) -> Self {
        let span = value.span();
        let kind = match value.into_inner() {
            DeValue::String(text) => Kind::String(text.into_owned()),
            DeValue::Integer(integer) => {
                Kind::Integer(integer.to_string().trim_start_matches('+').to_owned())
            }
            DeValue::Boolean(truth) => Kind::Boolean(truth),
            DeValue::Array(items) => Kind::List(items.into_iter().map(Self::new).collect()),
            _ => Kind::Other,
        };
        Self { span, kind }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Keys {
    pub(super) text: Text,
    /// Each key, its place, and its value.
    entries: Vec<(&'static str, Range<usize>, Value)>,
}

impl Keys {
    pub(super) fn parse(text: Text) -> Result<Self> {
        let invalid = |error: toml::de::Error| {
            let message = error.message().replace('\n', ": ");
            let limit = if message.contains("recurs") {
                format!("; brackets or dotted keys are past the limit on nesting, {MAX_NESTING}")
            } else {
                String::new()
            };
            text.failure(
                error.span().unwrap_or(0..0),
                format!("this is not TOML: {message}{limit}"),
            )
        };
        let table = DeTable::parse(&text.content).map_err(invalid)?.into_inner();
        let entries = table
            .into_iter()
            .map(|(key, value)| (key.get_ref().to_lowercase(), key.span(), Value::new(value)));
        let mut found: Vec<_> = entries.collect();
        // A later format may have other keys, so its number is the first thing to report.
        found.sort_by_key(|(name, span, _)| (name != "format", span.start));

        let mut keys = Self { text, entries: Vec::new() };
        for (name, span, value) in found {
            let Some(key) = KEYS.into_iter().find(|&key| key == name) else {
                let nearest = KEYS.into_iter().min_by_key(|key| {
                    strsim::osa_distance(key, &name[..name.floor_char_boundary(40)])
                });
                let message = format!(
                    "unknown key {}: did you mean `{}`?",
                    quote(&name),
                    nearest.unwrap_or_default()
                );
                return Err(keys.text.failure(span, message));
            };
            if keys.get(key).is_some() {
                return Err(keys.text.failure(span, format!("the key `{key}` is given twice")));
            }
            if key == "format"
                && let format = keys.number::<u64>(&value)?
                && !(1..=FORMAT).contains(&format)
            {
                return Err(keys.fault(&value, format!("format {format} is not known here, where the latest is {FORMAT}: a newer scrt may read it")));
            }
            keys.entries.push((key, span, value));
        }
        Ok(keys)
    }

    pub(super) fn get(&self, key: &str) -> Option<&Value> {
        self.entries.iter().find(|entry| entry.0 == key).map(|entry| &entry.2)
    }

    /// The entries of a key, counted through its inner lists.
    pub(super) fn entries(&self, key: &str) -> Vec<&Value> {
        fn inside(value: &Value) -> &[Value] {
            if let Kind::List(items) = &value.kind { items } else { std::slice::from_ref(value) }
        }
        self.get(key).into_iter().flat_map(inside).flat_map(inside).collect()
    }

    /// The letter in which the modulus is written, which then also names the generator.
    pub(super) fn letter(&self) -> Option<char> {
        modulus_letter(self.scalar(self.get("modulus")?).ok()?)
    }

    pub(super) fn require(&self, key: &str) -> Result<&Value> {
        self.get(key).ok_or_else(|| self.text.fault(format!("the key `{key}` is missing")))
    }

    /// Refuses a key that does not apply.
    pub(super) fn forbid(&self, key: &str, reason: &str) -> Result<()> {
        let entry = self.entries.iter().find(|entry| entry.0 == key);
        entry.map_or(Ok(()), |(_, span, _)| {
            Err(self.text.failure(span.clone(), format!("`{key}` does not apply: {reason}")))
        })
    }

    pub(super) fn fault(&self, value: &Value, message: impl std::fmt::Display) -> Error {
        self.text.failure(value.span.clone(), message)
    }

    /// The error for an error inside a string. Escapes would move the place, so a string that
    /// has some is underlined whole.
    pub(super) fn parse_fault(&self, value: &Value, error: &ParseError) -> Error {
        let inside = match &value.kind {
            Kind::String(text) if text.len() + 2 == value.span.len() => {
                error.clone().shifted(value.span.start + 1).span()
            }
            _ => value.span.clone(),
        };
        self.text.failure(inside, error)
    }

    fn expected(&self, value: &Value, what: &str) -> Error {
        self.fault(
            value,
            format!("expected {what}, but found {}", quote(&self.text.content[value.span.clone()])),
        )
    }

    /// The text of a string or of an integer.
    pub(super) fn scalar<'a>(&self, value: &'a Value) -> Result<&'a str> {
        match &value.kind {
            Kind::String(text) | Kind::Integer(text) => Ok(text),
            _ => Err(self.expected(value, "a string or an integer")),
        }
    }

    pub(super) fn number<T: TryFrom<i128>>(&self, value: &Value) -> Result<T> {
        let text = self.scalar(value).unwrap_or_default().trim();
        let (sign, digits) = text.strip_prefix('-').map_or((1, text), |digits| (-1, digits));
        let size = digits.parse::<U256>().ok().and_then(U256::to_u64);
        let number = size.and_then(|size| T::try_from(sign * i128::from(size)).ok());
        number.ok_or_else(|| {
            self.expected(
                value,
                if T::try_from(-1).is_ok() {
                    "an integer of 64 bits"
                } else {
                    "a whole number below 2^64"
                },
            )
        })
    }

    pub(super) fn boolean(&self, value: &Value) -> Result<bool> {
        match value.kind {
            Kind::Boolean(truth) => Ok(truth),
            _ => Err(self.expected(value, "true or false, without quotes")),
        }
    }

    pub(super) fn list<'a>(&self, value: &'a Value) -> Result<&'a [Value]> {
        match &value.kind {
            Kind::List(items) => Ok(items),
            _ => Err(self.expected(value, "a list in square brackets")),
        }
    }
}
