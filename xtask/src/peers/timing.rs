//! Times the `scrt` command on a file of words.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde::Deserialize;
use serde_json::value::RawValue;
use tempfile::TempDir;

use crate::shell::{self, Result, Scrt};

/// The two sides of a ratio take so many turns, since a machine can be busy for a minute.
pub const ROUNDS: usize = 4;

/// Decoding on one thread.
pub const DECODE: &str = "decode --threads 1";

/// The least of each of the times that `measure` gives, over all the rounds.
pub fn least<const N: usize>(mut measure: impl FnMut() -> Result<[f64; N]>) -> Result<[f64; N]> {
    (0..ROUNDS).try_fold([f64::INFINITY; N], |least, _| {
        let times = measure()?;
        Ok(std::array::from_fn(|i| least[i].min(times[i])))
    })
}

/// The least time of so many runs, each with its output written to a file. Several runs go on for
/// two seconds at least, to outlast a busy moment of the machine.
pub fn seconds(
    scrt: &Scrt,
    arguments: &str,
    (code, input): (&Path, Option<&Path>),
    output: &Path,
    runs: usize,
) -> Result<f64> {
    let (mut best, begun) = (f64::INFINITY, Instant::now());
    for _ in (0..).take_while(|&run| run < runs || runs > 1 && begun.elapsed().as_secs() < 2) {
        let mut command = scrt.command(&format!("{arguments} --notation int"), Some(code));
        command.args(input).stdout(File::create(output)?);
        let start = Instant::now();
        shell::run(&mut command)?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}

/// The time of `simulate` for each of so many trials, on one thread and without its set-up.
pub fn per_trial(scrt: &Scrt, code: &Path, weight: u64, trials: u64) -> Result<f64> {
    let output = tempfile::NamedTempFile::new()?;
    let simulate = |trials| {
        let arguments = format!("simulate --threads 1 --weights {weight} --trials {trials}");
        seconds(scrt, &arguments, (code, None), output.path(), 3)
    };
    Ok((simulate(trials + 1)? - simulate(1)?) / trials as f64)
}

/// The part of a file of test vectors that decoding needs.
#[derive(Deserialize)]
struct Vectors {
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    weight: u64,
    message: Box<RawValue>,
    received: Box<RawValue>,
}

fn decoding_radius(scrt: &Scrt, code: &Path) -> Result<u64> {
    let info: serde_json::Value =
        serde_json::from_str(&scrt.output("info --json", Some(code), "")?)?;
    Ok(info["decoding_radius"].as_u64().ok_or("no decoding radius")?)
}

/// Messages of a code, and their codewords with errors, by default at the decoding radius.
pub struct Sample<'a> {
    scrt: &'a Scrt,
    pub code: PathBuf,
    pub radius: u64,
    messages: String,
    words: String,
    folder: TempDir,
}

impl<'a> Sample<'a> {
    /// The words that are stored beside the code, if any, and `count` random ones.
    pub fn new(scrt: &'a Scrt, code: &Path, count: usize) -> Result<Self> {
        Self::at_weight(scrt, code, count, None)
    }

    /// As [`Sample::new`], with the weight of the random errors.
    pub fn at_weight(
        scrt: &'a Scrt,
        code: &Path,
        count: usize,
        weight: Option<u64>,
    ) -> Result<Self> {
        let weight = weight.map_or_else(|| decoding_radius(scrt, code), Ok)?;
        Self::corrupted(scrt, code, count, &format!("--weight {weight}"))
    }

    /// As [`Sample::new`], with the flags of `scrt corrupt`.
    pub fn corrupted(scrt: &'a Scrt, code: &Path, count: usize, flags: &str) -> Result<Self> {
        let run = |arguments: &str, input: &str| {
            scrt.output(&format!("{arguments} --notation int"), Some(code), input)
        };
        let messages = run(&format!("random --count {count} --seed 1"), "")?;
        let words = run(&format!("corrupt {flags} --seed 1"), &run("encode", &messages)?)?;
        let stored =
            |extension| fs::read_to_string(code.with_extension(extension)).unwrap_or_default();
        Self::of(scrt, code, stored("messages") + &messages, stored("words") + &words)
    }

    /// The words at the decoding radius among the test vectors beside the code.
    pub fn of_vectors(scrt: &'a Scrt, code: &Path) -> Result<Self> {
        let Vectors { mut cases } =
            serde_json::from_slice(&fs::read(code.with_extension("json"))?)?;
        let radius = decoding_radius(scrt, code)?;
        cases.retain(|case| case.weight == radius);
        let lines = |part: fn(&Case) -> &RawValue| {
            cases.iter().map(|case| part(case).get().to_owned() + "\n").collect()
        };
        Self::of(scrt, code, lines(|case| &case.message), lines(|case| &case.received))
    }

    fn of(scrt: &'a Scrt, code: &Path, messages: String, words: String) -> Result<Self> {
        let sample = Self {
            scrt,
            code: code.to_owned(),
            radius: decoding_radius(scrt, code)?,
            messages,
            words,
            folder: tempfile::tempdir()?,
        };
        fs::write(sample.words_path(), &sample.words)?;
        fs::write(sample.path("empty"), "")?;
        Ok(sample)
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn words_path(&self) -> PathBuf {
        self.path("words")
    }

    pub fn messages(&self) -> impl Iterator<Item = &str> {
        self.messages.lines()
    }

    /// The time of a command on no input.
    pub fn set_up(&self, arguments: &str) -> Result<f64> {
        seconds(
            self.scrt,
            arguments,
            (&self.code, Some(&self.path("empty"))),
            &self.path("output"),
            3,
        )
    }

    /// The time of a command for each word, without its set-up. The words are repeated until they
    /// take a fifth of a second and outweigh the set-up.
    pub fn per_word(&self, arguments: &str) -> Result<f64> {
        let (set_up, input, output) =
            (self.set_up(arguments)?, self.path("input"), self.path("output"));
        let time = |runs| seconds(self.scrt, arguments, (&self.code, Some(&input)), &output, runs);
        let mut repeats = 1;
        loop {
            fs::write(&input, self.words.repeat(repeats))?;
            if time(1)? - set_up > set_up.max(0.2) {
                break;
            }
            repeats *= 2;
        }
        let seconds = time(3)? - set_up;
        if arguments.starts_with("decode")
            && fs::read_to_string(&output)? != self.messages.repeat(repeats)
        {
            return Err(format!(
                "`scrt {arguments}` gives wrong messages on {}",
                self.code.display()
            )
            .into());
        }
        Ok(seconds / (repeats * self.words.lines().count()) as f64)
    }
}
