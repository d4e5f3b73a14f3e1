//! The columns that a choice's value is made of.

use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Op, Path, Quantifier, Target, Test};
use alo_core::{Cleaning, Error, Value};

#[derive(Clone)]
pub(super) enum ValueColumns {
    One(Expr),
    /// The composite key of `table`, which `path` leads to. Its value is one text, `7~ann`.
    Key {
        table: &'static Table,
        path: Path,
    },
}

impl ValueColumns {
    /// What a lookup compares with.
    pub(super) fn of(subject: &Expr) -> Self {
        match (subject.target(), subject.path().target()) {
            (Target::Rows, Some(table)) if table.key_columns().len() > 1 => {
                Self::Key { table, path: subject.path().clone() }
            }
            _ => Self::One(subject.clone()),
        }
    }

    /// The columns of `table` that hold the values which `subject` reads in the rows of `root`.
    pub(super) fn within(
        table: &'static Table,
        root: &'static Table,
        subject: &Expr,
    ) -> Result<Self, Error> {
        let is_composite = table.key_columns().len() > 1;
        let ends_in_table = subject.path().target() == Some(table);
        let column = match *subject.target() {
            Target::Rows if ends_in_table && is_composite => {
                return Ok(Self::Key { table, path: Path::new() });
            }
            Target::Column(_) if !subject.transforms().is_empty() => None,
            Target::Column(column) if ends_in_table => Some(column),
            // It is a foreign key, which points to the primary key unless a relation says otherwise.
            Target::Column(column) => {
                let relations = subject.path().target().unwrap_or(root).relations();
                let declared = relations.iter().find(|relation| {
                    relation.target() == table
                        && relation.is_belongs_to()
                        && relation.source_columns() == [column]
                });
                match declared {
                    Some(relation) => relation.target_columns().first().copied(),
                    None => (!is_composite).then(|| table.primary_key()),
                }
            }
            _ => None,
        };
        let column = column.ok_or_else(|| {
            Error::Invalid(format!("`{subject}` does not name a row of `{}`", table.model()))
        })?;
        Ok(Self::One(Expr::column(Path::new(), column)))
    }

    /// What to select. [`text_in`](Self::text_in) reads it back.
    pub(super) fn exprs(&self) -> Vec<Expr> {
        match self {
            Self::One(expr) => vec![expr.clone()],
            Self::Key { table, path } => {
                table.key_columns().map(|column| Expr::column(path.clone(), column)).collect()
            }
        }
    }

    /// The text that asks for the value at the start of `row`, unless no form can ask for it.
    pub(super) fn text_in(&self, row: &[Value]) -> Option<String> {
        match self {
            Self::One(expr) => text_of(expr.kind(), &row[0]).filter(|text| !text.trim().is_empty()),
            Self::Key { table, .. } => {
                let parts = table.key_columns().zip(row);
                let parts =
                    parts.map(|(column, part)| text_of(column.kind(), part).map(Value::from));
                Some(table.key_of(&parts.collect::<Option<Vec<_>>>()?).to_string())
            }
        }
    }

    /// The value that a choice's text stands for.
    pub(super) fn parse(&self, text: &str) -> Option<Value> {
        let kind = match self {
            Self::One(expr) => expr.kind(),
            Self::Key { .. } => Kind::Text,
        };
        kind.parse(text, &Cleaning::new()).ok()
    }

    /// The rows that have one of these choices.
    pub(super) fn is_among(&self, texts: &[&str]) -> Node {
        let values: Vec<Value> = texts.iter().filter_map(|text| self.parse(text)).collect();
        match self {
            Self::One(expr) => Node::Test(Test::new(expr.clone(), Op::In, values)),
            Self::Key { table, path } if path.is_empty() => Node::with_keys(table, &values),
            Self::Key { table, path } => {
                Node::related(path.clone(), Quantifier::Any, Node::with_keys(table, &values))
            }
        }
    }

    /// Keeps NULL and empty text from using up a limit.
    pub(super) fn has_value(&self) -> Node {
        let is_not_null = |expr| Node::Test(Test::new(expr, Op::IsNull, Value::Bool(false)));
        match self {
            Self::One(expr) if expr.kind() == Kind::Text => {
                Node::Test(Test::new(expr.clone(), Op::Gt, Value::from("")))
            }
            _ => Node::and(self.exprs().into_iter().map(is_not_null)),
        }
    }
}

/// There is no text for NULL, nor for a value beyond the type, such as NaN or an `infinity` date.
fn text_of(kind: Kind, value: &Value) -> Option<String> {
    if let Kind::Choice(all) = kind {
        return all
            .iter()
            .find(|choice| choice.value() == *value)
            .map(|choice| choice.name().to_owned());
    }
    let text = (*value != Value::Null).then(|| value.to_string())?;
    kind.parse(&text, &Cleaning::new()).is_ok().then_some(text)
}
