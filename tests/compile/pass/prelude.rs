//! The prelude is gone, and its names and those of likely variables mean other things.
#![no_implicit_prelude]
#![allow(dead_code, non_camel_case_types)]

macro_rules! shadow {
    ($($name:ident)*) => {$(struct $name;)*};
}

shadow!(Option Some None Result Ok Err Vec String Box Default From Into Clone Iterator Sized Fn FnMut);
shadow!(bool str usize u32 i64 u64 f64 PhantomData Debug Formatter R Reach T D);
shadow!(Model QueryForm Choices Scalar Filter Field Path Column Table Value Problem Errors Zone);
shadow!(value reader out index key field path row fields f input writing descending);

mod core {}
mod std {}
mod alo_core {}
mod serde {}

const COLUMNS: () = ();
static INFO: () = ();

::std::include!("everything.rs");
