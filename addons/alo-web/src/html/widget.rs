/// Another control than a field's usual one, for [`FormView::widget`](crate::FormView::widget). One that cannot show what
/// was typed is passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Widget {
    /// For a `bool` that is either on or left out, instead of "Any, Yes, No".
    Checkbox,
    /// For one value among choices, instead of a `<select>`.
    Radios,
    /// For a list among choices, instead of checkboxes.
    Select,
    /// Carries the value along unseen, as for a sort that links set.
    Hidden,
    /// For a date or a time: the browser's own picker, instead of a text box.
    ///
    /// The browser decides what is sent. It fills the parts in the order of its language, so a
    /// typed `2024-02-29` can become another day, and it ignores typed seconds. Under `novalidate`
    /// it sends a half-filled box as blank.
    Picker,
}
