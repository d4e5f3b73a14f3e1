//! What the parser wants next, and its error when something else stands there.

use alo_core::Message;
use alo_core::schema::Kind;

use super::lexer::{Token, TokenKind};
use super::operators::{Synonym, words};
use crate::Exposed;
use crate::exposure::Walk;
use crate::fault::{Fault, expected, expected_instead, quoted};
use crate::reader::{Operator, operand_kind};

/// What can stand at a place in a query.
pub(super) enum Wanted<'e> {
    Condition(Walk<'e>),
    Operator { left: Exposed, is_counted: bool, after_not: bool },
    Value(Comparison),
    OneOf(&'static [&'static str]),
}

/// A condition as far as its operator: all of it but the value.
#[derive(Clone)]
pub(super) struct Comparison {
    pub(super) left: Exposed,
    pub(super) operator: Operator,
    pub(super) takes_period: bool,
    pub(super) is_negated: bool,
    pub(super) synonym: Option<Synonym>,
}

impl Comparison {
    /// The kind of the values that follow.
    pub(super) fn value_kind(&self) -> Kind {
        match &self.operator {
            Operator::BuiltIn(op) => operand_kind(&self.left, *op),
            Operator::Own(own) => own.kind,
        }
    }
}

impl Wanted<'_> {
    pub(super) fn but_found(&self, Token { kind, span, source }: Token<'_>) -> Fault {
        let names = self.names();
        let instead = expected_instead(self.description(), source);
        match (kind, self) {
            (TokenKind::Bad(fault) | TokenKind::Unclosed(fault), _) => fault.expecting(&names),
            (TokenKind::End, _) => {
                Fault::syntax(span, expected(self.description())).expecting(&names)
            }
            (TokenKind::Word | TokenKind::Symbol(_), Self::Operator { left, .. })
                if !"(),".contains(source) =>
            {
                Fault::operator(span, source, left.name(), &names)
            }
            (TokenKind::Word, Self::Value(_)) => {
                let hint = Message::new("ql-text-needs-quotes", "Text needs quotes.");
                Fault::syntax(span, instead.then(hint)).expecting(&names)
            }
            (TokenKind::Word, _) => Fault::syntax(span, instead).among(source, &names),
            _ => Fault::syntax(span, instead).expecting(&names),
        }
    }

    fn names(&self) -> Vec<&str> {
        match self {
            Self::Condition(from) => {
                from.steps().into_iter().map(|(name, _)| name).chain(["not", "("]).collect()
            }
            Self::Operator { left, is_counted, after_not } => words(left, *is_counted, *after_not),
            Self::Value(_) => vec!["value"],
            Self::OneOf(names) => names.to_vec(),
        }
    }

    fn description(&self) -> Message {
        match self {
            Self::Condition(_) => Message::new("ql-a-name", "a name"),
            Self::Operator { left, .. } => {
                Message::new("ql-an-operator-after", "an operator after {name}")
                    .with("name", left.name())
            }
            Self::Value(_) => Message::new("ql-a-value", "a value"),
            Self::OneOf(names) => Message::any_of(names.iter().map(|name| quoted(name))),
        }
    }
}
