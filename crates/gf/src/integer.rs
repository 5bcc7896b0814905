//! The integers that name elements: 256 bits, on the stack.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use crate::ParseError;

/// An integer below 2^256: an element in integer notation, or an exponent.
///
/// ```
/// let n: gf::U256 = "0x1b".parse()?;
/// assert_eq!(n.to_string(), "27");
/// assert_eq!(n.to_u64(), Some(27));
/// # Ok::<(), gf::ParseError>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct U256([u64; 4]);

const TEN_TO_8: u64 = 100_000_000;

impl U256 {
    /// The integer with these 64-bit limbs, the least significant first.
    #[inline]
    pub const fn from_limbs(limbs: [u64; 4]) -> Self {
        Self(limbs)
    }

    /// The 64-bit limbs, the least significant first.
    #[inline]
    pub const fn to_limbs(self) -> [u64; 4] {
        self.0
    }

    /// The value, if it is below 2^64.
    #[inline]
    pub fn to_u64(self) -> Option<u64> {
        (self.0[1..] == [0; 3]).then_some(self.0[0])
    }

    /// The value, if it is below 2^128.
    #[inline]
    pub fn to_u128(self) -> Option<u128> {
        (self.0[2..] == [0; 2]).then_some(u128::from(self.0[1]) << 64 | u128::from(self.0[0]))
    }

    /// Appends the decimal digits.
    #[inline]
    pub(crate) fn write_decimal(mut self, out: &mut Vec<u8>) {
        let Some(word) = self.to_u64() else {
            let low = self.div_rem(TEN_TO_8 * TEN_TO_8);
            self.write_decimal(out);
            out.extend_from_slice(
                [low / TEN_TO_8, low % TEN_TO_8].map(eight_digits).as_flattened(),
            );
            return;
        };
        if word >= TEN_TO_8 {
            Self::from(word / TEN_TO_8).write_decimal(out);
            return out.extend_from_slice(&eight_digits(word % TEN_TO_8));
        }
        let digits = u64::from_le_bytes(eight_digits(word));
        let zeros = ((digits ^ ASCII_ZEROS).trailing_zeros() / 8).min(7);
        out.extend_from_slice(&(digits >> (8 * zeros)).to_le_bytes());
        out.truncate(out.len() - zeros as usize);
    }

    pub(crate) fn from_big(value: &BigUint) -> Option<Self> {
        let mut limbs = [0; 4];
        for (i, limb) in value.iter_u64_digits().enumerate() {
            *limbs.get_mut(i)? = limb;
        }
        Some(Self(limbs))
    }

    pub(crate) fn from_digits(digits: &str, radix: u32) -> Option<Self> {
        let horner = |value: Self, c: char| value.mul_add(radix.into(), c.to_digit(radix)?.into());
        digits.chars().try_fold(Self::default(), horner)
    }

    pub(crate) fn bits(self) -> usize {
        let top = self.0.iter().rposition(|&limb| limb != 0);
        top.map_or(0, |i| 64 * i + 64 - self.0[i].leading_zeros() as usize)
    }

    pub(crate) fn bit(self, index: usize) -> bool {
        self.0[index / 64] >> (index % 64) & 1 == 1
    }

    /// self·factor + addend, unless it overflows.
    #[inline]
    pub(crate) fn mul_add(mut self, factor: u64, addend: u64) -> Option<Self> {
        let mut carry = addend;
        for limb in &mut self.0 {
            (*limb, carry) = limb.carrying_mul(factor, carry);
        }
        (carry == 0).then_some(self)
    }

    /// Divides in place and returns the remainder.
    #[inline]
    pub(crate) fn div_rem(&mut self, divisor: u64) -> u64 {
        let mut rest = 0;
        for limb in self.0.iter_mut().rev().skip_while(|limb| **limb == 0) {
            let quotient = match rest {
                0 => *limb / divisor,
                _ => ((u128::from(rest) << 64 | u128::from(*limb)) / u128::from(divisor)) as u64,
            };
            rest = limb.wrapping_sub(quotient.wrapping_mul(divisor));
            *limb = quotient;
        }
        rest
    }

    /// Reads the decimal digits at the start of `bytes`: their value and their number.
    #[inline(always)]
    pub(crate) fn leading_decimal(bytes: &[u8]) -> Option<(Self, usize)> {
        let (first, mut length) = leading_digits(bytes);
        let (mut value, mut count) = (Self::from(first), length);
        while count == 8 {
            let digits;
            (digits, count) = leading_digits(&bytes[length..]);
            (value, length) = (value.mul_add(POWERS_OF_TEN[count], digits)?, length + count);
        }
        (length > 0).then_some((value, length))
    }
}

pub(crate) const POWERS_OF_TEN: [u64; 9] =
    [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, TEN_TO_8];

const ASCII_ZEROS: u64 = 0x3030_3030_3030_3030;

/// The eight digits of n < 10^8, by halving three times within one word.
fn eight_digits(n: u64) -> [u8; 8] {
    let fours = (n / 10_000) | (n % 10_000) << 32;
    let high = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = high | (fours - 100 * high) << 16;
    let high = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    (high | (twos - 10 * high) << 8 | ASCII_ZEROS).to_le_bytes()
}

/// The value and the number of the digits that `bytes` start with, up to eight.
#[inline(always)]
pub(crate) fn leading_digits(bytes: &[u8]) -> (u64, usize) {
    let padded = || std::array::from_fn(|i| bytes.get(i).copied().unwrap_or(0));
    let ones =
        u64::from_le_bytes(bytes.first_chunk().copied().unwrap_or_else(padded)) ^ ASCII_ZEROS;
    let others = (ones | ones.wrapping_add(0x0606_0606_0606_0606)) & 0xf0f0_f0f0_f0f0_f0f0;
    let count = others.trailing_zeros() / 8;
    let ones = ones.unbounded_shl(64 - 8 * count);
    let twos = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours * 10_000 + (fours >> 32)) & 0xffff_ffff, count as usize)
}

// With a second primitive type here, the literal in `field.element(5)` would have none.
impl From<u64> for U256 {
    #[inline]
    fn from(value: u64) -> Self {
        Self([value, 0, 0, 0])
    }
}

impl From<U256> for BigUint {
    fn from(value: U256) -> Self {
        value.0.iter().rev().fold(Self::ZERO, |high, &limb| (high << 64u8) + limb)
    }
}

impl Ord for U256 {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for U256 {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromStr for U256 {
    type Err = ParseError;

    /// Reads a decimal integer, or one with the prefix `0x`, `0o` or `0b`.
    fn from_str(text: &str) -> Result<Self, ParseError> {
        let (digits, radix) = split_radix(text)?;
        let too_large = || refusal(text, "is too large: an integer must be below 2^256");
        Self::from_digits(digits, radix).ok_or_else(too_large)
    }
}

/// The digits of an integer, and their base.
pub(crate) fn split_radix(text: &str) -> Result<(&str, u32), ParseError> {
    let (digits, radix) = match text.get(..2) {
        Some("0x" | "0X") => (&text[2..], 16),
        Some("0o" | "0O") => (&text[2..], 8),
        Some("0b" | "0B") => (&text[2..], 2),
        _ => (text, 10),
    };
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Err(refusal(text, "is not a non-negative integer"));
    }
    Ok((digits, radix))
}

pub(crate) fn refusal(text: &str, rule: &str) -> ParseError {
    ParseError::new(0..text.len(), format!("{} {rule}", crate::text::quote(text)))
}

impl fmt::Display for U256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut digits = Vec::new();
        self.write_decimal(&mut digits);
        f.pad_integral(true, "", &String::from_utf8_lossy(&digits))
    }
}

impl fmt::Debug for U256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::LowerHex for U256 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&BigUint::from(*self), f)
    }
}
