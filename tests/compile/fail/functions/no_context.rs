use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(now = context.now)] //~
struct Form {
    #[alo(value = context.user)] //~
    owner: i64,
    #[alo(with = |id| alo_core::column::<i64>("id").exact(id + context.offset))] //~
    id: Option<i64>,
}

fn main() {}
