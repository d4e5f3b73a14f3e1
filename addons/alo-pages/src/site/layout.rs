//! The document around a page's content.

use alo_i18n::Language;
use minijinja::{HtmlEscape, context};

use super::assets::SITE_STYLE;
use super::{Mount, Site};
use crate::failure::Failure;
use crate::page::Visit;
use crate::request::without_segments;
use crate::response::Unframed;
use crate::{Visitor, templates};

/// The parts of a page, for a [layout](Site::layout) of your own. The HTML in them is escaped already.
///
/// ```
/// fn layout<V>(frame: &alo_pages::Frame, _visitor: &V) -> String {
///     format!(
///         r#"<!doctype html><html lang="{}"><head>{}</head><body><main>{}</main></body></html>"#,
///         frame.language().tag(),
///         frame.head(),
///         frame.content(),
///     )
/// }
/// ```
#[derive(Debug)]
pub struct Frame {
    language: Language,
    head: String,
    content: String,
}

impl Frame {
    /// The visitor's language, for `<html lang>` and for your own texts.
    pub fn language(&self) -> &Language {
        &self.language
    }

    /// HTML for `<head>`: the character set, the viewport, the title, the stylesheets and the scripts.
    pub fn head(&self) -> &str {
        &self.head
    }

    /// HTML for `<main>`. It has the page's `<h1>`, and the stylesheets reach nothing outside it.
    pub fn content(&self) -> &str {
        &self.content
    }
}

impl<V: Visitor> Site<V> {
    pub(super) fn document(
        &self,
        mount: &Mount<V>,
        visit: &Visit<V>,
        unframed: &Unframed,
        content: &str,
    ) -> Result<String, Failure> {
        let frame = Frame {
            language: visit.language.clone(),
            head: self.head(visit, unframed),
            content: format!("<div class=\"alo\">\n{content}\n</div>"),
        };
        match &self.layout {
            Some(layout) => Ok(layout(&frame, &visit.visitor)),
            None => self.usual_layout(mount, visit, &frame),
        }
    }

    fn head(&self, visit: &Visit<V>, unframed: &Unframed) -> String {
        let title = format!("{} · {}", unframed.title, visit.language.label(&self.name));
        let mut lines = vec![
            r#"<meta charset="utf-8">"#.to_owned(),
            r#"<meta name="viewport" content="width=device-width, initial-scale=1">"#.to_owned(),
            format!("<title>{}</title>", HtmlEscape(&title)),
        ];
        let mut assets = vec!["alo.css"];
        assets.extend(self.layout.is_none().then_some("layout.css"));
        assets.extend(&unframed.assets);
        assets.extend((!self.style.is_empty()).then_some(SITE_STYLE));
        for name in assets {
            let link = visit.request.link(&format!("assets/{name}"));
            let link = HtmlEscape(&link);
            lines.push(if name.ends_with(".js") {
                format!(r#"<script type="module" src="{link}"></script>"#)
            } else {
                format!(r#"<link rel="stylesheet" href="{link}">"#)
            });
        }
        lines.join("\n")
    }

    fn usual_layout(
        &self,
        current: &Mount<V>,
        visit: &Visit<V>,
        frame: &Frame,
    ) -> Result<String, Failure> {
        let language = &visit.language;
        // The site may be nested under a path that it does not know.
        let root = without_segments(visit.request.base.trim_end_matches('/'), current.depth());
        let mut menu = Vec::new();
        for mount in &self.mounts {
            let title = mount.page.title(language);
            if !title.is_empty() && visit.visitor.may_enter(&mount.path) {
                let href = format!("{root}{}", mount.prefix());
                let href = if href.is_empty() { "/" } else { &href };
                menu.push(context! { title, href, is_current => mount.path == current.path });
            }
        }
        for (label, href) in &self.links {
            menu.push(context! { title => language.label(label), href });
        }
        let values = context! {
            menu,
            name => language.label(&self.name),
            language => language.tag(),
            icon => visit.request.link("assets/icon.svg"),
            head => frame.head(),
            content => frame.content(),
        };
        templates::render("layout.html", language, values)
    }
}
