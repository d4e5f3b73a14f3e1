use std::fmt;

use serde::{Serialize, Serializer};

use super::Translate;
use crate::Problem;

/// Everything wrong with a request, by URL key and in field order. Warnings have the same shape.
///
/// ```
/// use alo_core::QueryForm;
///
/// #[derive(Debug, QueryForm)]
/// struct Form {
///     #[alo(max = 2100)]
///     year: Option<i32>,
/// }
///
/// let errors = Form::parse("year=3000").unwrap_err();
/// assert_eq!(errors.get("year")[0].code(), "max");
/// assert_eq!(errors.to_string(), "year: Must be 2100 or less.");
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Errors(Vec<(String, Vec<Problem>)>);

impl Errors {
    /// The key of problems with the form as a whole.
    pub const FORM: &'static str = "__all__";

    /// No problems.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// One problem on one key.
    pub fn on(key: impl Into<String>, problem: impl Into<Problem>) -> Self {
        Self(vec![(key.into(), vec![problem.into()])])
    }

    /// Adds a problem, after those that the key has.
    pub fn add(&mut self, key: &str, problem: impl Into<Problem>) {
        match self.0.iter_mut().find(|(own, _)| own == key) {
            Some((_, problems)) => problems.push(problem.into()),
            None => self.0.push((key.to_owned(), vec![problem.into()])),
        }
    }

    /// Groups problems that are sorted so that equal keys are neighbours.
    pub(crate) fn from_sorted(problems: impl Iterator<Item = (String, Problem)>) -> Self {
        let mut grouped: Vec<(String, Vec<Problem>)> = Vec::new();
        for (key, problem) in problems {
            match grouped.last_mut() {
                Some((last, problems)) if *last == key => {
                    if !problems.contains(&problem) {
                        problems.push(problem);
                    }
                }
                _ => grouped.push((key, vec![problem])),
            }
        }
        Self(grouped)
    }

    /// Whether nothing is wrong.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The problems on one key.
    pub fn get(&self, key: &str) -> &[Problem] {
        self.0.iter().find(|(own, _)| own == key).map_or(&[], |(_, problems)| problems)
    }

    /// The keys that have problems.
    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|(key, _)| key.as_str())
    }

    /// Every problem, with its key.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Problem)> {
        self.0.iter().flat_map(|(key, problems)| problems.iter().map(move |p| (key.as_str(), p)))
    }

    /// `Ok` when nothing is wrong: the last line of a `validate` function.
    pub fn into_result(self) -> Result<(), Self> {
        if self.is_empty() { Ok(()) } else { Err(self) }
    }

    /// Replaces each message for which `message` has another.
    ///
    /// ```
    /// use alo_core::{Errors, Problem};
    ///
    /// let mut errors = Errors::on("year", Problem::new("max", "Too late.").with("max", 2100));
    /// errors.translate(|_key, problem| match problem.code() {
    ///     "max" => Some(format!("Höchstens {}.", problem.detail("max")?)),
    ///     _ => None,
    /// });
    /// assert_eq!(errors.to_string(), "year: Höchstens 2100.");
    /// ```
    pub fn translate(&mut self, mut message: impl FnMut(&str, &Problem) -> Option<String>) {
        for (key, problems) in &mut self.0 {
            for problem in problems {
                if let Some(message) = message(key, problem) {
                    problem.set_message(message);
                }
            }
        }
    }

    /// Says each message in this language. The codes and the facts stay.
    pub fn translate_into(&mut self, language: &dyn Translate) {
        self.translate(|_, problem| Some(language.translate(&problem.to_message())));
    }
}

impl From<Problem> for Errors {
    fn from(problem: Problem) -> Self {
        Self::on(Self::FORM, problem)
    }
}

impl From<&str> for Errors {
    fn from(message: &str) -> Self {
        Self::on(Self::FORM, message)
    }
}

impl From<String> for Errors {
    fn from(message: String) -> Self {
        Self::on(Self::FORM, message)
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (key, problem)) in self.iter().enumerate() {
            if index > 0 {
                f.write_str("\n")?;
            }
            if key != Self::FORM {
                write!(f, "{key}: ")?;
            }
            problem.fmt(f)?;
        }
        Ok(())
    }
}

impl std::error::Error for Errors {}

impl Serialize for Errors {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, problems)| (key, problems)))
    }
}
