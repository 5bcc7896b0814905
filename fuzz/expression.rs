//! Expressions and the names of fields: no panic, and what is read prints and reads back.
#![no_main]

use std::sync::LazyLock;

use scrt::gf::{Binary8, FieldSpec, Prime};
use scrt::{Code, OreRing, Support, gf::Field, notation::Notation};

fn code<F: Field>(field: F) -> Code<F> {
    let ring = OreRing::new(field, 1);
    Code::new(Support::new(&ring, [ring.parse("X^40").unwrap()]).unwrap(), 40).unwrap()
}

static CODES: LazyLock<(Code<Binary8>, Code<Prime>)> =
    LazyLock::new(|| (code(Binary8::conway(6).unwrap()), code(Prime::conway(7, 1).unwrap())));

fn check<F: Field>(code: &Code<F>, text: &str) {
    match Notation::Text.parse_message(code, text) {
        Ok(f) => assert_eq!(code.ring().parse(&code.ring().format(&f)), Ok(f)),
        Err(error) => {
            assert!(text.get(error.span()).is_some() && !error.message().contains(char::is_control))
        }
    }
    _ = code.field().parse(text);
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check(&CODES.0, text);
    check(&CODES.1, text);
    _ = FieldSpec::parse_order(text);
    _ = FieldSpec::parse("GF(3^4)", Some(text));
});
