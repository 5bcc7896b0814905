//! The records of a text.

use std::collections::VecDeque;

use scrt::notation::{Record, Records};

use super::{Entry, Input};
use crate::Failure;
use crate::failure::Source;
use crate::input::Lines;

/// The rows of one list of lists, which all wait in memory at once.
const MAX_ROWS: usize = 1 << 22;

pub(crate) struct Text {
    pub(crate) lines: Lines,
    pub(crate) records: Records,
}

impl Input for Text {
    fn name(&self) -> &str {
        &self.lines.name
    }

    fn is_ready(&mut self) -> bool {
        self.lines.is_ready()
    }

    fn read(&mut self, waiting: &mut VecDeque<Entry>) -> Result<Option<usize>, Failure> {
        let (number, room) = (self.lines.count + 1, waiting.len() + MAX_ROWS);
        let mut emit = |Record { text, line, column, .. }: Record<'_>| {
            if waiting.len() <= room {
                waiting.push_back(Entry::Text { text: text.to_owned(), line, column });
            }
        };
        let length = match self.lines.next_line()? {
            Some(line) => {
                if let Err(error) = self.records.push(&line, &mut emit) {
                    let text = line[..line.floor_char_boundary(error.span().end + 1000)].to_owned();
                    let source =
                        Source { file: &self.lines.name, text: &text, line: number, column: 1 };
                    return Err(source.failure(error.span(), &error).into());
                }
                Some(line.len())
            }
            None => {
                self.records.finish(&mut emit);
                None
            }
        };
        let too_many = waiting.len() > room;
        let Some(row) = waiting.pop_back_if(|_| too_many) else { return Ok(length) };
        let message = format!(
            "this list is past the limit of {MAX_ROWS} rows: write one row to a line, without the outer brackets"
        );
        Err(row.failure(self.name(), message))
    }
}
