use std::fmt;

use super::{Formula, Kind, Stored, Table};
use crate::quoted::Quoted;
use crate::scalar::{Encoding, Storage};

/// A column of a model.
pub struct Column {
    table: fn() -> &'static Table,
    name: &'static str,
    sql_name: &'static str,
    pub(crate) kind: Kind,
    nullable: bool,
    /// The name under which `FromRow` reads it. A place has none, since it is not fetched.
    pub(crate) fetched_as: Option<&'static str>,
    rust_type: &'static str,
    pub(crate) storage: Storage,
    latitude: Option<&'static str>,
    scale: Option<u8>,
    collation: Option<&'static str>,
    /// How it is worked out, if the table does not have it.
    pub(crate) formula: Option<&'static Formula>,
    /// `alo0."title"`
    pub(crate) at_root: Quoted,
    /// `"book"."title"`
    pub(crate) in_table: Quoted,
}

/// The steps by which `#[derive(Model)]` builds a column.
#[doc(hidden)]
impl Column {
    pub const fn new(
        table: fn() -> &'static Table,
        name: &'static str,
        sql_name: &'static str,
        kind: Kind,
        nullable: bool,
    ) -> Self {
        Self {
            table,
            name,
            sql_name,
            kind,
            nullable,
            fetched_as: None,
            rust_type: "",
            storage: Storage::USUAL,
            latitude: None,
            scale: None,
            collation: None,
            formula: None,
            at_root: Quoted::new(),
            in_table: Quoted::new(),
        }
    }

    pub const fn fetched(mut self, name: &'static str, rust_type: &'static str) -> Self {
        self.fetched_as = Some(name);
        self.rust_type = rust_type;
        self
    }

    pub const fn with_storage(mut self, stored: Option<Stored>, encoding: Encoding) -> Self {
        if let Some(stored) = stored {
            self.kind = stored.kind_for(self.kind);
        }
        self.storage = Storage { stored, encoding };
        self
    }

    pub const fn with_latitude(mut self, sql_name: &'static str) -> Self {
        self.latitude = Some(sql_name);
        self
    }

    pub const fn with_scale(mut self, scale: u8) -> Self {
        self.scale = Some(scale);
        self
    }

    pub const fn with_collation(mut self, collation: &'static str) -> Self {
        self.collation = Some(collation);
        self
    }

    pub const fn with_formula(mut self, formula: &'static Formula) -> Self {
        self.formula = Some(formula);
        self
    }
}

impl Column {
    /// The name of the field, which lookups use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The column's name in the database. Of a point, it is that of the longitude.
    pub fn sql_name(&self) -> &'static str {
        self.sql_name
    }

    /// The type of its values, after what [`stored`](Self::stored) makes of them.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether it is worked out from other columns. It then has no name in the database, and
    /// cannot be changed.
    pub fn is_computed(&self) -> bool {
        self.formula.is_some()
    }

    /// Whether the field is an `Option`.
    pub fn is_nullable(&self) -> bool {
        self.nullable
    }

    /// How its values are kept, if `#[alo(stored = …)]` or the field's type says so.
    pub fn stored(&self) -> Option<Stored> {
        self.storage.stored()
    }

    /// The digits after the point that `#[alo(scale = 2)]` declares for a decimal.
    pub fn scale(&self) -> Option<u8> {
        self.scale
    }

    /// The collation on MySQL and MariaDB that `#[alo(collation = "…")]` declares.
    pub fn collation(&self) -> Option<&'static str> {
        self.collation
    }

    /// The name in the database of a point's second column.
    pub fn latitude(&self) -> Option<&'static str> {
        self.latitude
    }

    /// The type that sqlx decodes, as the struct spells it and without its `Option`.
    ///
    /// It is empty for a place and for a field that is read as JSON.
    pub fn rust_type(&self) -> &'static str {
        self.rust_type
    }

    pub(crate) fn table(&self) -> &'static Table {
        (self.table)()
    }
}

impl fmt::Debug for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
