(** * One row: why the conditions of Theorem 1 are enough

    Along one coordinate, the last sum of (4a) has a slope to the right and a
    slope to the left. With x as in (9), the product of the row and x is their
    mean. For a row of the class they are integers at most 2 apart. So if an
    allowed cost plus the slope ahead is positive, the cost plus the mean is not
    negative. This one argument takes the place of the cases of Appendix B. *)

From Coq Require Import ZArith Lia Lra.
From CoordinateLP Require Import Statement Basics Slopes.

(** The rate of the last sum of (4a), if its arguments are [u] and move by [row]
    times [d]. *)
Definition row_rate (p : nat) (row u : vector) (d : R) : R :=
  \sum_(j < p) hinge_rate (u j) (row j * d).

(** The product of the row and the x of (9). *)
Definition row_mean (p : nat) (row u : vector) : R :=
  \sum_(j < p) row j * by_sign (u j) 0 (1 / 2) 1.

Lemma row_mean_rates p row u :
  row_mean p row u = (row_rate p row u 1 - row_rate p row u (-1)) / 2.
Proof.
  unfold Rdiv, row_mean, row_rate. rewrite <- sum_minus, sum_scale.
  apply sum_ext; intros j _. unfold hinge_rate. piecewise.
Qed.

(** ** The two rates are small integers *)

Definition integer (c : R) : Prop := exists k : Z, c = IZR k.

Lemma integer_plus c c' : integer c -> integer c' -> integer (c + c').
Proof. intros [k ->] [k' ->]. exists (k + k')%Z. now rewrite plus_IZR. Qed.

Lemma integer_sign c : c = -1 \/ c = 0 \/ c = 1 -> integer c.
Proof. intros [-> | [-> | ->]]; eexists; reflexivity. Qed.

Lemma integer_positive c : integer c -> 0 < c -> 1 <= c.
Proof. intros [k ->] Hk. apply lt_IZR in Hk. apply IZR_le. lia. Qed.

(** What [k] entries of -1 or 1 can make of the rates in two opposite directions. *)
Definition rates_within (k ahead behind : R) : Prop :=
  integer ahead /\ integer behind /\ ahead <= k /\ behind <= k /\ 0 <= ahead + behind <= k.

Lemma entry_rates u e : e = -1 \/ e = 0 \/ e = 1 ->
  rates_within (Rabs e) (hinge_rate u (e * 1)) (hinge_rate u (e * -1)).
Proof.
  intros He. unfold hinge_rate.
  split; [| split]; [apply integer_sign .. |]; piecewise.
Qed.

Lemma row_rates k p row u :
  sparse_row k p row -> rates_within k (row_rate p row u 1) (row_rate p row u (-1)).
Proof.
  revert k. unfold row_rate. induction p as [| p IH]; intros k [Hsigns Hcount]; simpl in *.
  - split; [| split]; [apply integer_sign .. |]; lra.
  - destruct (IH (k - Rabs (row p))) as (? & ? & ?); [split; [auto | lra] |].
    destruct (entry_rates (u p) (row p)) as (? & ? & ?); [auto |].
    split; [| split]; [now apply integer_plus .. | lra].
Qed.

(** ** From the slope ahead to the mean *)

Lemma rounding c ahead behind :
  allowed_b c -> rates_within 2 ahead behind -> 0 < c + ahead -> 0 <= c + (ahead - behind) / 2.
Proof.
  intros Hc (Hinteger & _ & Hbounds) Hup.
  assert (c <= -2 \/ 2 <= c \/ (c = -1 \/ c = 0 \/ c = 1)) as [Hlow | [Hhigh | Hsign]]
    by (unfold allowed_b in Hc; tauto).
  - (* No row outweighs so low a cost: the slope cannot be positive. *) lra.
  - (* Nor so high a cost: the mean stays at 0 or above. *) lra.
  - (* A positive integer is at least 1, and the mean is at most 1 below it. *)
    apply integer_positive in Hup; [lra | auto using integer_plus, integer_sign].
Qed.

(** ** The row lemma

    Along a coordinate, the objective [f] is the sum of the columns' maxima and a
    convex term of the variable alone, whose derivative is [below] just below [t]
    and [above] just above it. *)

Section Row.
  Context {X : R -> Prop} {f : R -> R} {lo hi : bound} {t : R}.
  Context {p : nat} {row u : vector} (below above : R).

  Hypothesis Hinterior : relative_interior (argmin X f) t.
  Hypothesis Hbox : forall t', within lo hi t' -> X t'.
  Hypothesis Hwithin : within lo hi t.
  Hypothesis Hrow : sparse_row 2 p row.
  Hypothesis Hcosts : allowed_b below /\ allowed_b above /\ below <= above.
  Hypothesis Hright : slope f t 1 (above + row_rate p row u 1).
  Hypothesis Hleft : slope f t (-1) (- below + row_rate p row u (-1)).

  Lemma sign_if_room_above : hi <> Finite t -> 0 <= above + row_mean p row u.
  Proof.
    intros Hfree. rewrite row_mean_rates. pose proof (row_rates _ _ _ u Hrow) as Hrates.
    assert (Hroom : for_small (fun h => X (t + h * 1))).
    { apply (small_impl _ _ (room_above _ _ _ Hwithin Hfree)); auto. }
    destruct (up_or_flat _ _ _ _ _ _ Hinterior Hroom Hright Hleft) as [Hup | Hflat].
    - now apply rounding.
    - lra.
  Qed.

  Lemma sign_if_room_below : lo <> Finite t -> below + row_mean p row u <= 0.
  Proof.
    intros Hfree. rewrite row_mean_rates. pose proof (row_rates _ _ _ u Hrow) as Hrates.
    assert (Hroom : for_small (fun h => X (t + h * -1))).
    { apply (small_impl _ _ (room_below _ _ _ Hwithin Hfree)); auto. }
    pose proof Hright as Hbehind. replace 1 with (- (-1)) in Hbehind at 1 by ring.
    destruct (up_or_flat _ _ _ _ _ _ Hinterior Hroom Hleft Hbehind) as [Hup | Hflat].
    - apply (rounding _ _ (row_rate p row u 1)) in Hup; [lra | ..].
      + unfold allowed_b in *. lra.
      + unfold rates_within in *. intuition lra.
    - lra.
  Qed.

  Lemma row_lemma :
    (hi <> Finite t -> 0 <= above + row_mean p row u) /\
    (lo <> Finite t -> below + row_mean p row u <= 0).
  Proof. exact (conj sign_if_room_above sign_if_room_below). Qed.
End Row.
