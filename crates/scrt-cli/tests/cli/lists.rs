//! `scrt list`. Its values are checked in `conformance`.

use crate::Folder;

const REPETITION: &str =
    "family = 'reed-solomon'\nfield = 'GF(7)'\ndimension = 1\npoints = [0, 1, 2, 3, 4]";

#[test]
fn a_list_is_one_line_in_each_notation() {
    let list =
        |flags: &str, input| Folder::new(REPETITION).run(&format!("list code.toml {flags}"), input);
    assert_eq!(list("--radius 4", "(5, 5, 2, 2, 0)\n(1, 1, 1, 1, 1)").ok(), "[2, 5, 0]\n[1]\n");
    assert_eq!(list("--radius 3 --notation hex", "55220").ok(), "2 5\n");
    assert_eq!(list("--radius 2 --notation int", "[5, 5, null, 2, 2]").ok(), "[[2], [5]]\n");
    let run = list("--radius 2", "(5, 5, 2, 2, 0)\n(1, 1, 1, 0, 0)");
    assert_eq!((run.status, run.out.as_str()), (Some(1), "[]\n[1]\n"));
}

#[test]
fn a_long_search_gives_the_same_lists_on_any_number_of_threads() {
    let folder = Folder::with_new("--family gabidulin --field 2^8 --length 8 --dimension 2");
    let words = "[1, 7, 49, 87, 97, 167, 145, 247]\n[0, 1, 2, 3, 4, 6, 5, 9]\n";
    let list = |flags: &str| {
        folder.run(&format!("list code.toml --notation int --radius 4 {flags}"), words).ok()
    };
    let expected = list("--threads 1");
    assert!(expected.lines().count() == 2 && expected.contains("], ["), "{expected}");
    assert_eq!(list("--threads 3 --method combinations"), expected);
}

#[test]
fn the_budget_is_checked_before_any_word() {
    let folder = Folder::with_new("--family reed-solomon --field 2^8 --length 255 --dimension 32");
    let estimate = folder.run("list code.toml --radius 150 --estimate", "").ok();
    assert!(estimate.contains("by interpolation with multiplicity 2"), "{estimate}");
    let steps: u64 = estimate.split(' ').nth(1).unwrap().parse().unwrap();
    let with_budget =
        |budget| folder.run(&format!("list code.toml --radius 150 --budget {budget}"), "");
    assert_eq!(with_budget(steps).ok(), "");
    with_budget(steps - 1).refused(&[&steps.to_string(), "--budget"]);
    folder.run("list code.toml --radius 224 --method divisors", "").refused(&["223", "224"]);

    // Erasures leave less redundancy.
    let word = "??".repeat(100) + &"00".repeat(155);
    folder.run("list code.toml --radius 150 --notation hex", word).refused(&["line 1", "--budget"]);
}
