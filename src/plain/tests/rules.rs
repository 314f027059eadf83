//! Spellings of rules that are read, and near misses that are refused.

use super::{Failures, bodies, quoted, read};
use crate::syntax::Diagnostic;

fn rule(text: &str) -> Result<String, Vec<Diagnostic>> {
    let document = read(&format!("operators:\n  A: {}\n  B: 0 -> 0", quoted(text)))?;
    Ok(bodies(&document).remove(0))
}

/// Right sides of `(x + y + t) -> …`.
#[rustfmt::skip]
pub const NUMBERS: &[(&str, &str)] = &[
    ("0.1", "0.1"), (".5", "0.5"), ("1e-3", "0.001"), ("2e3", "2000"), ("2E+3", "2000"), ("1e−1", "0.1"),
    ("1.000000000000000000001", "1.000000000000000000001"),
    ("2e", "2*e"), ("2e - 3", "2*e - 3"), ("2πx", "2*pi*x"), ("½t", "(1/2)*t"),
    ("-x^2", "-x^2"), ("x^-1", "x^(-1)"), ("x⁻¹", "x^(-1)"), ("x²³", "x^23"),
    ("x^2^3", "x^(2^3)"), ("x**2", "x^2"), ("x^2y", "x^2*y"),
    ("x^2/2", "x^2/2"), ("2^3 t", "2^3*t"), ("x^{2}y", "x^2*y"),
    ("xy^2", "x*y^2"), ("𝑥𝑦", "x*y"), ("2 × 3·x", "2*(3x)"),
    ("1/2*t", "1/2*t"), ("2t/3", "2t/3"), ("-3t/2 + 1", "-3t/2 + 1"),
    ("2*sqrt(3)/3", "2*sqrt(3)/3"), ("sqrt(3)/2*t", "sqrt(3)/2*t"),
    ("(sqrt(2) + 1)*x", "(sqrt(2) + 1)*x"), ("(2^(1/3))^2", "(2^(1/3))^2"),
    ("cos(pi/7)^2", "cos(pi/7)^2"),
    ("root(x^3 - 3x + 1, 2)*x", "root(x^3 - 3x + 1, 2)*x"),
    ("2*(3)", "2*3"), ("(-1)x + (2)t", "-1x + 2t"), ("x + -1", "x - 1"), ("x - -1", "x - (-1)"), ("{x}^2", "x^2"),
    ("2(x)", "2x"), ("2 (x + 1) (y - 1)", "2*(x + 1)*(y - 1)"), ("2 (3x)", "2*(3x)"), ("2[x + 1]", "2*(x + 1)"), ("{x}{y}", "x*y"),
    (r"\cos\theta\cdot x", "cos(theta)*x"), ("sqrt 2 * x", "sqrt(2)*x"), ("1e400 + 25e-20", "1e400 + 25e-20"),
    ("x_1 u1", "x_1*u_1"), ("(x - 1)u + y v", "(x - 1)*u + y*v"),
    ("x_2 + x₂ + x_{2} + x2", "x_2 + x_2 + x_2 + x_2"), (r"α_1 + \alpha_{1} + alpha1", "alpha_1 + alpha_1 + alpha_1"),
    ("√2 x", "sqrt(2)*x"), ("√3/2", "sqrt(3)/2"), (r"\sqrt[3]{2}x", "2^(1/3)*x"),
    (r"\frac12 t", "(1/2)*t"), (r"\dfrac{x}{y + 1}", "x/(y + 1)"),
    (r"x\cos\theta - y\sin\theta", "x*cos(theta) - y*sin(theta)"),
    ("|x||y|", "abs(x)*abs(y)"), ("||x| - 1|", "abs(abs(x) - 1)"), ("|x| - 2|y|", "abs(x) - 2*abs(y)"),
    ("2||x| - 1|", "2*abs(abs(x) - 1)"), ("|x|t + |y|t", "abs(x)*t + abs(y)*t"),
    (r"\left|x - 2\left|y\right|\right|", "abs(x - 2*abs(y))"), (r"\max\{x, -y\}", "max(x, -y)"),
    (r"\min\left\{\begin{array}{c}x, y,\\ t\\ 1\end{array}\right\}", "min(x, y, t, 1)"),
];

/// Conditions on `(s, t) -> (0, 0)`.
#[rustfmt::skip]
pub const CONDITIONS: &[(&str, &str)] = &[
    ("0 < t ≤ 1", "0 < t <= 1"), ("t ∈ ]0, 1]", "0 < t <= 1"), ("t in (0, 1]", "0 < t <= 1"),
    ("t in [0, 1[", "0 <= t < 1"), ("t in (0, 1)", "0 < t < 1"), ("t in ].5,1[", "0.5 < t < 1"),
    ("t in [0, ∞)", "0 <= t"), ("t in ]-inf, 0[", "t < 0"), ("t in R", ""), (r"t \in \mathbb{R}_{++}", "0 < t"),
    ("0 < t < +∞", "0 < t"), ("t in {0, 1}", "t = 0 or t = 1"), ("t ∉ [0, 1]", "not (0 <= t <= 1)"),
    (r"t in ]-1,1[ \ {0}", "-1 < t < 1 and not (t = 0)"), (r"t in R\{0}", "not (t = 0)"),
    ("t in (-∞, 0) ∪ (1, 2)", "t < 0 or 1 < t < 2"),
    ("(s, t) in [0,1] × {2}", "0 <= s <= 1 and t = 2"), ("(s, t) ∈ ℝ₊²", "0 <= s and 0 <= t"),
    ("(s, t) ≠ (0, 1)", "not (s = 0 and t = 1)"), ("all t in (0, 1)", "0 < t < 1"),
    ("s, t >= 0", "s >= 0 and t >= 0"), ("s, t in [0, 1]", "0 <= s <= 1 and 0 <= t <= 1"),
    ("0 <= 2 t <= 1", "0 <= 2t <= 1"), ("0 <= s t <= 1", "0 <= s*t <= 1"),
    ("0 < t < 1, t != 1/2", "0 < t < 1 and t != 1/2"), ("s + t < 1, s, t > 0", "s + t < 1 and s > 0 and t > 0"),
    ("s > 0 for t > 0", "s > 0 and t > 0"), ("s = a where a > 0", "s = a and a > 0"),
    ("(s, t) in {0, 1} × {2}", "(s = 0 and t = 2) or (s = 1 and t = 2)"),
    ("0 < s, 0 < t", "0 < s and 0 < t"), (r"s > 0 \quad t > 0", "s > 0 and t > 0"),
    ("s == 0 || t == 0 && !(s > 1)", "s = 0 or (t = 0 and not (s > 1))"), ("s<0||t<0", "s < 0 or t < 0"),
    ("(s < 0 or s > 1), t = 0", "(s < 0 or s > 1) and t = 0"), ("t = 2a and a = b and b > 0", "t = 2a and a = b and b > 0"),
];

#[rustfmt::skip]
pub const RULES: &[(&str, &str)] = &[
    ("x\u{a0}↦ −x,\u{a0}x ≥ 0.", "x -> -x for x >= 0"), ("x |-> 1 IF x > 0;", "x -> 1 for x > 0"),
    ("$S(x) := 1$, where $x > 0$", "x -> 1 for x > 0"), ("T((1, 0)) = {(0, 1)}", "(1, 0) -> (0, 1)"),
    ("0 -> {-1, 1}", "0 -> -1; 0 -> 1"), ("0 -> ]0, 1] ∪ {2}", "0 -> t for 0 < t <= 1; 0 -> 2"),
    ("0 -> (-∞, 0]", "0 -> t for t <= 0"), ("x -> x - [0, 1)", "x -> x - t for 0 <= t < 1"), ("[0, 1[ -> 0", "t -> 0 for 0 <= t < 1"),
    ("(0, 0) -> (0, 1) × R", "(0, 0) -> (t, s) for 0 < t < 1"), ("(0, 0) -> (R, R)", "(0, 0) -> (t, s)"),
    ("(0, 0) -> [(0,0), (1,1)]", "(0, 0) -> co{(0, 0), (1, 1)}"),
    ("(0, 0) -> (1, 2) - t(1, 1)", "(0, 0) -> (1, 2) + (-(t*1), -(t*1))"),
    ("(0,0) -> {0}^2", "(0, 0) -> (0, 0)"), ("(0,0,0) -> [0,1]×{0}^2", "(0, 0, 0) -> ([0, 1], 0, 0)"),
    ("(0,0) -> {-1,1}×[0,1]", "(0, 0) -> (-1, [0, 1]); (0, 0) -> (1, [0, 1])"),
    (r"(0,0) -> \R^2_+", "(0, 0) -> (t, s) for 0 <= t and 0 <= s"), ("(0,0) -> ℝ²₊", "(0, 0) -> (t, s) for 0 <= t and 0 <= s"),
    ("(0,0) -> {(1,1)+t(1,0) : t>=0}", "(0, 0) -> (1 + t*1, 1 + t*0) for t >= 0"),
    ("(0,0) -> cone{([0,1],1)}", "(0, 0) -> cone{(0, 1), (1, 1)}"), ("0 -> co{[0,1], 3}", "0 -> co{0, 1, 3}"),
    (r"x_1&=(1, 0),&x_1^*&=(0,1), \\", "(1, 0) -> (0, 1)"),
    (r"y_1&=(1, 0)&y_1^*&=(0,-1),&y_2&=(1, 0)&y_2^{*}&=(0,1), \\", "(1, 0) -> (0, -1); (1, 0) -> (0, 1)"),
    (r"T(x) = \begin{cases} 1 & x^2 > 1/2 \\ 0 & \text{else} \end{cases}",
     "x -> 1 for x^2 > 1/2; x -> 0 for not (x^2 > 1/2)"),
    ("(X, Y) -> (U, V)", "(X, Y) -> (U, V)"), ("X -> 2U", "X -> 2*U"), ("x -> 2x2 for x2 > x", "x -> 2*x_2 for x_2 > x"),
    ("x -> {u : u >= t}, t = 2x", "x -> u for t = 2x and u >= t"), (r"(x, y) -> (0, 0), (x, y) in R^2 \ {(0, 0)}", "(x, y) -> (0, 0) for not (x = 0 and y = 0)"),
    ("x -> {u : u = t^2, t > x}", "x -> u for u = t^2 and t > x"), ("[t, t + 1] -> t", "[t, t + 1] -> t"),
    (r"\left(\begin{array}{c}x\\y\end{array}\right) -> (1, 1)/2", "(x, y) -> ((1/2)*1, (1/2)*1)"), ("x -> {0, 1} + x", "x -> 0 + x; x -> 1 + x"),
    ("co{0, 1} + cone{1} -> span{1}", "co{0, 1} + cone{1} -> span{1}"),
    (r"0 \to \operatorname{cone}\co\left\{1\right\}", "0 -> cone{1}"),
    ("(x, 0) -> {(u, v) : u >= |v| + x}", "(x, 0) -> (u, v) for u >= abs(v) + x"),
    ("x -> {u | u > x} for x > 0", "x -> u for x > 0 and u > x"), ("0 -> {u in [0, 1) : u != 0}", "0 -> u for 0 <= u < 1 and u != 0"),
    (r"T(x) = \{u \mid u \geq x\} = x + \cone\{1\}, x > 0", "x -> u for x > 0 and u >= x; x -> x + cone{1} for x > 0"),
    (r"T(x) = \begin{cases} 1 & x > 0 \\ -1, & \text{if } x < 0 \\ [-1, 1] & \text{otherwise} \end{cases}",
     "x -> 1 for x > 0; x -> -1 for x < 0; x -> [-1, 1] for not (x > 0) and not (x < 0)"),
    (r"x \mapsto \begin{cases} 1 & x > 1 \\ 0 & x \le 1 \end{cases}, x \ge 0", "x -> 1 for x > 1 and x >= 0; x -> 0 for x <= 1 and x >= 0"),
];

/// A rule, words of its message, and the text that the message points at.
#[rustfmt::skip]
const REFUSED: &[(&str, &str, &str)] = &[
    ("t -> 1/2t", "could be t/2 or 1/(2t)", "1/2t"), ("t -> 1/2 t", "ambiguous", "1/2 t"),
    ("x -> 1/2(x)", "ambiguous", "1/2(x)"), ("(x, y) -> (1/xy, 0)", "1/(xy)", "1/xy"),
    ("0 -> 1 2", "before the number", "1 2"), ("0 -> 2 1/2", "before the number", "2 1"), ("0 -> 1½", "before the number", "1½"),
    (r"0 -> 2\frac{1}{2}", "before the number", r"2\frac{1}{2}"), ("x -> (x + 1)2", "before the number", "(x + 1)2"),
    ("t -> 2^3t", "exponent", "2^3t"), ("x -> x^1/2", "exponent", "x^1/"), ("t -> 2e-3t", "power of ten", "2e-3t"),
    ("x -> √2x", "argument", "√2x"), ("x -> √x²", "argument", "√x²"), ("0 -> cos π/5", "argument", "cos π/"),
    (r"0 -> \sqrt23", "\\sqrt{a}", "23"), ("x -> |2|x| - 1|", "two ways", "|"), ("x -> |x", "not closed", "|"),
    ("x -> xu", "with `*` for a product", "xu"), ("x -> sqr(x)", "`sqr` is not supported", "sqr"), ("x -> log2(x)", "`log2` is not supported", "log2"),
    ("(x, y) -> (ln(x/y), 0)", "function `ln` is not supported", "ln"), ("(l, n) -> (ln(n), 0)", "function `ln`", "ln"),
    (r"x -> \tanh x", "function `tanh`", r"\tanh"), ("x -> x + f(-1)", "not a known function", "f"),
    // Labels.
    ("x -> 0 for x <= 1    (a)", "label", "(a)"), ("x -> x (i)", "label", "(i)"), ("x -> 2(h)", "label", "(h)"),
    ("x -> x + 1 [3]", "label", "[3]"), ("(2) x -> x", "label", "(2)"), ("(a)x -> x", "label", "(a)"), ("x -> |x| (b)", "label", "(b)"),
    ("x -> x (1b), x > 0", "label", "(1b)"), ("x -> x (2-1)", "label", "(2-1)"), ("x -> x (a-1)", "label", "(a-1)"), ("x -> x   {3}", "label", "{3}"),
    // Two letters for one, and letters that are no variables.
    (r"\phi \mapsto \varphi", "one letter or two", r"\varphi"), ("ε -> ϵ", "one letter or two", "ϵ"), (r"X -> \mathcal{X}", "one letter or two", "X"),
    ("x -> {0} U {1}", "`∪`", "U"), ("x -> {0} u {1, 2}", "`∪`", "u"), ("x -> {x} x {1}", "`×`", "x"), ("x -> x U cone{1}", "`∪`", "U"),
    ("0 -> Z", "could be a set", "Z"), ("x -> x + B1", "could be a set", "B1"), ("x -> A1 x", "a matrix", "A1"), ("x -> φ for x < 0", "could be a set", "φ"),
    ("x -> u for u = x* - 1", "starred", "x*"), ("x -> y for 0 < x ^ 0 < y", "new condition", "^"),
    ("T_a(x) = a x", "in the name", "(x) = a x"), ("u(x - 1) = u", "in the name", "(x - 1) = u"),
    ("0 -> U", "could be a set", "U"), ("0 -> C - C", "could be a set", "C"), ("(x, 0) -> (0, I)", "could be a set", "I"), ("x -> x + V", "could be a set", "V"),
    ("x -> x2/(1 + x2)", "`x^2`", "x2"), ("(x, y) -> (x2 + y2, x2 - y2)", "`x^2`", "x2"), ("1 -> 1.5x10^3", "1.5e3", "x10"),
    ("x -> 2.5d-3*x", "1.5e3", "d"), ("x -> 1.0d0*x", "1.5e3", "d0"), ("x -> 2.0f*x", "1.5e3", "f"),
    ("x -> {u : u(y - x) <= 0}, y ∈ [0,1], x ∈ [0,1]", "quantify", "y"), ("x -> {u : u y <= 0 for all y in [0,1]}", "braces hold no", "for"),
    (r"x -> x, x \in \mathbb{N}", "mathbb{N}` is not supported", r"\mathbb"), ("x -> x for x 6= 0", "from a PDF", "x 6"),
    // Vectors.
    ("{x, y} -> {-y, x}", "could be a vector", "{x, y}"), ("{0, 0} -> {0, 1}", "could be a vector", "{0, 0}"),
    (r"\left[\begin{array}{c}0\\1\end{array}\right] -> 0", "could be a vector", r"[\begin{array}{c}0\\1\end{array}\right]"),
    ("[x, y] -> [-y, x]", "could be a vector", "[x, y]"), ("[x, 0] -> [0, x]", "could be a vector", "[x, 0]"),
    ("[x y] -> [-y x]", "could be a vector", "[x y]"), ("(x y) -> (-y x)", "could be a vector", "(x y)"), ("x -> [x]", "integer part", "[x]"),
    // Constants for variables.
    ("x -> {e : e >= x}", "constant 2.718", "e"), ("x -> e for e >= x", "constant 2.718", "e"), ("(e, f) -> (-e, -f)", "constant 2.718", "e"),
    ("x -> e x for 0 < e < x", "no variable", "0 < e < x"), ("x -> pi x for pi in [3, 4]", "no variable", "pi in [3, 4]"),
    // The reach of a function, of a bound and of a quantifier.
    ("x -> x cos pi*2/3", "argument", "cos pi*"), ("x -> cos pi · x", "argument", "cos pi ·"), ("x -> sqrt x+1", "argument", "sqrt x+"),
    ("x -> √x+1", "argument", "√x+"), ("x -> √1 − x²", "argument", "√1 −"),
    ("x -> y for all x, y = -x", "share the comparison", "x"), ("x -> y for all x, y = 0", "share the comparison", "x"),
    ("x -> y for x, y >= x^2", "share the comparison", "x"), ("x -> {u : u t <= x, t in [0, 1]}", "quantify", "t"),
    ("x -> f(x)", "not a known function", "f"), ("x -> x + B(x)", "inside a rule", "B"), ("x -> x_i", "not a variable", "x_i"),
    ("(m, u) -> (mu, 0)", "Greek letter", "mu"), (r"x -> \frc{x}{2}", "what it stands for", r"\frc"), ("x -> ±x", "U+00B1", "±"),
    ("x -> 0,5", "decimal comma", "5"), ("t -> t for 0 < t < 0,5", "decimal comma", "5"), ("(1,000) -> (0, 0)", "thousands", "000"),
    ("(1, 0) -> (0,5, 1)", "x has 2 coordinates and x* has 3", "(0,5, 1)"), ("0 -> (0, 1)", "]a, b[", "(0, 1)"),
    ("(0,5; 1) -> (0,5; 1)", "closing bracket", ";"), ("0 -> [0,5, 1]", "two ends", "[0,5, 1]"),
    ("(0, 0) -> (1, 0) + cone{1}", "1 coordinate,", "1"), ("(0, 0) -> cone(1, 1)", "cone{", "(1, 1)"),
    ("0 -> co{[1, 0]}", "ascending", "[1, 0]"), ("0 -> co{]0, 1]}", "closed", "]0, 1]"), ("x -> co{[0, x]}", "rational", "[0, x]"),
    (r"T(x)=\begin{cases}x&\text{if } \sqrt{x}>1\\x^2&\text{otherwise}\end{cases}", "undefined", "otherwise"),
    (r"T(x)=\begin{cases}x&1/x>1\\0&\text{else}\end{cases}", "undefined", "else"),
    ("T(x) = x^2 - 4x for x ≥ 1    (3)", "equation number", "(3)"), ("x -> x + 1    (2.3)", "equation number", "(2.3)"),
    ("(0,0) -> cone{(1,1)}   (12)", "equation number", "(12)"), ("x -> x   (3a)", "equation number", "(3a)"),
    ("0 -> 0.1(6)", "`*`", "(6)"), ("x -> x + x(0)", "argument", "(0)"),
    (r"x -> y for x=1\; y\geq 0", "new condition", "y"), ("x -> y for x=1 y>=0", "new condition", "y"),
    (r"x -> y for 0<x\hspace{1cm}y<1", "new condition", "y"), (r"x -> y for 0<x\ y<1", "new condition", "y"),
    ("x -> y for x >= 1 y >= 0", "new condition", "y"), ("x -> y for 0<x<1 -1<y<1", "new condition", "-"),
    ("0 -> R+ + 1", "`R_+`", "+ +"), ("0 -> ℝ+ − 1", "`R_+`", "+ −"), ("x -> x^+ + 1", "positive part", "+ +"),
    ("x -> x^+ - 1", "signs", "+ -"), ("x -> x^- + 1", "signs", "- +"), ("x -> +-x", "signs", "+-"), ("x -> 1 +- x", "signs", "+-"),
    ("x → x3", "`x^3`", "x3"), ("(x, y) -> (u, v) for xu + yv ≥ x2", "`x_2`", "x2"),
    ("T(x) = 2, x ∈ [0,1]; x, x ∈ [1,2]", "another case", "x"), ("T(x) = 2, x < 0; a, x > 0", "another case", "a"),
    ("x -> u for 0 <= x <= 1, u(t - x) <= 0 whenever t in [0,1]", "implication", "whenever"),
    ("x -> u for |x| <= 1 and u >= 0 if x = 1", "implication", "if"), (r"T(x) = 1 \; x = 0", "belong to a condition", "="),
    (r"T(x) = \frac{1}{2} x = 0", "belong to a condition", "="), ("x -> u for u t <= x for t in [0,1]", "quantify", "t"),
    ("0 -> 0.333...", "exactly", "..."), (r"x -> \varpi x", "not supported", r"\varpi"),
    ("x -> y for -1 <= x-y, x+y <= 1", "same bounds", "-1 <= x-y, x+y <= 1"), ("x -> y for 0 <= |x|, |y| <= 1", "same bounds", "0 <= |x|, |y| <= 1"),
    (r"T_4(x_1)&=\{(u,v)\::\: u\geq 0\}", "not by a name", "(u,v)"), ("x_2 = -x_1, x_2^* = 1", "has no value", "x_1"),
    ("x_1 = 0, x_2^* = 1", "x_1^*", "x_1 = 0, x_2^* = 1"), ("0 -> {0, 1}^40", "size limit", "{0, 1}^40"),
    ("0 -> 2[0, 1]", "multiple of an interval", "[0, 1]"),
    ("0 -> [0, 1] - {0}", "difference", "- {0}"), ("(0, 0) -> 2 × [0, 1]", "joins a set and a number", "2 × [0, 1]"),
    ("0 -> (0, 1) ∪ (2, 3)", "point or an open interval", "(0, 1)"), ("0 -> ∞", "expected a number", "∞"),
    ("x -> x for 0 < x > 1", "chain", "0 < x > 1"), ("x -> x for 0 != x != 1", "chain", "0 != x != 1"),
    ("x -> y for 0 <= x, y <= 1", "same bounds", "0 <= x, y <= 1"), ("x -> y for x > 0 y > 0", "`and`", "y"),
    ("x -> y for x < 0 or x > 1, y > 0", "comma next to `or`", "x < 0 or x > 1"),
    ("x -> y for x < 0 or x > 1, and y > 0", "comma next to `or`", "x < 0 or x > 1"),
    ("x -> x for x in Z", "could be a set", "Z"), ("x -> x for x => 0", "found `>`", ">"), ("x -> x for", "ends here", "for"),
    ("t -> t for 0 < s < 1", "about s, which the point", "s"), ("t -> t for t > 0 and a < b", "about a", "a"),
    ("x -> u for u t >= x for all t in [0, 1]", "quantify", "t"),
    ("x -> {x : x > 0}", "bound by these braces", "x"), ("0 -> {u : u > 0} + {u : u < 0}", "bound by these braces", "u"),
    ("x -> x for x ~= 0", "no meaning", "~"), ("e1 -> 2e1", "power of ten", "2e1"), ("x -> 0 otherwise", "each case", "otherwise"),
    ("(x, y) -> (x, y)^2", "point or an open interval", "(x, y)"),
    (r"T(x) = \begin{cases} 1 & x > 0 \\ 0 & \text{else} \\ 2 & x = 0 \end{cases}", "last line", "2 & x = 0"),
    ("T(x) = [0, u] = 2x", "chain of equations", "u"), ("(1, 0)", "needs an arrow", "(1, 0)"), ("0 -> 1 -> 2", "one arrow", "->"),
    ("T(x) =", "right side", "="), ("= 1", "no left side", "="), ("0 -> root(x y, 1)", "one variable", "x y"),
    (r"T(x) = \begin{cases} 1 \\ 0 & x < 0 \end{cases}", "needs a condition", "1"),
    (r"T(x) = \begin{cases} 1 & x < 0", "not closed", r"\begin{cases}"),
    (r"T(x) = 1, x > 0 \\ = 2", "repeat it", "="), ("0 -> 1e999999999", "size limit", "1e999999999"),
];

#[test]
fn spellings_are_read() {
    let mut failures = Failures::default();
    for (typed, wanted) in NUMBERS {
        failures.same(
            typed,
            rule(&format!("x + y + t -> {typed}")),
            &format!("x + y + t -> {wanted}"),
        );
    }
    for (typed, wanted) in CONDITIONS {
        failures.same(
            typed,
            rule(&format!("(s, t) -> (0, 0) for {typed}")),
            format!("(s, t) -> (0, 0) for {wanted}").trim_end_matches(" for "),
        );
    }
    for (typed, wanted) in RULES {
        failures.same(typed, rule(typed), wanted);
    }
    failures.assert_none();
}

#[test]
fn near_misses_are_refused() {
    let mut failures = Failures::default();
    for (typed, words, place) in REFUSED {
        failures.refused(typed, rule(typed), words, place);
    }
    failures.assert_none();
}

#[test]
fn a_parameter_may_stand_alone_but_links_nothing() {
    let family = |rule: &str| read(&format!("operators:\n  A[a]: {rule}"));
    assert!(family("x -> x for a > 0").is_ok());
    assert!(family("x -> a x for x < a and s < a").unwrap_err()[0].message.contains("about s"));
}
