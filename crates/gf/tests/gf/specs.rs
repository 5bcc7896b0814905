//! Building fields, and the integers that name their elements.

use gf::internal::leading_element;
use gf::{BigUint, Binary8, Error, Field, FieldSpec, U256};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

#[test]
fn irreducibles_are_counted_by_gauss() {
    for (p, m, expected) in [(2u64, 8, 30), (2, 10, 99), (2, 12, 335), (3, 6, 116), (5, 4, 150)] {
        let modulus = |n: u64| (0..m).map(|i| n / p.pow(i) % p).chain([1]).collect::<Vec<_>>();
        let count = (0..p.pow(m)).filter(|&n| FieldSpec::new(p, &modulus(n)).is_ok()).count();
        assert_eq!(count, expected);
    }
}

#[test]
fn products_of_large_irreducibles_are_refused() {
    for modulus in ["(a^9 + a + 1)*(a^9 + a^4 + 1)", "(a^9 + a + 1)^2"] {
        assert!(matches!(FieldSpec::parse("GF(2^18)", Some(modulus)), Err(Error::Reducible(_))));
    }
    let unequal = FieldSpec::parse("GF(2^19)", Some("(a^9 + a + 1)*(a^10 + a^3 + 1)"));
    assert!(matches!(unequal, Err(Error::Reducible(_))));
}

#[test]
fn the_conway_table_holds_irreducibles() {
    // A table entry is trusted, but its reverse goes through the full test.
    for p in [2, 3, 5, 997, 65537] {
        for spec in (2..=130).filter_map(|m| FieldSpec::conway(p, m).ok()) {
            let reverse: Vec<u64> = spec.modulus().iter().rev().copied().collect();
            assert!(spec.is_conway() && FieldSpec::new(p, &reverse).is_ok(), "{spec}");
        }
    }
}

#[test]
fn impossible_fields_are_refused() {
    for n in [0, 1, 4, 561, 3_215_031_751, 3_825_123_056_546_413_051, u64::MAX] {
        assert_eq!(FieldSpec::conway(n, 1), Err(Error::NotPrime(n)));
    }
    assert_eq!(FieldSpec::find(2, 0), Err(Error::ZeroDegree));
    assert_eq!(FieldSpec::new(2, &[]), Err(Error::ZeroDegree));
    for (p, m) in [(2, 1025), (3, 162), (2, usize::MAX)] {
        assert!(matches!(FieldSpec::find(p, m), Err(Error::TooLarge(_))));
    }
    assert!(matches!(FieldSpec::conway(2, 128), Err(Error::NoConway(_))));
    assert!(matches!(FieldSpec::new(3, &[1, 3, 1]), Err(Error::Coefficient { value: 3, .. })));
    assert!(matches!(Binary8::conway(9), Err(Error::WrongBackend { .. })));
    assert!(matches!(FieldSpec::parse("GF(8)", Some("a^2+a+1")), Err(Error::ModulusDegree { .. })));
}

#[test]
fn wide_fields_get_the_moduli_of_the_standards() {
    for (m, tail) in [(283, "a^12 + a^7 + a^5"), (409, "a^87"), (571, "a^10 + a^5 + a^2")] {
        assert_eq!(FieldSpec::find(2, m).unwrap().format_modulus(), format!("a^{m} + {tail} + 1"));
    }
    let as_integer = format!("{:#x}", (BigUint::from(1u8) << 571u32) + 0x425u32);
    assert_eq!(FieldSpec::parse("GF(2^571)", Some(&as_integer)), FieldSpec::find(2, 571));
    let split = FieldSpec::parse("GF(2^306)", Some("(a^153 + a + 1)*(a^153 + a^152 + 1)"));
    assert!(matches!(split, Err(Error::Reducible(_))));
}

#[test]
fn wide_elements_have_big_integers_and_exponents() {
    let field = gf::Binary1024::new(&FieldSpec::find(2, 409).unwrap()).unwrap();
    let x = field.parse("a^400 + 1").unwrap();
    assert_eq!(field.to_big(x), (BigUint::from(1u8) << 400u32) + 1u8);
    assert_eq!(field.to_primitive::<u8>(x), None);
    assert_eq!(field.parse("(a^400 + 1)^(2^409 - 2)").ok(), field.inv(x));
}

#[test]
fn the_aes_field_has_the_products_of_fips_197() {
    let field = Binary8::new(&FieldSpec::parse("GF(256)", Some("283")).unwrap()).unwrap();
    let product = field.mul(field.element(0x57u64).unwrap(), field.element(0x83u64).unwrap());
    assert_eq!(field.to_integer(product), 0xc1.into());
}

#[test]
fn leading_digits_name_what_their_big_integer_does() {
    fn check<F: Field>(field: F) {
        let order = BigUint::from(1u8) << field.degree();
        let powers = (0..=660).map(|k| BigUint::from(3u8).pow(k));
        for n in powers.chain([BigUint::ZERO, &order - 1u8, order]) {
            for (zeros, rest) in [("", ""), ("000000000", ", 12345678")] {
                let (digits, expected) = (format!("{zeros}{n}"), field.big_element(&n));
                let read = leading_element(&field, (digits.clone() + rest).as_bytes());
                assert_eq!(read, expected.map(|x| (x, digits.len())), "{n}");
            }
        }
        assert_eq!(leading_element(&field, b", 1"), None);
    }
    let spec = |m| FieldSpec::find(2, m).unwrap();
    check(Binary8::new(&spec(8)).unwrap());
    check(gf::Binary256::new(&spec(256)).unwrap());
    for m in [257, 571, 1024] {
        check(gf::Binary1024::new(&spec(m)).unwrap());
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn integers_print_and_parse_as_big_ones_do(mut limbs: [u64; 4], used in 0..=4usize, shift in 0..64u32) {
        limbs[used..].fill(0);
        limbs[used.saturating_sub(1)] >>= shift;
        let (n, text) = (U256::from_limbs(limbs), BigUint::from(U256::from_limbs(limbs)).to_string());
        prop_assert_eq!(n.to_string(), text.clone());
        prop_assert_eq!(text.parse(), Ok(n));
    }
}
