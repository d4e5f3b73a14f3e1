use alo_core::Model;

#[derive(Model)]
struct Keyless { //~
    name: String,
}

#[derive(Model)]
struct Two {
    #[alo(primary_key)]
    a: i64,
    #[alo(primary_key)] //~
    b: i64,
}

#[derive(Model)]
struct Opaque {
    #[alo(opaque)]
    id: Vec<u8>, //~
}

#[derive(Model)]
struct Misspelt {
    #[alo(primarykey)] //~
    code: i64,
}

fn main() {}
