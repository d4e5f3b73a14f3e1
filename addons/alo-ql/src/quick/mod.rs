//! Words with a meaning of their own in a search box.

mod term;

use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use alo_core::form::Spelling;
use alo_core::schema::Kind;
use alo_core::tree::{Expr, Node, Op, Path, Test};
use alo_core::{Cleaning, Field, Filter, Message, Problem, Scalar, family};

use crate::exposure::OwnOperator;
use crate::fault::{Fault, quoted, with_options};
use crate::reader::Reader;
use crate::respelling::Respelling;
use term::{Term, terms};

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
    index: Option<Expr>,
    words: Vec<(String, Node)>,
    keys: Vec<Arc<OwnOperator>>,
}

impl<M> QuickRules<M> {
    /// No rules, and no column to search.
    pub fn new() -> Self {
        Self { rules: Arc::default(), model: PhantomData }
    }

    /// Adds a column in which other words are searched, in any letter case and with their
    /// typographic variants. With `unaccent()` on the column, accents are ignored too.
    pub fn search<Reach>(mut self, column: Field<M, family::Text, Reach>) -> Self {
        Arc::make_mut(&mut self.rules).columns.push(column.into_expr());
        self
    }

    /// Searches the other words in a full-text index, in place of any [`search`](Self::search)
    /// column. They reach it together, so `or` works between them.
    pub fn full_text<Reach>(mut self, index: Field<M, family::FullText, Reach>) -> Self {
        Arc::make_mut(&mut self.rules).index = Some(index.into_expr());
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
        let nodes =
            self.rules.conditions(text, &mut reader).map_err(|fault| fault.located(text))?;
        let has_neighbours = nodes.len() > 1;
        // Side by side, `tag:a tag:b` would ask for one tag that is both.
        let apart = |node: Node| {
            if has_neighbours && is_shared(&node) { node.standing_alone() } else { node }
        };
        Ok(Filter::from_node(Node::and(nodes.into_iter().map(apart))).in_zone(cleaning.zone()))
    }

    /// Rewrites the values of keys that were typed in a locale, so that they mean the same to all.
    pub(crate) fn neutral(
        &self,
        text: &str,
        locale: &dyn Spelling,
        cleaning: &Cleaning,
    ) -> Result<String, Problem> {
        // This refuses a text that is too long.
        Reader::new(text, cleaning)?;
        let mut respelling = Respelling::new(locale);
        for term in terms(text) {
            let Some(key) = term.key else { continue };
            let Some(rule) = self.rules.key(&key.to_lowercase()) else { continue };
            let neutral = respelling.neutral(term.value, rule.kind);
            let neutral =
                neutral.map_err(|problem| Fault::new(term.span.clone(), problem).located(text))?;
            if neutral != term.value {
                let quote = if neutral.contains(char::is_whitespace) { "\"" } else { "" };
                respelling.replace(term.span, format!("{key}:{quote}{neutral}{quote}"));
            }
        }
        Ok(respelling.apply(text))
    }
}

impl Rules {
    fn names(&self) -> Vec<String> {
        let keys = self.keys.iter().map(|key| format!("{}:", key.name));
        self.words.iter().map(|(word, _)| word.clone()).chain(keys).collect()
    }

    fn key(&self, in_lower_case: &str) -> Option<&Arc<OwnOperator>> {
        self.keys.iter().find(|rule| rule.name.to_lowercase() == in_lower_case)
    }

    fn conditions(&self, text: &str, reader: &mut Reader<'_>) -> Result<Vec<Node>, Fault> {
        let mut nodes = Vec::new();
        let mut for_the_index = Vec::new();
        for term in terms(text) {
            if term.is_empty() && !self.words.iter().any(|(word, _)| word == term.value) {
                continue;
            }
            reader.count_condition(term.span.clone())?;
            let node = match self.by_rule(&term, reader)? {
                Some(node) => node,
                None if self.index.is_some() => {
                    let sign = if term.is_negated { "-" } else { "" };
                    for_the_index.push(format!("{sign}{}", &text[term.span]));
                    continue;
                }
                None => self.in_columns(&term, reader)?,
            };
            nodes.push(if term.is_negated { !node } else { node });
        }
        if let Some(index) = self.index.as_ref().filter(|_| !for_the_index.is_empty()) {
            let here = |problem| Fault::new(0..text.len(), problem);
            let words = for_the_index.join(" ");
            Op::Search.check_pattern(&words, reader.limits()).map_err(here)?;
            let words = Kind::Text.parse(&words, &reader.cleaning).map_err(here)?;
            nodes.push(Node::Test(Test::new(index.clone(), Op::Search, words)));
        }
        Ok(nodes)
    }

    /// The condition of the rule that takes this term, if one does.
    fn by_rule(&self, term: &Term<'_>, reader: &Reader<'_>) -> Result<Option<Node>, Fault> {
        let here = |problem| Fault::new(term.span.clone(), problem);
        let value = Kind::Text.parse(&term.whole(), &reader.cleaning).map_err(here)?;
        let lower = value.to_string().to_lowercase();
        let word = self.words.iter().find(|(word, _)| *word == lower);
        if let Some((_, node)) = word.filter(|_| term.key.is_some() || !term.is_quoted) {
            return Ok(Some(node.clone()));
        }
        let Some((key, _)) = term.key.and(lower.split_once(':')) else { return Ok(None) };
        if let Some(rule) = self.key(key) {
            return rule.apply(&Path::new(), term.value, &reader.cleaning).map(Some).map_err(here);
        }
        let words = self.words.iter().map(|(word, _)| word.as_str());
        let siblings: Vec<&str> =
            words.filter(|word| word.split_once(':').is_some_and(|(own, _)| own == key)).collect();
        if siblings.is_empty() { Ok(None) } else { Err(unknown(term, &siblings)) }
    }

    /// Searches for the term in the columns.
    fn in_columns(&self, term: &Term<'_>, reader: &mut Reader<'_>) -> Result<Node, Fault> {
        if self.columns.is_empty() {
            let names = self.names();
            return Err(unknown(term, &names.iter().map(String::as_str).collect::<Vec<_>>()));
        }
        let here = |problem| Fault::new(term.span.clone(), problem);
        let whole = term.whole();
        let value = Kind::Text.parse(&whole, &reader.cleaning).map_err(here)?;
        Op::IContains.check_pattern(&whole, reader.limits()).map_err(here)?;
        self.columns[1..].iter().try_for_each(|_| reader.count_condition(term.span.clone()))?;
        let op = Op::for_search(value.as_str().unwrap_or_default());
        let search = |column: &Expr| Test::new(column.clone(), op, value.clone());
        Ok(Node::or(self.columns.iter().map(search).map(Node::Test)))
    }
}

fn unknown(term: &Term<'_>, known: &[&str]) -> Fault {
    let word = &term.whole();
    let message =
        Message::new("ql-unknown-word", "Unknown word {word}.").with("word", quoted(word));
    let problem = Problem::of("unknown_name", with_options(message, known));
    Fault::new(term.span.clone(), problem).among(word, known)
}

/// Whether a neighbour in an AND could share a related row with it.
fn is_shared(node: &Node) -> bool {
    match node {
        Node::And(nodes) => nodes.iter().any(is_shared),
        Node::Test(test) => test.expr().path().is_to_many() || test.expr().is_list(),
        _ => false,
    }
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
