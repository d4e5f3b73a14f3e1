use crate::Problem;

fn check_regex(pattern: &str) -> Result<(), Problem> {
    [false, true].into_iter().try_for_each(|ignore_case| super::check_regex(pattern, ignore_case))
}

#[track_caller]
fn refused(pattern: &str, expected: &str) {
    let problem = check_regex(pattern).expect_err(pattern);
    let message = problem.message();
    assert!(message.contains(expected), "{pattern}: {message}");
}

#[test]
fn ordinary_patterns_pass() {
    for pattern in [
        "",
        r"^(An?|The) +",
        r"^[\w.+-]+@\w+(\.\w+)+$",
        r"^(\d{1,3}\.){3}\d{1,3}$",
        r"^(\w+\s)*\w+$",
        r"^([a-z]+ing )+$",
        r"^(Jan|Jun|Jul|,)+$",
        r"\bone\b.*\btwo\b.*three.*four.*five.*?six",
        r"^(.|\n)*[]a[:upper:]-]$",
    ] {
        assert!(check_regex(pattern).is_ok(), "{pattern}");
    }
}

#[test]
fn broken_syntax_is_refused_with_its_position() {
    refused("é(b", "character 2: this ( is never closed");
    refused("ab)", "character 3: this ) closes no group");
    refused("a[b", "character 2: this [ is never closed");
    refused("*a", "nothing to repeat");
    refused("[z-a]", "backwards");
    refused("a{3,2}", "smaller count");
    refused("a{,2}", "write a count");
    refused("a{ 2}", "character 2: write a count");
    refused("[&&\\€](", "character 7: this ( is never closed");
    refused("a\\", "nothing follows");
    refused("[:alpha:]", "[[:alpha:]]");
}

#[test]
fn syntax_that_is_not_shared_is_refused() {
    refused(r"(a)\1", "backreferences");
    refused("(?<=a)b", "lookbehind");
    refused("(?i)a", "inline flags");
    refused("(?P<n>a)", "named groups");
    refused("a++", "cannot follow");
    refused(r"\p{L}", r"\p is not supported");
}

#[test]
fn costly_patterns_are_refused() {
    refused("a{256}", "255 or less");
    refused("a{99999999999}", "255 or less");
    refused("(a{200}){200}", "too large");
    refused(r"\w{255}", "too large");
    refused(&format!("{}{}", "(".repeat(900), ")".repeat(900)), "nest");
    refused(&"(^|$)".repeat(19), "too many of");
    refused("(a*)*b", "can be empty");
    for pattern in ["(a+)+$", "(a|aa)+$", r"(\w+\s?)+$", "(a{1,9}){9}b"] {
        refused(pattern, "too many ways");
    }
}
