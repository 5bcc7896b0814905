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
use std::path::{Path, PathBuf};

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
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Part>,
    /// Write the tables into docs/performance.md, and after a whole run the plot and the machine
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

/// Replaces what stands in the page between `<!-- name -->` and `<!-- /name -->`.
fn fill(name: &str, text: &str) -> Result<()> {
    let path = root().join("docs/performance.md");
    let mut page = fs::read_to_string(&path)?;
    let (open, close) = (format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
    let (start, end) = page
        .find(&open)
        .zip(page.find(&close))
        .ok_or_else(|| format!("the page has no part `{name}`"))?;
    page.replace_range(start + open.len()..end, text);
    Ok(fs::write(path, page)?)
}

impl Part {
    /// The tables, each with its name in the page.
    fn measure(self, scrt: &Scrt, python: &Path) -> Result<Vec<(&'static str, Table)>> {
        Ok(match self {
            Self::Sage => vec![("sage", sage::compare(scrt, python)?)],
            Self::Libraries => libraries::compare(python)?,
            Self::Python => python::compare(scrt, python)?.into(),
            Self::Scale => {
                vec![("scale", scale::targets(scrt)?), ("channels", scale::channels(scrt)?)]
            }
            Self::Toolbox => toolbox::compare(scrt, python)?.into(),
            Self::Lists => vec![
                ("lists", lists::compare(scrt, python)?),
                ("interleaved", lists::interleaved(scrt)?),
            ],
        })
    }
}

pub fn run(options: &Options) -> Result<()> {
    let scrt = Scrt::new(release("scrt")?);
    let local = Some(root().join(".venv/bin/python")).filter(|path| path.exists());
    let python = options.python.clone().or(local).unwrap_or_else(|| "python3".into());
    let machine = machine(&scrt)?;
    print!("{machine}");
    let parts = if options.only.is_empty() { Part::value_variants() } else { &options.only };
    for part in parts {
        let tables = part.measure(&scrt, &python)?;
        // A run is long, so the page gets each part at once.
        if options.write {
            if tables.iter().any(|(_, table)| table.incomplete) {
                return Err("the page needs every peer".into());
            }
            tables.iter().try_for_each(|(name, table)| fill(name, &table.text))?;
        }
    }
    if options.write && options.only.is_empty() {
        plot::draw(&root().join("docs/decoders.svg"), &scale::curves(&scrt)?)?;
        fill("machine", &machine)?;
    }
    Ok(())
}
