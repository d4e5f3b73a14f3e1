use std::fmt;

use super::logic::RuleOutcome;
use super::writing::Writing;
use super::{FieldInfo, query_string};
use crate::Message;

/// One active filter, for people: "Price: 1 to 5 (or empty)".
///
/// ```
/// use alo_core::{QueryForm, Range};
///
/// #[derive(QueryForm)]
/// struct Form {
///     price: Option<Range<i32>>,
///     year: Option<i32>,
/// }
///
/// let active = Form::parse("price_min=1&price_max=5&price_empty=on&year=1985")?.describe();
/// assert_eq!(active[0].to_string(), "Price: 1 to 5 (or empty)");
/// assert_eq!(active[0].query_string_without(), Some("year=1985"));
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Debug)]
pub struct Description {
    field: &'static FieldInfo,
    text: String,
    message: Message,
    without: Option<String>,
}

impl Description {
    /// The field, which has the label.
    pub fn field(&self) -> &'static FieldInfo {
        self.field
    }

    /// The value in words.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The value in words, with the id and the arguments to translate it by.
    pub fn message(&self) -> &Message {
        &self.message
    }

    /// The first page of the same request without this filter and the fields that need it.
    ///
    /// `None` if it cannot be removed: it is required, or is its own default.
    pub fn query_string_without(&self) -> Option<&str> {
        self.without.as_deref()
    }
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.field.label, self.text)
    }
}

impl Writing {
    pub(super) fn describe(&self) -> Vec<Description> {
        let given = self.given();
        let is_present = |index: &usize| !self.pairs[*index].is_empty();
        let is_active = |field: &&FieldInfo| {
            let mut groups = self
                .info
                .logic
                .multifields
                .iter()
                .filter(|group| group.contains(&field.index))
                .peekable();
            let counts =
                groups.peek().is_none() || groups.any(|group| group.iter().all(is_present));
            field.filters && is_present(&field.index) && counts
        };
        let messages = self.descriptions.as_deref().unwrap_or_default();
        let describe = |field: &'static FieldInfo| Description {
            field,
            text: messages[field.index].to_string(),
            message: messages[field.index].clone(),
            without: self.without(field, given.clone()),
        };
        self.info.fields.iter().filter(is_active).map(describe).collect()
    }

    /// The query string without `field`, and without the fields and the sort that need it.
    fn without(&self, field: &FieldInfo, mut given: Vec<bool>) -> Option<String> {
        if !std::mem::take(&mut given[field.index]) {
            return None;
        }
        let mut outcome = RuleOutcome::new(self.info, &given);
        while !outcome.offenders.is_empty() {
            outcome.offenders.iter().for_each(|&index| given[index] = false);
            outcome = RuleOutcome::new(self.info, &given);
        }
        for other in &self.info.fields {
            let sorts_by = |key: &str| {
                let mut items =
                    self.pairs[other.index].iter().flat_map(|(_, text)| text.split(','));
                items.any(|item| item.trim_start_matches('-') == key)
            };
            let is_orphan = other
                .sort_needs
                .iter()
                .any(|&(key, needed)| !outcome.present[needed] && sorts_by(key));
            if is_orphan || other.shape.is_position() {
                given[other.index] = false;
            }
        }
        outcome.is_valid.then(|| query_string(self.pairs_of(&given)))
    }
}
