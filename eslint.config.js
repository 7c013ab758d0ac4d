import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** The way of a file. A folder may import those before it. */
const CORE = ["text", "syntax", "layout", "style", "compare", "sources", "format", "editing"];
const AROUND = ["files", "git", "config", "discovery", "run", "project"];
/** The command meets the server only in a dynamic import. */
const APPS = ["server", "cli", "executable", "extension", "playground", "r"].map((name) => `apps/${name}`);
const LAYERS = [...CORE, ...AROUND, ...APPS];
/** These run in a browser or inside R as they are. */
const PORTABLE = [...CORE, "apps/playground", "apps/r"];

const layering = LAYERS.map((layer, index) => {
  const forbidden = [...LAYERS.slice(index + 1), ...(layer === "layout" ? ["syntax"] : [])];
  const patterns = forbidden.map((other) => ({
    regex: `^(\\.\\./)+${other.replace(/^.*\//, "($&)?")}/`,
    message: `${layer} must not know ${other}.`,
  }));
  const isPortable = PORTABLE.includes(layer);
  if (isPortable) patterns.push({ regex: "^node:", message: `${layer} must run without Node.` });
  return {
    files: [`src/${layer}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": isPortable ? ["error", "process", "Buffer", "require", "__dirname"] : "off",
    },
  };
});

const NODE_GLOBALS = ["Buffer", "console", "performance", "process", "require", "setTimeout", "clearTimeout", "URL"];

export default defineConfig(
  { ignores: ["dist/", "release/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: Object.fromEntries(NODE_GLOBALS.map((name) => [name, "readonly"])) } },
  {
    files: ["src/**"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      curly: ["error", "multi-line"],
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  layering,
  {
    files: ["bin/**"],
    languageOptions: { sourceType: "commonjs" },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
);
