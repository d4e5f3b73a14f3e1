use alo_compile_tests::Book;
use alo_core::{Paging, QueryForm, Sort};

#[derive(QueryForm)]
#[alo(model = Book)]
struct Modelled {
    #[alo(sort(title = title__not_null))] //~
    #[alo(unique = id)] //~
    sort: Sort,
    #[alo(paging(offset, keys(page = "p")))] //~
    paging: Paging,
    #[alo(direction = "order")] //~
    pages: Option<i32>,
}

#[derive(QueryForm)]
struct OwnSql {
    #[alo(sort(title), direction = "order")]
    #[alo(unique = added__year)] //~
    sort: Sort,
    order: Option<i32>, //~
    #[alo(paging(keys(after = "cursor")))] //~
    paging: Paging,
}

#[derive(QueryForm)]
struct Twice {
    #[alo(paging(keys(per_page = "page")))] //~
    paging: Paging,
}

fn main() {}
