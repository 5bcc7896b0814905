//! Reads files as lines of text, whatever their encoding and their line endings.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use scrt::notation::MAX_RECORD_BYTES;

use super::place::fault;
use crate::{Error, Result};

const CHUNK: usize = 1 << 16;

#[derive(Clone, Copy)]
enum Encoding {
    /// UTF-8, with Windows-1252 for the bytes that are not.
    Bytes,
    /// UTF-16 or UTF-32.
    Wide { unit: usize, big_endian: bool },
}

/// The encoding that the first bytes show, by a byte-order mark or by the zeros in ASCII.
fn sniff(start: &[u8]) -> Result<Encoding, &'static str> {
    Ok(match start {
        [0xff, 0xfe, 0, 0, ..] => Encoding::Wide { unit: 4, big_endian: false },
        [0, 0, 0xfe, 0xff, ..] => Encoding::Wide { unit: 4, big_endian: true },
        [0xff, 0xfe, ..] | [1..0x80, 0, ..] => Encoding::Wide { unit: 2, big_endian: false },
        [0xfe, 0xff, ..] | [0, 1..0x80, ..] => Encoding::Wide { unit: 2, big_endian: true },
        [0x1f, 0x8b, ..] => return Err("it is compressed with gzip: unpack it first"),
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err("it is a spreadsheet or an archive: save it as CSV or plain text");
        }
        _ => Encoding::Bytes,
    })
}

/// The bytes as text. It stops growing once it is past the limit.
fn decode(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    let legacy = |&byte: &u8| match byte {
        0x91 | 0x92 => '\'',
        0x93 | 0x94 => '"',
        0x96 | 0x97 => '-',
        0x80..0xa0 => char::REPLACEMENT_CHARACTER,
        _ => byte.into(),
    };
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
        if text.len() > MAX_RECORD_BYTES {
            break;
        }
    }
    text.into()
}

/// The lines of a file.
pub struct Lines {
    /// What messages call the file.
    pub name: String,
    reader: Box<dyn Read + Send>,
    encoding: Option<Encoding>,
    /// Bytes that were read and are not yet text.
    raw: Vec<u8>,
    /// Text, of which `buffer[start..scanned]` holds no line ending.
    buffer: Vec<u8>,
    start: usize,
    scanned: usize,
    after_return: bool,
    ended: bool,
    /// The lines handed out.
    pub count: usize,
}

impl std::fmt::Debug for Lines {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} after line {}", self.name, self.count)
    }
}

impl Lines {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        if path == "-" {
            return Ok(Self::new("standard input", Box::new(io::stdin())));
        }
        Self::open_file(path)
    }

    /// Opens a file, whatever its name.
    pub fn open_file(path: &Path) -> Result<Self> {
        let file = File::open(path).map_err(|error| Error::io("open", path.display(), error))?;
        Ok(Self::new(&path.to_string_lossy(), Box::new(file)))
    }

    /// Reads bytes in memory, as a file of this name.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Self {
        Self::new(name, Box::new(io::Cursor::new(bytes.to_vec())))
    }

    fn new(name: &str, reader: Box<dyn Read + Send>) -> Self {
        let (name, raw, buffer) = (name.to_owned(), Vec::new(), Vec::new());
        Self {
            name,
            reader,
            encoding: None,
            raw,
            buffer,
            start: 0,
            scanned: 0,
            after_return: false,
            ended: false,
            count: 0,
        }
    }

    /// Whether the next line is at hand, so that [`Lines::next_line`] does not wait.
    pub fn is_ready(&mut self) -> bool {
        if self.after_return && self.start < self.buffer.len() {
            self.start += usize::from(self.buffer[self.start] == b'\n');
            (self.scanned, self.after_return) = (self.start, false);
        }
        let ending = memchr::memchr2(b'\n', b'\r', &self.buffer[self.scanned..]);
        self.scanned = ending.map_or(self.buffer.len(), |offset| self.scanned + offset);
        ending.is_some() || self.ended
    }

    /// The next line, without its ending.
    pub fn next_line(&mut self) -> Result<Option<Cow<'_, str>>> {
        while !self.is_ready() {
            if self.scanned - self.start > MAX_RECORD_BYTES {
                return Err(too_long(&self.name, self.count + 1, "line"));
            }
            self.fill()?;
        }
        let (start, end) = (self.start, self.scanned);
        if start == self.buffer.len() {
            return Ok(None);
        }
        self.after_return = self.buffer.get(end) == Some(&b'\r');
        self.start = self.buffer.len().min(end + 1);
        (self.scanned, self.count) = (self.start, self.count + 1);
        let line = &self.buffer[start..end];
        Ok(Some(decode(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line))))
    }

    /// Hands each line of a file of limited size to `take`, with its number.
    pub fn read_whole(&mut self, mut take: impl FnMut(usize, &str) -> Result<()>) -> Result<()> {
        let mut size = 0;
        while let (number, Some(line)) = (self.count + 1, self.next_line()?) {
            size += line.len() + 1;
            if size > MAX_RECORD_BYTES + 1 {
                return Err(too_long(&self.name, number, "file"));
            }
            take(number, &line)?;
        }
        Ok(())
    }

    fn fill(&mut self) -> Result<()> {
        self.buffer.drain(..self.start);
        (self.scanned, self.start) = (self.scanned - self.start, 0);
        let target = if matches!(self.encoding, Some(Encoding::Bytes)) {
            &mut self.buffer
        } else {
            &mut self.raw
        };
        let known = target.len();
        target.resize(known + CHUNK, 0);
        let count = loop {
            match self.reader.read(&mut target[known..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                count => break count.map_err(|error| Error::io("read", &self.name, error))?,
            }
        };
        target.truncate(known + count);
        self.ended = count == 0;

        if self.encoding.is_none()
            && (self.raw.len() >= 4 || self.ended || self.raw.ends_with(b"\n"))
        {
            let refused = |reason| fault(format!("cannot read {}: {reason}", self.name));
            self.encoding = Some(sniff(&self.raw).map_err(refused)?);
        }
        match self.encoding {
            Some(Encoding::Bytes) => self.buffer.append(&mut self.raw),
            Some(Encoding::Wide { unit, big_endian }) => self.transcode(unit, big_endian),
            None => {}
        }
        Ok(())
    }

    fn transcode(&mut self, unit: usize, big_endian: bool) {
        let value = |bytes: &[u8]| {
            let append = |value: u32, &byte: &u8| value << 8 | u32::from(byte);
            if big_endian {
                bytes.iter().fold(0, append)
            } else {
                bytes.iter().rev().fold(0, append)
            }
        };
        let mut units: Vec<u32> = self.raw.chunks_exact(unit).map(value).collect();
        // Half of a surrogate pair waits for the other.
        units.pop_if(|last| !self.ended && (0xd800..0xdc00).contains(last));
        self.raw.drain(..unit * units.len());
        let characters: Vec<Option<char>> = match unit {
            2 => char::decode_utf16(units.into_iter().map(|unit| unit as u16))
                .map(Result::ok)
                .collect(),
            _ => units.into_iter().map(char::from_u32).collect(),
        };
        let cut_short = (self.ended && !self.raw.is_empty()).then_some(None);
        let text: String = characters
            .into_iter()
            .chain(cut_short)
            .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect();
        self.buffer.extend_from_slice(text.as_bytes());
    }
}

fn too_long(name: &str, line: usize, what: &str) -> Error {
    fault(format!(
        "{name}, line {line}: the {what} is past the limit of {} MiB",
        MAX_RECORD_BYTES >> 20
    ))
}
