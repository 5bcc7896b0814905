//! Research computations beside SageMath: in Python, over a wide field, and as campaigns.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

use super::timing::{DECODE, ROUNDS, Sample, least, per_trial};
use super::{SET_UP, Table, duration, ratio, sage};
use crate::shell::{self, Package, Result, Scrt, root};

/// The computations that give a failure rate, each with the exact one.
const RATES: [(&str, f64); 3] =
    [("extended_gabidulin", 0.2299), ("lrpc", 0.2299), ("q_crt", 0.4213)];

/// The computations that are campaigns, each with the arguments of `scrt new` and the weight.
const CAMPAIGNS: [(&str, &str, u64); 2] = [
    ("extended_gabidulin", "extended-gabidulin --field 2^27 --length 41 --dimension 9", 16),
    ("q_crt", "q-crt --field 2^24 --degrees 5,6,7,8,9 --dimension 6 --auxiliary-degree 20", 8),
];

/// A line of what `sage_workbench.py` and `workbench.py` print.
#[derive(Deserialize)]
struct Run {
    name: String,
    seconds: f64,
    result: Value,
}

impl Run {
    /// The draws differ, so a failure rate must be within four deviations of the exact one. Other
    /// results must be equal.
    fn agrees_with(&self, other: &Self) -> bool {
        let Some((_, exact)) = RATES.iter().find(|(name, _)| *name == self.name) else {
            return self.result == other.result;
        };
        let counts = self.result["failures"].as_f64().zip(self.result["trials"].as_f64());
        counts.is_some_and(|(failures, trials)| {
            (failures - exact * trials).abs() <= 4.0 * (trials * exact * (1.0 - exact)).sqrt()
        })
    }
}

/// Runs a script once more, and keeps the least time of each computation.
fn measure(script: &mut Command, best: &mut Vec<Run>) -> Result<()> {
    let script = script.env("OMP_NUM_THREADS", "1").env("RAYON_NUM_THREADS", "1");
    for (index, line) in shell::output(script, "")?.lines().enumerate() {
        let run: Run = serde_json::from_str(line)?;
        match best.get_mut(index) {
            Some(known) => known.seconds = known.seconds.min(run.seconds),
            None => best.push(run),
        }
    }
    Ok(())
}

/// The table of the six computations, and SageMath's runs of them.
fn workbench(python: &Path) -> Result<(Table, Vec<Run>)> {
    let (package, folder) = (Package::build()?, root().join("benches/peers"));
    let mut table = Table::new(&[
        "Computation",
        "SageMath",
        "The same script",
        "Ratio (target)",
        "Our example",
        "Ratio (target)",
    ]);
    if !sage::is_installed(python) {
        table.skip("SageMath", SET_UP);
    }
    let [mut theirs, mut scripts, mut examples]: [Vec<Run>; 3] = Default::default();
    for _ in 0..ROUNDS {
        if !table.incomplete {
            measure(Command::new(python).arg(folder.join("sage_workbench.py")), &mut theirs)?;
        }
        for (kind, runs) in [("scripts", &mut scripts), ("examples", &mut examples)] {
            measure(package.python(python).arg(folder.join("workbench.py")).arg(kind), runs)?;
        }
    }
    for (index, (script, example)) in scripts.iter().zip(&examples).enumerate() {
        let (name, baseline) = (&script.name, theirs.get(index));
        let mut runs = [script, example].into_iter().chain(baseline);
        if let Some(run) = runs.find(|run| run.name != *name || !run.agrees_with(script)) {
            return Err(format!("`{}` gives the wrong result {}", run.name, run.result).into());
        }
        let beside = |ours: &Run, target| {
            baseline.map_or(String::new(), |run| ratio(run.seconds / ours.seconds, Some(target)))
        };
        table.row(&[
            &format!("`{name}`"),
            &baseline.map_or(String::new(), |run| duration(run.seconds)),
            &duration(script.seconds),
            &beside(script, 10.0),
            &duration(example.seconds),
            &beside(example, 100.0),
        ]);
    }
    Ok((table, theirs))
}

/// The table of what the command does. SageMath is left out unless it has run the computations.
fn command(scrt: &Scrt, python: &Path, theirs: &[Run]) -> Result<Table> {
    let mut table = Table::new(&["Task", "Ours", "Beside", "Its time", "Ratio (target)"]);
    let mut beside_sage = |task: &str, ours: f64, baseline: Option<f64>, target| {
        let compared = baseline.map(|time| [duration(time), ratio(time / ours, Some(target))]);
        let [time, ratio] = compared.unwrap_or_default();
        table.row(&[task, &duration(ours), "SageMath", &time, &ratio]);
    };

    let wide = Sample::of_vectors(scrt, &root().join("data/sagemath/gabidulin-gf2_571.toml"))?;
    let [ours, baseline] = least(|| {
        let baseline = if theirs.is_empty() { 0.0 } else { sage::seconds(python, &wide)?[0] };
        Ok([wide.per_word(DECODE)?, baseline])
    })?;
    let baseline = (!theirs.is_empty()).then_some(baseline);
    beside_sage("Decode Gabidulin [12, 4] over GF(2^571)", ours, baseline, 30.0);

    let folder = tempfile::tempdir()?;
    let new = |name: &str, arguments: &str| -> Result<_> {
        let path = folder.path().join(name).with_extension("toml");
        fs::write(&path, scrt.output(&format!("new --seed 1 --family {arguments}"), None, "")?)?;
        Ok(path)
    };
    for (name, arguments, weight) in CAMPAIGNS {
        let run = theirs.iter().find(|run| run.name == name);
        let baseline = run.and_then(|run| Some(run.seconds / run.result["trials"].as_f64()?));
        let ours = per_trial(scrt, &new(name, arguments)?, weight, 20_000)?;
        beside_sage(&format!("A trial of `{name}`, in `scrt simulate`"), ours, baseline, 500.0);
    }

    let plain = new("plain", "gabidulin --field 2^43 --length 43 --dimension 3")?;
    let extended = new("extended", "extended-gabidulin --field 2^43 --length 104 --dimension 3")?;
    let plain = Sample::new(scrt, &plain, 64)?;
    let extended = Sample::at_weight(scrt, &extended, 64, Some(36))?;
    let [ours, plain] = least(|| Ok([extended.per_word(DECODE)?, plain.per_word(DECODE)?]))?;
    let miss = if ours > 4.0 * plain { "**misses** " } else { "" };
    table.row(&[
        "Decode extended Gabidulin [104, 3] over GF(2^43), rank 36",
        &duration(ours),
        "our Gabidulin [43, 3]",
        &duration(plain),
        &format!("{:.2} times as long ({miss}at most 4)", ours / plain),
    ]);
    Ok(table)
}

pub fn compare(scrt: &Scrt, python: &Path) -> Result<[(&'static str, Table); 2]> {
    let (table, theirs) = workbench(python)?;
    Ok([("workbench", table), ("rank-codes", command(scrt, python, &theirs)?)])
}
