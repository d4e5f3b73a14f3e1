//! The pattern operators, which go by characters and never by the collation.

mod indexes;
mod search;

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
    load_words(db, column, WORDS).await;
    db.execute("CREATE INDEX word_text ON word (text)").await;
}

/// Their ids count from 1.
async fn load_words(db: &Db, column: &str, words: &[&str]) {
    let row = |(id, word): (i64, &&str)| format!("({id}, '{}'), ", word.replace('\'', "''"));
    let rows: String = (1..).zip(words).map(row).collect();
    db.execute(&format!(
        "CREATE TABLE word (id {{id}}, text {column});
         INSERT INTO word VALUES {rows} (999, NULL)"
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

/// For the rows `Zoé`, `?`, `?ukasz` and `ab`.
async fn patterns_go_by_the_characters(db: &Db) {
    let text = || Word::fields().text();
    finds!(db,
        text().iexact("ZOÉ") => [1],
        text().endswith("é") => [1],
        text().endswith("b") => [4],
        text().iendswith("B") => [4],
        text().iexact("AB") => [4],
        text().startswith("zo") => NONE,
        text().contains("B") => NONE,
        text().regex("^...$") => [1],
        text().regex("B|b ") => NONE,
        text().contains("?") => [2, 3],
        text().contains("🍕") => NONE,
        text().iexact("🍕") => NONE,
        text().startswith("Łu") => NONE,
        text().istartswith("łu") => NONE,
        text().regex("Ł|🍕") => NONE,
    );
}

/// An extension belongs to a whole database, which only the tests for PostGIS are given.
#[test]
fn citext_goes_by_the_characters_too() {
    alo_tests::run("postgis", |db| {
        Box::pin(async {
            db.execute("CREATE EXTENSION citext").await;
            load_words(db, "citext", &["Zoé", "?", "?ukasz", "ab"]).await;
            patterns_go_by_the_characters(db).await;
        })
    });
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
        let plain: Vec<(i64,)> = db.select("SELECT id FROM word WHERE text = 'ete' ORDER BY id").await;
        let ids: Vec<i64> = plain.into_iter().map(|row| row.0).collect();
        assert_eq!(ids.contains(&words(&["ÉTÉ"])[0]), db.pick(false, false, true));
        finds!(db, Word::fields().text().exact("ete") => ids);
    }

    async fn regular_expressions(db) {
        load(db, "{text}").await;
        let text = || Word::fields().text();
        finds!(db,
            text().regex("^ét") => words(&["été"]),
            text().iregex("^ét") => words(&["été", "ÉTÉ"]),
            text().regex(r"^\d{3}\D$") => words(&["100%"]),
            text().regex(r"^a[*?\\]b") => words(&[r"a\b", "a*b", "a?b"]),
            text().regex("a[[&&~~]b") => words(&["a[b]"]),
            text().regex(r"^\😀|\<a") => words(&["😀"]),
            text().regex("a[+--.]b") => words(&["a.b"]),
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

    async fn text_that_is_stored_decomposed_is_found(db) {
        #[rustfmt::skip]
        load_words(db, "{text}", &[
            "Zoë Café", "Zoe\u{308} Cafe\u{301}", "Zoe\u{308} Café", "ZOE\u{308} CAFE\u{301}", "Zoe Cafe",
            "Việt", "Vie\u{323}\u{302}t", "Viê\u{323}t", "Viết", "Vie\u{302}\u{301}t",
            "한글", "\u{1112}\u{1161}\u{11ab}\u{1100}\u{1173}\u{11af}", "カ\u{3099}ス", "И\u{306}од",
        ]).await;
        let text = || Word::fields().text();
        finds!(db,
            text().contains("ë Café") => [1, 2, 3],
            text().contains("e\u{308} Cafe\u{301}") => [2],
            text().startswith("Zoë") => [1, 2, 3],
            text().endswith("fé") => [1, 2, 3],
            text().iexact("zoë café") => [1, 2, 3, 4],
            text().icontains("Ë c") => [1, 2, 3, 4],
            text().istartswith("zoË") => [1, 2, 3, 4],
            text().iendswith("É") => [1, 2, 3, 4],
            text().iexact("zoe cafe") => [5],
            text().contains("ë Cafe") => NONE,
            text().iexact("VIỆT") => [6, 7, 8],
            text().contains("ế") => [9, 10],
            text().startswith("Viê") => [8],
            text().startswith("한") => [11, 12],
            text().contains("하") => NONE,
            text().contains("ガ") => [13],
            text().istartswith("йо") => [14],
            text().regex("ë") => [1],
        );
    }

    async fn a_text_with_many_accents_is_found_in_either_form(db) {
        let composed = "áéíóúàèìòùâêîôû";
        let marks = ['\u{301}', '\u{300}', '\u{302}'];
        let decomposed: String =
            marks.iter().flat_map(|&mark| "aeiou".chars().flat_map(move |c| [c, mark])).collect();
        load_words(db, "{text}", &[composed, &decomposed, "aeiou"]).await;
        let text = || Word::fields().text();
        finds!(db,
            text().iexact(composed.to_uppercase()) => [1, 2],
            text().contains(composed) => [1, 2],
        );
    }

    async fn columns_of_other_text_types(db) {
        let types: &[&str] = db.pick(
            &["CHAR(9)"],
            &["CHAR(9)", "VARCHAR(9)"],
            &["CHAR(9)", "VARCHAR(9) CHARACTER SET latin1", "TEXT CHARACTER SET utf8mb3", "VARBINARY(9)"],
        );
        for column in types {
            load_words(db, column, &["Zoé", "?", "?ukasz", "ab"]).await;
            patterns_go_by_the_characters(db).await;
            db.execute("DROP TABLE word").await;
        }
    }

    /// A database in Latin-1 refuses any other character in a bound value.
    async fn postgres_is_sent_no_marks_that_were_not_typed(db: postgres) {
        let text = || Word::fields().text();
        let all = Filter::any([
            text().iexact("Zoé"),
            text().istartswith("Zoé"),
            text().startswith("Zoé"),
            text().contains("Zoé"),
        ]);
        let clause = all.clause();
        for bind in clause.statement(db.dialect()).unwrap().binds() {
            assert!(bind.values()[0].to_string().chars().all(|c| c <= 'ÿ'), "{bind}");
        }
    }

    async fn a_dot_is_one_character(db) {
        load_words(db, "{text}", &["a\r\nb", "a\nb"]).await;
        let text = || Word::fields().text();
        finds!(db, text().regex("^a.b$") => [2], text().regex("^a..b$") => [1]);
    }

    async fn a_regex_gets_through_a_long_text(db) {
        let long = "ab c".repeat(2_000);
        load_words(db, "TEXT", &[&long, &format!("{long}!x7"), "7a"]).await;
        let text = || Word::fields().text();
        finds!(db,
            text().regex(r"[a-z ]+\d") => [2],
            text().regex(r"!|c[a-z ]{2,}\d") => [2],
            text().regex(r"a.*\d") => [2],
            text().regex(r"\bc.+!.*7$") => [2],
            text().iregex(r"[A-C ]+$") => [1, 3],
        );
    }

    async fn many_word_classes_are_bound_once(db) {
        load(db, "{text}").await;
        let six_letters = Word::fields().text().regex(format!("^{}$", r"\w".repeat(6)));
        finds!(db, six_letters => words(&["Привет", "ПРИВЕТ"]));
        let many = Word::fields().text().regex(r"\w\W".repeat(60));
        let clause = many.clause();
        let binds = clause.statement(db.dialect()).unwrap().binds();
        let bytes: usize = binds.iter().flat_map(|bind| bind.values()).map(|v| v.to_string().len()).sum();
        assert!(bytes < 20_000, "{bytes}");
    }

    async fn the_longest_patterns_run(db) {
        load(db, "{text}").await;
        let text = || Word::fields().text();
        let each = |long: String| [text().icontains(&long), text().iexact(&long), text().endswith(&long)];
        let long = ["é", "k", "😀", "%", "[", "ậ", "ᾂ", "한"].map(|letter| letter.repeat(1000));
        finds!(db, Filter::any(long.into_iter().flat_map(each)) => NONE);
        let mixed = ["ậ", "ᾂ", "ǘa"].map(|letters| letters.chars().cycle().take(200).collect());
        finds!(db, Filter::any(mixed.into_iter().flat_map(each)) => NONE);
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
