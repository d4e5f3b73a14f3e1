//! No value from a user reaches the SQL text.

use alo_core::{Circle, Coords, Date, DateTime, Decimal, Dialect, Distance, Filter, Model, Paging};
use alo_tests::library::{Author, Book};
use fastrand::Rng;

/// A random filter. Each value is new, and its text is added to `marks`.
fn filter(random: &mut Rng, depth: u8, marks: &mut Vec<String>) -> Filter<Book> {
    let book = Book::fields();
    if depth > 0 && random.bool() {
        let [left, right] = [(); 2].map(|()| filter(random, depth - 1, marks));
        return match random.u8(0..4) {
            0 => left & right,
            1 => left | right,
            2 => !left & right,
            _ => book.author().matches(Author::fields().books().all(left)) | right,
        };
    }
    let number = random.i64(10_000_000..100_000_000);
    let awkward = random.choice(["'", "\"", "`", "\\", "%", ";--", "?", "$1", "{}", "é"]).unwrap();
    let text = format!("{awkward}{number}{awkward}");
    let date = Date::new(random.i32(3000..9000), 7, 14).unwrap();
    let at = DateTime::from_unix_micros(number * 1_000_000).unwrap();
    let point = Coords::new(number as f64 / 1e8, 0.0).unwrap();
    marks.extend([number.to_string(), date.to_string(), at.date().to_string()]);
    let title = [book.title(), book.subtitle()][random.usize(0..2)].clone();
    match random.u8(0..17) {
        0 => title.exact(text),
        1 => title.iexact(text),
        2 => title.contains(text),
        3 => title.icontains(text),
        4 => title.istartswith(text),
        5 => title.endswith(text),
        6 => title.iregex(format!("^'{number}+")),
        7 => book.genres().name().is_in([&text, &text]),
        8 => book.pages().range(number, number),
        9 => book.price().gte(Decimal::from(number)),
        10 => book.rating().is_in([number as f64]),
        11 => book.reviews().count().gt(number),
        12 => book.published().lte(date),
        13 => book.added_at().date().is_in([date, date]),
        14 => book.added_at().gt(at),
        15 => book.added_at().hour().lt(number),
        _ => book
            .publisher()
            .location()
            .distance_lte(Circle::new(point, Distance::meters(number as f64))),
    }
}

#[test]
fn no_value_is_in_the_text() {
    let mut random = Rng::with_seed(1);
    for _ in 0..500 {
        let per_page = random.u32(10_000_000..100_000_000);
        let mut marks = vec![per_page.to_string()];
        let query = Book::query().filter(filter(&mut random, 3, &mut marks));
        let query = query.paged(Paging::numbered(2, per_page));
        for dialect in [Dialect::Sqlite, Dialect::Postgres, Dialect::MySql] {
            let statement = query.statement(dialect).unwrap();
            let sql = statement.sql();
            assert!(marks.iter().all(|mark| !sql.contains(mark)), "{query:?}\n{sql}");
            let placeholder = if dialect == Dialect::Postgres { '$' } else { '?' };
            assert_eq!(sql.matches(placeholder).count(), statement.binds().len(), "{sql}");
        }
    }
}
