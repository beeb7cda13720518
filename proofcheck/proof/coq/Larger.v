(** * Theorems 2 and 1 for the larger class

    Only the step from a rising slope to the sign of the mean slope differs from
    the proof for the paper's class. *)

From Coq Require Import Lra.
From CoordinateLP Require Import Statement Basics Duality Slopes Row Theorems LargerStatement.

Lemma gains_plus_losses k row : gains k row + losses k row = \sum_(j < k) Rabs (row j).
Proof. unfold gains, losses. rewrite <- sum_plus. apply sum_ext; intros j _. piecewise. Qed.

(** ** The paper's rows are good *)

Lemma sparse_row_sums k row : sparse_row 2 k row -> rates_within 2 (gains k row) (losses k row).
Proof.
  intros Hrow%(row_rates _ _ _ (fun _ => 0)).
  replace (gains k row) with (row_rate k row (fun _ => 0) 1);
    [replace (losses k row) with (row_rate k row (fun _ => 0) (-1)); [exact Hrow |] |];
    apply sum_ext; intros j _; unfold hinge_rate; piecewise.
Qed.

Lemma paper_row_good k row c : sparse_row 2 k row -> allowed_b c -> good_b k row c.
Proof.
  intros Hrow Hc. destruct (sparse_row_sums _ _ Hrow) as (Hgains & Hlosses & Hbounds).
  destruct (Rle_lt_dec c (- gains k row)) as [? | Hup]; [now left; left |].
  destruct (Rle_lt_dec (losses k row) c) as [? | Hdown]; [now left; right | right].
  (* Two positive integers that add up to at most 2 are both 1. *)
  assert (integer c /\ integer (- c)) as [? ?]
    by (unfold allowed_b in Hc; split; apply integer_sign; lra).
  assert (1 <= gains k row + c /\ 1 <= losses k row + - c)
    by (split; (apply integer_positive; [now apply integer_plus | lra])).
  split; [lra |]. exists 1. destruct Hrow as [Hsigns Hcount]. split; [| lra].
  intros j Hsign%Hsigns. piecewise.
Qed.

Theorem contains_the_class : ContainsTheClass.
Proof.
  intros P [Hphi Hlam]. split.
  - intros i [Hrow Hcost]%Hphi.
    split; (apply paper_row_good; [exact Hrow | unfold allowed_a, allowed_b in *; lra]).
  - intros i [Hrow Hcost]%Hlam. now apply paper_row_good.
Qed.

(** ** From the slope ahead to the mean *)

Lemma rates_below_sums k row u :
  row_rate k row u 1 <= gains k row /\ row_rate k row u (-1) <= losses k row /\
  0 <= row_rate k row u 1 + row_rate k row u (-1).
Proof.
  unfold row_rate. rewrite <- sum_plus.
  repeat split; [apply sum_le .. | apply sum_nonneg]; intros j _; unfold hinge_rate; piecewise.
Qed.

(** With entries of one size, a rate is at its largest, or a whole entry below that. *)
Lemma rates_of_one_size k row u size :
  (forall j, (j < k)%nat -> row j = 0 \/ Rabs (row j) = size) ->
  (row_rate k row u 1 = gains k row \/ row_rate k row u 1 <= gains k row - size) /\
  (row_rate k row u (-1) = losses k row \/ row_rate k row u (-1) <= losses k row - size).
Proof.
  induction k as [| k IH]; intros Hsize; [split; now left |].
  destruct IH as [Hup Hdown]; [auto |]. destruct (rates_below_sums k row u) as (Hg & Hl & _).
  generalize (Hsize k (le_n _)). unfold row_rate, gains, losses in *; simpl. clear Hsize.
  unfold hinge_rate at 2 4 6 8. intros Hk.
  split; [clear Hdown | clear Hup]; revert Hk; piecewise.
Qed.

Lemma good_rounding k row u c : good_b k row c ->
  (0 < c + row_rate k row u 1 -> 0 <= c + row_mean k row u) /\
  (0 < - c + row_rate k row u (-1) -> c + row_mean k row u <= 0).
Proof.
  rewrite row_mean_rates. pose proof (rates_below_sums k row u).
  intros [Hmonotone | (Hc & size & Hsize & Hcount)]; [unfold monotone in Hmonotone; lra |].
  rewrite <- gains_plus_losses in Hcount. pose proof (rates_of_one_size k row u size Hsize). lra.
Qed.

(** As [row_lemma], for costs [below] and [above] that are good for the row. *)
Lemma good_row_lemma {X f lo hi t k row u} below above :
  relative_interior (argmin X f) t -> (forall t', within lo hi t' -> X t') -> within lo hi t ->
  good_b k row below -> good_b k row above -> below <= above ->
  slope f t 1 (above + row_rate k row u 1) -> slope f t (-1) (- below + row_rate k row u (-1)) ->
  (hi <> Finite t -> 0 <= above + row_mean k row u) /\
  (lo <> Finite t -> below + row_mean k row u <= 0).
Proof.
  intros Hinterior Hbox Hwithin Hbelow Habove Horder Hright Hleft.
  pose proof (row_mean_rates k row u). split; intros Hfree.
  - pose proof (small_impl _ _ (room_above _ _ _ Hwithin Hfree) (fun h _ => Hbox _)) as Hroom.
    destruct (up_or_flat _ _ _ _ _ _ Hinterior Hroom Hright Hleft); [now apply good_rounding | lra].
  - pose proof (small_impl _ _ (room_below _ _ _ Hwithin Hfree) (fun h _ => Hbox _)) as Hroom.
    replace 1 with (- (-1)) in Hright at 1 by ring.
    destruct (up_or_flat _ _ _ _ _ _ Hinterior Hroom Hleft Hright); [now apply good_rounding | lra].
Qed.

(** ** The theorems *)

Section Point.
  Variables (P : problem) (phi lam : vector).
  Hypothesis Hclass : in_larger_class P.
  Hypothesis Hminimum : interior_local_minimum P phi lam.

  Let D := certificate P phi lam.

  Lemma larger_5i i : (i < n P)%nat -> r D i + q D i - \sum_(j < p P) B P i j * x D j = b P i.
  Proof.
    intros Hi. pose proof (proj2 Hclass i Hi) as Hgood.
    destruct Hminimum as ([Hphi Hlam] & _ & Hinterior).
    simpl. rewrite if_at_absorbs; [ring |].
    apply (good_row_lemma (b P i) (b P i) (Hinterior i Hi)); auto with real.
    2, 3: eapply slope_rate; [now apply slope_lam | ring].
    intros t Ht. split; [exact Hphi | now apply within_update].
  Qed.

  Lemma larger_5h i : (i < m P)%nat ->
    s D i + z D i + y D i - \sum_(j < p P) A P i j * x D j = a P i.
  Proof.
    intros Hi. destruct (proj1 Hclass i Hi) as [Hgood Hgood'].
    destruct Hminimum as ([Hphi Hlam] & Hinterior & _).
    edestruct (good_row_lemma (lo := phi_lo P i) (hi := phi_hi P i)
                 (k := p P) (row := A P i) (u := column P phi lam)
                 (by_sign (w P i - phi i) (a P i) (a P i - 1) (a P i - 1))
                 (by_sign (w P i - phi i) (a P i) (a P i) (a P i - 1)) (Hinterior i Hi))
      as [Hhi Hlo].
    - intros t Ht. split; [now apply within_update | exact Hlam].
    - auto.
    - unfold by_sign. now repeat destruct Rlt_dec.
    - unfold by_sign. now repeat destruct Rlt_dec.
    - piecewise.
    - eapply slope_rate; [now apply slope_phi | unfold hinge_rate; piecewise].
    - eapply slope_rate; [now apply slope_phi | unfold hinge_rate; piecewise].
    - simpl. rewrite Rplus_assoc, if_at_absorbs; [ring |].
      fold (row_mean (p P) (A P i) (column P phi lam)).
      split; [intros Hsign%Hhi | intros Hsign%Hlo]; revert Hsign; clear; piecewise.
  Qed.
End Point.

Theorem larger_theorem2 : LargerTheorem2.
Proof.
  intros P phi lam Hclass Hminimum. split; [| apply certificate_complementary].
  split; [intros j _; simpl; piecewise |]. split; intros i Hi.
  - split; [simpl; piecewise |]. split; [apply if_at_multipliers | now apply larger_5h].
  - split; [apply if_at_multipliers | now apply larger_5i].
Qed.

Theorem larger_theorem1 : LargerTheorem1.
Proof.
  intros P phi lam Hclass Hminimum. split; [apply Hminimum |]. intros phi' lam' Hfeasible.
  destruct (larger_theorem2 P phi lam Hclass Hminimum) as [Hdual Htight].
  rewrite objective_as_primal, (gap_zero _ _ _ _ _ _ Hdual Htight). now apply weak_duality4.
Qed.
