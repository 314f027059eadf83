(** The neighbours of monotonicity that are a condition on two points. Each is a formula in their
    coordinates, so the checker proves it and two points refute it. *)

From Monocycle Require Export Closure.
Open Scope R_scope.

Inductive notion :=
  Strong | Hypo | Cocoercive | Lipschitzian | Nonexpansive | Averaged | Firm
  | Strict | Single | Quasi | Pseudo | StronglyPseudo.

Definition asks (k : notion) (c : R) (x u y v : vec) : Prop :=
  let a := y ⊖ x in let b := v ⊖ u in
  match k with
  | Strong => c * ‖a‖² <= ⟨a, b⟩
  | Hypo => - c * ‖a‖² <= ⟨a, b⟩
  | Cocoercive => c * ‖b‖² <= ⟨a, b⟩
  | Lipschitzian => ‖b‖² <= c * c * ‖a‖²
  | Nonexpansive => ‖b‖² <= ‖a‖²
  | Averaged => c * ‖b‖² + (1 - c) * ‖a ⊖ b‖² <= c * ‖a‖²
  | Firm => ‖b‖² + ‖a ⊖ b‖² <= ‖a‖²
  | Strict => x <> y -> 0 < ⟨a, b⟩
  | Single => x = y -> u = v
  | Quasi => 0 < ⟨a, u⟩ -> 0 <= ⟨a, v⟩
  | Pseudo => 0 <= ⟨a, u⟩ -> 0 <= ⟨a, v⟩
  | StronglyPseudo => 0 <= ⟨a, u⟩ -> c * ‖a‖² <= ⟨a, v⟩
  end.

(** This unfolds to the definition of the notion. *)
Definition has k c := for_pairs (asks k c).

Definition Demand (k : notion) (c : poly) (x u y v : list poly) : formula :=
  let a := vsub y x in let b := vsub v u in
  let aa := vdot a a in let ab := vdot a b in let bb := vdot b b in
  let rest := vdot (vsub a b) (vsub a b) in let zero := whole 0 in
  match k with
  | Strong => AtMost (pmul c aa) ab
  | Hypo => AtMost (pmul (pneg c) aa) ab
  | Cocoercive => AtMost (pmul c bb) ab
  | Lipschitzian => AtMost bb (pmul (pmul c c) aa)
  | Nonexpansive => AtMost bb aa
  | Averaged => AtMost (padd (pmul c bb) (pmul (psub (whole 1) c) rest)) (pmul c aa)
  | Firm => AtMost (padd bb rest) aa
  | Strict => Or (Same x y) (Positive ab)
  | Single => Or (Not (Same x y)) (Same u v)
  | Quasi => Or (AtMost (vdot a u) zero) (AtMost zero (vdot a v))
  | Pseudo => Or (Not (AtMost zero (vdot a u))) (AtMost zero (vdot a v))
  | StronglyPseudo => Or (Not (AtMost zero (vdot a u))) (AtMost (pmul c aa) (vdot a v))
  end.

Lemma holds_demand e k c x u y v : holds e (Demand k c x u y v) <->
  asks k (eval e c) (values e x) (values e u) (values e y) (values e v).
Proof.
  pose proof (holds_or_not e (Same x y)) as Either. rewrite holds_not, holds_same in Either.
  destruct k; cbv [Demand asks Positive]; cbn [holds admits];
    rewrite ?holds_not, ?holds_at_most, ?holds_same; evaluate; (tauto || lra).
Qed.

Definition Pairs d k q :=
  Demand k (lone q) (variables 0 d) (variables d d) (variables (d + d) d) (variables (d + d + d) d).

Theorem has_by k c q d f T proof : describes (pairs d) f T -> c = element (vectors 1) q ->
  entails (And (At (variables 0 d ++ variables d d) f)
             (At (variables (d + d) d ++ variables (d + d + d) d) f)) (Pairs d k q) proof = true ->
  has k (hd 0 c) T.
Proof.
  rewrite describes_operator. intros F -> C x u y v (X & U & A)%F (Y & V & B)%F.
  destruct (values_four d x u y v X U Y V) as (E1 & E2 & E3 & E4).
  apply entails_sound with (e := (x ++ u) ++ y ++ v) in C.
  - apply holds_demand in C. now rewrite eval_lone, E1, E2, E3, E4 in C.
  - cbn [holds]. evaluate. now rewrite E1, E2, E3, E4.
Qed.

Theorem lacks_by k c q d f T a b : describes (pairs d) f T -> c = element (vectors 1) q ->
  let s := constant_symbol d a in let t := constant_symbol d b in
  contains (pairs d) f a && contains (pairs d) f b
  && evident (Not (Demand k (lone q) (fst s) (snd s) (fst t) (snd t))) = true ->
  ~ has k (hd 0 c) T.
Proof.
  intros F -> s t [[A B]%andb_true_iff N]%andb_true_iff H. apply (member_by _ _ _ _ F) in A, B.
  rewrite <- (meaning_constant []) in A, B. apply evident_holds with (e := []), holds_not in N.
  apply N, holds_demand. rewrite eval_lone. now apply H.
Qed.

Theorem pseudo_by_monotone c T : monotone T -> has Pseudo c T.
Proof.
  intros M x u y v A B. specialize (M _ A [y ↦ v] ltac:(now constructor) eq_refl).
  simpl in *. bilinear. lra.
Qed.

Theorem quasi_by_monotone c T : monotone T -> has Quasi c T.
Proof. intros M x u y v A B H. apply (pseudo_by_monotone c T M x u y v A B). simpl in H. lra. Qed.

Theorem some_positive k c q T : c = element (vectors 1) q -> has k (hd 0 c) T ->
  evident (Positive (lone q)) = true -> exists c, 0 < c /\ has k c T.
Proof.
  intros -> H P. apply evident_holds with (e := []) in P. cbn [Positive holds admits] in P.
  rewrite eval_lone in P. eauto.
Qed.

Theorem some_fraction k c q T : c = element (vectors 1) q -> has k (hd 0 c) T ->
  evident (And (Positive (lone q)) (Positive (psub (whole 1) (lone q)))) = true ->
  exists c, 0 < c < 1 /\ has k c T.
Proof.
  intros -> H P. apply evident_holds with (e := []) in P. cbn [Positive holds admits] in P.
  rewrite eval_sub, eval_whole, eval_lone in P. eexists. split; [|exact H]. lra.
Qed.

(** * Claims with several parts *)

Theorem not_first (A B : Prop) : ~ A -> ~ (A /\ B).
Proof. tauto. Qed.

Theorem not_rest (A B : Prop) : ~ B -> ~ (A /\ B).
Proof. tauto. Qed.
