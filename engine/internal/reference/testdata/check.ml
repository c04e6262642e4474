(* Does what `ocamlc -i` does to one file after another, without starting anew for each.
   Requests and replies are those of run.ml. *)

let written print x =
  let buffer = Buffer.create 80 in
  let f = Format.formatter_of_buffer buffer in
  Format.pp_set_geometry f ~max_indent:999_998 ~margin:999_999;
  Format.fprintf f "@[%a@]@?" print x;
  Buffer.contents buffer

let field name text = Printf.printf "\000field\000%s %s" name text

let check fresh file =
  Typecore.reset_delayed_checks ();
  let _, items, names, env = Typemod.type_structure fresh (Pparse.parse_implementation ~tool_name:"check" file) in
  let items = Typemod.Signature_names.simplify env names items in
  Printtyp.wrap_printing_env ~error:false fresh (fun () ->
      Printtyp.tree_of_signature items
      |> List.iter (fun item -> field "signature" (written !Oprint.out_sig_item item)))

let () =
  Compmisc.init_path ();
  let fresh = Compmisc.initial_env () in
  Location.alert_reporter := (fun _ _ -> None);
  Location.warning_reporter := (fun at warning ->
      let say kind = field "warnings" (Printf.sprintf "line %3d: %s" at.loc_start.pos_lnum kind) in
      (match warning with
       | Partial_match _ | All_clauses_guarded -> say "not exhaustive"
       | Redundant_case -> say "never reached"
       | _ -> ());
      None);
  try
    while true do
      print_string "\000end\000\n";
      let file = read_line () in
      try check fresh file with e -> field "error" (written Location.report_exception e)
    done
  with End_of_file -> ()
