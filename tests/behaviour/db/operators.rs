//! Comparisons, lists, NULLs and the ways to combine them.

use alo_core::{
    Decimal, Dialect, Error, Field, Filter, Model, Range, SqlTemplate, SqlTransform, family,
};
use alo_tests::db_tests;
use alo_tests::library::{self, Book, Format};
use chrono::{DateTime, NaiveDate, Utc};

use super::{NONE, parsed};

const MULTIPLE_OF: SqlTemplate = SqlTemplate::new("multiple_of", "{} % {value} = 0");
const OUTSIDE: SqlTemplate = SqlTemplate::new("outside", "{} < {value} OR {} > 3 * {value}");
const AFTER: SqlTemplate = SqlTemplate::new("after", "{} > {value}")
    .on(Dialect::Sqlite, "julianday({}) > julianday({value})");
const LENGTH: SqlTransform<i64> = SqlTransform::new(
    SqlTemplate::new("length", "length({})").on(Dialect::MySql, "char_length({})"),
);

trait Even<R> {
    fn even(self) -> Filter<R>;
}

impl<R, Reach> Even<R> for Field<R, family::Integer, Reach> {
    fn even(self) -> Filter<R> {
        self.sql_operator(&MULTIPLE_OF, &2)
    }
}

db_tests! {
    async fn comparisons(db) {
        library::load(db).await;
        let book = Book::fields();
        let price = parsed::<Decimal>;
        finds!(db,
            book.pages().exact(320) => [1, 6],
            book.pages().gt(320) => [2],
            book.pages().gte(320) => [1, 2, 6],
            book.pages().lt(150) => [5],
            book.pages().lte(150) => [5, 8],
            book.pages().lt(i64::MAX) => [1, 2, 3, 5, 6, 8],
            book.pages().range(150, 320) => [1, 3, 6, 8],
            book.pages().range(320, 150) => NONE,
            book.price().exact(price("9.99")) => [2, 6],
            book.price().exact(price("12.5")) => [1],
            book.price().exact(7) => [3],
            book.price().lte(0.1) => [4],
            book.price().gt(price("9.989999999999999999999")) => [1, 2, 5, 6, 7],
            book.price().gte(price("9.990000000000000000001")) => [1, 5, 7],
            book.price().exact(price("9.990000000000000000001")) => NONE,
            book.rating().exact(4.5) => [1, 5],
            book.rating().gt(3) => [1, 2, 5, 6],
            book.in_print().exact(false) => [3, 6, 7],
            book.title().exact("Paper Cranes") => [6],
            book.title().gte("T") => [1, 3, 8],
            book.format().exact(Format::Ebook) => [4, 8],
            book.published().lt(parsed::<NaiveDate>("1985-12-31")) => [1, 7],
        );
    }

    async fn lists(db) {
        library::load(db).await;
        let book = Book::fields();
        finds!(db,
            book.pages().is_in([96, 320, 1]) => [1, 5, 6],
            book.pages().is_in(Vec::<i32>::new()) => NONE,
            book.id().is_in(5..1005) => [5, 6, 7, 8],
            book.title().is_in(["100% Wool", "Old Ballads", "{a,b}", "NULL", "'"]) => [5, 7],
            book.price().is_in(["0.1", "25", "9.990000000000000000001"].map(parsed::<Decimal>)) => [4, 7],
            book.rating().is_in([3.75, 2.0]) => [2, 4],
            book.in_print().is_in([false]) => [3, 6, 7],
            book.format().is_in([Format::Ebook, Format::Hardback]) => [1, 4, 5, 7, 8],
            book.published().is_in(["2004-02-29", "1970-01-01"].map(parsed::<NaiveDate>)) => [4, 7],
        );
    }

    async fn nulls_and_open_ranges(db) {
        library::load(db).await;
        let pages = || Book::fields().pages();
        finds!(db,
            pages().isnull(true) => [4, 7],
            pages().isnull(false) => [1, 2, 3, 5, 6, 8],
            pages().within(&Range::new(Some(320), None)) => [1, 2, 6],
            pages().within(&Range::new(None, Some(150)).or_empty()) => [4, 5, 7, 8],
            pages().within(&Range::from(100..=300).or_empty()) => [3, 4, 7, 8],
        );
    }

    async fn combinations(db) {
        library::load(db).await;
        let book = Book::fields();
        let long = || book.pages().gt(300);
        let good = || book.rating().gte(4);
        finds!(db,
            long() & good() => [1, 6],
            long() | good() => [1, 2, 5, 6],
            !long() & !good() => [3, 4, 7, 8],
            !!long() => [1, 2, 6],
            (long() | good()) & book.in_print().exact(false) => [6],
            book.pages().range(100, 200) | long() & !good() => [2, 8],
            Filter::everything() => [1, 2, 3, 4, 5, 6, 7, 8],
            Filter::nothing() => NONE,
            Filter::nothing() | long() => [1, 2, 6],
            Filter::everything() | long() => [1, 2, 3, 4, 5, 6, 7, 8],
            Filter::any((4..2000).map(|id| book.id().exact(id))) => [4, 5, 6, 7, 8],
            Filter::all((4..2000).map(|id| !book.id().exact(id))) => [1, 2, 3],
        );
    }

    async fn column_against_column(db) {
        library::load(db).await;
        let book = Book::fields();
        finds!(db,
            book.title().exact(book.subtitle()) => [6],
            book.rating().gt(book.price()) => [4, 8],
            book.id().lte(book.publisher_id()) => [1],
            book.published().year().gt(book.author().born().year()) => [1, 2, 3, 4, 8],
            book.author().born().month().gte(book.published().month()) => [3, 4, 8],
            book.reviews().stars().gt(book.rating()) => [1, 2],
            book.added_at().date().gt(book.published()) => [1, 2, 3, 5, 6, 8],
            book.reviews().count().gt(book.genres().count()) => [2, 6],
            book.author().id().exact(book.publisher().id()) => [1, 2, 3, 4, 6],
        );
    }

    async fn own_operators_and_transforms(db) {
        library::load(db).await;
        let book = Book::fields();
        finds!(db,
            book.pages().sql_operator(&MULTIPLE_OF, &160) => [1, 2, 6],
            book.pages().sql_operator(&OUTSIDE, &150) & book.id().gt(2) => [5],
            book.reviews().stars().even() => [1, 2, 5, 6],
            book.published().year().even() => [4, 5, 6, 7],
            book.subtitle().sql_transform(&LENGTH).lt(10) => [1, 3, 5],
            book.author().name().sql_transform(&LENGTH).is_in([13]) => [3, 4],
            book.added_at().sql_operator(&AFTER, &parsed::<DateTime<Utc>>("2024-02-29T23:59:59.5Z")) => [2, 3, 8],
        );
        let by_length = Book::query().order_by(book.subtitle().sql_transform(&LENGTH).desc());
        assert_eq!(super::walk(db, by_length, 2).await, [8, 6, 5, 1, 3, 7, 4, 2]);
    }

    async fn text_with_nul_is_compared_without_a_failure(db) {
        library::load(db).await;
        let title = || Book::fields().title();
        finds!(db,
            title().exact("Old\0Ballads") => NONE,
            title().is_in(["a\0b", "Old Ballads"]) => [7],
            title().gt("V\0") => [8],
            title().contains("\0") => NONE,
        );
    }

    async fn a_value_that_no_column_holds_is_an_error(db) {
        library::load(db).await;
        let book = Book::fields();
        for filter in [book.rating().gt(f64::NAN), book.published().lt(NaiveDate::MAX)] {
            let refused = db.try_ids(Book::query().filter(filter)).await;
            assert!(matches!(refused, Err(Error::Invalid(_))), "{refused:?}");
        }
    }
}
