//! Diagnostics. An open file is checked again whenever it changes, or any file that it has read.

use crate::analysis::{Analysis, Snapshot};
use crate::documents::{Documents, Stamps};
use crate::pool::{Interest, Signal};
use lsp_types::{
    Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, PublishDiagnosticsParams, Uri,
};
use mdsl_editor::{Problem, Query};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// A diagnostic, with the canonical path and the URI of the file that it lies in.
struct Finding {
    identity: PathBuf,
    uri: Uri,
    diagnostic: Diagnostic,
}

/// What checking one open file has found, there and in its imports.
pub struct Checked {
    path: PathBuf,
    signal: Signal,
    stamps: Stamps,
    findings: Vec<Finding>,
}

#[derive(Default)]
struct Check {
    /// In the last check that was started.
    interest: Interest,
    /// What that one is known to depend on. With none, a check is due.
    stamps: Stamps,
    findings: Vec<Finding>,
    /// That of the text which the findings are for.
    version: Option<i32>,
}

#[derive(Default)]
pub struct Checks(BTreeMap<PathBuf, Check>);

/// What the client should hear after a check.
#[derive(Default)]
pub struct News {
    pub diagnostics: Vec<PublishDiagnosticsParams>,
    /// The text itself is as it was, so its language may have changed.
    pub is_indirect: bool,
}

impl Checks {
    /// The files that need a new check, each with the signal for it. Their earlier checks stop.
    pub fn due(&mut self, documents: &Documents) -> Vec<(PathBuf, Signal)> {
        let mut due = Vec::new();
        for (path, document) in documents.all() {
            let check = self.0.entry(path.clone()).or_default();
            if check.stamps.is_empty() || !documents.still_hold(&check.stamps) {
                let read = check.stamps.drain(..).map(|(identity, _)| identity);
                check.stamps = documents.stamps(read.chain([document.identity.clone()]));
                check.interest = Interest::default();
                due.push((path.clone(), check.interest.signal()));
            }
        }
        due
    }

    /// A file has come or gone, which may fix those that have problems.
    pub fn doubt_failures(&mut self) {
        let failures = self.0.values_mut().filter(|check| !check.findings.is_empty());
        failures.for_each(|check| check.stamps.clear());
    }

    pub fn finish(&mut self, checked: Checked, documents: &Documents) -> News {
        let Checked { path, signal, stamps, findings } = checked;
        let check = self.0.get_mut(&path).filter(|check| check.interest.is_in(&signal));
        let (Some(check), Some(document)) = (check, documents.get(&path)) else {
            return News::default();
        };
        check.stamps = stamps;
        if documents.have_changed(&check.stamps) {
            return News::default();
        }
        let version = Some(document.version);
        let is_indirect = std::mem::replace(&mut check.version, version) == version;
        let earlier = std::mem::replace(&mut check.findings, findings);
        let findings = &self.0[&path].findings;
        let own = findings.iter().filter(|finding| finding.identity == document.identity);
        let own = own.map(|finding| finding.diagnostic.clone()).collect();
        let touched = earlier.iter().chain(findings).map(|it| (&it.identity, &it.uri));
        let mut diagnostics = self.of_closed(touched, documents);
        diagnostics.push(PublishDiagnosticsParams::new(document.uri.clone(), own, version));
        News { diagnostics, is_indirect }
    }

    /// Forgets the file at `path`, which is no longer among the `documents`.
    pub fn close(
        &mut self,
        path: &Path,
        uri: &Uri,
        documents: &Documents,
    ) -> Vec<PublishDiagnosticsParams> {
        let earlier = self.0.remove(path).unwrap_or_default().findings;
        let identity = mdsl_editor::canonical(path);
        let touched = earlier.iter().map(|it| (&it.identity, &it.uri));
        self.of_closed(touched.chain([(&identity, uri)]), documents)
    }

    /// A file that is not open has the diagnostics that its importers find in it.
    fn of_closed<'a>(
        &self,
        files: impl Iterator<Item = (&'a PathBuf, &'a Uri)>,
        documents: &Documents,
    ) -> Vec<PublishDiagnosticsParams> {
        let closed = files.filter(|(identity, _)| documents.with_identity(identity).is_none());
        let gather = |(identity, uri): (&PathBuf, &Uri)| {
            let mut diagnostics = Vec::new();
            for finding in self.0.values().flat_map(|check| &check.findings) {
                if finding.identity == *identity && !diagnostics.contains(&finding.diagnostic) {
                    diagnostics.push(finding.diagnostic.clone());
                }
            }
            PublishDiagnosticsParams::new(uri.clone(), diagnostics, None)
        };
        closed.collect::<BTreeMap<_, _>>().into_iter().map(gather).collect()
    }
}

pub fn check(snapshot: Snapshot, path: PathBuf) -> Checked {
    let documents = &snapshot.documents;
    let (stamps, findings) = match snapshot.ask_afresh(&path, Query::Problems) {
        Ok(analysis) => {
            let findings = analysis.answer.problems.iter().map(|it| finding(&analysis, it));
            (analysis.stamps.clone(), findings.collect())
        }
        Err(why) => {
            let failure = documents.get(&path).map(|document| Finding {
                identity: document.identity.clone(),
                uri: document.uri.clone(),
                diagnostic: diagnostic(why, true),
            });
            // What the worker had read is lost with it.
            let open = documents.all().map(|(_, document)| document.identity.clone());
            (documents.stamps(open), failure.into_iter().collect())
        }
    };
    Checked { path, signal: snapshot.signal, stamps, findings }
}

fn diagnostic(message: String, is_error: bool) -> Diagnostic {
    let severity = if is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    Diagnostic {
        message,
        severity: Some(severity),
        source: Some("mdsl".into()),
        ..Default::default()
    }
}

fn finding(analysis: &Analysis, problem: &Problem) -> Finding {
    let related = problem.labels.iter().map(|(place, text)| DiagnosticRelatedInformation {
        location: analysis.site(place).location(),
        message: text.clone(),
    });
    let site = analysis.site(&problem.place);
    let diagnostic = Diagnostic {
        range: site.range(),
        related_information: (!problem.labels.is_empty()).then(|| related.collect()),
        ..diagnostic(problem.message.clone(), problem.is_error)
    };
    Finding { identity: site.file.identity.clone(), uri: site.file.uri.clone(), diagnostic }
}
