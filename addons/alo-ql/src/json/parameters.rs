//! Reads the object that a form's parameters serialise as.

use alo_core::tree::{Node, Op};
use alo_core::{Cleaning, Filter, Message, Problem, Root};
use serde_json::value::RawValue;

use super::Json;
use super::raw::{items, members};
use crate::Exposure;
use crate::exposure::Walk;
use crate::fault::Fault;

impl<M: Root> Exposure<M> {
    /// Reads what [`Parameters`](alo_core::Parameters) serialise as: an object of lookups.
    ///
    /// The object names no time zone, so give the form's in `cleaning`. A filter's own JSON does,
    /// which makes `parameters().into_filter()` the better one to store.
    ///
    /// ```
    /// # use alo_core::{Cleaning, Model};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
    /// let filter = exposure.read_parameters(r#"{"id__gt": 7, "title": "Dune"}"#, &Cleaning::new())?;
    /// assert_eq!(filter, Book::fields().id().gt(7) & Book::fields().title().exact("Dune"));
    /// # Ok::<(), alo_core::Problem>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first thing that is wrong, with its [place](crate::span).
    pub fn read_parameters(&self, text: &str, cleaning: &Cleaning) -> Result<Filter<M>, Problem> {
        Json::read(text, cleaning, |json, raw| {
            let what = Message::new("ql-an-object-of-lookups", "an object of lookups");
            let members = members(raw).ok_or_else(|| json.expected(raw, what))?;
            let nodes =
                members.into_iter().map(|(key, value)| json.parameter(key, value, &self.start()));
            Ok(Node::and(nodes.collect::<Result<Vec<_>, _>>()?))
        })
    }
}

impl<'t> Json<'t, '_> {
    fn parameter(
        &mut self,
        key: &RawValue,
        value: &'t RawValue,
        from: &Walk<'_>,
    ) -> Result<Node, Fault> {
        let lookup = self.string(key, Message::new("ql-a-lookup", "a lookup"))?;
        let start = self.span(key).start + 1;
        let limits = self.reader.limits();
        let with_operator = lookup.rsplit_once("__").and_then(|(path, word)| {
            let left = from.resolve(path, start, limits);
            // A related column can be called `search`, so such a word is an operator only where
            // it is offered as one.
            let is_offered = left.as_ref().is_ok_and(|left| left.operator_names().contains(&word));
            let is_reserved = Op::named(word).is_some() || word == Op::IContainsLoosely.name();
            (is_offered || is_reserved).then_some((word, left))
        });
        let is_nested = |item: &&RawValue| item.get().starts_with('[');
        match (with_operator, items(value)) {
            (None, Some(_)) => self.filter(value, from, 0),
            // The key is a field's name that only looks like a lookup, and its value is a whole filter.
            (_, Some(list)) if list.iter().any(is_nested) => self.filter(value, from, 0),
            (Some((word, left)), _) => self.test((word, key), left?, value, from),
            (None, None) => self.test(("exact", key), self.name(key, from)?, value, from),
        }
    }
}
