use std::fmt;
use std::sync::{Arc, LazyLock};

use unic_langid::LanguageIdentifier;

use crate::catalog::{Catalog, Texts};
use crate::{CatalogError, Language, Locale, header};

const OWN_CATALOGS: &[(&str, &str)] = &[
    // The English of alo's own messages is in its code.
    ("en", ""),
    ("de", include_str!("../locales/de.ftl")),
    ("es", include_str!("../locales/es.ftl")),
    ("fr", include_str!("../locales/fr.ftl")),
    ("pt", include_str!("../locales/pt.ftl")),
];

static OWN: LazyLock<Languages> = LazyLock::new(|| {
    Languages::build(read(OWN_CATALOGS).expect("the tests read these catalogs"), Vec::new())
});

/// The languages that an app speaks, with their catalogs. It is cheap to clone.
///
/// ```
/// use alo_i18n::Languages;
///
/// let languages = Languages::new().with(&[("de", "label-unit-price = Stückpreis")])?;
/// assert_eq!(languages.negotiate("de-AT, en;q=0.5").label("Unit price"), "Stückpreis");
/// assert_eq!(languages.negotiate("ja").label("Unit price"), "Unit price");
/// # Ok::<(), alo_i18n::CatalogError>(())
/// ```
#[derive(Clone)]
pub struct Languages(Arc<Parts>);

struct Parts {
    catalogs: Vec<Catalog>,
    /// What `only` was given.
    only: Vec<LanguageIdentifier>,
    /// It is never empty, and the first is the default.
    offered: Vec<Arc<Texts>>,
    english: Arc<Texts>,
}

impl Languages {
    /// English, German, Spanish, French and Portuguese, with the messages of alo-core and alo-web.
    pub fn new() -> Self {
        OWN.clone()
    }

    /// Adds catalogs in Fluent's format, each with its language tag. Their texts win over those
    /// that are there, and a new tag adds a language.
    ///
    /// # Errors
    ///
    /// A malformed tag or catalog. The error names the line.
    pub fn with(self, catalogs: &[(&str, &str)]) -> Result<Self, CatalogError> {
        let all = [self.0.catalogs.clone(), read(catalogs)?].concat();
        Ok(Self::build(all, self.0.only.clone()))
    }

    /// As [`with`](Self::with), but the texts that are there win. It is for a library that adds
    /// its catalogs to an app's.
    pub fn with_defaults(self, catalogs: &[(&str, &str)]) -> Result<Self, CatalogError> {
        let all = [read(catalogs)?, self.0.catalogs.clone()].concat();
        Ok(Self::build(all, self.0.only.clone()))
    }

    /// Offers just these languages. The first is for visitors who ask for none of them.
    ///
    /// # Panics
    ///
    /// If a tag is malformed.
    #[must_use]
    pub fn only<'a>(self, tags: impl IntoIterator<Item = &'a str>) -> Self {
        let parse =
            |tag: &str| tag.parse().unwrap_or_else(|_| panic!("`{tag}` is no language tag"));
        Self::build(self.0.catalogs.clone(), tags.into_iter().map(parse).collect())
    }

    /// The tags of the languages on offer, with the default first.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        self.0.offered.iter().map(|texts| texts.name.as_str())
    }

    /// The best language for an `Accept-Language` header, or for one tag from the app's own rule.
    ///
    /// Its [locale](Language::locale) has the region that was asked for. If nothing fits, it is the
    /// default language with the neutral locale, since the visitor's habits are then unknown.
    pub fn negotiate(&self, accept_language: &str) -> Language {
        let wishes = header::wishes(accept_language);
        let found =
            wishes.iter().find_map(|wish| Some((self.nearest(wish)?, Locale::from_tag(wish))));
        let (texts, locale) = found.unwrap_or((&self.0.offered[0], Locale::default()));
        Language::new(Arc::clone(texts), Arc::clone(&self.0.english), locale)
    }

    /// The language with this very tag, else the one without a region, else one of another region.
    fn nearest(&self, wish: &LanguageIdentifier) -> Option<&Arc<Texts>> {
        let same_language =
            self.0.offered.iter().filter(|texts| texts.tag.language == wish.language);
        same_language
            .min_by_key(|texts| (texts.tag != *wish, !texts.tag.matches(wish, true, false)))
    }

    fn build(catalogs: Vec<Catalog>, only: Vec<LanguageIdentifier>) -> Self {
        let english: LanguageIdentifier = "en".parse().expect("it is a tag");
        let mut tags = only.clone();
        if only.is_empty() {
            tags.extend(catalogs.iter().map(|catalog| catalog.tag.clone()));
            tags.sort_by_key(|tag| (*tag != english, tag.to_string()));
            tags.dedup();
        }
        let gather = |tag| Arc::new(Texts::gather(tag, &catalogs));
        let offered = tags.iter().map(gather).collect();
        let english = gather(&english);
        Self(Arc::new(Parts { catalogs, only, offered, english }))
    }
}

fn read(catalogs: &[(&str, &str)]) -> Result<Vec<Catalog>, CatalogError> {
    catalogs.iter().map(|(tag, text)| Catalog::read(tag, text)).collect()
}

impl Default for Languages {
    fn default() -> Self {
        Self::new()
    }
}

/// English, with the neutral locale.
impl Default for Language {
    fn default() -> Self {
        Languages::new().negotiate("")
    }
}

impl fmt::Debug for Languages {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Languages").field(&self.tags().collect::<Vec<_>>()).finish()
    }
}
