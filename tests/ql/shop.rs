//! A schema with what the library lacks: a model on a SELECT, a computed column, ordered choices,
//! JSON, lists and full text.

use alo_core::tree::Op;
use alo_core::{Choices, Model, Value};
use alo_ql::Exposure;
use alo_tests::Db;
use fastrand::Rng;
use serde_json::json;
use sqlx::types::Json;

use crate::evaluator::{Row, Rows};
use crate::random::{self, pick};

/// No engine has them among its stop words, or finds them too short.
const WORDS: [&str; 4] = ["spade", "kettle", "garden", "biscuit"];

#[derive(Model)]
#[alo(select = "SELECT s.id, COUNT(i.id) AS filled FROM shelf s \
                LEFT JOIN item i ON i.shelf_id = s.id GROUP BY s.id")]
#[alo(has_many(items: Item, key = shelf_id))]
pub struct Shelf {
    pub id: i64,
    pub filled: i64,
}

#[derive(Model)]
#[alo(belongs_to(shelf: Shelf, key = shelf_id))]
#[alo(fulltext(words, columns(note), language = "english", fts5 = "item_fts"))]
#[alo(json(width: i64, column = attrs, path = "box.width"), json(colour: String, column = attrs))]
pub struct Item {
    pub id: i64,
    pub shelf_id: Option<i64>,
    pub label: String,
    pub note: Option<String>,
    pub cents: i64,
    pub quantity: Option<i64>,
    #[alo(sql = "{cents} * {quantity}")]
    pub total: Option<i64>,
    pub size: Option<Size>,
    #[alo(stored = json)]
    pub tags: Option<Json<Vec<String>>>,
    #[alo(stored = json)]
    pub scores: Option<Json<Vec<i64>>>,
    #[alo(opaque)]
    pub attrs: Option<serde_json::Value>,
}

/// Their order is not that of the alphabet.
#[derive(Choices, Clone, Copy, Debug)]
#[alo(ordered)]
pub enum Size {
    Small,
    Medium,
    Large,
}

/// Adds the whole shop, with what has to be asked for by name.
pub fn with_everything<M: Model>(exposure: Exposure<M>) -> Exposure<M> {
    let item = Item::fields();
    let exposure = exposure.allow_all::<Item>().allow_all::<Shelf>().allow(item.words());
    exposure.allow_only(item.attrs(), &[Op::IsNull, Op::HasKey, Op::JsonContains])
}

pub fn search_text(rng: &mut Rng) -> Value {
    let [a, b, c] = [(); 3].map(|()| pick(rng, &WORDS));
    let texts = [
        a.to_owned(),
        format!("{a} {b}"),
        format!("{a} -{b}"),
        format!("-{a}"),
        format!("\"{a} {b}\""),
        format!("{a} {b} or {c}"),
    ];
    pick(rng, &texts).into()
}

/// An operator on a whole JSON column, with its value.
pub fn json_test(rng: &mut Rng) -> (Op, Value) {
    let (op, text) = match rng.u8(..3) {
        0 => (Op::HasKey, pick(rng, &["box", "colour", "width", "box.width"]).to_owned()),
        1 => (Op::JsonContains, json!({"colour": pick(rng, &["a", "ab"])}).to_string()),
        _ => (Op::JsonContains, json!({"box": {"width": rng.u8(1..4)}}).to_string()),
    };
    (op, text.into())
}

fn or_null(rng: &mut Rng, make: impl FnOnce(&mut Rng) -> Value) -> Value {
    if rng.u8(..5) == 0 { Value::Null } else { make(rng) }
}

fn list(rng: &mut Rng, items: &[serde_json::Value]) -> Value {
    let list: serde_json::Value = (0..rng.u8(..4)).map(|_| pick(rng, items)).collect();
    list.to_string().into()
}

fn item(rng: &mut Rng, id: i64) -> Row {
    let cents = rng.i64(1..5);
    let quantity = or_null(rng, |rng| rng.i64(0..4).into());
    let width = pick(rng, &[json!(1), json!(2), json!(3), json!("2"), json!(null)]);
    let colour = pick(rng, &[json!("a"), json!("ab"), json!("b"), json!(7)]);
    let whole = json!({"box": {"width": width}, "colour": colour});
    let attrs = pick(rng, &[whole.clone(), whole, json!({"colour": colour}), json!(null)]);
    let note = (0..rng.u8(1..4)).map(|_| pick(rng, &WORDS)).collect::<Vec<_>>().join(" ");
    Row::from([
        ("id", id.into()),
        ("shelf_id", or_null(rng, |rng| rng.i64(1..=7).into())),
        ("label", pick(rng, &["Ab", "aB", "b", "BA", "abc"]).into()),
        ("note", or_null(rng, |_| note.into())),
        ("cents", cents.into()),
        ("total", quantity.as_i64().map_or(Value::Null, |quantity| (cents * quantity).into())),
        ("quantity", quantity),
        ("size", or_null(rng, |rng| pick(rng, &["small", "medium", "large"]).into())),
        ("tags", or_null(rng, |rng| list(rng, &[json!("a"), json!("ab"), json!("ba")]))),
        ("scores", or_null(rng, |rng| list(rng, &[json!(1), json!(2), json!(10)]))),
        ("width", attrs["box"]["width"].as_i64().map_or(Value::Null, Value::from)),
        ("colour", attrs["colour"].as_str().map_or(Value::Null, Value::from)),
        ("attrs", if attrs.is_null() { Value::Null } else { attrs.to_string().into() }),
    ])
}

/// Seeded rows, with the values that the database will have to work out.
pub fn rows(rng: &mut Rng) -> Rows {
    let items: Vec<Row> = (1..=30).map(|id| item(rng, id)).collect();
    let shelf = |id: i64| {
        let filled = items.iter().filter(|item| item["shelf_id"] == id.into()).count() as i64;
        Row::from([("id", id.into()), ("filled", filled.into())])
    };
    Rows([("shelf", (1..=9).map(shelf).collect()), ("item", items)].into())
}

/// Makes the tables and the full-text index, with no rows.
pub async fn create(db: &Db) {
    let json = db.pick("TEXT", "jsonb", "JSON");
    db.execute(&format!(
        "CREATE TABLE shelf (id {{id}});
         CREATE TABLE item (id {{id}}, shelf_id BIGINT, label {{text}}, note {{text}}, cents BIGINT,
             quantity BIGINT, size {{text}}, tags {json}, scores {json}, attrs {json})"
    ))
    .await;
    for statement in Item::table().full_texts()[0].ddl("item", db.dialect()) {
        db.execute(&statement).await;
    }
}

pub async fn load(db: &Db, rows: &Rows) {
    create(db).await;
    let mut stored = rows.clone();
    for row in stored.0.values_mut().flatten() {
        row.retain(|name, _| !["filled", "total", "width", "colour"].contains(name));
    }
    random::insert(db, &stored).await;
}
