//! The query language, format version 1.

mod complete;
mod completion;
mod hints;
mod lexer;
mod operators;
mod parser;
mod print;
mod wanted;

pub use completion::{Completion, Role, Suggestion};
pub(crate) use lexer::closing_quotes;
pub(crate) use operators::words;
pub use print::to_query_text;

use alo_core::form::Spelling;
use alo_core::{Cleaning, Filter, Problem, Root};

use crate::Exposure;
use crate::reader::Reader;
use crate::respelling::Respelling;
use lexer::Quoting;
use parser::Parser;

impl<M: Root> Exposure<M> {
    /// Reads a query. `cleaning` gives the time zone, the clock and the limits.
    /// Blank text is no filter.
    ///
    /// ```
    /// # use alo_core::{Cleaning, Model};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// let exposure = alo_ql::Exposure::<Book>::new().allow_all::<Book>();
    /// let filter = exposure.read_query("title ~ 'dune' or id > 7", &Cleaning::new())?;
    /// assert_eq!(filter, Book::fields().title().icontains("dune") | Book::fields().id().gt(7));
    /// # Ok::<(), alo_core::Problem>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The first thing that is wrong, with its [place](crate::span).
    pub fn read_query(&self, text: &str, cleaning: &Cleaning) -> Result<Filter<M>, Problem> {
        let reader = Reader::new(text, cleaning)?;
        let node = Parser::new(text, Quoting::of(text), reader).query(&self.start());
        node.map(Filter::from_node).map_err(|fault| fault.located(text))
    }

    /// Rewrites a query that was typed in a locale, so that it means the same to everyone:
    /// `price > 1,5` becomes `price > 1.5`. Only values change, and a relative period stays so.
    ///
    /// A form with a `locale` does this by itself for a [`QueryText`](crate::QueryText).
    ///
    /// # Errors
    ///
    /// Those of [`read_query`](Self::read_query), and a value with two readings. The
    /// [place](crate::span) is in the text as it was typed.
    pub fn neutral_query(
        &self,
        text: &str,
        locale: &dyn Spelling,
        cleaning: &Cleaning,
    ) -> Result<String, Problem> {
        let parser = Parser::new(text, Quoting::of(text), Reader::new(text, cleaning)?);
        parser.neutral(&self.start(), Respelling::new(locale)).map_err(|fault| fault.located(text))
    }
}
