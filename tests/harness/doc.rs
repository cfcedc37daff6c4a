//! `mdsl doc`

use crate::support::{Scratch, ensure};
use crate::{Verdict, trials};
use libtest_mimic::Trial;

const HOSTILE: &str = r#"// About <i>this</i> module.

/// Words <script>alert(1)</script> and `<b>`.
pub grammar Inner { entry (depth)->Item->(depth) ::= "</text><script>" /<[a-z]&>/; }

pub grammar Outer {
  /// The <rule>.
  entry List ::= Element*;
  Element ::= d:Depth (d)->Inner.Item;
  Depth ::= Mark => 1;
  token Mark = "<mark>";
}

/// Not exported.
fn secret() { nil }
"#;

pub fn trials() -> Vec<Trial> {
    trials![
        comments_and_literals_stay_text,
        refused_forms_are_left_out,
        every_link_of_the_library_leads_somewhere
    ]
}

/// What stands between `start` and the next quote, each time.
fn attributes<'a>(page: &'a str, start: &str) -> Vec<&'a str> {
    page.split(start).skip(1).filter_map(|rest| rest.split('"').next()).collect()
}

fn check_links(page: &str) -> Verdict {
    let ids = attributes(page, " id=\"");
    attributes(page, "href=\"").into_iter().try_for_each(|address| {
        let id =
            percent_encoding::percent_decode_str(address.trim_start_matches('#')).decode_utf8()?;
        let targets = ids.iter().filter(|other| **other == id).count();
        ensure(
            address.starts_with('#') && targets == 1,
            &format!("{address} has {targets} targets"),
        )
    })
}

fn comments_and_literals_stay_text() -> Verdict {
    let manifest = "[package]\nname = \"<app>\"\n";
    let scratch = Scratch::with(&[("mdsl.toml", manifest), ("src/parts/odd.mdsl", HOSTILE)])?;
    scratch.mdsl(&["doc"])?.success()?;
    let page = scratch.read("build/doc/index.html")?;
    for unwanted in ["<script", "<i>", "<b>", "<rule>", "<mark>", "<app>", "secret"] {
        ensure(!page.contains(unwanted), &format!("the page has {unwanted}"))?;
    }
    let wanted = [
        "About &lt;i&gt;this&lt;/i&gt; module.",
        "<code>&lt;b&gt;</code>",
        "The &lt;rule&gt;.",
        "(depth)-&gt;Item-&gt;(depth)",
        "&lt;/text&gt;&lt;script&gt;",
        "href=\"#parts.odd-Inner-Item\"",
        "href=\"#parts.odd-Outer-Mark\"",
    ];
    for part in wanted {
        ensure(page.contains(part), &format!("the page lacks {part}"))?;
    }
    check_links(&page)
}

fn refused_forms_are_left_out() -> Verdict {
    let text = r#"pub grammar G {
      token Unclosed = "<" => error("no");
      entry A ::= "kept" ("gone" => error("no"))? Old* | Old "gone" | Unclosed | ("too" | Old);
      Old ::= "gone" => error("no") | Unclosed;
    }"#;
    let scratch = Scratch::with(&[("g.mdsl", text)])?;
    scratch.mdsl(&["doc", "g"])?.success()?;
    let page = scratch.read("g.html")?;
    let shown = ["kept", "too", "gone", "Old", "Unclosed"].map(|word| page.contains(word));
    ensure(shown == [true, true, false, false, false], &format!("{shown:?}"))
}

fn every_link_of_the_library_leads_somewhere() -> Verdict {
    let scratch = Scratch::with(&[])?;
    scratch.mdsl(&["doc", "std"])?.success()?;
    let page = scratch.read("std.html")?;
    ensure(page.contains("id=\"std.sql-Sql-Query\"") && page.contains("<svg"), "it lacks SQL")?;
    for private in ["vacuum", "Broken", "core {", ".mdsl"] {
        ensure(!page.contains(private), &format!("the page has {private}"))?;
    }
    check_links(&page)
}
