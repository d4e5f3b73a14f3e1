use alo_compile_tests::Book;
use alo_core::model_form;

model_form! {
    #[alo(model = Book)]
    struct Form {
        titel, //~
        author__nmae: [exact, icontains], //~
        pagse: [range], //~
        published__yaer: [in], //~
        pages: [icontains], //~
    }
}

#[derive(alo_core::Model)]
struct Scan {
    id: i64,
    #[alo(opaque)]
    image: Vec<u8>,
}

model_form! {
    #[alo(model = Scan)]
    struct Untyped {
        image: [exact, isnull], //~
        id__asc, //~
    }
}

model_form! {
    #[derive(Debug, Clone, PartialEq)]
    #[alo(model = Book)]
    struct WithDerives {
        titel, //~
    }
}

fn main() {}
