macro_rules! limits {
    ($($(#[$doc:meta])* $name:ident $with:ident $default:expr,)*) => {
        /// How large a request may be. Past a limit it is refused at once, with an error that
        /// names the limit.
        ///
        /// ```
        /// use alo_core::{Limits, QueryForm};
        ///
        /// #[derive(Debug, QueryForm)]
        /// #[alo(limits = Limits::new().with_list_items(2))]
        /// struct Form {
        ///     id: Vec<i64>,
        /// }
        ///
        /// assert_eq!(Form::parse("id=1,2,3").unwrap_err().get("id")[0].code(), "limit");
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct Limits {
            $($name: usize,)*
        }

        impl Limits {
            /// The defaults.
            pub const fn new() -> Self {
                Self { $($name: $default,)* }
            }

            $(
                $(#[$doc])*
                #[inline]
                pub const fn $name(&self) -> usize {
                    self.$name
                }

                #[doc = concat!("Changes [`", stringify!($name), "`](Self::", stringify!($name), ").")]
                #[must_use]
                pub const fn $with(mut self, max: usize) -> Self {
                    self.$name = max;
                    self
                }
            )*
        }
    };
}

limits! {
    /// The bytes of a query string or a body: 64 KiB by default.
    input_bytes with_input_bytes 64 * 1024,
    /// The keys with their values: 1,000 by default.
    pairs with_pairs 1_000,
    /// The items of one list: 1,000 by default.
    list_items with_list_items 1_000,
    /// The characters of a text that is matched as a pattern: 1,000 by default.
    pattern_chars with_pattern_chars 1_000,
    /// The nesting of a filter that the end user writes: 32 by default.
    depth with_depth 32,
    /// The conditions that one field can make: 256 by default.
    conditions with_conditions 256,
    /// The relations that a filter follows one after another: 8 by default.
    hops with_hops 8,
    /// The [estimated cost](crate::tree::Node::estimated_cost) of a form's conditions together.
    /// There is no limit by default, and 1,000 suits filters that strangers write.
    cost with_cost usize::MAX,
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
