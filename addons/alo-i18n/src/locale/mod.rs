//! How a locale writes numbers, dates and periods, and the way from there to the neutral spelling.

mod dates;
mod numbers;
mod periods;
mod words;

use std::fmt;

use alo_core::Problem;
use alo_core::form::{Spelling, for_any_locale};
use alo_core::schema::Kind;
use unic_langid::LanguageIdentifier;

use self::dates::Order;
use self::numbers::Marks;
use self::words::Words;

/// The regions where Spanish is written with a decimal point. 419 is Latin America as a whole.
const SPANISH_WITH_A_POINT: &[&str] =
    &["419", "DO", "GT", "HN", "MX", "NI", "PA", "PE", "PR", "SV", "US"];

/// A visitor's decimal mark, order of day and month, month names and period words.
///
/// A form reads them with `#[alo(locale = …)]`. The default is the neutral locale, which reads as
/// a form without one does.
///
/// ```
/// use alo_core::{Date, Decimal, QueryForm};
/// use alo_i18n::Locale;
///
/// #[derive(QueryForm)]
/// #[alo(context = Locale, locale = *context)]
/// struct BookForm {
///     price: Option<Decimal>,
///     published: Option<Date>,
/// }
///
/// let form = BookForm::parse_with("price=9,99&published=3.4.2024", &Locale::of("de"))?;
/// assert_eq!(form.to_query_string(), "price=9.99&published=2024-04-03");
/// # Ok::<(), alo_core::Errors>(())
/// ```
#[derive(Clone, Copy, Default)]
pub struct Locale {
    marks: Marks,
    /// `None` where both orders are in use.
    order: Option<Order>,
    /// `None` for English, whose words are the neutral ones.
    words: Option<&'static Words>,
}

impl Locale {
    /// The locale of a tag such as `de`, `es-MX` or `en-GB`. Any language but English, German,
    /// Spanish, French and Portuguese has the neutral one.
    pub fn of(tag: &str) -> Self {
        tag.parse().map(|tag| Self::from_tag(&tag)).unwrap_or_default()
    }

    pub(crate) fn from_tag(tag: &LanguageIdentifier) -> Self {
        let language = tag.language.as_str();
        let region = tag.region.as_ref().map_or("", |region| region.as_str());
        let words = Words::of(language);
        let marks = match (language, region) {
            ("de", "CH" | "LI") => Marks::SWISS,
            ("es", _) if SPANISH_WITH_A_POINT.contains(&region) => Marks::ENGLISH,
            ("fr", _) | ("pt", "PT") => Marks::FRENCH,
            ("de" | "es" | "pt", _) => Marks::GERMAN,
            _ => Marks::ENGLISH,
        };
        let order = match (language, region) {
            ("en", "US") => Some(Order::MonthFirst),
            ("en", "AU" | "GB" | "IE" | "IN" | "NZ") => Some(Order::DayFirst),
            ("es", "PA" | "PR" | "US") | ("fr", "CA") => None,
            _ => words.map(|_| Order::DayFirst),
        };
        Self { marks, order, words }
    }

    /// What stands before the decimal places.
    pub fn decimal_mark(self) -> char {
        self.marks.decimal
    }

    /// Changes only the point of a plain number, since it may be a year or an id.
    pub(crate) fn with_decimal_mark(self, number: &str) -> String {
        match number.split_once('.') {
            Some((whole, fraction)) if number.parse::<f64>().is_ok() => {
                format!("{whole}{}{fraction}", self.marks.decimal)
            }
            _ => number.to_owned(),
        }
    }

    /// What stands between the thousands.
    pub fn group_separator(self) -> char {
        self.marks.group
    }

    /// Writes a plain number for reading. Any other text comes back as it is.
    ///
    /// ```
    /// assert_eq!(alo_i18n::Locale::of("de").format_number("-1234.5"), "-1.234,5");
    /// ```
    pub fn format_number(self, number: &str) -> String {
        self.marks.format(number)
    }
}

impl Spelling for Locale {
    fn neutral(&self, text: &str, kind: Kind) -> Result<String, Problem> {
        let respelled = match kind {
            Kind::Duration => Some(self.marks.duration(text)?),
            Kind::Time => dates::time(text.trim(), *self),
            _ if kind.is_number() => {
                self.marks.number(text.trim(), kind)?.or_else(|| self.marks.near_miss(text))
            }
            _ if kind == Kind::Date || kind.is_datetime() => dates::date(text.trim(), *self),
            _ => None,
        };
        let text = respelled.unwrap_or_else(|| text.to_owned());
        // A comma that is left is a mistake, which the field should see as it was typed.
        Ok(if text.contains(',') { text } else { for_any_locale(&text, kind) })
    }

    fn neutral_list(&self, text: &str, kind: Kind) -> Result<String, Problem> {
        let is_moment = matches!(kind, Kind::Date | Kind::Time) || kind.is_datetime();
        if !(is_moment || kind.is_number() || kind == Kind::Duration) {
            return Ok(text.to_owned());
        }
        numbers::list(text, kind, self.marks, &|item| self.neutral(item, kind))
    }

    fn neutral_period(&self, text: &str) -> Result<String, Problem> {
        let end = |end: &str| periods::period(end.trim(), *self).unwrap_or_else(|| end.to_owned());
        Ok(text.split("..").map(end).collect::<Vec<_>>().join(".."))
    }
}

impl fmt::Debug for Locale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Locale")
            .field("decimal_mark", &self.marks.decimal)
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}
