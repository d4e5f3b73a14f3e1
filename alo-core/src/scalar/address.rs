//! IP addresses. A value holds one as its usual text, which is also what sqlx stores on MySQL.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use super::{Cleaning, Scalar, family};
use crate::Value;
use crate::{Message, Problem};

macro_rules! addresses {
    ($($address:ty => $message:expr,)*) => {$(
        impl Scalar for $address {
            type Family = family::IpAddr;

            fn parse(text: &str, _: &Cleaning) -> Result<Self, Problem> {
                text.parse().map_err(|_| Problem::from($message))
            }

            fn to_value(&self) -> Value {
                self.to_string().into()
            }
        }
    )*};
}

addresses! {
    IpAddr => Message::new("ip-address", "Must be an IP address, such as 192.0.2.1 or 2001:db8::1."),
    Ipv4Addr => Message::new("ipv4-address", "Must be an IPv4 address, such as 192.0.2.1."),
    Ipv6Addr => Message::new("ipv6-address", "Must be an IPv6 address, such as 2001:db8::1."),
}

/// Whether `text` is an address, with or without the length of its network's prefix.
pub(crate) fn is_address(text: &str) -> bool {
    let (address, prefix) = text.split_once('/').unwrap_or((text, "0"));
    let Ok(address) = address.parse::<IpAddr>() else { return false };
    let bits = if address.is_ipv4() { 32 } else { 128 };
    (0..=bits).any(|length| prefix == length.to_string())
}
