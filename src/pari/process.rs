//! One gp child process: framed requests, a time-out, and no survivor.

use crate::{
    Control,
    error::{Error, Result, excerpt},
};
use std::{
    io::{self, BufRead, BufReader, Read, Write},
    path::Path,
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver, RecvTimeoutError, Sender},
    thread,
    time::Duration,
};

/// The ceiling on gp's stack, which is where it does all its work.
const MEMORY: &str = "parisizemax=2G";
const OLDEST_VERSION: [u32; 3] = [2, 15, 0];
const START_TIMEOUT: Duration = Duration::from_secs(10);
/// Marks our replies among whatever else gp prints.
const FRAME: &str = "k3brauer:";
const LONGEST_LINE: u64 = 1 << 28;
const PROGRAMS: [&str; 6] = [
    include_str!("protocol.gp"),
    include_str!("field.gp"),
    include_str!("symmetry.gp"),
    include_str!("families.gp"),
    include_str!("class_field.gp"),
    include_str!("descent.gp"),
];

#[derive(Debug)]
pub(super) struct Process {
    child: Child,
    /// The process that started it. A forked copy of that has neither the child nor its threads.
    owner: u32,
    requests: Sender<String>,
    replies: Receiver<String>,
}

impl Process {
    pub fn start(program: &Path, timeout: Option<Duration>, control: &Control) -> Result<Self> {
        let unavailable =
            |problem: String| Error::GpUnavailable { program: program.into(), problem };
        let mut process = Self::spawn(program).map_err(|error| {
            unavailable(match error.kind() {
                io::ErrorKind::NotFound => "was not found".into(),
                _ => format!("cannot be run ({error})"),
            })
        })?;
        let patience =
            timeout.map_or(START_TIMEOUT, |t| t.clamp(Duration::from_secs(2), START_TIMEOUT));
        let reply = process.exchange(
            format!(r#"print("{FRAME}", version()[1..3])"#),
            Some(patience),
            control,
        );
        control.check()?;
        let reply = reply.map_err(|error| {
            unavailable(match error {
                Error::GpKilled(status) => {
                    format!("was killed or stopped before it answered ({status})")
                }
                _ => {
                    format!("is stuck: it timed out after {} s without a word", patience.as_secs())
                }
            })
        })?;
        match serde_json::from_str::<[u32; 3]>(&reply) {
            Ok(version) if version >= OLDEST_VERSION => {}
            Ok([major, minor, patch]) => {
                return Err(unavailable(format!("is too old: version {major}.{minor}.{patch}")));
            }
            Err(_) => {
                return Err(unavailable(format!(
                    "does not answer as gp does: {}",
                    excerpt(&reply)
                )));
            }
        }
        process.send(PROGRAMS.join("\n"));
        Ok(process)
    }

    /// Reading and writing have their own threads, so a stuck gp can block neither.
    fn spawn(program: &Path) -> io::Result<Self> {
        let mut command = Command::new(program);
        command.args([
            "-q",
            "-f",
            "-D",
            "secure=1",
            "-D",
            "nbthreads=1",
            "-D",
            "parisize=32M",
            "-D",
            MEMORY,
        ]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        tie_to_parent(&mut command);

        let (send_child, spawned) = mpsc::channel();
        let (send_reply, replies) = mpsc::channel();
        // Linux signals a child when the *thread* that spawned it ends, so the reader spawns it.
        thread::Builder::new().spawn(move || {
            let mut child = command.spawn();
            let stdout = child.as_mut().ok().and_then(|child| child.stdout.take());
            if let (Ok(()), Some(stdout)) = (send_child.send(child), stdout) {
                forward_replies(BufReader::new(stdout), &send_reply);
            }
        })?;
        let mut child = spawned.recv().map_err(io::Error::other)??;
        let mut stdin = child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?;
        let (requests, to_write) = mpsc::channel::<String>();
        let process = Self { child, owner: std::process::id(), requests, replies };
        thread::Builder::new()
            .spawn(move || to_write.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
        Ok(process)
    }

    fn send(&self, line: String) {
        // If gp has gone, the missing reply says so.
        let _ = self.requests.send(line + "\n");
    }

    /// Sends one line and waits for its reply. After an error the process is of no more use.
    pub fn exchange(
        &mut self,
        line: String,
        timeout: Option<Duration>,
        control: &Control,
    ) -> Result<String> {
        self.send(line);
        let timeout = timeout.unwrap_or(Duration::MAX);
        control.receive(&self.replies, timeout)?.map_err(|error| match error {
            RecvTimeoutError::Timeout => Error::GpTimeout(timeout),
            RecvTimeoutError::Disconnected => Error::GpKilled(self.stop()),
        })
    }

    pub fn is_ours(&self) -> bool {
        self.owner == std::process::id()
    }

    /// Kills gp, and gives its exit status.
    fn stop(&mut self) -> String {
        if let Ok(None) = self.child.try_wait() {
            kill_group(&self.child);
            let _ = self.child.kill();
        }
        self.child.wait().map_or_else(|error| error.to_string(), |status| status.to_string())
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        if self.is_ours() {
            self.stop();
        }
    }
}

fn forward_replies(mut stdout: impl BufRead, replies: &Sender<String>) {
    let mut line = Vec::new();
    while stdout.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).is_ok()
        && line.ends_with(b"\n")
    {
        if let Some((_, reply)) = String::from_utf8_lossy(&line).split_once(FRAME)
            && replies.send(reply.trim_end().into()).is_err()
        {
            return;
        }
        line.clear();
    }
}

/// In its own group gp does not see Ctrl-C, which it would turn into a failed field.
/// It dies with us instead: at once on Linux, and elsewhere at its alarm or the end of its input.
fn tie_to_parent(command: &mut Command) {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    #[cfg(target_os = "linux")]
    // SAFETY: prctl is safe between fork and exec, and is given no pointer.
    unsafe {
        std::os::unix::process::CommandExt::pre_exec(command, || {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
}

/// If the program is a script around gp, this reaches gp too.
fn kill_group(child: &Child) {
    #[cfg(target_os = "linux")]
    if let Ok(group) = libc::pid_t::try_from(child.id()) {
        // SAFETY: no pointer is passed, and the child is not yet reaped, so the group is its own.
        unsafe { libc::killpg(group, libc::SIGKILL) };
    }
    let _ = child;
}
