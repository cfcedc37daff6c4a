// Gives the rest of LangDSL the primitives that script cannot name, and adapters between two
// calling conventions: a script function gives exactly one value, and a core function any number.
//   gathering   calls a core function, and gives its results as a tuple
//   spreading   makes a core function of one that gives its results as a tuple
//   dropping    makes a core function with no result

let gathering (function, arguments, return) { function !arguments (!results) return results }
let spreading (function, return) {
  return (!arguments, return) { function !arguments (results) return !results }
}
let dropping (function, return) {
  return (!arguments, return) { function !arguments (result) return }
}

// A script function of any number of arguments, from one that takes them as a tuple.
let packing (function, return) { return (!arguments, return) { function arguments return } }

let attempt (action, return) {
  $catch (problem) { return [nil, problem] } ()
  action (value)
  $uncatch ()
  return [value, nil]
}

// Runs `action` with the active parser suspended, so that `here()` and errors do not refer to it.
let aside (action, return) { $pause_reading () action (value) $resume_reading () return value }

map("+", $add, "-", $subtract, "*", $multiply, "/", $divide, "%", $remainder, "==", $equal,
    "!=", $unequal, "<", $less, "<=", $at_most, ">", $greater, ">=", $at_least) (operators)

// Script's built-in functions that are primitives as they stand.
map("ahead", ahead, "cell", cell, "chars", chars, "concat", concat, "error", error, "exit", $exit,
    "fill", fill, "float", float, "floor", floor, "get", get, "has", has, "here", here,
    "insert", insert, "int", int, "keys", keys, "kind", kind, "len", len, "load", load,
    "lookup", lookup, "name", name, "push", push, "range", range, "read_text", read_text,
    "remove", remove, "slice", slice, "sqrt", sqrt, "str", str, "tag", tag, "untag", untag,
    "values", values) (functions)

// Those that give no value: the primitive, and a function that gives nil.
map("print", [print, (!arguments, return) { print !arguments () return nil }],
    "store", [store, (target, value, return) { store target value () return nil }],
    "warning", [warning, (!arguments, return) { warning !arguments () return nil }],
    "write_text", [write_text, (path, text, return) { write_text path text () return nil }]) (effects)

// What only generated code calls.
map("at_least", $enough, "brief", $brief, "define", $define, "elements", $elements,
    "has_field", $has_field, "integer", $integer, "is_tuple", $is_tuple, "item", $item, "map", map,
    "negate", $negate, "next", $next, "not", $not, "put", $put, "range_length", $range_length,
    "splice", $splice, "store", store, "update", $update, "wrapping_add", $wrapping_add,
    "wrapping_mul", $wrapping_mul) (internal)

map("operators", operators, "functions", functions, "effects", effects, "internal", internal,
    "gathering", gathering, "spreading", spreading, "dropping", dropping, "packing", packing,
    "attempt", attempt, "aside", aside,
    "slot", $slot, "force", $force, "define", (slot, value, return) { $define slot value () return nil },
    "field", $field, "known", $known, "closed", $closed, "unescape", $unescape,
    "quoted", $quoted, "split", $split, "find", $find, "byte", $byte, "lower", $lower, "trim", $trim,
    "between", $between, "source", $source, "offset", $offset,
    "suggestion", $suggestion, "tell", $tell, "limit", $limit,
    "import_module", $import, "generate", $grammar, "core_lambda", $core, "core_end", $core_end) return
