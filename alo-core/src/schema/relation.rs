use std::fmt;
use std::sync::OnceLock;

use super::{Column, Table};

/// The columns of a relation's source, and the columns of its target.
type Ends = (Vec<&'static Column>, Vec<&'static Column>);

/// The way from one model to another.
pub struct Relation {
    name: &'static str,
    source: fn() -> &'static Table,
    target: fn() -> &'static Table,
    pub(crate) link: Link,
    /// Models name each other, so the columns can only be looked up once the program runs.
    find_ends: fn() -> Ends,
    ends: OnceLock<Ends>,
}

/// Which side of a relation holds the foreign key.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Link {
    BelongsTo,
    HasOne,
    HasMany,
    ManyToMany(JoinTable),
}

/// The table that a many-to-many relation goes through.
#[derive(Clone, Copy, Debug)]
pub struct JoinTable {
    sql_name: &'static str,
    from: &'static [&'static str],
    to: &'static [&'static str],
}

impl JoinTable {
    #[doc(hidden)]
    pub const fn new(
        sql_name: &'static str,
        from: &'static [&'static str],
        to: &'static [&'static str],
    ) -> Self {
        Self { sql_name, from, to }
    }

    /// Its name in the database.
    pub fn sql_name(&self) -> &'static str {
        self.sql_name
    }

    /// Its columns that hold the relation's [`source_columns`](Relation::source_columns).
    pub fn from(&self) -> &'static [&'static str] {
        self.from
    }

    /// Its columns that hold the relation's [`target_columns`](Relation::target_columns).
    pub fn to(&self) -> &'static [&'static str] {
        self.to
    }
}

impl Relation {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        source: fn() -> &'static Table,
        target: fn() -> &'static Table,
        link: Link,
        find_ends: fn() -> Ends,
    ) -> Self {
        Self { name, source, target, link, find_ends, ends: OnceLock::new() }
    }

    /// The name that lookups use.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The table that it starts from.
    pub fn source(&self) -> &'static Table {
        (self.source)()
    }

    /// The table that it leads to.
    pub fn target(&self) -> &'static Table {
        (self.target)()
    }

    /// Whether a row can have several related rows.
    pub fn is_to_many(&self) -> bool {
        matches!(self.link, Link::HasMany | Link::ManyToMany(_))
    }

    /// Whether the source holds the foreign key, as `belongs_to` declares.
    pub fn is_belongs_to(&self) -> bool {
        matches!(self.link, Link::BelongsTo)
    }

    /// The source's columns that join it. Without a join table, each equals the one at the same
    /// position in [`target_columns`](Self::target_columns).
    ///
    /// ```
    /// use alo_core::Model;
    ///
    /// #[derive(Model)]
    /// #[alo(belongs_to(land: Land, key = land_code, references = code))]
    /// struct City {
    ///     id: i64,
    ///     land_code: String,
    /// }
    ///
    /// #[derive(Model)]
    /// struct Land {
    ///     id: i64,
    ///     code: String,
    /// }
    ///
    /// let land = &City::table().relations()[0];
    /// assert_eq!(land.source_columns()[0].name(), "land_code");
    /// assert_eq!(land.target_columns()[0].name(), "code");
    /// ```
    pub fn source_columns(&self) -> &[&'static Column] {
        &self.ends.get_or_init(self.find_ends).0
    }

    /// The target's columns that join it.
    pub fn target_columns(&self) -> &[&'static Column] {
        &self.ends.get_or_init(self.find_ends).1
    }

    /// The join table of a many-to-many relation.
    pub fn through(&self) -> Option<JoinTable> {
        match self.link {
            Link::ManyToMany(table) => Some(table),
            _ => None,
        }
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
