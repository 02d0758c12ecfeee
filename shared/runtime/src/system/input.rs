//! Standard input, read once and replayed to every run.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use lisplab_reader::decode;

use crate::{Meter, Result};

/// A longer line comes in pieces, so that the limits can stop one that has no end.
const PIECE: u64 = 1 << 16;

/// How long to wait for a line before looking at the clock.
const PATIENCE: Duration = Duration::from_millis(20);

/// A place in a text that is read from its source only as programs ask for it.
///
/// A clone goes on from the same place by itself, so give each run a clone of an unread one.
#[derive(Clone, Default)]
pub struct SharedInput {
    shared: Arc<Mutex<Shared>>,
    position: usize,
}

#[derive(Default)]
struct Shared {
    text: String,
    source: Source,
}

/// Gives the next line, or nothing at the end.
type Lines = Box<dyn FnMut() -> String + Send>;

#[derive(Default)]
enum Source {
    #[default]
    Ended,
    Here(Lines),
    /// On a thread of its own, so that a timeout can end the wait for a line that never comes.
    Away {
        requests: Sender<()>,
        lines: Receiver<String>,
        asked: bool,
    },
}

impl SharedInput {
    /// The text of `source`.
    pub fn new(mut source: impl BufRead + Send + 'static) -> SharedInput {
        SharedInput::of_lines(Box::new(move || read_line(&mut source)))
    }

    /// The standard input of the process. Lines that no program asks for stay there.
    pub fn standard() -> SharedInput {
        SharedInput::of_lines(Box::new(|| read_line(&mut io::stdin().lock())))
    }

    fn of_lines(lines: Lines) -> SharedInput {
        let shared = Shared { text: String::new(), source: Source::Here(lines) };
        SharedInput { shared: Arc::new(Mutex::new(shared)), position: 0 }
    }

    pub(super) fn next_line(&mut self, meter: &Meter) -> Result<String> {
        loop {
            let mut shared = self.shared.lock().unwrap_or_else(PoisonError::into_inner);
            let unread = &shared.text[self.position..];
            if !unread.is_empty() || matches!(shared.source, Source::Ended) {
                let piece = &unread[..unread.ceil_char_boundary(PIECE as usize)];
                let line = piece.split_inclusive('\n').next().unwrap_or_default();
                self.position += line.len();
                return Ok(line.to_owned());
            }
            if Arc::strong_count(&self.shared) == 1 {
                shared.text.clear();
                self.position = 0;
            }
            if shared.text.len() > meter.max_memory() {
                return Err(meter.out_of_memory());
            }
            if meter.limits.timeout.is_some() {
                shared.source = std::mem::take(&mut shared.source).sent_away();
            }
            match shared.source.poll() {
                Some(line) if line.is_empty() => shared.source = Source::Ended,
                Some(line) => shared.text.push_str(&line),
                None => {}
            }
            drop(shared);
            meter.check_clock()?;
        }
    }
}

impl Source {
    fn sent_away(self) -> Source {
        let Source::Here(mut next_line) = self else { return self };
        let (requests, requested) = mpsc::channel();
        let (answers, lines) = mpsc::channel();
        std::thread::spawn(move || requested.iter().try_for_each(|()| answers.send(next_line())));
        Source::Away { requests, lines, asked: false }
    }

    /// The next line, unless it is slow to come.
    fn poll(&mut self) -> Option<String> {
        match self {
            Source::Ended => Some(String::new()),
            Source::Here(next_line) => Some(next_line()),
            Source::Away { requests, lines, asked } => {
                *asked = *asked || requests.send(()).is_ok();
                let answer = lines.recv_timeout(PATIENCE);
                *asked = answer == Err(RecvTimeoutError::Timeout);
                (!*asked).then(|| answer.unwrap_or_default())
            }
        }
    }
}

/// A source that fails has ended.
fn read_line(source: &mut impl BufRead) -> String {
    let mut bytes = Vec::new();
    let mut read = |most, bytes: &mut _| source.take(most).read_until(b'\n', bytes).unwrap_or(0);
    if read(PIECE, &mut bytes) == PIECE as usize {
        let is_cut = |bytes: &[u8]| str::from_utf8(bytes).is_err_and(|e| e.error_len().is_none());
        while (is_cut(&bytes) || bytes.ends_with(b"\r") && bytes.len() == PIECE as usize)
            && read(1, &mut bytes) > 0
        {}
    }
    if bytes.ends_with(b"\r\n") {
        bytes.remove(bytes.len() - 2);
    }
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let bytes = error.as_bytes();
        decode(bytes, None).map_or_else(|_| String::from_utf8_lossy(bytes).into(), |line| line.text)
    })
}
