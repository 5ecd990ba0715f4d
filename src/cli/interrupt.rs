//! Signals during a sweep or a merge. They cancel the call, which then removes its temporary files
//! and leaves time to say how to resume.

use crate::run::Control;
use signal_hook::{
    consts::{SIGINT, SIGTERM},
    flag, low_level,
};
use std::{
    ffi::c_int,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

#[cfg(unix)]
const SIGNALS: &[c_int] = &[SIGINT, SIGTERM, libc::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: &[c_int] = &[SIGINT, SIGTERM];

/// A signal that asked the program to end.
pub(super) struct Signal(c_int);

/// Does some work, unless a signal cancels it. Any signal after the work ends the program at once,
/// as does a second Ctrl-C. A second SIGTERM does not, since `timeout` sends two.
pub(super) fn unless_signalled<T>(
    control: &Control,
    work: impl FnOnce() -> T,
) -> Result<T, Signal> {
    let (is_over, caught) = (Arc::<AtomicBool>::default(), Arc::<AtomicUsize>::default());
    // A signal that cannot be handled just ends the program.
    for &signal in SIGNALS.iter().filter(|&&signal| !is_ignored(signal)) {
        if signal == SIGINT {
            let _ = flag::register_conditional_default(signal, control.cancelled.clone());
        }
        let _ = flag::register_conditional_default(signal, is_over.clone())
            .and_then(|_| flag::register_usize(signal, caught.clone(), signal as usize))
            .and_then(|_| flag::register(signal, control.cancelled.clone()));
    }
    let outcome = work();
    is_over.store(true, SeqCst);
    let signal = caught.load(SeqCst) as c_int;
    if SIGNALS.contains(&signal) { Err(Signal(signal)) } else { Ok(outcome) }
}

impl Signal {
    /// Dies of the signal after all, so that a shell's loop stops too.
    pub fn die(self) {
        let _ = low_level::emulate_default_handler(self.0);
    }
}

/// A shell's background job ignores Ctrl-C, and one under `nohup` ignores SIGHUP.
#[cfg_attr(not(unix), expect(unused_variables))]
fn is_ignored(signal: c_int) -> bool {
    #[cfg(unix)]
    // SAFETY: zero is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
    #[cfg(not(unix))]
    false
}
