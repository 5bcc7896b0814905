//! The chances of the ranks of random matrices, as base-2 logarithms that do not underflow.

use std::f64::consts::LN_2;

use gf::FieldSpec;

/// The field of the entries, by the base-2 logarithm of its order q.
#[derive(Clone, Copy)]
pub(super) struct Odds(f64);

impl Odds {
    pub(super) fn over(field: &FieldSpec) -> Self {
        Self((field.characteristic() as f64).log2() * field.degree() as f64)
    }

    /// That a uniform k × n matrix has rank k ≤ n: ∏ (1 − q^(i−n)) over i < k.
    fn log2_full(self, k: usize, n: usize) -> f64 {
        (n - k + 1..=n).map(|power| (-(-self.0 * power as f64).exp2()).ln_1p()).sum::<f64>() / LN_2
    }

    /// That a uniform k × n matrix has a rank below k ≤ n.
    pub(super) fn log2_deficient(self, k: usize, n: usize) -> f64 {
        // Row i is the first to depend on those before it with chance q^(i−n), if those do not.
        (0..k).map(|i| -self.0 * (n - i) as f64).fold(f64::NEG_INFINITY, log2_either)
    }

    /// The Gaussian binomial coefficient of (n, k), over its leading term q^(k·(n−k)).
    fn log2_excess(self, n: usize, k: usize) -> f64 {
        self.log2_full(k, n) - self.log2_full(k, k)
    }

    /// That a uniform subspace of dimension t, in a space of dimension n, meets a fixed one of
    /// dimension s in at least so many dimensions.
    ///
    /// Of the subspaces, q^((t−i)·(s−i))·\[s, i\]·\[n − s, t − i\] meet it in exactly i.
    pub(super) fn log2_meeting(self, n: usize, t: usize, s: usize, least: usize) -> f64 {
        let forced = (t + s).saturating_sub(n);
        if least <= forced {
            return 0.0;
        }
        let exactly = |i: usize| {
            let excess = self.log2_excess(s, i) + self.log2_excess(n - s, t - i);
            excess - self.log2_excess(n, t) - self.0 * (i * (n + i - s - t)) as f64
        };
        (least..=t.min(s)).map(exactly).fold(f64::NEG_INFINITY, log2_sum)
    }
}

/// log2(2^x + 2^y).
fn log2_sum(x: f64, y: f64) -> f64 {
    let (low, high) = (x.min(y), x.max(y));
    if low == f64::NEG_INFINITY { high } else { high + (low - high).exp2().ln_1p() / LN_2 }
}

/// That one at least of two independent events happens.
pub(super) fn log2_either(x: f64, y: f64) -> f64 {
    log2_sum(x, y + (-x.exp2()).ln_1p() / LN_2).min(0.0)
}
