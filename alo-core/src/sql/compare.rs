//! One operator on one column.

use std::cmp::Ordering;

use super::exprs::Site;
use super::syntax::Syntax;
use super::{Alias, Writer};
use crate::Value;
use crate::schema::Kind;
use crate::tree::{Op, Operand, Target, Test};

#[inline]
fn is_comparison(op: Op) -> bool {
    matches!(op, Op::Exact | Op::Gt | Op::Gte | Op::Lt | Op::Lte)
}

/// Whether the operand has the shape that the operator takes, and values that the column holds.
#[inline]
fn fits(test: &Test, kind: Kind) -> bool {
    let shaped = match (test.op, &test.operand) {
        (Op::In, Operand::List(_)) => true,
        (Op::Range, Operand::List(ends)) => ends.len() == 2,
        (Op::In | Op::Range, _) | (_, Operand::List(_)) => false,
        (op, Operand::Column(_)) => is_comparison(op),
        (_, Operand::Value(_)) => true,
    };
    let held = |value| kind.holds(value) || (kind.is_datetime() && matches!(value, Value::Date(_)));
    shaped && test.operand.values().iter().all(held)
}

impl<'a> Writer<'a> {
    /// Writes the commonest tests on a column of the row itself, which need none of the checks
    /// below. Says whether it was such a test.
    #[inline(always)]
    pub(super) fn plain_test(&mut self, test: &'a Test, alias: Alias<'a>) -> bool {
        let (Target::Column(column), [], Operand::Value(value)) =
            (&test.expr.target, &*test.expr.transforms, &test.operand)
        else {
            return false;
        };
        let (op, site) = (test.op, Site::of_column(&test.expr, column, alias));
        let compares = match (column.kind(), value) {
            (Kind::Text, Value::Text(text)) if op.is_pattern() => {
                self.pattern(site, op, text);
                return true;
            }
            (Kind::Bool, Value::Bool(_)) => matches!(op, Op::Exact),
            (Kind::Integer, Value::Integer(_))
            | (Kind::Decimal, Value::Decimal(_))
            | (Kind::Date, Value::Date(_)) => is_comparison(op),
            _ => false,
        };
        if compares {
            self.comparison(site, op, value);
        }
        compares
    }

    /// `root` is the table from which a column on the right is reached.
    pub(super) fn test(&mut self, test: &'a Test, site: Site<'a>, root: Alias<'a>) {
        let (op, kind) = (test.op, site.kind());
        if !test.zone.is_known() {
            return self.invalid(format!("there is no time zone `{}`", test.zone));
        }
        if !op.applies_to(kind) {
            return self.invalid(format!("`{}` has no operator `{}`", test.expr, op.name()));
        }
        match (op, &test.operand) {
            (Op::IsNull, Operand::Value(Value::Bool(null))) => self.null_test(site, *null),
            (Op::Custom(template), Operand::Value(value)) => {
                self.template(template, site, Some(value))
            }
            (_, Operand::List(numbers)) if kind.is_place() => self.place_test(site, op, numbers),
            (Op::IsNull | Op::Custom(_), _) => self.misfit(test),
            _ if !fits(test, kind) => self.misfit(test),
            (_, Operand::Column(other)) => {
                let other = Site { zone: site.zone, ..Site::new(other, root) };
                self.dialect.comparable_with(self, site, other.kind());
                self.symbol(op);
                self.dialect.comparable_with(self, other, kind);
            }
            (_, Operand::Value(Value::Text(text))) if op.is_pattern() => {
                self.pattern(site, op, text)
            }
            (_, operand) if site.is_compared_by_spans() => self.spans(site, op, operand.values()),
            (_, Operand::Value(value)) => self.comparison(site, op, value),
            (Op::Range, Operand::List(ends)) => {
                self.comparison(site, Op::Gte, &ends[0]);
                self.push(" AND ");
                self.comparison(site, Op::Lte, &ends[1]);
            }
            (_, Operand::List(values)) if !values.iter().any(|value| self.can_hold(value)) => {
                self.constant(false);
            }
            (_, Operand::List(values)) => self.dialect.one_of(self, site, values),
        }
    }

    #[inline(always)]
    fn symbol(&mut self, op: Op) {
        match op {
            Op::Gt => self.push(" > "),
            Op::Gte => self.push(" >= "),
            Op::Lt => self.push(" < "),
            Op::Lte => self.push(" <= "),
            _ => self.push(" = "),
        }
    }

    #[cold]
    fn misfit(&mut self, test: &Test) {
        let (expr, op, operand) = (&test.expr, test.op.name(), &test.operand);
        self.invalid(format!("`{expr}__{op}` cannot take {operand}"));
    }

    pub(super) fn null_test(&mut self, site: Site<'a>, null: bool) {
        match site.expr.target {
            Target::Column(place) if site.kind() == Kind::Point => {
                self.around("(", site, " + ");
                self.column(site.alias, place.latitude);
                self.push(")");
            }
            _ => self.expr(site),
        }
        self.push(if null { " IS NULL" } else { " IS NOT NULL" });
    }

    #[inline]
    pub(super) fn can_hold(&self, value: &Value) -> bool {
        self.dialect.nearest(value).is_none()
    }

    pub(super) fn comparison(&mut self, site: Site<'a>, op: Op, value: &Value) {
        if let Some((near, side)) = self.dialect.nearest(value) {
            return self.comparison_near(site, op, &near, side);
        }
        self.dialect.comparable(self, site);
        self.symbol(op);
        self.value(value.clone(), site.kind());
    }

    /// Compares with a value that the database cannot hold, and that lies on `side` of `near`.
    #[cold]
    fn comparison_near(&mut self, site: Site<'a>, op: Op, near: &Value, side: Ordering) {
        let op = match (side, op) {
            (_, Op::Exact) => return self.constant(false),
            (Ordering::Greater, Op::Gt | Op::Gte) => Op::Gt,
            (Ordering::Greater, _) => Op::Lte,
            (_, Op::Gt | Op::Gte) => Op::Gte,
            _ => Op::Lt,
        };
        self.comparison(site, op, near);
    }

    /// ` IN (?, ?)`
    pub(super) fn in_list(&mut self, values: &[Value], kind: Kind) {
        let mut separator = " IN (";
        for value in values {
            if self.can_hold(value) {
                self.push(separator);
                self.value(value.clone(), kind);
                separator = ", ";
            }
        }
        self.push(")");
    }
}
