(** Trees of source words: their leaves, and the mean length as the sum of the inner weights.

    Every node but the root is the child of one inner node. So the inner nodes and the leaves
    together are the root and the children, and each count and sum below comes from that. *)

From Coq Require Import Lia Lqa.
From PrefixProof Require Import Spec Lists Sums.

Lemma outside_true inner u : outside inner u = true <-> ~ In u inner.
Proof. unfold outside. destruct in_dec; intuition congruence. Qed.

Lemma inside_or_not (u : word) inner : In u inner \/ ~ In u inner.
Proof. destruct (in_dec (list_eq_dec Nat.eq_dec) u inner); auto. Qed.

Section Shape.
  Variable p : list Q.

  Lemma in_nodes inner v :
    In v (nodes p inner) <->
    v = [] \/ exists u a, v = u ++ [a] /\ In u inner /\ In a (alphabet p).
  Proof.
    unfold nodes. simpl. rewrite in_flat_map. split.
    - intros [<- | (u & U & (a & <- & A)%in_map_iff)]; eauto 6.
    - intros [-> | (u & a & -> & U & A)]; [now left | right].
      exists u. split; [exact U | now apply (in_map (fun a => u ++ [a]))].
  Qed.

  Lemma child_in_nodes inner u a :
    In (u ++ [a]) (nodes p inner) <-> In u inner /\ In a (alphabet p).
  Proof.
    rewrite in_nodes. split; [|intros []; eauto 6].
    intros [E | (v & b & [-> ->]%app_inj_tail & ?)]; [now destruct u | assumption].
  Qed.

  Lemma in_leaves inner v : In v (leaves p inner) <-> In v (nodes p inner) /\ ~ In v inner.
  Proof. unfold leaves. now rewrite filter_In, outside_true. Qed.

  Lemma nodes_distinct inner : NoDup inner -> NoDup (nodes p inner).
  Proof.
    intros N. constructor.
    - intros (u & _ & (a & E & _)%in_map_iff)%in_flat_map. now destruct u.
    - induction N as [|u inner Out _ IH]; simpl; [constructor|].
      apply NoDup_app_iff. repeat split; [|exact IH|].
      + apply NoDup_map_injective; [now intros a b [_ ?]%app_inj_tail | apply seq_NoDup].
      + intros w (a & <- & _)%in_map_iff
               (v & V & (b & [-> _]%app_inj_tail & _)%in_map_iff)%in_flat_map.
        contradiction.
  Qed.

  Lemma inner_in_nodes n inner u : n_tree p n inner -> In u inner -> In u (nodes p inner).
  Proof.
    intros (_ & _ & Closed). destruct u as [|a u _] using rev_ind; [now left|].
    intros I. now apply child_in_nodes, Closed.
  Qed.

  Lemma inner_and_leaves n inner :
    n_tree p n inner -> Permutation (inner ++ leaves p inner) (nodes p inner).
  Proof.
    intros T. assert (N := proj1 T). apply NoDup_Permutation.
    - apply NoDup_app_iff. repeat split; [exact N | now apply NoDup_filter, nodes_distinct |].
      now intros u I [_ ?]%in_leaves.
    - now apply nodes_distinct.
    - intros u. rewrite in_app_iff, in_leaves.
      generalize (inside_or_not u inner), (inner_in_nodes n inner u T). tauto.
  Qed.

  Lemma empty_tree : n_tree p 0 [].
  Proof. split; [constructor | easy]. Qed.

  Lemma n_tree_permutation n one other :
    Permutation one other -> n_tree p n one -> n_tree p n other.
  Proof.
    intros P (N & L & Closed). split; [|split]; try now rewrite <- P.
    intros u a. rewrite <- P. apply Closed.
  Qed.

  Lemma split_leaf n inner u :
    n_tree p n inner -> In u (leaves p inner) -> n_tree p (S n) (inner ++ [u]).
  Proof.
    intros (N & L & Closed) [Node Out]%in_leaves.
    apply n_tree_permutation with (u :: inner); [permute|].
    split; [now constructor | split; [simpl; lia|]].
    intros v a [-> | I]; [apply child_in_nodes in Node | apply Closed in I]; simpl; tauto.
  Qed.

  Lemma ancestors_inner n inner u rest :
    n_tree p n inner -> In (u ++ rest) (nodes p inner) -> rest <> [] -> In u inner.
  Proof.
    intros T. induction rest as [|a rest IH] using rev_ind; [easy|].
    rewrite app_assoc, child_in_nodes. intros [I _] _.
    destruct rest; [now rewrite app_nil_r in I|]. apply IH; [now apply (inner_in_nodes n) | easy].
  Qed.

  Lemma node_letters n inner u :
    n_tree p n inner -> In u (nodes p inner) -> all_below (length p) u.
  Proof.
    intros T. induction u as [|a u IH] using rev_ind; [constructor|].
    intros [I [_ A]%in_seq]%child_in_nodes. apply Forall_app.
    split; [now apply IH, (inner_in_nodes n) | now repeat constructor].
  Qed.

  Lemma root_inner n inner : n_tree p (S n) inner -> In [] inner.
  Proof.
    intros T. destruct inner as [|[|a u] inner]; [now destruct T | now left |].
    apply (ancestors_inner _ _ [] (a :: u) T); [apply (inner_in_nodes _ _ _ T); now left | easy].
  Qed.

  Lemma leaves_prefix_code n inner :
    n_tree p (S n) inner -> prefix_code (length p) (leaves p inner).
  Proof.
    intros T. split.
    - apply Forall_forall. intros u [Node Out]%in_leaves.
      split; [intros ->; now apply Out, (root_inner n) | now apply (node_letters _ _ _ T)].
    - intros s t Ls Lt (rest & E). unfold word_of in E. destruct rest as [|a rest].
      + rewrite app_nil_r in E. apply (NoDup_nth (leaves p inner) []); auto.
        apply NoDup_filter, nodes_distinct, T.
      + apply (nth_In _ []), in_leaves in Ls as [_ []], Lt as [Node _].
        rewrite E in Node. now apply (ancestors_inner _ _ _ _ T Node).
  Qed.

  Lemma leaves_cover inner v :
    all_below (length p) v -> In v inner \/ exists u, In u (leaves p inner) /\ prefix u v.
  Proof.
    assert (Node : forall w, In w (nodes p inner) ->
                             In w inner \/ exists u, In u (leaves p inner) /\ prefix u w).
    { intros w W. destruct (inside_or_not w inner); [now left | right].
      exists w. split; [now apply in_leaves | exists []; now rewrite app_nil_r]. }
    induction v as [|a v IH] using rev_ind; [intros _; apply Node; now left|].
    intros [[I | (u & U & rest & ->)]%IH A%Forall_inv]%Forall_app.
    - apply Node, child_in_nodes. split; [exact I | apply in_seq; lia].
    - right. exists u. split; [exact U | exists (rest ++ [a]); now rewrite app_assoc].
  Qed.

  Lemma count_leaves n inner :
    n_tree p n inner -> n + length (leaves p inner) = S (n * length p).
  Proof.
    intros T. assert (P := Permutation_length (inner_and_leaves _ _ T)).
    destruct T as (_ & <- & _). rewrite <- app_length, P. clear P. simpl. f_equal.
    induction inner as [|u inner IH]; simpl; [reflexivity|].
    rewrite app_length, map_length, IH. unfold alphabet. now rewrite seq_length.
  Qed.
End Shape.

Local Open Scope Q_scope.

Section Weights.
  Variable p : list Q.
  Hypothesis D : distribution p.

  Lemma some_letter : (0 < length p)%nat.
  Proof. destruct p; [now destruct D | simpl; lia]. Qed.

  Lemma probability_range a : 0 <= nth a p 0 <= 1.
  Proof.
    destruct D as [Sign Sum], (nth_in_or_default a p 0) as [(rest & P)%in_front | ->]; [|lra].
    rewrite P in Sign at 1. rewrite P in Sum at 1. simpl in Sum.
    apply Forall_cons_iff in Sign as [? ?%sum_Q_nonnegative]. lra.
  Qed.

  Lemma weight_child u a : weight p (u ++ [a]) = weight p u * nth a p 0.
  Proof. apply fold_left_app. Qed.

  Lemma weight_nonnegative u : 0 <= weight p u.
  Proof.
    induction u as [|a u IH] using rev_ind; [discriminate|].
    rewrite weight_child. generalize (probability_range a). nra.
  Qed.

  Lemma child_lighter u a : weight p (u ++ [a]) <= weight p u.
  Proof. rewrite weight_child. generalize (probability_range a), (weight_nonnegative u). nra. Qed.

  Definition mass (us : list word) : Q := sum_Q (map (weight p) us).

  (** Children share out their parent's weight. [g] is any function of the depth. *)
  Lemma balance (g : nat -> Q) n inner :
    n_tree p n inner ->
    sum_Q (map (fun u => weight p u * g (length u)) inner) +
    sum_Q (map (fun u => weight p u * g (length u)) (leaves p inner)) ==
    g O + sum_Q (map (fun u => weight p u * g (S (length u))) inner).
  Proof.
    intros T. rewrite <- sum_Q_app, <- map_app, (inner_and_leaves _ _ _ T).
    simpl. apply Qplus_comp; [apply Qmult_1_l|]. rewrite sum_Q_flat_map.
    apply sum_Q_ext. intros u _.
    rewrite map_map, sum_Q_ext with (g := fun a => weight p u * g (S (length u)) * nth a p 0).
    - rewrite sum_Q_scale. unfold alphabet. rewrite map_nth_seq, (proj2 D). ring.
    - intros a _. rewrite weight_child, last_length. ring.
  Qed.

  Lemma leaves_weigh_one n inner : n_tree p n inner -> mass (leaves p inner) == 1.
  Proof.
    intros T. assert (B := balance (fun _ => 1) _ _ T). cbv beta in B. unfold mass.
    rewrite sum_Q_ext with (g := fun u => weight p u * 1) by (intros; ring). lra.
  Qed.

  Lemma mean_length_is_mass n inner : n_tree p n inner -> mean_length p inner == mass inner.
  Proof.
    intros T. assert (B := balance Q_of_nat _ _ T).
    rewrite (sum_Q_ext (fun u => weight p u * Q_of_nat (S (length u)))
                       (fun u => weight p u * Q_of_nat (length u) + weight p u)),
      sum_Q_plus in B by (intros; rewrite Q_of_nat_S; ring).
    change (Q_of_nat 0) with 0 in B. unfold mean_length, mass. lra.
  Qed.

  (** The inner weights fix the leaf weights. *)
  Lemma same_leaf_weights n one other :
    n_tree p n one -> n_tree p n other -> same_weights p one other ->
    same_weights p (leaves p one) (leaves p other).
  Proof.
    unfold same_weights. intros T1 T2 Same. set (w := fun u => Qred (weight p u)) in *.
    assert (Nodes : forall inner, map w (nodes p inner) =
      1 :: flat_map (fun x => map (fun a => Qred (x * nth a p 0)) (alphabet p)) (map w inner)).
    { intros inner. unfold nodes. cbn [map]. f_equal.
      induction inner as [|u inner IH]; [reflexivity|].
      cbn [map flat_map]. rewrite map_app, map_map, IH. f_equal. apply map_ext. intros a.
      apply Qred_complete. unfold w. now rewrite weight_child, Qred_correct. }
    apply Permutation_app_inv_l with (map w one). rewrite Same at 2.
    rewrite <- !map_app, (inner_and_leaves _ _ _ T1), (inner_and_leaves _ _ _ T2), !Nodes.
    now rewrite Same.
  Qed.
End Weights.

Lemma leaves_correct : Verhoeff_leaves.
Proof.
  intros p n inner D T. split; [now apply (leaves_prefix_code p n) | repeat split].
  - generalize (count_leaves _ _ _ T), (some_letter _ D). nia.
  - now apply (leaves_weigh_one p D (S n)).
  - apply leaves_cover.
Qed.
