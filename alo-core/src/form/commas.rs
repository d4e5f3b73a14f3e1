//! Commas that could separate the items of a list or belong to one number.

use crate::parse::parse_integer;
use crate::schema::Kind;
use crate::{Message, Problem};

/// Refuses a list of numbers or durations in which a comma is likely a part of one number.
///
/// `1,500` is the list of 1 and 500, since a list has no other spelling. `1,000` is refused, since
/// few people write `000` for 0. A comma before a space always separates, and so does any comma in
/// a list that starts with a padded number, such as `007,010`.
///
/// Forms check their lists with it. Call it where you read a list yourself.
///
/// ```
/// use alo_core::{form::check_commas, schema::Kind};
///
/// assert!(check_commas("1,500", Kind::Integer).is_ok());
/// assert_eq!(check_commas("1,000", Kind::Integer).unwrap_err().code(), "ambiguous");
/// ```
pub fn check_commas(list: &str, kind: Kind) -> Result<(), Problem> {
    if !kind.is_number() && kind != Kind::Duration {
        return Ok(());
    }
    let items: Vec<&str> = list.trim().split(',').collect();
    if Digits::starting(items[0]).is_padded() {
        return Ok(());
    }
    for (index, pair) in items.windows(2).enumerate() {
        let before = pair[0];
        let after = pair[1];
        if !could_be_one_number(before, after, kind, items.len() == 2) {
            continue;
        }
        let message = Message::new(
            "comma-in-list",
            "Has two readings: “{text}” could be one number or two. Write a number without \
             commas, and a space after each comma of a list.",
        )
        .with("text", format!("{},{}", shortened(before), shortened(after)));
        let item = i64::try_from(index + 1).unwrap_or(i64::MAX);
        return Err(Problem::of("ambiguous", message).with("item", item));
    }
    Ok(())
}

fn could_be_one_number(before: &str, after: &str, kind: Kind, is_whole_list: bool) -> bool {
    if !before.ends_with(char::is_numeric) || !after.starts_with(char::is_numeric) {
        return false;
    }
    let left = Digits::starting(before);
    let right = Digits::starting(after);
    match kind {
        // As the decimal comma of a whole number, only zeros make sense: `5,00`.
        Kind::Integer => {
            let groups_thousands = left.count <= 3 && right.count == 3;
            right.is_padded() && (groups_thousands || (is_whole_list && right.are_zeros))
        }
        // `1,5h` would be one second and five hours.
        Kind::Duration => {
            let has_unit = |item: &str| item.contains(char::is_alphabetic);
            let is_seconds = !has_unit(before) && !before.contains(':');
            let is_clock_time = after.contains(':');
            is_seconds && !is_clock_time && (right.is_padded() || has_unit(after))
        }
        _ => right.is_padded(),
    }
}

/// The digits that an item starts with, after its sign.
struct Digits {
    count: usize,
    starts_with_zero: bool,
    are_zeros: bool,
}

impl Digits {
    fn starting(item: &str) -> Self {
        let unsigned = item.trim_start().trim_start_matches(['+', '-', '−']);
        let digits = unsigned.chars().take_while(|letter| letter.is_numeric());
        Self {
            count: digits.clone().count(),
            starts_with_zero: unsigned.starts_with(is_zero),
            are_zeros: digits.clone().all(is_zero),
        }
    }

    fn is_padded(&self) -> bool {
        self.starts_with_zero && self.count > 1
    }
}

/// Whether it is the digit 0 of any script that numbers are read in.
fn is_zero(digit: char) -> bool {
    match digit {
        '0' => true,
        _ if digit.is_ascii() => false,
        _ => parse_integer(digit.encode_utf8(&mut [0; 4]), 0, 0).is_ok(),
    }
}

/// As much of an item as a message repeats.
fn shortened(item: &str) -> String {
    item.trim().chars().take(20).collect()
}
