(* Formatted output. *)

open CamlinternalFormat

open struct
  external concat : string -> string list -> string = "concat_strings"

  let rec print write target = function
    | [] -> ()
    | (Literal s | Data s) :: rest -> write target s; print write target rest
    | Call f :: rest -> let () = f target in print write target rest
    | Flush :: rest -> print write target rest

  let rec texts = function
    | [] -> []
    | (Literal s | Data s) :: rest -> s :: texts rest
    | Call f :: rest -> let s = f () in s :: texts rest
    | Flush :: rest -> texts rest
end

let kfprintf (k : out_channel -> 'd) oc (format : ('a, out_channel, unit, 'd) format4) : 'a =
  collect (fun pieces -> print output_string oc pieces; k oc) format

let kbprintf (k : Buffer.t -> 'd) b (format : ('a, Buffer.t, unit, 'd) format4) : 'a =
  collect (fun pieces -> print Buffer.add_string b pieces; k b) format

let ksprintf (k : string -> 'd) (format : ('a, unit, string, 'd) format4) : 'a =
  collect (fun pieces -> k (concat "" (texts pieces))) format

let ikfprintf (k : 'b -> 'd) target (format : ('a, 'b, 'c, 'd) format4) : 'a =
  collect (fun _ -> k target) format

let fprintf oc (format : ('a, out_channel, unit) format) = kfprintf ignore oc format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let sprintf (format : ('a, unit, string) format) = ksprintf (fun s -> s) format
let bprintf b (format : ('a, Buffer.t, unit) format) = kbprintf ignore b format
let ifprintf target format = ikfprintf ignore target format
let ikbprintf k (b : Buffer.t) (format : ('a, Buffer.t, unit, 'd) format4) = ikfprintf k b format
let ibprintf b (format : ('a, Buffer.t, unit) format) = ikbprintf ignore b format
let kprintf = ksprintf
