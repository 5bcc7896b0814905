//! Past the unique radius: lists beside SageMath, and interleaved words beside single ones.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use serde::Deserialize;

use super::scale::{SKEW, long_code, memory};
use super::timing::{DECODE, Sample, least};
use super::{SET_UP, Table, duration, ratio, sage, verdict};
use crate::shell::{self, Result, Scrt, root};

/// Each case: the field, N, K, the radius, SageMath's multiplicity and list size, and the target.
const LISTS: [(&str, [u64; 5], f64); 3] = [
    ("GF(2^8)", [255, 32, 140, 1, 3], 1000.0),
    ("GF(2^8)", [255, 32, 150, 2, 6], 1000.0),
    ("GF(65537)", [128, 16, 76, 2, 6], 30.0),
];

/// What `sage_lists.py` prints.
#[derive(Deserialize)]
struct Report {
    seconds: f64,
    messages: Vec<Vec<u64>>,
}

/// SageMath's time on the first word, whose list must be ours.
fn sage_seconds(scrt: &Scrt, python: &Path, sample: &Sample<'_>, shape: [u64; 3]) -> Result<f64> {
    let mut command = Command::new(python);
    command.arg(root().join("benches/peers/sage_lists.py")).arg(&sample.code);
    command.arg(sample.words_path()).args(shape.map(|number| number.to_string()));
    let mut report: Report =
        serde_json::from_str(&shell::output(command.env("OMP_NUM_THREADS", "1"), "")?)?;

    let words = fs::read_to_string(sample.words_path())?;
    let arguments = format!("list --notation int --radius {}", shape[0]);
    let list = scrt.output(&arguments, Some(&sample.code), words.lines().next().unwrap_or(""))?;
    let mut ours: Vec<Vec<u64>> = serde_json::from_str(&list)?;
    ours.sort();
    report.messages.sort();
    if ours != report.messages {
        return Err(format!("SageMath gives another list at radius {}", shape[0]).into());
    }
    Ok(report.seconds)
}

pub fn compare(scrt: &Scrt, python: &Path) -> Result<Table> {
    let mut table =
        Table::new(&["Code", "Radius", "Ours", "SageMath", "Its parameters", "Ratio (target)"]);
    if !sage::is_installed(python) {
        table.skip("SageMath", SET_UP);
    }
    let file = tempfile::NamedTempFile::new()?;
    for (field, [length, dimension, radius, multiplicity, size], target) in LISTS {
        let sizes = format!("--field {field} --length {length} --dimension {dimension}");
        let new = format!("new --family reed-solomon {sizes} --seed 1");
        fs::write(file.path(), scrt.output(&new, None, "")?)?;
        let sample = Sample::at_weight(scrt, file.path(), 16, Some(radius))?;
        let ours = sample.per_word(&format!("list --threads 1 --radius {radius}"))?;
        let theirs = (!table.incomplete)
            .then(|| sage_seconds(scrt, python, &sample, [radius, multiplicity, size]))
            .transpose()?;
        table.row(&[
            &format!("RS({length}, {dimension}) over {field}"),
            &radius.to_string(),
            &duration(ours),
            &theirs.map(duration).unwrap_or_default(),
            &format!("({multiplicity}, {size})"),
            &theirs.map(|theirs| ratio(theirs / ours, Some(target))).unwrap_or_default(),
        ]);
    }
    Ok(table)
}

pub fn interleaved(scrt: &Scrt) -> Result<Table> {
    let (mut table, folder) =
        (Table::new(&["Four words", "Result", "Target"]), tempfile::tempdir()?);
    let [short, long] = [4096, 40_960].map(|length| long_code(scrt, folder.path(), SKEW, length));
    let (short, long) = (short?, long?);
    let has_time = shell::output(Command::new("time").arg("--version"), "").is_ok();
    if !has_time {
        table.skip("GNU time", "apt install time");
    }
    for direction in ["horizontal", "vertical"] {
        let decode = format!("{DECODE} --{direction} 4");
        let sample = |code, weight| {
            Sample::corrupted(scrt, code, 4, &format!("--{direction} 4 --weight {weight}"))
        };
        let four = sample(&short.code, 1600)?;
        let [one, all] = least(|| Ok([short.per_word(DECODE)?, 4.0 * four.per_word(&decode)?]))?;
        let shown = format!("{}, or {:.1} single decodes", duration(all), all / one);
        let row = format!("N = 4,096, joint weight 1,600, {direction}");
        table.row(&[&row, &verdict(shown, all <= 12.0 * one), "at most 12 decodes"]);
        if !has_time {
            continue;
        }

        // A word that does not decode would fail the command.
        let four = sample(&long.code, 16_000)?;
        let mut command = scrt.command(&format!("{decode} --notation int"), Some(&four.code));
        let start = Instant::now();
        let peak = memory(command.arg(four.words_path()), &four.path("memory"))?;
        let time = duration(start.elapsed().as_secs_f64());
        let shown = format!("{peak:.0} MiB, and {time} with the set-up");
        let row = format!("N = 40,960, joint weight 16,000, {direction}");
        table.row(&[&row, &verdict(shown, peak <= 512.0), "at most 512 MiB"]);
    }
    Ok(table)
}
