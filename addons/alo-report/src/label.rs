use alo_core::Problem;

/// Checks a name that people give to something. It must be one line of limited length.
pub(crate) fn check_label(label: &str, longest: usize) -> Result<(), Problem> {
    if label.trim().is_empty() {
        Err(Problem::new("required", "Must not be blank."))
    } else if label.chars().count() > longest {
        let message = format!("Must have at most {longest} characters.");
        let problem = Problem::new("max_len", message);
        // A form's problem calls the bound `max_len`, and programs also read it as `max`.
        Err(problem.with("max_len", longest as i64).with("max", longest as i64))
    } else if label.contains(char::is_control) {
        Err(Problem::new("invalid", "Must be one line, without control characters."))
    } else {
        Ok(())
    }
}
