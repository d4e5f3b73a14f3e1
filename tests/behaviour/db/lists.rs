//! List columns: PostgreSQL's arrays, JSON arrays and sets.

use alo_core::rows::{Aggregate, Change, Output, Rows};
use alo_core::schema::Stored;
use alo_core::{Choices, Date, DateTime, Decimal, Filter, Model, QueryForm, Range, Root, Value};
use alo_tests::{Db, Pool, db_tests, with_pool};
use sqlx::types::Json;
use sqlx::{QueryBuilder, Row};
use uuid::Uuid;

use super::{NONE, fetch_only_id, parsed, walk};

/// The ids of the rows that the filter finds as a part of the user's own SQL.
pub async fn ids_in<M: Root>(db: &Db, table: &str, filter: &Filter<M>) -> Vec<i64> {
    with_pool!(db, |pool| {
        let mut builder = QueryBuilder::new(format!("SELECT id FROM {table}"));
        filter.push_where(&mut builder).unwrap();
        builder.push(" ORDER BY id").build_query_scalar().fetch_all(pool).await.unwrap()
    })
}

/// The plan of SQLite or PostgreSQL, which takes an index if it can, however small the table is.
pub async fn plan<M: Root>(db: &Db, table: &str, filter: &Filter<M>) -> String {
    let lines: Vec<String> = match db.pool() {
        Pool::Postgres(pool) => {
            let mut transaction = pool.begin().await.unwrap();
            sqlx::query("SET LOCAL enable_seqscan = off").execute(&mut *transaction).await.unwrap();
            let mut builder = QueryBuilder::new(format!("EXPLAIN SELECT * FROM {table}"));
            filter.push_where(&mut builder).unwrap();
            builder.build_query_scalar().fetch_all(&mut *transaction).await.unwrap()
        }
        Pool::Sqlite(pool) => {
            // An EXPLAIN alone would not notice an index that another connection has made.
            let mut connection = pool.acquire().await.unwrap();
            sqlx::query("SELECT * FROM sqlite_master").execute(&mut *connection).await.unwrap();
            let mut builder =
                QueryBuilder::new(format!("EXPLAIN QUERY PLAN SELECT * FROM {table}"));
            filter.push_where(&mut builder).unwrap();
            let rows = builder.build().fetch_all(&mut *connection).await.unwrap();
            rows.iter().map(|row| row.get("detail")).collect()
        }
        Pool::MySql(_) => unreachable!("MariaDB has no index for JSON"),
    };
    lines.join("\n")
}

/// The rows as one text, with a dash for NULL.
pub async fn read(db: &Db, rows: Rows) -> String {
    let rows = with_pool!(db, |pool| rows.fetch_all(pool).await).unwrap();
    let cell = |value: &Value| if *value == Value::Null { "-".into() } else { value.to_string() };
    let rows = rows.iter().map(|row| row.iter().map(cell).collect::<Vec<_>>().join(" "));
    rows.collect::<Vec<_>>().join(", ")
}

/// The same tests for each way to keep a list. The rows have `red, green`, `Blue`, nothing, NULL,
/// and `green, dark red`. Each is the parent of the next.
macro_rules! lists_of_text {
    ($module:ident, [$($field:tt)*], $stored:ident, [$($only:tt)*], $types:expr, $rows:expr) => {
        mod $module {
            use super::*;

            #[derive(Default, Model)]
            #[alo(belongs_to(parent: Post, key = parent_id), has_many(replies: Post, key = parent_id))]
            struct Post {
                id: i64,
                parent_id: Option<i64>,
                $($field)*
            }

            fetch_only_id!(Post);

            #[derive(QueryForm)]
            #[alo(model = Post)]
            struct Form {
                value: Vec<String>,
                #[alo(lookup = value, match_all)]
                all: Vec<String>,
                #[alo(lookup = value, exclude)]
                without: Vec<String>,
                #[alo(lookup = value__count)]
                count: Option<Range<i64>>,
                #[alo(search(value))]
                search: Option<String>,
            }

            // The column is called as one of SQLite's `json_each` is.
            #[derive(QueryForm)]
            struct Own {
                #[alo(stored = $stored)]
                value: Vec<String>,
                #[alo(lookup = value__icontains, stored = $stored)]
                part: Option<String>,
                #[alo(lookup = value__count, stored = $stored)]
                count: Option<i64>,
                #[alo(lookup = value__isnull, stored = $stored)]
                empty: Option<bool>,
            }

            async fn load(db: &Db) {
                let [sqlite, postgres, mysql] = $types;
                let [first, second, third, fifth] = $rows;
                db.execute(&format!(
                    r#"CREATE TABLE post (id {{id}}, parent_id BIGINT, "value" {});
                    INSERT INTO post VALUES (1, NULL, '{first}'), (2, 1, '{second}'), (3, 2, '{third}'),
                        (4, 3, NULL), (5, 4, '{fifth}')"#,
                    db.pick(sqlite, postgres, mysql),
                ))
                .await;
            }

            db_tests! {
                async fn a_test_asks_for_some_item(db $($only)*) {
                    load(db).await;
                    let post = Post::fields();
                    let form = |query| Form::parse(query).unwrap().parameters().into_filter();
                    finds!(db,
                        form("value=red") => [1],
                        form("value=Blue&value=dark red") => [2, 5],
                        form("all=green&all=red") => [1],
                        form("without=red&without=Blue") => [3, 4, 5],
                        form("count_max=0") => [3, 4],
                        form("count_min=2") => [1, 5],
                        form("search=RED green -dark") => [1],
                        post.value().is_in(["red,green", "", "re", "😀", "a\0", "\"'\\"]) => NONE,
                        post.value().is_in(["red,green", "", "😀"]) => NONE,
                        post.value().iexact("blue") => [2],
                        post.value().endswith("red") => [1, 5],
                        post.value().unaccent().iexact("grèen") => [1, 5],
                        post.value().isnull(true) => [3, 4],
                        post.value().gt("e") & post.value().lt("g") => NONE,
                        post.value().gt("e") & post.value().lt("h") => [1, 5],
                        post.value().gt("q") | post.value().lt("a") => [1, 2],
                        post.parent().value().exact("green") => [2],
                        post.parent().value().isnull(true) => [1, 4, 5],
                        post.replies().value().icontains("u") => [1],
                        post.replies().value().count().gte(1) => [1, 4],
                    );
                    let most_first = Post::query().order_by(post.value().count().desc());
                    assert_eq!(walk(db, most_first, 2).await.split_off(2)[0], 2);
                }

                async fn a_form_without_a_model_asks_the_same(db $($only)*) {
                    load(db).await;
                    for (query, ids) in [
                        ("value=green", [1, 5]), ("part=RED", [1, 5]), ("count=0", [3, 4]), ("empty=true", [3, 4]),
                    ] {
                        let filter = Own::parse(query).unwrap().parameters().into_filter();
                        assert_eq!(ids_in(db, "post", &filter).await, ids, "{query}");
                    }
                }

                async fn rows_are_grouped_by_their_items(db $($only)*) {
                    load(db).await;
                    let post = Post::fields();
                    let by_item = |filter| {
                        Rows::from(Post::query().filter(filter)).select(post.value()).select(Output::count())
                    };
                    assert_eq!(read(db, by_item(post.id().gt(2) | post.id().lt(2))).await, "dark red 1, green 2, red 1, - 2");
                    let both = post.value().exact("green") & post.value().contains("dark");
                    assert_eq!(read(db, by_item(both)).await, "dark red 1, green 1");
                    let by_parent = Rows::from(Post::query().filter(post.id().exact(2)));
                    assert_eq!(read(db, by_parent.select(post.parent().value()).distinct()).await, "green, red");
                    let different = Output::aggregate(Aggregate::CountDistinct, post.value().into_expr());
                    assert_eq!(read(db, Rows::from(Post::query()).select(different)).await, "4");
                    assert_eq!(read(db, Rows::from(Post::query()).select(post.value().count())).await, "2, 1, 0, 0, 2");
                    assert!(Rows::from(Post::query()).select(post.value()).statement(db.dialect()).is_err());
                }

                async fn a_change_takes_the_rows_that_a_list_finds(db $($only)*) {
                    load(db).await;
                    let rows = Rows::from(Post::query().filter(Post::fields().value().icontains("red")));
                    let changes = [Change::new(Post::table().column("value").unwrap(), "red".into())];
                    let refused = with_pool!(db, |pool| rows.update(&changes, pool).await).unwrap_err();
                    assert!(refused.to_string().contains("is a list"), "{refused}");
                    assert_eq!(with_pool!(db, |pool| rows.delete(pool).await).unwrap(), 2);
                    assert_eq!(db.ids(Post::query()).await, [2, 3, 4]);
                }
            }
        }
    };
}

lists_of_text!(
    array,
    [value: Option<Vec<String>>],
    array,
    [: postgres],
    ["", "varchar(9)[]", ""],
    ["{red,green}", "{Blue}", "{}", "{green,dark red}"]
);
lists_of_text!(
    json,
    [#[alo(stored = json)] value: Option<Json<Vec<String>>>],
    json,
    [],
    ["TEXT", "json", "JSON"],
    [r#"["red", "green"]"#, r#"["Blue"]"#, "[]", r#"["green", "dark red"]"#]
);
lists_of_text!(
    set,
    [#[alo(stored = set)] value: Option<String>],
    set,
    [],
    ["TEXT", "TEXT", "SET('red', 'green', 'Blue', 'dark red') CHARACTER SET latin1"],
    ["red,green", "Blue", "", "green,dark red"]
);

#[derive(Clone, Copy, Debug, Choices)]
enum Mood {
    Calm,
    Loud,
}

#[derive(Model)]
struct Typed {
    id: i64,
    small: Vec<i32>,
    large: Vec<Option<i64>>,
    moods: Vec<Mood>,
    codes: Vec<Uuid>,
    days: Vec<Date>,
    instants: Vec<DateTime>,
    prices: Vec<Decimal>,
}

#[derive(Model)]
struct Odd {
    id: i64,
    #[alo(stored = json, column = "v")]
    words: Json<Vec<String>>,
    #[alo(stored = json, column = "v")]
    numbers: Json<Vec<i64>>,
}

const CODE: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

db_tests! {
    async fn items_of_another_json_type_match_nothing(db) {
        db.execute(&format!(
            r#"CREATE TABLE odd (id {{id}}, v {});
            INSERT INTO odd VALUES (1, '["a", 1, null, true]'), (2, '[["a"], {{"a": "a"}}, "1", [1]]'), (3, '"a"'),
                (4, '{{"a": "a"}}'), (5, '["A", "a ", 1.0, 9]'), (6, '["caf\u00e9", "a\/b", 5]'), (7, 'null')"#,
            db.pick("TEXT", "jsonb", "JSON"),
        ))
        .await;
        let odd = Odd::fields();
        finds!(db,
            odd.words().exact("a") => [1],
            odd.words().is_in(["café", "true"]) => [6],
            odd.words().exact("a/b") => [6],
            odd.words().iexact("a") => [1, 5],
            odd.numbers().exact(1) => [1, 5],
            odd.numbers().is_in(5..500) => [5, 6],
            odd.numbers().range(2, 8) => [6],
            odd.numbers().gte(2) & odd.id().gt(0) & odd.numbers().lte(8) => [6],
            odd.numbers().exact(odd.id()) => [1],
            odd.words().count().exact(0) => [3, 4, 7],
            odd.words().count().exact(4) => [1, 2, 5],
        );
    }

    async fn an_array_has_items_of_any_type_and_uses_its_index(db: postgres) {
        db.execute(&format!(
            "CREATE TYPE mood AS ENUM ('calm', 'loud');
            CREATE TABLE typed (id {{id}}, small int4[], large int8[], moods mood[], codes uuid[], days date[],
                instants timestamptz[], prices numeric[]);
            INSERT INTO typed VALUES (1, '{{1, 9}}', '{{NULL, 5000000000}}', '{{calm}}', '{{{CODE}}}', '{{2024-05-01}}',
                '{{2024-05-01 23:00Z}}', '{{1.50}}'), (2, '{{}}', '{{NULL}}', '{{}}', '{{}}', '{{}}', '{{}}', '{{}}');
            CREATE INDEX by_items ON typed USING gin (small, large, moods, codes, days)"
        ))
        .await;
        let typed = Typed::fields();
        let day = parsed::<Date>("2024-05-01");
        for filter in [
            typed.small().exact(9),
            typed.large().is_in([5_000_000_000_i64, 1]),
            typed.moods().is_in([Mood::Calm, Mood::Loud]),
            typed.codes().exact(parsed::<Uuid>(CODE)),
            typed.days().exact(day),
        ] {
            let plan = plan(db, "typed", &filter).await;
            assert!(plan.contains("by_items"), "{filter}: {plan}");
            finds!(db, filter => [1]);
        }
        finds!(db,
            typed.small().is_in([1, 5_000_000_000_i64]) => [1],
            typed.small().range(2, 8) => NONE,
            typed.large().count().exact(1) => [2],
            typed.days().month().exact(5) => [1],
            typed.instants().exact(day) => [1],
            typed.prices().exact(parsed::<Decimal>("1.5")) => [1],
        );
        assert_eq!(ids_in(db, "typed", &Stored::Array.list::<i16>("large").exact(1)).await, NONE);
    }

    async fn a_gin_index_serves_a_json_array(db: postgres) {
        db.execute("CREATE TABLE odd (id {id}, v jsonb); CREATE INDEX by_items ON odd USING gin (v)").await;
        for filter in [Odd::fields().words().exact("a"), Odd::fields().numbers().is_in([1, 2])] {
            let plan = plan(db, "odd", &filter).await;
            assert!(plan.contains("by_items"), "{filter}: {plan}");
        }
    }

    async fn an_array_elsewhere_names_the_remedy(db: sqlite, mysql) {
        let query = Typed::query().filter(Typed::fields().small().exact(1));
        let error = query.statement(db.dialect()).unwrap_err().to_string();
        assert!(error.contains("declare `small` as `stored = json`"), "{error}");
    }
}
