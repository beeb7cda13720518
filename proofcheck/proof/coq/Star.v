(** * Appendix C for every star

    The weight of a cover is that of all leaves, less half of the centre's value,
    plus the slacks of the edges. A fixed leaf has the centre's value as its slack. *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Statement Basics StarStatement.

Definition edge_slack (x : vector) (i : nat) : R := x 0%nat + x (S i) - 1.

Lemma weight_by_slacks leaves x :
  star_weight leaves x = INR leaves - x 0%nat / 2 + sum leaves (edge_slack x).
Proof.
  unfold star_weight. induction leaves as [| k IH]; [simpl; lra |].
  rewrite S_INR. simpl. unfold edge_slack at 2. lra.
Qed.

Lemma slacks_nonneg leaves x :
  covers_star leaves x -> forall i, (i < leaves)%nat -> 0 <= edge_slack x i.
Proof. intros [_ Hedges] i Hi. specialize (Hedges (S i) ltac:(lia)). unfold edge_slack. lra. Qed.

Lemma weight_all_leaves leaves : star_weight leaves all_leaves = INR leaves.
Proof. rewrite weight_by_slacks, sum_zero; unfold edge_slack; simpl; intros; lra. Qed.

Lemma weight_centre_alone leaves : star_weight leaves centre_alone = INR leaves - 1 / 2.
Proof. rewrite weight_by_slacks, sum_zero; unfold edge_slack; simpl; intros; lra. Qed.

Theorem star_is_stuck : StarIsStuck.
Proof.
  intros leaves fixed _ Hfixed. split; [split; intros [| i] Hi; simpl; lia || lra |].
  intros x Hcover Hsame. rewrite weight_all_leaves, weight_by_slacks. intros Hlight.
  pose proof Hcover as [Hbox Hedges].
  assert (Hcentre : x 0%nat = 0).
  { destruct fixed as [| leaf]; [exact Hsame |]. simpl in Hsame.
    pose proof (term_le_sum leaf _ _ Hfixed (slacks_nonneg _ _ Hcover)) as Hslack.
    unfold edge_slack at 1 in Hslack. specialize (Hbox 0%nat ltac:(lia)). lra. }
  intros [| i] Hi; [exact Hcentre | simpl].
  specialize (Hbox _ Hi). specialize (Hedges (S i) ltac:(lia)). lra.
Qed.

Theorem centre_is_optimal : CentreIsOptimal.
Proof.
  intros leaves _. rewrite weight_centre_alone, weight_all_leaves.
  split; [split; intros [| i] Hi; simpl; lia || lra |]. split; [| reflexivity].
  intros x Hcover. rewrite weight_by_slacks.
  pose proof (sum_nonneg _ _ (slacks_nonneg _ _ Hcover)).
  pose proof (proj1 Hcover 0%nat ltac:(lia)). lra.
Qed.
