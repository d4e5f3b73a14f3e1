//! One operator on one column.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::exprs::Site;
use super::patterns::without_accents;
use super::positions::choices_within;
use super::{Alias, Writer};
use crate::Value;
use crate::schema::Kind;
use crate::tree::{Op, Operand, Target, Test};

/// Whether the operand has the shape that the operator takes, and values that the column holds.
#[inline]
fn fits(test: &Test, kind: Kind) -> bool {
    let shaped = match (test.op, &test.operand) {
        (Op::In, Operand::List(_)) => true,
        (Op::Range, Operand::List(ends)) => ends.len() == 2,
        (Op::In | Op::Range, _) | (_, Operand::List(_)) => false,
        (op, Operand::Column(_)) => op.is_comparison(),
        (_, Operand::Value(_)) => true,
    };
    let held = |value| kind.holds(value) || (kind.is_datetime() && matches!(value, Value::Date(_)));
    shaped && test.operand.values().iter().all(held)
}

/// The spellings in which programs write a UUID as text. sqlx fetches each of them.
fn uuid_spellings(uuid: &Value) -> [Value; 4] {
    let hyphenated = uuid.to_string();
    let simple = hyphenated.replace('-', "");
    [hyphenated.clone(), hyphenated.to_uppercase(), simple.clone(), simple.to_uppercase()]
        .map(Value::from)
}

/// The value as the column would hold it, where a duration is kept as a number.
#[inline]
fn as_stored(site: Site<'_>, value: &Value) -> Value {
    match (site.as_number(), value) {
        (Some(stored), Value::Duration(duration)) => stored.exactly(duration.micros()),
        _ => value.clone(),
    }
}

impl<'a> Writer<'a> {
    /// `root` is the table from which a column on the right is reached.
    pub(super) fn test(&mut self, test: &'a Test, site: Site<'a>, root: Alias<'a>) {
        let op = test.op;
        let kind = site.kind();
        if !test.zone.is_known() {
            return self.invalid(format!("there is no time zone `{}`", test.zone));
        }
        if !op.applies_to(kind) {
            return self.invalid(format!("`{}` has no operator `{}`", test.expr, op.name()));
        }
        if test.expr.is_list() && !site.is_item {
            return self.list_tests(&[test], site, root);
        }
        match (op, &test.operand) {
            (Op::Search, _) => self.full_text_test(test, site),
            (Op::IsNull, Operand::Value(Value::Bool(null))) => self.null_test(site, *null),
            (Op::Custom(template), Operand::Value(value)) => {
                self.template(template, site, Some(value))
            }
            (_, Operand::List(numbers)) if kind.is_place() => self.place_test(site, op, numbers),
            (Op::IsNull | Op::Custom(_), _) => self.misfit(test),
            (Op::HasKey | Op::JsonContains, Operand::Value(Value::Text(text))) => {
                self.json_test(site, op, text);
            }
            _ if !fits(test, kind) => self.misfit(test),
            (_, Operand::Column(other)) if other.is_list() => self.misfit(test),
            (_, Operand::Column(other)) => {
                self.column_test(site, op, Site::new(other, root).in_zone(site.zone));
            }
            (_, Operand::Value(Value::Text(text))) if op.is_pattern() => {
                self.pattern(site, op, text)
            }
            (_, operand) if site.is_unaccented() => {
                self.values_test(site, op, &without_accents(operand.values()));
            }
            (_, operand) => self.values_test(site, op, operand.values()),
        }
    }

    fn values_test(&mut self, site: Site<'a>, op: Op, values: &[Value]) {
        if site.is_compared_by_spans() {
            return self.spans(site, op, values);
        }
        if let Some(choices) = site.kind().ordered_choices()
            && !matches!(op, Op::Exact | Op::In)
        {
            return self.list_test(site, &choices_within(choices, op, values));
        }
        self.syntax.refuse_guesses(self, site);
        self.narrow_json(site, op, values);
        match (op, values) {
            (Op::In, _) => self.list_test(site, values),
            (Op::Range, [min, max]) => {
                self.value_test(site, Op::Gte, min);
                self.push(" AND ");
                self.value_test(site, Op::Lte, max);
            }
            _ => self.value_test(site, op, &values[0]),
        }
    }

    fn is_numeric_boolean(&self, site: Site<'a>) -> bool {
        site.kind() == Kind::Bool && self.syntax.keeps_booleans_as_numbers()
    }

    #[inline]
    fn value_test(&mut self, site: Site<'a>, op: Op, value: &Value) {
        match *value {
            // Unlike `<> 0`, this is two ranges of an index.
            Value::Bool(true) if self.is_numeric_boolean(site) => {
                self.around("(", site, " > 0 OR ");
                self.around("", site, " < 0)");
            }
            Value::Float(number) if site.kind() == Kind::Float32 => {
                self.single_float_test(site, op, number);
            }
            Value::Uuid(_) if self.syntax.is_uuid_text(site) && op == Op::Exact => {
                self.list_test(site, std::slice::from_ref(value));
            }
            Value::Uuid(_) if self.syntax.is_uuid_text(site) => {
                self.around("lower(replace(", site, ", '-', ''))");
                self.symbol(op);
                self.value(value.to_string().replace('-', "").into(), Kind::Text);
            }
            _ => self.comparison(site, op, as_stored(site, value)),
        }
    }

    fn list_test(&mut self, site: Site<'a>, values: &[Value]) {
        let is_ranges = site.kind() == Kind::Float32 || self.is_numeric_boolean(site);
        if is_ranges && !values.is_empty() {
            self.push("(");
            self.chain(values, " OR ", &mut |out, value| out.value_test(site, Op::Exact, value));
            return self.push(")");
        }
        let mut stored: Cow<'_, [Value]> = if self.syntax.is_uuid_text(site) {
            values.iter().flat_map(uuid_spellings).collect()
        } else if site.as_number().is_some() {
            values.iter().map(|value| as_stored(site, value)).collect()
        } else {
            values.into()
        };
        let can_be_held = |value: &Value| self.syntax.nearest(value).is_none();
        if !stored.iter().all(can_be_held) {
            stored.to_mut().retain(can_be_held);
        }
        if stored.is_empty() {
            self.constant(false);
        } else {
            self.syntax.one_of(self, site, &stored);
        }
    }

    fn column_test(&mut self, left: Site<'a>, op: Op, right: Site<'a>) {
        if self.syntax.is_uuid_text(left) != self.syntax.is_uuid_text(right) {
            let reason =
                format!("only one of `{}` and `{}` is kept as text", left.expr, right.expr);
            return self.invalid(reason);
        }
        self.syntax.refuse_guesses(self, left);
        self.syntax.refuse_guesses(self, right);
        let side = |out: &mut Self, site: Site<'a>, other: Site<'a>| {
            if site.as_number().is_some() && site.as_number() == other.as_number() {
                out.expr(site);
            } else if site.kind().ordered_choices().is_some() && op != Op::Exact {
                out.position(site);
            } else if out.is_numeric_boolean(site) {
                out.around("(", site, " <> 0)");
            } else {
                out.syntax.comparable_with(out, site, other.kind());
            }
        };
        side(self, left, right);
        self.symbol(op);
        side(self, right, left);
    }

    #[inline]
    pub(super) fn symbol(&mut self, op: Op) {
        self.push(match op {
            Op::Gt => " > ",
            Op::Gte => " >= ",
            Op::Lt => " < ",
            Op::Lte => " <= ",
            _ => " = ",
        });
    }

    fn misfit(&mut self, test: &Test) {
        self.invalid(format!("`{}__{}` cannot take {}", test.expr, test.op.name(), test.operand));
    }

    pub(super) fn null_test(&mut self, site: Site<'a>, null: bool) {
        if let Target::Column(place) = site.expr.target
            && let Some(latitude) = place.latitude()
        {
            self.around("(", site, " + ");
            self.column(site.alias, latitude);
            return self.push(if null { ") IS NULL" } else { ") IS NOT NULL" });
        }
        self.syntax.null_test(self, site, null);
    }

    /// Compares the column with a value that is already in the form in which the column keeps it.
    pub(super) fn comparison(&mut self, site: Site<'a>, op: Op, value: Value) {
        if let Some((near, side)) = self.syntax.nearest(&value) {
            return self.comparison_near(site, op, near, side);
        }
        self.syntax.comparable(self, site);
        self.symbol(op);
        self.syntax.operand(self, site, value);
    }

    /// Compares with a value that the database cannot hold, and that lies on `side` of `near`.
    fn comparison_near(&mut self, site: Site<'a>, op: Op, near: Value, side: Ordering) {
        let op = match (side, op) {
            (_, Op::Exact) => return self.constant(false),
            (Ordering::Greater, Op::Gt | Op::Gte) => Op::Gt,
            (Ordering::Greater, _) => Op::Lte,
            (_, Op::Gt | Op::Gte) => Op::Gte,
            _ => Op::Lt,
        };
        self.comparison(site, op, near);
    }

    /// `column IN (?, ?)`
    pub(super) fn in_list(&mut self, site: Site<'a>, values: &[Value]) {
        self.syntax.comparable(self, site);
        self.push(" IN (");
        self.separated(values, ", ", |out, value| out.syntax.operand(out, site, value.clone()));
        self.push(")");
    }
}
