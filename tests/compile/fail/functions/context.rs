use alo_core::QueryForm;

struct Request {
    user: i64,
}

#[derive(QueryForm)]
#[alo(context = Request)]
struct Form {
    #[alo(default = context.usr)] //~
    owner: i64,
    #[alo(max = context.user)] //~
    other: Option<i64>,
}

#[derive(QueryForm)]
#[alo(context = Reqest)] //~
struct Misspelt {
    #[alo(value = context.user)]
    owner: i64,
}

fn main() {
    let _ = Form::parse(""); //~
}
