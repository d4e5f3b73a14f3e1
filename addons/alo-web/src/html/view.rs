use std::collections::HashMap;

use alo_core::form::{Bound, FieldInfo, Shape};
use alo_core::{Errors, Problem};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Markup;
use super::field::FieldView;
use crate::choices::means_the_same;
use crate::links::Address;
use crate::{ActiveFilter, ChoiceList, Extent};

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

/// Another control than a field's usual one, for [`FormView::widget`]. One that cannot show what
/// was typed is passed over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Widget {
    /// For a `bool` that is either on or left out, instead of "Any, Yes, No".
    Checkbox,
    /// For one value among choices, instead of a `<select>`.
    Radios,
    /// For a list among choices, instead of checkboxes.
    Select,
    /// Carries the value along unseen, as for a sort that links set.
    Hidden,
    /// For a date or a time: the browser's own picker, instead of a text box.
    ///
    /// The browser decides what is sent. It fills the parts in the order of its language, so a
    /// typed `2024-02-29` can become another day, and it ignores typed seconds. Under `novalidate`
    /// it sends a half-filled box as blank.
    Picker,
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

    pub(crate) fn with_findings<F>(self, bound: &Bound<F>) -> Self {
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

    /// The whole `<form>`: its problems, its fields and a button.
    pub fn html(&self) -> Markup {
        let is_search = self.post_to.is_none();
        let content = |out: &mut Markup| {
            out.append(&self.problems());
            self.fields().for_each(|field| field.write(out));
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
        Some(FieldView { form: self, info: self.address.info.field(key)? }.html())
    }

    /// Every error with a link to its field, and the warnings that have no field to stand by.
    /// It is empty if there are none.
    pub fn problems(&self) -> Markup {
        Markup::build(|out| super::summary::problems(self, out))
    }

    /// The filters that the search has. Choices are named by their labels.
    pub fn active_filters(&self) -> Vec<ActiveFilter> {
        let reworded = |mut filter: ActiveFilter| {
            filter.label = self.word(&filter.label).to_owned();
            let field = self.address.info.field(filter.key());
            filter.text = field.and_then(|field| self.labels_of(field)).unwrap_or(filter.text);
            filter
        };
        self.active.iter().cloned().map(reworded).collect()
    }

    /// The [active filters](Self::active_filters) as a list with links, or nothing.
    pub fn active_filters_html(&self) -> Markup {
        Markup::build(|out| super::summary::active_filters(self, out))
    }

    fn labels_of(&self, field: &FieldInfo) -> Option<String> {
        let list =
            self.choices.iter().chain(&self.suggestions).find(|list| list.key() == field.key())?;
        let chosen = self.address.chosen(field);
        let label = |text| {
            let known = list.items().iter().find(|item| means_the_same(field, item.value(), text));
            known.map_or(text, |item| item.label())
        };
        let labels: Vec<&str> = chosen.iter().map(String::as_str).map(label).collect();
        let joint = self.word(if field.matches_all() { "and" } else { "or" });
        match labels
            .split_last()
            .filter(|_| matches!(field.shape(), Shape::Single | Shape::List))?
        {
            (only, []) => Some((*only).to_owned()),
            (last, rest) => Some(format!("{} {joint} {last}", rest.join(", "))),
        }
    }

    fn action(&self) -> &str {
        self.post_to.as_deref().unwrap_or(self.address.path())
    }

    fn fields(&self) -> impl Iterator<Item = FieldView<'_>> {
        self.address.info.fields().iter().map(|info| FieldView { form: self, info })
    }

    pub(super) fn word<'a>(&'a self, text: &'a str) -> &'a str {
        self.words.get(text).map_or(text, String::as_str)
    }
}

#[derive(serde::Serialize)]
struct FieldData<'a> {
    label: &'a str,
    help: &'a str,
    is_required: bool,
    typed: Vec<&'a str>,
    errors: Vec<&'a Problem>,
    warnings: Vec<&'a Problem>,
    choices: Option<Vec<crate::ChoiceItem>>,
    html: Markup,
}

struct Fields<'a>(&'a FormView);

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(form) = *self;
        serializer.collect_map(form.fields().map(|field| {
            let data = FieldData {
                label: field.label(),
                help: form.word(field.info.help()),
                is_required: field.info.is_required(),
                typed: form.address.pairs_of(field.info).map(|(_, text)| text.as_str()).collect(),
                errors: field.among(&form.errors),
                warnings: field.among(&form.warnings),
                choices: field.choices(),
                html: field.html(),
            };
            (field.info.key(), data)
        }))
    }
}

impl Serialize for FormView {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(5))?;
        map.serialize_entry("action", self.action())?;
        map.serialize_entry("clear_link", &self.address.clear_link())?;
        map.serialize_entry("problems", &self.problems())?;
        map.serialize_entry("active_filters", &self.active_filters())?;
        map.serialize_entry("fields", &Fields(self))?;
        map.end()
    }
}
