//! Facets on values that are no plain column of a table, and on the words for NULL and for "".

use alo_core::{Model, QueryForm, Range, Scope, Value};
use alo_tests::{Db, db_tests, with_pool};
use alo_web::Facet;

use super::{check_counts, counts, shown};

#[derive(Model)]
#[alo(
    select = "SELECT p.*, CASE WHEN p.owner = {viewer} THEN 'mine' ELSE 'other' END AS whose FROM post p"
)]
#[alo(binds(viewer: i64), has_many(notes: Note, key = post_id))]
#[alo(json(colour: String, column = attrs), json(width: i64, column = attrs))]
struct Post {
    id: i64,
    whose: String,
    #[alo(sql = "{id} % 2")]
    parity: i64,
    #[alo(opaque)]
    attrs: Option<String>,
    #[alo(stored = json)]
    tags: Option<Vec<String>>,
    #[alo(stored = json)]
    note_ids: Option<Vec<i64>>,
}

#[derive(Model)]
struct Note {
    id: i64,
    post_id: i64,
    stars: i64,
    title: String,
    #[alo(stored = set)]
    marks: String,
}

#[derive(QueryForm)]
#[alo(model = Post)]
struct Form {
    whose: Option<String>,
    parity: Option<i64>,
    #[alo(null = "none", empty = "blank")]
    colour: Vec<Option<String>>,
    #[alo(lookup = colour, null = "none", exclude)]
    not_colour: Vec<Option<String>>,
    width: Option<Range<i64>>,
    tags: Vec<String>,
    #[alo(lookup = tags, null = "none")]
    tag: Option<Option<String>>,
    #[alo(lookup = tags, match_all)]
    all: Vec<String>,
    #[alo(lookup = tags, exclude)]
    without: Vec<String>,
    #[alo(lookup = tags__icontains)]
    part: Option<String>,
    #[alo(lookup = tags__count)]
    count: Option<i64>,
    note_ids: Vec<i64>,
    #[alo(lookup = notes__stars__sum)]
    stars: Option<i64>,
    #[alo(lookup = notes__all__stars)]
    only_stars: Option<i64>,
    #[alo(lookup = notes__marks)]
    mark: Option<String>,
    #[alo(lookup = notes__marks__contains)]
    mark_part: Option<String>,
}

async fn load(db: &Db) -> Scope {
    let json = db.pick("TEXT", "jsonb", "JSON");
    db.execute(&format!(
        r#"CREATE TABLE post (id {{id}}, owner BIGINT, attrs {json}, tags {json}, note_ids {json});
        INSERT INTO post VALUES (1, 7, '{{"colour": "red", "width": 4}}', '["rust", "sql", "rust"]', '[1, 3]'),
            (2, 7, '{{"colour": "Red", "width": "9"}}', '["sql", "Crème", ""]', '[3]'),
            (3, 8, '{{"colour": "", "width": 2}}', '["trust", 5]', '[]'),
            (4, 8, '{{"colour": "none"}}', '[]', NULL), (5, 8, NULL, NULL, NULL);
        CREATE TABLE note (id {{id}}, post_id BIGINT, stars BIGINT, title {{text}}, marks {{text}});
        INSERT INTO note VALUES (1, 1, 2, 'One', 'a,b'), (2, 1, 3, 'Two', 'c'), (3, 2, 5, 'Three', 'b,c')"#
    ))
    .await;
    Scope::new().bind("viewer", 7)
}

db_tests! {
    async fn each_kind_of_value_has_its_choices(db) {
        let scope = load(db).await;
        for (key, query, expected) in [
            ("whose", "", "mine 2, other 3"),
            ("parity", "whose=mine", "0 1, 1 1"),
            ("colour", "colour=none", "Red 1, red 1, *None 1, Blank 1"),
            ("tags", "", "Crème 1, rust 1, sql 2, trust 1"),
            ("tags", "part=ru", "Crème 0, rust 1, sql 1, trust 1"),
            ("tag", "", "Crème 1, rust 1, sql 2, trust 1, None 2"),
            ("all", "all=sql", "Crème 1, rust 1, *sql 2, trust 0"),
            ("count", "", "0 2, 2 1, 3 2"),
            ("stars", "", "5 2"),
            ("mark", "", "a 1, b 2, c 2"),
        ] {
            let list = counts(db, &Facet::<Form>::values(key), query, &scope).await;
            assert_eq!(shown(&list), expected, "{key} under {query}");
        }
        let notes = Facet::<Form>::related("note_ids", Note::fields().title());
        assert_eq!(shown(&counts(db, &notes, "", &scope).await), "One 1, Three 2, Two 0");
        let width = Facet::<Form>::values("width");
        let extent = with_pool!(db, |pool| width.extent(&scope, pool).await).unwrap();
        assert_eq!(extent.max(), Some(&Value::Integer(4)));
    }

    async fn each_count_is_that_of_its_list(db) {
        let scope = load(db).await;
        let keys = ["colour", "not_colour", "tags", "all", "without", "stars", "only_stars", "mark"];
        let mut with_rows = 0;
        for query in ["", "part=ru&mark_part=a", "all=sql&not_colour=none", "without=rust&tag=sql"] {
            for key in keys {
                for limit in [1, 100] {
                    let facet = Facet::<Form>::values(key).limit(limit);
                    with_rows += check_counts(db, key, &facet, query, &scope).await;
                }
            }
        }
        assert!(with_rows > 80, "{with_rows}");
    }

    async fn items_are_suggested_with_or_without_accents(db) {
        let scope = load(db).await;
        let tags = Facet::<Form>::values("tags");
        for (facet, typed, expected) in [
            (tags.clone(), "RU", "rust, trust"),
            (tags.clone(), "creme", ""),
            (tags.clone().unaccent(), "creme", "Crème"),
            (tags.unaccent(), "ÚST", "rust, trust"),
        ] {
            let list = with_pool!(db, |pool| facet.suggest(typed, &scope, pool).await).unwrap();
            assert_eq!(shown(&list), expected);
        }
    }

    async fn items_and_the_words_for_nothing_are_valid_choices(db) {
        let scope = load(db).await;
        for (key, query, is_valid) in [
            ("colour", "colour=none&colour=blank&colour=red", true),
            ("colour", "colour=none&colour=green", false),
            ("tags", "tags=sql&tags=rust", true),
            ("tags", "tags=sql&tags=go", false),
        ] {
            let form = Form::parse(query).unwrap();
            let facet = Facet::values(key);
            let errors = with_pool!(db, |pool| facet.validate(&form, &scope, pool).await).unwrap();
            assert_eq!(errors.is_empty(), is_valid, "{query}");
        }
    }
}
