//! The controls of a field that has several keys.

use super::controls::Controls;
use super::options;
use crate::markup::Markup;

impl Controls<'_> {
    pub(super) fn corners(&self, out: &mut Markup) {
        for (key, label) in self.field.info.keys().zip(["Box", "Corner", "Opposite corner"]) {
            self.part(out, &key, label, |out| self.box_for_key(out, &key));
        }
    }

    /// The boxes for the ends, which are one with `csv`, and the checkbox for NULL.
    pub(super) fn range(&self, out: &mut Markup, labels: &[&str]) {
        let field = self.field;
        let mut keys = field.info.keys();
        for (label, key) in labels.iter().zip(&mut keys) {
            self.part(out, &key, label, |out| self.box_for_key(out, &key));
        }
        let can_be_null = field.info.subject().is_none_or(|subject| subject.is_nullable());
        if let Some(key) = keys.next().filter(|key| can_be_null || !field.typed(key).is_empty()) {
            self.checkbox(out, &key, field.form.word("Or empty"));
        }
    }

    /// The operator stands first, as it does in a sentence.
    pub(super) fn comparison(&self, out: &mut Markup) {
        let field = self.field;
        for key in field.info.keys().skip(1) {
            self.part(out, &key, "Comparison", |out| {
                self.control(out, "select", &key, &field.id(&key)).around(|out| {
                    for item in options::operators(field, &key) {
                        let option = out.tag("option").attr("value", item.value());
                        option.flag("selected", item.is_selected()).text(item.label());
                    }
                });
            });
        }
        let key = field.info.key();
        self.part(out, key, "Value", |out| match &self.choices {
            Some(items) => self.select(out, items),
            None => self.box_for_key(out, key),
        });
    }

    fn part(&self, out: &mut Markup, key: &str, label: &str, control: impl FnOnce(&mut Markup)) {
        out.tag("div").attr("class", "alo-part").around(|out| {
            out.tag("label").attr("for", self.field.id(key)).text(self.field.form.word(label));
            out.text(' ');
            control(out);
        });
    }
}
