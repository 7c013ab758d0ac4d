import type { Draft } from "./draft.js";
import { outcomeOf } from "./outcome.js";

addEventListener("message", ({ data }: MessageEvent<Draft>) => postMessage(outcomeOf(data)));
