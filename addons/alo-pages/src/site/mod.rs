//! Pages under their paths, with what they share.

#[cfg(feature = "actix-web")]
mod actix;
mod assets;
#[cfg(feature = "axum")]
mod axum;
mod layout;
mod serve;

use std::fmt;
use std::sync::Arc;

use alo_i18n::Languages;

pub use layout::Frame;

use crate::page::Respond;
use crate::{Page, Visitor};

const POLICY: &str =
    "default-src 'self'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

type Layout<V> = dyn Fn(&Frame, &V) -> String + Send + Sync;

/// Pages under their paths, with one layout and one set of languages. `V` is your extractor of the
/// [`Visitor`].
///
/// On axum, merge or nest its `into_router()`. On actix-web, call its `configure`.
///
/// ```
/// use alo_pages::{Site, Visitor};
///
/// fn site<V: Visitor>() -> Site<V> {
///     Site::new("Bookshop")
///         .link("Log out", "/logout")
///         .style(":root { --alo-accent: light-dark(#7a1f5c, #f0a0d0); }")
/// }
/// ```
#[must_use]
pub struct Site<V> {
    name: String,
    mounts: Vec<Mount<V>>,
    links: Vec<(String, String)>,
    style: String,
    icon: Option<String>,
    policy: String,
    layout: Option<Arc<Layout<V>>>,
    languages: Languages,
}

struct Mount<V> {
    /// It is `/`, or else has no slash at its end.
    path: String,
    page: Arc<dyn Respond<V>>,
}

impl<V> Mount<V> {
    /// The path, to which a slash and more can be added.
    fn prefix(&self) -> &str {
        self.path.trim_end_matches('/')
    }

    /// How many segments the path has.
    fn depth(&self) -> usize {
        self.prefix().matches('/').count()
    }
}

impl<V: Visitor> Site<V> {
    /// A site without pages. Its name stands in the header and in each title.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            mounts: Vec::new(),
            links: Vec::new(),
            style: String::new(),
            icon: None,
            policy: POLICY.to_owned(),
            layout: None,
            languages: with_own_texts(Languages::new()),
        }
    }

    /// Adds a page, which answers at `path` and below it.
    ///
    /// # Panics
    ///
    /// If `path` does not start with a slash, has a parameter, or has a page already. For a path
    /// with parameters, nest the whole site under it.
    #[track_caller]
    pub fn page(mut self, path: &str, page: impl Page<V>) -> Self {
        assert!(path.starts_with('/'), "the path `{path}` must start with a slash");
        assert!(!path.contains('{'), "nest the site under the parameters of `{path}`");
        let path = format!("/{}", path.trim_matches('/'));
        assert!(self.mounts.iter().all(|mount| mount.path != path), "`{path}` has two pages");
        self.mounts.push(Mount { path, page: Arc::new(page) });
        self
    }

    /// Adds a link to the menu, after those of the pages.
    pub fn link(mut self, label: impl Into<String>, href: impl Into<String>) -> Self {
        self.links.push((label.into(), href.into()));
        self
    }

    /// Adds CSS, which is served as a stylesheet after the pages' own.
    pub fn style(mut self, css: &str) -> Self {
        self.style.push_str(css);
        self
    }

    /// Sets the icon of the header and the browser's tab, as the text of an SVG file.
    pub fn icon(self, svg: impl Into<String>) -> Self {
        Self { icon: Some(svg.into()), ..self }
    }

    /// Replaces the document around each page's content, error pages included.
    pub fn layout(self, layout: impl Fn(&Frame, &V) -> String + Send + Sync + 'static) -> Self {
        Self { layout: Some(Arc::new(layout)), ..self }
    }

    /// Replaces the `Content-Security-Policy`, which allows only this host, and nothing inline.
    pub fn content_security_policy(self, policy: impl Into<String>) -> Self {
        Self { policy: policy.into(), ..self }
    }

    /// Replaces the languages, to add your own labels or to offer fewer. Their texts win over those
    /// of the pages.
    pub fn languages(self, languages: Languages) -> Self {
        Self { languages: with_own_texts(languages), ..self }
    }
}

fn with_own_texts(languages: Languages) -> Languages {
    let catalogs = [alo_ql::CATALOGS, alo_report::CATALOGS, crate::CATALOGS].concat();
    languages.with_defaults(&catalogs).expect("the catalogs are well formed")
}

impl<V> Clone for Site<V> {
    fn clone(&self) -> Self {
        let mount = |mount: &Mount<V>| Mount { path: mount.path.clone(), page: mount.page.clone() };
        Self {
            name: self.name.clone(),
            mounts: self.mounts.iter().map(mount).collect(),
            links: self.links.clone(),
            style: self.style.clone(),
            icon: self.icon.clone(),
            policy: self.policy.clone(),
            layout: self.layout.clone(),
            languages: self.languages.clone(),
        }
    }
}

impl<V> fmt::Debug for Site<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paths: Vec<&str> = self.mounts.iter().map(|mount| mount.path.as_str()).collect();
        f.debug_struct("Site").field("name", &self.name).field("pages", &paths).finish()
    }
}
