//! The results of a simulation: their stored form, and adding up shards.

mod plot;
mod render;

use std::path::Path;

pub use render::ranges;
use scrt::gf::{Field, FieldSpec};
use scrt::simulation::{Campaign, Tally};
use scrt::{Family, Interleaving, MAX_INTERLEAVED_LENGTH, MAX_LENGTH};
use scrt_runtime::{Code, CodeSpec};
use serde::{Deserialize, Serialize};

use crate::Failure;
use crate::failure::Source;
use crate::input::Lines;

/// The version of the format that is written, and the highest that is read.
const FORMAT: u64 = 1;

/// The counts of some shards of a campaign, and what identifies the campaign.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Results {
    format: u64,
    code: CodeSummary,
    channel: ChannelSummary,
    seed: u64,
    /// At each weight, in all the shards together.
    trials: u64,
    pub shard_count: u64,
    /// The shards that are counted here, ascending.
    shards: Vec<u64>,
    /// Whether a run was interrupted, or a merge lacked shards.
    pub partial: bool,
    results: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct CodeSummary {
    fingerprint: String,
    family: String,
    field: String,
    modulus: String,
    twist: usize,
    length: usize,
    dimension: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct ChannelSummary {
    interleaving: Direction,
    words: usize,
    full_words: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Direction {
    None,
    Horizontal,
    Vertical,
}

/// The rates are written for readers. On reading they are computed again.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
struct Row {
    weight: usize,
    trials: u64,
    decoded: u64,
    failed: u64,
    miscorrected: u64,
    #[serde(skip_deserializing)]
    failure_rate: Option<f64>,
    #[serde(skip_deserializing)]
    ci_low: f64,
    #[serde(skip_deserializing)]
    ci_high: f64,
}

impl Row {
    fn new(tally: &Tally) -> Self {
        let (&Tally { weight, decoded, failed, miscorrected, .. }, (ci_low, ci_high)) =
            (tally, tally.confidence_interval());
        Self {
            weight,
            trials: tally.trials(),
            decoded,
            failed,
            miscorrected,
            failure_rate: tally.failure_rate(),
            ci_low,
            ci_high,
        }
    }

    fn tally(&self) -> Tally {
        let mut tally = Tally::new(self.weight);
        (tally.decoded, tally.failed, tally.miscorrected) =
            (self.decoded, self.failed, self.miscorrected);
        tally
    }
}

fn erased<F: Field>(code: &scrt::Code<F>) -> Code {
    let spec = CodeSpec::from_generic(code.ring(), code.support().definition(), code.dimension());
    spec.build().expect("the code was built once")
}

/// [`Code::fingerprint`] of a generic code.
pub fn fingerprint<F: Field>(code: &scrt::Code<F>) -> String {
    erased(code).fingerprint()
}

impl Results {
    /// [`Results::of`] a generic code.
    pub fn new<F: Field>(code: &scrt::Code<F>, campaign: &Campaign, tallies: &[Tally]) -> Self {
        Self::of(&erased(code), campaign, tallies)
    }

    pub fn of(code: &Code, campaign: &Campaign, tallies: &[Tally]) -> Self {
        let summary = CodeSummary {
            fingerprint: code.fingerprint(),
            family: code.family().to_string(),
            field: code.field().to_string(),
            modulus: code.field().spec().format_modulus(),
            twist: code.ring().twist(),
            length: code.length(),
            dimension: code.dimension(),
        };
        let interleaving = match campaign.interleaving {
            Interleaving::Horizontal(_) => Direction::Horizontal,
            Interleaving::Vertical(_) => Direction::Vertical,
            _ => Direction::None,
        };
        let words = campaign.interleaving.words();
        let mut results = Self {
            format: FORMAT,
            code: summary,
            channel: ChannelSummary {
                interleaving,
                words,
                full_words: campaign.full_words && words > 1,
            },
            seed: campaign.seed,
            trials: campaign.trials,
            shard_count: campaign.shard.1,
            shards: vec![campaign.shard.0],
            partial: false,
            results: Vec::new(),
        };
        results.set_tallies(tallies);
        results
    }

    pub fn tallies(&self) -> Vec<Tally> {
        self.results.iter().map(Row::tally).collect()
    }

    pub fn set_tallies(&mut self, tallies: &[Tally]) {
        let planned = self.planned_trials();
        self.partial = tallies.iter().any(|tally| tally.trials() < planned);
        self.results = tallies.iter().map(Row::new).collect();
    }

    pub fn open(path: &Path) -> Result<Self, Failure> {
        Self::read(Lines::open(path)?)
    }

    /// Reads the bytes of a file of this name.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, Failure> {
        Self::read(Lines::from_bytes(name, bytes))
    }

    fn read(mut lines: Lines) -> Result<Self, Failure> {
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let mut text = String::new();
        lines.read_whole(|_, line| {
            text.extend([line, "\n"]);
            Ok(())
        })?;
        let malformed = |error: serde_json::Error| {
            let line = error.line().max(1);
            let source = Source {
                file: &lines.name,
                text: text.lines().nth(line - 1).unwrap_or(""),
                line,
                column: 1,
            };
            let (reason, at) = (error.to_string(), error.column().saturating_sub(1));
            let reason =
                reason.rsplit_once(" at line ").map_or(reason.as_str(), |(reason, _)| reason);
            source.failure(
                at..at + 1,
                format!("this is not a result of `simulate --format json`: {reason}"),
            )
        };
        let invalid = |reason| Failure::Message(format!("{}: {reason}", lines.name));
        let format = serde_json::from_str::<Version>(&text).map_err(malformed)?.format;
        if !(1..=FORMAT).contains(&format) {
            return Err(invalid(format!(
                "format {format} is not known here, where the latest is {FORMAT}: a newer scrt may read it"
            )));
        }
        serde_json::from_str::<Self>(&text).map_err(malformed)?.checked().map_err(invalid)
    }

    /// Checks what the types do not. The names that tables and plots show become our own.
    fn checked(mut self) -> Result<Self, String> {
        let (code, words) = (&mut self.code, self.channel.words);
        code.family = code.family.parse::<Family>().map_err(|error| error.to_string())?.to_string();
        code.field = match FieldSpec::parse_order(&code.field).map_err(|error| error.to_string())? {
            (p, 1) => format!("GF({p})"),
            (p, m) => format!("GF({p}^{m})"),
        };
        let (length, dimension) = (code.length, code.dimension);
        let require = |holds: bool, rule: &str| if holds { Ok(()) } else { Err(rule.to_owned()) };
        require(
            length <= MAX_LENGTH && (1..=length).contains(&dimension),
            "`length` or `dimension` is out of range",
        )?;
        require((1..=MAX_INTERLEAVED_LENGTH).contains(&words), "`words` is out of range")?;
        let in_range = self.shards.iter().all(|shard| (1..=self.shard_count).contains(shard));
        require(
            in_range && !self.shards.is_empty() && self.shards.is_sorted_by(|a, b| a < b),
            "`shards` must ascend, from 1 to `shard_count`",
        )?;
        require(
            !self.results.is_empty() && self.results.is_sorted_by(|a, b| a.weight < b.weight),
            "the weights of `results` must ascend",
        )?;

        let planned = self.planned_trials();
        for row in &mut self.results {
            let sum =
                [row.decoded, row.failed, row.miscorrected].map(u128::from).iter().sum::<u128>();
            let fits = sum == row.trials.into()
                && row.trials <= planned
                && row.weight <= MAX_INTERLEAVED_LENGTH;
            require(
                fits,
                &format!(
                    "at weight {}, the counts must add up to `trials`, and to at most {planned}",
                    row.weight
                ),
            )?;
            *row = Row::new(&row.tally());
        }
        self.partial = self.results.iter().any(|row| row.trials < planned);
        Ok(self)
    }

    /// The trials at each weight that these shards should have.
    fn planned_trials(&self) -> u64 {
        let mut campaign = Campaign::new([], self.trials, self.seed);
        let trials = |&shard: &u64| {
            campaign.shard = (shard, self.shard_count);
            campaign.trials_in_shard()
        };
        self.shards.iter().map(trials).sum()
    }

    /// Says how the other's plan differs, if it does.
    fn check_plan(&self, other: &Self) -> Result<(), String> {
        let weights = |results: &Self| {
            ranges(results.results.iter().map(|row| (row.weight as u64, row.weight as u64)))
        };
        let code = |results: &Self| {
            format!("{} with fingerprint {}", results.code_title(), results.code.fingerprint)
        };
        for (what, ours, theirs) in [
            ("code", code(self), code(other)),
            ("channel", self.channel_title(), other.channel_title()),
            ("seed", self.seed.to_string(), other.seed.to_string()),
            ("number of trials", self.trials.to_string(), other.trials.to_string()),
            ("number of shards", self.shard_count.to_string(), other.shard_count.to_string()),
            ("set of weights", weights(self), weights(other)),
        ] {
            if ours != theirs {
                return Err(format!("it has another {what}: {theirs}, and not {ours}"));
            }
        }
        Ok(())
    }

    /// Takes the counts of an earlier run of the same shard, or says why not.
    pub fn resume(&mut self, earlier: &Self) -> Result<(), String> {
        self.check_plan(earlier)?;
        if self.shards != earlier.shards {
            return Err(format!(
                "it has another shard: {}, and not {}",
                earlier.shard_title(),
                self.shard_title()
            ));
        }
        self.set_tallies(&earlier.tallies());
        Ok(())
    }

    /// Adds other shards of the same campaign, or says why not.
    pub fn merge(&mut self, other: &Self) -> Result<(), String> {
        self.check_plan(other)?;
        if let Some(shard) =
            other.shards.iter().find(|shard| self.shards.binary_search(shard).is_ok())
        {
            return Err(format!("shard {shard}/{} is repeated", self.shard_count));
        }
        self.shards.extend(&other.shards);
        self.shards.sort_unstable();
        self.partial |= other.partial;
        for (row, other) in self.results.iter_mut().zip(&other.results) {
            let mut tally = row.tally();
            tally.merge(&other.tally());
            *row = Row::new(&tally);
        }
        Ok(())
    }

    /// The shards that are not counted here, if there are any.
    pub fn missing_shards(&self) -> Option<String> {
        let after = [0].iter().chain(&self.shards);
        let up_to = self.shards.iter().map(|shard| shard - 1).chain([self.shard_count]);
        let gaps = after
            .zip(up_to)
            .filter(|(after, last)| *after < last)
            .map(|(after, last)| (after + 1, last));
        Some(ranges(gaps)).filter(|text| !text.is_empty())
    }

    /// The unique radius, and the decoder's.
    fn radii(&self) -> (usize, usize) {
        let (redundancy, words) = (self.code.length - self.code.dimension, self.channel.words);
        (redundancy / 2, words * redundancy / (words + 1))
    }
}
