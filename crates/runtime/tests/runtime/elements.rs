use std::collections::HashSet;

use scrt_runtime::{Element, Field, FieldSpec, Matrix, Polynomial, PolynomialRing, Vector};

use crate::{FIELDS, refused, rng};

#[test]
fn the_example_of_the_aes_standard() {
    let aes = Field::from_spec(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap());
    let byte = |n| aes.element(n).unwrap();
    assert_eq!((byte(0x57) * byte(0x83)).to_u64(), Some(0xc1));
    assert_eq!(byte(0x53).inv(), Some(byte(0xca)));
    assert_eq!(format!("{:?}", byte(3)), "a + 1 in GF(2^8) modulo a^8 + a^4 + a^3 + a + 1");
}

#[test]
fn operators_obey_the_laws_of_a_field() {
    for field in &*FIELDS {
        let rng = &mut rng(1);
        let (x, y, z) = (field.random(rng), field.random_nonzero(rng), field.random(rng));
        assert_eq!(&x * (&y + &z), &x * &y + &x * &z);
        assert_eq!(&x / &y * &y - &x, field.zero());
        assert_eq!(-&x, field.scalar(-1) * &x);
        assert_eq!(x.big_pow(&field.order()), x);
        assert_eq!(x.pow(field.characteristic()).frobenius(-1), x);
        assert_eq!((&x + &y).trace(1).unwrap(), x.trace(1).unwrap() + y.trace(1).unwrap());
        assert_eq!((&x * &y).norm(1).unwrap(), x.norm(1).unwrap() * y.norm(1).unwrap());
        assert_eq!(field.parse(&x.to_string()).unwrap(), x);
        assert_eq!(field.big_element(&x.to_big()).unwrap(), x);
        let mut updated = x.clone();
        updated *= &y;
        updated -= &z;
        assert_eq!(HashSet::from([updated, &x * &y - &z]).len(), 1);
    }
}

#[test]
fn an_element_has_digits_a_root_an_order_and_a_logarithm() {
    for field in &*FIELDS {
        let x = field.random(&mut rng(3));
        assert_eq!(field.digit_element(&x.to_digits()).unwrap(), x);
        assert!(x.pow(2).is_square() && x.pow(2).square_root().unwrap().pow(2) == x.pow(2));
        assert_eq!(field.generator().minimal_polynomial(), field.spec().modulus());
    }
    let aes = Field::from_spec(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap());
    let (a, primitive) = (aes.generator(), aes.primitive_element().unwrap());
    assert_eq!((primitive.to_u64(), a.multiplicative_order().unwrap()), (Some(3), 51u8.into()));
    assert_eq!(a.logarithm(&primitive).unwrap(), Some(25u8.into()));
    assert_eq!(primitive.logarithm(&a).unwrap(), None);
    refused(aes.digit_element(&[0, 2]), &["[0, 2]", "characteristic"]);
}

#[test]
fn fields_built_apart_are_one_field() {
    let (first, second) = (Field::new(3, 4).unwrap(), "GF(81)".parse::<Field>().unwrap());
    assert_eq!(first.generator() - second.generator(), second.zero());
}

#[test]
fn mixing_fields_names_both() {
    let conway = Field::new(2, 8).unwrap();
    let aes = Field::from_spec(&FieldSpec::parse("GF(2^8)", Some("0x11b")).unwrap());
    refused(conway.one().try_mul(&aes.one()), &["over GF(2^8) and GF(2^8) modulo a^8"]);
    refused(conway.one().try_add(&FIELDS[5].one()), &["GF(2^8) and GF(65537)"]);
    assert_ne!(conway.one(), aes.one());
    refused(conway.one().try_div(&conway.zero()), &["division by zero"]);
    refused(conway.element(256), &["256", "GF(2^8)"]);
}

#[test]
#[should_panic(expected = "GF(2^8) and GF(2^33)")]
fn an_operator_panics_with_the_error() {
    _ = FIELDS[0].one() + FIELDS[1].one();
}

#[test]
fn elements_do_not_allocate() {
    for field in &*FIELDS {
        let x = field.random_nonzero(&mut rng(2));
        let compute = || _ = std::hint::black_box((&x * &x + field.one() - &x).pow(5) / &x);
        assert_eq!(allocation_counter::measure(compute).count_total, 0);
    }
}

#[test]
fn values_cross_threads() {
    fn shared<T: Send + Sync + Eq + std::hash::Hash + std::fmt::Display>() {}
    _ = [
        shared::<Field>,
        shared::<Element>,
        shared::<PolynomialRing>,
        shared::<Polynomial>,
        shared::<Vector>,
        shared::<Matrix>,
    ];
    let x = FIELDS[2].generator();
    assert_eq!(std::thread::scope(|scope| scope.spawn(|| &x * &x).join().unwrap()), x.pow(2));
}
