//! Lays out the charts of a grouped report, which a template draws as SVG.
//!
//! Places are percentages of the drawing, so that it fits any width while its text keeps its size.

use alo_core::{DateTime, Time, Value};
use alo_i18n::Language;
use alo_report::Chart;
use serde::Serialize;

use super::axis::{Extent, Mark};
use super::comparison::is_dated;
use super::numbers::as_float;
use super::preview::{Fetched, Shown};

/// Each aggregate has its own scale, so each gets a chart of its own.
const MOST_FIGURES: usize = 4;
const MOST_BARS: usize = 12;

/// The chart of one aggregate.
#[derive(Debug, Serialize)]
pub(super) struct Figure {
    is_line: bool,
    measure: String,
    groups: String,
    points: Vec<Point>,
    /// Whether the report has more groups than are drawn.
    is_cut: bool,
    /// The place of zero on the scale of values.
    zero: f64,
    scale: Vec<Mark>,
    /// The groups that are named under a line.
    axis: Vec<Mark>,
    lowest: String,
    highest: String,
}

#[derive(Debug, Serialize)]
struct Point {
    label: String,
    text: String,
    /// Its place among the groups, on a line.
    along: f64,
    /// Its place on the scale of values.
    level: f64,
    /// Whether groups are missing before it, so that the line to it stands for no data.
    follows_a_gap: bool,
}

/// One row of the report.
struct Group<'a> {
    label: String,
    position: f64,
    values: &'a [Value],
}

fn is_measure(column: &Shown<'_>) -> bool {
    column.heading.aggregate().is_some() && column.heading.kind().is_number()
}

pub(super) fn can_be_drawn(columns: &[Shown<'_>]) -> bool {
    columns.iter().any(is_measure) && columns.iter().any(|own| own.heading.aggregate().is_none())
}

pub(super) fn figures(
    chart: Chart,
    columns: &[Shown<'_>],
    fetched: &Fetched,
    language: &Language,
) -> Vec<Figure> {
    if chart == Chart::Hidden || !can_be_drawn(columns) {
        return Vec::new();
    }
    let keys = columns.iter().enumerate().filter(|(_, own)| own.heading.aggregate().is_none());
    let keys: Vec<(usize, &Shown<'_>)> = keys.collect();
    let is_timed = keys.iter().all(|(_, key)| key.part.is_some() || is_dated(key.heading.kind()))
        && fetched.rows.iter().any(|row| position(&keys, row).is_some());
    let is_line = chart == Chart::Line || (chart == Chart::Automatic && is_timed);
    let groups = groups(&keys, &fetched.rows, is_line, language);
    let names: Vec<&str> = keys.iter().map(|(_, key)| key.heading.name()).collect();
    let measures = columns.iter().enumerate().filter(|(_, column)| is_measure(column));
    let figure = |(index, measure)| {
        let figure = Figure::new(&groups, index, measure, is_line, language)?;
        let is_cut = fetched.count > groups.len() as u64;
        Some(Figure { groups: names.join(", "), is_cut, ..figure })
    };
    measures.filter_map(figure).take(MOST_FIGURES).collect()
}

/// Bars keep the report's order. On a line, days and numbers stand in their own order and at their
/// own distances, so that a month without rows leaves its room.
fn groups<'a>(
    keys: &[(usize, &Shown<'_>)],
    rows: &'a [Vec<Value>],
    is_line: bool,
    language: &Language,
) -> Vec<Group<'a>> {
    let group = |values: &'a Vec<Value>, position: f64| {
        let text = |&(index, key): &(usize, &Shown<'_>)| match &values[index] {
            Value::Null => language.text("builder-empty-group"),
            value => key.text(value),
        };
        let label = keys.iter().map(text).collect::<Vec<_>>().join(" · ");
        Group { label, position, values }
    };
    let placed = rows.iter().filter_map(|row| Some(group(row, position(keys, row)?)));
    let mut placed: Vec<Group<'_>> = if is_line { placed.collect() } else { Vec::new() };
    if placed.is_empty() {
        let most = if is_line { rows.len() } else { MOST_BARS };
        return rows.iter().zip(0..).take(most).map(|(row, at)| group(row, at.into())).collect();
    }
    placed.sort_by(|a, b| a.position.total_cmp(&b.position));
    placed
}

/// Where a row stands on an axis of time or of numbers, if its groups make one.
fn position(keys: &[(usize, &Shown<'_>)], row: &[Value]) -> Option<f64> {
    if let [(index, _)] = keys {
        return match row[*index] {
            Value::Date(day) => Some(DateTime::utc(day, Time::new(0, 0, 0)?).unix_micros() as f64),
            Value::DateTime(instant) => Some(instant.unix_micros() as f64),
            ref number => as_float(number),
        };
    }
    // Every month is taken as long as the longest, so that no two days change places.
    let days = |&(index, key): &(usize, &Shown<'_>)| {
        let length = match key.part? {
            "year" => 372.0,
            "quarter" => 93.0,
            "month" => 31.0,
            "day" => 1.0,
            _ => return None,
        };
        Some(as_float(&row[index])? * length)
    };
    keys.iter().map(days).sum()
}

impl Figure {
    /// It is `None` where there are not two values to compare.
    fn new(
        groups: &[Group<'_>],
        index: usize,
        measure: &Shown<'_>,
        is_line: bool,
        language: &Language,
    ) -> Option<Self> {
        let valued = groups.iter().filter_map(|own| Some((own, as_float(&own.values[index])?)));
        let valued: Vec<(&Group<'_>, f64)> = valued.collect();
        // The scale always has zero, so that a length is in proportion to its value.
        let levels = Extent::of(valued.iter().map(|&(_, value)| value).chain([0.0]));
        let step = levels.step();
        let levels = if is_line { levels.widened(step) } else { levels };
        let positions = Extent::of(valued.iter().map(|(group, _)| group.position));
        let point = |&(group, value): &(&Group<'_>, f64)| Point {
            label: group.label.clone(),
            text: measure.text(&group.values[index]),
            along: positions.percent(group.position),
            level: levels.percent(value),
            follows_a_gap: false,
        };
        let mut points: Vec<Point> = valued.iter().map(point).collect();
        mark_gaps(&mut points);
        let [first, .., last] = &points[..] else { return None };
        let middle = points.iter().find(|point| (45.0..=55.0).contains(&point.along));
        let named = [Some(first), middle, Some(last)].into_iter().flatten();
        let by_level = |a: &&Point, b: &&Point| a.level.total_cmp(&b.level);
        let told = |point: &Point| format!("{} ({})", point.text, point.label);
        Some(Self {
            is_line,
            measure: measure.heading.name().to_owned(),
            groups: String::new(),
            is_cut: false,
            zero: levels.percent(0.0),
            scale: levels.marks(step, language),
            axis: named.map(|point| Mark { text: point.label.clone(), at: point.along }).collect(),
            lowest: told(points.iter().min_by(by_level)?),
            highest: told(points.iter().max_by(by_level)?),
            points,
        })
    }
}

/// A gap is a distance that is clearly longer than the usual one.
fn mark_gaps(points: &mut [Point]) {
    let distances: Vec<f64> = points.windows(2).map(|pair| pair[1].along - pair[0].along).collect();
    let mut sorted = distances.clone();
    sorted.sort_by(f64::total_cmp);
    let Some(usual) = sorted.get(sorted.len().saturating_sub(1) / 2) else { return };
    for (point, distance) in points[1..].iter_mut().zip(distances) {
        point.follows_a_gap = distance > 1.5 * usual;
    }
}
