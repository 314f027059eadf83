(** Formulas about polynomials, and the one checker: it shows that a formula has no real solution.

    A certificate is a tree of cases. At each leaf, products of the inequalities that hold there
    add up to the zero polynomial, although one of them is positive. *)

From Monocycle Require Export Polynomials.
Open Scope R_scope.

(** * Formulas *)

Inductive formula :=
  | Atom (strict : bool) (p : poly)
  | And (a b : formula)
  | Or (a b : formula).

Definition admits (strict : bool) (x : R) := if strict then 0 < x else 0 <= x.

Fixpoint holds (e : vec) (f : formula) : Prop :=
  match f with
  | Atom strict p => admits strict (eval e p)
  | And a b => holds e a /\ holds e b
  | Or a b => holds e a \/ holds e b
  end.

Definition Positive := Atom true.
Definition Nonnegative := Atom false.
Definition AtMost a b := Atom false (psub b a).
Definition Equal a b := And (AtMost a b) (AtMost b a).
Definition Always := Atom false (whole 0).
Definition Never := Atom true (whole 0).

Lemma holds_at_most e a b : holds e (AtMost a b) <-> eval e a <= eval e b.
Proof. simpl. evaluate. lra. Qed.

Lemma holds_equal e a b : holds e (Equal a b) <-> eval e a = eval e b.
Proof. simpl. evaluate. lra. Qed.

Fixpoint Not (f : formula) : formula :=
  match f with
  | Atom strict p => Atom (negb strict) (pneg p)
  | And a b => Or (Not a) (Not b)
  | Or a b => And (Not a) (Not b)
  end.

Lemma holds_or_not e f : holds e f \/ holds e (Not f).
Proof. induction f as [[] p| |]; simpl; evaluate; try tauto; lra. Qed.

Lemma holds_not e f : holds e (Not f) <-> ~ holds e f.
Proof.
  split; [|pose proof (holds_or_not e f); tauto].
  induction f as [[] p| |]; simpl; evaluate; try tauto; lra.
Qed.

Definition All := fold_right And Always.
Definition Any := fold_right Or Never.

Lemma holds_all {X} e (f : X -> formula) l :
  holds e (All (map f l)) <-> forall x, In x l -> holds e (f x).
Proof.
  rewrite <- Forall_forall. induction l as [|x l IH]; simpl.
  - evaluate. split; [constructor|lra].
  - now rewrite IH, Forall_cons_iff.
Qed.

Lemma holds_any {X} e (f : X -> formula) l :
  holds e (Any (map f l)) <-> exists x, In x l /\ holds e (f x).
Proof.
  rewrite <- Exists_exists. induction l as [|x l IH]; simpl.
  - evaluate. rewrite Exists_nil. lra.
  - now rewrite IH, Exists_cons.
Qed.

(** Two vectors are equal. *)
Fixpoint Same (a b : list poly) : formula :=
  match a, b with
  | [], [] => Always
  | s :: a', t :: b' => And (Equal s t) (Same a' b')
  | _, _ => Never
  end.

Lemma holds_same e a b : holds e (Same a b) <-> values e a = values e b.
Proof.
  revert b. induction a as [|s a IH]; intros [|t b]; try (simpl; evaluate; split; (easy || lra)).
  cbn [Same holds values map]. rewrite holds_equal, IH. unfold values.
  split; [now intros [-> ->]|now intros [= -> ->]].
Qed.

(** The formula at a point whose coordinates are polynomials. *)
Fixpoint At (args : list poly) (f : formula) : formula :=
  match f with
  | Atom strict p => Atom strict (compose p args)
  | And a b => And (At args a) (At args b)
  | Or a b => Or (At args a) (At args b)
  end.

Lemma holds_at e args f : holds e (At args f) <-> holds (values e args) f.
Proof. induction f; simpl; evaluate; tauto. Qed.

#[export] Hint Rewrite holds_at_most holds_equal holds_not holds_same holds_at : eval.

(** * Formulas that hold by inspection *)

Definition admissible (strict : bool) (c : Q) :=
  match (Qnum c ?= 0)%Z with Gt => true | Eq => negb strict | Lt => false end.

Lemma admissible_real strict c : admissible strict c = true -> admits strict (Q2R c).
Proof. unfold admissible. destruct (sign_real c), strict; simpl; (easy || lra). Qed.

(** Enough of the atoms pass a test. *)
Fixpoint passes (test : bool -> poly -> bool) (f : formula) : bool :=
  match f with
  | Atom strict p => test strict p
  | And a b => if passes test a then passes test b else false
  | Or a b => if passes test a then true else passes test b
  end.

Lemma passes_holds test e f :
  (forall strict p, test strict p = true -> admits strict (eval e p)) ->
  passes test f = true -> holds e f.
Proof.
  intros T. induction f as [|a A b B|a A b B]; simpl; auto; now destruct (passes test a); auto.
Qed.

Definition evident := passes (fun strict p =>
  match constant p with Some c => admissible strict c | None => false end).

Lemma evident_holds f : evident f = true -> forall e, holds e f.
Proof.
  intros E e. revert E. apply passes_holds. intros strict p.
  destruct (constant p) eqn:C; [|easy]. rewrite (constant_eval _ _ C). apply admissible_real.
Qed.

(** * Certificates *)

(** A sum. The numbers [i] and [j] count the known inequalities from the latest; 0 is 1 > 0. *)
Inductive terms :=
  | Nothing
  | Times (c : positive) (i : N) (rest : terms)
  | Product (c : positive) (i j : N) (rest : terms)
  | Square (c : positive) (row : list Z) (rest : terms)
  (** Any multiple of an inequality whose opposite is known too. *)
  | Multiple (row : list Z) (i j : N) (rest : terms)
  (** The last two again, with any polynomial for the row. *)
  | Squared (c : positive) (p : poly) (rest : terms)
  | Multiplied (q : poly) (i j : N) (rest : terms).

Inductive tree :=
  | Leaf (contradiction : terms)
  (** The polynomial of the row is positive, or it is not. *)
  | Cut (row : list Z) (above below : tree)
  (** The two sides of a known disjunction, counted from the latest. *)
  | Split (i : N) (one other : tree).

(** A row stands for c0 k + c1 + c2 x1 + c3 x2 + …, where k is a polynomial of the certificate's
    choice. Taking ⟨x, u⟩ for it makes the inequalities of a polar rows. *)
Record certificate := Certificate { extra : poly; cases : tree }.

Section Checker.
  Variable k : poly.

  Definition of_row (row : list Z) := padd (pscale (hd 0%Z row # 1) k) (affine 1 (tl row)).

  Definition known (atoms : list (bool * poly)) (i : N) :=
    nth (N.to_nat i) ((true, whole 1) :: atoms) (true, whole 1).

  (** The sum, and whether it is known to be positive. It is never negative. *)
  Fixpoint total atoms (t : terms) : bool * poly :=
    let plus (c : positive) strict p rest :=
      let (s, q) := total atoms rest in (strict || s, padd (pscale (Zpos c # 1) p) q) in
    match t with
    | Nothing => (false, whole 0)
    | Times c i rest => let (s, p) := known atoms i in plus c s p rest
    | Product c i j rest =>
      let (s, p) := known atoms i in let (s', q) := known atoms j in
      plus c (s && s') (pmul p q) rest
    | Square c row rest => plus c false (pmul (of_row row) (of_row row)) rest
    | Multiple row i j rest =>
      let p := snd (known atoms i) in
      if is_zero (padd p (snd (known atoms j)))
              then plus 1%positive false (pmul (of_row row) p) rest else (false, whole 0)
    | Squared c p rest => plus c false (pmul p p) rest
    | Multiplied q i j rest =>
        let p := snd (known atoms i) in
        if is_zero (padd p (snd (known atoms j)))
        then plus 1%positive false (pmul q p) rest else (false, whole 0)

    end.

  Record state := State { atoms : list (bool * poly); choices : list (formula * formula) }.

  Fixpoint assume (f : formula) (s : state) : state :=
    match f with
    | Atom strict p => State ((strict, p) :: atoms s) (choices s)
    | And a b => assume b (assume a s)
    | Or a b => State (atoms s) ((a, b) :: choices s)
    end.

  Fixpoint closes (s : state) (t : tree) : bool :=
    match t with
    | Leaf t => let (strict, p) := total (atoms s) t in strict && is_zero p
    | Cut row above below =>
      let f := Positive (of_row row) in closes (assume f s) above && closes (assume (Not f) s) below
    | Split i one other =>
      match nth_error (choices s) (N.to_nat i) with
      | Some (a, b) =>
        let rest := match a with Atom _ _ => And (Not a) b | _ => b end in
        closes (assume a s) one && closes (assume rest s) other
      | None => false
      end
    end.

  Variable e : vec.

  Definition is_true (atom : bool * poly) := admits (fst atom) (eval e (snd atom)).

  Definition is_model (s : state) :=
    Forall is_true (atoms s) /\ Forall (fun c => holds e (Or (fst c) (snd c))) (choices s).

  Lemma known_true atoms i : Forall is_true atoms -> is_true (known atoms i).
  Proof.
    intros A. assert (One : is_true (true, whole 1)) by (red; simpl; evaluate; lra).
    unfold known. edestruct nth_in_or_default as [I| ->]; [|exact One].
    revert I. apply Forall_forall. now constructor.
  Qed.

  Lemma total_true atoms t : Forall is_true atoms -> is_true (total atoms t).
  Proof.
    intros A. pose proof (fun i => known_true atoms i A) as K.
    assert (Zero : is_true (false, whole 0)) by (red; simpl; evaluate; lra).
    assert (Plus : forall c strict p rest, admits strict (eval e p) -> is_true rest ->
      is_true (let (s, q) := rest in (strict || s, padd (pscale (Zpos c # 1) p) q))).
    { intros c strict p [s q]. assert (0 < IZR (Zpos c)) by now apply IZR_lt.
      unfold is_true. cbn [fst snd]. evaluate. destruct strict, s; simpl; nra. }
    assert (Both : forall r i j rest, is_true rest -> is_true (
      if is_zero (padd (snd (known atoms i)) (snd (known atoms j)))
      then let (s, q) := rest in (s, padd (pscale (1 # 1) (pmul r (snd (known atoms i)))) q)
      else (false, whole 0))).
    { intros r i j rest Rest.
      generalize (K i) (K j). destruct (known atoms i) as [s p], (known atoms j) as [s' q].
      cbn [snd]. destruct is_zero eqn:Z; auto. apply is_zero_eval with (e := e) in Z.
      intros P Q. apply (Plus 1%positive false); auto. red in P, Q. evaluate.
      replace (eval e p) with 0 by (destruct s, s'; simpl in *; lra). simpl. lra. }
    induction t as [|c i|c i j|c row|row i j|c r|r i j]; cbn [total]; auto.
    - specialize (K i). destruct (known atoms i). now apply Plus.
    - generalize (K i) (K j). destruct (known atoms i) as [s p], (known atoms j) as [s' q].
      intros P Q. apply Plus; auto. red in P, Q. evaluate. destruct s, s'; simpl in *; nra.
    - apply Plus; auto. evaluate. simpl. nra.
    - apply Plus; auto. evaluate. simpl. nra.
  Qed.

  Lemma assume_model f s : holds e f -> is_model s -> is_model (assume f s).
  Proof.
    revert s. induction f; simpl; intros s H M; [| now destruct H; auto |];
      destruct M; split; simpl; auto.
  Qed.

  Lemma closes_sound t : forall s, closes s t = true -> ~ is_model s.
  Proof.
    induction t as [t|row above A below B|i one A other B]; intros s C M; cbn [closes] in C.
    - pose proof (total_true _ t (proj1 M)) as T. destruct total as [[] p]; [|easy].
      red in T. simpl in *. rewrite (is_zero_eval _ C) in T. lra.
    - apply andb_true_iff in C as [C1 C2]. destruct (holds_or_not e (Positive (of_row row))).
      + now apply (A _ C1), assume_model.
      + now apply (B _ C2), assume_model.
    - destruct nth_error as [[a b]|] eqn:E; [|easy]. apply andb_true_iff in C as [C1 C2].
      apply nth_error_In, (proj1 (Forall_forall _ _) (proj2 M)) in E.
      destruct (holds_or_not e a) as [H|H]; [now apply (A _ C1), assume_model|].
      apply (B _ C2), assume_model; auto. pose proof (proj1 (holds_not _ _) H).
      destruct E; [easy|]. now destruct a.
  Qed.
End Checker.

(** Every solution of [f] is one of [g]. *)
Definition entails (f g : formula) (c : certificate) : bool :=
  closes (extra c) (assume (And f (Not g)) (State [] [])) (cases c).

Theorem entails_sound f g c : entails f g c = true -> forall e, holds e f -> holds e g.
Proof.
  intros C e F. destruct (holds_or_not e g) as [|N]; [easy|].
  destruct (closes_sound _ e _ _ C). apply assume_model; split; simpl; auto.
Qed.

(** Proves [check … = true] by running the check, which Coq's kernel does. *)
Notation computed := ltac:(vm_cast_no_check (eq_refl true)) (only parsing).

(** Takes a conjunction of checks apart. *)
Ltac checks :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_true_iff in H as [? ?]
  | H : (_ =? _)%nat = true |- _ => apply Nat.eqb_eq in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.
