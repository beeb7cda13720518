(** * What is proved about the larger class

    Theorems 1 and 2 hold for more rows than the paper admits, and for no row
    beyond these. The other definitions are those of Statement.v. *)

From CoordinateLP Require Import Statement.

(** ** The larger class *)

(** The sum of a row's positive entries, and the size of that of its negative ones. *)
Definition gains (k : nat) (row : vector) : R := \sum_(j < k) Rmax (row j) 0.
Definition losses (k : nat) (row : vector) : R := \sum_(j < k) Rmax (- row j) 0.

(** The cost outweighs the row, which may have any length and any real entries. *)
Definition monotone (k : nat) (row : vector) (c : R) : Prop :=
  c <= - gains k row \/ losses k row <= c.

(** At most two entries are not zero, they have one size, and the cost is minus
    half of their sum. *)
Definition balanced (k : nat) (row : vector) (c : R) : Prop :=
  c = (losses k row - gains k row) / 2 /\
  exists size, (forall j, (j < k)%nat -> row j = 0 \/ Rabs (row j) = size) /\
               \sum_(j < k) Rabs (row j) <= 2 * size.

Definition good_b (k : nat) (row : vector) (c : R) : Prop :=
  monotone k row c \/ balanced k row c.

Definition good_a (k : nat) (row : vector) (c : R) : Prop :=
  good_b k row c /\ good_b k row (c - 1).

Definition in_larger_class (P : problem) : Prop :=
  (forall i, (i < m P)%nat -> good_a (p P) (A P i) (a P i)) /\
  (forall i, (i < n P)%nat -> good_b (p P) (B P i) (b P i)).

Definition ContainsTheClass : Prop := forall P, in_class P -> in_larger_class P.

Definition LargerTheorem1 : Prop := forall P phi lam,
  in_larger_class P -> interior_local_minimum P phi lam -> global_minimum P phi lam.

Definition LargerTheorem2 : Prop := forall P phi lam,
  in_larger_class P -> interior_local_minimum P phi lam ->
  let alpha i := Rmax (w P i - phi i) 0 in
  let beta j := Rmax (column P phi lam j) 0 in
  let D := certificate P phi lam in
  dual_feasible P D /\ complementary P phi lam alpha beta D.

(** ** No further row can be admitted

    Any other row, joined only by rows of the paper's class, breaks Theorem 1. *)

Definition paper_phi (P : problem) (i : nat) : Prop :=
  sparse_row 2 (p P) (A P i) /\ allowed_a (a P i).
Definition paper_lam (P : problem) (i : nat) : Prop :=
  sparse_row 2 (p P) (B P i) /\ allowed_b (b P i).

(** [long] is the [k] entries of [row], and then zeros. *)
Definition padded (k : nat) (row long : vector) : Prop :=
  forall j, ((j < k)%nat -> long j = row j) /\ ((k <= j)%nat -> long j = 0).

(** All variables lie in one box, so the paper's standing assumptions hold. *)
Definition boxed (P : problem) : Prop := exists radius, 0 < radius /\ forall i,
  phi_lo P i = Finite (- radius) /\ phi_hi P i = Finite radius /\
  lam_lo P i = Finite (- radius) /\ lam_hi P i = Finite radius.

Definition breaks_theorem1 (P : problem) : Prop :=
  boxed P /\ exists phi lam, interior_local_minimum P phi lam /\ ~ global_minimum P phi lam.

Definition NoFurtherPhiRow : Prop := forall k row c, ~ good_a k row c ->
  exists P new, (new < m P /\ k <= p P)%nat /\ padded k row (A P new) /\ a P new = c /\
    (forall i, (i < m P)%nat -> i <> new -> paper_phi P i) /\
    (forall i, (i < n P)%nat -> paper_lam P i) /\ breaks_theorem1 P.

Definition NoFurtherLamRow : Prop := forall k row c, ~ good_b k row c ->
  exists P new, (new < n P /\ k <= p P)%nat /\ padded k row (B P new) /\ b P new = c /\
    (forall i, (i < m P)%nat -> paper_phi P i) /\
    (forall i, (i < n P)%nat -> i <> new -> paper_lam P i) /\ breaks_theorem1 P.
