//! One gp child process: framed requests, a time-out, and no survivor.

use super::{overheard::Overheard, process_group::ProcessGroup};
use crate::{
    run::{Control, lock, stopwatch::Stopwatch},
    support::{Error, Result, excerpt},
};
use std::{
    io::{self, BufRead, BufReader, Read, Write},
    path::Path,
    process::{Child, Command, Stdio},
    sync::{
        Arc, Mutex,
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread,
    time::Duration,
};

/// The ceiling on gp's stack, which is where it does all its work.
const MEMORY: &str = "parisizemax=2G";
const OLDEST_VERSION: [u32; 3] = [2, 15, 0];
/// How long a killed gp's standard error may stay open: a process that left its group can hold it.
const LAST_WORDS: Duration = Duration::from_millis(200);
/// This prefix marks our replies among whatever else gp prints.
const FRAME: &str = "k3brauer:";
/// This prefix marks the start (1) and the end (0) of certifying.
const CERTIFYING: &str = "k3brauer-certifying:";
const LONGEST_LINE: u64 = 1 << 28;
const PROGRAMS: [&str; 9] = [
    include_str!("protocol.gp"),
    include_str!("field.gp"),
    include_str!("symmetry.gp"),
    include_str!("families.gp"),
    include_str!("class_group.gp"),
    include_str!("class_field.gp"),
    include_str!("composita.gp"),
    include_str!("descent.gp"),
    include_str!("orders.gp"),
];

#[derive(Debug)]
pub(super) struct Process {
    child: Child,
    /// The process group of gp, or `None` once gp is stopped.
    group: Option<ProcessGroup>,
    /// The id of the process that started gp. A fork of it has neither the child nor the threads.
    owner: u32,
    requests: Sender<String>,
    replies: Receiver<String>,
    overheard: Arc<Mutex<Overheard>>,
    /// A channel that carries nothing, and closes when gp's standard error does.
    stderr_open: Receiver<()>,
}

impl Process {
    pub fn start(program: &Path, timeout: Duration, control: &Control) -> Result<Self> {
        let unavailable =
            |problem: String| Error::GpUnavailable { program: program.into(), problem };
        let mut process = Self::spawn(program).map_err(|error| {
            unavailable(match error.kind() {
                io::ErrorKind::NotFound => "was not found".into(),
                _ => format!("cannot be run ({error})"),
            })
        })?;
        // gp answers at once, but a script around it may first have to set up an environment.
        let patience =
            timeout.clamp(Duration::from_secs(2), Duration::from_secs(10)).max(timeout / 12);
        let greeting = format!(r#"print("{FRAME}", version()[1..3])"#);
        let reply = process.exchange(greeting, patience, control, &mut Stopwatch::start());
        control.check()?;
        let reply = reply.map_err(|error| {
            unavailable(match error {
                Error::GpKilled(status) => {
                    format!("was killed or stopped before it answered ({status})")
                }
                _ => format!(
                    "is stuck or slow to start: it timed out after {} s with no answer{}",
                    patience.as_secs(),
                    process.overheard().last_words()
                ),
            })
        })?;
        let version @ [major, minor, patch] = serde_json::from_str::<[u32; 3]>(&reply)
            .map_err(|_| unavailable(format!("does not answer as gp does: {}", excerpt(&reply))))?;
        if version < OLDEST_VERSION {
            return Err(unavailable(format!("is too old: version {major}.{minor}.{patch}")));
        }
        process.send(PROGRAMS.join("\n"));
        Ok(process)
    }

    /// Starts gp, with threads of its own for reading and writing, so a stuck gp cannot block us.
    fn spawn(program: &Path) -> io::Result<Self> {
        let mut command = Command::new(program);
        command.args(["-q", "-f"]);
        for default in ["secure=1", "nbthreads=1", "parisize=32M", MEMORY] {
            command.args(["-D", default]);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());

        let (send_child, spawned) = mpsc::channel();
        let (send_reply, replies) = mpsc::channel();
        let overheard = Arc::<Mutex<Overheard>>::default();
        let (heard, heard_too) = (overheard.clone(), overheard.clone());
        // Linux signals a child when the *thread* that spawned it ends, so the reader spawns it.
        thread::Builder::new().spawn(move || {
            let group = ProcessGroup::around(&mut command);
            let mut child = command.spawn();
            let stdout = child.as_mut().ok().and_then(|child| child.stdout.take());
            if let (Ok(()), Some(stdout)) = (send_child.send((child, group)), stdout) {
                forward_replies(BufReader::new(stdout), &send_reply, &heard);
            }
        })?;
        let (mut child, group) = match spawned.recv().map_err(io::Error::other)? {
            (Ok(child), group) => (child, Some(group)),
            (Err(error), group) => {
                group.kill(None);
                return Err(error);
            }
        };
        let pipes = child.stdin.take().zip(child.stderr.take());
        let (requests, to_write) = mpsc::channel::<String>();
        let (holding, stderr_open) = mpsc::channel();
        let owner = std::process::id();
        let process = Self { child, group, owner, requests, replies, overheard, stderr_open };
        let (mut stdin, stderr) = pipes.ok_or(io::ErrorKind::BrokenPipe)?;
        thread::Builder::new()
            .spawn(move || to_write.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
        thread::Builder::new().spawn(move || {
            Overheard::listen(&heard_too, stderr);
            drop(holding);
        })?;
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
        timeout: Duration,
        control: &Control,
        watch: &mut Stopwatch,
    ) -> Result<String> {
        self.send(line);
        control.receive(&self.replies, timeout, watch)?.map_err(|error| {
            let status = self.stop();
            let _ = control.receive(&self.stderr_open, LAST_WORDS, &mut Stopwatch::start());
            match error {
                RecvTimeoutError::Timeout => Error::GpTimeout(timeout),
                RecvTimeoutError::Disconnected => {
                    Error::GpKilled(status + &self.overheard().last_words())
                }
            }
        })
    }

    pub fn overheard(&self) -> Overheard {
        lock(&self.overheard).clone()
    }

    pub fn is_ours(&self) -> bool {
        self.owner == std::process::id()
    }

    /// Kills gp, and gives its exit status.
    fn stop(&mut self) -> String {
        if let Some(group) = self.group.take() {
            group.kill(Some(&mut self.child));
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

fn forward_replies(mut stdout: impl BufRead, replies: &Sender<String>, heard: &Mutex<Overheard>) {
    let mut line = Vec::new();
    while stdout.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line).is_ok()
        && line.ends_with(b"\n")
    {
        let text = String::from_utf8_lossy(&line);
        if let Some((_, flag)) = text.split_once(CERTIFYING) {
            lock(heard).is_certifying = flag.starts_with('1');
        } else if let Some((_, reply)) = text.split_once(FRAME) {
            lock(heard).is_certifying = false;
            if replies.send(reply.trim_end().into()).is_err() {
                return;
            }
        }
        line.clear();
    }
}
