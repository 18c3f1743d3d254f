// Every fault, in the order in which the search tries them.
import { abortAfter, abortBefore } from "./abort.js";
import { crashAfter, crashBefore } from "./crash.js";
import { failure } from "./failure.js";
import type { Detour, Interruption } from "./fault.js";
import { late } from "./late.js";
import { lostReply } from "./lost-reply.js";
import { slowCall, slowReply } from "./slow.js";

/** Those whose option lists the operations that they may strike. */
export const OF_CALLS: readonly Detour[] = [failure, lostReply, late, slowCall, slowReply];

/** Those whose option is true or false. They may strike at any call, until the program has ended. */
export const OF_RUNS: readonly Interruption[] = [abortBefore, abortAfter, crashBefore, crashAfter];
