//! Markup as an HTML5 parser reads it.

use alo_core::form::query_string;
use scraper::{ElementRef, Html, Selector};

pub struct Page(Html);

impl Page {
    pub fn of(markup: impl ToString) -> Self {
        Self(Html::parse_fragment(&markup.to_string()))
    }

    pub fn all(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.0.select(&Selector::parse(selector).unwrap()).collect()
    }

    pub fn attr(&self, selector: &str, name: &str) -> Option<&str> {
        let found = self.all(selector);
        found.first().unwrap_or_else(|| panic!("no {selector} in {}", self.0.html())).attr(name)
    }

    pub fn attrs(&self, selector: &str, name: &str) -> Vec<&str> {
        self.all(selector).iter().filter_map(|element| element.attr(name)).collect()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.all(selector).iter().map(|element| element.text().collect()).collect()
    }

    /// The texts that describe a control to a screen reader.
    pub fn descriptions(&self, selector: &str) -> Vec<String> {
        let ids = self.attr(selector, "aria-describedby").unwrap_or_default();
        ids.split_whitespace().flat_map(|id| self.texts(&format!("#{id}"))).collect()
    }

    /// The query that the untouched form sends.
    pub fn submit(&self) -> String {
        let mut pairs = Vec::new();
        for control in self.all("input, select, textarea") {
            let value = |element: ElementRef<'_>| element.attr("value").unwrap().to_owned();
            let values = match (control.value().name(), control.attr("type")) {
                ("textarea", _) => vec![control.text().collect()],
                ("select", _) => {
                    let options = || control.child_elements();
                    let first = options().next().filter(|_| control.attr("multiple").is_none());
                    let selected: Vec<_> =
                        options().filter(|option| option.attr("selected").is_some()).collect();
                    let sent = if selected.is_empty() { Vec::from_iter(first) } else { selected };
                    sent.into_iter().map(value).collect()
                }
                (_, Some("checkbox" | "radio")) if control.attr("checked").is_none() => Vec::new(),
                _ => vec![value(control).replace(['\r', '\n'], "")],
            };
            pairs.extend(values.into_iter().map(|text| (control.attr("name").unwrap(), text)));
        }
        query_string(pairs)
    }

    /// Ids are unique, references to them hold, and each control has a name.
    pub fn assert_accessible(&self) {
        let ids = self.attrs("[id]", "id");
        assert_eq!(
            ids.iter().collect::<std::collections::HashSet<_>>().len(),
            ids.len(),
            "{ids:?}"
        );
        let labelled = self.attrs("label", "for");
        let described =
            self.attrs("*", "aria-describedby").into_iter().flat_map(|ids| ids.split(' '));
        let linked = self.attrs("a", "href").into_iter().filter_map(|href| href.strip_prefix('#'));
        for id in described.chain(linked).chain(labelled.clone()).chain(self.attrs("input", "list"))
        {
            assert!(ids.contains(&id), "nothing has the id {id}");
        }
        let wrapped = self.attrs("label input, [aria-label]", "id");
        for control in self.all("input:not([type=hidden]), select, textarea") {
            let id = control.attr("id").unwrap();
            assert!(labelled.contains(&id) || wrapped.contains(&id), "{id} has no label");
        }
    }
}
