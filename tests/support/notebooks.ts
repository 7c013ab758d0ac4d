export const codeCell = (source: string | string[], metadata = {}) => ({
  cell_type: "code",
  execution_count: 1,
  metadata,
  outputs: [{ name: "stdout", output_type: "stream", text: ["x=1 é\n"] }],
  source,
});

export const notebook = (cells: object[]) => ({
  cells,
  metadata: { kernelspec: { display_name: "R", language: "R", name: "ir" }, zoom: "one" },
  nbformat: 4,
  nbformat_minor: 4,
});

/** Python writes a whole float as `1.0`, which `JSON.stringify` would not give back. */
const withFloat = (json: string) => json.replace('"one"', "1.0");
const escaped = (json: string, characters: RegExp) =>
  json.replace(characters, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The ways in which programs spell a notebook. */
export const SAVED_BY = {
  Jupyter: (value) => `${withFloat(JSON.stringify(value, null, 1))}\n`,
  "Jupyter on Windows": (value) => SAVED_BY.Jupyter(value).replaceAll("\n", "\r\n"),
  Colab: ({ cells, nbformat, nbformat_minor }) => {
    const kernelspec = { name: "ir", display_name: "R" };
    const metadata = { colab: { provenance: [] }, kernelspec, language_info: { name: "R" } };
    return JSON.stringify({ nbformat, nbformat_minor, metadata, cells }, null, 2);
  },
  "a program that escapes, on one line": (value) => escaped(withFloat(JSON.stringify(value)), /[é<]/g),
};
