use alo_core::QueryForm;

#[derive(QueryForm)]
struct Form {
    #[alo(lookup = title__icontains, default = "a")]
    title: Option<Strin>, //~
}

fn main() {}
