use std::borrow::Cow;
use std::fmt;

use super::keys::KeyPart;
use crate::input::items;
use crate::schema::Kind;
use crate::tree::{Expr, Op, Path, Quantifier};
use crate::{Distance, Value};

/// What a field reads, and from which keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// One value of the field's [`kind`](FieldInfo::kind).
    Single,
    /// Any number of such values.
    List,
    /// A [`Range`](crate::Range) of such values, in `x_min`, `x_max` and `x_empty`.
    Range,
    /// A [`Period`](crate::Period), such as "last week".
    Period,
    /// The name of a time [`Zone`](crate::Zone).
    Zone,
    /// [`Coords`](crate::Coords).
    Coords,
    /// The centre of a [`Circle`](crate::Circle).
    Circle,
    /// A [`BoundingBox`](crate::BoundingBox), in `x` or in `x_0` and `x_1`.
    BoundingBox,
    /// Words to search for.
    Search,
    /// A list of [`sort_keys`](FieldInfo::sort_keys).
    Sort,
    /// The number of a page.
    Page,
    /// The rows on a page.
    PerPage,
    /// A [`Cursor`](crate::Cursor).
    Cursor,
    /// A filter that the end user writes as text.
    Filter,
    /// A filter that the end user writes as JSON.
    JsonFilter,
    /// The box that says "go ahead anyway".
    Confirmation,
    /// The rows before a page. It stands in the place of [`Page`](Self::Page).
    Offset,
    /// `asc` or `desc`, for the [`Sort`](Self::Sort) before it.
    Direction,
    /// A [`Range`](crate::Range) with `csv`: both ends in `x`, as `2,3`, and `x_empty`.
    CsvRange,
    /// A [`Comparison`](super::Comparison): a value in `x`, and its operator in `x_op`.
    Comparison,
}

/// A bound, which may change from request to request.
pub(super) enum DeclaredBound {
    Fixed(Value),
    Computed(Box<dyn Fn() -> Value + Send + Sync>),
}

impl DeclaredBound {
    #[inline]
    pub(super) fn value(&self) -> Cow<'_, Value> {
        match self {
            Self::Fixed(value) => Cow::Borrowed(value),
            Self::Computed(compute) => Cow::Owned(compute()),
        }
    }
}

/// One field of a form. A `Paging` is two or three, and a flattened form's fields stand in its place.
pub struct FieldInfo {
    pub(super) index: usize,
    pub(super) name: &'static str,
    pub(super) key: &'static str,
    pub(super) aliases: &'static [&'static str],
    pub(super) label: &'static str,
    pub(super) help: &'static str,
    pub(super) shape: Shape,
    pub(super) kind: Kind,
    pub(super) integers: Option<(i64, i64)>,
    pub(super) takes_dates: bool,
    pub(super) required: bool,
    pub(super) has_default: bool,
    /// The default as it would be typed, unless it is computed for each request.
    pub(super) initial: Option<Vec<(String, String)>>,
    pub(super) min: Option<DeclaredBound>,
    pub(super) max: Option<DeclaredBound>,
    pub(super) min_len: Option<usize>,
    pub(super) max_len: Option<usize>,
    pub(super) subject: Option<Expr>,
    pub(super) op: Option<Op>,
    pub(super) operators: &'static [Op],
    pub(super) quantifiers: Vec<(Quantifier, Path)>,
    pub(super) null_word: Option<&'static str>,
    pub(super) empty_word: Option<&'static str>,
    /// Whether the lookup refuses some values of the field's type.
    pub(super) checks_lookup: bool,
    /// How many conditions each item or word makes.
    pub(super) conditions_each: usize,
    pub(super) filters: bool,
    pub(super) excludes: bool,
    pub(super) splits: bool,
    pub(super) match_all: bool,
    pub(super) raw: bool,
    pub(super) latitude_first: bool,
    pub(super) radius: Distance,
    pub(super) sort_keys: &'static [&'static str],
    /// Sort keys, each with the field that it measures a distance from.
    pub(super) sort_needs: Vec<(&'static str, usize)>,
    /// Each column of each sort key, with whether it descends.
    pub(super) sort_columns: Vec<(&'static str, Expr, bool)>,
    pub(super) search_columns: Vec<Expr>,
}

impl FieldInfo {
    /// The name of the struct's field.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Its key in a URL. A range has only the [`keys`](Self::keys) that start with it.
    pub fn key(&self) -> &'static str {
        self.key
    }

    /// Every key that it reads, aliases aside.
    pub fn keys(&self) -> impl Iterator<Item = String> {
        KeyPart::of(self.shape).iter().map(|&part| self.key_of(part))
    }

    pub(super) fn key_of(&self, part: KeyPart) -> String {
        [self.key, part.suffix()].concat()
    }

    /// The key that a problem with the whole field stands under.
    pub(super) fn first_key(&self) -> String {
        self.key_of(KeyPart::of(self.shape)[0])
    }

    /// Further keys that mean the same.
    pub fn aliases(&self) -> &'static [&'static str] {
        self.aliases
    }

    /// Its name for people.
    pub fn label(&self) -> &'static str {
        self.label
    }

    /// Its doc comment, or nothing.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// What it reads.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The type of a single value, of a list's items or of a range's ends. Otherwise text.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether a date alone is read too, where the kind is an instant.
    pub fn takes_dates(&self) -> bool {
        self.takes_dates
    }

    /// Whether it must be given.
    pub fn is_required(&self) -> bool {
        self.required
    }

    /// Whether a default can stand in for it.
    pub fn has_default(&self) -> bool {
        self.has_default
    }

    /// The default's keys and texts, if it is a constant. `no_defaults` does not hide it.
    pub fn initial(&self) -> &[(String, String)] {
        self.initial.as_deref().unwrap_or_default()
    }

    /// The lowest value: the declared one, or that of its date part or unsigned type.
    pub fn min(&self) -> Option<Value> {
        let unsigned = self.integers.map(|(min, _)| min).filter(|&min| min == 0);
        let implied = self.part_range().map(|range| *range.start()).or(unsigned);
        self.min.as_ref().map(|bound| bound.value().into_owned()).or(implied.map(Value::Integer))
    }

    /// The highest value: the declared one, or that of its date part.
    pub fn max(&self) -> Option<Value> {
        let implied = self.part_range().map(|range| Value::Integer(*range.end()));
        self.max.as_ref().map(|bound| bound.value().into_owned()).or(implied)
    }

    /// The lowest and highest number that its type holds, if that is an integer type.
    pub fn integer_range(&self) -> Option<(i64, i64)> {
        self.integers
    }

    pub(super) fn part_range(&self) -> Option<std::ops::RangeInclusive<i64>> {
        self.op.filter(|&op| op != Op::IsNull && self.kind == Kind::Integer)?;
        self.subject.as_ref()?.transforms().last()?.range()
    }

    /// The fewest characters or list items.
    pub fn min_len(&self) -> Option<usize> {
        self.min_len
    }

    /// The most characters or list items.
    pub fn max_len(&self) -> Option<usize> {
        self.max_len
    }

    /// What its lookup reads in a row. A lookup that ends on a relation reads the primary key.
    pub fn subject(&self) -> Option<&Expr> {
        self.subject.as_ref()
    }

    /// Its lookup's operator, unless that is one of the user's own.
    pub fn op(&self) -> Option<Op> {
        self.op
    }

    /// The operators that the user can pick from. The first is the default.
    pub fn operators(&self) -> &'static [Op] {
        self.operators
    }

    /// Each `any`, `all` and `none` in its lookup, with the way to the rows that it speaks of.
    pub fn quantifiers(&self) -> &[(Quantifier, Path)] {
        &self.quantifiers
    }

    /// Whether it narrows the rows, alone or with other fields.
    pub fn filters(&self) -> bool {
        self.filters
    }

    /// Whether it keeps the rows that do not match.
    pub fn excludes(&self) -> bool {
        self.excludes
    }

    /// Whether commas split its text into items.
    pub fn splits_on_commas(&self) -> bool {
        self.splits
    }

    /// The items that the field reads in one text, trimmed. A text that commas do not split, or
    /// whose quote is never closed, is one item.
    pub fn items(&self, text: &str) -> Vec<String> {
        let split = || items::split(text).map(|item| item.ok().map(String::from)).collect();
        self.splits.then(split).flatten().unwrap_or_else(|| {
            let whole = if self.raw { text } else { text.trim() };
            Vec::from_iter((!whole.is_empty()).then(|| whole.to_owned()))
        })
    }

    /// The text in which the field reads just this item: in quotes, if a comma would split it.
    pub fn quote(&self, item: &str) -> String {
        if self.splits { items::join([item.to_owned()].into_iter()) } else { item.to_owned() }
    }

    /// Whether every item must be among the related rows.
    pub fn matches_all(&self) -> bool {
        self.match_all
    }

    /// Whether a place is written `lat,lon`.
    pub fn is_latitude_first(&self) -> bool {
        self.latitude_first
    }

    /// The radius of a circle.
    pub fn radius(&self) -> Option<Distance> {
        (self.shape == Shape::Circle).then_some(self.radius)
    }

    /// The keys that a sort can name.
    pub fn sort_keys(&self) -> &'static [&'static str] {
        self.sort_keys
    }

    /// What one of its sort keys orders by, each with whether it descends.
    ///
    /// A distance is taken from the point `0,0` here, since a request gives the real one.
    pub fn sort_columns(&self, key: &str) -> impl Iterator<Item = (&Expr, bool)> {
        let of_key = self.sort_columns.iter().filter(move |(own, ..)| *own == key);
        of_key.map(|(_, column, descending)| (column, *descending))
    }

    /// The columns that a search looks in.
    pub fn search_columns(&self) -> &[Expr] {
        &self.search_columns
    }
}

impl fmt::Debug for FieldInfo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FieldInfo")
            .field("key", &self.key)
            .field("shape", &self.shape)
            .field("kind", &self.kind)
            .finish_non_exhaustive()
    }
}
