//! Files as people, Windows and spreadsheets save them, and the faults in code files.

use crate::{CODE, Folder, MESSAGE, WORD, utf16};

#[test]
fn encodings_and_line_endings() {
    let forms: [fn(&str) -> Vec<u8>; 9] = [
        |text| format!("```text\n{text}```\n").into(),
        |text| text.replace('\n', "\r").into(),
        |text| text.replace('\n', " \t\r\r\n").into(),
        |text| format!("\u{feff}{}\u{1a}", text.replace('\n', "\r\n")).into(),
        |text| utf16(&format!("\u{feff}# 𝔽\n{}", text.replace('\n', "\r\n")), u16::to_be_bytes),
        |text| utf16(text, u16::to_le_bytes),
        |text| format!("\u{feff}{text}").chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        |text| [&b"# \x93r\xe9sum\xe9\x94 \x83\x65\n"[..], text.trim().as_bytes()].concat(),
        |text| text.replace(' ', "\u{a0}").replace("\"G", "“G").replace(")\"\n", ")”\n").into(),
    ];
    for save in forms {
        // Enough words to cross the boundaries of the read buffer.
        let folder = Folder::new(save(CODE));
        assert!(
            folder.run("decode code.toml --notation int", save(&WORD.repeat(1200))).ok()
                == MESSAGE.repeat(1200)
        );
    }
    let folder = Folder::new(CODE);
    folder
        .run("decode code.toml", "# one\r\n\r\n(0, 0,\r\n  0, β, 0)\r\n")
        .refused(&["line 4, column 6", "`β`"]);
    folder
        .run("decode code.toml --notation int", "[[0,0,0,0,0,0,0,0,0,0],\n [0,0,0,0,0,0,0,0,0,y]]")
        .refused(&["line 2, column 21"]);
    folder.run("decode code.toml", b"PK\x03\x04....").refused(&["CSV"]);
    folder.run("encode code.toml", "X + \u{1b}c\u{7}\u{9b}").refused(&["line 1, column 5"]);
}

#[test]
fn spellings_of_a_code_file() {
    let info = |code: &str| Folder::new(code).run("info code.toml", "").ok();
    let plain = "family = \"gabidulin\"\nfield = \"GF(2^127)\"\ndimension = 1\npoints = [\"1\", \"a^2 + a\", \"a^100\"]";
    for code in [
        "Family = 'GABIDULIN'\nFIELD = \"\\mathbb{F}_{2^{127}}\"\nDimension = \"1\"\npoints = [1, \"\\alpha \\cdot (\\alpha + 1)\", 'α¹⁰⁰']",
        "family = \"gabidulin\"\nfield = \"2**127\"\nmodulus = \"x^127 + x + 1 = 0\"\ntwist = 128\ndimension = 1\npoints = [+1, 0b110, 1267650600228229401496703205376]",
    ] {
        assert_eq!(info(code), info(plain));
    }
}

#[test]
fn faults_in_a_code_file_are_placed() {
    let code = "# note\nfamily = \"gabidulin\"\n\nfield = \"GF(16)\"\ndimension = 1\npoints = [\n  1,\n  \"a\",\n]\n";
    for (from, to, mentions) in [
        ("\"a\"", "\"a + b\"", &["line 8, column 8", "`b`"][..]),
        ("\"a\"", "\"7\"", &["line 8", "without quotes"]),
        ("\"a\"", "16", &["line 8, column 3", "16 is no element"]),
        ("\"a\"", "-1", &["line 8", "-1"]),
        ("\"a\"", "1.5", &["line 8", "1.5"]),
        ("\"a\"", "\"a^15\"", &["line 8", "point 2", "independent"]),
        ("\"a\"", "a", &["line 8", "TOML"]),
        ("points", "moduli", &["line 6", "takes `points`"]),
        ("points", "pionts", &["line 6", "`points`?"]),
        ("gabidulin", "gabidullin", &["line 2", "gabidullin", "gabidulin"]),
        ("dimension = 1\n", "", &["code.toml", "`dimension` is missing"]),
        ("dimension = 1", "dimension = -1", &["line 5", "-1"]),
        ("dimension = 1", "dimension = 1\nDimension = 2", &["line 6", "twice"]),
        ("dimension = 1", "novelty = 1\nformat = 2", &["line 6", "format 2"]),
        ("gabidulin\"", "reed-solomon\"\ntwist = 1", &["line 3", "twist"]),
        ("16)\"", "16)\"\nmodulus = \"a^3 + a + 1\"", &["line 5", "degree 3"]),
        ("  1,\n  \"a\",\n", "", &["line 6", "length"]),
    ] {
        Folder::new(code.replace(from, to)).run("info code.toml", "").refused(mentions);
    }
}
