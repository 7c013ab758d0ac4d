/** Where a worker thread of a single executable starts. Its last argument names its bundle. */
import { loadBundle } from "./embedded.js";

loadBundle(process.argv.at(-1) as string);
