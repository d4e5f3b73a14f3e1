//! Texts in Fluent's format.

use std::fmt;
use std::sync::Arc;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use unic_langid::LanguageIdentifier;

/// A catalog or a language tag that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CatalogError(String);

impl fmt::Display for CatalogError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for CatalogError {}

/// One file of one language.
#[derive(Clone)]
pub(crate) struct Catalog {
    pub(crate) tag: LanguageIdentifier,
    resource: Arc<FluentResource>,
}

impl Catalog {
    pub(crate) fn read(tag: &str, text: &str) -> Result<Self, CatalogError> {
        let no_tag =
            |_| CatalogError(format!("`{tag}` is not a language tag, such as de or pt-PT"));
        let parsed_tag = tag.parse().map_err(no_tag)?;
        let text = text.trim_start_matches('\u{FEFF}');
        let resource = FluentResource::try_new(text.to_owned()).map_err(|(_, mistakes)| {
            let places = mistakes.iter().map(|mistake| {
                let before = text.bytes().take(mistake.pos.start);
                let line = 1 + before.filter(|&byte| byte == b'\n').count();
                format!("line {line}: {mistake}")
            });
            let places = places.collect::<Vec<_>>().join("; ");
            CatalogError(format!("the catalog for `{tag}` is malformed at {places}"))
        })?;
        Ok(Self { tag: parsed_tag, resource: Arc::new(resource) })
    }
}

/// All the texts of one language.
pub(crate) struct Texts {
    pub(crate) tag: LanguageIdentifier,
    pub(crate) name: String,
    bundle: FluentBundle<Arc<FluentResource>>,
}

impl Texts {
    /// Of two catalogs the later wins. Those for `pt-PT` stand on those for `pt`.
    pub(crate) fn gather(tag: &LanguageIdentifier, catalogs: &[Catalog]) -> Self {
        let mut bundle = FluentBundle::new_concurrent(vec![tag.clone()]);
        // The marks that isolate an argument's direction would end up in JSON and in copied text.
        bundle.set_use_isolating(false);
        bundle.add_builtins().expect("a new bundle has no functions");
        let general = LanguageIdentifier::from_parts(tag.language, None, None, &[]);
        let inherited = catalogs.iter().filter(|catalog| catalog.tag == general);
        let regional = catalogs.iter().filter(|catalog| catalog.tag == *tag && *tag != general);
        for catalog in inherited.chain(regional) {
            bundle.add_resource_overriding(Arc::clone(&catalog.resource));
        }
        Self { tag: tag.clone(), name: tag.to_string(), bundle }
    }

    pub(crate) fn has(&self, id: &str) -> bool {
        self.bundle.has_message(id)
    }

    /// `None` if there is no such text, or if it asks for an argument that is not given.
    pub(crate) fn format(&self, id: &str, arguments: &FluentArgs<'_>) -> Option<String> {
        let pattern = self.bundle.get_message(id)?.value()?;
        let mut mistakes = Vec::new();
        let text = self.bundle.format_pattern(pattern, Some(arguments), &mut mistakes);
        mistakes.is_empty().then(|| text.into_owned())
    }
}
