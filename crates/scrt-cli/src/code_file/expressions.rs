//! The elements and polynomials in a code file.

use scrt::gf::internal::{Context, check_label, parse_element_with, strip_label};
use scrt::gf::{Field, ParseError, U256};
use scrt::orepoly::internal::parse_with;
use scrt::{OrePoly, OreRing};

use super::keys::{Keys, Kind, Value};
use super::{CodeFile, Listener};
use crate::Failure;

/// Reads the expressions of one file, which all come from one system.
pub(super) struct Expressions<'a> {
    keys: &'a Keys,
    context: Context,
    warn: Listener<'a>,
}

impl<'a> Expressions<'a> {
    pub(super) fn new(file: &'a CodeFile, warn: Listener<'a>) -> Self {
        let (keys, mut context) = (&file.keys, Context::new(file.letter()));
        let values = ["moduli", "points", "classes", "multipliers"].map(|key| file.entries(key));
        let texts = values.iter().flatten().filter_map(|value| keys.scalar(value).ok());
        context.begin(&file.spec, &mut texts.map(|text| &text[strip_label(text)]));
        Self { keys, context, warn }
    }

    pub(super) fn element<F: Field>(
        &mut self,
        field: &F,
        value: &Value,
    ) -> Result<F::Element, Failure> {
        let (keys, text) = (self.keys, self.keys.scalar(value)?);
        if !matches!(value.kind, Kind::String(_)) {
            let integer: U256 = text.parse().map_err(|error| keys.fault(value, error))?;
            return field.element(integer).map_err(|error| keys.fault(value, error));
        }
        self.context.forget_names();
        let element = parse_element_with(field, text, &mut self.context);
        self.pass_on_warnings(value);
        element.map_err(|error| self.element_fault(value, &error))
    }

    fn element_fault(&self, value: &Value, error: &ParseError) -> Failure {
        if !error.message().contains("--notation int") {
            return self.keys.parse_fault(value, error);
        }
        let hint = "in a code file, that notation is an integer without quotes";
        self.keys.fault(value, format!("{error}; {hint}"))
    }

    /// A polynomial, which is expected to have at most this degree.
    pub(super) fn polynomial<F: Field>(
        &mut self,
        ring: &OreRing<F>,
        value: &Value,
        degree: usize,
    ) -> Result<OrePoly<F>, Failure> {
        let (keys, text) = (self.keys, self.keys.scalar(value)?);
        check_label(text, &self.context).map_err(|error| keys.parse_fault(value, &error))?;
        let span = strip_label(text);
        let expression = text[span.clone()].trim_end_matches([' ', ',', '$']);
        let polynomial = parse_with(ring, expression, degree, &mut self.context);
        self.pass_on_warnings(value);
        polynomial.map_err(|error| keys.parse_fault(value, &error.shifted(span.start)))
    }

    fn pass_on_warnings(&mut self, value: &Value) {
        for warning in self.context.take_warnings() {
            (self.warn)(&self.keys.text.place(value.span.start), warning);
        }
    }
}
