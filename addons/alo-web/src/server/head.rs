/// What both frameworks know of a request before its body.
pub(crate) trait Head {
    fn method(&self) -> &str;

    /// The path as the client sent it, also under a nested router.
    fn path(&self) -> &str;

    fn query(&self) -> &str;

    /// The host and port in the request's target, where HTTP/2 has them.
    fn authority(&self) -> Option<&str>;

    fn headers(&self, name: &'static str) -> impl Iterator<Item = &[u8]>;

    /// A header that is not UTF-8 reads as text that matches nothing, so it is never "absent".
    fn header(&self, name: &'static str) -> Option<&str> {
        self.headers(name).next().map(|bytes| str::from_utf8(bytes).map_or("\u{fffd}", str::trim))
    }

    fn is_read(&self) -> bool {
        matches!(self.method(), "GET" | "HEAD")
    }
}
