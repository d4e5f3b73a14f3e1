//! Requests as people send them, taken apart into keys and texts.

mod deserialize;
pub(crate) mod items;
#[cfg(feature = "json")]
mod json;
mod sent;
pub(crate) mod urlencoded;

use std::borrow::Cow;

pub(crate) use sent::{SentText, SentTexts};

use crate::Limits;
use crate::{Message, Problem};

/// Text from a file can start with it, which would make the first key an unknown one.
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A request's keys and values, however they were sent. A `&str` is taken as a query string.
///
/// It implements serde's `Deserialize`, for a map of single values and lists.
///
/// ```
/// use alo_core::{Input, QueryForm};
///
/// #[derive(Debug, PartialEq, QueryForm)]
/// struct Form {
///     id: Vec<i64>,
/// }
///
/// assert_eq!(Form::parse(Input::pairs([("id", "1"), ("id", "2")]))?, Form::parse("id=1,2")?);
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input<'a>(Data<'a>);

#[derive(Clone, Debug)]
enum Data<'a> {
    Query(&'a str),
    Form(&'a [u8]),
    #[cfg(feature = "json")]
    Json(&'a [u8]),
    Pairs(Vec<Pair<'a>>),
}

#[derive(Clone, Debug)]
pub(crate) struct Pair<'a> {
    pub(crate) key: Cow<'a, str>,
    pub(crate) text: Cow<'a, str>,
    pub(crate) sent_as: SentAs,
    /// Whether the text is a number of JSON, in which a point never groups thousands.
    pub(crate) is_json_number: bool,
}

/// Takes a request's pairs one by one. An error stops the reading.
pub(crate) trait TakesPairs<'a> {
    fn take(&mut self, pair: Pair<'a>) -> Result<(), Problem>;

    /// Takes a pair of ASCII without white space, quotes or NUL, which needs no cleaning.
    ///
    /// Most pairs are such. To `take` them like the others slows the pipeline benchmark by 15% or more.
    fn take_bare(&mut self, key: &'a str, text: &'a str) -> Result<(), Problem>;
}

/// How a pair's text was sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SentAs {
    Plain,
    /// It was not UTF-8, so the text is still encoded.
    Undecodable,
    /// A list or an object, as JSON. Its parts follow as pairs of their own.
    Whole,
    /// One item of a list, which commas do not split.
    Item,
    /// The same, or one value of a repeated key: serde gives both as a list of texts.
    ItemOrRepeat,
    /// An object, or a list inside a list.
    Nested,
}

impl<'a> Input<'a> {
    /// A URL's query, with or without its `?`.
    #[inline]
    pub fn query(query: &'a str) -> Self {
        let query = query.strip_prefix(BYTE_ORDER_MARK).unwrap_or(query);
        Self(Data::Query(query.strip_prefix('?').unwrap_or(query)))
    }

    /// A body of `application/x-www-form-urlencoded`.
    pub fn form(body: &'a [u8]) -> Self {
        Self(Data::Form(body.strip_prefix(BYTE_ORDER_MARK.as_bytes()).unwrap_or(body)))
    }

    /// A JSON object. `null` is blank, and numbers keep all their digits.
    #[cfg(feature = "json")]
    pub fn json(body: &'a [u8]) -> Self {
        Self(Data::Json(body))
    }

    /// Keys and values that are already decoded.
    pub fn pairs<K, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Self
    where
        K: Into<Cow<'a, str>>,
        V: Into<Cow<'a, str>>,
    {
        let pair = |(key, text): (K, V)| Pair::new(key, text, SentAs::Plain);
        Self(Data::Pairs(pairs.into_iter().map(pair).collect()))
    }

    /// Gives each pair to `taker`, unless the input as a whole is refused.
    #[inline]
    pub(crate) fn each_pair(
        self,
        limits: &Limits,
        taker: &mut impl TakesPairs<'a>,
    ) -> Result<(), Problem> {
        let bytes = match &self.0 {
            Data::Query(text) => text.len(),
            Data::Form(body) => body.len(),
            #[cfg(feature = "json")]
            Data::Json(body) => body.len(),
            Data::Pairs(pairs) => {
                let sent = pairs.iter().filter(|pair| pair.was_sent());
                sent.map(|pair| pair.key.len() + pair.text.len()).sum()
            }
        };
        if bytes > limits.input_bytes() {
            let what = Message::new("unit-input-bytes", "bytes of input");
            return Err(Problem::limit_of("input_bytes", limits.input_bytes(), what));
        }
        match self.0 {
            Data::Query(text) => urlencoded::pairs(text, taker),
            Data::Form(body) => urlencoded::pairs_of_bytes(body, taker),
            #[cfg(feature = "json")]
            Data::Json(body) => json::pairs(body, |pair| taker.take(pair)),
            Data::Pairs(pairs) => pairs.into_iter().try_for_each(|pair| taker.take(pair)),
        }
    }
}

impl<'a> Pair<'a> {
    #[inline]
    pub(crate) fn new(
        key: impl Into<Cow<'a, str>>,
        text: impl Into<Cow<'a, str>>,
        sent_as: SentAs,
    ) -> Self {
        Self { key: key.into(), text: text.into(), sent_as, is_json_number: false }
    }

    /// A part of the JSON value before it. It has no key, since that value's key holds for it.
    fn part(text: impl Into<Cow<'a, str>>, sent_as: SentAs) -> Self {
        Self::new("", text, sent_as)
    }

    /// Whether it has a key of its own, and is not a part of the pair before it.
    #[inline]
    pub(crate) fn was_sent(&self) -> bool {
        !matches!(self.sent_as, SentAs::Item | SentAs::ItemOrRepeat | SentAs::Nested)
    }
}

impl<'a> From<&'a str> for Input<'a> {
    #[inline]
    fn from(query: &'a str) -> Self {
        Self::query(query)
    }
}

impl<'a> From<&'a String> for Input<'a> {
    fn from(query: &'a String) -> Self {
        Self::query(query)
    }
}
