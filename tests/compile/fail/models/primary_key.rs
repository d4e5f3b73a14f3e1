use alo_core::Model;

#[derive(Model)]
struct Keyless { //~
    name: String,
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
