//! The SQL in the manual is what alo writes.

use alo_core::{
    BoundingBox, Circle, Coords, Date, Decimal, Dialect, Distance, Filter, Model, Root, column,
};
use alo_tests::library::{Book, Publisher, Review};

use super::parsed;

const PAGE: &str = include_str!("../../../docs/lookups.md");

const ALL: &[(&str, Dialect)] =
    &[("SQLite", Dialect::Sqlite), ("PostgreSQL", Dialect::Postgres), ("MariaDB", Dialect::MySql)];

fn example<M: Root>(title: &str, filter: Filter<M>, databases: &[(&str, Dialect)]) -> String {
    let line = |&(name, dialect): &(&str, Dialect)| {
        let statement = filter.clause().statement(dialect).unwrap();
        let binds: Vec<String> = statement.binds().iter().map(ToString::to_string).collect();
        let arrow = if binds.is_empty() { "" } else { "  <- " };
        format!("  {name:10}  {}{arrow}{}\n", statement.sql(), binds.join(", "))
    };
    format!("{title}\n{}", databases.iter().map(line).collect::<String>())
}

fn examples() -> Vec<String> {
    let title = || column::<String>("title");
    let pages = || column::<i32>("pages");
    let day = || column::<Date>("day");
    let at = || column::<alo_core::DateTime>("at");
    let place = || Publisher::fields().location();
    let book = Book::fields();
    let postgres = &ALL[1..2];
    let servers = &ALL[1..];
    let leap = parsed::<Date>("2024-02-29");
    let circle = Circle::new(Coords::new(0.0, 0.0).unwrap(), Distance::kilometers(5.0));
    let parts = [
        ("quarter", day().quarter()),
        ("month", day().month()),
        ("week", day().week()),
        ("day", day().day()),
        ("week_day", day().week_day()),
        ("iso_week_day", day().iso_week_day()),
        ("hour", at().hour()),
        ("minute", at().minute()),
        ("second", at().second()),
    ];
    let mut examples = vec![
        example("title=Dune", title().exact("Dune"), ALL),
        example("price__gte=9.99", column::<Decimal>("price").gte(parsed::<Decimal>("9.99")), ALL),
        example("pages__in=1,2", pages().is_in([1, 2]), ALL),
        example("pages__range=1,9", pages().range(1, 9), ALL),
        example("pages__isnull=true", pages().isnull(true), ALL),
        example("title__contains=5%", title().contains("5%"), ALL),
        example("title__startswith=Du", title().startswith("Du"), ALL),
        example("title__endswith=ne", title().endswith("ne"), ALL),
        example("title__iexact=Du", title().iexact("Du"), ALL),
        example("title__icontains=du", title().icontains("du"), ALL),
        example("title__istartswith=Du", title().istartswith("Du"), ALL),
        example("title__iendswith=é", title().iendswith("é"), ALL),
        example(r"title__regex=^\d+$", title().regex(r"^\d+$"), ALL),
        example("title__iregex=a|b", title().iregex("a|b"), ALL),
        example("day__year=2024", day().year().exact(2024), ALL),
        example("day__iso_year=2021", day().iso_year().exact(2021), postgres),
        example(
            "at__date=2024-02-29, in Europe/Paris",
            at().date().exact(leap).in_zone(&parsed("Europe/Paris")),
            ALL,
        ),
        example("at__time__lt=09:00", at().time().lt(parsed::<alo_core::Time>("09:00")), servers),
        example("at__hour=9, in +05:30", at().hour().exact(9).in_zone(&parsed("+05:30")), servers),
        example("not pages__gt=400", !pages().gt(400), postgres),
        example("not reviews__stars=5", !book.reviews().stars().exact(5), postgres),
        example(
            "not (reviews__stars=5 and reviews__reader=ann)",
            !(book.reviews().stars().exact(5) & book.reviews().reader().exact("ann")),
            postgres,
        ),
        example("author=3", book.author().exact(3), postgres),
        example("author__country=FR", book.author().country().exact("FR"), ALL),
        example("genres__name=Poetry", book.genres().name().exact("Poetry"), &ALL[..2]),
        example("reviews__count__gte=2", book.reviews().count().gte(2), postgres),
        example(
            "reviews all (stars__gte=4)",
            book.reviews().all(Review::fields().stars().gte(4)),
            postgres,
        ),
        example(
            "location__contained=170,-10,-170,10",
            place().contained(BoundingBox::new(170.0, -10.0, -170.0, 10.0).unwrap()),
            ALL,
        ),
    ];
    // Only the text, since the last digits of the values depend on the platform's sine.
    let distance = example("location__distance_lte=0,0", place().distance_lte(circle), &ALL[2..]);
    examples.extend(distance.split("  <- ").next().map(|text| format!("{text}\n")));
    examples.extend(parts.map(|(name, part)| {
        if ["hour", "minute", "second"].contains(&name) {
            example(&format!("at__{name}=1"), part.exact(1), servers)
        } else {
            example(&format!("day__{name}=1"), part.exact(1), ALL)
        }
    }));
    examples
}

#[test]
fn the_page_of_lookups_shows_the_real_sql() {
    let missing: String = examples().into_iter().filter(|text| !PAGE.contains(text)).collect();
    assert!(missing.is_empty(), "docs/lookups.md should have:\n{missing}");
}
