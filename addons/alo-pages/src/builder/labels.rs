//! Paths and aggregates in the visitor's words.

use alo_core::tree::Target;
use alo_core::{Argument, Errors};
use alo_i18n::Language;
use alo_ql::Exposed;
use alo_report::{Catalog, Definition, Pick, Report};

/// One model of a catalog, in one language.
pub(super) struct Labels<'a> {
    pub(super) catalog: &'a Catalog,
    pub(super) model: &'a str,
    pub(super) language: &'a Language,
}

impl Labels<'_> {
    pub(super) fn resolve(&self, path: &str) -> Option<Exposed> {
        self.catalog.resolve(self.model, path).ok()
    }

    /// The label of a model, a relation or a column. An app translates it by its English words.
    pub(super) fn words(&self, name: &str) -> String {
        self.language.label(&Pick::new(name).heading())
    }

    /// Such as "Album artist name" or "Invoice date year".
    pub(super) fn field(&self, field: &Exposed) -> String {
        let expr = field.expr();
        let steps: Vec<&str> = field.name().split('.').filter(|step| *step != "each").collect();
        let is_counted = *expr.target() == Target::Count;
        let names = expr.path().len() + usize::from(!is_counted && !field.is_relation());
        let (names, functions) = steps.split_at(names.min(steps.len()));
        let behind = |way: String, name: String| {
            self.sentence("builder-behind", &name, Some(("way", way.into())))
        };
        let label = names.iter().map(|name| self.words(name)).reduce(behind).unwrap_or_default();
        functions.iter().fold(label, |label, function| {
            let id = format!("builder-part-{}", function.replace('_', "-"));
            match self.language.has(&id) {
                true => self.sentence(&id, &label, None),
                false => behind(label, self.words(function)),
            }
        })
    }

    /// The heading of a column that has no alias, unless its path is unknown.
    pub(super) fn heading(&self, pick: &Pick) -> Option<String> {
        let Some(path) = pick.path() else { return Some(self.language.text("builder-count")) };
        let label = self.field(&self.resolve(path)?);
        Some(match pick.aggregate() {
            Some(function) => {
                let id = format!("builder-heading-{}", function.name().replace('_', "-"));
                self.sentence(&id, &label, None)
            }
            None => label,
        })
    }

    /// The report with headings in this language. They are not saved, so that each reader gets
    /// their own.
    pub(super) fn report(&self, definition: &Definition) -> Result<Report, Errors> {
        let headed = definition.clone().map_columns(|pick| match self.heading(&pick) {
            Some(heading) if pick.alias().is_none() => pick.with_alias(heading),
            _ => pick,
        });
        // Two names can have one translation, and that must not stop a sound report.
        self.catalog.report(&headed).or_else(|_| self.catalog.report(definition))
    }

    /// A text gets the label as `name`, and as `lower` for the middle of a sentence.
    fn sentence(&self, id: &str, label: &str, other: Option<(&str, Argument)>) -> String {
        let arguments = [("name", label.into()), ("lower", lower_first(label).into())];
        self.language.text_with(id, arguments.into_iter().chain(other))
    }
}

/// An abbreviation, such as "VAT", keeps its capitals.
fn lower_first(label: &str) -> String {
    let mut letters = label.chars();
    match letters.next() {
        Some(first) if !letters.as_str().starts_with(char::is_uppercase) => {
            first.to_lowercase().chain(letters).collect()
        }
        _ => label.to_owned(),
    }
}
