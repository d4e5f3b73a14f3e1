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

model_form! {
    #[derive(Debug, Clone, PartialEq)]
    #[alo(model = Book)]
    struct WithDerives {
        titel, //~
    }
}

fn main() {}
