// LangDSL as core. `mdsl bootstrap` writes this file from langdsl/: do not edit it.
name("outer") (outer)
name("module") (module)
name("File") (File)
name("Begin") (Begin)
name("path") (path)
name("rename") (rename)
name("names") (names)
name("public") (public)
name("definition") (definition)
name("word") (word)
name("Declaration") (Declaration)
name("first") (first)
name("rest") (rest)
name("List") (List)
name("exported") (exported)
name("Imported") (Imported)
name("Definition") (Definition)
name("Path") (Path)
name("body") (body)
name("Block") (Block)
name("items") (items)
name("Statements") (Statements)
name("e") (e)
name("v") (v)
name("Statement") (Statement)
name("End") (End)
name("target") (target)
name("value") (value)
name("Simple") (Simple)
name("pattern") (pattern)
name("Let") (Let)
name("binder") (binder)
name("parameters") (parameters)
name("Function") (Function)
name("Lambda") (Lambda)
name("condition") (condition)
name("source") (source)
name("subject") (subject)
name("arms") (arms)
name("Control") (Control)
name("yes") (yes)
name("no") (no)
name("If") (If)
name("guard") (guard)
name("Arm") (Arm)
name("ArmBody") (ArmBody)
name("l") (l)
name("op") (op)
name("r") (r)
name("arguments") (arguments)
name("index") (index)
name("member") (member)
name("Expr") (Expr)
name("x") (x)
name("entries") (entries)
name("Primary") (Primary)
name("Constant") (Constant)
name("Item") (Item)
name("Member") (Member)
name("Key") (Key)
name("key") (key)
name("Entry") (Entry)
name("MapStart") (MapStart)
name("Brackets") (Brackets)
name("parts") (parts)
name("Format") (Format)
name("text") (text)
name("Part") (Part)
name("Binder") (Binder)
name("fields") (fields)
name("Pattern") (Pattern)
name("Element") (Element)
name("Field") (Field)
name("mutable") (mutable)
name("Parameter") (Parameter)
name("Splice") (Splice)
name("Splices") (Splices)
name("Spliced") (Spliced)
name("guest") (guest)
name("Embedding") (Embedding)
name("Guest") (Guest)
name("base") (base)
name("Grammar") (Grammar)
name("result") (result)
name("GrammarFunction") (GrammarFunction)
name("terms") (terms)
name("one") (one)
name("GrammarItem") (GrammarItem)
name("marks") (marks)
name("inputs") (inputs)
name("label") (label)
name("outputs") (outputs)
name("alternatives") (alternatives)
name("Rule") (Rule)
name("Alternatives") (Alternatives)
name("precedence") (precedence)
name("Alternative") (Alternative)
name("side") (side)
name("level") (level)
name("Precedence") (Precedence)
name("term") (term)
name("Term") (Term)
name("mark") (mark)
name("Repeated") (Repeated)
name("sign") (sign)
name("Atom") (Atom)
name("Literal") (Literal)
name("Argument") (Argument)
name("Names") (Names)
name("inner") (inner)
name("Attribute") (Attribute)
name("shape") (shape)
name("Token") (Token)
name("Shape") (Shape)
name("part") (part)
name("Piece") (Piece)
name("parse_text") (parse_text)
let t ["v#2"]
map("kind", "rule", "name", "Begin", "place", "Begin", "inputs", [outer], "outputs", [module]) (m)
let t_2 ["v"]
map("kind", "rule", "name", "Declaration", "place", "Declaration", "inputs", [], "outputs", t_2) (m_2)
map(
  "kind", "repeat",
  "terms", [m_2],
  "least", 0,
  "place", "Declaration*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (m_3)
let t_3 ["v"]
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (m_2)
let aside (action, return) {
  $pause_reading ()
  action (value)
  $resume_reading ()
  return value
}
fix is_on_demand (declaration, return) {
  $field declaration "sort" (t)
  t == "fn" (t)
  if t () { return true } ()
  $field declaration "sort" (t)
  t == "token" return
}
fix is_awaited (module, declaration, return) {
  $field declaration "slots" (t)
  $elements t (t)
  len t (t_4)
  let next () { return false }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      $field module "awaited" (t_4)
      load t_4 (t_4)
      has t_4 t (t)
      if t () { return true } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix form_of (piece, return) { untag "code" piece return }
fix unfold (piece, scope, return) {
  form_of piece (t)
  has t "unfold" (t_4)
  if t_4 () {
    $field t "unfold" (t)
    t scope (t)
    $splice t [] (t)
    unfold !t return
  } ()
  return [t, scope]
}
let f (!arguments, return) {
  print !arguments ()
  return nil
}
let f_2 (target, value, return) {
  store target value ()
  return nil
}
let f_3 (!arguments, return) {
  warning !arguments ()
  return nil
}
let f_4 (path, text, return) {
  write_text path text ()
  return nil
}
map("print", [print, f], "store", [store, f_2], "warning", [warning, f_3], "write_text", [write_text,
    f_4]) (m_4)
let effect (cursor, place, callee, arguments, return) {
  load cursor (now)
  $at now place ()[build]
  @now: callee !arguments ()[next]
  @build: store cursor next ()
  return nil
}
let call (cursor, place, callee, arguments, return) {
  load cursor (now)
  $at now place ()[build]
  @now: callee !arguments (t)[next]
  @build: store cursor next ()
  return t
}
fix perform (scope, call_2, return) {
  $field call_2 "builtin" (t)
  has m_4 t (t)
  if t () {
    $field scope "cursor" (t)
    $field call_2 "place" (t_4)
    $field call_2 "builtin" (t_5)
    get m_4 t_5 (t_5)
    get t_5 0 (t_5)
    $field call_2 "arguments" (t_6)
    effect t t_4 t_5 t_6 return
  } ()
  $field scope "cursor" (t)
  $field call_2 "place" (t_4)
  $field call_2 "callee" (t_5)
  $field call_2 "arguments" (t_6)
  call t t_4 t_5 t_6 return
}
fix place (scope, written, return) {
  $field scope "context" (t)
  $field t "span" (t)
  t == nil (t)
  if t () { return written } ()
  $field scope "context" (t)
  $field t "span" (t)
  return t
}
fix apply (scope, written, callee, arguments, return) {
  $field scope "cursor" (t)
  place scope written (t_4)
  call t t_4 callee arguments return
}
fix read (scope, binding, return) {
  $field binding "kind" (t)
  let next () {
    let next () {
      $field binding "value" (t)
      return t
    }
    t == "slot" (t)
    if t () {
      $field binding "name" (t)
      lookup binding "used" t (t)
      $field binding "value" (t_4)
      apply scope t $force [t_4] return
    } ()
    next
  }
  t == "variable" (t)
  if t () {
    $field scope "cursor" (t)
    $field binding "value" (t_4)
    call t nil load [t_4] return
  } ()
  next
}
let stop (value) {
  error "script ran on after a jump" (value)
  exit 1
}
fix value_of (form, scope, return) {
  has form "call" (t)
  if t () {
    $field form "call" (t)
    t scope (t)
    perform scope t return
  } ()
  has form "value" (t)
  if t () {
    $field form "value" (t)
    t scope return
  } ()
  has form "binding" (t)
  if t () {
    $field form "binding" (t)
    t scope (t)
    read scope t return
  } ()
  $field scope "cursor" (t)
  (cursor, inside, return) {
    load cursor (now)[build]
    @now: let [first] join (t)[after] {
      @build: store cursor after ()
      return t
    }
    @build: store cursor first ()
    inside join stop
  } t (exit, return) {
    $field form "tail" (t)
    t scope exit return
  } return
}
fix value_2 (piece, scope, return) {
  unfold piece scope (t)
  $splice t [] (t)
  value_of !t return
}
map("kind", "missing") (m_5)
fix find_local (scope, word, return) {
  $field scope "names" (t)
  load t (t)
  $field scope "context" (t_4)
  $field t_4 "marks" (t_4)
  let join (t_5) {
    $field scope "context" (t_5)
    $field t_5 "captured" (t_5)
    lookup t_5 word m_5 (t_5)
    len t_4 (t_6)
    t_6 - 1 (t_6)
    $integer t_6 "range" ()
    let next () { return t_5 }
    fix loop (i) {
      i > -1 (t_7)
      if t_7 () {
        let next () {
          i + -1 (t)
          loop t
        }
        get t_4 i (t_7)[next_2]
        @always: let t_7 [t_7, word]
        @next_2: let join (t) {
          let join (t) { next }
          let join (t) {
            if t () { return t_5 } ()
            join nil
          }
          $field t_5 "kind" (t)
          t != "missing" (t)
          if t () {
            $field t_5 "depth" (t)
            t >= i join
          } ()
          join false
        }
        has t t_7 (t_5)
        if t_5 () { get t t_7 return } ()
        join nil
      } ()
      next
    }
    loop t_6
  }
  len t_4 (t_4)
  t_4 == 0 (t_4)
  if t_4 () { lookup t word m_5 return } ()
  join nil
}
fix make (form, return) { tag "code" form return }
let f_5 (t) { exit 1 }
fix at_top (module, inside, return) {
  map (t)
  map "module" module "marks" [] "captured" t "span" nil (t)
  map (t_4)
  cell t_4 (t_4)
  cell [] (t_5)
  map "cursor" nil "names" t_4 "context" t "span" nil "quotes" [] "promises" t_5 (t)
  inside t (t_4)
  $field t "promises" (t)
  load t (t)
  $elements t (t)
  len t (t_5)
  let next () { return t_4 }
  fix loop (i) {
    i < t_5 (t_4)
    if t_4 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      $is_tuple t 2 false (t_4)
      if t_4 () {
        get t 0 (t_4)
        get t 1 (t)
        let join (t) { next }
        load t (t)
        $not t (t)
        if t () {
          str "" "`" t_4 "` is declared, but never defined" (t)
          error t t_4 "a `let` or `fn` in the same block defines it" (t)
          join nil
        } ()
        join nil
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
let function (signature, inside, return) {
  $lambda signature (start, parameters) {
    cell start (cursor)
    inside cursor parameters stop
  } return
}
fix block (scope, return) {
  $field scope "names" (t)
  load t (t)
  cell t (t)
  insert scope "names" t return
}
fix function_body (scope, cursor, exit, return) {
  block scope (t)
  insert t "cursor" cursor (t)
  insert t "exit" exit (t)
  remove t "loop" return
}
fix key_of (context, word, return) {
  $field context "marks" (t)
  let next () {
    let next () {
      $brief t (t)
      str "no pattern fits " t (t)
      error t f_5
    }
    $is_tuple t 1 true (t_4)
    if t_4 () {
      len t (t_4)
      t_4 - 1 (t_5)
      slice t 0 t_5 (t_5)
      t_4 - 1 (t_4)
      get t t_4 (t)
      return [t, word]
    } ()
    next
  }
  $is_tuple t 0 false (t)
  if t () { return word } ()
  next
}
fix file (scope, key, entry, return) {
  $field scope "names" (t)
  $field scope "names" (t_4)
  load t_4 (t_4)
  insert t_4 key entry (t_4)
  store t t_4 ()
  return nil
}
fix bind (scope, word, sort, value, return) {
  $field scope "names" (t)
  $field scope "quotes" (t_4)
  len t_4 (t_4)
  map "kind" sort "name" word "value" value "block" t "depth" t_4 (t)
  $field scope "context" (t_4)
  key_of t_4 word (t_4)
  file scope t_4 t (t_4)
  return t
}
let jump (cursor, target, arguments, return) {
  load cursor (now)
  @now: target !arguments
}
fix tail (piece, outer, exit, return) {
  unfold piece outer (t)
  $is_tuple t 2 false (t_4)
  if t_4 () {
    get t 0 (t_4)
    get t 1 (t)
    let join (t_5) {
      let join (t_5) {
        $field t_4 "call" (t_5)
        t_5 t (t_5)
        let join (t_6) {
          $field t "cursor" (t)
          $field t_5 "place" (t_6)
          $field t_5 "callee" (t_7)
          $field t_5 "arguments" (t_8)
          (cursor, place, callee, arguments, exit, return) {
            load cursor (now)
            $at now place ()
            @now: callee !arguments exit
          } t t_6 t_7 t_8 exit return
        }
        $field t_5 "builtin" (t_6)
        has m_4 t_6 (t_6)
        if t_6 () {
          $field t "cursor" (t_6)
          perform t t_5 (t)
          jump t_6 exit [t] (t)
          join nil
        } ()
        join nil
      }
      has t_4 "call" (t_5)
      $not t_5 (t_5)
      if t_5 () {
        $field t "cursor" (t_5)
        value_of t_4 t (t)
        jump t_5 exit [t] (t)
        join nil
      } ()
      join nil
    }
    has t_4 "tail" (t_5)
    if t_5 () {
      $field t_4 "tail" (t_4)
      t_4 t exit (t)
      join nil
    } ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix staged (scope, title, written, names, body, return) {
  push names "return" (t)
  place scope written (t_4)
  map "name" title "params" t "place" t_4 (t)
  function t (cursor, argument, return) {
    $is_tuple argument 1 true (t)
    if t () {
      len argument (t)
      t - 1 (t_4)
      slice argument 0 t_4 (t_4)
      t - 1 (t)
      get argument t (t)
      function_body scope cursor t (t_5)
      len names (t_6)
      $integer t_6 "range" ()
      let next () { tail body t_5 t return }
      fix loop (i) {
        i < t_6 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get names i (t)
          get t_4 i (t_4)
          bind t_5 t "value" t_4 (t)
          next
        } ()
        next
      }
      loop 0
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } return
}
fix staged_at_top (module, body, return) {
  at_top module (scope, return) {
    staged scope "" nil [] body return
  } return
}
let f_6 (slot, value, return) {
  $define slot value ()
  return nil
}
fix set_global (module, word, binding, return) {
  $field module "globals" (t)
  $field module "globals" (t_4)
  load t_4 (t_4)
  insert t_4 word binding (t_4)
  store t t_4 ()
  return nil
}
fix run (module, declaration, return) {
  let join (t) {
    $field declaration "begun" (t)
    store t true ()
    map "value" (scope, return) {
      $field declaration "statement" (t)
      value_2 t scope (t)
      cell [] (t)
      $field declaration "slots" (t_4)
      $elements t_4 (t_4)
      len t_4 (t_5)
      let next () {
        load t (t)
        return t
      }
      fix loop (i) {
        i < t_5 (t_5)
        if t_5 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_4 i (t_4)
          load t (t_5)
          find_local scope t_4 (t_4)
          $field t_4 "value" (t_4)
          $update t [] push t_5 t_4 ()
          next
        } ()
        next
      }
      loop 0
    } (t)
    make t (t)
    staged_at_top module t (t)
    t (t)
    $field declaration "slots" (t_4)
    keys t_4 (t_4)
    len t_4 (t_5)
    $integer t_5 "range" ()
    let next () { return nil }
    fix loop (i) {
      i < t_5 (t_5)
      if t_5 () {
        let next () {
          i + 1 (t)
          loop t
        }
        $field declaration "slots" (t_5)
        get t_4 i (t_6)
        get t_5 t_6 (t_5)
        get t i (t_6)
        f_6 t_5 t_6 (t_5)
        let join (t) { next }
        $field declaration "sort" (t_5)
        t_5 == "var" (t_5)
        if t_5 () {
          $field declaration "cells" (t_5)
          get t_4 i (t_6)
          get t_5 t_6 (t_5)
          get t i (t)
          load t (t)
          store t_5 t ()
          join nil
        } ()
        get t_4 i (t_5)
        get t_4 i (t_4)
        get t i (t)
        map "kind" "value" "name" t_4 "value" t (t)
        set_global module t_5 t (t)
        join nil
      } ()
      next
    }
    loop 0
  }
  $field declaration "begun" (t)
  load t (t)
  if t () { return nil } ()
  join nil
}
fix catch_up (file, return) {
  $field file "declarations" (t)
  load t (t)
  $field file "ran" (t_4)
  load t_4 (t_4)
  slice t t_4 (t)
  $field file "ran" (t_4)
  $field file "declarations" (t_5)
  load t_5 (t_5)
  len t_5 (t_5)
  store t_4 t_5 ()
  $elements t (t_4)
  len t_4 (t_5)
  let next () {
    $elements t (t)
    len t (t_6)
    let next () { return nil }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (t)
        let join (t) { next }
        is_on_demand t (t_6)
        $not t_6 (t_6)
        if t_6 () {
          $field file "top" (t_6)
          run t_6 t (t)
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_5 (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_4 i (t)
      let join (t) { next }
      let join (t_4) {
        if t_4 () {
          $field file "top" (t_4)
          run t_4 t (t)
          join nil
        } ()
        join nil
      }
      is_on_demand t (t_4)
      if t_4 () {
        $field file "top" (t_4)
        is_awaited t_4 t join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
cell nil (c)
fix current (return) {
  load c (t)
  load c (t_4)
  len t_4 (t_4)
  t_4 - 1 (t_4)
  get t t_4 return
}
fix finish (file, return) {
  $field file "top" (t)
  $field t "complete" (t_4)
  store t_4 true ()
  $field t "awaited" (t_4)
  load t_4 (t_4)
  $elements t_4 (t_4)
  len t_4 (t_5)
  let next () {
    aside (return) {
      catch_up file (t_6)
      $field file "declarations" (t_6)
      load t_6 (t_6)
      $elements t_6 (t_6)
      len t_6 (t_7)
      let next () { return nil }
      fix loop (i) {
        i < t_7 (t_7)
        if t_7 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_6 i (t_6)
          run t t_6 (t)
          next
        } ()
        next
      }
      loop 0
    } (t_6)
    $field t "awaited" (t_6)
    map (t_7)
    store t_6 t_7 ()
    let next () {
      load c (t_6)
      load c (t_7)
      len t_7 (t_7)
      t_7 - 1 (t_7)
      $update c [] slice t_6 0 t_7 ()
      $field t "globals" (t)
      load t (t)
      map (t_6)
      cell t_6 (t_6)
      $field file "exports" (t_7)
      load t_7 (t_7)
      $elements t_7 (t_7)
      len t_7 (t_8)
      let next () {
        let join (t) {
          load t_6 (t)
          return t
        }
        let join (t_9) {
          if t_9 () {
            $field t "main" (t)
            $field t "value" (t)
            $put t_6 ["$main"] t ()
            join nil
          } ()
          join nil
        }
        has t "main" (t)
        if t () {
          load t_6 (t)
          has t "main" (t)
          $not t join
        } ()
        join false
      }
      fix loop (i) {
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_7 i (t_7)
          str t_7 (t_8)
          get t t_7 (t)
          $field t "value" (t)
          $put t_6 [t_8] t ()
          next
        } ()
        next
      }
      loop 0
    }
    fix loop () {
      current (t)
      t != file (t)
      if t () {
        load c (t)
        load c (t_6)
        len t_6 (t_6)
        t_6 - 1 (t_6)
        $update c [] slice t 0 t_6 ()
        loop
      } ()
      next
    }
    loop
  }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_4 i (t_4)
      let join (t) { next }
      $field t "globals" (t_5)
      load t_5 (t_5)
      has t_5 t_4 (t_5)
      $not t_5 (t_5)
      if t_5 () {
        $field t "awaited" (t)
        load t (t)
        get t t_4 (t)
        $field t "complain" (t)
        t (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (module, return) { finish module return },
  "place", "module:Begin Declaration* => modules.finish(module)",
  "inputs", [module],
  "outputs", t
) (m_6)
map(
  "label", nil,
  "precedence", nil,
  "place", "module:Begin Declaration* => modules.finish(module)",
  "inputs", [outer],
  "outputs", t,
  "terms", [m, m_3, m_2, m_6]
) (m_7)
map(
  "name", "File",
  "title", "File",
  "place", File,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_7],
  "inputs", [outer],
  "outputs", t_2
) (m)
let t ["v#1"]
fix new_module (complete, return) {
  map (t)
  cell t (t)
  cell complete (t_4)
  map (t_5)
  cell t_5 (t_5)
  map (t_6)
  cell t_6 (t_6)
  map "globals" t "complete" t_4 "awaited" t_5 "assumed" t_6 return
}
fix begin (outer, return) {
  new_module false (t)
  $elements outer (t_4)
  len t_4 (t_5)
  let next () {
    here (t_6)
    $source t_6 (t_6)
    cell [] (t_7)
    cell 0 (t_8)
    cell [] (t_9)
    map "top" t "source" t_6 "declarations" t_7 "ran" t_8 "exports" t_9 (t)
    load c (t_6)
    $update c [] push t_6 t ()
    return t
  }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_4 i (t_4)
      get outer t_4 (t_5)
      map "kind" "value" "name" t_4 "value" t_5 "outer" true (t_5)
      set_global t t_4 t_5 (t)
      next
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (outer, return) { begin outer return },
  "place", "=> modules.begin(outer)",
  "inputs", [outer],
  "outputs", t
) (m_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "=> modules.begin(outer)",
  "inputs", [outer],
  "outputs", t,
  "terms", [m_2]
) (m_3)
map(
  "name", "Begin",
  "title", "Begin",
  "place", Begin,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_3],
  "inputs", [outer],
  "outputs", t_2
) (m_2)
let t ["v#2"]
map(
  "text", "import",
  "any_case", false,
  "kind", "literal",
  "place", "\"import\"",
  "inputs", [],
  "outputs", []
) (m_3)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path]) (m_6)
map(
  "text", "as",
  "any_case", false,
  "kind", "literal",
  "place", "\"as\"",
  "inputs", [],
  "outputs", []
) (m_7)
map("kind", "regex", "text", "[\\p{XID_Start}_]\\p{XID_Continue}*") (m_8)
let Name (text, return) { name text return }
let t_4 ["v"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_9)
map(
  "kind", "option",
  "terms", [m_7, m_9],
  "place", "(\"as\" Name)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (m_10)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rename]) (m_7)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_9)
fix joined (items, separator, return) {
  cell "" (t)
  len items (t_5)
  $integer t_5 "range" ()
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        i + 1 (t)
        loop t
      }
      load t (t_5)
      let join (t_6) {
        get items i (t_7)
        $update t [] concat t_5 t_6 t_7 ()
        next
      }
      i == 0 (t)
      if t () { join "" } ()
      join separator
    } ()
    next
  }
  loop 0
}
fix load_module (path, return) {
  get path 0 (t)
  len path (t_5)
  t_5 - 1 (t_5)
  get path t_5 (t_5)
  $between t t_5 (t)
  aside (return) {
    joined path "." (t_5)
    $import t_5 t return
  } return
}
fix claim (module, word, sort, return) {
  $field module "globals" (t)
  load t (t)
  lookup t word m_5 (t)
  let join (t) {
    $field module "awaited" (t)
    load t (t)
    lookup t word nil (t)
    let join (t_5) {
      t == nil (t_5)
      if t_5 () { $slot word return } ()
      $field t "slot" (t)
      return t
    }
    let join (t) {
      if t () {
        str "" "`" word "` is declared after an embedding has run code that uses this name" (t)
        error t word "move this declaration above the first `#` embedding" (t)
        join nil
      } ()
      join nil
    }
    $field module "assumed" (t_5)
    load t_5 (t_5)
    has t_5 word (t_5)
    if t_5 () { join true } ()
    t != nil (t)
    if t () { sort == "var" join } ()
    join false
  }
  let join (t_5) {
    if t_5 () {
      str "" "`" word "` is declared twice" (t_5)
      $field t "name" (t)
      error t_5 word nil [[t, "first here"]] (t)
      join nil
    } ()
    join nil
  }
  $field t "kind" (t_5)
  t_5 != "missing" (t_5)
  if t_5 () {
    has t "outer" (t)
    $not t join
  } ()
  join false
}
fix add_import (word, sort, imported, return) {
  current (t)
  $field t "top" (t)
  $field t "globals" (t_5)
  load t_5 (t_5)
  lookup t_5 word m_5 (t_5)
  let join (t_6) {
    claim t word "import" (t_6)
    f_6 t_6 imported (t_6)
    map "kind" sort "name" word "value" imported "imported" true (t_6)
    set_global t word t_6 (t)
    return nil
  }
  let join (t) {
    if t () { return nil } ()
    join nil
  }
  has t_5 "imported" (t)
  if t () {
    $field t_5 "value" (t)
    t == imported join
  } ()
  join false
}
fix import_whole (path, rename, return) {
  load_module path (t)
  let join (t_5) {
    kind t (t_6)
    t_6 == "map" (t_6)
    if t_6 () {
      remove t "$main" (t)
      add_import t_5 "module" t return
    } ()
    add_import t_5 "value" t return
  }
  rename == nil (t)
  if t () {
    len path (t)
    t - 1 (t)
    get path t join
  } ()
  join rename
}
map(
  "kind", "action",
  "function", (path, rename, return) { import_whole path rename return },
  "place", "\"import\" path:Path rename:(\"as\" Name)? \";\" => modules.import_whole(path, rename)",
  "inputs", [path, rename],
  "outputs", t
) (m_11)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"import\" path:Path rename:(\"as\" Name)? \";\" => modules.import_whole(path, rename)",
  "inputs", [],
  "outputs", t,
  "terms", [m_3, m_6, m_10, m_7, m_9, m_11]
) (m_12)
let t ["v#3"]
map(
  "text", "import",
  "any_case", false,
  "kind", "literal",
  "place", "\"import\"",
  "inputs", [],
  "outputs", []
) (m_3)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path]) (m_6)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_7)
map("kind", "rule", "name", "listed.List#1", "place", "listed<Imported, \")\">", "inputs", [],
    "outputs", [names]) (m_9)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_10)
fix perhaps (wrong, known, return) {
  $suggestion wrong known (t)
  t == nil (t_5)
  if t_5 () { return nil } ()
  str "" "did you mean `" t "`?" return
}
fix exported_2 (exports, title, member, return) {
  let join (t) { get exports member return }
  has exports member (t)
  $not t (t)
  if t () {
    keys exports (t)
    perhaps member t (t)
    str "" "the module `" title "` does not export `" member "`" (t_5)
    let join (t) {
      error t_5 member t (t)
      join nil
    }
    t == nil (t_5)
    if t_5 () { join "only names declared with `pub` can be imported" } ()
    join t
  } ()
  join nil
}
fix import_some (path, names, return) {
  load_module path (t)
  $elements names (t_5)
  len t_5 (t_6)
  let next () { return nil }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_5 i (t_5)
      $is_tuple t_5 2 false (t_6)
      if t_6 () {
        get t_5 0 (t_6)
        get t_5 1 (t_7)
        let join (t) {
          joined path "." (t_8)
          exported_2 t t_8 t_6 (t)
          let join (t_8) {
            add_import t_8 "value" t (t)
            next
          }
          t_7 == nil (t)
          if t () { join t_6 } ()
          join t_7
        }
        kind t (t_6)
        t_6 == "map" (t_6)
        if t_6 () { join t } ()
        map join
      } ()
      $brief t_5 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (path, names, return) { import_some path names return },
  "place", "\"import\" path:Path \"(\" names:listed<Imported, \")\"> \";\" => modules.import_some(path, names)",
  "inputs", [path, names],
  "outputs", t
) (m_11)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"import\" path:Path \"(\" names:listed<Imported, \")\"> \";\" => modules.import_some(path, names)",
  "inputs", [],
  "outputs", t,
  "terms", [m_3, m_6, m_7, m_9, m_10, m_11]
) (m_13)
let t ["v#6"]
map(
  "text", "pub",
  "any_case", false,
  "kind", "literal",
  "place", "\"pub\"",
  "inputs", [],
  "outputs", ["v#4"]
) (m_3)
map(
  "kind", "option",
  "terms", [m_3],
  "place", "\"pub\"?",
  "results", ["v#4"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#5"]
) (m_6)
map("kind", "copy", "inputs", ["v#5"], "outputs", [public]) (m_3)
map("kind", "rule", "name", "Definition", "place", "Definition", "inputs", [], "outputs", [definition]) (m_7)
fix with_all (set, words, return) {
  cell set (t)
  $elements words (t_5)
  len t_5 (t_6)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_5 i (t_5)
      let join (t) { next }
      load t (t_6)
      has t_6 t_5 (t_6)
      $not t_6 (t_6)
      if t_6 () {
        $put t [t_5] true ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix is_letter (character, return) {
  let join (t) {
    let join (t) {
      if t () { return true } ()
      len character (t)
      t > 1 return
    }
    let join (t) {
      if t () { join true } ()
      character == "_" join
    }
    if t () { join true } ()
    "0" <= character (t)
    if t () { character <= "9" join } ()
    join false
  }
  let join (t) {
    if t () { join true } ()
    "A" <= character (t)
    if t () { character <= "Z" join } ()
    join false
  }
  "a" <= character (t)
  if t () { character <= "z" join } ()
  join false
}
fix words_in (text, return) {
  cell [] (t)
  cell 0 (t_5)
  cell 0 (t_6)
  chars text (t_7)
  push t_7 " " (t_7)
  $elements t_7 (t_7)
  len t_7 (t_8)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_8 (t_8)
    if t_8 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_7 i (t_7)
      let join (t) {
        load t_6 (t)
        len t_7 (t_8)
        $update t_6 [] $add t t_8 ()
        next
      }
      is_letter t_7 (t_7)
      $not t_7 (t_7)
      if t_7 () {
        let join (t) {
          load t_6 (t)
          t + 1 (t)
          store t_5 t ()
          join nil
        }
        load t_5 (t_7)
        load t_6 (t_8)
        t_7 < t_8 (t_7)
        if t_7 () {
          load t (t_7)
          load t_5 (t_5)
          load t_6 (t_6)
          slice text t_5 t_6 (t_5)
          $update t [] push t_7 t_5 ()
          join nil
        } ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix survey (piece, return) {
  map (t)
  cell t (t)
  map (t_5)
  cell t_5 (t_5)
  map (t_6)
  cell t_6 (t_6)
  cell [] (t_7)[next]
  @always: fix visit (part, sure, return) {
    kind part (t_8)
    let next () {
      let next () {
        let next () { return nil }
        t_8 == "code" (t_9)
        if t_9 () {
          form_of part (t_9)
          lookup t_9 "uses" [] (t_10)
          $elements t_10 (t_10)
          len t_10 (t_11)
          let next () {
            let join (t) {
              let join (t) {
                lookup t_9 "binds" [] (t)
                $elements t (t)
                len t (t_12)
                let next () {
                  let join (t) {
                    lookup t_9 "parts" nil (t)
                    let join (t_13) {
                      visit t t_13 (t)
                      return nil
                    }
                    if sure () {
                      has t_9 "unsure" (t)
                      $not t join
                    } ()
                    join false
                  }
                  has t_9 "spliced" (t)
                  if t () {
                    load t_7 (t)
                    $update t_7 [] push t t_9 ()
                    join nil
                  } ()
                  join nil
                }
                fix loop (i) {
                  i < t_12 (t_12)
                  if t_12 () {
                    let next () {
                      i + 1 (t)
                      loop t
                    }
                    get t i (t)
                    $put t_6 [t] true ()
                    next
                  } ()
                  next
                }
                loop 0
              }
              has t_9 "text" (t)
              if t () {
                load t_5 (t)
                $field t_9 "text" (t_12)
                words_in t_12 (t_12)
                with_all t t_12 (t)
                store t_5 t ()
                join nil
              } ()
              join nil
            }
            has t_9 "may_use" (t)
            if t () {
              load t_5 (t)
              $field t_9 "may_use" (t_9)
              with_all t t_9 (t)
              store t_5 t ()
              join nil
            } ()
            join nil
          }
          fix loop (i) {
            i < t_11 (t_9)
            if t_9 () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t_10 i (t_9)
              let join (t) { next }
              $not sure (t_10)
              if t_10 () {
                $put t_5 [t_9] true ()
                join nil
              } ()
              load t (t_10)
              has t_10 t_9 (t_10)
              $not t_10 (t_10)
              if t_10 () {
                $put t [t_9] true ()
                join nil
              } ()
              join nil
            } ()
            next
          }
          loop 0
        } ()
        next
      }
      t_8 == "map" (t)
      if t () {
        values part (t)
        visit t sure return
      } ()
      next
    }
    t_8 == "tuple" (t)
    if t () {
      $elements part (t)
      len t (t_8)
      let next () { return nil }
      fix loop (i) {
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (t)
          visit t sure (t)
          next
        } ()
        next
      }
      loop 0
    } ()
    next
  }
  @next: visit piece true (t_8)
  load t (t)
  load t_5 (t_5)
  load t_6 (t_6)
  load t_7 (t_7)
  map "uses" t "may_use" t_5 "binds" t_6 "splices" t_7 return
}
fix pending (module, declaration, word, return)[ft] {
  @always: let f (now, return) {
    let join (t) {
      $field module "globals" (t)
      load t (t)
      get t word (t)
      $field t "kind" (t_5)
      t_5 != "pending" (t_5)
      if t_5 () { return t } ()
      $field declaration "slots" (t)
      get t word (t)
      map "kind" "slot" "name" word "value" t return
    }
    if now () {
      run module declaration (t)
      join nil
    } ()
    join nil
  }
  @ft: $field declaration "sort" (t)
  map "kind" "pending" "name" word "sort" t "resolve" (return) {
    is_on_demand declaration (t)
    f t return
  } "insist" (return) { f true return } return
}
fix declare (statement, public, return) {
  current (t)
  form_of statement (t_5)
  $field t_5 "declares" (t_5)
  $has_field t_5 "sort" (t_6)
  if t_6 () {
    get t_5 "sort" (t_6)
    $has_field t_5 "pattern" (t_7)
    if t_7 () {
      get t_5 "pattern" (t_7)
      cell false (t_8)
      map (t_9)
      map (t_10)
      map "statement" statement "sort" t_6 "begun" t_8 "slots" t_9 "cells" t_10 (t_8)
      cell t_8 (t_8)
      survey t_7 (t_7)
      $field t_7 "binds" (t_7)
      $elements t_7 (t_7)
      len t_7 (t_9)
      let next () {
        load t_8 (t_10)
        $field t_10 "slots" (t_10)
        $elements t_10 (t_10)
        len t_10 (t_11)
        let next () {
          $field t "declarations" (t_12)
          $field t "declarations" (t)
          load t (t)
          load t_8 (t_13)
          push t t_13 (t)
          store t_12 t ()
          return nil
        }
        fix loop (i) {
          i < t_11 (t_11)
          if t_11 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_10 i (t_10)
            let join (t) { next }
            t_6 == "var" (t_11)
            if t_11 () {
              $field t "top" (t)
              load t_8 (t_11)
              $field t_11 "cells" (t_11)
              get t_11 t_10 (t_11)
              map "kind" "variable" "name" t_10 "value" t_11 (t_11)
              set_global t t_10 t_11 (t)
              join nil
            } ()
            $field t "top" (t_11)
            $field t "top" (t)
            load t_8 (t_12)
            pending t t_12 t_10 (t)
            set_global t_11 t_10 t (t)
            join nil
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_9 (t_9)
        if t_9 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_7 i (t_7)
          let join (t_9) {
            $field t "top" (t_9)
            claim t_9 t_7 t_6 (t_9)
            $put t_8 ["slots", t_7] t_9 ()
            let join (t_9) {
              let join (t) { next }
              if public () {
                $field t "exports" (t_9)
                $field t "exports" (t)
                load t (t)
                push t t_7 (t)
                store t_9 t ()
                join nil
              } ()
              join nil
            }
            t_6 == "var" (t)
            if t () {
              cell nil (t)
              $put t_8 ["cells", t_7] t ()
              join nil
            } ()
            join nil
          }
          let join (t) {
            if t () {
              error "a `var` cannot be exported" t_7 "export functions that read and change it" (t)
              join nil
            } ()
            join nil
          }
          if public () { t_6 == "var" join } ()
          join false
        } ()
        next
      }
      loop 0
    } ()
    $brief t_5 (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } ()
  $brief t_5 (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
map(
  "kind", "action",
  "function", (definition, public, return) {
    public != nil (t)
    declare definition t return
  },
  "place", "public:\"pub\"? definition:Definition => modules.declare(definition, public != nil)",
  "inputs", [definition, public],
  "outputs", t
) (m_9)
map(
  "label", nil,
  "precedence", nil,
  "place", "public:\"pub\"? definition:Definition => modules.declare(definition, public != nil)",
  "inputs", [],
  "outputs", t,
  "terms", [m_6, m_3, m_7, m_9]
) (m_10)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_3)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\"",
  "inputs", [],
  "outputs", [nil],
  "terms", [m_3]
) (m_6)
let t ["v#14"]
map("kind", "regex", "text", "\\S\\w*") (m_3)
map(
  "kind", "token",
  "name", "Stray",
  "pattern", m_3,
  "function", nil,
  "place", "Stray",
  "inputs", [],
  "outputs", ["v#7"]
) (m_7)
map("terms", [m_7], "results", ["v#7"], "place", "Stray") (m_9)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", ["v#8"]
) (m_7)
map("terms", [m_7], "results", ["v#8"], "place", "\"if\"") (m_11)
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", ["v#9"]
) (m_7)
map("terms", [m_7], "results", ["v#9"], "place", "\"while\"") (m_14)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", ["v#10"]
) (m_7)
map("terms", [m_7], "results", ["v#10"], "place", "\"for\"") (m_15)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", ["v#11"]
) (m_7)
map("terms", [m_7], "results", ["v#11"], "place", "\"match\"") (m_16)
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", ["v#12"]
) (m_7)
map("terms", [m_7], "results", ["v#12"], "place", "\"return\"") (m_17)
map("kind", "choice", "alternatives", [m_9, m_11, m_14, m_15, m_16, m_17], "place", "(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\")",
    "inputs", [], "outputs", ["v#13"]) (m_7)
map("kind", "copy", "inputs", ["v#13"], "outputs", [word]) (m_9)
fix stray (word, return) {
  perhaps word ["fn", "function", "grammar", "import", "let", "pub", "token", "var"] (t)
  str "" "expected a declaration, found `" word "`" (t_5)
  let join (t) { error t_5 word t return }
  let join (t_5) {
    if t_5 () { join "only declarations stand at the top level; put statements in `fn main(args) { … }`" } ()
    join t
  }
  t == nil (t)
  if t () { join true } ()
  len word (t)
  t < 3 join
}
map(
  "kind", "action",
  "function", (word, return) { stray word return },
  "place", "word:(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\") => modules.stray(word)",
  "inputs", [word],
  "outputs", t
) (m_11)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\") => modules.stray(word)",
  "inputs", [],
  "outputs", t,
  "terms", [m_7, m_9, m_11]
) (m_14)
map(
  "name", "Declaration",
  "title", "Declaration",
  "place", Declaration,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_12, m_13, m_10, m_6, m_14],
  "inputs", [],
  "outputs", t_2
) (m_7)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_6)
let f_6 (return) {
  return []
}
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_9)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_6, m_9]
) (m_10)
let t ["v#3"]
map("kind", "rule", "name", "Imported", "place", "Imported", "inputs", [], "outputs", [first]) (m_6)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_9)
map("kind", "rule", "name", "Imported", "place", "Imported", "inputs", [], "outputs", t_2) (m_11)
map(
  "kind", "repeat",
  "terms", [m_9, m_11],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_12)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_9)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_11)
map(
  "kind", "option",
  "terms", [m_11],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_13)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_11)
let f_7 (first, rest, return) {
  $splice [first] rest [] (t)
  return t
}
let t_5 [first, rest]
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_6, m_12, m_9, m_13, m_11, m_14]
) (m_15)
map(
  "name", "listed.List#1",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_10, m_15],
  "inputs", [],
  "outputs", t_2
) (m_6)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [exported]
) (m_9)
map(
  "text", "as",
  "any_case", false,
  "kind", "literal",
  "place", "\"as\"",
  "inputs", [],
  "outputs", []
) (m_10)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_11)
map(
  "kind", "option",
  "terms", [m_10, m_11],
  "place", "(\"as\" Name)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (m_12)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rename]) (m_10)
map(
  "kind", "action",
  "function", (exported, rename, return) {
    return [exported, rename]
  },
  "place", "exported:Name rename:(\"as\" Name)? => [exported, rename]",
  "inputs", [exported, rename],
  "outputs", t
) (m_11)
map(
  "label", nil,
  "precedence", nil,
  "place", "exported:Name rename:(\"as\" Name)? => [exported, rename]",
  "inputs", [],
  "outputs", t,
  "terms", [m_9, m_12, m_10, m_11]
) (m_13)
map(
  "name", "Imported",
  "title", "Imported",
  "place", Imported,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_13],
  "inputs", [],
  "outputs", t_2
) (m_9)
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_2) (m_10)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_11)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let \";\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_10, m_11]
) (m_12)
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (m_10)
map(
  "label", nil,
  "precedence", nil,
  "place", "Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_10]
) (m_11)
map("kind", "rule", "name", "Grammar", "place", "Grammar", "inputs", [], "outputs", t_2) (m_10)
map(
  "label", nil,
  "precedence", nil,
  "place", "Grammar",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_10]
) (m_13)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_2) (m_10)
map(
  "label", nil,
  "precedence", nil,
  "place", "GrammarFunction",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_10]
) (m_14)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_2) (m_10)
map(
  "label", nil,
  "precedence", nil,
  "place", "Token",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_10]
) (m_15)
map(
  "name", "Definition",
  "title", "Definition",
  "place", Definition,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_12, m_11, m_13, m_14, m_15],
  "inputs", [],
  "outputs", t_2
) (m_10)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [first]
) (m_11)
map(
  "text", ".",
  "any_case", false,
  "kind", "literal",
  "place", "\".\"",
  "inputs", [],
  "outputs", []
) (m_12)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_13)
map(
  "kind", "repeat",
  "terms", [m_12, m_13],
  "least", 0,
  "place", "(\".\" Name)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (m_14)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rest]) (m_12)
map(
  "kind", "action",
  "function", (first, rest, return) {
    $splice [first] rest [] (t)
    return t
  },
  "place", "first:Name rest:(\".\" Name)* => [first, !rest]",
  "inputs", [first, rest],
  "outputs", t
) (m_13)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Name rest:(\".\" Name)* => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_11, m_14, m_12, m_13]
) (m_15)
map(
  "name", "Path",
  "title", "Path",
  "place", Path,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_15],
  "inputs", [],
  "outputs", t_2
) (m_11)
let t ["v#1"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_12)
map("kind", "rule", "name", "Statements", "place", "Statements", "inputs", [], "outputs", [body]) (m_13)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_14)
fix block_2 (body, return) {
  map "parts" body "unfold" (scope, return) {
    block scope (t)
    return [body, t]
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (body, return) { block_2 body return },
  "place", "\"{\" body:Statements \"}\" => statements.block(body)",
  "inputs", [body],
  "outputs", t
) (m_15)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" body:Statements \"}\" => statements.block(body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_12, m_13, m_14, m_15]
) (m_16)
map(
  "name", "Block",
  "title", "Block",
  "place", Block,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_16],
  "inputs", [],
  "outputs", t_2
) (m_12)
let t ["v#3"]
map("kind", "rule", "name", "Statement", "place", "Statement", "inputs", [], "outputs", ["v#1"]) (m_13)
map(
  "kind", "repeat",
  "terms", [m_13],
  "least", 0,
  "place", "Statement*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_14)
map("kind", "copy", "inputs", ["v#2"], "outputs", [items]) (m_13)
fix constant (held, return) {
  map "constant" held "value" (scope, return) { return held } (t)
  make t return
}
fix sequence (items, return) {
  let join (t) {
    $is_tuple items 1 true (t)
    if t () {
      len items (t)
      t - 1 (t_6)
      slice items 0 t_6 (t_6)[next]
      @always: let f (scope, return) {
        $elements t_6 (t)
        len t (t_7)
        let next () { return nil }
        fix loop (i) {
          i < t_7 (t_7)
          if t_7 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t i (t)
            value_2 t scope (t)
            next
          } ()
          next
        }
        loop 0
      }
      @next: t - 1 (t)
      get items t (t)
      let join (t_7) {
        map "parts" items "value" (scope, return) {
          f scope (t_7)
          value_2 t scope return
        } "tail" (scope, exit, return) {
          f scope (t_7)
          tail t scope exit return
        } (t)
        make t return
      }
      let join (t_7) {
        if t_7 () { return t } ()
        join nil
      }
      len t_6 (t_6)
      t_6 == 0 (t_6)
      if t_6 () {
        form_of t (t)
        has t "many" (t)
        $not t join
      } ()
      join false
    } ()
    $brief items (t)
    str "the pattern does not fit " t (t)
    error t f_5
  }
  len items (t)
  t == 0 (t)
  if t () { constant nil return } ()
  join nil
}
map(
  "kind", "action",
  "function", (items, return) { sequence items return },
  "place", "items:Statement* => statements.sequence(items)",
  "inputs", [items],
  "outputs", t
) (m_15)
map(
  "label", nil,
  "precedence", nil,
  "place", "items:Statement* => statements.sequence(items)",
  "inputs", [],
  "outputs", t,
  "terms", [m_14, m_13, m_15]
) (m_16)
map(
  "name", "Statements",
  "title", "Statements",
  "place", Statements,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_16],
  "inputs", [],
  "outputs", t_2
) (m_13)
let t ["v#1"]
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_14)
map(
  "kind", "action",
  "function", (return) { constant nil return },
  "place", "\";\" => expressions.constant(nil)",
  "inputs", [],
  "outputs", t
) (m_15)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\" => expressions.constant(nil)",
  "inputs", [],
  "outputs", t,
  "terms", [m_14, m_15]
) (m_16)
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_2) (m_14)
map("kind", "rule", "name", "End", "place", "End", "inputs", [], "outputs", []) (m_15)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let End",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_14, m_15]
) (m_17)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_14]
) (m_15)
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", []
) (m_14)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_18)
map("terms", [m_18], "results", ["v", "v"], "place", "Name") (m_19)
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (m_18)
map("terms", [m_18], "results", [nil, nil], "place", "\"$\"") (m_20)
map("kind", "choice", "alternatives", [m_19, m_20], "place", "(Name | \"$\")", "inputs", [],
    "outputs", ["v", "v#2"]) (m_18)
let t ["v#2"]
map("kind", "copy", "inputs", t, "outputs", t_3) (m_19)
map("kind", "copy", "inputs", t, "outputs", t_3) (m_20)
map(
  "kind", "look",
  "terms", [m_14, m_18, m_19, m_20],
  "negative", false,
  "place", "&(\"fn\" (Name | \"$\"))",
  "inputs", [],
  "outputs", []
) (m_21)
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"fn\" (Name | \"$\")) Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_21, m_14]
) (m_18)
map(
  "text", "grammar",
  "any_case", false,
  "kind", "literal",
  "place", "\"grammar\"",
  "inputs", [],
  "outputs", []
) (m_14)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_19)
map(
  "kind", "look",
  "terms", [m_14, m_19],
  "negative", false,
  "place", "&(\"grammar\" Name)",
  "inputs", [],
  "outputs", []
) (m_20)
map("kind", "rule", "name", "Grammar", "place", "Grammar", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"grammar\" Name) Grammar",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_20, m_14]
) (m_19)
map(
  "text", "function",
  "any_case", false,
  "kind", "literal",
  "place", "\"function\"",
  "inputs", [],
  "outputs", []
) (m_14)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_20)
map(
  "kind", "look",
  "terms", [m_14, m_20],
  "negative", false,
  "place", "&(\"function\" Name)",
  "inputs", [],
  "outputs", []
) (m_21)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"function\" Name) GrammarFunction",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_21, m_14]
) (m_20)
map(
  "text", "token",
  "any_case", false,
  "kind", "literal",
  "place", "\"token\"",
  "inputs", [],
  "outputs", []
) (m_14)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_21)
map(
  "kind", "look",
  "terms", [m_14, m_21],
  "negative", false,
  "place", "&(\"token\" Name)",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"token\" Name) Token",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_22, m_14]
) (m_21)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_14)
map(
  "kind", "look",
  "terms", [m_14],
  "negative", false,
  "place", "&(\"{\")",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_2) (m_14)
map(
  "kind", "look",
  "terms", [m_14],
  "negative", true,
  "place", "!(MapStart)",
  "inputs", [],
  "outputs", []
) (m_23)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"{\") !(MapStart) Block",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_22, m_23, m_14]
) (m_24)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (m_14)
map("terms", [m_14], "results", [], "place", "\"if\"") (m_22)
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", []
) (m_14)
map("terms", [m_14], "results", [], "place", "\"while\"") (m_23)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", []
) (m_14)
map("terms", [m_14], "results", [], "place", "\"for\"") (m_25)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", []
) (m_14)
map("terms", [m_14], "results", [], "place", "\"match\"") (m_26)
map("kind", "choice", "alternatives", [m_22, m_23, m_25, m_26], "place", "(\"if\" | \"while\" | \"for\" | \"match\")",
    "inputs", [], "outputs", []) (m_14)
map(
  "kind", "look",
  "terms", [m_14],
  "negative", false,
  "place", "&(\"if\" | \"while\" | \"for\" | \"match\")",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "Control", "place", "Control", "inputs", [], "outputs", t_2) (m_14)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"if\" | \"while\" | \"for\" | \"match\") Control",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_22, m_14]
) (m_23)
let t ["v#3"]
map(
  "text", "#",
  "any_case", false,
  "kind", "literal",
  "place", "\"#\"",
  "inputs", [],
  "outputs", []
) (m_14)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", t_2) (m_22)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_25)
map(
  "kind", "look",
  "terms", [m_14, m_22, m_25],
  "negative", false,
  "place", "&(\"#\" Path \"{\")",
  "inputs", [],
  "outputs", []
) (m_26)
map("kind", "rule", "name", "Embedding", "place", "Embedding", "inputs", [], "outputs", [e]) (m_14)
fix kept (expression, return) {
  form_of expression (t)
  lookup t "bare" expression return
}
map(
  "kind", "action",
  "function", (e, return) { kept e return },
  "place", "&(\"#\" Path \"{\") e:Embedding => statements.kept(e)",
  "inputs", [e],
  "outputs", t
) (m_22)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"#\" Path \"{\") e:Embedding => statements.kept(e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_26, m_14, m_22]
) (m_25)
map("kind", "rule", "name", "Simple", "place", "Simple", "inputs", [], "outputs", [e]) (m_14)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_22)
fix dropped (expression, return) {
  kept expression (t)
  let join (t_6) {
    map "parts" t "value" (scope, return) {
      value_2 t scope (t)
      return nil
    } (t)
    make t return
  }
  form_of t (t_6)
  has t_6 "leaves" (t_6)
  if t_6 () { return t } ()
  join nil
}
map(
  "kind", "action",
  "function", (e, return) { dropped e return },
  "place", "\";\" => statements.dropped(e)",
  "inputs", [e],
  "outputs", ["v#4"]
) (m_26)
map("terms", [m_22, m_26], "results", ["v#4"], "place", "\";\" => statements.dropped(e)") (m_27)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_22)
map(
  "kind", "look",
  "terms", [m_22],
  "negative", false,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", []
) (m_26)
map(
  "kind", "action",
  "function", (e, return) { kept e return },
  "place", "&(\"}\") => statements.kept(e)",
  "inputs", [e],
  "outputs", ["v#5"]
) (m_22)
map("terms", [m_26, m_22], "results", ["v#5"], "place", "&(\"}\") => statements.kept(e)") (m_28)
map("kind", "choice", "alternatives", [m_27, m_28], "place", "(\";\" => statements.dropped(e) | &(\"}\") => statements.kept(e))",
    "inputs", [], "outputs", ["v#6"]) (m_22)
map("kind", "copy", "inputs", ["v#6"], "outputs", t_3) (m_26)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Simple (\";\" => statements.dropped(e) | &(\"}\") => statements.kept(e)) => v",
  "inputs", [],
  "outputs", [v],
  "terms", [m_14, m_22, m_26]
) (m_27)
map(
  "name", "Statement",
  "title", "Statement",
  "place", Statement,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_16, m_17, m_15, m_18, m_19, m_20, m_21, m_24, m_23, m_25, m_27],
  "inputs", [],
  "outputs", t_2
) (m_14)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_15)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\"",
  "inputs", [],
  "outputs", [],
  "terms", [m_15]
) (m_16)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_15)
map(
  "kind", "look",
  "terms", [m_15],
  "negative", false,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", []
) (m_17)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", [],
  "terms", [m_17]
) (m_15)
map(
  "name", "End",
  "title", "End",
  "place", End,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_16, m_15],
  "inputs", [],
  "outputs", []
) (m_17)
let t ["v#2"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [target]) (m_15)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (m_16)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_18)
map(
  "kind", "option",
  "terms", [m_16, m_18],
  "place", "(\"=\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (m_19)
map("kind", "copy", "inputs", ["v#1"], "outputs", [value]) (m_16)
fix target_of (piece, outer, written, return) {
  unfold piece outer (t)
  $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (t_6)
    get t 1 (t)
    let join (t_7) {
      $field t_6 "target" (t_7)
      t_7 t return
    }
    has t_6 "target" (t)
    $not t (t)
    if t () {
      place outer written (t)
      error "only a variable, or an item or field of one, can be assigned to" t (t)
      join nil
    } ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix refuse_assignment (binding, return) {
  $field binding "used" (t)
  let join (t_6) {
    str "" "cannot assign to `" t "`, which is not a variable" (t_7)
    error t_7 t nil t_6 return
  }
  has binding "builtin" (t)
  if t () {
    join []
  } ()
  $field binding "name" (t)
  join [[t, "it gets its value here"]]
}
map("concat", true, "insert", true, "push", true, "remove", true, "slice", true) (m_18)
map(
  "at_least", $enough,
  "brief", $brief,
  "define", $define,
  "elements", $elements,
  "has_field", $has_field,
  "integer", $integer,
  "is_tuple", $is_tuple,
  "map", map,
  "negate", $negate,
  "not", $not,
  "put", $put,
  "splice", $splice,
  "store", store,
  "update", $update
) (m_20)
fix storing (variable, path, form, scope, return) {
  cell nil (t)
  let join (t_6) {
    len path (t_6)
    t_6 == 0 (t_6)
    if t_6 () {
      $field m_20 "store" (t_6)
      load t (t)
      return [t_6, [variable, t], nil]
    } ()
    $field m_20 "put" (t_6)
    load t (t)
    return [t_6, [variable, path, t], nil]
  }
  has form "call" (t_6)
  if t_6 () {
    $field form "call" (t_6)
    t_6 scope (t_6)
    let join (t_7) {
      perform scope t_6 (t_7)
      store t t_7 ()
      join nil
    }
    let join (t) {
      if t () {
        $field m_20 "update" (t)
        $field t_6 "callee" (t_7)
        $field t_6 "arguments" (t_8)
        $splice [variable, path, t_7] t_8 [] (t_7)
        $field t_6 "place" (t_8)
        return [t, t_7, t_8]
      } ()
      join nil
    }
    let join (t) {
      if t () {
        $field t_6 "arguments" (t)
        len t (t)
        t > 0 join
      } ()
      join false
    }
    $field t_6 "builtin" (t)
    has m_18 t (t)
    if t () {
      $field t_6 "arguments" (t)
      $known t join
    } ()
    join false
  } ()
  value_of form scope (t_6)
  store t t_6 ()
  join nil
}
fix assignment (target, assigned, return) {
  let join (t) {
    here (t)
    map "parts" [target, assigned] "value" (scope, return) {
      target_of target scope t (t_6)
      $has_field t_6 "binding" (t_7)
      if t_7 () {
        get t_6 "binding" (t_7)
        $has_field t_6 "path" (t_8)
        if t_8 () {
          get t_6 "path" (t_8)
          let join (t_9) {
            $field t_7 "value" (t_9)
            unfold assigned scope (t_10)
            $splice [t_9, t_8] t_10 [] (t_8)
            storing !t_8 (t_8)
            $is_tuple t_8 3 false (t_9)
            if t_9 () {
              get t_8 0 (t_9)
              get t_8 1 (t_10)
              get t_8 2 (t_11)
              $field scope "cursor" (t_12)
              let join (t) { effect t_12 t t_9 t_10 return }
              t_11 == nil (t_9)
              if t_9 () { place scope t join } ()
              join t_11
            } ()
            $brief t_8 (t)
            str "the pattern does not fit " t (t)
            error t f_5
          }
          $field t_7 "kind" (t)
          t != "variable" (t)
          if t () {
            refuse_assignment t_7 (t)
            join nil
          } ()
          join nil
        } ()
        $brief t_6 (t)
        str "the pattern does not fit " t (t)
        error t f_5
      } ()
      $brief t_6 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } (t)
    make t return
  }
  assigned == nil (t)
  if t () { return target } ()
  join nil
}
map(
  "kind", "action",
  "function", (target, value, return) { assignment target value return },
  "place", "target:Expr value:(\"=\" Expr)? => statements.assignment(target, value)",
  "inputs", [target, value],
  "outputs", t
) (m_18)
map(
  "label", nil,
  "precedence", nil,
  "place", "target:Expr value:(\"=\" Expr)? => statements.assignment(target, value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_15, m_19, m_16, m_18]
) (m_21)
let t ["v#5"]
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", []
) (m_15)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", ["v#3"]) (m_16)
map(
  "kind", "option",
  "terms", [m_16],
  "place", "Expr?",
  "results", ["v#3"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#4"]
) (m_18)
map("kind", "copy", "inputs", ["v#4"], "outputs", [value]) (m_16)
fix or_nil (piece, return) {
  piece == nil (t)
  if t () { constant nil return } ()
  return piece
}
fix leave_function (result, return) {
  map "parts" result "leaves" true "tail" (scope, exit, return) {
    or_nil result (t)
    $field scope "exit" (t_6)
    tail t scope t_6 return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (value, return) { leave_function value return },
  "place", "\"return\" value:Expr?          => control.leave_function(value)",
  "inputs", [value],
  "outputs", t
) (m_19)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"return\" value:Expr?          => control.leave_function(value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_15, m_18, m_16, m_19]
) (m_22)
let t ["v#9"]
map(
  "text", "break",
  "any_case", false,
  "kind", "literal",
  "place", "\"break\"",
  "inputs", [],
  "outputs", ["v#6"]
) (m_15)
map("terms", [m_15], "results", ["v#6"], "place", "\"break\"") (m_16)
map(
  "text", "continue",
  "any_case", false,
  "kind", "literal",
  "place", "\"continue\"",
  "inputs", [],
  "outputs", ["v#7"]
) (m_15)
map("terms", [m_15], "results", ["v#7"], "place", "\"continue\"") (m_18)
map("kind", "choice", "alternatives", [m_16, m_18], "place", "(\"break\" | \"continue\")", "inputs", [],
    "outputs", ["v#8"]) (m_15)
map("kind", "copy", "inputs", ["v#8"], "outputs", [word]) (m_16)
fix leave_loop (word, return) {
  map "leaves" true "tail" (scope, exit, return) {
    let join (t) {
      $field scope "cursor" (t)
      $field scope "loop" (t_6)
      get t_6 word (t_6)
      jump t t_6 [] return
    }
    has scope "loop" (t)
    $not t (t)
    if t () {
      str "" "`" word "` must stand in a loop" (t)
      place scope word (t_6)
      error t t_6 (t)
      join nil
    } ()
    join nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (word, return) { leave_loop word return },
  "place", "word:(\"break\" | \"continue\")   => control.leave_loop(word)",
  "inputs", [word],
  "outputs", t
) (m_18)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"break\" | \"continue\")   => control.leave_loop(word)",
  "inputs", [],
  "outputs", t,
  "terms", [m_15, m_16, m_18]
) (m_19)
map(
  "name", "Simple",
  "title", "Simple",
  "place", Simple,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_21, m_22, m_19],
  "inputs", [],
  "outputs", t_2
) (m_15)
let t ["v#4"]
map(
  "text", "let",
  "any_case", false,
  "kind", "literal",
  "place", "\"let\"",
  "inputs", [],
  "outputs", ["v#1"]
) (m_16)
map("terms", [m_16], "results", ["v#1"], "place", "\"let\"") (m_18)
map(
  "text", "var",
  "any_case", false,
  "kind", "literal",
  "place", "\"var\"",
  "inputs", [],
  "outputs", ["v#2"]
) (m_16)
map("terms", [m_16], "results", ["v#2"], "place", "\"var\"") (m_19)
map("kind", "choice", "alternatives", [m_18, m_19], "place", "(\"let\" | \"var\")", "inputs", [],
    "outputs", ["v#3"]) (m_16)
map("kind", "copy", "inputs", ["v#3"], "outputs", [word]) (m_18)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [pattern]) (m_19)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (m_21)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [value]) (m_22)
fix refuse (scope, written, words, staged, return) {
  $field m_20 "brief" (t)
  apply scope nil t [staged] (t)
  apply scope nil str [words, t] (t)
  $field scope "cursor" (t_6)
  place scope written (t_7)
  (cursor, place, message, return) {
    load cursor (now)
    $at now place ()
    @now: error message (t)
    exit 1
  } t_6 t_7 t return
}
fix must_fit (scope, written, staged, mutable, return) {
  map "mutable" mutable "otherwise" (return) { refuse scope written "the pattern does not fit "
      staged return } return
}
let name_2 (value, word, return) {
  $at value word ()
  return nil
}
fix find_in_block (scope, word, return) {
  $field scope "names" (t)
  load t (t)
  $field scope "context" (t_6)
  key_of t_6 word (t_6)
  lookup t t_6 m_5 (t)
  let join (t_6) {
    if t_6 () { return t } ()
    return m_5
  }
  $field t "kind" (t_6)
  t_6 != "missing" (t_6)
  if t_6 () {
    $field t "block" (t)
    $field scope "names" (t_6)
    t == t_6 join
  } ()
  join false
}
fix define (scope, word, staged, mutable, return) {
  let join (t) {
    name_2 staged word (t)
    let join (t) {
      find_in_block scope word (t)
      let join (t) { bind scope word "value" staged return }
      has t "kept" (t_6)
      if t_6 () {
        $field t "kept" (t_6)
        store t_6 true ()
        $field scope "cursor" (t_6)
        $field m_20 "define" (t_7)
        $field t "value" (t)
        effect t_6 word t_7 [t, staged] (t)
        join nil
      } ()
      join nil
    }
    if mutable () {
      $field scope "cursor" (t)
      call t nil cell [staged] (t)
      name_2 t word (t_6)
      bind scope word "variable" t return
    } ()
    join nil
  }
  word == "_" (t)
  if t () { return nil } ()
  join nil
}
map(
  "+", $add,
  "-", $subtract,
  "*", $multiply,
  "/", $divide,
  "%", $remainder,
  "==", $equal,
  "!=", $unequal,
  "<", $less,
  "<=", $at_most,
  ">", $greater,
  ">=", $at_least
) (m_23)
let require (cursor, place, condition, otherwise, return) {
  load cursor (now)
  $at now place ()[build]
  @now: if condition ()[yes] {
    @build: store cursor yes ()
    return nil
  } ()[no]
  @build: store cursor no ()
  otherwise stop
}
fix check (scope, callee, arguments, how, return) {
  $field scope "cursor" (t)
  apply scope nil callee arguments (t_6)
  $field how "otherwise" (t_7)
  require t nil t_6 t_7 return
}
fix bind_form (form, scope, staged, how, return) {
  has form "name" (t)
  if t () {
    $field form "name" (t)
    $field how "mutable" (t_6)
    define scope t staged t_6 return
  } ()
  has form "constant" (t)
  if t () {
    get m_23 "==" (t)
    $field form "constant" (t_6)
    check scope t [staged, t_6] how return
  } ()
  has form "bind" (t)
  if t () {
    $field form "bind" (t)
    t scope staged how return
  } ()
  $field scope "span" (t)
  error "only a name or a constant can be spliced into a pattern" t return
}
fix bind_2 (pattern, scope, staged, how, return) {
  unfold pattern scope (t)
  $splice t [staged, how] (t)
  bind_form !t return
}
fix bind_3 (word, pattern, initial, return) {
  here (t)
  str word (t_6)
  map "sort" t_6 "pattern" pattern (t_6)
  map "parts" [pattern, initial] "declares" t_6 "value" (scope, return) {
    value_2 initial scope (t_6)
    word == "var" (t_7)
    must_fit scope t t_6 t_7 (t)
    bind_2 pattern scope t_6 t (t)
    return nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (word, pattern, value, return) { bind_3 word pattern value return },
  "place", "word:(\"let\" | \"var\") pattern:Pattern \"=\" value:Expr => statements.bind(word, pattern, value)",
  "inputs", [word, pattern, value],
  "outputs", t
) (m_24)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"let\" | \"var\") pattern:Pattern \"=\" value:Expr => statements.bind(word, pattern, value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_16, m_18, m_19, m_21, m_22, m_24]
) (m_25)
map(
  "name", "Let",
  "title", "Let",
  "place", Let,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_25],
  "inputs", [],
  "outputs", t_2
) (m_16)
let t ["v#1"]
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", []
) (m_18)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", [binder]) (m_19)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_21)
map("kind", "rule", "name", "listed.List#2", "place", "listed<Parameter, \")\">", "inputs", [],
    "outputs", [parameters]) (m_22)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body]) (m_24)
fix flatten (list, scope, return) {
  cell [] (t)
  $elements list (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      form_of t_6 (t_7)
      let join (t_8) {
        $elements t_8 (t_8)
        len t_8 (t_9)
        let next () { next }
        fix loop (i) {
          i < t_9 (t_9)
          if t_9 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_8 i (t_8)
            load t (t_9)
            $splice t_8 [] (t_8)
            unfold !t_8 (t_8)
            $update t [] push t_9 t_8 ()
            next
          } ()
          next
        }
        loop 0
      }
      has t_7 "many" (t)
      if t () {
        $field t_7 "many" (t)
        t scope join
      } ()
      join [[t_6, scope]]
    } ()
    next
  }
  loop 0
}
fix flattened (parameters, scope, return) {
  cell [] (t)
  $elements parameters (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $is_tuple t_6 2 false (t_7)
      if t_7 () {
        get t_6 0 (t_7)
        get t_6 1 (t_8)
        flatten [t_7] scope (t_7)
        $elements t_7 (t_7)
        len t_7 (t_9)
        let next () { next }
        fix loop (i) {
          i < t_9 (t_9)
          if t_9 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_7 i (t_7)
            $is_tuple t_7 2 false (t_9)
            if t_9 () {
              get t_7 0 (t_9)
              get t_7 1 (t_10)
              load t (t_11)
              $update t [] push t_11 [t_9, t_10, t_8] ()
              next
            } ()
            $brief t_7 (t)
            str "the pattern does not fit " t (t)
            error t f_5
          } ()
          next
        }
        loop 0
      } ()
      $brief t_6 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
fix spread_at (flat, return) {
  cell nil (t)
  len flat (t_6)
  $integer t_6 "range" ()
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get flat i (t_6)
      get t_6 0 (t_6)
      let join (t) { next }
      has t_6 "spread" (t_7)
      if t_7 () {
        let join (t_7) {
          store t i ()
          join nil
        }
        load t (t)
        t != nil (t)
        if t () {
          $field t_6 "place" (t)
          error "only one `!` can stand in a list of patterns" t (t)
          join nil
        } ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix share_out (scope, flat, whole, return) {
  spread_at flat (t)
  let join (t_6) {
    let join (t_7)[after] {
      @always: let f (distance, return) {
        get m_23 "-" (t)
        apply scope nil t [t_7, distance] return
      }
      @after: cell [] (t_7)
      len flat (t_8)
      $integer t_8 "range" ()
      let next () {
        load t_7 (t)
        return t
      }
      fix loop (i) {
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          load t_7 (t_8)
          let join (t) {
            $update t_7 [] push t_8 t ()
            next
          }
          let join (t_7) {
            if t_7 () {
              apply scope nil get [whole, i] join
            } ()
            i > t (t)
            if t () {
              len flat (t)
              t - i (t)
              f t (t)
              apply scope nil get [whole, t] join
            } ()
            let join (t) { apply scope nil slice t join }
            t_6 > 0 (t)
            if t () {
              f t_6 (t)
              join [whole, i, t]
            } ()
            join [whole, i]
          }
          t == nil (t_7)
          if t_7 () { join true } ()
          i < t join
        } ()
        next
      }
      loop 0
    }
    t_6 > 0 (t)
    if t () {
      apply scope nil len [whole] join
    } ()
    join nil
  }
  t == nil (t_6)
  if t_6 () { join 0 } ()
  len flat (t_6)
  t_6 - t (t)
  t - 1 join
}
fix unpacked (flat, scope, title, all, return) {
  $field scope "cursor" (t)
  $field m_20 "at_least" (t_6)
  len flat (t_7)
  t_7 - 1 (t_7)
  effect t nil t_6 [all, t_7, title] (t)
  share_out scope flat all return
}
fix bind_item (form, scope, staged, how, return) {
  has form "spread" (t)
  if t () {
    $field form "spread" (t)
    bind_2 t scope staged how return
  } ()
  bind_form form scope staged how return
}
fix bind_parameters (flat, scope, arguments, written, return) {
  len flat (t)
  $integer t "range" ()
  let next () { return nil }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get flat i (t)
      $is_tuple t 3 false (t_6)
      if t_6 () {
        get t 0 (t_6)
        get t 1 (t_7)
        get t 2 (t)
        $field t_7 "context" (t_7)
        insert scope "context" t_7 (t_7)
        let join (t_8) {
          get arguments i (t_8)
          get arguments i (t_9)
          must_fit scope written t_9 t (t)
          bind_item t_6 t_7 t_8 t (t)
          next
        }
        let join (t) {
          if t () {
            $field t_6 "name" (t)
            str "" "two parameters are called `" t "`" (t)
            $field t_6 "name" (t_8)
            error t t_8 (t)
            join nil
          } ()
          join nil
        }
        has t_6 "name" (t)
        if t () {
          $field t_6 "name" (t)
          find_in_block t_7 t (t)
          $field t "kind" (t)
          t != "missing" join
        } ()
        join false
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
fix stage (scope, title, written, parameters, body, on_entry, return) {
  flattened parameters scope (t)
  spread_at t (t_6)
  t_6 != nil (t_6)[next]
  @always: let f (made, return) {
    if t_6 () {
      (function, return) {
        return (!arguments, return) { function arguments return }
      } made return
    } ()
    return made
  }
  @always: let f_8 (!arguments, return) {
    (arguments, return) {
      $enough arguments 2 "" ()
      get arguments 0 (t_7)
      get arguments 1 (t_8)
      slice arguments 2 (t_9)
      $is_tuple t_8 1 true (t_10)
      if t_10 () {
        len t_8 (t_10)
        t_10 - 1 (t_11)
        slice t_8 0 t_11 (t_11)
        t_10 - 1 (t_10)
        get t_8 t_10 (t_10)
        function_body scope t_7 t_10 (t_7)
        $elements t_9 (t_9)
        len t_9 (t_12)
        let next () {
          block t_7 (t_13)
          let join (t_14) {
            bind_parameters t t_13 t_14 written (t)
            tail body t_13 t_10 return
          }
          if t_6 () {
            get t_11 0 (t_10)
            unpacked t t_13 title t_10 join
          } ()
          join t_11
        }
        fix loop (i) {
          i < t_12 (t)
          if t () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_9 i (t)
            f t (t)
            on_entry t_7 t (t)
            next
          } ()
          next
        }
        loop 0
      } ()
      $brief t_8 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } arguments return
  }
  @next: cell [] (t_7)
  $elements t (t)
  len t (t_8)
  let next () {
    let join (t) {
      push t "return" (t)
      place scope written (t_9)
      map "name" title "params" t "place" t_9 (t)
      let join (t) { f t return }
      on_entry == nil (t_9)
      if t_9 () { function t f_8 join } ()
      (signature, inside, return) {
        $fix [signature] (start, index, group, parameters) {
          cell start (cursor)
          get group index (itself)
          inside cursor parameters itself stop
        } (group)
        get group 0 return
      } t f_8 join
    }
    if t_6 () {
      join ["arguments"]
    } ()
    load t_7 (t)
    join t
  }
  fix loop (i) {
    i < t_8 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      $is_tuple t 1 true (t_6)
      if t_6 () {
        get t 0 (t_6)
        slice t 1 (t)
        load t_7 (t)
        lookup t_6 "name" "argument" (t_6)
        $update t_7 [] push t t_6 ()
        next
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
fix named (binder, parameters, body, return) {
  here (t)
  map "sort" "fn" "pattern" binder (t_6)
  map "parts" [binder, parameters, body] "declares" t_6 "value" (scope, return) {
    unfold binder scope (t_6)
    $is_tuple t_6 2 false (t_7)
    if t_7 () {
      get t_6 0 (t_7)
      get t_6 1 (t_8)
      let join (t_9) {
        $field t_7 "name" (t_9)
        $field t_7 "name" (t_10)
        stage scope t_10 t parameters body (inner, itself, return) {
          $field t_8 "context" (t)
          insert inner "context" t (t)
          $field t_7 "name" (t_10)
          bind t t_10 "value" itself return
        } (t)
        define t_8 t_9 t false (t)
        return nil
      }
      has t_7 "name" (t_7)
      $not t_7 (t_7)
      if t_7 () {
        place scope t (t)
        error "only a name can be spliced after `fn`" t (t)
        join nil
      } ()
      join nil
    } ()
    $brief t_6 (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (binder, parameters, body, return) { named binder parameters body return },
  "place", "\"fn\" binder:Binder \"(\" parameters:listed<Parameter, \")\"> body:Block\n               => functions.named(binder, parameters, body)",
  "inputs", [binder, parameters, body],
  "outputs", t
) (m_25)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"fn\" binder:Binder \"(\" parameters:listed<Parameter, \")\"> body:Block\n               => functions.named(binder, parameters, body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_18, m_19, m_21, m_22, m_24, m_25]
) (m_26)
map(
  "name", "Function",
  "title", "Function",
  "place", Function,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_26],
  "inputs", [],
  "outputs", t_2
) (m_18)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_19)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_21)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_19, m_21]
) (m_22)
let t ["v#3"]
map("kind", "rule", "name", "Parameter", "place", "Parameter", "inputs", [], "outputs", [first]) (m_19)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_21)
map("kind", "rule", "name", "Parameter", "place", "Parameter", "inputs", [], "outputs", t_2) (m_24)
map(
  "kind", "repeat",
  "terms", [m_21, m_24],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_25)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_21)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_24)
map(
  "kind", "option",
  "terms", [m_24],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_26)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_24)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_27)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_19, m_25, m_21, m_26, m_24, m_27]
) (m_28)
map(
  "name", "listed.List#2",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_22, m_28],
  "inputs", [],
  "outputs", t_2
) (m_19)
let t ["v#1"]
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", []
) (m_21)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "listed.List#2", "place", "listed<Parameter, \")\">", "inputs", [],
    "outputs", [parameters]) (m_24)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body]) (m_25)
fix anonymous (parameters, body, return) {
  here (t)
  map "parts" [parameters, body] "value" (scope, return) { stage scope "" t parameters body nil
      return } (t)
  make t return
}
map(
  "kind", "action",
  "function", (parameters, body, return) { anonymous parameters body return },
  "place", "\"fn\" \"(\" parameters:listed<Parameter, \")\"> body:Block => functions.anonymous(parameters, body)",
  "inputs", [parameters, body],
  "outputs", t
) (m_26)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"fn\" \"(\" parameters:listed<Parameter, \")\"> body:Block => functions.anonymous(parameters, body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_21, m_22, m_24, m_25, m_26]
) (m_27)
map(
  "name", "Lambda",
  "title", "Lambda",
  "place", Lambda,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_27],
  "inputs", [],
  "outputs", t_2
) (m_21)
map("kind", "rule", "name", "If", "place", "If", "inputs", [], "outputs", t_2) (m_22)
map(
  "label", nil,
  "precedence", nil,
  "place", "If",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_22]
) (m_24)
let t ["v#1"]
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [condition]) (m_25)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body]) (m_26)
let label_2 (cursor, inside, return) {
  load cursor (now)[build]
  @now: let [first] next ()[after] {
    @build: store cursor after ()
    return nil
  }
  @build: store cursor first ()
  inside next stop
}
fix require_2 (condition, scope, written, otherwise, return) {
  $field scope "cursor" (t)
  place scope written (t_6)
  value_2 condition scope (t_7)
  require t t_6 t_7 otherwise return
}
fix in_loop (scope, done, again, return) {
  block scope (t)
  map "break" done "continue" again (t_6)
  insert t "loop" t_6 return
}
fix repeat_while (condition, body, return) {
  here (t)
  map "parts" [condition, body] "value" (scope, return) {
    $field scope "cursor" (t_6)
    label_2 t_6 (done, return) {
      $field scope "cursor" (t_6)
      (cursor, return) {
        load cursor (now)[build]
        @now: fix loop ()[round] {
          @build: store cursor round ()
          return loop
        }
        loop
      } t_6 (t_6)
      require_2 condition scope t (return) {
        $field scope "cursor" (t)
        jump t done [] return
      } (t)
      in_loop scope done t_6 (t)
      value_2 body t (t)
      $field scope "cursor" (t)
      jump t t_6 [] return
    } return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (condition, body, return) { repeat_while condition body return },
  "place", "\"while\" condition:Expr body:Block                => control.repeat_while(condition, body)",
  "inputs", [condition, body],
  "outputs", t
) (m_27)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"while\" condition:Expr body:Block                => control.repeat_while(condition, body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_22, m_25, m_26, m_27]
) (m_28)
let t ["v#2"]
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [pattern]) (m_25)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", []
) (m_26)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [source]) (m_27)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body]) (m_29)
fix is_constant (staged, sort, return) {
  $known staged (t)
  if t () {
    kind staged (t)
    t == sort return
  } ()
  return false
}
fix counted (scope, call, return) {
  let join (t) {
    let join (t) {
      $elements t (t_6)
      len t_6 (t_7)
      let next () {
        get t 0 (t_8)
        get t 1 (t_9)
        get t 2 (t)
        map "start" t_8 "end" t_9 "step" t "item" (i, return) { return i } return
      }
      fix loop (i) {
        i < t_7 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_6 i (t)
          let join (t) { next }
          is_constant t "integer" (t_6)
          $not t_6 (t_6)
          if t_6 () {
            $field scope "cursor" (t_6)
            $field call "place" (t_7)
            $field m_20 "integer" (t_8)
            effect t_6 t_7 t_8 [t, "range"] (t)
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    $field call "arguments" (t)
    let next () {
      let next () { return nil }
      $is_tuple t 3 false (t_6)
      if t_6 () {
        get t 0 (t_6)
        get t 1 (t_7)
        get t 2 (t)
        let join (t_8) {
          if t_8 () {
            join [t_6, t_7, t]
          } ()
          next
        }
        is_constant t "integer" (t_6)
        if t_6 () { t != 0 join } ()
        join false
      } ()
      next
    }
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (t_6)
      get t 1 (t)
      join [t_6, t, 1]
    } ()
    next
  }
  let join (t) {
    if t () { return nil } ()
    join nil
  }
  $field call "builtin" (t)
  t != "range" (t)
  if t () { join true } ()
  $field call "arguments" (t)
  $known t (t)
  $not t join
}
fix walk (source, outer, written, return) {
  unfold source outer (t)
  $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (t_6)
    get t 1 (t)
    cell nil (t_7)
    let join (t) {
      $field m_20 "elements" (t)
      load t_7 (t_8)
      apply outer written t [t_8] (t)
      apply outer nil len [t] (t_8)
      map "start" 0 "end" t_8 "step" 1 "item" (i, return) {
        apply outer nil get [t, i] return
      } return
    }
    has t_6 "call" (t_8)
    if t_8 () {
      $field t_6 "call" (t_8)
      t_8 t (t_8)
      counted t t_8 (t_9)
      let join (t_10) {
        perform t t_8 (t)
        store t_7 t ()
        join nil
      }
      kind t_9 (t)
      t == "map" (t)
      if t () { return t_9 } ()
      join nil
    } ()
    value_of t_6 t (t)
    store t_7 t ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix repeat_for (pattern, source, body, return) {
  here (t)
  map "parts" [pattern, source, body] "value" (scope, return) {
    walk source scope t (t_6)
    $has_field t_6 "start" (t_7)
    if t_7 () {
      get t_6 "start" (t_7)
      $has_field t_6 "end" (t_8)
      if t_8 () {
        get t_6 "end" (t_8)
        $has_field t_6 "step" (t_9)
        if t_9 () {
          get t_6 "step" (t_9)
          $has_field t_6 "item" (t_10)
          if t_10 () {
            get t_6 "item" (t_10)
            $field scope "cursor" (t_11)
            label_2 t_11 (done, return) {
              $field scope "cursor" (t_11)
              (cursor, start, return) {
                load cursor (now)[build]
                @now: fix loop (i)[round] {
                  @build: store cursor round ()
                  return [loop, i]
                }
                loop start
              } t_11 t_7 (t_7)
              $is_tuple t_7 2 false (t_11)
              if t_11 () {
                get t_7 0 (t_11)
                get t_7 1 (t_12)
                let join (t_13) {
                  get m_23 t_13 (t_13)
                  apply scope t t_13 [t_12, t_8] (t_8)
                  $field scope "cursor" (t_13)
                  require t_13 nil t_8 (return) {
                    $field scope "cursor" (t)
                    jump t done [] return
                  } (t_8)
                  $field scope "cursor" (t_8)
                  label_2 t_8 (next, return) {
                    in_loop scope done next (t_8)
                    t_10 t_12 (t_10)
                    must_fit scope t t_10 false (t)
                    bind_2 pattern t_8 t_10 t (t)
                    value_2 body t_8 (t)
                    $field scope "cursor" (t)
                    jump t next [] return
                  } (t_8)
                  $field scope "cursor" (t_8)
                  get m_23 "+" (t_10)
                  apply scope t t_10 [t_12, t_9] (t)
                  jump t_8 t_11 [t] return
                }
                t_9 > 0 (t)
                if t () { join "<" } ()
                join ">"
              } ()
              $brief t_7 (t)
              str "the pattern does not fit " t (t)
              error t f_5
            } return
          } ()
          $brief t_6 (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } ()
        $brief t_6 (t)
        str "the pattern does not fit " t (t)
        error t f_5
      } ()
      $brief t_6 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    $brief t_6 (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (pattern, source, body, return) { repeat_for pattern source body return },
  "place", "\"for\" pattern:Pattern \"in\" source:Expr body:Block => control.repeat_for(pattern, source, body)",
  "inputs", [pattern, source, body],
  "outputs", t
) (m_30)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"for\" pattern:Pattern \"in\" source:Expr body:Block => control.repeat_for(pattern, source, body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_22, m_25, m_26, m_27, m_29, m_30]
) (m_31)
let t ["v#5"]
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", []
) (m_22)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [subject]) (m_25)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_26)
map("kind", "rule", "name", "Arm", "place", "Arm", "inputs", [], "outputs", ["v#3"]) (m_27)
map(
  "kind", "repeat",
  "terms", [m_27],
  "least", 0,
  "place", "Arm*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (m_29)
map("kind", "copy", "inputs", ["v#4"], "outputs", [arms]) (m_27)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_30)
fix select (subject, arms, return) {
  here (t)
  map "parts" [subject, arms] "tail" (scope, exit, return) {
    value_2 subject scope (t_6)
    $elements arms (t_7)
    len t_7 (t_8)
    let next () { refuse scope t "no pattern fits " t_6 return }
    fix loop (i) {
      i < t_8 (t_8)
      if t_8 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_7 i (t_7)
        $is_tuple t_7 3 false (t_8)
        if t_8 () {
          get t_7 0 (t_8)
          get t_7 1 (t_9)
          get t_7 2 (t_10)[next_2]
          @always: let f (next, return)[ft] {
            @always: let f (return) {
              $field scope "cursor" (t)
              jump t next [] return
            }
            @ft: block scope (t_11)
            map "mutable" false "otherwise" f (t_12)
            bind_2 t_8 t_11 t_6 t_12 (t_6)
            let join (t) { tail t_10 t_11 exit return }
            t_9 != nil (t_6)
            if t_6 () {
              require_2 t_9 t_11 t f (t)
              join nil
            } ()
            join nil
          }
          @next_2: let join (t) {
            let join (t) { next }
            let join (t) {
              if t () { f nil join } ()
              $field scope "cursor" (t)
              label_2 t f join
            }
            if t () {
              len arms (t)
              t - 1 (t)
              get arms t (t)
              get t 2 (t)
              t_10 == t join
            } ()
            join false
          }
          t_9 == nil (t)
          if t () {
            form_of t_8 (t)
            has t "name" join
          } ()
          join false
        } ()
        $brief t_7 (t)
        str "the pattern does not fit " t (t)
        error t f_5
      } ()
      next
    }
    loop 0
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (subject, arms, return) { select subject arms return },
  "place", "\"match\" subject:Expr \"{\" arms:Arm* \"}\"           => control.select(subject, arms)",
  "inputs", [subject, arms],
  "outputs", t
) (m_32)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"match\" subject:Expr \"{\" arms:Arm* \"}\"           => control.select(subject, arms)",
  "inputs", [],
  "outputs", t,
  "terms", [m_22, m_25, m_26, m_29, m_27, m_30, m_32]
) (m_33)
map(
  "name", "Control",
  "title", "Control",
  "place", Control,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_24, m_28, m_31, m_33],
  "inputs", [],
  "outputs", t_2
) (m_22)
let t ["v#3"]
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (m_24)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [condition]) (m_25)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [yes]) (m_26)
map(
  "text", "else",
  "any_case", false,
  "kind", "literal",
  "place", "\"else\"",
  "inputs", [],
  "outputs", []
) (m_27)
map("kind", "rule", "name", "If", "place", "If", "inputs", [], "outputs", t_2) (m_28)
map("terms", [m_28], "results", ["v", "v"], "place", "If") (m_29)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (m_28)
map("terms", [m_28], "results", ["v", "v"], "place", "Block") (m_30)
map("kind", "choice", "alternatives", [m_29, m_30], "place", "(If | Block)", "inputs", [], "outputs", ["v",
    "v#1"]) (m_28)
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (m_29)
map(
  "kind", "option",
  "terms", [m_27, m_28, m_29],
  "place", "(\"else\" (If | Block))?",
  "results", ["v", "v#1"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#2"]
) (m_30)
map("kind", "copy", "inputs", ["v#2"], "outputs", [no]) (m_27)
fix choose (condition, yes, no, return) {
  here (t)
  map "parts" [condition, yes, no] "tail" (scope, exit, return) {
    require_2 condition scope t (return) {
      or_nil no (t)
      tail t scope exit return
    } (t)
    tail yes scope exit return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (condition, yes, no, return) { choose condition yes no return },
  "place", "\"if\" condition:Expr yes:Block no:(\"else\" (If | Block))? => control.choose(condition, yes, no)",
  "inputs", [condition, yes, no],
  "outputs", t
) (m_28)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"if\" condition:Expr yes:Block no:(\"else\" (If | Block))? => control.choose(condition, yes, no)",
  "inputs", [],
  "outputs", t,
  "terms", [m_24, m_25, m_26, m_30, m_27, m_28]
) (m_29)
map(
  "name", "If",
  "title", "If",
  "place", If,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_29],
  "inputs", [],
  "outputs", t_2
) (m_24)
let t ["v#2"]
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [pattern]) (m_25)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (m_26)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_27)
map(
  "kind", "option",
  "terms", [m_26, m_27],
  "place", "(\"if\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (m_28)
map("kind", "copy", "inputs", ["v#1"], "outputs", [guard]) (m_26)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (m_27)
map("kind", "rule", "name", "ArmBody", "place", "ArmBody", "inputs", [], "outputs", [body]) (m_29)
map(
  "kind", "action",
  "function", (pattern, guard, body, return) {
    return [pattern, guard, body]
  },
  "place", "pattern:Pattern guard:(\"if\" Expr)? \"=>\" body:ArmBody => [pattern, guard, body]",
  "inputs", [pattern, guard, body],
  "outputs", t
) (m_30)
map(
  "label", nil,
  "precedence", nil,
  "place", "pattern:Pattern guard:(\"if\" Expr)? \"=>\" body:ArmBody => [pattern, guard, body]",
  "inputs", [],
  "outputs", t,
  "terms", [m_25, m_28, m_26, m_27, m_29, m_30]
) (m_31)
map(
  "name", "Arm",
  "title", "Arm",
  "place", Arm,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_31],
  "inputs", [],
  "outputs", t_2
) (m_25)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_26)
map(
  "kind", "look",
  "terms", [m_26],
  "negative", false,
  "place", "&(\"{\")",
  "inputs", [],
  "outputs", []
) (m_27)
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_2) (m_26)
map(
  "kind", "look",
  "terms", [m_26],
  "negative", true,
  "place", "!(MapStart)",
  "inputs", [],
  "outputs", []
) (m_28)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (m_26)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_29)
map(
  "kind", "option",
  "terms", [m_29],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_30)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"{\") !(MapStart) Block \",\"?",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_27, m_28, m_26, m_30]
) (m_29)
map("kind", "rule", "name", "Simple", "place", "Simple", "inputs", [], "outputs", t_2) (m_26)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_27)
map("terms", [m_27], "results", [], "place", "\",\"") (m_28)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_27)
map(
  "kind", "look",
  "terms", [m_27],
  "negative", false,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", []
) (m_30)
map("terms", [m_30], "results", [], "place", "&(\"}\")") (m_27)
map("kind", "choice", "alternatives", [m_28, m_27], "place", "(\",\" | &(\"}\"))", "inputs", [],
    "outputs", []) (m_30)
map(
  "label", nil,
  "precedence", nil,
  "place", "Simple (\",\" | &(\"}\"))",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_26, m_30]
) (m_27)
map(
  "name", "ArmBody",
  "title", "ArmBody",
  "place", ArmBody,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_29, m_27],
  "inputs", [],
  "outputs", t_2
) (m_26)
let t ["v#1"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l]) (m_27)
map(
  "text", "or",
  "any_case", false,
  "kind", "literal",
  "place", "\"or\"",
  "inputs", [],
  "outputs", [op]
) (m_28)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r]) (m_29)
fix logic (operator, left, right, return) {
  operator == "and" (t)
  if t () {
    constant false (t)
    choose left right t return
  } ()
  constant true (t)
  choose left t right return
}
map(
  "kind", "action",
  "function", (op, l, r, return) { logic op l r return },
  "place", "l:Expr op:\"or\" r:Expr                                   [left 1] => control.logic(op, l, r)",
  "inputs", [op, l, r],
  "outputs", t
) (m_30)
map(
  "label", nil,
  "precedence", ["left", 1],
  "place", "l:Expr op:\"or\" r:Expr                                   [left 1] => control.logic(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_30]
) (m_31)
let t ["v#2"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l]) (m_27)
map(
  "text", "and",
  "any_case", false,
  "kind", "literal",
  "place", "\"and\"",
  "inputs", [],
  "outputs", [op]
) (m_28)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r]) (m_29)
map(
  "kind", "action",
  "function", (op, l, r, return) { logic op l r return },
  "place", "l:Expr op:\"and\" r:Expr                                        [left 2] => control.logic(op, l, r)",
  "inputs", [op, l, r],
  "outputs", t
) (m_30)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "l:Expr op:\"and\" r:Expr                                        [left 2] => control.logic(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_30]
) (m_32)
let t ["v#3"]
map(
  "text", "not",
  "any_case", false,
  "kind", "literal",
  "place", "\"not\"",
  "inputs", [],
  "outputs", [op]
) (m_27)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e]) (m_28)
fix is_number (staged, return) {
  is_constant staged "integer" (t)
  if t () { return true } ()
  is_constant staged "float" return
}
fix prepared (scope, written, callee, arguments, builtin, return) {
  place scope written (t)
  map "place" t "callee" callee "arguments" arguments "builtin" builtin return
}
fix unary (operator, operand, return) {
  here (t)
  form_of operand (t_6)
  lookup t_6 "constant" nil (t_6)
  let join (t_7) {
    let join (t_7) {
      map "parts" operand "call" (scope, return) {
        value_2 operand scope (t_8)
        prepared scope t t_7 [t_8] nil return
      } (t)
      make t return
    }
    operator == "-" (t)
    if t () {
      $field m_20 "negate" (t)
      join t
    } ()
    get m_20 "not" join
  }
  let join (t) {
    if t () {
      $negate t_6 (t)
      constant t return
    } ()
    join nil
  }
  operator == "-" (t)
  if t () { is_number t_6 join } ()
  join false
}
map(
  "kind", "action",
  "function", (op, e, return) { unary op e return },
  "place", "op:\"not\" e:Expr                                              [right 3] => expressions.unary(op, e)",
  "inputs", [op, e],
  "outputs", t
) (m_29)
map(
  "label", nil,
  "precedence", ["right", 3],
  "place", "op:\"not\" e:Expr                                              [right 3] => expressions.unary(op, e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29]
) (m_30)
let t ["v#11"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l]) (m_27)
map(
  "text", "==",
  "any_case", false,
  "kind", "literal",
  "place", "\"==\"",
  "inputs", [],
  "outputs", ["v#4"]
) (m_28)
map("terms", [m_28], "results", ["v#4"], "place", "\"==\"") (m_29)
map(
  "text", "!=",
  "any_case", false,
  "kind", "literal",
  "place", "\"!=\"",
  "inputs", [],
  "outputs", ["v#5"]
) (m_28)
map("terms", [m_28], "results", ["v#5"], "place", "\"!=\"") (m_33)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", ["v#6"]
) (m_28)
map("terms", [m_28], "results", ["v#6"], "place", "\"<\"") (m_34)
map(
  "text", "<=",
  "any_case", false,
  "kind", "literal",
  "place", "\"<=\"",
  "inputs", [],
  "outputs", ["v#7"]
) (m_28)
map("terms", [m_28], "results", ["v#7"], "place", "\"<=\"") (m_35)
map(
  "text", ">",
  "any_case", false,
  "kind", "literal",
  "place", "\">\"",
  "inputs", [],
  "outputs", ["v#8"]
) (m_28)
map("terms", [m_28], "results", ["v#8"], "place", "\">\"") (m_36)
map(
  "text", ">=",
  "any_case", false,
  "kind", "literal",
  "place", "\">=\"",
  "inputs", [],
  "outputs", ["v#9"]
) (m_28)
map("terms", [m_28], "results", ["v#9"], "place", "\">=\"") (m_37)
map("kind", "choice", "alternatives", [m_29, m_33, m_34, m_35, m_36, m_37], "place", "(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\")",
    "inputs", [], "outputs", ["v#10"]) (m_28)
map("kind", "copy", "inputs", ["v#10"], "outputs", [op]) (m_29)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r]) (m_33)
fix binary (operator, left, right, return) {
  here (t)
  map "parts" [left, right] "call" (scope, return) {
    unfold left scope (t_6)
    $is_tuple t_6 2 false (t_7)
    if t_7 () {
      get t_6 0 (t_7)
      get t_6 1 (t_8)
      value_of t_7 t_8 (t_8)
      value_2 right scope (t_9)[next]
      @always: let t_8 [t_8, t_9]
      @next: let join (t_9) {
        get m_23 operator (t_10)
        let join (t_11) { prepared scope t t_10 t_8 t_11 return }
        if t_9 () { join "concat" } ()
        join nil
      }
      let join (t) {
        if t () {
          get t_8 1 (t)
          is_number t (t)
          $not t join
        } ()
        join false
      }
      operator == "+" (t)
      if t () { has t_7 "target" join } ()
      join false
    } ()
    $brief t_6 (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\") r:Expr      [none 4] => expressions.binary(op, l, r)",
  "inputs", [op, l, r],
  "outputs", t
) (m_34)
map(
  "label", nil,
  "precedence", ["none", 4],
  "place", "l:Expr op:(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\") r:Expr      [none 4] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_33, m_34]
) (m_35)
let t ["v#15"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l]) (m_27)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", ["v#12"]
) (m_28)
map("terms", [m_28], "results", ["v#12"], "place", "\"+\"") (m_29)
map(
  "text", "-",
  "any_case", false,
  "kind", "literal",
  "place", "\"-\"",
  "inputs", [],
  "outputs", ["v#13"]
) (m_28)
map("terms", [m_28], "results", ["v#13"], "place", "\"-\"") (m_33)
map("kind", "choice", "alternatives", [m_29, m_33], "place", "(\"+\" | \"-\")", "inputs", [],
    "outputs", ["v#14"]) (m_28)
map("kind", "copy", "inputs", ["v#14"], "outputs", [op]) (m_29)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r]) (m_33)
map(
  "kind", "action",
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:(\"+\" | \"-\") r:Expr                                  [left 5] => expressions.binary(op, l, r)",
  "inputs", [op, l, r],
  "outputs", t
) (m_34)
map(
  "label", nil,
  "precedence", ["left", 5],
  "place", "l:Expr op:(\"+\" | \"-\") r:Expr                                  [left 5] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_33, m_34]
) (m_36)
let t ["v#20"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l]) (m_27)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", ["v#16"]
) (m_28)
map("terms", [m_28], "results", ["v#16"], "place", "\"*\"") (m_29)
map(
  "text", "/",
  "any_case", false,
  "kind", "literal",
  "place", "\"/\"",
  "inputs", [],
  "outputs", ["v#17"]
) (m_28)
map("terms", [m_28], "results", ["v#17"], "place", "\"/\"") (m_33)
map(
  "text", "%",
  "any_case", false,
  "kind", "literal",
  "place", "\"%\"",
  "inputs", [],
  "outputs", ["v#18"]
) (m_28)
map("terms", [m_28], "results", ["v#18"], "place", "\"%\"") (m_34)
map("kind", "choice", "alternatives", [m_29, m_33, m_34], "place", "(\"*\" | \"/\" | \"%\")",
    "inputs", [], "outputs", ["v#19"]) (m_28)
map("kind", "copy", "inputs", ["v#19"], "outputs", [op]) (m_29)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r]) (m_33)
map(
  "kind", "action",
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:(\"*\" | \"/\" | \"%\") r:Expr                            [left 6] => expressions.binary(op, l, r)",
  "inputs", [op, l, r],
  "outputs", t
) (m_34)
map(
  "label", nil,
  "precedence", ["left", 6],
  "place", "l:Expr op:(\"*\" | \"/\" | \"%\") r:Expr                            [left 6] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_33, m_34]
) (m_37)
let t ["v#21"]
map(
  "text", "-",
  "any_case", false,
  "kind", "literal",
  "place", "\"-\"",
  "inputs", [],
  "outputs", [op]
) (m_27)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e]) (m_28)
map(
  "kind", "action",
  "function", (op, e, return) { unary op e return },
  "place", "op:\"-\" e:Expr                                                [right 7] => expressions.unary(op, e)",
  "inputs", [op, e],
  "outputs", t
) (m_29)
map(
  "label", nil,
  "precedence", ["right", 7],
  "place", "op:\"-\" e:Expr                                                [right 7] => expressions.unary(op, e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29]
) (m_33)
let t ["v#22"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e]) (m_27)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_28)
map("kind", "rule", "name", "listed.List#3", "place", "listed<Item, \")\">", "inputs", [], "outputs", [arguments]) (m_29)
fix meaning (piece, outer, return) {
  unfold piece outer (t)
  $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (t_6)
    get t 1 (t)
    has t_6 "binding" (t_7)
    if t_7 () {
      $field t_6 "binding" (t_7)
      t_7 t return
    } ()
    value_of t_6 t (t)
    map "kind" "value" "value" t return
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix staged_list (list, scope, return) {
  cell [] (t)
  cell [] (t_6)
  cell nil (t_7)
  flatten list scope (t_8)
  $elements t_8 (t_8)
  len t_8 (t_9)
  let next () {
    load t_7 (t_10)
    t_10 == nil (t_10)
    if t_10 () {
      load t_6 (t)
      return t
    } ()
    load t_7 (t_10)
    $field m_20 "splice" (t_11)
    load t (t)
    load t_6 (t_12)
    push t t_12 (t)
    apply scope t_10 t_11 t return
  }
  fix loop (i) {
    i < t_9 (t_9)
    if t_9 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_8 i (t_8)
      $is_tuple t_8 2 false (t_9)
      if t_9 () {
        get t_8 0 (t_9)
        get t_8 1 (t_10)
        let join (t) { next }
        has t_9 "spread" (t_11)
        if t_11 () {
          let join (t_11) {
            load t (t_11)
            $field t_9 "spread" (t_12)
            value_2 t_12 t_10 (t_12)
            $update t [] push t_11 t_12 ()
            store t_6 [] ()
            $field t_9 "place" (t)
            store t_7 t ()
            join nil
          }
          load t_6 (t_7)
          len t_7 (t_7)
          t_7 > 0 (t_7)
          if t_7 () {
            load t (t_7)
            load t_6 (t_11)
            $update t [] push t_7 t_11 ()
            join nil
          } ()
          join nil
        } ()
        load t_6 (t)
        value_of t_9 t_10 (t_7)
        $update t_6 [] push t t_7 ()
        join nil
      } ()
      $brief t_8 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
fix call (callee, arguments, return) {
  here (t)
  map "parts" [callee, arguments] "call" (scope, return) {
    meaning callee scope (t_6)
    read scope t_6 (t_7)
    staged_list arguments scope (t_8)
    lookup t_6 "builtin" nil (t_6)
    prepared scope t t_7 t_8 t_6 return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, arguments, return) { call e arguments return },
  "place", "e:Expr \"(\" arguments:listed<Item, \")\">                        [left 8] => expressions.call(e, arguments)",
  "inputs", [e, arguments],
  "outputs", t
) (m_34)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \"(\" arguments:listed<Item, \")\">                        [left 8] => expressions.call(e, arguments)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_34]
) (m_38)
let t ["v#23"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e]) (m_27)
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (m_28)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [index]) (m_29)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (m_34)
fix part_target (whole, key, written, return) {
  return (scope, return) {
    target_of whole scope written (t)
    $field t "binding" (t_6)
    $field t "path" (t)
    value_2 key scope (t_7)
    push t t_7 (t)
    map "binding" t_6 "path" t return
  }
}
fix index_2 (whole, key, return) {
  here (t)
  part_target whole key t (t_6)
  map "parts" [whole, key] "target" t_6 "call" (scope, return) {
    value_2 whole scope (t_6)
    value_2 key scope (t_7)
    prepared scope t get [t_6, t_7] nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, index, return) { index_2 e index return },
  "place", "e:Expr \"[\" index:Expr \"]\"                                     [left 8] => expressions.index(e, index)",
  "inputs", [e, index],
  "outputs", t
) (m_39)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \"[\" index:Expr \"]\"                                     [left 8] => expressions.index(e, index)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_34, m_39]
) (m_40)
let t ["v#24"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e]) (m_27)
map(
  "text", ".",
  "any_case", false,
  "kind", "literal",
  "place", "\".\"",
  "inputs", [],
  "outputs", []
) (m_28)
map("kind", "rule", "name", "Member", "place", "Member", "inputs", [], "outputs", [member]) (m_29)
fix field (whole, member, return) {
  here (t)
  part_target whole member t (t_6)
  map "parts" [whole, member] "target" t_6 "binding" (scope, return) {
    meaning whole scope (t_6)
    read scope t_6 (t_7)
    value_2 member scope (t_8)
    let join (t_9) {
      apply scope t $field [t_7, t_8] (t)
      map "kind" "value" "value" t return
    }
    let join (t) {
      if t () {
        $field t_6 "name" (t)
        exported_2 t_7 t t_8 (t)
        map "kind" "value" "value" t return
      } ()
      join nil
    }
    $field t_6 "kind" (t)
    t == "module" (t)
    if t () { is_constant t_8 "string" join } ()
    join false
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, member, return) { field e member return },
  "place", "e:Expr \".\" member:Member                                      [left 8] => expressions.field(e, member)",
  "inputs", [e, member],
  "outputs", t
) (m_34)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \".\" member:Member                                      [left 8] => expressions.field(e, member)",
  "inputs", [],
  "outputs", t,
  "terms", [m_27, m_28, m_29, m_34]
) (m_39)
map("kind", "rule", "name", "Primary", "place", "Primary", "inputs", [], "outputs", t_2) (m_27)
map(
  "label", nil,
  "precedence", nil,
  "place", "Primary",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_27]
) (m_28)
map(
  "name", "Expr",
  "title", "Expr",
  "place", Expr,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_31, m_32, m_30, m_35, m_36, m_37, m_33, m_38, m_40, m_39, m_28],
  "inputs", [],
  "outputs", t_2
) (m_27)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_28)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_29)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_28, m_29]
) (m_30)
let t ["v#3"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", [first]) (m_28)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_29)
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_2) (m_31)
map(
  "kind", "repeat",
  "terms", [m_29, m_31],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_32)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_29)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_31)
map(
  "kind", "option",
  "terms", [m_31],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_33)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_31)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_34)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_28, m_32, m_29, m_33, m_31, m_34]
) (m_35)
map(
  "name", "listed.List#3",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_30, m_35],
  "inputs", [],
  "outputs", t_2
) (m_28)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_29)
fix find (scope, word, return) {
  find_local scope word (t)
  $field t "kind" (t_6)
  t_6 != "missing" (t_6)
  if t_6 () { return t } ()
  $field scope "context" (t)
  $field t "module" (t)
  $field t "globals" (t)
  load t (t)
  lookup t word m_5 return
}
cell nil (c_2)
fix all (return) {
  load c_2 (t)
  return t
}
fix visible (scope, written, return) {
  $field scope "context" (t)
  $field t "captured" (t_6)
  keys t_6 (t_6)
  $field t "module" (t_7)
  $field t_7 "globals" (t_7)
  load t_7 (t_7)
  keys t_7 (t_7)
  concat t_6 t_7 (t_6)
  cell t_6 (t_6)
  $field scope "names" (t_7)
  load t_7 (t_7)
  $elements t_7 (t_7)
  len t_7 (t_8)
  let next () {
    if written () {
      load t_6 (t)
      all (t_9)
      keys t_9 (t_9)
      concat t t_9 return
    } ()
    load t_6 (t)
    return t
  }
  fix loop (i) {
    i < t_8 (t_8)
    if t_8 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_7 i (t_7)
      let join (t_8) {
        let join (t) { next }
        key_of t t_8 (t)
        t_7 == t (t)
        if t () {
          load t_6 (t)
          $update t_6 [] push t t_8 ()
          join nil
        } ()
        join nil
      }
      kind t_7 (t)
      t == "tuple" (t)
      if t () { get t_7 1 join } ()
      join t_7
    } ()
    next
  }
  loop 0
}
fix unknown (scope, word, written, return) {
  let join (t) {
    str "" "unknown name `" word "`" (t_6)
    visible scope written (t_7)
    perhaps word t_7 (t_7)
    error t_6 word t_7 t return
  }
  if written () {
    $field scope "context" (t)
    $field t "span" (t)
    join [[t, "in the code made for this"]]
  } ()
  join []
}
fix await (scope, word, written, return) {
  $field scope "context" (t)
  $field t "module" (t)
  let join (t_6) {
    let join (t_6) {
      $field t "awaited" (t)
      load t (t)
      get t word (t)
      $field t "slot" (t)
      map "kind" "slot" "name" word "value" t return
    }
    $field t "awaited" (t_6)
    load t_6 (t_6)
    has t_6 word (t_6)
    $not t_6 (t_6)
    if t_6 () {
      $slot word (t_6)
      map "slot" t_6 "complain" (return) { unknown scope word written return } (t_6)
      $field t "awaited" (t_7)
      $field t "awaited" (t)
      load t (t)
      insert t word t_6 (t)
      store t_7 t ()
      join nil
    } ()
    join nil
  }
  $field t "complete" (t)
  load t (t)
  if t () {
    unknown scope word written (t)
    join nil
  } ()
  join nil
}
fix resolve (scope, word, written, return) {
  find scope word (t)
  let join (t_6) {
    let join (t) {
      $field scope "context" (t)
      $field t "module" (t)
      let join (t) { await scope word written return }
      let join (t_6) {
        if t_6 () {
          let join (t) {
            all (t)
            get t word return
          }
          $field t "complete" (t_6)
          load t_6 (t_6)
          $not t_6 (t_6)
          if t_6 () {
            $field t "assumed" (t_6)
            $field t "assumed" (t)
            load t (t)
            insert t word word (t)
            store t_6 t ()
            join nil
          } ()
          join nil
        } ()
        join nil
      }
      if written () {
        all (t)
        has t word join
      } ()
      join false
    }
    $field t "kind" (t_6)
    t_6 != "missing" (t_6)
    if t_6 () { return t } ()
    join nil
  }
  $field t "kind" (t_6)
  t_6 == "pending" (t_6)
  if t_6 () {
    $field t "resolve" (t)
    t return
  } ()
  join nil
}
fix name_form (word, written, return)[ft] {
  @always: let f (scope, return) {
    resolve scope word written (t)
    insert t "used" word return
  }
  @ft: map "name" word "binding" f "target" (scope, return) {
    f scope (t)
    map "binding" t "path" [] return
  } return
}
fix variable (word, return) {
  name_form word true (t)
  insert t "uses" [word] (t)
  make t return
}
map(
  "kind", "action",
  "function", (x, return) { variable x return },
  "place", "x:Name                                 => expressions.variable(x)",
  "inputs", [x],
  "outputs", t
) (m_5)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name                                 => expressions.variable(x)",
  "inputs", [],
  "outputs", t,
  "terms", [m_29, m_5]
) (m_30)
let t ["v#2"]
map("kind", "rule", "name", "Constant", "place", "Constant", "inputs", [], "outputs", [value]) (m_5)
fix literal (held, return) {
  let join (t) { constant t return }
  kind held (t)
  t == "string" (t)
  if t () { str "" held join } ()
  join held
}
map(
  "kind", "action",
  "function", (value, return) { literal value return },
  "place", "value:Constant                         => expressions.literal(value)",
  "inputs", [value],
  "outputs", t
) (m_29)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:Constant                         => expressions.literal(value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_5, m_29]
) (m_31)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_5)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_29)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_32)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Expr \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_5, m_29, m_32]
) (m_33)
let t ["v#3"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (m_5)
map("kind", "rule", "name", "listed.List#4", "place", "listed<Item, \"]\">", "inputs", [], "outputs", [items]) (m_29)
fix tuple (items, return) {
  map "parts" items "value" (scope, return) { staged_list items scope return } (t)
  make t return
}
map(
  "kind", "action",
  "function", (items, return) { tuple items return },
  "place", "\"[\" items:listed<Item, \"]\">            => expressions.tuple(items)",
  "inputs", [items],
  "outputs", t
) (m_32)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" items:listed<Item, \"]\">            => expressions.tuple(items)",
  "inputs", [],
  "outputs", t,
  "terms", [m_5, m_29, m_32]
) (m_34)
let t ["v#4"]
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_2) (m_5)
map(
  "kind", "look",
  "terms", [m_5],
  "negative", false,
  "place", "&(MapStart)",
  "inputs", [],
  "outputs", []
) (m_29)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_5)
map("kind", "rule", "name", "listed.List#5", "place", "listed<Entry, \"}\">", "inputs", [], "outputs", [entries]) (m_32)
fix record (entries, return) {
  here (t)
  map "parts" entries "call" (scope, return) {
    cell [] (t_6)
    $elements entries (t_7)
    len t_7 (t_8)
    let next () {
      $field m_20 "map" (t_9)
      load t_6 (t_10)
      prepared scope t t_9 t_10 nil return
    }
    fix loop (i) {
      i < t_8 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_7 i (t)
        $is_tuple t 2 false (t_7)
        if t_7 () {
          get t 0 (t_7)
          get t 1 (t)
          load t_6 (t_8)
          value_2 t_7 scope (t_7)
          value_2 t scope (t)
          $update t_6 [] concat t_8 [t_7, t] ()
          next
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t f_5
      } ()
      next
    }
    loop 0
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (entries, return) { record entries return },
  "place", "&(MapStart) \"{\" entries:listed<Entry, \"}\"> => expressions.record(entries)",
  "inputs", [entries],
  "outputs", t
) (m_35)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(MapStart) \"{\" entries:listed<Entry, \"}\"> => expressions.record(entries)",
  "inputs", [],
  "outputs", t,
  "terms", [m_29, m_5, m_32, m_35]
) (m_36)
let t ["v#5"]
map(
  "text", "code",
  "any_case", false,
  "kind", "literal",
  "place", "\"code\"",
  "inputs", [],
  "outputs", []
) (m_5)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_29)
map(
  "kind", "look",
  "terms", [m_5, m_29],
  "negative", false,
  "place", "&(\"code\" \"{\")",
  "inputs", [],
  "outputs", []
) (m_32)
map(
  "text", "code",
  "any_case", false,
  "kind", "literal",
  "place", "\"code\"",
  "inputs", [],
  "outputs", []
) (m_5)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_29)
map("kind", "rule", "name", "Statements", "place", "Statements", "inputs", [], "outputs", [body]) (m_35)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_37)
fix is_bound_around (scope, word, return) {
  $field scope "quotes" (t)
  $elements t (t)
  len t (t_6)
  let next () { return false }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      $field t "binds" (t)
      has t word (t)
      if t () { return true } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix is_defined (scope, word, return) {
  find scope word (t)
  $field t "kind" (t)
  t != "missing" (t)
  if t () { return true } ()
  all (t)
  has t word return
}
fix check_names (scope, found, return) {
  $field found "uses" (t)
  $elements t (t)
  len t (t_6)
  let next () { return nil }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      let join (t_6) {
        $not t_6 (t_6)
        if t_6 () {
          await scope t true (t)
          join nil
        } ()
        join nil
      }
      let join (t_6) {
        if t_6 () { join true } ()
        is_defined scope t join
      }
      $field found "binds" (t_6)
      has t_6 t (t_6)
      if t_6 () { join true } ()
      is_bound_around scope t join
    } ()
    next
  }
  loop 0
}
let t_6 [[], [], []]
fix mentioned (found, return) {
  $field found "uses" (t)
  $field found "may_use" (t_7)
  with_all t t_7 (t)
  keys t return
}
fix serving (scope, span, return) {
  span == nil (t)
  if t () { return scope } ()
  insert scope "span" span return
}
fix instance (template, marks, held, spliced, return) {
  here (t)
  map "parts" spliced "unfold" (outer, return) {
    map (t_7)
    cell t_7 (t_7)
    len held (t_8)
    $integer t_8 "range" ()
    let next () {
      serving outer t (t)
      $field template "module" (t_9)
      load t_7 (t_10)
      $field t "span" (t_11)
      $field template "positions" (t_12)
      $field outer "context" (t_13)
      map "module" t_9 "marks" marks "captured" t_10 "span" t_11 "positions" t_12 "spliced" spliced
          "host" t_13 (t_9)
      $field template "body" (t_10)
      insert t "context" t_9 (t)
      return [t_10, t]
    }
    fix loop (i) {
      i < t_8 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        $field template "captured" (t)
        get t i (t)
        $field t "name" (t)
        $field template "captured" (t_8)
        get t_8 i (t_8)
        get held i (t_9)
        $update t_7 [t] insert t_8 "value" t_9 ()
        next
      } ()
      next
    }
    loop 0
  } (t)
  make t return
}
fix evaluate (scope, body, found, written, return) {
  check_names scope found (t)
  apply scope nil cell [nil] (t)
  $field found "binds" (t_7)
  map "mark" t "binds" t_7 (t)
  $field scope "quotes" (t_7)
  push t_7 t (t)
  insert scope "quotes" t (t)
  $field scope "context" (t_7)
  $field t_7 "module" (t_7)
  map (t_8)
  map "body" body "module" t_7 "captured" [] "positions" t_8 (t_7)
  cell t_7 (t_7)
  $is_tuple t_6 3 false (t_8)
  if t_8 () {
    get t_6 0 (t_8)
    get t_6 1 (t_9)
    get t_6 2 (t_10)
    cell t_8 (t_8)
    cell t_9 (t_9)
    cell t_10 (t_10)
    $field t "quotes" (t_11)
    $elements t_11 (t_11)
    len t_11 (t_12)
    let next () {
      mentioned found (t_13)
      $elements t_13 (t_13)
      len t_13 (t_14)
      let next () {
        $field found "splices" (t_15)
        $elements t_15 (t_15)
        len t_15 (t_16)
        let next () {
          load t_7 (t)
          load t_8 (t_17)
          load t_9 (t_18)
          load t_10 (t_19)
          apply scope written instance [t, t_17, t_18, t_19] return
        }
        fix loop (i) {
          i < t_16 (t_16)
          if t_16 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_15 i (t_15)
            $field t_15 "key" (t_16)
            load t_10 (t_17)
            len t_17 (t_17)
            $put t_7 ["positions", t_16] t_17 ()
            load t_10 (t_16)
            $field t_15 "evaluate" (t_15)
            t_15 t (t)
            $update t_10 [] push t_16 t ()
            next
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_14 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_13 i (t)
          find_local scope t (t)
          let join (t) { next }
          $field t "kind" (t_10)
          t_10 != "missing" (t_10)
          if t_10 () {
            load t_7 (t_10)
            $field t_10 "captured" (t_10)
            $field t "kind" (t_13)
            $field t "name" (t_14)
            $field t "depth" (t_15)
            map "kind" t_13 "name" t_14 "depth" t_15 (t_13)
            $update t_7 ["captured"] push t_10 t_13 ()
            load t_9 (t_7)
            $field t "value" (t)
            $update t_9 [] push t_7 t ()
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_12 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_11 i (t)
        load t_8 (t_7)
        $field t "mark" (t)
        $update t_8 [] push t_7 t ()
        next
      } ()
      next
    }
    loop 0
  } ()
  $brief t_6 (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix quote (body, return) {
  here (t)
  survey body (t_6)
  cell [] (t_7)
  $field t_6 "splices" (t_8)
  $elements t_8 (t_8)
  len t_8 (t_9)
  let next () {
    load t_7 (t_10)
    $field t_6 "uses" (t_11)
    keys t_11 (t_11)
    $field t_6 "may_use" (t_12)
    keys t_12 (t_12)
    $field t_6 "binds" (t_13)
    keys t_13 (t_13)
    map "parts" t_10 "uses" t_11 "may_use" t_12 "binds" t_13 "value" (scope, return) { evaluate
        scope body t_6 t return } (t)
    make t return
  }
  fix loop (i) {
    i < t_9 (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_8 i (t)
      load t_7 (t_6)
      $field t "spliced" (t)
      $update t_7 [] push t_6 t ()
      next
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (body, return) { quote body return },
  "place", "&(\"code\" \"{\") \"code\" \"{\" body:Statements \"}\" => quotes.quote(body)",
  "inputs", [body],
  "outputs", t
) (m_38)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"code\" \"{\") \"code\" \"{\" body:Statements \"}\" => quotes.quote(body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_32, m_5, m_29, m_35, m_37, m_38]
) (m_39)
let t ["v#6"]
map(
  "text", "core",
  "any_case", false,
  "kind", "literal",
  "place", "\"core\"",
  "inputs", [],
  "outputs", []
) (m_5)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_29)
map(
  "kind", "look",
  "terms", [m_5, m_29],
  "negative", false,
  "place", "&(\"core\" \"{\")",
  "inputs", [],
  "outputs", []
) (m_32)
map(
  "text", "core",
  "any_case", false,
  "kind", "literal",
  "place", "\"core\"",
  "inputs", [],
  "outputs", []
) (m_5)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_29)
let f_8 (!arguments, return) {
  (input, position, return) {
    $core_end input position (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (t_6)
      get t 1 (t)
      len t_6 (t_7)
      position + t_7 (t_7)
      map "text" t_6 "names" t (t)
      return [t_7, t]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } !arguments (results)
  return !results
}
map("kind", "call", "function", f_8, "place", "CoreText", "inputs", [], "outputs", [body]) (m_35)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_37)
map(
  "ahead", ahead,
  "cell", cell,
  "chars", chars,
  "concat", concat,
  "error", error,
  "exit", $exit,
  "fill", fill,
  "float", float,
  "floor", floor,
  "get", get,
  "has", has,
  "here", here,
  "insert", insert,
  "int", int,
  "keys", keys,
  "kind", kind,
  "len", len,
  "load", load,
  "lookup", lookup,
  "name", name,
  "push", push,
  "range", range,
  "read_text", read_text,
  "remove", remove,
  "slice", slice,
  "sqrt", sqrt,
  "str", str,
  "tag", tag,
  "untag", untag,
  "values", values
) (m_38)
fix core_function (scope, body, parameters, stage, return) {
  push parameters "return" (t)
  map (t_6)
  insert t_6 stage true (t_6)
  cell t_6 (t_6)
  $elements t (t_7)
  len t_7 (t_8)
  let next () {
    map (t_9)
    cell t_9 (t_9)
    $field body "names" (t_10)
    $elements t_10 (t_10)
    len t_10 (t_11)
    let next () {
      $field body "text" (t_12)
      load t_9 (t_13)
      $core t_12 t stage t_13 return
    }
    fix loop (i) {
      i < t_11 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_10 i (t)
        let join (t_10) {
          let join (t) { next }
          let join (t_11) {
            if t_11 () {
              resolve scope t true (t_11)
              read scope t_11 (t_11)
              $put t_9 [t] t_11 ()
              join nil
            } ()
            join nil
          }
          load t_6 (t_9)
          has t_9 t (t_9)
          $not t_9 (t_9)
          if t_9 () {
            find scope t (t_9)
            $field t_9 "kind" (t_9)
            t_9 != "missing" (t_9)
            if t_9 () { join true } ()
            all (t_9)
            has t_9 t (t)
            if t () { $not t_10 join } ()
            join false
          } ()
          join false
        }
        has m_38 t (t_9)
        if t_9 () { join true } ()
        has m_4 t join
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_8 (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_7 i (t)
      $put t_6 [t] true ()
      next
    } ()
    next
  }
  loop 0
}
fix core_expression (body, return) {
  here (t)
  $field body "names" (t_6)
  map "may_use" t_6 "call" (scope, return) {
    core_function scope body [] "" (t_6)
    prepared scope t t_6 [] nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (body, return) { core_expression body return },
  "place", "&(\"core\" \"{\") \"core\" \"{\" body:CoreText \"}\"   => embedding.core_expression(body)",
  "inputs", [body],
  "outputs", t
) (m_4)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"core\" \"{\") \"core\" \"{\" body:CoreText \"}\"   => embedding.core_expression(body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_32, m_5, m_29, m_35, m_37, m_4]
) (m_38)
let t ["v#7"]
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", [e]) (m_4)
fix operand (bare, return) {
  map "parts" bare "bare" bare "unfold" (scope, return) {
    block scope (t)
    return [bare, t]
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { operand e return },
  "place", "e:Splice                               => quotes.operand(e)",
  "inputs", [e],
  "outputs", t
) (m_5)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Splice                               => quotes.operand(e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_4, m_5]
) (m_29)
map("kind", "rule", "name", "Format", "place", "Format", "inputs", [], "outputs", t_2) (m_4)
map(
  "label", nil,
  "precedence", nil,
  "place", "Format",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_4]
) (m_5)
map("kind", "rule", "name", "Lambda", "place", "Lambda", "inputs", [], "outputs", t_2) (m_4)
map(
  "label", nil,
  "precedence", nil,
  "place", "Lambda",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_4]
) (m_32)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (m_4)
map(
  "label", nil,
  "precedence", nil,
  "place", "Block",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_4]
) (m_35)
map("kind", "rule", "name", "Control", "place", "Control", "inputs", [], "outputs", t_2) (m_4)
map(
  "label", nil,
  "precedence", nil,
  "place", "Control",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_4]
) (m_37)
map("kind", "rule", "name", "Embedding", "place", "Embedding", "inputs", [], "outputs", t_2) (m_4)
map(
  "label", nil,
  "precedence", nil,
  "place", "Embedding",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_4]
) (m_40)
map(
  "name", "Primary",
  "title", "Primary",
  "place", Primary,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_30, m_31, m_33, m_34, m_36, m_39, m_38, m_29, m_5, m_32, m_35, m_37, m_40],
  "inputs", [],
  "outputs", t_2
) (m_4)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_5)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_29)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_5, m_29]
) (m_30)
let t ["v#3"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", [first]) (m_5)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_29)
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_2) (m_31)
map(
  "kind", "repeat",
  "terms", [m_29, m_31],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_32)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_29)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_31)
map(
  "kind", "option",
  "terms", [m_31],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_33)
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_31)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_34)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_5, m_32, m_29, m_33, m_31, m_34]
) (m_35)
map(
  "name", "listed.List#4",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_30, m_35],
  "inputs", [],
  "outputs", t_2
) (m_5)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_29)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_30)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_29, m_30]
) (m_31)
let t ["v#3"]
map("kind", "rule", "name", "Entry", "place", "Entry", "inputs", [], "outputs", [first]) (m_29)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_30)
map("kind", "rule", "name", "Entry", "place", "Entry", "inputs", [], "outputs", t_2) (m_32)
map(
  "kind", "repeat",
  "terms", [m_30, m_32],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_33)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_30)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_32)
map(
  "kind", "option",
  "terms", [m_32],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_34)
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_32)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_35)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_29, m_33, m_30, m_34, m_32, m_35]
) (m_36)
map(
  "name", "listed.List#5",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_31, m_36],
  "inputs", [],
  "outputs", t_2
) (m_29)
map("kind", "regex", "text", "[0-9]+|0x[0-9a-fA-F]+") (m_30)
fix integer (text, return) {
  let join (t) {
    if t () {
      slice text 2 (t)
      int t 16 return
    } ()
    int text return
  }
  len text (t)
  t > 2 (t)
  if t () {
    get text 1 (t)
    t == "x" join
  } ()
  join false
}
let Integer (text, return) { integer text return }
map(
  "kind", "token",
  "name", "Integer",
  "pattern", m_30,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", t_4
) (m_31)
map(
  "label", nil,
  "precedence", nil,
  "place", "Integer",
  "inputs", [],
  "outputs", t_4,
  "terms", [m_31]
) (m_32)
map("kind", "regex", "text", "[0-9]+(\\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)") (m_31)
let Float (text, return) { float text return }
map(
  "kind", "token",
  "name", "Float",
  "pattern", m_31,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", t_4
) (m_33)
map(
  "label", nil,
  "precedence", nil,
  "place", "Float",
  "inputs", [],
  "outputs", t_4,
  "terms", [m_33]
) (m_34)
map("kind", "regex", "text", "\"([^\"\\\\\\n]|\\\\.)*\"") (m_33)
fix inside (text, return) {
  len text (t)
  t - 1 (t)
  slice text 1 t return
}
fix string (text, return) {
  inside text (t)
  $unescape t return
}
let String (text, return) { string text return }
map(
  "kind", "token",
  "name", "String",
  "pattern", m_33,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_4
) (m_35)
map(
  "label", nil,
  "precedence", nil,
  "place", "String",
  "inputs", [],
  "outputs", t_4,
  "terms", [m_35]
) (m_36)
let t ["v#1"]
map(
  "text", "true",
  "any_case", false,
  "kind", "literal",
  "place", "\"true\"",
  "inputs", [],
  "outputs", []
) (m_35)
map(
  "kind", "action",
  "function", (return) { return true },
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", t
) (m_37)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", t,
  "terms", [m_35, m_37]
) (m_38)
let t ["v#2"]
map(
  "text", "false",
  "any_case", false,
  "kind", "literal",
  "place", "\"false\"",
  "inputs", [],
  "outputs", []
) (m_35)
map(
  "kind", "action",
  "function", (return) { return false },
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", t
) (m_37)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", t,
  "terms", [m_35, m_37]
) (m_39)
let t ["v#3"]
map(
  "text", "nil",
  "any_case", false,
  "kind", "literal",
  "place", "\"nil\"",
  "inputs", [],
  "outputs", []
) (m_35)
map(
  "kind", "action",
  "function", (return) { return nil },
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", t
) (m_37)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", t,
  "terms", [m_35, m_37]
) (m_40)
map(
  "name", "Constant",
  "title", "Constant",
  "place", Constant,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_32, m_34, m_36, m_38, m_39, m_40],
  "inputs", [],
  "outputs", t_2
) (m_35)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_32)
map(
  "label", nil,
  "precedence", nil,
  "place", "Expr",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_32]
) (m_34)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_2) (m_32)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_32]
) (m_36)
let t ["v#1"]
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", []
) (m_32)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e]) (m_37)
fix spread (items, return) {
  here (t)
  map "parts" items "spread" items "place" t (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { spread e return },
  "place", "\"!\" e:Expr => expressions.spread(e)",
  "inputs", [e],
  "outputs", t
) (m_38)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"!\" e:Expr => expressions.spread(e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_32, m_37, m_38]
) (m_39)
map(
  "name", "Item",
  "title", "Item",
  "place", Item,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_34, m_36, m_39],
  "inputs", [],
  "outputs", t_2
) (m_32)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_34)
map(
  "kind", "action",
  "function", (x, return) {
    str x (t)
    constant t return
  },
  "place", "x:Name => expressions.constant(str(x))",
  "inputs", [x],
  "outputs", t
) (m_36)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => expressions.constant(str(x))",
  "inputs", [],
  "outputs", t,
  "terms", [m_34, m_36]
) (m_37)
let t ["v#2"]
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", [e]) (m_34)
fix key_2 (bare, return) {
  map "parts" bare "value" (scope, return) {
    form_of bare (t)
    $field t "unfold" (t)
    block scope (t_6)
    t t_6 (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (t_6)
      get t 1 (t)
      form_of t_6 (t_7)
      let join (t_8) {
        if t_8 () {
          $field t_7 "name" (t)
          str t return
        } ()
        value_2 t_6 t return
      }
      has t_7 "name" (t)
      if t () {
        has t_7 "uses" (t)
        $not t join
      } ()
      join false
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { key_2 e return },
  "place", "e:Splice => quotes.key(e)",
  "inputs", [e],
  "outputs", t
) (m_36)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Splice => quotes.key(e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_34, m_36]
) (m_38)
map(
  "name", "Member",
  "title", "Member",
  "place", Member,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_37, m_38],
  "inputs", [],
  "outputs", t_2
) (m_34)
map("kind", "rule", "name", "Member", "place", "Member", "inputs", [], "outputs", t_2) (m_36)
map(
  "label", nil,
  "precedence", nil,
  "place", "Member",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_36]
) (m_37)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_36)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_38)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_39)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Expr \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_36, m_38, m_39]
) (m_40)
let t ["v#4"]
map(
  "kind", "token",
  "name", "String",
  "pattern", m_33,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v#1"]
) (m_36)
map("terms", [m_36], "results", ["v#1"], "place", "String") (m_38)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", m_30,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#2"]
) (m_36)
map("terms", [m_36], "results", ["v#2"], "place", "Integer") (m_39)
map("kind", "choice", "alternatives", [m_38, m_39], "place", "(String | Integer)", "inputs", [],
    "outputs", ["v#3"]) (m_36)
map("kind", "copy", "inputs", ["v#3"], "outputs", [value]) (m_38)
map(
  "kind", "action",
  "function", (value, return) { constant value return },
  "place", "value:(String | Integer) => expressions.constant(value)",
  "inputs", [value],
  "outputs", t
) (m_39)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:(String | Integer) => expressions.constant(value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_36, m_38, m_39]
) (m_41)
map(
  "name", "Key",
  "title", "Key",
  "place", Key,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_37, m_40, m_41],
  "inputs", [],
  "outputs", t_2
) (m_36)
let t ["v#1"]
map("kind", "rule", "name", "Key", "place", "Key", "inputs", [], "outputs", [key]) (m_37)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_38)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [value]) (m_39)
map(
  "kind", "action",
  "function", (key, value, return) {
    return [key, value]
  },
  "place", "key:Key \":\" value:Expr => [key, value]",
  "inputs", [key, value],
  "outputs", t
) (m_40)
map(
  "label", nil,
  "precedence", nil,
  "place", "key:Key \":\" value:Expr => [key, value]",
  "inputs", [],
  "outputs", t,
  "terms", [m_37, m_38, m_39, m_40]
) (m_41)
map(
  "name", "Entry",
  "title", "Entry",
  "place", Entry,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_41],
  "inputs", [],
  "outputs", t_2
) (m_37)
let t ["v#3"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_38)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_39)
map("terms", [m_39], "results", [nil, nil], "place", "\"}\"") (m_40)
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (m_39)
map(
  "kind", "option",
  "terms", [m_39],
  "place", "\"$\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_41)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_39)
map("terms", [m_39], "results", ["v", "v"], "place", "Name") (m_42)
map("kind", "rule", "name", "Brackets", "place", "Brackets", "inputs", [], "outputs", t_2) (m_39)
map("terms", [m_39], "results", ["v", "v"], "place", "Brackets") (m_43)
map("kind", "choice", "alternatives", [m_42, m_43], "place", "(Name | Brackets)", "inputs", [],
    "outputs", ["v", "v#1"]) (m_39)
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (m_42)
map("terms", [m_41, m_39, m_42], "results", ["v", "v#1"], "place", "\"$\"? (Name | Brackets)") (m_43)
map(
  "kind", "token",
  "name", "String",
  "pattern", m_33,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_4
) (m_39)
map("terms", [m_39], "results", ["v", "v"], "place", "String") (m_41)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", m_30,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", t_4
) (m_39)
map("terms", [m_39], "results", ["v", "v"], "place", "Integer") (m_42)
map("kind", "choice", "alternatives", [m_43, m_41, m_42], "place", "(\"$\"? (Name | Brackets) | String | Integer)",
    "inputs", [], "outputs", ["v", "v#2"]) (m_39)
map("kind", "copy", "inputs", ["v#2"], "outputs", t_3) (m_41)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_42)
map("terms", [m_39, m_41, m_42], "results", ["v", "v#2"], "place", "(\"$\"? (Name | Brackets) | String | Integer) \":\"") (m_43)
map("kind", "choice", "alternatives", [m_40, m_43], "place", "(\"}\" | (\"$\"? (Name | Brackets) | String | Integer) \":\")",
    "inputs", [], "outputs", ["v", "v#3"]) (m_39)
map("kind", "copy", "inputs", t, "outputs", t_3) (m_40)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" (\"}\" | (\"$\"? (Name | Brackets) | String | Integer) \":\")",
  "inputs", [],
  "outputs", t,
  "terms", [m_38, m_39, m_40]
) (m_41)
map(
  "name", "MapStart",
  "title", "MapStart",
  "place", MapStart,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_41],
  "inputs", [],
  "outputs", t_2
) (m_38)
let t ["v#2"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_39)
map("kind", "rule", "name", "Brackets", "place", "Brackets", "inputs", [], "outputs", t_2) (m_40)
map("terms", [m_40], "results", ["v", "v"], "place", "Brackets") (m_41)
map(
  "kind", "token",
  "name", "String",
  "pattern", m_33,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_4
) (m_40)
map("terms", [m_40], "results", ["v", "v"], "place", "String") (m_42)
map("kind", "regex", "text", "[^()\"\\s]+") (m_40)
map(
  "kind", "token",
  "name", "Filler",
  "pattern", m_40,
  "function", nil,
  "place", "Filler",
  "inputs", [],
  "outputs", t_4
) (m_43)
map("terms", [m_43], "results", ["v", "v"], "place", "Filler") (m_44)
map("kind", "choice", "alternatives", [m_41, m_42, m_44], "place", "(Brackets | String | Filler)",
    "inputs", [], "outputs", ["v", "v#1"]) (m_43)
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (m_41)
map(
  "kind", "repeat",
  "terms", [m_43, m_41],
  "least", 0,
  "place", "(Brackets | String | Filler)*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_42)
map("kind", "copy", "inputs", t, "outputs", t_3) (m_41)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_43)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" (Brackets | String | Filler)* \")\"",
  "inputs", [],
  "outputs", t,
  "terms", [m_39, m_42, m_41, m_43]
) (m_44)
map(
  "name", "Brackets",
  "title", "Brackets",
  "place", Brackets,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_44],
  "inputs", [],
  "outputs", t_2
) (m_39)
let t ["v#3"]
map(
  "text", "f\"",
  "any_case", false,
  "kind", "literal",
  "place", "\"f\\\"\"",
  "inputs", [],
  "outputs", []
) (m_41)
map("kind", "rule", "name", "Part", "place", "Part", "inputs", [], "outputs", ["v#1"]) (m_42)
map(
  "kind", "repeat",
  "terms", [m_42],
  "least", 0,
  "place", "Part*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_43)
map("kind", "copy", "inputs", ["v#2"], "outputs", [parts]) (m_42)
map(
  "text", "\"",
  "any_case", false,
  "kind", "literal",
  "place", "\"\\\"\"",
  "inputs", [],
  "outputs", []
) (m_44)
fix format (parts, return) {
  here (t)
  map "parts" parts "call" (scope, return) {
    constant "" (t_6)
    $splice [t_6] parts [] (t_6)
    staged_list t_6 scope (t_6)
    prepared scope t str t_6 nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (parts, return) { format parts return },
  "place", "\"f\\\"\" parts:Part* \"\\\"\" => expressions.format(parts)",
  "inputs", [parts],
  "outputs", t
) (m_45)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"f\\\"\" parts:Part* \"\\\"\" => expressions.format(parts)",
  "inputs", [],
  "outputs", t,
  "terms", [m_41, m_43, m_42, m_44, m_45]
) (m_46)
map(
  "name", "Format",
  "title", "Format",
  "place", Format,
  "entry", false,
  "lexical", true,
  "inline", false,
  "productions", [m_46],
  "inputs", [],
  "outputs", t_2
) (m_41)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_42)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_43)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_44)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" Expr \"}\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_42, m_43, m_44]
) (m_45)
let t ["v#5"]
map("kind", "regex", "text", "([^\"{}\\\\\\n]|\\\\.)+") (m_42)
let Text (text, return) { $unescape text return }
map(
  "kind", "token",
  "name", "Text",
  "pattern", m_42,
  "function", Text,
  "place", "Text",
  "inputs", [],
  "outputs", ["v#1"]
) (m_43)
map("terms", [m_43], "results", ["v#1"], "place", "Text") (m_44)
map(
  "text", "{{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{{\"",
  "inputs", [],
  "outputs", []
) (m_43)
map(
  "kind", "action",
  "function", (return) { return "{" },
  "place", "\"{{\" => \"{\"",
  "inputs", [],
  "outputs", ["v#2"]
) (m_46)
map("terms", [m_43, m_46], "results", ["v#2"], "place", "\"{{\" => \"{\"") (m_47)
map(
  "text", "}}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}}\"",
  "inputs", [],
  "outputs", []
) (m_43)
map(
  "kind", "action",
  "function", (return) { return "}" },
  "place", "\"}}\" => \"}\"",
  "inputs", [],
  "outputs", ["v#3"]
) (m_46)
map("terms", [m_43, m_46], "results", ["v#3"], "place", "\"}}\" => \"}\"") (m_48)
map("kind", "choice", "alternatives", [m_44, m_47, m_48], "place", "(Text | \"{{\" => \"{\" | \"}}\" => \"}\")",
    "inputs", [], "outputs", ["v#4"]) (m_43)
map("kind", "copy", "inputs", ["v#4"], "outputs", [text]) (m_44)
map(
  "kind", "action",
  "function", (text, return) { constant text return },
  "place", "text:(Text | \"{{\" => \"{\" | \"}}\" => \"}\") => expressions.constant(text)",
  "inputs", [text],
  "outputs", t
) (m_46)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:(Text | \"{{\" => \"{\" | \"}}\" => \"}\") => expressions.constant(text)",
  "inputs", [],
  "outputs", t,
  "terms", [m_43, m_44, m_46]
) (m_47)
map(
  "name", "Part",
  "title", "Part",
  "place", Part,
  "entry", false,
  "lexical", true,
  "inline", false,
  "productions", [m_45, m_47],
  "inputs", [],
  "outputs", t_2
) (m_43)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_44)
fix binder (word, return) {
  let join (t) {
    map "name" word "binds" t (t)
    make t return
  }
  word == "_" (t)
  if t () {
    join []
  } ()
  join [word]
}
map(
  "kind", "action",
  "function", (x, return) { binder x return },
  "place", "x:Name => patterns.binder(x)",
  "inputs", [x],
  "outputs", t
) (m_45)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => patterns.binder(x)",
  "inputs", [],
  "outputs", t,
  "terms", [m_44, m_45]
) (m_46)
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", t_2) (m_44)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splice",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_44]
) (m_45)
map(
  "name", "Binder",
  "title", "Binder",
  "place", Binder,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_46, m_45],
  "inputs", [],
  "outputs", t_2
) (m_44)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", t_2) (m_45)
map(
  "label", nil,
  "precedence", nil,
  "place", "Binder",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_45]
) (m_46)
let t ["v#1"]
map("kind", "rule", "name", "Constant", "place", "Constant", "inputs", [], "outputs", [value]) (m_45)
map(
  "kind", "action",
  "function", (value, return) { constant value return },
  "place", "value:Constant                       => expressions.constant(value)",
  "inputs", [value],
  "outputs", t
) (m_47)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:Constant                       => expressions.constant(value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_45, m_47]
) (m_48)
let t ["v#5"]
map(
  "text", "-",
  "any_case", false,
  "kind", "literal",
  "place", "\"-\"",
  "inputs", [],
  "outputs", []
) (m_45)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", m_30,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#2"]
) (m_47)
map("terms", [m_47], "results", ["v#2"], "place", "Integer") (m_49)
map(
  "kind", "token",
  "name", "Float",
  "pattern", m_31,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", ["v#3"]
) (m_47)
map("terms", [m_47], "results", ["v#3"], "place", "Float") (m_50)
map("kind", "choice", "alternatives", [m_49, m_50], "place", "(Integer | Float)", "inputs", [],
    "outputs", ["v#4"]) (m_47)
map("kind", "copy", "inputs", ["v#4"], "outputs", [value]) (m_49)
map(
  "kind", "action",
  "function", (value, return) {
    $negate value (t)
    constant t return
  },
  "place", "\"-\" value:(Integer | Float)          => expressions.constant(-value)",
  "inputs", [value],
  "outputs", t
) (m_50)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"-\" value:(Integer | Float)          => expressions.constant(-value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_45, m_47, m_49, m_50]
) (m_51)
let t ["v#6"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (m_45)
map("kind", "rule", "name", "listed.List#6", "place", "listed<Element, \"]\">", "inputs", [],
    "outputs", [items]) (m_47)
fix tuple (items, return) {
  map "parts" items "bind" (scope, whole, how, return) {
    flatten items scope (t)
    spread_at t (t_6)
    t_6 != nil (t_6)
    $field m_20 "is_tuple" (t_7)
    let join (t_8) {
      check scope t_7 [whole, t_8, t_6] how (t_7)
      share_out scope t whole (t_7)
      len t (t_8)
      $integer t_8 "range" ()
      let next () { return nil }
      fix loop (i) {
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (t)
          get t_7 i (t_7)
          $splice t [t_7, how] (t)
          bind_item !t (t)
          next
        } ()
        next
      }
      loop 0
    }
    if t_6 () {
      len t (t)
      t - 1 join
    } ()
    len t join
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (items, return) { tuple items return },
  "place", "\"[\" items:listed<Element, \"]\">       => patterns.tuple(items)",
  "inputs", [items],
  "outputs", t
) (m_49)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" items:listed<Element, \"]\">       => patterns.tuple(items)",
  "inputs", [],
  "outputs", t,
  "terms", [m_45, m_47, m_49]
) (m_50)
let t ["v#7"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_45)
map("kind", "rule", "name", "listed.List#7", "place", "listed<Field, \"}\">", "inputs", [], "outputs", [fields]) (m_47)
fix record (fields, return) {
  map "parts" fields "bind" (scope, whole, how, return) {
    let join (t) {
      $elements fields (t)
      len t (t_6)
      let next () { return nil }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (t)
          $is_tuple t 2 false (t_6)
          if t_6 () {
            get t 0 (t_6)
            get t 1 (t)
            $field m_20 "has_field" (t_7)
            check scope t_7 [whole, t_6] how (t_7)
            apply scope nil get [whole, t_6] (t_6)
            bind_2 t scope t_6 how (t)
            next
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } ()
        next
      }
      loop 0
    }
    len fields (t)
    t == 0 (t)
    if t () {
      get m_23 "==" (t)
      apply scope nil kind [whole] (t_6)
      check scope t [t_6, "map"] how (t)
      join nil
    } ()
    join nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (fields, return) { record fields return },
  "place", "\"{\" fields:listed<Field, \"}\">        => patterns.record(fields)",
  "inputs", [fields],
  "outputs", t
) (m_20)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" fields:listed<Field, \"}\">        => patterns.record(fields)",
  "inputs", [],
  "outputs", t,
  "terms", [m_45, m_47, m_20]
) (m_23)
map(
  "name", "Pattern",
  "title", "Pattern",
  "place", Pattern,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_46, m_48, m_51, m_50, m_23],
  "inputs", [],
  "outputs", t_2
) (m_20)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_23)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_45)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_23, m_45]
) (m_46)
let t ["v#3"]
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", [first]) (m_23)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_45)
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", t_2) (m_47)
map(
  "kind", "repeat",
  "terms", [m_45, m_47],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_48)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_45)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_47)
map(
  "kind", "option",
  "terms", [m_47],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_49)
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_47)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_50)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_23, m_48, m_45, m_49, m_47, m_50]
) (m_51)
map(
  "name", "listed.List#6",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_46, m_51],
  "inputs", [],
  "outputs", t_2
) (m_23)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_45)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_46)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_45, m_46]
) (m_47)
let t ["v#3"]
map("kind", "rule", "name", "Field", "place", "Field", "inputs", [], "outputs", [first]) (m_45)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_46)
map("kind", "rule", "name", "Field", "place", "Field", "inputs", [], "outputs", t_2) (m_48)
map(
  "kind", "repeat",
  "terms", [m_46, m_48],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_49)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_46)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_48)
map(
  "kind", "option",
  "terms", [m_48],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_50)
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_48)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_51)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_45, m_49, m_46, m_50, m_48, m_51]
) (m_52)
map(
  "name", "listed.List#7",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_47, m_52],
  "inputs", [],
  "outputs", t_2
) (m_45)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_2) (m_46)
map(
  "label", nil,
  "precedence", nil,
  "place", "Pattern",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_46]
) (m_47)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_2) (m_46)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_46]
) (m_48)
let t ["v#1"]
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", []
) (m_46)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", [rest]) (m_49)
map(
  "kind", "action",
  "function", (rest, return) { spread rest return },
  "place", "\"!\" rest:Binder => expressions.spread(rest)",
  "inputs", [rest],
  "outputs", t
) (m_50)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"!\" rest:Binder => expressions.spread(rest)",
  "inputs", [],
  "outputs", t,
  "terms", [m_46, m_49, m_50]
) (m_51)
map(
  "name", "Element",
  "title", "Element",
  "place", Element,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_47, m_48, m_51],
  "inputs", [],
  "outputs", t_2
) (m_46)
let t ["v#5"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v#1"]
) (m_47)
map("terms", [m_47], "results", ["v#1"], "place", "Name") (m_48)
map(
  "kind", "token",
  "name", "String",
  "pattern", m_33,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v#2"]
) (m_47)
map("terms", [m_47], "results", ["v#2"], "place", "String") (m_49)
map("kind", "choice", "alternatives", [m_48, m_49], "place", "(Name | String)", "inputs", [],
    "outputs", ["v#3"]) (m_47)
map("kind", "copy", "inputs", ["v#3"], "outputs", [key]) (m_48)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_49)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_2) (m_50)
map(
  "kind", "option",
  "terms", [m_49, m_50],
  "place", "(\":\" Pattern)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#4"]
) (m_51)
map("kind", "copy", "inputs", ["v#4"], "outputs", [pattern]) (m_49)
fix field_2 (key, pattern, return) {
  let join (t) {
    str key (t)
    let join (t_6) {
      return [t, t_6]
    }
    pattern == nil (t)
    if t () { binder key join } ()
    join pattern
  }
  let join (t) {
    if t () {
      error "expected `:` and a pattern after this key" key (t)
      join nil
    } ()
    join nil
  }
  pattern == nil (t)
  if t () {
    kind key (t)
    t != "name" join
  } ()
  join false
}
map(
  "kind", "action",
  "function", (key, pattern, return) { field_2 key pattern return },
  "place", "key:(Name | String) pattern:(\":\" Pattern)? => patterns.field(key, pattern)",
  "inputs", [key, pattern],
  "outputs", t
) (m_50)
map(
  "label", nil,
  "precedence", nil,
  "place", "key:(Name | String) pattern:(\":\" Pattern)? => patterns.field(key, pattern)",
  "inputs", [],
  "outputs", t,
  "terms", [m_47, m_48, m_51, m_49, m_50]
) (m_52)
map(
  "name", "Field",
  "title", "Field",
  "place", Field,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_52],
  "inputs", [],
  "outputs", t_2
) (m_47)
let t ["v#3"]
map(
  "text", "var",
  "any_case", false,
  "kind", "literal",
  "place", "\"var\"",
  "inputs", [],
  "outputs", ["v#1"]
) (m_48)
map(
  "kind", "option",
  "terms", [m_48],
  "place", "\"var\"?",
  "results", ["v#1"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#2"]
) (m_49)
map("kind", "copy", "inputs", ["v#2"], "outputs", [mutable]) (m_48)
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", [pattern]) (m_50)
map(
  "kind", "action",
  "function", (pattern, mutable, return) {
    mutable != nil (t)
    return [pattern, t]
  },
  "place", "mutable:\"var\"? pattern:Element => [pattern, mutable != nil]",
  "inputs", [pattern, mutable],
  "outputs", t
) (m_51)
map(
  "label", nil,
  "precedence", nil,
  "place", "mutable:\"var\"? pattern:Element => [pattern, mutable != nil]",
  "inputs", [],
  "outputs", t,
  "terms", [m_49, m_48, m_50, m_51]
) (m_52)
map(
  "name", "Parameter",
  "title", "Parameter",
  "place", Parameter,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_52],
  "inputs", [],
  "outputs", t_2
) (m_48)
let t ["v#1"]
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (m_49)
map("kind", "rule", "name", "Spliced", "place", "Spliced", "inputs", [], "outputs", [e]) (m_50)
fix given (scope, key, written, return) {
  $field scope "context" (t)
  let join (t_6) {
    $field t "spliced" (t_6)
    $field t "positions" (t_7)
    get t_7 key (t_7)
    get t_6 t_7 (t_6)
    $field t "host" (t)
    insert scope "context" t (t)
    return [t_6, t]
  }
  map (t_6)
  lookup t "positions" t_6 (t)
  has t key (t)
  $not t (t)
  if t () {
    error "a splice must stand inside `code { }`" written (t)
    join nil
  } ()
  join nil
}
fix guest_variable (word, return) {
  name_form word false (t)
  make t return
}
fix as_piece (spliced, return) {
  kind spliced (t)
  let next () {
    let next () { constant spliced return }
    t == "name" (t)
    if t () { guest_variable spliced return } ()
    next
  }
  t == "code" (t)
  if t () { return spliced } ()
  next
}
fix splice (expression, return) {
  here (t)
  cell nil (t_6)[next]
  @always: let t [t, t_6]
  @next: $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (t_6)
    get t 1 (t)
    map "spliced" expression "key" t "evaluate" (scope, return) { value_2 expression scope return }
        "unfold" (scope, return) {
      given scope t t_6 (t)
      $is_tuple t 2 false (t_6)
      if t_6 () {
        get t 0 (t_6)
        get t 1 (t)
        as_piece t_6 (t_6)
        return [t_6, t]
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } (t)
    make t return
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
map(
  "kind", "action",
  "function", (e, return) { splice e return },
  "place", "\"$\" e:Spliced => quotes.splice(e)",
  "inputs", [e],
  "outputs", t
) (m_51)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"$\" e:Spliced => quotes.splice(e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_49, m_50, m_51]
) (m_52)
map(
  "name", "Splice",
  "title", "Splice",
  "place", Splice,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_52],
  "inputs", [],
  "outputs", t_2
) (m_49)
let t ["v#1"]
map(
  "text", "$*",
  "any_case", false,
  "kind", "literal",
  "place", "\"$*\"",
  "inputs", [],
  "outputs", []
) (m_50)
map("kind", "rule", "name", "Spliced", "place", "Spliced", "inputs", [], "outputs", [e]) (m_51)
fix described (value, return) {
  kind value (t)
  let next () {
    let next () {
      let next () {
        let next () { str "" "a " t return }
        t == "entry" (t)
        if t () { return "an entry rule" } ()
        next
      }
      t == "integer" (t)
      if t () { return "an integer" } ()
      next
    }
    t == "code" (t)
    if t () { return "code" } ()
    next
  }
  t == "nil" (t)
  if t () { return "nil" } ()
  next
}
fix spliceable (spliced, return) {
  let join (t) { return spliced }
  kind spliced (t)
  t != "tuple" (t)
  if t () {
    described spliced (t)
    str "" "`$*` needs a tuple, but got " t (t)
    error t (t)
    join nil
  } ()
  join nil
}
fix splices (expression, return) {
  here (t)
  cell nil (t_6)[next]
  @always: let t [t, t_6]
  @next: $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (t_6)
    get t 1 (t)[next]
    @always: let f (scope, return) {
      given scope t t_6 (t)
      $is_tuple t 2 false (t_7)
      if t_7 () {
        get t 0 (t_7)
        get t 1 (t)
        cell [] (t_8)
        $elements t_7 (t_7)
        len t_7 (t_9)
        let next () {
          load t_8 (t)
          return t
        }
        fix loop (i) {
          i < t_9 (t_9)
          if t_9 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_7 i (t_7)
            load t_8 (t_9)
            as_piece t_7 (t_7)
            $update t_8 [] push t_9 [t_7, t] ()
            next
          } ()
          next
        }
        loop 0
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    }
    @next: map "spliced" expression "key" t "many" f "evaluate" (scope, return) {
      value_2 expression scope (t)
      apply scope t_6 spliceable [t] return
    } "value" (scope, return) {
      f scope (t)
      $elements t (t)
      len t (t_6)
      let next () { return nil }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (t)
          $splice t [] (t)
          value_2 !t (t)
          next
        } ()
        next
      }
      loop 0
    } (t)
    make t return
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
map(
  "kind", "action",
  "function", (e, return) { splices e return },
  "place", "\"$*\" e:Spliced => quotes.splices(e)",
  "inputs", [e],
  "outputs", t
) (m_52)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"$*\" e:Spliced => quotes.splices(e)",
  "inputs", [],
  "outputs", t,
  "terms", [m_50, m_51, m_52]
) (m_53)
map(
  "name", "Splices",
  "title", "Splices",
  "place", Splices,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_53],
  "inputs", [],
  "outputs", t_2
) (m_50)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_51)
map(
  "kind", "action",
  "function", (x, return) { variable x return },
  "place", "x:Name => expressions.variable(x)",
  "inputs", [x],
  "outputs", t
) (m_52)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => expressions.variable(x)",
  "inputs", [],
  "outputs", t,
  "terms", [m_51, m_52]
) (m_53)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_51)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_52)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_54)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Expr \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_51, m_52, m_54]
) (m_55)
map(
  "name", "Spliced",
  "title", "Spliced",
  "place", Spliced,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_53, m_55],
  "inputs", [],
  "outputs", t_2
) (m_51)
let t ["v#2"]
map(
  "text", "#",
  "any_case", false,
  "kind", "literal",
  "place", "\"#\"",
  "inputs", [],
  "outputs", []
) (m_52)
map("kind", "rule", "name", "Guest", "place", "Guest", "inputs", [], "outputs", [guest]) (m_53)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_54)
let gathering (function, arguments, return) {
  function !arguments (!results)
  return results
}
fix as_value (outputs, return) {
  let next () {
    let next () { return outputs }
    $is_tuple outputs 1 false (t)
    if t () {
      get outputs 0 (t)
      return t
    } ()
    next
  }
  $is_tuple outputs 0 false (t)
  if t () { return nil } ()
  next
}
let f_9 (!arguments, return) {
  (input, position, guest, return) {
    $field guest "read" (t)
    $field guest "inputs" (t_6)
    len t_6 (t_6)
    map (t_7)
    fill t_6 t_7 (t_6)
    $splice [input, position] t_6 [] (t_6)
    gathering t t_6 (t)
    $is_tuple t 1 true (t_6)
    if t_6 () {
      get t 0 (t_6)
      slice t 1 (t)
      $field guest "skip" (t_7)
      t_7 input t_6 (t_6)
      as_value t (t)
      return [t_6, t]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } !arguments (results)
  return !results
}
let t_6 ["v"]
map("kind", "call", "function", f_9, "place", "GuestText", "inputs", ["guest"], "outputs", t_6) (m_55)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_56)
map("terms", [m_54, m_55, m_56], "results", ["v", "v"], "place", "\"(\" GuestText \")\"") (m_57)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_54)
map("kind", "call", "function", f_9, "place", "GuestText", "inputs", ["guest"], "outputs", t_6) (m_55)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_56)
map("terms", [m_54, m_55, m_56], "results", ["v", "v"], "place", "\"{\" GuestText \"}\"") (m_58)
map("kind", "choice", "alternatives", [m_57, m_58], "place", "(\"(\" GuestText \")\" | \"{\" GuestText \"}\")",
    "inputs", [], "outputs", ["v", "v#1"]) (m_54)
map("kind", "copy", "inputs", ["v#1"], "outputs", [value]) (m_55)
fix embed (given, return) {
  let join (t) {
    here (t)
    map "parts" given "text" t "unsure" true "unfold" (scope, return) {
      return [given, scope]
    } (t)
    make t (t)
    operand t return
  }
  kind given (t)
  t != "code" (t)
  if t () { constant given return } ()
  join nil
}
map(
  "kind", "action",
  "function", (value, return) { embed value return },
  "place", "\"#\" guest:Guest value:(\"(\" GuestText \")\" | \"{\" GuestText \"}\") => embedding.embed(value)",
  "inputs", [value],
  "outputs", t
) (m_56)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"#\" guest:Guest value:(\"(\" GuestText \")\" | \"{\" GuestText \"}\") => embedding.embed(value)",
  "inputs", [],
  "outputs", t,
  "terms", [m_52, m_53, m_54, m_55, m_56]
) (m_57)
map(
  "name", "Embedding",
  "title", "Embedding",
  "place", Embedding,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_57],
  "inputs", [],
  "outputs", t_2
) (m_52)
let t ["v#1"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path]) (m_53)
fix value_above (word, return) {
  new_module true (t)
  cell t (t)
  load c (t_6)
  $elements t_6 (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    $field t "globals" (t)
    load t (t)
    let join (t_8) {
      get t word (t_8)
      $field t_8 "kind" (t_8)
      t_8 == "variable" (t_8)
      if t_8 () {
        get t word (t)
        $field t "value" (t)
        load t return
      } ()
      get t word (t)
      $field t "value" (t)
      return t
    }
    let join (t_8) {
      if t_8 () {
        keys t (t)
        perhaps word t (t)
        str "" "unknown grammar `" word "`" (t_8)
        let join (t) {
          error t_8 word t (t)
          join nil
        }
        t == nil (t_8)
        if t_8 () { join "an embedded grammar is imported or declared at the top level, above its use" } ()
        join t
      } ()
      join nil
    }
    has t word (t_8)
    $not t_8 (t_8)
    if t_8 () { join true } ()
    get t word (t)
    $field t "kind" (t)
    t == "pending" join
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      let join (t) { next }
      $field t_6 "source" (t_7)
      $source word (t_8)
      t_7 == t_8 (t_7)
      if t_7 () {
        aside (return) { catch_up t_6 return } (t_7)
        $field t_6 "top" (t_6)
        store t t_6 ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix member (whole, title, word, return) {
  let join (t) {
    untag "grammar" whole (t)
    $has_field t "name" (t_6)
    if t_6 () {
      get t "name" (t_6)
      $has_field t "members" (t_7)
      if t_7 () {
        get t "members" (t)
        let join (t_7) { get t word return }
        has t word (t_7)
        $not t_7 (t_7)
        if t_7 () {
          keys t (t)
          perhaps word t (t)
          str "" "the grammar `" t_6 "` has no entry rule `" word "`" (t_6)
          let join (t) {
            error t_6 word t (t)
            join nil
          }
          t == nil (t_6)
          if t_6 () { join "only rules marked `entry` can be used from outside" } ()
          join t
        } ()
        join nil
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  }
  kind whole (t)
  t != "grammar" (t)
  if t () {
    let join (t) { exported_2 t title word return }
    kind whole (t)
    t == "map" (t)
    if t () { join whole } ()
    map join
  } ()
  join nil
}
fix entry_of (language, place, return) {
  kind language (t)
  let next () {
    let next () {
      described language (t)
      str "" "expected a grammar or an entry rule, but this is " t (t)
      error t place return
    }
    t == "grammar" (t)
    if t () {
      untag "grammar" language (t)
      let join (t_6) {
        $field t "start" (t)
        untag "entry" t return
      }
      $field t "start" (t_6)
      t_6 == nil (t_6)
      if t_6 () {
        $field t "name" (t)
        str "" "the grammar `" t "` has no entry rule" (t)
        error t place "put `entry` before one of its rules" (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  t == "entry" (t)
  if t () { untag "entry" language return } ()
  next
}
fix count (number, noun, return) {
  number == 1 (t)
  if t () { str "" "1 " noun return } ()
  str "" number " " noun "s" return
}
fix entry_at (path, return) {
  here (t)
  get path 0 (t_6)
  value_above t_6 (t_6)
  cell t_6 (t_6)
  len path (t_7)
  $integer t_7 "range" ()
  let next () {
    load t_6 (t_8)
    entry_of t_8 t (t_8)
    let join (t) { return t_8 }
    $field t_8 "inputs" (t_9)
    len t_9 (t_9)
    t_9 > 1 (t_9)
    if t_9 () {
      $field t_8 "name" (t_9)
      $field t_8 "inputs" (t_8)
      len t_8 (t_8)
      count t_8 "input" (t_8)
      str "" "the rule `" t_9 "` takes " t_8 ", so it cannot be embedded" (t_8)
      error t_8 t (t)
      join nil
    } ()
    join nil
  }
  fix loop (i) {
    i < t_7 (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      load t_6 (t)
      i - 1 (t_7)
      get path t_7 (t_7)
      get path i (t_8)
      member t t_7 t_8 (t)
      store t_6 t ()
      next
    } ()
    next
  }
  loop 1
}
map(
  "kind", "action",
  "function", (path, return) { entry_at path return },
  "place", "path:Path => embedding.entry_at(path)",
  "inputs", [path],
  "outputs", t
) (m_54)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path => embedding.entry_at(path)",
  "inputs", [],
  "outputs", t,
  "terms", [m_53, m_54]
) (m_55)
map(
  "name", "Guest",
  "title", "Guest",
  "place", Guest,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_55],
  "inputs", [],
  "outputs", t_2
) (m_53)
let t ["v#5"]
map(
  "text", "grammar",
  "any_case", false,
  "kind", "literal",
  "place", "\"grammar\"",
  "inputs", [],
  "outputs", []
) (m_54)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_55)
map(
  "text", "extends",
  "any_case", false,
  "kind", "literal",
  "place", "\"extends\"",
  "inputs", [],
  "outputs", []
) (m_56)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path]) (m_57)
fix term_2 (sort, fields, return) {
  insert fields "kind" sort (t)
  here (t_6)
  insert t "place" t_6 return
}
fix reference (path, arguments, return) {
  get path 0 (t)
  variable t (t)
  map "path" path "parts" t (t)
  term_2 "name" t (t)
  arguments == nil (t_6)
  if t_6 () { return t } ()
  map "callee" t "arguments" arguments (t)
  term_2 "apply" t return
}
map(
  "kind", "action",
  "function", (path, return) { reference path nil return },
  "place", "\"extends\" path:Path => forms.reference(path, nil)",
  "inputs", [path],
  "outputs", ["v#1"]
) (m_58)
map(
  "kind", "option",
  "terms", [m_56, m_57, m_58],
  "place", "(\"extends\" path:Path => forms.reference(path, nil))?",
  "results", [path, "v#1"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", [path, "v#2"]
) (m_59)
map("kind", "copy", "inputs", ["v#2"], "outputs", [base]) (m_56)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_57)
map("kind", "rule", "name", "GrammarItem", "place", "GrammarItem", "inputs", [], "outputs", ["v#3"]) (m_58)
map(
  "kind", "repeat",
  "terms", [m_58],
  "least", 0,
  "place", "GrammarItem*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (m_60)
map("kind", "copy", "inputs", ["v#4"], "outputs", [items]) (m_58)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_61)
fix declaration (sort, word, parts, stage, finish, return) {
  binder word (t)
  map "sort" sort "pattern" t (t_6)
  map "parts" [t, parts] "unsure" true "declares" t_6 "value" (scope, return) {
    stage scope (t)
    let join (t) {
      define scope word t false (t)
      return nil
    }
    $closed t (t_6)
    if t_6 () { finish t join } ()
    apply scope word finish [t] join
  } (t)
  make t return
}
fix with_all (set, words, return) {
  cell set (t)
  $elements words (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $put t [t_6] true ()
      next
    } ()
    next
  }
  loop 0
}
fix spellings (attributes, return) {
  cell [] (t)
  let join (t_6) {
    $elements t_6 (t_6)
    len t_6 (t_7)
    let next () {
      load t (t)
      return t
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_6 i (t_6)
        load t (t_7)
        let join (t_8) {
          $update t [] push t_7 t_8 ()
          next
        }
        let next () {
          let next () {
            let next () {
              $brief t_6 (t)
              str "no pattern fits " t (t)
              error t f_5
            }
            $has_field t_6 "side" (t)
            if t () {
              get t_6 "side" (t)
              $has_field t_6 "term" (t_7)
              if t_7 () {
                get t_6 "term" (t_7)
                $field t_7 "path" (t_7)
                get t_7 0 (t_7)
                str "" t_7 "_" t join
              } ()
              next
            } ()
            next
          }
          $has_field t_6 "prefix" (t)
          if t () {
            get t_6 "prefix" (t)
            $has_field t_6 "inner" (t_7)
            if t_7 () {
              get t_6 "inner" (t_7)
              spellings [t_7] (t_7)
              get t_7 0 (t_7)
              str "" t "_" t_7 join
            } ()
            next
          } ()
          next
        }
        $has_field t_6 "name" (t)
        if t () {
          get t_6 "name" (t)
          join t
        } ()
        next
      } ()
      next
    }
    loop 0
  }
  attributes == nil (t)
  if t () {
    join []
  } ()
  join attributes
}
fix first_sight (scope, parameters, items, return) {
  map (t)
  map (t_6)
  with_all t_6 parameters (t_6)
  map "v" true (t_7)
  map "scope" scope "rules" t "parameters" t_6 "likely" t_7 (t)
  cell t (t)
  $elements items (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      let join (t) { next }
      let join (t_7) {
        if t_7 () {
          load t (t_7)
          $field t_7 "rules" (t_7)
          $field t_6 "name" (t_8)
          map "inputs" [] "outputs" [] (t_9)
          lookup t_7 t_8 t_9 (t_7)
          $field t_6 "inputs" (t_8)
          spellings t_8 (t_8)
          $field t_6 "outputs" (t_9)
          spellings t_9 (t_9)[next]
          @always: let t_8 [t_8, t_9]
          @next: $is_tuple t_8 2 false (t_9)
          if t_9 () {
            get t_8 0 (t_9)
            get t_8 1 (t_10)
            $field t_6 "name" (t_11)
            $field t_7 "inputs" (t_12)
            concat t_12 t_9 (t_12)
            $field t_7 "outputs" (t_7)
            concat t_7 t_10 (t_7)
            map "inputs" t_12 "outputs" t_7 (t_7)
            $put t ["rules", t_11] t_7 ()
            load t (t_7)
            $field t_7 "likely" (t_7)
            concat t_9 t_10 (t_9)
            with_all t_7 t_9 (t_7)
            $put t ["likely"] t_7 ()
            join nil
          } ()
          $brief t_8 (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } ()
        join nil
      }
      kind t_6 (t)
      t == "map" (t)
      if t () {
        $field t_6 "kind" (t)
        t == "rule" join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix stage_name (sight, item, return) {
  $field sight "scope" (t)
  $field item "path" (t_6)
  get t_6 0 (t_6)
  $field item "path" (t_7)
  $field item "place" (t_8)
  map "kind" "name" "path" t_7 "place" t_8 (t_7)
  let join (t_8) {
    find t t_6 (t_8)
    let join (t_9) {
      let join (t_9) {
        let join (t_10) {
          let join (t_11) {
            insert t_10 "used" t_6 (t_11)
            read t t_11 (t)
            insert t_7 "value" t return
          }
          let join (t) {
            if t () {
              $field t_10 "value" (t)
              insert t_7 "late" t return
            } ()
            join nil
          }
          if t_9 () {
            $field t_10 "kind" (t)
            t == "slot" join
          } ()
          join false
        }
        if t_9 () {
          $field t_8 "insist" (t)
          t join
        } ()
        resolve t t_6 true join
      }
      $field t_8 "kind" (t)
      t == "pending" (t)
      if t () {
        $field t_8 "sort" (t)
        t == "grammar" join
      } ()
      join false
    }
    let join (t_9) {
      if t_9 () {
        visible t false (t)
        insert t_7 "known" t return
      } ()
      join nil
    }
    $field t_8 "kind" (t)
    t == "missing" (t)
    if t () { t_6 != "Script" join } ()
    join false
  }
  let join (t) {
    if t () { return t_7 } ()
    join nil
  }
  $field sight "rules" (t)
  has t t_6 (t)
  if t () {
    $field item "path" (t)
    len t (t)
    t == 1 join
  } ()
  join false
}
$slot "stage_term" (stage_term)
fix stage_attributes (sight, attributes, return) {
  let join (t) {
    cell [] (t)
    $elements attributes (t_6)
    len t_6 (t_7)
    let next () {
      load t (t)
      return t
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_6 i (t_6)
        load t (t_7)
        let join (t_8) {
          $update t [] push t_7 t_8 ()
          next
        }
        let next () {
          let next () {
            let next () { join t_6 }
            $has_field t_6 "side" (t)
            if t () {
              get t_6 "side" (t)
              $has_field t_6 "term" (t_7)
              if t_7 () {
                get t_6 "term" (t_7)
                $force stage_term (t_8)
                map (t_9)
                t_8 sight t_9 t_7 (t_7)
                map "side" t "term" t_7 join
              } ()
              next
            } ()
            next
          }
          $has_field t_6 "prefix" (t)
          if t () {
            get t_6 "prefix" (t)
            $has_field t_6 "inner" (t_7)
            if t_7 () {
              get t_6 "inner" (t_7)
              stage_attributes sight [t_7] (t_7)
              get t_7 0 (t_7)
              map "prefix" t "inner" t_7 join
            } ()
            next
          } ()
          next
        }
        $has_field t_6 "name" (t)
        if t () {
          get t_6 "name" (t)
          $field sight "parameters" (t_6)
          has t_6 t (t_6)
          if t_6 () {
            variable t (t_6)
            $field sight "scope" (t_7)
            value_2 t_6 t_7 (t_6)
            map "name" t "value" t_6 join
          } ()
          next
        } ()
        next
      } ()
      next
    }
    loop 0
  }
  attributes == nil (t)
  if t () { return nil } ()
  join nil
}
fix stage_action (sight, bound, expression, place, return) {
  $field sight "scope" (t)
  survey expression (t_6)
  $field t "context" (t_7)
  $field t_7 "module" (t_7)
  $field t_7 "complete" (t_7)
  load t_7 (t_7)
  cell [] (t_8)
  mentioned t_6 (t_9)
  $elements t_9 (t_9)
  len t_9 (t_10)
  let next () {
    let join (t_11) {
      load t_8 (t_11)
      staged t "" place t_11 expression (t_11)
      load t_8 (t_12)
      visible t true (t)
      map "takes" t_12 "function" t_11 "place" place "known" t return
    }
    let join (t) {
      if t () {
        load t_8 (t)
        map "takes" t "place" place return
      } ()
      join nil
    }
    form_of expression (t)
    has t "name" (t)
    if t () {
      load t_8 (t)
      len t (t)
      t == 1 join
    } ()
    join false
  }
  fix loop (i) {
    i < t_10 (t_10)
    if t_10 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_9 i (t_9)
      let join (t) {
        let join (t) { next }
        let join (t) {
          if t () {
            load t_8 (t)
            $update t_8 [] push t t_9 ()
            join nil
          } ()
          join nil
        }
        has bound t_9 (t_8)
        if t_8 () { join true } ()
        if t () {
          if t_7 () { join true } ()
          $field sight "likely" (t)
          has t t_9 join
        } ()
        join false
      }
      let join (t_7) {
        if t_7 () {
          is_defined t t_9 (t)
          $not t join
        } ()
        join false
      }
      $field t_6 "uses" (t)
      has t t_9 (t)
      if t () {
        $field t_6 "binds" (t)
        has t t_9 (t)
        $not t join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
$slot "stage_alternatives" (stage_alternatives)
fix stage_terms (sight, bound, items, return) {
  cell [] (t)
  $elements items (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      load t (t_7)
      $force stage_term (t_8)
      t_8 sight bound t_6 (t_6)
      $update t [] push t_7 t_6 ()
      next
    } ()
    next
  }
  loop 0
}
fix stage_term_2 (sight, bound, item, return) {
  cell item (t)
  let join (t_6) {
    let join (t_6) {
      load t (t)
      return t
    }
    has item "term" (t_6)
    if t_6 () {
      $field item "term" (t_6)
      stage_term_2 sight bound t_6 (t_6)
      $put t ["term"] t_6 ()
      join nil
    } ()
    join nil
  }
  $field item "kind" (t_6)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () {
            let next () {
              let next () {
                let next () { join nil }
                t_6 == "wired" (t_7)
                if t_7 () {
                  $field item "inputs" (t_7)
                  stage_attributes sight t_7 (t_7)
                  $put t ["inputs"] t_7 ()
                  $field item "outputs" (t_7)
                  stage_attributes sight t_7 (t_7)
                  $put t ["outputs"] t_7 ()
                  join nil
                } ()
                next
              }
              t_6 == "core" (t_7)
              if t_7 () {
                $field sight "scope" (t_7)
                $field item "body" (t_8)
                $field item "takes" (t_9)
                core_function t_7 t_8 t_9 "parse" (t_7)
                $field item "takes" (t_8)
                $field item "gives" (t_9)
                $field item "place" (t_10)
                map "kind" "action" "function" t_7 "takes" t_8 "gives" t_9 "place" t_10 (t_7)
                store t t_7 ()
                join nil
              } ()
              next
            }
            t_6 == "apply" (t_7)
            if t_7 () {
              $field item "callee" (t_7)
              stage_name sight t_7 (t_7)
              $put t ["callee"] t_7 ()
              $field item "arguments" (t_7)
              stage_terms sight bound t_7 (t_7)
              $put t ["arguments"] t_7 ()
              join nil
            } ()
            next
          }
          t_6 == "names" (t_7)
          if t_7 () {
            $field item "names" (t_7)
            stage_attributes sight t_7 (t_7)
            $put t ["names"] t_7 ()
            join nil
          } ()
          next
        }
        t_6 == "group" (t_7)
        if t_7 () {
          $force stage_alternatives (t_7)
          $field item "alternatives" (t_8)
          t_7 sight bound t_8 (t_7)
          $put t ["alternatives"] t_7 ()
          join nil
        } ()
        next
      }
      t_6 == "test" (t_7)
      if t_7 () {
        $field item "expression" (t_7)
        $field item "place" (t_8)
        stage_action sight bound t_7 t_8 (t_7)
        $update t [] insert t_7 "kind" "test" ()
        join nil
      } ()
      next
    }
    t_6 == "value" (t_7)
    if t_7 () {
      $field item "expression" (t_7)
      $field sight "scope" (t_8)
      value_2 t_7 t_8 (t_7)
      $field item "place" (t_8)
      map "kind" "value" "value" t_7 "place" t_8 (t_7)
      store t t_7 ()
      join nil
    } ()
    next
  }
  t_6 == "name" (t_6)
  if t_6 () {
    stage_name sight item (t_6)
    store t t_6 ()
    join nil
  } ()
  next
}
fix bound_by (sight, item, return) {
  cell [] (t)
  let join (t_6) {
    load t (t)
    return t
  }
  $field item "kind" (t_6)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () { join nil }
          t_6 == "group" (t_7)
          if t_7 () {
            $field item "alternatives" (t_7)
            $elements t_7 (t_7)
            len t_7 (t_8)
            let next () { join nil }
            fix loop (i) {
              i < t_8 (t_8)
              if t_8 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t_7 i (t_7)
                $field t_7 "terms" (t_7)
                $elements t_7 (t_7)
                len t_7 (t_8)
                let next () { next }
                fix loop (i) {
                  i < t_8 (t_8)
                  if t_8 () {
                    let next () {
                      i + 1 (t)
                      loop t
                    }
                    get t_7 i (t_7)
                    load t (t_8)
                    bound_by sight t_7 (t_7)
                    $update t [] concat t_8 t_7 ()
                    next
                  } ()
                  next
                }
                loop 0
              } ()
              next
            }
            loop 0
          } ()
          next
        }
        t_6 == "name" (t_7)
        if t_7 () {
          $field sight "rules" (t_7)
          $field item "path" (t_8)
          get t_8 0 (t_8)
          map "outputs" [] (t_9)
          lookup t_7 t_8 t_9 (t_7)
          $field t_7 "outputs" (t_7)
          store t t_7 ()
          join nil
        } ()
        next
      }
      t_6 == "repeat" (t_7)
      if t_7 () {
        $field item "term" (t_7)
        bound_by sight t_7 (t_7)
        store t t_7 ()
        join nil
      } ()
      next
    }
    t_6 == "option" (t_7)
    if t_7 () {
      $field item "term" (t_7)
      bound_by sight t_7 (t_7)
      store t t_7 ()
      join nil
    } ()
    next
  }
  t_6 == "wired" (t_6)
  if t_6 () {
    $field item "term" (t_6)
    bound_by sight t_6 (t_6)
    $field item "outputs" (t_7)
    spellings t_7 (t_7)
    $update t [] concat t_6 t_7 ()
    join nil
  } ()
  next
}
fix stage_alternatives_2 (sight, bound, alternatives, return) {
  cell [] (t)
  $elements alternatives (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      cell bound (t_7)
      cell [] (t_8)
      $field t_6 "terms" (t_9)
      $elements t_9 (t_9)
      len t_9 (t_10)
      let next () {
        let join (t_11) {
          load t (t_12)
          load t_8 (t_13)
          $field t_6 "precedence" (t_14)
          $field t_6 "place" (t_15)
          map "terms" t_13 "result" t_11 "precedence" t_14 "place" t_15 (t_11)
          $update t [] push t_12 t_11 ()
          next
        }
        $field t_6 "result" (t)
        t == nil (t)
        if t () { join nil } ()
        load t_7 (t)
        $field t_6 "result" (t_11)
        $field t_6 "place" (t_6)
        stage_action sight t t_11 t_6 join
      }
      fix loop (i) {
        i < t_10 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_9 i (t)
          load t_8 (t_6)
          load t_7 (t_9)
          stage_term_2 sight t_9 t (t_9)
          $update t_8 [] push t_6 t_9 ()
          load t_7 (t_6)
          bound_by sight t (t)
          with_all t_6 t (t)
          store t_7 t ()
          next
        } ()
        next
      }
      loop 0
    } ()
    next
  }
  loop 0
}
fix stage_rule (sight, item, return) {
  cell item (t)
  let join (t_6) {
    $field item "inputs" (t_7)
    stage_attributes sight t_7 (t_7)
    $put t ["inputs"] t_7 ()
    $field item "outputs" (t_7)
    stage_attributes sight t_7 (t_7)
    $put t ["outputs"] t_7 ()
    map (t_7)
    with_all t_7 t_6 (t_6)
    $field item "alternatives" (t_7)
    stage_alternatives_2 sight t_6 t_7 (t_6)
    $put t ["alternatives"] t_6 ()
    load t (t)
    return t
  }
  $field item "inputs" (t)
  t == nil (t)
  if t () {
    $field sight "rules" (t)
    $field item "name" (t_6)
    get t t_6 (t)
    $field t "inputs" (t)
    join t
  } ()
  $field item "inputs" (t)
  spellings t join
}
fix stage_body (outer, parameters, items, result, return) {
  block outer (t)
  first_sight t parameters items (t_6)
  map (t_7)
  map "rules" [] "aliases" [] "skip" [] "reserved" [] "tokens" t_7 "result" nil (t_7)
  cell t_7 (t_7)
  $elements items (t_8)
  len t_8 (t_9)
  let next () {
    $elements items (t)
    len t (t_10)
    let next () {
      let join (t) {
        load t_7 (t)
        return t
      }
      result != nil (t)
      if t () {
        map (t)
        stage_term_2 t_6 t result (t)
        $put t_7 ["result"] t ()
        join nil
      } ()
      join nil
    }
    fix loop (i) {
      i < t_10 (t_10)
      if t_10 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (t)
        let join (t_10) {
          let join (t) { next }
          $field t "kind" (t_10)
          let next () {
            let next () {
              load t_7 (t_11)
              get t_11 t_10 (t_11)
              map (t_12)
              $field t "terms" (t)
              stage_terms t_6 t_12 t (t)
              $update t_7 [t_10] concat t_11 t ()
              join nil
            }
            t_10 == "alias" (t_11)
            if t_11 () {
              load t_7 (t_11)
              $field t_11 "aliases" (t_11)
              $field t "name" (t_12)
              $field t "names" (t)
              stage_attributes t_6 t (t)
              $update t_7 ["aliases"] push t_11 [t_12, t] ()
              join nil
            } ()
            next
          }
          t_10 == "rule" (t_10)
          if t_10 () {
            load t_7 (t_10)
            $field t_10 "rules" (t_10)
            stage_rule t_6 t (t)
            $update t_7 ["rules"] push t_10 t ()
            join nil
          } ()
          next
        }
        kind t (t)
        t == "code" (t)
        if t () { next } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_9 (t_9)
    if t_9 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_8 i (t_8)
      let join (t_9) {
        form_of t_8 (t_9)
        $field t_9 "declares" (t_9)
        $has_field t_9 "sort" (t_10)
        if t_10 () {
          get t_9 "sort" (t_10)
          $has_field t_9 "pattern" (t_11)
          if t_11 () {
            get t_9 "pattern" (t_11)
            form_of t_11 (t_11)
            lookup t_11 "name" nil (t_11)
            let join (t_12) {
              value_2 t_8 t (t_12)
              let join (t) { next }
              t_10 == "token" (t_12)
              if t_12 () {
                find_local t t_11 (t)
                $field t "value" (t)
                $put t_7 ["tokens", t_11] t ()
                join nil
              } ()
              join nil
            }
            let join (t) {
              if t () {
                str "" "`" t_11 "` is declared twice" (t)
                error t t_11 "a token needs a name that no rule or other token has" (t)
                join nil
              } ()
              join nil
            }
            t_10 == "token" (t)
            if t () {
              $field t_6 "rules" (t)
              has t t_11 (t)
              if t () { join true } ()
              load t_7 (t)
              $field t "tokens" (t)
              has t t_11 join
            } ()
            join false
          } ()
          $brief t_9 (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } ()
        $brief t_9 (t)
        str "the pattern does not fit " t (t)
        error t f_5
      }
      kind t_8 (t)
      t != "code" (t)
      if t () { next } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix located (frame, place, return) {
  let join (t) {
    if t () { return place } ()
    $field frame "site" (t)
    return t
  }
  place != nil (t)
  if t () {
    $source place (t)
    $field frame "work" (t_6)
    $field t_6 "source" (t_6)
    t == t_6 join
  } ()
  join false
}
fix foreign (language, word, return) {
  member language nil word (t)
  untag "entry" t (t)
  str word (t_6)
  $field t "inputs" (t_7)
  $field t "outputs" (t)
  map "kind" "foreign" "grammar" language "name" t_6 "takes" t_7 "gives" t return
}
fix follow (whole, path, return) {
  cell whole (t)
  len path (t_6)
  $integer t_6 "range" ()
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      let join (t_6) {
        store t t_6 ()
        next
      }
      load t (t_6)
      kind t_6 (t_6)
      t_6 == "grammar" (t_6)
      if t_6 () {
        load t (t)
        get path i (t_6)
        foreign t t_6 (t)
        tag "term" t join
      } ()
      load t (t)
      i - 1 (t_6)
      get path t_6 (t_6)
      get path i (t_7)
      member t t_6 t_7 join
    } ()
    next
  }
  loop 1
}
let spreading (function, return) {
  return (!arguments, return) {
    function !arguments (results)
    return !results
  }
}
fix dynamic (find_entry, takes, gives, return) {
  spreading (!arguments, return) {
    (arguments, return) {
      $enough arguments 2 "" ()
      get arguments 0 (t)
      get arguments 1 (t_6)
      slice arguments 2 (t_7)
      find_entry (t_8)
      $field t_8 "read" (t_8)
      $splice [t, t_6] t_7 [] (t)
      gathering t_8 t return
    } arguments return
  } (t)
  map "kind" "call" "function" t "takes" takes "gives" gives return
}
fix resolve (frame, named, return)[ft] {
  @always: let f (unique, return) {
    $field named "place" (t)
    located frame t (t)
    map "kind" "rule" "name" unique "place" t (t)
    tag "term" t return
  }
  @ft: $field named "path" (t)
  get t 0 (t_6)
  let join (t_7) {
    $field frame "work" (t_7)
    $field t_7 "root" (t_7)
    load t_7 (t_7)
    let join (t_8) {
      let join (t_8) {
        let join (t_8) {
          let join (t) {
            $field frame "rules" (t)
            keys t (t)
            $field t_7 "rules" (t_8)
            keys t_8 (t_8)
            $field t_7 "tokens" (t_9)
            keys t_9 (t_9)
            lookup named "known" [] (t_10)
            concat t t_8 t_9 t_10 (t)
            str "" "unknown name `" t_6 "`" (t_8)
            perhaps t_6 t (t)
            error t_8 t_6 t return
          }
          let join (t) {
            if t () {
              $field t_7 "rules" (t)
              get t t_6 (t)
              f t return
            } ()
            join nil
          }
          len t (t)
          t == 1 (t)
          if t () {
            $field t_7 "rules" (t)
            has t t_6 join
          } ()
          join false
        }
        has named "late" (t_8)
        if t_8 () {
          dynamic (return) {
            $field named "late" (t_8)
            $force t_8 (t_8)
            let join (t) { entry_of t t_6 return }
            len t (t_9)
            t_9 == 1 (t_9)
            if t_9 () { join t_8 } ()
            get t 1 (t)
            member t_8 t_6 t join
          } nil nil (t)
          tag "term" t return
        } ()
        join nil
      }
      has named "value" (t_8)
      if t_8 () {
        $field named "value" (t_8)
        follow t_8 t return
      } ()
      join nil
    }
    let join (t_8) {
      if t_8 () {
        $field t_7 "tokens" (t_8)
        get t_8 t_6 (t_8)
        follow t_8 t return
      } ()
      join nil
    }
    $field frame "depth" (t)
    t == 0 (t)
    if t () {
      $field t_7 "tokens" (t)
      has t t_6 join
    } ()
    join false
  }
  let join (t) {
    if t () {
      $field frame "rules" (t)
      get t t_6 (t)
      f t return
    } ()
    join nil
  }
  len t (t)
  t == 1 (t)
  if t () {
    $field frame "rules" (t)
    has t t_6 join
  } ()
  join false
}
fix inherited (frame, base, return) {
  let join (t) {
    let join (t) {
      let join (t_6) {
        untag "grammar" t (t)
        $field t "description" (t)
        cell t (t)
        map (t_6)
        $elements [["skip", []], ["reserved", []], ["tokens", t_6]] (t_6)
        len t_6 (t_7)
        let next () {
          load t (t)
          return t
        }
        fix loop (i) {
          i < t_7 (t_7)
          if t_7 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_6 i (t_6)
            $is_tuple t_6 2 false (t_7)
            if t_7 () {
              get t_6 0 (t_7)
              get t_6 1 (t_8)
              let join (t) { next }
              load t (t_9)
              lookup t_9 t_7 nil (t_9)
              t_9 == nil (t_9)
              if t_9 () {
                $put t [t_7] t_8 ()
                join nil
              } ()
              join nil
            } ()
            $brief t_6 (t)
            str "the pattern does not fit " t (t)
            error t f_5
          } ()
          next
        }
        loop 0
      }
      kind t (t_6)
      t_6 != "grammar" (t_6)
      if t_6 () {
        let join (t) {
          str "" "only a finished grammar can be extended, but this is " t (t)
          $field base "place" (t_6)
          error t t_6 (t)
          join nil
        }
        has base "late" (t_6)
        if t_6 () { join "a grammar that needs this one" } ()
        described t join
      } ()
      join nil
    }
    has base "late" (t)
    if t () { join nil } ()
    resolve frame base join
  }
  base == nil (t)
  if t () {
    map (t)
    map "rules" [] "skip" [] "reserved" [] "tokens" t return
  } ()
  join nil
}
$slot "as_term" (as_term)
$slot "expand_names" (expand_names)
$slot "expand_term" (expand_term)
fix argument_value (frame, term, return) {
  let join (t) {
    $field frame "work" (t_6)
    $field t_6 "places" (t_6)
    let join (t_7) { return t }
    let join (t_7) {
      if t_7 () {
        load t_6 (t_7)
        $field term "place" (t_8)
        located frame t_8 (t_8)
        insert t_7 t t_8 (t)
        store t_6 t ()
        join nil
      } ()
      join nil
    }
    kind t (t_7)
    t_7 == "function" (t_7)
    if t_7 () {
      load t_6 (t_6)
      has t_6 t (t)
      $not t join
    } ()
    join false
  }
  $field term "kind" (t)
  let next () {
    let next () {
      let next () {
        let next () {
          $force expand_term (t)
          t frame term (t)
          tag "term" t join
        }
        t == "literal" (t)
        if t () {
          $field term "any_case" (t)
          $not t (t)
          if t () {
            $field term "text" (t)
            join t
          } ()
          next
        } ()
        next
      }
      t == "names" (t)
      if t () {
        $force expand_names (t)
        $field term "names" (t_6)
        t frame t_6 (t)
        tag "names" t join
      } ()
      next
    }
    t == "value" (t)
    if t () {
      $field term "value" (t)
      join t
    } ()
    next
  }
  t == "name" (t)
  if t () { resolve frame term join } ()
  next
}
$slot "instantiate" (instantiate)
fix apply_2 (frame, term, return) {
  $field term "place" (t)
  located frame t (t)
  $field term "callee" (t_6)
  $field t_6 "path" (t_6)
  joined t_6 "." (t_6)
  $field term "callee" (t_7)
  resolve frame t_7 (t_7)
  let join (t_8) {
    cell [] (t_8)
    $field term "arguments" (t_9)
    $elements t_9 (t_9)
    len t_9 (t_10)
    let next () {
      $field frame "work" (t_11)
      $field t_11 "applied" (t_11)
      load t_8 (t_12)[next]
      @always: let t_12 [t_7, t_12]
      @next: let join (t_13) {
        let join (t_13) {
          (action, return) {
            $catch (problem) {
              return [nil, problem]
            } ()
            action (value)
            $uncatch ()
            return [value, nil]
          } (return) {
            load t_8 (t)
            $splice t [] (t)
            t_7 !t return
          } (t_13)
          $is_tuple t_13 2 false (t_14)
          if t_14 () {
            get t_13 0 (t_14)
            get t_13 1 (t_15)
            let join (t_16) {
              let join (t_16) {
                if t_16 () {
                  $force instantiate (t_16)
                  untag "term" t_14 (t_17)
                  t_16 frame t_17 t t_12 return
                } ()
                $force as_term (t_16)
                t_16 frame t_14 t return
              }
              kind t_14 (t)
              t == "term" (t)
              if t () {
                untag "term" t_14 (t)
                $field t "kind" (t)
                t == "body" join
              } ()
              join false
            }
            t_15 != nil (t_14)
            if t_14 () {
              $field t_15 "message" (t_14)
              error t_14 t (t)
              join nil
            } ()
            join nil
          } ()
          $brief t_13 (t)
          str "the pattern does not fit " t (t)
          error t f_5
        }
        let join (t_13) {
          if t_13 () {
            str "" "`" t_6 "` keeps making new rules" (t_13)
            error t_13 t "a grammar function can use itself only with the same arguments" (t)
            join nil
          } ()
          join nil
        }
        $field frame "depth" (t)
        t >= 100 (t)
        if t () { join true } ()
        load t_11 (t)
        len t (t)
        t >= 20000 join
      }
      load t_11 (t_13)
      has t_13 t_12 (t_13)
      if t_13 () {
        load t_11 (t_11)
        get t_11 t_12 (t_11)
        insert t_11 "place" t return
      } ()
      join nil
    }
    fix loop (i) {
      i < t_10 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_9 i (t)
        load t_8 (t_9)
        argument_value frame t (t)
        $update t_8 [] push t_9 t ()
        next
      } ()
      next
    }
    loop 0
  }
  kind t_7 (t_8)
  t_8 != "function" (t_8)
  if t_8 () {
    described t_7 (t_7)
    str "" "`" t_6 "` is " t_7 ", not a grammar function" (t_6)
    error t_6 t (t)
    join nil
  } ()
  join nil
}
fix expand_alternatives (frame, alternatives, return) {
  cell [] (t)
  $elements alternatives (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      insert t_6 "terms" [] (t_7)
      $field t_6 "place" (t_8)
      located frame t_8 (t_8)
      insert t_7 "place" t_8 (t_7)
      cell t_7 (t_7)
      $field t_6 "terms" (t_6)
      $elements t_6 (t_6)
      len t_6 (t_8)
      let next () {
        let join (t_9) {
          load t (t_9)
          load t_7 (t_10)
          $update t [] push t_9 t_10 ()
          next
        }
        load t_7 (t)
        $field t "result" (t)
        t != nil (t)
        if t () {
          load t_7 (t)
          $field t "place" (t)
          $put t_7 ["result", "place"] t ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_8 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_6 i (t)
          load t_7 (t_6)
          $field t_6 "terms" (t_6)
          $force expand_term (t_8)
          t_8 frame t (t)
          $update t_7 ["terms"] push t_6 t ()
          next
        } ()
        next
      }
      loop 0
    } ()
    next
  }
  loop 0
}
fix expand_term_2 (frame, term, return) {
  $field term "place" (t)
  located frame t (t)
  insert term "place" t (t_6)
  cell t_6 (t_6)
  let join (t) {
    let join (t) {
      load t_6 (t)
      return t
    }
    has term "term" (t)
    if t () {
      $field term "term" (t)
      expand_term_2 frame t (t)
      $put t_6 ["term"] t ()
      join nil
    } ()
    join nil
  }
  $field term "kind" (t_7)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () { join nil }
          t_7 == "wired" (t)
          if t () {
            $force expand_names (t)
            $field term "inputs" (t_8)
            t frame t_8 (t)
            $put t_6 ["inputs"] t ()
            $force expand_names (t)
            $field term "outputs" (t_8)
            t frame t_8 (t)
            $put t_6 ["outputs"] t ()
            join nil
          } ()
          next
        }
        t_7 == "group" (t)
        if t () {
          $field term "alternatives" (t)
          expand_alternatives frame t (t)
          $put t_6 ["alternatives"] t ()
          join nil
        } ()
        next
      }
      t_7 == "regex" (t_6)
      if t_6 () {
        $field term "text" (t_6)
        str "" "/" t_6 "/" (t_6)
        $field term "text" (t_8)
        map "kind" "regex" "text" t_8 (t_8)
        map "kind" "token" "name" t_6 "pattern" t_8 "place" t return
      } ()
      next
    }
    t_7 == "apply" (t)
    if t () { apply_2 frame term return } ()
    next
  }
  t_7 == "name" (t_6)
  if t_6 () {
    $force as_term (t_6)
    resolve frame term (t_7)
    t_6 frame t_7 t return
  } ()
  next
}
fix expand_names_2 (frame, names, return) {
  let join (t) {
    cell [] (t)
    $elements names (t_6)
    len t_6 (t_7)
    let next () {
      load t (t)
      return t
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_6 i (t_6)
        load t (t_7)
        let join (t_8) {
          $update t [] concat t_7 t_8 ()
          next
        }
        let next () {
          let next () {
            let next () {
              let next () {
                let next () {
                  $brief t_6 (t)
                  str "no pattern fits " t (t)
                  error t f_5
                }
                $has_field t_6 "name" (t)
                if t () {
                  get t_6 "name" (t)
                  join [t]
                } ()
                next
              }
              $has_field t_6 "value" (t)
              if t () {
                get t_6 "value" (t)
                kind t (t_7)
                t_7 == "names" (t_7)
                if t_7 () { untag "names" t join } ()
                next
              } ()
              next
            }
            $has_field t_6 "name" (t)
            if t () {
              get t_6 "name" (t)
              $field frame "aliases" (t_7)
              has t_7 t (t_7)
              if t_7 () {
                $field frame "aliases" (t_7)
                get t_7 t join
              } ()
              next
            } ()
            next
          }
          $has_field t_6 "side" (t)
          if t () {
            get t_6 "side" (t)
            $has_field t_6 "term" (t_7)
            if t_7 () {
              get t_6 "term" (t_7)
              expand_term_2 frame t_7 (t_7)
              map "side" t "term" t_7 (t)
              join [t]
            } ()
            next
          } ()
          next
        }
        $has_field t_6 "prefix" (t)
        if t () {
          get t_6 "prefix" (t)
          $has_field t_6 "inner" (t_7)
          if t_7 () {
            get t_6 "inner" (t_6)
            expand_names_2 frame [t_6] (t_6)
            map "prefix" t "names" t_6 (t)
            join [t]
          } ()
          next
        } ()
        next
      } ()
      next
    }
    loop 0
  }
  names == nil (t)
  if t () { return nil } ()
  join nil
}
fix with_aliases (start, body, return) {
  cell start (t)
  $field body "aliases" (t_6)
  $elements t_6 (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $is_tuple t_6 2 false (t_7)
      if t_7 () {
        get t_6 0 (t_7)
        get t_6 1 (t_8)
        load t (t_9)
        expand_names_2 t_9 t_8 (t_8)
        $put t ["aliases", t_7] t_8 ()
        next
      } ()
      $brief t_6 (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
fix add_rules (frame, body, return) {
  $field frame "work" (t)
  $field t "rules" (t)
  $field body "rules" (t_6)
  $elements t_6 (t_6)
  len t_6 (t_7)
  let next () { return nil }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $field frame "rules" (t_7)
      $field t_6 "name" (t_8)
      get t_7 t_8 (t_7)
      $field t_6 "name" (t_8)
      str t_8 (t_8)
      $field t_6 "name" (t_9)
      located frame t_9 (t_9)
      $field frame "depth" (t_10)
      t_10 > 0 (t_10)
      map "name" t_7 "title" t_8 "place" t_9 "entry" false "lexical" false "inline" t_10 "productions"
          [] (t_8)
      let join (t_9) {
        let join (t_9) {
          $field t_6 "inputs" (t_10)
          expand_names_2 frame t_10 (t_10)
          $field t_6 "outputs" (t_11)
          expand_names_2 frame t_11 (t_11)
          map "label" t_9 "inputs" t_10 "outputs" t_11 (t_9)
          $field t_6 "alternatives" (t_10)
          expand_alternatives frame t_10 (t_10)
          load t (t_11)
          get t_11 t_7 (t_11)
          cell t_11 (t_11)
          $elements ["entry", "lexical"] (t_12)
          len t_12 (t_13)
          let next () {
            $elements t_10 (t_10)
            len t_10 (t_14)
            let next () {
              load t (t_15)
              load t_11 (t_16)
              insert t_15 t_7 t_16 (t_15)
              store t t_15 ()
              next
            }
            fix loop (i) {
              i < t_14 (t)
              if t () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t_10 i (t)
                load t_11 (t_10)
                $field t_10 "productions" (t_10)
                insert t "head" t_9 (t)
                $update t_11 ["productions"] push t_10 t ()
                next
              } ()
              next
            }
            loop 0
          }
          fix loop (i) {
            i < t_13 (t)
            if t () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t_12 i (t)
              let join (t_9) {
                $put t_11 [t] t_9 ()
                next
              }
              load t_11 (t_9)
              get t_9 t (t_9)
              if t_9 () { join true } ()
              has t_6 t join
            } ()
            next
          }
          loop 0
        }
        $field t_6 "label" (t)
        t == nil (t)
        if t () { join nil } ()
        $field t_6 "label" (t)
        str t join
      }
      load t (t_6)
      has t_6 t_7 (t_6)
      $not t_6 (t_6)
      if t_6 () {
        load t (t_6)
        insert t_6 t_7 t_8 (t_6)
        store t t_6 ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix listed_terms (frame, terms, word, return) {
  cell [] (t)
  $elements terms (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      expand_term_2 frame t_6 (t_6)
      let join (t_7) {
        let join (t_8) {
          load t (t_8)
          $update t [] push t_8 t_6 ()
          next
        }
        $not t_7 (t)
        if t () {
          let join (t) {
            str "" "only " t " can follow `" word "`" (t)
            $field t_6 "place" (t_7)
            error t t_7 (t)
            join nil
          }
          word == "skip" (t)
          if t () { join "tokens, strings and rules" } ()
          join "strings"
        } ()
        join nil
      }
      $field t_6 "kind" (t)
      t == "literal" (t)
      if t () { join true } ()
      word == "skip" (t)
      if t () {
        $field t_6 "kind" (t)
        t == "token" (t)
        if t () { join true } ()
        $field t_6 "kind" (t)
        t == "rule" join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix new_flow (solver, inputs, missing, return) {
  map (t)
  cell t (t)
  $elements inputs (t_6)
  len t_6 (t_7)
  let next () {
    cell [] (t_8)
    load t (t)
    cell t (t)
    map (t_9)
    cell t_9 (t_9)
    map "solver" solver "terms" t_8 "bound" t "assigned" t_9 "missing" missing return
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $put t [t_6] true ()
      next
    } ()
    next
  }
  loop 0
}
$slot "names_of" (names_of)
fix is_temporary (word, return) {
  $find word "#" 0 (t)
  t != nil return
}
fix plain_names (words, return) {
  cell [] (t)
  $elements words (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      load t (t_7)
      let join (t_8) {
        $update t [] push t_7 t_8 ()
        next
      }
      is_temporary t_6 (t)
      if t () {
        $find t_6 "#" 0 (t)
        slice t_6 0 t join
      } ()
      join t_6
    } ()
    next
  }
  loop 0
}
fix title_of (term, return) {
  $field term "kind" (t)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () { return "this term" }
          t == "action" (t)
          if t () { return "this action" } ()
          next
        }
        t == "literal" (t)
        if t () { return "a string" } ()
        next
      }
      t == "foreign" (t)
      if t () {
        $field term "name" (t)
        str "" "`" t "`" return
      } ()
      next
    }
    t == "token" (t)
    if t () {
      $field term "name" (t)
      str "" "`" t "`" return
    } ()
    next
  }
  t == "rule" (t)
  if t () {
    $field term "name" (t)
    $field term "name" (t_6)
    plain_names [t_6] (t_6)
    get t_6 0 (t_6)
    len t_6 (t_6)
    slice t 0 t_6 (t)
    str "" "`" t "`" return
  } ()
  next
}
fix complain (solver, problem, return) {
  $field solver "problems" (t)
  load t (t)
  len t (t)
  t == 0 (t)
  if t () {
    $field solver "problems" (t)
    store t [problem] ()
    return nil
  } ()
  return nil
}
fix are_bound (flow, words, return) {
  $elements words (t)
  len t (t_6)
  let next () { return true }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      $field flow "bound" (t_6)
      load t_6 (t_6)
      has t_6 t (t)
      $not t (t)
      if t () { return false } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix need (flow, word, place, return) {
  let join (t) {
    $field flow "missing" (t)
    $field flow "missing" (t_6)
    load t_6 (t_6)
    insert t_6 word place (t_6)
    store t t_6 ()
    $field flow "solver" (t)
    $field t "near" (t)
    load t (t_6)
    has t_6 word (t_6)
    $not t_6 (t_6)
    if t_6 () {
      load t (t_6)
      $field flow "bound" (t_7)
      load t_7 (t_7)
      keys t_7 (t_7)
      insert t_6 word t_7 (t_6)
      store t t_6 ()
      return nil
    } ()
    return nil
  }
  let join (t) {
    if t () { return nil } ()
    join nil
  }
  are_bound flow [word] (t)
  if t () { join true } ()
  $field flow "missing" (t)
  load t (t)
  has t word join
}
fix arguments_for (flow, term, takes, inputs, return) {
  let join (t) {
    cell t (t)
    let join (t_6) {
      load t (t_6)
      $elements t_6 (t_6)
      len t_6 (t_7)
      let next () {
        load t (t)
        return t
      }
      fix loop (i) {
        i < t_7 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_6 i (t)
          $field term "place" (t_6)
          need flow t t_6 (t)
          next
        } ()
        next
      }
      loop 0
    }
    let join (t_6) {
      if t_6 () {
        $field flow "solver" (t_6)
        title_of term (t_7)
        len takes (t_8)
        count t_8 "input" (t_8)
        load t (t)
        len t (t)
        str "" t_7 " takes " t_8 ", but is given " t (t)
        $field term "place" (t_7)
        complain t_6 [t, t_7] (t)
        join nil
      } ()
      takes != nil (t_6)
      if t_6 () {
        load t (t_6)
        load t (t_7)
        len t_7 (t_7)
        slice takes t_7 (t_7)
        $update t [] concat t_6 t_7 ()
        join nil
      } ()
      join nil
    }
    takes != nil (t_6)
    if t_6 () {
      load t (t)
      len t (t)
      len takes (t_6)
      t > t_6 join
    } ()
    join false
  }
  inputs == nil (t)
  if t () {
    join []
  } ()
  join inputs
}
fix temporary (solver, word, return) {
  $field solver "temporaries" (t)
  $field solver "temporaries" (t_6)
  load t_6 (t_6)
  t_6 + 1 (t_6)
  store t t_6 ()
  $field solver "temporaries" (t)
  load t (t)
  str "" word "#" t return
}
fix temporaries (flow, words, return) {
  cell [] (t)
  plain_names words (t_6)
  $elements t_6 (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      load t (t_7)
      $field flow "solver" (t_8)
      temporary t_8 t_6 (t_6)
      $update t [] push t_7 t_6 ()
      next
    } ()
    next
  }
  loop 0
}
fix results_for (flow, term, gives, outputs, return) {
  let join (t) {
    let join (t) {
      let join (t) {
        let join (t) { return outputs }
        len outputs (t)
        len gives (t_6)
        t != t_6 (t)
        if t () {
          title_of term (t)
          len gives (t_6)
          count t_6 "output" (t_6)
          len outputs (t_7)
          let join (t_8) {
            str "" t " has " t_6 ", but " t_7 " " t_8 " bound" (t)
            let join (t_6) {
              $field flow "solver" (t_7)
              $field term "place" (t_8)
              complain t_7 [t, t_8, t_6] (t)
              join nil
            }
            len gives (t)
            t == 0 (t)
            if t () { join "end it with `=> value`; a string gives its text only if it is bound, as in `x:\"+\"`" } ()
            join nil
          }
          len outputs (t)
          t == 1 (t)
          if t () { join "is" } ()
          join "are"
        } ()
        join nil
      }
      len outputs (t)
      t == 0 (t)
      if t () {
        len gives (t)
        fill t nil return
      } ()
      join nil
    }
    outputs == true (t)
    if t () { temporaries flow gives return } ()
    join nil
  }
  outputs == nil (t)
  if t () { return gives } ()
  join nil
}
fix any_results (flow, term, outputs, return) {
  kind outputs (t)
  t == "tuple" (t)
  if t () { return outputs } ()
  results_for flow term ["v"] outputs return
}
fix append (flow, term, inputs, outputs, return) {
  $field flow "terms" (t)
  $field flow "terms" (t_6)
  load t_6 (t_6)
  insert term "inputs" inputs (t_7)
  insert t_7 "outputs" outputs (t_7)
  push t_6 t_7 (t_6)
  store t t_6 ()
  $elements outputs (t)
  len t (t_6)
  let next () {
    let join (t) {
      if t () {
        return []
      } ()
      return outputs
    }
    len outputs (t)
    t > 0 (t)
    if t () {
      get outputs 0 (t)
      t == nil join
    } ()
    join false
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t_6) {
        $field flow "bound" (t_6)
        $field flow "bound" (t_7)
        load t_7 (t_7)
        insert t_7 t true (t_7)
        store t_6 t_7 ()
        $field flow "assigned" (t_6)
        $field flow "assigned" (t_7)
        load t_7 (t_7)
        insert t_7 t true (t)
        store t_6 t ()
        next
      }
      t == nil (t)
      if t () { next } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_call (flow, term, takes, gives, inputs, outputs, return) {
  arguments_for flow term takes inputs (t)
  let join (t_6) {
    remove term "takes" (t_7)
    remove t_7 "gives" (t_7)
    append flow t_7 t t_6 return
  }
  gives == nil (t)
  if t () { any_results flow term outputs join } ()
  results_for flow term gives outputs join
}
fix script_action (function, width, place, return) {
  let join (t) { map "kind" "action" "function" t "place" place return }
  let next () {
    let next () { spreading function join }
    width == 1 (t)
    if t () { join function } ()
    next
  }
  width == 0 (t)
  if t () {
    (function, return) {
      return (!arguments, return) {
        function !arguments (result)
        return
      }
    } function join
  } ()
  next
}
fix function_of (action, return) {
  has action "function" (t)
  if t () {
    $field action "function" (t)
    return t
  } ()
  return (value, return) { return value }
}
fix script_inputs (flow, action, return) {
  $field action "takes" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    $field action "takes" (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t_6) {
        let join (t) { next }
        $field flow "solver" (t_6)
        $field t_6 "declared_inputs" (t_6)
        has t_6 t (t_6)
        if t_6 () {
          $field action "place" (t_6)
          need flow t t_6 (t)
          join nil
        } ()
        $field flow "bound" (t_6)
        load t_6 (t_6)
        keys t_6 (t_6)
        lookup action "known" [] (t_7)
        concat t_6 t_7 (t_6)
        $field flow "solver" (t_7)
        str "" "unknown name `" t "`" (t_8)
        perhaps t t_6 (t_6)
        complain t_7 [t_8, t, t_6] (t)
        join nil
      }
      are_bound flow [t] (t)
      if t () { next } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix nested (flow, return) {
  $field flow "solver" (t)
  $field flow "bound" (t_6)
  load t_6 (t_6)
  keys t_6 (t_6)
  $field flow "missing" (t_7)
  new_flow t t_6 t_7 return
}
fix add_epsilon (flow, term, inputs, outputs, return) {
  arguments_for flow term nil inputs (t)
  let join (t_6) {
    let join (t_6) {
      map "kind" "copy" (t_6)
      len t (t_7)
      len outputs (t_8)
      t_7 - t_8 (t_7)
      slice t t_7 (t)
      append flow t_6 t outputs return
    }
    len outputs (t_6)
    len t (t_7)
    t_6 > t_7 (t_6)
    if t_6 () {
      $field flow "solver" (t_6)
      len outputs (t_7)
      count t_7 "output" (t_7)
      len t (t)
      count t "input" (t)
      str "" "`epsilon` cannot give " t_7 " from " t (t)
      $field term "place" (t_7)
      complain t_6 [t, t_7] (t)
      map "kind" "copy" (t)
      len outputs (t_6)
      fill t_6 nil (t_6)
      append flow t t_6 outputs return
    } ()
    join nil
  }
  let join (t) {
    if t () {
      return []
    } ()
    join nil
  }
  kind outputs (t)
  t != "tuple" (t)
  if t () { join true } ()
  len outputs (t)
  t == 0 join
}
fix add_compound (flow, term, inputs, outputs, add_inside, return) {
  arguments_for flow term [] inputs (t)
  are_bound flow ["v"] (t)
  outputs != nil (t_6)
  add_inside flow term t_6 (t_6)
  let join (t) {
    let join (t) {
      map "kind" "copy" (t)
      results_for flow term t_6 outputs (t_7)
      append flow t t_6 t_7 return
    }
    let join (t) {
      if t () { return t_6 } ()
      join nil
    }
    outputs == nil (t)
    if t () { join true } ()
    outputs == true join
  }
  let join (t) {
    if t () {
      map "kind" "copy" (t)
      append flow t t_6 ["v"] (t)
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      get t_6 0 (t)
      t != "v" join
    } ()
    join false
  }
  let join (t_7) {
    if t_7 () { $not t join } ()
    join false
  }
  outputs == nil (t)
  if t () {
    len t_6 (t)
    t == 1 join
  } ()
  join false
}
fix is_all_literals (terms, return) {
  $elements terms (t)
  len t (t_6)
  let next () { return true }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      $field t "kind" (t)
      t != "literal" (t)
      if t () { return false } ()
      join nil
    } ()
    next
  }
  loop 0
}
$slot "add" (add)
fix is_action (term, return) {
  $field term "kind" (t)
  t == "wired" (t)
  if t () {
    $field term "term" (t)
    is_action t return
  } ()
  $field term "kind" (t)
  t == "action" (t)
  if t () { return true } ()
  $field term "kind" (t)
  t == "script" return
}
fix add_alternative (flow, alternative, wanted, width, return) {
  $has_field alternative "terms" (t)
  if t () {
    get alternative "terms" (t)
    $has_field alternative "result" (t_6)
    if t_6 () {
      get alternative "result" (t_6)
      let join (t_7) {
        cell [] (t_8)
        len t (t_9)
        $integer t_9 "range" ()
        let next () {
          let join (t) {
            script_inputs flow t_6 (t)
            let join (t_10) {
              function_of t_6 (t_10)
              $field t_6 "place" (t_11)
              script_action t_10 width t_11 (t_10)
              fill width "v" (t_11)
              temporaries flow t_11 (t_11)
              append flow t_10 t t_11 return
            }
            let join (t_10) {
              if t_10 () { return t } ()
              join nil
            }
            has t_6 "function" (t)
            $not t (t)
            if t () { width == 1 join } ()
            join false
          }
          t_6 == nil (t)
          if t () {
            load t_8 (t)
            len t (t)
            t == 1 (t)
            if t () {
              load t_8 (t)
              get t 0 return
            } ()
            return []
          } ()
          join nil
        }
        fix loop (i) {
          i < t_9 (t_9)
          if t_9 () {
            let next () {
              i + 1 (t)
              loop t
            }
            $force add (t_9)
            get t i (t_10)
            let join (t_11) {
              t_9 flow t_10 nil t_11 (t_9)
              let join (t) { next }
              len t_9 (t_10)
              t_10 > 0 (t_10)
              if t_10 () {
                let join (t) {
                  store t_8 t ()
                  join nil
                }
                let join (t) {
                  if t () {
                    join [t_9]
                  } ()
                  load t_8 (t)
                  push t t_9 join
                }
                len t (t_8)
                t_8 - 1 (t_8)
                i == t_8 (t_8)
                if t_8 () {
                  get t i (t)
                  is_action t join
                } ()
                join false
              } ()
              join nil
            }
            let join (t) {
              if t () { join true } ()
              join nil
            }
            if t_7 () { i == 0 join } ()
            join false
          } ()
          next
        }
        loop 0
      }
      let join (t_7) {
        if t_7 () {
          len t (t_7)
          t_7 == 1 (t_7)
          if t_7 () { join true } ()
          is_all_literals t join
        } ()
        join false
      }
      if wanted () { t_6 == nil join } ()
      join false
    } ()
    $brief alternative (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } ()
  $brief alternative (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix leaving (inner, return) {
  cell [] (t)
  $field inner "assigned" (t_6)
  load t_6 (t_6)
  $elements t_6 (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      let join (t) { next }
      is_temporary t_6 (t_7)
      $not t_7 (t_7)
      if t_7 () {
        load t (t_7)
        $update t [] push t_7 t_6 ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix or_nils (flow, words, return) {
  cell [] (t)
  $elements words (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      load t (t_7)
      let join (t_8) {
        $update t [] push t_7 t_8 ()
        next
      }
      are_bound flow [t_6] (t)
      if t () { join t_6 } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_choice (flow, term, wanted, return) {
  cell [] (t)
  map (t_6)
  cell t_6 (t_6)
  cell [] (t_7)
  $field term "alternatives" (t_8)
  $elements t_8 (t_8)
  len t_8 (t_9)
  let next () {
    cell [] (t_10)
    load t (t)
    $elements t (t)
    len t (t_11)
    let next () {
      load t_7 (t)
      temporaries flow t (t)
      load t_10 (t_12)
      $field term "place" (t_13)
      map "kind" "choice" "alternatives" t_12 "place" t_13 (t_12)
      load t_6 (t_13)
      keys t_13 (t_13)
      concat t_13 t (t_13)
      append flow t_12 [] t_13 (t_12)
      return t
    }
    fix loop (i) {
      i < t_11 (t_11)
      if t_11 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (t)
        $is_tuple t 3 false (t_11)
        if t_11 () {
          get t 0 (t_11)
          get t 1 (t_12)
          get t 2 (t)
          load t_6 (t_13)
          keys t_13 (t_13)
          or_nils t_11 t_13 (t_13)
          load t_7 (t_14)
          len t_14 (t_14)
          len t_12 (t_15)
          t_14 - t_15 (t_14)
          fill t_14 nil (t_14)
          concat t_13 t_12 t_14 (t_12)
          load t_10 (t_13)
          $field t_11 "terms" (t_11)
          load t_11 (t_11)
          map "terms" t_11 "results" t_12 "place" t (t)
          $update t_10 [] push t_13 t ()
          next
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t f_5
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_9 (t_9)
    if t_9 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_8 i (t_8)
      nested flow (t_9)
      add_alternative t_9 t_8 wanted 1 (t_10)
      leaving t_9 (t_11)
      $elements t_11 (t_11)
      len t_11 (t_12)
      let next () {
        let join (t_13) {
          load t (t_13)
          $field t_8 "place" (t_8)
          $update t [] push t_13 [t_9, t_10, t_8] ()
          next
        }
        len t_10 (t)
        load t_7 (t_8)
        len t_8 (t_8)
        t > t_8 (t)
        if t () {
          store t_7 t_10 ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_12 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_11 i (t)
          $put t_6 [t] true ()
          next
        } ()
        next
      }
      loop 0
    } ()
    next
  }
  loop 0
}
fix add_group (flow, term, wanted, return) {
  $field term "alternatives" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    $field term "alternatives" (t)
    len t (t)
    t == 1 (t)
    if t () {
      $field term "alternatives" (t)
      get t 0 (t)
      add_alternative flow t wanted 1 return
    } ()
    add_choice flow term wanted return
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      $field t "precedence" (t_6)
      t_6 != nil (t_6)
      if t_6 () {
        $field flow "solver" (t_6)
        $field t "place" (t)
        complain t_6 ["a precedence mark has no effect inside a group", t] (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_option (flow, term, wanted, return) {
  nested flow (t)
  $force add (t_6)
  $field term "term" (t_7)
  let join (t_8) {
    t_6 t t_7 nil t_8 (t_6)
    leaving t (t_7)
    temporaries flow t_6 (t_8)
    $field t "terms" (t)
    load t (t)
    $field term "place" (t_9)
    concat t_7 t_6 (t_10)
    or_nils flow t_7 (t_11)
    len t_6 (t_6)
    fill t_6 nil (t_6)
    concat t_11 t_6 (t_6)
    map "kind" "option" "terms" t "place" t_9 "results" t_10 "defaults" t_6 (t)
    concat t_7 t_8 (t_6)
    append flow t [] t_6 (t)
    return t_8
  }
  if wanted () { join true } ()
  join nil
}
let t_6 [[], []]
fix add_repeat (flow, term, wanted, return) {
  nested flow (t)
  $force add (t_7)
  $field term "term" (t_8)
  let join (t_9) {
    t_7 t t_8 nil t_9 (t_7)
    $is_tuple t_6 2 false (t_8)
    if t_8 () {
      get t_6 0 (t_8)
      get t_6 1 (t_9)
      cell t_8 (t_8)
      cell t_9 (t_9)
      leaving t (t_10)
      $elements t_10 (t_10)
      len t_10 (t_11)
      let next () {
        temporaries flow t_7 (t_12)
        $field t "terms" (t)
        load t (t)
        $field term "least" (t_13)
        $field term "place" (t_14)
        load t_8 (t_15)
        load t_9 (t_16)
        concat t_16 t_7 (t_7)
        map "kind" "repeat" "terms" t "least" t_13 "place" t_14 "carried" t_15 "results" t_7 (t)
        load t_9 (t_7)
        concat t_7 t_12 (t_7)
        append flow t [] t_7 (t)
        load t_8 (t)
        $elements t (t)
        len t (t_7)
        let next () { return t_12 }
        fix loop (i) {
          i < t_7 (t_7)
          if t_7 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t i (t)
            $field flow "assigned" (t_7)
            $field flow "assigned" (t_12)
            load t_12 (t_12)
            insert t_12 t true (t)
            store t_7 t ()
            next
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_11 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_10 i (t)
          let join (t) { next }
          are_bound flow [t] (t_7)
          if t_7 () {
            load t_8 (t_7)
            $update t_8 [] push t_7 t ()
            join nil
          } ()
          t != "v" (t_7)
          if t_7 () {
            load t_9 (t_7)
            $update t_9 [] push t_7 t ()
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop 0
    } ()
    $brief t_6 (t)
    str "the pattern does not fit " t (t)
    error t f_5
  }
  if wanted () { join true } ()
  join nil
}
fix add_2 (flow, term, inputs, outputs, return) {
  $field flow "solver" (t)
  $field term "kind" (t_6)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () {
            let next () {
              let next () {
                let next () {
                  let next () {
                    let next () {
                      let next () {
                        $field term "takes" (t)
                        $field term "gives" (t_7)
                        add_call flow term t t_7 inputs outputs return
                      }
                      t_6 == "repeat" (t)
                      if t () { add_compound flow term inputs outputs add_repeat return } ()
                      next
                    }
                    t_6 == "option" (t)
                    if t () { add_compound flow term inputs outputs add_option return } ()
                    next
                  }
                  t_6 == "group" (t)
                  if t () { add_compound flow term inputs outputs add_group return } ()
                  next
                }
                t_6 == "epsilon" (t)
                if t () { add_epsilon flow term inputs outputs return } ()
                next
              }
              t_6 == "look" (t)
              if t () {
                map (t)
                cell t (t)
                insert flow "missing" t (t)
                nested t (t)
                $field term "term" (t_7)
                add_2 t t_7 nil nil (t_7)
                $field t "terms" (t)
                load t (t)
                $field term "negative" (t_7)
                $field term "place" (t_8)
                map "kind" "look" "terms" t "negative" t_7 "place" t_8 (t)
                add_call flow t [] [] inputs outputs return
              } ()
              next
            }
            t_6 == "test" (t)
            if t () {
              function_of term (t)
              $field term "place" (t_7)
              map "kind" "test" "function" t "place" t_7 (t)
              script_inputs flow term (t_7)
              append flow t t_7 [] return
            } ()
            next
          }
          t_6 == "script" (t)
          if t () {
            any_results flow term outputs (t)
            $field term "function" (t_7)
            len t (t_8)
            $field term "place" (t_9)
            script_action t_7 t_8 t_9 (t_7)
            arguments_for flow term nil inputs (t_8)
            append flow t_7 t_8 t return
          } ()
          next
        }
        t_6 == "rule" (t_7)
        if t_7 () {
          $field t "signatures" (t)
          load t (t)
          $field term "name" (t_7)
          get t t_7 (t)
          $field t "inputs" (t_7)
          $field t "outputs" (t)
          add_call flow term t_7 t inputs outputs return
        } ()
        next
      }
      t_6 == "token" (t)
      if t () {
        add_call flow term [] ["v"] inputs outputs return
      } ()
      next
    }
    t_6 == "literal" (t)
    if t () {
      let join (t) {
        add_call flow term [] t inputs outputs return
      }
      let join (t) {
        if t () {
          join []
        } ()
        join ["v"]
      }
      outputs == nil (t)
      if t () { join true } ()
      outputs == [] join
    } ()
    next
  }
  t_6 == "wired" (t_6)
  if t_6 () {
    $field term "term" (t_6)
    let join (t_7) {
      let join (t) { add_2 flow t_6 t_7 t return }
      let join (t_6) {
        if t_6 () { join outputs } ()
        $force names_of (t_6)
        $field term "outputs" (t_7)
        t_6 t t_7 join
      }
      kind outputs (t)
      t == "tuple" (t)
      if t () { join true } ()
      $field term "outputs" (t)
      t == nil join
    }
    inputs == nil (t_6)
    if t_6 () {
      $force names_of (t_6)
      $field term "inputs" (t_7)
      t_6 t t_7 join
    } ()
    join inputs
  } ()
  next
}
fix names_of_2 (solver, list, return) {
  let join (t) {
    cell [] (t)
    $elements list (t_6)
    len t_6 (t_7)
    let next () {
      load t (t)
      return t
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_6 i (t_6)
        let join (t) { next }
        let next () {
          let next () {
            load t (t_7)
            $update t [] push t_7 t_6 ()
            join nil
          }
          $has_field t_6 "side" (t_7)
          if t_7 () {
            get t_6 "side" (t_7)
            $has_field t_6 "term" (t_8)
            if t_8 () {
              get t_6 "term" (t_8)
              cell [] (t_9)
              insert solver "problems" t_9 (t_9)
              map (t_10)
              cell t_10 (t_10)
              new_flow t_9 [] t_10 (t_9)
              add_2 t_9 t_8 nil nil (t_8)
              load t (t_10)
              let join (t_11) {
                $update t [] concat t_10 t_11 ()
                join nil
              }
              t_7 == "in" (t)
              if t () {
                $field t_9 "missing" (t)
                load t (t)
                keys t join
              } ()
              plain_names t_8 join
            } ()
            next
          } ()
          next
        }
        $has_field t_6 "prefix" (t_7)
        if t_7 () {
          get t_6 "prefix" (t_7)
          $has_field t_6 "names" (t_8)
          if t_8 () {
            get t_6 "names" (t_6)
            names_of_2 solver t_6 (t_6)
            $elements t_6 (t_6)
            len t_6 (t_8)
            let next () { join nil }
            fix loop (i) {
              i < t_8 (t_8)
              if t_8 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t_6 i (t_6)
                load t (t_8)
                str "" t_7 "_" t_6 (t_6)
                $update t [] push t_8 t_6 ()
                next
              } ()
              next
            }
            loop 0
          } ()
          next
        } ()
        next
      } ()
      next
    }
    loop 0
  }
  list == nil (t)
  if t () { return nil } ()
  join nil
}
fix declared (solver, rule, side, return) {
  cell nil (t)
  $field rule "productions" (t_6)
  $elements t_6 (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $field t_6 "head" (t_6)
      get t_6 side (t_6)
      names_of_2 solver t_6 (t_6)
      let join (t) { next }
      let join (t_7) {
        if t_7 () {
          store t t_6 ()
          join nil
        } ()
        join nil
      }
      t_6 != nil (t_7)
      if t_7 () {
        load t (t_7)
        t_7 == nil (t_7)
        if t_7 () { join true } ()
        len t_6 (t_6)
        load t (t)
        len t (t)
        t_6 > t join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix contains (names, word, return) {
  $elements names (t)
  len t (t_6)
  let next () { return false }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      let join (t) { next }
      t == word (t)
      if t () { return true } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix own_inputs (solver, production, inputs, return) {
  $field production "head" (t)
  $field t "inputs" (t)
  names_of_2 solver t (t)
  cell t (t)
  let join (t_6) {
    let join (t_6) {
      load t (t_6)
      len t_6 (t_6)
      len inputs (t_7)
      $integer t_6 "range" ()
      $integer t_7 "range" ()
      let next () {
        load t (t)
        return t
      }
      fix loop (i) {
        i < t_7 (t_7)
        if t_7 () {
          let next () {
            i + 1 (t)
            loop t
          }
          load t (t_7)
          let join (t_8) {
            $update t [] push t_7 t_8 ()
            next
          }
          load t (t)
          get inputs i (t_7)
          contains t t_7 (t)
          if t () { temporary solver "input" join } ()
          get inputs i join
        } ()
        next
      }
      loop t_6
    }
    load t (t_6)
    len t_6 (t_6)
    len inputs (t_7)
    t_6 > t_7 (t_6)
    if t_6 () {
      len inputs (t_6)
      count t_6 "input" (t_6)
      load t (t)
      len t (t)
      str "" "this rule takes " t_6 ", not " t (t)
      $field production "place" (t_6)
      complain solver [t, t_6] (t)
      join nil
    } ()
    join nil
  }
  load t (t)
  t == nil (t)
  if t () { return inputs } ()
  join nil
}
fix declared_results (flow, production, outputs, given, return) {
  $field flow "solver" (t)
  $field production "head" (t_6)
  $field t_6 "outputs" (t_6)
  names_of_2 t t_6 (t)
  let join (t_6) {
    let join (t_6) {
      let join (t) {
        let join (t) {
          $elements t_6 (t)
          len t (t_7)
          let next () { return t_6 }
          fix loop (i) {
            i < t_7 (t_7)
            if t_7 () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t i (t)
              $field production "place" (t_7)
              need flow t t_7 (t)
              next
            } ()
            next
          }
          loop 0
        }
        let join (t) {
          if t () { return given } ()
          join nil
        }
        if t () {
          len given (t)
          len t_6 (t_7)
          t == t_7 join
        } ()
        join false
      }
      let join (t) {
        if t () { join true } ()
        are_bound flow t_6 (t)
        $not t join
      }
      $field production "result" (t_6)
      t_6 != nil (t_6)
      if t_6 () { join true } ()
      t == nil join
    }
    t == nil (t_6)
    if t_6 () { join outputs } ()
    join t
  }
  let join (t_6) {
    if t_6 () {
      len t (t)
      count t "output" (t)
      len outputs (t_6)
      str "" "this production has " t ", but its rule has " t_6 (t)
      $field flow "solver" (t_6)
      $field production "place" (t_7)
      complain t_6 [t, t_7] (t)
      join nil
    } ()
    join nil
  }
  t != nil (t_6)
  if t_6 () {
    len t (t)
    len outputs (t_6)
    t != t_6 join
  } ()
  join false
}
fix inferred_outputs (lowered, return) {
  cell [] (t)
  $elements lowered (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      let join (t_7) {
        let join (t) { next }
        $field t_6 "outputs" (t_7)
        len t_7 (t_7)
        load t (t_8)
        len t_8 (t_8)
        t_7 > t_8 (t_7)
        if t_7 () {
          $field t_6 "outputs" (t_7)
          plain_names t_7 (t_7)
          store t t_7 ()
          join nil
        } ()
        join nil
      }
      $field t_6 "outputs" (t)
      len t (t)
      t == 1 (t)
      if t () {
        return ["v"]
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix lower_rule (solver, rule, return) {
  $field solver "signatures" (t)
  load t (t)
  $field rule "name" (t_6)
  get t t_6 (t)
  let join (t_6) {
    map (t_7)
    cell t_7 (t_7)
    cell [] (t_8)
    $field rule "productions" (t_9)
    $elements t_9 (t_9)
    len t_9 (t_10)
    let next () {
      load t_8 (t)
      let join (t_11) {
        load t_7 (t_12)
        map "productions" t "outputs" t_11 "missing" t_12 return
      }
      t_6 == nil (t)
      if t () {
        load t_8 (t)
        inferred_outputs t join
      } ()
      join t_6
    }
    fix loop (i) {
      i < t_10 (t_10)
      if t_10 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_9 i (t_9)
        $field t "inputs" (t)
        own_inputs solver t_9 t (t)
        new_flow solver t t_7 (t_7)
        let join (t_10) {
          add_alternative t_7 t_9 false t_10 (t_10)
          let join (t_11) {
            load t_8 (t_12)
            $field t_9 "head" (t_13)
            $field t_13 "label" (t_13)
            $field t_9 "precedence" (t_14)
            $field t_9 "place" (t_15)
            $field t_7 "terms" (t_16)
            load t_16 (t_16)
            map "label" t_13 "precedence" t_14 "place" t_15 "inputs" t "outputs" t_11 "terms"
                t_16 (t)
            $update t_8 [] push t_12 t ()
            next
          }
          t_6 == nil (t)
          if t () { join t_10 } ()
          declared_results t_7 t_9 t_6 t_10 join
        }
        t_6 == nil (t)
        if t () { join 1 } ()
        len t_6 join
      } ()
      next
    }
    loop 0
  }
  $field solver "inherited" (t_6)
  $field rule "name" (t_7)
  has t_6 t_7 (t_6)
  if t_6 () {
    $field t "outputs" (t)
    join t
  } ()
  declared solver rule "outputs" join
}
fix revise (solver, rule, add_inputs, return) {
  let join (t) {
    $field solver "signatures" (t)
    load t (t)
    $field rule "name" (t_6)
    get t t_6 (t)
    lower_rule solver rule (t_6)
    cell t (t_7)
    let join (t_8) {
      let join (t_8) {
        let join (t_8) {
          declared solver rule "inputs" (t_8)
          let join (t_9) {
            $put t_7 ["inputs"] t_9 ()
            load t_7 (t_9)
            $field t_9 "added" (t_9)
            $elements t_9 (t_9)
            len t_9 (t_10)
            let next () {
              $field solver "signatures" (t_11)
              $field solver "signatures" (t_12)
              load t_12 (t_12)
              $field rule "name" (t_13)
              load t_7 (t_14)
              insert t_12 t_13 t_14 (t_12)
              store t_11 t_12 ()
              load t_7 (t_11)
              $field t_11 "inputs" (t_11)
              $field t "inputs" (t_12)
              t_11 != t_12 (t_11)
              if t_11 () { return true } ()
              load t_7 (t_11)
              $field t_11 "outputs" (t_11)
              $field t "outputs" (t)
              t_11 != t return
            }
            fix loop (i) {
              i < t_10 (t)
              if t () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t_9 i (t)
                let join (t) { next }
                load t_7 (t_9)
                $field t_9 "inputs" (t_9)
                contains t_9 t (t_9)
                $not t_9 (t_9)
                if t_9 () {
                  load t_7 (t_9)
                  $field t_9 "inputs" (t_9)
                  $update t_7 ["inputs"] push t_9 t ()
                  join nil
                } ()
                join nil
              } ()
              next
            }
            loop 0
          }
          t_8 == nil (t)
          if t () {
            join []
          } ()
          join t_8
        }
        let join (t_8) {
          if t_8 () {
            $field t "added" (t)
            $field t_6 "missing" (t_8)
            keys t_8 (t_8)
            $update t_7 ["added"] concat t t_8 ()
            join nil
          } ()
          join nil
        }
        if add_inputs () {
          $field rule "entry" (t)
          $not t join
        } ()
        join false
      }
      let join (t) {
        if t () {
          $field t_6 "outputs" (t)
          $put t_7 ["outputs"] t ()
          join nil
        } ()
        join nil
      }
      $field t_6 "outputs" (t_8)
      len t_8 (t_8)
      $field t "outputs" (t_9)
      len t_9 (t_9)
      t_8 >= t_9 (t_8)
      if t_8 () { join true } ()
      $field t "losses" (t)
      t < 2 join
    }
    $field t_6 "outputs" (t_6)
    len t_6 (t_6)
    $field t "outputs" (t_8)
    len t_8 (t_8)
    t_6 < t_8 (t_6)
    if t_6 () {
      $field t "losses" (t)
      t + 1 (t)
      $put t_7 ["losses"] t ()
      join nil
    } ()
    join nil
  }
  $field solver "inherited" (t)
  $field rule "name" (t_6)
  has t t_6 (t)
  if t () { return false } ()
  join nil
}
fix settle (solver, rules, return) {
  cell false (t)
  len rules (t_6)
  2 * t_6 (t_6)
  1000 + t_6 (t_6)
  $integer t_6 "range" ()
  let next () {
    get rules 0 (t)
    $field t "place" (t)
    error "the attributes of this grammar never settle" t "does a rule's `:in` or `:out` depend on itself?"
        return
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next_2 () {
        i + 1 (t)
        loop t
      }
      cell nil (t_6)
      len rules (t_7)
      t_7 - 1 (t_7)
      $integer t_7 "range" ()
      let next () {
        let join (t_8) {
          let join (t) {
            let join (t) { next_2 }
            let join (t) {
              if t () { next } ()
              join nil
            }
            load t_6 (t)
            t != nil (t)
            if t () {
              $field solver "signatures" (t)
              load t (t)
              load t_6 (t_8)
              $field t_8 "name" (t_8)
              get t t_8 (t)
              $field t "inputs" (t)
              len t (t)
              $field solver "signatures" (t_8)
              load t_8 (t_8)
              load t_6 (t_9)
              $field t_9 "name" (t_9)
              get t_8 t_9 (t_8)
              $field t_8 "outputs" (t_8)
              len t_8 (t_8)
              t + t_8 (t)
              t > 1000 join
            } ()
            join false
          }
          load t_6 (t_8)
          t_8 == nil (t_8)
          if t_8 () {
            store t true ()
            join nil
          } ()
          join nil
        }
        let join (t) {
          if t () { return nil } ()
          join nil
        }
        load t_6 (t_8)
        t_8 == nil (t_8)
        if t_8 () {
          load t (t)
          join t
        } ()
        join false
      }
      fix loop (i) {
        i > -1 (t_8)
        if t_8 () {
          let next () {
            i + -1 (t)
            loop t
          }
          let join (t) { next }
          get rules i (t_8)
          load t (t)
          revise solver t_8 t (t)
          if t () {
            get rules i (t)
            store t_6 t ()
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop t_7
    } ()
    next
  }
  loop 0
}
fix finished (solver, rule, earlier, return) {
  $field solver "signatures" (t)
  load t (t)
  $field rule "name" (t_6)
  get t t_6 (t)
  $field solver "problems" (t_6)
  store t_6 [] ()
  lower_rule solver rule (t_6)
  $field solver "problems" (t_7)
  load t_7 (t_7)
  $elements t_7 (t_7)
  len t_7 (t_8)
  let next () {
    $field t_6 "missing" (t_9)
    $elements t_9 (t_9)
    len t_9 (t_10)
    let next () {
      cell earlier (t_11)
      $field t_6 "productions" (t_12)
      $elements t_12 (t_12)
      len t_12 (t_13)
      let next () {
        load t_11 (t_14)
        insert rule "productions" t_14 (t_14)
        $field t "inputs" (t_15)
        insert t_14 "inputs" t_15 (t_14)
        $field t "outputs" (t)
        insert t_14 "outputs" t return
      }
      fix loop (i) {
        i < t_13 (t_13)
        if t_13 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_12 i (t_12)
          $field t_12 "outputs" (t_13)
          len t_13 (t_13)
          $field t "outputs" (t_14)
          len t_14 (t_14)
          t_13 == t_14 (t_13)
          load t_11 (t_14)
          let join (t) {
            $update t_11 [] push t_14 t ()
            next
          }
          if t_13 () { join t_12 } ()
          $field t "outputs" (t)
          len t (t)
          fill t nil (t)
          insert t_12 "outputs" t join
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_10 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_9 i (t)
        $field solver "near" (t_9)
        load t_9 (t_9)
        lookup t_9 t [] (t_9)
        perhaps t t_9 (t_9)
        $field rule "title" (t_10)
        str "" "bind it first, or declare it as an input: `(" t ")->" t_10 "`" (t_10)
        $field t_6 "missing" (t_11)
        get t_11 t (t_11)
        $field rule "title" (t_12)
        str "" "`" t_12 "` needs it here" (t_12)
        let join (t_13) {
          str "" "nothing gives the attribute `" t "`" (t)
          let join (t_14) {
            error t t_13 t_14 [[t_11, t_12]] (t)
            next
          }
          t_9 == nil (t)
          if t () { join t_10 } ()
          join t_9
        }
        kind t (t_9)
        t_9 == "name" (t_9)
        if t_9 () { join t } ()
        $field t_6 "missing" (t_6)
        get t_6 t join
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_8 (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_7 i (t)
      $splice t [] (t)
      error !t (t)
      next
    } ()
    next
  }
  loop 0
}
fix solve (own, base, return) {
  map (t)
  map (t_6)
  map (t_7)[next]
  @always: let t [t, t_6, t_7]
  @next: $is_tuple t 3 false (t_6)
  if t_6 () {
    get t 0 (t_6)
    get t 1 (t_7)
    get t 2 (t)
    cell t_6 (t_6)
    cell t_7 (t_7)
    cell t (t)
    $elements own (t_8)
    len t_8 (t_9)
    let next () {
      $elements base (t_10)
      len t_10 (t_11)
      let next () {
        values own (t_12)
        $elements t_12 (t_12)
        len t_12 (t_13)
        let next () {
          load t_6 (t_14)
          cell t_14 (t_14)
          load t_7 (t_15)
          load t (t)
          cell [] (t_16)
          map (t_17)
          cell t_17 (t_17)
          cell 0 (t_18)
          map "signatures" t_14 "inherited" t_15 "declared_inputs" t "problems" t_16 "near" t_17
              "temporaries" t_18 (t)
          values own (t_14)
          settle t t_14 (t_14)
          load t_7 (t_14)[next]
          @always: let t_14 [[], t_14]
          @next: $is_tuple t_14 2 false (t_15)
          if t_15 () {
            get t_14 0 (t_15)
            get t_14 1 (t_16)
            cell t_15 (t_15)
            cell t_16 (t_16)
            values own (t_17)
            $elements t_17 (t_17)
            len t_17 (t_18)
            let next () {
              load t_15 (t)
              load t_16 (t_19)
              values t_19 (t_19)
              concat t t_19 return
            }
            fix loop (i) {
              i < t_18 (t_18)
              if t_18 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t_17 i (t_17)
                $field t "temporaries" (t_18)
                store t_18 0 ()
                load t_7 (t_18)
                $field t_17 "name" (t_19)
                map "productions" [] (t_20)
                lookup t_18 t_19 t_20 (t_18)
                $field t_18 "productions" (t_19)
                finished t t_17 t_19 (t)
                cell t (t)
                $elements ["entry", "lexical"] (t_19)
                len t_19 (t_20)
                let next () {
                  let join (t) { next }
                  let join (t_21) {
                    if t_21 () {
                      $field t_17 "name" (t_21)
                      load t (t)
                      $put t_16 [t_21] t ()
                      join nil
                    } ()
                    load t_15 (t_21)
                    load t (t)
                    $update t_15 [] push t_21 t ()
                    load t_16 (t)
                    $field t_17 "name" (t_15)
                    $update t_16 [] remove t t_15 ()
                    join nil
                  }
                  load t_7 (t)
                  $field t_17 "name" (t_15)
                  has t t_15 (t)
                  if t () {
                    $field t_17 "entry" (t)
                    $not t join
                  } ()
                  join false
                }
                fix loop (i) {
                  i < t_20 (t_15)
                  if t_15 () {
                    let next () {
                      i + 1 (t)
                      loop t
                    }
                    get t_19 i (t_15)
                    let join (t_16) {
                      $put t [t_15] t_16 ()
                      next
                    }
                    get t_17 t_15 (t)
                    if t () { join true } ()
                    lookup t_18 t_15 false (t)
                    t == true join
                  } ()
                  next
                }
                loop 0
              } ()
              next
            }
            loop 0
          } ()
          $brief t_14 (t)
          str "the pattern does not fit " t (t)
          error t f_5
        }
        fix loop (i) {
          i < t_13 (t_13)
          if t_13 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t_12 i (t_12)
            $field t_12 "productions" (t_12)
            $elements t_12 (t_12)
            len t_12 (t_13)
            let next () { next }
            fix loop (i) {
              i < t_13 (t_13)
              if t_13 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t_12 i (t_12)
                let join (t_13) {
                  $elements t_13 (t_13)
                  len t_13 (t_14)
                  let next () { next }
                  fix loop (i) {
                    i < t_14 (t_14)
                    if t_14 () {
                      let next () {
                        i + 1 (t)
                        loop t
                      }
                      get t_13 i (t_13)
                      $put t [t_13] true ()
                      next
                    } ()
                    next
                  }
                  loop 0
                }
                $field t_12 "head" (t)
                $field t "inputs" (t)
                t == nil (t)
                if t () {
                  join []
                } ()
                $field t_12 "head" (t)
                $field t "inputs" (t)
                join t
              } ()
              next
            }
            loop 0
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_11 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_10 i (t)
          $field t "name" (t_10)
          $put t_7 [t_10] t ()
          $field t "name" (t_7)
          lookup t "inputs" [] (t_10)
          lookup t "outputs" [] (t)
          map "inputs" t_10 "outputs" t (t)
          $put t_6 [t_7] t ()
          next
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_9 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_8 i (t)
        map "inputs" [] "outputs" [] "added" [] "losses" 0 (t_7)
        $put t_6 [t] t_7 ()
        next
      } ()
      next
    }
    loop 0
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix language (template, return) {
  $field template "body" (t)
  $field template "name" (t_6)
  $source t_6 (t_6)
  map (t_7)
  map (t_8)
  map "rules" t_7 "tokens" t_8 (t_7)
  cell t_7 (t_7)
  map (t_8)
  cell t_8 (t_8)
  map (t_9)
  cell t_9 (t_9)
  map (t_10)
  cell t_10 (t_10)
  cell 0 (t_11)
  map "source" t_6 "root" t_7 "rules" t_8 "applied" t_9 "places" t_10 "instances" t_11 (t_6)
  map (t_7)
  map (t_8)
  $field template "name" (t_9)
  map "work" t_6 "rules" t_7 "aliases" t_8 "site" t_9 "depth" 0 (t_7)
  cell t_7 (t_7)
  load t_7 (t_8)
  $field template "base" (t_9)
  inherited t_8 t_9 (t_8)
  $field t_6 "instances" (t_9)
  lookup t_8 "instances" 0 (t_10)
  store t_9 t_10 ()
  $field t_8 "tokens" (t_9)
  cell t_9 (t_9)
  $field t "tokens" (t_10)
  $elements t_10 (t_10)
  len t_10 (t_11)
  let next () {
    $field t_8 "rules" (t_12)
    $field t "rules" (t_13)
    concat t_12 t_13 (t_12)
    $elements t_12 (t_12)
    len t_12 (t_13)
    let next () {
      $field t_6 "root" (t_14)
      load t_7 (t_15)
      $field t_15 "rules" (t_15)
      load t_9 (t_16)
      map "rules" t_15 "tokens" t_16 (t_15)
      store t_14 t_15 ()
      load t_7 (t_14)
      with_aliases t_14 t (t_14)
      store t_7 t_14 ()
      load t_7 (t_14)
      add_rules t_14 t (t_14)
      $field t_8 "skip" (t_14)
      load t_7 (t_15)
      $field t "skip" (t_16)
      listed_terms t_15 t_16 "skip" (t_15)
      concat t_14 t_15 (t_14)
      $field t_8 "reserved" (t_15)
      load t_7 (t_16)
      $field t "reserved" (t)
      listed_terms t_16 t "reserved" (t)
      concat t_15 t (t)
      $field template "name" (t_15)
      str t_15 (t_15)
      $field t_6 "rules" (t_16)
      load t_16 (t_16)
      $field t_8 "rules" (t_8)
      solve t_16 t_8 (t_8)
      load t_9 (t_16)
      $field t_6 "instances" (t_6)
      load t_6 (t_6)
      map "name" t_15 "rules" t_8 "skip" t_14 "reserved" t "tokens" t_16 "instances" t_6 (t)
      $grammar t return
    }
    fix loop (i) {
      i < t_13 (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_12 i (t)
        $field t "name" (t_6)
        $field t "name" (t)
        str t (t)
        $put t_7 ["rules", t_6] t ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_11 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_10 i (t_6)
      str t_6 (t_7)
      $field t "tokens" (t)
      get t t_6 (t)
      $put t_9 [t_7] t ()
      next
    } ()
    next
  }
  loop 0
}
fix language_2 (word, base, items, return) {
  declaration "grammar" word [base, items] (scope, return) {
    let join (t) {
      stage_body scope [] items nil (t_6)
      map "name" word "base" t "body" t_6 return
    }
    base == nil (t)
    if t () { join nil } ()
    first_sight scope [] [] (t)
    stage_name t base join
  } language return
}
map(
  "kind", "action",
  "function", (x, base, items, return) { language_2 x base items return },
  "place", "\"grammar\" x:Name base:(\"extends\" path:Path => forms.reference(path, nil))? \"{\" items:GrammarItem* \"}\" => forms.language(x, base, items)",
  "inputs", [x, base, items],
  "outputs", t
) (m_62)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"grammar\" x:Name base:(\"extends\" path:Path => forms.reference(path, nil))? \"{\" items:GrammarItem* \"}\" => forms.language(x, base, items)",
  "inputs", [],
  "outputs", t,
  "terms", [m_54, m_55, m_59, m_56, m_57, m_60, m_58, m_61, m_62]
) (m_63)
map(
  "name", "Grammar",
  "title", "Grammar",
  "place", Grammar,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_63],
  "inputs", [],
  "outputs", t_2
) (m_54)
let t ["v#3"]
map(
  "text", "function",
  "any_case", false,
  "kind", "literal",
  "place", "\"function\"",
  "inputs", [],
  "outputs", []
) (m_55)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_56)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", []
) (m_57)
map("kind", "rule", "name", "listed.List#8", "place", "listed<Name, \">\">", "inputs", [], "outputs", [parameters]) (m_58)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_59)
map("kind", "rule", "name", "GrammarItem", "place", "GrammarItem", "inputs", [], "outputs", ["v#1"]) (m_60)
map(
  "kind", "repeat",
  "terms", [m_60],
  "least", 0,
  "place", "GrammarItem*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_61)
map("kind", "copy", "inputs", ["v#2"], "outputs", [items]) (m_60)
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", []
) (m_62)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [result]) (m_63)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_64)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_65)
fix abstraction (word, parameters, items, result, return) {
  cell [] (t)
  $elements parameters (t_6)
  len t_6 (t_7)
  let next () {
    map "parts" [items, result] "unsure" true "call" (scope, return) {
      stage_body scope parameters items result (t)
      map "kind" "body" "name" word "body" t (t)
      prepared scope word tag ["term", t] nil return
    } (t_8)
    make t_8 (t_8)
    binder word (t_9)
    load t (t)
    named t_9 t t_8 return
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      load t (t_7)
      binder t_6 (t_6)
      $update t [] push t_7 [t_6, false] ()
      next
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (x, parameters, items, result, return) { abstraction x parameters items result
      return },
  "place", "\"function\" x:Name \"<\" parameters:listed<Name, \">\">\n                      \"{\" items:GrammarItem* \"return\" result:Term \";\" \"}\"\n                      => forms.abstraction(x, parameters, items, result)",
  "inputs", [x, parameters, items, result],
  "outputs", t
) (m_66)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"function\" x:Name \"<\" parameters:listed<Name, \">\">\n                      \"{\" items:GrammarItem* \"return\" result:Term \";\" \"}\"\n                      => forms.abstraction(x, parameters, items, result)",
  "inputs", [],
  "outputs", t,
  "terms", [m_55, m_56, m_57, m_58, m_59, m_61, m_60, m_62, m_63, m_64, m_65, m_66]
) (m_67)
map(
  "name", "GrammarFunction",
  "title", "GrammarFunction",
  "place", GrammarFunction,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_67],
  "inputs", [],
  "outputs", t_2
) (m_55)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_56)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_57)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_56, m_57]
) (m_58)
let t ["v#3"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "item",
  "inputs", [],
  "outputs", [first]
) (m_56)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_57)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "item",
  "inputs", [],
  "outputs", t_4
) (m_59)
map(
  "kind", "repeat",
  "terms", [m_57, m_59],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_60)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_57)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_59)
map(
  "kind", "option",
  "terms", [m_59],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_61)
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_59)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_62)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_56, m_60, m_57, m_61, m_59, m_62]
) (m_63)
map(
  "name", "listed.List#8",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_58, m_63],
  "inputs", [],
  "outputs", t_2
) (m_56)
map("kind", "rule", "name", "Rule", "place", "Rule", "inputs", [], "outputs", t_2) (m_57)
map(
  "label", nil,
  "precedence", nil,
  "place", "Rule",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_57]
) (m_58)
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_2) (m_57)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_59)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let \";\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_57, m_59]
) (m_60)
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (m_57)
map(
  "label", nil,
  "precedence", nil,
  "place", "Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_57]
) (m_59)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_2) (m_57)
map(
  "label", nil,
  "precedence", nil,
  "place", "GrammarFunction",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_57]
) (m_61)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_2) (m_57)
map(
  "label", nil,
  "precedence", nil,
  "place", "Token",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_57]
) (m_62)
let t ["v#5"]
map(
  "text", "skip",
  "any_case", false,
  "kind", "literal",
  "place", "\"skip\"",
  "inputs", [],
  "outputs", ["v#1"]
) (m_57)
map("terms", [m_57], "results", ["v#1"], "place", "\"skip\"") (m_63)
map(
  "text", "reserved",
  "any_case", false,
  "kind", "literal",
  "place", "\"reserved\"",
  "inputs", [],
  "outputs", ["v#2"]
) (m_57)
map("terms", [m_57], "results", ["v#2"], "place", "\"reserved\"") (m_64)
map("kind", "choice", "alternatives", [m_63, m_64], "place", "(\"skip\" | \"reserved\")", "inputs", [],
    "outputs", ["v#3"]) (m_57)
map("kind", "copy", "inputs", ["v#3"], "outputs", [word]) (m_63)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", t_2) (m_64)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_65)
map("terms", [m_65], "results", [], "place", "\",\"") (m_66)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (m_65)
map("terms", [m_65], "results", [], "place", "\"|\"") (m_67)
map("kind", "choice", "alternatives", [m_66, m_67], "place", "(\",\" | \"|\")", "inputs", [],
    "outputs", []) (m_65)
map(
  "kind", "option",
  "terms", [m_65],
  "place", "(\",\" | \"|\")?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_66)
map(
  "kind", "repeat",
  "terms", [m_64, m_66],
  "least", 1,
  "place", "(Term (\",\" | \"|\")?)+",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#4"]
) (m_65)
map("kind", "copy", "inputs", ["v#4"], "outputs", [terms]) (m_64)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_66)
map(
  "kind", "action",
  "function", (word, terms, return) { map "kind" word "terms" terms return },
  "place", "word:(\"skip\" | \"reserved\") terms:(Term (\",\" | \"|\")?)+ \";\" => {kind: word, terms: terms}",
  "inputs", [word, terms],
  "outputs", t
) (m_67)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"skip\" | \"reserved\") terms:(Term (\",\" | \"|\")?)+ \";\" => {kind: word, terms: terms}",
  "inputs", [],
  "outputs", t,
  "terms", [m_57, m_63, m_65, m_64, m_66, m_67]
) (m_68)
let t ["v#9"]
map(
  "text", "alias",
  "any_case", false,
  "kind", "literal",
  "place", "\"alias\"",
  "inputs", [],
  "outputs", []
) (m_57)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_63)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", ["v#6"]) (m_65)
map("terms", [m_65], "results", [nil, "v#6"], "place", "Names") (m_66)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [one]) (m_65)
map(
  "kind", "action",
  "function", (one, return) {
    return [one]
  },
  "place", "one:Attribute => [one]",
  "inputs", [one],
  "outputs", ["v#7"]
) (m_67)
map("terms", [m_65, m_67], "results", [one, "v#7"], "place", "one:Attribute => [one]") (m_69)
map("kind", "choice", "alternatives", [m_66, m_69], "place", "(Names | one:Attribute => [one])",
    "inputs", [], "outputs", [one, "v#8"]) (m_65)
map("kind", "copy", "inputs", ["v#8"], "outputs", [names]) (m_66)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_67)
map(
  "kind", "action",
  "function", (x, names, return) { map "kind" "alias" "name" x "names" names return },
  "place", "\"alias\" x:Name \"=\" names:(Names | one:Attribute => [one]) \";\" => {kind: \"alias\", name: x, names: names}",
  "inputs", [x, names],
  "outputs", t
) (m_69)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"alias\" x:Name \"=\" names:(Names | one:Attribute => [one]) \";\" => {kind: \"alias\", name: x, names: names}",
  "inputs", [],
  "outputs", t,
  "terms", [m_57, m_63, m_64, m_65, m_66, m_67, m_69]
) (m_70)
map(
  "name", "GrammarItem",
  "title", "GrammarItem",
  "place", GrammarItem,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_58, m_60, m_59, m_61, m_62, m_68, m_70],
  "inputs", [],
  "outputs", t_2
) (m_57)
let t ["v#8"]
map(
  "text", "entry",
  "any_case", false,
  "kind", "literal",
  "place", "\"entry\"",
  "inputs", [],
  "outputs", ["v#1"]
) (m_58)
map("terms", [m_58], "results", ["v#1"], "place", "\"entry\"") (m_59)
map(
  "text", "lexical",
  "any_case", false,
  "kind", "literal",
  "place", "\"lexical\"",
  "inputs", [],
  "outputs", ["v#2"]
) (m_58)
map("terms", [m_58], "results", ["v#2"], "place", "\"lexical\"") (m_60)
map("kind", "choice", "alternatives", [m_59, m_60], "place", "(\"entry\" | \"lexical\")", "inputs", [],
    "outputs", ["v#3"]) (m_58)
map(
  "kind", "repeat",
  "terms", [m_58],
  "least", 0,
  "place", "(\"entry\" | \"lexical\")*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (m_59)
map("kind", "copy", "inputs", ["v#4"], "outputs", [marks]) (m_58)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (m_60)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_61)
map(
  "kind", "option",
  "terms", [m_60, m_61],
  "place", "(Names \"->\")?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#5"]
) (m_62)
map("kind", "copy", "inputs", ["v#5"], "outputs", [inputs]) (m_60)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_61)
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (m_63)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_64)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (m_65)
map(
  "kind", "option",
  "terms", [m_63, m_64, m_65],
  "place", "(\"[\" Name \"]\")?",
  "results", ["v", "v"],
  "defaults", ["v", nil],
  "inputs", [],
  "outputs", ["v", "v#6"]
) (m_66)
map("kind", "copy", "inputs", ["v#6"], "outputs", [label]) (m_63)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (m_65)
map(
  "kind", "option",
  "terms", [m_64, m_65],
  "place", "(\"->\" Names)?",
  "results", ["v", "v"],
  "defaults", ["v", nil],
  "inputs", [],
  "outputs", ["v", "v#7"]
) (m_67)
map("kind", "copy", "inputs", ["v#7"], "outputs", [outputs]) (m_64)
map(
  "text", "::=",
  "any_case", false,
  "kind", "literal",
  "place", "\"::=\"",
  "inputs", [],
  "outputs", []
) (m_65)
map("kind", "rule", "name", "Alternatives", "place", "Alternatives", "inputs", [], "outputs", [alternatives]) (m_68)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_69)
fix rule (marks, inputs, word, label, outputs, alternatives, return) {
  map "kind" "rule" "name" word "label" label "inputs" inputs "outputs" outputs "alternatives"
      alternatives (t)
  cell t (t)
  $elements marks (t_6)
  len t_6 (t_7)
  let next () {
    load t (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t_6 i (t_6)
      $put t [t_6] true ()
      next
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (marks, inputs, x, label, outputs, alternatives, return) { rule marks inputs x
      label outputs alternatives return },
  "place", "marks:(\"entry\" | \"lexical\")* inputs:(Names \"->\")? x:Name label:(\"[\" Name \"]\")?\n           outputs:(\"->\" Names)? \"::=\" alternatives:Alternatives \";\"\n           => forms.rule(marks, inputs, x, label, outputs, alternatives)",
  "inputs", [marks, inputs, x, label, outputs, alternatives],
  "outputs", t
) (m_70)
map(
  "label", nil,
  "precedence", nil,
  "place", "marks:(\"entry\" | \"lexical\")* inputs:(Names \"->\")? x:Name label:(\"[\" Name \"]\")?\n           outputs:(\"->\" Names)? \"::=\" alternatives:Alternatives \";\"\n           => forms.rule(marks, inputs, x, label, outputs, alternatives)",
  "inputs", [],
  "outputs", t,
  "terms", [m_59, m_58, m_62, m_60, m_61, m_66, m_63, m_67, m_64, m_65, m_68, m_69, m_70]
) (m_71)
map(
  "name", "Rule",
  "title", "Rule",
  "place", Rule,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_71],
  "inputs", [],
  "outputs", t_2
) (m_58)
let t ["v#2"]
map("kind", "rule", "name", "Alternative", "place", "Alternative", "inputs", [], "outputs", [first]) (m_59)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (m_60)
map("kind", "rule", "name", "Alternative", "place", "Alternative", "inputs", [], "outputs", t_2) (m_61)
map(
  "kind", "repeat",
  "terms", [m_60, m_61],
  "least", 0,
  "place", "(\"|\" Alternative)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (m_62)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rest]) (m_60)
map(
  "kind", "action",
  "function", (first, rest, return) {
    $splice [first] rest [] (t)
    return t
  },
  "place", "first:Alternative rest:(\"|\" Alternative)* => [first, !rest]",
  "inputs", [first, rest],
  "outputs", t
) (m_61)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Alternative rest:(\"|\" Alternative)* => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_59, m_62, m_60, m_61]
) (m_63)
map(
  "name", "Alternatives",
  "title", "Alternatives",
  "place", Alternatives,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_63],
  "inputs", [],
  "outputs", t_2
) (m_59)
let t ["v#6"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", ["v#1"]) (m_60)
map(
  "kind", "repeat",
  "terms", [m_60],
  "least", 0,
  "place", "Term*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_61)
map("kind", "copy", "inputs", ["v#2"], "outputs", [terms]) (m_60)
map("kind", "rule", "name", "Precedence", "place", "Precedence", "inputs", [], "outputs", ["v#3"]) (m_62)
map(
  "kind", "option",
  "terms", [m_62],
  "place", "Precedence?",
  "results", ["v#3"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#4"]
) (m_63)
map("kind", "copy", "inputs", ["v#4"], "outputs", [precedence]) (m_62)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_65)
map(
  "kind", "option",
  "terms", [m_64, m_65],
  "place", "(\"=>\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#5"]
) (m_66)
map("kind", "copy", "inputs", ["v#5"], "outputs", [result]) (m_64)
fix alternative (terms, precedence, result, return) {
  here (t)
  map "terms" terms "precedence" precedence "result" result "place" t return
}
map(
  "kind", "action",
  "function", (terms, precedence, result, return) { alternative terms precedence result return },
  "place", "terms:Term* precedence:Precedence? result:(\"=>\" Expr)? => forms.alternative(terms, precedence, result)",
  "inputs", [terms, precedence, result],
  "outputs", t
) (m_65)
map(
  "label", nil,
  "precedence", nil,
  "place", "terms:Term* precedence:Precedence? result:(\"=>\" Expr)? => forms.alternative(terms, precedence, result)",
  "inputs", [],
  "outputs", t,
  "terms", [m_61, m_60, m_63, m_62, m_66, m_64, m_65]
) (m_67)
map(
  "name", "Alternative",
  "title", "Alternative",
  "place", Alternative,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_67],
  "inputs", [],
  "outputs", t_2
) (m_60)
let t ["v#5"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (m_61)
map(
  "text", "left",
  "any_case", false,
  "kind", "literal",
  "place", "\"left\"",
  "inputs", [],
  "outputs", ["v#1"]
) (m_62)
map("terms", [m_62], "results", ["v#1"], "place", "\"left\"") (m_63)
map(
  "text", "right",
  "any_case", false,
  "kind", "literal",
  "place", "\"right\"",
  "inputs", [],
  "outputs", ["v#2"]
) (m_62)
map("terms", [m_62], "results", ["v#2"], "place", "\"right\"") (m_64)
map(
  "text", "none",
  "any_case", false,
  "kind", "literal",
  "place", "\"none\"",
  "inputs", [],
  "outputs", ["v#3"]
) (m_62)
map("terms", [m_62], "results", ["v#3"], "place", "\"none\"") (m_65)
map("kind", "choice", "alternatives", [m_63, m_64, m_65], "place", "(\"left\" | \"right\" | \"none\")",
    "inputs", [], "outputs", ["v#4"]) (m_62)
map("kind", "copy", "inputs", ["v#4"], "outputs", [side]) (m_63)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", m_30,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", [level]
) (m_64)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (m_65)
map(
  "kind", "action",
  "function", (side, level, return) {
    return [side, level]
  },
  "place", "\"[\" side:(\"left\" | \"right\" | \"none\") level:Integer \"]\" => [side, level]",
  "inputs", [side, level],
  "outputs", t
) (m_66)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" side:(\"left\" | \"right\" | \"none\") level:Integer \"]\" => [side, level]",
  "inputs", [],
  "outputs", t,
  "terms", [m_61, m_62, m_63, m_64, m_65, m_66]
) (m_67)
map(
  "name", "Precedence",
  "title", "Precedence",
  "place", Precedence,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_67],
  "inputs", [],
  "outputs", t_2
) (m_61)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_62)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_63)
map(
  "kind", "look",
  "terms", [m_62, m_63],
  "negative", false,
  "place", "&(Name \":\")",
  "inputs", [],
  "outputs", []
) (m_64)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_62)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_63)
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", [term]) (m_65)
fix wired (inputs, inner, outputs, return) {
  map "inputs" inputs "term" inner "outputs" outputs (t)
  term_2 "wired" t return
}
map(
  "kind", "action",
  "function", (term, x, return) {
    map "name" x (t)
    wired nil term [t] return
  },
  "place", "&(Name \":\") x:Name \":\" term:Repeated => forms.wired(nil, term, [{name: x}])",
  "inputs", [term, x],
  "outputs", t
) (m_66)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Name \":\") x:Name \":\" term:Repeated => forms.wired(nil, term, [{name: x}])",
  "inputs", [],
  "outputs", t,
  "terms", [m_64, m_62, m_63, m_65, m_66]
) (m_67)
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", t_2) (m_62)
map(
  "label", nil,
  "precedence", nil,
  "place", "Repeated",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_62]
) (m_63)
map(
  "name", "Term",
  "title", "Term",
  "place", Term,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_67, m_63],
  "inputs", [],
  "outputs", t_2
) (m_62)
let t ["v#5"]
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", [term]) (m_63)
map(
  "text", "?",
  "any_case", false,
  "kind", "literal",
  "place", "\"?\"",
  "inputs", [],
  "outputs", ["v#1"]
) (m_64)
map("terms", [m_64], "results", ["v#1"], "place", "\"?\"") (m_65)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", ["v#2"]
) (m_64)
map("terms", [m_64], "results", ["v#2"], "place", "\"*\"") (m_66)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", ["v#3"]
) (m_64)
map("terms", [m_64], "results", ["v#3"], "place", "\"+\"") (m_67)
map("kind", "choice", "alternatives", [m_65, m_66, m_67], "place", "(\"?\" | \"*\" | \"+\")",
    "inputs", [], "outputs", ["v#4"]) (m_64)
map("kind", "copy", "inputs", ["v#4"], "outputs", [mark]) (m_65)
fix repeated (inner, mark, return) {
  mark == "?" (t)
  if t () {
    map "term" inner (t)
    term_2 "option" t return
  } ()
  let join (t) {
    map "term" inner "least" t (t)
    term_2 "repeat" t return
  }
  mark == "+" (t)
  if t () { join 1 } ()
  join 0
}
map(
  "kind", "action",
  "function", (term, mark, return) { repeated term mark return },
  "place", "term:Repeated mark:(\"?\" | \"*\" | \"+\") => forms.repeated(term, mark)",
  "inputs", [term, mark],
  "outputs", t
) (m_66)
map(
  "label", nil,
  "precedence", nil,
  "place", "term:Repeated mark:(\"?\" | \"*\" | \"+\") => forms.repeated(term, mark)",
  "inputs", [],
  "outputs", t,
  "terms", [m_63, m_64, m_65, m_66]
) (m_67)
let t ["v#6"]
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", [term]) (m_63)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [outputs]) (m_65)
map(
  "kind", "action",
  "function", (term, outputs, return) { wired nil term outputs return },
  "place", "term:Repeated \"->\" outputs:Names     => forms.wired(nil, term, outputs)",
  "inputs", [term, outputs],
  "outputs", t
) (m_66)
map(
  "label", nil,
  "precedence", nil,
  "place", "term:Repeated \"->\" outputs:Names     => forms.wired(nil, term, outputs)",
  "inputs", [],
  "outputs", t,
  "terms", [m_63, m_64, m_65, m_66]
) (m_68)
let t ["v#7"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (m_63)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (m_65)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_66)
map(
  "kind", "look",
  "terms", [m_63, m_64, m_65, m_66],
  "negative", false,
  "place", "&(Names \"->\" Names \"{\")",
  "inputs", [],
  "outputs", []
) (m_69)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [inputs]) (m_63)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [outputs]) (m_65)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (m_66)
map("kind", "call", "function", f_8, "place", "CoreText", "inputs", [], "outputs", [body]) (m_70)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (m_71)
fix core_action (inputs, outputs, body, return) {
  spellings inputs (t)
  spellings outputs (t_6)
  $field body "names" (t_7)
  map "may_use" t_7 (t_7)
  make t_7 (t_7)
  map "body" body "takes" t "gives" t_6 "parts" t_7 (t)
  term_2 "core" t (t)
  wired inputs t outputs return
}
map(
  "kind", "action",
  "function", (inputs, outputs, body, return) { core_action inputs outputs body return },
  "place", "&(Names \"->\" Names \"{\") inputs:Names \"->\" outputs:Names \"{\" body:CoreText \"}\"\n                                                    => forms.core_action(inputs, outputs, body)",
  "inputs", [inputs, outputs, body],
  "outputs", t
) (m_72)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names \"->\" Names \"{\") inputs:Names \"->\" outputs:Names \"{\" body:CoreText \"}\"\n                                                    => forms.core_action(inputs, outputs, body)",
  "inputs", [],
  "outputs", t,
  "terms", [m_69, m_63, m_64, m_65, m_66, m_70, m_71, m_72]
) (m_73)
let t ["v#8"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (m_63)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_64)
map(
  "kind", "look",
  "terms", [m_63, m_64],
  "negative", false,
  "place", "&(Names \"->\")",
  "inputs", [],
  "outputs", []
) (m_65)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [inputs]) (m_63)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (m_64)
map("kind", "rule", "name", "Atom", "place", "Atom", "inputs", [], "outputs", [term]) (m_66)
map(
  "kind", "action",
  "function", (inputs, term, return) { wired inputs term nil return },
  "place", "&(Names \"->\") inputs:Names \"->\" term:Atom => forms.wired(inputs, term, nil)",
  "inputs", [inputs, term],
  "outputs", t
) (m_69)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names \"->\") inputs:Names \"->\" term:Atom => forms.wired(inputs, term, nil)",
  "inputs", [],
  "outputs", t,
  "terms", [m_65, m_63, m_64, m_66, m_69]
) (m_70)
map("kind", "rule", "name", "Atom", "place", "Atom", "inputs", [], "outputs", t_2) (m_63)
map(
  "label", nil,
  "precedence", nil,
  "place", "Atom",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_63]
) (m_64)
map(
  "name", "Repeated",
  "title", "Repeated",
  "place", Repeated,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_67, m_68, m_73, m_70, m_64],
  "inputs", [],
  "outputs", t_2
) (m_63)
map("kind", "rule", "name", "Literal", "place", "Literal", "inputs", [], "outputs", t_2) (m_64)
map(
  "label", nil,
  "precedence", nil,
  "place", "Literal",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_64]
) (m_65)
let t ["v#1"]
map("kind", "regex", "text", "\\/([^\\/\\\\\\[\\n]|\\\\.|\\[([^\\]\\\\\\n]|\\\\.)*\\])+\\/") (m_64)
let Regex (text, return) { inside text return }
map(
  "kind", "token",
  "name", "Regex",
  "pattern", m_64,
  "function", Regex,
  "place", "Regex",
  "inputs", [],
  "outputs", [text]
) (m_66)
map(
  "kind", "action",
  "function", (text, return) {
    map "text" text (t)
    term_2 "regex" t return
  },
  "place", "text:Regex                           => forms.term(\"regex\", {text: text})",
  "inputs", [text],
  "outputs", t
) (m_67)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:Regex                           => forms.term(\"regex\", {text: text})",
  "inputs", [],
  "outputs", t,
  "terms", [m_66, m_67]
) (m_68)
let t ["v#2"]
map(
  "text", "epsilon",
  "any_case", false,
  "kind", "literal",
  "place", "\"epsilon\"",
  "inputs", [],
  "outputs", []
) (m_66)
map(
  "kind", "action",
  "function", (return) {
    map (t)
    term_2 "epsilon" t return
  },
  "place", "\"epsilon\"                            => forms.term(\"epsilon\", {})",
  "inputs", [],
  "outputs", t
) (m_67)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"epsilon\"                            => forms.term(\"epsilon\", {})",
  "inputs", [],
  "outputs", t,
  "terms", [m_66, m_67]
) (m_69)
let t ["v#4"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path]) (m_66)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", []
) (m_67)
map("kind", "rule", "name", "listed.List#9", "place", "listed<Argument, \">\">", "inputs", [],
    "outputs", t_2) (m_70)
map(
  "kind", "option",
  "terms", [m_67, m_70],
  "place", "(\"<\" listed<Argument, \">\">)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#3"]
) (m_71)
map("kind", "copy", "inputs", ["v#3"], "outputs", [arguments]) (m_67)
map(
  "kind", "action",
  "function", (path, arguments, return) { reference path arguments return },
  "place", "path:Path arguments:(\"<\" listed<Argument, \">\">)? => forms.reference(path, arguments)",
  "inputs", [path, arguments],
  "outputs", t
) (m_70)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path arguments:(\"<\" listed<Argument, \">\">)? => forms.reference(path, arguments)",
  "inputs", [],
  "outputs", t,
  "terms", [m_66, m_71, m_67, m_70]
) (m_72)
let t ["v#5"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_66)
map("kind", "rule", "name", "Alternatives", "place", "Alternatives", "inputs", [], "outputs", [alternatives]) (m_67)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_70)
map(
  "kind", "action",
  "function", (alternatives, return) {
    map "alternatives" alternatives (t)
    term_2 "group" t return
  },
  "place", "\"(\" alternatives:Alternatives \")\"    => forms.term(\"group\", {alternatives: alternatives})",
  "inputs", [alternatives],
  "outputs", t
) (m_71)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" alternatives:Alternatives \")\"    => forms.term(\"group\", {alternatives: alternatives})",
  "inputs", [],
  "outputs", t,
  "terms", [m_66, m_67, m_70, m_71]
) (m_73)
let t ["v#9"]
map(
  "text", "&",
  "any_case", false,
  "kind", "literal",
  "place", "\"&\"",
  "inputs", [],
  "outputs", ["v#6"]
) (m_66)
map("terms", [m_66], "results", ["v#6"], "place", "\"&\"") (m_67)
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", ["v#7"]
) (m_66)
map("terms", [m_66], "results", ["v#7"], "place", "\"!\"") (m_70)
map("kind", "choice", "alternatives", [m_67, m_70], "place", "(\"&\" | \"!\")", "inputs", [],
    "outputs", ["v#8"]) (m_66)
map("kind", "copy", "inputs", ["v#8"], "outputs", [sign]) (m_67)
map("kind", "rule", "name", "Atom", "place", "Atom", "inputs", [], "outputs", [term]) (m_70)
map(
  "kind", "action",
  "function", (term, sign, return) {
    sign == "!" (t)
    map "term" term "negative" t (t)
    term_2 "look" t return
  },
  "place", "sign:(\"&\" | \"!\") term:Atom           => forms.term(\"look\", {term: term, negative: sign == \"!\"})",
  "inputs", [term, sign],
  "outputs", t
) (m_71)
map(
  "label", nil,
  "precedence", nil,
  "place", "sign:(\"&\" | \"!\") term:Atom           => forms.term(\"look\", {term: term, negative: sign == \"!\"})",
  "inputs", [],
  "outputs", t,
  "terms", [m_66, m_67, m_70, m_71]
) (m_74)
let t ["v#10"]
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (m_66)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_67)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [condition]) (m_70)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_71)
map(
  "kind", "action",
  "function", (condition, return) {
    map "expression" condition (t)
    term_2 "test" t return
  },
  "place", "\"if\" \"(\" condition:Expr \")\"          => forms.term(\"test\", {expression: condition})",
  "inputs", [condition],
  "outputs", t
) (m_75)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"if\" \"(\" condition:Expr \")\"          => forms.term(\"test\", {expression: condition})",
  "inputs", [],
  "outputs", t,
  "terms", [m_66, m_67, m_70, m_71, m_75]
) (m_76)
map(
  "name", "Atom",
  "title", "Atom",
  "place", Atom,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_65, m_68, m_69, m_72, m_73, m_74, m_76],
  "inputs", [],
  "outputs", t_2
) (m_66)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_65)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_67)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_65, m_67]
) (m_68)
let t ["v#3"]
map("kind", "rule", "name", "Argument", "place", "Argument", "inputs", [], "outputs", [first]) (m_65)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_67)
map("kind", "rule", "name", "Argument", "place", "Argument", "inputs", [], "outputs", t_2) (m_69)
map(
  "kind", "repeat",
  "terms", [m_67, m_69],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_70)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_67)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_69)
map(
  "kind", "option",
  "terms", [m_69],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_71)
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_69)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_72)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_65, m_70, m_67, m_71, m_69, m_72]
) (m_73)
map(
  "name", "listed.List#9",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_68, m_73],
  "inputs", [],
  "outputs", t_2
) (m_65)
let t ["v#1"]
map(
  "kind", "token",
  "name", "String",
  "pattern", m_33,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", [text]
) (m_67)
map(
  "kind", "action",
  "function", (text, return) {
    map "text" text "any_case" false (t)
    term_2 "literal" t return
  },
  "place", "text:String        => forms.term(\"literal\", {text: text, any_case: false})",
  "inputs", [text],
  "outputs", t
) (m_68)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:String        => forms.term(\"literal\", {text: text, any_case: false})",
  "inputs", [],
  "outputs", t,
  "terms", [m_67, m_68]
) (m_69)
let t ["v#2"]
map("text", "i", "any_case", false, "kind", "literal") (m_67)
map("kind", "sequence", "parts", [m_33, m_67]) (m_68)
let AnyCaseString (text, return) {
  len text (t)
  t - 1 (t)
  slice text 0 t (t)
  string t return
}
map(
  "kind", "token",
  "name", "AnyCaseString",
  "pattern", m_68,
  "function", AnyCaseString,
  "place", "AnyCaseString",
  "inputs", [],
  "outputs", [text]
) (m_67)
map(
  "kind", "action",
  "function", (text, return) {
    map "text" text "any_case" true (t)
    term_2 "literal" t return
  },
  "place", "text:AnyCaseString => forms.term(\"literal\", {text: text, any_case: true})",
  "inputs", [text],
  "outputs", t
) (m_70)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:AnyCaseString => forms.term(\"literal\", {text: text, any_case: true})",
  "inputs", [],
  "outputs", t,
  "terms", [m_67, m_70]
) (m_71)
map(
  "name", "Literal",
  "title", "Literal",
  "place", Literal,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_69, m_71],
  "inputs", [],
  "outputs", t_2
) (m_67)
let t ["v#1"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (m_69)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_70)
map("terms", [m_70], "results", [], "place", "\",\"") (m_71)
map(
  "text", ">",
  "any_case", false,
  "kind", "literal",
  "place", "\">\"",
  "inputs", [],
  "outputs", []
) (m_70)
map("terms", [m_70], "results", [], "place", "\">\"") (m_72)
map("kind", "choice", "alternatives", [m_71, m_72], "place", "(\",\" | \">\")", "inputs", [],
    "outputs", []) (m_70)
map(
  "kind", "look",
  "terms", [m_69, m_70],
  "negative", false,
  "place", "&(Names (\",\" | \">\"))",
  "inputs", [],
  "outputs", []
) (m_71)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [names]) (m_69)
map(
  "kind", "action",
  "function", (names, return) {
    map "names" names (t)
    term_2 "names" t return
  },
  "place", "&(Names (\",\" | \">\")) names:Names => forms.term(\"names\", {names: names})",
  "inputs", [names],
  "outputs", t
) (m_70)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names (\",\" | \">\")) names:Names => forms.term(\"names\", {names: names})",
  "inputs", [],
  "outputs", t,
  "terms", [m_71, m_69, m_70]
) (m_72)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (m_69)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_70)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", []
) (m_71)
map("terms", [m_71], "results", [], "place", "\"in\"") (m_73)
map(
  "text", "out",
  "any_case", false,
  "kind", "literal",
  "place", "\"out\"",
  "inputs", [],
  "outputs", []
) (m_71)
map("terms", [m_71], "results", [], "place", "\"out\"") (m_74)
map("kind", "choice", "alternatives", [m_73, m_74], "place", "(\"in\" | \"out\")", "inputs", [],
    "outputs", []) (m_71)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_73)
map("terms", [m_73], "results", [], "place", "\",\"") (m_74)
map(
  "text", ">",
  "any_case", false,
  "kind", "literal",
  "place", "\">\"",
  "inputs", [],
  "outputs", []
) (m_73)
map("terms", [m_73], "results", [], "place", "\">\"") (m_75)
map("kind", "choice", "alternatives", [m_74, m_75], "place", "(\",\" | \">\")", "inputs", [],
    "outputs", []) (m_73)
map(
  "kind", "look",
  "terms", [m_69, m_70, m_71, m_73],
  "negative", false,
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\"))",
  "inputs", [],
  "outputs", []
) (m_74)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [one]) (m_69)
map(
  "kind", "action",
  "function", (one, return) {
    map "names" [one] (t)
    term_2 "names" t return
  },
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\")) one:Attribute => forms.term(\"names\", {names: [one]})",
  "inputs", [one],
  "outputs", t
) (m_70)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\")) one:Attribute => forms.term(\"names\", {names: [one]})",
  "inputs", [],
  "outputs", t,
  "terms", [m_74, m_69, m_70]
) (m_71)
let t ["v#3"]
map("kind", "rule", "name", "Lambda", "place", "Lambda", "inputs", [], "outputs", [e]) (m_69)
map(
  "kind", "action",
  "function", (e, return) {
    map "expression" e (t)
    term_2 "value" t return
  },
  "place", "e:Lambda                         => forms.term(\"value\", {expression: e})",
  "inputs", [e],
  "outputs", t
) (m_70)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Lambda                         => forms.term(\"value\", {expression: e})",
  "inputs", [],
  "outputs", t,
  "terms", [m_69, m_70]
) (m_73)
let t ["v#10"]
map(
  "kind", "token",
  "name", "Integer",
  "pattern", m_30,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#4"]
) (m_69)
map("terms", [m_69], "results", ["v#4"], "place", "Integer") (m_70)
map(
  "kind", "token",
  "name", "Float",
  "pattern", m_31,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", ["v#5"]
) (m_69)
map("terms", [m_69], "results", ["v#5"], "place", "Float") (m_74)
map(
  "text", "true",
  "any_case", false,
  "kind", "literal",
  "place", "\"true\"",
  "inputs", [],
  "outputs", []
) (m_69)
map(
  "kind", "action",
  "function", (return) { return true },
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", ["v#6"]
) (m_75)
map("terms", [m_69, m_75], "results", ["v#6"], "place", "\"true\" => true") (m_76)
map(
  "text", "false",
  "any_case", false,
  "kind", "literal",
  "place", "\"false\"",
  "inputs", [],
  "outputs", []
) (m_69)
map(
  "kind", "action",
  "function", (return) { return false },
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", ["v#7"]
) (m_75)
map("terms", [m_69, m_75], "results", ["v#7"], "place", "\"false\" => false") (m_77)
map(
  "text", "nil",
  "any_case", false,
  "kind", "literal",
  "place", "\"nil\"",
  "inputs", [],
  "outputs", []
) (m_69)
map(
  "kind", "action",
  "function", (return) { return nil },
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", ["v#8"]
) (m_75)
map("terms", [m_69, m_75], "results", ["v#8"], "place", "\"nil\" => nil") (m_78)
map("kind", "choice", "alternatives", [m_70, m_74, m_76, m_77, m_78], "place", "(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)",
    "inputs", [], "outputs", ["v#9"]) (m_69)
map("kind", "copy", "inputs", ["v#9"], "outputs", [value]) (m_70)
map(
  "kind", "action",
  "function", (value, return) {
    constant value (t)
    map "expression" t (t)
    term_2 "value" t return
  },
  "place", "value:(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)\n                                                => forms.term(\"value\", {expression: expressions.constant(value)})",
  "inputs", [value],
  "outputs", t
) (m_74)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)\n                                                => forms.term(\"value\", {expression: expressions.constant(value)})",
  "inputs", [],
  "outputs", t,
  "terms", [m_69, m_70, m_74]
) (m_75)
let t ["v#15"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", ["v#11"]) (m_69)
map(
  "kind", "repeat",
  "terms", [m_69],
  "least", 1,
  "place", "Term+",
  "carried", [],
  "results", ["v#11"],
  "inputs", [],
  "outputs", ["v#12"]
) (m_70)
map("kind", "copy", "inputs", ["v#12"], "outputs", [first]) (m_69)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (m_74)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", t_2) (m_76)
map(
  "kind", "repeat",
  "terms", [m_76],
  "least", 1,
  "place", "Term+",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#13"]
) (m_77)
map("kind", "copy", "inputs", ["v#13"], "outputs", t_3) (m_76)
map(
  "kind", "repeat",
  "terms", [m_74, m_77, m_76],
  "least", 0,
  "place", "(\"|\" Term+)*",
  "carried", [],
  "results", ["v#13"],
  "inputs", [],
  "outputs", ["v#14"]
) (m_78)
map("kind", "copy", "inputs", ["v#14"], "outputs", [rest]) (m_74)
fix argument (sequences, return) {
  let join (t) {
    cell [] (t)
    $elements sequences (t_3)
    len t_3 (t_4)
    let next () {
      load t (t)
      map "alternatives" t (t)
      term_2 "group" t return
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_3 i (t_3)
        load t (t_4)
        alternative t_3 nil nil (t_3)
        $update t [] push t_4 t_3 ()
        next
      } ()
      next
    }
    loop 0
  }
  let join (t) {
    if t () {
      get sequences 0 (t)
      get t 0 return
    } ()
    join nil
  }
  len sequences (t)
  t == 1 (t)
  if t () {
    get sequences 0 (t)
    len t (t)
    t == 1 join
  } ()
  join false
}
map(
  "kind", "action",
  "function", (first, rest, return) {
    $splice [first] rest [] (t)
    argument t return
  },
  "place", "first:Term+ rest:(\"|\" Term+)*    => forms.argument([first, !rest])",
  "inputs", [first, rest],
  "outputs", t
) (m_76)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Term+ rest:(\"|\" Term+)*    => forms.argument([first, !rest])",
  "inputs", [],
  "outputs", t,
  "terms", [m_70, m_69, m_78, m_74, m_76]
) (m_77)
map(
  "name", "Argument",
  "title", "Argument",
  "place", Argument,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_72, m_71, m_73, m_75, m_77],
  "inputs", [],
  "outputs", t_2
) (m_69)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_70)
map("kind", "rule", "name", "listed.List#10", "place", "listed<Attribute, \")\">", "inputs", [],
    "outputs", t_2) (m_71)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" listed<Attribute, \")\">",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_70, m_71]
) (m_72)
map(
  "name", "Names",
  "title", "Names",
  "place", Names,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_72],
  "inputs", [],
  "outputs", t_2
) (m_70)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_71)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (m_72)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [m_71, m_72]
) (m_73)
let t ["v#3"]
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [first]) (m_71)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_72)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", t_2) (m_74)
map(
  "kind", "repeat",
  "terms", [m_72, m_74],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (m_75)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest]) (m_72)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (m_74)
map(
  "kind", "option",
  "terms", [m_74],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (m_76)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (m_74)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (m_77)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [m_71, m_75, m_72, m_76, m_74, m_77]
) (m_78)
map(
  "name", "listed.List#10",
  "title", "List",
  "place", List,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_73, m_78],
  "inputs", [],
  "outputs", t_2
) (m_71)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_72)
map(
  "kind", "action",
  "function", (x, return) { map "name" x return },
  "place", "x:Name                          => {name: x}",
  "inputs", [x],
  "outputs", t
) (m_73)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name                          => {name: x}",
  "inputs", [],
  "outputs", t,
  "terms", [m_72, m_73]
) (m_74)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_72)
map(
  "text", ".",
  "any_case", false,
  "kind", "literal",
  "place", "\".\"",
  "inputs", [],
  "outputs", []
) (m_73)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [inner]) (m_75)
map(
  "kind", "action",
  "function", (x, inner, return) { map "prefix" x "inner" inner return },
  "place", "x:Name \".\" inner:Attribute      => {prefix: x, inner: inner}",
  "inputs", [x, inner],
  "outputs", t
) (m_76)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name \".\" inner:Attribute      => {prefix: x, inner: inner}",
  "inputs", [],
  "outputs", t,
  "terms", [m_72, m_73, m_75, m_76]
) (m_77)
let t ["v#6"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_72)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (m_73)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", ["v#3"]
) (m_75)
map("terms", [m_75], "results", ["v#3"], "place", "\"in\"") (m_76)
map(
  "text", "out",
  "any_case", false,
  "kind", "literal",
  "place", "\"out\"",
  "inputs", [],
  "outputs", ["v#4"]
) (m_75)
map("terms", [m_75], "results", ["v#4"], "place", "\"out\"") (m_78)
map("kind", "choice", "alternatives", [m_76, m_78], "place", "(\"in\" | \"out\")", "inputs", [],
    "outputs", ["v#5"]) (m_75)
map("kind", "copy", "inputs", ["v#5"], "outputs", [side]) (m_76)
map(
  "kind", "action",
  "function", (side, x, return) {
    reference [x] nil (t)
    map "side" side "term" t return
  },
  "place", "x:Name \":\" side:(\"in\" | \"out\")  => {side: side, term: forms.reference([x], nil)}",
  "inputs", [side, x],
  "outputs", t
) (m_78)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name \":\" side:(\"in\" | \"out\")  => {side: side, term: forms.reference([x], nil)}",
  "inputs", [],
  "outputs", t,
  "terms", [m_72, m_73, m_75, m_76, m_78]
) (m_79)
map(
  "name", "Attribute",
  "title", "Attribute",
  "place", Attribute,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_74, m_77, m_79],
  "inputs", [],
  "outputs", t_2
) (m_72)
let t ["v#2"]
map(
  "text", "token",
  "any_case", false,
  "kind", "literal",
  "place", "\"token\"",
  "inputs", [],
  "outputs", []
) (m_73)
map(
  "kind", "token",
  "name", "Name",
  "pattern", m_8,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x]
) (m_74)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (m_75)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [shape]) (m_76)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (m_77)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (m_78)
map(
  "kind", "option",
  "terms", [m_77, m_78],
  "place", "(\"=>\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (m_79)
map("kind", "copy", "inputs", ["v#1"], "outputs", [result]) (m_77)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (m_78)
fix stage_shape (scope, shape, return) {
  let join (t) {
    let join (t) {
      cell [] (t)
      $field shape "parts" (t_3)
      $elements t_3 (t_3)
      len t_3 (t_4)
      let next () {
        load t (t)
        insert shape "parts" t return
      }
      fix loop (i) {
        i < t_4 (t_4)
        if t_4 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_3 i (t_3)
          load t (t_4)
          stage_shape scope t_3 (t_3)
          $update t [] push t_4 t_3 ()
          next
        } ()
        next
      }
      loop 0
    }
    has shape "parts" (t)
    $not t (t)
    if t () { return shape } ()
    join nil
  }
  $field shape "kind" (t)
  t == "value" (t)
  if t () {
    $field shape "expression" (t)
    value_2 t scope (t)
    $field shape "place" (t_3)
    map "kind" "value" "value" t "place" t_3 return
  } ()
  join nil
}
fix pattern_of (shape, return) {
  let join (t) {
    let join (t) {
      cell [] (t)
      $field shape "parts" (t_3)
      $elements t_3 (t_3)
      len t_3 (t_4)
      let next () {
        load t (t)
        insert shape "parts" t return
      }
      fix loop (i) {
        i < t_4 (t_4)
        if t_4 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t_3 i (t_3)
          load t (t_4)
          pattern_of t_3 (t_3)
          $update t [] push t_4 t_3 ()
          next
        } ()
        next
      }
      loop 0
    }
    has shape "parts" (t)
    $not t (t)
    if t () { remove shape "place" return } ()
    join nil
  }
  $field shape "kind" (t)
  t == "value" (t)
  if t () {
    $field shape "value" (t)
    kind t (t)
    let next () {
      let next () {
        $field shape "value" (t)
        described t (t)
        str "" "a token is made of other tokens and strings, but this is " t (t)
        $field shape "place" (t_3)
        error t t_3 return
      }
      t == "string" (t)
      if t () {
        $field shape "value" (t)
        map "kind" "literal" "text" t return
      } ()
      next
    }
    t == "token" (t)
    if t () {
      $field shape "value" (t)
      untag "token" t (t)
      $field t "pattern" (t)
      return t
    } ()
    next
  } ()
  join nil
}
fix make_token (template, return) {
  $field template "name" (t)
  str t (t)
  $field template "shape" (t_3)
  pattern_of t_3 (t_3)
  $field template "function" (t_4)
  map "kind" "token" "name" t "pattern" t_3 "function" t_4 (t)
  tag "token" t return
}
fix lexeme (word, shape, result, return) {
  here (t)
  declaration "token" word [shape, result] (scope, return) {
    let join (t) {
      stage_shape scope shape (t_3)
      map "name" word "shape" t_3 "function" t return
    }
    result == nil (t_3)
    if t_3 () { join nil } ()
    staged scope word t ["text"] result join
  } make_token return
}
map(
  "kind", "action",
  "function", (x, shape, result, return) { lexeme x shape result return },
  "place", "\"token\" x:Name \"=\" shape:Shape result:(\"=>\" Expr)? \";\" => forms.lexeme(x, shape, result)",
  "inputs", [x, shape, result],
  "outputs", t
) (m_80)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"token\" x:Name \"=\" shape:Shape result:(\"=>\" Expr)? \";\" => forms.lexeme(x, shape, result)",
  "inputs", [],
  "outputs", t,
  "terms", [m_73, m_74, m_75, m_76, m_79, m_77, m_78, m_80]
) (m_81)
map(
  "name", "Token",
  "title", "Token",
  "place", Token,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_81],
  "inputs", [],
  "outputs", t_2
) (m_73)
let t ["v#1"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [l]) (m_74)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (m_75)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [r]) (m_76)
map(
  "kind", "action",
  "function", (l, r, return) {
    map "kind" "either" "parts" [l, r] return
  },
  "place", "l:Shape \"|\" r:Shape  [left 1] => {kind: \"either\", parts: [l, r]}",
  "inputs", [l, r],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["left", 1],
  "place", "l:Shape \"|\" r:Shape  [left 1] => {kind: \"either\", parts: [l, r]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_74, m_75, m_76, m_77]
) (m_78)
let t ["v#2"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [l]) (m_74)
map(
  "text", "&",
  "any_case", false,
  "kind", "literal",
  "place", "\"&\"",
  "inputs", [],
  "outputs", []
) (m_75)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [r]) (m_76)
map(
  "kind", "action",
  "function", (l, r, return) {
    map "kind" "both" "parts" [l, r] return
  },
  "place", "l:Shape \"&\" r:Shape  [left 2] => {kind: \"both\", parts: [l, r]}",
  "inputs", [l, r],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "l:Shape \"&\" r:Shape  [left 2] => {kind: \"both\", parts: [l, r]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_74, m_75, m_76, m_77]
) (m_79)
let t ["v#3"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [l]) (m_74)
map(
  "text", "..",
  "any_case", false,
  "kind", "literal",
  "place", "\"..\"",
  "inputs", [],
  "outputs", []
) (m_75)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [r]) (m_76)
map(
  "kind", "action",
  "function", (l, r, return) {
    map "kind" "from_to" "parts" [l, r] return
  },
  "place", "l:Shape \"..\" r:Shape [none 3] => {kind: \"from_to\", parts: [l, r]}",
  "inputs", [l, r],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["none", 3],
  "place", "l:Shape \"..\" r:Shape [none 3] => {kind: \"from_to\", parts: [l, r]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_74, m_75, m_76, m_77]
) (m_80)
let t ["v#6"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", ["v#4"]) (m_74)
map(
  "kind", "repeat",
  "terms", [m_74],
  "least", 1,
  "place", "Piece+",
  "carried", [],
  "results", ["v#4"],
  "inputs", [],
  "outputs", ["v#5"]
) (m_75)
map("kind", "copy", "inputs", ["v#5"], "outputs", [parts]) (m_74)
fix pieces_of (parts, return) {
  len parts (t)
  t == 1 (t)
  if t () { get parts 0 return } ()
  map "kind" "sequence" "parts" parts return
}
map(
  "kind", "action",
  "function", (parts, return) { pieces_of parts return },
  "place", "parts:Piece+                  => forms.pieces_of(parts)",
  "inputs", [parts],
  "outputs", t
) (m_76)
map(
  "label", nil,
  "precedence", nil,
  "place", "parts:Piece+                  => forms.pieces_of(parts)",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_74, m_76]
) (m_77)
map(
  "name", "Shape",
  "title", "Shape",
  "place", Shape,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_78, m_79, m_80, m_77],
  "inputs", [],
  "outputs", t_2
) (m_74)
let t ["v#1"]
map(
  "text", "~",
  "any_case", false,
  "kind", "literal",
  "place", "\"~\"",
  "inputs", [],
  "outputs", []
) (m_75)
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part]) (m_76)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "not" "parts" [part] return
  },
  "place", "\"~\" part:Piece  [right 1] => {kind: \"not\", parts: [part]}",
  "inputs", [part],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["right", 1],
  "place", "\"~\" part:Piece  [right 1] => {kind: \"not\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_76, m_77]
) (m_78)
let t ["v#2"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part]) (m_75)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", []
) (m_76)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "star" "parts" [part] return
  },
  "place", "part:Piece \"*\"  [left 2]  => {kind: \"star\", parts: [part]}",
  "inputs", [part],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"*\"  [left 2]  => {kind: \"star\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_76, m_77]
) (m_79)
let t ["v#3"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part]) (m_75)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", []
) (m_76)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "plus" "parts" [part] return
  },
  "place", "part:Piece \"+\"  [left 2]  => {kind: \"plus\", parts: [part]}",
  "inputs", [part],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"+\"  [left 2]  => {kind: \"plus\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_76, m_77]
) (m_80)
let t ["v#4"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part]) (m_75)
map(
  "text", "?",
  "any_case", false,
  "kind", "literal",
  "place", "\"?\"",
  "inputs", [],
  "outputs", []
) (m_76)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "optional" "parts" [part] return
  },
  "place", "part:Piece \"?\"  [left 2]  => {kind: \"optional\", parts: [part]}",
  "inputs", [part],
  "outputs", t
) (m_77)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"?\"  [left 2]  => {kind: \"optional\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_76, m_77]
) (m_81)
let t ["v#5"]
map(
  "kind", "token",
  "name", "Regex",
  "pattern", m_64,
  "function", Regex,
  "place", "Regex",
  "inputs", [],
  "outputs", [text]
) (m_75)
map(
  "kind", "action",
  "function", (text, return) { map "kind" "regex" "text" text return },
  "place", "text:Regex                => {kind: \"regex\", text: text}",
  "inputs", [text],
  "outputs", t
) (m_76)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:Regex                => {kind: \"regex\", text: text}",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_76]
) (m_77)
let t ["v#6"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path]) (m_75)
fix path_2 (argument, return) {
  $is_tuple argument 1 true (t)
  if t () {
    get argument 0 (t)
    slice argument 1 (t_3)
    variable t (t)
    cell t (t)
    $elements t_3 (t_3)
    len t_3 (t_4)
    let next () {
      load t (t)
      return t
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_3 i (t_3)
        load t (t_4)
        str t_3 (t_3)
        constant t_3 (t_3)
        field t_4 t_3 (t_3)
        store t t_3 ()
        next
      } ()
      next
    }
    loop 0
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
map(
  "kind", "action",
  "function", (path, return) {
    path_2 path (t)
    here (t_3)
    map "kind" "value" "expression" t "place" t_3 return
  },
  "place", "path:Path                 => {kind: \"value\", expression: expressions.path(path), place: here()}",
  "inputs", [path],
  "outputs", t
) (m_76)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path                 => {kind: \"value\", expression: expressions.path(path), place: here()}",
  "inputs", [],
  "outputs", t,
  "terms", [m_75, m_76]
) (m_82)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (m_75)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", t_2) (m_76)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (m_83)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Shape \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_75, m_76, m_83]
) (m_84)
map("kind", "rule", "name", "Literal", "place", "Literal", "inputs", [], "outputs", t_2) (m_75)
map(
  "label", nil,
  "precedence", nil,
  "place", "Literal",
  "inputs", [],
  "outputs", t_2,
  "terms", [m_75]
) (m_76)
map(
  "name", "Piece",
  "title", "Piece",
  "place", Piece,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_78, m_79, m_80, m_81, m_77, m_82, m_84, m_76],
  "inputs", [],
  "outputs", t_2
) (m_75)
map("kind", "regex", "text", "\\s+") (m_76)
map("kind", "token", "name", "Space", "pattern", m_76, "function", nil, "place", "Space") (m_77)
map("kind", "regex", "text", "\\/\\/[^\\n]*") (m_78)
map("kind", "token", "name", "Comment", "pattern", m_78, "function", nil, "place", "Comment") (m_79)
map("text", "and", "any_case", false, "kind", "literal", "place", "\"and\"") (m_80)
map("text", "break", "any_case", false, "kind", "literal", "place", "\"break\"") (m_81)
map("text", "continue", "any_case", false, "kind", "literal", "place", "\"continue\"") (m_82)
map("text", "else", "any_case", false, "kind", "literal", "place", "\"else\"") (m_83)
map("text", "false", "any_case", false, "kind", "literal", "place", "\"false\"") (m_84)
map("text", "fn", "any_case", false, "kind", "literal", "place", "\"fn\"") (m_85)
map("text", "for", "any_case", false, "kind", "literal", "place", "\"for\"") (m_86)
map("text", "if", "any_case", false, "kind", "literal", "place", "\"if\"") (m_87)
map("text", "import", "any_case", false, "kind", "literal", "place", "\"import\"") (m_88)
map("text", "in", "any_case", false, "kind", "literal", "place", "\"in\"") (m_89)
map("text", "let", "any_case", false, "kind", "literal", "place", "\"let\"") (m_90)
map("text", "match", "any_case", false, "kind", "literal", "place", "\"match\"") (m_91)
map("text", "nil", "any_case", false, "kind", "literal", "place", "\"nil\"") (m_92)
map("text", "not", "any_case", false, "kind", "literal", "place", "\"not\"") (m_93)
map("text", "or", "any_case", false, "kind", "literal", "place", "\"or\"") (m_94)
map("text", "pub", "any_case", false, "kind", "literal", "place", "\"pub\"") (m_95)
map("text", "return", "any_case", false, "kind", "literal", "place", "\"return\"") (m_96)
map("text", "true", "any_case", false, "kind", "literal", "place", "\"true\"") (m_97)
map("text", "var", "any_case", false, "kind", "literal", "place", "\"var\"") (m_98)
map("text", "while", "any_case", false, "kind", "literal", "place", "\"while\"") (m_99)
map("kind", "token", "name", "Space", "pattern", m_76, "function", nil) (m_100)
tag "token" m_100 (token)
map("kind", "token", "name", "Comment", "pattern", m_78, "function", nil) (m_76)
tag "token" m_76 (token_2)
map("kind", "token", "name", "Name", "pattern", m_8, "function", Name) (m_76)
tag "token" m_76 (token_3)
map("kind", "token", "name", "Integer", "pattern", m_30, "function", Integer) (m_8)
tag "token" m_8 (token_4)
map("kind", "token", "name", "Float", "pattern", m_31, "function", Float) (m_8)
tag "token" m_8 (token_5)
map("kind", "token", "name", "String", "pattern", m_33, "function", String) (m_8)
tag "token" m_8 (token_6)
map("kind", "token", "name", "Text", "pattern", m_42, "function", Text) (m_8)
tag "token" m_8 (token_7)
map("kind", "token", "name", "Regex", "pattern", m_64, "function", Regex) (m_8)
tag "token" m_8 (token_8)
map("kind", "token", "name", "Stray", "pattern", m_3, "function", nil) (m_8)
tag "token" m_8 (token_9)
map("kind", "token", "name", "Filler", "pattern", m_40, "function", nil) (m_3)
tag "token" m_3 (token_10)
map("kind", "token", "name", "AnyCaseString", "pattern", m_68, "function", AnyCaseString) (m_3)
tag "token" m_3 (token_11)
map(
  "Space", token,
  "Comment", token_2,
  "Name", token_3,
  "Integer", token_4,
  "Float", token_5,
  "String", token_6,
  "Text", token_7,
  "Regex", token_8,
  "Stray", token_9,
  "Filler", token_10,
  "AnyCaseString", token_11
) (m_3)
map(
  "name", "LangDSL",
  "rules", [m, m_2, m_7, m_6, m_9, m_10, m_11, m_12, m_13, m_14, m_17, m_15, m_16, m_18, m_19,
      m_21, m_22, m_24, m_25, m_26, m_27, m_28, m_4, m_5, m_29, m_35, m_32, m_34, m_36, m_37,
      m_38, m_39, m_41, m_43, m_44, m_20, m_23, m_45, m_46, m_47, m_48, m_49, m_50, m_51, m_52,
      m_53, m_54, m_55, m_56, m_57, m_58, m_59, m_60, m_61, m_62, m_63, m_66, m_65, m_67, m_69,
      m_70, m_71, m_72, m_73, m_74, m_75],
  "skip", [m_77, m_79],
  "reserved", [m_80, m_81, m_82, m_83, m_84, m_85, m_86, m_87, m_88, m_89, m_90, m_91, m_92,
      m_93, m_94, m_95, m_96, m_97, m_98, m_99],
  "tokens", m_3,
  "instances", 10
) (m_8)
$grammar m_8 (grammar)
fix program (body, return) {
  aside (return) {
    new_module true (t)
    staged_at_top t body return
  } return
}
fix with_scope (decide, return) {
  here (t)
  map "unfold" (outer, return) {
    serving outer t (t)
    tag "scope" t (t_2)
    decide t_2 (t_2)
    as_piece t_2 (t_2)
    return [t_2, t]
  } (t)
  make t return
}
fix check_name (word, return) {
  kind word (t)
  t != "name" (t)
  if t () {
    described word (t)
    str "" "expected a name, but got " t (t)
    error t nil "`name(text)` makes one" (t)
    return nil
  } ()
  return nil
}
fix promise (scope, word, slot, kept, return) {
  $field scope "context" (t)
  key_of t word (t)
  bind scope word "slot" slot (t_2)
  insert t_2 "kept" kept (t_2)
  file scope t t_2 (t)
  return nil
}
fix declare (words, return) {
  $elements words (t)
  len t (t_2)
  let next () {
    map "value" (scope, return) {
      $elements words (t)
      len t (t_3)
      let next () { return nil }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (t)
          find_in_block scope t (t_3)
          let join (t_4) {
            cell false (t_4)
            $field scope "promises" (t_5)
            $field scope "promises" (t_6)
            load t_6 (t_6)
            push t_6 [t, t_4] (t_6)
            store t_5 t_6 ()
            apply scope nil $slot [t] (t_5)
            promise scope t t_5 t_4 (t)
            next
          }
          has t_3 "kept" (t_4)
          if t_4 () {
            str "" "`" t "` is defined twice" (t_4)
            $field t_3 "name" (t_3)
            error t_4 t nil [[t_3, "first here"]] (t)
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop 0
    } (t)
    make t return
  }
  fix loop (i) {
    i < t_2 (t_2)
    if t_2 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      check_name t (t)
      next
    } ()
    next
  }
  loop 0
}
fix fact_key (key, return) {
  return ["fact", key]
}
fix remember (scope, key, fact, return) {
  untag "scope" scope (t)
  fact_key key (t_2)
  file t t_2 fact (t)
  return nil
}
fix recall (scope, key, return) {
  untag "scope" scope (t)
  $field t "names" (t)
  load t (t)
  fact_key key (t_2)
  lookup t t_2 nil return
}
fix is_bound (scope, word, return) {
  untag "scope" scope (t)
  find t word (t)
  $field t "kind" (t)
  t != "missing" return
}
fix is_local (scope, word, return) {
  untag "scope" scope (t)
  find_in_block t word (t)
  $field t "kind" (t)
  t != "missing" return
}
fix unknown_2 (scope, word, return) {
  untag "scope" scope (t)
  unknown t word false return
}
map(
  "with_scope", with_scope,
  "declare", declare,
  "remember", remember,
  "recall", recall,
  "is_bound", is_bound,
  "is_local", is_local,
  "unknown", unknown_2
) (m)
map("LangDSL", grammar, "program", program, "scopes", m) (m_2)
fix instantiate_2 (caller, template, site, key, return) {
  $field caller "work" (t)
  $field template "body" (t_2)
  let join (t_3) {
    $field t "instances" (t_3)
    $field t "instances" (t_4)
    load t_4 (t_4)
    t_4 + 1 (t_4)
    store t_3 t_4 ()
    map (t_3)
    cell t_3 (t_3)
    $field t_2 "rules" (t_4)
    $elements t_4 (t_4)
    len t_4 (t_5)
    let next () {
      load t_3 (t_6)
      map (t_7)
      $field caller "depth" (t_8)
      t_8 + 1 (t_8)
      map "work" t "rules" t_6 "aliases" t_7 "site" site "depth" t_8 (t_6)
      with_aliases t_6 t_2 (t_6)
      $field t_2 "result" (t_7)
      expand_term_2 t_6 t_7 (t_7)
      let join (t) {
        add_rules t_6 t_2 (t)
        insert t_7 "place" site return
      }
      key != nil (t_6)
      if t_6 () {
        $field t "applied" (t_6)
        $field t "applied" (t)
        load t (t)
        insert t key t_7 (t)
        store t_6 t ()
        join nil
      } ()
      join nil
    }
    fix loop (i) {
      i < t_5 (t_5)
      if t_5 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t_4 i (t_4)
        $field t_4 "name" (t_5)
        $field template "name" (t_6)
        $field t_4 "name" (t_4)
        $field t "instances" (t)
        load t (t)
        str "" t_6 "." t_4 "#" t (t)
        $put t_3 [t_5] t ()
        next
      } ()
      next
    }
    loop 0
  }
  $field t_2 "skip" (t)
  len t (t)
  $field t_2 "reserved" (t_2)
  len t_2 (t_2)
  t + t_2 (t)
  t > 0 (t)
  if t () {
    $field template "name" (t)
    error "`skip` and `reserved` belong in a grammar, not in a grammar function" t (t)
    join nil
  } ()
  join nil
}
fix as_term_2 (frame, given, place, return) {
  let join (t) {
    let join (t_2) {
      has t "place" (t_2)
      if t_2 () { return t } ()
      insert t "place" place return
    }
    $field t "kind" (t_2)
    t_2 == "body" (t_2)
    if t_2 () { instantiate_2 frame t place nil return } ()
    join nil
  }
  kind given (t)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () {
            let next () {
              let next () {
                described given (t)
                str "" "expected a rule, a token, a string or an action, but this is " t (t)
                error t place join
              }
              t == "entry" (t)
              if t () {
                untag "entry" given (t)
                $field t "inputs" (t_2)
                $field t "outputs" (t_3)
                dynamic (return) { return t } t_2 t_3 join
              } ()
              next
            }
            t == "grammar" (t)
            if t () {
              entry_of given place (t)
              $field t "name" (t)
              foreign given t join
            } ()
            next
          }
          t == "function" (t)
          if t () {
            $field frame "work" (t)
            $field t "places" (t)
            load t (t)
            lookup t given place (t)
            map "kind" "script" "function" given "place" t join
          } ()
          next
        }
        t == "name" (t)
        if t () {
          str given (t)
          map "kind" "literal" "text" t "any_case" false join
        } ()
        next
      }
      t == "string" (t)
      if t () { map "kind" "literal" "text" given "any_case" false join } ()
      next
    }
    t == "token" (t)
    if t () { untag "token" given join } ()
    next
  }
  t == "term" (t)
  if t () { untag "term" given join } ()
  next
}
fix parse_text_2 (arguments, return) {
  $enough arguments 2 parse_text ()
  get arguments 0 (t)
  get arguments 1 (t_2)
  slice arguments 2 (t_3)
  entry_of t nil (t)
  let join (t_4) {
    let join (t_4) {
      $field t "parse" (t)
      str t_2 (t_4)
      $splice [t_4, 0] t_3 [] (t_4)
      gathering t t_4 (t)
      as_value t return
    }
    len t_3 (t_4)
    $field t "inputs" (t_5)
    len t_5 (t_5)
    t_4 != t_5 (t_4)
    if t_4 () {
      $field t "name" (t_4)
      $field t "inputs" (t)
      len t (t)
      count t "input" (t)
      len t_3 (t_3)
      str "" "the rule `" t_4 "` takes " t ", but got " t_3 (t)
      error t (t)
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      described t_2 (t)
      str "" "`parse` needs a string to read, but got " t (t)
      error t (t)
      join nil
    } ()
    join nil
  }
  kind t_2 (t)
  t != "string" (t)
  if t () {
    kind t_2 (t)
    t != "name" join
  } ()
  join false
}
map(
  "kind", "value",
  "name", "parse",
  "value", (!arguments, return) { parse_text_2 arguments return },
  "builtin", "parse"
) (m)
let attempt (action, return) {
  $catch (problem) {
    return [nil, problem]
  } ()
  action (value)
  $uncatch ()
  return [value, nil]
}
map("kind", "value", "name", "attempt", "value", attempt, "builtin", "attempt") (m_3)
map("kind", "value", "name", "ahead", "value", ahead, "builtin", "ahead") (m_4)
map("kind", "value", "name", "cell", "value", cell, "builtin", "cell") (m_5)
map("kind", "value", "name", "chars", "value", chars, "builtin", "chars") (m_6)
map("kind", "value", "name", "concat", "value", concat, "builtin", "concat") (m_7)
map("kind", "value", "name", "error", "value", error, "builtin", "error") (m_8)
map("kind", "value", "name", "exit", "value", $exit, "builtin", "exit") (m_9)
map("kind", "value", "name", "fill", "value", fill, "builtin", "fill") (m_10)
map("kind", "value", "name", "float", "value", float, "builtin", "float") (m_11)
map("kind", "value", "name", "floor", "value", floor, "builtin", "floor") (m_12)
map("kind", "value", "name", "get", "value", get, "builtin", "get") (m_13)
map("kind", "value", "name", "has", "value", has, "builtin", "has") (m_14)
map("kind", "value", "name", "here", "value", here, "builtin", "here") (m_15)
map("kind", "value", "name", "insert", "value", insert, "builtin", "insert") (m_16)
map("kind", "value", "name", "int", "value", int, "builtin", "int") (m_17)
map("kind", "value", "name", "keys", "value", keys, "builtin", "keys") (m_18)
map("kind", "value", "name", "kind", "value", kind, "builtin", "kind") (m_19)
map("kind", "value", "name", "len", "value", len, "builtin", "len") (m_20)
map("kind", "value", "name", "load", "value", load, "builtin", "load") (m_21)
map("kind", "value", "name", "lookup", "value", lookup, "builtin", "lookup") (m_22)
map("kind", "value", "name", "name", "value", name, "builtin", "name") (m_23)
map("kind", "value", "name", "push", "value", push, "builtin", "push") (m_24)
map("kind", "value", "name", "range", "value", range, "builtin", "range") (m_25)
map("kind", "value", "name", "read_text", "value", read_text, "builtin", "read_text") (m_26)
map("kind", "value", "name", "remove", "value", remove, "builtin", "remove") (m_27)
map("kind", "value", "name", "slice", "value", slice, "builtin", "slice") (m_28)
map("kind", "value", "name", "sqrt", "value", sqrt, "builtin", "sqrt") (m_29)
map("kind", "value", "name", "str", "value", str, "builtin", "str") (m_30)
map("kind", "value", "name", "tag", "value", tag, "builtin", "tag") (m_31)
map("kind", "value", "name", "untag", "value", untag, "builtin", "untag") (m_32)
map("kind", "value", "name", "values", "value", values, "builtin", "values") (m_33)
map("kind", "value", "name", "print", "value", f, "builtin", "print") (m_34)
map("kind", "value", "name", "store", "value", f_2, "builtin", "store") (m_35)
map("kind", "value", "name", "warning", "value", f_3, "builtin", "warning") (m_36)
map("kind", "value", "name", "write_text", "value", f_4, "builtin", "write_text") (m_37)
map("kind", "value", "name", "Script", "value", grammar, "builtin", "Script") (m_38)
map(
  "parse", m,
  "attempt", m_3,
  "ahead", m_4,
  "cell", m_5,
  "chars", m_6,
  "concat", m_7,
  "error", m_8,
  "exit", m_9,
  "fill", m_10,
  "float", m_11,
  "floor", m_12,
  "get", m_13,
  "has", m_14,
  "here", m_15,
  "insert", m_16,
  "int", m_17,
  "keys", m_18,
  "kind", m_19,
  "len", m_20,
  "load", m_21,
  "lookup", m_22,
  "name", m_23,
  "push", m_24,
  "range", m_25,
  "read_text", m_26,
  "remove", m_27,
  "slice", m_28,
  "sqrt", m_29,
  "str", m_30,
  "tag", m_31,
  "untag", m_32,
  "values", m_33,
  "print", m_34,
  "store", m_35,
  "warning", m_36,
  "write_text", m_37,
  "Script", m_38
) (m_39)
store c [] ()
store c_2 m_39 ()
$define stage_term stage_term_2 ()
$define stage_alternatives stage_alternatives_2 ()
$define as_term as_term_2 ()
$define expand_names expand_names_2 ()
$define expand_term expand_term_2 ()
$define instantiate instantiate_2 ()
$define names_of names_of_2 ()
$define add add_2 ()
return m_2
