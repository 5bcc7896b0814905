//! Library calls beside the C libraries, through the drivers in `benches/peers`.

use std::collections::HashMap;
use std::path::Path;
use std::process::Command;

use super::timing::ROUNDS;
use super::{SET_UP, Table, duration, ratio, verdict};
use crate::shell::{self, Result, root};

/// A case: its name in the drivers, the call, the peer and the target.
type Case = (&'static str, &'static str, &'static str, f64);

const POLYNOMIALS: &[Case] = &[
    ("product-65537-1-4096", "Product over GF(65537), 4,096", "FLINT", 2.0),
    ("product-65537-1-65536", "Product over GF(65537), 65,536", "FLINT", 5.0),
    ("product-2305843009213693951-1-4096", "Product over GF(2^61 − 1), 4,096", "FLINT", 2.0),
    ("product-2305843009213693951-1-65536", "Product over GF(2^61 − 1), 65,536", "FLINT", 2.0),
    ("product-65537-4-65536", "Product over GF(65537^4), 65,536", "FLINT", 2.0),
    ("product-65537-4-65536-skew", "The same at twist 1", "FLINT", 1.0),
    ("product-3-10-65536", "Product over GF(3^10), 65,536", "FLINT", 2.0),
    ("product-3-40-4096", "Product over GF(3^40), 4,096", "FLINT", 2.0),
    ("product-3-40-4096-skew", "The same at twist 1", "FLINT", 1.0),
    ("product-2-16-65536", "Product over GF(2^16), 65,536", "FLINT", 30.0),
    ("product-2-16-65536-skew", "The same at twist 1", "FLINT", 10.0),
    ("product-2-64-4096-skew", "Product over GF(2^64), 4,096, at twist 1", "FLINT", 1.0),
    ("gcd-65537-1-32768", "Gcd over GF(65537), 32,768", "FLINT", 2.0),
    ("gcd-2305843009213693951-1-32768", "Gcd over GF(2^61 − 1), 32,768", "FLINT", 2.0),
    ("gcd-65537-4-32768", "Gcd over GF(65537^4), 32,768", "FLINT", 2.0),
    ("gcd-2-64-4096-skew", "Gcrd over GF(2^64), 4,096, at twist 1", "FLINT", 5.0),
];

const MATRICES: &[Case] = &[
    ("echelon-2-1-512", "Echelon form over GF(2), 512", "M4RI", 1.5),
    ("echelon-2-1-2048", "Echelon form over GF(2), 2,048", "M4RI", 1.5),
    ("echelon-2-1-8192", "Echelon form over GF(2), 8,192", "M4RI", 1.5),
    ("multiply-2-1-512", "Product over GF(2), 512", "M4RI", 1.5),
    ("multiply-2-1-2048", "Product over GF(2), 2,048", "M4RI", 1.5),
    ("multiply-2-1-8192", "Product over GF(2), 8,192", "M4RI", 1.5),
    ("echelon-3-1-2048", "Echelon form over GF(3), 2,048", "FLINT", 5.0),
    ("multiply-3-1-2048", "Product over GF(3), 2,048", "FLINT", 5.0),
    ("echelon-2147483647-1-1024", "Echelon form over GF(2^31 − 1), 1,024", "FLINT", 2.0),
    ("multiply-2147483647-1-1024", "Product over GF(2^31 − 1), 1,024", "FLINT", 2.0),
    ("echelon-2305843009213693951-1-1024", "Echelon form over GF(2^61 − 1), 1,024", "FLINT", 1.2),
    ("multiply-2305843009213693951-1-1024", "Product over GF(2^61 − 1), 1,024", "FLINT", 1.2),
    ("echelon-2-8-2048", "Echelon form over GF(2^8), 2,048", "M4RIE", 1.5),
    ("echelon-3-10-512", "Echelon form over GF(3^10), 512", "FLINT", 3.0),
    ("echelon-2-64-256", "Echelon form over GF(2^64), 256", "FLINT", 20.0),
    ("dot", "Dot product of 1,024 over GF(2^64)", "a bare loop", 0.6),
];

const BYTES: &[Case] = &[
    ("shards-encode", "Encode 10 + 4 shards of 1 MiB", "ISA-L", 1.0),
    ("shards-repair", "Repair 4 of them", "ISA-L", 1.0),
    ("shards-correct", "Find and correct 2 of them", "none", 0.0),
    ("reed-solomon-0", "Decode RS(255, 223) with no errors", "the `fec` crate", 1.5),
    ("reed-solomon-2", "The same with 2 errors", "the `fec` crate", 1.5),
    ("reed-solomon-16", "The same with 16 errors", "the `fec` crate", 1.5),
    ("libfec-16", "The same with 16 errors", "libfec", 2.0),
    ("systematic-16", "Decode the systematic RS(255, 223) with 16 errors", "libfec", 2.0),
    ("systematic-0", "The same with no errors", "libfec", 2.0),
];

/// The cases of reading text, and their fields.
const TEXT: [(&str, &str); 4] = [
    ("text-2-64-256", "GF(2^64)"),
    ("text-2-8-256", "GF(2^8)"),
    ("text-3-10-256", "GF(3^10)"),
    ("text-65537-4-256", "GF(65537^4)"),
];

/// Each compiled driver: its source, a header that it needs, its libraries and its Debian packages.
const DRIVERS: [(&str, &str, &[&str], &str); 5] = [
    ("fec.c", "fec.h", &["-lfec"], "gcc libfec-dev"),
    ("isal.c", "isa-l/erasure_code.h", &["-lisal"], "gcc libisal-dev"),
    ("m4ri.c", "m4ri/m4ri.h", &["-lm4ri", "-lm"], "gcc libm4ri-dev"),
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

/// The drivers of the peers that are installed, and for each other one its name and its remedy.
fn peers(python: &Path, folder: &Path) -> Result<(Vec<Command>, Vec<[String; 2]>)> {
    let (sources, mut drivers, mut missing) = (root().join("benches/peers"), vec![], vec![]);
    for (source, header, libraries, packages) in DRIVERS {
        let include = format!("#include <{header}>");
        if shell::output(Command::new("cc").args(["-xc", "-E", "-"]), &include).is_err() {
            missing.push([header.into(), format!("apt install {packages}")]);
            continue;
        }
        let (mut compiler, driver) = (Command::new("cc"), folder.join(source).with_extension(""));
        compiler.args(["-O3", "-march=native", "-o"]).arg(&driver);
        shell::run(compiler.arg(sources.join(source)).args(libraries))?;
        drivers.push(Command::new(driver));
    }
    if shell::output(Command::new(python).args(["-c", "import flint"]), "").is_ok() {
        let mut driver = Command::new(python);
        driver.arg(sources.join("flint_peer.py"));
        drivers.push(driver);
    } else {
        missing.push(["python-flint".into(), SET_UP.into()]);
    }
    Ok((drivers, missing))
}

fn tabulate(cases: &[Case], ours: &Results, theirs: &Results) -> Result<Table> {
    let mut table = Table::new(&["Call", "Ours", "Peer", "Its time", "Ratio (target)"]);
    for &(name, call, peer, target) in cases {
        let (seconds, checksum) = &ours[&name.replace("libfec", "reed-solomon")];
        // A peer in Rust runs in our own driver.
        let peer_in_rust = ours.get(&format!("peer:{name}"));
        let [their_time, ratio] = match peer_in_rust.or(theirs.get(name.trim_end_matches("-skew")))
        {
            Some((_, other)) if other != checksum => {
                return Err(format!("{peer} gives another answer on `{name}`").into());
            }
            Some((theirs, _)) => [duration(*theirs), ratio(theirs / seconds, Some(target))],
            None => Default::default(),
        };
        table.row(&[call, &duration(*seconds), peer, &their_time, &ratio]);
    }
    Ok(table)
}

/// The tables, each with the name of its part of the page.
pub fn compare(python: &Path) -> Result<Vec<(&'static str, Table)>> {
    let mut our_driver = Command::new(shell::release("ours")?);
    let folder = tempfile::tempdir()?;
    let (mut drivers, missing) = peers(python, folder.path())?;
    let (mut ours, mut theirs) = (Results::new(), Results::new());
    for _ in 0..ROUNDS {
        measure(&mut our_driver, &mut ours)?;
        drivers.iter_mut().try_for_each(|driver| measure(driver, &mut theirs))?;
    }
    let mut tables = Vec::new();
    for (part, cases) in [("polynomials", POLYNOMIALS), ("matrices", MATRICES), ("bytes", BYTES)] {
        tables.push((part, tabulate(cases, &ours, &theirs)?));
    }
    let mut text = Table::new(&["Field", "Reading words as text (target)"]);
    for (name, field) in TEXT {
        let speed = 1.0 / ours[name].0;
        text.row(&[field, &verdict(format!("{speed:.0} MB/s (150)"), speed >= 150.0)]);
    }
    tables.push(("text", text));
    missing.iter().for_each(|[peer, remedy]| tables[0].1.skip(peer, remedy));
    Ok(tables)
}
