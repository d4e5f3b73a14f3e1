use crate::errors::in_words;
use crate::{Problem, Scalar, Value, nearest};

/// An enum whose variants are the values that a field or a column can take.
///
/// A variant is written in snake case, in URLs and in the database, and is read in any letter case.
/// [The derive](macro@crate::Choices) lists the attributes.
///
/// ```
/// use alo_core::{Choices, QueryForm};
///
/// #[derive(Choices, Debug, PartialEq)]
/// enum Binding {
///     Paperback,
///     #[alo(label = "Hard cover")]
///     HardCover,
/// }
///
/// #[derive(QueryForm)]
/// struct Form {
///     binding: Option<Binding>,
/// }
///
/// assert_eq!(Form::parse("binding=HARD_COVER")?.binding, Some(Binding::HardCover));
/// assert_eq!(Binding::HardCover.choice().label(), "Hard cover");
/// # Ok::<(), alo_core::Errors>(())
/// ```
pub trait Choices: Scalar {
    /// Every variant, in order.
    const ALL: &'static [Choice];

    /// This variant's name and label.
    fn choice(&self) -> &'static Choice;
}

/// One variant of an enum of [`Choices`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    name: &'static str,
    label: &'static str,
    number: Option<i64>,
}

impl Choice {
    #[doc(hidden)]
    pub const fn new(name: &'static str, label: &'static str, number: Option<i64>) -> Self {
        Self { name, label, number }
    }

    /// How it is written in a URL.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// How it is shown to people.
    pub fn label(&self) -> &'static str {
        self.label
    }

    /// What the database holds for it.
    pub fn value(&self) -> Value {
        self.number.map_or_else(|| self.name.into(), Value::Integer)
    }

    pub(crate) fn is_stored_as_text(&self) -> bool {
        self.number.is_none()
    }

    /// The index of the choice that `text` names.
    #[doc(hidden)]
    pub fn position(choices: &[Self], text: &str) -> Result<usize, Problem> {
        let exactly = || choices.iter().position(|choice| choice.name == text);
        let in_any_case = || {
            let lower = text.to_lowercase();
            choices.iter().position(|choice| choice.name.to_lowercase() == lower)
        };
        let by_number = || {
            let number = text.parse().ok()?;
            choices.iter().position(|choice| choice.number == Some(number))
        };
        exactly().or_else(in_any_case).or_else(by_number).ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(Self::name).collect();
            not_among(text, &names)
        })
    }
}

/// The problem with a word that is none of `names`.
pub(crate) fn not_among(word: &str, names: &[&str]) -> Problem {
    let mut message = format!("Must be {}.", in_words(names, "or"));
    if let Some(near) = nearest(word, names.iter().copied()) {
        message.push_str(&format!(" Did you mean {near}?"));
    }
    Problem::new("choice", message).with("choices", names)
}
