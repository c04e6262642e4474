(* Runs one file after another in a single toplevel, each in a fresh scope.
   A request is a line with a file's name. The reply is whatever the file prints, then
   fields, each after a separator. The first reply is only the toplevel's greeting. *)
#directory "+compiler-libs";;

let () =
  let open Outcometree in
  let fresh = !Toploop.toplevel_env in
  let written print x =
    let buffer = Buffer.create 80 in
    let f = Format.formatter_of_buffer buffer in
    Format.pp_set_geometry f ~max_indent:999_998 ~margin:999_999;
    Format.fprintf f "@[%a@]@?" print x;
    Buffer.contents buffer
  in
  let last = ref (Ophr_signature []) in
  Toploop.print_out_phrase := (fun _ outcome -> last := outcome);
  Toploop.max_printer_depth := 10_000;
  Toploop.max_printer_steps := 100_000;
  let field name text = Printf.printf "\000field\000%s %s" name text in
  let value v = written !Toploop.print_out_value v in
  let answer file =
    Toploop.toplevel_env := fresh;
    last := Ophr_signature [];
    let succeeded = ref false in
    let errors = written (fun f () -> succeeded := Toploop.use_file f file) () in
    Format.print_flush ();
    match !last with
    | Ophr_exception (_, v) -> field "exception" (value v)
    | _ when not !succeeded -> field "error" errors
    | Ophr_eval (v, t) -> field "value" (value v); field "type" (written !Toploop.print_out_type t)
    | Ophr_signature _ -> ()
  in
  try
    while true do
      print_string "\000end\000\n";
      answer (read_line ())
    done
  with End_of_file -> exit 0
