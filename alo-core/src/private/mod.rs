//! What generated code names. None of it is API: it changes with alo-derive.

mod form;
mod json;
mod keys;
mod model;
mod stored;

pub use std::clone::Clone;
pub use std::cmp::{max, min};
pub use std::convert::{From, Into, identity};
pub use std::fmt;
pub use std::marker::PhantomData;
pub use std::ops::FnMut;
pub use std::option::Option::{self, None, Some};
pub use std::primitive::{bool, i64, str, u32, u64, usize};
pub use std::result::Result::{self, Err, Ok};
pub use std::string::String;
pub use std::sync::OnceLock;
pub use std::vec::Vec;

pub use serde::{Deserialize, Deserializer};

pub use form::*;
pub use json::*;
pub use keys::*;
pub use model::*;
pub use stored::*;

/// `T`, unless rustc has reported an error in `Check`. Then it says nothing more about this type.
pub type Gated<T, Check> = <Check as Gate<T>>::Passed;

pub trait Gate<T> {
    type Passed;
}

impl<T, Check> Gate<T> for Check {
    type Passed = T;
}
