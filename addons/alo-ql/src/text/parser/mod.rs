//! The grammar.
//!
//! ```text
//! either    = both { "or" both }
//! both      = condition { "and" condition }
//! condition = "not" condition | "(" either ")" | name quantifier "(" either ")"
//!           | name [ "count" ] [ "not" ] operator ( value | "(" [ value { "," value } ] ")" )
//!           | name [ "count" ] [ "not" ] "between" value "and" value
//!           | name [ "count" ] "is" [ "not" ] ( "null" | "true" | "false" )
//! ```

mod values;

use std::ops::Range;

use alo_core::schema::Kind;
use alo_core::tree::{Node, Op};
use alo_core::{Message, Problem};

use super::lexer::{Quoting, Token, TokenKind, token};
use super::operators::{SPELLINGS, Spelling, Synonym, is_null_or_not};
use super::wanted::{Comparison, Wanted};
use crate::Exposed;
use crate::exposure::Walk;
use crate::fault::Fault;
use crate::reader::{Argument, LiteralForm, Operator, QUANTIFIERS, Reader, only_with_null};
use crate::respelling::Respelling;

pub(super) struct Parser<'t, 'e> {
    text: &'t str,
    quoting: Quoting,
    next: Token<'t>,
    reader: Reader<'t>,
    /// It is false for completion, which reads on past a wrong value.
    checks_values: bool,
    /// What could have followed, if the text ended too early.
    at_end: Option<Wanted<'e>>,
    /// It is there while a query that was typed in a locale is made neutral.
    respelling: Option<Respelling<'t>>,
}

impl<'t, 'e> Parser<'t, 'e> {
    pub(super) fn new(text: &'t str, quoting: Quoting, reader: Reader<'t>) -> Self {
        let next = token(text, 0, quoting);
        Self { text, quoting, next, reader, checks_values: true, at_end: None, respelling: None }
    }

    pub(super) fn query(&mut self, from: &Walk<'e>) -> Result<Node, Fault> {
        if matches!(self.next.kind, TokenKind::End) {
            self.at_end = Some(Wanted::Condition(from.clone()));
            return Ok(Node::EVERYTHING);
        }
        let node = self.either(from, 0)?;
        if !matches!(self.next.kind, TokenKind::End) {
            return Err(self.missing(Wanted::OneOf(&["and", "or"])));
        }
        self.at_end = Some(Wanted::OneOf(&["and", "or"]));
        self.reader.check_whole(&node, 0..self.text.len())?;
        Ok(node)
    }

    /// What can follow the text, unless it goes wrong before its end.
    pub(super) fn wanted_at_end(mut self, from: &Walk<'e>) -> Option<Wanted<'e>> {
        self.checks_values = false;
        drop(self.query(from));
        self.at_end
    }

    /// The text with its values in the neutral spelling.
    pub(super) fn neutral(
        mut self,
        from: &Walk<'e>,
        respelling: Respelling<'t>,
    ) -> Result<String, Fault> {
        self.respelling = Some(respelling);
        self.query(from)?;
        Ok(self.respelling.map(|respelling| respelling.apply(self.text)).unwrap_or_default())
    }

    fn advance(&mut self) -> Token<'t> {
        let after = token(self.text, self.next.span.end, self.quoting);
        std::mem::replace(&mut self.next, after)
    }

    fn take(&mut self, word: &str) -> Option<Range<usize>> {
        self.next.is(word).then(|| self.advance().span)
    }

    fn expect(&mut self, word: &str, all: &'static [&'static str]) -> Result<Range<usize>, Fault> {
        self.take(word).ok_or_else(|| self.missing(Wanted::OneOf(all)))
    }

    /// The error for a next token that is not what is wanted.
    fn missing(&mut self, wanted: Wanted<'e>) -> Fault {
        let found = self.advance();
        let is_at_end = matches!(found.kind, TokenKind::End);
        let fault = wanted.but_found(found);
        if is_at_end {
            self.at_end = Some(wanted);
        }
        fault
    }

    fn either(&mut self, from: &Walk<'e>, depth: usize) -> Result<Node, Fault> {
        let mut alternatives = Vec::new();
        loop {
            let mut conditions = vec![self.condition(from, depth)?];
            while self.take("and").is_some() {
                conditions.push(self.condition(from, depth)?);
            }
            alternatives.push(Node::and(conditions));
            if self.take("or").is_none() {
                return Ok(Node::or(alternatives));
            }
        }
    }

    fn group(&mut self, from: &Walk<'e>, depth: usize) -> Result<Node, Fault> {
        let opening = self.expect("(", &["("])?;
        let node = self.either(from, self.reader.deeper(depth, opening)?)?;
        self.expect(")", &["and", "or", ")"])?;
        Ok(node)
    }

    fn condition(&mut self, from: &Walk<'e>, depth: usize) -> Result<Node, Fault> {
        if let Some(span) = self.take("not") {
            // `not (…)` counts as one level of nesting, and the parenthesis will count it.
            let depth = if self.next.is("(") { depth } else { self.reader.deeper(depth, span)? };
            return Ok(!self.condition(from, depth)?);
        }
        if self.next.is("(") {
            return self.group(from, depth);
        }
        if !matches!(self.next.kind, TokenKind::Word) {
            return Err(self.missing(Wanted::Condition(from.clone())));
        }
        let name = self.advance();
        let left = from.resolve(name.source, name.span.start, self.reader.limits())?;
        let quantifier = QUANTIFIERS.into_iter().find(|quantifier| self.next.is(quantifier.name()));
        if let Some(quantifier) = quantifier.filter(|_| left.is_relation()) {
            self.advance();
            let node = self.group(&from.inside(&left), depth)?;
            return Ok(Node::related(left.expr().path().clone(), quantifier, node));
        }
        self.reader.count_condition(name.span)?;
        self.test(left, from)
    }

    fn test(&mut self, left: Exposed, from: &Walk<'e>) -> Result<Node, Fault> {
        let comparison = match from.count_of(&left) {
            Some(count) if self.take("count").is_some() => self.comparison(count, false)?,
            count => self.comparison(left, count.is_some())?,
        };
        let argument = self.argument(&comparison)?;
        if self.checks_values {
            self.build(&comparison, argument, from)
        } else {
            Ok(Node::EVERYTHING)
        }
    }

    fn comparison(&mut self, left: Exposed, is_counted: bool) -> Result<Comparison, Fault> {
        let after_not = self.take("not").is_some();
        let is_next = |spelling: &&Spelling| match after_not {
            true => spelling.is_word() && self.next.is(spelling.word),
            false => self.next.is(spelling.word) || self.next.is(spelling.negated),
        };
        let own = left.own().find(|own| self.next.is(own.name)).cloned().map(Operator::Own);
        let synonym = Synonym::after(&left, after_not).find(|synonym| self.next.is(synonym.word()));
        let usual = SPELLINGS.iter().filter(|spelling| spelling.fits(&left)).find(is_next);
        let spelling = usual.or_else(|| synonym?.spelling());
        let Some(operator) = own.or(spelling.map(|spelling| Operator::BuiltIn(spelling.op))) else {
            return Err(self.missing(Wanted::Operator { left, is_counted, after_not }));
        };
        let mut is_negated = after_not || self.next.is("!=") || self.next.is("!~");
        self.advance();
        if synonym == Some(Synonym::Is) {
            is_negated = self.after_is(&left)?;
        }
        let takes_period = spelling.is_some_and(|spelling| spelling.takes_period(&left));
        Ok(Comparison { left, operator, takes_period, is_negated, synonym })
    }

    /// Takes the `not` of `is not`, and says whether it was there. A value that fits `is` must follow.
    fn after_is(&mut self, left: &Exposed) -> Result<bool, Fault> {
        let is_negated = self.take("not").is_some();
        let words: &[&str] = match left.kind() {
            Kind::Bool => &["not", "null", "true", "false"],
            _ => &["not", "null"],
        };
        let values = &words[1..];
        if self.next.is("none") || values.iter().any(|value| self.next.is(value)) {
            return Ok(is_negated);
        }
        Err(self.missing(Wanted::OneOf(if is_negated { values } else { words })))
    }

    fn build(
        &self,
        Comparison { left, operator, takes_period, is_negated, .. }: &Comparison,
        argument: Argument<'_>,
        from: &Walk<'_>,
    ) -> Result<Node, Fault> {
        let node = match (operator, argument) {
            (_, Argument::One(literal)) if *takes_period => {
                self.reader.within(left, self.reader.period(&literal)?)
            }
            (Operator::BuiltIn(Op::Exact), Argument::One(literal))
                if literal.form == LiteralForm::Null
                    && *is_negated
                    && is_null_or_not(left.expr()) =>
            {
                return self.reader.null(left, false, literal.span);
            }
            (_, Argument::One(literal))
                if literal.form != LiteralForm::Null && left.is_relation() =>
            {
                let hint = match from.key_of(left) {
                    Some(key) => Message::new(
                        "ql-name-a-column-such-as",
                        "Name one of its columns, such as {name}.",
                    )
                    .with("name", key.name()),
                    None => Message::new("ql-name-a-column", "Name one of its columns."),
                };
                let problem = Problem::of("operator", only_with_null(left).then(hint));
                return Err(Fault::new(literal.span, problem));
            }
            (_, argument) => self.reader.test(left, operator, argument)?,
        };
        Ok(if *is_negated { !node } else { node })
    }
}
