// Every option that changes the generated code, for the cases that include it in hostile places.
// It names everything by its full path.

/// A choice.
#[derive(::alo_core::Choices, ::std::clone::Clone, ::std::marker::Copy, ::std::fmt::Debug)]
#[alo(integer)]
pub enum Format {
    /// Bound.
    Hardcover = 1,
    /// Glued.
    Paperback = 2,
}

/// A model.
#[derive(::alo_core::Model, ::std::fmt::Debug)]
#[alo(belongs_to(sequel: Self, key = sequel_id), has_many(prequels: Book, key = sequel_id))]
#[alo(many_to_many(cited: Book, through = "citation", from = "a", to = "b"))]
#[alo(point(shelf, longitude = x, latitude = y), geometry(area))]
pub struct Book {
    id: ::std::primitive::i64,
    title: ::std::string::String,
    format: ::std::option::Option<Format>,
    added: ::alo_core::DateTime,
    #[alo(scale = 2)]
    price: ::alo_core::Decimal,
    #[alo(opaque)]
    cover: ::std::vec::Vec<::std::primitive::u8>,
    x: ::std::primitive::f64,
    y: ::std::primitive::f64,
    sequel_id: ::std::primitive::i64,
}

/// A context.
#[derive(::std::clone::Clone, ::std::marker::Copy, ::std::fmt::Debug)]
pub struct Request(::std::primitive::i64, ::alo_core::DateTime);

fn between(low: &::alo_core::Decimal, high: &::alo_core::Decimal) -> ::alo_core::Filter<Book> {
    <Book as ::alo_core::Model>::fields().price().range(low, high)
}

fn titled(text: &::std::primitive::str) -> ::alo_core::Filter<Book> {
    <Book as ::alo_core::Model>::fields().title().exact(text)
}

fn check(form: &Form) -> ::std::result::Result<(), &'static ::std::primitive::str> {
    (form.owner > 0).then_some(()).ok_or("No owner.")
}

/// A form.
#[derive(::alo_core::QueryForm, ::std::fmt::Debug)]
#[alo(model = Book, context = Request, now = context.1, validate = check, warn = check, confirm)]
#[alo(logic(and(low, or(high, words))), multifield(low, high, with = between))]
#[alo(deny_unknown(allow("utm_*")), limits = ::alo_core::Limits::new())]
pub struct Form {
    #[alo(search(title, sequel__title), alias = "q", max_len = 100)]
    words: ::std::option::Option<::std::string::String>,
    #[alo(min = 0.5, max = 1 + 99)]
    low: ::std::option::Option<::alo_core::Decimal>,
    high: ::std::option::Option<::alo_core::Decimal>,
    #[alo(with = titled, exclude, raw, default = "Untitled")]
    not: ::std::string::String,
    #[alo(lookup = cited__format, match_all, default)]
    formats: ::std::vec::Vec<Format>,
    #[alo(lookup = title__icontains, csv)]
    parts: ::std::option::Option<::std::vec::Vec<::std::string::String>>,
    #[alo(lookup = id, clean = |text: ::std::string::String| text.parse().map_err(|_error| "No."))]
    number: ::std::option::Option<::std::primitive::i64>,
    #[alo(lookup = sequel, value = context.0)]
    owner: ::std::primitive::i64,
    #[alo(lookup = shelf, latitude_first, radius = ::alo_core::Distance::miles(1.0))]
    near: ::std::option::Option<::alo_core::Circle>,
    #[alo(zone, default = "UTC")]
    zone: ::alo_core::Zone,
    #[alo(sort(title, near = [shelf__distance_to(near), -id]), default = "title")]
    sort: ::alo_core::Sort,
    #[alo(paging(per_page = 10))]
    paging: ::alo_core::Paging,
    #[alo(flatten)]
    listed: Listed,
}

::alo_core::model_form! {
    /// A model form.
    #[derive(::std::fmt::Debug)]
    #[alo(model = Book, zone = "+01:00", deserialize)]
    pub struct Listed {
        format: [in, isnull],
        added__year: [exact, range],
        prequels__count: [gte],
        sequel__title: [icontains],
        shelf: [contained],
    }
}

/// A form without a model.
#[derive(::alo_core::QueryForm, ::std::fmt::Debug)]
#[alo(tables(b))]
pub struct Plain {
    #[alo(lookup = b__added__year)]
    year: ::std::option::Option<::std::primitive::i32>,
    #[alo(column_type = ::alo_core::Date)]
    day: ::std::option::Option<::alo_core::Range<::alo_core::Date>>,
    paging: ::alo_core::Paging,
}

/// The conditions of one request.
fn conditions() -> ::std::string::String {
    let request = Request(7, ::alo_core::DateTime::now());
    let form =
        <Form as ::alo_core::QueryForm>::parse_with("low=1&high=2&format=hardcover", &request);
    let plain = <Plain as ::alo_core::QueryForm>::parse("year=1999");
    ::std::format!(
        "{}; {}",
        ::alo_core::QueryForm::parameters(&form.unwrap()),
        ::alo_core::QueryForm::parameters(&plain.unwrap()),
    )
}

#[::core::prelude::v1::test]
fn it_compiles_and_works() {
    ::std::assert_eq!(
        conditions(),
        "price__range: [1, 2], not: not(title__exact: \"Untitled\"), sequel: 7, format__in: [1]; b__added__year: 1999"
    );
}
