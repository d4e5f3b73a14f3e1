//! A user's column or method keeps its meaning where alo has a word of the same name.

use alo_core::{Field, Filter, Model, QueryForm, SqlTemplate, SqlTransform, family};

use super::check;

#[derive(Model)]
#[alo(has_many(lines: Line, key = order_id))]
struct Order {
    id: i64,
    note: String,
}

#[derive(Model)]
struct Line {
    id: i64,
    order_id: i64,
    sum: i64,
    search: i64,
    has_key: bool,
}

const LENGTH: SqlTransform<i64> = SqlTransform::new(SqlTemplate::new("length", "length({})"));

trait Own<R, Reach> {
    fn lower(self) -> Field<R, family::Integer, Reach>;

    fn has_key(self) -> Field<R, family::Integer, Reach>;

    fn search(self, length: &i64) -> Filter<R>;
}

impl<R, Reach> Own<R, Reach> for Field<R, family::Text, Reach> {
    fn lower(self) -> Field<R, family::Integer, Reach> {
        self.sql_transform(&LENGTH)
    }

    fn has_key(self) -> Field<R, family::Integer, Reach> {
        self.lower()
    }

    fn search(self, length: &i64) -> Filter<R> {
        self.lower().gt(length)
    }
}

#[derive(QueryForm)]
#[alo(model = Order)]
struct Form {
    #[alo(lookup = lines__sum)]
    sum: Option<i64>,
    #[alo(lookup = lines__search)]
    search: Vec<i64>,
    #[alo(lookup = lines__has_key)]
    keyed: Option<bool>,
    #[alo(lookup = note__lower)]
    lower: Option<i64>,
    #[alo(lookup = note__has_key)]
    transform: Option<i64>,
    #[alo(lookup = note, op = search)]
    operator: Option<i64>,
}

#[test]
fn related_columns_win() {
    check::<Form>(&[
        ("sum=1", "lines__sum: 1"),
        ("search=1,2", "lines__search__in: [1, 2]"),
        ("keyed=on", "lines__has_key: true"),
    ]);
}

#[test]
fn own_transforms_and_operators_win() {
    let filter = |query| Form::parse(query).unwrap().parameters().into_filter();
    let length = Order::fields().note().sql_transform(&LENGTH);
    assert_eq!(filter("lower=2"), length.clone().exact(2));
    assert_eq!(filter("transform=2"), length.clone().exact(2));
    assert_eq!(filter("operator=2"), length.gt(2));
}
