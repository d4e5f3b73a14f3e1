use std::collections::HashMap;

use alo_core::form::{Bound, FieldInfo, Shape};
use alo_core::schema::Kind;
use alo_core::{Errors, Message, Translate};

use super::controls::Controls;
use super::field::FieldView;
use super::{Widget, summary};
use crate::address::Address;
use crate::choices::{ChoiceItem, ChoiceList, Chosen, Extent, Meaning};
use crate::links::ActiveFilter;
use crate::markup::Markup;

/// A submitted form for people: its markup and its active filters.
///
/// Defaults are placeholders and never values, since a default that is sent counts as given.
///
/// For templates it serialises as `{action, clear_link, problems, active_filters, fields}`.
/// `problems` is markup, and `fields` has
/// `{label, help, is_required, typed, errors, warnings, choices, html}` under each key.
///
/// ```
/// use alo_core::QueryForm;
/// use alo_web::Submitted;
///
/// #[derive(QueryForm)]
/// struct BookForm {
///     #[alo(max = 2100)]
///     year: Option<i32>,
/// }
///
/// let view = Submitted::<BookForm>::new("/books", "year=3000", ()).view();
/// let year = view.field("year").unwrap();
/// assert!(year.as_str().contains(r#"aria-invalid="true""#));
/// assert!(year.as_str().contains("Must be 2100 or less."));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct FormView {
    pub(super) address: Address,
    pub(super) errors: Errors,
    pub(super) warnings: Errors,
    pub(super) id_prefix: String,
    pub(super) choices: Vec<ChoiceList>,
    pub(super) suggestions: Vec<ChoiceList>,
    pub(super) extents: Vec<Extent>,
    pub(super) widgets: HashMap<String, Widget>,
    words: HashMap<String, String>,
    active: Vec<ActiveFilter>,
    post_to: Option<String>,
}

impl FormView {
    pub(crate) fn new(address: Address, active: Vec<ActiveFilter>) -> Self {
        Self {
            address,
            errors: Errors::new(),
            warnings: Errors::new(),
            id_prefix: "alo".to_owned(),
            choices: Vec::new(),
            suggestions: Vec::new(),
            extents: Vec::new(),
            widgets: HashMap::new(),
            words: HashMap::new(),
            active,
            post_to: None,
        }
    }

    pub(crate) fn with_problems<F>(self, bound: &Bound<F>) -> Self {
        Self { errors: bound.errors().clone(), warnings: bound.warnings().clone(), ..self }
    }

    /// Shows a field as a `<select>`, or a list as checkboxes, with the counts if there are any.
    pub fn choices(mut self, choices: ChoiceList) -> Self {
        self.choices.push(choices);
        self
    }

    /// Offers these in a `<datalist>` while any text can still be typed.
    pub fn suggestions(mut self, suggestions: ChoiceList) -> Self {
        self.suggestions.push(suggestions);
        self
    }

    /// Shows a column's smallest and largest value with its field.
    pub fn extent(mut self, extent: Extent) -> Self {
        self.extents.push(extent);
        self
    }

    /// Uses another control for the field with this key.
    pub fn widget(mut self, key: impl Into<String>, widget: Widget) -> Self {
        self.widgets.insert(key.into(), widget);
        self
    }

    /// Starts each `id` with this instead of `alo`, for a second form on a page.
    pub fn id_prefix(self, prefix: impl Into<String>) -> Self {
        Self { id_prefix: prefix.into(), ..self }
    }

    /// Sends the form to `action` by POST, instead of to its own path by GET.
    pub fn post_to(self, action: impl Into<String>) -> Self {
        Self { post_to: Some(action.into()), ..self }
    }

    /// Shows `instead` for a label, a help text or one of the view's own words, such as `Search`.
    pub fn reword(mut self, text: impl Into<String>, instead: impl Into<String>) -> Self {
        self.words.insert(text.into(), instead.into());
        self
    }

    /// Shows the labels, help texts, problems, active filters and the view's own words in this
    /// language. What is [reworded](Self::reword) stays so. Call it after [`extent`](Self::extent).
    pub fn in_language(mut self, language: impl Translate) -> Self {
        for (text, translated) in super::words::words(self.address.info, &language) {
            self.words.entry(text).or_insert(translated);
        }
        for end in self.extents.iter().flat_map(|extent| [extent.min(), extent.max()]).flatten() {
            let end = end.to_string();
            self.words.insert(end.clone(), language.translate(&Message::number(end)));
        }
        self.errors.translate_into(&language);
        self.warnings.translate_into(&language);
        for filter in &mut self.active {
            filter.text = language.translate(&filter.message);
        }
        self
    }

    /// The whole `<form>`: its problems, its fields and a button.
    pub fn html(&self) -> Markup {
        let is_search = self.post_to.is_none();
        let content = |out: &mut Markup| {
            out.append(&self.problems());
            for field in self.fields() {
                Controls::new(field).write(out);
            }
            out.tag("div").attr("class", "alo-actions").around(|out| {
                let button = self.word(if is_search { "Search" } else { "Submit" });
                out.tag("button").attr("type", "submit").text(button);
                if is_search && !self.address.query().is_empty() {
                    out.text(' ');
                    out.tag("a").attr("href", self.address.clear_link()).text(self.word("Clear"));
                }
            });
        };
        Markup::build(|out| {
            out.tag("form")
                .attr("class", "alo-form")
                .attr("method", if is_search { "get" } else { "post" })
                .attr("action", self.action())
                .attr("accept-charset", "utf-8")
                .maybe("role", is_search.then_some("search"))
                .around(content);
        })
    }

    /// One field with its label, help, errors and warnings; `None` if the form has no such key.
    ///
    /// It is empty for the page and the cursor, since a new search starts on the first page, and
    /// for `ignore_warnings` while there is nothing to confirm.
    pub fn field(&self, key: &str) -> Option<Markup> {
        let info = self.address.info.field(key)?;
        Some(Controls::new(FieldView { form: self, info }).html())
    }

    /// Every error with a link to its field, and the warnings that have no field to stand by.
    /// It is empty if there are none.
    pub fn problems(&self) -> Markup {
        Markup::build(|out| summary::problems(self, out))
    }

    /// The filters that the search has. Choices are named by their labels.
    pub fn active_filters(&self) -> Vec<ActiveFilter> {
        let reworded = |mut filter: ActiveFilter| {
            filter.label = self.word(&filter.label).to_owned();
            let field = self.address.info.field(filter.key());
            filter.text = field.and_then(|field| self.chosen_labels(field)).unwrap_or(filter.text);
            filter
        };
        self.active.iter().cloned().map(reworded).collect()
    }

    /// The [active filters](Self::active_filters) as a list with links, or nothing.
    pub fn active_filters_html(&self) -> Markup {
        Markup::build(|out| summary::active_filters(self, out))
    }

    /// What a field is set to, by the labels of its choices, if the view was given any.
    fn chosen_labels(&self, field: &'static FieldInfo) -> Option<String> {
        if !matches!(field.shape(), Shape::Single | Shape::List) {
            return None;
        }
        let mut lists = self.choices.iter().chain(&self.suggestions);
        let list = lists.find(|list| list.key() == field.key())?;
        let nothing = ChoiceItem::of_nothing(field);
        let mut known = HashMap::new();
        let is_own = matches!(field.kind(), Kind::Bool | Kind::Choice(_));
        known.extend(
            nothing.iter().map(|item| (Meaning::of(field, item.value()), self.word(item.label()))),
        );
        for item in list.items() {
            let label = if is_own { self.word(item.label()) } else { item.label() };
            known.entry(Meaning::of(field, item.value())).or_insert(label);
        }
        let chosen = Chosen::new(field, self.address.items_of(field));
        let labels: Vec<&str> = chosen
            .iter()
            .map(|(text, meaning)| known.get(meaning).map_or(text, |label| label))
            .collect();
        let conjunction = self.word(if field.matches_all() { "and" } else { "or" });
        match labels.split_last()? {
            (only, []) => Some((*only).to_owned()),
            (last, rest) => Some(format!("{} {conjunction} {last}", rest.join(", "))),
        }
    }

    pub(super) fn action(&self) -> &str {
        self.post_to.as_deref().unwrap_or(self.address.path())
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = FieldView<'_>> {
        self.address.info.fields().iter().map(|info| FieldView { form: self, info })
    }

    /// The text, or what [`reword`](Self::reword) has put in its place.
    pub(super) fn word<'a>(&'a self, text: &'a str) -> &'a str {
        self.words.get(text).map_or(text, String::as_str)
    }
}
