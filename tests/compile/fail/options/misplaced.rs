use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(lookup = title)] //~
#[alo(required)] //~
struct Form {
    #[alo(deny_unknown)] //~
    title: Option<String>,
}

fn main() {}
