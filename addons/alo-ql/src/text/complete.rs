//! What fits at a cursor. The parser reads up to there, and says what it wants next.

use std::ops::Range;

use alo_core::schema::Kind;
use alo_core::tree::Op;
use alo_core::{Cleaning, Limits, Message, Root, Value};

use super::completion::{Completion, Role};
use super::hints;
use super::lexer::{Quoting, Token, TokenKind, closing_quotes, token};
use super::operators::{SPELLINGS, Synonym, words};
use super::parser::Parser;
use super::wanted::{Comparison, Wanted};
use crate::exposure::Walk;
use crate::reader::{Operator, Reader};
use crate::{Exposed, Exposure};

impl<M: Root> Exposure<M> {
    /// The names, operators or values that fit in a query at the byte `cursor`.
    ///
    /// There are none where the text goes wrong earlier, or is past the default limits.
    ///
    /// ```
    /// # use alo_core::Model;
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
    /// let completion = exposure.complete("id > 7 and ti", 13);
    /// assert_eq!(completion.span(), 11..13);
    /// assert_eq!(completion.items()[0].insert(), "title ");
    /// ```
    pub fn complete(&self, text: &str, cursor: usize) -> Completion {
        let cursor = text.floor_char_boundary(cursor);
        let cleaning = Cleaning::new();
        let Ok(reader) = Reader::new(text, &cleaning) else {
            return Completion::new(text, cursor..cursor, "");
        };
        let quoting = Quoting::of(text);
        let span = being_typed(text, cursor, quoting).map_or(cursor..cursor, |token| token.span);
        let typed = &text[span.start..cursor];
        let mut completion = Completion::new(text, span.clone(), typed);
        match Parser::new(&text[..span.start], quoting, reader).wanted_at_end(&self.start()) {
            Some(Wanted::Condition(from)) => return names(&from, text, span, cursor),
            Some(Wanted::Operator { left, is_counted, after_not }) => {
                operators(&mut completion, &left, is_counted, after_not);
            }
            Some(Wanted::Value(comparison)) => {
                completion = Completion::new(text, span, &unquoted(typed));
                values(&mut completion, comparison);
            }
            Some(Wanted::OneOf(words)) => {
                words.iter().for_each(|word| completion.offer(Role::Keyword, word, word, None));
            }
            None => {}
        }
        completion
    }

    /// As [`complete`](Self::complete), with the cursor and the span in UTF-16 code units, which
    /// is how a browser counts them.
    pub fn complete_utf16(&self, text: &str, cursor: usize) -> Completion {
        let mut units = 0;
        let past_cursor = text.find(|letter: char| {
            units += letter.len_utf16();
            units > cursor
        });
        self.complete(text, past_cursor.unwrap_or(text.len())).in_utf16(text)
    }
}

/// The token that a suggestion would replace.
fn being_typed(text: &str, cursor: usize, quoting: Quoting) -> Option<Token<'_>> {
    let mut next = token(text, 0, quoting);
    loop {
        let is_open_ended = match next.kind {
            TokenKind::End => return None,
            TokenKind::Word | TokenKind::Number | TokenKind::Bad(_) | TokenKind::Unclosed(_) => {
                true
            }
            TokenKind::Symbol(_) | TokenKind::Text(_) => false,
        };
        if cursor < next.span.end || (cursor == next.span.end && is_open_ended) {
            let starts_here =
                cursor == next.span.start && !matches!(next.kind, TokenKind::Symbol(_));
            return (next.span.start < cursor || starts_here).then_some(next);
        }
        next = token(text, next.span.end, quoting);
    }
}

/// The start of a value, without its opening quote and with its escapes read.
fn unquoted(typed: &str) -> String {
    match typed.chars().next().filter(|&first| closing_quotes(first).is_some()) {
        Some(quote) => match token(&format!("{typed}{quote}"), 0, Quoting::Paired).kind {
            TokenKind::Text(text) => text,
            _ => typed[quote.len_utf8()..].to_owned(),
        },
        None => typed.to_owned(),
    }
}

/// Completes the one name of a dotted path that has the cursor in it.
fn names(from: &Walk<'_>, text: &str, path: Range<usize>, cursor: usize) -> Completion {
    let start = text[path.start..cursor].rfind('.').map_or(path.start, |dot| path.start + dot + 1);
    let end = text[cursor..path.end].find('.').map_or(path.end, |dot| cursor + dot);
    let mut completion = Completion::new(text, start..end, &text[start..cursor]);
    let here = match text[path.start..start].strip_suffix('.') {
        Some(earlier) => from.follow(earlier, 0, &Limits::new()).ok(),
        None => Some(from.clone()),
    };
    for (name, next) in here.map(|here| here.steps()).unwrap_or_default() {
        let exposed = next.exposed();
        let detail = exposed.as_ref().map(hints::type_of);
        let is_relation = exposed.as_ref().is_some_and(Exposed::is_relation);
        let leads_on = (is_relation || exposed.is_none()) && !next.steps().is_empty();
        let insert = if leads_on && end == path.end { format!("{name}.") } else { name.to_owned() };
        completion.offer(
            if is_relation { Role::Relation } else { Role::Column },
            name,
            &insert,
            detail,
        );
    }
    if start == path.start {
        completion.offer(Role::Keyword, "not", "not", None);
    }
    completion
}

fn operators(completion: &mut Completion, left: &Exposed, is_counted: bool, after_not: bool) {
    let meaning = |word| hints::operator(word, left);
    let negated = SPELLINGS.iter().filter(|own| own.is_word() && own.fits(left) && !after_not);
    for word in words(left, is_counted, after_not).into_iter().chain(negated.map(|own| own.negated))
    {
        completion.offer(Role::Operator, word, word, meaning(word));
    }
    let typed = completion.typed().to_lowercase();
    let is_begun = |synonym: &Synonym| !typed.is_empty() && synonym.word().starts_with(&typed);
    for synonym in Synonym::after(left, after_not).filter(is_begun) {
        let word = synonym.word();
        match synonym {
            Synonym::Contains => completion.offer(Role::Operator, word, word, meaning("~")),
            Synonym::Between => {
                completion.offer(Role::Operator, word, word, Some(hints::between()))
            }
            Synonym::Is if left.takes(Op::IsNull) => {
                completion.offer(Role::Operator, "is null", "is null", Some(hints::empty()));
                completion.offer(
                    Role::Operator,
                    "is not null",
                    "is not null",
                    Some(hints::not_empty()),
                );
            }
            Synonym::Is => {}
        }
    }
}

fn values(completion: &mut Completion, comparison: Comparison) {
    let kind = comparison.value_kind();
    let Comparison { left, operator, takes_period, .. } = comparison;
    let op = match operator {
        Operator::BuiltIn(op) => Some(op),
        Operator::Own(_) => None,
    };
    let takes_values = op.is_none_or(|op| left.takes(op));
    match kind {
        _ if takes_period => {
            for period in hints::periods() {
                completion.offer_value(&period.to_string().into(), Kind::Text, Some(period));
            }
        }
        Kind::Bool if takes_values => {
            [true, false]
                .iter()
                .for_each(|&truth| completion.offer_value(&Value::Bool(truth), kind, None));
        }
        Kind::Choice(choices) if takes_values => {
            for choice in choices {
                completion.offer_value(&choice.value(), kind, Some(Message::label(choice.label())));
            }
        }
        _ => {}
    }
    if op == Some(Op::Exact)
        && left.takes(Op::IsNull)
        && (left.expr().is_nullable() || left.is_list())
    {
        completion.offer(Role::Value, "null", "null", Some(hints::empty()));
    }
    let is_plain = op.is_some_and(|op| !matches!(op, Op::Regex | Op::IRegex)) && !takes_period;
    if is_plain && takes_values && left.is_readable() && !kind.is_place() {
        completion.set_column(left);
    }
}
