//! A client for the tests. It names a position by the text around it, with `|` for the cursor, and
//! shows a place as `file:line:column text`, counted from 0.

use crate::Verdict;
use crate::support::{MDSL, Scratch, command, compare};
use libtest_mimic::Failed;
use percent_encoding::percent_decode_str;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use wait_timeout::ChildExt;

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Editor {
    pub scratch: Scratch,
    server: Child,
    inbox: Receiver<Value>,
    encoding: &'static str,
    /// The last number that was used for a request or a version.
    counter: i64,
    /// The open files.
    pub texts: BTreeMap<String, String>,
    /// The last diagnostics for each file, with their version.
    published: BTreeMap<String, Value>,
}

/// Anything but a message on the stream ends it, and so fails the test.
fn read_message(stream: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    (0..2).try_for_each(|_| stream.read_line(&mut header).ok().map(drop))?;
    let length = header.strip_prefix("Content-Length: ")?.strip_suffix("\r\n\r\n")?.parse().ok()?;
    serde_json::from_reader(stream.take(length)).ok()
}

pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

pub fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or_default() as usize
}

pub fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

impl Editor {
    /// A server that has not been initialized.
    pub fn spawn(files: &[(&str, &str)], encoding: &'static str) -> Result<Editor, Failed> {
        let scratch = Scratch::with(files)?;
        let mut server = command(MDSL, scratch.root());
        let mut server = server.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let mut stream = BufReader::new(server.stdout.take().ok_or("there is no stream")?);
        let (received, inbox) = channel();
        let messages = std::iter::from_fn(move || read_message(&mut stream));
        std::thread::spawn(move || messages.into_iter().try_for_each(|it| received.send(it)));
        let (texts, published) = Default::default();
        Ok(Editor { scratch, server, inbox, encoding, counter: 0, texts, published })
    }

    pub fn initialize(&mut self) -> Verdict {
        let general = json!({"positionEncodings": ["ebcdic", self.encoding]});
        let text = json!({
            "hover": {"contentFormat": ["markdown"]},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "rename": {"prepareSupport": true},
        });
        let capabilities = json!({"general": general, "textDocument": text});
        let reply = self.request("initialize", json!({"capabilities": capabilities}))?;
        compare(
            "the encoding",
            self.encoding,
            string(&reply["result"]["capabilities"]["positionEncoding"]),
        )?;
        self.notify("initialized", json!({}))
    }

    pub fn start(files: &[(&str, &str)]) -> Result<Editor, Failed> {
        let mut editor = Editor::spawn(files, "utf-16")?;
        editor.initialize().map(|()| editor)
    }

    /// Ends the session as a client should.
    pub fn finish(mut self) -> Verdict {
        self.request("shutdown", Value::Null)?;
        self.notify("exit", Value::Null)?;
        let status = self.server.wait_timeout(PATIENCE)?.ok_or("the server does not end")?;
        if status.success() { Ok(()) } else { Err(status.into()) }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Verdict {
        Ok(self.server.stdin.as_mut().ok_or("there is no stream")?.write_all(bytes)?)
    }

    pub fn send(&mut self, body: &str) -> Verdict {
        self.write(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
    }

    pub fn receive(&mut self) -> Result<Value, Failed> {
        let message = self.inbox.recv_timeout(PATIENCE)?;
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published.insert(self.name(&message["params"]["uri"]), message["params"].clone());
        }
        Ok(message)
    }

    pub fn notify(&mut self, method: &str, params: Value) -> Verdict {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string())
    }

    /// Gives the request's id.
    pub fn begin(&mut self, method: &str, params: Value) -> Result<i64, Failed> {
        self.counter += 1;
        let request =
            json!({"jsonrpc": "2.0", "id": self.counter, "method": method, "params": params});
        self.send(&request.to_string()).map(|()| self.counter)
    }

    pub fn response(&mut self, id: i64) -> Result<Value, Failed> {
        loop {
            let message = self.receive()?;
            if message["id"] == id {
                return Ok(message);
            }
        }
    }

    pub fn request(&mut self, method: &str, params: Value) -> Result<Value, Failed> {
        let id = self.begin(method, params)?;
        self.response(id)
    }

    pub fn uri(&self, name: &str) -> String {
        let path = self.scratch.path(name).display().to_string();
        format!("file://{}", path.replace(' ', "%20").replace('é', "%C3%A9"))
    }

    /// A file's path, from the scratch folder if it lies there.
    pub fn name(&self, uri: &Value) -> String {
        let path =
            percent_decode_str(string(uri).trim_start_matches("file://")).decode_utf8_lossy();
        path.trim_start_matches(&format!("{}/", self.scratch.root().display())).to_owned()
    }

    fn width(&self, text: &str) -> usize {
        match self.encoding {
            "utf-8" => text.len(),
            "utf-16" => text.encode_utf16().count(),
            _ => text.chars().count(),
        }
    }

    pub fn position(&self, name: &str, offset: usize) -> Value {
        let before = &self.texts[name][..offset];
        let column = self.width(before.rsplit('\n').next().unwrap_or_default());
        json!({"line": before.matches('\n').count(), "character": column})
    }

    /// The text between two columns of a line.
    pub fn excerpt(&self, name: &str, line: usize, columns: std::ops::Range<usize>) -> String {
        let text = self.texts.get(name).cloned().or_else(|| self.scratch.read(name).ok());
        let line = text.as_deref().and_then(|text| text.lines().nth(line)).unwrap_or_default();
        let is_inside = |&(at, _): &(usize, char)| columns.contains(&self.width(&line[..at]));
        line.char_indices().filter(is_inside).map(|(_, character)| character).collect()
    }

    pub fn place(&self, name: &str, range: &Value) -> String {
        let (line, column) =
            (number(&range["start"]["line"]), number(&range["start"]["character"]));
        let text = self.excerpt(name, line, column..number(&range["end"]["character"]));
        format!("{}:{line}:{column} {text}", name.rsplit('/').next().unwrap_or_default())
    }

    /// Opens a file with `text`, whatever it holds on disk.
    pub fn open(&mut self, name: &str, text: &str) -> Verdict {
        self.counter += 1;
        self.texts.insert(name.to_owned(), text.to_owned());
        let document =
            json!({"uri": self.uri(name), "languageId": "", "version": self.counter, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}))
    }

    pub fn close(&mut self, name: &str) -> Verdict {
        self.texts.remove(name);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}))
    }

    pub fn splice(&mut self, name: &str, span: std::ops::Range<usize>, new: &str) -> Verdict {
        self.counter += 1;
        let range =
            json!({"start": self.position(name, span.start), "end": self.position(name, span.end)});
        self.texts.entry(name.to_owned()).or_default().replace_range(span, new);
        let document = json!({"uri": self.uri(name), "version": self.counter});
        let changes = json!([{"range": range, "text": new}]);
        self.published.remove(name);
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        )
    }

    pub fn replace(&mut self, name: &str, old: &str, new: &str) -> Verdict {
        let start = self.texts[name].find(old).ok_or_else(|| format!("there is no {old:?}"))?;
        self.splice(name, start..start + old.len(), new)
    }

    /// Parameters that suit any request about a file.
    pub fn params(&self, name: &str, cursor: &str) -> Result<Value, Failed> {
        let start = self.texts[name].find(&cursor.replacen('|', "", 1));
        let offset =
            start.zip(cursor.find('|')).ok_or_else(|| format!("there is no {cursor:?}"))?;
        Ok(json!({
            "textDocument": {"uri": self.uri(name)},
            "position": self.position(name, offset.0 + offset.1),
            "context": {"includeDeclaration": true, "triggerKind": 1},
        }))
    }

    pub fn ask(&mut self, method: &str, name: &str, cursor: &str) -> Result<Value, Failed> {
        let mut response =
            self.request(&format!("textDocument/{method}"), self.params(name, cursor)?)?;
        if response["error"].is_null() {
            Ok(response["result"].take())
        } else {
            Err(response.into())
        }
    }

    /// Checks the places that a request gives.
    pub fn finds(&mut self, method: &str, name: &str, cursor: &str, wanted: &[&str]) -> Verdict {
        let found = self.ask(method, name, cursor)?;
        let found = items(&found).map(|it| self.place(&self.name(&it["uri"]), &it["range"]));
        compare(
            &format!("{method} at {cursor:?}"),
            &wanted.join("\n"),
            &found.collect::<Vec<_>>().join("\n"),
        )
    }

    /// The edits, each as a place and its new text; or else why there are none.
    pub fn rename(&mut self, name: &str, cursor: &str, new: &str) -> Result<String, Failed> {
        let mut params = self.params(name, cursor)?;
        params["newName"] = new.into();
        let response = self.request("textDocument/rename", params)?;
        let mut shown = Vec::from_iter(response["error"]["message"].as_str().map(str::to_owned));
        for (uri, edits) in response["result"]["changes"].as_object().into_iter().flatten() {
            let file = self.name(&uri.as_str().into());
            let show = |it: &Value| {
                format!("{} -> {}", self.place(&file, &it["range"]), string(&it["newText"]))
            };
            shown.extend(items(edits).map(show));
        }
        shown.sort();
        Ok(shown.join("\n"))
    }

    /// Waits for the file's diagnostics to be such that each starts as one of `wanted` does.
    pub fn shows(&mut self, name: &str, wanted: &[&str]) -> Verdict {
        loop {
            let show = |it: &Value| {
                format!("{}: {}", self.place(name, &it["range"]), string(&it["message"]))
            };
            let shown = self
                .published
                .get(name)
                .map(|it| items(&it["diagnostics"]).map(show).collect::<Vec<_>>());
            let fits = |shown: &Vec<String>| {
                shown.len() == wanted.len()
                    && shown.iter().zip(wanted).all(|(it, start)| it.starts_with(start))
            };
            if shown.as_ref().is_some_and(fits) {
                return Ok(());
            }
            self.receive()
                .map_err(|_| format!("{name} should show {wanted:?}, but shows {shown:?}"))?;
        }
    }

    /// Each semantic token, as its text and the first letter of its type.
    pub fn tokens(&mut self, name: &str) -> Result<String, Failed> {
        let result = self.ask("semanticTokens/full", name, "|")?;
        let data: Vec<_> = items(&result["data"]).map(number).collect();
        let (mut shown, mut line, mut column) = (Vec::new(), 0, 0);
        for &[down, right, length, class, _] in data.as_chunks().0 {
            (line, column) = (line + down, if down == 0 { column + right } else { right });
            shown.push(format!(
                "{}/{}",
                self.excerpt(name, line, column..column + length),
                &"kosncv"[class..=class]
            ));
        }
        Ok(shown.join(" "))
    }

    pub fn completions(&mut self, name: &str, cursor: &str) -> Result<String, Failed> {
        let found = self.ask("completion", name, cursor)?;
        Ok(items(&found).map(|it| string(&it["label"])).collect::<Vec<_>>().join(" "))
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.server.kill().ok();
        self.server.wait().ok();
    }
}
