//! Reports in the database, and the format that later releases must open.

use alo_core::{Model, Scope};
use alo_report::{Definition, Pick, SavedReport};
use alo_tests::{Db, db_tests, with_pool};

use crate::groups::{revenue_by_hand, sold_per_genre_by_hand};
use crate::requests::{catalog, exposure, revenue};
use crate::shop::{self, Invoice, branch, run};

/// Never edit it: it is what version 1 wrote.
const VERSION_1: &str = include_str!("fixtures/reports-v1.jsonl");

async fn set_up(db: &Db) {
    shop::load(db).await;
    for _ in 0..2 {
        with_pool!(db, |pool| SavedReport::create_table(pool).await).unwrap();
    }
}

async fn save(db: &Db, owner: &str, name: &str) -> SavedReport {
    let saved = SavedReport::new(owner, name, &revenue()).unwrap();
    with_pool!(db, |pool| saved.insert(pool).await).unwrap();
    saved
}

async fn find(db: &Db, id: &str) -> Option<SavedReport> {
    with_pool!(db, |pool| SavedReport::find(id, pool).await).unwrap()
}

async fn owned_by(db: &Db, owner: &str) -> Vec<SavedReport> {
    with_pool!(db, |pool| SavedReport::owned_by(owner, pool).await).unwrap()
}

#[test]
fn version_1_is_written_as_in_the_fixture() {
    assert_eq!(Some(revenue().to_json().as_str()), VERSION_1.lines().next());
    for line in VERSION_1.lines() {
        assert_eq!(Definition::from_json(line).unwrap().to_json(), line);
    }
}

#[test]
fn a_byte_order_mark_is_skipped() {
    let marked = |text: &str| format!("\u{feff}{text}");
    assert_eq!(Definition::from_json(&marked(&revenue().to_json())), Ok(revenue()));
    assert_eq!(revenue().with_json_filter(&marked(revenue().json_filter())), Ok(revenue()));
    assert_eq!(Definition::from_json(&marked(r#"{"version": 2}"#)).unwrap_err().code(), "version");
}

#[test]
fn a_long_name_is_told_its_bound() {
    let errors = SavedReport::new("a", &"n".repeat(201), &revenue()).unwrap_err();
    let problem = &serde_json::json!(errors)["name"][0];
    assert_eq!([&problem["max_len"], &problem["max"]], [200, 200]);
}

#[test]
fn a_name_and_an_owner_must_fit_their_columns() {
    let long_owner = "o".repeat(191);
    let long_name = "n".repeat(201);
    for (owner, name, key) in [
        ("", "Sales", "owner"),
        (&long_owner, "Sales", "owner"),
        ("a", " ", "name"),
        ("a", "a\0b", "name"),
        ("a", &long_name, "name"),
    ] {
        assert!(SavedReport::new(owner, name, &revenue()).unwrap_err().keys().eq([key]));
    }
}

db_tests! {
    async fn version_1_opens_and_runs(db) {
        set_up(db).await;
        let expected = [
            revenue_by_hand(db, "1 = 1").await,
            sold_per_genre_by_hand(db).await,
            vec!["2023-01-01".to_owned(), "2024-01-01".to_owned()],
            vec!["400|2|200.5000|1|400".to_owned()],
        ];
        assert_eq!(VERSION_1.lines().count(), expected.len());
        for (index, (json, expected)) in VERSION_1.lines().zip(expected).enumerate() {
            let id = format!("00000000-0000-4000-8000-00000000000{index}");
            let columns = "id, owner, name, definition";
            db.execute(&format!("INSERT INTO alo_report ({columns}) VALUES ('{id}', 'a', 'b', '{json}')"))
                .await;
            let catalog = catalog(exposure(), Scope::unrestricted());
            let report = find(db, &id).await.unwrap().report(&catalog).unwrap();
            assert_eq!(run(db, &report).await, expected);
        }
    }

    async fn is_saved_edited_and_deleted_under_one_id(db) {
        set_up(db).await;
        let other = save(db, "user:1", "Another").await;
        let mut saved = save(db, "user:1", " Ventes d'été 🎵 ").await;
        let id = saved.id().to_owned();
        let found = find(db, &id.to_uppercase()).await.unwrap();
        assert_eq!((found.owner(), found.name()), ("user:1", "Ventes d'été 🎵"));
        assert_eq!(found.definition().unwrap(), revenue());

        let edited = revenue().with_column(Pick::new("branch").with_alias("\"\\🎵"));
        saved.edit("By branch", &edited).unwrap();
        assert!(with_pool!(db, |pool| saved.update(pool).await).unwrap());
        assert_eq!(find(db, &id).await.unwrap().definition().unwrap(), edited);
        assert_eq!(owned_by(db, "user:1").await, [other.clone(), saved.clone()]);

        assert!(with_pool!(db, |pool| saved.delete(pool).await).unwrap());
        assert!(!with_pool!(db, |pool| saved.update(pool).await).unwrap());
        assert_eq!(owned_by(db, "user:1").await, [other]);
        for id in [&id, "", "1\0", "' OR 1 = 1"] {
            assert_eq!(find(db, id).await, None);
        }
    }

    async fn owners_are_told_apart_exactly(db) {
        set_up(db).await;
        let longest = "🎵".repeat(190);
        for owner in ["rene", "Rene", "rené", "rene ", &longest] {
            let saved = save(db, owner, &"🎵".repeat(200)).await;
            assert_eq!(owned_by(db, owner).await, [saved]);
        }
        assert_eq!(owned_by(db, "rene\0").await, []);
    }

    async fn runs_with_the_rights_of_whoever_opens_it(db) {
        set_up(db).await;
        let id = save(db, "user:1", "Revenue").await.id().to_owned();
        let saved = find(db, &id).await.unwrap();
        for number in [1, 2] {
            let report = saved.report(&catalog(exposure(), branch(number))).unwrap();
            let expected = revenue_by_hand(db, &format!("branch = {number}")).await;
            assert_eq!(run(db, &report).await, expected);
        }

        let invoice = Invoice::fields();
        let fewer = exposure().hide((invoice.total(), invoice.issued()));
        let errors = saved.report(&catalog(fewer, branch(1))).unwrap_err();
        assert!(errors.keys().eq(["columns.1", "filter"]));
        assert!(errors.get("columns.1")[0].message().contains("\"total\" is not available"));
        assert_eq!(find(db, &id).await.unwrap().definition().unwrap(), revenue());
    }

    async fn one_of_a_later_version_is_listed_and_kept(db) {
        set_up(db).await;
        save(db, "user:1", "From the future").await;
        db.execute(r#"UPDATE alo_report SET definition = '{"version": 2}'"#).await;
        let listed = owned_by(db, "user:1").await;
        let errors = listed[0].report(&catalog(exposure(), branch(1))).unwrap_err();
        assert_eq!(errors.get("definition")[0].code(), "version");
    }
}
