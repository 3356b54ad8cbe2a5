(** Each statement of Spec.v, with the lemma that proves it. The ledger cites these names. *)

From PrefixProof Require Import Spec.
From PrefixProof Require Decoding Kraft Circuit SourceTrees Maximal Queues.
From PrefixProof Require Levels Algebra Minimum TwoQueues Operations Huffman.
From PrefixProof Require PartialMinimum HuTucker.

(** * 1. Prefix codes *)

Theorem tree_reads_first_word : Tree_reads_first_word.
Proof. exact Decoding.tree_of_correct. Qed.

Theorem decode_inverts_encode : Decode_inverts_encode.
Proof. exact Decoding.decode_correct. Qed.

Theorem kraft_inequality : Kraft_inequality.
Proof. exact Kraft.kraft. Qed.

(** * 2. The decision circuit *)

Theorem circuit_one_hot : Circuit_one_hot.
Proof. exact Circuit.one_hot. Qed.

Theorem circuit_equivalence : Circuit_equivalence.
Proof. exact Circuit.equivalence. Qed.

Theorem tree_height : Tree_height.
Proof. exact Circuit.height_tree_of. Qed.

(** * 3. Verhoeff's trees *)

Theorem verhoeff_leaves : Verhoeff_leaves.
Proof. exact SourceTrees.leaves_correct. Qed.

Theorem verhoeff_queue_order : Verhoeff_queue_order.
Proof. exact Queues.queue_order. Qed.

Theorem verhoeff_splits_heaviest : Verhoeff_splits_heaviest.
Proof. exact Queues.splits_heaviest. Qed.

Theorem verhoeff_maximality : Verhoeff_maximality.
Proof. exact Maximal.maximality. Qed.

Theorem verhoeff_tree_maximal : Verhoeff_tree_maximal.
Proof. exact Queues.tree_maximal. Qed.

Theorem verhoeff_uniqueness : Verhoeff_uniqueness.
Proof. exact Maximal.uniqueness. Qed.

(** * 4. Huffman's algorithm via algebra *)

Theorem knuth_levels : Knuth_levels.
Proof. exact Levels.levels_decide. Qed.

Theorem knuth_minimum : Knuth_minimum.
Proof. exact Minimum.minimum. Qed.

Theorem knuth_sorted_merges : Knuth_sorted_merges.
Proof. exact Algebra.sorted_merges. Qed.

Theorem knuth_two_queues : Knuth_two_queues.
Proof. exact TwoQueues.two_queues_greedy. Qed.

Theorem operation_one : Operation_one.
Proof. exact Operations.pairs_algebra. Qed.

Theorem huffman_optimal : Huffman_optimal.
Proof. exact Huffman.huffman. Qed.

(** * 5. The k-step theorem *)

Theorem knuth_partial_minimum : Knuth_partial_minimum.
Proof. exact PartialMinimum.partial_minimum. Qed.

Theorem operation_one_companion : Operation_one_companion.
Proof. exact Operations.pairs_companion. Qed.

Theorem hu_tucker_lemma : Hu_Tucker_lemma.
Proof. exact HuTucker.hu_tucker. Qed.
