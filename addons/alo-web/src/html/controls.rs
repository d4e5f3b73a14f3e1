//! Picks the controls for a field, and writes them with their label and notes.

use alo_core::form::Shape;

use super::field::FieldView;
use super::notes::Notes;
use super::picker::Picker;
use super::{Widget, input, options};
use crate::choices::ChoiceItem;
use crate::markup::{Markup, Tag};

/// A list can have a thousand controls, so what they all need is worked out once.
pub(super) struct Controls<'a> {
    pub(super) field: FieldView<'a>,
    notes: Notes,
    pub(super) choices: Option<Vec<ChoiceItem>>,
    suggestions: Vec<ChoiceItem>,
}

impl<'a> Controls<'a> {
    pub(super) fn new(field: FieldView<'a>) -> Self {
        let choices = options::choices(field);
        let suggestions = if choices.is_none() { options::suggestions(field) } else { Vec::new() };
        Self { field, notes: Notes::of(field), choices, suggestions }
    }

    pub(super) fn into_choices(self) -> Option<Vec<ChoiceItem>> {
        self.choices
    }

    pub(super) fn html(&self) -> Markup {
        Markup::build(|out| self.write(out))
    }

    pub(super) fn write(&self, out: &mut Markup) {
        let field = self.field;
        let key = field.info.key();
        if !field.is_visible() {
            return self.hidden(out);
        }
        let checkbox = |out: &mut Markup| self.checkbox(out, key, field.label());
        match (field.info.shape(), field.widget(), &self.choices) {
            (Shape::Range, ..) => self.group(out, |out| self.range(out, &["From", "To"])),
            (Shape::CsvRange, ..) => self.group(out, |out| self.range(out, &["From, to"])),
            (Shape::Comparison, ..) => self.group(out, |out| self.comparison(out)),
            (Shape::BoundingBox, ..) if field.has_corners() => {
                self.group(out, |out| self.corners(out));
            }
            (Shape::Confirmation, ..) => self.wrap(out, "div", checkbox),
            (_, Some(Widget::Checkbox), _) if field.fits_a_checkbox() => {
                self.wrap(out, "div", checkbox);
            }
            (Shape::List, widget, Some(items)) if widget != Some(Widget::Select) => {
                self.group(out, |out| self.choice_boxes(out, "checkbox", items));
            }
            (Shape::Single, Some(Widget::Radios), Some(items)) => {
                let blank = options::blank(field, items);
                let items = [&blank].into_iter().chain(items);
                self.group(out, |out| self.choice_boxes(out, "radio", items));
            }
            (_, _, Some(items)) => self.labelled(out, |out| self.select(out, items)),
            (Shape::List, ..) if !field.info.splits_on_commas() => {
                self.group(out, |out| self.box_for_each_item(out));
            }
            _ => self.labelled(out, |out| self.box_for_key(out, key)),
        }
    }

    /// The element around the whole field, which ends with its suggestions and its notes.
    fn wrap(&self, out: &mut Markup, element: &'static str, content: impl FnOnce(&mut Markup)) {
        let class = if self.field.has_errors() { "alo-field alo-invalid" } else { "alo-field" };
        let wrapper = out.tag(element).attr("class", class).attr("data-key", self.field.info.key());
        wrapper.around(|out| {
            content(out);
            self.datalist(out);
            self.notes.write(out);
        });
    }

    fn labelled(&self, out: &mut Markup, control: impl FnOnce(&mut Markup)) {
        let field = self.field;
        self.wrap(out, "div", |out| {
            out.tag("label").attr("for", field.id(field.info.key())).text(field.label());
            out.text(' ');
            control(out);
        });
    }

    fn group(&self, out: &mut Markup, controls: impl FnOnce(&mut Markup)) {
        self.wrap(out, "fieldset", |out| {
            out.tag("legend").text(self.field.label());
            controls(out);
        });
    }

    /// Starts a control with the attributes that every kind has.
    pub(super) fn control<'o>(
        &self,
        out: &'o mut Markup,
        element: &'static str,
        key: &str,
        id: &str,
    ) -> Tag<'o> {
        let info = self.field.info;
        // Of several controls, none is required by itself.
        let is_alone = !matches!(info.shape(), Shape::Range | Shape::List | Shape::BoundingBox);
        let is_needed = is_alone && key == info.key();
        out.tag(element)
            .attr("id", id)
            .attr("name", key)
            .flag("required", is_needed && info.is_required() && !info.has_default())
            .maybe("aria-invalid", self.notes.has_error_on(key).then_some(true))
            .maybe("aria-describedby", self.notes.ids_for(key))
    }

    fn hidden(&self, out: &mut Markup) {
        // A confirmation holds only for the warnings that were shown, so it is not carried along.
        if self.field.info.shape() == Shape::Confirmation {
            return;
        }
        for (key, text) in self.field.form.address.pairs_of(self.field.info) {
            out.tag("input").attr("type", "hidden").attr("name", key).attr("value", text).void();
        }
    }

    fn text_box(&self, out: &mut Markup, key: &str, id: &str, text: &str, label: Option<String>) {
        let field = self.field;
        // An `<input>` drops line breaks.
        let has_lines = field.info.shape() == Shape::JsonFilter || text.contains(['\n', '\r']);
        let tag = self.control(out, if has_lines { "textarea" } else { "input" }, key, id);
        let tag = tag.maybe("aria-label", label).maybe("placeholder", self.placeholder(key));
        if has_lines {
            // A parser drops a line break right after the tag, which must not be the text's own.
            return tag.text(format_args!("\n{text}"));
        }
        let wants_picker = field.widget() == Some(Widget::Picker);
        let tag = match Picker::showing(field.info, text).filter(|_| wants_picker) {
            Some(picker) => picker.describe(tag, field.info),
            None => input::text_box(tag, field.info),
        };
        let list = (!self.suggestions.is_empty()).then(|| self.datalist_id());
        tag.maybe("list", list).attr("value", text).void();
    }

    /// The default, or else how a value is written.
    fn placeholder(&self, key: &str) -> Option<&'a str> {
        let field = self.field;
        let is_corner = field.info.shape() == Shape::BoundingBox && key != field.info.key();
        let spelling = input::spelling(field.info).filter(|_| !is_corner);
        field.default_text(key).or(spelling.map(|text| field.form.word(text)))
    }

    pub(super) fn box_for_key(&self, out: &mut Markup, key: &str) {
        self.text_box(out, key, &self.field.id(key), &self.field.typed(key), None);
    }

    /// After the boxes of a list's items comes an empty one, in which to add another.
    fn box_for_each_item(&self, out: &mut Markup) {
        let field = self.field;
        let typed = field.form.address.typed_of(field.info).map(|(_, text)| text.as_str());
        for (index, text) in typed.chain([""]).enumerate() {
            let label = format!("{} {}", field.label(), index + 1);
            self.text_box(out, field.info.key(), &field.nth_id(index), text, Some(label));
        }
    }

    pub(super) fn checkbox(&self, out: &mut Markup, key: &str, label: &str) {
        out.tag("label").attr("class", "alo-choice").around(|out| {
            let tag = self.control(out, "input", key, &self.field.id(key)).attr("type", "checkbox");
            tag.attr("value", true).flag("checked", self.field.is_on(key)).void();
            out.text(format_args!(" {label}"));
        });
    }

    fn choice_boxes<'i>(
        &self,
        out: &mut Markup,
        input_type: &str,
        items: impl IntoIterator<Item = &'i ChoiceItem>,
    ) {
        let field = self.field;
        for (index, item) in items.into_iter().enumerate() {
            let class = if item.count() == Some(0) { "alo-choice alo-none" } else { "alo-choice" };
            out.tag("label").attr("class", class).around(|out| {
                self.control(out, "input", field.info.key(), &field.nth_id(index))
                    .attr("type", input_type)
                    .attr("value", options::sent_text(field, item))
                    .flag("checked", item.is_selected())
                    .void();
                out.text(' ');
                out.tag("span").text(options::label(field, item));
                if let Some(count) = item.count() {
                    out.text(' ');
                    out.tag("span").attr("class", "alo-count").text(count);
                }
            });
        }
    }

    pub(super) fn select(&self, out: &mut Markup, items: &[ChoiceItem]) {
        let field = self.field;
        let key = field.info.key();
        let is_list = field.info.shape() == Shape::List;
        let blank = (!is_list).then(|| options::blank(field, items));
        self.control(out, "select", key, &field.id(key)).flag("multiple", is_list).around(|out| {
            for item in blank.iter().chain(items) {
                let count = item.count().map(|count| format!(" ({count})")).unwrap_or_default();
                out.tag("option")
                    .attr("value", options::sent_text(field, item))
                    .flag("selected", item.is_selected())
                    .text(format_args!("{}{count}", options::label(field, item)));
            }
        });
    }

    fn datalist_id(&self) -> String {
        format!("{}--list", self.field.id(self.field.info.key()))
    }

    /// The suggestions, which all of the field's boxes share.
    fn datalist(&self, out: &mut Markup) {
        if self.suggestions.is_empty() {
            return;
        }
        out.tag("datalist").attr("id", self.datalist_id()).around(|out| {
            for item in &self.suggestions {
                let value = options::sent_text(self.field, item);
                out.tag("option").attr("value", value).text(options::label(self.field, item));
            }
        });
    }
}
