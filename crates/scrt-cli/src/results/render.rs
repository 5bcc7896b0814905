//! Results as a table, as CSV and as JSON.

use super::{Direction, Results, Row};

/// Ascending ranges as `1-3, 5`, with those that touch joined.
pub fn ranges(parts: impl Iterator<Item = (u64, u64)>) -> String {
    let mut joined: Vec<(u64, u64)> = Vec::new();
    for (first, last) in parts {
        match joined.last_mut() {
            Some(previous) if previous.1 + 1 == first => previous.1 = last,
            _ => joined.push((first, last)),
        }
    }
    let range = |(first, last): (u64, u64)| {
        if first == last { first.to_string() } else { format!("{first}-{last}") }
    };
    joined.into_iter().map(range).collect::<Vec<_>>().join(", ")
}

impl Row {
    fn cells(&self, rate: fn(f64) -> String, no_rate: &str) -> [String; 8] {
        let [weight, trials, decoded, failed, miscorrected] =
            [self.weight as u64, self.trials, self.decoded, self.failed, self.miscorrected]
                .map(|count| count.to_string());
        let failure_rate = self.failure_rate.map_or_else(|| no_rate.to_owned(), rate);
        [
            weight,
            trials,
            decoded,
            failed,
            miscorrected,
            failure_rate,
            rate(self.ci_low),
            rate(self.ci_high),
        ]
    }
}

impl Results {
    pub(super) fn code_title(&self) -> String {
        format!(
            "{} [{}, {}] over {}",
            self.code.family, self.code.length, self.code.dimension, self.code.field
        )
    }

    pub(super) fn channel_title(&self) -> String {
        let (words, full) = (
            self.channel.words,
            if self.channel.full_words { ", each of full weight" } else { "" },
        );
        match self.channel.interleaving {
            Direction::None => "single words".to_owned(),
            Direction::Horizontal => format!("{words} words interleaved horizontally{full}"),
            Direction::Vertical => format!("{words} words interleaved vertically{full}"),
        }
    }

    pub(super) fn shard_title(&self) -> String {
        format!(
            "{} of {}",
            ranges(self.shards.iter().map(|&shard| (shard, shard))),
            self.shard_count
        )
    }

    /// A table for people.
    pub fn table(&self) -> String {
        let mut text = format!(
            "{}, {}, radius {}, seed {}",
            self.code_title(),
            self.channel_title(),
            self.radii().1,
            self.seed
        );
        if self.missing_shards().is_some() {
            text += &format!(", shard {}", self.shard_title());
        }
        text += if self.partial { " (partial)\n" } else { "\n" };

        let header = [
            "weight",
            "trials",
            "decoded",
            "failed",
            "miscorrected",
            "failure rate",
            "95% low",
            "95% high",
        ];
        let rate = |rate: f64| {
            if rate == 0.0 || rate == 1.0 {
                rate.to_string()
            } else if rate < 1e-3 {
                format!("{rate:.2e}")
            } else {
                format!("{rate:.5}")
            }
        };
        let rows: Vec<_> = [header.map(str::to_owned)]
            .into_iter()
            .chain(self.results.iter().map(|row| row.cells(rate, "-")))
            .collect();
        let widths: [usize; 8] = std::array::from_fn(|column| {
            rows.iter().map(|row| row[column].len()).max().unwrap_or(0)
        });
        for row in rows {
            let cells: Vec<_> =
                row.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}")).collect();
            text += &(cells.join("  ") + "\n");
        }
        text
    }

    /// Numbers alone, so that no cell can be a formula.
    pub fn csv(&self) -> String {
        let mark = if self.partial { "partial" } else { "complete" };
        let row =
            |row: &Row| format!("{},{mark}\n", row.cells(|rate| rate.to_string(), "").join(","));
        let header =
            "weight,trials,decoded,failed,miscorrected,failure_rate,ci_low,ci_high,status\n";
        header.to_owned() + &self.results.iter().map(row).collect::<String>()
    }

    /// The stored form.
    pub fn json(&self) -> String {
        serde_json::to_string_pretty(self).expect("the results are plain data") + "\n"
    }
}
