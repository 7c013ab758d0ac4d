/** Keeps a language server running that fits the settings. */
import { setTimeout as delay } from "node:timers/promises";
import { Disposable, extensions, type LogOutputChannel, workspace } from "vscode";
import { causeOf } from "../../files/diagnostic.js";
import { Client } from "./client.js";
import { type FileSettings, Indentation } from "./indentation.js";
import { isOurs } from "./languages.js";
import { notifyOfProgram } from "./notifications.js";
import { chosenFeatures, chosenProgram, isIndentationSynced } from "./settings.js";

const START_PATIENCE_MS = 15_000;

export class ServerConnection {
  private client: Client | undefined;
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
      const options = { features, syncFileSettingsWithClient: isIndentationSynced() };
      const setUp = JSON.stringify([program, options, workspace.workspaceFolders?.map(({ uri }) => uri.path)]);
      if (setUp === this.startedWith && !isForced) return;
      this.startedWith = setUp;

      await this.stop();
      if (!program.ok) return notifyOfProgram(program.error);
      const client = (this.client = new Client(program.value, options, this.log));
      client.onNotification("air/syncFileSettings", (settings: FileSettings) => this.indentation.replace(settings));
      const path = program.value.args[0] ?? program.value.command;
      const started = client.start().then(() => {
        const { name = "A server", version = "" } = client.initializeResult?.serverInfo ?? {};
        this.log.info(`${name} ${version} is running from ${path}, for ${["formatting", ...features].join(", ")}.`);
      });
      // A program that never answers must not hold up the change of settings that replaces it.
      await Promise.race([started, delay(START_PATIENCE_MS, undefined, { ref: false })]).catch(() => undefined);
      if (!client.isRunning()) notifyOfProgram(`${path} has not started as a language server.`);
    });
  }

  private async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    this.indentation.replace({ file_settings: [] });
    // The library logs a server that will not stop, and kills it.
    await client?.dispose().catch(() => undefined);
  }
}
