//! The options that hold SQL: `select` on a model, and `sql` on a field.

use proc_macro2::TokenStream;
use quote::quote;
use syn::LitStr;

use crate::mistakes::{Mistakes, remedy};
use crate::options::{Given, Options};

const DATABASES: [&str; 3] = ["sqlite", "postgres", "mysql"];

/// The text for each of [`DATABASES`].
pub struct OwnSql(Vec<LitStr>);

enum Part {
    Text(String),
    Name(String),
    QuestionMark,
}

impl OwnSql {
    /// Reads `key = "…"`, and `key(postgres = "…")` for other SQL on one database.
    pub fn read(options: &mut Options<'_>, key: &'static str) -> Option<Self> {
        let mistakes = options.mistakes;
        let uses = options.every(key);
        let first_key = uses.first()?.key.clone();
        let mut shared = None;
        let mut own = [None, None, None];
        for option in uses {
            let text = match option.value {
                Given::List(list) => {
                    let mut options = Options::within(list, mistakes);
                    for (text, database) in own.iter_mut().zip(DATABASES) {
                        let given = options.value::<LitStr>(database, "\"…\"");
                        *text = given.map(|given| given.value).or(text.take());
                    }
                    options.finish();
                    continue;
                }
                Given::Value(value) => syn::parse2::<LitStr>(value).ok(),
                Given::Flag => None,
            };
            if text.is_none() || shared.is_some() {
                mistakes.on(&option.key, format!("write its SQL once, as in `{key} = \"…\"`"));
            }
            shared = shared.or(text);
        }
        let texts: Option<Vec<LitStr>> =
            own.into_iter().map(|text| text.or(shared.clone())).collect();
        if texts.is_none() {
            let message = format!("add `{key} = \"…\"` for the databases that are not named");
            mistakes.on(first_key, message);
        }
        texts.map(Self)
    }

    /// The first text, for an error to point at.
    pub fn literal(&self) -> &LitStr {
        &self.0[0]
    }

    /// The names between braces.
    pub fn names(&self) -> Vec<String> {
        let parts = self.0.iter().flat_map(|text| parts(&text.value()));
        parts
            .filter_map(|part| if let Part::Name(name) = part { Some(name) } else { None })
            .collect()
    }

    /// alo-core's `OwnSql`. A name stands for its position in `known`, where it is a `noun`.
    pub fn emit(&self, known: &[String], noun: &str, mistakes: &Mistakes) -> TokenStream {
        let mut reported = Vec::new();
        let mut emit = |literal: &LitStr| {
            let emit_part = |part| match part {
                Part::Text(text) => quote!(__p::SqlPart::Text(#text)),
                Part::QuestionMark => quote!(__p::SqlPart::QuestionMark),
                Part::Name(name) => {
                    let position = known.iter().position(|own| *own == name);
                    if position.is_none() && !reported.contains(&name) {
                        mistakes.on(literal, unknown(&name, known, noun));
                        reported.push(name);
                    }
                    let position = position.unwrap_or_default();
                    quote!(__p::SqlPart::Name(#position))
                }
            };
            let parts: Vec<_> = parts(&literal.value()).into_iter().map(emit_part).collect();
            quote!(&[#(#parts),*])
        };
        let sqlite = emit(&self.0[0]);
        let postgres = emit(&self.0[1]);
        let mysql = emit(&self.0[2]);
        quote!(__p::OwnSql { sqlite: #sqlite, postgres: #postgres, mysql: #mysql })
    }
}

fn unknown(name: &str, known: &[String], noun: &str) -> String {
    if name.starts_with('$') {
        format!(
            "`{name}` would be one of alo's values; declare `binds(name: Type)` beside `select`, and write `{{name}}`"
        )
    } else if known.is_empty() {
        format!("no {noun} `{name}`; declare it, as in `binds({name}: i64)`")
    } else {
        format!("no {noun} `{name}`; {}", remedy(name, known))
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the quoted text or the comment that `sql` starts with.
fn skipped(sql: &str) -> Option<usize> {
    let pairs = [("'", "'"), ("\"", "\""), ("`", "`"), ("--", "\n"), ("/*", "*/"), ("$$", "$$")];
    let (opening, closing) = pairs.into_iter().find(|(opening, _)| sql.starts_with(opening))?;
    let inside = sql[opening.len()..].find(closing);
    Some(inside.map_or(sql.len(), |length| opening.len() + length + closing.len()))
}

/// The name that `sql` starts with, and its length there. A placeholder such as `$1` counts as a
/// name, which nothing has.
fn name(sql: &str) -> Option<(&str, usize)> {
    let after = sql.strip_prefix(['{', '$'])?;
    let word = &after[..after.find(|own| !is_in_name(own)).unwrap_or(after.len())];
    let is_number = word.starts_with(|own: char| own.is_ascii_digit());
    if sql.starts_with('$') {
        return is_number.then(|| (&sql[..=word.len()], word.len() + 1));
    }
    let is_name = !word.is_empty() && !is_number && after[word.len()..].starts_with('}');
    is_name.then_some((word, word.len() + 2))
}

/// Takes SQL apart. Braces in its quotes and comments stand for themselves, as in `'{a}'`.
fn parts(sql: &str) -> Vec<Part> {
    let mut rest = sql.trim().trim_end_matches(';');
    let mut parts = Vec::new();
    let mut text = String::new();
    while let Some(first) = rest.chars().next() {
        let is_in_word = first == '$' && text.ends_with(is_in_name);
        let special = match name(rest).filter(|_| !is_in_word) {
            Some((name, length)) => Some((Part::Name(name.to_owned()), length)),
            None => (first == '?').then_some((Part::QuestionMark, 1)),
        };
        if let Some((part, length)) = special {
            parts.extend([Part::Text(std::mem::take(&mut text)), part]);
            rest = &rest[length..];
            continue;
        }
        let (copied, after) = rest.split_at(skipped(rest).unwrap_or(first.len_utf8()));
        text.push_str(copied);
        // A comment at the very end would swallow what alo writes after it.
        if copied.starts_with("--") && !copied.ends_with('\n') {
            text.push('\n');
        }
        rest = after;
    }
    parts.push(Part::Text(text));
    parts
}
