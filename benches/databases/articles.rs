//! 1,000,000 articles with accents, full text, JSON and lists, and the requests for them.

use alo_core::{Dialect, Model};

use crate::data::{numbers, pick};
use crate::request::{Bind, Listed, Request, count, page};

#[derive(Default, Model)]
#[alo(fulltext(text, columns(title, body), vector = "words"))]
#[alo(json(width: i64, column = attrs, path = "size.width"), json(shelf: String, column = attrs))]
pub struct Article {
    id: i64,
    title: String,
    body: String,
    #[alo(opaque)]
    attrs: String,
    #[alo(stored = json)]
    tags: Vec<String>,
    /// This is an array on PostgreSQL, and NULL elsewhere.
    labels: Vec<String>,
    /// This is a `SET` on MariaDB, and NULL elsewhere.
    #[alo(stored = set)]
    extras: String,
}

/// The other columns are sent too, but no one Rust type decodes them on all three databases.
impl<'r, R: sqlx::Row> sqlx::FromRow<'r, R> for Article
where
    (i64,): sqlx::FromRow<'r, R>,
{
    fn from_row(row: &'r R) -> sqlx::Result<Self> {
        Ok(Self { id: <(i64,)>::from_row(row)?.0, ..Self::default() })
    }
}

impl Listed for Article {
    const COLUMNS: &str = "p.id, p.title, p.body, attrs, tags, labels, extras";

    fn id(&self) -> i64 {
        self.id
    }
}

/// Makes the same rows on each database. The table `articles_loaded` shows that all is there.
pub fn script(dialect: Dialect) -> Vec<String> {
    let pick = |sqlite, postgres, mysql| pick(dialect, sqlite, postgres, mysql);
    let id = pick("INTEGER PRIMARY KEY", "BIGINT PRIMARY KEY", "BIGINT PRIMARY KEY");
    let json = pick("TEXT", "jsonb", "JSON");
    let as_json = pick("", "::jsonb", "");
    let array = pick("TEXT", "text[]", "TEXT");
    let set = pick("TEXT", "TEXT", "SET('map', 'photo', 'video')");
    let labels = pick("NULL", "ARRAY['label' || n % 1009, 'kind' || n % 7]", "NULL");
    let extras = pick("NULL", "NULL", "n % 8");
    let numbers = numbers(dialect);
    let mut script = vec![
        "DROP TABLE IF EXISTS articles_loaded".to_owned(),
        "DROP TABLE IF EXISTS article".to_owned(),
        "DROP TABLE IF EXISTS article_fts".to_owned(),
        format!(
            "CREATE TABLE article (id {id}, title VARCHAR(60) NOT NULL, body VARCHAR(200) NOT NULL,
                attrs {json} NOT NULL, tags {json} NOT NULL, labels {array}, extras {set})"
        ),
        format!(
            r#"INSERT INTO article SELECT n,
                CONCAT(CASE WHEN n % 997 = 0 THEN 'Crème ' WHEN n % 991 = 0 THEN 'Creme '
                    WHEN n % 10 = 0 THEN 'Café ' ELSE 'Tea ' END, n),
                CONCAT('notes word', n % 1013, ' about topic', n % 7,
                    CASE WHEN n % 3 = 0 THEN ' with further remarks' ELSE '' END),
                CONCAT('{{"size": {{"width": ', n % 1019, '}}, "shelf": "s', n % 1021,
                    '", "key', n % 1031, '": true}}'){as_json},
                CONCAT('["tag', n % 1033, '", "group', n % 7, '"]'){as_json},
                {labels}, {extras}
                FROM ({numbers}) series"#
        ),
    ];
    script.extend(Article::table().full_texts()[0].ddl("article", dialect));
    script.extend(indexes(dialect));
    script.push(pick("ANALYZE", "VACUUM ANALYZE article", "ANALYZE TABLE article").to_owned());
    script.push("CREATE TABLE articles_loaded (done INTEGER)".to_owned());
    script
}

/// The indexes that the manual names, and those that the hand-written SQL needs in their place.
fn indexes(dialect: Dialect) -> Vec<String> {
    let article = Article::fields();
    let [width, shelf, title] = [
        article.width().into_expr(),
        article.shelf().into_expr(),
        article.title().unaccent().into_expr(),
    ]
    .map(|expr| expr.index_sql(dialect).expect("an expression of the row alone"));
    let on_paths = format!(
        "CREATE INDEX by_width ON article ({width}); CREATE INDEX by_shelf ON article ({shelf})"
    );
    match dialect {
        Dialect::Sqlite => vec![
            on_paths,
            "CREATE INDEX by_plain_width ON article (attrs ->> '$.size.width');
            CREATE INDEX by_plain_shelf ON article (attrs ->> '$.shelf')"
                .to_owned(),
        ],
        Dialect::Postgres => vec![
            on_paths,
            format!(
                "CREATE EXTENSION IF NOT EXISTS pg_trgm;
                CREATE EXTENSION IF NOT EXISTS unaccent;
                CREATE OR REPLACE FUNCTION plain(text) RETURNS text IMMUTABLE PARALLEL SAFE
                    LANGUAGE sql RETURN public.unaccent('public.unaccent', $1);
                CREATE INDEX by_title ON article USING gin (({title}) gin_trgm_ops);
                CREATE INDEX by_plain_title ON article USING gin (plain(title) gin_trgm_ops);
                CREATE INDEX by_plain_width ON article (((attrs -> 'size' ->> 'width')::int8));
                CREATE INDEX by_plain_shelf ON article ((attrs ->> 'shelf'));
                CREATE INDEX by_attrs ON article USING gin (attrs);
                CREATE INDEX by_tags ON article USING gin (tags);
                CREATE INDEX by_labels ON article USING gin (labels)"
            ),
        ],
        _ => Vec::new(),
    }
}

pub fn requests(dialect: Dialect) -> Vec<Request<Article>> {
    let mut requests = on_words(dialect);
    requests.extend(on_json(dialect));
    requests.extend(on_lists(dialect));
    requests
}

fn on_words(dialect: Dialect) -> Vec<Request<Article>> {
    use Bind::Text;
    let pick = |sqlite, postgres, mysql| pick(dialect, sqlite, postgres, mysql);
    let both_words = Text(pick("word77 topic3", "word77 & topic3", "+word77 +topic3"));
    let binds_for_rank = vec![both_words; if dialect == Dialect::MySql { 2 } else { 1 }];
    vec![
        count(
            "Accents: count of `unaccent__icontains`",
            || Article::query().filter(Article::fields().title().unaccent().icontains("creme")),
            &[pick(
                "WHERE replace(replace(title, 'è', 'e'), 'é', 'e') LIKE ?",
                "WHERE plain(title) ILIKE ?",
                "WHERE title COLLATE utf8mb4_unicode_ci LIKE ?",
            )],
            &[Text("%creme%")],
        ),
        count(
            "Full text: count of two words",
            || Article::query().filter(Article::fields().text().search("word77 topic3")),
            &[pick(
                "WHERE id IN (SELECT rowid FROM article_fts(?))",
                "WHERE words @@ to_tsquery('simple', ?)",
                "WHERE MATCH (title, body) AGAINST (? IN BOOLEAN MODE)",
            )],
            &[both_words],
        ),
        page(
            "Full text: best first",
            || {
                let text = Article::fields().text();
                let best = text.rank("word77 topic3").desc();
                Article::query().filter(text.search("word77 topic3")).order_by(best)
            },
            &[pick(
                "JOIN article_fts(?) f ON f.rowid = p.id ORDER BY f.rank, p.id DESC",
                "WHERE words @@ to_tsquery('simple', $1) \
                 ORDER BY ts_rank(words, to_tsquery('simple', $1)) DESC, id DESC",
                "WHERE MATCH (title, body) AGAINST (? IN BOOLEAN MODE) \
                 ORDER BY MATCH (title, body) AGAINST (? IN BOOLEAN MODE) DESC, id DESC",
            )],
            &binds_for_rank,
        ),
    ]
}

fn on_json(dialect: Dialect) -> Vec<Request<Article>> {
    use Bind::{Integer, Text};
    let pick = |sqlite, postgres, mysql| pick(dialect, sqlite, postgres, mysql);
    vec![
        count(
            "JSON: count of a range of numbers",
            || Article::query().filter(Article::fields().width().range(70, 79)),
            &[pick(
                "WHERE attrs ->> '$.size.width' BETWEEN ? AND ?",
                "WHERE (attrs -> 'size' ->> 'width')::int8 BETWEEN ? AND ?",
                "WHERE JSON_VALUE(attrs, '$.size.width') BETWEEN ? AND ?",
            )],
            &[Integer(70), Integer(79)],
        ),
        page(
            "JSON: a text",
            || Article::query().filter(Article::fields().shelf().exact("s77")),
            &[pick(
                "WHERE attrs ->> '$.shelf' = ? ORDER BY id",
                "WHERE attrs ->> 'shelf' = ? ORDER BY id",
                "WHERE JSON_VALUE(attrs, '$.shelf') = ? ORDER BY id",
            )],
            &[Text("s77")],
        ),
        count(
            "JSON: count of a key",
            || Article::query().filter(Article::fields().attrs().has_key("key77")),
            &[pick(
                "WHERE json_type(attrs, ?) IS NOT NULL",
                "WHERE attrs ? $1",
                "WHERE JSON_CONTAINS_PATH(attrs, 'one', ?)",
            )],
            &[Text(pick("$.key77", "key77", "$.key77"))],
        ),
        count(
            "JSON: count of a containment",
            || {
                let part = r#"{"shelf": "s77"}"#.parse().expect("JSON");
                Article::query().filter(Article::fields().attrs().json_contains(&part))
            },
            // No index on a path serves a containment, whose keys are not known beforehand.
            &[pick(
                "WHERE json_extract(attrs, '$.shelf') = ?",
                "WHERE attrs @> ?::jsonb",
                "WHERE JSON_CONTAINS(attrs, ?)",
            )],
            &[Text(pick("s77", r#"{"shelf": "s77"}"#, r#"{"shelf": "s77"}"#))],
        ),
    ]
}

fn on_lists(dialect: Dialect) -> Vec<Request<Article>> {
    use Bind::Text;
    let pick = |sqlite, postgres, mysql| pick(dialect, sqlite, postgres, mysql);
    let mut requests = vec![count(
        "List: count of an item in JSON",
        || Article::query().filter(Article::fields().tags().exact("tag77")),
        &[pick(
            "WHERE EXISTS (SELECT 1 FROM json_each(tags) WHERE value = ?)",
            "WHERE tags @> ?::jsonb",
            "WHERE JSON_CONTAINS(tags, ?)",
        )],
        &[Text(pick("tag77", r#"["tag77"]"#, r#""tag77""#))],
    )];
    match dialect {
        Dialect::Postgres => requests.push(count(
            "List: count of two items in an array",
            || Article::query().filter(Article::fields().labels().is_in(["label77", "label78"])),
            &["WHERE labels && ARRAY[?, ?]"],
            &[Text("label77"), Text("label78")],
        )),
        Dialect::MySql => requests.push(count(
            "List: count of an item in a `SET`",
            || Article::query().filter(Article::fields().extras().exact("photo")),
            &["WHERE FIND_IN_SET(?, extras)"],
            &[Text("photo")],
        )),
        _ => {}
    }
    requests
}
