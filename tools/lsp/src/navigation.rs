//! Definitions and references.

use crate::analysis::{Outcome, Site, Snapshot};
use crate::symbols::{Cursor, Symbol, key_of, occurrence_at};
use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location, ReferenceParams};
use std::collections::BTreeSet;

/// Where the links from the cursor's name end, which may be at that name itself.
pub fn binders(Cursor { analysis, site }: &Cursor) -> Vec<Site> {
    let (mut ends, mut seen, mut waiting) = (Vec::new(), BTreeSet::new(), vec![site.clone()]);
    while let Some(site) = waiting.pop() {
        let is_own = site.file.identity == analysis.file().identity;
        match occurrence_at(analysis, site.span.start).filter(|it| is_own && !it.targets.is_empty())
        {
            _ if !seen.insert(key_of(&site)) => {}
            Some(it) => waiting.extend(it.targets.iter().rev().map(|to| analysis.site(to))),
            None => ends.push(site),
        }
    }
    if ends.is_empty() { vec![site.clone()] } else { ends }
}

pub fn definition(
    snapshot: &Snapshot,
    params: GotoDefinitionParams,
) -> Outcome<Option<GotoDefinitionResponse>> {
    let cursor = Cursor::at(snapshot, &params.text_document_position_params)?;
    Ok(cursor.map(|it| binders(&it).iter().map(Site::location).collect::<Vec<_>>().into()))
}

pub fn references(snapshot: &Snapshot, params: ReferenceParams) -> Outcome<Option<Vec<Location>>> {
    let Some(cursor) = Cursor::at(snapshot, &params.text_document_position)? else {
        return Ok(None);
    };
    let Symbol { sites, uses, .. } = Symbol::everywhere(snapshot, &cursor);
    let wanted =
        sites.iter().filter(|(key, _)| params.context.include_declaration || uses.contains(key));
    Ok(Some(wanted.map(|(_, site)| site.location()).collect()))
}
