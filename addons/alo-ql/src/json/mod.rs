//! Reads JSON filters, format version 1. alo-core writes them.
//!
//! One level is split at a time into raw slices of the input. That keeps each value's place and a
//! number's digits, and serde_json skips what is nested without recursion.

mod parameters;
mod raw;

use std::borrow::Cow;
use std::ops::Range;

use alo_core::tree::{Node, Op};
use alo_core::{Cleaning, Filter, Message, Problem, Root, Zone};
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, Deserializer};
use serde_json::value::RawValue;

use crate::exposure::Walk;
use crate::fault::{Fault, expected, expected_instead};
use crate::reader::{
    Argument, Literal, LiteralForm, Operator, QUANTIFIERS, Reader, without_byte_order_mark,
};
use crate::{Exposed, Exposure};
pub(crate) use raw::compact;
use raw::{items, only_member};

impl<M: Root> Exposure<M> {
    /// Reads a JSON filter. `cleaning` gives the limits, and the zone of tests that name none.
    ///
    /// ```
    /// # use alo_core::{Cleaning, Model};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
    /// let filter = exposure.read_json(r#"["not", ["gt", "id", 7]]"#, &Cleaning::new())?;
    /// assert_eq!(filter, !Book::fields().id().gt(7));
    /// # Ok::<(), alo_core::Problem>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first thing that is wrong, with its [place](crate::span).
    pub fn read_json(&self, text: &str, cleaning: &Cleaning) -> Result<Filter<M>, Problem> {
        Json::read(text, cleaning, |json, raw| json.filter(raw, &self.start(), 0))
    }
}

/// Reads a filter from serde_json, in UTC and within the default limits.
impl<'de, M: Root> DeserializeSeed<'de> for &Exposure<M> {
    type Value = Filter<M>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Filter<M>, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        self.read_json(raw.get(), &Cleaning::new()).map_err(de::Error::custom)
    }
}

/// One of alo's operators. That of a search box is among them, so that a stored search reads back.
fn op_named(word: &str) -> Option<Op> {
    let mut others = [Op::IContainsLoosely, Op::Search].iter().chain(Op::ON_JSON).copied();
    Op::named(word).or_else(|| others.find(|op| op.name() == word))
}

struct Json<'t, 'c> {
    text: &'t str,
    reader: Reader<'c>,
}

impl<'t, 'c> Json<'t, 'c> {
    fn read<M>(
        text: &'t str,
        cleaning: &'c Cleaning,
        whole: impl FnOnce(&mut Self, &'t RawValue) -> Result<Node, Fault>,
    ) -> Result<Filter<M>, Problem> {
        let mut json = Self { text, reader: Reader::new(text, cleaning)? };
        let raw = serde_json::from_str(without_byte_order_mark(text));
        let raw = raw.map_err(|error| json.malformed(&error));
        let node = raw.and_then(|raw| whole(&mut json, raw)).and_then(|node| {
            json.reader.check_whole(&node, 0..text.len())?;
            Ok(node)
        });
        node.map(Filter::from_node).map_err(|fault| fault.located(text))
    }

    fn span(&self, raw: &RawValue) -> Range<usize> {
        let start = raw.get().as_ptr().addr() - self.text.as_ptr().addr();
        start..start + raw.get().len()
    }

    fn expected(&self, raw: &RawValue, what: Message) -> Fault {
        Fault::syntax(self.span(raw), expected(what))
    }

    /// The error for a list that starts with `word`, and should go on with `members`.
    fn expected_list(&self, raw: &RawValue, word: &str, members: Message) -> Fault {
        let list = Message::new("ql-json-list", r#"["{word}", {members}]"#)
            .with("word", word)
            .with("members", members);
        self.expected(raw, list)
    }

    fn malformed(&self, error: &serde_json::Error) -> Fault {
        let json = without_byte_order_mark(self.text);
        let earlier = json.split_inclusive('\n').take(error.line().saturating_sub(1));
        let line_start = self.text.len() - json.len() + earlier.map(str::len).sum::<usize>();
        let at = line_start + error.column().saturating_sub(1);
        if error.is_eof() {
            let message = Message::new("ql-json-ends-early", "Not valid JSON: it ends too early.");
            return Fault::syntax(self.text.len()..self.text.len(), message);
        }
        let whole = error.to_string();
        let cause = whole.split(" at line ").next().unwrap_or_default();
        let message =
            Message::new("ql-json-malformed", "Not valid JSON: {cause}.").with("cause", cause);
        Fault::syntax(at..self.text.ceil_char_boundary(at + 1), message)
    }

    fn filter(&mut self, raw: &'t RawValue, from: &Walk<'_>, depth: usize) -> Result<Node, Fault> {
        let example =
            Message::new("ql-a-filter", r#"a filter, such as ["exact", "name", "value"]"#);
        let list = items(raw).ok_or_else(|| self.expected(raw, example))?;
        let Some((&head, rest)) = list.split_first() else {
            self.reader.count_condition(self.span(raw))?;
            return Ok(Node::EVERYTHING);
        };
        let word =
            self.string(head, Message::new("ql-an-operator-name", "the name of an operator"))?;
        let deeper = self.reader.deeper(depth, self.span(head));
        let quantifier = QUANTIFIERS.into_iter().find(|quantifier| quantifier.name() == word);
        match (&*word, quantifier, rest) {
            ("and" | "or", ..) => {
                let mut nodes = Vec::new();
                if rest.is_empty() {
                    self.reader.count_condition(self.span(raw))?;
                } else {
                    let depth = deeper?;
                    for inner in rest {
                        nodes.push(self.filter(inner, from, depth)?);
                    }
                }
                Ok(if word == "and" { Node::And(nodes) } else { Node::Or(nodes) })
            }
            ("not", _, [inner]) => Ok(!self.filter(inner, from, deeper?)?),
            ("not", ..) => {
                Err(self.expected_list(raw, &word, Message::new("ql-json-after-not", "filter")))
            }
            (_, Some(quantifier), [path, inner]) => {
                let relation = self.name(path, from)?;
                if !relation.is_relation() {
                    return Err(self.expected(path, Message::new("ql-a-relation", "a relation")));
                }
                let node = self.filter(inner, &from.inside(&relation), deeper?)?;
                Ok(Node::related(relation.expr().path().clone(), quantifier, node))
            }
            (_, Some(_), _) => Err(self.expected_list(
                raw,
                &word,
                Message::new("ql-json-after-quantifier", "relation, filter"),
            )),
            (_, _, [path, value]) if path.get().starts_with('"') => {
                self.test((&word, head), self.name(path, from)?, value, from)
            }
            (_, _, [path, value, zone]) if path.get().starts_with('"') => {
                self.test_in_zone((&word, head), [path, value, zone], from)
            }
            _ if op_named(&word).is_some() => Err(self.expected_list(
                raw,
                &word,
                Message::new("ql-json-after-operator", "name, value"),
            )),
            _ => {
                let forms = ["and", "or", "not", "any", "all", "none"];
                let message = Message::new(
                    "ql-json-unknown-form",
                    "Expected {forms}, or [operator, name, value].",
                )
                .with("forms", Message::any_of(forms));
                Err(Fault::syntax(self.span(head), message).among(&word, &forms))
            }
        }
    }

    fn test_in_zone(
        &mut self,
        operator: (&str, &RawValue),
        [path, value, options]: [&'t RawValue; 3],
        from: &Walk<'_>,
    ) -> Result<Node, Fault> {
        let zone = only_member(options).filter(|(key, _)| key == "zone");
        let (_, zone) = zone.ok_or_else(|| {
            self.expected(options, Message::new("ql-json-zone", r#"{"zone": name}"#))
        })?;
        let name = self.string(zone, Message::new("ql-a-zone-name", "the name of a time zone"))?;
        let zone: Zone = name.parse().map_err(|problem| Fault::new(self.span(zone), problem))?;
        let left = self.name(path, from)?;
        let cleaning = self.reader.cleaning.as_ref().clone().with_zone(zone);
        let outer = std::mem::replace(&mut self.reader.cleaning, Cow::Owned(cleaning));
        let node = self.test(operator, left, value, from);
        self.reader.cleaning = outer;
        node
    }

    fn test(
        &mut self,
        (word, head): (&str, &RawValue),
        mut left: Exposed,
        value: &'t RawValue,
        from: &Walk<'_>,
    ) -> Result<Node, Fault> {
        self.reader.count_condition(self.span(head))?;
        if left.is_relation() && word != "isnull" && value.get() != "null" {
            left = from.key_of(&left).unwrap_or(left);
        }
        let own = left.own().find(|own| own.name == word).cloned().map(Operator::Own);
        let built_in = op_named(word).filter(|&op| left.answers_to(op)).map(Operator::BuiltIn);
        let Some(operator) = own.or(built_in) else {
            let names = left.operator_names();
            return Err(Fault::operator(self.span(head), word, left.name(), &names));
        };
        let argument = self.argument(value, from)?;
        self.reader.test(&left, &operator, argument)
    }

    fn argument(&mut self, raw: &'t RawValue, from: &Walk<'_>) -> Result<Argument<'t>, Fault> {
        if let Some(list) = items(raw) {
            let mut literals = Vec::new();
            for item in list {
                self.reader.count_item(literals.len(), self.span(item))?;
                literals.push(self.literal(item)?);
            }
            return Ok(Argument::List(literals, self.span(raw)));
        }
        match only_member(raw) {
            Some((key, path)) if key == "column" => {
                Ok(Argument::Column(Box::new(self.name(path, from)?), self.span(path)))
            }
            _ => self.literal(raw).map(Argument::One),
        }
    }

    fn literal(&self, raw: &'t RawValue) -> Result<Literal<'t>, Fault> {
        let (text, form) = match raw.get().as_bytes().first() {
            Some(b'"') => (self.text(raw)?.into(), LiteralForm::Quoted),
            Some(b'n') => (raw.get().into(), LiteralForm::Null),
            Some(b'[' | b'{') => match only_member(raw) {
                Some((key, text)) if key == "raw" => (self.text(text)?.into(), LiteralForm::Raw),
                _ => {
                    let what =
                        Message::new("ql-a-json-value", "text, a number, true, false or null");
                    return Err(self.expected(raw, what));
                }
            },
            _ => (raw.get().into(), LiteralForm::BareJson),
        };
        Ok(Literal { span: self.span(raw), text, form })
    }

    fn text(&self, raw: &RawValue) -> Result<String, Fault> {
        self.string(raw, Message::new("ql-some-text", "text"))
    }

    fn string(&self, raw: &RawValue, what: Message) -> Result<String, Fault> {
        serde_json::from_str(raw.get()).map_err(|_| match raw.get().starts_with('"') {
            true => Fault::half_a_character(self.span(raw)),
            false => {
                let what = Message::new("ql-in-quotes", "{what} in quotes").with("what", what);
                Fault::syntax(self.span(raw), expected_instead(what, raw.get()))
            }
        })
    }

    fn name(&self, raw: &RawValue, from: &Walk<'_>) -> Result<Exposed, Fault> {
        let path = self.string(raw, Message::new("ql-a-name", "a name"))?;
        let span = self.span(raw);
        from.resolve(&path, span.start + 1, self.reader.limits()).map_err(|fault| {
            // Escapes shift the places inside the string.
            if raw.get().contains('\\') { Fault { span, ..fault } } else { fault }
        })
    }
}
