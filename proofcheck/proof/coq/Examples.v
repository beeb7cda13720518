(** * An example, and two counterexamples outside the hypotheses *)

From Coq Require Import Lia Lra.
From CoordinateLP Require Import Statement Basics.

(** ** Tools for small problems *)

Definition const {T : Type} (value : T) (_ : nat) : T := value.
Arguments const {T} value _ /.

(** [first] at index 0, [second] after it. *)
Definition two {T : Type} (first second : T) : nat -> T :=
  fun i => match i with O => first | _ => second end.

(** Takes the indices below 1, 2 or 3 one at a time. *)
Ltac each_index := intros [| [| [| ?]]] ?; simpl in *; try lia.

Lemma within_intro lo hi t :
  match lo with Finite c => c <= t | Infinite => True end ->
  match hi with Finite c => t <= c | Infinite => True end -> within lo hi t.
Proof. intros Hlo Hhi. split; intros c ->; assumption. Qed.

Ltac check_feasible := split; each_index; apply within_intro; unfold update; simpl; lra.

Ltac check_conditions :=
  split; each_index; unfold sparse_row, allowed_a, allowed_b; simpl;
  (split; [split; [each_index; lra | piecewise] | lra]).

Ltac check_objective := unfold objective, column, update; simpl; piecewise.

Lemma interior_of_segment (Y : R -> Prop) t radius :
  0 < radius -> (forall t', t - radius < t' < t + radius -> Y t') -> relative_interior Y t.
Proof.
  intros Hradius HY. split; [apply HY; lra |]. exists radius. split; [exact Hradius |].
  intros t' _ Hnear. apply HY. revert Hnear. piecewise.
Qed.

Lemma interior_of_unique_minimizer (X : R -> Prop) f t :
  X t -> (forall t', t' <> t -> f t < f t') -> relative_interior (argmin X f) t.
Proof.
  intros Ht Hstrict.
  assert (Hmin : argmin X f t).
  { split; [exact Ht |]. intros t' _. destruct (Req_dec t' t) as [-> | Hne%Hstrict]; lra. }
  assert (Hunique : forall t', argmin X f t' -> t' = t).
  { intros t' [_ Hleast]. specialize (Hleast t Ht).
    destruct (Req_dec t' t) as [Heq | Hne%Hstrict]; lra. }
  split; [exact Hmin |]. exists 1. split; [lra |].
  intros t' (t0 & t1 & c & H0%Hunique & H1%Hunique & E) _.
  replace t' with t by (subst; ring). exact Hmin.
Qed.

Lemma not_global P phi lam phi' lam' :
  feasible P phi' lam' -> objective P phi' lam' < objective P phi lam -> ~ global_minimum P phi lam.
Proof. intros Hfeasible Hbetter [_ Hleast]. specialize (Hleast _ _ Hfeasible). lra. Qed.

(** ** A problem in the class

    Minimize max(2 - phi, 0) + max(phi - lam, 0) + max(lam - 1, 0) over phi >= 0
    and lam <= 3. At (3/2, 5/4) the minimizers are [5/4, 2] and [1, 3/2]. *)

Definition chain : problem := {|
  m := 1;  n := 1;  p := 2;
  A := const (two 1 0);  B := const (two (-1) 1);
  a := const 0;  b := const 0;  w := const 2;  v := two 0 (-1);
  phi_lo := const (Finite 0);  phi_hi := const Infinite;
  lam_lo := const Infinite;  lam_hi := const (Finite 3) |}.

Lemma chain_in_class : in_class chain.
Proof. check_conditions. Qed.

Lemma chain_interior : interior_local_minimum chain (const (3 / 2)) (const (5 / 4)).
Proof.
  split; [check_feasible |].
  split; each_index; apply (interior_of_segment _ _ (1 / 4)); try lra.
  all: intros t Ht; split; [check_feasible | intros t' _; check_objective].
Qed.

Theorem hypotheses_can_be_met : HypothesesCanBeMet.
Proof.
  exists chain, (const (3 / 2)), (const (5 / 4)).
  split; [simpl; lia | exact (conj chain_in_class chain_interior)].
Qed.

(** ** Three entries in a row

    Minimize 3 max(lam0 + lam1, 0) - lam0 - 2 lam1 over [-1, 1] x [-1, 1]. The
    origin is the only minimizer along each axis, but (-1, 1) is better. *)

Definition three_entries : problem := {|
  m := 0;  n := 2;  p := 3;
  A := const (const 0);  B := const (const 1);
  a := const 0;  b := two (-1) (-2);  w := const 0;  v := const 0;
  phi_lo := const Infinite;  phi_hi := const Infinite;
  lam_lo := const (Finite (-1));  lam_hi := const (Finite 1) |}.

Lemma three_entries_interior : interior_local_minimum three_entries (const 0) (const 0).
Proof.
  split; [check_feasible |].
  split; each_index; apply interior_of_unique_minimizer;
    first [check_feasible | intros t; check_objective].
Qed.

Theorem three_entries_fail : ThreeEntriesFail.
Proof.
  exists three_entries, (const 0), (const 0).
  split; [check_conditions |]. split; [exact three_entries_interior |].
  apply (not_global _ _ _ (const 0) (two (-1) 1)); [check_feasible | check_objective].
Qed.

(** ** Minimizers on the boundary

    Minimize max(lam0 - lam1, 0) - lam0 over [-1, 1] x [-1, 1]. Along each axis
    the origin is an end of the minimizers [0, 1], and (1, 1) is better. *)

Definition ridge : problem := {|
  m := 0;  n := 2;  p := 1;
  A := const (const 0);  B := two (const 1) (const (-1));
  a := const 0;  b := two (-1) 0;  w := const 0;  v := const 0;
  phi_lo := const Infinite;  phi_hi := const Infinite;
  lam_lo := const (Finite (-1));  lam_hi := const (Finite 1) |}.

Theorem boundary_minima_fail : BoundaryMinimaFail.
Proof.
  exists ridge, (const 0), (const 0).
  split; [check_conditions |]. split; [check_feasible |]. split; [each_index |]. split.
  - each_index; (split; [check_feasible | intros t _; check_objective]).
  - apply (not_global _ _ _ (const 0) (const 1)); [check_feasible | check_objective].
Qed.
