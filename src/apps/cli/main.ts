import { CommanderError } from "commander";
import { recogniseFile } from "../../discovery/target.js";
import { causeOf } from "../../files/diagnostic.js";
import { exists } from "../../files/paths.js";
import { Console, ExitCode } from "./console.js";
import { defineProgram } from "./program.js";
import { correctedCommand } from "./slips.js";

/** pre-commit passes a file called `-a.R` with no `--` before it. No flag has such a name. */
function asPathIfFile(argument: string): string {
  return argument.startsWith("-") && !argument.includes("=") && exists(argument) && recogniseFile(argument)
    ? `./${argument}`
    : argument;
}

const program = defineProgram((exitCode) => process.exit(exitCode));
program.parseAsync(process.argv.map(asPathIfFile)).catch((thrown: unknown) => {
  const console = new Console({ logLevel: "error", color: false });
  if (!(thrown instanceof CommanderError)) {
    console.error({ path: null, message: causeOf(thrown) });
    process.exit(ExitCode.Error);
  }
  const meant = thrown.code.startsWith("commander.unknown") && correctedCommand(process.argv.slice(2), program);
  if (meant) console.say([`Try: ${meant}`]);
  process.exit(thrown.exitCode === 0 ? ExitCode.Success : ExitCode.Usage);
});
