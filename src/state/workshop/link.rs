//! Scripts in a link, which is a stored form: `script=NAME:TEXT`, with the text deflated and in URL-safe base 64.

use crate::error::{Error, Result};
use crate::formats::link::{deflated, inflated};
use crate::script::{Script, limits};
use crate::state::Address;
use crate::study::Plan;

const KEY: &str = "script";

fn unpacked(value: &str) -> Result<Script> {
    // A link that is written by hand may have the text as it is.
    if value.contains("def ") && value.contains("):") {
        return Ok(Script::new("Linked script", value));
    }
    // A script that is too long to run still opens, so that a reload loses none of it.
    let read = |(name, text): (&str, &str)| Some(Script::new(name, &inflated(text, 50 * limits::CHARACTERS)?));
    value.split_once(':').and_then(read).ok_or_else(|| {
        Error::invalid("the script in it is damaged or cut off. Ask the sender for the whole link, or for the file")
    })
}

impl Address {
    pub fn with_scripts<'a>(self, scripts: impl IntoIterator<Item = &'a Script>) -> Self {
        self.with_all(KEY, scripts.into_iter().map(|script| format!("{}:{}", script.name(), deflated(script.text()))))
    }

    pub fn take_scripts(&mut self) -> Result<Vec<Script>> {
        self.take_all(KEY).iter().filter(|value| !value.is_empty()).map(|value| unpacked(value)).collect()
    }

    /// For a plan whose algorithms have been read. A script that none of them names is shared, as by `--script`.
    pub fn move_scripts_into(&mut self, plan: &mut Plan) -> Result<()> {
        let scripts = self.take_scripts()?;
        scripts.iter().for_each(|script| plan.add_script(script.clone()));
        let in_use = plan.scripts_in_use();
        scripts.into_iter().filter(|script| !in_use.contains(script)).for_each(|script| plan.share_script(script));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::run::{Method, Settings};
    use crate::script::examples::EXAMPLES;
    use crate::state::Tab;

    #[test]
    fn a_script_survives_its_link_even_at_the_end_of_a_sentence_and_a_cut_is_noticed() {
        for script in EXAMPLES.iter().map(|example| example.script()) {
            let settings = Settings::classic().with_script(script);
            let link = Address::of(Tab::Solve).with_settings(&settings).link();
            let read = |link: &str| Address::parse(link)?.into_settings(Settings::classic());
            assert_eq!(read(&format!("{link}.")), Ok(settings));
            assert!(link.len() < 1200 && read(&link[..link.len() - 9]).is_err());
        }
    }

    #[test]
    fn a_script_in_plain_text_chooses_its_method() {
        let address = Address::parse("#/solve?script=def+search():%0A++cost(random_network())&seed=2").unwrap();
        assert_eq!(address.into_settings(Settings::default()).unwrap().method, Method::Script);
    }
}
