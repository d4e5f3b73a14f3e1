//! What the middleware of the two frameworks share.

use std::sync::Arc;

use alo_core::Translate;
use alo_web::Rejection;

use crate::{Language, Languages};

/// A service wrapped in [`Languages`].
///
/// It gives each request a [`Language`], unless an outer middleware has put one in the request's
/// extensions. It adds `Vary: Accept-Language` to each response, and translates a [`Rejection`]
/// and gives it a `Content-Language`.
#[derive(Clone, Debug)]
pub struct Translating<S> {
    pub(crate) inner: S,
    pub(crate) languages: Languages,
}

impl<S> Translating<S> {
    /// `chosen` is the app's own choice, and `lines` are those of `Accept-Language`.
    pub(crate) fn language<'a>(
        &self,
        chosen: Option<Language>,
        lines: impl Iterator<Item = &'a [u8]>,
    ) -> Language {
        chosen.unwrap_or_else(|| {
            let lines: Vec<_> = lines.map(String::from_utf8_lossy).collect();
            self.languages.negotiate(&lines.join(","))
        })
    }
}

/// The language as alo-web looks for it, to translate what it gives to an app's `OnRejection`.
pub(crate) fn translator(language: &Language) -> Arc<dyn Translate + Send + Sync> {
    Arc::new(language.clone())
}

pub(crate) fn translated_json(mut rejection: Rejection, language: &Language) -> String {
    language.errors(rejection.errors_mut());
    rejection.to_json()
}

/// Whether a line of `Vary` names the header already.
pub(crate) fn varies_by_language(line: &[u8]) -> bool {
    let mut names = line.split(|&byte| byte == b',');
    names.any(|name| name.trim_ascii().eq_ignore_ascii_case(b"accept-language"))
}

pub(crate) fn no_middleware() -> Rejection {
    Rejection::server_error("the `Language` extractor needs `Languages` as a middleware around it")
}
