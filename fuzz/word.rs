//! Files of words, from their bytes to the message of an error.
#![no_main]

use std::sync::LazyLock;

use scrt::gf::Binary8;
use scrt::notation::{Notation, Record, Records};
use scrt::{OreRing, Support};
use scrt_cli::failure::Source;
use scrt_cli::input::Lines;

static SUPPORT: LazyLock<Support<Binary8>> = LazyLock::new(|| {
    let ring = OreRing::new(Binary8::conway(4).unwrap(), 1);
    Support::new(&ring, ["X^2", "X + 1"].map(|text| ring.parse(text).unwrap())).unwrap()
});

fn check(notation: Notation, Record { text, line, column, .. }: Record<'_>) {
    match notation.parse_received(&SUPPORT, text) {
        Ok(received) => {
            let printed = notation.format_word(&SUPPORT, &received.word, &[]).unwrap();
            assert_eq!(notation.parse_word(&SUPPORT, &printed), Ok(received.word));
        }
        Err(error) => {
            assert!(text.get(error.span()).is_some());
            let shown = Source { file: "words", text, line, column }
                .failure(error.span(), &error)
                .to_string();
            assert!(shown.chars().all(|c| c == '\n' || !c.is_control()));
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for (notation, items) in [(Notation::Text, 2), (Notation::Int, 3)] {
        let mut lines = Lines::from_bytes("words", bytes);
        let mut records = Records::new(notation, items);
        while let Ok(Some(line)) = lines.next_line() {
            _ = records.push(&line, &mut |record| check(notation, record));
        }
        records.finish(&mut |record| check(notation, record));
    }
});
