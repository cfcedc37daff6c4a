//! Which function answers each request about a file.

use crate::analysis::{Outcome, Snapshot};
use crate::{completion, highlighting, hover, navigation, outline, rename};
use lsp_server::{ErrorCode, Request, Response};
use lsp_types::request::{
    Completion, DocumentSymbolRequest, FoldingRangeRequest, GotoDefinition, HoverRequest,
    PrepareRenameRequest, References, Rename, Request as Kind, SemanticTokensFullRequest,
};
use std::panic::{AssertUnwindSafe, catch_unwind};

pub type Handler = fn(&Snapshot, Request) -> Response;

pub fn handler(method: &str) -> Option<Handler> {
    Some(match method {
        Completion::METHOD => |at, it| answer::<Completion>(at, it, completion::complete),
        DocumentSymbolRequest::METHOD => {
            |at, it| answer::<DocumentSymbolRequest>(at, it, outline::outline)
        }
        FoldingRangeRequest::METHOD => {
            |at, it| answer::<FoldingRangeRequest>(at, it, highlighting::folds)
        }
        GotoDefinition::METHOD => |at, it| answer::<GotoDefinition>(at, it, navigation::definition),
        HoverRequest::METHOD => |at, it| answer::<HoverRequest>(at, it, hover::hover),
        PrepareRenameRequest::METHOD => {
            |at, it| answer::<PrepareRenameRequest>(at, it, rename::prepare)
        }
        References::METHOD => |at, it| answer::<References>(at, it, navigation::references),
        Rename::METHOD => |at, it| answer::<Rename>(at, it, rename::rename),
        SemanticTokensFullRequest::METHOD => {
            |at, it| answer::<SemanticTokensFullRequest>(at, it, highlighting::tokens)
        }
        _ => return None,
    })
}

fn answer<R: Kind>(
    snapshot: &Snapshot,
    Request { id, params, .. }: Request,
    work: fn(&Snapshot, R::Params) -> Outcome<R::Result>,
) -> Response {
    let attempt = serde_json::from_value(params)
        .map(|params| catch_unwind(AssertUnwindSafe(|| work(snapshot, params))));
    let is_renaming = [Rename::METHOD, PrepareRenameRequest::METHOD].contains(&R::METHOD);
    let (code, message) = match attempt {
        Ok(Ok(Ok(result))) => return Response::new_ok(id, result),
        // An editor asks for most things unbidden, and the file's diagnostic already has the reason.
        Ok(Ok(Err(_))) if !is_renaming => return Response::new_ok(id, ()),
        Ok(Ok(Err(why))) => (ErrorCode::RequestFailed, why),
        Ok(Err(_)) => (ErrorCode::InternalError, "this is a fault in mdsl".to_owned()),
        Err(error) => (ErrorCode::InvalidParams, error.to_string()),
    };
    Response::new_err(id, code as i32, message)
}
