//! Tests on instants, days and years, as half-open ranges that an index can serve.

use super::Writer;
use super::exprs::Site;
use super::stored::as_read_back;
use super::syntax::Instants;
use crate::calendar::{first_day_of_iso_year, first_day_of_year};
use crate::schema::Kind;
use crate::tree::{DatePart, Op};
use crate::{Date, DateTime, Value};

/// Days since 1970 on a date column, and microseconds on an instant.
type Span = std::ops::Range<i64>;

/// More spans than this are written briefly, to stay within the number of placeholders.
const MANY: usize = 8;

impl Site<'_> {
    pub(super) fn is_compared_by_spans(&self) -> bool {
        match self.last_part() {
            Some(part @ (DatePart::Date | DatePart::Year | DatePart::IsoYear)) => {
                part.transform().applies_to(self.inner().kind())
            }
            _ => self.kind().is_datetime(),
        }
    }
}

/// The stored values of `column` for which the compared expression is `value`.
fn span_of(column: Site<'_>, part: Option<DatePart>, value: &Value) -> Span {
    let days = match *value {
        Value::DateTime(at) => return as_read_back(column.as_number(), at.unix_micros()),
        Value::Date(date) => date.days()..date.days() + 1,
        _ => {
            let year = value.as_i64().unwrap_or_default().clamp(0, 10_000);
            let iso = part == Some(DatePart::IsoYear);
            let first_day = if iso { first_day_of_iso_year } else { first_day_of_year };
            first_day(year)..first_day(year + 1)
        }
    };
    if column.kind() == Kind::Date {
        days
    } else {
        column.zone.start_of_day(days.start)..column.zone.start_of_day(days.end)
    }
}

fn merged(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable_by_key(|span| span.start);
    spans.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        if touches {
            kept.end = kept.end.max(next.end);
        }
        touches
    });
    spans
}

impl<'a> Writer<'a> {
    pub(super) fn spans(&mut self, site: Site<'a>, op: Op, values: &[Value]) {
        let part = site.last_part();
        let column = if part.is_some() { site.inner() } else { site };
        self.syntax.refuse_guesses(self, column);
        let of = |value| span_of(column, part, value);
        let span = match (op, values) {
            (_, []) => return self.constant(false),
            (Op::Gt, [value]) => of(value).end..i64::MAX,
            (Op::Gte, [value]) => of(value).start..i64::MAX,
            (Op::Lt, [value]) => i64::MIN..of(value).start,
            (Op::Lte, [value]) => i64::MIN..of(value).end,
            (Op::Range, [min, max]) => of(min).start..of(max).end,
            (_, [value]) => of(value),
            _ => {
                let spans = merged(values.iter().map(of).collect());
                self.push("(");
                self.chain(&spans, " OR ", &mut |out, span| {
                    out.span(column, span.clone(), spans.len() > MANY);
                });
                return self.push(")");
            }
        };
        self.span(column, span, false);
    }

    fn span(&mut self, column: Site<'a>, span: Span, among_many: bool) {
        let of_days = column.kind() == Kind::Date;
        let (first, last) = if of_days {
            (Date::MIN.days(), Date::MAX.days())
        } else {
            (DateTime::MIN.unix_micros(), DateTime::MAX.unix_micros())
        };
        if span.is_empty() || span.start > last || span.end <= first {
            return self.constant(false);
        }
        if span.start < first && span.end > last {
            return self.null_test(column, false);
        }
        if of_days {
            let day = |days| Date::from_days(days).map(Value::Date);
            return self.half_open(column, day(span.start), day(span.end));
        }
        let [start, end] = [span.start, span.end].map(DateTime::from_unix_micros);
        let Some(stored) = column.as_number() else {
            return self.syntax.instants(self, column, Instants { start, end, among_many });
        };
        let bound = |at: DateTime| self.stored_bound(column, stored, at.unix_micros());
        self.half_open(column, start.map(bound), end.map(bound));
    }

    pub(super) fn half_open(&mut self, column: Site<'a>, start: Option<Value>, end: Option<Value>) {
        let has_both = start.is_some() && end.is_some();
        if let Some(start) = start {
            self.comparison(column, Op::Gte, start);
        }
        if has_both {
            self.push(" AND ");
        }
        if let Some(end) = end {
            self.comparison(column, Op::Lt, end);
        }
    }
}
