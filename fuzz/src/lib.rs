//! What the targets share: models with a column of each type, and the properties that they assert.

pub mod models;

use std::fmt::Debug;
use std::sync::LazyLock;

use alo_core::tree::Op;
use alo_core::{Cleaning, Dialect, Filter, Limits, Model, Problem, Query, QueryForm, Scope};
use alo_ql::Exposure;
use models::{Author, Book, Tag};

/// The name of a column that exists and is not exposed.
const HIDDEN: &str = "password";

/// Every name but one, and an operator of the developer's.
pub static EXPOSURE: LazyLock<Exposure<Book>> = LazyLock::new(|| {
    let all = Exposure::new().allow_all::<Book>().allow_all::<Author>().allow_all::<Tag>();
    let book = Book::fields();
    let all = all.allow((book.words(), book.title().unaccent()));
    let all = all.allow_only(book.attrs(), &[Op::IsNull, Op::HasKey, Op::JsonContains]);
    all.hide(Author::fields().password()).operator(
        Author::fields().id(),
        "unlike",
        |id, other: i64, _| Ok(!id.exact(other)),
    )
});

/// A stopped clock, in a zone that the input's length picks.
pub fn cleaning(input: &str) -> Cleaning {
    // Samoa skipped a whole day.
    let zone = ["UTC", "-09:30", "UTC", "Pacific/Apia"][input.len() % 4];
    let now = "2024-02-29T23:30:00Z".parse().unwrap();
    Cleaning::new().with_now(now).with_zone(zone.parse().unwrap())
}

/// Each database gets SQL: plain ASCII outside its literals, with one value for each placeholder.
pub fn assert_has_sql(query: Query<Book>) {
    let query = query.scope(&Scope::new().only(Author::fields().id().gt(0)));
    for (dialect, mark) in [(Dialect::Sqlite, '?'), (Dialect::MySql, '?'), (Dialect::Postgres, '$')]
    {
        let statement = query.statement(dialect).unwrap_or_else(|error| panic!("{error}"));
        let sql = statement.sql();
        // alo's own literals hold JSON paths, which start with `$`, and the letters that it folds.
        let code: String = sql.split('\'').step_by(2).collect();
        assert_eq!(code.matches(mark).count(), statement.binds().len(), "{sql}");
        assert_eq!(code.matches('(').count(), code.matches(')').count(), "{sql}");
        assert!(code.is_ascii() && !sql.contains([';', '\0', '\n']), "{sql}");
    }
}

/// The form has SQL, and its query string reads back as an equal form.
pub fn assert_form_holds<F: QueryForm<Model = Book, Context = ()> + Debug + PartialEq>(form: &F) {
    assert_has_sql(form.query());
    let link = form.to_query_string();
    assert_eq!(F::parse(&link).as_ref(), Ok(form), "{link}");
    serde_json::to_string(&form.parameters()).unwrap();
}

/// The filter has SQL, and reads back from its JSON and from its query text.
pub fn assert_filter_holds(filter: &Filter<Book>, cleaning: &Cleaning) {
    assert_has_sql(Book::query().filter(filter.clone()));
    let json = serde_json::to_string(filter).unwrap();
    assert!(!json.contains(&format!("author__{HIDDEN}\",")), "{json}");
    // JSON counts as a level what text needs no parentheses for, and the reverse.
    let deep = Limits::new().with_depth(usize::MAX);
    assert_eq!(
        EXPOSURE.read_json(&json, &Cleaning::new().with_limits(deep)).as_ref(),
        Ok(filter),
        "{json}"
    );

    if let Some(text) = alo_ql::to_query_text(filter, cleaning.zone()) {
        let again = EXPOSURE.read_query(&text, &cleaning.clone().with_limits(deep));
        let again = again.unwrap_or_else(|problem| panic!("{text}: {problem}"));
        // It merges an AND inside an AND, so the texts are compared and not the trees.
        assert_eq!(alo_ql::to_query_text(&again, cleaning.zone()), Some(text));
    }
}

/// The problem lies within `text`, can be shown there, and does not give the hidden name away.
pub fn assert_is_placed(text: &str, problem: &Problem) {
    let span = alo_ql::span(text, problem).unwrap_or_else(|| panic!("no place: {problem}"));
    assert!(text.get(span).is_some(), "{problem}");
    let caret = alo_ql::caret(text, problem).unwrap();
    assert!(caret.matches('\n').count() == 1 && caret.ends_with('^'), "{caret}");
    assert_keeps_the_secret(text, &serde_json::to_string(problem).unwrap());
}

/// What the user is told has the hidden name in it only if they wrote it, perhaps with escapes.
pub fn assert_keeps_the_secret(text: &str, told: &str) {
    let wrote_it = text.to_lowercase().contains(HIDDEN) || text.contains("\\u");
    assert!(wrote_it || !told.contains(HIDDEN), "{told}");
}
