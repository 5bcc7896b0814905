#![doc = include_str!("../README.md")]

mod channel;
mod code;
mod cyclic;
mod decoder;
mod error;
mod interleaving;
pub mod metric;
pub mod notation;
mod parallel;
mod rank;
mod rank_code;
mod scheme;
mod shards;
pub mod simulation;
mod support;
mod systematic;

pub use channel::Channel;
pub use code::Code;
pub use decoder::{
    Algorithm, DEFAULT_LIST_BUDGET, Decoded, Decoder, Erasures, Explanation, ListDecoder,
    ListMethod, ListPlan,
};
pub use error::Error;
pub use interleaving::Interleaving;
pub use orepoly::{OrePoly, OreRing};
pub use rank_code::{MAX_RANK_CODE_ENTRIES, RankCode};
pub use shards::ShardCode;
pub use support::{Definition, Family, Support};
pub use {gf, linalg, orepoly};

/// The greatest length N of a code.
pub const MAX_LENGTH: usize = 65_536;

/// The greatest length N for [`Algorithm::Linear`], which solves a dense system of about that size.
pub const MAX_LINEAR_LENGTH: usize = 8_192;

/// The most field elements in one interleaved word.
pub const MAX_INTERLEAVED_LENGTH: usize = 1 << 22;

/// What the other crates of the workspace share with this one. Not part of the public API.
#[doc(hidden)]
pub mod internal {
    pub use crate::channel::check_weight;
    pub use crate::code::check_dimension;
    pub use crate::decoder::Found;
    pub use crate::parallel::map_each;
    pub use crate::rank_code::{
        best_auxiliary_degree, fixed_moduli, lowest_fixed_degrees, points_of_rank,
    };
    pub use crate::scheme::{Decode, Draw, Frame, Scheme, Settings, Sharing, refusal};
    pub use crate::support::check_length;
    pub use crate::systematic::leading_blocks;
}
