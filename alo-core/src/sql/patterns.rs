//! Hands tests of text against a pattern to the pattern module.

use super::Writer;
use super::exprs::Site;
use crate::pattern::{self, Anchor};
use crate::schema::Kind;
use crate::tree::Op;
use crate::{Text, Value};

impl<'a> Writer<'a> {
    pub(super) fn pattern(&mut self, site: Site<'a>, op: Op, text: &str) {
        let literal = |anchor, any_case| Ok(pattern::literal(self.dialect, text, anchor, any_case));
        let written = match op {
            Op::IExact => literal(Anchor::Whole, true),
            Op::Contains | Op::IContains => literal(Anchor::Anywhere, op == Op::IContains),
            Op::StartsWith | Op::IStartsWith => literal(Anchor::Start, op == Op::IStartsWith),
            Op::EndsWith | Op::IEndsWith => literal(Anchor::End, op == Op::IEndsWith),
            _ => pattern::regex(self.dialect, text, op == Op::IRegex),
        };
        let written = match written {
            Ok(written) => written,
            Err(problem) => return self.invalid(format!("`{}`: {problem}", site.expr)),
        };
        match written.quicker {
            Some([first, second, third]) => {
                self.around(first, site, second);
                self.around("", site, third);
            }
            None => self.around(written.before, site, written.between),
        }
        self.value(Value::Text(Text(written.pattern)), Kind::Text);
        self.push(written.after);
    }
}
