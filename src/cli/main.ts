import { CommanderError } from "commander";
import { causeOf } from "../workspace/diagnostic.js";
import { Console, ExitCode } from "./console.js";
import { defineProgram } from "./program.js";

defineProgram((exitCode) => process.exit(exitCode))
  .parseAsync()
  .catch((thrown: unknown) => {
    if (thrown instanceof CommanderError) process.exit(thrown.exitCode === 0 ? ExitCode.Success : ExitCode.Usage);
    new Console({ logLevel: "error", color: false }).error({ path: null, message: causeOf(thrown) });
    process.exit(ExitCode.Error);
  });
