(** * The hypotheses of the convergence theorems can be met *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Basics Examples ConvergenceStatement Line Coordinates Convergence.

(** ** Bounded below

    The problem [chain] of Examples.v: minimize max(2 - phi, 0) + max(phi - lam, 0)
    + max(lam - 1, 0) over phi >= 0 and lam <= 3. The minimum is 1. *)

Definition at_point (phi lam : R) : point := {| phi_of := const phi;  lam_of := const lam |}.

Definition phi_then_lam : list coordinate := Phi 0 :: Lam 0 :: nil.

Ltac evaluate := unfold value, objective, column; simpl; unfold update; simpl.

Lemma chain_feasible X : feasible_point chain X <-> 0 <= phi_of X 0%nat /\ lam_of X 0%nat <= 3.
Proof.
  split.
  - intros [Hphi Hlam]. split; [apply (Hphi 0%nat) | apply (Hlam 0%nat)]; simpl; auto.
  - intros [Hphi Hlam]. check_feasible.
Qed.

Lemma chain_setting phi lam :
  0 <= phi -> lam <= 3 -> setting chain 1 phi_then_lam (at_point phi lam).
Proof.
  intros Hphi Hlam. split; [exact chain_in_class |]. split; [lra |].
  split; [| now apply chain_feasible].
  intros c. split; [intros [<- | [<- | []]]; simpl; lia |].
  destruct c as [[| i] | [| i]]; simpl; auto; lia.
Qed.

Lemma chain_floor X : 1 <= value chain X.
Proof. evaluate. piecewise. Qed.

Lemma chain_bounded : bounded_below chain.
Proof. exists 1. intros X _. apply chain_floor. Qed.

(** From (0, 0), the minimizers are [0, 2] along phi and then {1} along lam. *)
Theorem bounded_case_occurs : BoundedCaseOccurs.
Proof.
  exists chain, 1, phi_then_lam, (at_point 0 0), (move (move (at_point 0 0) (Phi 0) 1) (Lam 0) 1).
  split; [simpl; lia |]. split; [apply chain_setting; lra |]. split; [exact chain_bounded |].
  split; [| evaluate; piecewise].
  assert (Hsegment : forall X c old l h, l <= h ->
            (forall t, minimizers chain X c t <-> l <= t <= h) ->
            forall new, new = (l + h) / 2 -> chosen 1 (minimizers chain X c) old new).
  { intros X c old l h Hle HM new ->. exists (Finite l), (Finite h).
    split; [exists l; apply HM; lra |]. split; [intros t; now rewrite within_iff | easy]. }
  exists 1. split; [apply (Hsegment _ _ _ 0 2); try lra |].
  2: exists 1; split; [apply (Hsegment _ _ _ 1 1); try lra | easy].
  all: intros t; unfold minimizers, argmin; rewrite chain_feasible; split.
  1, 3: intros [Ht Hleast]; generalize Ht (Hleast 1); rewrite chain_feasible; evaluate; piecewise.
  all: intros Ht; split; [| intros t' _]; evaluate; piecewise.
Qed.

(** From the optimum (1, 1), no sweep gains. *)
Theorem quiet_case_occurs : QuietCaseOccurs.
Proof.
  assert (Hsetting : setting chain 1 phi_then_lam (at_point 1 1)) by (apply chain_setting; lra).
  destruct (linear_convergence _ _ _ _ Hsetting chain_bounded) as [Hsweeps _].
  destruct (Hsweeps (patience chain)) as (X & HX & _).
  exists chain, 1, phi_then_lam, (at_point 1 1), X.
  split; [simpl; lia |]. split; [exact Hsetting |]. split; [exact HX |].
  apply Rle_trans with 1; [evaluate; piecewise | apply chain_floor].
Qed.

(** ** Not bounded below, though every coordinate has minimizers

    Minimize max(lam0 - lam1, 0) - lam0 without bounds. *)

Definition open_ridge : problem := {|
  m := 0;  n := 2;  p := 1;
  A := const (const 0);  B := two (const 1) (const (-1));
  a := const 0;  b := two (-1) 0;  w := const 0;  v := const 0;
  phi_lo := const Infinite;  phi_hi := const Infinite;
  lam_lo := const Infinite;  lam_hi := const Infinite |}.

Theorem unbounded_case_occurs : UnboundedCaseOccurs.
Proof.
  assert (Hfree : forall X, feasible_point open_ridge X) by (intros X; now split).
  assert (Hsetting : setting open_ridge 1 (Lam 0 :: Lam 1 :: nil) (at_point 0 0)).
  { split; [check_conditions |]. split; [lra |]. split; [| apply Hfree].
    intros c. split; [intros [<- | [<- | []]]; simpl; lia |].
    destruct c as [i | [| [| i]]]; simpl; auto; lia. }
  assert (Hunbounded : ~ bounded_below open_ridge).
  { intros [floor Hfloor]. generalize (Hfloor (at_point 0 (1 - floor)) (Hfree _)).
    evaluate. piecewise. }
  eexists _, _, _, _. split; [exact Hsetting |]. split; [exact Hunbounded |].
  destruct (divergence _ _ _ _ Hsetting Hunbounded) as [(c & Hc & Hnone) | [Hsweeps _]];
    [exfalso | exact Hsweeps].
  apply (Hnone (at_point 0 0) 0 (Hfree _)). split; [apply Hfree |]. intros t _.
  destruct c as [i | [| [| i]]]; simpl in Hc; try lia; evaluate; piecewise.
Qed.
