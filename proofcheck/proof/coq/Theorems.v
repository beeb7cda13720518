(** * Theorems 2 and 1

    The row lemma, applied along each coordinate, gives (5h) and (5i). The rest of
    Theorem 2 can be read off (9). Theorem 1 then follows by weak duality. *)

From Coq Require Import Lra.
From CoordinateLP Require Import Statement Basics Duality Slopes Row.

(** ** The multipliers of the bounds in (9) *)

Lemma if_at_cases limit t value :
  (limit = Finite t /\ if_at limit t value = value) \/
  (limit <> Finite t /\ if_at limit t value = 0).
Proof.
  destruct limit as [c |]; simpl; [| now right].
  destruct (Req_dec c t) as [-> | Hne]; [left | right]; (split; [congruence | piecewise]).
Qed.

Lemma if_at_tight limit t value : limit = Finite t \/ if_at limit t value = 0.
Proof. destruct (if_at_cases limit t value); tauto. Qed.

Lemma if_at_multipliers lo hi t g :
  multipliers lo hi (if_at lo t (Rmax g 0)) (if_at hi t (Rmin g 0)).
Proof.
  repeat split.
  - destruct lo; simpl; piecewise.
  - destruct hi; simpl; piecewise.
  - now intros ->.
  - now intros ->.
Qed.

(** The two multipliers add up to [g], if [g] pushes only against a bound. *)
Lemma if_at_absorbs lo hi t g :
  (hi <> Finite t -> 0 <= g) /\ (lo <> Finite t -> g <= 0) ->
  if_at hi t (Rmin g 0) + if_at lo t (Rmax g 0) = g.
Proof.
  intros [Hhi Hlo].
  destruct (if_at_cases hi t (Rmin g 0)) as [[_ ->] | [Hpos%Hhi ->]],
           (if_at_cases lo t (Rmax g 0)) as [[_ ->] | [Hneg%Hlo ->]]; piecewise.
Qed.

(** ** The slopes of (4a) along each coordinate *)

Section Point.
  Variables (P : problem) (phi lam : vector).

  Let u := column P phi lam.
  Let D := certificate P phi lam.

  Lemma slope_columns (row : vector) t d :
    slope (fun t' => \sum_(j < p P) Rmax (u j + row j * (t' - t)) 0) t d (row_rate (p P) row u d).
  Proof. apply slope_sum; intros j. apply slope_hinge; intros t'. reflexivity. Qed.

  Lemma objective_update_lam i t : (i < n P)%nat ->
    objective P phi (update lam i t) =
    objective P phi lam - (b P i * lam i + \sum_(j < p P) Rmax (u j) 0)
    + (b P i * t + \sum_(j < p P) Rmax (u j + B P i j * (t - lam i)) 0).
  Proof.
    intros Hi. unfold objective. rewrite dot_update by exact Hi.
    rewrite (sum_ext (p P) _ (fun j => Rmax (u j + B P i j * (t - lam i)) 0)); [unfold u; ring |].
    intros j _. unfold u, column. rewrite dot_update by exact Hi. f_equal. ring.
  Qed.

  Lemma objective_update_phi i t : (i < m P)%nat ->
    objective P (update phi i t) lam =
    objective P phi lam - (Rmax (w P i - phi i) 0 + a P i * phi i + \sum_(j < p P) Rmax (u j) 0)
    + (Rmax (w P i - t) 0 + a P i * t + \sum_(j < p P) Rmax (u j + A P i j * (t - phi i)) 0).
  Proof.
    intros Hi. unfold objective.
    rewrite dot_update, (sum_update (fun k t => Rmax (w P k - t) 0)) by exact Hi.
    rewrite (sum_ext (p P) _ (fun j => Rmax (u j + A P i j * (t - phi i)) 0)); [unfold u; ring |].
    intros j _. unfold u, column. rewrite dot_update by exact Hi. f_equal. ring.
  Qed.

  Lemma slope_lam i d : (i < n P)%nat ->
    slope (fun t => objective P phi (update lam i t)) (lam i) d
          (b P i * d + row_rate (p P) (B P i) u d).
  Proof.
    intros Hi. eapply slope_shift; [intros t; now apply objective_update_lam |].
    apply slope_plus; [apply slope_linear | apply slope_columns].
  Qed.

  Lemma slope_phi i d : (i < m P)%nat ->
    slope (fun t => objective P (update phi i t) lam) (phi i) d
          (hinge_rate (w P i - phi i) (-1 * d) + a P i * d + row_rate (p P) (A P i) u d).
  Proof.
    intros Hi. eapply slope_shift; [intros t; now apply objective_update_phi |].
    apply slope_plus; [apply slope_plus; [| apply slope_linear] | apply slope_columns].
    apply slope_hinge; intros t. ring.
  Qed.

  (** ** The dual constraints (5h) and (5i) *)

  Hypothesis Hclass : in_class P.
  Hypothesis Hminimum : interior_local_minimum P phi lam.

  Lemma constraint_5i i : (i < n P)%nat ->
    r D i + q D i - \sum_(j < p P) B P i j * x D j = b P i.
  Proof.
    intros Hi. destruct Hclass as [_ Hrows], (Hrows i Hi) as [Hrow Hcost].
    destruct Hminimum as ([Hphi Hlam] & _ & Hinterior).
    simpl. rewrite if_at_absorbs; [ring |].
    apply (row_lemma (b P i) (b P i) (Hinterior i Hi)); auto with real.
    - intros t Ht. split; [exact Hphi | now apply within_update].
    - eapply slope_rate; [now apply slope_lam | unfold u; ring].
    - eapply slope_rate; [now apply slope_lam | unfold u; ring].
  Qed.

  (** The term max(w - phi, 0) turns the cost a into a - 1 below w. The allowed
      values of a are those for which both are allowed values of b. *)
  Lemma constraint_5h i : (i < m P)%nat ->
    s D i + z D i + y D i - \sum_(j < p P) A P i j * x D j = a P i.
  Proof.
    intros Hi. destruct Hclass as [Hrows _], (Hrows i Hi) as [Hrow Hcost].
    destruct Hminimum as ([Hphi Hlam] & Hinterior & _).
    simpl. rewrite Rplus_assoc, if_at_absorbs; [ring |].
    fold u (row_mean (p P) (A P i) u).
    pose (below := a P i - by_sign (w P i - phi i) 0 1 1).
    pose (above := a P i - by_sign (w P i - phi i) 0 0 1).
    assert ((phi_hi P i <> Finite (phi i) -> 0 <= above + row_mean (p P) (A P i) u) /\
            (phi_lo P i <> Finite (phi i) -> below + row_mean (p P) (A P i) u <= 0)) as [Hhi Hlo].
    { apply (row_lemma below above (Hinterior i Hi)); auto; unfold below, above.
      - intros t Ht. split; [now apply within_update | exact Hlam].
      - unfold allowed_a, allowed_b in *. repeat split; piecewise.
      - eapply slope_rate; [now apply slope_phi | unfold hinge_rate; piecewise].
      - eapply slope_rate; [now apply slope_phi | unfold hinge_rate; piecewise]. }
    split; [intros Hsign%Hhi | intros Hsign%Hlo]; revert Hsign; unfold below, above; piecewise.
  Qed.

  Lemma certificate_feasible : dual_feasible P D.
  Proof.
    split; [| split].
    - intros j _. simpl. piecewise.
    - intros i Hi. split; [| split].
      + simpl. piecewise.
      + apply if_at_multipliers.
      + now apply constraint_5h.
    - intros i Hi. split; [apply if_at_multipliers | now apply constraint_5i].
  Qed.
End Point.

(** Complementary slackness holds at any point, by the form of (9). *)
Lemma certificate_complementary P phi lam :
  complementary P phi lam
    (fun i => Rmax (w P i - phi i) 0) (fun j => Rmax (column P phi lam j) 0)
    (certificate P phi lam).
Proof. repeat split; simpl; first [apply if_at_tight | piecewise]. Qed.

Theorem theorem2 : Theorem2.
Proof.
  intros P phi lam Hclass Hminimum.
  split; [now apply certificate_feasible | apply certificate_complementary].
Qed.

Theorem theorem1 : Theorem1.
Proof.
  intros P phi lam Hclass Hminimum.
  destruct (theorem2 P phi lam Hclass Hminimum) as [Hdual Hcomplementary].
  split; [apply Hminimum |]. intros phi' lam' Hfeasible.
  rewrite objective_as_primal, (gap_zero _ _ _ _ _ _ Hdual Hcomplementary).
  now apply weak_duality4.
Qed.
