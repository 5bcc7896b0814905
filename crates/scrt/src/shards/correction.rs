//! Corrupt shards. Decoding one stripe names suspects, and repairing those as if they were lost
//! settles, at the speed of encoding, every other stripe that is corrupt in them alone.
//!
//! Suspects are few enough to lie within the radius. So a stripe that passes the checks without
//! them comes out as the decoder would have it.

use std::collections::BTreeSet;
use std::ops::Range;

use gf::Binary8;

use super::ShardCode;
use super::plan::{Plan, pieces};
use crate::{Decoder, Erasures, Error};

/// Trying new suspects costs about as much as decoding so many stripes.
const TRIAL: usize = 32;

struct Correction<'a> {
    shards: &'a ShardCode,
    lost: &'a [usize],
    decoder: Decoder<Binary8>,
    /// The shards in which a byte was changed.
    corrupt: BTreeSet<usize>,
    suspects: BTreeSet<usize>,
    /// The plan in which the suspects are lost too.
    without_suspects: Option<Plan>,
}

impl ShardCode {
    pub(super) fn correct_rows(
        &self,
        rows: &mut [&mut [u8]],
        lost: &[usize],
    ) -> Result<Option<Vec<usize>>, Error> {
        let (plan, room) = (self.plan(lost)?, &mut Vec::new());
        let erasures = Erasures::new(self.code.support()).blocks(lost.iter().copied())?;
        let mut correction = Correction {
            shards: self,
            lost,
            decoder: self.code.decoder().with_erasures(&erasures)?,
            corrupt: BTreeSet::new(),
            suspects: BTreeSet::new(),
            without_suspects: None,
        };
        for piece in pieces(rows.first().map_or(0, |row| row.len())) {
            if let Some(failed) = plan.syndromes(rows, piece.clone(), room)
                && !correction.settle(rows, piece, failed)?
            {
                return Ok(None);
            }
        }
        plan.repairs.write(&plan.sources, rows);
        Ok(Some(correction.corrupt.into_iter().collect()))
    }
}

impl Correction<'_> {
    /// Corrects the stripes of a piece that failed the checks, and says whether it could.
    fn settle(
        &mut self,
        rows: &mut [&mut [u8]],
        piece: Range<usize>,
        mut failed: Vec<u8>,
    ) -> Result<bool, Error> {
        let mut left = self.repair_suspects(rows, piece.clone(), &mut failed);
        let mut decoded = 0usize;
        for offset in 0..piece.len() {
            if left == 0 {
                break;
            } else if failed[offset] == 0 {
                continue;
            }
            let Some(changed) = self.decode(rows, piece.start + offset)? else { return Ok(false) };
            (failed[offset], left, decoded) = (0, left - 1, decoded + 1);
            // Trials grow rarer, in case each stripe is corrupt in other shards.
            if left >= TRIAL && decoded.is_power_of_two() && self.suspect(changed)? {
                left = self.repair_suspects(rows, piece.clone(), &mut failed);
            }
        }
        Ok(true)
    }

    /// Corrects one stripe, and returns the shards that changed.
    fn decode(
        &mut self,
        rows: &mut [&mut [u8]],
        stripe: usize,
    ) -> Result<Option<BTreeSet<usize>>, Error> {
        let field = self.shards.code.field();
        let word: Vec<_> = rows.iter().flat_map(|row| field.byte(row[stripe])).collect();
        let Some(decoded) = self.decoder.decode(&word)? else { return Ok(None) };
        let mut changed = BTreeSet::new();
        for ((row, &x), shard) in rows.iter_mut().zip(decoded.codeword()).zip(&self.shards.owners) {
            let byte = field.to_byte(x);
            if std::mem::replace(&mut row[stripe], byte) != byte && !self.lost.contains(shard) {
                changed.insert(*shard);
            }
        }
        self.corrupt.extend(&changed);
        Ok(Some(changed))
    }

    /// Suspects these shards, beside the earlier ones if the radius allows. Says whether it does.
    fn suspect(&mut self, shards: BTreeSet<usize>) -> Result<bool, Error> {
        let within_radius = |shards: &BTreeSet<usize>| {
            let rows = self.shards.owners.iter().filter(|owner| shards.contains(owner));
            Some(rows.count()) <= self.decoder.radius()
        };
        let Some(suspects) = [&self.suspects | &shards, shards].into_iter().find(within_radius)
        else {
            return Ok(false);
        };
        let distrusted: Vec<_> = suspects.iter().chain(self.lost).copied().collect();
        (self.suspects, self.without_suspects) = (suspects, Some(self.shards.plan(&distrusted)?));
        Ok(true)
    }

    /// Corrects the failed stripes that pass without the suspects, and counts those that are left.
    fn repair_suspects(
        &mut self,
        rows: &mut [&mut [u8]],
        piece: Range<usize>,
        failed: &mut [u8],
    ) -> usize {
        if let Some(plan) = &self.without_suspects {
            let room = &mut Vec::new();
            let still = plan.syndromes(rows, piece.clone(), room);
            let still = still.unwrap_or_else(|| vec![0; piece.len()]);
            plan.repairs.predict(&plan.sources, rows, piece.clone(), room);
            for (expected, &row) in room.chunks(piece.len()).zip(&plan.repairs.rows) {
                let (shard, mut changes) = (self.shards.owners[row], 0);
                for ((x, y), &still) in
                    rows[row][piece.clone()].iter_mut().zip(expected).zip(&still)
                {
                    let change = if still == 0 { *x ^ y } else { 0 };
                    (*x, changes) = (*x ^ change, changes | change);
                }
                if changes != 0 && !self.lost.contains(&shard) {
                    self.corrupt.insert(shard);
                }
            }
            failed.copy_from_slice(&still);
        }
        failed.iter().filter(|&&byte| byte != 0).count()
    }
}
