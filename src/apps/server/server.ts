/**
 * `air language-server`, through which editors format code and get errors, outlines and highlighting. This file maps
 * each message of the Language Server Protocol to the code that answers it.
 */
import {
  type ClientCapabilities,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type DocumentFormattingParams,
  DocumentRangesFormattingRequest,
  type InitializeParams,
  type InitializeResult,
  type Range,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  TextDocumentSyncKind,
  type TextEdit,
} from "vscode-languageserver";
import { CONFIG_NAMES } from "../../config/layers.js";
import { findCells } from "../../editing/cells.js";
import { indentTypedLine } from "../../editing/indentation.js";
import { findInputBoundaries } from "../../editing/input-boundaries.js";
import { findStatementRange } from "../../editing/statement-range.js";
import { type GrammarReader, statementFinder, TolerantParser } from "../../editing/tolerant.js";
import { ServerConfiguration } from "./configuration.js";
import { Diagnostics } from "./diagnostics.js";
import { kindOfDocument, OpenDocument, pathOf, type PositionEncoding } from "./document.js";
import { capabilitiesFor, type Feature, wantedFeatures } from "./features.js";
import { formattingEdits } from "./formatting.js";
import { Lifecycle } from "./lifecycle.js";
import { documentSymbols, foldingRanges, selectionRanges, semanticTokens } from "./structure.js";

export interface ServerOptions {
  readonly version: string;
  readonly readGrammarFile: GrammarReader;
}

interface DocumentParams {
  readonly textDocument: TextDocumentIdentifier;
}

/** Diagnostics wait for a pause in typing. */
const DIAGNOSTICS_DELAY_MS = 50;

export function serve(options: ServerOptions): void {
  new Server(options).listen();
}

class Server {
  private readonly lifecycle = new Lifecycle();
  private readonly connection = this.lifecycle.connection;
  private readonly configuration: ServerConfiguration;
  private readonly diagnostics = new Diagnostics(this.connection);
  private readonly documents = new Map<string, OpenDocument>();
  private readonly diagnosticTimers = new Map<string, NodeJS.Timeout>();
  private features: readonly Feature[] = [];
  private capabilities: ClientCapabilities = {};
  private encoding: PositionEncoding = "utf-16";
  private parser: Promise<TolerantParser> | undefined;

  constructor(private readonly options: ServerOptions) {
    this.configuration = new ServerConfiguration(this.connection, options.version);
  }

  listen(): void {
    this.connection.onInitialize((params) => this.initialize(params));
    this.followConfiguration();
    this.followDocuments();
    this.answerRequests();
    this.connection.listen();
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { capabilities, workspaceFolders } = params;
    this.features = wantedFeatures(params);
    this.capabilities = capabilities;
    const preferred = capabilities.general?.positionEncodings?.find((it) => it === "utf-8" || it === "utf-16");
    this.encoding = preferred ?? "utf-16";
    this.configuration.workspaceFolders = (workspaceFolders ?? []).flatMap(({ uri }) => pathOf(uri) ?? []);
    this.configuration.readClientSettings(params.initializationOptions);
    this.lifecycle.start();
    const takesRanges = capabilities.textDocument?.rangeFormatting?.rangesSupport;
    return {
      serverInfo: { name: "air-ts", version: this.options.version },
      capabilities: {
        positionEncoding: this.encoding,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        documentFormattingProvider: true,
        documentRangeFormattingProvider: takesRanges ? { rangesSupport: true } : true,
        ...capabilitiesFor(this.features),
      },
    };
  }

  private followConfiguration(): void {
    const { connection, configuration } = this;
    // These requests are optional, so the server carries on if the client rejects one.
    const attempt = (request: Promise<unknown>): Promise<unknown> => request.catch(() => undefined);
    const refreshAll = (): void => configuration.batch(() => this.documents.forEach((it) => this.refresh(it)));
    const pullSettings = async (): Promise<void> => {
      if (this.capabilities.workspace?.configuration) await attempt(configuration.askClientForSettings());
      refreshAll();
    };

    connection.onInitialized(() => {
      const { workspace } = this.capabilities;
      if (workspace?.didChangeWatchedFiles?.dynamicRegistration) {
        const watchers = CONFIG_NAMES.map((name) => ({ globPattern: `**/${name}` }));
        void attempt(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
      }
      if (workspace?.didChangeConfiguration?.dynamicRegistration) {
        void attempt(connection.client.register(DidChangeConfigurationNotification.type));
      }
      void pullSettings();
    });
    connection.onDidChangeConfiguration(({ settings }) => {
      configuration.readClientSettings(settings);
      void pullSettings();
    });
    connection.onDidChangeWatchedFiles(refreshAll);
  }

  private followDocuments(): void {
    const { connection, documents } = this;
    const close = (uri: string): void => {
      clearTimeout(this.diagnosticTimers.get(uri));
      this.diagnosticTimers.delete(uri);
      documents.delete(uri);
      this.configuration.forget(uri);
      this.diagnostics.forget(uri);
    };
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, text } }) => {
      const kind = kindOfDocument(uri, languageId, text);
      if (!kind) return close(uri);
      const document = new OpenDocument(uri, kind, text, this.encoding);
      documents.set(uri, document);
      this.refresh(document);
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri }, contentChanges }) => {
      const document = documents.get(uri);
      if (!document) return;
      document.apply(contentChanges);
      clearTimeout(this.diagnosticTimers.get(uri));
      this.diagnosticTimers.set(
        uri,
        setTimeout(() => this.refresh(document), DIAGNOSTICS_DELAY_MS),
      );
    });
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => close(uri));
  }

  private refresh(document: OpenDocument): void {
    const configuration = this.configuration.refresh(document);
    if (this.features.includes("diagnostics")) this.diagnostics.update(document, configuration);
  }

  private answerRequests(): void {
    const { connection } = this;
    const { semanticTokens: tokens } = connection.languages;
    connection.onDocumentFormatting(this.about((document, params) => this.format(document, params)));
    connection.onDocumentRangeFormatting(
      this.about((document, params) => this.format(document, params, [params.range])),
    );
    connection.onRequest(
      DocumentRangesFormattingRequest.type,
      this.about((document, params) => this.format(document, params, params.ranges)),
    );
    connection.onDocumentOnTypeFormatting(
      this.about((document, { position, ch, options: editorOptions }) => {
        // No `refresh` here: reading the settings takes longer than the answer, and each pause in typing does it.
        const options = this.configuration.optionsFor(document, editorOptions);
        const edit = options && indentTypedLine(document.text, document.offsetAt(position), ch, document.kind, options);
        return edit ? [{ range: document.rangeOf(edit), newText: edit.text }] : [];
      }),
    );
    connection.onDocumentSymbol(this.about(async (document) => documentSymbols(document, await this.tolerant())));
    connection.onFoldingRanges(this.about(async (document) => foldingRanges(document, await this.tolerant())));
    connection.onSelectionRanges(
      this.about(async (document, { positions }) => selectionRanges(document, await this.tolerant(), positions)),
    );
    tokens.on(this.about(async (document) => semanticTokens(document, await this.tolerant())));
    tokens.onRange(this.about(async (document, { range }) => semanticTokens(document, await this.tolerant(), range)));

    connection.onRequest(
      "positron/inputBoundaries",
      this.lifecycle.guard(({ text }: { text: string }) => ({ boundaries: findInputBoundaries(text) })),
    );
    connection.onRequest(
      "positron/textDocument/statementRange",
      this.about((document, { position }: TextDocumentPositionParams) => {
        const found = findStatementRange(
          document.text,
          document.index.positionAt(document.offsetAt(position)),
          document.kind,
        );
        return found?.kind === "success" ? { ...found, range: document.toClient(found.range) } : found;
      }),
    );
    connection.onRequest(
      "air/codeCells",
      this.about((document) =>
        findCells(document.text, document.kind).map(({ kind, range }) => ({ kind, range: document.toClient(range) })),
      ),
    );
  }

  /**
   * Wraps the handler of a request about a document. If the document is not open, or is not R, the response is null.
   */
  private about<Params extends DocumentParams, Answer>(
    handler: (document: OpenDocument, params: Params) => Answer | Promise<Answer>,
  ): (params: Params) => Promise<Answer | null> {
    return this.lifecycle.guard<Params, Answer | null>((params) => {
      const document = this.documents.get(params.textDocument.uri);
      return document ? handler(document, params) : null;
    });
  }

  private async format(
    document: OpenDocument,
    params: DocumentFormattingParams,
    ranges?: readonly Range[],
  ): Promise<TextEdit[]> {
    this.configuration.refresh(document);
    const options = this.configuration.optionsFor(document, params.options);
    if (!options) return [];
    const { text } = document;
    let answer = formattingEdits(document, options, ranges);
    if (ranges && answer.problems.length > 0) {
      // The code has a syntax error. With tree-sitter's help, we can still format the valid statements in the range.
      const findStatements = statementFinder(await this.tolerant());
      // If the user typed while tree-sitter was loading, the range is out of date.
      if (document.text !== text) return [];
      answer = formattingEdits(document, options, ranges, findStatements);
    }
    for (const { message } of answer.problems) {
      this.connection.console.info(`Not formatted in ${document.uri}: ${message}`);
    }
    return answer.edits;
  }

  /** Loads tree-sitter on first use, since formatting valid code does not need it. */
  private tolerant(): Promise<TolerantParser> {
    return (this.parser ??= TolerantParser.load(this.options.readGrammarFile));
  }
}
