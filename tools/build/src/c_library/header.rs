//! A library's header: the runtime's own, then an inline function for each export.

use super::exports::Export;
use mdsl_native::c;
use mdsl_runtime::{Error, Result};
use rustc_hash::FxHashMap;

/// How every header starts.
pub const BANNER: &str = "/* Written by `mdsl build --lib`.";

/// The keywords of C and C++ that a library's name and an export's can spell, and the like.
const RESERVED: &str = "and_eq co_await co_return co_yield const_cast dynamic_cast not_eq or_eq \
    reinterpret_cast static_assert static_cast thread_local typeof_unqual xor_eq char8_t char16_t \
    char32_t int64_t ptrdiff_t size_t wchar_t";

pub struct Header {
    /// What every name starts with, before an underscore.
    prefix: String,
    /// The export that each C name stands for.
    declared: FxHashMap<String, String>,
    functions: String,
}

/// Whether `word` can stand after an underscore in a C name.
fn is_word(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn is_identifier(word: &str) -> bool {
    is_word(word) && word.starts_with(|first: char| first.is_ascii_alphabetic())
}

impl Header {
    pub fn new(library: &str) -> Result<Header> {
        let prefix = library.replace('-', "_");
        let why = if !is_identifier(&prefix) {
            "it must be an ASCII letter, then letters, digits, `_` or `-`"
        } else if prefix.split('_').next().is_some_and(|start| start.eq_ignore_ascii_case("mdsl")) {
            "names that start with `mdsl_` are the runtime's"
        } else {
            return Ok(Header { prefix, declared: FxHashMap::default(), functions: String::new() });
        };
        Err(Error::new(format!("`{library}` cannot be the name of a C library: {why}"))
            .help("choose another with `-o libNAME.a`"))
    }

    /// The name of the library's `mdsl_library`.
    pub fn symbol(&self) -> String {
        format!("mdsl_library_{}", self.prefix)
    }

    fn claim(&mut self, export: &Export) -> Result<String> {
        let name = format!("{}_{}", self.prefix, export.name.replace('.', "_"));
        let why = if !is_word(&name) {
            "a C name holds only ASCII letters, digits and `_`".to_owned()
        } else if RESERVED.split_whitespace().any(|word| word == name) {
            "C or C++ has that name already".to_owned()
        } else if let Some(other) = self.declared.insert(name.clone(), export.name.clone()) {
            format!("so would `{other}`")
        } else {
            return Ok(name);
        };
        Err(Error::new(format!("`{}` would be `{name}` in C, but {why}", export.name))
            .at(&export.place)
            .help("rename it, or take away its `pub`"))
    }

    pub fn declare(&mut self, export: &Export) -> Result<()> {
        let name = self.claim(export)?;
        let names = parameter_names(&export.parameters);
        let each = names.iter().map(|name| format!("const mdsl_value *{name}, "));
        let (parameters, array, arguments) = match (export.pack, names.len()) {
            (Some(_), _) => (
                "const mdsl_value *const *arguments, size_t count, ".to_owned(),
                String::new(),
                "arguments, count".to_owned(),
            ),
            (None, 0) => (String::new(), String::new(), "NULL, 0".to_owned()),
            (None, count) => (
                each.collect(),
                format!("  const mdsl_value *arguments[] = {{{}}};\n", names.join(", ")),
                format!("arguments, {count}"),
            ),
        };
        let (callee, text_parameters, text) = if export.is_parser {
            ("parse", "const char *file, const char *text, size_t length, ", "file, text, length, ")
        } else {
            ("call", "", "")
        };
        let (library, key) = (self.symbol(), &export.name);
        self.functions += &format!(
            "static inline mdsl_value *{name}({text_parameters}{parameters}mdsl_error **error) {{\n\
             {array}  return mdsl_{callee}(&{library}, \"{key}\", {text}{arguments}, error);\n\
             }}\n\n"
        );
        Ok(())
    }

    pub fn finish(self) -> String {
        let (common, symbol, functions) = (c::HEADER, self.symbol(), &self.functions);
        let guard = format!("MDSL_LIBRARY_{}", self.prefix);
        format!(
            "{BANNER} Link with the library and -lm -lpthread -ldl. */\n\n{common}\n\
             #ifndef {guard}\n#define {guard}\n\n\
             #ifdef __cplusplus\nextern \"C\" {{\n#endif\n\n\
             extern const mdsl_library {symbol};\n\n{functions}\
             #ifdef __cplusplus\n}}\n#endif\n\n#endif\n"
        )
    }
}

/// The underscore after each keeps it apart from keywords, macros and the other parameters.
fn parameter_names(parameters: &[String]) -> Vec<String> {
    let name = |(index, word): (usize, &String)| {
        if is_identifier(word) && !parameters[..index].contains(word) {
            format!("{word}_")
        } else {
            format!("argument{}", index + 1)
        }
    };
    parameters.iter().enumerate().map(name).collect()
}
