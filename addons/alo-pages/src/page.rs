//! What a site asks of its pages.

use alo_i18n::Language;
use futures_util::future::BoxFuture;
use minijinja::{Value, context};

use crate::failure::Failure;
use crate::request::Request;
use crate::response::Response;
use crate::templates;

/// What a [`Site`](crate::Site) can mount: one of this crate's pages, for visitors of the type `V`.
pub trait Page<V>: Respond<V> {}

impl<V, P: Respond<V>> Page<V> for P {}

/// The methods of [`Page`], which other crates cannot name.
pub trait Respond<V>: Send + Sync + 'static {
    /// Its name in the menu. With an empty one, it is not in the menu.
    fn title(&self, language: &Language) -> String;

    fn respond<'a>(&'a self, visit: &'a Visit<V>) -> BoxFuture<'a, Result<Response, Failure>>;
}

/// A request of a visitor who may enter.
#[expect(missing_debug_implementations, reason = "other crates cannot name it")]
pub struct Visit<V> {
    pub(crate) request: Request,
    pub(crate) visitor: V,
    pub(crate) language: Language,
}

impl<V> Visit<V> {
    /// Fills in a template as the content of a page. Besides `values` it has `base`, the page's
    /// path without a slash at its end.
    pub(crate) fn page(
        &self,
        title: impl Into<String>,
        template: &str,
        values: Value,
    ) -> Result<Response, Failure> {
        let base = self.request.base.trim_end_matches('/');
        let html = templates::render(template, &self.language, context! { base, ..values })?;
        Ok(Response::content(title.into(), html))
    }
}
