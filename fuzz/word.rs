//! Files of words and messages, from their bytes to the message of an error.
#![no_main]

use std::sync::LazyLock;

use scrt::notation::{Record, Records};
use scrt_cli::failure::Source;
use scrt_cli::input::Lines;
use scrt_runtime::{Code, Notation, ParseError, Reader};

/// Blocks of two sizes; a generator that is not primitive; the sizes at which GAP prints otherwise.
static CODES: LazyLock<[Code; 4]> = LazyLock::new(|| {
    [
        "field = 'GF(16)'\nsystematic = true",
        "field = 'GF(256)'\nmodulus = 0x11b",
        "field = 'GF(2^18)'",
        "field = 'GF(65537)'",
    ]
    .map(|keys| format!("{keys}\ndimension = 2\nmoduli = ['X^2', 'X + 1']").parse().unwrap())
});

fn check_error(error: &ParseError, Record { text, line, column, .. }: Record<'_>) {
    assert!(text.get(error.span()).is_some());
    let shown = Source { file: "words", text, line, column }.failure(error.span(), error);
    assert!(shown.to_string().chars().all(|c| c == '\n' || !c.is_control()));
}

fn check(code: &Code, notation: Notation, reader: &mut Reader, record: Record<'_>) {
    match reader.received(record.text) {
        Ok(received) => {
            let printed = code.format_word(notation, &received.word, &received.erased).unwrap();
            let again = reader.received(&printed).unwrap();
            assert_eq!(again.erased, received.erased);
            assert!(again.word == received.word || !again.erased.is_empty());
        }
        Err(error) => check_error(&error, record),
    }
    match reader.message(record.text) {
        Ok(f) => assert_eq!(reader.message(&code.format_message(notation, &f)), Ok(f)),
        Err(error) => check_error(&error, record),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let code = &CODES[bytes.len() % CODES.len()];
    for (notation, items) in [(Notation::Text, 2), (Notation::Int, 3), (Notation::Hex, 3)] {
        let mut lines = Lines::from_bytes("words", bytes);
        let mut records = Records::new(notation, items);
        let mut reader = Reader::new(code, notation).with_generator('t');
        let mut take = |record: Record<'_>| check(code, notation, &mut reader, record);
        while let Ok(Some(line)) = lines.next_line() {
            if let Err(error) = records.push(&line, &mut take) {
                assert!(line.get(error.span()).is_some());
            }
        }
        records.finish(&mut take);
    }
});
