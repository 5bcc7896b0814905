//! The back ends, and the public type that wraps each.
//!
//! The wrappers are not generic, so the kernels are compiled once, in this crate.

mod binary;
mod byte;
mod digit;
mod digits;
mod logarithms;
mod prime;
mod tabled;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::field::Sealed;
use crate::{Error, Field, FieldSpec, Kernels, U256};

/// A factor and the row that it multiplies.
pub(crate) type Term<'a, E> = (E, &'a [E]);

/// The arithmetic of one representation.
///
/// The wrapper checks the arguments: slices have equal lengths, a power of Frobenius lies in
/// 1..m, an integer is below q, and zero is not inverted. No method may panic on an element of
/// another field.
pub trait Backend: Sized {
    type Element: Copy + Default + Eq;

    /// The back end for `spec`, if it covers that field.
    fn build(spec: &FieldSpec, kernels: Kernels) -> Option<Self>;
    fn element(&self, integer: U256) -> Self::Element;
    fn integer(&self, x: Self::Element) -> U256;
    fn contains(&self, x: Self::Element) -> bool;
    fn add(&self, x: Self::Element, y: Self::Element) -> Self::Element;
    fn sub(&self, x: Self::Element, y: Self::Element) -> Self::Element;
    fn mul(&self, x: Self::Element, y: Self::Element) -> Self::Element;
    fn inv(&self, x: Self::Element) -> Self::Element;
    fn frobenius(&self, x: Self::Element, power: usize) -> Self::Element;
    fn dot(&self, x: &[Self::Element], y: &[Self::Element]) -> Self::Element;
    fn add_combination(&self, sum: &mut [Self::Element], terms: &[Term<'_, Self::Element>]);

    /// Whether [`Backend::add_pairs`] is implemented.
    const MULTIPLIES_IN_PAIRS: bool = false;

    /// sum += x·matrix, plus a bias that depends on the matrix alone: see `FixedMatrix`.
    fn add_pairs(
        &self,
        _sum: &mut [Self::Element],
        _x: &[Self::Element],
        _panels: &[Self::Element],
    ) {
        unreachable!("this back end multiplies by rows");
    }

    fn frobenius_into(&self, out: &mut [Self::Element], x: &[Self::Element], power: usize) {
        out.iter_mut().zip(x).for_each(|(out, &x)| *out = self.frobenius(x, power));
    }
}

struct Shared<B: Backend> {
    backend: B,
    spec: FieldSpec,
    kernels: Kernels,
    one: B::Element,
    generator: B::Element,
}

impl<B: Backend> Shared<B> {
    fn new(spec: &FieldSpec, kernels: Kernels) -> Option<Self> {
        let backend = B::build(spec, kernels)?;
        let p = spec.characteristic();
        let root = if spec.degree() == 1 { (p - spec.modulus()[0]) % p } else { p };
        let (one, generator) = (backend.element(1.into()), backend.element(root.into()));
        Some(Self { backend, spec: spec.clone(), kernels, one, generator })
    }

    /// The power of Frobenius in 1..m, or `None` for the identity.
    #[inline]
    fn power(&self, power: i64) -> Option<usize> {
        let degree = self.spec.degree() as i64;
        let power = if (0..degree).contains(&power) { power } else { power.rem_euclid(degree) };
        (power != 0).then_some(power as usize)
    }

    fn zip(
        &self,
        sum: &mut [B::Element],
        x: &[B::Element],
        operation: impl Fn(&B, B::Element, B::Element) -> B::Element,
    ) {
        assert_eq!(sum.len(), x.len(), "the slices differ in length");
        self.kernels.vectorize(
            #[inline(always)]
            || {
                for (sum, &x) in sum.iter_mut().zip(x) {
                    *sum = operation(&self.backend, *sum, x);
                }
            },
        );
    }
}

#[cold]
fn out_of_range(value: U256, spec: &FieldSpec) -> Error {
    Error::OutOfRange { value, field: spec.to_string() }
}

/// Runs a kernel that writes to another slice in place, through a buffer on the stack.
fn in_place<E: Copy + Default>(x: &mut [E], kernel: impl Fn(&mut [E], &[E])) {
    fn through<E: Copy + Default, const N: usize>(x: &mut [E], kernel: impl Fn(&mut [E], &[E])) {
        let mut buffer = [E::default(); N];
        for chunk in x.chunks_mut(N) {
            let copy = &mut buffer[..chunk.len()];
            copy.copy_from_slice(chunk);
            kernel(chunk, copy);
        }
    }
    match size_of::<E>() {
        ..=2 => through::<E, 256>(x, kernel),
        3..=32 => through::<E, 64>(x, kernel),
        _ => through::<E, 8>(x, kernel),
    }
}

macro_rules! field {
    ($(#[$doc:meta])* $name:ident($backend:ty, $element:ty)) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name(Arc<Shared<$backend>>);

        impl $name {
            #[inline]
            fn checked_element(&self, value: U256) -> Result<$element, Error> {
                if value <= self.0.spec.largest() {
                    Ok(self.0.backend.element(value))
                } else {
                    Err(out_of_range(value, &self.0.spec))
                }
            }
        }

        impl Sealed for $name {}

        impl Field for $name {
            type Element = $element;

            fn with_kernels(spec: &FieldSpec, kernels: Kernels) -> Result<Self, Error> {
                let backend = stringify!($name);
                let shared = Shared::new(spec, kernels);
                let wrong = || Error::WrongBackend { backend, field: spec.to_string() };
                Ok(Self(Arc::new(shared.ok_or_else(wrong)?)))
            }

            #[inline]
            fn spec(&self) -> &FieldSpec {
                &self.0.spec
            }

            fn kernels(&self) -> Kernels {
                self.0.kernels
            }

            fn backend_name(&self) -> &'static str {
                stringify!($name)
            }

            #[inline]
            fn one(&self) -> $element {
                self.0.one
            }

            #[inline]
            fn generator(&self) -> $element {
                self.0.generator
            }

            fn scalar(&self, n: u64) -> $element {
                let p = self.characteristic();
                self.0.backend.element(if n < p { n } else { n % p }.into())
            }

            #[inline]
            fn element(&self, integer: impl Into<U256>) -> Result<$element, Error> {
                self.checked_element(integer.into())
            }

            #[inline]
            fn to_integer(&self, x: $element) -> U256 {
                self.0.backend.integer(x)
            }

            #[inline]
            fn contains(&self, x: $element) -> bool {
                self.0.backend.contains(x)
            }

            #[inline]
            fn add(&self, x: $element, y: $element) -> $element {
                self.0.backend.add(x, y)
            }

            #[inline]
            fn sub(&self, x: $element, y: $element) -> $element {
                self.0.backend.sub(x, y)
            }

            fn mul(&self, x: $element, y: $element) -> $element {
                self.0.backend.mul(x, y)
            }

            fn inv(&self, x: $element) -> Option<$element> {
                (!self.is_zero(x)).then(|| self.0.backend.inv(x))
            }

            fn frobenius(&self, x: $element, power: i64) -> $element {
                self.0.power(power).map_or(x, |power| self.0.backend.frobenius(x, power))
            }

            fn dot(&self, x: &[$element], y: &[$element]) -> $element {
                assert_eq!(x.len(), y.len(), "the slices differ in length");
                self.0.backend.dot(x, y)
            }

            fn add_slice(&self, sum: &mut [$element], x: &[$element]) {
                self.0.zip(sum, x, Backend::add);
            }

            fn sub_slice(&self, sum: &mut [$element], x: &[$element]) {
                self.0.zip(sum, x, Backend::sub);
            }

            fn scale(&self, x: &mut [$element], factor: $element) {
                if let [only] = x {
                    *only = self.mul(*only, factor);
                } else if factor != self.one() {
                    in_place(x, |out, x| {
                        out.fill(self.zero());
                        self.axpy(out, factor, x);
                    });
                }
            }

            fn add_combination(&self, sum: &mut [$element], terms: &[($element, &[$element])]) {
                let fits = terms.iter().all(|(_, row)| row.len() == sum.len());
                assert!(fits, "the slices differ in length");
                self.0.backend.add_combination(sum, terms);
            }

            const MULTIPLIES_IN_PAIRS: bool = <$backend>::MULTIPLIES_IN_PAIRS;

            fn add_pairs(&self, sum: &mut [$element], x: &[$element], panels: &[$element]) {
                self.0.backend.add_pairs(sum, x, panels);
            }

            fn frobenius_into(&self, out: &mut [$element], x: &[$element], power: i64) {
                assert_eq!(out.len(), x.len(), "the slices differ in length");
                match self.0.power(power) {
                    Some(power) => self.0.backend.frobenius_into(out, x, power),
                    None => out.copy_from_slice(x),
                }
            }

            fn frobenius_slice(&self, x: &mut [$element], power: i64) {
                if let Some(power) = self.0.power(power) {
                    in_place(x, |out, x| self.0.backend.frobenius_into(out, x, power));
                }
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                Arc::ptr_eq(&self.0, &other.0) || self.spec() == other.spec()
            }
        }

        impl Eq for $name {}

        impl Hash for $name {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.spec().hash(state);
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let spec = self.spec();
                write!(f, "{}({spec} on {})", stringify!($name), spec.format_modulus())
            }
        }
    };
}

macro_rules! binary_field {
    ($(#[$doc:meta])* $name:ident($backend:ty, $element:ty)) => {
        field!($(#[$doc])* $name($backend, $element));

        impl $name {
            /// GF(2^m) on its Conway polynomial.
            ///
            /// # Errors
            /// If the table has no entry, or this back end does not cover the field.
            pub fn conway(degree: usize) -> Result<Self, Error> {
                Self::new(&FieldSpec::conway(2, degree)?)
            }
        }
    };
}

macro_rules! odd_field {
    ($(#[$doc:meta])* $name:ident($backend:ty, $element:ty)) => {
        field!($(#[$doc])* $name($backend, $element));

        impl $name {
            /// GF(p^m) on its Conway polynomial.
            ///
            /// # Errors
            /// If the table has no entry, or this back end does not cover the field.
            pub fn conway(characteristic: u64, degree: usize) -> Result<Self, Error> {
                Self::new(&FieldSpec::conway(characteristic, degree)?)
            }
        }
    };
}

use crate::kernels::{Byte, Limbs};
use binary::Binary;
use digits::{Digits, Extension};

binary_field! {
    /// GF(2^m) for m ≤ 8: one byte an element, on tables and byte shuffles.
    Binary8(byte::Bytes, Byte)
}
binary_field! {
    /// GF(2^m) for m ≤ 64: one limb, on carry-less multiplication.
    Binary64(Binary<1>, Limbs<1>)
}
binary_field! {
    /// GF(2^m) for 64 < m ≤ 128: two limbs, on carry-less multiplication.
    Binary128(Binary<2>, Limbs<2>)
}
binary_field! {
    /// GF(2^m) for 128 < m ≤ 192: three limbs, on carry-less multiplication.
    Binary192(Binary<3>, Limbs<3>)
}
binary_field! {
    /// GF(2^m) for 192 < m ≤ 256: four limbs, on carry-less multiplication.
    Binary256(Binary<4>, Limbs<4>)
}
odd_field! {
    /// GF(p) for any prime p < 2^64, with lazy reduction.
    Prime(prime::Residues, prime::Residue)
}
odd_field! {
    /// GF(p^m) for odd p, m ≥ 2 and p^m < 2^16, on tables of logarithms.
    Tabled(tabled::Tables, tabled::Logarithm)
}
odd_field! {
    /// GF(p^m) for m ≤ 64 and small p (every p ≤ 37): digits packed one to a byte.
    Packed64(Extension<u8, 64, 16>, Digits<u8, 64>)
}
odd_field! {
    /// GF(p^m) for m ≤ 192 and small p (every odd p ≤ 37): digits packed one to a byte.
    Packed192(Extension<u8, 192, 16>, Digits<u8, 192>)
}
odd_field! {
    /// GF(p^m) for m ≤ 4 and p < 2^30: 32-bit digits, with lazy reduction.
    Medium4(Extension<u32, 4, 4>, Digits<u32, 4>)
}
odd_field! {
    /// GF(p^m) for m ≤ 48 and p < 2^30: 32-bit digits, with lazy reduction.
    Medium48(Extension<u32, 48, 4>, Digits<u32, 48>)
}
odd_field! {
    /// GF(p^m) for m ≤ 8 and any p: 64-bit digits, with lazy reduction.
    Large8(Extension<u64, 8, 1>, Digits<u64, 8>)
}
