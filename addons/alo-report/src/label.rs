use alo_core::{Message, Problem};

/// Checks a name that people give to something. It must be one line of limited length.
pub(crate) fn check_label(label: &str, longest: usize) -> Result<(), Problem> {
    if label.trim().is_empty() {
        Err(Problem::of("required", Message::new("report-blank", "Must not be blank.")))
    } else if label.chars().count() > longest {
        let message = Message::new("report-too-long", "Must have at most {max} characters.");
        let problem = Problem::of("max_len", message.with_count("max", longest));
        // A form's problem calls the bound `max_len`, and programs also read it as `max`.
        Err(problem.with("max_len", longest as i64).with("max", longest as i64))
    } else if label.contains(char::is_control) {
        Err(Message::new("report-one-line", "Must be one line, without control characters.").into())
    } else {
        Ok(())
    }
}
