//! Where a field's choices are read from.

use std::collections::HashSet;

use alo_core::form::{FieldInfo, FormInfo};
use alo_core::rows::{Aggregate, Output, Rows};
use alo_core::schema::{Kind, Table};
use alo_core::tree::{Expr, Node, Op, Test};
use alo_core::{Error, Scope, Value, Zone};

use super::columns::ValueColumns;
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
    /// A choice's value, starting from `root`.
    pub(super) compared: ValueColumns,
    /// The model whose rows have the choices.
    table: &'static Table,
    /// A choice's value, starting from `table`.
    value: ValueColumns,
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
            Some(related) => ValueColumns::within(related.table, root, subject)?,
            None => ValueColumns::of(subject),
        };
        Ok(Self {
            field,
            root,
            subject,
            compared: ValueColumns::of(subject),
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

    /// The field's words for NULL and for the empty string, as choices.
    pub(super) fn choices_of_nothing(&self) -> impl Iterator<Item = ChoiceItem> {
        let words = self.field.words_for_nothing();
        words.map(|(word, label)| ChoiceItem::new(word, label.to_string()))
    }

    /// Whether the field reads `text` as NULL or as the empty string, and so as no stored text.
    pub(super) fn means_nothing(&self, text: &str) -> bool {
        self.field.words_for_nothing().any(|(word, _)| word == text)
    }

    /// The choice in a row that has its value, and after that its label if the facet has labels.
    fn item(&self, row: &[Value]) -> Option<ChoiceItem> {
        let text = self.value.text_in(row).filter(|text| !self.means_nothing(text))?;
        if let Kind::Choice(all) = self.subject.kind() {
            let choice = all.iter().find(|choice| choice.name() == text)?;
            return Some(ChoiceItem::new(text, choice.label()));
        }
        let label = row.last().filter(|_| self.label.is_some()).and_then(visible_text);
        let label = label.unwrap_or_else(|| text.clone());
        Some(ChoiceItem::new(text, label))
    }

    /// What people read, and so what they type to find a choice.
    pub(super) fn shown(&self) -> &Expr {
        self.label.as_ref().unwrap_or(self.subject)
    }

    /// Up to `most` choices among the rows that match `filter`, by label.
    pub(super) async fn read(
        &self,
        db: &mut dyn Fetch,
        mut filter: Node,
        most: usize,
    ) -> Result<ChoiceList, Error> {
        filter.set_zone(&self.zone);
        // Of a list, the groups are the items that any test asks for, so a second would add to them.
        let reads_items = self.label.is_none() && self.subject.is_list();
        if filter.is_everything() || !reads_items {
            filter = Node::and([filter, self.value.has_value()]);
        }
        // One more row than is wanted shows whether the list is cut.
        let limit = (most as u64).saturating_add(1);
        let mut query = Rows::new(self.table, filter)
            .scope(&self.scope)
            .in_zone(&self.zone)
            .distinct()
            .limit(limit);
        for expr in self.value.exprs() {
            query = query.select(expr);
        }
        if let Some(label) = &self.label {
            query = query.select(label.clone()).ascending(label.clone());
        }
        let rows = db.rows(&query).await?;
        let mut seen = HashSet::new();
        let items = rows.iter().filter_map(|row| self.item(row));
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
        if texts.is_empty() {
            return Ok(Vec::new());
        }
        Ok(self.read(db, self.value.is_among(texts), usize::MAX).await?.items)
    }

    /// Whether the field's lookup takes `text` for one of the choices.
    pub(super) async fn has(&self, db: &mut dyn Fetch, text: &str) -> Result<bool, Error> {
        let filter = match (&self.value, self.value.parse(text)) {
            (ValueColumns::One(expr), Some(value)) if self.field.op() == Some(Op::IExact) => {
                Node::Test(Test::new(expr.clone(), Op::IExact, value))
            }
            _ => self.value.is_among(&[text]),
        };
        Ok(!self.read(db, filter, 1).await?.items.is_empty())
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

fn visible_text(value: &Value) -> Option<String> {
    let text = (*value != Value::Null).then(|| value.to_string())?;
    (!text.trim().is_empty()).then_some(text)
}

pub(super) fn as_count(value: &Value) -> u64 {
    value.as_i64().unwrap_or_default().unsigned_abs()
}
