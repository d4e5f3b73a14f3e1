//! One text, read as a value of each type, and as a pattern.
#![no_main]

use alo_core::schema::Kind;
use alo_core::tree::{Expr, Node, Op, Path, Test};
use alo_core::{Filter, Model, Period, Value, Zone};
use alo_fuzz::models::Book;
use alo_fuzz::{assert_has_sql, cleaning};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let cleaning = cleaning(text);
    let mut tests = Vec::new();
    let columns = Book::table().columns();
    for (index, column) in columns.iter().enumerate() {
        let kind = column.kind();
        if columns[..index].iter().any(|earlier| earlier.kind() == kind) {
            continue;
        }
        let Ok(value) = kind.parse(text, &cleaning) else { continue };
        assert_eq!(kind.parse(&value.to_string(), &cleaning).as_ref(), Ok(&value), "{kind:?}");

        let ops = [Op::Exact, Op::Lte, Op::IContains, Op::EndsWith, Op::Regex, Op::IRegex];
        for op in ops.into_iter().filter(|op| op.applies_to(kind)) {
            if value.as_str().is_none_or(|text| op.check_pattern(text, cleaning.limits()).is_ok()) {
                let expr = Expr::column(Path::new(), column);
                tests.push(Node::Test(Test::new(expr, op, value.clone())));
            }
        }
    }
    assert_has_sql(
        Book::query().filter(Filter::from_node(Node::or(tests)).in_zone(cleaning.zone())),
    );

    // Where Rust reads a number too, it is the same number.
    if let Ok(number) = text.parse::<i64>() {
        assert_eq!(Kind::Integer.parse(text, &cleaning), Ok(Value::Integer(number)));
    }
    match (text.parse::<f64>(), Kind::Float.parse(text, &cleaning)) {
        (Ok(number), Ok(value)) => assert_eq!(value, Value::Float(number)),
        (Ok(number), Err(problem)) => assert!(!number.is_normal(), "{problem}"),
        (Err(_), _) => {}
    }

    if let Ok(period) = Period::parse(text, cleaning.today()) {
        assert!(period.first() <= period.last());
        assert_eq!(Period::parse(&period.to_string(), cleaning.today()), Ok(period));
    }
    if let Ok(zone) = text.parse::<Zone>() {
        assert_eq!(zone.to_string().parse(), Ok(zone));
    }
});
