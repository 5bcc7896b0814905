//! Reduction modulo f = a^m + tail over GF(2), where 64(L−1) < m ≤ 64L.
//!
//! With h = x ≫ m, the quotient is h plus a correction from the top of h, and the remainder is the
//! low m bits of x + quotient·tail.
#![allow(clippy::needless_range_loop)]

use super::lanes::Lanes;

/// 2L planes: an unreduced product.
pub(super) type Double<V, const L: usize> = [[<V as Lanes>::Words; L]; 2];

#[inline(always)]
pub(super) fn add_at<V: Lanes, const L: usize>(
    v: V,
    total: &mut Double<V, L>,
    at: usize,
    x: V::Products,
) {
    let (total, (low, high)) = (total.as_flattened_mut(), v.split(x));
    total[at] = v.xor(total[at], low);
    total[at + 1] = v.xor(total[at + 1], high);
}

#[inline(always)]
pub(super) fn splat<V: Lanes, const L: usize>(v: V, x: &[u64; L]) -> [V::Words; L] {
    let mut planes = [v.splat(0); L];
    for i in 0..L {
        planes[i] = v.splat(x[i]);
    }
    planes
}

/// The tail of f, and ⌊a^(m+64n) / f⌋ without its leading term, where n = ⌈m/64⌉.
pub(super) fn barrett<const L: usize>(modulus: &[u64]) -> [[u64; L]; 2] {
    let degree = modulus.len() - 1;
    let (bits, mut tail, mut reciprocal) = (degree.next_multiple_of(64), [0; L], [0; L]);
    for i in 0..degree {
        tail[i / 64] |= modulus[i] << (i % 64);
    }
    let mut rest = vec![0; bits];
    rest.extend(&modulus[..degree]);
    for i in (0..bits).rev() {
        if rest[i + degree] == 1 {
            reciprocal[i / 64] |= 1 << (i % 64);
            rest[i..].iter_mut().zip(modulus).for_each(|(bit, c)| *bit ^= c);
        }
    }
    [tail, reciprocal]
}

/// The cheapest way that the modulus allows.
#[derive(Clone, Copy)]
enum Method<const L: usize> {
    /// A trinomial or a pentanomial with low middle terms, by shifts: their exponents.
    Trinomial([u64; 1]),
    Pentanomial([u64; 3]),
    /// Barrett's: the tail, and ⌊a^(m+64L) / f⌋ without its leading term.
    Dense([u64; L], [u64; L]),
    /// Any other low tail, by products with its one limb.
    Short(u64),
}

/// Loops take it by value, so that its constants are spread over vectors once, before they start.
#[derive(Clone, Copy)]
pub(crate) struct Reducer<const L: usize> {
    method: Method<L>,
    /// 64L − m.
    spare_bits: u64,
}

impl<const L: usize> Reducer<L> {
    pub(crate) fn new(modulus: &[u64]) -> Self {
        let degree = modulus.len() - 1;
        let [tail, reciprocal] = barrett(modulus);
        // If the tail's degree e is at most m/2, the correction is the top e bits of h·tail.
        let middle: Vec<u64> = (1..degree).filter(|&i| modulus[i] == 1).map(|i| i as u64).collect();
        let is_low = L > 1 && middle.iter().all(|&e| e < 64 && 2 * e <= degree as u64);
        let method = match middle[..] {
            _ if !is_low => Method::Dense(tail, reciprocal),
            [e] => Method::Trinomial([e]),
            [e, f, g] => Method::Pentanomial([e, f, g]),
            _ => Method::Short(tail[0]),
        };
        Self { method, spare_bits: (64 * L - degree) as u64 }
    }

    pub(crate) fn is_sparse(&self) -> bool {
        !matches!(self.method, Method::Dense(..))
    }

    #[inline(always)]
    pub(super) fn reduce<V: Lanes>(&self, v: V, mut total: Double<V, L>) -> [V::Words; L] {
        let (zero, none) = (v.splat(0), v.no_products());
        let mut high = [zero; L];
        for i in 0..L {
            let words = total.as_flattened();
            high[i] = v.funnel(words[L - 1 + i], words[L + i], self.spare_bits);
        }
        // The top 64 of the m bits of h.
        let top = v.funnel(high[L.saturating_sub(2)], high[L - 1], self.spare_bits);
        match &self.method {
            Method::Trinomial(exponents) if L > 1 => {
                by_shifts(v, &mut total[0], high, top, exponents)
            }
            Method::Pentanomial(exponents) if L > 1 => {
                by_shifts(v, &mut total[0], high, top, exponents)
            }
            &Method::Short(tail) if L > 1 => {
                high[0] = v.xor(high[0], v.split(v.mul_add(none, top, v.splat(tail))).1);
                for i in 0..L {
                    add_at(v, &mut total, i, v.mul_add(none, high[i], v.splat(tail)));
                }
            }
            Method::Dense(tail, reciprocal) => {
                let (tail, reciprocal) = (splat(v, tail), splat(v, reciprocal));
                let mut quotient = [[zero; L], high];
                for i in 0..L {
                    for j in 0..L {
                        if i + j + 1 >= L {
                            add_at(
                                v,
                                &mut quotient,
                                i + j,
                                v.mul_add(none, high[i], reciprocal[j]),
                            );
                        }
                    }
                }
                for i in 0..L {
                    for j in 0..L {
                        if i + j < L {
                            add_at(v, &mut total, i + j, v.mul_add(none, quotient[1][i], tail[j]));
                        }
                    }
                }
            }
            _ => unreachable!("one limb is always reduced by Barrett's method"),
        }
        total[0][L - 1] = v.and(total[0][L - 1], v.splat(u64::MAX >> self.spare_bits));
        total[0]
    }
}

/// low += quotient·(1 + Σ a^exponent).
#[inline(always)]
fn by_shifts<V: Lanes, const L: usize, const N: usize>(
    v: V,
    low: &mut [V::Words; L],
    mut quotient: [V::Words; L],
    top: V::Words,
    exponents: &[u64; N],
) {
    let zero = v.splat(0);
    for k in 0..N {
        quotient[0] = v.xor(quotient[0], v.funnel(top, zero, exponents[k]));
    }
    for i in 0..L {
        let below = if i == 0 { zero } else { quotient[i - 1] };
        low[i] = v.xor(low[i], quotient[i]);
        for k in 0..N {
            low[i] = v.xor(low[i], v.funnel(below, quotient[i], exponents[k]));
        }
    }
}
