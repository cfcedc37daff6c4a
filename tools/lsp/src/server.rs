//! The loop that takes messages and finished work, one at a time.

use crate::analysis::{Snapshot, Workspace};
use crate::capabilities::{self, Client};
use crate::checks::{self, Checked, Checks};
use crate::documents::Documents;
use crate::pool::{Interest, Pool, Signal};
use crate::requests::{self, Handler};
use crate::transport::{Malformed, Messages};
use crate::uri::path_of;
use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use lsp_types::notification::{
    Cancel, DidChangeTextDocument, DidChangeWatchedFiles, DidCloseTextDocument,
    DidOpenTextDocument, DidSaveTextDocument, Exit, Notification as Notice, PublishDiagnostics,
};
use lsp_types::request::{Initialize, Request as _, SemanticTokensRefresh, Shutdown};
use lsp_types::{PublishDiagnosticsParams, Uri};
use mdsl_editor::canonical;
use mdsl_runtime::{Error, Result};
use serde_json::Value;
use std::io::{self, stdout};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

/// How long a change on disk may go unnoticed.
const POLLING: Duration = Duration::from_secs(1);

enum Event {
    Received(std::result::Result<Message, Malformed>),
    InputEnded,
    Answered(Signal, Response),
    Checked(Checked),
}

/// A request that is being worked on.
struct Pending {
    id: RequestId,
    file: Option<PathBuf>,
    interest: Interest,
}

#[derive(PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    /// The client has said `exit`, or has gone.
    is_ending: bool,
    workspace: Arc<Workspace>,
    /// How many requests the server has made.
    asked: i32,
    documents: Documents,
    checks: Checks,
    pending: Vec<Pending>,
    pool: Pool,
    events: Sender<Event>,
}

/// Serves one client, over standard input and output.
pub fn serve() -> Result<()> {
    let library = tempfile::Builder::new().prefix("mdsl-library-").tempdir();
    let library = library.map_err(|error| Error::new(format!("cannot make a folder: {error}")))?;
    let (events, inbox) = channel();
    let received = events.clone();
    std::thread::spawn(move || {
        let messages = Messages::new(io::stdin().lock()).map(Event::Received);
        messages.chain([Event::InputEnded]).try_for_each(|event| received.send(event).ok())
    });
    std::thread::scope(|scope| {
        let mut server = Server {
            phase: Phase::Starting,
            is_ending: false,
            workspace: Arc::new(Workspace {
                library: canonical(library.path()),
                ..Workspace::default()
            }),
            asked: 0,
            documents: Documents::default(),
            checks: Checks::default(),
            pending: Vec::new(),
            pool: Pool::new(scope),
            events,
        };
        match server.run(&inbox) {
            Ok(()) if server.phase == Phase::ShutDown => Ok(()),
            _ => Err(Error::new("the client left without asking the server to shut down")),
        }
    })
}

fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut stdout().lock())
}

fn refuse(id: RequestId, code: ErrorCode, why: &str) -> io::Result<()> {
    send(Response::new_err(id, code as i32, why.to_owned()))
}

fn publish(all: Vec<PublishDiagnosticsParams>) -> io::Result<()> {
    all.into_iter()
        .try_for_each(|it| send(Notification::new(PublishDiagnostics::METHOD.into(), it)))
}

fn params_of<N: Notice>(params: Value) -> Option<N::Params> {
    serde_json::from_value(params).ok()
}

impl Server {
    fn run(&mut self, inbox: &Receiver<Event>) -> io::Result<()> {
        while !(self.is_ending && self.pending.is_empty()) {
            // All that has come is taken first, so that a burst of edits is checked only once.
            let first = inbox.recv_timeout(POLLING).ok();
            first.into_iter().chain(inbox.try_iter()).try_for_each(|event| self.take(event))?;
            if self.phase == Phase::Running && !self.is_ending {
                self.start_checks();
            }
        }
        Ok(())
    }

    fn take(&mut self, event: Event) -> io::Result<()> {
        match event {
            Event::Received(Ok(Message::Request(request))) => return self.request(request),
            Event::Received(Ok(Message::Notification(notice))) => return self.notice(notice),
            Event::Received(Ok(Message::Response(_))) => {}
            Event::Received(Err(malformed)) => return malformed.reply(&mut stdout().lock()),
            Event::InputEnded => self.is_ending = true,
            Event::Answered(signal, response) => {
                if self.pending.extract_if(.., |it| it.interest.is_in(&signal)).count() > 0 {
                    return send(response);
                }
            }
            Event::Checked(checked) => return self.finish_check(checked),
        }
        Ok(())
    }

    fn snapshot(&self, signal: Signal) -> Snapshot {
        Snapshot { workspace: self.workspace.clone(), documents: self.documents.clone(), signal }
    }

    fn spawn(&self, work: impl FnOnce() -> Event + Send + 'static) {
        let events = self.events.clone();
        self.pool.run(move || drop(events.send(work())));
    }

    fn start_checks(&mut self) {
        for (path, signal) in self.checks.due(&self.documents) {
            let snapshot = self.snapshot(signal);
            self.spawn(move || Event::Checked(checks::check(snapshot, path)));
        }
    }

    fn finish_check(&mut self, checked: Checked) -> io::Result<()> {
        let news = self.checks.finish(checked, &self.documents);
        publish(news.diagnostics)?;
        if news.is_indirect && self.workspace.client.refreshes_tokens {
            self.asked = self.asked.wrapping_add(1);
            send(Request::new(self.asked.into(), SemanticTokensRefresh::METHOD.into(), ()))?;
        }
        Ok(())
    }

    fn request(&mut self, request: Request) -> io::Result<()> {
        let id = request.id.clone();
        match (&self.phase, request.method.as_str()) {
            (Phase::Starting, Initialize::METHOD) => {
                self.initialize(id, Client::of(&request.params))
            }
            (Phase::Starting, _) => {
                refuse(id, ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Phase::ShutDown, _) => {
                refuse(id, ErrorCode::InvalidRequest, "the server is shut down")
            }
            (_, Initialize::METHOD) => {
                refuse(id, ErrorCode::InvalidRequest, "`initialize` comes only once")
            }
            (_, Shutdown::METHOD) => {
                self.phase = Phase::ShutDown;
                send(Response::new_ok(id, ()))
            }
            (_, method) => match requests::handler(method) {
                Some(handler) => {
                    self.start_request(handler, request);
                    Ok(())
                }
                None => {
                    refuse(id, ErrorCode::MethodNotFound, &format!("unknown method `{method}`"))
                }
            },
        }
    }

    fn initialize(&mut self, id: RequestId, client: Client) -> io::Result<()> {
        let library = self.workspace.library.clone();
        self.workspace = Arc::new(Workspace { client, library, ..Workspace::default() });
        self.phase = Phase::Running;
        send(Response::new_ok(id, capabilities::of_server(&self.workspace.client)))
    }

    fn start_request(&mut self, handler: Handler, request: Request) {
        let uri = request.params["textDocument"]["uri"].as_str().and_then(|uri| uri.parse().ok());
        let interest = Interest::default();
        let snapshot = self.snapshot(interest.signal());
        self.pending.push(Pending {
            id: request.id.clone(),
            file: uri.as_ref().map(path_of),
            interest,
        });
        self.spawn(move || Event::Answered(snapshot.signal.clone(), handler(&snapshot, request)));
    }

    fn notice(&mut self, Notification { method, params }: Notification) -> io::Result<()> {
        match method.as_str() {
            Exit::METHOD => self.is_ending = true,
            _ if self.phase != Phase::Running => {}
            Cancel::METHOD => {
                let id = serde_json::from_value::<RequestId>(params["id"].clone()).ok();
                let is_meant = |it: &mut Pending| Some(&it.id) == id.as_ref();
                return self.abandon(is_meant, ErrorCode::RequestCanceled, "it was cancelled");
            }
            DidOpenTextDocument::METHOD => {
                if let Some(it) =
                    params_of::<DidOpenTextDocument>(params).map(|it| it.text_document)
                {
                    self.documents.open(it.uri, it.version, it.text);
                    self.files_have_changed();
                }
            }
            DidChangeTextDocument::METHOD => return self.change(params),
            DidCloseTextDocument::METHOD => {
                let params = params_of::<DidCloseTextDocument>(params);
                return params.map_or(Ok(()), |it| self.close(&it.text_document.uri));
            }
            DidSaveTextDocument::METHOD | DidChangeWatchedFiles::METHOD => {
                self.files_have_changed()
            }
            _ => {}
        }
        Ok(())
    }

    fn change(&mut self, params: Value) -> io::Result<()> {
        let Some(params) = params_of::<DidChangeTextDocument>(params) else { return Ok(()) };
        let (document, encoding) = (params.text_document, self.workspace.client.encoding);
        let file = Some(path_of(&document.uri));
        self.documents.change(document.uri, document.version, params.content_changes, encoding);
        self.abandon(|it| it.file == file, ErrorCode::ContentModified, "the text has changed")
    }

    fn close(&mut self, uri: &Uri) -> io::Result<()> {
        let path = path_of(uri);
        self.documents.close(&path);
        self.files_have_changed();
        publish(self.checks.close(&path, uri, &self.documents))
    }

    /// Stamps tell when a file that was read has changed, but not when one has appeared.
    fn files_have_changed(&mut self) {
        self.checks.doubt_failures();
        self.workspace.kept().clear();
    }

    /// Stops the work on some requests.
    fn abandon(
        &mut self,
        is_meant: impl FnMut(&mut Pending) -> bool,
        code: ErrorCode,
        why: &str,
    ) -> io::Result<()> {
        self.pending.extract_if(.., is_meant).try_for_each(|pending| refuse(pending.id, code, why))
    }
}
