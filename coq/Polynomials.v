(** Polynomials with rational coefficients, and vectors of them. Each operation is shown to agree
    with the operation on their real values. *)

From Coq Require Export QArith Qreals Bool Lia Lra.
From Monocycle Require Export Definitions.
Open Scope R_scope.

(** * Vectors *)

Lemma dot_comm a b : ⟨a, b⟩ = ⟨b, a⟩.
Proof. revert b; induction a as [|s a IH]; intros [|t b]; simpl; rewrite ?IH; lra. Qed.

Lemma dot_add a b c : ⟨a ⊕ b, c⟩ = ⟨a, c⟩ + ⟨b, c⟩.
Proof. revert b c; induction a as [|s a IH]; intros [|t b] [|r c]; simpl; rewrite ?IH; lra. Qed.

Lemma dot_scale k a b : ⟨k • a, b⟩ = k * ⟨a, b⟩.
Proof. revert b; induction a as [|s a IH]; intros [|t b]; simpl; rewrite ?IH; lra. Qed.

Lemma dot_add_r a b c : ⟨c, a ⊕ b⟩ = ⟨c, a⟩ + ⟨c, b⟩.
Proof. rewrite !(dot_comm c). apply dot_add. Qed.

Lemma dot_scale_r k a b : ⟨b, k • a⟩ = k * ⟨b, a⟩.
Proof. rewrite !(dot_comm b). apply dot_scale. Qed.

Lemma dot_nil_r a : ⟨a, []⟩ = 0.
Proof. now destruct a. Qed.

Ltac bilinear := rewrite ?dot_add, ?dot_add_r, ?dot_scale, ?dot_scale_r, ?dot_nil_r in *.

Lemma length_add a b : length (a ⊕ b) = Nat.max (length a) (length b).
Proof. revert b; induction a as [|s a IH]; intros [|t b]; simpl; auto. Qed.

Lemma length_of_map {X Y} (f : X -> Y) l : length (map f l) = length l.
Proof. induction l; simpl; auto. Qed.

Lemma length_of_app {X} (a b : list X) : length (a ++ b) = (length a + length b)%nat.
Proof. induction a; simpl; auto. Qed.

Lemma length_scale k a : length (k • a) = length a.
Proof. apply length_of_map. Qed.

(** * Fractions *)

(** Most fractions here are whole, so the common case is not reduced. *)
Definition qadd (a b : Q) : Q :=
  if (Qden a =? Qden b)%positive then (Qnum a + Qnum b) # Qden a else Qred (a + b).

Lemma qadd_real a b : Q2R (qadd a b) = Q2R a + Q2R b.
Proof.
  unfold qadd. destruct (Pos.eqb_spec (Qden a) (Qden b)) as [E|_].
  - unfold Q2R. simpl. rewrite E, plus_IZR. lra.
  - rewrite <- Q2R_plus. apply Qeq_eqR, Qred_correct.
Qed.

Lemma whole_real n : Q2R (n # 1) = IZR n.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma sign_real c : CompareSpec (Q2R c = 0) (Q2R c < 0) (0 < Q2R c) (Qnum c ?= 0)%Z.
Proof.
  assert (0 < / IZR (Zpos (Qden c))) by now apply Rinv_0_lt_compat, IZR_lt.
  unfold Q2R. destruct (Z.compare_spec (Qnum c) 0) as [->|L%IZR_lt|L%IZR_lt]; constructor; nra.
Qed.

(** * Polynomials *)

(** [Horner p q] is p + x q, where x is the first variable and p is in the later ones. *)
Inductive poly := Const (c : Q) | Horner (p q : poly).

Fixpoint eval (e : vec) (p : poly) : R :=
  match p with
  | Const c => Q2R c
  | Horner p q => eval (tl e) p + hd 0 e * eval e q
  end.

Definition whole (n : Z) := Const (n # 1).

Lemma eval_whole e n : eval e (whole n) = IZR n.
Proof. apply whole_real. Qed.

Fixpoint padd (a b : poly) : poly :=
  match a, b with
  | Const c, _ =>
    (fix shift b :=
       match b with Const c' => Const (qadd c c') | Horner p q => Horner (shift p) q end) b
  | Horner p q, Const _ => Horner (padd p b) q
  | Horner p q, Horner p' q' => Horner (padd p p') (padd q q')
  end.

Lemma eval_add a b e : eval e (padd a b) = eval e a + eval e b.
Proof.
  revert b e. induction a as [c|p P q Q]; intros b.
  - induction b as [c'|p P q _]; intros e; simpl in *; [apply qadd_real|rewrite P; lra].
  - destruct b; intros e; simpl; rewrite ?P, ?Q; simpl; lra.
Qed.

Fixpoint times (c : Q) (a : poly) : poly :=
  match a with Const c' => Const (c * c') | Horner p q => Horner (times c p) (times c q) end.

Definition pscale (c : Q) (a : poly) := if (Qnum c =? 0)%Z then whole 0 else times c a.

Lemma eval_scale c a e : eval e (pscale c a) = Q2R c * eval e a.
Proof.
  unfold pscale. destruct (Z.eqb_spec (Qnum c) 0) as [E|_].
  - rewrite eval_whole. unfold Q2R. rewrite E. lra.
  - revert e. induction a as [c'|p P q Q]; intros e; simpl; [apply Q2R_mult|rewrite P, Q; lra].
Qed.

Fixpoint pmul (a b : poly) : poly :=
  match a, b with
  | Const c, _ => pscale c b
  | _, Const c => pscale c a
  | Horner p q, _ =>
    let fix by_p b :=
      match b with
      | Const c => Horner (pscale c p) (whole 0)
      | Horner p' q' => Horner (pmul p p') (by_p q')
      end in
    padd (by_p b) (Horner (whole 0) (pmul q b))
  end.

Lemma eval_mul a b e : eval e (pmul a b) = eval e a * eval e b.
Proof.
  revert b e. induction a as [c|p P q Q]; intros b e; [apply eval_scale|].
  cbn [pmul]. set (by_p := fix by_p (b : poly) : poly := _).
  assert (B : forall b, eval e (by_p b) = eval (tl e) p * eval e b).
  { intros r.
    induction r as [c|p' _ q' IH]; simpl; rewrite ?eval_scale, ?P, ?IH, ?whole_real; lra. }
  destruct b as [c|p' q']; [rewrite eval_scale; simpl; lra|].
  rewrite eval_add, B. cbn [eval]. rewrite Q, eval_whole. cbn [eval]. lra.
Qed.

Definition pneg := pscale (-1 # 1).
Definition psub a b := padd a (pneg b).

Lemma eval_neg a e : eval e (pneg a) = - eval e a.
Proof. unfold pneg. rewrite eval_scale, whole_real. lra. Qed.

Lemma eval_sub a b e : eval e (psub a b) = eval e a - eval e b.
Proof. unfold psub. now rewrite eval_add, eval_neg. Qed.

Fixpoint is_zero (a : poly) : bool :=
  match a with Const c => (Qnum c =? 0)%Z | Horner p q => is_zero p && is_zero q end.

Lemma is_zero_eval a : is_zero a = true -> forall e, eval e a = 0.
Proof.
  induction a as [c|p P q Q]; simpl.
  - intros E%Z.eqb_eq _. unfold Q2R. rewrite E. lra.
  - intros [A B]%andb_true_iff e. rewrite P, Q by easy. lra.
Qed.

Fixpoint constant (a : poly) : option Q :=
  match a with Const c => Some c | Horner p q => if is_zero q then constant p else None end.

Lemma constant_eval a c : constant a = Some c -> forall e, eval e a = Q2R c.
Proof.
  induction a as [c'|p P q _]; simpl; [now intros [= ->]|].
  destruct (is_zero q) eqn:Z; [|easy]. intros E e. rewrite P, (is_zero_eval q) by easy. lra.
Qed.

Fixpoint variable (k : nat) : poly :=
  match k with O => Horner (whole 0) (whole 1) | S j => Horner (variable j) (whole 0) end.

Lemma eval_variable k e : eval e (variable k) = nth k e 0.
Proof.
  revert e. induction k as [|k IH]; intros [|x e]; simpl; rewrite ?IH, ?whole_real; try lra.
  destruct k; simpl; lra.
Qed.

(** * Vectors of polynomials *)

Definition values (e : vec) : list poly -> vec := map (eval e).

Lemma length_values e a : length (values e a) = length a.
Proof. apply length_of_map. Qed.

Lemma values_app e a b : values e (a ++ b) = values e a ++ values e b.
Proof. apply map_app. Qed.

(** The polynomial with others in the places of its variables. *)
Fixpoint compose (a : poly) (args : list poly) : poly :=
  match a with
  | Const _ => a
  | Horner p q => padd (compose p (tl args)) (pmul (compose q args) (hd (whole 0) args))
  end.

Lemma eval_compose a args e : eval e (compose a args) = eval (values e args) a.
Proof.
  revert args. induction a as [c|p P q Q]; intros args; [easy|].
  cbn [compose]. rewrite eval_add, eval_mul, P, Q. destruct args; simpl; rewrite ?whole_real; lra.
Qed.

Definition variables (first count : nat) := map variable (seq first count).

Lemma values_variables e before a after first count :
  e = before ++ a ++ after -> length before = first -> length a = count ->
  values e (variables first count) = a.
Proof.
  intros -> <- <-. revert before. induction a as [|x a IH]; intros before; [easy|].
  simpl. rewrite eval_variable, nth_middle. f_equal.
  specialize (IH (before ++ [x])). now rewrite <- app_assoc, length_of_app, Nat.add_1_r in IH.
Qed.

Lemma values_front a b n : length a = n -> values (a ++ b) (variables 0 n) = a.
Proof. now apply (values_variables _ [] a b). Qed.

Lemma values_back a b m n : length a = m -> length b = n -> values (a ++ b) (variables m n) = b.
Proof. apply (values_variables _ a b []). now rewrite app_nil_r. Qed.

Lemma values_all a n : length a = n -> values a (variables 0 n) = a.
Proof. now apply (values_back [] a). Qed.

Fixpoint vadd (a b : list poly) : list poly :=
  match a, b with s :: a', t :: b' => padd s t :: vadd a' b' | [], _ => b | _, [] => a end.

Definition vscale (k : poly) := map (pmul k).
Definition vsub a b := vadd a (vscale (whole (-1)) b).

(** The point a fraction t of the way from a to b. *)
Definition vmix t a b := vadd (vscale (psub (whole 1) t) a) (vscale t b).

Fixpoint vdot (a b : list poly) : poly :=
  match a, b with s :: a', t :: b' => padd (pmul s t) (vdot a' b') | _, _ => whole 0 end.

Lemma values_add e a b : values e (vadd a b) = values e a ⊕ values e b.
Proof. revert b; induction a as [|s a IH]; intros [|t b]; simpl; now rewrite ?eval_add, ?IH. Qed.

Lemma values_scale e k a : values e (vscale k a) = eval e k • values e a.
Proof. induction a as [|s a IH]; simpl; now rewrite ?eval_mul, ?IH. Qed.

Lemma values_sub e a b : values e (vsub a b) = values e a ⊖ values e b.
Proof. unfold vsub. now rewrite values_add, values_scale, eval_whole. Qed.

Lemma values_mix e t a b :
  values e (vmix t a b) = (1 - eval e t) • values e a ⊕ eval e t • values e b.
Proof. unfold vmix. now rewrite values_add, !values_scale, eval_sub, eval_whole. Qed.

Lemma eval_dot e a b : eval e (vdot a b) = ⟨values e a, values e b⟩.
Proof.
  revert b; induction a as [|s a IH]; intros [|t b]; try apply eval_whole.
  simpl. now rewrite eval_add, eval_mul, IH.
Qed.

Definition reals := map IZR.
Definition wholes := map whole.
Definition fractions := map Const.

Lemma values_wholes e a : values e (wholes a) = reals a.
Proof. unfold values, wholes. rewrite map_map. apply map_ext, eval_whole. Qed.

Lemma values_fractions e a : values e (fractions a) = map Q2R a.
Proof. apply map_map. Qed.

#[export] Hint Rewrite eval_whole eval_add eval_scale eval_mul eval_neg eval_sub eval_compose
  eval_variable eval_dot values_app values_add values_scale values_sub values_mix values_wholes
  values_fractions length_values whole_real : eval.

Ltac evaluate := autorewrite with eval in *.

(** * Short ways to write polynomials. Nothing needs to be known about them. *)

(** c0 + c1 x1 + c2 x2 + …, over a common denominator. *)
Definition affine (denominator : positive) (row : list Z) : poly :=
  fold_right (fun c rest => Horner rest (Const (c # denominator)))
    (Const (hd 0%Z row # denominator)) (tl row).

Definition monomial (c : Q) (factors : list N) :=
  fold_right (fun k => pmul (variable (N.to_nat k))) (Const c) factors.

Definition sum := fold_right padd (whole 0).
