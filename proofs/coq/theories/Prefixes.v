(** Prefix-free families of words, and how they split on the first digit.

    The Kraft inequality and Huffman's theorem both go by induction over that split. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Lists.

Lemma prefix_nil w : prefix [] w.
Proof. now exists w. Qed.

Lemma prefix_cons d e u v : prefix (d :: u) (e :: v) <-> d = e /\ prefix u v.
Proof.
  split.
  - intros (rest & [= -> ->]). split; [reflexivity | now exists rest].
  - intros (-> & rest & ->). now exists rest.
Qed.

Lemma word_of_valid radix c s :
  prefix_code radix c -> s < length c -> word_of c s <> [] /\ all_below radix (word_of c s).
Proof. intros [V _] L. rewrite Forall_forall in V. now apply V, nth_In. Qed.

Lemma word_of_table (spell : nat -> word) n s : s < n -> word_of (map spell (seq 0 n)) s = spell s.
Proof.
  intros L. unfold word_of.
  now rewrite nth_indep with (d' := spell 0), map_nth, seq_nth
    by now rewrite ?map_length, ?seq_length.
Qed.

(** The [symbols] have prefix-free words of at most [h] digits. The empty word is allowed. *)
Record family (radix h : nat) (spell : nat -> word) (symbols : list nat) : Prop := {
  distinct : NoDup symbols;
  bounded : forall s, In s symbols -> all_below radix (spell s) /\ length (spell s) <= h;
  free : forall s t, In s symbols -> In t symbols -> prefix (spell s) (spell t) -> s = t }.

Lemma code_is_family radix c :
  prefix_code radix c -> exists h, family radix h (word_of c) (seq 0 (length c)).
Proof.
  intros C. exists (list_max (map (@length nat) c)). split.
  - apply seq_NoDup.
  - intros s [_ L]%in_seq. split; [now apply word_of_valid|].
    now apply below_list_max, nth_In.
  - intros s t [_ Ls]%in_seq [_ Lt]%in_seq. now apply C.
Qed.

(** Either there is at most one word, or every word has a first digit. *)
Lemma family_cases radix h spell symbols :
  family radix h spell symbols ->
  symbols = [] \/ (exists s, symbols = [s] /\ spell s = []) \/
  (0 < h /\ 0 < radix /\
   forall s, In s symbols -> exists d rest, spell s = d :: rest /\ d < radix).
Proof.
  intros [N B F]. destruct symbols as [|s others]; [now left | right].
  destruct (spell s) as [|d rest] eqn:E.
  - left. exists s. split; [|exact E]. destruct others as [|t others]; [reflexivity|].
    assert (s = t) as <- by (apply F; simpl; auto; rewrite E; apply prefix_nil).
    apply NoDup_cons_iff in N. simpl in N. tauto.
  - right. destruct (B s) as [D L]; [now left|]. rewrite E in D, L.
    apply Forall_inv in D. simpl in L. repeat split; try lia.
    intros t I. destruct (B t I) as [Dt _]. destruct (spell t) as [|e more] eqn:Et.
    + assert (t = s) by (apply F; [exact I | now left | rewrite Et; apply prefix_nil]). congruence.
    + apply Forall_inv in Dt. eauto.
Qed.

Definition starting (spell : nat -> word) (d : nat) : list nat -> list nat :=
  filter (fun s => match spell s with e :: _ => e =? d | [] => false end).

Lemma in_starting spell d symbols s :
  In s (starting spell d symbols) -> In s symbols /\ spell s = d :: tl (spell s).
Proof.
  intros [I E]%filter_In. split; [exact I|].
  destruct (spell s); [discriminate|]. now apply Nat.eqb_eq in E as ->.
Qed.

Lemma family_branch radix h spell symbols d :
  family radix (S h) spell symbols ->
  family radix h (fun s => tl (spell s)) (starting spell d symbols).
Proof.
  intros [N B F]. split.
  - now apply NoDup_filter.
  - intros s [I E]%in_starting. destruct (B s I) as [D L]. rewrite E in D, L.
    split; [now apply Forall_inv_tail in D | simpl in L; lia].
  - intros s t [Is Es]%in_starting [It Et]%in_starting P.
    apply F; auto. rewrite Es, Et. now apply prefix_cons.
Qed.

(** The branches share out the symbols. *)
Lemma branches_partition spell radix symbols :
  (forall s, In s symbols -> exists d rest, spell s = d :: rest /\ d < radix) ->
  Permutation symbols (flat_map (fun d => starting spell d symbols) (seq 0 radix)).
Proof.
  induction symbols as [|s others IH]; intros H.
  - now induction (seq 0 radix).
  - destruct (H s) as (d & rest & E & L); [now left|].
    assert (Skip : forall ds, ~ In d ds ->
      flat_map (fun e => starting spell e (s :: others)) ds =
      flat_map (fun e => starting spell e others) ds).
    { induction ds as [|e ds IHds]; intros Out; [reflexivity|].
      cbn [flat_map]. rewrite IHds by (simpl in Out; tauto).
      simpl. rewrite E. destruct (Nat.eqb_spec d e); [simpl in Out; intuition congruence | easy]. }
    destruct (in_front d (seq 0 radix)) as (ds & P); [apply in_seq; lia|].
    assert (N : NoDup (d :: ds)) by (rewrite <- P; apply seq_NoDup).
    specialize (IH (fun t I => H t (or_intror I))). rewrite P in IH |- *.
    cbn [flat_map]. rewrite Skip by now inversion N.
    simpl. rewrite E, Nat.eqb_refl. now constructor.
Qed.
