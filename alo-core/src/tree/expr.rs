use std::fmt;
use std::ops::Deref;

use smallvec::SmallVec;

use super::{Aggregate, DatePart, Function, Transform};
use crate::Coords;
use crate::scalar::{Encoding, Storage, Stored};
use crate::schema::{Column, FullText, Kind, Relation, Table};

/// Relations that are followed one after another. It prints as `album__artist`.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Path(SmallVec<[&'static Relation; 2]>);

impl Path {
    /// The path that stays at the row.
    #[inline]
    pub const fn new() -> Self {
        Self(SmallVec::new_const())
    }

    /// This path and one more relation.
    #[must_use]
    pub fn then(&self, relation: &'static Relation) -> Self {
        let mut longer = self.clone();
        longer.0.push(relation);
        longer
    }

    /// Whether it can lead to several rows.
    pub fn is_to_many(&self) -> bool {
        self.iter().any(|relation| relation.is_to_many())
    }

    /// The table at its end, unless it is empty.
    #[inline]
    pub fn target(&self) -> Option<&'static Table> {
        self.last().map(|relation| relation.target())
    }
}

/// Each column of a filter starts with a clone of a path, and most paths are empty.
impl Clone for Path {
    #[inline]
    fn clone(&self) -> Self {
        if self.is_empty() { Self::new() } else { Self(SmallVec::from_slice(&self.0)) }
    }
}

impl Deref for Path {
    type Target = [&'static Relation];

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl FromIterator<&'static Relation> for Path {
    fn from_iter<I: IntoIterator<Item = &'static Relation>>(relations: I) -> Self {
        Self(relations.into_iter().collect())
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, relation) in self.iter().enumerate() {
            if index > 0 {
                f.write_str("__")?;
            }
            f.write_str(relation.name())?;
        }
        Ok(())
    }
}

/// What is read at the end of a path.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Target {
    /// A column of a model.
    Column(&'static Column),
    /// A column of the user's own SQL, `title` or `b.title`, with its kind.
    Named(&'static str, &'static Kind),
    /// The number of rows there.
    Count,
    /// The rows themselves, for `isnull`.
    Rows,
    /// How far a place is from a point, for sorting.
    Distance(&'static Column, Coords),
    /// A function of the values that an expression, which starts there, has in those rows.
    Aggregate(Aggregate, Box<Expr>),
    /// A full text, for `search`.
    FullText(&'static FullText),
    /// How well a full text answers a search, for sorting.
    Rank(&'static FullText, Box<str>),
}

impl Target {
    /// Whether it speaks of all the rows at the end of the path together, and so has one value.
    pub(crate) fn is_summary(&self) -> bool {
        matches!(self, Self::Count | Self::Aggregate(..))
    }
}

/// Something that has a value in each row: a path, what is read there, and transforms.
///
/// It prints as a lookup without an operator: `lines__invoice__invoice_date__year`.
#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub(crate) path: Path,
    pub(crate) target: Target,
    pub(crate) transforms: Transforms,
}

/// The transforms, and how the column under them keeps its values.
///
/// Together they take two words, which keeps a node small enough to be moved without a call. That
/// is worth over 5% of the pipeline benchmark.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Transforms {
    None(Storage),
    One(Storage, &'static Transform),
    #[expect(clippy::box_collection, reason = "for its size")]
    Several(Storage, Box<Vec<&'static Transform>>),
}

impl Deref for Transforms {
    type Target = [&'static Transform];

    #[inline]
    fn deref(&self) -> &Self::Target {
        match self {
            Self::None(_) => &[],
            Self::One(_, transform) => std::slice::from_ref(transform),
            Self::Several(_, transforms) => transforms,
        }
    }
}

impl Expr {
    #[inline]
    pub(crate) fn new(path: Path, target: Target) -> Self {
        let storage = match target {
            Target::Column(column) => column.storage,
            _ => Storage::USUAL,
        };
        Self { path, target, transforms: Transforms::None(storage) }
    }

    /// A column of the user's own SQL.
    pub(crate) fn named(name: &'static str, kind: &'static Kind, encoding: Encoding) -> Self {
        let storage = Storage { stored: None, encoding };
        Self {
            path: Path::new(),
            target: Target::Named(name, kind),
            transforms: Transforms::None(storage),
        }
    }

    /// The same column of the user's own SQL, which keeps its values as `stored` says.
    pub(crate) fn kept_as(mut self, stored: Stored) -> Self {
        if let Target::Named(_, kind) = &mut self.target {
            *kind = match stored.kind_for(**kind) {
                Kind::DateTime => &Kind::DateTime,
                Kind::NaiveDateTime => &Kind::NaiveDateTime,
                Kind::Duration => &Kind::Duration,
                Kind::Date => &Kind::Date,
                _ => *kind,
            };
            self.transforms = Transforms::None(Storage { stored: Some(stored), ..self.storage() });
        }
        self
    }

    /// A column of the table at the end of `path`.
    #[inline]
    pub fn column(path: Path, column: &'static Column) -> Self {
        Self::new(path, Target::Column(column))
    }

    /// A full text of the table at the end of `path`, to be tested with
    /// [`Op::Search`](super::Op::Search).
    pub fn full_text(path: Path, full_text: &'static FullText) -> Self {
        Self::new(path, Target::FullText(full_text))
    }

    /// The number of rows at the end of `path`.
    pub fn count(path: Path) -> Self {
        Self::new(path, Target::Count)
    }

    /// The rows at the end of `path`, to be tested with [`Op::IsNull`](super::Op::IsNull).
    pub fn rows(path: Path) -> Self {
        Self::new(path, Target::Rows)
    }

    /// Adds a transform, which must [apply to](Transform::applies_to) this kind.
    #[must_use]
    #[inline]
    pub fn transform(mut self, transform: &'static Transform) -> Self {
        // The year of an instant's date is the instant's year, which an index can serve.
        let last = self.transforms.last().and_then(|last| last.part());
        let replaces =
            transform.part().is_some() && matches!(last, Some(DatePart::Date | DatePart::Time));
        let storage = self.storage();
        self.transforms = match &self.transforms[..self.transforms.len() - usize::from(replaces)] {
            [] => Transforms::One(storage, transform),
            kept => Transforms::Several(storage, Box::new([kept, &[transform]].concat())),
        };
        self
    }

    /// The relations that lead to it.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is read there.
    #[inline]
    pub fn target(&self) -> &Target {
        &self.target
    }

    /// The transforms, innermost first.
    pub fn transforms(&self) -> &[&'static Transform] {
        &self.transforms
    }

    /// How the column that it reads keeps its values, if that is declared.
    pub fn stored(&self) -> Option<Stored> {
        self.storage().stored()
    }

    /// How the target keeps its values.
    #[inline]
    pub(crate) fn storage(&self) -> Storage {
        let (Transforms::None(storage)
        | Transforms::One(storage, _)
        | Transforms::Several(storage, _)) = self.transforms;
        storage
    }

    /// The type of its values.
    #[inline]
    pub fn kind(&self) -> Kind {
        *self.kind_after(self.transforms.len())
    }

    /// The type of its values after this many of its transforms.
    #[inline]
    pub(crate) fn kind_after(&self, transforms: usize) -> &'static Kind {
        match (self.transforms[..transforms].last(), &self.target) {
            (Some(transform), _) => &transform.kind,
            (None, Target::Column(column)) => &column.kind,
            (None, Target::Named(_, kind)) => kind,
            (None, Target::Count) => &Kind::Integer,
            (None, Target::Rows | Target::FullText(_)) => &Kind::Opaque,
            (None, Target::Distance(..) | Target::Rank(..)) => &Kind::Float,
            (None, Target::Aggregate(function, values)) => values.kind_under(*function),
        }
    }

    fn kind_under(&self, function: Aggregate) -> &'static Kind {
        function.result(self.kind_after(self.transforms.len()))
    }

    /// What rows are sorted by for this value. Ordered choices sort by their position.
    pub(crate) fn for_sorting(self) -> Self {
        match self.kind().ordered_choices() {
            Some(_) => self.transform(Transform::position()),
            None => self,
        }
    }

    /// Whether a row can have no value here.
    pub fn is_nullable(&self) -> bool {
        let can_give_null = |transform: &&Transform| {
            matches!(
                transform.function,
                Function::Custom(_) | Function::Position | Function::Json(_)
            )
        };
        let custom = self.transforms.iter().any(can_give_null);
        match self.target {
            Target::Column(column) => column.is_nullable() || !self.path.is_empty() || custom,
            Target::Count | Target::Rank(..) => custom,
            _ => true,
        }
    }

    /// Whether it is one of the columns of the primary key of `table`, as that is stored.
    pub(crate) fn is_key_column_of(&self, table: &Table) -> bool {
        self.path.is_empty()
            && self.transforms.is_empty()
            && table.key_columns().any(|column| self.target == Target::Column(column))
    }

    /// Whether a cursor keeps only the start of a long value. It finds the rest by the primary key.
    pub(crate) fn is_cut_in_cursors(&self, table: &Table) -> bool {
        self.kind() == Kind::Text && !self.is_key_column_of(table)
    }

    /// Whether it is read in one row at the end of its path, and not in all of them together.
    pub(crate) fn is_in_one_row(&self) -> bool {
        !matches!(self.target, Target::Count | Target::Aggregate(..) | Target::Rows)
    }

    /// Whether one row can have several values here.
    pub(crate) fn fans_out(&self) -> bool {
        (self.path.is_to_many() && !self.target.is_summary()) || self.is_list()
    }

    /// Whether one of its transforms takes a part of an instant, which depends on a time zone.
    pub(crate) fn takes_local_part(&self) -> bool {
        let is_local =
            |at: usize| self.transforms[at].part().is_some() && self.kind_after(at).is_datetime();
        (0..self.transforms.len()).any(is_local)
            || matches!(&self.target, Target::Aggregate(_, values) if values.takes_local_part())
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(f)?;
        if !self.path.is_empty() && self.target != Target::Rows {
            f.write_str("__")?;
        }
        self.fmt_after_path(self.path.is_to_many(), f)
    }
}

impl Expr {
    fn fmt_after_path(&self, is_to_many: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.target {
            Target::Column(column) => {
                if is_to_many && matches!(column.name(), "count" | "each") {
                    f.write_str("each__")?;
                }
                f.write_str(column.name())?;
            }
            Target::Aggregate(function, values) => {
                values.fmt_after_path(is_to_many, f)?;
                write!(f, "__{}", function.name())?;
            }
            Target::Named(name, _) => f.write_str(&name.replace('.', "__"))?,
            Target::Count => f.write_str("count")?,
            Target::Rows => {}
            Target::FullText(full_text) => f.write_str(full_text.name())?,
            Target::Rank(full_text, text) => write!(f, "{}__rank({text:?})", full_text.name())?,
            Target::Distance(column, from) => {
                write!(f, "{}__distance_to({})", column.name(), from.to_text(false))?;
            }
        }
        self.transforms.iter().try_for_each(|transform| write!(f, "__{}", transform.name()))
    }
}
