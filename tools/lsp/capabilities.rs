//! What the client and the server tell each other at the start.

use super::highlighting::TOKEN_TYPES;
use super::text::Encoding;
use super::uri;
use lsp_types::{
    CompletionOptions, InitializeResult, OneOf, RenameOptions, SemanticTokensFullOptions,
    SemanticTokensLegend, SemanticTokensOptions, ServerCapabilities, ServerInfo,
    TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde_json::Value;
use std::path::PathBuf;

/// The parameters of `initialize`. Only what matters is read, so no other part can be at fault.
pub struct Client<'a>(pub &'a Value);

impl Client<'_> {
    /// The first that the client offers.
    pub fn encoding(&self) -> Encoding {
        let offered = &self.0["capabilities"]["general"]["positionEncodings"];
        let mut names = offered.as_array().into_iter().flatten();
        names.find_map(|name| Encoding::named(name.as_str()?)).unwrap_or_default()
    }

    pub fn folders(&self) -> Vec<PathBuf> {
        let listed = self.0["workspaceFolders"].as_array().into_iter().flatten();
        let uris = listed.map(|folder| &folder["uri"]).chain([&self.0["rootUri"]]);
        uris.filter_map(|it| Some(uri::path_of(&uri::escaped(it.as_str()?).parse().ok()?)))
            .collect()
    }

    /// Whether it can be asked to fetch semantic tokens again.
    pub fn refreshes_tokens(&self) -> bool {
        self.0["capabilities"]["workspace"]["semanticTokens"]["refreshSupport"] == true
    }
}

pub fn of_server(encoding: Encoding) -> InitializeResult {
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
        position_encoding: Some(encoding.name().into()),
        text_document_sync: Some(sync.into()),
        semantic_tokens_provider: Some(tokens.into()),
        completion_provider: Some(CompletionOptions::default()),
        folding_range_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Right(rename)),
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
