//! The workloads, through the command, beside SageMath.

use std::path::Path;
use std::process::Command;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::timing::{Sample, least};
use super::{SET_UP, Table, duration, ratio};
use crate::shell::{self, Result, Scrt, root};

/// Each workload, with the targets of `auto` and of `linear`.
pub const WORKLOADS: [(&str, [f64; 2]); 8] = [
    ("skew-crt-gf2_64-n256", [2000.0, 2000.0]),
    ("skew-crt-gf3_10-n256", [1000.0, 1000.0]),
    ("gabidulin-gf2_127-n113", [400.0, 500.0]),
    ("gabidulin-gf2_127-n127", [400.0, 500.0]),
    ("gabidulin-gf2_181-n179", [250.0, 500.0]),
    ("gabidulin-gf3_40-n40", [200.0, 100.0]),
    ("linearized-reed-solomon-gf65537_4-n256", [1000.0, 1000.0]),
    ("reed-solomon-gf2_8-n255", [100.0, 100.0]),
];

/// What `sage_reference.py` prints.
#[derive(Deserialize)]
struct Report {
    decode_euclid: f64,
    decode_linear: f64,
    messages: Vec<Box<RawValue>>,
}

pub fn is_installed(python: &Path) -> bool {
    shell::output(Command::new(python).args(["-c", "import sage.all__sagemath_modules"]), "")
        .is_ok()
}

/// The times of SageMath's Euclid and Algorithm 4, on the fastest of the first three words.
pub fn seconds(python: &Path, sample: &Sample<'_>) -> Result<[f64; 2]> {
    let mut command = Command::new(python);
    command
        .arg(root().join("benches/peers/sage_reference.py"))
        .arg(&sample.code)
        .arg(sample.words_path());
    let report: Report =
        serde_json::from_str(&shell::output(command.env("OMP_NUM_THREADS", "1"), "")?)?;
    if !report.messages.iter().map(|message| message.get()).eq(sample.messages().take(3)) {
        return Err(format!("SageMath gives other messages on {}", sample.code.display()).into());
    }
    Ok([report.decode_euclid, report.decode_linear])
}

pub fn compare(scrt: &Scrt, python: &Path) -> Result<Table> {
    let mut table = Table::new(&[
        "Workload",
        "`auto`",
        "SageMath's Euclid",
        "Ratio (target)",
        "`linear`",
        "SageMath's Algorithm 4",
        "Ratio (target)",
    ]);
    if !is_installed(python) {
        table.skip("SageMath", SET_UP);
    }
    for (name, targets) in WORKLOADS {
        let sample = Sample::new(scrt, &root().join(format!("data/workloads/{name}.toml")), 62)?;
        let time =
            |algorithm| sample.per_word(&format!("decode --threads 1 --algorithm {algorithm}"));
        let [auto, linear, euclid, algorithm_4] = least(|| {
            let theirs = if table.incomplete { [0.0; 2] } else { seconds(python, &sample)? };
            Ok([time("auto")?, time("linear")?, theirs[0], theirs[1]])
        })?;
        let mut cells = vec![format!("`{name}`")];
        for (ours, theirs, target) in
            [(auto, euclid, targets[0]), (linear, algorithm_4, targets[1])]
        {
            let compared =
                (!table.incomplete).then(|| [duration(theirs), ratio(theirs / ours, Some(target))]);
            cells.extend([duration(ours)].into_iter().chain(compared.unwrap_or_default()));
        }
        table.row(&cells.iter().map(String::as_str).collect::<Vec<_>>());
    }
    Ok(table)
}
