use alo_compile_tests::{Author, Book};
use alo_core::Model;

fn main() {
    let book = Book::fields();
    let _ = book.pages().gt("many"); //~
    let _ = book.pages().exact(book.title()); //~
    let _ = book.titel(); //~
    let _ = Author::fields().name().year(); //~
}
