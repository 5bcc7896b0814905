//! Library calls beside the C libraries, through the drivers in `benches/peers`.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use super::timing::ROUNDS;
use super::{SET_UP, Table, duration, ratio};
use crate::shell::{self, Result, root};

/// Each case: its name in the drivers, the call, the peer and the target.
const CASES: [(&str, &str, &str, f64); 13] = [
    ("reed-solomon", "Decode RS(255, 223) with 16 errors", "libfec", 2.0),
    ("systematic-16", "Decode the systematic RS(255, 223) with 16 errors", "libfec", 2.0),
    ("systematic-0", "The same without errors", "libfec", 2.0),
    ("product-256", "Skew product over GF(2^64), degree 256", "NTL", 1.0),
    ("product-512", "Skew product, degree 512", "NTL", 1.0),
    ("product-1024", "Skew product, degree 1024", "NTL", 1.0),
    ("product-2048", "Skew product, degree 2048", "NTL", 1.0),
    ("product-4096", "Skew product, degree 4096", "NTL", 1.0),
    ("gcd", "gcrd over GF(2^64), degree 4096", "NTL", 5.0),
    ("kernel", "Kernel, 512 × 512 over GF(2^64)", "NTL", 20.0),
    ("echelon-binary", "Echelon form, 2048 × 2048 over GF(2^8)", "M4RIE", 1.5),
    ("echelon-ternary", "Echelon form, 512 × 512 over GF(3^10)", "FLINT", 3.0),
    ("dot", "Dot product of 1024 over GF(2^64)", "a bare loop", 0.6),
];

/// Each compiled driver: its source, a header that it needs, its libraries and its Debian packages.
const DRIVERS: [(&str, &str, &[&str], &str); 4] = [
    ("fec.c", "fec.h", &["-lfec"], "gcc libfec-dev"),
    ("ntl.cpp", "NTL/GF2EX.h", &["-lntl", "-pthread"], "g++ libntl-dev"),
    ("m4rie.c", "m4rie/m4rie.h", &["-lm4rie", "-lm4ri", "-lm"], "gcc libm4ri-dev libm4rie-dev"),
    ("clmul.c", "immintrin.h", &[], "gcc, on x86-64"),
];

/// Each case's least seconds, and its checksum.
type Results = HashMap<String, (f64, String)>;

fn measure(driver: &mut Command, results: &mut Results) -> Result<()> {
    for line in shell::output(driver.env("OMP_NUM_THREADS", "1"), "")?.lines() {
        let [name, seconds, checksum] = line.split(' ').collect::<Vec<_>>()[..] else {
            return Err(format!("a driver printed {line:?}").into());
        };
        let (least, _) = results.entry(name.into()).or_insert((f64::INFINITY, checksum.into()));
        *least = least.min(seconds.parse()?);
    }
    Ok(())
}

pub fn compare(python: &Path) -> Result<Table> {
    let mut our_driver = Command::new(shell::build(&["--release", "--example", "ours"])?);
    let (sources, folder, mut drivers) =
        (root().join("benches/peers"), tempfile::tempdir()?, Vec::new());
    let mut table = Table::new(&["Library call", "Ours", "Peer", "Its time", "Ratio (target)"]);
    for (source, header, libraries, packages) in DRIVERS {
        let (compiler, language) =
            if source.ends_with(".cpp") { ("c++", "-xc++") } else { ("cc", "-xc") };
        if shell::output(
            Command::new(compiler).args([language, "-E", "-"]),
            &format!("#include <{header}>"),
        )
        .is_err()
        {
            table.skip(header, &format!("apt install {packages}"));
            continue;
        }
        let driver = folder.path().join(source).with_extension("");
        shell::run(
            Command::new(compiler)
                .args(["-O3", "-march=native", "-o"])
                .arg(&driver)
                .arg(sources.join(source))
                .args(libraries),
        )?;
        drivers.push(Command::new(driver));
    }
    match shell::output(Command::new(python).args(["-c", "import flint"]), "") {
        Ok(_) => {
            let mut driver = Command::new(python);
            driver.arg(sources.join("flint_echelon.py"));
            drivers.push(driver);
        }
        Err(_) => table.skip("python-flint", SET_UP),
    }

    let (mut ours, mut theirs) = (Results::new(), Results::new());
    for _ in 0..ROUNDS {
        measure(&mut our_driver, &mut ours)?;
        drivers.iter_mut().try_for_each(|driver| measure(driver, &mut theirs))?;
    }
    for (name, call, peer, target) in CASES {
        let (seconds, checksum) = &ours[name];
        let [their_time, ratio] = match theirs.get(name) {
            Some((_, other)) if other != checksum => {
                return Err(format!("{peer} gives another answer on `{name}`").into());
            }
            Some((theirs, _)) => [duration(*theirs), ratio(theirs / seconds, Some(target))],
            None => Default::default(),
        };
        table.row(&[call, &duration(*seconds), peer, &their_time, &ratio]);
    }
    let growth = (ours["product-4096"].0 / ours["product-256"].0).log2() / 4.0;
    let verdict =
        format!("d^{growth:.2} ({}at most d^1.65)", if growth > 1.65 { "**misses** " } else { "" });
    table.row(&["Growth of the product, from degree 256 to 4096", "", "", "", &verdict]);
    Ok(table)
}
