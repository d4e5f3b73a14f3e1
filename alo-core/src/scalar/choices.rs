use crate::{Message, Problem, Scalar, Value, nearest};

/// An enum whose variants are the values that a field or a column can take.
///
/// A variant is written in snake case in URLs, and is read in any letter case. The database holds
/// what sqlx stores for it, or that name if the enum is not a `sqlx::Type`.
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
    by_sqlx: BySqlx,
    /// Whether its enum is `#[alo(ordered)]`.
    pub(crate) is_ordered: bool,
}

/// An enum of [`Choices`] that is `#[alo(ordered)]`.
#[doc(hidden)]
pub trait InDeclaredOrder {}

/// Gives what sqlx stores for a variant, if the enum is a `sqlx::Type`.
#[derive(Clone, Copy, Debug)]
struct BySqlx(fn() -> Option<&'static Value>);

impl PartialEq for BySqlx {
    fn eq(&self, other: &Self) -> bool {
        (self.0)() == (other.0)()
    }
}

impl Eq for BySqlx {}

/// Every variant of an enum. For each database that sqlx can encode them for, `backend` adds a
/// method that takes the place of the one in [`WithoutSqlx`].
///
/// A derive cannot see the other derives, and sqlx's traits may be implemented by hand. So only
/// sqlx itself can tell what it stores.
#[doc(hidden)]
#[derive(Debug)]
pub struct Variants<E>(pub Vec<E>);

#[doc(hidden)]
pub trait WithoutSqlx {
    fn on_postgres(&self) -> Option<Vec<Value>> {
        None
    }

    fn on_mysql(&self) -> Option<Vec<Value>> {
        None
    }

    fn on_sqlite(&self) -> Option<Vec<Value>> {
        None
    }
}

impl<E> WithoutSqlx for Variants<E> {}

impl Choice {
    #[doc(hidden)]
    pub const fn new(
        name: &'static str,
        label: &'static str,
        number: Option<i64>,
        by_sqlx: fn() -> Option<&'static Value>,
    ) -> Self {
        Self { name, label, number, by_sqlx: BySqlx(by_sqlx), is_ordered: false }
    }

    #[doc(hidden)]
    pub const fn ordered(self) -> Self {
        Self { is_ordered: true, ..self }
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
        match (self.number, (self.by_sqlx.0)()) {
            (Some(number), _) => number.into(),
            (None, Some(stored)) => stored.clone(),
            (None, None) => self.name.into(),
        }
    }

    pub(crate) fn is_stored_as_text(&self) -> bool {
        self.value().as_str().is_some()
    }

    /// The index of the choice that `text` names, by its name or by what is stored for it.
    #[doc(hidden)]
    pub fn position(choices: &[Self], text: &str) -> Result<usize, Problem> {
        let find = |matches: &dyn Fn(&Self) -> bool| choices.iter().position(matches);
        let in_any_case = |own: &str| own.to_lowercase() == text.to_lowercase();
        let number = text.parse().ok().map(Value::Integer);
        let found = find(&|choice| choice.name == text)
            .or_else(|| find(&|choice| choice.value().as_str() == Some(text)))
            .or_else(|| find(&|choice| in_any_case(choice.name)))
            .or_else(|| find(&|choice| choice.value().as_str().is_some_and(in_any_case)))
            .or_else(|| find(&|choice| Some(choice.value()) == number));
        found.ok_or_else(|| {
            let names: Vec<&str> = choices.iter().map(Self::name).collect();
            not_among(text, &names)
        })
    }
}

/// The problem with a word that is none of `names`.
pub(crate) fn not_among(word: &str, names: &[&str]) -> Problem {
    let mut message = Message::new("choice", "Must be {choices}.")
        .with("choices", Message::any_of(names.iter().copied()));
    if let Some(near) = nearest(word, names.iter().copied()) {
        message = message.suggesting(near);
    }
    Problem::of("choice", message).with("choices", names)
}
