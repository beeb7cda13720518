(** * Weak duality and complementary slackness for (5)

    Both follow from one identity: the gap between the two objectives is a sum
    of local gaps, one for each maximum in (4a) and one for each pair of bounds.
    No local gap is negative, and complementary slackness makes each of them 0. *)

From Coq Require Import Lra.
From CoordinateLP Require Import Statement Basics.

(** ** Local gaps *)

(** [above] stands for max(u, 0), and [weight] is the multiplier of u <= above. *)
Definition hinge_gap (u above weight : R) : R := above - u * weight.

Definition box_gap (lo hi : bound) (t for_lo for_hi : R) : R :=
  (t * for_lo - times lo for_lo) + (t * for_hi - times hi for_hi).

Lemma hinge_gap_nonneg u above weight :
  0 <= above /\ u <= above -> 0 <= weight <= 1 -> 0 <= hinge_gap u above weight.
Proof. unfold hinge_gap. nra. Qed.

Lemma hinge_gap_zero u above weight :
  above = u \/ weight = 0 -> above = 0 \/ weight = 1 -> hinge_gap u above weight = 0.
Proof. unfold hinge_gap. intros [-> | ->] [H | H]; try rewrite H; lra. Qed.

Lemma box_gap_nonneg lo hi t for_lo for_hi :
  within lo hi t -> multipliers lo hi for_lo for_hi -> 0 <= box_gap lo hi t for_lo for_hi.
Proof.
  intros [Hlo Hhi] (Hpos & Hneg & Hlo0 & Hhi0). apply Rplus_le_le_0_compat.
  - destruct lo as [c |]; simpl; [specialize (Hlo c eq_refl) | rewrite Hlo0 by easy]; nra.
  - destruct hi as [c |]; simpl; [specialize (Hhi c eq_refl) | rewrite Hhi0 by easy]; nra.
Qed.

Lemma box_gap_zero lo hi t for_lo for_hi :
  lo = Finite t \/ for_lo = 0 -> hi = Finite t \/ for_hi = 0 -> box_gap lo hi t for_lo for_hi = 0.
Proof.
  assert (tight : forall limit c, limit = Finite t \/ c = 0 -> times limit c = t * c).
  { intros limit c [-> | ->]; [reflexivity | destruct limit; simpl; ring]. }
  intros Hlo Hhi. unfold box_gap. rewrite !tight by assumption. ring.
Qed.

(** ** The whole gap *)

Section Gap.
  Variables (P : problem) (phi lam alpha beta : vector) (D : dual).
  Hypothesis Hdual : dual_feasible P D.

  Let column_gap j := hinge_gap (column P phi lam j) (beta j) (x D j).
  Let phi_gap i :=
    hinge_gap (w P i - phi i) (alpha i) (s D i)
    + box_gap (phi_lo P i) (phi_hi P i) (phi i) (y D i) (z D i).
  Let lam_gap i := box_gap (lam_lo P i) (lam_hi P i) (lam i) (q D i) (r D i).

  Lemma column_gaps :
    sum (p P) column_gap =
    \sum_(j < p P) beta j - \sum_(j < p P) v P j * x D j
    - \sum_(i < m P) (\sum_(j < p P) A P i j * x D j) * phi i
    - \sum_(i < n P) (\sum_(j < p P) B P i j * x D j) * lam i.
  Proof.
    rewrite <- (sum_transpose (m P)), <- (sum_transpose (n P)), <- !sum_minus.
    apply sum_ext; intros j _. unfold column_gap, hinge_gap, column. ring.
  Qed.

  Lemma phi_gaps :
    sum (m P) phi_gap =
    \sum_(i < m P) alpha i + \sum_(i < m P) a P i * phi i
    + \sum_(i < m P) (\sum_(j < p P) A P i j * x D j) * phi i
    - \sum_(i < m P) (times (phi_hi P i) (z D i) + times (phi_lo P i) (y D i) + w P i * s D i).
  Proof.
    rewrite <- !sum_plus, <- sum_minus. apply sum_ext; intros i Hi.
    destruct Hdual as (_ & Hphi & _), (Hphi i Hi) as (_ & _ & <-).
    unfold phi_gap, hinge_gap, box_gap. ring.
  Qed.

  Lemma lam_gaps :
    sum (n P) lam_gap =
    \sum_(i < n P) b P i * lam i + \sum_(i < n P) (\sum_(j < p P) B P i j * x D j) * lam i
    - \sum_(i < n P) (times (lam_hi P i) (r D i) + times (lam_lo P i) (q D i)).
  Proof.
    rewrite <- sum_plus, <- sum_minus. apply sum_ext; intros i Hi.
    destruct Hdual as (_ & _ & Hlam), (Hlam i Hi) as (_ & <-).
    unfold lam_gap, box_gap. ring.
  Qed.

  Lemma gap_identity :
    primal_objective P phi lam alpha beta =
    dual_objective P D + (sum (p P) column_gap + sum (m P) phi_gap + sum (n P) lam_gap).
  Proof.
    rewrite column_gaps, phi_gaps, lam_gaps. unfold primal_objective, dual_objective. ring.
  Qed.

  Lemma gap_nonneg :
    primal_feasible P phi lam alpha beta ->
    dual_objective P D <= primal_objective P phi lam alpha beta.
  Proof.
    intros ((Hphi & Hlam) & Halpha & Hbeta). rewrite gap_identity.
    destruct Hdual as (Hx & Hsyz & Hqr).
    assert (0 <= sum (p P) column_gap).
    { apply sum_nonneg; intros j Hj. apply hinge_gap_nonneg; auto. }
    assert (0 <= sum (m P) phi_gap).
    { apply sum_nonneg; intros i Hi. destruct (Hsyz i Hi) as (Hs & Hyz & _).
      apply Rplus_le_le_0_compat; [apply hinge_gap_nonneg | apply box_gap_nonneg]; auto. }
    assert (0 <= sum (n P) lam_gap).
    { apply sum_nonneg; intros i Hi. destruct (Hqr i Hi). apply box_gap_nonneg; auto. }
    lra.
  Qed.

  Lemma gap_zero :
    complementary P phi lam alpha beta D ->
    primal_objective P phi lam alpha beta = dual_objective P D.
  Proof.
    intros (Hcolumn & Hphi & Hlam). rewrite gap_identity, !sum_zero; [ring | ..].
    - intros i Hi. apply box_gap_zero; apply (Hlam i Hi).
    - intros i Hi. unfold phi_gap. rewrite hinge_gap_zero, box_gap_zero by apply (Hphi i Hi). ring.
    - intros j Hj. apply hinge_gap_zero; apply (Hcolumn j Hj).
  Qed.
End Gap.

Theorem weak_duality5 : WeakDuality5.
Proof. intros P phi lam alpha beta D Hprimal Hdual. now apply gap_nonneg. Qed.

(** ** From (5) back to (4), by (7) *)

Lemma objective_as_primal P phi lam :
  objective P phi lam =
  primal_objective P phi lam
    (fun i => Rmax (w P i - phi i) 0) (fun j => Rmax (column P phi lam j) 0).
Proof. unfold objective, primal_objective. ring. Qed.

Theorem weak_duality4 : WeakDuality4.
Proof.
  intros P phi lam D Hfeasible Hdual. rewrite objective_as_primal.
  apply weak_duality5; [| exact Hdual].
  split; [exact Hfeasible |]. split; intros; piecewise.
Qed.
