(** Knuth's k-step theorem.

    Any k merges leave a forest of expressions. As in Minimum.v, the two least items can be made
    brothers at no increase, with B1 and B3 doing between trees what A2 and A4 do within one. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Lists Algebra Minimum.

Section PartialMinimum.
  Context {A : Type} {leb : A -> A -> bool} {op dot : A -> A -> A}.
  Local Notation "a <= b" := (leb a b = true).
  Local Infix "∘" := op (at level 40, left associativity).
  Local Infix "•" := dot (at level 40, left associativity).
  Local Notation yields := (@yields A op).
  Hypothesis H : huffman_algebra leb op.
  Hypothesis B : companion leb op dot.

  (** * The [•] of a list. It has no unit, so the empty list gets [nothing]. *)

  Variable nothing : A.
  Definition combined (vs : list A) :=
    match vs with [] => nothing | v :: vs => fold_right dot v vs end.

  Lemma combined_cons a b vs : combined (a :: b :: vs) = a • combined (b :: vs).
  Proof.
    simpl. induction vs as [|v vs IH]; simpl; [apply B|].
    now rewrite <- !(associative _ _ _ B), !(commutative _ _ _ B _ v), !(associative _ _ _ B), IH.
  Qed.

  Lemma combined_pair a b vs : combined (a :: b :: vs) = combined (a • b :: vs).
  Proof. destruct vs; rewrite !combined_cons; [reflexivity | symmetry; apply B]. Qed.

  Lemma combined_permutation vs ws : Permutation vs ws -> combined vs = combined ws.
  Proof.
    induction 1 as [|a [|v vs] [|w ws] P IH|a b vs|]; try congruence;
      try discriminate (Permutation_length P).
    - now rewrite !combined_cons, IH.
    - now rewrite !combined_pair, (commutative _ _ _ B).
  Qed.

  Lemma combined_monotone a b vs : a <= b -> combined (a :: vs) <= combined (b :: vs).
  Proof. destruct vs; [auto | rewrite !combined_cons; apply B]. Qed.

  (** * Forests *)

  (** Some expressions that share out the multiset [xs] have the values [vs]. *)
  Inductive forest : list A -> list A -> Prop :=
  | no_trees : forest [] []
  | add_tree xs ys zs v vs ws :
      yields xs v -> forest ys vs -> Permutation zs (xs ++ ys) -> Permutation ws (v :: vs) ->
      forest zs ws.

  Lemma forest_permutation xs ys vs : forest xs vs -> Permutation xs ys -> forest ys vs.
  Proof.
    destruct 1; intros P; [apply Permutation_nil in P as ->; constructor|].
    econstructor; eauto. now rewrite <- P.
  Qed.

  (** The tree that holds a given item, and the others. *)
  Lemma forest_find a zs ws : forest zs ws -> forall rest, Permutation (a :: rest) zs ->
    exists xs ys v vs, yields (a :: xs) v /\ forest ys vs /\
                       Permutation rest (xs ++ ys) /\ Permutation ws (v :: vs).
  Proof.
    induction 1 as [|xs ys zs v vs ws Y F IH Pz Pw]; intros rest P;
      [discriminate (Permutation_length P)|].
    rewrite Pz in P. apply which_half in P as [(xs' & Q & P) | (ys' & Q & P)].
    - exists xs', ys, v, vs. eauto using yields_permutation.
    - destruct (IH ys') as (xs1 & ys1 & u & us & Y1 & F1 & P1 & Pv); [easy|].
      exists xs1, (xs ++ ys1), u, (v :: us).
      repeat split;
        [exact Y1 | now apply (add_tree xs ys1 _ v us) | rewrite P, P1 | rewrite Pw, Pv];
        permute.
  Qed.

  (** A forest is all single items, or has fewer trees than items and one of them is a join. *)
  Lemma forest_cases zs ws :
    forest zs ws -> Permutation zs ws \/
    (length ws < length zs /\ exists xs ys rest u v vs,
       yields xs u /\ yields ys v /\ forest rest vs /\
       Permutation zs (xs ++ ys ++ rest) /\ Permutation ws (u ∘ v :: vs)).
  Proof.
    induction 1 as [|xs ys zs v vs ws Y F IH Pz Pw]; [now left|].
    destruct Y as [a | ls rs xs u v L R P].
    - destruct IH as [Same | (Fewer & ls & rs & rest & u & v & us & L & R & F' & Py & Pv)].
      + left. now rewrite Pz, Pw, Same.
      + right. split; [rewrite Pz, Pw; simpl; lia|]. exists ls, rs, (a :: rest), u, v, (a :: us).
        repeat split; auto; [|rewrite Pz, Py; permute | rewrite Pw, Pv; permute].
        now apply (add_tree [a] rest _ a us); try constructor.
    - right. split.
      + apply yields_nonempty in L, R. rewrite Pz, Pw, P, !app_length. simpl.
        destruct IH as [Same%Permutation_length | [? _]]; lia.
      + exists ls, rs, ys, u, v, vs. repeat split; auto. rewrite Pz, P. permute.
  Qed.

  Lemma merges_forest choice xs made ys : merges op choice xs made ys -> forest xs ys.
  Proof.
    induction 1 as [xs ys P | xs a b rest made ys P _ _ F].
    - apply forest_permutation with ys; [clear P | easy].
      induction ys as [|y ys IH];
        [constructor | now apply (add_tree _ _ _ _ _ _ (yields_item y) IH)].
    - destruct (forest_find _ _ _ F rest (Permutation_refl _))
        as (ls & rs & v & vs & Y & F' & Q & Pv).
      apply (add_tree (a :: b :: ls) rs _ v vs); auto; [now apply (yields_expand _ _ _ _ Y)|].
      now rewrite P, Q.
  Qed.

  (** * The exchange *)

  Section Exchange.
    Variables (a b : A) (rest : list A).
    Hypothesis least : two_least leb a b rest.

    (** With [a] and [b] merged, some forest has as many trees as [vs], and is no greater. *)
    Definition matched (vs : list A) := exists ws,
      forest (a ∘ b :: rest) ws /\ length ws = length vs /\ combined ws <= combined vs.

    Lemma matched_permutation vs ws : Permutation vs ws -> matched ws -> matched vs.
    Proof.
      intros P. unfold matched. now rewrite (combined_permutation _ _ P), (Permutation_length P).
    Qed.

    Lemma matched_pair u v u' v' vs :
      u' • v' <= u • v -> matched (u' :: v' :: vs) -> matched (u :: v :: vs).
    Proof.
      intros Less (ws & F & Size & L). exists ws. repeat split; auto.
      apply (le_trans H _ _ _ L). rewrite !combined_pair. now apply combined_monotone.
    Qed.

    Lemma same_tree xs ys v vs :
      yields (a :: b :: xs) v -> forest ys vs -> Permutation rest (xs ++ ys) -> matched (v :: vs).
    Proof.
      intros Y F P.
      apply (merge_least_first H) in Y as (v' & Y & Less); [|eauto using two_least_part].
      exists (v' :: vs). repeat split; [|now apply combined_monotone].
      apply (add_tree _ _ _ _ _ _ Y F); now constructor.
    Qed.

    (** Both stand alone. Some other tree is a join, and one of its halves can take their place. *)
    Lemma both_alone vs : forest rest vs -> length vs < length rest -> matched (a :: b :: vs).
    Proof.
      intros [Same%Permutation_length
             | (_ & xs & ys & zs & u & v & ws & U & V & F & P & Pv)]%forest_cases
        Fewer; [lia|].
      destruct least as [Lab Above]. rewrite P, !Forall_app in Above.
      apply matched_permutation with (a :: u ∘ v :: b :: ws); [rewrite Pv; permute|].
      apply matched_pair with (a ∘ u) v; [now apply B, (le_trans H b), (yields_above H _ _ _ V)|].
      apply matched_permutation with (b :: a ∘ u :: v :: ws); [permute|].
      apply matched_pair with (b ∘ a) u; [now apply B, (yields_above H _ _ _ U)|].
      apply (same_tree [] rest); [| |reflexivity].
      - apply (yields_join _ _ _ _ _ (yields_item b) (yields_item a)). permute.
      - apply (add_tree xs (ys ++ zs) _ u (v :: ws)); auto. now apply (add_tree _ _ _ _ _ _ V F).
    Qed.

    Lemma exchange vs : forest (a :: b :: rest) vs -> length vs < 2 + length rest -> matched vs.
    Proof.
      intros F Fewer.
      destruct (forest_find _ _ _ F _ (Permutation_refl _)) as (xs & ys & u & us & U & Fu & P & Pu).
      apply (matched_permutation _ _ Pu). apply which_half in P as [(xs' & Q & P) | (ys' & Q & P)].
      { apply (same_tree xs' ys); eauto using yields_permutation. }
      destruct (forest_find _ _ _ Fu _ (Permutation_sym Q))
        as (bs & zs & w & ws & W & Fw & Py & Pw).
      rewrite Py, app_assoc in P. apply matched_permutation with (u :: w :: ws); [auto|].
      destruct (gather H dot (commutative _ _ _ B) (B1 _ _ _ B) (B3 _ _ _ B) a b xs bs u w)
        as [(-> & -> & -> & ->) | (xs1 & ys1 & u' & w' & U' & W' & P' & Less)];
        eauto using two_least_part.
      - apply both_alone; [now apply (forest_permutation zs)|].
        rewrite Pu, Pw in Fewer. simpl in Fewer. lia.
      - apply (matched_pair _ _ _ _ _ Less), (same_tree xs1 (ys1 ++ zs)); [exact U' | |].
        + now apply (add_tree _ _ _ _ _ _ W' Fw).
        + rewrite P, P'. permute.
    Qed.
  End Exchange.

  Lemma greedy_forest_least xs made gs :
    greedy_merges leb op xs made gs ->
    forall vs, forest xs vs -> length vs = length gs -> combined gs <= combined vs.
  Proof.
    induction 1 as [xs gs P | xs a b rest made gs P Least Later IH]; intros vs F Size.
    - apply forest_cases in F as [Same | [Fewer _]]; [|rewrite P in Fewer; lia].
      rewrite <- (combined_permutation _ _ P), (combined_permutation _ _ Same). apply (le_refl H).
    - destruct (exchange a b rest Least vs) as (ws & F' & Size' & Less).
      + now apply (forest_permutation xs).
      + apply merges_length in Later. simpl in Later. lia.
      + apply (le_trans H (combined ws)); [apply IH; congruence | exact Less].
  Qed.
End PartialMinimum.

Lemma partial_minimum : Knuth_partial_minimum.
Proof.
  intros A leb op dot xs made g gs made' y ys H B Greedy Any Steps.
  apply (greedy_forest_least H B g _ _ _ Greedy (y :: ys)); [exact (merges_forest _ _ _ _ Any)|].
  apply merges_length in Greedy, Any. lia.
Qed.
