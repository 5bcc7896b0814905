//! Frank Lübeck's table of Conway polynomials.

const TABLE: &str = include_str!("conway.txt");

/// The Conway polynomial of GF(p^m), from the constant term up to its leading 1.
pub(crate) fn lookup(p: u64, m: usize) -> Option<Vec<u64>> {
    let key = format!("{p} {m} ");
    let coefficients = TABLE.lines().find_map(|line| line.strip_prefix(&key))?;
    coefficients.split_whitespace().chain(["1"]).map(|text| text.parse().ok()).collect()
}
