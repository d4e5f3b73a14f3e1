use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(no_default)] //~
struct Form {
    #[alo(lokup = title__icontains)] //~
    title: Option<String>,
    #[alo(max_length = 5)] //~
    code: Option<String>,
    #[alo(widget = "select")] //~
    genre: Option<String>,
}

fn main() {}
