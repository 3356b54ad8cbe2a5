(** The two-queue method makes greedy merges.

    Both queues stay sorted, so the least element is at one of the fronts. A new value may go
    at the back because the merges come out in increasing order. *)

From Coq Require Import Lia.
From PrefixProof Require Import Spec Programs Lists Sorting Algebra.

Section TwoQueues.
  Context {A X : Type} {leb : A -> A -> bool} {op : A -> A -> A} (worth : X -> A).
  Local Notation "a <= b" := (leb a b = true).
  Local Infix "∘" := op (at level 40, left associativity).
  Hypothesis H : huffman_algebra leb op.

  Local Notation entry := (A * expr X)%type.
  Definition ascending := StronglySorted (fun x y : entry => fst x <= fst y).
  Definition above (a : A) := Forall (fun x : entry => a <= fst x).
  Definition honest := Forall (fun x : entry => fst x = value op worth (snd x)).
  Definition contents := flat_map (fun x : entry => items (snd x)).

  Lemma above_front a x xs : a <= fst x -> above (fst x) xs -> above a (x :: xs).
  Proof.
    intros L F. constructor; [exact L|]. revert F. apply Forall_impl. eauto using (le_trans H).
  Qed.

  Lemma take_least fresh merged :
    ascending fresh -> ascending merged ->
    match take A X leb fresh merged with
    | Some (x, fresh', merged') =>
        Permutation (fresh ++ merged) (x :: fresh' ++ merged') /\
          above (fst x) (fresh' ++ merged') /\
        ascending fresh' /\ ascending merged' /\ incl merged' merged
    | None => fresh ++ merged = []
    end.
  Proof.
    intros Sf Sm. destruct Sf as [|x xs Sx Fx], Sm as [|y ys Sy Fy]; simpl; [reflexivity | ..].
    - repeat split; auto using incl_tl, incl_refl. constructor.
    - rewrite app_nil_r. repeat split; auto using incl_refl. constructor.
    - destruct (leb (fst x) (fst y)) eqn:L.
      + repeat split; auto using incl_refl; [|now constructor].
        apply Forall_app. split; [exact Fx | now apply above_front].
      + repeat split; auto using incl_tl, incl_refl; [permute | | now constructor].
        apply Forall_app. split; [apply above_front | exact Fy]; auto.
        destruct (le_total H (fst x) (fst y)); congruence.
  Qed.

  (** No merge still to come is less than one that waits in [merged]. *)
  Definition no_overtaking (fresh merged : list entry) :=
    forall x, In x merged -> exists m, above m (fresh ++ merged) /\ fst x <= m ∘ m.

  Lemma merge_queues_greedy : forall k fresh merged,
    k < length (fresh ++ merged) -> ascending fresh -> ascending merged ->
    no_overtaking fresh merged -> honest (fresh ++ merged) ->
    let forest := merge_queues A X leb op k fresh merged in
    Permutation (flat_map items forest) (contents (fresh ++ merged)) /\
    exists made, length made = k /\
      greedy_merges leb op (map fst (fresh ++ merged)) made (map (value op worth) forest).
  Proof.
    induction k as [|k IH]; intros fresh merged Size Sf Sm Order Honest; cbn [merge_queues].
    { split; [unfold contents; now rewrite !flat_map_concat_map, map_map|].
      exists []. split; [reflexivity | apply stop].
      rewrite map_map. now rewrite (map_ext_Forall _ _ Honest). }
    assert (First := take_least _ _ Sf Sm).
    destruct (take A X leb fresh merged) as [[[[a l] fresh1] merged1]|];
      [|now rewrite First in Size].
    destruct First as (P & Fa & Sf1 & Sm1 & Sub1). assert (Second := take_least _ _ Sf1 Sm1).
    destruct (take A X leb fresh1 merged1) as [[[[b r] fresh2] merged2]|].
    2: { rewrite P, Second in Size. simpl in Size. lia. }
    destruct Second as (P2 & Fb & Sf2 & Sm2 & Sub2). unfold above, honest in *.
    rewrite P2 in P, Fa. apply Forall_inv in Fa as Lab. simpl in Lab, Fb.
    rewrite P in Size, Honest.
    set (new := (a ∘ b, Join l r)).
    assert (Pnew : Permutation (fresh2 ++ merged2 ++ [new]) (new :: fresh2 ++ merged2)) by permute.
    assert (Older : forall x, In x merged2 -> fst x <= a ∘ b).
    { intros x (m & F & L)%Sub2%Sub1%Order. unfold above in F.
      rewrite P, !Forall_cons_iff in F. apply (le_trans H _ _ _ L), (op_monotone H); apply F. }
    destruct (IH fresh2 (merged2 ++ [new])) as (Items & made & Steps & Greedy); auto.
    - rewrite Pnew. simpl in *. lia.
    - now apply sorted_snoc.
    - intros x I. exists b. split.
      + unfold above. rewrite Pnew. constructor; [apply (op_increases H) | exact Fb].
      + apply (le_trans H (a ∘ b)); [|now apply (op_monotone_left H)].
        apply in_app_or in I as [? | [<- | []]]; [auto | apply (le_refl H)].
    - rewrite Pnew. rewrite !Forall_cons_iff in *. simpl in *. intuition congruence.
    - split; [|exists (a ∘ b :: made); split; [simpl; lia|]].
      + unfold contents in *. rewrite Items, Pnew, P. simpl. now rewrite app_assoc.
      + apply merge with (map fst (fresh2 ++ merged2)); [now rewrite P | |].
        * split; [exact Lab | now apply Forall_map].
        * revert Greedy. apply merges_start. now rewrite Pnew.
  Qed.
End TwoQueues.

Lemma two_queues_greedy : Knuth_two_queues two_queues.
Proof.
  intros A X leb op worth k xs H Size. unfold two_queues. set (fresh := sort _ _).
  assert (P : Permutation (fresh ++ []) (map (fun x => (worth x, Item x)) xs)).
  { rewrite app_nil_r. apply sort_permutation. }
  destruct (merge_queues_greedy worth H k fresh []) as (Items & made & Steps & Greedy).
  - now rewrite P, map_length.
  - apply (sort_sorted (fun x y => leb (fst x) (fst y))); eauto using (le_total H), (le_trans H).
  - constructor.
  - easy.
  - unfold honest. rewrite P. now apply Forall_map, Forall_forall.
  - split; [|exists made; split; [exact Steps|]].
    + unfold contents in Items. rewrite Items, P. clear. induction xs; simpl; auto.
    + revert Greedy. apply merges_start. now rewrite P, map_map.
Qed.
