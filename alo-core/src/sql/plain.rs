//! A short cut for the commonest tests: a column of the row itself, kept in the usual way.
//!
//! It writes what `compare` would. Without it, the pipeline benchmark takes over 5% longer.

use super::exprs::Site;
use super::{Alias, Writer};
use crate::Value;
use crate::calendar::first_day_of_year;
use crate::scalar::Encoding;
use crate::schema::{Column, Kind};
use crate::tree::{DatePart, Op, Operand, Target, Test};

impl<'a> Writer<'a> {
    /// Writes the test if it is a plain one, and says whether it was.
    pub(super) fn plain_test(&mut self, test: &'a Test, alias: Alias<'a>) -> bool {
        let Target::Column(column) = test.expr.target else { return false };
        let is_usual = column.storage.stored.is_none()
            && !matches!(column.storage.encoding, Encoding::Money | Encoding::OneByte);
        // A change checks more, and a zone may be unknown.
        if !is_usual || self.changes_rows || !test.zone.is_utc() {
            return false;
        }
        let op = test.op;
        let value = match &test.operand {
            Operand::Value(value) => value,
            Operand::List(values) if op == Op::In && test.expr.transforms.is_empty() => {
                return self.plain_list(Site::new(&test.expr, alias), values);
            }
            _ => return false,
        };
        match (column.kind, &test.expr.transforms[..], value) {
            (Kind::Text, [], Value::Text(text)) if op.is_pattern() => {
                self.pattern(Site::new(&test.expr, alias), op, text);
            }
            (Kind::Integer, [], Value::Integer(_)) | (Kind::Date, [], Value::Date(_))
                if op.is_comparison() =>
            {
                self.plain_comparison(alias, column, op, value.clone());
            }
            (Kind::Decimal, [], Value::Decimal(_))
                if op.is_comparison() && self.syntax.nearest(value).is_none() =>
            {
                self.plain_comparison(alias, column, op, value.clone());
            }
            (Kind::Bool, [], Value::Bool(_))
                if op == Op::Exact && !self.syntax.keeps_booleans_as_numbers() =>
            {
                self.plain_comparison(alias, column, op, value.clone());
            }
            (Kind::Date, [transform], &Value::Integer(year @ 1..9999))
                if op == Op::Exact && transform.part() == Some(DatePart::Year) =>
            {
                let first_day = |year| crate::Date::from_days(first_day_of_year(year));
                let Some((start, end)) = first_day(year).zip(first_day(year + 1)) else {
                    return false;
                };
                self.plain_comparison(alias, column, Op::Gte, start.into());
                self.push(" AND ");
                self.plain_comparison(alias, column, Op::Lt, end.into());
            }
            _ => return false,
        }
        true
    }

    fn plain_list(&mut self, site: Site<'a>, values: &[Value]) -> bool {
        let is_plain = |value: &Value| match (site.kind(), value) {
            (Kind::Integer, Value::Integer(_)) => true,
            (Kind::Text, Value::Text(text)) => text.bytes().all(|byte| byte != 0),
            _ => false,
        };
        let is_plain = !values.is_empty() && values.iter().all(is_plain);
        if is_plain {
            self.syntax.one_of(self, site, values);
        }
        is_plain
    }

    fn plain_comparison(&mut self, alias: Alias<'a>, column: &Column, op: Op, value: Value) {
        self.model_column(alias, column);
        self.symbol(op);
        self.value(value, column.kind);
    }
}
