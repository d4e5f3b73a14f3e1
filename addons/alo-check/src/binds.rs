//! The values for the binds of models that stand on a SELECT.

use alo_core::schema::{Bind, Kind, Table};
use alo_core::{Cleaning, Dialect, Scope, Value};

use crate::forms::texts_of;
use crate::quoting;

/// The values that the user has given. Every other bind gets one that is made up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Binds(Vec<(&'static str, Value)>);

impl Binds {
    pub(crate) fn give(&mut self, name: &'static str, value: Value) {
        self.0.insert(0, (name, value));
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|(name, _)| *name)
    }

    pub(crate) fn is_made_up(&self, bind: &Bind) -> bool {
        self.names().all(|name| name != bind.name())
    }

    fn value(&self, bind: &Bind) -> Value {
        if let Some((_, given)) = self.0.iter().find(|(name, _)| *name == bind.name()) {
            return given.clone();
        }
        let texts = texts_of(bind.kind());
        let parsed = texts.first().and_then(|text| bind.kind().parse(text, &Cleaning::new()).ok());
        parsed.unwrap_or(Value::Null)
    }

    /// A scope that hides no row, and has a value for each bind of `models`. Of two binds with one
    /// name, that of the earlier model has its way.
    pub(crate) fn scope(&self, models: &[&'static Table]) -> Scope {
        let binds = models.iter().rev().flat_map(|model| model.binds());
        binds.fold(Scope::unrestricted(), |scope, bind| scope.bind(bind.name(), self.value(bind)))
    }

    /// The value as SQL, of the type that alo would bind it in.
    pub(crate) fn literal(&self, dialect: Dialect, bind: &Bind) -> String {
        let value = self.value(bind);
        let text = match &value {
            Value::Null => "NULL".to_owned(),
            Value::DateTime(at) if dialect != Dialect::Postgres => {
                format!("'{} {}'", at.date(), at.time())
            }
            _ => quoting::literal(dialect, &value.to_string()),
        };
        match (dialect, &value) {
            // alo leaves these without a type, so that they take that of the column.
            (Dialect::Postgres, Value::Null) => text,
            (Dialect::Postgres, Value::Text(_)) if bind.kind() != Kind::Text => text,
            (Dialect::Postgres, _) => format!("CAST({text} AS {})", postgres_type(bind.kind())),
            (_, Value::Uuid(_)) => format!("x'{}'", value.to_string().replace('-', "")),
            (_, Value::Bool(truth)) => u8::from(*truth).to_string(),
            (Dialect::MySql, Value::Date(_)) => format!("CAST({text} AS DATE)"),
            (Dialect::MySql, Value::DateTime(_)) => format!("CAST({text} AS DATETIME(6))"),
            (Dialect::MySql, Value::Time(_)) => format!("CAST({text} AS TIME(6))"),
            (Dialect::MySql, Value::Duration(own)) => {
                format!("SEC_TO_TIME({})", own.micros() / 1_000_000)
            }
            (_, Value::Duration(own)) => format!("({:?})", own.micros() as f64 / 1e6),
            (_, Value::Float(number)) => format!("({number:e})"),
            (_, Value::Integer(_) | Value::Decimal(_)) => format!("({value})"),
            _ => text,
        }
    }
}

fn postgres_type(kind: Kind) -> &'static str {
    match kind {
        Kind::Bool => "bool",
        Kind::Integer | Kind::Choice(_) => "int8",
        Kind::Float | Kind::Float32 => "float8",
        Kind::Decimal => "numeric",
        Kind::Uuid => "uuid",
        Kind::Date => "date",
        Kind::Time => "time",
        Kind::DateTime => "timestamptz",
        Kind::NaiveDateTime => "timestamp",
        Kind::Duration => "interval",
        _ => "text",
    }
}
