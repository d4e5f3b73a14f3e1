//! The types that hold a user's filter in a form.

use std::fmt;

use alo_core::form::Spelling;
use alo_core::{Cleaning, Filter, FilterField, Problem, Root};

use crate::{Exposure, QuickRules};

macro_rules! field {
    ($(#[$doc:meta])* $name:ident, $config:ident::$read:ident, $tidy:expr, json = $json:literal $(, $neutral:ident)?) => {
        $(#[$doc])*
        pub struct $name<M> {
            text: String,
            filter: Filter<M>,
        }

        impl<M> $name<M> {
            /// What the user wrote, with values that were typed in a locale spelled neutrally.
            pub fn as_str(&self) -> &str {
                &self.text
            }

            /// What it means.
            pub fn as_filter(&self) -> &Filter<M> {
                &self.filter
            }
        }

        impl<M: Root> FilterField<M> for $name<M> {
            type Config = $config<M>;
            const IS_JSON: bool = $json;

            fn parse(text: &str, config: &$config<M>, cleaning: &Cleaning) -> Result<Self, Problem> {
                let filter = config.$read(text, cleaning)?;
                Ok(Self { text: $tidy(text), filter })
            }

            $(fn neutral(
                text: &str,
                config: &$config<M>,
                locale: &dyn Spelling,
                cleaning: &Cleaning,
            ) -> Result<String, Problem> {
                config.$neutral(text, locale, cleaning)
            })?

            fn filter(&self) -> Filter<M> {
                self.filter.clone()
            }

            fn to_text(&self) -> String {
                self.text.clone()
            }
        }

        impl<M> From<$name<M>> for Filter<M> {
            fn from(field: $name<M>) -> Self {
                field.filter
            }
        }

        impl<M> Clone for $name<M> {
            fn clone(&self) -> Self {
                Self { text: self.text.clone(), filter: self.filter.clone() }
            }
        }

        impl<M> PartialEq for $name<M> {
            fn eq(&self, other: &Self) -> bool {
                self.text == other.text && self.filter == other.filter
            }
        }

        impl<M> fmt::Debug for $name<M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.text).finish()
            }
        }

        impl<M> fmt::Display for $name<M> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.text)
            }
        }
    };
}

fn trimmed(text: &str) -> String {
    text.trim().to_owned()
}

field! {
    /// A form's field that holds a query: `q=title ~ "dune" and pages > 400`.
    ///
    /// ```
    /// use alo_core::{Model, QueryForm};
    /// use alo_ql::{Exposure, QueryText};
    ///
    /// #[derive(Model)]
    /// struct Book {
    ///     id: i64,
    ///     title: String,
    /// }
    ///
    /// #[derive(Debug, QueryForm)]
    /// #[alo(model = Book)]
    /// struct BookForm {
    ///     #[alo(filter = Exposure::new().allow(Book::fields().title()))]
    ///     q: Option<QueryText<Book>>,
    /// }
    ///
    /// assert!(BookForm::parse("q=title ~ 'dune'").is_ok());
    /// let errors = BookForm::parse("q=titel ~ 'dune'").unwrap_err();
    /// assert_eq!(errors.to_string(), "q: Column 1: Unknown name “titel”. Did you mean title?");
    /// ```
    QueryText, Exposure::read_query, trimmed, json = false, neutral_query
}

field! {
    /// A form's field that holds a JSON filter: `filter=["icontains", "title", "dune"]`.
    ///
    /// ```
    /// # use alo_core::{Model, QueryForm};
    /// # use alo_ql::{Exposure, JsonFilter};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// #[derive(QueryForm)]
    /// #[alo(model = Book)]
    /// struct BookForm {
    ///     #[alo(filter = Exposure::new().allow_all::<Book>())]
    ///     filter: JsonFilter<Book>,
    /// }
    ///
    /// let form = BookForm::parse(r#"filter=["gt", "id", 7]"#)?;
    /// assert_eq!(form.filter.as_filter(), &Book::fields().id().gt(7));
    /// # Ok::<(), alo_core::Errors>(())
    /// ```
    JsonFilter, Exposure::read_json, crate::json::compact, json = true
}

field! {
    /// A form's field that holds a search box's words, read by [`QuickRules`].
    ///
    /// ```
    /// # use alo_core::{Model, QueryForm};
    /// # use alo_ql::{QuickRules, QuickSearch};
    /// # #[derive(Model)]
    /// # struct Book { id: i64, title: String }
    /// #[derive(QueryForm)]
    /// #[alo(model = Book)]
    /// struct BookForm {
    ///     #[alo(filter = QuickRules::new().search(Book::fields().title()))]
    ///     search: QuickSearch<Book>,
    /// }
    ///
    /// let form = BookForm::parse("search=dune")?;
    /// assert_eq!(form.search.as_filter(), &Book::fields().title().icontains("dune"));
    /// # Ok::<(), alo_core::Errors>(())
    /// ```
    QuickSearch, QuickRules::read, trimmed, json = false, neutral
}
