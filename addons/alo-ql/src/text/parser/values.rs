//! What follows an operator: a value, a list, or two ends.

use alo_core::Message;
use alo_core::form::check_commas;

use super::Parser;
use crate::fault::Fault;
use crate::reader::{Argument, Literal, LiteralForm, Operator, takes_list};
use crate::text::lexer::{Token, TokenKind, token};
use crate::text::operators::Synonym;
use crate::text::wanted::{Comparison, Wanted};

impl<'t> Parser<'t, '_> {
    pub(super) fn argument(&mut self, comparison: &Comparison) -> Result<Argument<'t>, Fault> {
        let mut argument = match comparison.operator {
            _ if comparison.synonym == Some(Synonym::Between) => self.two_ends(comparison)?,
            Operator::BuiltIn(op) if takes_list(&comparison.left, op) => self.list(comparison)?,
            _ => Argument::One(self.whole_literal(comparison)?),
        };
        let Some(respelling) = &mut self.respelling else { return Ok(argument) };
        let kind = comparison.value_kind();
        match &mut argument {
            Argument::One(literal) => respelling.respell(literal, kind)?,
            Argument::List(items, _) => {
                respelling.check_list(self.text, items, kind)?;
                items.iter_mut().try_for_each(|item| respelling.respell(item, kind))?;
            }
            Argument::Column(..) => {}
        }
        Ok(argument)
    }

    /// Reads what follows `between`.
    fn two_ends(&mut self, comparison: &Comparison) -> Result<Argument<'t>, Fault> {
        self.reader.count_item(0, self.next.span.clone())?;
        let first = self.whole_literal(comparison)?;
        self.expect("and", &["and"])?;
        self.reader.count_item(1, self.next.span.clone())?;
        let last = self.whole_literal(comparison)?;
        let span = first.span.start..last.span.end;
        Ok(Argument::List(vec![first, last], span))
    }

    fn list(&mut self, comparison: &Comparison) -> Result<Argument<'t>, Fault> {
        let opening = self.expect("(", &["("])?;
        let mut items = Vec::new();
        while if items.is_empty() { !self.next.is(")") } else { self.take(",").is_some() } {
            self.reader.count_item(items.len(), self.next.span.clone())?;
            items.push(self.literal(comparison)?);
        }
        let closing = self.expect(")", &[",", ")"])?;
        let inside = opening.end..closing.start;
        // A comma between quotes is a part of its value.
        if self.checks_values && items.iter().all(|item| item.form != LiteralForm::Quoted) {
            let checked = check_commas(&self.text[inside.clone()], comparison.left.kind());
            checked.map_err(|problem| Fault::new(inside, problem))?;
        }
        Ok(Argument::List(items, opening.start..closing.end))
    }

    /// Reads a value outside a list, where more digits after a number can only be a part of it.
    fn whole_literal(&mut self, comparison: &Comparison) -> Result<Literal<'t>, Fault> {
        let is_number = matches!(self.next.kind, TokenKind::Number);
        let literal = self.literal(comparison)?;
        let rest = &self.text[literal.span.end..];
        let more = if is_number { digit_groups(rest) } else { "" };
        if more.is_empty() {
            return Ok(literal);
        }
        let span = literal.span.start..literal.span.end + more.len();
        let whole = &self.text[span.clone()];
        let kind = comparison.value_kind();
        if self.respelling.as_ref().is_some_and(|locale| locale.is_one_number(whole, kind)) {
            self.next = token(self.text, span.end, self.quoting);
            return Ok(Literal { span, text: whole.into(), form: LiteralForm::Bare });
        }
        let message = match more.contains([',', '，']) {
            true => Message::new(
                "ql-number-with-commas",
                "Write a number without commas, and with a point for decimals: 1250.50.",
            ),
            false => Message::new(
                "ql-number-with-groups",
                "Write a number with nothing between the thousands: 1250.50.",
            ),
        };
        Err(Fault::syntax(span, message))
    }

    fn literal(&mut self, comparison: &Comparison) -> Result<Literal<'t>, Fault> {
        let form = match self.next.kind {
            TokenKind::Text(_) => LiteralForm::Quoted,
            TokenKind::Number => LiteralForm::Bare,
            _ if self.next.is("true") || self.next.is("false") => LiteralForm::Bare,
            _ if self.next.is("none") || self.next.is("null") => LiteralForm::Null,
            _ => return Err(self.missing(Wanted::Value(comparison.clone()))),
        };
        let Token { kind, span, source } = self.advance();
        let text = if let TokenKind::Text(text) = kind { text.into() } else { source.into() };
        Ok(Literal { span, text, form })
    }
}

/// The start of `text`, as far as it is digits after marks that group them: `,000,000`.
fn digit_groups(text: &str) -> &str {
    const MARKS: [char; 9] = [',', '，', '.', '_', '\'', '’', ' ', '\u{a0}', '\u{202f}'];
    let mut rest = text;
    while let Some(group) =
        rest.strip_prefix(MARKS).filter(|group| group.starts_with(char::is_numeric))
    {
        rest = group.trim_start_matches(char::is_numeric);
    }
    &text[..text.len() - rest.len()]
}
