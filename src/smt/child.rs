//! One solver process.

use std::io::{self, BufRead, BufReader, Write};
use std::path::Path;
use std::process::{self, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use super::protocol::{self, Reply, Request};

/// The argument on which `verify` hands over to `verify-z3`.
pub const FLAG: &str = "--solver-worker";

/// How long a process that has ended may take to have its complaint read.
const LAST_WORDS: Duration = Duration::from_millis(500);

/// Why a request got no reply.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoReply {
    #[error("z3 gave no answer within the time limit (--timeout raises it)")]
    Time,
    #[error("z3 crashed or ran out of memory (--memory raises the limit)")]
    Crashed,
    #[error("the solver process could not be started: {0}")]
    NotStarted(String),
    #[error("z3 could not be loaded: {0}")]
    NotLoaded(String),
    #[error(
        "the solver program speaks protocol {0}, and this one {own}; install both from one release",
        own = protocol::VERSION
    )]
    Protocol(u64),
}

/// Threads talk to the process, so that no caller can block on its pipes.
pub struct Child {
    process: process::Child,
    requests: Sender<Request>,
    replies: Receiver<String>,
    /// The first line of its standard error.
    complaint: Receiver<String>,
}

impl Child {
    pub fn start(program: &Path) -> Result<Self, NoReply> {
        Self::spawn(program)
            .map_err(|error| NoReply::NotStarted(format!("{}: {error}", program.display())))
    }

    fn spawn(program: &Path) -> io::Result<Self> {
        let mut command = Command::new(program);
        command.arg(FLAG).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut process = command.spawn()?;
        let mut input = process.stdin.take().expect("piped");
        let mut output = BufReader::new(process.stdout.take().expect("piped")).lines();
        let mut errors = BufReader::new(process.stderr.take().expect("piped"));
        let ((requests, inbox), (outbox, replies)) = (mpsc::channel::<Request>(), mpsc::channel());
        let (first_line, complaint) = mpsc::channel();
        let child = Self { process, requests, replies, complaint };
        thread::Builder::new().spawn(move || {
            inbox.iter().try_for_each(|request| {
                input.write_all((serde_json::to_string(&request).ok()? + "\n").as_bytes()).ok()?;
                outbox.send(output.next()?.ok()?).ok()
            })
        })?;
        thread::Builder::new().spawn(move || {
            first_line.send((&mut errors).lines().next()?.ok()?).ok()?;
            io::copy(&mut errors, &mut io::sink()).ok()
        })?;
        Ok(child)
    }

    pub fn ask(&self, request: Request, time: Duration) -> Result<Reply, NoReply> {
        self.requests.send(request).map_err(|_| NoReply::Crashed)?;
        let line = self.replies.recv_timeout(time).map_err(|error| match error {
            RecvTimeoutError::Timeout => NoReply::Time,
            RecvTimeoutError::Disconnected => match self.complaint.recv_timeout(LAST_WORDS) {
                Ok(line) if line != protocol::STARTED => NoReply::NotLoaded(line),
                _ => NoReply::Crashed,
            },
        })?;
        let reply: serde_json::Value = serde_json::from_str(&line).map_err(|_| NoReply::Crashed)?;
        match reply["protocol"].as_u64() {
            Some(other) if other != u64::from(protocol::VERSION) => Err(NoReply::Protocol(other)),
            _ => serde_json::from_value(reply).map_err(|_| NoReply::Crashed),
        }
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        // Either fails only if the process is gone already.
        self.process.kill().ok();
        self.process.wait().ok();
    }
}
