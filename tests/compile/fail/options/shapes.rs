use alo_core::QueryForm;

#[derive(QueryForm)]
struct Generic<'a> { //~
    title: &'a str,
}

#[derive(QueryForm)]
struct Tuple(String); //~

#[derive(QueryForm)]
enum Either { //~
    Title,
}

fn main() {
    let _ = (Generic::parse(""), Tuple::parse(""), Either::parse(""));
}
