import { atom, type PrintNode } from "./tree";

const GREEK = new Set(
  (
    "alpha beta gamma Gamma delta Delta epsilon zeta eta theta Theta iota kappa lambda Lambda mu nu xi Xi " +
    "pi Pi rho sigma Sigma tau upsilon phi Phi varphi chi psi Psi omega Omega"
  ).split(" "),
);

function latexName(name: string): string {
  const subscripted = /^([^_]+)_(.+)$/u.exec(name) ?? /^(.*\D)(\d+)$/u.exec(name);
  if (subscripted) return `${latexStem(subscripted[1])}_{${latexName(subscripted[2])}}`;
  return latexStem(name);
}

function latexStem(stem: string): string {
  if (GREEK.has(stem)) return `\\${stem}`;
  const escaped = stem.replace(/[^\p{L}\p{N}']/gu, (character) =>
    /[_#$%&{}]/.test(character) ? `\\${character}` : "?",
  );
  return [...stem].length === 1 || /^\d+$/.test(stem) ? escaped : `\\mathit{${escaped}}`;
}

/** A variable's name, typeset as Sage does: `x0` has a subscript and `alpha` is a Greek letter. */
export function variable(name: string): PrintNode {
  return atom(name, latexName(name));
}
