//! Orders and logarithms in the group of units, one prime of q − 1 at a time.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use gf::internal::{factors_of_units, is_probably_prime};
use gf::{BigUint, Field, FieldSpec};

use crate::Error;

/// The largest prime in the order of the base of a [`logarithm`]. A prime r takes √r products and
/// as many entries of a table.
pub const MAX_LOGARITHM_PRIME: u64 = 1 << 44;

/// The least n ≥ 1 with x^n = 1. It takes one power for each prime factor of q − 1.
///
/// # Errors
/// If x is zero, or its order depends on a part of q − 1 that could not be factored. Every
/// q < 2^64 is within reach.
pub fn multiplicative_order<F: Field>(field: &F, x: F::Element) -> Result<BigUint, Error> {
    Ok(order_of(field, x)?.value)
}

/// The least n ≥ 0 with base^n = x, or `None` if there is none, by the method of Pohlig and
/// Hellman. Each prime r in the order of the base costs O(√r) products.
///
/// # Errors
/// As [`multiplicative_order`] of the base, or if a prime in that order is past
/// [`MAX_LOGARITHM_PRIME`].
pub fn logarithm<F: Field>(
    field: &F,
    x: F::Element,
    base: F::Element,
) -> Result<Option<BigUint>, Error> {
    let order = order_of(field, base)?;
    if field.big_pow(x, &order.value) != field.one() {
        return Ok(None);
    }
    // The logarithm is known modulo `modulus`, and each prime adds a digit.
    let (mut known, mut modulus) = (BigUint::ZERO, BigUint::from(1u8));
    for prime in order.small_primes()? {
        let rest = field.mul(x, field.big_pow(base, &(&order.value - &known)));
        let target = field.big_pow(rest, &(&order.value / &modulus / prime));
        let generator = field.big_pow(base, &(&order.value / prime));
        let Some(digit) = by_steps(field, target, generator, prime) else { return Ok(None) };
        known += &modulus * digit;
        modulus *= prime;
    }
    Ok(Some(known))
}

/// Shanks's baby steps and giant steps, for a generator of this order.
fn by_steps<F: Field>(field: &F, x: F::Element, generator: F::Element, order: u64) -> Option<u64> {
    let fingerprint = |y: F::Element| {
        let mut hasher = DefaultHasher::new();
        y.hash(&mut hasher);
        hasher.finish()
    };
    let steps = order.isqrt() + 1;
    let (mut babies, mut power) = (HashMap::with_capacity(steps as usize), field.one());
    for baby in 0..steps {
        babies.insert(fingerprint(power), baby);
        power = field.mul(power, generator);
    }
    let (stride, mut rest) = (field.inv(power)?, x);
    for giant in 0..steps {
        if let Some(&baby) = babies.get(&fingerprint(rest))
            && field.pow(generator, baby) == rest
        {
            return Some((giant * steps + baby) % order);
        }
        rest = field.mul(rest, stride);
    }
    None
}

fn order_of<F: Field>(field: &F, x: F::Element) -> Result<Order, Error> {
    if field.is_zero(x) {
        return Err(Error::ZeroElement);
    }
    Order::find(field.spec(), &|exponent| field.big_pow(x, exponent) == field.one())
}

/// The order of a unit.
struct Order {
    value: BigUint,
    /// Its prime factors, each as often as it occurs.
    primes: Vec<BigUint>,
}

impl Order {
    /// Takes each factor out of q − 1 while the power is still 1.
    fn find(spec: &FieldSpec, power_is_one: &dyn Fn(&BigUint) -> bool) -> Result<Self, Error> {
        let (mut value, mut primes) = (spec.order() - 1u8, Vec::new());
        for factor in factors_of_units(spec) {
            let divides = |n: &BigUint| n % &factor == BigUint::ZERO;
            while divides(&value) && power_is_one(&(&value / &factor)) {
                value /= &factor;
            }
            if divides(&value) && !is_probably_prime(&factor) {
                return Err(Error::Unfactored { field: spec.to_string(), bits: factor.bits() });
            }
            let mut rest = value.clone();
            while divides(&rest) {
                rest /= &factor;
                primes.push(factor.clone());
            }
        }
        Ok(Self { value, primes })
    }

    fn small_primes(&self) -> Result<Vec<u64>, Error> {
        let small = |prime: &BigUint| {
            let word = u64::try_from(prime).ok().filter(|&word| word <= MAX_LOGARITHM_PRIME);
            word.ok_or_else(|| Error::LogarithmPrime(prime.clone()))
        };
        self.primes.iter().map(small).collect()
    }
}
