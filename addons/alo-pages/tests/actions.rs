//! Batch actions, and the page that confirms them.

use alo_core::form::query_string;
use alo_core::{Errors, Model, QueryForm};
use alo_pages::{Action, Site};
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests, with_pool};

use crate::client::{Answer, BOTH, Framework, Request, get, post};
use crate::shop::{Clerk, list, shop};

async fn priced_at(db: &Db, price: i64) -> Vec<i64> {
    db.ids(Book::query().filter(Book::fields().price().exact(price))).await
}

/// What a browser sends from the confirmation page, once `typed` is filled in.
fn confirm(page: &Answer, typed: &str) -> Request {
    let names = page.attributes("[type=hidden]", "name");
    let hidden = query_string(names.iter().zip(page.attributes("[type=hidden]", "value")));
    post(&page.attributes("form", "action")[0], format!("{hidden}&{typed}"))
}

#[derive(QueryForm)]
struct Reason {
    reason: String,
}

db_tests! {
    async fn ticked_rows_change_after_the_form_is_filled_in(db) {
        let site = shop(db).await;
        for (framework, price) in BOTH.into_iter().zip([3, 4]) {
            let list = get("/books?in_print=true&page=1").to(&site).await;
            let button = &list.attributes("#actions button", "formaction")[0];
            let asked = post(button, "ask=true&selected=2&selected=5&selected=2").to(&site).await;
            assert_eq!((asked.status, asked.text(".alo-notices")), (200, "This applies to 2 rows.".into()));
            assert!(asked.texts(".alo-error, .alo-problems").is_empty());

            let refused = confirm(&asked, "price=-1").to(&site).await;
            assert_eq!((refused.status, refused.text(".alo-error")), (400, "Must be 0 or more.".into()));
            let done = confirm(&refused, &format!("price={price}")).through(framework, &site).await;
            assert_eq!(done.header("location"), "/books?in_print=true&page=1#done-price");
            assert_eq!(list.text("#done-price"), "Done: Change the price");
            assert_eq!(priced_at(db, price).await, [2, 5]);
        }
    }

    async fn all_matching_rows_go_only_after_a_confirmation_and_within_the_scope(db) {
        let site = shop(db).await;
        let unconfirmed = post("/books/delete?format=hardback", "all_matching=true");
        let asked = unconfirmed.by("harbour").to(&site).await;
        assert!(asked.text(".alo-notices").starts_with("This applies to 2 rows. It reaches every page"));
        assert_eq!(db.ids(Book::query()).await.len(), 8);
        assert_eq!(confirm(&asked, "").by("harbour").through(Framework::Axum, &site).await.status, 303);
        assert_eq!(db.ids(Book::query()).await, [2, 3, 4, 6, 7, 8]);
    }

    async fn a_change_that_breaks_a_constraint_is_refused_whole(db) {
        let site = shop(db).await;
        db.execute("CREATE TABLE loan (book_id BIGINT, FOREIGN KEY (book_id) REFERENCES book (id))").await;
        db.execute("INSERT INTO loan VALUES (2)").await;
        let refused = post("/books/delete", "selected=1&selected=2").to(&site).await;
        assert_eq!((refused.status, refused.text("h1")), (409, "Nothing was changed".into()));
        assert!(refused.text("[role=alert]").contains("Other rows may depend on these"));
        assert_eq!(db.ids(Book::query()).await.len(), 8);
    }

    async fn a_warning_is_shown_once_and_must_be_accepted(db: sqlite) {
        let site = shop(db).await;
        let warned = post("/books/price", "all_matching=true&confirmed=true&price=500").to(&site).await;
        assert_eq!(warned.body.matches("That is dear.").count(), 1);
        assert_eq!(warned.body.matches(&warned.text(".alo-error")).count(), 1);
        assert!(priced_at(db, 500).await.is_empty());
        confirm(&warned, "price=500&ignore_warnings=true").through(Framework::Actix, &site).await;
        assert_eq!(priced_at(db, 500).await.len(), 8);
    }

    async fn a_refused_request_says_why_and_changes_nothing(db: sqlite) {
        let site = shop(db).await;
        let sent = |body: &str| post("/books/price", body);
        let valid = || sent("price=3&selected=1");
        for (request, status, reason) in [
            (valid().by("reader"), 403, "not allowed to run"),
            (valid().header("sec-fetch-site", "cross-site"), 403, "own pages"),
            (valid().method("GET"), 405, "cannot be used that way"),
            (valid().method("PUT"), 405, "cannot be used that way"),
            (valid().header("content-type", "application/json"), 415, "cannot be read as a form"),
            (sent(r#"{"price": 3, "selected": [1]}"#), 400, "cannot be read as a form"),
            (sent(&"selected=1&".repeat(30_000)), 413, "too large"),
            (sent("price=3"), 400, "Tick at least one row."),
            (sent("price=3&selected=one"), 400, "number"),
            (sent("price=3&selected=1&colour=red"), 400, "colour"),
            (sent("price=%FF&selected=1"), 400, "UTF-8"),
            (sent("price=3&selected=1&selected=3").by("harbour"), 400, "Only 1 of the 2"),
            (post("/books/price?fromat=ebook", "price=3&all_matching=true&confirmed=true"), 400, "format"),
        ] {
            let answer = request.to(&site).await;
            assert!(answer.status == status && answer.body.contains(reason), "{reason}: {answer:?}");
        }
        assert!(priced_at(db, 3).await.is_empty());
        assert!(get("/books").by("reader").to(&site).await.texts("#actions, .alo-tick").is_empty());
    }

    async fn the_apps_own_code_gets_the_batch_and_can_refuse(db: sqlite) {
        library::load(db).await;
        let own_db = db.clone();
        let pulp = Action::run("pulp", "Pulp", move |batch, form: &Reason, _: &Clerk| {
            let db = own_db.clone();
            let is_vague = form.reason == "because";
            async move {
                if is_vague {
                    return Err(Errors::on("reason", "Say more.").into());
                }
                with_pool!(db, |pool| batch.delete(pool).await)
            }
        });
        let site = Site::new("Shop").page("/books", list(db).action(pulp));
        let refused = post("/books/pulp", "selected=7&reason=because").to(&site).await;
        assert_eq!(refused.text("[data-key=reason] .alo-error"), "Say more.");
        confirm(&refused, "reason=damp").through(Framework::Axum, &site).await;
        assert_eq!(db.ids(Book::query()).await, [1, 2, 3, 4, 5, 6, 8]);
    }
}
