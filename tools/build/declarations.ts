import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import ts from "typescript";
import { extensionName } from "../../engine/extensions";
import type { TableBuilder } from "./api/table";

const TYPES = "dist/types";

/** Declares the `@method` functions as methods of their classes, as `installExtensions` makes them. */
function declareExtensions(program: ts.Program, builder: TableBuilder): void {
  const { values } = builder.resolver;
  const checker = program.getTypeChecker();
  for (const [index, { name, members }] of Object.entries(builder.table().classes)) {
    const home = values[Number(index)]?.path;
    const declaration =
      home &&
      program
        .getSourceFile(home)
        ?.statements.filter(ts.isClassDeclaration)
        .find((node) => node.name?.text === name);
    if (!declaration) continue;
    const lines = members.flatMap((entry) => {
      const method = extensionName(entry);
      if (!method || checker.getTypeAtLocation(declaration).getProperty(method)) return [];
      const { path, declaration: exported } = values[entry.value ?? -1];
      const type = `typeof import("./${posix.relative(posix.dirname(home), path).replace(/\.ts$/, "")}").${exported}`;
      return [
        `  /** ${builder.help[entry.help].text} */\n  ${method}(...args: Parameters<${type}> extends [unknown, ...infer Rest] ? Rest : never): ReturnType<${type}>;`,
      ];
    });
    const parameters = declaration.typeParameters
      ? `<${declaration.typeParameters.map((parameter) => parameter.getText()).join(", ")}>`
      : "";
    if (lines.length > 0)
      appendFileSync(
        home.replace(/^engine/, TYPES).replace(/\.ts$/, ".d.ts"),
        `export interface ${name}${parameters} {\n${lines.join("\n")}\n}\n`,
      );
  }
}

/** Writes the library's types. */
export function emitDeclarations(builder: TableBuilder): void {
  const { compilerOptions } = ts.readConfigFile("tsconfig.json", ts.sys.readFile).config as { compilerOptions: object };
  const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, ".");
  const program = ts.createProgram(["engine/index.ts"], {
    ...options,
    types: [],
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: "engine",
    outDir: TYPES,
  });
  rmSync(TYPES, { recursive: true, force: true });
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) {
    throw new Error(
      ts.formatDiagnostics(diagnostics, {
        getCanonicalFileName: (name) => name,
        getCurrentDirectory: () => ".",
        getNewLine: () => "\n",
      }),
    );
  }
  declareExtensions(program, builder);
  // The library is CommonJS, and its types import each other without file extensions.
  writeFileSync(`${TYPES}/package.json`, '{ "type": "commonjs" }\n');
}
