//! How time and memory grow: long codes, threads, and the cost of drawing errors.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use super::plot::Curve;
use super::sage::WORKLOADS;
use super::timing::{DECODE, Sample, least, per_trial};
use super::{Table, duration, verdict};
use crate::shell::{self, Result, Scrt, root};

/// The flags of `scrt new` for the long codes.
pub const SKEW: &str = "--field 2^16";
const REED_SOLOMON: &str = "--field 65537 --family reed-solomon";

fn new_code(flags: &str, length: usize) -> String {
    format!("new {flags} --length {length} --dimension {} --seed 1", length / 2)
}

/// Words of a code at rate 1/2.
pub fn long_code<'a>(
    scrt: &'a Scrt,
    folder: &Path,
    flags: &str,
    length: usize,
) -> Result<Sample<'a>> {
    let code = folder.join(format!("{length}.toml"));
    fs::write(&code, scrt.output(&new_code(flags, length), None, "")?)?;
    Sample::new(scrt, &code, (4096 / length).max(1))
}

/// The peak resident memory of a command in MiB, by GNU time.
pub fn memory(command: &Command, report: &Path) -> Result<f64> {
    let mut time = Command::new("time");
    time.args(["-f", "%M", "-o"]).arg(report).arg(command.get_program()).args(command.get_args());
    shell::output(&mut time, "")?;
    Ok(fs::read_to_string(report)?.trim().parse::<f64>()? / 1024.0)
}

pub fn targets(scrt: &Scrt) -> Result<Table> {
    let (mut table, folder) = (Table::new(&["Measure", "Result", "Target"]), tempfile::tempdir()?);
    for (name, flags) in [("over GF(2^16)", SKEW), ("Reed–Solomon over GF(65537)", REED_SOLOMON)]
    {
        let [short, long] = [4096, 40_960].map(|n| long_code(scrt, folder.path(), flags, n));
        let (short, long) = (short?, long?);
        let [short, long] = least(|| Ok([short.per_word(DECODE)?, long.per_word(DECODE)?]))?;
        let growth = (long / short).log10();
        let shown = format!("{} to {}: 10^{growth:.2}", duration(short), duration(long));
        table.row(&[
            &format!("Decoding {name}, from N = 4,096 to 40,960"),
            &verdict(shown, growth <= 1.35),
            "at most 10^1.35",
        ]);
    }

    let longest = long_code(scrt, folder.path(), SKEW, 65_536)?;
    let (load, decode) = (longest.set_up(DECODE)?, longest.per_word(DECODE)?);
    let shown =
        format!("{}, or {:.1} decodes of {}", duration(load), load / decode, duration(decode));
    table.row(&[
        "Loading N = 65,536",
        &verdict(shown, load <= 20.0 * decode),
        "at most 20 decodes",
    ]);

    let on_words = |arguments: String| {
        let mut command = scrt.command(&(arguments + " --notation int"), Some(&longest.code));
        command.arg(longest.words_path());
        command
    };
    let steps = [
        scrt.command(&new_code(SKEW, 65_536), None),
        on_words(format!("corrupt --weight {}", longest.radius)),
        on_words("decode".into()),
    ];
    if shell::output(Command::new("time").arg("--version"), "").is_ok() {
        let peaks = steps
            .iter()
            .map(|step| memory(step, &longest.path("memory")))
            .collect::<Result<Vec<_>>>()?;
        let shown = format!("{:.0}, {:.0} and {:.0} MiB", peaks[0], peaks[1], peaks[2]);
        table.row(&[
            "Memory of `new`, `corrupt` and `decode` there",
            &verdict(shown, peaks.iter().all(|&peak| peak <= 512.0)),
            "at most 512 MiB",
        ]);
    } else {
        table.skip("GNU time", "apt install time");
    }

    let new =
        format!("new --field 3^40 --twist 0 --degrees {} --dimension 64", ["32"; 4].join(","));
    let [drawn] = least(|| {
        let start = Instant::now();
        scrt.output(&format!("{new} --seed 1 --threads 1"), None, "")?;
        Ok([start.elapsed().as_secs_f64()])
    })?;
    table.row(&["`new` at twist 0: four moduli of degree 32 over GF(3^40)", &duration(drawn), ""]);

    let batch =
        Sample::new(scrt, &root().join(format!("data/workloads/{}.toml", WORKLOADS[0].0)), 62)?;
    let [one, two] =
        least(|| Ok([batch.per_word(DECODE)?, batch.per_word("decode --threads 2")?]))?;
    let gain = one / two;
    table.row(&[
        &format!("Two threads against one, on `{}`", WORKLOADS[0].0),
        &verdict(format!("{gain:.2}×"), gain >= 1.8),
        "at least 1.8×",
    ]);
    Ok(table)
}

/// The cost of `corrupt` and of `simulate` at the radius, in units of `decode`.
pub fn channels(scrt: &Scrt) -> Result<Table> {
    let mut table = Table::new(&[
        "Workload",
        "Completely reducible",
        "A draw, in decodes (target)",
        "A trial, in decodes (target)",
    ]);
    for (name, _) in WORKLOADS {
        let sample = Sample::new(scrt, &root().join(format!("data/workloads/{name}.toml")), 62)?;
        let reducible = scrt
            .output("info --json", Some(&sample.code), "")?
            .contains("\"completely_reducible\": true");
        let (decode, weight) = (sample.per_word(DECODE)?, sample.radius);
        let draw = sample.per_word(&format!("corrupt --threads 1 --weight {weight}"))?;
        let trial = per_trial(scrt, &sample.code, weight, (0.5 / (decode + draw)).ceil() as u64)?;
        let cost = |seconds: f64, most: f64| {
            verdict(format!("{:.1} ({most})", seconds / decode), seconds <= most * decode)
        };
        let (draw, trial) = if reducible {
            (cost(draw, 3.0), cost(trial, 5.0))
        } else {
            (cost(draw, 100.0), format!("{:.1}", trial / decode))
        };
        table.row(&[&format!("`{name}`"), if reducible { "yes" } else { "no" }, &draw, &trial]);
    }
    Ok(table)
}

/// The time of each decoder against N.
pub fn curves(scrt: &Scrt) -> Result<Vec<Curve>> {
    let mut curves: Vec<Curve> =
        ["linear", "euclid", "half-gcd"].map(|name| (name, Vec::new())).into();
    let folder = tempfile::tempdir()?;
    for length in (5..=16).map(|power| 1 << power) {
        let sample = long_code(scrt, folder.path(), SKEW, length)?;
        for (name, points) in
            curves.iter_mut().filter(|(name, _)| *name != "linear" || length <= 8192)
        {
            points.push((length as f64, sample.per_word(&format!("{DECODE} --algorithm {name}"))?));
        }
    }
    Ok(curves)
}
