//! Measures us beside the peers in one run, and writes the figures of `docs/performance.md`.

mod libraries;
mod lists;
mod plot;
mod python;
mod sage;
mod scale;
mod timing;
mod toolbox;

use std::fs;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::shell::{Result, Scrt, release, root};

const SET_UP: &str =
    "python3 -m venv .venv && .venv/bin/pip install -r benches/peers/requirements.txt";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Part {
    /// The workloads, beside SageMath
    Sage,
    /// Library calls, beside FLINT, M4RI, ISA-L and others
    Libraries,
    /// The Python package, beside the command, SageMath and galois
    Python,
    /// Long codes, threads and channels
    Scale,
    /// Research computations and the rank families, beside SageMath
    Toolbox,
    /// Lists beside SageMath, and interleaved words
    Lists,
}

#[derive(Args)]
pub struct Options {
    /// Run only these parts
    #[arg(long, value_enum, value_delimiter = ',', conflicts_with = "write")]
    only: Vec<Part>,
    /// Write the tables and the plot into docs/performance.md
    #[arg(long)]
    write: bool,
    /// The Python that has SageMath and python-flint [default: .venv/bin/python, or python3]
    #[arg(long)]
    python: Option<PathBuf>,
}

/// A Markdown table, which is printed as it grows.
struct Table {
    text: String,
    /// Whether a peer was not installed.
    incomplete: bool,
}

impl Table {
    fn new(header: &[&str]) -> Self {
        let mut table = Self { text: String::new(), incomplete: false };
        println!();
        table.row(header);
        table.row(&vec!["---"; header.len()]);
        table
    }

    fn row(&mut self, cells: &[&str]) {
        let line = format!("| {} |", cells.join(" | "));
        println!("{line}");
        self.text += &(line + "\n");
    }

    fn skip(&mut self, peer: &str, remedy: &str) {
        eprintln!("{peer} is not installed. To get it: {remedy}");
        self.incomplete = true;
    }
}

/// A ratio, with the target that it must reach if it has one.
fn ratio(value: f64, target: Option<f64>) -> String {
    let shown = format!("{value:.*}×", if value < 10.0 { 2 } else { 0 });
    match target {
        Some(target) => {
            format!("{shown} ({}{target}×)", if value < target { "**misses** " } else { "" })
        }
        None => shown,
    }
}

fn verdict(shown: String, holds: bool) -> String {
    if holds { shown } else { shown + " **misses**" }
}

fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|&(size, _)| seconds >= size).unwrap_or((1e-9, "ns"));
    format!(
        "{:.*} {unit}",
        2usize.saturating_sub((seconds / size).log10() as usize),
        seconds / size
    )
}

fn machine(scrt: &Scrt) -> Result<String> {
    let kernels = scrt.kernels()?;
    let cpu = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let value = |key| {
        cpu.lines()
            .find_map(|line| line.split_once(':').filter(|(name, _)| name.trim() == key))
            .map_or("unknown", |(_, value)| value.trim())
    };
    let (name, family, model, cores) = (
        value("model name"),
        value("cpu family"),
        value("model"),
        std::thread::available_parallelism()?,
    );
    Ok(format!(
        "Measured on {name} (family {family}, model {model}), {cores} cores, with the `{kernels}` kernels.\n"
    ))
}

/// Replaces what stands between `<!-- name -->` and `<!-- /name -->`.
fn fill(page: &mut String, name: &str, text: &str) -> Result<()> {
    let (open, close) = (format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
    let (start, end) = page
        .find(&open)
        .zip(page.find(&close))
        .ok_or_else(|| format!("the page has no part `{name}`"))?;
    page.replace_range(start + open.len()..end, text);
    Ok(())
}

pub fn run(options: &Options) -> Result<()> {
    let scrt = Scrt::new(release("scrt")?);
    let local = Some(root().join(".venv/bin/python")).filter(|path| path.exists());
    let python = options.python.clone().or(local).unwrap_or_else(|| "python3".into());
    let wanted = |part| options.only.is_empty() || options.only.contains(&part);
    let (machine, mut tables, mut curves) = (machine(&scrt)?, Vec::new(), Vec::new());
    print!("{machine}");
    if wanted(Part::Libraries) {
        tables.extend(libraries::compare(&python)?);
    }
    if wanted(Part::Sage) {
        tables.push(("sage", sage::compare(&scrt, &python)?));
    }
    if wanted(Part::Python) {
        tables.extend(python::compare(&scrt, &python)?);
    }
    if wanted(Part::Scale) {
        tables.extend([("scale", scale::targets(&scrt)?), ("channels", scale::channels(&scrt)?)]);
    }
    if wanted(Part::Toolbox) {
        tables.extend(toolbox::compare(&scrt, &python)?);
    }
    if wanted(Part::Lists) {
        tables.push(("lists", lists::compare(&scrt, &python)?));
        tables.push(("interleaved", lists::interleaved(&scrt)?));
    }
    if !options.write {
        return Ok(());
    }
    if tables.iter().any(|(_, table)| table.incomplete) {
        return Err("the page needs every peer".into());
    }
    curves.extend(scale::curves(&scrt)?);
    let path = root().join("docs/performance.md");
    let mut page = fs::read_to_string(&path)?;
    fill(&mut page, "machine", &machine)?;
    tables.iter().try_for_each(|(name, table)| fill(&mut page, name, &table.text))?;
    plot::draw(&root().join("docs/decoders.svg"), &curves)?;
    Ok(fs::write(path, page)?)
}
