use alo_core::{Message, Problem};

use super::{Head, Rejection, Status};

/// An extractor that answers 403 when a page of another origin sends a request that changes data.
///
/// Browsers say where a request comes from, in `Sec-Fetch-Site` or else in `Origin`, so forms need
/// no token. GET, HEAD and OPTIONS always pass, and so do clients that send neither header.
///
/// ```
/// use alo_web::SameOrigin;
///
/// async fn delete_everything(_: SameOrigin) {}
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SameOrigin;

/// Other origins that [`SameOrigin`] lets through. Add it as an axum `Extension`, or as actix-web
/// `app_data`.
///
/// ```
/// let trusted = alo_web::TrustedOrigins::new(["https://admin.example.com"]);
/// ```
#[derive(Clone, Debug)]
pub struct TrustedOrigins(std::sync::Arc<[String]>);

impl TrustedOrigins {
    /// Each is a scheme and a host, with the port if it is not the usual one.
    pub fn new(origins: impl IntoIterator<Item: AsRef<str>>) -> Self {
        Self(
            origins
                .into_iter()
                .map(|origin| origin.as_ref().trim_end_matches('/').into())
                .collect(),
        )
    }

    fn has(&self, origin: &str) -> bool {
        self.0.iter().any(|trusted| trusted.eq_ignore_ascii_case(origin))
    }
}

impl SameOrigin {
    pub(crate) fn check(
        head: &impl Head,
        trusted: Option<&TrustedOrigins>,
    ) -> Result<Self, Rejection> {
        let origin = head.header("origin");
        let is_own = match (head.header("sec-fetch-site"), origin) {
            (Some(site), _) => matches!(site, "same-origin" | "none"),
            (None, Some(origin)) => {
                let host = head.header("host").or(head.authority());
                let hosts = origin.split_once("://").zip(host);
                hosts.is_some_and(|((_, from), to)| from.eq_ignore_ascii_case(to))
            }
            (None, None) => true,
        };
        let is_trusted = trusted.zip(origin).is_some_and(|(trusted, origin)| trusted.has(origin));
        if head.is_read() || head.method() == "OPTIONS" || is_own || is_trusted {
            return Ok(Self);
        }
        let message = Message::new(
            "cross-origin",
            "A request that changes data must come from this site's own pages.",
        );
        Err(Rejection::new(Status::Forbidden, Problem::of("cross_origin", message)))
    }
}
