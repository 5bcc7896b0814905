//! The Clopper–Pearson interval, which is exact, and so is also right at zero failures.

/// The probability that each end of a 95% interval leaves out.
const TAIL: f64 = 0.025;

/// P(X ≤ k) for a binomial X, for a p whose mean is within a few deviations of k. The terms are
/// summed outward from k, relative to the k-th, until they no longer count.
fn at_most(k: u64, n: u64, p: f64) -> f64 {
    let odds = p / (1.0 - p);
    let side = |ratios: &mut dyn Iterator<Item = f64>| -> f64 {
        let terms = ratios.scan(1.0, |term, ratio| {
            *term *= ratio;
            Some(*term)
        });
        terms.take_while(|term| (1e-12..1e200).contains(term)).sum()
    };
    let below = 1.0 + side(&mut (0..k).rev().map(|i| (i + 1) as f64 / (n - i) as f64 / odds));
    let above = side(&mut (k..n).map(|i| (n - i) as f64 / (i + 1) as f64 * odds));
    below / (below + above)
}

/// The p with P(X ≤ k) = `level`, for k < n.
fn quantile(k: u64, n: u64, level: f64) -> f64 {
    if k > n - 1 - k {
        return 1.0 - quantile(n - 1 - k, n, 1.0 - level);
    }
    let (count, trials) = (k as f64, n as f64);
    let deviation = (count * (1.0 - count / trials)).sqrt();
    if k > 10_000_000 {
        // The normal limit is then right to seven digits, and the sums are long.
        return (count + 0.5 + 1.959_963_985 * deviation * (0.5 - level).signum()) / trials;
    }
    let margin = 3.0 * deviation + 6.0;
    let (mut low, mut high) =
        (((count - margin) / trials).max(0.0), ((count + margin) / trials).min(1.0));
    for _ in 0..50 {
        let middle = f64::midpoint(low, high);
        if at_most(k, n, middle) > level { low = middle } else { high = middle }
    }
    f64::midpoint(low, high)
}

/// The 95% interval for a probability, from k events in n trials.
pub(super) fn clopper_pearson(k: u64, n: u64) -> (f64, f64) {
    (
        if k == 0 { 0.0 } else { quantile(k - 1, n, 1.0 - TAIL) },
        if k == n { 1.0 } else { quantile(k, n, TAIL) },
    )
}
