//! Primitive elements: the generators of a field's units.

use num_bigint::BigUint;

use crate::modular::{Modulus, is_prime, prime_factors};
use crate::{Field, FieldSpec, U256};

/// How many divisors are tried on a factor of q − 1 that is too large for Pollard's method.
const TRIAL_DIVISORS: u64 = 1 << 16;

/// The least element, in integer notation, that is not found to lie in a subgroup of the units.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LeastPrimitive {
    /// The element. None before it is primitive.
    pub integer: U256,
    /// Whether it is known to be primitive. It is not if q − 1 could not be factored in full.
    pub certain: bool,
}

/// The least primitive element, which is the default of galois. It is `a` if `a` is primitive,
/// in any but a prime field.
pub fn least_primitive<F: Field>(field: &F) -> LeastPrimitive {
    search(field.spec(), &|x, exponent| {
        field.element(x).is_ok_and(|x| field.big_pow(x, exponent) == field.one())
    })
}

fn search(spec: &FieldSpec, power_is_one: &dyn Fn(U256, &BigUint) -> bool) -> LeastPrimitive {
    let first = if spec.degree() == 1 { 1 } else { spec.characteristic() };
    if spec.is_conway() {
        return LeastPrimitive { integer: first.into(), certain: true };
    }
    let (factors, units) = (factors_of_units(spec), spec.order() - 1u8);
    let exponents: Vec<_> = factors.iter().map(|r| &units / r).collect();
    let integer = (0u64..)
        .filter_map(|step| U256::from_big(&(BigUint::from(first) + step)))
        .find(|&x| !exponents.iter().any(|exponent| power_is_one(x, exponent)))
        .expect("the units of a finite field are cyclic");
    LeastPrimitive { integer, certain: factors.iter().all(is_probably_prime) }
}

/// The prime factors of q − 1, and those of its parts above 2^64 that could not be split.
///
/// p^m − 1 is the product of the cyclotomic values Φ_d(p) for d | m, and a prime factor of Φ_d(p)
/// divides d or is 1 modulo d.
pub fn factors_of_units(spec: &FieldSpec) -> Vec<BigUint> {
    let (p, m) = (BigUint::from(spec.characteristic()), spec.degree() as u64);
    let (mut values, mut factors) = (Vec::<(u64, BigUint)>::new(), Vec::new());
    for d in (1..=m).filter(|&d| m.is_multiple_of(d)) {
        let earlier = values.iter().filter(|(e, _)| d.is_multiple_of(*e));
        let mut rest = earlier.fold(p.pow(d as u32) - 1u8, |rest, (_, value)| rest / value);
        values.push((d, rest.clone()));
        for divisor in prime_factors(d).into_iter().chain((1..TRIAL_DIVISORS).map(|k| k * d + 1)) {
            if rest.bits() <= 64 {
                break;
            }
            while &rest % divisor == BigUint::ZERO {
                rest /= divisor;
                factors.push(divisor.into());
            }
        }
        match u64::try_from(&rest) {
            Ok(word) => split(word, &mut factors),
            Err(_) => factors.push(rest),
        }
    }
    factors.sort_unstable();
    factors.dedup();
    factors
}

/// Appends the prime factors of n, by Pollard's rho.
fn split(n: u64, factors: &mut Vec<BigUint>) {
    if n == 1 || is_prime(n) {
        return factors.extend((n > 1).then(|| n.into()));
    }
    let modulus = Modulus::new(n);
    let walk = |shift: u64| {
        let step = |x| modulus.add(modulus.mul(x, x), shift % n);
        let (mut slow, mut fast) = (step(0), step(step(0)));
        while gcd(slow.abs_diff(fast), n) == 1 {
            (slow, fast) = (step(slow), step(step(fast)));
        }
        gcd(slow.abs_diff(fast), n)
    };
    // No walk splits some powers of small primes.
    let small = (2..100).filter(|&divisor| n.is_multiple_of(divisor));
    let divisor = small.chain((1..).map(walk)).find(|&divisor| divisor != n).unwrap_or(1);
    split(divisor, factors);
    split(n / divisor, factors);
}

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Exact below 2^64. Above, Fermat's test, on several bases since Φ_d(p) passes it on base p.
pub fn is_probably_prime(n: &BigUint) -> bool {
    let passes = |base: u8| BigUint::from(base).modpow(&(n - 1u8), n) == 1u8.into();
    u64::try_from(n).map_or_else(|_| [2, 3, 5, 7, 11, 13].into_iter().all(passes), is_prime)
}
