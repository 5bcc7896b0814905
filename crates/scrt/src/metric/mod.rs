//! The metrics that the poly-skew metric contains, in their own terms, and the isometry to them.
//!
//! The poly-skew weight itself is [`Support::weight`](crate::Support::weight).

mod classes;
mod distance;
mod isometry;
mod native;
mod weight;

pub(crate) use classes::Class;
pub use isometry::{ClassMatrix, Isometry};
pub use native::{hamming_weight, rank_support, rank_weight, sum_rank_weight};
