//! What the table shows for one value.

use alo_core::Value;
use alo_core::schema::Kind;
use alo_i18n::Language;
use minijinja::HtmlEscape;

/// The content of one of a table's cells. See [`ListPage::column_with`](crate::ListPage::column_with).
///
/// ```
/// use alo_core::Value;
/// use alo_pages::Cell;
///
/// struct Book {
///     id: i64,
/// }
///
/// fn title(book: &Book, title: &Value) -> Cell {
///     Cell::link(title.to_string(), &format!("/books/{}/edit", book.id))
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Cell {
    pub(super) html: String,
}

impl Cell {
    /// Plain text, which is escaped.
    pub fn text(text: impl AsRef<str>) -> Self {
        Self::html(HtmlEscape(text.as_ref()).to_string())
    }

    /// A link. Its text and its address are escaped.
    pub fn link(text: impl AsRef<str>, href: &str) -> Self {
        Self::html(format!(r#"<a href="{}">{}</a>"#, HtmlEscape(href), HtmlEscape(text.as_ref())))
    }

    /// Markup of your own. It is not escaped, so escape every text that you put into it.
    pub fn html(html: impl Into<String>) -> Self {
        Self { html: html.into() }
    }
}

/// A value as people read it.
pub(super) fn readable(value: &Value, kind: Kind, language: &Language) -> String {
    if let Kind::Choice(choices) = kind
        && let Some(choice) = choices.iter().find(|choice| choice.value() == *value)
    {
        return language.label(choice.label());
    }
    match value {
        Value::Null => "–".to_owned(),
        Value::Bool(true) => language.text("pages-yes"),
        Value::Bool(false) => language.text("pages-no"),
        Value::Float(_) | Value::Decimal(_) => language.locale().format_number(&value.to_string()),
        Value::DateTime(instant) => {
            let time = instant.time();
            let zone = if kind == Kind::DateTime { " UTC" } else { "" };
            format!("{} {:02}:{:02}{zone}", instant.date(), time.hour(), time.minute())
        }
        _ => value.to_string(),
    }
}
