(** Knuth's minimum theorem.

    Any expression can be rearranged, at no increase, so that its two least items are brothers.
    Knuth sinks both to the deepest level. Here one use of A2 or A4 at the root brings both
    into the same half, and induction on that half does the rest. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Lists Algebra.

Section Minimum.
  Context {A : Type} {leb : A -> A -> bool} {op : A -> A -> A}.
  Local Notation "a <= b" := (leb a b = true).
  Local Infix "∘" := op (at level 40, left associativity).
  Hypothesis H : huffman_algebra leb op.

  (** Some expression on the multiset [xs] has the value [v]. *)
  Inductive yields : list A -> A -> Prop :=
  | yields_item a : yields [a] a
  | yields_join xs ys zs u v :
      yields xs u -> yields ys v -> Permutation zs (xs ++ ys) -> yields zs (u ∘ v).

  Lemma yields_permutation xs ys v : yields xs v -> Permutation xs ys -> yields ys v.
  Proof.
    destruct 1 as [|l r zs u v L R Q]; intros P.
    - apply Permutation_length_1_inv in P as ->. constructor.
    - apply (yields_join l r); auto. now rewrite <- P.
  Qed.

  Lemma yields_nonempty xs v : yields xs v -> 0 < length xs.
  Proof. induction 1 as [|? ? ? ? ? ? ? ? ? ->]; [auto | rewrite app_length; lia]. Qed.

  (** An item is the whole expression, or lies in what we may take as the left half. *)
  Lemma yields_cases a rest v :
    yields (a :: rest) v ->
    (rest = [] /\ v = a) \/
    exists xs ys u w, yields (a :: xs) u /\ yields ys w /\ Permutation rest (xs ++ ys) /\ v = u ∘ w.
  Proof.
    inversion 1 as [|xs ys ? u w L R P]; subst; [now left | right].
    apply which_half in P as [(xs' & Q & P) | (ys' & Q & P)].
    - exists xs', ys, u, w. eauto using yields_permutation.
    - rewrite Permutation_app_comm in P. exists ys', xs, w, u.
      eauto 6 using yields_permutation, (op_commutes H).
  Qed.

  Lemma yields_single a v : yields [a] v -> v = a.
  Proof.
    intros [[_ ->] | (xs & ys & u & w & _ & L%yields_nonempty & P & _)]%yields_cases; [easy|].
    apply Permutation_length in P. rewrite app_length in P. simpl in P. lia.
  Qed.

  Lemma yields_above b xs v : yields xs v -> Forall (fun c => b <= c) xs -> b <= v.
  Proof.
    induction 1 as [|xs ys zs u v _ _ _ IH P]; [now inversion 1|].
    rewrite P, Forall_app. intros [_ ?]. apply (le_trans H v); auto using (op_increases H).
  Qed.

  Lemma yields_expand a b zs v :
    yields zs v -> forall rest, Permutation (a ∘ b :: rest) zs -> yields (a :: b :: rest) v.
  Proof.
    induction 1 as [c | xs ys zs u v L IHl R IHr Q]; intros rest P.
    - apply Permutation_sym, Permutation_length_1_inv in P as [= <- ->].
      now apply (yields_join [a] [b]); try constructor.
    - rewrite Q in P. apply which_half in P as [(xs' & Px & P) | (ys' & Py & P)].
      + apply (yields_join (a :: b :: xs') ys); [now apply IHl | exact R | rewrite P; permute].
      + apply (yields_join xs (a :: b :: ys')); [exact L | now apply IHr | rewrite P; permute].
  Qed.

  (** [⋆] joins two expressions: it is [∘] here, and [•] in the k-step theorem. *)
  Section Gather.
    Variable star : A -> A -> A.
    Local Infix "⋆" := star (at level 40, left associativity).
    Hypothesis commute : forall a b, a ⋆ b = b ⋆ a.
    Hypothesis cousins : forall a b c d, (a ∘ b) ⋆ (c ∘ d) = (a ∘ c) ⋆ (b ∘ d).
    Hypothesis sink : forall a b c, a <= c -> (a ∘ b) ⋆ c <= a ⋆ (b ∘ c).

    (** Unless both stand alone, the two least items can be brought into one expression. *)
    Lemma gather a b xs ys u w :
      two_least leb a b (xs ++ ys) -> yields (a :: xs) u -> yields (b :: ys) w ->
      (xs = [] /\ ys = [] /\ u = a /\ w = b) \/
      exists xs' ys' u' w', yields (a :: b :: xs') u' /\ yields ys' w' /\
                            Permutation (xs ++ ys) (xs' ++ ys') /\ u' ⋆ w' <= u ⋆ w.
    Proof.
      intros [Lab [Fx Fy]%Forall_app].
      intros [[-> ->] | (xs1 & xs2 & u1 & u2 & L1 & L2 & Px & ->)]%yields_cases
             [[-> ->] | (ys1 & ys2 & w1 & w2 & R1 & R2 & Py & ->)]%yields_cases;
        [now left | right..].
      - exists ys1, ys2, (a ∘ w1), w2. repeat split; auto.
        + now apply (yields_join _ _ _ _ _ (yields_item a) R1).
        + rewrite Py, Forall_app in Fy. now apply sink, (le_trans H b), (yields_above _ _ _ R2).
      - exists xs1, xs2, (b ∘ u1), u2. rewrite app_nil_r, (commute _ b). repeat split; auto.
        + apply (yields_join _ _ _ _ _ (yields_item b) L1). permute.
        + rewrite Px, Forall_app in Fx. now apply sink, (yields_above _ _ _ L2).
      - exists (xs1 ++ ys1), (xs2 ++ ys2), (u1 ∘ w1), (u2 ∘ w2). repeat split.
        + apply (yields_join _ _ _ _ _ L1 R1). permute.
        + now apply (yields_join _ _ _ _ _ L2 R2).
        + rewrite Px, Py. permute.
        + rewrite cousins. apply (le_refl H).
    Qed.
  End Gather.

  Lemma two_least_part a b rest xs ys :
    two_least leb a b rest -> Permutation rest (xs ++ ys) -> two_least leb a b xs.
  Proof. intros [L F] P. rewrite P, Forall_app in F. now split. Qed.

  Lemma merge_least_first a b rest v :
    two_least leb a b rest -> yields (a :: b :: rest) v ->
    exists v', yields (a ∘ b :: rest) v' /\ v' <= v.
  Proof.
    revert v. induction rest as [rest IH] using (induction_ltof1 _ (@length A)). intros v Least E.
    assert (Together : forall xs ys u w,
      yields (a :: b :: xs) u -> yields ys w -> Permutation rest (xs ++ ys) ->
      exists v', yields (a ∘ b :: rest) v' /\ v' <= u ∘ w).
    { intros xs ys u w L R P.
      destruct (IH xs) with u as (u' & L' & Less); eauto using two_least_part.
      - unfold ltof. apply yields_nonempty in R. rewrite P, app_length. lia.
      - exists (u' ∘ w). split; [|now apply (op_monotone_left H)].
        apply (yields_join _ _ _ _ _ L' R). now constructor. }
    apply yields_cases in E as [[[=] _] | (xs & ys & u & w & L & R & P & ->)].
    apply which_half in P as [(xs' & Q & P) | (ys' & Q & P)].
    - apply (Together xs' ys); eauto using yields_permutation.
    - destruct (gather op (A1 _ _ H) (A2 _ _ H) (A4 _ _ H) a b xs ys' u w)
        as [(-> & -> & -> & ->) | (xs1 & ys1 & u' & w' & L' & R' & P' & Less)];
        eauto using yields_permutation.
      + apply (two_least_part _ _ rest _ []); now rewrite ?app_nil_r.
      + apply Permutation_sym, Permutation_nil in P as ->. eauto using yields_item, (le_refl H).
      + destruct (Together xs1 ys1 u' w') as (v' & E & ?); eauto using perm_trans, (le_trans H).
  Qed.

  Lemma greedy_least xs made v :
    greedy_merges leb op xs made [v] -> yields xs v /\ forall w, yields xs w -> v <= w.
  Proof.
    remember [v] as last eqn:E. induction 1 as [xs ys P | xs a b rest made ys P Least _ IH]; subst.
    - apply Permutation_sym, Permutation_length_1_inv in P as ->.
      split; [constructor | intros w ->%yields_single; apply (le_refl H)].
    - destruct (IH eq_refl) as [Y Best]. split.
      + apply yields_permutation with (a :: b :: rest);
          [now apply (yields_expand _ _ _ _ Y) | easy].
      + intros w W. destruct (merge_least_first a b rest w) as (w' & ? & ?);
          eauto using yields_permutation, (le_trans H).
  Qed.

  Context {X : Type} (worth : X -> A).

  Lemma yields_value e : yields (map worth (items e)) (value op worth e).
  Proof.
    induction e as [x | l IHl r IHr]; simpl; [constructor|].
    apply (yields_join _ _ _ _ _ IHl IHr). now rewrite map_app.
  Qed.

  Lemma yields_expr zs v : yields zs v ->
    forall xs, zs = map worth xs -> exists e, Permutation (items e) xs /\ value op worth e = v.
  Proof.
    induction 1 as [a | ls rs zs u v _ IHl _ IHr P]; intros xs E.
    - destruct xs as [|x [|]]; try discriminate. injection E as ->. now exists (Item x).
    - subst. apply Permutation_sym, Permutation_map_inv in P as (ys & E & P).
      apply eq_sym, map_eq_app in E as (ls' & rs' & -> & <- & <-).
      destruct (IHl _ eq_refl) as (l & Pl & <-), (IHr _ eq_refl) as (r & Pr & <-).
      exists (Join l r). simpl. now rewrite P, Pl, Pr.
  Qed.
End Minimum.

Lemma minimum : Knuth_minimum.
Proof.
  intros A leb op X worth xs made v H [Y Best]%(greedy_least H). split.
  - now apply (yields_expr worth _ _ Y).
  - intros e P. apply Best, (yields_permutation _ _ _ (yields_value worth e)). now rewrite P.
Qed.
