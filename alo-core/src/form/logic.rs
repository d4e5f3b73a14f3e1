//! Which fields go together.

use super::findings::Findings;
use super::{FieldInfo, FormInfo};
use crate::Problem;
use crate::errors::in_words;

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
    /// Each with whether it is `required`.
    rules: Vec<(Tree, bool)>,
    /// The fields that some rule names.
    pub(super) named: Vec<usize>,
    pub(super) multifields: Vec<Vec<usize>>,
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
    /// Not given. A default applies.
    Absent,
    /// Not given, and every rule that names it leaves its default out.
    LeftOut,
    Given,
    Dropped,
}

impl State {
    #[inline]
    pub(super) fn is_present(self, field: &FieldInfo) -> bool {
        self == Self::Given || (self == Self::Absent && field.has_default)
    }
}

/// Applies a form's rules to what is `Given` and what is `Absent`.
pub(super) struct Ruling<'r> {
    pub(super) info: &'r FormInfo,
    pub(super) states: &'r mut [State],
    pub(super) errors: &'r mut Findings,
    pub(super) warnings: &'r mut Findings,
}

impl Ruling<'_> {
    /// Gives the given fields of each broken rule.
    #[inline]
    pub(super) fn apply(mut self) -> Vec<usize> {
        for &index in &self.info.required {
            if self.states[index] == State::Absent {
                let problem = Problem::new("required", "Required.");
                self.errors.on_field(&self.info.fields[index], problem);
            }
        }
        let mut culprits = Vec::new();
        if !self.info.logic.rules.is_empty() {
            self.apply_rules(&mut culprits);
        }
        self.info.logic.multifields.iter().for_each(|members| self.warn_of_partial(members));
        culprits
    }

    fn apply_rules(&mut self, culprits: &mut Vec<usize>) {
        let Logic { rules, named, .. } = &self.info.logic;
        rules.iter().for_each(|(rule, _)| self.drop_later(rule));
        for (rule, required) in rules {
            if self.first_given(rule).is_some() {
                self.check(rule, culprits);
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

    fn drop_later(&mut self, rule: &Tree) {
        let Tree::Group(combine, members) = rule else { return };
        match self.leader(members) {
            Some((leader, cause)) if *combine == Combine::First => {
                for index in self.rivals(members, leader) {
                    self.states[index] = State::Dropped;
                    let message = format!("Ignored, because {} is given.", self.key(cause));
                    let problem = Problem::new("dropped", message).with("given", self.key(cause));
                    self.warnings.on_field(&self.info.fields[index], problem);
                }
                self.drop_later(leader);
            }
            _ => members.iter().for_each(|member| self.drop_later(member)),
        }
    }

    fn check(&mut self, rule: &Tree, culprits: &mut Vec<usize>) {
        let Tree::Group(combine, members) = rule else { return };
        let Some((leader, cause)) = self.leader(members) else { return };
        match combine {
            Combine::First => self.check(leader, culprits),
            Combine::One => {
                let rivals = self.rivals(members, leader);
                for &index in &rivals {
                    let problem = Problem::conflict(self.key(cause));
                    self.errors.on_field(&self.info.fields[index], problem);
                }
                if rivals.is_empty() {
                    self.check(leader, culprits);
                }
                culprits.extend(rivals);
            }
            Combine::And | Combine::Or => {
                for member in members {
                    if self.first_given(member).is_some() {
                        self.check(member, culprits);
                    } else if *combine == Combine::And && !self.holds(member) {
                        self.report_missing(member, Some(cause), &[]);
                        culprits.push(cause);
                    }
                }
            }
        }
    }

    /// `instead` are the fields of the other ways to meet the rule.
    fn report_missing(&mut self, rule: &Tree, cause: Option<usize>, instead: &[&str]) {
        match rule {
            Tree::Field(index) => {
                let unless = match instead {
                    [] => String::new(),
                    _ => format!(", unless {} is given", in_words(instead, "or")),
                };
                let mut problem = match cause.map(|cause| self.key(cause)) {
                    Some(key) => {
                        Problem::new("needed", format!("Needed when {key} is given{unless}."))
                            .with("given", key)
                    }
                    None => Problem::new("required", format!("Required{unless}.")),
                };
                if !instead.is_empty() {
                    problem = problem.with("instead", instead);
                }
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

    fn warn_of_partial(&mut self, members: &[usize]) {
        let is_missing =
            |&&index: &&usize| !self.states[index].is_present(&self.info.fields[index]);
        let Some(&missing) = members.iter().find(is_missing) else { return };
        // Where a rule has refused it, a warning would say the same again.
        for &index in members.iter().filter(|_| self.errors.is_empty()) {
            if self.states[index] == State::Given {
                let message = format!("Has no effect without {}.", self.key(missing));
                let problem = Problem::new("unused", message).with("missing", self.key(missing));
                self.warnings.on_field(&self.info.fields[index], problem);
            }
        }
    }
}
