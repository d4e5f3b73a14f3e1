//! Saving, copying, renaming and deleting, and the reports that other programs saved.

use alo_core::form::query_string;
use alo_pages::Site;
use alo_report::{Definition, SavedReport};
use alo_tests::{Db, db_tests, library, with_pool};
use sqlx::sqlite::SqlitePoolOptions;

use super::{builder_on, location, rows, send, site, site_on};
use crate::client::{Answer, BOTH, get, post};
use crate::shop::Clerk;

/// Gives the saved report's address.
async fn save(site: &Site<Clerk>, role: &str, form: &str) -> String {
    location(&send(post("/reports", form).by(role), site).await).to_owned()
}

fn id(address: &str) -> &str {
    address.rsplit('/').next().unwrap()
}

async fn names(site: &Site<Clerk>, role: &str) -> Vec<String> {
    send(get("/reports").by(role), site).await.texts("#own > li > a")
}

async fn insert(db: &Db, json: &str) -> String {
    let saved = SavedReport::new("manager", "Old", &Definition::from_json(json).unwrap()).unwrap();
    with_pool!(db, |pool| SavedReport::create_table(pool).await).unwrap();
    with_pool!(db, |pool| saved.insert(pool).await).unwrap();
    format!("/reports/{}", saved.id())
}

/// What a browser sends from the page as it came. A list with no choice sends its first, or blank.
fn as_submitted(page: &Answer) -> String {
    let controls = "#builder > input, .steps input:not([type=checkbox]), .steps [checked], \
        .steps select:not([disabled]), .steps select:not([disabled]) [selected], #name";
    let names = page.attributes(controls, "name");
    let mut pairs: Vec<(String, String)> = Vec::new();
    for (name, value) in names.into_iter().zip(page.attributes(controls, "value")) {
        match (&*name, pairs.last_mut()) {
            ("", Some((_, of_its_list))) => *of_its_list = value,
            ("match", _) => pairs.push((name, "all".into())),
            ("distinct", _) => pairs.push((name, "on".into())),
            _ => pairs.push((name, value)),
        }
    }
    query_string(pairs)
}

db_tests! {
    async fn reports_can_be_saved_in_another_database(db) {
        library::load(db).await;
        let store = SqlitePoolOptions::new().max_connections(1).connect("sqlite::memory:").await.unwrap();
        let site = Site::new("Shop").page("/reports", builder_on(db, "2024-03-01").saved_in(store.clone()));
        let saved = save(&site, "manager", "name=Pages&column=pages&field=id&value=3").await;
        assert_eq!(rows(&get(&saved).to(&site).await), ["210"]);
        assert_eq!(SavedReport::find(id(&saved), &store).await.unwrap().unwrap().name(), "Pages");
        assert!(db.try_execute("SELECT 1 FROM alo_report").await.is_err());
    }

    async fn a_new_name_makes_a_copy_unless_the_report_is_renamed(db) {
        let site = site(db).await;
        let first = save(&site, "manager", "name=Titles&column=title").await;
        let opened = format!("id={}&field=id&value=3", id(&first));

        let copy = save(&site, "manager", &format!("{opened}&name=Pages&column=pages")).await;
        assert_eq!(rows(&get(&copy).to(&site).await), ["210"]);
        assert_eq!(rows(&get(&first).to(&site).await).len(), 8);

        assert_eq!(save(&site, "manager", &format!("{opened}&name=Titles&column=title")).await, first);
        assert_eq!(rows(&get(&first).to(&site).await), ["Un Été à Brest"]);
        let rename = format!("{opened}&name=Brest&column=title&do=rename");
        assert_eq!(save(&site, "manager", &rename).await, first);
        assert_eq!(names(&site, "manager").await, ["Brest", "Pages"]);
    }

    async fn enter_saves_only_after_the_name_was_changed(db) {
        let site = site(db).await;
        let answer = send(post("/reports", "do=enter&shown_name=A&name=A&column=pages&field=id&value=3"), &site).await;
        assert!(answer.header("location").ends_with("#preview"));
        assert_eq!(rows(&send(get(location(&answer)), &site).await), ["210"]);
        assert!(names(&site, "manager").await.is_empty());

        save(&site, "manager", "do=enter&shown_name=A&name=B&column=pages").await;
        assert_eq!(names(&site, "manager").await, ["B"]);
    }

    async fn a_colleague_sees_a_report_within_their_own_rights_and_cannot_change_it(db) {
        let site = site(db).await;
        for framework in BOTH {
            let count = post("/reports", "name=Count&column=*").through(framework, &site).await;
            let count = location(&count);
            assert_eq!(rows(&get(count).by("harbour").to(&site).await), ["4"]);
            let rename = format!("id={}&name=Mine&column=id&do=rename", id(count));
            assert_ne!(save(&site, "harbour", &rename).await, count);

            let delete = post(&format!("{count}/delete"), "");
            assert_eq!(delete.clone().by("harbour").to(&site).await.status, 403);
            assert_eq!(get(&format!("{count}/delete")).to(&site).await.status, 405);
            assert_eq!(rows(&get(count).to(&site).await), ["8"]);
            assert_eq!(location(&delete.through(framework, &site).await), "/reports");
            assert_eq!(get(count).to(&site).await.status, 404);
        }
        let prices = save(&site, "manager", "name=Prices&column=price").await;
        for address in [prices.clone(), format!("{prices}/export.csv")] {
            let answer = send(get(&address).by("harbour"), &site).await;
            assert!(answer.status == 400 && !answer.body.contains("12.50"), "{address}");
        }
    }

    async fn a_saved_period_stays_relative_and_a_chart_stays_chosen(db) {
        let site = site(db).await;
        let form = "name=Added&column=id&column=*&field=added_at&test=is+during&value=last+year&chart=line";
        let saved = save(&site, "manager", form).await;
        assert_eq!(rows(&send(get(&saved), &site).await), ["5|1", "|1"]);

        let later = send(get(&saved), &site_on(db, "2025-03-01")).await;
        assert_eq!(rows(&later), ["1|1", "2|1", "3|1", "6|1", "8|1", "|5"]);
        assert_eq!(later.attributes("#criteria [name=value]", "value")[0], "last year");
        assert_eq!(later.texts("circle").len(), 5);
    }

    async fn version_1_reports_open_and_mean_the_same_once_saved_again(db) {
        let site = site(db).await;
        for (members, ids, kept) in [
            (r#""filter":["and",["icontains","title","salt"],["not",["exact","pages","320"]]]"#, "2", 0),
            (r#""filter":["or",["isnull","pages",true],["gt","published","2020-01-01"]]"#, "4 7 8", 0),
            (r#""filter":["lte","added_at","2024-02-29"]"#, "1 2 5 6", 0),
            (r#""filter":["range","added_at",["2024-01-01","2024-02-29"]]"#, "1 2 6", 0),
            (r#""filter":["exact","published__year",1985],"sort":[{"column":0,"descending":true}]"#, "2 1", 0),
            (r#""filter":["exact","added_at.date","2024-01-01"],"zone":"Asia/Tokyo""#, "5 6", 0),
            (r#""filter":["and",["any","reviews",["exact","stars",5]],["exact","in_print",true]]"#, "1 2", 1),
            (r#""filter":["and",["icontains","title"," and "],["in","pages",[480,null]]]"#, "2", 2),
            (r#""filter":["or"]"#, "", 1),
        ] {
            let json = format!(r#"{{"version":1,"model":"books","columns":[{{"path":"id"}}],{members}}}"#);
            let address = insert(db, &json).await;
            let page = send(get(&address), &site).await;
            assert_eq!(rows(&page).join(" "), ids, "{members}");
            assert_eq!(page.texts(".kept").len(), kept, "{members}");
            assert_eq!(save(&site, "manager", &as_submitted(&page)).await, address);
            assert_eq!(rows(&send(get(&address), &site).await).join(" "), ids, "{members}");
        }
    }

    async fn a_report_that_the_form_cannot_sort_is_still_exported(db) {
        let site = site(db).await;
        let json = r#"{"version":1,"model":"books","filter":["exact","id",3],
            "columns":[{"path":"id"},{"path":"pages"},{"path":"price"}],
            "sort":[{"column":2},{"column":1},{"column":0}]}"#;
        let address = insert(db, json).await;
        assert!(get(&address).to(&site).await.body.contains("It can be exported."));
        let file = get(&format!("{address}/export.jsonl")).to(&site).await;
        assert_eq!(file.json(), serde_json::json!({"Id": 3, "Pages": 210, "Price": "7.00"}));
    }
}
