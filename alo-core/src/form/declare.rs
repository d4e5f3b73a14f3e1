//! How generated code describes a form. It runs once for each form.

use std::marker::PhantomData;

use super::callbacks::Cleaner;
use super::endings::Ending;
use super::field_info::DeclaredBound;
use super::fitting::{BehindToMany, BoundOf, Located, Measured, OfText, Round};
use super::keys::KeyList;
use super::logic::{Logic, Rule};
use super::values::{FieldValue, ToPairs};
use super::{FieldInfo, FilterField, FormInfo, QueryForm, Shape};
use crate::schema::Kind;
use crate::tree::{Expr, Op, Path, Quantifier};
use crate::{Distance, IntoField, Limits, Root, Value, Zone};

/// A field's name, key, label and help.
pub type Names = [&'static str; 4];

#[derive(Debug)]
pub struct Declaration {
    info: FormInfo,
    /// The index of the first field of the form that is declaring itself.
    base: usize,
    /// Whether some field has a `clean` function.
    cleans: bool,
}

impl Declaration {
    pub fn of<F: QueryForm>(name: &'static str) -> Self {
        let info = FormInfo {
            name,
            table: F::Model::root_table(),
            fields: Vec::new(),
            keys: KeyList::default(),
            logic: Logic::default(),
            limits: Limits::new(),
            denies_unknown: false,
            allowed: &[],
            required: Vec::new(),
            confirms: false,
            has_locale: false,
            warns: false,
            has_own_conditions: false,
            keeps_sent: false,
            sorts: false,
            value_lookups: Vec::new(),
            fixed_zone: None,
        };
        let mut declaration = Self { info, base: 0, cleans: false };
        F::__declare(&mut declaration);
        declaration
    }

    pub fn limits(mut self, limits: Limits) -> Self {
        self.info.limits = limits;
        self
    }

    pub fn deny_unknown(mut self, allowed: &'static [&'static str]) -> Self {
        self.info.denies_unknown = true;
        self.info.allowed = allowed;
        self
    }

    pub fn finish(mut self) -> FormInfo {
        if self.info.confirms {
            let names = ["ignore_warnings", "ignore_warnings", "Go ahead anyway", ""];
            self.field::<bool>(names).shaped(Shape::Confirmation).ignore();
        }
        let has = |shape| self.info.shaped(shape).is_some();
        let sorts = has(Shape::Sort);
        let keeps_sent = self.cleans && (sorts || has(Shape::PerPage));
        let info = FormInfo { keeps_sent, sorts, ..self.info };
        let required = info.fields.iter().filter(|field| field.required).map(|field| field.index);
        FormInfo { keys: KeyList::new(&info.fields), required: required.collect(), ..info }
    }

    pub fn confirm(&mut self) {
        self.info.confirms = true;
    }

    pub fn has_locale(&mut self) {
        self.info.has_locale = true;
    }

    pub fn warns(&mut self) {
        self.info.warns = true;
    }

    pub fn has_own_conditions(&mut self) {
        self.info.has_own_conditions = true;
    }

    pub fn value_lookup(&mut self, name: &'static str, subject: impl IntoField, op: Op) {
        self.info.value_lookups.push((name, subject.into_field().into_expr(), op));
    }

    pub fn value_ending(&mut self, name: &'static str, subject: impl IntoField + Ending, op: Op) {
        let op = subject.operator().unwrap_or(op);
        self.value_lookup(name, subject, op);
    }

    /// A form declares its zone before its flattened forms do, so the outermost one stays.
    pub fn fixed_zone(&mut self, zone: Option<Zone>) {
        self.info.fixed_zone = self.info.fixed_zone.take().or(zone);
    }

    pub fn rule(&mut self, rule: Rule<'_>, required: bool) {
        self.info.logic.add_rule(rule, self.base, required);
    }

    pub fn multifield(&mut self, fields: &[usize]) {
        self.info.logic.multifields.push(fields.iter().map(|index| self.base + index).collect());
    }

    pub fn any_of(&mut self, fields: &[usize]) {
        self.info.logic.alternatives.push(fields.iter().map(|index| self.base + index).collect());
    }

    pub fn flatten<F: QueryForm>(&mut self) {
        let outer = std::mem::replace(&mut self.base, self.info.fields.len());
        F::__declare(self);
        self.base = outer;
    }

    pub fn field<V: FieldValue>(&mut self, names: Names) -> Declared<'_, V> {
        let base = self.base;
        let field = self.push(names, V::SHAPE, V::KIND);
        field.integers = V::INTEGERS;
        field.takes_dates = V::TAKES_DATES;
        Declared { field, base, value: PhantomData }
    }

    /// A field that is read as its `clean` function's argument.
    pub fn cleaned<V, Context, I: FieldValue, How>(
        &mut self,
        names: Names,
        _: impl Cleaner<I, V, Context, How>,
    ) -> Declared<'_, I> {
        self.cleans = true;
        self.field(names)
    }

    pub fn filter<M, V: FilterField<M>>(&mut self, names: Names) -> Declared<'_, String> {
        let shape = if V::IS_JSON { Shape::JsonFilter } else { Shape::Filter };
        self.field(names).shaped(shape).raw()
    }

    fn push(
        &mut self,
        [name, key, label, help]: Names,
        shape: Shape,
        kind: Kind,
    ) -> &mut FieldInfo {
        let index = self.info.fields.len();
        self.info.fields.push(FieldInfo {
            index,
            name,
            key,
            aliases: &[],
            label,
            help,
            shape,
            kind,
            integers: None,
            takes_dates: false,
            required: false,
            has_default: false,
            initial: None,
            min: None,
            max: None,
            min_len: None,
            max_len: None,
            subject: None,
            op: None,
            operators: &[],
            quantifiers: Vec::new(),
            null_word: None,
            empty_word: None,
            checks_lookup: false,
            conditions_each: 0,
            filters: true,
            excludes: false,
            splits: shape == Shape::List && kind != Kind::Text,
            match_all: false,
            raw: false,
            latitude_first: false,
            radius: Distance::kilometers(5.0),
            sort_keys: &[],
            sort_needs: Vec::new(),
            sort_columns: Vec::new(),
            search_columns: Vec::new(),
        });
        &mut self.info.fields[index]
    }
}

/// A field that reads a `V`, while its options are set.
#[derive(Debug)]
pub struct Declared<'d, V> {
    pub(super) field: &'d mut FieldInfo,
    pub(super) base: usize,
    value: PhantomData<V>,
}

macro_rules! options {
    ($($method:ident($($argument:ident: $ty:ty)?) $(if $bound:ident)? => $slot:ident = $value:expr;)*) => {$(
        pub fn $method(self $(, $argument: $ty)?) -> Self $(where V: $bound)? {
            self.field.$slot = $value;
            self
        }
    )*};
}

macro_rules! bounds {
    ($($slot:ident $computed:ident),*) => {$(
        pub fn $slot<How>(self, bound: impl BoundOf<V::Item, How>) -> Self {
            self.field.$slot = Some(DeclaredBound::Fixed(comparable(self.field.kind, BoundOf::into_value(bound))));
            self
        }

        pub fn $computed<How, B>(self, bound: impl Fn() -> B + Send + Sync + 'static) -> Self
        where
            B: BoundOf<V::Item, How>,
        {
            let kind = self.field.kind;
            let compute = move || comparable(kind, BoundOf::into_value(bound()));
            self.field.$slot = Some(DeclaredBound::Computed(Box::new(compute)));
            self
        }
    )*};
}

fn comparable(kind: Kind, mut bound: Value) -> Value {
    // An `f32` field gives its value by its digits, so the bound must not be rounded.
    if kind == Kind::Float32 { Kind::Float } else { kind }.coerce(&mut bound);
    bound
}

impl<V: FieldValue> Declared<'_, V> {
    options! {
        shaped(shape: Shape) => shape = shape;
        aliases(aliases: &'static [&'static str]) => aliases = aliases;
        required() => required = true;
        has_default() => has_default = true;
        ignore() => filters = false;
        exclude() => excludes = true;
        raw() => raw = true;
        csv() => splits = true;
        match_all_quantified() => match_all = true;
        csv_range() => shape = Shape::CsvRange;
        operators(operators: &'static [Op]) => operators = operators;
        null(word: &'static str) => null_word = Some(word);
        empty(word: &'static str) if OfText => empty_word = Some(word);
        conditions_each(count: usize) => conditions_each = count;
        min_len(length: usize) if Measured => min_len = Some(length);
        max_len(length: usize) if Measured => max_len = Some(length);
        latitude_first() if Located => latitude_first = true;
        radius(radius: Distance) if Round => radius = radius;
    }

    bounds!(min min_with, max max_with);

    pub fn initial(self, value: &dyn ToPairs) -> Self {
        self.field.initial = Some(value.to_pairs(self.field));
        self
    }

    pub fn initial_text(self, text: &str) -> Self {
        self.field.initial = Some(vec![(self.field.key.to_owned(), text.to_owned())]);
        self
    }

    /// The lookup with its operator, or else with the one that the field's shape implies.
    pub fn lookup(self, subject: impl IntoField, op: Option<Op>) -> Self {
        let op = op.unwrap_or(match self.field.shape {
            Shape::List => Op::In,
            Shape::Range | Shape::CsvRange | Shape::Period => Op::Range,
            Shape::Comparison => self.field.operators.first().copied().unwrap_or(Op::Exact),
            Shape::Circle => Op::DistanceLte,
            Shape::BoundingBox => Op::Contained,
            _ => Op::Exact,
        });
        let declared = self.subject(subject);
        let field = &mut *declared.field;
        field.op = Some(op);
        field.checks_lookup = op.is_pattern() || field.part_range().is_some();
        declared
    }

    pub fn subject(self, subject: impl IntoField) -> Self {
        self.field.subject = Some(subject.into_field().into_expr());
        self
    }

    pub fn ending(self, ending: impl Ending) -> Self {
        if let Some(op) = ending.operator() {
            self.field.op = Some(op);
            self.field.checks_lookup = true;
            self.field.conditions_each = 1;
        }
        self
    }

    pub fn quantifier(self, quantifier: Option<(Quantifier, Path)>) -> Self {
        self.field.quantifiers.extend(quantifier);
        self
    }

    pub fn match_all(self, _: impl IntoField<Reach: BehindToMany>) -> Self {
        self.field.match_all = true;
        self
    }

    pub fn search(self, columns: &[Expr]) -> Self {
        self.field.search_columns = columns.to_vec();
        self.shaped(Shape::Search).conditions_each(columns.len())
    }
}
