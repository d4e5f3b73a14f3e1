use super::{Expr, Op};
use crate::schema::Kind;
use crate::{Value, Zone};

/// What a column is compared with.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Operand {
    /// One value.
    Value(Value),
    /// Several values.
    List(Vec<Value>),
    /// Another column of the same row, or of a row that to-one relations lead to.
    Column(Box<Expr>),
}

impl From<Value> for Operand {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

impl From<Vec<Value>> for Operand {
    fn from(values: Vec<Value>) -> Self {
        Self::List(values)
    }
}

impl Operand {
    /// Its values; a column has none.
    pub fn values(&self) -> &[Value] {
        match self {
            Self::Value(value) => std::slice::from_ref(value),
            Self::List(values) => values,
            Self::Column(_) => &[],
        }
    }
}

/// One operator on one column.
#[derive(Clone, Debug, PartialEq)]
pub struct Test {
    pub(crate) expr: Expr,
    pub(crate) op: Op,
    pub(crate) operand: Operand,
    pub(crate) zone: Zone,
}

impl Test {
    /// A test in UTC.
    #[inline]
    pub fn new(expr: Expr, op: Op, operand: impl Into<Operand>) -> Self {
        let kind = expr.kind();
        let mut operand = operand.into();
        if matches!(kind, Kind::Float | Kind::Float32 | Kind::Decimal)
            && !matches!(op, Op::Custom(_))
        {
            match &mut operand {
                Operand::Value(value) => kind.coerce(value),
                Operand::List(values) => values.iter_mut().for_each(|value| kind.coerce(value)),
                Operand::Column(_) => {}
            }
        }
        Self { expr, op, operand, zone: Zone::UTC }
    }

    /// The left side.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The operator.
    pub fn op(&self) -> Op {
        self.op
    }

    /// The right side.
    pub fn operand(&self) -> &Operand {
        &self.operand
    }

    /// The zone of its days and their parts. It is UTC where no zone would make a difference.
    pub fn zone(&self) -> &Zone {
        &self.zone
    }

    /// Whether its rows depend on the time zone.
    pub fn depends_on_zone(&self) -> bool {
        let whole_days = self.expr.kind().is_datetime()
            && self.operand.values().iter().any(|value| matches!(value, Value::Date(_)));
        let other = matches!(&self.operand, Operand::Column(other) if other.takes_local_part());
        whole_days || other || self.expr.takes_local_part()
    }

    pub(crate) fn set_zone(&mut self, zone: &Zone) {
        if self.depends_on_zone() && self.zone.is_utc() && !zone.is_utc() {
            self.zone = zone.clone();
        }
    }

    /// Whether this is `isnull = true`, which a missing related row meets too.
    pub(crate) fn wants_null(&self) -> bool {
        matches!((self.op, &self.operand), (Op::IsNull, Operand::Value(Value::Bool(true))))
    }
}
