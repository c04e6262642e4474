let line n = "item " ^ string_of_int n ^ ": " ^ String.make (n mod 8) '*'

let () =
  let page = Buffer.create 16 in
  for n = 1 to 300_000 do
    Buffer.add_string page (String.uppercase_ascii (line n));
    Buffer.add_char page '\n'
  done;
  let lines = String.split_on_char '\n' (Buffer.contents page) in
  print_int (String.length (String.concat ", " lines))
