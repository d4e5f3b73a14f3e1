//! The fixed texts of a form's HTML, in another language.

use alo_core::form::{FieldInfo, FormInfo};
use alo_core::schema::Kind;
use alo_core::{Message, Translate};

/// The words that alo puts in a form by itself.
const OWN: &[Message] = &[
    Message::new("form-search", "Search"),
    Message::new("form-submit", "Submit"),
    Message::new("form-clear", "Clear"),
    Message::new("form-remove", "Remove"),
    Message::new("form-active-filters", "Active filters"),
    Message::new("form-from", "From"),
    Message::new("form-to", "To"),
    Message::new("form-from-to", "From, to"),
    Message::new("form-comparison", "Comparison"),
    Message::new("form-value", "Value"),
    Message::new("form-or-empty", "Or empty"),
    Message::new("form-box", "Box"),
    Message::new("form-corner", "Corner"),
    Message::new("form-opposite-corner", "Opposite corner"),
    Message::new("form-yes", "Yes"),
    Message::new("form-no", "No"),
    Message::new("form-any", "Any"),
    Message::new("form-choose", "Choose"),
    Message::new("form-default", "Default"),
    Message::new("form-descending", "descending"),
    Message::new("form-and", "and"),
    Message::new("form-or", "or"),
    Message::new("form-sort", "Sort"),
    Message::new("form-page", "Page"),
    Message::new("form-per-page", "Per page"),
    Message::new("form-after", "After"),
    Message::new("form-go-ahead-anyway", "Go ahead anyway"),
    Message::new("form-per-page-help", "The most rows on a page."),
    Message::new("form-offset", "Offset"),
    Message::new("form-offset-help", "How many rows to skip."),
    Message::new("form-direction", "Direction"),
    Message::new("form-direction-help", "The direction of the sort."),
    Message::new("form-direction-ascending", "Ascending"),
    Message::new("form-direction-descending", "Descending"),
    Message::new("form-date-spelling", "YYYY-MM-DD"),
    Message::new("form-time-spelling", "HH:MM"),
    Message::new("form-instant-spelling", "YYYY-MM-DD HH:MM"),
    Message::new("order-latitude-first", "latitude,longitude"),
    Message::new("order-longitude-first", "longitude,latitude"),
    Message::new("order-south-first", "south,west,north,east"),
    Message::new("order-west-first", "west,south,east,north"),
];

/// Each English text that the language has another for. The app's labels come first, so that they
/// win over an equal word of alo's.
pub(super) fn words(form: &FormInfo, language: &dyn Translate) -> Vec<(String, String)> {
    let labels = form.fields().iter().flat_map(labels).map(Message::label);
    let messages = labels.chain(form.fields().iter().flat_map(choices)).chain(OWN.iter().cloned());
    let pairs = messages.map(|message| (message.to_string(), language.translate(&message)));
    pairs.filter(|(english, translated)| english != translated).collect()
}

/// The names of a field's operators, and of its choices for no value.
fn choices(field: &FieldInfo) -> impl Iterator<Item = Message> {
    let operators = field.operators().iter().map(|op| op.in_words(field.kind()));
    operators.chain(field.words_for_nothing().map(|(_, message)| message))
}

/// The texts that the app has given a field.
fn labels(field: &FieldInfo) -> Vec<String> {
    let mut labels = vec![field.label().to_owned(), field.help().to_owned()];
    if let Kind::Choice(choices) = field.kind() {
        labels.extend(choices.iter().map(|choice| choice.label().to_owned()));
    }
    labels.extend(field.sort_keys().iter().map(|key| sort_label(key)));
    labels
}

/// `unit_price` is shown as "Unit price".
pub(super) fn sort_label(key: &str) -> String {
    let mut label = key.replace('_', " ");
    if let Some(first) = label.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    label
}
