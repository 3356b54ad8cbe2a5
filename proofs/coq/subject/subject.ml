(* The proved functions as a subject: `subject TASK` answers each request line with a reply line.

   `huffman` and `verhoeff` are tasks of `prefixproof check`. The others serve the comparisons
   with the Python. This file only reads arguments and prints results. *)

open Proved
module List = Stdlib.List

let refuse why = raise (Text.Refused why)

(* radix ; words ; digits -> the message *)
let decoded radix code digits =
  match decode radix code digits with
  | Some message -> Text.of_word message
  | None -> refuse "no message has these digits"

(* radix width symbol-bits length-bits ; words ; windows
   -> for each window, valid,symbol,length,leaves: each bus as bits, the top one first *)
let circuit radix width symbol_bits length_bits code windows =
  let tree = tree_of code in
  let bus wire bits = List.rev_map (fun k -> wire radix width k tree) (seq O bits) in
  let buses =
    [ [ valid_wire radix width tree ]; bus symbol_wire symbol_bits; bus length_wire length_bits ]
  in
  let leaves = leaf_gates radix width tree O (Const true) in
  let respond window =
    let levels = Text.joined "" (fun gate -> if signal window gate then "1" else "0") in
    let firing (gate, (symbol, _)) = if signal window gate then Some symbol else None in
    String.concat "," (List.map levels buses @ [ Text.of_word (List.filter_map firing leaves) ])
  in
  Text.of_list respond windows

let probabilities weights =
  match sum_N weights with
  | N0 -> refuse "no weight is positive"
  | Npos total ->
      List.map (fun w -> { qnum = (match w with N0 -> Z0 | Npos w -> Zpos w); qden = total }) weights

(* bits ; weights -> the leaves of the largest tree that leaves one word spare, as in (1.2) *)
let verhoeff bits weights =
  let k = List.length weights and p = probabilities weights in
  if bits > 16 then refuse "more than 16 bits";
  if k >= 1 lsl bits then refuse "too many symbols for the words";
  let n = if k = 1 then 1 lsl bits else ((1 lsl bits) - 2) / (k - 1) in
  Text.of_list Text.of_word (leaves p (verhoeff_tree p (Text.nat_of_int n)))

let answer task request =
  let open Text in
  match (task, String.split_on_char ';' request) with
  | "huffman", [ weights ] ->
      of_list (fun word -> of_nat (length word)) (huffman_code (list number weights))
  | "verhoeff", [ bits; weights ] -> verhoeff (count bits) (list number weights)
  | "encode", [ words; message ] -> of_word (encode (list word words) (word message))
  | "decode", [ radix; words; digits ] -> decoded (nat radix) (list word words) (word digits)
  | "kraft", [ radix; words ] -> of_fraction (kraft_sum (nat radix) (list word words))
  | "circuit", [ radix; width; symbol_bits; length_bits; words; windows ] ->
      circuit (nat radix) (nat width) (nat symbol_bits) (nat length_bits) (list word words)
        (list word windows)
  | "splits", [ n; weights ] ->
      of_list of_word (verhoeff_tree (probabilities (list number weights)) (nat n))
  | "mean", [ n; weights ] ->
      let p = probabilities (list number weights) in
      of_fraction (mean_length p (verhoeff_tree p (nat n)))
  | _ -> refuse "unknown task, or the wrong number of parts"

let () =
  if Array.length Sys.argv <> 2 then (
    prerr_endline "usage: subject TASK";
    exit 2);
  try
    while true do
      let request = read_line () in
      print_endline (try answer Sys.argv.(1) request with Text.Refused why -> "error " ^ why)
    done
  with End_of_file -> ()
