use alo_core::QueryForm;

fn by_reference(text: &str) -> Result<String, String> {
    Ok(text.to_owned())
}

fn infallible(text: String) -> String {
    text
}

fn with_a_context(text: String, _: &i64) -> Result<String, String> {
    Ok(text)
}

fn to_a_list(text: String) -> Result<Vec<String>, String> {
    Ok(vec![text])
}

fn other_error(text: String) -> Result<i32, std::num::ParseIntError> {
    text.parse()
}

#[derive(QueryForm)]
struct Form {
    #[alo(clean = by_reference)] //~
    a: Option<String>,
    #[alo(clean = infallible)] //~
    b: Option<String>,
    #[alo(clean = with_a_context)] //~
    c: Option<String>,
    #[alo(clean = to_a_list)] //~
    d: Vec<String>,
    #[alo(clean = other_error)] //~
    e: Option<i32>,
    #[alo(clean = missing)] //~
    f: Option<i32>,
}

fn main() {}
