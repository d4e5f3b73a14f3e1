//! What sqlx sends to MySQL for each variant of an enum.

use sqlx::{Encode, MySql, Type, TypeInfo};

use crate::Value;
use crate::scalar::Variants;

impl<E: Type<MySql> + for<'q> Encode<'q, MySql>> Variants<E> {
    pub fn on_mysql(&self) -> Option<Vec<Value>> {
        self.0.iter().map(sent).collect()
    }
}

fn sent<'q, E: Type<MySql> + Encode<'q, MySql>>(variant: &E) -> Option<Value> {
    let mut bytes = Vec::new();
    let _ = variant.encode_by_ref(&mut bytes).ok()?;
    let sent_as = variant.produces().unwrap_or_else(E::type_info);
    if sent_as.name().contains("INT") {
        let is_negative = !sent_as.name().ends_with("UNSIGNED") && *bytes.last()? >= 0x80;
        bytes.resize(8, if is_negative { 0xff } else { 0 });
        return Some(i64::from_le_bytes(bytes.try_into().ok()?).into());
    }
    // A text follows its length, which is one byte, or a mark and two bytes.
    let start = if *bytes.first()? == 0xfc { 3 } else { 1 };
    Some(str::from_utf8(bytes.get(start..)?).ok()?.into())
}
