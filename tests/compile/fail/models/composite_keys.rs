use alo_core::Model;

#[derive(Model)]
struct Copy {
    #[alo(primary_key)]
    isbn: String,
    #[alo(primary_key)]
    number: i32,
}

#[derive(Model)]
#[alo(belongs_to(half: Copy, key = isbn))] //~
#[alo(belongs_to(swapped: Copy, key = (number, isbn)))] //~
#[alo(belongs_to(by_number: Copy, key = isbn, references = number))] //~
#[alo(belongs_to(misspelt: Copy, key = isbn, references = isnb))] //~
#[alo(many_to_many(copies: Copy, through = "t", from = "a", to = "b"))] //~
struct Loan {
    id: i64,
    isbn: String,
    number: i32,
}

fn main() {}
