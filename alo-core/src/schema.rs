//! What `#[derive(Model)]` knows about a table, for code that works on any model.
//!
//! ```
//! use alo_core::{Model, schema::Kind};
//!
//! #[derive(Model)]
//! struct Book {
//!     id: i64,
//!     #[alo(column = "page_count")]
//!     pages: Option<i32>,
//! }
//!
//! let pages = Book::table().column("pages").unwrap();
//! assert_eq!((pages.sql_name(), pages.kind()), ("page_count", Kind::Integer));
//! assert!(pages.is_nullable());
//! ```

use std::fmt;
use std::sync::OnceLock;

use crate::sql::Quoted;
use crate::tree::{Expr, Path};

pub use crate::value::Kind;

/// A model's table.
pub struct Table {
    model: &'static str,
    sql_name: &'static str,
    columns: &'static [Column],
    relations: &'static [Relation],
    primary_key: usize,
    scoped: bool,
    key_expr: OnceLock<Expr>,
    pub(crate) quoted: Quoted,
    /// The start of its SELECT.
    pub(crate) selected: Quoted,
}

impl Table {
    #[doc(hidden)]
    pub const fn new(
        model: &'static str,
        sql_name: &'static str,
        columns: &'static [Column],
        relations: &'static [Relation],
        primary_key: usize,
        scoped: bool,
    ) -> Self {
        Self {
            model,
            sql_name,
            columns,
            relations,
            primary_key,
            scoped,
            key_expr: OnceLock::new(),
            quoted: Quoted::new(),
            selected: Quoted::new(),
        }
    }

    /// The name of the Rust struct.
    pub fn model(&self) -> &'static str {
        self.model
    }

    /// The table's name in the database.
    pub fn sql_name(&self) -> &'static str {
        self.sql_name
    }

    /// The columns in field order, then the places.
    #[inline]
    pub fn columns(&self) -> &'static [Column] {
        self.columns
    }

    /// The relations, in the order of their declaration.
    #[inline]
    pub fn relations(&self) -> &'static [Relation] {
        self.relations
    }

    /// The column of the field with this name.
    pub fn column(&self, name: &str) -> Option<&'static Column> {
        self.columns.iter().find(|column| column.name == name)
    }

    /// The column that identifies a row.
    #[inline]
    pub fn primary_key(&self) -> &'static Column {
        &self.columns[self.primary_key]
    }

    /// Whether queries that reach the table need a [`Scope`](crate::Scope).
    pub(crate) fn is_scoped(&self) -> bool {
        self.scoped
    }

    /// The primary key as an expression that any statement can borrow.
    #[inline]
    pub(crate) fn key_expr(&self) -> &Expr {
        self.key_expr.get_or_init(|| Expr::column(Path::new(), self.primary_key()))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.model)
    }
}

/// A column of a model.
pub struct Column {
    name: &'static str,
    sql_name: &'static str,
    /// What `FromRow` calls it; `None` for a place, which is not fetched.
    pub(crate) fetched_as: Option<&'static str>,
    /// The second column of a [`Kind::Point`].
    pub(crate) latitude: &'static str,
    pub(crate) kind: Kind,
    nullable: bool,
    scale: Option<u8>,
    /// `alo0."title"`
    pub(crate) at_root: Quoted,
    /// `"book"."title"`
    pub(crate) in_table: Quoted,
}

impl Column {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        sql_name: &'static str,
        fetched_as: &'static str,
        kind: Kind,
        nullable: bool,
        scale: Option<u8>,
    ) -> Self {
        Self {
            name,
            sql_name,
            fetched_as: Some(fetched_as),
            latitude: "",
            kind,
            nullable,
            scale,
            at_root: Quoted::new(),
            in_table: Quoted::new(),
        }
    }

    #[doc(hidden)]
    pub const fn place(
        name: &'static str,
        sql_name: &'static str,
        latitude: &'static str,
        kind: Kind,
    ) -> Self {
        let mut place = Self::new(name, sql_name, name, kind, true, None);
        (place.fetched_as, place.latitude) = (None, latitude);
        place
    }

    /// The name of the field, which lookups use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The column's name in the database.
    #[inline]
    pub fn sql_name(&self) -> &'static str {
        self.sql_name
    }

    /// Its type.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the field is an `Option`.
    pub fn is_nullable(&self) -> bool {
        self.nullable
    }

    /// The digits after the point that `#[alo(scale = 2)]` declares for a decimal.
    pub fn scale(&self) -> Option<u8> {
        self.scale
    }
}

impl fmt::Debug for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// The way from one model to another.
pub struct Relation {
    name: &'static str,
    source: fn() -> &'static Table,
    target: fn() -> &'static Table,
    pub(crate) link: Link,
}

/// The columns that join the two tables.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Link {
    BelongsTo { key: fn() -> &'static Column },
    HasOne { key: fn() -> &'static Column },
    HasMany { key: fn() -> &'static Column },
    ManyToMany { through: &'static str, from: &'static str, to: &'static str },
}

impl Relation {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        source: fn() -> &'static Table,
        target: fn() -> &'static Table,
        link: Link,
    ) -> Self {
        Self { name, source, target, link }
    }

    /// The name that lookups use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The table that it starts from.
    #[inline]
    pub fn source(&self) -> &'static Table {
        (self.source)()
    }

    /// The table that it leads to.
    #[inline]
    pub fn target(&self) -> &'static Table {
        (self.target)()
    }

    /// Whether a row can have several related rows.
    #[inline]
    pub fn is_to_many(&self) -> bool {
        matches!(self.link, Link::HasMany { .. } | Link::ManyToMany { .. })
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

// Each lives in one static, so its address is its identity.
macro_rules! equal_by_address {
    ($($name:ty),*) => {$(
        impl PartialEq for $name {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                std::ptr::eq(self, other)
            }
        }

        impl Eq for $name {}
    )*};
}

equal_by_address!(Table, Column, Relation);
