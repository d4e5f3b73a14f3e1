/// The values from a lowest to a highest, both included. Either end may be open.
///
/// As a form's field `x` it reads `x_min` and `x_max`, and `x_empty` to take NULL rows too. With
/// the option `csv` it reads both ends from `x`, as in `x=2,3`.
///
/// ```
/// use alo_core::{QueryForm, Range};
///
/// #[derive(QueryForm)]
/// struct Form {
///     pages: Option<Range<i32>>,
/// }
///
/// let form = Form::parse("pages_min=100&pages_empty=on")?;
/// assert_eq!(form.pages, Some(Range::new(Some(100), None).or_empty()));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Range<T> {
    min: Option<T>,
    max: Option<T>,
    empty: bool,
}

impl<T> Range<T> {
    /// From `min` to `max`, where `None` is an open end.
    pub const fn new(min: Option<T>, max: Option<T>) -> Self {
        Self { min, max, empty: false }
    }

    /// Takes the rows with NULL too.
    #[must_use]
    pub const fn or_empty(mut self) -> Self {
        self.empty = true;
        self
    }

    /// The lowest value.
    pub const fn min(&self) -> Option<&T> {
        self.min.as_ref()
    }

    /// The highest value.
    pub const fn max(&self) -> Option<&T> {
        self.max.as_ref()
    }

    /// Whether it takes the rows with NULL.
    pub const fn includes_empty(&self) -> bool {
        self.empty
    }
}

impl<T> From<std::ops::RangeInclusive<T>> for Range<T> {
    fn from(range: std::ops::RangeInclusive<T>) -> Self {
        let (min, max) = range.into_inner();
        Self::new(Some(min), Some(max))
    }
}
