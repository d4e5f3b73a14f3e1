//! The bounds on what a [`Field`](crate::Field) is compared with.
//!
//! Name them in the signatures of your own operators. Only alo implements them, and it may add to
//! them: a type of your own meets them by being a [`Scalar`](crate::Scalar).
//!
//! ```
//! use alo_core::operand::AsValue;
//! use alo_core::{Filter, column, family};
//!
//! fn titled<How>(title: impl AsValue<family::Text, How>) -> Filter {
//!     column::<String>("title").iexact(title)
//! }
//!
//! assert_eq!(titled("Dune"), titled(String::from("Dune")));
//! ```

pub use crate::typed::{
    AsOperand as Operand, AsValue, Bindable, Content, HoldsJson, InJson, Span, Wanted,
};
