use alo_core::QueryForm;

#[derive(QueryForm)]
struct Form {
    #[alo(lookup = title__)] //~
    a: Option<String>,
    #[alo(lookup = author.name)] //~
    b: Option<String>,
    #[alo(lookup = "author.name", column_type = String)]
    c: Option<String>,
    #[alo(lookup = "title__a b", column_type = String)] //~
    d: Option<String>,
    #[alo(search(title__icontains))] //~
    e: Option<String>,
    #[alo(search(1))] //~
    f: Option<String>,
}

fn main() {}
