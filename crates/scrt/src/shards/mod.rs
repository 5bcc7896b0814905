//! Whole shards of bytes: a code over GF(2^8), applied to many stripes at once.

mod correction;
mod plan;

use std::ops::Range;

use gf::{Binary8, Field};
use linalg::Matrix;
use plan::Plan;

use crate::error::{check_count, check_range};
use crate::{Code, Error, Support};

/// The greatest length N of a code for shards. Its tables take up to 8·N² bytes.
const MAX_LENGTH: usize = 2048;

/// Encodes, repairs and corrects shards of bytes, in buffers that the caller owns.
///
/// A shard is one block of the code, for many codewords or *stripes*. If the block has d symbols,
/// the shard is d rows one after another, each with a byte of every stripe. The data fills K rows
/// as it is, and the other N − K are parity. Any shards with N − K rows in all can be lost; one
/// that is corrupt, and not known to be, counts twice.
///
/// ```
/// let code = scrt::ShardCode::reed_solomon(4, 3)?;
/// let mut shards = code.split(b"four data shards, and three of parity");
/// shards[1].fill(0); // lost
/// shards[5][2] ^= 0x40; // corrupt
/// assert_eq!(code.correct(&mut shards, &[1])?, Some(vec![5]));
/// assert_eq!(code.join(&shards, 37)?, b"four data shards, and three of parity");
/// # Ok::<(), scrt::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShardCode {
    code: Code<Binary8>,
    /// The shard of each row.
    owners: Vec<usize>,
    parity_checks: Matrix<Binary8>,
    /// With nothing lost, the sources are the data and the checks are the parity.
    whole: Plan,
}

impl ShardCode {
    /// The shards of a code of any family over GF(2^8), on any modulus.
    ///
    /// # Errors
    /// If the field is smaller, or N is more than 2,048.
    pub fn new(code: &Code<Binary8>) -> Result<Self, Error> {
        if code.field().degree() != 8 {
            let spec = code.field().spec();
            return Err(Error::Mismatch(format!("shards need a code over GF(2^8), not {spec}")));
        }
        check_range("the length N of a code for shards", 1, MAX_LENGTH, code.length())?;
        let blocks = code.support().blocks().enumerate();
        let owners = blocks.flat_map(|(shard, rows)| rows.map(move |_| shard)).collect();
        let parity_checks = code.parity_check_matrix();
        let whole = Plan::new(&parity_checks, code.length(), &[]);
        Ok(Self { code: code.clone(), owners, parity_checks, whole })
    }

    /// So many shards of data and of parity, all of one size: the Reed–Solomon code on the points
    /// that the bytes 0, 1, 2, … name, modulo 0x11d.
    ///
    /// # Errors
    /// If there is no data shard, or there are more than 256 shards.
    pub fn reed_solomon(data: usize, parity: usize) -> Result<Self, Error> {
        check_range("the number of data shards", 1, 256, data)?;
        check_range("the number of shards", 1, 256, data.saturating_add(parity))?;
        let field = Binary8::conway(8).expect("the table has GF(2^8)");
        let points: Vec<_> = (0..=255).take(data + parity).flat_map(|n| field.byte(n)).collect();
        Self::new(&Code::new(Support::reed_solomon(&field, points, None)?, data)?)
    }

    /// The code of which each stripe is a word.
    pub fn code(&self) -> &Code<Binary8> {
        &self.code
    }

    /// The size of each shard, for so many bytes of data.
    pub fn sizes(&self, data_length: usize) -> Vec<usize> {
        let stripes = data_length.div_ceil(self.code.dimension());
        self.code.support().blocks().map(|rows| rows.len().saturating_mul(stripes)).collect()
    }

    /// Where so many bytes of data lie, in order: each part is a shard and a range of its bytes.
    /// They fill the first shards. Only the last of those may also have parity.
    pub fn data_ranges(&self, data_length: usize) -> Vec<(usize, Range<usize>)> {
        let stripes = data_length.div_ceil(self.code.dimension());
        let parts = self.whole.sources.iter().zip((0..data_length).step_by(stripes.max(1)));
        let range = |(&row, done): (&usize, usize)| {
            let shard = self.owners[row];
            let start = (row - self.code.support().block(shard).start) * stripes;
            (shard, start..start + stripes.min(data_length - done))
        };
        parts.map(range).collect()
    }

    /// New shards that hold the data, padded with zeros, and its parity.
    pub fn split(&self, mut data: &[u8]) -> Vec<Vec<u8>> {
        let mut shards: Vec<_> = self.sizes(data.len()).iter().map(|&size| vec![0; size]).collect();
        for (shard, range) in self.data_ranges(data.len()) {
            let part;
            (part, data) = data.split_at(range.len());
            shards[shard][range].copy_from_slice(part);
        }
        self.encode(&mut shards).expect("the sizes are right");
        shards
    }

    /// The data of this length that [`ShardCode::split`] was given. It checks no parity.
    ///
    /// # Errors
    /// If the shards do not have the [sizes](ShardCode::sizes) for that length.
    pub fn join(&self, shards: &[impl AsRef<[u8]>], length: usize) -> Result<Vec<u8>, Error> {
        let sizes: Vec<_> = shards.iter().map(|shard| shard.as_ref().len()).collect();
        let (stripes, dimension) = (self.stripes(&sizes)?, self.code.dimension());
        let least = (stripes * dimension + 1).saturating_sub(dimension);
        check_range("the length of the data in these shards", least, stripes * dimension, length)?;
        let part = |(shard, range): (usize, Range<usize>)| &shards[shard].as_ref()[range];
        Ok(self.data_ranges(length).into_iter().map(part).collect::<Vec<_>>().concat())
    }

    /// Writes the parity of the data that the shards hold.
    ///
    /// # Errors
    /// If there are too few or too many shards, or their sizes are not in the ratio of the blocks.
    pub fn encode(&self, shards: &mut [impl AsMut<[u8]>]) -> Result<(), Error> {
        self.whole.checks.write(&self.whole.sources, &mut self.rows(shards)?);
        Ok(())
    }

    /// Whether every stripe is a codeword.
    ///
    /// # Errors
    /// As [`ShardCode::encode`].
    pub fn verify(&self, shards: &[impl AsRef<[u8]>]) -> Result<bool, Error> {
        let sizes: Vec<_> = shards.iter().map(|shard| shard.as_ref().len()).collect();
        let stripes = self.stripes(&sizes)?;
        let rows = shards.iter().flat_map(|shard| shard.as_ref().chunks(stripes.max(1)));
        Ok(self.whole.holds(&rows.collect::<Vec<_>>()))
    }

    /// Rewrites the lost shards, counted from 0, from others that it trusts. What the lost ones
    /// hold does not matter.
    ///
    /// # Errors
    /// As [`ShardCode::encode`]; or if there is no such shard, or more than N − K rows are lost.
    pub fn repair(&self, shards: &mut [impl AsMut<[u8]>], lost: &[usize]) -> Result<(), Error> {
        let plan = self.plan(lost)?;
        plan.repairs.write(&plan.sources, &mut self.rows(shards)?);
        Ok(())
    }

    /// Finds and corrects the corrupt shards, rewrites the lost ones, and returns the indices of
    /// the former. It decodes only stripes that are no codewords, and each by itself: they may be
    /// corrupt in different shards.
    ///
    /// It returns `None` if a stripe is beyond the decoder's radius. Some others may then have been
    /// corrected. As with any code, damage far beyond the radius may pass for a lesser one.
    ///
    /// # Errors
    /// As [`ShardCode::repair`].
    pub fn correct(
        &self,
        shards: &mut [impl AsMut<[u8]>],
        lost: &[usize],
    ) -> Result<Option<Vec<usize>>, Error> {
        self.correct_rows(&mut self.rows(shards)?, lost)
    }

    /// The number of stripes in shards of these sizes.
    ///
    /// # Errors
    /// As [`ShardCode::encode`].
    pub fn stripes(&self, sizes: &[usize]) -> Result<usize, Error> {
        let support = self.code.support();
        check_count("shards", support.moduli().len(), sizes.len())?;
        // The size that most shards agree on, so that the error names the odd one.
        let mut counts: Vec<_> = support.blocks().zip(sizes).map(|(d, n)| n / d.len()).collect();
        counts.sort_unstable();
        let stripes = counts[counts.len() / 2];
        for (index, (rows, &size)) in support.blocks().zip(sizes).enumerate() {
            let expected = rows.len().saturating_mul(stripes);
            if size != expected {
                return Err(Error::ShardSize { index, expected, found: size });
            }
        }
        Ok(stripes)
    }

    /// The N rows, or none if there are no stripes.
    fn rows<'a>(&self, shards: &'a mut [impl AsMut<[u8]>]) -> Result<Vec<&'a mut [u8]>, Error> {
        let shards: Vec<_> = shards.iter_mut().map(AsMut::as_mut).collect();
        let stripes = self.stripes(&shards.iter().map(|shard| shard.len()).collect::<Vec<_>>())?;
        Ok(shards.into_iter().flat_map(|shard| shard.chunks_mut(stripes.max(1))).collect())
    }

    fn plan(&self, lost: &[usize]) -> Result<Plan, Error> {
        let (length, last) = (self.code.length(), self.code.support().moduli().len() - 1);
        lost.iter().try_for_each(|&shard| check_range("the index of a shard", 0, last, shard))?;
        let rows: Vec<_> = (0..length).filter(|&row| lost.contains(&self.owners[row])).collect();
        let what = "the number of lost rows, which is at most the redundancy,";
        check_range(what, 0, length - self.code.dimension(), rows.len())?;
        Ok(Plan::new(&self.parity_checks, length, &rows))
    }
}
