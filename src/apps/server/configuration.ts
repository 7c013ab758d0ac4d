import { type Connection, type FormattingOptions, ShowMessageNotification, MessageType } from "vscode-languageserver";
import { type Configuration, type Resolution, Resolver } from "../../config/resolver.js";
import { settingsFor } from "../../discovery/quarto-project.js";
import { FORMAT_OPTIONS, type FormatOptions, isAllowed } from "../../style/options.js";
import type { OpenDocument } from "./document.js";
import { FileSettings } from "./file-settings.js";

const SYNC_SETTING = "syncFileSettingsWithClient";

export function settingsOf({ path }: OpenDocument, configuration: Configuration): FormatOptions {
  return path === null ? configuration.settings : settingsFor(path, configuration);
}

/** The settings of open documents, and what the client is told about them. */
export class ServerConfiguration {
  workspaceFolders: readonly string[] = [];
  private isSyncWanted = false;
  private isSyncHeld = false;
  /** By the path of a broken `air.toml`, the error that the user has seen. */
  private readonly shownErrors = new Map<string | null, string>();
  private readonly fileSettings = new FileSettings();

  constructor(
    private readonly connection: Connection,
    private readonly version: string,
  ) {}

  /** Null if the document must be left alone. */
  optionsFor(document: OpenDocument, editor: Partial<FormattingOptions> = {}): FormatOptions | null {
    const configuration = this.refresh(document);
    if (!configuration || (document.path !== null && configuration.exclusionOf(document.path, false))) return null;
    const settings = settingsOf(document, configuration);
    if (configuration.file !== null) return settings;
    const { tabSize, insertSpaces } = editor;
    return {
      ...settings,
      indentWidth: isAllowed(FORMAT_OPTIONS.indentWidth, tabSize) ? tabSize : settings.indentWidth,
      indentStyle: insertSpaces === false ? "tab" : "space",
    };
  }

  /** Reads `air.toml` anew each time. That is cheap, and follows changes with no help from the client. */
  refresh(document: OpenDocument): Configuration | null {
    const [folder, ...others] = this.workspaceFolders;
    const resolver = new Resolver({ cwd: folder ?? process.cwd(), version: this.version });
    // An untitled text belongs to the workspace, if there is only one that it could belong to.
    const withoutFile = (): Resolution =>
      folder !== undefined && others.length === 0 ? resolver.forFolder(folder) : resolver.forUser();
    const resolution = document.path === null ? withoutFile() : resolver.forFile(document.path);
    if (resolution.ok) {
      for (const { file } of resolution.value.layers) this.shownErrors.delete(file);
      this.fileSettings.set(document.uri, resolution.value);
      this.sync();
      return resolution.value;
    }

    const { path, place, message: cause } = resolution.error;
    const message = `${path ?? ""}${place ? `:${place.line}` : ""}: ${cause}`;
    if (this.shownErrors.get(path) !== message) {
      void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message });
    }
    this.shownErrors.set(path, message);
    return null;
  }

  /** Tells the client once of all that some work refreshes. */
  inOneGo(work: () => void): void {
    this.isSyncHeld = true;
    try {
      work();
    } finally {
      this.isSyncHeld = false;
    }
    this.sync();
  }

  forget(uri: string): void {
    this.fileSettings.forget(uri);
  }

  /** Takes the client's settings in any of the shapes in which clients send them. */
  readClientSettings(settings: unknown): void {
    const field = (value: unknown, name: string): unknown =>
      (value as Record<string, unknown> | null | undefined)?.[name];
    const shapes = [
      field(field(settings, "air"), SYNC_SETTING),
      field(settings, `air.${SYNC_SETTING}`),
      field(settings, SYNC_SETTING),
    ];
    this.isSyncWanted = shapes.find((value) => typeof value === "boolean") ?? this.isSyncWanted;
    if (!this.isSyncWanted) this.fileSettings.clear();
  }

  async askClientForSettings(): Promise<void> {
    const sections = [`air.${SYNC_SETTING}`, "air"];
    const answers: unknown[] = await this.connection.workspace.getConfiguration(
      sections.map((section) => ({ section })),
    );
    this.readClientSettings(Object.fromEntries(sections.map((section, index) => [section, answers[index]])));
  }

  private sync(): void {
    const list = this.isSyncWanted && !this.isSyncHeld ? this.fileSettings.takeIfChanged() : null;
    if (list) void this.connection.sendNotification("air/syncFileSettings", { file_settings: list });
  }
}
