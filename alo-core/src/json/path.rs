//! The syntax of a declared path: keys with dots between them, as in `labels."app.name"`.

/// What is wrong with `path`, if anything.
pub(crate) const fn fault(path: &str) -> Option<&'static str> {
    const EMPTY_KEY: &str = "a JSON path is keys with dots between them, as in `size.width`";
    const HALF_QUOTED: &str = "in a JSON path, quotes go around a whole key, as in `a.\"b.c\"`";
    let mut rest = path.as_bytes();
    let mut key_length = 0;
    let mut is_quoted = false;
    if let [b'$', b'.', ..] = rest {
        return Some("a JSON path starts with its first key, without `$.`");
    }
    while let [byte, after @ ..] = rest {
        match *byte {
            b'\\' | 0..0x20 => return Some("a JSON path has no backslash or control character"),
            b'"' if is_quoted && matches!(after, [] | [b'.', ..]) => is_quoted = false,
            b'"' if !is_quoted && key_length == 0 => is_quoted = true,
            b'"' => return Some(HALF_QUOTED),
            _ if is_quoted => key_length += 1,
            b'[' => return Some("a JSON path names keys, and no position in an array"),
            b'.' if key_length == 0 => return Some(EMPTY_KEY),
            b'.' => key_length = 0,
            _ => key_length += 1,
        }
        rest = after;
    }
    match (is_quoted, key_length) {
        (true, _) => Some(HALF_QUOTED),
        (false, 0) => Some(EMPTY_KEY),
        (false, _) => None,
    }
}

/// The keys of a path that has no [`fault`].
pub(crate) fn keys(path: &str) -> Vec<&str> {
    let mut is_quoted = false;
    let ends_a_key = |character| {
        is_quoted ^= character == '"';
        character == '.' && !is_quoted
    };
    path.split(ends_a_key).map(|key| key.trim_matches('"')).collect()
}
