use serde_json::Value;
use std::{
    fs,
    io::Write,
    os::unix::fs::PermissionsExt,
    path::{Path, PathBuf},
    process::{Command, Stdio},
    time::{Duration, Instant},
};

pub const BINARY: &str = env!("CARGO_BIN_EXE_k3brauer");

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Debug)]
pub struct Ran {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.code, Some(0), "{self:?}");
        self.stdout
    }

    #[track_caller]
    pub fn fails(self, code: i32, cause: &str) -> Self {
        assert!(
            self.code == Some(code) && self.stderr.contains(cause),
            "expected {code} and `{cause}`: {self:?}"
        );
        self
    }
}

/// A new folder in which shell lines run, with the binary on the `PATH`.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with copies of some samples that a release wrote. The samples are never edited.
    pub fn with_released(samples: &str) -> Self {
        let folder = Self::new();
        folder.shell(&format!("cp {:?}/{samples}/* .", project("tests/released"))).ok();
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = self.terminal_command(line);
        command.stdin(Stdio::null());
        command
    }

    /// Its standard streams are left for a terminal to take.
    pub fn terminal_command(&self, line: &str) -> Command {
        let path = format!(
            "{}:{}",
            Path::new(BINARY).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        let mut command = Command::new("bash");
        command
            .args(["-o", "pipefail", "-c", line])
            .current_dir(&self.0)
            .env("PATH", path)
            .env_remove("COLUMNS")
            .env("HOME", self.0.path());
        command
    }

    pub fn shell(&self, line: &str) -> Ran {
        let output = self.command(line).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.shell(&format!("k3brauer {arguments}"))
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// Written by another process, so that no thread of ours holds it open when it is run.
    pub fn script(&self, name: &str, body: &str) {
        self.write("script.txt", format!("#!/bin/bash\n{body}\n"));
        self.shell(&format!("cp script.txt {name}")).ok();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    /// Writes `uncertifying`: a gp whose every try at certifying runs out of time.
    pub fn uncertifying_gp(&self) {
        self.script("uncertifying", r#"gp "$@" | sed -u 's/"unconditional"/"grh"/'"#);
    }
}

pub fn run(arguments: &str) -> Ran {
    Folder::new().run(arguments)
}

#[track_caller]
pub fn json(arguments: &str) -> Value {
    serde_json::from_str(&run(&format!("{arguments} --format json")).ok()).unwrap()
}

/// The objects of a text in JSON Lines.
pub fn records(text: &str) -> Vec<Value> {
    text.lines().map(|line| line.parse().unwrap()).collect()
}

/// The rows of a sweep file in JSON Lines, which are `bound` objects.
pub fn sweep_rows(text: &str) -> Vec<Value> {
    records(text).into_iter().filter(|row| row["bounds"].is_object()).collect()
}

/// The string under one key of each object of an array.
pub fn column<'a>(array: &'a Value, key: &str) -> Vec<&'a str> {
    array.as_array().unwrap().iter().map(|object| object[key].as_str().unwrap()).collect()
}

/// What gp prints for a program, errors included.
pub fn gp(program: &str) -> String {
    let mut command = Command::new("sh");
    command
        .args(["-c", "gp -q -f -D parisize=64M 2>&1"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(format!("{program}\n").as_bytes()).unwrap();
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap().trim().into()
}

#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(2));
    }
}
