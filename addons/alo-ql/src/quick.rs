//! Words with a meaning of their own in a search box.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::Arc;

use alo_core::schema::Kind;
use alo_core::tree::{Expr, Node, Op, Path, Test};
use alo_core::{Cleaning, Field, Filter, Message, Problem, Scalar, Text, family};

use crate::exposure::OwnOperator;
use crate::fault::{Fault, quoted, with_options};
use crate::reader::Reader;
use crate::text::closing_quotes;

/// What the words in a search box mean: `is:unsold genre:jazz -live "blue note"`.
///
/// Every word must hold, each by itself, and `-` negates one. A word that no rule takes is searched
/// as text, and so is one in quotes. A dash that stands alone is left out. Rules match in any letter case.
///
/// ```
/// use alo_core::{Cleaning, Model};
/// use alo_ql::QuickRules;
///
/// #[derive(Model)]
/// struct Book {
///     id: i64,
///     title: String,
///     pages: i32,
///     sold: bool,
/// }
///
/// let book = Book::fields();
/// let rules = QuickRules::new()
///     .search(book.title())
///     .word("is:unsold", book.sold().exact(false))
///     .key("over", |pages: i32, _| Ok(Book::fields().pages().gt(pages)));
///
/// assert_eq!(
///     rules.read("is:unsold over:400 -dune", &Cleaning::new())?,
///     book.sold().exact(false) & book.pages().gt(400) & !book.title().icontains("dune"),
/// );
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[must_use]
pub struct QuickRules<M> {
    rules: Arc<Rules>,
    model: PhantomData<fn() -> M>,
}

#[derive(Clone, Debug, Default)]
struct Rules {
    columns: Vec<Expr>,
    words: Vec<(String, Node)>,
    keys: Vec<Arc<OwnOperator>>,
}

/// `-key:"value"`, of which only the value must be there.
struct Term<'t> {
    is_negated: bool,
    /// Without the sign.
    span: Range<usize>,
    key: Option<&'t str>,
    value: &'t str,
    is_quoted: bool,
}

impl Term<'_> {
    /// Whether it has nothing to look for, as the dash in `Queen - Bohemian`.
    fn is_empty(&self) -> bool {
        let is_lone_dash =
            !self.is_quoted && self.value.chars().all(|c| Text::plain_char(c) == Some('-'));
        self.key.is_none() && (is_lone_dash || self.value.chars().all(is_blank))
    }
}

impl<M> QuickRules<M> {
    /// No rules, and no column to search.
    pub fn new() -> Self {
        Self { rules: Arc::default(), model: PhantomData }
    }

    /// Adds a column in which other words are searched, in any letter case and with their
    /// typographic variants.
    pub fn search<Reach>(mut self, column: Field<M, family::Text, Reach>) -> Self {
        Arc::make_mut(&mut self.rules).columns.push(column.into_expr());
        self
    }

    /// Makes a word stand for a condition. With `is:unsold`, an unknown `is:…` becomes an error.
    pub fn word(mut self, word: &str, condition: Filter<M>) -> Self {
        let word = word.to_lowercase();
        let words = &mut Arc::make_mut(&mut self.rules).words;
        words.retain(|(earlier, _)| *earlier != word);
        words.push((word, condition.into_node()));
        self
    }

    /// Makes `key:value` and `key:"a value"` stand for a condition. The value is read as a `T`.
    pub fn key<T: Scalar>(
        mut self,
        key: &'static str,
        condition: impl Fn(T, &Cleaning) -> Result<Filter<M>, Problem> + Send + Sync + 'static,
    ) -> Self {
        let rule = OwnOperator::with_any_name(key, move |value, cleaning| {
            condition(value, cleaning).map(Filter::into_node)
        });
        let keys = &mut Arc::make_mut(&mut self.rules).keys;
        keys.retain(|earlier| earlier.name != key);
        keys.push(Arc::new(rule));
        self
    }

    /// The words, and the keys with their colons, for a hint beside the box.
    pub fn names(&self) -> Vec<String> {
        self.rules.names()
    }

    /// Reads a search box. Blank text is no filter.
    ///
    /// # Errors
    ///
    /// A value that its rule refuses, an unknown word of a known key, or input past a limit.
    pub fn read(&self, text: &str, cleaning: &Cleaning) -> Result<Filter<M>, Problem> {
        let mut reader = Reader::new(text, cleaning)?;
        let mut nodes = Vec::new();
        let mut at = 0;
        while let Some(term) = next_term(text, at) {
            at = term.span.end;
            if !term.is_empty() || self.rules.words.iter().any(|(word, _)| word == term.value) {
                let node = self.rules.condition(&term, &mut reader);
                let node = node.map_err(|fault| fault.located(text))?;
                nodes.push(if term.is_negated { !node } else { node });
            }
        }
        let has_neighbours = nodes.len() > 1;
        // Side by side, `tag:a tag:b` would ask for one tag that is both.
        let apart =
            |node| if has_neighbours && is_shared(&node) { Node::Or(vec![node]) } else { node };
        Ok(Filter::from_node(Node::and(nodes.into_iter().map(apart))).in_zone(cleaning.zone()))
    }
}

impl Rules {
    fn names(&self) -> Vec<String> {
        let keys = self.keys.iter().map(|key| format!("{}:", key.name));
        self.words.iter().map(|(word, _)| word.clone()).chain(keys).collect()
    }

    fn condition(&self, term: &Term<'_>, reader: &mut Reader<'_>) -> Result<Node, Fault> {
        reader.count_condition(term.span.clone())?;
        let here = |problem| Fault::new(term.span.clone(), problem);
        let whole =
            term.key.map_or_else(|| term.value.into(), |key| format!("{key}:{}", term.value));
        let value = Kind::Text.parse(&whole, &reader.cleaning).map_err(here)?;
        let lower = value.to_string().to_lowercase();
        let word = self.words.iter().find(|(word, _)| *word == lower);
        if let Some((_, node)) = word.filter(|_| term.key.is_some() || !term.is_quoted) {
            return Ok(node.clone());
        }
        if let Some((key, _)) = term.key.and(lower.split_once(':')) {
            if let Some(rule) = self.keys.iter().find(|rule| rule.name.to_lowercase() == key) {
                return rule.apply(&Path::new(), term.value, &reader.cleaning).map_err(here);
            }
            let words = self.words.iter().map(|(word, _)| word.as_str());
            let siblings: Vec<&str> = words
                .filter(|word| word.split_once(':').is_some_and(|(own, _)| own == key))
                .collect();
            if !siblings.is_empty() {
                return Err(unknown(term, &whole, &siblings));
            }
        }
        if self.columns.is_empty() {
            let names = self.names();
            return Err(unknown(
                term,
                &whole,
                &names.iter().map(String::as_str).collect::<Vec<_>>(),
            ));
        }
        Op::IContains.check_pattern(&whole, reader.limits()).map_err(here)?;
        self.columns[1..].iter().try_for_each(|_| reader.count_condition(term.span.clone()))?;
        let op = Op::for_search(value.as_str().unwrap_or_default());
        let search = |column: &Expr| Test::new(column.clone(), op, value.clone());
        Ok(Node::or(self.columns.iter().map(search).map(Node::Test)))
    }
}

fn unknown(term: &Term<'_>, word: &str, known: &[&str]) -> Fault {
    let message =
        Message::new("ql-unknown-word", "Unknown word {word}.").with("word", quoted(word));
    let problem = Problem::of("unknown_name", with_options(message, known));
    Fault::new(term.span.clone(), problem).among(word, known)
}

/// Whether a neighbour in an AND could share a related row with it.
fn is_shared(node: &Node) -> bool {
    match node {
        Node::And(nodes) => nodes.iter().any(is_shared),
        Node::Test(test) => test.expr().path().is_to_many(),
        _ => false,
    }
}

fn is_invisible(c: char) -> bool {
    Text::plain_char(c).is_none()
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

fn next_term(text: &str, from: usize) -> Option<Term<'_>> {
    let signed = Some(text[from..].trim_start_matches(is_blank)).filter(|rest| !rest.is_empty())?;
    let is_word = |rest: &&str| rest.starts_with(|letter: char| !letter.is_whitespace());
    let rest = signed.strip_prefix('-').filter(is_word).unwrap_or(signed);
    let rest = rest.trim_start_matches(is_invisible);
    let key_end = rest.find(|letter: char| !letter.is_alphanumeric() && !"_-".contains(letter));
    let key =
        key_end.filter(|&end| end > 0 && rest[end..].starts_with(':')).map(|end| &rest[..end]);
    let after_key = &rest[key.map_or(0, |key| key.len() + 1)..];
    // An apostrophe belongs to its word: 'til, '80s.
    let opening = after_key.chars().next().filter(|letter| !"'‘’‚".contains(*letter));
    let closing = opening.and_then(closing_quotes);
    let (value, after) = match (opening, closing) {
        (Some(opening), Some(closing)) => {
            let inside = &after_key[opening.len_utf8()..];
            inside.split_once(|letter| closing.contains(letter)).unwrap_or((inside, ""))
        }
        _ => after_key.split_at(after_key.find(char::is_whitespace).unwrap_or(after_key.len())),
    };
    Some(Term {
        is_negated: rest.len() < signed.len(),
        span: text.len() - rest.len()..text.len() - after.len(),
        key,
        value: value.trim_matches(is_invisible),
        is_quoted: closing.is_some(),
    })
}

impl<M> Default for QuickRules<M> {
    fn default() -> Self {
        Self::new()
    }
}

impl<M> Clone for QuickRules<M> {
    fn clone(&self) -> Self {
        Self { rules: Arc::clone(&self.rules), model: PhantomData }
    }
}

impl<M> fmt::Debug for QuickRules<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("QuickRules").field(&self.names()).finish()
    }
}
