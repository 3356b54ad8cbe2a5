(* The proved functions as a subject: `subject TASK` answers each request line with a reply line.

   `huffman` and `verhoeff` are tasks of `prefixproof check`. The others serve the comparisons
   with the Python. This file reads arguments and prints results; none of it is proved. *)

open Proved
open Text
module List = Stdlib.List

let refuse why = raise (Refused why)

(* For each window: the tree decoder's symbol.length, or "-". *)
let first_words radix code windows =
  let tree = tree_of code in
  let first window = match read radix tree window with Some (s, n) -> [ s; n ] | None -> [] in
  of_list (fun window -> of_word (first window)) windows

(* For each window: valid,symbol,length as bits, the top one first, and the leaves that fire. *)
let responses radix width symbol_bits length_bits code windows =
  let circuit = decision_circuit radix width (tree_of code) in
  let bus wire bits = List.rev_map wire (seq O bits) in
  let buses =
    [ [ circuit.valid_wire ];
      bus circuit.symbol_wire symbol_bits;
      bus circuit.length_wire length_bits ]
  in
  let respond window =
    let bits = joined "" (fun gate -> if signal window gate then "1" else "0") in
    let firing (gate, (symbol, _)) = if signal window gate then Some symbol else None in
    let fired = List.filter_map firing circuit.leaf_wires in
    String.concat "," (List.map bits buses @ [ of_word fired ])
  in
  of_list respond windows

let probabilities weights =
  match sum_N weights with
  | N0 -> refuse "no weight is positive"
  | Npos total ->
      let share w = { qnum = (match w with N0 -> Z0 | Npos w -> Zpos w); qden = total } in
      List.map share weights

(* The leaves of the largest tree that leaves one word spare, as in van Leeuwen's (1.2). *)
let verhoeff bits weights =
  let k = List.length weights and p = probabilities weights in
  if bits > 16 then refuse "more than 16 bits";
  if k >= 1 lsl bits then refuse "too many symbols for the words";
  let n = if k = 1 then 1 lsl bits else ((1 lsl bits) - 2) / (k - 1) in
  of_list of_word (leaves p (verhoeff_tree p (nat_of_int n)))

(* The trees after so many steps, by position and in any order ; each element's level ;
   the dot of the trees' values. *)
let forest (element, of_element) leb op dot steps elements =
  let elements = Array.of_list (list element elements) in
  let positions = List.init (Array.length elements) Fun.id and worth = Array.get elements in
  let trees = two_queues leb op worth steps positions in
  let rec of_tree = function
    | Item position -> string_of_int position
    | Join (l, r) -> "(" ^ of_tree l ^ "," ^ of_tree r ^ ")"
  in
  let level = List.map snd (List.sort compare (List.concat_map (levels O) trees)) in
  match List.map (value op worth) trees with
  | [] -> refuse "no elements"
  | first :: others ->
      String.concat " ; "
        [ of_list of_tree trees; of_list of_nat level; of_element (fold_right dot first others) ]

let forest_in algebra =
  let numbers = (number, of_number) and pairs = (pair, of_pair) in
  match pieces ' ' algebra with
  | [ "path-length" ] -> forest pairs pair_leb pair_op pair_sum
  | [ "twice-sum" ] -> forest numbers N.leb twice_sum N.add
  | [ "height" ] -> forest numbers N.leb (fun a b -> N.succ (N.max a b)) N.max
  | "table" :: rows ->
      let table = Array.of_list (List.map (fun row -> Array.of_list (dotted count row)) rows) in
      forest (count, string_of_int) ( <= ) (fun a b -> table.(a).(b)) Int.max
  | _ -> refuse "unknown algebra"

let answer task request =
  match (task, String.split_on_char ';' request) with
  | "huffman", [ weights ] -> of_list of_nat (lengths (huffman_code (list number weights)))
  | "verhoeff", [ bits; weights ] -> verhoeff (count bits) (list number weights)
  | "encode", [ words; message ] -> of_word (encode (list word words) (word message))
  | "decode", [ radix; words; digits ] -> (
      match decode (nat radix) (list word words) (word digits) with
      | Some message -> of_word message
      | None -> refuse "no message has these digits")
  | "kraft", [ radix; lengths ] -> of_fraction (kraft_sum (nat radix) (list nat lengths))
  | "spell", [ radix; lengths ] -> of_list of_word (canonical_code (nat radix) (list nat lengths))
  | "read", [ radix; words; windows ] ->
      first_words (nat radix) (list word words) (list word windows)
  | "circuit", [ radix; width; symbol_bits; length_bits; words; windows ] ->
      responses (nat radix) (nat width) (nat symbol_bits) (nat length_bits) (list word words)
        (list word windows)
  | "splits", [ weights; n ] ->
      of_list of_word (verhoeff_tree (probabilities (list number weights)) (nat n))
  | "mean", [ weights; inner ] ->
      of_fraction (mean_length (probabilities (list number weights)) ([] :: list word inner))
  | "forest", [ algebra; steps; elements ] -> forest_in algebra (nat steps) elements
  | _ -> refuse "unknown task, or the wrong number of parts"

let () =
  if Array.length Sys.argv <> 2 then (
    prerr_endline "usage: subject TASK";
    exit 2);
  try
    while true do
      let request = read_line () in
      print_endline (try answer Sys.argv.(1) request with Refused why -> "error " ^ why)
    done
  with End_of_file -> ()
