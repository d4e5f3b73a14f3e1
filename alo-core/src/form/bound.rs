use super::{FormInfo, Shape};
use crate::Errors;

/// A request read by a form: the form or its errors, the warnings, and the input as it was typed.
///
/// ```
/// use alo_core::QueryForm;
///
/// #[derive(QueryForm)]
/// struct Form {
///     year: Option<i32>,
/// }
///
/// let bound = Form::bind("year=soon&colour=red", &());
/// assert!(bound.form().is_none());
/// assert_eq!(bound.errors().get("year")[0].code(), "invalid");
/// assert_eq!(bound.warnings().to_string(), "colour: Unknown key.");
/// assert!(bound.typed("year").eq(["soon"]));
/// ```
#[derive(Clone)]
pub struct Bound<F> {
    pub(super) info: &'static FormInfo,
    pub(super) form: Option<F>,
    pub(super) errors: Errors,
    pub(super) warnings: Errors,
    pub(super) typed: Vec<(String, String)>,
    /// `typed` as respelled, if the form has a locale.
    pub(super) neutral: Option<Vec<(String, String)>>,
}

impl<F> Bound<F> {
    /// The form, unless there are errors.
    pub fn form(&self) -> Option<&F> {
        self.form.as_ref()
    }

    /// The form or its errors.
    pub fn into_result(self) -> Result<F, Errors> {
        self.form.ok_or(self.errors)
    }

    /// What is wrong.
    pub fn errors(&self) -> &Errors {
        &self.errors
    }

    /// What was passed over or looks odd.
    pub fn warnings(&self) -> &Errors {
        &self.warnings
    }

    /// Adds errors that were found later, as in the database. With any, there is no form.
    pub fn refuse(&mut self, errors: &Errors) {
        for (key, problem) in errors.iter() {
            self.errors.add(key, problem.clone());
            self.form = None;
        }
    }

    /// Replaces the messages of errors and warnings, as [`Errors::translate`] does.
    pub fn translate(&mut self, mut message: impl FnMut(&str, &crate::Problem) -> Option<String>) {
        self.errors.translate(&mut message);
        self.warnings.translate(message);
    }

    /// Whether only its warnings hold the form back, until `ignore_warnings` is given.
    pub fn needs_confirmation(&self) -> bool {
        let problems =
            self.info.shaped(Shape::Confirmation).map(|field| self.errors.get(field.key));
        problems.unwrap_or_default().iter().any(|problem| problem.code() == "confirm")
    }

    /// The texts that were sent for a key or its aliases, blank ones among them.
    pub fn typed<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.typed_pairs().filter(move |(own, _)| *own == key).map(|(_, text)| text)
    }

    /// All that was sent for the form's keys, in order.
    pub fn typed_pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        self.typed.iter().map(|(key, text)| (key.as_str(), text.as_str()))
    }

    /// The [typed pairs](Self::typed_pairs) in a spelling that means the same under every locale.
    pub fn neutral_pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let pairs = self.neutral.as_ref().unwrap_or(&self.typed);
        pairs.iter().map(|(key, text)| (key.as_str(), text.as_str()))
    }
}

impl<F: std::fmt::Debug> std::fmt::Debug for Bound<F> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Bound")
            .field("form", &self.form)
            .field("errors", &self.errors)
            .field("warnings", &self.warnings)
            .field("typed", &self.typed)
            .finish()
    }
}
