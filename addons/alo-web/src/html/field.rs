//! One field: its label, its controls and the notes beside them.

use alo_core::form::{FieldInfo, Shape};
use alo_core::schema::Kind;
use alo_core::{Errors, Problem, Value};

use super::markup::Tag;
use super::picker::Picker;
use super::{FormView, Markup, Widget, input};
use crate::choices::{is_chosen, means_the_same};
use crate::{ChoiceItem, ChoiceList};

#[derive(Clone, Copy)]
pub(super) struct FieldView<'a> {
    pub(super) form: &'a FormView,
    pub(super) info: &'static FieldInfo,
}

/// A paragraph that describes the controls of one key, or of all the field's keys.
struct Note {
    id: String,
    class: &'static str,
    key: Option<String>,
    text: String,
}

impl<'a> FieldView<'a> {
    pub(super) fn html(self) -> Markup {
        Markup::build(|out| self.write(out))
    }

    pub(super) fn write(self, out: &mut Markup) {
        let key = self.info.key();
        if !self.is_seen() {
            return self.hidden(out);
        }
        let choices = self.choices();
        match (self.info.shape(), self.widget(), choices) {
            (Shape::Range, ..) => self.group(out, |out| self.range(out)),
            (Shape::BoundingBox, ..) if self.has_corners() => self.group(out, |out| {
                for (key, label) in self.info.keys().zip(["Box", "Corner", "Opposite corner"]) {
                    self.part(out, &key, label);
                }
            }),
            (Shape::Confirmation, ..) => {
                self.block(out, |out| self.checkbox(out, key, self.label()))
            }
            (_, Some(Widget::Checkbox), _) if self.is_on_or_absent() => {
                self.block(out, |out| self.checkbox(out, key, self.label()));
            }
            (Shape::List, widget, Some(items)) if widget != Some(Widget::Select) => {
                self.group(out, |out| self.boxes(out, "checkbox", &items));
            }
            (Shape::Single, Some(Widget::Radios), Some(items)) => {
                self.group(out, |out| self.boxes(out, "radio", &self.with_blank(items)));
            }
            (_, _, Some(items)) => self.labelled(out, |out| self.select(out, items)),
            (Shape::List, ..) if !self.info.splits_on_commas() => {
                self.group(out, |out| self.items(out))
            }
            _ => {
                self.labelled(out, |out| self.text(out, key, &self.id(key), &self.typed(key), None))
            }
        }
    }

    pub(super) fn is_seen(self) -> bool {
        match self.info.shape() {
            Shape::Page | Shape::Cursor => false,
            Shape::Confirmation => {
                !self.form.warnings.is_empty() || !self.among(&self.form.errors).is_empty()
            }
            // An error that cannot be seen could never be mended.
            _ => self.widget() != Some(Widget::Hidden) || !self.among(&self.form.errors).is_empty(),
        }
    }

    pub(super) fn label(self) -> &'a str {
        self.form.word(self.info.label())
    }

    pub(super) fn id(self, key: &str) -> String {
        format!("{}-{}", self.form.id_prefix, key.replace(char::is_whitespace, "_"))
    }

    pub(super) fn among(self, problems: &'a Errors) -> Vec<&'a Problem> {
        self.info.keys().flat_map(|key| problems.get(&key)).collect()
    }

    fn widget(self) -> Option<Widget> {
        self.form.widgets.get(self.info.key()).copied()
    }

    /// What one control shows of what was typed for `key`.
    fn typed(self, key: &str) -> String {
        let pairs = self.form.address.pairs_of(self.info).filter(|(own, _)| own == key);
        let mut texts: Vec<&str> = pairs.map(|(_, text)| text.as_str()).collect();
        if self.info.splits_on_commas() {
            // Without the space, the items `1` and `200` would look like one number.
            texts.join(", ")
        } else {
            texts.pop().unwrap_or_default().into()
        }
    }

    fn initial(self, key: &str) -> Option<&'static str> {
        let applies =
            self.info.has_default() || matches!(self.info.shape(), Shape::Sort | Shape::PerPage);
        let mut pairs = self.info.initial().iter().filter(|_| applies);
        pairs.find(|(own, _)| own == key).map(|(_, text)| text.as_str())
    }

    fn has_corners(self) -> bool {
        self.form.address.pairs_of(self.info).any(|(key, _)| key != self.info.key())
    }

    fn is_on(self, key: &str) -> bool {
        Kind::Bool.parse(&self.typed(key), &Default::default()) == Ok(Value::Bool(true))
    }

    fn is_on_or_absent(self) -> bool {
        let (info, key) = (self.info, self.info.key());
        // An unticked box sends nothing, which must not mean "on" or be refused.
        let off_is_absent =
            !info.is_required() && (!info.has_default() || self.initial(key) == Some("false"));
        (info.shape(), info.kind()) == (Shape::Single, Kind::Bool)
            && off_is_absent
            && (self.is_on(key) || self.typed(key).is_empty())
    }

    /// The field's choices, and after them whatever else was typed.
    pub(super) fn choices(self) -> Option<Vec<ChoiceItem>> {
        let info = self.info;
        let given = self.form.choices.iter().find(|list| list.key() == info.key());
        let mut items = match (info.shape(), given) {
            (Shape::Range | Shape::Confirmation, _) => return None,
            (_, Some(list)) => list.items().to_vec(),
            (Shape::Sort, None) => {
                info.sort_keys().iter().flat_map(|key| self.orders(key)).collect()
            }
            (_, None) => ChoiceItem::of_kind(info.kind())?,
        };
        let chosen = match info.shape() {
            Shape::Sort => {
                [self.typed(info.key())].into_iter().filter(|text| !text.is_empty()).collect()
            }
            _ => self.form.address.chosen(info),
        };
        let known = items.len();
        for item in &mut items {
            item.is_selected = is_chosen(info, &chosen, item.value());
        }
        for text in &chosen {
            if !items[..known].iter().any(|item| means_the_same(info, item.value(), text)) {
                items.push(ChoiceItem::new(text, text).selected(true));
            }
        }
        Some(items)
    }

    fn orders(self, key: &str) -> [ChoiceItem; 2] {
        let mut name = key.replace('_', " ");
        name.get_mut(..1).map(str::make_ascii_uppercase);
        let name = self.form.word(&name);
        let reversed = format!("{name} ({})", self.form.word("descending"));
        [ChoiceItem::new(key, name), ChoiceItem::new(format!("-{key}"), reversed)]
    }

    /// Puts "nothing" first. Without it a `<select>` would send its first choice unasked.
    fn with_blank(self, mut items: Vec<ChoiceItem>) -> Vec<ChoiceItem> {
        let word = |text| self.form.word(text);
        let label = match self.initial(self.info.key()) {
            Some(text) => {
                let known = items.iter().find(|item| means_the_same(self.info, item.value(), text));
                format!(
                    "{} ({})",
                    word("Default"),
                    known.map_or(text, |item| self.form.word(item.label()))
                )
            }
            None if self.info.is_required() => word("Choose").to_owned(),
            None if self.info.has_default() || !self.info.filters() => word("Default").to_owned(),
            None => word("Any").to_owned(),
        };
        let blank = ChoiceItem::new("", label).selected(!items.iter().any(ChoiceItem::is_selected));
        items.insert(0, blank);
        items
    }

    fn notes(self) -> Vec<Note> {
        let (form, id) = (self.form, self.id(self.info.key()));
        let extent = form.extents.iter().find(|extent| extent.key == self.info.key());
        let extent =
            extent.and_then(|extent| Some(format!("{} – {}", extent.min()?, extent.max()?)));
        let help = Some(form.word(self.info.help()).to_owned()).filter(|help| !help.is_empty());
        let mut notes = Vec::new();
        for (name, class, text) in [("help", "alo-help", help), ("extent", "alo-extent", extent)] {
            notes.extend(text.map(|text| Note {
                id: format!("{id}--{name}"),
                class,
                key: None,
                text,
            }));
        }
        for key in self.info.keys() {
            for (name, class, all) in
                [("error", "alo-error", &form.errors), ("warning", "alo-warning", &form.warnings)]
            {
                let messages: Vec<_> = all.get(&key).iter().map(Problem::message).collect();
                if !messages.is_empty() {
                    let id = format!("{}--{name}", self.id(&key));
                    notes.push(Note {
                        id,
                        class,
                        key: Some(key.clone()),
                        text: messages.join(" "),
                    });
                }
            }
        }
        notes
    }

    fn around(self, out: &mut Markup, element: &'static str, content: impl FnOnce(&mut Markup)) {
        let is_invalid = !self.among(&self.form.errors).is_empty();
        let class = if is_invalid { "alo-field alo-invalid" } else { "alo-field" };
        out.tag(element).attr("class", class).attr("data-key", self.info.key()).around(|out| {
            content(out);
            self.datalist(out);
            for Note { id, class, text, .. } in self.notes() {
                out.tag("p").attr("class", class).attr("id", id).text(text);
            }
        });
    }

    fn block(self, out: &mut Markup, content: impl FnOnce(&mut Markup)) {
        self.around(out, "div", content);
    }

    fn labelled(self, out: &mut Markup, control: impl FnOnce(&mut Markup)) {
        self.block(out, |out| {
            out.tag("label").attr("for", self.id(self.info.key())).text(self.label());
            out.text(' ');
            control(out);
        });
    }

    fn group(self, out: &mut Markup, controls: impl FnOnce(&mut Markup)) {
        self.around(out, "fieldset", |out| {
            out.tag("legend").text(self.label());
            controls(out);
        });
    }

    /// The id of one of several controls. The first has the key's own, which errors link to.
    fn nth_id(self, index: usize) -> String {
        let id = self.id(self.info.key());
        if index == 0 { id } else { format!("{id}--{index}") }
    }

    fn control<'o>(
        self,
        out: &'o mut Markup,
        element: &'static str,
        key: &str,
        id: &str,
    ) -> Tag<'o> {
        let notes = self
            .notes()
            .into_iter()
            .filter(|note| note.key.as_deref().is_none_or(|own| own == key));
        let described_by = notes.map(|note| note.id).reduce(|ids, id| format!("{ids} {id}"));
        // Of several controls, none is required by itself.
        let is_alone =
            !matches!(self.info.shape(), Shape::Range | Shape::List | Shape::BoundingBox);
        out.tag(element)
            .attr("id", id)
            .attr("name", key)
            .flag("required", is_alone && self.info.is_required() && !self.info.has_default())
            .maybe("aria-invalid", (!self.form.errors.get(key).is_empty()).then_some(true))
            .maybe("aria-describedby", described_by)
    }

    fn hidden(self, out: &mut Markup) {
        // A confirmation is for the warnings that were seen, and there are none.
        let pairs = self.form.address.pairs_of(self.info);
        for (key, text) in pairs.filter(|_| self.info.shape() != Shape::Confirmation) {
            out.tag("input").attr("type", "hidden").attr("name", key).attr("value", text).void();
        }
    }

    fn text(self, out: &mut Markup, key: &str, id: &str, text: &str, label: Option<String>) {
        let is_corner = self.info.shape() == Shape::BoundingBox && key != self.info.key();
        let spelling = input::spelling(self.info).filter(|_| !is_corner);
        let placeholder = self.initial(key).or(spelling.map(|text| self.form.word(text)));
        // An `<input>` drops line breaks.
        let has_lines = self.info.shape() == Shape::JsonFilter || text.contains(['\n', '\r']);
        let tag = self.control(out, if has_lines { "textarea" } else { "input" }, key, id);
        let tag = tag.maybe("aria-label", label).maybe("placeholder", placeholder);
        if has_lines {
            // A parser drops the line break right after the tag.
            return tag.text(format_args!("\n{text}"));
        }
        let list_id = self.suggestions().map(|(id, _)| id);
        let wants_picker = self.widget() == Some(Widget::Picker);
        let tag = match Picker::showing(self.info, text).filter(|_| wants_picker) {
            Some(picker) => picker.describe(tag, self.info),
            None => input::text_box(tag, self.info),
        };
        tag.maybe("list", list_id).attr("value", text).void();
    }

    /// The list that all the field's inputs share, with its id.
    fn suggestions(self) -> Option<(String, &'a ChoiceList)> {
        let key = self.info.key();
        let list = self.form.suggestions.iter().find(|list| list.key() == key)?;
        Some((format!("{}--list", self.id(key)), list))
    }

    fn datalist(self, out: &mut Markup) {
        if let Some((id, list)) = self.suggestions() {
            out.tag("datalist").attr("id", id).around(|out| {
                for item in list.items() {
                    out.tag("option").attr("value", self.sent(item)).text(item.label());
                }
            });
        }
    }

    /// An input for each item of a list, and an empty one to add another.
    fn items(self, out: &mut Markup) {
        let typed = self.form.address.pairs_of(self.info).map(|(_, text)| text.as_str());
        for (index, text) in typed.chain([""]).enumerate() {
            let label = format!("{} {}", self.label(), index + 1);
            self.text(out, self.info.key(), &self.nth_id(index), text, Some(label));
        }
    }

    fn part(self, out: &mut Markup, key: &str, label: &str) {
        out.tag("div").attr("class", "alo-part").around(|out| {
            out.tag("label").attr("for", self.id(key)).text(self.form.word(label));
            out.text(' ');
            self.text(out, key, &self.id(key), &self.typed(key), None);
        });
    }

    fn range(self, out: &mut Markup) {
        let mut keys = self.info.keys();
        for (label, key) in ["From", "To"].into_iter().zip(&mut keys) {
            self.part(out, &key, label);
        }
        let can_be_empty = self.info.subject().is_none_or(|subject| subject.is_nullable());
        for key in keys.filter(|key| can_be_empty || !self.typed(key).is_empty()) {
            self.checkbox(out, &key, self.form.word("Or empty"));
        }
    }

    fn checkbox(self, out: &mut Markup, key: &str, label: &str) {
        out.tag("label").attr("class", "alo-choice").around(|out| {
            let tag = self.control(out, "input", key, &self.id(key)).attr("type", "checkbox");
            tag.attr("value", true).flag("checked", self.is_on(key)).void();
            out.text(format_args!(" {label}"));
        });
    }

    /// The text that selects a choice.
    fn sent(self, item: &ChoiceItem) -> String {
        if self.info.shape() == Shape::List {
            self.info.quote(item.value())
        } else {
            item.value().into()
        }
    }

    fn boxes(self, out: &mut Markup, input_type: &str, items: &[ChoiceItem]) {
        for (index, item) in items.iter().enumerate() {
            let class = if item.count() == Some(0) { "alo-choice alo-none" } else { "alo-choice" };
            out.tag("label").attr("class", class).around(|out| {
                let tag = self.control(out, "input", self.info.key(), &self.nth_id(index));
                let tag = tag.attr("type", input_type).attr("value", self.sent(item));
                tag.flag("checked", item.is_selected()).void();
                out.text(' ');
                out.tag("span").text(self.choice_label(item));
                if let Some(count) = item.count() {
                    out.text(' ');
                    out.tag("span").attr("class", "alo-count").text(count);
                }
            });
        }
    }

    /// Words from the database are not the view's to replace.
    fn choice_label<'i>(self, item: &'i ChoiceItem) -> &'i str
    where
        'a: 'i,
    {
        let is_own = matches!(self.info.kind(), Kind::Bool | Kind::Choice(_));
        if is_own { self.form.word(item.label()) } else { item.label() }
    }

    fn select(self, out: &mut Markup, items: Vec<ChoiceItem>) {
        let (key, is_list) = (self.info.key(), self.info.shape() == Shape::List);
        let items = if is_list { items } else { self.with_blank(items) };
        self.control(out, "select", key, &self.id(key)).flag("multiple", is_list).around(|out| {
            for item in &items {
                let count = item.count().map(|count| format!(" ({count})")).unwrap_or_default();
                let option = out.tag("option").attr("value", self.sent(item));
                let option = option.flag("selected", item.is_selected());
                option.text(format_args!("{}{count}", self.choice_label(item)));
            }
        });
    }
}
