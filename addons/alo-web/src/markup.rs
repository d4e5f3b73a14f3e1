use std::fmt::{self, Display, Write};

/// Markup in which every text from a request or a database is escaped.
///
/// It prints and serialises as a string, which a template must not escape again.
///
/// ```
/// #[derive(alo_core::QueryForm)]
/// struct BookForm {
///     title: Option<String>,
/// }
///
/// let search = alo_web::Submitted::<BookForm>::new("/books", "title=<b>", ());
/// assert!(search.view().html().as_str().contains(r#"value="&lt;b&gt;""#));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(transparent)]
pub struct Markup(String);

/// A start tag that takes attributes. Names come only from this crate, and values are escaped.
#[must_use]
pub(crate) struct Tag<'a> {
    out: &'a mut Markup,
    name: &'static str,
}

impl Markup {
    /// The markup.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    pub(crate) fn build(write: impl FnOnce(&mut Self)) -> Self {
        let mut html = Self::default();
        write(&mut html);
        html
    }

    pub(crate) fn tag(&mut self, name: &'static str) -> Tag<'_> {
        self.0.push('<');
        self.0.push_str(name);
        Tag { out: self, name }
    }

    pub(crate) fn text(&mut self, text: impl Display) {
        // Writing to a string fails only if `text` does, and then there is nothing more to show.
        let _ = write!(Escaping(&mut self.0), "{text}");
    }

    pub(crate) fn append(&mut self, other: &Self) {
        self.0.push_str(&other.0);
    }
}

impl Tag<'_> {
    pub(crate) fn attr(self, name: &'static str, value: impl Display) -> Self {
        self.out.0.extend([" ", name, "=\""]);
        self.out.text(value);
        self.out.0.push('"');
        self
    }

    pub(crate) fn maybe(self, name: &'static str, value: Option<impl Display>) -> Self {
        match value {
            Some(value) => self.attr(name, value),
            None => self,
        }
    }

    pub(crate) fn flag(self, name: &'static str, is_set: bool) -> Self {
        if is_set {
            self.out.0.extend([" ", name]);
        }
        self
    }

    /// Ends an element that has no content, such as `input`.
    pub(crate) fn void(self) {
        self.out.0.push('>');
    }

    pub(crate) fn text(self, text: impl Display) {
        self.around(|out| out.text(text));
    }

    pub(crate) fn around(self, content: impl FnOnce(&mut Markup)) {
        self.out.0.push('>');
        content(self.out);
        self.out.0.extend(["</", self.name, ">"]);
    }
}

struct Escaping<'a>(&'a mut String);

impl Write for Escaping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '&' => self.0.push_str("&amp;"),
                '<' => self.0.push_str("&lt;"),
                '>' => self.0.push_str("&gt;"),
                '"' => self.0.push_str("&quot;"),
                '\'' => self.0.push_str("&#39;"),
                '\0' => self.0.push(char::REPLACEMENT_CHARACTER),
                other => self.0.push(other),
            }
        }
        Ok(())
    }
}

impl Display for Markup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl From<Markup> for String {
    fn from(html: Markup) -> Self {
        html.0
    }
}
