//! A JSON filter, or the object that a form's parameters serialise as.
#![no_main]

use alo_core::FilterField;
use alo_fuzz::{EXPOSURE, assert_filter_holds, assert_is_placed, cleaning};
use alo_ql::JsonFilter;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let cleaning = cleaning(text);
    match JsonFilter::parse(text, &EXPOSURE, &cleaning) {
        Ok(field) => {
            assert_filter_holds(field.as_filter(), &cleaning);
            assert_eq!(JsonFilter::parse(&field.to_text(), &EXPOSURE, &cleaning), Ok(field));
        }
        Err(problem) => assert_is_placed(text, &problem),
    }
    match EXPOSURE.read_parameters(text, &cleaning) {
        Ok(filter) => assert_filter_holds(&filter, &cleaning),
        Err(problem) => assert_is_placed(text, &problem),
    }
});
