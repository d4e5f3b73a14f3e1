use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(tables(b))]
struct Form {
    #[alo(lookup = title__icontain)] //~
    title: Option<String>,
    #[alo(lookup = author__house)] //~
    author: Option<String>,
    #[alo(lookup = published__gte__year)] //~
    year: Option<i32>,
    #[alo(lookup = b__range)] //~
    range: Option<i32>,
    #[alo(lookup = place__distance_lte)] //~
    near: Option<alo_core::Circle>,
    #[alo(lookup = pages__icontains)]
    pages: Option<i32>, //~
    place: Option<alo_core::Circle>, //~
}

fn main() {}
