//! A field as an extension of the subfield that θ fixes.

use num_bigint::BigUint;

use super::{Warning, order, quote};
use crate::FieldSpec;
use crate::primitive::gcd;

/// A subfield GF(p^d) of a field GF(p^m).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subfield {
    characteristic: u64,
    degree: usize,
    field_degree: usize,
}

impl Subfield {
    fn new(spec: &FieldSpec, degree: usize) -> Self {
        Self { characteristic: spec.characteristic(), degree, field_degree: spec.degree() }
    }

    /// Reads the name of a subfield.
    ///
    /// # Errors
    /// The rule that the text breaks.
    pub fn parse(spec: &FieldSpec, text: &str) -> Result<Self, String> {
        let (p, degree) = FieldSpec::parse_order(text).map_err(|error| error.to_string())?;
        if p == spec.characteristic() && spec.degree().is_multiple_of(degree) {
            return Ok(Self::new(spec, degree));
        }
        let (p, m) = (spec.characteristic(), spec.degree());
        Err(format!(
            "{} is no subfield of {spec}: those are GF({p}^d), where d divides {m}",
            quote(text)
        ))
    }

    /// The GF(4) of a field whose name is written as `GF(4^4)`. A prime does not count.
    pub fn implied_by(spec: &FieldSpec, name: &str) -> Option<Self> {
        let (base, p) = (order::written_base(name)?, BigUint::from(spec.characteristic()));
        let mut degrees = (2..spec.degree()).filter(|&d| spec.degree().is_multiple_of(d));
        degrees.find(|&d| p.pow(d as u32) == base).map(|degree| Self::new(spec, degree))
    }

    /// The twist of a θ that fixes exactly this subfield: the one given, or else the least.
    ///
    /// # Errors
    /// The rule that the given twist breaks.
    pub fn twist(self, given: Option<i64>) -> Result<i64, String> {
        let twist = given.unwrap_or(self.degree as i64);
        let degree = gcd(twist.unsigned_abs(), self.field_degree as u64) as usize;
        if degree == self.degree {
            return Ok(twist);
        }
        Err(format!(
            "the twist {twist} fixes {}, but the subfield is {self}: leave the twist out, or make \
             it {}",
            Self { degree, ..self },
            self.degree
        ))
    }

    /// The warning for a code that implies this subfield, but has the default twist.
    pub fn warning(self) -> Warning {
        Warning::Tower { subfield: self.to_string() }
    }
}

impl std::fmt::Display for Subfield {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.characteristic.checked_pow(self.degree as u32) {
            Some(order) => write!(f, "GF({order})"),
            None => write!(f, "GF({}^{})", self.characteristic, self.degree),
        }
    }
}
