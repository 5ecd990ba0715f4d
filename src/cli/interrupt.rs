//! Ctrl-C during a sweep: it cancels the call, so that there is time to say how to resume.

use crate::run::Control;
use signal_hook::{consts::SIGINT, flag, low_level};

/// Makes Ctrl-C cancel, and a second Ctrl-C end the program. With no handler, the first ends it.
pub(super) fn cancel_on_ctrl_c(control: &Control) {
    if !is_ignored() {
        let _ = flag::register_conditional_default(SIGINT, control.cancelled.clone())
            .and_then(|_| flag::register(SIGINT, control.cancelled.clone()));
    }
}

/// Dies of Ctrl-C after all, so that a shell's loop stops too.
pub(super) fn die() {
    let _ = low_level::emulate_default_handler(SIGINT);
}

/// Whether Ctrl-C is ignored, as in a shell's background job, which must outlive the foreground.
fn is_ignored() -> bool {
    #[cfg(unix)]
    // SAFETY: zero is a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(SIGINT, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
    #[cfg(not(unix))]
    false
}
