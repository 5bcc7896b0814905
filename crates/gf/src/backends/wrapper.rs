//! Wraps a back end in a public type, which checks its arguments.
//!
//! The wrappers are not generic, so the kernels are compiled once, in this crate.

/// Implements [`Field`](crate::Field) for the wrapper of a back end.
macro_rules! implement_field {
    ($name:ident($backend:ty, $element:ty)) => {
        use std::fmt;
        use std::hash::{Hash, Hasher};
        use std::sync::Arc;

        use $crate::backends::shared::{Shared, in_place, out_of_range};
        use $crate::backends::{Backend, Bulk, Costs, OverPrime};
        use $crate::buffer::Pool;
        use $crate::field::Sealed;
        use $crate::{Error, Field, FieldSpec, Kernels, U256};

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
            fn to_integer(&self, mut x: $element) -> U256 {
                let fits = Self::high_limbs(&mut x).iter().all(|&limb| limb == 0);
                assert!(fits, "the integer is 2^256 or more: use `to_big`");
                self.0.backend.integer(x)
            }

            #[inline]
            fn high_limbs(x: &mut $element) -> &mut [u64] {
                <$backend>::high_limbs(x)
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

            const COSTS: Costs = <$backend>::COSTS;

            #[inline]
            fn pool() -> &'static std::thread::LocalKey<Pool<$element>> {
                thread_local!(static POOL: Pool<$element> = const { Pool::new() });
                &POOL
            }

            fn over_prime(&self) -> &dyn OverPrime<$element> {
                &*self.0
            }

            fn bulk(&self) -> &dyn Bulk<$element> {
                &self.0.backend
            }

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

/// Declares the public type of a back end. Its `conway` takes the arguments in square brackets.
macro_rules! field {
    ($(#[$doc:meta])* $name:ident($backend:ty, $element:ty), conway[$($p:ident)?] = $prime:expr) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name(std::sync::Arc<$crate::backends::shared::Shared<$backend>>);

        const _: () = {
            implement_field!($name($backend, $element));

            impl $name {
                /// The field of this degree on its Conway polynomial.
                ///
                /// # Errors
                /// If the table has no entry, or this back end does not cover the field.
                pub fn conway($($p: u64,)? degree: usize) -> Result<Self, Error> {
                    Self::new(&FieldSpec::conway($prime, degree)?)
                }
            }
        };
    };
}

macro_rules! binary_field {
    ($($declaration:tt)*) => { field!($($declaration)*, conway[] = 2); };
}

macro_rules! odd_field {
    ($($declaration:tt)*) => { field!($($declaration)*, conway[characteristic] = characteristic); };
}
