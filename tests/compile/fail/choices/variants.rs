use alo_core::Choices;

#[derive(Choices)]
#[alo(label = "Format")] //~
enum Format {
    Paperback,
    #[alo(rename = "paperback")]
    Softcover, //~
    #[alo(rename = " ")]
    Blank, //~
    Other(String), //~
    #[alo(integer)] //~
    Audio,
}

#[derive(Choices)]
struct NotAnEnum; //~

fn main() {}
