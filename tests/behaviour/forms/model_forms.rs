use alo_core::{DateOrDateTime, Decimal, QueryForm, Range, Sort, model_form};
use alo_tests::db_tests;
use alo_tests::library::{self, Book, Format};

use super::check;

model_form! {
    #[derive(Debug)]
    #[alo(model = Book, logic(one(pages, price)))]
    struct Form {
        title: [exact, icontains],
        pages: [exact, range, isnull],
        price: [range],
        format: [in],
        genres: [in],
        author__name,
        #[alo(min = 1900)]
        published__year: [exact, gte],
        added_at: [lte],
        reviews__count: [gte],
        publisher__location: [distance_lte],
        #[alo(sort(title))]
        sort: Sort,
    }
}

#[test]
fn types_follow_the_lookups() {
    let form = Form::parse(
        "price_min=1&format=ebook&genres=2&published__year=1985&added_at__lte=2024-01-01",
    )
    .unwrap();
    assert_eq!(form.price, Some(Range::new(Some(Decimal::from(1)), None)));
    assert_eq!(form.added_at__lte, "2024-01-01".parse::<DateOrDateTime>().ok());
    assert_eq!(form.format, [Format::Ebook]);
    assert_eq!((form.genres, form.published__year), (vec![2_i64], Some(1985_i32)));
}

#[test]
fn attributes_and_rules_apply() {
    model_form! {
        #[alo(model = Book, required(pages))]
        struct Strict {
            #[alo(required)]
            title,
            pages,
        }
    }
    check::<Strict>(&[("", "pages:required"), ("pages=1", "pages: 1")]);
    check::<Form>(&[
        ("published__year__gte=1899", "published__year__gte:min"),
        ("pages=1&price_max=2", "price_min:conflict"),
        ("title=a&pages_min=2&genres=3", r#"title: "a", pages__gte: 2, genres__in: [3]"#),
    ]);
}

db_tests! {
    async fn finds_rows(db) {
        library::load(db).await;
        for (query, ids) in [
            ("title__icontains=SALT&sort=title", &[2, 1][..]),
            ("pages__isnull=yes&genres=2,3", &[7]),
            ("author__name=Ada+Marsh&pages_max=400", &[1]),
            ("reviews__count__gte=3", &[6]),
            ("added_at__lte=2024-02-29&published__year__gte=1986", &[5, 6]),
            ("publisher__location__distance_lte=2.35,48.85&format=ebook", &[4]),
        ] {
            assert_eq!(db.ids(Form::parse(query).unwrap().query()).await, ids, "for {query}");
        }
    }
}
