(** From the rules as Claims.v states them to formulas.

    A rule is given once more as data, whose meaning unfolds to the very statement of its
    constructor. So Coq itself sees that the two agree. *)

From Monocycle Require Export Descriptions.
Open Scope R_scope.

(** * Expressions *)

Inductive expr :=
  | Int (n : Z)
  | Var (k : N)
  | Neg (a : expr)
  | Add (a b : expr)
  | Sub (a b : expr)
  | Mul (a b : expr)
  | Div (a b : expr)
  | Pow (a : expr) (k : N)
  | Abs (a : expr)
  | Max (a b : expr)
  | Min (a b : expr).

Fixpoint value (v : vec) (a : expr) : R :=
  match a with
  | Int n => IZR n
  | Var k => nth (N.to_nat k) v 0
  | Neg a => - value v a
  | Add a b => value v a + value v b
  | Sub a b => value v a - value v b
  | Mul a b => value v a * value v b
  | Div a b => value v a / value v b
  | Pow a k => value v a ^ N.to_nat k
  | Abs a => Rabs (value v a)
  | Max a b => Rmax (value v a) (value v b)
  | Min a b => Rmin (value v a) (value v b)
  end.

Inductive condition :=
  | Less (a b : expr)
  | LessEqual (a b : expr)
  | Equals (a b : expr)
  | Differs (a b : expr)
  | GreaterEqual (a b : expr)
  | Greater (a b : expr)
  | Both (a b : condition)
  | Either (a b : condition)
  | Fails (a : condition).

Fixpoint meets (v : vec) (c : condition) : Prop :=
  match c with
  | Less a b => value v a < value v b
  | LessEqual a b => value v a <= value v b
  | Equals a b => value v a = value v b
  | Differs a b => value v a <> value v b
  | GreaterEqual a b => value v a >= value v b
  | Greater a b => value v a > value v b
  | Both a b => meets v a /\ meets v b
  | Either a b => meets v a \/ meets v b
  | Fails a => ~ meets v a
  end.

(** * Maxima and minima of polynomials *)

Inductive lattice := Plain (p : poly) | Larger (a b : lattice) | Smaller (a b : lattice).

Fixpoint lvalue (e : vec) (a : lattice) : R :=
  match a with
  | Plain p => eval e p
  | Larger a b => Rmax (lvalue e a) (lvalue e b)
  | Smaller a b => Rmin (lvalue e a) (lvalue e b)
  end.

Ltac extremes := unfold Rmax, Rmin, Rabs in *; repeat destruct Rle_dec; try destruct Rcase_abs.

(** Applies a function to each polynomial, and swaps maxima and minima if it reverses order. *)
Fixpoint each (reverses : bool) (f : poly -> lattice) (a : lattice) : lattice :=
  match a with
  | Plain p => f p
  | Larger a b => (if reverses then Smaller else Larger) (each reverses f a) (each reverses f b)
  | Smaller a b => (if reverses then Larger else Smaller) (each reverses f a) (each reverses f b)
  end.

Lemma lvalue_each e (reverses : bool) f c k a :
  (if reverses then c <= 0 else 0 <= c) -> (forall p, lvalue e (f p) = c * eval e p + k) ->
  lvalue e (each reverses f a) = c * lvalue e a + k.
Proof.
  intros C F. induction a as [p|a A b B|a A b B]; [apply F| |];
    destruct reverses; simpl; rewrite A, B; extremes; nra.
Qed.

Definition ladd (a b : lattice) := each false (fun p => each false (fun q => Plain (padd p q)) b) a.
Definition lscale (c : Q) := each (negb (admissible false c)) (fun p => Plain (pscale c p)).
Definition lneg := lscale (-1 # 1).
Definition lsub a b := ladd a (lneg b).

Lemma lvalue_add e a b : lvalue e (ladd a b) = lvalue e a + lvalue e b.
Proof.
  unfold ladd. rewrite (lvalue_each e false _ 1 (lvalue e b)); try lra. intros p.
  rewrite (lvalue_each e false _ 1 (eval e p)); try lra. intros q. simpl. evaluate. lra.
Qed.

Lemma lvalue_scale e c a : lvalue e (lscale c a) = Q2R c * lvalue e a.
Proof.
  unfold lscale. rewrite (lvalue_each e _ _ (Q2R c) 0); [lra| |intros; simpl; evaluate; lra].
  unfold admissible. destruct (sign_real c); simpl; lra.
Qed.

Lemma lvalue_neg e a : lvalue e (lneg a) = - lvalue e a.
Proof. unfold lneg. rewrite lvalue_scale. evaluate. lra. Qed.

Lemma lvalue_sub e a b : lvalue e (lsub a b) = lvalue e a - lvalue e b.
Proof. unfold lsub. now rewrite lvalue_add, lvalue_neg. Qed.

Notation "'let?' x ':=' a 'in' b" := (match a with Some x => b | None => None end)
  (at level 200, x name).

Fixpoint lconstant (a : lattice) : option Q :=
  match a with
  | Plain p => constant p
  | Larger a b =>
    let? a := lconstant a in let? b := lconstant b in Some (if Qlt_le_dec a b then b else a)
  | Smaller a b =>
    let? a := lconstant a in let? b := lconstant b in Some (if Qlt_le_dec a b then a else b)
  end.

Lemma lconstant_lvalue a : forall c, lconstant a = Some c -> forall e, lvalue e a = Q2R c.
Proof.
  induction a as [p|a A b B|a A b B]; [apply constant_eval| |]; simpl.
  all: destruct (lconstant a) as [s|], (lconstant b) as [t|]; try easy; intros c [= <-] e.
  all: rewrite (A s), (B t) by easy; destruct Qlt_le_dec as [L%Qlt_Rlt|L%Qle_Rle]; extremes; lra.
Qed.

(** A maximum may be multiplied by a constant only. *)
Definition lmul (a b : lattice) : option lattice :=
  match lconstant a, lconstant b, a, b with
  | Some c, _, _, _ => Some (lscale c b)
  | _, Some c, _, _ => Some (lscale c a)
  | _, _, Plain p, Plain q => Some (Plain (pmul p q))
  | _, _, _, _ => None
  end.

Lemma lvalue_mul e a b r : lmul a b = Some r -> lvalue e r = lvalue e a * lvalue e b.
Proof.
  unfold lmul. destruct (lconstant a) eqn:A; [|destruct (lconstant b) eqn:B].
  - intros [= <-]. now rewrite lvalue_scale, (lconstant_lvalue _ _ A).
  - intros [= <-]. rewrite lvalue_scale, (lconstant_lvalue _ _ B). lra.
  - destruct a, b; try easy. intros [= <-]. apply eval_mul.
Qed.

Fixpoint lpow (a : lattice) (k : nat) : option lattice :=
  match k with O => Some (Plain (whole 1)) | S j => let? rest := lpow a j in lmul a rest end.

Lemma lvalue_pow e a k : forall r, lpow a k = Some r -> lvalue e r = lvalue e a ^ k.
Proof.
  induction k as [|k IH]; simpl; intros r; [intros [= <-]; apply eval_whole|].
  destruct lpow; [|easy]. intros ->%(lvalue_mul e). now rewrite (IH l).
Qed.

(** The rule's variables come after the first [m]. A divisor is a constant other than 0. *)
Fixpoint lower (m : nat) (a : expr) : option lattice :=
  let both a b f := let? a := lower m a in let? b := lower m b in f a b in
  match a with
  | Int n => Some (Plain (whole n))
  | Var k => Some (Plain (variable (m + N.to_nat k)))
  | Neg a => let? a := lower m a in Some (lneg a)
  | Add a b => both a b (fun a b => Some (ladd a b))
  | Sub a b => both a b (fun a b => Some (lsub a b))
  | Mul a b => both a b lmul
  | Div a b => both a b (fun a b =>
      let? c := lconstant b in if Qeq_bool c 0 then None else Some (lscale (/ c) a))
  | Pow a k => let? a := lower m a in lpow a (N.to_nat k)
  | Abs a => let? a := lower m a in Some (Larger a (lneg a))
  | Max a b => both a b (fun a b => Some (Larger a b))
  | Min a b => both a b (fun a b => Some (Smaller a b))
  end.

Ltac defined :=
  repeat match goal with
  | |- (let? _ := ?a in _) = Some _ -> _ => destruct a eqn:?; [|discriminate]
  | |- Some _ = Some _ -> _ => intros [= <-]
  | H : forall r, Some ?a = Some r -> _ |- _ => specialize (H _ eq_refl)
  end.

Lemma lower_value z v a : forall r, lower (length z) a = Some r -> lvalue (z ++ v) r = value v a.
Proof.
  induction a; intros r; cbn [lower value]; defined; try rewrite <- IHa;
    try rewrite <- IHa1, <- IHa2;
    auto using lvalue_neg, lvalue_add, lvalue_sub, lvalue_mul, lvalue_pow.
  - apply eval_whole.
  - cbn [lvalue]. now rewrite eval_variable, app_nth2_plus.
  - destruct Qeq_bool eqn:Z; [easy|]. defined.
    rewrite lvalue_scale, Q2R_inv by now apply Qeq_bool_neq.
    erewrite (lconstant_lvalue l0) by eassumption. lra.
  - cbn [lvalue]. rewrite lvalue_neg. extremes; lra.
Qed.

(** * Conditions *)

Fixpoint sign (strict : bool) (a : lattice) : formula :=
  match a with
  | Plain p => Atom strict p
  | Larger a b => Or (sign strict a) (sign strict b)
  | Smaller a b => And (sign strict a) (sign strict b)
  end.

Definition Below strict a b := sign strict (lsub b a).
Definition Level a b := And (Below false a b) (Below false b a).

Lemma holds_below e strict a b :
  holds e (Below strict a b) <-> admits strict (lvalue e b - lvalue e a).
Proof.
  unfold Below. rewrite <- lvalue_sub.
  induction (lsub b a) as [p|l L r R|l L r R]; simpl; [easy| |];
    rewrite L, R; destruct strict; simpl; extremes; lra.
Qed.

Lemma holds_level e a b : holds e (Level a b) <-> lvalue e a = lvalue e b.
Proof. unfold Level. cbn [holds]. rewrite !holds_below. simpl. lra. Qed.

Fixpoint translate (m : nat) (c : condition) : option formula :=
  let compare a b f := let? a := lower m a in let? b := lower m b in Some (f a b) in
  let join a b f := let? a := translate m a in let? b := translate m b in Some (f a b) in
  match c with
  | Less a b => compare a b (Below true)
  | LessEqual a b => compare a b (Below false)
  | Equals a b => compare a b Level
  | Differs a b => compare a b (fun a b => Not (Level a b))
  | GreaterEqual a b => compare b a (Below false)
  | Greater a b => compare b a (Below true)
  | Both a b => join a b And
  | Either a b => join a b Or
  | Fails a => let? a := translate m a in Some (Not a)
  end.

Lemma translate_meets z v c :
  forall f, translate (length z) c = Some f -> holds (z ++ v) f <-> meets v c.
Proof.
  induction c; intros f; cbn [translate meets]; defined.
  4: change (Or _ _) with (Not (Level l l0)).
  all: rewrite ?holds_not, ?holds_level, ?holds_below; try (simpl; tauto).
  all: erewrite !lower_value by eassumption; simpl; lra.
Qed.

(** The expressions have the given values. *)
Fixpoint coincide (m : nat) (given : list poly) (point : list expr) : option formula :=
  match given, point with
  | [], [] => Some Always
  | p :: given, a :: point =>
    let? a := lower m a in let? rest := coincide m given point in
    Some (And (Level (Plain p) a) rest)
  | _, _ => None
  end.

Lemma coincide_values z v given : forall point f, coincide (length z) given point = Some f ->
  holds (z ++ v) f <-> values (z ++ v) given = map (value v) point.
Proof.
  induction given as [|p given IH]; intros [|a point] f; try easy; cbn [coincide]; defined.
  - simpl. evaluate. split; (easy || lra).
  - cbn [holds values map]. erewrite holds_level, (lower_value _ _ a l), IH by eassumption.
    unfold values. simpl. split; [now intros [-> ->]|now intros [= -> ->]].
Qed.

(** * Rules *)

Record rule := Rule { arity : nat; conditions : list condition; coordinates : list expr }.

Fixpoint for_all (n : nat) (P : vec -> Prop) : Prop :=
  match n with O => P [] | S j => forall x, for_all j (fun v => P (x :: v)) end.

Lemma for_all_lists n : forall P, for_all n P <-> forall v, length v = n -> P v.
Proof.
  induction n as [|n IH]; intros P; simpl.
  - split; [now intros H []|auto].
  - setoid_rewrite IH. split; [intros H [|x v] [= L]|intros H x v <-]; auto.
Qed.

Definition provided {X} (premise : X -> Prop) (l : list X) (Q : Prop) : Prop :=
  fold_right (fun x (rest : Prop) => premise x -> rest) Q l.

Lemma provided_all {X} (P : X -> Prop) l Q : provided P l Q <-> (Forall P l -> Q).
Proof.
  induction l; simpl; [split; auto|]. rewrite Forall_cons_iff. tauto.
Qed.

Section Typed.
  Context {X : Type} (s : space X).

  (** The type of the rule's constructor, for a set A. *)
  Definition obeys (A : X -> Prop) (r : rule) := for_all (arity r) (fun v =>
    provided (meets v) (conditions r) (A (build s (map (value v) (coordinates r))))).

  Definition yields (r : rule) (z : X) := exists v,
    length v = arity r /\ Forall (meets v) (conditions r) /\
    z = build s (map (value v) (coordinates r)).

  Lemma obeys_yields A r : obeys A r <-> yields r ⊆ A.
  Proof.
    unfold obeys. rewrite for_all_lists. setoid_rewrite provided_all.
    split; [intros H z (v & L & C & ->); auto|intros H v L C; apply H; now exists v].
  Qed.

  (** In the coordinates of the point, followed by the rule's variables. *)
  Definition formula_of (r : rule) : option formula :=
    fold_right (fun c rest => let? f := translate (width s) c in let? g := rest in Some (And f g))
      (coincide (width s) (variables 0 (width s)) (coordinates r)) (conditions r).

  Lemma formula_of_rule r z v : length z = width s -> forall f, formula_of r = Some f ->
    holds (z ++ v) f <-> Forall (meets v) (conditions r) /\ z = map (value v) (coordinates r).
  Proof.
    unfold formula_of. intros <-. induction (conditions r) as [|c l IH]; cbn [fold_right]; intros f.
    - intros ->%(coincide_values z v). rewrite values_front by easy. split; [auto|easy].
    - defined. cbn [holds]. erewrite (translate_meets z v c), IH, Forall_cons_iff by eassumption.
      tauto.
  Qed.

  Definition is_shadow (r : rule) (p : projection) :=
    (length (coordinates r) =? width s)%nat &&
    match formula_of r with Some f => projects (width s) (arity r) f p | None => false end.

  Lemma described_rule r p : is_shadow r p = true -> describes s (shadow p) (yields r).
  Proof.
    intros [W%Nat.eqb_eq P]%andb_true_iff z. destruct (formula_of r) as [f|] eqn:F; [|easy]. split.
    - intros (v & L & C & ->). rewrite <- (length_of_map (value v)) in W. eexists.
      do 2 (split; [easy|]).
      apply (projects_sound _ _ _ _ P _ W). exists v. now rewrite (formula_of_rule r).
    - intros (c & -> & L & H). apply (projects_sound _ _ _ _ P _ L) in H as (v & V & H).
      apply (formula_of_rule r) in H as [C ->]; auto. now exists v.
  Qed.

  (** The first premise is the constructors of A, and the second its induction principle. *)
  Theorem described_rules (A : X -> Prop) (rules : list (rule * projection)) :
    (forall Q, provided (obeys A) (map fst rules) Q -> Q) ->
    (forall P, provided (obeys P) (map fst rules) (A ⊆ P)) ->
    forallb (fun r => is_shadow (fst r) (snd r)) rules = true ->
    describes s (Any (map (fun r => shadow (snd r)) rules)) A.
  Proof.
    intros Constructors Induction C z. checks. split; [revert z|].
    - eapply (provided_all _ _ (A ⊆ _)); [apply Induction|]. apply Forall_map, Forall_forall.
      intros r I. apply obeys_yields. intros z (c & E & L & H)%(described_rule _ _ (C _ I)).
      exists c. rewrite holds_any. eauto 6.
    - intros (c & E & L & (r & I & H)%holds_any). apply Constructors, provided_all.
      rewrite Forall_map, Forall_forall. intros O. eapply obeys_yields; [apply (O r I)|].
      apply (described_rule _ _ (C _ I)). now exists c.
  Qed.
End Typed.

(** * Points that are written out *)

Definition spells (typed : list expr) (c : list Q) : bool :=
  match coincide 0 (fractions c) typed with Some f => evident f | None => false end.

Lemma spells_values typed c : spells typed c = true -> map (value []) typed = map Q2R c.
Proof.
  unfold spells. destruct coincide eqn:E; [|easy]. intros H.
  apply evident_holds with (e := []) in H.
  apply (coincide_values [] [] _ _ _ E) in H. now evaluate.
Qed.

Theorem spelled_point {X} (s : space X) typed c :
  spells typed c = true -> build s (map (value []) typed) = element s c.
Proof. now intros ->%spells_values. Qed.

Theorem spelled_points d (rows : list (list expr * list Q)) :
  forallb (fun r => spells (fst r) (snd r)) rows = true ->
  map (fun r => halves d (map (value []) (fst r))) rows = listed d (map snd rows).
Proof. intros C. checks. rewrite map_map. apply map_ext_in. now intros r ->%C%spells_values. Qed.

Theorem in_by {X} (s : space X) f A z c :
  describes s f A -> z = element s c -> contains s f c = true -> A z.
Proof. intros F ->. now apply member_by. Qed.

Theorem not_in_by {X} (s : space X) f A z c :
  describes s f A -> z = element s c -> contains s (Not f) c = true -> ~ A z.
Proof. intros F ->. now apply absent_by. Qed.
