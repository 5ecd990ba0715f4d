//! The process group of one gp, which holds a wrapper script and all that it starts.
//!
//! In a group of its own gp does not see Ctrl-C, which it would turn into a failed field. It must
//! then end when we do, however that happens. So the group is led by a shell that waits for the end
//! of a pipe from us, and then kills the group.

use std::process::{Child, Command, Stdio};

#[derive(Debug)]
pub(super) struct ProcessGroup {
    /// The shell that leads the group. If there is no shell, gp's program leads it.
    guard: Option<Child>,
}

impl ProcessGroup {
    /// Makes the group in which `command` will run.
    pub fn around(command: &mut Command) -> Self {
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", "read -r line; kill -s KILL 0"]).env_clear();
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        let guard = join(&mut shell, None).then(|| shell.spawn().ok()).flatten();
        join(command, guard.as_ref());
        die_with_parent(command);
        Self { guard }
    }

    /// Kills every process of the group. `program` must not have been waited for.
    pub fn kill(self, program: Option<&mut Child>) {
        #[cfg(unix)]
        if let Some(leader) = self.guard.as_ref().or(program.as_deref()) {
            // SAFETY: no pointer is passed. The leader is not yet reaped, so the group is its own.
            unsafe { libc::killpg(leader.id().cast_signed(), libc::SIGKILL) };
        }
        if let Some(program) = program {
            let _ = program.kill();
        }
        if let Some(mut guard) = self.guard {
            let _ = guard.wait();
        }
    }
}

/// Puts a command in a leader's group, or in a new one. Gives false if the system has no groups.
fn join(command: &mut Command, leader: Option<&Child>) -> bool {
    let group = leader.map_or(0, |leader| leader.id().cast_signed());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, group);
    let _ = (command, group);
    cfg!(unix)
}

/// Has Linux kill gp when we end, in case the guard is missing or a fork holds its pipe open.
fn die_with_parent(command: &mut Command) {
    #[cfg(target_os = "linux")]
    // SAFETY: prctl is safe between fork and exec, and is given no pointer.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
    let _ = command;
}
