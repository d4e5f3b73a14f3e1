//! Hands tests of text against a pattern to the pattern module.

use super::Writer;
use super::exprs::Site;
use crate::pattern::{self, Anchor, Likeness, TextCondition};
use crate::schema::Kind;
use crate::tree::{Function, Op};
use crate::{Dialect, Text, Value};

impl<'a> Writer<'a> {
    pub(super) fn pattern(&mut self, site: Site<'a>, op: Op, text: &str) {
        let (anchor, likeness) = match op {
            Op::IExact => (Anchor::Whole, Likeness::AnyCase),
            Op::Contains => (Anchor::Anywhere, Likeness::SameCase),
            Op::IContains => (Anchor::Anywhere, Likeness::AnyCase),
            Op::IContainsLoosely => (Anchor::Anywhere, Likeness::Loose),
            Op::StartsWith => (Anchor::Start, Likeness::SameCase),
            Op::IStartsWith => (Anchor::Start, Likeness::AnyCase),
            Op::EndsWith => (Anchor::End, Likeness::SameCase),
            Op::IEndsWith => (Anchor::End, Likeness::AnyCase),
            _ => return self.regex(site, text, op == Op::IRegex),
        };
        if !site.is_unaccented() {
            let mut out = ConditionAt { writer: self, site };
            return pattern::write_literal(&mut out, text, anchor, likeness);
        }
        let is_last = site.expr.transforms[site.applied - 1].function == Function::Unaccent;
        let mut out = ConditionAt { writer: self, site: site.inner() };
        if !(is_last && pattern::write_by_variants(&mut out, text, anchor, likeness)) {
            out.site = site;
            pattern::write_literal(&mut out, &Text::without_accents(text), anchor, likeness);
        }
    }

    fn regex(&mut self, site: Site<'a>, text: &str, ignore_case: bool) {
        let mut out = ConditionAt { writer: self, site };
        let written = pattern::write_regex(&mut out, text, ignore_case, site.is_unaccented());
        if let Err(problem) = written {
            self.invalid(format!("`{}`: {problem}", site.expr));
        }
    }

    /// The text at `site` without its accents.
    pub(super) fn unaccented(&mut self, site: Site<'a>) {
        let sql = pattern::unaccented_column(self.dialect);
        ConditionAt { writer: self, site }.write(sql, &[]);
    }
}

impl Site<'_> {
    /// Whether it has lost its accents, so that what it is compared with must lose them too.
    pub(super) fn is_unaccented(&self) -> bool {
        let transforms = &self.expr.transforms[..self.applied];
        transforms.iter().any(|transform| transform.function == Function::Unaccent)
    }
}

/// The values, with their texts unaccented.
pub(super) fn without_accents(values: &[Value]) -> Vec<Value> {
    let plain = |value: &Value| match value {
        Value::Text(text) => Text::without_accents(text).into(),
        other => other.clone(),
    };
    values.iter().map(plain).collect()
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
