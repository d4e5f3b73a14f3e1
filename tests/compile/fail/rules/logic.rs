use alo_core::QueryForm;

#[derive(QueryForm)]
#[alo(logic(or(titel, year)))] //~
#[alo(logic(xor(title, year)))] //~
#[alo(logic(AND(title, year)))] //~
#[alo(logic(and(title)))] //~
#[alo(logic(title))] //~
#[alo(logic(or(title, "year")))] //~
#[alo(logic(or(title, year), requird))] //~
#[alo(logic(or(title, year), and(title, year)))] //~
#[alo(logic(one(title, title)))] //~
struct Form {
    title: Option<String>,
    year: Option<i32>,
}

fn main() {}
