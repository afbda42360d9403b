//! A study as one HTML file that needs nothing else.

use super::study;
use super::table::html_text;
use crate::plot::{self, Look};
use crate::study::{Comparison, Plan, Summary};
use crate::text::{count, counted};

const STYLE: &str = "body{font:15px/1.5 Inter,system-ui,sans-serif;color:#1a2230;background:#fff;max-width:72rem;margin:2rem auto;padding:0 1rem}\
table{border-collapse:collapse;font-variant-numeric:tabular-nums}td,th{padding:.2rem .7rem;text-align:right;border-bottom:1px solid #e3e8ef}\
.text{text-align:left}figure{display:inline-block;margin:.5rem 1rem .5rem 0}figcaption{font-weight:600}svg{max-width:100%;height:auto}\
pre{background:#f3f5f8;padding:1rem;overflow:auto}";

pub(crate) fn study_report(summary: &Summary) -> String {
    let (plan, comparison) = (summary.plan, Comparison::new(summary));
    let finished: usize = summary.cells.iter().map(|cell| cell.runs.len() + cell.failures).sum();
    let figure = |(title, chart): plot::study::Titled| {
        format!("<figure><figcaption>{title}</figcaption>\n{}</figure>\n", plot::svg(&chart, Look::paper(540.0, 340.0)))
    };
    let tests: String =
        study::tests(plan, &comparison).iter().map(|sentence| format!("<p>{}</p>\n", html_text(sentence))).collect();
    let files = plan.files.keys().map(|name| (name.clone(), "(the user's own instance)".into())).collect();
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>Hublab study</title>\n<style>{STYLE}</style>\n<h1>Hublab study</h1>\n\
         <p>{} × {} × {}: {} of {} runs finished, with Hublab {}.</p>\n<p><strong>{}</strong></p>\n\
         <h2>Plots</h2>\n{}<h2>Statistics</h2>\n{tests}{}<h2>Results</h2>\n{}<h2>Settings</h2>\n<pre>{}</pre>\n</html>\n",
        counted(plan.instances.len(), "instance"),
        counted(plan.variants.len(), "variant"),
        counted(plan.runs, "seed"),
        count(finished),
        count(plan.len()),
        env!("CARGO_PKG_VERSION"),
        html_text(&comparison.conclusion),
        plot::study::charts(summary, None).into_iter().map(figure).collect::<String>(),
        if comparison.pairs.is_empty() { String::new() } else { study::pairs(plan, &comparison).html() },
        study::summary(summary).trimmed().html(),
        html_text(&Plan { files, ..plan.clone() }.write()),
    )
}
