//! Takes the user's SELECT apart, so that other columns and conditions can be put on its tables.
//!
//! A form may filter by a column that the SELECT does not give, so wrapping it would not do. Only
//! its clauses are told apart here; the database reads the rest.

use std::ops::Range;

use alo_core::Dialect;

/// A SELECT as the user gave it.
#[derive(Clone, Debug)]
pub(crate) struct OwnSelect {
    sql: String,
    pub(crate) alias: Option<String>,
}

/// The clauses of a SELECT, with NULL for each placeholder and without comments.
#[derive(Debug, Default)]
pub(crate) struct Clauses {
    /// Its `WITH …`, or nothing.
    with: String,
    outputs: String,
    from: String,
    /// Its WHERE's conditions, unless they have a placeholder and so would match no row here.
    conditions: Option<String>,
    /// All of it that stands before its ORDER BY or LIMIT.
    unsorted: String,
    /// The same from its FROM on, unless it is a UNION or has a placeholder there.
    rows: Option<String>,
}

impl OwnSelect {
    pub(crate) fn new(sql: &str, alias: Option<&str>) -> Self {
        Self { sql: sql.to_owned(), alias: alias.map(str::to_owned) }
    }

    /// Of a UNION, those of the last SELECT, which added conditions belong to.
    pub(crate) fn clauses(&self, dialect: Dialect) -> Option<Clauses> {
        let tokens = tokens(&self.sql, dialect);
        let find = |words: &[&str], from: usize| {
            (from..tokens.len()).find(|&at| words.iter().any(|word| is_keyword(&tokens, at, word)))
        };
        let first = find(&["select"], 0)?;
        let select = (first..tokens.len()).rfind(|&at| is_keyword(&tokens, at, "select"))?;
        let from = find(&["from"], select)?;
        let ends = ["group", "having", "window", "order", "limit", "offset", "fetch", "for", ";"];
        let end = find(&ends, from).unwrap_or(tokens.len());
        let filter = find(&["where"], from).unwrap_or(end).min(end);
        let text = |range: Range<usize>| {
            tokens[range].iter().map(Token::written).collect::<String>().trim().to_owned()
        };
        let is_bound = tokens[filter..end].iter().any(|token| token.kind == TokenKind::Placeholder);
        let sorting = find(&["order", "limit", "offset", "fetch", "for", ";"], from);
        let sorting = sorting.unwrap_or(tokens.len());
        let is_whole = first == select
            && tokens[from..sorting].iter().all(|token| token.kind != TokenKind::Placeholder);
        Some(Clauses {
            unsorted: text(0..sorting),
            rows: is_whole.then(|| text(from..sorting)),
            with: text(0..first),
            outputs: text(select + 1..from),
            from: text(from + 1..filter),
            conditions: (filter < end && !is_bound).then(|| text(filter + 1..end)),
        })
    }
}

impl Clauses {
    /// The SELECT of one table.
    pub(crate) fn of_table(quoted_name: String) -> Self {
        Self { outputs: "1".to_owned(), from: quoted_name, ..Self::default() }
    }

    /// A SELECT of `outputs` from all rows of its tables, to which a WHERE can be added.
    pub(crate) fn selecting(&self, outputs: &str) -> String {
        format!("{} SELECT {outputs} FROM {}", self.with, self.from).trim_start().to_owned()
    }

    /// The same from the rows that its own conditions keep.
    pub(crate) fn sampling(&self, outputs: &str) -> String {
        let select = self.selecting(outputs);
        match self.conditions.as_deref().filter(|conditions| !conditions.is_empty()) {
            Some(conditions) => format!("{select} WHERE {conditions}"),
            None => select,
        }
    }

    /// What to put conditions on. On SQLite they may name what the SELECT calls an output.
    pub(crate) fn for_conditions(&self, dialect: Dialect) -> String {
        self.selecting(if dialect == Dialect::Sqlite { &self.outputs } else { "1" })
    }

    /// The whole SELECT, to which an ORDER BY can be added.
    pub(crate) fn unsorted(&self) -> &str {
        &self.unsorted
    }

    /// The SELECT with further outputs at its end, if that would have the rows that the program gets.
    pub(crate) fn unsorted_with(&self, outputs: &str) -> Option<String> {
        let rows = self.rows.as_ref().filter(|_| !outputs.is_empty())?;
        Some(format!("{} SELECT {}, {outputs} {rows}", self.with, self.outputs))
    }

    /// The SELECT as a table, in which its outputs are columns.
    pub(crate) fn as_subquery(&self) -> Self {
        Self::of_table(format!("({})", self.sampling(&self.outputs)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TokenKind {
    /// White space or a comment.
    Space,
    Placeholder,
    /// A word, a quoted name or text, or a sign.
    Other,
}

#[derive(Debug)]
struct Token<'a> {
    text: &'a str,
    kind: TokenKind,
    /// How many parentheses it stands in.
    depth: usize,
}

impl Token<'_> {
    fn written(&self) -> &str {
        match self.kind {
            TokenKind::Space => " ",
            TokenKind::Placeholder => "NULL",
            TokenKind::Other => self.text,
        }
    }
}

/// Whether the token at `at` is this word, and opens a clause of the outermost SELECT.
fn is_keyword(tokens: &[Token<'_>], at: usize, word: &str) -> bool {
    if tokens[at].depth > 0 || !tokens[at].text.eq_ignore_ascii_case(word) {
        return false;
    }
    let is_solid = |token: &&Token<'_>| token.kind != TokenKind::Space;
    let before = tokens[..at].iter().rfind(is_solid).map(|token| token.text.to_lowercase());
    let after = tokens[at + 1..].iter().find(is_solid).map(|token| token.text.to_lowercase());
    match (before.as_deref(), word) {
        // A name, MySQL's `USE INDEX FOR ORDER BY`, and `IS DISTINCT FROM`.
        (Some("." | "as" | "for"), _) | (Some("distinct"), "from") => false,
        (_, "for") => matches!(after.as_deref(), Some("update" | "share" | "no" | "key")),
        _ => true,
    }
}

fn tokens(mut sql: &str, dialect: Dialect) -> Vec<Token<'_>> {
    let mut tokens: Vec<Token<'_>> = Vec::new();
    let mut depth = 0_usize;
    while !sql.is_empty() {
        let follows_e = tokens.last().is_some_and(|last| last.text.eq_ignore_ascii_case("e"));
        let has_escapes = dialect == Dialect::MySql || (dialect == Dialect::Postgres && follows_e);
        let (length, kind) = first_token(sql, dialect, has_escapes);
        let (text, rest) = sql.split_at(length);
        match text {
            "(" => depth += 1,
            ")" => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.push(Token { text, kind, depth });
        sql = rest;
    }
    tokens
}

/// The length and kind of the token that `sql` starts with. One that is never closed runs to the end.
fn first_token(sql: &str, dialect: Dialect, has_escapes: bool) -> (usize, TokenKind) {
    let through = |start: usize, end: &str| {
        sql[start..].find(end).map_or(sql.len(), |at| start + at + end.len())
    };
    let word_end = |start: usize| {
        let ends_word = |character: char| !character.is_alphanumeric() && character != '_';
        sql[start..].find(ends_word).map_or(sql.len(), |at| start + at)
    };
    let mut characters = sql.chars();
    let first = characters.next().unwrap_or_default();
    let second = characters.next().unwrap_or_default();
    match (first, dialect) {
        ('-', _) if second == '-' => (through(2, "\n"), TokenKind::Space),
        ('#', Dialect::MySql) => (through(1, "\n"), TokenKind::Space),
        ('/', _) if second == '*' => (through(2, "*/"), TokenKind::Space),
        _ if first.is_whitespace() => (first.len_utf8(), TokenKind::Space),
        ('\'' | '"', _) if has_escapes => (escaped_text_end(sql, first), TokenKind::Other),
        ('\'' | '"' | '`', _) => (through(1, &sql[..1]), TokenKind::Other),
        ('[', Dialect::Sqlite) => (through(1, "]"), TokenKind::Other),
        ('$', Dialect::Postgres)
            if !second.is_ascii_digit() && sql[word_end(1)..].starts_with('$') =>
        {
            let tag = &sql[..=word_end(1)];
            (through(tag.len(), tag), TokenKind::Other)
        }
        ('$', Dialect::Postgres)
        | ('?' | '$' | ':' | '@', Dialect::Sqlite)
        | ('?', Dialect::MySql) => (word_end(1), TokenKind::Placeholder),
        _ => (word_end(0).max(first.len_utf8()), TokenKind::Other),
    }
}

/// The end of a quoted text in which a backslash keeps the next character from closing it.
fn escaped_text_end(sql: &str, quote: char) -> usize {
    let mut characters = sql.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return at + 1;
        }
        if character == '\\' {
            characters.next();
        }
    }
    sql.len()
}
