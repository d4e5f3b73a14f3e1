use alo_core::form::query_string;

use crate::browser::Page;
use crate::client::{Answer, BOTH, Framework, get};
use crate::forms::HOSTILE;

/// A browser's cookies, all of which it sends to every path.
struct Visitor {
    framework: Framework,
    cookies: Vec<String>,
}

impl Visitor {
    fn both() -> [Self; 2] {
        BOTH.map(|framework| Self { framework, cookies: vec!["theme=dark".to_owned()] })
    }

    async fn open(&mut self, uri: &str) -> Answer {
        let answer = get(uri).header("cookie", &self.cookies.join("; ")).send(self.framework).await;
        if let Some(header) = answer.header("set-cookie") {
            let pair = header.split(';').next().unwrap();
            let name = &pair[..=pair.find('=').unwrap()];
            self.cookies.retain(|cookie| !cookie.starts_with(name));
            self.cookies.extend((!header.contains("Max-Age=0")).then(|| pair.to_owned()));
        }
        answer
    }

    /// Where a visit without a query is sent.
    async fn come_back(&mut self, path: &str) -> Option<String> {
        let answer = self.open(path).await;
        assert_eq!(answer.status, if answer.header("location").is_some() { 303 } else { 200 });
        answer.header("location").map(str::to_owned)
    }
}

#[tokio::test]
async fn coming_back_restores_the_last_valid_search_on_its_first_page() {
    for mut visitor in Visitor::both() {
        assert_eq!(visitor.come_back("/kept").await, None);
        let title = query_string([("title", format!("{HOSTILE};%41\r\né"))]);
        let answer = visitor.open(&format!("/kept?{title}&year=&sort=-price&page=2")).await;
        assert!(
            answer.header("set-cookie").unwrap().ends_with("; HttpOnly; SameSite=Lax; Path=/kept")
        );
        visitor.open("/kept?year=soon").await;
        assert_eq!(visitor.come_back("/kept").await, Some(format!("/kept?{title}&sort=-price")));
        assert_eq!(visitor.come_back("/kept/other").await, None);
    }
}

#[tokio::test]
async fn clearing_or_emptying_the_form_forgets_the_search() {
    for mut visitor in Visitor::both() {
        let page = Page::of(visitor.open("/kept?year=1985").await.ok());
        let cleared = visitor.open(page.attr(".alo-actions a", "href").unwrap()).await;
        assert_eq!((cleared.status, cleared.header("location")), (303, Some("/kept")));
        assert_eq!(visitor.come_back("/kept").await, None);

        visitor.open("/kept?year=1985").await;
        visitor.open("/kept?year=&title=").await;
        assert_eq!(visitor.come_back("/kept").await, None);
    }
}

#[tokio::test]
async fn removing_the_last_filter_does_not_bring_it_back() {
    for mut visitor in Visitor::both() {
        let remove = Page::of(visitor.open("/kept?year=1985").await.ok());
        visitor.open(remove.attr(".alo-active a", "href").unwrap()).await;
        assert_eq!(visitor.come_back("/kept").await, None);
    }
}

#[tokio::test]
async fn a_cookie_that_no_longer_fits_the_form_is_forgotten() {
    for mut visitor in Visitor::both() {
        for saved in ["year%3Dsoon", "clear", "gone%3D1", "%0D%0ALocation%3A%20x"] {
            visitor.cookies = vec![format!("alo.kept={saved}")];
            assert_eq!(visitor.come_back("/kept").await, None, "{saved}");
            assert!(visitor.cookies.is_empty(), "{saved}");
        }
    }
}

#[tokio::test]
async fn a_search_too_long_for_a_cookie_does_not_leave_an_older_one() {
    for mut visitor in Visitor::both() {
        visitor.open("/kept?year=1985").await;
        visitor.open(&format!("/kept?reader={}", "a".repeat(5_000))).await.ok();
        assert_eq!(visitor.come_back("/kept").await, None);
    }
}

#[tokio::test]
async fn the_cookie_is_secure_behind_https() {
    for framework in BOTH {
        for (protocol, is_secure) in [("https", true), ("http", false)] {
            let answer =
                get("/kept?title=a").header("x-forwarded-proto", protocol).send(framework).await;
            assert_eq!(answer.header("set-cookie").unwrap().contains("; Secure"), is_secure);
        }
    }
}
