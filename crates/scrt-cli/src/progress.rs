//! A progress bar, shown on a terminal only, and only once the work has proved slow.

use std::sync::Once;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_millis(200);

pub struct Progress {
    bar: ProgressBar,
    started: Instant,
    shown: Once,
}

impl Progress {
    pub fn new(task: &'static str, steps: u64) -> Self {
        let style = ProgressStyle::with_template("{prefix} {bar:40} {percent:>3}%, {eta} left");
        let bar = ProgressBar::with_draw_target(Some(steps), ProgressDrawTarget::hidden());
        let bar = bar.with_style(style.expect("the template is valid")).with_prefix(task);
        Self { bar, started: Instant::now(), shown: Once::new() }
    }

    pub fn advance(&self, steps: u64) {
        if !self.shown.is_completed() && self.started.elapsed() > PATIENCE {
            // This target draws nothing unless standard error is a terminal.
            self.shown.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        self.bar.inc(steps);
    }

    /// Moves on to a share of the whole.
    pub fn reach(&self, share: f64) {
        let step = (share * self.bar.length().unwrap_or(0) as f64) as u64;
        self.advance(step.saturating_sub(self.bar.position()));
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
