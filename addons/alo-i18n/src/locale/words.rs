//! The words for months and periods in each language. They are model-translated.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Each text lists the spellings of one word, [folded](fold) and with spaces between them.
pub(super) struct Words {
    pub(super) months: [&'static str; 12],
    /// Yesterday, today and tomorrow.
    pub(super) days: [&'static str; 3],
    /// Last, this and next, with a whole week, month, quarter or year. A word such as "último" is
    /// not among them, since "el último mes" can also be the last thirty days.
    pub(super) steps: [&'static str; 3],
    /// Last and next, with a count.
    pub(super) directions: [&'static str; 2],
    /// Day, week, month, quarter and year.
    pub(super) one: [&'static str; 5],
    /// The same in the plural.
    pub(super) several: [&'static str; 5],
    /// Articles and the like, which a period can have or lack.
    pub(super) fillers: &'static str,
    /// What stands between a date and its time.
    pub(super) at: &'static str,
}

impl Words {
    pub(super) fn of(language: &str) -> Option<&'static Self> {
        match language {
            "de" => Some(&GERMAN),
            "es" => Some(&SPANISH),
            "fr" => Some(&FRENCH),
            "pt" => Some(&PORTUGUESE),
            _ => None,
        }
    }
}

/// The text in lower case and without accents, which people often leave out.
pub(super) fn fold(text: &str) -> String {
    text.to_lowercase().nfd().filter(|&letter| !is_combining_mark(letter)).collect()
}

pub(super) fn is_among(word: &str, spellings: &str) -> bool {
    spellings.split_whitespace().any(|spelling| spelling == word)
}

static GERMAN: Words = Words {
    months: [
        "januar jan janner jaenner",
        "februar feb feber",
        "marz maerz mar mrz",
        "april apr",
        "mai",
        "juni jun",
        "juli jul",
        "august aug",
        "september sep sept",
        "oktober okt",
        "november nov",
        "dezember dez",
    ],
    days: ["gestern", "heute", "morgen"],
    steps: [
        "letzte letzter letztes letzten vorige voriger voriges vorigen vergangene vergangener \
         vergangenes vergangenen",
        "diese dieser dieses diesen diesem",
        "nachste nachster nachstes nachsten naechste naechster naechstes naechsten kommende \
         kommender kommendes kommenden",
    ],
    directions: [
        "letzte letzten vergangene vergangenen",
        "nachste nachsten naechste naechsten kommende kommenden",
    ],
    one: ["", "woche", "monat", "quartal", "jahr"],
    several: ["tage tagen", "wochen", "monate monaten", "quartale quartalen", "jahre jahren"],
    fillers: "der die das den im in",
    at: "um ",
};

static SPANISH: Words = Words {
    months: [
        "enero ene",
        "febrero feb",
        "marzo mar",
        "abril abr",
        "mayo may",
        "junio jun",
        "julio jul",
        "agosto ago",
        "septiembre setiembre sep sept set",
        "octubre oct",
        "noviembre nov",
        "diciembre dic",
    ],
    days: ["ayer", "hoy", "manana"],
    steps: ["pasado pasada anterior", "este esta", "proximo proxima viene"],
    directions: ["ultimos ultimas pasados pasadas", "proximos proximas"],
    one: ["", "semana", "mes", "trimestre", "ano"],
    several: ["dias", "semanas", "meses", "trimestres", "anos"],
    fillers: "el la los las que",
    at: "a las ",
};

static FRENCH: Words = Words {
    months: [
        "janvier janv",
        "fevrier fevr fev",
        "mars",
        "avril avr",
        "mai",
        "juin",
        "juillet juil",
        "aout",
        "septembre sept",
        "octobre oct",
        "novembre nov",
        "decembre dec",
    ],
    days: ["hier", "aujourdhui", "demain"],
    steps: [
        "dernier derniere passe passee precedent precedente",
        "ce cet cette",
        "prochain prochaine",
    ],
    directions: ["derniers dernieres", "prochains prochaines"],
    one: ["", "semaine", "mois", "trimestre", "annee an"],
    several: ["jours", "semaines", "mois", "trimestres", "annees ans"],
    fillers: "l le la les ci",
    at: "a ",
};

static PORTUGUESE: Words = Words {
    months: [
        "janeiro jan",
        "fevereiro fev",
        "marco mar",
        "abril abr",
        "maio mai",
        "junho jun",
        "julho jul",
        "agosto ago",
        "setembro set",
        "outubro out",
        "novembro nov",
        "dezembro dez",
    ],
    days: ["ontem", "hoje", "amanha"],
    steps: ["passado passada anterior", "este esta neste nesta", "proximo proxima vem"],
    directions: ["ultimos ultimas", "proximos proximas"],
    one: ["", "semana", "mes", "trimestre", "ano"],
    several: ["dias", "semanas", "meses", "trimestres", "anos"],
    fillers: "o a os as no na nos nas que",
    at: "as ",
};
