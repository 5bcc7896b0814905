//! The elements and polynomials in a code file.

use gf::internal::{Context, check_label, parse_element_with, strip_label};
use gf::{BigUint, ParseError, Warning};
use orepoly::internal::parse_with;

use super::keys::{Keys, Kind, Value};
use crate::erased::dispatch;
use crate::{Element, Error, Polynomial, PolynomialRing, Result, Vector};

/// Reads the expressions of one file, which all come from one system.
pub(super) struct Expressions<'a> {
    pub(super) keys: &'a Keys,
    pub(super) ring: &'a PolynomialRing,
    context: Context,
    /// Each after its place.
    pub(super) warnings: Vec<(String, Warning)>,
}

/// An unquoted integer of TOML, of any size.
fn integer(text: &str) -> Option<BigUint> {
    let prefixed = |(prefix, radix)| Some((text.strip_prefix(prefix)?, radix));
    let (digits, radix) =
        [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().find_map(prefixed).unwrap_or((text, 10));
    // No field has integers of more digits, and reading them takes quadratic time.
    BigUint::parse_bytes(Some(digits).filter(|digits| digits.len() <= 4096)?.as_bytes(), radix)
}

impl<'a> Expressions<'a> {
    pub(super) fn new(keys: &'a Keys, ring: &'a PolynomialRing) -> Self {
        let mut context = Context::new(keys.letter());
        let values = ["moduli", "points", "classes", "multipliers"].map(|key| keys.entries(key));
        let values =
            values.into_iter().flatten().chain(keys.get("auxiliary")).chain(keys.get("root"));
        let texts = values.filter_map(|value| keys.scalar(value).ok());
        context.begin(ring.field().spec(), &mut texts.map(|text| &text[strip_label(text)]));
        Self { keys, ring, context, warnings: Vec::new() }
    }

    pub(super) fn element(&mut self, value: &Value) -> Result<Element> {
        let (keys, text, field) = (self.keys, self.keys.scalar(value)?, self.ring.field());
        if !matches!(value.kind, Kind::String(_)) {
            let integer =
                integer(text).ok_or_else(|| field.out_of_range(&gf::internal::quote(text)));
            return integer
                .and_then(|n| field.big_element(&n))
                .map_err(|error| keys.fault(value, error));
        }
        self.context.forget_names();
        let element = dispatch!(&field.0, |field| {
            parse_element_with(field, text, &mut self.context).map(|x| Element::of(field, x))
        });
        self.collect_warnings(value);
        element.map_err(|error| self.element_fault(value, &error))
    }

    /// A list of elements.
    pub(super) fn vector(&mut self, list: &Value) -> Result<Vector> {
        let mut vector = Vector::empty(&self.ring.field());
        for value in self.keys.list(list)? {
            vector.push(&self.element(value)?)?;
        }
        Ok(vector)
    }

    fn element_fault(&self, value: &Value, error: &ParseError) -> Error {
        if !error.message().contains("--notation int") {
            return self.keys.parse_fault(value, error);
        }
        let hint = "in a code file, that notation is an integer without quotes";
        self.keys.fault(value, format!("{error}; {hint}"))
    }

    /// A polynomial, which is expected to have at most this degree.
    pub(super) fn polynomial(&mut self, value: &Value, degree: usize) -> Result<Polynomial> {
        let (keys, text) = (self.keys, self.keys.scalar(value)?);
        check_label(text, &self.context).map_err(|error| keys.parse_fault(value, &error))?;
        let span = strip_label(text);
        let expression = text[span.clone()].trim_end_matches([' ', ',', '$']);
        let polynomial = dispatch!(&self.ring.0, |ring| {
            parse_with(ring, expression, degree, &mut self.context).map(|f| Polynomial::of(ring, f))
        });
        self.collect_warnings(value);
        polynomial.map_err(|error| keys.parse_fault(value, &error.shifted(span.start)))
    }

    fn collect_warnings(&mut self, value: &Value) {
        for warning in self.context.take_warnings() {
            self.warnings.push((self.keys.text.place(value.span.start), warning));
        }
    }
}
