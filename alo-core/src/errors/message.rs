//! Sentences that can be said in another language.

use std::borrow::Cow;
use std::fmt;

use crate::Value;

const COMMA: Message = Message::new("list-comma", "{others}, {last}");

/// A text for people: a stable id, its English wording, and the arguments that fill it.
///
/// It displays in English. A [`Translate`] finds another wording by the id.
///
/// ```
/// use alo_core::{Message, Problem};
///
/// let message = Message::new("too-late", "Must be {year} or earlier.").with("year", 2100);
/// assert_eq!(message.to_string(), "Must be 2100 or earlier.");
///
/// let problem = Problem::of("max", message);
/// assert_eq!(problem.to_message().id(), Some("too-late"));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    id: Option<&'static str>,
    english: Cow<'static, str>,
    arguments: Vec<(&'static str, Argument)>,
}

/// What fills one place in a [`Message`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Argument {
    /// A count, a bound, a name or a piece of input. It is never translated.
    Value(Value),
    /// A part of the sentence, which is translated first.
    Message(Message),
}

/// Says messages in one language. alo-i18n's `Language` does so from catalogs.
pub trait Translate {
    /// The message in this language, or in English if the language lacks it.
    fn translate(&self, message: &Message) -> String;
}

impl<T: Translate + ?Sized> Translate for &T {
    fn translate(&self, message: &Message) -> String {
        (**self).translate(message)
    }
}

impl Message {
    /// A message whose `english` has `{name}` in the place of each argument. Other braces are text.
    pub const fn new(id: &'static str, english: &'static str) -> Self {
        Self { id: Some(id), english: Cow::Borrowed(english), arguments: Vec::new() }
    }

    /// A text of the app's own that has no id, such as a label. It is translated by its words.
    pub fn label(text: impl Into<String>) -> Self {
        Self { id: None, english: Cow::Owned(text.into()), arguments: Vec::new() }
    }

    /// A plain number that is only read, never typed back. A language gives it its decimal mark.
    pub fn number(text: impl Into<String>) -> Self {
        Self::new("number", "{number}").with("number", text.into())
    }

    /// A text that is the same in every language, such as a piece of input.
    pub fn verbatim(text: impl Into<String>) -> Self {
        Self::new("verbatim", "{text}").with("text", text.into())
    }

    /// Joins items as "a, b, c".
    pub fn list(items: impl IntoIterator<Item = impl Into<Argument>>) -> Self {
        COMMA.listing(items)
    }

    /// Joins items as "a, b or c".
    pub fn any_of(items: impl IntoIterator<Item = impl Into<Argument>>) -> Self {
        Self::new("list-or", "{others} or {last}").listing(items)
    }

    /// Joins items as "a, b and c".
    pub fn all_of(items: impl IntoIterator<Item = impl Into<Argument>>) -> Self {
        Self::new("list-and", "{others} and {last}").listing(items)
    }

    /// Adds an argument. An integer can choose a plural, even if the English does not show it.
    #[must_use]
    pub fn with(mut self, name: &'static str, argument: impl Into<Argument>) -> Self {
        self.arguments.push((name, argument.into()));
        self
    }

    /// Adds a length or a position as an integer argument.
    #[must_use]
    pub fn with_count(self, name: &'static str, count: usize) -> Self {
        self.with(name, i64::try_from(count).unwrap_or(i64::MAX))
    }

    /// Puts another sentence after this one.
    #[must_use]
    pub fn then(self, next: Self) -> Self {
        Self::new("sentences", "{first} {second}").with("first", self).with("second", next)
    }

    /// Puts "Did you mean …?" after this sentence.
    #[must_use]
    pub fn suggesting(self, nearest: &str) -> Self {
        self.then(Self::new("did-you-mean", "Did you mean {nearest}?").with("nearest", nearest))
    }

    /// The id, which stays the same between releases. A [label](Self::label) has none.
    pub fn id(&self) -> Option<&'static str> {
        self.id
    }

    /// The arguments, with their names.
    pub fn arguments(&self) -> impl Iterator<Item = (&'static str, &Argument)> {
        self.arguments.iter().map(|(name, argument)| (*name, argument))
    }

    /// The English wording, with each argument as `show` writes it.
    pub fn fill(&self, show: &dyn Fn(&Argument) -> String) -> String {
        let mut pieces = self.english.split('{');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let place = piece.split_once('}').and_then(|(name, rest)| {
                let (_, argument) = self.arguments().find(|(own, _)| *own == name)?;
                Some((show(argument), rest))
            });
            let (filling, rest) = place.unwrap_or_else(|| ("{".to_owned(), piece));
            text.push_str(&filling);
            text.push_str(rest);
        }
        text
    }

    fn listing(self, items: impl IntoIterator<Item = impl Into<Argument>>) -> Self {
        let mut items: Vec<Argument> = items.into_iter().map(Into::into).collect();
        match items.pop() {
            None => Self::verbatim(""),
            Some(only) if items.is_empty() => only.into_message(),
            Some(last) => self.with("others", with_commas(&items)).with("last", last),
        }
    }
}

/// Joins by halves, so that a list of thousands does not nest thousands deep.
fn with_commas(items: &[Argument]) -> Argument {
    if let [only] = items {
        return only.clone();
    }
    let (first, second) = items.split_at(items.len() / 2);
    COMMA.with("others", with_commas(first)).with("last", with_commas(second)).into()
}

impl Argument {
    fn into_message(self) -> Message {
        match self {
            Self::Value(value) => Message::verbatim(value.to_string()),
            Self::Message(message) => message,
        }
    }
}

impl<T: Into<Value>> From<T> for Argument {
    fn from(value: T) -> Self {
        Self::Value(value.into())
    }
}

impl From<Message> for Argument {
    fn from(message: Message) -> Self {
        Self::Message(message)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.fill(&Argument::to_string))
    }
}

impl fmt::Display for Argument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Value(value) => value.fmt(f),
            Self::Message(message) => message.fmt(f),
        }
    }
}
