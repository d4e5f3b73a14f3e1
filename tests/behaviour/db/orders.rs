//! Orders that differ from the column's own: a case-blind one, and that of an enum's variants.

use alo_core::rows::{Output, Rows};
use alo_core::{Choices, Model, QueryForm, Range, Value};
use alo_tests::{Db, db_tests, with_pool};

use super::{NONE, fetch_only_id, walk};

#[derive(Clone, Copy, Debug, Choices)]
#[alo(ordered)]
enum Level {
    Low,
    Medium,
    High,
}

#[derive(Clone, Copy, Debug, Choices)]
#[alo(ordered, integer)]
enum Stage {
    Draft = 9,
    Live = 2,
}

#[derive(Debug, Default, Model)]
struct Task {
    id: i64,
    name: Option<String>,
    level: Option<Level>,
    floor: Option<Level>,
    stage: Option<Stage>,
}

fetch_only_id!(Task);

async fn load(db: &Db) {
    let name = db.pick("TEXT", r#"TEXT COLLATE "C""#, "VARCHAR(9) COLLATE utf8mb4_bin");
    let level = db.pick("TEXT", "VARCHAR(9)", "ENUM('high', 'low', 'medium')");
    db.execute(&format!(
        "CREATE TABLE task (id {{id}}, name {name}, level {level}, floor {level}, stage INTEGER);
        INSERT INTO task VALUES (1, 'banana', 'medium', 'high', 2), (2, 'Cherry', 'high', 'low', 9),
            (3, NULL, 'low', 'low', NULL), (4, 'Apple', NULL, 'low', 2), (5, 'apple', 'medium', 'low', 9)"
    ))
    .await;
}

db_tests! {
    async fn lower_sorts_in_any_case(db) {
        load(db).await;
        let name = Task::fields().name();
        assert_eq!(walk(db, Task::query().order_by(name.lower().asc()), 1).await, [4, 5, 1, 2, 3]);
        assert_eq!(walk(db, Task::query().order_by(name.lower().desc()), 2).await, [2, 1, 5, 4, 3]);
        finds!(db, name.lower().exact("apple") => [4, 5]);
    }

    async fn choices_compare_in_their_declared_order(db) {
        load(db).await;
        let task = Task::fields();
        finds!(db,
            task.level().gte(Level::Medium) => [1, 2, 5],
            task.level().gt(Level::Medium) => [2],
            task.level().lte(Level::Medium) => [1, 3, 5],
            task.level().lt(Level::Low) => NONE,
            task.level().gt(Level::High) => NONE,
            task.level().range(Level::Low, Level::Medium) => [1, 3, 5],
            task.level().range(Level::High, Level::Low) => NONE,
            task.level().gt(task.floor()) => [2, 5],
            task.stage().gt(Stage::Draft) => [1, 4],
        );
    }

    async fn the_ends_of_a_range_go_by_the_declared_order(db) {
        #[derive(Debug, QueryForm)]
        #[alo(model = Task)]
        struct Form {
            stage: Option<Range<Stage>>,
            #[alo(csv)]
            level: Option<Range<Level>>,
        }

        load(db).await;
        let filter = |query| Form::parse(query).unwrap().parameters().into_filter();
        finds!(db,
            filter("stage_min=draft&stage_max=live") => [1, 2, 4, 5],
            filter("level=medium,high") => [1, 2, 5],
        );
        for backwards in ["stage_min=live&stage_max=draft", "level=high,low"] {
            assert!(Form::parse(backwards).is_err(), "{backwards}");
        }
    }

    async fn choices_sort_in_their_declared_order(db) {
        load(db).await;
        let task = Task::fields();
        assert_eq!(walk(db, Task::query().order_by(task.level().asc()), 1).await, [3, 1, 5, 2, 4]);
        assert_eq!(walk(db, Task::query().order_by(task.level().desc()), 1).await, [2, 5, 1, 3, 4]);
        assert_eq!(walk(db, Task::query().order_by(task.stage().asc()), 2).await, [2, 5, 1, 4, 3]);
        let first_values = async |rows: Rows| {
            let found = with_pool!(db, |pool| rows.fetch_all(pool).await).unwrap();
            found.into_iter().map(|row| row[0].clone()).collect::<Vec<_>>()
        };
        let groups = Rows::from(Task::query()).select(task.level()).select(Output::count());
        assert_eq!(first_values(groups).await, ["low".into(), "medium".into(), "high".into(), Value::Null]);
        let list = Rows::from(Task::query()).select(task.id()).descending(task.level());
        assert_eq!(first_values(list).await, [2, 1, 5, 3, 4].map(Value::from));
    }
}
