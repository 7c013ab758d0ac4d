/** A language client for the built server, or for any other. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver-protocol/node";

export function connect(command: string, args: string[], options = {}) {
  const child = spawn(command, args, { ...options, stdio: ["pipe", "pipe", "ignore"] });
  const connection = createProtocolConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  connection.listen();
  return {
    child,
    connection,
    exitCode: once(child, "exit").then(([code]) => code),
    async initialize(capabilities = {}, more = {}) {
      const result = await connection.sendRequest("initialize", {
        processId: null,
        rootUri: null,
        capabilities,
        ...more,
      });
      await connection.sendNotification("initialized", {});
      return result;
    },
    open: (uri: string, text: string, languageId = "r") =>
      connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version: 0, text } }),
    change: (uri: string, contentChanges: object[], version = 1) =>
      connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges }),
    ask: (method: string, uri: string, params = {}) =>
      connection.sendRequest(
        method.includes("/") && !method.startsWith("semantic") ? method : `textDocument/${method}`,
        {
          textDocument: { uri },
          options: { tabSize: 2, insertSpaces: true },
          ...params,
        },
      ),
  };
}
