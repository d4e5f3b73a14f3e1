//! GraphQL's names are ASCII letters, digits and `_`, and do not start with a digit.

/// The words of a key, in lower case. Any other character, and a capital, starts a new one.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut follows_lower_case = false;
    for character in text.chars() {
        if character.is_ascii_uppercase() && follows_lower_case {
            spaced.push(' ');
        }
        follows_lower_case = character.is_ascii_lowercase();
        spaced.push(if character.is_ascii_alphanumeric() { character } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_ascii_lowercase).collect()
}

fn valid(name: String) -> String {
    if name.starts_with(|first: char| first.is_ascii_alphabetic()) {
        name
    } else {
        format!("_{name}")
    }
}

/// `MinPages`, for a part of a type's name.
pub(super) fn pascal_case(text: &str) -> String {
    let capitalised = |word: &String| word[..1].to_ascii_uppercase() + &word[1..];
    words(text).iter().map(capitalised).collect()
}

/// `minPages`, for a field.
pub(super) fn camel_case(text: &str) -> String {
    let mut name = pascal_case(text);
    if let Some(first) = name.get_mut(..1) {
        first.make_ascii_lowercase();
    }
    valid(name)
}

/// `HARD_COVER`, for a value of an enum.
pub(super) fn upper_case(text: &str) -> String {
    valid(words(text).join("_").to_ascii_uppercase())
}

/// `name`, with a number after it if it `is_taken`.
pub(super) fn unused(name: String, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidate = name.clone();
    let mut number = 1;
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{name}{number}");
    }
    candidate
}
