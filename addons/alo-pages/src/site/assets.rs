//! Serves the stylesheets, the scripts and the icon, at `assets/` below each page.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Site;
use crate::builder;
use crate::embed::embed;
use crate::request::{Method, Request};
use crate::response::Response;

const ASSETS: &[(&str, &str)] = embed!("assets":
    "alo.css", "layout.css", "icon.svg", "query-box.js", "suggest.js", "list.css", "list.js",
);

/// The name of the app's own CSS.
pub(super) const SITE_STYLE: &str = "site.css";

impl<V> Site<V> {
    /// The answer, if the request is for an asset. They hold no data, so anyone may have them.
    pub(super) fn asset(&self, request: &Request) -> Option<Response> {
        let (Method::Get, ["assets", name]) = (request.method, &request.route()[..]) else {
            return None;
        };
        let text = self.asset_text(name)?;
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let tag = format!("\"{:x}\"", hasher.finish());
        let response = if request.header("if-none-match").contains(&tag) {
            Response::empty(304)
        } else {
            Response::text(media_type(name), text.to_owned())
        };
        // A browser asks each time whether its copy is current, so an upgrade shows at once.
        Some(response.header("etag", tag).header("cache-control", "no-cache"))
    }

    fn asset_text(&self, name: &str) -> Option<&str> {
        match (name, &self.icon) {
            (SITE_STYLE, _) => Some(&self.style),
            ("icon.svg", Some(icon)) => Some(icon),
            _ => {
                let mut embedded = ASSETS.iter().chain(builder::ASSETS);
                embedded.find(|(own, _)| *own == name).map(|(_, text)| *text)
            }
        }
    }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        _ => "image/svg+xml",
    }
}
