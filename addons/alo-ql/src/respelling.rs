//! Turns the values in a text that was typed in a locale into their neutral spelling.

use std::ops::Range;

use alo_core::form::{Spelling, for_any_locale};
use alo_core::schema::Kind;
use alo_core::{Message, Problem};

use crate::fault::Fault;
use crate::reader::{Literal, LiteralForm, has_days};

/// The changes to one text, which are noted from its start to its end.
pub(crate) struct Respelling<'s> {
    spelling: &'s dyn Spelling,
    changes: Vec<(Range<usize>, String)>,
}

impl<'s> Respelling<'s> {
    pub(crate) fn new(spelling: &'s dyn Spelling) -> Self {
        Self { spelling, changes: Vec::new() }
    }

    /// The neutral spelling of a value of this kind, or of a period that stands for one.
    pub(crate) fn neutral(&self, typed: &str, kind: Kind) -> Result<String, Problem> {
        let neutral = match self.spelling.neutral(typed, kind)? {
            same if same == typed && has_days(kind) => self.spelling.neutral_period(typed)?,
            neutral => neutral,
        };
        // A comma that is still there is a mistake, which the value's reader will name.
        Ok(if neutral.contains(',') { neutral } else { for_any_locale(&neutral, kind) })
    }

    /// Whether the locale takes these digits and marks for one number.
    pub(crate) fn is_one_number(&self, typed: &str, kind: Kind) -> bool {
        !self.spelling.neutral(typed, kind).is_ok_and(|neutral| neutral == typed)
    }

    /// Refuses `(1,5)` where it could be one number as well as two.
    pub(crate) fn check_list(
        &self,
        text: &str,
        items: &[Literal<'_>],
        kind: Kind,
    ) -> Result<(), Fault> {
        let has_decimals = kind.is_number() && kind != Kind::Integer;
        for pair in items.windows(2).filter(|_| has_decimals) {
            let both = pair[0].span.start..pair[1].span.end;
            let are_bare = pair.iter().all(|item| item.form == LiteralForm::Bare);
            let touch = pair[0].span.end + 1 == pair[1].span.start;
            if are_bare && touch && self.is_one_number(&text[both.clone()], kind) {
                let message = Message::new(
                    "ql-comma-in-list",
                    "In a list, write a point for decimals, and a space after each comma: (1.5, 2).",
                );
                return Err(Fault::new(both, Problem::of("ambiguous", message)));
            }
        }
        Ok(())
    }

    /// Gives `literal` its neutral text. It keeps its place, so errors point at what was typed.
    pub(crate) fn respell(&mut self, literal: &mut Literal<'_>, kind: Kind) -> Result<(), Fault> {
        let span = literal.span.clone();
        let neutral = self.neutral(&literal.text, kind);
        let neutral = neutral.map_err(|problem| Fault::new(span.clone(), problem))?;
        if neutral != literal.text {
            let written = match literal.form {
                LiteralForm::Quoted => serde_json::Value::from(&*neutral).to_string(),
                _ => neutral.clone(),
            };
            self.replace(span, written);
            literal.text = neutral.into();
        }
        Ok(())
    }

    pub(crate) fn replace(&mut self, span: Range<usize>, written: String) {
        self.changes.push((span, written));
    }

    /// `text` with the changes.
    pub(crate) fn apply(&self, text: &str) -> String {
        let mut changed = String::new();
        let mut at = 0;
        for (span, written) in &self.changes {
            changed.push_str(&text[at..span.start]);
            changed.push_str(written);
            at = span.end;
        }
        changed + &text[at..]
    }
}
