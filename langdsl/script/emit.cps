// The fragments of core that all script is made of.
//
// A `cursor` is a cell that holds the stage of the place where the next step goes. Each function
// leaves one step there, guarded by that stage, and carries on at build time inside the step's own
// continuation. So the rest of the compiler is written in direct style, and a function that leaves
// a jump never returns.

let stop (value) { error "script ran on after a jump" (value) exit 1 }

// Calls a function, and gives the name of its result.
let call (cursor, place, callee, arguments, return) {
  load cursor (now) $at now place ()[build]
  @now: callee !arguments (t)[next]
  @build: store cursor next () return t
}

// Calls a primitive that gives no value.
let effect (cursor, place, callee, arguments, return) {
  load cursor (now) $at now place ()[build]
  @now: callee !arguments ()[next]
  @build: store cursor next () return nil
}

let tail_call (cursor, place, callee, arguments, exit, return) {
  load cursor (now) $at now place ()
  @now: callee !arguments exit
}

let jump (cursor, target, arguments, return) {
  load cursor (now)
  @now: target !arguments
}

// Binds what follows once, for `inside` to jump to with a value. Gives the name of that value.
let join (cursor, inside, return) {
  load cursor (now)[build]
  @now: let [first] join (t)[after] { @build: store cursor after () return t }
  @build: store cursor first () inside join stop
}

// As `join`, with no value.
let label (cursor, inside, return) {
  load cursor (now)[build]
  @now: let [first] next ()[after] { @build: store cursor after () return nil }
  @build: store cursor first () inside next stop
}

// Carries on where `condition` holds. `otherwise` makes the other branch, and must end in a jump.
let require (cursor, place, condition, otherwise, return) {
  load cursor (now) $at now place ()[build]
  @now: if condition ()[yes] { @build: store cursor yes () return nil }
                     ()[no] { @build: store cursor no () otherwise stop }
}

// Carries on at the top of a loop, and gives the way back there.
let loop (cursor, return) {
  load cursor (now)[build]
  @now: fix loop ()[round] { @build: store cursor round () return loop }
  loop
}

// As `loop`, with a counter. Gives the way back and the counter's name.
let counting (cursor, start, return) {
  load cursor (now)[build]
  @now: fix loop (i)[round] { @build: store cursor round () return [loop, i] }
  loop start
}

// A function whose body `inside` makes, given a cursor and the parameters.
let function (signature, inside, return) {
  $lambda signature (start, parameters) { cell start (cursor) inside cursor parameters stop } return
}

// Functions that may call each other. `inside` also gets the index of the one to make, and all of them.
let recursive (signatures, inside, return) {
  $fix signatures (start, index, group, parameters) {
    cell start (cursor) inside cursor parameters index group stop
  } return
}

// Leaves an error, which ends the branch.
let fail (cursor, place, message, return) {
  load cursor (now) $at now place ()
  @now: error message (t) exit 1
}

// Gives a value the name that script has for it. A tuple or function that holds results is bound
// here, so that it is made once, and where the program says.
let name (cursor, value, word, return) {
  $known value (known)
  if known () {
    $closed value (closed)
    if closed () { return value } ()
    load cursor (now)[build]
    @now: let [next] t value
    @build: store cursor next () $at t word () return t
  } ()
  $at value word () return value
}

map("call", call, "effect", effect, "tail_call", tail_call, "jump", jump, "join", join,
    "label", label, "require", require, "loop", loop, "counting", counting, "function", function,
    "recursive", recursive, "fail", fail, "name", name) return
