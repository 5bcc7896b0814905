//! Irreducibility over a prime field: what must be known before a field exists.
//!
//! A polynomial is its coefficients from the constant term up, without leading zeros.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use crate::kernels::{Limbs, WideReducer};
use crate::modular::{Modulus, prime_factors};
use crate::{FieldSpec, Kernels};

/// Factors up to this degree are looked for at once, since most reducible polynomials have one.
const SMALL_FACTORS: usize = 8;

/// Rabin's test on a monic f of degree m: x^(p^m) ≡ x, and no proper subfield holds a root.
pub(crate) fn is_irreducible(p: Modulus, f: &[u64]) -> bool {
    let m = f.len() - 1;
    if m > 256 {
        return is_wide_irreducible(f);
    }
    let x = remainder(p, vec![0, 1], f);
    let mut power = x.clone();
    for i in 1..=m {
        power = pow_p(p, &power, f);
        if i < m && (i <= SMALL_FACTORS || m.is_multiple_of(i)) {
            let mut difference = power.clone();
            difference.resize(m, 0);
            difference[1] = p.sub(difference[1], 1);
            if !coprime(p, f.to_vec(), remainder(p, difference, f)) {
                return false;
            }
        }
    }
    power == x
}

/// The same test over GF(2), on packed squares.
fn is_wide_irreducible(f: &[u64]) -> bool {
    let (p, m, x) = (Modulus::new(2), f.len() - 1, Limbs::monomial(1));
    let reducer = WideReducer::new(Kernels::detect(), f);
    let difference = |squarings| {
        let mut power = [x];
        reducer.square(&mut power, squarings);
        remainder(p, (0..m).map(|at| power[0].xor(x).bit(at)).collect(), f)
    };
    let misses_subfield = |prime| coprime(p, f.to_vec(), difference(m / prime as usize));
    difference(m).is_empty() && prime_factors(m as u64).into_iter().all(misses_subfield)
}

/// The binary irreducible with the fewest terms, and of those the least as an integer.
fn sparsest_irreducible(m: usize) -> Vec<u64> {
    // By Swan's theorem, no trinomial is irreducible if 8 divides m.
    let trinomials = (1..=m / 2).filter(|_| !m.is_multiple_of(8)).map(|i| [i; 3]);
    let pentanomials =
        (3..m).flat_map(|k| (2..k).flat_map(move |j| (1..j).map(move |i| [i, j, k])));
    let mut candidates = trinomials.chain(pentanomials).map(|middle| {
        (0..=m).map(|i| u64::from(i == 0 || i == m || middle.contains(&i))).collect::<Vec<_>>()
    });
    candidates.find(|f| is_wide_irreducible(f)).expect("Seroussi lists one up to degree 10,000")
}

/// A monic irreducible of degree m ≥ 2 whose other terms are low, so that it reduces quickly.
pub(crate) fn find_irreducible(p: Modulus, m: usize) -> Vec<u64> {
    if m > 256 {
        return sparsest_irreducible(m);
    }
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(0);
    let mut attempts = 0;
    loop {
        // One polynomial in m is irreducible: widen the tail once that many have been tried.
        let terms = m.min(2 + attempts / m.div_ceil(4));
        let mut f = vec![0; m + 1];
        f[..terms].fill_with(|| rng.next_u64() % p.p);
        f[m] = 1;
        if f[0] != 0 && is_irreducible(p, &f) {
            return f;
        }
        attempts += 1;
    }
}

/// The digits of the m conjugates a, a^p, a^(p²), … of a field's generator.
pub fn generator_conjugates(spec: &FieldSpec) -> Vec<Vec<u64>> {
    let (p, f) = (Modulus::new(spec.characteristic()), spec.modulus());
    let first = remainder(p, vec![0, 1], f);
    std::iter::successors(Some(first), |x| Some(pow_p(p, x, f))).take(spec.degree()).collect()
}

/// a·b mod f.
pub(crate) fn mul_mod(p: Modulus, a: &[u64], b: &[u64], f: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for (i, &x) in a.iter().enumerate().filter(|(_, x)| **x != 0) {
        add_multiple(p, &mut product[i..], x, b);
    }
    remainder(p, product, f)
}

fn add_multiple(p: Modulus, sum: &mut [u64], factor: u64, row: &[u64]) {
    let pairs = sum.iter_mut().zip(row);
    match p.p {
        2 => pairs.for_each(|(s, &x)| *s ^= x),
        _ => pairs.for_each(|(s, &x)| *s = p.add(*s, p.mul(factor, x))),
    }
}

fn pow_p(p: Modulus, base: &[u64], f: &[u64]) -> Vec<u64> {
    (0..p.p.ilog2()).rev().fold(base.to_vec(), |power, bit| {
        let square = mul_mod(p, &power, &power, f);
        if p.p >> bit & 1 == 1 { mul_mod(p, &square, base, f) } else { square }
    })
}

fn remainder(p: Modulus, mut a: Vec<u64>, b: &[u64]) -> Vec<u64> {
    let degree = b.len() - 1;
    let scale = p.sub(0, p.inv(b[degree]));
    while let Some(&top) = a.last() {
        if top != 0 && a.len() <= degree {
            break;
        }
        a.pop();
        if top != 0 {
            let start = a.len() - degree;
            add_multiple(p, &mut a[start..], p.mul(top, scale), b);
        }
    }
    a
}

fn coprime(p: Modulus, mut a: Vec<u64>, mut b: Vec<u64>) -> bool {
    while !b.is_empty() {
        a = remainder(p, a, &b);
        std::mem::swap(&mut a, &mut b);
    }
    a.len() == 1
}
