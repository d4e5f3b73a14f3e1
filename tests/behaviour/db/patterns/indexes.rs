//! An index serves `iexact`, `startswith` and `istartswith`, and never changes their rows.

use alo_core::{Field, Filter, Model, Query, family};
use alo_tests::{Db, Pool, db_tests};
use sqlx::{AssertSqlSafe, MySql, Postgres, Row, Sqlite};

/// Each column has the same texts. On MariaDB and MySQL they have these collations.
#[derive(Model)]
struct Name {
    id: i64,
    #[alo(collation = "utf8mb4_general_ci")]
    a: String,
    #[alo(collation = "utf8mb4_bin")]
    b: String,
    #[alo(collation = "utf8mb4_unicode_ci")]
    c: String,
    #[alo(collation = "utf8mb4_turkish_ci")]
    d: String,
    #[alo(collation = "utf8mb4_czech_ci")]
    e: String,
}

type TextField = Field<Name, family::Text>;

fn columns() -> [(&'static str, TextField); 5] {
    let name = Name::fields();
    [("a", name.a()), ("b", name.b()), ("c", name.c()), ("d", name.d()), ("e", name.e())]
}

/// Texts whose lower case or whose place in an index depends on the locale.
#[rustfmt::skip]
const NAMES: &[&str] = &[
    "Iris", "IRIS", "iris", "İris", "ıris", "Irish", "Kim", "\u{212a}im", "Ìda", "ìda", "Émile", "éMILE",
    "ΟΔΟΣ", "οδος", "οδοσ", "Привет", "ПРИВЕТ", "Straße", "STRAẞE", "cHata", "Chata", "Cena", "J\u{331}\u{301}a",
    "ab", "ab\n", "AB😀", "ab😀", "ab \n", "ab ", "a_", "a%", "12 Monkeys", "12", "Z[", "z@",
];

async fn load(db: &Db, texts: &[String]) {
    let types = db.pick(
        ["TEXT COLLATE NOCASE", "TEXT", "TEXT COLLATE RTRIM", "VARCHAR(40)", "TEXT"]
            .map(String::from),
        ["default", "C", "und-x-icu", "tr-x-icu", "lt-x-icu"]
            .map(|name| format!("TEXT COLLATE \"{name}\"")),
        ["general_ci", "bin", "unicode_ci", "turkish_ci", "czech_ci"]
            .map(|name| format!("VARCHAR(40) COLLATE utf8mb4_{name}")),
    );
    let mut definitions = String::new();
    let mut indexes = String::new();
    for ((name, _), sql_type) in columns().iter().zip(types) {
        definitions += &format!(", {name} {sql_type}");
        let lower = format!("lower({name})");
        let for_prefixes = format!("{lower} text_pattern_ops");
        let key = db.pick(if *name == "a" { *name } else { &lower }, &for_prefixes, name);
        indexes += &format!("CREATE INDEX by_{name} ON name ({key});");
    }
    let row = |(id, text)| format!("({id}{})", format!(", '{text}'").repeat(5));
    let rows: Vec<String> = (1..).zip(texts).map(row).collect();
    db.execute(&format!(
        "CREATE TABLE name (id {{id}} {definitions}); {indexes} INSERT INTO name VALUES {}; {}",
        rows.join(", "),
        db.pick("ANALYZE", "ANALYZE name", "ANALYZE TABLE name"),
    ))
    .await;
}

/// `NAMES`, and enough other rows to make an index worth using.
fn texts() -> Vec<String> {
    let others = (0..3_000).map(|number| format!("User{number}@Mail.org"));
    NAMES.iter().map(ToString::to_string).chain(others).collect()
}

/// One case for each letter, where nothing but an ASCII letter is a case of one.
fn folded(text: &str) -> String {
    let fold = |c: char| match c {
        'İ' | '\u{212a}' => c,
        'ς' => 'σ',
        _ => c.to_lowercase().next().unwrap(),
    };
    text.chars().map(fold).collect()
}

async fn plan(db: &Db, filter: Filter<Name>) -> String {
    let query: Query<Name> = Name::query().filter(filter);
    match db.pool() {
        Pool::Sqlite(pool) => {
            let (sql, binds) = query.to_sqlx::<Sqlite>().unwrap();
            let explain =
                sqlx::query_with(AssertSqlSafe(format!("EXPLAIN QUERY PLAN {sql}")), binds);
            let steps = explain.fetch_all(pool).await.unwrap();
            steps.iter().map(|step| step.get::<String, _>("detail")).collect()
        }
        Pool::Postgres(pool) => {
            let (sql, binds) = query.to_sqlx::<Postgres>().unwrap();
            let explain = sqlx::query_with(AssertSqlSafe(format!("EXPLAIN {sql}")), binds);
            let steps = explain.fetch_all(pool).await.unwrap();
            steps.iter().map(|step| step.get::<String, _>(0)).collect()
        }
        Pool::MySql(pool) => {
            let (sql, binds) = query.to_sqlx::<MySql>().unwrap();
            let sql = format!("EXPLAIN FORMAT=TRADITIONAL {sql}");
            let step = sqlx::query_with(AssertSqlSafe(sql), binds).fetch_one(pool).await.unwrap();
            // MySQL has a column for partitions before the key, which MariaDB lacks.
            let key = if step.len() > 10 { 6 } else { 5 };
            step.get::<Option<String>, _>(key).unwrap_or_default()
        }
    }
}

db_tests! {
    async fn rows_are_the_same_under_every_collation(db) {
        load(db, &texts()).await;
        let names_where = |holds: &dyn Fn(&str) -> bool| -> Vec<i64> {
            (1..).zip(NAMES).filter(|(_, name)| holds(name)).map(|(id, _)| id).collect()
        };
        let starts = ["I", "ir", "k", "c", "ch", "οδ", "пр", "j", "1", "z", "É"];
        for (name, column) in columns() {
            for &text in NAMES.iter().chain(&starts) {
                let lower = folded(text);
                for (filter, ids) in [
                    (column.clone().iexact(text), names_where(&|name| folded(name) == lower)),
                    (column.clone().istartswith(text), names_where(&|name| folded(name).starts_with(&lower))),
                    (column.clone().startswith(text), names_where(&|name| name.starts_with(text))),
                ] {
                    assert_eq!(db.ids(Name::query().filter(filter.clone())).await, ids, "{name}: {filter}");
                }
            }
        }
    }

    async fn a_narrow_character_set_is_never_given_what_it_lacks(db: mysql) {
        #[derive(Model)]
        struct Old {
            id: i64,
            #[alo(collation = "latin1_swedish_ci")]
            name: String,
        }
        db.execute(
            "CREATE TABLE old (id {id}, name VARCHAR(9) COLLATE latin1_swedish_ci, KEY (name));
             INSERT INTO old VALUES (1, 'Zoé'), (2, 'Zo?'), (3, 'ZOÉ')",
        ).await;
        let name = || Old::fields().name();
        finds!(db,
            name().iexact("zoé") => [1, 3],
            name().startswith("Zo") => [1, 2],
            name().istartswith("zo🍕") => [0; 0],
            name().iexact("Zoł") => [0; 0],
        );
    }

    async fn an_index_serves_them(db) {
        load(db, &texts()).await;
        for (name, column) in &columns()[..3] {
            let mut filters = vec![
                column.clone().iexact("émile"),
                column.clone().istartswith("привет"),
                column.clone().istartswith("iris"),
                column.clone().iexact("IRISH"),
            ];
            // SQLite's `NOCASE` index gives little where the first letter has an accent.
            if db.pick(*name != "a", true, true) {
                filters.push(column.clone().istartswith("émi"));
            }
            if db.pick(false, false, true) {
                filters.push(column.clone().startswith("User277"));
            }
            for filter in filters {
                let plan = plan(db, filter.clone()).await;
                assert!(plan.contains(&format!("by_{name}")), "{filter}\n{plan}");
            }
        }
    }
}
