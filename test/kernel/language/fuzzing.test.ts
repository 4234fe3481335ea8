import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../kernel/language/compile";
import { cleanSource } from "../../../kernel/language/pasted";
import { SourceError } from "../../../kernel/runtime/objects/errors";

const PIECES = [
  ..."x y R f this arguments _ 0 1 2.5 1e3 3r 2j 0x 1_ 'a' b'c' f'{x}' f'{x:{y}}' f'{ ' \" ''' ( ) [ ] { } , : ; . .. ... = == := += ^ ^^ * ** - < > @ \\ # ! ? % ² − ‘ 😀 .<x> .0 -> ˓→".split(
    " ",
  ),
  ..."if else elif for in while def class lambda return yield try except finally with as not and or is del global nonlocal import from raise assert break continue pass None match case super() locals()".split(
    " ",
  ),
  " ",
  " ",
  "\n",
  "\n ",
  "\n  ",
  "\t",
  "sage: ",
];
const SEEDS = [
  "def f ( x , * y , R = 1 ) : \n  for x , y in [ 1 .. 2 ] : \n    yield x if y else { x : y } \n  return lambda y : ( x := y ) \n",
  "class R ( f ) : \n  x : y = 1 \n  @ f \n  def f ( y ) : \n    return super() . x [ 1 : , 0 ] \n",
  "try : \n  R .<x> = f [ ] \n except x as y : \n  raise \n finally : \n  del x , y . f \n".replace(
    /\n (?=[ef])/g,
    "\n",
  ),
  "with f ( x , y = 1 ) as ( x , * y ) : \n  while not x < y <= 1 : \n    f ( x ) = [ x for x in y if x ] ; break \n",
  "match x : \n  case [ 1 , * y ] | R ( x = { 'a' : _ } ) if x : \n    x += f'{x}' \n",
].map((seed) => seed.split(/(?<=\S) /));

const piece = fc.constantFrom(...PIECES);
const soup = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
const mutant = fc
  .tuple(
    fc.constantFrom(...SEEDS),
    fc.array(fc.tuple(fc.nat(60), fc.nat(2), fc.array(piece, { maxLength: 2 })), { maxLength: 2 }),
  )
  .map(([seed, edits]) =>
    edits
      .reduce((pieces, [at, removed, added]) => pieces.toSpliced(at % pieces.length, removed, ...added), seed)
      .join(" "),
  );

test("any text compiles or gets a syntax error with its place", async () => {
  const outcomes = new Set();
  const property = fc.asyncProperty(fc.oneof(soup, mutant, mutant, fc.string({ unit: "binary" })), async (raw) => {
    // A long run must leave the test runner its turns.
    await new Promise(setImmediate);
    const text = cleanSource(raw);
    try {
      compile({ name: "Fuzz", text }, "cell");
      outcomes.add("compiled");
    } catch (error) {
      if (!(error instanceof SourceError)) throw error;
      expect(error.column).toBeLessThanOrEqual(text.split("\n")[error.line - 1].length);
      outcomes.add("refused");
    }
  });
  await fc.assert(property, { numRuns: Number(process.env.ACNODE_FUZZ_RUNS ?? 3_000) });
  expect(outcomes.size).toBe(2);
}, 600_000);
