//! The integer of an element of any field. It allocates only from 2^256 on.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use crate::integer::{POWERS_OF_TEN, leading_digits, refusal, split_radix};
use crate::{Field, FieldSpec, ParseError, U256};

/// No element, and no modulus as an integer, has more bits.
const MOST_BITS: usize = crate::spec::MAX_BINARY_DEGREE + 1;

/// A non-negative integer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Integer {
    /// One below 2^256.
    Short(U256),
    /// Any other.
    Long(BigUint),
}

impl Integer {
    /// The integer that names x.
    #[inline]
    pub fn of<F: Field>(field: &F, mut x: F::Element) -> Self {
        if F::high_limbs(&mut x).iter().all(|&limb| limb == 0) {
            return Self::Short(field.to_integer(x));
        }
        let high = F::high_limbs(&mut x).to_vec();
        F::high_limbs(&mut x).fill(0);
        Self::from_limbs(&[&field.to_integer(x).to_limbs(), &high[..]].concat())
    }

    fn from_limbs(limbs: &[u64]) -> Self {
        let halves = limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]);
        Self::Long(BigUint::new(halves.collect()))
    }

    /// The element that this names, or `None` if it is q or more.
    #[inline]
    pub fn element<F: Field>(&self, field: &F) -> Option<F::Element> {
        let long = match self {
            Self::Short(short) => return field.element(*short).ok(),
            Self::Long(long) if long.bits() <= field.degree() as u64 => long,
            Self::Long(_) => return None,
        };
        let mut limbs = long.iter_u64_digits();
        let low = U256::from_limbs([(); 4].map(|()| limbs.next().unwrap_or(0)));
        let mut x = field.element(low).ok()?;
        F::high_limbs(&mut x).iter_mut().zip(limbs).for_each(|(high, limb)| *high = limb);
        Some(x)
    }

    /// Why there is no [`Integer::element`].
    #[cold]
    pub fn refusal(&self, spec: &FieldSpec) -> String {
        format!("{self} is no element of {spec}: an integer must be below the field's order")
    }

    /// The value, if it is below 2^256.
    #[inline]
    pub fn short(&self) -> Option<U256> {
        if let Self::Short(short) = self { Some(*short) } else { None }
    }

    /// The 64 bits from place 64·`index` on.
    #[inline]
    pub fn limb(&self, index: usize) -> u64 {
        match self {
            Self::Short(short) => short.to_limbs().get(index).copied().unwrap_or(0),
            Self::Long(long) => long.iter_u64_digits().nth(index).unwrap_or(0),
        }
    }

    /// Appends the decimal digits.
    #[inline]
    pub fn write_decimal(&self, out: &mut Vec<u8>) {
        match self {
            Self::Short(short) => short.write_decimal(out),
            Self::Long(long) => out.extend_from_slice(long.to_str_radix(10).as_bytes()),
        }
    }

    /// The value of digits in a base, or `None` if they are malformed or too many for any field.
    pub fn from_digits(digits: &str, radix: u32) -> Option<Self> {
        if let Some(short) = U256::from_digits(digits, radix) {
            return Some(Self::Short(short));
        }
        let digits =
            Some(digits.trim_start_matches('0')).filter(|digits| digits.len() <= MOST_BITS);
        let long = BigUint::parse_bytes(digits?.as_bytes(), radix);
        long.filter(|long| long.bits() <= MOST_BITS as u64).map(Self::Long)
    }
}

/// Reads the decimal digits at the start of `bytes`: the element that they name, and their number.
/// It does not allocate.
#[inline(always)]
pub fn leading_element<F: Field>(field: &F, bytes: &[u8]) -> Option<(F::Element, usize)> {
    if F::high_limbs(&mut field.zero()).is_empty() {
        let (integer, length) = U256::leading_decimal(bytes)?;
        return Some((field.element(integer).ok()?, length));
    }
    let mut limbs = [0; MOST_BITS / 64];
    let length = leading_limbs(bytes, &mut limbs)?;
    let mut x = field.element(U256::from_limbs(*limbs.first_chunk()?)).ok()?;
    F::high_limbs(&mut x).copy_from_slice(&limbs[4..]);
    field.contains(x).then_some((x, length))
}

/// Puts the value of the leading digits in limbs that are zero, if it fits, and returns their number.
fn leading_limbs(bytes: &[u8], limbs: &mut [u64]) -> Option<usize> {
    let (mut length, mut used) = (0, 0);
    loop {
        let (mut carry, count) = leading_digits(&bytes[length..]);
        for limb in &mut limbs[..used] {
            (*limb, carry) = limb.carrying_mul(POWERS_OF_TEN[count], carry);
        }
        if carry != 0 {
            *limbs.get_mut(used)? = carry;
            used += 1;
        }
        length += count;
        if count < 8 {
            return (length > 0).then_some(length);
        }
    }
}

impl From<&BigUint> for Integer {
    fn from(value: &BigUint) -> Self {
        U256::from_big(value).map_or_else(|| Self::Long(value.clone()), Self::Short)
    }
}

impl From<Integer> for BigUint {
    fn from(value: Integer) -> Self {
        match value {
            Integer::Short(short) => short.into(),
            Integer::Long(long) => long,
        }
    }
}

impl FromStr for Integer {
    type Err = ParseError;

    /// Reads what [`U256`] does, up to the size of the widest field.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (digits, radix) = split_radix(text)?;
        let too_large =
            || refusal(text, "is too large: an integer must be below the field's order");
        Self::from_digits(digits, radix).ok_or_else(too_large)
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BigUint::from(self.clone()).fmt(f)
    }
}
