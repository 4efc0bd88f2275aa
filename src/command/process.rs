//! A child process that is spoken to in lines.
//!
//! A thread serves each of its pipes, so a child that neither reads nor writes cannot block coax.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use coax_core_ir::limits::MAX_INPUT_BYTES;

/// How long a child gets to exit by itself, once one of its pipes has closed.
const GRACE: Duration = Duration::from_millis(500);

pub(super) struct Process {
    child: Child,
    input: Option<Sender<String>>,
    output: Receiver<Vec<u8>>,
}

/// Why no line came.
pub(super) enum Silence {
    TimedOut,
    /// It closed its output, and this is how it ended.
    Ended(String),
}

impl Process {
    /// Runs a program with its arguments. Its standard error is that of coax.
    pub(super) fn spawn(words: &[String]) -> io::Result<Process> {
        let mut command = Command::new(&words[0]);
        let mut child =
            command.args(&words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (mut stdin, stdout) =
            child.stdin.take().zip(child.stdout.take()).expect("both are piped");
        let ((input, requests), (replies, output)) =
            (mpsc::channel::<String>(), mpsc::sync_channel(1));
        let process = Process { child, input: Some(input), output };
        thread::Builder::new()
            .spawn(move || requests.iter().try_for_each(|line| stdin.write_all(line.as_bytes())))?;
        let mut stdout = BufReader::new(stdout);
        let next_line = move || {
            let mut line = Vec::new();
            let read = (&mut stdout).take(MAX_INPUT_BYTES as u64).read_until(b'\n', &mut line);
            read.is_ok_and(|bytes| bytes > 0).then_some(line)
        };
        thread::Builder::new()
            .spawn(move || std::iter::from_fn(next_line).try_for_each(|line| replies.send(line)))?;
        Ok(process)
    }

    /// A child that has stopped reading shows when its answer is due.
    pub(super) fn send(&self, line: String) {
        self.input.iter().for_each(|input| _ = input.send(line.clone() + "\n"));
    }

    pub(super) fn receive(&mut self, patience: Duration) -> Result<Vec<u8>, Silence> {
        self.output.recv_timeout(patience).map_err(|error| match error {
            RecvTimeoutError::Timeout => Silence::TimedOut,
            RecvTimeoutError::Disconnected => Silence::Ended(match self.exit_status() {
                Some(status) => format!("ended ({status})"),
                None => "closed its output".to_owned(),
            }),
        })
    }

    fn exit_status(&mut self) -> Option<std::process::ExitStatus> {
        let start = Instant::now();
        loop {
            match self.child.try_wait() {
                Ok(None) if start.elapsed() < GRACE => thread::sleep(Duration::from_millis(1)),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.input = None;
        if self.exit_status().is_none() {
            // If these fail, it has ended after all.
            let _ = (self.child.kill(), self.child.wait());
        }
    }
}
