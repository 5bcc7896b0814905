//! The two uses of threads, which run in order without the `rayon` feature.

#[cfg(feature = "rayon")]
use rayon::prelude::*;

pub(crate) fn join<A: Send, B: Send>(
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "rayon")]
    return rayon::join(a, b);
    #[cfg(not(feature = "rayon"))]
    (a(), b())
}

/// Maps `0..count` in order. Each run of indices has its own state.
pub(crate) fn map<S, T: Send>(
    count: usize,
    state: impl Fn() -> S + Send + Sync,
    work: impl Fn(&mut S, usize) -> T + Send + Sync,
) -> Vec<T> {
    #[cfg(feature = "rayon")]
    return (0..count).into_par_iter().map_init(state, work).collect();
    #[cfg(not(feature = "rayon"))]
    {
        let mut state = state();
        (0..count).map(|index| work(&mut state, index)).collect()
    }
}

pub(crate) fn thread_count() -> usize {
    #[cfg(feature = "rayon")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "rayon"))]
    1
}
