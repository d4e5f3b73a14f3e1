use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(logic(first(title, year)))] //~
#[alo(logic(and(title, range)))] //~
#[alo(logic(and(title, owner)))] //~
#[alo(logic(and(title, paging)))] //~
#[alo(required(titel))] //~
#[alo(ignore(view))] //~
struct Form {
    title: Option<String>,
    year: i32,
    #[alo(default = 50)]
    range: i32,
    #[alo(value = 1)]
    owner: i64,
    paging: alo_core::Paging,
}

fn main() {}
