use alo_core::rows::Rows;
use alo_core::{Model, Query, QueryForm, Scope, Sort};
use alo_tests::{Db, db_tests, with_pool};

use super::index;
use crate::db::{NONE, has_id, walk};

#[derive(Debug, Model, sqlx::FromRow)]
#[alo(fulltext(text, columns(title, body), language = "english"))]
#[alo(fulltext(typed, columns(title, body), language = "english", prefix))]
#[alo(belongs_to(shelf: Shelf, key = shelf_id))]
#[allow(clippy::duplicated_attributes, reason = "two full texts have the same columns")]
struct Note {
    id: i64,
    title: String,
    #[alo(column = "note_body")]
    body: Option<String>,
    shelf_id: Option<i64>,
}

#[derive(Debug, Model, sqlx::FromRow)]
#[alo(fulltext(text, columns(name), vector = "words", fts5 = "shelf_words"))]
#[alo(has_many(notes: Note, key = shelf_id))]
struct Shelf {
    id: i64,
    name: String,
}

has_id!(Note, Shelf);

async fn load(db: &Db) {
    db.execute(
        "CREATE TABLE shelf (id {id}, name {text} NOT NULL);
         CREATE TABLE note (id {id}, title {text} NOT NULL, note_body TEXT, shelf_id BIGINT);
         INSERT INTO shelf VALUES (1, 'Shed'), (2, 'Pantry'), (3, 'Porch');
         INSERT INTO note VALUES
           (1, 'Garden tools', 'spade rake and a long hose for watering the lawn in summer', 1),
           (2, 'Hose repair', 'hose clamp and hose tape', 1),
           (3, 'Kitchen', 'kettle spade shaped biscuits', 2),
           (4, 'Empty', NULL, NULL),
           (5, 'Vitamin C', 'ask help@example.org about 3.14 grams', 2),
           (6, 'Vitamin D', 'Müller organ pipes', NULL)",
    )
    .await;
    index::<Note>(db).await;
    index::<Shelf>(db).await;
}

fn best_first(text: &str) -> Query<Note> {
    Note::query().order_by(Note::fields().text().rank(text).desc())
}

db_tests! {
    async fn words_phrases_exclusions_and_alternatives(db) {
        load(db).await;
        let text = Note::fields().text();
        finds!(db,
            text.search("HOSE") => [1, 2],
            text.search("garden spade") => [1],
            text.search("spade -kettle") => [1],
            text.search("\"hose clamp\"") => [2],
            text.search("“clamp hose”") => NONE,
            text.search("hose -\"hose clamp\"") => [1],
            text.search("kettle or clamp") => [2, 3],
            text.search("garden spade OR clamp tape") => [1, 2],
            text.search("-hose -vitamin") => [3, 4],
            text.search("clamp or -hose -vitamin") => [2, 3, 4],
            text.search("or empty or") => [4],
            text.search("hos") => NONE,
            text.search("müller") => [6],
        );
    }

    async fn short_words_stop_words_and_punctuation_find_their_rows(db) {
        load(db).await;
        let text = Note::fields().text();
        finds!(db,
            text.search("vitamin c") => [5],
            text.search("vitamin -c") => [6],
            text.search("d") => [6],
            text.search("the lawn") => [1],
            text.search("\"a long hose\"") => [1],
            text.search("\"watering the lawn\"") => [1],
            text.search("help@example.org") => [5],
            text.search("3.14") => [5],
            text.search("hose/clamp") => [2],
        );
    }

    async fn no_text_reaches_an_operator_of_the_engine(db) {
        load(db).await;
        let text = Note::fields().text();
        finds!(db,
            text.search("kettle* ( \"") => [3],
            text.search("kett*") => NONE,
            text.search("kett:*") => NONE,
            text.search("title:hose") => NONE,
            text.search("+kettle ~biscuits !spade") => [3],
            text.search("NEAR(hose clamp)") => NONE,
            text.search("'kettle\\' \0") => [3],
            text.search("@@ ~ (") => NONE,
            text.search("- \"\" _") => NONE,
            text.search("") => NONE,
            text.search("東京 😀 𝐚𝐛𝐜") => NONE,
            text.search("x".repeat(1000)) => NONE,
            text.search(format!("\"{}\"", "abc ".repeat(240))) => NONE,
            text.search((0..200).map(|n| format!("w{n} ")).collect::<String>()) => NONE,
            text.search((0..100).map(|n| format!("-w{n} or ")).collect::<String>()) => [1, 2, 3, 4, 5, 6],
        );
    }

    async fn only_the_last_word_is_a_prefix(db) {
        load(db).await;
        let typed = Note::fields().typed();
        finds!(db,
            typed.search("ket") => [3],
            typed.search("kettle") => [3],
            typed.search("spade bi") => [3],
            typed.search("spa biscuits") => NONE,
            typed.search("\"hose cla") => [2],
            typed.search("\"hose cla\"") => NONE,
            typed.search("spade -ket") => [1, 3],
            typed.search("vitamin org") => db.pick(&[5, 6][..], &[6], &[5, 6]),
        );
    }

    async fn the_best_row_comes_first_on_every_page(db) {
        load(db).await;
        let hose = Note::fields().text().search("hose");
        assert_eq!(walk(db, best_first("hose").filter(hose), 1).await, [2, 1]);
        assert_eq!(walk(db, best_first("hose"), 1).await[..2], [2, 1]);
        assert_eq!(walk(db, best_first("hose or clamp or -rake"), 2).await[..2], [2, 1]);
        for unranked in ["", "(", "-hose", "zz"] {
            assert_eq!(walk(db, best_first(unranked), 2).await.len(), 6);
        }
        let by_shelf = Note::fields().shelf().text().rank("pantry").desc();
        assert_eq!(walk(db, Note::query().order_by(by_shelf), 1).await[..2], [5, 3]);
    }

    async fn a_full_text_is_reached_through_relations_and_under_scopes(db) {
        load(db).await;
        let notes = || Shelf::fields().notes().text();
        finds!(db, notes().search("spade") => [1, 2], notes().search("-spade") => [1, 2]);
        finds!(db, Note::fields().shelf().text().search("shed") => [1, 2]);
        #[derive(QueryForm)]
        #[alo(model = Shelf)]
        struct Form { #[alo(lookup = notes__text__search, match_all)] q: Vec<String> }
        assert_eq!(db.ids(Form::parse("q=rake&q=clamp").unwrap().query()).await, [1]);
        let scope = Scope::new().only(Note::fields().id().gt(1));
        finds!(db; &scope, notes().search("spade") => [2]);
    }

    async fn the_index_follows_inserts_updates_and_deletes(db) {
        load(db).await;
        db.execute(
            "INSERT INTO note VALUES (7, 'Spare hose', NULL, NULL);
             UPDATE note SET note_body = 'funnel' WHERE id = 1",
        )
        .await;
        let text = Note::fields().text();
        let repairs = Rows::from(Note::query().filter(text.search("clamp")));
        assert_eq!(with_pool!(db, |pool| repairs.delete(pool).await).unwrap(), 1);
        db.execute("INSERT INTO note VALUES (2, 'Reused key', NULL, NULL)").await;
        finds!(db, text.search("hose") => [7], text.search("funnel") => [1]);
    }

    async fn a_key_that_is_no_integer_needs_no_option(db) {
        #[derive(Model)]
        #[alo(fulltext(text, columns(name)))]
        struct Land { #[alo(primary_key)] code: String, id: i64, name: String }
        db.execute("CREATE TABLE land (code VARCHAR(2) PRIMARY KEY, id BIGINT, name TEXT)").await;
        index::<Land>(db).await;
        db.execute("INSERT INTO land VALUES ('no', 7, 'Norway'), ('nz', 1, 'New Zealand')").await;
        finds!(db, Land::fields().text().search("norway") => [7]);
    }

    async fn other_columns_of_the_fts5_table_are_not_searched(db: sqlite) {
        #[derive(Model)]
        #[alo(table = "note", fulltext(heading, columns(title)))]
        struct Heading { id: i64, title: String }
        load(db).await;
        let heading = Heading::fields().heading();
        finds!(db, heading.search("hose") => [2], heading.search("kitchen or rake") => [3]);
    }

    async fn a_form_searches_ranks_and_skips_the_rank_without_a_text(db) {
        #[derive(QueryForm)]
        #[alo(model = Note)]
        struct Form {
            #[alo(lookup = text__search)]
            q: Option<String>,
            #[alo(search(title, body), unaccent)]
            search: Option<String>,
            #[alo(sort(best = text__rank(q), title), default = "best,title")]
            sort: Sort,
        }
        load(db).await;
        let found = async |request| walk(db, Form::parse(request).unwrap().query(), 1).await;
        assert_eq!(found("q=hose").await, [2, 1]);
        assert_eq!(found("q=hose&sort=-best").await, [1, 2]);
        assert_eq!(found("").await, [4, 1, 2, 3, 5, 6]);
        assert_eq!(found("search=muller -hösé").await, [6]);
        let too_long = Form::parse(format!("q={}", "x".repeat(1001)).as_str());
        assert!(too_long.is_err_and(|errors| errors.keys().eq(["q"])));
    }

    async fn a_form_without_a_model_declares_its_own(db) {
        #[derive(QueryForm)]
        #[alo(tables(n))]
        #[alo(fulltext(text, columns(n__title, n__note_body), fts5 = "note_fts", rowid = "n.id"))]
        struct Form {
            #[alo(lookup = text__search)]
            q: Option<String>,
            #[alo(sort(best = text__rank(q)), unique = n__id)]
            sort: Sort,
        }
        load(db).await;
        let form = Form::parse("q=hose&sort=best").unwrap();
        let ids: Vec<i64> = with_pool!(db, |pool| {
            let select = "SELECT n.id FROM note n JOIN shelf s ON s.id = n.shelf_id";
            let mut builder = sqlx::QueryBuilder::new(select);
            form.push_clauses(&mut builder).unwrap();
            builder.build_query_scalar().fetch_all(pool).await.unwrap()
        });
        assert_eq!(ids, [2, 1]);
    }
}
