import type { Configuration } from "../../config/resolver.js";

interface Entry {
  readonly url: string;
  readonly format: { readonly indent_style: string; readonly indent_width: number; readonly line_width: number };
}

/** What `air/syncFileSettings` carries. It replaces the client's whole list, so it always has every open file. */
export class FileSettings {
  private readonly entries = new Map<string, Entry>();
  private isChanged = false;

  /** A file without an `air.toml` has no entry: there the editor's settings count. */
  set(url: string, { file, settings }: Configuration): void {
    const { indentStyle, indentWidth, lineWidth } = settings;
    const format = { indent_style: indentStyle, indent_width: indentWidth, line_width: lineWidth };
    const entry = file === null ? undefined : { url, format };
    this.isChanged ||= JSON.stringify(entry) !== JSON.stringify(this.entries.get(url));
    if (entry) this.entries.set(url, entry);
    else this.entries.delete(url);
  }

  forget(url: string): void {
    this.entries.delete(url);
  }

  clear(): void {
    this.entries.clear();
    this.isChanged = false;
  }

  takeIfChanged(): Entry[] | null {
    const list = this.isChanged ? [...this.entries.values()] : null;
    this.isChanged = false;
    return list;
  }
}
