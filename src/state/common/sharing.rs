//! What Share says about a link, and the code that embeds it in another page.

use super::{Address, OWN, Tab};
use crate::state::homework::Homework;
use crate::text::count;

/// E-mail programs and course sites may cut a link that has more characters than this.
const LONGEST_SAFE_LINK: usize = 2000;

pub(crate) fn length_warning(link: &str) -> Option<String> {
    (link.len() > LONGEST_SAFE_LINK).then(|| {
        format!(
            "This link has {} characters, and e-mail programs may cut a link that has more than {}. To be safe, put it \
             in a text file and attach that.",
            count(link.len()),
            count(LONGEST_SAFE_LINK)
        )
    })
}

/// What someone who opens the link will see.
pub(crate) fn description(address: &Address) -> String {
    let has_own_instances = address.clone().take("instances").is_some_and(|names| names.contains(OWN));
    let opens = match address.tab {
        Tab::Solve if address.has("design") => "opens this problem with your design",
        Tab::Solve if address.has("run") => "solves this problem with the same settings and random seed",
        Tab::Solve | Tab::Race | Tab::TradeOffs | Tab::Landscape => {
            "opens this problem with the same settings and random seed, ready to run"
        }
        Tab::Workshop if address.has("script") => "opens this script in the Workshop",
        Tab::Workshop => "opens this example in the Workshop",
        Tab::Experiment if has_own_instances => {
            "opens this study without your own instances. To include them, download the plan below and send that"
        }
        Tab::Experiment => "opens this study, ready to run",
        Tab::Learn if address.has("design") => "opens this lesson with your design",
        Tab::Learn if address.is_bare() => "opens the course",
        Tab::Learn => "opens this lesson",
        Tab::Homework if Homework::is_in(address) => "opens this homework for a student. It contains nobody's answer",
        Tab::Homework => "opens this view without any files",
        Tab::Data => "opens this problem in the editor",
    };
    let caution = if address.has("data") { " Your data is in the link itself." } else { "" };
    let script =
        if address.has("script") { " The script is in the link, and runs once its reader agrees." } else { "" };
    format!("The link {opens}.{caution}{script}")
}

/// An `iframe` that shows the address on the site at `page`. `None` for the views that are only tools.
pub(crate) fn embed_code(page: &str, address: &Address) -> Option<String> {
    let size = match address.tab {
        Tab::Solve | Tab::Race | Tab::TradeOffs | Tab::Landscape | Tab::Experiment | Tab::Learn => {
            r#"width="640" height="480""#
        }
        // A student needs the task and the button that saves the answer, as well as the picture.
        Tab::Homework if Homework::is_in(address) => r#"width="100%" height="720""#,
        Tab::Workshop => r#"width="100%" height="720""#,
        Tab::Homework | Tab::Data => return None,
    };
    // The reader of the page starts the run.
    let mut address = address.clone().with("embed", true);
    address.take("run");
    let link = address.link();
    let source = format!("{page}{link}").replace('&', "&amp;").replace('"', "&quot;");
    let title = address.tab.title();
    Some(format!(r#"<iframe src="{source}" title="Hublab: {title}" {size} style="border:0;max-width:100%"></iframe>"#))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_link_of_more_than_2000_characters_gets_a_warning() {
        assert_eq!(length_warning(&"x".repeat(2000)), None);
        assert!(length_warning(&"x".repeat(2001)).unwrap().contains("2,001 characters"));
    }

    #[test]
    fn the_embed_code_holds_the_link_as_an_html_attribute() {
        let code = |link| embed_code("https://example.org/", &Address::parse(link).unwrap());
        let start = r#"<iframe src="https://example.org/#/race?seed=2&amp;embed=true" title="Hublab: Race""#;
        assert!(code("#/race?seed=2&run=max").unwrap().starts_with(start));
        assert_eq!(code("#/homework?mark"), None);
    }
}
