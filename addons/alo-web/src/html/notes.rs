//! The paragraphs beside a field's controls: its help, its extent, its errors and its warnings.

use alo_core::Problem;

use super::field::FieldView;
use crate::markup::Markup;

pub(super) struct Notes(Vec<Note>);

struct Note {
    id: String,
    topic: Topic,
    /// The key whose controls it describes. Without one, it describes all of the field's.
    key: Option<String>,
    text: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Help,
    Extent,
    Error,
    Warning,
}

impl Topic {
    /// The end of the note's id and of its class.
    fn name(self) -> &'static str {
        match self {
            Self::Help => "help",
            Self::Extent => "extent",
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

impl Notes {
    pub(super) fn of(field: FieldView<'_>) -> Self {
        let form = field.form;
        let mut notes = Vec::new();
        let mut add = |topic: Topic, key: Option<&str>, text: String| {
            let id = format!("{}--{}", field.id(key.unwrap_or(field.info.key())), topic.name());
            notes.push(Note { id, topic, key: key.map(str::to_owned), text });
        };

        let help = form.word(field.info.help());
        if !help.is_empty() {
            add(Topic::Help, None, help.to_owned());
        }
        let extent = form.extents.iter().find(|extent| extent.key == field.info.key());
        if let Some((min, max)) = extent.and_then(|extent| extent.min().zip(extent.max())) {
            let [min, max] = [min, max].map(|end| form.word(&end.to_string()).to_owned());
            add(Topic::Extent, None, format!("{min} – {max}"));
        }
        for key in field.info.keys() {
            for (topic, problems) in
                [(Topic::Error, &form.errors), (Topic::Warning, &form.warnings)]
            {
                let messages: Vec<_> = problems.get(&key).iter().map(Problem::message).collect();
                if !messages.is_empty() {
                    add(topic, Some(&key), messages.join(" "));
                }
            }
        }
        Self(notes)
    }

    pub(super) fn has_error_on(&self, key: &str) -> bool {
        self.about(key).any(|note| note.topic == Topic::Error)
    }

    /// The value of `aria-describedby` for the controls of `key`.
    pub(super) fn ids_for(&self, key: &str) -> Option<String> {
        let ids: Vec<&str> = self.about(key).map(|note| note.id.as_str()).collect();
        (!ids.is_empty()).then(|| ids.join(" "))
    }

    fn about(&self, key: &str) -> impl Iterator<Item = &Note> {
        self.0.iter().filter(move |note| note.key.as_deref().is_none_or(|own| own == key))
    }

    pub(super) fn write(&self, out: &mut Markup) {
        for note in &self.0 {
            let class = format!("alo-{}", note.topic.name());
            out.tag("p").attr("class", class).attr("id", &note.id).text(&note.text);
        }
    }
}
