//! Writes the JSON form of a filter, format version 1. alo-ql reads it.

use std::fmt::{self, Display};

use serde::ser::{Serialize, SerializeSeq, Serializer};
use unicode_normalization::is_nfc;

use super::{Node, Operand};
use crate::Value;

struct Printed<'a, T>(&'a T);

impl<T: Display> Serialize for Printed<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self.0)
    }
}

struct OneMember<'a, T>(&'static str, &'a T);

impl<T: Display> Serialize for OneMember<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map([(self.0, Printed(self.1))])
    }
}

impl Serialize for Operand {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Value(value) => value.serialize(serializer),
            Self::List(values) => values.serialize(serializer),
            Self::Column(other) => OneMember("column", other).serialize(serializer),
        }
    }
}

/// Marks text that a reader would otherwise normalise.
struct Faithful<'a, T>(&'a T);

impl Serialize for Faithful<'_, Value> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Value::Text(text) if !is_nfc(text) => OneMember("raw", text).serialize(serializer),
            other => other.serialize(serializer),
        }
    }
}

impl Serialize for Faithful<'_, Operand> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Operand::Value(value) => Faithful(value).serialize(serializer),
            Operand::List(values) => serializer.collect_seq(values.iter().map(Faithful)),
            other => other.serialize(serializer),
        }
    }
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(None)?;
        match self {
            Self::And(nodes) if nodes.is_empty() => {}
            Self::And(nodes) | Self::Or(nodes) => {
                list.serialize_element(if matches!(self, Self::And(_)) { "and" } else { "or" })?;
                nodes.iter().try_for_each(|node| list.serialize_element(node))?;
            }
            Self::Not(node) => {
                list.serialize_element("not")?;
                list.serialize_element(node)?;
            }
            Self::Related(related) => {
                list.serialize_element(related.quantifier.name())?;
                list.serialize_element(&Printed(&related.path))?;
                list.serialize_element(&related.node)?;
            }
            Self::Test(test) => {
                list.serialize_element(test.op.name())?;
                list.serialize_element(&Printed(&test.expr))?;
                list.serialize_element(&Faithful(&test.operand))?;
                if !test.zone.is_utc() {
                    list.serialize_element(&OneMember("zone", &test.zone))?;
                }
            }
        }
        list.end()
    }
}

fn write_value(value: &Value, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match value {
        Value::Text(text) => write!(f, "{text:?}"),
        other => other.fmt(f),
    }
}

fn write_list<T>(
    items: &[T],
    f: &mut fmt::Formatter<'_>,
    write: impl Fn(&T, &mut fmt::Formatter<'_>) -> fmt::Result,
) -> fmt::Result {
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            f.write_str(", ")?;
        }
        write(item, f)?;
    }
    Ok(())
}

impl Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => write_value(value, f),
            Self::List(values) => {
                f.write_str("[")?;
                write_list(values, f, write_value)?;
                f.write_str("]")
            }
            Self::Column(other) => other.fmt(f),
        }
    }
}

/// For logs: `or(title__icontains: "dune", not(pages__gt: 400))`.
impl Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::And(nodes) | Self::Or(nodes) => {
                f.write_str(if matches!(self, Self::And(_)) { "and(" } else { "or(" })?;
                write_list(nodes, f, Display::fmt)?;
                f.write_str(")")
            }
            Self::Not(node) => write!(f, "not({node})"),
            Self::Related(related) => {
                write!(f, "{}__{}({})", related.path, related.quantifier.name(), related.node)
            }
            Self::Test(test) => {
                write!(f, "{}__{}: {}", test.expr, test.op.name(), test.operand)?;
                if test.zone.is_utc() { Ok(()) } else { write!(f, " in {}", test.zone) }
            }
        }
    }
}
