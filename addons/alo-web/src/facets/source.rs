//! Where a field's choices are read from.

use std::collections::HashSet;

use alo_core::form::{FieldInfo, FormInfo};
use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Op, Path, Target, Test};
use alo_core::{Cleaning, Error, Scope, Value, Zone};

use super::connection::Fetch;
use crate::choices::{ChoiceItem, ChoiceList, Extent};

/// The model whose rows are the choices, and what names each of them for people.
#[derive(Clone)]
pub(super) struct RelatedRows {
    pub(super) table: &'static Table,
    pub(super) label: Expr,
}

/// A facet, checked against its form.
pub(super) struct Source {
    pub(super) field: &'static FieldInfo,
    /// The form's model.
    pub(super) root: &'static Table,
    /// What the field's lookup reads, starting from `root`.
    pub(super) subject: &'static Expr,
    /// The model whose rows have the choices.
    table: &'static Table,
    /// A choice's value, starting from `table`.
    value: Expr,
    label: Option<Expr>,
    pub(super) scope: Scope,
    /// Where the days of instants are taken.
    pub(super) zone: Zone,
}

impl Source {
    pub(super) fn new(
        info: &'static FormInfo,
        key: &str,
        related: Option<&RelatedRows>,
        scope: &Scope,
    ) -> Result<Self, Error> {
        let form = info.name();
        let Some(field) = info.field(key) else {
            let keys: Vec<_> = info.fields().iter().map(FieldInfo::key).collect();
            let keys = keys.join(", ");
            return Err(Error::Invalid(format!("`{form}` has no key `{key}`; it has {keys}")));
        };
        let (Some(root), Some(subject)) = (info.table(), field.subject()) else {
            let reason = format!("`{key}` of `{form}` has no lookup to read choices from");
            return Err(Error::Invalid(reason));
        };
        let value = match related {
            Some(related) => value_in(related.table, subject)?,
            None => subject.clone(),
        };
        Ok(Self {
            field,
            root,
            subject,
            table: related.map_or(root, |related| related.table),
            value,
            label: related.map(|related| related.label.clone()),
            scope: scope.clone(),
            zone: Zone::UTC,
        })
    }

    /// The choices that the field's type has, which no query is needed for.
    pub(super) fn fixed(&self) -> Option<ChoiceList> {
        ChoiceItem::of_kind(self.field.kind()).map(|items| ChoiceList::new(self.field.key(), items))
    }

    /// What the database holds for a choice.
    pub(super) fn stored(&self, text: &str) -> Option<Value> {
        self.value.kind().parse(text, &Cleaning::new()).ok()
    }

    /// The choice that a stored value is. What no form can ask for is none: NULL, blank text, or
    /// a value beyond the field's type, such as NaN.
    pub(super) fn item(&self, value: &Value, label: Option<&Value>) -> Option<ChoiceItem> {
        if let Kind::Choice(all) = self.value.kind() {
            let choice = all.iter().find(|choice| choice.value() == *value)?;
            return Some(ChoiceItem::new(choice.name(), choice.label()));
        }
        let text = visible_text(value).filter(|text| self.stored(text).is_some())?;
        let label = label.and_then(visible_text).unwrap_or_else(|| text.clone());
        Some(ChoiceItem::new(text, label))
    }

    /// What people read, and so what they type to find a choice.
    pub(super) fn shown(&self) -> &Expr {
        self.label.as_ref().unwrap_or(&self.value)
    }

    /// Up to `most` choices among the rows that match `filter`, by label.
    pub(super) async fn read(
        &self,
        db: &mut dyn Fetch,
        mut filter: Node,
        most: usize,
    ) -> Result<ChoiceList, Error> {
        filter.set_zone(&self.zone);
        // One more row than is wanted shows whether the list is cut.
        let limit = (most as u64).saturating_add(1);
        let mut query = Rows::new(self.table, filter)
            .filter(has_value(&self.value))
            .scope(&self.scope)
            .in_zone(&self.zone)
            .select(self.value.clone())
            .distinct()
            .limit(limit);
        if let Some(label) = &self.label {
            query = query.select(label.clone()).ascending(label.clone());
        }
        let rows = db.rows(&query).await?;
        let mut seen = HashSet::new();
        let items = rows.iter().filter_map(|row| self.item(&row[0], row.get(1)));
        let items = items.filter(|item| seen.insert(item.value().to_owned()));
        let mut list = ChoiceList::new(self.field.key(), items);
        list.is_complete = rows.len() <= most;
        list.cut_to(most);
        Ok(list)
    }

    /// The first `most` choices. A type's own choices are never cut.
    pub(super) async fn first(&self, db: &mut dyn Fetch, most: usize) -> Result<ChoiceList, Error> {
        match self.fixed() {
            Some(list) => Ok(list),
            None => self.read(db, Node::EVERYTHING, most).await,
        }
    }

    /// The choices that these texts stand for, by the column's collation.
    pub(super) async fn find(
        &self,
        db: &mut dyn Fetch,
        texts: &[&str],
    ) -> Result<Vec<ChoiceItem>, Error> {
        let values: Vec<Value> = texts.iter().filter_map(|text| self.stored(text)).collect();
        if values.is_empty() {
            return Ok(Vec::new());
        }
        let is_among = Node::Test(Test::new(self.value.clone(), Op::In, values));
        Ok(self.read(db, is_among, usize::MAX).await?.items)
    }

    /// Whether the field's lookup takes `text` for one of the choices.
    pub(super) async fn has(&self, db: &mut dyn Fetch, text: &str) -> Result<bool, Error> {
        let Some(value) = self.stored(text) else { return Ok(false) };
        let op = self.field.op().filter(|&op| op == Op::IExact).unwrap_or(Op::Exact);
        let is_it = Node::Test(Test::new(self.value.clone(), op, value));
        Ok(!self.read(db, is_it, 1).await?.items.is_empty())
    }

    /// How many rows of the form's model match `filter`.
    pub(super) async fn count(&self, db: &mut dyn Fetch, filter: Node) -> Result<u64, Error> {
        let query = Rows::new(self.root, filter).scope(&self.scope).select(Output::count());
        Ok(db.rows(&query).await?.iter().flatten().map(as_count).sum())
    }

    pub(super) async fn extent(&self, db: &mut dyn Fetch) -> Result<Extent, Error> {
        let query = Rows::new(self.root, Node::EVERYTHING)
            .scope(&self.scope)
            .select(Output::aggregate(Aggregate::Min, self.subject.clone()))
            .select(Output::aggregate(Aggregate::Max, self.subject.clone()));
        let row = db.rows(&query).await?.pop().unwrap_or_default();
        let end = |index: usize| row.get(index).filter(|end| **end != Value::Null).cloned();
        Ok(Extent { key: self.field.key(), min: end(0), max: end(1) })
    }
}

/// The column of `table` whose values the lookup `subject` compares with.
fn value_in(table: &'static Table, subject: &Expr) -> Result<Expr, Error> {
    let column = match *subject.target() {
        Target::Column(column) if subject.transforms().is_empty() => column,
        _ => {
            let model = table.model();
            return Err(Error::Invalid(format!("`{subject}` does not name a row of `{model}`")));
        }
    };
    // A lookup that does not end in the table ends on a foreign key to it.
    let ends_in_table = subject.path().target() == Some(table);
    Ok(Expr::column(Path::new(), if ends_in_table { column } else { table.primary_key() }))
}

fn visible_text(value: &Value) -> Option<String> {
    let text = (*value != Value::Null).then(|| value.to_string())?;
    (!text.trim().is_empty()).then_some(text)
}

pub(super) fn as_count(value: &Value) -> u64 {
    value.as_i64().unwrap_or_default().unsigned_abs()
}

/// Keeps NULL and empty text from using up a limit.
pub(super) fn has_value(expr: &Expr) -> Node {
    Node::Test(match expr.kind() {
        Kind::Text => Test::new(expr.clone(), Op::Gt, Value::from("")),
        _ => Test::new(expr.clone(), Op::IsNull, Value::Bool(false)),
    })
}
