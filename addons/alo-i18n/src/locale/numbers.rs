//! Decimal commas, and the marks between thousands.

use alo_core::form::{check_commas, for_any_locale};
use alo_core::schema::Kind;
use alo_core::{Message, Problem};

const SIGNS: [char; 3] = ['+', '-', '−'];
const SPACES: [char; 3] = [' ', '\u{A0}', '\u{202F}'];

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Marks {
    pub(super) decimal: char,
    pub(super) group: char,
}

impl Default for Marks {
    fn default() -> Self {
        Self::ENGLISH
    }
}

impl Marks {
    pub(super) const ENGLISH: Self = Self { decimal: '.', group: ',' };
    pub(super) const FRENCH: Self = Self { decimal: ',', group: '\u{202F}' };
    pub(super) const GERMAN: Self = Self { decimal: ',', group: '.' };
    pub(super) const SWISS: Self = Self { decimal: '.', group: '’' };

    /// The neutral spelling, if `text` is a number in this one.
    pub(super) fn number(self, text: &str, kind: Kind) -> Result<Option<String>, Problem> {
        let unsigned = text.strip_prefix(SIGNS).unwrap_or(text);
        let sign = &text[..text.len() - unsigned.len()];
        let (whole, fraction) = match unsigned.split_once(self.decimal) {
            Some((whole, fraction)) => (whole, Some(fraction)),
            None => (unsigned, None),
        };
        let Some(digits) = self.without_groups(whole) else { return Ok(None) };
        Ok(match fraction {
            // The point could also be the neutral decimal point, which every locale reads.
            None if kind != Kind::Integer
                && whole.len() == digits.len() + 1
                && whole.contains('.') =>
            {
                return Err(two_readings(text));
            }
            None => Some(format!("{sign}{digits}")),
            Some(fraction) if are_digits(fraction) => Some(format!("{sign}{digits}.{fraction}")),
            Some(_) => None,
        })
    }

    /// Gives `1,5x` a point, so that the field's error does not blame the comma.
    pub(super) fn near_miss(self, text: &str) -> Option<String> {
        let has_one_mark = text.matches([',', '.']).count() == 1;
        let is_decimal = self.decimal == ',' && has_one_mark && has_comma_between_digits(text);
        is_decimal.then(|| text.replace(',', "."))
    }

    /// Respells each number in a text such as `1,5h`.
    pub(super) fn duration(self, text: &str) -> Result<String, Problem> {
        let is_outside = |letter: char| !matches!(letter, '0'..='9' | '.' | ',');
        let mut neutral = String::new();
        for piece in text.split_inclusive(is_outside) {
            let number = piece.trim_end_matches(is_outside);
            // After a colon come seconds, which are never thousands.
            let is_neutral = neutral.ends_with(':') && !number.contains(',');
            let respelled = if is_neutral { None } else { self.number(number, Kind::Decimal)? };
            neutral.push_str(respelled.as_deref().unwrap_or(number));
            neutral.push_str(&piece[number.len()..]);
        }
        Ok(neutral)
    }

    /// The digits of `1.234.567`, if each group has its three.
    fn without_groups(self, whole: &str) -> Option<String> {
        if are_digits(whole) {
            return Some(whole.to_owned());
        }
        let groups: Vec<&str> = whole.split(|mark| self.groups_with(mark)).collect();
        let (first, rest) = groups.split_first()?;
        let is_grouped = groups.iter().all(|group| are_digits(group))
            && first.len() <= 3
            && !first.starts_with('0')
            && rest.iter().all(|group| group.len() == 3);
        is_grouped.then(|| groups.concat())
    }

    /// The English comma is not read, since many who write a decimal comma have an English browser.
    fn groups_with(self, mark: char) -> bool {
        match self {
            Self::SWISS => matches!(mark, '’' | '\''),
            _ => self.decimal == ',' && (mark == '.' || SPACES.contains(&mark)),
        }
    }

    pub(super) fn format(self, number: &str) -> String {
        let unsigned = number.strip_prefix('-').unwrap_or(number);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        if !are_digits(whole) || !(fraction.is_empty() || are_digits(fraction)) {
            return number.to_owned();
        }
        let mut text = number[..number.len() - unsigned.len()].to_owned();
        for (index, digit) in whole.char_indices() {
            let starts_group = index > 0 && (whole.len() - index).is_multiple_of(3);
            text.extend(starts_group.then_some(self.group));
            text.push(digit);
        }
        text.extend((!fraction.is_empty()).then_some(self.decimal));
        text + fraction
    }
}

/// Respells each item of a list with `item`.
///
/// Where the comma is the decimal mark, numbers are parted by a semicolon or by a comma and a
/// space. A bare comma between digits is then a decimal comma, and alone it has both readings.
pub(super) fn list(
    text: &str,
    kind: Kind,
    marks: Marks,
    item: &dyn Fn(&str) -> Result<String, Problem>,
) -> Result<String, Problem> {
    let has_fractions = kind == Kind::Duration || (kind.is_number() && kind != Kind::Integer);
    if marks.decimal != ',' || !has_fractions {
        // The respelled list has spaces after its commas, which would hide `1,000` from the form.
        check_commas(text, kind)?;
        let typed = text.split(',').map(str::trim);
        let items = typed.clone().map(item).collect::<Result<Vec<_>, _>>()?;
        return Ok(if typed.eq(&items) { for_any_locale(text, kind) } else { joined(&items) });
    }
    let pieces: Vec<&str> = text.split(';').flat_map(|piece| piece.split(", ")).collect();
    let mut items = Vec::new();
    for piece in pieces.iter().map(|piece| piece.trim().trim_matches('"')) {
        let one = item(piece)?;
        let could_be_one = !one.contains(',') || !piece.contains('.');
        if !has_comma_between_digits(piece) || !could_be_one {
            for part in piece.split(',') {
                items.push(item(part)?);
            }
        } else if pieces.len() > 1 && !one.contains(',') {
            items.push(one);
        } else {
            return Err(number_or_list(piece));
        }
    }
    Ok(joined(&items))
}

/// A comma at the end stays bare, since it is the open end of a range.
fn joined(items: &[String]) -> String {
    items.join(", ").trim().to_owned()
}

fn has_comma_between_digits(text: &str) -> bool {
    let is_one =
        |bytes: &[u8]| bytes[0].is_ascii_digit() && bytes[1] == b',' && bytes[2].is_ascii_digit();
    text.as_bytes().windows(3).any(is_one)
}

pub(super) fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn two_readings(text: &str) -> Problem {
    let message = Message::new(
        "point-groups",
        "Is ambiguous, since a point can group thousands: write {whole} or {grouped}.",
    );
    let message =
        message.with("whole", text.replace('.', ",")).with("grouped", text.replace('.', ""));
    Problem::of("ambiguous", message)
}

fn number_or_list(text: &str) -> Problem {
    let shown: String = text.chars().take(40).collect();
    let message = Message::new(
        "decimal-comma-in-list",
        "Has two readings: “{text}” could be one number or several. Write a decimal point, or a \
         semicolon after each number.",
    );
    Problem::of("ambiguous", message.with("text", shown))
}
