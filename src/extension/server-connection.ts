/** Keeps a language server running that fits the settings. */
import { Disposable, extensions, type LogOutputChannel, workspace } from "vscode";
import { LanguageClient, MessageType, ShowMessageNotification } from "vscode-languageclient/node";
import { causeOf } from "../files/diagnostic.js";
import { fromServer, toServer } from "./addresses.js";
import { type FileSettings, Indentation } from "./indentation.js";
import { isOurs, SELECTOR } from "./languages.js";
import { readServerMessage } from "./messages.js";
import { notifyOfFile, notifyOfProgram } from "./notifications.js";
import type { Program } from "./program.js";
import { chosenFeatures, chosenProgram, isIndentationSynced } from "./settings.js";

export class ServerConnection {
  private client: LanguageClient | undefined;
  /** All that the server learns only as it starts. Undefined until a document has needed it. */
  private startedWith: string | undefined;
  /** Starts and stops take turns. */
  private lastChange = Promise.resolve();
  private readonly indentation = new Indentation();
  private readonly listeners: Disposable;

  constructor(
    private readonly bundled: string,
    private readonly log: LogOutputChannel,
  ) {
    const update = (): void => void this.update();
    this.listeners = Disposable.from(
      this.indentation,
      workspace.onDidOpenTextDocument(() => this.startedWith === undefined && update()),
      workspace.onDidChangeConfiguration(update),
      workspace.onDidChangeWorkspaceFolders(update),
      workspace.onDidGrantWorkspaceTrust(update),
      extensions.onDidChange(update),
    );
  }

  /** A window without R starts no server. */
  async update(): Promise<void> {
    if (this.startedWith !== undefined || workspace.textDocuments.some(isOurs)) await this.start(false);
  }

  restart(): Promise<void> {
    return this.start(true);
  }

  close(): Promise<void> {
    this.listeners.dispose();
    return this.inTurn(() => this.stop());
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    return (this.lastChange = this.lastChange.then(change).catch((thrown) => this.log.error(causeOf(thrown))));
  }

  private start(isForced: boolean): Promise<void> {
    return this.inTurn(async () => {
      const program = chosenProgram(this.bundled);
      const features = chosenFeatures();
      const isSynced = isIndentationSynced();
      const setUp = JSON.stringify([
        program,
        features,
        isSynced,
        workspace.workspaceFolders?.map(({ uri }) => uri.path),
      ]);
      if (setUp === this.startedWith && !isForced) return;
      this.startedWith = setUp;

      await this.stop();
      if (!program.ok) return notifyOfProgram(program.error);
      this.client = this.createClient(program.value, features, isSynced);
      await this.client.start();
      const { name = "A server", version = "" } = this.client.initializeResult?.serverInfo ?? {};
      const path = program.value.args[0] ?? program.value.command;
      this.log.info(`${name} ${version} is running from ${path}, for ${["formatting", ...features].join(", ")}.`);
    });
  }

  private async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    this.indentation.replace({ file_settings: [] });
    // The library logs a server that will not stop, and kills it.
    await client?.dispose().catch(() => undefined);
  }

  private createClient({ command, args, env }: Program, features: string[], isSynced: boolean): LanguageClient {
    const client = new LanguageClient(
      "air-ts",
      "air-ts",
      { command, args: [...args, "language-server"], options: { env: { ...process.env, ...env } } },
      {
        documentSelector: SELECTOR,
        outputChannel: this.log,
        initializationOptions: { features, syncFileSettingsWithClient: isSynced },
        uriConverters: { code2Protocol: toServer, protocol2Code: fromServer },
        // The server asks for `air.*`, which here are the settings of Posit's extension.
        middleware: { workspace: { configuration: ({ items }) => items.map(() => null) } },
      },
    );
    client.onNotification("air/syncFileSettings", (settings: FileSettings) => this.indentation.replace(settings));
    client.onNotification(ShowMessageNotification.type, ({ type, message }) => {
      const severity = type === MessageType.Error ? "error" : type === MessageType.Warning ? "warning" : "information";
      notifyOfFile(severity, readServerMessage(message));
    });
    return client;
  }
}
