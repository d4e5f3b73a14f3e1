//! From what each database sends to the one value that an output has on all of them.

use super::{Aggregate, Output, Rows};
use crate::scalar::uuid_text;
use crate::schema::{Kind, Stored};
use crate::tree::{Expr, Function, Target, UNDECLARED_PLACES};
use crate::{
    Backend, DateOrDateTime, DateTime, Decimal, Dialect, Duration, Error, Time, Value, Zone,
};

pub(super) struct Reader {
    outputs: Vec<Output>,
    grouped: bool,
}

impl Reader {
    pub(super) fn new(rows: &Rows) -> Self {
        Self { outputs: rows.outputs.clone(), grouped: rows.is_grouped() }
    }

    pub(super) fn row<DB: Backend>(&self, row: &DB::Row) -> Result<Vec<Value>, Error> {
        let mut values = Vec::with_capacity(self.outputs.len());
        let mut index = 0;
        let mut next = |kind| {
            index += 1;
            DB::read(row, index - 1, kind)
        };
        for output in &self.outputs {
            let stored = next(output.kind())?;
            let value = match output.function() {
                Some(Aggregate::Average) => {
                    let count = next(Kind::Integer)?.as_i64().unwrap_or_default();
                    sum(&stored, output, DB::DIALECT).and_then(|sum| mean(sum, count, output))
                }
                Some(Aggregate::Sum) => sum(&stored, output, DB::DIALECT),
                _ if is_final(&stored, output.kind()) => Some(stored.clone()),
                _ => self.convert(&stored, output),
            };
            let value = value.or_else(|| beyond_our_types(&stored, output.kind(), DB::DIALECT));
            values.push(value.ok_or_else(|| sqlx::Error::ColumnDecode {
                index: output.to_string(),
                source: format!("`{stored}` does not fit the column's type").into(),
            })?);
        }
        Ok(values)
    }

    fn convert(&self, stored: &Value, output: &Output) -> Option<Value> {
        if let Some(unit) = output.unit() {
            return unit.decode(stored);
        }
        Some(match (output.kind(), stored) {
            (Kind::Decimal, _) => scaled(decimal(stored)?, output)?.into(),
            (Kind::Integer, Value::Decimal(large))
                if whole(*large).is_none() && large.scale() == 0 =>
            {
                stored.clone()
            }
            (Kind::Integer, _) => whole(decimal(stored)?)?.into(),
            (Kind::Float, _) => float(stored)?.into(),
            // By its shortest digits, so that 0.1 does not become 0.10000000149.
            (Kind::Float32, _) => (float(stored)? as f32).to_string().parse::<f64>().ok()?.into(),
            (Kind::Bool, Value::Integer(number)) => (*number != 0).into(),
            (Kind::Text, other) => other.to_string().into(),
            (Kind::Uuid, Value::Text(text)) => Value::Uuid(uuid_text::parse(text).ok()?),
            (Kind::Date, Value::Text(text)) => instant(text)?.date().into(),
            (Kind::Date, Value::DateTime(at)) => at.date().into(),
            (Kind::Time, Value::Text(text)) => Value::Time(text.parse().ok()?),
            (Kind::Time, Value::Integer(micros)) => Time::from_micros(*micros)?.into(),
            (Kind::Duration, _) => {
                Duration::from_micros((float(stored)? * 1e6).round() as i64).into()
            }
            (kind, Value::Text(text)) if kind.is_datetime() => instant(text)?.into(),
            // SQLite groups instants as microseconds. In a list, a number is read as sqlx reads it.
            (kind, Value::Integer(_) | Value::Float(_)) if kind.is_datetime() && self.grouped => {
                Stored::UnixMicros.decode(stored)?
            }
            (kind, Value::Integer(_)) if kind.is_datetime() => {
                Stored::UnixSeconds.decode(stored)?
            }
            (kind, Value::Float(_)) if kind.is_datetime() => Stored::JulianDay.decode(stored)?,
            _ => return None,
        })
    }
}

/// A value that the column rightly holds and that alo has no type for. It must not fail all rows.
fn beyond_our_types(stored: &Value, kind: Kind, dialect: Dialect) -> Option<Value> {
    let is_dated = kind == Kind::Date || kind.is_datetime();
    match (stored, dialect) {
        (Value::Float(number), _) if !number.is_finite() => Some(stored.clone()),
        // Such as `infinity`, a date before Christ, or a number of 50 digits.
        (Value::Text(_), Dialect::Postgres) => Some(stored.clone()),
        (Value::Text(_), Dialect::MySql) if kind == Kind::Decimal => Some(stored.clone()),
        // A date with a zero in it names no day, and sqlx fetches it as `None`.
        (Value::Decimal(_), Dialect::MySql) if is_dated => Some(Value::Null),
        (Value::Duration(_), Dialect::MySql) if kind == Kind::Time => Some(stored.clone()),
        _ => None,
    }
}

fn is_final(stored: &Value, kind: Kind) -> bool {
    match (kind, stored) {
        (_, Value::Null) | (Kind::Choice(_) | Kind::IpAddr, _) => true,
        (Kind::Float, Value::Float(_)) => true,
        // The sum of integers comes as a decimal.
        (Kind::Decimal | Kind::Float32, _) | (Kind::Integer, Value::Decimal(_)) => false,
        _ => kind.holds(stored),
    }
}

fn instant(text: &str) -> Option<DateTime> {
    // The reader of input might take PostgreSQL's `0044-03-15 BC` for a date of our era.
    if text.ends_with("BC") {
        return None;
    }
    Some(match DateOrDateTime::parse(text, &Zone::UTC).ok()? {
        DateOrDateTime::Date(date) => DateTime::utc(date, Time::from_micros(0)?),
        DateOrDateTime::DateTime(instant) => instant,
    })
}

fn decimal(stored: &Value) -> Option<Decimal> {
    match stored {
        Value::Decimal(number) => Some(*number),
        Value::Integer(number) => Some((*number).into()),
        Value::Float(number) => Decimal::from_f64(*number),
        other => Decimal::from_database_text(other.as_str()?),
    }
}

fn float(stored: &Value) -> Option<f64> {
    match stored {
        Value::Float(number) => Some(*number),
        other => decimal(other).map(Decimal::to_f64),
    }
}

fn whole(number: Decimal) -> Option<i64> {
    let number = Some(number.normalize()).filter(|number| number.scale() == 0)?;
    number.mantissa().try_into().ok()
}

fn scaled(number: Decimal, output: &Output) -> Option<Decimal> {
    match output.stored_scale() {
        Some(scale) => number.round(scale),
        // A number in JSON has no places of its own, and MySQL would give it thirty.
        None if output.expr().is_some_and(is_in_json) => Some(number.normalize()),
        None => Some(number),
    }
}

fn is_in_json(expr: &Expr) -> bool {
    match (expr.transforms().last(), expr.target()) {
        (Some(last), _) => matches!(last.function, Function::Json(_)),
        (None, Target::Aggregate(_, values)) => is_in_json(values),
        (None, Target::Column(column)) => {
            column.json_source().is_some() || column.stored() == Some(Stored::Json)
        }
        (None, _) => false,
    }
}

fn sum(stored: &Value, output: &Output, dialect: Dialect) -> Option<Value> {
    let total = match (output.expr()?.kind(), stored, output.expr()?.integer_scale()) {
        (_, Value::Null, _) => return Some(Value::Null),
        (Kind::Integer, ..) => {
            let total = decimal(stored)?;
            return Some(whole(total).map_or(total.into(), Value::Integer));
        }
        (Kind::Decimal, Value::Integer(units), Some(scale)) if dialect == Dialect::Sqlite => {
            Decimal::new((*units).into(), scale)?
        }
        // SQLite has added floats, which are good for 15 digits.
        (Kind::Decimal, Value::Float(total), scale) => {
            let shift = scale.filter(|_| dialect == Dialect::Sqlite).unwrap_or_default();
            let total = total / 10_f64.powi(shift.cast_signed());
            let total = Decimal::from_database_text(&format!("{total:.14e}"))?;
            total.round(output.stored_scale().unwrap_or(UNDECLARED_PLACES))?.normalize()
        }
        (Kind::Decimal, ..) => decimal(stored)?,
        _ => return float(stored).map(Value::Float),
    };
    scaled(total, output).map(Value::Decimal)
}

fn mean(sum: Value, count: i64, output: &Output) -> Option<Value> {
    let declared = match &sum {
        Value::Null => return Some(Value::Null),
        Value::Float(sum) => return Some(Value::Float(sum / count as f64)),
        _ => output.expr()?.places_of_mean(),
    };
    let places = declared.unwrap_or(UNDECLARED_PLACES);
    // One more place, cut off, is all that rounding half away from zero looks at.
    let units = decimal(&sum)?.round(places + 1)?.mantissa().checked_div(count.into())?;
    let mean = Decimal::new(units, places + 1)?.round(places)?;
    Some(if declared.is_some() { mean } else { mean.normalize() }.into())
}
