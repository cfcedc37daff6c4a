// The functions with which the loader joins files, grammars and programs.

// Ends the file that a grammar has read. No output is nil, and several are a tuple.
let finish (!outputs) {
  len(outputs) (count)
  count > 1 (several)
  if several () { return outputs } ()
  get([!outputs, nil], 0) return
}

// The program that runs a function of no arguments.
let running (function, k) { k (args, done) { function done } }

// The program that prints a text, or nothing for nil.
let printing (text, k) { k (args, done) { done text } }

// An entry rule's `parse` as a script function of a text and the rule's inputs.
let parsing (parse, k) {
  k (text, !inputs, return) {
    parse text 0 !inputs (!outputs) {
      len(outputs) (count)
      count > 1 (several)
      if several () { return outputs } ()
      get([!outputs, nil], 0) return
    }
  }
}

map("finish", finish, "parsing", parsing, "running", running, "printing", printing) return
