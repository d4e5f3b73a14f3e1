use alo_core::Value;
use alo_core::form::FieldInfo;
use alo_core::schema::Kind;
use serde::Serialize;

/// The choices of one field, from a `Facet` or of your own, for
/// [`FormView::choices`](crate::FormView::choices).
///
/// It serialises as `{key, items, is_complete}`.
///
/// ```
/// use alo_web::{ChoiceItem, ChoiceList};
///
/// let shelves = ChoiceList::new("shelf", [ChoiceItem::new("1", "Attic"), ChoiceItem::new("2", "Hall")]);
/// assert_eq!(shelves.items()[1].label(), "Hall");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ChoiceList {
    key: String,
    pub(crate) items: Vec<ChoiceItem>,
    pub(crate) is_complete: bool,
}

/// One of a [`ChoiceList`]. It serialises as `{value, label, count, is_selected, href}`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ChoiceItem {
    value: String,
    label: String,
    pub(crate) count: Option<u64>,
    pub(crate) is_selected: bool,
    pub(crate) href: Option<String>,
}

/// The smallest and largest value of a field's column, for
/// [`FormView::extent`](crate::FormView::extent). It serialises as `{key, min, max}`.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Extent {
    pub(crate) key: &'static str,
    pub(crate) min: Option<Value>,
    pub(crate) max: Option<Value>,
}

impl ChoiceList {
    /// Choices for the field with this key.
    pub fn new(key: impl Into<String>, items: impl IntoIterator<Item = ChoiceItem>) -> Self {
        Self { key: key.into(), items: items.into_iter().collect(), is_complete: true }
    }

    /// The field's key.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The choices, in order.
    pub fn items(&self) -> &[ChoiceItem] {
        &self.items
    }

    /// `false` if a limit cut the list short.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    #[cfg(feature = "_sqlx")]
    pub(crate) fn cut_to(&mut self, most: usize) {
        self.is_complete &= self.items.len() <= most;
        self.items.truncate(most);
    }
}

impl ChoiceItem {
    /// A choice that is sent as `value` and shown as `label`.
    pub fn new(value: impl Into<String>, label: impl Into<String>) -> Self {
        Self {
            value: value.into(),
            label: label.into(),
            count: None,
            is_selected: false,
            href: None,
        }
    }

    pub(crate) fn selected(self, is_selected: bool) -> Self {
        Self { is_selected, ..self }
    }

    /// The choices that a type has by itself.
    pub(crate) fn of_kind(kind: Kind) -> Option<Vec<Self>> {
        match kind {
            Kind::Bool => Some(vec![Self::new("true", "Yes"), Self::new("false", "No")]),
            Kind::Choice(all) => {
                Some(all.iter().map(|one| Self::new(one.name(), one.label())).collect())
            }
            _ => None,
        }
    }

    /// The choices that a field's `null` and `empty` name.
    pub(crate) fn of_nothing(field: &FieldInfo) -> Vec<Self> {
        field.words_for_nothing().map(|(word, name)| Self::new(word, name.to_string())).collect()
    }

    /// The value. In a list that commas split, the field's
    /// [`quote`](alo_core::form::FieldInfo::quote) makes it fit for a URL.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// Its name for people.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// How many rows the search finds with this choice, if they were counted.
    pub fn count(&self) -> Option<u64> {
        self.count
    }

    /// Whether the search that was counted has this choice.
    pub fn is_selected(&self) -> bool {
        self.is_selected
    }

    /// The search that was counted, with this choice turned on, or off if it is selected.
    pub fn href(&self) -> Option<&str> {
        self.href.as_deref()
    }
}

impl Extent {
    /// The smallest value, unless there is none.
    pub fn min(&self) -> Option<&Value> {
        self.min.as_ref()
    }

    /// The largest value, unless there is none.
    pub fn max(&self) -> Option<&Value> {
        self.max.as_ref()
    }
}
