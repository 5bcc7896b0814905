//! Runs a job over the records of a file on all threads, in bounded memory, and writes the results
//! in input order as they come.
//!
//! Each thread reads a batch under one lock, works on it alone, and hands in its output under
//! another. A batch ends early when the input would make it wait.

mod bytes;
mod text;

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

pub(crate) use bytes::{Bytes, Rest};
use scrt_runtime::{ParseError, Warning};
pub(crate) use text::Text;

use crate::failure::{Source, note, warn};
use crate::{Failure, output};

/// The symbols in a batch: enough that locks and system calls do not count.
const BATCH_SYMBOLS: usize = 4096;

/// The text in a batch, for input that is far longer than its symbols need.
const BATCH_BYTES: usize = 1 << 20;

/// What a batch prints.
#[derive(Default)]
pub(crate) struct Output {
    pub(crate) content: Vec<u8>,
    /// For standard error.
    pub(crate) notes: String,
    /// Whether some word could not be decoded.
    pub(crate) undecoded: bool,
    /// Each after its place.
    warnings: Vec<(String, Warning)>,
    failure: Option<Failure>,
}

impl Output {
    pub(crate) fn line(&mut self, line: &str) {
        self.content.extend_from_slice(line.as_bytes());
        self.content.push(b'\n');
    }
}

/// A word or a message, with its place.
pub(crate) enum Entry {
    Text { text: String, line: usize, column: usize },
    Bytes { bytes: Vec<u8>, offset: u64 },
}

/// A file, as a source of records.
pub(crate) trait Input: Send {
    /// What messages call the file.
    fn name(&self) -> &str;

    /// How many records earlier runs took.
    fn earlier_records(&self) -> u64 {
        0
    }

    /// Whether [`Input::read`] is sure not to wait.
    fn is_ready(&mut self) -> bool;

    /// Adds the records that the next piece completes. It returns the piece's size, or `None` at
    /// the end.
    fn read(&mut self, waiting: &mut VecDeque<Entry>) -> Result<Option<usize>, Failure>;
}

/// A thread's reader of words, and the warnings that it gave in this batch.
struct Parser {
    reader: scrt_runtime::Reader,
    warnings: Vec<(String, Warning)>,
}

/// The records that a job takes at once: one, or an interleaved word.
pub(crate) struct Group<'a> {
    file: &'a str,
    entries: &'a [Entry],
    parser: &'a RefCell<Parser>,
    /// How many groups came before.
    pub(crate) index: u64,
}

impl Group<'_> {
    /// Its line or its offset.
    pub(crate) fn place(&self) -> String {
        self.entries[0].place()
    }

    /// A message with the file and the place of the group.
    pub(crate) fn placed(&self, message: impl std::fmt::Display) -> String {
        format!("{}, {}: {message}", self.file, self.place())
    }

    /// Reads each record, from its text or from its bytes.
    pub(crate) fn parse<T>(
        &self,
        from_text: impl Fn(&mut scrt_runtime::Reader, &str) -> Result<T, ParseError>,
        from_bytes: impl Fn(&[u8]) -> scrt_runtime::Result<T>,
    ) -> Result<Vec<T>, Failure> {
        let (file, Parser { reader, warnings }) = (self.file, &mut *self.parser.borrow_mut());
        let parse = |entry: &Entry| match entry {
            Entry::Bytes { bytes, .. } => Ok(from_bytes(bytes)?),
            &Entry::Text { ref text, line, column } => {
                let value = from_text(reader, text).map_err(|error| {
                    Source { file, text, line, column }.failure(error.span(), &error)
                })?;
                let placed = |warning| (format!("{file}, line {line}"), warning);
                warnings.extend(reader.take_warnings().into_iter().map(placed));
                Ok(value)
            }
        };
        self.entries.iter().map(parse).collect()
    }
}

impl Entry {
    fn place(&self) -> String {
        match self {
            Self::Text { line, .. } => format!("line {line}"),
            Self::Bytes { offset, .. } => format!("offset {offset}"),
        }
    }

    /// A fault of the whole record.
    fn failure(&self, file: &str, message: String) -> Failure {
        match *self {
            Self::Text { ref text, line, column } => {
                Source { file, text, line, column }.failure(0..text.len(), message).into()
            }
            Self::Bytes { .. } => Failure::Message(format!("{file}, {}: {message}", self.place())),
        }
    }
}

pub(crate) type Job<'a> = Box<dyn FnMut(&Group<'_>, &mut Output) -> Result<(), Failure> + 'a>;

pub(crate) struct Reader {
    input: Box<dyn Input>,
    group_size: usize,
    batch_size: usize,
    /// Whether one thread takes all the batches.
    is_alone: bool,
    waiting: VecDeque<Entry>,
    /// Set once nothing more will be read, with the failure to report after the last record.
    end: Option<Option<Failure>>,
    batches: u64,
    groups: u64,
}

struct Batch {
    number: u64,
    first_group: u64,
    entries: Vec<Entry>,
    failure: Option<Failure>,
}

impl Reader {
    /// Reads groups of so many records, each of which stands for `length` symbols.
    pub(crate) fn new(input: Box<dyn Input>, group_size: usize, length: usize) -> Self {
        let batch_size = (BATCH_SYMBOLS / length).div_ceil(group_size).max(1) * group_size;
        Self {
            groups: input.earlier_records() / group_size as u64,
            input,
            group_size,
            batch_size,
            is_alone: false,
            waiting: VecDeque::new(),
            end: None,
            batches: 0,
        }
    }

    /// For a job that is long and uses all threads itself: each result is written as it comes.
    pub(crate) fn one_at_a_time(self) -> Self {
        Self { batch_size: self.group_size, is_alone: true, ..self }
    }

    fn next_batch(&mut self) -> Option<Batch> {
        let mut bytes = 0;
        while self.end.is_none() && self.waiting.len() < self.batch_size {
            if self.waiting.len() >= self.group_size
                && (bytes > BATCH_BYTES || !self.input.is_ready())
            {
                break;
            }
            match self.input.read(&mut self.waiting) {
                Ok(Some(length)) => bytes += length,
                Ok(None) => self.end = Some(None),
                Err(failure) => self.end = Some(Some(failure)),
            }
        }
        let groups = self.waiting.len().min(self.batch_size) / self.group_size;
        let mut failure = None;
        if groups == 0 {
            failure = Some(self.end.as_mut()?.take().or_else(|| self.incomplete_group())?);
            self.waiting.clear();
        }
        let entries = self.waiting.drain(..groups * self.group_size).collect();
        let batch = Batch { number: self.batches, first_group: self.groups, entries, failure };
        (self.batches, self.groups) = (self.batches + 1, self.groups + groups as u64);
        Some(batch)
    }

    fn incomplete_group(&self) -> Option<Failure> {
        let (first, found) = (self.waiting.front()?, self.waiting.len());
        let message = format!(
            "an interleaved word is {} words, but the input ends after {found} from here",
            self.group_size
        );
        Some(first.failure(self.input.name(), message))
    }
}

/// The outputs that wait for earlier ones.
#[derive(Default)]
struct Writer {
    next: u64,
    waiting: BTreeMap<u64, Output>,
    undecoded: bool,
}

impl Writer {
    fn hand_in(&mut self, number: u64, output: Output) -> Result<(), Failure> {
        self.waiting.insert(number, output);
        while let Some(output) = self.waiting.remove(&self.next) {
            (self.next, self.undecoded) = (self.next + 1, self.undecoded || output.undecoded);
            output.warnings.into_iter().for_each(|(place, warning)| warn(&place, warning));
            note(&output.notes);
            output::print_bytes(&output.content)?;
            output.failure.map_or(Ok(()), Err)?;
        }
        Ok(())
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs a job of its own on each thread, and returns the exit status. A failure ends the process,
/// because another thread may be waiting for input that never comes.
pub(crate) fn run<'a>(
    reader: Reader,
    words: &scrt_runtime::Reader,
    new_job: &(dyn Fn() -> Job<'a> + Sync),
) -> u8 {
    let (file, group_size, lead) = (
        reader.input.name().to_owned(),
        reader.group_size,
        4 * rayon::current_num_threads() as u64,
    );
    let is_alone = reader.is_alone;
    let (reader, writer, written) =
        (Mutex::new(reader), Mutex::new(Writer::default()), Condvar::new());
    let next_batch = || lock(&reader).next_batch();
    let work = || {
        let mut job = new_job();
        let parser = &RefCell::new(Parser { reader: words.clone(), warnings: Vec::new() });
        while let Some(batch) = next_batch() {
            let mut output = Output::default();
            let mut groups = batch.entries.chunks(group_size).zip(batch.first_group..);
            let outcome = groups.try_for_each(|(entries, index)| {
                job(&Group { file: &file, entries, parser, index }, &mut output)
            });
            output.warnings = std::mem::take(&mut parser.borrow_mut().warnings);
            output.failure = outcome.err().or(batch.failure);

            let too_far_ahead = |writer: &mut Writer| batch.number > writer.next + lead;
            let mut writer = written
                .wait_while(lock(&writer), too_far_ahead)
                .unwrap_or_else(PoisonError::into_inner);
            if let Err(failure) = writer.hand_in(batch.number, output) {
                std::process::exit(failure.report().into());
            }
            written.notify_all();
        }
    };
    if is_alone {
        work();
    } else {
        rayon::broadcast(|_| work());
    }
    lock(&writer).undecoded.into()
}
