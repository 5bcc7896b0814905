//! `--notation bytes`.

use crate::Folder;

const CYCLIC: &str = "--family cyclic-reed-solomon --field 256 --length 30 --dimension 20";

/// Runs a command on a file, and returns its status, its output and its notes.
fn run(folder: &Folder, command: &str, input: &[u8]) -> (i32, Vec<u8>, String) {
    folder.write("input", input);
    let output = folder.command(&format!("{command} code.toml input --notation bytes")).output();
    let output = output.unwrap();
    (output.status.code().unwrap(), output.stdout, String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn ok(folder: &Folder, command: &str, input: &[u8]) -> Vec<u8> {
    let (status, output, notes) = run(folder, command, input);
    assert_eq!((status, notes.as_str()), (0, ""));
    output
}

/// It starts like a compressed file, and has every byte.
fn data(size: usize) -> Vec<u8> {
    [0x1f, 0x8b].into_iter().chain((0..).map(|i: usize| (i + i / 256) as u8)).take(size).collect()
}

#[test]
fn a_file_of_any_size_comes_back() {
    let folder = Folder::with_new(CYCLIC);
    for size in [0, 1, 19, 20, 21, 70_001] {
        let protected = ok(&folder, "encode", &data(size));
        assert_eq!(protected.len(), size + 10 * size.div_ceil(20));
        let damaged = ok(&folder, "corrupt --weight 5 --seed 1", &protected);
        assert_eq!(ok(&folder, "decode", &damaged), data(size));
        let errors = ok(&folder, "decode --output error", &damaged);
        assert_eq!(ok(&folder, "weight", &errors), b"5\n".repeat(size.div_ceil(20)));
    }
}

#[test]
fn bytes_are_what_hex_spells() {
    let folder = Folder::with_new("--family gabidulin --field 256 --length 8 --dimension 3");
    let hex = |bytes: &[u8], size| -> String {
        let line =
            |block: &[u8]| block.iter().map(|b| format!("{b:02x}")).collect::<String>() + "\n";
        bytes.chunks(size).map(line).collect()
    };
    for (command, sizes) in
        [("encode", [3, 8]), ("lift", [8, 8]), ("corrupt --weight 3 --vertical 2 --seed 1", [8, 8])]
    {
        let spelled =
            folder.run(&format!("{command} code.toml --notation hex"), hex(&data(48), sizes[0]));
        assert_eq!(hex(&ok(&folder, command, &data(48)), sizes[1]), spelled.ok());
    }
    let (status, output, notes) = run(&folder, "encode", &data(7));
    assert!(status == 2 && output.len() == 16 && notes.contains("offset 6"), "{notes}");
}

#[test]
fn a_lost_word_is_named_and_keeps_its_place() {
    let folder = Folder::with_new(CYCLIC);
    let (mut damaged, mut expected) = (ok(&folder, "encode", &data(69)), data(69));
    for (word, message) in [(30, 20), (90, 60)] {
        damaged[word..word + 9].fill(0xff);
        expected[message..message + 9].fill(0xff);
    }
    let (status, output, notes) = run(&folder, "decode", &damaged);
    assert_eq!((status, output), (1, expected));
    let places: Vec<_> = notes.lines().flat_map(|line| line.split(':').next()).collect();
    assert_eq!(places, ["input, offset 30", "input, offset 90"]);
}

#[test]
fn what_is_no_word_is_refused() {
    let (status, output, notes) = run(&Folder::with_new(CYCLIC), "decode", &[0; 40]);
    assert!(status == 2 && output == [0; 20] && notes.contains("offset 30"), "{notes}");
    let folder = Folder::with_new("--field 16 --length 4 --dimension 2");
    folder.run("random code.toml --notation bytes", "").refused(&["GF(2^8)", "GF(2^4)"]);
}
