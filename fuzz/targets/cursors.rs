//! A cursor, as text and as the bytes inside its base64, for each of several orders.
#![no_main]

use alo_core::{Cursor, Input, Paging, QueryForm, Sort};
use alo_fuzz::assert_form_holds;
use alo_fuzz::models::Book;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

#[derive(Debug, QueryForm)]
#[alo(model = Book)]
struct Form {
    #[alo(sort(title, price, rating, sold, format, code, published, added, opens, length, by = author__name))]
    sort: Sort,
    #[alo(paging(per_page = 25, max = 200))]
    paging: Paging,
}

/// A cursor may hold NaN, which PostgreSQL stores and which is not equal to itself.
impl PartialEq for Form {
    fn eq(&self, other: &Self) -> bool {
        format!("{self:?}") == format!("{other:?}")
    }
}

const SORTS: [&str; 7] =
    ["", "title", "-price,rating", "added,-by", "sold,format", "code,published", "-opens,-length"];

fn read(text: &str) {
    let Ok(cursor) = text.parse::<Cursor>() else { return };
    let printed = cursor.to_string();
    assert!(BASE64_URL_SAFE_NO_PAD.decode(&printed).is_ok(), "{printed}");
    assert_eq!(printed.parse::<Cursor>().map(|again| again.to_string()), Ok(printed));

    let mut orders = 0;
    for sort in SORTS {
        match Form::parse(Input::pairs([("sort", sort), ("after", text)])) {
            Ok(form) => {
                assert_form_holds(&form);
                orders += 1;
            }
            Err(errors) => assert!(errors.keys().eq(["after"]), "{errors}"),
        }
    }
    assert!(orders <= 1, "one cursor fits {orders} orders");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    read(&BASE64_URL_SAFE_NO_PAD.encode(bytes));
    if let Ok(text) = str::from_utf8(bytes) {
        read(text);
    }
});
