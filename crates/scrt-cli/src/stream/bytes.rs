//! The blocks of a file of raw bytes.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::{Arc, Mutex};

use super::{Entry, Input, lock};
use crate::Failure;

const CHUNK: usize = 1 << 16;

/// A file that is read in whole blocks. Its clones share their place, so what one run leaves over
/// is there for the next.
#[derive(Clone)]
pub(crate) struct Bytes {
    name: String,
    state: Arc<Mutex<State>>,
}

struct State {
    /// It is dropped at its end, since a terminal would be asked again.
    reader: Option<Box<dyn Read + Send>>,
    buffer: Vec<u8>,
    /// Where the buffer starts in the file.
    offset: u64,
    /// The bytes in a block.
    size: usize,
    /// The blocks handed out.
    count: u64,
}

/// The end of a file, which is less than a block.
pub(crate) struct Rest {
    /// The file and the offset.
    pub(crate) place: String,
    pub(crate) found: usize,
    pub(crate) expected: usize,
}

impl Bytes {
    /// Opens a file, or standard input for `-`.
    pub(crate) fn open(path: &Path) -> Result<Self, Failure> {
        let (name, reader): (_, Box<dyn Read + Send>) = if path == "-" {
            ("standard input".to_owned(), Box::new(io::stdin()))
        } else {
            let file =
                File::open(path).map_err(|error| Failure::io("open", path.display(), &error));
            (path.display().to_string(), Box::new(file?))
        };
        let state =
            State { reader: Some(reader), buffer: Vec::new(), offset: 0, size: 1, count: 0 };
        Ok(Self { name, state: Arc::new(Mutex::new(state)) })
    }

    /// What is left of the file, in blocks of this size.
    pub(crate) fn in_blocks_of(&self, size: usize) -> Self {
        lock(&self.state).size = size;
        self.clone()
    }

    /// What a run has left over, if anything.
    pub(crate) fn rest(&self) -> Option<Rest> {
        let State { ref buffer, offset, size, .. } = *lock(&self.state);
        let place = format!("{}, offset {offset}", self.name);
        (!buffer.is_empty()).then_some(Rest { place, found: buffer.len(), expected: size })
    }
}

impl State {
    fn fill(&mut self) -> io::Result<()> {
        let Some(reader) = &mut self.reader else { return Ok(()) };
        let known = self.buffer.len();
        self.buffer.resize(known + CHUNK, 0);
        let count = reader.read(&mut self.buffer[known..]);
        self.buffer.truncate(known + count.as_ref().map_or(0, |&count| count));
        match count {
            Ok(0) => self.reader = None,
            Err(error) if error.kind() != io::ErrorKind::Interrupted => return Err(error),
            _ => {}
        }
        Ok(())
    }
}

impl Input for Bytes {
    fn name(&self) -> &str {
        &self.name
    }

    fn earlier_records(&self) -> u64 {
        lock(&self.state).count
    }

    /// Each read hands out all the blocks that there are.
    fn is_ready(&mut self) -> bool {
        false
    }

    fn read(&mut self, waiting: &mut VecDeque<Entry>) -> Result<Option<usize>, Failure> {
        let state = &mut *lock(&self.state);
        state.fill().map_err(|error| Failure::io("read", &self.name, &error))?;
        let whole = state.buffer.len() / state.size * state.size;
        for block in state.buffer[..whole].chunks(state.size) {
            waiting.push_back(Entry::Bytes { bytes: block.to_vec(), offset: state.offset });
            (state.offset, state.count) = (state.offset + state.size as u64, state.count + 1);
        }
        state.buffer.drain(..whole);
        Ok(state.reader.is_some().then_some(whole))
    }
}
