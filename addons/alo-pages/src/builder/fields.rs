//! Which of a catalog's names are worth a place in the lists of fields.

use alo_core::rows::Output;
use alo_core::schema::Kind;
use alo_core::tree::Target;
use alo_ql::Exposed;

use super::comparison::Comparison;
use super::draft::Column;
use super::labels::Labels;

/// The parts of a date that are offered. An address or a saved report can name the others.
const PARTS: [&str; 7] = ["date", "year", "quarter", "month", "iso_week_day", "hour", "count"];
const MOST_HOPS: usize = 3;
/// A name behind a to-many relation is offered up to this far away.
const MOST_HOPS_TO_MANY: usize = 2;

impl Labels<'_> {
    /// The model's own fields, and then those of each relation.
    pub(super) fn fields(&self) -> Vec<Exposed> {
        let mut fields = Vec::new();
        for name in self.catalog.names(self.model, MOST_HOPS).into_iter().filter(is_offered) {
            let has_amounts = name.expr().transforms().is_empty() && !is_key(&name);
            let aggregates = match has_amounts && name.kind() != Kind::Text {
                true => self.catalog.aggregates(self.model, &name),
                false => Vec::new(),
            };
            fields.push(name);
            fields.extend(aggregates);
        }
        fields
    }

    /// The way to the model that has the field, such as "Tracks › Album".
    pub(super) fn group(&self, field: &Exposed) -> String {
        let mut way: Vec<_> = field.expr().path().iter().map(|relation| relation.name()).collect();
        if *field.expr().target() == Target::Count {
            way.pop();
        }
        let steps: Vec<_> =
            [self.model].into_iter().chain(way).map(|step| self.words(step)).collect();
        steps.join(" › ")
    }

    /// The columns that a new report starts with.
    pub(super) fn first_columns(&self) -> Vec<Column> {
        let own = self.catalog.names(self.model, 0);
        let plain = own.iter().filter(|name| {
            can_be_shown(name) && name.expr().transforms().is_empty() && !name.expr().is_list()
        });
        let (keys, others): (Vec<_>, Vec<_>) = plain.partition(|name| is_key(name));
        others.into_iter().chain(keys).take(2).map(|name| Column::new(name.name())).collect()
    }
}

pub(super) fn can_be_shown(field: &Exposed) -> bool {
    field.is_readable() && Output::can_read(field.kind())
}

/// The tests on an instant take whole days, so its day is not offered beside it.
pub(super) fn can_be_tested(field: &Exposed) -> bool {
    let is_a_day = field.expr().transforms().last().is_some_and(|part| part.name() == "date");
    !is_a_day && Comparison::offered(field).next().is_some()
}

/// Whether its numbers name rows, and do not measure anything.
pub(super) fn is_key(field: &Exposed) -> bool {
    let name = field.name().rsplit('.').next().unwrap_or_default();
    name == "id" || name.ends_with("_id")
}

fn is_offered(name: &Exposed) -> bool {
    let expr = name.expr();
    let is_far = expr.path().is_to_many() && expr.path().len() > MOST_HOPS_TO_MANY;
    let is_far_key = !expr.path().is_empty() && name.name().ends_with("_id");
    let parts_are_common = expr.transforms().iter().all(|part| PARTS.contains(&part.name()));
    !name.is_relation() && !name.kind().is_place() && parts_are_common && !is_far && !is_far_key
}
