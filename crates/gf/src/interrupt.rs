//! Ends a computation whose result nobody wants any more, as after Ctrl-C in Python.
//!
//! Long algorithms poll, mostly by taking a [`Buffer`](crate::internal::Buffer). On a thread whose
//! signal is raised, that unwinds without a message. Other threads are never affected.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Whether any signal was ever raised. Until then a poll is one load.
static EVER: AtomicBool = AtomicBool::new(false);

thread_local!(static OBEYED: OnceCell<Interrupt> = const { OnceCell::new() });

/// A signal that some threads obey.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Ties this thread to the signal for good.
    pub fn obey(&self) {
        OBEYED.with(|obeyed| _ = obeyed.set(self.clone()));
    }

    /// Makes the threads that obey it unwind at their next poll.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
        EVER.store(true, Ordering::Relaxed);
    }

    /// Unwinds if this thread's signal is raised.
    #[inline]
    pub fn poll() {
        if EVER.load(Ordering::Relaxed) {
            Self::unwind_if_raised();
        }
    }

    #[cold]
    fn unwind_if_raised() {
        let raised = |obeyed: &OnceCell<Self>| {
            obeyed.get().is_some_and(|signal| signal.0.load(Ordering::Relaxed))
        };
        if OBEYED.try_with(raised) == Ok(true) && !std::thread::panicking() {
            std::panic::resume_unwind(Box::new("interrupted"));
        }
    }
}
