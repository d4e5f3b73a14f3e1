use alo_core::{Cursor, Model, Order, Paging, Query, Scope};
use alo_tests::library::{self, Book};
use alo_tests::{Db, db_tests, with_pool};

use super::{has_id, ids_on, page, parsed, walk};

#[derive(Model, sqlx::FromRow)]
struct Note {
    id: i64,
    a: Option<i32>,
    b: Option<i32>,
    c: i32,
    body: Option<String>,
}

has_id!(Note);

const NOTES: &str = "CREATE TABLE note (id {id}, a INTEGER, b INTEGER, c INTEGER, body TEXT)";

async fn cursor_after(db: &Db, query: &Query<Book>, rows: u32) -> String {
    let first = page(db, query.clone().paged(Paging::numbered(1, rows))).await;
    first.next().unwrap().cursor().unwrap().to_string()
}

fn by_every_type() -> Query<Book> {
    let book = Book::fields();
    let keys: [Order<Book>; 7] = [
        book.in_print().desc(),
        book.price().asc(),
        book.subtitle().asc(),
        book.rating().desc(),
        book.published().asc(),
        book.added_at().asc(),
        book.format().desc(),
    ];
    keys.into_iter().fold(Book::query(), Query::order_by)
}

db_tests! {
    async fn every_mix_of_nulls_ties_and_directions(db) {
        let mut random = fastrand::Rng::with_seed(7);
        let mut value = |nulls: u8| Some(random.i32(0..3)).filter(|_| random.u8(0..3) >= nulls);
        let rows: Vec<_> = (1..=30).map(|id| (id, [value(1), value(1), value(0)])).collect();
        let sql = |value: Option<i32>| value.map_or("NULL".to_owned(), |value| value.to_string());
        let values: Vec<_> = rows.iter().map(|(id, row)| format!("({id}, {}, NULL)", row.map(sql).join(", "))).collect();
        db.execute(&format!("{NOTES}; INSERT INTO note VALUES {}", values.join(", "))).await;
        let note = Note::fields();
        for columns in [[0, 1], [0, 2], [2, 0], [2, 2]] {
            for signs in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
                let query = columns.into_iter().zip(signs).fold(Note::query(), |query, (column, sign)| {
                    let field = [note.a(), note.b(), note.c()][column].clone();
                    query.order_by(if sign < 0 { field.desc() } else { field.asc() })
                });
                let mut expected = rows.clone();
                expected.sort_by_key(|(id, row)| {
                    let key = |at: usize| row[columns[at]].map_or(i32::MAX, |value| value * signs[at]);
                    (key(0), key(1), id * i64::from(signs[1]))
                });
                let expected: Vec<i64> = expected.iter().map(|(id, _)| *id).collect();
                assert_eq!(walk(db, query, 4).await, expected, "{columns:?} {signs:?}");
            }
        }
    }

    async fn rows_that_come_and_go_shift_nothing(db) {
        library::load(db).await;
        let query = Book::query().order_by(Book::fields().pages().asc());
        let cursor = cursor_after(db, &query, 4).await;
        db.execute("DELETE FROM book WHERE id IN (1, 5)").await;
        assert_eq!(db.ids(query.paged(Paging::after(parsed(&cursor), 3))).await, [6, 2, 4]);
    }

    async fn long_keys_give_short_cursors(db) {
        // MariaDB sorts by the start of a text only, so these differ early there.
        let shared = "é".repeat(db.pick(500, 500, 0));
        let body = |letter: &str| format!("'{shared}{}'", letter.repeat(60_000));
        let [a, b, c] = ["a", "b", "c"].map(body);
        let rows = format!("(1, {c}), (2, {a}), (3, {b}), (4, {a}), (5, NULL), (6, 'A')");
        db.execute(&format!("{NOTES}; INSERT INTO note (id, body) VALUES {rows}; UPDATE note SET c = 0")).await;
        let note = Note::fields();
        let query = Note::query().order_by(note.body().asc());
        assert_eq!(walk(db, query.clone(), 1).await, [6, 2, 4, 3, 1, 5]);
        assert_eq!(walk(db, Note::query().order_by(note.body().desc()), 1).await, [1, 3, 4, 2, 6, 5]);

        let next = page(db, query.clone().paged(Paging::numbered(1, 4))).await.next().unwrap();
        assert!(next.cursor().unwrap().to_string().len() < 1000);
        // Without its row the cursor may repeat those that start alike, but it loses none.
        let rest = query.paged(next);
        let hidden = db.ids(rest.clone().scope(&Scope::new().only(!note.id().exact(3)))).await;
        db.execute("DELETE FROM note WHERE id = 3").await;
        assert_eq!(hidden, db.pick(&[2, 4, 1, 5][..], &[2, 4, 1, 5], &[1, 5]));
        assert_eq!(ids_on(&page(db, rest).await), hidden);
        let descending = Note::query().order_by(note.body().desc());
        let next = page(db, descending.clone().paged(Paging::numbered(1, 2))).await.next().unwrap();
        db.execute("DELETE FROM note WHERE id = 4").await;
        assert!(db.ids(descending.paged(next)).await.contains(&2));
    }

    async fn keys_may_hold_nul(db: sqlite, mysql) {
        let nul = db.pick("'a' || char(0) || 'b'", "", "CONCAT('a', CHAR(0), 'b')");
        db.execute(&format!("{NOTES}; INSERT INTO note (id, c, body) VALUES (1, 0, 'b'), (2, 0, {nul})")).await;
        assert_eq!(walk(db, Note::query().order_by(Note::fields().body().asc()), 1).await, [2, 1]);
    }

    async fn one_for_another_order_stands_for_the_start(db) {
        library::load(db).await;
        let pages = || Book::fields().pages();
        let cursor = cursor_after(db, &Book::query().order_by(pages().asc()), 2).await;
        let other = Book::query().order_by(pages().desc()).paged(Paging::after(parsed(&cursor), 2));
        assert_eq!(db.ids(other).await, [2, 6]);
    }

    async fn an_edited_one_never_fails_a_query(db) {
        library::load(db).await;
        let mut random = fastrand::Rng::with_seed(11);
        let nullable_first = Book::query().order_by(Book::fields().subtitle().desc());
        let mut ran = 0;
        for query in [by_every_type(), nullable_first] {
            let sound = cursor_after(db, &query, 3).await;
            for _ in 0..600 {
                // The first seven characters hold the version and the order.
                let mut text = sound.clone();
                let at = random.usize(7..sound.len());
                match random.u8(0..8) {
                    0 => text.truncate(at),
                    _ => text.replace_range(at..=at, &random.alphanumeric().to_string()),
                }
                let Ok(cursor) = text.parse::<Cursor>() else { continue };
                let edited = query.clone().paged(Paging::after(cursor, 3));
                with_pool!(db, |pool| edited.fetch_page(pool).await).expect(&text);
                ran += 1;
            }
        }
        assert!(ran > 100, "only {ran} edits were still cursors");
    }

    async fn version_1_still_opens(db) {
        library::load(db).await;
        let typed = "AZcB8cZiBHRydWVlBDkuOTluAGYEMy43NWQKMTk4NS0xMi0zMW0WMjAyNC0wMi0yOVQyMzo1OTo1OS45WnMJcGFwZXJiYWNraQEy";
        let as_stored = "AZcB8cZpATFmBDkuOTluAGYEMy43NXMKMTk4NS0xMi0zMXMXMjAyNC0wMi0yOSAyMzo1OTo1OS45MDBzCXBhcGVyYmFja2kBMg";
        let stored = db.pick(as_stored, typed, typed);
        assert_eq!(cursor_after(db, &by_every_type(), 3).await, stored);
        assert_eq!(db.ids(by_every_type().paged(Paging::after(parsed(stored), 3))).await, [1, 5, 3]);
    }

    async fn one_that_leads_back_still_opens(db) {
        library::load(db).await;
        let typed = "AZcB8cZiBHRydWVlBDkuOTluAGYEMy43NWQKMTk4NS0xMi0zMW0WMjAyNC0wMi0yOVQyMzo1OTo1OS45WnMJcGFwZXJiYWNraQEycgA";
        let as_stored = "AZcB8cZpATFmBDkuOTluAGYEMy43NXMKMTk4NS0xMi0zMXMXMjAyNC0wMi0yOSAyMzo1OTo1OS45MDBzCXBhcGVyYmFja2kBMnIA";
        let stored = parsed(db.pick(as_stored, typed, typed));
        assert_eq!(db.ids(by_every_type().paged(Paging::after(stored, 3))).await, [4, 8]);
        assert_eq!(db.ids(Book::query().paged(Paging::after(parsed("AQAAAAByAA"), 2))).await, [7, 8]);
    }
}
