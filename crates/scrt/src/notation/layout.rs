//! Finds the items of a list, under the brackets, quotes and separators that people use.

use std::ops::Range;

use gf::internal::{parse_error, quote, strip_label};
use gf::{MAX_NESTING, ParseError};

use super::{Notation, galois};

pub(super) type Span = Range<usize>;

/// Calls that wrap a list when NumPy, galois or SageMath print or read one.
const WRAPPERS: [&str; 7] = ["GF", "array", "np.array", "numpy.array", "vector", "list", "tuple"];

/// LaTeX that only sizes or places what it encloses.
const LATEX_OPENERS: [&str; 8] = [
    "\\noindent",
    "\\left",
    "\\bigl",
    "\\Bigl",
    "\\[",
    "\\(",
    "\\begin{pmatrix}",
    "\\begin{bmatrix}",
];
const LATEX_CLOSERS: [&str; 5] = ["\\]", "\\)", "\\\\", "\\end{pmatrix}", "\\end{bmatrix}"];

fn closer(opener: u8) -> Option<u8> {
    match opener {
        b'(' => Some(b')'),
        b'[' => Some(b']'),
        b'{' => Some(b'}'),
        _ => None,
    }
}

/// The span of `part`, which is a slice of `text`.
pub(super) fn span_of(text: &str, part: &str) -> Span {
    let start = part.as_ptr() as usize - text.as_ptr() as usize;
    start..start + part.len()
}

/// Checks that the brackets match, and do not nest too deeply.
fn check_brackets(text: &str) -> Result<(), ParseError> {
    let mut open = Vec::new();
    for (at, byte) in text.bytes().enumerate() {
        let fault = match byte {
            b'(' | b'[' | b'{' if open.len() == MAX_NESTING => {
                format!("brackets nest deeper than the limit, {MAX_NESTING}")
            }
            b'(' | b'[' | b'{' => {
                open.push(at);
                continue;
            }
            b')' | b']' | b'}' => match open.pop().map(|at| text.as_bytes()[at]) {
                Some(opener) if closer(opener) == Some(byte) => continue,
                Some(opener) => format!("`{}` does not close `{}`", byte as char, opener as char),
                None => format!("`{}` closes no bracket", byte as char),
            },
            _ => continue,
        };
        return Err(parse_error(at..at + 1, fault));
    }
    let unclosed = |&at: &usize| {
        parse_error(at..at + 1, "this bracket is never closed: is the text cut short?")
    };
    open.first().map(unclosed).map_or(Ok(()), Err)
}

/// The bracket group that `text` starts with.
pub(super) fn group(text: &str) -> Option<&str> {
    /// How each byte changes the depth.
    const STEPS: [i8; 256] = {
        let mut steps = [0; 256];
        [steps[b'(' as usize], steps[b'[' as usize], steps[b'{' as usize]] = [1; 3];
        [steps[b')' as usize], steps[b']' as usize], steps[b'}' as usize]] = [-1; 3];
        steps
    };
    closer(*text.as_bytes().first()?)?;
    let mut depth = 0;
    let end = text.bytes().position(|byte| {
        depth += i64::from(STEPS[usize::from(byte)]);
        depth == 0
    });
    Some(&text[..=end?])
}

/// The text without the space, the dollar signs and the closing punctuation around it.
fn trim(mut text: &str) -> &str {
    loop {
        let before = text.len();
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
        text = text.trim_end_matches(|c: char| c.is_whitespace() || matches!(c, ',' | ';' | '$'));
        text = text.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(text);
        text = text.strip_prefix('$').filter(|rest| !rest.starts_with(".1")).unwrap_or(text);
        text = LATEX_OPENERS.iter().find_map(|opener| text.strip_prefix(opener)).unwrap_or(text);
        text = LATEX_CLOSERS.iter().find_map(|closer| text.strip_suffix(closer)).unwrap_or(text);
        if text.len() == before {
            return text;
        }
    }
}

/// The text inside one pair of quotes, if they enclose all of it.
fn unquote(text: &str) -> Option<&str> {
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')].into_iter().find_map(|(open, close)| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.contains(close))
    })
}

/// The text inside one layer of wrapping.
fn unwrap(text: &str) -> Option<&str> {
    if let Some(call) = WRAPPERS.iter().find_map(|name| text.strip_prefix(name)) {
        return group(call).filter(|group| group.len() == call.len()).and_then(|call| {
            let arguments = &call[1..call.len() - 1];
            group(&arguments[arguments.find('[').or_else(|| arguments.find('('))?..])
        });
    }
    // A row of a matrix of galois is followed by the matrix's order.
    let first = group(text);
    if let Some(row) = first.filter(|row| text[row.len()..].starts_with(", order=")) {
        return Some(row);
    }
    let whole = first.filter(|group| group.len() == text.len());
    let angled = || text.strip_prefix('<')?.strip_suffix('>');
    whole.map(|_| &text[1..text.len() - 1]).or_else(|| unquote(text)).or_else(angled)
}

/// The text without its label and its wrapping.
pub(super) fn content(text: &str) -> &str {
    let text = trim(unquote(trim(text)).unwrap_or(text));
    let mut text = trim(if WRAPPERS.iter().any(|name| text.starts_with(name)) {
        text
    } else {
        &text[strip_label(text)]
    });
    for _ in 0..MAX_NESTING {
        let Some(inner) = unwrap(text) else { break };
        text = trim(
            ["\\right", "\\bigr", "\\Bigr"]
                .iter()
                .find_map(|size| inner.strip_suffix(size))
                .unwrap_or(inner),
        );
    }
    text
}

/// The places of the characters outside all brackets, but for those that LaTeX escapes.
fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut escaped) = (0i64, false);
    text.char_indices().filter(move |&(_, c)| {
        let outside = depth == 0 && !std::mem::replace(&mut escaped, c == '\\');
        depth += i64::from(matches!(c, '(' | '[' | '{')) - i64::from(matches!(c, ')' | ']' | '}'));
        outside
    })
}

/// A message in text: one expression, or a bracketed list of so many coefficients.
pub(super) fn message(text: &str, dimension: usize) -> Result<Vec<Span>, ParseError> {
    check_brackets(text)?;
    let content = content(text);
    let span = span_of(text, content);
    let before = &text[..span.start];
    let opened = |brackets: &[char]| before.rsplit('=').next().unwrap_or(before).contains(brackets);
    let comma = outermost(content).find(|&(_, c)| matches!(c, ',' | ';'));
    let is_list = match comma {
        Some(_) => opened(&['(', '[', '{', '<']),
        None if before.contains("matrix}") => outermost(content).any(|(_, c)| c == '&'),
        None => opened(&['[']) && galois::orders(text).next().is_some(),
    };
    if is_list {
        return items(text, Notation::Text, dimension)?.map_err(|found| {
            let rule = format!("as a list, a message has {dimension} coefficients");
            parse_error(0..text.len(), format!("{rule}, but this has {found}"))
        });
    }
    if let Some((at, _)) = comma {
        let message = "a message is one polynomial to a line, or its coefficients in brackets; \
                       for a bare list of integers use `--notation int`";
        return Err(parse_error(at..at + 1, message).shifted(span.start));
    }
    // SageMath's matrices and NumPy's arrays have only spaces between their entries.
    let may_be_row = opened(&['[']) && !content.contains(['X', 'x', '𝑋', '𝑥']);
    let row = may_be_row.then(|| items(text, Notation::Text, dimension).ok()?.ok()).flatten();
    Ok(row.unwrap_or_else(|| vec![span]))
}

/// Where white space parts two items of a list that has no other separator: between two operands,
/// or before a sign that clings to the operand after it.
fn spaces_between_items(text: &str, notation: Notation) -> impl Iterator<Item = usize> {
    let is_operator = |c: char| "+-*/^−·⋅×".contains(c);
    let mut previous = '+';
    outermost(text).filter_map(move |(at, c)| {
        if c.is_whitespace() {
            return None;
        }
        let clinging = matches!(c, '-' | '−')
            && text[at + c.len_utf8()..].starts_with(|c: char| !c.is_whitespace());
        let operands =
            !is_operator(std::mem::replace(&mut previous, c)) && (clinging || !is_operator(c));
        let spaced = text[..at].ends_with(char::is_whitespace);
        (spaced && (operands || notation == Notation::Int)).then_some(at)
    })
}

/// The items of a list, which is expected to have so many, or else how many it has.
pub(super) fn items(
    text: &str,
    notation: Notation,
    expected: usize,
) -> Result<Result<Vec<Span>, usize>, ParseError> {
    check_brackets(text)?;
    let list = content(text);
    let offset = span_of(text, list).start;
    let mut separators = outermost(list).filter(|&(_, c)| matches!(c, ',' | ';' | '&' | '|'));
    let first = separators.next();
    if let Some((at, other)) = separators.find(|&(_, c)| Some(c) != first.map(|(_, c)| c)) {
        let message = format!(
            "the separator changes to {}: use one kind in a list",
            quote(&other.to_string())
        );
        return Err(parse_error(offset + at..offset + at + 1, message));
    }
    let places = |separator: char| {
        outermost(list).filter(move |&(_, c)| c == separator).map(|(at, _)| at..at + 1)
    };
    let mut cuts: Box<dyn Iterator<Item = Span>> = match first {
        Some((_, separator)) => Box::new(places(separator)),
        None if list.is_empty() => return Ok(Err(0)),
        None if expected == 1 && notation == Notation::Text => Box::new(std::iter::empty()),
        None if places('\t').count() + 1 == expected && expected > 1 => Box::new(places('\t')),
        None => Box::new(spaces_between_items(list, notation).map(|at| at..at)),
    };
    let (mut items, mut start) = (Vec::new(), 0);
    while items.len() < expected && start <= list.len() {
        let cut = cuts.next().unwrap_or(list.len()..list.len() + 1);
        let item = list[start..cut.start].trim();
        items.push(span_of(text, unquote(item).map_or(item, str::trim)));
        start = cut.end;
    }
    let found = items.len() + if start <= list.len() { 1 + cuts.count() } else { 0 };
    Ok(if found == expected { Ok(items) } else { Err(found) })
}

/// The rows of a list of lists, such as a matrix as NumPy prints it, if the text is one.
pub(super) fn rows(text: &str, notation: Notation) -> Option<impl Iterator<Item = Span>> {
    fn groups(mut rest: &str) -> impl Iterator<Item = Option<&str>> {
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
            let next = (!rest.is_empty()).then(|| group(rest))?;
            rest = next.map_or("", |group| &rest[group.len()..]);
            Some(next)
        })
    }
    // In text, brackets also group terms, so a row is known by its commas.
    let is_row = |row: &str| {
        notation != Notation::Text || outermost(&row[1..row.len() - 1]).any(|(_, c)| c == ',')
    };
    let list = if notation != Notation::Text || text.contains(',') { content(text) } else { "" };
    let is_matrix = !list.is_empty() && groups(list).all(|row| row.is_some_and(is_row));
    (is_matrix && check_brackets(text).is_ok())
        .then(|| groups(list).flatten().map(|row| span_of(text, row)))
}
