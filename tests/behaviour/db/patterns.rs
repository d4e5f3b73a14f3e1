//! The pattern operators, which go by characters and never by the collation.

use alo_core::{Error, Filter, Model};
use alo_tests::{Db, db_tests};
use sqlx::SqlitePool;

use super::NONE;

#[derive(Model, sqlx::FromRow)]
struct Word {
    id: i64,
    text: Option<String>,
}

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "été", "ÉTÉ", "ete", "Ete ", "100%", "1000", "a_b", "axb", r"a\b", "a*b", "a?b", "a[b]", "a!b",
    "😀", "😎", "a😀", "a\nb", "a\n", "", "Привет", "ПРИВЕТ", "it's", "a.b", "^a$", "ǆ", "A",
];

async fn load(db: &Db, column: &str) {
    let row = |(id, word): (i64, &&str)| format!("({id}, '{}'), ", word.replace('\'', "''"));
    let rows: String = (1..).zip(WORDS).map(row).collect();
    db.execute(&format!(
        "CREATE TABLE word (id {{id}}, text {column}); CREATE INDEX word_text ON word (text);
         INSERT INTO word VALUES {rows} (99, NULL)"
    ))
    .await;
}

fn words_where(holds: impl Fn(&str) -> bool) -> Vec<i64> {
    (1..).zip(WORDS).filter(|(_, word)| holds(word)).map(|(id, _)| id).collect()
}

fn words(wanted: &[&str]) -> Vec<i64> {
    words_where(|word| wanted.contains(&word))
}

async fn literals_agree_with_rust(db: &Db) {
    let text = || Word::fields().text();
    let pieces =
        ["a", "É", "T", "e", "%", "_", "\\", "*", "?", "[", "]", "!", "\n", "иВ", "Ǆ", "e "];
    for &piece in WORDS.iter().chain(&pieces) {
        let lower = piece.to_lowercase();
        finds!(db,
            text().contains(piece) => words_where(|word| word.contains(piece)),
            text().startswith(piece) => words_where(|word| word.starts_with(piece)),
            text().endswith(piece) => words_where(|word| word.ends_with(piece)),
            text().iexact(piece) => words_where(|word| word.to_lowercase() == lower),
            text().icontains(piece) => words_where(|word| word.to_lowercase().contains(&lower)),
            text().istartswith(piece) => words_where(|word| word.to_lowercase().starts_with(&lower)),
            text().iendswith(piece) => words_where(|word| word.to_lowercase().ends_with(&lower)),
        );
    }
}

db_tests! {
    async fn literals_under_the_default_collation(db) {
        load(db, "{text}").await;
        literals_agree_with_rust(db).await;
    }

    async fn literals_under_another_collation(db) {
        load(db, db.pick("TEXT COLLATE NOCASE", "TEXT COLLATE \"C\"", "{text} COLLATE utf8mb4_bin")).await;
        literals_agree_with_rust(db).await;
    }

    async fn exact_follows_the_collation(db) {
        load(db, "{text}").await;
        let folded = words(&["été", "ÉTÉ", "ete", "Ete "]);
        finds!(db, Word::fields().text().exact("ete") => db.pick(vec![3], vec![3], folded));
    }

    async fn regular_expressions(db) {
        load(db, "{text}").await;
        let text = || Word::fields().text();
        finds!(db,
            text().regex("^ét") => words(&["été"]),
            text().iregex("^ét") => words(&["été", "ÉTÉ"]),
            text().regex(r"^\d{3}\D$") => words(&["100%"]),
            text().regex(r"^a[*?\\]b") => words(&[r"a\b", "a*b", "a?b"]),
            text().regex("^.$") => words(&["😀", "😎", "ǆ", "A"]),
            text().regex("😎|^$") => words(&["😎", ""]),
            text().regex("a$") => NONE,
            text().regex("^b") => NONE,
            text().regex(r"a\sb") => words(&["a\nb"]),
            text().regex(r"^\w{6}$") => words(&["Привет", "ПРИВЕТ"]),
            text().regex(r"\bs\b") => words(&["it's"]),
            text().regex("^[[:upper:]]+$") => words(&["ÉTÉ", "ПРИВЕТ", "A"]),
            text().iregex("^(?:при|e)[а-яt]+") => words(&["Привет", "ПРИВЕТ", "ete", "Ete "]),
            text().regex(r"^\^a\$$") => words(&["^a$"]),
            text().regex("^a.b$") => words(&["a_b", "axb", r"a\b", "a*b", "a?b", "a!b", "a.b", "a\nb"]),
        );
    }

    async fn the_longest_patterns_run(db) {
        load(db, "{text}").await;
        let text = || Word::fields().text();
        let each = |long: String| [text().icontains(&long), text().iexact(&long), text().endswith(&long)];
        let long = ["é", "k", "😀", "%", "["].map(|letter| letter.repeat(1000));
        finds!(db, Filter::any(long.into_iter().flat_map(each)) => NONE);
    }

    async fn a_bad_regex_is_never_sent(db) {
        let refused = db.try_ids(Word::query().filter(Word::fields().text().regex("(a"))).await;
        assert!(matches!(&refused, Err(Error::Invalid(why)) if why.contains("never closed")), "{refused:?}");
    }
}

#[tokio::test]
async fn sqlite_without_regexp_says_what_to_turn_on() {
    let pool = SqlitePool::connect("sqlite::memory:").await.unwrap();
    let tables = "CREATE TABLE word (id INTEGER, text TEXT); INSERT INTO word VALUES (1, 'Été')";
    sqlx::raw_sql(tables).execute(&pool).await.unwrap();
    let count = async |filter: Filter<Word>| Word::query().filter(filter).count(&pool).await;
    assert_eq!(count(Word::fields().text().icontains("éTÉ")).await.unwrap(), 1);
    let error = count(Word::fields().text().regex("a")).await.unwrap_err();
    assert!(matches!(error, Error::RegexUnavailable), "{error:?}");
    assert!(error.to_string().contains("with_regexp()"));
}
