//! Gathers lines into records, each of which holds one word or one message.

use std::borrow::Cow;

use gf::internal::{check_comment, parse_error};
use gf::{MAX_NESTING, ParseError};

use super::{MAX_RECORD_BYTES, Notation, galois, layout, literal};

/// What starts a line without data: a comment, a Markdown fence, or Excel's name of the separator.
const SKIPPED: [&str; 5] = ["#", "%", "//", "```", "sep="];

/// More than the `order=` of any field takes.
const LONGEST_ORDER: usize = 400;

/// The text of one word or message, and where it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Record<'a> {
    /// The text. It has a line feed wherever the input had one, and no comments. A row of a
    /// matrix of galois is followed by the matrix's `order=`.
    pub text: &'a str,
    /// The line of its first character, from 1.
    pub line: usize,
    /// The column of its first character, from 1.
    pub column: usize,
}

/// Takes lines one at a time, and hands out each record as soon as it is complete.
///
/// Blank lines and comments are dropped. A record goes on while a bracket is open, after a line
/// that ends with an operator or a backslash, and after a comma if items are still missing. A list
/// of lists gives one record for each row.
///
/// ```
/// use scrt::notation::{Notation, Records};
///
/// let (mut records, mut found) = (Records::new(Notation::Text, 2), Vec::new());
/// for line in ["# two words", "(a,", " 1)", "X, 0  # bare"] {
///     records.push(line, &mut |record| found.push((record.line, record.text.to_owned())))?;
/// }
/// records.finish(&mut |record| found.push((record.line, record.text.to_owned())));
/// assert_eq!(found, [(2, "(a,\n 1)".to_owned()), (4, "X, 0".to_owned())]);
/// # Ok::<(), scrt::gf::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Records {
    notation: Notation,
    items: usize,
    /// The lines taken so far, and the last one that ended a record.
    lines: usize,
    last_record: Option<usize>,
    /// The record so far, its first line, its open brackets and its separators.
    text: String,
    first_line: usize,
    depth: i64,
    separators: usize,
    /// The line feeds that backslashes took out, which go back in at the next space.
    joins: usize,
}

/// How many bytes open a bracket, close one, may start a comment or a literal, and separate items.
fn census(line: &str) -> [usize; 4] {
    let mut totals = [0; 4];
    for chunk in line.as_bytes().chunks(224) {
        // Counts of one byte let the compiler use whole vectors.
        let mut counts = [0u8; 4];
        for &byte in chunk {
            counts[0] += u8::from((byte == b'(') | (byte | 0x20 == b'{'));
            counts[1] += u8::from((byte == b')') | (byte | 0x20 == b'}'));
            counts[2] += u8::from((byte | 1 == b'#') | (byte == b'\''));
            counts[3] += u8::from((byte == b',') | (byte == b';'));
        }
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += usize::from(count));
    }
    totals
}

impl Records {
    /// A reader of records that have so many items each: blocks or integers, or 1 for a message
    /// in text notation.
    pub fn new(notation: Notation, items: usize) -> Self {
        Self {
            notation,
            items,
            lines: 0,
            last_record: None,
            text: String::new(),
            first_line: 0,
            depth: 0,
            separators: 0,
            joins: 0,
        }
    }

    /// The first line of the record that is not complete yet, if there is one.
    pub fn pending_line(&self) -> Option<usize> {
        (!self.text.is_empty()).then_some(self.first_line)
    }

    /// Takes the next line, without its line ending.
    ///
    /// # Errors
    /// If the record is past [`MAX_RECORD_BYTES`], or the line holds a spreadsheet's error or
    /// seems to continue a record that was complete. The span is within this line.
    pub fn push(&mut self, line: &str, emit: &mut dyn FnMut(Record<'_>)) -> Result<(), ParseError> {
        self.lines += 1;
        if self.text.len() + line.len() > MAX_RECORD_BYTES {
            let first = self.pending_line().unwrap_or(self.lines);
            let message = format!(
                "the word from line {first} on is past the limit of {} MiB",
                MAX_RECORD_BYTES >> 20
            );
            return Err(parse_error(0..0, message));
        }
        if line.is_empty() && self.depth > 0 && self.joins == 0 && !self.text.is_empty() {
            // The shortest way for an endless word to reach the limit.
            self.text.push('\n');
            return Ok(());
        }
        let (line, counts) = self.data(line)?;
        let line = line.trim_end_matches(|c: char| c.is_whitespace() || c == '\u{1a}');
        if self.text.is_empty() {
            if line.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '\u{feff}')) {
                return Ok(());
            }
            self.check_start(line)?;
            (self.first_line, self.depth, self.separators) = (self.lines, 0, 0);
        }
        self.depth += counts[0] as i64 - counts[1] as i64;
        self.separators += counts[3];

        let joined = line.strip_suffix('\\').filter(|rest| !rest.ends_with('\\'));
        let goes_on = match self.depth {
            0 if self.notation == Notation::Hex => false,
            0 if line.ends_with([',', ';']) => {
                self.separators < self.items
                    && !line.trim_end_matches([',', ';']).ends_with([')', ']'])
            }
            0 => {
                line.is_empty()
                    || line.ends_with(['+', '-', '*', '/', '^', '=', '−', '·', '⋅', '×'])
            }
            depth => (0..=MAX_NESTING as i64).contains(&depth),
        };
        if self.text.is_empty() && !goes_on && joined.is_none() {
            self.last_record = Some(self.lines);
            self.hand_out(line, counts[0] > 1 || counts[2] > 0, emit);
            return Ok(());
        }
        self.append(joined.unwrap_or(line));
        match joined {
            Some(_) => self.joins += 1,
            None if goes_on => {
                self.text.extend(std::iter::repeat_n('\n', 1 + std::mem::take(&mut self.joins)))
            }
            None => self.finish(emit),
        }
        Ok(())
    }

    /// Hands out what is left at the end of the input.
    pub fn finish(&mut self, emit: &mut dyn FnMut(Record<'_>)) {
        if !self.text.is_empty() {
            self.hand_out(self.text.trim_end(), true, emit);
            (self.text, self.joins, self.last_record) = (String::new(), 0, Some(self.lines));
        }
    }

    /// The line without its comment, and the census of that.
    fn data<'a>(&self, line: &'a str) -> Result<(&'a str, [usize; 4]), ParseError> {
        let start =
            line.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '"'));
        let is_skipped = SKIPPED.iter().any(|&mark| start.starts_with(mark));
        if is_skipped && !start.starts_with('#') {
            return Ok(("", [0; 4]));
        }
        let counts = census(line);
        if counts[2] == 0 {
            return Ok((line, counts));
        }
        let masked = self.mask(line);
        let comment = masked.find('#').unwrap_or(line.len());
        if comment < line.len() {
            check_comment(&line[comment..]).map_err(|error| error.shifted(comment))?;
        }
        let end = if is_skipped { 0 } else { comment };
        Ok((&line[..end], census(&masked[..end])))
    }

    fn mask<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if self.notation == Notation::Int { literal::mask(text) } else { text.into() }
    }

    /// A polynomial that is wrapped before its operators would silently be read as several.
    fn check_start(&self, line: &str) -> Result<(), ParseError> {
        let rest = line.trim_start();
        let indent = line.len() - rest.len();
        let continues = rest.starts_with("+ ")
            || indent > 0 && (rest.starts_with("- ") || rest.starts_with("− "));
        if continues && self.last_record == Some(self.lines - 1) {
            let message = "this line starts with an operator, but the one before was complete: to \
                           wrap an expression, put it in brackets or end each line with the operator";
            return Err(parse_error(indent..indent + rest.find(' ').unwrap_or(0), message));
        }
        Ok(())
    }

    /// GAP breaks lines with a backslash even inside a number.
    fn append(&mut self, line: &str) {
        let space = if self.joins > 0 { line.find(' ') } else { None };
        let (head, tail) = line.split_at(space.unwrap_or(line.len()));
        self.text.push_str(head);
        if !tail.is_empty() {
            self.text.extend(std::iter::repeat_n('\n', std::mem::take(&mut self.joins)));
            self.text.push_str(tail);
        }
    }

    fn hand_out(&self, text: &str, may_nest: bool, emit: &mut dyn FnMut(Record<'_>)) {
        let mut record = Record { text, line: self.first_line, column: 1 };
        if !may_nest {
            return emit(record);
        }
        let (rows, order): (Option<Box<dyn Iterator<Item = layout::Span>>>, _) =
            match self.mask(text) {
                Cow::Owned(masked) => {
                    (literal::rows(&masked).map(|rows| Box::new(rows.into_iter()) as _), None)
                }
                Cow::Borrowed(_) => (
                    layout::rows(text, self.notation).map(|rows| Box::new(rows) as _),
                    shared_order(text),
                ),
            };
        let Some(rows) = rows else { return emit(record) };
        let mut seen = 0;
        for row in rows {
            for c in text[seen..row.start].chars() {
                (record.line, record.column) =
                    if c == '\n' { (record.line + 1, 1) } else { (record.line, record.column + 1) };
            }
            seen = row.start;
            match &order {
                Some(order) => {
                    emit(Record { text: &format!("{}, order={order}", &text[row]), ..record })
                }
                None => emit(Record { text: &text[row], ..record }),
            }
        }
    }
}

/// The `order=` that follows the last row of a matrix, cut short if it cannot be one.
fn shared_order(text: &str) -> Option<String> {
    let order = galois::orders(&text[text.rfind(']')?..]).next()?;
    let kept = &order[..order.floor_char_boundary(LONGEST_ORDER)];
    Some(kept.to_owned() + if kept == order { "" } else { "…" })
}
