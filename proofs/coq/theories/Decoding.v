(** The tree of a prefix code reads its words, so decoding inverts encoding. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Programs Lists Prefixes Heights.

Section Radix.
  Variable radix : nat.

  Lemma read_grafted s w rest :
    all_below radix w -> forall t, read radix (graft s w t) (w ++ rest) = Some (s, length w).
  Proof.
    induction 1 as [|d w L%Nat.ltb_lt _ IH]; intros t; simpl; [reflexivity|].
    now rewrite L, Nat.eqb_refl, IH.
  Qed.

  (** Grafting a word leaves alone the words that do not clash with it. *)
  Lemma read_spared s s' rest : forall w v t,
    ~ prefix w v -> ~ prefix v w ->
    read radix t (v ++ rest) = Some (s', length v) ->
    read radix (graft s w t) (v ++ rest) = Some (s', length v).
  Proof.
    induction w as [|d w IH]; intros v t N1 N2 R; [now destruct N1; apply prefix_nil|].
    destruct v as [|e v]; [now destruct N2; apply prefix_nil|].
    rewrite prefix_cons in N1, N2. destruct t as [| |child]; try discriminate. simpl in *.
    destruct (e <? radix); [|discriminate]. destruct (Nat.eqb_spec e d) as [->|]; [|exact R].
    rewrite IH; [reflexivity | tauto | tauto |].
    destruct (read radix (child d) (v ++ rest)) as [[? ?]|]; simpl in R; congruence.
  Qed.

  (** Grafting a word makes nothing else readable. *)
  Lemma read_graft_inv s s' : forall w t digits n,
    read radix (graft s w t) digits = Some (s', n) ->
    (s' = s /\ prefix w digits /\ n = length w) \/ read radix t digits = Some (s', n).
  Proof.
    induction w as [|d w IH]; intros t digits n R; simpl in R.
    - injection R as <- <-. auto using prefix_nil.
    - destruct digits as [|e digits]; [discriminate|].
      destruct (e <? radix) eqn:L; [|discriminate].
      assert (Old : option_map (fun '(s, n) => (s, S n)) (read radix (branch t e) digits)
                    = Some (s', n) -> read radix t (e :: digits) = Some (s', n)).
      { destruct t; simpl; try discriminate. now rewrite L. }
      destruct (Nat.eqb_spec e d) as [->|]; [|auto].
      destruct (read radix (graft s w _) digits) as [[s'' m]|] eqn:R'; [|discriminate].
      injection R as -> <-. apply IH in R' as [(-> & P & ->) | R'].
      + left. now rewrite prefix_cons.
      + right. apply Old. now rewrite R'.
  Qed.

  Variable c : code.
  Hypothesis C : prefix_code radix c.
  Let planted := fold_right (fun s => graft s (word_of c s)) Unused.

  Lemma read_planted_inv symbols digits s n :
    read radix (planted symbols) digits = Some (s, n) ->
    In s symbols /\ prefix (word_of c s) digits /\ n = length (word_of c s).
  Proof.
    induction symbols as [|t symbols IH]; simpl; [discriminate|].
    intros [(-> & ? & ?) | R]%read_graft_inv; tauto.
  Qed.

  Lemma read_planted symbols s rest :
    all_below (length c) symbols -> In s symbols ->
    read radix (planted symbols) (word_of c s ++ rest) = Some (s, length (word_of c s)).
  Proof.
    induction 1 as [|t symbols L Ls IH]; simpl; [tauto|]. intros I.
    destruct (Nat.eq_dec t s) as [->|Ne]; [now apply read_grafted, word_of_valid|].
    destruct I as [|I]; [contradiction|]. rewrite Forall_forall in Ls.
    apply read_spared; auto; intros P; apply C in P; auto.
  Qed.

  Lemma read_tree_of digits s n :
    read radix (tree_of c) digits = Some (s, n) <->
    s < length c /\ prefix (word_of c s) digits /\ n = length (word_of c s).
  Proof.
    split.
    - intros ([_ L]%in_seq & P)%read_planted_inv. auto.
    - intros (L & (rest & ->) & ->). apply read_planted; [|apply in_seq; lia].
      apply Forall_forall. now intros t [_ ?]%in_seq.
  Qed.

  Lemma read_all_sound : forall fuel digits message,
    read_all radix (tree_of c) fuel digits = Some message ->
    all_below (length c) message /\ encode c message = digits.
  Proof.
    induction fuel as [|fuel IH]; intros [|d digits] message R; try discriminate;
      try (injection R as <-; now split; [constructor|]).
    cbn [read_all] in R.
    destruct (read radix (tree_of c) (d :: digits)) as [[s n]|] eqn:First; [|discriminate].
    apply read_tree_of in First as (L & (rest & E) & ->). rewrite E in *.
    rewrite skipn_length_app in R.
    destruct (read_all radix (tree_of c) fuel rest) as [more|] eqn:Rest; [|discriminate].
    injection R as <-. apply IH in Rest as [V <-]. now split; [constructor|].
  Qed.

  Lemma read_all_complete message :
    all_below (length c) message -> forall fuel, length (encode c message) <= fuel ->
    read_all radix (tree_of c) fuel (encode c message) = Some message.
  Proof.
    induction 1 as [|s message L _ IH]; intros fuel F; [now destruct fuel|].
    change (encode c (s :: message)) with (word_of c s ++ encode c message) in *.
    assert (First : read radix (tree_of c) (word_of c s ++ encode c message)
                    = Some (s, length (word_of c s))).
    { apply read_tree_of. repeat split; [exact L | now eexists]. }
    destruct (word_of_valid _ _ _ C L) as [Ne _]. rewrite app_length in F.
    destruct (word_of c s) as [|d w]; [contradiction|].
    destruct fuel as [|fuel]; simpl in F; [lia|]. simpl in *.
    rewrite First. simpl. rewrite skipn_length_app, IH by lia. reflexivity.
  Qed.
End Radix.

Lemma tree_of_correct : Tree_reads_first_word tree_of.
Proof. intros radix c C. split; [apply height_tree_of | now apply read_tree_of]. Qed.

Lemma decode_correct : Decode_inverts_encode decode.
Proof.
  intros radix c digits message C. split; [now apply read_all_sound|].
  intros [V <-]. now apply read_all_complete.
Qed.
