//! The commands and their flags.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};
use scrt::notation::Notation;
use scrt::{Algorithm, Family, Interleaving, ListMethod};

/// Skew CRT codes: one decoder for the Hamming, rank, sum-rank and skew metrics.
///
/// Exit status: 0 if all went well, 1 if some word could not be decoded, 2 on bad input.
#[derive(Debug, Parser)]
#[command(name = "scrt", version, propagate_version = true, after_help = "Example:\n  scrt demo")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// The notation of input and output
    #[arg(
        long,
        global = true,
        value_enum,
        ignore_case = true,
        default_value_t,
        display_order = 100
    )]
    pub(crate) notation: NotationName,
    /// How many threads to use [default: all cores]
    #[arg(long, global = true, value_parser = clap::value_parser!(u16).range(1..=1024), display_order = 101)]
    pub(crate) threads: Option<u16>,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// Walk through Example 2 of the paper
    #[command(after_help = "Example:\n  scrt demo")]
    Demo,
    /// Print the file of a random code
    #[command(
        after_help = "Example:\n  scrt new --field 'GF(2^11)' --degrees 2,2,3 --dimension 3 > code.toml"
    )]
    New(New),
    #[command(flatten)]
    OnCode(OnCode),
    /// Add up the JSON results of shards
    #[command(after_help = "Example:\n  scrt merge shard-1.json shard-2.json --plot rates.svg")]
    Merge {
        /// Results of `simulate --format json`, or of an earlier merge
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        report: Report,
    },
    /// Print the completions for a shell
    #[command(
        after_help = "Example:\n  scrt completions bash > ~/.local/share/bash-completion/completions/scrt"
    )]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

/// The commands that take a code file.
#[derive(Debug, Subcommand)]
pub(crate) enum OnCode {
    /// Describe a code
    #[command(after_help = "Example:\n  scrt info code.toml --json")]
    Info {
        /// The code file, or - for standard input
        code: PathBuf,
        /// Print one JSON object
        #[arg(long)]
        json: bool,
        /// Also give the chance that an error of this weight is not corrected
        #[arg(long, value_name = "T")]
        weight: Option<usize>,
    },
    /// Print random messages
    #[command(after_help = "Example:\n  scrt random code.toml --count 5 --seed 1")]
    Random {
        /// The code file, or - for standard input
        code: PathBuf,
        /// How many messages
        #[arg(long, default_value_t = 1, value_parser = count)]
        count: u64,
        #[command(flatten)]
        seed: Seed,
    },
    /// Turn messages into codewords
    #[command(after_help = "Example:\n  echo 'X^2 + a' | scrt encode code.toml")]
    Encode(Files),
    /// Add to each word a random error of an exact weight
    #[command(after_help = "Example:\n  scrt corrupt code.toml codewords.txt --weight 2")]
    Corrupt {
        #[command(flatten)]
        files: Files,
        /// The weight of each error, or the joint weight of interleaved words
        #[arg(long, value_name = "T")]
        weight: usize,
        #[command(flatten)]
        model: ErrorModel,
        #[command(flatten)]
        seed: Seed,
    },
    /// Turn words into the messages within the decoding radius
    #[command(after_help = "Example:\n  scrt decode code.toml received.txt --output error")]
    Decode(Decode),
    /// Print every message within a radius of each word
    #[command(after_help = "Example:\n  scrt list code.toml received.txt --radius 3")]
    List(List),
    /// Print the poly-skew weight of each word
    #[command(after_help = "Example:\n  scrt weight code.toml errors.txt")]
    Weight {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        interleaving: Interleaved,
    },
    /// Print the polynomial that has each word as its residues
    #[command(after_help = "Example:\n  scrt lift code.toml received.txt")]
    Lift(Files),
    /// Measure failure rates
    #[command(
        after_help = "Example:\n  scrt simulate code.toml --weights 2-4 --trials 1000 --horizontal 2 --plot rates.svg"
    )]
    Simulate(Simulate),
}

impl OnCode {
    /// The code file, and the file of words or messages if the command reads one.
    pub(crate) fn paths(&self) -> (&Path, Option<&Path>) {
        match self {
            Self::Info { code, .. }
            | Self::Random { code, .. }
            | Self::Simulate(Simulate { code, .. }) => (code, None),
            Self::Encode(files)
            | Self::Lift(files)
            | Self::Decode(Decode { files, .. })
            | Self::Corrupt { files, .. }
            | Self::Weight { files, .. }
            | Self::List(List { files, .. }) => (&files.code, Some(&files.file)),
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct Files {
    /// The code file, or - for standard input
    pub(crate) code: PathBuf,
    /// One message or word a line, or - for standard input
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
}

#[derive(Debug, Args)]
pub(crate) struct Seed {
    /// Fixes the output, within one release [default: a fresh one]
    #[arg(long)]
    seed: Option<u64>,
}

impl Seed {
    pub(crate) fn value(&self) -> u64 {
        use std::hash::{BuildHasher, RandomState};
        self.seed.unwrap_or_else(|| RandomState::new().hash_one(()))
    }
}

#[derive(Debug, Args)]
pub(crate) struct Interleaved {
    /// Take each S lines as one word whose errors share an annihilator
    #[arg(long, value_name = "S", conflicts_with = "vertical", value_parser = clap::value_parser!(u32).range(1..))]
    horizontal: Option<u32>,
    /// Take each S lines as one word whose errors share a right divisor
    #[arg(long, value_name = "S", value_parser = clap::value_parser!(u32).range(1..))]
    vertical: Option<u32>,
}

impl Interleaved {
    pub(crate) fn value(&self) -> Interleaving {
        match (self.horizontal, self.vertical) {
            (Some(words @ 2..), _) => Interleaving::Horizontal(words as usize),
            (_, Some(words @ 2..)) => Interleaving::Vertical(words as usize),
            _ => Interleaving::None,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct ErrorModel {
    #[command(flatten)]
    pub(crate) interleaving: Interleaved,
    /// Give each interleaved word the whole joint weight by itself
    #[arg(long)]
    pub(crate) full_words: bool,
}

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("size").required(true)))]
pub(crate) struct New {
    /// The field, as GF(p^m) or GF(q)
    #[arg(long)]
    pub(crate) field: String,
    /// The length N
    #[arg(long, group = "size", value_name = "N")]
    pub(crate) length: Option<usize>,
    /// The degree of each modulus of a skew-crt or q-crt code
    #[arg(long, group = "size", value_delimiter = ',', value_name = "D,D,…", value_parser = number::<usize>)]
    pub(crate) degrees: Vec<usize>,
    /// The dimension K
    #[arg(long, value_name = "K")]
    pub(crate) dimension: usize,
    /// skew-crt, skew-reed-solomon, gabidulin, linearized-reed-solomon, reed-solomon,
    /// cyclic-reed-solomon, extended-gabidulin or q-crt
    #[arg(long, default_value_t)]
    pub(crate) family: Family,
    /// Make a message the first K symbols of its codeword, as it is in a cyclic code
    #[arg(long)]
    pub(crate) systematic: bool,
    /// The exponent of the first root of a cyclic-reed-solomon code [default: 1]
    #[arg(long, value_name = "B", allow_negative_numbers = true)]
    pub(crate) first_root: Option<i64>,
    /// The ratio of its consecutive roots, as a^11 or 173 [default: a, or the least primitive
    /// element of a prime field]
    #[arg(long, value_name = "ELEMENT")]
    pub(crate) root: Option<String>,
    /// The rank of the points of an extended-gabidulin code [default: the highest]
    #[arg(long)]
    pub(crate) rank: Option<usize>,
    /// The degree of the auxiliary polynomial of a q-crt code [default: for the greatest radius]
    #[arg(long, value_name = "ALPHA")]
    pub(crate) auxiliary_degree: Option<usize>,
    /// θ(x) = x^(p^twist); 0 is the identity [default: 1, or the degree of the subfield]
    #[arg(long, allow_negative_numbers = true)]
    pub(crate) twist: Option<i64>,
    /// The field that θ fixes [default: GF(4) if the field is written as GF(4^m)]
    #[arg(long, value_name = "FIELD")]
    pub(crate) subfield: Option<String>,
    /// The field's defining polynomial [default: Conway's, or else one that is found]
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) modulus: Option<String>,
    #[command(flatten)]
    pub(crate) seed: Seed,
}

#[derive(Debug, Args)]
pub(crate) struct Decode {
    #[command(flatten)]
    pub(crate) files: Files,
    /// How to solve the key equation
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub(crate) algorithm: AlgorithmName,
    /// What to print for each word
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub(crate) output: Part,
    /// Show Y, V, Q and the error on standard error
    #[arg(long)]
    pub(crate) explain: bool,
    #[command(flatten)]
    pub(crate) interleaving: Interleaved,
}

#[derive(Debug, Args)]
pub(crate) struct List {
    #[command(flatten)]
    pub(crate) files: Files,
    /// The highest weight of an error
    #[arg(long, value_name = "T", value_parser = number::<usize>)]
    pub(crate) radius: usize,
    /// The most steps that one word may take; a step is about a microsecond of one core
    #[arg(long, value_name = "B", default_value_t = scrt::DEFAULT_LIST_BUDGET, value_parser = count)]
    pub(crate) budget: u64,
    /// How to find the lists
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub(crate) method: MethodName,
    /// Print the method and its steps, and read no words
    #[arg(long)]
    pub(crate) estimate: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Simulate {
    /// The code file, or - for standard input
    pub(crate) code: PathBuf,
    /// Ranges and single weights, as 2-6 or 3,5,8; a range skips those that do not occur
    #[arg(long, required = true, value_delimiter = ',', value_parser = weight_range)]
    pub(crate) weights: Vec<(usize, usize)>,
    /// The trials at each weight, in all the shards together
    #[arg(long, value_name = "T", value_parser = trials)]
    pub(crate) trials: u64,
    /// Run shard I of N, counted from 1
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    pub(crate) shard: (u64, u64),
    /// Fixes every trial, within one release
    #[arg(long, default_value_t = 0)]
    pub(crate) seed: u64,
    /// How to solve the key equation
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    pub(crate) algorithm: AlgorithmName,
    #[command(flatten)]
    pub(crate) model: ErrorModel,
    #[command(flatten)]
    pub(crate) report: Report,
    /// Go on from the file of --save, if it exists; the format is then json
    #[arg(long, requires = "save")]
    pub(crate) resume: bool,
}

#[derive(Debug, Args)]
pub(crate) struct Report {
    /// The form of the results [default: table]
    #[arg(long, value_enum, ignore_case = true)]
    pub(crate) format: Option<Format>,
    /// Write the results to this file, whole or not at all, instead of standard output
    #[arg(long, value_name = "FILE")]
    pub(crate) save: Option<PathBuf>,
    /// Also draw the failure rates
    #[arg(long, value_name = "FILE.svg")]
    pub(crate) plot: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum NotationName {
    /// Polynomials in X and a, as SageMath prints them
    #[default]
    Text,
    /// JSON lists of integers, as galois has them
    Int,
    /// Those integers in hexadecimal, run together
    Hex,
    /// Raw bytes, one for each element of GF(2^8)
    Bytes,
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Text => Self::Text,
            NotationName::Int => Self::Int,
            // What is not a whole word or message is shown as text.
            NotationName::Hex | NotationName::Bytes => Self::Hex,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub(crate) enum AlgorithmName {
    /// The fastest for the code
    #[default]
    Auto,
    /// The paper's Algorithm 4
    Linear,
    /// The extended Euclidean algorithm
    Euclid,
    /// The subquadratic half-gcd
    HalfGcd,
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Auto => Self::Auto,
            AlgorithmName::Linear => Self::Linear,
            AlgorithmName::Euclid => Self::Euclid,
            AlgorithmName::HalfGcd => Self::HalfGcd,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
pub(crate) enum MethodName {
    /// The cheapest for the code and the radius
    #[default]
    Auto,
    /// Try each solution of the key equation
    Combinations,
    /// Guess a part of the error, and decode it as erasures
    Divisors,
    /// Weigh every message
    Messages,
    /// Guruswami and Sudan's method, at twist 0
    Interpolation,
}

impl From<MethodName> for ListMethod {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Auto => Self::Auto,
            MethodName::Combinations => Self::Combinations,
            MethodName::Divisors => Self::Divisors,
            MethodName::Messages => Self::Messages,
            MethodName::Interpolation => Self::Interpolation,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Part {
    #[default]
    Message,
    Codeword,
    Error,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Table,
    Csv,
    Json,
}

fn number<T: std::str::FromStr>(text: &str) -> Result<T, String> {
    text.trim().parse().map_err(|_| "expected a whole number, from 0 up".to_owned())
}

fn weight_range(text: &str) -> Result<(usize, usize), String> {
    let (low, high) = text.split_once(['-', '–']).unwrap_or((text, text));
    let (low, high) = (number(low)?, number(high)?);
    if low <= high { Ok((low, high)) } else { Err("a range must ascend".to_owned()) }
}

/// A count, also written as 1e6 or 1_000_000.
fn count(text: &str) -> Result<u64, String> {
    let text = text.replace('_', "");
    let (digits, zeros) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (digits, zeros) = (number::<u64>(digits)?, number(zeros)?);
    let count = 10u64.checked_pow(zeros).and_then(|scale| scale.checked_mul(digits));
    count.ok_or_else(|| "expected a count below 2^64".to_owned())
}

fn trials(text: &str) -> Result<u64, String> {
    Some(count(text)?)
        .filter(|count| (1..=1 << 60).contains(count))
        .ok_or_else(|| "expected from 1 to 2^60 trials".to_owned())
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let (index, count) = text.split_once('/').ok_or("expected I/N, as in 3/8")?;
    let (index, count) = (number(index)?, number(count)?);
    if (1..=count).contains(&index) {
        Ok((index, count))
    } else {
        Err("I counts from 1 to N".to_owned())
    }
}
