(** What is proved: every definition that a theorem mentions, every statement,
    and examples that meet each statement's hypotheses.

    This file holds no proof and imports only Coq's standard library.
    A capitalised [Prop] is a statement; Theorems.v proves it under the same name
    in lower case, and Examples.v does the same for each [..._example].
    The sections are those of spec/coq.md. *)

From Coq Require Export List Arith NArith QArith Permutation Sorted.
Export ListNotations.
Global Open Scope nat_scope.

Definition sum_N : list N -> N := fold_right N.add 0%N.
Definition sum_Q : list Q -> Q := fold_right Qplus 0%Q.
Definition Q_of_nat (n : nat) : Q := inject_Z (Z.of_nat n).

(** Insertion sort. It is stable: equal items keep their order. *)
Fixpoint insert {X} (leb : X -> X -> bool) (x : X) (xs : list X) : list X :=
  match xs with
  | [] => [x]
  | y :: ys => if leb x y then x :: xs else y :: insert leb x ys
  end.
Definition sort {X} (leb : X -> X -> bool) := fold_right (insert leb) [].

(** * 1. Prefix codes *)

(** Symbols are numbered from 0, and a code lists their words. *)
Notation word := (list nat).
Definition code := list word.
Definition word_of (c : code) (s : nat) : word := nth s c [].
Definition prefix (u v : word) := exists rest, v = u ++ rest.
Definition all_below (bound : nat) := Forall (fun d => d < bound).

(** A prefix code need not be complete. *)
Definition prefix_code (radix : nat) (c : code) :=
  Forall (fun w => w <> [] /\ all_below radix w) c /\
  forall s t, s < length c -> t < length c -> prefix (word_of c s) (word_of c t) -> s = t.

Definition encode (c : code) (message : list nat) : word := flat_map (word_of c) message.

Inductive tree := Unused | Leaf (symbol : nat) | Node (child : nat -> tree).

Definition branch (t : tree) (d : nat) := match t with Node child => child d | _ => Unused end.
Fixpoint graft (s : nat) (w : word) (t : tree) : tree :=
  match w with
  | [] => Leaf s
  | d :: rest => Node (fun e => if e =? d then graft s rest (branch t e) else branch t e)
  end.
Definition tree_of (c : code) : tree :=
  fold_right (fun s => graft s (word_of c s)) Unused (seq 0 (length c)).

(** The tree decoder: the first symbol of [digits], and the length of its word. *)
Fixpoint read (radix : nat) (t : tree) (digits : word) : option (nat * nat) :=
  match t, digits with
  | Leaf s, _ => Some (s, 0)
  | Node child, d :: rest =>
      if d <? radix then option_map (fun '(s, n) => (s, S n)) (read radix (child d) rest)
      else None
  | _, _ => None
  end.

Fixpoint read_all (radix : nat) (t : tree) (fuel : nat) (digits : word) : option (list nat) :=
  match digits, fuel, read radix t digits with
  | [], _, _ => Some []
  | _, S fuel, Some (s, n) => option_map (cons s) (read_all radix t fuel (skipn n digits))
  | _, _, _ => None
  end.
Definition decode radix c digits := read_all radix (tree_of c) (length digits) digits.

Definition kraft_sum (radix : nat) (c : code) : Q :=
  sum_Q (map (fun w => (/ Q_of_nat radix) ^ Z.of_nat (length w))%Q c).

Definition Tree_reads_first_word : Prop :=
  forall radix c digits s n, prefix_code radix c ->
  read radix (tree_of c) digits = Some (s, n) <->
  s < length c /\ prefix (word_of c s) digits /\ n = length (word_of c s).

(** Right to left, decoding inverts encoding. Left to right, nothing else decodes. *)
Definition Decode_inverts_encode : Prop :=
  forall radix c digits message, prefix_code radix c ->
  decode radix c digits = Some message <->
  all_below (length c) message /\ encode c message = digits.

Definition Kraft_inequality : Prop :=
  forall radix c, prefix_code radix c -> (kraft_sum radix c <= 1)%Q.

Definition ternary : code := [[0]; [1; 0]; [1; 2]].
Definition Code_example : Prop :=
  prefix_code 3 ternary /\ (kraft_sum 3 ternary == 5 # 9)%Q /\
  decode 3 ternary [1; 2; 0; 1; 0] = Some [2; 0; 1] /\ decode 3 ternary [1; 1] = None.

(** * 2. The decision circuit (Wells 1972) *)

(** [Bit position k] is the input wire for bit [k] of the window's digit at [position]. *)
Inductive gate :=
  Const (level : bool) | Bit (position k : nat) | Not (g : gate) | And (g h : gate) | Or (g h : gate).

Fixpoint signal (window : word) (g : gate) : bool :=
  match g with
  | Const level => level
  | Bit position k => Nat.testbit (nth position window 0) k
  | Not g => negb (signal window g)
  | And g h => signal window g && signal window h
  | Or g h => signal window g || signal window h
  end.

Section Circuit.
  Variables radix width : nat.  (* A digit takes [width] wires. *)

  (** One output of the one-of-[radix] decoder at [position]. *)
  Definition digit_is (position d : nat) : gate :=
    fold_right (fun k => And (if Nat.testbit d k then Bit position k else Not (Bit position k)))
      (Const true) (seq 0 width).

  (** An AND gate for each branch. The result is each leaf's gate, symbol and depth. *)
  Fixpoint leaf_gates (t : tree) (depth : nat) (reached : gate) : list (gate * (nat * nat)) :=
    match t with
    | Unused => []
    | Leaf s => [(reached, (s, depth))]
    | Node child =>
        flat_map (fun d => leaf_gates (child d) (S depth) (And reached (digit_is depth d)))
          (seq 0 radix)
    end.

  (** An output is the OR of the leaves that want it high. *)
  Definition output (wants : nat * nat -> bool) (t : tree) : gate :=
    fold_right (fun leaf g => if wants (snd leaf) then Or (fst leaf) g else g)
      (Const false) (leaf_gates t 0 (Const true)).
  Definition valid_wire := output (fun _ => true).
  Definition symbol_wire (k : nat) := output (fun leaf => Nat.testbit (fst leaf) k).
  Definition length_wire (k : nat) := output (fun leaf => Nat.testbit (snd leaf) k).

  Fixpoint height (t : tree) : nat :=
    match t with
    | Node child => S (list_max (map (fun d => height (child d)) (seq 0 radix)))
    | _ => 0
    end.

  (** Every pattern of the input wires is a window, also those that spell no digit. *)
  Definition window_for (t : tree) (window : word) :=
    radix <= 2 ^ width /\ height t <= length window /\ all_below (2 ^ width) window.
End Circuit.

(** The gate of the leaf that the tree decoder reaches is high, and no other leaf's. *)
Definition Circuit_one_hot : Prop :=
  forall radix width t window, window_for radix width t window ->
  map snd (filter (fun leaf => signal window (fst leaf)) (leaf_gates radix width t 0 (Const true)))
  = match read radix t window with Some leaf => [leaf] | None => [] end.

(** Where the tree decoder finds no word, every output is low. *)
Definition Circuit_equivalence : Prop :=
  forall radix width t window k, window_for radix width t window ->
  (signal window (valid_wire radix width t),
   signal window (symbol_wire radix width k t),
   signal window (length_wire radix width k t))
  = match read radix t window with
    | Some (s, n) => (true, Nat.testbit s k, Nat.testbit n k)
    | None => (false, false, false)
    end.

(** For the tree of a code, a window need be no longer than the longest word. *)
Definition Tree_height : Prop :=
  forall radix c n, Forall (fun w => length w <= n) c -> height radix (tree_of c) <= n.

Definition Circuit_example : Prop :=
  let t := tree_of ternary in
  window_for 3 2 t [1; 2] /\ signal [1; 2] (symbol_wire 3 2 1 t) = true /\
  window_for 3 2 t [3; 0] /\ signal [3; 0] (valid_wire 3 2 t) = false.

(** * 3. Verhoeff's (Tunstall's) trees (van Leeuwen 1978) *)

Section Verhoeff.
  Variable p : list Q.  (* The probability of each letter. Zero is allowed. *)

  Definition distribution := Forall (Qle 0) p /\ (sum_Q p == 1)%Q.
  Definition alphabet := seq 0 (length p).
  Definition weight (u : word) : Q := fold_left (fun w a => w * nth a p 0)%Q u 1%Q.

  (** A node is the word that leads to it, and a tree is the list of its [n] inner nodes,
      each of which has a child for every letter. To split a leaf is to add it to the list. *)
  Definition n_tree (n : nat) (inner : list word) :=
    NoDup inner /\ length inner = n /\
    forall u a, In (u ++ [a]) inner -> In u inner /\ In a alphabet.
  Definition nodes (inner : list word) : list word :=
    [] :: flat_map (fun u => map (fun a => u ++ [a]) alphabet) inner.
  Definition outside (inner : list word) (u : word) : bool :=
    if in_dec (list_eq_dec Nat.eq_dec) u inner then false else true.
  Definition leaves (inner : list word) := filter (outside inner) (nodes inner).

  Definition mean_length (inner : list word) : Q :=
    sum_Q (map (fun u => weight u * Q_of_nat (length u))%Q (leaves inner)).
  Definition maximal (n : nat) (inner : list word) :=
    n_tree n inner /\ forall other, n_tree n other -> (mean_length other <= mean_length inner)%Q.
  Definition heaviest_leaf (inner : list word) (u : word) :=
    In u (leaves inner) /\ forall v, In v (leaves inner) -> (weight v <= weight u)%Q.
  (** Equal multisets of weights. [Qred] puts a fraction in lowest terms. *)
  Definition same_weights (us vs : list word) :=
    Permutation (map (fun u => Qred (weight u)) us) (map (fun v => Qred (weight v)) vs).

  (** Algorithm 3.1. A letter's queue holds leaves, each with its weight. *)
  Definition queue : Type := nat * list (word * Q).

  (** The heaviest front and its queue's letter; among equals, the first. *)
  Fixpoint maxq (queues : list queue) : option (nat * (word * Q)) :=
    match queues with
    | [] => None
    | (_, []) :: rest => maxq rest
    | (a, front :: _) :: rest =>
        match maxq rest with
        | Some (b, rival) =>
            Some (if Qle_bool (snd rival) (snd front) then (a, front) else (b, rival))
        | None => Some (a, front)
        end
    end.

  Definition split_front '((inner, queues) : list word * list queue) :=
    match maxq queues with
    | Some (m, (u, w)) =>
        let dequeued a q := if a =? m then tl q else q in
        (inner ++ [u],
         map (fun '(a, q) => (a, dequeued a q ++ [(u ++ [a], w * nth a p 0)%Q])) queues)
    | None => (inner, queues)
    end.

  (** The tree and the queues, [steps] splits after the 1-tree. [order] lines the queues up. *)
  Definition k_queues (order : list nat) (steps : nat) : list word * list queue :=
    Nat.iter steps split_front ([[]], map (fun a => (a, [([a], weight [a])])) order).

  Definition verhoeff_tree (n : nat) : list word :=
    let descending := sort (fun a b => Qle_bool (nth b p 0%Q) (nth a p 0%Q)) alphabet in
    match n with 0 => [] | S steps => fst (k_queues descending steps) end.
End Verhoeff.

(** The lists are the paper's trees: n(k-1)+1 leaves that form a prefix code of total weight 1. *)
Definition Verhoeff_leaves : Prop :=
  forall p n inner, distribution p -> n_tree p (S n) inner ->
  prefix_code (length p) (leaves p inner) /\
  length (leaves p inner) = S n * (length p - 1) + 1 /\
  (sum_Q (map (weight p) (leaves p inner)) == 1)%Q.

(** Lemma 3.2, for the queues in any order. *)
Definition Verhoeff_queue_order : Prop :=
  forall p order steps, distribution p -> Permutation order (alphabet p) ->
  forall a q, In (a, q) (snd (k_queues p order steps)) ->
  StronglySorted (fun u v => weight p v <= weight p u)%Q (map fst q).

Definition Verhoeff_splits_heaviest : Prop :=
  forall p order steps, distribution p -> Permutation order (alphabet p) ->
  let inner := fst (k_queues p order steps) in
  exists u, heaviest_leaf p inner u /\ fst (k_queues p order (S steps)) = inner ++ [u].

(** Theorem 2.1: the maximal (n+1)-trees are exactly the maximal n-trees
    with a heaviest leaf split. *)
Definition Verhoeff_maximality : Prop :=
  forall p n bigger, distribution p ->
  maximal p (S n) bigger <->
  exists inner u, maximal p n inner /\ heaviest_leaf p inner u /\ Permutation bigger (inner ++ [u]).

(** Theorem 3.3, without its time bound. *)
Definition Verhoeff_tree_maximal : Prop :=
  forall p n, distribution p -> maximal p n (verhoeff_tree p n).

(** Theorem 2.2. *)
Definition Verhoeff_uniqueness : Prop :=
  forall p n one other, distribution p -> maximal p n one -> maximal p n other ->
  same_weights p one other /\ same_weights p (leaves p one) (leaves p other).

(** A fair coin has two maximal 2-trees. For 3:1, only one of those two is maximal. *)
Definition Verhoeff_example : Prop :=
  let fair := [1 # 2; 1 # 2] in let p := [3 # 4; 1 # 4] in
  distribution fair /\ maximal fair 2 [[]; [0]] /\ maximal fair 2 [[]; [1]] /\
  distribution p /\ n_tree p 2 [[]; [1]] /\ ~ maximal p 2 [[]; [1]] /\
  leaves p (verhoeff_tree p 2) = [[1]; [0; 0]; [0; 1]] /\
  (mean_length p (verhoeff_tree p 2) == 7 # 4)%Q.

(** * 4. Huffman's algorithm via algebra (Knuth 1981) *)

Inductive expr (X : Type) := Item (x : X) | Join (l r : expr X).
Arguments Item {X}. Arguments Join {X}.

Fixpoint items {X} (e : expr X) : list X :=
  match e with Item x => [x] | Join l r => items l ++ items r end.
Fixpoint levels {X} (depth : nat) (e : expr X) : list (X * nat) :=
  match e with Item x => [(x, depth)] | Join l r => levels (S depth) l ++ levels (S depth) r end.

Section Algebra.
  Context {A : Type} (leb : A -> A -> bool) (op : A -> A -> A).
  Local Notation "a <= b" := (leb a b = true).
  Local Notation "a < b" := (a <= b /\ a <> b).
  Local Infix "∘" := op (at level 40, left associativity).

  Record linear_order : Prop := {
    total : forall a b, a <= b \/ b <= a;
    antisymmetric : forall a b, a <= b -> b <= a -> a = b;
    transitive : forall a b c, a <= b -> b <= c -> a <= c }.

  Record huffman_algebra : Prop := {
    ordered : linear_order;
    A0 : forall a b, a <= a ∘ b;
    A1 : forall a b, a ∘ b = b ∘ a;
    A2 : forall a b c d, (a ∘ b) ∘ (c ∘ d) = (a ∘ c) ∘ (b ∘ d);
    A3 : forall a b c, a < b -> a ∘ c <= b ∘ c;
    A4 : forall a b c, a <= c -> (a ∘ b) ∘ c <= a ∘ (b ∘ c) }.

  (** [merges choice xs made ys]: the multiset [xs] becomes [ys] by replacing two elements
      with their [∘], once for each element of [made], which lists the results in order. *)
  Inductive merges (choice : A -> A -> list A -> Prop) : list A -> list A -> list A -> Prop :=
  | stop xs ys : Permutation xs ys -> merges choice xs [] ys
  | merge xs a b rest made ys :
      Permutation xs (a :: b :: rest) -> choice a b rest ->
      merges choice (a ∘ b :: rest) made ys -> merges choice xs (a ∘ b :: made) ys.

  Definition two_least a b rest := a <= b /\ Forall (fun c => b <= c) rest.
  Definition any_merges := merges (fun _ _ _ => True).
  Definition greedy_merges := merges two_least.  (* Ties may go any way. *)

  (** Items are labels, such as symbols, and [worth] gives each its element of [A]. *)
  Context {X : Type} (worth : X -> A).
  Fixpoint value (e : expr X) : A :=
    match e with Item x => worth x | Join l r => value l ∘ value r end.

  (** The two-queue method. An entry is an expression with its value; a leaf wins a tie. *)
  Definition take (fresh merged : list (A * expr X)) :=
    match fresh, merged with
    | x :: xs, y :: ys => Some (if leb (fst x) (fst y) then (x, xs, merged) else (y, fresh, ys))
    | x :: xs, [] => Some (x, xs, [])
    | [], y :: ys => Some (y, [], ys)
    | [], [] => None
    end.

  Fixpoint merge_queues (fuel : nat) (fresh merged : list (A * expr X)) : option (expr X) :=
    match fuel, take fresh merged with
    | S fuel, Some ((a, l), fresh, merged) =>
        match take fresh merged with
        | Some ((b, r), fresh, merged) => merge_queues fuel fresh (merged ++ [(a ∘ b, Join l r)])
        | None => Some l
        end
    | _, _ => None
    end.

  Definition two_queues (xs : list X) : option (expr X) :=
    let fresh := sort (fun x y => leb (fst x) (fst y)) (map (fun x => (worth x, Item x)) xs) in
    merge_queues (length xs) fresh [].

  (** For section 5. B1 and B3 are a reconstruction: see spec/errata.md. *)
  Variable dot : A -> A -> A.
  Local Infix "•" := dot (at level 40, left associativity).
  Record companion : Prop := {
    associative : forall a b c, (a • b) • c = a • (b • c);
    commutative : forall a b, a • b = b • a;
    B1 : forall a b c d, (a ∘ b) • (c ∘ d) = (a ∘ c) • (b ∘ d);
    B2 : forall a b c, a <= b -> a • c <= b • c;
    B3 : forall a b c, a <= c -> (a ∘ b) • c <= a • (b ∘ c) }.
End Algebra.

(** The value depends only on the levels. This takes A1 and A2 alone. *)
Definition Knuth_levels : Prop :=
  forall A (op : A -> A -> A) X (worth : X -> A) (e f : expr X),
  (forall a b, op a b = op b a) ->
  (forall a b c d, op (op a b) (op c d) = op (op a c) (op b d)) ->
  Permutation (levels 0 e) (levels 0 f) -> value op worth e = value op worth f.

(** The greedy value is that of some expression, and no expression has less. *)
Definition Knuth_minimum : Prop :=
  forall A leb op X (worth : X -> A) xs made v, huffman_algebra leb op ->
  greedy_merges leb op (map worth xs) made [v] ->
  (exists e, Permutation (items e) xs /\ value op worth e = v) /\
  (forall e, Permutation (items e) xs -> leb v (value op worth e) = true).

Definition Knuth_sorted_merges : Prop :=
  forall A leb op (xs made ys : list A), huffman_algebra leb op ->
  greedy_merges leb op xs made ys -> Sorted (fun a b => leb a b = true) made.

Definition Knuth_two_queues : Prop :=
  forall A leb op X (worth : X -> A) xs, huffman_algebra leb op -> xs <> [] ->
  exists e made, two_queues leb op worth xs = Some e /\ Permutation (items e) xs /\
                 greedy_merges leb op (map worth xs) made [value op worth e].

(** Operation (1), on pairs (weight, cost) in lexicographic order. *)
Definition pair_leb (x y : N * N) : bool :=
  match (fst x ?= fst y)%N with Lt => true | Eq => (snd x <=? snd y)%N | Gt => false end.
Definition pair_op (x y : N * N) : N * N := (fst x + fst y, fst x + fst y + snd x + snd y)%N.

Definition Operation_one : Prop := huffman_algebra pair_leb pair_op.

Fixpoint path (s : nat) (e : expr nat) : option word :=
  match e with
  | Item t => if s =? t then Some [] else None
  | Join l r => match path s l with Some w => Some (0 :: w) | None => option_map (cons 1) (path s r) end
  end.

Definition huffman_code (weights : list N) : code :=
  let symbols := seq 0 (length weights) in
  match two_queues pair_leb pair_op (fun s => (nth s weights 0, 0)%N) symbols with
  | None => []
  | Some (Item _) => [[0]]
  | Some e => map (fun s => match path s e with Some w => w | None => [] end) symbols
  end.

Definition cost (weights : list N) (c : code) : N :=
  sum_N (map (fun s => nth s weights 0 * N.of_nat (length (word_of c s)))%N (seq 0 (length weights))).

(** Huffman's theorem: prefix-free, covers the alphabet, and no binary prefix code is cheaper. *)
Definition Huffman_optimal : Prop :=
  forall weights, let c := huffman_code weights in
  prefix_code 2 c /\ length c = length weights /\
  forall rival, prefix_code 2 rival -> length rival = length weights ->
                (cost weights c <= cost weights rival)%N.

(** Knuth's own example, a∘b = 2(a+b); then the word "abacad". *)
Definition twice_sum (a b : N) : N := (2 * (a + b))%N.
Definition Knuth_example : Prop :=
  huffman_algebra N.leb twice_sum /\
  greedy_merges N.leb twice_sum [1; 3; 5; 7; 9]%N [8; 24; 34; 116]%N [116%N] /\
  Permutation (levels 0 (Join (Item 1) (Join (Item 2) (Item 3))))
              (levels 0 (Join (Join (Item 3) (Item 2)) (Item 1))).
Definition Huffman_example : Prop :=
  let weights := [3; 1; 1; 1]%N in let fixed := [[0; 0]; [0; 1]; [1; 0]; [1; 1]] in
  map (@length nat) (huffman_code weights) = [1; 3; 3; 2] /\
  cost weights (huffman_code weights) = 11%N /\ prefix_code 2 fixed /\ cost weights fixed = 12%N.

(** * 5. The k-step theorem (Knuth 1981) *)

(** After k merges, the [•] of what is left is least if the merges were greedy. *)
Definition Knuth_partial_minimum : Prop :=
  forall A leb op dot (xs : list A) made g gs made' y ys,
  huffman_algebra leb op -> companion leb op dot ->
  greedy_merges leb op xs made (g :: gs) -> any_merges op xs made' (y :: ys) ->
  length made = length made' -> leb (fold_right dot g gs) (fold_right dot y ys) = true.

Definition pair_sum (x y : N * N) : N * N := (fst x + fst y, snd x + snd y)%N.
Definition Operation_one_companion : Prop := companion pair_leb pair_op pair_sum.

(** The first k sums that Huffman's algorithm forms add up to no more than any other k. *)
Definition Hu_Tucker_lemma : Prop :=
  forall weights made rest made' rest',
  greedy_merges N.leb N.add weights made rest -> any_merges N.add weights made' rest' ->
  length made = length made' -> (sum_N made <= sum_N made')%N.

Definition Partial_example : Prop :=
  companion N.leb twice_sum N.add /\
  (greedy_merges N.leb twice_sum [0; 1; 1; 2] [2; 6] [6; 2] /\
   any_merges twice_sum [0; 1; 1; 2] [4; 4] [4; 4] /\
   greedy_merges N.leb N.add [10; 20; 30] [30] [30; 30] /\
   any_merges N.add [10; 20; 30] [50] [50; 10])%N.

(** B1 and B3 as scanned have [•] for every operator, and so ask nothing beyond
    associativity and commutativity. Read so, the theorem is false. *)
Definition Scanned_axioms_example : Prop :=
  huffman_algebra N.leb twice_sum /\ companion N.leb N.max N.max /\
  (greedy_merges N.leb twice_sum [0; 1; 1; 2] [2; 6] [6; 2] /\
   any_merges twice_sum [0; 1; 1; 2] [4; 4] [4; 4] /\ N.max 4 4 < N.max 6 2)%N.
