use alo_compile_tests::Book;
use alo_core::model_form;

model_form! {
    #[alo(model = Book)]
    struct Form {
        title: [icontain], //~
        pages__gte, //~
        published: [], //~
    }
}

model_form! {
    struct NoModel { //~
        title,
    }
}

fn main() {}
