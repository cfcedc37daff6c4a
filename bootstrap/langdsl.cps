// LangDSL as core. `mdsl bootstrap` writes this file from langdsl/: do not edit it.
name("outer") (outer_name)
name("module") (module_name)
name("File") (File_name)
name("body") (body_name)
name("Block") (Block_name)
name("l") (l_name)
name("op") (op_name)
name("r") (r_name)
name("e") (e_name)
name("arguments") (arguments_name)
name("index") (index_name)
name("member") (member_name)
name("Expr") (Expr_name)
name("Begin") (Begin_name)
name("public") (public_name)
name("definition") (definition_name)
name("title") (title_name)
name("word") (word_name)
name("Declaration") (Declaration_name)
name("first") (first_name)
name("rest") (rest_name)
name("List") (List_name)
name("path") (path_name)
name("rename") (rename_name)
name("names") (names_name)
name("Import") (Import_name)
name("exported") (exported_name)
name("Imported") (Imported_name)
name("Definition") (Definition_name)
name("Path") (Path_name)
name("Stop") (Stop_name)
name("items") (items_name)
name("Statements") (Statements_name)
name("v") (v_name)
name("Statement") (Statement_name)
name("End") (End_name)
name("Closing") (Closing_name)
name("Braced") (Braced_name)
name("target") (target_name)
name("value") (value_name)
name("Simple") (Simple_name)
name("Assignment") (Assignment_name)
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
name("others") (others_name)
name("guard") (guard_name)
name("Arm") (Arm_name)
name("ArmBody") (ArmBody_name)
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
name("bases") (bases_name)
name("engine") (engine_name)
name("gather") (gather_name)
name("Grammar") (Grammar_name)
name("Bases") (Bases_name)
name("result") (result_name)
name("GrammarFunction") (GrammarFunction_name)
name("Reference") (Reference_name)
name("terms") (terms_name)
name("one") (one_name)
name("GrammarItem") (GrammarItem_name)
name("marks") (marks_name)
name("head") (head_name)
name("alternatives") (alternatives_name)
name("Rule") (Rule_name)
name("inputs") (inputs_name)
name("label") (label_name)
name("outputs") (outputs_name)
name("Head") (Head_name)
name("Label") (Label_name)
name("Alternatives") (Alternatives_name)
name("mark") (mark_name)
name("more") (more_name)
name("Alternative") (Alternative_name)
name("side") (side_name)
name("level") (level_name)
name("Precedence") (Precedence_name)
name("term") (term_name)
name("sign") (sign_name)
name("function") (function_name)
name("Term") (Term_name)
name("CoreAction") (CoreAction_name)
name("any_case") (any_case_name)
name("Literal") (Literal_name)
name("Argument") (Argument_name)
name("Sequence") (Sequence_name)
name("Names") (Names_name)
name("inner") (inner_name)
name("Attribute") (Attribute_name)
name("shape") (shape_name)
name("Token") (Token_name)
name("Shape") (Shape_name)
name("part") (part_name)
name("Piece") (Piece_name)
name("parse_text") (parse_text_name)
name("assert") (assert_name)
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
map("kind", "copy", "inputs", ["v#1"], "outputs", ["v"]) (copy)
fix tolerates_unbound (word, return) { $tell "unknown" word return }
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
  len t (t_3)
  let next () { return false }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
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
fix form_of (node, return) { untag "code" node return }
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
fix is_parameter (form, scope, return) {
  let join (t) {
    $field scope "context" (t)
    $field t "arguments" (t)
    $field form "name" (t_3)
    get t t_3 (t)
    $field t "is_name" (t)
    if t () { return true } ()
    has form "binding" (t)
    if t () {
      $field form "name" (t)
      find_local scope t (t)
      $field t "kind" (t)
      t == "missing" return
    } ()
    return false
  }
  let join (t) {
    $not t (t)
    if t () { return false } ()
    join nil
  }
  has form "name" (t)
  if t () {
    $field scope "context" (t)
    $field t "arguments" (t)
    $field form "name" (t_3)
    has t t_3 join
  } ()
  join false
}
fix unfold (node, scope, return) {
  form_of node (form)
  let join (t) {
    let join (t) {
      $field scope "context" (t)
      $field t "arguments" (t)
      $field form "name" (t_3)
      get t t_3 (t)
      $field t "node" (t)
      $field scope "context" (t_3)
      $field t_3 "host" (t_3)
      insert scope "context" t_3 (t_3)
      unfold t t_3 return
    }
    let join (t) {
      $not t (t)
      if t () {
        return [form, scope]
      } ()
      join nil
    }
    $field scope "context" (t)
    has t "arguments" (t)
    if t () { is_parameter form scope join } ()
    join false
  }
  has form "unfold" (t)
  if t () {
    $field form "unfold" (t)
    t scope (t)
    $splice t [] (t)
    unfold !t return
  } ()
  join nil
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
fix emit_call (scope, call_2, return) {
  $field call_2 "builtin" (t)
  has m t (t)
  if t () {
    $field call_2 "builtin" (t)
    get m t (t)
    get t 0 (t)
    lookup call_2 "effect" t (primitive)
    $field scope "cursor" (t)
    $field call_2 "place" (t_3)
    $field call_2 "arguments" (t_4)
    effect t t_3 primitive t_4 return
  } ()
  $field scope "cursor" (t)
  $field call_2 "place" (t_3)
  $field call_2 "callee" (t_4)
  $field call_2 "arguments" (t_5)
  call t t_3 t_4 t_5 return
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
  place scope written (t_3)
  call t t_3 callee arguments return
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
      $field binding "value" (t_3)
      apply scope t $force [t_3] return
    } ()
    next
  }
  t == "variable" (t)
  if t () {
    $field scope "cursor" (t)
    $field binding "value" (t_3)
    call t nil load [t_3] return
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
    emit_call scope t return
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
fix value (node, scope, return) {
  unfold node scope (t)
  $splice t [] (t)
  value_of !t return
}
fix make (form, return) { tag "code" form return }
fix at_top (module, inside, return) {
  map (t)
  map "module" module "marks" [] "captured" t "span" nil (context)
  map (t)
  cell t (t)
  cell [] (t_3)
  map "cursor" nil "names" t "context" context "span" nil "quotes" [] "forwards" t_3 (scope)
  inside scope (result)
  $field scope "forwards" (t)
  load t (t)
  $elements t (t)
  len t (t_3)
  let next () { return result }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $is_tuple t 2 false (t_3)
      if t_3 () {
        get t 0 (declared)
        get t 1 (defined)
        let join (t) { next }
        load defined (t)
        $not t (t)
        if t () {
          str "" "`" declared "` is declared, but never defined" (t)
          error t declared "a `let` or `fn` in the same block defines it" (t)
          join nil
        } ()
        join nil
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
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
      error t (t)
      exit 1
    }
    $is_tuple t 1 true (t_3)
    if t_3 () {
      len t (t_3)
      t_3 - 1 (t_4)
      get t t_4 (mark)
      t_3 - 1 (t_3)
      slice t 0 t_3 (outer)
      return [mark, word]
    } ()
    next
  }
  $is_tuple t 0 false (t)
  if t () { return word } ()
  next
}
fix record (scope, key, entry, return) {
  $field scope "names" (t)
  $field scope "names" (t_3)
  load t_3 (t_3)
  $update t [] insert t_3 key entry ()
  return nil
}
fix bound (word, return) { $tell "bind" word return }
fix bind (scope, word, sort, value, return) {
  $field scope "names" (t)
  $field scope "quotes" (t_3)
  len t_3 (t_3)
  map "kind" sort "name" word "value" value "block" t "depth" t_3 (binding)
  $field scope "context" (t)
  key_of t word (t)
  record scope t binding (t)
  bound word (t)
  return binding
}
let jump (cursor, target, arguments, return) {
  load cursor (now)
  @now: target !arguments
}
fix tail (node, outer, exit_2, return) {
  unfold node outer (t)
  $is_tuple t 2 false (t_3)
  if t_3 () {
    get t 0 (form)
    get t 1 (scope)
    let join (t) {
      let join (t) {
        $field form "call" (t)
        t scope (call)
        let join (t) {
          $field scope "cursor" (t)
          $field call "place" (t_3)
          $field call "callee" (t_4)
          $field call "arguments" (t_5)
          (cursor, place, callee, arguments, exit, return) {
            load cursor (now)
            $at now place ()
            @now: callee !arguments exit
          } t t_3 t_4 t_5 exit_2 return
        }
        $field call "builtin" (t)
        has m t (t)
        if t () {
          $field scope "cursor" (t)
          emit_call scope call (t_3)
          jump t exit_2 [t_3] (t)
          join nil
        } ()
        join nil
      }
      has form "call" (t)
      $not t (t)
      if t () {
        $field scope "cursor" (t)
        value_of form scope (t_3)
        jump t exit_2 [t_3] (t)
        join nil
      } ()
      join nil
    }
    has form "tail" (t)
    if t () {
      $field form "tail" (t)
      t scope exit_2 (t)
      join nil
    } ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix staged (scope, title, written, names, body, return) {
  push names "return" (t)
  place scope written (t_3)
  map "name" title "params" t "place" t_3 (signature)
  function signature (cursor, argument, return) {
    $is_tuple argument 1 true (t)
    if t () {
      len argument (t)
      t - 1 (t_3)
      get argument t_3 (exit)
      t - 1 (t)
      slice argument 0 t (arguments)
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
          get arguments i (t_3)
          bind inner t "value" t_3 (t)
          next
        } ()
        next
      }
      loop 0
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } return
}
fix staged_at_top (module, body, return) {
  at_top module (scope, return) {
    staged scope "" nil [] body return
  } return
}
let f_5 (slot, value, return) {
  $define slot value ()
  return nil
}
fix set_global (module, word, binding, return) {
  $field module "globals" (t)
  $field module "globals" (t_3)
  load t_3 (t_3)
  $update t [] insert t_3 word binding ()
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
      len t (t_3)
      let next () {
        load results (t)
        return t
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          load results (t)
          find_local scope word (t_3)
          $field t_3 "value" (t_3)
          $update results [] push t t_3 ()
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
        get words i (t_3)
        get t t_3 (t)
        get results i (t_3)
        f_5 t t_3 (t)
        let join (t) { next }
        $field declaration "sort" (t)
        t == "var" (t)
        if t () {
          $field declaration "cells" (t)
          get words i (t_3)
          get t t_3 (t)
          get results i (t_3)
          load t_3 (t_3)
          store t t_3 ()
          join nil
        } ()
        get words i (t)
        get words i (t_3)
        get results i (t_4)
        map "kind" "value" "name" t_3 "value" t_4 (t_3)
        set_global module t t_3 (t)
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
fix run_pending (file, return) {
  $field file "declarations" (t)
  load t (t)
  $field file "ran" (t_3)
  load t_3 (t_3)
  slice t t_3 (fresh)
  $field file "ran" (t)
  $field file "declarations" (t_3)
  load t_3 (t_3)
  len t_3 (t_3)
  store t t_3 ()
  $elements fresh (t)
  len t (t_3)
  let next () {
    $elements fresh (t)
    len t (t_4)
    let next () { return nil }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (declaration)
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
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (declaration)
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
fix staged_tests (file, return) {
  $field file "tests" (t)
  load t (t)
  cell t (tests)
  load tests (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load tests (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (title)
      $field file "top" (t)
      load tests (t_3)
      get t_3 title (t_3)
      $field t_3 "body" (t_3)
      staged_at_top t t_3 (t)
      $put tests [title] t ()
      next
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
  len t (t_3)
  let next () {
    aside (return) {
      run_pending file (t)
      $field file "declarations" (t)
      load t (t)
      $elements t (t)
      len t (t_4)
      let next () { staged_tests file return }
      fix loop (i) {
        i < t_4 (t_4)
        if t_4 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (declaration)
          run module declaration (t)
          next
        } ()
        next
      }
      loop 0
    } (tests)
    $field module "awaited" (t)
    map (t_4)
    store t t_4 ()
    $field file "around" (t)
    store c t ()
    $field module "globals" (t)
    load t (globals)
    map (t)
    cell t (exports)
    $field file "exports" (t)
    load t (t)
    $elements t (t)
    len t (t_4)
    let next () {
      map "value" nil (t)
      lookup globals "main" t (t)
      $field t "value" (main)
      let join (t) {
        let join (t) {
          load exports (t)
          return t
        }
        len tests (t)
        t > 0 (t)
        if t () {
          $put exports ["$tests"] tests ()
          join nil
        } ()
        join nil
      }
      let join (t) {
        if t () {
          $put exports ["$main"] main ()
          join nil
        } ()
        join nil
      }
      kind main (t)
      t == "function" (t)
      if t () {
        load exports (t)
        has t "main" (t)
        $not t join
      } ()
      join false
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
        str word (t)
        get globals word (t_4)
        $field t_4 "value" (t_4)
        $put exports [t] t_4 ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) {
        $field module "awaited" (t)
        load t (t)
        get t word (t)
        $field t "complain" (t)
        t (t)
        next
      }
      let join (t) {
        if t () { next } ()
        join nil
      }
      $field module "globals" (t)
      load t (t)
      has t word (t)
      if t () { join true } ()
      tolerates_unbound word join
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
  "outputs", ["v"]
) (File)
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
  here (t)
  map "parts" body "written" t "unfold" (scope, return) {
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
let t ["v"]
map(
  "name", "Block",
  "title", "Block",
  "place", Block_name,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t
) (Block)
let t_3 ["v#1"]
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
fix condition (tested, return) {
  here (t)
  map "node" tested "written" t return
}
fix constant (held, return) {
  map "constant" held "value" (scope, return) { return held } (t)
  make t return
}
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
fix require_2 (argument, scope, otherwise, return) {
  $has_field argument "node" (t)
  if t () {
    get argument "node" (node)
    $has_field argument "written" (t)
    if t () {
      get argument "written" (written)
      $field scope "cursor" (t)
      place scope written (t_4)
      value node scope (t_5)
      require t t_4 t_5 otherwise return
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix or_nil (node, return) {
  node == nil (t)
  if t () { constant nil return } ()
  return node
}
fix conditional (test, yes, no, return) {
  map "parts" [test, yes, no] "tail" (scope, exit, return) {
    require_2 test scope (return) {
      or_nil no (t)
      tail t scope exit return
    } (t)
    tail yes scope exit return
  } (t)
  make t return
}
fix short_circuit (operator, left, right, return) {
  condition left (test)
  let join (t) {
    constant true (t)
    conditional test t right return
  }
  operator == "and" (t)
  if t () {
    constant false (t)
    conditional test right t return
  } ()
  join nil
}
map(
  "kind", "action",
  "function", (op, l, r, return) { short_circuit op l r return },
  "place", "l:Expr op:\"or\" r:Expr                     [left 1] => control.short_circuit(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 1],
  "place", "l:Expr op:\"or\" r:Expr                     [left 1] => control.short_circuit(op, l, r)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, literal, Expr_2, action]
) (m_2)
let t_3 ["v#2"]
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
  "function", (op, l, r, return) { short_circuit op l r return },
  "place", "l:Expr op:\"and\" r:Expr                    [left 2] => control.short_circuit(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "l:Expr op:\"and\" r:Expr                    [left 2] => control.short_circuit(op, l, r)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, literal, Expr_2, action]
) (m_3)
let t_3 ["v#3"]
map(
  "text", "not",
  "any_case", false,
  "kind", "literal",
  "place", "\"not\"",
  "inputs", [],
  "outputs", [op_name]
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
fix is_constant (staged, sort, return) {
  $known staged (t)
  if t () {
    kind staged (t)
    t == sort return
  } ()
  return false
}
fix is_number (staged, return) {
  is_constant staged "integer" (t)
  if t () { return true } ()
  is_constant staged "float" return
}
map(
  "at_least", $enough,
  "brief", $brief,
  "define", $define,
  "elements", $elements,
  "has_field", $has_field,
  "integer", $integer,
  "is_tuple", $is_tuple,
  "item", $item,
  "map", map,
  "negate", $negate,
  "next", $next,
  "not", $not,
  "put", $put,
  "range_length", $range_length,
  "splice", $splice,
  "store", store,
  "update", $update,
  "wrapping_add", $wrapping_add,
  "wrapping_mul", $wrapping_mul
) (m_4)
fix prepare_call (scope, written, callee, arguments, builtin, return) {
  place scope written (t)
  map "place" t "callee" callee "arguments" arguments "builtin" builtin return
}
fix unary (operator, operand, return) {
  here (written)
  form_of operand (t)
  lookup t "constant" nil (held)
  let join (t) {
    let join (callee) {
      map "parts" operand "call" (scope, return) {
        value operand scope (t)
        prepare_call scope written callee [t] nil return
      } (t)
      make t return
    }
    operator == "-" (t)
    if t () {
      $field m_4 "negate" (t)
      join t
    } ()
    get m_4 "not" join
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["right", 3],
  "place", "op:\"not\" e:Expr                          [right 3] => expressions.unary(op, e)",
  "inputs", [],
  "outputs", t_3,
  "terms", [literal, Expr, action]
) (m_5)
let t_3 ["v#4"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [l_name]) (Expr)
map("kind", "rule", "name", "Comparison", "place", "Comparison", "inputs", [], "outputs", [op_name]) (Comparison)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [r_name]) (Expr_2)
fix name_called (node, return) {
  form_of node (t)
  let next () { return nil }
  $has_field t "call" (t_4)
  if t_4 () {
    get t "call" (t_4)
    $has_field t "parts" (t_4)
    if t_4 () {
      get t "parts" (t)
      $is_tuple t 2 false (t_4)
      if t_4 () {
        get t 0 (callee)
        get t 1 (t)
        kind callee (t)
        t == "code" (t)
        if t () {
          form_of callee (t)
          lookup t "name" nil return
        } ()
        next
      } ()
      next
    } ()
    next
  } ()
  next
}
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
fix calls_builtin (node, scope, word, return) {
  name_called node (t)
  t == word (t)
  if t () {
    find scope word (t)
    $field t "kind" (t)
    t == "missing" return
  } ()
  return false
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
) (m_6)
fix operation (scope, written, operator, left, is_target, right, return) {
  value right scope (t)
  let operands [left, t]
  let join (may_extend) {
    get m_6 operator (t)
    let join (t_4) { prepare_call scope written t operands t_4 return }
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
  if t () { join is_target } ()
  join false
}
fix binary (operator, left, right, return) {
  here (written)
  map "parts" [left, right] "call" (scope, return) {
    unfold left scope (t)
    $is_tuple t 2 false (t_4)
    if t_4 () {
      get t 0 (form)
      get t 1 (inner)
      let join (is_target) {
        value_of form inner (t)
        operation scope written operator t is_target right return
      }
      has form "target" (t)
      if t () { join true } ()
      calls_builtin left scope "load" join
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (op, l, r, return) { binary op l r return },
  "place", "l:Expr op:Comparison r:Expr               [none 4] => expressions.binary(op, l, r)",
  "inputs", [op_name, l_name, r_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["none", 4],
  "place", "l:Expr op:Comparison r:Expr               [none 4] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, Comparison, Expr_2, action]
) (m_7)
let t_3 ["v#8"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 5],
  "place", "l:Expr op:(\"+\" | \"-\") r:Expr              [left 5] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, choice, copy, Expr_2, action]
) (m_8)
let t_3 ["v#13"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 6],
  "place", "l:Expr op:(\"*\" | \"/\" | \"%\") r:Expr        [left 6] => expressions.binary(op, l, r)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, choice, copy, Expr_2, action]
) (m_9)
let t_3 ["v#14"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["right", 7],
  "place", "op:\"-\" e:Expr                            [right 7] => expressions.unary(op, e)",
  "inputs", [],
  "outputs", t_3,
  "terms", [literal, Expr, action]
) (m_10)
let t_3 ["v#15"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#3LangDSL", "place", "listed<Item, \")\">", "inputs", [],
    "outputs", [arguments_name]) (listed_List_3LangDSL)
fix binding_of (node, outer, return) {
  unfold node outer (t)
  $is_tuple t 2 false (t_4)
  if t_4 () {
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
  error t (t)
  exit 1
}
fix stores_a_call (builtin, arguments, return) {
  let join (t) {
    if t () {
      let join (t) { $not t return }
      get arguments 0 (t)
      form_of t (t)
      has t "spread" (t)
      if t () { join true } ()
      get arguments 0 (t)
      form_of t (t)
      has t "many" join
    } ()
    return false
  }
  let join (t) {
    if t () {
      get arguments 1 (t)
      form_of t (t)
      has t "call" join
    } ()
    join false
  }
  builtin == "store" (t)
  if t () {
    len arguments (t)
    t == 2 join
  } ()
  join false
}
map("concat", true, "insert", true, "push", true, "remove", true, "slice", true) (m_11)
fix is_in_place (call, return) {
  let join (t) {
    if t () {
      $field call "arguments" (t)
      len t (t)
      t > 0 return
    } ()
    return false
  }
  $field call "builtin" (t)
  has m_11 t (t)
  if t () {
    $field call "arguments" (t)
    $known t join
  } ()
  join false
}
fix prepared_store (scope, written, callee, target, content, return) {
  value target scope (staged)
  form_of content (t)
  $field t "call" (t)
  t scope (call)
  let join (t) {
    $field call "callee" (t)
    $field call "arguments" (t_4)
    $splice [staged, [], t] t_4 [] (arguments)
    $field call "place" (t)
    $field m_4 "update" (t_4)
    map "place" t "effect" t_4 "arguments" arguments "builtin" "store" return
  }
  is_in_place call (t)
  $not t (t)
  if t () {
    emit_call scope call (t)
    prepare_call scope written callee [staged, t] "store" return
  } ()
  join nil
}
fix flatten (list, scope, return) {
  cell [] (flat)
  $elements list (t)
  len t (t_4)
  let next () {
    load flat (t)
    return t
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (node)
      form_of node (form)
      let join (members) {
        $elements members (t)
        len t (t_4)
        let next () { next }
        fix loop (i) {
          i < t_4 (t_4)
          if t_4 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (member)
            load flat (t)
            $splice member [] (t_4)
            unfold !t_4 (t_4)
            $update flat [] push t t_4 ()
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
      join [[node, scope]]
    } ()
    next
  }
  loop 0
}
fix staged_list (list, scope, return) {
  cell [] (finished)
  cell [] (run)
  cell nil (written)
  flatten list scope (t)
  $elements t (t)
  len t (t_4)
  let next () {
    load finished (t)
    len t (t)
    t == 0 (t)
    if t () {
      load run (t)
      return t
    } ()
    load written (t)
    $field m_4 "splice" (t_5)
    load finished (t_6)
    load run (t_7)
    push t_6 t_7 (t_6)
    apply scope t t_5 t_6 return
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $is_tuple t 2 false (t_4)
      if t_4 () {
        get t 0 (form)
        get t 1 (inner)
        let join (t) { next }
        has form "spread" (t)
        if t () {
          let join (t) {
            load finished (t)
            $field form "spread" (t_4)
            value t_4 inner (t_4)
            $update finished [] push t t_4 ()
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
            load run (t_4)
            $update finished [] push t t_4 ()
            join nil
          } ()
          join nil
        } ()
        load run (t)
        value_of form inner (t_4)
        $update run [] push t t_4 ()
        let join (t) {
          if t () {
            load written (t)
            $field m_4 "splice" (t_4)
            load finished (t_5)
            load run (t_6)
            push t_5 t_6 (t_5)
            apply scope t t_4 t_5 (t)
            store finished [t] ()
            store run [] ()
            join nil
          } ()
          join nil
        }
        load run (t)
        len t (t)
        t >= 256 (t)
        if t () {
          load run (t)
          $closed t (t)
          $not t join
        } ()
        join false
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
fix call_2 (callee, arguments, return) {
  here (written)
  map "parts" [callee, arguments] "call" (scope, return) {
    binding_of callee scope (binding)
    read scope binding (staged)
    lookup binding "builtin" nil (builtin)
    let join (t) {
      staged_list arguments scope (t)
      prepare_call scope written staged t builtin return
    }
    stores_a_call builtin arguments (t)
    if t () {
      $splice [scope, written, staged] arguments [] (t)
      prepared_store !t return
    } ()
    join nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, arguments, return) { call_2 e arguments return },
  "place", "e:Expr \"(\" arguments:listed<Item, \")\">    [left 8] => expressions.call(e, arguments)",
  "inputs", [e_name, arguments_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \"(\" arguments:listed<Item, \")\">    [left 8] => expressions.call(e, arguments)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, literal, listed_List_3LangDSL, action]
) (m_11)
let t_3 ["v#16"]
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
fix refuse_string (form, scope, written, return) {
  has form "is_spliced_text" (t)
  if t () {
    $field form "constant" (t)
    $quoted t (t)
    str "" "a name is needed here, but the string " t " was spliced in" (message)
    $field scope "span" (t)
    error message written "`name(text)` makes a name, as in `token Id = /[a-z]+/ => name(text);`"
        [[t, "in the code made for this"]] (t)
    return nil
  } ()
  return nil
}
fix target_of (node, outer, written, return) {
  unfold node outer (t)
  $is_tuple t 2 false (t_4)
  if t_4 () {
    get t 0 (form)
    get t 1 (scope)
    let join (t) {
      $field form "target" (t)
      t scope return
    }
    has form "target" (t)
    $not t (t)
    if t () {
      refuse_string form scope written (t)
      place outer written (t)
      error "only a variable, or an item or field of one, can be assigned to" t (t)
      join nil
    } ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix part_target (whole, key, written, return) {
  return (scope, return) {
    target_of whole scope written (target)
    $field target "path" (t)
    value key scope (t_4)
    push t t_4 (t)
    insert target "path" t return
  }
}
fix index (whole, key, return) {
  here (written)
  part_target whole key written (t)
  map "parts" [whole, key] "target" t "call" (scope, return) {
    value whole scope (t)
    value key scope (t_4)
    prepare_call scope written get [t, t_4] nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, index_2, return) { index e index_2 return },
  "place", "e:Expr \"[\" index:Expr \"]\"                 [left 8] => expressions.index(e, index)",
  "inputs", [e_name, index_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \"[\" index:Expr \"]\"                 [left 8] => expressions.index(e, index)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, literal, Expr_2, literal_2, action]
) (m_12)
let t_3 ["v#17"]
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
fix did_you_mean (wrong, known, return) {
  $suggestion wrong known (close)
  close == nil (t)
  if t () { return nil } ()
  str "" "did you mean `" close "`?" return
}
fix did_you_mean_or (wrong, known, hint, return) {
  did_you_mean wrong known (help)
  help == nil (t)
  if t () { return hint } ()
  return help
}
fix used (word, target, return) { $tell "use" word target return }
fix exported (module, title, member, return) {
  let join (exports) {
    let join (t) {
      used member exports (t)
      get exports member return
    }
    has exports member (t)
    $not t (t)
    if t () {
      keys exports (t)
      did_you_mean_or member t "only names declared with `pub` can be imported" (help)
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
fix field (whole, member, return) {
  here (written)
  part_target whole member written (t)
  map "parts" [whole, member] "target" t "binding" (scope, return) {
    binding_of whole scope (binding)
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", ["left", 8],
  "place", "e:Expr \".\" member:Member                  [left 8] => expressions.field(e, member)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Expr, literal, Member, action]
) (m_13)
let t_3 ["v"]
map("kind", "rule", "name", "Primary", "place", "Primary", "inputs", [], "outputs", t_3) (Primary)
map(
  "label", nil,
  "precedence", nil,
  "place", "Primary",
  "inputs", [],
  "outputs", t_3,
  "terms", [Primary]
) (m_14)
let t_4 ["v"]
map(
  "name", "Expr",
  "title", "Expr",
  "place", Expr_name,
  "entry", true,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5, m_7, m_8, m_9, m_10, m_11, m_12, m_13, m_14],
  "inputs", [],
  "outputs", t_4
) (Expr)
let t_5 ["v#1"]
fix new_module (complete, return) {
  map (t)
  cell t (t)
  cell complete (t_6)
  map (t_7)
  cell t_7 (t_7)
  map (t_8)
  cell t_8 (t_8)
  map (t_9)
  cell t_9 (t_9)
  map "globals" t "complete" t_6 "awaited" t_7 "assumed" t_8 "warned" t_9 return
}
fix new_file (top, source, return) {
  load c (t)
  cell [] (t_6)
  cell 0 (t_7)
  map (t_8)
  cell t_8 (t_8)
  cell [] (t_9)
  map "top" top "source" source "around" t "declarations" t_6 "ran" t_7 "tests" t_8 "exports"
      t_9 return
}
fix is_present (return) { $tell return }
fix opened (return) {
  is_present (t)
  if t () {
    here (t)
    $source t (t)
    $tell "opens" t "//" (t)
    return nil
  } ()
  return nil
}
fix begin (outer, return) {
  new_module false (top)
  $elements outer (t)
  len t (t_6)
  let next () {
    here (t)
    $source t (t)
    new_file top t (file)
    load c (t)
    $update c [] push t file ()
    opened (t)
    return file
  }
  fix loop (i) {
    i < t_6 (t_6)
    if t_6 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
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
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "=> modules.begin(outer)",
  "inputs", [outer_name],
  "outputs", t_5,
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
  "outputs", ["v"]
) (Begin)
let t_5 ["v"]
map("kind", "rule", "name", "Import", "place", "Import", "inputs", [], "outputs", t_5) (Import)
map(
  "label", nil,
  "precedence", nil,
  "place", "Import",
  "inputs", [],
  "outputs", t_5,
  "terms", [Import]
) (m_2)
let t_6 ["v#3"]
map(
  "text", "pub",
  "any_case", false,
  "kind", "literal",
  "place", "\"pub\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\"pub\"?",
  "results", ["v#1"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [public_name]) (copy)
map("kind", "rule", "name", "Definition", "place", "Definition", "inputs", [], "outputs", [definition_name]) (Definition)
fix current (return) {
  load c (t)
  load c (t_7)
  len t_7 (t_7)
  t_7 - 1 (t_7)
  get t t_7 return
}
fix with_all (set, words, return) {
  cell set (grown)
  $elements words (t)
  len t (t_7)
  let next () {
    load grown (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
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
fix is_word (character, return) {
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
  len t (t_7)
  let next () {
    load words (t)
    return t
  }
  fix loop (i) {
    i < t_7 (t_7)
    if t_7 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (character)
      let join (t) {
        load at (t)
        len character (t_7)
        $update at [] $add t t_7 ()
        next
      }
      is_word character (t)
      $not t (t)
      if t () {
        let join (t) {
          load at (t)
          t + 1 (t)
          store start t ()
          join nil
        }
        load start (t)
        load at (t_7)
        t < t_7 (t)
        if t () {
          load words (t)
          load start (t_7)
          load at (t_8)
          slice text t_7 t_8 (t_7)
          $update words [] push t t_7 ()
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
fix usage_of (node, return) {
  map (t)
  cell t (uses)
  map (t)
  cell t (may_use)
  map (t)
  cell t (binds)
  cell [] (splices)
  cell [] (written)
  map (t)
  cell t (guests)
  cell false (is_opaque)[next]
  @always: fix visit (part, sure, return) {
    kind part (t)
    let next () {
      let next () {
        let next () {
          let next () { return nil }
          t == "code" (t)
          if t () {
            form_of part (form)
            lookup form "uses" [] (t)
            $elements t (t)
            len t (t_7)
            let next () {
              let join (t) {
                let join (t) {
                  lookup form "binds" [] (t)
                  $elements t (t)
                  len t (t_8)
                  let next () {
                    let join (t) {
                      let join (t) {
                        lookup form "parts" nil (t)
                        let join (t_9) {
                          visit t t_9 (t)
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
                    let join (t) {
                      if t () {
                        store is_opaque true ()
                        join nil
                      } ()
                      join nil
                    }
                    has form "text" (t)
                    if t () { join true } ()
                    has form "is_opaque" join
                  }
                  fix loop (i) {
                    i < t_8 (t_8)
                    if t_8 () {
                      let next () {
                        $next t i (t)
                        loop t
                      }
                      $item t i (word)
                      load written (t)
                      $update written [] push t word ()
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
                  $field form "text" (t_8)
                  words_in t_8 (t_8)
                  with_all t t_8 (t)
                  store may_use t ()
                  join nil
                } ()
                join nil
              }
              has form "may_use" (t)
              if t () {
                load may_use (t)
                $field form "may_use" (t_8)
                with_all t t_8 (t)
                store may_use t ()
                join nil
              } ()
              join nil
            }
            fix loop (i) {
              i < t_7 (t_7)
              if t_7 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (word)
                load written (t)
                $update written [] push t word ()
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
        t == "name" (t)
        if t () {
          $put guests [part] true ()
          return nil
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
      len t (t_7)
      let next () { return nil }
      fix loop (i) {
        i < t_7 (t_7)
        if t_7 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (item)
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
  visit node true (t)
  load uses (t)
  load may_use (t_7)
  load binds (t_8)
  load splices (t_9)
  load written (t_10)
  load guests (t_11)
  load is_opaque (t_12)
  map "uses" t "may_use" t_7 "binds" t_8 "splices" t_9 "written" t_10 "guests" t_11 "is_opaque"
      t_12 return
}
fix reserve_name (module, word, sort, return) {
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
      $field earlier "name" (t_7)
      error t word nil [[t_7, "first here"]] (t)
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
fix exported_2 (word, return) { $tell "public" word return }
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
  } "force" (return) { reach true return } return
}
fix declare (statement, public, return) {
  current (file)
  form_of statement (t)
  $field t "declares" (t)
  $has_field t "sort" (t_7)
  if t_7 () {
    get t "sort" (sort)
    $has_field t "pattern" (t_7)
    if t_7 () {
      get t "pattern" (pattern)
      cell false (t)
      map (t_7)
      map (t_8)
      map "statement" statement "sort" sort "begun" t "slots" t_7 "cells" t_8 (t)
      cell t (declaration)
      usage_of pattern (t)
      $field t "binds" (t)
      $elements t (t)
      len t (t_7)
      let next () {
        load declaration (t)
        $field t "slots" (t)
        $elements t (t)
        len t (t_8)
        let next () {
          $field file "declarations" (t)
          $field file "declarations" (t_9)
          load t_9 (t_9)
          load declaration (t_10)
          $update t [] push t_9 t_10 ()
          return nil
        }
        fix loop (i) {
          i < t_8 (t_8)
          if t_8 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (word)
            let join (t) { next }
            sort == "var" (t)
            if t () {
              $field file "top" (t)
              load declaration (t_8)
              $field t_8 "cells" (t_8)
              get t_8 word (t_8)
              map "kind" "variable" "name" word "value" t_8 (t_8)
              set_global t word t_8 (t)
              join nil
            } ()
            $field file "top" (t)
            $field file "top" (t_8)
            load declaration (t_9)
            pending t_8 t_9 word (t_8)
            set_global t word t_8 (t)
            join nil
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_7 (t_7)
        if t_7 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          let join (t) {
            $field file "top" (t)
            reserve_name t word sort (t)
            $put declaration ["slots", word] t ()
            let join (t) {
              let join (t) { next }
              if public () {
                $field file "exports" (t)
                $field file "exports" (t_7)
                load t_7 (t_7)
                $update t [] push t_7 word ()
                exported_2 word (t)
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
    error t (t)
    exit 1
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
map(
  "kind", "action",
  "function", (definition, public, return) {
    public != nil (t)
    declare definition t return
  },
  "place", "public:\"pub\"? definition:Definition => modules.declare(definition, public != nil)",
  "inputs", [definition_name, public_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "public:\"pub\"? definition:Definition => modules.declare(definition, public != nil)",
  "inputs", [],
  "outputs", t_6,
  "terms", [option, copy, Definition, action]
) (m_3)
let t_6 ["v#4"]
map(
  "text", "test",
  "any_case", false,
  "kind", "literal",
  "place", "\"test\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "regex", "text", "\"([^\"\\\\\\n]|\\\\.)*\"", "place", "/\"([^\"\\\\\\n]|\\\\.)*\"/") (regex)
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
  "pattern", regex,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", [title_name]
) (String_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
fix declared_as (word, sort, signature, return) {
  here (t)
  $tell "declare" word sort t signature "///" return
}
fix declared_before (word, sort, body, return) {
  is_present (t)
  if t () {
    here (t)
    here (t_7)
    len t_7 (t_7)
    len body (t_8)
    t_7 - t_8 (t_7)
    slice t 0 t_7 (t)
    declared_as word sort t (t)
    return nil
  } ()
  return nil
}
fix declare_test (title, body, return) {
  current (t)
  $field t "tests" (tests)
  form_of body (t)
  $field t "written" (t)
  declared_before title "test" t (t)
  let join (t) {
    load tests (t)
    here (t_7)
    map "place" t_7 "body" body (t_7)
    $update tests [] insert t title t_7 ()
    return nil
  }
  load tests (t)
  has t title (t)
  if t () {
    str "" "two tests are called `" title "`" (t)
    here (t_7)
    load tests (t_8)
    get t_8 title (t_8)
    $field t_8 "place" (t_8)
    error t t_7 nil [[t_8, "first here"]] (t)
    join nil
  } ()
  join nil
}
map(
  "kind", "action",
  "function", (title, body, return) { declare_test title body return },
  "place", "\"test\" title:String body:Block      => modules.declare_test(title, body)",
  "inputs", [title_name, body_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"test\" title:String body:Block      => modules.declare_test(title, body)",
  "inputs", [],
  "outputs", t_6,
  "terms", [literal, String_2, Block_2, action]
) (m_5)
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
) (m_7)
let t_6 ["v#12"]
map("kind", "regex", "text", "\\S\\w*", "place", "/\\S\\w*/") (regex_2)
map(
  "kind", "token",
  "name", "Stray",
  "pattern", regex_2,
  "function", nil,
  "place", "Stray",
  "inputs", [],
  "outputs", ["v#5"]
) (Stray)
map("terms", [Stray], "results", ["v#5"], "place", "Stray") (m_8)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"if\"") (m_9)
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", ["v#7"]
) (literal)
map("terms", [literal], "results", ["v#7"], "place", "\"while\"") (m_10)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", ["v#8"]
) (literal)
map("terms", [literal], "results", ["v#8"], "place", "\"for\"") (m_11)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", ["v#9"]
) (literal)
map("terms", [literal], "results", ["v#9"], "place", "\"match\"") (m_12)
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", ["v#10"]
) (literal)
map("terms", [literal], "results", ["v#10"], "place", "\"return\"") (m_13)
map("kind", "choice", "alternatives", [m_8, m_9, m_10, m_11, m_12, m_13], "place", "(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\")",
    "inputs", [], "outputs", ["v#11"]) (choice)
map("kind", "copy", "inputs", ["v#11"], "outputs", [word_name]) (copy)
fix text_after (word, return) {
  $source word (t)
  $offset word (t_7)
  len word (t_8)
  t_7 + t_8 (t_7)
  slice t t_7 return
}
fix is_followed_by (word, text, return) {
  text_after word (t)
  $trim t (t)
  $find t text 0 (t)
  t == 0 return
}
fix on_stray_word (word, return) {
  let join (t) {
    map "def" "a function is declared with `fn`" "func" "a function is declared with `fn`" "const"
        "`let x = …;` declares a name that cannot change" "use" "an import is written `import a.b;` or `import a.b (x, y);`"
        "from" "an import is written `import a.b;` or `import a.b (x, y);`" "include" "an import is written `import a.b;` or `import a.b (x, y);`"
        "export" "`pub` before a declaration exports it" "struct" "no types are declared: a record is a map, as in `{x: 1, y: 2}`"
        "class" "no types are declared: a record is a map, as in `{x: 1, y: 2}`" "enum" "no types are declared: a record is a map, as in `{x: 1, y: 2}`"
        "#" "a comment runs from `//` to the end of its line" "/" "a comment runs from `//` to the end of its line"
        "}" "no brace is open here" (by_word)
    has by_word word (t)
    if t () { get by_word word return } ()
    did_you_mean_or word ["function", "grammar", "import", "let", "pub", "test", "token", "var"]
        "only declarations stand at the top level; put statements in `fn main(args) { … }`"
        return
  }
  is_followed_by word "::=" (t)
  if t () { return "a rule stands in a grammar: `grammar Name { … }`" } ()
  join nil
}
map(
  "kind", "action",
  "function", (word, return) {
    str "" "expected a declaration, found `" word "`" (t)
    on_stray_word word (t_7)
    error t word t_7 return
  },
  "place", "word:(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\")\n                  => error(f\"expected a declaration, found `{word}`\", word, name_hints.on_stray_word(word))",
  "refuses", true,
  "inputs", [word_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(Stray | \"if\" | \"while\" | \"for\" | \"match\" | \"return\")\n                  => error(f\"expected a declaration, found `{word}`\", word, name_hints.on_stray_word(word))",
  "inputs", [],
  "outputs", t_6,
  "terms", [choice, copy, action]
) (m_8)
map(
  "name", "Declaration",
  "title", "Declaration",
  "place", Declaration_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5, m_7, m_8],
  "inputs", [],
  "outputs", t_2
) (Declaration)
let t_2 ["v#1"]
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
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_2) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, action]
) (m_2)
let t_2 ["v#4"]
let t_6 ["v#2"]
map("kind", "rule", "name", "Imported", "place", "Imported", "inputs", [], "outputs", t_6) (Imported)
map("kind", "copy", "inputs", t_6, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_6 ["v"]
map("kind", "rule", "name", "Imported", "place", "Imported", "inputs", [], "outputs", t_6) (Imported_2)
map(
  "kind", "repeat",
  "terms", [literal, Imported_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
let t_7 [first_name, rest_name]
map("kind", "action", "function", f_7, "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
    "inputs", t_7, "outputs", t_2) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_2,
  "terms", [Imported, copy, repeat, copy_2, option, literal, action]
) (m_3)
map(
  "name", "listed.List#1LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_1LangDSL)
let t_2 ["v#2"]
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
map("kind", "regex", "text", "[\\p{XID_Start}_]\\p{XID_Continue}*", "place", "/[\\p{XID_Start}_]\\p{XID_Continue}*/") (regex_3)
let Name (text, return) { name text return }
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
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
map("kind", "rule", "name", "Stop", "place", "Stop", "inputs", [], "outputs", []) (Stop)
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
      let join (t_8) {
        get items i (t_9)
        str t_9 (t_9)
        $update text [] concat t t_8 t_9 ()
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
fix imported (word, module_name, return) { $tell "module" word module_name return }
fix load_named (title, place, return) {
  load c (importers)
  store c [] ()
  aside (return) { $import title place return } (loaded)
  store c importers ()
  return loaded
}
fix load_module (path, return) {
  len path (t)
  t - 1 (t)
  get path t (t)
  joined path "." (t_8)
  imported t t_8 (t)
  joined path "." (t)
  get path 0 (t_8)
  len path (t_9)
  t_9 - 1 (t_9)
  get path t_9 (t_9)
  $between t_8 t_9 (t_8)
  load_named t t_8 return
}
fix add_import (word, sort, imported, return) {
  current (t)
  $field t "top" (module)
  $field module "globals" (t)
  load t (t)
  lookup t word missing (earlier)
  bound word (t)
  $field module "globals" (t)
  used word t (t)
  let join (t) {
    reserve_name module word "import" (t)
    f_5 t imported (t)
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
    len path (t)
    t - 1 (t)
    get path t (t)
    used word t (t)
    let join (t) {
      remove loaded "$main" (t)
      remove t "$tests" (t)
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
  "place", "\"import\" path:Path rename:(\"as\" Name)? Stop => modules.import_whole(path, rename)",
  "inputs", [path_name, rename_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"import\" path:Path rename:(\"as\" Name)? Stop => modules.import_whole(path, rename)",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Path, option, copy, Stop, action]
) (m_2)
let t_2 ["v#3"]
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
map("kind", "rule", "name", "listed.List#1LangDSL", "place", "listed<Imported, \")\">", "inputs", [],
    "outputs", [names_name]) (listed_List_1LangDSL_2)
map("kind", "rule", "name", "Stop", "place", "Stop", "inputs", [], "outputs", []) (Stop)
fix import_some (path, names, return) {
  load_module path (loaded)
  $elements names (t)
  len t (t_8)
  let next () { return nil }
  fix loop (i) {
    i < t_8 (t_8)
    if t_8 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $is_tuple t 2 false (t_8)
      if t_8 () {
        get t 0 (word)
        get t 1 (rename)
        joined path "." (t)
        exported loaded t word (imported)
        used rename word (t)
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
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (path, names, return) { import_some path names return },
  "place", "\"import\" path:Path \"(\" names:listed<Imported, \")\"> Stop => modules.import_some(path, names)",
  "inputs", [path_name, names_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"import\" path:Path \"(\" names:listed<Imported, \")\"> Stop => modules.import_some(path, names)",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Path, literal_2, listed_List_1LangDSL_2, Stop, action]
) (m_3)
map(
  "name", "Import",
  "title", "Import",
  "place", Import_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", t_5
) (Import)
let t_2 ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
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
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "exported:Name rename:(\"as\" Name)? => [exported, rename]",
  "inputs", [],
  "outputs", t_2,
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
  "outputs", t_6
) (Imported)
let t_2 ["v#1"]
let t_5 ["v"]
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_5) (Let)
map("kind", "copy", "inputs", t_5, "outputs", t_2) (copy)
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
  "terms", [Let, copy, literal]
) (m_2)
let t_2 ["v"]
map("kind", "rule", "name", "Function", "place", "Function", "inputs", [], "outputs", t_2) (Function)
map(
  "label", nil,
  "precedence", nil,
  "place", "Function",
  "inputs", [],
  "outputs", t_2,
  "terms", [Function]
) (m_3)
let t_6 ["v"]
map("kind", "rule", "name", "Grammar", "place", "Grammar", "inputs", [], "outputs", t_6) (Grammar)
map(
  "label", nil,
  "precedence", nil,
  "place", "Grammar",
  "inputs", [],
  "outputs", t_6,
  "terms", [Grammar]
) (m_5)
let t_8 ["v"]
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_8) (GrammarFunction)
map(
  "label", nil,
  "precedence", nil,
  "place", "GrammarFunction",
  "inputs", [],
  "outputs", t_8,
  "terms", [GrammarFunction]
) (m_7)
let t_9 ["v"]
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_9) (Token)
map(
  "label", nil,
  "precedence", nil,
  "place", "Token",
  "inputs", [],
  "outputs", t_9,
  "terms", [Token]
) (m_8)
map(
  "name", "Definition",
  "title", "Definition",
  "place", Definition_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5, m_7, m_8],
  "inputs", [],
  "outputs", ["v"]
) (Definition)
let t_10 ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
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
  "outputs", t_10
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Name rest:(\".\" Name)* => [first, !rest]",
  "inputs", [],
  "outputs", t_10,
  "terms", [Name_2, repeat, copy, action]
) (m_2)
let t_10 ["v"]
map(
  "name", "Path",
  "title", "Path",
  "place", Path_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_10
) (Path)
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
  "name", "Stop",
  "title", "Stop",
  "place", Stop_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", []
) (Stop)
let t_11 ["v#3"]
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
fix is_spliced (statement, return) {
  form_of statement (form)
  let next () {
    let next () { has form "spliced" return }
    $has_field form "function" (t)
    if t () {
      get form "function" (function)
      $field function "binder" (t)
      is_spliced t return
    } ()
    next
  }
  $has_field form "discards" (t)
  if t () {
    get form "discards" (discards)
    is_spliced discards return
  } ()
  next
}
fix opened (written, outer, return) {
  cell [] (members)[next]
  @always: fix open (node, scope, is_last, return) {
    form_of node (form)
    let join (t) {
      let join (t) {
        let join (t) {
          if is_last () {
            load members (t)
            constant nil (t_12)
            $update members [] push t [t_12, scope] ()
            return nil
          } ()
          return nil
        }
        has form "many" (t)
        if t () {
          $field form "many" (t)
          t scope (t)
          $elements t (t)
          len t (t_12)
          let next () { join nil }
          fix loop (i) {
            i < t_12 (t_12)
            if t_12 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (member)
              $splice member [false] (t)
              open !t (t)
              next
            } ()
            next
          }
          loop 0
        } ()
        let join (t) {
          if t () {
            $field form "discards" (t)
            open t scope false (t)
            join nil
          } ()
          load members (t)
          $update members [] push t [node, scope] ()
          return nil
        }
        has form "discards" (t)
        if t () { is_spliced node join } ()
        join false
      }
      has form "statements" (t)
      if t () {
        $field form "statements" (t)
        open_all t scope is_last return
      } ()
      join nil
    }
    has form "is_transparent" (t)
    if t () {
      $field form "unfold" (t)
      t scope (t)
      $splice t [is_last] (t)
      open !t return
    } ()
    join nil
  }, open_all (statements, scope, is_last, return) {
    len statements (t)
    $integer t "range" ()
    let next () { return nil }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get statements i (t)
        let join (t_12) {
          open t scope t_12 (t)
          next
        }
        if is_last () {
          len statements (t)
          t - 1 (t)
          i == t join
        } ()
        join false
      } ()
      next
    }
    loop 0
  }
  @next: let open open
  let open_all open_all
  open_all written outer true (t)
  load members (t)
  return t
}
map() (m_2)
map() (m_3)
map() (m_5)
map("members", [], "defined", m_2, "mentioned", m_3, "wanted", m_5, "can_sink", true) (m_7)
fix defined_key (statement, scope, return) {
  form_of statement (form)
  let join (t) {
    $field form "function" (t)
    $field t "binder" (t)
    cell t (binder)
    cell scope (named_in)
    let next () {
      load binder (t)
      form_of t (t)
      has t "name" (t)
      if t () {
        load named_in (t)
        $field t "context" (t)
        load binder (t_12)
        form_of t_12 (t_12)
        $field t_12 "name" (t_12)
        key_of t t_12 return
      } ()
      return nil
    }
    fix loop () {
      load binder (t)
      form_of t (t)
      has t "is_transparent" (t)
      if t () {
        load binder (t)
        form_of t (t)
        $field t "unfold" (t)
        load named_in (t_12)
        t t_12 (t)
        $is_tuple t 2 false (t_12)
        if t_12 () {
          get t 0 (inner)
          get t 1 (inner_scope)
          store binder inner ()
          store named_in inner_scope ()
          loop
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      next
    }
    loop
  }
  let join (t) {
    if t () { return nil } ()
    join nil
  }
  has form "function" (t)
  $not t (t)
  if t () { join true } ()
  $field scope "context" (t)
  has t "arguments" join
}
fix mentioned (found, return) {
  $field found "uses" (t)
  $field found "may_use" (t_12)
  with_all t t_12 (t)
  keys t return
}
fix mentions_of (statement, context, return) {
  map (t)
  cell t (found)
  cell false (is_opaque)
  cell [[statement, context]] (pending)
  let next () {
    load found (t)
    load is_opaque (t_12)
    map "keys" t "is_opaque" t_12 return
  }
  fix loop () {
    load pending (t)
    len t (t)
    t > 0 (t)
    if t () {
      load pending (t)
      $is_tuple t 1 true (t_12)
      if t_12 () {
        len t (t_12)
        t_12 - 1 (t_13)
        get t t_13 (t_13)
        t_12 - 1 (t_12)
        slice t 0 t_12 (rest)
        $is_tuple t_13 2 false (t_12)
        if t_12 () {
          get t_13 0 (node)
          get t_13 1 (around)
          store pending rest ()
          usage_of node (usage)
          let join (t) {
            store is_opaque t ()
            mentioned usage (t)
            $field usage "binds" (t_12)
            keys t_12 (t_12)
            $field usage "guests" (t_13)
            keys t_13 (t_13)
            concat t t_12 t_13 (t)
            $elements t (t)
            len t (t_12)
            let next () {
              $field usage "splices" (t)
              $elements t (t)
              len t (t_13)
              let next () { loop }
              fix loop (i) {
                i < t_13 (t_13)
                if t_13 () {
                  let next () {
                    $next t i (t)
                    loop t
                  }
                  $item t i (splice)
                  map (t)
                  lookup around "positions" t (t)
                  $field splice "key" (t_13)
                  lookup t t_13 nil (position)
                  let join (t) { next }
                  position != nil (t)
                  if t () {
                    load pending (t)
                    $field around "spliced" (t_13)
                    get t_13 position (t_13)
                    $field around "host" (t_14)
                    $update pending [] push t [t_13, t_14] ()
                    join nil
                  } ()
                  join nil
                } ()
                next
              }
              loop 0
            }
            fix loop (i) {
              i < t_12 (t_12)
              if t_12 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (word)
                key_of around word (t)
                $put found [t] true ()
                next
              } ()
              next
            }
            loop 0
          }
          let join (t) {
            if t () { join true } ()
            has around "arguments" join
          }
          load is_opaque (t)
          if t () { join true } ()
          $field usage "is_opaque" (t)
          join t
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop
}
fix overlap (few, many, return) {
  $elements few (t)
  len t (t_12)
  let next () { return false }
  fix loop (i) {
    i < t_12 (t_12)
    if t_12 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (key)
      let join (t) { next }
      has many key (t)
      if t () { return true } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix can_pass (argument, found, held, return) {
  $is_tuple argument 2 false (t)
  if t () {
    get argument 0 (statement)
    get argument 1 (scope)
    form_of statement (form)
    let join (binds) {
      let join (t) {
        if t () {
          $field held "mentioned" (t)
          overlap binds t (t)
          $not t return
        } ()
        return false
      }
      let join (t) {
        if t () {
          $field found "keys" (t)
          $field held "defined" (t_12)
          overlap t t_12 (t)
          $not t join
        } ()
        join false
      }
      let join (t) {
        if t () {
          has form "leaves" (t)
          $not t join
        } ()
        join false
      }
      let join (t) {
        if t () {
          $field found "is_opaque" (t)
          $not t join
        } ()
        join false
      }
      $field held "can_sink" (t)
      if t () {
        $field held "wanted" (t)
        len t (t)
        t > 0 join
      } ()
      join false
    }
    has form "declares" (t)
    if t () {
      $field form "declares" (t)
      $field t "pattern" (t)
      $field scope "context" (t_12)
      mentions_of t t_12 (t)
      $field t "keys" (t)
      join t
    } ()
    map join
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix sunk (members, return) {
  map (t)
  cell [] (done)
  cell m_7 (held)
  cell t (awaited)
  len members (t)
  $integer t "range" ()
  let next () {
    load done (t)
    load held (t_12)
    $field t_12 "members" (t_12)
    concat t t_12 return
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get members i (t)
      $is_tuple t 2 false (t_12)
      if t_12 () {
        get t 0 (statement)
        get t 1 (scope)
        form_of statement (t)
        lookup t "forward" [] (t)
        $elements t (t)
        len t (t_12)
        let next () {
          let join (t) {
            defined_key statement scope (key)
            $field scope "context" (t)
            mentions_of statement t (found)
            let join (keeps_held) {
              let join (t) {
                let join (t) {
                  let join (t) {
                    $field found "keys" (t)
                    $elements t (t)
                    len t (t_13)
                    let next () { next }
                    fix loop (i) {
                      i < t_13 (t_13)
                      if t_13 () {
                        let next () {
                          $next t i (t)
                          loop t
                        }
                        $item t i (word)
                        let join (t) {
                          let join (t) { next }
                          key == nil (t)
                          if t () {
                            $put awaited [word] false ()
                            join nil
                          } ()
                          $put held ["wanted", word] true ()
                          join nil
                        }
                        load awaited (t)
                        has t word (t)
                        $not t (t)
                        if t () { next } ()
                        join nil
                      } ()
                      next
                    }
                    loop 0
                  }
                  key == nil (t)
                  if t () {
                    load done (t)
                    get members i (t_13)
                    $update done [] push t t_13 ()
                    join nil
                  } ()
                  load held (t)
                  $field t "members" (t)
                  get members i (t_13)
                  $update held ["members"] push t t_13 ()
                  $put held ["defined", key] true ()
                  load held (t)
                  $field t "mentioned" (t)
                  $field found "keys" (t_13)
                  with_all t t_13 (t)
                  $put held ["mentioned"] t ()
                  load held (t)
                  $field t "wanted" (t)
                  $update held ["wanted"] remove t key ()
                  let join (t) {
                    $put held ["can_sink"] t ()
                    load awaited (t)
                    $update awaited [] remove t key ()
                    join nil
                  }
                  load held (t)
                  $field t "can_sink" (t)
                  if t () {
                    load awaited (t)
                    lookup t key true join
                  } ()
                  join false
                }
                $field found "is_opaque" (t)
                if t () {
                  load done (t)
                  load held (t_13)
                  $field t_13 "members" (t_13)
                  slice members i (t_14)
                  concat t t_13 t_14 return
                } ()
                join nil
              }
              $not keeps_held (t)
              if t () {
                load done (t)
                load held (t_13)
                $field t_13 "members" (t_13)
                $update done [] concat t t_13 ()
                load held (t)
                $field t "wanted" (t)
                $elements t (t)
                len t (t_13)
                let next () {
                  store held m_7 ()
                  join nil
                }
                fix loop (i) {
                  i < t_13 (t_13)
                  if t_13 () {
                    let next () {
                      $next t i (t)
                      loop t
                    }
                    $item t i (word)
                    $put awaited [word] false ()
                    next
                  } ()
                  next
                }
                loop 0
              } ()
              join nil
            }
            key == nil (t)
            if t () {
              form_of statement (t)
              has t "function" (t)
              $not t (t)
              if t () {
                get members i (t)
                load held (t_13)
                can_pass t found t_13 join
              } ()
              join false
            } ()
            load held (t)
            $field t "defined" (t)
            has t key (t)
            $not t (t)
            if t () {
              load awaited (t)
              has t key (t)
              if t () { join true } ()
              load held (t)
              $field t "mentioned" (t)
              has t key (t)
              $not t join
            } ()
            join false
          }
          let join (t) {
            if t () {
              load held (t)
              $field t "wanted" (t)
              $elements t (t)
              len t (t_13)
              let next () {
                load done (t)
                load held (t_14)
                $field t_14 "members" (t_14)
                concat t t_14 (t)
                get members i (t_14)
                $update done [] push t t_14 ()
                store held m_7 ()
                next
              }
              fix loop (i) {
                i < t_13 (t_13)
                if t_13 () {
                  let next () {
                    $next t i (t)
                    loop t
                  }
                  $item t i (word)
                  $put awaited [word] false ()
                  next
                } ()
                next
              }
              loop 0
            } ()
            join nil
          }
          let join (t) {
            if t () { join true } ()
            len members (t)
            t - 1 (t)
            i == t join
          }
          load awaited (t)
          len t (t)
          t == 0 (t)
          if t () { join true } ()
          form_of statement (t)
          has t "forward" join
        }
        fix loop (i) {
          i < t_12 (t_12)
          if t_12 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (word)
            $field scope "context" (t)
            key_of t word (t)
            $put awaited [t] true ()
            next
          } ()
          next
        }
        loop 0
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
fix run_at (names, start, return) {
  map (t)
  cell t (run)
  len names (t)
  $integer start "range" ()
  $integer t "range" ()
  let next () {
    load run (t)
    return t
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next_2 () {
        i + 1 (t)
        loop t
      }
      let join (t) {
        get names i (t)
        $put run [t] i ()
        next_2
      }
      let join (t) {
        if t () { next } ()
        join nil
      }
      get names i (t)
      t == nil (t)
      if t () { join true } ()
      load run (t)
      get names i (t_12)
      has t t_12 join
    } ()
    next
  }
  loop start
}
fix forward_declarations (members, names, return) {
  map (t)
  map (t_12)
  map (t_13)
  cell t (awaited)
  cell t_12 (unused)
  cell t_13 (run)
  map (t)
  map (t_12)
  cell t (last_declared)
  cell t_12 (direct)
  len members (t)
  $integer t "range" ()
  let next () {
    load last_declared (t)
    load direct (t_12)
    return [t, t_12]
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      get members i (t)
      $is_tuple t 2 false (t_12)
      if t_12 () {
        get t 0 (statement)
        get t 1 (scope)
        let join (t) {
          let join (t) {
            let join (t) { next }
            load unused (t)
            len t (t)
            t > 0 (t)
            if t () {
              $field scope "context" (t)
              mentions_of statement t (found)
              let join (t) {
                $field found "keys" (t)
                $elements t (t)
                len t (t_12)
                let next () { join nil }
                fix loop (i) {
                  i < t_12 (t_12)
                  if t_12 () {
                    let next () {
                      $next t i (t)
                      loop t
                    }
                    $item t i (key)
                    load unused (t)
                    $update unused [] remove t key ()
                    next
                  } ()
                  next
                }
                loop 0
              }
              $field found "is_opaque" (t)
              if t () {
                map (t)
                store unused t ()
                join nil
              } ()
              join nil
            } ()
            join nil
          }
          let join (t) {
            if t () {
              run_at names i (t)
              store run t ()
              cell nil (last)
              load run (t)
              $elements t (t)
              len t (t_12)
              let next () {
                load run (t)
                $elements t (t)
                len t (t_13)
                let next () { join nil }
                fix loop (i) {
                  i < t_13 (t_13)
                  if t_13 () {
                    let next () {
                      $next t i (t)
                      loop t
                    }
                    $item t i (key)
                    load run (t)
                    get t key (t)
                    load last (t_13)
                    $put last_declared [t] t_13 ()
                    next
                  } ()
                  next
                }
                loop 0
              }
              fix loop (i) {
                i < t_12 (t_12)
                if t_12 () {
                  let next () {
                    $next t i (t)
                    loop t
                  }
                  $item t i (key)
                  let join (t) {
                    let join (t) {
                      load awaited (t)
                      $update awaited [] remove t key ()
                      load unused (t)
                      $update unused [] remove t key ()
                      next
                    }
                    load unused (t)
                    has t key (t)
                    if t () {
                      load unused (t)
                      get t key (t)
                      $put direct [t, key] true ()
                      join nil
                    } ()
                    join nil
                  }
                  load awaited (t)
                  has t key (t)
                  if t () {
                    store last key ()
                    join nil
                  } ()
                  join nil
                } ()
                next
              }
              loop 0
            } ()
            join nil
          }
          load awaited (t)
          len t (t)
          t > 0 (t)
          if t () {
            load run (t)
            get names i (t_12)
            lookup t t_12 nil (t)
            t != i join
          } ()
          join false
        }
        form_of statement (t)
        has t "forward" (t)
        if t () {
          map (t)
          $put direct [i] t ()
          form_of statement (t)
          $field t "forward" (t)
          $elements t (t)
          len t (t_12)
          let next () { next }
          fix loop (i_2) {
            i_2 < t_12 (t_12)
            if t_12 () {
              let next () {
                $next t i_2 (t)
                loop t
              }
              $item t i_2 (word)
              $field scope "context" (t)
              key_of t word (key)
              $put awaited [key] true ()
              $put unused [key] i ()
              next
            } ()
            next
          }
          loop 0
        } ()
        join nil
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
fix ranges (names, mentions, return) {
  map (t)
  cell [] (done)
  cell t (run)
  cell 0 (start)
  cell 0 (end)
  len names (t)
  $integer t "range" ()
  let next () {
    load done (t)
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
        let join (t) {
          let join (t) {
            load done (t)
            load start (t_12)
            i + 1 (t_13)
            $update done [] push t [t_12, t_13] ()
            i + 1 (t)
            store start t ()
            next
          }
          load end (t)
          t > i (t)
          if t () { next } ()
          join nil
        }
        load run (t)
        len t (t)
        t > 1 (t)
        if t () {
          mentions i (t)
          $elements t (t)
          len t (t_12)
          let next () { join nil }
          fix loop (i) {
            i < t_12 (t_12)
            if t_12 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (key)
              let join (t) { next }
              load run (t)
              lookup t key 0 (t)
              load end (t_12)
              t > t_12 (t)
              if t () {
                load run (t)
                get t key (t)
                store end t ()
                join nil
              } ()
              join nil
            } ()
            next
          }
          loop 0
        } ()
        join nil
      }
      load run (t)
      get names i (t_12)
      lookup t t_12 nil (t)
      t != i (t)
      if t () {
        run_at names i (t)
        store run t ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix flattened (parameters, scope, return) {
  cell [] (flat)
  $elements parameters (t)
  len t (t_12)
  let next () {
    load flat (t)
    return t
  }
  fix loop (i) {
    i < t_12 (t_12)
    if t_12 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $is_tuple t 2 false (t_12)
      if t_12 () {
        get t 0 (pattern)
        get t 1 (mutable)
        flatten [pattern] scope (t)
        $elements t (t)
        len t (t_12)
        let next () { next }
        fix loop (i) {
          i < t_12 (t_12)
          if t_12 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (t)
            $is_tuple t 2 false (t_12)
            if t_12 () {
              get t 0 (form)
              get t 1 (written_in)
              load flat (t)
              $update flat [] push t [form, written_in, mutable] ()
              next
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          next
        }
        loop 0
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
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
fix destructure (scope, flat, whole, return) {
  spread_at flat (at)
  let join (after) {
    let join (length) {
      let from_end (distance, return) {
        get m_6 "-" (t)
        apply scope nil t [length, distance] return
      }
      cell [] (elements)
      len flat (t)
      $integer t "range" ()
      let next () {
        let join (t) {
          load elements (t)
          return t
        }
        at != nil (t)
        if t () {
          let join (t) {
            apply scope nil slice t (t)
            $put elements [at] t ()
            join nil
          }
          after > 0 (t)
          if t () {
            from_end after (t)
            join [whole, at, t]
          } ()
          join [whole, at]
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
          load elements (t)
          let join (t_12) {
            $update elements [] push t t_12 ()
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
            join nil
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
  $field m_4 "at_least" (t_12)
  len flat (t_13)
  t_13 - 1 (t_13)
  effect t nil t_12 [all, t_13, title] (t)
  destructure scope flat all return
}
fix find_in_block (scope, word, return) {
  $field scope "names" (t)
  load t (t)
  $field scope "context" (t_12)
  key_of t_12 word (t_12)
  lookup t t_12 missing (binding)
  let join (t) {
    if t () { return binding } ()
    return missing
  }
  $field binding "kind" (t)
  t != "missing" (t)
  if t () {
    $field binding "block" (t)
    $field scope "names" (t_12)
    t == t_12 join
  } ()
  join false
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
fix define (scope, word, staged, mutable, return) {
  let join (t) {
    let join (t) {
      $field scope "cursor" (t)
      name_2 t staged word (named)
      find_in_block scope word (earlier)
      let join (t) { bind scope word "value" named return }
      has earlier "defined" (t)
      if t () {
        $field earlier "defined" (t)
        store t true ()
        $field earlier "name" (t)
        used t word (t)
        $field earlier "is_used" (t)
        if t () {
          $field scope "cursor" (t)
          $field m_4 "define" (t_12)
          $field earlier "value" (t_13)
          effect t word t_12 [t_13, named] (t)
          join nil
        } ()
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
fix check (scope, callee, arguments, how, return) {
  $field scope "cursor" (t)
  apply scope nil callee arguments (t_12)
  $field how "otherwise" (t_13)
  require t nil t_12 t_13 return
}
fix bind_form (form, scope, staged, how, return) {
  has form "name" (t)
  if t () {
    $field form "name" (t)
    $field how "mutable" (t_12)
    define scope t staged t_12 return
  } ()
  has form "constant" (t)
  if t () {
    get m_6 "==" (t)
    $field form "constant" (t_12)
    check scope t [staged, t_12] how return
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
fix bind_item (form, scope, staged, how, return) {
  let join (t) { bind_form form scope staged how return }
  has form "spread" (t)
  if t () {
    $field form "spread" (t)
    bind_2 t scope staged how return
  } ()
  join nil
}
fix emit_failure (scope, written, words, staged, return) {
  $field m_4 "brief" (t)
  apply scope nil t [staged] (t)
  apply scope nil str [words, t] (message)
  $field scope "cursor" (t)
  place scope written (t_12)
  (cursor, place, message, return) {
    load cursor (now)
    $at now place ()
    @now: error message (t)
    exit 1
  } t t_12 message return
}
fix bind_or_fail (form, scope, staged, written, mutable, return) {
  refuse_string form scope written (t)
  let otherwise (return) { emit_failure scope written "the pattern does not fit " staged return }
  map "mutable" mutable "otherwise" otherwise (t)
  bind_item form scope staged t return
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
      $is_tuple t 3 false (t_12)
      if t_12 () {
        get t 0 (form)
        get t 1 (written_in)
        get t 2 (mutable)
        $field written_in "context" (t)
        insert scope "context" t (own)
        let join (t) {
          get arguments i (t)
          bind_or_fail form own t written mutable (t)
          next
        }
        let join (t) {
          if t () {
            $field form "name" (t)
            str "" "two parameters are called `" t "`" (t)
            $field form "name" (t_12)
            error t t_12 (t)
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
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
fix plan (scope, title, argument, return) {
  $has_field argument "written" (t)
  if t () {
    get argument "written" (written)
    $has_field argument "parameters" (t)
    if t () {
      get argument "parameters" (parameters)
      $has_field argument "body" (t)
      if t () {
        get argument "body" (body)
        flattened parameters scope (flat)
        spread_at flat (t)
        t != nil (packs)
        cell [] (names)
        $elements flat (t)
        len t (t_12)
        let next () {
          let join (t) {
            push t "return" (t)
            place scope written (t_13)
            map "name" title "params" t "place" t_13 (t)
            map "signature" t "inside" (around, arguments, return) {
              block around (inner)
              let join (given) {
                bind_parameters flat inner given written (t)
                $field inner "exit" (t)
                tail body inner t return
              }
              if packs () {
                get arguments 0 (t)
                unpacked flat inner title t join
              } ()
              join arguments
            } "outside" (made, return) {
              if packs () {
                (function, return) {
                  return (!arguments, return) { function arguments return }
                } made return
              } ()
              return made
            } return
          }
          if packs () {
            join ["arguments"]
          } ()
          load names (t)
          join t
        }
        fix loop (i) {
          i < t_12 (t_12)
          if t_12 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (t)
            $is_tuple t 1 true (t_12)
            if t_12 () {
              get t 0 (form)
              slice t 1 (rest)
              load names (t)
              lookup form "name" "argument" (t_12)
              $update names [] push t t_12 ()
              next
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          next
        }
        loop 0
      } ()
      $brief argument (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix named_plan (scope, function, return) {
  $field function "binder" (t)
  unfold t scope (t)
  $is_tuple t 2 false (t_12)
  if t_12 () {
    get t 0 (form)
    get t 1 (named_in)
    let join (t) {
      $field form "name" (t)
      plan scope t function (t)
      $field form "name" (t_12)
      insert t "name" t_12 (t)
      insert t "named_in" named_in return
    }
    has form "name" (t)
    $not t (t)
    if t () {
      $field function "written" (t)
      refuse_string form named_in t (t)
      $field function "written" (t)
      place scope t (t)
      error "only a name can be spliced after `fn`" t (t)
      join nil
    } ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix shadows (function, argument, return) {
  $has_field argument "name" (t)
  if t () {
    get argument "name" (word)
    $has_field argument "named_in" (t)
    if t () {
      get argument "named_in" (named_in)
      let join (t) {
        if t () {
          find_in_block named_in word (t)
          has t "defined" (t)
          $not t return
        } ()
        return false
      }
      $field function "binder" (t)
      form_of t (t)
      has t "name" (t)
      $not t (t)
      if t () {
        find named_in word (t)
        $field t "kind" (t)
        t != "missing" join
      } ()
      join false
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix define_group (functions, return) {
  cell [] (plans)
  cell [] (signatures)
  cell [] (late)
  $elements functions (t)
  len t (t_12)
  let next () {
    get functions 0 (t)
    get t 1 (t)
    $field t "names" (t)
    load t (t)
    cell t (names)
    load signatures (t)
    (signatures, inside, return) {
      $fix signatures (start, index, group, parameters) {
        cell start (cursor)
        inside cursor parameters index group stop
      } return
    } t (cursor, argument, index, group, return) {
      $is_tuple argument 1 true (t)
      if t () {
        len argument (t)
        t - 1 (t_13)
        get argument t_13 (exit_2)
        t - 1 (t)
        slice argument 0 t (arguments)
        get functions index (t)
        get t 1 (t)
        function_body t cursor exit_2 (around)
        let bind (i, return) {
          load plans (t)
          get t i (t)
          $has_field t "name" (t_13)
          if t_13 () {
            get t "name" (word)
            $has_field t "named_in" (t_13)
            if t_13 () {
              get t "named_in" (named_in)
              $has_field t "outside" (t_13)
              if t_13 () {
                get t "outside" (outside)
                $field named_in "context" (t)
                insert around "context" t (t)
                get group i (t_13)
                outside t_13 (t_13)
                bind t word "value" t_13 (t)
                return nil
              } ()
              $brief t (t)
              str "the pattern does not fit " t (t)
              error t (t)
              exit 1
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        }
        $field around "names" (t)
        load names (t_13)
        store t t_13 ()
        let join (t) {
          let join (t) {
            $field around "names" (t)
            load t (t)
            store names t ()
            load plans (t)
            get t index (t)
            $field t "inside" (t)
            t around arguments return
          }
          index == 0 (t)
          if t () {
            load plans (t)
            len t (t)
            $integer t "range" ()
            let next () { join nil }
            fix loop (i) {
              i < t (t)
              if t () {
                let next () {
                  i + 1 (t)
                  loop t
                }
                let join (t) { next }
                load late (t)
                get t i (t)
                $not t (t)
                if t () {
                  bind i (t)
                  join nil
                } ()
                join nil
              } ()
              next
            }
            loop 0
          } ()
          join nil
        }
        load late (t)
        get t index (t)
        if t () {
          bind index (t)
          join nil
        } ()
        join nil
      } ()
      $brief argument (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } (made)
    load plans (t)
    len t (t)
    $integer t "range" ()
    let next () { return nil }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        load plans (t)
        get t i (t)
        $field t "named_in" (t)
        load plans (t_13)
        get t_13 i (t_13)
        $field t_13 "name" (t_13)
        load plans (t_14)
        get t_14 i (t_14)
        $field t_14 "outside" (t_14)
        get made i (t_15)
        t_14 t_15 (t_14)
        define t t_13 t_14 false (t)
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_12 (t_12)
    if t_12 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $is_tuple t 2 false (t_12)
      if t_12 () {
        get t 0 (function)
        get t 1 (scope)
        named_plan scope function (planned)
        load late (t)
        let join (t_12) {
          $update late [] push t t_12 ()
          load plans (t)
          $update plans [] push t planned ()
          load signatures (t)
          $field planned "signature" (t_12)
          $update signatures [] push t t_12 ()
          next
        }
        load plans (t)
        len t (t)
        t > 0 (t)
        if t () { shadows function planned join } ()
        join false
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
fix recursive_group (members, scope_of, return) {
  map "sort" "fn" (t)
  map "parts" members "declares" t "value" (scope, return) {
    cell [] (functions)
    len members (t)
    $integer t "range" ()
    let next () {
      load functions (t)
      define_group t return
    }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        load functions (t)
        get members i (t_12)
        form_of t_12 (t_12)
        $field t_12 "function" (t_12)
        scope_of i scope (t_13)
        $update functions [] push t [t_12, t_13] ()
        next
      } ()
      next
    }
    loop 0
  } (t)
  make t return
}
fix spliced (opened, return) {
  sunk opened (members)
  cell [] (names)
  $elements members (t)
  len t (t_12)
  let next () {
    load names (t)
    forward_declarations members t (t)
    $is_tuple t 2 false (t_13)
    if t_13 () {
      get t 0 (last_declared)
      get t 1 (direct)
      let mentions (i, return) {
        get members i (t)
        get t 0 (t)
        get members i (t_13)
        get t_13 1 (t_13)
        $field t_13 "context" (t_13)
        mentions_of t t_13 (found)
        $field found "is_opaque" (t)
        if t () {
          $field found "keys" (t)
          keys t (t)
          lookup last_declared i nil (t_13)
          push t t_13 return
        } ()
        $field found "keys" (t)
        return t
      }
      cell [] (done)
      load names (t)
      ranges t mentions (t)
      $elements t (t)
      len t (t_13)
      let next () {
        load done (t)
        return t
      }
      fix loop (i) {
        i < t_13 (t_13)
        if t_13 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (t)
          $is_tuple t 2 false (t_13)
          if t_13 () {
            get t 0 (start)
            get t 1 (end)
            get members start (t)
            $is_tuple t 2 false (t_13)
            if t_13 () {
              get t 0 (t_13)
              get t 1 (t)
              cell t_13 (statement)
              cell t (scope)
              let join (t) {
                let join (t) {
                  load done (t)
                  load statement (t_13)
                  load scope (t_14)
                  $update done [] push t [t_13, t_14] ()
                  next
                }
                end - start (t)
                t > 1 (t)
                if t () {
                  cell [] (statements)
                  $integer start "range" ()
                  $integer end "range" ()
                  let next () {
                    load statements (t)
                    recursive_group t (i, _, return) {
                      start + i (t)
                      get members t (t)
                      get t 1 return
                    } (t)
                    store statement t ()
                    join nil
                  }
                  fix loop (i) {
                    i < end (t)
                    if t () {
                      let next () {
                        i + 1 (t)
                        loop t
                      }
                      load statements (t)
                      get members i (t_13)
                      get t_13 0 (t_13)
                      $update statements [] push t t_13 ()
                      next
                    } ()
                    next
                  }
                  loop start
                } ()
                join nil
              }
              has direct start (t)
              if t () {
                load statement (t)
                form_of t (t)
                $field t "without_slots" (t)
                get direct start (t_13)
                t t_13 (t)
                store statement t ()
                join nil
              } ()
              join nil
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        next
      }
      loop 0
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  }
  fix loop (i) {
    i < t_12 (t_12)
    if t_12 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (member)
      load names (t)
      $splice member [] (t_12)
      defined_key !t_12 (t_12)
      $update names [] push t t_12 ()
      next
    } ()
    next
  }
  loop 0
}
fix spliced_sequence (written, return) {
  let stage_earlier (scope, return) {
    opened written scope (t)
    spliced t (t)
    $is_tuple t 1 true (t_12)
    if t_12 () {
      len t (t_12)
      t_12 - 1 (t_13)
      get t t_13 (last)
      t_12 - 1 (t_12)
      slice t 0 t_12 (earlier)
      $elements earlier (t)
      len t (t_12)
      let next () { return last }
      fix loop (i) {
        i < t_12 (t_12)
        if t_12 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (member)
          $splice member [] (t)
          value !t (t)
          next
        } ()
        next
      }
      loop 0
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  }
  map "parts" written "statements" written "value" (scope, return) {
    stage_earlier scope (t)
    $splice t [] (t)
    value !t return
  } "tail" (scope, exit, return) {
    stage_earlier scope (t)
    $splice t [exit] (t)
    tail !t return
  } (t)
  make t return
}
fix written_name (statement, return) {
  form_of statement (t)
  let next () { return nil }
  $has_field t "function" (t_12)
  if t_12 () {
    get t "function" (function)
    $field function "binder" (t)
    form_of t (t)
    lookup t "name" nil return
  } ()
  next
}
fix grouped (statements, return) {
  let join (t) {
    cell [] (names)
    cell 0 (count)
    $elements statements (t)
    len t (t_12)
    let next () {
      let join (t) {
        cell [] (done)
        load names (t)
        ranges t (i, return) {
          get statements i (t)
          usage_of t (t)
          mentioned t return
        } (t)
        $elements t (t)
        len t (t_13)
        let next () {
          load done (t)
          return t
        }
        fix loop (i) {
          i < t_13 (t_13)
          if t_13 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (t)
            $is_tuple t 2 false (t_13)
            if t_13 () {
              get t 0 (start)
              get t 1 (end)
              slice statements start end (members)
              load done (t)
              let join (t_13) {
                $update done [] push t t_13 ()
                next
              }
              len members (t)
              t == 1 (t)
              if t () { get members 0 join } ()
              recursive_group members (i, scope, return) { return scope } join
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          next
        }
        loop 0
      }
      load count (t)
      t < 2 (t)
      if t () { return statements } ()
      join nil
    }
    fix loop (i) {
      i < t_12 (t_12)
      if t_12 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (statement)
        written_name statement (word)
        load names (t)
        $update names [] push t word ()
        let join (t) { next }
        word != nil (t)
        if t () {
          load count (t)
          t + 1 (t)
          store count t ()
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  len statements (t)
  t < 2 (t)
  if t () { return statements } ()
  join nil
}
fix sequence (written, return) {
  let join (t) {
    let join (t) {
      $elements written (t)
      len t (t_12)
      let next () {
        grouped written (items)
        $is_tuple items 1 true (t)
        if t () {
          len items (t)
          t - 1 (t_13)
          get items t_13 (last)
          t - 1 (t)
          slice items 0 t (earlier)
          let stage_earlier (scope, return) {
            $elements earlier (t)
            len t (t_13)
            let next () { return nil }
            fix loop (i) {
              i < t_13 (t_13)
              if t_13 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (item)
                value item scope (t)
                next
              } ()
              next
            }
            loop 0
          }
          map "parts" items "statements" written "value" (scope, return) {
            stage_earlier scope (t)
            value last scope return
          } "tail" (scope, exit, return) {
            stage_earlier scope (t)
            tail last scope exit return
          } (t)
          make t return
        } ()
        $brief items (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      }
      fix loop (i) {
        i < t_12 (t_12)
        if t_12 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (statement)
          let join (t) { next }
          is_spliced statement (t)
          if t () { spliced_sequence written return } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    let join (t) {
      if t () { get written 0 return } ()
      join nil
    }
    len written (t)
    t == 1 (t)
    if t () {
      get written 0 (t)
      form_of t (t)
      has t "many" (t)
      $not t join
    } ()
    join false
  }
  len written (t)
  t == 0 (t)
  if t () { constant nil return } ()
  join nil
}
map(
  "kind", "action",
  "function", (items, return) { sequence items return },
  "place", "items:Statement* => statements.sequence(items)",
  "inputs", [items_name],
  "outputs", t_11
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "items:Statement* => statements.sequence(items)",
  "inputs", [],
  "outputs", t_11,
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
  "outputs", ["v"]
) (Statements)
let t_11 ["v#1"]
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
  "outputs", t_11
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\";\" => expressions.constant(nil)",
  "inputs", [],
  "outputs", t_11,
  "terms", [literal, action]
) (m_2)
let t_11 ["v#2"]
let t_12 ["v"]
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_12) (Let)
map("kind", "copy", "inputs", t_12, "outputs", t_11) (copy)
map("kind", "rule", "name", "End", "place", "End", "inputs", [], "outputs", []) (End)
map(
  "label", nil,
  "precedence", nil,
  "place", "Let End",
  "inputs", [],
  "outputs", t_11,
  "terms", [Let, copy, End]
) (m_3)
let t_11 ["v"]
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_11) (Splices)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_11,
  "terms", [Splices]
) (m_5)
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
) (Name_2)
map("terms", [Name_2], "results", ["v", "v"], "place", "Name") (m_7)
map(
  "text", "$",
  "any_case", false,
  "kind", "literal",
  "place", "\"$\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [literal_2], "results", [nil, nil], "place", "\"$\"") (m_8)
map("kind", "choice", "alternatives", [m_7, m_8], "place", "(Name | \"$\")", "inputs", [], "outputs", ["v",
    "v#3"]) (choice)
let t_13 ["v#3"]
map("kind", "copy", "inputs", t_13, "outputs", ["v"]) (copy)
map("kind", "copy", "inputs", t_13, "outputs", ["v"]) (copy_2)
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
) (m_7)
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
) (Name_2)
map(
  "kind", "look",
  "terms", [literal, Name_2],
  "negative", false,
  "place", "&(\"grammar\" Name)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Grammar", "place", "Grammar", "inputs", [], "outputs", t_6) (Grammar)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"grammar\" Name) Grammar",
  "inputs", [],
  "outputs", t_6,
  "terms", [look, Grammar]
) (m_8)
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
) (Name_2)
map(
  "kind", "look",
  "terms", [literal, Name_2],
  "negative", false,
  "place", "&(\"function\" Name)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_8) (GrammarFunction)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"function\" Name) GrammarFunction",
  "inputs", [],
  "outputs", t_8,
  "terms", [look, GrammarFunction]
) (m_9)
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
) (Name_2)
map(
  "kind", "look",
  "terms", [literal, Name_2],
  "negative", false,
  "place", "&(\"token\" Name)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_9) (Token)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"token\" Name) Token",
  "inputs", [],
  "outputs", t_9,
  "terms", [look, Token]
) (m_10)
let t_13 ["v"]
map("kind", "rule", "name", "Braced", "place", "Braced", "inputs", [], "outputs", t_13) (Braced)
map(
  "label", nil,
  "precedence", nil,
  "place", "Braced",
  "inputs", [],
  "outputs", t_13,
  "terms", [Braced]
) (m_11)
let t_14 ["v#5"]
map(
  "text", "#",
  "any_case", false,
  "kind", "literal",
  "place", "\"#\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", t_10) (Path_2)
let t_15 ["v#4"]
map("kind", "copy", "inputs", t_10, "outputs", t_15) (copy)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "copy", "inputs", t_15, "outputs", ["v"]) (copy_2)
map(
  "kind", "look",
  "terms", [literal, Path_2, copy, literal_2, copy_2],
  "negative", false,
  "place", "&(\"#\" Path \"{\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Embedding", "place", "Embedding", "inputs", [], "outputs", [e_name]) (Embedding)
fix expression_statement (expression, return) {
  form_of expression (t)
  lookup t "bare" expression return
}
map(
  "kind", "action",
  "function", (e, return) { expression_statement e return },
  "place", "&(\"#\" Path \"{\") e:Embedding => statements.expression_statement(e)",
  "inputs", [e_name],
  "outputs", t_14
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"#\" Path \"{\") e:Embedding => statements.expression_statement(e)",
  "inputs", [],
  "outputs", t_14,
  "terms", [look, Embedding, action]
) (m_12)
map("kind", "rule", "name", "Simple", "place", "Simple", "inputs", [], "outputs", [e_name]) (Simple)
map(
  "text", ";",
  "any_case", false,
  "kind", "literal",
  "place", "\";\"",
  "inputs", [],
  "outputs", []
) (literal)
fix warn (scope, message, place, help, return) {
  $field scope "context" (t)
  $field t "module" (t)
  $field t "warned" (warned)
  let join (t) {
    load warned (t)
    $offset place (t_14)
    $update warned [] insert t t_14 true ()
    warning message place help ()
    return nil
  }
  load warned (t)
  $offset place (t_14)
  has t t_14 (t)
  if t () { return nil } ()
  join nil
}
fix check_unused_result (scope, word, return) {
  let join (is_update) {
    let join (t) {
      if t () {
        str "" "data never changes; keep the result, as in `x = " word "(x, …);`" (help)
        str "" "the result of `" word "` is not used" (t)
        warn scope t word help (t)
        return nil
      } ()
      return nil
    }
    if is_update () {
      find scope word (t)
      $field t "kind" (t)
      t == "missing" join
    } ()
    join false
  }
  let join (t) {
    if t () { join true } ()
    word == "remove" join
  }
  word == "push" (t)
  if t () { join true } ()
  word == "insert" join
}
fix discarded (expression, return) {
  expression_statement expression (inner)
  let join (t) {
    name_called inner (callee)
    map "parts" inner "discards" inner "value" (scope, return) {
      value inner scope (t)
      callee != nil (t)
      if t () {
        check_unused_result scope callee (t)
        return nil
      } ()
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
  "function", (e, return) { discarded e return },
  "place", "\";\" => statements.discarded(e)",
  "inputs", [e_name],
  "outputs", ["v#6"]
) (action)
map("terms", [literal, action], "results", ["v#6"], "place", "\";\" => statements.discarded(e)") (m_13)
map("kind", "rule", "name", "Closing", "place", "Closing", "inputs", [], "outputs", []) (Closing)
map(
  "kind", "action",
  "function", (e, return) { expression_statement e return },
  "place", "Closing => statements.expression_statement(e)",
  "inputs", [e_name],
  "outputs", ["v#7"]
) (action)
map("terms", [Closing, action], "results", ["v#7"], "place", "Closing => statements.expression_statement(e)") (m_14)
map("kind", "choice", "alternatives", [m_13, m_14], "place", "(\";\" => statements.discarded(e) | Closing => statements.expression_statement(e))",
    "inputs", [], "outputs", ["v#8"]) (choice)
map("kind", "copy", "inputs", ["v#8"], "outputs", ["v"]) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Simple (\";\" => statements.discarded(e) | Closing => statements.expression_statement(e)) => v",
  "inputs", [],
  "outputs", [v_name],
  "terms", [Simple, choice, copy]
) (m_13)
map(
  "name", "Statement",
  "title", "Statement",
  "place", Statement_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5, m_7, m_8, m_9, m_10, m_11, m_12, m_13],
  "inputs", [],
  "outputs", ["v"]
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
map("kind", "rule", "name", "Closing", "place", "Closing", "inputs", [], "outputs", []) (Closing)
map(
  "label", nil,
  "precedence", nil,
  "place", "Closing",
  "inputs", [],
  "outputs", [],
  "terms", [Closing]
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
) (m_2)
map(
  "name", "Closing",
  "title", "Closing",
  "place", Closing_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", []
) (Closing)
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
let t_14 ["v"]
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_14) (MapStart)
map(
  "kind", "look",
  "terms", [MapStart],
  "negative", true,
  "place", "!(MapStart)",
  "inputs", [],
  "outputs", []
) (look_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t) (Block_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"{\") !(MapStart) Block",
  "inputs", [],
  "outputs", t,
  "terms", [look, look_2, Block_2]
) (m_2)
let t_15 ["v"]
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
map("terms", [literal], "results", [], "place", "\"while\"") (m_5)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"for\"") (m_7)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\"match\"") (m_8)
map("kind", "choice", "alternatives", [m_3, m_5, m_7, m_8], "place", "(\"if\" | \"while\" | \"for\" | \"match\")",
    "inputs", [], "outputs", []) (choice)
map(
  "kind", "look",
  "terms", [choice],
  "negative", false,
  "place", "&(\"if\" | \"while\" | \"for\" | \"match\")",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "Control", "place", "Control", "inputs", [], "outputs", t_15) (Control)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"if\" | \"while\" | \"for\" | \"match\") Control",
  "inputs", [],
  "outputs", t_15,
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
  "outputs", t_13
) (Braced)
let t_16 ["v#1"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [target_name]) (Expr_2)
map("kind", "rule", "name", "Assignment", "place", "Assignment", "inputs", [], "outputs", [op_name]) (Assignment)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [value_name]) (Expr_3)
let t_17 [op_name, value_name]
map(
  "kind", "option",
  "terms", [Assignment, Expr_3],
  "place", "(op:Assignment value:Expr)?",
  "results", t_17,
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", t_17
) (option)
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
fix compound_value (argument, operator, operand, written, return) {
  $has_field argument "binding" (t)
  if t () {
    get argument "binding" (binding)
    $has_field argument "path" (t)
    if t () {
      get argument "path" (path)
      map "call" (scope, return) {
        read scope binding (t)
        cell t (old)
        $elements path (t)
        len t (t_17)
        let next () {
          get operator 0 (t)
          load old (t_18)
          operation scope written t t_18 true operand return
        }
        fix loop (i) {
          i < t_17 (t_17)
          if t_17 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (key)
            load old (t)
            apply scope written get [t, key] (t)
            store old t ()
            next
          } ()
          next
        }
        loop 0
      } return
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix prepare_store (place, variable, path, form, scope, return) {
  cell nil (staged)
  let join (t) {
    let join (t) {
      $field m_4 "put" (t)
      load staged (t_17)
      return [place, t, [variable, path, t_17]]
    }
    len path (t)
    t == 0 (t)
    if t () {
      $field m_4 "store" (t)
      load staged (t_17)
      return [place, t, [variable, t_17]]
    } ()
    join nil
  }
  has form "call" (t)
  if t () {
    $field form "call" (t)
    t scope (call)
    let join (t) {
      emit_call scope call (t)
      store staged t ()
      join nil
    }
    is_in_place call (t)
    if t () {
      $field call "place" (t)
      $field m_4 "update" (t_17)
      $field call "callee" (t_18)
      $field call "arguments" (t_19)
      $splice [variable, path, t_18] t_19 [] (t_18)
      return [t, t_17, t_18]
    } ()
    join nil
  } ()
  value_of form scope (t)
  store staged t ()
  join nil
}
fix assignment (target, operator, assigned, return) {
  let join (t) {
    here (written)
    map "parts" [target, assigned] "value" (scope, return) {
      target_of target scope written (found)
      let join (t) {
        let join (new) {
          place scope written (place)
          $field scope "cursor" (t)
          $field found "binding" (t_17)
          $field t_17 "value" (t_17)
          $field found "path" (t_18)
          $splice [place, t_17, t_18] new [] (t_17)
          prepare_store !t_17 (t_17)
          $splice [t] t_17 [] (t)
          effect !t return
        }
        operator == "=" (t)
        if t () { unfold assigned scope join } ()
        compound_value found operator assigned written (t)
        join [t, scope]
      }
      $field found "binding" (t)
      $field t "kind" (t)
      t != "variable" (t)
      if t () {
        $field found "binding" (t)
        $field found "written" (t_17)
        refuse_assignment t t_17 (t)
        join nil
      } ()
      join nil
    } (t)
    make t return
  }
  operator == nil (t)
  if t () { return target } ()
  join nil
}
map(
  "kind", "action",
  "function", (target, op, value, return) { assignment target op value return },
  "place", "target:Expr (op:Assignment value:Expr)? => statements.assignment(target, op, value)",
  "inputs", [target_name, op_name, value_name],
  "outputs", t_16
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "target:Expr (op:Assignment value:Expr)? => statements.assignment(target, op, value)",
  "inputs", [],
  "outputs", t_16,
  "terms", [Expr_2, option, action]
) (m_2)
let t_16 ["v#4"]
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", ["v#2"]) (Expr_2)
map(
  "kind", "option",
  "terms", [Expr_2],
  "place", "Expr?",
  "results", ["v#2"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#3"]
) (option)
map("kind", "copy", "inputs", ["v#3"], "outputs", [value_name]) (copy)
fix return_statement (result, return) {
  map "parts" result "leaves" true "tail" (scope, exit, return) {
    or_nil result (t)
    $field scope "exit" (t_17)
    tail t scope t_17 return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (value, return) { return_statement value return },
  "place", "\"return\" value:Expr?                    => control.return_statement(value)",
  "inputs", [value_name],
  "outputs", t_16
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"return\" value:Expr?                    => control.return_statement(value)",
  "inputs", [],
  "outputs", t_16,
  "terms", [literal, option, copy, action]
) (m_3)
let t_16 ["v#8"]
map(
  "text", "break",
  "any_case", false,
  "kind", "literal",
  "place", "\"break\"",
  "inputs", [],
  "outputs", ["v#5"]
) (literal)
map("terms", [literal], "results", ["v#5"], "place", "\"break\"") (m_5)
map(
  "text", "continue",
  "any_case", false,
  "kind", "literal",
  "place", "\"continue\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"continue\"") (m_7)
map("kind", "choice", "alternatives", [m_5, m_7], "place", "(\"break\" | \"continue\")", "inputs", [],
    "outputs", ["v#7"]) (choice)
map("kind", "copy", "inputs", ["v#7"], "outputs", [word_name]) (copy)
fix loop_jump (word, return) {
  map "leaves" true "tail" (scope, exit, return) {
    let join (t) {
      $field scope "cursor" (t)
      $field scope "loop" (t_17)
      get t_17 word (t_17)
      jump t t_17 [] return
    }
    has scope "loop" (t)
    $not t (t)
    if t () {
      str "" "`" word "` must stand in a loop" (t)
      place scope word (t_17)
      error t t_17 (t)
      join nil
    } ()
    join nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (word, return) { loop_jump word return },
  "place", "word:(\"break\" | \"continue\")             => control.loop_jump(word)",
  "inputs", [word_name],
  "outputs", t_16
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"break\" | \"continue\")             => control.loop_jump(word)",
  "inputs", [],
  "outputs", t_16,
  "terms", [choice, copy, action]
) (m_5)
let t_16 ["v"]
map(
  "name", "Simple",
  "title", "Simple",
  "place", Simple_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5],
  "inputs", [],
  "outputs", t_16
) (Simple)
let t_17 [op_name]
map(
  "text", "=",
  "any_case", false,
  "kind", "literal",
  "place", "\"=\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"=\"") (m_2)
map(
  "text", "+=",
  "any_case", false,
  "kind", "literal",
  "place", "\"+=\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"+=\"") (m_3)
map(
  "text", "-=",
  "any_case", false,
  "kind", "literal",
  "place", "\"-=\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal)
map("terms", [literal], "results", ["v#3"], "place", "\"-=\"") (m_5)
map(
  "text", "*=",
  "any_case", false,
  "kind", "literal",
  "place", "\"*=\"",
  "inputs", [],
  "outputs", ["v#4"]
) (literal)
map("terms", [literal], "results", ["v#4"], "place", "\"*=\"") (m_7)
map(
  "text", "/=",
  "any_case", false,
  "kind", "literal",
  "place", "\"/=\"",
  "inputs", [],
  "outputs", ["v#5"]
) (literal)
map("terms", [literal], "results", ["v#5"], "place", "\"/=\"") (m_8)
map(
  "text", "%=",
  "any_case", false,
  "kind", "literal",
  "place", "\"%=\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"%=\"") (m_9)
map("kind", "choice", "alternatives", [m_2, m_3, m_5, m_7, m_8, m_9], "place", "(\"=\" | \"+=\" | \"-=\" | \"*=\" | \"/=\" | \"%=\")",
    "inputs", [], "outputs", ["v#7"]) (choice)
map("kind", "copy", "inputs", ["v#7"], "outputs", t_17) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "op:(\"=\" | \"+=\" | \"-=\" | \"*=\" | \"/=\" | \"%=\")",
  "inputs", [],
  "outputs", t_17,
  "terms", [choice, copy]
) (m_2)
map(
  "name", "Assignment",
  "title", "Assignment",
  "place", Assignment_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", ["v"]
) (Assignment)
let t_17 ["v#4"]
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
map("terms", [literal], "results", ["v#2"], "place", "\"var\"") (m_3)
map("kind", "choice", "alternatives", [m_2, m_3], "place", "(\"let\" | \"var\")", "inputs", [],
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
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [value_name]) (Expr_2)
fix declared (word, sort, stop, return) {
  let join (t) {
    here (t)
    $find t stop 0 (end)
    bound word (t)
    let join (t) { declared_as word sort t return }
    end == nil (t)
    if t () { here join } ()
    here (t)
    slice t 0 end join
  }
  is_present (t)
  $not t (t)
  if t () { return nil } ()
  join nil
}
fix all_declared (words, sort, return) {
  $elements words (t)
  len t (t_18)
  let next () { return nil }
  fix loop (i) {
    i < t_18 (t_18)
    if t_18 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      declared word sort "=" (t)
      let join (t) { next }
      len words (t)
      t > 1 (t)
      if t () {
        str sort " " word (t)
        $tell "signature" word t (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix bind_3 (word, pattern, initial, return) {
  here (written)
  let join (t) {
    str word (t)
    map "sort" t "pattern" pattern (t)
    map "parts" [pattern, initial] "declares" t "value" (scope, return) {
      value initial scope (staged)
      unfold pattern scope (t)
      word == "var" (t_18)
      $splice t [staged, written, t_18] (t)
      bind_or_fail !t (t)
      return nil
    } (t)
    make t return
  }
  is_present (t)
  if t () {
    usage_of pattern (t)
    $field t "binds" (t)
    all_declared t word (t)
    join nil
  } ()
  join nil
}
map(
  "kind", "action",
  "function", (word, pattern, value, return) { bind_3 word pattern value return },
  "place", "word:(\"let\" | \"var\") pattern:Pattern \"=\" value:Expr => statements.bind(word, pattern, value)",
  "inputs", [word_name, pattern_name, value_name],
  "outputs", t_17
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"let\" | \"var\") pattern:Pattern \"=\" value:Expr => statements.bind(word, pattern, value)",
  "inputs", [],
  "outputs", t_17,
  "terms", [choice, copy, Pattern, literal, Expr_2, action]
) (m_2)
map(
  "name", "Let",
  "title", "Let",
  "place", Let_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_5
) (Let)
let t_5 ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_5) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_5,
  "terms", [literal, action]
) (m_2)
let t_5 ["v#4"]
let t_17 ["v#2"]
map("kind", "rule", "name", "Parameter", "place", "Parameter", "inputs", [], "outputs", t_17) (Parameter)
map("kind", "copy", "inputs", t_17, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_17 ["v"]
map("kind", "rule", "name", "Parameter", "place", "Parameter", "inputs", [], "outputs", t_17) (Parameter_2)
map(
  "kind", "repeat",
  "terms", [literal, Parameter_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_5) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_5,
  "terms", [Parameter, copy, repeat, copy_2, option, literal, action]
) (m_3)
map(
  "name", "listed.List#2LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_2LangDSL)
let t_5 ["v#1"]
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
map("kind", "rule", "name", "listed.List#2LangDSL", "place", "listed<Parameter, \")\">", "inputs", [],
    "outputs", [parameters_name]) (listed_List_2LangDSL_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
fix named (binder, parameters, body, return) {
  here (t)
  map "written" t "binder" binder "parameters" parameters "body" body (function)
  form_of binder (head)
  form_of body (block)
  let join (t) {
    map "sort" "fn" "pattern" binder (t)
    map "parts" [binder, parameters, body] "declares" t "function" function "value" (scope, return) {
      define_group [[function, scope]] return
    } (t)
    make t return
  }
  let join (t) {
    if t () {
      $field head "name" (t)
      $field block "written" (t_18)
      declared_before t "fn" t_18 (t)
      join nil
    } ()
    join nil
  }
  has head "name" (t)
  if t () { has block "written" join } ()
  join false
}
map(
  "kind", "action",
  "function", (binder, parameters, body, return) { named binder parameters body return },
  "place", "\"fn\" binder:Binder \"(\" parameters:listed<Parameter, \")\"> body:Block\n               => functions.named(binder, parameters, body)",
  "inputs", [binder_name, parameters_name, body_name],
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"fn\" binder:Binder \"(\" parameters:listed<Parameter, \")\"> body:Block\n               => functions.named(binder, parameters, body)",
  "inputs", [],
  "outputs", t_5,
  "terms", [literal, Binder, literal_2, listed_List_2LangDSL_2, Block_2, action]
) (m_2)
map(
  "name", "Function",
  "title", "Function",
  "place", Function_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_2
) (Function)
let t_5 ["v#1"]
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
map("kind", "rule", "name", "listed.List#2LangDSL", "place", "listed<Parameter, \")\">", "inputs", [],
    "outputs", [parameters_name]) (listed_List_2LangDSL_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
fix anonymous (parameters, body, return) {
  here (t)
  map "written" t "parameters" parameters "body" body (function_2)
  map "parts" [parameters, body] "value" (scope, return) {
    plan scope "" function_2 (t)
    $has_field t "signature" (t_18)
    if t_18 () {
      get t "signature" (signature)
      $has_field t "inside" (t_18)
      if t_18 () {
        get t "inside" (inside)
        $has_field t "outside" (t_18)
        if t_18 () {
          get t "outside" (outside)
          function signature (cursor, argument, return) {
            $is_tuple argument 1 true (t)
            if t () {
              len argument (t)
              t - 1 (t_18)
              get argument t_18 (exit)
              t - 1 (t)
              slice argument 0 t (arguments)
              function_body scope cursor exit (t)
              inside t arguments return
            } ()
            $brief argument (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } (t)
          outside t return
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (parameters, body, return) { anonymous parameters body return },
  "place", "\"fn\" \"(\" parameters:listed<Parameter, \")\"> body:Block => functions.anonymous(parameters, body)",
  "inputs", [parameters_name, body_name],
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"fn\" \"(\" parameters:listed<Parameter, \")\"> body:Block => functions.anonymous(parameters, body)",
  "inputs", [],
  "outputs", t_5,
  "terms", [literal, literal_2, listed_List_2LangDSL_2, Block_2, action]
) (m_2)
let t_5 ["v"]
map(
  "name", "Lambda",
  "title", "Lambda",
  "place", Lambda_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_5
) (Lambda)
let t_18 ["v"]
map("kind", "rule", "name", "If", "place", "If", "inputs", [], "outputs", t_18) (If)
map(
  "label", nil,
  "precedence", nil,
  "place", "If",
  "inputs", [],
  "outputs", t_18,
  "terms", [If]
) (m_2)
let t_19 ["v#1"]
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
fix in_loop (scope, done, again, return) {
  block scope (t)
  map "break" done "continue" again (t_20)
  insert t "loop" t_20 return
}
fix while_loop (test, body, return) {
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
  "function", (condition, body, return) { while_loop condition body return },
  "place", "\"while\" condition:Condition body:Block            => control.while_loop(condition, body)",
  "inputs", [condition_name, body_name],
  "outputs", t_19
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"while\" condition:Condition body:Block            => control.while_loop(condition, body)",
  "inputs", [],
  "outputs", t_19,
  "terms", [literal, Condition, Block_2, action]
) (m_3)
let t_19 ["v#2"]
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
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [source_name]) (Expr_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", [body_name]) (Block_2)
fix variable_step_range (scope, call_2, start, step, return) {
  let compute (primitive, operands, return) {
    $field scope "cursor" (t)
    $field call_2 "place" (t_20)
    call t t_20 primitive operands return
  }
  let item (i, return) {
    $field m_4 "wrapping_add" (t)
    $field m_4 "wrapping_mul" (t_20)
    compute t_20 [i, step] (t_20)
    compute t [start, t_20] return
  }
  $field m_4 "range_length" (t)
  $field call_2 "arguments" (t_20)
  compute t t_20 (t)
  map "start" 0 "end" t "step" 1 "item" item return
}
fix counted_range (scope, call, return) {
  let join (t) {
    let join (bounds) {
      $elements bounds (t)
      len t (t_20)
      let next () {
        get bounds 0 (t)
        get bounds 1 (t_21)
        get bounds 2 (t_22)
        map "start" t "end" t_21 "step" t_22 "item" (i, return) { return i } return
      }
      fix loop (i) {
        i < t_20 (t_20)
        if t_20 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (bound)
          let join (t) {
            $field scope "cursor" (t)
            $field call "place" (t_20)
            $field m_4 "integer" (t_21)
            effect t t_20 t_21 [bound, "range"] (t)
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
      let next () {
        let next () { return nil }
        $is_tuple t 3 false (t_20)
        if t_20 () {
          get t 0 (start)
          get t 1 (t_20)
          get t 2 (step)
          variable_step_range scope call start step return
        } ()
        next
      }
      $is_tuple t 3 false (t_20)
      if t_20 () {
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
    $is_tuple t 2 false (t_20)
    if t_20 () {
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
fix iteration (source, outer, written, return) {
  unfold source outer (t)
  $is_tuple t 2 false (t_20)
  if t_20 () {
    get t 0 (form)
    get t 1 (scope)
    cell nil (staged)
    let join (t) {
      $field m_4 "elements" (t)
      load staged (t_20)
      apply outer written t [t_20] (items)
      let item (i, return) {
        $field m_4 "item" (t)
        apply outer nil t [items, i] return
      }
      let after (i, return) {
        $field m_4 "next" (t)
        apply outer nil t [items, i] return
      }
      apply outer nil len [items] (t)
      map "start" 0 "end" t "step" 1 "item" item "after" after return
    }
    has form "call" (t)
    if t () {
      $field form "call" (t)
      t scope (call)
      counted_range scope call (counting)
      let join (t) {
        emit_call scope call (t)
        store staged t ()
        join nil
      }
      kind counting (t)
      t == "map" (t)
      if t () {
        insert counting "after" (i, return) {
          get m_6 "+" (t)
          $field counting "step" (t_20)
          apply outer written t [i, t_20] return
        } return
      } ()
      join nil
    } ()
    value_of form scope (t)
    store staged t ()
    join nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix for_loop (pattern, source, body, return) {
  here (written)
  map "parts" [pattern, source, body] "value" (scope, return) {
    iteration source scope written (t)
    $has_field t "start" (t_20)
    if t_20 () {
      get t "start" (start)
      $has_field t "end" (t_20)
      if t_20 () {
        get t "end" (end)
        $has_field t "step" (t_20)
        if t_20 () {
          get t "step" (step)
          $has_field t "item" (t_20)
          if t_20 () {
            get t "item" (item)
            $has_field t "after" (t_20)
            if t_20 () {
              get t "after" (after)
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
                $is_tuple t 2 false (t_20)
                if t_20 () {
                  get t 0 (again)
                  get t 1 (i)
                  let join (t) {
                    get m_6 t (t)
                    apply scope written t [i, end] (more)
                    $field scope "cursor" (t)
                    require t nil more (return) {
                      $field scope "cursor" (t)
                      jump t done [] return
                    } (t)
                    $field scope "cursor" (t)
                    label t (next, return) {
                      in_loop scope done next (inner)
                      unfold pattern inner (t)
                      item i (t_20)
                      $splice t [t_20, written, false] (t)
                      bind_or_fail !t (t)
                      value body inner (t)
                      $field scope "cursor" (t)
                      jump t next [] return
                    } (t)
                    $field scope "cursor" (t)
                    after i (t_20)
                    jump t again [t_20] return
                  }
                  step > 0 (t)
                  if t () { join "<" } ()
                  join ">"
                } ()
                $brief t (t)
                str "the pattern does not fit " t (t)
                error t (t)
                exit 1
              } return
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (pattern, source, body, return) { for_loop pattern source body return },
  "place", "\"for\" pattern:Pattern \"in\" source:Expr body:Block => control.for_loop(pattern, source, body)",
  "inputs", [pattern_name, source_name, body_name],
  "outputs", t_19
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"for\" pattern:Pattern \"in\" source:Expr body:Block => control.for_loop(pattern, source, body)",
  "inputs", [],
  "outputs", t_19,
  "terms", [literal, Pattern, literal_2, Expr_2, Block_2, action]
) (m_5)
let t_19 ["v#5"]
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [subject_name]) (Expr_2)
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
fix match_expression (subject, arms, return) {
  here (written)
  map "parts" [subject, arms] "tail" (scope, exit_2, return) {
    value subject scope (staged)
    len arms (t)
    $integer t "range" ()
    let next () { emit_failure scope written "no pattern fits " staged return }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        get arms i (t)
        $is_tuple t 3 false (t_20)
        if t_20 () {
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
              let join (t) { tail body inner exit_2 return }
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
        error t (t)
        exit 1
      } ()
      next
    }
    loop 0
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (subject, arms, return) { match_expression subject arms return },
  "place", "\"match\" subject:Expr \"{\" arms:Arm* \"}\"            => control.match_expression(subject, arms)",
  "inputs", [subject_name, arms_name],
  "outputs", t_19
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"match\" subject:Expr \"{\" arms:Arm* \"}\"            => control.match_expression(subject, arms)",
  "inputs", [],
  "outputs", t_19,
  "terms", [literal, Expr_2, literal_2, repeat, copy, literal_3, action]
) (m_7)
map(
  "name", "Control",
  "title", "Control",
  "place", Control_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5, m_7],
  "inputs", [],
  "outputs", t_15
) (Control)
let t_19 ["v#3"]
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
map("kind", "rule", "name", "If", "place", "If", "inputs", [], "outputs", ["v"]) (If)
map("terms", [If], "results", ["v", "v"], "place", "If") (m_2)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t) (Block_3)
map("terms", [Block_3], "results", ["v", "v"], "place", "Block") (m_3)
map("kind", "choice", "alternatives", [m_2, m_3], "place", "(If | Block)", "inputs", [], "outputs", ["v",
    "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", ["v"]) (copy)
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
map(
  "kind", "action",
  "function", (condition, yes, no, return) { conditional condition yes no return },
  "place", "\"if\" condition:Condition yes:Block no:(\"else\" (If | Block))?\n            => control.conditional(condition, yes, no)",
  "inputs", [condition_name, yes_name, no_name],
  "outputs", t_19
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"if\" condition:Condition yes:Block no:(\"else\" (If | Block))?\n            => control.conditional(condition, yes, no)",
  "inputs", [],
  "outputs", t_19,
  "terms", [literal, Condition, Block_2, option, copy, action]
) (m_2)
map(
  "name", "If",
  "title", "If",
  "place", If_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_18
) (If)
let t_18 ["v#1"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", [e_name]) (Expr_2)
map(
  "kind", "action",
  "function", (e, return) { condition e return },
  "place", "e:Expr => control.condition(e)",
  "inputs", [e_name],
  "outputs", t_18
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Expr => control.condition(e)",
  "inputs", [],
  "outputs", t_18,
  "terms", [Expr_2, action]
) (m_2)
let t_18 ["v"]
map(
  "name", "Condition",
  "title", "Condition",
  "place", Condition_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", t_18
) (Condition)
let t_19 ["v#3"]
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", [first_name]) (Pattern)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_20 ["v"]
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_20) (Pattern_2)
map(
  "kind", "repeat",
  "terms", [literal, Pattern_2],
  "least", 0,
  "place", "(\"|\" Pattern)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#1"]
) (repeat)
map("kind", "copy", "inputs", ["v#1"], "outputs", [others_name]) (copy)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Condition", "place", "Condition", "inputs", [], "outputs", t_18) (Condition_2)
map(
  "kind", "option",
  "terms", [literal, Condition_2],
  "place", "(\"if\" Condition)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [guard_name]) (copy_2)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "ArmBody", "place", "ArmBody", "inputs", [], "outputs", [body_name]) (ArmBody)
fix either (choices, return) {
  let join (t) {
    usage_of choices (t)
    $field t "binds" (t)
    $elements t (t)
    len t (t_18)
    let next () {
      map "parts" choices "bind" (scope, staged, how, return) {
        $field scope "cursor" (t)
        label t (fitted, return) {
          $elements choices (t)
          len t (t_21)
          let next () {
            $field how "otherwise" (t)
            t return
          }
          fix loop (i) {
            i < t_21 (t_21)
            if t_21 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (choice)
              $field scope "cursor" (t)
              label t (next, return) {
                let otherwise (return) {
                  $field scope "cursor" (t)
                  jump t next [] return
                }
                block scope (t)
                insert how "otherwise" otherwise (t_21)
                bind_2 choice t staged t_21 (t)
                $field scope "cursor" (t)
                jump t fitted [] return
              } (t)
              next
            } ()
            next
          }
          loop 0
        } return
      } (t)
      make t return
    }
    fix loop (i) {
      i < t_18 (t_18)
      if t_18 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
        str "" "`" word "` cannot be bound beside a `|`" (t)
        error t word "write `_`, or give each pattern an arm of its own" (t)
        next
      } ()
      next
    }
    loop 0
  }
  len choices (t)
  t == 1 (t)
  if t () { get choices 0 return } ()
  join nil
}
map(
  "kind", "action",
  "function", (first, others, guard, body, return) {
    $splice [first] others [] (t)
    either t (t)
    return [t, guard, body]
  },
  "place", "first:Pattern others:(\"|\" Pattern)* guard:(\"if\" Condition)? \"=>\" body:ArmBody\n          => [patterns.either([first, !others]), guard, body]",
  "inputs", [first_name, others_name, guard_name, body_name],
  "outputs", t_19
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Pattern others:(\"|\" Pattern)* guard:(\"if\" Condition)? \"=>\" body:ArmBody\n          => [patterns.either([first, !others]), guard, body]",
  "inputs", [],
  "outputs", t_19,
  "terms", [Pattern, repeat, copy, option, copy_2, literal, ArmBody, action]
) (m_2)
map(
  "name", "Arm",
  "title", "Arm",
  "place", Arm_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", ["v"]
) (Arm)
let t_18 ["v#1"]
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
fix record_2 (entries, return) {
  here (written)
  map "parts" entries "call" (scope, return) {
    $field m_4 "map" (t)
    $splice [[]] entries [] (t_19)
    concat !t_19 (t_19)
    staged_list t_19 scope (t_19)
    prepare_call scope written t t_19 nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (return) {
    record_2 [] return
  },
  "place", "&(\"{\" \"}\") \"{\" \"}\" \",\"? => expressions.record([])",
  "inputs", [],
  "outputs", t_18
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"{\" \"}\") \"{\" \"}\" \",\"? => expressions.record([])",
  "inputs", [],
  "outputs", t_18,
  "terms", [look, literal, literal_2, option, action]
) (m_2)
let t_18 ["v#2"]
map("kind", "rule", "name", "Braced", "place", "Braced", "inputs", [], "outputs", t_13) (Braced_2)
map("kind", "copy", "inputs", t_13, "outputs", t_18) (copy)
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
  "outputs", t_18,
  "terms", [Braced_2, copy, option]
) (m_3)
let t_13 ["v#3"]
map("kind", "rule", "name", "Simple", "place", "Simple", "inputs", [], "outputs", t_16) (Simple_2)
map("kind", "copy", "inputs", t_16, "outputs", t_13) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("terms", [literal], "results", [], "place", "\",\"") (m_5)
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
map("kind", "choice", "alternatives", [m_5, m_7], "place", "(\",\" | &(\"}\"))", "inputs", [],
    "outputs", []) (choice)
map(
  "label", nil,
  "precedence", nil,
  "place", "Simple (\",\" | &(\"}\"))",
  "inputs", [],
  "outputs", t_13,
  "terms", [Simple_2, copy, choice]
) (m_5)
map(
  "name", "ArmBody",
  "title", "ArmBody",
  "place", ArmBody_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5],
  "inputs", [],
  "outputs", ["v"]
) (ArmBody)
let t_13 ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_13,
  "terms", [literal, action]
) (m_2)
let t_13 ["v#4"]
let t_16 ["v#2"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_16) (Item)
map("kind", "copy", "inputs", t_16, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_16 ["v"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_16) (Item_2)
map(
  "kind", "repeat",
  "terms", [literal, Item_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_13,
  "terms", [Item, copy, repeat, copy_2, option, literal, action]
) (m_3)
map(
  "name", "listed.List#3LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_3LangDSL)
let t_13 [op_name]
map(
  "text", "==",
  "any_case", false,
  "kind", "literal",
  "place", "\"==\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map("terms", [literal], "results", ["v#1"], "place", "\"==\"") (m_2)
map(
  "text", "!=",
  "any_case", false,
  "kind", "literal",
  "place", "\"!=\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"!=\"") (m_3)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal)
map("terms", [literal], "results", ["v#3"], "place", "\"<\"") (m_5)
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
map("kind", "choice", "alternatives", [m_2, m_3, m_5, m_7, m_8, m_9], "place", "(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\")",
    "inputs", [], "outputs", ["v#7"]) (choice)
map("kind", "copy", "inputs", ["v#7"], "outputs", t_13) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "op:(\"==\" | \"!=\" | \"<\" | \"<=\" | \">\" | \">=\")",
  "inputs", [],
  "outputs", t_13,
  "terms", [choice, copy]
) (m_2)
map(
  "name", "Comparison",
  "title", "Comparison",
  "place", Comparison_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2],
  "inputs", [],
  "outputs", ["v"]
) (Comparison)
let t_13 ["v#1"]
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_13,
  "terms", [literal, action]
) (m_2)
let t_13 ["v#4"]
let t_18 ["v#2"]
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_18) (Item)
map("kind", "copy", "inputs", t_18, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Item", "place", "Item", "inputs", [], "outputs", t_16) (Item_2)
map(
  "kind", "repeat",
  "terms", [literal, Item_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_13,
  "terms", [Item, copy, repeat, copy_2, option, literal, action]
) (m_3)
map(
  "name", "listed.List#4LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_4LangDSL)
let t_13 ["v#1"]
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_13,
  "terms", [literal, action]
) (m_2)
let t_13 ["v#4"]
let t_18 ["v#2"]
map("kind", "rule", "name", "Entry", "place", "Entry", "inputs", [], "outputs", t_18) (Entry)
map("kind", "copy", "inputs", t_18, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_18 ["v"]
map("kind", "rule", "name", "Entry", "place", "Entry", "inputs", [], "outputs", t_18) (Entry_2)
map(
  "kind", "repeat",
  "terms", [literal, Entry_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_13,
  "terms", [Entry, copy, repeat, copy_2, option, literal, action]
) (m_3)
map(
  "name", "listed.List#5LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m_2, m_3],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_5LangDSL)
let t_13 ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
cell nil (c_2)
fix all (return) {
  load c_2 (t)
  return t
}
fix visible (scope, written, return) {
  $field scope "context" (context)
  $field context "captured" (t)
  keys t (t)
  $field context "module" (t_19)
  $field t_19 "globals" (t_19)
  load t_19 (t_19)
  keys t_19 (t_19)
  concat t t_19 (t)
  cell t (words)
  $field scope "names" (t)
  load t (t)
  $elements t (t)
  len t (t_19)
  let next () {
    if written () {
      load words (t)
      all (t_21)
      keys t_21 (t_21)
      concat t t_21 return
    } ()
    load words (t)
    return t
  }
  fix loop (i) {
    i < t_19 (t_19)
    if t_19 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (key)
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
map(
  "True", "true",
  "False", "false",
  "None", "nil",
  "null", "nil",
  "NULL", "nil",
  "undefined", "nil",
  "append", "push",
  "length", "len",
  "size", "len",
  "type", "kind",
  "typeof", "kind"
) (m_2)
fix contains (words, wanted, return) {
  $elements words (t)
  len t (t_19)
  let next () { return false }
  fix loop (i) {
    i < t_19 (t_19)
    if t_19 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) { next }
      word == wanted (t)
      if t () { return true } ()
      join nil
    } ()
    next
  }
  loop 0
}
let attempt (action, return) {
  $catch (problem) {
    return [nil, problem]
  } ()
  action (value)
  $uncatch ()
  return [value, nil]
}
fix load_if_able (title, return) {
  load c (importers)
  attempt (return) { load_named title nil return } (t)
  $is_tuple t 2 false (t_19)
  if t_19 () {
    get t 0 (loaded)
    get t 1 (t)
    store c importers ()
    return loaded
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix imports_of (word, modules, return) {
  let join (t) {
    cell [] (found)
    $elements modules (t)
    len t (t_19)
    let next () {
      load found (t)
      return t
    }
    fix loop (i) {
      i < t_19 (t_19)
      if t_19 () {
        let next_2 () {
          $next t i (t)
          loop t
        }
        $item t i (title)
        str "" "std." title (t)
        load_if_able t (module)
        let join (t) {
          let join (t) { next_2 }
          has module word (t)
          if t () {
            load found (t)
            str "" "`import std." title " (" word ");`" (t_19)
            $update found [] push t t_19 ()
            join nil
          } ()
          join nil
        }
        module == nil (t)
        if t () { next } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  contains modules word (t)
  if t () {
    str "" "`import std." word ";`" (t)
    return [t]
  } ()
  join nil
}
fix spelling_or_import (word, known, modules, otherwise, return) {
  did_you_mean word known (close)
  imports_of word modules (t)
  joined t " or " (found)
  let join (t) {
    close == nil (t)
    if t () { str "" "add " found return } ()
    str close " Or add " found return
  }
  found == "" (t)
  if t () {
    close == nil (t)
    if t () { return otherwise } ()
    return close
  } ()
  join nil
}
fix on_script_name (word, known, return) {
  let join (t) {
    let join (t) {
      let join (t) {
        let join (t) {
          spelling_or_import word known ["tuples", "strings", "maps", "math", "bits", "io", "time",
              "scope"] nil return
        }
        is_followed_by word "= " (t)
        if t () {
          str "" "declare it first: `var " word " = …;`" (t)
          did_you_mean_or word known t return
        } ()
        join nil
      }
      text_after word (t)
      str "" "fn " word "(" (t_19)
      $find t t_19 0 (t)
      t != nil (t)
      if t () { return "a local function is known after its declaration, and to the functions in one row with it" } ()
      join nil
    }
    has m_2 word (t)
    if t () {
      get m_2 word (t)
      str "" "did you mean `" t "`?" return
    } ()
    join nil
  }
  word == "std" (t)
  if t () { return "after `import std.math;`, its names are written `math.abs`" } ()
  join nil
}
fix unknown (scope, word, written, return) {
  str "" "unknown name `" word "`" (message)
  visible scope written (known)
  let join (t) {
    on_script_name word known (hint)
    $field scope "context" (t)
    $field t "span" (t)
    error message word hint [[t, "in the code made for this"]] return
  }
  $not written (t)
  if t () {
    did_you_mean word known (t)
    error message word t (t)
    join nil
  } ()
  join nil
}
fix forward_reference (scope, word, written, return) {
  $field scope "context" (t)
  $field t "module" (module)
  let join (t) {
    $field module "globals" (t)
    used word t (t)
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
      $field module "awaited" (t_19)
      load t_19 (t_19)
      $update t [] insert t_19 word awaited ()
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      unknown scope word written (t)
      join nil
    } ()
    join nil
  }
  $field module "complete" (t)
  load t (t)
  if t () {
    tolerates_unbound word (t)
    $not t join
  } ()
  join false
}
fix resolve (scope, word, written, return) {
  find scope word (binding)
  let join (t) {
    $field scope "context" (t)
    $field t "module" (module)
    let join (t) { forward_reference scope word written return }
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
          $field module "assumed" (t_19)
          load t_19 (t_19)
          $update t [] insert t_19 word word ()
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
  if t () {
    $field binding "name" (t)
    used word t (t)
    $field binding "kind" (t)
    t == "pending" (t)
    if t () {
      $field binding "resolve" (t)
      t return
    } ()
    return binding
  } ()
  join nil
}
fix check_unspliced (scope, word, return) {
  $field scope "quotes" (t)
  len t (t)
  t > 0 (is_in_a_splice)
  let join (t) {
    str "" "`" word "` holds code, but is not spliced" (t)
    str "" "write `$" word "`" (t_19)
    warn scope t word t_19 (t)
    return nil
  }
  if is_in_a_splice () { return nil } ()
  join nil
}
fix name_form (word, written, return) {
  let binding (scope, return) {
    resolve scope word written (found)
    let join (t) { insert found "used" word return }
    has found "holds_code" (t)
    if t () {
      check_unspliced scope word (t)
      join nil
    } ()
    join nil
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
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name                                 => expressions.variable(x)",
  "inputs", [],
  "outputs", t_13,
  "terms", [Name_2, action]
) (m_2)
let t_13 ["v#2"]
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
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:Constant                         => expressions.literal(value)",
  "inputs", [],
  "outputs", t_13,
  "terms", [Constant, action]
) (m_3)
let t_13 ["v#3"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_19 ["v"]
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_19) (Expr_2)
map("kind", "copy", "inputs", t_19, "outputs", t_13) (copy)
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
  "outputs", t_13,
  "terms", [literal, Expr_2, copy, literal_2]
) (m_5)
let t_13 ["v#4"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#4LangDSL", "place", "listed<Item, \"]\">", "inputs", [],
    "outputs", [items_name]) (listed_List_4LangDSL_2)
fix tuple (items, return) {
  map "parts" items "value" (scope, return) { staged_list items scope return } (t)
  make t return
}
map(
  "kind", "action",
  "function", (items, return) { tuple items return },
  "place", "\"[\" items:listed<Item, \"]\">            => expressions.tuple(items)",
  "inputs", [items_name],
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" items:listed<Item, \"]\">            => expressions.tuple(items)",
  "inputs", [],
  "outputs", t_13,
  "terms", [literal, listed_List_4LangDSL_2, action]
) (m_7)
let t_13 ["v#5"]
map("kind", "rule", "name", "MapStart", "place", "MapStart", "inputs", [], "outputs", t_14) (MapStart)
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
map("kind", "rule", "name", "listed.List#5LangDSL", "place", "listed<Entry, \"}\">", "inputs", [],
    "outputs", [entries_name]) (listed_List_5LangDSL_2)
map(
  "kind", "action",
  "function", (entries, return) { record_2 entries return },
  "place", "&(MapStart) \"{\" entries:listed<Entry, \"}\"> => expressions.record(entries)",
  "inputs", [entries_name],
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(MapStart) \"{\" entries:listed<Entry, \"}\"> => expressions.record(entries)",
  "inputs", [],
  "outputs", t_13,
  "terms", [look, literal, listed_List_5LangDSL_2, action]
) (m_8)
let t_13 ["v#6"]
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
fix check_nesting (what, depth, place, return) {
  $limit "MDSL_MAX_NESTING" (t)
  $is_tuple t 2 false (t_21)
  if t_21 () {
    get t 0 (most)
    get t 1 (help)
    depth >= most (t)
    if t () {
      str "" "this " what " is nested more than " most " deep" (t)
      error t place help (t)
      return nil
    } ()
    return nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix is_bound_around (scope, word, return) {
  $field scope "quotes" (t)
  $elements t (t)
  len t (t_21)
  let next () { return false }
  fix loop (i) {
    i < t_21 (t_21)
    if t_21 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (around)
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
  len t (t_21)
  let next () { return nil }
  fix loop (i) {
    i < t_21 (t_21)
    if t_21 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) { next }
      let join (t) {
        $not t (t)
        if t () {
          forward_reference scope word true (t)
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
fix tell_names (scope, found, return) {
  $field found "written" (t)
  $elements t (t)
  len t (t_21)
  let next () { return nil }
  fix loop (i) {
    i < t_21 (t_21)
    if t_21 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      $field found "binds" (t)
      used word t (t)
      $field scope "quotes" (t)
      $elements t (t)
      len t (t_21)
      let next () {
        find scope word (outside)
        let join (t) { next }
        $field found "uses" (t)
        has t word (t)
        if t () {
          $field scope "context" (t)
          $field t "module" (t)
          $field t "globals" (t)
          lookup outside "name" t (t)
          used word t (t)
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_21 (t_21)
        if t_21 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (around)
          $field around "binds" (t)
          used word t (t)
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
fix with_span (scope, span, return) {
  span == nil (t)
  if t () { return scope } ()
  insert scope "span" span return
}
fix instance (template, marks, held, spliced, return) {
  here (span)
  map "parts" spliced "is_transparent" true "unfold" (outer, return) {
    map (t)
    cell t (captured)
    len held (t)
    $integer t "range" ()
    let next () {
      with_span outer span (scope)
      $field template "module" (t)
      load captured (t_21)
      $field scope "span" (t_22)
      $field template "positions" (t_23)
      $field outer "context" (t_24)
      map "module" t "marks" marks "captured" t_21 "span" t_22 "positions" t_23 "spliced" spliced
          "host" t_24 (context)
      $field template "body" (t)
      insert scope "context" context (t_21)
      return [t, t_21]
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
        get held i (t_21)
        insert t "value" t_21 (t)
        cell t (binding)
        let join (t) {
          load binding (t)
          $field t "name" (t)
          load binding (t_21)
          $put captured [t] t_21 ()
          next
        }
        get held i (t)
        is_constant t "code" (t)
        if t () {
          $put binding ["holds_code"] true ()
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
fix evaluate (scope, body, found, written, return) {
  $field scope "quotes" (t)
  len t (t)
  check_nesting "quote" t written (t)
  check_names scope found (t)
  let join (t) {
    apply scope nil cell [nil] (t)
    $field found "binds" (t_21)
    map "mark" t "binds" t_21 (own)
    $field scope "quotes" (t)
    push t own (t)
    insert scope "quotes" t (inside)
    $field scope "context" (t)
    $field t "module" (t)
    map (t_21)
    map "body" body "module" t "captured" [] "positions" t_21 (t)
    cell t (template)
    cell [] (marks)
    cell [] (held)
    cell [] (spliced)
    $field inside "quotes" (t)
    $elements t (t)
    len t (t_21)
    let next () {
      mentioned found (t)
      $elements t (t)
      len t (t_22)
      let next () {
        $field found "splices" (t)
        $elements t (t)
        len t (t_23)
        let next () {
          load template (t)
          load marks (t_24)
          load held (t_25)
          load spliced (t_26)
          apply scope written instance [t, t_24, t_25, t_26] return
        }
        fix loop (i) {
          i < t_23 (t_23)
          if t_23 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (form)
            $field form "key" (t)
            load spliced (t_23)
            len t_23 (t_23)
            $put template ["positions", t] t_23 ()
            load spliced (t)
            $field form "evaluate" (t_23)
            t_23 inside (t_23)
            $update spliced [] push t t_23 ()
            next
          } ()
          next
        }
        loop 0
      }
      fix loop (i) {
        i < t_22 (t_22)
        if t_22 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          find_local scope word (binding)
          let join (t) { next }
          $field binding "kind" (t)
          t != "missing" (t)
          if t () {
            $field binding "kind" (t)
            $field binding "name" (t_22)
            $field binding "depth" (t_23)
            map "kind" t "name" t_22 "depth" t_23 (outline)
            load template (t)
            $field t "captured" (t)
            $update template ["captured"] push t outline ()
            load held (t)
            $field binding "value" (t_22)
            $update held [] push t t_22 ()
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_21 (t_21)
      if t_21 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (around)
        load marks (t)
        $field around "mark" (t_21)
        $update marks [] push t t_21 ()
        next
      } ()
      next
    }
    loop 0
  }
  is_present (t)
  if t () {
    tell_names scope found (t)
    join nil
  } ()
  join nil
}
fix quote (body, return) {
  here (written)
  usage_of body (found)
  cell [] (expressions)
  $field found "splices" (t)
  $elements t (t)
  len t (t_21)
  let next () {
    load expressions (t)
    $field found "uses" (t_22)
    keys t_22 (t_22)
    $field found "may_use" (t_23)
    keys t_23 (t_23)
    $field found "binds" (t_24)
    keys t_24 (t_24)
    map "parts" t "uses" t_22 "may_use" t_23 "binds" t_24 "value" (scope, return) { evaluate
        scope body found written return } (t)
    make t return
  }
  fix loop (i) {
    i < t_21 (t_21)
    if t_21 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (form)
      load expressions (t)
      $field form "spliced" (t_21)
      $update expressions [] push t t_21 ()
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
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"code\" \"{\") \"code\" \"{\" body:Statements \"}\" => quotes.quote(body)",
  "inputs", [],
  "outputs", t_13,
  "terms", [look, literal, literal_2, Statements_2, literal_3, action]
) (m_9)
let t_13 ["v#7"]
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
    $is_tuple t 2 false (t_21)
    if t_21 () {
      get t 0 (text)
      get t 1 (names)
      len text (t)
      position + t (t)
      map "text" text "names" names (t_21)
      return [t, t_21]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } !arguments (results)
  return !results
}
map(
  "kind", "call",
  "function", f_8,
  "guest", nil,
  "place", "CoreText",
  "inputs", [],
  "outputs", [body_name]
) (call)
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
fix core_scope (scope, body, parameters, stage, return) {
  map "return" true stage true (t)
  cell t (own)
  $elements parameters (t)
  len t (t_21)
  let next () {
    map (t)
    cell t (seen)
    $field body "names" (t)
    $elements t (t)
    len t (t_22)
    let next () {
      load seen (t)
      return t
    }
    fix loop (i) {
      i < t_22 (t_22)
      if t_22 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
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
    i < t_21 (t_21)
    if t_21 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      $put own [word] true ()
      next
    } ()
    next
  }
  loop 0
}
fix core_function (scope, body, parameters, stage, return) {
  $field body "text" (t)
  push parameters "return" (t_21)
  core_scope scope body parameters stage (t_22)
  $core t t_21 stage t_22 return
}
fix core_expression (body, return) {
  here (written)
  $field body "names" (t)
  map "may_use" t "call" (scope, return) {
    core_function scope body [] "" (t)
    prepare_call scope written t [] nil return
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (body, return) { core_expression body return },
  "place", "&(\"core\" \"{\") \"core\" \"{\" body:CoreText \"}\"   => embedding.core_expression(body)",
  "inputs", [body_name],
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(\"core\" \"{\") \"core\" \"{\" body:CoreText \"}\"   => embedding.core_expression(body)",
  "inputs", [],
  "outputs", t_13,
  "terms", [look, literal, literal_2, call, literal_3, action]
) (m)
let t_13 ["v#8"]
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
  "outputs", t_13
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Splice                               => quotes.operand(e)",
  "inputs", [],
  "outputs", t_13,
  "terms", [Splice, action]
) (m_10)
let t_13 ["v"]
map("kind", "rule", "name", "Format", "place", "Format", "inputs", [], "outputs", t_13) (Format)
map(
  "label", nil,
  "precedence", nil,
  "place", "Format",
  "inputs", [],
  "outputs", t_13,
  "terms", [Format]
) (m_11)
map("kind", "rule", "name", "Lambda", "place", "Lambda", "inputs", [], "outputs", t_5) (Lambda_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Lambda",
  "inputs", [],
  "outputs", t_5,
  "terms", [Lambda_2]
) (m_12)
map("kind", "rule", "name", "Block", "place", "Block", "inputs", [], "outputs", t) (Block_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Block",
  "inputs", [],
  "outputs", t,
  "terms", [Block_2]
) (m_13)
map("kind", "rule", "name", "Control", "place", "Control", "inputs", [], "outputs", t_15) (Control_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Control",
  "inputs", [],
  "outputs", t_15,
  "terms", [Control_2]
) (m_14)
let t ["v"]
map("kind", "rule", "name", "Embedding", "place", "Embedding", "inputs", [], "outputs", t) (Embedding)
map(
  "label", nil,
  "precedence", nil,
  "place", "Embedding",
  "inputs", [],
  "outputs", t,
  "terms", [Embedding]
) (m_15)
map(
  "name", "Primary",
  "title", "Primary",
  "place", Primary_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m_2, m_3, m_5, m_7, m_8, m_9, m, m_10, m_11, m_12, m_13, m_14, m_15],
  "inputs", [],
  "outputs", t_3
) (Primary)
let t_3 ["v"]
map("kind", "regex", "text", "[0-9]+|0x[0-9a-fA-F]+", "place", "/[0-9]+|0x[0-9a-fA-F]+/") (regex_4)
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
  "pattern", regex_4,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", t_3
) (Integer_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Integer",
  "inputs", [],
  "outputs", t_3,
  "terms", [Integer_2]
) (m)
let t_3 ["v"]
map("kind", "regex", "text", "[0-9]+(\\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", "place", "/[0-9]+(\\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)/") (regex_5)
let Float (text, return) { float text return }
map(
  "kind", "token",
  "name", "Float",
  "pattern", regex_5,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", t_3
) (Float_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Float",
  "inputs", [],
  "outputs", t_3,
  "terms", [Float_2]
) (m_2)
let t_3 ["v"]
map(
  "kind", "token",
  "name", "String",
  "pattern", regex,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", t_3
) (String_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "String",
  "inputs", [],
  "outputs", t_3,
  "terms", [String_2]
) (m_3)
let t_3 ["v#1"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"true\" => true",
  "inputs", [],
  "outputs", t_3,
  "terms", [literal, action]
) (m_5)
let t_3 ["v#2"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"false\" => false",
  "inputs", [],
  "outputs", t_3,
  "terms", [literal, action]
) (m_7)
let t_3 ["v#3"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"nil\" => nil",
  "inputs", [],
  "outputs", t_3,
  "terms", [literal, action]
) (m_8)
map(
  "name", "Constant",
  "title", "Constant",
  "place", Constant_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_5, m_7, m_8],
  "inputs", [],
  "outputs", ["v"]
) (Constant)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_19) (Expr_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Expr",
  "inputs", [],
  "outputs", t_19,
  "terms", [Expr_2]
) (m)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_11) (Splices)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_11,
  "terms", [Splices]
) (m_2)
let t_3 ["v#1"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"!\" e:Expr => expressions.spread(e)",
  "inputs", [],
  "outputs", t_3,
  "terms", [literal, Expr_2, action]
) (m_3)
map(
  "name", "Item",
  "title", "Item",
  "place", Item_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3],
  "inputs", [],
  "outputs", t_16
) (Item)
let t_3 ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => expressions.constant(str(x))",
  "inputs", [],
  "outputs", t_3,
  "terms", [Name_2, action]
) (m)
let t_3 ["v#2"]
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", [e_name]) (Splice)
fix key (bare, return) {
  map "parts" bare "value" (scope, return) {
    form_of bare (t)
    $field t "unfold" (t)
    block scope (t_5)
    t t_5 (t)
    $is_tuple t 2 false (t_5)
    if t_5 () {
      get t 0 (node)
      get t 1 (outside)
      form_of node (form)
      let join (t) {
        if t () {
          $field form "name" (t)
          str t return
        } ()
        value node outside return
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
    error t (t)
    exit 1
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { key e return },
  "place", "e:Splice => quotes.key(e)",
  "inputs", [e_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "e:Splice => quotes.key(e)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Splice, action]
) (m_2)
let t_3 ["v"]
map(
  "name", "Member",
  "title", "Member",
  "place", Member_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_3
) (Member)
map("kind", "rule", "name", "Member", "place", "Member", "inputs", [], "outputs", t_3) (Member_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Member",
  "inputs", [],
  "outputs", t_3,
  "terms", [Member_2]
) (m)
let t_3 ["v#1"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_19) (Expr_2)
map("kind", "copy", "inputs", t_19, "outputs", t_3) (copy)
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
  "outputs", t_3,
  "terms", [literal, Expr_2, copy, literal_2]
) (m_2)
let t_3 ["v#5"]
map(
  "kind", "token",
  "name", "String",
  "pattern", regex,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v#2"]
) (String_2)
map("terms", [String_2], "results", ["v#2"], "place", "String") (m_3)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_4,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#3"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v#3"], "place", "Integer") (m_5)
map("kind", "choice", "alternatives", [m_3, m_5], "place", "(String | Integer)", "inputs", [],
    "outputs", ["v#4"]) (choice)
map("kind", "copy", "inputs", ["v#4"], "outputs", [value_name]) (copy)
map(
  "kind", "action",
  "function", (value, return) { constant value return },
  "place", "value:(String | Integer) => expressions.constant(value)",
  "inputs", [value_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:(String | Integer) => expressions.constant(value)",
  "inputs", [],
  "outputs", t_3,
  "terms", [choice, copy, action]
) (m_3)
map(
  "name", "Key",
  "title", "Key",
  "place", Key_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3],
  "inputs", [],
  "outputs", ["v"]
) (Key)
let t_3 ["v#1"]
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "key:Key \":\" value:Expr => [key, value]",
  "inputs", [],
  "outputs", t_3,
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
  "outputs", t_18
) (Entry)
let t_3 ["v#3"]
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v"]
) (Name_2)
map("terms", [Name_2], "results", ["v", "v"], "place", "Name") (m_2)
let t_5 ["v"]
map("kind", "rule", "name", "Brackets", "place", "Brackets", "inputs", [], "outputs", t_5) (Brackets)
map("terms", [Brackets], "results", ["v", "v"], "place", "Brackets") (m_3)
map("kind", "choice", "alternatives", [m_2, m_3], "place", "(Name | Brackets)", "inputs", [],
    "outputs", ["v", "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", ["v"]) (copy)
map("terms", [option, choice, copy], "results", ["v", "v#1"], "place", "\"$\"? (Name | Brackets)") (m_2)
map(
  "kind", "token",
  "name", "String",
  "pattern", regex,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v"]
) (String_2)
map("terms", [String_2], "results", ["v", "v"], "place", "String") (m_3)
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_4,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v", "v"], "place", "Integer") (m_5)
map("kind", "choice", "alternatives", [m_2, m_3, m_5], "place", "(\"$\"? (Name | Brackets) | String | Integer)",
    "inputs", [], "outputs", ["v", "v#2"]) (choice)
map("kind", "copy", "inputs", ["v#2"], "outputs", ["v"]) (copy)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("terms", [choice, copy, literal_2], "results", ["v", "v#2"], "place", "(\"$\"? (Name | Brackets) | String | Integer) \":\"") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(\"}\" | (\"$\"? (Name | Brackets) | String | Integer) \":\")",
    "inputs", [], "outputs", ["v", "v#3"]) (choice)
map("kind", "copy", "inputs", t_3, "outputs", ["v"]) (copy)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" (\"}\" | (\"$\"? (Name | Brackets) | String | Integer) \":\")",
  "inputs", [],
  "outputs", t_3,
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
  "outputs", t_14
) (MapStart)
let t_3 ["v#2"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Brackets", "place", "Brackets", "inputs", [], "outputs", t_5) (Brackets)
map("terms", [Brackets], "results", ["v", "v"], "place", "Brackets") (m)
map(
  "kind", "token",
  "name", "String",
  "pattern", regex,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", ["v"]
) (String_2)
map("terms", [String_2], "results", ["v", "v"], "place", "String") (m_2)
map("kind", "regex", "text", "[^()\"\\s]", "place", "/[^()\"\\s]/") (regex_6)
map(
  "kind", "token",
  "name", "Filler",
  "pattern", regex_6,
  "function", nil,
  "place", "Filler",
  "inputs", [],
  "outputs", ["v"]
) (Filler)
map("terms", [Filler], "results", ["v", "v"], "place", "Filler") (m_3)
map("kind", "choice", "alternatives", [m, m_2, m_3], "place", "(Brackets | String | Filler)",
    "inputs", [], "outputs", ["v", "v#1"]) (choice)
map("kind", "copy", "inputs", ["v#1"], "outputs", ["v"]) (copy)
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
map("kind", "copy", "inputs", t_3, "outputs", ["v"]) (copy)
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
  "outputs", t_3,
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
  "outputs", ["v"]
) (Brackets)
let t_3 ["v#3"]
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
  let join (may_extend) {
    map "parts" parts "call" (scope, return) {
      let join (t) {
        staged_list t scope (operands)
        let join (t) { prepare_call scope written str operands t return }
        if may_extend () { join "concat" } ()
        join nil
      }
      if may_extend () { join parts } ()
      constant "" (t)
      $splice [t] parts [] (t)
      join t
    } (t)
    make t return
  }
  len parts (t)
  t > 1 (t)
  if t () {
    get parts 0 (t)
    form_of t (t)
    has t "target" join
  } ()
  join false
}
map(
  "kind", "action",
  "function", (parts, return) { format parts return },
  "place", "\"f\\\"\" parts:Part* \"\\\"\" => expressions.format(parts)",
  "inputs", [parts_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"f\\\"\" parts:Part* \"\\\"\" => expressions.format(parts)",
  "inputs", [],
  "outputs", t_3,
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
  "outputs", t_13
) (Format)
let t_3 ["v#1"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_19) (Expr_2)
map("kind", "copy", "inputs", t_19, "outputs", t_3) (copy)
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
  "outputs", t_3,
  "terms", [literal, Expr_2, copy, literal_2]
) (m)
let t_3 ["v#6"]
map("kind", "regex", "text", "([^\"{}\\\\\\n]|\\\\.)+", "place", "/([^\"{}\\\\\\n]|\\\\.)+/") (regex_7)
let Text (text, return) { $unescape text return }
map(
  "kind", "token",
  "name", "Text",
  "pattern", regex_7,
  "function", Text,
  "place", "Text",
  "inputs", [],
  "outputs", ["v#2"]
) (Text_2)
map("terms", [Text_2], "results", ["v#2"], "place", "Text") (m_2)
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
  "outputs", ["v#3"]
) (action)
map("terms", [literal, action], "results", ["v#3"], "place", "\"{{\" => \"{\"") (m_3)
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
  "outputs", ["v#4"]
) (action)
map("terms", [literal, action], "results", ["v#4"], "place", "\"}}\" => \"}\"") (m_5)
map("kind", "choice", "alternatives", [m_2, m_3, m_5], "place", "(Text | \"{{\" => \"{\" | \"}}\" => \"}\")",
    "inputs", [], "outputs", ["v#5"]) (choice)
map("kind", "copy", "inputs", ["v#5"], "outputs", [text_name]) (copy)
map(
  "kind", "action",
  "function", (text, return) { constant text return },
  "place", "text:(Text | \"{{\" => \"{\" | \"}}\" => \"}\") => expressions.constant(text)",
  "inputs", [text_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:(Text | \"{{\" => \"{\" | \"}}\" => \"}\") => expressions.constant(text)",
  "inputs", [],
  "outputs", t_3,
  "terms", [choice, copy, action]
) (m_2)
map(
  "name", "Part",
  "title", "Part",
  "place", Part_name,
  "entry", false,
  "lexical", true,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", ["v"]
) (Part)
let t_3 ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => patterns.binder(x)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Name_2, action]
) (m)
let t_3 ["v"]
map("kind", "rule", "name", "Splice", "place", "Splice", "inputs", [], "outputs", t_3) (Splice)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splice",
  "inputs", [],
  "outputs", t_3,
  "terms", [Splice]
) (m_2)
let t_5 ["v"]
map(
  "name", "Binder",
  "title", "Binder",
  "place", Binder_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_5
) (Binder)
let t_13 ["v#1"]
map(
  "kind", "literal",
  "text", "]",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_13,
  "terms", [literal, action]
) (m)
let t_13 ["v#4"]
let t_14 ["v#2"]
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", t_14) (Element)
map("kind", "copy", "inputs", t_14, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_14 ["v"]
map("kind", "rule", "name", "Element", "place", "Element", "inputs", [], "outputs", t_14) (Element_2)
map(
  "kind", "repeat",
  "terms", [literal, Element_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_13,
  "terms", [Element, copy, repeat, copy_2, option, literal, action]
) (m_2)
map(
  "name", "listed.List#6LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_6LangDSL)
let t_13 ["v#1"]
map(
  "kind", "literal",
  "text", "}",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_13,
  "terms", [literal, action]
) (m)
let t_13 ["v#4"]
let t_15 ["v#2"]
map("kind", "rule", "name", "Field", "place", "Field", "inputs", [], "outputs", t_15) (Field)
map("kind", "copy", "inputs", t_15, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_15 ["v"]
map("kind", "rule", "name", "Field", "place", "Field", "inputs", [], "outputs", t_15) (Field_2)
map(
  "kind", "repeat",
  "terms", [literal, Field_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_13) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_13,
  "terms", [Field, copy, repeat, copy_2, option, literal, action]
) (m_2)
map(
  "name", "listed.List#7LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_7LangDSL)
map("kind", "rule", "name", "Binder", "place", "Binder", "inputs", [], "outputs", t_5) (Binder_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Binder",
  "inputs", [],
  "outputs", t_5,
  "terms", [Binder_2]
) (m)
let t_5 ["v#1"]
map("kind", "rule", "name", "Constant", "place", "Constant", "inputs", [], "outputs", [value_name]) (Constant_2)
map(
  "kind", "action",
  "function", (value, return) { constant value return },
  "place", "value:Constant                       => expressions.constant(value)",
  "inputs", [value_name],
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:Constant                       => expressions.constant(value)",
  "inputs", [],
  "outputs", t_5,
  "terms", [Constant_2, action]
) (m_2)
let t_5 ["v#5"]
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
  "pattern", regex_4,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#2"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v#2"], "place", "Integer") (m_3)
map(
  "kind", "token",
  "name", "Float",
  "pattern", regex_5,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", ["v#3"]
) (Float_2)
map("terms", [Float_2], "results", ["v#3"], "place", "Float") (m_5)
map("kind", "choice", "alternatives", [m_3, m_5], "place", "(Integer | Float)", "inputs", [],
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
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"-\" value:(Integer | Float)          => expressions.constant(-value)",
  "inputs", [],
  "outputs", t_5,
  "terms", [literal, choice, copy, action]
) (m_3)
let t_5 ["v#6"]
map(
  "text", "[",
  "any_case", false,
  "kind", "literal",
  "place", "\"[\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#6LangDSL", "place", "listed<Element, \"]\">", "inputs", [],
    "outputs", [items_name]) (listed_List_6LangDSL_2)
fix tuple (items, return) {
  map "parts" items "bind" (scope, whole, how, return) {
    flatten items scope (flat)
    spread_at flat (t)
    t != nil (open_ended)
    let join (written_out) {
      let join (t) {
        let join (elements) {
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
              get elements i (t_13)
              $splice t [t_13, how] (t)
              bind_item !t (t)
              next
            } ()
            next
          }
          loop 0
        }
        if written_out () { join whole } ()
        destructure scope flat whole join
      }
      $not written_out (t)
      if t () {
        let join (least) {
          $field m_4 "is_tuple" (t)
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
        len flat (t_13)
        t == t_13 join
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
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" items:listed<Element, \"]\">       => patterns.tuple(items)",
  "inputs", [],
  "outputs", t_5,
  "terms", [literal, listed_List_6LangDSL_2, action]
) (m_5)
let t_5 ["v#7"]
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#7LangDSL", "place", "listed<Field, \"}\">", "inputs", [],
    "outputs", [fields_name]) (listed_List_7LangDSL_2)
fix record_2 (fields, return) {
  map "parts" fields "bind" (scope, whole, how, return) {
    let join (t) {
      $elements fields (t)
      len t (t_13)
      let next () { return nil }
      fix loop (i) {
        i < t_13 (t_13)
        if t_13 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (t)
          $is_tuple t 2 false (t_13)
          if t_13 () {
            get t 0 (key)
            get t 1 (pattern)
            $field m_4 "has_field" (t)
            check scope t [whole, key] how (t)
            apply scope nil get [whole, key] (t)
            bind_2 pattern scope t how (t)
            next
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        next
      }
      loop 0
    }
    len fields (t)
    t == 0 (t)
    if t () {
      get m_6 "==" (t)
      apply scope nil kind [whole] (t_13)
      check scope t [t_13, "map"] how (t)
      join nil
    } ()
    join nil
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (fields, return) { record_2 fields return },
  "place", "\"{\" fields:listed<Field, \"}\">        => patterns.record(fields)",
  "inputs", [fields_name],
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"{\" fields:listed<Field, \"}\">        => patterns.record(fields)",
  "inputs", [],
  "outputs", t_5,
  "terms", [literal, listed_List_7LangDSL_2, action]
) (m_4)
map(
  "name", "Pattern",
  "title", "Pattern",
  "place", Pattern_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_5, m_4],
  "inputs", [],
  "outputs", ["v"]
) (Pattern)
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_20) (Pattern_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Pattern",
  "inputs", [],
  "outputs", t_20,
  "terms", [Pattern_2]
) (m)
map("kind", "rule", "name", "Splices", "place", "Splices", "inputs", [], "outputs", t_11) (Splices)
map(
  "label", nil,
  "precedence", nil,
  "place", "Splices",
  "inputs", [],
  "outputs", t_11,
  "terms", [Splices]
) (m_2)
let t_5 ["v#1"]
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
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"!\" rest:Binder => expressions.spread(rest)",
  "inputs", [],
  "outputs", t_5,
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
  "outputs", t_14
) (Element)
let t_5 ["v#5"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v#1"]
) (Name_2)
map("terms", [Name_2], "results", ["v#1"], "place", "Name") (m)
map(
  "kind", "token",
  "name", "String",
  "pattern", regex,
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
map("kind", "rule", "name", "Pattern", "place", "Pattern", "inputs", [], "outputs", t_20) (Pattern_2)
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
fix shorthand (word, return) {
  str word ": " (t)
  $tell "prefix" word t return
}
fix field_2 (key, pattern, return) {
  let join (t) {
    let join (t) {
      str key (t)
      let join (t_13) {
        return [t, t_13]
      }
      pattern == nil (t)
      if t () { binder key join } ()
      join pattern
    }
    pattern == nil (t)
    if t () {
      shorthand key (t)
      join nil
    } ()
    join nil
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
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "key:(Name | String) pattern:(\":\" Pattern)? => patterns.field(key, pattern)",
  "inputs", [],
  "outputs", t_5,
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
  "outputs", t_15
) (Field)
let t_5 ["v#3"]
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
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "mutable:\"var\"? pattern:Element => [pattern, mutable != nil]",
  "inputs", [],
  "outputs", t_5,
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
  "outputs", t_17
) (Parameter)
let t_5 ["v#1"]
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
    $field context "positions" (t_13)
    get t_13 key (t_13)
    get t t_13 (t)
    $field context "host" (t_13)
    insert scope "context" t_13 (t_13)
    return [t, t_13]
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
fix check_constant (scope, constant, place, return) {
  let join (t) {
    if t () {
      warn scope "this is a tuple of code, and none of that code runs" place "`code { $*items }` runs a tuple's items in turn, and `code { [$*items] }` gives their values" (t)
      return nil
    } ()
    return nil
  }
  let join (t) {
    if t () {
      get constant 0 (t)
      is_constant t "code" join
    } ()
    join false
  }
  kind constant (t)
  t == "tuple" (t)
  if t () {
    len constant (t)
    t > 0 join
  } ()
  join false
}
fix guest_variable (word, return) {
  name_form word false (t)
  make t return
}
fix as_node (spliced, return) {
  kind spliced (t)
  let next () {
    let next () {
      let next () { constant spliced return }
      t == "string" (t)
      if t () {
        constant spliced (t)
        form_of t (t)
        insert t "is_spliced_text" true (t)
        make t return
      } ()
      next
    }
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
  let evaluate (scope, return) { value expression scope return }
  map "spliced" expression "key" key "evaluate" evaluate "is_transparent" true "unfold" (scope,
      return) {
    given scope key written (t)
    $is_tuple t 2 false (t_13)
    if t_13 () {
      get t 0 (spliced)
      get t 1 (outside)
      let join (t) {
        check_constant scope spliced written (t)
        as_node spliced (t)
        return [t, outside]
      }
      kind spliced (t)
      t == "code" (t)
      if t () {
        return [spliced, outside]
      } ()
      join nil
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } (t)
  make t return
}
map(
  "kind", "action",
  "function", (e, return) { splice e return },
  "place", "\"$\" e:Spliced => quotes.splice(e)",
  "inputs", [e_name],
  "outputs", t_5
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"$\" e:Spliced => quotes.splice(e)",
  "inputs", [],
  "outputs", t_5,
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
  "outputs", t_3
) (Splice)
let t_3 ["v#1"]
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
    $is_tuple t 2 false (t_5)
    if t_5 () {
      get t 0 (spliced)
      get t 1 (outside)
      cell [] (members)
      $elements spliced (t)
      len t (t_5)
      let next () {
        load members (t)
        return t
      }
      fix loop (i) {
        i < t_5 (t_5)
        if t_5 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (item)
          load members (t)
          as_node item (t_5)
          $update members [] push t [t_5, outside] ()
          next
        } ()
        next
      }
      loop 0
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  }
  map "spliced" expression "key" key "many" many "evaluate" (scope, return) {
    value expression scope (t)
    apply scope written spliceable [t] return
  } "value" (scope, return) {
    many scope (t)
    $elements t (t)
    len t (t_5)
    let next () { return nil }
    fix loop (i) {
      i < t_5 (t_5)
      if t_5 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (member)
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"$*\" e:Spliced => quotes.splices(e)",
  "inputs", [],
  "outputs", t_3,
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
  "outputs", t_11
) (Splices)
let t_3 ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name => expressions.variable(x)",
  "inputs", [],
  "outputs", t_3,
  "terms", [Name_2, action]
) (m)
let t_3 ["v#2"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_4) (Expr_2)
map("kind", "copy", "inputs", t_4, "outputs", t_3) (copy)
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
  "outputs", t_3,
  "terms", [literal, Expr_2, copy, literal_2]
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
  "outputs", ["v"]
) (Spliced)
let t_3 ["v#4"]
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
    lookup guest "read_enclosed" t (read)
    $field guest "inputs" (t)
    len t (t)
    map (t_4)
    fill t t_4 (t)
    $splice [input, position] t [] (t)
    gathering read t (t)
    $is_tuple t 1 true (t_4)
    if t_4 () {
      get t 0 (end)
      slice t 1 (outputs)
      $field guest "skip" (t)
      t input end (t)
      as_value outputs (t_4)
      return [t, t_4]
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } !arguments (results)
  return !results
}
fix value_above (word, hint_for, return) {
  new_module true (t)
  cell t (module)
  load c (t)
  $elements t (t)
  len t (t_4)
  let next () {
    load module (t)
    $field t "globals" (t)
    load t (globals)
    let join (t) {
      used word globals (t)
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
        keys globals (t_5)
        hint_for word t_5 (t_5)
        error t word t_5 (t)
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
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (file)
      let join (t) { next }
      let join (t) {
        if t () {
          aside (return) { run_pending file return } (t)
          $field file "top" (t)
          store module t ()
          join nil
        } ()
        join nil
      }
      $field file "source" (t)
      t == nil (t)
      if t () { join true } ()
      $field file "source" (t)
      $source word (t_4)
      t == t_4 join
    } ()
    next
  }
  loop 0
}
fix on_grammar (word, known, return) {
  let join (t) {
    let join (t) { spelling_or_import word known t "an embedded grammar is imported or declared at the top level, above its use"
        return }
    $lower word (t)
    word == t (t)
    if t () {
      join []
    } ()
    $lower word (t)
    join [t]
  }
  $source word (t)
  $offset word (t_4)
  t_4 - 1 (t_4)
  $byte t t_4 (t)
  $byte "#" 0 (t_4)
  t != t_4 (t)
  if t () { return "a comment runs from `//` to the end of its line" } ()
  join nil
}
fix value_after_error (word, return) {
  load c (t)
  $elements t (t)
  len t (t_4)
  let next () { value_above word on_grammar return }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (file)
      $field file "top" (t)
      $field t "globals" (t)
      load t (t)
      lookup t word missing (binding)
      let join (t) { next }
      let join (t) {
        if t () {
          $field binding "value" (t)
          return t
        } ()
        join nil
      }
      $field file "source" (t)
      $source word (t_4)
      t == t_4 (t)
      if t () { has binding "imported" join } ()
      join false
    } ()
    next
  }
  loop 0
}
fix member (whole, title, word, return) {
  let join (t) {
    untag "grammar" whole (t)
    $has_field t "name" (t_4)
    if t_4 () {
      get t "name" (language)
      $has_field t "members" (t_4)
      if t_4 () {
        get t "members" (members)
        let join (t) {
          let join (t) { get members word return }
          is_present (t)
          if t () {
            untag "grammar" whole (t)
            $field t "description" (t)
            $field t "rules" (t)
            $elements t (t)
            len t (t_4)
            let next () { join nil }
            fix loop (i) {
              i < t_4 (t_4)
              if t_4 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (rule)
                let join (t) { next }
                $field rule "name" (t)
                t == word (t)
                if t () {
                  $field rule "name" (t)
                  used word t (t)
                  join nil
                } ()
                join nil
              } ()
              next
            }
            loop 0
          } ()
          join nil
        }
        has members word (t)
        $not t (t)
        if t () {
          keys members (t)
          did_you_mean_or word t "only rules marked `entry` can be used from outside" (help)
          str "" "the grammar `" language "` has no entry rule `" word "`" (t)
          error t word help (t)
          join nil
        } ()
        join nil
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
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
fix entry_along (first, path, written, return) {
  cell first (found)
  len path (t)
  $integer t "range" ()
  let next () {
    load found (t)
    entry_of t written return
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      load found (t)
      i - 1 (t_4)
      get path t_4 (t_4)
      get path i (t_5)
      member t t_4 t_5 (t)
      store found t ()
      next
    } ()
    next
  }
  loop 1
}
fix guest_after (written, inputs, return) {
  let join (t) {
    cell [] (path)
    words_in written (t)
    $elements t (t)
    len t (t_4)
    let next () {
      load path (t)
      get t 0 (t)
      value_after_error t (t)
      load path (t_5)
      entry_along t t_5 written return
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
        load path (t)
        name word (t_4)
        $update path [] push t t_4 ()
        next
      } ()
      next
    }
    loop 0
  }
  inputs != nil (t)
  if t () { get inputs 0 return } ()
  join nil
}
let t_4 ["v"]
map(
  "kind", "call",
  "function", f_9,
  "guest", guest_after,
  "place", "GuestText",
  "inputs", ["guest"],
  "outputs", t_4
) (call)
map("kind", "copy", "inputs", t_4, "outputs", ["v#1"]) (copy)
map(
  "text", ")",
  "any_case", false,
  "kind", "literal",
  "place", "\")\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map("terms", [literal_2, call, copy, literal_3], "results", ["v", "v#1"], "place", "\"(\" GuestText \")\"") (m)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "kind", "call",
  "function", f_9,
  "guest", guest_after,
  "place", "GuestText",
  "inputs", ["guest"],
  "outputs", t_4
) (call)
map("kind", "copy", "inputs", t_4, "outputs", ["v#2"]) (copy)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
map("terms", [literal_2, call, copy, literal_3], "results", ["v", "v#2"], "place", "\"{\" GuestText \"}\"") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(\"(\" GuestText \")\" | \"{\" GuestText \"}\")",
    "inputs", [], "outputs", ["v", "v#3"]) (choice)
map("kind", "copy", "inputs", ["v#3"], "outputs", [value_name]) (copy)
fix embed (given, return) {
  here (written)
  let join (t) {
    map "parts" given "text" written "unsure" true "unfold" (scope, return) {
      return [given, scope]
    } (t)
    make t (t)
    operand t return
  }
  kind given (t)
  t != "code" (t)
  if t () {
    map "constant" given "value" (scope, return) {
      check_constant scope given written (t)
      return given
    } (t)
    make t return
  } ()
  join nil
}
map(
  "kind", "action",
  "function", (value, return) { embed value return },
  "place", "\"#\" guest:Guest value:(\"(\" GuestText \")\" | \"{\" GuestText \"}\") => embedding.embed(value)",
  "inputs", [value_name],
  "outputs", t_3
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"#\" guest:Guest value:(\"(\" GuestText \")\" | \"{\" GuestText \"}\") => embedding.embed(value)",
  "inputs", [],
  "outputs", t_3,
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
  "outputs", t
) (Embedding)
let t ["v#1"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
fix count (number, noun, return) {
  number == 1 (t)
  if t () { str "" "1 " noun return } ()
  str number " " noun "s" return
}
fix entry_at (path, return) {
  here (written)
  get path 0 (t)
  value_above t on_grammar (t)
  entry_along t path written (entry)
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
  "outputs", ["v"]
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map("kind", "rule", "name", "Bases", "place", "Bases", "inputs", [], "outputs", [bases_name]) (Bases)
map(
  "text", "using",
  "any_case", false,
  "kind", "literal",
  "place", "\"using\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", t_10) (Path_2)
map(
  "kind", "option",
  "terms", [literal_2, Path_2],
  "place", "(\"using\" Path)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#1"]
) (option)
map("kind", "copy", "inputs", ["v#1"], "outputs", [engine_name]) (copy)
map(
  "text", "{",
  "any_case", false,
  "kind", "literal",
  "place", "\"{\"",
  "inputs", [],
  "outputs", []
) (literal_2)
let t_3 ["v#2"]
map("kind", "copy", "inputs", ["v"], "outputs", t_3) (copy_2)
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
map("kind", "copy", "inputs", ["v#4"], "outputs", [items_name]) (copy_3)
map("kind", "copy", "inputs", t_3, "outputs", ["v"]) (copy_4)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix generator (engine, place, return) {
  let join (t) {
    load_named engine place (module)
    let join (t) {
      $field module "generate" (t)
      return t
    }
    let join (t) {
      if t () {
        str "" "`" engine "` cannot make parsers" (t)
        error t place "a module after `using` exports `generate(description)`, as `std.general` does" (t)
        join nil
      } ()
      join nil
    }
    kind module (t)
    t != "map" (t)
    if t () { join true } ()
    lookup module "generate" nil (t)
    kind t (t)
    t != "function" join
  }
  engine == nil (t)
  if t () { return $grammar } ()
  join nil
}
fix engine_at (path, return) {
  joined path "." (engine)
  get path 0 (t)
  len path (t_3)
  t_3 - 1 (t_3)
  get path t_3 (t_3)
  $between t t_3 (t)
  generator engine t (t)
  return engine
}
fix declaration (sort, word, parts, stage, finish, return) {
  binder word (binder)
  map "sort" sort "pattern" binder (t)
  map "parts" [binder, parts] "unsure" true "declares" t "value" (scope, return) {
    stage scope (template)
    $closed template (is_known)
    let join (made) {
      define scope word made false (t)
      return nil
    }
    if is_known () { finish template join } ()
    apply scope word finish [template] join
  } (t)
  make t return
}
map() (m)
map(
  "rules", [],
  "skip", [],
  "reserved", [],
  "tokens", m,
  "replaced", [],
  "instances", 0,
  "engine", nil
) (m_2)
fix foreign (language, word, return) {
  member language nil word (t)
  untag "entry" t (entry)
  str word (t)
  $field entry "inputs" (t_3)
  $field entry "outputs" (t_4)
  map "kind" "foreign" "grammar" language "name" t "takes" t_3 "gives" t_4 return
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
      let join (t) { next }
      load found (t)
      kind t (t)
      t == "grammar" (t)
      if t () {
        load found (t)
        get path i (t_3)
        foreign t t_3 (t)
        tag "term" t (t)
        store found t ()
        join nil
      } ()
      load found (t)
      kind t (t)
      t == "map" (t)
      if t () {
        load found (t)
        i - 1 (t_3)
        get path t_3 (t_3)
        get path i (t_4)
        member t t_3 t_4 (t)
        store found t ()
        join nil
      } ()
      i - 1 (t)
      get path t (t)
      get path i (t_3)
      str "" "`" t "` is no grammar or module, so it has no `" t_3 "`" (t)
      get path i (t_3)
      error t t_3 (t)
      join nil
    } ()
    next
  }
  loop 1
}
fix with_defaults (record, defaults, return) {
  cell record (whole)
  $elements defaults (t)
  len t (t_3)
  let next () {
    load whole (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (key)
      let join (t) { next }
      load whole (t)
      lookup t key nil (t)
      t == nil (t)
      if t () {
        get defaults key (t)
        $put whole [key] t ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
map("inputs", [], "outputs", [], "entry", false, "lexical", false) (m)
fix description_of (language, return) {
  untag "grammar" language (t)
  $field t "description" (t)
  with_defaults t m_2 (t)
  cell t (description)
  load description (t)
  $field t "rules" (t)
  len t (t)
  $integer t "range" ()
  let next () {
    load description (t)
    return t
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      load description (t)
      $field t "rules" (t)
      get t i (t)
      with_defaults t m (t)
      $put description ["rules", i] t ()
      next
    } ()
    next
  }
  loop 0
}
fix look_up (base, return) {
  let join (t) {
    let join (t) {
      $field base "value" (t)
      $field base "path" (t_3)
      follow t t_3 (language)
      let join (t) { description_of language return }
      kind language (t)
      t != "grammar" (t)
      if t () {
        described language (t)
        str "" "only a grammar can be extended, but this is " t (t)
        $field base "place" (t_3)
        error t t_3 (t)
        join nil
      } ()
      join nil
    }
    has base "value" (t)
    $not t (t)
    if t () {
      $field base "path" (t)
      get t 0 (t)
      $field base "known" (t_3)
      did_you_mean_or t t_3 "no grammar of this name is declared or imported" (help)
      $field base "path" (t)
      get t 0 (t)
      str "" "unknown name `" t "`" (t)
      $field base "path" (t_3)
      get t_3 0 (t_3)
      error t t_3 help (t)
      join nil
    } ()
    join nil
  }
  has base "late" (t)
  if t () {
    $field base "path" (t)
    get t 0 (t)
    str "" "`" t "` cannot be extended here, as it needs this grammar" (t)
    $field base "place" (t_3)
    error t t_3 (t)
    join nil
  } ()
  join nil
}
fix merge_tokens (first, second, place, return) {
  $field first "tokens" (t)
  cell t (tokens)
  $field second "tokens" (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load tokens (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      load tokens (t)
      lookup t word nil (earlier)
      $field second "tokens" (t)
      get t word (later)
      let join (t) { next }
      let join (t) {
        if t () {
          $put tokens [word] later ()
          join nil
        } ()
        let join (t) {
          if t () {
            str "" "this grammar and an earlier one each have their own token `" word "`" (t)
            error t place "rename one of them, or declare it in a grammar that both extend" (t)
            join nil
          } ()
          join nil
        }
        earlier != later (t)
        if t () {
          $field first "replaced" (t)
          contains t later (t)
          $not t join
        } ()
        join false
      }
      earlier == nil (t)
      if t () { join true } ()
      $field second "replaced" (t)
      contains t earlier join
    } ()
    next
  }
  loop 0
}
fix with_terms (part, wanted, change, return) {
  let join (t) {
    cell part (changed)
    let join (t) {
      load changed (t)
      return t
    }
    let join (t) {
      if t () {
        let join (t) {
          $elements t (t)
          len t (t_3)
          let next () { join nil }
          fix loop (i) {
            i < t_3 (t_3)
            if t_3 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (key)
              get part key (t)
              with_terms t wanted change (t)
              $put changed [key] t ()
              next
            } ()
            next
          }
          loop 0
        }
        kind part (t)
        t == "map" (t)
        if t () { keys part join } ()
        len part (t)
        range 0 t join
      } ()
      join nil
    }
    kind part (t)
    t == "map" (t)
    if t () { join true } ()
    kind part (t)
    t == "tuple" join
  }
  let join (t) {
    if t () { change part return } ()
    join nil
  }
  kind part (t)
  t == "map" (t)
  if t () {
    lookup part "kind" nil (t)
    t == wanted join
  } ()
  join false
}
fix with_token (description, old, new, return) {
  untag "token" old (before)
  untag "token" new (after)
  with_terms description "token" (term, return) {
    let join (t) {
      $field after "pattern" (t)
      insert term "pattern" t (t)
      $field after "function" (t_3)
      insert t "function" t_3 return
    }
    let join (t) {
      if t () { return term } ()
      join nil
    }
    $field term "name" (t)
    $field before "name" (t_3)
    t != t_3 (t)
    if t () { join true } ()
    $field term "pattern" (t)
    $field before "pattern" (t_3)
    t != t_3 join
  } (changed)
  $field description "replaced" (t)
  push t old (t)
  insert changed "replaced" t return
}
fix with_tokens (base, tokens, return) {
  cell base (description)
  $elements tokens (t)
  len t (t_3)
  let next () {
    load description (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      $field base "tokens" (t)
      get tokens word (t_3)
      lookup t word t_3 (old)
      let join (t) {
        get tokens word (t)
        $put description ["tokens", word] t ()
        next
      }
      get tokens word (t)
      old != t (t)
      if t () {
        load description (t)
        get tokens word (t_3)
        with_token t old t_3 (t)
        store description t ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix by_name (rules, return) {
  map (t)
  cell t (named)
  $elements rules (t)
  len t (t_3)
  let next () {
    load named (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      $field rule "name" (t)
      $put named [t] rule ()
      next
    } ()
    next
  }
  loop 0
}
fix rename_apart (taken, description, return) {
  $field description "rules" (t)
  by_name t (t)
  cell t (own)
  map (t)
  cell t (names)
  load own (t)
  $elements t (t)
  len t (t_3)
  let next () {
    let join (t) {
      let rename (named, return) {
        load names (t)
        $field named "name" (t_4)
        $field named "name" (t_5)
        lookup t t_4 t_5 (t)
        insert named "name" t return
      }
      with_terms description "rule" rename (t)
      cell t (changed)
      load changed (t)
      $field t "rules" (t)
      len t (t)
      $integer t "range" ()
      let next () {
        load changed (t)
        rename_apart taken t return
      }
      fix loop (i) {
        i < t (t)
        if t () {
          let next () {
            i + 1 (t)
            loop t
          }
          load changed (t)
          $field t "rules" (t)
          get t i (t)
          rename t (t)
          $put changed ["rules", i] t ()
          next
        } ()
        next
      }
      loop 0
    }
    load names (t)
    len t (t)
    t == 0 (t)
    if t () { return description } ()
    join nil
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) { next }
      let join (t) {
        if t () {
          $update names [word] str word "'" ()
          let next () {
            load names (t)
            get t word (t)
            $put own [t] nil ()
            join nil
          }
          fix loop () {
            load own (t)
            load names (t_3)
            get t_3 word (t_3)
            has t t_3 (t)
            if t () {
              load names (t)
              get t word (t)
              $update names [word] str t "'" ()
              loop
            } ()
            next
          }
          loop
        } ()
        join nil
      }
      str word (t)
      $find t "#" 0 (t)
      t != nil (t)
      if t () {
        load own (t)
        get t word (t)
        lookup taken word t (t)
        load own (t_3)
        get t_3 word (t_3)
        t != t_3 join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix union (first, second, return) {
  cell first (all)
  $elements second (t)
  len t (t_3)
  let next () {
    load all (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (item)
      let join (t) { next }
      contains first item (t)
      $not t (t)
      if t () {
        load all (t)
        $update all [] push t item ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix merge_rule (first, second, place, return) {
  let join (t) {
    $field first "productions" (t)
    $field second "productions" (t_3)
    union t t_3 (t)
    insert first "productions" t (t)
    cell t (rule)
    $elements ["entry", "lexical"] (t)
    len t (t_3)
    let next () {
      load rule (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (mark)
        let join (t) {
          $put rule [mark] t ()
          next
        }
        get first mark (t)
        if t () { join true } ()
        get second mark join
      } ()
      next
    }
    loop 0
  }
  let join (t) {
    if t () {
      $field first "name" (t)
      str "" "the rule `" t "` has other inputs or outputs here than in an earlier grammar" (t)
      error t place (t)
      join nil
    } ()
    join nil
  }
  $field first "inputs" (t)
  $field second "inputs" (t_3)
  t != t_3 (t)
  if t () { join true } ()
  $field first "outputs" (t)
  $field second "outputs" (t_3)
  t != t_3 join
}
fix merge_descriptions (earlier, later, place, return) {
  merge_tokens earlier later place (tokens)
  with_tokens earlier tokens (first)
  $field first "rules" (t)
  by_name t (t)
  cell t (rules)
  load rules (t)
  with_tokens later tokens (t_3)
  rename_apart t t_3 (second)
  $field second "rules" (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load rules (t)
    values t (t)
    insert first "rules" t (t)
    cell t (whole)
    $elements ["skip", "reserved", "replaced"] (t)
    len t (t_4)
    let next () {
      let join (t) {
        let join (t) {
          load whole (t)
          return t
        }
        $field first "engine" (t)
        t == nil (t)
        if t () {
          $field second "engine" (t)
          $put whole ["engine"] t ()
          join nil
        } ()
        join nil
      }
      $field second "instances" (t)
      $field first "instances" (t_5)
      t > t_5 (t)
      if t () {
        $field second "instances" (t)
        $put whole ["instances"] t ()
        join nil
      } ()
      join nil
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (list)
        get first list (t)
        get second list (t_4)
        union t t_4 (t)
        $put whole [list] t ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      $field rule "name" (t)
      let join (t_3) {
        $put rules [t] t_3 ()
        next
      }
      load rules (t)
      $field rule "name" (t_3)
      has t t_3 (t)
      if t () {
        load rules (t)
        $field rule "name" (t_3)
        get t t_3 (t)
        merge_rule t rule place join
      } ()
      join rule
    } ()
    next
  }
  loop 0
}
fix inherited (bases, return) {
  let join (t) {
    get bases 0 (t)
    look_up t (t)
    cell t (description)
    slice bases 1 (t)
    $elements t (t)
    len t (t_3)
    let next () {
      load description (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (base)
        load description (t)
        look_up base (t_3)
        $field base "place" (t_4)
        merge_descriptions t t_3 t_4 (t)
        store description t ()
        next
      } ()
      next
    }
    loop 0
  }
  len bases (t)
  t == 0 (t)
  if t () { return m_2 } ()
  join nil
}
fix is_own (frame, place, return) {
  place != nil (t)
  if t () {
    $source place (t)
    $field frame "state" (t_3)
    $field t_3 "source" (t_3)
    t == t_3 return
  } ()
  return false
}
fix located (frame, place, return) {
  is_own frame place (t)
  if t () { return place } ()
  $field frame "site" (t)
  return t
}
fix late_entry (slot, path, return) {
  let find (return) {
    $force slot (language)
    let join (found) {
      get path 0 (t)
      entry_of found t return
    }
    len path (t)
    t == 1 (t)
    if t () { join language } ()
    get path 0 (t)
    get path 1 (t_3)
    member language t t_3 join
  }
  map "kind" "late" "find" find return
}
fix on_term (word, known, return) {
  let join (t) {
    spelling_or_import word known ["tokens", "lists", "comments", "assoc", "layout"] "no rule, token or grammar of this name is declared or imported"
        return
  }
  word == "EOF" (t)
  if t () { return "a file, or a text given to `parse`, is always read to its end" } ()
  join nil
}
fix resolve_2 (frame, named, argument, return) {
  $has_field named "path" (t)
  if t () {
    get named "path" (path)
    $has_field named "place" (t)
    if t () {
      get named "place" (place)
      get path 0 (word)
      $field frame "state" (t)
      $field t "root" (root)
      let rule (unique, return) {
        located frame place (t)
        map "kind" "rule" "name" unique "place" t (t)
        tag "term" t return
      }
      let join (t) {
        let join (t) {
          let join (t) {
            let join (t) {
              let join (t) {
                let join (t) {
                  used word t (t)
                  let join (t) {
                    let join (t) {
                      let join (t) {
                        $field frame "rules" (t)
                        keys t (t)
                        $field root "rules" (t_3)
                        keys t_3 (t_3)
                        $field root "tokens" (t_4)
                        keys t_4 (t_4)
                        lookup named "known" [] (t_5)
                        concat t t_3 t_4 t_5 (known)
                        str "" "unknown name `" word "`" (t)
                        on_term word known (t_3)
                        error t word t_3 return
                      }
                      let join (t) {
                        if t () {
                          $field named "builtin" (t)
                          follow t path return
                        } ()
                        join nil
                      }
                      has named "builtin" (t)
                      if t () {
                        if argument () { join true } ()
                        $field named "builtin" (t)
                        kind t (t)
                        t == "grammar" join
                      } ()
                      join false
                    }
                    $field root "tokens" (t)
                    has t word (t)
                    if t () {
                      $field root "tokens" (t)
                      get t word (t)
                      follow t path return
                    } ()
                    join nil
                  }
                  $field root "rules" (t)
                  has t word (t)
                  if t () {
                    $field root "rules" (t)
                    get t word (t)
                    rule t (t)
                    follow t path return
                  } ()
                  join nil
                }
                $field root "rules" (t)
                has t word (t)
                if t () {
                  $field root "rules" (t)
                  join t
                } ()
                $field root "tokens" (t)
                join t
              }
              has named "late" (t)
              if t () {
                $field named "late" (t)
                late_entry t path (t)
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
              $field frame "aliases" (t)
              get t word (t)
              map "names" t (t)
              tag "names" t return
            } ()
            join nil
          }
          $field frame "aliases" (t)
          has t word (t)
          if t () {
            if argument () { join true } ()
            has named "value" (t)
            $not t join
          } ()
          join false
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
    } ()
    $brief named (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief named (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
$slot "as_term" (as_term)
fix expand_name (frame, named, called, return) {
  $field named "place" (t)
  located frame t (place)
  resolve_2 frame named called (given)
  let join (t) {
    $force as_term (t)
    t frame given place return
  }
  let join (t) {
    if t () {
      $field named "path" (t)
      joined t "." (title)
      str "" "apply a grammar function as `" title "<…>`, and call an action as `(…)->" title
          "`" (help)
      str "" "the function `" title "` needs its arguments" (t)
      error t place help (t)
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      has named "is_parameter" (t)
      $not t join
    } ()
    join false
  }
  kind given (t)
  t == "function" (t)
  if t () { $not called join } ()
  join false
}
fix expand_names (frame, names, return) {
  let join (t) {
    cell [] (flat)
    $elements names (t)
    len t (t_3)
    let next () {
      load flat (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (attribute)
        load flat (t)
        let join (t_3) {
          $update flat [] concat t t_3 ()
          next
        }
        let next () {
          let next () {
            let next () {
              let next () {
                let next () {
                  $brief attribute (t)
                  str "no pattern fits " t (t)
                  error t (t)
                  exit 1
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
                if t () {
                  untag "names" value (t)
                  $field t "names" (t)
                  join t
                } ()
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
              expand_name frame term true (t)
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
            expand_names frame [inner] (t)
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
  len t (t_3)
  let next () {
    load frame (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $is_tuple t 2 false (t_3)
      if t_3 () {
        get t 0 (word)
        get t 1 (names)
        load frame (t)
        expand_names t names (t)
        $put frame ["aliases", word] t ()
        next
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
$slot "expand_term" (expand_term)
fix expand_alternatives (frame, alternatives, return) {
  cell [] (expanded)
  $elements alternatives (t)
  len t (t_3)
  let next () {
    load expanded (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (alternative)
      insert alternative "terms" [] (t)
      $field alternative "place" (t_3)
      located frame t_3 (t_3)
      insert t "place" t_3 (t)
      cell t (own)
      $field alternative "terms" (t)
      $elements t (t)
      len t (t_3)
      let next () {
        let join (t) {
          load expanded (t)
          load own (t_4)
          $update expanded [] push t t_4 ()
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
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (term)
          load own (t)
          $field t "terms" (t)
          $force expand_term (t_3)
          t_3 frame term (t_3)
          $update own ["terms"] push t t_3 ()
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
fix new_rule (frame, unique, head, return) {
  let join (title) {
    $field head "name" (t)
    located frame t (t)
    $field frame "depth" (t_3)
    t_3 > 0 (t_3)
    map "name" unique "title" title "place" t "entry" false "lexical" false "inline" t_3 "productions"
        [] return
  }
  let join (t) {
    if t () {
      $field head "name" (t)
      str t join
    } ()
    $field frame "title" (t)
    join t
  }
  $field head "name" (t)
  is_own frame t (t)
  if t () { join true } ()
  has head "lexical" join
}
fix add_rule (frame, unique, written, alternatives, return) {
  let join (t) {
    $field written "inputs" (t_3)
    expand_names frame t_3 (t_3)
    $field written "outputs" (t_4)
    expand_names frame t_4 (t_4)
    map "label" t "inputs" t_3 "outputs" t_4 (head)
    $field frame "state" (t)
    $field t "rules" (all)
    let join (t) {
      cell t (rule)
      $elements ["entry", "lexical"] (t)
      len t (t_3)
      let next () {
        let join (t) {
          $elements alternatives (t)
          len t (t_4)
          let next () {
            load all (t)
            load rule (t_5)
            $update all [] insert t unique t_5 ()
            return nil
          }
          fix loop (i) {
            i < t_4 (t_4)
            if t_4 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (alternative)
              load rule (t)
              $field t "productions" (t)
              insert alternative "head" head (t_4)
              $update rule ["productions"] push t t_4 ()
              next
            } ()
            next
          }
          loop 0
        }
        $field head "label" (t)
        t != nil (t)
        if t () {
          $put rule ["inline"] false ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (mark)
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
    load all (t)
    has t unique (t)
    if t () {
      load all (t)
      get t unique join
    } ()
    new_rule frame unique written join
  }
  $field written "label" (t)
  t == nil (t)
  if t () { join nil } ()
  $field written "label" (t)
  str t join
}
fix add_rules (frame, body, return) {
  $field body "rules" (t)
  $elements t (t)
  len t (t_3)
  let next () { return nil }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (written)
      $field frame "rules" (t)
      $field written "name" (t_3)
      get t t_3 (t)
      $field written "alternatives" (t_3)
      expand_alternatives frame t_3 (t_3)
      add_rule frame t written t_3 (t)
      next
    } ()
    next
  }
  loop 0
}
fix grammar_body (word, body, root, instances, return) {
  $source word (t)
  map (t_3)
  cell t_3 (t_3)
  cell instances (t_4)
  map (t_5)
  cell t_5 (t_5)
  map (t_10)
  cell t_10 (t_10)
  map (t_11)
  cell t_11 (t_11)
  map "owner" word "source" t "root" root "rules" t_3 "instances" t_4 "applied" t_5 "reused"
      t_10 "places" t_11 (state)
  $field root "rules" (t)
  map (t_3)
  map "state" state "rules" t "aliases" t_3 "depth" 0 "site" word "title" nil (bare)
  with_aliases bare body (frame)
  add_rules frame body (t)
  return frame
}
fix argument_value (frame, term, return) {
  let join (given) {
    $field frame "state" (t)
    $field t "places" (places)
    let join (t) { return given }
    let join (t) {
      if t () {
        load places (t)
        $field term "place" (t_3)
        located frame t_3 (t_3)
        $update places [] insert t given t_3 ()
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
  let next () {
    let next () {
      let next () {
        let next () {
          let next () {
            $force expand_term (t)
            t frame term (t)
            tag "term" t join
          }
          $has_field term "kind" (t)
          if t () {
            get term "kind" (t)
            t == "literal" (t)
            if t () {
              $has_field term "any_case" (t)
              if t () {
                get term "any_case" (t)
                t == false (t)
                if t () {
                  $has_field term "text" (t)
                  if t () {
                    get term "text" (text)
                    join text
                  } ()
                  next
                } ()
                next
              } ()
              next
            } ()
            next
          } ()
          next
        }
        $has_field term "kind" (t)
        if t () {
          get term "kind" (t)
          t == "names" (t)
          if t () {
            $has_field term "names" (t)
            if t () {
              get term "names" (names)
              expand_names frame names (t)
              map "names" t (t)
              tag "names" t join
            } ()
            next
          } ()
          next
        } ()
        next
      }
      $has_field term "kind" (t)
      if t () {
        get term "kind" (t)
        t == "names" (t)
        if t () {
          $has_field term "names" (t)
          if t () {
            get term "names" (names)
            $has_field term "lone" (t)
            if t () {
              get term "lone" (lone)
              expand_names frame names (t)
              resolve_2 frame lone true (t_3)
              map "names" t "lone" t_3 (t)
              tag "names" t join
            } ()
            next
          } ()
          next
        } ()
        next
      } ()
      next
    }
    $has_field term "kind" (t)
    if t () {
      get term "kind" (t)
      t == "value" (t)
      if t () {
        $has_field term "value" (t)
        if t () {
          get term "value" (value)
          join value
        } ()
        next
      } ()
      next
    } ()
    next
  }
  $has_field term "kind" (t)
  if t () {
    get term "kind" (t)
    t == "name" (t)
    if t () { resolve_2 frame term true join } ()
    next
  } ()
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
  resolve_2 frame t false (function)
  let join (t) {
    cell [] (arguments)
    $field term "arguments" (t)
    $elements t (t)
    len t (t_3)
    let next () {
      $force instantiate (t)
      load arguments (t_4)
      t frame [function, t_4] place title (return) {
        attempt (return) {
          load arguments (t)
          $splice t [] (t)
          function !t return
        } (t)
        $is_tuple t 2 false (t_4)
        if t_4 () {
          get t 0 (given)
          get t 1 (problem)
          let join (t) { return given }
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
        error t (t)
        exit 1
      } return
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (argument)
        load arguments (t)
        argument_value frame argument (t_3)
        $update arguments [] push t t_3 ()
        next
      } ()
      next
    }
    loop 0
  }
  kind function (t)
  t != "function" (t)
  if t () {
    let join (what) {
      str "" "`" title "` is " what ", not a grammar function" (t)
      error t place (t)
      join nil
    }
    kind function (t)
    t == "term" (t)
    if t () { join "a rule" } ()
    described function join
  } ()
  join nil
}
fix expand_wired (frame, term, return) {
  $has_field term "term" (t)
  if t () {
    get term "term" (inner)
    $has_field term "inputs" (t)
    if t () {
      get term "inputs" (inputs)
      $has_field term "outputs" (t)
      if t () {
        get term "outputs" (outputs)
        $field inner "kind" (t)
        t == "name" (is_name)
        expand_names frame inputs (t)
        expand_names frame outputs (t_3)
        let join (t_4) {
          let join (t_5) {
            $field term "place" (t_10)
            located frame t_10 (t_10)
            map "kind" "wired" "inputs" t "outputs" t_3 "term" t_4 "gathers" t_5 "place" t_10
                return
          }
          has term "is_label" (t)
          if t () { has inner "is_parameter" join } ()
          join false
        }
        if is_name () {
          inputs != nil (t)
          expand_name frame inner t join
        } ()
        $force expand_term (t)
        t frame inner join
      } ()
      $brief term (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief term (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief term (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix pattern_of_value (given, place, return) {
  kind given (sort)
  let join (t) {
    let next () {
      let next () {
        let next () {
          let join (what) {
            str "" "a token is made of other tokens and strings, not of " what (t)
            error t place return
          }
          sort == "term" (t)
          if t () { join "a part of a rule" } ()
          described given join
        }
        t == nil (t)
        if t () {
          let join (t) {
            if t () {
              str given (t)
              map "kind" "literal" "text" t return
            } ()
            next
          }
          sort == "string" (t)
          if t () { join true } ()
          sort == "name" join
        } ()
        next
      }
      $has_field t "kind" (t_3)
      if t_3 () {
        get t "kind" (t_3)
        t_3 == "literal" (t_3)
        if t_3 () {
          $has_field t "text" (t_3)
          if t_3 () {
            get t "text" (text)
            $has_field t "any_case" (t_3)
            if t_3 () {
              get t "any_case" (any_case)
              map "kind" "literal" "text" text "any_case" any_case return
            } ()
            next
          } ()
          next
        } ()
        next
      } ()
      next
    }
    $has_field t "kind" (t_3)
    if t_3 () {
      get t "kind" (t_3)
      t_3 == "token" (t_3)
      if t_3 () {
        $has_field t "pattern" (t_3)
        if t_3 () {
          get t "pattern" (pattern)
          return pattern
        } ()
        next
      } ()
      next
    } ()
    next
  }
  let join (t) {
    if t () { untag sort given join } ()
    join nil
  }
  sort == "token" (t)
  if t () { join true } ()
  sort == "term" join
}
fix check_from_to (argument, place, return) {
  $is_tuple argument 2 false (t)
  if t () {
    get argument 0 (first)
    get argument 1 (last)
    $elements [first, last] (t)
    len t (t_3)
    let next () {
      $field first "text" (t)
      $field last "text" (t_4)
      t < t_4 (t)
      if t () {
        $field first "text" (t)
        $field last "text" (t_4)
        str "" "this reads `" t "`, and all up to the first `" t_4 "`" (message)
        $field first "text" (t)
        $field last "text" (t_4)
        str "" "a range of characters is written `/[" t "-" t_4 "]/`" (t)
        warning message place t ()
        return nil
      } ()
      return nil
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (part)
        let join (t) { next }
        let join (t) {
          if t () { return nil } ()
          join nil
        }
        let join (t) {
          if t () { join true } ()
          $field part "text" (t)
          is_word t (t)
          $not t join
        }
        $field part "kind" (t)
        t != "literal" (t)
        if t () { join true } ()
        $field part "text" (t)
        len t (t)
        t != 1 join
      } ()
      next
    }
    loop 0
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix pattern_of (shape, return) {
  let join (t) {
    let join (t) {
      let join (t) {
        let join (t) {
          cell [] (parts)
          $field shape "parts" (t)
          $elements t (t)
          len t (t_3)
          let next () {
            $field shape "kind" (t)
            load parts (t_4)
            map "kind" t "parts" t_4 return
          }
          fix loop (i) {
            i < t_3 (t_3)
            if t_3 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (part)
              load parts (t)
              pattern_of part (t_3)
              $update parts [] push t t_3 ()
              next
            } ()
            next
          }
          loop 0
        }
        $field shape "kind" (t)
        t == "from_to" (t)
        if t () {
          $field shape "parts" (t)
          $field shape "place" (t_3)
          check_from_to t t_3 (t)
          join nil
        } ()
        join nil
      }
      has shape "parts" (t)
      $not t (t)
      if t () { return shape } ()
      join nil
    }
    $field shape "kind" (t)
    t == "regex" (t)
    if t () {
      $field shape "text" (t)
      $field shape "place" (t_3)
      map "kind" "regex" "text" t "place" t_3 return
    } ()
    join nil
  }
  $field shape "kind" (t)
  t == "value" (t)
  if t () {
    $field shape "value" (t)
    $field shape "place" (t_3)
    pattern_of_value t t_3 return
  } ()
  join nil
}
fix unnamed (regex, return) {
  $field regex "written" (t)
  pattern_of regex (t_3)
  map "kind" "token" "name" t "pattern" t_3 return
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
          let next () {
            let next () {
              let next () { join nil }
              t == "core" (t)
              if t () {
                $field term "inputs" (t)
                expand_names frame t (t)
                $put expanded ["inputs"] t ()
                $field term "outputs" (t)
                expand_names frame t (t)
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
            unnamed term (t)
            insert t "place" place return
          } ()
          next
        }
        t == "wired" (t)
        if t () { expand_wired frame term return } ()
        next
      }
      t == "apply" (t)
      if t () { apply_2 frame term return } ()
      next
    }
    t == "value" (t)
    if t () {
      $force as_term (t)
      $field term "value" (t_3)
      t frame t_3 place return
    } ()
    next
  }
  t == "name" (t)
  if t () { expand_name frame term false return } ()
  next
}
fix listed (frame, terms, allowed, complaint, return) {
  cell [] (expanded)
  $elements terms (t)
  len t (t_3)
  let next () {
    load expanded (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (written)
      expand_term_2 frame written (term)
      let join (t) {
        load expanded (t)
        $update expanded [] push t term ()
        next
      }
      $field term "kind" (t)
      has allowed t (t)
      $not t (t)
      if t () {
        $field written "place" (t)
        error complaint t (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix initial_signature (rule, return) {
  $field rule "title" (t)
  map "title" t "inputs" [] "outputs" [] "added" [] "shrinks" 0 (t)
  cell t (signature)
  $field rule "productions" (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load signature (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (t)
      $has_field t "head" (t_3)
      if t_3 () {
        get t "head" (head)
        $has_field t "result" (t_3)
        if t_3 () {
          get t "result" (result)
          let join (t) { next }
          let join (t) {
            if t () {
              $put signature ["outputs"] ["v"] ()
              join nil
            } ()
            join nil
          }
          result != nil (t)
          if t () {
            $field head "outputs" (t)
            t == nil join
          } ()
          join false
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    next
  }
  loop 0
}
fix put (table, key, value, return) {
  load table (t)
  $update table [] insert t key value ()
  return nil
}
fix new_context (signature, declared_inputs, is_final, return) {
  map (t)
  cell t (t)
  cell [] (t_3)
  cell false (t_4)
  cell 0 (t_5)
  map "signature" signature "declared_inputs" declared_inputs "is_final" is_final "missing" t
      "problems" t_3 "waits" t_4 "temporaries" t_5 return
}
$slot "signature_of" (signature_of)
fix context_for (solver, word, is_final, return) {
  $field solver "declared_inputs" (t)
  new_context (other, return) {
    $force signature_of (t)
    t solver other word return
  } t is_final return
}
fix new_builder (context, inputs, return) {
  cell [] (t)
  map (t_3)
  with_all t_3 inputs (t_3)
  cell t_3 (t_3)
  map (t_4)
  cell t_4 (t_4)
  map "context" context "terms" t "bound" t_3 "assigned" t_4 return
}
$slot "names_of" (names_of)
$slot "add" (add)
fix assign (builder, words, return) {
  $elements words (t)
  len t (t_3)
  let next () { return nil }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) {
        $field builder "bound" (t)
        $field builder "bound" (t_3)
        load t_3 (t_3)
        $update t [] insert t_3 word true ()
        $field builder "assigned" (t)
        $field builder "assigned" (t_3)
        load t_3 (t_3)
        $update t [] insert t_3 word true ()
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
fix append (builder, term, inputs, outputs, return) {
  $field builder "terms" (t)
  $field builder "terms" (t_3)
  load t_3 (t_3)
  insert term "inputs" inputs (t_4)
  insert t_4 "outputs" outputs (t_4)
  $update t [] push t_3 t_4 ()
  assign builder outputs (t)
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
fix copy_5 (builder, sources, targets, return) {
  len targets (t)
  t == 0 (t)
  if t () {
    return []
  } ()
  map "kind" "copy" (t)
  append builder t sources targets return
}
let spreading (function, return) {
  return (!arguments, return) {
    function !arguments (results)
    return !results
  }
}
fix with_outputs (function, width, place, return) {
  let join (t) {
    spreading (!arguments, return) {
      (arguments, return) {
        $enough arguments 0 "" ()
        slice arguments 0 (inputs)
        $splice inputs [] (t)
        function !t (given)
        let join (t) { return given }
        let join (t) {
          if t () {
            let join (what) {
              str "" "this action must give a tuple of its " width " outputs, but it gave " what (message)
              here (t)
              error message place nil [[t, "while reading this"]] (t)
              join nil
            }
            kind given (t)
            t == "tuple" (t)
            if t () {
              len given (t)
              str "" "a tuple of " t join
            } ()
            described given join
          } ()
          join nil
        }
        kind given (t)
        t != "tuple" (t)
        if t () { join true } ()
        len given (t)
        t != width join
      } arguments return
    } return
  }
  width < 2 (t)
  if t () {
    width == 0 (t)
    if t () {
      (function, return) {
        return (!arguments, return) {
          function !arguments (result)
          return
        }
      } function return
    } ()
    return function
  } ()
  join nil
}
fix action_term (function, outputs, place, return) {
  len outputs (t)
  with_outputs function t place (t)
  map "kind" "action" "function" t "place" place return
}
fix add_action (builder, function, inputs, outputs, place, return) {
  action_term function outputs place (t)
  append builder t inputs outputs return
}
fix gather (arguments, return) {
  $enough arguments 0 gather_name ()
  slice arguments 0 (outputs)
  return outputs
}
fix add_gathering (builder, term, inputs, outputs, return) {
  $force add (t)
  t builder term inputs true (given)
  len given (t)
  let next () {
    let next () {
      $field term "place" (t)
      add_action builder (!arguments, return) { gather arguments return } given outputs t return
    }
    t == 1 (t)
    if t () { copy_5 builder given outputs return } ()
    next
  }
  t == 0 (t)
  if t () {
    copy_5 builder [nil] outputs return
  } ()
  next
}
fix add_wired (builder, term, outer_inputs, outer_outputs, return) {
  let join (inputs) {
    let join (t) {
      $force names_of (t)
      $field builder "context" (t_3)
      $field term "outputs" (t_4)
      t t_3 t_4 (outputs)
      let join (t) {
        $force add (t)
        $field term "term" (t_3)
        t builder t_3 inputs outputs return
      }
      let join (t) {
        if t () {
          $field term "term" (t)
          add_gathering builder t inputs outputs return
        } ()
        join nil
      }
      $field term "gathers" (t)
      if t () {
        len outputs (t)
        t == 1 join
      } ()
      join false
    }
    let join (t) {
      if t () {
        $force add (t)
        $field term "term" (t_3)
        t builder t_3 inputs outer_outputs return
      } ()
      join nil
    }
    kind outer_outputs (t)
    t == "tuple" (t)
    if t () { join true } ()
    $field term "outputs" (t)
    t == nil join
  }
  outer_inputs == nil (t)
  if t () {
    $force names_of (t)
    $field builder "context" (t_3)
    $field term "inputs" (t_4)
    t t_3 t_4 join
  } ()
  join outer_inputs
}
fix title_of (term, return) {
  $field term "kind" (other)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () { str "" "this " other return }
          other == "repeat" (t)
          if t () { return "this repetition" } ()
          next
        }
        other == "core" (t)
        if t () { return "this action" } ()
        next
      }
      other == "literal" (t)
      if t () { return "a string" } ()
      next
    }
    let next_2 () {
      $field term "name" (t)
      str "" "`" t "`" return
    }
    let next () {
      let next () { next }
      other == "foreign" (t)
      if t () { next_2 } ()
      next
    }
    other == "token" (t)
    if t () { next_2 } ()
    next
  }
  other == "rule" (t)
  if t () {
    $field term "title" (t)
    str "" "`" t "`" return
  } ()
  next
}
fix defer_error (context, problem, return) {
  $field context "problems" (t)
  load t (t)
  len t (t)
  t == 0 (t)
  if t () {
    $field context "problems" (t)
    store t [problem] ()
    return nil
  } ()
  return nil
}
fix is_temporary (word, return) {
  $find word "#" 0 (t)
  t != nil return
}
fix written (set, return) {
  cell [] (words)
  load set (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load words (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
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
fix need (builder, word, place, return) {
  $field builder "context" (t)
  $field t "missing" (missing)
  let join (t) {
    load missing (t)
    $field builder "bound" (t_3)
    written t_3 (t_3)
    map "place" place "bound" t_3 (t_3)
    $update missing [] insert t word t_3 ()
    return nil
  }
  let join (t) {
    if t () { return nil } ()
    join nil
  }
  $field builder "bound" (t)
  load t (t)
  has t word (t)
  if t () { join true } ()
  load missing (t)
  has t word join
}
fix arguments_for (builder, term, takes, inputs, return) {
  let join (t) {
    cell t (arguments)
    let join (t) {
      load arguments (t)
      $elements t (t)
      len t (t_3)
      let next () {
        load arguments (t)
        return t
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          let join (t) { next }
          word != nil (t)
          if t () {
            $field term "place" (t)
            need builder word t (t)
            join nil
          } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    let join (t) {
      if t () {
        title_of term (t)
        len takes (t_3)
        count t_3 "input" (t_3)
        load arguments (t_4)
        len t_4 (t_4)
        str "" t " takes " t_3 ", but is given " t_4 (message)
        $field builder "context" (t)
        $field term "place" (t_3)
        defer_error t [message, t_3] (t)
        join nil
      } ()
      takes != nil (t)
      if t () {
        load arguments (t)
        load arguments (t_3)
        len t_3 (t_3)
        slice takes t_3 (t_3)
        $update arguments [] concat t t_3 ()
        join nil
      } ()
      join nil
    }
    takes != nil (t)
    if t () {
      load arguments (t)
      len t (t)
      len takes (t_3)
      t > t_3 join
    } ()
    join false
  }
  inputs == nil (t)
  if t () {
    join []
  } ()
  join inputs
}
fix plain_names (words, return) {
  cell [] (plain)
  $elements words (t)
  len t (t_3)
  let next () {
    load plain (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      load plain (t)
      let join (t_3) {
        $update plain [] push t t_3 ()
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
fix temporary (context, word, return) {
  $field context "temporaries" (t)
  $field context "temporaries" (t_3)
  load t_3 (t_3)
  t_3 + 1 (t_3)
  store t t_3 ()
  $field context "temporaries" (t)
  load t (t)
  str word "#" t return
}
fix temporaries (builder, words, return) {
  cell [] (made)
  plain_names words (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load made (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      load made (t)
      $field builder "context" (t_3)
      temporary t_3 word (t_3)
      $update made [] push t t_3 ()
      next
    } ()
    next
  }
  loop 0
}
fix results_for (builder, term, gives, outputs, return) {
  let join (t) {
    let join (t) {
      let join (t) {
        let join (t) { return outputs }
        len gives (t)
        t == 0 (t)
        if t () {
          "without `=> value`, an alternative has a value only if just one of its terms has; " + "a string has one only if it is bound, as in `sign:\"+\"`" (help)
          $field builder "context" (t)
          title_of term (t_3)
          str "" t_3 " has no value to bind" (t_3)
          $field term "place" (t_4)
          defer_error t [t_3, t_4, help] (t)
          join nil
        } ()
        len outputs (t)
        len gives (t_3)
        t != t_3 (t)
        if t () {
          let join (bound) {
            title_of term (t)
            len gives (t_3)
            count t_3 "output" (t_3)
            str "" t " has " t_3 ", but " bound " bound" (message)
            $field builder "context" (t)
            $field term "place" (t_3)
            defer_error t [message, t_3] (t)
            join nil
          }
          len outputs (t)
          t == 1 (t)
          if t () { join "1 is" } ()
          len outputs (t)
          str "" t " are" join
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
    if t () { temporaries builder gives return } ()
    join nil
  }
  outputs == nil (t)
  if t () { return gives } ()
  join nil
}
fix add_call (builder, term, made, argument, inputs, outputs, return) {
  $has_field argument "takes" (t)
  if t () {
    get argument "takes" (takes)
    $has_field argument "gives" (t)
    if t () {
      get argument "gives" (gives)
      arguments_for builder term takes inputs (t)
      results_for builder term gives outputs (t_3)
      append builder made t t_3 return
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix identity (value, return) { return value }
fix has_all (set, words, return) {
  $elements words (t)
  len t (t_3)
  let next () { return true }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) { next }
      has set word (t)
      $not t (t)
      if t () { return false } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix are_bound (builder, words, return) {
  $field builder "bound" (t)
  load t (t)
  has_all t words return
}
fix script_inputs (builder, action, return) {
  $field action "takes" (t)
  cell t (inputs)
  load inputs (t)
  len t (t)
  $integer t "range" ()
  let next () {
    load inputs (t)
    return t
  }
  fix loop (i) {
    i < t (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      load inputs (t)
      get t i (word)
      let join (t) {
        let join (t) { next }
        $field action "doubtful" (t)
        contains t word (t)
        if t () {
          $put inputs [i] nil ()
          join nil
        } ()
        let join (t) {
          if t () {
            $field action "place" (t)
            need builder word t (t)
            join nil
          } ()
          str "" "bind it with `" word ":` before a term, or declare it with `(" word ")->` before the rule" (hint)
          $field builder "bound" (t)
          written t (t)
          $field action "known" (t_3)
          concat t t_3 (t)
          did_you_mean_or word t hint (help)
          $field builder "context" (t)
          str "" "unknown name `" word "`" (t_3)
          defer_error t [t_3, word, help] (t)
          join nil
        }
        $field action "seen" (t)
        contains t word (t)
        if t () { join true } ()
        $field builder "context" (t)
        $field t "declared_inputs" (t)
        has t word join
      }
      are_bound builder [word] (t)
      if t () { next } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix core_action (argument, names, return) {
  $has_field argument "body" (t)
  if t () {
    get argument "body" (body)
    $has_field argument "scope" (t)
    if t () {
      get argument "scope" (scope)
      $has_field argument "spellings" (t)
      if t () {
        get argument "spellings" (spellings)
        cell names (parameters)
        let join (t) {
          $field body "text" (t)
          load parameters (t_3)
          push t_3 "return" (t_3)
          $core t t_3 "parse" scope return
        }
        len names (t)
        len spellings (t_3)
        t == t_3 (t)
        if t () {
          len names (t)
          $integer t "range" ()
          let next () { join nil }
          fix loop (i) {
            i < t (t)
            if t () {
              let next () {
                i + 1 (t)
                loop t
              }
              get spellings i (own)
              let join (t) { next }
              let join (t) {
                if t () {
                  $put parameters [i] own ()
                  join nil
                } ()
                join nil
              }
              $field body "names" (t)
              contains t own (t)
              if t () {
                contains names own (t)
                $not t join
              } ()
              join false
            } ()
            next
          }
          loop 0
        } ()
        join nil
      } ()
      $brief argument (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix add_core (builder, term, inputs, outputs, return) {
  $field builder "context" (context)
  $force names_of (t)
  $field term "inputs" (t_3)
  t context t_3 (t)
  $force names_of (t_3)
  $field term "outputs" (t_4)
  t_3 context t_4 (t_3)
  map "takes" t "gives" t_3 (own)
  lookup term "function" nil (t)
  $field term "place" (t_3)
  map "kind" "action" "function" t "place" t_3 (t)
  cell t (made)
  let join (t) {
    load made (t)
    add_call builder term t own inputs outputs return
  }
  has term "unmade" (t)
  if t () {
    $field context "waits" (t)
    store t true ()
    $field context "is_final" (t)
    if t () {
      $field term "unmade" (t)
      $field own "takes" (t_3)
      core_action t t_3 (t)
      $put made ["function"] t ()
      join nil
    } ()
    join nil
  } ()
  join nil
}
fix any_results (builder, term, outputs, return) {
  kind outputs (t)
  t == "tuple" (t)
  if t () { return outputs } ()
  results_for builder term ["v"] outputs return
}
fix uncurried (maker, captured, return) {
  return (!arguments, return) {
    (arguments, return) {
      $enough arguments 0 "" ()
      slice arguments 0 (inputs)
      slice inputs 0 captured (t)
      $splice t [] (t)
      maker !t (t)
      slice inputs captured (t_3)
      $splice t_3 [] (t_3)
      t !t_3 return
    } arguments return
  }
}
fix add_script (builder, term, inputs, outputs, return) {
  arguments_for builder term nil inputs (arguments)
  any_results builder term outputs (results)
  let join (t) {
    $field term "maker" (t)
    script_inputs builder t (captured)
    $field term "maker" (t)
    $field t "function" (t)
    len captured (t_3)
    uncurried t t_3 (function)
    concat captured arguments (t)
    $field term "place" (t_3)
    add_action builder function t results t_3 return
  }
  has term "function" (t)
  if t () {
    $field term "function" (t)
    $field term "place" (t_3)
    add_action builder t arguments results t_3 return
  } ()
  join nil
}
fix late_reader (find, width, place, return) {
  spreading (!arguments, return) {
    (arguments, return) {
      $enough arguments 2 "" ()
      get arguments 0 (input)
      get arguments 1 (position)
      slice arguments 2 (inputs)
      find (entry)
      let join (t) {
        let join (t) {
          $field entry "read" (t)
          $splice [input, position] inputs [] (t_3)
          gathering t t_3 (t)
          $is_tuple t 1 true (t_3)
          if t_3 () {
            get t 0 (end)
            slice t 1 (outputs)
            let next () {
              let next () {
                $splice [end] outputs [] (t)
                return t
              }
              width == 1 (t)
              if t () {
                as_value outputs (t)
                return [end, t]
              } ()
              next
            }
            width == 0 (t)
            if t () {
              return [end]
            } ()
            next
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        }
        let join (t) {
          if t () {
            $field entry "name" (t)
            $field entry "outputs" (t_3)
            len t_3 (t_3)
            count t_3 "output" (t_3)
            str "" "`" t "` has " t_3 ", but " width " are bound" (t)
            error t place (t)
            join nil
          } ()
          join nil
        }
        width > 1 (t)
        if t () {
          $field entry "outputs" (t)
          len t (t)
          width != t join
        } ()
        join false
      }
      len inputs (t)
      $field entry "inputs" (t_3)
      len t_3 (t_3)
      t != t_3 (t)
      if t () {
        $field entry "name" (t)
        $field entry "inputs" (t_3)
        len t_3 (t_3)
        count t_3 "input" (t_3)
        len inputs (t_4)
        str "" "`" t "` takes " t_3 ", but is given " t_4 (message)
        error message place "between grammars that use each other, inputs must be written out" (t)
        join nil
      } ()
      join nil
    } arguments return
  } return
}
fix late_guest (find, return) {
  return (written, inputs, return) { find return }
}
fix add_late (builder, term, inputs, outputs, return) {
  any_results builder term outputs (results)
  $field term "find" (t)
  len results (t_3)
  $field term "place" (t_4)
  late_reader t t_3 t_4 (read)
  $field term "find" (t)
  late_guest t (t)
  $field term "place" (t_3)
  map "kind" "call" "function" read "guest" t "place" t_3 (made)
  arguments_for builder term nil inputs (t)
  append builder made t results return
}
fix nested (builder, return) {
  $field builder "context" (t)
  cell [] (t_3)
  $field builder "bound" (t_4)
  load t_4 (t_4)
  cell t_4 (t_4)
  map (t_5)
  cell t_5 (t_5)
  map "context" t "terms" t_3 "bound" t_4 "assigned" t_5 return
}
fix add_syntactic_predicate (builder, term, inputs, outputs, return) {
  $field builder "context" (t)
  map (t_3)
  cell t_3 (t_3)
  insert t "missing" t_3 (t)
  insert builder "context" t (t)
  nested t (inner)
  $force add (t)
  $field term "term" (t_3)
  t inner t_3 nil nil (t)
  $field inner "context" (t)
  $field t "missing" (t)
  load t (t)
  keys t (missing)
  len missing (t)
  fill t nil (t)
  map "kind" "copy" "inputs" t "outputs" missing (blanks)
  let join (terms) {
    $field term "negative" (t)
    $field term "place" (t_3)
    map "kind" "look" "terms" terms "negative" t "place" t_3 (made)
    map "takes" [] "gives" [] (t)
    add_call builder term made t inputs outputs return
  }
  len missing (t)
  t == 0 (t)
  if t () {
    $field inner "terms" (t)
    load t join
  } ()
  $field inner "terms" (t)
  load t (t)
  $splice [blanks] t [] (t)
  join t
}
fix add_epsilon (builder, term, inputs, outputs, return) {
  arguments_for builder term nil inputs (arguments)
  let join (t) {
    let join (t) {
      len arguments (t)
      len outputs (t_3)
      t - t_3 (t)
      slice arguments t (t)
      copy_5 builder t outputs return
    }
    len outputs (t)
    len arguments (t_3)
    t > t_3 (t)
    if t () {
      len outputs (t)
      count t "output" (gives)
      len arguments (t)
      count t "input" (takes)
      str "" "`epsilon` cannot give " gives " from " takes (message)
      $field builder "context" (t)
      $field term "place" (t_3)
      defer_error t [message, t_3] (t)
      len outputs (t)
      fill t nil (t)
      copy_5 builder t outputs return
    } ()
    join nil
  }
  kind outputs (t)
  t != "tuple" (t)
  if t () {
    return []
  } ()
  join nil
}
fix add_compound (builder, term, inputs, outputs, add_inside, return) {
  arguments_for builder term [] inputs (t)
  are_bound builder ["v"] (had_v)
  let join (keeps_v) {
    let join (saved) {
      add_inside builder term outputs (value)
      let join (t) {
        let join (t) {
          results_for builder term value outputs (t)
          copy_5 builder value t (bound)
          let join (t) { return bound }
          if keeps_v () {
            copy_5 builder saved ["v"] (t)
            join nil
          } ()
          join nil
        }
        kind outputs (t)
        t != "tuple" (t)
        if t () { return value } ()
        join nil
      }
      let join (t) {
        if t () {
          copy_5 builder value ["v"] (t)
          join nil
        } ()
        join nil
      }
      let join (t) {
        if t () {
          value != ["v"] join
        } ()
        join false
      }
      let join (t) {
        if t () { $not had_v join } ()
        join false
      }
      outputs == nil (t)
      if t () {
        len value (t)
        t == 1 join
      } ()
      join false
    }
    if keeps_v () {
      temporaries builder ["v"] (t)
      copy_5 builder ["v"] t join
    } ()
    join []
  }
  let join (t) {
    if t () {
      contains outputs "v" (t)
      $not t join
    } ()
    join false
  }
  if had_v () {
    kind outputs (t)
    t == "tuple" join
  } ()
  join false
}
fix is_all_literals (terms, return) {
  $elements terms (t)
  len t (t_3)
  let next () { return true }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (term)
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
fix ends_in_action (term, return) {
  let next () {
    let next () {
      let next () {
        let next () { return false }
        $has_field term "kind" (t)
        if t () {
          get term "kind" (t)
          t == "repeat" (t)
          if t () {
            $has_field term "term" (t)
            if t () {
              get term "term" (t)
              $has_field t "kind" (t_3)
              if t_3 () {
                get t "kind" (t_3)
                t_3 == "group" (t_3)
                if t_3 () {
                  $has_field t "alternatives" (t_3)
                  if t_3 () {
                    get t "alternatives" (t)
                    $is_tuple t 1 false (t_3)
                    if t_3 () {
                      get t 0 (t)
                      $has_field t "terms" (t_3)
                      if t_3 () {
                        get t "terms" (t_3)
                        $is_tuple t_3 1 true (t_4)
                        if t_4 () {
                          len t_3 (t_4)
                          t_4 - 1 (t_5)
                          get t_3 t_5 (last)
                          t_4 - 1 (t_4)
                          slice t_3 0 t_4 (earlier)
                          $has_field t "result" (t_3)
                          if t_3 () {
                            get t "result" (t)
                            t == nil (t)
                            if t () { ends_in_action last return } ()
                            next
                          } ()
                          next
                        } ()
                        next
                      } ()
                      next
                    } ()
                    next
                  } ()
                  next
                } ()
                next
              } ()
              next
            } ()
            next
          } ()
          next
        } ()
        next
      }
      $has_field term "kind" (t)
      if t () {
        get term "kind" (t)
        t == "wired" (t)
        if t () {
          $has_field term "term" (t)
          if t () {
            get term "term" (inner)
            ends_in_action inner return
          } ()
          next
        } ()
        next
      } ()
      next
    }
    $has_field term "kind" (t)
    if t () {
      get term "kind" (t)
      t == "group" (t)
      if t () {
        $has_field term "alternatives" (t)
        if t () {
          get term "alternatives" (t)
          $is_tuple t 1 false (t_3)
          if t_3 () {
            get t 0 (t)
            $has_field t "terms" (t_3)
            if t_3 () {
              get t "terms" (t_3)
              $is_tuple t_3 0 false (t_3)
              if t_3 () {
                $has_field t "result" (t_3)
                if t_3 () {
                  get t "result" (result)
                  result != nil return
                } ()
                next
              } ()
              next
            } ()
            next
          } ()
          next
        } ()
        next
      } ()
      next
    } ()
    next
  }
  let next_2 () { return true }
  let next () {
    let next () { next }
    $has_field term "kind" (t)
    if t () {
      get term "kind" (t)
      t == "script" (t)
      if t () { next_2 } ()
      next
    } ()
    next
  }
  $has_field term "kind" (t)
  if t () {
    get term "kind" (t)
    t == "core" (t)
    if t () { next_2 } ()
    next
  } ()
  next
}
fix add_sequence (builder, terms, wanted, return) {
  let join (first_is_value) {
    cell [] (values)
    cell nil (computed)
    len terms (t)
    $integer t "range" ()
    let next () {
      load computed (t)
      t != nil (t)
      if t () {
        load computed (t)
        return t
      } ()
      load values (t)
      len t (t)
      t == 1 (t)
      if t () {
        load values (t)
        get t 0 return
      } ()
      return []
    }
    fix loop (i) {
      i < t (t)
      if t () {
        let next () {
          i + 1 (t)
          loop t
        }
        $force add (t)
        get terms i (t_3)
        let join (t_4) {
          t builder t_3 nil t_4 (t)
          cell t (given)
          let join (t) {
            let join (t) {
              let join (t) {
                store computed t ()
                let join (t) { next }
                load computed (t)
                t == nil (t)
                if t () {
                  load values (t)
                  load given (t_3)
                  $update values [] push t t_3 ()
                  join nil
                } ()
                join nil
              }
              get terms i (t)
              ends_in_action t (t)
              if t () {
                load given (t)
                join t
              } ()
              join nil
            }
            let join (t) {
              if t () {
                load given (t)
                load given (t_3)
                temporaries builder t_3 (t_3)
                copy_5 builder t t_3 (t)
                store given t ()
                join nil
              } ()
              join nil
            }
            load given (t)
            t == ["v"] (t)
            if t () {
              len terms (t)
              t - 1 (t)
              i < t join
            } ()
            join false
          }
          load given (t)
          len t (t)
          t == 0 (t)
          if t () { next } ()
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
  if wanted () {
    len terms (t)
    t == 1 (t)
    if t () { join true } ()
    is_all_literals terms join
  } ()
  join false
}
fix add_alternative (builder, argument, wanted, width, return) {
  $has_field argument "terms" (t)
  if t () {
    get argument "terms" (terms)
    $has_field argument "result" (t)
    if t () {
      get argument "result" (result)
      let join (t) {
        $elements terms (t)
        len t (t_3)
        let next () {
          script_inputs builder result (inputs)
          let join (t) {
            fill width "v" (t)
            temporaries builder t (outputs)
            lookup result "function" identity (t)
            $field result "place" (t_4)
            action_term t outputs t_4 (made)
            let join (t) { append builder t inputs outputs return }
            has result "refuses" (t)
            if t () { insert made "refuses" true join } ()
            join made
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
        fix loop (i) {
          i < t_3 (t_3)
          if t_3 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (term)
            $force add (t)
            t builder term nil nil (t)
            next
          } ()
          next
        }
        loop 0
      }
      result == nil (t)
      if t () { add_sequence builder terms wanted return } ()
      join nil
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix or_nils (builder, words, return) {
  cell [] (names)
  $elements words (t)
  len t (t_3)
  let next () {
    load names (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      load names (t)
      let join (t_3) {
        $update names [] push t t_3 ()
        next
      }
      $field builder "bound" (t)
      load t (t)
      has t word (t)
      if t () { join word } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_choice (builder, term, wanted, width, return) {
  map (t)
  cell [] (branches)
  cell t (escaping)
  cell [] (widest)
  $field term "alternatives" (t)
  $elements t (t)
  len t (t_3)
  let next () {
    cell [] (alternatives)
    load branches (t)
    $elements t (t)
    len t (t_4)
    let next () {
      load widest (t)
      temporaries builder t (value)
      load alternatives (t)
      $field term "place" (t_5)
      map "kind" "choice" "alternatives" t "place" t_5 (choice)
      load escaping (t)
      keys t (t)
      concat t value (t)
      append builder choice [] t (t)
      return value
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (t)
        $is_tuple t 3 false (t_4)
        if t_4 () {
          get t 0 (inner)
          get t 1 (given)
          get t 2 (place)
          load escaping (t)
          keys t (t)
          or_nils inner t (t)
          load widest (t_4)
          len t_4 (t_4)
          len given (t_5)
          t_4 - t_5 (t_4)
          fill t_4 nil (t_4)
          concat t given t_4 (results)
          load alternatives (t)
          $field inner "terms" (t_4)
          load t_4 (t_4)
          map "terms" t_4 "results" results "place" place (t_4)
          $update alternatives [] push t t_4 ()
          next
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (alternative)
      nested builder (inner)
      add_alternative inner alternative wanted width (given)
      $field inner "assigned" (t)
      written t (t)
      $elements t (t)
      len t (t_3)
      let next () {
        let join (t) {
          load branches (t)
          $field alternative "place" (t_4)
          $update branches [] push t [inner, given, t_4] ()
          next
        }
        len given (t)
        load widest (t_4)
        len t_4 (t_4)
        t > t_4 (t)
        if t () {
          store widest given ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          $put escaping [word] true ()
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
fix add_group (builder, term, outputs, return) {
  $field term "alternatives" (t)
  $elements t (t)
  len t (t_3)
  let next () {
    let join (width) {
      $field term "alternatives" (t)
      let next () {
        outputs != nil (t)
        add_choice builder term t width return
      }
      $is_tuple t 1 false (t_4)
      if t_4 () {
        get t 0 (only)
        outputs != nil (t)
        add_alternative builder only t width return
      } ()
      next
    }
    let join (t) {
      if t () { len outputs join } ()
      join 1
    }
    kind outputs (t)
    t == "tuple" (t)
    if t () {
      len outputs (t)
      t > 1 join
    } ()
    join false
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (alternative)
      let join (t) { next }
      $field alternative "precedence" (t)
      t != nil (t)
      if t () {
        $field builder "context" (t)
        $field alternative "place" (t_3)
        defer_error t ["a precedence mark has no effect inside a group", t_3, "precedence is between the productions of a rule"] (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix add_option (builder, term, outputs, return) {
  nested builder (inner)
  $force add (t)
  $field term "term" (t_3)
  let join (t_4) {
    t inner t_3 nil t_4 (given)
    $field inner "assigned" (t)
    written t (escaping)
    temporaries builder given (value)
    $field inner "terms" (t)
    load t (t)
    $field term "place" (t_3)
    concat escaping given (t_4)
    or_nils builder escaping (t_5)
    len given (t_10)
    fill t_10 nil (t_10)
    concat t_5 t_10 (t_5)
    map "kind" "option" "terms" t "place" t_3 "results" t_4 "defaults" t_5 (option)
    concat escaping value (t)
    append builder option [] t (t)
    return value
  }
  outputs == nil (t)
  if t () { join nil } ()
  join true
}
fix add_repeat (builder, term, outputs, return) {
  nested builder (inner)
  $force add (t)
  $field term "term" (t_3)
  let join (t_4) {
    t inner t_3 nil t_4 (given)
    cell [] (carried)
    cell [] (collected)
    $field inner "assigned" (t)
    written t (t)
    $elements t (t)
    len t (t_3)
    let next () {
      let join (only_carries) {
        let join (each) {
          temporaries builder each (value)
          $field inner "terms" (t)
          load t (t)
          $field term "least" (t_4)
          $field term "place" (t_5)
          load carried (t_10)
          load collected (t_11)
          concat t_11 each (t_11)
          map "kind" "repeat" "terms" t "least" t_4 "place" t_5 "carried" t_10 "results" t_11 (repeat)
          load collected (t)
          concat t value (t)
          append builder repeat [] t (t)
          load carried (t)
          assign builder t (t)
          if only_carries () { return given } ()
          return value
        }
        if only_carries () {
          join []
        } ()
        join given
      }
      let join (t) {
        if t () {
          given != ["v"] (t)
          if t () { join true } ()
          ends_in_action term join
        } ()
        join false
      }
      outputs == nil (t)
      if t () { are_bound builder given join } ()
      join false
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
        let join (t) {
          let join (t) { next }
          word != "v" (t)
          if t () {
            load collected (t)
            $update collected [] push t word ()
            join nil
          } ()
          join nil
        }
        are_bound builder [word] (t)
        if t () {
          load carried (t)
          $update carried [] push t word ()
          next
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  outputs == nil (t)
  if t () { join nil } ()
  join true
}
fix add_2 (builder, term, inputs, outputs, return) {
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
                        let next () {
                          let next () {
                            remove term "takes" (t)
                            remove t "gives" (t)
                            add_call builder term t term inputs outputs return
                          }
                          t == "repeat" (t)
                          if t () { add_compound builder term inputs outputs add_repeat return } ()
                          next
                        }
                        t == "option" (t)
                        if t () { add_compound builder term inputs outputs add_option return } ()
                        next
                      }
                      t == "group" (t)
                      if t () { add_compound builder term inputs outputs add_group return } ()
                      next
                    }
                    t == "epsilon" (t)
                    if t () { add_epsilon builder term inputs outputs return } ()
                    next
                  }
                  t == "look" (t)
                  if t () { add_syntactic_predicate builder term inputs outputs return } ()
                  next
                }
                t == "late" (t)
                if t () { add_late builder term inputs outputs return } ()
                next
              }
              t == "script" (t)
              if t () { add_script builder term inputs outputs return } ()
              next
            }
            t == "core" (t)
            if t () { add_core builder term inputs outputs return } ()
            next
          }
          t == "test" (t)
          if t () {
            lookup term "function" identity (t)
            $field term "place" (t_3)
            map "kind" "test" "function" t "place" t_3 (made)
            script_inputs builder term (t)
            map "takes" t "gives" [] (t)
            add_call builder term made t nil outputs return
          } ()
          next
        }
        t == "rule" (t)
        if t () {
          $field builder "context" (t)
          $field t "signature" (t)
          $field term "name" (t_3)
          t t_3 (t)
          $has_field t "title" (t_3)
          if t_3 () {
            get t "title" (title)
            $has_field t "inputs" (t_3)
            if t_3 () {
              get t "inputs" (takes)
              $has_field t "outputs" (t_3)
              if t_3 () {
                get t "outputs" (gives)
                insert term "title" title (t)
                map "takes" takes "gives" gives (t_3)
                add_call builder t term t_3 inputs outputs return
              } ()
              $brief t (t)
              str "the pattern does not fit " t (t)
              error t (t)
              exit 1
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        next
      }
      t == "token" (t)
      if t () {
        map "takes" [] "gives" ["v"] (t)
        add_call builder term term t inputs outputs return
      } ()
      next
    }
    t == "literal" (t)
    if t () {
      let join (gives) {
        map "takes" [] "gives" gives (t)
        add_call builder term term t inputs outputs return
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
  if t () { add_wired builder term inputs outputs return } ()
  next
}
fix names_of_2 (context, list, return) {
  let join (t) {
    cell [] (names)
    $elements list (t)
    len t (t_3)
    let next () {
      load names (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (item)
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
              $field context "signature" (t)
              $field context "declared_inputs" (t_3)
              new_context t t_3 false (trial)
              new_builder trial [] (t)
              add_2 t term nil nil (given)
              let join (found) {
                load names (t)
                $update names [] concat t found ()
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
            names_of_2 context inner (t)
            $elements t (t)
            len t (t_3)
            let next () { join nil }
            fix loop (i) {
              i < t_3 (t_3)
              if t_3 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (word)
                load names (t)
                str prefix "_" word (t_3)
                $update names [] push t t_3 ()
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
fix declared_2 (context, rule, side, return) {
  cell nil (longest)
  $field rule "productions" (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load longest (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (production)
      $field production "head" (t)
      get t side (t)
      names_of_2 context t (names)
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
        load longest (t_3)
        len t_3 (t_3)
        t > t_3 join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix own_inputs (context, production, inputs, declared, return) {
  $field production "head" (t)
  $field t "inputs" (t)
  names_of_2 context t (t)
  cell t (names)
  let join (t) {
    let join (t) {
      let join (t) {
        slice inputs t (t)
        $elements t (t)
        len t (t_3)
        let next () {
          load names (t)
          return t
        }
        fix loop (i) {
          i < t_3 (t_3)
          if t_3 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (word)
            load names (t)
            let join (t_3) {
              $update names [] push t t_3 ()
              next
            }
            load names (t)
            contains t word (t)
            if t () { temporary context word join } ()
            join word
          } ()
          next
        }
        loop 0
      }
      load names (t)
      len t (t)
      len inputs (t_3)
      t < t_3 (t)
      if t () {
        load names (t)
        len t join
      } ()
      len inputs join
    }
    load names (t)
    len t (t)
    len declared (t_3)
    t != t_3 (t)
    if t () {
      load names (t)
      len t (t)
      count t "input" (t)
      len declared (t_3)
      str "" "this production has " t ", but its rule has " t_3 (message)
      $field production "place" (t)
      defer_error context [message, t] (t)
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () { return inputs } ()
    join nil
  }
  load names (t)
  t == nil (t)
  if t () { join true } ()
  load names (t)
  len t (t)
  len declared (t_3)
  t < t_3 (t)
  if t () {
    map (t)
    with_all t inputs (t)
    load names (t_3)
    has_all t t_3 join
  } ()
  join false
}
fix declared_results (builder, production, outputs, given, return) {
  $field builder "context" (t)
  $field production "head" (t_3)
  $field t_3 "outputs" (t_3)
  names_of_2 t t_3 (own)
  let join (t) {
    let join (names) {
      let join (is_plain) {
        let join (by_value) {
          let join (t) {
            $elements names (t)
            len t (t_3)
            let next () { return names }
            fix loop (i) {
              i < t_3 (t_3)
              if t_3 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (word)
                $field production "place" (t)
                need builder word t (t)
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
            len names (t_3)
            t == t_3 join
          } ()
          join false
        }
        let join (t) {
          if t () { join true } ()
          are_bound builder names (t)
          $not t join
        }
        if is_plain () { join true } ()
        $field production "result" (t)
        t != nil join
      }
      own == nil (t)
      if t () {
        names == ["v"] join
      } ()
      join false
    }
    own == nil (t)
    if t () { join outputs } ()
    join own
  }
  let join (t) {
    if t () {
      len own (t)
      count t "output" (t)
      len outputs (t_3)
      str "" "this production has " t ", but its rule has " t_3 (message)
      $field builder "context" (t)
      $field production "place" (t_3)
      defer_error t [message, t_3] (t)
      join nil
    } ()
    join nil
  }
  own != nil (t)
  if t () {
    len own (t)
    len outputs (t_3)
    t != t_3 join
  } ()
  join false
}
fix inferred_outputs (productions, return) {
  cell [] (outputs)
  $elements productions (t)
  len t (t_3)
  let next () {
    load outputs (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (production)
      let join (t) {
        let join (t) { next }
        $field production "outputs" (t)
        len t (t)
        load outputs (t_3)
        len t_3 (t_3)
        t > t_3 (t)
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
fix lower_rule (context, rule, signature, return) {
  has signature "inherited" (is_inherited)
  let join (inputs) {
    let join (outputs) {
      let join (t) {
        cell t (all_inputs)
        $field signature "added" (t)
        $elements t (t)
        len t (t_3)
        let next () {
          cell [] (productions)
          $field rule "productions" (t)
          $elements t (t)
          len t (t_4)
          let next () {
            load productions (t)
            load all_inputs (t_5)
            let join (t_10) { map "productions" t "context" context "inputs" t_5 "outputs" t_10
                return }
            outputs == nil (t)
            if t () {
              load productions (t)
              inferred_outputs t join
            } ()
            join outputs
          }
          fix loop (i) {
            i < t_4 (t_4)
            if t_4 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (production)
              load all_inputs (t)
              own_inputs context production t inputs (own)
              new_builder context own (builder)
              let join (width) {
                add_alternative builder production false width (t)
                cell t (given)
                let join (t) {
                  load productions (t)
                  $field production "head" (t_4)
                  $field t_4 "label" (t_4)
                  $field production "precedence" (t_5)
                  $field production "place" (t_10)
                  load given (t_11)
                  $field builder "terms" (t_13)
                  load t_13 (t_13)
                  map "label" t_4 "precedence" t_5 "place" t_10 "inputs" own "outputs" t_11 "terms"
                      t_13 (t_4)
                  $update productions [] push t t_4 ()
                  next
                }
                let join (t) {
                  if t () {
                    store given [nil] ()
                    join nil
                  } ()
                  outputs != nil (t)
                  if t () {
                    load given (t)
                    declared_results builder production outputs t (t)
                    store given t ()
                    join nil
                  } ()
                  join nil
                }
                let join (t) {
                  if t () {
                    load given (t)
                    len t (t)
                    t != 1 join
                  } ()
                  join false
                }
                let join (t) {
                  if t () {
                    outputs == ["v"] join
                  } ()
                  join false
                }
                if is_inherited () {
                  $field production "head" (t)
                  $field t "outputs" (t)
                  t == nil join
                } ()
                join false
              }
              outputs == nil (t)
              if t () { join 1 } ()
              len outputs join
            } ()
            next
          }
          loop 0
        }
        fix loop (i) {
          i < t_3 (t_3)
          if t_3 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (word)
            let join (t) { next }
            load all_inputs (t)
            contains t word (t)
            $not t (t)
            if t () {
              load all_inputs (t)
              $update all_inputs [] push t word ()
              join nil
            } ()
            join nil
          } ()
          next
        }
        loop 0
      }
      inputs == nil (t)
      if t () {
        join []
      } ()
      join inputs
    }
    if is_inherited () {
      $field signature "outputs" (t)
      join t
    } ()
    declared_2 context rule "outputs" join
  }
  if is_inherited () {
    $field signature "inputs" (t)
    join t
  } ()
  declared_2 context rule "inputs" join
}
fix revise (solver, rule, return) {
  $field rule "name" (word)
  $field solver "visits" (t)
  $field solver "visits" (t_3)
  load t_3 (t_3)
  lookup t_3 word 0 (t_3)
  t_3 + 1 (t_3)
  put t word t_3 (t)
  $field solver "worklist" (t)
  $field solver "worklist" (t_3)
  load t_3 (t_3)
  $update t [] remove t_3 word ()
  $field solver "signatures" (t)
  load t (t)
  get t word (old)
  context_for solver word false (t)
  lower_rule t rule old (lowered)
  $field solver "lowered" (t)
  put t word lowered (t)
  $field lowered "inputs" (t)
  insert old "inputs" t (t)
  cell t (new)
  let join (t) {
    let join (t) {
      $field solver "signatures" (t)
      load new (t_3)
      put t word t_3 (t)
      let join (t) {
        let join (t) {
          $field solver "worklist" (t)
          $field solver "worklist" (t_3)
          load t_3 (t_3)
          $field solver "dependents" (t_4)
          load t_4 (t_4)
          map (t_5)
          lookup t_4 word t_5 (t_4)
          keys t_4 (t_4)
          with_all t_3 t_4 (t_3)
          store t t_3 ()
          return nil
        }
        let join (t) {
          if t () {
            $field rule "title" (t)
            str "" "the attributes of `" t "` grow without end" (t)
            $field rule "place" (t_3)
            error t t_3 "its `:in` or `:out` must not depend on itself" (t)
            join nil
          } ()
          join nil
        }
        load new (t)
        $field t "inputs" (t)
        len t (t)
        load new (t_3)
        $field t_3 "outputs" (t_3)
        len t_3 (t_3)
        t + t_3 (t)
        t > 200 (t)
        if t () { join true } ()
        $field solver "visits" (t)
        load t (t)
        get t word (t)
        t > 1000 join
      }
      let join (t) {
        if t () { return nil } ()
        join nil
      }
      load new (t)
      $field t "inputs" (t)
      $field old "inputs" (t_3)
      t == t_3 (t)
      if t () {
        load new (t)
        $field t "outputs" (t)
        $field old "outputs" (t_3)
        t == t_3 join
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
    $field old "outputs" (t_3)
    len t_3 (t_3)
    t >= t_3 (t)
    if t () { join true } ()
    $field old "shrinks" (t)
    t < 2 join
  }
  $field lowered "outputs" (t)
  len t (t)
  $field old "outputs" (t_3)
  len t_3 (t_3)
  t < t_3 (t)
  if t () {
    $field old "shrinks" (t)
    t + 1 (t)
    $put new ["shrinks"] t ()
    join nil
  } ()
  join nil
}
fix run_worklist (solver, return) {
  let next () { return nil }
  fix loop () {
    $field solver "worklist" (t)
    load t (t)
    len t (t)
    t > 0 (t)
    if t () {
      $field solver "worklist" (t)
      load t (t)
      keys t (t)
      $elements t (t)
      len t (t_3)
      let next () { loop }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          let join (t) { next }
          $field solver "worklist" (t)
          load t (t)
          has t word (t)
          if t () {
            $field solver "rules" (t)
            get t word (t)
            revise solver t (t)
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
  loop
}
fix add_default_inputs (solver, return) {
  $field solver "rules" (t)
  values t (t)
  $elements t (t)
  len t (t_3)
  let next () {
    $field solver "worklist" (t)
    load t (t)
    len t (t)
    t > 0 return
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      $field solver "signatures" (t)
      load t (t)
      $field rule "name" (t_3)
      get t t_3 (signature)
      $field solver "lowered" (t)
      load t (t)
      $field rule "name" (t_3)
      get t t_3 (t)
      $field t "context" (t)
      $field t "missing" (t)
      load t (missing)
      let join (t) {
        $elements missing (t)
        len t (t_3)
        let next () {
          $field solver "signatures" (t)
          $field rule "name" (t_4)
          $field signature "added" (t_5)
          keys missing (t_10)
          concat t_5 t_10 (t_5)
          insert signature "added" t_5 (t_5)
          put t t_4 t_5 (t)
          $field solver "worklist" (t)
          $field rule "name" (t_4)
          put t t_4 true (t)
          next
        }
        fix loop (i) {
          i < t_3 (t_3)
          if t_3 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (word)
            let join (t) { next }
            $field solver "candidates" (t)
            load t (t)
            has t word (t)
            $not t (t)
            if t () {
              $field solver "candidates" (t)
              get missing word (t_3)
              $field t_3 "bound" (t_3)
              put t word t_3 (t)
              join nil
            } ()
            join nil
          } ()
          next
        }
        loop 0
      }
      let join (t) {
        if t () { next } ()
        join nil
      }
      let join (t) {
        if t () { join true } ()
        len missing (t)
        t == 0 join
      }
      $field rule "entry" (t)
      if t () { join true } ()
      has signature "inherited" join
    } ()
    next
  }
  loop 0
}
fix report_missing (solver, rule, word, argument, return) {
  $has_field argument "place" (t)
  if t () {
    get argument "place" (place)
    $has_field argument "bound" (t)
    if t () {
      get argument "bound" (bound)
      let join (hint) {
        $field solver "candidates" (t)
        load t (t)
        lookup t word [] (t)
        concat t bound (t)
        did_you_mean_or word t hint (help)
        str "" "nothing gives the attribute `" word "`" (message)
        let join (t) {
          let join (t) {
            error message place help [[word, "it is needed here"]] return
          }
          $field solver "declared_inputs" (t)
          has t word (t)
          $not t (t)
          if t () {
            error message word help (t)
            join nil
          } ()
          join nil
        }
        let join (t) {
          if t () {
            error message place help (t)
            join nil
          } ()
          join nil
        }
        kind word (t)
        t != "name" (t)
        if t () { join true } ()
        $source word (t)
        $source place (t_3)
        t != t_3 join
      }
      $field solver "signatures" (t)
      load t (t)
      $field rule "name" (t_3)
      get t t_3 (t)
      has t "inherited" (t)
      if t () {
        $field rule "title" (t)
        str "" "bind it first; `" t "` keeps the inputs that it has in the grammar that this one extends"
            join
      } ()
      $field rule "title" (t)
      str "" "bind it first, or declare it as an input: `(" word ")->" t "`" join
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix finished (solver, rule, return) {
  $field solver "signatures" (t)
  load t (t)
  $field rule "name" (t_3)
  get t t_3 (signature)
  $has_field signature "inputs" (t)
  if t () {
    get signature "inputs" (inputs)
    $has_field signature "outputs" (t)
    if t () {
      get signature "outputs" (outputs)
      $field solver "lowered" (t)
      load t (t)
      $field rule "name" (t_3)
      get t t_3 (t)
      cell t (lowered)
      load lowered (t)
      $field t "context" (t)
      $field t "missing" (t)
      load t (missing)
      $elements missing (t)
      len t (t_3)
      let next () {
        let join (t) {
          insert rule "productions" [] (t)
          insert t "inputs" inputs (t)
          insert t "outputs" outputs (t)
          cell t (done)
          load lowered (t)
          $field t "productions" (t)
          $elements t (t)
          len t (t_4)
          let next () {
            load done (t)
            return t
          }
          fix loop (i) {
            i < t_4 (t_4)
            if t_4 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (production)
              $field production "outputs" (t)
              len t (t)
              len outputs (t_4)
              t == t_4 (fits)
              let join (filled) {
                load done (t)
                $field t "productions" (t)
                $update done ["productions"] push t filled ()
                next
              }
              if fits () { join production } ()
              len outputs (t)
              fill t nil (t)
              insert production "outputs" t join
            } ()
            next
          }
          loop 0
        }
        load lowered (t)
        $field t "context" (t)
        $field t "waits" (t)
        load t (t)
        if t () {
          $field rule "name" (t)
          context_for solver t true (t)
          lower_rule t rule signature (t)
          store lowered t ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          get missing word (t)
          report_missing solver rule word t (t)
          next
        } ()
        next
      }
      loop 0
    } ()
    $brief signature (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief signature (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix solve (rules, base, return) {
  map (t)
  map (t_3)
  cell t (signatures)
  cell t_3 (declared_inputs)
  values rules (t)
  $elements t (t)
  len t (t_3)
  let next () {
    $elements base (t)
    len t (t_4)
    let next () {
      load declared_inputs (t)
      load signatures (t_5)
      cell t_5 (t_5)
      map (t_10)
      cell t_10 (t_10)
      map (t_11)
      cell t_11 (t_11)
      map (t_13)
      cell t_13 (t_13)
      map (t_14)
      keys rules (t_15)
      with_all t_14 t_15 (t_14)
      cell t_14 (t_14)
      map (t_15)
      cell t_15 (t_15)
      map "rules" rules "declared_inputs" t "signatures" t_5 "lowered" t_10 "visits" t_11 "dependents"
          t_13 "worklist" t_14 "candidates" t_15 (solver)
      run_worklist solver (t)
      let next () {
        $field solver "lowered" (t)
        load t (t)
        values t (t)
        $elements t (t)
        len t (t_5)
        let next () {
          cell [] (done)
          values rules (t)
          $elements t (t)
          len t (t_10)
          let next () {
            load done (t)
            return t
          }
          fix loop (i) {
            i < t_10 (t_10)
            if t_10 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (rule)
              load done (t)
              finished solver rule (t_10)
              $update done [] push t t_10 ()
              next
            } ()
            next
          }
          loop 0
        }
        fix loop (i) {
          i < t_5 (t_5)
          if t_5 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (t)
            $has_field t "context" (t_5)
            if t_5 () {
              get t "context" (context)
              $field context "problems" (t)
              load t (t)
              $elements t (t)
              len t (t_5)
              let next () { next }
              fix loop (i) {
                i < t_5 (t_5)
                if t_5 () {
                  let next () {
                    $next t i (t)
                    loop t
                  }
                  $item t i (problem)
                  $splice problem [] (t)
                  error !t (t)
                  next
                } ()
                next
              }
              loop 0
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          next
        }
        loop 0
      }
      fix loop () {
        add_default_inputs solver (t)
        if t () {
          run_worklist solver (t)
          loop
        } ()
        next
      }
      loop
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (t)
        $has_field t "name" (t_4)
        if t_4 () {
          get t "name" (word)
          $has_field t "inputs" (t_4)
          if t_4 () {
            get t "inputs" (inputs)
            $has_field t "outputs" (t_4)
            if t_4 () {
              get t "outputs" (outputs)
              map "title" word "inputs" inputs "outputs" outputs "added" [] "shrinks" 0 "inherited"
                  true (t)
              $put signatures [word] t ()
              load declared_inputs (t)
              with_all t inputs (t)
              store declared_inputs t ()
              next
            } ()
            $brief t (t)
            str "the pattern does not fit " t (t)
            error t (t)
            exit 1
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      $field rule "name" (t)
      initial_signature rule (t_3)
      $put signatures [t] t_3 ()
      $field rule "productions" (t)
      $elements t (t)
      len t (t_3)
      let next () { next }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (t)
          $has_field t "head" (t_3)
          if t_3 () {
            get t "head" (head)
            let join (t) { next }
            $field head "inputs" (t)
            t != nil (t)
            if t () {
              load declared_inputs (t)
              $field head "inputs" (t_3)
              with_all t t_3 (t)
              store declared_inputs t ()
              join nil
            } ()
            join nil
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        next
      }
      loop 0
    } ()
    next
  }
  loop 0
}
fix solved (rule, return) {
  cell "" (text)
  $elements ["entry", "lexical"] (t)
  len t (t_3)
  let next () {
    let join (t) {
      load text (t)
      $field rule "title" (t_4)
      $update text [] $add t t_4 ()
      let join (t) {
        $field rule "place" (t)
        load text (t_4)
        $tell "signature" t t_4 return
      }
      $field rule "outputs" (t)
      len t (t)
      t > 0 (t)
      if t () {
        load text (t)
        $field rule "outputs" (t_4)
        joined t_4 ", " (t_4)
        $update text [] str t "->(" t_4 ")" ()
        join nil
      } ()
      join nil
    }
    $field rule "inputs" (t)
    len t (t)
    t > 0 (t)
    if t () {
      load text (t)
      $field rule "inputs" (t_4)
      joined t_4 ", " (t_4)
      $update text [] str t "(" t_4 ")->" ()
      join nil
    } ()
    join nil
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (mark)
      let join (t) { next }
      get rule mark (t)
      if t () {
        load text (t)
        $update text [] str t mark " " ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix all_used (words, target, return) {
  $elements words (t)
  len t (t_3)
  let next () { return nil }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      used word target (t)
      next
    } ()
    next
  }
  loop 0
}
fix tell_solved (solved_2, root, body, return) {
  $elements solved_2 (t)
  len t (t_3)
  let next () {
    $field body "tokens" (t)
    $field root "tokens" (t_4)
    all_used t t_4 (t)
    return nil
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      let join (t) { next }
      $field root "rules" (t)
      $field rule "name" (t_3)
      has t t_3 (t)
      if t () {
        solved rule (t)
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix merged (base, own, return) {
  map (t)
  cell [] (first)
  cell t (rest)
  $elements base (t)
  len t (t_3)
  let next () {
    $elements own (t)
    len t (t_4)
    let next () {
      load first (t)
      load rest (t_5)
      values t_5 (t_5)
      concat t t_5 return
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (rule)
        load rest (t)
        $field rule "name" (t_4)
        map "entry" false "lexical" false "productions" [] (t_5)
        lookup t t_4 t_5 (earlier)
        $field earlier "productions" (t)
        $field rule "productions" (t_4)
        concat t t_4 (t)
        insert rule "productions" t (t)
        cell t (whole)
        $elements ["entry", "lexical"] (t)
        len t (t_4)
        let next () {
          let join (t) { next }
          let join (t) {
            if t () {
              load first (t)
              load whole (t_5)
              $update first [] push t t_5 ()
              load rest (t)
              $field rule "name" (t_5)
              $update rest [] remove t t_5 ()
              join nil
            } ()
            $field rule "name" (t)
            load whole (t_5)
            $put rest [t] t_5 ()
            join nil
          }
          $field rule "entry" (t)
          if t () {
            $field earlier "entry" (t)
            $not t join
          } ()
          join false
        }
        fix loop (i) {
          i < t_4 (t_4)
          if t_4 () {
            let next () {
              $next t i (t)
              loop t
            }
            $item t i (mark)
            let join (t) {
              $put whole [mark] t ()
              next
            }
            get rule mark (t)
            if t () { join true } ()
            get earlier mark join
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
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      $field rule "name" (t)
      $put rest [t] rule ()
      next
    } ()
    next
  }
  loop 0
}
fix language (argument, return) {
  $has_field argument "name" (t)
  if t () {
    get argument "name" (word)
    $has_field argument "bases" (t)
    if t () {
      get argument "bases" (written_bases)
      $has_field argument "engine" (t)
      if t () {
        get argument "engine" (own_engine)
        $has_field argument "body" (t)
        if t () {
          get argument "body" (body)
          inherited written_bases (t)
          $field body "tokens" (t_3)
          with_tokens t t_3 (base)
          map (t)
          $field base "tokens" (t_3)
          map "rules" t "tokens" t_3 (t)
          cell t (root)
          $field base "rules" (t)
          $field body "rules" (t_3)
          concat t t_3 (t)
          $elements t (t)
          len t (t_3)
          let next () {
            load root (t)
            $field base "instances" (t_4)
            grammar_body word body t t_4 (frame)
            map "literal" true "token" true "rule" true (skippable)
            $field body "skip" (t)
            listed frame t skippable "only tokens, strings and rules can follow `skip`" (skip)
            $field body "reserved" (t)
            map "literal" true (t_4)
            listed frame t t_4 "only strings can follow `reserved`" (reserved)
            let join (engine) {
              $field frame "state" (t)
              $field t "rules" (t)
              load t (t)
              $field base "rules" (t_4)
              solve t t_4 (solved)
              let join (t) {
                generator engine word (t)
                str word (t_4)
                $field base "rules" (t_5)
                merged t_5 solved (t_5)
                $field base "skip" (t_10)
                concat t_10 skip (t_10)
                $field base "reserved" (t_11)
                concat t_11 reserved (t_11)
                $field base "tokens" (t_13)
                $field base "replaced" (t_14)
                $field frame "state" (t_15)
                $field t_15 "instances" (t_15)
                load t_15 (t_15)
                map "name" t_4 "rules" t_5 "skip" t_10 "reserved" t_11 "tokens" t_13 "replaced"
                    t_14 "instances" t_15 "engine" engine (t_4)
                t t_4 return
              }
              is_present (t)
              if t () {
                load root (t)
                tell_solved solved t body (t)
                join nil
              } ()
              join nil
            }
            own_engine == nil (t)
            if t () {
              $field base "engine" (t)
              join t
            } ()
            join own_engine
          }
          fix loop (i) {
            i < t_3 (t_3)
            if t_3 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (rule)
              let join (t) { next }
              load root (t)
              $field t "rules" (t)
              $field rule "name" (t_3)
              has t t_3 (t)
              $not t (t)
              if t () {
                $field rule "name" (t)
                $field rule "name" (t_3)
                str t_3 (t_3)
                $put root ["rules", t] t_3 ()
                join nil
              } ()
              join nil
            } ()
            next
          }
          loop 0
        } ()
        $brief argument (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief argument (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix new_env (scope, parameters, return) {
  map (t)
  with_all t parameters (set)
  map (t)
  map (t_3)
  map "scope" scope "rules" t "parameters" set "lists" set "declared" t_3 "depth" 0 return
}
fix stage_name (env, item, return) {
  $field env "scope" (scope)
  $field item "path" (t)
  get t 0 (word)
  $field item "path" (t)
  $field item "place" (t_3)
  map "kind" "name" "path" t "place" t_3 (t)
  cell t (named)
  let join (t) {
    let join (t) {
      find scope word (found)
      let join (t) {
        $field found "name" (t)
        used word t (t)
        let join (is_grammar) {
          let join (binding) {
            let join (t) {
              load named (t)
              insert binding "used" word (t_3)
              read scope t_3 (t_3)
              insert t "value" t_3 return
            }
            let join (t) {
              if t () {
                load named (t)
                $field binding "value" (t_3)
                insert t "late" t_3 return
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
            $field found "force" (t)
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
      $field found "kind" (t)
      t == "missing" (t)
      if t () {
        let join (t) {
          load named (t)
          visible scope false (t_3)
          insert t "known" t_3 return
        }
        all (t)
        has t word (t)
        if t () {
          all (t)
          get t word (t)
          $field t "value" (t)
          $put named ["builtin"] t ()
          join nil
        } ()
        join nil
      } ()
      join nil
    }
    $field env "parameters" (t)
    has t word (t)
    if t () {
      $put named ["is_parameter"] true ()
      join nil
    } ()
    join nil
  }
  let join (t) {
    if t () {
      $field env "rules" (t)
      used word t (t)
      load named (t)
      return t
    } ()
    join nil
  }
  $field env "rules" (t)
  has t word (t)
  if t () {
    $field item "path" (t)
    len t (t)
    t == 1 join
  } ()
  join false
}
fix with_head (env, word, inputs, outputs, return) {
  cell env (grown)
  $field env "rules" (t)
  map "inputs" [] "outputs" [] (t_3)
  lookup t word t_3 (t)
  cell t (head)
  let join (t) {
    let join (t) {
      load head (t)
      $put grown ["rules", word] t ()
      load grown (t)
      $field t "declared" (t)
      concat inputs outputs (t_3)
      with_all t t_3 (t)
      $put grown ["declared"] t ()
      load grown (t)
      return t
    }
    len outputs (t)
    load head (t_3)
    $field t_3 "outputs" (t_3)
    len t_3 (t_3)
    t > t_3 (t)
    if t () {
      $put head ["outputs"] outputs ()
      join nil
    } ()
    join nil
  }
  len inputs (t)
  load head (t_3)
  $field t_3 "inputs" (t_3)
  len t_3 (t_3)
  t > t_3 (t)
  if t () {
    $put head ["inputs"] inputs ()
    join nil
  } ()
  join nil
}
fix inherited_env (outer, bases, return) {
  block outer (t)
  new_env t [] (t)
  cell t (env)
  $elements bases (t)
  len t (t_3)
  let next () {
    inherited bases (t)
    $has_field t "rules" (t_4)
    if t_4 () {
      get t "rules" (rules)
      $has_field t "tokens" (t_4)
      if t_4 () {
        get t "tokens" (known)
        $elements known (t)
        len t (t_4)
        let next () {
          $elements rules (t)
          len t (t_5)
          let next () {
            load env (t)
            return t
          }
          fix loop (i) {
            i < t_5 (t_5)
            if t_5 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (rule)
              load env (t)
              $field rule "name" (t_5)
              $field rule "inputs" (t_10)
              $field rule "outputs" (t_11)
              with_head t t_5 t_10 t_11 (t)
              store env t ()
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
              $next t i (t)
              loop t
            }
            $item t i (word)
            load env (t)
            $field t "scope" (t)
            get known word (t_4)
            bind t word "value" t_4 (t)
            next
          } ()
          next
        }
        loop 0
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (base)
      let join (t) { next }
      let join (t) {
        if t () {
          load env (t)
          return t
        } ()
        join nil
      }
      has base "value" (t)
      $not t (t)
      if t () { join true } ()
      $field base "value" (t)
      $closed t (t)
      $not t join
    } ()
    next
  }
  loop 0
}
fix spellings (attributes, return) {
  cell [] (words)
  let join (t) {
    $elements t (t)
    len t (t_3)
    let next () {
      load words (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (attribute)
        load words (t)
        let join (t_3) {
          $update words [] push t t_3 ()
          next
        }
        let next () {
          let next () {
            let next () {
              $brief attribute (t)
              str "no pattern fits " t (t)
              error t (t)
              exit 1
            }
            $has_field attribute "side" (t)
            if t () {
              get attribute "side" (side)
              $has_field attribute "term" (t)
              if t () {
                get attribute "term" (term)
                $field term "path" (t)
                get t 0 (t)
                str t "_" side join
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
              str prefix "_" t join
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
fix sort_of (statement, return) {
  form_of statement (t)
  $field t "declares" (t)
  $field t "sort" (t)
  return t
}
fix declared_name (statement, return) {
  form_of statement (t)
  $field t "declares" (t)
  $field t "pattern" (t)
  form_of t (t)
  $field t "name" (t)
  return t
}
fix hoisted (env, statements, return) {
  map (t)
  cell t (found)
  len statements (t)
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
      get statements i (statement)
      let join (t) {
        declared_name statement (word)
        load found (t)
        keys t (t)
        let join (t_3) {
          concat t t_3 (t)
          $elements t (t)
          len t (t_3)
          let next () {
            $put found [word] i ()
            next
          }
          fix loop (i) {
            i < t_3 (t_3)
            if t_3 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (earlier)
              let join (t) { next }
              earlier == word (t)
              if t () {
                str "" "`" word "` is declared twice" (t)
                error t word nil [[earlier, "also here"]] (t)
                join nil
              } ()
              join nil
            } ()
            next
          }
          loop 0
        }
        sort_of statement (t)
        t == "token" (t)
        if t () {
          $field env "rules" (t)
          keys t join
        } ()
        join []
      }
      let join (t) {
        if t () { next } ()
        join nil
      }
      sort_of statement (t)
      t != "token" (t)
      if t () {
        sort_of statement (t)
        t != "fn" join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix refuse_cycle (word, return) {
  str "" "the token `" word "` is made of itself" (t)
  error t word "what nests is read by a `lexical` rule" return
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
fix declare_forward (scope, word, slot, defined, is_used, return) {
  bind scope word "slot" slot (t)
  insert t "defined" defined (binding)
  $field scope "context" (t)
  key_of t word (t)
  insert binding "is_used" is_used (t_3)
  record scope t t_3 (t)
  return nil
}
fix declaration_2 (words, direct, return) {
  map "parts" words "value" (scope, return) {
    $elements words (t)
    len t (t_3)
    let next () { return nil }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
        find_in_block scope word (earlier)
        let join (t) {
          cell false (defined)
          $field scope "forwards" (t)
          $field scope "forwards" (t_3)
          load t_3 (t_3)
          $update t [] push t_3 [word, defined] ()
          $field scope "context" (t)
          key_of t word (t)
          has direct t (t)
          $not t (is_used)
          let join (slot) {
            declare_forward scope word slot defined is_used (t)
            next
          }
          if is_used () {
            apply scope nil $slot [word] join
          } ()
          $slot word join
        }
        has earlier "defined" (t)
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
fix declare (words, return) {
  $elements words (t)
  len t (t_3)
  let next () {
    map (t)
    declaration_2 words t (t)
    form_of t (form)
    insert form "forward" words (t)
    insert t "without_slots" (direct, return) { declaration_2 words direct return } (t)
    make t return
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      check_name word (t)
      next
    } ()
    next
  }
  loop 0
}
fix run_statements (env, statements, return) {
  hoisted env statements (declarations)
  let is_token (index, return) {
    get statements index (t)
    sort_of t (t)
    t == "token" return
  }
  len statements (t)
  fill t "waiting" (t)
  cell t (progress)[next]
  @always: fix run (index, return) {
    let join (t) {
      $put progress [index] "begun" ()
      get statements index (t)
      usage_of t (t)
      mentioned t (t)
      $elements t (t)
      len t (t_3)
      let next () {
        get statements index (t)
        $field env "scope" (t_4)
        value t t_4 (t)
        $put progress [index] "done" ()
        return nil
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (word)
          let join (t) {
            get declarations word (other)
            let join (t) {
              let join (t) {
                run other (t)
                next
              }
              let join (t) {
                if t () {
                  $put progress [other] "declared" ()
                  get statements other (t)
                  declared_name t (t)
                  declare [t] (t)
                  $field env "scope" (t_3)
                  value t t_3 (t)
                  join nil
                } ()
                join nil
              }
              let join (t) {
                if t () {
                  is_token other (t)
                  $not t join
                } ()
                join false
              }
              load progress (t)
              get t other (t)
              t == "begun" (t)
              if t () { other != index join } ()
              join false
            }
            let join (t) {
              if t () {
                refuse_cycle word (t)
                join nil
              } ()
              join nil
            }
            let join (t) {
              if t () { is_token index join } ()
              join false
            }
            load progress (t)
            get t other (t)
            t == "begun" (t)
            if t () { is_token other join } ()
            join false
          }
          has declarations word (t)
          $not t (t)
          if t () { next } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    load progress (t)
    get t index (t)
    t != "waiting" (t)
    if t () { return nil } ()
    join nil
  }
  @next: let run run
  len statements (t)
  $integer t "range" ()
  let next () {
    map (t)
    cell t (made)
    $elements declarations (t)
    len t (t_3)
    let next () {
      load made (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (word)
        let join (t) { next }
        get declarations word (t)
        is_token t (t)
        if t () {
          str word (t)
          $field env "scope" (t_3)
          find_local t_3 word (t_3)
          $field t_3 "value" (t_3)
          $put made [t] t_3 ()
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  fix loop (index) {
    index < t (t)
    if t () {
      let next () {
        index + 1 (t)
        loop t
      }
      run index (t)
      next
    } ()
    next
  }
  loop 0
}
fix is_in_scope (env, word, return) {
  $field env "rules" (t)
  has t word (t)
  if t () { return true } ()
  $field env "scope" (t)
  find t word (t)
  $field t "kind" (t)
  t != "missing" return
}
fix stage_attribute (env, attribute, return) {
  lookup attribute "name" nil (t)
  $field env "lists" (t_3)
  used t t_3 (t)
  let next () {
    let next () {
      let next () {
        let next () { return attribute }
        $has_field attribute "side" (t)
        if t () {
          get attribute "side" (side)
          $has_field attribute "term" (t)
          if t () {
            get attribute "term" (term)
            stage_name env term (t)
            map "side" side "term" t return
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
          stage_attribute env inner (t)
          map "prefix" prefix "inner" t return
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
        get attribute "inner" (t)
        $has_field t "side" (t_3)
        if t_3 () {
          get t "side" (side)
          $has_field t "term" (t_3)
          if t_3 () {
            get t "term" (term)
            let join (t) {
              if t () {
                $field term "path" (t)
                $splice [prefix] t [] (t)
                insert term "path" t (t)
                stage_name env t (t)
                map "side" side "term" t return
              } ()
              next
            }
            is_in_scope env prefix (t)
            if t () {
              $field term "path" (t)
              get t 0 (t)
              is_in_scope env t (t)
              $not t join
            } ()
            join false
          } ()
          next
        } ()
        next
      } ()
      next
    } ()
    next
  }
  $has_field attribute "name" (t)
  if t () {
    get attribute "name" (word)
    $field env "parameters" (t)
    has t word (t)
    if t () {
      variable word (t)
      $field env "scope" (t_3)
      value t t_3 (t)
      map "name" word "value" t return
    } ()
    next
  } ()
  next
}
fix stage_attributes (env, attributes, return) {
  let join (t) {
    cell [] (staged)
    $elements attributes (t)
    len t (t_3)
    let next () {
      load staged (t)
      return t
    }
    fix loop (i) {
      i < t_3 (t_3)
      if t_3 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (attribute)
        load staged (t)
        stage_attribute env attribute (t_3)
        $update staged [] push t t_3 ()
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
fix with_binders (bound, words, return) {
  cell bound (grown)
  $elements words (t)
  len t (t_3)
  let next () {
    load grown (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) {
        load grown (t)
        get t word (t)
        used word t (t)
        next
      }
      load grown (t)
      has t word (t)
      $not t (t)
      if t () {
        $put grown [word] word ()
        join nil
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix attributes_in (env, bound, found, return) {
  $field env "scope" (scope)
  cell [] (takes)
  mentioned found (t)
  $elements t (t)
  len t (t_3)
  let next () {
    load takes (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (is_free) {
        let join (is_likely) {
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
          if is_free () { join is_likely } ()
          join false
        }
        $field scope "context" (t)
        $field t "module" (t)
        $field t "complete" (t)
        load t (t)
        if t () { join true } ()
        $field env "declared" (t)
        has t word join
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
fix is_error_call (node, scope, return) { calls_builtin node scope "error" return }
fix stage_action (env, bound, expression, place, return) {
  usage_of expression (found)
  attributes_in env bound found (takes)
  map "takes" takes "place" place "seen" [] "doubtful" [] "known" [] (t)
  cell t (action)
  cell [] (binders)
  $elements takes (t)
  len t (t_3)
  let next () {
    let join (t) {
      let join (t) {
        let join (t) {
          load action (t)
          $field env "scope" (t_4)
          load binders (t_5)
          staged t_4 "" place t_5 expression (t_4)
          insert t "function" t_4 return
        }
        $field env "scope" (t)
        is_error_call expression t (t)
        if t () {
          $put action ["refuses"] true ()
          join nil
        } ()
        join nil
      }
      let join (t) {
        if t () {
          get takes 0 (t)
          load binders (t_4)
          get t_4 0 (t_4)
          used t t_4 (t)
          load action (t)
          return t
        } ()
        join nil
      }
      form_of expression (t)
      has t "name" (t)
      if t () {
        len takes (t)
        t == 1 join
      } ()
      join false
    }
    has_all bound takes (t)
    $not t (t)
    if t () {
      $field env "scope" (t)
      visible t true (t)
      $put action ["known"] t ()
      join nil
    } ()
    join nil
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      load binders (t)
      lookup bound word word (t_3)
      $update binders [] push t t_3 ()
      let join (t) { next }
      let join (t) {
        if t () {
          load action (t)
          $field t "seen" (t)
          $update action ["seen"] push t word ()
          join nil
        } ()
        let join (t) {
          if t () {
            load action (t)
            $field t "doubtful" (t)
            $update action ["doubtful"] push t word ()
            join nil
          } ()
          join nil
        }
        $field found "binds" (t)
        has t word (t)
        if t () { join true } ()
        $field found "uses" (t)
        has t word (t)
        $not t join
      }
      has bound word (t)
      if t () { word != "v" join } ()
      join false
    } ()
    next
  }
  loop 0
}
fix stage_value (env, bound, item, return) {
  $field item "expression" (t)
  usage_of t (found)
  let join (t) {
    $field item "expression" (t)
    $field item "place" (t_3)
    stage_action env bound t t_3 (t)
    $field item "place" (t_3)
    map "kind" "script" "maker" t "place" t_3 return
  }
  $field found "binds" (t)
  attributes_in env bound found (t_3)
  has_all t t_3 (t)
  if t () {
    $field item "expression" (t)
    $field env "scope" (t_3)
    value t t_3 (t)
    $field item "place" (t_3)
    map "kind" "value" "value" t "place" t_3 return
  } ()
  join nil
}
fix stage_names (env, item, return) {
  $field item "names" (t)
  stage_attributes env t (t)
  insert item "names" t (staged)
  $field item "names" (t)
  let next () { return staged }
  $is_tuple t 1 false (t_3)
  if t_3 () {
    get t 0 (t)
    $has_field t "name" (t_3)
    if t_3 () {
      get t "name" (word)
      is_in_scope env word (t)
      if t () {
        map "path" [word] "place" word (t)
        stage_name env t (t)
        insert staged "lone" t return
      } ()
      next
    } ()
    next
  } ()
  next
}
fix is_plain (env, attribute, return) {
  has attribute "name" (t)
  if t () {
    $field env "lists" (t)
    $field attribute "name" (t_3)
    has t t_3 (t)
    $not t return
  } ()
  return false
}
fix stage_core (env, argument, return) {
  $has_field argument "inputs" (t)
  if t () {
    get argument "inputs" (inputs)
    $has_field argument "outputs" (t)
    if t () {
      get argument "outputs" (outputs)
      $has_field argument "body" (t)
      if t () {
        get argument "body" (body)
        $has_field argument "place" (t)
        if t () {
          get argument "place" (place)
          stage_attributes env inputs (t)
          stage_attributes env outputs (t_3)
          map "kind" "core" "inputs" t "outputs" t_3 "place" place (action)
          spellings inputs (parameters)
          $elements inputs (t)
          len t (t_3)
          let next () {
            $field env "scope" (t)
            core_function t body parameters "parse" (t)
            insert action "function" t return
          }
          fix loop (i) {
            i < t_3 (t_3)
            if t_3 () {
              let next () {
                $next t i (t)
                loop t
              }
              $item t i (attribute)
              let join (t) {
                $field env "scope" (t)
                core_scope t body parameters "parse" (scope)
                let join (t) { next }
                map "body" body "scope" scope "spellings" parameters (t)
                insert action "unmade" t return
              }
              is_plain env attribute (t)
              if t () { next } ()
              join nil
            } ()
            next
          }
          loop 0
        } ()
        $brief argument (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief argument (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
$slot "stage_alternatives" (stage_alternatives)
$slot "stage_term" (stage_term)
fix stage_terms (env, bound, items, return) {
  cell [] (staged)
  $elements items (t)
  len t (t_3)
  let next () {
    load staged (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (item)
      load staged (t)
      $force stage_term (t_3)
      t_3 env bound item (t_3)
      $update staged [] push t t_3 ()
      next
    } ()
    next
  }
  loop 0
}
fix stage_term_2 (env, bound, item, return) {
  cell item (staged)
  let join (t) {
    let join (t) {
      let join (t) {
        load staged (t)
        return t
      }
      has item "term" (t)
      if t () {
        $field item "term" (t)
        stage_term_2 env bound t (t)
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
                    stage_attributes env t (t)
                    $put staged ["inputs"] t ()
                    $field item "outputs" (t)
                    stage_attributes env t (t)
                    $put staged ["outputs"] t ()
                    join nil
                  } ()
                  next
                }
                t == "apply" (t)
                if t () {
                  $field item "callee" (t)
                  stage_name env t (t)
                  $put staged ["callee"] t ()
                  $field item "arguments" (t)
                  stage_terms env bound t (t)
                  $put staged ["arguments"] t ()
                  join nil
                } ()
                next
              }
              t == "group" (t)
              if t () {
                $field env "depth" (t)
                $field item "place" (t_3)
                check_nesting "group" t t_3 (t)
                $force stage_alternatives (t)
                $field env "depth" (t_3)
                t_3 + 1 (t_3)
                insert env "depth" t_3 (t_3)
                $field item "alternatives" (t_4)
                t t_3 bound t_4 (t)
                $put staged ["alternatives"] t ()
                join nil
              } ()
              next
            }
            t == "test" (t)
            if t () {
              $field item "expression" (t)
              $field item "place" (t_3)
              stage_action env bound t t_3 (t)
              $update staged [] insert t "kind" "test" ()
              join nil
            } ()
            next
          }
          t == "core" (t)
          if t () {
            stage_core env item (t)
            store staged t ()
            join nil
          } ()
          next
        }
        t == "names" (t)
        if t () {
          stage_names env item (t)
          store staged t ()
          join nil
        } ()
        next
      }
      t == "value" (t)
      if t () {
        stage_value env bound item (t)
        store staged t ()
        join nil
      } ()
      next
    }
    t == "name" (t)
    if t () {
      stage_name env item (t)
      store staged t ()
      join nil
    } ()
    next
  }
  is_present (t)
  if t () {
    lookup item "inputs" nil (t)
    spellings t (t)
    all_used t bound (t)
    join nil
  } ()
  join nil
}
fix bound_by (env, item, renamed, return) {
  cell [] (words)
  let join (t) {
    let join (may_give) {
      let join (t) {
        if t () {
          return ["v"]
        } ()
        load words (t)
        return t
      }
      let join (t) {
        if t () {
          load words (t)
          len t (t)
          t == 0 join
        } ()
        join false
      }
      if may_give () { $not renamed join } ()
      join false
    }
    let join (t) {
      if t () {
        $field item "kind" (t)
        t != "test" join
      } ()
      join false
    }
    $field item "kind" (t)
    t != "literal" (t)
    if t () {
      $field item "kind" (t)
      t != "look" join
    } ()
    join false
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
            len t (t_3)
            let next () { join nil }
            fix loop (i) {
              i < t_3 (t_3)
              if t_3 () {
                let next () {
                  $next t i (t)
                  loop t
                }
                $item t i (choice)
                $field choice "terms" (t)
                $elements t (t)
                len t (t_3)
                let next () { next }
                fix loop (i) {
                  i < t_3 (t_3)
                  if t_3 () {
                    let next () {
                      $next t i (t)
                      loop t
                    }
                    $item t i (inner)
                    load words (t)
                    bound_by env inner false (t_3)
                    $update words [] concat t t_3 ()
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
        let next_2 () {
          $field item "term" (t)
          bound_by env t renamed (t)
          store words t ()
          join nil
        }
        let next () {
          let next () { next }
          t == "repeat" (t)
          if t () { next_2 } ()
          next
        }
        t == "option" (t)
        if t () { next_2 } ()
        next
      }
      t == "core" (t)
      if t () {
        if renamed () {
          return []
        } ()
        $field item "outputs" (t)
        spellings t return
      } ()
      next
    }
    t == "name" (t)
    if t () {
      let join (t) {
        if t () {
          $field env "rules" (t)
          $field item "path" (t_3)
          get t_3 0 (t_3)
          get t t_3 (t)
          $field t "outputs" (t)
          store words t ()
          join nil
        } ()
        next
      }
      $not renamed (t)
      if t () {
        $field env "rules" (t)
        $field item "path" (t_3)
        get t_3 0 (t_3)
        has t t_3 join
      } ()
      join false
    } ()
    next
  }
  t == "wired" (t)
  if t () {
    $field item "term" (t)
    let join (t_3) {
      bound_by env t t_3 (inner)
      $field item "outputs" (t)
      spellings t (t)
      concat inner t return
    }
    if renamed () { join true } ()
    $field item "outputs" (t)
    t != nil join
  } ()
  next
}
fix stage_alternatives_2 (env, bound, alternatives, return) {
  cell [] (staged)
  $elements alternatives (t)
  len t (t_3)
  let next () {
    load staged (t)
    return t
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (choice)
      cell bound (seen)
      cell [] (terms)
      $field choice "terms" (t)
      $elements t (t)
      len t (t_3)
      let next () {
        $field choice "result" (t)
        cell t (result)
        let join (t) {
          load staged (t)
          load terms (t_4)
          insert choice "terms" t_4 (t_4)
          load result (t_5)
          insert t_4 "result" t_5 (t_4)
          $update staged [] push t t_4 ()
          next
        }
        load result (t)
        t != nil (t)
        if t () {
          load seen (t)
          load result (t_4)
          $field choice "place" (t_5)
          stage_action env t t_4 t_5 (t)
          store result t ()
          join nil
        } ()
        join nil
      }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (item)
          load terms (t)
          load seen (t_3)
          stage_term_2 env t_3 item (t_3)
          $update terms [] push t t_3 ()
          load seen (t)
          bound_by env item false (t_3)
          with_binders t t_3 (t)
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
fix tell_head (env, item, return) {
  $field item "name" (t)
  $field env "rules" (t_3)
  used t t_3 (t)
  map (t)
  $field env "rules" (t_3)
  $field item "name" (t_4)
  get t_3 t_4 (t_3)
  $field t_3 "outputs" (t_3)
  $field item "outputs" (t_4)
  spellings t_4 (t_4)
  concat t_3 t_4 (t_3)
  with_binders t t_3 (outputs)
  $field item "alternatives" (t)
  $elements t (t)
  len t (t_3)
  let next () { return nil }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (choice)
      $field choice "terms" (t)
      $elements t (t)
      len t (t_3)
      let next () { next }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (term)
          bound_by env term false (t)
          all_used t outputs (t)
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
fix stage_rule (env, item, return) {
  cell item (staged)
  $field env "rules" (t)
  $field item "name" (t_3)
  get t t_3 (t)
  $field t "inputs" (t)
  $field item "inputs" (t_3)
  spellings t_3 (t_3)
  concat t t_3 (inputs)
  $field item "inputs" (t)
  stage_attributes env t (t)
  $put staged ["inputs"] t ()
  $field item "outputs" (t)
  stage_attributes env t (t)
  $put staged ["outputs"] t ()
  map (t)
  with_binders t inputs (t)
  $field item "alternatives" (t_3)
  stage_alternatives_2 env t t_3 (t)
  $put staged ["alternatives"] t ()
  let join (t) {
    load staged (t)
    return t
  }
  is_present (t)
  if t () {
    tell_head env item (t)
    join nil
  } ()
  join nil
}
fix stage_body (outside, items, return) {
  $field outside "scope" (t)
  block t (t)
  insert outside "scope" t (t)
  cell t (env)
  cell [] (statements)
  cell [] (others)
  $elements items (t)
  len t (t_3)
  let next () {
    load env (t)
    load statements (t_4)
    run_statements t t_4 (t)
    map "rules" [] "aliases" [] "skip" [] "reserved" [] "tokens" t (t)
    cell t (body)
    load others (t)
    $elements t (t)
    len t (t_4)
    let next () {
      load body (t)
      load env (t_5)
      return [t, t_5]
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (item)
        let join (t) { next }
        $field item "kind" (list)
        let next () {
          let next () {
            load body (t)
            get t list (t)
            load env (t_4)
            map (t_5)
            $field item "terms" (t_10)
            stage_terms t_4 t_5 t_10 (t_4)
            $update body [list] concat t t_4 ()
            join nil
          }
          list == "alias" (t)
          if t () {
            load body (t)
            $field t "aliases" (t)
            $field item "name" (t_4)
            load env (t_5)
            $field item "names" (t_10)
            stage_attributes t_5 t_10 (t_5)
            $update body ["aliases"] push t [t_4, t_5] ()
            join nil
          } ()
          next
        }
        list == "rule" (t)
        if t () {
          load body (t)
          $field t "rules" (t)
          load env (t_4)
          stage_rule t_4 item (t_4)
          $update body ["rules"] push t t_4 ()
          join nil
        } ()
        next
      } ()
      next
    }
    loop 0
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (item)
      let join (t) {
        load others (t)
        $update others [] push t item ()
        let join (t) {
          let join (t) { next }
          $field item "kind" (t)
          t == "rule" (t)
          if t () {
            load env (t)
            $field item "name" (t_3)
            $field item "inputs" (t_4)
            spellings t_4 (t_4)
            $field item "outputs" (t_5)
            spellings t_5 (t_5)
            with_head t t_3 t_4 t_5 (t)
            store env t ()
            join nil
          } ()
          join nil
        }
        $field item "kind" (t)
        t == "alias" (t)
        if t () {
          $field item "name" (t)
          $put env ["lists", t] true ()
          join nil
        } ()
        join nil
      }
      kind item (t)
      t == "code" (t)
      if t () {
        load statements (t)
        $update statements [] push t item ()
        next
      } ()
      join nil
    } ()
    next
  }
  loop 0
}
fix language_2 (scope, word, written_bases, items, return) {
  cell [] (bases)
  $elements written_bases (t)
  len t (t_3)
  let next () {
    load bases (t)
    load bases (t_4)
    inherited_env scope t_4 (t_4)
    stage_body t_4 items (t_4)
    get t_4 0 (t_4)
    map "name" word "bases" t "body" t_4 return
  }
  fix loop (i) {
    i < t_3 (t_3)
    if t_3 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (base)
      load bases (t)
      new_env scope [] (t_3)
      stage_name t_3 base (t_3)
      $update bases [] push t t_3 ()
      next
    } ()
    next
  }
  loop 0
}
fix language_3 (word, bases, path, items, return) {
  let join (engine) {
    let stage (scope, return) {
      language_2 scope word bases items (t)
      insert t "engine" engine return
    }
    declared word "grammar" "{" (t)
    declaration "grammar" word [bases, items] stage language return
  }
  path == nil (t)
  if t () { join nil } ()
  engine_at path join
}
map(
  "kind", "action",
  "function", (x, bases, engine, items, return) { language_3 x bases engine items return },
  "place", "\"grammar\" x:Name bases:Bases engine:(\"using\" Path)? \"{\" items:GrammarItem* \"}\"\n              => forms.language(x, bases, engine, items)",
  "inputs", [x_name, bases_name, engine_name, items_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"grammar\" x:Name bases:Bases engine:(\"using\" Path)? \"{\" items:GrammarItem* \"}\"\n              => forms.language(x, bases, engine, items)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Name_2, Bases, option, copy, literal_2, copy_2, repeat, copy_3, copy_4,
      literal_3, action]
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
  "outputs", t_6
) (Grammar)
let t ["v#2"]
map(
  "text", "extends",
  "any_case", false,
  "kind", "literal",
  "place", "\"extends\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Reference", "place", "Reference", "inputs", [], "outputs", [first_name]) (Reference)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal_2)
let t_3 ["v"]
map("kind", "rule", "name", "Reference", "place", "Reference", "inputs", [], "outputs", t_3) (Reference_2)
map(
  "kind", "repeat",
  "terms", [literal_2, Reference_2],
  "least", 0,
  "place", "(\",\" Reference)*",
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
  "place", "\"extends\" first:Reference rest:(\",\" Reference)* => [first, !rest]",
  "inputs", [first_name, rest_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"extends\" first:Reference rest:(\",\" Reference)* => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Reference, repeat, copy, action]
) (m)
let t ["v#3"]
map(
  "kind", "action",
  "function", (return) {
    return []
  },
  "place", "=> []",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "=> []",
  "inputs", [],
  "outputs", t,
  "terms", [action]
) (m_2)
map(
  "name", "Bases",
  "title", "Bases",
  "place", Bases_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", ["v"]
) (Bases)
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
let t ["v#4"]
let t_4 ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "item",
  "inputs", [],
  "outputs", t_4
) (Name_2)
map("kind", "copy", "inputs", t_4, "outputs", [first_name]) (copy)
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
  "pattern", regex_3,
  "function", Name,
  "place", "item",
  "inputs", [],
  "outputs", ["v"]
) (Name_3)
map(
  "kind", "repeat",
  "terms", [literal, Name_3],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Name_2, copy, repeat, copy_2, option, literal, action]
) (m_2)
map(
  "name", "listed.List#8LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", ["v"]
) (listed_List_8LangDSL)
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
  "pattern", regex_3,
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
map("kind", "rule", "name", "listed.List#8LangDSL", "place", "listed<Name, \">\">", "inputs", [],
    "outputs", [parameters_name]) (listed_List_8LangDSL_2)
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
map("kind", "rule", "name", "Alternatives", "place", "Alternatives", "inputs", [], "outputs", [result_name]) (Alternatives)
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
fix term (sort, fields, return) {
  insert fields "kind" sort (t)
  here (t_4)
  insert t "place" t_4 return
}
fix group (alternatives, return) {
  map "alternatives" alternatives (t)
  term "group" t return
}
fix as_one (alternatives, return) {
  let next () { group alternatives return }
  $is_tuple alternatives 1 false (t)
  if t () {
    get alternatives 0 (t)
    $has_field t "terms" (t_4)
    if t_4 () {
      get t "terms" (t_4)
      $is_tuple t_4 1 false (t_5)
      if t_5 () {
        get t_4 0 (only)
        $has_field t "precedence" (t_4)
        if t_4 () {
          get t "precedence" (t_4)
          t_4 == nil (t_4)
          if t_4 () {
            $has_field t "result" (t_4)
            if t_4 () {
              get t "result" (t)
              t == nil (t)
              if t () { return only } ()
              next
            } ()
            next
          } ()
          next
        } ()
        next
      } ()
      next
    } ()
    next
  } ()
  next
}
fix refuse_in_function (word, return) {
  str "" "`" word "` belongs in a grammar, not in a grammar function" (t)
  error t word return
}
fix grammar_function (scope, word, parameters, items, result, return) {
  $elements items (t)
  len t (t_4)
  let next () {
    new_env scope parameters (t)
    stage_body t items (t)
    $is_tuple t 2 false (t_5)
    if t_5 () {
      get t 0 (body)
      get t 1 (env)
      map (t)
      stage_term_2 env t result (t)
      map "kind" "body" "name" word "body" body "result" t return
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (item)
      let join (t) { next }
      let next () {
        let next () { join nil }
        $has_field item "entry" (t)
        if t () {
          get item "entry" (entry)
          refuse_in_function entry join
        } ()
        next
      }
      let next_2 () {
        $field item "kind" (t)
        refuse_in_function t join
      }
      let next () {
        let next () { next }
        $has_field item "kind" (t)
        if t () {
          get item "kind" (t)
          t == "reserved" (t)
          if t () { next_2 } ()
          next
        } ()
        next
      }
      $has_field item "kind" (t)
      if t () {
        get item "kind" (t)
        t == "skip" (t)
        if t () { next_2 } ()
        next
      } ()
      next
    } ()
    next
  }
  loop 0
}
fix grammar_function_2 (word, parameters, items, result, return) {
  cell [] (listed)
  $elements parameters (t)
  len t (t_4)
  let next () {
    map "parts" [items, result] "unsure" true "call" (scope, return) {
      grammar_function scope word parameters items result (template)
      prepare_call scope word tag ["term", template] nil return
    } (t)
    make t (body)
    declared word "function" "{" (t)
    binder word (t)
    load listed (t_5)
    named t t_5 body return
  }
  fix loop (i) {
    i < t_4 (t_4)
    if t_4 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (parameter)
      load listed (t)
      binder parameter (t_4)
      $update listed [] push t [t_4, false] ()
      next
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (x, parameters, items, result, return) {
    as_one result (t)
    grammar_function_2 x parameters items t return
  },
  "place", "\"function\" x:Name \"<\" parameters:listed<Name, \">\">\n                      \"{\" items:GrammarItem* \"return\" result:Alternatives \";\" \"}\"\n                      => forms.grammar_function(x, parameters, items, forms.as_one(result))",
  "inputs", [x_name, parameters_name, items_name, result_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"function\" x:Name \"<\" parameters:listed<Name, \">\">\n                      \"{\" items:GrammarItem* \"return\" result:Alternatives \";\" \"}\"\n                      => forms.grammar_function(x, parameters, items, forms.as_one(result))",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Name_2, literal_2, listed_List_8LangDSL_2, literal_3, repeat, copy, literal_4,
      Alternatives, literal_5, literal_6, action]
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
  "outputs", t_8
) (GrammarFunction)
let t ["v#1"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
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
  "place", "path:Path => forms.reference(path, nil)",
  "inputs", [path_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path => forms.reference(path, nil)",
  "inputs", [],
  "outputs", t,
  "terms", [Path_2, action]
) (m)
map(
  "name", "Reference",
  "title", "Reference",
  "place", Reference_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_3
) (Reference)
let t ["v"]
map("kind", "rule", "name", "Rule", "place", "Rule", "inputs", [], "outputs", t) (Rule)
map(
  "label", nil,
  "precedence", nil,
  "place", "Rule",
  "inputs", [],
  "outputs", t,
  "terms", [Rule]
) (m)
let t_4 ["v#1"]
map("kind", "rule", "name", "Let", "place", "Let", "inputs", [], "outputs", t_12) (Let_2)
map("kind", "copy", "inputs", t_12, "outputs", t_4) (copy)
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
  "outputs", t_4,
  "terms", [Let_2, copy, literal]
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
map("kind", "rule", "name", "GrammarFunction", "place", "GrammarFunction", "inputs", [], "outputs", t_8) (GrammarFunction_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "GrammarFunction",
  "inputs", [],
  "outputs", t_8,
  "terms", [GrammarFunction_2]
) (m_4)
map("kind", "rule", "name", "Token", "place", "Token", "inputs", [], "outputs", t_9) (Token)
map(
  "label", nil,
  "precedence", nil,
  "place", "Token",
  "inputs", [],
  "outputs", t_9,
  "terms", [Token]
) (m_5)
let t_2 ["v#7"]
map(
  "text", "skip",
  "any_case", false,
  "kind", "literal",
  "place", "\"skip\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal)
map("terms", [literal], "results", ["v#2"], "place", "\"skip\"") (m_6)
map(
  "text", "reserved",
  "any_case", false,
  "kind", "literal",
  "place", "\"reserved\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal)
map("terms", [literal], "results", ["v#3"], "place", "\"reserved\"") (m_7)
map("kind", "choice", "alternatives", [m_6, m_7], "place", "(\"skip\" | \"reserved\")", "inputs", [],
    "outputs", ["v#4"]) (choice)
map("kind", "copy", "inputs", ["v#4"], "outputs", [word_name]) (copy)
let t_4 ["v"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", t_4) (Term)
map("kind", "copy", "inputs", t_4, "outputs", ["v#5"]) (copy_2)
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
  "terms", [Term, copy_2, option],
  "least", 1,
  "place", "(Term (\",\" | \"|\")?)+",
  "carried", [],
  "results", ["v#5"],
  "inputs", [],
  "outputs", ["v#6"]
) (repeat)
map("kind", "copy", "inputs", ["v#6"], "outputs", [terms_name]) (copy_2)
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
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "word:(\"skip\" | \"reserved\") terms:(Term (\",\" | \"|\")?)+ \";\" => {kind: word, terms: terms}",
  "inputs", [],
  "outputs", t_2,
  "terms", [choice, copy, repeat, copy_2, literal, action]
) (m_6)
let t_2 ["v#11"]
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
  "pattern", regex_3,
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
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", ["v#8"]) (Names)
map("terms", [Names], "results", [nil, "v#8"], "place", "Names") (m_7)
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", [one_name]) (Attribute)
map(
  "kind", "action",
  "function", (one, return) {
    return [one]
  },
  "place", "one:Attribute => [one]",
  "inputs", [one_name],
  "outputs", ["v#9"]
) (action)
map("terms", [Attribute, action], "results", [one_name, "v#9"], "place", "one:Attribute => [one]") (m_8)
map("kind", "choice", "alternatives", [m_7, m_8], "place", "(Names | one:Attribute => [one])",
    "inputs", [], "outputs", [one_name, "v#10"]) (choice)
map("kind", "copy", "inputs", ["v#10"], "outputs", [names_name]) (copy)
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
  "place", "\"alias\" x:Name \"=\" names:(Names | one:Attribute => [one]) \";\"\n                  => {kind: \"alias\", name: x, names: names}",
  "inputs", [x_name, names_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"alias\" x:Name \"=\" names:(Names | one:Attribute => [one]) \";\"\n                  => {kind: \"alias\", name: x, names: names}",
  "inputs", [],
  "outputs", t_2,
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
  "outputs", ["v"]
) (GrammarItem)
let t_2 ["v#5"]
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
map("kind", "rule", "name", "Head", "place", "Head", "inputs", [], "outputs", [head_name]) (Head)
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
fix rule (marks, head, alternatives, return) {
  insert head "kind" "rule" (t)
  insert t "alternatives" alternatives (t)
  cell t (item)
  $elements marks (t)
  len t (t_5)
  let next () {
    $field head "name" (t)
    let join (t_6) {
      declared t t_6 "::=" (t)
      load item (t)
      return t
    }
    load item (t)
    has t "entry" (t)
    if t () { join "entry" } ()
    join "rule"
  }
  fix loop (i) {
    i < t_5 (t_5)
    if t_5 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (mark)
      $put item [mark] mark ()
      next
    } ()
    next
  }
  loop 0
}
map(
  "kind", "action",
  "function", (marks, head, alternatives, return) { rule marks head alternatives return },
  "place", "marks:(\"entry\" | \"lexical\")* head:Head \"::=\" alternatives:Alternatives \";\"\n            => forms.rule(marks, head, alternatives)",
  "inputs", [marks_name, head_name, alternatives_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "marks:(\"entry\" | \"lexical\")* head:Head \"::=\" alternatives:Alternatives \";\"\n            => forms.rule(marks, head, alternatives)",
  "inputs", [],
  "outputs", t_2,
  "terms", [repeat, copy, Head, literal, Alternatives, literal_2, action]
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
  "outputs", t
) (Rule)
let t ["v#7"]
let t_2 ["v"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map("kind", "copy", "inputs", t_2, "outputs", ["v#1"]) (copy)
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
  "terms", [Names, copy, literal],
  "place", "(Names \"->\")?",
  "results", ["v", "v#1"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [inputs_name]) (copy)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map("kind", "rule", "name", "Label", "place", "Label", "inputs", [], "outputs", [label_name]) (Label)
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
  "kind", "option",
  "terms", [literal, Names],
  "place", "(\"->\" outputs:Names)?",
  "results", [outputs_name, outputs_name],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", [outputs_name, "outputs#3"]
) (option_2)
map("terms", [Label, option_2], "results", [label_name, outputs_name, "v"], "place", "label:Label (\"->\" outputs:Names)?") (m)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", [outputs_name]) (Names)
let t_5 ["v#4"]
map("kind", "copy", "inputs", ["v"], "outputs", t_5) (copy_2)
map("kind", "rule", "name", "Label", "place", "Label", "inputs", [], "outputs", ["v#5"]) (Label)
map(
  "kind", "option",
  "terms", [Label],
  "place", "Label?",
  "results", ["v#5"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#6"]
) (option_2)
map("kind", "copy", "inputs", ["v#6"], "outputs", [label_name]) (copy_3)
map("kind", "copy", "inputs", t_5, "outputs", ["v"]) (copy_4)
map("terms", [literal, Names, copy_2, option_2, copy_3, copy_4], "results", [label_name, outputs_name,
    "v"], "place", "\"->\" outputs:Names label:Label?") (m_2)
map("kind", "choice", "alternatives", [m, m_2], "place", "(label:Label (\"->\" outputs:Names)? | \"->\" outputs:Names label:Label?)",
    "inputs", [], "outputs", [label_name, outputs_name, "v"]) (choice)
let t_5 [label_name, outputs_name, "v"]
map(
  "kind", "option",
  "terms", [choice],
  "place", "(label:Label (\"->\" outputs:Names)? | \"->\" outputs:Names label:Label?)?",
  "results", t_5,
  "defaults", [nil, nil, "v"],
  "inputs", [],
  "outputs", t_5
) (option_2)
map(
  "kind", "action",
  "function", (x, label, inputs, outputs, return) { map "name" x "label" label "inputs" inputs
      "outputs" outputs return },
  "place", "inputs:(Names \"->\")? x:Name (label:Label (\"->\" outputs:Names)? | \"->\" outputs:Names label:Label?)?\n            => {name: x, label: label, inputs: inputs, outputs: outputs}",
  "inputs", [x_name, label_name, inputs_name, outputs_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "inputs:(Names \"->\")? x:Name (label:Label (\"->\" outputs:Names)? | \"->\" outputs:Names label:Label?)?\n            => {name: x, label: label, inputs: inputs, outputs: outputs}",
  "inputs", [],
  "outputs", t,
  "terms", [option, copy, Name_2, option_2, action]
) (m)
map(
  "name", "Head",
  "title", "Head",
  "place", Head_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", ["v"]
) (Head)
let t [word_name]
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
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", ["v#1"]
) (Name_2)
map("terms", [Name_2], "results", ["v#1"], "place", "Name") (m)
map(
  "text", "and",
  "any_case", false,
  "kind", "literal",
  "place", "\"and\"",
  "inputs", [],
  "outputs", ["v#2"]
) (literal_2)
map("terms", [literal_2], "results", ["v#2"], "place", "\"and\"") (m_2)
map(
  "text", "break",
  "any_case", false,
  "kind", "literal",
  "place", "\"break\"",
  "inputs", [],
  "outputs", ["v#3"]
) (literal_2)
map("terms", [literal_2], "results", ["v#3"], "place", "\"break\"") (m_3)
map(
  "text", "continue",
  "any_case", false,
  "kind", "literal",
  "place", "\"continue\"",
  "inputs", [],
  "outputs", ["v#4"]
) (literal_2)
map("terms", [literal_2], "results", ["v#4"], "place", "\"continue\"") (m_4)
map(
  "text", "else",
  "any_case", false,
  "kind", "literal",
  "place", "\"else\"",
  "inputs", [],
  "outputs", ["v#5"]
) (literal_2)
map("terms", [literal_2], "results", ["v#5"], "place", "\"else\"") (m_5)
map(
  "text", "false",
  "any_case", false,
  "kind", "literal",
  "place", "\"false\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal_2)
map("terms", [literal_2], "results", ["v#6"], "place", "\"false\"") (m_6)
map(
  "text", "fn",
  "any_case", false,
  "kind", "literal",
  "place", "\"fn\"",
  "inputs", [],
  "outputs", ["v#7"]
) (literal_2)
map("terms", [literal_2], "results", ["v#7"], "place", "\"fn\"") (m_7)
map(
  "text", "for",
  "any_case", false,
  "kind", "literal",
  "place", "\"for\"",
  "inputs", [],
  "outputs", ["v#8"]
) (literal_2)
map("terms", [literal_2], "results", ["v#8"], "place", "\"for\"") (m_8)
map(
  "text", "if",
  "any_case", false,
  "kind", "literal",
  "place", "\"if\"",
  "inputs", [],
  "outputs", ["v#9"]
) (literal_2)
map("terms", [literal_2], "results", ["v#9"], "place", "\"if\"") (m_9)
map(
  "text", "import",
  "any_case", false,
  "kind", "literal",
  "place", "\"import\"",
  "inputs", [],
  "outputs", ["v#10"]
) (literal_2)
map("terms", [literal_2], "results", ["v#10"], "place", "\"import\"") (m_10)
map(
  "text", "in",
  "any_case", false,
  "kind", "literal",
  "place", "\"in\"",
  "inputs", [],
  "outputs", ["v#11"]
) (literal_2)
map("terms", [literal_2], "results", ["v#11"], "place", "\"in\"") (m_11)
map(
  "text", "let",
  "any_case", false,
  "kind", "literal",
  "place", "\"let\"",
  "inputs", [],
  "outputs", ["v#12"]
) (literal_2)
map("terms", [literal_2], "results", ["v#12"], "place", "\"let\"") (m_12)
map(
  "text", "match",
  "any_case", false,
  "kind", "literal",
  "place", "\"match\"",
  "inputs", [],
  "outputs", ["v#13"]
) (literal_2)
map("terms", [literal_2], "results", ["v#13"], "place", "\"match\"") (m_13)
map(
  "text", "nil",
  "any_case", false,
  "kind", "literal",
  "place", "\"nil\"",
  "inputs", [],
  "outputs", ["v#14"]
) (literal_2)
map("terms", [literal_2], "results", ["v#14"], "place", "\"nil\"") (m_14)
map(
  "text", "not",
  "any_case", false,
  "kind", "literal",
  "place", "\"not\"",
  "inputs", [],
  "outputs", ["v#15"]
) (literal_2)
map("terms", [literal_2], "results", ["v#15"], "place", "\"not\"") (m_15)
map(
  "text", "or",
  "any_case", false,
  "kind", "literal",
  "place", "\"or\"",
  "inputs", [],
  "outputs", ["v#16"]
) (literal_2)
map("terms", [literal_2], "results", ["v#16"], "place", "\"or\"") (m_16)
map(
  "text", "pub",
  "any_case", false,
  "kind", "literal",
  "place", "\"pub\"",
  "inputs", [],
  "outputs", ["v#17"]
) (literal_2)
map("terms", [literal_2], "results", ["v#17"], "place", "\"pub\"") (m_17)
map(
  "text", "return",
  "any_case", false,
  "kind", "literal",
  "place", "\"return\"",
  "inputs", [],
  "outputs", ["v#18"]
) (literal_2)
map("terms", [literal_2], "results", ["v#18"], "place", "\"return\"") (m_18)
map(
  "text", "true",
  "any_case", false,
  "kind", "literal",
  "place", "\"true\"",
  "inputs", [],
  "outputs", ["v#19"]
) (literal_2)
map("terms", [literal_2], "results", ["v#19"], "place", "\"true\"") (m_19)
map(
  "text", "var",
  "any_case", false,
  "kind", "literal",
  "place", "\"var\"",
  "inputs", [],
  "outputs", ["v#20"]
) (literal_2)
map("terms", [literal_2], "results", ["v#20"], "place", "\"var\"") (m_20)
map(
  "text", "while",
  "any_case", false,
  "kind", "literal",
  "place", "\"while\"",
  "inputs", [],
  "outputs", ["v#21"]
) (literal_2)
map("terms", [literal_2], "results", ["v#21"], "place", "\"while\"") (m_21)
map("kind", "choice", "alternatives", [m, m_2, m_3, m_4, m_5, m_6, m_7, m_8, m_9, m_10, m_11,
    m_12, m_13, m_14, m_15, m_16, m_17, m_18, m_19, m_20, m_21], "place", "(Name | \"and\" | \"break\" | \"continue\" | \"else\" | \"false\" | \"fn\" | \"for\" | \"if\" | \"import\"\n                      | \"in\" | \"let\" | \"match\" | \"nil\" | \"not\" | \"or\" | \"pub\" | \"return\" | \"true\" | \"var\"\n                      | \"while\")",
    "inputs", [], "outputs", ["v#22"]) (choice)
map("kind", "copy", "inputs", ["v#22"], "outputs", t) (copy)
map(
  "text", "]",
  "any_case", false,
  "kind", "literal",
  "place", "\"]\"",
  "inputs", [],
  "outputs", []
) (literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"[\" word:(Name | \"and\" | \"break\" | \"continue\" | \"else\" | \"false\" | \"fn\" | \"for\" | \"if\" | \"import\"\n                      | \"in\" | \"let\" | \"match\" | \"nil\" | \"not\" | \"or\" | \"pub\" | \"return\" | \"true\" | \"var\"\n                      | \"while\") \"]\"",
  "inputs", [],
  "outputs", t,
  "terms", [literal, choice, copy, literal_2]
) (m)
map(
  "name", "Label",
  "title", "Label",
  "place", Label_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", ["v"]
) (Label)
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
let t_5 ["v"]
map("kind", "rule", "name", "Alternative", "place", "Alternative", "inputs", [], "outputs", t_5) (Alternative_2)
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
  "outputs", ["v"]
) (Alternatives)
let t ["v#7"]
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
map("kind", "rule", "name", "Precedence", "place", "Precedence", "inputs", [], "outputs", [mark_name]) (Precedence)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", ["v#3"]) (Term)
map(
  "kind", "repeat",
  "terms", [Term],
  "least", 0,
  "place", "Term*",
  "carried", [],
  "results", ["v#3"],
  "inputs", [],
  "outputs", ["v#4"]
) (repeat_2)
map("kind", "copy", "inputs", ["v#4"], "outputs", [more_name]) (copy_2)
let t_6 ["v#5"]
map(
  "kind", "action",
  "function", (terms, more, return) { terms + more return },
  "place", "more:Term* => terms + more",
  "inputs", [terms_name, more_name],
  "outputs", t_6
) (action)
map("kind", "copy", "inputs", t_6, "outputs", [terms_name]) (copy_3)
let t_6 [mark_name, more_name, terms_name]
map(
  "kind", "option",
  "terms", [Precedence, repeat_2, copy_2, action, copy_3],
  "place", "(mark:Precedence terms:(more:Term* => terms + more))?",
  "results", t_6,
  "defaults", [nil, nil, terms_name],
  "inputs", [],
  "outputs", t_6
) (option)
map(
  "text", "=>",
  "any_case", false,
  "kind", "literal",
  "place", "\"=>\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_19) (Expr_2)
map(
  "kind", "option",
  "terms", [literal, Expr_2],
  "place", "(\"=>\" Expr)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#6"]
) (option_2)
map("kind", "copy", "inputs", ["v#6"], "outputs", [result_name]) (copy_2)
fix alternative (terms, precedence, result, return) {
  here (t)
  map "terms" terms "precedence" precedence "result" result "place" t return
}
map(
  "kind", "action",
  "function", (terms, mark, result, return) { alternative terms mark result return },
  "place", "terms:Term* (mark:Precedence terms:(more:Term* => terms + more))? result:(\"=>\" Expr)?\n                   => forms.alternative(terms, mark, result)",
  "inputs", [terms_name, mark_name, result_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "terms:Term* (mark:Precedence terms:(more:Term* => terms + more))? result:(\"=>\" Expr)?\n                   => forms.alternative(terms, mark, result)",
  "inputs", [],
  "outputs", t,
  "terms", [repeat, copy, option, option_2, copy_2, action]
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
  "outputs", t_5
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
  "pattern", regex_4,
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
  "outputs", ["v"]
) (Precedence)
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
let t ["v#4"]
let t_5 ["v#2"]
map("kind", "rule", "name", "Argument", "place", "Argument", "inputs", [], "outputs", t_5) (Argument)
map("kind", "copy", "inputs", t_5, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_5 ["v"]
map("kind", "rule", "name", "Argument", "place", "Argument", "inputs", [], "outputs", t_5) (Argument_2)
map(
  "kind", "repeat",
  "terms", [literal, Argument_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t,
  "terms", [Argument, copy, repeat, copy_2, option, literal, action]
) (m_2)
let t ["v"]
map(
  "name", "listed.List#9LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t
) (listed_List_9LangDSL)
let t_6 ["v#2"]
let t_8 ["v"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_8
) (Name_2)
let t_10 ["v#1"]
map("kind", "copy", "inputs", t_8, "outputs", t_10) (copy)
map(
  "text", "::=",
  "any_case", false,
  "kind", "literal",
  "place", "\"::=\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "copy", "inputs", t_10, "outputs", ["v"]) (copy_2)
map(
  "kind", "look",
  "terms", [Name_2, copy, literal, copy_2],
  "negative", false,
  "place", "&(Name \"::=\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "kind", "action",
  "function", (x, return) { error "expected `;` before this rule" x return },
  "place", "&(Name \"::=\") x:Name                                => error(\"expected `;` before this rule\", x)",
  "refuses", true,
  "inputs", [x_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Name \"::=\") x:Name                                => error(\"expected `;` before this rule\", x)",
  "inputs", [],
  "outputs", t_6,
  "terms", [look, Name_2, action]
) (m)
let t_6 ["v#4"]
let t_8 ["v"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_8
) (Name_2)
let t_10 ["v#3"]
map("kind", "copy", "inputs", t_8, "outputs", t_10) (copy)
map(
  "text", ":",
  "any_case", false,
  "kind", "literal",
  "place", "\":\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "copy", "inputs", t_10, "outputs", ["v"]) (copy_2)
map(
  "kind", "look",
  "terms", [Name_2, copy, literal, copy_2],
  "negative", false,
  "place", "&(Name \":\")",
  "inputs", [],
  "outputs", []
) (look)
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [term_name]) (Term)
fix wired (inputs, inner, outputs, return) {
  map "inputs" inputs "term" inner "outputs" outputs (t)
  term "wired" t return
}
fix labelled (word, inner, return) {
  let join (is_named) {
    let join (kept) {
      map "name" word (t)
      wired nil kept [t] (t)
      insert t "is_label" true return
    }
    if is_named () {
      alternative [inner] nil nil (t)
      group [t] join
    } ()
    join inner
  }
  $field inner "kind" (t)
  t == "wired" (t)
  if t () {
    $field inner "outputs" (t)
    t != nil join
  } ()
  join false
}
map(
  "kind", "action",
  "function", (x, term, return) { labelled x term return },
  "place", "&(Name \":\") x:Name \":\" term:Term          [right 1] => forms.labelled(x, term)",
  "inputs", [x_name, term_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", ["right", 1],
  "place", "&(Name \":\") x:Name \":\" term:Term          [right 1] => forms.labelled(x, term)",
  "inputs", [],
  "outputs", t_6,
  "terms", [look, Name_2, literal, Term, action]
) (m_2)
let t_6 ["v#9"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [term_name]) (Term)
map(
  "text", "?",
  "any_case", false,
  "kind", "literal",
  "place", "\"?\"",
  "inputs", [],
  "outputs", ["v#5"]
) (literal)
map("terms", [literal], "results", ["v#5"], "place", "\"?\"") (m_3)
map(
  "text", "*",
  "any_case", false,
  "kind", "literal",
  "place", "\"*\"",
  "inputs", [],
  "outputs", ["v#6"]
) (literal)
map("terms", [literal], "results", ["v#6"], "place", "\"*\"") (m_4)
map(
  "text", "+",
  "any_case", false,
  "kind", "literal",
  "place", "\"+\"",
  "inputs", [],
  "outputs", ["v#7"]
) (literal)
map("terms", [literal], "results", ["v#7"], "place", "\"+\"") (m_5)
map("kind", "choice", "alternatives", [m_3, m_4, m_5], "place", "(\"?\" | \"*\" | \"+\")", "inputs", [],
    "outputs", ["v#8"]) (choice)
map("kind", "copy", "inputs", ["v#8"], "outputs", [mark_name]) (copy)
fix repeated (inner, mark, return) {
  let next () {
    let next () {
      let next () {
        $brief mark (t)
        str "no pattern fits " t (t)
        error t (t)
        exit 1
      }
      mark == "+" (t)
      if t () {
        map "term" inner "least" 1 (t)
        term "repeat" t return
      } ()
      next
    }
    mark == "*" (t)
    if t () {
      map "term" inner "least" 0 (t)
      term "repeat" t return
    } ()
    next
  }
  mark == "?" (t)
  if t () {
    map "term" inner (t)
    term "option" t return
  } ()
  next
}
map(
  "kind", "action",
  "function", (term, mark, return) { repeated term mark return },
  "place", "term:Term mark:(\"?\" | \"*\" | \"+\")           [left 2] => forms.repeated(term, mark)",
  "inputs", [term_name, mark_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "term:Term mark:(\"?\" | \"*\" | \"+\")           [left 2] => forms.repeated(term, mark)",
  "inputs", [],
  "outputs", t_6,
  "terms", [Term, choice, copy, action]
) (m_3)
let t_6 ["v#10"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [term_name]) (Term)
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
  "place", "term:Term \"->\" outputs:Names               [left 2] => forms.wired(nil, term, outputs)",
  "inputs", [term_name, outputs_name],
  "outputs", t_6
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "term:Term \"->\" outputs:Names               [left 2] => forms.wired(nil, term, outputs)",
  "inputs", [],
  "outputs", t_6,
  "terms", [Term, literal, Names, action]
) (m_4)
let t_6 ["v"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
map("kind", "copy", "inputs", t_2, "outputs", ["v#11"]) (copy)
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
  "kind", "look",
  "terms", [Names, copy, literal, Names_2],
  "negative", false,
  "place", "&(Names \"->\" Names)",
  "inputs", [],
  "outputs", []
) (look)
map("kind", "rule", "name", "CoreAction", "place", "CoreAction", "inputs", [], "outputs", t_6) (CoreAction)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names \"->\" Names) CoreAction",
  "inputs", [],
  "outputs", t_6,
  "terms", [look, CoreAction]
) (m_5)
let t_8 ["v#13"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
let t_10 ["v#12"]
map("kind", "copy", "inputs", t_2, "outputs", t_10) (copy)
map(
  "text", "->",
  "any_case", false,
  "kind", "literal",
  "place", "\"->\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "copy", "inputs", t_10, "outputs", ["v"]) (copy_2)
map(
  "kind", "look",
  "terms", [Names, copy, literal, copy_2],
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
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [term_name]) (Term)
map(
  "kind", "action",
  "function", (inputs, term, return) { wired inputs term nil return },
  "place", "&(Names \"->\") inputs:Names \"->\" term:Term [right 3] => forms.wired(inputs, term, nil)",
  "inputs", [inputs_name, term_name],
  "outputs", t_8
) (action)
map(
  "label", nil,
  "precedence", ["right", 3],
  "place", "&(Names \"->\") inputs:Names \"->\" term:Term [right 3] => forms.wired(inputs, term, nil)",
  "inputs", [],
  "outputs", t_8,
  "terms", [look, Names, literal, Term, action]
) (m_6)
let t_8 ["v#17"]
map(
  "text", "&",
  "any_case", false,
  "kind", "literal",
  "place", "\"&\"",
  "inputs", [],
  "outputs", ["v#14"]
) (literal)
map("terms", [literal], "results", ["v#14"], "place", "\"&\"") (m_7)
map(
  "text", "!",
  "any_case", false,
  "kind", "literal",
  "place", "\"!\"",
  "inputs", [],
  "outputs", ["v#15"]
) (literal)
map("terms", [literal], "results", ["v#15"], "place", "\"!\"") (m_8)
map("kind", "choice", "alternatives", [m_7, m_8], "place", "(\"&\" | \"!\")", "inputs", [], "outputs", ["v#16"]) (choice)
map("kind", "copy", "inputs", ["v#16"], "outputs", [sign_name]) (copy)
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", [term_name]) (Term)
fix syntactic_predicate (sign, inner, return) {
  sign == "!" (t)
  map "term" inner "negative" t (t)
  term "look" t return
}
map(
  "kind", "action",
  "function", (sign, term, return) { syntactic_predicate sign term return },
  "place", "sign:(\"&\" | \"!\") term:Term                [right 3] => forms.syntactic_predicate(sign, term)",
  "inputs", [sign_name, term_name],
  "outputs", t_8
) (action)
map(
  "label", nil,
  "precedence", ["right", 3],
  "place", "sign:(\"&\" | \"!\") term:Term                [right 3] => forms.syntactic_predicate(sign, term)",
  "inputs", [],
  "outputs", t_8,
  "terms", [choice, copy, Term, action]
) (m_7)
let t_8 ["v#19"]
map("kind", "rule", "name", "Path", "place", "Path", "inputs", [], "outputs", [path_name]) (Path_2)
map(
  "text", "<",
  "any_case", false,
  "kind", "literal",
  "place", "\"<\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#9LangDSL", "place", "listed<Argument, \">\">", "inputs", [],
    "outputs", t) (listed_List_9LangDSL_2)
map(
  "kind", "option",
  "terms", [literal, listed_List_9LangDSL_2],
  "place", "(\"<\" listed<Argument, \">\">)?",
  "results", ["v", "v"],
  "defaults", [nil, nil],
  "inputs", [],
  "outputs", ["v", "v#18"]
) (option)
map("kind", "copy", "inputs", ["v#18"], "outputs", [arguments_name]) (copy)
map(
  "kind", "action",
  "function", (path, arguments, return) { reference path arguments return },
  "place", "path:Path arguments:(\"<\" listed<Argument, \">\">)?    => forms.reference(path, arguments)",
  "inputs", [path_name, arguments_name],
  "outputs", t_8
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "path:Path arguments:(\"<\" listed<Argument, \">\">)?    => forms.reference(path, arguments)",
  "inputs", [],
  "outputs", t_8,
  "terms", [Path_2, option, copy, action]
) (m_8)
let t ["v#20"]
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
  "function", (alternatives, return) { group alternatives return },
  "place", "\"(\" alternatives:Alternatives \")\"                   => forms.group(alternatives)",
  "inputs", [alternatives_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" alternatives:Alternatives \")\"                   => forms.group(alternatives)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, Alternatives_2, literal_2, action]
) (m_9)
let t ["v#21"]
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
fix semantic_predicate (condition, return) {
  map "expression" condition (t)
  term "test" t return
}
map(
  "kind", "action",
  "function", (condition, return) { semantic_predicate condition return },
  "place", "\"if\" \"(\" condition:Expr \")\"                         => forms.semantic_predicate(condition)",
  "inputs", [condition_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"if\" \"(\" condition:Expr \")\"                         => forms.semantic_predicate(condition)",
  "inputs", [],
  "outputs", t,
  "terms", [literal, literal_2, Expr_2, literal_3, action]
) (m_10)
let t ["v#22"]
map("kind", "rule", "name", "Lambda", "place", "Lambda", "inputs", [], "outputs", [function_name]) (Lambda_2)
fix script (expression, return) {
  map "expression" expression (t)
  term "value" t return
}
map(
  "kind", "action",
  "function", (function, return) { script function return },
  "place", "function:Lambda                                     => forms.script(function)",
  "inputs", [function_name],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "function:Lambda                                     => forms.script(function)",
  "inputs", [],
  "outputs", t,
  "terms", [Lambda_2, action]
) (m_11)
let t ["v#23"]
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
  "place", "\"epsilon\"                                           => forms.term(\"epsilon\", {})",
  "inputs", [],
  "outputs", t
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"epsilon\"                                           => forms.term(\"epsilon\", {})",
  "inputs", [],
  "outputs", t,
  "terms", [literal, action]
) (m_12)
let t ["v"]
map("kind", "rule", "name", "Literal", "place", "Literal", "inputs", [], "outputs", t) (Literal)
map(
  "label", nil,
  "precedence", nil,
  "place", "Literal",
  "inputs", [],
  "outputs", t,
  "terms", [Literal]
) (m_13)
map(
  "name", "Term",
  "title", "Term",
  "place", Term_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5, m_6, m_7, m_8, m_9, m_10, m_11, m_12, m_13],
  "inputs", [],
  "outputs", t_4
) (Term)
let t_4 ["v#1"]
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
map(
  "kind", "call",
  "function", f_8,
  "guest", nil,
  "place", "CoreText",
  "inputs", [],
  "outputs", [body_name]
) (call)
map(
  "text", "}",
  "any_case", false,
  "kind", "literal",
  "place", "\"}\"",
  "inputs", [],
  "outputs", []
) (literal_3)
fix core_action (inputs, outputs, body, return) {
  $field body "names" (t)
  map "may_use" t (t)
  make t (t)
  map "inputs" inputs "outputs" outputs "body" body "parts" t (t)
  term "core" t return
}
map(
  "kind", "action",
  "function", (inputs, outputs, body, return) { core_action inputs outputs body return },
  "place", "inputs:Names \"->\" outputs:Names \"{\" body:CoreText \"}\"\n                 => forms.core_action(inputs, outputs, body)",
  "inputs", [inputs_name, outputs_name, body_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "inputs:Names \"->\" outputs:Names \"{\" body:CoreText \"}\"\n                 => forms.core_action(inputs, outputs, body)",
  "inputs", [],
  "outputs", t_4,
  "terms", [Names, literal, Names_2, literal_2, call, literal_3, action]
) (m)
map(
  "name", "CoreAction",
  "title", "CoreAction",
  "place", CoreAction_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_6
) (CoreAction)
let t_4 ["v#3"]
map(
  "kind", "token",
  "name", "String",
  "pattern", regex,
  "function", String,
  "place", "String",
  "inputs", [],
  "outputs", [text_name]
) (String_2)
map(
  "text", "i",
  "any_case", false,
  "kind", "literal",
  "place", "\"i\"",
  "inputs", [],
  "outputs", ["v#1"]
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\"i\"?",
  "results", ["v#1"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#2"]
) (option)
map("kind", "copy", "inputs", ["v#2"], "outputs", [any_case_name]) (copy)
fix literal (text, any_case, return) {
  map "text" text "any_case" any_case (t)
  term "literal" t return
}
map(
  "kind", "action",
  "function", (text, any_case, return) {
    any_case != nil (t)
    literal text t return
  },
  "place", "text:String any_case:\"i\"? => forms.literal(text, any_case != nil)",
  "inputs", [text_name, any_case_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:String any_case:\"i\"? => forms.literal(text, any_case != nil)",
  "inputs", [],
  "outputs", t_4,
  "terms", [String_2, option, copy, action]
) (m)
let t_4 ["v#6"]
map("kind", "regex", "text", "\\/([^\\/\\\\\\[\\n]|\\\\.|\\[([^\\]\\\\\\n]|\\\\.)*\\])+\\/",
    "place", "/\\/([^\\/\\\\\\[\\n]|\\\\.|\\[([^\\]\\\\\\n]|\\\\.)*\\])+\\//") (regex_8)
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
  "text", "i",
  "any_case", false,
  "kind", "literal",
  "place", "\"i\"",
  "inputs", [],
  "outputs", ["v#4"]
) (literal)
map(
  "kind", "option",
  "terms", [literal],
  "place", "\"i\"?",
  "results", ["v#4"],
  "defaults", [nil],
  "inputs", [],
  "outputs", ["v#5"]
) (option)
map("kind", "copy", "inputs", ["v#5"], "outputs", [any_case_name]) (copy)
fix regex_9 (text, any_case, return) {
  let join (written) {
    let join (t) {
      map "text" t "written" written (t)
      term "regex" t return
    }
    if any_case () { str "" "(?i)" text join } ()
    join text
  }
  if any_case () { str "" "/" text "/i" join } ()
  str "" "/" text "/" join
}
map(
  "kind", "action",
  "function", (text, any_case, return) {
    any_case != nil (t)
    regex_9 text t return
  },
  "place", "text:Regex any_case:\"i\"?  => forms.regex(text, any_case != nil)",
  "inputs", [text_name, any_case_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "text:Regex any_case:\"i\"?  => forms.regex(text, any_case != nil)",
  "inputs", [],
  "outputs", t_4,
  "terms", [Regex_2, option, copy, action]
) (m_2)
map(
  "name", "Literal",
  "title", "Literal",
  "place", Literal_name,
  "entry", false,
  "lexical", true,
  "inline", false,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t
) (Literal)
let t_4 ["v#2"]
map("kind", "rule", "name", "Names", "place", "Names", "inputs", [], "outputs", t_2) (Names)
let t_6 ["v#1"]
map("kind", "copy", "inputs", t_2, "outputs", t_6) (copy)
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
map("kind", "copy", "inputs", t_6, "outputs", ["v"]) (copy_2)
map(
  "kind", "look",
  "terms", [Names, copy, choice, copy_2],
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
  "place", "&(Names (\",\" | \">\")) names:Names                     => forms.term(\"names\", {names: names})",
  "inputs", [names_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Names (\",\" | \">\")) names:Names                     => forms.term(\"names\", {names: names})",
  "inputs", [],
  "outputs", t_4,
  "terms", [look, Names, action]
) (m)
let t_4 ["v#4"]
let t_6 ["v"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", t_6
) (Name_2)
let t_8 ["v#3"]
map("kind", "copy", "inputs", t_6, "outputs", t_8) (copy)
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
map("kind", "copy", "inputs", t_8, "outputs", ["v"]) (copy_2)
map(
  "kind", "look",
  "terms", [Name_2, copy, literal, choice, choice_2, copy_2],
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
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "&(Name \":\" (\"in\" | \"out\") (\",\" | \">\")) one:Attribute => forms.term(\"names\", {names: [one]})",
  "inputs", [],
  "outputs", t_4,
  "terms", [look, Attribute, action]
) (m_2)
let t_4 ["v#11"]
map(
  "kind", "token",
  "name", "Integer",
  "pattern", regex_4,
  "function", Integer,
  "place", "Integer",
  "inputs", [],
  "outputs", ["v#5"]
) (Integer_2)
map("terms", [Integer_2], "results", ["v#5"], "place", "Integer") (m_3)
map(
  "kind", "token",
  "name", "Float",
  "pattern", regex_5,
  "function", Float,
  "place", "Float",
  "inputs", [],
  "outputs", ["v#6"]
) (Float_2)
map("terms", [Float_2], "results", ["v#6"], "place", "Float") (m_4)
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
  "outputs", ["v#7"]
) (action)
map("terms", [literal, action], "results", ["v#7"], "place", "\"true\" => true") (m_5)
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
  "outputs", ["v#8"]
) (action)
map("terms", [literal, action], "results", ["v#8"], "place", "\"false\" => false") (m_6)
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
  "outputs", ["v#9"]
) (action)
map("terms", [literal, action], "results", ["v#9"], "place", "\"nil\" => nil") (m_7)
map("kind", "choice", "alternatives", [m_3, m_4, m_5, m_6, m_7], "place", "(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)",
    "inputs", [], "outputs", ["v#10"]) (choice)
map("kind", "copy", "inputs", ["v#10"], "outputs", [value_name]) (copy)
map(
  "kind", "action",
  "function", (value, return) {
    constant value (t)
    script t return
  },
  "place", "value:(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)\n               => forms.script(expressions.constant(value))",
  "inputs", [value_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "value:(Integer | Float | \"true\" => true | \"false\" => false | \"nil\" => nil)\n               => forms.script(expressions.constant(value))",
  "inputs", [],
  "outputs", t_4,
  "terms", [choice, copy, action]
) (m_3)
let t_4 ["v#13"]
map("kind", "rule", "name", "Sequence", "place", "Sequence", "inputs", [], "outputs", [first_name]) (Sequence)
map(
  "text", "|",
  "any_case", false,
  "kind", "literal",
  "place", "\"|\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_6 ["v"]
map("kind", "rule", "name", "Sequence", "place", "Sequence", "inputs", [], "outputs", t_6) (Sequence_2)
map(
  "kind", "repeat",
  "terms", [literal, Sequence_2],
  "least", 0,
  "place", "(\"|\" Sequence)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#12"]
) (repeat)
map("kind", "copy", "inputs", ["v#12"], "outputs", [rest_name]) (copy)
map(
  "kind", "action",
  "function", (first, rest, return) {
    $splice [first] rest [] (t)
    as_one t return
  },
  "place", "first:Sequence rest:(\"|\" Sequence)*                  => forms.as_one([first, !rest])",
  "inputs", [first_name, rest_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:Sequence rest:(\"|\" Sequence)*                  => forms.as_one([first, !rest])",
  "inputs", [],
  "outputs", t_4,
  "terms", [Sequence, repeat, copy, action]
) (m_4)
map(
  "name", "Argument",
  "title", "Argument",
  "place", Argument_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4],
  "inputs", [],
  "outputs", t_5
) (Argument)
let t_4 ["v#3"]
map("kind", "rule", "name", "Term", "place", "Term", "inputs", [], "outputs", ["v#1"]) (Term_2)
map(
  "kind", "repeat",
  "terms", [Term_2],
  "least", 1,
  "place", "Term+",
  "carried", [],
  "results", ["v#1"],
  "inputs", [],
  "outputs", ["v#2"]
) (repeat)
map("kind", "copy", "inputs", ["v#2"], "outputs", [terms_name]) (copy)
map(
  "kind", "action",
  "function", (terms, return) { alternative terms nil nil return },
  "place", "terms:Term+ => forms.alternative(terms, nil, nil)",
  "inputs", [terms_name],
  "outputs", t_4
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "terms:Term+ => forms.alternative(terms, nil, nil)",
  "inputs", [],
  "outputs", t_4,
  "terms", [repeat, copy, action]
) (m)
map(
  "name", "Sequence",
  "title", "Sequence",
  "place", Sequence_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m],
  "inputs", [],
  "outputs", t_6
) (Sequence)
let t_4 ["v#1"]
map(
  "kind", "literal",
  "text", ")",
  "any_case", false,
  "place", "close",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "action", "function", f_6, "place", "close => []", "inputs", [], "outputs", t_4) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "close => []",
  "inputs", [],
  "outputs", t_4,
  "terms", [literal, action]
) (m)
let t_4 ["v#4"]
let t_5 ["v#2"]
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", t_5) (Attribute)
map("kind", "copy", "inputs", t_5, "outputs", [first_name]) (copy)
map(
  "text", ",",
  "any_case", false,
  "kind", "literal",
  "place", "\",\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_5 ["v"]
map("kind", "rule", "name", "Attribute", "place", "Attribute", "inputs", [], "outputs", t_5) (Attribute_2)
map(
  "kind", "repeat",
  "terms", [literal, Attribute_2],
  "least", 0,
  "place", "(\",\" item)*",
  "carried", [],
  "results", ["v"],
  "inputs", [],
  "outputs", ["v#3"]
) (repeat)
map("kind", "copy", "inputs", ["v#3"], "outputs", [rest_name]) (copy_2)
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
    "inputs", t_7, "outputs", t_4) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "first:item rest:(\",\" item)* \",\"? close => [first, !rest]",
  "inputs", [],
  "outputs", t_4,
  "terms", [Attribute, copy, repeat, copy_2, option, literal, action]
) (m_2)
let t_4 ["v"]
map(
  "name", "listed.List#10LangDSL",
  "title", "List",
  "place", List_name,
  "entry", false,
  "lexical", false,
  "inline", true,
  "productions", [m, m_2],
  "inputs", [],
  "outputs", t_4
) (listed_List_10LangDSL)
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
map("kind", "rule", "name", "listed.List#10LangDSL", "place", "listed<Attribute, \")\">", "inputs", [],
    "outputs", t_4) (listed_List_10LangDSL_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"(\" listed<Attribute, \")\">",
  "inputs", [],
  "outputs", t_4,
  "terms", [literal, listed_List_10LangDSL_2]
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
let t_2 ["v#1"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
  "function", Name,
  "place", "Name",
  "inputs", [],
  "outputs", [x_name]
) (Name_2)
map(
  "kind", "action",
  "function", (x, return) { map "name" x return },
  "place", "x:Name                         => {name: x}",
  "inputs", [x_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name                         => {name: x}",
  "inputs", [],
  "outputs", t_2,
  "terms", [Name_2, action]
) (m)
let t_2 ["v#2"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "place", "x:Name \".\" inner:Attribute     => {prefix: x, inner: inner}",
  "inputs", [x_name, inner_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name \".\" inner:Attribute     => {prefix: x, inner: inner}",
  "inputs", [],
  "outputs", t_2,
  "terms", [Name_2, literal, Attribute, action]
) (m_2)
let t_2 ["v#6"]
map(
  "kind", "token",
  "name", "Name",
  "pattern", regex_3,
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
  "place", "x:Name \":\" side:(\"in\" | \"out\") => {side: side, term: forms.reference([x], nil)}",
  "inputs", [side_name, x_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "x:Name \":\" side:(\"in\" | \"out\") => {side: side, term: forms.reference([x], nil)}",
  "inputs", [],
  "outputs", t_2,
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
  "outputs", t_5
) (Attribute)
let t_2 ["v#2"]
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
  "pattern", regex_3,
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
map("kind", "rule", "name", "Expr", "place", "Expr", "inputs", [], "outputs", t_19) (Expr_2)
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
map("kind", "rule", "name", "Stop", "place", "Stop", "inputs", [], "outputs", []) (Stop_2)
fix make_token (argument, return) {
  $has_field argument "name" (t)
  if t () {
    get argument "name" (word)
    $has_field argument "shape" (t)
    if t () {
      get argument "shape" (shape)
      $has_field argument "function" (t)
      if t () {
        get argument "function" (function)
        $has_field argument "refuses" (t)
        if t () {
          get argument "refuses" (refuses)
          str word (t)
          pattern_of shape (t_4)
          map "kind" "token" "name" t "pattern" t_4 "function" function (term)
          let join (t) { tag "token" t return }
          if refuses () { insert term "refuses" true join } ()
          join term
        } ()
        $brief argument (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief argument (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    } ()
    $brief argument (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix on_part_of_token (word, known, return) {
  spelling_or_import word known ["tokens"] "a token is made of strings, regular expressions and other tokens"
      return
}
fix path (argument, return) {
  $is_tuple argument 1 true (t)
  if t () {
    get argument 0 (first)
    slice argument 1 (rest)
    variable first (t)
    cell t (node)
    $elements rest (t)
    len t (t_4)
    let next () {
      load node (t)
      return t
    }
    fix loop (i) {
      i < t_4 (t_4)
      if t_4 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (member)
        load node (t)
        str member (t_4)
        constant t_4 (t_4)
        field t t_4 (t)
        store node t ()
        next
      } ()
      next
    }
    loop 0
  } ()
  $brief argument (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix stage_part (scope, token_name, path_2, return) {
  get path_2 0 (word)
  let join (t) {
    let join (t) {
      path path_2 (t)
      value t scope return
    }
    let join (t) {
      if t () {
        str "" "there is no token `" word "`" (t)
        visible scope false (t_4)
        on_part_of_token word t_4 (t_4)
        error t word t_4 (t)
        join nil
      } ()
      join nil
    }
    find scope word (t)
    $field t "kind" (t)
    t == "missing" (t)
    if t () {
      $field scope "context" (t)
      $field t "module" (t)
      $field t "complete" (t)
      load t join
    } ()
    join false
  }
  word == token_name (t)
  if t () {
    refuse_cycle word (t)
    join nil
  } ()
  join nil
}
fix stage_shape (scope, token_name, shape, return) {
  let join (t) {
    let join (t) {
      cell [] (parts)
      $field shape "parts" (t)
      $elements t (t)
      len t (t_4)
      let next () {
        load parts (t)
        insert shape "parts" t return
      }
      fix loop (i) {
        i < t_4 (t_4)
        if t_4 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (part)
          load parts (t)
          stage_shape scope token_name part (t_4)
          $update parts [] push t t_4 ()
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
  t == "name" (t)
  if t () {
    $field shape "path" (t)
    stage_part scope token_name t (t)
    $field shape "place" (t_4)
    map "kind" "value" "value" t "place" t_4 return
  } ()
  join nil
}
fix token_declaration (word, written, result, return) {
  here (place)
  let stage (scope, return) {
    let join (function) {
      let join (refuses) {
        stage_shape scope word written (t)
        map "name" word "shape" t "function" function "refuses" refuses return
      }
      result != nil (t)
      if t () { is_error_call result scope join } ()
      join false
    }
    result == nil (t)
    if t () { join nil } ()
    staged scope word place ["text"] result join
  }
  declared word "token" "\n" (t)
  declaration "token" word [written, result] stage make_token return
}
map(
  "kind", "action",
  "function", (x, shape, result, return) { token_declaration x shape result return },
  "place", "\"token\" x:Name \"=\" shape:Shape result:(\"=>\" Expr)? Stop\n              => forms.token_declaration(x, shape, result)",
  "inputs", [x_name, shape_name, result_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "\"token\" x:Name \"=\" shape:Shape result:(\"=>\" Expr)? Stop\n              => forms.token_declaration(x, shape, result)",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Name_2, literal_2, Shape, option, copy, Stop_2, action]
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
  "outputs", t_9
) (Token)
let t_2 ["v#1"]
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
fix shape (arguments, return) {
  $enough arguments 1 shape_name ()
  get arguments 0 (sort)
  slice arguments 1 (parts)
  let join (t) {
    if t () { get parts 0 return } ()
    map "parts" parts (t)
    term sort t return
  }
  sort == "sequence" (t)
  if t () {
    len parts (t)
    t == 1 join
  } ()
  join false
}
let f_6 (!arguments, return) { shape arguments return }
map(
  "kind", "action",
  "function", (l, r, return) { f_6 "either" l r return },
  "place", "l:Shape \"|\" r:Shape  [left 1] => forms.shape(\"either\", l, r)",
  "inputs", [l_name, r_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["left", 1],
  "place", "l:Shape \"|\" r:Shape  [left 1] => forms.shape(\"either\", l, r)",
  "inputs", [],
  "outputs", t_2,
  "terms", [Shape, literal, Shape_2, action]
) (m)
let t_2 ["v#2"]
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
  "function", (l, r, return) { f_6 "both" l r return },
  "place", "l:Shape \"&\" r:Shape  [left 2] => forms.shape(\"both\", l, r)",
  "inputs", [l_name, r_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "l:Shape \"&\" r:Shape  [left 2] => forms.shape(\"both\", l, r)",
  "inputs", [],
  "outputs", t_2,
  "terms", [Shape, literal, Shape_2, action]
) (m_2)
let t_2 ["v#3"]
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
  "function", (l, r, return) { f_6 "from_to" l r return },
  "place", "l:Shape \"..\" r:Shape [none 3] => forms.shape(\"from_to\", l, r)",
  "inputs", [l_name, r_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["none", 3],
  "place", "l:Shape \"..\" r:Shape [none 3] => forms.shape(\"from_to\", l, r)",
  "inputs", [],
  "outputs", t_2,
  "terms", [Shape, literal, Shape_2, action]
) (m_3)
let t_2 ["v#6"]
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
map(
  "kind", "action",
  "function", (parts, return) {
    $splice ["sequence"] parts [] (t)
    f_6 !t return
  },
  "place", "parts:Piece+                  => forms.shape(\"sequence\", !parts)",
  "inputs", [parts_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", nil,
  "place", "parts:Piece+                  => forms.shape(\"sequence\", !parts)",
  "inputs", [],
  "outputs", t_2,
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
  "outputs", ["v"]
) (Shape)
let t_2 ["v#1"]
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
  "function", (part, return) { f_6 "not" part return },
  "place", "\"~\" part:Piece [right 1] => forms.shape(\"not\", part)",
  "inputs", [part_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["right", 1],
  "place", "\"~\" part:Piece [right 1] => forms.shape(\"not\", part)",
  "inputs", [],
  "outputs", t_2,
  "terms", [literal, Piece, action]
) (m)
let t_2 ["v#2"]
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
  "function", (part, return) { f_6 "star" part return },
  "place", "part:Piece \"*\"  [left 2] => forms.shape(\"star\", part)",
  "inputs", [part_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"*\"  [left 2] => forms.shape(\"star\", part)",
  "inputs", [],
  "outputs", t_2,
  "terms", [Piece, literal, action]
) (m_2)
let t_2 ["v#3"]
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
  "function", (part, return) { f_6 "plus" part return },
  "place", "part:Piece \"+\"  [left 2] => forms.shape(\"plus\", part)",
  "inputs", [part_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"+\"  [left 2] => forms.shape(\"plus\", part)",
  "inputs", [],
  "outputs", t_2,
  "terms", [Piece, literal, action]
) (m_3)
let t_2 ["v#4"]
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
  "function", (part, return) { f_6 "optional" part return },
  "place", "part:Piece \"?\"  [left 2] => forms.shape(\"optional\", part)",
  "inputs", [part_name],
  "outputs", t_2
) (action)
map(
  "label", nil,
  "precedence", ["left", 2],
  "place", "part:Piece \"?\"  [left 2] => forms.shape(\"optional\", part)",
  "inputs", [],
  "outputs", t_2,
  "terms", [Piece, literal, action]
) (m_4)
let t_2 ["v#5"]
map(
  "text", "(",
  "any_case", false,
  "kind", "literal",
  "place", "\"(\"",
  "inputs", [],
  "outputs", []
) (literal)
let t_4 ["v"]
map("kind", "rule", "name", "Shape", "place", "Shape", "inputs", [], "outputs", t_4) (Shape_2)
map("kind", "copy", "inputs", t_4, "outputs", t_2) (copy)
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
  "terms", [literal, Shape_2, copy, literal_2]
) (m_5)
map("kind", "rule", "name", "Literal", "place", "Literal", "inputs", [], "outputs", t) (Literal_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Literal",
  "inputs", [],
  "outputs", t,
  "terms", [Literal_2]
) (m_6)
map("kind", "rule", "name", "Reference", "place", "Reference", "inputs", [], "outputs", t_3) (Reference_2)
map(
  "label", nil,
  "precedence", nil,
  "place", "Reference",
  "inputs", [],
  "outputs", t_3,
  "terms", [Reference_2]
) (m_7)
map(
  "name", "Piece",
  "title", "Piece",
  "place", Piece_name,
  "entry", false,
  "lexical", false,
  "inline", false,
  "productions", [m, m_2, m_3, m_4, m_5, m_6, m_7],
  "inputs", [],
  "outputs", ["v"]
) (Piece)
map("kind", "regex", "text", "\\s+", "place", "/\\s+/") (regex_9)
map("kind", "token", "name", "Space", "pattern", regex_9, "function", nil, "place", "Space") (Space)
map("kind", "regex", "text", "\\/\\/[^\\n]*", "place", "/\\/\\/[^\\n]*/") (regex_10)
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
map("kind", "token", "name", "Name", "pattern", regex_3, "function", Name) (Name_2)
tag "token" Name_2 (token_3)
map("kind", "token", "name", "Integer", "pattern", regex_4, "function", Integer) (Integer_2)
tag "token" Integer_2 (token_4)
map("kind", "token", "name", "Float", "pattern", regex_5, "function", Float) (Float_2)
tag "token" Float_2 (token_5)
map("kind", "token", "name", "String", "pattern", regex, "function", String) (String_2)
tag "token" String_2 (token_6)
map("kind", "token", "name", "Text", "pattern", regex_7, "function", Text) (Text_2)
tag "token" Text_2 (token_7)
map("kind", "token", "name", "Regex", "pattern", regex_8, "function", Regex) (Regex_2)
tag "token" Regex_2 (token_8)
map("kind", "token", "name", "Stray", "pattern", regex_2, "function", nil) (Stray)
tag "token" Stray (token_9)
map("kind", "token", "name", "Filler", "pattern", regex_6, "function", nil) (Filler)
tag "token" Filler (token_10)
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
  "Filler", token_10
) (m)
map("at", "/*", "help", "a comment runs from `//` to the end of its line") (m_2)
map("after", "#", "help", "a comment runs from `//` to the end of its line") (m_3)
map("at", "'", "expecting", "String", "help", "a string stands in double quotes") (m_4)
map("at", "import", "expecting", "`}`", "help", "an `import` stands at the top level of a file") (m_5)
map("at", "(", "expecting", "`<`", "help", "script's functions start with `fn`; `function` is for grammar functions") (m_6)
map("after", "import", "at", "\"", "help", "`import a.b;` imports the file a/b.mdsl") (m_7)
map("at", "{", "expecting", "`as`", "help", "the names stand in parentheses: `import a.b (x, y);`") (m_8)
map("after", "(", "at", "*", "expecting", "Name", "help", "list the names, or use them as `b.x` after `import a.b;`") (m_9)
map("at", ";", "expecting", "`extends`", "help", "a grammar's rules stand in braces: `grammar Name { … }`") (m_10)
map("after", "fragment", "help", "a part of a token is a token too: `token Digit = /[0-9]/;`") (m_11)
map("at", "%", "expecting", "`entry`", "help", "a precedence is written `[left 1]`, `[right 1]` or `[none 1]`, before the `=>`") (m_12)
map("at", "pub", "expecting", "`entry`", "help", "`entry` marks a rule that can be used from outside") (m_13)
map("at", "::=", "expecting", "Name", "help", "the word before this is a keyword here; give the rule another name") (m_14)
map("at", "(", "expecting", "`::=`", "help", "inputs are attributes, and stand before a rule's name: `(x)->Rule`") (m_15)
map("after", "[left", "help", "a precedence is written `[left 1]`, `[right 1]` or `[none 1]`, before the `=>`") (m_16)
map("after", "[right", "help", "a precedence is written `[left 1]`, `[right 1]` or `[none 1]`, before the `=>`") (m_17)
map("after", "[none", "help", "a precedence is written `[left 1]`, `[right 1]` or `[none 1]`, before the `=>`") (m_18)
map("at", "nonassoc", "expecting", "`left`", "help", "a precedence is written `[left 1]`, `[right 1]` or `[none 1]`, before the `=>`") (m_19)
map("expecting", "`left`", "help", "`[` starts a precedence; an option is `( … )?`, and a class `/[a-z]/`") (m_20)
map("at", "{", "expecting", "`epsilon`", "help", "an action follows `=>`, and a repetition is `( … )*`") (m_21)
map("at", "=", "expecting", "`epsilon`", "help", "`x:Term` binds a term's value to `x`") (m_22)
map("at", "+=", "expecting", "`epsilon`", "help", "`x:Term` binds a term's value to `x`") (m_23)
map("at", "<", "expecting", "`epsilon`", "help", "a rule is used by its bare name, and `x:Term` binds a term's value to `x`") (m_24)
map("at", "/", "expecting", "`=>`", "help", "alternatives are separated by `|`, and a pattern ends with `/`") (m_25)
map("at", ",", "expecting", "`epsilon`", "help", "terms follow each other with nothing between") (m_26)
map("at", "#", "expecting", "`epsilon`", "help", "a production is labelled in its head: `Rule[label] ::= …;`") (m_27)
map("at", "..", "expecting", "`epsilon`", "help", "a class of characters is a regular expression, as in `/[a-z]+/`") (m_28)
map("at", ".", "expecting", "`epsilon`", "help", "`/./` reads any character but a line break") (m_29)
map("at", "~", "expecting", "`epsilon`", "help", "`~` belongs in a token; in a rule, `!( … )` looks ahead") (m_30)
map("at", "[", "expecting", "Regex", "help", "a class of characters is a regular expression, as in `/[a-z]+/`") (m_31)
map("at", "->", "expecting", "`..`", "help", "a token's value follows `=>`, and `skip Name;` skips a token") (m_32)
map("after", "->", "expecting", "`(`", "help", "a rule has `::=` and an action `=>`; `->` is for attributes") (m_33)
map("after", "=>", "at", "return", "help", "an action is an expression after `=>`, as in `l:Term \"+\" r:Term => l + r`") (m_34)
map("after", "$", "at", "{", "help", "a splice is `$x` or `$(expression)`") (m_35)
map("after", "$", "at", "1", "help", "`x:Term` binds a term's value to `x`") (m_36)
map("after", "mut", "help", "`var x = …;` declares a name that can change") (m_37)
map("after", "const", "help", "`let x = …;` declares a name that cannot change") (m_38)
map("after", "def", "help", "a function is declared with `fn`") (m_39)
map("after", "elif", "help", "write `else if`") (m_40)
map("after", "loop", "help", "write `while true { … }`") (m_41)
map("after", "switch", "help", "write `match x { pattern => value, … }`") (m_42)
map("after", "try", "help", "`error(message)` fails, and `attempt(fn() { … })` catches that") (m_43)
map("after", "throw", "help", "`error(message)` fails, and `attempt(fn() { … })` catches that") (m_44)
map("after", "raise", "help", "`error(message)` fails, and `attempt(fn() { … })` catches that") (m_45)
map("after", "print", "help", "`print` is a function: `print(a, b);`") (m_46)
map("after", "println", "help", "write `print(f\"x is {x}\");`") (m_47)
map("after", "assert", "help", "`assert` is a function: `assert(condition);`") (m_48)
map("after", "for", "at", "(", "help", "a loop is written `for x in range(0, n) { … }`") (m_49)
map("after", "let", "at", "(", "help", "a tuple is written `[a, b]`, in a pattern too") (m_50)
map("at", ",", "expecting", "`in`", "help", "a tuple is written `[a, b]`, in a pattern too; `entries` in `std.maps` gives a map's pairs") (m_51)
map("after", "}", "expecting", "`{` `or`", "help", "`code` is a keyword before `{`; write `(code)` for a name") (m_52)
map("at", ":", "expecting", "`{` `or`", "help", "a block stands in braces") (m_53)
map("at", "=", "expecting", "`{` `or`", "help", "`==` compares") (m_54)
map("at", ":", "expecting", "`=` `or`", "help", "a map's key is a name, a string, an integer or `(expression)`, and no reserved word") (m_55)
map("at", ":", "expecting", "`=`", "help", "`=` follows the name, since names and results have no declared types") (m_56)
map("at", "->", "expecting", "`{`", "help", "names and results have no declared types") (m_57)
map("after", "+", "at", "+", "help", "write `x += 1`") (m_58)
map("at", "&&", "help", "write `and`") (m_59)
map("at", "||", "expecting", "`or`", "help", "write `or`") (m_60)
map("at", "!", "expecting", "`not`", "help", "write `not`") (m_61)
map("after", "==", "at", "=", "help", "`==` compares by content") (m_62)
map("after", "*", "at", "*", "help", "`pow` in `std.math` raises to a power") (m_63)
map("after", "<", "at", "<", "help", "`std.bits` has the operations on bits, and `std.math` has `pow`") (m_64)
map("after", ">", "at", ">", "help", "`std.bits` has the operations on bits, and `std.math` has `pow`") (m_65)
map("at", "^", "expecting", "`or`", "help", "`std.bits` has the operations on bits, and `std.math` has `pow`") (m_66)
map("at", "&", "expecting", "`or`", "help", "`std.bits` has the operations on bits, and `std.math` has `pow`") (m_67)
map("at", "|", "expecting", "`or`", "help", "`std.bits` has the operations on bits, and `std.math` has `pow`") (m_68)
map("at", "?", "expecting", "`or`", "help", "`if c { a } else { b }` is an expression") (m_69)
map("at", "in", "expecting", "`or`", "help", "`has(map, key)` asks a map, and `contains` in `std.tuples` a tuple") (m_70)
map("at", "|", "expecting", "`not`", "help", "a function is written `fn(x) { x + 1 }`") (m_71)
map("after", "lambda", "help", "a function is written `fn(x) { x + 1 }`") (m_72)
map("after", ")", "at", "=>", "expecting", "`or`", "help", "a function is written `fn(x) { x + 1 }`") (m_73)
map("after", ".", "at", ".", "help", "count with `range(start, end)`, and cut with `slice(x, start, end)`") (m_74)
map("at", "..", "expecting", "`!` `$*`", "help", "`!rest` stands for the other items") (m_75)
map("at", "*", "expecting", "`!` `$*`", "help", "`!rest` stands for the other items") (m_76)
map("at", "for", "expecting", "`]`", "help", "`map` and `filter` in `std.tuples` make one tuple from another") (m_77)
map("at", ":", "expecting", "`]`", "help", "count with `range(start, end)`, and cut with `slice(x, start, end)`") (m_78)
map("at", ":", "expecting", "`,` `)`", "help", "parameters have no declared types, and arguments no names") (m_79)
map("at", "=", "expecting", "`,` `)`", "help", "parameters have no default values, and arguments no names") (m_80)
map("at", "=", "expecting", "`)` `or`", "help", "`==` compares") (m_81)
map("at", ",", "expecting", "`)` `or`", "help", "a tuple is written `[a, b]`, in a pattern too") (m_82)
map("at", ":.", "expecting", "`}`", "help", "`fixed` and `pad_left` in `std.strings` format a value") (m_83)
map("at", ":", "expecting", "`not`", "help", "a map's key is a name, a string, an integer or `(expression)`, and no reserved word") (m_84)
map("at", "$", "expecting", "`or`", "help", "a `;` must end the statement here, since an operator cannot be spliced") (m_85)
map(
  "name", "LangDSL",
  "rules", [File, Block, Expr, Begin, Declaration, listed_List_1LangDSL, Import, Imported, Definition,
      Path, Stop, Statements, Statement, End, Closing, Braced, Simple, Assignment, Let, listed_List_2LangDSL,
      Function, Lambda, Control, If, Condition, Arm, ArmBody, listed_List_3LangDSL, Comparison,
      listed_List_4LangDSL, listed_List_5LangDSL, Primary, Constant, Item, Member, Key, Entry,
      MapStart, Brackets, Format, Part, Binder, listed_List_6LangDSL, listed_List_7LangDSL, Pattern,
      Element, Field, Parameter, Splice, Splices, Spliced, Embedding, Guest, Grammar, Bases,
      listed_List_8LangDSL, GrammarFunction, Reference, GrammarItem, Rule, Head, Label, Alternatives,
      Alternative, Precedence, listed_List_9LangDSL, Term, CoreAction, Literal, Argument, Sequence,
      listed_List_10LangDSL, Names, Attribute, Token, Shape, Piece],
  "skip", [Space, Comment],
  "reserved", [literal, literal_2, literal_3, literal_4, literal_5, literal_6, literal_7, literal_8,
      literal_9, literal_10, literal_11, literal_12, literal_13, literal_14, literal_15, literal_16,
      literal_17, literal_18, literal_19, literal_20],
  "tokens", m,
  "replaced", [],
  "instances", 10,
  "engine", nil,
  "$hints", [m_2, m_3, m_4, m_5, m_6, m_7, m_8, m_9, m_10, m_11, m_12, m_13, m_14, m_15, m_16,
      m_17, m_18, m_19, m_20, m_21, m_22, m_23, m_24, m_25, m_26, m_27, m_28, m_29, m_30, m_31,
      m_32, m_33, m_34, m_35, m_36, m_37, m_38, m_39, m_40, m_41, m_42, m_43, m_44, m_45, m_46,
      m_47, m_48, m_49, m_50, m_51, m_52, m_53, m_54, m_55, m_56, m_57, m_58, m_59, m_60, m_61,
      m_62, m_63, m_64, m_65, m_66, m_67, m_68, m_69, m_70, m_71, m_72, m_73, m_74, m_75, m_76,
      m_77, m_78, m_79, m_80, m_81, m_82, m_83, m_84, m_85]
) (LangDSL)
$grammar LangDSL (grammar)
fix program (body, return) {
  aside (return) {
    new_module true (t)
    staged_at_top t body return
  } return
}
fix open_ended (return) {
  new_module false (t)
  new_file t nil return
}
fix resume (file, return) {
  $field file "top" (t)
  $field t "globals" (t)
  load t (globals)
  $elements globals (t)
  len t (t_2)
  let next () {
    $field file "top" (t)
    $field t "assumed" (t)
    map (t_3)
    store t t_3 ()
    store c [file] ()
    return nil
  }
  fix loop (i) {
    i < t_2 (t_2)
    if t_2 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      $field file "top" (t)
      get globals word (t_2)
      insert t_2 "outer" true (t_2)
      set_global t word t_2 (t)
      next
    } ()
    next
  }
  loop 0
}
fix reject_forward_references (module, awaited, return) {
  $field module "awaited" (t)
  load t (now)
  $field module "awaited" (t)
  store t awaited ()
  $elements now (t)
  len t (t_2)
  let next () { return nil }
  fix loop (i) {
    i < t_2 (t_2)
    if t_2 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) { next }
      has awaited word (t)
      $not t (t)
      if t () {
        get now word (t)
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
fix outcome (session, node, return) {
  map (t)
  cell t (locals)
  $field session "file" (t)
  $field t "top" (module)
  map "value" (scope, return) {
    $field scope "names" (t)
    $field session "facts" (t_2)
    load t_2 (t_2)
    store t t_2 ()
    value node scope (t)
    cell [t] (results)
    $field scope "names" (t)
    load t (t)
    store locals t ()
    load locals (t)
    $elements t (t)
    len t (t_2)
    let next () {
      load results (t)
      tag "outcome" t return
    }
    fix loop (i) {
      i < t_2 (t_2)
      if t_2 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (key)
        let join (t) { next }
        kind key (t)
        t != "tuple" (t)
        if t () {
          load results (t)
          load locals (t_2)
          get t_2 key (t_2)
          $field t_2 "value" (t_2)
          $update results [] push t t_2 ()
          join nil
        } ()
        join nil
      } ()
      next
    }
    loop 0
  } (t)
  make t (body)
  $field module "awaited" (t)
  load t (awaited)
  staged_at_top module body (run)
  let join (t) {
    run (given)
    kind given (t)
    t != "outcome" (has_returned)
    let join (t) {
      untag "outcome" given (t)
      $is_tuple t 1 true (t_2)
      if t_2 () {
        get t 0 (value)
        slice t 1 (bound)
        load locals (t)
        return [value, t, bound]
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    }
    if has_returned () {
      map (t)
      return [given, t, []]
    } ()
    join nil
  }
  form_of node (t)
  map "sort" nil (t_2)
  lookup t "declares" t_2 (t)
  $field t "sort" (t)
  t != "fn" (t)
  if t () {
    reject_forward_references module awaited (t)
    join nil
  } ()
  join nil
}
fix redefine (module, word, sort, value, return) {
  $field module "awaited" (t)
  load t (awaited)
  let join (t) {
    map "kind" sort "name" word "value" value "outer" true (t)
    set_global module word t (t)
    return nil
  }
  has awaited word (t)
  if t () {
    $field module "awaited" (t)
    $update t [] remove awaited word ()
    sort == "value" (t)
    if t () {
      get awaited word (t)
      $field t "slot" (t)
      f_5 t value (t)
      join nil
    } ()
    join nil
  } ()
  join nil
}
fix enter (session, node, return) {
  aside (return) { outcome session node return } (t)
  $is_tuple t 3 false (t_2)
  if t_2 () {
    get t 0 (value)
    get t 1 (locals)
    get t 2 (bound)
    cell 0 (next)
    $elements locals (t)
    len t (t_2)
    let next_2 () { return value }
    fix loop (i) {
      i < t_2 (t_2)
      if t_2 () {
        let next_3 () {
          $next t i (t)
          loop t
        }
        $item t i (key)
        let join (t) { next_3 }
        kind key (t)
        t != "tuple" (t)
        if t () {
          $field session "file" (t)
          $field t "top" (t)
          get locals key (t_2)
          $field t_2 "kind" (t_2)
          load next (t_3)
          get bound t_3 (t_3)
          redefine t key t_2 t_3 (t)
          load next (t)
          t + 1 (t)
          store next t ()
          join nil
        } ()
        let join (t) {
          if t () {
            $field session "facts" (t)
            $field session "facts" (t_2)
            load t_2 (t_2)
            get locals key (t_3)
            $update t [] insert t_2 key t_3 ()
            join nil
          } ()
          join nil
        }
        get key 0 (t)
        t == "fact" (t)
        if t () {
          get locals key (t)
          $closed t join
        } ()
        join false
      } ()
      next_2
    }
    loop 0
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix start (return) {
  open_ended (t)
  map (t_2)
  cell t_2 (t_2)
  map "file" t "facts" t_2 (session)
  map "resume" (return) {
    $field session "file" (t)
    resume t return
  } "enter" (node, return) { enter session node return } "has_names" (return) {
    $field session "file" (t)
    $field t "top" (t)
    $field t "globals" (t)
    load t (t)
    len t (t)
    t > 0 return
  } return
}
fix deeper_expansion (scope, return) {
  lookup scope "expansions" 0 (t)
  t + 1 (depth)
  $limit "MDSL_MAX_STAGING_DEPTH" (t)
  $is_tuple t 2 false (t_2)
  if t_2 () {
    get t 0 (most)
    get t 1 (help)
    let join (t) { insert scope "expansions" depth return }
    10 * depth (t)
    t > most (t)
    if t () {
      $field scope "span" (t)
      str "" "is there an expansion that never ends?\n" help (t_2)
      error "staging: `with_scope` is nested too deeply" t t_2 (t)
      join nil
    } ()
    join nil
  } ()
  $brief [depth, t] (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix with_scope (decide, return) {
  here (span)
  map "is_opaque" true "unfold" (outer, return) {
    with_span outer span (t)
    deeper_expansion t (scope)
    tag "scope" scope (t)
    decide t (t)
    as_node t (t)
    return [t, scope]
  } (t)
  make t return
}
fix at (place, inner, return) {
  map "parts" inner "is_transparent" true "unfold" (outer, return) {
    as_node inner (t)
    with_span outer place (t_2)
    return [t, t_2]
  } (t)
  make t return
}
fix check_template (scope, words, body, return) {
  usage_of body (t)
  cell t (found)
  load found (t)
  $field t "binds" (t)
  with_all t words (t)
  $put found ["binds"] t ()
  load found (t)
  $field t "uses" (t)
  $elements t (t)
  len t (t_2)
  let next () {
    $field scope "context" (t)
    $field t "module" (t)
    at_top t (top, return) {
      load found (t)
      check_names top t return
    } (t)
    return nil
  }
  fix loop (i) {
    i < t_2 (t_2)
    if t_2 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (word)
      let join (t) { next }
      let join (t) {
        if t () {
          str "" "`" word "` is a local name, but this code sees only the top level of its file" (t)
          error t word "pass it as an operand, or declare it at the top level" (t)
          join nil
        } ()
        join nil
      }
      load found (t)
      $field t "binds" (t)
      has t word (t)
      $not t (t)
      if t () {
        find_local scope word (t)
        $field t "kind" (t)
        t != "missing" join
      } ()
      join false
    } ()
    next
  }
  loop 0
}
fix template (scope, words, body, return) {
  check_template scope words body (t)
  $field scope "context" (t)
  $field t "module" (module)
  return (!arguments, return) {
    (arguments, return) {
      $enough arguments 0 "" ()
      slice arguments 0 (spliced)
      let join (t) {
        map (t)
        cell t (arguments)
        len words (t)
        $integer t "range" ()
        let next () {
          map "parts" spliced "is_opaque" true "unfold" (outer, return) {
            cell nil (t)
            map (t_2)
            $field outer "span" (t_3)
            load arguments (t_4)
            $field outer "context" (t_5)
            map "module" module "marks" [t] "captured" t_2 "span" t_3 "arguments" t_4 "host"
                t_5 (context)
            insert outer "context" context (t)
            return [body, t]
          } (t)
          make t return
        }
        fix loop (i) {
          i < t (t)
          if t () {
            let next () {
              i + 1 (t)
              loop t
            }
            get spliced i (t)
            as_node t (node)
            get spliced i (t)
            kind t (t)
            t == "name" (is_name)
            get words i (t)
            let join (t_2) {
              map "node" t_2 "is_name" is_name (t_2)
              $put arguments [t] t_2 ()
              next
            }
            if is_name () { join node } ()
            operand node join
          } ()
          next
        }
        loop 0
      }
      len spliced (t)
      len words (t_2)
      t != t_2 (t)
      if t () {
        len words (t)
        count t "argument" (t)
        len spliced (t_2)
        str "" "this template takes " t ", but got " t_2 (t)
        error t (t)
        join nil
      } ()
      join nil
    } arguments return
  }
}
fix template_2 (scope, words, body, return) {
  untag "scope" scope (t)
  template t words body return
}
fix fact_key (key, return) {
  return ["fact", key]
}
fix remember (scope, key, fact, return) {
  untag "scope" scope (t)
  fact_key key (t_2)
  record t t_2 fact (t)
  is_present (t)
  if t () {
    untag "scope" scope (t)
    record t ["key", key] key (t)
    return nil
  } ()
  return nil
}
fix recalled (key, earlier, return) {
  let join (t) {
    let join (t) {
      if t () {
        len key (t)
        $integer t "range" ()
        let next () { return nil }
        fix loop (i) {
          i < t (t)
          if t () {
            let next () {
              i + 1 (t)
              loop t
            }
            get key i (t)
            get earlier i (t_2)
            recalled t t_2 (t)
            next
          } ()
          next
        }
        loop 0
      } ()
      return nil
    }
    kind key (t)
    t == "tuple" (t)
    if t () {
      kind earlier (t)
      t == "tuple" join
    } ()
    join false
  }
  kind key (t)
  t == "name" (t)
  if t () {
    $tell "hint" key earlier (t)
    join nil
  } ()
  join nil
}
fix recall (scope, key, return) {
  untag "scope" scope (t)
  $field t "names" (t)
  load t (names)
  let join (t) {
    fact_key key (t)
    lookup names t nil return
  }
  is_present (t)
  if t () {
    lookup names ["key", key] nil (t)
    recalled key t (t)
    join nil
  } ()
  join nil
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
  lookup binding "name" nil (t)
  recalled word t (t)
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
  "template", template_2,
  "declare", declare,
  "remember", remember,
  "recall", recall,
  "is_bound", is_bound,
  "is_local", is_local,
  "known_value", known_value,
  "unknown", unknown_2
) (m)
map(
  "LangDSL", grammar,
  "program", program,
  "session", start,
  "load_module", load_module,
  "value_above", value_above,
  "scopes", m
) (m_2)
fix signature_of_2 (solver, word, dependent, return) {
  let join (t) {
    $field solver "dependents" (t)
    $field solver "dependents" (t_2)
    load t_2 (t_2)
    map (t_3)
    lookup t_2 word t_3 (t_2)
    insert t_2 dependent true (t_2)
    put t word t_2 (t)
    $field solver "signatures" (t)
    load t (t)
    get t word return
  }
  let join (t) {
    if t () {
      $field solver "rules" (t)
      get t word (t)
      revise solver t (t)
      join nil
    } ()
    join nil
  }
  $field solver "rules" (t)
  has t word (t)
  if t () {
    $field solver "visits" (t)
    load t (t)
    has t word (t)
    $not t join
  } ()
  join false
}
fix check_growth (amount, variable, title, site, return) {
  $limit variable (t)
  $is_tuple t 2 false (t_2)
  if t_2 () {
    get t 0 (most)
    get t 1 (help)
    amount >= most (t)
    if t () {
      str "" "`" title "` keeps making new rules" (t)
      str "a grammar function can use itself only with the same arguments" "\n" help (t_2)
      error t site t_2 (t)
      return nil
    } ()
    return nil
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
}
fix instance_name (state, word, return) {
  $field state "instances" (t)
  load t (t)
  $field state "owner" (t_2)
  str word "#" t t_2 return
}
fix enter (caller, function, body, site, title, return) {
  $field caller "state" (state)
  $field state "instances" (t)
  $field state "instances" (t_2)
  load t_2 (t_2)
  t_2 + 1 (t_2)
  store t t_2 ()
  map (t)
  cell t (rules)
  $field body "rules" (t)
  $elements t (t)
  len t (t_2)
  let next () {
    let join (is_inner) {
      load rules (t)
      map (t_3)
      $field caller "depth" (t_4)
      t_4 + 1 (t_4)
      let join (t_5) {
        map "state" state "rules" t "aliases" t_3 "depth" t_4 "site" site "title" t_5 (t)
        with_aliases t body return
      }
      if is_inner () {
        $field caller "title" (t)
        join t
      } ()
      str title join
    }
    $field caller "depth" (t)
    t > 0 (t)
    if t () {
      $field caller "site" (t)
      site == t join
    } ()
    join false
  }
  fix loop (i) {
    i < t_2 (t_2)
    if t_2 () {
      let next () {
        $next t i (t)
        loop t
      }
      $item t i (rule)
      $field rule "name" (t)
      $field rule "name" (t_2)
      str function "." t_2 (t_2)
      instance_name state t_2 (t_2)
      $put rules [t] t_2 ()
      next
    } ()
    next
  }
  loop 0
}
fix instantiate_2 (caller, key, site, title, call, return) {
  $field caller "state" (state)
  let join (t) {
    $field caller "depth" (t)
    check_growth t "MDSL_MAX_NESTING" title site (t)
    $field state "applied" (t)
    load t (t)
    len t (t)
    10 * t (t)
    check_growth t "MDSL_MAX_GRAMMAR_TERMS" title site (t)
    call (given)
    let join (t) {
      untag "term" given (t)
      $has_field t "name" (t_2)
      if t_2 () {
        get t "name" (function)
        $has_field t "body" (t_2)
        if t_2 () {
          get t "body" (body)
          $has_field t "result" (t_2)
          if t_2 () {
            get t "result" (result)
            enter caller function body site title (frame)
            instance_name state function (whole)
            $field state "applied" (t)
            $field state "applied" (t_2)
            load t_2 (t_2)
            map "kind" "rule" "name" whole (t_3)
            $update t [] insert t_2 key t_3 ()
            expand_term_2 frame result (term)
            let join (t) {
              add_rules frame body (t)
              $field state "applied" (t)
              load t (t)
              get t key (t)
              insert t "place" site return
            }
            $field state "reused" (t)
            load t (t)
            has t key (t)
            if t () {
              map "terms" [term] "precedence" nil "result" nil "place" site (only)
              map "name" function "label" nil "inputs" nil "outputs" nil (t)
              add_rule frame whole t [only] (t)
              join nil
            } ()
            $field state "applied" (t)
            $field state "applied" (t_2)
            load t_2 (t_2)
            $update t [] insert t_2 key term ()
            join nil
          } ()
          $brief t (t)
          str "the pattern does not fit " t (t)
          error t (t)
          exit 1
        } ()
        $brief t (t)
        str "the pattern does not fit " t (t)
        error t (t)
        exit 1
      } ()
      $brief t (t)
      str "the pattern does not fit " t (t)
      error t (t)
      exit 1
    }
    let join (t) {
      if t () {
        $force as_term (t)
        t caller given site return
      } ()
      join nil
    }
    kind given (t)
    t != "term" (t)
    if t () { join true } ()
    untag "term" given (t)
    $field t "kind" (t)
    t != "body" join
  }
  $field state "applied" (t)
  load t (t)
  has t key (t)
  if t () {
    $field state "reused" (t)
    $field state "reused" (t_2)
    load t_2 (t_2)
    $update t [] insert t_2 key true ()
    $field state "applied" (t)
    load t (t)
    get t key (t)
    insert t "place" site return
  } ()
  join nil
}
fix loose_entry (given, return) {
  untag "entry" given (t)
  $has_field t "name" (t_2)
  if t_2 () {
    get t "name" (word)
    $has_field t "description" (t_2)
    if t_2 () {
      get t "description" (description)
      map word given (t)
      map "name" word "description" description "members" t (t)
      tag "grammar" t (t)
      foreign t word return
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  } ()
  $brief t (t)
  str "the pattern does not fit " t (t)
  error t (t)
  exit 1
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
    if t () {
      $field term "name" (t)
      instantiate_2 frame [given] place t (return) { return given } return
    } ()
    join nil
  }
  kind given (sort)
  let next () {
    let next () {
      let next () {
        let next () {
          let next () {
            let next () {
              let next () {
                let join (what) {
                  str "" "expected a rule, a token, a string or an action, but this is " what (t)
                  error t place join
                }
                sort == "names" (t)
                if t () { join "a list of attributes" } ()
                described given join
              }
              sort == "names" (t)
              if t () {
                untag "names" given (t)
                has t "lone" (t)
                if t () {
                  untag "names" given (t)
                  $field t "lone" (t)
                  as_term_2 frame t place return
                } ()
                next
              } ()
              next
            }
            sort == "entry" (t)
            if t () { loose_entry given join } ()
            next
          }
          sort == "grammar" (t)
          if t () {
            entry_of given place (t)
            $field t "name" (t)
            foreign given t join
          } ()
          next
        }
        sort == "function" (t)
        if t () {
          $field frame "state" (t)
          $field t "places" (t)
          load t (t)
          lookup t given place (t)
          map "kind" "script" "function" given "place" t join
        } ()
        next
      }
      let next_2 () {
        str given (t)
        map "kind" "literal" "text" t "any_case" false join
      }
      let next () {
        let next () { next }
        sort == "name" (t)
        if t () { next_2 } ()
        next
      }
      sort == "string" (t)
      if t () { next_2 } ()
      next
    }
    sort == "token" (t)
    if t () { untag "token" given join } ()
    next
  }
  sort == "term" (t)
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
fix assert (arguments, return) {
  $enough arguments 1 assert_name ()
  get arguments 0 (holds)
  slice arguments 1 (message)
  let join (t) {
    let join (t) {
      let join (t) { error t return }
      len message (t)
      t == 0 (t)
      if t () { join "the assertion does not hold" } ()
      joined message " " join
    }
    if holds () { return nil } ()
    join nil
  }
  kind holds (t)
  t != "boolean" (t)
  if t () {
    described holds (t)
    str "" "`assert` needs true or false, but got " t (t)
    error t (t)
    join nil
  } ()
  join nil
}
map(
  "kind", "value",
  "name", "assert",
  "value", (!arguments, return) { assert arguments return },
  "builtin", "assert"
) (assert_2)
fix marked (mark, lines, start, end, return) {
  cell [] (shown)
  $integer start "range" ()
  $integer end "range" ()
  let next () {
    load shown (t)
    return t
  }
  fix loop (i) {
    i < end (t)
    if t () {
      let next () {
        i + 1 (t)
        loop t
      }
      let join (t) { next }
      let join (t) {
        if t () {
          load shown (t)
          get lines i (t_2)
          str mark " " t_2 (t_2)
          $update shown [] push t t_2 ()
          join nil
        } ()
        join nil
      }
      0 <= i (t)
      if t () {
        len lines (t)
        i < t join
      } ()
      join false
    } ()
    next
  }
  loop start
}
fix line_difference (actual, expected, return) {
  $split actual "\n" (got)
  $split expected "\n" (wanted)
  len got (t)
  len wanted (t_2)
  cell 0 (start)
  cell t (got_end)
  cell t_2 (wanted_end)
  let next () {
    let next () {
      load start (t)
      t + 1 (t)
      str "" "the texts differ from line " t " (- expected, + got)" (t)
      load start (t_2)
      t_2 - 2 (t_2)
      load start (t_3)
      marked " " wanted t_2 t_3 (t_2)
      load start (t_3)
      load wanted_end (t_4)
      marked "-" wanted t_3 t_4 (t_3)
      load start (t_4)
      load got_end (t_5)
      marked "+" got t_4 t_5 (t_4)
      load wanted_end (t_5)
      load wanted_end (t_6)
      t_6 + 2 (t_6)
      marked " " wanted t_5 t_6 (t_5)
      concat [t] t_2 t_3 t_4 t_5 (t)
      joined t "\n" return
    }
    fix loop () {
      let join (t) {
        if t () {
          load got_end (t)
          t - 1 (t)
          store got_end t ()
          load wanted_end (t)
          t - 1 (t)
          store wanted_end t ()
          loop
        } ()
        next
      }
      let join (t) {
        if t () {
          load got_end (t)
          t - 1 (t)
          get got t (t)
          load wanted_end (t_2)
          t_2 - 1 (t_2)
          get wanted t_2 (t_2)
          t == t_2 join
        } ()
        join false
      }
      load start (t)
      load got_end (t_2)
      t < t_2 (t)
      if t () {
        load start (t)
        load wanted_end (t_2)
        t < t_2 join
      } ()
      join false
    }
    loop
  }
  fix loop () {
    let join (t) {
      if t () {
        load start (t)
        t + 1 (t)
        store start t ()
        loop
      } ()
      next
    }
    let join (t) {
      if t () {
        load start (t)
        get got t (t)
        load start (t_2)
        get wanted t_2 (t_2)
        t == t_2 join
      } ()
      join false
    }
    load start (t)
    load got_end (t_2)
    t < t_2 (t)
    if t () {
      load start (t)
      load wanted_end (t_2)
      t < t_2 join
    } ()
    join false
  }
  loop
}
fix is_short (value, return) {
  $quoted value (t)
  len t (t)
  t <= 60 return
}
fix differing_key (actual, expected, return) {
  let join (t) {
    $elements t (t)
    len t (t_2)
    let next () {
      return []
    }
    fix loop (i) {
      i < t_2 (t_2)
      if t_2 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (key)
        let join (in_both) {
          let join (t) { next }
          let join (t) {
            if t () {
              return [key]
            } ()
            join nil
          }
          if in_both () {
            get actual key (t)
            get expected key (t_2)
            t != t_2 join
          } ()
          join false
        }
        kind actual (t)
        t == "map" (t)
        if t () { has expected key join } ()
        len expected (t)
        key < t join
      } ()
      next
    }
    loop 0
  }
  kind actual (t)
  t == "map" (t)
  if t () { keys actual join } ()
  len actual (t)
  range 0 t join
}
fix clipped (value, return) {
  $quoted value (t)
  chars t (shown)
  len shown (t)
  2 * 60 (t_2)
  t <= t_2 (t)
  if t () { joined shown "" return } ()
  2 * 60 (t)
  slice shown 0 t (t)
  joined t "" (t)
  t + "…" return
}
fix size_difference (actual, expected, return) {
  let join (t) {
    $elements expected (t)
    len t (t_2)
    let next () {
      $elements actual (t)
      len t (t_3)
      let next () { return nil }
      fix loop (i) {
        i < t_3 (t_3)
        if t_3 () {
          let next () {
            $next t i (t)
            loop t
          }
          $item t i (key)
          let join (t) { next }
          has expected key (t)
          $not t (t)
          if t () {
            clipped key (t)
            str "" "the key " t " was not expected" return
          } ()
          join nil
        } ()
        next
      }
      loop 0
    }
    fix loop (i) {
      i < t_2 (t_2)
      if t_2 () {
        let next () {
          $next t i (t)
          loop t
        }
        $item t i (key)
        let join (t) { next }
        has actual key (t)
        $not t (t)
        if t () {
          clipped key (t)
          str "" "the key " t " is missing" return
        } ()
        join nil
      } ()
      next
    }
    loop 0
  }
  kind actual (t)
  t == "tuple" (t)
  if t () {
    len expected (t)
    count t "item" (t)
    len actual (t_2)
    str "" "expected " t ", got " t_2 (sizes)
    let join (t) {
      len actual (t)
      get expected t (t)
      clipped t (t)
      str sizes "; the first missing one is " t return
    }
    len actual (t)
    len expected (t_2)
    t > t_2 (t)
    if t () {
      len expected (t)
      get actual t (t)
      clipped t (t)
      str sizes "; the first extra one is " t return
    } ()
    join nil
  } ()
  join nil
}
fix difference (actual, expected, path, return) {
  let join (at) {
    let join (sort) {
      let join (t) {
        let join (t) {
          clipped expected (t)
          clipped actual (t_2)
          str at "expected " t ", got " t_2 return
        }
        let join (t) {
          if t () {
            differing_key actual expected (t)
            let next () {
              let next () {
                $brief t (t)
                str "no pattern fits " t (t)
                error t (t)
                exit 1
              }
              $is_tuple t 0 false (t)
              if t () {
                size_difference actual expected (t)
                at + t return
              } ()
              next
            }
            $is_tuple t 1 false (t_2)
            if t_2 () {
              get t 0 (key)
              get actual key (t)
              get expected key (t_2)
              clipped key (t_3)
              str path "[" t_3 "]" (t_3)
              difference t t_2 t_3 return
            } ()
            next
          } ()
          join nil
        }
        let join (t) {
          if t () {
            let join (t) { $not t join }
            is_short actual (t)
            if t () { is_short expected join } ()
            join false
          } ()
          join false
        }
        sort == "tuple" (t)
        if t () { join true } ()
        sort == "map" join
      }
      let join (t) {
        if t () {
          line_difference actual expected (t)
          at + t return
        } ()
        join nil
      }
      sort == "string" (t)
      if t () {
        concat actual expected (t)
        $find t "\n" 0 (t)
        t != nil join
      } ()
      join false
    }
    kind actual (t)
    kind expected (t_2)
    t == t_2 (t)
    if t () { kind actual join } ()
    join nil
  }
  path == "" (t)
  if t () { join "" } ()
  str "" "at " path ": " join
}
fix assert_eq (actual, expected, return) {
  actual != expected (t)
  if t () {
    difference actual expected "" (t)
    error t (t)
    return nil
  } ()
  return nil
}
map("kind", "value", "name", "assert_eq", "value", assert_eq, "builtin", "assert_eq") (assert_eq_2)
fix assert_error (action, part, return) {
  let join (t) {
    attempt action (t)
    $is_tuple t 2 false (t_2)
    if t_2 () {
      get t 0 (value)
      get t 1 (problem)
      let join (t) {
        let join (t) { return problem }
        $field problem "message" (t)
        $find t part 0 (t)
        t == nil (t)
        if t () {
          clipped part (t)
          $field problem "message" (t_2)
          str "" "expected an error with " t ", got: " t_2 (t)
          error t (t)
          join nil
        } ()
        join nil
      }
      problem == nil (t)
      if t () {
        clipped value (t)
        str "" "expected an error, got " t (t)
        error t (t)
        join nil
      } ()
      join nil
    } ()
    $brief t (t)
    str "the pattern does not fit " t (t)
    error t (t)
    exit 1
  }
  kind action (t)
  t != "function" (t)
  if t () {
    described action (t)
    str "" "`assert_error` needs a function, but got " t (t)
    error t (t)
    join nil
  } ()
  join nil
}
map("kind", "value", "name", "assert_error", "value", assert_error, "builtin", "assert_error") (assert_error_2)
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
  "assert", assert_2,
  "assert_eq", assert_eq_2,
  "assert_error", assert_error_2,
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
$define expand_term expand_term_2 ()
$define instantiate instantiate_2 ()
$define signature_of signature_of_2 ()
$define names_of names_of_2 ()
$define add add_2 ()
$define stage_alternatives stage_alternatives_2 ()
$define stage_term stage_term_2 ()
return m_2
