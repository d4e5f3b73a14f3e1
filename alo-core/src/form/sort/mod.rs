mod arrangement;

use std::fmt;

use smallvec::SmallVec;

pub use arrangement::{Arrangement, Centered, RankedText, SortMarks, sorted_column};

use super::FieldInfo;
use super::values::{Pairs, ToPairs};
use crate::input::SentTexts;
use crate::scalar::not_among;
use crate::{Choice, Message, Problem};

/// What a `direction` key reads.
pub(super) static DIRECTIONS: [Choice; 2] = [
    Choice::new("asc", "Ascending", None, || None),
    Choice::new("desc", "Descending", None, || None),
];

/// The order that a request asks for: `sort=-price,name`.
///
/// It also reads `price:desc` and `price desc`, and with `direction = "order"` a key of that name.
///
/// A key is a column, `key = path`, or `key = [path, -path]` for several columns. A path may follow
/// to-one relations, and end in an aggregate, a transform, `distance_to(field)` or `rank(field)`.
/// NULLs come last in both directions, unless the path ends in `nulls_first`.
///
/// ```
/// use alo_core::{Model, QueryForm, Sort};
///
/// # #[derive(Model)]
/// # struct Book { id: i64, title: String, page_count: i32, year: i32 }
/// #[derive(QueryForm)]
/// #[alo(model = Book)]
/// struct Form {
///     #[alo(sort(title, pages = page_count, newest = [-year, title]), default = "title")]
///     sort: Sort,
/// }
///
/// let form = Form::parse("sort=-pages,title")?;
/// assert!(form.sort.keys().eq([("pages", true), ("title", false)]));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Sort {
    keys: SmallVec<[(&'static str, bool); 2]>,
    /// Whether a `direction` alone has turned round the order of a sort that has no keys.
    is_reversed: bool,
    pub(super) sent: SentTexts,
}

impl Sort {
    /// Each key, with whether it is descending. With none, rows come by primary key.
    #[inline]
    pub fn keys(&self) -> impl Iterator<Item = (&'static str, bool)> {
        self.keys.iter().copied()
    }

    /// Adds the key that one item of a request names. `descending` is what a `direction` key said.
    pub(super) fn push(
        &mut self,
        item: &str,
        descending: Option<bool>,
        field: &FieldInfo,
    ) -> Result<(), Problem> {
        let (name, own_direction) =
            split_direction(item).map_err(|problem| problem.with("choices", field.sort_keys))?;
        let Some(&key) = field.sort_keys.iter().find(|key| **key == name) else {
            return Err(not_among(name, field.sort_keys));
        };
        let descending = own_direction.or(descending).unwrap_or(false);
        match self.keys.iter().copied().find(|(own, _)| *own == key) {
            Some((_, earlier)) if earlier != descending => {
                let message = Message::new("sort-both-ways", "Sorts by {key} in both directions.");
                return Err(Problem::of("repeated", message.with("key", key)));
            }
            Some(_) => {}
            None => self.keys.push((key, descending)),
        }
        Ok(())
    }

    /// The order of a request that names no key. A direction is that of the default's first key,
    /// and the others turn with it.
    pub(super) fn default_of(field: &FieldInfo, descending: Option<bool>) -> Self {
        let mut sort = Self::default();
        // The derive has checked the default.
        for item in field.initial().iter().flat_map(|(_, text)| text.split(',')) {
            drop(sort.push(item, None, field));
        }
        let first_descends = sort.keys().next().is_some_and(|(_, descending)| descending);
        if descending.is_some_and(|descending| descending != first_descends) {
            sort.is_reversed = sort.keys.is_empty();
            sort.keys.iter_mut().for_each(|(_, descending)| *descending = !*descending);
        }
        sort
    }

    /// The same order as ascending keys and the direction `desc`, if it can be said so.
    pub(super) fn as_descending(&self) -> Option<Self> {
        let all_descend = !self.keys.is_empty() && self.keys().all(|(_, descending)| descending);
        let keys = self.keys().map(|(key, _)| (key, false)).collect();
        (all_descend || self.is_reversed).then(|| Self {
            keys,
            is_reversed: false,
            sent: self.sent.clone(),
        })
    }
}

impl FieldInfo {
    /// The order that this sort reads in its `texts`, beside the text of its `direction` key if one
    /// was sent. It is for tools that show a request as it was typed, so it passes over mistakes.
    pub fn sort_in<'t>(&self, texts: impl IntoIterator<Item = &'t str>, direction: &str) -> Sort {
        let descending = is_descending(direction).ok();
        let mut sort = Sort::default();
        let items: Vec<String> = texts.into_iter().flat_map(|text| self.items(text)).collect();
        for item in &items {
            drop(sort.push(item, descending, self));
        }
        if items.is_empty() { Sort::default_of(self, descending) } else { sort }
    }
}

/// Reads `asc` or `desc`, in any case.
pub(super) fn is_descending(word: &str) -> Result<bool, Problem> {
    Ok(DIRECTIONS[Choice::position(&DIRECTIONS, word)?].name() == "desc")
}

/// The name in `-name`, `+name`, `name:desc` or `name desc`, and whether it says that it descends.
pub(super) fn split_direction(item: &str) -> Result<(&str, Option<bool>), Problem> {
    if let Some(name) = item.strip_prefix(['-', '+']) {
        return Ok((name, Some(item.starts_with('-'))));
    }
    let Some((name, word)) = item.split_once(':').or_else(|| item.split_once(' ')) else {
        return Ok((item, None));
    };
    let descending = is_descending(word.trim()).map_err(|_| {
        let message = Message::new("sort-direction", "Only asc or desc can follow a sort key.");
        Problem::of("choice", message)
    })?;
    Ok((name.trim(), Some(descending)))
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (key, descending)) in self.keys().enumerate() {
            let comma = if index > 0 { "," } else { "" };
            let minus = if descending { "-" } else { "" };
            write!(f, "{comma}{minus}{key}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sort({self})")
    }
}

impl ToPairs for Sort {
    fn write(&self, field: &FieldInfo, out: &mut Pairs) {
        out.extend((!self.keys.is_empty()).then(|| (field.key.to_owned(), self.to_string())));
    }

    fn describe(&self, _: &FieldInfo) -> String {
        self.to_string()
    }

    fn sent_texts(&self) -> Option<&SentTexts> {
        Some(&self.sent)
    }
}
