//! The tests of `gf`.

mod allocation;
mod laws;
mod specs;
mod text;

use std::sync::LazyLock;

use gf::{Field, FieldSpec};

/// Fields on every back end, at the edges of each, on sparse and on dense moduli.
static SPECS: LazyLock<Vec<FieldSpec>> = LazyLock::new(|| {
    let binary = [
        1, 2, 3, 7, 8, 9, 16, 33, 63, 64, 65, 120, 127, 128, 129, 181, 192, 193, 256, 257, 320,
        571, 740, 1024,
    ];
    let odd = [
        (3, 1),
        (65537, 1),
        (2147483647, 1),
        (4294967291, 1),
        (u64::MAX - 58, 1),
        (3, 2),
        (3, 10),
        (5, 6),
        (251, 2),
        (17, 4),
        (257, 2),
        (65537, 3),
        (65537, 4),
        (1073741789, 4),
        (3, 11),
        (3, 40),
        (3, 64),
        (37, 49),
        (113, 5),
        (3, 65),
        (3, 161),
        (41, 47),
        (65537, 15),
        (1073741789, 8),
        (4294967291, 8),
        (u64::MAX - 58, 2),
        (u64::MAX - 58, 4),
    ];
    let sizes = binary.map(|m| (2, m)).into_iter().chain(odd);
    let mut specs: Vec<_> = sizes.map(|(p, m)| FieldSpec::find(p, m).unwrap()).collect();
    // The reverse of an irreducible is irreducible, and its other terms are high.
    for (p, m) in [(2, 8), (2, 64), (2, 127), (2, 181), (2, 256), (2, 283), (2, 384), (3, 10)] {
        let mut modulus = FieldSpec::find(p, m).unwrap().modulus().to_vec();
        modulus.reverse();
        specs.push(FieldSpec::new(p, &modulus).unwrap());
    }
    specs.push(FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap());
    specs.push(FieldSpec::parse("GF(9)", Some("a^2 + 1")).unwrap());
    specs
});

fn digits<F: Field>(field: &F, x: F::Element) -> Vec<u128> {
    let (mut n, p) = (field.to_big(x), field.characteristic());
    let digit = |_| {
        let digit = u128::try_from(&n % p).unwrap();
        n /= p;
        digit
    };
    (0..field.degree()).map(digit).collect()
}
