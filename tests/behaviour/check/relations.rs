//! Relations, and the models that they lead to.

use alo_check::Cause;
use alo_core::Model;
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use super::{assert_fault, assert_sound, of};

db_tests! {
    async fn a_fault_in_a_related_model_is_found_once(db) {
        library::load(db).await;
        db.execute("ALTER TABLE review RENAME COLUMN book_id TO volume_id").await;
        assert_fault(&of::<Book>(db).await, Cause::MissingColumn, "Review.book_id", "`review`");
        db.execute("DROP TABLE review").await;
        assert_fault(&of::<Book>(db).await, Cause::MissingTable, "Review", "`review`");
    }

    async fn a_join_table_that_both_ends_name_is_one_fault(db) {
        library::load(db).await;
        db.execute("ALTER TABLE book_genre RENAME COLUMN genre_id TO genres_id").await;
        assert_fault(&of::<Book>(db).await, Cause::MissingColumn, "Book.genres", r#"to = "genres_id""#);
        db.execute("DROP TABLE book_genre; CREATE TABLE book_genre (book_id BIGINT, genre_id {text})").await;
        assert_fault(&of::<Book>(db).await, Cause::Type, "Book.genres", "book_genre.genre_id");
        db.execute("ALTER TABLE book_genre RENAME TO book_genres").await;
        assert_fault(&of::<Book>(db).await, Cause::MissingTable, "Book.genres", r#"through = "book_genres""#);
    }

    async fn a_relation_to_one_row_must_not_find_two(db) {
        library::load(db).await;
        #[derive(Model)]
        #[alo(table = "book", has_one(review: library::Review, key = book_id))]
        struct Reviewed { id: i64 }
        assert_fault(&of::<Reviewed>(db).await, Cause::NotUnique, "Reviewed.review", "has_many");

        db.execute(
            "CREATE TABLE land (id {id}, code BIGINT); CREATE TABLE city (id {id}, land_code BIGINT);
             INSERT INTO land VALUES (1, 33), (2, NULL), (3, NULL)",
        ).await;
        #[derive(Model)]
        struct Land { id: i64, code: Option<i64> }
        #[derive(Model)]
        #[alo(belongs_to(land: Land, key = land_code, references = code))]
        struct City { id: i64, land_code: Option<i64> }
        assert_sound(&of::<City>(db).await);
        db.execute("INSERT INTO land VALUES (4, 33)").await;
        assert_fault(&of::<City>(db).await, Cause::NotUnique, "City.land", "33");
    }

    async fn keys_that_cannot_be_compared_are_one_fault(db: mysql) {
        db.execute(
            "CREATE TABLE land (id VARCHAR(2) COLLATE utf8mb4_unicode_ci PRIMARY KEY);
             CREATE TABLE city (id {id}, land_id VARCHAR(2) COLLATE utf8mb4_general_ci NOT NULL)",
        ).await;
        #[derive(Model)]
        #[alo(has_many(cities: City, key = land_id))]
        struct Land { id: String }
        #[derive(Model)]
        #[alo(scoped, belongs_to(land: Land, key = land_id))]
        struct City { id: i64, land_id: String }
        assert_fault(&of::<City>(db).await, Cause::Refused, "City.land", "collations");
    }
}
