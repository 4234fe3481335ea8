import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", "**/generated", ".venv"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    rules: {
      "no-undef": "off",
      "max-lines": ["error", { max: 500, skipComments: true, skipBlankLines: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["engine/**"],
    rules: {
      "no-restricted-globals": [
        "error",
        { name: "TypeError", message: "Import TypeError from core/errors: the built-in one signals a bug." },
        "process",
        "console",
        "Buffer",
      ],
      "no-restricted-properties": ["error", { object: "Math", property: "random", message: "Use core/random." }],
    },
  },
);
