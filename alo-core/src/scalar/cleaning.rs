use crate::{Date, DateTime, Limits, Zone};

/// What reading a value can depend on: the form's time zone, its clock and its limits.
///
/// ```
/// use alo_core::{Cleaning, DateTime};
///
/// let now: DateTime = "2024-02-29T23:30:00Z".parse()?;
/// let cleaning = Cleaning::new().with_now(now).with_zone("Asia/Tokyo".parse()?);
/// assert_eq!(cleaning.today().to_string(), "2024-03-01");
/// # Ok::<(), alo_core::Problem>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cleaning {
    pub(crate) zone: Zone,
    pub(crate) now: Option<DateTime>,
    pub(crate) limits: Limits,
}

impl Cleaning {
    /// UTC, the system's clock and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads wall times in this zone.
    #[must_use]
    pub fn with_zone(self, zone: Zone) -> Self {
        Self { zone, ..self }
    }

    /// Stops the clock at this instant.
    #[must_use]
    pub fn with_now(self, now: DateTime) -> Self {
        Self { now: Some(now), ..self }
    }

    /// Uses other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The zone of wall times and whole days.
    pub fn zone(&self) -> &Zone {
        &self.zone
    }

    /// The present instant.
    pub fn now(&self) -> DateTime {
        self.now.unwrap_or_else(DateTime::now)
    }

    /// The present day in the zone.
    pub fn today(&self) -> Date {
        self.now().date_in(&self.zone)
    }

    /// How large input may be.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }
}
