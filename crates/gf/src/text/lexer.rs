//! Splits an expression into tokens, whichever system or typography wrote it.

use std::ops::Range;

use super::{ParseError, quote};

/// A way to write the generator or the variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Letter(char),
    /// SageMath's `z11`, the generator of the field of that degree.
    Numbered(usize),
    /// Magma's `F.1` or `$.1`, by its first character.
    Magma(char),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Decimal,
    Hexadecimal,
    Name(Name),
    /// GAP's `Z`, before its bracket.
    GapRoot,
    /// GAP's `ZmodpZObj`.
    GapResidue,
    Fraction,
    Superscript,
    Plus,
    Minus,
    Times,
    Divide,
    Power,
    Comma,
    /// An opening bracket, by the character that closes it.
    Open(char),
    Close(char),
    End,
}

pub(super) type Spanned = (Token, Range<usize>);

pub(super) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The letters that are names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Letters {
    Usual,
    /// The usual ones, and the generator's own.
    Also(char),
    /// All, as in a modulus.
    Any,
}

#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
    letters: Letters,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, letters: Letters) -> Self {
        Self { text, at: 0, letters }
    }

    /// All the tokens before the end, if the text has nothing else.
    pub(super) fn tokens(mut self) -> Option<Vec<Token>> {
        let tokens = std::iter::repeat_with(|| self.next().ok().map(|(token, _)| token));
        tokens.take_while(|&token| token != Some(Token::End)).collect()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !accept(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn take(&mut self, prefix: &str) -> bool {
        let found = self.rest().get(..prefix.len()).is_some_and(|s| s.eq_ignore_ascii_case(prefix));
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    pub(super) fn next(&mut self) -> Result<Spanned, ParseError> {
        loop {
            let start = self.at;
            let Some(c) = self.rest().chars().next() else { return Ok((Token::End, start..start)) };
            self.at += c.len_utf8();
            if let Some(token) = self.token(c, start)? {
                return Ok((token, start..self.at));
            }
        }
    }

    /// The token that begins with `c`, or `None` for what only lays the text out.
    fn token(&mut self, c: char, start: usize) -> Result<Option<Token>, ParseError> {
        Ok(Some(match c {
            ' ' => return Ok(None),
            '+' | '＋' => Token::Plus,
            '-' | '−' | '–' | '‐' | '‑' | '‒' | '—' | '－' => Token::Minus,
            '*' if self.take("*") => Token::Power,
            '*' | '·' | '⋅' | '×' | '∗' | '∙' | '•' => Token::Times,
            '/' | '÷' | '∕' | '⁄' => Token::Divide,
            '^' | 'ˆ' => Token::Power,
            ',' => Token::Comma,
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(c),
            '0'..='9' => self.number(c),
            '$' if self.take(".1") => Token::Name(Name::Magma('$')),
            '\\' => return self.command(start),
            '#' => {
                self.take_while(|c| c != '\n');
                return Ok(None);
            }
            '$' | '~' | '&' | '\u{200b}' | '\u{2062}' | '\u{feff}' => return Ok(None),
            _ if c.is_whitespace() => return Ok(None),
            _ if matches!(c, '⁻' | '⁺') || SUPERSCRIPTS.contains(&c) => {
                self.take_while(|c| SUPERSCRIPTS.contains(&c));
                Token::Superscript
            }
            _ if c.is_alphabetic() => self.name(c, start)?,
            _ => return Err(self.stray(c, start)),
        }))
    }

    fn number(&mut self, first: char) -> Token {
        match self.rest().as_bytes() {
            [b'x' | b'X', digit, ..] if first == '0' && digit.is_ascii_hexdigit() => {
                self.at += 1;
                self.take_while(|c| c.is_ascii_hexdigit());
                Token::Hexadecimal
            }
            _ => {
                self.take_while(|c| c.is_ascii_digit());
                Token::Decimal
            }
        }
    }

    fn name(&mut self, first: char, start: usize) -> Result<Token, ParseError> {
        let head = self.rest().bytes().take(8).take_while(u8::is_ascii_alphanumeric).count();
        if self.rest()[head..].starts_with(".1") && !matches!(first, 'a' | 'x' | 'X' | 'z' | 'w') {
            self.at += head + 2;
            return Ok(Token::Name(Name::Magma(first)));
        }
        let letter = match first {
            'a' | 'A' if self.take("lpha") => 'α',
            'Z' if self.take("modpZObj") || self.take("modnZObj") => return Ok(Token::GapResidue),
            'Z' if self.rest().trim_start_matches(' ').starts_with('(') => {
                return Ok(Token::GapRoot);
            }
            'z' | 'Z' => {
                let mut ahead = self.clone();
                ahead.take("_");
                let braced = ahead.take("{");
                let degree = ahead.take_while(|c| c.is_ascii_digit()).parse();
                if let (Ok(degree), true) = (degree, !braced || ahead.take("}")) {
                    *self = ahead;
                    return Ok(Token::Name(Name::Numbered(degree)));
                }
                'z'
            }
            'x' => {
                self.take("_1");
                'x'
            }
            'X' | '𝑋' => 'X',
            '𝑥' => 'x',
            'a' | 'A' | '𝑎' => 'a',
            'w' | 'W' | 'ω' => 'w',
            'α' | '𝛼' => 'α',
            _ if [Letters::Any, Letters::Also(first)].contains(&self.letters) => first,
            _ => {
                let before = self.text[..start].trim_end_matches(char::is_alphabetic).len();
                self.take_while(char::is_alphanumeric);
                let name = quote(&self.text[before..self.at]);
                let message = format!(
                    "unknown name {name}: the variable is X and the field's generator is a \
                     (start a comment with #)"
                );
                return Err(ParseError::new(before..self.at, message));
            }
        };
        Ok(Token::Name(Name::Letter(letter)))
    }

    /// A LaTeX command, after its backslash.
    fn command(&mut self, start: usize) -> Result<Option<Token>, ParseError> {
        Ok(Some(match self.take_while(|c| c.is_ascii_alphabetic()) {
            "alpha" => Token::Name(Name::Letter('α')),
            "omega" => Token::Name(Name::Letter('w')),
            "cdot" | "times" | "ast" => Token::Times,
            "frac" | "dfrac" | "tfrac" => Token::Fraction,
            "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad"
            | "qquad" | "noindent" | "displaystyle" | "mathrm" | "mathit" => return Ok(None),
            "" if [",", ";", ":", "!", " ", "\\", "\n"].iter().any(|space| self.take(space)) => {
                return Ok(None);
            }
            _ => {
                let name = quote(&self.text[start..self.at]);
                return Err(ParseError::new(start..self.at, format!("unknown command {name}")));
            }
        }))
    }

    fn stray(&self, c: char, start: usize) -> ParseError {
        let hint = match c {
            '.' => ": there are no decimal fractions here",
            '?' => ": `?` erases a whole block, in a word to decode",
            '=' => ": give one expression, not an equation",
            char::REPLACEMENT_CHARACTER => ": the text is not valid here; save it as UTF-8",
            _ => " in an expression",
        };
        let found = quote(&self.text[start..self.at]);
        ParseError::new(start..self.at, format!("unexpected character {found}{hint}"))
    }
}

/// The tokens, one ahead, with the depth of the brackets and powers that are open.
pub(super) struct Tokens<'a> {
    lexer: Lexer<'a>,
    pub(super) token: Token,
    pub(super) span: Range<usize>,
    /// Where the token before this one ended.
    pub(super) previous_end: usize,
    pub(super) depth: usize,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(text: &'a str, letters: Letters) -> Result<Self, ParseError> {
        let mut lexer = Lexer::new(text, letters);
        let (token, span) = lexer.next()?;
        Ok(Self { lexer, token, span, previous_end: 0, depth: 0 })
    }

    pub(super) fn text(&self, span: Range<usize>) -> &'a str {
        &self.lexer.text[span]
    }

    /// Moves on, and returns the text of the token that is left behind.
    pub(super) fn advance(&mut self) -> Result<&'a str, ParseError> {
        let text = self.text(self.span.clone());
        self.previous_end = self.span.end;
        (self.token, self.span) = self.lexer.next()?;
        Ok(text)
    }

    pub(super) fn accept(&mut self, token: Token) -> Result<bool, ParseError> {
        let found = self.token == token;
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    /// Reads any number of signs, and returns whether they negate.
    pub(super) fn signs(&mut self) -> Result<bool, ParseError> {
        let mut negative = false;
        while matches!(self.token, Token::Plus | Token::Minus) {
            negative ^= self.token == Token::Minus;
            self.advance()?;
        }
        Ok(negative)
    }

    /// Steps over a token that opens a level of nesting, and returns its place.
    pub(super) fn enter(&mut self) -> Result<Range<usize>, ParseError> {
        let span = self.span.clone();
        self.depth += 1;
        if self.depth > super::MAX_NESTING {
            let limit = super::MAX_NESTING;
            let message = format!("brackets and powers nest deeper than the limit, {limit}");
            return Err(ParseError::new(span, message));
        }
        self.advance()?;
        Ok(span)
    }

    pub(super) fn leave(&mut self) {
        self.depth -= 1;
    }

    /// Steps over the bracket that closes the one at `opened`.
    pub(super) fn close(&mut self, bracket: char, opened: Range<usize>) -> Result<(), ParseError> {
        self.leave();
        if self.token == Token::End {
            let message = format!("this bracket is never closed: `{bracket}` is missing");
            return Err(ParseError::new(opened, message));
        }
        match self.accept(Token::Close(bracket))? {
            true => Ok(()),
            false => Err(self.unexpected(&format!("an operator or `{bracket}`"))),
        }
    }

    pub(super) fn unexpected(&self, expected: &str) -> ParseError {
        let found = match self.token {
            Token::End => "the end of the text".to_owned(),
            _ => quote(self.text(self.span.clone())),
        };
        ParseError::new(self.span.clone(), format!("expected {expected}, but found {found}"))
    }

    /// An error about all that was read since `start`.
    pub(super) fn error_since(&self, start: usize, rule: &str) -> ParseError {
        let span = start..self.previous_end.max(start);
        ParseError::new(span.clone(), format!("{} {rule}", quote(self.text(span))))
    }
}
