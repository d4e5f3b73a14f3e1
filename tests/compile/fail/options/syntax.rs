use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(crate = 1)] //~
#[alo(rename_all = "camelcase")] //~
#[alo(logic)] //~
struct Form {
    #[alo] //~
    a: Option<i32>,
    #[alo(required = true)] //~
    b: Option<i32>,
    #[alo(min)] //~
    c: Option<i32>,
    #[alo(rename = key)] //~
    d: Option<i32>,
    #[alo("label")] //~
    e: Option<i32>,
    #[alo(min = 1 max = 2)] //~
    f: Option<i32>,
    #[alo(default(1))] //~
    g: Option<i32>,
}

fn main() {}
