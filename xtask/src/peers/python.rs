//! The Python package, beside our command, SageMath and galois.

use std::path::Path;
use std::process::Command;

use super::timing::{DECODE, Sample, least};
use super::{SET_UP, Table, duration, ratio, sage, verdict};
use crate::shell::{self, Package, Result, Scrt, root};

/// A line of `python_calls.py`: the call, our time, the peer, its time and the target.
type Row = (String, f64, String, f64, f64);

fn script(package: &Package, python: &Path) -> Command {
    let mut command = package.python(python);
    command.arg(root().join("benches/peers/python_calls.py"));
    command.envs(["OMP", "NUMBA", "RAYON"].map(|name| (format!("{name}_NUM_THREADS"), "1")));
    command
}

fn calls(package: &Package, python: &Path) -> Result<Table> {
    let mut table = Table::new(&["Call", "Ours", "Peer", "Its time", "Ratio (target)"]);
    if !sage::is_installed(python) {
        table.skip("SageMath", SET_UP);
        return Ok(table);
    }
    let output = shell::output(&mut script(package, python), "")?;
    let (import, rows) = output.split_once('\n').ok_or("`python_calls.py` printed no rows")?;
    for row in rows.lines() {
        let (call, ours, peer, theirs, target): Row = serde_json::from_str(row)?;
        let ratio = ratio(theirs / ours, Some(target));
        table.row(&[&call, &duration(ours), &peer, &duration(theirs), &ratio]);
    }
    let import = import.parse()?;
    table.row(&[
        "`import scrt`",
        &verdict(duration(import), import < 0.05),
        "",
        "",
        "(under 50 ms)",
    ]);
    Ok(table)
}

/// The time of `decode_to_message` for each word, whose message must be the one that was sent.
fn per_word(package: &Package, python: &Path, sample: &Sample<'_>) -> Result<f64> {
    let mut command = script(package, python);
    let output = shell::output(command.arg(&sample.code).arg(sample.words_path()), "")?;
    let (seconds, messages) = output.split_once('\n').unwrap_or_default();
    if !messages.lines().eq(sample.messages()) {
        return Err(format!("Python gives wrong messages on {}", sample.code.display()).into());
    }
    Ok(seconds.parse()?)
}

fn workloads(scrt: &Scrt, package: &Package, python: &Path) -> Result<Table> {
    let header = ["Workload", "`decode_to_message`", "The command", "Quotient (at most 1.5)"];
    let mut table = Table::new(&header);
    for (name, _) in sage::WORKLOADS {
        let sample = Sample::new(scrt, &root().join(format!("data/workloads/{name}.toml")), 62)?;
        let [ours, command] =
            least(|| Ok([per_word(package, python, &sample)?, sample.per_word(DECODE)?]))?;
        let quotient = verdict(format!("{:.2}", ours / command), ours <= 1.5 * command);
        table.row(&[&format!("`{name}`"), &duration(ours), &duration(command), &quotient]);
    }
    Ok(table)
}

pub fn compare(scrt: &Scrt, python: &Path) -> Result<[(&'static str, Table); 2]> {
    let package = Package::build()?;
    Ok([
        ("python-calls", calls(&package, python)?),
        ("python-workloads", workloads(scrt, &package, python)?),
    ])
}
