//! The checked description of a field, apart from any back end.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use crate::irreducible::{find_irreducible, is_irreducible};
use crate::modular::{Modulus, is_prime};
use crate::{Error, U256, conway, text};

/// The highest degree of a binary field. Any other has at most 2^256 elements.
pub(crate) const MAX_BINARY_DEGREE: usize = 1024;

/// A field F_p\[a\]/(modulus), with p prime and the modulus monic and irreducible.
///
/// ```
/// use gf::FieldSpec;
///
/// let spec: FieldSpec = "GF(256)".parse()?;
/// assert_eq!(spec.format_modulus(), "a^8 + a^4 + a^3 + a^2 + 1");
/// let aes = FieldSpec::parse("GF(2^8)", Some("x^8 + x^4 + x^3 + x + 1"))?;
/// assert!(!aes.is_conway());
/// # Ok::<(), gf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldSpec {
    characteristic: u64,
    modulus: Vec<u64>,
    conway: bool,
    /// q − 1, or 2^256 − 1 if that is less.
    largest: U256,
}

impl FieldSpec {
    /// The field on `modulus`, given from the constant term up. The modulus is made monic.
    ///
    /// # Errors
    /// If p is not prime, the field is past the limits, or the modulus is not irreducible.
    pub fn new(characteristic: u64, modulus: &[u64]) -> Result<Self, Error> {
        let degree = modulus.iter().rposition(|&c| c != 0).unwrap_or(0);
        let largest = check_size(characteristic, degree)?;
        if let Some(&value) = modulus.iter().find(|&&c| c >= characteristic) {
            return Err(Error::Coefficient { value, characteristic });
        }
        let p = Modulus::new(characteristic);
        let scale = p.inv(modulus[degree]);
        let modulus: Vec<u64> = modulus[..=degree].iter().map(|&c| p.mul(c, scale)).collect();
        let conway = conway::lookup(characteristic, degree).is_some_and(|f| f == modulus);
        let spec = Self { characteristic, modulus, conway, largest };
        if conway || is_irreducible(p, &spec.modulus) {
            Ok(spec)
        } else {
            Err(Error::Reducible(spec.format_modulus()))
        }
    }

    /// GF(p^m) on its Conway polynomial, as in SageMath, Magma and GAP. As in SageMath, a prime
    /// field is on a − 1.
    ///
    /// # Errors
    /// If there is no such field, or the table (p < 1000 or p = 65537) has no entry for it.
    pub fn conway(characteristic: u64, degree: usize) -> Result<Self, Error> {
        check_size(characteristic, degree)?;
        let modulus = match degree {
            1 => Some(vec![characteristic - 1, 1]),
            _ => conway::lookup(characteristic, degree),
        };
        let missing = || Error::NoConway(format!("GF({characteristic}^{degree})"));
        Self::new(characteristic, &modulus.ok_or_else(missing)?)
    }

    /// GF(p^m) on its Conway polynomial or, where the table has none, on a modulus found by a
    /// deterministic search. Store that modulus with your data: a later table may have an entry.
    ///
    /// Above 2^256 the search gives the least trinomial, or else the least pentanomial, as the
    /// standards for GF(2^283), GF(2^409) and GF(2^571) do.
    ///
    /// # Errors
    /// If p is not prime or the field is past the limits.
    pub fn find(characteristic: u64, degree: usize) -> Result<Self, Error> {
        match Self::conway(characteristic, degree) {
            Err(Error::NoConway(_)) => {
                Self::new(characteristic, &find_irreducible(Modulus::new(characteristic), degree))
            }
            found => found,
        }
    }

    /// Reads a field, such as `GF(2^8)`, and its modulus, which is Conway's by default.
    ///
    /// # Errors
    /// If either text is malformed, and as [`FieldSpec::new`] and [`FieldSpec::conway`].
    pub fn parse(field: &str, modulus: Option<&str>) -> Result<Self, Error> {
        let (characteristic, degree) = Self::parse_order(field)?;
        let Some(modulus) = modulus else { return Self::conway(characteristic, degree) };
        let modulus = text::parse_modulus(characteristic, degree, modulus)?;
        match modulus.len().saturating_sub(1) {
            found if found == degree => Self::new(characteristic, &modulus),
            found => Err(Error::ModulusDegree { expected: degree, found }),
        }
    }

    /// Reads (p, m) from `GF(2^8)`, `GF(256)`, `GF(2, 8)`, `F_256`, `\mathbb{F}_{2^8}`, `2**8`
    /// and their like.
    ///
    /// # Errors
    /// If the text is malformed, or names no field within the limits.
    pub fn parse_order(field: &str) -> Result<(u64, usize), Error> {
        let (characteristic, degree) = text::parse_order(field)?;
        check_size(characteristic, degree)?;
        Ok((characteristic, degree))
    }

    /// The prime p.
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.characteristic
    }

    /// The degree m over the prime field.
    #[inline]
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The number of elements, q = p^m.
    pub fn order(&self) -> BigUint {
        match self.is_wide() {
            true => BigUint::from(1u8) << self.degree(),
            false => BigUint::from(self.largest) + 1u8,
        }
    }

    /// The m + 1 coefficients of the modulus, from the constant term up.
    pub fn modulus(&self) -> &[u64] {
        &self.modulus
    }

    /// The modulus as a polynomial in `a`.
    pub fn format_modulus(&self) -> String {
        let mut out = String::new();
        text::write_digits(&self.modulus, &mut out);
        out
    }

    /// Whether the modulus is the table's Conway polynomial. The table starts at degree 2.
    pub fn is_conway(&self) -> bool {
        self.conway
    }

    /// Whether q is above 2^256, so that not every element's integer is a [`U256`].
    pub(crate) fn is_wide(&self) -> bool {
        self.degree() > 256
    }

    /// The largest [`U256`] that names an element.
    #[inline]
    pub(crate) fn largest(&self) -> U256 {
        self.largest
    }
}

/// Checks that GF(p^m) exists within the limits, and returns its [`FieldSpec::largest`].
fn check_size(p: u64, m: usize) -> Result<U256, Error> {
    if !is_prime(p) {
        return Err(Error::NotPrime(p));
    }
    if m == 0 {
        return Err(Error::ZeroDegree);
    }
    let digits = if p == 2 && m <= MAX_BINARY_DEGREE { m.min(256) } else { m };
    (0..digits)
        .try_fold(U256::default(), |n, _| n.mul_add(p, p - 1))
        .ok_or_else(|| Error::TooLarge(format!("{p}^{m}")))
}

impl FromStr for FieldSpec {
    type Err = Error;

    /// Reads a field on its Conway polynomial.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text, None)
    }
}

impl fmt::Display for FieldSpec {
    /// Writes `GF(p^m)`, or `GF(p)`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "GF({})", self.characteristic),
            m => write!(f, "GF({}^{m})", self.characteristic),
        }
    }
}
