//! Choices that sort and compare in their declared order, whatever is stored for them.

use super::exprs::Site;
use super::{Piece, Writer};
use crate::schema::Kind;
use crate::tree::Op;
use crate::{Choice, Value};

/// The choices that meet a test of order. As a list, an index serves it.
pub(super) fn choices_within(choices: &[Choice], op: Op, values: &[Value]) -> Vec<Value> {
    let all: Vec<Value> = choices.iter().map(Choice::value).collect();
    let at = |value| all.iter().position(|own| own == value).unwrap_or_default();
    let first = at(&values[0]);
    let positions = match op {
        Op::Gt => first + 1..all.len(),
        Op::Gte => first..all.len(),
        Op::Lt => 0..first,
        Op::Lte => 0..first + 1,
        _ => first..at(&values[values.len() - 1]) + 1,
    };
    all.get(positions).unwrap_or_default().to_vec()
}

impl<'a> Writer<'a> {
    /// The position of the site's choice, which is NULL for a value that is none of them.
    pub(super) fn position(&mut self, site: Site<'a>) {
        let choices = site.kind().ordered_choices().unwrap_or_default();
        self.position_among(choices, &|out| out.selected(site));
    }

    /// The position among `choices` of a value that was [`selected`](Self::selected).
    pub(crate) fn position_among(&mut self, choices: &[Choice], value: Piece<'_, 'a>) {
        self.push("(CASE ");
        value(self);
        for (position, choice) in (0..).zip(choices) {
            self.push(" WHEN ");
            self.value(choice.value(), Kind::Text);
            self.push(" THEN ");
            self.number(position);
        }
        self.push(" END)");
    }
}
