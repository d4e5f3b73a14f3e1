//! `any`, `all` and `none` in lookups.

use alo_core::tree::Quantifier;
use alo_core::{Model, QueryForm, Range};
use alo_tests::library::{Author, Book};
use alo_tests::{db_tests, library};

use super::finds;

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book)]
struct Reviewed {
    #[alo(lookup = reviews__any__stars__isnull)]
    unrated: Option<bool>,
    #[alo(lookup = reviews__all__stars__gte)]
    all_from: Option<i32>,
    #[alo(lookup = reviews__all__stars)]
    all_in: Option<Range<i32>>,
    #[alo(lookup = reviews__all__reader)]
    only_by: Vec<String>,
    #[alo(lookup = reviews__all__reader__startswith)]
    initials: Vec<String>,
    #[alo(lookup = reviews__none__reader)]
    not_by: Option<String>,
    #[alo(lookup = reviews__all__approved, exclude)]
    not_all: Option<bool>,
    #[alo(lookup = reviews__any__reader, match_all)]
    by_each: Vec<String>,
    #[alo(lookup = reviews__any__stars)]
    any_stars: Option<i32>,
    #[alo(lookup = reviews__stars)]
    stars: Option<i32>,
    #[alo(lookup = reviews__reader)]
    reader: Option<String>,
    #[alo(lookup = genres__all)]
    only_genres: Vec<i64>,
    #[alo(lookup = genres__any__isnull)]
    missing_genre: Option<bool>,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Author)]
struct Nested {
    #[alo(lookup = books__all__reviews__any__stars)]
    each_has: Option<i32>,
    #[alo(lookup = books__any__reviews__count)]
    reviews: Option<i64>,
    #[alo(lookup = books__publisher__all__name__startswith)]
    publishers: Option<String>,
    #[alo(lookup = books__all__published__year)]
    year: Option<i32>,
}

#[derive(Model)]
#[alo(has_many(answers: Answer, key = poll_id))]
struct Poll {
    id: i64,
}

#[derive(Model)]
#[alo(belongs_to(none: Poll, key = poll_id))]
struct Answer {
    id: i64,
    poll_id: i64,
    all: i64,
}

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Poll)]
struct Namesakes {
    #[alo(lookup = answers__all__gte)]
    column: Option<i64>,
    #[alo(lookup = answers__each__all)]
    each: Option<i64>,
    #[alo(lookup = answers__none__id)]
    relation: Option<i64>,
    #[alo(lookup = answers__any__all)]
    both: Option<i64>,
}

db_tests! {
    async fn a_quantifier_says_how_many_related_rows_must_match(db) {
        library::load(db).await;
        finds::<Reviewed>(db, &[
            ("unrated=true", &[3]),
            ("unrated=false", &[1, 2, 5, 6]),
            ("all_from=4", &[4, 5, 6, 7, 8]),
            ("all_in_min=2&all_in_max=4", &[4, 5, 7, 8]),
            ("all_in_min=2&all_in_max=4&all_in_empty=on", &[3, 4, 5, 7, 8]),
            ("not_by=ann", &[3, 4, 7, 8]),
            ("not_all=true", &[2, 5, 6]),
            ("only_genres=2,3", &[2, 4, 7, 8]),
            ("missing_genre=true", &[]),
            ("missing_genre=false", &[1, 2, 3, 5, 6, 7]),
        ])
        .await;
    }

    async fn a_list_is_one_condition_for_each_related_row(db) {
        library::load(db).await;
        finds::<Reviewed>(db, &[
            ("only_by=ann&only_by=bob", &[1, 2, 4, 5, 7, 8]),
            ("initials=a&initials=b", &[1, 2, 4, 5, 7, 8]),
            ("by_each=ann&by_each=cy", &[6]),
        ])
        .await;
    }

    async fn any_shares_no_related_row_with_other_fields(db) {
        library::load(db).await;
        finds::<Reviewed>(db, &[("stars=2&reader=ann", &[2]), ("any_stars=2&reader=ann", &[1, 2])])
            .await;
    }

    async fn quantifiers_nest_and_take_counts_and_transforms(db) {
        library::load(db).await;
        finds::<Nested>(db, &[
            ("each_has=4", &[3, 5]),
            ("reviews=0", &[2, 4]),
            ("publishers=Harbour", &[1, 4, 5]),
            ("year=2010", &[3, 5]),
        ])
        .await;
    }

    async fn a_related_column_or_relation_of_the_name_wins(db) {
        db.execute(
            r#"CREATE TABLE poll (id {id}); INSERT INTO poll VALUES (1), (2), (3);
               CREATE TABLE answer (id {id}, poll_id BIGINT NOT NULL, "all" BIGINT NOT NULL);
               INSERT INTO answer VALUES (1, 1, 1), (2, 1, 9), (3, 2, 5)"#,
        )
        .await;
        finds::<Namesakes>(db, &[
            ("column=6", &[1]),
            ("each=5", &[2]),
            ("relation=2", &[2]),
            ("both=9", &[1]),
        ])
        .await;
    }
}

#[test]
fn a_field_tells_its_quantifiers() {
    let each_has = Nested::info().field("each_has").unwrap();
    let told = each_has.quantifiers().iter().map(|(word, path)| (*word, path.to_string()));
    let expected = [(Quantifier::All, "books".into()), (Quantifier::Any, "books__reviews".into())];
    assert_eq!(told.collect::<Vec<(_, String)>>(), expected);
    assert!(Namesakes::info().field("column").unwrap().quantifiers().is_empty());
}
