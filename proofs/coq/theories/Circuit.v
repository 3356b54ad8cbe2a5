(** The decision circuit equals the tree decoder.

    A leaf's gate is high exactly when the window spells the way to it, so at most one
    is high, and each output then shows that leaf's bit. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Programs Lists Heights.

Lemma equal_bits width d e :
  d < 2 ^ width -> e < 2 ^ width ->
  (forall k, k < width -> Nat.testbit d k = Nat.testbit e k) -> d = e.
Proof.
  intros D E Same. apply Nat.bits_inj. intros k.
  destruct (Nat.lt_ge_cases k width) as [|High]; [auto|].
  rewrite <- (Nat.mod_small _ _ D), <- (Nat.mod_small _ _ E).
  now rewrite !Nat.mod_pow2_bits_high.
Qed.

(** Of the branches [ds], only the one for digit [e] contributes. *)
Lemma one_branch {X} (xs : list X) (f : nat -> list X) e : forall ds,
  NoDup ds -> (forall d, In d ds -> f d = if e =? d then xs else []) ->
  flat_map f ds = if in_dec Nat.eq_dec e ds then xs else [].
Proof.
  induction 1 as [|d ds Out _ IH]; intros F; [reflexivity|].
  cbn [flat_map]. rewrite IH, F by (simpl in *; auto).
  destruct (in_dec _ e (d :: ds)) as [I|I], (in_dec _ e ds), (Nat.eqb_spec e d);
    simpl in I; rewrite ?app_nil_r; intuition congruence.
Qed.

Section Window.
  Variables (radix width : nat) (window : word).
  Hypothesis wide_enough : radix <= 2 ^ width.
  Hypothesis wires : all_below (2 ^ width) window.

  Lemma digit_is_correct position d :
    position < length window -> d < radix ->
    signal window (digit_is width position d) = (nth position window 0 =? d).
  Proof.
    intros P D. set (e := nth position window 0).
    assert (E : e < 2 ^ width) by now apply Forall_nth.
    assert (Bits : signal window (digit_is width position d) =
                   forallb (fun k => eqb (Nat.testbit e k) (Nat.testbit d k)) (seq 0 width)).
    { unfold digit_is. induction (seq 0 width) as [|k ks IH]; simpl; [reflexivity|].
      rewrite IH. destruct (Nat.testbit d k); simpl; fold e; now destruct (Nat.testbit e k). }
    apply eq_true_iff_eq. rewrite Bits, forallb_forall, Nat.eqb_eq. split.
    - intros Same. apply (equal_bits width); try lia.
      intros k K. apply eqb_prop, Same, in_seq. lia.
    - intros -> k _. apply eqb_reflx.
  Qed.

  (** The symbols and depths of the leaves whose gates are high. *)
  Definition high (gates : list (gate * (nat * nat))) :=
    map snd (filter (fun leaf => signal window (fst leaf)) gates).

  Lemma high_flat_map (f : nat -> _) ds : high (flat_map f ds) = flat_map (fun d => high (f d)) ds.
  Proof.
    unfold high. induction ds as [|d ds IH]; simpl; [reflexivity|].
    now rewrite filter_app, map_app, IH.
  Qed.

  Definition found (depth : nat) (result : option (nat * nat)) :=
    match result with Some (s, n) => [(s, depth + n)] | None => [] end.

  Lemma high_leaf_gates : forall t depth reached,
    depth + height radix t <= length window ->
    high (leaf_gates radix width t depth reached) =
    if signal window reached then found depth (read radix t (skipn depth window)) else [].
  Proof.
    induction t as [|s|child IH]; intros depth reached H.
    - now destruct (signal window reached).
    - unfold high. simpl. rewrite Nat.add_0_r. now destruct (signal window reached).
    - assert (P : depth < length window) by (simpl in H; lia).
      rewrite (skipn_nth 0) by exact P. cbn [leaf_gates read]. set (e := nth depth window 0).
      set (below := read radix (child e) (skipn (S depth) window)).
      rewrite high_flat_map,
        (one_branch (if signal window reached then found (S depth) below else []) _ e).
      + destruct (in_dec _ e _) as [I|I], (Nat.ltb_spec e radix); rewrite in_seq in I; try lia.
        * destruct below as [[s n]|]; simpl; now rewrite ?Nat.add_succ_r.
        * now destruct (signal window reached).
      + apply seq_NoDup.
      + intros d [_ D]%in_seq. assert (Lower := height_child radix child d D).
        rewrite IH by lia. cbn [signal]. rewrite digit_is_correct by assumption. fold e.
        destruct (Nat.eqb_spec e d) as [<-|]; now destruct (signal window reached).
  Qed.

  Lemma signal_output wants gates :
    signal window (output wants gates) = existsb wants (high gates).
  Proof.
    unfold output, high. induction gates as [|[g leaf] gates IH]; [reflexivity|].
    simpl. destruct (wants leaf) eqn:W; simpl; destruct (signal window g); simpl; now rewrite ?W.
  Qed.
End Window.

Lemma equivalence : Circuit_equivalence decision_circuit.
Proof.
  intros radix width t window k (Wide & Long & Wires). cbn - [output]. rewrite !signal_output.
  fold (high window (leaf_gates radix width t 0 (Const true))).
  rewrite high_leaf_gates by assumption. simpl.
  destruct (read radix t window) as [[s n]|]; simpl; now rewrite ?orb_false_r.
Qed.
