use alo_core::{Cleaning, Filter, Limits, Model, Problem, QueryForm};
use alo_ql::{Exposure, JsonFilter, QueryText};
use alo_tests::library::{Author, Book, Genre, Review};

fn exposure() -> Exposure<Book> {
    Exposure::new()
        .allow_all::<Book>()
        .allow_all::<Author>()
        .allow_all::<Genre>()
        .allow_all::<Review>()
}

#[derive(Debug, QueryForm)]
#[alo(model = Book, limits = Limits::new().with_cost(100))]
struct Budgeted {
    #[alo(search(title, reviews__reader))]
    search: Option<String>,
    #[alo(lookup = title__regex)]
    pattern: Option<String>,
    #[alo(filter = exposure())]
    q: Option<QueryText<Book>>,
    #[alo(filter = exposure())]
    filter: Option<JsonFilter<Book>>,
}

/// The only problem with `query`, which must be on `key`.
#[track_caller]
fn refusal(query: &str, key: &str) -> Problem {
    let errors = Budgeted::parse(query).unwrap_err();
    assert_eq!((errors.iter().count(), errors.get(key).len()), (1, 1), "{errors}");
    errors.get(key)[0].clone()
}

#[test]
fn a_refusal_says_what_to_simplify() {
    let long_regex = format!("pattern={}", "a".repeat(950));
    for (query, key, advice) in [
        ("q=genres.books.reviews count > 1", "q", "fewer than 3 relations"),
        ("q=genres any (books count > 1)", "q", "Leave out the count"),
        ("q=genres.books.genres.books.genres.books.id = 1", "q", "Follow fewer relations"),
        (r#"filter=["gt", "genres__books__pages", {"column": "pages"}]"#, "filter", "with a value"),
        (&long_regex, "pattern", "plain text"),
        ("search=one two three", "search", "fewer conditions or words"),
    ] {
        let problem = refusal(query, key);
        assert_eq!(problem.code(), "limit", "{problem}");
        assert_eq!(problem.detail("limit").unwrap().to_string(), "cost");
        assert!(problem.message().contains(advice), "{query}: {problem}");
    }
}

#[test]
fn the_budget_is_for_all_fields_together() {
    assert!(Budgeted::parse("search=one two").is_ok());
    assert!(Budgeted::parse("q=reviews count > 1").is_ok());
    refusal("search=one two&q=reviews count > 1", "search");
}

#[test]
fn there_is_no_budget_unless_one_is_set() {
    let costly = "genres.books.genres.books count > 1";
    assert!(exposure().read_query(costly, &Cleaning::new()).is_ok());
    let budgeted = Cleaning::new().with_limits(Limits::new().with_cost(1_000));
    assert_eq!(exposure().read_query(costly, &budgeted).unwrap_err().code(), "limit");
}

fn cost(filter: Filter<Book>) -> usize {
    filter.node().estimated_cost()
}

#[test]
fn more_work_has_a_higher_estimate() {
    let book = Book::fields();
    let rising = [
        Filter::everything(),
        book.id().gt(7),
        book.author().name().exact("Zola"),
        book.title().regex("^a.*b$"),
        book.reviews().stars().gt(3),
        book.author().books().count().gt(3),
        book.genres().books().count().gt(3),
        book.genres().books().genres().books().count().gt(3),
    ]
    .map(cost);
    assert!(rising.is_sorted_by(|a, b| a < b), "{rising:?}");
}

#[test]
fn an_estimate_too_large_to_count_is_refused() {
    let mut books = Book::fields().genres().books();
    for _ in 0..40 {
        books = books.genres().books();
    }
    let filter = books.count().gt(0);
    assert!((filter.clone() & filter).node().check_cost(usize::MAX - 1).is_err());
}

#[test]
fn the_manuals_estimates_are_those_of_its_filters() {
    let manual = include_str!("../../../docs/production.md");
    let table = manual.lines().skip_while(|line| !line.starts_with("| Filter on books"));
    let mut checked = 0;
    for row in table.take_while(|line| !line.is_empty()) {
        let estimate = row.split('|').nth(2).unwrap().trim().replace(',', "");
        for query in row.split('`').skip(1).step_by(2) {
            let filter = exposure().read_query(query, &Cleaning::new()).unwrap();
            assert_eq!(cost(filter).to_string(), estimate, "{query}");
            checked += 1;
        }
    }
    assert!(checked > 5);
}
