//! From numbers to places on a chart's axis.

use alo_core::Value;
use alo_i18n::Language;
use serde::Serialize;

use super::numbers::rounded;

/// About how many steps the scale beside a line has.
const SCALE_STEPS: f64 = 4.0;

/// A text at a place on an axis.
#[derive(Debug, Serialize)]
pub(super) struct Mark {
    pub(super) text: String,
    pub(super) at: f64,
}

/// The lowest and the highest number of an axis.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    pub(super) fn of(numbers: impl Iterator<Item = f64> + Clone) -> Self {
        let low = numbers.clone().fold(f64::INFINITY, f64::min);
        let high = numbers.fold(low, f64::max);
        Self { low, high: if high > low { high } else { low + 1.0 } }
    }

    /// To a hundredth of a percent, which is less than a pixel.
    pub(super) fn percent(self, number: f64) -> f64 {
        ((number - self.low) / (self.high - self.low) * 1e4).round() / 100.0
    }

    /// A round distance between marks: 1, 2 or 5 times a power of ten.
    pub(super) fn step(self) -> f64 {
        let rough = (self.high - self.low) / SCALE_STEPS;
        let power = 10_f64.powf(rough.log10().floor());
        let steps = [1.0, 2.0, 5.0].map(|factor| factor * power);
        steps.into_iter().find(|step| *step >= rough).unwrap_or(10.0 * power)
    }

    pub(super) fn widened(self, step: f64) -> Self {
        Self { low: (self.low / step).floor() * step, high: (self.high / step).ceil() * step }
    }

    pub(super) fn marks(self, step: f64, language: &Language) -> Vec<Mark> {
        let places = -step.log10().floor().min(0.0) as u32;
        let steps = ((self.high - self.low) / step).round() as u8;
        let mark = |count: u8| {
            let number = self.low + f64::from(count) * step;
            Mark {
                text: rounded(&Value::Float(number), places, language),
                at: self.percent(number),
            }
        };
        (0..=steps).map(mark).collect()
    }
}
