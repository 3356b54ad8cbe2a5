(** Huffman's theorem, from the minimum theorem for operation (1).

    An expression's value is its total weight and the cost of its code. Conversely every
    binary prefix code gives an expression that costs no more: drop the branches with no word. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Programs Lists Sums Prefixes.
From PrefixProof Require Import Algebra Minimum TwoQueues Operations.

(** * The code of an expression *)

Lemma path_none s e : path s e = None <-> ~ In s (items e).
Proof.
  induction e as [t | l IHl r IHr]; simpl.
  - destruct (Nat.eqb_spec s t); intuition congruence.
  - rewrite in_app_iff. destruct (path s l), (path s r); simpl; intuition congruence.
Qed.

Lemma spelling_left l r s : In s (items l) -> spelling (Join l r) s = 0 :: spelling l s.
Proof.
  intros I. unfold spelling. simpl. destruct (path s l) eqn:E; [easy | now apply path_none in E].
Qed.

Lemma spelling_right l r s :
  NoDup (items (Join l r)) -> In s (items r) -> spelling (Join l r) s = 1 :: spelling r s.
Proof.
  intros (_ & _ & Apart)%NoDup_app_iff I. unfold spelling. simpl.
  rewrite (proj2 (path_none s l)) by (intros L; exact (Apart s L I)).
  destruct (path s r) eqn:E; [easy | now apply path_none in E].
Qed.

Lemma spelling_cases l r s :
  NoDup (items (Join l r)) -> In s (items (Join l r)) ->
  (In s (items l) /\ spelling (Join l r) s = 0 :: spelling l s) \/
  (In s (items r) /\ spelling (Join l r) s = 1 :: spelling r s).
Proof. intros N [I | I]%in_app_or; auto using spelling_left, spelling_right. Qed.

Lemma spelling_binary e s : all_below 2 (spelling e s).
Proof.
  unfold spelling, all_below. induction e as [t | l IHl r IHr]; simpl.
  - now destruct (s =? t).
  - destruct (path s l), (path s r); simpl; auto.
Qed.

Lemma spelling_free s t e :
  NoDup (items e) -> In s (items e) -> In t (items e) ->
  prefix (spelling e s) (spelling e t) -> s = t.
Proof.
  induction e as [x | l IHl r IHr]; intros N Is It; [simpl in *; intuition congruence|].
  destruct (spelling_cases _ _ _ N Is) as [[? ->] | [? ->]],
           (spelling_cases _ _ _ N It) as [[? ->] | [? ->]];
    apply NoDup_app_iff in N as (? & ? & _); intros [[=] ?]%prefix_cons; auto.
Qed.

(** * Values and costs *)

Section Costs.
  Variable weights : list N.
  Local Open Scope N_scope.

  Definition leaf_pair (s : nat) := (nth s weights 0, 0).
  Definition total_weight (symbols : list nat) := sum_N (map (fun s => nth s weights 0) symbols).
  Definition price (spell : nat -> word) (symbols : list nat) :=
    sum_N (map (fun s => nth s weights 0 * N.of_nat (length (spell s))) symbols).
  Local Notation pair_of := (value pair_op leaf_pair).

  Lemma price_app spell xs ys : price spell (xs ++ ys) = price spell xs + price spell ys.
  Proof. unfold price. now rewrite map_app, sum_N_app. Qed.

  Lemma price_one_longer spell shorter d symbols :
    (forall s, In s symbols -> spell s = d :: shorter s) ->
    price spell symbols = total_weight symbols + price shorter symbols.
  Proof.
    unfold price, total_weight, sum_N.
    induction symbols as [|s symbols IH]; intros E; [reflexivity|].
    cbn [map fold_right]. rewrite IH, E by (simpl in *; auto). cbn [length]. lia.
  Qed.

  Lemma value_weight e symbols :
    Permutation (items e) symbols -> fst (pair_of e) = total_weight symbols.
  Proof.
    unfold total_weight. intros <-. induction e; simpl; rewrite ?map_app, ?sum_N_app; lia.
  Qed.

  Lemma value_cost e : NoDup (items e) -> snd (pair_of e) = price (spelling e) (items e).
  Proof.
    induction e as [s | l IHl r IHr]; intros N.
    - unfold price, spelling. simpl. rewrite Nat.eqb_refl. simpl. lia.
    - simpl. rewrite price_app, (price_one_longer _ (spelling l) 0%nat (items l)),
        (price_one_longer _ (spelling r) 1%nat (items r))
          by auto using spelling_left, spelling_right.
      apply NoDup_app_iff in N as (Nl & Nr & _).
      rewrite IHl, IHr, !(value_weight _ _ (Permutation_refl _)) by assumption. lia.
  Qed.

  Lemma expression_of_code : forall h spell symbols,
    family 2 h spell symbols ->
    symbols = [] \/ exists e, Permutation (items e) symbols /\
      snd (pair_of e) <= price spell symbols.
  Proof.
    induction h as [|h IH]; intros spell symbols F;
      destruct (family_cases _ _ _ _ F) as [-> | [(s & -> & _) | (Hh & _ & First)]];
      auto; try (right; exists (Item s); split; [reflexivity | apply N.le_0_l]); [lia|].
    apply branches_partition in First. simpl in First. rewrite app_nil_r in First.
    assert (Price :
      price spell symbols = price spell (starting spell 0 symbols ++ starting spell 1 symbols)).
    { unfold price. now rewrite <- First. }
    rewrite Price, price_app,
      (price_one_longer spell (fun s => tl (spell s)) 0%nat (starting spell 0 symbols)),
      (price_one_longer spell (fun s => tl (spell s)) 1%nat (starting spell 1 symbols))
      by apply in_starting.
    destruct (IH _ _ (family_branch _ _ _ _ 0 F)) as [E0 | (l & Pl & Cl)],
             (IH _ _ (family_branch _ _ _ _ 1 F)) as [E1 | (r & Pr & Cr)];
      rewrite ?E0, ?E1, ?app_nil_r in First.
    - left. now apply Permutation_nil.
    - right. exists r. split; [now rewrite Pr | lia].
    - right. exists l. split; [now rewrite Pl | lia].
    - right. exists (Join l r). simpl. split; [now rewrite Pl, Pr|].
      rewrite (value_weight _ _ Pl), (value_weight _ _ Pr). lia.
  Qed.

  (** The expression that the two queues build costs no more than any prefix code. *)
  Lemma two_queues_cheapest :
    let symbols := seq 0 (length weights) in
    length weights <> 0%nat -> exists e,
    two_queues _ _ pair_leb pair_op leaf_pair (length weights - 1) symbols = [e] /\
    Permutation (items e) symbols /\
    forall rival, prefix_code 2 rival -> length rival = length weights ->
                  price (spelling e) symbols <= cost weights rival.
  Proof.
    intros symbols Nonempty.
    assert (Count : length symbols = length weights) by apply seq_length.
    destruct (two_queues_greedy _ _ _ _ leaf_pair (length weights - 1)%nat symbols pairs_algebra)
      as (P & made & Steps & G); [lia|].
    assert (One := merges_length _ _ _ _ G). rewrite !map_length in One.
    destruct (two_queues _ _ _ _ _ _ _) as [|e [|]]; simpl in One, P, G; try lia.
    rewrite app_nil_r in P.
    exists e. repeat split; auto. intros rival (h & F)%code_is_family Size. rewrite Size in F.
    apply expression_of_code in F as [E | (e' & P' & Cheap)]; [now destruct (length weights)|].
    assert (Least := proj2 (minimum _ _ _ _ _ _ _ _ pairs_algebra G) e' P').
    rewrite pair_leb_iff, (value_weight _ _ P), (value_weight _ _ P'), value_cost in Least
      by (rewrite P; apply seq_NoDup).
    unfold price in *. rewrite P in Least. unfold cost. subst symbols. lia.
  Qed.
End Costs.

Lemma spelling_prefix_code l r n :
  Permutation (items (Join l r)) (seq 0 n) -> prefix_code 2 (map (spelling (Join l r)) (seq 0 n)).
Proof.
  intros P. assert (N : NoDup (items (Join l r))) by (rewrite P; apply seq_NoDup). split.
  - apply Forall_map, Forall_forall. intros s I. split; [|apply spelling_binary].
    rewrite <- P in I. now destruct (spelling_cases _ _ _ N I) as [[_ ->] | [_ ->]].
  - rewrite map_length, seq_length. intros s t Ls Lt. rewrite !word_of_table by assumption.
    apply spelling_free; [exact N | rewrite P; apply in_seq; lia ..].
Qed.

Lemma huffman : Huffman_optimal huffman_code.
Proof.
  intros weights. destruct (Nat.eq_dec (length weights) 0) as [->%length_zero_iff_nil | Some].
  { split; [split; [constructor | easy] | easy]. }
  destruct (two_queues_cheapest weights) as (e & E & P & Cheapest); [exact Some|].
  unfold huffman_code. unfold leaf_pair in E. rewrite E. destruct e as [s | l r].
  - (* A lone symbol takes one digit, and no word is shorter. *)
    apply Permutation_length in P. rewrite seq_length in P.
    destruct weights as [|w [|]]; try discriminate. split; [|split; [reflexivity|]].
    + split; [repeat constructor; discriminate | simpl; lia].
    + intros [|[|d v] [|]] [V _] [=]; [now apply Forall_inv in V|].
      unfold cost. cbn - [N.of_nat]. nia.
  - split; [now apply spelling_prefix_code | split; [now rewrite map_length, seq_length|]].
    intros rival C Size. etransitivity; [|now apply Cheapest].
    apply N.eq_le_incl. unfold cost, price. f_equal. apply map_ext_in. intros s [_ L]%in_seq.
    now rewrite word_of_table.
Qed.
