/** In a file of their own, since the library's types include them and must not need prettier's. */
export interface PrintOptions {
  readonly lineWidth: number;
  readonly indentWidth: number;
  readonly indentStyle: "space" | "tab";
}
