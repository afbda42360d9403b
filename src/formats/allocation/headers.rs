//! What the headers and the cells of a table of today's network say, in planners' words.

use crate::formats::label::folded;
use crate::formats::tables::Meaning;
use crate::formats::words::{self, says};

const HUB: &str = "hub* gateway* parent drehkreuz* umschlag* mother";
const SERVED: &str = "served serving serviced supplied assigned assignment allocated allocation feeds fed reports \
    routed via linked connected attached belongs zugeordnet zuordnung beliefert versorgt rattach* desservi* asignad* \
    atendid* servid* toegewezen";
/// What a hub is called in one firm, and any node in another.
const FACILITY: &str = "depot* dépôt* dc dcs rdc ndc cdc warehouse* terminal* centre* center* crossdock* plant* base \
    facility facilities lager* zentral* entrepôt* plateforme* almacén centro*";
const SPOKE: &str = "node* spoke* site* store* shop* branch* customer* outlet* office* station* location* place* \
    cities towns serves filiale* standort* ort kunde* magasin* agence* tienda* sucursal*";
/// A hub that is not today's usual one.
const OTHER: &str = "backup back secondary second alternat* alt fallback overflow reserve standby emergency \
    contingency old previous prev former prior was proposed proposal planned plan future new target suggested \
    recommended optimal optimi* best nearest closest ersatz* ausweich* neu* geplant* secours nouveau ancien respaldo";
/// Words that leave open what a header is about, as in `Hub id` and `Served by today`.
const QUALIFIER: &str = "id ids no nr num number code name s today current currently now actual as is main primary \
    by to from at into von durch an par à por a";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Header {
    /// `Hub`, `Served by`.
    Hub,
    /// `Backup hub`, `Proposed`.
    OtherHub,
    /// `Depot`, `Warehouse`.
    Facility,
    /// `Site`, `Name`, `Store id`.
    Place,
    /// `Trucks per day`, `Distance to hub`.
    Measure,
    Unknown,
}

impl Header {
    pub fn of(text: &str) -> Self {
        let all = words::words(text);
        let mut subject = words::words(text.split('(').next().unwrap_or(text));
        let is = |word: &String, keys: &str| says(std::slice::from_ref(word), keys);
        subject.retain(|word| !is(word, QUALIFIER) && !is(word, OTHER) && !word.starts_with(char::is_numeric));
        let ends_with = |keys: &str| subject.last().is_some_and(|word| is(word, keys));
        let is_of_hub = says(&all, HUB) || says(&all, SERVED) && !says(&all, SPOKE);
        let names_a_place = ends_with(HUB) || ends_with(SERVED) || ends_with(FACILITY) || ends_with(SPOKE);
        let is_figure = !matches!(Meaning::of_header(text), Meaning::Unknown | Meaning::Identifier)
            || words::of_column(text).is_some_and(|role| role.is_a_number())
            || matches!(&all[..], [number, of, ..] if is(number, "number no") && of == "of");
        let measures = is_figure
            && !subject.is_empty()
            // A freight hub is a hub, and the freight to a hub is not.
            && (!names_a_place || says(&subject, "per of") || says(&all[..all.len() - 1], "to from at"));
        let signs = [
            (Self::Measure, measures),
            (Self::OtherHub, says(&all, OTHER) && (names_a_place || subject.is_empty())),
            (Self::Hub, is_of_hub && (names_a_place || ends_with("city town airport"))),
            (Self::Facility, ends_with(FACILITY) || all == ["to"]),
            (Self::Place, ends_with(SPOKE) || says(&all, SPOKE) && says(&all, SERVED) || words::is_name(text)),
            (Self::Place, words::is_id(text) || all == ["from"]),
        ];
        words::first_that_holds(signs).unwrap_or(Self::Unknown)
    }

    pub fn is_of_nodes(self) -> bool {
        !matches!(self, Self::Measure | Self::Unknown)
    }
}

/// Whether a title, or the name of a file or a sheet, speaks of hubs.
pub(super) fn mentions_hubs(text: &str) -> bool {
    says(&words::words(text), HUB)
}

/// Whether a header ends with another, as `Hub no` does with `No`.
pub(super) fn refers_to(header: &str, other: &str) -> bool {
    let other = words::words(other);
    !other.is_empty() && words::words(header).ends_with(&other)
}

/// Whether a header asks a question, as `Is hub` and `Hub?` do.
pub(super) fn asks(header: &str) -> bool {
    let words = words::words(header);
    header.contains('?') || says(&words[..words.len().min(1)], "is ist") || says(&words, "flag yes")
}

/// A cell that says that its own row is a hub.
pub(super) fn says_itself(text: &str) -> bool {
    matches!(folded(text).trim_matches(['(', ')']), "hub" | "is hub" | "self" | "itself" | "own" | "same")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headers_mean_what_planners_mean() {
        let cases = [
            (
                Header::Hub,
                "Served by|Main hub|hub_id|Hub no|Hub 2031|Assigned DC|Freight hub|Hub (today)|Beliefert von",
            ),
            (Header::OtherHub, "Backup hub|Hub (proposed)|Nearest depot|Fallback|New hub id"),
            (Header::Facility, "Warehouse|Depot no|Mail centre|To"),
            (Header::Place, "Site|Store id|City|PlacePositions served|Serves|id|From"),
            (Header::Measure, "Trucks per day|Distance to hub|Hub cost|Number of hubs|Priority|km"),
            (Header::Unknown, "No|Hub manager|2031|Cluster|"),
        ];
        for (meaning, headers) in cases {
            for header in headers.split('|') {
                assert_eq!(Header::of(header), meaning, "{header}");
            }
        }
    }
}
