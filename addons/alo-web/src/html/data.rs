//! A view as data, for template engines.

use alo_core::Problem;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::FormView;
use super::controls::Controls;
use crate::choices::ChoiceItem;
use crate::markup::Markup;

#[derive(serde::Serialize)]
struct FieldData<'a> {
    label: &'a str,
    help: &'a str,
    is_required: bool,
    typed: Vec<&'a str>,
    errors: Vec<&'a Problem>,
    warnings: Vec<&'a Problem>,
    choices: Option<Vec<ChoiceItem>>,
    html: Markup,
}

struct Fields<'a>(&'a FormView);

impl Serialize for Fields<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(form) = *self;
        serializer.collect_map(form.fields().map(|field| {
            let controls = Controls::new(field);
            let data = FieldData {
                label: field.label(),
                help: form.word(field.info.help()),
                is_required: field.info.is_required(),
                typed: form.address.typed_of(field.info).map(|(_, text)| text.as_str()).collect(),
                errors: field.problems_in(&form.errors).collect(),
                warnings: field.problems_in(&form.warnings).collect(),
                html: controls.html(),
                choices: controls.into_choices(),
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
