//! The signals by which shells and schedulers end a campaign.

use std::ffi::c_int;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;
use std::{io, thread};

use signal_hook::consts::signal::*;
use signal_hook::flag;

/// The status that a shell gives to a command that Ctrl-C ended.
pub(crate) const INTERRUPTED: u8 = 130;

/// Tools repeat a signal at once. A person who presses Ctrl-C again this much later means it.
const ECHO: Duration = Duration::from_millis(500);

#[cfg(unix)]
const ENDING: &[c_int] = &[SIGHUP, SIGINT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU];
#[cfg(not(unix))]
const ENDING: &[c_int] = &[SIGINT, SIGTERM];

/// Takes over the signals that would end the process, and returns a flag that any of them raises.
/// Those that are ignored, as under `nohup`, stay so. Only a repeated Ctrl-C still ends it.
pub(crate) fn watch() -> io::Result<Arc<AtomicBool>> {
    let (raised, impatient) = (Arc::<AtomicBool>::default(), Arc::<AtomicBool>::default());
    for &signal in ENDING.iter().filter(|&&signal| !is_ignored(signal)) {
        flag::register(signal, raised.clone())?;
        if signal == SIGINT {
            flag::register_conditional_shutdown(signal, INTERRUPTED.into(), impatient.clone())?;
        }
    }
    // A file past the limit on sizes is then a failed write, and the counts can still be printed.
    #[cfg(unix)]
    flag::register(SIGXFSZ, Arc::default())?;

    let seen = raised.clone();
    thread::Builder::new().spawn(move || {
        while !seen.load(Ordering::Relaxed) {
            thread::sleep(ECHO / 5);
        }
        thread::sleep(ECHO);
        impatient.store(true, Ordering::Relaxed);
    })?;
    Ok(raised)
}

fn is_ignored(signal: c_int) -> bool {
    cfg!(unix) && is_listed_as_ignored(signal).unwrap_or_else(|| spares_a_child(signal))
}

/// What Linux says of this process.
fn is_listed_as_ignored(signal: c_int) -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}

/// A child inherits the signals that are ignored, so it survives just those.
fn spares_a_child(signal: c_int) -> bool {
    let script = format!("ulimit -c 0; kill -{signal} $$");
    let child = std::process::Command::new("/bin/sh").args(["-c", &script]).output();
    child.is_ok_and(|child| child.status.success())
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn both_ways_to_find_an_ignored_signal_agree() {
        let agree = |&signal| is_listed_as_ignored(signal) == Some(spares_a_child(signal));
        assert!(ENDING.iter().all(agree));
        if !is_ignored(SIGHUP) {
            let again = std::process::Command::new("nohup")
                .arg(std::env::current_exe().unwrap())
                .arg("both_ways")
                .output();
            assert!(again.unwrap().status.success());
        }
    }
}
