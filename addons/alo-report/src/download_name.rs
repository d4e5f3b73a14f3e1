//! The header that names a download.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const LONGEST_STEM: usize = 100;
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.');

/// The value of `Content-Disposition`, as in RFC 6266. `name` may be any text.
pub(crate) fn content_disposition(name: &str, extension: &str) -> String {
    let file_name = format!("{}.{extension}", safe_stem(name));
    let ascii_name = file_name.replace(|letter: char| !letter.is_ascii(), "_");
    let header = format!("attachment; filename=\"{ascii_name}\"");
    if file_name.is_ascii() {
        return header;
    }
    format!("{header}; filename*=UTF-8''{}", utf8_percent_encode(&file_name, ENCODED))
}

/// The name without what a header or a file system would take for its own syntax.
fn safe_stem(name: &str) -> String {
    let is_safe = |letter: char| letter.is_alphanumeric() || " -_.,()&+".contains(letter);
    let letters = name.chars().take(LONGEST_STEM);
    let stem: String = letters.map(|letter| if is_safe(letter) { letter } else { '_' }).collect();
    match stem.trim_matches([' ', '.']) {
        "" => "export".to_owned(),
        trimmed => trimmed.to_owned(),
    }
}
