//! Reports on JSON paths and on lists.

use alo_core::rows::Aggregate;
use alo_core::{Model, Scope, Value};
use alo_ql::Exposure;
use alo_report::{Catalog, Column, Definition, Pick, Report};
use alo_tests::{Db, db_tests, with_pool};

use crate::shop::run;

#[derive(Model)]
#[alo(json(width: i64, column = attrs, path = "size.width"))]
#[alo(json(colour: String, column = attrs, path = "colour"))]
struct Shelf {
    id: i64,
    #[alo(opaque)]
    attrs: String,
    #[alo(stored = json)]
    tags: Vec<String>,
    #[alo(stored = json)]
    heights: Vec<i64>,
}

async fn load(db: &Db) {
    let json = db.pick("TEXT", "JSONB", "JSON");
    db.execute(&format!(
        "CREATE TABLE shelf (id {{id}}, attrs {json}, tags {json}, heights {json})"
    ))
    .await;
    db.execute(
        r#"INSERT INTO shelf VALUES
           (1, '{"size": {"width": 60}, "colour": "red"}', '["oak", "wall", "oak"]', '[1, 2]'),
           (2, '{"size": {"width": 80}, "colour": "red"}', '["oak"]', '[2]'),
           (3, '{"size": {"width": "wide"}, "colour": "tan"}', '["wall"]', '[]'),
           (4, '{"size": {"width": 5}}', '[]', NULL)"#,
    )
    .await;
}

fn catalog() -> Catalog {
    Catalog::new(Scope::new()).with_model("shelves", Exposure::<Shelf>::new().allow_all::<Shelf>())
}

fn of(picks: impl IntoIterator<Item = Pick>) -> Definition {
    picks.into_iter().fold(Definition::new("shelves"), Definition::with_column)
}

#[test]
fn a_list_can_only_be_grouped_by_and_only_one() {
    for picks in [
        vec![Pick::new("tags")],
        vec![Pick::new("heights").with_aggregate(Aggregate::Sum)],
        vec![Pick::new("tags"), Pick::new("heights"), Pick::count()],
    ] {
        let errors = catalog().report(&of(picks)).unwrap_err();
        assert!(
            errors.iter().map(|(_, problem)| problem.code()).eq(["several_values"]),
            "{errors}"
        );
    }
}

db_tests! {
    async fn json_paths_are_grouped_and_added(db) {
        load(db).await;
        let widths = of([Pick::new("colour"), Pick::new("width").with_aggregate(Aggregate::Sum)]);
        let report = catalog().report(&widths).unwrap();
        assert_eq!(run(db, &report).await, ["red|140", "tan|null", "null|5"]);
    }

    async fn a_row_counts_once_under_each_of_its_items(db) {
        load(db).await;
        let shelf = Shelf::fields();
        let typed = Report::new(Shelf::query())
            .column("Tag", Column::items(shelf.tags()))
            .column("Shelves", Column::count())
            .column("Width", Column::sum(shelf.width()));
        let expected = ["oak|2|140", "wall|2|60", "null|1|5"];
        assert_eq!(run(db, &typed).await, expected);
        let totals = with_pool!(db, |pool| typed.fetch_totals(pool).await).unwrap();
        assert_eq!(totals, [None, Some(Value::Integer(4)), Some(Value::Integer(145))]);

        let width = Pick::new("width").with_aggregate(Aggregate::Sum);
        let named = catalog().report(&of([Pick::new("tags"), Pick::count(), width])).unwrap();
        assert_eq!(run(db, &named).await, expected);
        let counts = catalog().report(&of([Pick::new("id"), Pick::new("heights.count")])).unwrap();
        assert_eq!(run(db, &counts).await, ["1|2", "2|1", "3|0", "4|0"]);
    }
}
