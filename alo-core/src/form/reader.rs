//! What generated code reads its fields from. Its methods give `None` for a field that is absent,
//! dropped or refused, and keep the problems.

use super::callbacks::{Cleaner, Configures, Validator};
use super::checks::check_patterns;
use super::conditions::Conditions;
use super::field_input::{FieldInput, Refused};
use super::findings::Findings;
use super::gather::Gathered;
use super::keys::KeyPart;
use super::locale::{Respeller, Spelling};
use super::logic::{RuleCheck, State};
use super::values::{FieldValue, FromLiteral, Pairs};
use super::{Bound, FieldInfo, FilterField, FormInfo, Parameters, QueryForm, Shape};
use crate::input::{SentText, SentTexts};
use crate::{Cleaning, DateTime, Errors, Input, Message, Problem, Zone};

#[derive(Debug)]
pub struct Reader<'a> {
    pub(super) request: Gathered<'a>,
    cleaning: Cleaning,
    has_zone: bool,
    locale: Option<Box<Respeller>>,
    /// The index of the first field of the form that is being read.
    base: usize,
    pub(super) has_cursor: bool,
    /// What the form's links need of the request so far.
    sent: Vec<SentText>,
    /// Where the form's `Paging` and `Sort` will find it.
    pub(super) shared: SentTexts,
}

impl<'a> Reader<'a> {
    #[inline]
    pub(super) fn new(info: &'static FormInfo, keeps_typed: bool) -> Self {
        let cleaning = Cleaning::new().with_limits(info.limits);
        Self {
            request: Gathered::new(info, keeps_typed),
            cleaning,
            has_zone: false,
            locale: None,
            base: 0,
            has_cursor: false,
            sent: Vec::new(),
            shared: if info.keeps_sent { SentTexts::shared() } else { SentTexts::default() },
        }
    }

    /// The form, unless there are errors.
    pub(super) fn form<F: QueryForm>(
        &mut self,
        input: Input<'a>,
        context: &F::Context,
    ) -> Option<F> {
        self.start(input)?;
        F::__prepare(self, context);
        let form = F::__clean(self, context);
        self.shared.set(std::mem::take(&mut self.sent));
        if let Some(form) = &form {
            let info = self.request.info;
            // A `with` function may count on what `validate` checks, which runs only on sound fields.
            if info.has_own_conditions && self.request.errors.is_empty() {
                self.check_own_patterns(&Conditions::apart(form));
            }
            if info.limits.cost() < usize::MAX && self.request.errors.is_empty() {
                self.check_cost(form.parameters());
            }
            if self.has_cursor {
                self.check_cursor(&|arrangement| form.__arrange(arrangement));
            }
        }
        if self.request.info.confirms {
            self.check_confirmation();
        }
        form.filter(|_| self.request.errors.is_empty())
    }

    fn start(&mut self, input: Input<'a>) -> Option<()> {
        let request = &mut self.request;
        if let Err(problem) = request.gather(input) {
            request.errors = Findings::default();
            request.warnings = Findings::default();
            request.errors.on_other(Errors::FORM, problem);
            return None;
        }
        let Gathered { info, states, errors, warnings, .. } = request;
        RuleCheck { info, states, errors, warnings }.apply();
        Some(())
    }

    pub(super) fn take_errors(&mut self) -> Errors {
        std::mem::take(&mut self.request.errors).into_errors()
    }

    pub(super) fn into_bound<F>(mut self, form: Option<F>) -> Bound<F> {
        let errors = self.take_errors();
        let Gathered { info, warnings, typed, .. } = self.request;
        let typed = typed.unwrap_or_default();
        Bound {
            info,
            form,
            errors,
            warnings: warnings.into_errors(),
            neutral: self.locale.map(|locale| locale.apply(info, &typed)),
            typed,
        }
    }

    /// Refuses the patterns that the user's functions made, which show only in the conditions.
    fn check_own_patterns(&mut self, conditions: &Conditions) {
        for (name, node) in conditions.own() {
            if let Err(problem) = check_patterns(node, &self.request.info.limits) {
                self.refuse_named(name, problem);
            }
        }
    }

    fn check_cost<M>(&mut self, parameters: Parameters<M>) {
        let limits = &self.request.info.limits;
        if let Some(name) = parameters.costliest_field()
            && let Err(problem) = parameters.into_filter().node().check_cost(limits.cost())
        {
            self.refuse_named(name, problem);
        }
    }

    /// A field with a `value` has no key, so its problem goes to the whole form.
    fn refuse_named(&mut self, name: &str, problem: Problem) {
        match self.request.info.fields.iter().find(|field| field.name == name) {
            Some(field) => self.request.errors.on_field(field, problem),
            None => self.request.errors.on_other(Errors::FORM, problem),
        }
    }

    fn check_confirmation(&mut self) {
        let Some(field) = self.request.info.shaped(Shape::Confirmation) else { return };
        let confirmed = self.read::<bool>(field.index) == Some(true);
        if !confirmed && !self.request.warnings.is_empty() && self.request.errors.is_empty() {
            let problem = Problem::of(
                "confirm",
                Message::new("confirm", "There are warnings. Confirm to go ahead anyway."),
            );
            self.request.errors.on_field(field, problem);
        }
    }

    #[inline]
    pub(super) fn field(&self, index: usize) -> &'static FieldInfo {
        &self.request.info.fields[self.base + index]
    }

    /// Calls `read` if the field was sent. A field that a rule dropped is read too, so that a
    /// mistake in it is reported, but its value is not used.
    #[inline]
    pub(super) fn read_with<V>(
        &mut self,
        index: usize,
        read: impl FnOnce(&mut FieldInput<'_>) -> Result<V, Refused>,
    ) -> Option<V> {
        let state = self.request.states[self.base + index];
        if matches!(state, State::Absent | State::LeftOut) {
            return None;
        }
        let field = self.field(index);
        let Gathered { entries, errors, .. } = &mut self.request;
        let entries = entries.around(field.index);
        let value = read(&mut FieldInput { field, entries, cleaning: &self.cleaning, errors });
        value.ok().filter(|_| state == State::Given)
    }

    #[inline]
    pub fn read<V: FieldValue>(&mut self, index: usize) -> Option<V> {
        self.read_with(index, |sent| {
            V::read(sent).and_then(|value| value.check(sent).map(|()| value))
        })
    }

    /// Reads a field through its `clean` function, which `cleaner` gives.
    pub fn cleaned<V, Context, I, How, F>(
        &mut self,
        index: usize,
        cleaner: impl Fn() -> F,
        context: &Context,
    ) -> Option<V>
    where
        V: FieldValue,
        I: FieldValue<Keys = V::Keys>,
        F: Cleaner<I, V, Context, How>,
    {
        let keeps_sent = self.request.info.keeps_sent;
        let mut original = Vec::new();
        let value = self.read_with(index, |sent| {
            let input = I::read(sent)?;
            if keeps_sent {
                original = input.to_pairs(sent.field);
            }
            let value = cleaner().clean(input, context);
            let value =
                value.map_err(|problem| sent.refuse(KeyPart::of(sent.field.shape)[0], problem))?;
            value.check(sent).map(|()| value)
        })?;
        self.keep_sent(index, original, &value, cleaner(), context);
        Some(value)
    }

    /// Passes on the default of a field that has a `clean` function.
    pub fn cleaned_default<V, Context, I, How>(
        &mut self,
        index: usize,
        default: Option<V>,
        cleaner: impl Cleaner<I, V, Context, How>,
        context: &Context,
    ) -> Option<V>
    where
        V: FieldValue,
        I: FieldValue<Keys = V::Keys>,
    {
        default.inspect(|value| self.keep_sent(index, Vec::new(), value, cleaner, context))
    }

    /// Keeps `original` for the form's links, unless `value` comes back from its own text.
    ///
    /// To take a cleaned value from a link without cleaning it would let any request skip `clean`.
    fn keep_sent<V: FieldValue, Context, I: FieldValue, How>(
        &mut self,
        index: usize,
        original: Pairs,
        value: &V,
        cleaner: impl Cleaner<I, V, Context, How>,
        context: &Context,
    ) {
        if !self.request.info.keeps_sent {
            return;
        }
        let field = self.field(index);
        let cleaned = value.to_pairs(field);
        if cleaned == original || cleaned.is_empty() {
            return;
        }
        let input = self.read_back::<I>(field, &cleaned);
        let again = input.and_then(|input| cleaner.clean(input, context).ok());
        if again.is_none_or(|again| again.to_pairs(field) != cleaned) {
            self.sent.push(SentText { original, cleaned });
        }
    }

    /// What `field` would read in a request of just these pairs.
    fn read_back<I: FieldValue>(&self, field: &FieldInfo, pairs: &Pairs) -> Option<I> {
        let mut reader = Reader::new(self.request.info, false);
        reader.cleaning = self.cleaning.clone();
        let pairs = pairs.iter().map(|(key, text)| (key.as_str(), text.as_str()));
        reader.request.gather(Input::pairs(pairs)).ok()?;
        reader.read_with(field.index, I::read)
    }

    pub fn filter<M, V: FilterField<M>, C: Configures<V::Config>>(
        &mut self,
        index: usize,
        config: impl FnOnce() -> C,
    ) -> Option<V> {
        let mut locale = self.locale.take();
        let value = self.read_with(index, |sent| {
            let mut text = sent.whole(|text| Ok(text.to_owned()))?;
            let config = config();
            if let Some(locale) = &mut locale {
                let neutral = V::neutral(&text, config.config(), &*locale.spelling, sent.cleaning);
                let neutral = neutral.map_err(|problem| sent.refuse(KeyPart::Whole, problem))?;
                locale.note(sent.field, &text, &neutral);
                text = neutral;
            }
            V::parse(&text, config.config(), sent.cleaning)
                .map_err(|problem| sent.refuse(KeyPart::Whole, problem))
        });
        self.locale = locale;
        value
    }

    #[inline]
    pub fn wants_default(&self, index: usize) -> bool {
        self.request.states[self.base + index] == State::Absent
    }

    pub fn literal<V: FromLiteral>(&mut self, index: usize, text: &'static str) -> Option<V> {
        let field = self.field(index);
        let text = if field.empty_word == Some(text) { "" } else { text };
        let value = V::from_literal(text, &self.cleaning);
        value.map_err(|problem| self.request.errors.on_field(field, problem)).ok()
    }

    pub fn nested<T>(&mut self, offset: usize, read: impl FnOnce(&mut Self) -> T) -> T {
        self.base += offset;
        let inner = read(self);
        self.base -= offset;
        inner
    }

    /// Sets the zone of the whole form, unless an outer form has set one.
    pub fn set_zone(&mut self, zone: Option<Zone>) {
        if let Some(zone) = zone.filter(|_| !self.has_zone) {
            self.cleaning.zone = zone;
            self.has_zone = true;
        }
    }

    /// Sets the locale of the whole form, unless an outer form has set one.
    pub fn set_locale(&mut self, locale: impl Spelling + 'static) {
        if self.locale.is_none() {
            self.locale = Some(Respeller::run(Box::new(locale), &mut self.request));
        }
    }

    pub fn set_now(&mut self, now: DateTime) {
        self.cleaning.now.get_or_insert(now);
    }

    /// Checks the whole form, if its fields are sound.
    pub fn validate<F, C, How>(&mut self, form: &F, check: impl Validator<F, C, How>, context: &C) {
        if self.request.errors.is_empty() {
            record(self.request.info, check.validate(form, context), &mut self.request.errors);
        }
    }

    pub fn warn<F, C, How>(&mut self, form: &F, check: impl Validator<F, C, How>, context: &C) {
        if self.request.errors.is_empty() {
            record(self.request.info, check.validate(form, context), &mut self.request.warnings);
        }
    }
}

fn record(info: &FormInfo, outcome: Result<(), Errors>, findings: &mut Findings) {
    for (key, problem) in outcome.err().unwrap_or_default().iter() {
        let by_name = || info.fields.iter().find(|field| field.key == key || field.name == key);
        match (info.keys.find(key), by_name()) {
            (Some((field, part)), _) => {
                findings.on_part(&info.fields[field], part, problem.clone())
            }
            (None, Some(field)) => findings.on_field(field, problem.clone()),
            (None, None) => findings.on_other(key, problem.clone()),
        }
    }
}
