/** Text as XML character data, or as the value of an attribute. */
export function escapeMarkup(text: string): string {
  return text.replace(/(?![\t\n])\p{Cc}/gu, "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const SYMBOLS = new Map(
  (
    "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π " +
    "rho ρ sigma σ tau τ phi ϕ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω " +
    "infty ∞ cdot · times × pm ± leq ≤ le ≤ geq ≥ ge ≥ neq ≠ ne ≠ approx ≈ to → mapsto ↦ in ∈ cap ∩ cup ∪ oplus ⊕ " +
    "partial ∂ ldots … cdots ⋯ ell ℓ wp ℘ circ ∘ prime ′ equiv ≡ sum ∑ int ∫ ast ∗"
  )
    .match(/\S+ \S+/g)
    ?.map((pair) => pair.split(" ") as [string, string]),
);
const DOUBLE_STRUCK: Record<string, string | undefined> = {
  C: "ℂ",
  N: "ℕ",
  P: "ℙ",
  Q: "ℚ",
  R: "ℝ",
  Z: "ℤ",
  F: "𝔽",
  A: "𝔸",
};
const SCRIPT_SCALE = 0.72;

/** A run of characters, with its height above the baseline and its size, both in ems. */
interface Run {
  readonly text: string;
  readonly italic: boolean;
  readonly rise: number;
  readonly scale: number;
}

/** The part of TeX that labels use, set on one line: scripts, Greek letters, symbols, fractions and roots. */
function mathRuns(source: string): Run[] {
  const tokens = source.match(/\\[a-zA-Z]+|\\.|./gsu) ?? [];
  let position = 0;

  function item(rise: number, scale: number, upright: boolean): Run[] {
    while (!upright && tokens[position] === " ") position++;
    const token = tokens[position++] ?? "";
    const plain = (text: string, italic = false): Run[] => [{ text, italic, rise, scale }];
    const argument = (isUpright = upright): Run[] => item(rise, scale, isUpright);
    const fenced = (runs: Run[]): Run[] =>
      runs.every(({ text }) => /^[\p{L}\d.]*$/u.test(text)) ? runs : [...plain("("), ...runs, ...plain(")")];
    if (token === "{") return group(rise, scale, upright);
    if (token === "^" || token === "_")
      return item(rise + (token === "^" ? 0.4 : -0.2) * scale, scale * SCRIPT_SCALE, upright);
    if (!token.startsWith("\\")) {
      const isSpaced =
        /[=+<>-]/.test(token) &&
        scale === 1 &&
        !upright &&
        position > 1 &&
        !/[{(=,]/.test(tokens.slice(0, position - 1).findLast((t) => t !== " ") ?? "(");
      const character = token === "-" && !upright ? "−" : token;
      return plain(
        isSpaced ? ` ${character} ` : token === "," && !upright ? ", " : character,
        !upright && /\p{L}/u.test(token),
      );
    }
    const name = token.slice(1);
    if (/^[dt]?frac$/.test(name)) return [...fenced(argument()), ...plain("/"), ...fenced(argument())];
    if (name === "sqrt") return [...plain("√"), ...fenced(argument())];
    if (name === "mathbb" || name === "Bold")
      return argument(true).map((run) => ({ ...run, text: DOUBLE_STRUCK[run.text] ?? run.text }));
    if (/^(text|math(rm|bf|cal|it)|operatorname)$/.test(name)) return argument(name !== "mathit" && name !== "mathcal");
    if (name === "left" || name === "right" || name === "!") return [];
    return plain(SYMBOLS.get(name) ?? (/^([,;: ]|q?quad)$/.test(name) ? " " : name));
  }

  function group(rise: number, scale: number, upright: boolean): Run[] {
    const runs: Run[] = [];
    while (position < tokens.length && tokens[position] !== "}") {
      if (tokens[position] === " " && !upright) position++;
      else runs.push(...item(rise, scale, upright));
    }
    position++;
    return runs;
  }

  return group(0, 1, false);
}

/** Text between a pair of dollar signs is mathematics. */
function runsOf(text: string): Run[] {
  return text
    .split(/(?<!\\)\$([^$]+)\$/)
    .flatMap((piece, i) =>
      i % 2 === 1 ? mathRuns(piece) : [{ text: piece.replaceAll("\\$", "$"), italic: false, rise: 0, scale: 1 }],
    );
}

/** About how wide a label is, in ems. */
export function labelWidth(text: string): number {
  return runsOf(text).reduce((total, run) => total + 0.58 * run.scale * run.text.length, 0);
}

/** The content of an SVG `text` element. */
export function labelMarkup(text: string, fontSize: number): string {
  let rise = 0;
  const spans = runsOf(text)
    .filter((run) => run.text !== "")
    .map((run) => {
      const attributes = [
        run.rise === rise ? "" : ` dy="${((rise - run.rise) * fontSize).toFixed(1)}"`,
        run.scale === 1 ? "" : ` font-size="${(run.scale * fontSize).toFixed(1)}"`,
        run.italic ? ' font-style="italic"' : "",
      ].join("");
      rise = run.rise;
      return attributes ? `<tspan${attributes}>${escapeMarkup(run.text)}</tspan>` : escapeMarkup(run.text);
    });
  return spans.join("");
}
