//! The metrics that the poly-skew metric contains, in their own terms, and the isometry to them.
//!
//! The poly-skew weight itself is [`Support::weight`](crate::Support::weight).

mod distance;
mod isometry;
mod native;
mod weight;

pub use isometry::{ClassMatrix, Isometry};
pub use native::{hamming_weight, sum_rank_weight};

pub use crate::rank::{rank_support, rank_weight};
