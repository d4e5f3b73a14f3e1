use alo_core::QueryForm;

#[derive(QueryForm)]
struct Inner {
    title: Option<String>,
}

#[derive(QueryForm)]
struct WithOwnField {
    title: Option<String>,
    #[alo(flatten)]
    inner: Inner, //~
}

#[derive(QueryForm)]
struct Twice {
    #[alo(flatten)]
    first: Inner,
    #[alo(flatten)]
    second: Inner, //~
}

fn main() {}
