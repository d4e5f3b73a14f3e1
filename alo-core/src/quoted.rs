use std::sync::OnceLock;

/// A piece of SQL that depends on nothing but its quotes, and so is written once for each kind.
///
/// A model's names are kept so. Quoting them anew would cost the pipeline benchmark over 5%.
#[derive(Debug)]
pub(crate) struct Quoted {
    in_double_quotes: OnceLock<String>,
    in_backticks: OnceLock<String>,
}

impl Quoted {
    pub(crate) const fn new() -> Self {
        Self { in_double_quotes: OnceLock::new(), in_backticks: OnceLock::new() }
    }

    pub(crate) fn get(&self, quote: char, write: impl FnOnce() -> String) -> &str {
        let kept = if quote == '"' { &self.in_double_quotes } else { &self.in_backticks };
        kept.get_or_init(write)
    }
}
