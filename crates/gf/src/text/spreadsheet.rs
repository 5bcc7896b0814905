//! The errors that spreadsheets put in a cell. They start with `#`, as comments do.

use super::{ParseError, quote};

/// Those of Excel, LibreOffice and Google Sheets, then the commonest of their translations.
const ERRORS: &str = "DIV/0! N/A NAME? NULL! NUM! REF! VALUE! SPILL! CALC! ERROR! FIELD! BLOCKED! \
    CONNECT! BUSY! UNKNOWN! PYTHON! GETTING_DATA \
    NV WERT! BEZUG! ZAHL! VALEUR! NOM? NOMBRE! N/D VALOR! VALORE! NOME? RIF! ¡DIV/0! ¡VALOR! ¡REF! \
    ¡NUM! ¿NOMBRE? N/B WAARDE! DEEL/0! VERW! NAAM? Н/Д ДЕЛ/0! ЗНАЧ! ССЫЛКА! ИМЯ? ЧИСЛО! YOK HIÁNYZIK";

const SEPARATORS: [char; 3] = [',', ';', '\t'];

/// Checks that a text which starts with `#` is a comment, and not a cell that has no value.
///
/// # Errors
/// If it is such a cell. To skip it would shift every later line.
pub fn check_comment(text: &str) -> Result<(), ParseError> {
    let end = text.find(|c: char| c.is_whitespace() || ",;\"')]|&".contains(c));
    let (cell, after) = text.split_at(end.unwrap_or(text.len()));
    let name = cell.strip_prefix('#').unwrap_or(cell);
    let next_cell = after.trim_start_matches('"').strip_prefix(SEPARATORS);
    let starts_with_a_word = |text: &str| {
        let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '"');
        text.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
    };
    let is_error = if ERRORS.split(' ').any(|error| error == name) {
        next_cell.is_some() || !starts_with_a_word(after)
    } else {
        // Other languages keep the shape, and a number too wide for its column shows as `###`.
        let is_capitals = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
        let has_shape = is_capitals && name.contains(['!', '?', '/'])
            || name.len() > 1 && name.bytes().all(|byte| byte == b'#');
        has_shape && next_cell.is_some_and(|next| !next.is_empty() && !starts_with_a_word(next))
    };
    if !is_error {
        return Ok(());
    }
    let rule = "is a spreadsheet's error, where a value should be (for a comment, write `# `)";
    Err(ParseError::new(0..cell.len(), format!("{} {rule}", quote(cell))))
}
