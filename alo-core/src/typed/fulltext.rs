//! What a full text can be asked.

use super::{AsValue, FieldExt};
use crate::schema::FullText;
use crate::tree::{Expr, Op, Path, Target};
use crate::{Field, Filter, NoModel, family};

impl FullText {
    /// This full text as a field of your own SQL.
    pub fn field(&'static self) -> Field<NoModel, family::FullText> {
        Field::new(Expr::full_text(Path::new(), self))
    }
}

impl<R, Reach> FieldExt<R, family::FullText, Reach> {
    /// The rows that answer a user's search: words that must all occur, `"a phrase"`, `-word` and
    /// `or`. Any text is valid, and one with no word finds nothing.
    ///
    /// ```
    /// use alo_core::Model;
    ///
    /// #[derive(Model)]
    /// #[alo(fulltext(text, columns(title, blurb), language = "english"))]
    /// struct Book {
    ///     id: i64,
    ///     title: String,
    ///     blurb: Option<String>,
    /// }
    ///
    /// let text = Book::fields().text();
    /// let best_first = Book::query().filter(text.search("dune")).order_by(text.rank("dune").desc());
    /// ```
    pub fn search<How>(&self, text: impl AsValue<family::Text, How>) -> Filter<R> {
        Filter::test(self.expr.clone(), Op::Search, text.into_value())
    }

    /// Something to sort by, best first with `desc`. Each database has its own scale, so it takes
    /// no operator.
    pub fn rank(&self, text: &str) -> Field<R, family::Opaque, Reach> {
        let expr = self.expr.clone();
        Field::new(match expr.target {
            Target::FullText(full_text) => {
                Expr::new(expr.path, Target::Rank(full_text, text.into()))
            }
            _ => expr,
        })
    }
}
