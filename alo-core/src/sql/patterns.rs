//! Hands tests of text against a pattern to the pattern module.

use super::Writer;
use super::exprs::Site;
use crate::Dialect;
use crate::pattern::{self, Anchor, Likeness, TextCondition};
use crate::schema::Kind;
use crate::tree::Op;

impl<'a> Writer<'a> {
    pub(super) fn pattern(&mut self, site: Site<'a>, op: Op, text: &str) {
        let mut out = ConditionAt { writer: self, site };
        let (anchor, likeness) = match op {
            Op::IExact => (Anchor::Whole, Likeness::AnyCase),
            Op::Contains => (Anchor::Anywhere, Likeness::SameCase),
            Op::IContains => (Anchor::Anywhere, Likeness::AnyCase),
            Op::IContainsLoosely => (Anchor::Anywhere, Likeness::Loose),
            Op::StartsWith => (Anchor::Start, Likeness::SameCase),
            Op::IStartsWith => (Anchor::Start, Likeness::AnyCase),
            Op::EndsWith => (Anchor::End, Likeness::SameCase),
            Op::IEndsWith => (Anchor::End, Likeness::AnyCase),
            _ => {
                if let Err(problem) = pattern::write_regex(&mut out, text, op == Op::IRegex) {
                    self.invalid(format!("`{}`: {problem}", site.expr));
                }
                return;
            }
        };
        pattern::write_literal(&mut out, text, anchor, likeness);
    }
}

struct ConditionAt<'w, 'a> {
    writer: &'w mut Writer<'a>,
    site: Site<'a>,
}

impl TextCondition for ConditionAt<'_, '_> {
    fn dialect(&self) -> Dialect {
        self.writer.dialect
    }

    fn collation(&self) -> Option<&'static str> {
        self.site.collation()
    }

    fn write_column(&mut self, before: &str, after: &str) {
        self.writer.around(before, self.site, after);
    }

    fn write(&mut self, mut sql: &str, values: &[&str]) {
        let mut values = values.iter();
        while let Some(gap) = sql.bytes().position(|byte| byte == b'{' || byte == b'?') {
            self.writer.push(&sql[..gap]);
            if let Some(rest) = sql[gap..].strip_prefix("{}") {
                self.writer.expr(self.site);
                sql = rest;
            } else {
                let value = values.next().expect("each `?` has a value");
                self.writer.value((*value).into(), Kind::Text);
                sql = &sql[gap + 1..];
            }
        }
        self.writer.push(sql);
    }
}
