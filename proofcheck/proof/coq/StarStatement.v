(** * What is proved about Appendix C

    On a star with any number of leaves, the vertex cover LP (11) has a point
    that is not optimal, and that no block of all variables but one can move.
    The centre is vertex 0, and the leaves are 1 to [leaves]. *)

From CoordinateLP Require Import Statement.

(** The constraints of (11). *)
Definition covers_star (leaves : nat) (x : vector) : Prop :=
  (forall i, (i <= leaves)%nat -> 0 <= x i <= 1) /\
  (forall i, (1 <= i <= leaves)%nat -> x 0%nat + x i >= 1).

(** The objective of (11). The centre weighs [leaves] - 1/2, and each leaf 1. *)
Definition star_weight (leaves : nat) (x : vector) : R :=
  (INR leaves - 1 / 2) * x 0%nat + \sum_(i < leaves) x (S i).

Definition all_leaves : vector := fun i => match i with O => 0 | _ => 1 end.
Definition centre_alone : vector := fun i => match i with O => 1 | _ => 0 end.

(** A block leaves out one vertex, [fixed]. The point is the only minimizer over
    the block, and so it is in the relative interior of the minimizers. *)
Definition StarIsStuck : Prop := forall leaves fixed, (1 <= leaves)%nat -> (fixed <= leaves)%nat ->
  covers_star leaves all_leaves /\
  forall x, covers_star leaves x -> x fixed = all_leaves fixed ->
    star_weight leaves x <= star_weight leaves all_leaves ->
    forall i, (i <= leaves)%nat -> x i = all_leaves i.

Definition CentreIsOptimal : Prop := forall leaves, (1 <= leaves)%nat ->
  covers_star leaves centre_alone /\
  (forall x, covers_star leaves x -> star_weight leaves centre_alone <= star_weight leaves x) /\
  star_weight leaves centre_alone = star_weight leaves all_leaves - 1 / 2.
