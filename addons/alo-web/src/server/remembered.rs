use std::fmt;

use alo_core::QueryForm;
use cookie::{Cookie, SameSite};

use super::{FormInput, Head};
use crate::Submitted;
use crate::address::{Address, CLEAR};

/// A browser ignores a larger cookie, and would go on sending the search before it.
const MAX_COOKIE_BYTES: usize = 4096;

/// An extractor like [`Submitted`] for a list that remembers its last valid search.
///
/// A visit without a query is redirected to that search, on its first page. `?clear` forgets it,
/// and [`Submitted::clear_link`] leads there. Each path has a cookie of its own, which lasts until
/// the browser is closed. It holds only a query string, which is checked again like any other.
///
/// ```
/// # #[cfg(feature = "axum")] {
/// use alo_web::Remembered;
/// use axum::response::{Html, IntoResponse};
///
/// # #[derive(alo_core::QueryForm)]
/// # struct BookForm { title: Option<String> }
/// async fn books(Remembered(search, cookie): Remembered<BookForm>) -> impl IntoResponse {
///     (cookie, Html(search.view().html().to_string()))
/// }
/// # }
/// ```
pub struct Remembered<F: QueryForm>(pub Submitted<F>, pub SearchCookie);

/// What a response must carry for a [`Remembered`] search to be kept.
///
/// In axum it is a part of a response. In actix-web, pass the response to its `attach`.
#[derive(Clone, Debug)]
#[must_use = "the search is remembered only if the response carries this"]
pub struct SearchCookie(Option<String>);

impl SearchCookie {
    /// The value for `Set-Cookie`, unless the browser's cookie stays as it is.
    pub fn header(&self) -> Option<&str> {
        self.0.as_deref()
    }
}

/// The answer that leads to the remembered search, or to the list without it.
pub(crate) struct Redirect {
    pub(crate) location: String,
    pub(crate) cookie: SearchCookie,
}

/// The cookie of one list, and the search that the request had in it.
struct ListCookie {
    cookie: Cookie<'static>,
    saved: Option<String>,
}

impl ListCookie {
    fn of(head: &impl Head, path: &str) -> Self {
        // A cookie is sent to the paths below its own too, so the name tells the lists apart.
        let name = format!("alo{}", path.replace('/', "."));
        let saved = head
            .headers("cookie")
            .flat_map(|bytes| Cookie::split_parse_encoded(String::from_utf8_lossy(bytes)).flatten())
            .find(|cookie| cookie.name() == name)
            .map(|cookie| cookie.value().to_owned());
        let cookie = Cookie::build(name)
            .path(if path.contains(';') { "/" } else { path }.to_owned())
            .http_only(true)
            .same_site(SameSite::Lax)
            .secure(head.header("x-forwarded-proto") == Some("https"));
        Self { cookie: cookie.build(), saved }
    }

    fn forget(mut self) -> SearchCookie {
        self.cookie.make_removal();
        SearchCookie(self.saved.map(|_| self.cookie.encoded().to_string()))
    }

    fn keep(mut self, query: String) -> SearchCookie {
        self.cookie.set_value(query);
        let header = self.cookie.encoded().to_string();
        if self.cookie.value().is_empty() || header.len() > MAX_COOKIE_BYTES {
            return self.forget();
        }
        SearchCookie(Some(header))
    }
}

/// A GET request that no framework's type stands for.
struct PlainGet<'a> {
    path: &'a str,
    query: &'a str,
    headers: Vec<(&'a str, &'a str)>,
}

impl Head for PlainGet<'_> {
    fn method(&self) -> &str {
        "GET"
    }

    fn path(&self) -> &str {
        self.path
    }

    fn query(&self) -> &str {
        self.query
    }

    fn authority(&self) -> Option<&str> {
        None
    }

    fn headers(&self, name: &'static str) -> impl Iterator<Item = &[u8]> {
        let named = self.headers.iter().filter(move |(own, _)| own.eq_ignore_ascii_case(name));
        named.map(|(_, value)| value.as_bytes())
    }
}

impl<F: QueryForm> Remembered<F> {
    /// Does the extractor's work on the parts of a GET request, with a context that you give.
    ///
    /// # Errors
    ///
    /// If the answer is a redirect (303): its `Location`, and the cookie to send with it.
    pub fn read<'a>(
        path: &'a str,
        query: &'a str,
        headers: impl IntoIterator<Item = (&'a str, &'a str)>,
        context: F::Context,
    ) -> Result<Self, (String, SearchCookie)> {
        let head = PlainGet { path, query, headers: headers.into_iter().collect() };
        Self::recall(&head, &FormInput::Urlencoded(query.into()), context)
            .map_err(|redirect| (redirect.location, redirect.cookie))
    }

    pub(crate) fn recall(
        head: &impl Head,
        input: &FormInput,
        context: F::Context,
    ) -> Result<Self, Redirect> {
        let mut search: Submitted<F> = input.submitted(head, context);
        search.address.is_remembered = true;
        let path = search.address.path().to_owned();
        let list_cookie = ListCookie::of(head, &path);
        if head.query() == CLEAR {
            return Err(Redirect { location: path, cookie: list_cookie.forget() });
        }
        if let Some(saved) = list_cookie.saved.as_ref().filter(|_| input.is_a_visit(head)) {
            // The form may have changed since, and the cookie may have been edited.
            let earlier = F::bind(saved, search.context());
            let query = Address::of(head.path(), &earlier).query();
            if earlier.form().is_some() && !query.is_empty() {
                return Err(Redirect {
                    location: format!("{path}?{query}"),
                    cookie: SearchCookie(None),
                });
            }
            return Ok(Self(search, list_cookie.forget()));
        }
        let cookie = match search.form() {
            Some(_) => list_cookie.keep(search.address.query()),
            None => SearchCookie(None),
        };
        Ok(Self(search, cookie))
    }
}

impl<F: QueryForm + fmt::Debug> fmt::Debug for Remembered<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Remembered").field(&self.0).field(&self.1).finish()
    }
}
