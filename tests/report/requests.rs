//! Reports that end users ask for.

use alo_core::rows::Aggregate;
use alo_core::tree::Op;
use alo_core::{Cleaning, Model, Scope};
use alo_ql::Exposure;
use alo_report::{Catalog, Definition, Heading, Pick};
use alo_tests::db_tests;
use alo_tests::library::{self, Author, Book, Cover, Publisher};

use crate::groups::revenue_by_hand;
use crate::shop::{self, Genre, Invoice, Line, Track, branch, run, try_run};

pub fn exposure() -> Exposure<Invoice> {
    let all = Exposure::new().allow_all::<Invoice>().allow_all::<Line>();
    all.allow_all::<Track>().allow_all::<Genre>().hide(Invoice::fields().card())
}

pub fn catalog(exposure: Exposure<Invoice>, scope: Scope) -> Catalog {
    Catalog::new(scope)
        .with_model("tracks", exposure.for_model::<Track>())
        .with_model("invoices", exposure)
}

pub fn revenue() -> Definition {
    Definition::new("invoices")
        .with_column(Pick::new("billing_country").with_alias("Country"))
        .with_column(Pick::new("total").with_aggregate(Aggregate::Sum).with_alias("Revenue"))
        .with_column(Pick::count())
        .with_filter(&Invoice::fields().issued().year().exact(2023))
        .with_descending(1)
}

fn of(model: &str, picks: impl IntoIterator<Item = Pick>) -> Definition {
    picks.into_iter().fold(Definition::new(model), Definition::with_column)
}

fn faults(catalog: &Catalog, definition: &Definition) -> Vec<String> {
    let errors = catalog.report(definition).unwrap_err();
    errors.iter().map(|(key, problem)| format!("{key} {}", problem.code())).collect()
}

fn library_catalog() -> Catalog {
    let exposure = Exposure::<Book>::new().allow_all::<Book>().allow_all::<Author>();
    let exposure = exposure.allow_all::<Publisher>().allow_all::<Cover>();
    let exposure = exposure.allow_all::<library::Genre>().allow_all::<library::Review>();
    Catalog::new(Scope::new()).with_model("books", exposure)
}

#[test]
fn every_fault_is_named_at_its_place() {
    let exposure = exposure().allow_only(Invoice::fields().branch(), &[Op::Exact]);
    let picks = [
        Pick::new("totl"),
        Pick::new("lines"),
        Pick::new("branch"),
        Pick::new("branch").with_aggregate(Aggregate::Max),
        Pick::new("billing_country").with_aggregate(Aggregate::Sum),
        Pick::new("lines.track.price").with_aggregate(Aggregate::Sum),
        Pick::new("lines.track.lines.id"),
        Pick::new("total"),
        Pick::new("id").with_alias(" Total "),
        Pick::new("id").with_alias("a\nb"),
        Pick::new("id").with_alias("x".repeat(201)),
        Pick::count().with_aggregate(Aggregate::Sum),
    ];
    let definition = of("invoices", picks).with_json_filter(r#"["gt", "card", "a"]"#).unwrap();
    let definition = definition.with_ascending(7).with_descending(7).with_ascending(12);
    let catalog = catalog(exposure, branch(1));
    let expected = [
        "columns.0 unknown_name",
        "columns.1 not_a_column",
        "columns.2 not_readable",
        "columns.3 not_readable",
        "columns.4 aggregate",
        "columns.5 several_values",
        "columns.6 several_values",
        "columns.8 repeated",
        "columns.9 invalid",
        "columns.10 max_len",
        "columns.11 required",
        "filter unknown_name",
        "sort.1 invalid",
        "sort.2 invalid",
    ];
    assert_eq!(faults(&catalog, &definition), expected);

    assert_eq!(faults(&catalog, &of("invoice", [Pick::count()])), ["model unknown_model"]);
    assert_eq!(faults(&catalog, &of("invoices", [])), ["columns required"]);
    assert_eq!(faults(&catalog, &of("invoices", vec![Pick::count(); 101])), ["columns limit"]);
    let ungrouped = of("invoices", [Pick::new("lines.id")]);
    assert_eq!(faults(&catalog, &ungrouped), ["columns.0 several_values"]);
    let on_mars = r#"{"version":1,"model":"tracks","columns":[{"path":"id"}],"zone":"Mars"}"#;
    assert!(faults(&catalog, &Definition::from_json(on_mars).unwrap())[0].starts_with("zone "));
}

#[test]
fn a_hidden_column_looks_like_a_missing_one() {
    let catalog = catalog(exposure(), branch(1));
    let refusal = |path: &str| {
        let errors = catalog.report(&of("invoices", [Pick::new(path)])).unwrap_err();
        serde_json::to_string(&errors).unwrap().replace(path, "?")
    };
    assert_eq!(refusal("card"), refusal("curd"));
    assert!(!refusal("curd").contains("card"));

    let names = |hops| -> Vec<_> {
        catalog.names("tracks", hops).iter().map(|name| name.name().to_owned()).collect()
    };
    let has = |hops, name: &str| names(hops).iter().any(|own| own == name);
    assert!(has(0, "lines.count") && !has(0, "genre.name") && has(1, "genre.name"));
    assert!(has(2, "lines.invoice.issued.year") && !has(1, "lines.invoice.total"));
    assert!(!has(8, "lines.invoice.card") && !has(8, "lines.track.name"));
}

#[test]
fn json_that_is_not_a_report_is_refused() {
    for (json, code, cause) in [
        (r#"{"pivot": true, "version": 2}"#, "version", "version 2"),
        (r#"{"model": "a", "columns": []}"#, "syntax", "version"),
        (r#"{"version": 1, "model": "a", "columns": [], "filters": []}"#, "syntax", "filters"),
        (r#"{"version": 1, "model": "a", "columns": [{"aggregate": "mode"}]}"#, "syntax", "sum"),
        ("", "syntax", "EOF"),
    ] {
        let problem = Definition::from_json(json).unwrap_err();
        assert!(problem.code() == code && problem.message().contains(cause), "{problem}");
    }
}

db_tests! {
    async fn a_request_runs_within_the_scope(db) {
        shop::load(db).await;
        let report = catalog(exposure(), branch(1)).report(&revenue()).unwrap();
        assert!(report.headings().iter().map(Heading::name).eq(["Country", "Revenue", "Count"]));
        assert_eq!(run(db, &report).await, revenue_by_hand(db, "branch = 1").await);
    }

    async fn the_users_zone_holds_unless_the_report_has_one(db) {
        shop::load(db).await;
        let tokyo = Cleaning::new().with_zone("Asia/Tokyo".parse().unwrap());
        let catalog = catalog(exposure(), Scope::unrestricted()).with_cleaning(tokyo);
        let definition = of("invoices", [Pick::new("id"), Pick::new("issued.hour")])
            .with_json_filter(r#"["exact", "issued.date", "2023-01-01"]"#)
            .unwrap();
        assert_eq!(run(db, &catalog.report(&definition).unwrap()).await, ["1|8", "2|9"]);
        let in_utc = definition.with_zone(&alo_core::Zone::UTC);
        assert_eq!(run(db, &catalog.report(&in_utc).unwrap()).await, ["2|0"]);
    }

    async fn the_most_relations_that_are_accepted_run(db) {
        library::load(db).await;
        // 20 authors, 4 publishers and 8 steps between books and covers make 32.
        let mut picks = vec![Pick::count()];
        for rounds in 0..4 {
            let way = "cover.book.".repeat(rounds);
            let mentors = "mentor.".repeat(7 - 2 * rounds);
            picks.push(Pick::new(format!("{way}author.{mentors}name")));
            picks.push(Pick::new(format!("{way}publisher.name")));
        }
        picks.push(Pick::new(format!("{}id", "cover.book.".repeat(4))));
        let report = library_catalog().report(&of("books", picks.clone())).unwrap();
        assert!(!run(db, &report).await.is_empty());
        picks.push(Pick::new("genres.name"));
        assert_eq!(faults(&library_catalog(), &of("books", picks)), ["columns.10 limit"]);
    }

    async fn whatever_is_accepted_runs(db) {
        library::load(db).await;
        let catalog = library_catalog();
        let names = catalog.names("books", 2);
        let mut random = fastrand::Rng::with_seed(6);
        let mut accepted = 0;
        for _ in 0..600 {
            let mut definition = Definition::new("books").with_distinct(random.u8(..4) == 0);
            for index in 0..random.usize(1..=4) {
                let pick = Pick::new(random.choice(&names).unwrap().name());
                definition = definition.with_column(match random.u8(..6) {
                    0 => Pick::count(),
                    1 | 2 => pick.with_aggregate(*random.choice(Aggregate::ALL).unwrap()),
                    _ => pick,
                });
                definition = match random.u8(..4) {
                    0 => definition.with_ascending(index),
                    1 => definition.with_descending(index),
                    _ => definition,
                };
            }
            let Ok(report) = catalog.report(&definition) else { continue };
            accepted += 1;
            let (rows, count) = try_run(db, &report)
                .await
                .unwrap_or_else(|error| panic!("{error}\n{}", definition.to_json()));
            assert_eq!(rows.len() as u64, count, "{}", definition.to_json());
        }
        assert!(accepted > 200, "{accepted}");
    }
}
