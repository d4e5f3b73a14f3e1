//! The time and memory of input at a limit, beside input a tenth as large, from text to SQL.

mod timing;

use std::hint::black_box;

use alo_core::{Dialect, Input, Model, QueryForm};
use alo_ql::{Exposure, JsonFilter, QueryText};

#[derive(Model)]
#[alo(belongs_to(parent: Self, key = parent_id))]
struct Track {
    id: i64,
    name: String,
    parent_id: Option<i64>,
}

#[derive(QueryForm)]
#[alo(model = Track)]
struct Form {
    id: Vec<i64>,
    name: Vec<String>,
    #[alo(lookup = name__icontains)]
    like: Option<String>,
    #[alo(lookup = name__iregex)]
    regex: Option<String>,
    #[alo(search(name))]
    search: Option<String>,
    #[alo(filter = Exposure::new().allow_all::<Track>())]
    q: Option<QueryText<Track>>,
    #[alo(filter = Exposure::new().allow_all::<Track>())]
    filter: Option<JsonFilter<Track>>,
}

fn joined(count: usize, between: &str, item: impl Fn(usize) -> String) -> String {
    (1000..1000 + count).map(item).collect::<Vec<_>>().join(between)
}

/// A name, the larger size, and the input of a size.
type Case = (&'static str, usize, fn(usize) -> String);

const CASES: [Case; 14] = [
    ("Bytes of one encoded text", 63_000, |n| format!("name={}", "e%CC%81".repeat(n / 7))),
    ("Pairs", 1_000, |n| joined(n, "&", |at| format!("name=n{at}"))),
    ("Unknown keys, each a warning", 1_000, |n| joined(n, "&", |at| format!("k{at}=1"))),
    ("List items", 1_000, |n| format!("id={}", joined(n, ",", |at| at.to_string()))),
    ("List items in JSON", 1_000, |n| {
        format!(r#"{{"id":[{}]}}"#, joined(n, ",", |at| at.to_string()))
    }),
    ("Characters of a pattern", 1_000, |n| format!("like={}", "aé".repeat(n / 2))),
    ("Characters of a regex", 1_000, |n| format!("regex={}", "ab.é".repeat(n / 4))),
    ("Search words", 250, |n| format!("search={}", joined(n, "+", |at| format!("w{at}")))),
    ("Conditions in a query", 250, |n| {
        format!("q={}", joined(n, " or ", |at| format!("id = {at}")))
    }),
    ("Conditions through a relation", 250, |n| {
        format!("q={}", joined(n, " and ", |at| format!("parent.name > 'n{at}'")))
    }),
    ("List items in a query", 1_000, |n| {
        format!("q=id in ({})", joined(n, ",", |at| at.to_string()))
    }),
    ("Depth of a query", 30, |n| {
        format!("q={}id = 1{}", "not (id = 2 or ".repeat(n / 3), ")".repeat(n / 3))
    }),
    ("Conditions in a JSON filter", 250, |n| {
        format!(r#"filter=["or",{}]"#, joined(n, ",", |at| format!(r#"["gt","id",{at}]"#)))
    }),
    ("Depth of a JSON filter", 30, |n| {
        format!(r#"filter={}["gt","id",1]{}"#, r#"["not","#.repeat(n), "]".repeat(n))
    }),
];

fn run(text: &str) {
    let input =
        if text.starts_with('{') { Input::json(text.as_bytes()) } else { Input::query(text) };
    let form = Form::bind(input, &()).into_result().expect("input within the limits");
    let query = form.query();
    for dialect in [Dialect::Sqlite, Dialect::Postgres, Dialect::MySql] {
        black_box(query.statement(dialect).expect("SQL"));
    }
}

fn main() {
    println!("| What grows | Size | µs | Peak KiB | Time, × a tenth's | Memory, × a tenth's |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, size, input) in CASES {
        let small = input(size / 10);
        let large = input(size);
        let times = timing::quickest(&[&|| run(&small), &|| run(&large)]);
        let peak = |text: &str| allocation_counter::measure(|| run(text)).bytes_max as f64;
        println!(
            "| {name} | {size} | {:.0} | {:.0} | {:.1} | {:.1} |",
            times[1] / 1e3,
            peak(&large) / 1024.0,
            times[1] / times[0],
            peak(&large) / peak(&small),
        );
    }
}
