import { CommanderError } from "commander";
import { recogniseFile } from "../../discovery/target.js";
import { causeOf } from "../../files/diagnostic.js";
import { exists } from "../../files/paths.js";
import { Console, ExitCode } from "./console.js";
import { defineProgram } from "./program.js";

/** pre-commit passes a file called `-a.R` with no `--` before it. No flag has such a name. */
function asPathIfFile(argument: string): string {
  return argument.startsWith("-") && !argument.includes("=") && exists(argument) && recogniseFile(argument)
    ? `./${argument}`
    : argument;
}

defineProgram((exitCode) => process.exit(exitCode))
  .parseAsync(process.argv.map(asPathIfFile))
  .catch((thrown: unknown) => {
    if (thrown instanceof CommanderError) process.exit(thrown.exitCode === 0 ? ExitCode.Success : ExitCode.Usage);
    new Console({ logLevel: "error", color: false }).error({ path: null, message: causeOf(thrown) });
    process.exit(ExitCode.Error);
  });
