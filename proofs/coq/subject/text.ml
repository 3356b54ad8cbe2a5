(* Between the text of request and reply lines and Coq's values. None of this is proved. *)

open Proved
module List = Stdlib.List

exception Refused of string

let rec nat_of_int n = if n = 0 then O else S (nat_of_int (n - 1))
let rec int_of_nat = function O -> 0 | S n -> 1 + int_of_nat n
let ten = N.of_nat (nat_of_int 10)

(* Reading. A number is in decimal, a word has dots between its digits, and "-" is empty. *)

let pieces separator text =
  match String.trim text with
  | "-" -> []
  | text -> List.filter (( <> ) "") (String.split_on_char separator text)

let number text =
  let add_digit sum = function
    | '0' .. '9' as c -> N.add (N.mul ten sum) (N.of_nat (nat_of_int (Char.code c - Char.code '0')))
    | _ -> raise (Refused (text ^ " is not a whole number"))
  in
  String.fold_left add_digit N0 (String.trim text)

(* Coq's [nat] is unary, so sizes and positions have a limit that weights do not. *)
let largest_count = 1 lsl 16

let count text =
  match int_of_string_opt (String.trim text) with
  | Some n when 0 <= n && n <= largest_count -> n
  | _ -> raise (Refused (Printf.sprintf "%s is not from 0 to %d" (String.trim text) largest_count))

let nat text = nat_of_int (count text)
let list item text = List.map item (pieces ' ' text)
let dotted item text = List.map item (pieces '.' text)
let word = dotted nat

let pair text =
  match dotted number text with [ a; b ] -> (a, b) | _ -> raise (Refused (text ^ " is no pair"))

(* Writing. *)

let joined separator item = function [] -> "-" | xs -> String.concat separator (List.map item xs)
let of_nat n = string_of_int (int_of_nat n)
let of_list item xs = joined " " item xs
let of_word = joined "." of_nat

let rec of_number n =
  match N.div_eucl n ten with
  | N0, last -> of_nat (N.to_nat last)
  | rest, last -> of_number rest ^ of_nat (N.to_nat last)

let of_pair (a, b) = of_number a ^ "." ^ of_number b

let of_fraction q =
  match qred q with
  | { qnum = Z0; _ } -> "0"
  | { qnum = Zpos top; qden } -> of_number (Npos top) ^ "/" ^ of_number (Npos qden)
  | { qnum = Zneg top; qden } -> "-" ^ of_number (Npos top) ^ "/" ^ of_number (Npos qden)
