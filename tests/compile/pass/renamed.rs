//! alo-core under another name. It is a crate of its own, so that `::alo_core` can be taken away.

extern crate alo_core as filters;
extern crate core as alo_core;

use filters::{Choices, Model, QueryForm, model_form};

mod vendor {
    pub(crate) use filters as alo;
}

#[derive(Choices)]
#[alo(crate = filters)]
enum Format {
    Paperback,
}

#[derive(Model)]
#[alo(crate = "crate::vendor::alo", belongs_to(sequel: Self, key = id))]
struct Book {
    id: i64,
    format: Format,
}

#[derive(QueryForm)]
#[alo(crate = ::filters, model = Book, deserialize)]
struct Form {
    format: Option<Format>,
    #[alo(flatten)]
    inner: Inner,
}

model_form! {
    #[alo(crate = vendor::alo, model = Book)]
    struct Inner {
        sequel__id: [range, isnull],
    }
}

#[test]
fn every_macro_takes_the_path() {
    let form = Form::parse("format=paperback&sequel__id_min=2").unwrap();
    assert_eq!(form.parameters().to_string(), r#"format: "paperback", sequel__id__gte: 2"#);
    assert_eq!(alo_core::mem::size_of::<Format>(), 0);
}
