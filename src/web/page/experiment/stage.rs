//! A study's results: one picture or table at a time, each under its tab.

use leptos::prelude::*;

use super::Experiment;
use crate::order::sort_by_number;
use crate::plot::Part;
use crate::plot::study::{EACH_RUN, Tabbed, tabbed_charts};
use crate::report::{Table, study as report};
use crate::study::{Comparison, Summary};
use crate::text::amount;
use crate::web::page::browser;
use crate::web::page::export::exhibit;
use crate::web::page::shell::shell;
use crate::web::page::widgets::canvas::{Gesture, Plot};
use crate::web::page::widgets::controls::{all, case, group, hint, live, paragraph, segments, text};
use crate::web::page::widgets::key::key;
use crate::web::page::widgets::table::{Picking, table};
use crate::web::page::widgets::words::explained;

const SUMMARY: &str = "Summary";
const TESTS: &str = "Tests";
const RUNS: &str = "All runs";

impl Experiment {
    fn tip(self, job: usize) -> Option<String> {
        let plan = self.runner.plan.get()?;
        let cost = self.runner.record_of(job)?.cost?;
        Some(format!(
            "{}, seed {}\n{} {}\nClick to replay this run",
            plan.instances[plan.place(job).instance],
            plan.seed(job),
            plan.specification.objective.title(),
            amount(cost)
        ))
    }

    fn picture(self, tab: &'static str, charts: Memo<Vec<Tabbed>>) -> AnyView {
        let titled = move || charts.read().iter().find(|(own, _)| *own == tab).map(|(_, titled)| titled.clone());
        let plot = Plot::new("A chart of the results, which the Summary tab gives as a table", move || {
            titled().map(|(_, chart)| chart)
        });
        let replay = move |gesture| {
            if let Gesture::Click(Some(job), _) = gesture {
                self.watch(job);
            }
        };
        let (plot, note) = if tab == EACH_RUN {
            let plot = plot.on(replay).tip(move |job| self.tip(job).unwrap_or_default());
            (plot, shell().instruction("Click a dot to replay that run.").into())
        } else {
            (plot, text(move || titled().map(|(title, _)| title).unwrap_or_default()))
        };
        let entries = key(move || titled().map(|(_, chart)| chart.key).unwrap_or_default());
        all([plot.view(), group("foot", vec![paragraph("caption", note), entries])])
    }

    fn runs(self) -> AnyView {
        let jobs = Memo::new(move |_| {
            let jobs = self.with_shown(|summary, records| {
                let mut jobs: Vec<usize> = records.iter().map(|record| record.job).collect();
                sort_by_number(&mut jobs, |&job| summary.plan.row_of(job) as f64);
                jobs
            });
            jobs.unwrap_or_default()
        });
        let picked = RwSignal::new(None::<usize>);
        let rows = Memo::new(move |_| self.with_shown(report::all_runs).unwrap_or_default().trimmed());
        let picking = Picking {
            picked: Signal::derive(move || jobs.read().iter().position(|&job| Some(job) == picked.get())),
            pick: Callback::new(move |row: usize| picked.set(jobs.read_untracked().get(row).copied())),
            lit: RwSignal::new(None),
        };
        let open = live(move || {
            let Some((job, address)) = picked.get().and_then(|job| Some((job, self.address_of(job)?))) else {
                return paragraph("muted", "Select a row to replay that run.".into());
            };
            let watch = move |event: web_sys::MouseEvent| {
                if browser::is_plain_click(&event) {
                    event.prevent_default();
                    self.watch(job);
                }
            };
            view! {
                <a href=address.link() on:click=watch>
                    "Replay this run"
                </a>
            }
            .into_any()
        });
        all([open, table("Runs", rows, Some(picking))])
    }

    fn tests(self) -> AnyView {
        let compare = |summary: &Summary, _: &[_]| {
            let comparison = Comparison::new(summary);
            (report::tests(&summary.names, &comparison), report::pairs(&summary.names, &comparison))
        };
        let compared = Memo::new(move |_| self.with_shown(compare).unwrap_or_default());
        let pairs = Memo::new(move |_| compared.read().1.clone());
        let tests = live(move || match &compared.read().0[..] {
            [] => hint("A statistical test needs results from at least two algorithms."),
            tests => all(tests.iter().map(|test| view! { <p>{explained(test)}</p> }.into_any())),
        });
        all([tests, table("Pairs of algorithms", pairs, None)])
    }

    fn summary_table(self) -> AnyView {
        let rows = move |_: Option<&Table>| {
            self.with_shown(|summary, _| report::summary(summary).trimmed()).unwrap_or_default()
        };
        table("Summary", Memo::new(rows), None)
    }

    fn results(self) -> AnyView {
        let charts = Memo::new(move |_| self.with_shown(|summary, _| tabbed_charts(summary)).unwrap_or_default());
        let tabs = Memo::new(move |_| {
            charts.read().iter().map(|&(tab, _)| tab).chain([SUMMARY, TESTS, RUNS]).collect::<Vec<_>>()
        });
        // The chosen tab may be gone for a while, as where the results are limited to one instance.
        let place = Memo::new(move |_| tabs.read().iter().position(|&tab| tab == self.tab.get()).unwrap_or(0));
        // Every chart can be downloaded, whichever is on the screen.
        let offer = move |chart: usize| {
            let title = text(move || charts.read().get(chart).map(|(_, (title, _))| title.clone()).unwrap_or_default());
            exhibit(title, move || {
                let (_, (title, chart)) = charts.read().get(chart)?.clone();
                Some((title, vec![Part::new("", "", chart)]))
            });
        };
        let switch = move |tabs: Vec<&'static str>| {
            (0..charts.read().len()).for_each(offer);
            let names = tabs.clone();
            segments("Results", &names, Signal::derive(move || Some(place.get())), move |place| {
                self.tab.set(tabs[place])
            })
        };
        let body = move |tab: &'static str| match tab {
            SUMMARY => self.summary_table(),
            TESTS => self.tests(),
            RUNS => self.runs(),
            _ => self.picture(tab, charts),
        };
        all([
            group("tabs", vec![case(move || tabs.get(), switch)]),
            group("fills pane", vec![case(move || tabs.read()[place.get()], body)]),
        ])
    }

    pub(super) fn stage(self) -> AnyView {
        case(
            move || self.has_results(),
            move |has_results| if has_results { self.results() } else { self.first_seed() },
        )
    }
}
