//! Time limits, cancelling and budgets.
