(** * What is proved

    The definitions and theorems of Section 3 of Dlask and Werner, "A Class of
    Linear Programs Solvable by Coordinate-Wise Minimization" (2020). Numbers in
    parentheses are the paper's equations. For Theorems 1 and 2, this is the only
    file that a reader has to check; Coq checks the proofs against it. *)

From Coq Require Export PeanoNat Rbase Rbasic_fun.
Global Open Scope R_scope.

(** ** Vectors, sums and bounds

    Indices start at 0. Entries past the dimension play no part. *)

Definition vector := nat -> R.
Definition matrix := nat -> nat -> R.

Definition update (x : vector) (i : nat) (t : R) : vector :=
  fun k => if Nat.eq_dec k i then t else x k.

Fixpoint sum (n : nat) (f : vector) : R :=
  match n with O => 0 | S k => sum k f + f k end.

(** A sum extends over products, and ends at the next + or -. *)
Notation "\sum_ ( i < n ) e" := (sum n (fun i => e))
  (at level 41, i name, n at level 50, e at level 41, format "\sum_ ( i  <  n )  e").

(** [Infinite] is minus infinity as a lower bound, plus infinity as an upper one. *)
Inductive bound := Finite (c : R) | Infinite.

Definition within (lo hi : bound) (t : R) : Prop :=
  (forall c, lo = Finite c -> c <= t) /\ (forall c, hi = Finite c -> t <= c).

(** ** Problem (4)

    The paper also assumes lower < upper. The theorems hold without that. *)

Record problem := {
  m : nat;  n : nat;  p : nat;
  A : matrix;  B : matrix;
  a : vector;  b : vector;  w : vector;  v : vector;
  phi_lo : nat -> bound;  phi_hi : nat -> bound;
  lam_lo : nat -> bound;  lam_hi : nat -> bound }.

(** The argument of the j-th maximum in the last sum of (4a). *)
Definition column (P : problem) (phi lam : vector) (j : nat) : R :=
  v P j + \sum_(i < m P) A P i j * phi i + \sum_(i < n P) B P i j * lam i.

(** (4a) *)
Definition objective (P : problem) (phi lam : vector) : R :=
  \sum_(i < m P) Rmax (w P i - phi i) 0
  + \sum_(i < m P) a P i * phi i + \sum_(i < n P) b P i * lam i
  + \sum_(j < p P) Rmax (column P phi lam j) 0.

(** (4b) and (4c) *)
Definition feasible (P : problem) (phi lam : vector) : Prop :=
  (forall i, (i < m P)%nat -> within (phi_lo P i) (phi_hi P i) (phi i)) /\
  (forall i, (i < n P)%nat -> within (lam_lo P i) (lam_hi P i) (lam i)).

Definition global_minimum (P : problem) (phi lam : vector) : Prop :=
  feasible P phi lam /\
  forall phi' lam', feasible P phi' lam' -> objective P phi lam <= objective P phi' lam'.

(** ** Interior local minima, as in Section 1 of the paper *)

Definition argmin (X : R -> Prop) (f : R -> R) (t : R) : Prop :=
  X t /\ forall t', X t' -> f t <= f t'.

(** In one dimension, combinations of two points give the whole affine hull. *)
Definition affine_hull (Y : R -> Prop) (t : R) : Prop :=
  exists t0 t1 c, Y t0 /\ Y t1 /\ t = t0 + c * (t1 - t0).

Definition relative_interior (Y : R -> Prop) (t : R) : Prop :=
  Y t /\ exists eps, 0 < eps /\ forall t', affine_hull Y t' -> Rabs (t' - t) < eps -> Y t'.

Definition phi_minimizers (P : problem) (phi lam : vector) (i : nat) : R -> Prop :=
  argmin (fun t => feasible P (update phi i t) lam) (fun t => objective P (update phi i t) lam).

Definition lam_minimizers (P : problem) (phi lam : vector) (i : nat) : R -> Prop :=
  argmin (fun t => feasible P phi (update lam i t)) (fun t => objective P phi (update lam i t)).

Definition interior_local_minimum (P : problem) (phi lam : vector) : Prop :=
  feasible P phi lam /\
  (forall i, (i < m P)%nat -> relative_interior (phi_minimizers P phi lam i) (phi i)) /\
  (forall i, (i < n P)%nat -> relative_interior (lam_minimizers P phi lam i) (lam i)).

(** ** Theorem 1 *)

(** Entries are -1, 0 or 1, so the sum counts those that are not zero. *)
Definition sparse_row (k : R) (p : nat) (row : vector) : Prop :=
  (forall j, (j < p)%nat -> row j = -1 \/ row j = 0 \/ row j = 1) /\
  \sum_(j < p) Rabs (row j) <= k.

Definition allowed_a (c : R) : Prop := c <= -2 \/ c = -1 \/ c = 0 \/ c = 1 \/ c = 2 \/ 3 <= c.
Definition allowed_b (c : R) : Prop := c <= -2 \/ c = -1 \/ c = 0 \/ c = 1 \/ 2 <= c.

(** The conditions of Theorem 1, with at most [k] non-zero entries in a row. *)
Definition conditions (k : R) (P : problem) : Prop :=
  (forall i, (i < m P)%nat -> sparse_row k (p P) (A P i) /\ allowed_a (a P i)) /\
  (forall i, (i < n P)%nat -> sparse_row k (p P) (B P i) /\ allowed_b (b P i)).

Definition in_class : problem -> Prop := conditions 2.

Definition Theorem1 : Prop := forall P phi lam,
  in_class P -> interior_local_minimum P phi lam -> global_minimum P phi lam.

(** The hypotheses can be met, and not only by an empty problem. *)
Definition HypothesesCanBeMet : Prop := exists P phi lam,
  (0 < m P /\ 0 < n P /\ 0 < p P)%nat /\ in_class P /\ interior_local_minimum P phi lam.

(** Theorem 1 fails if a row may have three non-zero entries, ... *)
Definition ThreeEntriesFail : Prop := exists P phi lam,
  conditions 3 P /\ interior_local_minimum P phi lam /\ ~ global_minimum P phi lam.

(** ... and it fails for minimizers that need not be in the relative interior. *)
Definition BoundaryMinimaFail : Prop := exists P phi lam,
  in_class P /\ feasible P phi lam /\
  (forall i, (i < m P)%nat -> phi_minimizers P phi lam i (phi i)) /\
  (forall i, (i < n P)%nat -> lam_minimizers P phi lam i (lam i)) /\
  ~ global_minimum P phi lam.

(** ** The linear programs (5) and weak duality

    Theorem 1, as stated above, uses no definition from here on. *)

Definition primal_feasible (P : problem) (phi lam alpha beta : vector) : Prop :=
  feasible P phi lam /\
  (forall i, (i < m P)%nat -> 0 <= alpha i /\ w P i - phi i <= alpha i) /\
  (forall j, (j < p P)%nat -> 0 <= beta j /\ column P phi lam j <= beta j).

(** (5a) *)
Definition primal_objective (P : problem) (phi lam alpha beta : vector) : R :=
  \sum_(i < m P) alpha i + \sum_(j < p P) beta j
  + \sum_(i < m P) a P i * phi i + \sum_(i < n P) b P i * lam i.

Record dual := { x : vector;  s : vector;  y : vector;  z : vector;  q : vector;  r : vector }.

(** The multipliers of two bounds. That of an infinite bound is 0, and adds 0 to (6). *)
Definition multipliers (lo hi : bound) (for_lo for_hi : R) : Prop :=
  0 <= for_lo /\ for_hi <= 0 /\ (lo = Infinite -> for_lo = 0) /\ (hi = Infinite -> for_hi = 0).

Definition times (limit : bound) (multiplier : R) : R :=
  match limit with Finite c => c * multiplier | Infinite => 0 end.

Definition dual_feasible (P : problem) (D : dual) : Prop :=
  (forall j, (j < p P)%nat -> 0 <= x D j <= 1) /\
  (forall i, (i < m P)%nat ->
     0 <= s D i <= 1 /\ multipliers (phi_lo P i) (phi_hi P i) (y D i) (z D i) /\
     s D i + z D i + y D i - \sum_(j < p P) A P i j * x D j = a P i (* (5h) *)) /\
  (forall i, (i < n P)%nat ->
     multipliers (lam_lo P i) (lam_hi P i) (q D i) (r D i) /\
     r D i + q D i - \sum_(j < p P) B P i j * x D j = b P i (* (5i) *)).

(** (6) *)
Definition dual_objective (P : problem) (D : dual) : R :=
  \sum_(i < m P) (times (phi_hi P i) (z D i) + times (phi_lo P i) (y D i) + w P i * s D i)
  + \sum_(i < n P) (times (lam_hi P i) (r D i) + times (lam_lo P i) (q D i))
  + \sum_(j < p P) v P j * x D j.

Definition WeakDuality4 : Prop := forall P phi lam D,
  feasible P phi lam -> dual_feasible P D -> dual_objective P D <= objective P phi lam.

Definition WeakDuality5 : Prop := forall P phi lam alpha beta D,
  primal_feasible P phi lam alpha beta -> dual_feasible P D ->
  dual_objective P D <= primal_objective P phi lam alpha beta.

(** ** Theorem 2 *)

Definition by_sign (u negative zero positive : R) : R :=
  if Rlt_dec u 0 then negative else if Rlt_dec 0 u then positive else zero.

(** [value] if [t] is at the bound, else 0. *)
Definition if_at (limit : bound) (t value : R) : R :=
  match limit with Finite c => by_sign (t - c) 0 value 0 | Infinite => 0 end.

(** (9). The projections h are written with [Rmin] and [Rmax]. *)
Definition certificate (P : problem) (phi lam : vector) : dual :=
  let x j := by_sign (column P phi lam j) 0 (1 / 2) 1 in
  let a_Ax i := a P i + \sum_(j < p P) A P i j * x j in
  let b_Bx i := b P i + \sum_(j < p P) B P i j * x j in
  let s i := by_sign (w P i - phi i) 0 (Rmin 1 (Rmax (a_Ax i) 0)) 1 in
  {| x := x;  s := s;
     y i := if_at (phi_lo P i) (phi i) (Rmax (a_Ax i - s i) 0);
     z i := if_at (phi_hi P i) (phi i) (Rmin (a_Ax i - s i) 0);
     q i := if_at (lam_lo P i) (lam i) (Rmax (b_Bx i) 0);
     r i := if_at (lam_hi P i) (lam i) (Rmin (b_Bx i) 0) |}.

(** On each line of (5), the constraint on one side or the other is tight. *)
Definition complementary (P : problem) (phi lam alpha beta : vector) (D : dual) : Prop :=
  (forall j, (j < p P)%nat ->
     (beta j = column P phi lam j \/ x D j = 0) /\ (beta j = 0 \/ x D j = 1)) /\
  (forall i, (i < m P)%nat ->
     (alpha i = w P i - phi i \/ s D i = 0) /\ (alpha i = 0 \/ s D i = 1) /\
     (phi_lo P i = Finite (phi i) \/ y D i = 0) /\ (phi_hi P i = Finite (phi i) \/ z D i = 0)) /\
  (forall i, (i < n P)%nat ->
     (lam_lo P i = Finite (lam i) \/ q D i = 0) /\ (lam_hi P i = Finite (lam i) \/ r D i = 0)).

Definition Theorem2 : Prop := forall P phi lam,
  in_class P -> interior_local_minimum P phi lam ->
  let alpha i := Rmax (w P i - phi i) 0 in (* (7a) *)
  let beta j := Rmax (column P phi lam j) 0 in (* (7b) *)
  let D := certificate P phi lam in
  dual_feasible P D /\ complementary P phi lam alpha beta D.
