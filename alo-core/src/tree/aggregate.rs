use super::{Expr, Path, Target, Transforms};
use crate::scalar::{Encoding, Storage};
use crate::schema::Kind;

/// The places that a mean has beyond those of its column.
const MEAN_PLACES: u32 = 4;

/// The places of a decimal whose column declares none, where they have to be cut.
pub(crate) const UNDECLARED_PLACES: u32 = 9;

/// A function of the values in a group, or in the related rows. All leave NULLs out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aggregate {
    /// How many values there are.
    Count,
    /// How many different values there are.
    CountDistinct,
    /// Their sum. That of decimals is exact; on SQLite, if the column declares its `scale`.
    Sum,
    /// Their mean. That of integers and decimals is a decimal with four more places.
    Average,
    /// The smallest.
    Min,
    /// The largest.
    Max,
}

impl Aggregate {
    /// Every aggregate.
    pub const ALL: &'static [Self] =
        &[Self::Count, Self::CountDistinct, Self::Sum, Self::Average, Self::Min, Self::Max];

    /// `count`, `count_distinct`, `sum`, `average`, `min` or `max`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Count => "count",
            Self::CountDistinct => "count_distinct",
            Self::Sum => "sum",
            Self::Average => "average",
            Self::Min => "min",
            Self::Max => "max",
        }
    }

    /// Whether it can take values of this kind.
    pub fn applies_to(self, kind: Kind) -> bool {
        match self {
            Self::Count | Self::CountDistinct => !kind.is_place() && kind != Kind::Opaque,
            Self::Sum | Self::Average => kind.is_number(),
            // PostgreSQL has no smallest UUID, and no database knows the order of choices.
            Self::Min | Self::Max => {
                kind.is_ordered() && !matches!(kind, Kind::Uuid | Kind::Choice(_))
            }
        }
    }

    /// The type of its result, for values of this kind.
    pub(crate) fn result(self, kind: &'static Kind) -> &'static Kind {
        match (self, kind) {
            (Self::Count | Self::CountDistinct, _) => &Kind::Integer,
            (Self::Average, Kind::Integer) => &Kind::Decimal,
            (Self::Sum | Self::Average, Kind::Float32) => &Kind::Float,
            _ => kind,
        }
    }

    /// Whether a value that is seen twice changes the result.
    pub(crate) fn minds_repeats(self) -> bool {
        matches!(self, Self::Count | Self::Sum | Self::Average)
    }
}

impl Expr {
    /// The sum, mean, smallest or largest of its values in the related rows: one value for each
    /// row, which is NULL if there are none. A related row counts once, however it is reached.
    ///
    /// It is `None` unless this is a column behind a to-many relation, of a kind that `function`
    /// [applies to](Aggregate::applies_to). For counting there is [`Expr::count`].
    ///
    /// ```
    /// use alo_core::Model;
    /// use alo_core::tree::Aggregate;
    ///
    /// #[derive(Model)]
    /// #[alo(has_many(books: Book, key = author_id))]
    /// struct Author {
    ///     id: i64,
    /// }
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    ///     pages: i32,
    ///     author_id: i64,
    /// }
    ///
    /// let pages = Author::fields().books().pages().into_expr();
    /// assert_eq!(pages.aggregated(Aggregate::Sum).unwrap().to_string(), "books__pages__sum");
    /// ```
    pub fn aggregated(&self, function: Aggregate) -> Option<Self> {
        let fits = self.path.is_to_many()
            && matches!(self.target, Target::Column(_))
            && !self.is_list()
            && !matches!(function, Aggregate::Count | Aggregate::CountDistinct)
            && function.applies_to(self.kind());
        fits.then(|| self.aggregated_unchecked(function))
    }

    /// The renderer refuses one that makes no sense.
    pub(crate) fn aggregated_unchecked(&self, function: Aggregate) -> Self {
        // The smallest and the largest are values of the column, and are kept as it keeps them.
        let is_as_stored = matches!(function, Aggregate::Min | Aggregate::Max)
            && self.transforms.is_empty()
            && self.storage().encoding != Encoding::OneByte;
        let storage = if is_as_stored { self.storage() } else { Storage::USUAL };
        let values = Self { path: Path::new(), ..self.clone() };
        Self {
            path: self.path.clone(),
            target: Target::Aggregate(function, Box::new(values)),
            transforms: Transforms::None(storage),
        }
    }

    /// The places of its decimals, as far as a model declares them.
    pub(crate) fn scale(&self) -> Option<u32> {
        match &self.target {
            _ if !self.transforms.is_empty() || self.kind() != Kind::Decimal => None,
            Target::Column(column) => column.scale().map(u32::from),
            Target::Aggregate(Aggregate::Average, values) => values.places_of_mean(),
            Target::Aggregate(_, values) => values.scale(),
            _ => None,
        }
    }

    /// The places of the mean of its values, as far as they follow from a declaration.
    pub(crate) fn places_of_mean(&self) -> Option<u32> {
        let scale = if self.kind() == Kind::Integer { Some(0) } else { self.scale() };
        scale.map(|scale| scale + MEAN_PLACES)
    }

    /// The places by which SQLite, which would add floats, shifts a decimal to add integers.
    pub(crate) fn integer_scale(&self) -> Option<u32> {
        // With more places, an amount of everyday size would overflow 64 bits.
        self.scale().filter(|&scale| scale <= 9)
    }
}
