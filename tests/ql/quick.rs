//! Quick rules for a search box.

use alo_core::{Model, Period};
use alo_ql::QuickRules;
use alo_tests::db_tests;
use alo_tests::library::{self, Book};

use crate::{cleaning, detail, in_zone, marked};

pub fn rules() -> QuickRules<Book> {
    let book = Book::fields();
    QuickRules::new()
        .search(book.title())
        .search(book.author().name())
        .word("is:unread", book.reviews().isnull(true))
        .word("is:gone", book.in_print().exact(false))
        .word("cheap", book.price().lt(1))
        .key("genre", |name: String, _| Ok(Book::fields().genres().name().iexact(name)))
        .key("by", |name: String, _| Ok(Book::fields().author().name().icontains(name)))
        .key("over", |pages: u16, _| Ok(Book::fields().pages().gt(pages)))
        .key("added", |days: String, cleaning| {
            Ok(Book::fields().added_at().within(&Period::parse(&days, cleaning.today())?))
        })
}

db_tests! {
    async fn words_find_their_rows(db) {
        library::load(db).await;
        for (text, ids) in [
            (" \"\" ", &[1, 2, 3, 4, 5, 6, 7, 8][..]),
            ("IS:Unread", &[4, 7, 8]),
            ("is:unread -is:gone", &[4, 8]),
            ("cheap", &[4, 8]),
            ("\"cheap\"", &[]),
            ("\"is:gone\"", &[]),
            ("re:mix", &[]),
            ("genre:history genre:POETRY", &[7]),
            ("-genre:history over:200", &[3, 6]),
            ("by:“ada marsh” -iron", &[1]),
            ("salt marsh \"and iron", &[2]),
            ("o'neill", &[8]),
            ("o’neill", &[8]),
            ("salt - \u{200b}marsh – \u{feff}", &[1, 2]),
            ("\u{200b}is:unread\u{200b} -is:gone", &[4, 8]),
            ("\"and\u{a0}İRON\"", &[2]),
            ("\"–\" salt", &[]),
            ("100%", &[5]),
            ("added:today", &[2, 3]),
        ] {
            let filter = rules().read(text, &in_zone("Asia/Tokyo")).unwrap();
            assert_eq!(db.ids(Book::query().filter(filter)).await, ids, "{text}");
        }
    }
}

#[test]
fn a_search_reads_back_from_json() {
    let filter = rules().read("don’t salt", &cleaning()).unwrap();
    assert_eq!(crate::json(&serde_json::to_string(&filter).unwrap()), filter);
}

#[test]
fn a_misused_rule_is_an_error_at_its_word() {
    for (text, code, place) in [
        ("salt -is:unred x", "unknown_name", "is:unred"),
        ("over:many", "invalid", "over:many"),
        ("genre: poetry", "required", "genre:"),
        ("a\0", "encoding", "a\0"),
    ] {
        let problem = rules().read(text, &cleaning()).unwrap_err();
        assert_eq!((problem.code(), marked(text, &problem)), (code, place), "{problem}");
    }
    assert_eq!(detail(&rules().read("is:unred", &cleaning()).unwrap_err(), "nearest"), "is:unread");
}

#[test]
fn with_no_column_to_search_a_word_is_not_dropped() {
    let rules = QuickRules::new().word("cheap", Book::fields().price().lt(1));
    assert_eq!(rules.read("salt", &cleaning()).unwrap_err().code(), "unknown_name");
}

#[test]
fn each_searched_column_counts_as_a_condition() {
    let limit = |text: String| rules().read(&text, &cleaning()).err().map(|p| detail(&p, "limit"));
    assert_eq!(limit("a ".repeat(128)), None);
    assert_eq!(limit("a ".repeat(129)).unwrap(), "conditions");
    assert_eq!(limit("a".repeat(1_001)).unwrap(), "pattern_chars");
    assert_eq!(limit(format!("by:{}", "a".repeat(1_001))).unwrap(), "pattern_chars");
}
