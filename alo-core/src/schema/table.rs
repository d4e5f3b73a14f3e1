use std::fmt;

use super::{Bind, Column, FullText, OwnSql, Relation};
use crate::Value;
use crate::quoted::Quoted;
use crate::scalar::key_text;

/// A model's table.
pub struct Table {
    model: &'static str,
    sql_name: &'static str,
    columns: &'static [Column],
    relations: &'static [Relation],
    /// The positions in `columns` of the primary key's columns. There is at least one.
    primary_key: &'static [usize],
    scoped: bool,
    /// The SELECT that stands in place of a table.
    pub(crate) select: Option<&'static OwnSql>,
    binds: &'static [Bind],
    full_texts: &'static [FullText],
    pub(crate) has_computed_columns: bool,
    /// `"book"`
    pub(crate) quoted: Quoted,
    /// The columns of its SELECT.
    pub(crate) selected: Quoted,
}

impl Table {
    #[doc(hidden)]
    pub const fn new(
        model: &'static str,
        sql_name: &'static str,
        columns: &'static [Column],
        relations: &'static [Relation],
        primary_key: &'static [usize],
        scoped: bool,
    ) -> Self {
        Self {
            model,
            sql_name,
            columns,
            relations,
            primary_key,
            scoped,
            select: None,
            binds: &[],
            full_texts: &[],
            has_computed_columns: false,
            quoted: Quoted::new(),
            selected: Quoted::new(),
        }
    }

    #[doc(hidden)]
    pub const fn with_select(mut self, select: &'static OwnSql, binds: &'static [Bind]) -> Self {
        self.select = Some(select);
        self.binds = binds;
        self
    }

    #[doc(hidden)]
    pub const fn with_computed_columns(mut self) -> Self {
        self.has_computed_columns = true;
        self
    }

    #[doc(hidden)]
    pub const fn with_full_texts(mut self, full_texts: &'static [FullText]) -> Self {
        self.full_texts = full_texts;
        self
    }

    /// The name of the Rust struct.
    pub fn model(&self) -> &'static str {
        self.model
    }

    /// The table's name in the database.
    pub fn sql_name(&self) -> &'static str {
        self.sql_name
    }

    /// Whether the model stands on a SELECT. The database then has no table of its
    /// [name](Self::sql_name), and its rows cannot be changed.
    pub fn is_select(&self) -> bool {
        self.select.is_some()
    }

    /// The values that its SELECT needs for each request.
    pub fn binds(&self) -> &'static [Bind] {
        self.binds
    }

    /// The columns in field order, then the places.
    pub fn columns(&self) -> &'static [Column] {
        self.columns
    }

    /// The full texts, in the order of their declaration. They are not among the columns.
    pub fn full_texts(&self) -> &'static [FullText] {
        self.full_texts
    }

    /// The relations, in the order of their declaration.
    pub fn relations(&self) -> &'static [Relation] {
        self.relations
    }

    /// The column of the field with this name.
    pub fn column(&self, name: &str) -> Option<&'static Column> {
        self.columns.iter().find(|column| column.name() == name)
    }

    /// The column that identifies a row. Of a composite key it is only the first, so code that
    /// works on any model uses [`key_columns`](Self::key_columns).
    pub fn primary_key(&self) -> &'static Column {
        &self.columns[self.primary_key[0]]
    }

    /// The columns that together identify a row, in field order.
    pub fn key_columns(&self) -> impl ExactSizeIterator<Item = &'static Column> + Clone + use<> {
        let columns = self.columns;
        self.primary_key.iter().map(move |&position| &columns[position])
    }

    /// A row's key as one value, from the values of its [`key_columns`](Self::key_columns).
    ///
    /// It equals `to_value()` of the model's [`Key`](crate::Model::Key).
    ///
    /// ```
    /// use alo_core::{Model, Value};
    ///
    /// #[derive(Model)]
    /// struct Role {
    ///     #[alo(primary_key)]
    ///     film: i64,
    ///     #[alo(primary_key)]
    ///     actor: String,
    /// }
    ///
    /// assert_eq!(Role::table().key_of(&[7.into(), "ann".into()]), Value::from("7~ann"));
    /// ```
    pub fn key_of(&self, parts: &[Value]) -> Value {
        match parts {
            [only] => only.clone(),
            _ => key_text::join(parts.iter().map(Value::to_string)).into(),
        }
    }

    /// Whether queries that reach the table need a [`Scope`](crate::Scope).
    pub(crate) fn is_scoped(&self) -> bool {
        self.scoped
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.model)
    }
}
