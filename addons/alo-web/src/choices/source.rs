//! Where a field's choices are read from.

use alo_core::form::{FieldInfo, FormInfo};
use alo_core::rows::Rows;
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Op, Path, Target, Test};
use alo_core::{Backend, Cleaning, Error, Scope, Value, Zone};
use sqlx::Executor;

use crate::ChoiceItem;

/// A connection, without its database's type.
pub(super) trait Fetch: Send {
    fn rows<'a>(&'a mut self, rows: &'a Rows) -> Fetching<'a>;
}

type Fetching<'a> =
    std::pin::Pin<Box<dyn Future<Output = Result<Vec<Vec<Value>>, Error>> + Send + 'a>>;

pub(super) struct Connection<'c, DB: Backend>(pub(super) &'c mut DB::Connection);

impl<DB: Backend> Fetch for Connection<'_, DB>
where
    for<'e> &'e mut DB::Connection: Executor<'e, Database = DB>,
{
    fn rows<'a>(&'a mut self, rows: &'a Rows) -> Fetching<'a> {
        Box::pin(rows.fetch_all(&mut *self.0))
    }
}

/// A facet, checked against its form.
pub(super) struct Source {
    pub(super) field: &'static FieldInfo,
    /// The form's model, and what the field's lookup reads in it.
    pub(super) root: &'static Table,
    pub(super) subject: &'static Expr,
    /// The rows that have the choices, with their value and their label.
    table: &'static Table,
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
        related: Option<&(&'static Table, Expr)>,
        scope: &Scope,
    ) -> Result<Self, Error> {
        let form = info.name();
        let Some(field) = info.field(key) else {
            let keys: Vec<_> = info.fields().iter().map(FieldInfo::key).collect();
            let keys = keys.join(", ");
            return Err(Error::Invalid(format!("`{form}` has no key `{key}`; it has {keys}")));
        };
        let (Some(root), Some(subject)) = (info.table(), field.subject()) else {
            return Err(Error::Invalid(format!(
                "`{key}` of `{form}` has no lookup to read choices from"
            )));
        };
        let (table, value) = match (related, subject.target()) {
            (None, _) => (root, subject.clone()),
            (Some(&(table, _)), &Target::Column(column)) if subject.transforms().is_empty() => {
                // Otherwise the lookup ends on a foreign key.
                let is_own = subject.path().target() == Some(table);
                (
                    table,
                    Expr::column(Path::new(), if is_own { column } else { table.primary_key() }),
                )
            }
            (Some((table, _)), _) => {
                let model = table.model();
                return Err(Error::Invalid(format!(
                    "`{subject}` does not name a row of `{model}`"
                )));
            }
        };
        let label = related.map(|(_, label)| label.clone());
        Ok(Self {
            field,
            root,
            subject,
            table,
            value,
            label,
            scope: scope.clone(),
            zone: Zone::UTC,
        })
    }

    /// The choices that the field's type has, which no query is needed for.
    pub(super) fn fixed(&self) -> Option<Vec<ChoiceItem>> {
        ChoiceItem::of_kind(self.field.kind())
    }

    /// What the database holds for a choice.
    pub(super) fn stored(&self, text: &str) -> Option<Value> {
        self.value.kind().parse(text, &Cleaning::new()).ok()
    }

    /// The choice that a stored value is. NULL and blank text cannot be chosen.
    pub(super) fn item(&self, value: &Value, label: Option<&Value>) -> Option<ChoiceItem> {
        if let Kind::Choice(all) = self.value.kind() {
            let choice = all.iter().find(|choice| choice.value() == *value)?;
            return Some(ChoiceItem::new(choice.name(), choice.label()));
        }
        let text = |value: &Value| {
            (*value != Value::Null)
                .then(|| value.to_string())
                .filter(|text| !text.trim().is_empty())
        };
        let value = text(value)?;
        Some(ChoiceItem::new(&value, label.and_then(text).as_ref().unwrap_or(&value)))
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
    ) -> Result<Vec<ChoiceItem>, Error> {
        filter.set_zone(&self.zone);
        let rows = Rows::new(self.table, filter).scope(&self.scope).in_zone(&self.zone);
        let mut rows = rows.select(self.value.clone());
        if let Some(label) = &self.label {
            rows = rows.select(label.clone()).ascending(label.clone());
        }
        let rows = rows
            .filter(has_value(&self.value))
            .distinct()
            .limit(most.try_into().unwrap_or(u64::MAX));
        let mut items: Vec<ChoiceItem> = Vec::new();
        let mut seen = std::collections::HashSet::new();
        for row in db.rows(&rows).await? {
            let item = self.item(&row[0], row.get(1));
            items.extend(item.filter(|item| seen.insert(item.value().to_owned())));
        }
        Ok(items)
    }

    /// The first `most` choices, and whether they are all. A type's own choices are never cut.
    pub(super) async fn first(
        &self,
        db: &mut dyn Fetch,
        most: usize,
    ) -> Result<(Vec<ChoiceItem>, bool), Error> {
        if let Some(items) = self.fixed() {
            return Ok((items, true));
        }
        let mut items = self.read(db, Node::EVERYTHING, most.saturating_add(1)).await?;
        let is_complete = items.len() <= most;
        items.truncate(most);
        Ok((items, is_complete))
    }

    /// The choices that these texts stand for, by the column's collation.
    pub(super) async fn find(
        &self,
        db: &mut dyn Fetch,
        texts: &[String],
    ) -> Result<Vec<ChoiceItem>, Error> {
        let values: Vec<Value> = texts.iter().filter_map(|text| self.stored(text)).collect();
        if values.is_empty() {
            return Ok(Vec::new());
        }
        self.read(db, Node::Test(Test::new(self.value.clone(), Op::In, values)), usize::MAX).await
    }

    /// Whether the field's lookup takes `text` for one of the choices.
    pub(super) async fn has(&self, db: &mut dyn Fetch, text: &str) -> Result<bool, Error> {
        let Some(value) = self.stored(text) else { return Ok(false) };
        let op = self.field.op().filter(|&op| op == Op::IExact).unwrap_or(Op::Exact);
        let is_it = Node::Test(Test::new(self.value.clone(), op, value));
        Ok(!self.read(db, is_it, 1).await?.is_empty())
    }
}

/// Keeps NULL and empty text from using up a limit.
pub(super) fn has_value(expr: &Expr) -> Node {
    Node::Test(match expr.kind() {
        Kind::Text => Test::new(expr.clone(), Op::Gt, Value::from("")),
        _ => Test::new(expr.clone(), Op::IsNull, Value::Bool(false)),
    })
}
