//! `simulate` and `merge`.

use serde_json::Value;

use crate::Folder;

const CAMPAIGN: &str = "simulate code.toml --weights 1-2,4 --trials 100 --horizontal 2";

/// A folder with the results of three shards in `1`, `2` and `3`.
fn sharded() -> Folder {
    let folder = Folder::with_new("--field 16 --family gabidulin --length 4 --dimension 1");
    for shard in 1..=3 {
        assert_eq!(folder.run(&format!("{CAMPAIGN} --format json --shard {shard}/3 --threads {shard} --save {shard}"), "").ok(), "");
    }
    folder
}

#[test]
fn shards_merge_to_the_unsharded_results_in_any_grouping() {
    let folder = sharded();
    let part = folder.run("merge 3 1 --format json", "");
    assert!(
        part.status == Some(0)
            && part.err.contains("missing: 2\n")
            && part.out.contains("\"partial\": true")
    );
    for format in ["table", "csv"] {
        let merged = folder.run(&format!("merge 2 - --format {format}"), &part.out).ok();
        assert_eq!(merged, folder.run(&format!("{CAMPAIGN} --format {format}"), "").ok());
    }
    let whole: Value =
        serde_json::from_str(&folder.run("merge 1 2 3 --format json", "").ok()).unwrap();
    let first = &whole["results"][0];
    assert!(
        whole["partial"] == false
            && first["weight"] == 1
            && first["decoded"] == 100
            && whole["results"][2]["decoded"] == 0
    );
    assert!(first["ci_low"] == 0.0 && (first["ci_high"].as_f64().unwrap() - 0.0362).abs() < 1e-4);
}

#[test]
fn merge_refuses_what_does_not_belong() {
    let folder = sharded();
    folder.run("merge 1 2 1", "").refused(&["shard 1/3 is repeated"]);
    folder.write(
        "other.toml",
        folder.run("new --field 16 --family gabidulin --length 4 --dimension 1 --seed 2", "").ok(),
    );
    let campaign = format!("{CAMPAIGN} --format json --shard 2/3");
    for (from, to, what) in [
        ("code.toml", "other.toml", "code"),
        ("horizontal", "vertical", "channel"),
        ("--trials", "--full-words --trials", "channel"),
        ("--trials", "--seed 1 --trials", "seed"),
        ("100", "101", "number of trials"),
        ("2/3", "2/4", "number of shards"),
        (",4", "", "set of weights"),
    ] {
        folder
            .run("merge 1 -", folder.run(&campaign.replace(from, to), "").ok())
            .refused(&[&format!("another {what}")]);
    }
    for (from, to, mention) in [
        ("\"format\": 1", "\"format\": 2", "format 2"),
        ("\"failed\": 0", "\"failed\": 18446744073709551615", "add up"),
        ("\"shard_count\": 3", "\"shard_count\": 0", "shards"),
        ("\"length\": 4", "\"length\": 0", "length"),
        ("\"seed\": 0", "\"seed\": -1", "line"),
        ("GF(2^4)", "<script>", "no field"),
    ] {
        folder.run("merge - --plot x.svg", folder.read("1").replace(from, to)).refused(&[mention]);
    }
    folder.run("merge code.toml", "").refused(&["line 1"]);
}

#[test]
fn a_plot_holds_no_text_of_the_user_and_is_replaced_whole() {
    let folder = sharded();
    folder.write(
        "<b>",
        folder
            .read("1")
            .replace("\"gabidulin", "\"<gabidulin>")
            .replace("\"modulus\": \"", "\"modulus\": \"<script>"),
    );
    folder.write("plot.svg", "old");
    folder.run("merge 1 1 --plot plot.svg", "").refused(&["repeated"]);
    assert_eq!(folder.read("plot.svg"), "old");
    folder.run("merge <b> 2 3 --plot plot.svg", "").ok();
    let plot = folder.read("plot.svg");
    assert!(
        ["<svg", "decoding radius, 2", "unique radius, 1", "1e-1", "</svg>"]
            .iter()
            .all(|text| plot.contains(text))
    );
    assert!(["<b>", "script", "<gabidulin"].iter().all(|text| !plot.contains(text)));
    folder
        .run("simulate code.toml --weights 1 --trials 1e15 --plot absent/plot.svg", "")
        .refused(&["absent/plot.svg"]);
}
