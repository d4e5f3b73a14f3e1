//! Which fields go together.

use super::findings::Findings;
use super::{FieldInfo, FormInfo};
use crate::{Message, Problem};

/// A rule as generated code writes it, with the indexes of its own form's fields.
#[derive(Clone, Copy, Debug)]
pub enum Rule<'a> {
    Field(usize),
    Group(Combine, &'a [Rule<'a>]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combine {
    And,
    Or,
    First,
    One,
}

#[derive(Debug)]
enum Tree {
    Field(usize),
    Group(Combine, Vec<Tree>),
}

impl Tree {
    fn new(rule: Rule<'_>, base: usize) -> Self {
        match rule {
            Rule::Field(index) => Self::Field(base + index),
            Rule::Group(combine, rules) => {
                Self::Group(combine, rules.iter().map(|&rule| Self::new(rule, base)).collect())
            }
        }
    }

    fn fields(&self) -> Vec<usize> {
        match self {
            Self::Field(index) => vec![*index],
            Self::Group(_, members) => members.iter().flat_map(Self::fields).collect(),
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Logic {
    /// Each rule, with whether it is `required`.
    rules: Vec<(Tree, bool)>,
    /// The fields that some rule names.
    pub(super) named: Vec<usize>,
    pub(super) multifields: Vec<Vec<usize>>,
    /// The fields of each `any_of`.
    pub(super) alternatives: Vec<Vec<usize>>,
}

impl Logic {
    pub(super) fn add_rule(&mut self, rule: Rule<'_>, base: usize, required: bool) {
        let tree = Tree::new(rule, base);
        self.named.extend(tree.fields());
        self.rules.push((tree, required));
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// It was not given, so its default applies if it has one.
    Absent,
    /// It was not given, and every rule that names it leaves its default out.
    LeftOut,
    /// It was sent with a text that is not blank.
    Given,
    /// It was given, but an earlier member of a `first` rule was given too.
    Dropped,
}

impl State {
    #[inline]
    pub(super) fn is_present(self, field: &FieldInfo) -> bool {
        self == Self::Given || (self == Self::Absent && field.has_default)
    }
}

/// What the rules would say if just the fields of `given` were sent.
pub(super) struct RuleOutcome {
    pub(super) is_valid: bool,
    /// For each field, whether it would have a value, given or by default.
    pub(super) present: Vec<bool>,
    /// The given fields that break a rule.
    pub(super) offenders: Vec<usize>,
}

impl RuleOutcome {
    pub(super) fn new(info: &FormInfo, given: &[bool]) -> Self {
        let mut states: Vec<_> =
            given.iter().map(|&is| if is { State::Given } else { State::Absent }).collect();
        let mut errors = Findings::default();
        let mut warnings = Findings::default();
        let check =
            RuleCheck { info, states: &mut states, errors: &mut errors, warnings: &mut warnings };
        let offenders = check.apply();
        let present = states.iter().zip(&info.fields).map(|(state, field)| state.is_present(field));
        Self { is_valid: errors.is_empty(), present: present.collect(), offenders }
    }
}

/// Applies a form's rules to what is `Given` and what is `Absent`.
pub(super) struct RuleCheck<'r> {
    pub(super) info: &'r FormInfo,
    pub(super) states: &'r mut [State],
    pub(super) errors: &'r mut Findings,
    pub(super) warnings: &'r mut Findings,
}

impl RuleCheck<'_> {
    /// Records the problems and changes the states. Returns the given fields that break a rule.
    #[inline]
    pub(super) fn apply(mut self) -> Vec<usize> {
        for &index in &self.info.required {
            if self.states[index] == State::Absent {
                let problem = Problem::missing(None, &[]);
                self.errors.on_field(&self.info.fields[index], problem);
            }
        }
        let mut offenders = Vec::new();
        if !self.info.logic.rules.is_empty() {
            self.apply_rules(&mut offenders);
        }
        self.info.logic.multifields.iter().for_each(|members| self.warn_of_partial(members));
        offenders
    }

    fn apply_rules(&mut self, offenders: &mut Vec<usize>) {
        let Logic { rules, named, .. } = &self.info.logic;
        rules.iter().for_each(|(rule, _)| self.drop_later(rule));
        for (rule, required) in rules {
            if self.first_given(rule).is_some() {
                self.check(rule, offenders);
            } else if *required && !self.holds(rule) {
                self.report_missing(rule, None, &[]);
            }
        }
        for &index in named {
            if self.states[index] == State::Absent {
                self.states[index] = State::LeftOut;
            }
        }
        rules.iter().for_each(|(rule, _)| self.keep_defaults(rule));
    }

    fn first_given(&self, rule: &Tree) -> Option<usize> {
        match rule {
            Tree::Field(index) => Some(*index).filter(|&index| self.states[index] == State::Given),
            Tree::Group(_, members) => members.iter().find_map(|member| self.first_given(member)),
        }
    }

    /// Whether the given fields and the defaults together meet the rule.
    fn holds(&self, rule: &Tree) -> bool {
        match rule {
            Tree::Field(index) => match self.states[*index] {
                State::Given => true,
                State::Dropped => false,
                State::Absent | State::LeftOut => self.info.fields[*index].has_default,
            },
            Tree::Group(Combine::And, members) => members.iter().all(|member| self.holds(member)),
            Tree::Group(_, members) => members.iter().any(|member| self.holds(member)),
        }
    }

    /// The first member that is given, with its first given field.
    fn leader<'t>(&self, members: &'t [Tree]) -> Option<(&'t Tree, usize)> {
        members.iter().find_map(|member| Some((member, self.first_given(member)?)))
    }

    fn key(&self, index: usize) -> &'static str {
        self.info.fields[index].key
    }

    /// The given fields of `members` that `leader` does not name.
    fn rivals(&self, members: &[Tree], leader: &Tree) -> Vec<usize> {
        let others = members.iter().filter(|member| !std::ptr::eq(*member, leader));
        let given =
            others.filter(|member| self.first_given(member).is_some()).flat_map(Tree::fields);
        given
            .filter(|index| self.states[*index] == State::Given && !leader.fields().contains(index))
            .collect()
    }

    /// Drops the fields that lose to an earlier member of a `first` rule.
    fn drop_later(&mut self, rule: &Tree) {
        let Tree::Group(combine, members) = rule else { return };
        match self.leader(members) {
            Some((leader, cause)) if *combine == Combine::First => {
                for index in self.rivals(members, leader) {
                    self.states[index] = State::Dropped;
                    let message = Message::new("dropped", "Ignored, because {given} is given.")
                        .with("given", self.key(cause));
                    let problem = Problem::of("dropped", message).with("given", self.key(cause));
                    self.warnings.on_field(&self.info.fields[index], problem);
                }
                self.drop_later(leader);
            }
            _ => members.iter().for_each(|member| self.drop_later(member)),
        }
    }

    fn check(&mut self, rule: &Tree, offenders: &mut Vec<usize>) {
        let Tree::Group(combine, members) = rule else { return };
        let Some((leader, cause)) = self.leader(members) else { return };
        match combine {
            Combine::First => self.check(leader, offenders),
            Combine::One => {
                let rivals = self.rivals(members, leader);
                for &index in &rivals {
                    let problem = Problem::conflict(self.key(cause));
                    self.errors.on_field(&self.info.fields[index], problem);
                }
                if rivals.is_empty() {
                    self.check(leader, offenders);
                }
                offenders.extend(rivals);
            }
            Combine::And | Combine::Or => {
                for member in members {
                    if self.first_given(member).is_some() {
                        self.check(member, offenders);
                    } else if *combine == Combine::And && !self.holds(member) {
                        self.report_missing(member, Some(cause), &[]);
                        offenders.push(cause);
                    }
                }
            }
        }
    }

    /// `instead` are the fields of the other ways to meet the rule.
    fn report_missing(&mut self, rule: &Tree, cause: Option<usize>, instead: &[&str]) {
        match rule {
            Tree::Field(index) => {
                let problem = Problem::missing(cause.map(|cause| self.key(cause)), instead);
                self.errors.on_field(&self.info.fields[*index], problem);
            }
            Tree::Group(combine, members) => {
                for member in members {
                    let mut instead = instead.to_vec();
                    if *combine != Combine::And {
                        let own = member.fields();
                        let others = members.iter().map(|other| other.fields()[0]);
                        instead
                            .extend(others.filter(|at| !own.contains(at)).map(|at| self.key(at)));
                    }
                    if !self.holds(member) {
                        self.report_missing(member, cause, &instead);
                    }
                }
            }
        }
    }

    /// Restores the defaults that this rule does not leave out.
    fn keep_defaults(&mut self, rule: &Tree) {
        match rule {
            _ if !self.holds(rule) => {}
            Tree::Field(index) if self.states[*index] == State::LeftOut => {
                self.states[*index] = State::Absent;
            }
            Tree::Field(_) => {}
            Tree::Group(Combine::And | Combine::Or, members) => {
                members.iter().for_each(|member| self.keep_defaults(member));
            }
            Tree::Group(Combine::First | Combine::One, members) => {
                let given = self.leader(members).map(|(leader, _)| leader);
                if let Some(chosen) =
                    given.or_else(|| members.iter().find(|member| self.holds(member)))
                {
                    self.keep_defaults(chosen);
                }
            }
        }
    }

    /// Warns where only some fields of a multifield are present.
    fn warn_of_partial(&mut self, members: &[usize]) {
        let is_missing =
            |&&index: &&usize| !self.states[index].is_present(&self.info.fields[index]);
        let Some(&missing) = members.iter().find(is_missing) else { return };
        // Where a rule has refused it, a warning would say the same again.
        for &index in members.iter().filter(|_| self.errors.is_empty()) {
            if self.states[index] == State::Given {
                let message = Message::new("unused", "Has no effect without {missing}.")
                    .with("missing", self.key(missing));
                let problem = Problem::of("unused", message).with("missing", self.key(missing));
                self.warnings.on_field(&self.info.fields[index], problem);
            }
        }
    }
}
