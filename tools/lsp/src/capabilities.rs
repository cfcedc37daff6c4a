//! What the client and the server tell each other at the start.

use crate::text::Encoding;
use crate::uri;
use lsp_types::{
    CompletionOptions, InitializeResult, OneOf, RenameOptions, SemanticTokenType,
    SemanticTokensFullOptions, SemanticTokensLegend, SemanticTokensOptions, ServerCapabilities,
    ServerInfo, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::Value;
use std::path::PathBuf;

/// The legend of semantic tokens, in the order of [`mdsl_editor::Class`].
const TOKEN_TYPES: [SemanticTokenType; 6] = [
    SemanticTokenType::KEYWORD,
    SemanticTokenType::OPERATOR,
    SemanticTokenType::STRING,
    SemanticTokenType::NUMBER,
    SemanticTokenType::COMMENT,
    SemanticTokenType::VARIABLE,
];

/// What matters of the client. The default is one that has declared nothing.
#[derive(Default)]
pub struct Client {
    /// The first that it offers.
    pub encoding: Encoding,
    pub folders: Vec<PathBuf>,
    /// It can be asked to fetch semantic tokens again.
    pub refreshes_tokens: bool,
    pub prefers_markdown: bool,
    pub nests_symbols: bool,
    prepares_renames: bool,
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

impl Client {
    /// From the parameters of `initialize`. No part that is not read can be at fault.
    pub fn of(params: &Value) -> Client {
        let (all, text) = (&params["capabilities"], &params["capabilities"]["textDocument"]);
        let mut encodings = items(&all["general"]["positionEncodings"]);
        let folders = items(&params["workspaceFolders"]).map(|folder| &folder["uri"]);
        let path = |it: &Value| Some(uri::path_of(&uri::escaped(it.as_str()?).parse().ok()?));
        Client {
            encoding: encodings.find_map(|it| Encoding::named(it.as_str()?)).unwrap_or_default(),
            folders: folders.chain([&params["rootUri"]]).filter_map(path).collect(),
            refreshes_tokens: all["workspace"]["semanticTokens"]["refreshSupport"] == true,
            prefers_markdown: text["hover"]["contentFormat"][0] == "markdown",
            nests_symbols: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            prepares_renames: text["rename"]["prepareSupport"] == true,
        }
    }
}

pub fn of_server(client: &Client) -> InitializeResult {
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(TextDocumentSyncKind::INCREMENTAL),
        save: Some(true.into()),
        ..Default::default()
    };
    let tokens = SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types: TOKEN_TYPES.to_vec(), ..Default::default() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let rename = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
    let capabilities = ServerCapabilities {
        position_encoding: Some(client.encoding.name().into()),
        text_document_sync: Some(sync.into()),
        semantic_tokens_provider: Some(tokens.into()),
        completion_provider: Some(CompletionOptions::default()),
        folding_range_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(if client.prepares_renames {
            OneOf::Right(rename)
        } else {
            OneOf::Left(true)
        }),
        hover_provider: Some(true.into()),
        document_symbol_provider: Some(OneOf::Left(true)),
        ..Default::default()
    };
    let version = Some(env!("CARGO_PKG_VERSION").to_owned());
    InitializeResult {
        capabilities,
        server_info: Some(ServerInfo { name: "mdsl".into(), version }),
    }
}
