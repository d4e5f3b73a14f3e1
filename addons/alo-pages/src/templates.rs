//! Fills in the embedded templates, which escape every value that they print.

use std::sync::LazyLock;

use alo_i18n::Language;
use minijinja::value::Kwargs;
use minijinja::{Environment, Error, Value, context};

use crate::embed::embed;
use crate::failure::Failure;

const TEMPLATES: &[(&str, &str)] = embed!("templates":
    "layout.html", "error.html", "syntax.html",
    "list.html", "list-form.html", "list-table.html", "confirm.html",
    "builder.html", "builder-rows.html", "builder-preview.html", "builder-chart.html",
);

static ENVIRONMENT: LazyLock<Environment<'_>> = LazyLock::new(|| {
    let mut environment = Environment::new();
    for (name, text) in TEMPLATES {
        environment.add_template(name, text).expect("the templates are well formed");
    }
    environment
});

/// A template has `t("id", count=3)` for a text of the catalogs, and `label("Text")` for one of
/// the app's labels.
pub(crate) fn render(name: &str, language: &Language, values: Value) -> Result<String, Failure> {
    let for_texts = language.clone();
    let t = Value::from_function(move |id: &str, named: Kwargs| text(&for_texts, id, &named));
    let for_labels = language.clone();
    let label = Value::from_function(move |text: &str| for_labels.label(text).to_string());
    let template = ENVIRONMENT.get_template(name);
    let html = template.and_then(|template| template.render(context! { t, label, ..values }));
    html.map_err(|error| Failure::server_error(format_args!("{error:#}")))
}

fn text(language: &Language, id: &str, named: &Kwargs) -> Result<String, Error> {
    let mut arguments = Vec::new();
    for name in named.args() {
        let value: Value = named.get(name)?;
        // Only a number chooses a plural.
        let argument = match value.as_i64().filter(|_| value.is_integer()) {
            Some(number) => alo_core::Value::from(number),
            None => alo_core::Value::from(value.to_string()),
        };
        arguments.push((name, argument.into()));
    }
    Ok(language.text_with(id, arguments))
}
