// LangDSL as core. `mdsl bootstrap` writes this file from langdsl/: do not edit it.
name("outer") (outer_name)
name("module") (module_name)
name("File") (File_name)
name("Begin") (Begin_name)
name("path") (path_name)
name("rename") (rename_name)
name("names") (names_name)
name("public") (public_name)
name("definition") (definition_name)
name("word") (word_name)
name("Declaration") (Declaration_name)
name("first") (first_name)
name("rest") (rest_name)
name("List") (List_name)
name("exported") (exported_name)
name("Imported") (Imported_name)
name("Definition") (Definition_name)
name("Path") (Path_name)
name("body") (body_name)
name("Block") (Block_name)
name("items") (items_name)
name("Statements") (Statements_name)
name("e") (e_name)
name("v") (v_name)
name("Statement") (Statement_name)
name("End") (End_name)
name("Braced") (Braced_name)
name("target") (target_name)
name("value") (value_name)
name("Simple") (Simple_name)
name("pattern") (pattern_name)
name("Let") (Let_name)
name("binder") (binder_name)
name("parameters") (parameters_name)
name("Function") (Function_name)
name("Lambda") (Lambda_name)
name("condition") (condition_name)
name("source") (source_name)
name("subject") (subject_name)
name("arms") (arms_name)
name("Control") (Control_name)
name("yes") (yes_name)
name("no") (no_name)
name("If") (If_name)
name("Condition") (Condition_name)
name("guard") (guard_name)
name("Arm") (Arm_name)
name("ArmBody") (ArmBody_name)
name("l") (l_name)
name("op") (op_name)
name("r") (r_name)
name("arguments") (arguments_name)
name("index") (index_name)
name("member") (member_name)
name("Expr") (Expr_name)
name("Comparison") (Comparison_name)
name("x") (x_name)
name("entries") (entries_name)
name("Primary") (Primary_name)
name("Constant") (Constant_name)
name("Item") (Item_name)
name("Member") (Member_name)
name("Key") (Key_name)
name("key") (key_name)
name("Entry") (Entry_name)
name("MapStart") (MapStart_name)
name("Brackets") (Brackets_name)
name("parts") (parts_name)
name("Format") (Format_name)
name("text") (text_name)
name("Part") (Part_name)
name("Binder") (Binder_name)
name("fields") (fields_name)
name("Pattern") (Pattern_name)
name("Element") (Element_name)
name("Field") (Field_name)
name("mutable") (mutable_name)
name("Parameter") (Parameter_name)
name("Splice") (Splice_name)
name("Splices") (Splices_name)
name("Spliced") (Spliced_name)
name("guest") (guest_name)
name("Embedding") (Embedding_name)
name("Guest") (Guest_name)
name("base") (base_name)
name("Grammar") (Grammar_name)
name("result") (result_name)
name("GrammarFunction") (GrammarFunction_name)
name("terms") (terms_name)
name("one") (one_name)
name("GrammarItem") (GrammarItem_name)
name("marks") (marks_name)
name("inputs") (inputs_name)
name("label") (label_name)
name("outputs") (outputs_name)
name("alternatives") (alternatives_name)
name("Rule") (Rule_name)
name("Alternatives") (Alternatives_name)
name("precedence") (precedence_name)
name("Alternative") (Alternative_name)
name("side") (side_name)
name("level") (level_name)
name("Precedence") (Precedence_name)
name("term") (term_name)
name("Term") (Term_name)
name("mark") (mark_name)
name("Repeated") (Repeated_name)
name("sign") (sign_name)
name("Atom") (Atom_name)
name("Literal") (Literal_name)
name("Argument") (Argument_name)
name("Names") (Names_name)
name("inner") (inner_name)
name("Attribute") (Attribute_name)
name("shape") (shape_name)
name("Token") (Token_name)
name("Shape") (Shape_name)
name("part") (part_name)
name("Piece") (Piece_name)
name("parse_text") (parse_text_name)
let t ["v#2"]
map("kind", "rule", "name", "Begin", "place", "Begin", "inputs", [outer_name], "outputs", [module_name]) (Begin)
let t_2 ["v"]
map("kind", "rule", "name", "Declaration", "place", "Declaration", "inputs", [], "outputs", t_2) (Declaration)
map(
  "kind", "repeat",
  "terms", [Declaration],
  "least", 0,
  "place", "Declaration*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (repeat)
let t_3 ["v"]
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (copy)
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
      get t i (word)
      let join (t) { next }
      $field module "awaited" (t)
      load t (t)
      has t word (t)
      if t () { return true } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix form_of (piece, return) { untag "code" piece return }
fix unfold (piece, scope, return) {
  form_of piece (form)
  has form "unfold" (t)
  if t () {
    $field form "unfold" (t)
    t scope (t)
    $splice t [] (t)
    unfold !t return
  } ()
  return [form, scope]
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
    f_4]) (m)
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
  has m t (t)
  if t () {
    $field scope "cursor" (t)
    $field call_2 "place" (t_4)
    $field call_2 "builtin" (t_5)
    get m t_5 (t_5)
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
fix value (piece, scope, return) {
  unfold piece scope (t)
  $splice t [] (t)
  value_of !t return
}
map("kind", "missing") (missing)
fix find_local (scope, word, return) {
  $field scope "names" (t)
  load t (names)
  $field scope "context" (t)
  $field t "marks" (marks)
  let join (t) {
    $field scope "context" (t)
    $field t "captured" (t)
    lookup t word missing (captured)
    len marks (t)
    t - 1 (t)
    $integer t "range" ()
    let next () { return captured }
    fix loop (depth) {
      depth > -1 (t)
      if t () {
        let next () {
          depth + -1 (t)
          loop t
        }
        get marks depth (t)
        let key [t, word]
        let join (t) {
          let join (t) { next }
          let join (t) {
            if t () { return captured } ()
            join nil
          }
          $field captured "kind" (t)
          t != "missing" (t)
          if t () {
            $field captured "depth" (t)
            t >= depth join
          } ()
          join false
        }
        has names key (t)
        if t () { get names key return } ()
        join nil
      } ()
      next
    }
    loop t
  }
  len marks (t)
  t == 0 (t)
  if t () { lookup names word missing return } ()
  join nil
}
fix make (form, return) { tag "code" form return }
let f_5 (t) { exit 1 }
fix at_top (module, inside, return) {
  map (t)
  map "module" module "marks" [] "captured" t "span" nil (context)
  map (t)
  cell t (t)
  cell [] (t_4)
  map "cursor" nil "names" t "context" context "span" nil "quotes" [] "promises" t_4 (scope)
  inside scope (result)
  $field scope "promises" (t)
  load t (t)
  $elements t (t)
  len t (t_4)
  let next () { return result }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      $is_tuple t 2 false (t_4)
      if t_4 () {
        get t 0 (promised)
        get t 1 (kept)
        let join (t) { next }
        load kept (t)
        $not t (t)
        if t () {
          str "" "`" promised "` is declared, but never defined" (t)
          error t promised "a `let` or `fn` in the same block defines it" (t)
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
      slice t 0 t_5 (outer)
      t_4 - 1 (t_4)
      get t t_4 (mark)
      return [mark, word]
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
  map "kind" sort "name" word "value" value "block" t "depth" t_4 (binding)
  $field scope "context" (t)
  key_of t word (t)
  file scope t binding (t)
  return binding
}
let jump (cursor, target, arguments, return) {
  load cursor (now)
  @now: target !arguments
}
fix tail (piece, outer, exit, return) {
  unfold piece outer (t)
  $is_tuple t 2 false (t_4)
  if t_4 () {
    get t 0 (form)
    get t 1 (scope)
    let join (t) {
      let join (t) {
        $field form "call" (t)
        t scope (call)
        let join (t) {
          $field scope "cursor" (t)
          $field call "place" (t_4)
          $field call "callee" (t_5)
          $field call "arguments" (t_6)
          (cursor, place, callee, arguments, exit, return) {
            load cursor (now)
            $at now place ()
            @now: callee !arguments exit
          } t t_4 t_5 t_6 exit return
        }
        $field call "builtin" (t)
        has m t (t)
        if t () {
          $field scope "cursor" (t)
          perform scope call (t_4)
          jump t exit [t_4] (t)
          join nil
        } ()
        join nil
      }
      has form "call" (t)
      $not t (t)
      if t () {
        $field scope "cursor" (t)
        value_of form scope (t_4)
        jump t exit [t_4] (t)
        join nil
      } ()
      join nil
    }
    has form "tail" (t)
    if t () {
      $field form "tail" (t)
      t scope exit (t)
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
  map "name" title "params" t "place" t_4 (signature)
  function signature (cursor, argument, return) {
    $is_tuple argument 1 true (t)
    if t () {
      len argument (t)
      t - 1 (t_4)
      slice argument 0 t_4 (arguments)
      t - 1 (t)
      get argument t (exit)
      function_body scope cursor exit (inner)
      len names (t)
      $integer t "range" ()
      let next () { tail body inner exit return }
      fix loop (i) {
        i < t (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          get names i (t)
          get arguments i (t_4)
          bind inner t "value" t_4 (t)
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
      value t scope (t)
      cell [] (results)
      $field declaration "slots" (t)
      $elements t (t)
      len t (t_4)
      let next () {
        load results (t)
        return t
      }
      fix loop (i) {
        i < t_4 (t_4)
        if t_4 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (word)
          load results (t)
          find_local scope word (t_4)
          $field t_4 "value" (t_4)
          $update results [] push t t_4 ()
          next
        } ()
        next
      }
      loop 0
    } (t)
    make t (body)
    staged_at_top module body (t)
    t (results)
    $field declaration "slots" (t)
    keys t (words)
    len words (t)
    $integer t "range" ()
    let next () { return nil }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        $field declaration "slots" (t)
        get words i (t_4)
        get t t_4 (t)
        get results i (t_4)
        f_6 t t_4 (t)
        let join (t) { next }
        $field declaration "sort" (t)
        t == "var" (t)
        if t () {
          $field declaration "cells" (t)
          get words i (t_4)
          get t t_4 (t)
          get results i (t_4)
          load t_4 (t_4)
          store t t_4 ()
          join nil
        } ()
        get words i (t)
        get words i (t_4)
        get results i (t_5)
        map "kind" "value" "name" t_4 "value" t_5 (t_4)
        set_global module t t_4 (t)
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
  slice t t_4 (fresh)
  $field file "ran" (t)
  $field file "declarations" (t_4)
  load t_4 (t_4)
  len t_4 (t_4)
  store t t_4 ()
  $elements fresh (t)
  len t (t_4)
  let next () {
    $elements fresh (t)
    len t (t_5)
    let next () { return nil }
    fix loop (i) {
      i < t_5 (t_5)
      if t_5 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (declaration)
        let join (t) { next }
        is_on_demand declaration (t)
        $not t (t)
        if t () {
          $field file "top" (t)
          run t declaration (t)
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (declaration)
      let join (t) { next }
      let join (t) {
        if t () {
          $field file "top" (t)
          run t declaration (t)
          join nil
        } ()
        join nil
      }
      is_on_demand declaration (t)
      if t () {
        $field file "top" (t)
        is_awaited t declaration join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
cell nil (c)
fix finish (file, return) {
  $field file "top" (module)
  $field module "complete" (t)
  store t true ()
  $field module "awaited" (t)
  load t (t)
  $elements t (t)
  len t (t_4)
  let next () {
    aside (return) {
      catch_up file (t)
      $field file "declarations" (t)
      load t (t)
      $elements t (t)
      len t (t_5)
      let next () { return nil }
      fix loop (i) {
        i < t_5 (t_5)
        if t_5 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (declaration)
          run module declaration (t)
          next
        } ()
        next
      }
      loop 0
    } (t)
    $field module "awaited" (t)
    map (t_5)
    store t t_5 ()
    $field file "around" (t)
    store c t ()
    $field module "globals" (t)
    load t (globals)
    map (t)
    cell t (exports)
    $field file "exports" (t)
    load t (t)
    $elements t (t)
    len t (t_5)
    let next () {
      let join (t) {
        load exports (t)
        return t
      }
      let join (t) {
        if t () {
          $field globals "main" (t)
          $field t "value" (t)
          $put exports ["$main"] t ()
          join nil
        } ()
        join nil
      }
      has globals "main" (t)
      if t () {
        load exports (t)
        has t "main" (t)
        $not t join
      } ()
      join false
    }
    fix loop (i) {
      i < t_5 (t_5)
      if t_5 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (word)
        str word (t)
        get globals word (t_5)
        $field t_5 "value" (t_5)
        $put exports [t] t_5 ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      let join (t) { next }
      $field module "globals" (t)
      load t (t)
      has t word (t)
      $not t (t)
      if t () {
        $field module "awaited" (t)
        load t (t)
        get t word (t)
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
  "inputs", [module_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "module:Begin Declaration* => modules.finish(module)",
  "inputs", [outer_name],
  "outputs", t,
  "terms", [Begin, repeat, copy, action]
) (m_2)
map(
  "name", "File",
  "title", "File",
  "place", File_name,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [outer_name],
  "outputs", t_2
) (File)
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
  new_module false (top)
  $elements outer (t)
  len t (t_4)
  let next () {
    here (t)
    $source t (source)
    load c (t)
    cell [] (t_5)
    cell 0 (t_6)
    cell [] (t_7)
    map "top" top "source" source "around" t "declarations" t_5 "ran" t_6 "exports" t_7 (file)
    load c (t)
    $update c [] push t file ()
    return file
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      get outer word (t)
      map "kind" "value" "name" word "value" t "outer" true (t)
      set_global top word t (t)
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
  "inputs", [outer_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "=> modules.begin(outer)",
  "inputs", [outer_name],
  "outputs", t,
  "terms", [action]
) (m_2)
map(
  "name", "Begin",
  "title", "Begin",
  "place", Begin_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [outer_name],
  "outputs", t_2
) (Begin)
let t ["v#2"]
map(
  "text", "import",
  "any_case", false,
  "kind", "literal",
  "place", "\"import\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path)
map(
  "text", "as",
  "any_case", false,
  "kind", "literal",
  "place", "\"as\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "regex", "text", "[\\p{XID_Start}_]\\p{XID_Continue}*") (regex)
let Name (text, return) { name text return }
let t_4 ["v"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map(
  "kind", "option",
  "terms", [literal_2, Name_2],
  "place", "(\"as\" Name)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (option)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rename_name]) (copy)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal_2)
fix joined (items, separator, return) {
  cell "" (text)
  len items (t)
  $integer t "range" ()
  let next () {
    load text (t)
    return t
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      load text (t)
      let join (t_5) {
        get items i (t_6)
        $update text [] concat t t_5 t_6 ()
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
  $between t t_5 (place)
  load c (importers)
  store c [] ()
  aside (return) {
    joined path "." (t)
    $import t place return
  } (loaded)
  store c importers ()
  return loaded
}
fix current (return) {
  load c (t)
  load c (t_5)
  len t_5 (t_5)
  t_5 - 1 (t_5)
  get t t_5 return
}
fix claim (module, word, sort, return) {
  $field module "globals" (t)
  load t (t)
  lookup t word missing (earlier)
  let join (t) {
    $field module "awaited" (t)
    load t (t)
    lookup t word nil (awaited)
    let join (t) {
      awaited == nil (t)
      if t () { $slot word return } ()
      $field awaited "slot" (t)
      return t
    }
    let join (t) {
      if t () {
        str "" "`" word "` is declared after an embedding has run code that uses this name" (message)
        error message word "move this declaration above the first `#` embedding" (t)
        join nil
      } ()
      join nil
    }
    $field module "assumed" (t)
    load t (t)
    has t word (t)
    if t () { join true } ()
    awaited != nil (t)
    if t () { sort == "var" join } ()
    join false
  }
  let join (t) {
    if t () {
      str "" "`" word "` is declared twice" (t)
      $field earlier "name" (t_5)
      error t word nil [[t_5, "first here"]] (t)
      join nil
    } ()
    join nil
  }
  $field earlier "kind" (t)
  t != "missing" (t)
  if t () {
    has earlier "outer" (t)
    $not t join
  } ()
  join false
}
fix add_import (word, sort, imported, return) {
  current (t)
  $field t "top" (module)
  $field module "globals" (t)
  load t (t)
  lookup t word missing (earlier)
  let join (t) {
    claim module word "import" (t)
    f_6 t imported (t)
    map "kind" sort "name" word "value" imported "imported" true (t)
    set_global module word t (t)
    return nil
  }
  let join (t) {
    if t () { return nil } ()
    join nil
  }
  has earlier "imported" (t)
  if t () {
    $field earlier "value" (t)
    t == imported join
  } ()
  join false
}
fix import_whole (path, rename, return) {
  load_module path (loaded)
  let join (word) {
    let join (t) {
      remove loaded "$main" (t)
      add_import word "module" t return
    }
    kind loaded (t)
    t != "map" (t)
    if t () { add_import word "value" loaded return } ()
    join nil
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
  "inputs", [path_name, rename_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"import\" path:Path rename:(\"as\" Name)? \";\" => modules.import_whole(path, rename)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Path, option, copy, literal_2, action]
) (m_2)
let t ["v#3"]
map(
  "text", "import",
  "any_case", false,
  "kind", "literal",
  "place", "\"import\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "listed.List#1", "place", "listed<Imported, \")\">", "inputs", [],
    "outputs", [names_name]) (listed_List_1)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix perhaps (wrong, known, return) {
  $suggestion wrong known (close)
  close == nil (t)
  if t () { return nil } ()
  str "" "did you mean `" close "`?" return
}
fix perhaps_or (wrong, known, advice, return) {
  perhaps wrong known (help)
  help == nil (t)
  if t () { return advice } ()
  return help
}
fix exported (module, title, member, return) {
  let join (exports) {
    let join (t) { get exports member return }
    has exports member (t)
    $not t (t)
    if t () {
      keys exports (t)
      perhaps_or member t "only names declared with `pub` can be imported" (help)
      str "" "the module `" title "` does not export `" member "`" (t)
      error t member help (t)
      join nil
    } ()
    join nil
  }
  kind module (t)
  t == "map" (t)
  if t () { join module } ()
  map join
}
fix import_some (path, names, return) {
  load_module path (loaded)
  $elements names (t)
  len t (t_5)
  let next () { return nil }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      $is_tuple t 2 false (t_5)
      if t_5 () {
        get t 0 (word)
        get t 1 (rename)
        joined path "." (t)
        exported loaded t word (imported)
        let join (t) {
          add_import t "value" imported (t)
          next
        }
        rename == nil (t)
        if t () { join word } ()
        join rename
      } ()
      $brief t (t)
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
  "inputs", [path_name, names_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"import\" path:Path \"(\" names:listed<Imported, \")\"> \";\" => modules.import_some(path, names)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Path, literal_2, listed_List_1, literal_3, action]
) (m_3)
let t ["v#6"]
map(
  "text", "pub",
  "any_case", false,
  "kind", "literal",
  "place", "\"pub\"",
  "inputs", [],
  "outputs", ["v#4"]
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\"pub\"?",
  "results", ["v#4"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#5"]
) (option)
map("kind", "copy", "inputs", ["v#5"], "outputs", [public_name]) (copy)
map("kind", "rule", "name", "Definition", "place", "Definition", "inputs", [], "outputs", [definition_name]) (Definition)
fix with_all (set, words, return) {
  cell set (grown)
  $elements words (t)
  len t (t_5)
  let next () {
    load grown (t)
    return t
  }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      let join (t) { next }
      load grown (t)
      has t word (t)
      $not t (t)
      if t () {
        $put grown [word] true ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix is_letter (character, return) {
  let join (ascii_letter) {
    let join (t) {
      if t () { return true } ()
      len character (t)
      t > 1 return
    }
    let join (t) {
      if t () { join true } ()
      character == "_" join
    }
    if ascii_letter () { join true } ()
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
  cell [] (words)
  cell 0 (start)
  cell 0 (at)
  chars text (t)
  push t " " (t)
  $elements t (t)
  len t (t_5)
  let next () {
    load words (t)
    return t
  }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (character)
      let join (t) {
        load at (t)
        len character (t_5)
        $update at [] $add t t_5 ()
        next
      }
      is_letter character (t)
      $not t (t)
      if t () {
        let join (t) {
          load at (t)
          t + 1 (t)
          store start t ()
          join nil
        }
        load start (t)
        load at (t_5)
        t < t_5 (t)
        if t () {
          load words (t)
          load start (t_5)
          load at (t_6)
          slice text t_5 t_6 (t_5)
          $update words [] push t t_5 ()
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
  cell t (uses)
  map (t)
  cell t (may_use)
  map (t)
  cell t (binds)
  cell [] (splices)[next]
  @always: fix visit (part, sure, return) {
    kind part (t)
    let next () {
      let next () {
        let next () { return nil }
        t == "code" (t)
        if t () {
          form_of part (form)
          lookup form "uses" [] (t)
          $elements t (t)
          len t (t_5)
          let next () {
            let join (t) {
              let join (t) {
                lookup form "binds" [] (t)
                $elements t (t)
                len t (t_6)
                let next () {
                  let join (t) {
                    lookup form "parts" nil (t)
                    let join (t_7) {
                      visit t t_7 (t)
                      return nil
                    }
                    if sure () {
                      has form "unsure" (t)
                      $not t join
                    } ()
                    join false
                  }
                  has form "spliced" (t)
                  if t () {
                    load splices (t)
                    $update splices [] push t form ()
                    join nil
                  } ()
                  join nil
                }
                fix loop (i) {
                  i < t_6 (t_6)
                  if t_6 () {
                    let next () {
                      i + 1 (t)
                      loop t
                    }
                    get t i (word)
                    $put binds [word] true ()
                    next
                  } ()
                  next
                }
                loop 0
              }
              has form "text" (t)
              if t () {
                load may_use (t)
                $field form "text" (t_6)
                words_in t_6 (t_6)
                with_all t t_6 (t)
                store may_use t ()
                join nil
              } ()
              join nil
            }
            has form "may_use" (t)
            if t () {
              load may_use (t)
              $field form "may_use" (t_6)
              with_all t t_6 (t)
              store may_use t ()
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
              get t i (word)
              let join (t) { next }
              $not sure (t)
              if t () {
                $put may_use [word] true ()
                join nil
              } ()
              load uses (t)
              has t word (t)
              $not t (t)
              if t () {
                $put uses [word] true ()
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
      t == "map" (t)
      if t () {
        values part (t)
        visit t sure return
      } ()
      next
    }
    t == "tuple" (t)
    if t () {
      $elements part (t)
      len t (t_5)
      let next () { return nil }
      fix loop (i) {
        i < t_5 (t_5)
        if t_5 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (item)
          visit item sure (t)
          next
        } ()
        next
      }
      loop 0
    } ()
    next
  }
  @next: let visit visit
  visit piece true (t)
  load uses (t)
  load may_use (t_5)
  load binds (t_6)
  load splices (t_7)
  map "uses" t "may_use" t_5 "binds" t_6 "splices" t_7 return
}
fix pending (module, declaration, word, return) {
  let reach (now, return) {
    let join (t) {
      $field module "globals" (t)
      load t (t)
      get t word (binding)
      let join (t) {
        $field declaration "slots" (t)
        get t word (t)
        map "kind" "slot" "name" word "value" t return
      }
      $field binding "kind" (t)
      t != "pending" (t)
      if t () { return binding } ()
      join nil
    }
    if now () {
      run module declaration (t)
      join nil
    } ()
    join nil
  }
  $field declaration "sort" (t)
  map "kind" "pending" "name" word "sort" t "resolve" (return) {
    is_on_demand declaration (t)
    reach t return
  } "insist" (return) { reach true return } return
}
fix declare (statement, public, return) {
  current (file)
  form_of statement (t)
  $field t "declares" (t)
  $has_field t "sort" (t_5)
  if t_5 () {
    get t "sort" (sort)
    $has_field t "pattern" (t_5)
    if t_5 () {
      get t "pattern" (pattern)
      cell false (t)
      map (t_5)
      map (t_6)
      map "statement" statement "sort" sort "begun" t "slots" t_5 "cells" t_6 (t)
      cell t (declaration)
      survey pattern (t)
      $field t "binds" (t)
      $elements t (t)
      len t (t_5)
      let next () {
        load declaration (t)
        $field t "slots" (t)
        $elements t (t)
        len t (t_6)
        let next () {
          $field file "declarations" (t)
          $field file "declarations" (t_7)
          load t_7 (t_7)
          load declaration (t_8)
          push t_7 t_8 (t_7)
          store t t_7 ()
          return nil
        }
        fix loop (i) {
          i < t_6 (t_6)
          if t_6 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t i (word)
            let join (t) { next }
            sort == "var" (t)
            if t () {
              $field file "top" (t)
              load declaration (t_6)
              $field t_6 "cells" (t_6)
              get t_6 word (t_6)
              map "kind" "variable" "name" word "value" t_6 (t_6)
              set_global t word t_6 (t)
              join nil
            } ()
            $field file "top" (t)
            $field file "top" (t_6)
            load declaration (t_7)
            pending t_6 t_7 word (t_6)
            set_global t word t_6 (t)
            join nil
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_5 (t_5)
        if t_5 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (word)
          let join (t) {
            $field file "top" (t)
            claim t word sort (t)
            $put declaration ["slots", word] t ()
            let join (t) {
              let join (t) { next }
              if public () {
                $field file "exports" (t)
                $field file "exports" (t_5)
                load t_5 (t_5)
                push t_5 word (t_5)
                store t t_5 ()
                join nil
              } ()
              join nil
            }
            sort == "var" (t)
            if t () {
              cell nil (t)
              $put declaration ["cells", word] t ()
              join nil
            } ()
            join nil
          }
          let join (t) {
            if t () {
              error "a `var` cannot be exported" word "export functions that read and change it" (t)
              join nil
            } ()
            join nil
          }
          if public () { sort == "var" join } ()
          join false
        } ()
        next
      }
      loop 0
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } ()
  $brief t (t)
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
  "inputs", [definition_name, public_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "public:\"pub\"? definition:Definition => modules.declare(definition, public != nil)",
  "inputs", [],
  "outputs", t,
  "terms", [option, copy, Definition, action]
) (m_4)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\"",
  "inputs", [],
  "outputs", [nil],
  "terms", [literal]
) (m_5)
let t ["v#14"]
map("kind", "regex", "text", "\\S\\w*") (regex_2)
map(
  "kind", "token",
  "name", "Stray",
  "pattern", regex_2,
  "function", nil,
  "place", "Stray",
  "inputs", [],
  "outputs", ["v#7"]
) (Stray)
map("terms", [Stray], "results", ["v#7"], "place", "Stray") (m_6)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", ["v#8"]
) (literal)
map("terms", [literal], "results", ["v#8"], "place", "\"if\"") (m_7)
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", ["v#9"]
) (literal)
map("terms", [literal], "results", ["v#9"], "place", "\"while\"") (m_8)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", ["v#10"]
) (literal)
map("terms", [literal], "results", ["v#10"], "place", "\"for\"") (m_9)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", ["v#11"]
) (literal)
map("terms", [literal], "results", ["v#11"], "place", "\"match\"") (m_10)
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", ["v#12"]
) (literal)
map("terms", [literal], "results", ["v#12"], "place", "\"return\"") (m_11)
map("kind", "choice", "alternatives", [m_6, m_7, m_8, m_9, m_10, m_11], "place", "(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\")",
    "inputs", [], "outputs", ["v#13"]) (choice)
map("kind", "copy", "inputs", ["v#13"], "outputs", [word_name]) (copy)
fix stray (word, return) {
  str "" "expected a declaration, found `" word "`" (t)
  perhaps_or word ["function", "grammar", "import", "let", "pub", "token", "var"] "only declarations stand at the top level; put statements in `fn main(args) { … }`" (t_5)
  error t word t_5 return
}
map(
  "kind", "action",
  "function", (word, return) { stray word return },
  "place", "word:(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\") => modules.stray(word)",
  "inputs", [word_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\") => modules.stray(word)",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, action]
) (m_6)
map(
  "name", "Declaration",
  "title", "Declaration",
  "place", Declaration_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_4, m_5, m_6],
  "inputs", [],
  "outputs", t_2
) (Declaration)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
let f_6 (return) {
  return []
}
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_2)
let t ["v#3"]
map("kind", "rule", "name", "Imported", "place", "Imported", "inputs", [], "outputs", [first_name]) (Imported)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Imported", "place", "Imported", "inputs", [], "outputs", t_2) (Imported_2)
map(
  "kind", "repeat",
  "terms", [literal, Imported_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
let f_7 (first, rest, return) {
  $splice [first] rest [] (t)
  return t
}
let t_5 [first_name, rest_name]
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Imported, repeat, copy, option, literal, action]
) (m_3)
map(
  "name", "listed.List#1",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", t_2
) (listed_List_1)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [exported_name]
) (Name_2)
map(
  "text", "as",
  "any_case", false,
  "kind", "literal",
  "place", "\"as\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_3)
map(
  "kind", "option",
  "terms", [literal, Name_3],
  "place", "(\"as\" Name)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (option)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rename_name]) (copy)
map(
  "kind", "action",
  "function", (exported, rename, return) {
    return [exported, rename]
  },
  "place", "exported:Name rename:(\"as\" Name)? => [exported, rename]",
  "inputs", [exported_name, rename_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "exported:Name rename:(\"as\" Name)? => [exported, rename]",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, option, copy, action]
) (m_2)
map(
  "name", "Imported",
  "title", "Imported",
  "place", Imported_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_2
) (Imported)
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_2) (Let)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let \";\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [Let, literal]
) (m_2)
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (Function)
map(
  "label", nil,
  "precedence", nil,
  "place", "Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [Function]
) (m_3)
map("kind", "rule", "name", "Grammar", "place", "Grammar", "inputs", [], "outputs", t_2) (Grammar)
map(
  "label", nil,
  "precedence", nil,
  "place", "Grammar",
  "inputs", [],
  "outputs", t_2,
  "terms", [Grammar]
) (m_4)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_2) (GrammarFunction)
map(
  "label", nil,
  "precedence", nil,
  "place", "GrammarFunction",
  "inputs", [],
  "outputs", t_2,
  "terms", [GrammarFunction]
) (m_5)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_2) (Token)
map(
  "label", nil,
  "precedence", nil,
  "place", "Token",
  "inputs", [],
  "outputs", t_2,
  "terms", [Token]
) (m_6)
map(
  "name", "Definition",
  "title", "Definition",
  "place", Definition_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_4, m_5, m_6],
  "inputs", [],
  "outputs", t_2
) (Definition)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [first_name]
) (Name_2)
map(
  "text", ".",
  "any_case", false,
  "kind", "literal",
  "place", "\".\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_3)
map(
  "kind", "repeat",
  "terms", [literal, Name_3],
  "least", 0,
  "place", "(\".\" Name)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (repeat)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rest_name]) (copy)
map(
  "kind", "action",
  "function", (first, rest, return) {
    $splice [first] rest [] (t)
    return t
  },
  "place", "first:Name rest:(\".\" Name)* => [first, !rest]",
  "inputs", [first_name, rest_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Name rest:(\".\" Name)* => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, repeat, copy, action]
) (m_2)
map(
  "name", "Path",
  "title", "Path",
  "place", Path_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_2
) (Path)
let t ["v#1"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Statements", "place", "Statements", "inputs", [], "outputs", [body_name]) (Statements)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_2)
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
  "inputs", [body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" body:Statements \"}\" => statements.block(body)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Statements, literal_2, action]
) (m_2)
map(
  "name", "Block",
  "title", "Block",
  "place", Block_name,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_2
) (Block)
let t ["v#3"]
map("kind", "rule", "name", "Statement", "place", "Statement", "inputs", [], "outputs", ["v#1"]) (Statement)
map(
  "kind", "repeat",
  "terms", [Statement],
  "least", 0,
  "place", "Statement*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [items_name]) (copy)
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
      slice items 0 t_6 (earlier)
      t - 1 (t)
      get items t (last)
      let join (t) {
        let lead_up (scope, return) {
          $elements earlier (t)
          len t (t_6)
          let next () { return nil }
          fix loop (i) {
            i < t_6 (t_6)
            if t_6 () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t i (item)
              value item scope (t)
              next
            } ()
            next
          }
          loop 0
        }
        map "parts" items "value" (scope, return) {
          lead_up scope (t)
          value last scope return
        } "tail" (scope, exit, return) {
          lead_up scope (t)
          tail last scope exit return
        } (t)
        make t return
      }
      let join (t) {
        if t () { return last } ()
        join nil
      }
      len earlier (t)
      t == 0 (t)
      if t () {
        form_of last (t)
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
  "inputs", [items_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "items:Statement* => statements.sequence(items)",
  "inputs", [],
  "outputs", t,
  "terms", [repeat, copy, action]
) (m_2)
map(
  "name", "Statements",
  "title", "Statements",
  "place", Statements_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_2
) (Statements)
let t ["v#1"]
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { constant nil return },
  "place", "\";\" => expressions.constant(nil)",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\" => expressions.constant(nil)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_2)
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_2) (Let)
map("kind", "rule", "name", "End", "place", "End", "inputs", [], "outputs", []) (End)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let End",
  "inputs", [],
  "outputs", t_2,
  "terms", [Let, End]
) (m_3)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_2) (Splices)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_2,
  "terms", [Splices]
) (m_4)
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map("terms", [Name_2], "results", ["v", "v"], "place", "Name") (m_5)
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [nil, nil], "place", "\"$\"") (m_6)
map("kind", "choice", "alternatives", [m_5, m_6], "place", "(Name | \"$\")", "inputs", [], "outputs", ["v",
    "v#2"]) (choice)
let t ["v#2"]
map("kind", "copy", "inputs", t, "outputs", t_3) (copy)
map("kind", "copy", "inputs", t, "outputs", t_3) (copy_2)
map(
  "kind", "look",
  "terms", [literal, choice, copy, copy_2],
  "negative", false,
  "place", "&(\"fn\" (Name | \"$\"))",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (Function)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"fn\" (Name | \"$\")) Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [look, Function]
) (m_5)
map(
  "text", "grammar",
  "any_case", false,
  "kind", "literal",
  "place", "\"grammar\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map(
  "kind", "look",
  "terms", [literal, Name_2],
  "negative", false,
  "place", "&(\"grammar\" Name)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Grammar", "place", "Grammar", "inputs", [], "outputs", t_2) (Grammar)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"grammar\" Name) Grammar",
  "inputs", [],
  "outputs", t_2,
  "terms", [look, Grammar]
) (m_6)
map(
  "text", "function",
  "any_case", false,
  "kind", "literal",
  "place", "\"function\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map(
  "kind", "look",
  "terms", [literal, Name_2],
  "negative", false,
  "place", "&(\"function\" Name)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_2) (GrammarFunction)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"function\" Name) GrammarFunction",
  "inputs", [],
  "outputs", t_2,
  "terms", [look, GrammarFunction]
) (m_7)
map(
  "text", "token",
  "any_case", false,
  "kind", "literal",
  "place", "\"token\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map(
  "kind", "look",
  "terms", [literal, Name_2],
  "negative", false,
  "place", "&(\"token\" Name)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_2) (Token)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"token\" Name) Token",
  "inputs", [],
  "outputs", t_2,
  "terms", [look, Token]
) (m_8)
map("kind", "rule", "name", "Braced", "place", "Braced", "inputs", [], "outputs", t_2) (Braced)
map(
  "label", nil,
  "precedence", nil,
  "place", "Braced",
  "inputs", [],
  "outputs", t_2,
  "terms", [Braced]
) (m_9)
let t ["v#3"]
map(
  "text", "#",
  "any_case", false,
  "kind", "literal",
  "place", "\"#\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", t_2) (Path_2)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "look",
  "terms", [literal, Path_2, literal_2],
  "negative", false,
  "place", "&(\"#\" Path \"{\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Embedding", "place", "Embedding", "inputs", [], "outputs", [e_name]) (Embedding)
fix kept (expression, return) {
  form_of expression (t)
  lookup t "bare" expression return
}
map(
  "kind", "action",
  "function", (e, return) { kept e return },
  "place", "&(\"#\" Path \"{\") e:Embedding => statements.kept(e)",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"#\" Path \"{\") e:Embedding => statements.kept(e)",
  "inputs", [],
  "outputs", t,
  "terms", [look, Embedding, action]
) (m_10)
map("kind", "rule", "name", "Simple", "place", "Simple", "inputs", [], "outputs", [e_name]) (Simple)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
fix dropped (expression, return) {
  kept expression (inner)
  let join (t) {
    map "parts" inner "value" (scope, return) {
      value inner scope (t)
      return nil
    } (t)
    make t return
  }
  form_of inner (t)
  has t "leaves" (t)
  if t () { return inner } ()
  join nil
}
map(
  "kind", "action",
  "function", (e, return) { dropped e return },
  "place", "\";\" => statements.dropped(e)",
  "inputs", [e_name],
  "outputs", ["v#4"]
) (action)
map("terms", [literal, action], "results", ["v#4"], "place", "\";\" => statements.dropped(e)") (m_11)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "look",
  "terms", [literal],
  "negative", false,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "kind", "action",
  "function", (e, return) { kept e return },
  "place", "&(\"}\") => statements.kept(e)",
  "inputs", [e_name],
  "outputs", ["v#5"]
) (action)
map("terms", [look, action], "results", ["v#5"], "place", "&(\"}\") => statements.kept(e)") (m_12)
map("kind", "choice", "alternatives", [m_11, m_12], "place", "(\";\" => statements.dropped(e) | &(\"}\") => statements.kept(e))",
    "inputs", [], "outputs", ["v#6"]) (choice)
map("kind", "copy", "inputs", ["v#6"], "outputs", t_3) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Simple (\";\" => statements.dropped(e) | &(\"}\") => statements.kept(e)) => v",
  "inputs", [],
  "outputs", [v_name],
  "terms", [Simple, choice, copy]
) (m_11)
map(
  "name", "Statement",
  "title", "Statement",
  "place", Statement_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_4, m_5, m_6, m_7, m_8, m_9, m_10, m_11],
  "inputs", [],
  "outputs", t_2
) (Statement)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\"",
  "inputs", [],
  "outputs", [],
  "terms", [literal]
) (m_2)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "look",
  "terms", [literal],
  "negative", false,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", [],
  "terms", [look]
) (m_3)
map(
  "name", "End",
  "title", "End",
  "place", End_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", []
) (End)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "look",
  "terms", [literal],
  "negative", false,
  "place", "&(\"{\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_2) (MapStart)
map(
  "kind", "look",
  "terms", [MapStart],
  "negative", true,
  "place", "!(MapStart)",
  "inputs", [],
  "outputs", []
) (look_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (Block_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"{\") !(MapStart) Block",
  "inputs", [],
  "outputs", t_2,
  "terms", [look, look_2, Block_2]
) (m_2)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"if\"") (m_3)
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"while\"") (m_4)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"for\"") (m_5)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"match\"") (m_6)
map("kind", "choice", "alternatives", [m_3, m_4, m_5, m_6], "place", "(\"if\" | \"while\" | \"for\" | \"match\")",
    "inputs", [], "outputs", []) (choice)
map(
  "kind", "look",
  "terms", [choice],
  "negative", false,
  "place", "&(\"if\" | \"while\" | \"for\" | \"match\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Control", "place", "Control", "inputs", [], "outputs", t_2) (Control)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"if\" | \"while\" | \"for\" | \"match\") Control",
  "inputs", [],
  "outputs", t_2,
  "terms", [look, Control]
) (m_3)
map(
  "name", "Braced",
  "title", "Braced",
  "place", Braced_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", t_2
) (Braced)
let t ["v#2"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [target_name]) (Expr)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "kind", "option",
  "terms", [literal, Expr_2],
  "place", "(\"=\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (option)
map("kind", "copy", "inputs", ["v#1"], "outputs", [value_name]) (copy)
fix target_of (piece, outer, written, return) {
  unfold piece outer (t)
  $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (form)
    get t 1 (scope)
    let join (t) {
      $field form "target" (t)
      t scope return
    }
    has form "target" (t)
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
fix refuse_assignment (binding, in_script, return) {
  $field binding "used" (word)
  let join (labels) {
    let join (help) {
      str "" "cannot assign to `" word "`, which is not a variable" (t)
      error t word help labels return
    }
    if in_script () { join "only a name that is bound with `var` can change" } ()
    join nil
  }
  has binding "builtin" (t)
  if t () {
    join []
  } ()
  $field binding "name" (t)
  join [[t, "it gets its value here"]]
}
map("concat", true, "insert", true, "push", true, "remove", true, "slice", true) (m_2)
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
) (m_3)
fix storing (place, variable, path, form, scope, return) {
  cell nil (staged)
  let join (t) {
    let join (t) {
      $field m_3 "put" (t)
      load staged (t_6)
      return [place, t, [variable, path, t_6]]
    }
    len path (t)
    t == 0 (t)
    if t () {
      $field m_3 "store" (t)
      load staged (t_6)
      return [place, t, [variable, t_6]]
    } ()
    join nil
  }
  has form "call" (t)
  if t () {
    $field form "call" (t)
    t scope (call)
    let join (t) {
      perform scope call (t)
      store staged t ()
      join nil
    }
    let join (t) {
      if t () {
        $field call "place" (t)
        $field m_3 "update" (t_6)
        $field call "callee" (t_7)
        $field call "arguments" (t_8)
        $splice [variable, path, t_7] t_8 [] (t_7)
        return [t, t_6, t_7]
      } ()
      join nil
    }
    let join (t) {
      if t () {
        $field call "arguments" (t)
        len t (t)
        t > 0 join
      } ()
      join false
    }
    $field call "builtin" (t)
    has m_2 t (t)
    if t () {
      $field call "arguments" (t)
      $known t join
    } ()
    join false
  } ()
  value_of form scope (t)
  store staged t ()
  join nil
}
fix assignment (target, assigned, return) {
  let join (t) {
    here (written)
    map "parts" [target, assigned] "value" (scope, return) {
      target_of target scope written (t)
      $has_field t "binding" (t_6)
      if t_6 () {
        get t "binding" (binding)
        $has_field t "path" (t_6)
        if t_6 () {
          get t "path" (path)
          $has_field t "written" (t_6)
          if t_6 () {
            get t "written" (in_script)
            let join (t) {
              place scope written (place)
              $field scope "cursor" (t)
              $field binding "value" (t_6)
              unfold assigned scope (t_7)
              $splice [place, t_6, path] t_7 [] (t_6)
              storing !t_6 (t_6)
              $splice [t] t_6 [] (t)
              effect !t return
            }
            $field binding "kind" (t)
            t != "variable" (t)
            if t () {
              refuse_assignment binding in_script (t)
              join nil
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
      } ()
      $brief t (t)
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
  "inputs", [target_name, value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "target:Expr value:(\"=\" Expr)? => statements.assignment(target, value)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, option, copy, action]
) (m_2)
let t ["v#5"]
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", ["v#3"]) (Expr)
map(
  "kind", "option",
  "terms", [Expr],
  "place", "Expr?",
  "results", ["v#3"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#4"]
) (option)
map("kind", "copy", "inputs", ["v#4"], "outputs", [value_name]) (copy)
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
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"return\" value:Expr?          => control.leave_function(value)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, option, copy, action]
) (m_4)
let t ["v#9"]
map(
  "text", "break",
  "any_case", false,
  "kind", "literal",
  "place", "\"break\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"break\"") (m_5)
map(
  "text", "continue",
  "any_case", false,
  "kind", "literal",
  "place", "\"continue\"",
  "inputs", [],
  "outputs", ["v#7"]
) (literal)
map("terms", [literal], "results", ["v#7"], "place", "\"continue\"") (m_6)
map("kind", "choice", "alternatives", [m_5, m_6], "place", "(\"break\" | \"continue\")", "inputs", [],
    "outputs", ["v#8"]) (choice)
map("kind", "copy", "inputs", ["v#8"], "outputs", [word_name]) (copy)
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
  "inputs", [word_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"break\" | \"continue\")   => control.leave_loop(word)",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, action]
) (m_5)
map(
  "name", "Simple",
  "title", "Simple",
  "place", Simple_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (Simple)
let t ["v#4"]
map(
  "text", "let",
  "any_case", false,
  "kind", "literal",
  "place", "\"let\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"let\"") (m_2)
map(
  "text", "var",
  "any_case", false,
  "kind", "literal",
  "place", "\"var\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"var\"") (m_4)
map("kind", "choice", "alternatives", [m_2, m_4], "place", "(\"let\" | \"var\")", "inputs", [],
    "outputs", ["v#3"]) (choice)
map("kind", "copy", "inputs", ["v#3"], "outputs", [word_name]) (copy)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [pattern_name]) (Pattern)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [value_name]) (Expr)
fix refuse (scope, written, words, staged, return) {
  $field m_3 "brief" (t)
  apply scope nil t [staged] (t)
  apply scope nil str [words, t] (message)
  $field scope "cursor" (t)
  place scope written (t_6)
  (cursor, place, message, return) {
    load cursor (now)
    $at now place ()
    @now: error message (t)
    exit 1
  } t t_6 message return
}
fix must_fit (scope, written, staged, mutable, return) {
  map "mutable" mutable "otherwise" (return) { refuse scope written "the pattern does not fit "
      staged return } return
}
let name_2 (cursor, value, word, return) {
  $known value (known)
  if known () {
    $closed value (closed)
    if closed () { return value } ()
    load cursor (now)[build]
    @now: let [next] t value
    @build: store cursor next ()
    $at t word ()
    return t
  } ()
  $at value word ()
  return value
}
fix find_in_block (scope, word, return) {
  $field scope "names" (t)
  load t (t)
  $field scope "context" (t_6)
  key_of t_6 word (t_6)
  lookup t t_6 missing (binding)
  let join (t) {
    if t () { return binding } ()
    return missing
  }
  $field binding "kind" (t)
  t != "missing" (t)
  if t () {
    $field binding "block" (t)
    $field scope "names" (t_6)
    t == t_6 join
  } ()
  join false
}
fix define (scope, word, staged, mutable, return) {
  let join (t) {
    let join (t) {
      $field scope "cursor" (t)
      name_2 t staged word (named)
      find_in_block scope word (earlier)
      let join (t) { bind scope word "value" named return }
      has earlier "kept" (t)
      if t () {
        $field earlier "kept" (t)
        store t true ()
        $field scope "cursor" (t)
        $field m_3 "define" (t_6)
        $field earlier "value" (t_7)
        effect t word t_6 [t_7, named] (t)
        join nil
      } ()
      join nil
    }
    if mutable () {
      $field scope "cursor" (t)
      call t nil cell [staged] (variable)
      $field scope "cursor" (t)
      name_2 t variable word (t)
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
) (m_2)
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
    get m_2 "==" (t)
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
  here (written)
  str word (t)
  map "sort" t "pattern" pattern (t)
  map "parts" [pattern, initial] "declares" t "value" (scope, return) {
    value initial scope (staged)
    word == "var" (t)
    must_fit scope written staged t (t)
    bind_2 pattern scope staged t (t)
    return nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (word, pattern, value, return) { bind_3 word pattern value return },
  "place", "word:(\"let\" | \"var\") pattern:Pattern \"=\" value:Expr => statements.bind(word, pattern, value)",
  "inputs", [word_name, pattern_name, value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"let\" | \"var\") pattern:Pattern \"=\" value:Expr => statements.bind(word, pattern, value)",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, Pattern, literal, Expr, action]
) (m_4)
map(
  "name", "Let",
  "title", "Let",
  "place", Let_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (Let)
let t ["v#1"]
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", [binder_name]) (Binder)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "listed.List#2", "place", "listed<Parameter, \")\">", "inputs", [],
    "outputs", [parameters_name]) (listed_List_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
fix flatten (list, scope, return) {
  cell [] (flat)
  $elements list (t)
  len t (t_6)
  let next () {
    load flat (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (piece)
      form_of piece (form)
      let join (members) {
        $elements members (t)
        len t (t_6)
        let next () { next }
        fix loop (i) {
          i < t_6 (t_6)
          if t_6 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t i (member)
            load flat (t)
            $splice member [] (t_6)
            unfold !t_6 (t_6)
            $update flat [] push t t_6 ()
            next
          } ()
          next
        }
        loop 0
      }
      has form "many" (t)
      if t () {
        $field form "many" (t)
        t scope join
      } ()
      join [[piece, scope]]
    } ()
    next
  }
  loop 0
}
fix flattened (parameters, scope, return) {
  cell [] (flat)
  $elements parameters (t)
  len t (t_6)
  let next () {
    load flat (t)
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
      $is_tuple t 2 false (t_6)
      if t_6 () {
        get t 0 (pattern)
        get t 1 (mutable)
        flatten [pattern] scope (t)
        $elements t (t)
        len t (t_6)
        let next () { next }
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
              get t 0 (form)
              get t 1 (written_in)
              load flat (t)
              $update flat [] push t [form, written_in, mutable] ()
              next
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t f_5
          } ()
          next
        }
        loop 0
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    next
  }
  loop 0
}
fix spread_at (flat, return) {
  cell nil (at)
  len flat (t)
  $integer t "range" ()
  let next () {
    load at (t)
    return t
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get flat i (t)
      get t 0 (form)
      let join (t) { next }
      has form "spread" (t)
      if t () {
        let join (t) {
          store at i ()
          join nil
        }
        load at (t)
        t != nil (t)
        if t () {
          $field form "place" (t)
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
  spread_at flat (at)
  let join (after) {
    let join (length) {
      let from_end (distance, return) {
        get m_2 "-" (t)
        apply scope nil t [length, distance] return
      }
      cell [] (shares)
      len flat (t)
      $integer t "range" ()
      let next () {
        load shares (t)
        return t
      }
      fix loop (i) {
        i < t (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          load shares (t)
          let join (t_6) {
            $update shares [] push t t_6 ()
            next
          }
          let join (t) {
            if t () {
              apply scope nil get [whole, i] join
            } ()
            i > at (t)
            if t () {
              len flat (t)
              t - i (t)
              from_end t (t)
              apply scope nil get [whole, t] join
            } ()
            let join (t) { apply scope nil slice t join }
            after > 0 (t)
            if t () {
              from_end after (t)
              join [whole, i, t]
            } ()
            join [whole, i]
          }
          at == nil (t)
          if t () { join true } ()
          i < at join
        } ()
        next
      }
      loop 0
    }
    after > 0 (t)
    if t () {
      apply scope nil len [whole] join
    } ()
    join nil
  }
  at == nil (t)
  if t () { join 0 } ()
  len flat (t)
  t - at (t)
  t - 1 join
}
fix unpacked (flat, scope, title, all, return) {
  $field scope "cursor" (t)
  $field m_3 "at_least" (t_6)
  len flat (t_7)
  t_7 - 1 (t_7)
  effect t nil t_6 [all, t_7, title] (t)
  share_out scope flat all return
}
fix bind_item (form, scope, staged, how, return) {
  let join (t) { bind_form form scope staged how return }
  has form "spread" (t)
  if t () {
    $field form "spread" (t)
    bind_2 t scope staged how return
  } ()
  join nil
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
        get t 0 (form)
        get t 1 (written_in)
        get t 2 (mutable)
        $field written_in "context" (t)
        insert scope "context" t (own)
        let join (t) {
          get arguments i (t)
          get arguments i (t_6)
          must_fit scope written t_6 mutable (t_6)
          bind_item form own t t_6 (t)
          next
        }
        let join (t) {
          if t () {
            $field form "name" (t)
            str "" "two parameters are called `" t "`" (t)
            $field form "name" (t_6)
            error t t_6 (t)
            join nil
          } ()
          join nil
        }
        has form "name" (t)
        if t () {
          $field form "name" (t)
          find_in_block own t (t)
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
  flattened parameters scope (flat)
  spread_at flat (t)
  t != nil (packs)
  cell [] (names)
  $elements flat (t)
  len t (t_6)
  let next () {
    let join (t) {
      push t "return" (t)
      place scope written (t_7)
      map "name" title "params" t "place" t_7 (signature)
      let outside (made, return) {
        if packs () {
          (function, return) {
            return (!arguments, return) { function arguments return }
          } made return
        } ()
        return made
      }
      let inside (!arguments, return) {
        (arguments, return) {
          $enough arguments 2 "" ()
          get arguments 0 (cursor)
          get arguments 1 (t)
          slice arguments 2 (itself)
          $is_tuple t 1 true (t_7)
          if t_7 () {
            len t (t_7)
            t_7 - 1 (t_8)
            slice t 0 t_8 (arguments)
            t_7 - 1 (t_7)
            get t t_7 (exit)
            function_body scope cursor exit (around)
            $elements itself (t)
            len t (t_7)
            let next () {
              block around (inner)
              let join (given) {
                bind_parameters flat inner given written (t)
                tail body inner exit return
              }
              if packs () {
                get arguments 0 (t)
                unpacked flat inner title t join
              } ()
              join arguments
            }
            fix loop (i) {
              i < t_7 (t_7)
              if t_7 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t i (made)
                outside made (t)
                on_entry around t (t)
                next
              } ()
              next
            }
            loop 0
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } arguments return
      }
      let join (t) { outside t return }
      on_entry == nil (t)
      if t () { function signature inside join } ()
      (signature, inside, return) {
        $fix [signature] (start, index, group, parameters) {
          cell start (cursor)
          get group index (itself)
          inside cursor parameters itself stop
        } (group)
        get group 0 return
      } signature inside join
    }
    if packs () {
      join ["arguments"]
    } ()
    load names (t)
    join t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (t)
      $is_tuple t 1 true (t_6)
      if t_6 () {
        get t 0 (form)
        slice t 1 (rest)
        load names (t)
        lookup form "name" "argument" (t_6)
        $update names [] push t t_6 ()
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
  here (written)
  map "sort" "fn" "pattern" binder (t)
  map "parts" [binder, parameters, body] "declares" t "value" (scope, return) {
    unfold binder scope (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (form)
      get t 1 (named_in)
      let join (t) {
        let on_entry (inner, itself, return) {
          $field named_in "context" (t)
          insert inner "context" t (t)
          $field form "name" (t_6)
          bind t t_6 "value" itself return
        }
        $field form "name" (t)
        $field form "name" (t_6)
        stage scope t_6 written parameters body on_entry (t_6)
        define named_in t t_6 false (t)
        return nil
      }
      has form "name" (t)
      $not t (t)
      if t () {
        place scope written (t)
        error "only a name can be spliced after `fn`" t (t)
        join nil
      } ()
      join nil
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (binder, parameters, body, return) { named binder parameters body return },
  "place", "\"fn\" binder:Binder \"(\" parameters:listed<Parameter, \")\"> body:Block\n               => functions.named(binder, parameters, body)",
  "inputs", [binder_name, parameters_name, body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"fn\" binder:Binder \"(\" parameters:listed<Parameter, \")\"> body:Block\n               => functions.named(binder, parameters, body)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Binder, literal_2, listed_List_2, Block_2, action]
) (m_4)
map(
  "name", "Function",
  "title", "Function",
  "place", Function_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (Function)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_4)
let t ["v#3"]
map("kind", "rule", "name", "Parameter", "place", "Parameter", "inputs", [], "outputs", [first_name]) (Parameter)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Parameter", "place", "Parameter", "inputs", [], "outputs", t_2) (Parameter_2)
map(
  "kind", "repeat",
  "terms", [literal, Parameter_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Parameter, repeat, copy, option, literal, action]
) (m_5)
map(
  "name", "listed.List#2",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (listed_List_2)
let t ["v#1"]
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "listed.List#2", "place", "listed<Parameter, \")\">", "inputs", [],
    "outputs", [parameters_name]) (listed_List_2_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
fix anonymous (parameters, body, return) {
  here (written)
  map "parts" [parameters, body] "value" (scope, return) { stage scope "" written parameters
      body nil return } (t)
  make t return
}
map(
  "kind", "action",
  "function", (parameters, body, return) { anonymous parameters body return },
  "place", "\"fn\" \"(\" parameters:listed<Parameter, \")\"> body:Block => functions.anonymous(parameters, body)",
  "inputs", [parameters_name, body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"fn\" \"(\" parameters:listed<Parameter, \")\"> body:Block => functions.anonymous(parameters, body)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, literal_2, listed_List_2_2, Block_2, action]
) (m_4)
map(
  "name", "Lambda",
  "title", "Lambda",
  "place", Lambda_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (Lambda)
map("kind", "rule", "name", "If", "place", "If", "inputs", [], "outputs", t_2) (If)
map(
  "label", nil,
  "precedence", nil,
  "place", "If",
  "inputs", [],
  "outputs", t_2,
  "terms", [If]
) (m_4)
let t ["v#1"]
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Condition", "place", "Condition", "inputs", [], "outputs", [condition_name]) (Condition)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
let label (cursor, inside, return) {
  load cursor (now)[build]
  @now: let [first] next ()[after] {
    @build: store cursor after ()
    return nil
  }
  @build: store cursor first ()
  inside next stop
}
fix require_2 (argument, scope, otherwise, return) {
  $has_field argument "piece" (t)
  if t () {
    get argument "piece" (piece)
    $has_field argument "written" (t)
    if t () {
      get argument "written" (written)
      $field scope "cursor" (t)
      place scope written (t_6)
      value piece scope (t_7)
      require t t_6 t_7 otherwise return
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix in_loop (scope, done, again, return) {
  block scope (t)
  map "break" done "continue" again (t_6)
  insert t "loop" t_6 return
}
fix repeat_while (test, body, return) {
  map "parts" [test, body] "value" (scope, return) {
    $field scope "cursor" (t)
    label t (done, return) {
      $field scope "cursor" (t)
      (cursor, return) {
        load cursor (now)[build]
        @now: fix loop ()[round] {
          @build: store cursor round ()
          return loop
        }
        loop
      } t (again)
      require_2 test scope (return) {
        $field scope "cursor" (t)
        jump t done [] return
      } (t)
      in_loop scope done again (t)
      value body t (t)
      $field scope "cursor" (t)
      jump t again [] return
    } return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (condition, body, return) { repeat_while condition body return },
  "place", "\"while\" condition:Condition body:Block            => control.repeat_while(condition, body)",
  "inputs", [condition_name, body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"while\" condition:Condition body:Block            => control.repeat_while(condition, body)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Condition, Block_2, action]
) (m_5)
let t ["v#2"]
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [pattern_name]) (Pattern)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [source_name]) (Expr)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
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
    let join (bounds) {
      $elements bounds (t)
      len t (t_6)
      let next () {
        get bounds 0 (t)
        get bounds 1 (t_7)
        get bounds 2 (t_8)
        map "start" t "end" t_7 "step" t_8 "item" (i, return) { return i } return
      }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (bound)
          let join (t) {
            $field scope "cursor" (t)
            $field call "place" (t_6)
            $field m_3 "integer" (t_7)
            effect t t_6 t_7 [bound, "range"] (t)
            next
          }
          is_constant bound "integer" (t)
          if t () { next } ()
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
        get t 0 (start)
        get t 1 (end)
        get t 2 (step)
        let join (t) {
          if t () {
            join [start, end, step]
          } ()
          next
        }
        is_constant step "integer" (t)
        if t () { step != 0 join } ()
        join false
      } ()
      next
    }
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (start)
      get t 1 (end)
      join [start, end, 1]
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
    get t 0 (form)
    get t 1 (scope)
    cell nil (staged)
    let join (t) {
      $field m_3 "elements" (t)
      load staged (t_6)
      apply outer written t [t_6] (items)
      let item (i, return) {
        apply outer nil get [items, i] return
      }
      apply outer nil len [items] (t)
      map "start" 0 "end" t "step" 1 "item" item return
    }
    has form "call" (t)
    if t () {
      $field form "call" (t)
      t scope (call)
      counted scope call (counting)
      let join (t) {
        perform scope call (t)
        store staged t ()
        join nil
      }
      kind counting (t)
      t == "map" (t)
      if t () { return counting } ()
      join nil
    } ()
    value_of form scope (t)
    store staged t ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix repeat_for (pattern, source, body, return) {
  here (written)
  map "parts" [pattern, source, body] "value" (scope, return) {
    walk source scope written (t)
    $has_field t "start" (t_6)
    if t_6 () {
      get t "start" (start)
      $has_field t "end" (t_6)
      if t_6 () {
        get t "end" (end)
        $has_field t "step" (t_6)
        if t_6 () {
          get t "step" (step)
          $has_field t "item" (t_6)
          if t_6 () {
            get t "item" (item)
            $field scope "cursor" (t)
            label t (done, return) {
              $field scope "cursor" (t)
              (cursor, start, return) {
                load cursor (now)[build]
                @now: fix loop (i)[round] {
                  @build: store cursor round ()
                  return [loop, i]
                }
                loop start
              } t start (t)
              $is_tuple t 2 false (t_6)
              if t_6 () {
                get t 0 (again)
                get t 1 (i)
                let join (t) {
                  get m_2 t (t)
                  apply scope written t [i, end] (more)
                  $field scope "cursor" (t)
                  require t nil more (return) {
                    $field scope "cursor" (t)
                    jump t done [] return
                  } (t)
                  $field scope "cursor" (t)
                  label t (next, return) {
                    in_loop scope done next (inner)
                    item i (staged)
                    must_fit scope written staged false (t)
                    bind_2 pattern inner staged t (t)
                    value body inner (t)
                    $field scope "cursor" (t)
                    jump t next [] return
                  } (t)
                  $field scope "cursor" (t)
                  get m_2 "+" (t_6)
                  apply scope written t_6 [i, step] (t_6)
                  jump t again [t_6] return
                }
                step > 0 (t)
                if t () { join "<" } ()
                join ">"
              } ()
              $brief t (t)
              str "the pattern does not fit " t (t)
              error t f_5
            } return
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t f_5
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t f_5
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (pattern, source, body, return) { repeat_for pattern source body return },
  "place", "\"for\" pattern:Pattern \"in\" source:Expr body:Block => control.repeat_for(pattern, source, body)",
  "inputs", [pattern_name, source_name, body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"for\" pattern:Pattern \"in\" source:Expr body:Block => control.repeat_for(pattern, source, body)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Pattern, literal_2, Expr, Block_2, action]
) (m_6)
let t ["v#5"]
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [subject_name]) (Expr)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Arm", "place", "Arm", "inputs", [], "outputs", ["v#3"]) (Arm)
map(
  "kind", "repeat",
  "terms", [Arm],
  "least", 0,
  "place", "Arm*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (repeat)
map("kind", "copy", "inputs", ["v#4"], "outputs", [arms_name]) (copy)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix select (subject, arms, return) {
  here (written)
  map "parts" [subject, arms] "tail" (scope, exit, return) {
    value subject scope (staged)
    len arms (t)
    $integer t "range" ()
    let next () { refuse scope written "no pattern fits " staged return }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get arms i (t)
        $is_tuple t 3 false (t_6)
        if t_6 () {
          get t 0 (pattern)
          get t 1 (guard)
          get t 2 (body)
          let join (cannot_fail) {
            let try (next, return) {
              block scope (inner)
              let otherwise (return) {
                $field scope "cursor" (t)
                jump t next [] return
              }
              map "mutable" false "otherwise" otherwise (t)
              bind_2 pattern inner staged t (t)
              let join (t) { tail body inner exit return }
              guard != nil (t)
              if t () {
                require_2 guard inner otherwise (t)
                join nil
              } ()
              join nil
            }
            let join (t) { next }
            let join (t) {
              if t () { try nil join } ()
              $field scope "cursor" (t)
              label t try join
            }
            if cannot_fail () {
              len arms (t)
              t - 1 (t)
              i == t join
            } ()
            join false
          }
          guard == nil (t)
          if t () {
            form_of pattern (t)
            has t "name" join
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
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (subject, arms, return) { select subject arms return },
  "place", "\"match\" subject:Expr \"{\" arms:Arm* \"}\"            => control.select(subject, arms)",
  "inputs", [subject_name, arms_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"match\" subject:Expr \"{\" arms:Arm* \"}\"            => control.select(subject, arms)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Expr, literal_2, repeat, copy, literal_3, action]
) (m_7)
map(
  "name", "Control",
  "title", "Control",
  "place", Control_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4, m_5, m_6, m_7],
  "inputs", [],
  "outputs", t_2
) (Control)
let t ["v#3"]
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Condition", "place", "Condition", "inputs", [], "outputs", [condition_name]) (Condition)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [yes_name]) (Block_2)
map(
  "text", "else",
  "any_case", false,
  "kind", "literal",
  "place", "\"else\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "If", "place", "If", "inputs", [], "outputs", t_2) (If)
map("terms", [If], "results", ["v", "v"], "place", "If") (m_4)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (Block_3)
map("terms", [Block_3], "results", ["v", "v"], "place", "Block") (m_5)
map("kind", "choice", "alternatives", [m_4, m_5], "place", "(If | Block)", "inputs", [], "outputs", ["v",
    "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (copy)
map(
  "kind", "option",
  "terms", [literal_2, choice, copy],
  "place", "(\"else\" (If | Block))?",
  "results", ["v", "v#1"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [no_name]) (copy)
fix choose (test, yes, no, return) {
  map "parts" [test, yes, no] "tail" (scope, exit, return) {
    require_2 test scope (return) {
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
  "place", "\"if\" condition:Condition yes:Block no:(\"else\" (If | Block))? => control.choose(condition, yes, no)",
  "inputs", [condition_name, yes_name, no_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"if\" condition:Condition yes:Block no:(\"else\" (If | Block))? => control.choose(condition, yes, no)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Condition, Block_2, option, copy, action]
) (m_4)
map(
  "name", "If",
  "title", "If",
  "place", If_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (If)
let t ["v#1"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
fix condition (tested, return) {
  here (t)
  map "piece" tested "written" t return
}
map(
  "kind", "action",
  "function", (e, return) { condition e return },
  "place", "e:Expr => control.condition(e)",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Expr => control.condition(e)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, action]
) (m_4)
map(
  "name", "Condition",
  "title", "Condition",
  "place", Condition_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (Condition)
let t ["v#2"]
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [pattern_name]) (Pattern)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Condition", "place", "Condition", "inputs", [], "outputs", t_2) (Condition_2)
map(
  "kind", "option",
  "terms", [literal, Condition_2],
  "place", "(\"if\" Condition)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (option)
map("kind", "copy", "inputs", ["v#1"], "outputs", [guard_name]) (copy)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "ArmBody", "place", "ArmBody", "inputs", [], "outputs", [body_name]) (ArmBody)
map(
  "kind", "action",
  "function", (pattern, guard, body, return) {
    return [pattern, guard, body]
  },
  "place", "pattern:Pattern guard:(\"if\" Condition)? \"=>\" body:ArmBody => [pattern, guard, body]",
  "inputs", [pattern_name, guard_name, body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "pattern:Pattern guard:(\"if\" Condition)? \"=>\" body:ArmBody => [pattern, guard, body]",
  "inputs", [],
  "outputs", t,
  "terms", [Pattern, option, copy, literal, ArmBody, action]
) (m_4)
map(
  "name", "Arm",
  "title", "Arm",
  "place", Arm_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (Arm)
let t ["v#1"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "look",
  "terms", [literal, literal_2],
  "negative", false,
  "place", "&(\"{\" \"}\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map(
  "kind", "option",
  "terms", [literal_3],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
fix prepared (scope, written, callee, arguments, builtin, return) {
  place scope written (t)
  map "place" t "callee" callee "arguments" arguments "builtin" builtin return
}
fix record (entries, return) {
  here (written)
  map "parts" entries "call" (scope, return) {
    cell [] (operands)
    $elements entries (t)
    len t (t_6)
    let next () {
      $field m_3 "map" (t)
      load operands (t_7)
      prepared scope written t t_7 nil return
    }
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
          get t 0 (key)
          get t 1 (item)
          load operands (t)
          value key scope (t_6)
          value item scope (t_7)
          $update operands [] concat t [t_6, t_7] ()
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
  "function", (return) {
    record [] return
  },
  "place", "&(\"{\" \"}\") \"{\" \"}\" \",\"? => expressions.record([])",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"{\" \"}\") \"{\" \"}\" \",\"? => expressions.record([])",
  "inputs", [],
  "outputs", t,
  "terms", [look, literal, literal_2, option, action]
) (m_4)
map("kind", "rule", "name", "Braced", "place", "Braced", "inputs", [], "outputs", t_2) (Braced_2)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "label", nil,
  "precedence", nil,
  "place", "Braced \",\"?",
  "inputs", [],
  "outputs", t_2,
  "terms", [Braced_2, option]
) (m_5)
map("kind", "rule", "name", "Simple", "place", "Simple", "inputs", [], "outputs", t_2) (Simple_2)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\",\"") (m_6)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "look",
  "terms", [literal],
  "negative", false,
  "place", "&(\"}\")",
  "inputs", [],
  "outputs", []
) (look)
map("terms", [look], "results", [], "place", "&(\"}\")") (m_7)
map("kind", "choice", "alternatives", [m_6, m_7], "place", "(\",\" | &(\"}\"))", "inputs", [],
    "outputs", []) (choice)
map(
  "label", nil,
  "precedence", nil,
  "place", "Simple (\",\" | &(\"}\"))",
  "inputs", [],
  "outputs", t_2,
  "terms", [Simple_2, choice]
) (m_6)
map(
  "name", "ArmBody",
  "title", "ArmBody",
  "place", ArmBody_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4, m_5, m_6],
  "inputs", [],
  "outputs", t_2
) (ArmBody)
let t ["v#1"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l_name]) (Expr)
map(
  "text", "or",
  "any_case", false,
  "kind", "literal",
  "place", "\"or\"",
  "inputs", [],
  "outputs", [op_name]
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r_name]) (Expr_2)
fix logic (operator, left, right, return) {
  condition left (test)
  operator == "and" (t)
  if t () {
    constant false (t)
    choose test right t return
  } ()
  constant true (t)
  choose test t right return
}
map(
  "kind", "action",
  "function", (op, l, r, return) { logic op l r return },
  "place", "l:Expr op:\"or\" r:Expr                     [left 1] => control.logic(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 1],
  "place", "l:Expr op:\"or\" r:Expr                     [left 1] => control.logic(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, literal, Expr_2, action]
) (m_4)
let t ["v#2"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l_name]) (Expr)
map(
  "text", "and",
  "any_case", false,
  "kind", "literal",
  "place", "\"and\"",
  "inputs", [],
  "outputs", [op_name]
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r_name]) (Expr_2)
map(
  "kind", "action",
  "function", (op, l, r, return) { logic op l r return },
  "place", "l:Expr op:\"and\" r:Expr                    [left 2] => control.logic(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "l:Expr op:\"and\" r:Expr                    [left 2] => control.logic(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, literal, Expr_2, action]
) (m_5)
let t ["v#3"]
map(
  "text", "not",
  "any_case", false,
  "kind", "literal",
  "place", "\"not\"",
  "inputs", [],
  "outputs", [op_name]
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
fix is_number (staged, return) {
  is_constant staged "integer" (t)
  if t () { return true } ()
  is_constant staged "float" return
}
fix unary (operator, operand, return) {
  here (written)
  form_of operand (t)
  lookup t "constant" nil (held)
  let join (t) {
    let join (callee) {
      map "parts" operand "call" (scope, return) {
        value operand scope (t)
        prepared scope written callee [t] nil return
      } (t)
      make t return
    }
    operator == "-" (t)
    if t () {
      $field m_3 "negate" (t)
      join t
    } ()
    get m_3 "not" join
  }
  let join (t) {
    if t () {
      $negate held (t)
      constant t return
    } ()
    join nil
  }
  operator == "-" (t)
  if t () { is_number held join } ()
  join false
}
map(
  "kind", "action",
  "function", (op, e, return) { unary op e return },
  "place", "op:\"not\" e:Expr                          [right 3] => expressions.unary(op, e)",
  "inputs", [op_name, e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["right", 3],
  "place", "op:\"not\" e:Expr                          [right 3] => expressions.unary(op, e)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Expr, action]
) (m_6)
let t ["v#4"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l_name]) (Expr)
map("kind", "rule", "name", "Comparison", "place", "Comparison", "inputs", [], "outputs", [op_name]) (Comparison)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r_name]) (Expr_2)
fix binary (operator, left, right, return) {
  here (written)
  map "parts" [left, right] "call" (scope, return) {
    unfold left scope (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (form)
      get t 1 (inner)
      value_of form inner (t)
      value right scope (t_6)
      let operands [t, t_6]
      let join (may_extend) {
        get m_2 operator (t)
        let join (t_6) { prepared scope written t operands t_6 return }
        if may_extend () { join "concat" } ()
        join nil
      }
      let join (t) {
        if t () {
          get operands 1 (t)
          is_number t (t)
          $not t join
        } ()
        join false
      }
      operator == "+" (t)
      if t () { has form "target" join } ()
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
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:Comparison r:Expr               [none 4] => expressions.binary(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["none", 4],
  "place", "l:Expr op:Comparison r:Expr               [none 4] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, Comparison, Expr_2, action]
) (m_7)
let t ["v#8"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l_name]) (Expr)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", ["v#5"]
) (literal)
map("terms", [literal], "results", ["v#5"], "place", "\"+\"") (m_8)
map(
  "text", "-",
  "any_case", false,
  "kind", "literal",
  "place", "\"-\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"-\"") (m_9)
map("kind", "choice", "alternatives", [m_8, m_9], "place", "(\"+\" | \"-\")", "inputs", [], "outputs", ["v#7"]) (choice)
map("kind", "copy", "inputs", ["v#7"], "outputs", [op_name]) (copy)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r_name]) (Expr_2)
map(
  "kind", "action",
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:(\"+\" | \"-\") r:Expr              [left 5] => expressions.binary(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 5],
  "place", "l:Expr op:(\"+\" | \"-\") r:Expr              [left 5] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, choice, copy, Expr_2, action]
) (m_8)
let t ["v#13"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l_name]) (Expr)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", ["v#9"]
) (literal)
map("terms", [literal], "results", ["v#9"], "place", "\"*\"") (m_9)
map(
  "text", "/",
  "any_case", false,
  "kind", "literal",
  "place", "\"/\"",
  "inputs", [],
  "outputs", ["v#10"]
) (literal)
map("terms", [literal], "results", ["v#10"], "place", "\"/\"") (m_10)
map(
  "text", "%",
  "any_case", false,
  "kind", "literal",
  "place", "\"%\"",
  "inputs", [],
  "outputs", ["v#11"]
) (literal)
map("terms", [literal], "results", ["v#11"], "place", "\"%\"") (m_11)
map("kind", "choice", "alternatives", [m_9, m_10, m_11], "place", "(\"*\" | \"/\" | \"%\")",
    "inputs", [], "outputs", ["v#12"]) (choice)
map("kind", "copy", "inputs", ["v#12"], "outputs", [op_name]) (copy)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r_name]) (Expr_2)
map(
  "kind", "action",
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:(\"*\" | \"/\" | \"%\") r:Expr        [left 6] => expressions.binary(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 6],
  "place", "l:Expr op:(\"*\" | \"/\" | \"%\") r:Expr        [left 6] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, choice, copy, Expr_2, action]
) (m_9)
let t ["v#14"]
map(
  "text", "-",
  "any_case", false,
  "kind", "literal",
  "place", "\"-\"",
  "inputs", [],
  "outputs", [op_name]
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
map(
  "kind", "action",
  "function", (op, e, return) { unary op e return },
  "place", "op:\"-\" e:Expr                            [right 7] => expressions.unary(op, e)",
  "inputs", [op_name, e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["right", 7],
  "place", "op:\"-\" e:Expr                            [right 7] => expressions.unary(op, e)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Expr, action]
) (m_10)
let t ["v#15"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#3", "place", "listed<Item, \")\">", "inputs", [], "outputs", [arguments_name]) (listed_List_3)
fix meaning (piece, outer, return) {
  unfold piece outer (t)
  $is_tuple t 2 false (t_6)
  if t_6 () {
    get t 0 (form)
    get t 1 (scope)
    has form "binding" (t)
    if t () {
      $field form "binding" (t)
      t scope return
    } ()
    value_of form scope (t)
    map "kind" "value" "value" t return
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t f_5
}
fix staged_list (list, scope, return) {
  cell [] (finished)
  cell [] (run)
  cell nil (written)
  flatten list scope (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load written (t)
    t == nil (t)
    if t () {
      load run (t)
      return t
    } ()
    load written (t)
    $field m_3 "splice" (t_7)
    load finished (t_8)
    load run (t_9)
    push t_8 t_9 (t_8)
    apply scope t t_7 t_8 return
  }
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
        get t 0 (form)
        get t 1 (inner)
        let join (t) { next }
        has form "spread" (t)
        if t () {
          let join (t) {
            load finished (t)
            $field form "spread" (t_6)
            value t_6 inner (t_6)
            $update finished [] push t t_6 ()
            store run [] ()
            $field form "place" (t)
            store written t ()
            join nil
          }
          load run (t)
          len t (t)
          t > 0 (t)
          if t () {
            load finished (t)
            load run (t_6)
            $update finished [] push t t_6 ()
            join nil
          } ()
          join nil
        } ()
        load run (t)
        value_of form inner (t_6)
        $update run [] push t t_6 ()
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
fix call (callee, arguments, return) {
  here (written)
  map "parts" [callee, arguments] "call" (scope, return) {
    meaning callee scope (binding)
    read scope binding (staged)
    staged_list arguments scope (t)
    lookup binding "builtin" nil (t_6)
    prepared scope written staged t t_6 return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, arguments, return) { call e arguments return },
  "place", "e:Expr \"(\" arguments:listed<Item, \")\">    [left 8] => expressions.call(e, arguments)",
  "inputs", [e_name, arguments_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \"(\" arguments:listed<Item, \")\">    [left 8] => expressions.call(e, arguments)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, literal, listed_List_3, action]
) (m_11)
let t ["v#16"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [index_name]) (Expr_2)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (literal_2)
fix part_target (whole, key, written, return) {
  return (scope, return) {
    target_of whole scope written (target)
    $field target "path" (t)
    value key scope (t_6)
    push t t_6 (t)
    insert target "path" t return
  }
}
fix index (whole, key, return) {
  here (written)
  part_target whole key written (t)
  map "parts" [whole, key] "target" t "call" (scope, return) {
    value whole scope (t)
    value key scope (t_6)
    prepared scope written get [t, t_6] nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, index_2, return) { index e index_2 return },
  "place", "e:Expr \"[\" index:Expr \"]\"                 [left 8] => expressions.index(e, index)",
  "inputs", [e_name, index_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \"[\" index:Expr \"]\"                 [left 8] => expressions.index(e, index)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, literal, Expr_2, literal_2, action]
) (m_12)
let t ["v#17"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
map(
  "text", ".",
  "any_case", false,
  "kind", "literal",
  "place", "\".\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Member", "place", "Member", "inputs", [], "outputs", [member_name]) (Member)
fix field (whole, member, return) {
  here (written)
  part_target whole member written (t)
  map "parts" [whole, member] "target" t "binding" (scope, return) {
    meaning whole scope (binding)
    read scope binding (staged)
    value member scope (key)
    let join (t) {
      apply scope written $field [staged, key] (t)
      map "kind" "value" "value" t return
    }
    let join (t) {
      if t () {
        $field binding "name" (t)
        exported staged t key (t)
        map "kind" "value" "value" t return
      } ()
      join nil
    }
    $field binding "kind" (t)
    t == "module" (t)
    if t () { is_constant key "string" join } ()
    join false
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, member, return) { field e member return },
  "place", "e:Expr \".\" member:Member                  [left 8] => expressions.field(e, member)",
  "inputs", [e_name, member_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \".\" member:Member                  [left 8] => expressions.field(e, member)",
  "inputs", [],
  "outputs", t,
  "terms", [Expr, literal, Member, action]
) (m_13)
map("kind", "rule", "name", "Primary", "place", "Primary", "inputs", [], "outputs", t_2) (Primary)
map(
  "label", nil,
  "precedence", nil,
  "place", "Primary",
  "inputs", [],
  "outputs", t_2,
  "terms", [Primary]
) (m_14)
map(
  "name", "Expr",
  "title", "Expr",
  "place", Expr_name,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_4, m_5, m_6, m_7, m_8, m_9, m_10, m_11, m_12, m_13, m_14],
  "inputs", [],
  "outputs", t_2
) (Expr)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_4)
let t ["v#3"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", [first_name]) (Item)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_2) (Item_2)
map(
  "kind", "repeat",
  "terms", [literal, Item_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Item, repeat, copy, option, literal, action]
) (m_5)
map(
  "name", "listed.List#3",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (listed_List_3)
let t [op_name]
map(
  "text", "==",
  "any_case", false,
  "kind", "literal",
  "place", "\"==\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"==\"") (m_4)
map(
  "text", "!=",
  "any_case", false,
  "kind", "literal",
  "place", "\"!=\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"!=\"") (m_5)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal)
map("terms", [literal], "results", ["v#3"], "place", "\"<\"") (m_6)
map(
  "text", "<=",
  "any_case", false,
  "kind", "literal",
  "place", "\"<=\"",
  "inputs", [],
  "outputs", ["v#4"]
) (literal)
map("terms", [literal], "results", ["v#4"], "place", "\"<=\"") (m_7)
map(
  "text", ">",
  "any_case", false,
  "kind", "literal",
  "place", "\">\"",
  "inputs", [],
  "outputs", ["v#5"]
) (literal)
map("terms", [literal], "results", ["v#5"], "place", "\">\"") (m_8)
map(
  "text", ">=",
  "any_case", false,
  "kind", "literal",
  "place", "\">=\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\">=\"") (m_9)
map("kind", "choice", "alternatives", [m_4, m_5, m_6, m_7, m_8, m_9], "place", "(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\")",
    "inputs", [], "outputs", ["v#7"]) (choice)
map("kind", "copy", "inputs", ["v#7"], "outputs", t) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "op:(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\")",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy]
) (m_4)
map(
  "name", "Comparison",
  "title", "Comparison",
  "place", Comparison_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4],
  "inputs", [],
  "outputs", t_2
) (Comparison)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
fix find (scope, word, return) {
  find_local scope word (binding)
  $field binding "kind" (t)
  t != "missing" (t)
  if t () { return binding } ()
  $field scope "context" (t)
  $field t "module" (t)
  $field t "globals" (t)
  load t (t)
  lookup t word missing return
}
cell nil (c_2)
fix all (return) {
  load c_2 (t)
  return t
}
fix visible (scope, written, return) {
  $field scope "context" (context)
  $field context "captured" (t)
  keys t (t)
  $field context "module" (t_6)
  $field t_6 "globals" (t_6)
  load t_6 (t_6)
  keys t_6 (t_6)
  concat t t_6 (t)
  cell t (words)
  $field scope "names" (t)
  load t (t)
  $elements t (t)
  len t (t_6)
  let next () {
    if written () {
      load words (t)
      all (t_7)
      keys t_7 (t_7)
      concat t t_7 return
    } ()
    load words (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (key)
      let join (word) {
        let join (t) { next }
        key_of context word (t)
        key == t (t)
        if t () {
          load words (t)
          $update words [] push t word ()
          join nil
        } ()
        join nil
      }
      kind key (t)
      t == "tuple" (t)
      if t () { get key 1 join } ()
      join key
    } ()
    next
  }
  loop 0
}
fix unknown (scope, word, written, return) {
  let join (labels) {
    str "" "unknown name `" word "`" (t)
    visible scope written (t_6)
    perhaps word t_6 (t_6)
    error t word t_6 labels return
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
  $field t "module" (module)
  let join (t) {
    let join (t) {
      $field module "awaited" (t)
      load t (t)
      get t word (t)
      $field t "slot" (t)
      map "kind" "slot" "name" word "value" t return
    }
    $field module "awaited" (t)
    load t (t)
    has t word (t)
    $not t (t)
    if t () {
      $slot word (t)
      map "slot" t "complain" (return) { unknown scope word written return } (awaited)
      $field module "awaited" (t)
      $field module "awaited" (t_6)
      load t_6 (t_6)
      insert t_6 word awaited (t_6)
      store t t_6 ()
      join nil
    } ()
    join nil
  }
  $field module "complete" (t)
  load t (t)
  if t () {
    unknown scope word written (t)
    join nil
  } ()
  join nil
}
fix resolve (scope, word, written, return) {
  find scope word (binding)
  let join (t) {
    let join (t) {
      $field scope "context" (t)
      $field t "module" (module)
      let join (t) { await scope word written return }
      let join (t) {
        if t () {
          let join (t) {
            all (t)
            get t word return
          }
          $field module "complete" (t)
          load t (t)
          $not t (t)
          if t () {
            $field module "assumed" (t)
            $field module "assumed" (t_6)
            load t_6 (t_6)
            insert t_6 word word (t_6)
            store t t_6 ()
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
    $field binding "kind" (t)
    t != "missing" (t)
    if t () { return binding } ()
    join nil
  }
  $field binding "kind" (t)
  t == "pending" (t)
  if t () {
    $field binding "resolve" (t)
    t return
  } ()
  join nil
}
fix name_form (word, written, return) {
  let binding (scope, return) {
    resolve scope word written (t)
    insert t "used" word return
  }
  map "name" word "binding" binding "target" (scope, return) {
    binding scope (t)
    map "binding" t "path" [] "written" written return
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
  "inputs", [x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name                                 => expressions.variable(x)",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, action]
) (m_4)
let t ["v#2"]
map("kind", "rule", "name", "Constant", "place", "Constant", "inputs", [], "outputs", [value_name]) (Constant)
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
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:Constant                         => expressions.literal(value)",
  "inputs", [],
  "outputs", t,
  "terms", [Constant, action]
) (m_5)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Expr \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Expr_2, literal_2]
) (m_6)
let t ["v#3"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#4", "place", "listed<Item, \"]\">", "inputs", [], "outputs", [items_name]) (listed_List_4)
fix tuple (items, return) {
  map "parts" items "value" (scope, return) { staged_list items scope return } (t)
  make t return
}
map(
  "kind", "action",
  "function", (items, return) { tuple items return },
  "place", "\"[\" items:listed<Item, \"]\">            => expressions.tuple(items)",
  "inputs", [items_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" items:listed<Item, \"]\">            => expressions.tuple(items)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, listed_List_4, action]
) (m_7)
let t ["v#4"]
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_2) (MapStart)
map(
  "kind", "look",
  "terms", [MapStart],
  "negative", false,
  "place", "&(MapStart)",
  "inputs", [],
  "outputs", []
) (look)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#5", "place", "listed<Entry, \"}\">", "inputs", [], "outputs", [entries_name]) (listed_List_5)
map(
  "kind", "action",
  "function", (entries, return) { record entries return },
  "place", "&(MapStart) \"{\" entries:listed<Entry, \"}\"> => expressions.record(entries)",
  "inputs", [entries_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(MapStart) \"{\" entries:listed<Entry, \"}\"> => expressions.record(entries)",
  "inputs", [],
  "outputs", t,
  "terms", [look, literal, listed_List_5, action]
) (m_8)
let t ["v#5"]
map(
  "text", "code",
  "any_case", false,
  "kind", "literal",
  "place", "\"code\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "look",
  "terms", [literal, literal_2],
  "negative", false,
  "place", "&(\"code\" \"{\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "text", "code",
  "any_case", false,
  "kind", "literal",
  "place", "\"code\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Statements", "place", "Statements", "inputs", [], "outputs", [body_name]) (Statements_2)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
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
      get t i (around)
      let join (t) { next }
      $field around "binds" (t)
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
      get t i (word)
      let join (t) { next }
      let join (t) {
        $not t (t)
        if t () {
          await scope word true (t)
          join nil
        } ()
        join nil
      }
      let join (t) {
        if t () { join true } ()
        is_defined scope word join
      }
      $field found "binds" (t)
      has t word (t)
      if t () { join true } ()
      is_bound_around scope word join
    } ()
    next
  }
  loop 0
}
fix mentioned (found, return) {
  $field found "uses" (t)
  $field found "may_use" (t_6)
  with_all t t_6 (t)
  keys t return
}
fix serving (scope, span, return) {
  span == nil (t)
  if t () { return scope } ()
  insert scope "span" span return
}
fix instance (template, marks, held, spliced, return) {
  here (span)
  map "parts" spliced "unfold" (outer, return) {
    map (t)
    cell t (captured)
    len held (t)
    $integer t "range" ()
    let next () {
      serving outer span (scope)
      $field template "module" (t)
      load captured (t_6)
      $field scope "span" (t_7)
      $field template "positions" (t_8)
      $field outer "context" (t_9)
      map "module" t "marks" marks "captured" t_6 "span" t_7 "positions" t_8 "spliced" spliced
          "host" t_9 (context)
      $field template "body" (t)
      insert scope "context" context (t_6)
      return [t, t_6]
    }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        $field template "captured" (t)
        get t i (t)
        $field t "name" (t)
        $field template "captured" (t_6)
        get t_6 i (t_6)
        get held i (t_7)
        $update captured [t] insert t_6 "value" t_7 ()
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
  $field found "binds" (t_6)
  map "mark" t "binds" t_6 (own)
  $field scope "quotes" (t)
  push t own (t)
  insert scope "quotes" t (inside)
  $field scope "context" (t)
  $field t "module" (t)
  map (t_6)
  map "body" body "module" t "captured" [] "positions" t_6 (t)
  cell t (template)
  cell [] (marks)
  cell [] (held)
  cell [] (spliced)
  $field inside "quotes" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    mentioned found (t)
    $elements t (t)
    len t (t_7)
    let next () {
      $field found "splices" (t)
      $elements t (t)
      len t (t_8)
      let next () {
        load template (t)
        load marks (t_9)
        load held (t_10)
        load spliced (t_11)
        apply scope written instance [t, t_9, t_10, t_11] return
      }
      fix loop (i) {
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (form)
          $field form "key" (t)
          load spliced (t_8)
          len t_8 (t_8)
          $put template ["positions", t] t_8 ()
          load spliced (t)
          $field form "evaluate" (t_8)
          t_8 inside (t_8)
          $update spliced [] push t t_8 ()
          next
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (word)
        find_local scope word (binding)
        let join (t) { next }
        $field binding "kind" (t)
        t != "missing" (t)
        if t () {
          $field binding "kind" (t)
          $field binding "name" (t_7)
          $field binding "depth" (t_8)
          map "kind" t "name" t_7 "depth" t_8 (outline)
          load template (t)
          $field t "captured" (t)
          $update template ["captured"] push t outline ()
          load held (t)
          $field binding "value" (t_7)
          $update held [] push t t_7 ()
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (around)
      load marks (t)
      $field around "mark" (t_6)
      $update marks [] push t t_6 ()
      next
    } ()
    next
  }
  loop 0
}
fix quote (body, return) {
  here (written)
  survey body (found)
  cell [] (expressions)
  $field found "splices" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load expressions (t)
    $field found "uses" (t_7)
    keys t_7 (t_7)
    $field found "may_use" (t_8)
    keys t_8 (t_8)
    $field found "binds" (t_9)
    keys t_9 (t_9)
    map "parts" t "uses" t_7 "may_use" t_8 "binds" t_9 "value" (scope, return) { evaluate scope
        body found written return } (t)
    make t return
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (form)
      load expressions (t)
      $field form "spliced" (t_6)
      $update expressions [] push t t_6 ()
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
  "inputs", [body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"code\" \"{\") \"code\" \"{\" body:Statements \"}\" => quotes.quote(body)",
  "inputs", [],
  "outputs", t,
  "terms", [look, literal, literal_2, Statements_2, literal_3, action]
) (m_9)
let t ["v#6"]
map(
  "text", "core",
  "any_case", false,
  "kind", "literal",
  "place", "\"core\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "look",
  "terms", [literal, literal_2],
  "negative", false,
  "place", "&(\"core\" \"{\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "text", "core",
  "any_case", false,
  "kind", "literal",
  "place", "\"core\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
let f_8 (!arguments, return) {
  (input, position, return) {
    $core_end input position (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (text)
      get t 1 (names)
      len text (t)
      position + t (t)
      map "text" text "names" names (t_6)
      return [t, t_6]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } !arguments (results)
  return !results
}
map("kind", "call", "function", f_8, "place", "CoreText", "inputs", [], "outputs", [body_name]) (call)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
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
) (m_10)
fix core_function (scope, body, parameters, stage, return) {
  push parameters "return" (all)
  map (t)
  insert t stage true (t)
  cell t (own)
  $elements all (t)
  len t (t_6)
  let next () {
    map (t)
    cell t (seen)
    $field body "names" (t)
    $elements t (t)
    len t (t_7)
    let next () {
      $field body "text" (t)
      load seen (t_8)
      $core t all stage t_8 return
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (word)
        let join (is_primitive) {
          let join (left_to_core) {
            let join (t) { next }
            let join (t) {
              if t () {
                resolve scope word true (t)
                read scope t (t)
                $put seen [word] t ()
                join nil
              } ()
              join nil
            }
            is_defined scope word (t)
            if t () {
              let join (t) { $not t join }
              load own (t)
              has t word (t)
              if t () { join true } ()
              join left_to_core
            } ()
            join false
          }
          if is_primitive () {
            find scope word (t)
            $field t "kind" (t)
            t == "missing" join
          } ()
          join false
        }
        has m_10 word (t)
        if t () { join true } ()
        has m word join
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      $put own [word] true ()
      next
    } ()
    next
  }
  loop 0
}
fix core_expression (body, return) {
  here (written)
  $field body "names" (t)
  map "may_use" t "call" (scope, return) {
    core_function scope body [] "" (t)
    prepared scope written t [] nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (body, return) { core_expression body return },
  "place", "&(\"core\" \"{\") \"core\" \"{\" body:CoreText \"}\"   => embedding.core_expression(body)",
  "inputs", [body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"core\" \"{\") \"core\" \"{\" body:CoreText \"}\"   => embedding.core_expression(body)",
  "inputs", [],
  "outputs", t,
  "terms", [look, literal, literal_2, call, literal_3, action]
) (m)
let t ["v#7"]
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", [e_name]) (Splice)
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
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Splice                               => quotes.operand(e)",
  "inputs", [],
  "outputs", t,
  "terms", [Splice, action]
) (m_10)
map("kind", "rule", "name", "Format", "place", "Format", "inputs", [], "outputs", t_2) (Format)
map(
  "label", nil,
  "precedence", nil,
  "place", "Format",
  "inputs", [],
  "outputs", t_2,
  "terms", [Format]
) (m_11)
map("kind", "rule", "name", "Lambda", "place", "Lambda", "inputs", [], "outputs", t_2) (Lambda_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Lambda",
  "inputs", [],
  "outputs", t_2,
  "terms", [Lambda_2]
) (m_12)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t_2) (Block_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Block",
  "inputs", [],
  "outputs", t_2,
  "terms", [Block_2]
) (m_13)
map("kind", "rule", "name", "Control", "place", "Control", "inputs", [], "outputs", t_2) (Control_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Control",
  "inputs", [],
  "outputs", t_2,
  "terms", [Control_2]
) (m_14)
map("kind", "rule", "name", "Embedding", "place", "Embedding", "inputs", [], "outputs", t_2) (Embedding)
map(
  "label", nil,
  "precedence", nil,
  "place", "Embedding",
  "inputs", [],
  "outputs", t_2,
  "terms", [Embedding]
) (m_15)
map(
  "name", "Primary",
  "title", "Primary",
  "place", Primary_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_4, m_5, m_6, m_7, m_8, m_9, m, m_10, m_11, m_12, m_13, m_14, m_15],
  "inputs", [],
  "outputs", t_2
) (Primary)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", [first_name]) (Item)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_2) (Item_2)
map(
  "kind", "repeat",
  "terms", [literal, Item_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Item, repeat, copy, option, literal, action]
) (m_4)
map(
  "name", "listed.List#4",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_4],
  "inputs", [],
  "outputs", t_2
) (listed_List_4)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map("kind", "rule", "name", "Entry", "place", "Entry", "inputs", [], "outputs", [first_name]) (Entry)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Entry", "place", "Entry", "inputs", [], "outputs", t_2) (Entry_2)
map(
  "kind", "repeat",
  "terms", [literal, Entry_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Entry, repeat, copy, option, literal, action]
) (m_4)
map(
  "name", "listed.List#5",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_4],
  "inputs", [],
  "outputs", t_2
) (listed_List_5)
map("kind", "regex", "text", "[0-9]+|0x[0-9a-fA-F]+") (regex_3)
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
  "pattern", regex_3,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", t_4
) (Integer_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Integer",
  "inputs", [],
  "outputs", t_4,
  "terms", [Integer_2]
) (m)
map("kind", "regex", "text", "[0-9]+(\\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)") (regex_4)
let Float (text, return) { float text return }
map(
  "kind", "token",
  "name", "Float",
  "pattern", regex_4,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", t_4
) (Float_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Float",
  "inputs", [],
  "outputs", t_4,
  "terms", [Float_2]
) (m_4)
map("kind", "regex", "text", "\"([^\"\\\\\\n]|\\\\.)*\"") (regex_5)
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
  "pattern", regex_5,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_4
) (String_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "String",
  "inputs", [],
  "outputs", t_4,
  "terms", [String_2]
) (m_5)
let t ["v#1"]
map(
  "text", "true",
  "any_case", false,
  "kind", "literal",
  "place", "\"true\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return true },
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_6)
let t ["v#2"]
map(
  "text", "false",
  "any_case", false,
  "kind", "literal",
  "place", "\"false\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return false },
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_7)
let t ["v#3"]
map(
  "text", "nil",
  "any_case", false,
  "kind", "literal",
  "place", "\"nil\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return nil },
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_8)
map(
  "name", "Constant",
  "title", "Constant",
  "place", Constant_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_4, m_5, m_6, m_7, m_8],
  "inputs", [],
  "outputs", t_2
) (Constant)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Expr",
  "inputs", [],
  "outputs", t_2,
  "terms", [Expr_2]
) (m)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_2) (Splices)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_2,
  "terms", [Splices]
) (m_4)
let t ["v#1"]
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr_2)
fix spread (items, return) {
  here (t)
  map "parts" items "spread" items "place" t (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { spread e return },
  "place", "\"!\" e:Expr => expressions.spread(e)",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"!\" e:Expr => expressions.spread(e)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Expr_2, action]
) (m_5)
map(
  "name", "Item",
  "title", "Item",
  "place", Item_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (Item)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "kind", "action",
  "function", (x, return) {
    str x (t)
    constant t return
  },
  "place", "x:Name => expressions.constant(str(x))",
  "inputs", [x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => expressions.constant(str(x))",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, action]
) (m)
let t ["v#2"]
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", [e_name]) (Splice)
fix key (bare, return) {
  map "parts" bare "value" (scope, return) {
    form_of bare (t)
    $field t "unfold" (t)
    block scope (t_6)
    t t_6 (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (piece)
      get t 1 (outside)
      form_of piece (form)
      let join (t) {
        if t () {
          $field form "name" (t)
          str t return
        } ()
        value piece outside return
      }
      has form "name" (t)
      if t () {
        has form "uses" (t)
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
  "function", (e, return) { key e return },
  "place", "e:Splice => quotes.key(e)",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Splice => quotes.key(e)",
  "inputs", [],
  "outputs", t,
  "terms", [Splice, action]
) (m_4)
map(
  "name", "Member",
  "title", "Member",
  "place", Member_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_4],
  "inputs", [],
  "outputs", t_2
) (Member)
map("kind", "rule", "name", "Member", "place", "Member", "inputs", [], "outputs", t_2) (Member_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Member",
  "inputs", [],
  "outputs", t_2,
  "terms", [Member_2]
) (m)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Expr \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Expr_2, literal_2]
) (m_4)
let t ["v#4"]
map(
  "kind", "token",
  "name", "String",
  "pattern", regex_5,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v#1"]
) (String_2)
map("terms", [String_2], "results", ["v#1"], "place", "String") (m_5)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_3,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#2"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v#2"], "place", "Integer") (m_6)
map("kind", "choice", "alternatives", [m_5, m_6], "place", "(String | Integer)", "inputs", [],
    "outputs", ["v#3"]) (choice)
map("kind", "copy", "inputs", ["v#3"], "outputs", [value_name]) (copy)
map(
  "kind", "action",
  "function", (value, return) { constant value return },
  "place", "value:(String | Integer) => expressions.constant(value)",
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:(String | Integer) => expressions.constant(value)",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, action]
) (m_5)
map(
  "name", "Key",
  "title", "Key",
  "place", Key_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (Key)
let t ["v#1"]
map("kind", "rule", "name", "Key", "place", "Key", "inputs", [], "outputs", [key_name]) (Key_2)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [value_name]) (Expr_2)
map(
  "kind", "action",
  "function", (key, value, return) {
    return [key, value]
  },
  "place", "key:Key \":\" value:Expr => [key, value]",
  "inputs", [key_name, value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "key:Key \":\" value:Expr => [key, value]",
  "inputs", [],
  "outputs", t,
  "terms", [Key_2, literal, Expr_2, action]
) (m)
map(
  "name", "Entry",
  "title", "Entry",
  "place", Entry_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Entry)
let t ["v#3"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [nil, nil], "place", "\"}\"") (m)
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "option",
  "terms", [literal_2],
  "place", "\"$\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map("terms", [Name_2], "results", ["v", "v"], "place", "Name") (m_4)
map("kind", "rule", "name", "Brackets", "place", "Brackets", "inputs", [], "outputs", t_2) (Brackets)
map("terms", [Brackets], "results", ["v", "v"], "place", "Brackets") (m_5)
map("kind", "choice", "alternatives", [m_4, m_5], "place", "(Name | Brackets)", "inputs", [],
    "outputs", ["v", "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (copy)
map("terms", [option, choice, copy], "results", ["v", "v#1"], "place", "\"$\"? (Name | Brackets)") (m_4)
map(
  "kind", "token",
  "name", "String",
  "pattern", regex_5,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_4
) (String_2)
map("terms", [String_2], "results", ["v", "v"], "place", "String") (m_5)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_3,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", t_4
) (Integer_2)
map("terms", [Integer_2], "results", ["v", "v"], "place", "Integer") (m_6)
map("kind", "choice", "alternatives", [m_4, m_5, m_6], "place", "(\"$\"? (Name | Brackets) | String | Integer)",
    "inputs", [], "outputs", ["v", "v#2"]) (choice)
map("kind", "copy", "inputs", ["v#2"], "outputs", t_3) (copy)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [choice, copy, literal_2], "results", ["v", "v#2"], "place", "(\"$\"? (Name | Brackets) | String | Integer) \":\"") (m_4)
map("kind", "choice", "alternatives", [m, m_4], "place", "(\"}\" | (\"$\"? (Name | Brackets) | String | Integer) \":\")",
    "inputs", [], "outputs", ["v", "v#3"]) (choice)
map("kind", "copy", "inputs", t, "outputs", t_3) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" (\"}\" | (\"$\"? (Name | Brackets) | String | Integer) \":\")",
  "inputs", [],
  "outputs", t,
  "terms", [literal, choice, copy]
) (m)
map(
  "name", "MapStart",
  "title", "MapStart",
  "place", MapStart_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (MapStart)
let t ["v#2"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Brackets", "place", "Brackets", "inputs", [], "outputs", t_2) (Brackets)
map("terms", [Brackets], "results", ["v", "v"], "place", "Brackets") (m)
map(
  "kind", "token",
  "name", "String",
  "pattern", regex_5,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_4
) (String_2)
map("terms", [String_2], "results", ["v", "v"], "place", "String") (m_4)
map("kind", "regex", "text", "[^()\"\\s]+") (regex_6)
map(
  "kind", "token",
  "name", "Filler",
  "pattern", regex_6,
  "function", nil,
  "place", "Filler",
  "inputs", [],
  "outputs", t_4
) (Filler)
map("terms", [Filler], "results", ["v", "v"], "place", "Filler") (m_5)
map("kind", "choice", "alternatives", [m, m_4, m_5], "place", "(Brackets | String | Filler)",
    "inputs", [], "outputs", ["v", "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", t_3) (copy)
map(
  "kind", "repeat",
  "terms", [choice, copy],
  "least", 0,
  "place", "(Brackets | String | Filler)*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", t, "outputs", t_3) (copy)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" (Brackets | String | Filler)* \")\"",
  "inputs", [],
  "outputs", t,
  "terms", [literal, repeat, copy, literal_2]
) (m)
map(
  "name", "Brackets",
  "title", "Brackets",
  "place", Brackets_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Brackets)
let t ["v#3"]
map(
  "text", "f\"",
  "any_case", false,
  "kind", "literal",
  "place", "\"f\\\"\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Part", "place", "Part", "inputs", [], "outputs", ["v#1"]) (Part)
map(
  "kind", "repeat",
  "terms", [Part],
  "least", 0,
  "place", "Part*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [parts_name]) (copy)
map(
  "text", "\"",
  "any_case", false,
  "kind", "literal",
  "place", "\"\\\"\"",
  "inputs", [],
  "outputs", []
) (literal_2)
fix format (parts, return) {
  here (written)
  map "parts" parts "call" (scope, return) {
    constant "" (t)
    $splice [t] parts [] (t)
    staged_list t scope (t)
    prepared scope written str t nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (parts, return) { format parts return },
  "place", "\"f\\\"\" parts:Part* \"\\\"\" => expressions.format(parts)",
  "inputs", [parts_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"f\\\"\" parts:Part* \"\\\"\" => expressions.format(parts)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, repeat, copy, literal_2, action]
) (m)
map(
  "name", "Format",
  "title", "Format",
  "place", Format_name,
  "entry", false,
  "lexical", true,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Format)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" Expr \"}\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Expr_2, literal_2]
) (m)
let t ["v#5"]
map("kind", "regex", "text", "([^\"{}\\\\\\n]|\\\\.)+") (regex_7)
let Text (text, return) { $unescape text return }
map(
  "kind", "token",
  "name", "Text",
  "pattern", regex_7,
  "function", Text,
  "place", "Text",
  "inputs", [],
  "outputs", ["v#1"]
) (Text_2)
map("terms", [Text_2], "results", ["v#1"], "place", "Text") (m_4)
map(
  "text", "{{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{{\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return "{" },
  "place", "\"{{\" => \"{\"",
  "inputs", [],
  "outputs", ["v#2"]
) (action)
map("terms", [literal, action], "results", ["v#2"], "place", "\"{{\" => \"{\"") (m_5)
map(
  "text", "}}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}}\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return "}" },
  "place", "\"}}\" => \"}\"",
  "inputs", [],
  "outputs", ["v#3"]
) (action)
map("terms", [literal, action], "results", ["v#3"], "place", "\"}}\" => \"}\"") (m_6)
map("kind", "choice", "alternatives", [m_4, m_5, m_6], "place", "(Text | \"{{\" => \"{\" | \"}}\" => \"}\")",
    "inputs", [], "outputs", ["v#4"]) (choice)
map("kind", "copy", "inputs", ["v#4"], "outputs", [text_name]) (copy)
map(
  "kind", "action",
  "function", (text, return) { constant text return },
  "place", "text:(Text | \"{{\" => \"{\" | \"}}\" => \"}\") => expressions.constant(text)",
  "inputs", [text_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:(Text | \"{{\" => \"{\" | \"}}\" => \"}\") => expressions.constant(text)",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, action]
) (m_4)
map(
  "name", "Part",
  "title", "Part",
  "place", Part_name,
  "entry", false,
  "lexical", true,
  "inline", false,
  "productions", [m, m_4],
  "inputs", [],
  "outputs", t_2
) (Part)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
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
  "inputs", [x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => patterns.binder(x)",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, action]
) (m)
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", t_2) (Splice)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splice",
  "inputs", [],
  "outputs", t_2,
  "terms", [Splice]
) (m_4)
map(
  "name", "Binder",
  "title", "Binder",
  "place", Binder_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_4],
  "inputs", [],
  "outputs", t_2
) (Binder)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", t_2) (Binder_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Binder",
  "inputs", [],
  "outputs", t_2,
  "terms", [Binder_2]
) (m)
let t ["v#1"]
map("kind", "rule", "name", "Constant", "place", "Constant", "inputs", [], "outputs", [value_name]) (Constant_2)
map(
  "kind", "action",
  "function", (value, return) { constant value return },
  "place", "value:Constant                       => expressions.constant(value)",
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:Constant                       => expressions.constant(value)",
  "inputs", [],
  "outputs", t,
  "terms", [Constant_2, action]
) (m_4)
let t ["v#5"]
map(
  "text", "-",
  "any_case", false,
  "kind", "literal",
  "place", "\"-\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_3,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#2"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v#2"], "place", "Integer") (m_5)
map(
  "kind", "token",
  "name", "Float",
  "pattern", regex_4,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", ["v#3"]
) (Float_2)
map("terms", [Float_2], "results", ["v#3"], "place", "Float") (m_6)
map("kind", "choice", "alternatives", [m_5, m_6], "place", "(Integer | Float)", "inputs", [],
    "outputs", ["v#4"]) (choice)
map("kind", "copy", "inputs", ["v#4"], "outputs", [value_name]) (copy)
map(
  "kind", "action",
  "function", (value, return) {
    $negate value (t)
    constant t return
  },
  "place", "\"-\" value:(Integer | Float)          => expressions.constant(-value)",
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"-\" value:(Integer | Float)          => expressions.constant(-value)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, choice, copy, action]
) (m_5)
let t ["v#6"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#6", "place", "listed<Element, \"]\">", "inputs", [],
    "outputs", [items_name]) (listed_List_6)
fix tuple (items, return) {
  map "parts" items "bind" (scope, whole, how, return) {
    flatten items scope (flat)
    spread_at flat (t)
    t != nil (open_ended)
    let join (written_out) {
      let join (t) {
        let join (shares) {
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
              get shares i (t_6)
              $splice t [t_6, how] (t)
              bind_item !t (t)
              next
            } ()
            next
          }
          loop 0
        }
        if written_out () { join whole } ()
        share_out scope flat whole join
      }
      $not written_out (t)
      if t () {
        let join (least) {
          $field m_3 "is_tuple" (t)
          check scope t [whole, least, open_ended] how (t)
          join nil
        }
        if open_ended () {
          len flat (t)
          t - 1 join
        } ()
        len flat join
      } ()
      join nil
    }
    let join (t) {
      if t () {
        len whole (t)
        len flat (t_6)
        t == t_6 join
      } ()
      join false
    }
    is_constant whole "tuple" (t)
    if t () { $not open_ended join } ()
    join false
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (items, return) { tuple items return },
  "place", "\"[\" items:listed<Element, \"]\">       => patterns.tuple(items)",
  "inputs", [items_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" items:listed<Element, \"]\">       => patterns.tuple(items)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, listed_List_6, action]
) (m_6)
let t ["v#7"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#7", "place", "listed<Field, \"}\">", "inputs", [], "outputs", [fields_name]) (listed_List_7)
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
            get t 0 (key)
            get t 1 (pattern)
            $field m_3 "has_field" (t)
            check scope t [whole, key] how (t)
            apply scope nil get [whole, key] (t)
            bind_2 pattern scope t how (t)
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
      get m_2 "==" (t)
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
  "inputs", [fields_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" fields:listed<Field, \"}\">        => patterns.record(fields)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, listed_List_7, action]
) (m_2)
map(
  "name", "Pattern",
  "title", "Pattern",
  "place", Pattern_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_4, m_5, m_6, m_2],
  "inputs", [],
  "outputs", t_2
) (Pattern)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", [first_name]) (Element)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", t_2) (Element_2)
map(
  "kind", "repeat",
  "terms", [literal, Element_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Element, repeat, copy, option, literal, action]
) (m_2)
map(
  "name", "listed.List#6",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (listed_List_6)
let t ["v#1"]
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map("kind", "rule", "name", "Field", "place", "Field", "inputs", [], "outputs", [first_name]) (Field)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Field", "place", "Field", "inputs", [], "outputs", t_2) (Field_2)
map(
  "kind", "repeat",
  "terms", [literal, Field_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Field, repeat, copy, option, literal, action]
) (m_2)
map(
  "name", "listed.List#7",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (listed_List_7)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_2) (Pattern_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Pattern",
  "inputs", [],
  "outputs", t_2,
  "terms", [Pattern_2]
) (m)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_2) (Splices)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_2,
  "terms", [Splices]
) (m_2)
let t ["v#1"]
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", [rest_name]) (Binder_2)
map(
  "kind", "action",
  "function", (rest, return) { spread rest return },
  "place", "\"!\" rest:Binder => expressions.spread(rest)",
  "inputs", [rest_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"!\" rest:Binder => expressions.spread(rest)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Binder_2, action]
) (m_3)
map(
  "name", "Element",
  "title", "Element",
  "place", Element_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3],
  "inputs", [],
  "outputs", t_2
) (Element)
let t ["v#5"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v#1"]
) (Name_2)
map("terms", [Name_2], "results", ["v#1"], "place", "Name") (m)
map(
  "kind", "token",
  "name", "String",
  "pattern", regex_5,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v#2"]
) (String_2)
map("terms", [String_2], "results", ["v#2"], "place", "String") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(Name | String)", "inputs", [], "outputs", ["v#3"]) (choice)
map("kind", "copy", "inputs", ["v#3"], "outputs", [key_name]) (copy)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_2) (Pattern_2)
map(
  "kind", "option",
  "terms", [literal, Pattern_2],
  "place", "(\":\" Pattern)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#4"]
) (option)
map("kind", "copy", "inputs", ["v#4"], "outputs", [pattern_name]) (copy_2)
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
  "inputs", [key_name, pattern_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "key:(Name | String) pattern:(\":\" Pattern)? => patterns.field(key, pattern)",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, option, copy_2, action]
) (m)
map(
  "name", "Field",
  "title", "Field",
  "place", Field_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Field)
let t ["v#3"]
map(
  "text", "var",
  "any_case", false,
  "kind", "literal",
  "place", "\"var\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\"var\"?",
  "results", ["v#1"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [mutable_name]) (copy)
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", [pattern_name]) (Element_2)
map(
  "kind", "action",
  "function", (pattern, mutable, return) {
    mutable != nil (t)
    return [pattern, t]
  },
  "place", "mutable:\"var\"? pattern:Element => [pattern, mutable != nil]",
  "inputs", [pattern_name, mutable_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "mutable:\"var\"? pattern:Element => [pattern, mutable != nil]",
  "inputs", [],
  "outputs", t,
  "terms", [option, copy, Element_2, action]
) (m)
map(
  "name", "Parameter",
  "title", "Parameter",
  "place", Parameter_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Parameter)
let t ["v#1"]
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Spliced", "place", "Spliced", "inputs", [], "outputs", [e_name]) (Spliced)
fix given (scope, key, written, return) {
  $field scope "context" (context)
  let join (t) {
    $field context "spliced" (t)
    $field context "positions" (t_6)
    get t_6 key (t_6)
    get t t_6 (t)
    $field context "host" (t_6)
    insert scope "context" t_6 (t_6)
    return [t, t_6]
  }
  map (t)
  lookup context "positions" t (t)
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
  here (written)
  cell nil (key)
  map "spliced" expression "key" key "evaluate" (scope, return) { value expression scope return }
      "unfold" (scope, return) {
    given scope key written (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (spliced)
      get t 1 (outside)
      as_piece spliced (t)
      return [t, outside]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { splice e return },
  "place", "\"$\" e:Spliced => quotes.splice(e)",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"$\" e:Spliced => quotes.splice(e)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Spliced, action]
) (m)
map(
  "name", "Splice",
  "title", "Splice",
  "place", Splice_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Splice)
let t ["v#1"]
map(
  "text", "$*",
  "any_case", false,
  "kind", "literal",
  "place", "\"$*\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Spliced", "place", "Spliced", "inputs", [], "outputs", [e_name]) (Spliced)
fix described (value, return) {
  kind value (other)
  let next () {
    let next () {
      let next () {
        let next () { str "" "a " other return }
        other == "entry" (t)
        if t () { return "an entry rule" } ()
        next
      }
      other == "integer" (t)
      if t () { return "an integer" } ()
      next
    }
    other == "code" (t)
    if t () { return "code" } ()
    next
  }
  other == "nil" (t)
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
  here (written)
  cell nil (key)
  let many (scope, return) {
    given scope key written (t)
    $is_tuple t 2 false (t_6)
    if t_6 () {
      get t 0 (spliced)
      get t 1 (outside)
      cell [] (members)
      $elements spliced (t)
      len t (t_6)
      let next () {
        load members (t)
        return t
      }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (item)
          load members (t)
          as_piece item (t_6)
          $update members [] push t [t_6, outside] ()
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
  map "spliced" expression "key" key "many" many "evaluate" (scope, return) {
    value expression scope (t)
    apply scope written spliceable [t] return
  } "value" (scope, return) {
    many scope (t)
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
        get t i (member)
        $splice member [] (t)
        value !t (t)
        next
      } ()
      next
    }
    loop 0
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { splices e return },
  "place", "\"$*\" e:Spliced => quotes.splices(e)",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"$*\" e:Spliced => quotes.splices(e)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Spliced, action]
) (m)
map(
  "name", "Splices",
  "title", "Splices",
  "place", Splices_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Splices)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "kind", "action",
  "function", (x, return) { variable x return },
  "place", "x:Name => expressions.variable(x)",
  "inputs", [x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => expressions.variable(x)",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, action]
) (m)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Expr \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Expr_2, literal_2]
) (m_2)
map(
  "name", "Spliced",
  "title", "Spliced",
  "place", Spliced_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (Spliced)
let t ["v#2"]
map(
  "text", "#",
  "any_case", false,
  "kind", "literal",
  "place", "\"#\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Guest", "place", "Guest", "inputs", [], "outputs", [guest_name]) (Guest)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal_2)
let gathering (function, arguments, return) {
  function !arguments (!results)
  return results
}
fix as_value (outputs, return) {
  let next () {
    let next () { return outputs }
    $is_tuple outputs 1 false (t)
    if t () {
      get outputs 0 (one)
      return one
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
      get t 0 (end)
      slice t 1 (outputs)
      $field guest "skip" (t)
      t input end (t)
      as_value outputs (t_6)
      return [t, t_6]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t f_5
  } !arguments (results)
  return !results
}
let t_6 ["v"]
map("kind", "call", "function", f_9, "place", "GuestText", "inputs", ["guest"], "outputs", t_6) (call)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map("terms", [literal_2, call, literal_3], "results", ["v", "v"], "place", "\"(\" GuestText \")\"") (m)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "call", "function", f_9, "place", "GuestText", "inputs", ["guest"], "outputs", t_6) (call)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map("terms", [literal_2, call, literal_3], "results", ["v", "v"], "place", "\"{\" GuestText \"}\"") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(\"(\" GuestText \")\" | \"{\" GuestText \"}\")",
    "inputs", [], "outputs", ["v", "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", [value_name]) (copy)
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
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"#\" guest:Guest value:(\"(\" GuestText \")\" | \"{\" GuestText \"}\") => embedding.embed(value)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Guest, choice, copy, action]
) (m)
map(
  "name", "Embedding",
  "title", "Embedding",
  "place", Embedding_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Embedding)
let t ["v#1"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
fix value_above (word, return) {
  new_module true (t)
  cell t (module)
  load c (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load module (t)
    $field t "globals" (t)
    load t (globals)
    let join (t) {
      get globals word (t)
      $field t "kind" (t)
      t == "variable" (t)
      if t () {
        get globals word (t)
        $field t "value" (t)
        load t return
      } ()
      get globals word (t)
      $field t "value" (t)
      return t
    }
    let join (t) {
      if t () {
        str "" "unknown grammar `" word "`" (t)
        keys globals (t_7)
        perhaps_or word t_7 "an embedded grammar is imported or declared at the top level, above its use" (t_7)
        error t word t_7 (t)
        join nil
      } ()
      join nil
    }
    has globals word (t)
    $not t (t)
    if t () { join true } ()
    get globals word (t)
    $field t "kind" (t)
    t == "pending" join
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (file)
      let join (t) { next }
      $field file "source" (t)
      $source word (t_6)
      t == t_6 (t)
      if t () {
        aside (return) { catch_up file return } (t)
        $field file "top" (t)
        store module t ()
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
      get t "name" (language)
      $has_field t "members" (t_6)
      if t_6 () {
        get t "members" (members)
        let join (t) { get members word return }
        has members word (t)
        $not t (t)
        if t () {
          keys members (t)
          perhaps_or word t "only rules marked `entry` can be used from outside" (help)
          str "" "the grammar `" language "` has no entry rule `" word "`" (t)
          error t word help (t)
          join nil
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
  if t () { exported whole title word return } ()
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
      untag "grammar" language (whole)
      let join (t) {
        $field whole "start" (t)
        untag "entry" t return
      }
      $field whole "start" (t)
      t == nil (t)
      if t () {
        $field whole "name" (t)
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
  here (written)
  get path 0 (t)
  value_above t (t)
  cell t (found)
  len path (t)
  $integer t "range" ()
  let next () {
    load found (t)
    entry_of t written (entry)
    let join (t) { return entry }
    $field entry "inputs" (t)
    len t (t)
    t > 1 (t)
    if t () {
      $field entry "inputs" (t)
      len t (t)
      count t "input" (inputs)
      $field entry "name" (t)
      str "" "the rule `" t "` takes " inputs ", so it cannot be embedded" (t)
      error t written (t)
      join nil
    } ()
    join nil
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      load found (t)
      i - 1 (t_6)
      get path t_6 (t_6)
      get path i (t_7)
      member t t_6 t_7 (t)
      store found t ()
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
  "inputs", [path_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path => embedding.entry_at(path)",
  "inputs", [],
  "outputs", t,
  "terms", [Path_2, action]
) (m)
map(
  "name", "Guest",
  "title", "Guest",
  "place", Guest_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Guest)
let t ["v#5"]
map(
  "text", "grammar",
  "any_case", false,
  "kind", "literal",
  "place", "\"grammar\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", "extends",
  "any_case", false,
  "kind", "literal",
  "place", "\"extends\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
fix term (sort, fields, return) {
  insert fields "kind" sort (t)
  here (t_6)
  insert t "place" t_6 return
}
fix reference (path, arguments, return) {
  get path 0 (t)
  variable t (t)
  map "path" path "parts" t (t)
  term "name" t (named)
  arguments == nil (t)
  if t () { return named } ()
  map "callee" named "arguments" arguments (t)
  term "apply" t return
}
map(
  "kind", "action",
  "function", (path, return) { reference path nil return },
  "place", "\"extends\" path:Path => forms.reference(path, nil)",
  "inputs", [path_name],
  "outputs", ["v#1"]
) (action)
map(
  "kind", "option",
  "terms", [literal_2, Path_2, action],
  "place", "(\"extends\" path:Path => forms.reference(path, nil))?",
  "results", [path_name, "v#1"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", [path_name, "v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [base_name]) (copy)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "GrammarItem", "place", "GrammarItem", "inputs", [], "outputs", ["v#3"]) (GrammarItem)
map(
  "kind", "repeat",
  "terms", [GrammarItem],
  "least", 0,
  "place", "GrammarItem*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (repeat)
map("kind", "copy", "inputs", ["v#4"], "outputs", [items_name]) (copy_2)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix declaration (sort, word, parts, stage, finish, return) {
  binder word (binder)
  map "sort" sort "pattern" binder (t)
  map "parts" [binder, parts] "unsure" true "declares" t "value" (scope, return) {
    stage scope (template)
    let join (made) {
      define scope word made false (t)
      return nil
    }
    $closed template (t)
    if t () { finish template join } ()
    apply scope word finish [template] join
  } (t)
  make t return
}
fix foreign (language, word, return) {
  member language nil word (t)
  untag "entry" t (entry)
  str word (t)
  $field entry "inputs" (t_6)
  $field entry "outputs" (t_7)
  map "kind" "foreign" "grammar" language "name" t "takes" t_6 "gives" t_7 return
}
fix follow (whole, path, return) {
  cell whole (found)
  len path (t)
  $integer t "range" ()
  let next () {
    load found (t)
    return t
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      let join (t) {
        store found t ()
        next
      }
      load found (t)
      kind t (t)
      t == "grammar" (t)
      if t () {
        load found (t)
        get path i (t_6)
        foreign t t_6 (t)
        tag "term" t join
      } ()
      load found (t)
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
  let read (!arguments, return) {
    (arguments, return) {
      $enough arguments 2 "" ()
      get arguments 0 (input)
      get arguments 1 (position)
      slice arguments 2 (inputs)
      find_entry (t)
      $field t "read" (t)
      $splice [input, position] inputs [] (t_6)
      gathering t t_6 return
    } arguments return
  }
  spreading read (t)
  map "kind" "call" "function" t "takes" takes "gives" gives return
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
fix resolve_2 (frame, named, return) {
  $field named "path" (path)
  get path 0 (word)
  let rule (unique, return) {
    $field named "place" (t)
    located frame t (t)
    map "kind" "rule" "name" unique "place" t (t)
    tag "term" t return
  }
  let join (t) {
    $field frame "work" (t)
    $field t "root" (t)
    load t (root)
    let join (t) {
      let join (t) {
        let join (t) {
          let join (t) {
            $field frame "rules" (t)
            keys t (t)
            $field root "rules" (t_6)
            keys t_6 (t_6)
            $field root "tokens" (t_7)
            keys t_7 (t_7)
            lookup named "known" [] (t_8)
            concat t t_6 t_7 t_8 (known)
            str "" "unknown name `" word "`" (t)
            perhaps word known (t_6)
            error t word t_6 return
          }
          let join (t) {
            if t () {
              $field root "rules" (t)
              get t word (t)
              rule t return
            } ()
            join nil
          }
          len path (t)
          t == 1 (t)
          if t () {
            $field root "rules" (t)
            has t word join
          } ()
          join false
        }
        has named "late" (t)
        if t () {
          let find_entry (return) {
            $field named "late" (t)
            $force t (language)
            let join (t) { entry_of t word return }
            len path (t)
            t == 1 (t)
            if t () { join language } ()
            get path 1 (t)
            member language word t join
          }
          dynamic find_entry nil nil (t)
          tag "term" t return
        } ()
        join nil
      }
      has named "value" (t)
      if t () {
        $field named "value" (t)
        follow t path return
      } ()
      join nil
    }
    let join (t) {
      if t () {
        $field root "tokens" (t)
        get t word (t)
        follow t path return
      } ()
      join nil
    }
    $field frame "depth" (t)
    t == 0 (t)
    if t () {
      $field root "tokens" (t)
      has t word join
    } ()
    join false
  }
  let join (t) {
    if t () {
      $field frame "rules" (t)
      get t word (t)
      rule t return
    } ()
    join nil
  }
  len path (t)
  t == 1 (t)
  if t () {
    $field frame "rules" (t)
    has t word join
  } ()
  join false
}
fix inherited (frame, base, return) {
  let join (t) {
    let join (language) {
      let join (t) {
        untag "grammar" language (t)
        $field t "description" (t)
        cell t (description)
        map (t)
        $elements [["skip", []], ["reserved", []], ["tokens", t]] (t)
        len t (t_6)
        let next () {
          load description (t)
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
            $is_tuple t 2 false (t_6)
            if t_6 () {
              get t 0 (key)
              get t 1 (empty)
              let join (t) { next }
              load description (t)
              lookup t key nil (t)
              t == nil (t)
              if t () {
                $put description [key] empty ()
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
      kind language (t)
      t != "grammar" (t)
      if t () {
        let join (what) {
          str "" "only a finished grammar can be extended, but this is " what (t)
          $field base "place" (t_6)
          error t t_6 (t)
          join nil
        }
        has base "late" (t)
        if t () { join "a grammar that needs this one" } ()
        described language join
      } ()
      join nil
    }
    has base "late" (t)
    if t () { join nil } ()
    resolve_2 frame base join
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
  let join (given) {
    $field frame "work" (t)
    $field t "places" (places)
    let join (t) { return given }
    let join (t) {
      if t () {
        load places (t)
        $field term "place" (t_6)
        located frame t_6 (t_6)
        insert t given t_6 (t)
        store places t ()
        join nil
      } ()
      join nil
    }
    kind given (t)
    t == "function" (t)
    if t () {
      load places (t)
      has t given (t)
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
  if t () { resolve_2 frame term join } ()
  next
}
$slot "instantiate" (instantiate)
fix apply_2 (frame, term, return) {
  $field term "place" (t)
  located frame t (place)
  $field term "callee" (t)
  $field t "path" (t)
  joined t "." (title)
  $field term "callee" (t)
  resolve_2 frame t (function)
  let join (t) {
    cell [] (arguments)
    $field term "arguments" (t)
    $elements t (t)
    len t (t_6)
    let next () {
      $field frame "work" (t)
      $field t "applied" (applied)
      load arguments (t)
      let key [function, t]
      let join (t) {
        let join (t) {
          (action, return) {
            $catch (problem) {
              return [nil, problem]
            } ()
            action (value)
            $uncatch ()
            return [value, nil]
          } (return) {
            load arguments (t)
            $splice t [] (t)
            function !t return
          } (t)
          $is_tuple t 2 false (t_7)
          if t_7 () {
            get t 0 (given)
            get t 1 (problem)
            let join (t) {
              let join (t) {
                if t () {
                  $force instantiate (t)
                  untag "term" given (t_7)
                  t frame t_7 place key return
                } ()
                $force as_term (t)
                t frame given place return
              }
              kind given (t)
              t == "term" (t)
              if t () {
                untag "term" given (t)
                $field t "kind" (t)
                t == "body" join
              } ()
              join false
            }
            problem != nil (t)
            if t () {
              $field problem "message" (t)
              error t place (t)
              join nil
            } ()
            join nil
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t f_5
        }
        let join (t) {
          if t () {
            str "" "`" title "` keeps making new rules" (t)
            error t place "a grammar function can use itself only with the same arguments" (t)
            join nil
          } ()
          join nil
        }
        $field frame "depth" (t)
        t >= 100 (t)
        if t () { join true } ()
        load applied (t)
        len t (t)
        t >= 20000 join
      }
      load applied (t)
      has t key (t)
      if t () {
        load applied (t)
        get t key (t)
        insert t "place" place return
      } ()
      join nil
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (argument)
        load arguments (t)
        argument_value frame argument (t_6)
        $update arguments [] push t t_6 ()
        next
      } ()
      next
    }
    loop 0
  }
  kind function (t)
  t != "function" (t)
  if t () {
    described function (t)
    str "" "`" title "` is " t ", not a grammar function" (t)
    error t place (t)
    join nil
  } ()
  join nil
}
fix expand_alternatives (frame, alternatives, return) {
  cell [] (expanded)
  $elements alternatives (t)
  len t (t_6)
  let next () {
    load expanded (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (alternative)
      insert alternative "terms" [] (t)
      $field alternative "place" (t_6)
      located frame t_6 (t_6)
      insert t "place" t_6 (t)
      cell t (own)
      $field alternative "terms" (t)
      $elements t (t)
      len t (t_6)
      let next () {
        let join (t) {
          load expanded (t)
          load own (t_7)
          $update expanded [] push t t_7 ()
          next
        }
        load own (t)
        $field t "result" (t)
        t != nil (t)
        if t () {
          load own (t)
          $field t "place" (t)
          $put own ["result", "place"] t ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (term)
          load own (t)
          $field t "terms" (t)
          $force expand_term (t_6)
          t_6 frame term (t_6)
          $update own ["terms"] push t t_6 ()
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
  located frame t (place)
  insert term "place" place (t)
  cell t (expanded)
  let join (t) {
    let join (t) {
      load expanded (t)
      return t
    }
    has term "term" (t)
    if t () {
      $field term "term" (t)
      expand_term_2 frame t (t)
      $put expanded ["term"] t ()
      join nil
    } ()
    join nil
  }
  $field term "kind" (t)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () { join nil }
          t == "wired" (t)
          if t () {
            $force expand_names (t)
            $field term "inputs" (t_6)
            t frame t_6 (t)
            $put expanded ["inputs"] t ()
            $force expand_names (t)
            $field term "outputs" (t_6)
            t frame t_6 (t)
            $put expanded ["outputs"] t ()
            join nil
          } ()
          next
        }
        t == "group" (t)
        if t () {
          $field term "alternatives" (t)
          expand_alternatives frame t (t)
          $put expanded ["alternatives"] t ()
          join nil
        } ()
        next
      }
      t == "regex" (t)
      if t () {
        $field term "text" (t)
        str "" "/" t "/" (t)
        $field term "text" (t_6)
        map "kind" "regex" "text" t_6 (t_6)
        map "kind" "token" "name" t "pattern" t_6 "place" place return
      } ()
      next
    }
    t == "apply" (t)
    if t () { apply_2 frame term return } ()
    next
  }
  t == "name" (t)
  if t () {
    $force as_term (t)
    resolve_2 frame term (t_6)
    t frame t_6 place return
  } ()
  next
}
fix expand_names_2 (frame, names, return) {
  let join (t) {
    cell [] (flat)
    $elements names (t)
    len t (t_6)
    let next () {
      load flat (t)
      return t
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (attribute)
        load flat (t)
        let join (t_6) {
          $update flat [] concat t t_6 ()
          next
        }
        let next () {
          let next () {
            let next () {
              let next () {
                let next () {
                  $brief attribute (t)
                  str "no pattern fits " t (t)
                  error t f_5
                }
                $has_field attribute "name" (t)
                if t () {
                  get attribute "name" (word)
                  join [word]
                } ()
                next
              }
              $has_field attribute "value" (t)
              if t () {
                get attribute "value" (value)
                kind value (t)
                t == "names" (t)
                if t () { untag "names" value join } ()
                next
              } ()
              next
            }
            $has_field attribute "name" (t)
            if t () {
              get attribute "name" (word)
              $field frame "aliases" (t)
              has t word (t)
              if t () {
                $field frame "aliases" (t)
                get t word join
              } ()
              next
            } ()
            next
          }
          $has_field attribute "side" (t)
          if t () {
            get attribute "side" (side)
            $has_field attribute "term" (t)
            if t () {
              get attribute "term" (term)
              expand_term_2 frame term (t)
              map "side" side "term" t (t)
              join [t]
            } ()
            next
          } ()
          next
        }
        $has_field attribute "prefix" (t)
        if t () {
          get attribute "prefix" (prefix)
          $has_field attribute "inner" (t)
          if t () {
            get attribute "inner" (inner)
            expand_names_2 frame [inner] (t)
            map "prefix" prefix "names" t (t)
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
  cell start (frame)
  $field body "aliases" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load frame (t)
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
      $is_tuple t 2 false (t_6)
      if t_6 () {
        get t 0 (word)
        get t 1 (names)
        load frame (t)
        expand_names_2 t names (t)
        $put frame ["aliases", word] t ()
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
fix add_rules (frame, body, return) {
  $field frame "work" (t)
  $field t "rules" (all)
  $field body "rules" (t)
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
      get t i (written)
      $field frame "rules" (t)
      $field written "name" (t_6)
      get t t_6 (unique)
      $field written "name" (t)
      str t (t)
      $field written "name" (t_6)
      located frame t_6 (t_6)
      $field frame "depth" (t_7)
      t_7 > 0 (t_7)
      map "name" unique "title" t "place" t_6 "entry" false "lexical" false "inline" t_7 "productions"
          [] (fresh)
      let join (t) {
        let join (t) {
          $field written "inputs" (t_6)
          expand_names_2 frame t_6 (t_6)
          $field written "outputs" (t_7)
          expand_names_2 frame t_7 (t_7)
          map "label" t "inputs" t_6 "outputs" t_7 (head)
          $field written "alternatives" (t)
          expand_alternatives frame t (alternatives)
          load all (t)
          get t unique (t)
          cell t (rule)
          $elements ["entry", "lexical"] (t)
          len t (t_6)
          let next () {
            $elements alternatives (t)
            len t (t_7)
            let next () {
              load all (t)
              load rule (t_8)
              insert t unique t_8 (t)
              store all t ()
              next
            }
            fix loop (i) {
              i < t_7 (t_7)
              if t_7 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t i (alternative)
                load rule (t)
                $field t "productions" (t)
                insert alternative "head" head (t_7)
                $update rule ["productions"] push t t_7 ()
                next
              } ()
              next
            }
            loop 0
          }
          fix loop (i) {
            i < t_6 (t_6)
            if t_6 () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t i (mark)
              let join (t) {
                $put rule [mark] t ()
                next
              }
              load rule (t)
              get t mark (t)
              if t () { join true } ()
              has written mark join
            } ()
            next
          }
          loop 0
        }
        $field written "label" (t)
        t == nil (t)
        if t () { join nil } ()
        $field written "label" (t)
        str t join
      }
      load all (t)
      has t unique (t)
      $not t (t)
      if t () {
        load all (t)
        insert t unique fresh (t)
        store all t ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix listed_terms (frame, terms, word, return) {
  cell [] (expanded)
  $elements terms (t)
  len t (t_6)
  let next () {
    load expanded (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (written)
      expand_term_2 frame written (term)
      let join (allowed) {
        let join (t) {
          load expanded (t)
          $update expanded [] push t term ()
          next
        }
        $not allowed (t)
        if t () {
          let join (wanted) {
            str "" "only " wanted " can follow `" word "`" (t)
            $field term "place" (t_6)
            error t t_6 (t)
            join nil
          }
          word == "skip" (t)
          if t () { join "tokens, strings and rules" } ()
          join "strings"
        } ()
        join nil
      }
      $field term "kind" (t)
      t == "literal" (t)
      if t () { join true } ()
      word == "skip" (t)
      if t () {
        $field term "kind" (t)
        t == "token" (t)
        if t () { join true } ()
        $field term "kind" (t)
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
  cell t (bound)
  $elements inputs (t)
  len t (t_6)
  let next () {
    cell [] (t)
    load bound (t_7)
    cell t_7 (t_7)
    map (t_8)
    cell t_8 (t_8)
    map "solver" solver "terms" t "bound" t_7 "assigned" t_8 "missing" missing return
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      $put bound [word] true ()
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
  cell [] (plain)
  $elements words (t)
  len t (t_6)
  let next () {
    load plain (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      load plain (t)
      let join (t_6) {
        $update plain [] push t t_6 ()
        next
      }
      is_temporary word (t)
      if t () {
        $find word "#" 0 (t)
        slice word 0 t join
      } ()
      join word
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
      get t i (word)
      let join (t) { next }
      $field flow "bound" (t)
      load t (t)
      has t word (t)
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
    $field t "near" (near)
    load near (t)
    has t word (t)
    $not t (t)
    if t () {
      load near (t)
      $field flow "bound" (t_6)
      load t_6 (t_6)
      keys t_6 (t_6)
      insert t word t_6 (t)
      store near t ()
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
    cell t (arguments)
    let join (t) {
      load arguments (t)
      $elements t (t)
      len t (t_6)
      let next () {
        load arguments (t)
        return t
      }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (word)
          $field term "place" (t)
          need flow word t (t)
          next
        } ()
        next
      }
      loop 0
    }
    let join (t) {
      if t () {
        $field flow "solver" (t)
        title_of term (t_6)
        len takes (t_7)
        count t_7 "input" (t_7)
        load arguments (t_8)
        len t_8 (t_8)
        str "" t_6 " takes " t_7 ", but is given " t_8 (t_6)
        $field term "place" (t_7)
        complain t [t_6, t_7] (t)
        join nil
      } ()
      takes != nil (t)
      if t () {
        load arguments (t)
        load arguments (t_6)
        len t_6 (t_6)
        slice takes t_6 (t_6)
        $update arguments [] concat t t_6 ()
        join nil
      } ()
      join nil
    }
    takes != nil (t)
    if t () {
      load arguments (t)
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
  cell [] (made)
  plain_names words (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load made (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      load made (t)
      $field flow "solver" (t_6)
      temporary t_6 word (t_6)
      $update made [] push t t_6 ()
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
            str "" t " has " t_6 ", but " t_7 " " t_8 " bound" (message)
            let join (help) {
              $field flow "solver" (t)
              $field term "place" (t_6)
              complain t [message, t_6, help] (t)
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
      get t i (word)
      let join (t) {
        $field flow "bound" (t)
        $field flow "bound" (t_6)
        load t_6 (t_6)
        insert t_6 word true (t_6)
        store t t_6 ()
        $field flow "assigned" (t)
        $field flow "assigned" (t_6)
        load t_6 (t_6)
        insert t_6 word true (t_6)
        store t t_6 ()
        next
      }
      word == nil (t)
      if t () { next } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_call (flow, term, takes, gives, inputs, outputs, return) {
  arguments_for flow term takes inputs (arguments)
  let join (results) {
    remove term "takes" (t)
    remove t "gives" (t)
    append flow t arguments results return
  }
  gives == nil (t)
  if t () { any_results flow term outputs join } ()
  results_for flow term gives outputs join
}
fix script_action (function, width, place, return) {
  let join (fitted) { map "kind" "action" "function" fitted "place" place return }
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
      get t i (word)
      let join (t) {
        let join (t) { next }
        $field flow "solver" (t)
        $field t "declared_inputs" (t)
        has t word (t)
        if t () {
          $field action "place" (t)
          need flow word t (t)
          join nil
        } ()
        $field flow "bound" (t)
        load t (t)
        keys t (t)
        lookup action "known" [] (t_6)
        concat t t_6 (known)
        $field flow "solver" (t)
        str "" "unknown name `" word "`" (t_6)
        perhaps word known (t_7)
        complain t [t_6, word, t_7] (t)
        join nil
      }
      are_bound flow [word] (t)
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
  arguments_for flow term nil inputs (arguments)
  let join (t) {
    let join (t) {
      map "kind" "copy" (t)
      len arguments (t_6)
      len outputs (t_7)
      t_6 - t_7 (t_6)
      slice arguments t_6 (t_6)
      append flow t t_6 outputs return
    }
    len outputs (t)
    len arguments (t_6)
    t > t_6 (t)
    if t () {
      $field flow "solver" (t)
      len outputs (t_6)
      count t_6 "output" (t_6)
      len arguments (t_7)
      count t_7 "input" (t_7)
      str "" "`epsilon` cannot give " t_6 " from " t_7 (t_6)
      $field term "place" (t_7)
      complain t [t_6, t_7] (t)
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
  are_bound flow ["v"] (hides)
  outputs != nil (t)
  add_inside flow term t (value)
  let join (t) {
    let join (t) {
      map "kind" "copy" (t)
      results_for flow term value outputs (t_6)
      append flow t value t_6 return
    }
    let join (t) {
      if t () { return value } ()
      join nil
    }
    outputs == nil (t)
    if t () { join true } ()
    outputs == true join
  }
  let join (t) {
    if t () {
      map "kind" "copy" (t)
      append flow t value ["v"] (t)
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      get value 0 (t)
      t != "v" join
    } ()
    join false
  }
  let join (t) {
    if t () { $not hides join } ()
    join false
  }
  outputs == nil (t)
  if t () {
    len value (t)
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
      get t i (term)
      let join (t) { next }
      $field term "kind" (t)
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
    get alternative "terms" (terms)
    $has_field alternative "result" (t)
    if t () {
      get alternative "result" (result)
      let join (first_is_value) {
        cell [] (valued)
        len terms (t)
        $integer t "range" ()
        let next () {
          let join (t) {
            script_inputs flow result (inputs)
            let join (t) {
              function_of result (t)
              $field result "place" (t_6)
              script_action t width t_6 (t)
              fill width "v" (t_6)
              temporaries flow t_6 (t_6)
              append flow t inputs t_6 return
            }
            let join (t) {
              if t () { return inputs } ()
              join nil
            }
            has result "function" (t)
            $not t (t)
            if t () { width == 1 join } ()
            join false
          }
          result == nil (t)
          if t () {
            load valued (t)
            len t (t)
            t == 1 (t)
            if t () {
              load valued (t)
              get t 0 return
            } ()
            return []
          } ()
          join nil
        }
        fix loop (i) {
          i < t (t)
          if t () {
            let next () {
              i + 1 (t)
              loop t
            }
            $force add (t)
            get terms i (t_6)
            let join (t_7) {
              t flow t_6 nil t_7 (given)
              let join (t) { next }
              len given (t)
              t > 0 (t)
              if t () {
                let join (t) {
                  store valued t ()
                  join nil
                }
                let join (t) {
                  if t () {
                    join [given]
                  } ()
                  load valued (t)
                  push t given join
                }
                len terms (t)
                t - 1 (t)
                i == t (t)
                if t () {
                  get terms i (t)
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
            if first_is_value () { i == 0 join } ()
            join false
          } ()
          next
        }
        loop 0
      }
      let join (t) {
        if t () {
          len terms (t)
          t == 1 (t)
          if t () { join true } ()
          is_all_literals terms join
        } ()
        join false
      }
      if wanted () { result == nil join } ()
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
  cell [] (words)
  $field inner "assigned" (t)
  load t (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load words (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      let join (t) { next }
      is_temporary word (t)
      $not t (t)
      if t () {
        load words (t)
        $update words [] push t word ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix or_nils (flow, words, return) {
  cell [] (names)
  $elements words (t)
  len t (t_6)
  let next () {
    load names (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      load names (t)
      let join (t_6) {
        $update names [] push t t_6 ()
        next
      }
      are_bound flow [word] (t)
      if t () { join word } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_choice (flow, term, wanted, return) {
  cell [] (branches)
  map (t)
  cell t (leaked)
  cell [] (widest)
  $field term "alternatives" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    cell [] (alternatives)
    load branches (t)
    $elements t (t)
    len t (t_7)
    let next () {
      load widest (t)
      temporaries flow t (value)
      load alternatives (t)
      $field term "place" (t_8)
      map "kind" "choice" "alternatives" t "place" t_8 (t)
      load leaked (t_8)
      keys t_8 (t_8)
      concat t_8 value (t_8)
      append flow t [] t_8 (t)
      return value
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (t)
        $is_tuple t 3 false (t_7)
        if t_7 () {
          get t 0 (inner)
          get t 1 (given)
          get t 2 (place)
          load leaked (t)
          keys t (t)
          or_nils inner t (t)
          load widest (t_7)
          len t_7 (t_7)
          len given (t_8)
          t_7 - t_8 (t_7)
          fill t_7 nil (t_7)
          concat t given t_7 (results)
          load alternatives (t)
          $field inner "terms" (t_7)
          load t_7 (t_7)
          map "terms" t_7 "results" results "place" place (t_7)
          $update alternatives [] push t t_7 ()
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
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (alternative)
      nested flow (inner)
      add_alternative inner alternative wanted 1 (given)
      leaving inner (t)
      $elements t (t)
      len t (t_6)
      let next () {
        let join (t) {
          load branches (t)
          $field alternative "place" (t_7)
          $update branches [] push t [inner, given, t_7] ()
          next
        }
        len given (t)
        load widest (t_7)
        len t_7 (t_7)
        t > t_7 (t)
        if t () {
          store widest given ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (word)
          $put leaked [word] true ()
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
      get t i (alternative)
      let join (t) { next }
      $field alternative "precedence" (t)
      t != nil (t)
      if t () {
        $field flow "solver" (t)
        $field alternative "place" (t_6)
        complain t ["a precedence mark has no effect inside a group", t_6] (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_option (flow, term, wanted, return) {
  nested flow (inner)
  $force add (t)
  $field term "term" (t_6)
  let join (t_7) {
    t inner t_6 nil t_7 (given)
    leaving inner (leaked)
    temporaries flow given (value)
    $field inner "terms" (t)
    load t (t)
    $field term "place" (t_6)
    concat leaked given (t_7)
    or_nils flow leaked (t_8)
    len given (t_9)
    fill t_9 nil (t_9)
    concat t_8 t_9 (t_8)
    map "kind" "option" "terms" t "place" t_6 "results" t_7 "defaults" t_8 (option)
    concat leaked value (t)
    append flow option [] t (t)
    return value
  }
  if wanted () { join true } ()
  join nil
}
fix add_repeat (flow, term, wanted, return) {
  nested flow (inner)
  $force add (t)
  $field term "term" (t_6)
  let join (t_7) {
    t inner t_6 nil t_7 (given)
    cell [] (carried)
    cell [] (collected)
    leaving inner (t)
    $elements t (t)
    len t (t_6)
    let next () {
      temporaries flow given (value)
      $field inner "terms" (t)
      load t (t)
      $field term "least" (t_7)
      $field term "place" (t_8)
      load carried (t_9)
      load collected (t_10)
      concat t_10 given (t_10)
      map "kind" "repeat" "terms" t "least" t_7 "place" t_8 "carried" t_9 "results" t_10 (repeat)
      load collected (t)
      concat t value (t)
      append flow repeat [] t (t)
      load carried (t)
      $elements t (t)
      len t (t_7)
      let next () { return value }
      fix loop (i) {
        i < t_7 (t_7)
        if t_7 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (word)
          $field flow "assigned" (t)
          $field flow "assigned" (t_7)
          load t_7 (t_7)
          insert t_7 word true (t_7)
          store t t_7 ()
          next
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (word)
        let join (t) { next }
        are_bound flow [word] (t)
        if t () {
          load carried (t)
          $update carried [] push t word ()
          join nil
        } ()
        word != "v" (t)
        if t () {
          load collected (t)
          $update collected [] push t word ()
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  if wanted () { join true } ()
  join nil
}
fix add_2 (flow, term, inputs, outputs, return) {
  $field flow "solver" (solver)
  $field term "kind" (t)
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
                        $field term "gives" (t_6)
                        add_call flow term t t_6 inputs outputs return
                      }
                      t == "repeat" (t)
                      if t () { add_compound flow term inputs outputs add_repeat return } ()
                      next
                    }
                    t == "option" (t)
                    if t () { add_compound flow term inputs outputs add_option return } ()
                    next
                  }
                  t == "group" (t)
                  if t () { add_compound flow term inputs outputs add_group return } ()
                  next
                }
                t == "epsilon" (t)
                if t () { add_epsilon flow term inputs outputs return } ()
                next
              }
              t == "look" (t)
              if t () {
                map (t)
                cell t (t)
                insert flow "missing" t (t)
                nested t (inner)
                $field term "term" (t)
                add_2 inner t nil nil (t)
                $field inner "terms" (t)
                load t (t)
                $field term "negative" (t_6)
                $field term "place" (t_7)
                map "kind" "look" "terms" t "negative" t_6 "place" t_7 (t)
                add_call flow t [] [] inputs outputs return
              } ()
              next
            }
            t == "test" (t)
            if t () {
              function_of term (t)
              $field term "place" (t_6)
              map "kind" "test" "function" t "place" t_6 (t)
              script_inputs flow term (t_6)
              append flow t t_6 [] return
            } ()
            next
          }
          t == "script" (t)
          if t () {
            any_results flow term outputs (results)
            $field term "function" (t)
            len results (t_6)
            $field term "place" (t_7)
            script_action t t_6 t_7 (t)
            arguments_for flow term nil inputs (t_6)
            append flow t t_6 results return
          } ()
          next
        }
        t == "rule" (t)
        if t () {
          $field solver "signatures" (t)
          load t (t)
          $field term "name" (t_6)
          get t t_6 (signature)
          $field signature "inputs" (t)
          $field signature "outputs" (t_6)
          add_call flow term t t_6 inputs outputs return
        } ()
        next
      }
      t == "token" (t)
      if t () {
        add_call flow term [] ["v"] inputs outputs return
      } ()
      next
    }
    t == "literal" (t)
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
  t == "wired" (t)
  if t () {
    $field term "term" (t)
    let join (t_6) {
      let join (t_7) { add_2 flow t t_6 t_7 return }
      let join (t) {
        if t () { join outputs } ()
        $force names_of (t)
        $field term "outputs" (t_6)
        t solver t_6 join
      }
      kind outputs (t)
      t == "tuple" (t)
      if t () { join true } ()
      $field term "outputs" (t)
      t == nil join
    }
    inputs == nil (t)
    if t () {
      $force names_of (t)
      $field term "inputs" (t_6)
      t solver t_6 join
    } ()
    join inputs
  } ()
  next
}
fix names_of_2 (solver, list, return) {
  let join (t) {
    cell [] (names)
    $elements list (t)
    len t (t_6)
    let next () {
      load names (t)
      return t
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (item)
        let join (t) { next }
        let next () {
          let next () {
            load names (t)
            $update names [] push t item ()
            join nil
          }
          $has_field item "side" (t)
          if t () {
            get item "side" (side)
            $has_field item "term" (t)
            if t () {
              get item "term" (term)
              cell [] (t)
              insert solver "problems" t (t)
              map (t_6)
              cell t_6 (t_6)
              new_flow t [] t_6 (trial)
              add_2 trial term nil nil (given)
              load names (t)
              let join (t_6) {
                $update names [] concat t t_6 ()
                join nil
              }
              side == "in" (t)
              if t () {
                $field trial "missing" (t)
                load t (t)
                keys t join
              } ()
              plain_names given join
            } ()
            next
          } ()
          next
        }
        $has_field item "prefix" (t)
        if t () {
          get item "prefix" (prefix)
          $has_field item "names" (t)
          if t () {
            get item "names" (inner)
            names_of_2 solver inner (t)
            $elements t (t)
            len t (t_6)
            let next () { join nil }
            fix loop (i) {
              i < t_6 (t_6)
              if t_6 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t i (word)
                load names (t)
                str "" prefix "_" word (t_6)
                $update names [] push t t_6 ()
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
  cell nil (longest)
  $field rule "productions" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    load longest (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (production)
      $field production "head" (t)
      get t side (t)
      names_of_2 solver t (names)
      let join (t) { next }
      let join (t) {
        if t () {
          store longest names ()
          join nil
        } ()
        join nil
      }
      names != nil (t)
      if t () {
        load longest (t)
        t == nil (t)
        if t () { join true } ()
        len names (t)
        load longest (t_6)
        len t_6 (t_6)
        t > t_6 join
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
      get t i (other)
      let join (t) { next }
      other == word (t)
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
  cell t (names)
  let join (t) {
    let join (t) {
      load names (t)
      len t (t)
      len inputs (t_6)
      $integer t "range" ()
      $integer t_6 "range" ()
      let next () {
        load names (t)
        return t
      }
      fix loop (i) {
        i < t_6 (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          load names (t)
          let join (t_6) {
            $update names [] push t t_6 ()
            next
          }
          load names (t)
          get inputs i (t_6)
          contains t t_6 (t)
          if t () { temporary solver "input" join } ()
          get inputs i join
        } ()
        next
      }
      loop t
    }
    load names (t)
    len t (t)
    len inputs (t_6)
    t > t_6 (t)
    if t () {
      len inputs (t)
      count t "input" (t)
      load names (t_6)
      len t_6 (t_6)
      str "" "this rule takes " t ", not " t_6 (t)
      $field production "place" (t_6)
      complain solver [t, t_6] (t)
      join nil
    } ()
    join nil
  }
  load names (t)
  t == nil (t)
  if t () { return inputs } ()
  join nil
}
fix declared_results (flow, production, outputs, given, return) {
  $field flow "solver" (t)
  $field production "head" (t_6)
  $field t_6 "outputs" (t_6)
  names_of_2 t t_6 (own)
  let join (t) {
    let join (names) {
      let join (by_value) {
        let join (t) {
          $elements names (t)
          len t (t_6)
          let next () { return names }
          fix loop (i) {
            i < t_6 (t_6)
            if t_6 () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t i (word)
              $field production "place" (t)
              need flow word t (t)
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
        if by_value () {
          len given (t)
          len names (t_6)
          t == t_6 join
        } ()
        join false
      }
      let join (t) {
        if t () { join true } ()
        are_bound flow names (t)
        $not t join
      }
      $field production "result" (t)
      t != nil (t)
      if t () { join true } ()
      own == nil join
    }
    own == nil (t)
    if t () { join outputs } ()
    join own
  }
  let join (t) {
    if t () {
      len own (t)
      count t "output" (t)
      len outputs (t_6)
      str "" "this production has " t ", but its rule has " t_6 (message)
      $field flow "solver" (t)
      $field production "place" (t_6)
      complain t [message, t_6] (t)
      join nil
    } ()
    join nil
  }
  own != nil (t)
  if t () {
    len own (t)
    len outputs (t_6)
    t != t_6 join
  } ()
  join false
}
fix inferred_outputs (lowered, return) {
  cell [] (outputs)
  $elements lowered (t)
  len t (t_6)
  let next () {
    load outputs (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (production)
      let join (t) {
        let join (t) { next }
        $field production "outputs" (t)
        len t (t)
        load outputs (t_6)
        len t_6 (t_6)
        t > t_6 (t)
        if t () {
          $field production "outputs" (t)
          plain_names t (t)
          store outputs t ()
          join nil
        } ()
        join nil
      }
      $field production "outputs" (t)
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
  get t t_6 (signature)
  let join (fixed) {
    map (t)
    cell t (missing)
    cell [] (lowered)
    $field rule "productions" (t)
    $elements t (t)
    len t (t_6)
    let next () {
      load lowered (t)
      let join (t_7) {
        load missing (t_8)
        map "productions" t "outputs" t_7 "missing" t_8 return
      }
      fixed == nil (t)
      if t () {
        load lowered (t)
        inferred_outputs t join
      } ()
      join fixed
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (production)
        $field signature "inputs" (t)
        own_inputs solver production t (inputs)
        new_flow solver inputs missing (flow)
        let join (t) {
          add_alternative flow production false t (given)
          let join (outputs) {
            load lowered (t)
            $field production "head" (t_6)
            $field t_6 "label" (t_6)
            $field production "precedence" (t_7)
            $field production "place" (t_8)
            $field flow "terms" (t_9)
            load t_9 (t_9)
            map "label" t_6 "precedence" t_7 "place" t_8 "inputs" inputs "outputs" outputs "terms"
                t_9 (t_6)
            $update lowered [] push t t_6 ()
            next
          }
          fixed == nil (t)
          if t () { join given } ()
          declared_results flow production fixed given join
        }
        fixed == nil (t)
        if t () { join 1 } ()
        len fixed join
      } ()
      next
    }
    loop 0
  }
  $field solver "inherited" (t)
  $field rule "name" (t_6)
  has t t_6 (t)
  if t () {
    $field signature "outputs" (t)
    join t
  } ()
  declared solver rule "outputs" join
}
fix revise (solver, rule, add_inputs, return) {
  let join (t) {
    $field solver "signatures" (t)
    load t (t)
    $field rule "name" (t_6)
    get t t_6 (old)
    lower_rule solver rule (lowered)
    cell old (new)
    let join (t) {
      let join (t) {
        let join (t) {
          declared solver rule "inputs" (own)
          let join (t) {
            $put new ["inputs"] t ()
            load new (t)
            $field t "added" (t)
            $elements t (t)
            len t (t_6)
            let next () {
              $field solver "signatures" (t)
              $field solver "signatures" (t_7)
              load t_7 (t_7)
              $field rule "name" (t_8)
              load new (t_9)
              insert t_7 t_8 t_9 (t_7)
              store t t_7 ()
              load new (t)
              $field t "inputs" (t)
              $field old "inputs" (t_7)
              t != t_7 (t)
              if t () { return true } ()
              load new (t)
              $field t "outputs" (t)
              $field old "outputs" (t_7)
              t != t_7 return
            }
            fix loop (i) {
              i < t_6 (t_6)
              if t_6 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t i (word)
                let join (t) { next }
                load new (t)
                $field t "inputs" (t)
                contains t word (t)
                $not t (t)
                if t () {
                  load new (t)
                  $field t "inputs" (t)
                  $update new ["inputs"] push t word ()
                  join nil
                } ()
                join nil
              } ()
              next
            }
            loop 0
          }
          own == nil (t)
          if t () {
            join []
          } ()
          join own
        }
        let join (t) {
          if t () {
            $field old "added" (t)
            $field lowered "missing" (t_6)
            keys t_6 (t_6)
            $update new ["added"] concat t t_6 ()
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
          $field lowered "outputs" (t)
          $put new ["outputs"] t ()
          join nil
        } ()
        join nil
      }
      $field lowered "outputs" (t)
      len t (t)
      $field old "outputs" (t_6)
      len t_6 (t_6)
      t >= t_6 (t)
      if t () { join true } ()
      $field old "losses" (t)
      t < 2 join
    }
    $field lowered "outputs" (t)
    len t (t)
    $field old "outputs" (t_6)
    len t_6 (t_6)
    t < t_6 (t)
    if t () {
      $field old "losses" (t)
      t + 1 (t)
      $put new ["losses"] t ()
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
  cell false (add_inputs)
  len rules (t)
  2 * t (t)
  1000 + t (t)
  $integer t "range" ()
  let next () {
    get rules 0 (t)
    $field t "place" (t)
    error "the attributes of this grammar never settle" t "does a rule's `:in` or `:out` depend on itself?"
        return
  }
  fix loop (round) {
    round < t (t)
    if t () {
      let next_2 () {
        round + 1 (t)
        loop t
      }
      cell nil (changed)
      len rules (t)
      t - 1 (t)
      $integer t "range" ()
      let next () {
        let join (t) {
          let join (t) {
            let join (t) { next_2 }
            let join (t) {
              if t () { next } ()
              join nil
            }
            load changed (t)
            t != nil (t)
            if t () {
              $field solver "signatures" (t)
              load t (t)
              load changed (t_6)
              $field t_6 "name" (t_6)
              get t t_6 (t)
              $field t "inputs" (t)
              len t (t)
              $field solver "signatures" (t_6)
              load t_6 (t_6)
              load changed (t_7)
              $field t_7 "name" (t_7)
              get t_6 t_7 (t_6)
              $field t_6 "outputs" (t_6)
              len t_6 (t_6)
              t + t_6 (t)
              t > 1000 join
            } ()
            join false
          }
          load changed (t)
          t == nil (t)
          if t () {
            store add_inputs true ()
            join nil
          } ()
          join nil
        }
        let join (t) {
          if t () { return nil } ()
          join nil
        }
        load changed (t)
        t == nil (t)
        if t () {
          load add_inputs (t)
          join t
        } ()
        join false
      }
      fix loop (i) {
        i > -1 (t)
        if t () {
          let next () {
            i + -1 (t)
            loop t
          }
          let join (t) { next }
          get rules i (t)
          load add_inputs (t_6)
          revise solver t t_6 (t)
          if t () {
            get rules i (t)
            store changed t ()
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop t
    } ()
    next
  }
  loop 0
}
fix finished (solver, rule, earlier, return) {
  $field solver "signatures" (t)
  load t (t)
  $field rule "name" (t_6)
  get t t_6 (signature)
  $field solver "problems" (t)
  store t [] ()
  lower_rule solver rule (lowered)
  $field solver "problems" (t)
  load t (t)
  $elements t (t)
  len t (t_6)
  let next () {
    $field lowered "missing" (t)
    $elements t (t)
    len t (t_7)
    let next () {
      cell earlier (productions)
      $field lowered "productions" (t)
      $elements t (t)
      len t (t_8)
      let next () {
        load productions (t)
        insert rule "productions" t (t)
        $field signature "inputs" (t_9)
        insert t "inputs" t_9 (t)
        $field signature "outputs" (t_9)
        insert t "outputs" t_9 return
      }
      fix loop (i) {
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (production)
          $field production "outputs" (t)
          len t (t)
          $field signature "outputs" (t_8)
          len t_8 (t_8)
          t == t_8 (fits)
          load productions (t)
          let join (t_8) {
            $update productions [] push t t_8 ()
            next
          }
          if fits () { join production } ()
          $field signature "outputs" (t)
          len t (t)
          fill t nil (t)
          insert production "outputs" t join
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (word)
        $field solver "near" (t)
        load t (t)
        lookup t word [] (near)
        perhaps word near (help)
        $field rule "title" (t)
        str "" "bind it first, or declare it as an input: `(" word ")->" t "`" (otherwise)
        $field lowered "missing" (t)
        get t word (t)
        $field rule "title" (t_7)
        str "" "`" t_7 "` needs it here" (t_7)
        let labels [[t, t_7]]
        let join (place) {
          str "" "nothing gives the attribute `" word "`" (t)
          let join (t_7) {
            error t place t_7 labels (t)
            next
          }
          help == nil (t)
          if t () { join otherwise } ()
          join help
        }
        kind word (t)
        t == "name" (t)
        if t () { join word } ()
        $field lowered "missing" (t)
        get t word join
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (problem)
      $splice problem [] (t)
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
  map (t_7)
  cell t (signatures)
  cell t_6 (inherited)
  cell t_7 (declared_inputs)
  $elements own (t)
  len t (t_6)
  let next () {
    $elements base (t)
    len t (t_7)
    let next () {
      values own (t)
      $elements t (t)
      len t (t_8)
      let next () {
        load signatures (t)
        cell t (t)
        load inherited (t_9)
        load declared_inputs (t_10)
        cell [] (t_11)
        map (t_12)
        cell t_12 (t_12)
        cell 0 (t_13)
        map "signatures" t "inherited" t_9 "declared_inputs" t_10 "problems" t_11 "near" t_12
            "temporaries" t_13 (solver)
        values own (t)
        settle solver t (t)
        load inherited (t)
        cell [] (first)
        cell t (rest)
        values own (t)
        $elements t (t)
        len t (t_9)
        let next () {
          load first (t)
          load rest (t_10)
          values t_10 (t_10)
          concat t t_10 return
        }
        fix loop (i) {
          i < t_9 (t_9)
          if t_9 () {
            let next () {
              i + 1 (t)
              loop t
            }
            get t i (rule)
            $field solver "temporaries" (t)
            store t 0 ()
            load inherited (t)
            $field rule "name" (t_9)
            map "productions" [] (t_10)
            lookup t t_9 t_10 (earlier)
            $field earlier "productions" (t)
            finished solver rule t (t)
            cell t (done)
            $elements ["entry", "lexical"] (t)
            len t (t_9)
            let next () {
              let join (t) { next }
              let join (t) {
                if t () {
                  $field rule "name" (t)
                  load done (t_10)
                  $put rest [t] t_10 ()
                  join nil
                } ()
                load first (t)
                load done (t_10)
                $update first [] push t t_10 ()
                load rest (t)
                $field rule "name" (t_10)
                $update rest [] remove t t_10 ()
                join nil
              }
              load inherited (t)
              $field rule "name" (t_10)
              has t t_10 (t)
              if t () {
                $field rule "entry" (t)
                $not t join
              } ()
              join false
            }
            fix loop (i) {
              i < t_9 (t_9)
              if t_9 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t i (mark)
                let join (t) {
                  $put done [mark] t ()
                  next
                }
                get rule mark (t)
                if t () { join true } ()
                lookup earlier mark false (t)
                t == true join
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
        i < t_8 (t_8)
        if t_8 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (rule)
          $field rule "productions" (t)
          $elements t (t)
          len t (t_8)
          let next () { next }
          fix loop (i) {
            i < t_8 (t_8)
            if t_8 () {
              let next () {
                i + 1 (t)
                loop t
              }
              get t i (production)
              let join (t) {
                $elements t (t)
                len t (t_8)
                let next () { next }
                fix loop (i) {
                  i < t_8 (t_8)
                  if t_8 () {
                    let next () {
                      i + 1 (t)
                      loop t
                    }
                    get t i (word)
                    $put declared_inputs [word] true ()
                    next
                  } ()
                  next
                }
                loop 0
              }
              $field production "head" (t)
              $field t "inputs" (t)
              t == nil (t)
              if t () {
                join []
              } ()
              $field production "head" (t)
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
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (rule)
        $field rule "name" (t)
        $put inherited [t] rule ()
        $field rule "name" (t)
        lookup rule "inputs" [] (t_7)
        lookup rule "outputs" [] (t_8)
        map "inputs" t_7 "outputs" t_8 (t_7)
        $put signatures [t] t_7 ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      map "inputs" [] "outputs" [] "added" [] "losses" 0 (t)
      $put signatures [word] t ()
      next
    } ()
    next
  }
  loop 0
}
fix language (template, return) {
  $field template "body" (body)
  $field template "name" (t)
  $source t (t)
  map (t_6)
  map (t_7)
  map "rules" t_6 "tokens" t_7 (t_6)
  cell t_6 (t_6)
  map (t_7)
  cell t_7 (t_7)
  map (t_8)
  cell t_8 (t_8)
  map (t_9)
  cell t_9 (t_9)
  cell 0 (t_10)
  map "source" t "root" t_6 "rules" t_7 "applied" t_8 "places" t_9 "instances" t_10 (work)
  map (t)
  map (t_6)
  $field template "name" (t_7)
  map "work" work "rules" t "aliases" t_6 "site" t_7 "depth" 0 (t)
  cell t (frame)
  load frame (t)
  $field template "base" (t_6)
  inherited t t_6 (base)
  $field work "instances" (t)
  lookup base "instances" 0 (t_6)
  store t t_6 ()
  $field base "tokens" (t)
  cell t (tokens)
  $field body "tokens" (t)
  $elements t (t)
  len t (t_6)
  let next () {
    $field base "rules" (t)
    $field body "rules" (t_7)
    concat t t_7 (t)
    $elements t (t)
    len t (t_7)
    let next () {
      $field work "root" (t)
      load frame (t_8)
      $field t_8 "rules" (t_8)
      load tokens (t_9)
      map "rules" t_8 "tokens" t_9 (t_8)
      store t t_8 ()
      load frame (t)
      with_aliases t body (t)
      store frame t ()
      load frame (t)
      add_rules t body (t)
      $field base "skip" (t)
      load frame (t_8)
      $field body "skip" (t_9)
      listed_terms t_8 t_9 "skip" (t_8)
      concat t t_8 (skip)
      $field base "reserved" (t)
      load frame (t_8)
      $field body "reserved" (t_9)
      listed_terms t_8 t_9 "reserved" (t_8)
      concat t t_8 (reserved)
      $field template "name" (t)
      str t (t)
      $field work "rules" (t_8)
      load t_8 (t_8)
      $field base "rules" (t_9)
      solve t_8 t_9 (t_8)
      load tokens (t_9)
      $field work "instances" (t_10)
      load t_10 (t_10)
      map "name" t "rules" t_8 "skip" skip "reserved" reserved "tokens" t_9 "instances" t_10 (t)
      $grammar t return
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (rule)
        $field rule "name" (t)
        $field rule "name" (t_7)
        str t_7 (t_7)
        $put frame ["rules", t] t_7 ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      str word (t)
      $field body "tokens" (t_6)
      get t_6 word (t_6)
      $put tokens [t] t_6 ()
      next
    } ()
    next
  }
  loop 0
}
fix with_all (set, words, return) {
  cell set (grown)
  $elements words (t)
  len t (t_6)
  let next () {
    load grown (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (word)
      $put grown [word] true ()
      next
    } ()
    next
  }
  loop 0
}
fix spellings (attributes, return) {
  cell [] (words)
  let join (t) {
    $elements t (t)
    len t (t_6)
    let next () {
      load words (t)
      return t
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (attribute)
        load words (t)
        let join (t_6) {
          $update words [] push t t_6 ()
          next
        }
        let next () {
          let next () {
            let next () {
              $brief attribute (t)
              str "no pattern fits " t (t)
              error t f_5
            }
            $has_field attribute "side" (t)
            if t () {
              get attribute "side" (side)
              $has_field attribute "term" (t)
              if t () {
                get attribute "term" (inner)
                $field inner "path" (t)
                get t 0 (t)
                str "" t "_" side join
              } ()
              next
            } ()
            next
          }
          $has_field attribute "prefix" (t)
          if t () {
            get attribute "prefix" (prefix)
            $has_field attribute "inner" (t)
            if t () {
              get attribute "inner" (inner)
              spellings [inner] (t)
              get t 0 (t)
              str "" prefix "_" t join
            } ()
            next
          } ()
          next
        }
        $has_field attribute "name" (t)
        if t () {
          get attribute "name" (word)
          join word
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
  cell t (sight)
  $elements items (t)
  len t (t_6)
  let next () {
    load sight (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (item)
      let join (t) { next }
      let join (t) {
        if t () {
          load sight (t)
          $field t "rules" (t)
          $field item "name" (t_6)
          map "inputs" [] "outputs" [] (t_7)
          lookup t t_6 t_7 (earlier)
          $field item "inputs" (t)
          spellings t (inputs)
          $field item "outputs" (t)
          spellings t (outputs)
          $field item "name" (t)
          $field earlier "inputs" (t_6)
          concat t_6 inputs (t_6)
          $field earlier "outputs" (t_7)
          concat t_7 outputs (t_7)
          map "inputs" t_6 "outputs" t_7 (t_6)
          $put sight ["rules", t] t_6 ()
          load sight (t)
          $field t "likely" (t)
          concat inputs outputs (t_6)
          with_all t t_6 (t)
          $put sight ["likely"] t ()
          join nil
        } ()
        join nil
      }
      kind item (t)
      t == "map" (t)
      if t () {
        $field item "kind" (t)
        t == "rule" join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix stage_name (sight, item, return) {
  $field sight "scope" (scope)
  $field item "path" (t)
  get t 0 (word)
  $field item "path" (t)
  $field item "place" (t_6)
  map "kind" "name" "path" t "place" t_6 (named)
  let join (t) {
    find scope word (found)
    let join (t) {
      let join (is_grammar) {
        let join (binding) {
          let join (t) {
            insert binding "used" word (t)
            read scope t (t)
            insert named "value" t return
          }
          let join (t) {
            if t () {
              $field binding "value" (t)
              insert named "late" t return
            } ()
            join nil
          }
          if is_grammar () {
            $field binding "kind" (t)
            t == "slot" join
          } ()
          join false
        }
        if is_grammar () {
          $field found "insist" (t)
          t join
        } ()
        resolve scope word true join
      }
      $field found "kind" (t)
      t == "pending" (t)
      if t () {
        $field found "sort" (t)
        t == "grammar" join
      } ()
      join false
    }
    let join (t) {
      if t () {
        visible scope false (t)
        insert named "known" t return
      } ()
      join nil
    }
    $field found "kind" (t)
    t == "missing" (t)
    if t () { word != "Script" join } ()
    join false
  }
  let join (t) {
    if t () { return named } ()
    join nil
  }
  $field sight "rules" (t)
  has t word (t)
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
    cell [] (staged)
    $elements attributes (t)
    len t (t_6)
    let next () {
      load staged (t)
      return t
    }
    fix loop (i) {
      i < t_6 (t_6)
      if t_6 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (attribute)
        load staged (t)
        let join (t_6) {
          $update staged [] push t t_6 ()
          next
        }
        let next () {
          let next () {
            let next () { join attribute }
            $has_field attribute "side" (t)
            if t () {
              get attribute "side" (side)
              $has_field attribute "term" (t)
              if t () {
                get attribute "term" (inner)
                $force stage_term (t)
                map (t_6)
                t sight t_6 inner (t)
                map "side" side "term" t join
              } ()
              next
            } ()
            next
          }
          $has_field attribute "prefix" (t)
          if t () {
            get attribute "prefix" (prefix)
            $has_field attribute "inner" (t)
            if t () {
              get attribute "inner" (inner)
              stage_attributes sight [inner] (t)
              get t 0 (t)
              map "prefix" prefix "inner" t join
            } ()
            next
          } ()
          next
        }
        $has_field attribute "name" (t)
        if t () {
          get attribute "name" (word)
          $field sight "parameters" (t)
          has t word (t)
          if t () {
            variable word (t)
            $field sight "scope" (t_6)
            value t t_6 (t)
            map "name" word "value" t join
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
  $field sight "scope" (scope)
  survey expression (found)
  $field scope "context" (t)
  $field t "module" (t)
  $field t "complete" (t)
  load t (complete)
  cell [] (takes)
  mentioned found (t)
  $elements t (t)
  len t (t_6)
  let next () {
    let join (t) {
      load takes (t)
      staged scope "" place t expression (function)
      load takes (t)
      visible scope true (t_7)
      map "takes" t "function" function "place" place "known" t_7 return
    }
    let join (t) {
      if t () {
        load takes (t)
        map "takes" t "place" place return
      } ()
      join nil
    }
    form_of expression (t)
    has t "name" (t)
    if t () {
      load takes (t)
      len t (t)
      t == 1 join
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
      get t i (word)
      let join (free) {
        let join (t) { next }
        let join (t) {
          if t () {
            load takes (t)
            $update takes [] push t word ()
            join nil
          } ()
          join nil
        }
        has bound word (t)
        if t () { join true } ()
        if free () {
          if complete () { join true } ()
          $field sight "likely" (t)
          has t word join
        } ()
        join false
      }
      let join (t) {
        if t () {
          is_defined scope word (t)
          $not t join
        } ()
        join false
      }
      $field found "uses" (t)
      has t word (t)
      if t () {
        $field found "binds" (t)
        has t word (t)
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
  cell [] (staged)
  $elements items (t)
  len t (t_6)
  let next () {
    load staged (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (item)
      load staged (t)
      $force stage_term (t_6)
      t_6 sight bound item (t_6)
      $update staged [] push t t_6 ()
      next
    } ()
    next
  }
  loop 0
}
fix stage_term_2 (sight, bound, item, return) {
  cell item (staged)
  let join (t) {
    let join (t) {
      load staged (t)
      return t
    }
    has item "term" (t)
    if t () {
      $field item "term" (t)
      stage_term_2 sight bound t (t)
      $put staged ["term"] t ()
      join nil
    } ()
    join nil
  }
  $field item "kind" (t)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () {
            let next () {
              let next () {
                let next () { join nil }
                t == "wired" (t)
                if t () {
                  $field item "inputs" (t)
                  stage_attributes sight t (t)
                  $put staged ["inputs"] t ()
                  $field item "outputs" (t)
                  stage_attributes sight t (t)
                  $put staged ["outputs"] t ()
                  join nil
                } ()
                next
              }
              t == "core" (t)
              if t () {
                $field sight "scope" (t)
                $field item "body" (t_6)
                $field item "takes" (t_7)
                core_function t t_6 t_7 "parse" (function)
                $field item "takes" (t)
                $field item "gives" (t_6)
                $field item "place" (t_7)
                map "kind" "action" "function" function "takes" t "gives" t_6 "place" t_7 (t)
                store staged t ()
                join nil
              } ()
              next
            }
            t == "apply" (t)
            if t () {
              $field item "callee" (t)
              stage_name sight t (t)
              $put staged ["callee"] t ()
              $field item "arguments" (t)
              stage_terms sight bound t (t)
              $put staged ["arguments"] t ()
              join nil
            } ()
            next
          }
          t == "names" (t)
          if t () {
            $field item "names" (t)
            stage_attributes sight t (t)
            $put staged ["names"] t ()
            join nil
          } ()
          next
        }
        t == "group" (t)
        if t () {
          $force stage_alternatives (t)
          $field item "alternatives" (t_6)
          t sight bound t_6 (t)
          $put staged ["alternatives"] t ()
          join nil
        } ()
        next
      }
      t == "test" (t)
      if t () {
        $field item "expression" (t)
        $field item "place" (t_6)
        stage_action sight bound t t_6 (t)
        $update staged [] insert t "kind" "test" ()
        join nil
      } ()
      next
    }
    t == "value" (t)
    if t () {
      $field item "expression" (t)
      $field sight "scope" (t_6)
      value t t_6 (t)
      $field item "place" (t_6)
      map "kind" "value" "value" t "place" t_6 (t)
      store staged t ()
      join nil
    } ()
    next
  }
  t == "name" (t)
  if t () {
    stage_name sight item (t)
    store staged t ()
    join nil
  } ()
  next
}
fix bound_by (sight, item, return) {
  cell [] (words)
  let join (t) {
    load words (t)
    return t
  }
  $field item "kind" (t)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () { join nil }
          t == "group" (t)
          if t () {
            $field item "alternatives" (t)
            $elements t (t)
            len t (t_6)
            let next () { join nil }
            fix loop (i) {
              i < t_6 (t_6)
              if t_6 () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                get t i (choice)
                $field choice "terms" (t)
                $elements t (t)
                len t (t_6)
                let next () { next }
                fix loop (i) {
                  i < t_6 (t_6)
                  if t_6 () {
                    let next () {
                      i + 1 (t)
                      loop t
                    }
                    get t i (inner)
                    load words (t)
                    bound_by sight inner (t_6)
                    $update words [] concat t t_6 ()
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
        t == "name" (t)
        if t () {
          $field sight "rules" (t)
          $field item "path" (t_6)
          get t_6 0 (t_6)
          map "outputs" [] (t_7)
          lookup t t_6 t_7 (t)
          $field t "outputs" (t)
          store words t ()
          join nil
        } ()
        next
      }
      t == "repeat" (t)
      if t () {
        $field item "term" (t)
        bound_by sight t (t)
        store words t ()
        join nil
      } ()
      next
    }
    t == "option" (t)
    if t () {
      $field item "term" (t)
      bound_by sight t (t)
      store words t ()
      join nil
    } ()
    next
  }
  t == "wired" (t)
  if t () {
    $field item "term" (t)
    bound_by sight t (t)
    $field item "outputs" (t_6)
    spellings t_6 (t_6)
    $update words [] concat t t_6 ()
    join nil
  } ()
  next
}
fix stage_alternatives_2 (sight, bound, alternatives, return) {
  cell [] (staged)
  $elements alternatives (t)
  len t (t_6)
  let next () {
    load staged (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (choice)
      cell bound (seen)
      cell [] (terms)
      $field choice "terms" (t)
      $elements t (t)
      len t (t_6)
      let next () {
        let join (result) {
          load staged (t)
          load terms (t_7)
          $field choice "precedence" (t_8)
          $field choice "place" (t_9)
          map "terms" t_7 "result" result "precedence" t_8 "place" t_9 (t_7)
          $update staged [] push t t_7 ()
          next
        }
        $field choice "result" (t)
        t == nil (t)
        if t () { join nil } ()
        load seen (t)
        $field choice "result" (t_7)
        $field choice "place" (t_8)
        stage_action sight t t_7 t_8 join
      }
      fix loop (i) {
        i < t_6 (t_6)
        if t_6 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (item)
          load terms (t)
          load seen (t_6)
          stage_term_2 sight t_6 item (t_6)
          $update terms [] push t t_6 ()
          load seen (t)
          bound_by sight item (t_6)
          with_all t t_6 (t)
          store seen t ()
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
  cell item (staged)
  let join (inputs) {
    $field item "inputs" (t)
    stage_attributes sight t (t)
    $put staged ["inputs"] t ()
    $field item "outputs" (t)
    stage_attributes sight t (t)
    $put staged ["outputs"] t ()
    map (t)
    with_all t inputs (t)
    $field item "alternatives" (t_6)
    stage_alternatives_2 sight t t_6 (t)
    $put staged ["alternatives"] t ()
    load staged (t)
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
  block outer (scope)
  first_sight scope parameters items (sight)
  map (t)
  map "rules" [] "aliases" [] "skip" [] "reserved" [] "tokens" t "result" nil (t)
  cell t (body)
  $elements items (t)
  len t (t_6)
  let next () {
    $elements items (t)
    len t (t_7)
    let next () {
      let join (t) {
        load body (t)
        return t
      }
      result != nil (t)
      if t () {
        map (t)
        stage_term_2 sight t result (t)
        $put body ["result"] t ()
        join nil
      } ()
      join nil
    }
    fix loop (i) {
      i < t_7 (t_7)
      if t_7 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (item)
        let join (t) {
          let join (t) { next }
          $field item "kind" (list)
          let next () {
            let next () {
              load body (t)
              get t list (t)
              map (t_7)
              $field item "terms" (t_8)
              stage_terms sight t_7 t_8 (t_7)
              $update body [list] concat t t_7 ()
              join nil
            }
            list == "alias" (t)
            if t () {
              load body (t)
              $field t "aliases" (t)
              $field item "name" (t_7)
              $field item "names" (t_8)
              stage_attributes sight t_8 (t_8)
              $update body ["aliases"] push t [t_7, t_8] ()
              join nil
            } ()
            next
          }
          list == "rule" (t)
          if t () {
            load body (t)
            $field t "rules" (t)
            stage_rule sight item (t_7)
            $update body ["rules"] push t t_7 ()
            join nil
          } ()
          next
        }
        kind item (t)
        t == "code" (t)
        if t () { next } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (item)
      let join (t) {
        form_of item (t)
        $field t "declares" (t)
        $has_field t "sort" (t_6)
        if t_6 () {
          get t "sort" (sort)
          $has_field t "pattern" (t_6)
          if t_6 () {
            get t "pattern" (pattern)
            form_of pattern (t)
            lookup t "name" nil (word)
            let join (t) {
              value item scope (t)
              let join (t) { next }
              sort == "token" (t)
              if t () {
                find_local scope word (t)
                $field t "value" (t)
                $put body ["tokens", word] t ()
                join nil
              } ()
              join nil
            }
            let join (t) {
              if t () {
                str "" "`" word "` is declared twice" (t)
                error t word "a token needs a name that no rule or other token has" (t)
                join nil
              } ()
              join nil
            }
            sort == "token" (t)
            if t () {
              $field sight "rules" (t)
              has t word (t)
              if t () { join true } ()
              load body (t)
              $field t "tokens" (t)
              has t word join
            } ()
            join false
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t f_5
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t f_5
      }
      kind item (t)
      t != "code" (t)
      if t () { next } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix language_2 (word, base, items, return) {
  let stage (scope, return) {
    let join (t) {
      stage_body scope [] items nil (t_6)
      map "name" word "base" t "body" t_6 return
    }
    base == nil (t)
    if t () { join nil } ()
    first_sight scope [] [] (t)
    stage_name t base join
  }
  declaration "grammar" word [base, items] stage language return
}
map(
  "kind", "action",
  "function", (x, base, items, return) { language_2 x base items return },
  "place", "\"grammar\" x:Name base:(\"extends\" path:Path => forms.reference(path, nil))? \"{\" items:GrammarItem* \"}\" => forms.language(x, base, items)",
  "inputs", [x_name, base_name, items_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"grammar\" x:Name base:(\"extends\" path:Path => forms.reference(path, nil))? \"{\" items:GrammarItem* \"}\" => forms.language(x, base, items)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Name_2, option, copy, literal_2, repeat, copy_2, literal_3, action]
) (m)
map(
  "name", "Grammar",
  "title", "Grammar",
  "place", Grammar_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Grammar)
let t ["v#3"]
map(
  "text", "function",
  "any_case", false,
  "kind", "literal",
  "place", "\"function\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "listed.List#8", "place", "listed<Name, \">\">", "inputs", [], "outputs", [parameters_name]) (listed_List_8)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map("kind", "rule", "name", "GrammarItem", "place", "GrammarItem", "inputs", [], "outputs", ["v#1"]) (GrammarItem)
map(
  "kind", "repeat",
  "terms", [GrammarItem],
  "least", 0,
  "place", "GrammarItem*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [items_name]) (copy)
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", []
) (literal_4)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [result_name]) (Term)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal_5)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_6)
fix abstraction (word, parameters, items, result, return) {
  cell [] (listed)
  $elements parameters (t)
  len t (t_6)
  let next () {
    map "parts" [items, result] "unsure" true "call" (scope, return) {
      stage_body scope parameters items result (t)
      map "kind" "body" "name" word "body" t (template)
      prepared scope word tag ["term", template] nil return
    } (t)
    make t (body)
    binder word (t)
    load listed (t_7)
    named t t_7 body return
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (parameter)
      load listed (t)
      binder parameter (t_6)
      $update listed [] push t [t_6, false] ()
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
  "inputs", [x_name, parameters_name, items_name, result_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"function\" x:Name \"<\" parameters:listed<Name, \">\">\n                      \"{\" items:GrammarItem* \"return\" result:Term \";\" \"}\"\n                      => forms.abstraction(x, parameters, items, result)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Name_2, literal_2, listed_List_8, literal_3, repeat, copy, literal_4, Term,
      literal_5, literal_6, action]
) (m)
map(
  "name", "GrammarFunction",
  "title", "GrammarFunction",
  "place", GrammarFunction_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (GrammarFunction)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "item",
  "inputs", [],
  "outputs", [first_name]
) (Name_2)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "item",
  "inputs", [],
  "outputs", t_4
) (Name_3)
map(
  "kind", "repeat",
  "terms", [literal, Name_3],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, repeat, copy, option, literal, action]
) (m_2)
map(
  "name", "listed.List#8",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (listed_List_8)
map("kind", "rule", "name", "Rule", "place", "Rule", "inputs", [], "outputs", t_2) (Rule)
map(
  "label", nil,
  "precedence", nil,
  "place", "Rule",
  "inputs", [],
  "outputs", t_2,
  "terms", [Rule]
) (m)
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_2) (Let_2)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let \";\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [Let_2, literal]
) (m_2)
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (Function_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [Function_2]
) (m_3)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_2) (GrammarFunction_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "GrammarFunction",
  "inputs", [],
  "outputs", t_2,
  "terms", [GrammarFunction_2]
) (m_4)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_2) (Token)
map(
  "label", nil,
  "precedence", nil,
  "place", "Token",
  "inputs", [],
  "outputs", t_2,
  "terms", [Token]
) (m_5)
let t ["v#5"]
map(
  "text", "skip",
  "any_case", false,
  "kind", "literal",
  "place", "\"skip\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"skip\"") (m_6)
map(
  "text", "reserved",
  "any_case", false,
  "kind", "literal",
  "place", "\"reserved\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"reserved\"") (m_7)
map("kind", "choice", "alternatives", [m_6, m_7], "place", "(\"skip\" | \"reserved\")", "inputs", [],
    "outputs", ["v#3"]) (choice)
map("kind", "copy", "inputs", ["v#3"], "outputs", [word_name]) (copy)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", t_2) (Term)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\",\"") (m_6)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"|\"") (m_7)
map("kind", "choice", "alternatives", [m_6, m_7], "place", "(\",\" | \"|\")", "inputs", [], "outputs", []) (choice_2)
map(
  "kind", "option",
  "terms", [choice_2],
  "place", "(\",\" | \"|\")?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "repeat",
  "terms", [Term, option],
  "least", 1,
  "place", "(Term (\",\" | \"|\")?)+",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#4"]
) (repeat)
map("kind", "copy", "inputs", ["v#4"], "outputs", [terms_name]) (copy_2)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (word, terms, return) { map "kind" word "terms" terms return },
  "place", "word:(\"skip\" | \"reserved\") terms:(Term (\",\" | \"|\")?)+ \";\" => {kind: word, terms: terms}",
  "inputs", [word_name, terms_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"skip\" | \"reserved\") terms:(Term (\",\" | \"|\")?)+ \";\" => {kind: word, terms: terms}",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, repeat, copy_2, literal, action]
) (m_6)
let t ["v#9"]
map(
  "text", "alias",
  "any_case", false,
  "kind", "literal",
  "place", "\"alias\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", ["v#6"]) (Names)
map("terms", [Names], "results", [nil, "v#6"], "place", "Names") (m_7)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [one_name]) (Attribute)
map(
  "kind", "action",
  "function", (one, return) {
    return [one]
  },
  "place", "one:Attribute => [one]",
  "inputs", [one_name],
  "outputs", ["v#7"]
) (action)
map("terms", [Attribute, action], "results", [one_name, "v#7"], "place", "one:Attribute => [one]") (m_8)
map("kind", "choice", "alternatives", [m_7, m_8], "place", "(Names | one:Attribute => [one])",
    "inputs", [], "outputs", [one_name, "v#8"]) (choice)
map("kind", "copy", "inputs", ["v#8"], "outputs", [names_name]) (copy)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map(
  "kind", "action",
  "function", (x, names, return) { map "kind" "alias" "name" x "names" names return },
  "place", "\"alias\" x:Name \"=\" names:(Names | one:Attribute => [one]) \";\" => {kind: \"alias\", name: x, names: names}",
  "inputs", [x_name, names_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"alias\" x:Name \"=\" names:(Names | one:Attribute => [one]) \";\" => {kind: \"alias\", name: x, names: names}",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Name_2, literal_2, choice, copy, literal_3, action]
) (m_7)
map(
  "name", "GrammarItem",
  "title", "GrammarItem",
  "place", GrammarItem_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5, m_6, m_7],
  "inputs", [],
  "outputs", t_2
) (GrammarItem)
let t ["v#8"]
map(
  "text", "entry",
  "any_case", false,
  "kind", "literal",
  "place", "\"entry\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"entry\"") (m)
map(
  "text", "lexical",
  "any_case", false,
  "kind", "literal",
  "place", "\"lexical\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"lexical\"") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(\"entry\" | \"lexical\")", "inputs", [],
    "outputs", ["v#3"]) (choice)
map(
  "kind", "repeat",
  "terms", [choice],
  "least", 0,
  "place", "(\"entry\" | \"lexical\")*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (repeat)
map("kind", "copy", "inputs", ["v#4"], "outputs", [marks_name]) (copy)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [Names, literal],
  "place", "(Names \"->\")?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#5"]
) (option)
map("kind", "copy", "inputs", ["v#5"], "outputs", [inputs_name]) (copy_2)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_3)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "option",
  "terms", [literal, Name_3, literal_2],
  "place", "(\"[\" Name \"]\")?",
  "results", ["v", "v"],
  "defaults", ["v", nil],
  "inputs", [],
  "outputs", ["v", "v#6"]
) (option_2)
map("kind", "copy", "inputs", ["v#6"], "outputs", [label_name]) (copy_3)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map(
  "kind", "option",
  "terms", [literal, Names],
  "place", "(\"->\" Names)?",
  "results", ["v", "v"],
  "defaults", ["v", nil],
  "inputs", [],
  "outputs", ["v", "v#7"]
) (option_3)
map("kind", "copy", "inputs", ["v#7"], "outputs", [outputs_name]) (copy_4)
map(
  "text", "::=",
  "any_case", false,
  "kind", "literal",
  "place", "\"::=\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Alternatives", "place", "Alternatives", "inputs", [], "outputs", [alternatives_name]) (Alternatives)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal_2)
fix rule (marks, inputs, word, label, outputs, alternatives, return) {
  map "kind" "rule" "name" word "label" label "inputs" inputs "outputs" outputs "alternatives"
      alternatives (t)
  cell t (item)
  $elements marks (t)
  len t (t_6)
  let next () {
    load item (t)
    return t
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        i + 1 (t)
        loop t
      }
      get t i (mark)
      $put item [mark] true ()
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
  "inputs", [marks_name, inputs_name, x_name, label_name, outputs_name, alternatives_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "marks:(\"entry\" | \"lexical\")* inputs:(Names \"->\")? x:Name label:(\"[\" Name \"]\")?\n           outputs:(\"->\" Names)? \"::=\" alternatives:Alternatives \";\"\n           => forms.rule(marks, inputs, x, label, outputs, alternatives)",
  "inputs", [],
  "outputs", t,
  "terms", [repeat, copy, option, copy_2, Name_2, option_2, copy_3, option_3, copy_4, literal,
      Alternatives, literal_2, action]
) (m)
map(
  "name", "Rule",
  "title", "Rule",
  "place", Rule_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Rule)
let t ["v#2"]
map("kind", "rule", "name", "Alternative", "place", "Alternative", "inputs", [], "outputs", [first_name]) (Alternative)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Alternative", "place", "Alternative", "inputs", [], "outputs", t_2) (Alternative_2)
map(
  "kind", "repeat",
  "terms", [literal, Alternative_2],
  "least", 0,
  "place", "(\"|\" Alternative)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (repeat)
map("kind", "copy", "inputs", ["v#1"], "outputs", [rest_name]) (copy)
map(
  "kind", "action",
  "function", (first, rest, return) {
    $splice [first] rest [] (t)
    return t
  },
  "place", "first:Alternative rest:(\"|\" Alternative)* => [first, !rest]",
  "inputs", [first_name, rest_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Alternative rest:(\"|\" Alternative)* => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Alternative, repeat, copy, action]
) (m)
map(
  "name", "Alternatives",
  "title", "Alternatives",
  "place", Alternatives_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Alternatives)
let t ["v#6"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", ["v#1"]) (Term)
map(
  "kind", "repeat",
  "terms", [Term],
  "least", 0,
  "place", "Term*",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [terms_name]) (copy)
map("kind", "rule", "name", "Precedence", "place", "Precedence", "inputs", [], "outputs", ["v#3"]) (Precedence)
map(
  "kind", "option",
  "terms", [Precedence],
  "place", "Precedence?",
  "results", ["v#3"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#4"]
) (option)
map("kind", "copy", "inputs", ["v#4"], "outputs", [precedence_name]) (copy_2)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "kind", "option",
  "terms", [literal, Expr_2],
  "place", "(\"=>\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#5"]
) (option_2)
map("kind", "copy", "inputs", ["v#5"], "outputs", [result_name]) (copy_3)
fix alternative (terms, precedence, result, return) {
  here (t)
  map "terms" terms "precedence" precedence "result" result "place" t return
}
map(
  "kind", "action",
  "function", (terms, precedence, result, return) { alternative terms precedence result return },
  "place", "terms:Term* precedence:Precedence? result:(\"=>\" Expr)? => forms.alternative(terms, precedence, result)",
  "inputs", [terms_name, precedence_name, result_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "terms:Term* precedence:Precedence? result:(\"=>\" Expr)? => forms.alternative(terms, precedence, result)",
  "inputs", [],
  "outputs", t,
  "terms", [repeat, copy, option, copy_2, option_2, copy_3, action]
) (m)
map(
  "name", "Alternative",
  "title", "Alternative",
  "place", Alternative_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Alternative)
let t ["v#5"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "left",
  "any_case", false,
  "kind", "literal",
  "place", "\"left\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal_2)
map("terms", [literal_2], "results", ["v#1"], "place", "\"left\"") (m)
map(
  "text", "right",
  "any_case", false,
  "kind", "literal",
  "place", "\"right\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal_2)
map("terms", [literal_2], "results", ["v#2"], "place", "\"right\"") (m_2)
map(
  "text", "none",
  "any_case", false,
  "kind", "literal",
  "place", "\"none\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal_2)
map("terms", [literal_2], "results", ["v#3"], "place", "\"none\"") (m_3)
map("kind", "choice", "alternatives", [m, m_2, m_3], "place", "(\"left\" | \"right\" | \"none\")",
    "inputs", [], "outputs", ["v#4"]) (choice)
map("kind", "copy", "inputs", ["v#4"], "outputs", [side_name]) (copy)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_3,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", [level_name]
) (Integer_2)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "action",
  "function", (side, level, return) {
    return [side, level]
  },
  "place", "\"[\" side:(\"left\" | \"right\" | \"none\") level:Integer \"]\" => [side, level]",
  "inputs", [side_name, level_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" side:(\"left\" | \"right\" | \"none\") level:Integer \"]\" => [side, level]",
  "inputs", [],
  "outputs", t,
  "terms", [literal, choice, copy, Integer_2, literal_2, action]
) (m)
map(
  "name", "Precedence",
  "title", "Precedence",
  "place", Precedence_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Precedence)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "look",
  "terms", [Name_2, literal],
  "negative", false,
  "place", "&(Name \":\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", [term_name]) (Repeated)
fix wired (inputs, inner, outputs, return) {
  map "inputs" inputs "term" inner "outputs" outputs (t)
  term "wired" t return
}
map(
  "kind", "action",
  "function", (term, x, return) {
    map "name" x (t)
    wired nil term [t] return
  },
  "place", "&(Name \":\") x:Name \":\" term:Repeated => forms.wired(nil, term, [{name: x}])",
  "inputs", [term_name, x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Name \":\") x:Name \":\" term:Repeated => forms.wired(nil, term, [{name: x}])",
  "inputs", [],
  "outputs", t,
  "terms", [look, Name_2, literal, Repeated, action]
) (m)
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", t_2) (Repeated)
map(
  "label", nil,
  "precedence", nil,
  "place", "Repeated",
  "inputs", [],
  "outputs", t_2,
  "terms", [Repeated]
) (m_2)
map(
  "name", "Term",
  "title", "Term",
  "place", Term_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (Term)
let t ["v#5"]
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", [term_name]) (Repeated)
map(
  "text", "?",
  "any_case", false,
  "kind", "literal",
  "place", "\"?\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"?\"") (m)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"*\"") (m_2)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal)
map("terms", [literal], "results", ["v#3"], "place", "\"+\"") (m_3)
map("kind", "choice", "alternatives", [m, m_2, m_3], "place", "(\"?\" | \"*\" | \"+\")", "inputs", [],
    "outputs", ["v#4"]) (choice)
map("kind", "copy", "inputs", ["v#4"], "outputs", [mark_name]) (copy)
fix repeated (inner, mark, return) {
  mark == "?" (t)
  if t () {
    map "term" inner (t)
    term "option" t return
  } ()
  let join (t) {
    map "term" inner "least" t (t)
    term "repeat" t return
  }
  mark == "+" (t)
  if t () { join 1 } ()
  join 0
}
map(
  "kind", "action",
  "function", (term, mark, return) { repeated term mark return },
  "place", "term:Repeated mark:(\"?\" | \"*\" | \"+\") => forms.repeated(term, mark)",
  "inputs", [term_name, mark_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "term:Repeated mark:(\"?\" | \"*\" | \"+\") => forms.repeated(term, mark)",
  "inputs", [],
  "outputs", t,
  "terms", [Repeated, choice, copy, action]
) (m)
let t ["v#6"]
map("kind", "rule", "name", "Repeated", "place", "Repeated", "inputs", [], "outputs", [term_name]) (Repeated)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [outputs_name]) (Names)
map(
  "kind", "action",
  "function", (term, outputs, return) { wired nil term outputs return },
  "place", "term:Repeated \"->\" outputs:Names     => forms.wired(nil, term, outputs)",
  "inputs", [term_name, outputs_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "term:Repeated \"->\" outputs:Names     => forms.wired(nil, term, outputs)",
  "inputs", [],
  "outputs", t,
  "terms", [Repeated, literal, Names, action]
) (m_2)
let t ["v#7"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names_2)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "look",
  "terms", [Names, literal, Names_2, literal_2],
  "negative", false,
  "place", "&(Names \"->\" Names \"{\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [inputs_name]) (Names)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [outputs_name]) (Names_2)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "call", "function", f_8, "place", "CoreText", "inputs", [], "outputs", [body_name]) (call)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix core_action (inputs, outputs, body, return) {
  spellings inputs (t)
  spellings outputs (t_6)
  $field body "names" (t_7)
  map "may_use" t_7 (t_7)
  make t_7 (t_7)
  map "body" body "takes" t "gives" t_6 "parts" t_7 (action)
  term "core" action (t)
  wired inputs t outputs return
}
map(
  "kind", "action",
  "function", (inputs, outputs, body, return) { core_action inputs outputs body return },
  "place", "&(Names \"->\" Names \"{\") inputs:Names \"->\" outputs:Names \"{\" body:CoreText \"}\"\n                                                    => forms.core_action(inputs, outputs, body)",
  "inputs", [inputs_name, outputs_name, body_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names \"->\" Names \"{\") inputs:Names \"->\" outputs:Names \"{\" body:CoreText \"}\"\n                                                    => forms.core_action(inputs, outputs, body)",
  "inputs", [],
  "outputs", t,
  "terms", [look, Names, literal, Names_2, literal_2, call, literal_3, action]
) (m_3)
let t ["v#8"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "look",
  "terms", [Names, literal],
  "negative", false,
  "place", "&(Names \"->\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [inputs_name]) (Names)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Atom", "place", "Atom", "inputs", [], "outputs", [term_name]) (Atom)
map(
  "kind", "action",
  "function", (inputs, term, return) { wired inputs term nil return },
  "place", "&(Names \"->\") inputs:Names \"->\" term:Atom => forms.wired(inputs, term, nil)",
  "inputs", [inputs_name, term_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names \"->\") inputs:Names \"->\" term:Atom => forms.wired(inputs, term, nil)",
  "inputs", [],
  "outputs", t,
  "terms", [look, Names, literal, Atom, action]
) (m_4)
map("kind", "rule", "name", "Atom", "place", "Atom", "inputs", [], "outputs", t_2) (Atom)
map(
  "label", nil,
  "precedence", nil,
  "place", "Atom",
  "inputs", [],
  "outputs", t_2,
  "terms", [Atom]
) (m_5)
map(
  "name", "Repeated",
  "title", "Repeated",
  "place", Repeated_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (Repeated)
map("kind", "rule", "name", "Literal", "place", "Literal", "inputs", [], "outputs", t_2) (Literal)
map(
  "label", nil,
  "precedence", nil,
  "place", "Literal",
  "inputs", [],
  "outputs", t_2,
  "terms", [Literal]
) (m)
let t ["v#1"]
map("kind", "regex", "text", "\\/([^\\/\\\\\\[\\n]|\\\\.|\\[([^\\]\\\\\\n]|\\\\.)*\\])+\\/") (regex_8)
let Regex (text, return) { inside text return }
map(
  "kind", "token",
  "name", "Regex",
  "pattern", regex_8,
  "function", Regex,
  "place", "Regex",
  "inputs", [],
  "outputs", [text_name]
) (Regex_2)
map(
  "kind", "action",
  "function", (text, return) {
    map "text" text (t)
    term "regex" t return
  },
  "place", "text:Regex                           => forms.term(\"regex\", {text: text})",
  "inputs", [text_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:Regex                           => forms.term(\"regex\", {text: text})",
  "inputs", [],
  "outputs", t,
  "terms", [Regex_2, action]
) (m_2)
let t ["v#2"]
map(
  "text", "epsilon",
  "any_case", false,
  "kind", "literal",
  "place", "\"epsilon\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) {
    map (t)
    term "epsilon" t return
  },
  "place", "\"epsilon\"                            => forms.term(\"epsilon\", {})",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"epsilon\"                            => forms.term(\"epsilon\", {})",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_3)
let t ["v#4"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#9", "place", "listed<Argument, \">\">", "inputs", [],
    "outputs", t_2) (listed_List_9)
map(
  "kind", "option",
  "terms", [literal, listed_List_9],
  "place", "(\"<\" listed<Argument, \">\">)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#3"]
) (option)
map("kind", "copy", "inputs", ["v#3"], "outputs", [arguments_name]) (copy)
map(
  "kind", "action",
  "function", (path, arguments, return) { reference path arguments return },
  "place", "path:Path arguments:(\"<\" listed<Argument, \">\">)? => forms.reference(path, arguments)",
  "inputs", [path_name, arguments_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path arguments:(\"<\" listed<Argument, \">\">)? => forms.reference(path, arguments)",
  "inputs", [],
  "outputs", t,
  "terms", [Path_2, option, copy, action]
) (m_4)
let t ["v#5"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Alternatives", "place", "Alternatives", "inputs", [], "outputs", [alternatives_name]) (Alternatives_2)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "action",
  "function", (alternatives, return) {
    map "alternatives" alternatives (t)
    term "group" t return
  },
  "place", "\"(\" alternatives:Alternatives \")\"    => forms.term(\"group\", {alternatives: alternatives})",
  "inputs", [alternatives_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" alternatives:Alternatives \")\"    => forms.term(\"group\", {alternatives: alternatives})",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Alternatives_2, literal_2, action]
) (m_5)
let t ["v#9"]
map(
  "text", "&",
  "any_case", false,
  "kind", "literal",
  "place", "\"&\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"&\"") (m_6)
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", ["v#7"]
) (literal)
map("terms", [literal], "results", ["v#7"], "place", "\"!\"") (m_7)
map("kind", "choice", "alternatives", [m_6, m_7], "place", "(\"&\" | \"!\")", "inputs", [], "outputs", ["v#8"]) (choice)
map("kind", "copy", "inputs", ["v#8"], "outputs", [sign_name]) (copy)
map("kind", "rule", "name", "Atom", "place", "Atom", "inputs", [], "outputs", [term_name]) (Atom)
map(
  "kind", "action",
  "function", (term_2, sign, return) {
    sign == "!" (t)
    map "term" term_2 "negative" t (t)
    term "look" t return
  },
  "place", "sign:(\"&\" | \"!\") term:Atom           => forms.term(\"look\", {term: term, negative: sign == \"!\"})",
  "inputs", [term_name, sign_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "sign:(\"&\" | \"!\") term:Atom           => forms.term(\"look\", {term: term, negative: sign == \"!\"})",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, Atom, action]
) (m_6)
let t ["v#10"]
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [condition_name]) (Expr_2)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map(
  "kind", "action",
  "function", (condition, return) {
    map "expression" condition (t)
    term "test" t return
  },
  "place", "\"if\" \"(\" condition:Expr \")\"          => forms.term(\"test\", {expression: condition})",
  "inputs", [condition_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"if\" \"(\" condition:Expr \")\"          => forms.term(\"test\", {expression: condition})",
  "inputs", [],
  "outputs", t,
  "terms", [literal, literal_2, Expr_2, literal_3, action]
) (m_7)
map(
  "name", "Atom",
  "title", "Atom",
  "place", Atom_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5, m_6, m_7],
  "inputs", [],
  "outputs", t_2
) (Atom)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map("kind", "rule", "name", "Argument", "place", "Argument", "inputs", [], "outputs", [first_name]) (Argument)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Argument", "place", "Argument", "inputs", [], "outputs", t_2) (Argument_2)
map(
  "kind", "repeat",
  "terms", [literal, Argument_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", ">",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Argument, repeat, copy, option, literal, action]
) (m_2)
map(
  "name", "listed.List#9",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (listed_List_9)
let t ["v#1"]
map(
  "kind", "token",
  "name", "String",
  "pattern", regex_5,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", [text_name]
) (String_2)
map(
  "kind", "action",
  "function", (text, return) {
    map "text" text "any_case" false (t)
    term "literal" t return
  },
  "place", "text:String        => forms.term(\"literal\", {text: text, any_case: false})",
  "inputs", [text_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:String        => forms.term(\"literal\", {text: text, any_case: false})",
  "inputs", [],
  "outputs", t,
  "terms", [String_2, action]
) (m)
let t ["v#2"]
map("text", "i", "any_case", false, "kind", "literal") (literal)
map("kind", "sequence", "parts", [regex_5, literal]) (sequence)
let AnyCaseString (text, return) {
  len text (t)
  t - 1 (t)
  slice text 0 t (t)
  string t return
}
map(
  "kind", "token",
  "name", "AnyCaseString",
  "pattern", sequence,
  "function", AnyCaseString,
  "place", "AnyCaseString",
  "inputs", [],
  "outputs", [text_name]
) (AnyCaseString_2)
map(
  "kind", "action",
  "function", (text, return) {
    map "text" text "any_case" true (t)
    term "literal" t return
  },
  "place", "text:AnyCaseString => forms.term(\"literal\", {text: text, any_case: true})",
  "inputs", [text_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:AnyCaseString => forms.term(\"literal\", {text: text, any_case: true})",
  "inputs", [],
  "outputs", t,
  "terms", [AnyCaseString_2, action]
) (m_2)
map(
  "name", "Literal",
  "title", "Literal",
  "place", Literal_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (Literal)
let t ["v#1"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\",\"") (m)
map(
  "text", ">",
  "any_case", false,
  "kind", "literal",
  "place", "\">\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\">\"") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(\",\" | \">\")", "inputs", [], "outputs", []) (choice)
map(
  "kind", "look",
  "terms", [Names, choice],
  "negative", false,
  "place", "&(Names (\",\" | \">\"))",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [names_name]) (Names)
map(
  "kind", "action",
  "function", (names, return) {
    map "names" names (t)
    term "names" t return
  },
  "place", "&(Names (\",\" | \">\")) names:Names => forms.term(\"names\", {names: names})",
  "inputs", [names_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names (\",\" | \">\")) names:Names => forms.term(\"names\", {names: names})",
  "inputs", [],
  "outputs", t,
  "terms", [look, Names, action]
) (m)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [], "place", "\"in\"") (m_2)
map(
  "text", "out",
  "any_case", false,
  "kind", "literal",
  "place", "\"out\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [], "place", "\"out\"") (m_3)
map("kind", "choice", "alternatives", [m_2, m_3], "place", "(\"in\" | \"out\")", "inputs", [],
    "outputs", []) (choice)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [], "place", "\",\"") (m_2)
map(
  "text", ">",
  "any_case", false,
  "kind", "literal",
  "place", "\">\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [], "place", "\">\"") (m_3)
map("kind", "choice", "alternatives", [m_2, m_3], "place", "(\",\" | \">\")", "inputs", [], "outputs", []) (choice_2)
map(
  "kind", "look",
  "terms", [Name_2, literal, choice, choice_2],
  "negative", false,
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\"))",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [one_name]) (Attribute)
map(
  "kind", "action",
  "function", (one, return) {
    map "names" [one] (t)
    term "names" t return
  },
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\")) one:Attribute => forms.term(\"names\", {names: [one]})",
  "inputs", [one_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\")) one:Attribute => forms.term(\"names\", {names: [one]})",
  "inputs", [],
  "outputs", t,
  "terms", [look, Attribute, action]
) (m_2)
let t ["v#3"]
map("kind", "rule", "name", "Lambda", "place", "Lambda", "inputs", [], "outputs", [e_name]) (Lambda_2)
map(
  "kind", "action",
  "function", (e, return) {
    map "expression" e (t)
    term "value" t return
  },
  "place", "e:Lambda                         => forms.term(\"value\", {expression: e})",
  "inputs", [e_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Lambda                         => forms.term(\"value\", {expression: e})",
  "inputs", [],
  "outputs", t,
  "terms", [Lambda_2, action]
) (m_3)
let t ["v#10"]
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_3,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#4"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v#4"], "place", "Integer") (m_4)
map(
  "kind", "token",
  "name", "Float",
  "pattern", regex_4,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", ["v#5"]
) (Float_2)
map("terms", [Float_2], "results", ["v#5"], "place", "Float") (m_5)
map(
  "text", "true",
  "any_case", false,
  "kind", "literal",
  "place", "\"true\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return true },
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", ["v#6"]
) (action)
map("terms", [literal, action], "results", ["v#6"], "place", "\"true\" => true") (m_6)
map(
  "text", "false",
  "any_case", false,
  "kind", "literal",
  "place", "\"false\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return false },
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", ["v#7"]
) (action)
map("terms", [literal, action], "results", ["v#7"], "place", "\"false\" => false") (m_7)
map(
  "text", "nil",
  "any_case", false,
  "kind", "literal",
  "place", "\"nil\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (return) { return nil },
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", ["v#8"]
) (action)
map("terms", [literal, action], "results", ["v#8"], "place", "\"nil\" => nil") (m_8)
map("kind", "choice", "alternatives", [m_4, m_5, m_6, m_7, m_8], "place", "(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)",
    "inputs", [], "outputs", ["v#9"]) (choice)
map("kind", "copy", "inputs", ["v#9"], "outputs", [value_name]) (copy)
map(
  "kind", "action",
  "function", (value, return) {
    constant value (t)
    map "expression" t (t)
    term "value" t return
  },
  "place", "value:(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)\n                                                => forms.term(\"value\", {expression: expressions.constant(value)})",
  "inputs", [value_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)\n                                                => forms.term(\"value\", {expression: expressions.constant(value)})",
  "inputs", [],
  "outputs", t,
  "terms", [choice, copy, action]
) (m_4)
let t ["v#15"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", ["v#11"]) (Term_2)
map(
  "kind", "repeat",
  "terms", [Term_2],
  "least", 1,
  "place", "Term+",
  "carried", [],
  "results", ["v#11"],
  "inputs", [],
  "outputs", ["v#12"]
) (repeat)
map("kind", "copy", "inputs", ["v#12"], "outputs", [first_name]) (copy)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", t_2) (Term_2)
map(
  "kind", "repeat",
  "terms", [Term_2],
  "least", 1,
  "place", "Term+",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#13"]
) (repeat_2)
map("kind", "copy", "inputs", ["v#13"], "outputs", t_3) (copy_2)
map(
  "kind", "repeat",
  "terms", [literal, repeat_2, copy_2],
  "least", 0,
  "place", "(\"|\" Term+)*",
  "carried", [],
  "results", ["v#13"],
  "inputs", [],
  "outputs", ["v#14"]
) (repeat_3)
map("kind", "copy", "inputs", ["v#14"], "outputs", [rest_name]) (copy_2)
fix argument (sequences, return) {
  let join (t) {
    cell [] (alternatives)
    $elements sequences (t)
    len t (t_3)
    let next () {
      load alternatives (t)
      map "alternatives" t (t)
      term "group" t return
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (terms)
        load alternatives (t)
        alternative terms nil nil (t_3)
        $update alternatives [] push t t_3 ()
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
  "inputs", [first_name, rest_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Term+ rest:(\"|\" Term+)*    => forms.argument([first, !rest])",
  "inputs", [],
  "outputs", t,
  "terms", [repeat, copy, repeat_3, copy_2, action]
) (m_5)
map(
  "name", "Argument",
  "title", "Argument",
  "place", Argument_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5],
  "inputs", [],
  "outputs", t_2
) (Argument)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#10", "place", "listed<Attribute, \")\">", "inputs", [],
    "outputs", t_2) (listed_List_10)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" listed<Attribute, \")\">",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, listed_List_10]
) (m)
map(
  "name", "Names",
  "title", "Names",
  "place", Names_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Names)
let t ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m)
let t ["v#3"]
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [first_name]) (Attribute)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", t_2) (Attribute_2)
map(
  "kind", "repeat",
  "terms", [literal, Attribute_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [rest_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\",\"?",
  "results", [],
  "defaults", [],
  "inputs", [],
  "outputs", []
) (option)
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_5, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Attribute, repeat, copy, option, literal, action]
) (m_2)
map(
  "name", "listed.List#10",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_2
) (listed_List_10)
let t ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "kind", "action",
  "function", (x, return) { map "name" x return },
  "place", "x:Name                          => {name: x}",
  "inputs", [x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name                          => {name: x}",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, action]
) (m)
let t ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", ".",
  "any_case", false,
  "kind", "literal",
  "place", "\".\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [inner_name]) (Attribute)
map(
  "kind", "action",
  "function", (x, inner, return) { map "prefix" x "inner" inner return },
  "place", "x:Name \".\" inner:Attribute      => {prefix: x, inner: inner}",
  "inputs", [x_name, inner_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name \".\" inner:Attribute      => {prefix: x, inner: inner}",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, literal, Attribute, action]
) (m_2)
let t ["v#6"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal_2)
map("terms", [literal_2], "results", ["v#3"], "place", "\"in\"") (m_3)
map(
  "text", "out",
  "any_case", false,
  "kind", "literal",
  "place", "\"out\"",
  "inputs", [],
  "outputs", ["v#4"]
) (literal_2)
map("terms", [literal_2], "results", ["v#4"], "place", "\"out\"") (m_4)
map("kind", "choice", "alternatives", [m_3, m_4], "place", "(\"in\" | \"out\")", "inputs", [],
    "outputs", ["v#5"]) (choice)
map("kind", "copy", "inputs", ["v#5"], "outputs", [side_name]) (copy)
map(
  "kind", "action",
  "function", (side, x, return) {
    reference [x] nil (t)
    map "side" side "term" t return
  },
  "place", "x:Name \":\" side:(\"in\" | \"out\")  => {side: side, term: forms.reference([x], nil)}",
  "inputs", [side_name, x_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name \":\" side:(\"in\" | \"out\")  => {side: side, term: forms.reference([x], nil)}",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, literal, choice, copy, action]
) (m_3)
map(
  "name", "Attribute",
  "title", "Attribute",
  "place", Attribute_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3],
  "inputs", [],
  "outputs", t_2
) (Attribute)
let t ["v#2"]
map(
  "text", "token",
  "any_case", false,
  "kind", "literal",
  "place", "\"token\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [shape_name]) (Shape)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_2) (Expr_2)
map(
  "kind", "option",
  "terms", [literal_3, Expr_2],
  "place", "(\"=>\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (option)
map("kind", "copy", "inputs", ["v#1"], "outputs", [result_name]) (copy)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix pattern_of (shape, return) {
  let join (t) {
    let join (t) {
      cell [] (parts)
      $field shape "parts" (t)
      $elements t (t)
      len t (t_3)
      let next () {
        load parts (t)
        insert shape "parts" t return
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (part)
          load parts (t)
          pattern_of part (t_3)
          $update parts [] push t t_3 ()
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
fix stage_shape (scope, shape, return) {
  let join (t) {
    let join (t) {
      cell [] (parts)
      $field shape "parts" (t)
      $elements t (t)
      len t (t_3)
      let next () {
        load parts (t)
        insert shape "parts" t return
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            i + 1 (t)
            loop t
          }
          get t i (part)
          load parts (t)
          stage_shape scope part (t_3)
          $update parts [] push t t_3 ()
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
    value t scope (t)
    $field shape "place" (t_3)
    map "kind" "value" "value" t "place" t_3 return
  } ()
  join nil
}
fix lexeme (word, shape, result, return) {
  here (written)
  let stage (scope, return) {
    let join (function) {
      stage_shape scope shape (t)
      map "name" word "shape" t "function" function return
    }
    result == nil (t)
    if t () { join nil } ()
    staged scope word written ["text"] result join
  }
  declaration "token" word [shape, result] stage make_token return
}
map(
  "kind", "action",
  "function", (x, shape, result, return) { lexeme x shape result return },
  "place", "\"token\" x:Name \"=\" shape:Shape result:(\"=>\" Expr)? \";\" => forms.lexeme(x, shape, result)",
  "inputs", [x_name, shape_name, result_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"token\" x:Name \"=\" shape:Shape result:(\"=>\" Expr)? \";\" => forms.lexeme(x, shape, result)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Name_2, literal_2, Shape, option, copy, literal_3, action]
) (m)
map(
  "name", "Token",
  "title", "Token",
  "place", Token_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_2
) (Token)
let t ["v#1"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [l_name]) (Shape)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [r_name]) (Shape_2)
map(
  "kind", "action",
  "function", (l, r, return) {
    map "kind" "either" "parts" [l, r] return
  },
  "place", "l:Shape \"|\" r:Shape  [left 1] => {kind: \"either\", parts: [l, r]}",
  "inputs", [l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 1],
  "place", "l:Shape \"|\" r:Shape  [left 1] => {kind: \"either\", parts: [l, r]}",
  "inputs", [],
  "outputs", t,
  "terms", [Shape, literal, Shape_2, action]
) (m)
let t ["v#2"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [l_name]) (Shape)
map(
  "text", "&",
  "any_case", false,
  "kind", "literal",
  "place", "\"&\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [r_name]) (Shape_2)
map(
  "kind", "action",
  "function", (l, r, return) {
    map "kind" "both" "parts" [l, r] return
  },
  "place", "l:Shape \"&\" r:Shape  [left 2] => {kind: \"both\", parts: [l, r]}",
  "inputs", [l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "l:Shape \"&\" r:Shape  [left 2] => {kind: \"both\", parts: [l, r]}",
  "inputs", [],
  "outputs", t,
  "terms", [Shape, literal, Shape_2, action]
) (m_2)
let t ["v#3"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [l_name]) (Shape)
map(
  "text", "..",
  "any_case", false,
  "kind", "literal",
  "place", "\"..\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", [r_name]) (Shape_2)
map(
  "kind", "action",
  "function", (l, r, return) {
    map "kind" "from_to" "parts" [l, r] return
  },
  "place", "l:Shape \"..\" r:Shape [none 3] => {kind: \"from_to\", parts: [l, r]}",
  "inputs", [l_name, r_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["none", 3],
  "place", "l:Shape \"..\" r:Shape [none 3] => {kind: \"from_to\", parts: [l, r]}",
  "inputs", [],
  "outputs", t,
  "terms", [Shape, literal, Shape_2, action]
) (m_3)
let t ["v#6"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", ["v#4"]) (Piece)
map(
  "kind", "repeat",
  "terms", [Piece],
  "least", 1,
  "place", "Piece+",
  "carried", [],
  "results", ["v#4"],
  "inputs", [],
  "outputs", ["v#5"]
) (repeat)
map("kind", "copy", "inputs", ["v#5"], "outputs", [parts_name]) (copy)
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
  "inputs", [parts_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "parts:Piece+                  => forms.pieces_of(parts)",
  "inputs", [],
  "outputs", t,
  "terms", [repeat, copy, action]
) (m_4)
map(
  "name", "Shape",
  "title", "Shape",
  "place", Shape_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4],
  "inputs", [],
  "outputs", t_2
) (Shape)
let t ["v#1"]
map(
  "text", "~",
  "any_case", false,
  "kind", "literal",
  "place", "\"~\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part_name]) (Piece)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "not" "parts" [part] return
  },
  "place", "\"~\" part:Piece  [right 1] => {kind: \"not\", parts: [part]}",
  "inputs", [part_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["right", 1],
  "place", "\"~\" part:Piece  [right 1] => {kind: \"not\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Piece, action]
) (m)
let t ["v#2"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part_name]) (Piece)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "star" "parts" [part] return
  },
  "place", "part:Piece \"*\"  [left 2]  => {kind: \"star\", parts: [part]}",
  "inputs", [part_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"*\"  [left 2]  => {kind: \"star\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [Piece, literal, action]
) (m_2)
let t ["v#3"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part_name]) (Piece)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "plus" "parts" [part] return
  },
  "place", "part:Piece \"+\"  [left 2]  => {kind: \"plus\", parts: [part]}",
  "inputs", [part_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"+\"  [left 2]  => {kind: \"plus\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [Piece, literal, action]
) (m_3)
let t ["v#4"]
map("kind", "rule", "name", "Piece", "place", "Piece", "inputs", [], "outputs", [part_name]) (Piece)
map(
  "text", "?",
  "any_case", false,
  "kind", "literal",
  "place", "\"?\"",
  "inputs", [],
  "outputs", []
) (literal)
map(
  "kind", "action",
  "function", (part, return) {
    map "kind" "optional" "parts" [part] return
  },
  "place", "part:Piece \"?\"  [left 2]  => {kind: \"optional\", parts: [part]}",
  "inputs", [part_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"?\"  [left 2]  => {kind: \"optional\", parts: [part]}",
  "inputs", [],
  "outputs", t,
  "terms", [Piece, literal, action]
) (m_4)
let t ["v#5"]
map(
  "kind", "token",
  "name", "Regex",
  "pattern", regex_8,
  "function", Regex,
  "place", "Regex",
  "inputs", [],
  "outputs", [text_name]
) (Regex_2)
map(
  "kind", "action",
  "function", (text, return) { map "kind" "regex" "text" text return },
  "place", "text:Regex                => {kind: \"regex\", text: text}",
  "inputs", [text_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:Regex                => {kind: \"regex\", text: text}",
  "inputs", [],
  "outputs", t,
  "terms", [Regex_2, action]
) (m_5)
let t ["v#6"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
fix path (argument, return) {
  $is_tuple argument 1 true (t)
  if t () {
    get argument 0 (first)
    slice argument 1 (rest)
    variable first (t)
    cell t (piece)
    $elements rest (t)
    len t (t_3)
    let next () {
      load piece (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (member)
        load piece (t)
        str member (t_3)
        constant t_3 (t_3)
        field t t_3 (t)
        store piece t ()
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
  "function", (path_2, return) {
    path path_2 (t)
    here (t_3)
    map "kind" "value" "expression" t "place" t_3 return
  },
  "place", "path:Path                 => {kind: \"value\", expression: expressions.path(path), place: here()}",
  "inputs", [path_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path                 => {kind: \"value\", expression: expressions.path(path), place: here()}",
  "inputs", [],
  "outputs", t,
  "terms", [Path_2, action]
) (m_6)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", t_2) (Shape_2)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" Shape \")\"",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Shape_2, literal_2]
) (m_7)
map("kind", "rule", "name", "Literal", "place", "Literal", "inputs", [], "outputs", t_2) (Literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Literal",
  "inputs", [],
  "outputs", t_2,
  "terms", [Literal_2]
) (m_8)
map(
  "name", "Piece",
  "title", "Piece",
  "place", Piece_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5, m_6, m_7, m_8],
  "inputs", [],
  "outputs", t_2
) (Piece)
map("kind", "regex", "text", "\\s+") (regex_9)
map("kind", "token", "name", "Space", "pattern", regex_9, "function", nil, "place", "Space") (Space)
map("kind", "regex", "text", "\\/\\/[^\\n]*") (regex_10)
map("kind", "token", "name", "Comment", "pattern", regex_10, "function", nil, "place", "Comment") (Comment)
map("text", "and", "any_case", false, "kind", "literal", "place", "\"and\"") (literal)
map("text", "break", "any_case", false, "kind", "literal", "place", "\"break\"") (literal_2)
map("text", "continue", "any_case", false, "kind", "literal", "place", "\"continue\"") (literal_3)
map("text", "else", "any_case", false, "kind", "literal", "place", "\"else\"") (literal_4)
map("text", "false", "any_case", false, "kind", "literal", "place", "\"false\"") (literal_5)
map("text", "fn", "any_case", false, "kind", "literal", "place", "\"fn\"") (literal_6)
map("text", "for", "any_case", false, "kind", "literal", "place", "\"for\"") (literal_7)
map("text", "if", "any_case", false, "kind", "literal", "place", "\"if\"") (literal_8)
map("text", "import", "any_case", false, "kind", "literal", "place", "\"import\"") (literal_9)
map("text", "in", "any_case", false, "kind", "literal", "place", "\"in\"") (literal_10)
map("text", "let", "any_case", false, "kind", "literal", "place", "\"let\"") (literal_11)
map("text", "match", "any_case", false, "kind", "literal", "place", "\"match\"") (literal_12)
map("text", "nil", "any_case", false, "kind", "literal", "place", "\"nil\"") (literal_13)
map("text", "not", "any_case", false, "kind", "literal", "place", "\"not\"") (literal_14)
map("text", "or", "any_case", false, "kind", "literal", "place", "\"or\"") (literal_15)
map("text", "pub", "any_case", false, "kind", "literal", "place", "\"pub\"") (literal_16)
map("text", "return", "any_case", false, "kind", "literal", "place", "\"return\"") (literal_17)
map("text", "true", "any_case", false, "kind", "literal", "place", "\"true\"") (literal_18)
map("text", "var", "any_case", false, "kind", "literal", "place", "\"var\"") (literal_19)
map("text", "while", "any_case", false, "kind", "literal", "place", "\"while\"") (literal_20)
map("kind", "token", "name", "Space", "pattern", regex_9, "function", nil) (Space_2)
tag "token" Space_2 (token)
map("kind", "token", "name", "Comment", "pattern", regex_10, "function", nil) (Comment_2)
tag "token" Comment_2 (token_2)
map("kind", "token", "name", "Name", "pattern", regex, "function", Name) (Name_2)
tag "token" Name_2 (token_3)
map("kind", "token", "name", "Integer", "pattern", regex_3, "function", Integer) (Integer_2)
tag "token" Integer_2 (token_4)
map("kind", "token", "name", "Float", "pattern", regex_4, "function", Float) (Float_2)
tag "token" Float_2 (token_5)
map("kind", "token", "name", "String", "pattern", regex_5, "function", String) (String_2)
tag "token" String_2 (token_6)
map("kind", "token", "name", "Text", "pattern", regex_7, "function", Text) (Text_2)
tag "token" Text_2 (token_7)
map("kind", "token", "name", "Regex", "pattern", regex_8, "function", Regex) (Regex_2)
tag "token" Regex_2 (token_8)
map("kind", "token", "name", "Stray", "pattern", regex_2, "function", nil) (Stray)
tag "token" Stray (token_9)
map("kind", "token", "name", "Filler", "pattern", regex_6, "function", nil) (Filler)
tag "token" Filler (token_10)
map("kind", "token", "name", "AnyCaseString", "pattern", sequence, "function", AnyCaseString) (AnyCaseString_2)
tag "token" AnyCaseString_2 (token_11)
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
) (m)
map(
  "name", "LangDSL",
  "rules", [File, Begin, Declaration, listed_List_1, Imported, Definition, Path, Block, Statements,
      Statement, End, Braced, Simple, Let, Function, listed_List_2, Lambda, Control, If, Condition,
      Arm, ArmBody, Expr, listed_List_3, Comparison, Primary, listed_List_4, listed_List_5, Constant,
      Item, Member, Key, Entry, MapStart, Brackets, Format, Part, Binder, Pattern, listed_List_6,
      listed_List_7, Element, Field, Parameter, Splice, Splices, Spliced, Embedding, Guest, Grammar,
      GrammarFunction, listed_List_8, GrammarItem, Rule, Alternatives, Alternative, Precedence,
      Term, Repeated, Atom, listed_List_9, Literal, Argument, Names, listed_List_10, Attribute,
      Token, Shape, Piece],
  "skip", [Space, Comment],
  "reserved", [literal, literal_2, literal_3, literal_4, literal_5, literal_6, literal_7, literal_8,
      literal_9, literal_10, literal_11, literal_12, literal_13, literal_14, literal_15, literal_16,
      literal_17, literal_18, literal_19, literal_20],
  "tokens", m,
  "instances", 10
) (LangDSL)
$grammar LangDSL (grammar)
fix program (body, return) {
  aside (return) {
    new_module true (t)
    staged_at_top t body return
  } return
}
fix with_scope (decide, return) {
  here (span)
  map "unfold" (outer, return) {
    serving outer span (scope)
    tag "scope" scope (t)
    decide t (t)
    as_piece t (t)
    return [t, scope]
  } (t)
  make t return
}
fix at (place, inner, return) {
  map "parts" inner "unfold" (outer, return) {
    as_piece inner (t)
    serving outer place (t_2)
    return [t, t_2]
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
          get t i (word)
          find_in_block scope word (earlier)
          let join (t) {
            cell false (kept)
            $field scope "promises" (t)
            $field scope "promises" (t_3)
            load t_3 (t_3)
            push t_3 [word, kept] (t_3)
            store t t_3 ()
            apply scope nil $slot [word] (t)
            promise scope word t kept (t)
            next
          }
          has earlier "kept" (t)
          if t () {
            str "" "`" word "` is defined twice" (t)
            $field earlier "name" (t_3)
            error t word nil [[t_3, "first here"]] (t)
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
      get t i (word)
      check_name word (t)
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
fix known_value (scope, word, return) {
  untag "scope" scope (t)
  find t word (binding)
  let join (t) {
    if t () {
      $field binding "value" (t)
      return t
    } ()
    return nil
  }
  $field binding "kind" (t)
  t == "value" (t)
  if t () {
    $field binding "value" (t)
    $closed t join
  } ()
  join false
}
fix unknown_2 (scope, word, return) {
  untag "scope" scope (t)
  unknown t word false return
}
map(
  "with_scope", with_scope,
  "at", at,
  "declare", declare,
  "remember", remember,
  "recall", recall,
  "is_bound", is_bound,
  "is_local", is_local,
  "known_value", known_value,
  "unknown", unknown_2
) (m)
map("LangDSL", grammar, "program", program, "scopes", m) (m_2)
fix instantiate_2 (caller, template, site, key, return) {
  $field caller "work" (work)
  $field template "body" (body)
  let join (t) {
    $field work "instances" (t)
    $field work "instances" (t_2)
    load t_2 (t_2)
    t_2 + 1 (t_2)
    store t t_2 ()
    map (t)
    cell t (rules)
    $field body "rules" (t)
    $elements t (t)
    len t (t_2)
    let next () {
      load rules (t)
      map (t_3)
      $field caller "depth" (t_4)
      t_4 + 1 (t_4)
      map "work" work "rules" t "aliases" t_3 "site" site "depth" t_4 (t)
      with_aliases t body (frame)
      $field body "result" (t)
      expand_term_2 frame t (result)
      let join (t) {
        add_rules frame body (t)
        insert result "place" site return
      }
      key != nil (t)
      if t () {
        $field work "applied" (t)
        $field work "applied" (t_3)
        load t_3 (t_3)
        insert t_3 key result (t_3)
        store t t_3 ()
        join nil
      } ()
      join nil
    }
    fix loop (i) {
      i < t_2 (t_2)
      if t_2 () {
        let next () {
          i + 1 (t)
          loop t
        }
        get t i (rule)
        $field rule "name" (t)
        $field template "name" (t_2)
        $field rule "name" (t_3)
        $field work "instances" (t_4)
        load t_4 (t_4)
        str "" t_2 "." t_3 "#" t_4 (t_2)
        $put rules [t] t_2 ()
        next
      } ()
      next
    }
    loop 0
  }
  $field body "skip" (t)
  len t (t)
  $field body "reserved" (t_2)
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
  let join (term) {
    let join (t) {
      has term "place" (t)
      if t () { return term } ()
      insert term "place" place return
    }
    $field term "kind" (t)
    t == "body" (t)
    if t () { instantiate_2 frame term place nil return } ()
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
                untag "entry" given (entry)
                $field entry "inputs" (t)
                $field entry "outputs" (t_2)
                dynamic (return) { return entry } t t_2 join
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
fix parse_text (arguments, return) {
  $enough arguments 2 parse_text_name ()
  get arguments 0 (language)
  get arguments 1 (text)
  slice arguments 2 (inputs)
  entry_of language nil (entry)
  let join (t) {
    let join (t) {
      $field entry "parse" (t)
      str text (t_2)
      $splice [t_2, 0] inputs [] (t_2)
      gathering t t_2 (t)
      as_value t return
    }
    len inputs (t)
    $field entry "inputs" (t_2)
    len t_2 (t_2)
    t != t_2 (t)
    if t () {
      $field entry "name" (t)
      $field entry "inputs" (t_2)
      len t_2 (t_2)
      count t_2 "input" (t_2)
      len inputs (t_3)
      str "" "the rule `" t "` takes " t_2 ", but got " t_3 (t)
      error t (t)
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      described text (t)
      str "" "`parse` needs a string to read, but got " t (t)
      error t (t)
      join nil
    } ()
    join nil
  }
  kind text (t)
  t != "string" (t)
  if t () {
    kind text (t)
    t != "name" join
  } ()
  join false
}
map(
  "kind", "value",
  "name", "parse",
  "value", (!arguments, return) { parse_text arguments return },
  "builtin", "parse"
) (parse)
let attempt (action, return) {
  $catch (problem) {
    return [nil, problem]
  } ()
  action (value)
  $uncatch ()
  return [value, nil]
}
map("kind", "value", "name", "attempt", "value", attempt, "builtin", "attempt") (attempt_2)
map("kind", "value", "name", "ahead", "value", ahead, "builtin", "ahead") (ahead_2)
map("kind", "value", "name", "cell", "value", cell, "builtin", "cell") (cell_2)
map("kind", "value", "name", "chars", "value", chars, "builtin", "chars") (chars_2)
map("kind", "value", "name", "concat", "value", concat, "builtin", "concat") (concat_2)
map("kind", "value", "name", "error", "value", error, "builtin", "error") (error_2)
map("kind", "value", "name", "exit", "value", $exit, "builtin", "exit") (exit)
map("kind", "value", "name", "fill", "value", fill, "builtin", "fill") (fill_2)
map("kind", "value", "name", "float", "value", float, "builtin", "float") (float_2)
map("kind", "value", "name", "floor", "value", floor, "builtin", "floor") (floor_2)
map("kind", "value", "name", "get", "value", get, "builtin", "get") (get_2)
map("kind", "value", "name", "has", "value", has, "builtin", "has") (has_2)
map("kind", "value", "name", "here", "value", here, "builtin", "here") (here_2)
map("kind", "value", "name", "insert", "value", insert, "builtin", "insert") (insert_2)
map("kind", "value", "name", "int", "value", int, "builtin", "int") (int_2)
map("kind", "value", "name", "keys", "value", keys, "builtin", "keys") (keys_2)
map("kind", "value", "name", "kind", "value", kind, "builtin", "kind") (kind_2)
map("kind", "value", "name", "len", "value", len, "builtin", "len") (len_2)
map("kind", "value", "name", "load", "value", load, "builtin", "load") (load_2)
map("kind", "value", "name", "lookup", "value", lookup, "builtin", "lookup") (lookup_2)
map("kind", "value", "name", "name", "value", name, "builtin", "name") (name_2)
map("kind", "value", "name", "push", "value", push, "builtin", "push") (push_2)
map("kind", "value", "name", "range", "value", range, "builtin", "range") (range_2)
map("kind", "value", "name", "read_text", "value", read_text, "builtin", "read_text") (read_text_2)
map("kind", "value", "name", "remove", "value", remove, "builtin", "remove") (remove_2)
map("kind", "value", "name", "slice", "value", slice, "builtin", "slice") (slice_2)
map("kind", "value", "name", "sqrt", "value", sqrt, "builtin", "sqrt") (sqrt_2)
map("kind", "value", "name", "str", "value", str, "builtin", "str") (str_2)
map("kind", "value", "name", "tag", "value", tag, "builtin", "tag") (tag_2)
map("kind", "value", "name", "untag", "value", untag, "builtin", "untag") (untag_2)
map("kind", "value", "name", "values", "value", values, "builtin", "values") (values_2)
map("kind", "value", "name", "print", "value", f, "builtin", "print") (print)
map("kind", "value", "name", "store", "value", f_2, "builtin", "store") (store_2)
map("kind", "value", "name", "warning", "value", f_3, "builtin", "warning") (warning)
map("kind", "value", "name", "write_text", "value", f_4, "builtin", "write_text") (write_text)
map("kind", "value", "name", "Script", "value", grammar, "builtin", "Script") (Script)
map(
  "parse", parse,
  "attempt", attempt_2,
  "ahead", ahead_2,
  "cell", cell_2,
  "chars", chars_2,
  "concat", concat_2,
  "error", error_2,
  "exit", exit,
  "fill", fill_2,
  "float", float_2,
  "floor", floor_2,
  "get", get_2,
  "has", has_2,
  "here", here_2,
  "insert", insert_2,
  "int", int_2,
  "keys", keys_2,
  "kind", kind_2,
  "len", len_2,
  "load", load_2,
  "lookup", lookup_2,
  "name", name_2,
  "push", push_2,
  "range", range_2,
  "read_text", read_text_2,
  "remove", remove_2,
  "slice", slice_2,
  "sqrt", sqrt_2,
  "str", str_2,
  "tag", tag_2,
  "untag", untag_2,
  "values", values_2,
  "print", print,
  "store", store_2,
  "warning", warning,
  "write_text", write_text,
  "Script", Script
) (m)
store c [] ()
store c_2 m ()
$define as_term as_term_2 ()
$define expand_names expand_names_2 ()
$define expand_term expand_term_2 ()
$define instantiate instantiate_2 ()
$define names_of names_of_2 ()
$define add add_2 ()
$define stage_term stage_term_2 ()
$define stage_alternatives stage_alternatives_2 ()
return m_2
