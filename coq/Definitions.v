(** The notions that the claims use. With Claims.v, this is all that a reader must believe. *)

From Coq Require Export Reals List.
Export ListNotations.
Open Scope R_scope.

(** * Vectors

    A vector is a list of real numbers, such as [[1; 0]]. Its dimension is its length. *)

Definition vec := list R.

Fixpoint add (a b : vec) : vec :=
  match a, b with
  | s :: a', t :: b' => s + t :: add a' b'
  | [], _ => b
  | _, [] => a
  end.

Definition scale (c : R) (a : vec) : vec := map (Rmult c) a.

Fixpoint dot (a b : vec) : R :=
  match a, b with
  | s :: a', t :: b' => s * t + dot a' b'
  | _, _ => 0
  end.

Infix "•" := scale (at level 40).
Infix "⊕" := add (at level 50, left associativity).
Notation "a ⊖ b" := (a ⊕ (-1) • b) (at level 50, left associativity).
Notation "⟨ a , b ⟩" := (dot a b).

(** * Sets and operators

    A set is a property of vectors: [S x] says that x is in S. An operator is its graph, a set of
    points [x ↦ u]. The two parts of a point z are [fst z] and [snd z]. *)

Definition set := vec -> Prop.
Definition point := (vec * vec)%type.
Definition operator := point -> Prop.
Notation "x ↦ u" := (@pair vec vec x u) (at level 60, only parsing).

Definition subset {X} (A B : X -> Prop) := forall z, A z -> B z.
Definition equal {X} (A B : X -> Prop) := subset A B /\ subset B A.
Definition union {X} (A B : X -> Prop) := fun z => A z \/ B z.
Infix "⊆" := subset (at level 70).
Infix "≡" := equal (at level 70).
Infix "∪" := union (at level 60, right associativity).

(** The operator whose points are those of a list. *)
Definition among (points : list point) : operator := fun z => In z points.

(** All points of R^d × R^d. *)
Definition everything (d : nat) : operator := fun z => length (fst z) = d /\ length (snd z) = d.

Definition dom (T : operator) : set := fun x => exists u, T (x ↦ u).
Definition ran (T : operator) : set := fun u => exists x, T (x ↦ u).
Definition image (T : operator) (x : vec) : set := fun u => T (x ↦ u).

Definition is_convex (S : set) :=
  forall a b t, S a -> S b -> 0 <= t <= 1 -> S ((1 - t) • a ⊕ t • b).

(** * Monotonicity *)

(** The sum of ⟨x_(i+1) - x_i, u_i⟩ along the path from [a] through [between] to [b]. *)
Fixpoint path_sum (a : point) (between : list point) (b : point) : R :=
  match between with
  | [] => ⟨fst b ⊖ fst a, snd a⟩
  | z :: rest => ⟨fst z ⊖ fst a, snd a⟩ + path_sum z rest b
  end.

(** No cycle through z and p points of T has a positive sum. *)
Definition related (p : nat) (T : operator) (z : point) :=
  forall others, Forall T others -> length others = p -> path_sum z others z <= 0.

(** The cycles have p + 1 points, which may repeat. *)
Definition p_cyclically_monotone (p : nat) (T : operator) := forall z, T z -> related p T z.
Definition monotone := p_cyclically_monotone 1.
Definition cyclically_monotone (T : operator) := forall p, p_cyclically_monotone p T.

(** T has the property, and no larger operator on R^d has it. *)
Definition maximal (d : nat) (property : operator -> Prop) (T : operator) :=
  property T /\ forall U, U ⊆ everything d -> property U -> T ⊆ U -> U ⊆ T.

(** * The neighbours of monotonicity *)

Notation "‖ a ‖²" := ⟨a, a⟩.

(** Any two points x ↦ u and y ↦ v of T meet P. *)
Definition for_pairs (P : vec -> vec -> vec -> vec -> Prop) (T : operator) :=
  forall x u y v, T (x ↦ u) -> T (y ↦ v) -> P x u y v.

(** The same for a condition on a = y - x and b = v - u. *)
Definition for_steps (P : vec -> vec -> Prop) := for_pairs (fun x u y v => P (y ⊖ x) (v ⊖ u)).

Definition strongly_monotone c := for_steps (fun a b => c * ‖a‖² <= ⟨a, b⟩).
Definition hypomonotone c := for_steps (fun a b => - c * ‖a‖² <= ⟨a, b⟩).
Definition cocoercive c := for_steps (fun a b => c * ‖b‖² <= ⟨a, b⟩).
Definition comonotone := cocoercive.
Definition lipschitz c := for_steps (fun a b => ‖b‖² <= c * c * ‖a‖²).
Definition nonexpansive := for_steps (fun a b => ‖b‖² <= ‖a‖²).
Definition averaged c := for_steps (fun a b => c * ‖b‖² + (1 - c) * ‖a ⊖ b‖² <= c * ‖a‖²).
Definition firmly_nonexpansive := for_steps (fun a b => ‖b‖² + ‖a ⊖ b‖² <= ‖a‖²).
Definition strictly_monotone := for_pairs (fun x u y v => x <> y -> 0 < ⟨y ⊖ x, v ⊖ u⟩).
Definition single_valued := for_pairs (fun x u y v => x = y -> u = v).
Definition quasimonotone := for_pairs (fun x u y v => 0 < ⟨y ⊖ x, u⟩ -> 0 <= ⟨y ⊖ x, v⟩).
Definition pseudomonotone := for_pairs (fun x u y v => 0 <= ⟨y ⊖ x, u⟩ -> 0 <= ⟨y ⊖ x, v⟩).
Definition strongly_pseudomonotone c :=
  for_pairs (fun x u y v => 0 <= ⟨y ⊖ x, u⟩ -> c * ‖y ⊖ x‖² <= ⟨y ⊖ x, v⟩).

(** * The construction of Bueno and Cotrina *)

Definition polar (d p : nat) (T : operator) : operator :=
  fun z => everything d z /\ related p T z.

(** Step k adds all that the polar of the step before has at the x of the k-th starting point. *)
Fixpoint step (d p : nat) (start : list point) (k : nat) : operator :=
  match k with
  | O => among start
  | S j => step d p start j
           ∪ fun z => nth_error (map fst start) j = Some (fst z) /\ polar d p (step d p start j) z
  end.

Definition construct (d p : nat) (start : list point) : operator :=
  polar d p (step d p start (length start)).

(** The extreme points of the images of the step before the last. *)
Definition vertices (d p : nat) (start : list point) : operator := fun z =>
  let S := image (step d p start (length start)) (fst z) in
  S (snd z) /\ ~ exists a b, S a /\ S b /\ a <> b /\ snd z = (1 / 2) • (a ⊕ b).

(** * Operators and sets made from others *)

Definition intersection {X} (A B : X -> Prop) := fun z => A z /\ B z.
Definition restrict (T : operator) (S : set) : operator := fun z => T z /\ S (fst z).
Definition inverse (T : operator) : operator := fun z => T (snd z ↦ fst z).
Definition zer (T : operator) : set := fun x => T (x ↦ repeat 0 (length x)).
Definition fixed (T : operator) : set := fun x => T (x ↦ x).
Definition scaled c (S : set) : set := fun x => exists a, S a /\ x = c • a.
Definition set_sum (A B : set) : set := fun x => exists a b, A a /\ B b /\ x = a ⊕ b.
Definition multiple c (T : operator) : operator := fun z => scaled c (image T (fst z)) (snd z).

Definition operator_sum (A B : operator) : operator := fun z =>
  set_sum (image A (fst z)) (image B (fst z)) (snd z).

(** First B, then A. *)
Definition composition (A B : operator) : operator := fun z =>
  exists y, B (fst z ↦ y) /\ A (y ↦ snd z).

(** The inverse of Id + c T. *)
Definition resolvent c (T : operator) : operator := fun z =>
  exists u, T (snd z ↦ u) /\ fst z = snd z ⊕ c • u.

(** The limits of the points of a set, and of an operator. *)
Definition near (r : R) : vec -> vec -> Prop := Forall2 (fun s t => - r < t - s < r).
Definition set_closure (S : set) : set := fun x => forall r, 0 < r -> exists y, S y /\ near r x y.

Definition closure (T : operator) : operator := fun z =>
  forall r, 0 < r -> exists w, T w /\ near r (fst z) (fst w) /\ near r (snd z) (snd w).

(** The segments from each point of a list to the next, and from the last to the first. *)
Definition segments (points : list point) : operator := fun z =>
  exists a b t, In (a, b) (combine points (tl points ++ points)) /\ 0 <= t <= 1 /\
    z = (1 - t) • fst a ⊕ t • fst b ↦ (1 - t) • snd a ⊕ t • snd b.

(** Each image replaced by its convex hull. *)
Definition convex (T : operator) : operator := fun z =>
  forall S, is_convex S -> image T (fst z) ⊆ S -> S (snd z).

(** T plus the normal cone of its domain, which is that of the domain's closed convex hull. *)
Definition with_normals (T : operator) : operator := fun z =>
  exists u n, T (fst z ↦ u) /\ snd z = u ⊕ n /\ length n = length u /\
    forall y, dom T y -> ⟨y ⊖ fst z, n⟩ <= 0.
