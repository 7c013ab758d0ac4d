/**
 * Finds the settings of open documents. A client can also ask to be told each file's indentation and line width, so
 * that typing in the editor agrees with `air.toml`. We call that syncing.
 */
import { type Connection, type FormattingOptions, ShowMessageNotification, MessageType } from "vscode-languageserver";
import { type Configuration, type Resolution, Resolver } from "../../config/resolver.js";
import { settingsFor } from "../../discovery/quarto-project.js";
import { whyKindIsSkipped } from "../../discovery/target.js";
import { FORMAT_OPTIONS, type FormatOptions, isAllowed } from "../../style/options.js";
import type { OpenDocument } from "./document.js";

const SYNC_SETTING = "syncFileSettingsWithClient";

export function settingsOf({ path }: OpenDocument, configuration: Configuration): FormatOptions {
  return path === null ? configuration.settings : settingsFor(path, configuration);
}

export class ServerConfiguration {
  workspaceFolders: readonly string[] = [];
  /** Our own extension asks for the parts of each error, so that it can offer a button that opens the file. */
  private sendsErrorFields = false;
  private isSyncWanted = false;
  private isBatching = false;
  /** The last error that was shown for each broken `air.toml`, so that it does not pop up again on every keystroke. */
  private readonly shownErrors = new Map<string | null, string>();
  private readonly syncedFiles = new SyncedFiles();
  private readonly configurations = new WeakMap<OpenDocument, Configuration>();

  constructor(
    private readonly connection: Connection,
    private readonly version: string,
  ) {}

  /**
   * The options to format a document with, as of its last `refresh`. Returns null if the document is excluded or
   * skipped, or its configuration is broken. The editor's indentation is used only if no configuration file applies.
   */
  optionsFor(document: OpenDocument, editor: Partial<FormattingOptions> = {}): FormatOptions | null {
    const configuration = this.configurations.get(document);
    if (!configuration || (document.path !== null && configuration.exclusionOf(document.path, false))) return null;
    if (whyKindIsSkipped(document.path ?? "", document.kind, configuration.settings) !== null) return null;
    const settings = settingsOf(document, configuration);
    if (configuration.file !== null) return settings;
    const { tabSize, insertSpaces } = editor;
    return {
      ...settings,
      indentWidth: isAllowed(FORMAT_OPTIONS.indentWidth, tabSize) ? tabSize : settings.indentWidth,
      indentStyle: insertSpaces === false ? "tab" : "space",
    };
  }

  /**
   * Finds a document's configuration, or shows its error and returns null. It reads `air.toml` again on every call,
   * which is cheap, and works with clients that do not report changed files.
   */
  refresh(document: OpenDocument): Configuration | null {
    const [folder, ...others] = this.workspaceFolders;
    const resolver = new Resolver({ cwd: folder ?? process.cwd(), version: this.version });
    // An untitled document gets the settings of the workspace folder, if there is exactly one.
    const withoutFile = (): Resolution =>
      folder !== undefined && others.length === 0 ? resolver.forFolder(folder) : resolver.forUser();
    const resolution = document.path === null ? withoutFile() : resolver.forFile(document.path);
    if (resolution.ok) {
      this.configurations.set(document, resolution.value);
      for (const { file } of resolution.value.layers) this.shownErrors.delete(file);
      this.syncedFiles.set(document.uri, resolution.value);
      this.sync();
      return resolution.value;
    }

    this.configurations.delete(document);
    const { path, place, message: cause } = resolution.error;
    const message = `${path ?? ""}${place ? `:${place.line}` : ""}: ${cause}`;
    if (this.shownErrors.get(path) !== message) {
      const fields = this.sendsErrorFields ? { error: { path, line: place?.line ?? null, message: cause } } : {};
      const params = { type: MessageType.Error, message, ...fields } as const;
      void this.connection.sendNotification(ShowMessageNotification.type, params);
    }
    this.shownErrors.set(path, message);
    return null;
  }

  /** Runs `work`, and then sends at most one `air/syncFileSettings`, however many documents it has refreshed. */
  batch(work: () => void): void {
    this.isBatching = true;
    try {
      work();
    } finally {
      this.isBatching = false;
    }
    this.sync();
  }

  forget(uri: string): void {
    this.syncedFiles.forget(uri);
  }

  /** Clients differ in how they send a setting: nested under `air`, with a dotted name, or with no prefix. */
  readClientSettings(settings: unknown): void {
    const field = (value: unknown, name: string): unknown =>
      (value as Record<string, unknown> | null | undefined)?.[name];
    const shapes = [
      field(field(settings, "air"), SYNC_SETTING),
      field(settings, `air.${SYNC_SETTING}`),
      field(settings, SYNC_SETTING),
    ];
    this.isSyncWanted = shapes.find((value) => typeof value === "boolean") ?? this.isSyncWanted;
    if (!this.isSyncWanted) this.syncedFiles.clear();
    this.sendsErrorFields ||= field(settings, "errorFields") === true;
  }

  async askClientForSettings(): Promise<void> {
    const sections = [`air.${SYNC_SETTING}`, "air"];
    const answers: unknown[] = await this.connection.workspace.getConfiguration(
      sections.map((section) => ({ section })),
    );
    this.readClientSettings(Object.fromEntries(sections.map((section, index) => [section, answers[index]])));
  }

  private sync(): void {
    const list = this.isSyncWanted && !this.isBatching ? this.syncedFiles.takeIfChanged() : null;
    if (list) void this.connection.sendNotification("air/syncFileSettings", { file_settings: list });
  }
}

interface SyncedFile {
  readonly url: string;
  readonly format: { readonly indent_style: string; readonly indent_width: number; readonly line_width: number };
}

/**
 * The list for `air/syncFileSettings`. Each notification replaces the client's list, so it must have every open file.
 */
class SyncedFiles {
  private readonly entries = new Map<string, SyncedFile>();
  private isChanged = false;

  /** A file without an `air.toml` is left out, because the editor's own settings apply to it. */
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

  takeIfChanged(): SyncedFile[] | null {
    const list = this.isChanged ? [...this.entries.values()] : null;
    this.isChanged = false;
    return list;
  }
}
