//! The form that most of the tests send.

use alo_core::{Date, Decimal, Filter, Model, Paging, QueryForm, Range, Sort, Zone};
use alo_tests::library::{Book, Format};

#[derive(Debug, PartialEq, QueryForm)]
#[alo(model = Book)]
#[alo(logic(and(about, give_or_take)), multifield(about, give_or_take, with = around))]
pub struct BookForm {
    /// Words from the <title>.
    #[alo(lookup = title__icontains, max_len = 80)]
    pub title: Option<String>,
    #[alo(lookup = published__year, min = 1800, max = 2100, alias = "y")]
    pub year: Option<i32>,
    #[alo(lookup = genres__name__in, csv)]
    pub genre: Vec<String>,
    #[alo(lookup = genres__name__in, match_all)]
    pub all_genres: Vec<String>,
    #[alo(lookup = genres__name__in, exclude)]
    pub not_genre: Vec<String>,
    pub author: Vec<i64>,
    #[alo(lookup = author__country__iexact)]
    pub country: Option<String>,
    #[alo(lookup = reviews__reader)]
    pub reader: Option<String>,
    #[alo(lookup = reviews__stars__in)]
    pub stars: Vec<i32>,
    #[alo(lookup = reviews__isnull)]
    pub unreviewed: Option<bool>,
    pub format: Vec<Format>,
    pub in_print: Option<bool>,
    #[alo(lookup = price)]
    pub costs: Option<Decimal>,
    pub price: Option<Range<Decimal>>,
    pub pages: Option<Range<i32>>,
    #[alo(min = 0, max = 10_000)]
    pub about: Option<i32>,
    #[alo(default = 50, min = 0, max = 1_000)]
    pub give_or_take: Option<i32>,
    #[alo(lookup = added_at__date)]
    pub added: Option<Date>,
    #[alo(zone)]
    pub tz: Option<Zone>,
    #[alo(sort(title, price, pages), default = "title")]
    pub sort: Sort,
    #[alo(paging(per_page = 3, max = 50))]
    pub paging: Paging,
}

fn around(pages: &i32, margin: &i32) -> Filter<Book> {
    Book::fields().pages().range(pages - margin, pages + margin)
}

pub const HOSTILE: &str = r#"<b>Bold</b> & "Loud", 'x' </textarea></option>"#;

pub fn search(query: &str) -> alo_web::Submitted<BookForm> {
    alo_web::Submitted::new("/books", query, ())
}

/// The form that a link leads to.
pub fn follow(link: &str) -> BookForm {
    let (path, query) = link.split_once('?').unwrap_or((link, ""));
    assert_eq!(path, "/books");
    BookForm::parse(query).unwrap_or_else(|errors| panic!("{link}: {errors}"))
}
