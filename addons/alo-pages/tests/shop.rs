//! The visitor and the list that the tests share, on the library's rows.

use std::future::{Ready, ready};

use actix_web::dev::Payload;
use alo_core::rows::Change;
use alo_core::{Date, Decimal, Model, Paging, QueryForm, Range, Scope, Sort};
use alo_i18n::Locale;
use alo_pages::{Action, Database, ListPage, Site, Visitor};
use alo_ql::{Exposure, JsonFilter, QueryText};
use alo_tests::library::{self, Author, Book, Format, Genre, Publisher, Review};
use alo_tests::{Db, with_pool};
use alo_web::{Facet, Rejection};
use axum::http::request::Parts;

/// The header `x-role` stands for a login. Without it the extractor refuses the request.
///
/// A `manager` may do everything. A `harbour` clerk has only the books 1, 2, 5 and 8 of that
/// publisher, and cannot name prices. A `reader` runs no action, and a `stranger` enters no page.
#[derive(Clone)]
pub struct Clerk {
    pub role: String,
}

impl Clerk {
    fn of(header: Option<&[u8]>) -> Result<Self, Rejection> {
        let role = header.ok_or_else(|| Rejection::forbidden("Log in first."))?;
        Ok(Self { role: String::from_utf8_lossy(role).into_owned() })
    }
}

impl Visitor for Clerk {
    fn may_enter(&self, page: &str) -> bool {
        self.role != "stranger" && (page != "/office" || self.role == "manager")
    }

    fn may_run(&self, _: &str) -> bool {
        self.role != "reader"
    }

    fn scope(&self) -> Scope {
        match self.role.as_str() {
            "harbour" => Scope::new().only(Book::fields().publisher_id().exact(1)),
            _ => Scope::unrestricted(),
        }
    }

    fn exposure<M: Model>(&self) -> Exposure<M> {
        match self.role.as_str() {
            "harbour" => everything().hide(Book::fields().price()),
            _ => everything(),
        }
    }

    fn language(&self) -> Option<&str> {
        (self.role == "parisian").then_some("fr")
    }
}

impl<S: Sync> axum::extract::FromRequestParts<S> for Clerk {
    type Rejection = Rejection;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Self, Rejection> {
        Self::of(parts.headers.get("x-role").map(|value| value.as_bytes()))
    }
}

impl actix_web::FromRequest for Clerk {
    type Error = Rejection;
    type Future = Ready<Result<Self, Rejection>>;

    fn from_request(request: &actix_web::HttpRequest, _: &mut Payload) -> Self::Future {
        ready(Self::of(request.headers().get("x-role").map(|value| value.as_bytes())))
    }
}

pub fn everything<M: Model>() -> Exposure<M> {
    let exposure = Exposure::new().allow_all::<Book>().allow_all::<Author>();
    exposure.allow_all::<Publisher>().allow_all::<Genre>().allow_all::<Review>()
}

pub fn database(db: &Db) -> Database {
    with_pool!(db, |pool| pool.clone().into())
}

#[derive(QueryForm)]
#[alo(model = Book, deny_unknown, context = Locale, locale = *context)]
pub struct BookForm {
    #[alo(search(title, subtitle))]
    search: Option<String>,
    format: Vec<Format>,
    #[alo(lookup = author__name__in)]
    author: Vec<String>,
    price: Option<Range<Decimal>>,
    #[alo(lookup = added_at)]
    added: Option<Range<Date>>,
    in_print: Option<bool>,
    #[alo(filter = everything())]
    q: Option<QueryText<Book>>,
    #[alo(filter = everything())]
    filter: Option<JsonFilter<Book>>,
    #[alo(sort(id, title, cost = price), default = "id")]
    sort: Sort,
    #[alo(paging(per_page = 5))]
    paging: Paging,
}

#[derive(QueryForm)]
#[alo(deny_unknown, confirm, warn = is_dear)]
struct NewPrice {
    #[alo(min = 0)]
    price: Decimal,
}

fn is_dear(form: &NewPrice) -> Result<(), &'static str> {
    if form.price > Decimal::from(100) { Err("That is dear.") } else { Ok(()) }
}

/// A list without columns.
pub fn bare_list(db: &Db) -> ListPage<BookForm, Clerk> {
    with_pool!(db, |pool| ListPage::new("Books", pool.clone(), |book: &Book| book.id))
}

pub fn list(db: &Db) -> ListPage<BookForm, Clerk> {
    let book = Book::fields();
    bare_list(db)
        .column("Title", book.title())
        .column("Author", book.author().name())
        .column("Format", book.format())
        .column("In print", book.in_print())
        .column("Added", book.added_at())
        .column("Price", book.price())
        .filters(["price", "format", "author"])
        .facet(Facet::values("format"))
        .facet(Facet::values("author").limit(2))
        .facet(Facet::values("price"))
        .action(Action::update("price", "Change the price", |form: &NewPrice| {
            vec![Change::set(Book::fields().price(), form.price)]
        }))
        .action(Action::delete("delete", "Delete"))
}

/// Loads the library, and lists its books at `/books`.
pub async fn shop(db: &Db) -> Site<Clerk> {
    library::load(db).await;
    Site::new("Shop").page("/books", list(db))
}
