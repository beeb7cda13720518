(** * What is proved about Lemma 1 and Appendix A

    The minimizers of a convex piecewise-affine function of one variable, for any
    number of terms, any real coefficients, and bounds that may be infinite. *)

From CoordinateLP Require Import Statement.

(** ** The function (27) *)

Record hinges := { terms : nat;  c : vector;  d : vector;  k : R }.

Definition value (f : hinges) (t : R) : R :=
  \sum_(i < terms f) Rmax (c f i * t + d f i) 0 + k f * t.

Definition breakpoint (f : hinges) (t : R) : Prop :=
  exists i, (i < terms f)%nat /\ c f i <> 0 /\ t = - d f i / c f i.

(** The paper's M([lo, hi], f). *)
Definition minimizers (f : hinges) (lo hi : bound) : R -> Prop := argmin (within lo hi) (value f).

Definition Lemma1 : Prop := forall f lo hi t0 t1 t,
  minimizers f lo hi t0 -> minimizers f lo hi t1 -> t0 <> t1 ->
  relative_interior (minimizers f lo hi) t ->
  ~ breakpoint f t /\ lo <> Finite t /\ hi <> Finite t.

(** ** Along a coordinate, (4a) is such a function, up to a constant *)

Definition sum_except (i count : nat) (term : vector) : R := sum count (update term i 0).

(** (23) and (24). The last term is max(w - phi, 0). *)
Definition along_phi (P : problem) (phi lam : vector) (i : nat) : hinges :=
  let rest j := v P j + sum_except i (m P) (fun i' => A P i' j * phi i')
                + \sum_(i' < n P) B P i' j * lam i' in
  {| terms := S (p P);  c := update (A P i) (p P) (-1);  d := update rest (p P) (w P i);
     k := a P i |}.

(** (25) and (26), with the indices that (26) misprints put right. *)
Definition along_lam (P : problem) (phi lam : vector) (i : nat) : hinges :=
  let rest j := v P j + \sum_(i' < m P) A P i' j * phi i'
                + sum_except i (n P) (fun i' => B P i' j * lam i') in
  {| terms := p P;  c := B P i;  d := rest;  k := b P i |}.

Definition Restrictions : Prop := forall P phi lam i,
  ((i < m P)%nat -> exists constant, forall t,
     objective P (update phi i t) lam = constant + value (along_phi P phi lam i) t) /\
  ((i < n P)%nat -> exists constant, forall t,
     objective P phi (update lam i t) = constant + value (along_lam P phi lam i) t).

(** ** The three cases of Appendix A *)

Definition decreasing (f : hinges) : Prop := forall t t', t < t' -> value f t' < value f t.
Definition increasing (f : hinges) : Prop := forall t t', t < t' -> value f t < value f t'.

(** Without bounds, the minimizers are the interval [b1, b2], which is not empty. *)
Definition least_on (f : hinges) (b1 b2 : bound) : Prop :=
  (exists t, within b1 b2 t) /\ forall t, minimizers f Infinite Infinite t <-> within b1 b2 t.

(** One of the cases occurs, and each finite end of the interval is a breakpoint. *)
Definition ThreeCases : Prop := forall f,
  decreasing f \/ increasing f \/
  exists b1 b2, least_on f b1 b2 /\ forall t, b1 = Finite t \/ b2 = Finite t -> breakpoint f t.

(** The slopes on the two sides of [t] tell whether it is in that interval. *)
Definition slope_below (f : hinges) (t : R) : R :=
  k f + \sum_(i < terms f) by_sign (c f i * t + d f i) 0 (Rmin (c f i) 0) (c f i).
Definition slope_above (f : hinges) (t : R) : R :=
  k f + \sum_(i < terms f) by_sign (c f i * t + d f i) 0 (Rmax (c f i) 0) (c f i).

Definition SlopesDecide : Prop := forall f t,
  minimizers f Infinite Infinite t <-> slope_below f t <= 0 <= slope_above f t.

(** Cases 1 and 2. The function is least at the bound that it falls towards, and
    unbounded if that bound is infinite. *)
Definition least_at (f : hinges) (lo hi limit : bound) : Prop :=
  match limit with
  | Finite last => forall t, minimizers f lo hi t <-> t = last
  | Infinite => forall level, exists t, within lo hi t /\ value f t < level
  end.

Definition MonotoneCases : Prop := forall f lo hi, (exists t, within lo hi t) ->
  (decreasing f -> least_at f lo hi hi) /\ (increasing f -> least_at f lo hi lo).

(** Case 3. The projection h onto [lo, hi] takes an infinite end to [otherwise]. *)
Definition project (lo hi limit otherwise : bound) : bound :=
  match limit with
  | Finite t =>
      let t := match lo with Finite l => Rmax t l | Infinite => t end in
      Finite (match hi with Finite u => Rmin u t | Infinite => t end)
  | Infinite => otherwise
  end.

Definition IntervalCase : Prop := forall f lo hi b1 b2, (exists t, within lo hi t) ->
  least_on f b1 b2 ->
  forall t, minimizers f lo hi t <-> within (project lo hi b1 lo) (project lo hi b2 hi) t.

(** ** The update

    The midpoint, or [delta] from the finite end. The paper gives no rule for the
    whole line, where the variable may stay. *)
Definition chosen (lo hi : bound) (delta current : R) : R :=
  match lo, hi with
  | Finite l, Finite u => (l + u) / 2
  | Finite l, Infinite => l + delta
  | Infinite, Finite u => u - delta
  | Infinite, Infinite => current
  end.

Definition ChosenIsInterior : Prop := forall lo hi delta current,
  (exists t, within lo hi t) -> 0 < delta ->
  relative_interior (within lo hi) (chosen lo hi delta current).
