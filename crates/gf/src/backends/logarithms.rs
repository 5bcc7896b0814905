//! Discrete logarithms in a field of at most 2^16 elements.

use crate::FieldSpec;
use crate::irreducible::mul_mod;
use crate::modular::{Modulus, prime_factors};

/// g^0, …, g^(q−2) in integer notation, for a generator g of the units.
pub(super) fn powers_of_primitive(spec: &FieldSpec) -> Vec<u16> {
    let (p, m, f) = (Modulus::new(spec.characteristic()), spec.degree(), spec.modulus());
    let units = p.p.pow(m as u32) - 1;
    let digits = |n: u64| (0..m).map(|i| n / p.p.pow(i as u32) % p.p).collect::<Vec<_>>();
    let pow = |base: &[u64], exponent: u64| {
        (0..=exponent.ilog2()).rev().fold(vec![1], |power, bit| {
            let square = mul_mod(p, &power, &power, f);
            if exponent >> bit & 1 == 1 { mul_mod(p, &square, base, f) } else { square }
        })
    };
    let factors = prime_factors(units);
    let generator = (1..=units)
        .map(digits)
        .find(|g| factors.iter().all(|factor| pow(g, units / factor) != [1]))
        .expect("the units of a field are cyclic");

    // Multiplying by g is linear: row i is g·a^i.
    let mut rows = [[0u32; 16]; 16];
    for (i, row) in rows[..m].iter_mut().enumerate() {
        let image = mul_mod(p, &generator, &digits(p.p.pow(i as u32)), f);
        row.iter_mut().zip(image).for_each(|(entry, digit)| *entry = digit as u32);
    }
    let mut power = [0u32; 16];
    power[0] = 1;
    let step = |_| {
        let integer = power[..m].iter().rev().fold(0, |n, &digit| n * p.p as u32 + digit);
        let mut next = [0u32; 16];
        for (row, &digit) in rows[..m].iter().zip(&power) {
            next.iter_mut().zip(row).for_each(|(sum, entry)| *sum += digit * entry);
        }
        power[..m].iter_mut().zip(next).for_each(|(x, sum)| *x = p.reduce(sum.into()) as u32);
        integer as u16
    };
    (0..units).map(step).collect()
}
